"""Each shortcut outside the sums, against the plain computation that it stands in for.

The inputs are seeded and hard: next to poles and zeros, tiny, huge, or of very unequal sizes.
"""

import cmath
import math
import random
from fractions import Fraction

import numpy as np
import pytest
from flint import acb, acb_poly, arb, arb_poly, fmpq, fmpq_poly, fmpz_poly

import painleve_stokes as ps
from painleve_stokes.equations import resolve
from painleve_stokes.measure import isomonodromy
from painleve_stokes.numerics.convert import to_ball
from painleve_stokes.numerics.precision import log2, working
from painleve_stokes.ode import free_energy, taylor, valleys
from painleve_stokes.ode.far_field import FarPoint
from painleve_stokes.ode.far_series import FarSeries, _sum
from painleve_stokes.solutions import arrays
from painleve_stokes.solutions.starts import Airy
from painleve_stokes.transseries import cache
from painleve_stokes.transseries.fixed_point import FixedPoint
from painleve_stokes.transseries.jumps import jumps
from painleve_stokes.transseries.recursion import Recursion, paired
from painleve_stokes.transseries.rounded import rounded_sectors
from painleve_stokes.transseries.sums import lateral_sum

SEED = 0
every_equation = pytest.mark.parametrize("name", ["PI", "PII", "PII(1/2)", "PII(-7/4+2i)"])


def spread(chance, least, most):
    """A complex number of any phase, whose size lies between these powers of ten."""
    return cmath.rect(10 ** chance.uniform(least, most), chance.uniform(-math.pi, math.pi))


def plain_series(eq, state, order):
    z, *c = state
    for j in range(order - 1):
        u = acb_poly(c)
        right = (u * u - acb_poly([z, 1])) * u ** (eq.degree - 2) + to_ball(eq.parameter)
        c.append((right[j] * eq.dispersion.denominator / ((j + 1) * (j + 2))).mid())
    return acb_poly(c)


