"""Editable copies of our notebooks, for `painleve-stokes init`.

Each chapter comes twice: as an .ipynb, which JupyterLab opens on a double click and which keeps
outputs, and as a script, for editors and version control. jupytext.toml pairs the two.
"""

import os
import re
import time
from pathlib import Path

from ..report import manual
from . import notebooks
from .names import AUDIT

_PAIRING = Path("jupytext.toml")
# Whichever twin a reader edits must be the later one, even if that follows at once. Jupytext in
# turn refuses an .ipynb that is later than its script.
_AGE_IN_SECONDS = {".py": 10, ".ipynb": 20}


def _contents() -> dict[Path, bytes]:
    import nbformat

    home, contents = notebooks.shipped(), {}
    for path in sorted((*home.glob("*"), *home.glob(f"{AUDIT}/*"))):
        if path.is_file() and path.suffix != ".ipynb":
            contents[path.relative_to(home)] = path.read_bytes()
    for notebook in notebooks.select([]):
        name = notebook.path.relative_to(home)
        texts = {".py": contents[name.with_suffix(".py")].decode()}
        texts[".ipynb"] = nbformat.writes(notebook.read()) + "\n"
        for suffix, text in texts.items():
            # JupyterLab would give the kernel this name on saving, and so change the script.
            text = re.sub(r'(display_name"?: "?Python 3)(?=["\n])', r"\1 (ipykernel)", text)
            text = manual.relinked(text, "../" * (len(name.parts) - 1) + "docs")
            contents[name.with_suffix(suffix)] = text.encode()
    return contents | {Path("docs", p.name): p.read_bytes() for p in manual.folder().glob("*.md")}


def copy_to(folder: Path) -> list[Path]:
    """Write the notebooks, their audits and data, and the docs. No file is overwritten."""
    contents = _contents()
    for name in list(contents):  # the reader's own pairing and docs are no obstacle
        if (name == _PAIRING or name.parts[0] == "docs") and (folder / name).exists():
            del contents[name]
    if taken := [name for name in contents if (folder / name).exists()]:
        raise ValueError(f"{folder} already holds {taken[0]}, so nothing was copied")
    for name, data in contents.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
        saved = time.time() - _AGE_IN_SECONDS.get(name.suffix, 0)
        os.utime(folder / name, (saved, saved))
    return [folder / name for name in contents]
