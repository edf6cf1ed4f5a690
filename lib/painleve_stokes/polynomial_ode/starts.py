"""What fixes a solution: values at a point, or σ in a wedge. And the way back, from values to σ.

A transseries is summed far out, on a ray where its exponentials do not grow, and so far that few
sectors matter. The equation carries it in from there, at a precision that allows for the errors
which grow on the way. σ is found by going out along such a ray, and solving the sum for it.
"""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import takewhile
from typing import NamedTuple

from flint import acb, acb_mat, arb, ctx

from ..formal.jets import unit
from ..formal.sums import DivergentSum, blurred
from ..numerics.convert import MpNumber, error_ball, to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import log2, working
from .borel_plane import SAME, BorelPlane
from .equation import Problem
from .integration import Value, spiral
from .lateral import Lateral
from .lines import Lines
from .plane import Plane
from .residues import Crossing
from .running import OtherLogarithms, Running
from .stokes import default_terms
from .sums import TooFewTerms
from .supply import structure, tame_from
from .taylor import Point, accuracy

_BASE_DEPTH = 4  # |A/x| at the point from which straight lines lead on
_DEEPEST = 2000  # |A/x| at most: oscillating exponentials take about as many steps
_SECTORS = 150  # a sum can have no more
_FEWER = 3  # a greater depth is worth its steps, until it saves this factor of shells
_MOST_TERMS = 400  # and two more for each bit
_ROUND_BITS = 16  # precisions are rounded up to a multiple, so that sums share their sectors
_RAYS = 12  # on each side of the middle of a wedge
_NEAR = 0.3  # the relative distance from the power series, up to which σ can be solved for
_FIRST_BITS = 100  # the way out first goes as far as a sum to so many bits would start
OUTWARD_LOSS = 64  # bits that the way out to a sum usually loses
_ROUGH_BITS = 32  # of a first look at a sum, and of a Jacobian
_NOISE = 16  # bits


class Start(NamedTuple):
    """Values at the first point of a path, to be carried to its last point at so many bits."""

    path: Sequence[acb]
    arg: float
    values: Sequence[Value]
    bits: int


class Through(NamedTuple):
    """u, u′, … at z."""

    z: MpNumber
    values: Sequence[Estimate]

    def __call__(self, bits: int) -> Start:
        values = [(to_ball(v.value), error_ball(v.error)) for v in self.values]
        return Start([z := to_ball(self.z)], float(z.arg()), values, bits)


