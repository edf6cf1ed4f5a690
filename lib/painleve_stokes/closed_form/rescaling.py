"""The one-instanton term of Painlevé I in other normalisations (Table 4).

If u solves u² − u″/6 = z, then v(z) = λu(κz) solves v² − c v″ = bz, where 36c²κ⁵ = b and λ = 6cκ².
"""

import sympy

from ..equations import PI
from . import exact
from .exact import Expr


def one_instanton(c: Expr, b: Expr, z: Expr) -> tuple[Expr, Expr]:
    """The jump of v across the positive axis, to leading order: its prefactor and its exponent.

    The jump is prefactor × e^(−exponent). Symbols in the arguments must be positive.
    """
    own = sympy.Rational(PI.dispersion)
    kappa = (b * own**2 / c**2) ** sympy.Rational(1, 5)
    x = (kappa * z) ** -sympy.Rational(PI.coupling_power)
    prefactor = c / own * kappa**2 * exact.number(PI, 1, 0) * sympy.sqrt(kappa * z * x)
    return sympy.powsimp(prefactor), sympy.powsimp(sympy.sympify(PI.action) / x)
