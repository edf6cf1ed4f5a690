"""A number with an absolute error, which prints only the digits that the error leaves."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass

import mpmath
from flint import acb, arb, fmpz

from .convert import MpNumber, Number, to_ball, to_mpmath
from .precision import bits_for, integer, log2, working


def radius(ball: acb) -> arb:
    """The radius of a disc that holds `ball`."""
    return ball.real.rad() + ball.imag.rad()


def decimal(value: MpNumber, last: int) -> str:
    """A real `value`, rounded to the place of 10^last."""
    size = log2(to_ball(value).real) - last * math.log2(10)
    with working(int(max(size, 0)) + 64):
        whole = (to_ball(value).real / arb(10) ** last + 0.5).mid().floor().unique_fmpz()
    text = str(abs(whole or fmpz(0)))
    sign, exponent = "-" if whole and whole < 0 else "", last + len(text) - 1
    if last > 0 or not -5 <= exponent < 15:
        return f"{sign}{text[0]}{'.' if text[1:] else ''}{text[1:]}e{exponent:+d}"
    text = text.rjust(1 - last, "0")
    return sign + (f"{text[:last]}.{text[last:]}" if last else text)


@dataclass(frozen=True, repr=False)
class Estimate:
    """A `value` and an absolute `error`, both mpmath numbers.

    Arithmetic carries the error along, at the precision that the operands need. It ignores
    mpmath's global precision, which plain arithmetic on `.value` would obey.

    >>> third = Estimate.of("1/3", digits=20)
    >>> print(third * 3 - Estimate.of("0.999", digits=20))
    0.0010000000000000000000 ± 1.7e-23
    """

    value: MpNumber
    error: MpNumber

    @classmethod
    def of(cls, value: Number, *, digits: int) -> "Estimate":
        """An exact number, rounded to `digits` digits and a few more."""
        with working(bits_for(digits)):
            return cls.from_ball(+to_ball(value))

    @classmethod
    def from_ball(
        cls, ball: arb | acb, error: arb | int = 0, bits: int | None = None
    ) -> "Estimate":
        """The midpoint of `ball`, rounded to `bits`, with its radius added to `error`."""
        ball = acb(ball)
        value = to_mpmath(ball, bits)
        with working(30):
            total = (error + radius(ball) + abs(ball.mid() - to_ball(value))).upper()
        if not (ball.is_finite() and total.is_finite()):
            raise ArithmeticError("the result is not finite within its error")
        return cls(value, to_mpmath(total))

    @property
    def digits(self) -> int:
        """How many significant digits the error leaves."""
        with working(53):
            size, error = log2(abs(to_ball(self.value))), log2(to_ball(self.error).real)
        if error == -math.inf:
            return int(self._bits() * math.log10(2))
        return int(max(0.0, (size - error) * math.log10(2)))

    @property
    def real(self) -> "Estimate":
        return Estimate(self.value.real, self.error)

    @property
    def imag(self) -> "Estimate":
        return Estimate(self.value.imag, self.error)

    def ball(self) -> acb:
        """A ball that holds the disc of the error."""
        error = arb(0, to_ball(self.error).real)
        return to_ball(self.value) + acb(error, error)

    def conjugate(self) -> "Estimate":
        return Estimate(to_mpmath(to_ball(self.value).conjugate(exact=True)), self.error)

    def exp(self) -> "Estimate":
        def rule(a: acb, da: arb, _b: acb, _db: arb) -> tuple[acb, arb]:
            return a.exp(), a.real.exp() * da.expm1()

        return self._combine(0, rule)

    def _bits(self) -> int:
        return max(53, to_ball(self.value).bits())

    def _combine(
        self, other: "Estimate | Number", rule: Callable[[acb, arb, acb, arb], tuple[acb, arb]]
    ) -> "Estimate":
        both = [x for x in (self, other) if isinstance(x, Estimate)]
        # A short value such as 1 ± 1e-100 needs the precision of its error, not of its bits.
        with working(max(max(x._bits(), int(3.33 * x.digits) + 16) for x in both)):
            b = other if isinstance(other, Estimate) else Estimate.from_ball(to_ball(other))
            a, da, c, dc = (to_ball(x) for x in (self.value, self.error, b.value, b.error))
            return Estimate.from_ball(*rule(a, da.real, c, dc.real))

    def __add__(self, other: "Estimate | Number") -> "Estimate":
        return self._combine(other, lambda a, da, b, db: (a + b, da + db))

    def __sub__(self, other: "Estimate | Number") -> "Estimate":
        return self._combine(other, lambda a, da, b, db: (a - b, da + db))

    def __mul__(self, other: "Estimate | Number") -> "Estimate":
        return self._combine(other, lambda a, da, b, db: (a * b, abs(a) * db + (abs(b) + db) * da))

    def __truediv__(self, other: "Estimate | Number") -> "Estimate":
        return self._combine(other, _divide)

    def __rtruediv__(self, other: Number) -> "Estimate":
        return self._combine(other, lambda a, da, b, db: _divide(b, db, a, da))

    def __rsub__(self, other: Number) -> "Estimate":
        return -(self - other)

    def __pow__(self, power: int) -> "Estimate":
        count = integer("the power of an Estimate", power)
        if count < 0:
            return 1 / self**-count
        return math.prod([self] * (count - 1), start=self) if count else self * 0 + 1

    def __neg__(self) -> "Estimate":
        return self * -1

    def __abs__(self) -> "Estimate":
        return self._combine(0, lambda a, da, _b, _db: (acb(abs(a)), da))

    __radd__ = __add__
    __rmul__ = __mul__

    def text(self, digits: int | None = None) -> str:
        """The value down to the last place that is safe from the error, or to `digits` digits.

        The true value differs from the text by less than one unit in its last place.
        """
        with working(53):
            size, error = log2(abs(to_ball(self.value))), log2(to_ball(self.error).real)
        if size == -math.inf:
            return "0"
        first = math.floor(size * math.log10(2) + 1e-12)
        if error == -math.inf:
            last = first + 1 - (digits or self.digits)
        else:
            last = math.ceil((error + 1) * math.log10(2))
            last = max(last, first + 1 - digits) if digits else last
        real, imag = (decimal(part, last) for part in (self.value.real, self.value.imag))
        real_shows, imag_shows = (bool(t.partition("e")[0].strip("-0.")) for t in (real, imag))
        if not imag_shows:
            return real if real_shows else "0"
        if not real_shows:
            return f"{imag}i"
        return f"{real} {'-' if imag[0] == '-' else '+'} {imag.lstrip('-')}i"

    def __str__(self) -> str:
        return f"{self.text()} ± {mpmath.nstr(self.error, 2, min_fixed=0, max_fixed=0)}"

    def __repr__(self) -> str:
        return f"Estimate({self})"

    def _repr_latex_(self) -> str:
        return f"${latex_number(str(self))}$"


def _divide(a: acb, da: arb, b: acb, db: arb) -> tuple[acb, arb]:
    if not abs(b) > db:
        raise ZeroDivisionError("the divisor is zero within its error")
    return a / b, (da + abs(a / b) * db) / (abs(b) - db)


def latex_number(text: str) -> str:
    """LaTeX for a number as `Estimate` prints it. Long runs of digits may break across lines."""
    text = re.sub(r"\d{10}(?=\d)", lambda run: run[0] + r"\,\allowbreak ", text)
    text = re.sub(r"(?<=\d)e([+-]\d+)", lambda power: rf"\times 10^{{{int(power[1])}}}", text)
    return re.sub(r"(?<=[\d}])i", r"\\,\\mathrm{i}", text).replace("±", r"\pm")
