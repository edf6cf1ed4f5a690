"""The coefficients of a series as a caller gives them, and the errors that they carry."""

import math
import numbers
import random
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import mpmath
import numpy as np
from flint import acb, arb

from ..numerics.convert import Number, to_ball
from ..numerics.estimate import Estimate, radius
from ..numerics.precision import log2, working

Coefficients: TypeAlias = Iterable[Number | Estimate]

FEWEST_TERMS = 4  # for a sum with an error: two to drop, and two to make a sum of

_DECIMAL = re.compile(r"(\d+\.?\d*|\.\d+)(?:e([+-]?\d+))?")
_DOUBLE_DIGITS = 16
_FEWEST_DIGITS = 3  # numbers of one length look rounded, but below this length that is chance
_TRAILING_ZERO_BITS = 4  # mpmath drops the zeros in which a rounded mantissa happens to end
_SAME_LENGTH_SHARE = 0.4  # the others may be exact, as the first terms of a series often are


@dataclass(frozen=True)
class InputSeries:
    """The coefficients from x⁰ on. The `values` are exact, and some have absolute `errors`."""

    values: list[Number]
    errors: dict[int, arb]

    @classmethod
    def of(
        cls, coefficients: "Coefficients | InputSeries", *, find_rounding: bool = False
    ) -> "InputSeries":
        """Check the coefficients, and split each `Estimate` or ball into a value and an error.

        With `find_rounding`, decimals and binary numbers that look rounded get errors too.

        >>> InputSeries.of([1.0, -0.5, 0.75, -1.875, 6.5625], find_rounding=True).errors
        {}
        >>> rounded = InputSeries.of([1.0, -0.3333, 0.4444, -1.037], find_rounding=True)
        >>> print(f"{float(rounded.errors[3]):.1e}")
        5.0e-04
        """
        if isinstance(coefficients, InputSeries):
            return coefficients
        given = _ascending(coefficients)
        if not given:
            raise ValueError("the series has no coefficients")
        with working(53):
            pairs = [_value_and_error(c, f"coefficient {j}") for j, c in enumerate(given)]
            errors = {j: error for j, (_, error) in enumerate(pairs) if not error.is_zero()}
            errors |= _rounding_errors(given) if find_rounding else {}
        return cls([value for value, _ in pairs], errors)

    def __len__(self) -> int:
        return len(self.values)

    @cached_property
    def log2_sizes(self) -> dict[int, float]:
        """log₂|c_j| for j ≥ 1, without the zeros."""
        with working(53):
            balls = [to_ball(c) for c in self.values]
            return {j: log2(abs(c)) for j, c in enumerate(balls) if j and not c.is_zero()}

    @property
    def lacunary(self) -> bool:
        """Whether the series ends with gaps other than those of a series in a power of x.

        A single zero is no gap, since each step of an approximant takes in two coefficients.
        """
        *_, last = powers = [0, *self.log2_sizes][-4:]
        gaps = {b - a for a, b in pairwise(powers)}
        if len(powers) > 3 and max(*gaps, len(self) - last) <= 2:
            return False
        return len(gaps) != 1 or len(self) - last > max(gaps)

    def known_bits(self, start: int) -> float:
        """The relative accuracy of the worst coefficient from c_start on. It may be infinite."""
        sizes = self.log2_sizes
        bits = (sizes[j] - log2(e) for j, e in self.errors.items() if j >= start and j in sizes)
        return max(0, min(bits, default=math.inf))

    def log2_terms(self, x: acb, derivative: int = 0) -> dict[int, float]:
        """log₂|c_j x^j| for j ≥ 1, or that of its derivative, without the zeros."""
        log2_x = log2(abs(x))
        return {
            j: size + (j - derivative) * log2_x + math.log2(math.perm(j, derivative))
            for j, size in self.log2_sizes.items()
            if j >= derivative
        }

    def least_term(self, x: acb, derivative: int, last: int) -> arb:
        """About how far the terms up to c_last fix a derivative of the sum by themselves.

        Terms that rise before they fall fix it only at the foot of that fall.
        """
        terms = np.array([size for j, size in self.log2_terms(x).items() if j <= last] or [0])
        least = terms[np.argmax(np.maximum.accumulate(terms) - terms)]
        return arb(2) ** float(least) * (len(self) / abs(x)) ** derivative

    def perturbed(self, seed: int) -> list[Number]:
        """The values, each moved up or down by its error at random."""
        values, generator = list(self.values), random.Random(seed)
        for j, error in sorted(self.errors.items()):
            with working(64 + math.ceil(max(0, self.log2_sizes.get(j, 0) - log2(error)))):
                values[j] = (to_ball(values[j]) + generator.choice((-1, 1)) * error).mid()
        return values


