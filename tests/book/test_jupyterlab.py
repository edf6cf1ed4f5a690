"""A reader's first steps, in a real JupyterLab: init, a double click, Run All, save, and run."""

import json
import os
import secrets
import subprocess
import sys
import time
from contextlib import suppress

import jupytext
import nbformat
import pytest

from painleve_stokes.pipeline import manifest
from painleve_stokes.pipeline.cli import main

CHAPTER = "01_transseries"


def wait_for(condition):
    for _ in range(1800):
        with suppress(ValueError, FileNotFoundError):  # a file may be half written
            if found := condition():
                return found
        time.sleep(0.1)
    raise TimeoutError


@pytest.fixture
def lab(tmp_path):
    """The folder that `init` wrote, and the address of a server in it with default settings."""
    folder, home, token = tmp_path / "chapters", tmp_path / "jupyter", secrets.token_hex()
    assert main(["init", str(folder)]) == 0
    places = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR")
    environment = os.environ | dict.fromkeys(places, str(home)) | {"JUPYTER_TOKEN": token}
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    # JupyterLab would ask the web for news and for updates.
    command += ["--port=0", "--LabApp.news_url=", "--LabApp.extension_manager=readonly"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    with subprocess.Popen(command, cwd=folder, env=environment) as server:
        try:
            record = wait_for(lambda: "".join(p.read_text() for p in home.glob("jpserver-*.json")))
            yield folder, f"{json.loads(record)['url']}lab?token={token}"
        finally:
            server.terminate()


@pytest.mark.slow
def test_a_chapter_opens_runs_and_is_saved_with_its_outputs(lab, page, tmp_path):
    folder, address = lab
    script = (folder / f"{CHAPTER}.py").read_text("utf-8")
    (folder / f"{CHAPTER}.ipynb").touch()  # as a copy or a synchronised folder may
    page.set_viewport_size({"width": 1400, "height": 1000})
    page.goto(address)
    page.dblclick(f".jp-DirListing-item:has-text('{CHAPTER}.ipynb')")
    page.wait_for_selector("text=/Python 3.*Idle/")

    page.click(".jp-CodeCell .cm-line:has-text('equation =')")
    page.keyboard.press("Control+End")
    page.keyboard.insert_text("\ndigits = 17")
    page.click(".lm-MenuBar-itemLabel:text-is('Run')")
    page.click(".lm-Menu-itemLabel:text-is('Run All Cells')")

    def saved():
        page.keyboard.press("Control+s")
        time.sleep(1)
        cells = nbformat.read(folder / f"{CHAPTER}.ipynb", 4).cells
        code = [cell for cell in cells if cell.cell_type == "code"]
        return all(cell.execution_count for cell in code) and code

    outputs = [output for cell in wait_for(saved) for output in cell.outputs]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert "error" not in {output.output_type for output in outputs}
    text = wait_for(lambda: (folder / f"{CHAPTER}.py").read_text("utf-8"))
    assert text.replace("\ndigits = 17", "") == script

    # Run All ends at the last exercise.
    solution = page.locator(".jp-OutputArea details:has(> summary:text-is('Solution'))").last
    solution.wait_for()
    assert not solution.locator("pre").first.is_visible()
    assert page.locator(".cm-line:has-text('%%solution'):visible").count() == 0
    solution.locator("summary").first.click()
    assert solution.locator("pre").first.is_visible()

    for path in folder.rglob("*.*"):  # the other chapters would only take time
        if path.suffix in (".py", ".ipynb") and path.stem != CHAPTER:
            path.unlink()
    nbformat.write(nbformat.v4.new_notebook(), folder / "Untitled.ipynb")
    out = tmp_path / "out"
    assert main(["run", str(folder), "-p", "equation", "PI", "--jobs", "1", "--out", str(out)]) == 0
    assert [run["parameters"]["digits"] for run in manifest.load(out)["runs"]] == [17]
    executed = (out / f"notebooks/{CHAPTER}-PI.ipynb").read_text("utf-8")
    assert "](#docs/notation.md)" in executed and "## docs/notation.md" in executed


def test_every_copy_opens_when_it_is_later_than_its_script_and_saves_without_a_change(tmp_path):
    assert main(["init", str(tmp_path)]) == 0
    manager = jupytext.TextFileContentsManager(root_dir=str(tmp_path))
    for path in sorted(tmp_path.rglob("*.ipynb")):
        script, name = path.with_suffix(".py").read_bytes(), path.relative_to(tmp_path).as_posix()
        path.touch()
        manager.save(manager.get(name), name)
        assert path.with_suffix(".py").read_bytes() == script, name
