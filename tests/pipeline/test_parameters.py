import subprocess
import sys
from fractions import Fraction

import jupytext
import pytest

from painleve_stokes.pipeline import notebooks
from painleve_stokes.pipeline.parameters import RULES, validate
from painleve_stokes.pipeline.plan import plan
from painleve_stokes.pipeline.values import read_file

FILES = {
    "a.yaml": "# mine\ndampings: [1e-3]\nsite: [2, 1]\nPII:\n  digits: 40\n",
    "a.toml": "dampings = [1e-3]\nsite = [2, 1]\n[PII]\ndigits = 40\n",
    "a.json": '{"dampings": [1e-3], "site": [2, 1],\n"PII": {"digits": 40}}',
}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_files_in_any_format_and_encoding(tmp_path, name, encoding):
    (tmp_path / name).write_bytes(FILES[name].replace("\n", "\r\n").encode(encoding))
    layer = read_file(tmp_path / name)
    runs = {run.id: run.parameters for run in plan(notebooks.select(["1", "4"]), "quick", [layer])}
    assert validate("dampings", runs["04_borel_plane-PI"]["dampings"]) == [Fraction(1, 1000)]
    assert runs["01_transseries-PI"]["site"] == [2, 1]
    assert (runs["01_transseries-PI"]["digits"], runs["01_transseries-PII"]["digits"]) == (25, 40)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.yaml", "digits: 1\ndigits: 2", "given twice"),
        ("a.yaml", "- 1", "must map names"),
        ("a.yaml", "a: &x [1]\nb: *x", "aliases"),
        ("a.json", '{"digits": }', "line 1"),
        ("a.ini", "", "must end in"),
        ("a.json", " " * 1_000_001, "limit of 1 MB"),
    ],
    ids=range(6),
)
def test_bad_files(tmp_path, name, text, message):
    (tmp_path / name).write_text(text)
    with pytest.raises(ValueError, match=message):
        read_file(tmp_path / name)


def test_a_yaml_tag_runs_nothing(tmp_path):
    (tmp_path / "a.yaml").write_text(f"x: !!python/object/apply:os.mkdir ['{tmp_path}/made']")
    assert read_file(tmp_path / "a.yaml") == {"x": [f"{tmp_path}/made"]}
    assert not (tmp_path / "made").exists()


@pytest.mark.parametrize("notebook", notebooks.select([]), ids=lambda notebook: notebook.name)
def test_every_parameter_has_a_rule_and_a_meaning_and_is_checked(notebook):
    cells = [cell for cell in notebook.read().cells if cell.cell_type == "code"]
    assert cells[0].metadata.tags == ["parameters"]
    for name, parameter in notebook.parameters.items():
        assert name in RULES
        assert parameter.meaning
        assert f"{name}={name}" in cells[1].source


@pytest.mark.slow
def test_plain_papermill(tmp_path):
    jupytext.write(notebooks.select(["1"])[0].read(), tmp_path / "in.ipynb")

    def papermill(*words):
        command = [sys.executable, "-m", "papermill", "in.ipynb", "out.ipynb", *words]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    assert papermill("-p", "site", "[2,0]", "-p", "equation", "PII").returncode == 0
    assert "The first terms of sector (2,0)" in (tmp_path / "out.ipynb").read_text()
    misspelt = papermill("-p", "term", "3")
    assert misspelt.returncode
    assert "Did you mean 'terms'?" in misspelt.stderr


@pytest.mark.parametrize(
    "text", ["a.yaml PI:\n  digits: 30", "a.toml PI.digits = 30", 'a.json {"PI": {"digits": 30}}']
)
def test_a_no_break_space_is_a_space(tmp_path, text):
    name, content = text.split(" ", 1)
    (tmp_path / name).write_text(content.replace(" ", "\u00a0"), "utf-8")
    assert read_file(tmp_path / name) == {"PI": {"digits": 30}}
