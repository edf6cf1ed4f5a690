"""The constants and functions that a coefficient may hold, under each program's names.

Exact values other than fractions are SymPy expressions. They are built from a parsed tree, since
SymPy's own parser runs its text.
"""

import re
from typing import Any, TypeAlias

import sympy
from flint import acb, fmpq

from ..numerics.convert import to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import bits_for, log2, working

Value: TypeAlias = Any  # an fmpq, a SymPy expression or an Estimate

MAX_BITS = 4_000_000  # of a computed number: 20000!² has half a million
_MOST_ROOT_BITS = 2000  # SymPy tries to factor what is under a root
_MOST_PARTS = 60  # of the argument of a function or the base of a power
_LARGEST_ARGUMENT = {"exp": 10**5, "gamma": 10**5, "factorial": 10**5}
_LARGEST_INDEX = 200  # for ζ, Li and ψ, which SymPy rewrites with Bernoulli and harmonic numbers


def _spellings(text: str) -> dict[str, str]:
    """In each group of names, SymPy's comes first."""
    return {word: group.split()[0] for group in text.split(",") for word in group.split()}


_CONSTANTS = _spellings(
    r"pi Pi PI π \[Pi], I i j im ⅈ \[ImaginaryI], E e ℯ \[ExponentialE], Catalan catalan, "
    "EulerGamma euler_gamma Euler euler gamma gamma_E gammaE γ γ_E γE, GoldenRatio golden_ratio"
)
FUNCTIONS = _spellings(
    "sqrt Sqrt, log Log ln, exp Exp, zeta Zeta ζ, gamma Gamma GAMMA Γ, factorial Factorial, "
    "polylog PolyLog, polygamma PolyGamma psi Psi"
)
# As FORM and many authors abbreviate them.
_ABBREVIATION = re.compile(r"(z|zeta|Zeta|ζ|log|ln|sqrt)_?([2-9]|[1-9][0-9])")


def is_constant(name: str) -> bool:
    return name in _CONSTANTS or bool(_ABBREVIATION.fullmatch(name))


def constant(name: str) -> Value:
    if short := _ABBREVIATION.fullmatch(name):
        return function(FUNCTIONS.get(short[1], "zeta"), [fmpq(int(short[2]))])
    return getattr(sympy, _CONSTANTS[name])


def _symbolic(value: Value) -> Any:
    return sympy.Rational(int(value.p), int(value.q)) if isinstance(value, fmpq) else value


def _lowered(value: Any) -> Value:
    return fmpq(int(value.p), int(value.q)) if value.is_Rational else value


def _bounded(value: fmpq) -> fmpq:
    if bits(value) > MAX_BITS:
        raise ValueError("its numbers are too long")
    return value


def add(values: list[Value]) -> Value:
    total: Value = fmpq(0)
    for value in values:
        if isinstance(value, fmpq):
            total = _bounded(total + value) if total else value
    if symbolic := [v for v in values if not isinstance(v, fmpq | Estimate)]:
        total = _lowered(sympy.Add(_symbolic(total), *symbolic))
    for value in values:
        if isinstance(value, Estimate):
            total = value if total == 0 else value + total
    return total


def multiply(a: Value, b: Value) -> Value:
    if a == 0 or b == 0:
        return fmpq(0)
    if isinstance(b, Estimate) or (a == 1 and isinstance(a, fmpq)):
        a, b = b, a
    if b == 1 and isinstance(b, fmpq):
        return a
    if isinstance(a, Estimate):
        return a * b
    if isinstance(a, fmpq) and isinstance(b, fmpq):
        return a * b if -1 in (a, b) else _bounded(a * b)
    product = _symbolic(a) * _symbolic(b)
    _bounded(_lowered(product.as_coeff_Mul()[0]))
    return _lowered(product)


def magnitude(value: Value) -> float:
    with working(53):
        return log2(abs(_ball(value)))


def bits(value: Value) -> float:
    """About how long the value is to write down."""
    if isinstance(value, fmpq):
        return max(value.p.bit_length(), value.q.bit_length())
    size = abs(size) if (size := magnitude(value)) > -float("inf") else 0
    parts = () if isinstance(value, Estimate) else value.atoms(sympy.Rational)
    return size + sum(bits(_lowered(part)) for part in parts) + 4


def _ball(value: Value) -> acb:
    return value.heuristic_ball() if isinstance(value, Estimate) else to_ball(value)


def _finite(value: Any) -> Value:
    if value.has(sympy.zoo, sympy.oo, -sympy.oo, sympy.nan):
        raise ValueError("it is not finite")
    if bits(value) > MAX_BITS:
        raise ValueError("it is too large")
    return _lowered(value)


def _require_small(value: Value) -> None:
    if sum(1 for _ in sympy.preorder_traversal(_symbolic(value))) > _MOST_PARTS:
        raise ValueError("the base of a power, or the argument of a function, is too long")


def power(base: Value, exponent: Value) -> Value:
    """The caller has seen to it that the result is not too long."""
    if not isinstance(exponent, fmpq):
        return function("exp", [multiply(exponent, function("log", [base]))])
    if exponent < 0:
        with working(200):
            if _ball(base).contains(0):
                raise ValueError("it divides by zero")
    if isinstance(base, fmpq) and exponent.q == 1:
        return base ** int(exponent.p)
    if isinstance(base, Estimate):
        with working(bits_for(base.digits + 20)):
            return Estimate.from_ball(base.heuristic_ball() ** to_ball(exponent))
    _require_small(base)
    if exponent.q > 1 and (bits(base) > _MOST_ROOT_BITS or exponent.q > _LARGEST_INDEX):
        raise ValueError("the root is too high, or of too long a number")
    return _finite(_symbolic(base) ** _symbolic(exponent))


def function(name: str, arguments: list[Value]) -> Value:
    """One of `FUNCTIONS`, by SymPy's name for it."""
    if name == "polygamma" and len(arguments) == 1:
        arguments = [fmpq(0), *arguments]
    if len(arguments) != (2 if name.startswith("poly") else 1):
        raise ValueError(f"{name} has the wrong number of arguments")
    if name == "sqrt":
        return power(arguments[0], fmpq(1, 2))
    for argument in arguments:
        _require_small(argument)
        with working(53):
            if name != "log" and abs(_ball(argument)) > _LARGEST_ARGUMENT.get(name, _LARGEST_INDEX):
                raise ValueError(f"the argument of {name} is too large")
        if name not in ("log", "exp") and not (isinstance(argument, fmpq) and argument.q <= 1000):
            raise ValueError(f"{name} is only read at integers and simple fractions")
    if len(arguments) == 2 and (arguments[0].q != 1 or arguments[0] < 0):
        raise ValueError(f"the order of {name} must be a whole number")
    return _finite(getattr(sympy, name)(*map(_symbolic, arguments)))
