"""A lateral sum at any point: made where the series are tame, and carried in along the ray.

Near the edge of its half-plane a Laplace integral hardly converges, and while the first terms of a
series grow, its approximants can agree on a wrong value. Farther out neither happens, and the
equation knows the way back. The promise is that of an `Estimate`, and benchmarks/sum_battery.py
tests it.
"""

import math
from collections.abc import Sequence

from flint import acb, arb

from ..formal.jets import unit
from ..formal.sums import DivergentSum
from ..numerics.precision import log2, working
from .borel_plane import BorelPlane
from .equation import Problem
from .integration import Singular, continued, most_bits
from .sums import Summation, TooFewTerms
from .supply import STRUCTURE_BITS, structure, tame_from

_ATTEMPTS = 5  # each at least twice as far out, or with more bits
_ORDINARY = 20  # the first terms of Σ j! (x/A)^j are tame from well below this A/x on
_ENDLESS = 10**9  # bits, for a loss beyond the range of a double
_LARGE = -3  # log of an exponential, against the leading power
_ROUND_BITS = 32  # precisions are rounded up to a multiple, so that sums share their sectors
_BITS_PER_TERM = 8  # no sum is tried where the way back would lose more than its terms can give


class Lateral:
    """The lateral sums of one transseries. It keeps its sectors for further points."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._expansion = problem, structure(problem)
        self._summations: dict[tuple[int, int], Summation] = {}

    def summation(self, bits: int, most_terms: int) -> Summation:
        if (key := (bits, most_terms)) not in self._summations:
            self._summations[key] = Summation(self._problem, *key)
        return self._summations[key]

    def _way_out(self, log_y: acb, sigma: Sequence[acb], bits: int) -> float:
        """By how much log |x| must fall for the sum to be safe and cheap."""
        e = self._expansion
        present = [unit(k, len(sigma)) for k, s in enumerate(sigma) if not s.is_zero()]
        least = tame_from(self._problem, [(0,) * len(sigma), *present])
        here = -e.root * float(log_y.real)
        if e.actions:
            # The terms needed fall like x, and the bits lost on the way back grow like A/x.
            sizes = list(map(abs, BorelPlane(e).actions))
            least = max(least, math.log(bits / 8 / max(sizes)))
            if least < math.log(_ORDINARY / min(sizes)):
                # A series that only diverges as usual is no reason for a dear way back.
                cheap = math.log(math.exp(min(here, least)) + max(_ORDINARY, bits / 4) / max(sizes))
                least = max(min(least, cheap), e.onset(self._problem.order) + 1)
        out = max(0.0, least - here)
        # A large exponential would need very many sectors.
        for _ in range(0 if BorelPlane(e).linear else _ATTEMPTS):
            far = log_y - out / e.root
            shares = (
                (e.log_factor(n, far) - e.log_factor((), far)).real + abs(sigma[n.index(1)]).log()
                for n in present
            )
            out += math.log(1.5) * any(share > _LARGE for share in shares)
        return out

    def _loss(self, log_y: acb, far: acb, sigma: Sequence[acb]) -> int:
        """About how many bits the way back costs, by the growth of the exponentials."""
        e, count = self._expansion, self._problem.order
        modes = [(), *(unit(k, count) for k in range(count))]
        gains = [float((e.log_factor(n, log_y) - e.log_factor(n, far)).real) for n in modes]
        own = [gain for gain, s in zip(gains[1:], sigma, strict=False) if not s.is_zero()]
        kept = gains[0] if e.base.first else min(own, default=0)
        return math.ceil(min(_ENDLESS, (max(gains) - kept) / math.log(2)))

    def __call__(
        self, z: acb, sigma: Sequence[acb], side: int, derivative: int, bits: int, most_terms: int
    ) -> tuple[acb, arb]:
        """A derivative of the solution, and its error."""
        e, failures = self._expansion, list[ValueError]()
        with working(STRUCTURE_BITS + most_bits(bits)):
            log_z, per_log_z = z.log(), float(-self._problem.sign * e.step)
            log_y, found, extra = log_z * per_log_z, list[tuple[acb, arb]](), 0
            out = self._way_out(log_y, sigma, bits)
            for _ in range(_ATTEMPTS):
                far = (log_z - out / e.root / per_log_z).mid()
                loss = extra + (self._loss(log_y, far * per_log_z, sigma) + 16 if out else 0)
                if loss > _BITS_PER_TERM * most_terms:
                    break
                wanted = bits - loss // -_ROUND_BITS * _ROUND_BITS
                try:
                    values = self.summation(wanted, most_terms).along(
                        far, sigma, float(log_z.imag), derivative, side
                    )
                    missing = _missing(*values[0], wanted - 16)
                    if out and missing > bits + extra and (found or failures):
                        break  # no digit would survive the way back
                    if out:
                        # The steps raise their own precision, but only up to four times this.
                        known, own = values[: self._problem.order + 1], bits + extra + loss // 4
                        values = continued(self._problem, far, log_z, known, own, derivative)
                except (DivergentSum, TooFewTerms) as failure:
                    failures.append(failure)
                    out += math.log(2)
                    continue
                except Singular as failure:
                    failures.append(failure)
                    break
                found.append(values[derivative])
                # `bits` has three digits to spare.
                if (short := _missing(*found[-1], bits - 8)) <= 0:
                    return found[-1]
                if found[1:] and not 10 * found[-1][1] < found[-2][1]:
                    break
                if missing > 0:
                    out += math.log(2)
                elif extra > bits:
                    break
                else:
                    extra += math.ceil(min(short, bits)) + 16
            if not found and failures:
                raise failures[-1]
            if not found:
                raise TooFewTerms(
                    f"the series are tame only from |{self._problem.variable}| = "
                    f"{float(far.real.exp()):.3g} on, and the way back from there loses {loss} "
                    f"bits. Raise most_terms to {loss // _BITS_PER_TERM + 1} or more."
                )
            return min(found, key=lambda pair: log2(pair[1]))


def _missing(value: acb, error: arb, bits: int) -> float:
    """How many of `bits` bits a value lacks."""
    return -math.inf if error.is_zero() else log2(error) - log2(abs(value)) + bits
