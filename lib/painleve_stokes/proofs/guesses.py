"""Polynomials and lengths for a step. Nothing here is part of the proof: `steps` checks it all."""

import math

from flint import acb, acb_mat, acb_poly, arb, ctx

from ..equations import Equation
from ..numerics.convert import to_ball
from ..numerics.precision import log2, working
from .balls import convolved

_BITS_PER_TERM = 2  # so a step goes about a quarter of the way to the nearest pole
_GAPS = 5  # of so many coefficients in a row, symmetry may make all but one vanish


def _swing() -> int:
    """The most by which the exponent of an error may grow in one step. It costs spare bits."""
    return 3 + ctx.prec // 64


def taylor(eq: Equation, z: acb, u: acb, slope: acb) -> acb_poly:
    """About the Taylor polynomial of the solution with these data."""
    c, shifted = [u, slope], []  # the series of u, and of u² − z
    a, inverse = to_ball(eq.parameter), int(1 / eq.dispersion)
    for j in range(10 + int(ctx.prec / _BITS_PER_TERM)):
        square = 2 * convolved(c[: (j + 1) // 2], c[: j + 1]) + (0 if j % 2 else c[j // 2] ** 2)
        shifted.append(square - (z if j == 0 else int(j == 1)))
        right = convolved(shifted, c[: j + 1]) if eq.degree == 3 else shifted[j]
        c.append(((right if j else right + a) * inverse / ((j + 1) * (j + 2))).mid())
    return acb_poly(c)


def reach(eq: Equation, z: acb, p: acb_poly) -> float:
    """How far the last terms of p stay below the rounding of its first."""
    sizes = [(j, log2(abs(c))) for j, c in enumerate(p.coeffs()) if not c.is_zero()]
    first, last = sizes[:_GAPS], sizes[_GAPS:][-_GAPS:]
    limits = [max((head - ctx.prec - tail) / (j - i) for i, head in first) for j, tail in last]
    stiffness = eq.degree * (abs(p[0]) + (1 + abs(z)).sqrt()) ** (eq.degree - 1)
    rate = (log2(stiffness) - math.log2(eq.dispersion)) / 2
    return float(2 ** min([math.log2(_swing()) - rate, *limits]))


def variation(stiffness: acb_poly, value: acb, slope: acb) -> acb_poly:
    """About the solution of φ″ = stiffness·φ with these data, to a dozen digits."""
    terms, c = 18 + 4 * _swing(), [value, slope]
    with working(53 + 4 * _swing()):
        known = [+stiffness[j] for j in range(terms)]
        for j in range(terms):
            c.append((convolved(known, c[: j + 1]) / ((j + 1) * (j + 2))).mid())
    return acb_poly(c)


def frame(sides: acb_mat) -> acb_mat:
    """Two orthogonal columns, of which the first lies along the first column of `sides`."""
    x, y = sides[0, 0].mid(), sides[1, 0].mid()
    length = (abs(x) ** 2 + abs(y) ** 2).sqrt()
    return (acb_mat([[x, -y.conjugate()], [y, x.conjugate()]]) / length).mid()


def roots(polynomial: acb_poly) -> list[acb]:
    """About the roots of a polynomial, or none if FLINT cannot separate them."""
    exact = acb_poly([c.mid() for c in polynomial.coeffs()])
    try:
        found = exact.roots(tol=arb(2) ** -ctx.prec, maxprec=8 * ctx.prec)
    except ValueError:
        return []
    return [root.mid() for root in found]
