"""Numbers on their way in (to FLINT balls) and out (to mpmath).

Every input is exact. A float means the decimal that it prints as, and an mpmath number means
its binary value. A SymPy number is evaluated afresh at each precision.
"""

import math
import numbers
import re
import sys
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, Union, cast

import mpmath
from flint import acb, arb, ctx, fmpq, fmpz
from mpmath.libmp import from_man_exp
from typing_extensions import TypeAliasType

from .precision import working
from .surd import Surd, in_field, to_fmpq, to_fraction

if TYPE_CHECKING:
    import numpy as np


class MpNumber(Protocol):
    """An `mpmath.mpf` or `mpmath.mpc`, as a type checker sees it: mpmath has no annotations."""

    @property
    def real(self) -> "MpNumber": ...
    @property
    def imag(self) -> "MpNumber": ...
    def conjugate(self) -> "MpNumber": ...
    def ae(self, other: "_Operand", /, rel_eps: "_Operand" = ...) -> bool: ...
    def __complex__(self) -> complex: ...
    def __float__(self) -> float: ...
    def __int__(self) -> int: ...
    def __abs__(self) -> "MpNumber": ...
    def __neg__(self) -> "MpNumber": ...
    def __pos__(self) -> "MpNumber": ...
    def __add__(self, other: "_Operand", /) -> "MpNumber": ...
    def __radd__(self, other: "_Operand", /) -> "MpNumber": ...
    def __sub__(self, other: "_Operand", /) -> "MpNumber": ...
    def __rsub__(self, other: "_Operand", /) -> "MpNumber": ...
    def __mul__(self, other: "_Operand", /) -> "MpNumber": ...
    def __rmul__(self, other: "_Operand", /) -> "MpNumber": ...
    def __truediv__(self, other: "_Operand", /) -> "MpNumber": ...
    def __rtruediv__(self, other: "_Operand", /) -> "MpNumber": ...
    def __pow__(self, other: "_Operand", /) -> "MpNumber": ...
    def __rpow__(self, other: "_Operand", /) -> "MpNumber": ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...
    def __lt__(self, other: "_Operand", /) -> bool: ...
    def __le__(self, other: "_Operand", /) -> bool: ...
    def __gt__(self, other: "_Operand", /) -> bool: ...
    def __ge__(self, other: "_Operand", /) -> bool: ...


class SympyNumber(Protocol):
    """A SymPy expression without symbols, for a checker that can see SymPy's types."""

    def as_real_imag(self) -> tuple[Any, Any]: ...


_Operand: TypeAlias = complex | Fraction | Surd | MpNumber
# What `to_ball` takes. An alias of this kind shows as "Number" in help(), and not as its members.
# The quoted name would be slow to import.
Number = TypeAliasType(
    "Number",
    Union[
        int,
        float,
        complex,
        str,
        Decimal,
        Fraction,
        Surd,
        MpNumber,
        SympyNumber,
        "np.number[Any]",
        fmpz,
        fmpq,
        arb,
        acb,
    ],
)

_SYMPY_GUARD_DIGITS = 10
_SYMPY_CANCELLING_DIGITS = 1000  # how far the terms of an expression may cancel

_UNSIGNED = r"(?:\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,7})?)"
_COMPLEX = re.compile(
    rf"(?P<real>[+-]?{_UNSIGNED}(?=[+-]|$))?(?:(?P<imag>[+-]?{_UNSIGNED}?)\*?[ij])?", re.ASCII
)


def _rational(text: str) -> fmpq:
    # fmpz reads integers of any length; int and Fraction stop at 4300 digits.
    sign, text = -1 if text.startswith("-") else 1, text.lstrip("+-") or "1"
    if "/" in text:
        top, bottom = text.split("/")
        return sign * fmpq(fmpz(top), fmpz(bottom))
    mantissa, _, exponent = text.partition("e")
    whole, _, decimals = mantissa.partition(".")
    return sign * fmpz(whole + decimals) * fmpq(10) ** (int(exponent or 0) - len(decimals))


def parse(text: str, name: str = "the number") -> tuple[fmpq, fmpq]:
    """The real and imaginary parts of "0.011", "1e-400", "-3/4" or "1+2i", exactly."""
    clean = re.sub(r"\s*([+-])\s*", r"\1", text.replace("−", "-").strip("() \t\r\n").lower())
    match = _COMPLEX.fullmatch(clean)
    if not clean or match is None:
        raise ValueError(
            f"{name} is {text[:60]!r}, which is not a finite number like 3, -1/48, 1e-30 or 1+2i"
        )
    try:
        real, imag = (fmpq(0) if part is None else _rational(part) for part in match.groups())
    except ZeroDivisionError:
        raise ValueError(f"{name} is {text[:60]!r}, which divides by zero") from None
    return real, imag


def _from_mpf(value: Any, name: str) -> arb:
    if callable(value):  # a constant such as mpmath.pi, which has any precision
        return _from_mpf(value(prec=ctx.prec), name) * arb(1, (1, 1 - ctx.prec))
    if not mpmath.isfinite(value):
        raise ValueError(f"{name} is {value}, which is not a finite number")
    sign, mantissa, exponent, _ = value._mpf_
    return arb((int(-mantissa if sign else mantissa), int(exponent)))


