"""The Stokes data of the (2, 2k − 1) equation in closed form, at FLINT's current precision.

With h_j = −L′(p_j)/2 and ν_j = h_j σ_j σ̄_j, all that depends on the rates p_j is in the matrix

    b_jj = log(4 p_j⁴ h_j),    b_jl = 2 log((p_l + p_j)/(p_l − p_j)),

and that is absorbed by the dressed parameters √h_j σ_j e^(−Σ ν_l b_lj) and √h_j σ̄_j e^(Σ ν_l b_lj).
Call these σ_j and σ̄_j from here on. Each instanton has the variable

    Y_j = √(2π) σ̄_j / Γ(1 + ν_j),    and    X_j = Y_j exp(2πi Σ_(l>j) ν_l − 2πi Σ_(l<j) ν_l).

A half turn of x sends (σ_j, σ̄_j) to −i (σ̄_j e^(−iπν_j), σ_j e^(iπν_j)), and so gives these for any
`End`. The X of a charge is the product over its ends. Its transition keeps their Y, and adds
±log(1 + X)/2πi to their ν. It leaves the other dressed parameters alone.
"""

import math
from collections import deque
from collections.abc import Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from flint import acb, acb_poly, acb_series, arb, ctx

from ..closed_form.fields import Point, log_quotient
from ..connection.transitions import shifted_pair
from ..numerics.precision import working
from .polygon import Charge, ChargedLine, End, polygon, rates

Pairs = list[Point]  # (σ_j, σ̄_j) for each j
_I = acb(0, 1)


def _two_pi_i() -> acb:
    return acb(0, 2 * arb.pi())


def _order(j: int, i: int) -> int:
    return (j < i) - (j > i)


class Constants(NamedTuple):
    """√h_j, on the branch that makes the Stokes constant −i/√(2πh_j), and the matrix b."""

    roots: list[acb]
    b: list[list[acb]]

    def dressed(self, sigma: Pairs, power: int = 1) -> Pairs:
        """The dressed parameters, or with `power` −1 the plain ones of dressed `sigma`."""
        scales = [root**power for root in self.roots]
        nu = [a * b * (s * s if power > 0 else 1) for (a, b), s in zip(sigma, scales, strict=True)]
        factors = (
            (power * sum((v * row[j] for v, row in zip(nu, self.b, strict=True)), acb(0))).exp()
            for j in range(len(nu))
        )
        return [(a * s / f, b * s * f) for (a, b), s, f in zip(sigma, scales, factors, strict=True)]


@lru_cache(maxsize=32)
def _constants(k: int, _bits: int) -> Constants:
    p, roots, b = rates(k), [], []
    for j, own in enumerate(p):
        log_h, row = (k / own).log(), []
        for i, other in enumerate(p):
            if i == j:
                row.append(acb(0))
                continue
            # These are the principal logarithms up to k = 30. Their cuts are turned aside, so that
            # they go on smoothly when 0, p_j and p_l fall in line.
            turn = _I * _order(j, i)
            near = ((1 - own / other) * turn).log() - turn * arb.pi() / 2
            far = (1 + own / other).log()
            log_h += near + far
            row.append(2 * (far - near))
        row[j] = arb(4).log() + 4 * own.log() + log_h
        roots.append((log_h / 2).exp())
        b.append(row)
    return Constants(roots, b)


def constants(k: int) -> Constants:
    return _constants(k, ctx.prec)


def _facing(sigma: Pairs, end: End) -> Point:
    """The pair in the order and with the sign in which the flow of Painlevé I takes it."""
    one, two = sigma[end.j]
    return (one, two) if end.sign > 0 else (-two, one)


def _weight(n: int, w: acb, terms: int) -> list[acb]:
    """Y over its parameter after n half turns, as Taylor coefficients in w = ±ν."""
    front = (2 * arb.pi()).sqrt() * (-_I) ** (n % 4) * (-n * w).exp_pi_i()
    if terms == 1:
        return [front * (1 + w).rgamma()]
    series = acb_series([1 + w, 1], 2).rgamma() * acb_series([front, -front * n * arb.pi() * _I])
    return [series[0], series[1]]


def variable(sigma: Pairs, end: End) -> acb:
    """Y of an end."""
    one, two = _facing(sigma, end)
    return two * _weight(end.n, one * two, 1)[0]


def cross(sigma: Pairs, line: ChargedLine, power: acb, digits: int) -> Pairs:
    """The transition of the dressed parameters. The charges of one line commute."""
    sigma = list(sigma)
    for charge in line.charges:
        turns = (sum(e.sign * _order(e.j, i) for e in charge) for i in range(len(sigma)))
        total = sum((t * a * b for t, (a, b) in zip(turns, sigma, strict=True) if t), acb(0))
        phase, pairs = (2 * total).exp_pi_i(), [_facing(sigma, end) for end in charge]
        weights = [_weight(e.n, a * b, 1)[0] for e, (a, b) in zip(charge, pairs, strict=True)]
        ys = [b * weight for (_, b), weight in zip(pairs, weights, strict=True)]
        rate = power * phase * log_quotient(math.prod(ys, start=phase), digits) / _two_pi_i()
        for i, end in enumerate(charge):
            own = rate * ys[1 - i] if len(ys) == 2 else rate
            one, two = shifted_pair(partial(_weight, end.n), pairs[i], weights[i], own)
            sigma[end.j] = (one, two) if end.sign > 0 else (two, -one)
    return sigma


