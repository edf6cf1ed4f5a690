"""Painlevé I in the variables of its isomonodromy problem, at g_s = 1 (Section 7.4).

(ν, ρ) are the parameters of the tau function, and (α, β) those of the WKB transseries. Regions I
and II lie after and before line 3, the paper's 𝕊_3π.
"""

from collections.abc import Callable, Sequence
from typing import Any

from flint import acb, arb

from ..closed_form.fields import Point
from ..equations import PI
from ..numerics.adaptive import to_digits
from ..numerics.convert import MpNumber, pair, to_ball

_SINGULAR = "the map is singular at this point"


def region_multipliers(region: int, x: Any, y: Any, i: Any) -> list[Any]:
    """S_(−2) to S_2 in region 1 or 2, for X = e^(2πiν) and Y = e^(2πiρ), as numbers or symbols."""
    if region not in (1, 2):
        raise ValueError(f"region must be 1 or 2, not {region!r}")
    if region == 1:
        return [i * s for s in ((1 - x) / y, (1 - y) / x, x, (1 - 1 / y + x / y) / x, y)]
    return [i * s for s in (x + (1 - x) / y, 1 / x, x * (1 - y), (1 - 1 / x) / y, y)]


def monodromy(multipliers: Sequence[Any]) -> list[Any]:
    """The product of the five Stokes matrices, row by row. It should be (0, i, i, 0)."""
    a, b, c, d = 1, 0, 0, 1
    for k, s in enumerate(multipliers):  # S_(−2) acts first, and is lower triangular
        a, b, c, d = (a + s * c, b + s * d, c, d) if k % 2 else (a, b, c + s * a, d + s * b)
    return [a, b, c, d]


def _mapped(rule: Callable[[acb, acb], Sequence[acb]], point: Any, digits: int) -> list[MpNumber]:
    return to_digits(lambda: rule(*map(to_ball, pair(point, "the point"))), digits, _SINGULAR)


def _wkb(nu: acb, rho: acb) -> Point:
    factor = acb(2) ** nu * arb.pi().sqrt() / (2 * (nu + rho)).exp_pi_i()
    return nu.rgamma() * factor, (1 + nu).gamma() / (2 * factor)


def _parameters(alpha: acb, beta: acb) -> Point:
    # The phase is not in the paper. Without it, the multipliers of the two regions differ.
    factor = acb(3**3 * 2**8) ** (alpha * beta) / (2 * alpha * beta).exp_pi_i()
    front = acb(0, arb(3).root(4))
    return front * beta / factor, front * alpha * factor


def _tau_parameters(one: acb, two: acb) -> Point:
    nu = -PI.alpha.ball() / 2 * one * two
    return nu, (one / _parameters(*_wkb(nu, acb(0)))[0]).log() / acb(0, 2 * arb.pi())


def alpha_beta(nu_rho: Any, *, digits: int = 50) -> list[MpNumber]:
    return _mapped(_wkb, nu_rho, digits)


def sigma_from_alpha_beta(point: Any, *, digits: int = 50) -> list[MpNumber]:
    return _mapped(_parameters, point, digits)


def sigma_from_nu_rho(point: Any, *, digits: int = 50) -> list[MpNumber]:
    return _mapped(lambda nu, rho: _parameters(*_wkb(nu, rho)), point, digits)


def nu_rho(sigma: Any, *, digits: int = 50) -> list[MpNumber]:
    """The inverse of `sigma_from_nu_rho`, for σ₁ ≠ 0. Only e^(2πiρ) matters, so |Re ρ| ≤ 1/2."""
    return _mapped(_tau_parameters, sigma, digits)


def multipliers(region: int, point: Any, *, digits: int = 50) -> list[MpNumber]:
    """S_(−2) to S_2 at `point` = (ν, ρ)."""

    def rule(nu: acb, rho: acb) -> list[acb]:
        return region_multipliers(region, (2 * nu).exp_pi_i(), (2 * rho).exp_pi_i(), acb(0, 1))

    return _mapped(rule, point, digits)
