"""The general integrator, against closed forms."""

import random

import mpmath
import pytest
from flint import acb, acb_poly, arb

from painleve_stokes import Estimate
from painleve_stokes.formal.products import Product
from painleve_stokes.numerics.precision import working
from painleve_stokes.polynomial_ode import equation, integration

AIRY, CIRCLE = "u'' = z*u", "u'^2 + u^2 = 1"


def problem(ode):
    return equation.read(ode, None, "infinity")[1]


def integrate(ode, start, values, end, digits=20):
    return integration.integrate(problem(ode), start, values, end, digits)


@pytest.mark.parametrize(
    ("values", "end", "right"),
    [([1, 0], 2, "1.7512742102756091"), ([1, 0, 1], 0, "1.3474445273847298")],
)
def test_the_highest_derivative_is_optional(values, end, right):
    assert integrate(AIRY, 1, values, end).text(17) == right


@pytest.mark.parametrize(
    ("ode", "start", "values", "end", "right"),
    [
        ("u'' = -u", 0, [0, 1], 100, lambda: mpmath.sin(100)),
        ("u'' = u", -1, [1, -1], 99, lambda: mpmath.exp(-100)),
        ("u' = u^2", 0, [1], "0.999999999999", lambda: 10**12),
        ("u' = z^100 u", 0, [1], 1, lambda: mpmath.exp(mpmath.mpf(1) / 101)),
        (
            "u' = sqrt(z) u",
            1,
            [1],
            "-3+4i",
            lambda: mpmath.exp(2 * ((1 + 2j) ** 3 - mpmath.mpf(1)) / 3),
        ),
        ("2 z u' = u", 1, [1], "1e-20", lambda: mpmath.mpf("1e-10")),
        (CIRCLE, 0, [0, -1], 20, lambda: -mpmath.sin(20)),
        ("u u'' = u'^2", 0, [1, 2], "1+i", lambda: mpmath.exp(2 + 2j)),
    ],
)
def test_the_digits_are_all_there_and_true(ode, start, values, end, right):
    found = integrate(ode, start, values, end, 30)
    with mpmath.workdps(60):
        assert found.digits >= 30
        assert abs(found.value - right()) <= found.error


@pytest.mark.parametrize(
    ("ode", "start", "values", "end", "message"),
    [
        (AIRY, 1, [1, 0, 0], 2, "given as 0.0, and the others make it 1.0"),
        (AIRY, 1, ["0.333", 0, "0.335"], 2, "do not solve"),
        (AIRY, 1, [1], 2, "takes 2 initial values"),
        (CIRCLE, 0, [0], 2, "may be -1 or 1"),
        (CIRCLE, 0, [1], 2, "singular at z = 0"),
        ("u' = u^2", 0, [1], 2, "meets a pole of the solution, at z = 1$"),
        ("u' = u^2", 0, [1], 1, "meets a pole of the solution, at z = 1$"),
        ("u u' = -1", 0, [1], 2, "meets a branch point of the solution, at z = 0.5$"),
        ("z u' = u", 1, [1], -1, "meets z = 0"),
        ("(z - 1) u' = u", 0, [1], 1, "singular at z = 1"),
        ("u'' = -u", 0, [0, 1], 10**9, "over 20000 Taylor steps"),
    ],
)
def test_a_refusal_names_its_cause(ode, start, values, end, message):
    with pytest.raises(ValueError, match=message):
        integrate(ode, start, values, end)


@pytest.mark.parametrize("last", ["0.333", 1 / 3, mpmath.mpf(1) / 3, Estimate.of("1/3", digits=5)])
def test_the_highest_derivative_need_fit_only_within_its_precision(last):
    assert integrate(AIRY, 1, ["1/3", 0, last], 2) == integrate(AIRY, 1, ["1/3", 0], 2)


def test_errors_of_the_values_grow():
    found = integrate("u'' = u", 0, [Estimate(mpmath.mpf(1), mpmath.mpf(1e-15)), -1], 10)
    assert 1 < found.error / (1e-15 * mpmath.cosh(10)) < 3


def test_an_error_that_leaves_the_fate_open_is_infinite():
    value = Estimate(mpmath.mpf(0.001), mpmath.mpf(0.01))
    assert integrate("u' = u - u^3", 0, [value], 30).error == mpmath.inf


def test_a_path_in_the_logarithm_reaches_other_sheets():
    with working(200):
        end = acb(1, 9)
        found = integration.continued(
            problem("u' = sqrt(z)"), acb(0), end, [(acb(2) / 3, arb(0))], 80, 3
        )
        rights = (
            2 * (1.5 * end).exp() / 3,
            (end / 2).exp(),
            (-end / 2).exp() / 2,
            -(-1.5 * end).exp() / 4,
        )
        for (value, error), right in zip(found, rights, strict=True):
            assert abs(value - right) < error < 1e-21


@pytest.mark.parametrize("terms", [5, 40, 200])
def test_a_growing_product_is_the_plain_one(terms):
    rng = random.Random(terms)
    one, other = (
        [acb(rng.randint(-99, 99), rng.randint(-99, 99)) for _ in range(terms)] for _ in "ab"
    )
    for second in (one, other):
        product, plain = Product(one, second, terms), acb_poly(one) * acb_poly(second)
        assert all(product.coefficient(j) == plain[j] for j in range(terms))
