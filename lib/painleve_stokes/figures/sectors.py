"""The figures of Chapters 1 and 2: the lattice of sectors, and the Stokes data that join them."""

import math
from collections.abc import Callable
from itertools import product

import numpy as np
from matplotlib.figure import Figure

from ..alien import bridge, symbols
from ..alien.lattice import Site, charge, direction, vector_indices
from ..numerics.convert import MpNumber
from . import lattice, style

_SIDE = 5  # of the corner of the lattice that is drawn
_MARGIN = 4  # sites drawn beyond the sector whose residues are shown


def rectangular_framing() -> Figure:
    """The sectors on their lattice, with an arrow for each step in n and in m."""
    figure, axes = style.panels(size=(5, 5))
    lattice.grid(axes, range(_SIDE), range(_SIDE))
    for n, m in product(range(_SIDE), repeat=2):
        lattice.sector_node(axes, (n, m))
        if n + 1 < _SIDE:
            lattice.arrow(axes, (n, m), (n + 1, m), style.ORANGE, gap=17)
        if m + 1 < _SIDE:
            lattice.arrow(axes, (n, m), (n, m + 1), style.GREEN, gap=11)
    return figure


def diagonal_framing() -> Figure:
    """The sectors on their lattice, with a line through each diagonal n − m = ell."""
    figure, axes = style.panels(size=(5.4, 5.4))
    lattice.grid(axes, range(_SIDE + 1), range(_SIDE + 1))
    for ell in range(1 - _SIDE, _SIDE):
        colour = style.direction_colour(ell)
        line = [(n, n - ell) for n in range(_SIDE) if 0 <= n - ell < _SIDE]
        end = (line[-1][0] + 0.6, line[-1][1] + 0.6)
        lattice.path(axes, [*line, end], colour)
        axes.text(*end, rf"$\ell={ell}$", color=colour, va="bottom", ha="left")
        for site in line:
            lattice.sector_node(axes, site, colour)
    return figure


def projection() -> Figure:
    """The lattice turned by 45°, so that each diagonal stands on its singularity."""
    figure, axes = style.panels(size=(6.4, 4.6))
    for ell in range(-3, 4):
        colour = style.direction_colour(ell)
        heights = range(abs(ell) + 2, 9, 2)
        lattice.path(axes, [(ell, 0), (ell, heights[-1])], colour, linestyle=":")
        for height in heights:
            n, m = (height - 2 + ell) // 2, (height - 2 - ell) // 2
            lattice.node(axes, (ell, height), f"({n}, {m})", colour)
        axes.plot(ell, 0, "X" if ell else "o", color=colour, markersize=8, clip_on=False, zorder=4)
    axes.set(xticks=range(-3, 4), xlabel="$s/A$ in the Borel plane", ylim=(0, 9), yticks=[])
    axes.spines["left"].set_visible(False)
    return figure


def singularity(
    perturbative: Callable[[complex], MpNumber],
    instanton: Callable[[float], MpNumber],
    action: float,
) -> Figure:
    """The perturbative Borel transform just above the real axis, and the one-instanton one."""
    figure, (left, right) = style.panels(2, size=(8.4, 3.3), width_ratios=[1.9, 1])
    near = np.linspace(0.03, 1, 60) ** 2  # distances from the branch point, crowded towards it
    inside, outside = 1 - near, 1 + 0.8 * near
    before, beyond = (
        np.array([complex(perturbative(action * s + 1e-20j)) for s in part])
        for part in (inside, outside)
    )
    left.plot(inside, before.real, color=style.BLUE, label="real part")
    left.plot(outside, beyond.real, color=style.BLUE)
    left.plot(outside, beyond.imag, color=style.RED, label="imaginary part")
    left.axvspan(1, 1.8, color=style.tint(style.SKY), zorder=0, label="the cut")
    shifted = [float(instanton(action * (s - 1))) for s in outside]
    right.plot(outside - 1, shifted, color=style.RED)
    # Both curves are unbounded, so cut them off at the same distance from their branch points.
    low, high = beyond.imag[6], shifted[6]
    left.set(xlabel="$s/A$", xlim=(0, 1.8), ylim=(low, -0.15 * low))
    right.set(xlabel="$s/A$", xlim=(0, 0.8), ylim=(-0.15 * high, high))
    for axes, n in [(left, 0), (right, 1)]:
        axes.axhline(0, color=style.GREY, linewidth=0.6)
        axes.set_title(rf"$\mathcal{{B}}\Phi_{{({n},0)}}$")
    left.legend(loc="lower left")
    return figure


