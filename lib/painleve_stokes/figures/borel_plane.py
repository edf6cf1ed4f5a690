"""The figures of Chapters 4 and 7: cuts, Padé poles, dampings, and what has been measured."""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import product
from typing import Any

import mpmath
import numpy as np
from matplotlib.figure import Figure

from ..measure.dampings import LN_10, interpolated
from ..resummation.borel import BorelPade
from . import lattice, plane, style

# The cuts would lie on top of each other. Tilted downwards, their contours give lower sums.
_TILT = np.exp(-0.45j)
_CLEARANCE = 0.13  # between a contour and its cut
_RING: dict[str, Any] = {"color": style.BLUE, "fillstyle": "none", "markersize": 9}


def _name(ell: int) -> str:
    return f"${ell}A$".replace("1A", "A")


def cuts(contours: bool) -> Figure:
    """Three cuts between the lateral rays: flat and then tilted, or tilted with their contours."""
    tilts = {"": _TILT} if contours else {"on top of each other": 1, "tilted apart": _TILT}
    figure, row = style.panels(len(tilts), size=(6 if contours else 8.4, 3))
    loop = _CLEARANCE * np.exp(1j * np.linspace(-np.pi / 2, -3 * np.pi / 2, 30))
    contour = np.array([4 + loop[0], *loop, 4 + loop[-1]])
    for axes, (title, tilt) in zip(np.ravel(row), tilts.items(), strict=True):
        plane.frame(axes, "s/A", (-0.4, 4.6), 1.3, title)
        plane.lateral_rays(axes, 1.9 + 1.1j)
        for ell, colour in zip((1, 2, 3), style.COLOURS, strict=False):
            width = 9.5 - 2.7 * ell if tilt == 1 else 1.8
            plane.draw(axes, [ell, ell + 4 * tilt], "-", color=colour, lw=width)
            plane.draw(axes, [ell], "o", color=colour, markersize=8)
            axes.text(ell, 0.22, _name(ell), color=colour, ha="center")
            if contours:
                plane.draw(axes, ell + tilt * contour, "-", color=style.BLACK, lw=0.9)
                tail, tip = (ell + tilt * (r + loop[-1]) for r in (0.8, 1.1))
                lattice.arrow(axes, (tail.real, tail.imag), (tip.real, tip.imag))
    return figure


def pade_poles(poles: Sequence[Any], rays: bool) -> Figure:
    """Poles in units of the action, the true branch points, and perhaps the two lateral rays."""
    figure, axes = style.panels(size=(7.6, 3 if rays else 1.9))
    plane.frame(axes, "s/A", (-4.5, 4.5), 1.5 if rays else 0.7)
    plane.draw(axes, poles, color=style.RED)
    for ell in (-3, -2, -1, 1, 2, 3):
        plane.draw(axes, [ell], "o", **_RING)
        axes.text(ell, 0.2, _name(ell), color=style.BLUE, ha="center")
    if rays:
        plane.lateral_rays(axes, 1.3 + 1.3j)
    return figure


def laplace_kernel() -> Figure:
    """e^(−s/x) over the first three branch points, for three dampings."""
    figure, axes = style.panels(size=(6, 3.4))
    s = np.linspace(0, 3.6, 200)
    for decay, form in [(1, "-"), (3, "--"), (10, ":")]:
        axes.semilogy(s, np.exp(-decay * s), form, label=f"$x = A/{decay}$")
    axes.vlines((1, 2, 3), 1e-14, 2, color=style.PALE, zorder=0)
    axes.set(xlabel="$s/A$, with branch points at 1, 2, 3", ylabel="$e^{-s/x}$", ylim=(1e-14, 2))
    axes.legend()
    return figure


def damping(scan: Sequence[tuple[float, float]]) -> Figure:
    """The two errors of a measurement against A/x, from `borel_plane.scan`, and where they meet."""
    tried, log_errors = zip(*scan, strict=True)
    decays = np.linspace(0, tried[-1], 400)
    figure, axes = style.panels()
    axes.plot(decays, -decays / LN_10, "--", color=style.BLACK, label="the next instanton")
    for ell, colour in zip((1, 2, 3), style.COLOURS, strict=False):
        error = interpolated(tried, log_errors)(decays) + ell * decays
        axes.plot(decays, error / LN_10, color=colour, label=rf"the jump, for $\ell = {ell}$")
        best = decays[error <= -decays][-1]
        axes.plot(best, -best / LN_10, "o", color=colour, markersize=8)
    axes.set(xlabel="$A/x$", ylabel=r"$\log_{10}$ of the error", xlim=(0, None), ylim=(None, 2))
    axes.legend(loc="lower left")
    return figure


