"""The series in a parsed file: a formula, a list, pairs, a mapping, records or columns."""

import re
from collections.abc import Sequence
from fractions import Fraction

from . import columns
from .account import Account, has_digits
from .columns import ColumnTerm, role
from .polynomials import Evaluator
from .syntax import Node, Unreadable

# Calls that hold a list, in ascending powers.
CONTAINERS = (
    "array|asarray|matrix|Matrix|ImmutableMatrix|ImmutableDenseMatrix|Array|Vector|vector|Vec"
    "|Vecsmall|Col|Mat|List|list|tuple|dict|table|Association|OrderedDict|Polynomial|poly1d"
)
_FIRST_POWER = ("start", "offset", "valuation", "first_power")
_CHANGES_THE_SERIES = re.compile(r"scale|factor|step|stride", re.I)


def _is_mapping(node: Node) -> bool:
    return node.kind == "list" and bool(node.parts) and all(p.kind == "pair" for p in node.parts)


def _indexed(shape: Node, entries: Node, account: Account) -> Node:
    """Maple's Vector(n, {…}) or Array(m..n, …), as a mapping from powers. Maple omits zeros."""
    low, high = map(int, shape.text.split("..")) if shape.kind == "range" else (1, int(shape.text))
    pairs = [(Fraction(index), value) for index, value in enumerate(entries.parts, low)]
    if _is_mapping(entries):
        pairs = [(Evaluator(account=account).rational(p.parts[0]), p.parts[1]) for _, p in pairs]
    if not all(low <= index <= high for index, _ in pairs):
        raise shape.error(f"an index lies outside {low}..{high}")
    pairs += [(Fraction(high), Node("number", shape.line, "0"))] * (high not in dict(pairs))
    if shift := low == 1:
        account.notes.append("Maple counts from 1, so its first entry is taken for the power 0.")
    keyed = ((Node("string", value.line, str(index - shift)), value) for index, value in pairs)
    return entries._replace(parts=tuple(Node("pair", shape.line, "", both) for both in keyed))


def _unwrapped(node: Node, account: Account) -> Node:
    """A list without the calls and brackets around it."""
    lists = [part for part in node.parts if part.kind == "list"]
    if node.kind == "list" and len(node.parts) == 1 and lists:
        inner = lists[0].parts
        solved = _is_mapping(lists[0]) and inner[0].parts[0].kind == "call"  # {{c[0] -> 1}}
        pair = [part.kind != "list" for part in inner] == [True, True]
        if not solved and (_is_mapping(lists[0]) or pair):
            return node  # one record, or one pair
        return _unwrapped(lists[0], account)
    if node.kind != "call" or not re.fullmatch(CONTAINERS, node.text):
        return node
    if node.text in ("List", "Association") and node.parts != (*lists[:1],):
        return _unwrapped(Node("list", node.line, "", node.parts), account)
    if len(lists) != 1:
        raise node.error(f"{node.text} should hold one list")
    named = {p.parts[0].text: p.parts[1] for p in node.parts if p.kind == "pair"}
    ends = [
        [*map(Evaluator().rational, named[k].parts)] for k in ("domain", "window") if k in named
    ]
    if ends and ends[0] != ends[-1]:
        raise node.error("the polynomial is rescaled; save its convert()")
    account.read(node.line, node.text)
    account.labels(*(part for part in node.parts if part.kind != "list"))
    shape, entries = node.parts[0], lists[0]
    if shape.kind == "range" or (node.text == "Vector" and re.fullmatch("[0-9]{1,9}", shape.text)):
        return _indexed(shape, entries, account)
    if node.text == "poly1d":
        account.notes.append("A poly1d starts with its highest power, so it is read backwards.")
        return entries._replace(parts=entries.parts[::-1])
    return _unwrapped(entries, account)


def _fields(mapping: Node, account: Account) -> dict[str, Node]:
    found = {}
    for key, value in (pair.parts for pair in mapping.parts):
        if key.text in found:
            raise key.error(f"the key {key.text[:40]!r} comes twice")
        found[key.text] = value
    account.labels(*(pair.parts[0] for pair in mapping.parts))
    return found


def _cell(node: Node) -> Node:
    """SymPy writes a power as (2,), and JSON an empty cell as null."""
    if node.kind == "list" and len(node.parts) == 1:
        return node.parts[0]
    return Node("string", node.line) if node.text in ("null", "None") and not node.parts else node


def _table(rows: Sequence[Sequence[Node]], names: list[str], account: Account) -> list[ColumnTerm]:
    if not all(rows) or not rows:
        raise ValueError("it holds no numbers, or has an empty row")
    for row in rows:
        if len(row) != len(names or rows[0]):
            raise row[0].error("the rows differ in length")
    cells = [[_cell(cell) for cell in row] for row in rows]
    words = all(cell.kind == "string" and not columns.is_number(cell) for cell in cells[0])
    if words and not names and len(cells) > 1:
        account.labels(*cells[0])
        names, cells = [cell.text for cell in cells[0]], cells[1:]
    return columns.terms(cells, names, account)


