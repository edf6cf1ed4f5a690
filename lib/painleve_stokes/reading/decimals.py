"""How far the decimals of a file can be trusted.

A decimal is uncertain by one unit in its last place. But programs drop the zeros at the end of a
double, so that 1.0 has sixteen digits, and they pad it too, so that nineteen digits are only
sixteen. Both habits show in the file as a whole.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from flint import fmpq, fmpz

from .syntax import DECIMAL

_DOUBLE = fmpq(1, 2**52)  # twice the rounding of a double, for the arithmetic that made it
_LEAST_DOUBLE = fmpq(1, 2**1074)  # the smallest doubles have fewer digits, and this error
_SPREADSHEET_DIGITS = 15  # also Mathematica's machine precision
_DOUBLE_DIGITS = 17
_SAVETXT_DIGITS = 19
# One rounded decimal in 5^k with k places is a binary fraction. So this many places are no chance.
_TELLING_PLACES = 5
_FEWEST_ROUNDED = 6  # digits of a whole number that may be a rounded decimal, as %g prints them


class Literal(NamedTuple):
    """An unsigned number as it is written."""

    value: fmpq
    digits: str  # the significant ones
    places: str | None  # those after the point, if it has one
    power: int | None
    stated: fmpq | None  # the error, if the text gives it
    in_mpf: bool = False  # mpmath's repr, which shows all the digits of a binary number

    @property
    def is_decimal(self) -> bool:
        written = self.places is not None or self.power is not None
        return bool(self.stated) or (written and bool(self.value))

    @property
    def unit(self) -> fmpq:
        return fmpq(10) ** ((self.power or 0) - len(self.places or ""))

    @property
    def padded(self) -> bool:
        return self.places not in (None, "0") and str(self.places).endswith("0")


def literal(text: str, afford: Callable[[float], None]) -> Literal:
    """`afford` is told how many bits the exponent is about to cost."""
    match = DECIMAL.fullmatch(text)
    assert match is not None
    whole, point, places = match["mantissa"].partition(".")
    marked = int(float(match["marked"] or _SPREADSHEET_DIGITS)) if match["mark"] else 0
    afford(math.log2(10) * (abs(float(match["power"] or 0)) + marked))
    power = int(float(match["power"])) if match["power"] else None
    unit = fmpq(10) ** ((power or 0) - len(places))
    value, stated = fmpz(whole + places) * unit, None
    if match["error"]:
        stated = sum(map(int, match["error"][1:-1].split(")("))) * unit
    elif match["mark"]:
        stated = (1 if match["mark"] == "``" else value) / fmpq(10) ** marked
    return Literal(value, (whole + places).lstrip("0"), places if point else None, power, stated)


def _is_double(number: Literal) -> bool:
    """Whether some double, printed to as many digits, gives these."""
    if len(number.digits) > 60 or abs(number.power or 0) + len(number.places or "") > 400:
        return False
    double = float(f"{number.digits}e{(number.power or 0) - len(number.places or '')}")
    printed = f"{double:.{len(number.digits) - 1}e}"
    return printed.partition("e")[0].replace(".", "") == number.digits


def _binary_places(number: Literal) -> int | None:
    """The places of a decimal that is a binary fraction, such as 2.0 or 0.625."""
    bottom = int(number.value.q)
    if bottom & (bottom - 1) or number.padded or (number.power or 0) > 0:
        return None
    return max(len(number.places or ""), 1)


def errors(numbers: list[Literal], known_digits: int | None) -> tuple[list[fmpq], str]:
    """The error of each number, in the order of the powers, and what was assumed."""
    bare = [n for n in numbers if n.is_decimal and n.stated is None]
    of_bare, assumed = _unstated(bare, known_digits) if bare else ([], "")
    longest, remaining = max((len(n.digits) for n in bare), default=0), iter(of_bare)
    found, underflow = list[fmpq](), False
    for n in numbers:
        if n.is_decimal:
            found.append(next(remaining) if n.stated is None else n.stated)
            underflow = _LEAST_DOUBLE / 2 < n.value < _LEAST_DOUBLE / _DOUBLE
        elif not n.value:  # what follows the smallest doubles has become 0
            found.append(_LEAST_DOUBLE * int(underflow))
        # A decimal that is rounded to about its units loses its point.
        elif max(_FEWEST_ROUNDED, longest - _TELLING_PLACES) <= len(n.digits) <= longest:
            found.append(fmpq(10) ** (len(n.digits) - (known_digits or longest)))
        else:
            found.append(fmpq(0))
    return found, assumed


def _unstated(bare: list[Literal], known_digits: int | None) -> tuple[list[fmpq], str]:
    longest = max(len(n.digits) for n in bare)
    found, assumed = [n.unit for n in bare], "Each decimal is uncertain by one in its last place."
    binary = [_binary_places(n) for n in bare]
    doubles = longest >= _SPREADSHEET_DIGITS and all(map(_is_double, bare))
    if known_digits:
        found = [n.value / fmpq(10) ** (known_digits - 1) for n in bare]
        assumed = f"The decimals are taken to have {known_digits} digits, as known_digits says."
    elif all(n.in_mpf for n in bare):
        # Its last three digits are beyond the precision. A short 0.3 was typed, and may be rough.
        kept = max(longest - 3, _SPREADSHEET_DIGITS)
        for i, n in enumerate(bare):
            if binary[i] or len(n.digits) > _SPREADSHEET_DIGITS:
                found[i] = n.value / fmpq(10) ** kept
        assumed = f"The numbers of mpmath are taken to have {kept} digits."
    elif doubles and longest > _DOUBLE_DIGITS:
        if longest == _SAVETXT_DIGITS or any(not n.digits.endswith("000") for n in bare):
            found = [max(n.unit, n.value * _DOUBLE) for n in bare]
            assumed = "The decimals are doubles, so only 16 of their digits are trusted."
    elif len(bare) > 2 and None not in binary and sum(filter(None, binary)) >= _TELLING_PLACES:
        found = [n.value * _DOUBLE for n in bare]
        assumed = "The decimals are taken for doubles that have lost their final zeros."
    elif doubles and not any(n.padded for n in bare):
        # Late coefficients are often the rough ones, so a short one at the end stays as it is.
        last = max(i for i, n in enumerate(bare) if len(n.digits) >= _SPREADSHEET_DIGITS)
        for i, n in enumerate(bare[: last + 1]):
            rounding = n.unit * fmpq(10) ** (len(n.digits) - longest)
            shortest_form = longest > _SPREADSHEET_DIGITS
            found[i] = n.value * _DOUBLE if shortest_form else max(rounding, n.value * _DOUBLE)
        assumed = "The decimals are taken for doubles that have lost their final zeros."
    elif min(len(n.digits) for n in bare) < longest or longest < 4:
        assumed += " If short ones such as 0.5 have only lost their zeros, set known_digits."
    return [max(error, _LEAST_DOUBLE) for error in found] if doubles else found, assumed
