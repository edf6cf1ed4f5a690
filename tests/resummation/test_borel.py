import logging
import math
import warnings
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from flint import acb, arb, ctx
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import painleve_stokes as ps
from painleve_stokes.resummation.borel import BorelPade
from painleve_stokes.resummation.laplace import Ray
from painleve_stokes.resummation.pade import Pade

EULER = [math.factorial(j) for j in range(30)]
X = sympy.Symbol("x")


def euler_sum(x, side=1):
    return mpmath.exp(-1 / x) * (mpmath.ei(1 / x) + side * 1j * mpmath.pi) / x


def short_sum(*arguments, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ps.PrecisionWarning)
        return ps.borel_sum(*arguments, **options)


def assert_honest(estimate, true, digits=0):
    """The error covers the true one, and is within five orders of it or below what was asked."""
    missed = abs(estimate.value - true)
    assert missed <= estimate.error
    assert estimate.error <= 1e5 * missed or (digits and estimate.digits >= digits)


def from_borel(transform):
    return [0] + [b * math.factorial(j) for j, b in enumerate(transform)]


def binomial_series(power, point, length):
    """(1 − s/point)^power."""
    series = [Fraction(1)]
    for j in range(length - 1):
        series.append(series[-1] * (j - power) / (j + 1) / point)
    return series


def laplace(transform, x, angle):
    turn = x * mpmath.expj(angle)
    return turn * mpmath.quad(
        lambda u: transform(turn * u) * mpmath.exp(-turn * u / x), [0, 1, 8, 40, 200]
    )


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("x", ["1/100", "0.2", "7"])
def test_euler_against_the_exponential_integral(precise, x, side):
    result = ps.borel_sum(EULER, x, side, digits=100)
    assert result.digits >= 100
    assert_honest(result, euler_sum(mpmath.mpf(x), side), 100)


@pytest.mark.parametrize("derivative", [1, 2, 6])
def test_derivatives(precise, derivative):
    result = ps.borel_sum(EULER, "0.3", digits=40, derivative=derivative)
    assert result.digits >= 40
    assert_honest(result, mpmath.diff(euler_sum, mpmath.mpf("0.3"), derivative), 40)


@pytest.mark.parametrize("x", ["-1/2", "0.2+0.3i", "0.5-0.01i"])
@pytest.mark.parametrize("side", [1, -1])
def test_off_the_stokes_line_the_side_does_not_matter(precise, x, side):
    point = mpmath.mpmathify(x.replace("i", "j"))
    true = -mpmath.exp(-1 / point) * mpmath.e1(-1 / point) / point
    assert_honest(ps.borel_sum(EULER, x, side, digits=30), true, 30)


def oscillator(length):
    """The ground state of p²/2 + x²/2 + gx⁴, by the recursion of Bender and Wu."""
    rows = [{0: Fraction(1)}]
    for n in range(1, length):
        row = {}
        for j in range(2 * n, 0, -1):
            rest = (j + 1) * (2 * j + 1) * row.get(j + 1, 0) + rows[n - 1].get(j - 2, 0)
            row[j] = (rest - sum(rows[n - p][1] * rows[p].get(j, 0) for p in range(1, n))) / (2 * j)
        rows.append(row)
    return [Fraction(1, 2)] + [(-1) ** (n + 1) * rows[n][1] for n in range(1, length)]


def test_anharmonic_oscillator_against_numberdb(precise):
    series = oscillator(100)
    assert series[:5] == [Fraction(v) for v in ("1/2", "3/4", "-21/8", "333/16", "-30885/128")]
    energy = 2 * short_sum(series, "1/2", digits=30)
    assert energy.digits >= 12
    assert_honest(energy, mpmath.mpf("1.39235164153029185565750787661"))


branch_points = st.tuples(
    st.sampled_from([Fraction(-3, 2), Fraction(-1, 3), Fraction(1, 2), Fraction(5, 4)]),
    st.sampled_from([Fraction(p, 2) for p in (-5, -2, -1, 1, 2, 3, 6)]),
)