def along_ray(sizes: Sequence[float], curves: Mapping[str, Sequence[float]]) -> Figure:
    """The error of an approximant along a ray, its law, the Laplace kernel, and their product."""
    figure, axes = style.panels(size=(6.4, 3.6))
    for (label, curve), form in zip(curves.items(), ("C0-", "C0:", "C2--", "C1-"), strict=True):
        axes.semilogy(sizes, curve, form, label=label)
    axes.set(xlabel="$|s|/A$, along the ray", ylim=(1e-18, 1))
    figure.legend(loc="outside upper center", ncols=4)
    return figure


def measured_lattice(
    digits: Mapping[tuple[int, int], int], filled: Collection[tuple[int, int]]
) -> Figure:
    """The digits of each measured number, by (ell, p), with a row for each diagonal."""
    ells, depths = (sorted({key[k] for key in digits}) for k in (0, 1))
    figure, axes = style.panels(size=(max(4, 1 + 0.36 * len(depths)), 1 + 0.4 * len(ells)))
    for (ell, p), count in digits.items():
        colour = style.direction_colour(ell)
        fill = style.tint(colour, (ell, p) in filled)
        lattice.node(axes, (p, ells.index(ell)), str(count), colour, fill)
    axes.set(xlim=(-0.7, depths[-1] + 0.7), xticks=depths, xlabel="depth $p$")
    axes.set(ylim=(len(ells) - 0.4, -0.6), ylabel=r"diagonal $\ell$", title="correct digits")
    axes.set_yticks(range(len(ells)), [f"${ell}$" for ell in ells])
    return figure


def conformal_poles(coefficients: Sequence[Any], ends: Sequence[Any]) -> Figure:
    """The Padé poles in s and in w, for cuts from `ends`: one number, or A and −A."""
    figure, (left, right) = style.panels(2, size=(9, 4.6))
    action = mpmath.mpf(ends[0])
    plane.frame(left, "s/|A|", (-4, 4), 4, "in $s$: the poles run past the branch points")
    # The map for a cut to the left keeps A on the left, so its variable is −w.
    plane.frame(right, "w" if action > 0 else "(-w)", (-1.5, 1.5), 1.5, "in $w$: they gather there")
    plain = [pole / abs(action) for pole in BorelPade(coefficients).poles()]
    plane.draw(left, plain, color=style.RED, markersize=3)
    plane.draw(right, np.exp(2j * np.pi * np.linspace(0, 1, 200)), "-", color=style.PALE)
    plane.draw(right, BorelPade(coefficients, ends).poles(), color=style.RED, markersize=3)
    for k, sign in product((1, 2, 3), (1 if float(end) > 0 else -1 for end in ends)):
        # On the circle w = e^(iθ), s is A/cos²(θ/2) for one cut, and A/cos θ for two.
        w = sign * np.exp(1j * (2 * math.acos(k**-0.5) if len(ends) == 1 else math.acos(1 / k)))
        plane.draw(left, [sign * k], "o", **_RING)
        plane.draw(right, [w, w.conjugate()], "o", **_RING)
        name = _name(k if sign * action > 0 else -k)
        plane.label(left, sign * k + 0.4j, name, color=style.BLUE, size=9)
        plane.label(right, (0.62 + 0.07 * k) * w, name, color=style.BLUE, size=9)
    return figure


def successive_ratios(ratios: Sequence[float]) -> Figure:
    """The ratios against p, and the line that a pure exponential would give."""
    figure, axes = style.panels()
    axes.plot(ratios, "o-", label="measured")
    line = [ratios[0] * (p + 1) for p in range(len(ratios))]
    axes.plot(line, "--", color=style.GREY, label="$(p + 1)/c$")
    axes.set(xlabel="$p$", ylabel=r"$N^{(1)}_{1-p}\, /\, N^{(1)}_{-p}$")
    axes.set(xticks=range(0, len(ratios), 2))
    axes.legend()
    return figure
