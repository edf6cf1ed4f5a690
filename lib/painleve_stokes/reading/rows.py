"""The rows and cells of a file of lines: CSV and its kin, b-files, and printed tables."""

import re
from itertools import pairwise

from . import columns
from .account import Account, Line
from .columns import ColumnTerm, is_number, role, steps
from .constants import FUNCTIONS, is_constant
from .polynomials import QUOTIENTS
from .syntax import NAME, Node

Row = list[Node]

MOST_CELLS = 50 * columns.MAX_TERMS
_DELIMITERS = ";\t|,"  # in order of preference: the comma may be a decimal mark
_NO_VALUE = re.compile(r"#[A-Z/0]+[!?]|#N/A|(nan|inf(inity)?|indeterminate|none|n/?a)$", re.I)
_INDEXED = re.compile(r"(?:[^\W\d]+(?:\[\[?|\(|_\{?)?)?(-?\d+)[\])}]{0,2}\s*(?::?=|:|->)\s*(\S.*)")
# Constants whose names also serve as headers.
_ALSO_HEADERS = ("E", "e", "i", "j", "im", "gamma", "γ", "Euler", "euler", "Catalan", "catalan")
_FEWEST_WRAPPED = 4  # cells in the first row, for rows without final commas to be one list
_USE_POINTS = "Use points as decimal marks, and nothing between thousands"


def could_be_a_coefficient(text: str) -> bool:
    """Whether a line that starts like this may not be skipped, even if it cannot be read."""
    text = text.lstrip("\t,;|\"' ")[:300]
    if re.match(r"[-=*]{2,}|[-(\[]+ ?[^\W\d]{2,} [^\W\d]", text):
        return False
    if re.match(r"[-+.(\d√?\[]|=[^\s=]", text) or _NO_VALUE.match(re.split('[,;\t"]', text)[0]):
        return True
    name = match[0] if (match := re.match(NAME, text)) else ""
    if not (name and (rest := text[len(name) :]).strip('\t,;|" ')):
        return is_constant(name)
    arithmetic = r"\s*[*/^+²³]|\s*-\s*[\d(]|[\[(](?![a-z][\])]\s*+(?![-+*/^(]))"
    if (is_constant(name) or name in (*FUNCTIONS, *QUOTIENTS)) and re.match(arithmetic, rest):
        return True
    is_prose = re.search(r"[^\W\d]{3,} +[^\W\d]{2}|[\w)] +[^\W\d]{4,}(?![\w\[(])", text)
    return not is_prose and bool(re.match(r"\s*[*/^+²³]|\s+-\s|-\w{0,2}[\d*/^]|[\[(][^a-z]", rest))


def _cells(line: Line, mark: str) -> Row:
    """The line, cut at `mark` outside quotes and, if they are balanced, brackets."""
    text, texts, start, depth = line.text.strip(" " if mark != " " else None), [], 0, 0
    if pair := _INDEXED.fullmatch(text.rstrip(";,:")) or re.fullmatch(
        r"(\d+) +([+-] [\d./]+)", text
    ):
        return [Node("string", line.number, _unquoted(part)) for part in pair.groups()]
    balanced = sum(map(text.count, "([{")) == sum(map(text.count, ")]}"))
    # A space beside an operator is part of a formula.
    spaces = r"(?<![-+*/^±\s])\s++(?![*/^±]|(?:[-+]|\+/-|E[+-]?\d+)(?!\S))"
    cut = spaces if mark == " " else re.escape(mark)
    for match in re.finditer(rf'"[^"]*"|([(\[{{])|([)\]}}])|({cut})', text):
        depth += balanced * (bool(match[1]) - bool(match[2]))
        if match[3] and depth <= 0:
            texts.append(text[start : match.start()])
            start = match.end()
    return [Node("string", line.number, _unquoted(part)) for part in (*texts, text[start:])]


def _unquoted(text: str) -> str:
    """Spreadsheets protect a fraction as ="1/2" or '1/2."""
    while quoted := re.fullmatch(r'=?"(.*)"', text := text.strip()):
        text = quoted[1].replace('""', '"')
    return text.strip("'")


def _delimiter(lines: list[Line]) -> str:
    """The one that most lines have. Titles, which may have any, are left out but for the last."""
    first = next((i for i, line in enumerate(lines) if could_be_a_coefficient(line.text)), 0)
    body, header = lines[first : first + 200], lines[max(first - 1, 0) : first]

    def count(mark: str, some: list[Line]) -> int:
        return sum(len(_cells(line, mark)) > 1 for line in some if mark in line.text)

    best = max(_DELIMITERS, key=lambda mark: (count(mark, body), count(mark, header)))
    return best if 2 * count(best, body) >= len(body) else " "


def _filled(row: Row) -> Row:
    return [cell for cell in row if cell.text]


def _has_number(row: Row) -> bool:
    return any(cell.text not in _ALSO_HEADERS and is_number(cell) for cell in row)


