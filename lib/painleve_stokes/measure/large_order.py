"""Stokes data from the late coefficients of the sectors (n,n) (Sections 4.1 and 6.1).

The fundamental relation (4.19) gives the coefficient of x^G in Φ_(n,n) as

    iπ u = −Σ 𝖲_((n,n) → (q+t,q)) Σ_k (ht)^k/k! Σ_h u_h^(q−k+t,q−k) H̃_k(G − β − h, tA).

The sum over h diverges. `factorial_series` turns it into a series in 1/(G − β), whose Borel
transform has branch points at log(1 ± 1/t). It is summed below the axis, like S₋.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache, partial

from flint import acb, acb_poly, acb_series, arb

from ..alien.lattice import Site, Vector, charge, oriented
from ..alien.residues import Residues
from ..equations import Equation, resolve
from ..numerics.convert import to_ball, to_mpmath
from ..numerics.estimate import Estimate
from ..numerics.precision import bits_for, integer, working
from ..numerics.surd import Surd, to_fmpq
from ..resummation.borel import BorelPade
from ..resummation.laplace import Ray
from ..tasks import pool
from ..tasks.memory import require_memory
from ..transseries.rounded import held_sectors
from ..transseries.sectors import prepare, sector
from .dampings import LN_10
from .factorial_series import expanded
from .system import Measurement, needed_depths, solve_diagonal

# Further branch points lie 2πi above and below the real ones.
_RAY = Ray(-0.6, 0.6)
_BYTES_PER_BIT = 1.2  # the peak, as measured, for each bit of terms × log₂(terms!) in a sector

Request = tuple[int, int]  # G, and the digits wanted there


def memory(eq: Equation, site: Site, terms: int) -> float:
    """The bytes of the exact sectors up to `site`, whose coefficients grow like factorials."""
    return _BYTES_PER_BIT * terms**2 * math.log2(terms + 1) * (held_sectors(eq, [site]) + 1)


def _sums(
    name: str,
    site: Site,
    terms: int,
    conformal: bool,
    derivatives: int,
    requests: tuple[Request, ...],
) -> list[list[Estimate]]:
    """For each G: Σ_h u_h H̃_k(G − β − h, tA)/k!, for k ≤ `derivatives`."""
    eq, t = resolve(name), charge(site)
    series, action = sector(eq, *site, terms), eq.action * t
    with working(64):
        # Cuts that start a little early are as good, and can be given exactly.
        cuts = [
            to_mpmath((1 + arb(sign) / t).log() * (1 - arb(2) ** -60))
            for sign in (1, -1)
            if t + sign
        ]
    approximant = BorelPade(expanded(series, action), cuts if conformal else None)
    return late_sums(approximant, series.start, action, derivatives, requests, _RAY)


def late_sums(
    approximant: BorelPade,
    start: Fraction,
    action: Surd,
    derivatives: int,
    requests: Sequence[Request],
    ray: Ray,
) -> list[list[Estimate]]:
    """For each G and each k ≤ `derivatives`, Σ_h u_h H̃_k(G − β − h, tA)/k!, for any transseries.

    The sector has the leading power β = `start` and the `action` tA. `approximant` is that of its
    factorial series in 1/(G − β), and `ray` lies below the real axis.
    """
    approximant.pade(bits_for(max(digits for _, digits in requests) + 10))
    found = []
    for power, digits in requests:
        if (m := power - start) <= 0:
            raise ValueError(
                f"the coefficient of x^{power} comes too early for a sector from x^{start}"
            )
        sums = approximant.sums(1 / m, -1, digits=digits, derivatives=derivatives, ray=ray)
        with working(bits_for(digits + 10), derivatives + 1):
            # The sums are derivatives in 1/M. Compose them into a Taylor series in M = G − β.
            moved = acb_series([acb(to_fmpq(m)), 1])
            shift = acb_poly([0, *(1 / moved).coeffs()[1:]])
            taylor = acb_poly([s.heuristic_ball() / math.factorial(k) for k, s in enumerate(sums)])
            total = acb_series(taylor(shift).coeffs())
            total *= moved.gamma() * (-moved * action.ball().log()).exp()
            found.append([Estimate.from_ball(total[k]) for k in range(derivatives + 1)])
    return found


class _Responses:
    """What each sector of up to len(terms) instantons adds to the coefficients at `powers`."""

    def __init__(
        self,
        eq: Equation,
        powers: Sequence[int],
        last: int,
        terms: Sequence[int],
        conformal: bool,
        spare: int,
    ) -> None:
        self._eq, count = eq, len(terms)
        # No more digits than the first neglected instanton leaves.
        requests = {
            t: tuple((g, math.ceil(g * math.log((count + 1) / t) / LN_10) + spare) for g in powers)
            for t in range(1, count + 1)
        }
        self.digits = max(digits for _, digits in requests[1])
        sites = [(j + t, j) for t in requests for j in range(last + 1)]
        calls = [
            (eq.name, s, terms[charge(s) - 1], conformal, last - s[1], requests[charge(s)])
            for s in sites
        ]
        deepest = tuple((last + t, last, terms[t - 1]) for t in requests)
        found = pool.run(_sums, calls, first=(prepare, (eq.name, deepest)))
        self._found = {
            s: dict(zip(powers, sums, strict=True)) for s, sums in zip(sites, found, strict=True)
        }

    def at(self, power: int, site: Site) -> acb:
        """What sector `site`, with its logarithms, adds to iπ times the coefficient of x^power."""
        rate = charge(site) * self._eq.alpha.ball() / 2
        parts = (self._found[site[0] - k, site[1] - k][power][k] for k in range(min(site) + 1))
        return acb_poly([part.heuristic_ball() for part in parts])(rate)


def predictions(
    eq: Equation | str,
    n: int,
    genera: Sequence[int],
    residues: Residues,
    terms: Sequence[int],
    *,
    conformal: bool = False,
) -> list[list[Estimate]]:
    """Predict late coefficients of a sector (n,n) from given Borel residues, by (4.19).

    Parameters
    ----------
    eq : Equation or str
        The equation, without a parameter.
    n : int
        The sector is (n,n).
    genera : sequence of int
        Each g stands for the coefficient of x^(2g + n), the paper's u_(4g).
    residues : callable
        Gives the Borel residue from one site to another.
    terms : sequence of int
        How many terms to sum of the sectors with 1, 2, … instantons.
    conformal : bool
        Whether the sums use a conformal map.

    Returns
    -------
    list of list of Estimate
        For each g, the predictions from 1, 2, … instantons. The errors are those of the sums,
        and do not cover the instantons left out.

    Raises
    ------
    ValueError
        If the equation has a parameter, or a g is too small for so many instantons.

    Examples
    --------
    >>> from painleve_stokes import borel_residue
    >>> [[found]] = predictions("PI", 0, [20], lambda *ends: borel_residue("PI", *ends), [30])
    >>> print(found.text(8), f"{float(sector('PI', 0, 0, 41).coefficients[40]):.7e}")
    -1.2528807e+27 -1.2528807e+27
    """
    eq, powers = resolve(eq), [2 * g + n for g in genera]
    eq.require_homogeneous("a prediction from the forward residues alone")
    deepest = partial(memory, eq, (n + len(terms), n))
    require_memory(f"a prediction for sector {n, n}", "terms", max(terms), deepest)
    responses = _Responses(eq, powers, n, terms, conformal, spare=12)
    weight = cache(lambda site: residues((n, n), site))
    found: list[list[Estimate]] = []
    with working(bits_for(responses.digits + 10)):
        for power in powers:
            total, row = acb(0), []
            for t in range(1, len(terms) + 1):
                sites = ((q + t, q) for q in range(n + 1))
                total += sum(to_ball(weight(site)) * responses.at(power, site) for site in sites)
                row.append(Estimate.from_ball(total / acb(0, -arb.pi())))
            found.append(row)
    return found


class _LateTerms:
    """The relations for the sectors (n,n) with n ≤ `last`, at x^(2g) and x^(2g+1).

    The backward singularities give what the forward ones of the mirrored equation give, times
    (−1)^(G+n). So a backward site stands here for a forward site of that equation. Where it is the
    same equation, the two halves cancel at one power, and are equal at the other.
    """

    def __init__(self, eq: Equation, g: int, terms: int, ell: int, last: int) -> None:
        self._eq, self._g, self.both_ways = eq, g, eq.mirrored != eq
        prepare(eq, [(last, last, 2 * g + 2)])
        powers = [2 * g, 2 * g + 1][: last + 1 + self.both_ways]
        self._responses = {
            own: _Responses(own, powers, last, [terms] * ell, False, 10 + 2 * last)
            for own in dict.fromkeys((eq, eq.mirrored))
        }
        self.digits = self._responses[eq].digits

    def _powers(self, n: int) -> list[int]:
        return [2 * self._g + (n + k) % 2 for k in range(1 + self.both_ways)]

    def _forward(self, site: Site) -> tuple[Equation, Site]:
        return (self._eq if charge(site) > 0 else self._eq.mirrored), oriented(site, charge(site))

    def observed(self, n: int) -> list[acb]:
        late = sector(self._eq, n, n, 2 * self._g + 2).coefficients
        factor = (1 + self.both_ways) * arb.pi()
        return [acb(0, factor * late[power - n].ball()) for power in self._powers(n)]

    def response(self, n: int, site: Site) -> list[acb]:
        (eq, forward), sign = self._forward(site), 1 if charge(site) > 0 else -1
        return [
            self._responses[eq].at(power, forward) * sign ** (power + n)
            for power in self._powers(n)
        ]

    def size(self, n: int, site: Site) -> list[arb]:
        eq, (top, q) = self._forward(site)
        edge, action = sector(eq, top - q, 0, 1), (top - q) * eq.action.ball()
        sizes = []
        for m in (power - arb(to_fmpq(edge.start)) for power in self._powers(n)):
            logarithm = 1 + abs((top - q) * eq.alpha.ball() / 2 * (m / action).log())
            leading = abs(edge.coefficients[0].ball()) * m.gamma() / action**m
            sizes.append(leading * logarithm**q / math.factorial(q))
        return sizes


def measure(
    eq: Equation | str, genera: Sequence[int], depths: Sequence[int], terms: int
) -> Measurement:
    """Measure forward Stokes vectors from late coefficients of the sectors (n,n).

    Parameters
    ----------
    eq : Equation or str
        The equation. A parameter must be real.
    genera : sequence of int
        For each diagonal, the g at which the coefficients of x^(2g) or x^(2g+1) are read. A
        higher diagonal needs a smaller g, since a large one magnifies the errors of those
        below.
    depths : sequence of int
        The largest p on the diagonals 1, 2, ….
    terms : int
        How many terms of each instanton sector to sum, from 12 to 5000.

    Returns
    -------
    Measurement
        The vectors and numbers with their errors, and the genera as its `settings`.

    Raises
    ------
    ValueError
        If `genera` and `depths` differ in length, or a g is too small for its depth. Also if it
        would take over 4 GB, and the message then names what fits.

    Examples
    --------
    >>> print(measure("PII", [30], [1], terms=40).numbers[1, 1].text(10))
    -5.345514404i
    """
    eq, needed = resolve(eq), needed_depths([integer("each depth", d, 0, 100) for d in depths])
    terms = integer("terms", terms, 12, 5000)
    if not needed or len(genera) != len(needed):
        raise ValueError("there must be at least one depth, and one genus for each")
    diagonals = list(enumerate(zip(genera, needed, strict=True), start=1))
    for ell, (g, depth) in diagonals:
        n, what = depth + ell - 1, f"diagonal {ell} down to p = {depth}"
        require_memory(what, "terms", terms, partial(memory, eq, (n + ell, n)))
        late = partial(lambda site, g: memory(eq, site, 2 * g + 2), (n, n))
        require_memory(what, "g", integer("g", g, n + 3, 5000), late)
    known: dict[Site, Vector] = {}
    for ell, (g, depth) in diagonals:
        relations = _LateTerms(eq, int(g), terms, ell, depth + ell - 1)
        with working(bits_for(relations.digits + 20)):
            known |= solve_diagonal(relations, known, ell, depth, True, relations.both_ways)
    with working(bits_for(genera[0] + 20)):
        return Measurement.of(known, 1, list(depths), list(genera))
