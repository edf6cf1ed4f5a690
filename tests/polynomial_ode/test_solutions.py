"""Sums of the transseries, against special functions, the tuned code and the equation itself."""

import mpmath
import pytest
import sum_battery
from own_equation import REFERENCES

import painleve_stokes as ps

pytestmark = pytest.mark.usefixtures("precise")


def same(first, second, digits):
    return min(first.digits, second.digits) >= digits and (
        abs(first.value - second.value) <= first.error + second.error
    )


@pytest.mark.parametrize("side", [1, -1])
def test_a_riccati_equation_is_solved_by_airy_functions(side):
    t, z = ps.transseries_of("u' + u^2 = z", "sqrt(z)"), mpmath.mpf(3)
    # u = y′/y, where y = Bi + c Ai. The lateral sums have c = ±i, and σ adds −σ to it.
    c = side * 1j - mpmath.mpf("0.7")
    slope, y = (mpmath.airybi(z, k) + c * mpmath.airyai(z, k) for k in (1, 0))
    found = t.sum(z, ["0.7"], side, digits=20)
    assert found.digits >= 20
    assert abs(found.value - slope / y) <= found.error


def test_the_stokes_constant_joins_the_two_sides():
    t = ps.transseries_of(*REFERENCES["hydrodynamics"][:2])
    shifted = t.stokes_constant(digits=25) + 2
    assert same(t.sum(2, [2], +1, digits=15), t.sum(2, [shifted], -1, digits=15), 15)


@pytest.mark.parametrize(
    ("name", "sigma", "far", "near"),
    [
        ("mKdV 2", {0: 1, 2: "-2i"}, 9, 7),
        ("phi^3", {0: "1e-3"}, "1/40", "1/30"),
        ("Abel", [3], "1+4i", "1+3.5i"),
        ("(2,5) string", {0: 1}, 8, 6),
    ],
)
def test_the_sum_solves_the_equation(name, sigma, far, near):
    ode, leading, at, _ = REFERENCES[name]
    t = ps.transseries_of(ode, leading, at=at)
    values = [t.sum(far, sigma, derivative=k, digits=21) for k in range(t.order + 1)]
    summed = t.sum(near, sigma, digits=16)
    assert same(t.integrate(far, values, near, digits=16), summed, 13)
    assert not same(t.sum(near, digits=16), summed, 0)


def test_the_thin_wedge_between_two_stokes_lines():
    """The real axis is no Stokes line of (2,5), so the sum is real. It is made on a complex ray."""
    t = ps.transseries_of(*REFERENCES["(2,5) string"][:2])
    above, below = t.sum(5, side=+1), t.sum(5, side=-1)
    assert same(above, below, 20)
    assert above.value.imag == 0


def test_a_sector_goes_into_borel_sum():
    t = ps.transseries_of(*REFERENCES["hydrodynamics"][:2])
    direct = ps.borel_sum(t.sector(0, terms=60, digits=60).coefficients, "1/3", digits=12)
    assert same(direct, t.sum(3, digits=12), 12)
    assert same(direct, t.sector_sum(0, 3, digits=12), 12)


def test_a_tilted_ray_passes_a_singularity():
    t = ps.transseries_of("u' + (1 + i) u = 1/z")
    jump = t.sector_sum(0, 6, tilt=1) - t.sector_sum(0, 6)
    assert abs(jump.value - 2j * mpmath.pi * mpmath.exp(-6 - 6j)) <= jump.error < 1e-19


def test_sums_that_do_not_exist_are_refused():
    t = ps.transseries_of("u^2 - u''/6 = z", "sqrt(z)")
    with pytest.raises(ValueError, match="instanton 1 does not decay"):
        t.sum(5, (0, 1))
    with pytest.raises(ValueError, match="one entry for each instanton"):
        t.sum(5, 1)
    with pytest.raises(ValueError, match=r"meets a pole of the solution, at z = 4\.605"):
        ps.transseries_of("u' + u = u^2", 0).sum(1, [-100], digits=5)
    with pytest.warns(ps.PrecisionWarning, match="Raise most_terms"):
        t.sum(1, digits=40, most_terms=20)


