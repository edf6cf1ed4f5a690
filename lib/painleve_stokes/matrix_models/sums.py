"""Lateral Borel sums of the one-parameter transseries of R and of the free energy.

The Borel transforms are singular on the real axis, at multiples of A. Those of the instanton
sectors are also singular at the multiples of 2πit, because an instanton carries a factor 1/Γ(N).
So the quadrant between the axes is free, and the Laplace integral runs through its middle.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial

from flint import acb, acb_series, arb

from ..formal.sums import SectorSum, Strand, blurred, sum_of_sectors
from ..numerics.adaptive import to_digits
from ..numerics.convert import Number, to_ball, to_mpmath
from ..numerics.estimate import Estimate, radius
from ..numerics.precision import bits_for, log2, working
from ..numerics.surd import to_fmpq
from ..resummation.laplace import Ray
from . import free_energy, sectors
from .phase import Phase

_MOST_INSTANTONS = 24
_PERTURBATIVE_SHARE = 2  # that sector is even and has half the degree, so its terms are cheap
_GUARD_DIGITS = 30
_LARGEST_BITS = 2**40  # an Estimate finds its decimal places from logarithms in doubles
_TAIL_SAFETY = 10  # a sector that is left out is known only by its leading term


def _lateral_sum(
    phase: Phase,
    series: Callable[[int], list[arb]],
    g: arb,
    side: int,
    decay: arb,
    clear: float,
    bits: float,
    most: int,
) -> acb:
    """One sum, to the relative error 2^(−bits) if `most` terms allow it. `decay` is A/g."""
    # With two cuts, the error of a Borel–Padé sum is at most about exp(−√(2 · terms · A/g)).
    # One cut counts as two that are four times as far. `clear` is the like for the complex ones.
    nats, gap = (bits + 10) * math.log(2), min(map(abs, phase.cuts)) * decay
    nearest = min(float(gap) * 4 / len(phase.cuts) ** 2, clear)
    terms = math.ceil(min(0.6 * nats**2 / nearest + 20, most))
    # A Padé approximant magnifies the rounding of its series, by less than a digit for each term.
    digits = math.ceil(nats / math.log(10)) + terms + _GUARD_DIGITS
    rounded = [to_ball(c) for c in to_digits(partial(series, terms), digits)]
    # Cuts that start a little early are as good, and can be given exactly.
    cuts = [to_mpmath(k * decay * g * (1 - arb(2) ** -60), 64) for k in phase.cuts]
    ray = Ray(side * math.pi / 4 if max(phase.cuts) > 0 else 0, math.pi / 4)
    summed, log_g = SectorSum([Strand(0, 0, rounded)], cuts=cuts), acb(g).log()
    found = summed(acb_series([log_g]), ray, summed.first_term(log_g) * arb(-nats).exp())[0]
    # When A/g is tiny, the approximants agree with each other long before they are right. The map
    # at best doubles the exponent of the error, so no smaller error is believed.
    return blurred(found, abs(found) * (-2 * (2 * terms * gap).sqrt()).exp())


def transseries(
    phase: Phase,
    t: Fraction,
    size: int,
    sigma: Number,
    side: int,
    digits: int,
    terms: int,
    of_z: bool,
) -> Estimate:
    """R, or with `of_z` the partition function, at g = t/size and σ₂ = 0."""
    exact_g = to_fmpq(t / size)
    floor: arb  # sectors and errors below it do not matter

    def series(n: int, count: int) -> list[arb]:
        if not of_z:
            return sectors.coefficients(phase, t, (n, 0), count)
        return [
            c / exact_g ** (0 if n else 2) for c in free_energy.coefficients(phase, t, n, count)
        ]

    @cache
    def leading(n: int) -> arb:
        firsts = to_digits(partial(series, n, 1 if n else 3), 10)
        first = next((to_ball(c) * g**j for j, c in enumerate(firsts) if c), arb(0))
        return abs(first * abs(step).upper() ** n)

    def term(index: tuple[int, ...]) -> acb_series:
        nonlocal floor
        (n,) = index
        if leading(n).is_zero() or (n and (leading(n) < floor or n > _MOST_INSTANTONS)):
            return acb_series([blurred(acb(0), _TAIL_SAFETY * leading(n))])
        bits, most = max(log2(leading(n) / floor), 0), terms if n else _PERTURBATIVE_SHARE * terms
        clear = 2 * math.pi * size if n else math.inf
        found = step**n * _lateral_sum(phase, partial(series, n), g, side, decay, clear, bits, most)
        floor = floor.max(radius(found) / 100)
        return acb_series([found])

    def ball(compute: Callable[[], arb]) -> arb:
        return to_ball(to_digits(lambda: [compute()], digits + _GUARD_DIGITS)[0]).real

    with working(bits_for(digits + _GUARD_DIGITS), 1):
        g, decay = arb(exact_g), ball(lambda: phase.at(t).action / exact_g)
        step = to_ball(sigma, "sigma") * (-decay).exp() * g.sqrt()
        # The leading terms fall like a geometric series, but for a power of n.
        if 4 * (leading(8) + leading(7)) > leading(6) + leading(5):
            raise ValueError(
                f"the sum over instantons converges too slowly at N = {size}: t is too near the "
                f"critical point, or sigma too large. A/g is {float(decay):.3g}. Take a larger N."
            )
        floor = arb(10) ** -(digits + 2) * (1 if of_z else leading(int(leading(0).is_zero())))
        total = sum_of_sectors(term, [not step.is_zero()], floor, 2)[0]
        if of_z:
            total = total.exp() * ball(lambda: phase.gaussian(size, arb(exact_g)))
            if log2(abs(total)) > _LARGEST_BITS:
                raise ValueError(
                    "t is too near 0: Z_N is too large to be shown with an error. "
                    "partition_function gives it exactly."
                )
        # The coefficients were rounded, so the guard digits are not kept.
        return Estimate.from_ball(total, abs(total) / 10 ** (digits + 10), bits_for(digits + 10))
