"""The one plot style. Its colours are those of Okabe and Ito, which survive colour blindness."""

import io
import math
import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from typing import Any

import matplotlib
from cycler import cycler
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure

from ..numerics.convert import Number, to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import log2, working

BLUE, RED, GREEN, ORANGE = "#0072B2", "#D55E00", "#009E73", "#E69F00"
PURPLE, SKY, BLACK, GREY, PALE = "#CC79A7", "#56B4E9", "#1A1A1A", "#888888", "#DDDDDD"
COLOURS = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY, BLACK)

_SETTINGS: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 11,
    "figure.constrained_layout.use": True,
    "font.family": "STIXGeneral",
    "font.size": 11,
    "legend.fontsize": 10,
    "legend.frameon": False,
    "lines.linewidth": 1.4,
    "lines.markersize": 4,
    "mathtext.fontset": "stix",
    "pdf.fonttype": 42,
}
_NO_LAYOUT: dict[Any, Any] = {"figure.autolayout": False, "figure.constrained_layout.use": False}
_DPI, _MARGIN = 120, 0.1  # dots per inch, and inches


def panels(
    columns: int = 1, rows: int = 1, size: tuple[float, float] = (6.4, 4.0), **options: Any
) -> tuple[Figure, Any]:
    """A figure of `size` inches and its axes: one, or a flat array."""
    # Undo what a matplotlibrc file has set, so that a figure is the same for every reader.
    defaults, from_file = matplotlib.rcParamsDefault, matplotlib.rcParamsOrig
    changed = [key for key in defaults if key != "backend" and from_file[key] != defaults[key]]
    matplotlib.rcParams.update({key: defaults[key] for key in changed} | _SETTINGS)
    figure = Figure(figsize=size)
    axes = figure.subplots(rows, columns, squeeze=False, **options).ravel()
    return figure, axes[0] if len(axes) == 1 else axes


def direction_colour(action: int) -> str:
    """Blue for forward, red for backward, black for no action."""
    return BLUE if action > 0 else RED if action < 0 else BLACK


def log10(value: Number | Estimate) -> float:
    """log₁₀|value|, for plots: the value itself may lie far outside the range of a double."""
    with working(53):
        ball = to_ball(value.value if isinstance(value, Estimate) else value)
        return log2(abs(ball)) * math.log10(2)


class _Parser:
    """Parses each formula once. Matplotlib remembers only 50, and each renderer starts afresh."""

    _parse = staticmethod(lru_cache(maxsize=2048)(RendererAgg(1, 1, _DPI).mathtext_parser.parse))

    def parse(self, text: str, dpi: float, font: Any, antialiased: bool = True) -> Any:
        return self._parse(text, dpi, font.copy(), antialiased=antialiased)  # a font may change


class _Canvas(FigureCanvasAgg):
    def get_renderer(self) -> Any:
        renderer: Any = super().get_renderer()
        renderer.mathtext_parser = _Parser()
        return renderer


def render(figure: Figure, kind: str) -> bytes:
    """A PNG or PDF file, without the date or version that would change its bytes."""
    return files(figure, [kind])[0]


def files(figure: Figure, kinds: Sequence[str]) -> list[bytes]:
    """The figure as a file of each kind. It is laid out once, since the layout is slow."""
    canvas, dpi, engine = figure.canvas, figure.dpi, figure.get_layout_engine()
    _Canvas(figure)
    figure.set_dpi(_DPI)
    try:
        figure.draw_without_rendering()
        box = figure.get_tightbbox().padded(_MARGIN)
        options: dict[str, Any] = {"dpi": _DPI, "facecolor": "white", "bbox_inches": box}
        found = []
        with matplotlib.rc_context(_NO_LAYOUT):
            figure.set_layout_engine(None)
            for kind in kinds:
                blank = ("CreationDate", "Creator", "Producer") if kind == "pdf" else ("Software",)
                data = io.BytesIO()
                figure.savefig(data, format=kind, metadata=dict.fromkeys(blank), **options)
                found.append(data.getvalue())
        return found
    finally:  # the figure may be the reader's own
        figure.set_canvas(canvas)
        figure.set_dpi(dpi)
        figure.set_layout_engine(engine or "none")


def formulas(lines: Sequence[str]) -> Figure:
    """A figure that holds typeset formulas, one to a line. An empty line leaves a gap."""
    heights = [1.0 if line else 0.4 for line in lines]
    figure, axes = panels(size=(7.2, 0.5 * sum(heights) + 0.1))
    axes.set(ylim=(sum(heights), 0), xlim=(0, 1))
    axes.axis("off")
    for line, bottom in zip(lines, accumulate(heights), strict=True):
        if line:
            text = line.replace(r"\frac", r"\dfrac")
            axes.text(0.01, bottom - 0.5, f"${text}$", va="center", fontsize=12)
    return figure


def short(value: Number) -> str:
    """A complex number to three digits, as a label."""
    with working(53):
        number = complex(to_ball(value))
    real, imag = (f"{part:+.3g}" for part in (number.real, number.imag))
    text = (real if number.real or not number else "") + (f"{imag}i" if number.imag else "")
    return re.sub(r"e\+?(-?)0*", r"e\1", text).lstrip("+").replace("-", "−")


def tint(colour: str, filled: bool = True) -> str:
    """A pale fill that goes with `colour`, or white."""
    return to_hex([0.72 + 0.28 * part for part in to_rgb(colour)]) if filled else "white"  # type: ignore[arg-type]


def shade(index: int, count: int) -> str:
    """One of `count` ordered colours."""
    return to_hex(matplotlib.colormaps["viridis"](0.9 * index / max(count - 1, 1)))