def _extent(lines: list[Line], rows: list[Row], mark: str) -> tuple[int, int]:
    """Where the titles end, and where the prose below the table starts."""
    starts = (
        i
        for i, (line, row) in enumerate(zip(lines, rows, strict=True))
        if (could_be_a_coefficient(line.text) and (len(_filled(row)) < 2 or _has_number(row)))
        or re.match(r"[-+.\d]+\d", line.text)
        or _INDEXED.fullmatch(line.text.strip())
    )
    last = max((i for i, row in enumerate(rows) if _has_number(row)), default=None)
    if (first := next(starts, last)) is None:
        raise ValueError("it holds no numbers")
    # A row with a label in front is data if it has a number where the row below has its last.
    while first and (mark != " " or len(rows[first - 1]) <= len(rows[first])):
        place = max(
            (i for i, cell in enumerate(rows[first]) if is_number(cell)), default=MOST_CELLS
        )
        above = rows[first - 1][place : place + 1]
        if not (
            _has_number(above) or any(re.match(r"[-+.]?\d|\w+[\[(/]\d", c.text) for c in above)
        ):
            break
        first -= 1
    # pandas numbers the columns that have no names. It leaves its index unnamed, or out.
    if first == 0 and len(rows) > 1 and rows[1][0].text:
        top = [""] * lines[0].text.startswith("  ") + [cell.text for cell in rows[0]]
        twice = len(rows) > 2 and top == ["0", "1"] and rows[1][0].text in ("0", "0.0")
        first = int(twice or top == ["", *map(str, range(max(len(rows[1]) - 1, 1)))])
    end, plain = len(rows), mark == " " and could_be_a_coefficient(lines[first].text)
    while end > first + 1 and re.match(r"[^\W\d]+:? +[^\W\d]{2}", lines[end - 1].text):
        if not plain and _has_number(rows[end - 1]):
            break
        end -= 1
    return first, end


def _spaced(lines: list[Line], rows: list[Row]) -> list[Row]:
    """Between spaces, a cell may be a product such as 2 Pi, or a note of several words."""
    for cuts in (1, 0) if len({len(row) for row in rows}) > 1 else ():
        whole = [[Node("string", n, part) for part in text.split(None, cuts)] for n, text in lines]
        if all(len(row) == cuts + 1 and all(map(is_number, row)) for row in whole):
            signed = any(re.match(r"\s*\d+\s+[-+]\S", line.text) for line in lines)
            if steps([row[0] for row in whole]) if cuts else not signed:
                return whole
    full = [i for i, column in enumerate(zip(*rows, strict=False)) if all(map(is_number, column))]
    end = max(full, default=0) + 1
    for row in (row for row in rows if row[end:] and not is_number(row[end])):
        note = " ".join(cell.text for cell in row[end:])
        if not re.match(r"\W?[^\W\d]{4,}(?![\w\[(*/^])|\W?[^\W\d]+,? [^\W\d]{2}|N*\d*LO", note):
            columns.parsed(row[end])  # a lone symbol might be a factor
        row[end:] = [row[end]._replace(text=note)]
    return rows


def _is_one_list(rows: list[Row]) -> bool:
    """Whether the rows are one list that was wrapped, and no table."""
    filled = [_filled(row) for row in rows]
    if (lengths := {len(row) for row in filled}) == {1} or len(rows) == 1:
        return lengths != {1}
    counting = len(steps([row[0] for row in filled])) == 1 and (len(rows) > 2 or lengths == {2})
    if counting or any(f != row[: len(f)] for f, row in zip(filled, rows, strict=True)):
        return False
    if all(len(row) == len(f) + 1 for row, f in zip(rows[:-1], filled, strict=False)):
        return len(lengths) > 1 or bool(rows[-1][-1].text)
    cells = [cell for row in filled for cell in row]
    if len(filled[0]) < _FEWEST_WRAPPED or not all(map(is_number, cells)):
        return False
    # Full rows might be columns, unless the numbers grow along each row and on into the next.
    sizes = map(columns.size, cells[len(filled[0]) - 1 :])
    return len(lengths) > 1 or all(a < b for a, b in pairwise(sizes))


def _one_list(rows: list[Row], account: Account) -> list[ColumnTerm]:
    cells = []
    if not (cell := rows[0][0]).text:
        account.notes.append(f"No coefficient is taken to be missing in front of line {cell.line}.")
    for row in rows:
        places = [i for i, cell in enumerate(row) if cell.text]
        cells += row[places[0] : places[-1] + 1]
    if re.fullmatch(r"[^\W\d]{4,}:?", cells[0].text) and not could_be_a_coefficient(cells[0].text):
        account.skip(f"the label {cells.pop(0).text[:40]!r}")
    account.notes += ["The rows are read as one list."] * (len(rows) > 1)
    return columns.in_order(cells)


