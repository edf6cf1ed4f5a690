"""Files that other programs wrote, and the ways to say what a doubtful one means."""

import datetime
import gzip
import math
import pickle
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import openpyxl
import pytest
import sympy

import painleve_stokes as ps
from painleve_stokes.notebook import shipped
from painleve_stokes.reading.series import parse_series

FOLDER = Path(__file__).with_name("files")
Q = [*map(Fraction, (shipped() / "anharmonic_oscillator.txt").read_text().splitlines()[2:22])]
E = [(-1) ** j * math.factorial(j) for j in range(80)]
Z3, Z4, Z5 = map(sympy.zeta, (3, 4, 5))
BETA = [0, 0, 3, Fraction(-17, 3), Fraction(145, 8) + 12 * Z3]
BETA += [-Fraction(3499, 48) - 120 * Z5 + 18 * Z4 - 78 * Z3]
STIRLING = "1 1/12 1/288 -139/51840 -571/2488320 163879/209018880 5246819/75246796800"
GENUS = [Fraction(str(sympy.bernoulli(2 * g) / (2 * g * (2 * g - 2)))) for g in range(2, 8)]

# The options that a file needs, its series, and the fewest digits of a coefficient.
KNOWN = {
    "bracketed_error_exponent.txt": ({}, E[:8], 2),
    "form_loop_counter.m": ({"variable": "a, l=1"}, BETA, None),
    "fortran_complex.txt": ({}, [complex(q) * (1 + 2j) ** j for j, q in enumerate(Q[:6])], 15),
    "fortran_four_per_line.txt": ({}, Q[:12], 14),
    "fortran_three_digit_exponent.txt": ({"known_digits": 14}, E[:73], 12),
    "json_with_results.json": ({"key": "C"}, E[:5], None),
    "julia_println.txt": ({}, Q[:12], None),
    "julia_rationals.txt": ({}, Q[:8], None),
    "julia_rationals_even.txt": ({}, [c for f in GENUS for c in (f, 0)], None),
    "julia_repl.txt": ({}, Q[:12], None),
    "latex_formula.txt": ({}, Q[:12], None),
    "mathematica_module.m": ({"key": "s"}, Q[:12], None),
    "matlab_columns.txt": ({}, E[:12], None),
    "matlab_continued.m": (
        {},
        [*map(Fraction, f"{STIRLING} -534703531/902961561600".split())],
        None,
    ),
    "matlab_scaled.txt": ({}, E[:12], 7),
    "maxima_pi_lines.txt": ({}, [1, sympy.pi / 2, 2, sympy.pi**2, 24, 120], None),
    "maxima_pi_polynomial.txt": ({}, BETA, None),
    "minus_then_dots.txt": ({}, Q[:12], None),
    "mpmath_list.txt": ({}, Q[:20], 29),
    "numpy.npy": ({}, Q[:12], 15),
    "oeis_entry.seq": ({}, E[:12], None),
    "stat_and_sys_errors.txt": ({}, E[:8], 2),
    "stat_sys_columns.csv": ({}, Q[:8], 2),
    "three_columns_with_errors.txt": ({"column": "power, coefficient, error"}, Q[:8], 2),
    "variable_e_wrapped.txt": ({"variable": "e"}, E[:5], None),
    "variable_named_gamma.txt": ({"variable": "gamma"}, E[:5], None),
}


@pytest.mark.parametrize("path", sorted(FOLDER.iterdir()), ids=lambda path: path.name)
def test_a_file_gives_its_series_or_names_the_option_that_would(path, precise):
    options, true, fewest = KNOWN[path.name]
    for option in options.keys() - {"known_digits"}:
        with pytest.raises(ValueError, match=rf"line \d+: .*{option}="):
            ps.read_series(path)
    found = ps.read_series(path, **options).coefficients
    if fewest is None:
        assert found == true
    else:
        for c, t in zip(found, true, strict=True):
            assert abs(c.value - sympy.sympify(t).evalf(60)) <= c.error
            assert c.digits >= fewest


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("2.000(2)(3)", 0.005),
        ("(2.0+/-0.1)e+01", 1),
        ("2 ± 0.2 ± 0.3", 0.5),
        ("n,value,stat,sys\n0,2,0.2,0.3", 0.5),
        ("[mpf('0.3285')]", 1e-4),
    ],
)
def test_every_stated_error_counts(text, error):
    (c,) = parse_series(text).coefficients
    assert float(c.error) == pytest.approx(error)


