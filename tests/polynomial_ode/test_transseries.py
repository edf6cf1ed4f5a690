"""The formal transseries: against the tuned code, and by putting it back into its equation."""

import pickle
from fractions import Fraction
from itertools import product

import mpmath
import pytest
import sympy
from own_equation import REFERENCES

import painleve_stokes as ps
from painleve_stokes.polynomial_ode import supply

PAINLEVE = {"PI": "u^2 - u''/6 = z", "PII": "u^3 - u''/2 = z u"}


def named(name, **options):
    ode, leading, at, _ = REFERENCES[name]
    return ps.transseries_of(ode, leading, at=at, **options)


@pytest.mark.parametrize(
    ("n", "m"), [(0, 0), (1, 0), (0, 1), (3, 0), (2, 2), (2, 1), (2, 3), (4, 2)]
)
def test_painleve_has_the_sectors_and_logarithms_of_the_tuned_code(eq, n, m):
    t = ps.transseries_of(PAINLEVE[eq.name], "sqrt(z)")
    highest, kappa = t.sector((n, m)).highest_log_power, sympy.Rational(t.power)
    assert highest == (0 if n == m else min(n, m))
    for k in range(highest + 1):
        ours, tuned = t.sector((n, m), 12, k), ps.sector(eq, n, m, 12, k)
        assert ours.exponent == sympy.Rational(1, 2) - kappa * sympy.Rational(tuned.start)
        # The tuned code has powers of log(x)/2, and x = z^(−κ).
        expected = [sympy.sympify(c) * (-kappa / 2) ** k for c in tuned.coefficients]
        assert list(ours.coefficients) == expected


@pytest.mark.parametrize(
    ("name", "top"),
    [("phi^3", (2, 1, 0)), ("mKdV 2", (2, 1, 0, 0)), ("Painlevé IV", (2, 1)), ("Abel", (3,))],
)
def test_the_transseries_solves_its_equation(name, top, precise):
    """At a far point, each power of σ must cancel. The derivatives come from SymPy."""
    t = named(name)
    z = sympy.Symbol(t.variable, positive=True)
    point = mpmath.mpf(10) ** (5 if t.power > 0 else -5)
    sigmas = sympy.symbols(f"s:{len(top)}")
    ring = sympy.RealField(dps=100)[sigmas]
    jets = [ring.zero] * (t.order + 1)
    for n in product(*(range(k + 1) for k in top)):
        first = t.sector(n, 12)
        parts = [t.sector(n, 12, k) for k in range(first.highest_log_power + 1)]
        exponent = -first.action * z ** sympy.Rational(t.power)
        value = sum(part.expression() for part in parts).subs(sympy.exp(exponent), 1)
        for k in range(t.order + 1):
            weight = ring.from_sympy(sympy.prod(s**j for s, j in zip(sigmas, n, strict=True)))
            jets[k] += weight * ring.domain(sympy.lambdify(z, value, "mpmath")(point))
            value = (value.diff(z) + exponent.diff(z) * value).expand()
    (u,) = t.equation.atoms(sympy.core.function.AppliedUndef)
    names = sympy.symbols(f"w:{t.order + 1}")
    plain = (t.equation.lhs - t.equation.rhs).xreplace(
        {u.diff(z, k): w for k, w in enumerate(names)}
    )
    terms = []
    for powers, c in sympy.Poly(plain, *names).terms():
        term = ring.one * ring.domain(sympy.lambdify(z, c, "mpmath")(point))
        for jet, power in zip(jets, powers, strict=True):
            term *= jet**power
        terms.append(term)
    for n in product(*(range(k + 1) for k in top)):
        shares = [term.get(n, 0) for term in terms]
        assert abs(sum(shares)) < 1e-35 * max(map(abs, shares))


def test_resonance_forces_a_logarithm_only_where_the_powers_meet():
    # The actions are 1 and 2, and the square of the first instanton drives the second.
    meeting = ps.transseries_of("u'' + 3 u' + 2 u = u^2/z", 0)
    assert meeting.sector((2, 0), 1, log_power=1).coefficients == (-1,)
    assert ps.transseries_of("u'' + 3 u' + 2 u = u^2/sqrt(z)", 0).sector((2, 0)).exact
    with pytest.raises(ValueError, match="no logarithm"):
        ps.transseries_of("u'' + 3 u' + 2 u = u^2/z^(1/3)", 0).sector((2, 0), log_power=1)


def test_inexact_coefficients_have_the_digits_asked_for(precise):
    """With z scaled by π, the exact series of Painlevé I becomes an inexact one."""
    t = ps.transseries_of("u^2 - u''/(6 pi^2) = pi z", "sqrt(pi z)")
    ours, exact = t.sector((1, 0), 150, digits=60), ps.sector("PI", 1, 0, 150).values(digits=100)
    assert not ours.exact
    for j, (c, reference) in enumerate(zip(ours.coefficients, exact, strict=True)):
        assert c.digits >= 60 or not c.error
        assert abs(c.value - reference * mpmath.pi ** (-mpmath.mpf(5) * j / 4)) <= c.error


