"""Finding notebooks, and reading the parameters that they declare."""

import ast
import io
import shutil
import tokenize
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jupytext

from .parameters import unknown
from .text_files import read_text
from .values import interpret

PROFILES = "profiles.toml"
_MAX_BYTES = 100_000_000


def shipped() -> Path:
    """The folder of our notebooks: inside the wheel, or beside lib/ in a checkout."""
    package = Path(__file__).resolve().parents[1]
    inside = package / "notebooks"
    return inside if inside.is_dir() else package.parents[1] / "notebooks"


@dataclass(frozen=True)
class Parameter:
    default: Any
    meaning: str


class Notebook:
    def __init__(self, path: Path) -> None:
        self.path, self.name = path.resolve(), path.stem
        self._text = read_text(path, _MAX_BYTES)
        cells = [c for c in self.read().cells if "parameters" in c.metadata.get("tags", ())]
        if len(cells) != 1:
            raise ValueError(f'{path} needs exactly one cell with the tag "parameters"')
        try:
            self.parameters = _declared(cells[0].source)
        except (SyntaxError, ValueError) as error:
            raise ValueError(
                f"{path}: its parameters cell may hold only lines like `digits = 30` ({error})"
            ) from None

    def read(self) -> Any:
        """A fresh copy of the notebook."""
        return jupytext.reads(self._text, "ipynb" if self.path.suffix == ".ipynb" else "py:percent")


def _declared(source: str) -> dict[str, Parameter]:
    statements = ast.parse(source).body
    tokens = tokenize.generate_tokens(io.StringIO(source).readline)
    comments = {t.start[0]: t.string.lstrip("# ") for t in tokens if t.type == tokenize.COMMENT}
    declared = {}
    for statement in statements:
        match statement:
            case (
                ast.Assign(targets=[ast.Name(id=name)], value=value)
                | ast.AnnAssign(target=ast.Name(id=name), value=ast.expr() as value)
            ):
                meaning = comments.get(statement.end_lineno or 0, "")
                declared[name] = Parameter(interpret(ast.literal_eval(value)), meaning)
            case _:
                raise ValueError(f"line {statement.lineno} is something else")
    return declared


def _scripts(folder: Path) -> list[Path]:
    if not (paths := sorted(folder.glob("*.py"))):
        raise ValueError(f"{folder} holds no notebook scripts")
    return paths


def select(names: Sequence[str]) -> list[Notebook]:
    """The notebooks meant by files, folders, or our own names and numbers. None means all ours."""
    ours = {path.stem: path for path in _scripts(shipped())}
    paths = [] if names else list(ours.values())
    for name in names:
        matches = [p for stem, p in ours.items() if name.zfill(2) in (stem, *stem.split("_", 1))]
        if matches or Path(name).is_file():
            paths += matches or [Path(name)]
        elif Path(name).is_dir():
            paths += _scripts(Path(name))
        else:
            raise unknown("notebook", name, ours)
    found: dict[str, Notebook] = {}
    for notebook in map(Notebook, paths):
        if found.setdefault(notebook.name, notebook).path != notebook.path:
            raise ValueError(f"two of the notebooks are called {notebook.name}")
    return sorted(found.values(), key=lambda notebook: notebook.name)


def copy_to(folder: Path) -> list[Path]:
    """Editable copies of our notebooks and their profiles. No file is overwritten."""
    sources = sorted(path for path in shipped().iterdir() if path.is_file())
    if taken := [path.name for path in sources if (folder / path.name).exists()]:
        raise ValueError(f"{folder} already holds {taken[0]}, so nothing was copied")
    folder.mkdir(parents=True, exist_ok=True)
    return [Path(shutil.copyfile(path, folder / path.name)) for path in sources]
