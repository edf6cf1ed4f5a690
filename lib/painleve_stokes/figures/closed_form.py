"""The figures of Chapter 5 and its audit: the sequences of Section 4.2, and the Stokes data."""

from collections.abc import Mapping, Sequence
from functools import partial

import sympy
from matplotlib.figure import Figure
from matplotlib.offsetbox import AnchoredOffsetbox, HPacker, TextArea, VPacker

from ..alien.lattice import direction, vector_indices, vector_site
from ..closed_form import exact
from ..closed_form.numbers import stokes_number
from ..equations import Equation
from ..numerics.convert import MpNumber
from . import lattice, style

# A run of mathematics in one colour.
Piece = tuple[str, str]

ANY_DIAGONAL = sympy.Symbol(r"\ell")
_TIMES = (r"{\cdot}", style.BLACK)
_PATTERN_DEPTHS = (2, 3, 4)
_LINE_STYLES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)))


def boundary_and_bulk(depth: int) -> Figure:
    """The forward Stokes numbers on their lattice, with an arrow down each diagonal."""
    figure, axes = style.panels(size=(5.4, 5.4))
    for a, b in lattice.stokes_grid(axes, depth):
        colour = style.PALE if a < b else style.GREEN if a == 1 else style.BLUE
        label = f"$N^{{({a - b})}}_{{{max(a, b)}}}$"
        lattice.node(axes, (a, b), label, colour, style.tint(colour, a > b), size=40 / (depth + 1))
        if a > b > -depth:
            lattice.arrow(axes, (a, b), (a - 1, b - 1), style.BLUE, gap=72 / (depth + 1))
    return figure


def sequences(powers: Sequence[int], panels: Mapping[str, Sequence[Sequence[MpNumber]]]) -> Figure:
    """Sequences against G. `panels` maps a title to one row, by n, for each G in `powers`."""
    figure, row = style.panels(len(panels), size=(8.4, 3.2))
    for axes, (title, values) in zip(row, panels.items(), strict=True):
        axes.axhline(0, color=style.PALE, zorder=0)
        for n, column in enumerate(zip(*values, strict=True)):
            axes.plot(powers, [*map(float, column)], ls=_LINE_STYLES[n % 5], label=f"$n = {n}$")
        axes.set(title=title, xlabel="$G$")
    for axes in row[1:]:
        axes.set(ylim=(-1.2, 1.2))
    figure.legend(*row[0].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    return figure


def humps(eq: Equation, length: int, normalization: str) -> Figure:
    """The size of the Stokes numbers along three diagonals."""
    figure, row = style.panels(3, size=(8.4, 2.9))
    for ell, axes in enumerate(row, start=1):
        number = partial(stokes_number, eq, ell, digits=10, normalization=normalization)
        values = map(number, range(length + 1))
        axes.plot([float(abs(value)) for value in values], "o-", color=style.COLOURS[ell - 1])
        axes.set(title=rf"$\ell = {ell}$", xlabel="$p$")
        axes.ticklabel_format(axis="y", scilimits=(-3, 4), useMathText=True)
    tag = "F" if normalization == "free-energy" else ""
    row[0].set(ylabel=rf"$|N^{{(\ell){tag}}}_{{1-p}}|$")
    return figure


def _zeta_pieces(ell: str, weight: int) -> list[Piece]:
    """The factor of ±ell h^weight/weight in a pattern: zeta values, by rising powers of ell."""
    term = exact.pattern(ANY_DIAGONAL, weight).subs(exact.RATIO, 0)
    zetas = sympy.expand(-term * weight / (ANY_DIAGONAL * (-exact.H) ** weight))
    pieces = [(sympy.latex(zetas.coeff(ANY_DIAGONAL, 0)), style.RED)]
    if second := zetas.coeff(ANY_DIAGONAL, 1):  # higher powers of ell begin at weight 6
        sign = "-" if second.could_extract_minus_sign() else "+"
        size = sympy.latex(-second if sign == "-" else second)
        pieces = [("[", style.BLACK), *pieces, (sign, style.BLACK), (ell, style.GREEN)]
        pieces += [_TIMES, (size, style.RED), ("]", style.BLACK)]
    return pieces


def pattern_pieces(diagonal: int | sympy.Symbol, p: int, tag: str = "") -> list[Piece]:
    """N_(1−p)/N_1 by falling powers of r = N_0/N_1, as coloured pieces of LaTeX."""
    ell, h = sympy.latex(diagonal), "h_F" if tag else "h"

    def power(k: int) -> list[Piece]:
        return [("r" if k == 1 else rf"\frac{{r^{k}}}{{{k}!}}", style.PURPLE)] if k else []

    number = f"N^{{({ell}){tag}}}"
    pieces = [(rf"{number}_{{{1 - p}}}\,/\,{number}_1 =", style.BLACK), *power(p)]
    for weight in range(2, p + 1):
        pieces += [("+" if weight % 2 else "-", style.BLACK), *power(p - weight)]
        pieces += [_TIMES] if weight < p else []
        pieces += [(ell, style.GREEN), _TIMES, (rf"\frac{{{h}^{weight}}}{{{weight}}}", style.BLUE)]
        pieces += _zeta_pieces(ell, weight)
    return pieces


def patterns(diagonals: Sequence[int | sympy.Symbol], tag: str = "", last_line: str = "") -> Figure:
    """The zeta patterns of the `diagonals`, in colour. `tag` is "F" for the free energy."""

    def line(pieces: list[Piece]) -> HPacker:
        texts = [
            TextArea(f"${text}$".replace(r"\frac", r"\dfrac"), textprops={"color": c, "size": 13})
            for text, c in pieces
        ]
        return HPacker(children=[*texts], align="baseline", pad=0, sep=3)

    blocks = [[pattern_pieces(ell, p, tag) for p in _PATTERN_DEPTHS] for ell in diagonals]
    blocks += [[[(last_line, style.BLACK)]]] if last_line else []
    figure, axes = style.panels(size=(7.2, 0.55 * sum(map(len, blocks))))
    figure.set_layout_engine("none")
    axes.set_position((0, 0, 1, 1))
    axes.axis("off")
    packed = [VPacker(children=[*map(line, block)], pad=0, sep=6) for block in blocks]
    whole = VPacker(children=[*packed], pad=0, sep=18)
    axes.add_artist(AnchoredOffsetbox("center left", child=whole, frameon=False))
    return figure


def vectors(eq: Equation, depth: int, normalization: str) -> Figure:
    """Each Stokes vector as its number times its direction, with arrows along the diagonals."""
    figure, axes = style.panels(size=(7.6, 7.2))
    sites, scale = lattice.stokes_grid(axes, depth), 4 / (depth + 1)
    for site in sites:
        ell, p = vector_indices(site) or (0, 0)
        if normalization == "free-energy" and p == 0:
            number = str(exact.number(eq, ell, 0, normalization))
        else:
            value = stokes_number(eq, ell, p, digits=10, normalization=normalization)
            number = lattice.number_label(value)
        colour = style.direction_colour(ell)
        label = "${}$\n$\\times\\,({}, {})$".format(number, *direction(ell, p))
        fill = style.tint(style.GREEN, p == 0)
        lattice.node(axes, site, label, colour, fill, size=11 * scale)
        if (below := vector_site(ell, p + 1)) in sites:
            lattice.arrow(axes, site, below, colour, gap=30 * scale)
        if p == 0 and (beside := vector_site(ell + (1 if ell > 0 else -1), 0)) in sites:
            lattice.arrow(axes, site, beside, style.GREEN, gap=(20 if ell > 0 else 27) * scale)
    return figure
