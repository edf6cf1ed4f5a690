"""Drawing on the lattice of sectors and on the lattice of Stokes vectors."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import mpmath
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from .style import BLACK, GREY, direction_colour, log10

Site = tuple[int, int]


def grid(axes: Axes, across: range, up: range, names: tuple[str, str] = ("n", "m")) -> None:
    """Empty axes with one unit for each site."""
    axes.set(xlim=(across[0] - 0.6, across[-1] + 0.6), ylim=(up[0] - 0.6, up[-1] + 0.6))
    axes.set(xticks=across, yticks=up, xlabel=f"${names[0]}$", ylabel=f"${names[1]}$")
    axes.set_aspect("equal")
    # One square panel needs no layout engine, which would typeset every label twice more.
    if isinstance(figure := axes.figure, Figure) and len(figure.axes) == 1:
        figure.set_layout_engine("none")
        axes.set_position((0.09, 0.09, 0.9, 0.9))


def node(
    axes: Axes, site: Site, label: str, colour: str = BLACK, fill: str = "white", size: float = 9
) -> Text:
    """A framed label at a site."""
    frame = {"boxstyle": "round,pad=0.25", "edgecolor": colour, "facecolor": fill}
    return axes.text(*site, label, ha="center", va="center", fontsize=size, bbox=frame, zorder=3)


def number_label(value: Any) -> str:
    """LaTeX for three digits of a number: real, imaginary, or else as a modulus and a phase."""
    if not (size := abs(value)):
        return "0"
    power = math.floor(log10(size))
    if -3 <= power < 4:
        text = f"{float(size):.{max(2 - power, 0)}f}"
    else:
        text = rf"{float(size / mpmath.mpf(10) ** power):.2f} \cdot 10^{{{power}}}"
    if value.real and value.imag:
        return rf"{text}\,e^{{{float(mpmath.arg(value) / mpmath.pi):.2f}\,\pi i}}"
    return ("-" if value.real + value.imag < 0 else "") + text + (r"\,i" if value.imag else "")


def sector_node(axes: Axes, site: Site, colour: str = BLACK, fill: str = "white") -> None:
    """The framed label Φ_(n,m) at the site (n, m)."""
    node(axes, site, rf"$\Phi_{{({site[0]},{site[1]})}}$", colour, fill, size=10)


def path(
    axes: Axes, sites: Iterable[tuple[float, float]], colour: str = GREY, **style: Any
) -> None:
    """A line through the sites, under their labels."""
    axes.plot(*zip(*sites, strict=True), color=colour, zorder=1, **style)


def _arrow_style(colour: str, width: float, bend: float) -> dict[str, Any]:
    curve = f"arc3,rad={bend}"
    return {"arrowstyle": "-|>", "color": colour, "linewidth": width, "connectionstyle": curve}


def arrow(
    axes: Axes,
    start: tuple[float, float],
    end: tuple[float, float],
    colour: str = BLACK,
    *,
    width: float = 1.2,
    bend: float = 0,
    gap: float = 0,
) -> None:
    """An arrow that keeps `gap` points clear of both ends."""
    style = _arrow_style(colour, width, bend) | {"shrinkA": gap, "shrinkB": gap}
    axes.annotate("", end, start, arrowprops=style, zorder=2)


def link(axes: Axes, start: Text, end: Text, colour: str = BLACK, bend: float = 0) -> None:
    """An arrow from the frame of one node to the frame of another, whatever their sizes."""
    frames = {"patchA": start.get_bbox_patch(), "patchB": end.get_bbox_patch()}
    style = _arrow_style(colour, 1.3, bend) | frames
    # A frame gets its place only when it is drawn, so the arrow must come after it.
    axes.annotate("", end.get_position(), start.get_position(), arrowprops=style, zorder=4)


def stokes_grid(axes: Axes, depth: int) -> list[Site]:
    """Axes for the Stokes vectors down to `depth` below the origin, and the sites that hold one."""
    span = range(-depth, 2)
    grid(axes, span, span, ("a", "b"))
    return [(a, b) for a in span for b in span if a != b]


def stokes_nodes(axes: Axes, labels: Mapping[Site, str], size: float = 9) -> None:
    """Labels on the lattice of Stokes vectors, framed in the colour of their direction."""
    for (a, b), label in labels.items():
        node(axes, (a, b), label, direction_colour(a - b), size=size)
