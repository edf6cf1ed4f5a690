"""Which column of a table holds the coefficients, which their powers, and which their errors.

The header decides where it can, and the numbers otherwise. Any other column must be an index, or
labels, or headed as notes. Whatever is left open is an error.
"""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise, takewhile
from typing import NamedTuple

from .account import Account
from .constants import FUNCTIONS, magnitude
from .polynomials import Evaluator, free_names
from .syntax import DECIMAL, Node, Unreadable, formula

MAX_TERMS = 20_000
LOG = "log"  # in place of a power, for the logarithm of a free energy
_WIDEST_GAP = 5  # between uneven powers in a column that no header names
_LONGEST_LABEL = 200  # characters

# Each role, and its names from the most telling to the least.
_ROLES = {
    "value": (r"coeff?(icient)?s?", r"values?|val", r"[ca](_?[njk]|[\[(][njk][\])])?"),
    "power": (r"(power|exponent|degree)s?( of \S+)?|pow|deg", r"orders?|loops?|[nkjg]"),
    "error": (
        r"(?!.*(rel|%))(\w+\.?[ _])?(err(ors?)?|unc(ertaint(y|ies))?|stat|syst?)([ _](stat|syst?))?"
        r"|sigma|std|±|\+/-",
    ),
    "real": (r"re(al)?( part)?",),
    "imag": (r"im(ag(inary)?)?( part)?",),
    "numerator": (r"num(er(ator)?)?s?",),
    "denominator": (r"den(om(inator)?)?s?",),
    "radicand": (r"radicand",),
    "note": (
        r"(note|comment|source|remark|ref(erence)?|label|name|id|unit|date|year|time|second|ratio"
        r"|diagram|decimal|approx\w*|partial[ _]sum|meta(data)?|param(eter)?|setting|version)s?",
    ),
}
_DATE = re.compile(r"\d{1,4}([-/])\d{1,2}\1\d{1,4}|(0\d[-/]\d+|\d+[-/]0\d)")
# A label with a count, such as c2, x^-1 or 3-loop. Arithmetic, as in a+1 or 2a, is none.
_NUMBERED = re.compile(r"(?!\d+[a-z]$|\w-)([^\d+*/]*?)((?<=[\^(])-\d{1,6}|\d{1,6})([^\d+*/]*)")
# A label has no arithmetic, and a number at its start is followed by a word, as in "2 loops".
_NO_LABEL = re.compile(r"^\W*\d++(?![- ]?[a-z]{4}|-\d\d-\d)|[*^]|\w[/+\[(] ?\d|\d ?[/+]")


class ColumnTerm(NamedTuple):
    power: Fraction | str | None  # None if the formula holds its own powers
    formula: Node


def role(name: str) -> tuple[str, int]:
    """What a column of this name holds, or "", and how far down the list of such names it is."""
    name = re.sub(r" [\[(][^\d%]*[\])]$", "", " ".join(name.lower().split()))  # a unit
    for kind, patterns in _ROLES.items():
        for rank, pattern in enumerate(patterns):
            if re.fullmatch(pattern, name[:_LONGEST_LABEL]):
                return kind, rank
    return "", 0


def parsed(cell: Node) -> Node:
    """The formula in a cell, which must have no unknown name."""
    if cell.kind != "string":
        return cell
    text, line = cell.text.strip(), cell.line
    if DECIMAL.fullmatch(text):
        return Node("number", line, text)
    if not text:
        raise Unreadable(line, "a coefficient is missing; write 0 if it is zero")
    if text in ("...", "…", "..", "⋮"):
        raise Unreadable(line, "rows are left out here; print the series in full")
    hint = ""
    try:
        if _DATE.fullmatch(text) or re.fullmatch(r"\([\d.]+\)|.*[%#].*|=.*", text):
            hint = ". A spreadsheet may have formatted it; store such cells as text"
        elif re.fullmatch(r"\([^,.]*\.[^,.]*,[^,.]*\.[^,.]*\)", text):  # Fortran's (re,im)
            return formula(f"complex{text}", line)
        elif not free_names(node := formula(text, line)):
            return node
    except Unreadable as error:
        if re.fullmatch(r"[-+\d.]++([, ']\d++)+(\.\d*)?", text):
            hint = ". Use points as decimal marks, and nothing between thousands"
        elif not re.search("cannot stand|breaks off|never closed", error.reason):
            raise
    raise Unreadable(line, f"{text[:40]!r} is not a number, or a formula of known constants{hint}")


