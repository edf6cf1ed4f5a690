"""The logarithm-free sectors of R, exactly, as polynomials in u. `phase` has the notation.

Sector (n,m) is κ Σ_j p_j(u) y^(j + ε/2), with ε = (n + m) mod 2. The ODE is linear in each new
term, and takes only a few products and derivatives, where the string equation takes every
derivative.

The string equation cannot tell σ from σ times a series in g, and the ODE cannot tell it from σ
times a series in 1/N. We take the σ that suits both. Only then are the Stokes data numbers.
"""

import threading
from collections import Counter, defaultdict
from functools import cache, lru_cache, reduce
from itertools import product
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from ..alien.lattice import Site, charge
from ..numerics.progress import pulse
from .phase import ZERO, Phase, U

_ORIGIN = (0, 0)
_Place = tuple[Site, int]  # a sector, and the number of one of its terms


class _Term:
    """One term of R, with what the ODE makes of it. It is the `Order` that the equation gets.

    Each quantity that is differentiated or multiplied is kept, since later terms need it. The
    equation makes the same calls in every term, so their order tells which quantity is which.
    """

    def __init__(self, phase: Phase, place: _Place, r: fmpq_poly, before: "_Term | None") -> None:
        self._phase, (self._site, self._j), self._before = phase, place, before
        self.r, self.kept = r, list[fmpq_poly]()
        self.square, self.left = phase.equation(self, r)

    def _keep(self, p: fmpq_poly) -> int:
        self.kept.append(p)
        return len(self.kept) - 1

    def delta(self, p: fmpq_poly, growth: fmpq_poly) -> fmpq_poly:
        flow, (n, m), j, slot = self._phase.flow, self._site, self._j, self._keep(p)
        total = flow.exponent * (n - m) * p
        if self._before:
            total += flow.derivative(self._before.kept[slot], growth, power((n, m), j - 1))
        if self._before and m:  # δ ξ^(−khμ) has a factor μ, which leads up the diagonal
            below = term(self._phase, (n - 1, m - 1), j - 1).kept[slot]
            total -= (n - m) * flow.log_rate * flow.of_xi * below
        return total

    def times(self, p: fmpq_poly, q: fmpq_poly | None = None, *, odd: bool = False) -> fmpq_poly:
        a = self._keep(p)
        b, site, j = a if q is None else self._keep(q), self._site, self._j
        total = _inner_products(self._phase, site, j, a, b, odd)
        # The products with the first two terms of sector (0,0) hold terms that are still on trial.
        for i, own in enumerate((self, self._before)):
            if own is None or (site == _ORIGIN and j < 2 * i):
                break
            if site == _ORIGIN and j == 2 * i:
                total = total + own.kept[a] * own.kept[b]
            else:
                first = term(self._phase, _ORIGIN, i).kept
                for c, d, count in [(a, a, 2)] if a == b else [(a, b, 1), (b, a, 1)]:
                    if first[c] and own.kept[d]:
                        total = total + count * first[c] * own.kept[d]
        return total


_terms: dict[tuple[Phase, Site], list[_Term]] = defaultdict(list)
_lock = threading.RLock()


def power(site: Site, j: int) -> fmpq:
    """The power of y in term j of a sector."""
    return j + fmpq(sum(site) % 2, 2)


def term(phase: Phase, site: Site, j: int) -> _Term:
    """Term j of a sector with n ≥ m. Terms are kept for the life of the process."""
    with _lock:
        known = _terms[phase, site]
        while len(known) <= j:
            known.append(_solve(phase, site, len(known)))
    return known[j]


