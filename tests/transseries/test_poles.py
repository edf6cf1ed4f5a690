import pytest
import sympy

from painleve_stokes.transseries import framing
from painleve_stokes.transseries.poles import Z0, T, laurent_series, partition_function, pole_order


def lowest_power(expression):
    return min(term.as_coeff_exponent(T)[1] for term in sympy.expand(expression).args)


def test_the_laurent_series_solves_the_equation(eq):
    u, d = laurent_series(eq, 13), eq.degree
    residual = u**d - sympy.Rational(eq.dispersion) * u.diff(T, 2) - (Z0 + T) * u ** (d - 2)
    assert lowest_power(residual) >= 13 - d * pole_order(eq)


def test_the_partition_function_gives_the_specific_heat_back(eq):
    z, heat = partition_function(eq, 11), laurent_series(eq, 11) ** (eq.degree - 1)
    assert lowest_power(z * z.diff(T, 2) - z.diff(T) ** 2 + heat * z**2) >= 11


@pytest.mark.parametrize("site", [(2, 1), (1, 3), (2, 2)])
def test_the_framings_agree(eq, site):
    difference = framing.diagonal(eq, 4, terms=2) - framing.rectangular(eq, 4, terms=2)
    part = difference.diff(framing.SIGMA_1, site[0], framing.SIGMA_2, site[1])
    assert sympy.expand(part.subs({framing.SIGMA_1: 0, framing.SIGMA_2: 0})) == 0
