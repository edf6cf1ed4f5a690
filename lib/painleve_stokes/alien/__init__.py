"""Alien calculus on the resonant lattice (Section 3). The Stokes data are arguments here.

Values may be numbers of any kind, or symbols: they are only added, multiplied and divided by
integers.
"""