def _from_sympy(value: Any, name: str) -> acb:
    from sympy.core.evalf import PrecisionExhausted, pure_complex

    if not getattr(value, "is_number", False):
        raise TypeError(f"{name} must be a number, not the SymPy expression {str(value)[:60]}")
    parts, error = pure_complex(value, or_real=True), arb(0)
    if parts is None:
        digits = math.ceil(ctx.prec * math.log10(2)) + _SYMPY_GUARD_DIGITS
        try:
            found = value.evalf(digits, strict=True, maxn=2 * digits + _SYMPY_CANCELLING_DIGITS)
        except PrecisionExhausted:
            if value.equals(0):
                return acb(0)
            raise ValueError(f"{name} is {str(value)[:60]}, which SymPy cannot evaluate") from None
        parts, error = pure_complex(found, or_real=True), arb(0, (1, -ctx.prec))
    if parts is None or not all(part.is_finite for part in parts):
        raise ValueError(f"{name} is {str(value)[:60]}, which is not a finite number")
    real, imag = (arb(to_fmpq(p)) if p.is_Rational else _from_mpf(p, name) for p in parts)
    error *= abs(acb(real, imag))
    return acb(*(part if part.is_zero() else part + error for part in (real, imag)))


def to_ball(value: Number, name: str = "the number") -> acb:
    """A ball that contains `value`, at FLINT's current precision."""
    if isinstance(value, arb | acb):
        return acb(value)
    if isinstance(value, Surd):
        return value.complex_ball()
    if isinstance(value, fmpz | fmpq | numbers.Rational) and not isinstance(value, bool):
        return acb(arb(to_fmpq(value)))
    # SymPy is slow to import, and a caller who has one of its numbers has imported it.
    if isinstance(value, getattr(sys.modules.get("sympy"), "Basic", ())):
        return _from_sympy(value, name)
    if hasattr(value, "_mpf_"):
        return acb(_from_mpf(value, name))
    if hasattr(value, "_mpc_"):
        number = cast(MpNumber, value)
        return acb(_from_mpf(number.real, name), _from_mpf(number.imag, name))
    if isinstance(value, str | Decimal | numbers.Complex) and not isinstance(value, bool):
        real, imag = parse(str(value), name)
        return acb(arb(real), arb(imag))
    raise TypeError(
        f"{name} must be an int, Fraction, str, float, complex, mpmath or SymPy number, "
        f"not {type(value).__name__}"
    )


def dyadic(ball: arb) -> fmpq:
    """The midpoint of a ball, exactly."""
    mantissa, exponent = ball.mid().man_exp()
    return mantissa * fmpq(2) ** int(exponent)


def rational(value: Number, name: str = "the number") -> Fraction | Surd:
    """`value` exactly, or an error if its parts are not rational. A real one is a Fraction.

    >>> rational(0.1), rational("-0.375+0.125i")
    (Fraction(1, 10), -3/8+1/8i)
    """
    with working(53):
        ball = to_ball(value, name)  # this refuses what is no number
    parts: tuple[Any, ...] = getattr(value, "as_real_imag", tuple)()  # SymPy
    if parts and all(part.is_Rational or part.is_Float for part in parts):
        real, imag = (parse(str(part), name)[0] for part in parts)
    elif not parts and ball.is_exact():
        real, imag = (dyadic(part) for part in (ball.real, ball.imag))
    elif isinstance(value, Surd) and abs(value.d) == 1:
        real, imag = value.a, value.b
    elif isinstance(value, str | Decimal | fmpq | numbers.Complex) and not (
        parts or callable(value)
    ):
        real, imag = parse(str(value), name)
    else:
        raise ValueError(
            f"{name} must have rational parts, and {value!s:.60} has not. Give it as a decimal, "
            "with as many digits as you need."
        )
    return in_field(real, imag, -1) if imag else to_fraction(real)


def error_ball(error: Number) -> arb:
    """An absolute error as a real ball. Unlike a value, it may be infinite."""
    return arb.pos_inf() if error == math.inf else to_ball(error, "the error").real


def pair(value: Any, name: str) -> tuple[Any, Any]:
    """The two entries of `value`, or an error that names the argument."""
    if isinstance(value, str | bytes | dict | set) or not hasattr(value, "__len__"):
        raise TypeError(f"{name} must be a pair such as (1, 2), not {value!r:.60}")
    if len(value) != 2:
        raise ValueError(f"{name} must have two entries, not {len(value)}")
    return value[0], value[1]


def to_mpmath(ball: arb | acb, bits: int | None = None) -> MpNumber:
    """The midpoint, rounded to `bits` if given. It is an mpf when the midpoint is real.

    mpmath's own precision plays no part.
    """

    def raw(part: arb) -> Any:
        mantissa, exponent = part.mid().man_exp()
        return from_man_exp(int(mantissa), int(exponent), bits or 0, "n")

    if ball.imag.mid().is_zero():
        return cast(MpNumber, mpmath.mp.make_mpf(raw(ball.real)))
    return cast(MpNumber, mpmath.mp.make_mpc((raw(ball.real), raw(ball.imag))))
