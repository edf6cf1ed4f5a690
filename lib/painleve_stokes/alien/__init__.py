"""Alien calculus on a lattice of sectors (Section 3). The Stokes data are arguments here.

By default the lattice is the paper's, with the two actions A and −A. The bridge equations also take
any number of instantons, through the argument `actions`.
"""
