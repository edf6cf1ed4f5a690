"""Taylor steps for c u″ = u^d − z u^(d−2) + a in the complex plane, at FLINT's current precision.

The order grows with the precision, and the length of a step follows from the last coefficients.
Values are midpoints: their error is found by a second run at another precision.

The time goes into products of series. Painlevé I needs one square, and Painlevé II a square and a
product, which is three times as much. But its momentum p = u′ + u² − z obeys

    p″ = 3p² + 4zp − 2K,    K′ = p,    K = p²/2 − (u² − z)p − (2a − 1)u,

with one square again, and has only half of the poles. So it takes the step where it can, and
p′ = 2up + 2a − 1 gives u back. The same holds for −u and −a, with the other half of the poles.
"""

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np
from flint import acb, acb_poly, arb, ctx
from numpy.typing import NDArray

from ..equations import Equation
from ..formal.products import BLOCK, Ball, Product, plainest, tapering
from ..numerics.convert import to_ball
from ..numerics.precision import log2, working
from ..numerics.progress import pulse

Doubles = TypeVar("Doubles", complex, NDArray[np.complex128])

MAX_STEPS = 30_000  # a minute or so at 30 digits
GAPS = 6  # so many last coefficients set a step, since a symmetric solution has only every fifth
POLE_BERTH = 1.3  # a target nearer to a pole than this times our own distance is approached head on
_TRIAL_STEPS = 1000  # after these, their pace shows whether MAX_STEPS can be enough
_LEAST_ORDER = 32  # a step has a fixed cost too, which a lower order does not repay
_TAPER_GUARD = 64  # bits that a late coefficient keeps beyond its weight in the step
_LONGEST_STEP = 2.0  # for a series that ends, as that of u = 0 does
_LARGEST = 200  # log₂|u| at most, so that u⁴ is still a double
_POLE_COST = 3  # at least so many bits are lost for each bit of |u| at a pole
_MOMENTUM_LOSS = 16  # the factor by which a step in p may be less accurate than one in u
_TINY_STEP = 2.0**-16  # a shorter step is taken in u, since p would not show how little u changes
_POLE_SIZE = 16  # beyond |u²/z| = 16, the leading term at a pole is good to about 1/16
_POLE_MISFIT = 0.3  # the relative distance of u′² from its leading term, next to a pole


class State(NamedTuple):
    """A point z, with the values of u and u′ there."""

    z: acb
    u: acb
    slope: acb


class AtPole(ArithmeticError):
    """The steps shrink without end, at the pole `z`."""

    def __init__(self, z: complex) -> None:
        super().__init__(z)
        self.z = z

    def __str__(self) -> str:
        return f"the solution has a pole at z = {self.z:.6g}"


class TooDense(ValueError):
    """The way takes more than MAX_STEPS steps."""


@lru_cache(maxsize=32)
def _weights(factor: int, order: int, bits: int) -> list[arb]:
    """`factor`/((j + 1)(j + 2)). It is quicker to multiply by these than to divide by integers."""
    with working(bits):
        return [(arb(factor) / ((j + 1) * (j + 2))).mid() for j in range(order - 1)]


def _solve(
    c: list[Ball], factor: int, right: Callable[[int], Ball], order: int, tapered: bool
) -> acb_poly:
    """The series that starts with `c`, and whose second derivative is `factor` × Σ right(j) sʲ."""
    weights = _weights(factor, order, ctx.prec)
    for j in tapering(order - 1, _TAPER_GUARD) if tapered else range(order - 1):
        c.append((right(j) * weights[j]).mid())
    return acb_poly(c)


def _parameter(eq: Equation) -> acb:
    return to_ball(eq.parameter) if eq.parameter else acb(0)


def series(eq: Equation, state: State, order: int, tapered: bool = False) -> acb_poly:
    """The Taylor polynomial at `state`. In a step, late terms weigh less and may be `tapered`."""
    a, z, *u = plainest(_parameter(eq), *state)
    # Both equations are c u″ = u^(d−2) (u² − z) + a.
    shifted: list[Ball] = []
    square, cube = Product(u, u, order), Product(u, shifted, order)

    def quadratic(j: int) -> Ball:
        term = square.coefficient(j)
        return term if j > 1 else term - 1 if j else term - z

    def cubic(j: int) -> Ball:
        shifted.append(quadratic(j))
        return cube.coefficient(j) if j else cube.coefficient(j) + a

    right = cubic if eq.family == "PII" else quadratic
    return _solve(u, eq.dispersion.denominator, right, order, tapered)


