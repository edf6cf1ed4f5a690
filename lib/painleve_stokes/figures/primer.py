"""The figures of the primer. Each function draws numbers that the notebook has computed."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction

import numpy as np
from matplotlib.figure import Figure

from ..numerics.convert import MpNumber
from . import lattice, plane, style


def divergence(
    sums: Mapping[Fraction, Sequence[MpNumber]], truth: Callable[[Fraction], MpNumber]
) -> Figure:
    """The partial sums at the first x, and their errors at every x, against the number of terms."""
    figure, (left, right) = style.panels(2, size=(8.4, 3.6))
    first = next(iter(sums))
    shown = [float(value) for value in sums[first][: int(2.6 / abs(first))]]
    left.axhline(float(truth(first)), color=style.GREY, label="the function")
    left.plot(range(1, len(shown) + 1), shown, "o-", label="the partial sums")
    left.set(xlabel="terms summed", ylabel="value", title=f"$x = {first}$")
    left.set_xticks(range(1, len(shown) + 1, 2))
    left.legend(loc="upper left")
    for (x, values), colour in zip(sums.items(), style.COLOURS, strict=False):
        errors = [style.log10(truth(x) - value) for value in values]
        right.plot(range(1, len(errors) + 1), errors, ".-", color=colour, label=f"$x = {x}$")
        right.axhline(-1 / abs(x) / math.log(10), color=colour, linestyle=":", linewidth=1)
    right.set(xlabel="terms summed", ylabel=r"$\log_{10}$ of the error", ylim=(-10, 4))
    right.legend(loc="upper left")
    return figure


def stokes_geometry() -> Figure:
    """The two lateral rays of Euler's series, and its Stokes and anti-Stokes lines."""
    figure, (left, right) = style.panels(2, size=(8.4, 3.4))
    plane.frame(left, "s", (-0.6, 2.6), 1.2, "the Borel plane")
    plane.draw(left, [1], "X", color=style.RED, markersize=9)
    left.text(1.12, 0.04, "pole", color=style.RED)
    plane.lateral_rays(left, 2.1 + 0.9j, style.BLUE)

    plane.frame(right, "x", (-1.6, 1.6), 1.2, "the plane of $x$")
    right.set(xticks=[0], yticks=[0])
    right.axvspan(0, 1.6, color=style.tint(style.SKY), zorder=0)
    plane.draw(right, [0, 1.6], "-", color=style.BLACK, linewidth=2)
    plane.draw(right, [-1.2j, 1.2j], "--", color=style.BLACK)
    right.text(0.85, 0.07, "Stokes line", ha="center")
    right.text(-0.06, 0.15, "anti-Stokes line", rotation=90, ha="right", va="bottom")
    right.text(0.8, -0.75, "$e^{-1/x}$ is small", ha="center")
    right.text(-0.8, -0.75, "$e^{-1/x}$ is large", ha="center")
    return figure


def continuation(
    exact: Callable[[float], MpNumber],
    polynomial: Callable[[float], MpNumber],
    rational: Callable[[float], MpNumber],
    poles: Iterable[complex],
    radius: float,
) -> Figure:
    """A Borel transform with its two approximations, and the poles of the rational one."""
    figure, (left, right) = style.panels(2, size=(8.4, 3.3))
    left.axvspan(0, radius, color=style.tint(style.SKY), zorder=0)
    for function, end, count, form, label in [
        (exact, 4, 25, "ko", "exact"),
        (polynomial, 1.2, 200, "C1-", "Taylor polynomial"),
        (rational, 4, 100, "C0-", "Padé approximant"),
    ]:
        points = np.linspace(0, end * radius, count)
        left.plot(points, [float(function(s)) for s in points], form, mfc="none", label=label)
    start = float(exact(0))
    left.set(xlabel="$s$", ylabel="Borel transform", ylim=sorted((1.1 * start, -0.3 * start)))
    left.legend(loc="lower right")

    plane.frame(right, "s", (-5 * radius, 1.3 * radius), 1.9 * radius)
    plane.shade(right, radius, (0, 2 * math.pi), style.SKY)
    plane.draw(right, poles, "x", color=style.BLUE, markersize=6)
    right.text(-radius, 0.25 * radius, "$-A$", ha="center")
    return figure


def switching(
    exact: Callable[[float], MpNumber],
    one: Callable[[float], MpNumber],
    both: Callable[[float], MpNumber],
) -> Figure:
    """Airy's lines in the z-plane, and Ai(−r) against one exponential and against two."""
    figure, (left, right) = style.panels(2, size=(8.4, 3.4), width_ratios=[1, 1.5])
    plane.frame(left, "z", (-1.2, 1.2), 1.2)
    left.set(xticks=[0], yticks=[0])
    for sixth in range(6):
        plane.ray(left, sixth * math.pi / 3, 2, "--" if sixth % 2 else "-", style.BLACK)
    plane.draw(left, 0.5 * np.exp(1j * np.linspace(0, 3, 50)), "-", color=style.BLUE)
    lattice.arrow(left, (-0.49, 0.1), (-0.5, -0.02), style.BLUE)
    left.text(0.55, 0.35, "$y_-$", color=style.BLUE, fontsize=13)
    left.text(-1.15, 0.42, "$y_- + i y_+$", color=style.BLUE, fontsize=13)

    radii, dots = np.linspace(1, 10, 200), np.linspace(1, 10, 46)
    right.plot(-dots, [float(exact(r)) for r in dots], "ko", mfc="none", label="Ai")
    right.plot(-radii, [complex(both(r)).real for r in radii], label="$y_- + i y_+$")
    right.plot(-radii, [complex(one(r)).real for r in radii], "--", label="real part of $y_-$")
    right.set(xlabel="$z$", ylim=(-0.5, 0.8))
    right.legend(ncols=3, loc="upper center", columnspacing=1)
    return figure
