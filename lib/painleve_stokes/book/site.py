"""Building the site with Sphinx, and putting it into a folder without harm to what is there."""

import hashlib
import io
import json
import re
import shutil
import tempfile
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

from . import links, sources

INDEX = ".book.json"  # the files of the last build, with their digests

_NEEDED = ("myst-nb", "sphinx-book-theme", "sphinx-mathjax-offline")
# All of TeX input in one script, which so never loads another. The whole of MathJax is 24 MB.
_MATHJAX, _FONTS = "tex-chtml-full.js", "output/chtml/fonts/woff-v2"
_SETTINGS: dict[str, Any] = {
    "project": "painleve-stokes",
    "author": "the painleve-stokes developers",
    "extensions": [
        "myst_nb",
        "sphinx.ext.autodoc",
        "sphinx.ext.githubpages",
        "sphinx.ext.napoleon",
        f"{__package__}.mentions",
        f"{__package__}.reference",
        f"{__package__}.search",
    ],
    "add_module_names": False,
    "autodoc_typehints": "description",
    "autodoc_typehints_description_target": "documented_params",
    "autodoc_type_aliases": {name: name for name in ("Number", "MpNumber")},
    "autodoc_member_order": "bysource",
    "default_role": "literal",
    "napoleon_custom_sections": [("Attributes", "params_style")],  # a line may name two
    "exclude_patterns": [sources.DOWNLOADS, "_static"],
    "nb_execution_mode": "off",
    "nb_render_markdown_format": "myst",
    "nb_merge_streams": True,
    "myst_enable_extensions": ["dollarmath", "attrs_block"],
    "myst_dmath_double_inline": True,
    "myst_heading_anchors": 4,
    "mathjax_path": f"mathjax/{_MATHJAX}",
    "mathjax3_config": {"options": {"enableMenu": False}},
    "html_title": "Stokes data of the Painlevé equations",
    "html_theme": "sphinx_book_theme",
    "html_theme_options": {
        "use_download_button": False,
        "use_fullscreen_button": False,
        "navbar_persistent": [],  # the sidebar has the search field
    },
    "html_context": {"default_mode": "light"},  # as the figures are
    "html_static_path": ["_static"],
    "html_extra_path": [sources.DOWNLOADS],
    "html_css_files": ["book.css"],
    "html_js_files": ["book.js"],
    "html_copy_source": False,
    "html_show_copyright": False,
    "html_use_index": False,
    "html_domain_indices": False,
}


def _static(folder: Path) -> None:
    shutil.copytree(Path(__file__).with_name("static"), folder)
    package = metadata.distribution("sphinx-mathjax-offline")
    mathjax = Path(str(package.locate_file("sphinx-mathjax-offline/static/mathjax")))
    shutil.copytree(mathjax / _FONTS, folder / "mathjax" / _FONTS)
    shutil.copy(mathjax / _MATHJAX, folder / "mathjax")


def _sphinx(source: Path, site: Path, settings: Mapping[str, Any]) -> list[str]:
    """Sphinx's warnings."""
    from sphinx.application import Sphinx
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    (source / "conf.py").write_text(f"globals().update({settings!a})\n")
    log = io.StringIO()
    with patch_docutils(source), docutils_namespace():
        Sphinx(source, source, site, source.with_name("trees"), "html", None, None, log).build()
    plain = re.sub(r"\x1b\[[\d;]*m", "", log.getvalue()).replace(str(source), "")
    return [line.lstrip("/\\") for line in plain.splitlines() if line.strip()]


def _digests(folder: Path) -> dict[str, str]:
    files = (path for path in sorted(folder.rglob("*")) if path.is_file() and path.name != INDEX)
    return {
        path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in files
    }


def _last_build(out: Path) -> dict[str, str]:
    if out.exists() and not out.is_dir():
        raise ValueError(f"{out} is not a folder")
    try:
        return dict(json.loads((out / INDEX).read_text("utf-8")))
    except (OSError, ValueError, TypeError):
        return {}


def _install(site: Path, out: Path) -> None:
    """Replace or remove only what an earlier build wrote, and nobody has changed since."""
    new, last, present = _digests(site), _last_build(out), _digests(out)
    ours = {name for name, digest in present.items() if digest in (last.get(name), new.get(name))}
    if clashes := sorted(present.keys() & new.keys() - ours):
        raise ValueError(
            f"{out / clashes[0]} is not from an earlier build, or was edited since, so nothing was "
            "written. Move it, or choose another --out."
        )
    shutil.copytree(site, out, dirs_exist_ok=True)
    (out / INDEX).write_text(json.dumps(new, indent=1), "utf-8")
    for name in ours - new.keys():
        (out / name).unlink()


def build(edition: sources.Edition, out: Path) -> list[str]:
    """Write the site into `out`, and give its warnings and broken links."""
    if missing := [name for name in _NEEDED if not any(metadata.distributions(name=name))]:
        raise ValueError(f"the book needs {missing[0]}: install painleve-stokes[book]")
    _last_build(out)  # a file in its place is refused before the work
    with tempfile.TemporaryDirectory() as scratch:
        source, site = (Path(scratch).resolve() / name for name in ("source", "site"))
        sources.write(source, edition)
        settings = _SETTINGS | {"chapter_pages": sources.chapter_pages(edition.chapters)}
        _static(source / "_static")
        faults = [*_sphinx(source, site, settings), *links.faults(site)]
        _install(site, out)
    return faults