def stokes_lattice(depth: int) -> Figure:
    """The sites that hold a Stokes vector, down to `depth`, with a line through each diagonal."""
    figure, axes = style.panels(size=(5.6, 5.6))
    sites = lattice.stokes_grid(axes, depth)
    for ell in sorted({charge(v) for v in sites}):
        lattice.path(axes, [v for v in sites if charge(v) == ell], style.direction_colour(ell))
    labels = {(a, b): f"$S_{{({a},{b})}}$" for a, b in sites}
    lattice.stokes_nodes(axes, labels, size=40 / (depth + 1))
    return figure


def vector_directions(depth: int) -> Figure:
    """An arrow for the direction of each Stokes vector, beside its Stokes number."""
    figure, axes = style.panels(size=(5.8, 5.8))
    for a, b in lattice.stokes_grid(axes, depth):
        if indices := vector_indices((a, b)):
            ell, colour = indices[0], style.direction_colour(indices[0])
            along = direction(*indices)
            across, up = (0.45 * part / math.hypot(*along) for part in along)
            lattice.arrow(axes, (a, b), (a + across, b + up), colour, width=1.6)
            axes.plot(a, b, "o", color=colour)
            side, level = ("right", "bottom") if ell > 0 else ("left", "top")
            label = f"${symbols.number(*indices)}$"
            clear = math.copysign(0.05, ell)  # of the dot
            axes.text(a - clear, b + clear, label, fontsize=40 / (depth + 1), ha=side, va=level)
    return figure


def reached(start: Site, reach: int) -> list[Site]:
    """The sectors in the jumps of `start`, within `reach` instantons either way."""
    # Positive vectors stand in for the true ones, so that no two chains cancel by accident.
    images = (bridge.automorphism(lambda _: (1, 1), start, way * reach) for way in (1, -1))
    return [end for image in images for end, weight in image.items() if weight and end != start]


def residue_arrows(site: Site) -> Figure:
    """Arrows from `site` to the sectors in its jumps, through two instantons."""
    span = range(max(site) + _MARGIN)
    figure, axes = style.panels(size=(5.6, 5.6))
    lattice.grid(axes, span, span)
    axes.plot(*zip(*product(span, span), strict=True), ".", color=style.GREY)
    for end in reached(site, 2):
        ell = charge(end) - charge(site)
        colour, bend = style.direction_colour(ell), math.copysign(0.12, -ell)
        lattice.arrow(axes, site, end, colour, width=2 / ell**2, bend=bend, gap=3)
    lattice.sector_node(axes, site)
    return figure


def minimal_residues(site: Site) -> Figure:
    """Dots on the sectors in the jumps of `site`, and bands over those of the minimal set."""
    span = range(max(site) + _MARGIN)
    figure, axes = style.panels(size=(5.6, 5.6))
    lattice.grid(axes, span, span)
    for end in reached(site, 2 * len(span)):
        axes.plot(*end, "o", color=style.direction_colour(charge(end) - charge(site)))
    lattice.sector_node(axes, site)
    for k in (0, 1) if charge(site) == 0 else ():
        band, middle = [(k + 1, k), (span[-1], k)], ((k + 1 + span[-1]) / 2, k + 0.36)
        for way, colour in (1, style.BLUE), (-1, style.RED):  # backward is the mirror image
            ends = band if way > 0 else [(m, n) for n, m in band]
            lattice.path(axes, ends, style.tint(colour), lw=15, solid_capstyle="round")
            label = f"these give $S^{{({k + 1 if way > 0 else 2 - k})}}$"
            axes.text(*middle[::way], label, ha="center", va="center", rotation=45 - 45 * way)
    return figure
