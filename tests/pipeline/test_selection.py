"""Which notebooks a command means, in which order, and with whose values."""

import os
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import jupytext
import nbformat
import pytest

from painleve_stokes.pipeline import checkout, notebooks, schedule
from painleve_stokes.pipeline.copies import copy_to
from painleve_stokes.pipeline.names import file_stem
from painleve_stokes.pipeline.own_values import like
from painleve_stokes.pipeline.parameters import validate
from painleve_stokes.pipeline.plan import plan

CHAPTER = """# %% tags=["parameters"]
equation = "PI"
order = 800
digits = 30
# %%
eq, order, digits = checked(equation=equation, order=order, digits=digits)
"""
AUDIT = CHAPTER.replace("digits = 30\n", "seed = 0\n").replace("digits", "seed")
PROFILES = """[paper.04_plane]
digits = 40
[paper.04_plane.PII]
order = 600
[quick]
order = 100
"""


@pytest.fixture
def book(tmp_path, monkeypatch):
    """A small stand-in for our notebooks."""
    folder = tmp_path / "book"
    (folder / "audit").mkdir(parents=True)
    for name in ("00_overview", "primer", "04_plane", "10_parameter"):
        (folder / f"{name}.py").write_text(CHAPTER)
    (folder / "audit/audit_04_plane.py").write_text(AUDIT)
    (folder / "profiles.toml").write_text(PROFILES)
    monkeypatch.setattr(notebooks, "shipped", lambda: folder)
    return folder


def selected(*names):
    return [notebook.name for notebook in notebooks.select([str(name) for name in names])]


def test_order_and_audits(book, tmp_path):
    everything = ["00_overview", "primer", "04_plane", "10_parameter", "audit_04_plane"]
    assert selected() == everything
    assert selected("4") == selected("plane") == ["04_plane", "audit_04_plane"]
    assert selected("audit") == selected("audit_04") == ["audit_04_plane"]
    assert selected(book / "04_plane.py") == ["04_plane"]
    copy_to(tmp_path / "copy")
    assert selected(tmp_path / "copy") == everything


def test_an_audit_takes_its_chapters_values_and_follows_it(book):
    layer = {"04_plane": {"digits": "50", "seed": "7", "PI": {"order": "90"}}}
    runs = {run.id: run for run in plan(notebooks.select(["04"]), "paper", [layer])}
    assert runs["audit_04_plane-PI"].parameters == {"equation": "PI", "order": 90, "seed": 7}
    assert runs["audit_04_plane-PII"].parameters["order"] == 600
    waits = [(a, b) for a in runs for b in runs if runs[a].follows(runs[b])]
    assert waits == [(f"audit_04_plane-{eq}", f"04_plane-{eq}") for eq in ("PI", "PII")]


def test_the_parameter_of_painleve_two():
    assert validate("a", "0.25") == Fraction(1, 4)
    assert validate("a", "12+16i") == "12+16i"
    with pytest.raises(ValueError, match="at most 20 in size"):
        validate("a", "15+15i")


def save_twin(path, seconds_later, change=("x = 1", "x = 2")):
    twin = path.with_suffix(".ipynb")
    jupytext.write(jupytext.reads(path.read_text().replace(*change), "py:percent"), twin)
    os.utime(twin, (0, path.stat().st_mtime + seconds_later))
    return twin


@pytest.mark.parametrize(("seconds_later", "x"), [(60, 2), (-60, 1)])
def test_a_pair_runs_as_it_was_last_saved(script, tmp_path, seconds_later, x):
    save_twin(script("mine", "x = 1"), seconds_later)
    notes = []
    (notebook,) = notebooks.select([str(tmp_path)], notes.append)
    assert notebook.parameters["x"].default == x
    assert "differs and is older" in notes[0]


def test_a_pair_that_cannot_be_settled_stops_the_run(script, tmp_path):
    path = script("mine", "x = 1")
    save_twin(path, 0)
    with pytest.raises(ValueError, match="almost the same time"):
        selected(tmp_path)
    save_twin(path, 60)
    with pytest.raises(ValueError, match="was saved later"):
        selected(path)
    save_twin(path, 60, change=("", ""))
    assert selected(path) == selected(tmp_path) == ["mine"]


def test_a_folder_with_a_lone_ipynb_and_modules(script, tmp_path):
    path = script("lone", "x = 1", "import numpy, with_cells")
    save_twin(path, 0)
    path.unlink()
    (tmp_path / "helpers.py").write_text("def f():\n    return 1\n")
    (tmp_path / "with_cells.py").write_text("# %%\nY = 1\n")
    (tmp_path / "Untitled.ipynb").write_text(nbformat.writes(nbformat.v4.new_notebook()))
    notes = []
    assert [found.name for found in notebooks.select([str(tmp_path)], notes.append)] == ["lone"]
    assert [note.split()[0] for note in notes] == ["helpers.py", "with_cells.py", "Untitled.ipynb"]
    with pytest.raises(ValueError, match=r"with_cells\.py needs exactly one cell"):
        selected(tmp_path / "with_cells.py")


