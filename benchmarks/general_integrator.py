"""`Transseries.integrate` against heyoka, at 50 and 200 digits, in CPU time.

Our time is that of the public call, which also finds its error. heyoka's leaves out the time to
compile, and it works at just the bits of those digits, so that it gets a few less right.
"""

import math
import sys
import time
from collections.abc import Callable
from typing import Any

import heyoka
import mpmath
from common import best_time

import painleve_stokes as ps

TARGETS = {50: 5, 200: 2}  # our time over heyoka's, at most
# The equation, its highest derivative, the values at 0, and the end.
CASES = {
    "Painlevé I": ("u^2 - u''/6 = z", lambda z, u, _: 6 * (u * u - z), ["-0.3", "0.2"], 10),
    "Painlevé II": (
        "u'' = 2 u^3 - 2 z u",
        lambda z, u, _: 2 * u * (u * u - z),
        ["-0.3", "0.2"],
        10,
    ),
    "(2,5)": (
        "u^3 - u*u'' - u'^2/2 + u''''/10 = z",
        lambda z, u, u1, u2, _: 10 * (z + u * (u2 - u * u)) + 5 * (u1 * u1),
        ["0.275", "1.04", "0", "0"],
        1,
    ),
    "Airy": ("u'' = z u", lambda z, u, _: z * u, ["1", "0"], -20),
    "Van der Pol": (
        "u'' = (1 - u^2) u' - u",
        lambda z, u, u1: (1 - u * u) * u1 - u,
        ["2", "0"],
        10,
    ),
}
LEADING = dict(zip(CASES, ["sqrt(z)", "sqrt(z)", "z^(1/3)", 0, 0], strict=True))


def with_heyoka(highest: Any, values: list[str], end: int, digits: int) -> Callable[[], Any]:
    bits = math.ceil(digits * math.log2(10))
    jets = [heyoka.expression(f"u{k}") for k in range(len(values))]
    system = list(zip(jets, [*jets[1:], highest(heyoka.time, *jets)], strict=True))
    start = [heyoka.real(value, bits) for value in values]
    integrator = heyoka.taylor_adaptive(system, start, fp_type=heyoka.real, prec=bits)

    def run() -> Any:
        integrator.time, integrator.state[:] = heyoka.real(0, bits), start
        integrator.propagate_until(heyoka.real(end, bits))
        return mpmath.mpf(str(integrator.state[0]))

    return run


def race(name: str, digits: int) -> bool:
    ode, highest, values, end = CASES[name]
    t = ps.transseries_of(ode, LEADING[name])
    jobs = [
        lambda: t.integrate(0, values, end, digits=digits),
        with_heyoka(highest, values, end, digits),
    ]
    # They take turns, so that a busy moment of the machine slows both.
    rounds = [[best_time(job, 1, time.process_time) for job in jobs] for _ in range(600 // digits)]
    (ours, found), (peer, reference) = (
        min(runs, key=lambda run: run[0]) for runs in zip(*rounds, strict=True)
    )
    if abs(found.value / reference - 1) > mpmath.mpf(10) ** (6 - digits):
        raise SystemExit(f"the two values for {name} differ")
    met = ours <= TARGETS[digits] * peer
    print(
        f"{name}, {digits} digits: ours {1000 * ours:.0f} ms, heyoka {1000 * peer:.1f} ms, "
        f"ratio {ours / peer:.2f} (at most {TARGETS[digits]}: {'met' if met else 'MISSED'})"
    )
    return met


if __name__ == "__main__":
    mpmath.mp.dps = max(TARGETS)
    outcomes = [race(name, digits) for digits in TARGETS for name in CASES]
    sys.exit(not all(outcomes))
