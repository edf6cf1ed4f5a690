"""Borel residues, alien derivatives and transitions, from the measured jumps of the parameters.

Across a Stokes line the transseries at σ becomes that at σ′(σ). So the weight W(n, m) of sector m
in the jump of sector n is the coefficient of σⁿ in σ′^m, and only the coefficients of the σ′_i need
measuring. W − 1 raises the total action along the line, so each entry of a function of W is a
finite sum. The alien derivatives are those of log W.
"""

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from itertools import product
from typing import TypeAlias

from flint import acb, arb

from ..formal.jets import Index, Monomials, below, downward, minus, plus, unit
from ..formal.sums import blurred
from . import stokes
from .borel_plane import SAME, BorelPlane
from .equation import Problem
from .lines import Lines
from .supply import structure

Entry: TypeAlias = tuple[int, Index]  # (i, n) stands for the coefficient of σⁿ in σ′_i
Function: TypeAlias = Callable[[int], acb]  # the coefficient of (W − 1)^k in a function of W

_SAFETY = 10  # the first orders that a transition leaves out are only extrapolated


def logarithm(k: int) -> acb:
    return acb(-((-1) ** k)) / k


def power_of(exponent: acb) -> Function:
    return lambda k: math.prod(((exponent - j) / (j + 1) for j in range(k)), start=acb(1))


def is_possible(problem: Problem, n: Index) -> bool:
    """Whether sector n can jump at all."""
    expansion = structure(problem)
    if not any(n):
        return not expansion.base.terminates
    return sum(n) == 1 or not BorelPlane(expansion).linear


class Crossing:
    """The Stokes line at arg x = `angle`, crossed from `side`. Indices count free powers."""

    def __init__(self, problem: Problem, angle: float, side: int, most_terms: int) -> None:
        self._problem, self._angle, self._side, self._most_terms = problem, angle, side, most_terms
        self._plane, self._count = BorelPlane(structure(problem)), problem.order

    def distance(self, n: Index, m: Index) -> float:
        """|(m − n)·A| if that lies on this line, and else 0."""
        omega = self._plane.action(minus(m, n)) * cmath.rect(1, -self._angle)
        on_line = abs(omega.imag) < SAME * omega.real and omega.real > SAME * self._plane.nearest
        return omega.real if on_line else 0

    def entries(self, sources: Iterable[Index], level: float = math.inf) -> list[Entry]:
        """The coefficients of σ′ that lie on this line, up to that distance."""
        pairs = product(range(self._count), (n for n in sources if is_possible(self._problem, n)))
        found = ((i, n, self.distance(n, unit(i, self._count))) for i, n in pairs)
        return [(i, n) for i, n, distance in found if 0 < distance < level * (1 + SAME)]

    def _transition(self, sources: Iterable[Index], values: dict[Entry, acb]) -> Monomials[acb]:
        images: Monomials[acb] = Monomials(self._count, acb(1))
        for n in downward(sources):
            own = (acb(1) if n == unit(i, self._count) else None for i in range(self._count))
            images.set(n, [values.get((i, n), c) for i, c in enumerate(own)])
        return images

    def _steps(self, n: Index, m: Index, chained: bool) -> tuple[list[Index], set[Entry]]:
        """The sectors that lie on a chain from n to m, by growing action, and its coefficients."""
        level, reached, waiting = self.distance(n, m), {n}, [n]
        while waiting:
            p = waiting.pop()
            for i, k in self.entries(below(p), level - self.distance(n, p)):
                if (q := plus(minus(p, k), unit(i, self._count))) not in reached:
                    reached.add(q)
                    waiting.append(q)
        sources = reached if chained else {n}
        possible = self.entries(downward(sources), level)
        images = self._transition(sources, dict.fromkeys(possible, acb(1)))
        chain, needed = [m], set[Entry]()
        for p in sorted(sources - {m}, key=lambda p: -self.distance(n, p)):
            # A coefficient is needed if the rest of σ′^q can make up the rest of σ^p.
            used = {
                (i, k)
                for (i, k), q in product(possible, chain)
                if q[i] and min(minus(p, k)) >= 0
                if images(minus(q, unit(i, self._count)), minus(p, k)) is not None
            }
            chain, needed = [p] * bool(used) + chain, needed | used
        return (chain, needed) if n in chain else ([], set())

    def weights(
        self, pairs: Sequence[tuple[Index, Index]], digits: int, function: Function | None = None
    ) -> list[acb]:
        """The entries (n, m) of W, or of a function of it, as balls whose radii are errors."""
        steps = [self._steps(n, m, function is not None) for n, m in pairs]
        wanted = sorted({entry for _, needed in steps for entry in needed})
        found = stokes.jumps(
            self._problem, self._angle, self._side, wanted, digits, self._most_terms
        )
        values = {entry: value.heuristic_ball() for entry, value in zip(wanted, found, strict=True)}
        weights = []
        for chain, _ in steps:
            images, total = self._transition(chain[:-1], values), acb(0)
            row = dict.fromkeys(chain[:1], acb(1))  # of (W − 1)^k
            for k in range(1, len(chain)):
                before, row = row, {}
                for (p, weight), q in product(before.items(), chain):
                    if self.distance(p, q) and p != chain[-1] and (w := images(q, p)) is not None:
                        row[q] = row.get(q, acb(0)) + weight * w
                total += row.get(chain[-1], acb(0)) * (function(k) if function else 1)
            weights.append(total)
        return weights

    def applied(
        self, sigma: Sequence[acb], order: int, power: acb, digits: int
    ) -> tuple[list[acb], arb]:
        """σ′ to that order in σ, and the largest factor by which a coefficient grows per order."""
        entries = self.entries(_monomials(sigma, range(order + 1)))
        pairs = [(n, unit(i, self._count)) for i, n in entries]
        weights = self.weights(pairs, digits, None if power == 1 else power_of(power))
        image, growth = list(sigma), arb(1)
        for (i, n), weight in zip(entries, weights, strict=True):
            image[i] += weight * _value(sigma, n)
            growth = growth.max(abs(weight).upper() ** (1 / arb(max(1, sum(n)))))
        return image, growth


