"""What the paper prints, read from the TOML files in printed/. Its README.md has the keys.

These files ship with the package, and only they are ever evaluated. A misprint and its correction
are each written once, and that text is both evaluated and typeset.
"""

import re
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from types import CodeType
from typing import Any, TypeAlias

import sympy
from sympy.parsing.sympy_parser import auto_number, stringify_expr

from ..equations import EQUATIONS, Equation
from . import formulas
from .agreement import PrintedDecimal, Value, flatten, from_sympy, normalise, to_sympy

_FUNCTIONS = "exp log sqrt sinh gamma zeta polygamma factorial binomial bernoulli re im Abs diff"
_NAMES = f"I pi EulerGamma Integer Float Matrix real_root {_FUNCTIONS}"
_VOCABULARY = {name: getattr(sympy, name) for name in _NAMES.split()}


@dataclass(frozen=True)
class Claim:
    """One statement of the paper, for one equation. Its formulas are texts for `evaluate`."""

    where: str
    what: str
    printed: str | list[str]
    corrected: str | list[str] | None = None  # the right form, if the print is wrong
    indices: tuple[str, ...] = ()  # the names of the keys, if our values come as a mapping
    define: Mapping[str, str] = field(default_factory=dict)  # shorthands, in order
    at_least: bool = False  # the printed numbers are lower bounds for ours
    when: str = "True"  # the parameters for which the claim is made
    digits: str = "0"  # how many digits our value must confirm
    form: str = ""  # the printed formula, typeset
    corrected_form: str = ""
    derived: bool = False  # the formula follows from the paper, which does not print it
    factor: str = "1"  # the sign that turns our value into the paper's convention


class NotApplicable(Exception):
    """The check says nothing at these parameters. The message says why."""


@cache
def _entries() -> dict[str, dict[str, Any]]:
    folder = files(__package__) / "printed"
    texts = (path.read_text("utf-8") for path in folder.iterdir() if path.name.endswith(".toml"))
    return {name: entry for text in texts for name, entry in tomllib.loads(text).items()}


def claim(name: str, eq: Equation | None) -> Claim | None:
    """The claim of that name for this equation, or None if it concerns only others."""
    if name not in _entries():
        raise KeyError(f"no printed value is called {name!r}")
    entry = dict(_entries()[name])
    if "withdrawn" in entry:
        raise NotApplicable(f"it is withdrawn, since {entry['withdrawn']}")
    own = {known: entry.pop(known.name) for known in EQUATIONS if known.name in entry}
    if own and eq not in own:
        return None
    mine = own[eq] if own and eq else {}
    entry |= mine | {"define": entry.get("define", {}) | mine.get("define", {})}
    return _misprint(**entry) if "corrected" in entry else Claim(**entry)


def _misprint(
    printed: str | list[str],
    corrected: str | list[str],
    within: str = "",
    notation: Mapping[str, str] | None = None,
    **others: Any,
) -> Claim:
    """A claim whose two versions stand at each {} of `within`, and are shown by themselves."""

    def whole(part: str | list[str]) -> str | list[str]:
        return within.replace("{}", f"({', '.join(flatten(part))})") if within else part

    def shown(part: str | list[str]) -> str:
        """Nothing for bare numbers, which a check shows as values anyway."""
        bare = not within and all(re.fullmatch(r"True|False|[-+/.\di]+", t) for t in flatten(part))
        return "" if bare else formulas.typeset(part, notation or {})

    # An entry with a `form` of its own, which would be a second copy, raises a TypeError here.
    return Claim(
        printed=whole(printed),
        corrected=whole(corrected),
        form=shown(printed),
        corrected_form=shown(corrected),
        **others,
    )


def _for_sympy(value: Any, digits: int) -> Any:
    """A notebook's number as a SymPy one, or its function as one of SymPy numbers."""
    if not callable(value) or isinstance(value, sympy.Expr):
        return to_sympy(value, digits)
    function: Callable[..., Any] = value

    def plain_argument(argument: Any) -> Any:
        if isinstance(argument, tuple | list):
            return tuple(map(plain_argument, argument))
        if isinstance(argument, sympy.Integer | int):
            return int(argument)
        return argument if argument.free_symbols else from_sympy(argument, digits + 10)

    # A printed sum asks for the same residues and numbers again and again.
    @cache
    def wrapped(*arguments: Any) -> Any:
        return to_sympy(function(*map(plain_argument, arguments)), digits)

    return lambda *arguments: wrapped(*(tuple(a) if isinstance(a, list) else a for a in arguments))


Scope: TypeAlias = dict[str, Any]


@cache
def _compiled(text: str) -> CodeType:
    return compile(stringify_expr(f"({text})", {}, {}, (auto_number,)), "<printed>", "eval")


def evaluate(text: str, names: Scope) -> Any:
    """The value of a formula, in which 1/3 is an exact fraction."""
    return eval(_compiled(text), names)


def scope(
    claim: Claim, variables: Mapping[str, Any], digits: int, outer: Scope = _VOCABULARY
) -> Scope:
    """The names that the claim's formulas may use, beside those of `outer`."""
    names = outer | {name: _for_sympy(value, digits) for name, value in variables.items()}
    for name, text in claim.define.items():
        names[name] = evaluate(text, names)
    return names


def values(texts: str | list[str], names: Scope, digits: int) -> list[Value]:
    """The values of printed formulas and decimals. None stands where a table has no entry."""
    found: list[Value] = []
    for text in flatten(texts):
        if decimal := PrintedDecimal.read(text):
            found.append(decimal)
        else:
            entries = flatten(evaluate(text, names))
            found += [None if entry is None else normalise(entry, digits) for entry in entries]
    return found
