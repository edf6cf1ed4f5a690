"""From a solution and a caller's numbers to the balls of `proofs`, and back.

The precision rises until the balls are narrow enough. That decides their width, and never whether
they hold the truth.
"""

import cmath
import math
import sys
from collections.abc import Callable
from typing import Any

import mpmath
from flint import acb, arb, ctx

from ..numerics.convert import Number, to_ball
from ..numerics.precision import bits_for, log2, working
from ..numerics.progress import progress
from ..proofs import far, paths, poles
from ..proofs.balls import Inconclusive
from ..proofs.steps import Box
from .ladder import warn
from .starts import (
    Decaying,
    ExactPair,
    Midpoint,
    Numbers,
    Start,
    Through,
    TransseriesStart,
    restored,
)
from .variables import Variables

_Attempt = Callable[[], tuple[list[acb], float]]

MOST_POLES = 500  # the time grows like the cube of their number
_RUNG = 32  # precisions are multiples of this, so that calls can share the way in from infinity
_SPARE_BITS = 8  # `bits_for` asks for at least so many more than the digits need
_EDGE = "the edge of the disc"
_SERVED = (
    "Proofs serve solution_through, tritronquee, tronquee, hastings_mcleod and ablowitz_segur."
)


def _exact(value: Any, name: str) -> Number:
    """The caller's number, if FLINT alone can enclose it."""
    if isinstance(value, Midpoint):
        raise ValueError(
            f"no proof: {name} was a ball, of which the solution keeps only the midpoint. Give an "
            "exact number."
        )
    number = restored(value)
    if isinstance(number, arb | acb) and not number.is_finite():
        raise ValueError(f"{name} is {number}, which is not a finite number")
    sympy = sys.modules.get("sympy")  # a caller who has one of its numbers has imported it
    formula = (
        sympy
        and isinstance(number, sympy.Basic)
        and not sympy.core.evalf.pure_complex(number, or_real=True)
    )
    if formula or isinstance(number, type(mpmath.pi)):
        raise ValueError(
            f"no proof: {name} is {number!s:.60}, which mpmath or SymPy would evaluate with no "
            "proved bound. Give a fraction or a decimal."
        )
    return number


def _has_width(number: Number) -> bool:
    return isinstance(number, arb | acb) and not number.is_exact()


def _first_box(start: Start) -> Box:
    """An enclosure of the solution at its initial point, or else near the origin."""
    if isinstance(start, Through):
        names = "the initial point", "the initial value", "the initial derivative"
        return Box.around(*start.variables.balls(*map(_exact, start.data, names)))
    if isinstance(start, Decaying):
        box = far.decaying_start(to_ball(_exact(start.k, "k")))
        return paths.walk(start.eq, box, acb(0), within=1)
    if not (isinstance(start, TransseriesStart) and isinstance(start.sigma, ExactPair)):
        raise ValueError(
            "no proof: this solution is not defined by exact initial data or by its behaviour at "
            f"infinity, but found from other data such as Stokes multipliers. {_SERVED}"
        )
    if isinstance(start.sigma, Numbers):
        _exact(start.sigma.one, "σ₁")
        _exact(start.sigma.two, "σ₂")
    one, two = start.sigma()
    if not two.is_zero():
        raise ValueError(f"no proof: the bound at infinity needs σ₂ = 0. {_SERVED}")
    with working(ctx.prec if one.is_zero() else 2 * ctx.prec):
        box = far.transseries_start(start.eq, start.sigma()[0], start.wedge)
        return paths.walk(start.eq, box, acb(0), within=1)


def _place(z: acb) -> tuple[float, float]:
    """The order of `Solution.poles`: distance, and then the angle of the paper's z."""
    point = complex(z.real) if z.imag.contains(0) else complex(z)
    return round(abs(point), 6), cmath.phase(point)


