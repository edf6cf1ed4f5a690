"""The values of a check as Markdown, for JupyterLab, GitHub and MyST alike.

MathJax 3 does not break a formula across lines, so a long one is set as several short ones, a
term to each, between which the page can wrap. Nothing is ever cut off.
"""

import re
from typing import Any

import sympy

from ..exporting.latex import width
from ..numerics.estimate import Estimate
from ..numerics.printing import error_text
from .agreement import SHOWN_DIGITS, PrintedDecimal, Value, is_truth, plain, rounded

_LINE = 19  # the ems of mathematics that fit across a phone
_UNBROKEN = 26  # about the digits that fit across a phone
_GROUP = 10  # digits in a group of a longer number
_MOST_OPERATIONS = 20  # an exact number with more operations than this is shown as a decimal
_SERIES = 3  # a sum with this many powers of one symbol is set in their order
_EULER = sympy.Symbol("gamma_E")  # γ alone is the paper's power of x


def _number(text: str) -> str:
    """A number as `Estimate` prints it, with the real and the imaginary part set apart."""
    pieces: list[str] = []
    pattern = r"([+-]?)(\d+(?:\.\d*)?)(?:e([+-]?\d+))?(i?)"
    for sign, digits, power, unit in re.findall(pattern, text.replace(" ", "")):
        whole, point, decimals = digits.partition(".")
        groups = [digits]
        if len(digits) > _UNBROKEN:
            groups = re.findall(rf"\d{{1,{_GROUP}}}", decimals or whole)
            groups[0] = whole + point + groups[0] if decimals else groups[0]
        groups[0] = ("{}" if pieces else "") + sign + groups[0]
        if power:
            groups += ["{}"] if len(digits) > _GROUP else []
            groups[-1] += rf" \times 10^{{{int(power)}}}"
        groups[-1] += " i" if unit else ""
        pieces += groups
    return " ".join(f"${piece}$" for piece in pieces)


def _ordered(expression: Any) -> list[Any]:
    """The terms of a sum. A series starts with its leading term."""
    terms: list[Any] = expression.as_ordered_terms()
    orders = [
        [term.as_powers_dict().get(symbol, 0) for term in terms]
        for symbol in sorted(expression.free_symbols, key=str)
    ]
    powers = max(orders, key=lambda found: len(set(found)), default=[])
    if len(set(powers)) < _SERIES or not all(sympy.sympify(p).is_Rational for p in powers):
        return terms
    places = sorted(range(len(terms)), key=powers.__getitem__, reverse=bool(sum(powers) < 0))
    return [terms[place] for place in places]


def _terms(expression: Any) -> list[str]:
    pieces: list[str] = []
    for term in _ordered(expression):
        latex = sympy.latex(term.xreplace({sympy.EulerGamma: _EULER}))
        latex = re.sub(r"\\sqrt\[(\d+)\]\{(\w)\}", r"\2^{\\frac{1}{\1}}", latex)
        pieces.append(("{}" if latex[0] == "-" else "{}+ ") + latex if pieces else latex)
    return pieces


def _formula(expression: Any) -> list[str]:
    pieces = _terms(expression)
    if expression.free_symbols or max(map(width, pieces)) > _LINE:
        return _terms(sympy.expand(expression, log=False, power_base=False))
    return pieces


def value(entry: Value, *, digits: int = SHOWN_DIGITS, numeric: bool = False) -> str:
    """One value. If it stands beside a `numeric` one, an exact number shows its decimals too."""
    if is_truth(entry):
        return plain(entry)
    if isinstance(entry, PrintedDecimal):
        return _number(entry.source)
    if isinstance(entry, Estimate):
        text = entry.text(digits)
        if text == "0" and entry.error:
            return f"$0$ within {_number(error_text(abs(entry.value) + entry.error))}"
        return _number(text)
    if entry.is_Integer:
        return _number(str(entry))
    pieces = _formula(entry)
    formula = " ".join(f"${piece}$" for piece in pieces)
    if not numeric or entry.free_symbols or all(p.is_Integer for p in entry.as_real_imag()):
        return formula
    decimals = _number(rounded(entry, digits + 5).text(digits))
    # An unsimplified heap of radicals says less than its value.
    return decimals if sympy.count_ops(entry) > _MOST_OPERATIONS else f"{formula} ≈ {decimals}"


def portable(markdown: str) -> str:
    """GitHub reads `}_{` in a formula as the start of emphasis, unless a space follows."""
    parts = markdown.split("$")
    parts[1::2] = [re.sub(r"(?<=[^\w\s])_(?=\S)", "_ ", part) for part in parts[1::2]]
    return "$".join(parts)


def count(number: float, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def folded(summary: str, markdown: str) -> str:
    """Markdown that stays shut until the reader clicks on `summary`."""
    return f"<details>\n<summary>{summary}</summary>\n\n{markdown.strip()}\n\n</details>"