def _value(sigma: Sequence[acb], n: Index) -> acb:
    return math.prod((s**k for s, k in zip(sigma, n, strict=True) if k), start=acb(1))


def _monomials(sigma: Sequence[acb], orders: range) -> list[Index]:
    """The n of these orders for which σⁿ is not 0."""
    ranges = (range(1 if s.contains(0) else orders.stop) for s in sigma)
    return [n for n in product(*ranges) if sum(n) in orders]


def transition(
    problem: Problem,
    sigma: Sequence[acb],
    line: int,
    order: int,
    power: acb,
    digits: int,
    most_terms: int,
) -> list[acb]:
    """σ from the middle of one wedge to that of the next, or to the line for a part of the way.

    The lines of higher charges that lie in between are crossed too.
    """
    lines, count, way = Lines(structure(problem)), problem.order, -1 if power.real < 0 else 1
    main, whole = lines.angle(line), power in (1, -1)
    at, end = (lines.middle(line), lines.middle(line + 1))[::way]
    end, image = end if whole else main, list(sigma)

    def ahead(orders: range, stop: float) -> list[tuple[float, int, Index]]:
        """The lines on the way to `stop`, each with its entry (i, n)."""
        sources = (n for n in _monomials(image, orders) if is_possible(problem, n))
        return [
            (angle, i, n)
            for n, i in product(sources, range(count))
            for own in lines.through([minus(unit(i, count), n)])
            for angle in lines.between([own], *sorted((at, stop)))
        ]

    growth, left_out = arb(1), []
    while True:
        angles = [angle for angle, _, _ in ahead(range(order + 1), end)]
        stop = (min if way > 0 else max)(angles, default=end)
        beyond = stop + (way - 1) * 2 * SAME
        left_out += [(i, n, image) for _, i, n in ahead(range(order + 1, order + 3), beyond)]
        if not angles:
            break
        crossing = Crossing(problem, lines.in_x(stop), problem.sign * way, most_terms)
        own = power * way if abs(stop - main) < 2 * SAME else acb(1)
        image, factor = crossing.applied(image, order, own, digits)
        at, growth = beyond, growth.max(factor)
        if way * (at - end) > -SAME:
            break
    image = list(image)
    for i, n, before in left_out:
        image[i] = blurred(image[i], _SAFETY * abs(_value(before, n)) * growth ** sum(n))
    return image
