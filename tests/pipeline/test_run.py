import json
import re
import sys
import tempfile
from pathlib import Path

import pytest

from painleve_stokes.pipeline import execute
from painleve_stokes.pipeline.notebooks import shipped

pytestmark = pytest.mark.slow

TABLE = 'report.table("{}", ["value"], [[repr({})]], "A value.")'


def contents(folder):
    return {
        str(p.relative_to(folder)): p.read_bytes() for p in Path(folder).rglob("*") if p.is_file()
    }


def test_two_runs_are_identical_and_hold_nothing_of_the_machine(command, tmp_path):
    for folder in ("one", "two"):
        assert (
            command(
                "run", shipped() / "01_transseries.py", "-p", "equation", "PII", "--out", folder
            )[0]
            == 0
        )
    assert contents("one") == contents("two")
    status, printed = command("compare", "one", "two")
    assert (status, printed.splitlines()[0]) == (0, "The two runs agree.")
    notebook = Path("one/notebooks/01_transseries-PII.ipynb").read_text()
    assert not re.search(rf"{tmp_path}|{sys.prefix}|\d\d:\d\d:\d\d|record\+json", notebook)

    manifest = json.loads(Path("one/manifest.json").read_text())
    figure = manifest["artifacts"][0]
    assert (figure["id"], figure["notebook"]) == ("figure-03", "01_transseries")
    assert figure["files"] == ["figures/figure-03.png", "figures/figure-03.pdf"]
    assert {check["status"] for check in manifest["checks"]} == {"reproduced"}

    table = Path("two/tables/sector-PII.csv")
    table.write_text(table.read_text().replace("2.75", "2.76"))
    Path("two/figures/figure-04.pdf").unlink()
    status, printed = command("compare", "one", "two")
    assert status == 1
    assert "sector-PII.csv: differs from line 2" in printed
    assert "figure-04.pdf: missing in two" in printed


def test_values_arrive_exactly_in_the_running_interpreter(command, script):
    path = script(
        "mine",
        "a = 1\nb = 1\nc = []\nd = True\ne = ''",
        "import sys\nfrom fractions import Fraction as F\n"
        "assert (a, b, c, d) == (F(11, 1000), -F(1, 10**400), [1, F(1, 2)], False)\n"
        f"assert sys.executable == {sys.executable!r}",
        TABLE.format("text", "e"),
    )
    values = {"a": "0.011", "b": "-1e-400", "c": "[1,0.5]", "d": "false", "e": "exit(')\n"}
    status, printed = command("run", path, *(w for item in values.items() for w in ("-p", *item)))
    assert status == 0, printed
    assert "exit(')" in Path("build/custom/tables/text.csv").read_text()
    assert not Path("results").exists()


def test_a_failure_names_its_cell_and_leaves_earlier_results_whole(command, script):
    good = script("good", "x = 1", TABLE.format("first", "x"))
    bad = script("bad", "x = 1", "y = 1 / (x - 2)")
    assert command("run", good, bad, "--out", "out")[0] == 0
    before = contents("out")
    status, printed = command("run", good, bad, "-p", "x", "2", "--out", "out")
    assert status == 1
    assert "bad failed in cell [4]" in printed
    assert "y = 1 / (x - 2)" in printed
    assert "ZeroDivisionError" in printed
    assert contents("out") == before


def test_a_deep_error_shows_its_line_and_keeps_the_notebook_so_far(command, script):
    long_cell = "a = 1\n" * 20 + "inner(0)"
    path = script("deep", "x = 1", "def inner(y):\n    return 1 / y\nprint('so far')", long_cell)
    Path("build/failed").mkdir(parents=True)
    Path("build/failed/deep.ipynb").write_text("the reader's")
    status, printed = command("run", path)
    assert status == 1
    assert re.search(r"-> 21 inner\(0\).*-> 2 +return 1 / y.*ZeroDivisionError", printed, re.S)
    assert "The notebook so far is build/failed/deep-2.ipynb" in printed
    cells = json.loads(Path("build/failed/deep-2.ipynb").read_text())["cells"]
    assert ["so far\n"] in [output.get("text") for c in cells for output in c.get("outputs", ())]
    assert Path("build/failed/deep.ipynb").read_text() == "the reader's"


