"""The figures of Chapters 15 and 18."""

from collections.abc import Mapping
from itertools import product

import numpy as np
from matplotlib.figure import Figure

from ..polynomial_ode import Transseries
from . import plane, style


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
