"""What each notebook parameter may be. A name has the same kind and limits in every notebook.

A notebook puts its parameters under these rules by passing them through `checked`, which so covers
its own parameters cell and plain papermill. `painleve-stokes run` applies them before it starts.
"""

import ast
import difflib
import sys
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..equations import resolve
from ..numerics.convert import to_ball
from ..numerics.precision import integer, working
from .values import interpret

Rule = Callable[[str, Any], Any]


def _whole(least: int, most: int) -> Rule:
    def rule(name: str, value: Any) -> int:
        if isinstance(value, Decimal | Fraction):
            if value != int(value):
                raise ValueError(f"{name} must be an integer, not {value}")
            value = int(value)
        return integer(name, value, least, most)

    return rule


def _positive(least: str, most: str) -> Rule:
    def rule(name: str, value: Any) -> Fraction:
        number = isinstance(value, int | Decimal | Fraction) and not isinstance(value, bool)
        if not (number and Fraction(least) <= Fraction(value) <= Fraction(most)):
            raise ValueError(f"{name} must be a number from {least} to {most}, not {value!s:.60}")
        return Fraction(value)

    return rule


def _complex(most: str) -> Rule:
    def rule(name: str, value: Any) -> Any:
        if isinstance(value, bool | list) or value is None:
            raise ValueError(f"{name} must be a number such as 0.1 or 1+2i, not {value!s:.60}")
        with working(53):
            if abs(to_ball(value, name)) > to_ball(most).real:
                raise ValueError(f"{name} must be at most {most} in size, not {value!s:.60}")
        return Fraction(value) if isinstance(value, Decimal) else value

    return rule


def _text(_name: str, value: Any) -> str | None:
    return None if str(value).strip().lower() in ("none", "null") else str(value)


def _optional(rule: Rule) -> Rule:
    return lambda name, value: None if value is None else rule(name, value)


def _list(rule: Rule, least: int, most: int) -> Rule:
    def for_list(name: str, value: Any) -> list[Any]:
        if not isinstance(value, list) or not least <= len(value) <= most:
            count = least if least == most else f"{least} to {most}"
            raise ValueError(f"{name} must be a list of {count} values, not {value!s:.60}")
        return [rule(f"each entry of {name}", entry) for entry in value]

    return for_list


def _one_or_more(rule: Rule) -> Rule:
    return lambda name, value: (_list(rule, 1, 8) if isinstance(value, list) else rule)(name, value)


# These are taken as typed, and never read as numbers or lists.
TEXTS = ("file", "column", "key", "variable", "ode", "leading", "at")

RULES: dict[str, Rule] = {
    "equation": lambda _name, value: resolve(value),
    "digits": _whole(10, 1000),
    "order": _whole(20, 5000),
    "terms": _whole(1, 5000),
    "site": _list(_whole(0, 30), 2, 2),
    "dampings": _optional(_list(_positive("1e-4", "1"), 1, 6)),
    "depths": _list(_whole(0, 30), 1, 6),
    "short_order": _whole(20, 5000),
    "short_depths": _list(_whole(0, 30), 1, 6),
    "genus": _whole(12, 2500),
    "last_genus": _whole(6, 200),
    "radius": _positive("1", "40"),
    "ode_depth": _whole(0, 12),
    "ode_digits": _whole(5, 200),
    "x": _complex("1e6"),
    "a": _complex("20"),
    **dict.fromkeys(TEXTS, _text),
    "known_digits": _optional(_whole(1, 100_000)),
    "cuts": _optional(_one_or_more(_complex("1e30"))),
    "depth": _whole(1, 30),
    "length": _whole(4, 1000),
    "instantons": _whole(1, 12),
    "sigma": _list(_complex("1e6"), 2, 2),
    "seed": _whole(0, 2**32),
    "pixels": _whole(2, 2000),
    "iso_diagonals": _whole(1, 20),
    "iso_last_p": _whole(0, 10),
    "iso_digits": _whole(5, 300),
    "samples": _whole(1, 10_000),
    "closure_digits": _whole(10, 20_000),
    "t_hooft": _list(_positive("0.2", "0.4"), 2, 2),
    "t_gapped": _list(_positive("0.35", "0.6"), 2, 2),
}


def validate(name: str, value: Any) -> Any:
    """The value as a notebook uses it. A name of the reader's own has no rule."""
    if name not in RULES:  # plain papermill passes a list or a fraction as text
        return interpret(value) if isinstance(value, str) else value
    try:
        return RULES[name](name, value if name in TEXTS else interpret(value))
    except TypeError as error:
        raise ValueError(str(error)) from None


def unknown(kind: str, name: str, known: Iterable[str]) -> ValueError:
    """The error for a misspelt name."""
    names = sorted(known)
    nearest = difflib.get_close_matches(name, names, n=1, cutoff=0.3)
    hint = f"Did you mean {nearest[0]!r}? " if nearest else ""
    return ValueError(f"there is no {kind} {name!r}. {hint}Choose from: {', '.join(names)}.")


def _assigned(source: str) -> list[str]:
    return [
        node.id
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
    ]


def _refuse_misspelt_injections() -> None:
    # Papermill only warns of a name that the parameters cell lacks, and then uses the default.
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    history = shell.user_ns.get("In", []) if shell else []
    if len(history) >= 3 and history[-2].startswith("# Parameters\n"):
        declared = _assigned(history[-3])
        for name in _assigned(history[-2]):
            if name not in declared:
                raise unknown("parameter", name, declared)


def checked(**parameters: object) -> tuple[Any, ...]:
    """Check a notebook's parameters against their rules, and make their numbers exact.

    Parameters
    ----------
    **parameters
        Each under the name that it has in the chapters.

    Returns
    -------
    tuple
        The values, in the order given.

    Raises
    ------
    ValueError
        If a value breaks its rule, or papermill was given a name that the notebook lacks.

    Examples
    --------
    >>> checked(equation="PII", site="[2, 1]", x=0.011)
    (PII, [2, 1], Fraction(11, 1000))
    """
    _refuse_misspelt_injections()
    return tuple(validate(name, value) for name, value in parameters.items())
