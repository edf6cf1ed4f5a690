"""Figures of the matrix models. The quartic one has λ = 1."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

from ..numerics.convert import MpNumber
from ..solutions.solution import Solution
from . import style

Array = NDArray[np.float64]


def contours() -> Figure:
    """The plane of one eigenvalue: where the weight decays, and the contours between."""
    figure, axes = style.panels(size=(4.8, 4.2))
    edge, top = 5.0, math.sqrt(6)
    grid = np.linspace(-edge, edge, 301)
    y = grid[None, :] + 1j * grid[:, None]
    axes.contourf(grid, grid, (y**2 / 2 - y**4 / 24).real, [1.5, np.inf], colors=[style.PALE])
    axes.axhline(0, color=style.GREY, linewidth=0.6)
    for sign, colour, name in ((1, style.BLUE, r"$\Gamma_+$"), (-1, style.RED, r"$\Gamma_-$")):
        axes.plot([-edge, edge], [-sign * edge, sign * edge], color=colour)
        tip = 2.6, sign * 2.6
        axes.annotate("", tip, (2, sign * 2), arrowprops={"arrowstyle": "->", "color": colour})
        axes.text(3.3, sign * 4.2, name, color=colour, ha="center", va="center", fontsize=13)
        # The path of steepest descent through a barrier is a hyperbola.
        axes.plot(sign * np.sqrt(6 + grid**2), grid, "--", color=style.GREEN)
        arrow = {"arrowstyle": "->", "color": style.GREEN}
        axes.annotate("", (sign * 2.73, 1.2), (sign * 2.65, 1), arrowprops=arrow)
    axes.plot([-top, 0, top], [0, 0, 0], "o", color=style.BLACK)
    axes.set(xlim=(-edge, edge), ylim=(-edge, edge), aspect="equal")
    axes.set(xlabel=r"Re $y$", ylabel=r"Im $y$")
    return figure


def barrier(couplings: Sequence[Fraction]) -> Figure:
    """For each t: the density of eigenvalues, and the potential that one of them feels."""
    figure, axes = style.panels(len(couplings), size=(8, 3.2), sharey=True)
    for panel, t in zip(np.atleast_1d(axes), couplings, strict=True):
        r = 1 - math.sqrt(1 - 2 * t)
        inside, outside = np.linspace(-1, 1, 200) * 2 * r**0.5, np.linspace(2 * r**0.5, 3.2, 400)
        force, density = (
            (1 - (y**2 + 2 * r) / 6) * np.sqrt(abs(y**2 - 4 * r)) for y in (outside, inside)
        )
        height = np.cumsum(force) * (outside[1] - outside[0])
        top = height.argmax()
        panel.fill_between(
            inside, density / (2 * np.pi * t), color=style.tint(style.BLUE), label="density"
        )
        panel.plot(
            [*-outside[::-1], *outside],
            [*height[::-1], *height],
            color=style.BLACK,
            label=r"$V_\mathrm{eff}$",
        )
        panel.plot(outside[top], height[top], "o", color=style.RED, markersize=7, label="instanton")
        panel.vlines(outside[top], 0, height[top], color=style.RED, linestyle=":")
        panel.text(outside[top], -0.02, "$A$", color=style.RED, ha="center", va="top")
        panel.set(xlim=(-3.2, 3.2), ylim=(-0.25, 0.9), xlabel="$y$", title=f"$t = {t}$")
    figure.legend(*panel.get_legend_handles_labels(), loc="outside right center")
    return figure


def critical_point(
    coarse: tuple[Fraction, Sequence[MpNumber]],
    fine: tuple[Fraction, Sequence[MpNumber]],
    solution: Solution,
) -> Figure:
    """Real r₀, r₁, … at two values of g: all of the first, and the second beside Painlevé I."""
    figure, (whole, zoom) = style.panels(2, size=(8.6, 3.6), width_ratios=[2, 3])
    g, values = float(coarse[0]), np.array([float(r) for r in coarse[1]])
    t = np.linspace(0, 0.5, 400)
    planar = 1 - np.sqrt(1 - 2 * t)
    whole.plot(t, planar, color=style.RED, linewidth=1.2, zorder=3, label="planar $r$")
    whole.plot(g * np.arange(len(values)), values, ".", color=style.BLUE, label="$r_n$")
    whole.set(xlabel="$gn$", title=f"$g = {coarse[0]}$")
    whole.legend(loc="upper left")

    g, values = float(fine[0]), np.array([float(r) for r in fine[1]])
    scale = (8 * g * g) ** 0.2
    z = (1 - 2 * g * np.arange(len(values))) / scale**2
    smooth = np.linspace(z[-1], 3, 1500)
    u = solution(smooth).real
    zoom.plot(smooth, u, color=style.RED, label="$u(z)$")
    label = r"$(1 - r_n)/\epsilon$"
    zoom.plot(z[z < 3], (1 - values[z < 3]) / scale, ".", color=style.BLUE, label=label)
    zoom.set(xlim=(3, z[-1]), ylim=(-800, 800), xlabel="$z$", title=f"$g = {fine[0]}$")
    zoom.legend(loc="upper left")
    for panel, ticks in (whole, [-5, -1, 0, 1, 5, 10]), (zoom, [-100, -10, -1, 0, 1, 10, 100]):
        panel.set_yscale("asinh")
        panel.set_yticks(ticks, [f"${tick}$" for tick in ticks])
        panel.minorticks_off()
    return figure


def circle(couplings: Sequence[Fraction]) -> Figure:
    """The planar density of the unitary model's eigenvalues, for each t."""
    figure, axes = style.panels(size=(6.4, 3.0))
    angle = np.linspace(-np.pi, np.pi, 2001)
    for t in couplings:
        inside = np.maximum(float(t) - np.sin(angle / 2) ** 2, 0)
        gapped, full = np.cos(angle / 2) * np.sqrt(inside), (float(t) + np.cos(angle)) / 2
        axes.plot(angle, (gapped if t < 1 else full) / (np.pi * float(t)), label=f"$t = {t}$")
    axes.set_xticks([-np.pi, 0, np.pi], [r"$-\pi$", "$0$", r"$\pi$"])
    axes.set(xlabel=r"$\theta$", ylabel="density of eigenvalues")
    axes.legend()
    return figure