@every_equation
def test_a_step_with_blocks_tapering_and_momentum(name):
    eq, chance = resolve(name), random.Random(f"{name}{SEED}")
    for kind in ("plain", "tiny", "huge", "no momentum", "far", "real") * 2:
        z, u, slope = (spread(chance, -1, 1) for _ in range(3))
        z, u, slope = {
            "tiny": (z, u * 1e-25, slope * 1e-25),
            "huge": (z, u * 1e3, slope * 1e5),
            "no momentum": (z, u, z - u * u + spread(chance, -12, -2)),
            "far": (z * 100, (z * 100) ** 0.5, slope * 1e-9),
            "real": (z.real, u.real, slope.real),
        }.get(kind, (z, u, slope))
        start, bits = taylor.State(acb(z), acb(u), acb(slope)), chance.choice((60, 100, 130))
        with working(bits):
            target = start.z + acb(spread(chance, -3, 1))
            quick = taylor._momentum_step(eq, start, target) if eq.family == "PII" else None
            ends = [taylor.plain_step(eq, start, target)[1], *filter(None, [quick])]
        with working(2 * bits):
            plain = plain_series(eq, start, bits * 3 // 4)
            for end in ends:
                step = end.z - start.z
                true, size = (
                    taylor.advanced(start, plain, end.z),
                    abs(start.u) + abs(start.slope * step) + abs(end.u),
                )
                miss = abs(end.u - true.u) + abs((end.slope - true.slope) * step)
                # Next to √z, the equation itself magnifies an error exponentially.
                growth = 5 * abs(z**0.5 * complex(step)) if kind == "far" else 0
                assert log2(miss / size) < 14 + growth - bits, kind


@every_equation
def test_the_far_series_with_its_transforms_and_dropped_harmonics(name):
    eq, chance, bits = resolve(name), random.Random(f"{name}{SEED}"), 70
    for least, most in [(-1.6, -1.4), (-12, -1.5), (-40, -2)]:
        with working(2 * bits):
            x = FarPoint(eq, valleys.log_z_at(eq, chance.randrange(4), 2.2 * bits, 3)).x.mid()
            w1, w2 = (acb(spread(chance, low, most)) for low in (least, most - 0.3))
        with working(bits):
            quick = FarSeries(eq, x, w1, w2)
        with working(bits + 30):
            better = FarSeries(eq, x, w1, w2).harmonics()
            ours = quick.harmonics()
            misses = (value - ours.get(k, (0, 0))[0] for k, (value, _) in better.items())
            assert log2(sum(map(abs, misses))) < 4 - bits
            for (order, cubic), middle in quick._middles.items():
                rows, others = quick._rows, quick._squares if cubic else quick._rows
                products = (rows[i].times(others[order - i]) for i in range(3, order - 2))
                miss = _sum(order, [middle.weighted(-1), *products])
                assert all(log2(abs(c)) < -bits for _, c in miss.items())


def test_the_mirror_image_of_a_sample_of_the_linear_problem(eq):
    turn = Fraction(random.Random(SEED).randrange(1, 25), 100)
    one, other = (
        isomonodromy._sample(eq.name, 0, sigma, t, -9, 90)
        for sigma, t in (("1/2", turn), ("-3+40i", Fraction(1, 2) - turn))
    )
    for mirrored, direct in zip(one[2:], other[:2], strict=True):
        assert abs((mirrored - direct).value) < 1e-18 * abs(direct.value)


@pytest.mark.parametrize("k", ["1e-30", "0.999", "40i"])
def test_the_airy_function_as_a_start(k):
    start = Airy(k)
    with working(160):
        better = start.beyond(0j)
    with working(70):
        quick = start.beyond(0j)
    with working(160):
        true = taylor.carry(ps.PII, better, [quick.z])
        assert log2(abs(quick.u / true.u - 1) + abs(quick.slope / true.slope - 1)) < 10 - 70


@pytest.mark.parametrize(("along", "across"), [(50, 0.3), (75, -4), (55, 14)])
def test_a_far_point_from_the_valley_beside_it_against_the_way_through_the_origin(
    eq, along, across
):
    sigma, z = (acb(0.2, 0.4), acb(-0.3, 0.1)), cmath.exp(valleys.log_z_at(eq, 1, along, across))
    with working(60):
        start, path = valleys.way_to(eq, sigma, 1, z, lambda p: free_energy.summed(eq, p, sigma))
        quick = free_energy.carry(eq, start, [*path, acb(z)])
    with working(100):
        assert valleys.way_to(eq, sigma, 1, z / 2, lambda point: point.state(sigma)) is None
        true = free_energy.carry(eq, free_energy.inward(eq, sigma, 1), [acb(z)])
        assert log2(abs(quick.state.u / true.state.u - 1)) < 20 - 60
        assert log2(abs((quick.f - true.f).expm1())) < free_energy.LOSS - 60


def test_a_path_of_its_own_against_the_one_from_the_origin(eq):
    chance = random.Random(SEED)
    sigma = acb(spread(chance, -1, 2)), acb(spread(chance, -14, -12))
    z = cmath.exp(valleys.log_z_at(eq, 0, chance.uniform(-5, 15), chance.uniform(13, 17)))
    with working(60):
        way = valleys.way_to(eq, sigma, 0, z, lambda point: point.state(sigma))
        quick = taylor.carry(eq, way[0], [*way[1], acb(z)])
    with working(120):
        true = taylor.carry(eq, valleys.inward(eq, sigma, 0), [acb(z)])
        assert log2(abs(quick.u - true.u)) < 14 - 60


@every_equation
def test_arrays_and_poles_in_doubles(name):
    chance = random.Random(f"{name}{SEED}")
    data = spread(chance, -2, -0.5), spread(chance, 0.4, 0.7), spread(chance, -8, 1)
    u, radius = ps.solution_through(name, *data, digits=13), abs(data[0]) + 0.8
    rough, precise = u.pole_field(radius), np.array(u.poles(radius), complex)
    assert len(rough)
    np.testing.assert_allclose(rough, precise, rtol=0, atol=1e-8)
    # Next to a pole, the rounding of z itself is magnified by the inverse distance.
    distances = np.array([spread(chance, -6, -5), spread(chance, -3, -1), spread(chance, -1, 0)])
    points = precise[0] + distances
    misses = abs(u(points) / np.array([complex(u(z)) for z in points]) - 1)
    assert (misses < 1e-12 + 1e-14 / abs(distances)).all()


def test_sums_in_doubles_that_cancel():
    chance = random.Random(SEED)
    for _ in range(20):
        roots = [spread(chance, -1, 0) for _ in range(chance.randrange(1, 30))]
        points = np.array([root + spread(chance, -14, 0) for root in roots])
        with working(600):
            polynomial = acb_poly.from_roots(roots) * acb(chance.uniform(-3000, 3000)).exp()
            values, shift = arrays._summed(polynomial, points)
            true = [complex(polynomial(acb(s)) / acb(shift).exp()) for s in points]
        np.testing.assert_allclose(values, true, rtol=2e-13)


@pytest.mark.parametrize("digit", [0x7FFF, 0x8000, 0xFFFF, 0x8001])
@pytest.mark.parametrize("weight", [2, 2**16, 2**24])
def test_fixed_point_is_exact_or_says_so_at_its_worst_digits(digit, weight):
    """Equal digits do not cancel in a convolution, so that it outgrows the doubles."""
    series = [sum(digit << (16 * i) for i in range(40))] * 120
    with working(2000):
        fixed = FixedPoint(120, fmpq(1), fraction_bits=0, whole_bits=641)
        spectrum = fixed.spectrum(arb_poly(series))
        try:
            found = fixed.sum_of_products([(weight, spectrum, spectrum)], 120)
        except OverflowError:
            assert weight > 2
        else:
            assert found.coeffs() == (weight * fmpz_poly(series) ** 2).coeffs()[:120]


@pytest.mark.parametrize("name", ["PI", "PII", "PII(-7/4)"])
def test_the_check_modulo_a_prime_sees_the_least_change(name, empty_cache):
    eq, chance = resolve(name), random.Random(f"{name}{SEED}")
    true = paired(eq, lambda own: Recursion(own, 30)).sector(2, 1)
    cache.cached_recursion(eq, 30).sector(2, 1)
    for _ in range(5):
        (path,) = (
            p
            for p in empty_cache.rglob("*-2-1-*")
            if cache._decode(cache.store.read(p.name), 99) == true
        )
        change = fmpq_poly([chance.choice((1, 2**64, -1))], true.denom())
        cache.store.write(path.name, cache._encode(true + change.left_shift(chance.randrange(30))))
        with pytest.warns(UserWarning, match="does not solve"):
            assert cache.cached_recursion(eq, 30).sector(2, 1) == true


@pytest.mark.parametrize("name", ["PI", "PII", "PII(-7/4)"])
def test_the_sampled_error_of_a_jump(name):
    eq, chance = resolve(name), random.Random(f"{name}{SEED}")
    for n in (0, chance.randrange(1, 4)):
        x = Fraction(chance.choice((-100, 100)), chance.randrange(50, 1200))
        longer = ps.sector(eq, n, n, 80)
        above, below = (lateral_sum(longer, x, side, digits=30) for side in (1, -1))
        for terms in chance.sample(range(14, 45), 8):
            (series,) = rounded_sectors(eq, [(n, n, terms)], 200)
            ((jump, _),) = jumps(eq, n, series, [(x, 45)])
            assert abs((above - below - jump).value) <= jump.error + (above - below).error


def test_logarithms_in_doubles_far_outside_their_range():
    chance = random.Random(SEED)
    with working(3000):
        for _ in range(50):
            size = arb(chance.random()).exp() * arb(2) ** chance.randrange(-(10**7), 10**7)
            assert log2(size) == pytest.approx(float(size.log() / arb(2).log()), abs=1e-8)


def test_the_closed_form_without_a_parameter_is_the_limit_of_the_general_one(precise):
    chance = random.Random(SEED)
    for _ in range(6):
        ell, p = chance.choice((-3, -1, 1, 2, 7)), chance.randrange(25)
        quick, plain = (ps.stokes_number(name, ell, p, digits=30) for name in ("PII", "PII(1e-70)"))
        assert abs(quick / plain - 1) < 1e-29
