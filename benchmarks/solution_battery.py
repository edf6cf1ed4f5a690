"""`integrate` and the solutions of a user's equation, against known answers.

An error of `integrate` is its own estimate. That of a solution is 10^(−digits) of the value, and
a warning excuses nothing here. The promise: 99% are covered, and none is 100 times too small.
"""

import argparse
import random
import sys
import warnings
from functools import cache

import mpmath
import numpy as np
from flint import acb, arb

import painleve_stokes as ps
from painleve_stokes.numerics.convert import to_ball, to_mpmath
from painleve_stokes.numerics.precision import working

BITS = 600  # of the known answers
T = cache(ps.transseries_of)


def point(rng, size, real=None):
    """A point with few binary digits, which is real half of the time."""
    real = rng.random() < 0.5 if real is None else real
    return acb(*(rng.randint(-256 * size, 256 * size) / 256 * k for k in (1, not real))) + 1 / 512


def weierstrass(tau):
    """The equation of ℘, with its constant to all digits, and ℘ and ℘′ for the periods 1 and τ."""
    g2 = tau.elliptic_invariants()[0]
    text = f"u'' = 6 u^2 - {(g2.real / 2).str(150, radius=False)}"
    return text, lambda z: [
        z.elliptic_p(tau),
        -(2 * z).elliptic_sigma(tau) / z.elliptic_sigma(tau) ** 4,
    ]


def closed_form(rng):
    """A transseries, a solution of its equation as a list of derivatives, and two points."""
    kind, c = rng.randrange(9), point(rng, 2)
    a, b = point(rng, 3), point(rng, 12)
    if kind == 0:
        return T("u'' = z u", 0), lambda z: list(z.airy()[:2]), a, b
    if kind == 1:  # it decays, so that errors grow
        return T("u'' = u", 0), lambda z: [(-z).exp(), -(-z).exp()], a, 4 * b
    if kind == 2:
        return T("u' = 1 + u^2", "i"), lambda z: [(z + c).tan()], a, b
    if kind == 3:
        return T("u' = z - u^2", "-sqrt(z)"), lambda z: [z.airy()[1] / z.airy()[0]], a, b
    if kind == 4:
        text, p = weierstrass(acb(0, rng.choice([1, 1.5, 3])))
        return T(text, f"sqrt({text.split(' - ')[1]}/6)"), lambda z: p(z + c / 3), a, b / 4
    if kind == 5:  # not linear in its derivative
        return (
            T("u'^2 = 4 u^2 (1 - u)", "-1/z^2", at=0),
            lambda z: [z.sech() ** 2, -2 * z.tanh() * z.sech() ** 2],
            a,
            b,
        )
    if kind == 6:
        return (
            T("u'''' = 24 u^5", "1/z"),
            lambda z: [f / (z - c) ** (k + 1) for k, f in enumerate([1, -1, 2, -6])],
            a,
            b,
        )
    right = [acb(abs(z.real) + 1 / 64, z.imag) for z in (a, b)]
    if kind == 7:
        nu = acb(1) / 3
        bessel = T("z^2 u'' + z u' + (z^2 - 1/9) u = 0", 0)
        return bessel, lambda z: [j := z.bessel_j(nu), z.bessel_j(nu - 1) - nu * j / z], *right
    return (
        T("u' = sqrt(z) u^2", "-3/2*z^(-3/2)"),
        lambda z: [1 / (c - 2 * z * z.sqrt() / 3)],
        *right,
    )


def ratio(found, right, digits):
    return float(abs(to_ball(found) / right - 1) * arb(10) ** digits)


def integrals(rng):
    t, u, a, b = closed_form(rng)
    digits, known = rng.choice([3, 10, 20, 50]), rng.choice([None, 12, 25, 40])
    values = [to_mpmath(v) for v in u(a)]
    if known:
        errors = [abs(v) * arb(10) ** -known for v in u(a)]
        values = [
            ps.Estimate(to_mpmath(v + e * rng.choice([-1, 1]) * 0.99), to_mpmath(e))
            for v, e in zip(u(a), errors, strict=True)
        ]
    try:
        found = t.integrate(a, values, b, digits=digits)
    except ValueError as error:
        if "meets a pole" not in str(error):
            raise
        return []
    if found.error == mpmath.inf:
        return []
    return [float(abs(to_ball(found.value) - u(b)[0]) / to_ball(found.error).real)]


def values(rng):
    t, u, a, b = closed_form(rng)
    solution = t.solution_through(a, u(a), digits=(digits := rng.choice([5, 15, 40])))
    return [ratio(solution(b), u(b)[0], digits)]


def arrays(rng):
    t, u, a, b = closed_form(rng)
    points = complex(a) + np.array([complex((b - a) * rng.random() / 4) for _ in range(20)])
    found = t.solution_through(a, u(a))(points)
    return [max(ratio(acb(v), u(acb(z))[0], 12) for v, z in zip(found, points, strict=True))]


