"""Transseries, Borel sums and Stokes data of Painlevé I and II (a companion to arXiv:2203.13726).

The names exported here are the public interface; docs/library.md describes them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from . import moved
from .closed_form.numbers import borel_residue, stokes_number, stokes_vector
from .connection.multipliers import stokes_multipliers
from .connection.transitions import monodromy_orbit, transition
from .equations import PI, PII, painleve_two
from .measure.stokes_numbers import measure_stokes_number
from .numerics.estimate import Estimate
from .numerics.precision import PrecisionWarning
from .resummation.borel import borel_sum
from .resummation.growth import borel_singularities
from .solutions.from_multipliers import ablowitz_segur, solution_from_multipliers
from .solutions.named import hastings_mcleod, tritronquee, tronquee
from .solutions.solution import Solution, solution, solution_through
from .transseries.sectors import sector

if TYPE_CHECKING:
    from .hierarchy.model import kdv_hierarchy
    from .matrix_models.quartic import quartic_model
    from .matrix_models.unitary import unitary_model
    from .polynomial_ode import (
        AmbiguityWarning,
        Instanton,
        ODESolution,
        Transseries,
        TransseriesSector,
        UnsupportedEquation,
        transseries_of,
    )
    from .reading.series import read_series, read_stokes_data

__version__ = "0.4.0"

__all__ = [
    "PI",
    "PII",
    "AmbiguityWarning",
    "Estimate",
    "Instanton",
    "ODESolution",
    "PrecisionWarning",
    "Solution",
    "Transseries",
    "TransseriesSector",
    "UnsupportedEquation",
    "ablowitz_segur",
    "borel_residue",
    "borel_singularities",
    "borel_sum",
    "hastings_mcleod",
    "kdv_hierarchy",
    "measure_stokes_number",
    "monodromy_orbit",
    "painleve_two",
    "quartic_model",
    "read_series",
    "read_stokes_data",
    "sector",
    "solution",
    "solution_from_multipliers",
    "solution_through",
    "stokes_multipliers",
    "stokes_number",
    "stokes_vector",
    "transition",
    "transseries_of",
    "tritronquee",
    "tronquee",
    "unitary_model",
]


def __getattr__(name: str) -> object:
    # These names are imported when first used. Most need SymPy, which takes longer to import than
    # all the rest.
    if name in __all__:
        homes = {
            "read_stokes_data": ".reading.series",
            "kdv_hierarchy": ".hierarchy.model",
            "quartic_model": ".matrix_models.quartic",
            "unitary_model": ".matrix_models.unitary",
            "read_series": ".reading.series",
        }
        return getattr(import_module(homes.get(name, ".polynomial_ode"), __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


moved.install()
