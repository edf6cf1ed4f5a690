"""Finding notebooks, and reading the parameters that they declare."""

import ast
import copy
import io
import re
import tokenize
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from ..equations import resolve
from ..reading.text import read_text
from ..report import manual
from .names import AUDIT, audited, reading_order
from .parameters import RULES, TEXTS, unknown
from .values import interpret

PROFILES = "profiles.toml"
_MAX_BYTES = 100_000_000
_TWIN = {".py": ".ipynb", ".ipynb": ".py"}
# A copy or a checkout gives two files almost the same time, and FAT counts in two seconds.
_SAME_TIME = 2.0
# The tags of the cells that papermill adds, and that we do.
_ADDED = {"injected-parameters", "papermill-error-cell-tag", manual.TAG}

Tell = Callable[[str], object]  # called with a note on each thing that was skipped or assumed


def shipped() -> Path:
    """The folder of our notebooks and their data: inside the wheel, or beside lib/ in a checkout.

    Returns
    -------
    pathlib.Path

    Examples
    --------
    >>> (shipped() / "primer.py").is_file()
    True
    """
    return manual.folder("notebooks")


@dataclass(frozen=True)
class Parameter:
    default: Any
    meaning: str
    # A parameter that the reader added must have the type of its default, and has no other rule.
    own: bool = False


@lru_cache(maxsize=128)
def _parsed(text: str, suffix: str) -> Any:
    import jupytext  # slow to import, and a notebook that imports `shipped` does not need it

    notebook = jupytext.reads(text, "ipynb" if suffix == ".ipynb" else "py:percent")
    notebook.cells = [c for c in notebook.cells if not _ADDED & set(c.metadata.get("tags", ()))]
    return notebook


def _load(path: Path) -> Any:
    text = read_text(path, _MAX_BYTES)
    try:
        return _parsed(text, path.suffix)
    except Exception as error:  # JSON, YAML, nbformat and jupytext each have errors of their own
        raise ValueError(f"{path} cannot be read as a notebook: {error!s:.200}") from None


