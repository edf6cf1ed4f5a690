import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

import painleve_stokes as ps
from painleve_stokes.alien.residues import backward_residue
from painleve_stokes.closed_form import bell, exact, fields
from painleve_stokes.report import digits_in_common
from painleve_stokes.report.agreement import from_sympy

equations = st.sampled_from(["PI", "PII"])
normalizations = st.sampled_from(["solution", "free-energy"])


@pytest.mark.parametrize("ell", [1, 3])
def test_a_hundred_digits_at_p_200_against_the_bell_recursion(eq, ell, precise):
    ratio = ps.stokes_number(eq, ell, 200, digits=100) / ps.stokes_number(eq, ell, 0, digits=100)
    assert digits_in_common(ratio, bell.stokes_ratios(eq, ell, 201, digits=110)[200]) >= 100


def test_the_deepest_number_is_not_taken_for_zero():
    assert (
        0
        < abs(ps.stokes_number("PI", 1, 1000, normalization="free-energy"))
        < mpmath.mpf("1e-2000")
    )


@given(equations, st.sampled_from([-3, -1, 1, 2, 4]), st.integers(0, 6), normalizations)
def test_exact_expressions_have_the_numerical_values(eq, ell, p, normalization):
    expression = exact.spelled_out(eq, exact.number(eq, ell, p, normalization))
    value = ps.stokes_number(eq, ell, p, digits=40, normalization=normalization)
    assert digits_in_common(value, from_sympy(expression, 60)) >= 40


@given(equations, st.integers(0, 5), st.integers(0, 5), st.integers(1, 5))
def test_backward_residues_follow_from_forward_ones(name, n, p, ell):
    eq, p = getattr(ps, name), min(p, n)
    with mpmath.workdps(50):
        turn = -1j * mpmath.pi * mpmath.mpf(eq.alpha) / 2
        tied = backward_residue(
            lambda s, t: ps.borel_residue(eq, s, t), n, p, ell, i=mpmath.j, log_turn=turn
        )
    assert digits_in_common(tied, ps.borel_residue(eq, (n, n), (p, p + ell))) >= 40


@pytest.mark.parametrize("line", [0, 1])
def test_the_fields_are_regular_on_both_axes(eq, line):
    for on, near in [((0, "0.1i"), ("1e-60", "0.1i")), (("0.1+0.1i", 0), ("0.1+0.1i", "1e-60"))]:
        for a, b in zip(
            fields.vector_field(eq, on, line), fields.vector_field(eq, near, line), strict=True
        ):
            assert abs(a - b) < 1e-48


def test_what_vanishes_is_zero():
    assert ps.stokes_vector("PI", (2, 0)) == ps.stokes_vector("PI", (-1, -1)) == (0, 0)
    assert ps.borel_residue("PI", (1, 1), (5, 3)) == ps.borel_residue("PI", (2, 2), (1, 1)) == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ps.stokes_number("PI", 0, 1), "must not be 0"),
        (lambda: ps.stokes_number("PI", 1, -1), "p must be at least 0"),
        (lambda: ps.stokes_number("PI", 1, 0, normalization="F"), "normalization"),
        (lambda: ps.stokes_vector("PI", (1, 0, 0)), "two entries"),
        (lambda: ps.borel_residue("PI", (500, 500), (400, 0)), "too far apart"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
