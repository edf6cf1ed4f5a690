"""Our notebooks and the pages of docs/, and links between them that hold wherever a copy lies."""

import re
from pathlib import Path
from typing import Any

# In place of a folder: the pages are cells at the end of the notebook, with this tag.
ATTACHED, TAG = "#docs", "attached-docs"

_LINK = re.compile(r"\]\((?:#|(?:\.\./)*)docs/([\w-]+\.md)(#[\w-]*)?\)")
_LOCAL_LINK = re.compile(r"\[([^\]]+)\]\((?!https?:)[\w./#-]+\)")


def folder(name: str = "docs") -> Path:
    """Our docs or our notebooks: inside the wheel, or beside lib/ in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / name if (package / name).is_dir() else package.parents[1] / name


def relinked(text: str, docs: str) -> str:
    """A chapter's text with its links to our docs leading into the folder `docs`."""
    return _LINK.sub(rf"]({docs}/\1)" if docs == ATTACHED else rf"]({docs}/\1\2)", text)


def _attachment(name: str) -> dict[str, Any]:
    text = _LOCAL_LINK.sub(r"\1", (folder() / name).read_text("utf-8").partition("\n")[2])
    text = re.sub(r"(?m)^##", "###", text)
    # Jupyter makes the anchor #docs/name.md of this heading.
    source = f"## docs/{name}\n\n<details><summary>Show the page</summary>\n{text}\n</details>"
    identifier = f"docs-{name.removesuffix('.md')}"
    return {
        "cell_type": "markdown",
        "id": identifier,
        "metadata": {"tags": [TAG]},
        "source": source,
    }


def linked(notebook: dict[str, Any], docs: str) -> dict[str, Any]:
    """A copy of a notebook that links to the docs in the folder `docs`, or has them `ATTACHED`."""
    own = (cell for cell in notebook["cells"] if TAG not in cell["metadata"].get("tags", ()))
    cells = [{**cell, "source": relinked("".join(cell["source"]), docs)} for cell in own]
    if docs == ATTACHED:
        names = {link[1] for cell in cells for link in _LINK.finditer(cell["source"])}
        cells += [_attachment(name) for name in sorted(names) if (folder() / name).is_file()]
    return {**notebook, "cells": cells}