def _parameter_cells(notebook: Any) -> list[Any]:
    return [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", ())]


def content(path: Path) -> list[str]:
    """What the author of a notebook wrote, whichever form it is saved in."""
    notebook = _load(path)
    cells = (*notebook.cells, *_parameter_cells(notebook))
    return [
        manual.relinked(text, manual.ATTACHED) for cell in cells if (text := cell.source.strip())
    ]


class Notebook:
    def __init__(self, path: Path) -> None:
        self.path, self.name = path.resolve(), path.stem
        self._notebook = _load(path)
        cells = _parameter_cells(self._notebook)
        if len(cells) != 1:
            raise ValueError(f'{path} needs exactly one cell with the tag "parameters"')
        try:
            self.parameters = _declared(cells[0].source, _checked_names(self._notebook))
        except (SyntaxError, TypeError, ValueError) as error:
            raise ValueError(
                f"{path}: its parameters cell may hold only lines like `digits = 30` ({error})"
            ) from None

    def read(self) -> Any:
        """A fresh copy of the notebook."""
        return copy.deepcopy(self._notebook)

    @property
    def home(self) -> Path:
        """The folder of the chapters and their profiles. The audits lie one below it."""
        folder = self.path.parent
        return folder.parent if audited(self.name) and folder.name == AUDIT else folder

    @cached_property
    def chapter(self) -> str | None:
        """The name of the chapter, if this is an audit."""
        if (number := audited(self.name)) is None:
            return None
        namesake = self.name.removeprefix(f"{AUDIT}_")
        found = [path.stem for path in _files(self.home) if path.name.startswith(f"{number}_")]
        return namesake if namesake in found or not found else found[0]


def _checked_names(notebook: Any) -> set[str]:
    """The names that a notebook passes to `checked`, and so puts under our rules."""
    names = set()
    for cell in notebook.cells:
        if cell.cell_type == "code" and "checked(" in cell.source:
            with suppress(SyntaxError, ValueError):
                for node in ast.walk(ast.parse(re.sub(r"(?m)^[%!].*", "", cell.source))):
                    if isinstance(node, ast.Call) and ast.unparse(node.func).endswith("checked"):
                        names |= {keyword.arg for keyword in node.keywords if keyword.arg}
    return names


def equation_name(value: Any) -> str | None:
    """The proper name of the equation that `value` stands for, if it stands for one."""
    try:
        return resolve(value).name
    except (TypeError, ValueError):
        return None


def _parameter(name: str, default: Any, meaning: str, checked: set[str]) -> Parameter:
    if name == "equation" and (default is None or equation_name(default)):
        return Parameter(default, meaning)
    if name in checked and name in RULES:
        return Parameter(default if name in TEXTS else interpret(default), meaning)
    return Parameter(default, meaning, own=True)


def _declared(source: str, checked: set[str]) -> dict[str, Parameter]:
    statements = ast.parse(source).body
    tokens = tokenize.generate_tokens(io.StringIO(source).readline)
    comments = {t.start[0]: t.string.lstrip("# ") for t in tokens if t.type == tokenize.COMMENT}
    declared = {}
    for statement in statements:
        typed = source.splitlines()[statement.lineno - 1].strip()
        match statement:
            case (
                ast.Assign(targets=[ast.Name(id=name)], value=value)
                | ast.AnnAssign(target=ast.Name(id=name), value=ast.expr() as value)
            ):
                meaning = comments.get(statement.end_lineno or 0, "")
                try:
                    default = ast.literal_eval(value)
                except ValueError:
                    raise ValueError(
                        f"`{typed}` has no plain value: compute it in a later cell"
                    ) from None
                declared[name] = _parameter(name, default, meaning, checked)
            case _:
                raise ValueError(f"line {statement.lineno}, `{typed}`, is something else")
    return declared


def _files(folder: Path) -> list[Path]:
    """The scripts and .ipynb files of a folder, with those of its audits."""
    paths = (*folder.glob("*"), *folder.glob(f"{AUDIT}/{AUDIT}_*"))
    return sorted(p for p in paths if p.suffix in _TWIN and p.is_file() and p.name[0] != ".")


def _last_saved(path: Path, tell: Tell, named: bool = False) -> Path:
    """A notebook's file, or its twin in the other form if that was saved later."""
    twin = path.with_suffix(_TWIN.get(path.suffix, path.suffix))
    if twin == path or not twin.is_file() or content(twin) == content(path):
        return path
    lead = path.stat().st_mtime - twin.stat().st_mtime
    if named and lead < 0:
        raise ValueError(
            f"{twin} differs from {path}, and was saved later. Run that one, or move it away."
        )
    if not named and abs(lead) < _SAME_TIME:
        raise ValueError(
            f"{path} and {twin} differ, and were saved at almost the same time. "
            "Save the right one again, or move the other away."
        )
    newer, older = (path, twin) if lead >= 0 else (twin, path)
    tell(f"{newer.name} is used, and not {older.name}, which differs and is older.")
    return newer


def _runnable(paths: Sequence[Path], tell: Tell) -> list[Path]:
    """The notebooks among some files, each once. The rest may be modules, or an Untitled.ipynb."""
    found: dict[Path, Path] = {}
    for path in sorted(paths, key=lambda path: path.suffix != ".py"):
        if path.with_suffix("") in found:
            continue
        if not _parameter_cells(notebook := _load(path)):
            tell(f'{path.name} is not run, since it has no cell with the tag "parameters".')
        elif path.suffix == ".ipynb" and notebook.metadata.get("papermill", {}).get("output_path"):
            tell(f"{path.name} is an output of papermill, and is run only if you name it.")
        else:
            found[path.with_suffix("")] = path
    return list(found.values())


def _ours(tell: Tell) -> dict[str, Path]:
    paths = _files(shipped())
    # To parse all the scripts would take seconds.
    scripts = {p.stem: p for p in paths if p.suffix == ".py" and b'"parameters"' in p.read_bytes()}
    for path in paths:
        if path.stem not in scripts:
            tell(f"{path.name} is not one of ours, and is run only if you name it or its folder.")
    return scripts


def _meant(name: str, stem: str) -> bool:
    """Whether one of our notebooks answers to a number, a title or a full name."""
    if number := audited(stem):
        return name in (stem, AUDIT, f"{AUDIT}_{number}")
    return name.zfill(2) in (stem, *stem.split("_", 1))


def select(names: Sequence[str], tell: Tell = lambda _note: None) -> list[Notebook]:
    """The notebooks meant by files, folders, or our own names and numbers. None means all ours.

    A chapter that is given by its name or number brings its audit along.
    """
    ours = _ours(tell if not names else lambda _note: None)
    paths = [] if names else [_last_saved(path, tell) for path in ours.values()]
    for name in names:
        if matches := [stem for stem in ours if _meant(name, stem)]:
            numbers = {stem.partition("_")[0] for stem in matches}
            matches += [stem for stem in ours if audited(stem) in numbers]
            paths += [_last_saved(ours[stem], tell) for stem in matches]
        elif Path(name).is_file():
            paths.append(_last_saved(Path(name), tell, named=True))
        elif Path(name).is_dir():
            if not (inside := _runnable(_files(Path(name)), tell)):
                raise ValueError(f"{name} holds no notebooks")
            paths += [_last_saved(path, tell) for path in inside]
        else:
            raise unknown("notebook", name, ours)
    found: dict[str, Notebook] = {}
    for notebook in map(Notebook, paths):
        first = found.setdefault(notebook.name.casefold(), notebook)
        if first.path != notebook.path:
            raise ValueError(
                f"two of the notebooks are called {notebook.name}: {first.path} and {notebook.path}"
            )
    return sorted(found.values(), key=lambda notebook: reading_order(notebook.name))