@settings(max_examples=15, phases=[Phase.generate])
@given(st.lists(branch_points, min_size=1, max_size=3), st.integers(10, 60), st.integers(4, 30))
def test_the_error_is_honest_for_branch_cuts(cuts, length, x):
    parts = [binomial_series(power, point, length) for power, point in cuts]
    result = short_sum(from_borel(map(sum, zip(*parts, strict=True))), Fraction(x, 40), digits=25)
    with mpmath.workdps(40):
        exact = [[mpmath.mpmathify(v) for v in cut] for cut in cuts]
        true = laplace(lambda s: sum((1 - s / w) ** a for a, w in exact), mpmath.mpf(x) / 40, 0.7)
        if result.error < math.inf:
            assert_honest(result, true, 25)
        else:
            assert abs(result.value / true - 1) > 1e-5


@pytest.mark.parametrize("gap", [2, 3])
def test_series_with_gaps(gap):
    transform = [0] * (40 * gap)
    transform[::gap] = binomial_series(Fraction(-1, 2), 1, 40)
    result = short_sum(from_borel(transform), "0.1", digits=25)
    assert result.digits >= 12
    with mpmath.workdps(40):
        true = laplace(lambda s: (1 - s**gap) ** -0.5, mpmath.mpf("0.1"), 0.7)
        assert_honest(result, true, 25)


def test_the_ray_does_not_sweep_over_a_complex_singularity():
    # 1/((s − 2)² + 1/4) has poles at an angle of 0.24, well inside the usual turn of the ray.
    transform = [Fraction(4, 17), Fraction(64, 289)]
    while len(transform) < 20:
        transform.append((4 * transform[-1] - transform[-2]) * Fraction(4, 17))
    result = ps.borel_sum(from_borel(transform), "1/2", digits=25)
    with mpmath.workdps(40):
        true = mpmath.quad(
            lambda s: mpmath.exp(-2 * s) / ((s - 2) ** 2 + 0.25), [0, 1, 2, 3, 9, 50]
        )
        assert_honest(result, true, 25)


def test_complex_coefficients(precise):
    series = [mpmath.mpc(0, 1) ** j * c for j, c in enumerate(EULER[:20])]
    assert_honest(ps.borel_sum(series, "-0.25i", digits=30), euler_sum(mpmath.mpf("0.25")), 30)


def test_convergent_series_and_polynomials(precise):
    assert_honest(short_sum([1] * 60, "1/10", digits=30), mpmath.mpf(10) / 9, 30)
    assert_honest(ps.borel_sum([1, 2, 3] + [0] * 9, 2, digits=30), 17, 30)
    assert ps.borel_sum([5] + [0] * 9, 2).value == 5
    assert ps.borel_sum(EULER, 0, derivative=2).value == 4


def test_a_tiny_series_keeps_its_digits(precise):
    result = ps.borel_sum([Fraction(c, 10**400) for c in EULER], "0.2", digits=30)
    assert result.digits >= 30
    assert_honest(result, euler_sum(mpmath.mpf("0.2")) / mpmath.mpf(10) ** 400, 30)


def test_a_shortfall_is_announced():
    with pytest.warns(ps.PrecisionWarning, match="of the 50 digits"):
        ps.borel_sum(from_borel(binomial_series(Fraction(1, 2), 1, 12)), 1)


