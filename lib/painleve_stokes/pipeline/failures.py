"""What the reader is told, and what is kept, when a notebook stops before its end."""

import re
from itertools import count
from pathlib import Path
from typing import Any

import nbformat

from .scrub import scrubbed

_KEPT_IN = Path("build/failed")


class NotebookFailed(Exception):
    """The message names the notebook, the cell and the cause."""


def _keep(name: str, notebook: Any) -> str:
    """Save the notebook under a name that is free, and say where."""
    paths = (_KEPT_IN / f"{name}{f'-{n}' * (n > 1)}.ipynb" for n in count(1))
    try:
        _KEPT_IN.mkdir(parents=True, exist_ok=True)
        path = next(path for path in paths if not path.exists())
        nbformat.write(nbformat.from_dict(scrubbed(notebook)), path)
    except OSError as error:
        return f"The notebook so far could not be saved in {_KEPT_IN}: {error.strerror}."
    return f"The notebook so far is {path}"


def refuse_unfinished(name: str, notebook: Any) -> None:
    """Raise `NotebookFailed` if papermill stopped at a cell of this executed notebook.

    Input that the library refused is a `ValueError`, as it is on the command line.
    Papermill itself takes `sys.exit()` for a success, though it skips all the later cells.
    """
    for cell in notebook.cells:
        if cell.metadata.get("papermill", {}).get("exception"):
            errors = [output for output in cell.outputs if output.output_type == "error"]
            lines = [f"{name} failed in cell [{cell.execution_count}]:"]
            if errors and errors[-1].ename == "SystemExit":
                lines += [cell.source, "It called sys.exit(), so the later cells did not run."]
            elif errors and "%tb" in errors[-1].traceback[0]:  # IPython left out the traceback
                raise ValueError(f"{name}, cell [{cell.execution_count}]: {errors[-1].evalue}")
            elif errors:
                lines += [line for line in errors[-1].traceback if "-" * 20 not in line[:40]]
            plain = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(lines))
            raise NotebookFailed(f"{plain}\n{_keep(name, notebook)}")
