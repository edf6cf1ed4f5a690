"""The continued fraction whose convergents are the Padé approximants of a power series.

This is Euclid's algorithm on series. Each step divides the last two remainders and takes in
two coefficients. A remainder that starts with k zeros gives a quotient of degree k + 1, so even
series, gaps and rational functions need no special treatment.

Rigorous balls would lose three times the bits that are really lost. So the algorithm runs on
midpoints, twice in step, at two precisions. Their difference measures the rounding error, and
tells a zero from a small number: only rounding noise shrinks with the precision.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from flint import acb, acb_poly, arb_poly

from .estimate import radius
from .precision import log2, working

# arb and arb_poly for a real series, acb and acb_poly otherwise.
Scalar: TypeAlias = Any
Poly: TypeAlias = Any

_KEPT = 48  # bits that the coarser run must keep to the end
_FORECAST = 24  # the step at which the loss of bits is extrapolated


@dataclass(frozen=True)
class Step:
    """Q_(j+1) = quotient(s) Q_j − beta s^(d_j + d_(j−1)) Q_(j−1), with d the quotient's degree."""

    quotient: list[Scalar]
    beta: Scalar

    @property
    def degree(self) -> int:
        return len(self.quotient) - 1


@dataclass(frozen=True)
class ContinuedFraction:
    steps: list[Step]
    spare: int  # further coefficients that the last convergent matches unasked
    ended: bool  # the last remainder is zero as far as it is known
    precision: int


def polynomial(coefficients: Sequence[acb]) -> Poly:
    """A real polynomial where possible, since it costs a quarter of a complex one."""
    if all(c.imag.is_zero() for c in coefficients):
        return arb_poly([c.real for c in coefficients])
    return acb_poly(list(coefficients))


class _Euclid:
    def __init__(self, series: Callable[[], Poly], precision: int) -> None:
        self.precision = precision
        with working(precision):
            self.current = series()
        self.previous = type(self.current)([1])

    def divide(self, zeros: int, known: int) -> Step:
        """One step, given the remainder's leading zeros and its number of known terms."""
        with working(self.precision):
            unit, previous = self.current.right_shift(zeros), self.previous
            beta = (unit[0] / previous[0]).mid()
            rest = unit - previous.truncate(known - zeros) * beta
            quotient = [type(beta)(1)]
            for power in range(1, zeros + 2):
                quotient.append((-rest[power] / unit[0]).mid())
                rest += (unit * quotient[-1]).left_shift(power)
            self.previous = unit
            self.current = rest.truncate(known - zeros).right_shift(zeros + 2)
        return Step(quotient, beta)


def _attempt(
    series: Callable[[], Poly], length: int, bits: int, loss: int
) -> ContinuedFraction | int:
    """The fraction if at most `loss` bits are lost, else a better guess of the loss."""
    coarse, fine = _Euclid(series, loss + _KEPT), _Euclid(series, loss + _KEPT + bits)
    steps: list[Step] = []
    known = length
    while True:
        zeros, lost = 0, 0.0
        while zeros < known:
            rough, lead = acb(coarse.current[zeros]), acb(fine.current[zeros])
            with working(53):
                noise, size = log2(abs(rough.mid() - lead.mid()) + radius(rough)), log2(abs(lead))
            if not lead.contains(0) and size > noise - bits + 16:
                lost = coarse.precision - (size - noise)
                break
            zeros += 1
        if known < 2 * (zeros + 1):
            return ContinuedFraction(steps, zeros, zeros == known, fine.precision)
        forecast = lost * length / max(length - known, 1)
        if lost > loss or (len(steps) == _FORECAST and forecast > 1.1 * loss):
            # A sudden early loss says little about the rate, so the guess at most triples.
            return math.ceil(min(max(1.05 * forecast, 1.3 * loss), 3 * loss + bits))
        coarse.divide(zeros, known)
        steps.append(fine.divide(zeros, known))
        known -= 2 * (zeros + 1)


def continued_fraction(series: Callable[[], Poly], length: int, bits: int) -> ContinuedFraction:
    """The fraction of the first `length` terms of `series()`, with entries right to `bits` bits.

    `series` gives the series at FLINT's current precision.
    """
    # Two cuts on opposite rays cost 1.27 bits a term, and one cut twice that.
    result: ContinuedFraction | int = math.ceil(1.35 * length) + 32
    while isinstance(result, int):
        result = _attempt(series, length, max(bits, 128), result)
    return result
