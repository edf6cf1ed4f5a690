"""The sectors of all three engines have one form, and their exact numbers are of one kind."""

import pickle
from dataclasses import replace
from fractions import Fraction

import mpmath
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import painleve_stokes as ps
from painleve_stokes.numerics.surd import Surd

OWN = "u^2 - u''/6 = z", "sqrt(z)"
SECTORS = {
    "painleve": lambda: ps.sector("PI", 2, 1, 5, 1),
    "own": lambda: ps.transseries_of(*OWN).sector((2, 1), 5, 1),
    "rounded": lambda: ps.transseries_of("u' + pi u + u^2 = 1/z", "1/pi/z").sector((2,), 5),
    "unitary": lambda: ps.unitary_model("1/2").sector(2, 1, 5, 1),
    "ungapped": lambda: ps.unitary_model(2).sector(2, 1, 5),
    "quartic": lambda: ps.quartic_model("3/8").sector(2, 1, 5, 1),
}


@pytest.mark.parametrize("name", SECTORS)
def test_each_member_has_one_meaning(name):
    sector = SECTORS[name]()
    assert sector.index[0] == 2 and len(sector.coefficients) == 5
    v, r, t = sympy.symbols(f"{sector.variable} r t", positive=True)
    at = {v: 3, r: sympy.S.Half, t: getattr(sector, "t", 0)}
    series = (sector.expression() / sector.prefactor()).evalf(30, subs=at)
    powers = (complex(sector.start) + j * sector.step for j in range(5))
    terms = [c * 3**power for c, power in zip(sector.values(), powers, strict=True)]
    assert abs(sum(terms) / series - 1) < 1e-14
    assert list(map(complex, sector.coefficients)) == pytest.approx(
        list(map(complex, sector.values()))
    )
    assert sector._repr_latex_().startswith("$") and r"\cdots" in sector.latex()
    assert pickle.loads(pickle.dumps(sector)) == sector


def test_lower_terms_of_the_exponent_are_shown():
    own = ps.transseries_of("u' + u = 1/z")
    lower = ((sympy.Integer(-3), Fraction(1, 2)),)
    instanton, sector = (replace(x, lower_terms=lower) for x in (own.instantons[0], own.sector(1)))
    z = sympy.Symbol("z", positive=True)
    assert sector.expression() == sympy.exp(3 * sympy.sqrt(z) - z)
    for each in instanton, sector:
        assert r"\exp\left(- z + 3\,z^{1/2}\right)" in each.latex()
        assert "exp(-A z^(1) - (-3) z^(1/2))" in repr(each)


parts = st.fractions(-50, 50, max_denominator=20)


@given(parts, parts, parts, parts, st.sampled_from([-12, -3, -1, 1, 2, 8]), st.integers(-3, 3))
def test_surds_compute_as_sympy_does(a, b, c, e, d, power):
    x, y = a + Surd(b, d), Surd(e, d) - c
    root = sympy.sqrt(d)
    p, q = a + b * root, e * root - c
    assert sympy.expand(sympy.sympify(x * y - x + y) - (p * q - p + q)) == 0
    assert complex(x) == pytest.approx(complex(p))
    assert complex(abs(x)) == pytest.approx(abs(complex(p)))
    assert pickle.loads(pickle.dumps(x)) == x
    if y:
        assert x / y * y == x and complex(y**power) == pytest.approx(complex(q) ** power)


def test_two_roots_multiply_but_do_not_add():
    assert Surd(1, -2) * Surd(1, -3) == -Surd(1, 6)
    with pytest.raises(ValueError, match="two different roots"):
        Surd(1, 2) + Surd(1, 3)


def test_a_surd_whose_terms_cancel_keeps_its_digits():
    assert mpmath.mpf((Surd(1, 2) - 1) ** 100) == pytest.approx(
        (2**0.5 - 1) ** 100, abs=0, rel=1e-12
    )
