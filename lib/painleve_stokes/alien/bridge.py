"""The bridge equations and their exponential, the Stokes automorphism.

The vector S_v leads from sector s to sector s + v with the weight S_v·(s + v) (3.11). A Borel
residue is minus the sum over all chains of such steps, each divided by the factorial of its length.
Chains are never listed: the sum is built one power of the alien derivative at a time, so the work
is polynomial in the size of the lattice.

On the paper's lattice a forward step never raises m. How far it lowers m is its *drop*,
p + ell − 1. A backward step does the same to n.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from operator import add, sub
from typing import Any, TypeAlias, cast

from typing_extensions import TypeAliasType

from .lattice import (
    Index,
    LineOfSteps,
    Site,
    Value,
    Vectors,
    action_of,
    as_index,
    charge,
    diagonal,
    dot,
    oriented,
    vector_site,
)

# Σ coefficient × Φ_site. A sector that is absent has the coefficient 0.
Combination = TypeAliasType("Combination", dict[Index, Value], type_params=(Value, Index))
# The steps by which a chain can go on from a sector.
_Steps: TypeAlias = Callable[[Any], Iterable[Any]]
_Actions: TypeAlias = Sequence[complex] | None


def expanded(value: Value) -> Value:
    """`value`, expanded if it is symbolic. Unexpanded, it would grow like the number of chains."""
    return cast(Any, value).expand() if hasattr(value, "free_symbols") else value


def divided(value: Value, divisor: int) -> Value:
    """`value`/`divisor`. The quotient of two integers stays exact."""
    if isinstance(value, int):
        return cast(Value, Fraction(value, divisor) if value % divisor else value // divisor)
    return cast(Value, value / divisor)


def _on_diagonal(ell: int, most_drop: int) -> list[Site]:
    return [vector_site(ell, p) for p in range(most_drop - abs(ell) + 2)]


def _within(origin: Site, reach: int, most_drop: int, way: int = 1) -> _Steps:
    """What `LineOfSteps` finds by search, listed at once for the paper's lattice."""
    sign = 1 if reach > 0 else -1

    def steps(here: Site) -> Iterable[Site]:
        moved = way * (here[0] - origin[0]), way * (here[1] - origin[1])
        for ell in range(1, abs(reach) - abs(charge(moved)) + 1):
            yield from _on_diagonal(sign * ell, most_drop + oriented(moved, sign)[1])

    return steps


def _stepped(
    vectors: Vectors[Value, Index], sectors: Mapping[Index, Any], steps: _Steps, way: int = 1
) -> Combination[Value, Index]:
    """One more step for each chain: at its end if `way` is +1, and before its start if −1."""
    total: dict[Any, Any] = {}
    for here, coefficient in sectors.items():
        for step in steps(here):
            if min(there := tuple(map(add if way > 0 else sub, here, step))) >= 0:
                term = coefficient * dot(vectors(step), there if way > 0 else here)
                total[there] = total[there] + term if there in total else term
    return total


def _exponential(
    vectors: Vectors[Value, Index], origin: Index, steps: _Steps, tau: Value | int, way: int = 1
) -> Combination[Value, Index]:
    """The weights in exp(τΔ) − 1, where Δ is the sum of the alien derivatives of one direction."""
    vectors, length = cache(vectors), 0
    total: Combination[Value, Index] = {}
    power: dict[Index, Any] = {origin: 1}
    while longer := _stepped(vectors, power, steps, way):
        length += 1
        power = {site: expanded(divided(value * tau, length)) for site, value in longer.items()}
        total |= {site: total[site] + v if site in total else v for site, v in power.items()}
    return total


