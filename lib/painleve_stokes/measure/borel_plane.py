"""Stokes vectors from the jumps of lateral sums (Sections 6.2 and 6.3).

    (S₊ − S₋)Φ_(n,n) = −Σ 𝖲_((n,n) → site) e^(−ell A/x) S₋Φ_site

at one real x for each diagonal, with its x-derivative if the structure of the vectors is not
assumed. Backward vectors come from the same equation at arg x = −π.

As in `dampings`, A/x is called the decay. Accuracies are in nats: n nats is the error e^(−n).
"""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cache, partial

from flint import acb, arb

from ..alien.lattice import Site, Vector, charge, oriented
from ..equations import Equation, resolve
from ..numerics.convert import Number, to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import bits_for, integer, working
from ..numerics.surd import to_fmpq
from ..tasks import pool
from ..tasks.memory import require_memory
from ..transseries.jumps import Point, jumps
from ..transseries.rounded import Truncation, rounded_bytes, rounded_sectors
from ..transseries.sectors import leading_power, sector
from ..transseries.sums import log_on_sheet, lower_sums
from .dampings import LN_10, best_decays, damping_at, interpolated, log_error
from .system import Measurement, needed_depths, solve_diagonal

MAX_ORDER = 10_000
_SCANNED = (0.03, 0.1, 0.25, 0.45, 0.7)  # values of A/x, as parts of the order
# A Padé approximant with two cuts magnifies the error of a coefficient by up to 1 + √2 for each
# term. With this many bits for each, the rounding of the sectors stays below the truncation error.
_BITS_PER_TERM, _SPARE_BITS = 1.3, 96
_SPARE_NATS = 20  # asked of each sum, beyond what the measurement can use
_NATS_PER_SECTOR = 2  # more, since each step down a diagonal magnifies the errors before it
# Inverting the matrix of the relations loses up to about ten digits of working precision for each
# sector, since a sum and its derivative are nearly proportional. To allow more costs nothing.
_DIGITS_LOST_PER_SECTOR = 25

# The coefficients of a sector as a task takes them: a hexadecimal mantissa and a binary exponent.
_Packed = tuple[tuple[str, int], ...]


def _unpacked(series: _Packed) -> list[arb]:
    return [arb((int(mantissa, 16), exponent)) for mantissa, exponent in series]


def _sectors_task(eq: str, wanted: tuple[Truncation, ...], bits: int) -> list[_Packed]:
    found = rounded_sectors(resolve(eq), wanted, bits)
    return [tuple((hex(m), int(e)) for m, e in (c.man_exp() for c in s)) for s in found]


def _jumps_task(
    eq: str, n: int, series: _Packed, points: tuple[Point, ...]
) -> list[list[Estimate]]:
    return jumps(resolve(eq), n, _unpacked(series), points)


def _sums_task(
    series: _Packed, start: Fraction, x: Fraction, digits: int, derivatives: int
) -> list[Estimate]:
    return lower_sums(_unpacked(series), start, x, digits=digits, derivatives=derivatives)


def _bits(order: int) -> int:
    return math.ceil(_BITS_PER_TERM * order) + _SPARE_BITS


def memory(eq: Equation, sites: Sequence[Site], order: int) -> float:
    """The bytes that a measurement takes, which grow like (n × order)² for the sectors (n,n)."""
    return rounded_bytes(eq, sites, order, _bits(order))


class _Sectors:
    """The jumps and sums of some logarithm-free sectors, from Borel transforms through s^order."""

    def __init__(self, eq: Equation, order: int, sites: Sequence[Site]) -> None:
        what = f"a measurement with the sectors up to {max(sites, key=sum)}"
        require_memory(what, "order", order, partial(memory, eq, sites))
        self.eq, self._order, self._bits = eq, order, _bits(order)
        wanted = tuple((*site, order + 2) for site in sorted(set(sites)))
        (found,) = pool.run(_sectors_task, [(eq.name, wanted, self._bits)])
        self._series = {
            (n, m): tuple(map(tuple, series))
            for (n, m, _), series in zip(wanted, found, strict=True)
        }

    def usable_nats(self, x: Fraction, instantons: float) -> float:
        """The accuracy to ask of a sum, to see this many instantons beneath it, in powers of e.

        It is no more than the order is likely to give, with 30% to spare.
        """
        decay = float(self.eq.action) / abs(x)
        return min(instantons * decay, 1.3 * math.sqrt(2 * self._order * decay)) + _SPARE_NATS

    def jump_point(self, x: Fraction, nats: float) -> Point:
        """The point for a jump that is as good as sums of this accuracy would make it."""
        return x, max(math.ceil(nats - float(self.eq.action) / abs(x)), _SPARE_NATS)

    def jumps(self, points: Mapping[int, Sequence[Point]]) -> list[list[list[Estimate]]]:
        """For each n, the jump of sector (n,n) and its derivative, at each of `points[n]`."""
        calls = [(self.eq.name, n, self._series[n, n], tuple(own)) for n, own in points.items()]
        return pool.run(_jumps_task, calls)

    def sums(
        self, x: Fraction, nats: Mapping[Site, float], derivatives: int
    ) -> dict[Site, list[Estimate]]:
        """S₋ of some sectors and its derivatives, each to the relative error e^(−nats[site])."""
        calls, decay = [], float(self.eq.action) / abs(x)
        for site, wanted in nats.items():
            # The error of a sum is about exp(−√(2·order·A/x)), so a rough one needs fewer terms.
            terms = min(self._order, math.ceil(0.6 * wanted**2 / decay) + 20) + 2
            digits = math.ceil(min(wanted, (self._bits - 32) * math.log(2)) / LN_10)
            start = leading_power(self.eq, *site)
            calls.append((self._series[site][:terms], start, x, digits, derivatives))
        return dict(zip(nats, pool.run(_sums_task, calls), strict=True))


