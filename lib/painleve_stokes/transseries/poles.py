"""The solution and the partition function near a movable pole z₀ (Sections 2.1 and 2.2).

The series are exact, in t = z − z₀, with z₀ and the second free constant λ as symbols.
"""

from typing import Any

import sympy
from sympy.polys.ring_series import rs_exp, rs_pow

from ..equations import Equation, resolve
from ..numerics.precision import integer

T, Z0, LAMBDA = sympy.symbols("t z_0 lambda")
MAX_TERMS = 200

_RING, _t, _z0, _lambda = sympy.ring([T, Z0, LAMBDA], sympy.QQ)


def pole_order(eq: Equation) -> int:
    """The same as `eq.pole_order`."""
    return eq.pole_order


def _regular_part(eq: Equation, terms: int) -> Any:
    """v = t^p u modulo t^terms, for a pole of order p."""
    d, p = eq.degree, eq.pole_order
    c = sympy.QQ(eq.dispersion.numerator, eq.dispersion.denominator)
    a = eq.rational_parameter("the exact expansion at a pole")
    v, constant = _RING(1), sympy.QQ(a.numerator, a.denominator) * _t ** (p * d)
    for j in range(1, integer("terms", terms, 1, MAX_TERMS)):
        # Order j of v^d − c t^(p+2) u″ + a t^(pd) = z t^(2p) v^(d−2), without the unknown.
        rest = rs_pow(v, d, _t, j + 1) - (_z0 + _t) * _t ** (2 * p) * v ** (d - 2) + constant
        known, weight = rest.coeff_wrt(_t, j), d - c * (j - p) * (j - p - 1)
        if weight == 0 and known != 0:
            raise ArithmeticError("the equation does not have the Painlevé property")
        v += (-known / weight if weight else _lambda) * _t**j
    return v


def laurent_series(eq: Equation | str, terms: int = 8) -> sympy.Expr:
    """Expand the solution at a movable pole z₀.

    For Painlevé II this is the pole of residue +1. For the other kind, negate a and u.

    Parameters
    ----------
    eq : Equation or str
        The equation. A parameter must be real.
    terms : int
        How many powers of t to give, zeros included. At most 200.

    Returns
    -------
    sympy.Expr
        The series in t = z − z₀, with z₀ and λ as symbols.

    Examples
    --------
    >>> laurent_series("PII", 4)
    t**2/2 + t*z_0/3 + 1/t
    """
    eq = resolve(eq)
    return sympy.expand(_regular_part(eq, terms).as_expr() / T**eq.pole_order)


def partition_function(eq: Equation | str, terms: int = 8) -> sympy.Expr:
    """Expand the partition function Z = exp F at a movable pole, where F″ = −u or −u².

    The arguments and the symbols are those of `laurent_series`. The constants of integration are
    fixed by Z = t + O(t³).

    Examples
    --------
    >>> partition_function("PI", 6)
    -t**6/20 - t**5*z_0/20 + t
    """
    eq = resolve(eq)
    heat = rs_pow(_regular_part(eq, terms), eq.heat_power, _t, terms)
    # The double pole integrates to log t, and so makes Z vanish.
    rest = sum((heat.coeff_wrt(_t, j) * _t**j / (j * (1 - j)) for j in range(2, terms)), _RING(0))
    return (_t * rs_exp(rest, _t, terms)).as_expr() if rest else T
