"""Stokes numbers from the model's late coefficients, against those of Painlevé I."""

from fractions import Fraction

import mpmath
import pytest

import painleve_stokes as ps
from painleve_stokes.matrix_models import late_terms


def agrees(found, exact, digits):
    with mpmath.workdps(60):
        return found.digits >= digits and abs(found.value - exact) <= found.error


@pytest.mark.parametrize("t", ["3/8", "1/4", Fraction(1, 2) - Fraction(1, 10**30)])
@pytest.mark.parametrize(("ell", "p", "digits"), [(1, 0, 20), (1, 1, 14), (1, 2, 10), (2, 0, 5)])
def test_the_measurement_gives_the_dictionary(t, ell, p, digits):
    model = ps.quartic_model(t)
    found = model.measure_stokes_number(ell, p, digits=digits)
    assert agrees(found, model.stokes_number(ell, p), digits)


@pytest.mark.parametrize(("t", "ell", "p"), [("1/10", 1, 1), ("1/16", 1, 0), ("1/6", 2, 0)])
def test_the_error_holds_where_the_imaginary_singularities_are_nearest(t, ell, p):
    model, digits = ps.quartic_model(t), 8 // ell
    assert agrees(
        model.measure_stokes_number(ell, p, digits=digits), model.stokes_number(ell, p), digits
    )


def test_the_coupling_changes_nothing():
    found = ps.quartic_model("1/100", coupling=30).measure_stokes_number(1, 0)
    with mpmath.workdps(40):
        assert agrees(found, 1j * mpmath.sqrt(3 / mpmath.pi), 20)


def test_backward_numbers_follow_from_forward_ones():
    model = ps.quartic_model("1/4")
    assert complex(model.stokes_number(-1, 0)) == pytest.approx(
        complex(ps.stokes_number("PI", -1, 0)) * -2 * 3**0.25
    )
    with pytest.raises(ValueError, match="only forward"):
        model.measure_stokes_number(-1, 0)


def test_a_shortfall_is_reported(monkeypatch):
    monkeypatch.setattr(late_terms, "_plan", lambda *_: [late_terms._Step(30, [20])])
    with pytest.warns(ps.PrecisionWarning, match=r"gave \d of 20 digits"):
        ps.quartic_model("3/8").measure_stokes_number(1, 0)


@pytest.mark.parametrize("t", ["1/1000", "1e-100"])
def test_a_small_t_is_refused_at_once(t):
    with pytest.raises(ValueError, match="t is too near 0"):
        ps.quartic_model(t).measure_stokes_number(1, 1)


def test_too_many_digits_are_refused_at_once():
    with pytest.raises(ValueError, match=r"more than 5 minutes. Try digits=\d+"):
        ps.quartic_model("3/8").measure_stokes_number(2, 0, digits=200)
