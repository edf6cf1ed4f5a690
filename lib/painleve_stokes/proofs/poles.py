"""All the poles in a disc |z| < R, from integrals round its edge.

At each pole z_j, the specific heat u^(d−1) is 1/(z − z_j)² plus a holomorphic function, as its
Laurent series shows. So for k ≥ 0, the power sums of the numbers x_j = z_j/R are

    s_k = Σ x_j^k = R/(k + 1) · (1/2πi) ∮ (z/R)^(k+1) u^(d−1) dz.

s₀ counts the poles. If there are n, then s₁ to s_n give the polynomial whose roots they are.
"""

from itertools import combinations

from flint import acb, acb_poly, arb

from ..equations import Equation
from . import guesses, paths
from .balls import Inconclusive, convolved, disc, majorant, require
from .steps import Box, ProvedStep


def _moments(eq: Equation, arc: ProvedStep, radius: arb, last: int) -> list[acb]:
    """∫ (z/R)^k u^(d−1) dz over the arc of one step, for k = 0 to `last`.

    The disc of the step holds its arc and its chord, and no pole. So the chord will do.
    """
    power, h, terms = eq.degree - 1, arc.h, max(1, len(arc.p))
    whole = arc.p**power
    heat = whole.truncate(terms)
    # |u|, |p| ≤ top, so |u^m − p^m| ≤ m·top^(m−1)·miss. On the chord, |z/R| ≤ 1.
    dropped = majorant(whole.right_shift(terms).left_shift(terms), h.abs_upper())
    error = disc(abs(h) * (power * arc.top ** (power - 1) * arc.miss + dropped))
    # With t = hs, heat = Σ q_i s^i, and m_j = ∫₀¹ s^j heat ds = Σ q_i/(i + j + 1): a convolution.
    backwards = acb_poly([heat[i] * h**i for i in reversed(range(terms))])
    m = (backwards * acb_poly([1 / arb(i + 1) for i in range(terms + last)])).right_shift(terms - 1)
    # The binomial expansion of (z + hs)^k/k! is another.
    x, dx, factorials = arc.z / radius, h / radius, [arb.fac_ui(k) for k in range(last + 1)]
    product = acb_poly([x**k / f for k, f in enumerate(factorials)])
    product *= acb_poly([m[j] * dx**j / f for j, f in enumerate(factorials)])
    return [h * product[k] * f + error for k, f in enumerate(factorials)]


def power_sums(eq: Equation, box: Box, radius: arb, last: int) -> list[acb]:
    """s₀ to s_last. It is also proved that no pole lies on the circle."""
    totals = [acb(0)] * (last + 2)
    for arc in paths.circle(eq, box, radius):
        totals = [a + b for a, b in zip(totals, _moments(eq, arc, radius, last + 1), strict=True)]
    return [radius * totals[k] / (k * acb(0, 2 * arb.pi())) for k in range(1, last + 2)]


def count(total: acb) -> int:
    """The whole number that the ball s₀ holds."""
    if (number := total.unique_fmpz()) is None:
        raise Inconclusive("the count of the poles holds only one whole number")
    return int(number)


def located(sums: list[acb], scale: arb) -> list[acb]:
    """Disjoint balls within |scale| of 0, each with exactly one scale·x_j, and none left over."""
    n, coefficients = count(sums[0]), [acb(1)]
    for k in range(1, n + 1):  # Newton's identities, for P = Π (x − x_j) from the top
        coefficients.append(-convolved(coefficients, [sums[i] for i in range(1, k + 1)]) / k)
    polynomial = acb_poly(coefficients[::-1])
    slope = polynomial.derivative()
    # P′/P = Σ 1/(x − x_j), so within n·|P/P′| of any point x there lies a root.
    roots = guesses.roots(polynomial)
    balls = [scale * (x + disc(n * abs(polynomial(x) / slope(x)))) for x in roots]
    # If n such balls are disjoint, each holds exactly one of the n roots. Inside the circle they
    # can hold no other pole.
    apart = not any(one.overlaps(other) for one, other in combinations(balls, 2))
    require(len(balls) == n and apart, "the poles are separated")
    require(all(abs(ball) < abs(scale) for ball in balls), "their balls lie inside the circle")
    return balls
