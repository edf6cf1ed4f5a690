"""Each shortcut of `resummation` against the plain computation that it stands for.

The series are drawn from the battery's hardest families.
"""

import math
import random
from fractions import Fraction

import battery
import mpmath
import numpy as np
import pytest
from flint import acb_mat, acb_poly, arb

from painleve_stokes.numerics.convert import to_ball
from painleve_stokes.numerics.precision import working
from painleve_stokes.resummation.borel import BorelPade
from painleve_stokes.resummation.coefficients import InputSeries
from painleve_stokes.resummation.conformal import CutPlane, Plane
from painleve_stokes.resummation.increments import Increments
from painleve_stokes.resummation.laplace import Quadrature, Ray
from painleve_stokes.resummation.pade import Pade

BITS, RAY = 80, Ray(0.7, 0.6)
HARD = [
    "large exponents",
    "near the edge of convergence",
    "Borel transforms that grow",
    "second singularities of any strength",
    "convergent series",
    "essential singularities",
    "series in x², x³ and x⁴, up to x = 30",
    "complex a and b, x on the line",
]
CASES = {f"{family} {n}": battery.case_of(family, 5, n) for family in HARD for n in range(2)}
# These two broke the shortcuts in doubles and near the origin.
CASES["√(1 − x)"] = battery.Convergent((-0.5,), (), 1, 1, 0.9, 90)
CASES["exponent 60.5"] = battery.Case((battery.Term(60.503, 0.906, 1),), 0.0096, 1, 120)


@pytest.fixture(scope="module", params=CASES)
def made(request):
    """The Borel coefficients, their approximant, and the rule for its integral."""
    case = CASES[request.param]
    with working(3000):
        borel = [(to_ball(c) / arb.fac_ui(j)).mid() for j, c in enumerate(case.coefficients()[1:])]
    pade = Pade(lambda: borel, 3 * BITS)
    with working(BITS + 32):
        return borel, pade, Quadrature(pade, Plane(), to_ball(case.x), RAY, BITS, 1, 0)


def plain_values(pade, back, nodes):
    function = pade.convergent(back)
    return [(function.numerator(s) / function.denominator(s)).mid() for s in nodes]


def test_the_continued_fraction_solves_the_linear_system(made):
    borel, pade, rule = made
    top, bottom = pade.degrees
    with working(3000):
        rows = [
            [borel[j - i] if i <= j else 0 for i in range(bottom + 1)]
            for j in range(top + 1, top + bottom + 1)
        ]
        matrix, right = acb_mat([row[1:] for row in rows]), acb_mat([[-row[0]] for row in rows])
        denominator = acb_poly([1, *matrix.solve(right, algorithm="approx").entries()])
        numerator = (denominator * acb_poly(borel)).truncate(top + 1)
        nodes = rule._nodes[::40]
        for s, ours in zip(nodes, plain_values(pade, 0, nodes), strict=True):
            assert abs(ours * denominator(s) / numerator(s) - 1) < arb(2) ** -BITS


def test_partial_sums_and_adapted_precisions_give_the_values_of_the_approximant(made):
    _, pade, rule = made
    with working(pade.precision):
        for ours, plain in zip(rule._values, plain_values(pade, 0, rule._nodes), strict=True):
            assert abs(ours / plain - 1) < arb(2) ** -BITS


@pytest.mark.parametrize("doubles", [True, False])
def test_distances_in_doubles_or_by_a_scan_are_those_over_all_nodes(made, monkeypatch, doubles):
    _, pade, rule = made
    if not doubles:
        monkeypatch.setattr(Increments, "distances", lambda *_: None)
    with working(pade.precision):
        last = plain_values(pade, 0, rule._nodes)
        for back in pade.ladder[:3]:
            moves = [
                a - b for a, b in zip(last, plain_values(pade, back, rule._nodes), strict=True)
            ]
            pairs = list(zip(moves, rule._weights, strict=True))
            plain = [abs(sum(m * w[k] for m, w in pairs)) for k in range(2)]
            # A floor just below the distance leaves the scan the fewest nodes.
            for share in (1e-2, 1e-20):
                floors = [(d * share).max(e) for d, e in zip(plain, rule.errors, strict=True)]
                for ours, d, floor in zip(rule.distances(back, floors), plain, floors, strict=True):
                    assert abs(ours - d) < (d + floor) / 100


