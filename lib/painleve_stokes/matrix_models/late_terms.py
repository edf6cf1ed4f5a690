"""Stokes numbers from the late coefficients of the model's own sectors (n,n).

As a series in ξ at fixed t, the transseries has the form of that of Painlevé. So the large-order
relation is the same (`measure.large_order`), and so is the linear system (`measure.system`).
"""

import math
from bisect import bisect_left
from fractions import Fraction
from functools import cache, partial
from typing import NamedTuple

from flint import acb, acb_poly, arb

from ..alien.lattice import Site, Vector, charge
from ..measure.factorial_series import in_inverse_powers
from ..measure.large_order import late_sums
from ..measure.system import Measurement, solve_diagonal
from ..numerics.adaptive import to_digits
from ..numerics.convert import Number, dyadic, to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import bits_for, working
from ..numerics.surd import Surd, to_fmpq
from ..resummation.borel import BorelPade
from ..resummation.laplace import Ray
from ..transseries.sectors import starting_power
from .phase import Phase
from .sectors import coefficients

MOST_SECONDS = 300

# A sector is singular at ±2πit, and so its factorial series at log(1 ± 2πit/A). This wedge passes
# above that point, unless it is so far out that it weighs less than eight more instantons.
_RAY = Ray(-0.3, 0.3)
_GUARD_DIGITS = 30
_RETRIES = 3
_TERMS_RATE = 0.45  # measured; a plan that falls short is tried again


def _exact(number: Number) -> Surd:
    return Surd(dyadic(to_ball(number).real))


def _in_xi(phase: Phase, t: Fraction, site: Site, terms: int, digits: int) -> list[Surd]:
    """The coefficients of a sector as a series in ξ, rounded to exact binary fractions."""

    def compute() -> list[arb]:
        scale, start = phase.at(t).xi_over_g, starting_power(*site)
        own = coefficients(phase, t, site, terms)
        return [c / scale ** to_fmpq(start + j) for j, c in enumerate(own)]

    return [_exact(c) for c in to_digits(compute, digits)]


class _Step(NamedTuple):
    """How one diagonal is measured: at which power of ξ, and with how many terms of each sum."""

    power: int
    terms: list[int]  # for 1, 2, … instantons


class _LateTerms:
    """The relations for diagonal `ell`, from one coefficient of each sector (n,n), n ≤ `last`."""

    def __init__(self, phase: Phase, t: Fraction, ell: int, last: int, step: _Step) -> None:
        self._ell, self._last, self._step = ell, last, step
        self._in_xi, self._log_rate = partial(_in_xi, phase, t), phase.flow.log_rate
        # A Padé approximant magnifies the rounding of its series, by less than a digit a term.
        self.digits = step.power + max(step.terms) + _GUARD_DIGITS
        action = to_digits(lambda: [phase.at(t).action * phase.at(t).xi_over_g], self.digits)
        self._action = _exact(action[0])
        self._sums = cache(self._sums_of)

    def _power(self, n: int) -> int:
        return self._step.power + (self._step.power + n) % 2

    def _sums_of(self, site: Site) -> dict[int, list[Estimate]]:
        """What a logarithm-free sector adds at each power, and with each power of a logarithm."""
        k, action = charge(site), self._action * charge(site)
        with working(bits_for(self.digits)):
            series = self._in_xi(site, self._step.terms[k - 1], self.digits)
            terms = [_exact(c.ball() * action.ball() ** h) for h, c in enumerate(series)]
        approximant = BorelPade(in_inverse_powers(terms))
        # No more digits than the first neglected instanton leaves.
        digits = math.ceil(self._step.power * math.log10((self._ell + 1) / k)) + 10
        powers = sorted({self._power(n) for n in range(site[1], self._last + 1)})
        requests, logarithms = [(power, digits) for power in powers], self._last - site[1]
        found = late_sums(approximant, starting_power(*site), action, logarithms, requests, _RAY)
        return dict(zip(powers, found, strict=True))

    def observed(self, n: int) -> list[acb]:
        late = self._in_xi((n, n), self._power(n) - n + 1, self.digits)[-1]
        return [acb(0, arb.pi() * late.ball())]

    def response(self, n: int, site: Site) -> list[acb]:
        parts = (
            self._sums((site[0] - k, site[1] - k))[self._power(n)][k] for k in range(min(site) + 1)
        )
        return [
            acb_poly([part.heuristic_ball() for part in parts])(acb(charge(site) * self._log_rate))
        ]

    def size(self, n: int, site: Site) -> list[arb]:
        k, q = charge(site), site[1]
        action, m = self._action.ball() * k, self._power(n) - arb(k) / 2
        leading = abs(self._in_xi((k, 0), 1, 10)[0].ball()) * m.gamma() / action**m
        return [
            leading * (1 + abs(k * self._log_rate * (m / action).log())) ** q / math.factorial(q)
        ]


