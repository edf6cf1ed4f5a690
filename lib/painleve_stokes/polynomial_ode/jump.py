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
from functools import cache
from itertools import pairwise

import numpy as np
from flint import acb, acb_mat, acb_poly, arb

from ..formal.jets import Index, Monomials, downward, minus, plus, unit
from ..formal.sums import successors
from ..numerics.precision import log2, working
from ..numerics.progress import progress
from .borel_plane import SAME, BorelPlane
from .collocation import Collocation, nodes_for, panel_length
from .equation import Problem
from .scalars import ball
from .supply import STRUCTURE_BITS, Supply, lengths, strands, structure, tame_from

_MOST_SECTORS = 600
_MOST_ITERATIONS = 60
_MOST_PANELS = 1000
_NOISE = 30  # a coefficient within this factor of the tolerance is taken for 0
_SLOW = 0.05  # an iteration that leaves more of the error than this is linearised anew
_WIDEST_TURN = 0.5  # of log z and of log t along one panel


class Unsettled(ArithmeticError):
    """The line is too near the origin, where the solution has poles and its sectors no sum."""


class OutOfReach(ValueError):
    """The measurement would take too many terms, sectors or panels."""


class _End:
    """The truncated transseries at a far point, as a function of the parameters ξ(σ) there."""

    def __init__(self, jump: "Jump", log_y: acb, nats: float) -> None:
        self._jump, self._log_y, self.tolerance = jump, log_y, arb(-nats).exp()
        self._order, self._zero = jump.problem.order, (0,) * jump.problem.order
        self._powers: Monomials[acb] = Monomials(self._order, acb(1))
        self._jets: dict[Index, tuple[float, list[acb]]] = {}
        self.size, self._done = cache(self._size), [self._zero]

    def _size(self, m: Index) -> arb:
        """That of the largest term among the first of a sector, or 0."""
        factor = self._jump.expansion.log_factor(m, self._log_y).real.exp()
        return (factor * self._jump.truncated(m, self._log_y, 0, 0)[1]).mid()

    def scale(self, n: Index) -> arb:
        """What the errors in the coefficient of σⁿ are measured against."""
        factor = self._jump.expansion.log_factor(n, self._log_y).real.exp()
        return factor if self.size(n).is_zero() else self.size(n)

    def _sector(self, m: Index, share: arb) -> list[acb]:
        """u, …, u^(r−1) in sector m, which is that `share` of what it is added to."""
        nats = log2(share / self.tolerance) * math.log(2)
        if m not in self._jets or self._jets[m][0] < nats:
            e = self._jump.expansion
            log_z = self._log_y / ball(-e.problem.sign * e.step)
            self._jets[m] = (
                nats + 2,
                [
                    self._jump.truncated(m, self._log_y, nats + 2, k)[0]
                    * (e.log_factor(m, self._log_y) - k * log_z).exp()
                    for k in range(self._order)
                ],
            )
        return self._jets[m][1]

    def _tower(self) -> dict[Index, arb]:
        """The sectors m for which ξ^m Φ_m matters, each with its largest share in any σⁿ so far."""
        found, shell, degree = {}, {self._zero: 0}, self._jump.plane.degree
        while shell:
            following: dict[Index, int] = {}
            for m, gap in shell.items():
                weights = [(self._powers(m, n), n) for n in self._done]
                shares = [abs(w) / self.scale(n) for w, n in weights if w is not None]
                share = max(s.mid() for s in shares) * self.size(m) if shares else arb(0)
                if share > self.tolerance:
                    found[m] = share
                gap = gap + 1 if shares and share.is_zero() else 0
                if (m in found or 0 < gap < degree + 1) and (degree > 1 or not any(m)):
                    following |= dict.fromkeys(successors(m, [True] * self._order), gap)
            if len(found) > _MOST_SECTORS or any(s * self.tolerance > 1 for s in found.values()):
                raise Unsettled
            shell = following
        return found

    def value(self, n: Index) -> acb_mat:
        """The coefficient of σⁿ in u, …, u^(r−1), as a column."""
        if n not in self._done:
            self._done.append(n)
        total = acb_mat(self._order, 1)
        for m, share in self._tower().items():
            if (weight := self._powers(m, n)) is not None:
                total += acb_mat([[u] for u in self._sector(m, share)]) * weight
        return total.mid()

    def slopes(self) -> acb_mat:
        """Column i is the derivative in ξ_i, at σ = 0."""
        columns = []
        for i in range(self._order):
            step, total = unit(i, self._order), acb_mat(1, self._order)
            for below, share in ({self._zero: arb(1)} | self._tower()).items():
                m = plus(below, step)
                weight = self._powers(below, self._zero)
                if weight is not None and not (any(below) and self._jump.plane.linear):
                    share = abs(weight) * self.size(m) / self.scale(step)
                    if share > self.tolerance:
                        total += acb_mat([self._sector(m, share)]) * (weight * m[i])
            columns.append(total.entries())
        return acb_mat(columns).transpose().mid()

    def coefficients(self, n: Index) -> list[acb]:
        return [series.get(n, acb(0)) for series in self._powers.series]

    def set(self, n: Index, coefficients: Sequence[acb]) -> None:
        """Give the coefficient of σⁿ in each ξ_i."""
        least = _NOISE * self.tolerance * self.scale(n)
        large = (
            abs(c) * self.scale(unit(i, self._order)) > least for i, c in enumerate(coefficients)
        )
        self._powers.set(
            n, [(+c).mid() if keep else None for c, keep in zip(coefficients, large, strict=True)]
        )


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
        self.problem, self._angle, self._side, self._level = problem, angle, side, level
        self.expansion = structure(problem)
        self.plane, r = BorelPlane(self.expansion), problem.order
        self._units = [unit(i, r) for i in range(r)]
        self._sectors = downward(sectors)
        self._supplies: dict[int, Supply] = {}
        self._strands = cache(self._strands_of)
        self._tame = math.exp(tame_from(problem, [self._sectors[0]]))
        self.most_terms, self.bits = most_terms, 0

    def _supply(self) -> Supply:
        return self._supplies.setdefault(self.bits, Supply(self.problem, self.bits))

    def _strands_of(
        self, m: Index, terms: int, k: int, bits: int
    ) -> list[tuple[int, int, acb_poly, list[float]]]:
        root = self.expansion.root
        series = self._supply().sector(m, root * terms, k)
        return [
            (int(start), logs, acb_poly(list(c)), [log2(abs(a)) for a in c])
            for start, logs, c in strands(series, root)
        ]

    def truncated(self, m: Index, log_y: acb, nats: float, k: int) -> tuple[acb, arb, bool]:
        """The series of z^k u^(k) in sector m, to e^(−nats) of its size if its least term allows.

        With it come that size, and whether the least term did allow it.
        """
        root, log_x = self.expansion.root, float(log_y.real) * self.expansion.root
        least = self.plane.radius(m) * math.exp(-log_x) + self.plane.lateness(m)
        for terms in lengths():
            if terms > 1.5 * self.most_terms:
                raise OutOfReach(f"series of over {self.most_terms} terms")
            if nats and terms <= min(self.expansion.base.spread, least):
                continue
            value, size, last, cut = (
                acb(0),
                -math.inf,
                -math.inf,
                max(4, min(terms, math.ceil(least))),
            )
            for start, logs, series, sizes in self._strands(m, terms, k, self.bits):
                factor = (log_y * start).exp() * log_y**logs
                value += factor * series.truncate(cut)((log_y * root).exp())
                shares = [
                    s + j * log_x / math.log(2) + log2(abs(factor)) for j, s in enumerate(sizes)
                ]
                size, last = max(size, *shares[:cut]), max(last, *shares[cut - 4 : cut])
            if (enough := last <= size - nats / math.log(2)) or cut < terms:
                return value, arb(0) if size == -math.inf else arb(2) ** size, enough
        raise AssertionError("the lengths have no end")

    def _log_y(self, t: complex) -> acb:
        """At this value of 1/x, with the Stokes line turned onto the positive axis."""
        return (acb(0, self._angle) - acb(t).log()) / self.expansion.root

    def _height(self, near: float, nats: float) -> float:
        """How far along the line the truncated series first give e^(−nats)."""
        sectors = sorted({*self._sectors, *self._units})
        height = near
        for m in sectors[::-1]:
            if (
                self.plane.radius(m) > self.plane.nearest / 100
            ):  # a nearer singularity may be absent
                height = max(
                    height, math.sqrt(max(0, (nats / self.plane.radius(m)) ** 2 - near**2))
                )
        for m in sectors[::-1]:
            while not self.truncated(m, self._log_y(complex(near, height)), nats, 0)[2]:
                height *= 1.1
        return height

    def _corners(self, near: float, height: float, nats: float) -> list[complex]:
        """The ends of the panels, each short against the fastest exponential."""
        e, heights = self.expansion, [0.0]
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
            if 2 * len(heights) > _MOST_PANELS:
                raise OutOfReach(f"over {_MOST_PANELS} steps")
        ups = [complex(near, self._side * h * height / heights[-1]) for h in heights]
        return [t.conjugate() for t in ups[:0:-1]] + ups

    def _spread(self, logs: Sequence[acb]) -> int:
        """The bits by which the exponentials grow apart from one end to the other."""
        factors = (
            [self.expansion.log_factor(m, log) for m in (*self._units, self._sectors[-1], ())]
            for log in logs
        )
        gains = (
            [float((b - a).real) for a, b in zip(*pair, strict=True)] for pair in pairwise(factors)
        )
        return math.ceil(2 * sum(max(gain) - min(gain) for gain in gains) / math.log(2)) + 64

    def _guess(self, line: Collocation, near: float) -> None:
        """Start Newton's method from the first terms of the power series."""
        e, zero, jets = self.expansion, self._sectors[0], []
        terms = max(2, min(next(lengths()), int(self.plane.nearest * near)))
        y, front = (line.power(self.problem.sign * p) for p in (-e.step, e.base.power))
        for k in range(self.problem.order + 1):
            series = self._supply().sector(zero, e.root * next(lengths()), k)
            head = acb_poly([ball(series[j]) for j in range(max(series.start, 0) + e.root * terms)])
            jets.append(np.frompyfunc(head, 1, 1)(y) * front if series.parts else None)
        line.jets.set(zero, jets)

    def _newton(self, line: Collocation, ends: Sequence[_End]) -> list[acb]:
        zero, before, found = self._sectors[0], math.inf, [acb(0)] * self.problem.order
        line.linearise(zero)
        if self.expansion.base.terminates:
            return found
        for _ in range(_MOST_ITERATIONS):
            old = line.jets.series[0][zero]
            found = self._solve(line, ends, zero)
            if self.plane.linear:
                return found
            moves = zip(line.jets.series[0][zero], old, strict=True)
            move = max(
                log2(abs(new[0] - was[0])) - max(log2(abs(was[j])) for j in (0, -1))
                for new, was in moves
            )
            if move > min(before, -2):
                break
            # The error left is the last move, times the factor by which the moves fall.
            if move + min(0, move - before if before < 0 else 0) < log2(_NOISE * ends[0].tolerance):
                if self._sectors[1:]:
                    line.linearise(zero)
                return found
            if move - before > math.log2(_SLOW):
                line.linearise(zero)
            before = move
        raise Unsettled

    def _solve(self, line: Collocation, ends: Sequence[_End], n: Index) -> list[acb]:
        """One linear step for the coefficients of σⁿ. It gives those at the last end."""
        r, last = self.problem.order, list[acb]()
        for end in ends if any(n) else ():
            end.set(n, [acb(n == step) for step in self._units])
        values, slopes = [end.value(n) for end in ends], [end.slopes() for end in ends]
        # For each instanton, whether its coefficient is unknown at the first end or at the last.
        omegas = (self.plane.action(step) - self.plane.action(n) for step in self._units)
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
        line.solve(n, start, keep=not self.plane.linear and (higher or not any(n)))
        return last

    def __call__(self, gain: float, farther: float) -> dict[tuple[int, Index], tuple[acb, arb]]:
        """The coefficient of σⁿ in σ′_i, to about e^(−gain) of its scale, with that error."""
        # A line far from the origin needs fewer sectors at its ends, but more precision.
        near = farther * max(
            2.5 * math.exp(self.expansion.root * self.expansion.onset),
            gain / 10 / self._level if self.plane.linear else self._tame,
            0 if self.plane.linear else 1.4 * math.sqrt(gain) / self.plane.nearest,
        )
        nats = gain + self._level * near
        if nats > self.most_terms:
            raise OutOfReach(f"series of over {nats:.0f} terms")
        self.bits = max(self.bits, 64 * math.ceil(nats / 36 + 1))
        with working(bits := self.bits + 3 * nodes_for(nats)):
            self.expansion = structure(self.problem, max(STRUCTURE_BITS, bits))
            corners = self._corners(near, self._height(near, nats), nats)
            logs = [self._log_y(t) for t in corners]
            per_log_z = ball(-self.problem.sign * self.expansion.step)
            line = Collocation(
                self.problem, [log / per_log_z for log in logs], nats, self._spread(logs)
            )
            ends = [_End(self, log, nats) for log in (logs[0], logs[-1])]
            self._guess(line, near)
            found = {}
            with progress("the jumps of sectors", len(self._sectors)) as work:
                for n in self._sectors:
                    for i, c in enumerate(
                        self._solve(line, ends, n) if any(n) else self._newton(line, ends)
                    ):
                        scale = ends[1].scale(n) / ends[1].scale(self._units[i])
                        found[i, n] = c, _NOISE * scale * arb(-nats).exp()
                    work.advance()
            return found
