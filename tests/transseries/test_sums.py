import mpmath
import pytest

import painleve_stokes as ps
from painleve_stokes.transseries.free_energy import free_energy
from painleve_stokes.transseries.sums import lateral_sum


def jet(series, x, side):
    return [lateral_sum(series, x, side, digits=40, derivative=k) for k in range(3)]


@pytest.mark.parametrize("x", ["0.05", "-0.05", "0.01+0.05i", "-0.05-0.001i"])
@pytest.mark.parametrize("side", [1, -1])
def test_the_perturbative_sum_solves_the_equation(eq, x, side):
    u, du, ddu = jet(ps.sector(eq, 0, 0, 200), x, side)
    theta_squared = (ddu * x + du) * x
    right = (theta_squared * eq.coupling_power**2 - u / 4) * x * x * eq.dispersion
    residual = u**eq.degree - u ** (eq.degree - 2) - right
    assert abs(residual.value) <= residual.error < 1e-35


def test_derivatives_of_the_prefactor_and_the_logarithm(eq):
    x, q = "0.05", eq.coupling_power
    _, df, ddf = jet(free_energy(eq, 0, 0, 200), x, 1)
    heat = lateral_sum(ps.sector(eq, 0, 0, 200), x, digits=40) ** (eq.degree - 1)
    residual = ((ddf * x + df) * q**2 + df * q) * x * x * x + heat
    assert abs(residual.value) <= residual.error < 1e-35


def test_the_negative_axis_lies_at_minus_pi(precise):
    series = ps.sector("PI", 1, 0, 60)
    value = lateral_sum(series, "-1/100", digits=20).value
    assert abs(value - mpmath.mpc(0, -0.1)) < 1e-4


def test_the_two_sides_are_conjugate(eq):
    above, below = (lateral_sum(ps.sector(eq, 2, 1, 80), "0.2", side) for side in (1, -1))
    assert above.imag.digits >= 5
    difference = above - below.conjugate()
    assert abs(difference.value) <= difference.error


def test_zero_is_refused():
    with pytest.raises(ValueError, match="branch point"):
        lateral_sum(ps.sector("PI", 1, 0, 20), 0)