@pytest.mark.parametrize(
    ("call", "refused"),
    [("ps.transseries_of('=1+1')", True), ("(lambda: ps.sector('PIII', 0, 0))()", False)],
)
def test_a_refusal_of_a_cells_input_gives_the_cause_alone(command, script, call, refused):
    imports = "import painleve_stokes as ps, painleve_stokes.notebook"
    status, printed = command("run", script("typo", "x = 1", imports, call), "--out", "out")
    if refused:
        assert status == 2 and printed.startswith("painleve-stokes: typo, cell [4]: ")
        assert len(printed.splitlines()) == 1
    else:  # within the reader's own function, the line is needed
        assert status == 1 and "Traceback" in printed


@pytest.mark.parametrize("call", ["import sys\nsys.exit()", "raise SystemExit(0)", "exit()"])
def test_leaving_early_is_a_failure(command, script, call):
    nap = "import time\ntime.sleep(1)"
    status, printed = command("run", script("mine", "x = 1", call, nap, TABLE.format("t", "x")))
    assert status == 1
    assert "mine failed in cell" in printed and "exit()" in printed
    assert not Path("build/custom").exists()


def test_text_that_differs_between_two_runs_is_caught(command, script):
    path = script("mine", "x = 1", "object()", "import os\nprint(os.getpid())")
    for folder in ("one", "two"):
        assert command("run", path, "--out", folder)[0] == 0
    assert command("compare", "one", "two")[0] == 0
    status, printed = command("compare", "--text", "one", "two")
    assert (status, printed.splitlines()[0]) == (1, "notebooks/mine.ipynb: differs from cell 4 on")


def test_a_matplotlibrc_does_not_reach_the_figures(command, script):
    drawing = "from painleve_stokes.notebook import figures\nf, axes = figures.style.panels()\n"
    path = script("mine", "x = 1", drawing + "axes.plot([1, 2])\nreport.figure('f', f, 'A line.')")
    assert command("run", path, "--out", "one")[0] == 0
    settings = "text.usetex: True\nxtick.labelsize: 30\nsavefig.pad_inches: 2\naxes.grid: True\n"
    Path("matplotlibrc").write_text(settings)
    assert command("run", path, "--out", "two")[0] == 0
    assert contents("one") == contents("two")


def test_a_solution_is_one_folded_output_whose_checks_count(command, script):
    solution = "# %%solution\n# Since $x = 1$,\n# add.\ny = x + 1\nprint('y', y)\n"
    solution += "report.confirm('inside', 'it', y, 2)\ny + 40"
    path = script("mine", "x = 1", "import painleve_stokes.notebook", solution, "assert y == 2")
    status, printed = command("run", path)
    assert status == 0 and "1 reproduced" in printed, printed
    cell = json.loads(Path("build/custom/notebooks/mine.ipynb").read_text())["cells"][-2]
    shown = "".join("".join(output["data"]["text/markdown"]) for output in cell["outputs"])
    parts = r"<details>\n<summary>Solution</summary>\n\nSince \$x = 1\$,\nadd\.\n\n```python\ny = x"
    assert re.fullmatch(parts + r".*y 2.*Reproduced.*42\n```\n\n</details>", shown, re.S)


def test_a_dead_kernel_is_reported_and_stops_the_others(command, script):
    dies = script("dies", "x = 1", "import os\nos._exit(1)")
    waits = script("waits", "x = 1", "import time\ntime.sleep(3600)")
    status, printed = command("run", dies, waits, "--jobs", 2)
    assert status == 1
    assert "dies failed in cell [3]: its kernel died" in printed