def test_global_precisions_are_left_alone():
    before = mpmath.mp.prec, ctx.prec
    ps.borel_sum(EULER, 0.1, digits=80)
    assert (mpmath.mp.prec, ctx.prec) == before


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        (([], 1), {}, "no coefficients"),
        (([1, 2, 7], 1), {}, "too few"),
        (([1, "two"], 1), {}, "coefficient 1"),
        (("123", 1), {}, "sequence"),
        ((EULER, math.nan), {}, "x is"),
        ((EULER, 1, 0), {}, "side"),
        ((EULER, 1), {"ray": 2}, "ray must be an angle"),
        ((EULER, 1), {"ray": "up"}, "ray must be an angle"),
        ((EULER, -1), {"ray": 0.5, "cuts": 1, "method": "leroy"}, "takes no ray"),
        ((EULER, 1), {"digits": 0}, "digits must be at least"),
        ((EULER, 1), {"digits": 2.5}, "digits must be an integer"),
    ],
)
def test_bad_input(arguments, options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        ps.borel_sum(*arguments, **options)


def hypergeometric(a, b, length, action=1):
    """The series ₂F₀(a, b; x/action)."""
    return [mpmath.rf(a, j) * mpmath.rf(b, j) / mpmath.fac(j) / action**j for j in range(length)]


def hypergeometric_sum(a, b, x, side=1, action=1):
    z = -action / (mpmath.mpmathify(x) * mpmath.mpc(1, side * mpmath.mpf("1e-50")))
    return z**a * mpmath.hyperu(a, 1 + a - b, z)


@pytest.mark.parametrize("side", [1, -1])
def test_poles_that_scatter_to_one_side_of_their_cut(side):
    with mpmath.workdps(60):
        a, b = mpmath.mpc("-0.3", 1), mpmath.mpc("-2.4", "-1.6")
        result = short_sum(hypergeometric(a, b, 80), "0.05", side, digits=30)
        assert result.digits >= 28
        assert_honest(result, hypergeometric_sum(a, b, "0.05", side), 30)


def test_a_pair_whose_cuts_cross_the_line_is_named_as_the_cause():
    with mpmath.workdps(60):
        series = hypergeometric(mpmath.mpf(".9"), 3, 25, mpmath.mpc(".963", ".27"))
        with pytest.warns(ps.PrecisionWarning, match="on which side"):
            result = ps.borel_sum([2 * c.real for c in series], "0.2", digits=5)
        assert abs(result.value - mpmath.mpf("2.8043325445836")) <= result.error


def test_a_pair_that_no_pade_pole_marks():
    with mpmath.workdps(100):
        action = 2 * mpmath.expj(0.1)
        pair, front = hypergeometric(-0.75, 0.5, 40, action), hypergeometric(1.25, 1.5, 40)
        series = [c + 2 * p.real for c, p in zip(front, pair, strict=True)]
        assert all(abs(pole - action) > 0.1 for pole in BorelPade(series).poles())
        true = hypergeometric_sum(1.25, 1.5, "0.1")
        true += 2 * hypergeometric_sum(-0.75, 0.5, "0.1", action=action).real
        assert_honest(short_sum(series, "0.1", digits=30), true)


@pytest.mark.parametrize("x", ["0.1+1e-9i", "0.1-1e-9i", "0.1-0.0001i"])
@pytest.mark.parametrize("a", ["1.25", "1.25+1j"])
def test_just_off_the_line_the_side_does_not_matter(precise, x, a):
    a, point = mpmath.mpmathify(a), mpmath.mpmathify(x.replace("i", "j"))
    result = short_sum(hypergeometric(a, 0.5, 30), x, digits=20)
    assert result.digits >= 9
    assert_honest(result, hypergeometric_sum(a, 0.5, point), 20)


@pytest.mark.parametrize(("length", "digits"), [(5, 0), (7, 1), (23, 9), (25, 9), (30, 9)])
def test_euler_as_doubles(length, digits):
    result = short_sum([float((-1) ** j * c) for j, c in enumerate(EULER[:length])], 1)
    assert result.digits >= digits
    with mpmath.workdps(70):
        assert abs(result.value - mpmath.e * mpmath.e1(1)) <= result.error


@pytest.mark.parametrize(
    ("written", "digits"),
    [
        (float, 9),
        (np.float32, 4),
        (lambda c: mpmath.mpf(c, prec=53), 9),
        (lambda c: f"{float(c):.3e}", 1),
        (lambda c: float(f"{float(c):.5g}"), 2),
        (lambda c: f"{float(c):.4f}", 3),
    ],
)
def test_rounded_coefficients_give_the_digits_that_they_hold(precise, written, digits):
    a, b = mpmath.mpf("1.4"), mpmath.mpf("1.2")
    result = short_sum([written(c) for c in hypergeometric(a, b, 30)], "0.1")
    assert result.digits >= digits
    assert_honest(result, hypergeometric_sum(a, b, "0.1"))


@pytest.mark.parametrize("length", range(5, 10))
def test_short_series(precise, length):
    result = short_sum(oscillator(length), "0.05")
    assert result.digits >= 2
    assert_honest(result, short_sum(oscillator(40), "0.05").value)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("x", [0, "0.05", "0.5"])
def test_the_errors_of_coefficients_are_carried(precise, sign, x):
    exact = hypergeometric(0.25, 0.75, 20, -1)
    wrong = [ps.Estimate(c * (1 + sign**j * 1e-8), abs(c) * 1e-8) for j, c in enumerate(exact)]
    with pytest.warns(ps.PrecisionWarning, match="own errors" if x != "0.5" else None):
        result = ps.borel_sum(wrong, x)
    assert result.digits >= 3
    true = hypergeometric_sum(0.25, 0.75, x, action=-1) if x else 1
    assert abs(result.value - true) <= 1.001 * result.error


@pytest.mark.parametrize("length", [8, 15, 40])
def test_growth_faster_than_a_factorial_draws_a_warning(length):
    with pytest.warns(ps.PrecisionWarning, match=r"faster than j!, about like \(j!\)\^2.0"):
        ps.borel_sum([(-1) ** j * math.factorial(2 * j) for j in range(length)], "1e-4", digits=3)


def test_hopeless_digits_cost_no_precision():
    approximant = BorelPade(oscillator(40))
    assert approximant.sums("0.1", 1, digits=3000)[0].digits < 30
    assert approximant.pade().bits < 300


@pytest.mark.parametrize("power", [0, 1, 3])
def test_a_rational_transform_is_summed_in_closed_form(power):
    series = [math.factorial(j + power) for j in range(40)]
    result = ps.borel_sum(series, "1/5", digits=500)
    assert result.digits >= 500
    with mpmath.workdps(520):
        true = math.factorial(power) * -5 * mpmath.exp(-5) * mpmath.expint(power + 1, -5)
        assert abs(result.value - true) <= result.error


def test_a_wedge_between_poles_is_never_too_narrow(precise):
    series = [sympy.re(sympy.expand(c * (1 + sympy.I / 10**4) ** j)) for j, c in enumerate(EULER)]
    result = ps.borel_sum(series, "1/5", digits=30)
    z = -5 / mpmath.mpc(1, "1e-4")
    assert abs(result.value - (z * mpmath.exp(z) * mpmath.e1(z)).real) <= result.error


@pytest.mark.parametrize(
    "polynomial",
    [np.poly1d(EULER[11::-1]), np.polynomial.Polynomial(EULER[:12]), sympy.Poly(EULER[11::-1], X)],
)
def test_polynomials_are_read_from_their_constant(precise, polynomial):
    result = ps.borel_sum(polynomial, sympy.sqrt(2) / 10, digits=20)
    assert_honest(result, euler_sum(mpmath.sqrt(2) / 10), 20)


@pytest.mark.parametrize("x", ["-0.02", "-0.05"])
def test_last_terms_that_break_a_rational_pattern_count(precise, x):
    # Euler's series, plus x¹⁵ times Euler's series.
    series = [c + (EULER[j - 15] if j >= 15 else 0) * 10**9 for j, c in enumerate(EULER[:20])]
    point = mpmath.mpf(x)
    true = euler_sum(point).real * (1 + 10**9 * point**15)
    assert_honest(short_sum(series, x), true)


@pytest.mark.parametrize(("k", "terms"), [(k, terms) for k in (2, 3) for terms in range(5, 10)])
def test_a_short_series_with_gaps_is_neither_a_polynomial_nor_refused(k, terms):
    series = [0 if j % k else (-1) ** (j // k) * math.factorial(j) for j in range(terms)]
    true = mpmath.quad(lambda s: mpmath.exp(-s) / (1 + (s / 10) ** k), [0, mpmath.inf])
    found = short_sum(series, "0.1", digits=10)
    assert abs(found.value - true) <= found.error < 0.2


@pytest.mark.parametrize("series", [[1, 0, 0, -6], [0, 0, 0, -1], [1, 2, 0]])
def test_one_term_is_not_taken_for_a_polynomial(series):
    with pytest.raises(ValueError, match="too few"):
        ps.borel_sum(series, "0.1")


def test_rounding_is_not_blamed_on_the_direction_of_x():
    terms = (mpmath.rf(1.4, j) * mpmath.rf(1.2, j) / mpmath.fac(j) * (-1) ** j for j in range(25))
    with pytest.warns(ps.PrecisionWarning, match="Their own errors"):
        ps.borel_sum([mpmath.nstr(c, 8) for c in terms], "0.3", digits=12)


@pytest.mark.parametrize("kind", [arb, acb])
def test_balls_are_values_with_errors(precise, kind):
    series = [kind((-1) ** j * (arb(j) + arb(1) / 3).gamma()) for j in range(12)]
    third = mpmath.mpf(1) / 3
    true = mpmath.gamma(third) * hypergeometric_sum(third, 1, "0.1", action=-1)
    found = short_sum(series, "0.1")
    assert found.digits >= 6
    assert_honest(found, true)
    assert abs(ps.borel_singularities(series)[0].position.value + 1) < 1e-9
    with pytest.raises(ValueError, match="coefficient 12 is nan"):
        ps.borel_sum([*series, kind(1) / 0], "0.1")


@pytest.mark.parametrize("length", [37, 48, 49, 50])
def test_zeros_at_the_end_confirm_no_approximant(precise, length):
    found = short_sum([int(math.isqrt(j) ** 2 == j) for j in range(length)], "1/2", digits=30)
    assert found.digits >= 4
    assert abs(found.value - (1 + mpmath.jtheta(3, 0, 0.5)) / 2) <= found.error


@pytest.mark.parametrize("length", [30, 50, 70])
def test_eulers_pentagonal_series(precise, length):
    signs = {n * (3 * n - 1) // 2: (-1) ** abs(n) for n in range(-9, 10)}
    found = short_sum([signs.get(j, 0) for j in range(length)], "1/4", digits=30)
    assert found.digits >= 5
    assert abs(found.value - mpmath.qp(0.25)) <= found.error


@pytest.mark.parametrize("gap", [1, 2, 3, 4])
def test_an_error_that_leaves_nothing_is_infinite(gap):
    series = [0 if j % gap else Fraction(1, math.factorial(j // gap)) for j in range(10 * gap)]
    with pytest.warns(ps.PrecisionWarning, match="give 0 of"):
        assert ps.borel_sum(series, 20 ** (1 / gap)).error == math.inf


def test_rounding_that_cannot_matter_takes_no_further_approximant(monkeypatch):
    sector, made, build = ps.sector("PI", 1, 0, terms=80), [], Pade.__init__
    exact = ps.borel_sum(sector.coefficients, "0.05", digits=25)
    monkeypatch.setattr(Pade, "__init__", lambda *arguments: made.append(build(*arguments)))
    rounded = ps.borel_sum(sector.values(digits=150), "0.05", digits=25)
    assert len(made) == 1
    assert abs((rounded - exact).value) <= rounded.error < 2 * exact.error


def gauss(a, b, c, length):
    """The series ₂F₁(a, b; c; x), exactly."""
    a, b, c, series = Fraction(a), Fraction(b), Fraction(c), [Fraction(1)]
    for j in range(length - 1):
        series.append(series[-1] * (a + j) * (b + j) / (c + j) / (j + 1))
    return series


@pytest.mark.parametrize("ray", [None, Ray(0.7, 0.7)])
@pytest.mark.parametrize(
    ("parameters", "length", "true"),
    [(("-1/2", 1, 1), 90, "0.3162277660"), (("1.133", "0.683", "1.233"), 77, "4.114005348")],
)
def test_near_the_edge_of_convergence(parameters, length, true, ray):
    found = short_sum(gauss(*parameters, length), "0.9", ray=ray)
    assert found.digits >= 2
    assert_honest(found, mpmath.mpf(true))


@pytest.mark.parametrize("ray", [None, Ray(0.7, 0.7)])
@pytest.mark.parametrize("length", [61, 62, 73, 90, 101, 135])
def test_a_large_exponent_that_delays_the_singularity(length, ray):
    # The series of u' + u + 60.5 u/z = 1/z, whose Borel transform is (1 − s)^59.5.
    series = from_borel(binomial_series(Fraction(119, 2), 1, length - 1))
    found = short_sum(series, "1/15", digits=20, ray=ray)
    assert abs(found.value - mpmath.mpc("0.0132797", "2302.79911")) <= found.error


def test_a_late_term_that_is_not_foreseen_limits_the_digits(precise):
    series = from_borel(binomial_series(Fraction(119, 2), 1, 89))
    found = short_sum(series, "1/70", digits=80)
    assert found.digits >= 45
    true = hypergeometric_sum(mpmath.mpf(-59.5), 1, mpmath.mpf(1) / 70) / 70
    assert abs(found.value - true) <= found.error


def test_a_convergent_series_is_only_added_up(precise, monkeypatch):
    monkeypatch.delattr(Pade, "__init__")
    assert_honest(ps.borel_sum([1] * 800, "0.9", digits=30), 10, 30)
    assert_honest(ps.borel_sum([1] * 900, "0.9", digits=30, derivative=2), 2000, 30)
    sine = [Fraction((-1) ** (j // 2) * (j % 2), math.factorial(j)) for j in range(600)]
    assert_honest(ps.borel_sum(sine, 100, digits=30), mpmath.sin(100), 30)


@pytest.mark.parametrize(("ray", "side"), [(0.3, 1), (-1.2, -1), (Ray(-0.7, 0.7), -1)])
def test_a_given_ray_replaces_the_side(precise, ray, side):
    found = ps.borel_sum(EULER, "0.2", -side, digits=25, ray=ray)
    assert_honest(found, euler_sum(mpmath.mpf("0.2"), side), 25)


def test_a_given_ray_may_pass_a_singularity_far_above_the_least_term(precise):
    x = mpmath.expj(-1) / 100
    found = short_sum([math.factorial(j) for j in range(90)], x, digits=30, ray=1.25)
    jump = 2j * mpmath.pi * mpmath.exp(-1 / x) / x
    assert found.digits >= 30
    assert_honest(found, jump - mpmath.exp(-1 / x) * mpmath.e1(-1 / x) / x, 30)


def test_the_log_tells_the_ray_the_orders_and_the_errors(caplog):
    with caplog.at_level(logging.INFO, "painleve_stokes"):
        short_sum(oscillator(21), "0.1", ray=0.25)
    for words in ("type (9, 10)", "angle=0.25", "truncation", "doubt 0", "carried 0", "numerical"):
        assert words in caplog.text


@pytest.mark.parametrize("terms", range(36, 41))
def test_a_zero_in_every_fourth_place_costs_no_digits(terms, precise):
    """The terms are those of two series of Euler's kind, with singularities at 3π/4 and −3π/4."""
    weights = [Fraction(math.comb(2 * j, j), 4**j) * math.factorial(j) for j in range(terms)]
    series = [w * int(((-1 + 1j) ** (j % 8)).imag) * 16 ** (j // 8) for j, w in enumerate(weights)]
    x, turn = mpmath.mpf(1) / 8, mpmath.mpc(-1, 1)
    truth = mpmath.quad(lambda t: mpmath.exp(-t) / mpmath.sqrt(1 - turn * x * t), [0, 10, 99]).imag
    with pytest.warns(ps.PrecisionWarning):
        found = ps.borel_sum(series, "1/8", digits=30)
    assert abs(found.value - truth) <= found.error < 1e-9