@lru_cache(maxsize=4096)
def is_number(cell: Node) -> bool:
    try:
        node = parsed(cell)
    except Unreadable:
        return False
    return node.kind not in ("list", "string", "dots", "pair") and not free_names(node)


def _is_empty(cell: Node) -> bool:
    return cell.kind == "string" and not cell.text.strip()


def _power(cell: Node) -> Fraction | str | None:
    if cell.text.lower() == LOG and not cell.parts:
        return LOG
    try:
        power = Evaluator().rational(parsed(cell))
    except Unreadable:
        return None
    return power if abs(power) <= 2 * MAX_TERMS else None


def size(cell: Node) -> float:
    """The absolute value of a number, as a logarithm."""
    return magnitude(Evaluator().number(parsed(cell)))


def _label(cell: Node) -> str:
    """The text of a key, such as c0, c[0] or x^2."""
    if cell.kind == "call" and [part.kind for part in cell.parts] == ["number"]:
        return cell.text if cell.text in FUNCTIONS else f"{cell.text}[{cell.parts[0].text}]"
    return f"{cell.parts[0].text}^{cell.parts[1].text}" if cell.kind == "^" else cell.text.strip()


def numbered(cells: Sequence[Node]) -> list[Fraction] | None:
    """The powers in labels such as c0, c1, …, or 1, x, x^2, …"""
    labels = [_label(cell)[:_LONGEST_LABEL] for cell in cells]
    if stem := next((m[1] for t in labels if (m := re.match(r"(\w+)(\^|\*\*)", t))), None):
        first = {"1": f"{stem}^0", stem: f"{stem}^1"}
        labels = [re.sub(r"[()]", "", first.get(t, t).replace("**", "^")) for t in labels]
    matches = [match for text in labels if (match := _NUMBERED.fullmatch(text))]
    shapes = {(match[1], match[3].rstrip("s")) for match in matches}
    if len(matches) < len(cells) or len(shapes) != 1 or not re.search(r"[^\W\d]", labels[0]):
        return None
    return [Fraction(match[2]) for match in matches] if len(set(labels)) == len(labels) else None


def steps(cells: Sequence[Node]) -> set[Fraction]:
    """The steps of a column that could hold powers. There are none if it could not."""
    powers = list(takewhile(lambda power: power is not None, map(_power, cells)))
    numbers = [power for power in powers if isinstance(power, Fraction)]
    found = {b - a for a, b in pairwise(numbers)} or {Fraction(1)}
    one_way = len(powers) == len(cells) and (min(found) > 0 or max(found) < 0)
    whole = all(step.denominator == 1 for step in found) and all(p.denominator < 5 for p in numbers)
    return found if one_way and whole else set()


class _Column(NamedTuple):
    place: int
    name: str  # "" without a header
    cells: Sequence[Node]

    def __str__(self) -> str:
        return f"the column {self.name[:30]!r}" if self.name else f"column {self.place + 1}"

    @property
    def holds_labels(self) -> bool:
        return not any(is_number(c) or c.parts or _NO_LABEL.search(c.text) for c in self.cells)

    def could_count(self, first: bool) -> bool:
        """Growing coefficients must not pass for powers with wide gaps."""
        found = steps(self.cells)
        close = bool(found) and max(map(abs, found)) <= _WIDEST_GAP
        if first:
            return close or len(found) == 1
        ends = map(_power, (self.cells[0], self.cells[-1]))
        return close and any(isinstance(end, Fraction) and abs(end) <= _WIDEST_GAP for end in ends)

    def powers(self) -> list[Fraction | str]:
        found = dict[Fraction | str, int]()
        powers = numbered(self.cells) or map(_power, self.cells)
        for cell, power in zip(self.cells, powers, strict=True):
            if power is None:
                fault = "is too large or no fraction" if is_number(cell) else "is no number"
                reason = f"{cell.text[:20]!r} {fault}"
            elif power in found:
                reason = f"{power} was on line {found[power]} already. If the commas are decimal "
                reason += "marks, use points."
            else:
                found[power] = cell.line
                continue
            raise cell.error(f"{self} must hold the powers, and {reason}")
        return list(found)


