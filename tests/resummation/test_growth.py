import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from battery import Transform

import painleve_stokes as ps
from painleve_stokes.pipeline.notebooks import shipped
from painleve_stokes.report.tables import with_error
from painleve_stokes.resummation import growth


def chords(terms):
    """OEIS A000699, which grows like (2j - 1)!!/e."""
    c = [1, 1]
    for n in range(2, terms):
        c.append((n - 1) * sum(c[k] * c[n - k] for k in range(1, n)))
    return c


def quartic(terms):
    """∫ exp(-t²/2 - x t⁴) dt/√(2π)."""
    odd = [math.prod(range(1, 4 * j, 2)) for j in range(terms)]
    return [Fraction((-1) ** j * odd[j], math.factorial(j)) for j in range(terms)]


def holds(estimate, true, error):
    return abs(estimate.value - true) <= estimate.error < error


def test_a_rough_exponent_is_not_printed_as_zero():
    (singularity,) = ps.borel_singularities(chords(23))
    value, error = (cell.plain for cell in with_error(singularity.exponent, 30))
    assert value == "0.50"
    assert float(error) < 0.15


def test_a_long_series_gives_all_the_digits(precise):
    ((position, exponent, constant),) = ps.borel_singularities(chords(405))
    assert holds(position, 0.5, 1e-30)
    assert holds(exponent, 0.5, 1e-30)
    assert holds(constant, 1j * mpmath.sqrt(2 * mpmath.pi) / mpmath.e, 1e-29)


def test_eight_terms_give_the_growth_and_the_sum():
    ((position, exponent, constant),) = ps.borel_singularities(quartic(8))
    assert holds(position, -1 / 16, 1e-20)
    assert holds(exponent, 0, 1e-20)
    assert holds(constant, 1j * math.sqrt(2), 1e-3)
    assert holds(growth.factorial_power(quartic(8)), 1, 0.5)
    assert holds(growth.uncertain_sum(quartic(8), "0.1")[0], 0.8576085853, 0.01)


@pytest.mark.parametrize("terms", range(7, 26, 2))
def test_the_errors_hold_on_the_first_terms_of_the_oscillator(terms):
    series = ps.read_series(shipped() / "anharmonic_oscillator.txt").coefficients
    ((position, exponent, _),) = ps.borel_singularities(series[:terms])
    assert holds(position, -1 / 3, 0.17)
    assert abs(exponent.value - 0.5) <= exponent.error


def test_five_terms_prove_no_law():
    assert ps.borel_singularities([1, 1, 2, 6, 24]) == []


def test_doubles_count_as_rounded():
    series = np.array([math.gamma(j + 0.3) * (1 + 1 / (j + 2)) / (-1.7) ** j for j in range(120)])
    ((position, exponent, _),) = ps.borel_singularities(series)
    assert holds(position, -1.7, 1e-7)
    assert holds(exponent, 0.3, 1e-4)


@pytest.mark.parametrize(
    "series", [[1], [0] * 12, [1, 2, 3], [1, 5] + [0] * 30, [1] * 40, [1] * 15]
)
def test_a_series_that_does_not_diverge_has_no_singularity(series):
    assert ps.borel_singularities(series) == []
    assert isinstance(growth.pade_poles(series), list)


def test_two_exponents_at_one_point_are_told_apart(precise):
    third = mpmath.mpf(1) / 3
    c = [mpmath.gamma(j + 1) + 3 * mpmath.gamma(j + 2 * third) for j in range(40)]
    first, second = ps.borel_singularities(c, digits=10)
    assert holds(first.exponent, 1, 1e-8)
    assert holds(second.exponent, 2 * third, 1e-8)
    assert holds(second.constant, 6j * mpmath.pi, 1e-3)


# For the narrow gaps, docs/methods.md allows an error that is a few times too small.
@pytest.mark.parametrize(("terms", "gap", "slack"), [(45, 0.5, 1), (31, 0.166, 3), (59, 0.292, 3)])
def test_a_second_exponent_that_doubles_hide_widens_the_error(terms, gap, slack):
    c = [(math.gamma(j + 1.25) + math.gamma(j + 1.25 - gap)) / 2**j for j in range(terms)]
    found = ps.borel_singularities(c, digits=10)[0]
    assert abs(found.exponent.value - 1.25) <= slack * found.exponent.error < 1


def test_an_essential_singularity_has_no_exponent():
    found = ps.borel_singularities(Transform(1, 1, 1, 61, power=0, essential=1).coefficients())
    assert found
    for position, exponent, constant in found:
        assert holds(position, 1, 1e-3)
        assert exponent.error == constant.error == math.inf


@pytest.mark.parametrize("terms", [30, 31, 60])
def test_the_error_of_the_exponent_allows_for_a_power_of_the_logarithm(terms):
    found = ps.borel_singularities(Transform(1, 1, 1, terms, power=0, logs=3).coefficients())
    assert holds(found[0].position, 1, 0.01)
    assert abs(found[0].exponent.value + 1) <= found[0].exponent.error


@pytest.mark.parametrize("genera", [12, 30])
def test_an_expansion_by_genus_is_sent_to_the_square_root(genera):
    # The conifold: B_2g/(2g(2g − 2)), with singularities at ±2πi in the string coupling.
    by_genus = [0, 0] + [
        Fraction(*mpmath.bernfrac(2 * g)) / (2 * g * (2 * g - 2)) for g in range(2, genera)
    ]
    with pytest.warns(ps.PrecisionWarning, match=r"x\^\(1/2\): put a zero after each"):
        assert ps.borel_singularities(by_genus) == []
    upper, _ = ps.borel_singularities([entry for c in by_genus for entry in (c, 0)], digits=5)
    assert holds(upper.position, 2j * math.pi, 0.1)


def test_singularities_typeset_themselves():
    found = ps.borel_singularities([j % 2 * math.factorial(j) for j in range(30)], digits=5)
    assert isinstance(found, list)
    assert found._repr_latex_().count("A &= ") == 2
    assert "A &= -1.0000" in found[1]._repr_latex_()
    assert "no singularity" in ps.borel_singularities([1] * 20)._repr_latex_()
