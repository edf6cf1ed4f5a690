"""The one-parameter transseries of F = log(Z/Z_Gauss), from that of R. `phase` has the notation.

Two derivatives of log Z along the Toda flow give the `heat`, which is a polynomial in R. The
instanton sectors follow from it by algebra, and the genera h ≥ 2 by two integrations.
"""

from fractions import Fraction
from functools import cache

from flint import arb, fmpq, fmpq_poly

from ..numerics.surd import to_fmpq
from .phase import ZERO, Phase
from .recursion import power, term


def _heat(phase: Phase, n: int, j: int) -> fmpq_poly:
    own = term(phase, (n, 0), j)
    return phase.heat(own.r, own.square)


def _gaussian_genus(h: int) -> fmpq:
    """The coefficient of N^(2 − 2h) in log Z_Gauss: all that is left of genus h at t = 0."""
    return fmpq.bernoulli(2 * h) / (2 * h * (2 * h - 2))


@cache
def _genus(phase: Phase, h: int) -> fmpq_poly:
    """The polynomial of y^(2h − 2) in log Z, for h ≥ 2."""
    integral = phase.flow.antiderivative
    slope = integral(_heat(phase, 0, 2 * h), phase.heat_growth, fmpq(2 * h - 1), fmpq(0))
    return integral(slope, ZERO, fmpq(2 * h - 2), _gaussian_genus(h))


def coefficients(phase: Phase, t: Fraction, n: int, terms: int) -> list[arb]:
    """The coefficients of sector (n,0) of F, at FLINT's current precision.

    They start at g^(n/2), but at 1/g² if there is no instanton.
    """
    if n == 0:
        found, planar = phase.low_genera(t), phase.at(t)
        for h in range(2, (terms + 1) // 2):
            (whole,) = planar.series([_genus(phase, h)], Fraction(2 * h - 2))
            found.append(whole - _gaussian_genus(h) * arb(to_fmpq(t)) ** (2 - 2 * h))
        return [arb(0) if j % 2 else found[j // 2] for j in range(terms)]
    flow, slope, values = phase.flow, ZERO, [ZERO]
    for j in range(n // 2, n // 2 + terms):
        beta, rate = power((n, 0), j - 1), flow.exponent * n
        slope = (_heat(phase, n, j) - flow.derivative(slope, phase.heat_growth, beta)) / rate
        values.append((slope - flow.derivative(values[-1], ZERO, beta)) / rate)
    return phase.at(t).series(values[1:], Fraction(n, 2))
