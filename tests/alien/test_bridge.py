import random
from functools import cache

import pytest
import sympy
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from painleve_stokes.alien import bridge, residues, symbols
from painleve_stokes.alien.lattice import oriented, structured, vector_indices, vector_site

reaches = st.sampled_from([-4, -2, -1, 1, 3, 4])


def random_vectors(seed, with_structure=False):
    def draw(*key):
        return fmpq(random.Random(f"{seed}{key}").randint(-9, 9), 7)

    if with_structure:
        return structured(draw)
    return lambda site: (draw(site, 1), draw(site, 2)) if vector_indices(site) else (0, 0)


def nonzero(combination):
    return {site: value for site, value in combination.items() if value != 0}


@given(st.integers(), reaches, st.integers(3, 6), st.booleans())
def test_residues_give_the_vectors_back(seed, reach, depth, with_structure):
    vectors = random_vectors(seed, with_structure)
    back = residues.vectors_from_residues(
        lambda s, t: bridge.residue(vectors, s, t), reach, depth, assume_structure=with_structure
    )
    assert len(back) == sum(depth - ell + 2 for ell in range(1, abs(reach) + 1))
    assert back == {site: vectors(site) for site in back}


def test_the_round_trip_at_sector_20_20_and_six_instantons():
    vectors = cache(random_vectors(1))
    rows = cache(lambda source: bridge.automorphism(vectors, source, 6))
    back = residues.vectors_from_residues(
        lambda s, t: -rows(s).get(t, 0), 6, 20, assume_structure=False
    )
    assert back[vector_site(6, 15)] == vectors(vector_site(6, 15))


def test_the_round_trip_on_symbols():
    vectors = structured(symbols.number)
    back = residues.vectors_from_residues(lambda s, t: bridge.residue(vectors, s, t), -3, 3)
    assert back == {site: vectors(site) for site in back}


@given(st.integers(), st.sampled_from([-3, 3]), st.tuples(st.integers(0, 3), st.integers(0, 3)))
def test_powers_of_the_automorphism_add(seed, reach, site):
    vectors, total = random_vectors(seed), {}
    for middle, weight in bridge.automorphism(vectors, site, reach, fmpq(1, 3)).items():
        for end, more in bridge.automorphism(vectors, middle, reach, fmpq(2, 3)).items():
            if abs(end[0] - end[1] - site[0] + site[1]) <= 3:
                total[end] = total.get(end, 0) + weight * more
    assert nonzero(total) == nonzero(bridge.automorphism(vectors, site, reach))


@pytest.mark.parametrize("sign", [1, -1])
def test_a_residue_against_the_exponential_of_the_vector_field(sign):
    vectors, (a, b) = random_vectors(5), sympy.symbols("a b")
    sites = [vector_site(sign * ell, p) for ell in (1, 2, 3) for p in range(4)]
    field = [
        sum(sympy.Rational(str(vectors(v)[i])) * a ** -v[0] * b ** -v[1] * (a, b)[i] for v in sites)
        for i in (0, 1)
    ]
    target = oriented((4, 1), sign)
    term = total = a ** target[0] * b ** target[1]
    for k in (1, 2, 3):
        term = sympy.expand(field[0] * term.diff(a) + field[1] * term.diff(b)) / k
        total += term
    expected = sympy.expand(total).coeff(a, 3).coeff(b, 3)
    assert expected != 0
    assert str(bridge.residue(vectors, (3, 3), target)) == str(-expected)


@given(st.integers())
def test_numbers_from_the_taylor_series_of_the_transition(seed):
    vectors = random_vectors(seed, with_structure=True)
    found = residues.numbers_from_transition(
        lambda n, m: -bridge.residue(vectors, (n, m), (1, 0)), 4
    )
    assert all(value * sum(key) == vectors(vector_site(*key))[0] for key, value in found.items())


def test_bad_sites():
    with pytest.raises(ValueError, match="must not be 0"):
        bridge.alien_derivative(symbols.vector, 0, (1, 1))
    with pytest.raises(ValueError, match="at least 0"):
        bridge.residue(symbols.vector, (-1, 0), (1, 0))