def _value_and_error(given: Number | Estimate, name: str) -> tuple[Number, arb]:
    if isinstance(given, Estimate):
        return _value_and_error(given.value, name)[0], abs(to_ball(given.error, name)).upper()
    ball = to_ball(given, name)
    if not ball.is_finite():
        raise ValueError(f"{name} is {given}, which is not a finite number")
    # No precision would shrink the radius of a ball, so it is an error of the coefficient.
    if isinstance(given, arb | acb):
        return ball.mid(), radius(ball).upper()
    return ball if ball.is_exact() else given, arb(0)


def _ascending(coefficients: Any) -> list[Any]:
    if isinstance(coefficients, np.poly1d):  # which iterates from its highest power
        return list(coefficients.coeffs[::-1])
    if isinstance(coefficients, np.polynomial.Polynomial):  # which may be in a shifted variable
        return list(coefficients.convert().coef)
    if hasattr(coefficients, "all_coeffs"):  # SymPy's Poly
        return list(coefficients.all_coeffs()[::-1])
    if (
        isinstance(coefficients, str | bytes | dict | set)
        or not isinstance(coefficients, Iterable)
        or hasattr(coefficients, "basis_name")  # NumPy's series of orthogonal polynomials
    ):
        raise TypeError(
            f"coefficients must be a sequence of numbers, not {type(coefficients).__name__}"
        )
    return list(coefficients)


class _Written(NamedTuple):
    """The first and last places of a number's digits, in base 10 or in base 2."""

    first: int
    last: int

    @property
    def length(self) -> int:
        return self.first - self.last + 1


def _written(value: Any) -> tuple[int, _Written] | None:
    """The base and the digits of a number that may have been rounded."""
    if isinstance(value, numbers.Rational):
        return None
    if isinstance(value, mpmath.mpf | mpmath.mpc) or getattr(value, "is_Float", False):
        raw = value._mpc_ if isinstance(value, mpmath.mpc) else [value._mpf_]
        base = 2
        parts = [_Written(last + bits - 1, last) for _, _, last, bits in raw if bits]
    elif isinstance(value, np.float16 | np.float32 | np.complex64):
        base, first = 2, math.frexp(abs(value))[1] - 1
        parts = [_Written(first, first - np.finfo(value.dtype).nmant)] if value else []
    elif isinstance(value, str | Decimal | numbers.Complex):
        base, parts, text = 10, [], str(value).lower()
        if "/" in text or (isinstance(value, str | Decimal) and not re.search("[.e]", text)):
            return None
        for mantissa, power in _DECIMAL.findall(text):
            whole, _, places = mantissa.partition(".")
            if places == "0" and len(whole) > 1:  # mpmath pads 12345678 so, beyond its digits
                places = ""
            digits, last = (whole + places).lstrip("0"), int(power or 0) - len(places)
            first = last + len(digits) - 1
            if isinstance(value, numbers.Complex):  # a float does not remember its last zeros
                last += len(digits) - len(digits.rstrip("0"))
            parts += [_Written(first, last)] if digits else []
    else:
        return None
    return (base, max(parts)) if parts else None  # the larger part of a complex number


def _rounding(entries: dict[int, _Written], base: int) -> dict[int, int]:
    """The place at which each entry was rounded, if the entries look rounded at all.

    Exact numbers end where they will. Rounded ones end together: after the same number of digits,
    or at the same place.
    """
    longest, finest = max(e.length for e in entries.values()), min(e.last for e in entries.values())
    if base == 2:
        full = sum(e.length > longest - _TRAILING_ZERO_BITS for e in entries.values())
        rounded = 2 ** (longest - 1) > 10**_FEWEST_DIGITS and full >= 2
        return {j: e.first - longest + 2 for j, e in entries.items() if rounded}
    if _DOUBLE_DIGITS - 1 <= longest <= _DOUBLE_DIGITS + 1 and (
        longest >= _DOUBLE_DIGITS or sum(e.length == longest for e in entries.values()) > 1
    ):
        shown = min(longest, _DOUBLE_DIGITS)
        return {
            j: e.first - shown + 1
            for j, e in entries.items()
            if e.last < 0 or e.first >= _DOUBLE_DIGITS - 1
        }
    enough = max(2, _SAME_LENGTH_SHARE * len(entries))
    if longest >= _FEWEST_DIGITS and sum(e.length == longest for e in entries.values()) >= enough:
        return {j: e.first - longest + 1 for j, e in entries.items()}
    if finest <= -2 and sum(e.last == finest for e in entries.values()) >= enough:
        return dict.fromkeys(entries, finest)
    return {j: e.first - longest + 1 for j, e in entries.items() if longest > _DOUBLE_DIGITS}


def _rounding_errors(given: list[Any]) -> dict[int, arb]:
    """Half a unit in the last place, for each decimal or binary number that looks rounded."""
    errors, written = {}, {j: w for j, c in enumerate(given) if (w := _written(c))}
    for base in (2, 10):
        if entries := {j: digits for j, (b, digits) in written.items() if b == base}:
            for j, place in _rounding(entries, base).items():
                errors[j] = (arb(base) ** place / 2).upper()
    return errors