def _decimal_commas(rows: list[Row], account: Account) -> None:
    """Where commas do not separate cells, they are decimal marks."""
    found = dict.fromkeys(
        c for r in rows for c in r if re.fullmatch(r"[+-]?\d+,\d+([eE].*)?", c.text)
    )
    if found and all(re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", cell.text) for cell in found):
        raise next(iter(found)).error(f"the comma may mark decimals or thousands. {_USE_POINTS}.")
    for row in rows:
        row[:] = [c._replace(text=c.text.replace(",", ".", 1)) if c in found else c for c in row]
    account.notes += ["Commas are taken as decimal marks."] * bool(found)


def _refuse_the_ambiguous(rows: list[Row], mark: str, account: Account) -> None:
    """Files without a header that have two readings."""
    (top, *rest), first = ([cell.text for cell in _filled(row)] for row in rows), rows[0][0]
    if len(top) == 1 and top[0] in _ALSO_HEADERS and top[0] not in "ij":
        raise first.error(f"{top[0]!r} may be a title or a constant. Write # or 1* before it.")
    if (widths := {len(row) for row in rest}) == {1} and len(top) > 1:
        raise first.error(f"this row is wider than the rest. Start a title with #. {_USE_POINTS}.")
    if widths == {1} and top == ["0"]:
        if all(re.search("[.e]", t) for (t,) in rest) and any(t.endswith(".0") for (t,) in rest):
            raise first.error("this 0 may be a header from pandas. Remove it, or write 0.0.")
        account.notes.append("The first 0 is taken as a coefficient, not as a pandas header.")
    pairs = [row for row in map(_filled, rows) if len(row) > 1]
    if mark in ", " and pairs and all(cell.text.isdigit() for row in pairs for cell in row[1:]):
        uneven = mark == "," and len(steps([row[0] for row in rows])) > 1
        if len(pairs) < len(rows) or uneven:
            advice = f'{_USE_POINTS}, or say column="power, coefficient".'
            raise pairs[0][0].error(f"this may be one number or several. {advice}")


def _header(above: list[Line], body: list[Row], mark: str) -> Row:
    """The line above the table, or the one before if units stand between. It may be a comment."""
    rows = [_cells(Line(n, text.strip("#%/\\=")), m) for n, text in above for m in (",", " ", mark)]
    named = [row for row in rows if len(row) > 1 and any(role(cell.text)[0] for cell in row)]
    header = min(named[::-1], key=lambda row: abs(len(row) - len(body[0])), default=rows[-1])
    for cell in (*header, *rows[-1]) if named else ():
        if re.search(r"10\^|1e[-+]?\d|10[⁻¹²³⁴-⁹]|^\W*%\W*$", cell.text):
            raise cell.error(f"{cell.text[:40]!r} may be a factor; multiply it in")
    if mark == " " and above[-1].text.startswith(" "):  # pandas prints no name over its index
        header = [header[0]._replace(text="")] * (len(body[0]) - len(header)) + header
    width = max(map(len, body))
    return header if len(header) == width or (named and len(_filled(header)) <= width) else []


def terms(lines: list[Line], account: Account) -> list[ColumnTerm]:
    """The terms of the series. The lines above and below the table are titles."""
    if len(lines) > 2 * columns.MAX_TERMS:
        raise ValueError(f"it has {len(lines)} rows, and the limit is {columns.MAX_TERMS}")
    mark = _delimiter(lines := [line for line in lines if line.text.strip("-=_+|:*~,; \t")])
    rows = [_cells(line, mark) for line in lines]
    if sum(map(len, rows)) > MOST_CELLS:
        raise ValueError(f"it has more than {MOST_CELLS} cells")
    for line, row, below in zip(lines, rows, rows[1:], strict=False):
        # pandas writes "" for a missing value in a single column, and dots for rows left out.
        if (line.text == '""' and len(_filled(below)) < 2) or re.match(r"\s*\.\.", line.text):
            columns.parsed(row[0])
    kept = [i for i, row in enumerate(rows) if _filled(row)]
    lines, rows = [lines[i] for i in kept], [rows[i] for i in kept]
    if mark not in ", ":
        _decimal_commas(rows, account)
    first, end = _extent(lines, rows, mark)
    for line in lines[:first] + lines[end:]:
        account.title(line, certain=bool(re.fullmatch(r"\W+0\W+1\W+2[\d\W]*", line.text)))
    body, comments = rows[first:end], [c for c in account.comments if c < lines[first]]
    above = sorted([*lines[:first][-2:], *comments[-1:]])[-2:]
    header = _header(above, body, mark) if above else []
    if not (len(header) > 1 and any(role(cell.text)[0] for cell in header)):
        body = _spaced(lines[first:end], body) if mark == " " else body
        header = header if first and len(header) == max(map(len, body)) else []
        if not account.wanted and _is_one_list(body):
            return _one_list(body, account)
    if not (header or account.wanted):
        _refuse_the_ambiguous(body, mark, account)
    width = len(header) or max(map(len, body))
    for row in (row for row in body if _filled(row[width:])):
        if _has_number(row[width - 1 : width] if mark == " " else row[width:]):
            raise row[0].error(f"the row has more cells than the header. {_USE_POINTS}.")
        account.skip(f"the end of line {row[0].line}", *row[width:])  # a note may run on
    body = [(row + [Node("string", row[0].line)] * width)[:width] for row in body]
    return columns.terms(body, [cell.text for cell in header], account)
