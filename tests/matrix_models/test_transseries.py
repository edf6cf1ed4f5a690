"""The sectors, against the string equation with its shifts and against Painlevé."""

import math
from fractions import Fraction
from functools import partial
from itertools import product

import mpmath
import pytest
import sympy
from flint import fmpq, fmpq_series

import painleve_stokes as ps
from painleve_stokes.matrix_models import quartic, sectors, unitary
from painleve_stokes.numerics.precision import working
from painleve_stokes.transseries.sectors import highest_log_power, starting_power

SITES = [(n, m) for n in range(6) for m in range(6 - n)]
ORDER = 7


def one_cut(s):
    """u, κ, t, y/g and ξ/g up to a constant, from s = tanh(|A′|/2)."""
    u = 1 - s * s
    kappa = 3 / (2 + u)
    y = 9 / (2 * kappa**2 * u * s**5)
    return u, kappa, kappa**2 * u * (4 - u) / 6, y, u**3 * y


def gapped(s):
    t = 1 - s * s
    return t, s, t, 1 / (t * s**3), t / s**3


def ungapped(s):
    t, root = (1 + s * s) / (1 - s * s), 2 * s / (1 - s * s)
    return t * t, root, t, 1 / root**3, 1 / root**3


PHASES = {one_cut: quartic.ONE_CUT, gapped: unitary.GAPPED, ungapped: unitary.UNGAPPED}


def shifted_transseries(planar, s0, step, polynomials):
    """R(t + step·g) as series in g, by (n, m, the power of log ξ(t)), where s(t) = s0.

    Everything is rational there, once σ₁ and σ₂ have absorbed the factors √y(t) e^(∓A(t)/g).
    """
    g = fmpq_series([0, 1])
    _, _, t0, y0, xi0 = planar(s0)
    s = s0 + (planar(s0 + g)[2] - t0).reversion()
    # A′ = ∓log((1 + s)/(1 − s)), and this is the part of (A(t) − A(t + g))/g beyond log(ratio).
    ratio, fall = (1 + s0) / (1 - s0), -step if planar is ungapped else step
    rest = fmpq_series(((1 + s) / (1 - s) / ratio).log().integral().coeffs()[1:])
    s, rest = (f(step * g) if step else f[0] + 0 * g for f in (s, rest))
    u, kappa, _, y, xi = planar(s)
    moved_log = (xi / xi0).log()
    found = {}
    for n, m in SITES:
        weight = kappa * ratio ** (fall * (n - m)) * (fall * (n - m) * rest).exp()
        if (n + m) % 2:
            weight *= (y / y0).sqrt()
        # σ₁σ₂ and σ₁² have absorbed a whole power of y, which the sectors count themselves.
        for k in range(highest_log_power(n, m) + 1):
            first = math.floor(starting_power(n, m, k))
            terms = enumerate(polynomials((n, m), ORDER + 1, k), start=first)
            total = sum(
                (g * y) ** j * sum((c * u**i for i, c in enumerate(p.coeffs())), 0 * g)
                for j, p in terms
            )
            for i in range(k + 1):
                part = weight * total * math.comb(k, i) * moved_log ** (k - i) / 2**k
                found[n, m, i] = found.get((n, m, i), 0) + part
    return found, t0, g * y0


def residuals(planar, s0, polynomials):
    """The sectors in which the string equation fails."""

    def times(one, other):
        found = {}
        for a, b in product(one, other):
            key = tuple(i + j for i, j in zip(a, b, strict=True))
            if key[:2] in SITES:
                both_odd = sum(a[:2]) % 2 and sum(b[:2]) % 2  # then √y √y = y
                found[key] = found.get(key, 0) + one[a] * other[b] * (y if both_odd else 1)
        return found

    with working(53, ORDER + 3):
        (here, t, y), (up, *_), (down, *_) = (
            shifted_transseries(planar, s0, step, polynomials) for step in (0, 1, -1)
        )
        both = {key: up[key] + down[key] for key in here}
        if planar is one_cut:
            quadratic = times(here, {key: both[key] + here[key] for key in here})
            left = {key: here.get(key, 0) - part / 6 for key, part in quadratic.items()}
            left[0, 0, 0] -= t
        else:
            cubic = times(times(here, here), both)
            left = {k: both.get(k, 0) - part - 2 * t * here.get(k, 0) for k, part in cubic.items()}
        assert all(series.prec > ORDER for series in left.values())
        return {key[:2] for key, series in left.items() if any(series.coeffs()[: ORDER + 1])}


