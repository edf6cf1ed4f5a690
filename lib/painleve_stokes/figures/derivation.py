"""The figures of Chapter 13: the regions of the linear problem, and the errors of each step."""

import cmath
import math
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..connection.graphs import stokes_curves
from . import plane, style

_EDGE, _INNER = 2.3, 0.3  # the radii of the picture and of the inner region
_TICKS = 10, 30, 100, 300
_COLUMNS = {"wedge 0": math.pi / 2, "line 0": 0.0, "wedge 1": -math.pi / 2}  # arg x


def _graph(axes: Axes, simple: Sequence[float], arg_x: float) -> None:
    """One Stokes graph of λ² = K²η²P(η), where K ∝ 1/x, and P(0) = 1 has the zeros `simple`."""

    def square(eta: complex) -> complex:
        return cmath.exp(-2j * arg_x) * eta**2 * math.prod(1 - eta / zero for zero in simple)

    zeros = {0j: 2} | {complex(zero): 1 for zero in simple}
    for curve in stokes_curves(square, zeros, lambda eta: abs(eta) < _EDGE):
        colour, width, layer = (style.BLUE, 1.8, 3) if curve[0] == 0 else (style.GREY, 0.9, 2)
        if curve[0] == 0 and abs(cmath.phase(curve[1]) - arg_x / 2) < 0.1:  # it changes sides
            colour, width = style.RED, 2.8
        axes.plot(curve.real, curve.imag, color=colour, linewidth=width, zorder=layer)
    plane.shade(axes, _INNER, (0, 2 * math.pi), style.ORANGE)
    axes.plot(0, 0, "o", color=style.BLACK, markersize=6, zorder=4)
    axes.plot(simple, np.zeros(len(simple)), "x", color=style.BLACK, markersize=6, zorder=4)
    for k in range(4):
        place = cmath.rect(1.13 * _EDGE, (math.pi * (k - 1.5) + arg_x) / (2 + len(simple) / 2))
        plane.label(axes, place, f"$v_{k}$")
    for k, arrow in enumerate((r"\downarrow", r"\rightarrow", r"\uparrow")):
        place = cmath.rect(0.64, math.pi * (k - 1) / 2 + arg_x / 2)
        box = {"facecolor": "white", "edgecolor": "none", "pad": 0.5}
        plane.label(axes, place, f"$w_{arrow}$", bbox=box, zorder=3.5)
    limits = -1.22 * _EDGE, 1.22 * _EDGE
    axes.set(xlim=limits, ylim=limits, aspect="equal")
    axes.axis("off")


def regions(simple_turning_points: Mapping[str, Sequence[float]]) -> Figure:
    """The Stokes graphs in the plane of η, on Stokes line 0 and in the wedges beside it.

    Each equation has a row, and is given by its name and its simple turning points.
    """
    count = len(simple_turning_points)
    figure, axes = style.panels(len(_COLUMNS), count, size=(8.4, 3 * count))
    panels = iter(axes)
    for name, simple in simple_turning_points.items():
        for place, arg_x in _COLUMNS.items():
            _graph(panel := next(panels), simple, arg_x)
            panel.set_title(f"{name}, {place}")
    return figure


def errors(panels: Mapping[str, Sequence[Sequence[float]]], steps: Sequence[str]) -> Figure:
    """The error of each of `steps` against |A/x|. A row of a panel is |A/x| and the errors."""
    figure, axes = style.panels(len(panels), size=(8.4, 3.6), sharey=True)
    for panel, (title, rows) in zip(axes, panels.items(), strict=True):
        size, *columns = np.array(rows, float).T
        for step, column, marker in zip(steps, columns, "os^v", strict=True):
            panel.loglog(size, column, marker=marker, label=step)
        guide = 2 * np.max(columns) * np.sqrt(size[0] / size)
        panel.loglog(size, guide, ":", color=style.GREY, label=r"$\propto\sqrt{|x|}$")
        panel.set(title=title, xlabel="$|A/x|$")
        panel.set_xticks(_TICKS, labels=map(str, _TICKS))
        panel.tick_params(which="minor", labelbottom=False)
    axes[0].set_ylabel("relative error")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside right center")
    return figure