def orbit(k: int, sigma: Pairs, digits: int) -> list[Pairs]:
    """The dressed parameters after each whole turn of x, turned back. It stops at a singularity.

    Over thousands of lines, balls would grow far faster than the true errors. So each is cut back
    to three quarters of the precision, which still shows a singular point, and the caller must
    estimate the error. A ball that has lost half its bits in one step is left as it is.
    """
    points, noise = [sigma], 1 + acb(1, 1) * arb(0, (1, -3 * ctx.prec // 4))
    lines = [polygon(k).line(number) for number in range(2 * len(polygon(k).lines))]
    for _ in range(2 * k + 1):
        for line in lines:
            sigma = cross(sigma, line, acb(1), digits)
            for j in (end.j for charge in line.charges for end in charge):
                if not all(entry.is_finite() for entry in sigma[j]):
                    return [*points, sigma]
                one, two = (
                    entry.mid() * noise if entry.rel_accuracy_bits() > ctx.prec // 2 else entry
                    for entry in sigma[j]
                )
                sigma[j] = one, two
        factors = (-(2 * a * b).exp_pi_i() for a, b in sigma)
        sigma = [(a * f, b / f) for (a, b), f in zip(sigma, factors, strict=True)]
        points.append(sigma)
    return points


def multipliers(k: int, sigma: Pairs, wedge: int, digits: int) -> list[acb]:
    """s_0 to s_2k from the dressed parameters, by building the solution v_n of each ray.

    With v_(n−1) + v_(n+1) = (s_n/i) v_n, neighbours have the Wronskian 1. We sweep up the Stokes
    graph, and hold the Wronskian `across` between the rays on our far left and right. A double
    turning point adds two rays on its side, the first with s = −iY, and multiplies `across` by
    −e^(−2πiν). The simple one adds one ray, and whatever factor closes the polygon.
    """
    while (ends := polygon(k).sweep(wedge)) is None:
        sigma, wedge = cross(sigma, polygon(k).line(wedge), acb(1), digits), wedge + 1
    factors = [-(-2 * a * b).exp_pi_i() for a, b in sigma]
    factors.append((-1) ** (k - 1) / math.prod(factors, start=acb(1)))
    v = deque([(acb(1), acb(0)), (acb(0), acb(1))])
    across, first = acb(1), 0  # `first` is the number of the ray of v[0]
    for end in ends:
        if end.j < 0:
            steps = [(factors[-1], across)]
        else:
            opposite = End(end.j, end.n - end.sign)
            steps = [(-variable(sigma, opposite), across), (-variable(sigma, end), acb(1))]
        v = v if end.sign > 0 else deque(reversed(v))
        for (t, scale), old in zip(steps, (v[0], v[-1]), strict=False):
            v.append((t * v[-1][0] - old[0] / scale, t * v[-1][1] - old[1] / scale))
        v = v if end.sign > 0 else deque(reversed(v))
        across *= factors[end.j]
        if end.j >= 0:
            first = k - 2 - 2 * end.j + end.n - (len(v) - 2 if end.sign > 0 else 1)
        elif end.sign < 0:
            first -= 1
    found = deque(
        _I * (-1) ** (k * (n in (0, 2 * k))) * (left[0] * right[1] - left[1] * right[0])
        for n, (left, right) in enumerate((v[n - 1], v[(n + 1) % len(v)]) for n in range(len(v)))
    )
    found.rotate(first)
    return list(found)


def _end_series(source: int, target: int, net: int, count: int, slope: acb) -> acb_poly:
    """[w^source] of (w + T)^target Γ(1 + w + T)^(−net) Γ(1 + w)^(net − count) e^(slope·w), in T."""
    with working(ctx.prec, source + count + 2):
        w = acb_series([0, 1])
        log_gamma = (1 + w).lgamma()
        fixed = acb_poly(((net - count) * log_gamma + slope * w).exp().coeffs())
        moved = acb_poly((-net * log_gamma).exp().coeffs()).left_shift(target)
    found = []
    for power in range(count + 1):
        found.append((moved * fixed)[source] / math.factorial(power))
        moved = moved.derivative()
    return acb_poly(found)


def residue(k: int, n: Sequence[int], m: Sequence[int], counts: dict[Charge, int]) -> acb:
    """Minus the coefficient of σⁿ in σ′ᵐ, where m − n holds each charge `counts` times.

    In the plain parameters, each X is a monomial times 1/Γ for its ends and e^(Σ slope_j ν_j). So
    σ′ᵐ/σᵐ is a product over the instantons, each a function of its ν and of T = log(1 + X)/2πi.
    """
    (roots, b), size = constants(k), k - 1
    slopes = {
        charge: [
            sum((e.sign * (b[e.j][i] - _I * arb.pi() * e.n * (i == e.j)) for e in charge), acb(0))
            for i in range(size)
        ]
        for charge in counts
    }
    totals = [sum((c * slopes[q][i] for q, c in counts.items()), acb(0)) for i in range(size)]
    nets, total = [m[i] - m[size + i] for i in range(size)], acb(-1)
    for i in set(range(size)) - {end.j for charge in counts for end in charge}:
        if (gained := n[i] - m[i]) < 0:
            return acb(0)
        total *= (roots[i] ** 2 * totals[i]) ** gained / math.factorial(gained)
    for charge, count in counts.items():
        series = acb_poly([1])
        for end in charge:
            j, q, place = end.j, end.sign, end.j + size * (end.sign < 0)
            series *= _end_series(n[place], m[place], q * nets[j], count, q * totals[j])
            total *= (q * roots[j] ** 2) ** (n[place] - m[place])
            total *= (roots[j] * _weight(end.n, acb(0), 1)[0]) ** count
        drift = sum((s * net for s, net in zip(slopes[charge], nets, strict=True)), acb(0))
        with working(ctx.prec, count + 1):
            t = acb_series([1, 1]).log() / _two_pi_i()
            total *= (acb_series(series.coeffs())(t) * (drift * t).exp())[count]
    return total