def _doubt(reason: str, columns: Sequence[_Column]) -> Unreadable:
    """At the first number of the last column, with the ways to say what is meant."""
    cell = next(filter(is_number, columns[-1].cells), columns[-1].cells[0])
    how = 'name all columns, as in column="power, coefficient, error"'
    how = f"choose the coefficients, as in column={columns[0].name or 2!r}, or {how}"
    return cell.error(f"{reason}. To say what is meant, {how}.")


def _take(free: list[_Column], kind: str) -> _Column | None:
    """The column that the header gives this role, which is then no longer free."""
    named = sorted((c for c in free if role(c.name)[0] == kind), key=lambda c: role(c.name))
    rivals = [c for c in named[1:] if role(c.name) == role(named[0].name)]
    if rivals and not (kind == "power" and rivals[0].powers() == named[0].powers()):
        raise _doubt(f"both {named[0]} and {rivals[0]} could hold the {kind}s", named)
    if named:
        free.remove(named[0])
    return named[0] if named else None


def _named_values(free: list[_Column], account: Account) -> list[Node] | None:
    """The coefficients, if the header says where they are."""
    kinds = {role(column.name)[0] for column in free}

    def join(kind: str, *parts: str | list[Node], text: str = "") -> list[Node]:
        lists = (cells(part) if isinstance(part, str) else part for part in parts)
        return [Node(kind, row[0].line, text, row) for row in zip(*lists, strict=True)]

    def cells(kind: str) -> list[Node]:
        return [parsed(cell) for cell in column.cells] if (column := _take(free, kind)) else []

    if {"numerator", "denominator"} <= kinds:
        roots = [join("call", "radicand", text="sqrt")] if "radicand" in kinds else []
        return join("*", "numerator", join("inverse", "denominator"), *roots)
    by_name = {column.name.lower().strip(): column for column in free}
    if {"g", "power", "real", "imag", "exact"} <= set(by_name):  # an export that was saved again
        filled = not any(map(_is_empty, by_name["exact"].cells))
        for name in ("x", "prefactor", *(("real", "imag") if filled else ("exact",))):
            if column := by_name.get(name):
                free.remove(column)
                account.skip(str(column), *column.cells)
        if filled:
            free.remove(by_name["exact"])
            return [parsed(cell) for cell in by_name["exact"].cells]
    if {"real", "imag"} <= kinds:
        return join("call", "real", "imag", text="complex")
    return cells("value") or None


def _unnamed_powers(numeric: list[_Column], needs_values: bool) -> _Column | None:
    """The column that counts, among those that no header explains."""
    counting = [column for column in numeric if column.could_count(column is numeric[0])]
    if not needs_values:
        # Beside several series, uneven steps are more likely those of one more series.
        even = [column for column in counting if len(steps(column.cells)) == 1 or len(numeric) == 1]
        if even or not (counting or (numeric and numeric[0].place == 0)):
            return even[0] if even else None
        doubtful = (counting or numeric)[0]
        if not steps(doubtful.cells):
            doubtful.powers()
        raise doubtful.cells[0].error(
            f"{doubtful} may hold the powers, or another series. Name all columns, as in "
            'column="power, coefficient, note" or column="note, coefficient, note".'
        )
    if len(numeric) > 2:
        raise _doubt("there are over two columns", numeric[1:])
    if len(numeric) < 2:
        return None
    if not counting and all(map(is_number, numeric[0].cells)):
        if None not in map(_power, numeric[0].cells):
            numeric[0].powers()
        raise _doubt("neither column counts the powers in order", numeric)
    best = min(counting, key=lambda column: len(steps(column.cells)) > 1, default=numeric[0])
    if _power(best.cells[0]) != 0 and any(_power(column.cells[0]) == 0 for column in counting):
        raise _doubt("both columns could count the powers", numeric)  # as in Sage's pairs
    return best


def _chosen(free: list[_Column], wanted: str, line: int) -> _Column:
    for column in free:
        if wanted == column.name.strip():
            return column
    if found := [column for column in free if wanted == str(column.place + 1)]:
        return found[0]
    raise Unreadable(line, f"there is no column {wanted!r}, only {', '.join(map(str, free))[:300]}")


