"""The quartic and the unitary matrix model: transseries, Stokes data, and integrals at finite N.

A model is data: `quartic` and `unitary` give a `Phase` for each range of t, and `integrals` has the
exact values. All other modules serve both.
"""
