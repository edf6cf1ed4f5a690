import io
import json
import math
import random
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy

import painleve_stokes as ps
from painleve_stokes.reading.series import parse_series, read_series

SERIES = [Fraction(1, 2), 3, Fraction(-21, 8), 0, 40]
FILES = {
    "lines": "1/2\n3\n-21/8\n0\n40\n",
    "mathematica": "(* mine *)\nc = {1/2, 3, -(21/8),\n 0, 4\\\n0};\n",
    "pari": "%1 = [1/2, 3, -21/8, 0, 40]~\n",
    "b-file": "# A000000\n0 1/2\n1 3\n2 -21/8\n3 0\n4 40\n",
    "row": "1/2, 3, -21/8, 0, 40\n",
    "header": "n,c\n0,1/2\n1,3\n2,-21/8\n3,0\n4,40\n",
    "sheet": 'My series;;\n;;\nn;value;\n0;"1/2";\n1;3;\n;;\n2;−21/8;\n3;0;\n4;40;\n',
    "columns": "g\tnumerator\tdenominator\n0\t1\t2\n1\t3\t1\n2\t-21\t8\n3\t0\t1\n4\t40\t1\n",
    "mathematica pairs": "{{0, 1/2}, {1, 3}, {2, -21/8}, {4, 40}}",
    "mathematica rules": "<|0 -> Rational[1, 2], 1 -> 3, 2 -> -21/8, 4 -> 40|>",
    "mathematica series": "In[1]:= f[g]\nOut[1]= SeriesData[g, 0, {1/2, 3, -21/8, 0, 40}, 0, 5, 1]",
    "mathematica text": "1/2+3 \\[Epsilon]-(21 \\[Epsilon]^2)/8+40 \\[Epsilon]^4+O[\\[Epsilon]]^5",
    "mathematica infinity": "SeriesData[z, Infinity, {1/2, 3, -21/8, 0, 40}, 0, 5, 1]",
    "maple": "s := series(1/2+3*t-21/8*t^2+40*t^4+O(t^5),t,5);",
    "maple vector": "Vector[row](5, [1/2, 3, -21/8, 0, 40]):",
    "maple lprint": "Vector[row](5, {(1) = 1/2, (2) = 3, (3) = -21/8, (5) = 40}, order = C_order)",
    "maple array": "Array(0..4, {(0) = 1/2, (1) = 3, (2) = -21/8, (4) = 40})",
    "maple array from one": "Array(1 .. 5, [1/2, 3, -21/8, 0, 40])",
    "mathematica solve": "{{a[0] -> 1/2, a[1] -> 3, a[2] -> -21/8, a[4] -> 40}}",
    "mathematica subscript": "1/2 + 3 Subscript[g, s] - 21/8 Subscript[g, s]^2 + 40 g_s^4",
    "maple table": "table([(0) = 1/2, (2) = -21/8, (1) = 3, (4) = 40])",
    "pari series": "? s\n%2 = 1/2 + 3*x - 21/8*x^2 + 40*x^4 + O(x^5)\n",
    "pari polynomial": "\\\\ mine\n40*e^4 - 21/8*e^2 + 3*e + 1/2\n",
    "pari matrix": "[0, 1/2; 1, 3; 2, -21/8; 4, 40]",
    "pari printp": "\n[0   1/2]\n\n[1     3]\n\n[2 -21/8]\n\n[4    40]\n",
    "sage series": "sage: f.series(x, 5)\n1/2 + 3*x + (-21/8)*x^2 + 40*x^4 + Order(x^5)",
    "sage pairs": "[[1/2, 0], [3, 1], [-21/8, 2], [40, 4]]",
    "sage vector": "(1/2, 3, -21/8, 0, 40)",
    "form": "f=( + 1/2\n\n  + lam * ( 3 )\n\n  + lam^2 * (  - 21/8 )\n + lam^4 * ( 40 ));",
    "by hand": "The energy\nE(g) = 1/2 + 3g − 21/8 g² +\n 40g⁴ + …",
    "python": "c = [\n  Fraction(1, 2),  # exact\n  3, Fraction(-21, 8), 0, 40,\n]\n",
    "python lines": "Fraction(1, 2)\n3\nFraction(-21, 8)\n0\n40\n",
    "python tuples": "(0, 1/2)\n(1, 3)\n(2, -21/8)\n(4, 40)\n",
    "python dict": "{0: Fraction(1, 2), 1: 3, 2: Fraction(-21, 8), 4: 40}",
    "assignments": "c[0] = 1/2;\nc[1] = 3;\nc[2] = -21/8;\nc[4] = 40;\n",
    "named row": "c = 1/2, 3, -21/8, 0, 40\n",
    "json": json.dumps({"name": "a # b", "coefficients": ["1/2", 3, "-21/8", 0, 40]}, indent=1),
    "json columns": '{"power": [0, 1, 2, 4], "coefficient": ["1\\/2", 3, "-21/8", 40]}',
    "json keys": '{"c0": "1/2", "c1": 3, "c2": "-21/8", "c4": 40}',
    "pandas": ",0\n0,1/2\n1,3\n2,-21/8\n4,40\n",
    "pandas frame": ",n,c\n0,0,1/2\n1,1,3\n2,2,-21/8\n3,4,40\n",
    "pandas unnamed": ",0,1\n0,0,1/2\n1,1,3\n2,2,-21/8\n3,4,40\n",
    "pandas no index": "0,1\n0,1/2\n1,3\n2,-21/8\n4,40\n",
    "pandas own names": ",m,energy\n0,0,1/2\n1,1,3\n2,2,-21/8\n3,4,40\n",
    "pandas printed": "0      1/2\n1        3\n2    -21/8\n4       40\nName: c, dtype: object\n",
    "pandas printed frame": "   n      c\n0  0    1/2\n1  1      3\n2  2  -21/8\n3  4     40\n",
    "pandas json": '{"0":"1\\/2","1":3,"2":"-21\\/8","4":40}',
    "pandas json frame": '{"n":{"0":0,"1":1,"2":2,"3":4},"c":{"0":"1/2","1":3,"2":"-21/8","3":40}}',
    "pandas json split": '{"columns":["n","c"],"index":[0,1,2,3],'
    '"data":[[0,"1/2"],[1,3],[2,"-21/8"],[4,40]]}',
    "pandas json series": '{"name":null,"index":[0,1,2,4],"data":["1/2",3,"-21/8",40]}',
    "pandas json index": '{"0":{"c":"1/2"},"1":{"c":3},"2":{"c":"-21/8"},"4":{"c":40}}',
    "json lines": '{"n":0,"c":"1/2"}\n{"n":1,"c":3}\n{"n":2,"c":"-21/8"}\n{"n":4,"c":40}\n',
    "markdown": "| n | c |\n|--:|:--|\n| 0 | 1/2 |\n| 1 | 3 |\n| 2 | -21/8 |\n| 4 | 40 |\n",
    "power second": "coefficient,power\n1/2,0\n3,1\n-21/8,2\n40,4\n",
    "power unnamed": "coefficient,m\n1/2,0\n3,1\n-21/8,2\n40,4\n",
    "monomials": "term,value\n1,1/2\nx,3\nx^2,-21/8\nx^4,40\n",
    "descending": "4 40\n2 -21/8\n1 3\n0 1/2\n",
    "labels": "LO,1/2\nNLO,3\nNNLO,-21/8\nN3LO,0\nN4LO,40\n",
    "labels as orders": "order,coefficient\nLO,1/2\nNLO,3\nNNLO,-21/8\nN3LO,0\nN4LO,40\n",
    "spaced labels": "Results of run 3\nLO 1/2\nNLO 3\nNNLO -21/8\nN3LO 0\nN4LO 40\n",
    "notes": 'n,c,note\n0,1/2,exact; by hand\n1,3,"two\nlines, 2"\n2,-21/8,2019\n4,40,\n',
    "spaced notes": "0 1/2 exact\n1 3 see ref 3\n2 -21/8\n4 40 # new\nSource: my notes\n",
    "errors": "# n coefficient error\n0 1/2 0\n1 3 0\n2 -21/8 0\n4 40 0\n",
    "pandas printed labels": "  label energy\n0  LO 1/2\n1  NLO 3\n2  NNLO -21/8\n4  N4LO 40\n",
    "pandas printed unnamed": "       0\n0    1/2\n1      3\n2  -21/8\n4     40\n",
    "two rows": "n,0,1,2,3,4\nc,1/2,3,-21/8,0,40\n",
    "wrapped": "1/2, 3,\n-21/8, 0,\n40\n",
    "final commas": "0,1/2,\n1,3,\n2,-21/8,\n4,40,\n",
    "julia spaced": "julia> c\nAny[1 // 2, 3, -21 // 8, 0, 40]  # 5 terms\n",
    "comments": "% run 7\n1/2 // 1 loop\n3 % exact\n-21/8 \\\\ from ref. 2\n0 #3\n40 (* 4 *)\n",
    "maxima": "(%i1) f;\n(%o1) 1/2+3*x-(21*x^2)/8+40*x^4\n",
    "constant first": "E = 1/2\n + 3*g - 21/8*g^2\n + 40*g^4\n",
    "latex": "\\begin{align}\nE &= \\frac{1}{2} + 3\\,\\lambda \\\\\n"
    "&- \\frac{21}{8} \\lambda^{2} + 40 \\lambda^4 + O\\left(\\lambda^{5}\\right).\n\\end{align}",
    "units": "n,coefficient (GeV)\n-,GeV^2\n0,1/2\n1,3\n2,-21/8\n4,40\n",
    "dates": "n,c,year,checked\n0,1/2,1969,2024-01-02\n1,3,1970,no\n2,-21/8,1971,\n4,40,1999,\n",
    "json settings": '{"N": 3, "meta": {"runs": [1, 2]}, "c": ["1/2", 3, "-21/8", 0, 40]}',
    "oeis offset": "%I A000001 #7\n%S A000001 1/2,3,-21/8,\n%T A000001 0,40\n%O A000001 0,2\n",
    "titles": "Euler series, phi^4 theory\nx = 0.1\n-----\nc(n)\n1/2\n3\n-21/8\n0\n40\n",
}