def _reached(ell: int, last: int) -> list[Site]:
    """The sectors in the jumps of (0,0), …, (last,last), through |ell| instantons."""
    return [oriented((j + t, j), ell) for t in range(1, abs(ell) + 1) for j in range(last + 1)]


class _JumpRelations:
    """The relations for diagonal `ell` at one x, given the jumps of the sectors (n,n) there."""

    def __init__(
        self,
        sectors: _Sectors,
        x: Fraction,
        ell: int,
        observed: Sequence[Sequence[Estimate]],
        derivatives: int,
    ) -> None:
        self._eq, self._x, self._rows = sectors.eq, x, derivatives + 1
        self._observed, last = observed, len(observed) - 1
        # A sector with more instantons is damped more, and so needs fewer digits.
        nats = {
            site: sectors.usable_nats(x, abs(ell) + 1 - abs(charge(site))) + _NATS_PER_SECTOR * last
            for site in _reached(ell, last)
        }
        self._sums = sectors.sums(x, nats, derivatives)
        self.response = cache(self._response)

    def observed(self, n: int) -> list[acb]:
        return [jump.heuristic_ball() for jump in self._observed[n][: self._rows]]

    def _weight(self, site: Site) -> tuple[acb, acb, acb]:
        """e^(−ell A/x), its logarithmic derivative, and −h·ell."""
        x, action = to_ball(self._x), charge(site) * self._eq.action.ball()
        return (-action / x).exp(), action / x**2, acb(-charge(site) * self._eq.alpha.ball() / 2)

    def _response(self, _n: int, site: Site) -> list[acb]:
        """The weight times S₋ of the sector with its logarithms (2.52), and its derivative."""
        weight, rate, h = self._weight(site)
        x = to_ball(self._x)
        logarithm, total = h * log_on_sheet(x), [acb(0)] * self._rows
        for k in range(min(site) + 1):
            sums = [s.heuristic_ball() for s in self._sums[site[0] - k, site[1] - k]]
            factor = logarithm**k / math.factorial(k)
            total[0] += factor * sums[0]
            if self._rows > 1:
                slope = k * h / x * logarithm ** max(k - 1, 0) / math.factorial(k)
                total[1] += factor * (sums[1] + rate * sums[0]) + slope * sums[0]
        return [weight * entry for entry in total]

    def size(self, _n: int, site: Site) -> list[arb]:
        weight, rate, h = self._weight(site)
        x, count, q = to_ball(self._x), abs(charge(site)), min(site)
        edge = sector(self._eq, *oriented((count, 0), charge(site)), 1)
        leading = edge.coefficients[0].ball() * abs(x) ** to_fmpq(edge.start)
        size = abs(weight * leading) * (1 + abs(h * log_on_sheet(x))) ** q / math.factorial(q)
        return [size, size * abs(rate)]


def log_neglected(eq: Equation, sectors: Sequence[int]) -> list[float]:
    """For each diagonal, the log of the rough weight of the next in the jump of its last sector.

    The last sector of diagonal k is (n,n), with n = sectors[k − 1].
    """
    rate = 5 * float(eq.alpha)  # h times twice a typical log(A/x)
    return [
        n * math.log(rate * (k + 1)) - math.lgamma(n + 1) for k, n in enumerate(sectors, start=1)
    ]


def _scan(sectors: _Sectors, order: int, n: int, digits: int) -> list[tuple[float, float]]:
    action = float(sectors.eq.action)
    # A/x need not go far beyond the point where the second instanton is below `digits`.
    scale = min(order, (1.1 * digits + 10 + n) * LN_10 / _SCANNED[-1])
    xs = [damping_at(action, part * scale) for part in _SCANNED]
    (found,) = sectors.jumps(
        {n: [sectors.jump_point(x, sectors.usable_nats(x, math.inf)) for x in xs]}
    )
    return [(action / x, log_error(jump)) for x, (jump, _) in zip(xs, found, strict=True)]


