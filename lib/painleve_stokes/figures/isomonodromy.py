"""The figures of Chapter 11: growth in the linear problem, and real solutions of the DLMF."""

from collections.abc import Mapping, Sequence

import numpy as np
from flint import acb, acb_poly
from matplotlib.figure import Figure

from ..numerics.convert import Number, to_ball
from ..numerics.precision import working
from ..solutions.solution import Solution
from . import style

_ANGLES, _BITS = 120, 200  # points on the circle, and bits that cover the cancellation there
_POINTS = 700  # on a curve
_BEYOND = 1.2  # a curve ends once it is this many times the height of the panel


def growth(
    row: Sequence[Sequence[Number]],
    starts: Mapping[str, Sequence[Number]],
    radius: float,
    rays: Mapping[int, float],
) -> Figure:
    """The sizes of two solutions round a circle. `rays` has the angle of each numbered ray.

    `row` has the two series of a row of the matrix of solutions, from their highest powers, and
    each start is a vector to combine them with.
    """
    figure, axes = style.panels(size=(6.8, 3.6))
    # No point lies on a ray itself, where a decaying solution was made to vanish.
    angles = rays[0] + np.pi * (2 * (np.arange(_ANGLES) + 0.5) / _ANGLES - 1 / len(rays))
    for (label, start), line in zip(starts.items(), ("-", "--"), strict=True):
        with working(_BITS):
            one, two = (acb_poly([to_ball(c) for c in reversed(series)]) for series in row)
            a, b = (to_ball(entry) for entry in start)
            series = (one * a + two * b) * acb(1 / (abs(a) ** 2 + abs(b) ** 2).sqrt())
            circle = (acb(complex(radius * np.exp(1j * t))) for t in angles)
            sizes = [style.log10(series(point).mid()) for point in circle]
        axes.plot(np.degrees(angles), sizes, line, label=label)
    for angle in rays.values():
        axes.axvline(np.degrees(angle), color=style.PALE, zorder=0)
    top = axes.secondary_xaxis("top")
    top.set_xticks(np.degrees(list(rays.values())), [f"ray {k}" for k in rays])
    axes.set(xlabel=r"$\arg\xi$, in degrees", ylabel=r"$\log_{10}$ of the size")
    axes.legend(loc="lower right", frameon=True)
    return figure


def real_solutions(
    solutions: Mapping[str, Solution], start: float, end: float, height: float, slope: float
) -> Figure:
    """Solutions y(t) from `start` left to a pole or to `end`, and the curve y² = −slope·t."""
    figure, axes = style.panels(size=(6.8, 3.8))
    t = np.linspace(start, end, _POINTS)
    for label, y in solutions.items():
        values = np.real(y(t))
        gone = np.cumsum(abs(values) > _BEYOND * height) > 1
        axes.plot(t[~gone], values[~gone], label=label)
    root = np.linspace(-1, 1, _POINTS) * np.sqrt(-slope * end)
    axes.plot(-(root**2) / slope, root, ":", color=style.GREY, zorder=0)
    axes.set(xlabel="$t$", ylabel="$y$", xlim=(end, start), ylim=(-height, height))
    figure.legend(loc="outside upper center", ncols=len(solutions))
    return figure
