"""`Transseries.sum` against closed forms, on the kinds of series that mislead a Borel sum.

Run it as `python benchmarks/sum_battery.py [count [seed]]`. The rules of the library were tuned on
seeds below 1000 only. A refusal is counted apart, since it prints no digit.
"""

import cmath
import math
import random
import sys
import time
import warnings
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from flint import acb, ctx

import painleve_stokes as ps
from painleve_stokes.numerics.convert import to_ball


class Case(NamedTuple):
    ode: str
    leading: str
    z: str
    truth: Callable[[acb], acb]
    at: object = "infinity"
    sigma: dict[int, str] | None = None


def point(rng: random.Random, size: float, widest: float = 3.1) -> str:
    z = cmath.rect(size, rng.choice([0, 0, rng.uniform(-widest, widest), rng.uniform(-0.2, 0.2)]))
    return text(z)


def text(z: complex) -> str:
    return f"{z.real:.4f}{z.imag:+.4f}i"


def euler(z: acb, b: acb | int = 0) -> acb:
    """The sum S₊ for u′ + u + bu/z = 1/z."""
    return -(-z).exp() * (-z) ** -acb(b) * (-z).gamma_upper(b)


def large_exponent(rng: random.Random) -> Case:
    b = f"{rng.choice([1, 1, -1]) * rng.uniform(8, 70):.1f}1"
    z = point(rng, rng.uniform(2, 90))
    if rng.random() < 0.7:
        return Case(f"u' + u + ({b})*u/z = 1/z", "1/z", z, lambda z: euler(z, to_ball(b)))
    return Case(
        f"z^2*u'' + z*u' = (z^2 + ({b})^2)*u",
        "0",
        point(rng, rng.uniform(2, 90), 1.4),
        lambda z: z.bessel_k(to_ball(b)) * (2 / acb.pi()).sqrt(),
        sigma={0: "1"},
    )


def convergent(rng: random.Random) -> Case:
    a, z = f"{rng.uniform(0.1, 6):.2f}", point(rng, rng.uniform(0.1, 40))
    return rng.choice(
        [
            Case(f"u'' = -{a}^2*u", "z", z, lambda z: (to_ball(a) * z).sin() / to_ball(a), 0),
            Case(f"u' = -{a}*u", "1", z, lambda z: (-to_ball(a) * z).exp(), 0),
            Case("z*u'' + u' + z*u = 0", "1", z, lambda z: z.bessel_j(0), 0),
            Case(
                f"u' + u = 1/(z + 9*{a}) - 1/(z + 9*{a})^2",
                "1/z",
                point(rng, rng.uniform(1, 90), 2.5),
                lambda z: 1 / (z + 9 * to_ball(a)),
            ),
        ]
    )


def near_the_edge(rng: random.Random) -> Case:
    a, gap = f"{rng.uniform(0.2, 4):.2f}", 10 ** rng.uniform(-2.5, -0.7)
    z, beyond = point(rng, 1 - gap), point(rng, float(a) * (1 + gap), 0.3)
    return rng.choice(
        [
            Case(f"(1 - z)*u' = {a}*u", "1", z, lambda z: (1 - z) ** -to_ball(a), 0),
            Case("(1 - z)*u' = 1", "z", z, lambda z: -(1 - z).log(), 0),
            Case("u' = 1 + u^2", "z", point(rng, 1.57 * (1 - gap)), lambda z: z.tan(), 0),
            Case(f"u' - u = -1/(z - {a})", "1/z", beyond, lambda z: -euler(to_ball(a) - z)),
        ]
    )


def growing_transform(rng: random.Random) -> Case:
    """u + cu² is Euler's function, so u has a branch point that bounds its Laplace integral."""
    c = f"{rng.choice([1, -1]) * rng.uniform(0.3, 2):.2f}"

    def truth(z: acb) -> acb:
        root = acb(1)
        for k in range(120, -1, -1):
            found = (1 - 4 * to_ball(c) * euler(-z * (1 + acb(k) / 60) ** 2)).sqrt()
            root = -found if (found / root).real < 0 else found
        return (root - 1) / (2 * to_ball(c))

    z = cmath.rect(4 * abs(float(c)) * rng.uniform(0.7, 2), rng.uniform(-3.1, 3.1))
    return Case(f"(u + ({c})*u^2)' - (u + ({c})*u^2) = -1/z", "1/z", text(z), truth)


