"""The matrix integrals at finite N, in ball arithmetic, with no use of the transseries.

The quartic weight decays along the four rays arg z = π/4 + kπ/2. Three contours between them are
independent, and any combination of them is

    (1 + side)/2 · Γ₊ + (1 − side)/2 · Γ₋ + odd · (J_right − J_left).

Γ± is the line through 0 at the angle ±π/4. J_right runs upwards through the barrier z = √6, and
J_left upwards through −√6, so that Γ₊ − Γ₋ = J_right + J_left.
"""

import math
from collections.abc import Iterable
from itertools import accumulate
from operator import mul

from flint import acb, arb, ctx, fmpq

from ..numerics.precision import working
from ..numerics.progress import progress


def _ray(k: int, g: arb, quadrant: int) -> acb:
    """∫ z^k e^(−V/g) dz from 0 to infinity, along arg z = π/4 + quadrant · π/2."""
    # Expand the Gaussian factor. Its even terms sum to one ₁F₁, and its odd terms to another.
    total = acb(0)
    for j in (0, 1):
        a = fmpq(k + 2 * j + 1, 4)
        front = acb((2 * quadrant + 1) * a).exp_pi_i() * (24 * g) ** a * arb(a).gamma()
        total += front * (-2 * g) ** -j * (-3 / (2 * g)).hypgeom_1f1(a, fmpq(2 * j + 1, 2)) / 4
    return total


def _moment(k: int, g: arb, side: acb, odd: acb) -> acb:
    """∫ z^k e^(−V/g) dz over the contour. The rays at ±z differ only by the sign (−1)^(k+1)."""
    upper, lower = _ray(k, g, 0), _ray(k, g, -1)
    if k % 2:
        return 2 * odd * (upper - lower)
    return (1 + side) * upper + (1 - side) * lower


def quartic(count: int, g: arb, side: acb, odd: acb) -> list[acb]:
    """h₀, r₁, …, r_count, where z p_n = p_(n+1) + s_n p_n + r_n p_(n−1) and h₀ is the total weight.

    Three moments start the recurrence, and the two string equations carry it on. These say that
    V′(z) p_n has the component gn along p_(n−1), and none along p_n.
    """
    total, first, second = (_moment(k, g, side, odd) for k in range(3))
    s = [first / total]
    r = [acb(0), second / total - s[0] ** 2]
    for n in range(1, count):
        before = r[n - 1] * (2 * s[-1] + s[-2]) if n > 1 else 0
        s.append((6 * s[-1] - s[-1] ** 3 - before) / r[n] - 2 * s[-1])
        squares = s[n] ** 2 + s[n] * s[n - 1] + s[n - 1] ** 2
        r.append(6 * (1 - g * n / r[n]) - r[n] - r[n - 1] - squares)
    return [total, *r[1:]]


def unitary(count: int, g: fmpq) -> tuple[list[acb], list[acb]]:
    """f₀, …, f_count for the weight e^(cos θ/g), and h₀ with the ratios h_n/h_(n−1) = 1 − f_n².

    Two Bessel functions start the string equation (1 − f_n²)(f_(n+1) + f_(n−1)) = 2gn f_n.
    """
    # An error grows by at most 4/t in each step below t = 1. Above, it grows by 2t while f_n falls
    # by as much. The bits for that are added beforehand.
    sizes = (math.log2(int(g.p) * n) - math.log2(int(g.q)) for n in range(1, count + 1))
    lost = math.ceil(sum(2 + max(-size, 2 * size) for size in sizes))
    with working(ctx.prec + lost), progress(f"the string equation up to n = {count}") as work:
        ratios = [(1 / arb(g)).bessel_i(0)]
        f = [arb(1), (1 / arb(g)).bessel_i(1) / ratios[0]]
        for n in range(1, count):
            work.advance()
            ratios.append(1 - f[n] ** 2)
            f.append(2 * n * g.p * f[n] / g.q / ratios[n] - f[n - 1])
    return [acb(+value) for value in f], [acb(+value) for value in ratios]


def determinant(ratios: Iterable[acb]) -> acb:
    """Z_N = h₀ h₁ … h_(N−1), from h₀ and the ratios h_n/h_(n−1)."""
    return math.prod(accumulate(ratios, mul), start=acb(1))


def gaussian(size: int, g: arb) -> arb:
    """Z_N for the weight e^(−z²/2g): (2π)^(N/2) g^(N²/2) 0! 1! … (N − 1)!."""
    factorials = acb(size + 1).barnes_g().real
    return (2 * arb.pi()) ** fmpq(size, 2) * g ** fmpq(size**2, 2) * factorials
