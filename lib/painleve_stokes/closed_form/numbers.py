"""Stokes numbers, Stokes vectors and Borel residues at any precision (Section 5).

Given the closed form, ball arithmetic makes every digit rigorous.
"""

import math
from functools import cache

from flint import acb

from ..alien import bridge, lattice
from ..alien.lattice import Site, Vectors
from ..equations import Equation
from ..numerics.adaptive import to_digits
from ..numerics.convert import MpNumber, Number, to_ball
from ..numerics.precision import integer
from .constants import ClosedForm

MAX_DEPTH = 1000
MAX_DIAGONAL = 1000
# `borel_residue` refuses a sum over chains that would take about this many products, or more.
_MOST_WORK = 25 * 10**6


def diagonal_numbers(form: ClosedForm, ell: int, count: int) -> list[acb]:
    """The Stokes numbers N^(ell)_(1−p) for p < count, as balls at FLINT's current precision."""
    one, two = form.scales()
    boundary = acb(-form.kappa if ell > 0 else form.kappa) ** (abs(ell) - 1) / ell**2
    sites = (lattice.vector_site(ell, p) for p in range(count))
    series = form.series(ell, acb(0), count)
    return [boundary * c * one**a * two**b for c, (a, b) in zip(series, sites, strict=True)]


def vectors(form: ClosedForm, depth: int) -> Vectors:
    """The Stokes vectors with p ≤ depth as balls, in the form that `alien` takes."""
    numbers = cache(lambda ell: diagonal_numbers(form, ell, depth + 1))
    return lattice.structured(lambda ell, p: numbers(ell)[p])


def stokes_number(
    eq: Equation | str, ell: int, p: int, *, digits: int = 50, normalization: str = "solution"
) -> MpNumber:
    """The Stokes number N^(ell)_(1−p), from the closed form.

    It is the coefficient of λ^p in the generating function (5.16) or (5.66) of its diagonal,
    N^(ell)_1 (Ã^(hλ)/Γ(1 + hλ))^ell for ell > 0 and a = 0. The classical Stokes constant is the
    case ell = 1, p = 0. `measure_stokes_number` finds the same number without the closed form.

    Parameters
    ----------
    eq : Equation or str
        `PI`, `PII`, `painleve_two(a)`, or the name of one.
    ell : int
        The diagonal, which belongs to the Borel singularity at ell·A. It is positive for forward
        data, and negative for backward data.
    p : int
        The depth on the diagonal, from 0 to 1000.
    digits : int
        The significant digits of the result.
    normalization : {"solution", "free-energy"}
        The units of σ₁ and σ₂. In the second, which needs a = 0, N^(1)_1 = N^(−1)_1 = 1.

    Returns
    -------
    mpf or mpc
        The number.

    Raises
    ------
    ValueError
        If `ell` is 0, or if |ell| or `p` exceeds 1000, or if the normalisation needs a = 0.

    Examples
    --------
    >>> import mpmath
    >>> mpmath.nstr(stokes_number("PI", 1, 1), 20)
    '(0.0 - 2.4396269086100288754j)'
    >>> stokes_number("PI", 2, 0, normalization="free-energy")
    mpf('-0.25')
    """
    form, ell = ClosedForm.of(eq, normalization), lattice.diagonal(ell, MAX_DIAGONAL)
    p = integer("p", p, 0, MAX_DEPTH)
    return to_digits(lambda: diagonal_numbers(form, ell, p + 1)[p:], digits)[0]


def stokes_vector(
    eq: Equation | str, site: Site, *, digits: int = 50, normalization: str = "solution"
) -> tuple[MpNumber, MpNumber]:
    """The Stokes vector S_(a,b), from the closed form.

    In an alien derivative of sector (n, m), it gives sector (n + a, m + b) the weight
    S_(a,b)·(n + a, m + b). It is a Stokes number times a direction, by (3.32) and (3.33).

    Parameters
    ----------
    site : pair of int
        The step (a, b) on the lattice of sectors.
    eq, digits, normalization
        As for `stokes_number`.

    Returns
    -------
    tuple of mpf or mpc
        The two components. Both are zero if a = b, or if a or b exceeds 1.

    Raises
    ------
    ValueError
        If an entry of `site` is below −1000.

    Examples
    --------
    >>> stokes_vector("PII", (1, -1), normalization="free-energy")
    (mpf('-1.0'), mpf('0.0'))
    """
    form, site = ClosedForm.of(eq, normalization), lattice.as_site(site, "the site", -MAX_DEPTH)
    one, two = to_digits(lambda: vectors(form, 1 - max(site))(site), digits)
    return one, two


def borel_residue(
    eq: Equation | str,
    source: Site,
    target: Site,
    *,
    digits: int = 50,
    normalization: str = "solution",
) -> MpNumber:
    """The Borel residue 𝖲_(source → target), from the closed form.

    It is minus the weight of Φ_target in the jump of Φ_source across a Stokes line, (3.18).

    Parameters
    ----------
    source, target : pair of int
        The two sectors (n, m).
    eq, digits, normalization
        As for `stokes_number`.

    Returns
    -------
    mpf or mpc
        The residue. It is zero if no chain of alien derivatives joins the sectors.

    Raises
    ------
    ValueError
        If an index is negative, or the sectors are so far apart that the sum would take minutes.

    Examples
    --------
    >>> borel_residue("PI", (2, 2), (5, 2), normalization="free-energy")
    mpf('-10.0')
    """
    form = ClosedForm.of(eq, normalization)
    source = lattice.as_site(source, "the source", 0, MAX_DEPTH)
    target = lattice.as_site(target, "the target", 0, MAX_DEPTH)
    ell = lattice.charge(target) - lattice.charge(source)
    drop = max(0, lattice.oriented(source, ell)[1] - lattice.oriented(target, ell)[1])
    if (abs(ell) * (drop + 1)) ** 2 * min(abs(ell) - 1, drop + 1) > _MOST_WORK:
        raise ValueError(
            f"{source} and {target} are too far apart: the chains between them would take "
            "minutes to sum. The limit is near (40,40) → (20,0), or (300,300) → (6,0)."
        )
    return to_digits(lambda: [bridge.residue(vectors(form, drop), source, target)], digits)[0]


def generating_function(
    eq: Equation | str,
    ell: int,
    mu: Number,
    *,
    derivative: int = 0,
    digits: int = 50,
    normalization: str = "solution",
) -> MpNumber:
    """The generating function of a diagonal of Stokes numbers, Σ_p N^(ell)_(1−p) μ^p.

    It is entire in `mu`, and `derivative` is the order of its derivative. The other arguments are
    those of `stokes_number`.

    Examples
    --------
    >>> generating_function("PI", 2, 0, normalization="free-energy")
    mpf('-0.25')
    """
    form, ell = ClosedForm.of(eq, normalization), lattice.diagonal(ell, MAX_DIAGONAL)
    k = integer("derivative", derivative, 0, MAX_DEPTH)

    def compute() -> list[acb]:
        one, two = form.scales()
        taylor = form.series(ell, to_ball(mu, "mu") / (one * two), k + 1)[k]
        return [diagonal_numbers(form, ell, 1)[0] * taylor * math.factorial(k) / (one * two) ** k]

    return to_digits(compute, digits)[0]
