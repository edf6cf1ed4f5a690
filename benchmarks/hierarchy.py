"""The closed form of the KdV hierarchy, against measurements that cannot know it.

Run it as `python benchmarks/hierarchy.py [residues3 residues4 multipliers four orbits]`. Each row
gives the digits that agree, and the processor time.
"""

import cmath
import random
import sys
import time
from itertools import combinations, product

import mpmath
import numpy as np
import sympy

import painleve_stokes as ps


def agreeing(ours, theirs):
    """Digits in common, relative to the largest value, or decimal places if all are 0."""
    gap = max(abs(getattr(a, "value", a) - b) for a, b in zip(ours, theirs, strict=True))
    if not any(theirs):  # a measurement gives 0 for anything below its error
        gap += max(a.error for a in ours)
    return int(min(99, -mpmath.log10(gap / (max(map(abs, theirs)) or 1))))


def pairs_of_sectors(h, charge):
    """Residues that see each factor of a line's X, and the second term of its dilogarithm."""
    size = h.k - 1
    unit = np.eye(2 * size, dtype=int)
    first, *second = unit[np.flatnonzero(charge)]
    source = sum((np.roll(other, size) for other in second), 0 * first)
    yield source, first
    for j in range(size):
        yield source + unit[j] + unit[size + j], first
    yield 2 * source + np.roll(first, size), first


def residues(k, digits=15):
    h, least = ps.kdv_hierarchy(k), []
    lines = h.stokes_lines[: len(h.stokes_lines) // 2]
    cases = [
        (f"line {number}", n, m)
        for number, line in enumerate(lines)
        for n, m in pairs_of_sectors(h, line.charges[0])
    ]
    unit = np.eye(2 * k - 2, dtype=int)
    for j, i in combinations(range(k - 1), 2):
        cases.append((f"no line at A{j} + A{i}", unit[k - 1 + i], unit[j]))
    for name, *indices in cases:
        (n, m), start = (tuple(index.tolist()) for index in indices), time.process_time()
        measured = h.transseries.borel_residue(h.reordered(n), h.reordered(m), digits=digits)
        least.append(agreeing([measured], [h.borel_residue(n, m)]))
        print(
            f"k = {k}, {name}: {n} → {m}, {least[-1]} digits, {time.process_time() - start:.0f} s"
        )
    return min(least) >= digits


def multipliers(digits=20):
    """Solutions with decaying exponentials, carried to the origin from each wedge."""
    h, chance, least = ps.kdv_hierarchy(3, digits=digits + 5), random.Random(0), []
    for wedge, wanted in enumerate([(0, 1), (1,), (2,), (2, 3)]):
        start = time.process_time()
        sigma = [complex(chance.randint(8, 24), chance.randint(-24, 24)) / 64 for _ in range(4)]
        sigma = [entry if j in wanted else 0 for j, entry in enumerate(sigma)]
        u, closed = h.solution(sigma, wedge), h.stokes_multipliers(sigma, wedge)
        for z in (0, 0.5 * cmath.exp(1j)):
            values = [u(z), *(u.derivative(z, order) for order in (1, 2, 3))]
            least.append(agreeing(h.multipliers_through(z, values), closed))
        print(
            f"wedge {wedge}: {least[-2:]} digits at two points, {time.process_time() - start:.0f} s"
        )
    return min(least) >= digits


def four_parameters(digits=20, most=5):
    """All four parameters at once, each so large that its term is 10⁻⁶ at a point in the wedge.

    The series are cut near their least terms. Every multiplier is compared, however small it is.
    """
    h, chance, least = ps.kdv_hierarchy(3, digits=50), random.Random(0), []
    kappa, terms = mpmath.mpf(7) / 6, []
    for n in (n for n in product(range(most + 1), repeat=4) if sum(n) <= most):
        length, highest, power = (60, 60, 36, 20, 10, 6)[sum(n)], 0, 0
        while power <= highest:
            sector = h.transseries.sector(h.reordered(n), terms=length, log_power=power)
            series = sector.values(digits=50)
            terms.append((n, power, mpmath.mpmathify(sympy.N(sector.exponent, 60)), series[::-1]))
            highest, power = sector.highest_log_power, power + 1
    angles = [-h.stokes_lines[0].angle, *(line.angle for line in h.stokes_lines)]
    for wedge in range(4):
        z = 40 * mpmath.expj((angles[wedge] + angles[wedge + 1]) / 2)
        sizes = (mpmath.expjpi(2 * chance.random()) / 10**5 for _ in range(4))
        sigma = [size * mpmath.exp(a * z**kappa) for size, a in zip(sizes, h.actions, strict=True)]

        def u(z, sigma=sigma):
            x = z**-kappa
            small = [s * mpmath.exp(-a / x) for s, a in zip(sigma, h.actions, strict=True)]
            return mpmath.fsum(
                mpmath.fprod(map(pow, small, n)) * mpmath.log(z) ** k * z**b * mpmath.polyval(c, x)
                for n, k, b, c in terms
            )

        solved = h.multipliers_through(z, list(mpmath.diffs(u, z, 3)), digits=200)
        closed = h.stokes_multipliers(sigma, wedge)
        least.append(min(agreeing([a], [b]) for a, b in zip(solved, closed, strict=True)))
        print(f"wedge {wedge}, four parameters: {least[-1]} digits")
    return min(least) >= digits


def orbits(digits=30):
    chance, least = random.Random(0), []
    for k in (*range(2, 13), 20, 30, 31):
        start = time.process_time()
        sigma = [mpmath.mpc(chance.gauss(0, 1), chance.gauss(0, 1)) / k for _ in range(2 * k - 2)]
        least.append(agreeing(ps.kdv_hierarchy(k).monodromy_orbit(sigma, digits=digits)[-1], sigma))
        print(
            f"k = {k}: the orbit closes to {least[-1]} digits, {time.process_time() - start:.0f} s"
        )
    return min(least) >= digits


PARTS = {
    "residues3": lambda: residues(3),
    "residues4": lambda: residues(4),
    "multipliers": multipliers,
    "four": four_parameters,
    "orbits": orbits,
}

if __name__ == "__main__":
    mpmath.mp.dps = 60
    sys.exit(not all([PARTS[name]() for name in sys.argv[1:] or PARTS]))  # noqa: C419
