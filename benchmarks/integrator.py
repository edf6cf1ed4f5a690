"""Our Taylor integrator against mpmath's `odefun`, on one real interval at 50 digits.

Our time is that of the public call, which integrates twice to find its error.
"""

import sys
from typing import Any

import mpmath
from common import best_time, verdict

import painleve_stokes as ps

DIGITS, VALUE, SLOPE, END = 50, "-0.3", "0.2", 4


def with_mpmath(eq: Any) -> Any:
    c, d = mpmath.mpmathify(eq.dispersion), eq.degree
    start = [mpmath.mpf(VALUE), mpmath.mpf(SLOPE)]
    return mpmath.odefun(lambda z, y: [y[1], y[0] ** (d - 2) * (y[0] ** 2 - z) / c], 0, start)(END)[
        0
    ]


def race(eq: Any) -> bool:
    ours, value = best_time(lambda: ps.solution_through(eq, 0, VALUE, SLOPE, digits=DIGITS)(END), 5)
    peer, reference = best_time(lambda: with_mpmath(eq), 2)
    if abs(value / reference - 1) > mpmath.mpf(10) ** (1 - DIGITS):
        raise SystemExit("the two values differ")
    return verdict(f"{eq} from 0 to {END}", ours, peer, 20)


if __name__ == "__main__":
    mpmath.mp.dps = DIGITS
    sys.exit(not all([race(ps.PI), race(ps.PII)]))
