"""The free energy F of an actual solution, and its partition function Z = e^F.

F″ = −u^(d−1), by (2.17) and (2.42), and F′ is a polynomial in z, u and u′. So only one constant is
free. It is fixed far out, by the transseries of F with no constant term, and carried along with
the Taylor steps. At a pole of u, F has a logarithm and Z a simple zero. Z is entire, so its own
Taylor series reaches the poles and goes beyond them.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

from flint import acb, acb_poly, acb_series, arb, ctx

from ..equations import Equation
from ..numerics.convert import to_ball
from ..numerics.precision import log2, working
from ..numerics.surd import to_fmpq
from . import taylor, valleys
from .far_field import FarPoint, Pair
from .taylor import State

LOSS = 24  # bits: F is of order (A/x)² where it is summed, and Z needs its decimals
_LAST_LEG = 2.5  # a target within this many distances to a pole is reached by the series of Z
_LONGER = 1.4  # the factor between the orders tried
_GUARD = 16  # bits


class FullState(NamedTuple):
    """z, u and u′, and the free energy F there if it is being carried along."""

    state: State
    free_energy: acb | None = None

    @property
    def f(self) -> acb:
        """F, of a state that has it."""
        assert self.free_energy is not None
        return self.free_energy


def hamiltonian(eq: Equation, state: State) -> acb:
    """F′. Its own derivative is −u^(d−1), and its transseries has no constant term."""
    z, u, slope = state
    d, c = eq.degree, to_fmpq(eq.dispersion)
    potential = u ** (d + 1) / (d + 1) - z * u ** (d - 1) / (d - 1) + to_ball(eq.parameter) * u
    return (d - 1) * (potential - c * slope * slope / 2)


def summed(eq: Equation, point: FarPoint, sigma: Pair) -> FullState:
    """The state at a far point, and the sum of the transseries of F there.

    With θ = x d/dx, the equation is x²(q²θ² + qθ)F = −U^(d−1). On the term of order N in harmonic
    k, θ acts as e + kA/x, where e = N/2 − k × drift.
    """
    (state, heat), x, q = point.state_and_heat(sigma), point.x, arb(to_fmpq(eq.coupling_power))
    drift = eq.alpha.ball() / 2 * sigma[0] * sigma[1] + to_ball(eq.parameter)
    total = acb(0)
    for order, row in heat.items():
        if 0 in row:
            power = q * (order // 2 - 2)
            integral = point.log_x / q if order == 4 else 1 / (power * (power + 1))
            total -= row[0] * integral / x**2
    for k in sorted({k for row in heat.values() for k in row} - {0}):
        action, last, before = q * k * eq.action.ball(), acb(0), acb(0)
        for order in range(abs(k), max(heat) + 1, 2):
            rate = q * (order / 2 - 2 - k * drift)
            rest = heat.get(order, {}).get(k, 0) + x * action * (2 * rate + q + 1) * last
            before, last = last, (-(rest + x * x * rate * (rate + 1) * before) / action**2).mid()
            total += last
    return FullState(state, total.mid())


def _below_tangent(eq: Equation, polynomial: acb_poly) -> acb_poly:
    """The tangent of F less F itself, which is ∫∫ u^(d−1), from the Taylor polynomial of u."""
    return (polynomial**eq.heat_power).truncate(len(polynomial)).integral().integral()


def _step(eq: Equation, here: FullState, target: acb) -> FullState:
    polynomial, state = taylor.plain_step(eq, here.state, target)
    step = state.z - here.state.z
    change = hamiltonian(eq, here.state) * step - _below_tangent(eq, polynomial)(step)
    return FullState(state, (change + here.f).mid())


def carry(eq: Equation, here: FullState, path: Iterable[acb]) -> FullState:
    """`taylor.carry`, with F if there is one. That gains 2πi round a pole, which Z does not see."""
    if here.free_energy is None:
        return FullState(taylor.carry(eq, here.state, path))
    for target in (point.mid() for point in path):
        budget = taylor.Budget(here.state.z, target)
        while budget.wants_step(here.state.z):
            here = _step(eq, here, target)
    return here


def inward(eq: Equation, sigma: Pair, wedge: int) -> FullState:
    """`valleys.inward`, with the free energy that the transseries in this wedge gives."""
    return carry(eq, *valleys.way_in(eq, sigma, wedge, lambda far: summed(eq, far, sigma)))


class Patch(NamedTuple):
    """A function near z₀ as a ratio of two entire series in s = (z − z₀)/step.

    `zeros` is Z(z)/Z(z₀) e^(−`rate` s), which vanishes at the poles of u.
    """

    numerator: acb_poly
    zeros: acb_poly
    power: int  # the function is numerator/zeros^power
    rate: acb


def _converged(polynomial: acb_poly, order: int, bits: int) -> bool:
    head, tail = (
        max(log2(polynomial[j].abs_upper()) for j in range(first, first + taylor.GAPS))
        for first in (0, order + 1 - taylor.GAPS)
    )
    return tail <= head - bits


def patch(
    eq: Equation, state: State, step: acb, derivative: int | None, bits: int, orders: range
) -> Patch | None:
    """A derivative of u, or Z if that is None, to `bits` bits in the disc |s| ≤ 1.

    The order starts at the first of `orders`. The result is None if the last is not enough.
    """
    z, u, slope = (abs(complex(entry)) for entry in state)
    pole_order = eq.pole_order
    wave = math.sqrt((1 + z) ** (1 / pole_order) / eq.dispersion)
    nearness = max(wave, u ** (1 / pole_order), slope ** (1 / (pole_order + 1)))
    power = 0 if derivative is None else pole_order + derivative
    # Z(z₀) is small next to a pole. This slope of log Z leaves the factor z − pole and no more.
    tilt = (-state.slope / (pole_order * state.u)).mid() if u ** (1 / pole_order) > wave else acb(0)
    order, ratio = orders.start, max(1.0, nearness * float(abs(step)))
    while order in orders:
        # The terms of log Z grow like ratio^j, and cancel in those of Z.
        with working(bits + _GUARD + int(order * math.log2(ratio)), order + 1):
            polynomial = taylor.series(eq, state, order + 1)
            scale = acb_poly([0, step])
            logarithm = (acb_poly([0, tilt]) - _below_tangent(eq, polynomial))(scale)
            numerator = zeros = acb_series(logarithm.coeffs()).exp()
            if derivative is not None:
                function = polynomial.derivative() if derivative else polynomial
                numerator = acb_series(function(scale).coeffs()) * zeros**power
            found = [acb_poly(series.coeffs()) for series in (numerator, zeros)]
        if all(_converged(series, order, bits) for series in found):
            return Patch(found[0], found[1], power, (hamiltonian(eq, state) - tilt) * step)
        order, ratio = int(order * _LONGER), ratio * math.sqrt(_LONGER)
    return None


def partition_function(eq: Equation, here: FullState, z: acb) -> acb:
    """Z(z), also at a pole of u."""
    target = z.mid()
    budget = taylor.Budget(here.state.z, target)
    while budget.wants_step(here.state.z):
        pole, way = taylor.pole_ahead(eq, here.state), (target - here.state.z).mid()
        if pole and abs(way) < _LAST_LEG * abs(pole):
            orders = range(ctx.prec // 2, 2 * ctx.prec)
            if last := patch(eq, here.state, way, None, ctx.prec, orders):
                return (last.zeros(1).mid() * (last.rate + here.f).exp()).mid()
        here = _step(eq, here, target)
    return here.f.exp().mid()
