"""The jumps of all sectors across a Stokes line, from a boundary value problem for the equation.

The lateral sum S₊ is analytic in a half-plane of t = 1/x, so it solves the equation on a straight
line that crosses the Stokes line at a right angle. At its two far ends the truncated transseries is
accurate, with the parameters ξ(σ) that the Stokes lines in between have made of σ. Each coefficient
of ξ belongs to one exponential exp(−ωt), and can differ from that in σ only at the end where this
decays. So of the 2r coefficients of a sector, for an equation of order r, just r are unknown, and
the equation fixes them. Those with ω on the Stokes line itself are its transition σ → σ′.

No Borel transform is continued, so a singularity may hide behind others, or lie in a thin wedge.
"""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from flint import acb, acb_mat, acb_poly, arb

from ..formal.jets import Index, downward, minus, unit
from ..numerics.precision import log2, working
from ..numerics.progress import progress
from .borel_plane import SAME, BorelPlane
from .collocation import Collocation, nodes_for, panel_length
from .equation import Problem
from .far_point import NOISE, FarEnd, OutOfReach, Truncation, Unsettled
from .scalars import ball
from .supply import lengths, structure, tame_from

_MOST_ITERATIONS = 60
_FARTHEST = 300  # log |t|: it keeps doubles finite, and such a request is refused anyway
_SLOW = 0.05  # an iteration that leaves more of the error than this is linearised anew
_WIDEST_TURN = 0.5  # of log z and of log t along one panel


