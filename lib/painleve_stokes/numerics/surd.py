"""Exact numbers of the form rational × √radicand."""

import math
import sys
from fractions import Fraction
from typing import Any

import mpmath
from flint import arb, fmpq, fmpz

from .precision import integer, working

Rational = int | Fraction | fmpz | fmpq


def to_fmpq(value: Rational) -> fmpq:
    if isinstance(value, fmpq):
        return value
    return fmpq(int(value.numerator), int(value.denominator))


class Surd:
    """`rational * sqrt(radicand)`, with a square-free radicand that is 1 for zero.

    >>> Surd(Fraction(1, 2), 12) * Surd(1, 6)
    3*sqrt(2)
    """

    __slots__ = ("_radicand", "_rational")

    def __init__(self, rational: Rational, radicand: int = 1) -> None:
        free = integer("radicand", radicand, 1)
        self._rational = to_fmpq(rational)
        if free > 3:
            square = math.prod(int(p) ** (e // 2) for p, e in fmpz(free).factor())
            self._rational, free = self._rational * square, free // square**2
        self._radicand = free if self._rational else 1

    @classmethod
    def sqrt(cls, square: Rational) -> "Surd":
        q = to_fmpq(square)
        return cls(fmpq(1, q.q), int(q.p * q.q))

    @property
    def rational(self) -> Fraction:
        return Fraction(int(self._rational.p), int(self._rational.q))

    @property
    def radicand(self) -> int:
        return self._radicand

    def ball(self) -> arb:
        """The value at FLINT's current precision."""
        value = arb(self._rational)
        return value if self._radicand == 1 else value * arb(self._radicand).sqrt()

    def __mul__(self, other: "Surd | Rational") -> "Surd":
        if isinstance(other, Surd):
            return Surd(self._rational * other._rational, self._radicand * other._radicand)
        if isinstance(other, Rational):
            return Surd(self._rational * to_fmpq(other), self._radicand)
        return NotImplemented

    __rmul__ = __mul__

    def __pow__(self, power: int) -> "Surd":
        half, odd = divmod(integer("the power of a Surd", power), 2)
        rational = self._rational**power * fmpq(self._radicand) ** half
        return Surd(rational, self._radicand if odd else 1)

    def __truediv__(self, other: "Surd | Rational") -> "Surd":
        if isinstance(other, Rational):
            other = Surd(other)
        return self * other**-1 if isinstance(other, Surd) else NotImplemented

    def __neg__(self) -> "Surd":
        return self * -1

    def __abs__(self) -> "Surd":
        return Surd(abs(self._rational), self._radicand)

    def __bool__(self) -> bool:
        return bool(self._rational)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Rational):
            other = Surd(other)
        if not isinstance(other, Surd):
            return NotImplemented
        return (self._rational, self._radicand) == (other._rational, other._radicand)

    def __hash__(self) -> int:
        # Equal to the hash of an equal Fraction, without the gcd that building one costs.
        modulus, bottom = sys.hash_info.modulus, self._rational.q
        if bottom % modulus == 0:
            return hash(self.rational)
        size = int(abs(self._rational.p) % modulus) * pow(int(bottom % modulus), -1, modulus)
        return hash(size if self._rational > 0 else -size)

    def __reduce__(self) -> tuple[Any, ...]:
        return Surd, (self._rational, self._radicand)

    def __float__(self) -> float:
        return float(self._mpmath_(53, "n"))

    def __repr__(self) -> str:
        # FLINT prints integers of any length; Python stops at 4300 digits.
        return f"{self._rational}" + (f"*sqrt({self._radicand})" if self._radicand > 1 else "")

    def latex(self) -> str:
        p, q = self._rational.p, self._rational.q
        root = rf"\sqrt{{{self._radicand}}}" if self._radicand > 1 else ""
        top = root if root and abs(p) == 1 else f"{abs(p)}{root}"
        return ("-" if p < 0 else "") + (top if q == 1 else rf"\frac{{{top}}}{{{q}}}")

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def _mpmath_(self, prec: int, rounding: str) -> Any:
        with working(prec + 20):
            mantissa, exponent = self.ball().mid().man_exp()
        return mpmath.mpf((int(mantissa), int(exponent)), prec=prec, rounding=rounding)

    def _sympy_(self) -> Any:
        import sympy

        return sympy.Rational(self.rational) * sympy.sqrt(self._radicand)
