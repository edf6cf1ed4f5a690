"""Residues, transitions and Stokes matrices, against closed forms and published values."""

import math
import pickle
import random

import mpmath
import numpy as np
import pytest
import stokes_battery
from flint import acb, acb_poly

import painleve_stokes as ps
from painleve_stokes.numerics.precision import working
from painleve_stokes.polynomial_ode import collocation, operators
from painleve_stokes.polynomial_ode.series import LogSeries

pytestmark = pytest.mark.usefixtures("precise")
PAINLEVE = {"PI": "u^2 - u''/6 = z", "PII": "u^3 - u''/2 = z u"}


def covers(estimate, truth, digits=0):
    return estimate.digits >= digits and abs(estimate.value - truth) <= estimate.error


@pytest.mark.parametrize(("n", "m"), [((2, 1), (2, 0)), ((1, 1), (0, 2))])
def test_painleve_as_text_has_the_residues_of_the_paper(eq, n, m):
    found = ps.transseries_of(PAINLEVE[eq.name], "sqrt(z)").borel_residue(n, m, digits=6)
    assert covers(found, ps.borel_residue(eq, n, m), 6)


@pytest.mark.parametrize(("line", "power"), [(0, 1), (3, -1), (-2, "1/2")])
def test_painleve_as_text_has_the_transitions_of_the_paper(line, power):
    t, sigma = ps.transseries_of(PAINLEVE["PI"], "sqrt(z)"), ("0.001", "0.002i")
    found = t.transition(sigma, line, order=2, power=power, digits=7)
    for ours, truth in zip(found, ps.transition("PI", sigma, line, power=power), strict=True):
        assert covers(ours, truth, 2)
        assert ours.error < 1e-5


def test_the_lines_of_the_string_equation_and_one_that_the_power_series_ignores():
    t = ps.transseries_of("u^3 - u*u'' - u'^2/2 + u''''/10 = z", "z^(1/3)")
    assert len(t.stokes_lines) == 8
    assert t.stokes_lines[2].angle == pytest.approx(math.pi / 2 * 6 / 7)
    assert (-1, 1, 0, 0) in t.stokes_lines[2].charges
    h, n, m = ps.kdv_hierarchy(3), (1, 0, 0, 0), (0, 1, 0, 0)
    truth = h.borel_residue(h.reordered(n), h.reordered(m))
    assert covers(t.borel_residue(n, m, digits=5), truth, 5)
    with pytest.raises(ValueError, match="does not lie on line 1"):
        t.borel_residue(n, m, line=1)


def test_an_alien_derivative_leaves_out_the_chains():
    """w = u + u² is linear, with the actions 1 and 2. So the jump of w knows no chain."""
    t = ps.transseries_of("(u + u^2)'' + 3*(u + u^2)' + 2*(u + u^2) = 1/z", "1/(2*z)", digits=6)
    assert covers(t.alien_derivative(0, (1, 0)), 2j * mpmath.pi, 6)
    assert covers(t.borel_residue(0, (2, 0)), 4 * mpmath.pi**2, 6)
    assert covers(t.alien_derivative(0, (2, 0)), 0)
    # In the Ising equation the farther constant is all chain.
    ising = ps.transseries_of("u^3 - u u'' - u'^2/2 + 2 u''''/27 = z", "z^(1/3)", digits=4)
    near, far = (1, 0, 0, 0), (0, 0, 1, 0)
    chain = -ising.stokes_constant(0) * ising.borel_residue(near, far) / 2
    alien = ising.alien_derivative(0, far)
    assert covers(alien + chain - ising.stokes_constant(2), 0)
    assert abs(chain.value) > 0.3 > 1e3 * alien.error


def test_airy_and_bessel():
    airy = ps.transseries_of("u'' = z u").stokes_matrices(digits=30)
    assert airy.angles == pytest.approx([0, math.tau / 3, 2 * math.tau / 3])
    for matrix, place in zip(airy.matrices, [(0, 1), (1, 0), (0, 1)], strict=True):
        assert covers(matrix[place], 1j, 30)
    # Airy functions are entire.
    assert all(covers(c, i == j) for (i, j), c in np.ndenumerate(airy.monodromy))
    assert "pmatrix" in pickle.loads(pickle.dumps(airy))._repr_latex_()
    bessel = ps.transseries_of("z^2 u'' + z u' = (z^2 + 1/25) u").stokes_matrices(digits=12)
    assert covers(bessel.matrices[0][0, 1], 2j * mpmath.cospi(mpmath.mpf(1) / 5), 12)
    product = bessel.formal_monodromy @ bessel.matrices[1] @ bessel.matrices[0]
    assert covers(product.trace(), 2 * mpmath.cospi(mpmath.mpf(2) / 5), 10)


