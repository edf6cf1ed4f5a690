"""What users kept from a release still works: programs, notebooks, and the files that it wrote."""

import ast
import csv
import inspect
import json
import math
import pickle
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from pkgutil import resolve_name

import mpmath
import pytest
import sympy

import painleve_stokes as ps
from painleve_stokes.pipeline import manifest
from painleve_stokes.pipeline.cli import main
from painleve_stokes.report import Report, claims
from painleve_stokes.report.checks import Check
from painleve_stokes.tasks import results, store
from painleve_stokes.transseries import cache

RELEASED = Path(__file__).parent / "released"
SCRIPTS = sorted(RELEASED.glob("*/notebooks/**/*.py.txt"))
CALLS = {line for path in RELEASED.glob("*/calls.txt") for line in path.read_text().splitlines()}
OBJECTS = pickle.loads((RELEASED / "94b242c/objects.pickle").read_bytes())
EXPORTS = (RELEASED / "94b242c/exports.txt").read_text().splitlines()


@pytest.fixture(params=["ff2fe1e", "3d28fd0", "94b242c"])
def release(request):
    return RELEASED / request.param


@pytest.fixture
def notebooks(release, tmp_path):
    """The folder that `init` wrote."""
    folder = Path(shutil.copytree(release / "notebooks", tmp_path / "notebooks"))
    for path in list(folder.rglob("*.txt")):
        path.rename(path.with_suffix(""))
    return folder


def imported(tree):
    """What a script imports from the package, by the name that it has there."""
    names = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom) and "painleve" in ast.unparse(node):
            exec(ast.unparse(node), names)
    del names["__builtins__"]
    return names


def resolved(node, names):
    if isinstance(node, ast.Attribute) and (owner := resolved(node.value, names)) is not None:
        return getattr(owner, node.attr)
    return names.get(node.id) if isinstance(node, ast.Name) else None


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: str(path.relative_to(RELEASED)))
def test_every_name_and_call_of_a_released_notebook_resolves(script):
    tree = ast.parse(script.read_text("utf-8"))
    names = imported(tree) | {"report": Report()}
    # A notebook may reuse an imported name for a value of its own.
    stored = (n for n in ast.walk(tree) if isinstance(getattr(n, "ctx", None), ast.Store))
    for name in {getattr(node, "id", None) for node in stored} - {"report"}:
        names.pop(name, None)
    calls = 0
    for node in ast.walk(tree):
        resolved(node, names)
        if isinstance(node, ast.Call) and (function := resolved(node.func, names)):
            positional = [a for a in node.args if not isinstance(a, ast.Starred)]
            keywords = {keyword.arg: None for keyword in node.keywords if keyword.arg}
            whole = len(positional) + len(keywords) == len(node.args) + len(node.keywords)
            signature = inspect.signature(function)
            (signature.bind if whole else signature.bind_partial)(*positional, **keywords)
            calls += 1
    assert calls >= 5


def test_every_released_call_takes_its_arguments_in_their_places():
    for line in sorted(CALLS):
        name, *arguments = line.split()
        owner, _, last = name.rpartition(".")
        if not arguments:  # it may be an attribute, which a class only declares
            declared = ":" in owner and resolve_name(f"painleve_stokes.{owner}").__annotations__
            assert last in (declared or ()) or resolve_name(f"painleve_stokes.{name}"), name
            continue
        found = inspect.signature(resolve_name(f"painleve_stokes.{name}")).parameters
        found, placed = [p for p in found if p != "self"], [a for a in arguments if a[0] != "*"]
        assert found[: len(placed)] == placed, name
        assert {argument.lstrip("*") for argument in arguments} <= set(found), name


@pytest.fixture
def names(tmp_path):
    """What the calls in the pickles refer to."""
    (tmp_path / "s.txt").write_text("# title\n1/2\n0.75\nsqrt(3)\nPi\n")
    euler = [(-1) ** j * math.factorial(j) for j in range(30)]
    return {"ps": ps, "EULER": euler, "SERIES": tmp_path / "s.txt"}


def test_released_pickles_open_and_equal_what_their_calls_give_today(names):
    kept = pickle.loads((RELEASED / "3d28fd0/values.pickle").read_bytes())
    for call, (old, text) in kept.items():
        assert str(old) == str(pickle.loads(pickle.dumps(old))) == text, call
        new = eval(call, names)
        if "singularities" in call:
            old, new = old[0].position, new[0].position
        if isinstance(old, ps.Estimate):
            assert abs(old.value - new.value) <= old.error + new.error, call
        else:
            assert repr(getattr(old, "coefficients", old)) == repr(
                getattr(new, "coefficients", new)
            )


def same(old, new):
    """Whether a program could use the new result in place of the old."""
    if isinstance(old, sympy.Basic):
        return isinstance(new, sympy.Basic) and (old == new or sympy.simplify(old - new) == 0)
    if not isinstance(new, type(old)):
        return False
    if isinstance(old, list | tuple):
        return len(old) == len(new) and all(map(same, old, new))
    if isinstance(old, ps.Estimate):
        close = abs(old.value - new.value) <= old.error + new.error
        return close and new.digits >= min(old.digits, 8)
    if isinstance(old, float | complex | mpmath.mpf | mpmath.mpc):
        return abs(old - new) <= 1e-9 * abs(old)
    return old == new


