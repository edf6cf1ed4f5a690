"""What fixes a solution, as data: each start gives a state at FLINT's current precision.

Starts hold the caller's exact numbers and no balls, so they can be pickled.
"""

import cmath
import math
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import mpmath
from flint import acb, arb, ctx

from ..closed_form.constants import ClosedForm
from ..connection.multipliers import invariants, shifted
from ..equations import PII, Equation
from ..numerics.convert import Number, to_ball, to_mpmath
from ..numerics.precision import log2, working
from ..ode import free_energy, taylor, valleys
from ..ode.far_field import FarPoint, Pair
from ..ode.free_energy import FullState
from ..ode.taylor import State
from .variables import Variables

_EXACT_BITS = 2 * valleys.FARTHEST  # twice what any run can resolve
_DECAYED = 8  # Re ζ from which Ai(t) ~ e^(−ζ) would lose a rung of bits on the way from the origin
_DLMF = Variables(PII, dlmf=True)


@dataclass(frozen=True)
class _Constant:
    """A constant of mpmath, such as pi, by its name."""

    name: str


@dataclass(frozen=True)
class Midpoint:
    """What is kept of a ball that had a radius. It is taken as exact, but not in a proof."""

    value: Any


def portable(value: Number) -> Any:
    """`value` in a form that can be pickled. `restored` reads it."""
    if isinstance(value, arb | acb):
        return to_mpmath(value) if value.is_exact() else Midpoint(to_mpmath(value))
    if isinstance(value, type(mpmath.pi)):
        return _Constant(next(name for name, known in vars(mpmath).items() if known is value))
    return value


def restored(value: Any) -> Number:
    """The number that `portable` was given."""
    value = value.value if isinstance(value, Midpoint) else value
    number: Number = getattr(mpmath, value.name) if isinstance(value, _Constant) else value
    return number


def _smallness(values: Collection[acb]) -> float:
    """The bits by which the least of these lies below 1, among those that a run can resolve."""
    bits = [-log2(abs(value)) for value in values]
    return max([0.0, *(entry for entry in bits if entry < valleys.FARTHEST)])


class Start:
    """A state near the origin, and what else is known of its solution."""

    def __call__(self) -> State:
        raise NotImplementedError

    def near(self, z: acb, with_f: bool) -> FullState | None:
        """A state from which z is reached with less loss than from the origin, if there is one.

        If `with_f`, it has the free energy that the start's own wedge gives.
        """
        return None

    def holds(self, point: Number, variables: Variables) -> bool:
        """Whether the state lies exactly at this point."""
        return False

    def smallness(self) -> float:
        """The bits by which the data make it likely that a result is small."""
        return 0

    def loss(self) -> int:
        """The bits that are lost in leaving the state, if it lies next to a pole."""
        return 0

    def vanishing(self) -> Collection[int]:
        """The places of the Stokes multipliers that are exactly zero, in our order."""
        return ()


@dataclass(frozen=True)
class Function(Start):
    """Any function that gives a state. It can be pickled if the function can."""

    state: Callable[[], State]

    def __call__(self) -> State:
        return self.state()


@dataclass(frozen=True)
class Through(Start):
    """Initial data: a point, a value and a derivative, each `portable`."""

    variables: Variables
    data: tuple[Any, Any, Any]

    def __call__(self) -> State:
        return self.variables.state(*map(restored, self.data))

    def holds(self, point: Number, variables: Variables) -> bool:
        with working(_EXACT_BITS):
            return (variables.z(point) - self.variables.z(restored(self.data[0]))).contains(0)

    def smallness(self) -> float:
        with working(53):
            return _smallness(self())

    def loss(self) -> int:
        with working(53):
            return taylor.pole_loss(self.variables.eq, self())

    def vanishing(self) -> Collection[int]:
        with working(53):
            _, u, slope = self()
        return range(3) if self.variables.eq == PII and u.is_zero() and slope.is_zero() else ()


class ExactPair:
    """A σ whose balls hold its true value, with no estimate in them."""

    def __call__(self) -> Pair:
        raise NotImplementedError


@dataclass(frozen=True)
class Numbers(ExactPair):
    """σ₁ and σ₂ as they were given, each `portable`."""

    one: Any
    two: Any

    def __call__(self) -> Pair:
        return to_ball(restored(self.one), "σ1"), to_ball(restored(self.two), "σ2")


