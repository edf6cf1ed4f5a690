"""The transseries as a SymPy expression, ordered in the two ways of Section 2.3.

The symbols are a positive x, σ₁, σ₂ and μ = σ₁σ₂. `eq` and `terms` are as for `sector`.
"""

import sympy

from ..equations import Equation, resolve
from ..numerics.precision import integer
from .sectors import highest_log_power, sector

X = sympy.Symbol("x", positive=True)
SIGMA_1, SIGMA_2, MU = sympy.symbols("sigma_1 sigma_2 mu")


def full_sector(eq: Equation | str, n: int, m: int, terms: int = 4) -> sympy.Expr:
    """Write a sector with its logarithms, as in (2.49).

    The result is Φ_(n,m) in the positive symbol x. The arguments are those of `sector`.

    Examples
    --------
    >>> full_sector("PII", 2, 1, terms=1)
    x**(3/2) - 4*sqrt(x)*log(x)
    """
    return sum(
        (sympy.log(X) / 2) ** k * sector(eq, n, m, terms, k).expression()
        for k in range(highest_log_power(integer("n", n, 0), integer("m", m, 0)) + 1)
    )


def rectangular(eq: Equation | str, instantons: int, terms: int = 4) -> sympy.Expr:
    """Write the transseries as a sum over the lattice of sectors, as in (2.48).

    The result is u, through n + m = `instantons`, with `terms` terms of each series.

    Examples
    --------
    >>> rectangular("PII", 0, terms=3)
    (1 - x**2/16)/x**(1/3)
    """
    eq = resolve(eq)
    weight = sympy.exp(-sympy.sympify(eq.action) / X)
    return X ** -sympy.Rational(eq.gamma) * sum(
        SIGMA_1**n * SIGMA_2**m * weight ** (n - m) * full_sector(eq, n, m, terms)
        for n in range(integer("instantons", instantons, 0) + 1)
        for m in range(instantons - n + 1)
    )


def diagonal_sector(eq: Equation | str, k: int, depth: int, terms: int = 4) -> sympy.Expr:
    """Collect all that has the weight e^(−kA/x), as in (2.57).

    The result is Φ^(k)_+ for k > 0, Φ^(0), or Φ^(−k)_− for k < 0, through μ^depth and with `terms`
    terms of each series. Its logarithms are summed into a power of x.

    Examples
    --------
    >>> diagonal_sector("PII", 1, 0, terms=1)
    sqrt(x)*x**(-4*mu - 1/3)
    """
    eq, k = resolve(eq), integer("k", k)
    exponent = -sympy.Rational(eq.gamma) - k * sympy.sympify(eq.alpha) * MU / 2
    return X**exponent * sum(
        MU**j * sector(eq, j + max(k, 0), j + max(-k, 0), terms).expression()
        for j in range(integer("depth", depth, 0) + 1)
    )


def diagonal(eq: Equation | str, instantons: int, terms: int = 4) -> sympy.Expr:
    """Write the transseries one diagonal at a time, as in (2.56).

    The arguments and the sectors are those of `rectangular`, but the logarithms are summed.

    Examples
    --------
    >>> diagonal("PII", 0, terms=3)
    (1 - x**2/16)/x**(1/3)
    """
    eq, instantons = resolve(eq), integer("instantons", instantons, 0)
    total: sympy.Expr = sum(
        (SIGMA_1 if k > 0 else SIGMA_2) ** abs(k)
        * sympy.exp(-k * sympy.sympify(eq.action) / X)
        * diagonal_sector(eq, k, (instantons - abs(k)) // 2, terms)
        for k in range(-instantons, instantons + 1)
    )
    return total.subs(MU, SIGMA_1 * SIGMA_2)
