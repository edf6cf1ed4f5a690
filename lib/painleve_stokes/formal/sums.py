"""Lateral Borel sums of a sector, and of a transseries with any number of instantons.

A sum is a Taylor series in whatever the caller lets y depend on, so it brings its derivatives. The
radii of its coefficients are estimated errors, and no bounds. Everything runs at FLINT's current
precision, and gives as many Taylor coefficients as FLINT's current cap.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from flint import acb, acb_poly, acb_series, arb, ctx

from ..numerics.convert import to_ball
from ..numerics.estimate import radius
from ..numerics.precision import log2
from ..numerics.progress import progress
from ..resummation.borel import BorelPade
from ..resummation.conformal import Cuts
from ..resummation.laplace import Ray
from .jets import Index

_MOST_SECTORS = 200
_SLOWEST_FALL = 0.9  # from one shell to the next: above it, the rest cannot be estimated
_GROWING_SHELLS = 8  # so many in a row show that the sum over sectors diverges
_NEGLIGIBLE = 100  # a sector this far below the error so far has no successors


class DivergentSum(ValueError):
    """The sum over the instanton sectors does not converge."""


class Strand(NamedTuple):
    """y^start (log y)^logs Σ_k coefficients[k] x^k, where x is a whole power of y."""

    start: int | Fraction
    logs: int
    coefficients: Sequence[acb]


def blurred(value: acb, error: arb) -> acb:
    return value + acb(arb(0, error), arb(0, error))


class SectorSum:
    """A sum of strands in x = y^root, with the Padé approximants that its sums have needed."""

    def __init__(self, strands: Iterable[Strand], root: int = 1, cuts: Cuts | None = None) -> None:
        self._strands, self._root, self._cuts = list(strands), root, cuts
        self._approximants: dict[int, BorelPade] = {}

    def first_term(self, log_y: acb) -> arb:
        """The size of the largest term that starts a strand. It is 0 if the sector vanishes."""
        sizes = [arb(0)]
        for start, logs, coefficients in self._strands:
            k, c = next((k, c) for k, c in enumerate(coefficients) if not c.is_zero())
            power = (log_y * to_ball(start + k * self._root)).exp()
            sizes.append((abs(c * power) * abs(log_y).max(1) ** logs).mid())
        return max(sizes)

    def __call__(self, log_y: acb_series, ray: Ray | None, tolerance: arb) -> acb_series:
        """The sum along `ray`, or with no ray the plain sum of a series that converges.

        No more work is done than the absolute `tolerance` on the value asks for.
        """
        x, total = (log_y * self._root).exp(), acb_series([])
        for k, (start, logs, _) in enumerate(self._strands):
            factor = math.prod([log_y] * logs, start=(log_y * to_ball(start)).exp())
            own = log2(tolerance / (log_y[0] * to_ball(start)).real.exp())
            taylor = self._taylor(k, x[0].mid(), ray, own - logs * log2(abs(log_y[0]).max(1)))
            series = acb_series([])
            for c in reversed(taylor):
                series = series * (x - x[0].mid()) + c
            total += factor * series
        return total

    def _taylor(self, k: int, x: acb, ray: Ray | None, tolerance: float) -> list[acb]:
        """The Taylor coefficients at x of the sum of strand k, for an error 2^tolerance."""
        coefficients, scale, count = self._strands[k].coefficients, log2(abs(x)), ctx.cap
        sizes = [log2(abs(c)) + j * scale for j, c in enumerate(coefficients)]
        # A series whose last third is negligible is summed as it stands.
        kept = 2 * len(sizes) // 3
        if (rest := max(sizes[kept:]) + math.log2(len(sizes))) < tolerance or ray is None:
            head, found = acb_poly(list(coefficients[:kept])), []
            error = arb(2) ** math.ceil(rest) if rest > -math.inf else arb(0)
            for j in range(1, count + 1):
                found.append(blurred(head(x), error))
                head, error = head.derivative() * (1 / acb(j)), error * len(sizes) / abs(x) / j
            return found
        if k not in self._approximants:
            self._approximants[k] = BorelPade(coefficients, self._cuts)
        first = next(size for size in sizes if size > -math.inf)
        digits = max(3, math.ceil((first - tolerance) * math.log10(2)))
        sums = self._approximants[k].sums(x, +1, digits=digits, derivatives=count - 1, ray=ray)
        return [total.heuristic_ball() / math.factorial(j) for j, total in enumerate(sums)]


def successors(n: Index, present: Sequence[bool]) -> list[Index]:
    """The sectors with one more of the instantons that are `present`."""
    return [(*n[:k], n[k] + 1, *n[k + 1 :]) for k, there in enumerate(present) if there]


def sum_of_sectors(
    term: Callable[[Index], acb_series],
    present: Sequence[bool],
    tolerance: arb,
    degree: int,
) -> acb_series:
    """Σ_n term(n) over the sectors made of the instantons that are `present`.

    Sectors are added in shells of equal n₀ + n₁ + …, and one below the `tolerance` has no
    successors. The shells left out are taken to fall as the last two did. An equation of some
    `degree` may lack degree − 1 sectors in a row, and one of degree 1 has only the first shell.
    """
    zero = (0,) * len(present)
    total, sizes, count = term(zero), list[arb](), 0
    # For each sector of the shell, how many of its predecessors in a row vanish.
    shell, left = dict.fromkeys(successors(zero, present), 0), [arb(0)] * ctx.cap
    if degree == 1:
        return sum(map(term, shell), total)
    with progress("sectors of the sum") as work:
        while shell and count < _MOST_SECTORS and not _grows(sizes):
            following, last = dict[Index, int](), [arb(0)] * ctx.cap
            for n, gap in shell.items():
                total += (part := term(n))
                size, gap = abs(part[0]).upper(), 0 if part.length() else gap + 1
                last = [a + abs(part[j]).upper() for j, a in enumerate(last)]
                if 0 < gap < degree or size > tolerance.max(radius(total[0]) / _NEGLIGIBLE):
                    following |= dict.fromkeys(successors(n, present), gap)
                else:
                    left = [a + abs(part[j]).upper() for j, a in enumerate(left)]
                work.advance()
            sizes += [] if last[0].is_zero() else [last[0]]
            shell, count = following, count + len(shell)
    if sizes[1:]:
        fall = sizes[-1] / sizes[-2]
        if shell and not fall < _SLOWEST_FALL:
            raise DivergentSum(
                "the sum over instanton sectors does not converge here. Take a smaller sigma, "
                "or a point where the exponentials are smaller."
            )
        left = [a + 2 * b / (1 - fall.min(_SLOWEST_FALL)) for a, b in zip(left, last, strict=True)]
    return total + acb_series([blurred(acb(0), error) for error in left])


def _grows(sizes: list[arb]) -> bool:
    last = sizes[-_GROWING_SHELLS - 1 :]
    return len(last) > _GROWING_SHELLS and all(b > a for a, b in pairwise(last))
