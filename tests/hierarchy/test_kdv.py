"""The closed form of the KdV hierarchy, against itself and against what cannot know it."""

import cmath
import pickle
import random
from itertools import product

import mpmath
import numpy as np
import pytest

import painleve_stokes as ps
from painleve_stokes import kdv_hierarchy
from painleve_stokes.connection.graphs import stokes_curves
from painleve_stokes.hierarchy import formula


@pytest.fixture(autouse=True)
def precision():
    with mpmath.workdps(50):
        yield


def point(k, seed=0, size=0.125):
    chance = random.Random(seed)
    return [size * mpmath.mpc(chance.gauss(0, 1), chance.gauss(0, 1)) for _ in range(2 * k - 2)]


def gap(ours, theirs):
    return max(abs(a - b) for a, b in zip(ours, theirs, strict=True)) / max(map(abs, theirs))


def from_painleve(one, two):
    """u = 2^(1/5) u_PI and x = x_PI/√2, which enters √x and x^(∓ν)."""
    nu = 2 * one * two / mpmath.sqrt(3)
    return one * 2 ** (0.25 - nu / 2), two * 2 ** (0.25 + nu / 2)


@pytest.mark.parametrize("line", [-3, 0, 1, 6])
def test_the_first_equation_is_painleve_one(line):
    h, sigma = kdv_hierarchy(2), point(2, line)
    ours = from_painleve(*sigma)
    after = from_painleve(*ps.transition("PI", sigma, line, power="2/3"))
    assert gap(h.transition(ours, line, power="2/3"), after) < 1e-29
    assert gap(h.stokes_multipliers(ours, line), ps.stokes_multipliers("PI", sigma, line)) < 1e-29


def test_the_equations_are_those_of_the_literature():
    assert kdv_hierarchy(2).equation == "u^2 - 1/3*u'' = z"
    printed = "u^4 - 2u u'^2 - 2u^2 u'' + (3u''^2 + 4u' u''' + 2u u'''')/5 - u''''''/35 = z"
    h = kdv_hierarchy(4)
    ours, theirs = h.transseries.equation, ps.transseries_of(printed, "z^(1/4)").equation
    assert (ours.lhs - theirs.lhs).expand() == 0
    found = [complex(one.action) for one in h.transseries.instantons]
    assert gap(h.reordered(h.actions), found) < 1e-15


@pytest.mark.parametrize("k", [2, 3, 4, 5, 7])
def test_the_orbit_closes(k):
    first, *others, last = kdv_hierarchy(k).monodromy_orbit(sigma := point(k, k))
    assert len(others) == 2 * k and min(gap(other, first) for other in others) > 1e-3
    assert max(gap(first, sigma), gap(last, sigma)) < 1e-29


def test_a_spoiled_phase_opens_the_orbit(monkeypatch):
    h, sigma = kdv_hierarchy(3), point(3, size=0.02)
    h.monodromy_orbit(sigma)  # the constants are cached, and stay right
    monkeypatch.setattr(formula, "_order", lambda j, other: (j > other) - (j < other))
    assert gap(h.monodromy_orbit(sigma)[-1], sigma) > 1e-3
    formula._constants.cache_clear()