def _order() -> int:
    """With half as many terms as bits, a step goes a quarter of the way to the nearest pole."""
    return max(_LEAST_ORDER, ctx.prec // 2)


def _reach(polynomial: acb_poly, order: int, size: float) -> float:
    """The longest step at which the last term is negligible beside 2^size.

    That term may vanish by accident, so each of the last few gives a radius by the root test.
    """
    last = ((j, log2(abs(polynomial[j]))) for j in range(order + 1 - GAPS, order + 1))
    lengths = ((size - term) / j - ctx.prec / order for j, term in last if term > -math.inf)
    return float(2 ** min([math.log2(_LONGEST_STEP), *lengths]))


def _size(eq: Equation, state: State) -> float:
    """log₂|u|, or an error if the precision cannot go so near a pole."""
    size = log2(abs(state.u))
    if size > min(ctx.prec / _POLE_COST, _LARGEST):
        way = eq.pole_order * state.u / state.slope if state.slope else 0
        raise AtPole(complex(state.z + way))
    return size


def pole_loss(eq: Equation, state: State) -> int:
    """The bits that cancel in u′² − u^(d+1) at this state, if it is as large as next to a pole."""
    size = max(log2(abs(state.u)), log2(abs(state.slope)) * 2 / (eq.degree + 1))
    return int((eq.degree + 1) * max(0, min(size, _LARGEST) - math.log2(_POLE_SIZE)))


def expansion(eq: Equation, state: State) -> tuple[acb_poly, float]:
    """The Taylor polynomial, and the longest step at which it has the full precision."""
    order, size = _order(), _size(eq, state)
    polynomial = series(eq, state, order, tapered=True)
    if size < 0:  # a solution that is small throughout keeps its relative precision
        size = min(0.0, max(size, *(log2(abs(polynomial[j])) for j in (1, 2, 3))))
    return polynomial, _reach(polynomial, order, size)


def advanced(state: State, polynomial: acb_poly, end: acb) -> State:
    """The state at `end`, from the Taylor polynomial at `state`."""
    step = end - state.z
    return State(end, polynomial(step).mid(), polynomial.derivative()(step).mid())


def near_pole(eq: Equation, z: Doubles, u: Doubles, slope: Doubles) -> NDArray[np.bool_]:
    """Whether the leading term at a pole describes u well."""
    leading = 2 / (float(eq.dispersion) * (eq.degree + 1)) * u ** (eq.degree + 1)
    fits = abs(slope * slope - leading) < _POLE_MISFIT * abs(leading)
    return np.asarray((abs(u * u) > _POLE_SIZE * (1 + abs(z))) & fits)


def pole_ahead(eq: Equation, state: State) -> complex | None:
    """The way from `state` to a pole, roughly, if one is near."""
    if not near_pole(eq, *map(complex, state)):
        return None
    return complex(state.u / state.slope) * eq.pole_order


def _next_point(eq: Equation, state: State, target: acb, length: float) -> acb:
    """The end of the next step: towards `target`, or round a pole that lies close ahead."""
    if abs(target - state.z) <= length:
        return target
    way = complex(target - state.z)
    heading, pole = way / abs(way), pole_ahead(eq, state)
    if pole and abs(way) >= abs(pole) and abs(way - pole) >= POLE_BERTH * abs(pole):
        ahead = heading.conjugate() * pole
        if ahead.real > 0:
            heading = pole / abs(pole) * (1j if ahead.imag <= 0 else -1j)
    return (state.z + acb(heading * length)).mid()


def plain_step(eq: Equation, state: State, target: acb) -> tuple[acb_poly, State]:
    """The Taylor polynomial of u at `state`, and the state one step nearer to `target`."""
    polynomial, length = expansion(eq, state)
    return polynomial, advanced(state, polynomial, _next_point(eq, state, target, length))


@lru_cache(maxsize=32)
def _lags(order: int, bits: int) -> list[arb]:
    """The weight of coefficient j − 1 of p in coefficient j of (4zp − 2K)/3."""
    with working(bits):
        return [arb(0)] + [(arb(4 * j - 2) / (3 * j)).mid() for j in range(1, order)]


def _momentum_step(eq: Equation, state: State, target: acb) -> State | None:
    """A step of Painlevé II in its momentum, or None if u would lose bits by it."""
    _size(eq, state)
    rough_z, rough_u, rough_slope = map(complex, state)
    unit = math.sqrt(1 + abs(rough_z))
    if abs(complex(target) - rough_z) < _TINY_STEP:
        return None
    if not unit / _MOMENTUM_LOSS < abs(rough_u) + abs(rough_slope) / unit < 2.0**_LARGEST:
        return None
    # The larger of the two momenta is the one that sees a pole nearby.
    sign = 1 if (rough_slope.conjugate() * (rough_u * rough_u - rough_z)).real >= 0 else -1
    a, z, u, slope = plainest(_parameter(eq), *state)
    u, constant, shifted = sign * u, 2 * sign * a - 1, u * u - z
    first = (sign * slope + shifted).mid()
    p, order = [first, (2 * u * first + constant).mid()], _order()
    square, linear, lags = Product(p, p, order), (4 * z / 3).mid(), _lags(order, ctx.prec)
    twice_k = first * (first - 2 * shifted) - 2 * constant * u

    def third_of_second(j: int) -> Ball:
        rest = p[j - 1] * lags[j] if j else -twice_k / 3
        return square.coefficient(j) + linear * p[j] + rest

    polynomial = _solve(p, 3, third_of_second, order, tapered=True)
    # p′/p is about 2u, so this is the size of p over a step.
    size = max(log2(abs(first)), log2(abs(p[1])) - math.log2(2 * (unit + abs(rough_u))))
    end = _next_point(eq, state, target, _reach(polynomial, order, size))
    _, momentum, rate = advanced(state, polynomial, end)
    if log2(abs(momentum)) <= size - math.log2(_MOMENTUM_LOSS):
        return None
    value = (rate - constant) / (2 * momentum)
    return State(end, (sign * value).mid(), (sign * (momentum - value * value + end)).mid())


class Budget:
    """Counts the steps from `start` to `target`, and refuses as soon as they cannot be enough."""

    def __init__(self, start: acb, target: acb) -> None:
        self._start, self._target, self._count = start, target, 0

    def wants_step(self, here: acb) -> bool:
        """Whether `here`, the end of the last step, is still short of the target."""
        if (self._target - here).contains(0):
            return False
        self._count += 1
        if self._count in (_TRIAL_STEPS, MAX_STEPS):
            share = abs(here - self._start) / abs(self._target - self._start)
            # Half the needed pace is let pass, since the steps may yet grow.
            if self._count == MAX_STEPS or 2 * share * MAX_STEPS < _TRIAL_STEPS:
                raise TooDense(
                    "the poles of this solution are so dense that the way takes over "
                    f"{MAX_STEPS} Taylor steps"
                )
        pulse()
        return True


def carry(eq: Equation, state: State, path: Iterable[acb]) -> State:
    """The state at the end of `path`. Between its points, the way keeps clear of the poles."""
    for target in (point.mid() for point in path):
        budget = Budget(state.z, target)
        while budget.wants_step(state.z):
            quick = _momentum_step(eq, state, target) if eq.family == "PII" else None
            state = quick or plain_step(eq, state, target)[1]
    return state


def nearest_pole(eq: Equation, state: State) -> acb:
    """The pole next to `state`, which must be much closer than any other."""
    # The ratios of the Taylor coefficients, corrected for the order of the pole, give its distance.
    # They converge like the powers of (nearest/next nearest).
    order = _order() + BLOCK
    polynomial = series(eq, state, order)
    weights = [math.comb(j + eq.pole_order - 1, j) for j in (order - 1, order)]
    return acb(
        state.z + polynomial[order - 1] * weights[1] / (polynomial[order] * weights[0])
    ).mid()
