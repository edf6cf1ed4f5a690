"""The figures of Chapters 15 and 18."""

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import product

import numpy as np
from matplotlib.figure import Figure

from ..connection.graphs import Curve, distinct, stokes_curves
from ..hierarchy.polygon import polygon
from ..polynomial_ode import Transseries
from . import plane, style

_GRAPH_RADIUS = 1.9  # in λ, whose turning points lie within 1


def lattices(models: Mapping[str, Transseries], most: int) -> Figure:
    """The total actions n·A of the sectors with at most `most` instantons."""
    figure, panels = style.panels(rows=len(models), size=(6.4, 2.2 * len(models) + 0.3))
    for axes, (name, transseries) in zip(np.atleast_1d(panels), models.items(), strict=True):
        actions = [complex(one.action) for one in transseries.instantons]
        indices = product(range(most + 1), repeat=len(actions))
        totals = [np.dot(n, actions) for n in indices if sum(n) <= most]
        plane.draw(axes, totals, color=style.GREY, label=f"up to {most} instantons")
        plane.draw(axes, actions, "o", color=style.BLUE, ms=6, label="one instanton")
        plane.draw(axes, [0], "x", color=style.RED, ms=7, mew=1.6, label="total action 0")
        axes.set(xlim=(-7.2, 7.2), ylim=(-2.1, 2.1), title=name, aspect="equal", ylabel="Im")
    axes.set(xlabel=r"Re of the total action $\mathbf{n}\cdot\mathbf{A}$")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure


def polygons(floors: Sequence[int]) -> Figure:
    """The corners 0 and A_j for each k, joined where their difference has a Stokes line."""
    figure, panels = style.panels(len(floors), size=(2.5 * len(floors), 2.3), sharey=True)
    for axes, k in zip(panels, floors, strict=True):
        origin, *actions = (corner * 2 * k / (2 * k + 1) for corner in polygon(k).corners)
        for charge in (charge for line in polygon(k).lines for charge in line.charges):
            ends = [*(actions[end.j] for end in charge), origin][:2]
            plane.draw(axes, ends, "-", color=style.RED if charge[1:] else style.BLUE, lw=0.8)
        plane.draw(axes, [origin, *actions], "o", color=style.BLACK)
        for name, corner, shift in [("0", origin, (-3, 6)), ("A_0", actions[0], (-6, 6))]:
            axes.annotate(
                f"${name}$", (corner.real, corner.imag), shift, textcoords="offset points"
            )
        axes.set(xlim=(-0.2, 2.8), ylim=(-1.2, 1.2), aspect="equal", title=f"$k = {k}$")
    return figure


def stokes_graphs(k: int, thetas: Mapping[str, float]) -> Figure:
    """The Stokes graph of the linear problem at u = 1, for each named value of −arg x.

    The region that V maps onto the polygon of the actions is shaded.
    """
    corners = polygon(k).corners
    simple, *doubles = points = [p * p / 4 - 1 for p in corners]
    zeros = {simple: 1} | dict.fromkeys(doubles, 2)

    def curves(theta: float) -> list[Curve]:
        def q(point: complex) -> complex:
            return cmath.rect(1, 2 * theta) * math.prod((point - z) ** n for z, n in zeros.items())

        return stokes_curves(q, zeros, lambda point: abs(point) < _GRAPH_RADIUS)

    # When x points along a side of the polygon, one curve runs along that side of the region.
    outline: list[complex] = []
    for j in range(k):
        along = curves(-cmath.phase(corners[j] - corners[j - 1]))
        outline.extend(next(c for c in along if (c[0], c[-1]) == (points[j - 1], points[j])))
    figure, panels = style.panels(len(thetas), size=(2.6 * len(thetas), 2.8))
    for axes, (title, theta) in zip(np.atleast_1d(panels), thetas.items(), strict=True):
        axes.fill(np.real(outline), np.imag(outline), color=style.GREY, alpha=0.25, lw=0)
        for curve in distinct(curves(theta)):
            joins = curve[-1] in zeros
            plane.draw(axes, curve, "-", color=style.RED if joins else style.BLUE, lw=1 + joins)
        plane.draw(axes, doubles, "o", color=style.BLACK)
        plane.draw(axes, [simple], "x", color=style.BLACK, ms=7, mew=1.6)
        for n in range(2 * k + 1):
            place = cmath.rect(1.13 * _GRAPH_RADIUS, 2 * (math.pi * n - theta) / (2 * k + 1))
            axes.text(place.real, place.imag, str(n), ha="center", va="center")
        edge = 1.25 * _GRAPH_RADIUS
        axes.set(xlim=(-edge, edge), ylim=(-edge, edge), aspect="equal", title=title)
        axes.axis("off")
    return figure


def poles(fields: Mapping[str, Iterable[complex]], radius: float) -> Figure:
    """The poles of some named solutions, in a disc."""
    figure, panels = style.panels(len(fields), size=(3.5 * len(fields), 3.6), sharey=True)
    for axes, (title, places) in zip(panels, fields.items(), strict=True):
        plane.frame(axes, "z", (-radius, radius), radius, title)
        plane.draw(axes, places, color=style.BLUE, ms=5)
        axes.label_outer()
    return figure