@pytest.mark.parametrize("planar", PHASES)
@pytest.mark.parametrize("s", [fmpq(1, 2), fmpq(1, 7)])
def test_the_transseries_solves_the_string_equation_exactly(planar, s):
    assert residuals(planar, s, partial(sectors.polynomials, PHASES[planar])) == set()


@pytest.mark.parametrize("planar", PHASES)
@pytest.mark.parametrize("wrong", [((2, 1), 1), ((1, 0), 0), ((3, 2), 0)])
def test_one_wrong_term_does_not_solve_it(planar, wrong):
    def spoiled(site, terms, k):
        found = sectors.polynomials(PHASES[planar], site, terms, k)
        found[2] *= 2 if (site, k) == wrong else 1
        return found

    assert wrong[0] in residuals(planar, fmpq(1, 2), spoiled)


@pytest.mark.parametrize("site", SITES)
@pytest.mark.parametrize("eq", ["PI", "PII"])
def test_double_scaling_gives_the_sectors_of_painleve(site, eq):
    model = (ps.quartic_model if eq == "PI" else ps.unitary_model)(0.3)
    with mpmath.workdps(50):
        scale = (-2 * mpmath.root(3, 4)) ** sum(site) if eq == "PI" else 1
        for k in range(highest_log_power(*site) + 1):
            ours, theirs = model.sector(*site, 12, k), ps.sector(eq, *site, 12, k)
            assert ours.start == theirs.start
            for a, b in zip(ours.double_scaled(), theirs.values(), strict=True):
                assert abs(a * scale - b) <= 1e-45 * abs(b)


@pytest.mark.parametrize("site", [(1, 0), (1, 1), (3, 2)])
def test_the_values_tend_to_that_limit(site):
    model = ps.quartic_model((Fraction(1, 2) - Fraction(1, 10**60)) / 7, coupling=7)
    series = model.sector(*site, terms=5)
    with mpmath.workdps(100):
        for j, (c, limit) in enumerate(zip(series.values(), series.double_scaled(), strict=True)):
            power = mpmath.mpf(float(series.start + j))
            scaled = -7 * c / (1 - 7 * model.planar) / model.xi_over_g**power
            assert abs(scaled - limit) <= 1e-26 * abs(limit)


def test_known_values():
    model = ps.quartic_model("3/8")
    r = sympy.Symbol("r", positive=True)
    series = model.sector(0, 0, terms=7).expression().subs(r, sympy.Rational(1, 2))
    assert str(series) == "577664*g**6/9 + 448*g**4/3 + 4*g**2/3 + 1/2"
    assert mpmath.nstr(model.action, 25) == "0.1944569357160190162720859"


@pytest.mark.parametrize("site", [(0, 0), (1, 0), (1, 2), (3, 1)])
def test_the_expression_has_the_values(site):
    model = ps.quartic_model("1/10", coupling="5/2")
    series, (g, r) = model.sector(*site, terms=4), sympy.symbols("g r", positive=True)
    with mpmath.workdps(50):
        x = mpmath.mpf(1) / 8
        total = sum(c * x ** float(series.start + j) for j, c in enumerate(series.values()))
        found = series.expression().evalf(50, subs={g: x, r: model.planar})
        assert abs(found - total) < 1e-40 * abs(total)


def test_the_action_is_the_height_of_the_effective_potential():
    model = ps.quartic_model("1/5", coupling=2)
    with mpmath.workdps(30):
        r = model.planar
        ends = [2 * mpmath.sqrt(r), mpmath.sqrt(3 - 2 * r)]
        height = mpmath.quad(lambda z: (1 - (z * z + 2 * r) / 3) * abs(z * z - 4 * r) ** 0.5, ends)
        assert abs(height - model.action) < 1e-25
