"""The site of results/, built by the command, and every page of it opened from disk."""

import json
import shutil
from pathlib import Path

import nbformat
import pytest
from docutils.core import publish_doctree

from painleve_stokes.book import links, mentions, site
from painleve_stokes.pipeline.cli import main

RESULTS = Path(__file__).parents[2] / "results"
REPOSITORY = "https://github.com/example/painleve-stokes"
WIDTHS = {"desktop": 1400, "phone": 375}
# What is asked for, a part of the first address, and a part of what the list says of it.
SEARCHES = {
    "Table 10": ("04_borel_plane-PI.html#passage", "boundary numbers"),
    "figure 14": (".html#passage", "› Figure 14"),
    "Chapter 14": ("14_your_own_equation.html", "Your own equation"),
    "discrepancies": ("docs/discrepancies.html", "paper"),
    "A.3": ("README.html#appendix-a-3", "Appendix A.3"),
    "tritronquee": ("api.html#painleve_stokes.tritronquee", "tritronquée"),
}

# Gives a line for each error in the mathematics, and for each thing that cannot be scrolled to.
INSPECT = r"""() => {
  const faults = [], article = document.querySelector("article") ?? document.body;
  const note = (kind, node) => faults.push(`${kind}: ${node.textContent.trim().slice(0, 80)}`);
  article.querySelectorAll("mjx-merror, mjx-mtext[style*='red']").forEach((e) => note("TeX", e));
  article.querySelectorAll(".math:not(:has(mjx-container))").forEach((e) => note("raw", e));
  const words = document.createTreeWalker(article, NodeFilter.SHOW_TEXT);
  while (words.nextNode()) {
    const text = words.currentNode;
    if (/\$|\\[a-zA-Z]{2}/.test(text.data) && !text.parentElement.closest("pre, code, .math"))
      note("raw", text);
  }
  for (const image of document.images) if (!image.naturalWidth) faults.push(`image: ${image.src}`);
  for (const image of article.querySelectorAll("img"))
    if (!image.alt.includes(" ")) faults.push(`alt text: ${image.alt}`);
  if (innerWidth > 1000)
    for (const code of article.querySelectorAll(".cell_input pre"))
      if (code.scrollWidth > code.clientWidth + 1) note("wide code", code);
  const edge = document.documentElement.clientWidth + 1;
  for (const node of article.querySelectorAll("mjx-math, table, img, pre, code, p, h1, h2, h3")) {
    let right = node.getBoundingClientRect().right, box = node.parentElement;
    for (; box !== document.body; box = box.parentElement) {
      const overflow = getComputedStyle(box).overflowX, own = box.getBoundingClientRect().right;
      if (overflow === "auto" || overflow === "scroll") right = Math.min(right, own);
      else if (overflow !== "visible" && right > own + 1) break;
    }
    if (box !== document.body || right > edge) note("cut off", node);
  }
  for (const box of article.querySelectorAll("div, span.math, details, table"))
    if (box.scrollWidth > box.clientWidth + 30 && getComputedStyle(box).overflowX === "auto")
      if (!getComputedStyle(box, "::before").content.includes("Scroll")) note("no hint", box);
  return faults;
}"""
SETTLE = """async () => {
  await window.MathJax?.startup?.promise;
  document.querySelectorAll("article details").forEach((fold) => (fold.open = true));
  await document.fonts.ready;
  for (const _ of [1, 2, 3, 4]) {
    document.getAnimations().forEach((sliding) => sliding.finish());
    await new Promise(requestAnimationFrame);
  }
}"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    out = tmp_path_factory.mktemp("book")
    assert main(["book", str(RESULTS), "--out", str(out), "--repository", REPOSITORY]) == 0
    return out


@pytest.fixture
def browser(built, page):
    """A page of Chromium, the address of the site, and the failed or outside requests so far."""
    root, faults = f"{built.as_uri()}/", []
    page.context.set_offline(True)
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on("pageerror", lambda error: faults.append(f"script: {error}"))
    return page, root, faults


def inspected(page, address):
    page.goto(address)
    # The present width comes first, which saves laying the page out a third time.
    for name, width in sorted(WIDTHS.items(), key=lambda w: w[1] != page.viewport_size["width"]):
        page.set_viewport_size({"width": width, "height": 900})
        page.evaluate(SETTLE)
        yield from (f"{address}, {name}, {fault}" for fault in page.evaluate(INSPECT))


def found(page, root, words):
    page.goto(f"{root}search.html?q={words}")
    page.wait_for_selector(".search-summary")
    addresses = page.eval_on_selector_all("ul.search a", "links => links.map(a => a.href)")
    return [address.removeprefix(root) for address in addresses]


def assert_search_gives_the_right_place_first(page, root):
    for words, (place, excerpt) in SEARCHES.items():
        first, *_ = addresses = found(page, root, words)
        assert place in first and excerpt in page.inner_text("ul.search li"), words
        chapters = [address.partition("-")[0] for address in addresses]
        assert len(set(chapters)) == len(chapters), words
    assert found(page, root, "Ecalle") == found(page, root, "Écalle") != []
    assert found(page, root, "7.13") and not found(page, root, "Table 99")


def assert_offers_its_notebook_and_links(page, root):
    page.goto(root + "results/notebooks/06_connection-PI.html")
    with page.expect_download() as download:
        page.click("text=Download the notebook")
    assert download.value.suggested_filename == "06_connection-PI.ipynb"
    first, *others = (cell.source for cell in nbformat.read(download.value.path(), 4).cells)
    assert first.startswith("# 6. Connection") and "](#docs/notation.md)" in first
    assert any(source.startswith("## docs/notation.md\n") for source in others)
    targets = page.eval_on_selector_all("article a", "links => links.map(a => a.href)")
    for wanted in (
        f"{REPOSITORY}/blob/HEAD/notebooks/06_connection.py",
        "mybinder.org/v2/gh/example/painleve-stokes/",
        "06_connection-PII.html",
        "05_closed_form-PI.html",
        "notation.html",
    ):
        assert any(wanted in target for target in targets), wanted
    page.goto(root + "results/notebooks/11_isomonodromy-PI.html")
    assert page.locator("article a[href*='bibliography.html#']").count()
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.locator(".cell_input button:visible").first.click()
    assert page.evaluate("navigator.clipboard.readText()").startswith("equation = ")


# One test, so that parallel workers do not each build the site.
@pytest.mark.slow
def test_every_page_is_whole_and_search_works_and_faults_would_be_seen(built, browser):
    page, root, requests = browser
    names = [path.relative_to(built).as_posix() for path in sorted(built.rglob("*.html"))]
    names = [name for name in names if not name.startswith("_static")]
    runs = json.loads((RESULTS / "manifest.json").read_text("utf-8"))["runs"]
    assert {f"results/notebooks/{run['id']}.html" for run in runs} < set(names)
    assert [fault for name in names for fault in inspected(page, root + name)] == []

    assert_search_gives_the_right_place_first(page, root)
    assert_offers_its_notebook_and_links(page, root)
    assert requests == []

    chapter = built / "results/notebooks/00_overview-PI.html"
    spoilt = r'<p><span class="math">\(\nonsense\)</span> $x$</p><p style="width: 3000px">wide</p>'
    text = chapter.read_text("utf-8").replace("</article>", f"{spoilt}</article>")
    chapter.write_text(text, "utf-8")
    seen = " ".join(inspected(page, f"{root}{chapter.relative_to(built)}?spoilt"))
    assert all(kind in seen for kind in ("TeX: ", "raw: $x$", "cut off: wide"))


@pytest.mark.parametrize("form", ["A and B (2011, 2014)", "A and B 2011 and 2014"])
def test_each_year_of_a_citation_links_to_its_own_work(form):
    linker = mentions._Linker()
    works = publish_doctree("".join(f"- \\F. A and J. B, *Title* ({y}).\n" for y in (2011, 2014)))
    linker._works = [work[1:] for work in mentions._works(works)]
    found = [(form[start:end], anchor) for start, end, _, anchor in linker._links(form, {})]
    assert found == [(form[: form.index("2011") + 4], "#work-1"), ("2014", "#work-2")]


def test_broken_links_and_outside_scripts_are_found(tmp_path):
    (tmp_path / "b c.html").write_text('<p id="here">')
    good = ["b%20c.html#here", "#", "https://example.org/"]
    anchors = "".join(f'<a href="{to}">' for to in [*good, "b%20c.html#gone", "d.csv"])
    (tmp_path / "a.html").write_text(anchors + '<script src="//example.org/x.js"></script>')
    assert list(links.faults(tmp_path)) == [
        "a.html has a broken link to b%20c.html#gone",
        "a.html has a broken link to d.csv",
        "a.html loads //example.org/x.js from outside",
    ]


def test_a_build_replaces_only_its_own_unedited_files(tmp_path):
    new, out = tmp_path / "new", tmp_path / "out"
    new.mkdir()
    for name in ("index.html", "stale.html", "edited.html"):
        (new / name).write_text("first")
    site._install(new, out)
    for name in ("edited.html", "own.txt"):
        (out / name).write_text("the reader's")
    (new / "index.html").write_text("second")
    (new / "stale.html").unlink()
    with pytest.raises(ValueError, match=r"edited\.html is not from an earlier build"):
        site._install(new, out)
    assert (out / "index.html").read_text() == "first"
    (new / "edited.html").unlink()
    site._install(new, out)
    found = {path.name: path.read_text() for path in out.iterdir() if path.name != site.INDEX}
    assert found == {
        "index.html": "second",
        "edited.html": "the reader's",
        "own.txt": "the reader's",
    }


def test_a_missing_file_is_named(tmp_path, capsys):
    shutil.copy(RESULTS / "manifest.json", tmp_path)
    assert main(["book", str(tmp_path), "--out", str(tmp_path / "site")]) == 2
    assert "lacks figures/" in capsys.readouterr().err
