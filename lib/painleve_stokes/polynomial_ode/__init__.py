"""The transseries of any polynomial ODE, from the equation itself. See docs/own-equation.md.

`syntax` and `equation` read the equation, `balances` finds the leading term, and `expansion`
computes the sectors. `large_order` and `jump` measure Stokes data, of which `residues` and
`matrices` make the rest. `sums` and `lateral` sum the transseries, and `integration` carries a
solution on. `formal_solution`, `stokes_data` and `transseries` hold the methods that a user calls.
"""

from .equation import UnsupportedEquation
from .lines import StokesLine
from .matrices import StokesMatrices
from .results import Instanton, TransseriesSector
from .solution import ODESolution
from .syntax import AmbiguityWarning
from .transseries import Transseries, transseries_of

__all__ = [
    "AmbiguityWarning",
    "Instanton",
    "ODESolution",
    "StokesLine",
    "StokesMatrices",
    "Transseries",
    "TransseriesSector",
    "UnsupportedEquation",
    "transseries_of",
]
