"""Which notebooks run, for which equations, with which values.

Later layers win: a notebook's defaults, the profile, each file, then `-p`. Within a layer a value
may stand at the top, under a notebook's name, or under an equation's name in either place.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..equations import EQUATIONS, resolve
from .notebooks import PROFILES, Notebook, select, shipped
from .parameters import unknown, validate
from .values import read_file

Layer = dict[str, Any]

_EQUATION_NAMES = [eq.name for eq in EQUATIONS]


@dataclass(frozen=True)
class Run:
    notebook: Notebook
    injected: Layer  # what differs from, or repeats, the notebook's own defaults

    @property
    def id(self) -> str:
        equation = self.injected.get("equation")
        return f"{self.notebook.name}-{equation}" if equation else self.notebook.name

    @property
    def parameters(self) -> Layer:
        return {name: p.default for name, p in self.notebook.parameters.items()} | self.injected


def _flattened(layer: Layer, notebook: Notebook, equation: str | None) -> Layer:
    values = {
        name: value
        for name, value in layer.items()
        if name in notebook.parameters and not isinstance(value, dict)
    }
    for key in (equation, notebook.name):
        if key and isinstance(layer.get(key), dict):
            values |= _flattened(layer[key], notebook, equation)
    return values


def _refuse_unknown_names(layer: Layer, notebooks: Sequence[Notebook]) -> None:
    declared = {name for notebook in notebooks for name in notebook.parameters}
    for name, value in layer.items():
        if not isinstance(value, dict):
            if name not in declared:
                raise unknown("parameter", name, declared)
        elif name in _EQUATION_NAMES:
            _refuse_unknown_names(value, notebooks)
        else:
            # A file may hold values for notebooks that are not run this time.
            every = {notebook.name: notebook for notebook in (*select([]), *notebooks)}
            if name not in every:
                raise unknown("notebook or equation", name, [*every, *_EQUATION_NAMES])
            _refuse_unknown_names(value, [every[name]])


def _profile(notebook: Notebook, profile: str) -> Layer:
    beside = notebook.path.with_name(PROFILES)
    profiles = read_file(beside if beside.exists() else shipped() / PROFILES)
    if not isinstance(profiles.get(profile), dict):
        raise unknown("profile", profile, profiles)
    return dict(profiles[profile])


def plan(notebooks: Sequence[Notebook], profile: str, changes: Sequence[Layer]) -> list[Run]:
    """The runs, with every value checked."""
    for layer in changes:
        _refuse_unknown_names(layer, notebooks)
    runs = []
    for notebook in notebooks:
        layers = [_profile(notebook, profile), *changes]
        equations: Sequence[str | None] = [None]
        if "equation" in notebook.parameters:
            flat = [_flattened(layer, notebook, None) for layer in layers]
            chosen = [resolve(values["equation"]).name for values in flat if "equation" in values]
            equations = chosen[-1:] or _EQUATION_NAMES
        for equation in equations:
            injected: Layer = {}
            for layer in layers:
                injected |= _flattened(layer, notebook, equation)
            runs.append(Run(notebook, injected | ({"equation": equation} if equation else {})))
            for name, value in runs[-1].parameters.items():
                validate(name, value)
            if (file := runs[-1].parameters.get("file")) is not None and not Path(
                str(file)
            ).expanduser().is_file():
                raise ValueError(f"there is no file {file}")
    return runs