def second_singularity(rng: random.Random) -> Case:
    """(D + 1)(D + A)u = (D + A)/z + ε(D + 1)/z, for a second action A with a small weight ε."""
    second = text(cmath.rect(rng.uniform(1.1, 5), rng.choice([0, rng.uniform(-3, 3), 0.3])))
    small, sigma = f"1e-{rng.choice([0, 0, 5, 12])}", rng.choice(["0", "2-1i"])
    z = point(rng, rng.uniform(0.5, 15), 1.4)

    def truth(z: acb) -> acb:
        return euler(z) + to_ball(small) * euler(to_ball(second) * z) + to_ball(sigma) * (-z).exp()

    ode = f"u'' + (1 + A)*u' + A*u = (A + s)/z - (1 + s)/z^2, A = {second}, s = {small}"
    return Case(ode, "(A + s)/(A*z)", z, truth, sigma={0: sigma})


def instantons(rng: random.Random) -> Case:
    """y′/y for y = Bi + c Ai, at a shifted z, which gives the exponent a lower term."""
    shift, sigma = rng.choice([0, 0, 1, -2]), f"{rng.uniform(-2, 2):.2f}"
    z = text(cmath.rect(rng.uniform(2.5, 7), rng.choice([0, rng.uniform(-0.9, 0)])))

    def truth(z: acb) -> acb:
        ai, ai_slope, bi, bi_slope = (z + shift).airy()
        c = acb(0, 1) - to_ball(sigma)
        return (bi_slope + c * ai_slope) / (bi + c * ai)

    return Case(f"u' + u^2 = z + ({shift})", "sqrt(z)", z, truth, sigma={0: sigma})


FAMILIES = [
    large_exponent,
    convergent,
    near_the_edge,
    growing_transform,
    second_singularity,
    instantons,
]


class Outcome(NamedTuple):
    miss: float  # the true error in units of the stated one
    reached: bool  # whether it has the digits asked for


def judged(found: ps.Estimate, truth: acb, digits: int) -> Outcome:
    miss, error = abs(to_ball(found.value) - truth).mid(), to_ball(found.error).real
    ratio = 0.0 if miss <= truth.rad() else math.inf if error == 0 else float(miss / error)
    return Outcome(ratio, found.digits >= digits if found.value else found.error < 10**-digits)


def outcome(seed: int) -> list[Outcome]:
    rng = random.Random(seed)
    case, digits = FAMILIES[seed % len(FAMILIES)](rng), rng.randint(6, 30)
    t, derivative = ps.transseries_of(case.ode, case.leading, at=case.at), rng.random() < 0.2
    found = t.sum(case.z, case.sigma, digits=digits, derivative=int(derivative))
    with ctx.workprec(1500):
        z, h = to_ball(case.z), acb(2) ** -300
        truth = (case.truth(z + h) - case.truth(z - h)) / (2 * h) if derivative else case.truth(z)
        return [judged(found, truth, digits)]


def report(trial: Callable[[int], list[Outcome]], families: list, seeds: Iterable[int]) -> bool:
    """Print the tally of each family, and say whether the promise holds."""
    warnings.simplefilter("ignore", ps.PrecisionWarning)
    tallies: dict[str, Counter] = defaultdict(Counter)
    for seed in seeds:
        start, tally = time.process_time(), Counter()
        try:
            for miss, reached in trial(seed):
                tally.update(values=1, covered=miss <= 1, wild=miss > 100, reached=reached)
        except (ValueError, ArithmeticError) as reason:
            tally["refused"] += 1
            print(f"  seed {seed} is refused: {reason}", flush=True)
        if min(tally["covered"], tally["reached"]) < tally["values"]:
            print(f"  seed {seed}: {dict(tally)}", flush=True)
        tally["seconds"] = time.process_time() - start
        for name in (families[seed % len(families)].__name__, "all"):
            tallies[name].update(tally)
    for name, tally in sorted(tallies.items(), key=lambda item: item[0] == "all"):
        print(
            f"{name}: {tally['covered']:d} of {tally['values']} within their errors, "
            f"{tally['wild']:d} off by over 100 errors, {tally['reached']:d} with the digits asked "
            f"for, {tally['refused']} refused; {tally['seconds']:.0f} s"
        )
    total = tallies["all"]
    return total["covered"] >= 0.99 * total["values"] and not total["wild"]


def main(count: int = 540, first: int = 200_000) -> bool:
    return report(outcome, FAMILIES, range(first, first + count))


if __name__ == "__main__":
    sys.exit(not main(*map(int, sys.argv[1:])))
