"""An equation is read as a mathematician reads it, or with a warning, or not at all."""

import pickle
import random
import subprocess
import sys
from fractions import Fraction

import pytest
import sympy

import painleve_stokes as ps
from painleve_stokes.polynomial_ode.equation import read
from painleve_stokes.polynomial_ode.syntax import AmbiguityWarning

pytestmark = pytest.mark.filterwarnings("error")


def terms(text, leading=None):
    """The equation up to a constant factor."""
    found = read(text, leading, "infinity")[1].terms
    return {key: sympy.nsimplify(c / found[0][1]) for key, c in found}


def up(k):
    return str(k).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


def plain(derivative, value="{u}", times="*"):
    return derivative, value, "({})^{}", "({})/({})", times, "="


def latex(derivative, value="{u}"):
    return derivative, value, r"\left({}\right)^{{{}}}", r"\frac{{{}}}{{{}}}", r" \, ", "&="


def mathematica(derivative):
    return derivative, "{u}[{x}]", "{}^{}", "({})/({})", " ", "=="


# How to write a derivative, the unknown, a power, a quotient, a product and the equality.
STYLES = {
    "primes": plain(lambda u, x, k: u + "'" * k, times=" "),
    "arguments": plain(lambda u, x, k: u + "'" * k + f"({x})", "{u}({x})"),
    "unicode primes": plain(lambda u, x, k: u + "′″‴⁗"[k - 1], times="·"),
    "unicode orders": plain(lambda u, x, k: f"{u}⁽{up(k)}⁾"),
    "unicode Leibniz": plain(lambda u, x, k: f"d{up(k)}{u}/d{x}{up(k)}", times=" "),
    "unicode dots": plain(lambda u, x, k: u + "\u0307\u0308\u20db\u20dc"[k - 1]),
    "Leibniz": plain(lambda u, x, k: f"d^{k}{u}/d{x}^{k}" if k > 1 else f"d{u}/d{x}", times=" "),
    "Leibniz in brackets": plain(lambda u, x, k: f"(d^{k} {u}({x}))/(d{x}^{k})", "{u}({x})"),
    "operator": plain(lambda u, x, k: f"(d^{k}/d{x}^{k} {u})"),
    "subscripts": plain(lambda u, x, k: f"{u}_{x * k}", times=" "),
    "Maple": plain(lambda u, x, k: f"diff({u}({x}), {x}${k})", "{u}({x})"),
    "Maple's list": plain(lambda u, x, k: f"diff({u}({x}){f',{x}' * k})", "{u}({x})"),
    "Maple, nested": plain(lambda u, x, k: "diff(" * k + f"{u}({x})" + f",{x})" * k, "{u}({x})"),
    "Maple's D": plain(lambda u, x, k: (f"(D@@{k})" if k > 1 else "D") + f"({u})({x})", "{u}({x})"),
    "Sage": plain(lambda u, x, k: f"diff({u}, {x}, {k})"),
    "SymPy's method": plain(lambda u, x, k: f"{u}({x}).diff({x}, {k})", "{u}({x})"),
    "SymPy's class": plain(lambda u, x, k: f"Derivative({u}({x}), ({x}, {k}))", "{u}({x})"),
    "Mathematica": mathematica(lambda u, x, k: u + "'" * k + f"[{x}]"),
    "Mathematica's D": mathematica(lambda u, x, k: f"D[{u}[{x}], {{{x}, {k}}}]"),
    "InputForm": mathematica(lambda u, x, k: f"Derivative[{k}][{u}][{x}]"),
    "LaTeX": latex(lambda u, x, k: rf"\frac{{d^{k} {u}}}{{d{x}^{k}}}"),
    "upright": latex(lambda u, x, k: rf"\dfrac{{\mathrm{{d}}^{{{k}}}{u}}}{{{{\rm d}}{x}^{{{k}}}}}"),
    "partial": latex(lambda u, x, k: rf"\frac{{\partial^{k} {u}}}{{\partial {x}^{k}}}"),
    "partial operator": latex(lambda u, x, k: rf"(\partial_{x}^{k} {u})"),
    "LaTeX primes": latex(lambda u, x, k: u + "^{" + r"\prime" * k + "}"),
    "LaTeX orders": latex(lambda u, x, k: rf"{u}^{{({k})}}\left({x}\right)", "{u}({x})"),
    "LaTeX subscripts": latex(lambda u, x, k: f"{u}_{{{x * k}}}"),
    "LaTeX dots": latex(lambda u, x, k: f"\\{'d' * k}ot{{{u}}}"),
}


def random_equation(chance):
    """Terms c x^p Π (k-th derivative)^m, as (c, p, {k: m}), with no two alike."""
    found = {(0, ((chance.randint(1, 4), 1),)): Fraction(1)}
    for _ in range(4):
        powers = {k: chance.randint(1, 3) for k in chance.sample(range(5), chance.randint(0, 2))}
        c = Fraction(chance.choice((-1, 1)) * chance.randint(1, 30), chance.randint(1, 7))
        found.setdefault((chance.randint(0, 3), tuple(sorted(powers.items()))), c)
    return [(c, p, dict(powers)) for (p, powers), c in found.items()]


