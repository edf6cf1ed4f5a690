"""Whether two runs agree: the same tables, the same verdicts of the checks, and no file lost.

The bytes of a figure depend on fonts and library versions, so it need only be there, and whole.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from ..report import manual
from . import manifest
from .manifest import Manifest

# An image that was not cut short starts with the first mark, and has the second near its end.
_MARKS = {".png": (b"\x89PNG", b"IEND"), ".pdf": (b"%PDF", b"%%EOF")}
_IMAGE = re.compile(r'("image/png": "|;base64,)[\w+/=\\]*')


def _fault(path: Path) -> str | None:
    if not path.is_file():
        return "missing"
    if not (data := path.read_bytes()).strip():
        return "empty"
    if path.suffix == ".ipynb":
        try:
            json.loads(data)
        except ValueError:
            return "damaged"
    first, last = _MARKS.get(path.suffix, (b"", b""))
    return None if data.startswith(first) and last in data[-32:] else "damaged"


def _verdicts(run: Manifest) -> dict[str, str]:
    statuses = defaultdict(list)
    for check in run["checks"]:
        statuses[check["id"]].append(check["status"])
    return {name: ", ".join(found) for name, found in statuses.items()}


def _loaded(*folders: Path) -> tuple[list[dict[str, str]], dict[Path, set[str]]]:
    manifests = {folder: manifest.load(folder) for folder in folders}
    files = {folder: manifest.every_file(run) for folder, run in manifests.items()}
    return [_verdicts(manifests[folder]) for folder in folders], files


def _cells(path: Path) -> list[str]:
    """Each cell of a notebook as text, without its images and the docs that it carries."""
    cells = manual.linked(json.loads(path.read_bytes()), "docs")["cells"]
    return [
        _IMAGE.sub("", manual.relinked(json.dumps(cell, sort_keys=True), manual.ATTACHED))
        for cell in cells
    ]


def _first_difference(one: Path, other: Path) -> str | None:
    def parts(path: Path) -> list[str]:
        return _cells(path) if unit == "cell" else path.read_text("utf-8", "replace").splitlines()

    unit = "cell" if one.suffix == ".ipynb" else "line"
    pairs = zip_longest(parts(one), parts(other))
    return next((f"{unit} {n}" for n, (a, b) in enumerate(pairs, start=1) if a != b), None)


def differences(one: Path, other: Path, text: bool = False) -> Iterator[str]:
    """One line for each. With `text`, the notebooks and the report are compared too."""
    verdicts, listed = _loaded(one, other)
    for name in sorted(verdicts[0].keys() | verdicts[1].keys()):
        first, second = (verdict.get(name, "absent") for verdict in verdicts)
        if first != second:
            yield f"check {name}: {first} in {one}, {second} in {other}"
    for name in sorted(listed[one] | listed[other]):
        faults = {f: _fault(f / name) if name in listed[f] else "missing" for f in listed}
        if any(faults.values()):
            yield from (f"{name}: {fault} in {folder}" for folder, fault in faults.items() if fault)
        elif name.startswith("tables/") or (text and not name.startswith("figures/")):
            place = _first_difference(one / name, other / name)
            if place:
                yield f"{name}: differs from {place} on"


def scope(one: Path, other: Path, text: bool = False) -> str:
    """What `differences` looks at, and what it does not."""
    verdicts, listed = _loaded(one, other)
    counts = Counter(name.partition("/")[0] for name in listed[one] | listed[other])
    checks = len(verdicts[0].keys() | verdicts[1].keys())
    texts, figures = f"{counts['notebooks']} notebooks and the report", counts["figures"]
    return (
        f"Compared: {counts['tables']} table files, line by line but for line ends, "
        + f"the text of {texts}, " * text
        + f"and the status of {checks} checks.\nOnly looked for: {figures} figure files"
        + f", {texts}" * (not text)
        + ", which must not be missing or empty. Their content was not compared."
    )