@pytest.mark.parametrize("k", [3, 4, 5, 6])
def test_every_line_keeps_the_multipliers_and_powers_add(k):
    h = kdv_hierarchy(k, digits=40)
    for line in range(-2, len(h.stokes_lines) // 2):
        after = h.transition(sigma := point(k, line), line)
        assert gap(h.stokes_multipliers(after, line + 1), h.stokes_multipliers(sigma, line)) < 1e-30
        back = h.transition(h.transition(after, line, power="-1/3"), line, power="-2/3")
        assert gap(back, sigma) < 1e-30


@pytest.mark.parametrize(("k", "hidden"), [(30, 0), (31, 2)])
def test_the_stokes_graph_stops_joining_0_to_the_second_rate_at_k_31(k, hidden):
    h, scale = kdv_hierarchy(k, digits=15), 8  # so that the steps resolve a near miss
    p = np.array([complex(a) for a in h.actions[: k - 1]]) * float(h.power) * scale
    turn = cmath.exp(-2j * cmath.phase(p[1]))
    curves = stokes_curves(
        lambda w: turn * w**4 * np.prod(1 - w * w / (p * p)) ** 2,
        {0: 4, p[1]: 2},
        lambda w: abs(w) < 1.1 * abs(p[1]) and w.real > -0.1 and w.imag > -0.1,
    )
    assert any(curve[0] == 0 and curve[-1] == p[1] for curve in curves) == (not hidden)
    assert sum(len(line.charges) for line in h.stokes_lines) == k * (k - 1) - 2 * hidden
    assert bool(h.borel_residue(0, [int(j == 1) for j in range(2 * k - 2)])) == (not hidden)


def test_the_multipliers_survive_the_lines_near_a_hidden_one():
    h = kdv_hierarchy(31)
    hidden = -cmath.phase(h.actions[-2] * -1) / h.power
    first = sum(line.angle < hidden for line in h.stokes_lines) - 3
    sigma = point(31, size=0.02)
    before = h.stokes_multipliers(sigma, first)
    for line in range(first, first + 6):
        sigma = h.transition(sigma, line)
    assert gap(h.stokes_multipliers(sigma, first + 6), before) < 1e-25


@pytest.mark.parametrize(
    ("k", "line", "n", "m"),
    [
        (3, -1, (1, 1, 1, 1), (2, 0, 0, 0)),
        (3, 1, (2, 1, 0, 1), (0, 2, 0, 0)),
        (3, 8, (1, 0, 1, 1), (0, 0, 1, 1)),
        (4, 2, (1, 0, 1, 1, 0, 0), (0, 1, 1, 1, 0, 0)),
        (5, 4, (1, 1, 0, 0, 0, 0, 0, 0), (0, 0, 1, 1, 0, 0, 0, 0)),  # two charges on one line
    ],
)
def test_residues_are_the_taylor_coefficients_of_the_transition(k, line, n, m):
    h, step = kdv_hierarchy(k), mpmath.mpf(2) ** -40
    with mpmath.workdps(100):
        total = 0
        for place in product(*(range(entry + 1) for entry in n)):
            after = h.transition([step * entry for entry in place], line, digits=100)
            weights = (
                (-1) ** (a - b) / mpmath.fac(b) / mpmath.fac(a - b)
                for a, b in zip(n, place, strict=True)
            )
            total += mpmath.fprod(weights) * mpmath.fprod(map(pow, after, m))
        expected = -total / step ** sum(n)
    assert abs(expected) > 1e-3
    assert abs(h.borel_residue(n, m, line=line) / expected - 1) < 1e-8


@pytest.mark.parametrize(
    ("n", "m"),
    [((0, 0, 0, 1), (0, 1, 0, 0)), ((1, 1, 0, 1), (0, 1, 0, 0)), ((0, 0, 0, 1), (1, 0, 0, 0))],
)
def test_residues_are_those_that_the_sectors_show(n, m):
    """A slice of benchmarks/hierarchy.py: a second diagonal, a difference, and no line at a sum."""
    h = kdv_hierarchy(3)
    measured = h.transseries.borel_residue(h.reordered(n), h.reordered(m), digits=6)
    assert abs(measured.value - h.borel_residue(n, m)) < 1e-5


@pytest.mark.parametrize(("sigma", "wedge"), [((0, 0.25j, 0, 0), 1), ((0, 0, 0, 0.5), -2)])
def test_the_seven_rays_give_the_closed_form(sigma, wedge):
    h = kdv_hierarchy(3, digits=10)
    u = h.solution(sigma, wedge)
    values = [u(1), *(u.derivative(1, order) for order in (1, 2, 3))]
    assert gap(h.multipliers_through(1, values), h.stokes_multipliers(sigma, wedge)) < 1e-8


def test_the_linear_problem_of_the_first_equation_is_that_of_painleve_one():
    scale = mpmath.root(2, 5)
    ours = kdv_hierarchy(2).multipliers_through(scale**2, (scale / 2, 0.25j / scale))
    assert gap(ours, ps.solution_through("PI", 1, 0.5, 0.25j, digits=30).multipliers()) < 1e-28


def test_a_pickle_keeps_the_digits():
    h = pickle.loads(pickle.dumps(kdv_hierarchy(3, digits=40)))
    assert (h.k, h.digits, h.actions[2]) == (3, 40, -h.actions[0])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda h: kdv_hierarchy(1), "k must be at least 2"),
        (lambda h: kdv_hierarchy(2.5), "k must be an integer"),
        (lambda h: kdv_hierarchy(40).equation, "too many terms"),
        (lambda h: kdv_hierarchy(8).transseries, "reach k = 7"),
        (lambda h: h.transition((1, 2)), "sigma needs 4 entries"),
        (lambda h: h.transition("1234"), "sigma must be a sequence"),
        (lambda h: h.borel_residue(1, 0), "n, if it is no tuple"),
        (lambda h: h.borel_residue(0, (1, 0, -1, 0)), "each entry of m"),
        (lambda h: h.stokes_multipliers((0, 0, 0, 0), digits=0), "digits must be"),
        (lambda h: h.monodromy_orbit((0, 0, 0, 0)), "cannot be completed"),
        (lambda h: h.monodromy_orbit((1, 1, 0, 1)), "cannot be completed"),  # only at line 12
        (lambda h: h.solution((1, 1, 1, 1), 2), "grows on every ray of wedge 2"),
        (lambda h: h.multipliers_through("1e9", (1, 0, 0, 0)), "too large"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call(kdv_hierarchy(3))
