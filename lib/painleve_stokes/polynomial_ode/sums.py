"""Lateral Borel sums of the transseries at one point, checked against the equation.

Each sector gets as many terms as its share of the sum calls for. In a thin wedge between two Stokes
lines no number of terms would do, so there the connection formula σ → σ ∓ S takes us to a wide one.
"""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from flint import acb, acb_series, arb

from ..formal.jets import Index
from ..formal.sums import SectorSum, blurred, successors, sum_of_sectors
from ..numerics.estimate import radius
from ..numerics.precision import log2, working
from . import stokes
from .borel_plane import BorelPlane
from .equation import Problem
from .scalars import ball, from_sympy
from .supply import PADE_LOSS, STRUCTURE_BITS, Supply, lengths, strands, structure

_MARGIN_BITS = 10  # for the errors of many sectors, which add up
_LONG = 60  # from so many terms on, a longer series must gain a digit, or we stop
_SAFETY = 100  # the defect in the equation shows only a part of an error


class TooFewTerms(ValueError):
    """`most_terms` terms cannot show the singularities that matter at this point."""


class _Request(NamedTuple):
    """What is to be summed, where, and in which wedge of the Borel plane."""

    log_y: acb_series
    sigma: Sequence[acb]
    side: int
    tilt: float


class Summation:
    """The sums of one transseries to a number of bits. It keeps its sectors for further points."""

    def __init__(self, problem: Problem, bits: int, most_terms: int) -> None:
        self._problem, self._bits, self._most_terms = problem, bits, most_terms
        self.precision = max(STRUCTURE_BITS, 2 * bits + 64)
        self.expansion = structure(problem, self.precision)
        self._plane = BorelPlane(self.expansion)
        self._supplies: dict[int, Supply] = {}
        self._sums: dict[tuple[Index, int], SectorSum] = {}

    def _sector(self, n: Index, terms: int = next(lengths())) -> SectorSum:
        if (n, terms) not in self._sums:
            bits, root = 2 * self._bits + PADE_LOSS * terms, self.expansion.root
            supply = self._supplies.setdefault(terms, Supply(self._problem, bits))
            series = supply.sector(n, root * terms)
            with working(bits):
                self._sums[n, terms] = SectorSum(strands(series, root), root)
        return self._sums[n, terms]

    def _lengths(self, n: Index, x: float, nats: float) -> Iterator[int]:
        """Growing numbers of terms, from about the fewest that can give an error e^(−nats)."""
        least = self._plane.radius(n) / x  # the place of the least term, and its size in nats
        shortest, late = self.expansion.base.spread, self._plane.lateness(n)
        if least < 4 * (nats + late):
            # Padé approximants settle on a wrong limit until the terms show the singularity.
            if self._most_terms < 3 * late:
                raise TooFewTerms(
                    f"the divergence of the series shows only after {late:.0f} terms. "
                    f"Raise most_terms to {3 * late + 1:.0f} or more."
                )
            guess = max(nats, (nats**4 / max(least, 1)) ** (1 / 3) / 3)
            shortest = max(shortest, round(3 * late), round(2 * guess / 3))
        for terms in lengths():
            if terms >= self._most_terms:
                break
            if terms > shortest:
                yield terms
        yield self._most_terms

    def _factor(self, n: Index, at: _Request) -> acb_series:
        weight = math.prod((s**k for s, k in zip(at.sigma, n, strict=True) if k), start=acb(1))
        return self.expansion.log_factor(n, at.log_y).exp() * weight

    def _first_term(self, n: Index, at: _Request) -> arb:
        return abs(self._factor(n, at)[0]) * self._sector(n).first_term(at.log_y[0])

    def _term(self, at: _Request, tolerance: arb, n: Index) -> acb_series:
        if (size := self._first_term(n, at)).is_zero():
            return acb_series([])
        factor, log_x = self._factor(n, at), complex(at.log_y[0]) * self.expansion.root
        ray = self._plane.ray(n, log_x.imag, at.side, at.tilt) if self._plane.actions else None
        nats, before = max(0.0, log2(size / tolerance) * math.log(2)), arb.pos_inf()
        for terms in self._lengths(n, math.exp(max(log_x.real, -700)), nats):
            found = factor * self._sector(n, terms)(at.log_y, ray, tolerance / abs(factor[0]))
            error = radius(found[0])
            if error < tolerance * 2 ** (_MARGIN_BITS // 2):
                break
            if terms > _LONG and error < size and 10 * error > before:
                break
            before = error
        return found

    def _log_y(self, log_z: acb) -> acb_series:
        """log y at z(1 + h), so that the Taylor coefficients in h are z^k u^(k)/k!."""
        return (acb_series([1, 1]).log() + log_z) * ball(-self._problem.sign * self.expansion.step)

    def one(self, n: Index, z: acb, side: int, tilt: float) -> tuple[acb, arb]:
        """The sum of sector n, and its error."""
        with working(self.precision, 1):
            at = _Request(self._log_y(z.log()), [acb(1)] * len(n), side, tilt)
            tolerance = self._first_term(n, at) * arb(2) ** -(self._bits + _MARGIN_BITS)
            value = self._term(at, tolerance, n)[0]
            return value.mid(), radius(value)

    def _in_wide_wedge(self, at: _Request) -> _Request:
        """The same solution, beyond the Stokes lines that would keep Padé from converging."""
        log_x = complex(at.log_y[0]) * self.expansion.root
        if math.log(self._plane.nearest / (self._bits + _MARGIN_BITS)) > log_x.real:
            return at  # the least term is negligible
        present = [k for k, s in enumerate(at.sigma) if not s.is_zero()]
        direction, crossed = self._plane.way_out(log_x.imag, at.side, at.tilt, present)
        if not crossed:
            return at
        sigma, digits = list(at.sigma), math.ceil(self._bits * math.log10(2))
        for k, angle in crossed:
            sigma[k] -= (
                direction * stokes.constant(self._problem, k, angle, digits).heuristic_ball()
            )
        return at._replace(sigma=sigma, side=direction, tilt=crossed[-1][1] - log_x.imag)

    def along(
        self, log_z: acb, sigma: Sequence[acb], direction: float, derivatives: int, side: int = +1
    ) -> list[tuple[acb, arb]]:
        """u, u′, … with their errors, in the wedge that holds arg z = `direction`.

        They go up to the order of the equation at least. `side` matters on a Stokes line.
        """
        count, e = max(derivatives, self._problem.order) + 1, self.expansion
        tilt = float(self._problem.sign * e.kappa) * (float(log_z.imag) - direction)
        with working(self.precision, count):
            at = self._in_wide_wedge(_Request(self._log_y(log_z), sigma, side, tilt))
            zero, present = (0,) * len(sigma), [not s.is_zero() for s in at.sigma]
            scale = max(self._first_term(n, at).mid() for n in [zero, *successors(zero, present)])
            tolerance = scale * arb(2) ** -(self._bits + _MARGIN_BITS)
            term = partial(self._term, at, tolerance)
            total = sum_of_sectors(term, present, tolerance, self._plane.degree)
            jets = self._checked(log_z, [total[k] * math.factorial(k) for k in range(count)])
            return [
                (u.mid(), radius(u)) for u in (w / (k * log_z).exp() for k, w in enumerate(jets))
            ]

    def _checked(self, log_z: acb, jets: list[acb]) -> list[acb]:
        """The z^k u^(k), with errors that are large enough to explain their defect in the ODE."""
        defect = acb(0)
        for (p, powers), c in self._problem.terms:
            factor = ball(from_sympy(c)) * (log_z * ball(self._problem.sign * p)).exp()
            defect += math.prod((w**m for w, m in zip(jets, powers, strict=False)), start=factor)
        if defect.contains(0):
            return jets
        return [blurred(w, _SAFETY * radius(w) * abs(defect) / radius(defect)) for w in jets]
