"""Power series in the parameters σ₀, σ₁, …, of which only a few coefficients are wanted."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import Any, Generic, TypeAlias, TypeVar

Index: TypeAlias = tuple[int, ...]
T = TypeVar("T", bound=Any)


def below(n: Index) -> Iterator[Index]:
    """All m with 0 ≤ m ≤ n in each entry."""
    return product(*(range(k + 1) for k in n))


def downward(indices: Iterable[Index]) -> list[Index]:
    """These indices and all below them, the lower ones first."""
    return sorted({m for n in indices for m in below(n)}, key=lambda m: (sum(m), m))


def plus(n: Index, m: Index) -> Index:
    return tuple(a + b for a, b in zip(n, m, strict=True))


def minus(n: Index, m: Index) -> Index:
    return tuple(a - b for a, b in zip(n, m, strict=True))


def unit(k: int, length: int) -> Index:
    return tuple(int(i == k) for i in range(length))


class Monomials(Generic[T]):
    """The coefficients of products of some series. None stands for a coefficient that is 0.

    Set the coefficients of the series from the low ones up. The last may be set again.

    >>> products = Monomials(1, 1)
    >>> products.set((0,), [2]), products.set((1,), [1])
    (None, None)
    >>> products((3,), (1,))  # the coefficient of σ in (2 + σ)³
    12
    """

    def __init__(self, count: int, one: T) -> None:
        self._one = one
        self.series: list[dict[Index, T]] = [{} for _ in range(count)]
        self._known: dict[Index, dict[Index, T | None]] = {}

    def set(self, n: Index, coefficients: Sequence[T | None]) -> None:
        """Give the coefficient of σⁿ in each series."""
        self._known.pop(n, None)
        for series, c in zip(self.series, coefficients, strict=True):
            series.pop(n, None)
            series.update({} if c is None else {n: c})

    def __call__(self, powers: Index, n: Index) -> T | None:
        """The coefficient of σⁿ in the product of these powers of the series."""
        if not any(powers):
            return None if any(n) else self._one
        k = max(i for i, m in enumerate(powers) if m)
        if sum(powers) == 1:
            return self.series[k].get(n)
        if powers not in (known := self._known.setdefault(n, {})):
            rest, total = minus(powers, unit(k, len(powers))), None
            for p, c in self.series[k].items():
                if min(left := minus(n, p)) >= 0 and (other := self(rest, left)) is not None:
                    total = c * other if total is None else total + c * other
            known[powers] = total
        return known[powers]
