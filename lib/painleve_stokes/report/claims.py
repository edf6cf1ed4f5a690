"""What the paper prints, read from the TOML files in printed/. docs/architecture.md has the keys.

These files ship with the package, and only they are ever evaluated.
"""

import re
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any, TypeAlias

import mpmath
import sympy
from sympy.parsing.sympy_parser import auto_number

from ..equations import EQUATIONS, Equation
from ..numerics.estimate import Estimate
from .agreement import Value, flatten, from_sympy, normalise, to_sympy

_DECIMAL = re.compile(r"(?:[+-]?\d+\.\d*(?:e[+-]?\d+)?i?){1,2}")
_FUNCTIONS = "exp log sqrt sinh gamma zeta polygamma factorial binomial bernoulli re im Abs diff"
_NAMES = f"I pi EulerGamma Integer Float Matrix {_FUNCTIONS}"
_VOCABULARY = {name: getattr(sympy, name) for name in _NAMES.split()}


@dataclass(frozen=True)
class Claim:
    where: str
    what: str
    printed: str | list[str]
    corrected: str | list[str] | None = None  # the right form, if the print is wrong
    indices: tuple[str, ...] = ()  # the names of the keys, if our values come as a mapping
    define: Mapping[str, str] = field(default_factory=dict)  # shorthands, in order
    at_least: bool = False  # the printed numbers are lower bounds for ours
    when: str = "True"  # the parameters for which the claim is made
    digits: str = "0"  # how many digits our value must confirm


@dataclass(frozen=True, repr=False)
class _Printed(Estimate):
    """A decimal that shows as the paper has it."""

    source: str

    def text(self, digits: int | None = None) -> str:
        return self.source


@cache
def _entries() -> dict[str, dict[str, Any]]:
    folder = files(__package__) / "printed"
    texts = (path.read_text("utf-8") for path in folder.iterdir() if path.name.endswith(".toml"))
    return {name: entry for text in texts for name, entry in tomllib.loads(text).items()}


def claim(name: str, eq: Equation | None) -> Claim | None:
    """The claim of that name for this equation, or None if it concerns only the other."""
    if name not in _entries():
        raise KeyError(f"no printed value is called {name!r}")
    entry = dict(_entries()[name])
    own = {known: entry.pop(known.name) for known in EQUATIONS if known.name in entry}
    if own and eq not in own:
        return None
    mine = own[eq] if own and eq else {}
    return Claim(**entry | mine | {"define": entry.get("define", {}) | mine.get("define", {})})


def _lifted(value: Any, digits: int) -> Any:
    if not callable(value) or isinstance(value, sympy.Expr):
        return to_sympy(value, digits)
    function: Callable[..., Any] = value

    def lower(argument: Any) -> Any:
        if isinstance(argument, tuple | list):
            return tuple(map(lower, argument))
        if isinstance(argument, sympy.Integer | int):
            return int(argument)
        return argument if argument.free_symbols else from_sympy(argument, digits + 10)

    return lambda *arguments: to_sympy(function(*map(lower, arguments)), digits)


Scope: TypeAlias = dict[str, Any]


def evaluate(text: str, names: Scope) -> Any:
    return sympy.parse_expr(f"({text})", names, (auto_number,), names)


def scope(claim: Claim, variables: Mapping[str, Any], digits: int) -> Scope:
    """The names that the claim's formulas may use."""
    names = _VOCABULARY | {name: _lifted(value, digits) for name, value in variables.items()}
    for name, text in claim.define.items():
        names[name] = evaluate(text, names)
    return names


def values(texts: str | list[str], names: Scope, digits: int) -> list[Value]:
    """The values of printed formulas. A bare decimal is uncertain by one unit in its last place."""
    found = []
    for text in flatten(texts):
        if _DECIMAL.fullmatch(bare := text.replace(" ", "")):
            places = re.findall(r"\.(\d*)(?:e([+-]?\d+))?", bare)
            unit = sum(mpmath.mpf(10) ** (int(power or 0) - len(tail)) for tail, power in places)
            found.append(_Printed(Estimate.of(bare, digits=len(bare) + 5).value, unit, bare))
        else:
            found += [normalise(v, digits) for v in flatten(evaluate(text, names))]
    return found
