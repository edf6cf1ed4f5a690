"""Formulas evaluated to a number of digits, however much they cancel.

Ball arithmetic bounds the rounding error, so the precision is raised until the balls are small.
"""

from collections.abc import Callable, Sequence

from flint import acb, arb

from .convert import MpNumber, to_mpmath
from .precision import bits_for, working

_MOST_EXTRA_BITS = 16_000


def _tidy(value: acb) -> acb:
    """Without a real or imaginary part that is only rounding noise."""
    real, imag = (arb(0) if part.contains(0) else part for part in (value.real, value.imag))
    return acb(real, imag)


def to_digits(
    compute: Callable[[], Sequence[acb | arb]],
    digits: int,
    failure: str = "the formula is singular here",
) -> list[MpNumber]:
    """The values of `compute()`, each right to `digits` significant digits.

    A value that is still zero within its ball some thousands of digits later counts as zero.
    One that never becomes finite raises a ValueError with the message `failure`.
    """
    wanted = bits_for(digits)
    extra = 32
    while True:
        with working(wanted + extra):
            values = [acb(value) for value in compute()]
            last = extra > _MOST_EXTRA_BITS
            nil = arb(2) ** (-wanted - extra // 2) if last else arb(0)
            if all(v.rel_accuracy_bits() > wanted or abs(v).upper() <= nil for v in values):
                return [to_mpmath(_tidy(value), wanted) for value in values]
        if last:
            raise ValueError(failure)
        extra *= 3
