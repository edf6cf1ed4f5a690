"""The sliders of Chapter 8, moved as a front end would move them."""

import painleve_stokes as ps
from painleve_stokes.figures import solutions as solution_figures


def test_a_slider_moves_the_poles():
    box = solution_figures.sliders(ps.PI, ["0.1", "1e-3"], radius=4)
    _, second, message, picture = box.children
    assert picture.value
    counts, pictures = [], {bytes(picture.value)}
    for exponent in (-1, -10):
        second.children[0].value = exponent
        counts.append(int(message.value.split()[0]))
        pictures.add(bytes(picture.value))
    assert counts[0] > counts[1] == len(ps.solution("PI", ("0.1", "1e-10")).pole_field(4))
    assert len(pictures) == 3
