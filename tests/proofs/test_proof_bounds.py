"""Each bound of the proof, where it is wide enough to be seen: the ball must still hold the truth.

The truth is a rational or an Airy solution where there is one, and else a far tighter ball.
"""

import random

import pytest
from flint import acb, acb_poly, arb

import painleve_stokes as ps
from painleve_stokes.numerics.convert import to_ball
from painleve_stokes.numerics.precision import working
from painleve_stokes.proofs import far, guesses, paths, poles
from painleve_stokes.proofs.balls import Inconclusive, disc
from painleve_stokes.proofs.steps import Box, step

RATIONAL, AIRY = ps.painleve_two(2), ps.painleve_two("1/2")


@pytest.fixture(autouse=True)
def precision():
    with working(96):
        yield


def rational(z):
    """u and u′ for a = 2. The poles are 0 and the cube roots of 2."""
    return [3 * z**2 / (z**3 - 2) - 1 / z, 1 / z**2 - (3 * z**4 + 12 * z) / (z**3 - 2) ** 2]


def airy(z, mix=0):
    """u = f′/f and u′ = z − u², for a = 1/2 and f = Ai + mix·Bi."""
    ai, dai, bi, dbi = z.airy()
    u = (dai + mix * dbi) / (ai + mix * bi)
    return [u, z - u * u]


def holds(box, truth):
    return all(ball.contains(value) for ball, value in zip(box.balls(), truth, strict=True))


def width(box):
    return float(box.balls()[0].rad())


@pytest.mark.parametrize(("eq", "truth"), [(RATIONAL, rational), (AIRY, airy)])
def test_with_too_few_terms_a_step_grows_and_holds_the_truth(eq, truth):
    z, end = acb(0.5, 1.5), acb(0.625, 1.625)
    box = Box.around(z, *truth(z))
    p = guesses.taylor(eq, z, *box.centre.entries())
    boxes = [step(eq, box, p.truncate(terms), end).box for terms in (30, 12, 6, 3, 0)]
    with working(300):
        exact = truth(end)
    assert all(holds(box, exact) for box in boxes)
    widths = [width(box) for box in boxes]
    assert widths == sorted(widths) and widths[0] < 1e-18 and widths[-1] > 1e-3


def test_the_bound_of_a_short_step_is_nearly_attained():
    box, end = Box.around(acb(1), acb(0), acb(0)), acb(1 + 2**-7)  # u ≈ −3t², and the guess is 0
    truth = paths.walk(ps.PI, box, end).balls()
    rough = step(ps.PI, box, acb_poly(), end).box
    assert holds(rough, truth) and rough.radii[0] < 1.5 * abs(truth[0])


def test_a_step_across_a_pole_is_refused():
    box = Box.around(acb(-0.25), *rational(acb(-0.25)))
    with pytest.raises(Inconclusive):
        step(RATIONAL, box, guesses.taylor(RATIONAL, box.z, *box.centre.entries()), acb(0.25))


def test_a_step_allows_for_the_growth_of_its_defect():
    # The defect is at most 6e-8·|z|, and the solution is e^(rate·r) times too large for that alone.
    box, end = Box.around(acb(-50), acb(1e-8), acb(0)), acb(-49)
    assert holds(step(ps.PII, box, acb_poly(), end).box, paths.walk(ps.PII, box, end).balls())


@pytest.mark.parametrize("seed", range(6))
def test_a_wide_box_holds_the_solutions_from_its_corners(seed, monkeypatch):
    rng, eq = random.Random(seed), (ps.PI, ps.PII, AIRY)[seed % 3]
    z, u, slope, way = (acb(rng.uniform(-0.5, 0.5), rng.uniform(-0.5, 0.5)) for _ in range(4))
    corners = [
        Box.around(z, u + 0.003 * 1j**k, slope + 0.003 * 1j ** rng.randrange(4)) for k in range(4)
    ]
    truths = [paths.walk(eq, corner, z + way).balls() for corner in corners]
    if seed >= 3:  # the linearised solutions are only guesses too
        monkeypatch.setattr(guesses, "variation", lambda *_: acb_poly())
    wide = Box.around(z, u, slope)._replace(radii=[arb(0.00301)] * 2)
    wide = paths.walk(eq, wide, z + way)
    assert all(holds(wide, truth) for truth in truths) and width(wide) < 0.1