def test_the_error_of_the_rule_covers_a_finer_and_longer_one(made):
    _, pade, rule = made
    with working(2 * BITS + 32):
        finer = Quadrature(pade, Plane(), rule._x, RAY, 2 * BITS, 1, 0)
        # Where poles stray into the wedge, the move from the last order must make up for them.
        stray = any(0.1 < mpmath.arg(pole / complex(rule._x)) < 1.3 for pole in pade.poles())
        for k, move in enumerate(rule.distances(1, rule.errors)):
            missed = abs(rule.sums[k].mid() - finer.sums[k].mid())
            assert missed < rule.errors[k] + finer.errors[k] + 10 * stray * move


def test_poles_from_doubles_are_the_zeros_of_the_denominator(made):
    _, pade, _ = made
    ours = np.array([complex(pole) for pole in pade.poles()])
    with working(pade.precision):
        exact = acb_poly([c.mid() for c in pade.convergent().denominator.coeffs()])
        zeros = [complex(zero) for zero in exact.roots(tol=1e-20, maxprec=4 * pade.precision)]
    assert len(ours) == len(zeros)
    assert max(abs(ours / zero - 1).min() for zero in zeros) < 1e-11


@pytest.mark.parametrize("cuts", [None, 1])
@pytest.mark.parametrize("seed", range(4))
def test_the_first_order_bound_covers_sums_of_moved_coefficients(seed, cuts):
    case = battery.case_of(HARD[seed], 6, 0)
    values = case.coefficients()[:24]
    with working(100):
        errors = {j: abs(to_ball(c)).mid() / 10**40 for j, c in enumerate(values) if c}

    plane = Plane() if cuts is None else CutPlane(cuts)
    series = InputSeries(values, errors)
    found = []
    for given in (values, series.perturbed(seed)):
        approximant = BorelPade(InputSeries(given, errors), cuts)
        with working(232):
            rule = Quadrature(approximant.pade(200), plane, to_ball(case.x), RAY, 200, 0, 0)
            found.append((rule.sums[0], approximant._carried(rule, to_ball(case.x))[0]))
    with working(232):
        assert 0 < abs((found[0][0] - found[1][0]).mid()) < found[0][1]


@pytest.mark.parametrize("seed", range(8))
def test_the_closed_form_is_the_integral(seed, monkeypatch):
    draw = random.Random(seed)
    # Poles of any order, some on the line, some close together, and a polynomial part.
    places = [Fraction(draw.choice((-30, -7, 10, 10, 11, 5000)), 10) for _ in range(3)]
    borel = [
        sum(math.comb(j + k, k) / place**j for k, place in enumerate(places)) + (j < seed)
        for j in range(50)
    ]
    series = BorelPade([1] + [b * math.factorial(j) for j, b in enumerate(borel)])
    side, x = draw.choice((1, -1)), Fraction(draw.randint(5, 200), 100)
    plain = series.sums(x, side, digits=25, derivatives=2, ray=Ray(side * 0.7, 0.6))
    if seed < 6:  # the noise of a longer polynomial part makes far poles, and those may resist
        monkeypatch.delattr(Quadrature, "__init__")
    for a, b in zip(plain, series.sums(x, side, digits=25, derivatives=2), strict=True):
        assert b.digits >= 25
        assert abs((a - b).value) <= a.error + b.error


@pytest.mark.parametrize("seed", range(6))
def test_adding_up_agrees_with_the_laplace_integral(seed):
    case = battery.case_of(HARD[seed], 7, 0)
    series, x = BorelPade(case.coefficients()), case.x / 20
    with working(60):
        added = series._added(x, 2, 60)
        assert added
        for a, b in zip(added, series._integrated(x, 1, 60, 2, RAY), strict=True):
            assert abs(a.value.mid() - b.value.mid()) < a.error + b.error