def _mirror_sign(site: Site, j: int) -> int:
    """Sector (m,n) is sector (n,m) at −g. A quantity with a single δ gains another sign."""
    return -1 if site[0] < site[1] and (j + sum(site) // 2) % 2 else 1


def polynomial(phase: Phase, site: Site, j: int) -> fmpq_poly:
    """The p_j of any sector."""
    return _mirror_sign(site, j) * term(phase, (max(site), min(site)), j).r


class _Factor(NamedTuple):
    """The polynomial v^shift · numerator/denominator, in v = u/stretch."""

    numerator: fmpz_poly
    denominator: fmpz
    shift: int


@cache
def _factor(phase: Phase, place: _Place, slot: int, odd: bool) -> _Factor:
    """A kept quantity, ready to multiply. A high power of u divides those of the sectors (n,n)."""
    (n, m), j = place
    if n < m:
        mirror, sign = _factor(phase, ((m, n), j), slot, odd), _mirror_sign(*place) * (-1) ** odd
        return mirror._replace(denominator=sign * mirror.denominator)
    p = term(phase, *place).kept[slot](phase.stretch * U)
    whole = p.numer()
    shift = next((i for i in range(whole.length()) if whole[i]), 0)
    return _Factor(whole.right_shift(shift), p.denom(), shift)


@lru_cache(maxsize=128)
def _pairs(site: Site, j: int, square: bool) -> Counter[tuple[_Place, _Place]]:
    """The pairs of terms whose products make up term j, each with the number of its equals."""

    def first(own: Site) -> int:
        return 2 if own == _ORIGIN else 1 - sum(own) % 2

    counts: Counter[tuple[_Place, _Place]] = Counter()
    if (neutral := charge(site) == 0) and (j + site[0]) % 2:  # these have only every other power
        return counts
    for one in product(range(site[0] + 1), range(site[1] + 1)):
        other = site[0] - one[0], site[1] - one[1]
        last = j - sum(one) % 2 * (sum(other) % 2)  # √y √y = y
        for i in range(first(one), last - first(other) + 1):
            p, q = (one, i), (other, last - i)
            pair = (q, p) if square and q < p else (p, q)
            if neutral:  # a product then equals its mirror image
                p, q = (one[::-1], i), (other[::-1], last - i)
                pair = min(pair, (q, p) if square and q < p else (p, q))
            counts[pair] += 1
    return counts


@lru_cache(maxsize=256)  # `_solve` asks up to three times for each, between other sectors
def _inner_products(phase: Phase, site: Site, j: int, a: int, b: int, odd: bool) -> fmpq_poly:
    """Term j of the product of the kept quantities a and b, from terms that are known."""
    pulse()
    products = []
    for (one, other), count in _pairs(site, j, a == b).items():
        p, q = _factor(phase, one, a, odd), _factor(phase, other, b, odd)
        if p.numerator and q.numerator:
            products.append((count, p, q, p.denominator * q.denominator))
    # One denominator serves all: to reduce each product would take most of the time.
    common, total = reduce(fmpz.lcm, (entry[3] for entry in products), fmpz(1)), fmpz_poly()
    for count, p, q, denominator in products:
        whole = p.numerator * q.numerator * (count * common // denominator)
        total += whole.left_shift(p.shift + q.shift)
    return fmpq_poly(total, common)(U / phase.stretch)


def _solve(phase: Phase, site: Site, j: int) -> _Term:
    if j == 0:  # the zeros are the normalisation of σ₁, and the scale of ξ
        r = {_ORIGIN: phase.planar, (1, 0): phase.instanton}.get(site)
        if r is not None or charge(site) == 1:
            return _Term(phase, (site, 0), ZERO if r is None else r, None)
    k, before = charge(site), term(phase, site, j - 1) if j else None
    trial = _Term(phase, (site, j), ZERO, before)
    if k != 1:
        r = trial.left / ((1 - k * k) * phase.stiffness)
    else:
        # The term drops out of its own order. In the next it appears with its derivative.
        left, flow = _Term(phase, (site, j + 1), ZERO, trial).left, phase.flow
        slope = left * flow.exponent / (-2 * phase.stiffness * phase.instanton)
        r = phase.instanton * flow.antiderivative(slope, ZERO, fmpq(j), phase.at_anchor(site[1], j))
    return _Term(phase, (site, j), r, before)
