"""The library's one exact number: a + b√d, with rational a and b."""

import math
import sys
from fractions import Fraction
from typing import Any

import mpmath
from flint import acb, arb, fmpq, fmpz

from .precision import integer, working

Rational = int | Fraction | fmpz | fmpq
_ZERO = fmpq(0)


def to_fmpq(value: Rational) -> fmpq:
    """Any rational number as FLINT's."""
    if isinstance(value, fmpq):
        return value
    return fmpq(int(value.numerator), int(value.denominator))


def to_fraction(value: fmpq) -> Fraction:
    """FLINT's rational number as Python's."""
    return Fraction(int(value.p), int(value.q))


class Surd:
    """An exact number a + b√d, such as a coefficient of a sector or a complex parameter.

    The operators work as long as the result has at most one root. ``float``, ``complex``,
    ``mpmath.mpf`` and ``sympy.sympify`` convert it.

    Parameters
    ----------
    rational : int or Fraction
        The factor in front of the root.
    radicand : int
        The integer under the root, which may be negative. Its square factors are moved in front.

    Attributes
    ----------
    a, b : fmpq
        The two rational numbers.
    d : int
        It is square-free, and 1 exactly if b = 0.

    Examples
    --------
    >>> Surd(Fraction(1, 2), 12) * Surd(1, 6), 1 / (1 + Surd(1, 2)), Surd(1, -4) + 1
    (3*sqrt(2), -1 + 1*sqrt(2), 1+2i)
    """

    __slots__ = ("a", "b", "d")

    def __init__(self, rational: Rational, radicand: int = 1) -> None:
        factor, d = to_fmpq(rational), radicand if radicand == 1 else integer("radicand", radicand)
        if abs(d) > 3:
            square = math.prod(int(p) ** (e // 2) for p, e in fmpz(d).factor())
            factor, d = factor * square, d // square**2
        if d == 1 or not (d and factor):
            self.a, self.b, self.d = factor if d else _ZERO, _ZERO, 1
        else:
            self.a, self.b, self.d = _ZERO, factor, d

    @staticmethod
    def sqrt(square: Rational) -> "Surd":
        """Take the square root of a rational number.

        Parameters
        ----------
        square : int or Fraction
            The number under the root.
        """
        q = to_fmpq(square)
        return Surd(fmpq(1, q.q), int(q.p * q.q))

    @property
    def rational(self) -> Fraction:
        """The factor in front of the root, or the number itself if it is rational."""
        return to_fraction(self.b or self.a)

    @property
    def radicand(self) -> int:
        """The square-free integer under the root, which is 1 for a rational number."""
        return self.d

    @property
    def real(self) -> Fraction:
        """The real part of a number whose parts are rational."""
        return self._part(self.a)

    @property
    def imag(self) -> Fraction:
        """The imaginary part of a number whose parts are rational."""
        return self._part(self.b)

    def _part(self, part: fmpq) -> Fraction:
        if abs(self.d) != 1:
            raise AttributeError("this Surd has an irrational part: use its a, b and d")
        return to_fraction(part)

    def ball(self) -> arb:
        """A ball of python-flint that holds a real number, at FLINT's current precision."""
        if self.d < 0:
            raise TypeError(f"{self!s:.60} is not real")
        return self.complex_ball().real

    def complex_ball(self) -> acb:
        """A complex ball of python-flint that holds the number, at FLINT's current precision."""
        return acb(self.a) + acb(self.d).sqrt() * self.b if self.b else acb(self.a)

    def __add__(self, other: "Surd | Rational") -> "Surd":
        if not isinstance(other, Surd):
            return self + Surd(other) if isinstance(other, Rational) else NotImplemented
        if not (d := common_radicand(self.d, other.d)):
            raise ValueError("this sum has two different roots: convert its terms first")
        return in_field(self.a + other.a, self.b + other.b, d)

    def __mul__(self, other: "Surd | Rational") -> "Surd":
        if not isinstance(other, Surd):
            return self * Surd(other) if isinstance(other, Rational) else NotImplemented
        a, b = other.a, other.b
        if d := common_radicand(self.d, other.d):
            return in_field(self.a * a + self.b * (b * d), self.a * b + self.b * a, d)
        if self.a or a:
            raise ValueError("this product has two different roots: convert its factors first")
        return Surd(self.b * b * (-1 if max(self.d, other.d) < 0 else 1), self.d * other.d)

    __radd__, __rmul__ = __add__, __mul__

    def __pow__(self, power: int) -> "Surd":
        half, odd = divmod(power := integer("the power of a Surd", power), 2)
        if not self.b:
            return Surd(self.a**power)
        if not self.a:
            return Surd(self.b**power * fmpq(self.d) ** half, self.d if odd else 1)
        if power < 0:
            norm = self.a**2 - self.b**2 * self.d
            return in_field(self.a / norm, -self.b / norm, self.d) ** -power
        return self if power == 1 else math.prod([self] * power, start=Surd(1))

    def __sub__(self, other: "Surd | Rational") -> "Surd":
        return self + -other

    def __rsub__(self, other: Rational) -> "Surd":
        return -self + other

    def __truediv__(self, other: "Surd | Rational") -> "Surd":
        if isinstance(other, Rational):
            other = Surd(other)
        return self * other**-1 if isinstance(other, Surd) else NotImplemented

    def __rtruediv__(self, other: Rational) -> "Surd":
        return self**-1 * other

    def __neg__(self) -> "Surd":
        return in_field(-self.a, -self.b, self.d)

    def __abs__(self) -> "Surd | float":
        if self.d < 0:  # the exact size would need the factors of the norm
            return abs(complex(self))
        return -self if (self.a if self.a**2 > self.b**2 * self.d else self.b) < 0 else self

    def __bool__(self) -> bool:
        return bool(self.a or self.b)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Surd):
            return self == Surd(other) if isinstance(other, Rational) else NotImplemented
        return (self.a, self.b, self.d) == (other.a, other.b, other.d)

    def __hash__(self) -> int:
        # Equal to the hash of an equal Fraction, without the gcd that building one costs.
        modulus, part = sys.hash_info.modulus, self.b or self.a
        if part.q % modulus == 0:
            return hash(self.rational)
        size = int(abs(part.p) % modulus) * pow(int(part.q % modulus), -1, modulus)
        return hash(size if part > 0 else -size)

    def __reduce__(self) -> tuple[Any, ...]:
        return in_field, (self.a, self.b, self.d)

    def __setstate__(self, parts: dict[str, Fraction]) -> None:
        """Open the pickle of a `Gaussian`."""
        self.a, self.b, self.d = to_fmpq(parts["real"]), to_fmpq(parts["imag"]), -1

    def __float__(self) -> float:
        return float(self._mpmath_(53, "n"))

    def __complex__(self) -> complex:
        return complex(self._mpmath_(53, "n"))

    def __repr__(self) -> str:
        # FLINT prints integers of any length; Python stops at 4300 digits.
        if self.d == -1:  # as in the name PII(1+2i), which `convert.parse` reads back
            return f"{self.a or ''}{'+' if self.a and self.b > 0 else ''}{self.b}i"
        root = f"{self.b}*sqrt({self.d})" if self.b else ""
        return f"{self.a} + {root}".replace("+ -", "- ") if self.a and root else root or f"{self.a}"

    def latex(self) -> str:
        """Write the number in LaTeX, without dollar signs."""

        def term(factor: fmpq, root: str) -> str:
            top = root if root and abs(factor.p) == 1 else f"{abs(factor.p)}{root}"
            size = top if factor.q == 1 else rf"\frac{{{top}}}{{{factor.q}}}"
            return f"-{size}" if factor < 0 else size

        root = (rf"\sqrt{{{abs(self.d)}}}" if abs(self.d) > 1 else "") + "i" * (self.d < 0)
        terms = [term(*part) for part in ((self.a, ""), (self.b, root)) if part[0]]
        return " + ".join(terms).replace("+ -", "- ") or "0"

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def _mpmath_(self, prec: int, rounding: str) -> Any:
        # The two terms can cancel by no more bits than they have.
        lost = 2 * (self.a.height_bits() + self.b.height_bits()) if self.a and self.b else 0
        with working(prec + 20 + lost):
            ball = self.complex_ball()
        parts = (tuple(map(int, part.mid().man_exp())) for part in (ball.real, ball.imag))
        real, imag = (mpmath.mpf(part, prec=prec, rounding=rounding) for part in parts)
        return mpmath.mp.make_mpc((real._mpf_, imag._mpf_)) if imag else real

    def _sympy_(self) -> Any:
        import sympy

        a, b = (sympy.Rational(int(part.p), int(part.q)) for part in (self.a, self.b))
        return a + b * sympy.sqrt(self.d) if b else a


Gaussian = Surd  # released pickles call a complex one by this name


def in_field(a: fmpq, b: fmpq, d: int) -> Surd:
    """a + b√d, for a d that is known to be square-free. It checks nothing, and so is quick."""
    number = object.__new__(Surd)
    number.a, number.b, number.d = a, b, d if b else 1
    return number


def common_radicand(first: int, second: int) -> int:
    """The d of a field ℚ(√d) that holds both roots, or 0 if there is none."""
    return second if first == 1 else first if second in (1, first) else 0
