"""Stokes data as SymPy expressions in γ_E, log Ã, π and zeta values, and their patterns.

With L = γ_E + log Ã, the logarithm of Ã^t/Γ(1 + t) is Lt − Σ_(k≥2) ζ(k)(−t)^k/k.
The results are polynomials in the symbol L, which `spelled_out` replaces. They need a = 0.
"""

from functools import cache

import sympy
from sympy import Expr

from ..alien import bridge, lattice
from ..alien.lattice import Site, Vectors
from ..equations import Equation
from ..numerics.precision import integer
from .constants import ClosedForm

MAX_DEPTH = 30
L = sympy.Symbol("L", positive=True)
RATIO = sympy.Symbol("c")  # N_0/N_1 on one diagonal
H = sympy.Symbol("h")  # α/2


def zeta_symbol(k: int) -> Expr:
    """ζ(k) as a symbol. SymPy would turn an even zeta value into a power of π."""
    return sympy.Symbol(rf"\zeta({k})")


def _exp_series(logarithm: list[Expr]) -> list[Expr]:
    """The coefficients of exp Σ_(k≥1) logarithm[k−1] t^k/k."""
    found = [sympy.Integer(1)]
    for p in range(1, len(logarithm) + 1):
        terms = (logarithm[k] * found[p - 1 - k] for k in range(p))
        found.append(sympy.expand(sympy.Add(*terms) / p))
    return found


def scales(eq: Equation | str, normalization: str) -> tuple[Expr, Expr]:
    """σ₁/σ₁ᶠ and σ₂/σ₂ᶠ exactly, where σ is in the given normalisation."""
    form = ClosedForm.of(eq, normalization)
    form.eq.require_homogeneous("an exact expression for Stokes data")
    if form.free_energy:
        return sympy.Integer(1), sympy.Integer(1)
    size = form.kappa / sympy.sqrt(sympy.pi * sympy.sympify(form.eq.alpha))
    return -sympy.I * size, size


@cache
def number(eq: Equation | str, ell: int, p: int, normalization: str = "solution") -> Expr:
    """The Stokes number N^(ell)_(1−p) as an exact expression.

    The arguments are those of `stokes_number`, with p at most 30. The result is a polynomial in the
    symbol L = γ_E + log Ã.

    Examples
    --------
    >>> number("PII", 1, 2, "free-energy")
    -2*L**2/pi**2 + 1/3
    """
    kappa, ell = ClosedForm.of(eq, normalization).kappa, lattice.diagonal(ell)
    p, size, sign = integer("p", p, 0, MAX_DEPTH), abs(ell), 1 if ell > 0 else -1
    rate = -sign * sympy.I * kappa**2 / (2 * sympy.pi)  # the t of Γ(1 + t) is rate × μᶠ
    first = rate * L + (sympy.Rational(kappa**2, 2) if ell < 0 else 0)
    logarithm = [first, *(-sympy.zeta(k) * (-rate) ** k for k in range(2, p + 1))]
    (one, two), site = scales(eq, normalization), lattice.vector_site(ell, p)
    boundary = sympy.Rational((-sign * kappa) ** (size - 1), size**2)
    units = one ** site[0] * two ** site[1]
    return sympy.expand(boundary * units * _exp_series([size * c for c in logarithm[:p]])[p])


def vectors(eq: Equation | str, normalization: str = "solution") -> Vectors[Expr]:
    """The exact Stokes vectors, in the form that the functions of `alien` take.

    `eq` and `normalization` are as for `stokes_number`.

    Examples
    --------
    >>> vectors("PII", "free-energy")((1, -1))
    (-1, 0)
    """
    return lattice.structured(lambda ell, p: number(eq, ell, p, normalization))


def residue(
    eq: Equation | str, source: Site, target: Site, normalization: str = "solution"
) -> Expr:
    """The Borel residue 𝖲_(source → target) as an exact expression.

    The arguments are those of `borel_residue`. The result is a polynomial in L = γ_E + log Ã.

    Examples
    --------
    >>> residue("PI", (1, 1), (1, 0), "free-energy")
    I*L/pi
    """
    return sympy.sympify(bridge.residue(vectors(eq, normalization), source, target))


def spelled_out(eq: Equation | str, expression: Expr) -> Expr:
    """Put γ_E + log Ã in place of the symbol L.

    `expression` is a result of `number` or `residue` for the same equation.

    Examples
    --------
    >>> spelled_out("PII", L)
    EulerGamma + log(16)
    """
    a_tilde = sympy.sympify(ClosedForm.of(eq).a_tilde)
    return sympy.sympify(expression).subs(L, sympy.EulerGamma + sympy.log(a_tilde))


def pattern(ell: int | Expr, p: int) -> Expr:
    """The ratio N^(ell)_(1−p)/N^(ell)_1 in a form that holds for both equations.

    Parameters
    ----------
    ell : int or sympy.Symbol
        The forward diagonal.
    p : int
        The depth on the diagonal, 0, 1, 2, …

    Returns
    -------
    sympy.Expr
        A polynomial in the symbols c = N^(ell)_0/N^(ell)_1, h and ζ(k).

    Examples
    --------
    >>> pattern(1, 2)
    -\\zeta(2)*h**2/2 + c**2/2
    """
    logarithm = [RATIO, *(-ell * zeta_symbol(k) * (-H) ** k for k in range(2, p + 1))]
    return _exp_series(logarithm[:p])[p]


def pattern_latex(ell: int | Expr, p: int) -> str:
    """`pattern` as LaTeX, by falling powers of c, with the zeta values of each weight together."""
    text = ""
    for weight in range(p + 1):
        zetas = pattern(ell, p).coeff(RATIO, p - weight).coeff(H, weight)
        if zetas == 0:
            continue
        factor, zetas = sympy.factor_terms(zetas).as_independent(
            *map(zeta_symbol, range(2, p + 1)), as_Add=False
        )
        text += " - " if factor.could_extract_minus_sign() else " + "
        front = -factor if factor.could_extract_minus_sign() else factor
        parts = [sympy.latex(x) for x in (front, RATIO ** (p - weight), H**weight) if x != 1]
        bracket = rf"\left({sympy.latex(zetas)}\right)" if zetas.is_Add else sympy.latex(zetas)
        text += r"\,".join(parts + ([bracket] if zetas != 1 else []))
    return text.removeprefix(" + ") or "1"
