"""Our own exports, in each of their formats, as entries with indices and a value.

Their layout is known, and so is the error of a decimal: one unit in its last place. Anything that
the writer would not have written is refused.
"""

import csv
import json
import re
from fractions import Fraction
from typing import Any, NamedTuple

from .columns import LOG, ColumnTerm
from .lines import without_latex
from .syntax import Node, Unreadable, formula

_TITLE = re.compile(r"(?:\(\*|%) painleve-stokes: (content ([\w-]+).*)\n")
# The content that each header of a CSV file stands for, and the columns that index an entry.
_CONTENTS = {
    "sector": ("g,power,real,imag,exact", ["power"]),
    "stokes-numbers": ("ell,p,a,b,direction_1,direction_2,real,imag,exact", ["ell", "p"]),
    "borel-residues": ("n,a,b,real,imag,exact", ["n", "a", "b"]),
    "own-stokes-constants": ("k,action,exponent,real,imag,error", ["k"]),
}
_MATHEMATICA_LENGTHS = {"stokes-numbers": 7, "borel-residues": 4, "own-stokes-constants": 4}
_KEY = re.compile(rf"{LOG}|-?\d{{1,99}}/[1-9]\d{{0,99}}|-?\d{{1,9}}( +-?\d{{1,9}})*")
_DECIMAL = r"-?[\d.]+(?:(?:e|\*\^)[-+]?\d+)?"
_LATEX_BLOCKS = r"\\begingroup\\allowdisplaybreaks|\\endgroup|\\(?:begin|end)\{align\*\}| \\\\$"


class Entry(NamedTuple):
    indices: list[str]
    value: Node


class Exported(NamedTuple):
    content: str
    about: str
    entries: list[Entry]

    @property
    def is_series(self) -> bool:
        return self.content not in list(_CONTENTS)[1:]


def _indices(content: str) -> list[str]:
    return _CONTENTS.get(content, _CONTENTS["sector"])[1]


def _rounded(decimal: str) -> str:
    """A decimal with its error. Even 209426 is one, if it stands where the decimals do."""
    return re.sub(r"^-?[0.]*[1-9][\d.]*", r"\g<0>(1)", decimal)


def _from_row(content: str, row: dict[str, Any], line: int) -> Entry:
    if "numerator" in row:
        text = "{numerator}/{denominator}*sqrt({radicand})".format(**row)
    else:
        text = row.get("exact") or f"{_rounded(row['real'])} + ({_rounded(row['imag'])})*I"
    return Entry([str(row[name]) for name in _indices(content)], formula(text, line))


def _from_mathematica(content: str, text: str, line: int) -> Entry:
    def rounded(match: re.Match[str]) -> str:
        return f" {_rounded(match[1])} + ({_rounded(match[2])})*I}}"

    text = re.sub(rf" ({_DECIMAL}) \+ \(({_DECIMAL})\)\*I\}}$", rounded, text.removesuffix(","))
    indices = text[1:].lower().split(",")[: len(_indices(content))]
    if len(parts := formula(text, line).parts) != _MATHEMATICA_LENGTHS.get(content, 2):
        raise Unreadable(line, "this is no entry of the export")
    return Entry(indices, parts[-1])


def _from_latex(content: str, text: str, line: int) -> Entry | None:
    name, value = re.split(" &[:=] ", text)
    indices = [LOG] if name.startswith(r"\log") else re.findall(r"-?\d+(?:/\d+)?", name)
    if name.startswith((r"\text", "A_", "b_")):  # a prefactor, or an instanton's constants
        return None
    if content == "stokes-numbers":
        indices[1] = str(1 - int(indices[1]))
    value = re.sub(r"(?<=\d)\\,(?=\d)", "", value)
    value = re.sub(r"(?<=[\d.])\\times 10\^\{(-?\d+)\}", r"e\1", value)
    value = re.sub(r"\d+(\.\d*|(?=e-?\d))", r"\g<0>(1)", value)
    value = re.sub(r"\\sqrt\[(\d+)\]\{(\d+)\}", r" (\2^{1/\1})", value.replace(r"\bigl", r"\left"))
    return Entry(indices[-len(_indices(content)) :], formula(without_latex(value), line))


def _exported(text: str) -> Exported | None:
    if title := _TITLE.match(text):
        body, content, latex = text[title.end() :], title[2], text.startswith("%")
        if not body.rstrip().endswith("\n\\endgroup" if latex else "\n}"):
            raise IndexError("it does not end as it was written")
        body = re.sub(_LATEX_BLOCKS, "", body.replace(" \\\\\n&\\quad {}", ""), flags=re.M)
        read = _from_latex if latex else _from_mathematica
        lines = enumerate(body.split("\n"), start=2)
        entries = (read(content, line, n) for n, line in lines if line.strip("{} "))
        return Exported(content, title[1].removesuffix(" *)"), list(filter(None, entries)))
    if re.match(r'\{\s*"format": 1,\s*"content"', text):
        about = json.loads(text)
        rows, content = about.pop("rows"), about["content"]
    elif content := next((k for k, (top, _) in _CONTENTS.items() if text.startswith(top)), ""):
        csv.field_size_limit(max(len(text), csv.field_size_limit()))
        rows = list(csv.DictReader(text.split("\n")))
        if any(None in row or None in row.values() for row in rows):
            raise IndexError("a row differs from the header in length")
        about = {key: rows[0][key] for key in ("x", "prefactor") if key in rows[0]}
    else:
        return None
    entries = (_from_row(content, row, n) for n, row in enumerate(rows, start=2))
    return Exported(content, ", ".join(f"{k} {v}" for k, v in about.items()), list(entries))


def exported(text: str) -> Exported | None:
    """The export that this text is, if it starts like one."""
    try:
        export = _exported("\n".join(line.rstrip() for line in text.split("\n")))
        keys = [" ".join(entry.indices) for entry in export.entries] if export else []
        if len(set(keys)) < len(keys) or not all(map(_KEY.fullmatch, keys)):
            raise IndexError("an index is no number, or comes twice")
    except Unreadable:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, csv.Error) as error:
        raise ValueError(f"it starts like one of our exports, but is damaged ({error})") from None
    return export


def terms(export: Exported, notes: list[str]) -> list[ColumnTerm]:
    """The terms of a sector. Its powers may go in steps of a fraction, which then become 1."""
    if not export.is_series:
        raise Unreadable(1, "this is an export of Stokes data. Use read_stokes_data.")
    notes += [f"This is an export with {export.about}."] * bool(export.about)
    powers = [Fraction(entry.indices[0]) for entry in export.entries if entry.indices != [LOG]]
    step = powers[1] if len(powers) > 1 and powers[0] == 0 and powers[1] % 1 else 1
    notes += [f"Here x stands for the file's x^({step})."] * (step != 1)
    return [
        ColumnTerm(p if p == LOG else Fraction(p) / step, value) for (p,), value in export.entries
    ]
