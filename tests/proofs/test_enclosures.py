"""`enclosure` and `pole_enclosures`, against exact solutions, and as judges of our usual digits."""

import pickle
import random
from pathlib import Path

import mpmath
import pytest
import sympy
from flint import acb, arb

import painleve_stokes as ps
from painleve_stokes.numerics.convert import to_ball
from painleve_stokes.numerics.precision import working
from painleve_stokes.solutions import enclosures


@pytest.fixture(autouse=True)
def precision():
    with working(400):
        yield


def tight(ball, digits):
    return ball.rad() < abs(ball) * arb(10) ** -digits


def right(value, ball, digits):
    """Whether `value` is proved to have this many digits."""
    return abs(to_ball(value) - ball) < abs(ball) * arb(10) ** -digits


def test_the_tritronquee_has_its_known_value_and_first_pole():
    y = ps.tritronquee("PI", wedge=3, digits=48).dlmf()
    (pole,) = y.pole_enclosures(3)
    assert right("-0.18755430834049489383868175759544436770704220329156", y.enclosure(0), 48)
    assert right("2.38416876956881663929914585244876719041040881473785", pole, 48)


def test_mirror_images_come_in_the_order_of_the_usual_poles():
    y = ps.tritronquee("PI", wedge=3, digits=5).dlmf()
    pairs = list(zip(y.poles(5), y.pole_enclosures(5), strict=True))
    assert len(pairs) == 3 and all(right(pole, ball, 5) for pole, ball in pairs)


def test_a_rational_solution_with_a_pole_at_the_origin():
    y = ps.solution_through("PII(2)", 1, "2/5", "-46/25", digits=8, dlmf=True)
    t = to_ball("-3+1/7i")
    value, slope = (y.enclosure("-3+1/7i", k) for k in (0, 1))
    assert value.contains(1 / t - 3 * t**2 / (t**3 + 4)) and tight(value, 8)
    assert slope.contains(-1 / t**2 + (3 * t**4 - 24 * t) / (t**3 + 4) ** 2) and tight(slope, 8)
    centre, *others = y.pole_enclosures(2)
    assert centre.contains(0) and centre.rad() < 1e-16
    roots = [arb(4).root(3) * (acb(k) / 3).exp_pi_i() for k in (1, 3, -1)]
    assert all(ball.contains(root) for ball, root in zip(others, roots, strict=True))


def test_an_airy_solution_has_the_zeros_of_airy_as_poles():
    u = ps.tritronquee("PII(1/2)", 1, digits=6)  # f′/f, with f = Ai(z/ω)
    omega = (acb(2) / 3).exp_pi_i()
    zeros = [arb.airy_ai_zero(k) * omega for k in (1, 2)]
    assert all(b.contains(zero) for b, zero in zip(u.pole_enclosures("4.5"), zeros, strict=True))
    assert u.pole_enclosures(1) == []


@pytest.mark.parametrize(("wedge", "side"), [(0, 1j), (1, -1j)])
def test_a_tronquee_with_an_instanton_is_an_airy_solution(wedge, side):
    # f = Bi ± i Ai is the Borel sum, and adding −σ Ai to it adds σ√z e^(−A/x) to f′/f.
    ai, dai, bi, dbi = acb(1, 1).airy()
    mix = side - acb(2, 3)
    ball = ps.tronquee("PII(1/2)", "2+3i", wedge, digits=12).enclosure("1+i")
    assert ball.contains((dbi + mix * dai) / (bi + mix * ai)) and tight(ball, 12)


def test_hastings_mcleod_is_enclosed_alike_from_both_ends():
    stokes = sympy.I / sympy.sqrt(8 * sympy.pi)  # −N/2
    left = ps.tronquee("PII", str(sympy.N(stokes, 40)).replace("*I", "i"), digits=20).enclosure(0)
    assert abs(left - ps.hastings_mcleod(digits=20).enclosure(0)) < 1e-20


def test_small_values_keep_their_digits_and_zero_is_held():
    ball = ps.ablowitz_segur("1/3", digits=10).dlmf().enclosure(14)
    assert right(arb(14).airy_ai() / 3, ball, 10)
    assert ps.ablowitz_segur(0).enclosure(2).contains(0)
    assert ps.solution_through("PI", "1/3", 0, 1, digits=10).enclosure("1/3").rad() < 1e-20


def number(rng, size):
    return f"{rng.uniform(-size, size):.2f}{rng.uniform(-size, size):+.2f}i"


def drawn(seed, digits):
    """A solution of the kind `seed` mod 5, with random data, in either normalisation."""
    rng = random.Random(seed)
    eq, wedge = rng.choice(["PI", "PII", f"PII({number(rng, 1)})"]), rng.randint(-4, 6)
    data, dlmf = [number(rng, 1) for _ in range(3)], rng.random() < 0.5
    u = [
        lambda: ps.solution_through(eq, *data, digits=digits, dlmf=dlmf),
        lambda: ps.tritronquee(eq, wedge, digits=digits),
        lambda: ps.tronquee(eq, data[0], wedge, digits=digits),
        lambda: ps.ablowitz_segur(data[0], digits=digits),
        lambda: ps.hastings_mcleod(data[0], digits=digits),
    ][seed % 5]()
    return u.dlmf() if dlmf else u, number(rng, 3)


