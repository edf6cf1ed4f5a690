"""From Borel residues back to Stokes vectors (Section 3.3), and from forward to backward."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias, cast

from .bridge import divided, expanded, residues_into
from .lattice import (
    Index,
    Site,
    Value,
    Vector,
    Vectors,
    diagonal,
    direction,
    oriented,
    structured,
    vector_site,
)

# The Borel residue from a source to a target.
Residues: TypeAlias = Callable[[Site, Site], Value]


def lookup(known: Mapping[Index, Sequence[Value]]) -> Vectors[Value, Index]:
    """The Stokes vectors of the dict `known` as a function of the site, zero at all other sites."""
    return lambda site: known.get(site) or (cast(Value, 0),) * len(site)


def vectors_from_residues(
    residues: Residues[Value], reach: int, depth: int, *, assume_structure: bool = True
) -> dict[Site, Vector[Value]]:
    """Solve for the Stokes vectors, given the Borel residues.

    Only the minimal set of residues (3.28) is asked for: (n,n) → (ell,0) for n ≤ depth and, unless
    the structure of the vectors is assumed, (n+1,n+1) → (ell+1,1).

    Parameters
    ----------
    residues : callable
        The Borel residue as a function of the source and the target.
    reach : int
        The last diagonal. It is negative for backward vectors.
    depth : int
        The largest p + |ell| − 1.
    assume_structure : bool
        Whether each vector is taken to lie along `lattice.direction`.

    Returns
    -------
    dict
        The vector at each site.

    Raises
    ------
    ValueError
        If `reach` is 0.

    Examples
    --------
    >>> vectors_from_residues(lambda source, target: -6, reach=1, depth=1)
    {(1, 0): (6, 0), (0, -1): (6, -3)}
    """
    sign = 1 if diagonal(reach) > 0 else -1
    known: dict[Site, Vector[Any]] = {}
    for size in range(1, abs(reach) + 1):
        ell = sign * size
        # Take the chains through lower diagonals out of the residue into (ell + j, j). What is
        # left is the direct step, whose weight is the scalar product S·(ell + j, j).
        products = []
        for j in range(1 if assume_structure else 2):
            target = oriented((size + j, j), ell)
            lower = residues_into(lookup(known), target, ell, depth)
            sources = [(n + j, n + j) for n in range(size - 1, depth + 1)]
            products.append([lower.get(s, 0) - residues(s, target) for s in sources])
        for p, product in enumerate(products[0]):
            first = divided(product, size)
            if assume_structure:
                along, across = direction(size, p)
                second = divided(first * across, along)
            else:
                second = products[1][p] - (size + 1) * first
            known[vector_site(ell, p)] = oriented((expanded(first), expanded(second)), ell)
    return known


def numbers_from_transition(
    coefficient: Callable[[int, int], Value], depth: int
) -> dict[tuple[int, int], Value]:
    """Solve for the forward Stokes numbers, given the Taylor series of the transition of line 0.

    Each vector is taken to lie along `lattice.direction`.

    Parameters
    ----------
    coefficient : callable
        As a function of (n, m), the coefficient of σ₁ⁿσ₂ᵐ in the new σ₁. By (3.54) it is minus
        the residue (n,m) → (1,0).
    depth : int
        The largest p + ell − 1.

    Returns
    -------
    dict
        N^(ell)_(1−p) for each (ell, p).

    Examples
    --------
    The shift σ₁ → σ₁ + 5:

    >>> numbers_from_transition(lambda n, m: 5 if n == m == 0 else 0, depth=1)
    {(1, 0): 5, (1, 1): 0, (2, 0): 0}
    """
    known: dict[tuple[int, int], Any] = {}
    for ell in range(1, depth + 2):
        lower = residues_into(structured(lambda *key: known.get(key, 0)), (1, 0), ell, depth)
        for p in range(depth - ell + 2):
            source = (p, p + ell - 1)
            known[ell, p] = divided(coefficient(*source) + lower.get(source, 0), p + ell)
    return known


def backward_residue(
    forward: Residues[Value], n: int, p: int, ell: int, *, i: Any, log_turn: Any
) -> Value:
    """A backward Borel residue from the forward ones, by the backward-forward relation (4.18).

    `forward` gives the forward residue from a source and a target. The one wanted leads from (n, n)
    to (p, p + ell), with ell > 0. `i` and `log_turn` = −iπh have the type of the residues. The
    latter is what h·log x gains in half a clockwise turn of x.

    Examples
    --------
    >>> backward_residue(lambda source, target: 3, 0, 0, 1, i=1j, log_turn=0)
    3j
    """
    terms = (
        divided((log_turn * ell) ** k * forward((n, n), (p + k + ell, p + k)), math.factorial(k))
        for k in range(n - p + 1)
    )
    return expanded(cast(Value, i**ell * (-1) ** (n + p) * sum(terms)))