@pytest.mark.parametrize("style", STYLES)
def test_random_equations_read_back(style):
    derivative, value, power, quotient, times, equals = STYLES[style]
    chance = random.Random(style)
    for _ in range(6):
        u, x, equation = chance.choice("uyfq"), chance.choice("zxt"), random_equation(chance)
        order, pieces, expected = max(k for _, _, m in equation for k in m), [], {}
        for c, p, powers in equation:
            factors = [quotient.format(abs(c.numerator), c.denominator).join("()")]
            factors += [power.format(x, p)] if p else []
            for k, m in powers.items():
                jet = derivative(u, x, k) if k else value.format(u=u, x=x)
                factors.append(power.format(jet, m) if m > 1 else jet)
            pieces.append(("- " if c < 0 else "+ ") + times.join(factors))
            weight = sum(k * m for k, m in powers.items())
            expected[p - weight, tuple(powers.get(k, 0) for k in range(order + 1))] = c
        text = f"{' '.join(pieces)} {equals} 0"
        assert terms(text) == {k: c / expected[min(expected)] for k, c in expected.items()}, text


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("y' + y + y^3(x) = 1/x", "y' + y + y^3 = 1/x"),
        ("y'^2(x) + y³(x) = x", "y'^2 + y^3 = x"),
        ("u^{(4)} + u^{4} = z", "u'''' + u^4 = z"),
        ("u^(iv) = z u**(4)", "u'''' = z u^4"),
        ('u" = zu', "u'' = z u"),
        ("d2y/dx2 + xdy/dx = 1", "y'' + x y' = 1"),
        ("d(x y)/dx + d/dx y^2 = 1", "x y' + y + 2 y y' = 1"),
        ("d/dx (x dy/dx) = y", "x y'' + y' = y"),
        ("(dy/dx)^2 + 1/(dy/dx) = x", "y'^2 + 1/y' = x"),
        ("du/de + u = 1/e", "u' + u = 1/z"),
        ("u' = lambda/delta*z, lambda = 2, delta = 3", "u' = 2 z/3"),
        ("u' = d*u/d + z, d = 2", "u' = u + z"),
        ("y_p' + y_p = a_n/x, a_n = 2", "u' + u = 2/z"),
        ("log(u)' + sqrt(z)' = u", "u'/u + 1/(2 sqrt(z)) = u"),
        ("u' = u(1 - u) + u (1 + z^2)", "u' = 2 u - u^2 + z^2 u"),
        ("u'[z] == Sqrt[2] Pi u[z] + I z", "u' = sqrt(2) pi u + i z"),
        (r"$\psi_{\tau\tau} = \frac12\psi\sqrt[3]{\tau}.$", "2 u'' = u z^(1/3)"),
        (r"\frac{d\phi}{d\tau} = \alpha\phi(\tau), \quad \alpha = \tfrac{1}{3}", "3 u' = u"),
        (r"\frac{d^{2}}{d x^{2}} y{\left(x \right)} = y^{2}{\left(x \right)}", "y'' = y^2"),
        ("(u'^2 - u^2)/(u' + u) = 1/z", "u' - u = 1/z"),
        ("(log(6) - log(2) - log(3)) u'' + u' = z", "u' = z"),
    ],
)
def test_plain_text_is_read_in_silence(text, meant):
    assert terms(text) == terms(meant)


def test_the_power_of_a_function_has_the_right_series():
    series = ps.transseries_of("y' + y + y^3(x) = 1/x", "1/x").sector(0, terms=6)
    assert series.coefficients == (1, 1, 1, 0, -6, -37)


@pytest.mark.parametrize(
    ("text", "taken", "other"),
    [
        ("u^(4)", "u^4", "u^{(4)}"),
        ("u(z+1)", "u*(z+1)", "value at (z+1)"),
        ("u^2(2z)", "u^2*(2z)", "value at (2z)"),
        ("u (z - 1)", "u*(z - 1)", "value at (z - 1)"),
        ("(z u)(z)", "(z u)*(z)", "just (z u)"),
        ("1/e", "exp(1)", "du/de"),
        ("1/i", "sqrt(-1)", "du/di"),
        ("f(u)", "du/df", "f = 1/3"),
        ("u/2 z", "u/2*z", "u/(2*z)"),
        ("z^1/2", "(z^1)/2", "z^(1/2)"),
        ("z^-3/2", "(z^-3)/2", "z^(-3/2)"),
        ("e^-2z", "e^-2*z", "e^(-2*z)"),
        ("z^2i", "z^2*i", "z^(2*i)"),
        ("2^3^2", "2^(3^2)", "(2^3)^2"),
        ("sqrt 2 z", "sqrt(2)", "sqrt(2 …)"),
    ],
)
def test_two_readings_are_both_given(text, taken, other):
    with pytest.warns(AmbiguityWarning) as caught:
        found = terms(f"u' + u = {text}")
    (message,) = (str(warning.message) for warning in caught)
    assert taken in message.partition(", but")[0]
    assert other in message.partition(", but")[2]
    spelled = {"1/e": "1/exp(1)", "1/i": "1/sqrt(-1)", "f(u)": "z u", "sqrt 2 z": "sqrt(2) z"}
    assert found == terms(f"u' + u = {spelled.get(text, taken)}")


