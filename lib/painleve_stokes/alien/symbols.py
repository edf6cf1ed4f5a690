"""SymPy symbols for sectors and Stokes data, to see what the bridge equations do."""

import sympy

from .bridge import Combination
from .lattice import Site, Value, Vector, vector_indices


def sector(n: int, m: int) -> Value:
    return sympy.Symbol(rf"\Phi_{{({n},{m})}}")


def number(ell: int, p: int) -> Value:
    """N^(ell)_(1−p)."""
    return sympy.Symbol(f"N^{{({ell})}}_{{{1 - p}}}")


def vector(site: Site) -> Vector:
    """A Stokes vector with two free components."""
    if vector_indices(site) is None:
        return 0, 0
    one, two = (sympy.Symbol(f"S^{{({i})}}_{{({site[0]},{site[1]})}}") for i in (1, 2))
    return one, two


def written_out(combination: Combination) -> Value:
    """A combination of sectors as one expression."""
    return sympy.Add(*(value * sector(*site) for site, value in combination.items()))
