"""A family of solutions along a polygon, with conditions at both ends, order by order in σ.

Each side of the polygon is a *panel*. On it u is a polynomial that solves the equation at N Gauss
points, which is accurate to the order 2N at the corners (de Boor and Swartz, 1973). The coefficient
of σⁿ solves the linearised equation, with a source made of lower ones, and for n = 0 the same step
is Newton's. The panels are chained at a precision that outlasts the growth of any solution, so an
error made in one panel spreads only as the conditions at the ends let it.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from flint import acb, acb_mat, arb, arb_mat, ctx

from ..formal.jets import Index, Monomials, minus, unit
from ..numerics.precision import working
from ..numerics.progress import pulse
from .equation import Problem
from .scalars import ball, from_sympy

Values: TypeAlias = Any  # an array of balls, with a row for each panel and a column for each node


def nodes_for(nats: float) -> int:
    """The N at which an error e^(−nats) is cheapest, since a panel costs about N³."""
    return 4 * math.ceil(nats / 12)


def panel_length(nats: float) -> float:
    """The change of an exponent over one panel: its error is that of a Padé approximant of exp."""
    count = nodes_for(nats)
    return 4 * count / math.e * math.exp(-nats / (2 * count))


@lru_cache(maxsize=8)
def _rule(count: int, order: int, bits: int) -> tuple[list[arb], list[list[list[arb]]]]:
    """The nodes in [0, 1], and for each k the matrix that gives u^(k) there and at 1.

    It acts on u^(order) at the nodes, followed by the lower derivatives at 0.
    """
    # Inverting the matrix of powers loses 2.6 bits for each node, and using it as many again.
    with working(bits + 6 * count):
        nodes = [((1 - arb.legendre_p_root(count, k)) / 2).mid() for k in range(count)]
        powers = [[(t**j).mid() for j in range(count + order)] for t in (*nodes, arb(1))]
        identity = arb_mat([list(unit(k, count)) for k in range(count)])
        inverse = arb_mat([row[:count] for row in powers[:-1]]).solve(identity, algorithm="approx")
        matrices = []
        for k in range(order + 1):
            p = order - k
            integrals = [[row[j + p] / math.perm(j + p, p) for j in range(count)] for row in powers]
            matrices.append(
                [
                    own
                    + [
                        row[j - k] / math.factorial(j - k) if j >= k else arb(0)
                        for j in range(order)
                    ]
                    for own, row in zip(
                        (arb_mat(integrals) * inverse).tolist(), powers, strict=True
                    )
                ]
            )
    with working(bits):
        return nodes, [[[(+c).mid() for c in row] for row in matrix] for matrix in matrices]


def _array(rows: object) -> Values:
    return np.array(rows, dtype=object)


def _diagonal(entries: Sequence[acb]) -> acb_mat:
    return acb_mat([[c * (i == j) for j in range(len(entries))] for i, c in enumerate(entries)])


class Collocation:
    """The polygon with these corners in log z, along which solutions part by `spread` bits."""

    def __init__(self, problem: Problem, corners: Sequence[acb], nats: float, spread: int) -> None:
        self._order, self._count, self._chain_bits = (
            problem.order,
            nodes_for(nats),
            ctx.prec + spread,
        )
        nodes, self._matrices = _rule(self._count, self._order, ctx.prec)
        points = [corner.exp().mid() for corner in corners]
        self._steps = [b - a for a, b in pairwise(points)]
        z = _array([[a + h * t for t in nodes] for a, h in zip(points, self._steps, strict=False)])
        self._log_z = _array(
            [
                [log + (v / a).log() for v in row]
                for log, a, row in zip(corners, points, z, strict=False)
            ]
        )
        ratio = z / _array(self._steps)[:, None]
        self._ratios = [ratio**k for k in range(self._order + 1)]
        self._factors: dict[Index, Values] = {}
        power = lru_cache(self.power)
        for (p, powers), c in problem.terms:
            term = power(problem.sign * p) * ball(from_sympy(c))
            self._factors[powers] = term + self._factors.get(powers, 0)
        self._homogeneous = all(sum(powers) == 1 for powers in self._factors)
        self.jets: Monomials[Values] = Monomials(self._order + 1, 1)  # of the z^k u^(k)

    def power(self, exponent: Any) -> Values:
        """That power of z at the nodes."""
        return np.frompyfunc(acb.exp, 1, 1)(self._log_z * ball(exponent))

    def _equation(self, n: Index, derivative: int | None = None) -> Values:
        """The coefficient of σⁿ in the equation, or in its derivative in one of the jets."""
        total = np.full(self._log_z.shape, acb(0), dtype=object)
        for powers, factor in self._factors.items():
            if derivative is not None:
                if not powers[derivative]:
                    continue
                factor, powers = (
                    factor * powers[derivative],
                    minus(powers, unit(derivative, len(powers))),
                )
            if (product := self.jets(powers, n)) is not None:
                total += factor * product
        return total

    def linearise(self, zero: Index) -> None:
        """Prepare the equation that is linearised at the present solution for σ = 0."""
        count, r = self._count, self._order
        self._slopes = [self._equation(zero, k) for k in range(r + 1)]
        weights = np.stack(
            [a * ratio for a, ratio in zip(self._slopes, self._ratios, strict=True)], -1
        )
        rows = [
            (acb_mat(weights[:, i].tolist()).mid() * acb_mat([m[i] for m in self._matrices]))
            .mid()
            .tolist()
            for i in range(count)
        ]
        from_nodes = acb_mat([m[-1][:count] for m in self._matrices[:r]])
        from_start = acb_mat([m[-1][count:] for m in self._matrices[:r]])
        identity = _diagonal([acb(1)] * count)
        self._panels: list[tuple[Any, acb_mat, acb_mat, acb_mat, acb_mat]] = []
        for place, h in enumerate(self._steps):
            system = acb_mat([row[place][:count] for row in rows])
            start = acb_mat([row[place][count:] for row in rows])
            inverse = None if self._homogeneous else system.solve(identity, algorithm="approx")
            free = -(
                system.solve(start, algorithm="approx") if inverse is None else inverse * start
            )
            scale, back = (_diagonal([h ** (sign * k) for k in range(r)]) for sign in (1, -1))
            transfer = back * (from_nodes * free + from_start) * scale
            self._panels.append(
                (inverse, free.mid(), scale.mid(), (back * from_nodes).mid(), transfer.mid())
            )
            pulse()

    def solve(self, n: Index, start: Callable[[acb_mat, acb_mat], acb_mat], keep: bool) -> None:
        """Find the coefficient of σⁿ, or improve it. Its values are kept if a source needs them.

        If u, …, u^(r−1) are the column c at the first corner, they are Mc + p at the last one, and
        `start`(M, p) must choose c.
        """
        count, r = self._count, self._order
        forced = [acb_mat(count, 1)] * len(self._panels)
        if not self._homogeneous:
            source = -self._equation(n)
            for slope, jet in zip(self._slopes, self.jets.series, strict=True):
                source += slope * jet[n] if n in jet else 0
            pairs = zip(self._panels, source, strict=True)
            forced = [(panel[0] * acb_mat(count, 1, list(row)).mid()).mid() for panel, row in pairs]
        pushes = [(panel[3] * v).mid() for panel, v in zip(self._panels, forced, strict=True)]
        with working(self._chain_bits):
            whole, rest = _diagonal([acb(1)] * r), acb_mat(r, 1)
            for panel, push in zip(self._panels, pushes, strict=True):
                whole, rest = (panel[4] * whole).mid(), (panel[4] * rest + push).mid()
            corners = [start(whole, rest)]
            for panel, push in zip(self._panels[:-1] if keep else [], pushes, strict=False):
                corners.append((panel[4] * corners[-1] + push).mid())
        if keep:
            rows = []
            for (_, free, scale, _, _), v, corner in zip(
                self._panels, forced, corners, strict=True
            ):
                rows.append((v + free * (scaled := scale * corner)).entries() + scaled.entries())
            unknowns, jets = acb_mat(rows).mid(), []
            for matrix, ratio in zip(self._matrices, self._ratios, strict=True):
                jets.append(
                    _array((unknowns * acb_mat(matrix[:-1]).transpose()).mid().tolist()) * ratio
                )
            self.jets.set(n, jets)