@pytest.mark.parametrize("call", OBJECTS)
def test_a_released_object_does_what_it_did_whether_unpickled_or_made_anew(call, names):
    stored, uses = OBJECTS[call]
    for x in (pickle.loads(pickle.dumps(pickle.loads(stored))), eval(call, names)):
        found = {use: eval(use, {"x": x}) for use in uses}
        assert {
            use: (uses[use], new) for use, new in found.items() if not same(uses[use], new)
        } == {}


def content(path):
    """The options of an export and its rows. A row of Mathematica's is a line."""
    lines = path.read_text("utf-8").splitlines()
    if path.suffix == ".json":
        options = json.loads("".join(lines))
        return [options, *options.pop("rows")]
    if path.suffix == ".csv":
        return list(csv.DictReader(line for line in lines if not line.startswith("#")))
    return [{"line": line} for line in lines if not line.startswith("(*")]


@pytest.mark.parametrize("line", EXPORTS)
def test_an_export_keeps_every_released_field_and_a_released_series_reads_back(line, tmp_path):
    name, *words = line.split()
    assert main(["export", *words, "--out", str(tmp_path / name)]) == 0
    old, new = RELEASED / "94b242c/exports" / name, tmp_path / name
    for was, now in zip(content(old), content(new), strict=True):
        was.pop("error", None)  # an estimate may get sharper
        assert {key: now.get(key) for key in was} == was
    if words[0] in ("sector", "free-energy"):
        assert ps.read_series(old).coefficients == ps.read_series(new).coefficients


def test_every_released_check_name_is_still_valid(release, eq):
    for name in (release / "claims.txt").read_text().split():
        with suppress(claims.NotApplicable):  # withdrawn, which a notebook is told
            claims.claim(name, eq)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("release", "name", "equation"),
    [
        ("ff2fe1e", "01_transseries", "PII"),
        ("ff2fe1e", "05_closed_form", "PI"),
        ("3d28fd0", "02_resonance_bridge", None),
        ("3d28fd0", "05_closed_form", "PI"),
        ("94b242c", "14_your_own_equation", None),
        ("94b242c", "16_matrix_model", None),
    ],
    indirect=["release"],
)
def test_a_released_notebook_runs_with_no_failed_check(notebooks, tmp_path, name, equation):
    words = ["run", str(notebooks / f"{name}.py"), "--profile", "quick", "--jobs", "1"]
    words += ["-p", "equation", equation] if equation else []
    assert main([*words, "--out", str(tmp_path / "out")]) == 0
    statuses = [check["status"] for check in manifest.load(tmp_path / "out")["checks"]]
    assert len(statuses) >= 3 and "failed" not in statuses


@pytest.fixture
def old_cache(release, empty_cache):
    return Path(shutil.copytree(release / "cache", empty_cache))


def test_a_released_cache_opens_whole(old_cache):
    def never():
        raise AssertionError("the entry was not read")

    entries = sorted(old_cache.glob("v1/*"))
    for path in entries:
        if path.suffix == ".sector":
            equation, n, m, length = path.stem.split("-")
            assert cache.stored(equation, int(n), int(m), int(length), never) != 0
        else:
            assert results.decode(store.read(path.name))
    assert sorted(old_cache.glob("v1/*")) == entries and len(entries) >= 6


@pytest.mark.slow
def test_a_released_cache_gives_the_released_coefficients(release, old_cache):
    code = "import painleve_stokes as ps, sympy\n"
    code += "for c in ps.sector('PI', 2, 1, 6).coefficients: print(sympy.sympify(c))"
    before = sorted(old_cache.glob("v1/*.sector"))
    found = subprocess.run([sys.executable, "-Werror", "-c", code], capture_output=True, text=True)
    _, *table = (release / "run/tables/mine-PI.csv").read_text().split()
    assert found.stdout.split() == table, found.stderr
    assert sorted(old_cache.glob("v1/*.sector")) == before


@pytest.mark.slow
def test_a_released_run_opens_and_takes_a_new_one(release, tmp_path):
    folder = Path(shutil.copytree(release / "run", tmp_path / "run"))
    old = json.loads((folder / "manifest.json").read_text("utf-8"))
    assert main(["compare", str(folder), str(release / "run")]) == 0
    assert "Corrected" in Check.from_record(manifest.load(folder)["checks"][0]).markdown()

    words = ["run", "audit_07", "-p", "equation", "PI", "--jobs", "1", "--out", str(folder)]
    assert main([*words, "-p", "order", "60"]) == 0
    new = manifest.load(folder)
    for key in manifest.LISTS:
        assert [entry for entry in new[key] if entry["run"] == "mine-PI"] == old[key]
    assert len(new["checks"]) > len(old["checks"])
    assert all((folder / name).is_file() for name in manifest.files(old))
    assert "guessed-integers" in (folder / "README.md").read_text("utf-8")


@pytest.mark.skipif(not (RELEASED.parents[1] / ".git").exists(), reason="this is no clone")
def test_a_checkout_with_windows_line_ends_changes_no_stored_byte():
    root = RELEASED.parents[1]
    for path in (*RELEASED.glob("*/cache/v1/*"), root / "results/manifest.json"):
        name = f":{path.relative_to(root).as_posix()}"
        checkout = ["git", "-c", "core.autocrlf=true", "cat-file", "--filters", name]
        stored = subprocess.check_output(["git", "cat-file", "blob", name], cwd=root)
        assert subprocess.check_output(checkout, cwd=root) == stored
