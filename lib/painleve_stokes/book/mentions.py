"""A Sphinx extension that turns each mention of a chapter, an exercise or a work into a link.

So the notebooks stay plain text, which reads the same in JupyterLab.
"""

import re
from collections.abc import Iterator

from docutils import nodes
from sphinx.application import Sphinx

BIBLIOGRAPHY = "docs/bibliography"
_NUMBERED = re.compile(
    r"\b(Chapter|Exercise)s?\s+(\d+(?:\.\d+)?(?:(?:,|\sand|\sto|\sor)\s+[\d.]*\d)*)"
)
_INITIALS = re.compile(r"(?:[A-ZÀ-Ý][a-z]?\.[\s-]*)+")
_NO_LINKS_IN = (nodes.reference, nodes.title, nodes.literal, nodes.math, nodes.FixedTextElement)

Link = tuple[int, int, str, str]  # its start and end in a text, then a page and an anchor there


def _works(bibliography: nodes.document) -> Iterator[tuple[nodes.Element, str, re.Pattern[str]]]:
    """Each entry, its anchor, and how it is cited: "A and B (1990)", "A 1990", "A (1988, 1990)"."""
    for number, item in enumerate(bibliography.findall(nodes.list_item)):
        text = " ".join(item.astext().split())
        authors = re.split(r", | and ", item.next_node(nodes.Text).astext().replace("\n", " "))
        names = [_INITIALS.sub("", name).strip(", ") for name in authors if _INITIALS.match(name)]
        names = [re.escape(name.partition(" (")[0]).replace(r"\ ", r"\s+") for name in names]
        if names and (years := re.findall(r"\((\d{4})\)", text)):
            cited = r"(?:,\s+|\s+and\s+|–)".join(names) + rf"|{names[0]}\s+et\s+al\." * (
                len(names) > 2
            )
            earlier, year = r"(?:\d{4}(?:,|;|\sand)\s+)*", "|".join(years)
            pattern = rf"(?i)\b(?:{cited})(?:['’]s)?,?\s+(\()?({earlier})({year})\b(?(1)\)?)"
            yield item, f"work-{number + 1}", re.compile(pattern)


class _Linker:
    def __init__(self) -> None:
        self._works: list[tuple[str, re.Pattern[str]]] = []
        self._exercises: set[tuple[str, str]] = set()

    def anchor(self, app: Sphinx, tree: nodes.document) -> None:
        """Give the entries of the bibliography and the exercises their anchors."""
        if app.env.docname == BIBLIOGRAPHY:
            for item, anchor, pattern in _works(tree):
                item["ids"].append(anchor)
                self._works.append((anchor, pattern))
        for bold in tree.findall(nodes.strong):
            if match := re.match(r"Exercise (\d+\.\d+)", bold.astext()):
                bold["ids"].append(f"exercise-{match[1]}")
                self._exercises.add((app.env.docname, match[1]))

    def _links(self, text: str, chapters: dict[str, str]) -> Iterator[Link]:
        for mention in _NUMBERED.finditer(text):
            for number in re.finditer(r"[\d.]*\d", mention[2]):
                start = mention.start(2) + number.start() if number.start() else mention.start()
                end, page = mention.start(2) + number.end(), chapters.get(number[0].split(".")[0])
                if page and mention[1] == "Chapter" and number[0].isdigit():
                    yield start, end, page, ""
                elif page and (page, number[0]) in self._exercises:
                    yield start, end, page, f"#exercise-{number[0]}"
        if re.search(r"\d{4}", text):
            for anchor, pattern in self._works:
                for citation in pattern.finditer(text):
                    # After another year of the same authors, the year alone is the link.
                    span = citation.span(3) if citation[2] else citation.span()
                    yield *span, BIBLIOGRAPHY, f"#{anchor}"

    def link(self, app: Sphinx, tree: nodes.document, page: str) -> None:
        chapters = app.config.chapter_pages.get(page, app.config.chapter_pages[""])
        for paragraph in tree.findall(nodes.paragraph):
            _join_texts(paragraph)
        for node in list(tree.findall(nodes.Text)):
            if _stays_plain(node):
                continue
            text, done = node.astext(), 0
            pieces: list[nodes.Node] = []
            # Of two citations that overlap, the one with more authors starts first.
            for start, end, target, anchor in sorted(self._links(text, chapters)):
                if start >= done and (target != page or anchor.startswith("#exercise")):
                    address = app.builder.get_relative_uri(page, target) + anchor
                    link = nodes.reference("", text[start:end], refuri=address, internal=True)
                    pieces += [nodes.Text(text[done:start]), link]
                    done = end
            if pieces:
                node.parent.replace(node, [*pieces, nodes.Text(text[done:])])


def _join_texts(element: nodes.Element) -> None:
    """MyST ends a text at each line end, which may fall inside a mention."""
    for child in list(element.children):
        if isinstance(child, nodes.Element):
            _join_texts(child)
    for place in range(len(element) - 1, 0, -1):
        before, after = element[place - 1], element[place]
        if isinstance(before, nodes.Text) and isinstance(after, nodes.Text):
            element[place - 1 : place + 1] = [nodes.Text(before + after)]


def _stays_plain(text: nodes.Text) -> bool:
    if not isinstance(text.parent, nodes.TextElement):
        return True
    if isinstance(text.parent, nodes.strong) and text.parent["ids"]:  # an exercise's own heading
        return True
    parent: nodes.Element | None = text.parent
    while parent is not None and not isinstance(parent, _NO_LINKS_IN):
        parent = parent.parent
    return parent is not None


def setup(app: Sphinx) -> None:
    # For each page, and for "" as the default, the page of each chapter's number.
    app.add_config_value("chapter_pages", {"": {}}, "html")
    linker = _Linker()
    app.connect("doctree-read", linker.anchor)
    app.connect("doctree-resolved", linker.link)
    app.set_html_assets_policy("always")  # Sphinx cannot see the mathematics in a check's box
