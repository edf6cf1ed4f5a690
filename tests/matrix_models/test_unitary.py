"""The unitary model: against Toeplitz determinants, published values and Painlevé II."""

import pickle
from fractions import Fraction

import mpmath
import pytest

import painleve_stokes as ps


def toeplitz(x, size):
    entries = [mpmath.besseli(k, x) for k in range(size)]
    return mpmath.det([[entries[abs(j - k)] for j in range(size)] for k in range(size)])


def holds(found, exact, digits):
    with mpmath.workdps(80):
        return found.digits >= digits and abs(found.value - exact) <= found.error


@pytest.mark.parametrize("t", ["1/100", "9/25", "3"])
def test_the_recurrence_gives_the_toeplitz_determinants(t):
    model = ps.unitary_model(t)
    with mpmath.workdps(120):
        z = [toeplitz(5 / mpmath.mpf(t), size) for size in (4, 5, 6)]
        assert abs(model.partition_function(5) / z[1] - 1) < 1e-49
        f = mpmath.sqrt(1 - z[0] * z[2] / z[1] ** 2)
        assert abs(model.recurrence_coefficient(5) / f - 1) < 1e-49


def test_known_values():
    model = ps.unitary_model("9/25")
    assert mpmath.nstr(model.action, 25) == "0.8089991521589610221954234"
    assert mpmath.nstr(model.recurrence_coefficient(40), 30) == "0.799994434897143014041315013366"
    series = [0.8, 0, -0.06866455078125, 0, -0.498002918902785]
    assert list(map(float, model.sector(0, 0, 5).values())) == pytest.approx(series, abs=1e-15)


@pytest.mark.parametrize("t", ["1/1000", "1/2", "2", "1000"])
def test_the_largest_matrix_has_all_its_digits(t):
    model = ps.unitary_model(t)
    assert holds(
        model.sum_recurrence_coefficient(2000, digits=45),
        model.recurrence_coefficient(2000, digits=70),
        45,
    )
    assert holds(
        model.sum_partition_function(2000, digits=45), model.partition_function(2000, digits=70), 45
    )


def test_one_instanton_is_a_bessel_function_beyond_the_transition():
    with mpmath.workdps(50):
        bessel = mpmath.besselj(100, 50)
        assert abs(ps.unitary_model(2).recurrence_coefficient(100) / bessel - 1) < bessel**2


@pytest.mark.parametrize(
    ("t", "side"), [("9/25", 1), ("1/2", -1), ("3/2", 1), ("5", -1), ("1e100", 1)]
)
def test_the_borel_sum_is_the_integral(t, side):
    model = ps.unitary_model(t)
    assert holds(
        model.sum_recurrence_coefficient(20, side=side), model.recurrence_coefficient(20), 20
    )
    assert holds(model.sum_partition_function(20, side=side), model.partition_function(20), 20)


def test_sigma_is_that_of_hastings_mcleod():
    model = ps.unitary_model("1/2")
    exact, half = (
        model.recurrence_coefficient(20),
        ps.Estimate.of(ps.stokes_number("PII", 1, 0), digits=40) / 2,
    )
    assert holds(model.sum_recurrence_coefficient(20, (-half).value), exact, 20)
    assert not holds(model.sum_recurrence_coefficient(20, 0), exact, 20)


def test_no_instanton_is_nothing_beyond_the_transition():
    assert ps.unitary_model(2).sum_recurrence_coefficient(5, 0).value == 0


@pytest.mark.parametrize("t", ["9/25", "3/4"])
@pytest.mark.parametrize(("ell", "p", "digits"), [(1, 0, 25), (1, 1, 14), (2, 0, 4)])
def test_the_stokes_numbers_are_those_of_painleve_two(t, ell, p, digits):
    model, exact = ps.unitary_model(t), ps.stokes_number("PII", ell, p)
    assert holds(model.measure_stokes_number(ell, p, digits=digits), exact, digits)
    assert complex(model.stokes_number(ell, p)) == complex(exact)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        *((lambda t=t: ps.unitary_model(t), "real and positive") for t in (0, -1, "1+1i")),
        (lambda: ps.unitary_model(1), "critical point"),
        (lambda: ps.unitary_model("1e200"), "too near an end"),
        (lambda: ps.unitary_model("half"), "t is 'half'"),
        (lambda: ps.unitary_model(2).stokes_number(1, 0), "power series vanishes"),
        (lambda: ps.unitary_model(2).measure_stokes_number(1, 0), "power series vanishes"),
        (lambda: ps.unitary_model("1e-4").measure_stokes_number(1, 1), "t is too near 0"),
        (lambda: ps.unitary_model("1e-50").sum_partition_function(3), "too large to be shown"),
        (lambda: ps.unitary_model(2).partition_function(2001), "N must be at most 2000"),
        (lambda: ps.unitary_model(2).partition_function(3, 0), "no other contour"),
        (lambda: ps.unitary_model(2).recurrence_coefficient(3, odd=1), "no other contour"),
        (lambda: ps.unitary_model("0.999").sum_partition_function(3), "near the critical point"),
        (
            lambda: ps.unitary_model("1.001").sum_recurrence_coefficient(3),
            "near the critical point",
        ),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_model_pickles():
    model = ps.unitary_model(Fraction(3, 2))
    assert pickle.loads(pickle.dumps(model)) == model != ps.unitary_model(2)
