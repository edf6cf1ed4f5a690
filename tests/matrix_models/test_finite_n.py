"""The integral at finite N: against quadrature, and against the Borel sums of the transseries."""

import random
import warnings
from fractions import Fraction

import mpmath
import pytest

import painleve_stokes as ps


def hankel_determinants(g, coupling, side, odd, last):
    """Z_0, …, Z_last, from moments that are integrated along the four rays."""
    weights = [
        (1 + side) / 2 + odd,
        -(1 - side) / 2 - odd,
        -(1 + side) / 2 + odd,
        (1 - side) / 2 - odd,
    ]
    moments = [0] * (2 * last - 1)
    for quadrant, weight in enumerate(weights):
        turn = mpmath.expjpi(mpmath.mpf(2 * quadrant + 1) / 4)
        for k in range(len(moments)):

            def integrand(x, k=k, turn=turn):
                z = turn * x
                return turn * z**k * mpmath.exp((coupling * z**4 / 24 - z * z / 2) / g)

            moments[k] += weight * mpmath.quad(integrand, range(7), method="gauss-legendre")
    return [1] + [mpmath.det([moments[i : i + n] for i in range(n)]) for n in range(1, last + 1)]


@pytest.mark.parametrize(("side", "odd"), [(1, 0), (0, 0), (-0.5 + 2j, 0.75 - 1j)])
def test_the_recurrence_gives_the_hankel_determinants(side, odd):
    model, size = ps.quartic_model("1/4", coupling="3/2"), 3
    with mpmath.workdps(30):
        z = hankel_determinants(mpmath.mpf(1) / 12, 1.5, side, odd, size + 1)
        assert abs(model.partition_function(size, side, odd=odd) / z[size] - 1) < 1e-20
        ratio = z[size + 1] * z[size - 1] / z[size] ** 2
        assert abs(model.recurrence_coefficient(size, side, odd=odd) / ratio - 1) < 1e-20


def test_a_known_value():
    found = ps.quartic_model("3/8").recurrence_coefficient(10)
    assert mpmath.nstr(found.real, 30) == "0.502242899302690261778976939805"
    assert mpmath.nstr(found.imag, 27) == "0.000257311940761280891686356365"


def test_a_large_matrix_has_the_planar_value_and_an_instanton():
    model, size = ps.quartic_model("1/4"), 400
    with mpmath.workdps(50):
        found, g = model.recurrence_coefficient(size, digits=400), mpmath.mpf(1) / 1600
        instanton = (
            model.sector(1, 0, 1).values()[0] * mpmath.sqrt(g) * mpmath.exp(-model.action / g)
        )
        assert abs(found.real - model.planar) < g**2
        assert abs(2j * found.imag / instanton / model.stokes_number(1, 0) - 1) < 0.01


def pairs(model):
    yield model.sum_recurrence_coefficient, model.recurrence_coefficient
    yield model.sum_partition_function, model.partition_function


def holds(found, exact):
    with mpmath.workdps(60):
        return abs(found.value - exact) <= found.error


@pytest.mark.parametrize(("size", "digits"), [(1, 15), (2, 20), (10, 20), (300, 20)])
def test_the_borel_sum_is_the_integral(size, digits):
    for summed, exact in pairs(ps.quartic_model("1/8", coupling=2)):
        found = summed(size, digits=digits)
        assert found.digits >= digits and holds(found, exact(size))


def test_changing_the_contour_changes_sigma_by_the_stokes_constant():
    model = ps.quartic_model("1/4")
    for summed, exact in pairs(model):
        found = summed(8, model.stokes_number(1, 0), side=-1, terms=60)
        assert found.digits >= 20 and holds(found, exact(8, side=+1))
        assert not holds(found, exact(8, side=-1))


@pytest.mark.parametrize("seed", range(6))
def test_errors_hold_for_any_contour(seed):
    chance = random.Random(seed)
    model, size = ps.quartic_model(Fraction(chance.randint(3, 35), 100)), chance.randint(2, 12)
    contour, side = complex(chance.uniform(-2, 2), chance.uniform(-2, 2)), chance.choice([1, -1])
    with mpmath.workdps(60), warnings.catch_warnings():
        warnings.simplefilter("ignore", ps.PrecisionWarning)
        contour = mpmath.mpc(contour)
        sigma = (contour - side) / 2 * model.stokes_number(1, 0)
        for summed, exact in pairs(model):
            found = summed(size, sigma, side, terms=40)
            assert found.digits >= 3 and holds(found, exact(size, contour))


def test_a_short_sum_warns():
    with pytest.warns(ps.PrecisionWarning, match="of 20 digits. A/g is 0.519") as caught:
        ps.quartic_model("3/8").sum_recurrence_coefficient(1, terms=40)
    assert caught[0].filename == __file__


@pytest.mark.parametrize("sigma", [0, "1i"])
def test_a_sum_too_near_the_critical_point_is_refused(sigma):
    for summed, _ in pairs(ps.quartic_model("0.49999")):
        with pytest.raises(ValueError, match="too near the critical point"):
            summed(5, sigma, terms=20)


@pytest.mark.parametrize("terms", [12, 25, 40])
@pytest.mark.parametrize(("t", "size"), [("0.499", 1), ("0.48", 5), ("0.46", 2)])
def test_near_the_critical_point_no_digit_is_wrong(t, size, terms):
    for summed, exact in pairs(ps.quartic_model(t)):
        try:
            with warnings.catch_warnings(action="ignore", category=ps.PrecisionWarning):
                assert holds(summed(size, digits=40, terms=terms), exact(size))
        except ValueError as error:
            assert "too near the critical point" in str(error)


def test_a_tiny_t_is_summed_with_its_instantons():
    for summed, exact in pairs(ps.quartic_model("1e-54")):
        assert holds(summed(5, "1i"), exact(5))
