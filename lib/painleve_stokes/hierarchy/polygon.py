"""The Stokes lines of the (2, 2k − 1) equation, read off a polygon.

Its corners are 0, A_0, …, A_(k−2), clockwise. They stand for the turning points of the linear
problem, and there is a Stokes line whenever the Stokes graph joins two of these. So there is one
for each side, and for each diagonal that stays inside. Up to k = 30 the polygon is convex, and that
is every A_j and every A_j − A_l. At k = 31 the corner A_0 turns inwards, and hides A_1 from 0.

Directions are given by θ = −arg x, which grows with arg z. Doubles suffice to order the lines.
"""

import cmath
import math
from functools import cache
from itertools import combinations, groupby
from typing import NamedTuple, cast

from flint import acb

from ..numerics.precision import working
from .equations import symbol


class End(NamedTuple):
    """Instanton j, as seen after n half turns of x. Its action is then (−1)ⁿ A_j."""

    j: int
    n: int

    @property
    def sign(self) -> int:
        return -1 if self.n % 2 else 1


Charge = tuple[End, ...]  # the sum of the actions of its one or two ends


class ChargedLine(NamedTuple):
    """Several charges share a line only at arg x = ±π/2, where they join conjugate actions."""

    theta: float
    charges: list[Charge]


def rates(k: int) -> list[acb]:
    """The roots p_j of L with Re p_j > 0, in their order round the polygon.

    The turning points λ = p²/4 − 1 lie near a circle about 0, and their argument orders them. Up to
    k = 30 the arguments of the p_j fall too.
    """
    # FLINT pairs each root with its multiplicity, which its annotations leave out.
    squares = [s for s, _ in cast(list[tuple[acb, int]], symbol(k).complex_roots())]
    return [s.sqrt() for s in sorted(squares, key=lambda s: -cmath.phase(complex(s) - 4))]


def _direction(side: complex) -> float:
    """The argument of A_j − A_l for j < l, which turns from under 3π/2 to over −π/2."""
    return cmath.phase(side * -1j) + math.pi / 2


class Polygon:
    """The corners, up to a common scale, and the lines of the first half turn."""

    def __init__(self, k: int) -> None:
        with working(128):
            self.corners = [0j, *map(complex, rates(k))]
        found: list[tuple[float, Charge]] = []
        for first, second in combinations(range(k), 2):
            if self._sees(first, second):
                j, i = first - 1, second - 1
                side = self.corners[first] - self.corners[second]
                angle = _direction(side if first else -side)
                n = math.ceil(angle / math.pi)
                ends = (End(j, n), End(i, n - 1)) if first else (End(i, n),)
                found.append((n * math.pi - angle, ends))
        groups = groupby(sorted(found), key=lambda entry: entry[0])
        self.lines = [
            ChargedLine(theta, [charge for _, charge in group]) for theta, group in groups
        ]

    def _sees(self, first: int, second: int) -> bool:
        """Whether no corner reaches across the segment between these two."""
        start, end = self.corners[first], self.corners[second]
        for i, corner in enumerate(self.corners):
            place = (corner - start) / (end - start)
            wrong_side = (place.imag > 0) != (first < i < second)
            if i not in (first, second) and 0 < place.real < 1 and wrong_side:
                return False
        return True

    def line(self, number: int) -> ChargedLine:
        """Line 0 is the first with arg z ≥ 0, and the numbers go on over all sheets."""
        turns, place = divmod(number, len(self.lines))
        theta, charges = self.lines[place]
        turned = [tuple(End(j, n + turns) for j, n in charge) for charge in charges]
        return ChargedLine(theta + turns * math.pi, turned)

    def middle(self, wedge: int) -> float:
        """θ in the middle of a wedge."""
        return (self.line(wedge - 1).theta + self.line(wedge).theta) / 2

    def sweep(self, wedge: int) -> list[End] | None:
        """The corners by rising Im(A/x), with j = −1 for the corner 0, and an even n on the right.

        It is None if a level line meets the polygon in two pieces, which needs k > 30.
        """
        theta, corners = self.middle(wedge), self.corners
        sides = (corners[i - 1] - corner for i, corner in enumerate(corners))
        ends = [
            End(i - 1, math.floor((theta + _direction(side)) / math.pi))
            for i, side in enumerate(sides)
        ]
        if sum(end.sign != ends[i - 1].sign for i, end in enumerate(ends)) > 2:
            return None
        return sorted(ends, key=lambda end: (corners[end.j + 1] * cmath.rect(1, theta)).imag)


polygon = cache(Polygon)
