"""Lateral Borel sums of the sectors.

All their Borel singularities are real, so the ray of integration is known beforehand. Powers of
x are taken with −π ≤ arg x < π: the negative axis is the paper's Stokes line at π, which lies
at arg x = −π.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from flint import acb, acb_series, arb

from ..formal.sums import SectorSum, Strand
from ..numerics.convert import Number, to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import bits_for, integer, working
from ..numerics.surd import Surd
from ..resummation.borel import BorelPade
from ..resummation.laplace import Ray
from .sectors import Sector


def log_on_sheet(x: acb) -> acb:
    """log x with −π ≤ arg x < π."""
    if x.is_zero():
        raise ValueError("x must not be 0: a sector has a branch point there")
    return x.log().conjugate() if x.imag.is_zero() else x.log()


@lru_cache(maxsize=32)
def approximant(series: Sector) -> BorelPade:
    """The Borel–Padé approximant of a sector without its leading power. Recent ones are kept.

    >>> from painleve_stokes import sector
    >>> nearest = min(abs(pole) for pole in approximant(sector("PII", 0, 0, 60)).poles())
    >>> round(float(nearest), 1)  # the action is 4/3
    1.3
    """
    return BorelPade(series.coefficients)


def real_axis_ray(x: acb, side: int) -> Ray:
    """The middle of the wedge between the real axis and the directions where e^(−s/x) grows."""
    past_line = float(x.arg()) % math.pi if not x.imag.is_zero() else (1 - side) * math.pi / 2
    lower, upper = max(-math.pi / 2, -past_line), min(math.pi / 2, math.pi - past_line)
    return Ray((lower + upper) / 2, (upper - lower) / 2)


def lateral_sum(
    series: Sector, x: Number, side: int = +1, *, digits: int = 50, derivative: int = 0
) -> Estimate:
    """A lateral Borel–Padé sum of a sector, with its leading power of x.

    Parameters
    ----------
    series : Sector
        The sector, of the solution or of the free energy.
    x : number
        The point, which is not 0. Powers of it are taken with −π ≤ arg x < π.
    side : {+1, -1}
        +1 gives S₊, whose ray passes anticlockwise of the Stokes line, and -1 gives S₋. The side
        matters only for real x.
    digits : int
        The most digits to give.
    derivative : int
        The order of the x-derivative.

    Returns
    -------
    Estimate
        Its error says how many digits the sector's terms give.

    Examples
    --------
    >>> from painleve_stokes import sector
    >>> print(lateral_sum(sector("PI", 0, 0, terms=100), "1/2").text(10))
    0.9939168280 - 0.0005031558i
    """
    if isinstance(side, bool) or side not in (1, -1):
        raise ValueError(f"side must be +1 or -1, not {side!r}")
    summed, order = _sector_sum(series, digits), integer("derivative", derivative, 0)
    return _derivatives(summed, x, side, digits, order)[order]


@lru_cache(maxsize=32)
def _sector_sum(series: Sector, digits: int) -> SectorSum:
    # A Padé approximant magnifies the rounding of its series, by a few bits for each term.
    with working(2 * bits_for(digits + 10) + 4 * len(series.coefficients)):
        parts = (series.start, 0, series.coefficients), (0, 1, [series.log_coefficient, Surd(0)])
        return SectorSum(
            Strand(start, logs, [to_ball(c).mid() for c in own])
            for start, logs, own in parts
            if any(own)
        )


def _derivatives(summed: SectorSum, x: Number, side: int, digits: int, last: int) -> list[Estimate]:
    with working(bits_for(digits + 10), last + 1):
        point = to_ball(x, "x")
        log_x = log_on_sheet(point)
        tolerance = summed.first_term(log_x) / arb(10) ** digits
        found = summed(
            log_x + acb_series([1, 1 / point]).log(), real_axis_ray(point, side), tolerance
        )
        balls = (found[k] * math.factorial(k) for k in range(last + 1))
        # Each error is a disc, which the ball holds as a square.
        return [
            Estimate.from_ball(b.mid(), b.real.rad().max(b.imag.rad()), bits_for(digits))
            for b in balls
        ]


def lower_sums(
    coefficients: Sequence[arb], start: Fraction, x: Fraction, *, digits: int, derivatives: int
) -> list[Estimate]:
    """S₋ of Σ c_j x^(start + j) at a real x, and its first `derivatives` x-derivatives.

    The approximant is made afresh, so that the last bits do not depend on earlier calls.
    """
    summed = SectorSum([Strand(start, 0, list(map(acb, coefficients)))])
    return _derivatives(summed, x, -1, digits, derivatives)