def _terms(power: int, n: int, k: int, reach: float) -> int:
    """How many terms of the sector with n instantons it takes to measure diagonal k at `power`.

    Its sum is an expansion in 1/power, and must be as good as the first instanton left out, which
    is smaller by (n/(k + 1))^power. A Borel–Padé sum with the error e^(−L) takes about
    L²/(power × d) terms, where d is the distance to the nearest singularity.
    """
    distance = math.log1p(reach / n)
    return math.ceil(_TERMS_RATE * power * math.log((k + 1) / n) ** 2 / distance) + 12


def _plan(reach: float, ell: int, p: int, digits: int) -> list[_Step]:
    """The steps for the diagonals 1, …, ell. A sector's nearest singularity is `reach` × A away."""
    # At the power G, diagonal k is spoiled by the next, which is (k/(k + 1))^G times smaller.
    nats, steps = (digits + 1.5 * ell - 0.5) * math.log(10), []
    for k in range(ell, 0, -1):
        power = math.ceil(nats / math.log((k + 1) / k)) + 2 * p
        steps.append(_Step(power, [_terms(power, n, k, reach) for n in range(1, k + 1)]))
        if k > 1:  # the diagonal below is larger by this much, and must be taken out
            nats += power * math.log(k / (k - 1))
    return steps[::-1]


def _seconds(steps: list[_Step], last: int) -> float:
    """Roughly the processor time, nearly all of which goes into the polynomials."""
    power, terms = steps[0].power, max(step.terms[0] for step in steps)
    diagonal = 0.05 + 1.2 * last**2 * (last + 1)
    instantons = len(steps) * 1.7 * (last + 1) ** 2.5
    sizes = (diagonal, power / 100), (instantons, min(terms, 10**9) / 100)
    return float(sum(seconds * max(size**3, size**4) for seconds, size in sizes))


def _measured(phase: Phase, t: Fraction, ell: int, p: int, steps: list[_Step]) -> Estimate:
    known: dict[Site, Vector] = {}
    last = p + ell - 1
    for k, step in enumerate(steps, start=1):
        relations = _LateTerms(phase, t, k, last, step)
        with working(bits_for(relations.digits)):
            known |= solve_diagonal(relations, known, k, last + 1 - k, True)
    with working(bits_for(relations.digits)):
        depths = list(range(last, p - 1, -1))
        return Measurement.of(known, 1, depths, list(steps)).numbers[ell, p]


def measure(phase: Phase, t: Fraction, ell: int, p: int, digits: int) -> Estimate:
    """N^(ell)_(1−p) for ell > 0, at λ = 1. It may have fewer than `digits` digits.

    Raises a ValueError if the work would take more than `MOST_SECONDS`.
    """

    with working(1000):
        reach = min(float(2 * arb.pi() * to_fmpq(t) / phase.at(t).action), 1)

    def too_long(wanted: int, at: float = reach) -> bool:
        return _seconds(_plan(at, ell, p, wanted), p + ell - 1) > MOST_SECONDS

    if too_long(digits):
        fewer = bisect_left(range(1, digits), True, key=too_long)
        cause = f"it would take more than {MOST_SECONDS // 60} minutes"
        hints = [f"digits={fewer}"] if fewer else []
        if not too_long(digits, 1):
            cause = "t is too near 0, where the instanton sectors diverge much faster"
            hints.append("a t at least a quarter of the way to the critical point")
        raise ValueError(
            f"N^({ell})_({1 - p}) is out of reach with digits={digits}: {cause}. "
            f"Try {' or '.join(hints) or 'a smaller ell or p'}."
        )
    aim = digits
    for _ in range(1 + _RETRIES):
        result = _measured(phase, t, ell, p, _plan(reach, ell, p, aim))
        aim += digits - result.digits + 1
        if result.digits >= digits or too_long(aim):
            break
    return result
