"""The Laplace integral of a rational function in closed form.

Idea. Partial fractions turn it into exponential integrals. That needs no wedge, however near the
line the poles are, and its cost hardly grows with the digits.

Promise. The poles are enclosed in balls, which must multiply out to the denominator. If they do
not, there is no result, and the caller integrates along a ray.
"""

import math
from collections import Counter

from flint import acb, acb_poly, acb_series, arb, ctx

from ..numerics.convert import to_ball
from ..numerics.precision import working
from .laplace import kernel
from .pade import Pade
from .ray_choice import ON_THE_LINE


def _poles(pade: Pade, tiny: arb) -> list[tuple[acb, int]]:
    """Each pole as a ball of relative radius `tiny`, and its order."""
    guesses, found = pade.poles(), []
    orders = Counter(next(p for p in guesses if abs(p / q - 1) < ON_THE_LINE) for q in guesses)
    for guess, order in orders.items():
        pole, simple = to_ball(guess), acb_poly(pade.convergent().denominator)
        for _ in range(order - 1):
            simple = simple.derivative()
        for _ in range(ctx.prec.bit_length()):  # Newton's steps double the bits
            pole = (pole - simple(pole) / simple.derivative()(pole)).mid()
        found.append((pole * acb(arb(1, tiny), arb(0, tiny)), order))
    return found


def _pole_integrals(pole: acb, order: int, x: acb, side: int) -> list[acb]:
    """∫ e^(−s/x) (s − pole)^(−k) ds along the direction of x, for k from 1 to `order`."""
    u = pole / x
    if u.real > 0:
        angle = float(u.arg())
        passed = side if abs(angle) <= ON_THE_LINE else -math.copysign(1, angle)
        integrals = [-(-u).exp() * (u.ei() + acb(0, passed * arb.pi()))]
    else:
        integrals = [(-u).exp() * (-u).expint(1)]
    for k in range(1, order):
        integrals.append(((-pole) ** -k - integrals[-1] / x) / k)
    return integrals


def laplace_transforms(pade: Pade, x: acb, side: int, derivatives: int, bits: int) -> list[acb]:
    """∫ pade(s) e^(−s/x) ds and its x-derivatives, or none if the poles resist."""
    function, tiny = pade.convergent(), arb(2) ** -bits
    poles = _poles(pade, tiny)
    bottom = math.prod((acb_poly([1, -1 / p]) ** order for p, order in poles), start=acb_poly([1]))
    misses = enumerate((bottom - function.denominator).coeffs())
    if not all(m.is_finite() and (m.contains(0) or abs(m * x**k) < tiny) for k, m in misses):
        return []
    sums, integrals = [], [_pole_integrals(*pole, x, side) for pole in poles]
    for top in kernel(acb_poly(function.numerator), acb_poly([0, 1 / x]), 1 / x, derivatives):
        whole = enumerate(divmod(top, bottom)[0].coeffs())
        total = sum((c * arb.fac_ui(j) * x ** (j + 1) for j, c in whole), acb(0))
        for (pole, order), own in zip(poles, integrals, strict=True):
            about = acb_poly([pole, 1])
            with working(ctx.prec, order):
                laurent = acb_series(top(about)) / acb_series(bottom(about).right_shift(order))
            total += sum(laurent[order - 1 - k] * own[k] for k in range(order))
        sums.append(total)
    return sums if all(total.is_finite() for total in sums) else []
