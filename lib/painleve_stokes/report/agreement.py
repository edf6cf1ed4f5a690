"""Whether two values agree, and to how many digits.

A value is exact (a SymPy expression, perhaps with symbols), an `Estimate`, or a decimal as the
paper prints it. Two values agree if they differ by no more than their errors.
"""

import math
import random
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import mpmath
import sympy
from flint import acb, arb

from ..numerics.convert import MpNumber, Number, to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import MAX_DIGITS, log2, working

Value: TypeAlias = Any

SHOWN_DIGITS = 20  # with a sign and a power of ten, they fill one line on a phone
_SYMBOLIC_DIGITS = 60  # two formulas are compared to this many digits, at a generic point
# Numbers are compared with so many extra digits, since an estimate is often better than it claims.
_SPARE_DIGITS = 100
_PART = r"[+-]?(\d+)\.(\d*)(?:e([+-]?\d+))?(i?)"


@dataclass(frozen=True)
class PrintedDecimal:
    """A real or complex decimal in print. Each part may have been rounded, or cut off."""

    source: str
    value: MpNumber
    units: tuple[MpNumber, MpNumber]  # the last place of the real and of the imaginary part
    digits: int  # the significant digits of the longer of those two parts

    @classmethod
    def read(cls, text: str) -> "PrintedDecimal | None":
        source = text.replace(" ", "")
        if not re.fullmatch(f"(?:{_PART}){{1,2}}", source):
            return None
        parts = re.findall(_PART, source)
        # A part that is left out vanishes at the last place of the other.
        units = [mpmath.mpf(10) ** (int(power or 0) - len(tail)) for _, tail, power, _ in parts]
        digits = max(len((whole + tail).lstrip("0")) for whole, tail, _, _ in parts)
        value = Estimate.of(source, digits=len(source) + 5).value
        return cls(source, value, (units[0], units[-1]), digits)

    def admits(self, ours: Estimate) -> bool:
        gap = ours - Estimate(self.value, mpmath.mpf(0))
        for part, unit in zip(("real", "imag"), self.units, strict=True):
            sign, excess = mpmath.sign(getattr(self.value, part)), getattr(gap.value, part)
            outwards = sign * excess if sign else abs(excess)
            if not -unit / 2 - gap.error <= outwards < unit + gap.error:
                return False
        return True


@dataclass(frozen=True)
class Agreement:
    agree: bool
    digits: float  # those in common that the errors vouch for; infinite if exact and equal
    known: float  # the digits that the errors of the two values leave
    pair: tuple[Value, Value]

    @property
    def common(self) -> float:
        """The digits in common, whatever the errors. Beside a zero they are decimal places."""
        if not any(isinstance(value, Estimate) for value in self.pair):
            return self.digits
        ours, theirs = self.pair
        if isinstance(theirs, PrintedDecimal) or is_truth(ours) or is_truth(theirs):
            return self.digits
        a, b = _numbers(ours, theirs, _SPARE_DIGITS)
        if a.value == b.value:
            return math.inf
        return digits_in_common(a, b) if b.value else max(0, math.floor(-_log10(a.value)))

    @property
    def ours(self) -> str:
        return plain(self.pair[0])

    @property
    def theirs(self) -> str:
        return plain(self.pair[1])


def flatten(value: Any) -> list[Any]:
    """The single values. A ball becomes an Estimate, since SymPy would read it as a double."""
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, list | tuple | sympy.MatrixBase):
        return [entry for part in value for entry in flatten(part)]
    return [Estimate.from_ball(value) if isinstance(value, arb | acb) else value]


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
    number: MpNumber = mpmath.mp.make_mpc(tuple(parts)) if imag else mpmath.mp.make_mpf(parts[0])
    return number


def normalise(value: Any, digits: int) -> Value:
    """An exact value or an Estimate. A bare floating-point number is trusted to `digits` digits."""
    if isinstance(value, Estimate):
        return value
    if isinstance(value, mpmath.mpf | mpmath.mpc):
        return _trusted(value, digits) if value else sympy.Integer(0)
    value = to_sympy(value, digits)
    return rounded(value, digits) if value.has(sympy.Float) else value


def _trusted(number: MpNumber, digits: int) -> Estimate:
    if not mpmath.isfinite(number):
        raise ValueError(f"a check cannot compare {number}, which is not a finite number")
    return Estimate(number, abs(number) * mpmath.mpf(10) ** -digits)


