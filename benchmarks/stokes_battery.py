"""Borel residues and Stokes matrices of equations given as text, against closed forms.

Changes of the variable disguise the equations, and give their exponents lower terms. Run it as
`python benchmarks/stokes_battery.py [count [seed]]`. The rules of the library were tuned on seeds
below 1000 only.
"""

import math
import random
import sys
import time

from flint import acb, ctx
from sum_battery import Outcome, judged, report

import painleve_stokes as ps
from painleve_stokes.numerics.convert import to_ball

# Whittaker's variable as a function of ours, and its derivative. All keep the Stokes data.
CHANGES = [("z", "1"), ("z", "1"), ("z^2", "2*z"), ("z^2 + z", "2*z + 1"), ("z^3 - z", "3*z^2 - 1")]


def whittaker(rng: random.Random) -> tuple[str, str, acb, acb]:
    """Q in y″ = Qy as text in w, with its constants and its two Stokes multipliers."""
    k, m = (f"{rng.uniform(-size, size):.2f}" for size in rng.choices([1, 1, 4, 9], k=2))
    m += rng.choice(["", "", "+0.7i"])
    forward, backward = (
        acb(0, 2)
        * acb.pi()
        * math.prod((0.5 + a * to_ball(k) + b * to_ball(m)).rgamma() for b in (1, -1))
        for a in (1, -1)
    )
    potential = "1/4 - k/(w) + (m^2 - 1/4)/(w)^2"
    return potential, f"k = {k}, m = {m}", forward, backward * (2 * to_ball(k)).exp_pi_i()


def matrices(rng: random.Random, digits: int) -> list[Outcome]:
    (potential, constants, *truths), (w, slope) = whittaker(rng), rng.choice(CHANGES[:4])
    ode = f"(u'/({slope}))'/({slope}) = ({potential.replace('w', w)})*u, {constants}"
    found = ps.transseries_of(ode, 0).stokes_matrices(digits=digits).matrices
    return [
        judged(c, truth, digits)
        for c, truth in zip((found[0][0, 1], found[1][1, 0]), truths, strict=True)
    ]


def monodromy(rng: random.Random, digits: int) -> list[Outcome]:
    """(θ − a)(θ − b)(θ − c)u = z^q P(θ)u, with θ = z d/dz, has the exponents a, b, c at 0."""
    powers, left = [f"{rng.uniform(-1, 1):.1f}" for _ in range(3)], "u"
    for power in powers:
        left = f"(z*({left})' - ({power})*{left})"
    right = rng.choice(
        ["z*u", "z^3*u", "z*(z*u' + u/3)", "z*(z^2*u'' + z*u'/2)", "2*z^2*u'/3 + z*u"]
    )
    found = ps.transseries_of(f"{left} = {right}", 0).stokes_matrices(digits=digits).monodromy
    return [judged(found.trace(), sum((2 * to_ball(p)).exp_pi_i() for p in powers), 0)]


def riccati(rng: random.Random, digits: int) -> list[Outcome]:
    """For u = y′/y, the lines shift σ and 1/σ."""
    (potential, constants, forward, backward), (w, slope) = whittaker(rng), rng.choice(CHANGES)
    t = ps.transseries_of(f"u'/({slope}) + u^2 = {potential.replace('w', w)}, {constants}", "1/2")
    n, m = rng.choice([(0, 1), (0, 2), (1, 3), (2, 1), (3, 1), (3, 2)])
    weight = (
        math.comb(m, n) * (-forward) ** (m - n)
        if m > n
        else math.comb(n - 1, m - 1) * backward ** (n - m)
    )
    return [judged(t.borel_residue(n, m, digits=digits), -weight, digits)]


def painleve(rng: random.Random, digits: int) -> list[Outcome]:
    a, z = rng.choice([None, None, "0", "1/4", "-1/3"]), rng.choice(["z", "z", "z", "(z + 1)"])
    ode = f"u^2 - u''/6 = {z}" if a is None else f"u^3 - u''/2 + ({a}) = {z}*u"
    sectors = [(n, m) for n in range(4) for m in range(4) if n + m < (4 if z == "z" else 2)]
    n, m = rng.choice([(n, m) for n in sectors for m in sectors[1:] if n[0] - n[1] != m[0] - m[1]])
    truth = ps.borel_residue("PI" if a is None else ps.painleve_two(a), n, m, digits=80)
    found = ps.transseries_of(ode, "sqrt(z)").borel_residue(n, m, digits=digits)
    return [judged(found, to_ball(truth), digits)]


FAMILIES = [matrices, riccati, painleve, monodromy]


def outcome(seed: int) -> list[Outcome]:
    rng = random.Random(seed)
    with ctx.workprec(400):
        return FAMILIES[seed % len(FAMILIES)](rng, rng.randint(5, 15))


def times() -> bool:
    """The hardest residues between sectors of three instantons, to 20 digits."""
    string = "u^3 - u*u'' - u'^2/2 + u''''/10 = z", "z^(1/3)"
    mkdv = "u^5 - 5/3*u*u'^2 - 5/3*u^2*u'' + u''''/6 = z*u", "z^(1/4)"
    spent = []
    for equation, n, m in (
        (("u^2 - u''/6 = z", "sqrt(z)"), (0, 3), (3, 0)),
        (("u^3 - u''/2 = z*u", "sqrt(z)"), (1, 2), (2, 1)),
        (string, (0, 0, 0, 3), (1, 0, 0, 0)),
        (string, (0, 2, 0, 1), (2, 0, 0, 1)),
        (string, (1, 1, 1, 0), (2, 1, 0, 0)),
        (mkdv, (0, 2, 0, 1), (1, 0, 1, 0)),
    ):
        start = time.process_time()
        found = ps.transseries_of(*equation).borel_residue(n, m, digits=20)
        spent.append(time.process_time() - start)
        print(f"{equation[0]}: {n} → {m} is {found}, in {spent[-1]:.1f} s", flush=True)
    return max(spent) < 20


def main(count: int = 120, first: int = 100_000) -> bool:
    return report(outcome, FAMILIES, range(first, first + count)) if count else times()


if __name__ == "__main__":
    sys.exit(not main(*map(int, sys.argv[1:])))
