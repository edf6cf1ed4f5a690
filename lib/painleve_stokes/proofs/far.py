"""The named solutions, enclosed at one point far out by a contraction from infinity.

`airy_tail` and `tronquee` each prove that their box holds any solution with a certain behaviour at
infinity. That the named solution behaves so is the theorem that they cite.
"""

import math

from flint import acb, acb_poly, arb, ctx

from ..equations import Equation
from ..numerics.convert import to_ball
from ..numerics.precision import log2
from .balls import convolved, disc, majorant, require
from .steps import Box

_PER_PARAMETER = 8  # how much further out each unit of |a| moves the start


def airy_tail(k: acb, t: arb) -> Box:
    """The solution of y″ = 2y³ + ty with y ~ k Ai(t) as t → +∞, at this t.

    That is the definition of the Ablowitz–Segur solutions. For k = 1 it is the solution that grows
    like √(−t/2) on the other side, by the theorem of Hastings and McLeod (DLMF 32.11(ii)).
    """
    # With y = k Ai·g, the equation is (Ai² g′)′ = 2k² Ai⁴ g³. Its solutions with g → 1 are those of
    #     g′(s) = −2k² Ai(s)⁻² ∫_s^∞ Ai⁴ g³,    g(s) = 1 − ∫_s^∞ g′,
    # since any other constant of integration would make g unbounded.
    # For s ≥ 1, Ai′² − Ai² falls to 0, as its derivative 2(s − 1) Ai Ai′ shows. So Ai′ ≤ −Ai < 0,
    # and Ai falls at least like e^(−s). Let ε = |k Ai(t)|², and |g| ≤ 2 for s ≥ t. Then the right
    # sides have |g′| ≤ 4ε e^(−2(s−t)) and |g − 1| ≤ 2ε, and the Lipschitz constant in g is 3ε.
    value, slope, *_ = t.airy()
    size = abs(k * value)
    epsilon = size * size
    require(t >= 1 and 4 * epsilon < 1, "the map from infinity is a contraction")
    g = 1 + disc(2 * epsilon)
    y, derivative = k * value * g, k * (slope * g + value * disc(4 * epsilon))
    unit = arb(2).root(3)  # u(z) = 2^(1/3) y(−2^(1/3) z)
    return Box.around(acb(-t / unit), unit * y, -unit * unit * derivative)


def _series(eq: Equation, terms: int, instanton: bool) -> tuple[acb_poly, acb_poly]:
    """Balls round the first coefficients of φ₀ and φ₁. Without `instanton`, φ₁ = 0.

    They solve the equations of `tronquee` exactly, power by power: Δ₀ and Δ₁ are O(y^terms). Since
    φ₀ is cut, the last coefficient of φ₁ is not that of the full series.
    """
    a, gamma = to_ball(eq.parameter), to_ball(eq.gamma)
    d, beta, zero = eq.degree, 0.5 - a, acb(0)
    v, square = [zero, -a * eq.action.ball() / 2], [zero, zero]  # of v = φ₀ − 1, and of v²
    for j in range(2, terms):
        square.append(convolved(v[1:], v[1:]))
        # G is v + v²/2 for d = 2, and v + 3v²/2 + v³/2 for d = 3.
        higher = square[j] if d == 2 else 3 * square[j] + convolved(square[1:j], v[1:])
        v.append(((j - 2) ** 2 - gamma * gamma) * (v[j - 2] if j > 2 else 1) - higher / 2)
    phi, e = 1 + acb_poly(v), [acb(int(instanton))]
    slope = (d * phi ** (d - 1) - (d - 2)) * 0.5  # G′(φ₀), which starts 1 − 2ay
    g = [slope[i] for i in range(2, terms + 1)]
    for k in range(1, terms if instanton else 0):
        shifted = k - 1 + beta
        e.append((convolved(g, e) - (shifted * shifted - gamma * gamma) * e[-1]) / (2 * k))
    return phi, acb_poly(e)


