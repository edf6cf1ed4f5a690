"""`Transseries.solution` and `solution_through`."""

import pickle

import mpmath
import numpy as np
import pytest
import solution_battery as battery
from solution_battery import T

import painleve_stokes as ps

PAINLEVE, STRING = (
    ("u^2 - u''/6 = z", "sqrt(z)"),
    ("u^3 - u*u'' - u'^2/2 + u''''/10 = z", "z^(1/3)"),
)


@pytest.mark.parametrize(
    ("family", "cases"),
    [
        ("integrals", 20),
        ("values", 10),
        ("arrays", 4),
        ("sums", 2),
        ("poles", 1),
        ("parameters", 1),
    ],
)
def test_a_slice_of_the_battery(family, cases):
    found = battery.ratios(getattr(battery, family), range(cases))
    assert len(found) > cases / 2
    assert max(found) <= 1


def test_oscillating_exponentials_of_painleve_one():
    sigma = "0.01+0.03i", "-0.02-0.01i"
    found, known = T(*PAINLEVE).solution(sigma, digits=6)(0), ps.solution("PI", sigma, digits=8)(0)
    assert abs(found / known - 1) < 1e-6


def test_the_poles_of_the_string_equation_have_its_leading_terms():
    u = T(*STRING).solution_through(0, ["0.27472838", "1.0387126", 0, 0], digits=6)
    real, pole, other = u.pole_field(2.3)
    assert real.imag == 0
    assert abs(pole - other.conjugate()) < 1e-7
    assert min(abs(u(complex(pole) + 1e-3) * 1e-6 - leading) for leading in (2, 6)) < 1e-3


def test_a_transition_holds_on_the_solution():
    t = T("u'' = (z^4 + z^2 - 1) u", 0)
    found = t.solution([1, 2], 1, digits=8).parameters(2)
    known = t.transition([1, 2], 1, digits=8)
    assert all(abs(a - b.value) < 1e-7 for a, b in zip(found, known, strict=True))
    assert abs(found[0] - 1) + abs(found[1] - 2) > 0.1


def test_a_path_goes_round_poles_and_an_array_has_nan_at_one():
    u = pickle.loads(pickle.dumps(T("u' = u^2", "-1/z").solution_through(0, [1])))
    assert (u(3), u.derivative(3), u.poles(2)) == (-0.5, 0.25, [1])
    with pytest.raises(ValueError, match=r"a pole of the solution, at z = 1$"):
        u(1)
    with pytest.warns(ps.PrecisionWarning, match="1 of the values"):
        values = u(np.linspace(0, 2, 5))
    np.testing.assert_allclose(values, [1, 2, np.nan, -2, -1], rtol=1e-13)
    assert values.dtype == float


def test_a_branch_point_is_named_and_has_one_cut_for_numbers_and_arrays():
    u = T("u u' = -1/2", "i*sqrt(z)").solution_through(0, [1], digits=10)
    points = np.array([0.75, 2, 5, 2 + 1j, 2 - 1j, 5 + 0.1j, 5 - 0.1j])
    known = [complex(mpmath.sqrt(1 - z)) for z in points]
    for call, right in [(lambda: u(5), 2j), (lambda: u(points), known), (lambda: u.poles(3), [])]:
        with pytest.warns(UserWarning, match="a branch point near 1[.]"):
            np.testing.assert_allclose(np.array(call(), complex), right, rtol=1e-10)


def test_a_double_pole_with_a_logarithm_is_a_branch_point():
    u = T("u'' = 6 u^2 + z^2", "i*z/sqrt(6)").solution_through(0, [0, 1])
    with pytest.warns(UserWarning, match="a branch point near 1.7336"):
        assert not len(u.pole_field(1.8))


def test_rounded_data_give_a_warning_with_the_digits_that_are_left():
    start = [ps.Estimate(mpmath.mpf(1), mpmath.mpf(1e-15)), -1]
    with pytest.warns(ps.PrecisionWarning, match="only [45] of the 20 digits"):
        T("u'' = u", 0).solution_through(0, start)(10)


def test_a_small_part_of_the_data_is_not_rounded_away():
    u = T("u' = u^2 - 1", "1").solution_through(0, ["0." + "9" * 60], digits=10)
    assert abs(u(70) / mpmath.tanh(mpmath.log(2e60) / 2 - 70) - 1) < 1e-10


def test_a_zero_is_given_with_a_warning():
    with pytest.warns(ps.PrecisionWarning, match="given as 0"):
        assert T("u' = u + 1 - z", "z").solution_through("1/3", ["1/3"])(0) == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: T(*PAINLEVE).solution([0, 1], median=True), "grows along line 0"),
        (lambda: T(*PAINLEVE).solution([1]), "one entry for each instanton"),
        (lambda: T(*PAINLEVE).solution_through(0, [1, 0, 0]), "do not solve"),
        (lambda: T(*PAINLEVE).solution().poles(-1), "radius must be a positive"),
        (lambda: T(*PAINLEVE).solution()(np.array([np.nan])), "not a finite number"),
        (
            lambda: T("u' = 1 + u^2", "i").solution_through(0, ["-i"]).parameters(0),
            "none of its rays",
        ),
        (
            lambda: T("z u'' + (z + 3) u' + 2 u = 1").solution_through(1, [1, 1]).parameters(),
            "free_powers",
        ),
    ],
)
def test_a_refusal_names_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