def rounded(value: Any, digits: int) -> Estimate:
    """An exact number as an Estimate of `digits` digits."""
    return _trusted(from_sympy(value, digits), digits)


def is_truth(value: Value) -> bool:
    return value is sympy.true or value is sympy.false


def plain(value: Value) -> str:
    """A value as plain text. Numbers are rounded; formulas are whole."""
    if isinstance(value, PrintedDecimal):
        return value.source
    if is_truth(value):
        return "yes" if value else "no"
    return value.text(SHOWN_DIGITS) if isinstance(value, Estimate) else str(value)


def _log10(value: MpNumber) -> float:
    with working(53):
        return log2(abs(to_ball(value))) * math.log10(2)


def _is_zero(value: Value) -> bool:
    return bool((value.value if isinstance(value, Estimate) else value) == 0)


def _known(value: Value, theirs: Value) -> float:
    if not isinstance(value, Estimate) or not value.error:
        return math.inf
    # A value that should vanish is known to as many decimals as its error leaves.
    return max(0, math.floor(-_log10(value.error))) if _is_zero(theirs) else value.digits


def _shared(a: Estimate, b: Estimate) -> tuple[bool, float]:
    """Whether two numbers agree within their errors, and the digits that they share."""
    difference = a - b
    gap, size = abs(difference.value), _log10(b.value) if b.value else 0.0
    # A value with an error of one unit in its n-th digit can agree to n digits.
    unresolved = max(_log10(gap), _log10(difference.error) - 1)
    digits = max(0, math.floor(size - unresolved)) if math.isfinite(unresolved) else math.inf
    return bool(gap <= difference.error), digits


def _numbers(ours: Value, theirs: Value, spare: int = 10) -> tuple[Estimate, Estimate]:
    """Both values as numbers. Symbols take generic values."""
    both = ours, theirs
    digits = max(
        (v.digits + spare for v in both if isinstance(v, Estimate)), default=_SYMBOLIC_DIGITS
    )
    symbols = sorted({s for v in both for s in getattr(v, "free_symbols", ())}, key=str)
    generator = random.Random(0)
    point = {s: sympy.Rational(generator.randrange(1000, 9000), 9973) for s in symbols}
    a, b = (v if isinstance(v, Estimate) else rounded(v.subs(point), digits) for v in both)
    return a, b


def compare(ours: Value, theirs: Value) -> Agreement:
    pair, known = (ours, theirs), min(_known(ours, theirs), _known(theirs, theirs))
    ours, theirs = (sympy.Integer(bool(v)) if is_truth(v) else v for v in pair)
    if isinstance(theirs, PrintedDecimal):
        a, b = _numbers(ours, Estimate(theirs.value, mpmath.mpf(0)))
        agree = theirs.admits(a)
        return Agreement(
            agree, min(theirs.digits if agree else _shared(a, b)[1], known), known, pair
        )
    exact = not any(isinstance(value, Estimate) for value in pair)
    if exact and (ours == theirs or sympy.expand(ours - theirs) == 0):
        return Agreement(True, math.inf, known, pair)
    # Equal expressions need not expand to the same form, so they too are compared as numbers.
    agree, digits = _shared(*_numbers(ours, theirs))
    if exact and (ours - theirs).is_Rational:  # they differ, however far down
        agree = False
    return Agreement(agree, min(digits, known), known, pair)


def compare_all(ours: list[Value], theirs: list[Value]) -> list[Agreement]:
    if len(ours) != len(theirs) or not ours:
        raise ValueError(f"cannot compare {len(ours)} values with {len(theirs)}")
    return [compare(a, b) for a, b in zip(ours, theirs, strict=True)]


def digits_in_common(value: Number | Estimate, reference: Number | Estimate) -> int:
    """The significant digits to which two numbers agree, whatever their errors.

    Parameters
    ----------
    value, reference
        Numbers or estimates.

    Returns
    -------
    int
        The integer part of −log₁₀ of the relative difference, from 0 to 100 000.

    Examples
    --------
    >>> digits_in_common("3.1416", "3.14159265")
    5
    """
    one, other = (v.value if isinstance(v, Estimate) else v for v in (value, reference))
    with working(53):
        bits = max(to_ball(one).bits(), to_ball(other).bits(), 53)
    with working(bits + 64):
        gap = log2(abs(to_ball(one) - to_ball(other))) - log2(abs(to_ball(other)))
    return math.floor(min(max(0, -gap * math.log10(2)), MAX_DIGITS))