def terms(
    rows: Sequence[Sequence[Node]], names: Sequence[str], account: Account
) -> list[ColumnTerm]:
    """The terms of the series in a table. Its rows have one length, and `names` too, or none."""
    line, wanted, account.wanted = rows[0][0].line, account.wanted, None
    if len(rows) == 2 and not any(names) and (turned := _transposed(rows, account)):
        rows, names = turned
    if wanted and wanted not in names and wanted.count(",") + 1 == len(rows[0]) > 1:
        names, wanted = [name.strip() for name in wanted.split(",")], None
    free = [
        _Column(place, names[place] if names else "", cells)
        for place, cells in enumerate(zip(*rows, strict=True))
    ]
    for column in [column for column in free if all(map(_is_empty, column.cells))]:
        if role(column.name) in (("value", 0), ("value", 1)):
            raise Unreadable(line - 1, f"{column} is empty")
        free.remove(column)

    errors = [column for column in free if role(column.name)[0] == "error"]
    if wanted:
        free.remove(chosen := _chosen(free, wanted, line))
        values: list[Node] | None = [parsed(cell) for cell in chosen.cells]
        if role(chosen.name)[0] != "value":  # then only the errors next to it are its own
            after = (column for column in free if column.place > chosen.place)
            errors = list(takewhile(errors.__contains__, after))
    else:
        values = _named_values(free, account)
    free = [column for column in free if column not in errors]
    labels = [column for column in free if column.holds_labels and not numbered(column.cells)]
    labels += [column for column in free if role(column.name)[0] == "note" and column not in labels]
    free = [column for column in free if column not in labels]

    counts = len(free) == 1 and len(rows) > 2 and steps(free[0].cells) == {1}
    power = _take(free, "power") if values or len(free) > 1 or labels or counts else None
    if not power and (power := next((c for c in free if numbered(c.cells)), None)):
        free.remove(power)
    # A second count is an index: another column headed as powers, or that of pandas.
    index = [c for c in free if power and role(c.name)[0] == "power"]
    if any(names) and len(free) > (not power) + (not values) and free[0].place == 0:
        index += free[: free[0].name in ("", "index") and bool(steps(free[0].cells))]
    free = [column for column in free if column not in index]
    if not power and (power := _unnamed_powers(free, not values)):
        free.remove(power)
        if any(names) or power.place or steps(power.cells) != {1}:
            account.notes.append(f"The powers are taken from {power}.")
    if not values:
        # An index must not pass for the coefficients because these could not be read.
        later = [c for c in labels if not role(c.name)[0] and (not free or c.place > free[0].place)]
        if later and (not free or (not power and free[0].could_count(first=True))):
            parsed(next(cell for cell in later[0].cells if not _is_empty(cell)))
        if not free:
            raise Unreadable(line, "it holds no numbers that could be the coefficients")
        values = [parsed(cell) for cell in free[0].cells]
        if len(free) > 1:
            raise _doubt("several columns could hold the coefficients", free)
        free = []
    if free and not wanted:
        named = [
            c for c in map(_Column, range(len(names)), names, rows) if role(c.name)[0] == "value"
        ]
        raise _doubt(f"{free[0]} is no index, label or error", [*named[:1], free[0]])

    for row, value in enumerate(values if errors else ()):
        stated = (parsed(c.cells[row]) for c in errors if not _is_empty(c.cells[row]))
        values[row] = Node("±", value.line, "", (value, *stated))
    account.notes += ["The errors of each row are added."] * (len(errors) > 1)
    for column in sorted([*labels, *index, *free]):
        account.skip(str(column), *column.cells)
    if power:
        account.read_whole(*power.cells)
        return list(map(ColumnTerm, power.powers(), values))
    for cell in (cell for column in labels for cell in column.cells):
        if cell.text.strip().lower() in ("total", "sum"):
            raise cell.error("a total is no coefficient; remove the row")
    account.gaps(values)
    if labels or free:
        account.notes.append("No column holds powers, so the rows count from the power 0.")
    return in_order(values)


def in_order(formulas: Sequence[Node]) -> list[ColumnTerm]:
    return [ColumnTerm(Fraction(j), parsed(node)) for j, node in enumerate(formulas)]


def _transposed(
    rows: Sequence[Sequence[Node]], account: Account
) -> tuple[list[tuple[Node, Node]], list[str]] | None:
    """Two long rows, of which the first holds powers, as two columns with their names."""
    labelled = not any(is_number(row[0]) for row in rows)
    first, second = (row[labelled:] for row in rows)
    if len(rows[0]) < 3 or len(steps(first)) != 1:
        return None
    if len(first) == 3 and _power(second[0]) == 1 == _power(first[1]):
        return None
    account.labels(*(row[0] for row in rows if labelled))
    return list(zip(first, second, strict=True)), [row[0].text for row in rows if labelled]
