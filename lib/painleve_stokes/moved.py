"""Modules that have moved still import under the names that a release gave them.

Pickles name the module of each class, so this also keeps them readable.
"""

import importlib
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_RESUMMATION = "borel conformal fraction growth laplace pade richardson roots"
_READING = "columns constants decimals polynomials rows series structures syntax text"
_FIGURES = "borel_plane closed_form connection growth isomonodromy overview parameter partition"

# Old name: new name, both within this package.
MOVED = {
    **{f"numerics.{name}": f"resummation.{name}" for name in _RESUMMATION.split()},
    **{f"files.{name}": f"reading.{name}" for name in _READING.split()},
    **{f"report.{name}_figures": f"figures.{name}" for name in _FIGURES.split()},
    **{f"report.{name}": f"figures.{name}" for name in ("lattice", "own_series", "plane", "style")},
    "numerics.gaussian": "numerics.surd",
    "numerics.wedge": "resummation.ray_choice",
    "resummation.survey": "resummation.ray_choice",
    "resummation.wedge": "resummation.ray_choice",
    "files.export": "exporting.formats",
    "files.latex": "exporting.latex",
    "quartic.model": "matrix_models.quartic",
    "quartic.sectors": "matrix_models.quartic",
    "ode.wedges": "ode.valleys",
    "pipeline.export": "exporting.formats",
    "pipeline.series_files": "reading.series",
    "pipeline.text_files": "reading.text",
    "report.primer_figures": "figures.primer",
    "report.sector_figures": "figures.sectors",
    "report.solution_figures": "figures.solutions",
}
# All the modules of these packages have moved.
_EMPTIED = ("files", "quartic")


class _Forwarder(MetaPathFinder, Loader):
    """Files at the old places would import upwards through the layers, so a finder does it."""

    def find_spec(self, fullname: str, *_: object, **__: object) -> ModuleSpec | None:
        package, _dot, name = fullname.partition(".")
        if package != __package__ or name not in (*MOVED, *_EMPTIED):
            return None
        return ModuleSpec(fullname, self, is_package=name in _EMPTIED)

    def exec_module(self, module: ModuleType) -> None:
        if new := MOVED.get(module.__name__.partition(".")[2]):
            sys.modules[module.__name__] = importlib.import_module(f"{__package__}.{new}")


def install() -> None:
    sys.meta_path.append(_Forwarder())
