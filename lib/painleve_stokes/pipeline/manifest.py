"""manifest.json, the index of a run's folder. docs/formats.md describes it."""

import json
import platform
from importlib.metadata import version
from pathlib import Path, PurePosixPath
from typing import Any

FORMAT = 1
NAME = "manifest.json"
FOLDERS = ("figures", "tables", "notebooks")
LISTS = ("runs", "artifacts", "extras", "checks")

Manifest = dict[str, Any]

_PACKAGES = "painleve-stokes python-flint mpmath sympy numpy matplotlib papermill jupytext"


def versions() -> dict[str, str]:
    return {"python": platform.python_version()} | {p: version(p) for p in _PACKAGES.split()}


def files(manifest: Manifest) -> set[str]:
    """The files that the manifest's entries own."""
    return {name for key in LISTS for entry in manifest[key] for name in entry.get("files", ())}


def load(folder: Path) -> Manifest:
    path = folder / NAME
    try:
        manifest: Manifest = json.loads(path.read_text("utf-8-sig"))
        if manifest["format"] != FORMAT:
            raise ValueError(f"its format is {manifest['format']}, and this version reads {FORMAT}")
        for name in files(manifest):
            parts = PurePosixPath(name).parts
            if len(parts) != 2 or parts[0] not in FOLDERS or "\\" in name or parts[1] == "..":
                raise ValueError(f"it lists the foreign file {name}")
    except OSError as error:
        raise ValueError(f"cannot read {path}: {error.strerror}") from None
    except (KeyError, TypeError, AttributeError):
        raise ValueError(f"{path} is not a manifest of painleve-stokes") from None
    except ValueError as error:
        raise ValueError(f"cannot use {path}: {error}") from None
    return manifest
