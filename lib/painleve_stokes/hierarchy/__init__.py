"""The KdV hierarchy of string equations.

`equations` has the equations and their linear problem, and knows no Stokes data. `polygon` finds
the Stokes lines, `formula` is the closed form, and `model` is the public face.
"""
