"""The equations that both measurements of Stokes constants end in.

The jump of Φ_0 across a Stokes line is the transseries at σ = S. So any linear functional of it is
Σ_n S^n M_n, where M_n is the same functional of sector n. A few functionals fix the S.
"""

import math
from collections.abc import Sequence

from flint import acb, acb_mat, ctx

from ..formal.jets import Index, minus, unit

_MOST_STEPS = 60


def _monomial(values: Sequence[acb], n: Index) -> acb:
    return math.prod((v**k for v, k in zip(values, n, strict=True) if k), start=acb(1))


def solve(columns: dict[Index, list[acb]], measured: list[acb]) -> list[acb]:
    """The S with Σ_n S^n columns[n] = measured, by Newton's method from 0.

    It converges because the equations are nearly triangular: a product of weights appears only at
    a higher level than its factors.
    """
    size = len(measured)
    values, scale = [acb(0)] * size, max(abs(m).mid() for m in measured)
    for _ in range(_MOST_STEPS):
        slopes, misses = acb_mat(size, size), acb_mat([[m] for m in measured])
        for n, column in columns.items():
            weight = _monomial(values, n)
            for r in range(size):
                misses[r, 0] -= weight * column[r]
            for k in (k for k in range(size) if n[k]):
                weight = n[k] * _monomial(values, minus(n, unit(k, size)))
                for r in range(size):
                    slopes[r, k] += weight * column[r]
        steps = slopes.mid().solve(misses.mid(), algorithm="approx").entries()
        values = [(v + step).mid() for v, step in zip(values, steps, strict=True)]
        if all(sum(n) == 1 for n in columns) or all(
            abs(miss.mid()) * 2 ** (ctx.prec - 16) <= scale for miss in misses.entries()
        ):
            break
    return values
