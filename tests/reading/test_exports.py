"""All that we export, we read back: every content, in every format."""

import re
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest
import sympy

import painleve_stokes as ps
from painleve_stokes.exporting import formats, own_equation
from painleve_stokes.reading.series import parse_series, read_stokes_data
from painleve_stokes.transseries.free_energy import free_energy

RELEASED = Path(__file__).parents[1] / "released/94b242c/exports"
every_format = pytest.mark.parametrize("kind", formats.WRITERS)
transseries_of = cache(ps.transseries_of)


def assert_holds(read, true, digits):
    """An exact number must be the true one, and an Estimate must cover it."""
    true = true if isinstance(true, ps.Estimate) else ps.Estimate.of(true, digits=70)
    if not isinstance(read, ps.Estimate):
        read, digits = ps.Estimate.of(read, digits=70), 60
    assert abs(read.value - true.value) <= read.error + true.error
    assert read.error <= abs(true.value) * 3 / 10 ** (digits - 1) or not true.digits


@every_format
@pytest.mark.parametrize("name", ["PI", "PII", "PII(1/4)", "PII(-5/2)"])
def test_painleve_sectors(kind, name):
    for build in (ps.sector, free_energy):
        for n, m, log_power in [(0, 0, 0), (1, 0, 0), (0, 1, 0), (1, 1, 0), (2, 1, 1), (2, 0, 0)]:
            for terms in (1, 2, 3, 30 if n == 1 else 7):
                sector = build(name, n, m, terms, log_power)
                found = parse_series(formats.WRITERS[kind](formats.sector(sector)))
                zeros = [0] * int(sector.start - found.start)
                assert found.start + len(zeros) == sector.start
                assert found.coefficients == [*zeros, *sector.coefficients]
                assert found.log_coefficient == sector.log_coefficient


@every_format
@pytest.mark.parametrize("digits", [1, 6, 16, 25])
@pytest.mark.parametrize(
    ("ode", "leading", "at", "index"),
    [
        ("u' = u^2 + 1", "z", 0, 0),
        ("u' + u = 1/z + z^(-3/2)", None, "oo", 0),
        ("u' + u + pi*u/z = 1/z", None, "oo", 0),
        ("u' + (1 + i*pi) u = u^2 + 1/z", "1/(1 + i*pi)/z", "oo", 1),
        ("u' + (1 + i) u = u^2 + 1/z", "1/(1 + i)/z", "oo", 1),
        ("u'' = 6 u^2 - 6 z", "sqrt(z)", "oo", (1, 0)),
    ],
)
def test_own_sectors(kind, digits, ode, leading, at, index, precise):
    sector = transseries_of(ode, leading, at=at, digits=40).sector(index, terms=16)
    text = formats.WRITERS[kind](formats.sector(sector, digits))
    found = parse_series(text).coefficients
    for read, true in zip(found, sector.coefficients, strict=True):
        assert isinstance(read, ps.Estimate) != sector.exact or not read
        assert_holds(read, true, digits)
    assert "prefactor" in text
    if kind == "mathematica" and not sector.exact:
        assert not re.search(r"(, |\()-?[1-9]\d*(\*\^|\)| \+)", text.partition("\n")[2])


@pytest.mark.parametrize("kind", ["json", "csv"])
def test_the_prefactor_times_the_series_is_the_sector(kind):
    sector = transseries_of("u' = u^3 + z", "-z^(1/3)").sector(1, terms=3)
    found = parse_series(formats.WRITERS[kind](formats.sector(sector)))
    z = sympy.Symbol("z", positive=True)
    x, prefactor = (
        sympy.sympify(re.search(rf"\b{key} (.*?)(,|\.$)", found.notes[0])[1], {"z": z})
        for key in ("x", "prefactor")
    )
    series = sum(c * x**j for j, c in enumerate(found.coefficients))
    assert sympy.expand(prefactor * series - sector.expression()) == 0


@every_format
@pytest.mark.parametrize("digits", [3, 58])
def test_a_sector_of_the_matrix_model(kind, digits, precise):
    sector = ps.quartic_model("3/8").sector(1, 0, terms=6)
    found = parse_series(formats.WRITERS[kind](formats.sector(sector, digits)))
    assert found.start == sector.start
    for read, true in zip(found.coefficients, sector.values(digits=70), strict=True):
        assert_holds(read, true, digits)


@every_format
@pytest.mark.parametrize("name", ["PI", "PII", "PII(1/4+1/3i)"])
@pytest.mark.parametrize("content", ["stokes-numbers", "borel-residues"])
def test_stokes_data(kind, name, content, tmp_path, precise):
    export = formats.stokes_data(content, ps.equations.resolve(name), 2, 3, 12, "solution")
    (tmp_path / "data").write_text(formats.WRITERS[kind](export), "utf-8")
    found = read_stokes_data(tmp_path / "data")
    assert len(found) == 16
    for key, read in found.items():
        if content == "stokes-numbers":
            assert_holds(read, ps.stokes_number(name, *key, digits=80), 12)
        else:
            assert_holds(read, ps.borel_residue(name, key[:1] * 2, key[1:], digits=80), 12)
    with pytest.raises(ValueError, match="read_stokes_data"):
        ps.read_series(tmp_path / "data")


@every_format
def test_own_stokes_constants(kind, tmp_path, precise):
    export = own_equation.stokes_constants(transseries_of("u' + u = 1/z"), 8)
    (tmp_path / "data").write_text(formats.WRITERS[kind](export), "utf-8")
    assert_holds(read_stokes_data(tmp_path / "data")[0,], 2 * sympy.pi * sympy.I, 8)


def test_released_exports_open():
    for path in RELEASED.iterdir():
        is_data = path.stem.endswith(("numbers", "residues"))
        assert read_stokes_data(path) if is_data else ps.read_series(path).coefficients
    tangent = ps.read_series(RELEASED / "own-tangent.csv").coefficients
    assert tangent[:3] == [1, Fraction(1, 3), Fraction(2, 15)]
    saved_again = (RELEASED / "own-tangent.csv").read_text().replace(",", ";")
    assert parse_series(saved_again).coefficients == tangent
    old = "(* painleve-stokes: content own-sector *)\n{\n{0, 209426 + (0)*I}\n}\n"
    assert parse_series(old).coefficients[0].error >= 0.5


@every_format
def test_a_damaged_export_is_refused(kind):
    text = formats.WRITERS[kind](formats.sector(transseries_of("u' + u = 1/z").sector(0, terms=5)))
    twice = re.sub(r"(?<![\d.])3(?![\d.])", "2", text)
    for damaged in (twice, text + "7\n", text + "{5, 120, 3}\n", text[: text.rindex("24") + 1]):
        with pytest.raises(ValueError, match=r"damaged|line"):
            parse_series(damaged)
