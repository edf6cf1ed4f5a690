"""The disk cache: checksummed entries, by name. docs/formats.md describes the files.

An entry is written under a temporary name and renamed, and never changed afterwards. The cache
only saves time: whatever is wrong with it, the caller is told that the entry is absent.
"""

import hashlib
import json
import os
import uuid
import warnings
from contextlib import suppress
from pathlib import Path

FORMAT = 1


def folder() -> Path:
    """$PAINLEVE_STOKES_CACHE, or painleve-stokes in the user's cache folder."""
    if chosen := os.environ.get("PAINLEVE_STOKES_CACHE"):
        return Path(chosen).expanduser()
    return Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache").expanduser() / "painleve-stokes"


def _path(name: str) -> Path:
    return folder() / f"v{FORMAT}" / name


def entries(pattern: str) -> list[Path]:
    try:
        return sorted(_path("").glob(pattern))
    except OSError:
        return []


def _header(name: str, body: bytes) -> bytes:
    digest = hashlib.sha256(body).hexdigest()
    return json.dumps({"format": FORMAT, "entry": Path(name).stem, "sha256": digest}).encode()


def remove(name: str) -> None:
    with suppress(OSError):
        _path(name).unlink()


def read(name: str) -> bytes | None:
    try:
        header, _, body = _path(name).read_bytes().partition(b"\n")
    except OSError:  # another process may have just replaced it by a longer one
        return None
    if header == _header(name, body):
        return body
    warnings.warn(f"the cache entry {name} is damaged and is computed again", stacklevel=1)
    remove(name)
    return None


def write(name: str, body: bytes) -> bool:
    """Whether the entry could be kept."""
    scratch = f".{uuid.uuid4().hex}.tmp"
    try:
        _path("").mkdir(parents=True, exist_ok=True)
        _path(scratch).write_bytes(_header(name, body) + b"\n" + body)
        _path(scratch).replace(_path(name))
    except OSError as error:
        warnings.warn(
            f"cannot write to the cache {folder()} ({error.strerror}), so nothing is kept. "
            "Set PAINLEVE_STOKES_CACHE to another folder.",
            stacklevel=1,
        )
        return False
    finally:
        remove(scratch)
    return True
