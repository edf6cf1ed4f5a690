"""A number with an absolute error, which prints only the digits that the error leaves."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NoReturn

import mpmath
from flint import acb, arb

from .convert import MpNumber, Number, error_ball, to_ball, to_mpmath
from .precision import bits_for, integer, log2, working
from .printing import (
    complex_decimal,
    decimal,
    error_after_rounding,
    first_place,
    formatted,
    latex_number,
)

__all__ = ["Estimate", "decimal", "latex_number", "radius"]


def radius(ball: acb) -> arb:
    """The radius of a disc that holds `ball`."""
    return ball.real.rad() + ball.imag.rad()


@dataclass(frozen=True, repr=False)
class Estimate:
    """A number with an absolute error, which prints only the digits that the error leaves.

    The operators ``+``, ``-``, ``*``, ``/``, ``**`` (to an integer) and ``abs`` carry the error
    along, at the precision that the operands need. They ignore mpmath's global precision, which
    plain arithmetic on `value` would obey. ``complex``, ``float`` and the format specifications of
    floats work too.

    Attributes
    ----------
    value : mpf or mpc
        The best value that is known.
    error : mpf
        The radius of a disc about `value` that should hold the true number. It is an estimate, and
        not a proved bound. It is infinite where nothing is known.

    Examples
    --------
    >>> third = Estimate.of("1/3", digits=20)
    >>> print(third * 3 - Estimate.of("0.999", digits=20))
    0.0010000000000000000000 ± 1.9e-23
    """

    value: MpNumber
    error: MpNumber

    @classmethod
    def of(cls, value: Number, *, digits: int) -> "Estimate":
        """Round an exact number.

        Parameters
        ----------
        value : number
            The number. A string or a float stands for its decimal.
        digits : int
            The significant digits to keep. About three more are kept as a guard.

        Returns
        -------
        Estimate
            Its error is that of the rounding.

        Examples
        --------
        >>> Estimate.of("2/3", digits=5).text(5)
        '0.66667'
        """
        with working(bits_for(digits)):
            return cls.from_ball(+to_ball(value))

    @classmethod
    def from_ball(
        cls, ball: arb | acb, error: arb | int = 0, bits: int | None = None
    ) -> "Estimate":
        """Convert a ball of python-flint.

        Parameters
        ----------
        ball : arb or acb
            Its midpoint becomes the value, and its radius goes into the error.
        error : arb or int, optional
            A further error to add.
        bits : int, optional
            The bits to round the midpoint to. By default it is kept whole.

        Raises
        ------
        ArithmeticError
            If the ball or the error is not finite.

        Examples
        --------
        >>> print(Estimate.from_ball(arb("1.5 +/- 0.001")))
        1.50 ± 1.1e-3
        """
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
            size, error = log2(abs(to_ball(self.value))), log2(error_ball(self.error))
        if error == -math.inf:
            return int(self._bits() * math.log10(2))
        return int(max(0.0, (size - error) * math.log10(2)))

    @property
    def real(self) -> "Estimate":
        """The real part, with the same error."""
        return Estimate(self.value.real, self.error)

    @property
    def imag(self) -> "Estimate":
        """The imaginary part, with the same error."""
        return Estimate(self.value.imag, self.error)

    def heuristic_ball(self) -> acb:
        """A ball of python-flint that holds the disc of the error, to carry that error along.

        Unlike FLINT's own balls it proves nothing, since the error is only an estimate.
        """
        error = arb(0, error_ball(self.error))
        return to_ball(self.value) + acb(error, error)

    def ball(self) -> acb:
        """The older name of `heuristic_ball`. It is not a proved bound."""
        return self.heuristic_ball()

    def conjugate(self) -> "Estimate":
        """The complex conjugate, with the same error."""
        return Estimate(to_mpmath(to_ball(self.value).conjugate(exact=True)), self.error)

    def exp(self) -> "Estimate":
        """The exponential. Its error covers the exponential of the whole disc.

        >>> Estimate.of(1, digits=10).exp().text(10)
        '2.718281828'
        """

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
            errors = error_ball(self.error), error_ball(b.error)
            value, error = rule(to_ball(self.value), errors[0], to_ball(b.value), errors[1])
            if not all(e.is_finite() for e in errors):
                return Estimate(to_mpmath(value), mpmath.inf)
            return Estimate.from_ball(value, error)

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

    def _last_place(self, digits: int | None) -> int:
        """The power of ten of the last digit that is safe from the error, or of digit `digits`."""
        if not self.value:
            return 0
        if not self.error:
            return first_place(self.value) + 1 - (digits or self.digits)
        if self.error == math.inf:
            return first_place(self.value) + 1 - min(digits or 2, 2)
        with working(53):
            safe = math.ceil((log2(to_ball(self.error).real) + 1) * math.log10(2))
        return max(safe, first_place(self.value) + 1 - digits) if digits else safe

    def text(self, digits: int | None = None) -> str:
        """Write the value in decimals, as far as the error leaves them.

        Parameters
        ----------
        digits : int, optional
            The most significant digits to show.

        Returns
        -------
        str
            The true number differs from it by less than one unit in its last place. With an
            infinite error it is the value to two digits, and nothing is promised.

        Examples
        --------
        >>> seventh = Estimate.of("1/7", digits=5)
        >>> seventh.text(3), seventh.text(30)
        ('0.143', '0.14285714')
        """
        return complex_decimal(self.value, self._last_place(digits))

    def printed(self, digits: int | None = None) -> tuple[str, str]:
        """Write the value and the error in decimals.

        Parameters
        ----------
        digits : int, optional
            The most significant digits to show.

        Returns
        -------
        value, error : str
            The value is that of `text`, but one with fewer than two safe digits is shown down to
            the first digit of its error. The error also covers the rounding of the value.

        Examples
        --------
        >>> from mpmath import mpf
        >>> Estimate(mpf("0.8576085"), mpf("9e-5")).printed()
        ('0.858', '4.9e-4')
        >>> Estimate(mpf("0.499"), mpf("0.062")).printed()
        ('0.50', '6.4e-2')
        """
        last = self._last_place(digits)
        if self.value and 0 < self.error < math.inf and last >= (first := first_place(self.value)):
            last = min(last, max(first_place(self.error), first + 1 - min(digits or 2, 2)))
        shown = complex_decimal(self.value, last)
        return shown, error_after_rounding(self.value, self.error, last, last)

    def __str__(self) -> str:
        return " ± ".join(self.printed())

    def __format__(self, spec: str) -> str:
        """As for a float or a complex, to any precision. The error follows if it spoils a digit.

        >>> third = Estimate.of("1/3", digits=5)
        >>> f"{third:.4f}", f"{third:.10f}"
        ('0.3333', '0.3333333321 ± 3.8e-9')
        """
        return formatted(self.value, self.error, spec, str(self))

    def __complex__(self) -> complex:
        with working(53):
            return complex(to_ball(self.value))

    def __float__(self) -> float:
        if abs(self.value.imag) > self.error:
            raise TypeError(f"{self.text(6)} is not real: use complex(), or take .real or abs()")
        return complex(self).real

    def _sympy_(self) -> NoReturn:
        # Otherwise SymPy would take float(self), and sqrt(2) * self would lose digits and error.
        from sympy import SympifyError

        raise SympifyError("an Estimate has an error, which SymPy would drop: use its .value")

    def __repr__(self) -> str:
        return f"Estimate({self})"

    def _repr_latex_(self) -> str:
        return f"${latex_number(str(self))}$"


def _divide(a: acb, da: arb, b: acb, db: arb) -> tuple[acb, arb]:
    if not abs(b) > db:
        raise ZeroDivisionError("the divisor is zero within its error")
    return a / b, (da + abs(a / b) * db) / (abs(b) - db)
