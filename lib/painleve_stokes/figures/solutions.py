"""The figures of Chapter 8: values and poles of solutions, and sliders that move the poles."""

import cmath
import math
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..equations import Equation
from ..numerics.convert import Number, to_ball
from ..numerics.precision import working
from ..solutions.solution import Solution, solution
from . import plane, style

_SAMPLES = 1500
_SLIDER_DIGITS = 8  # those of a pole field
_SMALLEST, _LARGEST = -12.0, 0.0  # log₁₀|σ| on a slider; at 1, hμ is still well within its limit


def _poles(axes: Axes, eq: Equation, poles: Iterable[complex], radius: float, title: str) -> None:
    plane.frame(axes, "z", (-radius, radius), radius, title)
    plane.stokes_rays(axes, eq, radius)
    plane.draw(axes, poles, color=style.RED)


def gallery(solutions: Mapping[str, Solution], radius: float) -> Figure:
    """The poles of three or four solutions."""
    columns = 3 if len(solutions) == 3 else 2
    size = (9, 3.3) if columns == 3 else (7, 7)
    figure, panels = style.panels(columns, len(solutions) // columns, size=size)
    for axes, (name, u) in zip(panels, solutions.items(), strict=True):
        poles = u.pole_field(radius)
        _poles(axes, u.equation, poles, radius, f"{name}: {len(poles)} poles")
    return figure


def along_rays(u: Solution, length: float) -> Figure:
    """u on the anti-Stokes ray in the middle of wedge 0, and halfway from there to line 0."""
    figure, panels = style.panels(2, size=(8.4, 3.5), sharey=True)
    r = np.linspace(0, length, _SAMPLES)
    turn = np.exp(-0.5j * math.pi / float(u.equation.coupling_power))
    titles = ("on the anti-Stokes line in wedge 0", "halfway to Stokes line 0")
    for axes, z, title in zip(panels, (r * turn, r * turn**0.5), titles, strict=True):
        axes.plot(r, np.abs(u(z)), label="$|u|$")
        axes.plot(r, np.sqrt(r), "--", color=style.GREY, label=r"$|\sqrt{z}|$")
        axes.set(xlabel="$|z|$", title=title, ylim=(0, 2.2 * math.sqrt(length)))
    panels[0].legend()
    return figure


def receding(fields: Mapping[str, Solution], radius: float) -> Figure:
    """The poles of some solutions side by side, by their titles."""
    figure, panels = style.panels(len(fields), size=(9, 3.3), sharey=True)
    for axes, (title, u) in zip(panels, fields.items(), strict=True):
        _poles(axes, u.equation, u.pole_field(radius), radius, title)
        axes.label_outer()
    return figure


def sliders(eq: Equation, sigma: Sequence[Number], radius: float) -> Any:
    """A widget with the size and phase of σ₁ and σ₂ in wedge 0. Its picture follows them."""
    import ipywidgets

    def slider(name: str, value: float, least: float, most: float) -> Any:
        return ipywidgets.FloatSlider(
            value, min=least, max=most, step=0.05, description=name, continuous_update=False
        )

    with working(53):
        starts = [complex(to_ball(entry)) for entry in sigma]
    controls = [
        (
            slider(f"log₁₀|σ{k}|", math.log10(abs(s) or 10**_SMALLEST), _SMALLEST, _LARGEST),
            slider(f"arg σ{k}", cmath.phase(s), -3.15, 3.15),
        )
        for k, s in zip("₁₂", starts, strict=True)
    ]
    picture, message = ipywidgets.Image(format="png", width=420), ipywidgets.HTML()

    def draw(_change: object) -> None:
        message.value = "Computing…"
        point = [cmath.rect(10**size.value, phase.value) for size, phase in controls]
        try:
            poles = solution(eq, point, digits=_SLIDER_DIGITS).pole_field(radius)
        except ValueError as error:
            message.value = escape(str(error))
            return
        figure, axes = style.panels(size=(4.2, 4.2))
        _poles(axes, eq, poles, radius, f"σ = ({', '.join(map(style.short, point))})")
        picture.value, message.value = style.render(figure, "png"), f"{len(poles)} poles"

    for pair in controls:
        for control in pair:
            control.observe(draw, "value")
    draw(None)
    return ipywidgets.VBox([*map(ipywidgets.HBox, controls), message, picture])
