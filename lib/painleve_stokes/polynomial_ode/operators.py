"""Linear differential operators Σ_i b_i(y) θ^i, with θ = y d/dy, and their series solutions.

If y^v is the lowest power in the b_i, the operator takes y^j to I(j) y^(j+v) + …, where I is the
indicial polynomial. So each order of the source fixes one coefficient. Where I(j) = 0, the
solution needs a further power of log y, and we leave out the homogeneous solution y^j + ….
"""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import zip_longest
from operator import mul

from flint import acb, acb_poly

from ..numerics.progress import pulse
from .polynomials import polynomial
from .scalars import Quadratic, Scalar, add, ball, derivative, evaluate, is_zero, over, times
from .series import LogSeries, total

_SHORT = 32  # up to so many orders in balls, a plain recursion is quicker than products


class Operator:
    def __init__(self, coefficients: Sequence[LogSeries]) -> None:
        self.coefficients = [b.stripped() for b in coefficients]
        self.valuation = min(b.start for b in self.coefficients)
        # How many orders of a solution the coefficients determine.
        self.length = min(b.order for b in self.coefficients) - self.valuation
        self.indicial = [b[self.valuation] for b in self.coefficients]
        while self.indicial and is_zero(self.indicial[-1]):
            self.indicial.pop()
        self._short: dict[int, list[LogSeries]] = {}

    def __call__(self, series: LogSeries, length: int) -> LogSeries:
        """The first `length` orders of the image."""
        if length not in self._short:
            self._short[length] = [b.below(self.valuation + length) for b in self.coefficients]
        terms = []
        for i, b in enumerate(self._short[length]):
            series = series.theta() if i else series
            terms.append(b * series)
        return total(terms)

    def solve(self, source: LogSeries, most: int) -> LogSeries:
        """The solution, to as many orders as the source and the operator allow, or `most`."""
        first = source.start - self.valuation
        length = min(source.order - source.start, self.length, most)
        if source.is_zero or length <= 0:
            return LogSeries(first, (), first)
        solution = self._halves(source, first, length)
        return solution.below(first + length)

    def _halves(self, source: LogSeries, first: int, length: int) -> LogSeries:
        """Solve for the first half, then for the second, so that all products are long and few."""
        if length == 1:
            logs = self._one_order(source.at(first + self.valuation), first)
            return LogSeries(first, tuple(polynomial([c]) for c in logs))
        pulse()
        if length <= _SHORT and all(isinstance(p, acb_poly) for p in source.parts):
            return self._term_by_term(source, first, length)
        half, edge = length // 2, first + self.valuation
        low = self._halves(source.below(edge + half), first, half)
        rest = (source - self(low, length)).between(edge + half, edge + length)
        return low + self._halves(rest, first + half, length - half)

    @cached_property
    def _later(self) -> list[acb]:
        """The coefficients of y^(v+1), y^(v+2), … in each b_i."""
        return [ball(b[self.valuation + d]) for d in range(1, _SHORT) for b in self.coefficients]

    def _term_by_term(self, source: LogSeries, first: int, length: int) -> LogSeries:
        # For each power of log y, the terms so far of θ⁰, θ¹, … on the solution, the latest first.
        history: list[list[acb]] = []
        found, width = [], len(self.coefficients)
        for j in range(first, first + length):
            given = zip_longest(map(ball, source.at(j + self.valuation)), history, fillvalue=None)
            rest = [
                (acb(0) if c is None else c) - sum(map(mul, self._later, past or ()))
                for c, past in given
            ]
            found.append(logs := [ball(c) for c in self._one_order(list(rest), j)])
            powers = [logs]
            while len(powers) < width:
                pairs = enumerate(zip(powers[-1], [*powers[-1][1:], acb(0)], strict=True), start=1)
                powers.append([j * c + k * higher for k, (c, higher) in pairs])
            latest = zip_longest(zip(*powers, strict=True), history, fillvalue=())
            history = [[*(new or [acb(0)] * width), *past] for new, past in latest]
        return LogSeries(
            first, tuple(acb_poly(list(c)) for c in zip_longest(*found, fillvalue=acb(0)))
        )

    def _one_order(self, source: list[Scalar], j: int) -> list[Scalar]:
        """The polynomial c(ℓ) with I(j + d/dℓ) c = source, where ℓ = log y."""
        taylor, slope = list[Scalar](), self.indicial
        while slope:
            taylor.append(over(evaluate(slope, j), math.factorial(len(taylor))))
            slope = derivative(slope)
        lost = next(k for k, c in enumerate(taylor) if not is_zero(c))
        found: list[Scalar] = [Quadratic(0)] * (len(source) + lost)
        for k in reversed(range(len(source))):
            rest = source[k]
            for i in range(lost + 1, min(len(taylor), len(found) - k)):
                rest = add(rest, times(times(taylor[i], found[k + i]), -math.perm(k + i, i)))
            found[k + lost] = over(rest, times(taylor[lost], math.perm(k + lost, lost)))
        while lost and len(found) > 1 and is_zero(found[-1]):
            found.pop()
        return found
