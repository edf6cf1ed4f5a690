"""Transseries, Borel sums and Stokes data of Painlevé I and II (a companion to arXiv:2203.13726).

The names exported here are the public interface; docs/library.md describes them.
"""

from .closed_form.numbers import borel_residue, stokes_number, stokes_vector
from .connection.transitions import monodromy_orbit, transition
from .equations import PI, PII
from .numerics.borel import borel_sum
from .numerics.estimate import Estimate
from .numerics.precision import PrecisionWarning
from .transseries.sectors import sector

__all__ = [
    "PI",
    "PII",
    "Estimate",
    "PrecisionWarning",
    "borel_residue",
    "borel_sum",
    "monodromy_orbit",
    "sector",
    "stokes_number",
    "stokes_vector",
    "transition",
]
