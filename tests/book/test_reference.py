"""help() is enough to use each public call."""

import inspect
import re

import pytest
from docutils.core import publish_doctree

import painleve_stokes as ps
from painleve_stokes.book import reference

ITEMS = reference.items("painleve_stokes") | reference.items("painleve_stokes.notebook")
CALLS = {name: item for name, item in ITEMS.items() if inspect.isfunction(item)}
METHODS = {
    f"{kind.__name__}.{name}": member
    for kind in filter(inspect.isclass, ITEMS.values())
    for name, member in reference.members(kind).items()
}


def section(item, title):
    found = re.search(rf"(?ms)^{title}\n-+\n(.*?)(?=^\w+( \w+)?\n---|\Z)", inspect.getdoc(item))
    return found[1] if found else ""


def test_the_reference_has_every_public_name_and_the_classes_of_results():
    names = {item.__name__ for item in ITEMS.values()}
    assert {*ps.__all__, "Sector", "Equation", "Series", "Report"} - names == {"PI", "PII"}
    assert "Solution.__call__" in METHODS


def test_everything_public_has_a_docstring():
    assert [name for name, item in (ITEMS | METHODS).items() if not item.__doc__] == []


@pytest.mark.parametrize("name", [*CALLS, *(n for n, m in METHODS.items() if callable(m))])
def test_a_docstring_names_each_parameter(name):
    item = (CALLS | METHODS)[name]
    entries = re.findall(r"(?m)^\S[^:\n]*", section(item, "Parameters"))
    described = set(re.findall(r"\w+", " ".join(entries)))
    assert described == set(inspect.signature(item).parameters) - {"self", "cls"}
    if name in CALLS:
        assert section(item, "Examples")
        assert section(item, "Returns") or item.__annotations__["return"] in (None, "None")


def test_formulas_and_plurals_of_code_are_no_markup():
    lines = ["An array of `Estimate`s, with |z| < a*b."]
    reference._keep_formulas(None, lines)
    tree = publish_doctree(lines[0], settings_overrides={"halt_level": 2})
    assert tree.astext() == "An array of Estimates, with |z| < a*b."
