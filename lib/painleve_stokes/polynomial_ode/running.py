"""Sums in which the logarithms of opposite exponentials are summed first, as for Painlevé I.

Adding a constant to log y maps formal solutions to formal solutions, so it can only change σ. If
A_l + A_m = 0, it multiplies each σ_k by a power of y whose exponent is linear in σ_l σ_m. With
these *running* σ the sectors need no logarithms, and they fall geometrically, like powers of σ√x.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations

from flint import acb, acb_series

from ..formal.jets import Index, plus, unit
from ..formal.sums import SectorSum
from ..numerics.precision import working
from .scalars import add, ball, is_zero
from .sums import Summation, _Request
from .supply import PADE_LOSS, Supply, lengths, strands

_ORDERS = 4  # powers of x, within which a sector shows its first logarithm


class OtherLogarithms(ValueError):
    """Some logarithms do not come from opposite exponentials."""


class Running(Summation):
    """A `Summation` with running σ. It is meant for points so far out that no Padé is needed."""

    @cached_property
    def _pairs(self) -> dict[tuple[int, int], list[acb]]:
        """For each pair of opposite instantons, the weight of σ_l σ_m in the exponent of each σ."""
        e, found = self.expansion, {}
        supply, count = Supply(self._problem, self.precision), len(e.actions)
        with working(self.precision):
            for one, other in combinations(range(count), 2):
                pair = plus(unit(one, count), unit(other, count))
                # Their product is then of order x, and no higher power of it adds a logarithm.
                if is_zero(e.action(pair)) and is_zero(add(e.exponent(pair), -e.root)):
                    sectors = (
                        supply.sector(plus(pair, unit(k, count)), _ORDERS * e.root)
                        for k in range(count)
                    )
                    found[one, other] = [ball([*s.at(-e.root), 0, 0][1]) for s in sectors]
            # The products must not run themselves, and they do not in a Hamiltonian system.
            steady = all(
                (c[one] + c[other]).contains(0) for c in found.values() for one, other in found
            )
        return found if steady else {}

    def rates(self, sigma: Sequence[acb]) -> list[acb]:
        """σ_k runs like y to these powers."""
        pairs = self._pairs.items() if sum(not s.is_zero() for s in sigma) > 1 else ()
        return [
            sum((c[k] * sigma[one] * sigma[other] for (one, other), c in pairs), acb(0))
            for k in range(len(sigma))
        ]

    def _sector(self, n: Index, terms: int = next(lengths())) -> SectorSum:
        if (n, terms) not in self._sums:
            bits, root = 2 * self._bits + PADE_LOSS * terms, self.expansion.root
            supply = self._supplies.setdefault(terms, Supply(self._problem, bits))
            series = supply.sector(n, root * terms)
            if series.parts[1:] and not any(n[one] and n[other] for one, other in self._pairs):
                raise OtherLogarithms
            with working(bits):
                self._sums[n, terms] = SectorSum(
                    (s for s in strands(series, root) if not s.logs), root
                )
        return self._sums[n, terms]

    def _factor(self, n: Index, at: _Request) -> acb_series:
        rate = sum((k * r for k, r in zip(n, self.rates(at.sigma), strict=True)), acb(0))
        return super()._factor(n, at) * (at.log_y * rate).exp()

    def _in_wide_wedge(self, at: _Request) -> _Request:
        return at