def tronquee(eq: Equation, sigma: acb, wedge: int, far: int, damping: int, terms: int) -> Box:
    """The solution with σ = (`sigma`, 0) in `wedge`, where |ξ| = `far` and Re ξ = `damping`.

    With ξ = A/x = 1/y, u = √z U and G(U) = (U^d − U^(d−2))/2, the equation is

        L U = U″ + yU′ − γ²y²U = G(U) + aAy/2,    where ′ is d/dξ.

    Its transseries is φ₀(y) + wφ₁(y) + O(w²), with w = σ x^β e^(−ξ), β = 1/2 − a, and both series
    starting with 1. Let V be these two sectors, cut after N = `terms` terms. Let R = `far` and
    X = `damping`. The curve |ξ| = Rρ, Re ξ = X(1 + log ρ), for ρ ≥ 1, runs out in the wedge towards
    its middle ray. On it the exponentials are powers of ρ. For X = 0 it is that ray.

    At most one solution has U − V = O(ρ^(−N)) + O(w²) on this curve, and the box holds it. The
    Borel sum of the transseries in the wedge, which is what σ means, is such a solution. That
    follows from Watson's lemma, and from the theorem that the sectors are Borel summable and their
    sum converges to a solution for small w (O. Costin, Duke Math. J. 93 (1998) 289, not opened).
    For σ = 0 this is the tritronquée: the only solution asymptotic to φ₀ on the middle ray.
    """
    d, a, gamma, action = eq.degree, to_ball(eq.parameter), to_ball(eq.gamma), eq.action.ball()
    beta, radius, instanton = 0.5 - a, arb(far), not sigma.is_zero()
    require(0 <= damping < far, "the curve starts inside the wedge")
    # Wedge k is (k − 1)π < arg ξ < kπ, and e^(−ξ) decays on the side of its even Stokes line.
    odd = wedge % 2
    angle = (wedge - odd) * arb.pi() + (2 * odd - 1) * (damping / radius).acos()
    log_xi = acb(radius.log(), angle)
    xi, log_x = log_xi.exp(), action.log() - log_xi
    w, y, small = sigma * (beta * log_x - xi).exp(), acb_poly([0, 1]), 1 / radius
    phi0, phi1 = _series(eq, terms, instanton)

    def prime(series: acb_poly, n: int) -> acb_poly:
        """(wⁿ·series)′/wⁿ."""
        return -(y * y) * series.derivative() - n * (1 + beta * y) * series

    def tail(series: acb_poly, n: int, right: acb_poly) -> arb:
        """A bound on ρ^N |Δ_n|, for Δ_n = L(wⁿ·series)/wⁿ − right. Its first N terms vanish."""
        once = prime(series, n)
        delta = prime(once, n) + y * once - gamma * gamma * (y * y) * series - right
        require(all(delta[j].contains(0) for j in range(terms)), "the series solve the equation")
        return majorant(delta.right_shift(terms).left_shift(terms), small)

    # On the curve arg ξ moves by at most π/2, so |w| ≤ ω ρ^(−μ).
    omega = abs(w) * (abs(beta.imag) * arb.pi() / 2).exp()
    mu = damping + beta.real if instanton else arb(terms)
    # So N ≥ 2 and μ ≥ 1, and the last term of wφ₁ is O(ρ^(−N)) whatever its coefficient.
    n = arb(terms).min(2 * mu).lower()
    require(n >= 2, "the terms that are left out decay")
    # G(1 + v) has no negative coefficient, so G′ − 1 and G″ are largest at v = |v|.
    force = ((1 + y) ** d - (1 + y) ** (d - 2)) * 0.5
    stiffening, curvature = force.derivative() - 1, force.derivative().derivative()
    second = omega * majorant(phi1, small)  # |wφ₁| ≤ second·ρ^(−μ)
    offset = majorant(phi0 - 1, small) + second  # |V − 1| ≤ offset/ρ

    # By Taylor's formula in wφ₁, the defect Δ = LV − G(V) − aAy/2 has |Δ| ≤ defect·ρ^(−n).
    defect = (
        tail(phi0, 0, force(phi0 - 1) + a * action / 2 * y)
        + omega * tail(phi1, 1, force.derivative()(phi0 - 1) * phi1)
        + majorant(curvature, offset) * second * second / 2
    )

    # Put U = V + E/√ξ. Then E″ − E = S, where
    #     S = √ξ [G(V + E/√ξ) − G(V) − E/√ξ − Δ] − (1/4 − γ²) y² E.
    # Let p = n − 3/2 > X. A solution with E = O(ρ^(−p)) has E(ξ) = ∫_ξ^∞ sinh(s − ξ) S ds, and E′
    # is minus the same with cosh, since no combination of e^(±ξ) decays so fast.
    # Both kernels are at most (ρ_s/ρ)^X. If θ is the angle of s from the Stokes line, then
    # |ρ dθ/dρ| ≤ cot θ and θ rises, so |ds| ≤ R dρ/sin θ is largest at the start. Therefore
    # |S| ≤ Cρ^(−p−1) gives |E|, |E′| ≤ gain·Cρ^(−p).
    room = n - 1.5 - damping
    require(room > 0, "the integral from infinity converges")
    gain = radius * radius / arb(far**2 - damping**2).sqrt() / room
    # On the set |E| ≤ ερ^(−p), |U − 1| ≤ (offset + ε/√R)/ρ, since n ≥ 2. So |∂S/∂E| ≤ lipschitz/ρ,
    # and C = √R·defect + lipschitz·ε. Each part then gives at most ε/2.
    epsilon = (2 * gain * radius.sqrt() * defect).upper()
    error = epsilon / radius.sqrt()
    lipschitz = majorant(stiffening, offset + error) + abs(0.25 - gamma * gamma) * small * small
    require(2 * gain * lipschitz < 1, "the map from infinity is a contraction")
    # The same holds on every part ρ ≥ ρ₁ of the curve. A solution as in the docstring has
    # E = O(ρ^(−p−1)), so far enough out it lies in the set, and is this fixed point.

    # (E/√ξ)′ = (E′ − yE/2)/√ξ is at most 2ε/√R.
    here, q = 1 / xi, to_ball(eq.coupling_power)
    value = phi0(here) + w * phi1(here) + disc(error)
    slope = prime(phi0, 0)(here) + w * prime(phi1, 1)(here) + disc(2 * error)
    root = (-gamma * log_x).exp()  # √z, on the sheet of the wedge
    return Box.around(root * root, root * value, (value / 2 + q * xi * slope) / root)


def decaying_start(k: acb) -> Box:
    """`airy_tail`, so far out that its error is that of rounding. Any point would be right."""
    exponent = max(2, (ctx.prec / 2 + log2(abs(k))) * math.log(2))
    return airy_tail(k, arb((1.5 * exponent) ** (2 / 3)))


def transseries_start(eq: Equation, sigma: acb, wedge: int) -> Box:
    """`tronquee`, so far out that its error is that of rounding. Any point would be right.

    Unless σ = 0, the way back to the origin costs half the bits.
    """
    a = complex(eq.parameter)
    far = math.ceil(ctx.prec * math.log(2) + _PER_PARAMETER * abs(a))
    if sigma.is_zero():
        return tronquee(eq, sigma, wedge, far, 0, far)
    power = a.real * math.log(far) - a.imag * math.pi * (wedge - 0.5) + math.pi * abs(a.imag)
    size = max(0, log2(abs(sigma)) * math.log(2) + power)  # log |σ x^β|, roughly
    damping = math.ceil(far / 2 + size + _PER_PARAMETER / 2 * abs(a))
    return tronquee(eq, sigma, wedge, 2 * damping, damping, 2 * damping)
