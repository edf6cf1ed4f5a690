"""What an installation needs. `.ci/wheels` asks the registry whether the pins have wheels."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions, requires, version
from pathlib import Path
from platform import machine, python_version

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]


def names(lines):
    return {canonicalize_name(Requirement(line).name) for line in lines}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def test_we_declare_what_we_import():
    providers, own = packages_distributions(), {*sys.stdlib_module_names, "painleve_stokes"}
    undeclared = set()
    for path in (*ROOT.glob("lib/**/*.py"), *ROOT.glob("notebooks/**/*.py")):
        extra = EXTRAS["book" if path.parent.name == "book" else "dask"]
        declared = names(PROJECT["dependencies"] + extra)
        for module in set(imported(path)) - own:
            if not names(providers.get(module, [module])) & declared:
                undeclared.add((module, path.name))
    assert not undeclared


def pins(python, platform="linux", machine="x86_64"):
    system = {"sys_platform": platform, "platform_machine": machine}
    environment = system | {"python_full_version": python, "python_version": python[:4]}
    lines = re.findall(r"(?m)^[^#\n].*", (ROOT / "constraints.txt").read_text())
    chosen = [r for r in map(Requirement, lines) if not r.marker or r.marker.evaluate(environment)]
    assert not [pin for pin in chosen if pin.url]
    versions = {canonicalize_name(pin.name): str(pin.specifier)[2:] for pin in chosen}
    assert len(versions) == len(chosen)
    return versions


@pytest.mark.parametrize("python", ["3.11.2", "3.15.0"])
@pytest.mark.parametrize("platform", ["linux", "darwin", "win32"])
def test_each_requirement_has_one_pin_that_meets_it(python, platform):
    versions = pins(python, platform)
    for line in (*PROJECT["dependencies"], *(line for extra in EXTRAS.values() for line in extra)):
        requirement = Requirement(line)
        system = {"sys_platform": platform, "python_version": python[:4]}
        applies = not requirement.marker or requirement.marker.evaluate(system)
        if applies and requirement.name != PROJECT["name"]:
            assert versions[canonicalize_name(requirement.name)] in requirement.specifier


@pytest.mark.skipif(not Path(sys.prefix, ".test").exists(), reason="make did not install this")
def test_what_is_installed_for_the_library_is_pinned():
    pinned = pins(python_version(), sys.platform, machine())
    waiting, needed = list(PROJECT["dependencies"]), set()
    for requirement in map(Requirement, waiting):  # the list grows as it is read
        name, marker = canonicalize_name(requirement.name), requirement.marker
        if name not in needed and (not marker or marker.evaluate({"extra": ""})):
            needed.add(name)
            waiting += requires(name) or []
    assert {name: version(name) for name in needed} == {name: pinned.get(name) for name in needed}


def test_no_private_name_of_jupyter_client_is_used():
    from jupyter_client.manager import AsyncKernelManager
    from jupyter_client.provisioning import LocalProvisioner

    private = {
        n for n in (*dir(AsyncKernelManager), *dir(LocalProvisioner)) if re.match("_[a-z]", n)
    }
    source = "".join(p.read_text("utf-8") for p in ROOT.glob("lib/painleve_stokes/pipeline/*.py"))
    assert not private & set(re.findall(r"\w+", source))


def test_the_citation_is_the_paper():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))["preferred-citation"]
    assert citation["url"].endswith("2203.13726")
    assert len(citation["authors"]) == 4
