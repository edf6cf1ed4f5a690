import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import painleve_stokes as ps
from painleve_stokes.report import digits_in_common

small = st.builds(complex, st.integers(1, 9), st.integers(-9, 9)).map(lambda s: s / 128)


def test_the_tritronquee_against_fornberg_weideman_and_costin_dunne():
    y = ps.tritronquee("PI", 3).dlmf()
    assert [mpmath.nstr(v, 16) for v in (y(0), y.derivative(0))] == [
        "-0.1875543083404949",
        "0.3049055602612289",
    ]
    assert mpmath.nstr(y.poles(3)[0], 30) == "2.38416876956881663929914585245"


def test_hastings_mcleod_against_fornberg_weideman_and_airy(precise):
    q = ps.hastings_mcleod(digits=18).dlmf()
    assert [mpmath.nstr(v, 16) for v in (q(0), q.derivative(0))] == [
        "0.3670615515480784",
        "-0.2953721054475501",
    ]
    assert digits_in_common(q(12), mpmath.airyai(12)) >= 18


@pytest.mark.parametrize("slopes", [("-0.451428", "-0.451427"), ("1.851855", "1.851853")])
def test_the_separatrices_of_the_dlmf(slopes):
    def real_poles(slope):
        poles = ps.solution_through("PI", 0, 0, slope, digits=10, dlmf=True).pole_field(11)
        return sum((abs(poles.imag) < 1e-6) & (poles.real < 0))

    outside, inside = slopes
    assert real_poles(outside) > 0 == real_poles(inside)


def test_values_against_mpmaths_integrator(eq):
    u, c, d = ps.solution_through(eq, 0, "0.3", "-0.2", digits=25), eq.dispersion, eq.degree
    with mpmath.workdps(30):
        start = [mpmath.mpf("0.3"), mpmath.mpf("-0.2")]
        value, slope = mpmath.odefun(
            lambda z, y: [y[1], (y[0] ** d - z * y[0] ** (d - 2)) / c], 0, start
        )(1)
    assert min(digits_in_common(u(1), value), digits_in_common(u.derivative(1), slope)) >= 25


def test_the_way_goes_round_poles_and_back(eq, precise):
    u = ps.solution_through(eq, 0, 2, 1, digits=40)
    assert sum(abs(p.imag) < 1e-6 and 0 < p.real < 4 for p in u.pole_field(4)) >= 2
    assert isinstance(u(4), mpmath.mpf)
    back = ps.solution_through(eq, 4, u(4), u.derivative(4), digits=40)
    assert digits_in_common(back(0), 2) >= 34


def test_a_pole_is_where_the_solution_diverges(eq, precise):
    u = ps.solution_through(eq, 0, "0.5", "0.5i", digits=20)
    pole, gap = u.poles(2.5)[0], mpmath.mpf("1e-8")
    assert abs(abs(u(pole + gap)) ** (eq.degree - 1) * gap**2 - 1) < 1e-10
    with pytest.raises(ValueError, match="has a pole at"):
        u(pole)


def test_no_pole_of_a_symmetric_field_is_missed_or_doubled():
    poles = ps.solution_through("PI", 0, 0, 0).pole_field(9)
    gaps = abs(poles[:, None] * np.exp(0.4j * np.pi) - poles)
    assert len(poles) > 100
    assert ((gaps < 1e-7).sum(axis=1) == 1).all()


@settings(max_examples=4)
@given(st.sampled_from(["PI", "PII"]), st.tuples(small, small), st.integers(-2, 3))
def test_the_ode_agrees_with_the_transition(eq, sigma, line):
    found = ps.solution(eq, sigma, line, digits=15).parameters(line + 1)
    assert min(map(digits_in_common, found, ps.transition(eq, sigma, line))) >= 15


def test_parameters_outside_the_strip():
    # Here Re hμ = 1.4, and the ray itself runs through poles.
    sigma = (1, "1.2+0.1i")
    found = ps.solution("PI", sigma, digits=12).parameters(1)
    ours, theirs = ps.stokes_multipliers("PI", found, 1), ps.stokes_multipliers("PI", sigma)
    assert min(map(digits_in_common, ours, theirs)) >= 7


def test_a_tronquee_stays_one_across_line_0():
    assert ps.tronquee("PI", "0.1", digits=10).parameters(1)[1] == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ps.solution("PII", (10, 10)), "cannot be summed"),
        (lambda: ps.solution("PI", ("a", 0)), "σ1"),
        (lambda: ps.tritronquee("PI")(1000), "z must be at most 53"),
        (lambda: ps.tritronquee("PI").poles(-1), "positive"),
        (lambda: ps.solution_through("PII", 0, 0, 0).parameters(0), "does not settle"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
