"""The quick sectors and jumps, against the exact sectors and plain lateral sums."""

import random
from fractions import Fraction

import pytest
from flint import arb, arb_poly, fmpq, fmpz_poly

import painleve_stokes as ps
from painleve_stokes.equations import resolve
from painleve_stokes.measure import borel_plane
from painleve_stokes.numerics.precision import working
from painleve_stokes.transseries import rounded
from painleve_stokes.transseries.fixed_point import FixedPoint
from painleve_stokes.transseries.jumps import jumps
from painleve_stokes.transseries.sums import lateral_sum


def assert_rounds_the_exact_sectors(eq, requests, bits):
    for request, series in zip(requests, rounded.rounded_sectors(eq, requests, bits), strict=True):
        with working(2 * bits):
            for ours, exact in zip(series, ps.sector(eq, *request).coefficients, strict=True):
                assert abs(ours - exact.ball()) <= abs(exact.ball()) / 2**bits


@pytest.mark.parametrize("name", ["PI", "PII", "PII(1/4)", "PII(-7/3)"])
def test_rounded_sectors_have_all_their_bits(name, monkeypatch):
    monkeypatch.setattr(rounded, "sector", lambda *_: pytest.fail("fell back on exact sectors"))
    draw = random.Random(name)
    requests = [(draw.randrange(5), draw.randrange(5), draw.randrange(1, 120)) for _ in range(6)]
    assert_rounds_the_exact_sectors(resolve(name), [(4, 4, 120), *requests], 250)


@pytest.mark.parametrize("name", ["PII(1/2)", "PII(1)", "PII(3/2)", "PII(40)", "PII(1e-40)"])
def test_parameters_at_which_sectors_cancel_or_converge(name):
    assert_rounds_the_exact_sectors(resolve(name), [(0, 0, 60), (1, 1, 60), (1, 3, 60)], 100)


@pytest.mark.parametrize("site", [(3, 0, 300), (10, 7, 14), (2, 5, 90), (0, 3, 1)])
def test_for_a_small_charge_the_spare_bits_are_more_than_enough(eq, site):
    """Nothing checks this at run time."""
    (rough,), (fine,) = (rounded.rounded_sectors(eq, [site], bits) for bits in (20, 120))
    with working(200):
        assert all(abs(a - b) <= abs(b) / 2 ** (20 + 16) for a, b in zip(rough, fine, strict=True))


def test_a_large_charge_has_all_its_bits(eq):
    assert_rounds_the_exact_sectors(eq, [(25, 0, 30)], 60)


def test_too_few_spare_bits_are_noticed(monkeypatch):
    monkeypatch.setattr(rounded, "_spare_bits", lambda *_: 8)
    assert_rounds_the_exact_sectors(resolve("PII(1/4)"), [(0, 0, 100), (1, 0, 100)], 200)


def test_sums_of_products_of_integers_are_exact():
    draw = random.Random(0)
    series = [[draw.randrange(-(2**300), 2**300) for _ in range(50)] for _ in range(4)]
    with working(1000):
        fixed = FixedPoint(50, fmpq(1), fraction_bits=0, whole_bits=301)
        a, b, c, d = (fixed.spectrum(arb_poly(s)) for s in series)
        found = fixed.sum_of_products([(2, a, b), (-1, c, d), (2, a, a)], 50)
        a, b, c, d = map(fmpz_poly, series)
        assert found.coeffs() == (2 * a * b - c * d + 2 * a * a).coeffs()[:50]
        with pytest.raises(OverflowError):
            fixed.spectrum(arb_poly([arb(2) ** 400]))


@pytest.mark.parametrize("name", ["PI", "PII", "PII(1/3)"])
@pytest.mark.parametrize(("n", "x"), [(0, "1/20"), (1, "-1/8"), (3, "1/3"), (7, "1/12")])
def test_a_jump_is_the_difference_of_two_better_sums(name, n, x):
    eq = resolve(name)
    (series,) = rounded.rounded_sectors(eq, [(n, n, 50)], 250)
    (found,) = jumps(eq, n, series, [(Fraction(x), 60)])
    longer = ps.sector(eq, n, n, 100)
    for k, jump in enumerate(found):
        above, below = (lateral_sum(longer, x, side, digits=45, derivative=k) for side in (1, -1))
        miss = above - below - jump
        assert jump.digits >= 2 and (above - below).error < jump.error
        assert abs(miss.value) <= jump.error


def test_many_sectors_do_not_cost_the_first_number_its_digits():
    few, many = (borel_plane.measure("PI", 150, [p], assume_structure=False) for p in (0, 10))
    assert many.numbers[1, 0].digits >= few.numbers[1, 0].digits - 8
