"""One table as CSV, Markdown and LaTeX.

A cell is text with $mathematics$, an exact value, an `Estimate`, or an mpmath number.
"""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import mpmath
import sympy

from ..numerics.estimate import Estimate, latex_number
from ..numerics.surd import Surd


class Cell(NamedTuple):
    plain: str
    markdown: str
    latex: str


def _text_cell(text: str) -> Cell:
    parts = text.split("$")
    parts[::2] = [re.sub(r"[&%#_]", r"\\\g<0>", part) for part in parts[::2]]
    return Cell(text.replace("$", ""), text.replace("|", r"\|"), "$".join(parts))


def cell(value: Any, digits: int) -> Cell:
    if isinstance(value, Cell):
        return value
    if value is None or isinstance(value, str | int):
        return _text_cell("" if value is None else str(value))
    if isinstance(value, mpmath.mpf | mpmath.mpc):
        value = Estimate(value, mpmath.mpf(0))
    if isinstance(value, Estimate):
        text = value.text(digits)
        return Cell(text, text, f"${latex_number(text)}$")
    if not isinstance(value, sympy.Basic | Surd | Fraction):
        raise TypeError(f"a table cannot hold a {type(value).__name__}: say how many digits it has")
    latex = f"${sympy.latex(sympy.sympify(value))}$"
    return Cell(str(sympy.sympify(value)), latex, latex)


def error_cell(error: Any) -> Cell:
    """The size of an error, to two digits."""
    return cell(abs(mpmath.mpmathify(error)), 2)


class Table:
    """Numbers are shown to `digits` digits, or to fewer if their errors leave fewer."""

    def __init__(self, header: Sequence[str], rows: Iterable[Sequence[Any]], digits: int) -> None:
        self._rows = [[cell(value, digits) for value in row] for row in (header, *rows)]
        if any(len(row) != len(header) for row in self._rows):
            raise ValueError(f"each row needs {len(header)} cells, as the header has")

    def csv(self) -> str:
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows([c.plain for c in r] for r in self._rows)
        return text.getvalue()

    def markdown(self) -> str:
        header, *body = ("| " + " | ".join(c.markdown for c in row) + " |\n" for row in self._rows)
        return "".join([header, "|---" * len(self._rows[0]) + "|\n", *body])

    def latex(self) -> str:
        header, *body = (" & ".join(c.latex for c in row) + " \\\\\n" for row in self._rows)
        begin = "\\begin{tabular}{" + "l" * len(self._rows[0]) + "}\n"
        return "".join([begin, header, "\\hline\n", *body, "\\end{tabular}\n"])

    def _repr_markdown_(self) -> str:
        return self.markdown()
