"""The disk cache of exact sectors. docs/formats.md describes the files.

An entry is written under a temporary name and renamed, and never changed afterwards. Its name
holds its length, so parallel processes cannot replace a long entry by a short one. The cache
only saves time: whatever is wrong with it, the sector is computed instead.
"""

import hashlib
import json
import os
import re
import uuid
import warnings
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from flint import fmpq_poly

FORMAT = 1
_NAME = re.compile(r"(?P<equation>PII?)-(?P<n>\d+)-(?P<m>\d+)-(?P<length>\d+)\.sector")


def folder() -> Path:
    """$PAINLEVE_STOKES_CACHE, or painleve-stokes in the user's cache folder."""
    if chosen := os.environ.get("PAINLEVE_STOKES_CACHE"):
        return Path(chosen).expanduser()
    return Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache").expanduser() / "painleve-stokes"


def entries(prefix: str = "") -> list[tuple[int, Path]]:
    """The length and path of each entry whose name starts with `prefix`, shortest first."""
    try:
        paths = list((folder() / f"v{FORMAT}").glob(f"{prefix}*.sector"))
    except OSError:
        return []
    return sorted((int(name["length"]), p) for p in paths if (name := _NAME.fullmatch(p.name)))


def _header(path: Path, body: bytes) -> dict[str, object]:
    return {"format": FORMAT, "entry": path.stem, "sha256": hashlib.sha256(body).hexdigest()}


def _read(path: Path, length: int) -> fmpq_poly | None:
    try:
        header, _, body = path.read_bytes().partition(b"\n")
        if json.loads(header) != _header(path, body):
            raise ValueError("wrong checksum")
        denominator, *numerators = (int(line, 16) for line in body.split()[: length + 1])
        return fmpq_poly(numerators, denominator)
    except OSError:  # another process may have just replaced it by a longer one
        return None
    except ValueError:
        warnings.warn(f"the cache entry {path.name} is damaged and is computed again", stacklevel=1)
        with suppress(OSError):
            path.unlink()
        return None


def _write(path: Path, sector: fmpq_poly) -> None:
    # Hexadecimal is quick, and free of Python's limit on the length of integers.
    numbers = (sector.denom(), *sector.numer().coeffs())
    body = b"".join(b"%x\n" % int(number) for number in numbers)
    scratch = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        scratch.write_bytes(json.dumps(_header(path, body)).encode() + b"\n" + body)
        scratch.replace(path)
    finally:
        with suppress(OSError):
            scratch.unlink()


def stored(
    equation: str, n: int, m: int, length: int, compute: Callable[[], fmpq_poly]
) -> fmpq_poly:
    """The first `length` terms of a sector: from an entry that long, else from `compute()`."""
    prefix = f"{equation}-{n}-{m}-"
    present = entries(prefix)
    for size, path in present:
        if size >= length and (sector := _read(path, length)) is not None:
            return sector
    sector = compute()
    try:
        _write(folder() / f"v{FORMAT}" / f"{prefix}{length}.sector", sector)
        for size, path in present:
            if size < length:
                path.unlink(missing_ok=True)
    except OSError as error:
        warnings.warn(
            f"cannot write to the cache {folder()} ({error.strerror}), so sectors are not kept. "
            "Set PAINLEVE_STOKES_CACHE to another folder.",
            stacklevel=1,
        )
    return sector