@pytest.fixture
def read(tmp_path):
    def from_text(text, encoding="utf-8", **options):
        (tmp_path / "c.txt").write_bytes(text.encode(encoding))
        return read_series(tmp_path / "c.txt", **options).coefficients

    return from_text


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_every_form_gives_the_same_series(read, name, encoding):
    assert read(FILES[name].replace("\n", "\r\n"), encoding) == SERIES


@pytest.mark.parametrize("first", ["about 1", "Approx. -1.5e-3", "ca. 1/2", "~1", "≈ 0.9", "< 1"])
@pytest.mark.parametrize("rest", ["2\n3\n5", "[2, 3, 5]"])
def test_a_rough_first_coefficient_is_no_title(first, rest):
    with pytest.raises(ValueError, match="line 1: this line may be part of the series"):
        parse_series(f"{first}\n{rest}")
    for title in ("Table 1", "About 5 loops", "Case 1"):
        assert parse_series(f"{title}\n{rest}").notes == [f"Line 1 is not read as a term: {title}"]


def test_a_first_term_in_a_root_or_a_logarithm_is_no_title():
    rooted = parse_series("sqrt(x) + x**(3/2)\n + 2*x**(5/2) + O(x**3)")
    assert (rooted.start, rooted.coefficients) == (Fraction(1, 2), [1, 1, 2])
    logged = parse_series("Log[x]/12 + x + 2*x^2\n+ 6*x^3")
    assert (logged.log_coefficient, logged.coefficients) == (Fraction(1, 12), [0, 1, 2, 6])


