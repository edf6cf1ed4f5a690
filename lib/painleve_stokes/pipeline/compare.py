"""Whether two runs agree: the same tables byte for byte, the same figures and the same checks.

The bytes of a figure depend on fonts and library versions, so only its presence counts.
"""

from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from . import manifest
from .publish import CHECKS


def differences(one: Path, other: Path) -> Iterator[str]:
    manifests = manifest.load(one), manifest.load(other)
    statuses = [{check["id"]: check["status"] for check in m["checks"]} for m in manifests]
    for name in sorted(statuses[0].keys() | statuses[1].keys()):
        first, second = (status.get(name, "absent") for status in statuses)
        if first != second:
            yield f"check {name}: {first} in {one}, {second} in {other}"
    for name in sorted(manifest.files(manifests[0]) | manifest.files(manifests[1]) | {CHECKS}):
        if missing := [folder for folder in (one, other) if not (folder / name).is_file()]:
            yield f"{name}: missing in {missing[0]}"
        elif name.startswith("tables/"):
            lines = ((folder / name).read_bytes().splitlines(True) for folder in (one, other))
            for number, (a, b) in enumerate(zip_longest(*lines), start=1):
                if a != b:
                    yield f"{name}: differs from line {number} on"
                    break