def _records(records: Sequence[Node], index: Sequence[Node], account: Account) -> list[ColumnTerm]:
    fields = [_fields(record, account) for record in records]
    names = list(dict.fromkeys(name for record in fields for name in record))
    if len(names) * len(fields) > 100 * columns.MAX_TERMS:
        raise records[0].error("the records have too many different keys")
    rows = [
        [*index[i : i + 1], *(record.get(name, Node("string", node.line)) for name in names)]
        for i, (record, node) in enumerate(zip(fields, records, strict=True))
    ]
    return _table(rows, ["index"] * bool(index) + names, account)


def _entries(column: Node) -> list[Node]:
    return [part.parts[1] if part.kind == "pair" else part for part in column.parts]


def _shape(column: Node) -> tuple[object, ...] | None:
    """The keys or places of a list that could be a column of a table."""
    if column.kind != "list" or any(_cell(entry).kind == "list" for entry in _entries(column)):
        return None
    return tuple(p.parts[0].text if p.kind == "pair" else i for i, p in enumerate(column.parts))


def _columns(lists: dict[str, Node], line: int, account: Account) -> list[ColumnTerm]:
    """A mapping from names to columns, each a list or, from pandas, a mapping from the index."""
    if len(lists) == 1 and "index" not in lists:
        account.wanted = None if account.wanted in lists else account.wanted
        return terms(next(iter(lists.values())), account)
    shapes = {_shape(column) for column in lists.values()}
    if len(shapes) != 1 or None in shapes:
        names = ", ".join(map(repr, lists))[:200]
        raise Unreadable(line, f"the series may be under any of {names}. Choose one with key=.")
    keys = [[p.parts[0] for p in c.parts] for c in lists.values() if _is_mapping(c)]
    account.read_whole(*(key for again in keys[1:] for key in again))
    rows = list(zip(*keys[:1], *map(_entries, lists.values()), strict=True))
    return _table(rows, ["index"] * bool(keys) + list(lists), account)


def _mapping(node: Node, account: Account) -> list[ColumnTerm]:
    keys, values = zip(*(pair.parts for pair in node.parts), strict=True)
    named = account.wanted in [key.text for key in keys]
    if all(_unwrapped(v, Account("", None)).kind != "list" for v in values) and not named:
        counting = columns.is_number(keys[-1]) and columns.is_number(keys[0])
        pairs = [pair.parts for pair in node.parts]
        return _table(pairs, ["power" if counting else "key", "value"], account)
    if all(map(_is_mapping, values)) and all(map(columns.is_number, keys)) and len(keys) > 2:
        return _records(values, keys, account)
    fields = {name: _unwrapped(value, account) for name, value in _fields(node, account).items()}
    first = next((fields.pop(name) for name in _FIRST_POWER if name in fields), None)
    lists = {name: value for name, value in fields.items() if value.kind == "list"}
    head, _, inner = (account.wanted or "").partition(".")
    if named or head in fields:  # the lists of the same shape are its fellow columns
        key, account.wanted = (account.wanted, account.wanted) if named else (head, inner)
        shape = _shape(chosen := fields.get(key or "", node))
        lists = {k: v for k, v in fields.items() if v is chosen or (shape and _shape(v) == shape)}
    elif {"format", "content", "rows"} <= set(fields):  # an export that was saved again
        lists = {"rows": fields["rows"]}
    elif not {"columns", "data"} <= set(lists):
        lists = {k: v for k, v in lists.items() if has_digits(v) and role(k)[0] != "note"}
    for name, value in fields.items():
        if name not in lists and not named and _CHANGES_THE_SERIES.search(name):
            raise value.error(f"{name[:40]!r} may change the series. Name it with key=.")
        if name not in lists:
            account.skip(f"the entry {name[:40]!r}", value)
    if not lists:
        raise node.error("it holds no numbers in a list")
    if {"columns", "data"} <= set(lists):  # the "split" form of pandas
        index = lists["index"].parts if "index" in lists else ()
        names = ["index"] * bool(index) + [name.text for name in lists["columns"].parts]
        account.labels(lists["columns"])
        rows = [(*index[i : i + 1], *row.parts) for i, row in enumerate(lists["data"].parts)]
        found = _table(rows, names, account)
    else:
        found = _columns(lists, node.line, account)
    if first is None:
        return found
    shift = Evaluator(account=account).rational(columns.parsed(first))
    if found and found[0].power == shift:
        return found
    if [term.power for term in found] != list(range(len(found))):
        raise first.error("this first power disagrees with the other powers")
    account.notes.append(f"The first coefficient has the power {shift}, as the file says.")
    return [ColumnTerm(shift + Fraction(j), term.formula) for j, term in enumerate(found)]


def terms(node: Node, account: Account) -> list[ColumnTerm]:
    """The terms of the series."""
    node = _unwrapped(node, account)
    if node.kind != "list":
        return [ColumnTerm(None, term) for term in (node.parts if node.kind == "+" else [node])]
    if _is_mapping(node):
        return _mapping(node, account)
    entries = [_unwrapped(part, account) for part in node.parts]
    entries = entries[:-1] if entries and entries[-1].kind == "dots" else entries
    if entries and all(map(_is_mapping, entries)):
        return _records(entries, (), account)
    if entries and all(entry.kind == "list" for entry in entries):
        return _table([entry.parts for entry in entries], [], account)
    return columns.in_order(entries)
