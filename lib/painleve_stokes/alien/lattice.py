"""Where the Stokes vectors sit, and which way they point (Sections 3.1 and 3.4).

On the paper's lattice, the diagonal ell belongs to the Borel singularity at ell·A. It is positive
for forward data and negative for backward data, and p = 0, 1, 2, … is the depth on it.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import product
from operator import add, mul, sub
from typing import Any, Protocol, Self, TypeAlias, cast

from flint import acb
from typing_extensions import TypeAliasType, TypeVar

from ..numerics.convert import pair
from ..numerics.precision import integer


class Ring(Protocol):
    """What Stokes data need: integers, fractions, mpmath, FLINT and SymPy all have it."""

    def __add__(self, other: Any, /) -> Any: ...
    def __sub__(self, other: Any, /) -> Any: ...
    def __mul__(self, other: Any, /) -> Any: ...
    def __truediv__(self, other: Any, /) -> Any: ...
    def __neg__(self) -> Self: ...


Site: TypeAlias = tuple[int, int]
Value = TypeVar("Value", bound=Ring, default=acb)
Index = TypeVar("Index", bound=tuple[int, ...], default=Site)
Vector: TypeAlias = tuple[Value, Value]
# The Stokes vector of each step, with one entry for each instanton.
Vectors = TypeAliasType("Vectors", Callable[[Index], Sequence[Value]], type_params=(Value, Index))
_Entry = TypeVar("_Entry")

# Actions are compared as doubles. A sum of them is 0 below the first share of its terms, and is
# not 0 above the second. In between, rounding cannot be told from a near miss.
_SAME, _DIFFERENT = 1e-14, 1e-7


def as_site(value: object, name: str, least: int | None = None, most: int | None = None) -> Site:
    """`value` as two integers from `least` to `most`, or an error that calls it `name`."""
    a, b = (integer(f"each entry of {name}", entry, least, most) for entry in pair(value, name))
    return a, b


def as_index(value: Index, name: str, actions: Sequence[complex] | None) -> Index:
    """`value` as a sector with an entry for each action, or an error that calls it `name`."""
    if actions is None:
        return cast(Index, as_site(value, name, 0))
    if len(value) != len(actions):
        raise ValueError(f"{name} needs one entry for each of the {len(actions)} actions")
    return cast(Index, tuple(integer(f"each entry of {name}", entry, 0) for entry in value))


def action_of(step: Sequence[int], actions: Sequence[complex]) -> complex:
    """step·A. A part in which the actions cancel is exactly 0."""
    terms = [k * complex(action) for k, action in zip(step, actions, strict=True)]
    total, size = sum(terms), sum(map(abs, terms))
    return complex(_or_zero(total.real, size), _or_zero(total.imag, size))


def _or_zero(part: float, size: float) -> float:
    if _SAME * size < abs(part) < _DIFFERENT * size:
        raise ValueError(
            "some actions, or their Stokes lines, nearly coincide: they differ by less than "
            f"{_DIFFERENT}. If they are meant to coincide, give them to 15 digits."
        )
    return part if abs(part) > _SAME * size else 0.0


class LineOfSteps:
    """The Stokes line from 0 to the point `end` of the Borel plane, for any `actions`.

    S_v stands for the vector field Σ_k S_v^(k) σ_k σ^(−v) ∂/∂σ_k, which has no pole. So a step v
    raises at most one entry, and by one, and then only that entry of S_v can differ from 0.
    """

    def __init__(self, actions: Sequence[complex], end: complex) -> None:
        if not (end and all(actions)):
            raise ValueError("neither an action nor a point of a Stokes line can be 0")
        self._shares = [*(complex(action) / complex(end) for action in actions), -1]

    def _steps(self, here: Sequence[int]) -> Iterator[tuple[int, ...]]:
        """The steps from `here` whose action points along the line."""
        for step in product(*(range(1, -n - 1, -1) for n in here)):
            share = action_of((*step, 0), self._shares) if step.count(1) < 2 else 0
            if share.real > 0 and not share.imag:
                yield step

    def _beyond(self, step: Iterable[int]) -> float:
        return action_of((*step, 1), self._shares).real

    def steps_to_end(self, here: Sequence[int]) -> Iterator[tuple[int, ...]]:
        """The steps of the alien derivative at `end`."""
        return (step for step in self._steps(here) if not self._beyond(step))

    def chains_from(self, origin: Index) -> Callable[[Index], Iterator[tuple[int, ...]]]:
        """The steps by which a chain from `origin` can go on, without passing `end`."""

        def steps(here: Index) -> Iterator[tuple[int, ...]]:
            gone = list(map(sub, here, origin))
            return (step for step in self._steps(here) if self._beyond(map(add, gone, step)) <= 0)

        return steps


def diagonal(ell: object, most: int | None = None) -> int:
    """`ell` as the index of a diagonal: a non-zero integer of size at most `most`, or an error."""
    number = integer("ell", ell, -most if most else None, most)
    if number == 0:
        raise ValueError("ell must not be 0: positive is forward, and negative is backward")
    return number


def oriented(forward: tuple[_Entry, _Entry], ell: int) -> tuple[_Entry, _Entry]:
    """The pair `forward` as it is if `ell` is positive, and with its entries exchanged if not."""
    return forward if ell > 0 else (forward[1], forward[0])


def charge(site: Site) -> int:
    """n − m for the site (n, m): its action in units of A, or its projection to the Borel plane."""
    return site[0] - site[1]


def vector_site(ell: int, p: int) -> Site:
    """The step (a, b) of the Stokes vector whose Stokes number is N^(ell)_(1−p).

    >>> vector_site(2, 1), vector_site(-2, 1)
    ((0, -2), (-2, 0))
    """
    return oriented((1 - p, 1 - p - abs(ell)), ell)


def vector_indices(site: Site) -> tuple[int, int] | None:
    """The (ell, p) of a step, or None if it has no Stokes vector: the inverse of `vector_site`.

    >>> vector_indices((0, -2)), vector_indices((2, 0))
    ((2, 1), None)
    """
    return (charge(site), 1 - max(site)) if max(site) <= 1 and charge(site) else None


def direction(ell: int, p: int) -> Site:
    """The vector that the Stokes number N^(ell)_(1−p) multiplies, (3.32) and (3.33).

    >>> direction(2, 1), direction(-2, 1)
    ((3, -1), (-1, 3))
    """
    return oriented((p + abs(ell), -p), ell)


def structured(number: Callable[[int, int], Value]) -> Vectors[Value]:
    """The Stokes vectors that belong to given Stokes numbers: each number times its `direction`.

    Parameters
    ----------
    number : callable
        N^(ell)_(1−p) as a function of (ell, p).

    Returns
    -------
    callable
        The vector at a site (a, b). It is (0, 0) where the site holds none.

    Examples
    --------
    >>> structured(lambda ell, p: 10)((0, -2))
    (30, -10)
    """

    def vector(site: Site) -> Vector[Any]:
        indices = vector_indices(site)
        if indices is None:
            return 0, 0
        value, (a, b) = number(*indices), direction(*indices)
        return value * a, value * b

    return vector


def dot(vector: Sequence[Value], site: Sequence[int]) -> Value:
    """The scalar product of a Stokes vector with the indices of a sector."""
    return cast(Value, reduce(add, map(mul, vector, site)))
