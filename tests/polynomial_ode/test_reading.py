"""What `transseries_of` accepts, and what it refuses."""

import subprocess
import sys

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import painleve_stokes as ps

Z = sympy.Symbol("z")
U = sympy.Function("u")(Z)


@pytest.mark.parametrize(
    "ode",
    [
        "u^2 - u''/6 = z",
        "6 u² − u″ = 6z",
        "f(t)**2 - t - f''(t)/6",
        "u - u''/(6 u) = z/u",
        "phi^2 - k (phi')' = tau, k = 1/6",
        "0.5 u^2 - u''/12 == z/2",
        sympy.Eq(U**2 - U.diff(Z, 2) / 6, Z),
    ],
)
def test_one_equation_in_many_spellings(ode):
    variable = next((v for v in ("tau", "t") if f" {v}" in str(ode)), "z")
    t = ps.transseries_of(ode, f"sqrt({variable})")
    assert t.sector(0, terms=5).coefficients == (
        1,
        0,
        sympy.Rational(-1, 48),
        0,
        sympy.Rational(-49, 4608),
    )
    assert t.instantons[0].action == 8 * sympy.sqrt(3) / 5


@pytest.mark.parametrize(
    ("ode", "leading", "name"),
    [
        ("u'' + z u' + z u = 1", None, "several levels"),
        ("u'' + (1 + z) u' + z u = 1/z", None, "several levels"),
        ("u'' + 2 u' + u = 1/z", None, "repeated actions"),
        ("u'' + 2 pi u' + pi^2 u = 1/z", None, "repeated actions"),
        ("z u' = 1", None, "logarithms in the leading term"),
        ("u' + u = 1/z", "log(z)", "logarithms in the leading term"),
        ("z u' + 2 u = 1 + 1/z^2", "1/2", "logarithms in its later terms"),
        ("u' = sin(u)", None, "sin.u. is not polynomial"),
        ("u'' = u^(3/2)", None, "not polynomial"),
        ("u' + u = exp(-z)", None, "not polynomial"),
        ("u" + "'" * 13 + " = u", None, "order is 13"),
        ("u' = u^13 + z", None, "degree is 13"),
        ("(u + u' + z)^400 = 1", None, "more than 500 monomials"),
        ("u' + u = 1/z + z^(-14/13)", None, "limit is x"),
    ],
)
def test_what_cannot_be_done_is_refused_by_name(ode, leading, name):
    with pytest.raises(ps.UnsupportedEquation, match=name):
        ps.transseries_of(ode, leading)


@pytest.mark.parametrize(
    ("ode", "leading", "cause"),
    [
        ("u = z", None, "no derivative"),
        ("u' + u = a/z", None, "letters a, z"),
        ("u' + u = 1/2z", None, "two ways"),
        ("u' + (u = 1/z", None, "not closed"),
        ("u' = 9^9^9", None, "beyond the limit"),
        ("u' + u = 1/0", None, "divides by zero"),
        ("u' + u = 1/z", "2/z", r'balances are "z\^\(-1\)"'),
        ("u' + u = 1/z", "0", "0 is no solution"),
    ],
)
def test_a_mistake_is_named(ode, leading, cause):
    with pytest.raises(ValueError, match=cause):
        ps.transseries_of(ode, leading)


def test_text_is_never_run(tmp_path):
    code = f"__import__('pathlib').Path('{tmp_path}/ran').touch()"
    for arguments in ((f"u' + u = {code}",), ("u' + u = 1/z", code)):
        with pytest.raises(ValueError, match=r"equation|leading"):
            ps.transseries_of(*arguments)
    assert not list(tmp_path.iterdir())


@given(st.lists(st.sampled_from([*"uz12+-*/^()=", "u'", "u''", "pi", "sqrt", " "]), max_size=12))
def test_any_text_gives_a_transseries_or_a_value_error(pieces):
    try:
        t = ps.transseries_of("u' + " + "".join(pieces))
    except ValueError as reason:
        assert str(reason)
    else:
        assert t.latex()


@pytest.mark.parametrize(
    "ode", ["u' = u^3 + z", "u'' = 2 u^3 - z u", "u' = u^3 - pi u^2 + 1 + 1/z"]
)
def test_each_listed_balance_can_be_given_back(ode):
    with pytest.raises(ValueError, match="several dominant balances") as refusal:
        ps.transseries_of(ode)
    listed = str(refusal.value).split('"')[1::2]
    assert len(listed) == 3
    assert [ps.transseries_of(ode, leading).leading for leading in listed] == listed


def test_the_package_imports_without_sympy():
    code = "import sys, painleve_stokes; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