# The examples of Fauvet, Richard-Jung and Thomann (2009), with the entries that ore_algebra gives.
@pytest.mark.parametrize(
    ("ode", "entries"),
    [
        (
            "(x^4 + 2 x^5) u'' + (8 x^4 - x^3) u' + (4 x^3 - 2 x^2 - 3 x - 1) u = 0",
            [-0.9940424687j, -72.363839794658178j],
        ),
        (
            "(x^4 + 2 x^5) u'' + (12 x^4 + x^3) u' + (12 x^3 - 3 x^2 - x - 1) u = 0",
            [-0.2170753j, 85.9263493214720j],
        ),
        (
            "2 x^2 (x^2 (x^2 u')')' + (x - 5) x^2 (x^2 u')' + (2 x + 2) x^2 u' - 2 x u = 0",
            [-4.4562280437884j, 2.1708037636748j, 4.8367983046245],
        ),
    ],
)
def test_published_stokes_matrices(ode, entries):
    found = ps.transseries_of(ode, 0, at=0).stokes_matrices(digits=9).matrices
    ours = [complex(c) for m in found for (i, j), c in np.ndenumerate(m) if i != j and c.value]
    assert ours == pytest.approx(entries, abs=1e-7)


def test_the_formal_monodromy_of_logarithms():
    # J₀ = 1 + …, and the second solution is J₀ log z + ….
    found = ps.transseries_of("z u'' + u' + z u = 0", 0, at=0).stokes_matrices()
    assert not found.matrices
    assert covers(found.monodromy[0, 1], 2j * mpmath.pi, 20)
    # For the order 1, the solution 1/z + … has the term −(z/2) log z.
    t = ps.transseries_of("z^2 u'' + z u' + (z^2 - 1) u = 0", 0, at=0)
    regular, singular = t.free_powers.index(1), t.free_powers.index(-1)
    assert covers(t.stokes_matrices().monodromy[regular, singular], -1j * mpmath.pi, 20)


def test_a_path_goes_outside_the_singularities_of_the_equation():
    """The Borel transform is (1 + εe^(20s))/(1 − s), so the pole at 20 adds to the constant."""
    t = ps.transseries_of("u' + u = 1/z + 1e-9/(z - 20)")
    truth = 2j * mpmath.pi * (1 + mpmath.exp(20) / 10**9)
    assert covers(t.stokes_constant(method="jump", digits=6), truth, 6)


def test_what_has_no_such_data_says_so():
    airy = ps.transseries_of("u'' = z u")
    with pytest.warns(UserWarning, match="power series is 0"):
        airy.stokes_constant()
    assert airy.borel_residue(0, (1, 0)).error == 0
    painleve = ps.transseries_of(PAINLEVE["PI"], "sqrt(z)")
    with pytest.raises(ValueError, match="only a linear equation"):
        painleve.stokes_matrices()
    with pytest.raises(ValueError, match="same action"):
        painleve.borel_residue((1, 1), (2, 2))
    with pytest.raises(ValueError, match="raise most_terms"):
        painleve.borel_residue((0, 3), (3, 0), digits=30, most_terms=50)
    powers = ps.transseries_of("z u'' + (z + 1/2) u' + u/3 = 0", 0)
    with pytest.warns(UserWarning, match="give sigma 2 entries"):
        powers.transition([1], 1, digits=5)


@pytest.mark.parametrize("seed", range(500, 508))
def test_a_part_of_the_battery(seed):
    assert all(miss <= 1 and reached for miss, reached in stokes_battery.outcome(seed))


@pytest.mark.parametrize("seed", range(6))
def test_the_plain_recursion_solves_as_the_products_do(seed, monkeypatch):
    rng = random.Random(seed)

    def series(start, logs):
        parts = (
            acb_poly([acb(rng.randint(1, 9), rng.randint(-9, 9)) for _ in range(45)])
            for _ in range(logs)
        )
        return LogSeries(start, tuple(parts), start + 45)

    with working(600):
        # The indicial polynomial is θ − 7, so a further logarithm enters on the way.
        operator = operators.Operator(
            [series(1, 1) + LogSeries.term(-7), series(1, 1) + LogSeries.term(1), series(2, 1)]
        )
        source = series(seed, 1 + seed % 3)
        quick = operator.solve(source, 44)
        monkeypatch.setattr(operators, "_SHORT", 0)
        plain = operator.solve(source, 44)
        assert len(quick.parts) == len(plain.parts) == len(source.parts) + 1
        for j in range(seed, seed + 44):
            for a, b in zip(quick.at(j), plain.at(j), strict=True):
                assert a.overlaps(b)
                assert a.is_zero() or a.rel_accuracy_bits() > 100


def test_a_path_goes_outside_the_turning_points():
    found = ps.transseries_of("z^2 u'' + z u' = (z^2 + 20.2^2) u").stokes_matrices(digits=6)
    assert covers(found.matrices[0][0, 1], 2j * mpmath.cospi(mpmath.mpf("20.2")), 6)


@pytest.mark.parametrize("count", [8, 32, 64])
def test_the_collocation_rule_integrates_its_highest_power_to_all_its_bits(count):
    nodes, (twice, _, _) = collocation._rule(count, 2, 200)
    with working(400):
        found = sum(weight * t ** (count - 1) for weight, t in zip(twice[-1], nodes, strict=False))
        assert abs(found * count * (count + 1) - 1) < 2.0**-180