def test_the_second_order_in_the_incoming_box_is_counted():
    # About u = 0 the linearised equation is blind to u³. Only the first side of the box is wide.
    box, end = Box.around(acb(0), acb(0), acb(0))._replace(radii=[arb(0.25), arb(0)]), acb(0.125)
    truth = paths.walk(ps.PII, Box.around(acb(0), acb(0.25), acb(0)), end).balls()
    assert holds(step(ps.PII, box, acb_poly(), end).box, truth)


def test_with_too_few_terms_the_start_grows_and_holds_the_airy_solution():
    # For a = 1/2 the solution with σ = 0 in wedge 1 is f′/f, with f = Ai(z e^(−2πi/3)) ∝ Ai + i Bi.
    boxes = [far.tronquee(AIRY, acb(0), 1, 30, 0, terms) for terms in (30, 15, 8, 6)]
    with working(300):
        z = (acb(0, 30) * 3 / 4) ** (arb(2) / 3)
        exact = airy(z, acb(0, 1))
    assert all(box.z.contains(z) and holds(box, exact) for box in boxes)
    widths = [width(box) for box in boxes]
    assert widths == sorted(widths) and widths[0] < 1e-11 and widths[-1] > 1e-7


@pytest.mark.parametrize(
    ("name", "sigma", "wedge"),
    [("PI", 0, 3), ("PI", "30+10i", 0), ("PII", "-20i", -3), ("PII(1/4+1/3i)", 9, 2)],
)
@pytest.mark.parametrize(("damping", "terms"), [(8, 12), (8, 30), (14, 20)])
def test_a_rough_start_holds_a_fine_one(name, sigma, wedge, damping, terms):
    eq, sigma = ps.equations.resolve(name), to_ball(sigma)
    rough = far.tronquee(eq, sigma, wedge, 24, damping, terms)
    fine = paths.walk(eq, far.transseries_start(eq, sigma, wedge), rough.z)
    assert holds(rough, fine.balls()) and 1000 * width(fine) < width(rough) < 0.1


@pytest.mark.parametrize(
    ("name", "sigma", "start"),
    [("PII(5)", 0, (30, 0, 6)), ("PI", 1e6, (12, 6, 12)), ("PI", 1, (20, 10, 11))],
)
def test_a_start_without_a_contraction_is_refused(name, sigma, start):
    with pytest.raises(Inconclusive):
        far.tronquee(ps.equations.resolve(name), acb(sigma), 0, *start)


@pytest.mark.parametrize("t", [1, 2, 4])
def test_a_near_airy_tail_holds_a_far_one(t):
    k = acb(2, 1)
    rough = far.airy_tail(k, arb(t))
    assert holds(rough, paths.walk(ps.PII, far.decaying_start(k), rough.z).balls())
    with pytest.raises(Inconclusive):
        far.airy_tail(100 * k * 10**t, arb(t))


def test_rough_integrals_hold_the_power_sums_of_the_poles(monkeypatch):
    taylor = guesses.taylor
    monkeypatch.setattr(guesses, "taylor", lambda *data: taylor(*data).truncate(9))
    monkeypatch.setattr(guesses, "reach", lambda *_: 0.05)
    sums = poles.power_sums(RATIONAL, Box.around(acb(2), *rational(acb(2))), arb(2), 4)
    assert all(s.contains(exact) for s, exact in zip(sums, [4, 0, 0, 0.75, 0], strict=True))
    assert 1e-9 < sums[1].rad() < 0.1


def test_poles_that_the_sums_do_not_fix_are_refused(monkeypatch):
    def sums(points, error):
        return [sum(acb(x) ** k for x in points) + disc(arb(error)) for k in range(3)]

    assert len(poles.located(sums([0.5, 0.51], 1e-9), arb(-3))) == 2
    for points, error in ([0.5, 0.51], 1e-4), ([0.5, 0.9999], 1e-4), ([0.5, -0.5], 1.5):
        with pytest.raises(Inconclusive):
            poles.located(sums(points, error), arb(-3))
    for roots in [0.5], [0.5, 0.5]:  # a root finder that misses one
        monkeypatch.setattr(guesses, "roots", lambda _, roots=roots: list(map(acb, roots)))
        with pytest.raises(Inconclusive):
            poles.located(sums([0.5, -0.5], 1e-9), arb(1))
