from fractions import Fraction

import mpmath
import pytest

import painleve_stokes as ps
from painleve_stokes.measure import borel_plane, factorial_series, large_order, ode, one_parameter


def assert_honest(eq, numbers, digits):
    """Each error covers the distance from the closed form, and by no more than six orders."""
    for key, number in numbers.items():
        with mpmath.workdps(150):
            true = abs(number.value - ps.stokes_number(eq, *key, digits=140))
        assert true <= number.error < 1e6 * true, key
        assert number.digits >= digits[abs(key[0]) - 1], key


@pytest.mark.parametrize("options", [{}, {"backward": True}, {"assume_structure": False}])
def test_borel_plane(eq, options):
    assert_honest(eq, borel_plane.measure(eq, 140, [2, 1], **options).numbers, [26, 7])


def test_a_readers_damping_is_used_and_its_error_is_honest():
    found = borel_plane.measure("PI", 100, [1], dampings=["0.2"])
    assert found.settings == [Fraction(1, 5)]
    assert found.numbers[1, 0].digits < 8
    assert_honest("PI", found.numbers, [3])


def test_large_order(eq):
    assert_honest(eq, large_order.measure(eq, [90, 36], [2, 1], terms=140).numbers, [48, 9])


def test_the_ode(eq):
    assert_honest(eq, ode.measure(eq, 2, digits=12), [12] * 3)


@pytest.mark.parametrize(
    ("method", "ell"),
    [("large-order", 1), ("large-order", 2), ("borel-plane", 2), ("borel-plane", -1), ("ode", 1)],
)
def test_the_digits_asked_for_are_given(method, ell):
    assert_honest(
        "PII", {(ell, 1): ps.measure_stokes_number("PII", ell, 1, method, digits=14)}, [14] * 2
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((5, 3, "borel-plane"), 'out of reach.*Try method="ode"'),
        ((-1, 0, "large-order"), "only forward"),
        ((1, 0, "pade"), "method must be one of"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        ps.measure_stokes_number("PI", *arguments, digits=50)


def test_riccati_residues_and_the_gain_of_the_conformal_map(precise):
    plain, conformal = (one_parameter.residues("Riccati", 60, conformal=c) for c in (False, True))
    for found in (plain, conformal):
        for k, residue in enumerate(found, start=1):
            assert abs(residue.value + (-2j * mpmath.sinh(mpmath.pi)) ** k) <= residue.error
    assert conformal[0].digits > plain[0].digits >= 15


def test_the_series_in_one_over_g_is_the_sum_over_the_sector(eq):
    g, series = 4000, ps.sector(eq, 3, 1, 9, log_power=1)
    with mpmath.workdps(60):
        action, start = mpmath.mpf(eq.action), 2 * g + 1 - mpmath.mpmathify(series.start)
        direct = sum(
            u / -2 * mpmath.diff(lambda m: mpmath.gamma(m) / (2 * action) ** m, start - h)
            for h, u in enumerate(series.values())
        ) / (mpmath.gamma(2 * g) / (2 * action) ** (2 * g))
        rows = [factorial_series.growth_series(eq, 1, q, 1, 1, 2, 2, 9, digits=40) for q in (0, 1)]
        summed = sum(
            mpmath.log(g) ** q * mpmath.polyval(r[::-1], 1 / mpmath.mpf(g))
            for q, r in enumerate(rows)
        )
        assert abs(summed * mpmath.mpf(g) ** (start - 2 * g) / direct - 1) < 1e-24
