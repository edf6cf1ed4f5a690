"""The API reference: a page on which Sphinx typesets the docstrings of the public names."""

import importlib
import inspect
import re
import sys
from typing import Any

_PACKAGE = __name__.partition(".")[0]
# First what stays as it is: code, and a line that names *args. Then what is escaped.
_MARKUP = re.compile(r"(?m)(``.*?``|`.*?`|^\*+\w+$)|[|*]|(?<=\w)_(?!\w)")


def _is_ours(item: Any) -> bool:
    return str(getattr(item, "__module__", "")).startswith(_PACKAGE)


def members(kind: type) -> dict[str, Any]:
    """The public methods and properties that we gave a class."""
    found = {}
    for base in filter(_is_ours, reversed(kind.__mro__)):
        for name, member in vars(base).items():
            member = getattr(member, "__func__", member)
            documented = inspect.isfunction(member) or hasattr(member, "fget")
            if (documented or hasattr(member, "func")) and (name[0] != "_" or name == "__call__"):
                found[name] = member
    return found


def _results(item: Any) -> list[type]:
    """Our classes that are named in what a function returns, or in the fields of a class."""
    function = getattr(item, "fget", None) or getattr(item, "func", item)
    notes = dict(getattr(function, "__annotations__", {}))
    if inspect.isclass(item):
        notes = {name: note for name, note in notes.items() if name[0] != "_"}
    else:
        notes = {"return": notes.get("return")}
    known = vars(sys.modules[function.__module__])
    named = [known.get(word) for word in re.findall(r"\b[A-Z]\w+", str(notes))]
    return [kind for kind in named if inspect.isclass(kind) and _is_ours(kind)]


def items(module: str) -> dict[str, Any]:
    """The functions and classes that a module exports, and the classes of their results."""
    package = importlib.import_module(module)
    exported = {name: getattr(package, name) for name in package.__all__}
    found = {
        f"{module}.{name}": item
        for name, item in exported.items()
        if inspect.isfunction(item) or inspect.isclass(item)
    }
    waiting = list(found.values()) if module == _PACKAGE else []
    while waiting:
        item = waiting.pop()
        waiting += members(item).values() if inspect.isclass(item) else ()
        for kind in _results(item):
            if kind not in found.values() and not getattr(kind, "_is_protocol", False):
                found[f"{kind.__module__}.{kind.__name__}"] = kind
                waiting.append(kind)
    return dict(sorted(found.items(), key=lambda pair: pair[1].__name__.swapcase()))


def _entries(module: str) -> list[str]:
    lines = []
    for name, item in items(module).items():
        if inspect.isclass(item):
            listed = f"\n   :members: {', '.join(members(item))}" if members(item) else ""
            lines.append(f".. autoclass:: {name}{listed}")
        else:
            lines.append(f".. autofunction:: {name}")
    return lines


def page() -> str:
    """The page, in reStructuredText."""
    paragraphs = [
        "API reference\n=============",
        ":doc:`library` has the rules that these calls share, and their limits. The examples "
        "assume ``from painleve_stokes import *``.",
        "The library\n-----------",
        *_entries(_PACKAGE),
        "For notebooks\n-------------",
        f".. automodule:: {_PACKAGE}.notebook",
        *_entries(f"{_PACKAGE}.notebook"),
    ]
    return "\n\n".join(paragraphs) + "\n"


def _escaped(match: re.Match[str]) -> str:
    if not match[1]:
        return f"\\{match[0]}"
    # Code must end before a space, so the plural of `Estimate` gets an invisible one.
    return match[1] + "\\ " * match.string[match.end() :][:1].isalnum()


def _keep_formulas(_app: Any, *event: Any) -> None:
    """Docstrings are written for help(), where |z|, a*b and N_(1−p) are formulas and not markup."""
    lines: list[str] = event[-1]
    paragraphs = "\n".join(lines).split("\n\n")
    for place, paragraph in enumerate(paragraphs):
        is_code = ">>>" in paragraph or (place and paragraphs[place - 1].endswith("::"))
        if not is_code:
            paragraphs[place] = _MARKUP.sub(_escaped, paragraph)
    lines[:] = "\n\n".join(paragraphs).split("\n")


def setup(app: Any) -> None:
    app.connect("autodoc-process-docstring", _keep_formulas, priority=0)  # before napoleon
