"""Laurent series in y whose coefficients are polynomials in log y.

Each series knows the order up to which it is right, and arithmetic carries that along. So no
caller has to foresee how many orders a derivative or a cancellation will cost.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import zip_longest

from .polynomials import Polynomial, balls, plus, polynomial, product, stretched
from .scalars import Operand, Scalar, is_zero

ENDLESS = 10**9  # the order of a series that has no remainder
_NOTHING = polynomial([])


@dataclass(frozen=True, slots=True)
class LogSeries:
    """y^start Σ_k parts[k](y) (log y)^k + O(y^order)."""

    start: int
    parts: tuple[Polynomial, ...]
    order: int = ENDLESS

    @classmethod
    def term(cls, coefficient: Operand, power: int = 0) -> "LogSeries":
        return cls(power, (polynomial([coefficient]),))

    @property
    def is_zero(self) -> bool:
        """Whether a series that is `stripped` has no term below its order."""
        return not self.parts

    def at(self, power: int) -> list[Scalar]:
        """The coefficient of y^power, as a polynomial in log y."""
        return [part[power - self.start] for part in self.parts] if power >= self.start else []

    def __getitem__(self, power: int) -> Scalar:
        """The coefficient of y^power without a logarithm."""
        return (self.at(power) or [_NOTHING[0]])[0]

    def between(self, start: int, order: int) -> "LogSeries":
        """The terms from y^start on, with those from y^order on as the remainder."""
        start, order = max(start, self.start), min(order, self.order)
        if start >= order:
            return LogSeries(order, (), order)
        parts = (p.truncate(order - self.start).right_shift(start - self.start) for p in self.parts)
        return LogSeries(start, tuple(parts), order)

    def below(self, order: int) -> "LogSeries":
        return self.between(self.start, order)

    def without_remainder(self) -> "LogSeries":
        return LogSeries(self.start, self.parts) if self.parts else ZERO

    def stripped(self) -> "LogSeries":
        """The same series, from its first term and up to its last logarithm that is not zero."""
        firsts = [
            next((k for k in range(part.length()) if not is_zero(part[k])), ENDLESS)
            for part in self.parts
        ]
        while firsts and firsts[-1] == ENDLESS:
            firsts.pop()
        kept = LogSeries(self.start, self.parts[: len(firsts)], self.order)
        return kept.between(self.start + min(firsts) if firsts else self.order, self.order)

    def __add__(self, other: "LogSeries") -> "LogSeries":
        start, order = min(self.start, other.start), min(self.order, other.order)
        mine, theirs = (
            [p.left_shift(s.start - start) for p in s.parts] if s.start < order else []
            for s in (self, other)
        )
        parts = (
            (q if p is None else p if q is None else plus(p, q)).truncate(order - start)
            for p, q in zip_longest(mine, theirs)
        )
        return LogSeries(start, tuple(parts), order)

    def __mul__(self, other: "LogSeries | Operand") -> "LogSeries":
        if not isinstance(other, LogSeries):
            other = LogSeries.term(other)
        start = self.start + other.start
        order = min(self.start + other.order, other.start + self.order)
        order = ENDLESS if order > ENDLESS // 2 else order
        if self.is_zero or other.is_zero:
            return LogSeries(order, (), order)
        parts: list[Polynomial] = []
        for i, p in enumerate(self.parts):
            for k, q in enumerate(other.parts, start=i):
                term = product(p, q, order - start)
                parts[k : k + 1] = [plus(parts[k], term) if k < len(parts) else term]
        return LogSeries(start, tuple(parts), order)

    def __sub__(self, other: "LogSeries") -> "LogSeries":
        return self + other * -1

    def theta(self) -> "LogSeries":
        """y d/dy."""
        parts = []
        for k, p in enumerate(self.parts):
            part = p.derivative().left_shift(1)
            for factor, q in zip((self.start, k + 1), self.parts[k:], strict=False):
                part = plus(part, product(q, polynomial([factor]), ENDLESS)) if factor else part
            parts.append(part)
        return LogSeries(self.start, tuple(parts), self.order)

    def stretched(self, factor: int) -> "LogSeries":
        """A series without logarithms, with y^factor for y."""
        parts = tuple(stretched(p, factor) for p in self.parts)
        return LogSeries(
            min(self.start * factor, ENDLESS), parts, min(self.order * factor, ENDLESS)
        )

    def in_balls(self) -> "LogSeries":
        return LogSeries(self.start, tuple(map(balls, self.parts)), self.order)


ZERO = LogSeries(ENDLESS, ())
ONE = LogSeries.term(1)


def total(terms: Iterable[LogSeries]) -> LogSeries:
    return sum(terms, ZERO)