def sums(rng):
    kind, digits, sigma, z = rng.randrange(5), rng.choice([8, 20]), point(rng, 3), point(rng, 6)
    scale = 2 * arb.pi().sqrt()
    if kind == 0:
        u, right = (
            T("u'' = z u", 0).solution([sigma, 0], rng.randrange(2), digits=digits),
            sigma * scale * z.airy_ai(),
        )
    elif kind == 1:  # Bi is the median sum of the growing exponential
        u, right = (
            T("u'' = z u", 0).solution([0, sigma], median=True, digits=digits),
            sigma * scale / 2 * z.airy_bi(),
        )
    elif kind == 2:
        z = acb(abs(z.real), z.imag)
        u, right = (
            T("u' + u = 1/z").solution([sigma], median=True, digits=digits),
            (z.ei() + sigma) * (-z).exp(),
        )
    elif kind == 3:
        u, right = T("u' = z - u^2", "-sqrt(z)").solution(digits=digits), z.airy()[1] / z.airy()[0]
    else:
        eq, t = rng.choice(
            [("PI", T("u^2 - u''/6 = z", "sqrt(z)")), ("PII", T("u''/2 = u^3 - z u", "sqrt(z)"))]
        )
        pair, wedge = rng.choice([(sigma, 0), (0, sigma)]), rng.randint(-2, 2)
        u, right = t.solution(pair, wedge, digits=digits), to_ball(ps.solution(eq, pair, wedge)(z))
    return [ratio(u(z), right, digits)]


def poles(rng):
    digits, radius, kind = rng.choice([6, 20]), rng.uniform(1, 3), rng.randrange(3)
    if kind == 0:
        text, p = weierstrass(tau := acb(0, rng.choice([1, 1.5, 3])))
        t, c = T(text, f"sqrt({text.split(' - ')[1]}/6)"), point(rng, 1)
        u = t.solution_through(0, p(c), digits=digits)
        right = [m + n * tau - c for m in range(-5, 6) for n in range(-5, 6)]
    elif kind == 1:
        radius, u = 3 * radius, T("u' = z - u^2", "-sqrt(z)").solution(digits=digits)
        right = [acb(arb.airy_ai_zero(n)) for n in range(1, 20)]
    else:
        eq, t = rng.choice(
            [("PI", T("u^2 - u''/6 = z", "sqrt(z)")), ("PII", T("u''/2 = u^3 - z u", "sqrt(z)"))]
        )
        u = t.solution_through(0, start := [point(rng, 2), point(rng, 2)], digits=digits)
        right = [to_ball(pole) for pole in ps.solution_through(eq, 0, *start).poles(radius)]
    right, found = [z for z in right if abs(z) < radius], u.poles(radius)
    if len(found) != len(right):
        return [float("inf")]
    return [max((min(ratio(pole, z, digits) for pole in found) for z in right), default=0)]


def parameters(rng):
    digits, (a, b), z = rng.choice([6, 15]), (point(rng, 2), point(rng, 2)), point(rng, 3)
    scale, wedge = 2 * arb.pi().sqrt(), rng.randrange(2)
    if rng.random() < 0.6:
        ai, slope, bi, rise = z.airy()
        u = T("u'' = z u", 0).solution_through(
            z, [a * ai + b * bi, a * slope + b * rise], digits=digits
        )
        right = [(a + b * acb(0, 2 * wedge - 1)) / scale, 2 * b / scale]
    else:
        u = T("u^2 - u''/6 = z", "sqrt(z)").solution([a, 0], 1 - wedge, digits=(digits := 6))
        right = [a - (2 * wedge - 1) * acb(0, 1) * arb(3).root(4) / scale]
    return [ratio(s, r, digits) for s, r in zip(u.parameters(wedge), right, strict=False)]


# With the share of the cases that each gets.
FAMILIES = {
    integrals: 1,
    values: 1 / 2,
    arrays: 1 / 10,
    sums: 1 / 10,
    poles: 1 / 20,
    parameters: 1 / 20,
}


def ratios(family, seeds):
    """True errors over claimed ones."""
    with working(BITS), mpmath.workprec(BITS), warnings.catch_warnings():
        warnings.simplefilter("error", ps.PrecisionWarning)
        warnings.filterwarnings("ignore", "the solution has a branch point")
        return [r for seed in seeds for r in family(random.Random(f"{family.__name__} {seed}"))]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=400, help="of the largest family")
    parser.add_argument("--seed", type=int, default=0, help="the first")
    asked, every = parser.parse_args(), []
    for family, share in FAMILIES.items():
        found = ratios(family, range(asked.seed, asked.seed + round(share * asked.cases)))
        every += found
        print(
            f"{family.__name__}: {sum(r <= 1 for r in found)} of {len(found)} covered; true over "
            f"claimed error: median {np.median(found):.1e}, largest {max(found):.1e}",
            flush=True,
        )
    sys.exit(not (np.mean(np.array(every) <= 1) >= 0.99 and all(r < 100 for r in every)))
