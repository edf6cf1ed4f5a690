"""The figures of the overview: real solutions along the axis, and the poles of a complex one."""

import math
from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from ..equations import Equation
from ..solutions.solution import Solution
from . import plane, style

_START, _END = 4, -4  # of the stretch of the real axis that is drawn
_SAMPLES = 161
_TOP = 3.5  # of the panel. Beyond twice this a pole is near, and the curve ends.


def along_axis(u: Solution) -> dict[float, float]:
    """A real solution by z, from the right, as far as its first pole."""
    z = np.linspace(_START, _END, _SAMPLES)
    values = u(z).real
    shown = np.cumsum(np.cumsum(abs(values) > 2 * _TOP)) < 2  # up to the first that is too large
    return dict(zip(z[shown].tolist(), values[shown].tolist(), strict=True))


def family(solutions: Mapping[str, Solution]) -> Figure:
    """Real solutions with one asymptotic series, and how far the others are from the first."""
    figure, (left, right) = style.panels(2, size=(8.4, 3.6))
    curves = {label: along_axis(u) for label, u in solutions.items()}
    first, eq = next(iter(curves.values())), next(iter(solutions.values())).equation
    root = np.linspace(0, math.sqrt(_START), 60)
    left.plot(root**2, root, color=style.PALE, linewidth=5, label=r"$\sqrt{z}$")
    for (label, curve), colour in zip(curves.items(), style.COLOURS, strict=False):
        left.plot(list(curve), list(curve.values()), color=colour, label=label)
        if curve is not first:
            gaps = {z: abs(value - first[z]) for z, value in curve.items() if z >= 0}
            right.semilogy(list(gaps), list(gaps.values()), color=colour)
    left.set(xlabel="$z$", ylabel="$u(z)$", xlim=(_END, _START), ylim=(-1.6, _TOP))
    left.legend(loc="lower right")
    decay = np.exp(-float(eq.action) * root ** float(2 * eq.coupling_power))
    right.semilogy(root**2, decay, ":", color=style.BLACK, label="$e^{-A/x}$")
    right.set(xlabel="$z$", ylabel="distance from the blue solution")
    right.legend()
    return figure


def poles(eq: Equation, u: Solution, radius: int) -> Figure:
    """The poles of `u`, with the Stokes lines and the two wedges beside the positive axis."""
    figure, axes = style.panels(size=(4.6, 4.6))
    plane.frame(axes, "z", (-radius, radius), radius)
    plane.stokes_rays(axes, eq, radius)
    plane.draw(axes, u.pole_field(radius), color=style.RED)
    for wedge, (side, colour) in enumerate(((-1, style.BLUE), (1, style.GREEN))):
        plane.shade(axes, radius, (0, side * math.pi / eq.coupling_power), colour)
        plane.label(axes, radius * (0.8 + 0.88j * side), f"wedge {wedge}", color=colour)
    return figure
