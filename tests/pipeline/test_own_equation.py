import json
from pathlib import Path

import mpmath
import pytest
import sympy

import painleve_stokes as ps

ABEL = ("--ode", "u' = u^3 + z", "--leading", "-z^(1/3)")


def test_a_sector_and_the_constants_read_back(command, precise):
    painleve = ("--ode", "u^2 - u''/6 = z", "--leading", "sqrt(z)", "--index", 1, 0)
    rows = json.loads(command("export", "sector", *painleve)[1])["rows"]
    expected = ps.sector("PI", 1, 0, 20).coefficients
    assert [sympy.sympify(row["exact"]) for row in rows] == list(map(sympy.sympify, expected))
    (row,) = json.loads(command("export", "stokes-numbers", *ABEL, "--digits", 25)[1])["rows"]
    size = abs(mpmath.mpc(row["real"], row["imag"]))
    assert abs(size - mpmath.mpf("1.4959406375875456031058274160")) < 1e-23
    assert (row["action"], row["exponent"]) == ("-9/5", "2/3")


@pytest.mark.parametrize(
    "words", [("free-energy", *ABEL), ("sector", *ABEL, "--site", 1, 0), ("sector", "--index", 1)]
)
def test_options_that_do_not_go_together(command, words):
    status, printed = command("export", *words)
    assert status == 2
    assert "with --ode" in printed


@pytest.mark.slow
def test_chapter_14_analyses_a_readers_equation(command):
    status, printed = command("run", "14", "-p", "ode", ABEL[1], "-p", "leading", ABEL[3])
    assert status == 0, printed
    assert "0.879291845078958" in Path("build/custom/tables/own-stokes-constants.csv").read_text()


def test_a_sector_of_the_matrix_model_reads_back(command):
    words = ("--quartic", "3/8", "--site", 1, 0, "--terms", 4, "--out", "r.json")
    assert command("export", "sector", *words)[0] == 0
    expected = ps.quartic_model("3/8").sector(1, 0, 4).values()
    found = ps.read_series("r.json").coefficients
    assert [complex(c) for c in found] == pytest.approx([complex(c) for c in expected])