class Jump:
    """The transition of the line at arg x = `angle`, from the sum on `side` to the other one.

    It covers these `sectors` and those below them, for the exponentials with |ω| up to `level`.
    """

    def __init__(
        self,
        problem: Problem,
        angle: float,
        side: int,
        sectors: Iterable[Index],
        level: float,
        most_terms: int,
    ) -> None:
        self._problem, self._angle, self._side, self._level = problem, angle, side, level
        self._expansion, self._most_terms = structure(problem), most_terms
        self._plane, self._sectors = BorelPlane(self._expansion), downward(sectors)
        self._units = [unit(i, problem.order) for i in range(problem.order)]
        self._zero, self._truncation = self._sectors[0], Truncation(problem, 0, most_terms)

    def _near(self, gain: float) -> float:
        """The least |t| on the line."""
        # The line passes outside the singularities and turning points. Farther out, a nonlinear
        # equation has no poles and needs fewer sectors at the ends, but the jump is smaller.
        onsets = map(self._expansion.onset, range(self._problem.order + 1))
        *turning, singular = (math.exp(min(onset, _FARTHEST)) for onset in onsets)
        near = max(2.5 * singular, *turning, gain / 10 / self._level)
        if not self._plane.linear:
            tame = math.exp(min(tame_from(self._problem, [self._zero]), _FARTHEST))
            near = max(near, tame, 1.3 * math.sqrt(gain) / self._plane.nearest)
        return near

    def bytes_for(self, gain: float) -> float:
        """Roughly the memory of a run. Each panel keeps two matrices of balls."""
        nats = min(gain + self._level * self._near(gain), self._most_terms)
        sectors = [*self._sectors, *self._units]
        nearest = max(min(map(self._plane.radius, sectors)), self._plane.nearest / 100)
        panels = 4 * nats / nearest * self._level / panel_length(nats)
        return 2 * min(panels, 2 * self._most_terms) * nodes_for(nats) ** 2 * (100 + nats / 2)

    def __call__(self, gain: float, farther: float) -> dict[tuple[int, Index], tuple[acb, arb]]:
        """The coefficient of σⁿ in σ′_i, to about e^(−gain) of its scale, with that error."""
        near = farther * self._near(gain)
        if (nats := gain + self._level * near) > self._most_terms:
            raise OutOfReach(f"series of over {nats:.3g} terms")
        if self._truncation.bits < 1.5 * nats + 20:
            self._truncation = Truncation(self._problem, round(1.5 * nats) + 50, self._most_terms)
            self._expansion = self._truncation.expansion
        with working(round(1.5 * nats) + 20 + 2 * nodes_for(nats)):
            logs = [self._log_y(t) for t in self._corners(near, nats)]
            per_log_z = ball(-self._problem.sign * self._expansion.step)
            corners = [log / per_log_z for log in logs]
            line = Collocation(self._problem, corners, nats, self._spread(logs))
            ends, found = [FarEnd(self._truncation, logs[k], nats) for k in (0, -1)], {}
            with progress("the jumps of sectors", len(self._sectors)) as work:
                for n in self._sectors:
                    own = self._solve(line, ends, n) if any(n) else self._newton(line, ends, near)
                    for i, step in enumerate(self._units):
                        scale = ends[1].scale(n) / ends[1].scale(step)
                        found[i, n] = own[i], NOISE * scale * ends[1].tolerance
                    work.advance()
            return found

    def _log_y(self, t: complex) -> acb:
        """At this value of 1/x, with the Stokes line turned onto the positive axis."""
        return (acb(0, self._angle) - acb(t).log()) / self._expansion.root

    def _height(self, near: float, nats: float) -> float:
        """How far along the line the truncated series first give e^(−nats)."""
        height = near
        for m in downward([*self._sectors, *self._units]):
            # A singularity that would be very near may well be absent, and the terms will tell.
            if (radius := self._plane.radius(m)) > self._plane.nearest / 100:
                height = max(height, math.sqrt(max(0, (nats / radius) ** 2 - near**2)))
        for m in downward([*self._sectors, *self._units])[::-1]:
            while not self._truncation(m, 0, self._log_y(complex(near, height)), nats).accurate:
                height *= 1.05
        return height

    def _corners(self, near: float, nats: float) -> list[complex]:
        """The ends of the panels, each short against the fastest exponential."""
        e, heights, height = self._expansion, [0.0], self._height(near, nats)
        turn = _WIDEST_TURN * min(1, float(e.kappa))
        while heights[-1] < height:
            rates = [0.0]
            for t in (complex(near, heights[-1]), complex(near, -heights[-1])):
                ends = self._log_y(t), self._log_y(t * 1.001)
                slopes = [e.log_factor(m, ends[1]) - e.log_factor(m, ends[0]) for m in self._units]
                own = [complex(slope) / (0.001 * t) for slope in slopes]
                forced = (
                    abs(sum(map(complex.__mul__, own, n))) for n in self._sectors if sum(n) > 1
                )
                rates.append(max(map(abs, own)) + max(forced, default=0))
            heights.append(heights[-1] + min(panel_length(nats) / max(rates), turn * abs(t)))
            if len(heights) > self._most_terms:
                raise OutOfReach(f"over {2 * self._most_terms} steps")
        ups = [complex(near, self._side * h * height / heights[-1]) for h in heights]
        return [t.conjugate() for t in ups[:0:-1]] + ups

    def _spread(self, logs: Sequence[acb]) -> int:
        """The bits by which the exponentials grow apart from one end to the other."""
        factors = (
            [self._expansion.log_factor(m, log) for m in (*self._units, self._sectors[-1], ())]
            for log in logs
        )
        gains = (
            [float((b - a).real) for a, b in zip(*pair, strict=True)] for pair in pairwise(factors)
        )
        return math.ceil(2 * sum(max(gain) - min(gain) for gain in gains) / math.log(2)) + 64

    def _guess(self, line: Collocation, near: float) -> None:
        """Start Newton's method from the first terms of the power series."""
        e, zero, jets = self._expansion, self._sectors[0], []
        terms = max(2, min(next(lengths()), int(self._plane.nearest * near)))
        y, front = (line.power(self._problem.sign * p) for p in (-e.step, e.base.power))
        for k in range(self._problem.order + 1):
            series = self._truncation.supply.sector(zero, e.root * next(lengths()), k)
            head = acb_poly([ball(series[j]) for j in range(max(series.start, 0) + e.root * terms)])
            jets.append(np.frompyfunc(head, 1, 1)(y) * front if series.parts else None)
        line.jets.set(zero, jets)

    def _newton(self, line: Collocation, ends: Sequence[FarEnd], near: float) -> list[acb]:
        self._guess(line, near)
        zero, before, found = self._sectors[0], math.inf, [acb(0)] * self._problem.order
        line.linearise(zero)
        if self._expansion.base.terminates:
            return found
        for _ in range(_MOST_ITERATIONS):
            old = line.jets.series[0][zero]
            found = self._solve(line, ends, zero)
            if self._plane.linear:
                return found
            moves = zip(line.jets.series[0][zero], old, strict=True)
            move = max(
                log2(abs(new[0] - was[0])) - max(log2(abs(was[j])) for j in (0, -1))
                for new, was in moves
            )
            if move > min(before, -2):
                break
            # The error left is the last move, times the factor by which the moves fall.
            if move + min(0, move - before if before < 0 else 0) < log2(NOISE * ends[0].tolerance):
                if self._sectors[1:]:
                    line.linearise(zero)
                return found
            if move - before > math.log2(_SLOW):
                line.linearise(zero)
            before = move
        raise Unsettled

    def _solve(self, line: Collocation, ends: Sequence[FarEnd], n: Index) -> list[acb]:
        """One linear step for the coefficients of σⁿ. It gives those at the last end."""
        r, last = self._problem.order, list[acb]()
        for end in ends if any(n) else ():
            end.set(n, [acb(n == step) for step in self._units])
        values, slopes = [end.value(n) for end in ends], [end.slopes() for end in ends]
        # For each instanton, whether its coefficient is unknown at the first end or at the last.
        omegas = (self._plane.action(step) - self._plane.action(n) for step in self._units)
        at_last = [
            self._side * (omega * cmath.rect(1, -self._angle)).imag <= SAME * self._level
            for omega in omegas
        ]

        def start(transfer: acb_mat, forced: acb_mat) -> acb_mat:
            columns = -transfer * slopes[0], slopes[1]
            system = acb_mat([[columns[at_last[i]][k, i] for i in range(r)] for k in range(r)])
            miss = transfer * values[0] + forced - values[1]
            found = system.mid().solve(miss.mid(), algorithm="approx").entries()
            steps = [[c * (at_last[i] == place) for i, c in enumerate(found)] for place in (0, 1)]
            for end, step in zip(ends, steps, strict=True):
                last[:] = [a + b for a, b in zip(end.coefficients(n), step, strict=True)]
                end.set(n, last)
            return (values[0] + slopes[0] * acb_mat(r, 1, steps[0])).mid()

        higher = any(m != n and min(minus(m, n)) >= 0 for m in self._sectors)
        line.solve(n, start, keep=not self._plane.linear and (higher or not any(n)))
        return last
