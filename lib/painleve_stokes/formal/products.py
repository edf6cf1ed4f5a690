"""The product of two power series that grow one coefficient at a time, as in a Taylor step."""

from collections.abc import Iterator
from operator import mul
from typing import Any

from flint import acb, acb_poly, arb, arb_poly, ctx

# The inner loop runs on arb for real data, which is three times as quick, and otherwise on acb.
Ball = Any

BLOCK = 16  # coefficients that are multiplied as one polynomial; timings are flat from 12 to 24
_SHORT_BLOCK, _SHORT = 7, 160  # up to the order 160, blocks of 7 are quicker
_LEAST_BITS = 64  # fewer are no quicker, and the last coefficients must still place a singularity
_TAPER = 8  # coefficients that share one precision


class Product:
    """The product of two series whose coefficients are found one by one.

    Whole blocks of known coefficients are multiplied as polynomials, which is
    quicker than a Python loop. Only the pairs with a factor in the unfinished block are left over.
    """

    def __init__(self, one: list[Ball], other: list[Ball], order: int) -> None:
        self._one, self._other, self._order = one, other, order
        self._known = 0
        self._done: Any = 0  # the product of the first `_known` coefficients
        self._block = BLOCK if order > _SHORT else _SHORT_BLOCK
        self._next_block = 2 * self._block

    def _multiply_block(self, end: int) -> None:
        one, other, known = self._one, self._other, self._known
        polynomial: Any = arb_poly if isinstance(one[0], arb) else acb_poly
        room = self._order - known
        if one is other:
            twice = polynomial(one[: min(known, room)]) + polynomial(one[: min(end, room)])
            new = polynomial(one[known:end]) * twice
        else:
            new = polynomial(one[known:end]) * polynomial(other[: min(end, room)])
            new += polynomial(other[known:end]) * polynomial(one[: min(known, room)])
        self._done += new.left_shift(known)
        self._known, self._next_block = end, end + self._block

    def coefficient(self, j: int) -> Ball:
        if j == self._next_block:
            self._multiply_block(j)
        one, other, known = self._one, self._other, self._known
        if known:
            rest = sum(map(mul, one[known:j], other[j - known :: -1]), one[j] * other[0])
            if one is other:
                return self._done[j] + rest + rest
            return sum(map(mul, other[known : j + 1], one[j - known :: -1]), rest + self._done[j])
        if one is not other or not j:
            return sum(map(mul, one[:j], other[j::-1]), one[j] * other[0])
        half = j // 2
        rest = sum(map(mul, one[1 : j - half], one[j - 1 :: -1]), one[j] * one[0])
        return rest + rest if j % 2 else rest + rest + one[half] * one[half]


def tapering(order: int, guard: int) -> Iterator[int]:
    """0, 1, … below `order`, each at a precision `guard` bits above its weight in a step."""
    full = ctx.prec
    try:
        for first in range(0, order, _TAPER):
            ctx.prec = min(full, max(_LEAST_BITS, full * (order - first) // order + guard))
            yield from range(first, min(first + _TAPER, order))
    finally:
        ctx.prec = full


def plainest(*entries: acb) -> list[Ball]:
    """The numbers, as real ones if they all are."""
    real = all(entry.imag.is_zero() for entry in entries)
    return [entry.real for entry in entries] if real else list(entries)
