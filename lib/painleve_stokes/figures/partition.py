"""Figures of the partition function, from arrays of values."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

from ..equations import Equation
from ..solutions.solution import Solution
from . import plane, style

Array = NDArray[Any]

_LEAST_TAIL = 1e-11  # of 1 − F₂: below it, doubles leave the difference no digits
_HEAT_RANGE = (-3, 12)  # enough to see a double pole rise


def real_axis(solutions: Sequence[Solution], z: Array) -> Figure:
    """The specific heat above Z, for each of these real solutions."""
    figure, axes = style.panels(len(solutions), 2, size=(8, 5), sharex=True)
    for u, top, bottom in zip(solutions, *axes.reshape(2, -1), strict=True):
        heat = u(z).real ** u.equation.heat_power
        top.plot(z, np.where(heat < 2 * _HEAT_RANGE[1], heat, np.nan), color=style.BLUE)
        name = "u" if u.equation.heat_power == 1 else "u^2"
        top.set(ylim=_HEAT_RANGE, ylabel=f"${name}$", title=u.equation.label)
        values = u.partition_function(z).real
        bottom.plot(z, values, color=style.BLUE)
        bottom.set(xlabel="$z$", ylabel="$Z$")
        if (values < 0).any():  # its swings grow faster than any exponential
            bottom.set_yscale("asinh", linear_width=0.3)
            bottom.set_yticks([-1e2, -1, 0, 1, 1e2, 1e4])
            bottom.minorticks_off()
        for panel in (top, bottom):
            panel.axhline(0, color=style.PALE, zorder=0)
            for k in np.flatnonzero(values[:-1] * values[1:] < 0):
                panel.axvline(z[k : k + 2].mean(), color=style.RED, linestyle=":")
    return figure


def portraits(panels: Sequence[tuple[str, Array]], radius: float) -> Figure:
    """The phase of each square array of values, which covers |Re z|, |Im z| ≤ radius."""
    figure, axes = style.panels(len(panels), size=(9, 4.2), sharey=True)
    phase = {"cmap": "twilight_shifted", "vmin": -np.pi, "vmax": np.pi}
    place = {"origin": "lower", "extent": (-radius, radius) * 2}
    for panel, (title, values) in zip(axes, panels, strict=True):
        image = panel.imshow(np.angle(values), interpolation_stage="rgba", **phase, **place)
        panel.set(title=title, xlabel="Re $z$")
    axes[0].set_ylabel("Im $z$")
    bar = figure.colorbar(image, ax=axes, shrink=0.85, label="phase")
    bar.set_ticks([-np.pi, 0, np.pi], labels=[r"$-\pi$", "0", r"$\pi$"])
    return figure


def rows_of_poles(
    panels: Sequence[tuple[Equation, Sequence[complex], Sequence[complex]]], radius: float
) -> Figure:
    """The poles within `radius`, and rings at their predicted places, for each equation."""
    figure, axes = style.panels(len(panels), size=(8.4, 4.4), sharey=True)
    for panel, (eq, poles, predicted) in zip(axes, panels, strict=True):
        angle = -np.pi / float(eq.coupling_power)
        plane.frame(panel, "z", (-1.05 * radius, 1.05 * radius), 1.05 * radius, eq.label)
        plane.shade(panel, radius, (angle, 0), style.SKY)
        plane.ray(panel, angle / 2, radius, "--")
        plane.draw(panel, poles, color=style.BLACK, markersize=5)
        plane.draw(panel, predicted, "o", color=style.RED, mfc="none", markersize=8)
        panel.label_outer()
    return figure


def tracy_widom(t: Array, law: Array, samples: Array, tails: Sequence[Sequence[Any]]) -> Figure:
    """The density of `law` over a histogram, and both tails.

    Each of `tails` is a point with F₂ and 1 − F₂ from the determinant.
    """
    figure, (middle, ends) = style.panels(2, size=(9, 3.5))
    middle.hist(samples, np.linspace(-5, 2, 36), density=True, color=style.tint(style.GREY))
    middle.plot(t, np.gradient(law, t), color=style.BLUE)
    middle.set(xlim=(-5, 2), xlabel="$t$", ylabel="$F_2'(t)$", title="The density")
    right = 1 - law > _LEAST_TAIL
    ends.plot(t, np.log10(law), color=style.BLUE, label="$F_2$")
    ends.plot(t[right], np.log10(1 - law[right]), color=style.RED, label="$1 - F_2$")
    for point, *pair in tails:
        ends.plot(point, min(map(style.log10, pair)), "o", color=style.BLACK)
    ends.set(xlabel="$t$", ylabel=r"$\log_{10}$", title="The tails")
    ends.legend(loc="lower center")
    return figure
