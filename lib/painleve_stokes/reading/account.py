"""The reader's one rule: each digit of a file is read into the series, or reported as skipped.

An `Account` counts the digits of each line. Whatever evaluates or skips a piece of text says so,
and a line with digits left over is refused. So a layout that nobody foresaw cannot lose a number.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from .syntax import Node, Unreadable

# Three numbers in a row, or two powers of a variable, may be the start of a series.
_NO_TITLE = re.compile(r"\d(?:[,;\s]++[-+]?[\d.][\d./]*+){2}|\^\d[^^]{0,99} [-+] [^^]{0,99}\^\d")
# A number with only a hedge before it is a rough coefficient. "Table 1" is a title.
_HEDGED = re.compile(
    r"\W{0,9}(?:(?:about|approx\w*|around|ca|circa|roughly|nearly|almost|maybe)\b|[~∼≈≃<>≤≥≲≳])"
    r"\W{0,9}\d[\de\W]*+",
    re.I,
)


class Line(NamedTuple):
    number: int
    text: str


def digits(text: str) -> int:
    return sum(map(str.isdigit, text))


def has_digits(*nodes: Node) -> bool:
    return any(digits(part.text) for node in nodes for part in node.walk())


class Account:
    """What has become of the text of one file, and which column or key the user asked for."""

    def __init__(self, text: str, wanted: str | None) -> None:
        self.notes: list[str] = []
        self.titles: dict[int, str] = {}
        self.comments: list[Line] = []
        self.wanted = wanted  # None again, once it has been found
        self._written, self._unread = text.split("\n"), Counter[int]()

    def open(self, lines: Iterable[Line]) -> None:
        for line in lines:
            self._unread[line.number] += digits(line.text)

    def read(self, line: int, text: str) -> None:
        self._unread[line] -= digits(text)

    def read_whole(self, *nodes: Node) -> None:
        for part in (part for node in nodes for part in node.walk()):
            self.read(part.line, part.text)

    def skip(self, what: str, *nodes: Node) -> None:
        """Report these, and quote those that have digits."""
        self.read_whole(*nodes)
        texts = (" ".join(p.text for p in n.walk() if p.text) for n in nodes if has_digits(n))
        quoted = ", ".join(texts)
        self.notes.append(f"Skipped {what}: {quoted}" if quoted else f"Skipped {what}.")

    def labels(self, *nodes: Node) -> None:
        """Report names, keys and arguments only if they have digits."""
        if has_digits(*nodes):
            self.skip("as labels", *nodes)

    def title(self, line: Line, certain: bool = False) -> None:
        if not certain and (_NO_TITLE.search(line.text) or _HEDGED.fullmatch(line.text)):
            raise Unreadable(
                line.number, "this line may be part of the series. If it is not, start it with #."
            )
        self.read(*line)
        self.titles[line.number] = self._written[line.number - 1].strip()

    def gaps(self, values: Sequence[Node]) -> None:
        """Report an empty line above a row. Where no powers are given, it may be a lost term."""
        first = values[0].line
        below = [first] if first > 1 and not self._written[first - 2].strip('\t ,;|"') else []
        below += [b.line for a, b in pairwise(values) if b.line > a.line + 1][:1]
        self.notes += [f"No coefficient is taken to be missing above line {n}." for n in below]

    def close(self) -> None:
        if left := [number for number, count in self._unread.items() if count > 0]:
            raise Unreadable(
                min(left),
                "a number here is no part of the series, and no title, label or comment. "
                "Remove it, or put it after #.",
            )
