"""Text of a chapter that comes from a code cell: passages, solutions of exercises, refusals."""

import ast
import inspect
import traceback
from collections.abc import Mapping
from itertools import dropwhile, takewhile
from pathlib import Path
from types import ModuleType
from typing import Any

import IPython
from IPython.core.getipython import get_ipython
from IPython.core.interactiveshell import InteractiveShell
from IPython.display import display
from IPython.utils.capture import capture_output

import painleve_stokes

from ..report.recorder import RECORD, show
from ..report.typeset import folded


def passage(markdown: str) -> None:
    """Show Markdown as the chapter's own prose, where the text depends on a parameter.

    Give the cell the tag ``passage``, so that the site shows the text without the code.

    Parameters
    ----------
    markdown
        The text, with mathematics between dollars. Its common indentation is removed.

    Examples
    --------
    >>> passage("Its poles are **simple**.")  # doctest: +ELLIPSIS
    {'text/markdown': 'Its poles are **simple**.', ...}
    """
    show(inspect.cleandoc(markdown))


def _as_markdown(data: Mapping[str, Any]) -> str:
    if "image/png" in data:
        return f"![The figure of the solution](data:image/png;base64,{data['image/png'].strip()})"
    if "text/latex" in data:
        return "$$" + str(data["text/latex"]).strip("$ \n") + "$$"
    return str(data.get("text/markdown") or _fenced(data.get("text/plain", "")))


def _fenced(text: str, language: str = "text") -> str:
    return f"```{language}\n{text.rstrip()}\n```" if text.strip() else ""


def _solution(_line: str, cell: str) -> None:
    """Run a cell, and show its opening comment as text, its code and its outputs, all folded.

    JupyterLab opens the outputs of a cell whenever it runs. A `details` element stays shut.
    """
    lines = cell.splitlines()
    comment = list(takewhile(lambda line: line.startswith("#"), lines))
    code = "\n".join(lines[len(comment) :]).strip()
    with capture_output(stderr=False) as captured:
        if (last := _run(code, InteractiveShell.instance())) is not None:
            display(last)
    parts = ["\n".join(line[2:] for line in comment), _fenced(code, "python")]
    parts += [_fenced(captured.stdout), *(_as_markdown(out.data) for out in captured.outputs)]
    show(folded("Solution", "\n\n".join(filter(None, parts))))
    for output in captured.outputs:
        if RECORD in output.data:  # a check in a solution still counts
            show("", output.data[RECORD])


def _run(code: str, shell: InteractiveShell) -> Any:
    """The value of the last line, if it is an expression."""
    tree = ast.parse(code)
    last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    file = shell.compile.cache(code)  # so that a traceback can quote the line
    exec(compile(tree, file, "exec"), shell.user_ns)
    if isinstance(last, ast.Expr):
        return eval(compile(ast.Expression(last.value), file, "eval"), shell.user_ns)
    return None


def _show_error(shell: InteractiveShell, *error: Any, tb_offset: int | None = None) -> None:
    """The cause alone if the cell called the library and that refused, and else the traceback."""
    _, *inner = dropwhile(lambda step: _is_in(step, IPython), traceback.extract_tb(error[2]))
    called = bool(inner) and _is_in(inner[0], painleve_stokes)
    raised = called and _is_in(inner[-1], painleve_stokes) and str(inner[-1].line)[:6] == "raise "
    shell.showtraceback(error, tb_offset=tb_offset, exception_only=raised)


def _is_in(step: traceback.FrameSummary, package: ModuleType) -> bool:
    return Path(step.filename).is_relative_to(package.__path__[0])


def set_up_ipython() -> None:
    if (shell := get_ipython()) is not None:
        shell.register_magic_function(_solution, "cell", "solution")
        shell.set_custom_exc((ValueError, TypeError), _show_error)
