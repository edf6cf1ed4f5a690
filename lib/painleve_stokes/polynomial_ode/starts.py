"""What fixes a solution: values at a point, or σ in a wedge.

A transseries is summed far out, on a ray where its exponentials do not grow, and so far that few
sectors matter. The equation carries it in from there, at a precision that allows for the errors
which grow on the way.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import takewhile
from typing import NamedTuple

from flint import acb, ctx

from ..formal.jets import unit
from ..formal.sums import DivergentSum, blurred
from ..numerics.convert import MpNumber, error_ball, to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import log2, working
from .borel_plane import SAME, BorelPlane
from .equation import Problem
from .integration import Value
from .lateral import Lateral
from .lines import Lines
from .residues import Crossing
from .running import OtherLogarithms, Running
from .stokes import default_terms
from .sums import TooFewTerms
from .supply import structure, tame_from

BASE_DEPTH = 4  # |A/x| at the point from which straight lines lead on
_DEEPEST = 2000  # |A/x| at most: oscillating exponentials take about as many steps
_SECTORS = 150  # a sum can have no more
FEWER = 3  # a greater depth is worth its steps, until it saves this factor of shells
_MOST_TERMS = 400  # and two more for each bit
_ROUND_BITS = 16  # precisions are rounded up to a multiple, so that sums share their sectors
_RAYS = 12  # on each side of the middle of a wedge
_NOISE = 16  # bits that values may lack, and still count as precise


class Departure(NamedTuple):
    """Values at the first point of a path, to be carried to its last point at so many bits."""

    path: Sequence[acb]
    arg: float
    values: Sequence[Value]
    bits: int


class GivenValues(NamedTuple):
    """u, u′, … at z."""

    z: MpNumber
    values: Sequence[Estimate]

    def __call__(self, bits: int) -> Departure:
        values = [(to_ball(v.value), error_ball(v.error)) for v in self.values]
        return Departure([z := to_ball(self.z)], float(z.arg()), values, bits)


def _rounded(bits: int) -> int:
    return max(1, -(bits // -_ROUND_BITS)) * _ROUND_BITS


def _shortfall(values: Sequence[Value], bits: int) -> float:
    """The bits by which the largest error lies above 2^(−bits) times the largest value."""
    error = max(log2(error) for _, error in values)
    return error - max(log2(abs(v)) for v, _ in values) + bits if error > -math.inf else error


def is_rough(start: Departure) -> bool:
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

    def start(self, sigma: Sequence[acb], bits: int) -> Departure:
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
            places.append((max(0, bits + loss - most / FEWER), depth, bits + loss, most))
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
                path = [log_z.exp().mid(), self._log_z(BASE_DEPTH, angle).exp().mid()]
            start = Departure(path, angle, values, wanted)
            if best and _shortfall(values, wanted) > _shortfall(best.values, best.bits) - _NOISE:
                break
            if not is_rough(best := start) or most < wanted:
                break
        if best is None:
            raise ValueError(f"the transseries cannot be summed for this sigma: {failure}")
        return best


class GivenSigma(NamedTuple):
    """σ in a wedge, or that of the median sum on a line."""

    wedge: Wedge
    sigma: Sequence[Estimate]

    def __call__(self, bits: int) -> Departure:
        with working(2 * bits):
            sigma = [blurred(to_ball(s.value), error_ball(s.error)) for s in self.sigma]
            return self.wedge.start(
                self.wedge.from_median(sigma, bits) if self.wedge.on_line else sigma, bits
            )
