"""Chapter 9, given a reader's file."""

import json

import pytest

from painleve_stokes.pipeline.cli import main


@pytest.mark.slow
def test_two_short_decimals_are_echoed_as_given_and_leave_no_empty_table(tmp_path, capsys):
    (tmp_path / "c.txt").write_text("-0.4\n0.5\n")
    out = tmp_path / "out"
    assert main(["run", "09", "-p", "file", str(tmp_path / "c.txt"), "--out", str(out)]) == 0
    assert "".join(capsys.readouterr()).count("Read 2 coefficients: -0.4, 0.5\n") == 1
    assert not (out / "tables/own-series.csv").exists()
    cells = json.loads(next(out.rglob("*.ipynb")).read_text("utf-8"))["cells"]
    shown = json.dumps([cell.get("outputs") for cell in cells])
    assert "The nearest singularities of your series:" in shown
    assert shown.count("The oscillator:") == 2
