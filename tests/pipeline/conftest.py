import pytest

from painleve_stokes.pipeline.cli import main

FOREIGN_KERNEL = "{name: foreign, display_name: x, language: python}"


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs the command line in a scratch folder; gives its exit status and all that it printed."""
    monkeypatch.chdir(tmp_path)

    def run(*words):
        status = main([str(word) for word in words])
        printed = capsys.readouterr()
        return status, printed.out + printed.err

    return run


@pytest.fixture
def script(tmp_path):
    """Writes a notebook from its parameters and its further cells."""

    def write(name, parameters, *cells):
        head = f"# ---\n# jupyter:\n#   kernelspec: {FOREIGN_KERNEL}\n# ---\n"
        start = "from painleve_stokes.report import Report\nreport = Report()"
        body = "".join(f"\n# %%\n{cell}\n" for cell in (start, *cells))
        path = tmp_path / f"{name}.py"
        path.write_text(f'{head}\n# %% tags=["parameters"]\n{parameters}\n{body}')
        return path

    return write
