"""Whether two values agree, and to how many digits.

A value is exact (a SymPy expression, perhaps with symbols) or an `Estimate`. Two values agree if
they differ by no more than their errors.
"""

import math
import random
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import mpmath
import sympy

from ..numerics.convert import MpNumber, to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import MAX_DIGITS, log2, working

Value: TypeAlias = Any

_SHOWN_DIGITS = 20
_SHOWN_CHARACTERS = 72
_SYMBOLIC_DIGITS = 60


@dataclass(frozen=True)
class Agreement:
    agree: bool
    digits: float  # infinite if both values are exact and equal
    known: float  # the digits of our value alone
    ours: str
    theirs: str


def flatten(value: Any) -> list[Any]:
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, list | tuple | sympy.MatrixBase):
        return [entry for part in value for entry in flatten(part)]
    return [value]


def to_sympy(value: Any, digits: int) -> Any:
    """A SymPy copy of a value. SymPy's own conversion would round it to mpmath's precision."""
    if isinstance(value, list | tuple):
        return [to_sympy(entry, digits) for entry in value]
    if isinstance(value, Estimate):
        value = value.value
    if isinstance(value, mpmath.mpf | mpmath.mpc):
        real, imag = (sympy.Float(part._mpf_, digits + 20) for part in (value.real, value.imag))
        return real + sympy.I * imag
    return sympy.sympify(value, strict=True)


def from_sympy(value: Any, digits: int) -> MpNumber:
    real, imag = sympy.N(value, digits + 10, maxn=4 * digits + 400).as_real_imag()
    parts = [sympy.Float(part, digits + 10)._mpf_ for part in (real, imag)]
    return mpmath.mp.make_mpc(tuple(parts)) if imag else mpmath.mp.make_mpf(parts[0])


def normalise(value: Any, digits: int) -> Value:
    """An exact value or an Estimate. A bare floating-point number is trusted to `digits` digits."""
    if isinstance(value, Estimate):
        return value
    if isinstance(value, bool):
        return sympy.Integer(value)
    value = to_sympy(value, digits)
    return _rounded(value, digits) if value.has(sympy.Float) else value


def _rounded(value: Any, digits: int) -> Estimate:
    number = from_sympy(value, digits)
    return Estimate(number, abs(number) * mpmath.mpf(10) ** -digits)


def _log10(value: MpNumber) -> float:
    with working(53):
        return log2(abs(to_ball(value))) * math.log10(2)


def _text(value: Value) -> str:
    text = value.text(_SHOWN_DIGITS) if isinstance(value, Estimate) else str(value)
    return text if len(text) <= _SHOWN_CHARACTERS else text[: _SHOWN_CHARACTERS - 1] + "…"


def compare(ours: Value, theirs: Value) -> Agreement:
    texts = _text(ours), _text(theirs)
    known = math.inf
    if isinstance(ours, Estimate) and ours.error:
        # A value that should vanish is known to as many decimals as its error leaves.
        known = max(0, math.floor(-_log10(ours.error))) if theirs == 0 else ours.digits
    estimates = [value for value in (ours, theirs) if isinstance(value, Estimate)]
    if not estimates:
        if sympy.expand(ours - theirs) == 0:
            return Agreement(True, math.inf, known, *texts)
        # Equal expressions need not expand to the same form, so try them at a generic point.
        symbols, dice = sorted(ours.free_symbols | theirs.free_symbols, key=str), random.Random(0)
        point = {s: sympy.Rational(dice.randrange(1000, 9000), 9973) for s in symbols}
        ours, theirs = ours.subs(point), theirs.subs(point)
    precision = max((value.digits + 10 for value in estimates), default=_SYMBOLIC_DIGITS)
    a, b = (v if isinstance(v, Estimate) else _rounded(v, precision) for v in (ours, theirs))
    difference = a - b
    gap, size = abs(difference.value), _log10(b.value) if b.value else 0.0
    # A value with an error of one unit in its n-th digit can agree to n digits.
    unresolved = max(_log10(gap), _log10(difference.error) - 1)
    digits = max(0, math.floor(size - unresolved)) if math.isfinite(unresolved) else math.inf
    return Agreement(bool(gap <= difference.error), min(digits, known), known, *texts)


def worst(ours: list[Value], theirs: list[Value]) -> Agreement:
    """The comparison of the pair of entries that agree least."""
    if len(ours) != len(theirs) or not ours:
        raise ValueError(f"cannot compare {len(ours)} values with {len(theirs)}")
    results = [compare(a, b) for a, b in zip(ours, theirs, strict=True)]
    # Among equals, the longer text is the more telling example.
    return min(results, key=lambda result: (result.agree, result.digits, -len(result.ours)))


def digits_in_common(value: Any, reference: Any) -> int:
    """The significant digits that two numbers share, whatever their errors. At most 100000."""
    one, other = (v.value if isinstance(v, Estimate) else v for v in (value, reference))
    with working(53):
        bits = max(to_ball(one).bits(), to_ball(other).bits(), 53)
    with working(bits + 64):
        gap = log2(abs(to_ball(one) - to_ball(other))) - log2(abs(to_ball(other)))
    return math.floor(min(max(0, -gap * math.log10(2)), MAX_DIGITS))
