"""Polynomials in one variable over the numbers of `scalars`, with FLINT's fast products."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from flint import acb, acb_poly, fmpq_poly

from ..numerics.surd import Surd, common_radicand, in_field
from .scalars import Operand, Scalar, ball, scalar


@dataclass(frozen=True, slots=True)
class Exact:
    """a + b√d, for polynomials a and b over ℚ. Its methods are named as those of `acb_poly`."""

    a: fmpq_poly
    b: fmpq_poly
    d: int

    def _each(self, change: Callable[[fmpq_poly], fmpq_poly]) -> "Exact":
        b = change(self.b) if self.b else self.b
        return Exact(change(self.a), b, self.d if b else 1)

    def truncate(self, length: int) -> "Exact":
        return self._each(lambda p: p.truncate(length))

    def left_shift(self, places: int) -> "Exact":
        return self._each(lambda p: p.left_shift(places))

    def right_shift(self, places: int) -> "Exact":
        return self._each(lambda p: p.right_shift(places))

    def derivative(self) -> "Exact":
        return self._each(fmpq_poly.derivative)

    def length(self) -> int:
        return max(self.a.length(), self.b.length())

    def __getitem__(self, k: int) -> Surd:
        return in_field(self.a[k], self.b[k], self.d)


Polynomial: TypeAlias = Exact | acb_poly


def polynomial(coefficients: Sequence[Operand]) -> Polynomial:
    values = [scalar(c) for c in coefficients]
    exact = [c for c in values if isinstance(c, Surd)]
    radicands = {c.d for c in exact} - {1}
    if len(exact) < len(values) or len(radicands) > 1:
        return acb_poly([ball(c) for c in values])
    a, b = fmpq_poly([c.a for c in exact]), fmpq_poly([c.b for c in exact])
    return Exact(a, b, radicands.pop() if radicands else 1)


def balls(p: Polynomial) -> acb_poly:
    if isinstance(p, acb_poly):
        return p
    return acb_poly(p.a) + acb_poly(p.b) * acb(p.d).sqrt() if p.b else acb_poly(p.a)


def coefficients(p: Polynomial, length: int) -> list[Scalar]:
    return [p[k] for k in range(length)]


def plus(p: Polynomial, q: Polynomial) -> Polynomial:
    if isinstance(p, Exact) and isinstance(q, Exact) and (d := common_radicand(p.d, q.d)):
        b = p.b + q.b
        return Exact(p.a + q.a, b, d if b else 1)
    return balls(p) + balls(q)


def product(p: Polynomial, q: Polynomial, length: int) -> Polynomial:
    """The first `length` coefficients of pq."""
    length = max(0, min(length, p.length() + q.length() - 1))
    if isinstance(p, Exact) and isinstance(q, Exact) and (d := common_radicand(p.d, q.d)):
        a, b = p.a.mul_low(q.a, length), p.a.mul_low(q.b, length)
        if p.b:
            a, b = a + p.b.mul_low(q.b, length) * d, b + p.b.mul_low(q.a, length)
        return Exact(a, b, d if b else 1)
    return (balls(p.truncate(length)) * balls(q.truncate(length))).truncate(length)


def stretched(p: Polynomial, factor: int) -> Polynomial:
    """p(y^factor)."""
    if isinstance(p, Exact):
        return p._each(lambda q: fmpq_poly(q.numer().inflate(factor), q.denom()))
    spread = [acb(0)] * (factor * p.length())
    spread[::factor] = p.coeffs()
    return acb_poly(spread)