@pytest.mark.parametrize("seed", range(0, 15, 5))
def test_initial_data_against_twice_the_digits(seed):
    (rough, z), (fine, _) = drawn(seed, 12), drawn(seed, 24)
    for k in 0, 1:  # 24 digits take a higher rung of precision than 12
        assert tight(ball := rough.enclosure(z, k), 12) and ball.contains(fine.enclosure(z, k))


@pytest.mark.parametrize("seed", range(5))
def test_our_usual_digits_lie_in_the_enclosures(seed):
    u, z = drawn(seed, 10)
    assert right(u(z), u.enclosure(z), 10) and right(u.derivative(z), u.enclosure(z, 1), 10)
    pairs = list(zip(u.poles(2), u.pole_enclosures(2), strict=True))
    assert all(right(pole, ball, 10) for pole, ball in pairs)


def test_a_ball_as_the_point():
    u = ps.solution_through("PI", 0, 0, 1, digits=10)
    assert right(u(mpmath.pi), u.enclosure(arb.pi()), 10)
    with pytest.warns(ps.PrecisionWarning, match="too wide"):
        wide = u.enclosure(arb(0.5, 2**-10))
    assert all(wide.contains(u.enclosure(z)) for z in ("0.4991", "0.5009"))
    with pytest.raises(ValueError, match="too wide, or holds a pole"):
        u.enclosure(arb(0.5, 3))


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: ps.solution("PI", (0, "1/10")), "σ₂ = 0"),
        (lambda: ps.solution_from_multipliers("PI", [1j, 1j, 0, 0, 1j]), "Stokes multipliers"),
        (lambda: ps.solution_from_multipliers("PII", ["1/3i", "1/3i", 0]), "Stokes multipliers"),
        (lambda: ps.solution_from_multipliers("PII", [arb(0, 1e-3), 0, 0]), "Stokes multipliers"),
        (lambda: ps.solution_through("PI", 0, arb(1) / 3, 0), "initial value was a ball"),
        (lambda: ps.ablowitz_segur(arb(1) / 3), "k was a ball"),
        (lambda: ps.solution("PI", (1, arb(0, 1e-3))), "σ₂ was a ball"),
        (lambda: ps.tronquee("PI", sympy.sqrt(2)), "σ₁ is sqrt"),
        (lambda: ps.solution_through("PI", mpmath.pi, 0, 0), "no proved bound"),
        (lambda: ps.solution_through("PI", 1, "1e30", 0), "too near"),
    ],
)
def test_other_solutions_are_refused_with_the_reason(make, reason):
    u = make()
    for call in u.enclosure, u.pole_enclosures:
        with pytest.raises(ValueError, match=reason):
            call(2)


def test_rounded_multipliers_are_refused():
    with pytest.warns(ps.PrecisionWarning):
        u = ps.solution_from_multipliers("PII", [1j, "1.00000000000001i", 0])
    with pytest.raises(ValueError, match="rounded Stokes multipliers"):
        u.enclosure(0)


def test_bad_points_and_discs_are_refused(monkeypatch):
    y = ps.solution_through("PII(2)", 1, "2/5", "-46/25", digits=1, dlmf=True)
    with pytest.raises(ValueError, match=r"pole at t = 0\+0j is too near that point"):
        y.enclosure("1e-12")
    with pytest.raises(ValueError, match="too near the edge"):
        y.pole_enclosures("1.58740105196819947")
    for radius in 0, -1, 1j:
        with pytest.raises(ValueError, match="radius must be a positive number"):
            y.pole_enclosures(radius)
    with pytest.raises(ValueError, match="radius is the ball"):
        y.pole_enclosures(arb(20) / 9)
    with pytest.raises(ValueError, match="t is nan"):
        y.enclosure(arb("nan"))
    with pytest.raises(ValueError, match="derivative must be at most 1"):
        y.enclosure(1, 2)
    monkeypatch.setattr(enclosures, "MOST_POLES", 3)
    with pytest.raises(ValueError, match="holds 4 poles"):
        y.pole_enclosures(3)


def test_pickles_keep_their_proofs():
    y = ps.ablowitz_segur("1/3", digits=5).dlmf()
    ball = y.enclosure(0)
    assert pickle.loads(pickle.dumps(y)).enclosure(0).mid() == ball.mid()
    released = Path(__file__).parents[1] / "released/3d28fd0/solutions.pickle"
    old = pickle.loads(pickle.loads(released.read_bytes())["hastings_mcleod"]["used"])
    assert old.enclosure(0).overlaps(ps.hastings_mcleod(digits=8).dlmf().enclosure(0))
