"""The figures of Chapter 6, lines, wedges and an orbit, and the paper's Stokes graphs."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..connection import graphs
from ..equations import PI, Equation
from ..numerics.convert import MpNumber
from . import lattice, plane, style

_FIFTH = 2 * math.pi / 5  # the angle between two lines of Painlevé I in √z, and two rays in ξ
_REACH = 6  # the |ξ| out to which a Stokes graph is drawn


def _at(radius: float, angle: float) -> Any:
    """A point by its polar coordinates. It also serves where `lattice` expects integers."""
    return radius * math.cos(angle), radius * math.sin(angle)


def _bare(axes: Axes, size: float, title: str) -> None:
    """A complex plane without scales, for a picture in which only angles matter."""
    axes.set(xlim=(-size, size), ylim=(-size, size), title=title, aspect="equal")
    axes.axis("off")


def one_turn(eq: Equation) -> Figure:
    """A path once round z = 0, in the planes of z and x, with the lines and wedges numbered."""
    q = float(eq.coupling_power)
    figure, row = style.panels(2, size=(8.4, 4.4))
    turned = np.linspace(0, 2 * q, 400)  # in lines crossed
    radius: Any = np.poly1d([0.25, 0.55])  # of the spiral, after so many lines
    for axes, name, angle in zip(row, "zx", (math.pi / q, -math.pi), strict=True):
        _bare(axes, 1.6, f"the plane of ${name}$")
        spiral = radius(turned) * np.exp(1j * angle * turned)
        plane.draw(axes, spiral, "-", color=style.BLACK)
        tail, tip = ((end.real, end.imag) for end in spiral[[-6, -1]])
        lattice.arrow(axes, tail, tip)
        plane.shade(axes, 0.95, (0, angle), style.GREEN)
        for half in range(math.ceil(4 * q) if name == "z" else 4):
            colour = style.GREY if half % 2 else plane.line_colour(half / 2)
            plane.ray(axes, angle * half / 2, 1.55, "--" if half % 2 else "-", colour)
        for k in range(math.ceil(2 * q)):
            lattice.node(axes, _at(radius(k), angle * k), str(k), plane.line_colour(k), size=11)
            middle = min(k + 0.3, 2 * q - 0.15)
            where = cmath.rect(radius(middle) + (0.3 if k else -0.25), angle * middle)
            plane.label(axes, where, f"wedge {k + 1}", size=10)
    return figure


def orbit(points: Sequence[Sequence[MpNumber]]) -> Figure:
    """An orbit as a cycle of its points, and the sizes of σ₁, σ₂ and μ along it."""
    figure, (left, right) = style.panels(2, size=(8.4, 4.4), width_ratios=(8, 5))
    steps = len(points) - 1
    _bare(left, 1.4, "")
    left.set(ylim=(-1.1, 1.3))
    nodes = []
    for k, (one, two) in enumerate(points[:-1]):
        label = "\n".join(
            [f"step {k}" if k else f"steps 0 and {steps}"]
            + [rf"$\sigma_{i}^F = {lattice.number_label(s)}$" for i, s in ((1, one), (2, two))]
        )
        where = _at(1, math.pi / 2 - 2 * math.pi * k / steps)
        fill = style.tint(style.GREEN, k == 0)
        nodes.append(lattice.node(left, where, label, style.GREY, fill, size=10))
    for start, end in pairwise([*nodes, nodes[0]]):
        lattice.link(left, start, end, bend=-0.12)
    series = {
        r"$\sigma_1^F$": ("o-", [one for one, _ in points]),
        r"$\sigma_2^F$": ("s--", [two for _, two in points]),
        r"$\mu^F$": ("^:", [one * two for one, two in points]),
    }
    for label, (form, values) in series.items():
        right.plot([style.log10(value) for value in values], form, label=label)
    right.set(xlabel="step", ylabel=r"$\log_{10}$ of the size", xticks=range(steps + 1))
    right.legend(ncols=3, loc="lower center", bbox_to_anchor=(0.5, 1))
    return figure


def _graph(
    axes: Axes, points: Iterable[complex], curves: list[graphs.Curve], form: str, colour: str
) -> None:
    for curve in graphs.distinct(curves):
        plane.draw(axes, curve, form, color=colour, lw=1.2)
    plane.draw(axes, points, "o", color=style.BLACK, zorder=3)


def stokes_graph(side: int) -> tuple[list[complex], list[graphs.Curve]]:
    """The turning points and curves in region II (−1), on line 3 (0) or in region I (+1).

    As in the paper, ξ is turned clockwise by one ray, so that S_k belongs to the ray at 2πk/5.
    """
    return graphs.linear_system(cmath.exp(1j * _FIFTH * (3 + side / 2 - 1)), _REACH)


def stokes_graphs() -> Figure:
    """The two regions beside line 3 of Painlevé I, and the Stokes graph in and between them."""
    figure, (wedges, *row) = style.panels(4, size=(9.6, 2.9))
    _bare(wedges, 1.25, r"where $\sqrt{z}$ lies")
    for k in range(PI.stokes_rays):
        plane.ray(wedges, k * _FIFTH, 1, "-", style.BLACK)
        lattice.node(wedges, _at(1.1, k * _FIFTH), str(k), size=11)
    for axes, side, name in zip(row, (-1, 0, 1), ("region II", "line 3", "region I"), strict=True):
        _bare(axes, 1.25 * _REACH, rf"the plane of $\xi$: {name}")
        (double, simple), curves = stokes_graph(side)
        _graph(axes, [double], curves, "-", style.BLUE)
        plane.draw(axes, [simple], "X", color=style.BLACK, markersize=7, zorder=3)
        # On the line one curve heads for the simple point. Mid-wedge it has turned by 45°.
        heading = (simple - double) * cmath.exp(-0.25j * math.pi * side)
        switching = min(curves[:4], key=lambda c: abs(cmath.phase((c[1] - double) / heading)))
        plane.draw(axes, switching, "-", color=style.RED, lw=2.6)
        for k in range(-2, 3):
            axes.text(*_at(1.14 * _REACH, k * _FIFTH), f"$S_{{{k}}}$", ha="center", va="center")
        if side:
            plane.shade(wedges, 1, (3 * _FIFTH, (3 + side) * _FIFTH), style.COLOURS[3 - side])
            wedges.text(*_at(0.6, (3 + side / 2) * _FIFTH), name[7:], ha="center", va="center")
    return figure


def turning_points() -> Figure:
    """The lines of Painlevé II without a constant term, and with it in the planes of z and u."""
    figure, (plain, split, unfolded) = style.panels(3, size=(9, 3.4))
    plane.frame(plain, "z", (-4, 4), 4, "$a = 0$: one triple point")
    plane.frame(split, "z", (-4, 4), 4, "$a = 1$: three simple points")
    plane.frame(unfolded, "u", (-2, 2), 2, "the same, in the plane of $u$")
    _graph(plain, *graphs.painleve_two(0, 6), "-", style.BLACK)
    for axes, trace in (split, graphs.painleve_two), (unfolded, graphs.painleve_two_unfolded):
        points, curves = trace(1, 12)
        for k, colour in enumerate(style.COLOURS[:3]):
            _graph(axes, points, curves[5 * k : 5 * k + 5], "-", colour)
    return figure