def test_a_warning_points_at_the_call_and_covers_the_leading_term():
    with pytest.warns(AmbiguityWarning, match="leading term") as caught:
        ps.transseries_of("u' + u = 1/(2 z)", "z^-1/2")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("u^2' = z", "no derivative|one unknown|prime follows"),
        ("u' + u^2' = z", r"\(u\^2\)' or u'\^2"),
        ("u' + u^(4)(z) = z", "two ways"),
        ("u^(4) + u = z", r"u\^\{\(4\)\}"),
        ("u' + u = e^-z", "not polynomial"),
        ("u'(z) = u(z + 1)", "argument other than"),
        ("u' = u(0)", "at a point"),
        ("du/dz^2 = u", "orders"),
        ("du^2/dz^2 = u", "no derivative"),
        ("1/du/dz = u", "in brackets"),
        ("d/dz u z = 1", "two ways"),
        ("(d/dz + 1) u = 1/z", "right before"),
        ("u_t = u_xx", "only ODEs"),
        ("du/dx = z", "letters x, z"),
        (r"\dot u = u''", "dots and primes"),
        ("diff(u, z, 999999999999) = u", "order is"),
        ("u' = 1/((z + 1)^2 - z^2 - 2 z - 1)", "divides by zero"),
    ],
)
def test_the_rest_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        terms(text)


def test_clearing_denominators_agrees_with_sympy():
    chance, z = random.Random(1), sympy.Symbol("z", positive=True)
    u = sympy.Function("u")(z)
    atoms = {"z": z, "u": u, "u'": u.diff(z), "sqrt(z)": sympy.sqrt(z), "pi": sympy.pi}

    def build(depth):
        if not depth:
            return chance.choice(list(atoms.items()))
        (a, x), (b, y) = build(depth - 1), build(depth - 1)
        if chance.random() < 0.3:
            return f"(z*{a})'", (z * x).diff(z)
        return chance.choice([(f"({a} - 2*{b})", x - 2 * y), (f"({a}/(3 + {b}))", x / (3 + y))])

    for _ in range(12):
        text, value = build(2)
        equation, problem = read(f"u'''' = {text}", None, "infinity")
        # On this curve at z = 4, the equation is linear in w₄ = z⁴u''''.
        curve = z**3 / 7 + 1 / z
        w = [(z**k * curve.diff(z, k)).subs(z, 4) for k in range(4)]
        parts = [0, 0]
        for (p, powers), c in problem.terms:
            parts[powers[4]] += c * sympy.Integer(4) ** p * sympy.prod(map(pow, w, powers))
        for found in (-parts[0] / parts[1] / 4**4, equation.rhs):
            assert abs((found - value).subs(u, curve).doit().subs(z, 4).n(30)) < 1e-25, text


def test_short_text_never_stalls():
    texts = [
        "u' + u = " + "1/(z + " * 12 + "z" + ")" * 12,
        "u' + u = " + "1/(z + u/(1 + " * 12 + "z" + "))" * 12,
        "(u^12)" + "'" * 50 + " = z",
        "(u^12)" + "'" * 12 + " = z",
        "(1/(z + u + u^2))" + "'" * 12 + " = z",
        "(sin(z u))" + "'" * 12 + " = z",
        "u' = z*" + "1/(pi + " * 25 + "1" + ")" * 25,
        "u' = z*" + "sqrt(1 + 2*" * 25 + "2" + ")" * 25,
        "u' = (1e3 z + pi + e + u)^300",
        "u' = z*sqrt((1 + pi + e + log(2))^999)",
        "u' = " + " + ".join(f"1/(1 + z^(1/{q}))" for q in (997, 991, 983)),
        "u' = z*a9, a0 = 1e999, " + ", ".join(f"a{k + 1} = {f'a{k} ' * 9}" for k in range(9)),
        "u' = " + "d(" * 3000,
    ]
    code = (
        "import contextlib, pickle, sys\nfrom painleve_stokes.polynomial_ode.equation import read\n"
        "for text in pickle.load(sys.stdin.buffer):\n"
        "    with contextlib.suppress(ValueError): read(text, None, 0)"
    )
    subprocess.run([sys.executable, "-c", code], input=pickle.dumps(texts), check=True, timeout=120)