def test_convergent_series_are_reported():
    tangent = ps.transseries_of("y' = 1 + y^2", "x", at=0)
    assert tangent.convergent
    assert "converges" in tangent._repr_latex_()
    assert tangent.sector(0, terms=3).coefficients == (
        1,
        sympy.Rational(1, 3),
        sympy.Rational(2, 15),
    )
    with pytest.raises(ValueError, match="converges"):
        tangent.stokes_constant()
    # 1/(z − 1) solves this one, although it has an instanton.
    assert ps.transseries_of("u' + u = 1/(z - 1) - 1/(z - 1)^2").convergent
    assert not ps.transseries_of("u' + u = 1/(z - 1)").convergent


def test_a_series_in_a_root_and_one_at_zero():
    series = ps.transseries_of("u' + u = 1/z + z^(-3/2)").sector(0, terms=4)
    assert (series.step, series.coefficients) == (Fraction(-1, 2), (1, 1, 1, sympy.Rational(3, 2)))
    phi = named("phi^3")
    assert phi.power == -1
    assert [(i.action, -12 * i.exponent) for i in phi.instantons] == [(1, 35), (2, 10), (3, 45)]


def test_results_typeset_themselves_and_pickle():
    t = ps.transseries_of(PAINLEVE["PI"], "sqrt(z)")
    assert r"z^{-1/8}\exp\left(- \frac{8 \sqrt{3}}{5}" in t.instantons[0]._repr_latex_()
    assert r"\log z" in t.sector((2, 1), log_power=1)._repr_latex_()
    assert t.equation_latex() == r"{u}^{2} - \frac{{u''}}{6} = z"
    assert pickle.loads(pickle.dumps(t)).sector((1, 1)) == t.sector((1, 1))


def test_the_cache_spares_the_work_and_keeps_equations_apart(empty_cache, monkeypatch):
    t = named("hydrodynamics")
    before = t.sector(1, terms=8), t.stokes_constant(digits=10)
    assert ps.transseries_of("u' + u = 1/z").sector(0) != ps.transseries_of("u' - u = 1/z").sector(
        0
    )
    monkeypatch.setattr(supply.Supply, "sector", None)
    again = named("hydrodynamics")
    assert (again.sector(1, terms=8), again.stokes_constant(digits=10)) == before


@pytest.mark.parametrize(
    ("ode", "truth"),
    [
        ("u' + u + 50.5*u/z = 1/z", False),
        ("u' + u + 50*u/z = 1/z", True),
        ("u' + u - 80.5*u/z = 1/z", False),
        ("u' + u = 1/(z + 50) - 1/(z + 50)^2", True),
        ("u' + u = 1/(z + 50) - 1/(z + 50)^2 + 1e-90/z", False),
        ("u' + u = 1/(z^2 + 9) - 2*z/(z^2 + 9)^2", True),
    ],
)
def test_convergence_that_shows_late(ode, truth):
    assert ps.transseries_of(ode).convergent is truth


def test_convergence_that_cannot_be_told_says_so():
    with pytest.warns(ps.PrecisionWarning, match="cannot tell"):
        assert ps.transseries_of("u' + u + 900.5*u/z = 1/z").convergent is None


def test_an_exponent_with_lower_terms():
    # Shifting z by 1 turns A z^(5/4) into A z^(5/4) + (5/4) A z^(1/4) + ….
    one = ps.transseries_of("u^2 - u''/6 = z + 1", "sqrt(z)").instantons[0]
    assert one.lower_terms == ((one.action * sympy.Rational(5, 4), Fraction(1, 4)),)
    # The root of z⁴ + z² − 1 is z² + 1/2 + O(z⁻²).
    one = ps.transseries_of("u'' = (z^4 + z^2 - 1) u").instantons[0]
    half = sympy.Rational(1, 2)
    assert (one.action, one.lower_terms, one.exponent) == (sympy.Rational(1, 3), ((half, 1),), -1)


def test_lower_terms_that_part_a_resonance_are_a_second_level():
    t = ps.transseries_of("u''/z^2 + 3*u'/z + 2*u + u/z = u^2", 0)
    with pytest.raises(ps.UnsupportedEquation, match="several levels"):
        t.sector((2, 0))


def test_two_numbers_for_a_sector_warn():
    t = ps.transseries_of(PAINLEVE["PI"], "sqrt(z)")
    with pytest.warns(ps.AmbiguityWarning, match=r"sector\(0, terms=1\).*sector\(\(0, 1\)\)"):
        assert t.sector(0, 1).coefficients == (1,)


@pytest.mark.parametrize(
    ("ode", "leading", "cause"),
    [
        ("u' + 1e-400*u = 1/z", None, "size 1e-400"),
        ("u' + 1e400*u = 1/z", None, r"size 1e\+400"),
        ("u'' + (2 pi + 1/10^40) u' + pi (pi + 1/10^40) u = 0", 0, "too close"),
        ("u'' + (2 + 1e-10*i)*u' + (1 + 1e-10*i)*u = 1/z", None, "1e-10 radians apart"),
    ],
)
def test_extreme_actions_are_refused_with_their_cause(ode, leading, cause):
    with pytest.raises(ValueError, match=cause):
        ps.transseries_of(ode, leading).stokes_constant(0)


def test_requests_beyond_the_memory_are_refused():
    t = ps.transseries_of(PAINLEVE["PI"], "sqrt(z)")
    with pytest.raises(ValueError, match=r"At most terms=\d+ would fit"):
        t.sector((9, 9), terms=20_000)
    with pytest.raises(ValueError, match=r"At most digits=\d+ would fit"):
        t.borel_residue((1, 1), (1, 0), digits=1500)