def transition(runs: Mapping[Fraction, Sequence[MpNumber]], solution: Solution) -> Figure:
    """f₀, f₁, … at some values of g: the kink in F″, and Hastings–McLeod in its place."""
    figure, (whole, zoom) = style.panels(2, size=(8.6, 3.6))
    t, z = np.linspace(0.7, 1.3, 121), np.linspace(-3, 3, 121)
    whole.plot(t, np.log(np.minimum(t, 1)), color=style.BLACK, label="planar")
    zoom.plot(z, np.sqrt(np.maximum(z, 0)), ":", color=style.BLACK, label="planar")
    zoom.plot(z, solution(z).real, color=style.GREY, label="Hastings–McLeod")
    for (g, values), colour in zip(runs.items(), style.COLOURS, strict=False):
        f, gn = np.array(values[1:], float), float(g) * np.arange(1, len(values))
        marks = {"color": colour, "label": f"$g = {g}$", "markersize": 90 * float(g) + 3}
        whole.plot(gn, np.log1p(-(f**2)), ".", **marks)
        zoom.plot((1 - gn) / float(g) ** (2 / 3), f / float(g) ** (1 / 3), ".", **marks)
    whole.set(xlim=(0.7, 1.3), ylim=(-0.38, 0.03), xlabel="$t = gn$", ylabel=r"$\log(1 - f_n^2)$")
    zoom.set(xlim=(3, -3), ylim=(-0.1, 1.9), xlabel="$z$", ylabel="$f_n/g^{1/3}$")
    whole.legend()
    zoom.legend()
    return figure
