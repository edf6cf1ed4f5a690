"""Whether a file is one formula or list (structures.py), or rows of cells (rows.py)."""

import re
from itertools import pairwise

from . import rows, structures, syntax
from .account import Account, Line
from .columns import ColumnTerm
from .polynomials import free_names
from .syntax import NAME, Node, Unreadable

_MOST_TITLES = 1000
# What may stand before a series: Out[1]=, %1 =, (%o1), f(x) :=, c:, or Julia's type of a list.
_LABEL = re.compile(
    r"\s*(?:Out\[\d+\](?://\w+)?\s*[=:]|%\d+\s*=|\(%o\d+\)"
    rf"|{NAME}(?:\(\w*\)|\[\w*_?\])?\s*:?=|[^\W\d]+:(?=\s*[\[{{])"
    r"|(?:\w+\{[\w{}]+\}|Any|Big(?:Int|Float)|(?:Int|Float|ComplexF)\d+)(?=\[))"
)
_CONTAINER = re.compile(
    r"\s*(?:[\[{](?![^\W\d]+(?: [^\W\d]+)*\]\s*$)|<\|"  # but not a [title in brackets]
    rf"|(?:\w+\.)*(?:{structures.CONTAINERS}|SeriesData|Poly|series)[\[(])"
)
# A variable shows in an O-term, a power, or a product with a letter that is no constant.
_VARIABLE = re.compile(r"\bO[(\[]|(?<![\w.])(?![Ee]\b)[^\W\d]+\^|[*/ ][a-df-hk-z]\b")
_CONSTANT_OR_VARIABLE = ("e", "E", "i", "j", "gamma", "γ")


def _unlabelled(line: Line) -> Line:
    text = line.text
    for _ in range(2):  # Out[1]= f = …
        text = text[match.end() :] if (match := _LABEL.match(text)) else text
    return Line(line.number, text)


def _label(line: Line) -> Node:
    return Node("string", line.number, line.text.removesuffix(_unlabelled(line).text).strip())


def _assigned(lines: list[Line], account: Account) -> list[Line]:
    """Of several assignments, the one that was asked for."""
    name = re.compile(rf"\s*{re.escape(account.wanted or '')}\s*:?=")
    starts = [at for at, line in enumerate(lines) if account.wanted and name.match(line.text)]
    if len(starts) != 1:
        return lines
    end = start = starts[0]
    while end + 1 < len(lines) and not (
        lines[end].text.rstrip().endswith(";") or _LABEL.match(lines[end + 1].text)
    ):
        end += 1
    for line in (*lines[:start], *lines[end + 1 :]):
        account.title(line, certain=True)
    account.wanted = None
    return lines[start : end + 1]


def _variable(node: Node) -> str | None:
    """The letter of a sum such as 1 - e + 2*e^2, which might also be one constant."""
    bases = {part.parts[0].text for part in node.walk() if part.kind == "^"}
    letters = [name for name in _CONSTANT_OR_VARIABLE if name in bases]
    lines = [term.line for term in node.parts]
    if free_names(node) or not letters or len(set(lines)) == len(lines):
        return None
    if letters[0] == "e" and len(set(lines)) == 1:
        return "e"
    raise node.error(
        f"{letters[0]} may be the variable or a constant. Say variable={letters[0]!r}, or write "
        "the coefficients as a list.",
    )


def _is_polynomial(node: Node, variable: str | None) -> bool:
    """A column of negative numbers with a word among them parses as a sum too."""
    names = {*free_names(node), *(p.text for p in node.walk() if p.text == variable)}
    if node.kind != "+" or variable in names:
        return bool(names) and any(part.kind == "+" for part in node.walk())
    constant = [t.line for t in node.parts if all(p.text not in names for p in t.walk())]
    bare = [t for t in node.parts if all(p.kind not in ("name", "call") for p in t.walk())]
    return bool(names) and len(set(constant)) < 2 and len(bare) < 2


def terms(
    lines: list[Line], account: Account, variable: str | None
) -> tuple[list[ColumnTerm], str | None]:
    """The terms of the series, and its variable if that has the name of a constant."""
    account.open(lines)
    lines = _assigned(lines, account)
    for at, line in enumerate(lines[:_MOST_TITLES]):
        first, rest = _unlabelled(line), lines[at + 1 :]
        if re.match(r"\s*(Module|Block|With)\[|def \w+\(", line.text):
            raise Unreadable(
                line.number, "this is a program, which is never run. Name its series with key=."
            )
        listed = bool(_CONTAINER.match(first.text))
        goes_on = rest and re.match(r"\s*[-+]", rest[0].text) and _VARIABLE.search(rest[0].text)
        setting = first != line and re.fullmatch(r"\s*([-+]?[\d./]+[;:]?)?\s*", first.text)
        starts = listed or rows.could_be_a_coefficient(first.text)
        if not (first != line and goes_on) and (setting or not starts):
            continue
        text = "".join(
            "\n" * (b.number - a.number) + f" {b.text}" for a, b in pairwise([first, *rest])
        )
        try:
            node = syntax.document(first.text + text, first.number)
        except Unreadable as error:
            if listed or (_VARIABLE.search(first.text) and re.search(r" [-+] ", first.text)):
                several = first != line and any(_LABEL.match(other.text) for other in rest)
                advice = ". Choose one of the assignments with key=." * several
                raise Unreadable(error.line, error.reason + advice) from None
            if first != line and "," in first.text:  # c = 1, -1, 2
                account.labels(_label(line))
                lines = [*lines[:at], first, *rest]
            break
        variable = variable or (_variable(node) if node.kind == "+" else None)
        if not (listed or node.kind == "list" or _is_polynomial(node, variable)):
            break
        for above in lines[:at]:
            if _unlabelled(above).text.strip():
                account.title(above)
        account.labels(*map(_label, (a for a in lines[: at + 1] if a.number not in account.titles)))
        return structures.terms(node, account), variable
    return rows.terms(lines, account), variable