def test_a_failed_check_is_published_and_fails_the_run(command, script):
    status, printed = command("run", script("mine", "x = 1", 'report.confirm("sum", "it", x, 2)'))
    assert status == 1
    assert "FAILED in mine: sum" in printed
    assert "| sum | failed |" in Path("build/custom/README.md").read_text()


def test_a_partial_run_keeps_other_runs_and_foreign_files(command, script):
    one = script("one", "x = 1", TABLE.format("first", "x"))
    two = script("two", "x = 1", TABLE.format("second", "x"))
    command("run", one, two, "--out", "out")
    Path("out/tables/mine.txt").write_text("notes")
    assert (
        command("run", script("two", "x = 1", TABLE.format("third", "x")), "--out", "out")[0] == 0
    )
    stems = {path.stem for path in Path("out/tables").iterdir()}
    assert stems == {"first", "third", "mine", "checks"}
    assert "first.csv" in Path("out/README.md").read_text()


def test_a_readers_notebook_as_it_comes(command, script, tmp_path, monkeypatch):
    """A module beside it, plain pyplot, a widget, a folded cell, and a very long TMPDIR."""
    (tmp_path / ("t" * 120)).mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / ("t" * 120)))
    monkeypatch.setattr(tempfile, "tempdir", None)
    (tmp_path / "helpers.py").write_text("def double(x):\n    return 2 * x\n")
    path = script(
        "my run (1)",
        "alpha = 0.5\norder = 5",
        "import helpers, numpy as np\nprint(helpers.double(np.exp(alpha)), flush=True)\nprint(1)",
        "import matplotlib.pyplot as plt\nplt.plot([1, 2]);",
        "import ipywidgets\nipywidgets.IntSlider()",
    )
    with path.open("a") as file:
        file.write('\n# %% tags=["hide-input"] jupyter={"source_hidden": true}\norder\n')
    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    status, printed = command("run", tmp_path, "-p", "alpha", "0.25", "--times")
    assert status == 0, printed
    assert "helpers.py is not run" in printed
    assert re.search(r"\d +[\d.]+  my run \(1\)", printed)
    text = Path("build/custom/notebooks/my run (1).ipynb").read_text()
    *_, printing, plot, widget, folded = json.loads(text)["cells"]
    assert [output["text"] for output in printing["outputs"]] == [["2.568050833375483\n", "1\n"]]
    assert "image/png" in plot["outputs"][0]["data"]
    assert (widget["outputs"], "widget-state" in text) == ([], False)
    assert folded["metadata"] == {"jupyter": {"source_hidden": True}, "tags": ["hide-input"]}


def test_a_log_shows_the_notebook_and_its_step(command, script, monkeypatch):
    monkeypatch.setattr(execute, "_HEARTBEAT", 0)
    nap = "import time\nfrom painleve_stokes.tasks import pool\npool.run(time.sleep, [({},)])"
    path = script("slow", "x = 1", "\n# %% [markdown]\n# ## A nap\n\n# %%\n" + nap.format(2))
    status, printed = command("run", path)
    assert status == 0, printed
    assert "slow: cell 3 of 3 (A nap, tasks of time, 0 of 1)" in printed


def test_an_audit_waits_and_a_lone_run_gets_every_core(command, script, tmp_path):
    cores = "from painleve_stokes.tasks.sharing import link\nassert link().cores() == 2"
    script("04_mine", "x = 1", cores, "import time\ntime.sleep(1)\nopen('done', 'w').close()")
    (tmp_path / "audit").mkdir()
    script("audit/audit_04_mine", "x = 1", "open('done').close()")
    status, printed = command("run", ".", "--jobs", 2)
    assert status == 0, printed


def test_a_file_that_a_notebook_leaves_open_is_written(command, script, tmp_path):
    kept = tmp_path / "kept.txt"
    cell = f"log = open({str(kept)!r}, 'w')\nlog.write('1/2');"
    status, printed = command("run", script("open", "digits = 5", cell), "--out", "out")
    assert status == 0, printed
    assert kept.read_text() == "1/2"