def alien_derivative(
    vectors: Vectors[Value, Index],
    ell: complex,
    sectors: Index | Mapping[Index, Value],
    *,
    actions: _Actions = None,
) -> Combination[Value, Index]:
    """The alien derivative Δ_(ell A) of sectors, by the bridge equations (3.14) and (3.15).

    Parameters
    ----------
    vectors : callable
        The Stokes vector of each step, as from `lattice.structured` or `residues.lookup`.
    ell : int or complex
        The diagonal, which is negative for backward data. With `actions`, it is the place of the
        Borel singularity.
    sectors : tuple of int, or dict
        One sector, or a combination of sectors as a dict of their weights.
    actions : sequence of complex, optional
        The action of each instanton, if they are not the paper's 1 and −1.

    Returns
    -------
    dict
        The weight of each sector in the result.

    Examples
    --------
    >>> alien_derivative(lambda site: (1, 0), 1, (1, 1))
    {(2, 1): 2, (1, 0): 1}
    >>> alien_derivative(lambda step: (1, 0, 0), 1j, (0, 0, 1), actions=(1j, 1, 1 - 1j))
    {(1, 0, 1): 1, (0, 1, 0): 0}
    """
    given = (
        sectors if isinstance(sectors, Mapping) else {as_index(sectors, "the sector", actions): 1}
    )
    if actions is None:
        k = diagonal(ell)
        total = _stepped(vectors, given, lambda here: _on_diagonal(k, oriented(here, k)[1]))
    else:
        total = _stepped(vectors, given, LineOfSteps(actions, ell).steps_to_end)
    return {site: expanded(value) for site, value in total.items()}


def automorphism(
    vectors: Vectors[Value, Index],
    site: Index,
    reach: complex,
    tau: Value | int = 1,
    *,
    actions: _Actions = None,
) -> Combination[Value, Index]:
    """The Stokes automorphism of a sector, 𝔖^τ Φ_site, through a given number of instantons.

    Parameters
    ----------
    vectors, actions
        As for `alien_derivative`.
    site : tuple of int
        The sector.
    reach : int or complex
        How many instantons to keep: positive for the forward 𝔖_0, negative for the backward 𝔖_π.
        With `actions`, it is the last point of the Stokes line to keep.
    tau : number or symbol
        The power τ.

    Returns
    -------
    dict
        The weight of each sector, without its exponential.

    Examples
    --------
    >>> automorphism(lambda site: (1, 0), (0, 0), reach=2, tau=3)
    {(0, 0): 1, (1, 0): 3, (2, 0): 9}
    """
    origin: Any = as_index(site, "the sector", actions)
    if actions is None:
        steps = _within(origin, k := diagonal(reach), oriented(origin, k)[1])
    else:
        steps = LineOfSteps(actions, reach).chains_from(origin)
    return {origin: cast(Value, 1)} | _exponential(vectors, origin, steps, tau)


def residues_into(
    vectors: Vectors[Value], target: Site, reach: int, most_drop: int
) -> Combination[Value]:
    """The Borel residue into one sector (n, m) from each source within `reach` and `most_drop`.

    >>> residues_into(lambda site: (1, 0), (2, 0), reach=2, most_drop=0)
    {(1, 0): -2, (0, 0): -1}
    """
    chains = _exponential(vectors, target, _within(target, reach, most_drop, -1), 1, -1)
    return {source: -weight for source, weight in chains.items()}


def residue(
    vectors: Vectors[Value, Index],
    source: Index,
    target: Index,
    tau: Value | int = 1,
    *,
    actions: _Actions = None,
) -> Value:
    """The Borel residue 𝖲_(source → target) of (3.18) and (3.19), from the Stokes vectors.

    Parameters
    ----------
    vectors, tau, actions
        As for `automorphism`.
    source, target : tuple of int
        The two sectors.

    Returns
    -------
    number or expression
        Minus the weight of Φ_target in 𝔖^τ Φ_source. It is 0 if no chain joins them.

    Examples
    --------
    >>> from painleve_stokes.alien import lattice, symbols
    >>> residue(lattice.structured(symbols.number), (0, 0), (3, 0))
    -N^{(1)}_{1}**3
    """
    start: Any = as_index(source, "the source", actions)
    end: Any = as_index(target, "the target", actions)
    zero = cast(Value, 0)
    if actions is None and (ell := charge(end) - charge(start)):
        steps = _within(start, ell, oriented(start, ell)[1] - oriented(end, ell)[1])
    elif actions is not None and (point := action_of(tuple(map(sub, end, start)), actions)):
        steps = LineOfSteps(actions, point).chains_from(start)
    else:
        return zero
    return -_exponential(vectors, start, steps, tau).get(end, zero)
