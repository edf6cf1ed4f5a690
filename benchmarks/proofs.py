"""The time that proofs take, and a battery in which they judge the usual digits.

Each time is CPU time for a new solution, beside that of the usual call with the same digits. With
a number as its argument, it runs that many random solutions instead.
"""

import random
import sys
import time
from collections.abc import Callable

from common import best_time
from flint import acb

import painleve_stokes as ps
from painleve_stokes.numerics.convert import MpNumber, to_ball
from painleve_stokes.numerics.precision import working

CASES: list[tuple[str, Callable[[], ps.Solution], int, float]] = [  # with radius and seconds
    ("tritronquée, 100 digits", lambda: ps.tritronquee("PI", 3, digits=100).dlmf(), 3, 10),
    ("tritronquée, 30 digits", lambda: ps.tritronquee("PI", 3).dlmf(), 10, 60),
    ("Hastings–McLeod, 30 digits", lambda: ps.hastings_mcleod().dlmf(), 10, 60),
    (
        "y(0) = 0, y′(0) = 1, 30 digits",
        lambda: ps.solution_through("PI", 0, 0, 1, dlmf=True),
        10,
        60,
    ),
]


def all_right(u: ps.Solution, values: list[MpNumber], balls: list[acb]) -> bool:
    """Whether there is a value for each ball, with all its digits proved."""
    with working(4 * u.digits + 100):
        return len(values) == len(balls) and all(
            any(abs(to_ball(value) / ball - 1) * 10**u.digits < 1 for value in values)
            for ball in balls
        )


def timed(name: str, new: Callable[[], ps.Solution], radius: int, target: float) -> bool:
    ours, balls = best_time(lambda: new().pole_enclosures(radius), 1, time.process_time)
    usual, poles = best_time(lambda: new().poles(radius), 1, time.process_time)
    if not all_right(new(), poles, balls):
        raise SystemExit(f"{name}: the usual poles are not in the enclosures")
    print(
        f"{name}, radius {radius}: {len(balls)} poles in {ours:.1f} s, {ours / usual:.1f} times "
        f"the usual call ({target} s {'met' if ours <= target else 'MISSED'})"
    )
    return ours <= target


def judged(seed: int) -> bool:
    """Whether a value, a derivative and the poles of a random solution have their digits."""
    rng = random.Random(seed)

    def number(size: float) -> str:
        return f"{rng.uniform(-size, size):.3f}{rng.uniform(-size, size):+.3f}i"

    eq, wedge = rng.choice(["PI", "PII", f"PII({number(2)})"]), rng.randint(-6, 8)
    digits, size = rng.choice([5, 12, 20]), rng.choice([0.1, 1, 3])
    u = [
        lambda: ps.solution_through(eq, number(2), number(size), number(size), digits=digits),
        lambda: ps.tritronquee(eq, wedge, digits=digits),
        lambda: ps.tronquee(eq, number(size**3), wedge, digits=digits),
        lambda: ps.ablowitz_segur(number(size), digits=digits),
        lambda: ps.hastings_mcleod(number(size), digits=digits),
    ][seed % 5]()
    u, z = u.dlmf() if rng.random() < 0.5 else u, number(7)
    return (
        all_right(u, [u(z)], [u.enclosure(z)])
        and all_right(u, [u.derivative(z)], [u.enclosure(z, 1)])
        and all_right(u, u.poles(3), u.pole_enclosures(3))
    )


if __name__ == "__main__":
    if len(sys.argv) > 1:
        wrong = [seed for seed in range(int(sys.argv[1])) if not judged(seed)]
        print(f"{len(wrong)} of {sys.argv[1]} solutions have a wrong digit: seeds {wrong}")
        sys.exit(bool(wrong))
    met = [timed(*case) for case in CASES]
    sys.exit(not all(met))
