"""A Sphinx extension that lists the site's passages for our own search, static/searchtools.js.

Sphinx's search drops numbers, so it cannot find "Table 10". It gives most pages the same score,
and it fetches its excerpts, which a browser forbids on a site that is opened from disk.
"""

import json
import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

_LABEL = re.compile(r"(Figure|Table|Exercise) [\d.]*\d")
_BLOCKS = (nodes.title, addnodes.desc_signature, nodes.row, nodes.paragraph, nodes.literal_block)


def _text(node: nodes.Node) -> str:
    if isinstance(node, nodes.math):
        return rf"\({node.astext()}\)"
    if isinstance(node, nodes.Text):
        return str(node.astext())
    children = (child for child in node.children if not isinstance(child, nodes.raw))
    return (" · " if isinstance(node, nodes.row) else "").join(map(_text, children))


def _passages(tree: nodes.document) -> list[dict[str, Any]]:
    """One for each heading, documented call, figure, table and exercise, with the text after it."""
    found: list[dict[str, Any]] = []
    for node in tree.findall(lambda node: isinstance(node, _BLOCKS)):
        text = " ".join(_text(node).split())
        if isinstance(node, nodes.title) and isinstance(node.parent, nodes.section):
            found.append({"name": text, "anchor": node.parent["ids"][0], "lines": []})
        elif isinstance(node, addnodes.desc_signature) and node["ids"]:
            found.append({"name": node["fullname"], "anchor": node["ids"][0], "lines": []})
        elif found and text and not isinstance(node.parent, nodes.entry):
            if isinstance(node.next_node(nodes.Element), nodes.strong) and (
                label := _LABEL.match(text)
            ):
                node["ids"].append(anchor := f"passage-{len(found)}")
                found.append({"name": label[0], "anchor": anchor, "lines": []})
            is_code = isinstance(node, nodes.literal_block)
            found[-1]["lines"] += node.astext().splitlines() if is_code else [text]
    return found


def setup(app: Sphinx) -> None:
    pages: dict[str, list[dict[str, Any]]] = {}

    def read(app: Sphinx, tree: nodes.document, page: str) -> None:
        if not app.env.metadata[page].get("no-search"):
            pages[page] = _passages(tree)

    def write(app: Sphinx, _error: Exception | None) -> None:
        Path(app.outdir, "passages.js").write_text(f"search({json.dumps(pages)});")
        Path(app.outdir, "searchindex.js").write_text("")  # every page of the theme loads it

    app.connect("builder-inited", lambda app: setattr(app.builder, "search", False))
    app.connect("html-collect-pages", lambda _app: [("search", {}, "search.html")])
    app.connect("doctree-resolved", read)
    app.connect("build-finished", write)
