"""Taylor steps for u″ = (u^d − z u^(d−2))/c in the complex plane, at FLINT's current precision.

The order grows with the precision, and the length of a step follows from the last coefficients.
Values are midpoints: their error is found by a second run at another precision.
"""

import math
from collections.abc import Iterable
from operator import mul
from typing import Any, NamedTuple

from flint import acb, acb_poly, arb_poly, ctx

from ..equations import Equation
from ..numerics.precision import log2

_BLOCK = 12
MAX_STEPS = 30_000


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


def _series(eq: Equation, state: State, order: int, tapered: bool) -> Any:
    """The Taylor polynomial at `state`. In a step, late terms weigh less and may be `tapered`."""
    real = all(entry.imag.is_zero() for entry in state)
    kind: Any = arb_poly if real else acb_poly
    z, *u = (entry.real if real else entry for entry in state)
    factor, full = int(1 / eq.dispersion), ctx.prec
    # Both equations are c u″ = u^(d−2) (u² − z).
    shifted: list[Any] = []
    square, cube = _Product(u, u, order, kind), _Product(u, shifted, order, kind)
    for j in range(order - 1):
        if tapered and j % _BLOCK == 1:
            ctx.prec = min(full, full * (order - j + 2 * _BLOCK) // order + 24)
        term = square.coefficient(j)
        shifted.append(term - z if j == 0 else term - 1 if j == 1 else term)
        right = cube.coefficient(j) if eq.degree == 3 else shifted[j]
        u.append((right * factor / ((j + 1) * (j + 2))).mid())
    ctx.prec = full
    return kind(u)


def expansion(eq: Equation, state: State) -> tuple[Any, float]:
    """The Taylor polynomial, and the longest step at which it has the full precision."""
    order, size = max(16, ctx.prec // 2), max(0.0, log2(abs(state.u)))
    if size > min(ctx.prec / 3, 200):  # each halving of the distance to a pole costs several bits
        raise AtPole(f"the solution has a pole at z = {complex(state.z):.6g}")
    polynomial = _series(eq, state, order, tapered=True)
    # Symmetric solutions have only every fifth coefficient at the origin.
    last = ((size - ctx.prec - log2(abs(polynomial[j]))) / j for j in range(order - 5, order + 1))
    return polynomial, 2 ** min(1.0, *last)


def advanced(state: State, polynomial: Any, end: acb) -> State:
    step = end - state.z
    return State(end, acb(polynomial(step)).mid(), acb(polynomial.derivative()(step)).mid())


def near_pole(eq: Equation, z: Any, u: Any, slope: Any) -> Any:
    """Whether the leading term at a pole describes u well. For doubles, or arrays of them."""
    leading = 2 / float(eq.dispersion * (eq.degree + 1)) * u ** (eq.degree + 1)
    return (abs(u * u) > 16 * (1 + abs(z))) & (abs(slope * slope - leading) < 0.3 * abs(leading))


def _heading(eq: Equation, state: State, way: complex) -> complex:
    """The direction of the next step: along `way`, or round a pole that lies close ahead."""
    unit = way / abs(way)
    if not near_pole(eq, *map(complex, state)):
        return unit
    pole = complex(state.u / state.slope) * 2 / (eq.degree - 1)
    ahead = unit.conjugate() * pole
    if ahead.real <= 0 or abs(way - pole) < 1.3 * abs(pole) or abs(way) < abs(pole):
        return unit
    return pole / abs(pole) * (1j if ahead.imag <= 0 else -1j)


def carry(eq: Equation, state: State, path: Iterable[acb]) -> State:
    """The state at the end of `path`. Between its points, the way keeps clear of the poles."""
    budget = MAX_STEPS
    for target in (point.mid() for point in path):
        while not (way := target - state.z).contains(0):
            if (budget := budget - 1) < 0:
                raise ValueError(f"z = {complex(target):.6g} is over {MAX_STEPS} Taylor steps away")
            polynomial, length = expansion(eq, state)
            end = target
            if abs(way) > length:
                end = (state.z + acb(_heading(eq, state, complex(way)) * length)).mid()
            state = advanced(state, polynomial, end)
    return state


def nearest_pole(eq: Equation, state: State) -> acb:
    """The pole next to `state`, which must be much closer than any other."""
    # The ratios of the Taylor coefficients, corrected for the order of the pole, give its distance.
    # They converge like the powers of (nearest/next nearest).
    order = ctx.prec // 2 + 16
    polynomial = _series(eq, state, order, tapered=False)
    weights = [math.comb(j + 3 - eq.degree, j) for j in (order - 1, order)]
    return acb(
        state.z + polynomial[order - 1] * weights[1] / (polynomial[order] * weights[0])
    ).mid()