TABLE = "n,a1,a1_err,b,b_err\n0,1,0.5,3,0\n2,2,0.5,4,0\n"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (TABLE, {"column": "b"}),
        (TABLE, {"column": 4}),
        ("0 1 3\n2 2 4\n", {"column": "3"}),
        ("3 0 7\n4 2 7\n", {"column": "coefficient, power, note"}),
        ('{"n": [0, 2], "a": [1, 2], "b": [3, 4], "x": [1]}', {"key": "b"}),
        ('{"x": [1], "runs": {"a": [1, 2], "b": [3, 0, 4]}}', {"key": "runs.b"}),
        ('{"x": [1], "y": [{"n": 0, "a": 1, "b": 3}, {"n": 2, "a": 1, "b": 4}]}', {"key": "y.b"}),
        ("a = {1, 2};\nb = {3,\n0, 4};\nc = {5};", {"key": "b"}),
        ("N + (N + 1)*g^2", {"variable": "g, N=3"}),
    ],
)
def test_an_option_settles_the_doubt(text, options):
    with pytest.raises(ValueError, match="line"):
        parse_series(text).coefficients[1]
    assert parse_series(text, **options).coefficients == [3, 0, 4]


@pytest.mark.parametrize("option", ["column", "key", "variable"])
@pytest.mark.parametrize("text", [TABLE, "[1, 2]", "1 + x", '{"c": [1, 2]}'])
def test_a_name_that_the_file_lacks_is_refused(text, option):
    with pytest.raises(ValueError, match=r"no (column|variable).* 'q'|'a1'"):
        parse_series(text, **{option: "q"})


