"""manifest.json, the index of a run's folder. docs/results.md describes it."""

import hashlib
import json
import platform
from importlib.metadata import version
from pathlib import Path, PurePosixPath
from typing import Any

from .. import __version__

FORMAT = 2
NAME = "manifest.json"
README = "README.md"
CHECKS = "tables/checks.csv"
FOLDERS = ("figures", "tables", "notebooks")
LISTS = ("runs", "artifacts", "extras", "checks")

Manifest = dict[str, Any]

_PACKAGES = "python-flint mpmath sympy numpy matplotlib papermill jupytext"
_FIELDS = {
    "runs": ("id", "run", "notebook", "profile", "files"),
    "artifacts": ("id", "run", "notebook", "title", "caption", "files"),
    "extras": ("id", "run", "notebook", "title", "caption", "files"),
    "checks": ("id", "run", "status"),
}


def versions() -> dict[str, str]:
    # A patch release of Python changes no result, and so should not change this file.
    python = ".".join(platform.python_version_tuple()[:2])
    return {"python": python, "painleve-stokes": __version__} | {
        package: version(package) for package in _PACKAGES.split()
    }


def files(manifest: Manifest) -> set[str]:
    """The files that the manifest's entries own."""
    return {name for key in LISTS for entry in manifest[key] for name in entry.get("files", ())}


def every_file(manifest: Manifest) -> set[str]:
    """All that the runs wrote, but for the manifest itself."""
    return files(manifest) | {README, CHECKS}


def normalised(name: str, data: bytes) -> bytes:
    """A file's content, whatever git or an editor has done to the ends of its lines."""
    return data if name.startswith("figures/") else data.replace(b"\r\n", b"\n")


def digest(name: str, data: bytes) -> str:
    return hashlib.sha256(normalised(name, data)).hexdigest()


def seal(manifest: Manifest) -> str:
    """The digest of the rest of the manifest, which shows whether that was edited."""
    rest = {key: value for key, value in manifest.items() if key != "seal"}
    return digest(NAME, json.dumps(rest, sort_keys=True).encode())


def dumps(manifest: Manifest) -> bytes:
    sealed = manifest | {"seal": seal(manifest)}
    return (json.dumps(sealed, indent=1, ensure_ascii=False) + "\n").encode()


def load(folder: Path) -> Manifest:
    path = folder / NAME
    try:
        manifest: Manifest = json.loads(path.read_text("utf-8-sig"))
        if manifest["format"] not in (1, FORMAT):  # format 1 has no digests
            raise ValueError(
                f"its format is {manifest['format']}, and this version reads up to {FORMAT}"
            )
        for name in files(manifest):
            parts = PurePosixPath(name).parts
            if len(parts) != 2 or parts[0] not in FOLDERS or "\\" in name or parts[1] == "..":
                raise ValueError(f"it lists the foreign file {name}")
        complete = all(f in e for key in LISTS for e in manifest[key] for f in _FIELDS[key])
        if not (complete and isinstance(manifest.get("sha256", {}), dict)):
            raise KeyError
    except OSError as error:
        raise ValueError(f"cannot read {path}: {error.strerror}") from None
    except (KeyError, TypeError, AttributeError):
        raise ValueError(f"{path} is not a manifest of painleve-stokes") from None
    except ValueError as error:
        raise ValueError(f"cannot use {path}: {error}") from None
    return manifest
