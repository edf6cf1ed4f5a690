"""The figures of Chapter 14, for transseries that come from `transseries_of`."""

import cmath
import math
from collections.abc import Callable, Iterable
from itertools import pairwise, product

import numpy as np
from matplotlib.figure import Figure

from ..polynomial_ode import Transseries
from ..resummation.growth import pade_poles
from . import plane, style
from .hierarchy import lattices as lattices  # released notebooks call it here

_POLE_TERMS = 80  # powers of x, and as many digits
_ATTRACTOR_STEPS = 400


def _flow(slope: Callable[[float, float], float], points: np.ndarray, start: float) -> list[float]:
    """The classical Runge–Kutta rule, which is enough for a picture."""
    values = [start]
    for z, following in pairwise(points):
        u, h = values[-1], following - z
        k1 = slope(z, u)
        k2 = slope(z + h / 2, u + h * k1 / 2)
        k3 = slope(z + h / 2, u + h * k2 / 2)
        values.append(u + h * (k1 + 2 * k2 + 2 * k3 + slope(following, u + h * k3)) / 6)
    return values


def attractor(c: float, e: float) -> Figure:
    """Solutions of the hydrodynamic equation with the constants C and E, from many starts."""

    def slope(z: float, u: float) -> float:
        rest = 4 * c * u**2 + (z - 16 * c / 3) * u + 16 * c / 9 - 4 * e / 9 - 2 * z / 3
        return -rest / (c * z * u)

    figure, axes = style.panels(size=(6, 3.6))
    for first, start in product((0.05, 0.2, 0.4), (0.55, 0.65, 0.95, 1.1)):
        points = np.geomspace(first, 1.2, _ATTRACTOR_STEPS)
        axes.plot(points, _flow(slope, points, start), color=style.GREY, linewidth=0.8)
    points = np.geomspace(1e-4, 1.2, _ATTRACTOR_STEPS)
    regular = _flow(slope, points, (2 + math.sqrt(e / c)) / 3)
    axes.plot(points, regular, color=style.BLUE, linewidth=2.2, label="the attractor")
    first_order = 2 / 3 + 4 * e / (9 * points)
    axes.plot(points, first_order, "--", color=style.RED, label="$2/3 + 4E/(9z)$")
    axes.set(xlim=(0, 1.2), ylim=(0.53, 1.12), xlabel="$z$", ylabel="$u$")
    axes.legend()
    return figure


def borel_plane(transseries: Transseries) -> Figure:
    """The Padé poles of the power series, and numbered rings about the actions."""
    actions = [complex(one.action) for one in transseries.instantons]
    # A series in a root of x is several series in x, and each shows the same singularities.
    root = int(-transseries.power / transseries.sector(0, terms=1).step)
    series = transseries.sector(0, terms=root * _POLE_TERMS, digits=_POLE_TERMS).coefficients
    parts = (series[offset::root] for offset in range(root))
    poles = [pole for part in parts for pole in pade_poles(part)]
    size = max(1.4 * max(map(abs, actions)), 3.2 * min(map(abs, actions)))
    height = max(0.4 * size, 1.6 * max(abs(action.imag) for action in actions))
    figure, axes = style.panels(size=(6.4, 0.8 + 5.6 * height / size))
    plane.frame(axes, "s", (-size, size), height)
    plane.draw(axes, poles, color=style.RED, label="Padé poles")
    plane.draw(axes, actions, "o", color=style.BLUE, mfc="none", ms=10, label="actions")
    for k, action in enumerate(actions):
        offset = (-12, -16 if action.imag < 0 else 9)
        axes.annotate(
            f"$A_{{{k}}}$", (action.real, action.imag), offset, textcoords="offset points"
        )
    axes.legend(loc="upper left")
    return figure


def poles(transseries: Transseries, points: Iterable[complex], radius: float) -> Figure:
    """The poles of a solution, and the numbered Stokes lines of the principal sheet."""
    figure, axes = style.panels(size=(4.6, 4.4))
    plane.frame(axes, transseries.variable, (-1.15 * radius, 1.15 * radius), 1.15 * radius)
    lines, period = transseries.stokes_lines, math.tau / abs(transseries.power)
    reach = math.ceil(abs(transseries.power)) * len(lines)
    for number in range(-reach, reach):
        angle = lines[number % len(lines)].angle + number // len(lines) * period
        if -math.pi < angle - 1e-9 <= math.pi:
            plane.ray(axes, angle, radius)
            plane.label(axes, cmath.rect(1.08 * radius, angle), f"${number}$", color=style.GREY)
    plane.draw(axes, points, color=style.RED)
    return figure
