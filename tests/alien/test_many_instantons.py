"""The bridge equations for an index of any length, against the flow of the vector field."""

import math
import random
from functools import cache

import pytest
import sympy
from flint import fmpq

from painleve_stokes.alien import algebra, bridge, symbols
from painleve_stokes.alien.residues import lookup

ROOT = complex(0.5, 3**0.5 / 2)
LATTICES = [
    ((1,), 3, (1,)),
    ((1, -1, 2), 3, (1, 2, 0)),
    ((1, 2**0.5, -1), 2.5, (0, 1, 1)),
    ((1, ROOT, ROOT**2), 2 * ROOT**2, (2, 1, 2)),
    ((2 + 1j, 2 - 1j, -2 - 1j, -2 + 1j), 4j, (1, 2, 1, 0)),
]


def random_vectors(seed):
    chance = random.Random(seed)

    @cache
    def vectors(step):
        free = [1 not in step or k == 1 for k in step]
        return tuple(fmpq(chance.randint(1, 9), chance.randint(1, 5)) * f for f in free)

    return vectors


def by_the_flow(vectors, actions, reach, source, target):
    """The coefficient of σ^source in exp(V) σ^target, with V as a differential operator."""
    ring, *sigma = sympy.ring([f"s{k}" for k in range(len(actions))], sympy.QQ)
    field = [ring(0)] * len(actions)
    for powers in sympy.itermonomials(ring.symbols, sum(source) + 3):
        (powers,) = ring(powers).keys()
        for k in range(len(actions)):
            step = tuple(int(i == k) - p for i, p in enumerate(powers))
            share = sum(n * a for n, a in zip(step, actions, strict=True)) / complex(reach)
            if abs(share.imag) < 1e-9 < share.real < 1 + 1e-9:
                field[k] += ring({powers: sympy.Rational(str(vectors(step)[k]))})
    term, total = ring({target: 1}), 0
    for length in range(1, 8):
        term = sum(f * term.diff(s) for f, s in zip(field, sigma, strict=True))
        term = ring({p: c for p, c in term.items() if sum(p) <= sum(source) + 3})
        total += term.get(source, 0) / sympy.QQ(math.factorial(length))
    return sympy.Rational(total)


@pytest.mark.parametrize(("actions", "reach", "source"), LATTICES)
def test_residues_are_the_taylor_coefficients_of_the_flow(actions, reach, source):
    vectors = random_vectors(len(actions))
    reached = bridge.automorphism(vectors, source, reach, actions=actions)
    assert reached.pop(source) == 1 and sum(map(bool, reached.values())) >= 3
    for target in list(reached)[-6:]:
        assert bridge.residue(vectors, source, target, actions=actions) == -reached[target]
        point = sum((m - n) * a for n, m, a in zip(source, target, actions, strict=True))
        assert str(reached[target]) == str(by_the_flow(vectors, actions, point, source, target))


@pytest.mark.parametrize("reach", [3, -3])
def test_the_search_finds_the_steps_that_are_listed_for_the_papers_lattice(reach):
    vectors, pair = random_vectors(0), {"actions": (1, -1)}
    for call in bridge.automorphism, lambda v, s, r, **k: algebra.commutator(v, r, -1, s, **k):
        assert call(vectors, (3, 4), reach) == call(vectors, (3, 4), reach, **pair)


def test_stokes_matrices_of_a_linear_equation():
    a, b = sympy.symbols("a b")
    vectors = lookup({(-1, 1, 0): (0, a, 0), (0, -1, 1): (0, 0, b)})
    found = bridge.automorphism(vectors, (1, 0, 0), 2j, actions=(1, 1 + 1j, 1 + 2j))
    one, two, three = (symbols.sector(*site) for site in [(1, 0, 0), (0, 1, 0), (0, 0, 1)])
    assert symbols.written_out(found) == one + a * two + a * b / 2 * three


def test_sectors_of_equal_action_have_no_residue():
    assert bridge.residue(random_vectors(0), (0, 0, 0), (1, 1, 0), actions=(0.1, -0.1, 2)) == 0
    assert bridge.residue(random_vectors(0), (0, 1, 0), (1, 0, 1), actions=(1, ROOT, ROOT**2)) == 0


def test_bad_input():
    with pytest.raises(ValueError, match="one entry for each of the 3 actions"):
        bridge.automorphism(lookup({}), (1, 0), 1, actions=(1, 2, 3))
    with pytest.raises(ValueError, match="nearly coincide"):
        bridge.automorphism(lookup({}), (0, 0), 2, actions=(1, 1 + 1e-10j))
    with pytest.raises(ValueError, match="can be 0"):
        bridge.alien_derivative(lookup({}), 0, (1, 0), actions=(1, 2))