@pytest.mark.parametrize("text", ["", "{}", "[1]", '{"nbformat": 4, "cells": 3}'])
def test_a_damaged_ipynb_is_named(tmp_path, text):
    (tmp_path / "mine.ipynb").write_text(text)
    with pytest.raises(ValueError, match=r"mine\.ipynb"):
        selected(tmp_path)


def value(path, name, given):
    return plan(notebooks.select([str(path)]), "paper", [{name: given}])[0].parameters[name]


@pytest.mark.parametrize(
    ("default", "given", "expected"),
    [
        ("0.5", "0.25", 0.25),
        ("0.5", "2", 2.0),
        ("0.5", "-inf", float("-inf")),
        ("1j", "2+3j", 2 + 3j),
        ("1j", "2", 2 + 0j),
        ("0.5", "2+3i", 2 + 3j),
        ("5", "1e3", 1000),
        ("5", "0.1", Fraction(1, 10)),
        ("'a'", "001", "001"),
        ("'a'", "[x", "[x"),
        ("True", "false", False),
        ("[0.5]", "[1, 2]", [1.0, 2.0]),
        ("(1, 'a')", "[2, 007]", (2, "007")),
        ("None", "0.25", 0.25),
        ("None", "2+3j", 2 + 3j),
        ("None", "j", "j"),
    ],
)
def test_an_own_parameter_follows_its_default_and_has_no_limits(script, default, given, expected):
    assert repr(value(script("mine", f"order = {default}"), "order", given)) == repr(expected)


@pytest.mark.parametrize(
    ("default", "given"), [("0.5", "many"), ("0.5", "1e-400"), ("True", "3"), ("[1]", "2")]
)
def test_a_value_of_another_type_is_refused(script, default, given):
    with pytest.raises(ValueError, match=r"alpha must be .* like its default"):
        value(script("mine", f"alpha = {default}"), "alpha", given)


def test_our_profiles_and_equations_leave_own_parameters_alone(script):
    path = script("mine", "order = 5\nequation = 'heat'")
    (run,) = plan(notebooks.select([str(path)]), "quick", [])
    assert (run.id, run.parameters) == ("mine", {"order": 5, "equation": "heat"})


def test_a_file_keeps_the_name_that_was_typed(command):
    Path("001").write_text("1\n")
    Path("p.yaml").write_text("file: 001\n")
    for words in (["-p", "file", "001"], ["-f", "p.yaml"]):
        assert "file = 001" in command("parameters", "09", *words)[1]
    assert validate("file", "001") == "001"


def test_an_equation_with_a_parameter(book):
    layer = {"equation": "P2(0.25)", "PII(0.25)": {"digits": "12"}}
    notes = []
    (run,) = plan(notebooks.select(["04"]), "paper", [layer], notes.append)
    assert "audit_04_plane is left out" in notes[0]
    assert run.id == "04_plane-PII_1_4"
    assert run.parameters == {"equation": "PII(1/4)", "order": 600, "digits": 12}
    long, longer = (file_stem(f"PII(1/{3**n})") for n in (1000, 1001))
    assert long != longer
    assert len(long) <= 120


def test_long_runs_start_first_and_audits_after_their_chapters(book):
    runs = plan(notebooks.select([]), "paper", [])
    first = schedule.ready(runs, (), ())
    assert [runs[n].id for n in first[:2]] == ["04_plane-PI", "04_plane-PII"]
    later = set(schedule.ready(runs, first[:2], first[:1])) - set(first)
    assert [runs[n].id for n in later] == ["audit_04_plane-PI"]


@pytest.mark.parametrize("with_git", [True, False])
def test_an_edit_in_a_checkout_is_noticed(book, monkeypatch, with_git):
    monkeypatch.setattr(checkout, "shipped", lambda: book)
    if with_git:
        if not shutil.which("git"):
            pytest.skip("needs git")
        git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org"]
        for words in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Notebooks"]):
            subprocess.run([*git, *words], cwd=book.parent, check=True, capture_output=True)
    else:
        (book.parent / "results/notebooks").mkdir(parents=True)
        executed = book.parent / "results/notebooks/04_plane-PI.ipynb"
        jupytext.write(jupytext.reads(CHAPTER, "py:percent"), executed)

    def edited(name):
        return checkout.edited(plan(notebooks.select([name]), "paper", []))

    assert not edited("04")
    (book / "04_plane.py").write_text(CHAPTER + "print(order)\n")
    assert edited("04")
    assert not edited("00")


def test_a_mapping_is_not_taken_for_text():
    with pytest.raises(ValueError, match="d is a mapping"):
        like({"k": 1.5}, "d", "{k: 2}")
