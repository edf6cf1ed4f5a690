"""Drawing in a complex plane."""

import cmath
import math
from collections.abc import Iterable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Wedge

from ..equations import Equation
from .lattice import arrow
from .style import BLUE, GREY, PALE, RED, tint


def frame(axes: Axes, name: str, across: tuple[float, float], up: float, title: str = "") -> None:
    """Axes for the complex variable `name`, with equal units."""
    axes.axhline(0, color=PALE, linewidth=0.8, zorder=0)
    axes.axvline(0, color=PALE, linewidth=0.8, zorder=0)
    axes.set(xlim=across, ylim=(-up, up), xlabel=f"Re ${name}$", ylabel=f"Im ${name}$", title=title)
    axes.set_aspect("equal")


def draw(axes: Axes, points: Iterable[Any], form: str = ".", **style: Any) -> None:
    """Complex numbers as points or as a line, in one of matplotlib's forms."""
    numbers = [complex(point) for point in points]
    axes.plot([z.real for z in numbers], [z.imag for z in numbers], form, **style)


def ray(axes: Axes, angle: float, length: float, form: str = "-", colour: str = GREY) -> None:
    draw(axes, [0, cmath.rect(length, angle)], form, color=colour, linewidth=0.9, zorder=1)


def label(axes: Axes, place: complex, text: str, **style: Any) -> None:
    axes.text(place.real, place.imag, text, ha="center", va="center", **style)


def shade(axes: Axes, radius: float, angles: Iterable[float], colour: str) -> None:
    """A pale wedge between two angles."""
    low, high = sorted(map(math.degrees, angles))
    axes.add_patch(Wedge((0, 0), radius, low, high, color=tint(colour), lw=0, zorder=0))


def lateral_rays(axes: Axes, tip: complex, colour: str = GREY) -> None:
    """The rays of the two lateral sums, to `tip` and to its mirror image."""
    for height, sign in (tip.imag, "+"), (-tip.imag, "-"):
        arrow(axes, (0, 0), (tip.real, height), colour)
        axes.text(tip.real + 0.05, height, rf"$\mathcal{{S}}_{sign}$", va="center")


def stokes_rays(axes: Axes, eq: Equation, length: float) -> None:
    """The Stokes lines with −π < arg z ≤ π, solid, and the anti-Stokes lines, dashed."""
    to_pi = 2 * eq.coupling_power  # the steps, from a line to the next, in half a turn
    for half in range(1 - math.ceil(to_pi), math.floor(to_pi) + 1):
        ray(axes, math.pi * half / to_pi, length, "--" if half % 2 else "-")


def line_colour(k: float) -> str:
    """Blue where A/x is positive or upward, on line k = 0, 1/2, 1, …, and red otherwise."""
    return BLUE if k % 2 < 1 else RED
