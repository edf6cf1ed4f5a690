"""The folder that Sphinx reads. It has the layout of a checkout, so relative links hold in both."""

import json
import posixpath
import re
import shutil
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from ..report import findings, manual
from . import pages, reference, running
from .chapters import PARTS, Chapter

# Copied as they are, beside the pages.
DOWNLOADS = "_downloads_"

# The pages of docs/ that a reader of the chapters needs, and then the manual in its order.
_COMPANIONS = ("notation", "bibliography")
_MANUAL = ("installing", "library", "own-equation", "api", "command-line", "results", "formats")
_LINK = re.compile(r"(?<![!\\])\[([^\]\n]+)(?<!\\)\]\((?:<([^>\n]+)>|([^)\s#]+))(#[^)\s]*)?\)")
_PICTURE = "figures/figure-01.png"


@dataclass(frozen=True)
class Edition:
    """What a site is made from."""

    results: Path
    manifest: Mapping[str, Any]
    complete: bool  # the results have every chapter, so no link to one may fail
    seconds: Mapping[str, int]  # of each notebook on one core, where that is known
    repository: str | None

    @property
    def chapters(self) -> list[Chapter]:
        """In the order of reading."""
        return [Chapter.of(run) for run in self.manifest["runs"]]


def chapter_pages(chapters: Sequence[Chapter]) -> dict[str, dict[str, str]]:
    """Where "Chapter N" leads from each page: to the same equation, if it was run for that."""

    def targets(equation: object) -> dict[str, str]:
        best_last = sorted(chapters, key=lambda c: (c.equation == equation, c.is_first))
        return {str(c.number): c.page for c in best_last if c.number is not None}

    return {"": targets(None)} | {c.page: targets(c.equation) for c in chapters}


def _relinked(name: str, text: str, known: set[str], files: set[str], complete: bool) -> str:
    """Links to data files in plain HTML, which Sphinx leaves alone."""

    def rewrite(link: re.Match[str]) -> str:
        label, address = link[1], link[2] or link[3]
        target = posixpath.normpath(posixpath.join(posixpath.dirname(name), unquote(address)))
        if target in files:
            return f'<a href="{escape(address)}">{label}</a>'
        if target == "README.md":
            return f"[{label}](/index.md)"
        # The manual may point to a chapter that was not run.
        absent = target.startswith("results/") and target not in known and not complete
        return label if absent else link[0]

    return _LINK.sub(rewrite, text)


def _contents(caption: str, names: Iterable[str]) -> str:
    entries = "\n".join(names)
    return f"```{{toctree}}\n:caption: {caption}\n:hidden:\n\n{entries}\n```\n" if entries else ""


def _sidebar(chapters: Sequence[Chapter], docs: Iterable[str]) -> list[str]:
    lessons = [chapter for chapter in chapters if not chapter.is_audit]
    audits = sorted((c for c in chapters if c.is_audit), key=lambda c: not c.is_first)
    names = {Path(page).stem: page for page in sorted(docs)}
    companions = [names.pop(name) for name in _COMPANIONS if name in names]
    found = ["results/README.md", names.pop("discrepancies")]
    listed = [names.pop(name) for name in _MANUAL if name in names]
    return [
        *(
            _contents(part, (c.page for c in lessons if c.is_first and c.part == part))
            for part in dict.fromkeys([*PARTS, *(chapter.part for chapter in lessons)])
        ),
        _contents("To look up", [*companions, *found]),
        _contents("Manual", [*listed, *names.values()]),
        _contents("The chapters for Painlevé II", (c.page for c in lessons if not c.is_first)),
        _contents("Audit", (chapter.page for chapter in audits)),
    ]


def _findings(manifest: Mapping[str, Any]) -> str:
    lines = [
        f"- {claim} ([how](<results/notebooks/{runs[0]}.ipynb>))."
        for claim, runs in findings.sentences(manifest["checks"])
    ]
    if any(check["status"] == "corrected" for check in manifest["checks"]):
        lines.append(
            "- Some printed numbers and formulas are wrong ([list](docs/discrepancies.md)). The "
            "authors have not confirmed these."
        )
    return "\n".join(["## What we find\n", *lines]) if lines else ""


def _front(edition: Edition, docs: Iterable[str], has_picture: bool) -> str:
    picture = f"![The poles of three solutions of Painlevé I](results/{_PICTURE})"
    text = Path(__file__).with_name("front.md").read_text("utf-8")
    text = text.replace("<!-- picture -->", picture * has_picture)
    text = text.replace("<!-- findings -->", _findings(edition.manifest))
    text = text.replace("<!-- install -->", running.installing(edition.repository))
    return "\n".join([text, *_sidebar(edition.chapters, docs)])


def write(folder: Path, edition: Edition) -> None:
    """Fill `folder`."""
    results, chapters = edition.results, edition.chapters
    entries = (*edition.manifest["artifacts"], *edition.manifest["extras"])
    data = {name for entry in entries for name in entry["files"]}
    data |= {"manifest.json", "tables/checks.csv"}
    needed = [*sorted(data), "README.md", *(chapter.file for chapter in chapters)]
    if missing := [name for name in needed if not (results / name).is_file()]:
        raise ValueError(f"{results} lacks {missing[0]}. Run the notebooks into it again.")

    (images := folder / "_figures").mkdir(parents=True)
    written = {"docs/api.rst": reference.page()}
    for chapter in chapters:
        notebook = pages.download(chapter, results)
        panel = running.panel(chapter, edition.seconds.get(chapter.notebook), edition.repository)
        page = pages.page(chapter, chapters, notebook, panel, images)
        written[f"results/{chapter.file}"] = json.dumps(manual.linked(page, "../../docs"))
        offered = json.dumps(manual.linked(notebook, manual.ATTACHED), indent=1)
        written[f"{DOWNLOADS}/results/{chapter.file}"] = offered
        written[f"{DOWNLOADS}/results/{chapter.file}.js"] = f"save({json.dumps(offered)});"
    docs = {f"docs/{path.name}": path.read_text("utf-8") for path in manual.folder().glob("*.md")}
    texts = docs | {"results/README.md": (results / "README.md").read_text("utf-8-sig")}
    known, files = {*texts, *written}, {f"results/{name}" for name in data}
    for name, text in texts.items():
        written[name] = _relinked(name, text, known, files, edition.complete)
    written["index.md"] = _front(edition, [*docs, "docs/api.rst"], _PICTURE in data)
    for name, text in written.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    for name in data:
        for root in (folder / DOWNLOADS, *([folder] if name.endswith(".png") else [])):
            (root / "results" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(results / name, root / "results" / name)
