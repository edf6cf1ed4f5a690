"""The transseries so far out that its series need no summing, for `jump`."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from flint import acb, acb_mat, acb_poly, arb

from ..formal.jets import Index, Monomials, below, plus, unit
from ..formal.sums import successors
from ..numerics.precision import log2
from .borel_plane import BorelPlane
from .equation import Problem
from .scalars import ball
from .supply import STRUCTURE_BITS, Supply, lengths, strands, structure

NOISE = 30  # a coefficient within this factor of the tolerance is taken for 0
_MOST_SECTORS = 600
_CANCELLED = 8  # bits
_LAST = 4  # so many terms show the error, since some may vanish


class Unsettled(ArithmeticError):
    """The point is too near the origin, where the solution has poles and its sectors no sum."""


class OutOfReach(ValueError):
    """The measurement would take too many terms or steps."""


class Partial(NamedTuple):
    value: acb
    size: arb  # of the largest term
    accurate: bool


class Truncation:
    """The partial sums of the sectors, up to their least terms at most."""

    def __init__(self, problem: Problem, bits: int, most_terms: int) -> None:
        self.bits, self._most_terms, self.supply = bits, most_terms, Supply(problem, bits)
        self.expansion = structure(problem, max(STRUCTURE_BITS, 2 * bits))
        self.plane = BorelPlane(self.expansion)
        self._strands: dict[
            tuple[Index, int], tuple[int, list[tuple[acb, int, acb_poly, list[float]]]]
        ] = {}

    def __call__(self, m: Index, k: int, log_y: acb, nats: float) -> Partial:
        """The series of z^k u^(k) in sector m, to e^(−nats) of its size if it allows that."""
        root, log_x = self.expansion.root, float(log_y.real) * self.expansion.root
        least = min(self.plane.radius(m) * math.exp(-log_x), 1e9)  # the place of the least term
        for terms in lengths():
            if terms > 2 * self._most_terms:
                raise OutOfReach(f"series of over {terms} terms")
            cut = max(_LAST, min(terms, math.ceil(least + self.plane.lateness(m))))
            short = math.lgamma(terms) - terms * math.log(least) > -nats
            if nats and cut == terms and (short or terms <= self.expansion.base.spread):
                continue
            if self._strands.get((m, k), (0,))[0] < terms:
                self._strands[m, k] = (
                    terms,
                    [
                        (ball(start), logs, acb_poly(list(c)), [log2(abs(a)) for a in c])
                        for start, logs, c in strands(self.supply.sector(m, root * terms, k), root)
                    ],
                )
            value, size, last = acb(0), -math.inf, -math.inf
            for start, logs, series, sizes in self._strands[m, k][1]:
                factor = (log_y * start).exp() * log_y**logs
                value += factor * series.truncate(cut)((log_y * root).exp())
                front = log2(abs(factor))
                shares = [front + s + j * log_x / math.log(2) for j, s in enumerate(sizes[:cut])]
                size, last = max(size, *shares), max(last, *shares[-_LAST:])
            if (small := last <= size - nats / math.log(2)) or cut < terms:
                break
        # Terms that grow at first may cancel, and the sum is then less accurate than they are.
        accurate = small and size <= log2(abs(value)) + _CANCELLED
        return Partial(value, arb(0) if size == -math.inf else arb(2) ** size, accurate)


class FarEnd:
    """u, …, u^(r−1) at a far point, as series in σ, when the parameters there are series ξ(σ)."""

    def __init__(self, truncation: Truncation, log_y: acb, nats: float) -> None:
        self._truncation, self._log_y, self.tolerance = truncation, log_y, arb(-nats).exp()
        self._expansion, self._order = truncation.expansion, truncation.expansion.problem.order
        self._zero, self._degree = (0,) * self._order, truncation.plane.degree
        self._powers: Monomials[acb] = Monomials(self._order, acb(1))
        self._jets: dict[Index, tuple[float, list[acb]]] = {}
        self._factor = cache(lambda m: self._expansion.log_factor(m, log_y).exp())
        self._size = cache(lambda m: (abs(self._factor(m)) * truncation(m, 0, log_y, 0).size).mid())

    def scale(self, n: Index) -> arb:
        """What the errors in the coefficient of σⁿ are measured against."""
        return abs(self._factor(n)) if self._size(n).is_zero() else self._size(n)

    def coefficients(self, n: Index) -> list[acb]:
        """The coefficient of σⁿ in each ξ_i."""
        return [series.get(n, acb(0)) for series in self._powers.series]

    def set(self, n: Index, coefficients: Sequence[acb]) -> None:
        least = NOISE * self.tolerance * self.scale(n)
        pairs = ((c, self.scale(unit(i, self._order))) for i, c in enumerate(coefficients))
        self._powers.set(n, [(+c).mid() if abs(c) * scale > least else None for c, scale in pairs])

    def _sector(self, m: Index, share: arb) -> list[acb]:
        """u, …, u^(r−1) in sector m, which is that `share` of what it is added to."""
        nats = log2(share / self.tolerance) * math.log(2)
        if m not in self._jets or self._jets[m][0] < nats:
            per_z = (self._log_y / ball(self._expansion.problem.sign * self._expansion.step)).exp()
            parts = (self._truncation(m, k, self._log_y, nats + 2) for k in range(self._order))
            self._jets[m] = (
                nats + 2,
                [p.value * self._factor(m) * per_z**k for k, p in enumerate(parts)],
            )
        return self._jets[m][1]

    def _tower(self, orders: Sequence[Index]) -> dict[Index, arb]:
        """The sectors m for which ξ^m Φ_m matters, with its largest share in any of these σⁿ."""
        found, shell = dict[Index, arb](), {self._zero: 0}
        while shell:
            following: dict[Index, int] = {}
            for m, gap in shell.items():
                weights = ((self._powers(m, n), n) for n in orders)
                if not (shares := [abs(w) / self.scale(n) for w, n in weights if w is not None]):
                    continue
                if (share := max(s.mid() for s in shares) * self._size(m)) > self.tolerance:
                    found[m] = share
                # An equation of some degree may lack that many sectors in a row.
                gap = gap + 1 if share.is_zero() else 0
                if (m in found or 0 < gap <= self._degree) and (self._degree > 1 or not any(m)):
                    following |= dict.fromkeys(successors(m, [True] * self._order), gap)
            if len(found) > _MOST_SECTORS or any(s * self.tolerance > 1 for s in found.values()):
                raise Unsettled
            shell = following
        return found

    def value(self, n: Index) -> acb_mat:
        """The coefficient of σⁿ, as a column."""
        total = acb_mat(self._order, 1)
        for m, share in self._tower(list(below(n))).items():
            if (weight := self._powers(m, n)) is not None:
                total += acb_mat(self._order, 1, self._sector(m, share)) * weight
        return total.mid()

    def slopes(self) -> acb_mat:
        """Column i is the derivative in ξ_i, at σ = 0."""
        tower = self._tower([self._zero]) if self._degree > 1 else {}
        columns = []
        for i in range(self._order):
            step, total = unit(i, self._order), acb_mat(1, self._order)
            for lower in sorted({self._zero, *tower}):
                m, weight = plus(lower, step), self._powers(lower, self._zero)
                assert weight is not None
                if (share := abs(weight) * self._size(m) / self.scale(step)) > self.tolerance:
                    total += acb_mat([self._sector(m, share)]) * (weight * m[i])
            columns.append(total.entries())
        return acb_mat(columns).transpose().mid()
