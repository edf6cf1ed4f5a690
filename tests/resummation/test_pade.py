from fractions import Fraction

import mpmath
import pytest
from flint import acb, arb
from hypothesis import given
from hypothesis import strategies as st

from painleve_stokes.resummation.pade import Pade, pade


def expansion(top, bottom, length):
    series = []
    for j in range(length):
        known = sum(b * series[j - i] for i, b in enumerate(bottom, start=1) if i <= j)
        series.append((top[j] if j < len(top) else 0) - known)
    return series


@pytest.mark.parametrize("degree", [1, 4, 30])
def test_against_mpmath(precise, degree):
    series = [
        Fraction((-1) ** j, j + 1) + Fraction(1, 3**j * (j + 2)) for j in range(2 * degree + 1)
    ]
    top, bottom = mpmath.pade([mpmath.mpmathify(c) for c in series], degree, degree)
    true = mpmath.polyval(top[::-1], 2j) / mpmath.polyval(bottom[::-1], 2j)
    approximant = pade(series, digits=40)
    assert approximant.degrees == (degree, degree)
    assert abs(approximant(2j) / true - 1) < 1e-40


small = st.fractions(-3, 3, max_denominator=7) | st.just(Fraction(0))


@given(st.lists(small, min_size=1, max_size=14), st.lists(small, max_size=14))
def test_a_rational_function_is_recovered(top, bottom):
    approximant, s = pade(expansion(top, bottom, 70), digits=30), Fraction(11, 13)
    true = sum(c * s**j for j, c in enumerate(top)) / (
        1 + sum(c * s**j for j, c in enumerate(bottom, start=1))
    )
    assert approximant.exact
    with mpmath.workdps(50):
        assert abs(approximant(s) - true) <= 1e-30 * abs(true)


def test_poles_of_the_logarithm_are_gauss_nodes(precise):
    poles = pade([Fraction(1, j + 1) for j in range(120)]).poles()
    assert len(poles) == 60
    for pole in poles:
        node = 2 / pole - 1
        assert (
            abs(mpmath.legendre(60, node) / mpmath.diff(lambda t: mpmath.legendre(60, t), node))
            < 1e-11
        )


def test_a_nearly_degenerate_table(precise):
    even = [Fraction(1 - j % 2, j + 1) + Fraction(j % 2, 10**60) for j in range(60)]
    assert abs(pade(even, digits=30)("1/2") - 2 * mpmath.atanh(0.5)) < 1e-29


def test_evaluation_at_a_pole():
    with pytest.raises(ZeroDivisionError, match="pole"):
        pade([1] * 5)(1)


def test_coefficients_that_no_precision_improves_are_refused():
    balls = [acb(arb(1 / (j + 1), 1e-16)) for j in range(12)]
    with pytest.raises(ArithmeticError, match="does not settle"):
        Pade(lambda: balls, 100)
