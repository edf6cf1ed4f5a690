"""Stokes numbers, Stokes vectors and Borel residues at any precision (Section 5).

Ball arithmetic makes the digits rigorous, given the closed forms, which are a conjecture.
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
_MOST_WORK = 25 * 10**6


def diagonal_numbers(form: ClosedForm, ell: int, count: int) -> list[acb]:
    """N^(ell)_(1−p) for p < count, at FLINT's current precision."""
    one, two = form.scales()
    edge = acb(-form.kappa if ell > 0 else form.kappa) ** (abs(ell) - 1) / ell**2
    sites = (lattice.vector_site(ell, p) for p in range(count))
    series = form.series(ell, acb(0), count)
    return [edge * c * one**a * two**b for c, (a, b) in zip(series, sites, strict=True)]


def vectors(form: ClosedForm, depth: int) -> Vectors:
    """The Stokes vectors with p ≤ depth, as balls, for use with `alien`."""
    numbers = cache(lambda ell: diagonal_numbers(form, ell, depth + 1))
    return lattice.structured(lambda ell, p: numbers(ell)[p])


def stokes_number(
    eq: Equation | str, ell: int, p: int, *, digits: int = 50, normalization: str = "solution"
) -> MpNumber:
    """N^(ell)_(1−p), from its generating function. It is backward if `ell` is negative.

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
    """The Stokes vector S_(a,b). It is zero if a = b, or if a or b exceeds 1.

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
    """The Borel residue 𝖲_(source → target): minus the weight of Φ_target in 𝔖Φ_source.

    It is zero between sectors that no chain of alien derivatives joins.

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
    """N^(ell)(μ) = Σ_p N^(ell)_(1−p) μ^p, or its derivative of the given order."""
    form, ell = ClosedForm.of(eq, normalization), lattice.diagonal(ell, MAX_DIAGONAL)
    k = integer("derivative", derivative, 0, MAX_DEPTH)

    def compute() -> list[acb]:
        one, two = form.scales()
        taylor = form.series(ell, to_ball(mu, "mu") / (one * two), k + 1)[k]
        return [diagonal_numbers(form, ell, 1)[0] * taylor * math.factorial(k) / (one * two) ** k]

    return to_digits(compute, digits)[0]
