"""Sectors and Stokes data for other programs. docs/formats.md describes the files."""

import csv
import io
import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any, NamedTuple

import sympy
from flint import fmpz

from ..alien.lattice import direction, vector_site
from ..closed_form import exact, numbers
from ..equations import Equation
from ..formal.sector import FormalSector, PairSector
from ..formal.typeset import Value, to_sympy
from ..numerics.convert import MpNumber
from ..numerics.estimate import Estimate
from ..numerics.precision import integer
from ..numerics.printing import latex_number
from ..numerics.surd import Surd
from ..polynomial_ode import TransseriesSector
from ..polynomial_ode.typeset import exact_latex, exact_text
from ..transseries.sectors import Sector
from .latex import LINE, lines, width

FORMAT = 1
# Beyond these p, and n + |ℓ|, exact expressions take long and fill pages.
_DEEPEST_EXACT = 10
_DEEPEST_EXACT_RESIDUE = 8
# TeX keeps a whole align* in its memory, so a long one is split.
_MOST_ALIGNED_LINES = 200


@dataclass(frozen=True)
class Export:
    """The same content as rows of text, as a Mathematica expression, and as LaTeX."""

    about: dict[str, Any]
    rows: list[dict[str, Any]]
    mathematica: list[str]
    latex: list[str]


class Forms(NamedTuple):
    """A number as the columns of a row, for Mathematica, and in LaTeX."""

    columns: dict[str, Any]
    code: str
    latex: str


def _decimal(value: Estimate, digits: int) -> str:
    """Never 209426 or 2e+5, which other programs would take for exact."""

    def pointed(whole: re.Match[str]) -> str:
        places = len(whole[1]) - 1
        return f"{whole[1][0]}.{whole[1][1:]}" + (whole[2] or f"e+{places}" * bool(places))

    return re.sub(r"(?<![\d.])(?<!e[-+])([1-9]\d*+)(?!\.)(e[-+]\d+)?", pointed, value.text(digits))


def plain(value: Value, digits: int) -> str:
    return _decimal(value, digits) if isinstance(value, Estimate) else exact_text(value)


def forms(value: Value, digits: int) -> Forms:
    if isinstance(value, Surd):
        # FLINT prints integers of any length; Python stops at 4300 digits.
        top, bottom = (str(fmpz(part)) for part in value.rational.as_integer_ratio())
        root = f"*Sqrt[{value.radicand}]" if value.radicand > 1 else ""
        columns = {"numerator": top, "denominator": bottom, "radicand": value.radicand}
        return Forms(columns, f"{top}/{bottom}{root}", value.latex())
    rounded = value if isinstance(value, Estimate) else Estimate.of(value, digits=digits)
    real, imag = (_decimal(part, digits) for part in (rounded.real, rounded.imag))
    if isinstance(value, Estimate):
        code = f"{real} + ({imag})*I".replace("e+", "*^").replace("e-", "*^-")
        shown = re.sub(r"\.(?=e)", "", _decimal(value, digits))
        text, latex = "", latex_number(shown)
    else:
        text, latex = exact_text(value), exact_latex(value)
        code = text.replace("sqrt(", "Sqrt[").replace(")", "]")
    return Forms({"real": real, "imag": imag, "exact": text}, code, latex)


def _right_to(value: MpNumber, digits: int) -> Estimate:
    return Estimate(value, abs(value) / 10 ** (digits + 1))


def _about(series: FormalSector, digits: int) -> dict[str, Any]:
    if isinstance(series, TransseriesSector):
        z = sympy.Symbol(series.variable, positive=True)
        prefactor = series.prefactor() * z ** to_sympy(series.exponent)
        return {
            "content": "own-sector",
            "index": list(series.index),
            "log_power": series.log_power,
            "x": f"{z}^({-series.power or series.step})",
            "action": plain(series.action, digits),
            "exponent": plain(series.exponent, digits),
            "prefactor": prefactor,
        }
    assert isinstance(series, PairSector)
    return {
        "content": "free-energy" if series.symbol == "F" else "sector",
        "equation": series._owner,
        "site": list(series.index),
        "log_power": series.log_power,
    }


def sector(series: FormalSector, digits: int = 30) -> Export:
    """The coefficients of any sector, by their powers. `digits` is for those that are not exact.

    For your own equation these are powers of x = z^(−κ), and a prefactor multiplies the series.
    """
    about, coefficients, latex = _about(series, digits), series.coefficients, []
    x, start, step = series.variable, series.start, series.step
    if isinstance(series, TransseriesSector):
        x, start, step = "x", 0, step / (-series.power or step)
        latex.append(rf"\text{{prefactor}} &: {sympy.latex(about['prefactor'])}")
        about["prefactor"] = str(about["prefactor"])
    elif not series.exact:
        coefficients = [_right_to(c, digits) for c in series.values(digits=digits + 2)]
    terms: list[tuple[int | str, Fraction | str, Value]]
    terms = [(g, start + g * step, c) for g, c in enumerate(coefficients)]
    if isinstance(series, Sector) and series.log_coefficient:
        terms.append(("", "log", series.log_coefficient))
    rows, mathematica = [], []
    for g, power, c in terms:
        number, name = forms(c, digits), rf"\log {x}" if power == "log" else f"{x}^{{{power}}}"
        rows.append({"g": g, "power": str(power)} | number.columns)
        mathematica.append(f"{{{str(power).capitalize()}, {number.code}}}")
        latex.append(f"{name} &: {number.latex}")
    return Export(about, rows, mathematica, latex)