def save_sheets(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize(
    ("rows", "place"),
    [
        ([[None], [2], [3], [5]], "above line 2"),
        ([["c"], [None], [2], [3], [5]], "above line 3"),
        ([[None, 2, 3, 5]], "in front of line 1"),
        ([[None], ["c"], [2], [3], [5]], None),
        ([[None], [0, 2], [1, 3], [2, 5]], None),
    ],
)
def test_an_empty_first_cell_gets_a_note_unless_a_header_or_powers_settle_it(tmp_path, rows, place):
    series = ps.read_series(save_sheets(tmp_path / "a.xlsx", only=rows))
    assert series.coefficients == [2, 3, 5]
    notes = [note for note in series.notes if "missing" in note]
    assert notes == [f"No coefficient is taken to be missing {place}."] * bool(place)


def test_sheets(tmp_path):
    rows = [["My series"], [], ["n", "c"], ["-", "GeV"], [0, "1/2"], [1, 3], [2, "2 Pi"]]
    path = save_sheets(tmp_path / "a.xlsx", first=rows, empty=[])
    assert ps.read_series(path).coefficients == [Fraction(1, 2), 3, 2 * sympy.pi]
    save_sheets(path, first=rows, second=[[1], [math.factorial(25)]])
    with pytest.raises(ValueError, match=r"'first', 'second'.*key="):
        ps.read_series(path)
    rounded = ps.read_series(path, key="second").coefficients[1]
    assert abs(rounded.value - math.factorial(25)) <= rounded.error
    for cell in ("=A1*2", datetime.date(2024, 1, 2)):
        with pytest.raises(ValueError, match="line 2"):
            ps.read_series(save_sheets(path, only=[[1], [cell], [3]]))


def covered(found, true):
    """Each coefficient is exact, or within its error."""
    with mpmath.workdps(60):
        for c, t in zip(found, true, strict=True):
            t = mpmath.mpf(t.numerator) / t.denominator
            assert abs(c.value - t) <= c.error if isinstance(c, ps.Estimate) else c == t


@pytest.mark.parametrize("rows", [[["=1/2"], [0.75], [-2.625]], [[1], [2], [], [24], [120]]])
@pytest.mark.parametrize("margin", [[], [None]])
def test_a_cell_without_a_value_never_shifts_the_series(tmp_path, rows, margin):
    with pytest.raises(ValueError, match=r"line [13]: .*(never calculated|missing)"):
        ps.read_series(save_sheets(tmp_path / "a.xlsx", only=[margin + row for row in rows]))


def test_neither_does_one_in_a_text_file():
    with pytest.raises(ValueError, match="line 1"):
        parse_series("=1/2\n0.75\n-2.625\n")
    assert "missing above line 4" in str(parse_series("1\n2\n\n24\n"))


def test_a_sheet_that_is_only_formatted_does_not_count(tmp_path):
    book = openpyxl.Workbook()
    book.active["XFD90000"].number_format = "0.00"
    book.create_sheet("mine").append([1, 2, 6])
    book.save(tmp_path / "a.xlsx")
    assert ps.read_series(tmp_path / "a.xlsx").coefficients == [1, 2, 6]


@pytest.mark.parametrize("digits", [6, 10, 15])
def test_a_decimal_that_is_rounded_to_a_whole_number_is_not_exact(tmp_path, digits):
    for base in (3, 7, 11, 13):
        true = [Fraction((-1) ** n * math.factorial(n), base**n) for n in range(70)]
        printed = [f"{float(c):.{digits}g}" for c in true]
        covered(parse_series("\n".join(printed)).coefficients, true)
        if digits == 15:
            path = save_sheets(tmp_path / "a.xlsx", only=[[float(text)] for text in printed])
            covered(ps.read_series(path).coefficients, true)


@pytest.mark.parametrize("save", [np.save, np.savetxt, lambda p, a: p.write_text(str(a.tolist()))])
def test_doubles_down_to_their_underflow(tmp_path, save):
    true = [Fraction(1, math.factorial(n)) for n in range(200)]
    save(tmp_path / "c.npy", np.array(true, float))
    found = ps.read_series(tmp_path / "c.npy").coefficients
    covered(found, true)
    assert min(c.digits for c in found[:170]) >= 14


@pytest.mark.parametrize("kind", ["f2", "f4", "c8"])
def test_short_floats_have_true_errors(tmp_path, kind):
    true = [Fraction(60001, 7 * math.factorial(n)) for n in range(50)]
    np.save(tmp_path / "c.npy", np.array(true, float).astype(kind))
    covered(ps.read_series(tmp_path / "c.npy").coefficients, true)


def test_a_second_array_is_not_passed_over(tmp_path):
    with (tmp_path / "c.npy").open("wb") as file:
        np.save(file, [1, 2])
        np.save(file, [3, 4])
    with pytest.raises(ValueError, match="after its first array"):
        ps.read_series(tmp_path / "c.npy")


@pytest.mark.parametrize("rows", [3, 4])
def test_another_series_does_not_pass_for_the_powers(rows):
    text = "\n".join(["1,1,1", "2,4,6", "5,22,51", "17,160,560"][:rows])
    with pytest.raises(ValueError, match="note, coefficient, note"):
        parse_series(text, column=2)
    found = parse_series(text, column="note, coefficient, note")
    assert found.coefficients == [1, 4, 22, 160][:rows]


def test_arrays_and_gzip(tmp_path, precise):
    path, true = tmp_path / "c.npy", np.array([1, 0, 1 / 3])
    named = np.array([(0, 1), (2, 1 / 3)], dtype=[("n", int), ("value", float)])
    for array in (true, true.astype("f4"), true + 0j, np.c_[[0, 2], true[::2]], named):
        np.save(path, array)
        for data in (path.read_bytes(), gzip.compress(path.read_bytes())):
            path.write_bytes(data)
            _, zero, third = ps.read_series(path).coefficients
            assert zero == 0
            assert abs(3 * third.value - 1) <= 3 * third.error < 1e-6
    path.write_bytes(gzip.compress("1\n−2\n".encode("utf-16")))
    assert ps.read_series(path).coefficients == [1, -2]


class Trap:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return Path.touch, (self.path,)


def test_nothing_is_unpickled(tmp_path):
    path, trap = tmp_path / "c.npy", Trap(tmp_path / "sprung")
    np.save(path, np.array([trap], dtype=object))
    for data in (path.read_bytes(), pickle.dumps([trap])):
        path.write_bytes(data)
        with pytest.raises(ValueError, match="pickle"):
            ps.read_series(path)
    assert not trap.path.exists()