def _rounded(bits: int) -> int:
    return max(1, -(bits // -_ROUND_BITS)) * _ROUND_BITS


def _shortfall(values: Sequence[Value], bits: int) -> float:
    """The bits by which the largest error lies above 2^(−bits) times the largest value."""
    error = max(log2(error) for _, error in values)
    return error - max(log2(abs(v)) for v, _ in values) + bits if error > -math.inf else error


def is_rough(start: Start) -> bool:
    """Whether the errors of the values outweigh those of the steps."""
    return _shortfall(start.values, start.bits) > _NOISE


class Wedge:
    """The sums of a transseries in a wedge, or if `on_line`, just before the line that ends it."""

    def __init__(self, problem: Problem, number: int, on_line: bool = False) -> None:
        self.problem, self.number, self.on_line = problem, number, on_line
        self._e, self._lateral = structure(problem), Lateral(problem)
        self._running = cache(lambda bits: Running(problem, bits, _MOST_TERMS + 2 * bits))
        self._lines, self._plane = Lines(self._e), BorelPlane(self._e)
        self._direction = (self._lines.angle if on_line else self._lines.middle)(number)
        self.count = count = len(self._e.actions)
        self._zero, self._units = (0,) * count, [unit(k, count) for k in range(count)]
        self._largest = max(map(abs, self._plane.actions), default=1)

    def __reduce__(self) -> tuple[object, ...]:
        return Wedge, (self.problem, self.number, self.on_line)

    def _log_z(self, depth: float, angle: float) -> acb:
        """The point of this ray at which the largest |A/x| is `depth`."""
        return acb(
            math.log(depth / self._largest)
            / float(self.problem.sign * self._e.step * self._e.root),
            angle,
        )

    def _depths(self, bits: int, present: Sequence[int]) -> Iterator[float]:
        tame = tame_from(self.problem, [self._zero, *(self._units[k] for k in present)])
        first = max(bits / 5, self._largest * math.exp(tame))
        return takewhile(
            lambda depth: depth <= max(_DEEPEST, 4 * first), (first * 2**k for k in range(10))
        )

    def _log_y(self, log_z: acb) -> acb:
        return log_z * float(-self.problem.sign * self._e.step)

    def _sizes(self, log_z: acb) -> list[float]:
        """log₂ of each exponential over the power series."""
        log_y = self._log_y(log_z)
        logs = (
            self._e.log_factor(n, log_y) - self._e.log_factor(self._zero, log_y)
            for n in self._units
        )
        return [float(log.real) / math.log(2) for log in logs]

    def _rays(self) -> list[float]:
        """Some arg z in and near the wedge, with those at which an exponential oscillates."""
        middle = self._direction
        if self.on_line or self._plane.linear or not self.count:
            return [middle]
        kappa = float(self._e.kappa)
        half = max(self._lines.angle(self.number) - middle, math.pi / 3 / kappa)
        turns = (
            cmath.phase(action) + math.pi / 2 - self._lines.in_x(middle)
            for action in self._plane.actions
        )
        offsets = [-self.problem.sign * math.remainder(turn, math.pi) / kappa for turn in turns]
        offsets += [half * k / _RAYS for k in range(-_RAYS, _RAYS + 1)]
        return [middle + offset for offset in sorted(offsets, key=abs) if abs(offset) < half + SAME]

    def _decay(self, k: int, angle: float) -> float:
        return (self._plane.actions[k] * cmath.rect(1, -self._lines.in_x(angle))).real

    def ray(self, present: Sequence[int]) -> float:
        """The arg z at which these exponentials decay best."""

        def slowest(angle: float) -> float:
            return round(
                min((self._decay(k, angle) for k in present), default=0) / self._largest, 9
            )

        if slowest(angle := max(self._rays(), key=slowest)) < 0 and not self._plane.linear:
            where = "along line" if self.on_line else "on every ray of wedge"
            raise ValueError(
                f"an exponential that has a sigma grows {where} {self.number}, so the transseries "
                "gives no solution there"
            )
        return angle

    def _shells(self, present: int) -> int:
        """How many powers of the exponentials a sum can afford."""
        return max(
            n for n in range(1, _SECTORS // 8) if n == 1 or math.comb(n + present, n) < _SECTORS
        )

    def _sum(self, log_z: acb, sigma: Sequence[acb], bits: int) -> list[Value]:
        bits = _rounded(bits)
        asked = log_z, sigma, self._direction, 0, self.problem.sign
        if any(not rate.is_zero() for rate in self._running(bits).rates(sigma)):
            with suppress(OtherLogarithms):
                return self._running(bits).along(*asked)
        return self._lateral.summation(bits, _MOST_TERMS + 2 * bits).along(*asked)

    def _run(self, sigma: Sequence[acb], log_z: acb, way: int = 1) -> list[acb]:
        """The running σ at this point. `way` = −1 gives the inverse."""
        rates = self._running(_rounded(ctx.prec)).rates(sigma)
        return [
            s * (way * rate * self._log_y(log_z)).exp()
            for s, rate in zip(sigma, rates, strict=True)
        ]

    def from_median(self, sigma: Sequence[acb], bits: int) -> list[acb]:
        """σ before the line, from that of the median sum. Only finitely many orders lie on it."""
        rates = [self._decay(k, self._direction) for k in range(self.count)]
        slowest = min((rate for rate in rates if rate > SAME * self._largest), default=math.inf)
        order, digits = (
            1 if self._plane.linear else int(max(rates) / slowest + SAME),
            bits * 3 // 10,
        )
        crossing = Crossing(
            self.problem,
            self._lines.in_x(self._direction),
            self.problem.sign,
            default_terms(digits),
        )
        image, _ = crossing.applied(
            [*sigma, *[acb(0)] * (self.problem.order - self.count)], order, acb(-1) / 2, digits
        )
        if not all(s.contains(0) for s in image[self.count :]):
            raise ValueError("the median sum is not treated where the jump adds a free power")
        return image[: self.count]

    def start(self, sigma: Sequence[acb], bits: int) -> Start:
        """The solution with this σ, so that about `bits` bits are left at the end of its path."""
        present = [k for k, s in enumerate(sigma) if not s.is_zero()]
        angle, places = self.ray(present), []
        for depth in self._depths(bits, present):
            sizes = self._sizes(log_z := self._log_z(depth, angle))
            running = self._run(sigma, log_z)
            own = [sizes[k] + log2(abs(running[k])) for k in present]
            # An error grows like the smallest exponential, and the solution like its largest part.
            largest = max([0.0] * bool(self._e.base.first) + [sizes[k] for k in present], default=0)
            loss = math.ceil(max(0, largest - min(sizes, default=0)))
            most = math.inf if self._plane.linear or not own else -max(own) * self._shells(len(own))
            places.append((max(0, bits + loss - most / _FEWER), depth, bits + loss, most))
        best, failure = None, "the exponentials are nowhere small"
        for _, depth, wanted, most in sorted(places)[:3]:
            try:
                values = self._sum(
                    log_z := self._log_z(depth, angle), sigma, int(min(wanted, most))
                )
            except (DivergentSum, TooFewTerms) as error:
                failure = str(error)
                continue
            with working(wanted + _NOISE):
                path = [log_z.exp().mid(), self._log_z(_BASE_DEPTH, angle).exp().mid()]
            start = Start(path, angle, values, wanted)
            if best and _shortfall(values, wanted) > _shortfall(best.values, best.bits) - _NOISE:
                break
            if not is_rough(best := start) or most < wanted:
                break
        if best is None:
            raise ValueError(f"the transseries cannot be summed for this sigma: {failure}")
        return best

    def _outward(self, plane: Plane, angle: float, depth: float) -> Point:
        """The solution far out on a ray."""
        point, inner = plane.base, self._log_z(_BASE_DEPTH, angle)
        origin = acb(abs(point.z).log(), point.arg) if not point.z.is_zero() else inner
        for corner in [*spiral(origin, inner)[1:], self._log_z(depth, angle).exp().mid()]:
            point = plane.walk(point, corner, watch=True)
        return point

    def _misfit(
        self, log_z: acb, values: Sequence[acb], summed: Sequence[Value], depth: float
    ) -> list[acb]:
        """Their difference, with the errors of the sum, in units in which the series is about 1."""
        scale = self._e.log_factor(self._zero, self._log_y(log_z))
        units = ((log_z - math.log(depth)) * k - scale for k in range(self.problem.order))
        return [
            blurred(v - s, error) * unit.exp()
            for unit, v, (s, error) in zip(units, values, summed, strict=False)
        ]

    def _place(self, plane: Plane, bits: int) -> tuple[float, float, float]:
        """An arg z and a depth where u is near the power series, and the bits of a sum there."""
        first, *deeper = list(self._depths(_FIRST_BITS, range(self.count)))[::2]

        def distance(angle: float, depth: float) -> float:
            log_z = self._log_z(depth, angle)
            try:
                values = self._outward(plane, angle, depth).values
            except ValueError:
                return math.inf
            series = self._sum(log_z, [acb(0)] * self.count, _ROUGH_BITS)
            return max(log2(abs(entry)) for entry in self._misfit(log_z, values, series, depth))

        if self._plane.linear:
            return self._direction, first, math.inf
        least, angle = min((distance(angle, first), angle) for angle in self._rays())
        for depth in deeper:
            enough = -least * self._shells(self.count) > _FEWER * bits or least < -_NOISE
            if enough or (further := distance(angle, depth)) >= least:
                break
            least, first = further, depth
        if least > math.log2(_NEAR):
            raise ValueError(
                f"the data do not fix sigma in wedge {self.number}: on none of its rays does the "
                "solution come near the power series"
            )
        return angle, first, -least * self._shells(self.count)

    def _inverse(self, log_z: acb, depth: float, bits: int) -> acb_mat:
        """The change of σ that mends a misfit, to first order at σ = 0."""
        linear, count = self._plane.linear, self.count
        bits = bits if linear else 2 * _ROUGH_BITS
        series, columns = self._sum(log_z, [acb(0)] * count, bits), []
        for unit_k, size in zip(self._units, self._sizes(log_z), strict=True):
            small = arb(2) ** math.floor(-size - (0 if linear else _ROUGH_BITS))
            moved = [v for v, _ in self._sum(log_z, [acb(small * n) for n in unit_k], bits)]
            columns.append([m / small for m in self._misfit(log_z, moved, series, depth)[:count]])
        unit_matrix = acb_mat([[acb(n) for n in row] for row in self._units])
        return acb_mat(columns).transpose().solve(unit_matrix, algorithm="approx")

    def solver(self, rough: Plane) -> Callable[[Plane], list[acb]]:
        """What gives σ of a solution, and then the misfits that only free powers could mend.

        It is Newton's method for the running σ, with a fixed Jacobian. The radii hold the errors
        of the sums.
        """
        bits, count = accuracy(ctx.prec) - OUTWARD_LOSS, self.count
        angle, depth, most = self._place(rough, bits)
        log_z, sigma = self._log_z(depth, angle), [acb(0)] * count
        sizes = self._sizes(log_z)
        bits = int(min(most, bits - min(sizes) + self._plane.linear * max(0, *sizes)))
        inverse, summed = self._inverse(log_z, depth, bits), self._sum(log_z, sigma, bits)

        def solved(plane: Plane) -> list[acb]:
            nonlocal sigma, summed
            values, before = self._outward(plane, angle, depth).values, math.inf
            while True:
                misfit = self._misfit(log_z, values, summed, depth)
                steps = (inverse * acb_mat(count, 1, misfit[:count])).entries()
                size = max(abs(entry).upper() for entry in misfit[:count])
                if not -bits < log2(size) < before - 1 or all(s.contains(0) for s in steps):
                    break
                sigma = [
                    s if d.contains(0) else (s + d).mid() for s, d in zip(sigma, steps, strict=True)
                ]
                summed, before = self._sum(log_z, self._run(sigma, log_z, -1), bits), log2(size)
            found = [blurred(s, 2 * abs(d).upper()) for s, d in zip(sigma, steps, strict=True)]
            return self._run(found, log_z, -1) + [
                blurred(entry, 2 * size) for entry in misfit[count:]
            ]

        return solved


class Summed(NamedTuple):
    """σ in a wedge, or that of the median sum on a line."""

    wedge: Wedge
    sigma: Sequence[Estimate]

    def __call__(self, bits: int) -> Start:
        with working(2 * bits):
            sigma = [blurred(to_ball(s.value), error_ball(s.error)) for s in self.sigma]
            return self.wedge.start(
                self.wedge.from_median(sigma, bits) if self.wedge.on_line else sigma, bits
            )
