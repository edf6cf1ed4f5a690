"""Free energies: F″(z) = −u for Painlevé I and −u² for Painlevé II (2.17), (2.42).

In the notation of `recursion`, both read x²(q²θ² + qθ)F = −U^(d−1). F is a transseries in the
same σ as the solution, without the factor √z. The two constants of integration are set to zero.
"""

from dataclasses import replace
from fractions import Fraction

from flint import fmpq, fmpq_poly

from ..equations import PI, Equation
from ..numerics.surd import Surd
from .recursion import Lattice, mirror
from .sectors import Sector, build

# x/g_s for the (2,3) minimal string at its conformal background.
MINIMAL_STRING_SCALE = Fraction(8, 3)


def _uncharged(recursion: Lattice[fmpq_poly], n: int, _m: int) -> fmpq_poly:
    """y²F_(n,n). The place of the constant term holds the coefficient of the logarithm."""
    op = recursion.operators
    heat = recursion.sector(n, n, op.heat_power).coeffs()
    weights = (op.q * nu * (op.q * nu + 1) if nu else op.q for nu in range(-2, len(heat) - 2))
    return fmpq_poly([-c / (op.radicand * w) for c, w in zip(heat, weights, strict=True)])


def _charged(recursion: Lattice[fmpq_poly], n: int, m: int) -> fmpq_poly:
    """F_(n,m) for n ≠ m, up the diagonal from the edge of the lattice."""
    if n < m:
        return mirror(_charged(recursion.mirrored, m, n), m, n)
    op, k = recursion.operators, n - m
    q, hk, action = op.q, op.h * k, op.action * k
    # The last two sectors on the diagonal enter through μ and μ² in θ = T − hkμ.
    before, last = fmpq_poly(), fmpq_poly()
    for depth in range(m + 1):
        source = recursion.sector(k + depth, depth, op.heat_power) / -op.radicand
        source += 2 * hk * q * q * op.y_t(last, k).left_shift(1)
        source += (hk * q * last - (hk * q) ** 2 * before).left_shift(2)
        found = [fmpq(0), fmpq(0)]
        for j in range(recursion.length(n, m)):
            nu = j + op.offset(k)
            rest = source[j] - q * action * (q * (2 * nu - 3) + 1) * found[-1]
            rest -= q * (nu - 2) * (q * (nu - 2) + 1) * found[-2]
            found.append(rest / (q * action) ** 2)
        before, last = last, fmpq_poly(found[2:])
    return last


def free_energy(eq: Equation | str, n: int, m: int, terms: int = 4, log_power: int = 0) -> Sector:
    """Compute a sector of the free energy, in the string coupling g_s = x.

    The arguments are those of `sector`. A term in log g_s is not among the result's coefficients,
    but in its `log_coefficient`.

    Examples
    --------
    >>> genus = free_energy("PI", 0, 0, terms=5)
    >>> genus.start, genus.coefficients, genus.log_coefficient
    (Fraction(-2, 1), (-4/15, 0, 0, 0, 7/5760), 1/60)
    """
    read, drop = (_uncharged, 2) if n == m else (_charged, 0)
    series = replace(build(eq, n, m, terms, log_power, read, drop), symbol="F", variable="g_s")
    place = -series.start
    if n != m or not 0 <= place < terms:
        return series
    coefficients = list(series.coefficients)
    logarithm, coefficients[int(place)] = coefficients[int(place)], Surd(0)
    return replace(series, coefficients=tuple(coefficients), log_coefficient=logarithm)


def minimal_string_free_energy(n: int, m: int, terms: int = 4, log_power: int = 0) -> Sector:
    """Compute a sector of the free energy of the (2,3) minimal string.

    It is that of Painlevé I at x = 8g_s/3, and has the action 3√3/5. The logarithms are those of
    g_s, which fixes the meaning of σ₁ and σ₂ beyond linear order.

    The arguments are those of `free_energy`.

    Examples
    --------
    >>> minimal_string_free_energy(0, 0).coefficients[0]
    -3/80
    """
    series = free_energy(PI, n, m, terms, log_power)
    root = Surd.sqrt(MINIMAL_STRING_SCALE)
    coefficients = tuple(
        c * root ** int(2 * (series.start + g)) for g, c in enumerate(series.coefficients)
    )
    return replace(series, coefficients=coefficients)
