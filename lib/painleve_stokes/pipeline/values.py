"""Parameter values from the command line and from files. They are parsed, never run.

A decimal is kept as typed, in a `Decimal`: a double would turn 1e-400 into 0.
"""

import json
import math
import re
import tomllib
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import yaml

from ..reading.text import read_text

MAX_FILE_BYTES = 1_000_000
_MAX_DEPTH = 4

_INTEGER = re.compile(r"[+-]?\d{1,4000}", re.ASCII)
_DECIMAL = re.compile(r"[+-]?(\d{1,2000}\.?\d{0,2000}|\.\d{1,2000})(e[+-]?\d{1,4})?", re.I | re.A)
_FRACTION = re.compile(r"[+-]?\d{1,4000}/0*[1-9]\d{0,3999}", re.ASCII)
_WORDS = {"true": True, "false": False, "none": None, "null": None}


class _PlainLoader(yaml.BaseLoader):
    """YAML with every scalar a string, and without aliases, which can blow a small file up."""

    def compose_node(self, parent: Any, index: Any) -> Any:
        if self.check_event(yaml.AliasEvent):
            raise ValueError("YAML aliases (*name) are not supported")
        return super().compose_node(parent, index)

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        return _mapping(self.construct_pairs(node, deep))


def _mapping(pairs: list[tuple[Any, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if str(name) in found:
            raise ValueError(f"{name} is given twice")
        found[str(name)] = value
    return found


def entries(listed: str | list[Any] | tuple[Any, ...]) -> list[Any]:
    """The entries, as typed, of a list or of a text like "[1, 2]"."""
    if not isinstance(listed, str):
        return list(listed)
    try:
        return list(yaml.load(listed.replace("(", "[").replace(")", "]"), _PlainLoader))
    except (yaml.YAMLError, RecursionError):
        raise ValueError(f"{listed[:60]!r} is not a list like [1, 2]") from None


def interpret(value: Any, depth: int = 0) -> Any:
    """The value that a text stands for: "false", "[1, 2]", "0.011", "1/3", or else itself."""
    if depth > _MAX_DEPTH:
        raise ValueError(f"lists and tables may be nested at most {_MAX_DEPTH} deep")
    if isinstance(value, dict):
        return {name: interpret(entry, depth + 1) for name, entry in value.items()}
    if isinstance(value, list | tuple):
        return [interpret(entry, depth + 1) for entry in value]
    if isinstance(value, float):
        value = repr(value)
    if not isinstance(value, str):
        return value
    text = value.strip().replace("−", "-")
    if text[:1] + text[-1:] in ("[]", "()") and ("," in text or text[0] == "["):
        return interpret(entries(text), depth)
    for pattern, kind in ((_INTEGER, int), (_DECIMAL, Decimal), (_FRACTION, Fraction)):
        if pattern.fullmatch(text):
            return kind(text)
    return _WORDS.get(text.lower(), value)


def read_file(path: Path, as_typed: bool = False) -> dict[str, Any]:
    """The names and values in a YAML, TOML or JSON file.

    `as_typed` leaves texts alone, since only its parameter can say whether 001 is a number.
    """
    suffix = path.suffix.lower()
    if suffix not in (".yaml", ".yml", ".toml", ".json"):
        raise ValueError(f"{path}: a parameter file must end in .yaml, .yml, .toml or .json")
    # Text that is copied from a web page or a PDF often has no-break spaces.
    text = re.sub("[\u00a0\u2007\u202f]", " ", read_text(path, MAX_FILE_BYTES))
    try:
        if suffix == ".toml":
            content = tomllib.loads(text, parse_float=lambda number: number.replace("_", ""))
        elif suffix == ".json":
            content = json.loads(text, parse_float=str, object_pairs_hook=_mapping)
        else:
            content = yaml.load(text, _PlainLoader) or {}
        if not isinstance(content, dict):
            raise ValueError("it must map names to values, as in `digits: 30`")
        values = {name: interpret(value) for name, value in content.items()}
        return content if as_typed else values
    except (ValueError, yaml.YAMLError, RecursionError) as error:
        raise ValueError(f"{path}: {error}") from None


def source(value: Any) -> str:
    """Python source for a value, with `Fraction` for the exact non-integers."""
    if isinstance(value, list):
        return f"[{', '.join(map(source, value))}]"
    if isinstance(value, tuple):
        return f"({''.join(f'{source(entry)}, ' for entry in value).rstrip()})"
    if isinstance(value, float) and math.isinf(value):
        return f'float("{value}")'
    if isinstance(value, Decimal | Fraction):
        return f'Fraction("{value}")'
    return repr(value if value is None or isinstance(value, int | float | complex) else str(value))


def to_json(value: Any) -> Any:
    """A form for the manifest, which `interpret` reads back to the same value."""
    if isinstance(value, list | tuple):
        return [to_json(entry) for entry in value]
    return value if value is None or isinstance(value, int) else str(value)
