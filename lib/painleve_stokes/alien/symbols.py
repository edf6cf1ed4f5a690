"""SymPy symbols for sectors and Stokes data, to see what the bridge equations do."""

import sympy

from .bridge import Combination
from .lattice import Index, Site, Vector, vector_indices


def sector(n: int, m: int | None = None, *rest: int) -> sympy.Expr:
    """The symbol for the sector Φ_(n,m,…)."""
    index = ",".join(str(k) for k in (n, m, *rest) if k is not None)
    return sympy.Symbol(rf"\Phi_{{({index})}}")


def number(ell: int, p: int) -> sympy.Expr:
    """The symbol for the Stokes number N^(ell)_(1−p). `lattice.structured` makes vectors of it."""
    return sympy.Symbol(f"N^{{({ell})}}_{{{1 - p}}}")


def vector(site: Site) -> Vector[sympy.Expr]:
    """The Stokes vector at `site` as two independent symbols, or (0, 0) if the site holds none."""
    if vector_indices(site) is None:
        return 0, 0
    one, two = (sympy.Symbol(f"S^{{({i})}}_{{({site[0]},{site[1]})}}") for i in (1, 2))
    return one, two


def written_out(combination: Combination[sympy.Expr, Index]) -> sympy.Expr:
    """A combination of sectors, as from `bridge.alien_derivative`, as one SymPy expression.

    >>> written_out({(1, 0): 2})
    2*\\Phi_{(1,0)}
    """
    return sympy.Add(*(value * sector(*site) for site, value in combination.items()))
