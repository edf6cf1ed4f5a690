"""The numbers that the drawing code of the first chapters works out for itself."""

import mpmath
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

import painleve_stokes as ps
from painleve_stokes.figures import growth as growth_figures
from painleve_stokes.figures import overview as overview_figures
from painleve_stokes.figures import sectors as sector_figures
from painleve_stokes.figures import style


def test_the_curve_of_hastings_mcleod_ends_on_airys_function():
    curve = overview_figures.along_axis(ps.hastings_mcleod(digits=18))
    scale = 2 ** (1 / 3)
    assert curve[0] == pytest.approx(scale * 0.3670615515480784, rel=1e-12)
    assert curve[-4] == pytest.approx(scale * float(mpmath.airyai(4 * scale)), rel=1e-6)


def test_a_curve_stops_short_of_the_first_pole():
    u = ps.tronquee("PI", -ps.stokes_number("PI", 1, 0) / 2, digits=12)
    pole = max(z.real for z in u.pole_field(3) if abs(z.imag) < 1e-6)
    assert pole < min(overview_figures.along_axis(u)) < pole + 0.5


def test_remembered_formulas_give_the_same_files_as_matplotlib_alone(monkeypatch):
    def files():
        figure, axes = style.panels(size=(3, 2))
        for size in (8, 16):
            axes.text(0.1, size / 20, r"$\Phi_{(1,0)}$", fontsize=size)
        return style.files(figure, ["png", "pdf"])

    first, again = files(), files()
    monkeypatch.setattr(style, "_Canvas", FigureCanvasAgg)
    assert first == again == files()


def test_the_perturbative_sector_reaches_only_the_edges():
    assert sorted(sector_figures.reached((0, 0), 2)) == [(0, 1), (0, 2), (1, 0), (2, 0)]


def test_digits_are_counted_beyond_the_range_of_a_double():
    true = mpmath.mpf("1e500")
    guesses = [ps.Estimate(true * (1 + mpmath.mpf(10) ** -k), mpmath.mpf(0)) for k in (3, 9)]
    assert growth_figures.correct_digits(guesses, true) == pytest.approx([3, 9], abs=1e-3)
