"""Commutators of alien derivatives (Section 5.5)."""

from collections.abc import Sequence
from functools import partial
from typing import cast

from .bridge import Combination, alien_derivative, expanded
from .lattice import Index, Value, Vectors, dot


def bracket_vector(vectors: Vectors[Value, Index], one: Index, other: Index) -> tuple[Value, ...]:
    """The vector (S_n·m) S_m − (S_m·n) S_n at n + m: the commutator of those at n and m, (5.101).

    >>> from painleve_stokes.alien.lattice import structured
    >>> bracket_vector(structured(lambda ell, p: 1), (1, 0), (0, -1))
    (-2, 0)
    """
    s, t = vectors(one), vectors(other)
    return tuple(expanded(dot(s, other) * b - dot(t, one) * a) for a, b in zip(s, t, strict=True))


def commutator(
    vectors: Vectors[Value, Index],
    ell: complex,
    other: complex,
    site: Index,
    *,
    actions: Sequence[complex] | None = None,
) -> Combination[Value, Index]:
    """The weight of each sector in [Δ_(ell A), Δ_(other A)] Φ_site, (5.103).

    The arguments are those of `alien_derivative`. Weights that cancel are kept.

    >>> from painleve_stokes.alien.lattice import structured
    >>> commutator(structured(lambda ell, p: 1), 1, -1, (1, 0))
    {(1, 0): 4, (2, 1): 0}
    """
    delta = partial(alien_derivative, vectors, actions=actions)
    first, second = delta(ell, delta(other, site)), delta(other, delta(ell, site))
    zero = cast(Value, 0)
    return {s: expanded(first.get(s, zero) - second.get(s, zero)) for s in sorted(first | second)}
