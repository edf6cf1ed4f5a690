"""Linear differential operators Σ_i b_i(y) θ^i, with θ = y d/dy, and their series solutions.

If y^v is the lowest power in the b_i, the operator takes y^j to I(j) y^(j+v) + …, where I is the
indicial polynomial. So each order of the source fixes one coefficient. Where I(j) = 0, the
solution needs a further power of log y, and we leave out the homogeneous solution y^j + ….
"""

import math
from collections.abc import Sequence

from ..numerics.progress import pulse
from .polynomials import polynomial
from .scalars import Quadratic, Scalar, add, derivative, evaluate, is_zero, over, times
from .series import LogSeries, total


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
        half, edge = length // 2, first + self.valuation
        low = self._halves(source.below(edge + half), first, half)
        rest = (source - self(low, length)).between(edge + half, edge + length)
        return low + self._halves(rest, first + half, length - half)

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