def test_a_right_angle_between_stokes_lines_is_thin_too():
    t, z = ps.transseries_of("u'' + 2 u' + 2 u = z^(-1/2)"), 6
    # By partial fractions, the Borel transform is s^(−1/2)/(√π (s² − 2s + 2)). Here s = r².
    integral = mpmath.quad(lambda r: mpmath.exp(-z * r**2) / (r**4 - 2 * r**2 + 2), [0, 1, 2, 6])
    found = t.sum(z)
    assert found.digits >= 20
    assert abs(found.value - 2 * integral / mpmath.sqrt(mpmath.pi)) <= found.error


def _euler(z):
    return mpmath.exp(z) * mpmath.e1(z)


@pytest.mark.parametrize(
    ("ode", "leading", "at", "z", "truth"),
    [
        (
            "u' + u + 60.5*u/z = 1/z",
            "1/z",
            "oo",
            "15",
            lambda z: -mpmath.exp(-z) * (-z) ** -60.5 * mpmath.gammainc(60.5, -z),
        ),
        ("u' - u = -1/(z - 1)", "1/z", "oo", "1.1", lambda z: _euler(z - 1)),
        ("u'' = -u", "z", 0, "100", mpmath.sin),
        (
            "(u - u^2)' - (u - u^2) = -1/z",
            "1/z",
            "oo",
            "4",
            lambda z: 0.5 - mpmath.sqrt(0.25 - _euler(z)),
        ),
        ("(1 + z)*u' = 1", "z", 0, "-0.9", mpmath.log1p),
        (
            "(u + u^2)' - (u + u^2) = -1/z",
            "1/z",
            "oo",
            "-3+1j",
            lambda z: mpmath.sqrt(0.25 + _euler(z)) - 0.5,
        ),
        ("u' = u^2", "1", 0, "0.9", lambda z: 1 / (1 - z)),
    ],
)
def test_series_that_mislead_an_approximant(ode, leading, at, z, truth):
    found = ps.transseries_of(ode, leading, at=at).sum(z)
    assert found.digits >= 20
    assert abs(found.value - truth(mpmath.mpmathify(z))) <= found.error


@pytest.mark.parametrize("seed", [*range(600, 612), 200189])
def test_a_part_of_the_battery(seed):
    (found,) = sum_battery.outcome(seed)
    assert found.miss <= 1
    assert found.reached


def test_the_equation_refutes_an_error_that_is_too_small(monkeypatch):
    from painleve_stokes.formal.sums import SectorSum

    honest = SectorSum.__call__
    monkeypatch.setattr(SectorSum, "__call__", lambda *given: honest(*given) * 1.000001)
    with pytest.warns(ps.PrecisionWarning):
        found = ps.transseries_of("u' - u = -1/z").sum(30)
    assert abs(found.value - _euler(30)) <= found.error


def test_a_sector_that_diverges_late_is_not_summed_with_too_few_terms():
    t = ps.transseries_of("u' + u + 60.5*u/z = 1/z")
    with pytest.raises(ValueError, match="Raise most_terms to 180"):
        t.sector_sum(0, 15, most_terms=90)


def test_higher_derivatives_of_a_sum_that_is_carried_in():
    found = ps.transseries_of("u'' = -u", "z", at=0).sum(30, derivative=5, digits=12)
    assert found.digits >= 12
    assert abs(found.value - mpmath.cos(30)) <= found.error


def test_digits_given_to_the_transseries_hold_for_its_methods():
    t = ps.transseries_of("u' + u = 1/z", digits=45)
    assert min(t.sum(9).digits, t.sector_sum(0, 9).digits, t.stokes_constant().digits) >= 45


def test_a_far_action_does_not_send_the_sum_far_out():
    t = ps.transseries_of("u'' - 101 u' + 100 u = 1/z")
    found = t.sum(3, digits=10)
    assert found.digits >= 10
    assert abs(found.value - (_euler(3) - _euler(300)) / 99) <= found.error
