"""Taylor steps for u″ = (u^d − z u^(d−2))/c in the complex plane, at FLINT's current precision.

The order grows with the precision, and the length of a step follows from the last coefficients.
Values are midpoints: their error is found by a second run at another precision.
"""

import math
from collections.abc import Iterable, Iterator
from operator import mul
from typing import Any, NamedTuple

from flint import acb, acb_poly, arb, arb_poly, ctx

from ..equations import Equation
from ..numerics.precision import log2

_BLOCK = 8
MAX_STEPS = 200_000


class State(NamedTuple):
    z: acb
    u: acb
    slope: acb


class AtPole(ArithmeticError):
    """The steps shrink without end."""


class _Product:
    """The product of two series whose coefficients are found one by one.

    Whole blocks of known coefficients are multiplied as polynomials, which is much quicker than
    a Python loop. Only the pairs with a factor in the unfinished block are left for that.
    """

    def __init__(self, one: list[Any], other: list[Any], order: int, kind: Any) -> None:
        self._one, self._other, self._order, self._kind = one, other, order, kind
        self._known, self._done = 0, kind()

    def coefficient(self, j: int) -> Any:
        one, other, known, kind = self._one, self._other, self._known, self._kind
        if j == known + _BLOCK:
            room = self._order - known
            if one is other:
                twice = kind(one[:known]) + kind(one[:j])
                new = kind(one[known:j]) * twice.truncate(room)
            else:
                new = kind(one[known:j]) * kind(other[: min(j, room)])
                new += kind(other[known:j]) * kind(one[: min(known, room)])
            self._done += new.left_shift(known)
            self._known = known = j
        fresh = sum(map(mul, one[known : j + 1], other[j - known :: -1]))
        if not known:
            return fresh
        if one is other:
            return self._done[j] + 2 * fresh
        return self._done[j] + sum(map(mul, other[known : j + 1], one[j - known :: -1]), fresh)


def series(eq: Equation, state: State, order: int) -> acb_poly | arb_poly:
    """The Taylor polynomial of the solution at `state`."""
    real = all(entry.imag.is_zero() for entry in state)
    kind: Any = arb_poly if real else acb_poly
    z, *u = (entry.real if real else entry for entry in state)
    factor, full = int(1 / eq.dispersion), ctx.prec
    # Both equations are c u″ = u^(d−2) (u² − z).
    shifted: list[Any] = []
    square, cube = _Product(u, u, order, kind), _Product(u, shifted, order, kind)
    for j in range(order - 1):
        if j % _BLOCK == 1:  # later terms weigh less in the step
            ctx.prec = min(full, full * (order - j + 2 * _BLOCK) // order + 24)
        term = square.coefficient(j)
        shifted.append(term - z if j == 0 else term - 1 if j == 1 else term)
        right = cube.coefficient(j) if eq.degree == 3 else shifted[j]
        u.append((right * factor / ((j + 1) * (j + 2))).mid())
    ctx.prec = full
    polynomial: acb_poly | arb_poly = kind(u)
    return polynomial


def _reach(polynomial: Any, order: int, size: float) -> float:
    """The longest step at which the last terms stay below the rounding of a value of log₂ `size`."""
    # Symmetric solutions have only every fifth coefficient at the origin.
    last = range(order - 5, order + 1)
    return float(2 ** min(64.0, *((size - ctx.prec - log2(abs(polynomial[j]))) / j for j in last)))


def _heading(eq: Equation, state: State, way: complex) -> complex:
    """The direction of the next step: along `way`, or round a pole that lies close ahead."""
    unit = way / abs(way)
    if abs(state.u) < 4 * (1 + abs(state.z)).sqrt() or state.slope.contains(0):
        return unit
    pole = complex(state.u / state.slope) * 2 / (eq.degree - 1)
    ahead = unit.conjugate() * pole
    if ahead.real <= 0 or abs(way - pole) < 1.3 * abs(pole) or abs(way) < abs(pole):
        return unit
    return pole / abs(pole) * (1j if ahead.imag <= 0 else -1j)


def steps(eq: Equation, state: State, target: acb) -> Iterator[State]:
    """The states on a way from `state` to `target` that keeps clear of the poles."""
    order = max(16, ctx.prec * 2 // 5)
    target = target.mid()
    for _ in range(MAX_STEPS):
        way = target - state.z
        if way.contains(0):
            return
        polynomial = series(eq, state, order)
        size = max(0.0, log2(abs(state.u)))
        length = _reach(polynomial, order, size)
        if size > ctx.prec / 8 + 8:  # each halving of the distance costs several bits
            raise AtPole(f"the solution has a pole at z = {complex(state.z):.10g}")
        end = target
        if abs(way) > length:
            end = (state.z + acb(_heading(eq, state, complex(way)) * length)).mid()
        step = end - state.z
        state = State(end, acb(polynomial(step)).mid(), acb(polynomial.derivative()(step)).mid())
        yield state
    raise ValueError(f"the way to z = {complex(target):.6g} takes more than {MAX_STEPS} steps")


def carry(eq: Equation, state: State, path: Iterable[acb]) -> State:
    """The state at the end of `path`."""
    for target in path:
        for state in steps(eq, state, target):  # noqa: B020 (the last one is wanted)
            pass
    return state


def nearest_pole(eq: Equation, state: State) -> acb:
    """The pole next to `state`, which must be much closer than any other."""
    # A pole's distance is the limit of the ratios of the Taylor coefficients, times the
    # correction for its order. They converge like the powers of (nearest/next nearest).
    order = ctx.prec // 2 + 16
    polynomial = series(eq, state, order)
    weights = [math.comb(j + 3 - eq.degree, j) for j in (order - 1, order)]
    return (state.z + polynomial[order - 1] * weights[1] / (polynomial[order] * weights[0])).mid()