def test_maple_leaves_out_the_zeros_at_the_end(read):
    assert read("Vector(4, {(1) = 1, (2) = -1})") == [1, -1, 0, 0]


def test_long_integers_and_an_offset(read):
    assert read(f"2 1{'0' * 5000}\n3 7\n") == [0, 0, 10**5000, 7]


@pytest.mark.parametrize(
    ("text", "value", "error"),
    [
        ("1.5*^-20", "1.5e-20", "1e-21"),
        ("1.5`30.*^-20", "1.5e-20", "1.5e-50"),
        ("-2.5``12", "-2.5", "1e-12"),
        ("2.5`", "2.5", "2.5e-15"),
        ("1.250 E-3", "1.25e-3", "1e-6"),
        ("1,25E+03;", "1250", "10"),
    ],
)
def test_a_decimal_carries_its_error(read, precise, text, value, error):
    (number,) = read(text)
    assert abs(number.value - mpmath.mpf(value)) < number.error / 100
    assert abs(number.error / mpmath.mpf(error) - 1) < 1e-6


def test_known_digits(read):
    assert [c.digits for c in read("0.5\n0.75\n", known_digits=20)] in ([18, 18], [19, 19])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1\n2\n1-Feb\n", "line 3: '1-Feb'"),
        ("nan\n2\n", "line 1"),
        ("#VALUE!\n2\n", "line 1"),
        ("0,5\n0,75\n", "line 2.*decimal marks"),
        ("0,1,2\n1,3,4\n", "line 1: there are over two columns"),
        ("{1, 2,\n Foo[3]}", "line 2"),
        ("{1, 2, 3", "line 1: the list"),
        ("1\n1/0\n", "line 2"),
        ("n,value\n0,\n1,\n", "line 1: the column 'value' is empty"),
        ("1\n2 (3)\n", "line 2"),
        ("[1, 2 (1/3)]", "side by side"),
        ("1 + 2\\frac{1}{2} x", "side by side"),
        ("1+2e+3e^2", "two readings"),
        ("1\n5 %\n", "line 2"),
        ("n,value,delta\n0,1,0.1\n1,2,0.1\n", "line 2: the column 'delta'.*column='value'"),
        ("n,value,rel_error\n0,1,0.1\n1,2,0.1\n", "'rel_error'"),
        ("n,c\n-,10^-3\n0,1\n1,2\n", "line 2"),
        ("n,c (10^-3)\n0,1\n1,2\n", "line 1.*factor"),
        ("n\n0\n1\n2\n", "no numbers that could be the coefficients"),
        ("0,2a\n1,3a\n2,5a\n", "line 1"),
        ("0,2*a\n1,3*a\n2,5*a\n", "line 1"),
        ("0 Nf\n1 Nf\n2 CA\n", "line 1: 'Nf' is not a number"),
        ("0,a+1\n2,a+2\n4,a+5\n", "line 1"),
        ("n,energy,x\n0,Nf/2,0.1\n1,Nf/3,0.2\n", "line 2"),
        ("Result: 1, -1, 2\n-6\n24\n", "line 1.*start it with #"),
        ('{"scale": 1000, "c": [1, 2]}', "'scale'.*key="),
        ("c =\n 1.0e+07 *\n 0.0000\n 3.9917\n", "line 3.*format long g"),
        ("Columns 1 through 2\n\n1 2\n3 4\n\nColumn 3\n\n5\n6\n", "line 4.*matrix"),
        ("Vector(2, {(1) = 1, (3) = 2})", "outside 1..2"),
        ("only words\n", "no numbers"),
        ("n,coefficient\nLO,1\n1,-1\n2,2\n", "line 2: the column 'n'"),
        ("LO,1\n1,-1\n2,2\n", "line 1: column 1"),
        ("alpha/2\n-1\n2\n", "line 1"),
        ("Sqrt[2\n-1\n2\n", "line 1"),
        ("Foo[2]\n-1\n2\n", "line 1"),
        ("a0 = 1\n-1\n2\n", "line"),
        ("LO 1\n1 -1\n2 2\n", "line 1"),
        ("LO,Foo[2]\nNLO,-1\nNNLO,2\n", "line 1"),
        ("2024 results\n1\n2\n", "line 1.*title"),
        ("1\n-Pi\n-x\n", "line 3"),
        pytest.param("[" + "9^999999*" * 9 + "1]", "too long", id="long product"),
        ("E\n1\n2\n", "title or a constant"),
        ("1\n-2\n-foo\n", "line 3"),
        ("1\n2 Nf\n3\n", "line 2"),
        ("1\n-1\n2,5\n", "line 3"),
        ("1\n2\n40 320\n", "line 3.*thousands"),
        ('n,c\n0,1\n1,"40,320"\n', "line 3.*thousands"),
        ("n;c\n0;1\n1;40,320\n", "line 3.*thousands"),
        ("n,c\n0,1,5\n1,2,5\n", "line 2.*decimal marks"),
        ("1,5\n2,25\n6,75\n", "decimal marks"),
        ("1 0.1\n2 0.1\n6 0.2\n24 0.5\n", "neither column"),
        ("1.0 0.1\n-0.3 0.03\n2.4e6 2.4e5\n", "neither column"),
        ("[[1, 0], [2, 1], [3, 2], [4, 3]]", "both columns"),
        ("1\n01/02/2024\n", "line 2.*spreadsheet"),
        ("1\n(5)\n", "line 2.*spreadsheet"),
        ("1\n5%\n", "line 2"),
        ("1\n1 1/2\n", "line 2"),
        ('1.0\n""\n3.0\n', "line 2.*missing"),
        ("0\n1.0\n-0.5\n", "header from pandas"),
        ("LO,1\nNLO,2\nTotal,3\n", "line 3: a total"),
        ("n,c\n0,1\n1,2\n1,3\n", "line 4.*line 3 already"),
        ("[   0    1    2 ... 1997 1998 1999]", "left out"),
        ("0    1\n1    2\n    ..\n99   3\nLength: 100, dtype: int64\n", "line 3.*left out"),
        ("   2\n1 x - 0.5 x + 0.5\n", "line 2"),
        ("   2   g    \n3⋅g  + ─ + 1\n       2    \n", "line"),
        ("1 + a*x + x^2", "one variable"),
        ("1 + x^(1/2) + x", "root of its variable"),
        ("1 + x*log(x) + x^2", "logarithm"),
        ("1 + 1/(1 - x)", "expand"),
        ("1 + x^5 + O(x^3)", "beyond the O-term"),
        ("SeriesData[x, 1, {1, 2}, 0, 2, 1]", "not about 0"),
        ("a = {1, 2};\nb = {3, 4};", "line 2"),
        ('{"a": [1, 7, 3], "c": [1, 5, 2]}', "both"),
        ("Polynomial([1., 2.], domain=[0., 1.], window=[-1., 1.])", "rescaled"),
        ("[1, __import__('os').system('true')]", "line 1"),
        ("[1, 1/(log(4) - 2*log(2))]", "line 1"),
        ("[1, zeta(1)]", "not finite"),
        ("[" * 1000, "nested"),
        ("2^" * 1000 + "2", "nested"),
        ("[9^9^9^9]", "too long"),
        ("[1e999999999999]", "too long"),
        ("[exp(exp(exp(9)))]", "too large"),
        ("1 + x^1000000000", "limit is 20000"),
        pytest.param("1\n" * 20_002, "limit is 20000", id="many rows"),
    ],
)
def test_an_ambiguous_file_names_its_line_and_the_cause(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def close(found, true, digits=14):
    values = [complex(c) for c in found]
    return values == pytest.approx([complex(c) for c in true], rel=10.0**-digits)


@pytest.mark.parametrize(
    "text",
    [
        "{Pi/2, -I Sqrt[2]/3, EulerGamma + Log[2], Zeta[3]^2/E, PolyGamma[2, 1]}",
        "[1/2*Pi, -1/3*I*2^(1/2), gamma+ln(2), Zeta(3)^2*exp(-1), Psi(2,1)]",
        "[1/2*pi, -1/3*I*sqrt(2), euler_gamma + log(2), zeta(3)^2*e^(-1), -2*zeta(3)]",
        "π/2\n-√2 i/3\nγ_E + ln2\nζ(3)²/e\n-2 z3\n",
        "0 Pi/2\n1 -I Sqrt[2]/3\n2 Euler + log(2)\n3 Zeta[3]^2/E\n4 -2 Zeta[3]\n",
    ],
)
def test_constants_are_exact(read, text):
    s, zeta = sympy, sympy.zeta(3)
    true = [s.pi / 2, -s.I * s.sqrt(2) / 3, s.EulerGamma + s.log(2), zeta**2 / s.E, -2 * zeta]
    assert read(text) == true


def test_what_sympy_writes(read):
    g = sympy.Symbol("g")
    true = [sympy.sqrt(2), sympy.I - sympy.EulerGamma / 4, 0, sympy.pi**2 / 12 + sympy.log(3)]
    polynomial = sum(c * g**j for j, c in enumerate(true))
    poly = sympy.Poly(polynomial, g)
    forms = [polynomial, polynomial.expand(), polynomial + sympy.O(g**4), poly, true]
    forms += [sympy.Matrix(true), poly.terms(), poly.as_dict(), sympy.mathematica_code(polynomial)]
    forms += [polynomial.subs(g, 1 / g) + sympy.O(g**-4, (g, sympy.oo))]
    for form in forms:
        assert [sympy.sympify(c) for c in read(str(form))] == true, form
    assert read(str((1 + g / 2 - 3 * g**2).as_coefficients_dict(g)).partition(", ")[2][:-1]) == [
        1,
        Fraction(1, 2),
        -3,
    ]


@pytest.mark.parametrize("factor", [1, 1 - 0.5j])
def test_what_numpy_mpmath_and_python_write(read, factor):
    true = factor * np.array([1, -0.5, 0.5, -0.75, 1.5, -3.75, 11.25, -39.375, 157.5] * 3)
    pairs = np.c_[range(len(true)), true]
    forms = [true, repr(true), list(true), true.tolist(), pairs, true[:, None]]
    forms += [repr(np.poly1d(true[::-1])), repr(np.polynomial.Polynomial(true))]
    forms += [np.polynomial.Polynomial(true), [*map(mpmath.mpmathify, true)], mpmath.matrix(true)]
    for data, options in [(true, {}), (pairs, {"delimiter": ","}), (pairs, {"header": "n c"})]:
        np.savetxt(saved := io.StringIO(), data, **options)
        forms.append(saved.getvalue())
    for form in forms:
        assert close(read(str(form)), true), form


def test_real_and_imaginary_columns_and_errors(read):
    assert read("n,re,im\n0,1,0\n1,1/2,-2\n") == [1, sympy.Rational(1, 2) - 2 * sympy.I]
    for text in ("value,error\n1.5,0.002\n", "1.500(2)", "1.5 ± 0.002", "{Around[1.5, 0.002]}"):
        (c,) = read(text)
        assert (c.value, float(c.error)) == (1.5, pytest.approx(0.002))


@pytest.mark.parametrize("terms", [8, 19, 30])
@pytest.mark.parametrize("style", ["{!r}", "{:.18e}"])
def test_doubles_have_the_digits_of_doubles(read, precise, terms, style):
    true = [(-1) ** j * math.factorial(j) for j in range(terms)]
    found = read("\n".join(style.format(float(c)) for c in true))
    assert all(abs(c.value - t) <= c.error for c, t in zip(found, true, strict=True))
    assert {c.digits for c in found} == {15}


def test_a_rough_late_coefficient_is_not_taken_for_a_double(read):
    found = read("0.5\n-0.328478965579193\n1.181241456587\n-1.9122\n6.5\n")
    assert [round(-math.log10(c.error)) for c in found] == [15, 15, 12, 4, 1]


def test_all_that_is_skipped_or_assumed_is_said():
    notes = parse_series("My series\nn,c,who\n1,0.3,me\n3,2,you\n").notes
    for said in ("My series", "'who'", "last place", "zeros: 0, 2"):
        assert any(said in note for note in notes)


@pytest.mark.parametrize("factor", ["1", "Pi/2", "Sqrt[3]", "(1 + I)", "1.00000000000000000000"])
def test_whatever_is_read_can_be_summed(read, precise, factor):
    c = read("\n".join(f"{(-1) ** j * math.factorial(j)}*{factor}" for j in range(20)))
    assert complex(ps.borel_sum(c, "0.1", digits=5)) / complex(c[0]) == pytest.approx(0.9156333)


def test_random_series_come_back_from_random_layouts():
    rng = random.Random(1)
    values = ["7", "-3/4", "Pi/2", "-Sqrt[2]", "Zeta[3] + 1", "I", "2*Log[2]", "120", "-1"]
    for _ in range(100):
        chosen = {j: rng.choice(values) for j in range(9) if j == 8 or rng.random() < 0.8}
        mark, quote = rng.choice([",", ";", "\t", " ", ", "]), rng.choice(["", '"'])
        names = rng.sample(["power", "coefficient", "note"], 3)
        cells = [{"power": j, "coefficient": c, "note": "checked"} for j, c in chosen.items()]
        if mark == " ":
            quote = '"'
        rows = [names, *([row[name] for name in names] for row in cells)]
        table = "\n".join(mark.join(f"{quote}{cell}{quote}" for cell in row) for row in rows)
        polynomial = " +\n".join(f"({c}) y^{j}" for j, c in chosen.items())
        true = parse_series("{" + ", ".join(chosen.get(j, "0") for j in range(9)) + "}")
        for text in (table, polynomial):
            title = rng.choice(["", "Results of run 3\n\n", "# mine\n"])
            assert parse_series(title + text).coefficients == true.coefficients, title + text