class Prover:
    """The proved results of the solution that `start` defines, to `digits` digits."""

    def __init__(self, start: Start, variables: Variables, digits: int, depth: float) -> None:
        """`depth` is |A/x| at the initial point, if there is one."""
        self._start, self._variables, self._depth = start, variables, depth
        self._digits, self._wanted = digits, bits_for(digits)
        self._boxes: dict[int, Box] = {}

    def _box(self) -> Box:
        if ctx.prec not in self._boxes:
            self._boxes[ctx.prec] = _first_box(self._start)
        return self._boxes[ctx.prec]

    def _shortfall(self, balls: list[acb], depth: float) -> float:
        """The bits that the widest ball lacks. One round 0 may hide a value like e^(−A/x)."""
        tiny = -self._wanted - depth / math.log(2)
        sizes = [tiny if ball.contains(0) else log2(abs(ball)) for ball in balls]
        lacking = (log2(ball.rad()) - size for ball, size in zip(balls, sizes, strict=True))
        return max(lacking, default=-math.inf) + self._wanted

    def _rising(
        self, attempt: _Attempt, bits: float, depth: float, goal: str, where: str
    ) -> list[acb]:
        """The balls of `attempt()`, at a precision where it says that they lack no bits."""
        most = 3 * bits + 12 * (depth + self._depth) + 1000
        while (bits := _RUNG * math.ceil(bits / _RUNG)) <= most:
            try:
                with working(bits), progress(f"a proof for {goal}"):
                    balls, lacking = attempt()
            except Inconclusive as error:
                bits, reason = 1.6 * bits, f"it could not be shown that {error}"
                continue
            except paths.NearPole as error:
                place = error.z * self._variables.stretch()
                place = complex(round(place.real, 7) + 0, round(place.imag, 7) + 0)
                raise ValueError(
                    f"no proof for {goal}: the pole at {self._variables.point} = {place:.7g} is "
                    f"too near {where} or the initial point. Keep 1e-8 away from it."
                ) from None
            if lacking <= 0:
                return balls
            bits, reason = bits + min(1.1 * lacking + 8, 2 * bits), "the balls stay too wide"
        raise ValueError(f"no proof for {goal} within {int(most)} bits: {reason}")

    def value(self, point: Number, derivative: int) -> acb:
        """A ball that holds this derivative at the caller's point."""
        variables = self._variables
        point = _exact(point, variables.point)
        depth = variables.depth(point, variables.point)
        goal = variables.function + "′" * derivative + f"({point!s:.30})"
        too_wide = f"the ball {variables.point} is too wide"

        def read(box: Box) -> tuple[list[acb], float]:
            balls = [box.balls()[derivative] * variables.weight(derivative)]
            return balls, self._shortfall(balls, depth)

        def attempt() -> tuple[list[acb], float]:
            z = variables.z(point)
            box = paths.walk(variables.eq, self._box(), z.mid() if _has_width(point) else z)
            balls, lacking = read(box)
            if lacking > 0 or not _has_width(point):
                return balls, lacking
            # The centre has its digits. What one step to the whole ball loses, no precision mends.
            try:
                balls, lacking = read(paths.walk(variables.eq, box, z))
            except Inconclusive:
                raise ValueError(f"no proof for {goal}: {too_wide}, or holds a pole") from None
            if lacking > _SPARE_BITS:
                warn(f"{too_wide} for {self._digits} digits")
            return balls, 0

        return self._rising(attempt, 1.06 * self._wanted + 32, depth, goal, "that point")[0]

    def poles(self, radius: Number) -> list[acb]:
        """One ball for each pole in the caller's disc, nearest first."""
        variables, eq = self._variables, self._variables.eq
        radius = _exact(radius, "radius")
        if _has_width(radius):
            raise ValueError(f"radius is the ball {radius!s:.60}. Give an exact number.")
        depth = variables.depth(radius, "radius")
        goal, loss = f"the poles within {radius!s:.30}", 0.0

        def counted() -> tuple[list[acb], float]:
            nonlocal loss
            (total,) = poles.power_sums(eq, self._box(), variables.radius(radius), 0)
            loss = max(0, ctx.prec + log2(total.rad()))
            return [total], log2(total.rad()) + 2

        def located() -> tuple[list[acb], float]:
            size = variables.radius(radius)
            sums = poles.power_sums(eq, self._box(), size, count)
            balls = poles.located(sums, size * variables.units()[0])
            return balls, self._shortfall(balls, 0)

        with working(53):
            variables.radius(radius)  # a bad one is refused before any work
        count = poles.count(self._rising(counted, 64 + 2 * depth, depth, goal, _EDGE)[0])
        if count > MOST_POLES:
            raise ValueError(
                f"the disc holds {count} poles, and at most {MOST_POLES} can be enclosed at once"
            )
        if not count:
            return []
        # Roots lose about a bit for each degree, or two if they all lie to one side.
        bits = 1.06 * (self._wanted + loss) + count + min(count, 48) + 8
        balls = self._rising(located, bits, depth, goal, _EDGE)
        with working(53):
            return sorted(balls, key=lambda ball: _place(ball / variables.stretch()))