def stokes_data(
    content: str, eq: Equation, diagonals: int, depth: int, digits: int, normalization: str
) -> Export:
    """The "stokes-numbers" with p ≤ depth, or "borel-residues" (n,n) → (ell,0), n ≤ depth."""
    diagonals, depth = integer("--diagonals", diagonals, 1, 20), integer("--depth", depth, 0, 300)
    options: dict[str, Any] = {"digits": digits + 2, "normalization": normalization}
    rows, mathematica, latex = [], [], []
    ells = *range(1, diagonals + 1), *range(-1, -diagonals - 1, -1)
    for ell, k in product(ells, range(depth + 1)):
        if content == "stokes-numbers":
            (a, b), (one, two) = vector_site(ell, k), direction(ell, k)
            indices = {"ell": ell, "p": k, "a": a, "b": b, "direction_1": one, "direction_2": two}
            name, value = f"N^{{({ell})}}_{{{1 - k}}}", numbers.stokes_number(eq, ell, k, **options)
            known = k <= _DEEPEST_EXACT and not eq.parameter
            symbolic = exact.number(eq, ell, k, normalization) if known else None
        else:
            a, b = max(ell, 0), max(-ell, 0)
            indices, name = {"n": k, "a": a, "b": b}, rf"\mathsf S_{{({k},{k})\to({a},{b})}}"
            value = numbers.borel_residue(eq, (k, k), (a, b), **options)
            known = k + abs(ell) <= _DEEPEST_EXACT_RESIDUE and not eq.parameter
            symbolic = exact.residue(eq, (k, k), (a, b), normalization) if known else None
        columns, code, formula = forms(_right_to(value, digits), digits)
        if symbolic is not None:
            symbolic = exact.spelled_out(eq, symbolic)
            columns["exact"], formula = str(symbolic), sympy.latex(symbolic)
            code = sympy.mathematica_code(symbolic)
        rows.append(indices | columns)
        mathematica.append(f"{{{', '.join(map(str, indices.values()))}, {code}}}")
        latex.append(f"{name} &= {formula}")
    about = {"content": content, "equation": eq.name, "normalization": normalization}
    return Export(about | {"digits": digits}, rows, mathematica, latex)


def _title(export: Export) -> str:
    return "painleve-stokes: " + ", ".join(f"{key} {value}" for key, value in export.about.items())


def _csv(export: Export) -> str:
    """CSV has no place for a title, so each row repeats what the series cannot be used without."""
    text, shared = io.StringIO(), {k: v for k, v in export.about.items() if k in ("x", "prefactor")}
    writer = csv.DictWriter(text, [*export.rows[0], *shared], lineterminator="\n")
    writer.writeheader()
    writer.writerows(row | shared for row in export.rows)
    return text.getvalue()


def _latex(export: Export) -> str:
    """Aligned formulas, in lines that fit the page, which may end after any of them."""
    entries = [re.split(" (&[:=]) ", entry, maxsplit=1) for entry in export.latex]
    room = LINE - max(width(name) for name, _, _ in entries) - width("= {}")
    rows = []
    for name, relation, formula in entries:
        first, *others = lines(formula, room)
        rows += [f"{name} {relation} {first}", *(rf"&\quad {{}}{line}" for line in others)]
    blocks = (rows[i : i + _MOST_ALIGNED_LINES] for i in range(0, len(rows), _MOST_ALIGNED_LINES))
    body = "".join(
        "\\begin{align*}\n" + " \\\\\n".join(block) + "\n\\end{align*}\n" for block in blocks
    )
    return f"% {_title(export)}\n\\begingroup\\allowdisplaybreaks\n{body}\\endgroup\n"


WRITERS: dict[str, Callable[[Export], str]] = {
    "json": lambda e: json.dumps({"format": FORMAT, **e.about, "rows": e.rows}, indent=1) + "\n",
    "csv": _csv,
    "mathematica": lambda e: f"(* {_title(e)} *)\n{{\n" + ",\n".join(e.mathematica) + "\n}\n",
    "latex": _latex,
}
SUFFIXES = {
    ".json": "json",
    ".csv": "csv",
    ".m": "mathematica",
    ".wl": "mathematica",
    ".tex": "latex",
}