@dataclass(frozen=True)
class TransseriesStart(Start):
    """The parameters in a wedge, which `sigma()` gives at FLINT's current precision."""

    eq: Equation
    sigma: Callable[[], Pair]
    wedge: int

    def __call__(self) -> State:
        return valleys.inward(self.eq, self.sigma(), self.wedge)

    def near(self, z: acb, with_f: bool) -> FullState | None:
        eq, sigma = self.eq, self.sigma()

        def summed(point: FarPoint) -> FullState:
            return free_energy.summed(eq, point, sigma) if with_f else FullState(point.state(sigma))

        way = valleys.way_to(eq, sigma, self.wedge, complex(z), summed)
        return free_energy.carry(eq, *way) if way else None

    def smallness(self) -> float:
        with working(53):
            return _smallness(self.sigma())

    def vanishing(self) -> Collection[int]:
        # The closed form gives no digit. It only says whether a hidden value is worth a search.
        with working(_EXACT_BITS // 2):
            found = invariants(ClosedForm.of(self.eq), self.sigma(), self.wedge)
            multipliers = shifted(self.eq, found.multipliers(acb(0, 1)), -self.wedge)
        return [k for k, s in enumerate(multipliers) if s.contains(0)]


Transseries = TransseriesStart  # the name under which releases up to 94b242c pickled it


@dataclass(frozen=True)
class Airy(Start):
    """The solution of Painlevé II with y ~ k Ai(t) as t → +∞, for a = 0. `k` is `portable`.

    Its relative distance from k Ai(t) is of order (k Ai)². Towards the origin it grows, so errors
    do not. With `thirds` = n it is the rotated solution ω y(ωt), where ω = e^(−2πin/3).
    """

    k: Any
    thirds: int = 0

    def __call__(self) -> State:
        return taylor.carry(PII, self.beyond(0), [acb(0)])

    def beyond(self, zeta: complex) -> State:
        """The state at ζ = 2(ωt)^(3/2)/3, or as far to its right as the precision needs."""
        k, omega = to_ball(restored(self.k), "k"), (acb(-2 * self.thirds) / 3).exp_pi_i()
        depth = max(1, zeta.real, (ctx.prec / 2 + log2(abs(k))) * math.log(2))
        point = acb((1.5 * complex(depth, zeta.imag)) ** (2 / 3))
        value, slope, *_ = point.airy()
        return _DLMF.state(point / omega, k * omega * value, k * omega**2 * slope)

    def near(self, z: acb, with_f: bool) -> FullState | None:
        point = complex(z) * _DLMF.stretch() * cmath.exp(-2j * math.pi * self.thirds / 3)
        if with_f or abs(cmath.phase(point)) > math.pi / 3:
            return None
        zeta = point**1.5 / 1.5
        return FullState(self.beyond(zeta)) if zeta.real > _DECAYED else None

    def smallness(self) -> float:
        with working(53):
            return _smallness([to_ball(restored(self.k), "k")])

    def vanishing(self) -> Collection[int]:
        return ((self.thirds - 1) % 3,)


@dataclass(frozen=True)
class Decaying(Airy):
    """`Airy` as the definition of a solution: `k` is the caller's own number, and not rounded."""

    eq = PII


@dataclass(frozen=True)
class AiryTail(TransseriesStart):
    """A transseries whose solution, if a = 0, decays in another direction as `tail` does.

    Far out in that direction, Ai is the better start.
    """

    tail: Airy = Airy(1)

    def near(self, z: acb, with_f: bool) -> FullState | None:
        if self.eq.parameter or not (decaying := self.tail.near(z, False)):
            return super().near(z, with_f)
        return FullState(decaying.state, _final_free_energy(self, ctx.prec) if with_f else None)


@lru_cache(maxsize=32)
def _final_free_energy(start: AiryTail, bits: int) -> acb:
    """The limit of F along the tail. Where the Airy start is exact, F has reached that value."""
    with working(bits):
        left = free_energy.inward(PII, start.sigma(), start.wedge)
        right = free_energy.carry(PII, FullState(start.tail.beyond(0), acb(0)), [left.state.z])
        return (left.f - right.f).mid()