def scan(eq: Equation, order: int, n: int, digits: int) -> list[tuple[float, float]]:
    """Estimate the error of the jump of a sector at five dampings.

    Parameters
    ----------
    eq : Equation
        The equation.
    order : int
        The highest power of s in the Borel transform.
    n : int
        The sector is (n,n).
    digits : int
        The most digits that are of interest, which limits how small x gets.

    Returns
    -------
    list of (float, float)
        A/x, and the natural logarithm of the estimated absolute error.

    Examples
    --------
    >>> from painleve_stokes import PI
    >>> [round(decay) for decay, _ in scan(PI, 100, 0, 50)]
    [3, 10, 25, 45, 70]
    """
    return _scan(_Sectors(eq, order, [(n, n)]), order, n, digits)


def measure(
    eq: Equation | str,
    order: int,
    depths: Sequence[int],
    *,
    digits: int = 130,
    dampings: Sequence[Number] | None = None,
    assume_structure: bool = True,
    backward: bool = False,
) -> Measurement:
    """Measure Stokes vectors from the jumps of the sectors (n,n) across a Stokes line.

    Parameters
    ----------
    eq : Equation or str
        The equation. A parameter must be real.
    order : int
        The highest power of s in the Borel transforms, from 12 to 10 000.
    depths : sequence of int
        The largest p on the diagonals 1, 2, ….
    digits : int
        About the most digits to measure on the first diagonal.
    dampings : sequence of numbers, optional
        The values of |x| for the first diagonals. The error estimates choose the rest.
    assume_structure : bool
        Whether each vector is taken to point along (p + ℓ, −p). If not, both of its components are
        measured, from the jump and its x-derivative.
    backward : bool
        Whether to measure the diagonals −1, −2, …, on the Stokes line at π.

    Returns
    -------
    Measurement
        The vectors and numbers with their errors, and the dampings as its `settings`.

    Raises
    ------
    ValueError
        If there is no depth, a damping is not positive, or the parameter is complex. Also if it
        would take over 4 GB, and the message then names the order that fits.

    Examples
    --------
    >>> found = measure("PI", 100, [1, 0])
    >>> print(found.numbers[1, 1].text(12), found.numbers[2, 0].text(4))
    -2.43962690861i 0.2500i
    """
    eq, order = resolve(eq), integer("order", order, 12, MAX_ORDER)
    depths = [integer("each depth", depth, 0, 100) for depth in depths]
    sign, derivatives = -1 if backward else 1, 0 if assume_structure else 1
    xs = [Fraction(str(x)) for x in dampings or ()][: len(depths)]
    if not depths or any(x <= 0 for x in xs):
        raise ValueError("there must be at least one depth, and each damping must be positive")
    # Diagonal ell takes the jumps of the sectors (n,n) with n ≤ last[ell].
    needed = {sign * k: depth for k, depth in enumerate(needed_depths(depths), start=1)}
    last = {ell: depth + abs(ell) - 1 + derivatives for ell, depth in needed.items()}
    jumping = range(last[sign] + 1)
    reached = (site for ell in last for site in _reached(ell, last[ell]))
    sectors = _Sectors(eq, order, [*((n, n) for n in jumping), *reached])
    if len(xs) < len(depths):
        tried, errors = zip(*_scan(sectors, order, last[sign], digits), strict=True)
        best = best_decays(
            interpolated(tried, errors), tried[-1], log_neglected(eq, list(last.values()))
        )
        xs += [damping_at(float(eq.action), decay) for decay, _ in best[len(xs) :]]
    points = {
        ell: sectors.jump_point(
            sign * x, sectors.usable_nats(x, abs(ell) + 1) + _NATS_PER_SECTOR * last[ell]
        )
        for ell, x in zip(last, xs, strict=True)
    }
    found = sectors.jumps({n: [points[ell] for ell in last if n <= last[ell]] for n in jumping})
    known: dict[Site, Vector] = {}
    for ell, (x, nats) in points.items():
        observed = [own[abs(ell) - 1] for own in found[: last[ell] + 1]]
        relations = _JumpRelations(sectors, x, ell, observed, derivatives)
        with working(bits_for(math.ceil(nats / LN_10) + _DIGITS_LOST_PER_SECTOR * len(observed))):
            known |= solve_diagonal(relations, known, ell, needed[ell], assume_structure)
    with working(bits_for(digits + 20)):
        return Measurement.of(known, sign, depths, list(xs))
