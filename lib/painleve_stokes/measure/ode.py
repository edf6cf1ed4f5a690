"""Stokes numbers from actual solutions, with no Borel sum at all.

A solution is started in wedge 0, carried by the differential equation into wedge 1, and its new
parameters are read off. The Taylor coefficients of that map are Borel residues (3.54). Those in
σ₂ come from a small circle. Each multiplies a polynomial in σ₁, which a few values of σ₁ fix.

The structure of the Stokes vectors is assumed, and it says that the map keeps dσ₁ ∧ dσ₂. So the
new σ₂ gives the slope of each polynomial where the new σ₁ gives its value, and half as many
values of σ₁ will do.
"""

import math
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from flint import acb, acb_mat, acb_poly, arb

from ..alien.residues import numbers_from_transition
from ..equations import Equation, resolve
from ..formal.sums import blurred
from ..numerics.estimate import Estimate
from ..numerics.precision import bits_for, integer, log2, working
from ..ode import valleys
from ..ode.far_field import FarPoint, Pair, SharedPoint, shared_sums
from ..tasks import pool
from . import circles

MAX_DEPTH = 30
_RADIUS = -2  # log₂|σ₁|, at which the terms of each polynomial are of one size
_GROWTH = 3  # log₂ of the factor by which the terms then grow with each power of σ₂, about
_LOST = 14  # bits lost on the way, and to the factor √x of the amplitudes
_LOST_BY_ORDER = 4  # bits that the algebra loses with each order
_DETOUR = 12  # a small σ₂ moves the path off the rays, which costs a bit for so many bits of 1/σ₂
_REACH = 3.1  # the shift is at most a diameter, so σ₁ stays within three radii of its circle
_AGAIN = 24  # one sample is repeated with this many more bits, to show the noise of all
_SAFETY = 10  # on errors that rest on this one sample, and on the growth of a few terms
_LARGEST_SHIFT, _ROUGH_BITS = 2.0**50, 128  # the range of the pilot run, and its precision


class Grid(NamedTuple):
    """How many values of σ₁ and of σ₂, log₂|σ₂|, and the working precision."""

    ones: int
    twos: int
    log2_radius: int
    bits: int

    @property
    def samples(self) -> int:
        """The solutions to be carried across the line: the grid, and the one that is repeated."""
        return self.ones * self.twos + 1

    @property
    def work(self) -> float:
        """The relative cost. The number of steps and their order both grow with the bits."""
        return float(self.samples * self.bits**2.2)


def plan(depth: int, digits: int) -> Grid:
    """The cheapest plan. More values of σ₂ allow a larger circle, which costs fewer bits."""

    def with_twos(twos: int) -> Grid:
        wanted = bits_for(digits) + _LOST_BY_ORDER * depth
        small = math.ceil(wanted / twos)
        # Both amplitudes are about √(σ₁σ₂), and are read with an absolute error.
        bits = wanted + depth * (small + 1) + (small + _GROWTH - _RADIUS) // 2 + _LOST
        bits += small // _DETOUR
        return Grid(depth // 2 + 1, twos, -small - _GROWTH, bits)

    return min(map(with_twos, range(max(2, depth + 1), 4 * depth + 8)), key=lambda one: one.work)


def balanced(sigma: Pair) -> Pair:
    """Parameters that lead the paths of `valleys` to where the two amplitudes of σ are equal.

    There the poles are furthest away, so the steps are longest and the harmonics fewest.
    """
    ratio = abs(sigma[0] / sigma[1]).sqrt().mid()
    return acb(valleys.SMALL_AMPLITUDE * ratio), acb(valleys.SMALL_AMPLITUDE / ratio)


def _pilot(name: str) -> Estimate:
    """The shift of σ₁ across the line, roughly, for σ = 0. It sets the unit of σ."""
    eq = resolve(name)
    with working(_ROUGH_BITS):
        guide = acb(_LARGEST_SHIFT), acb(0)
        new = valleys.crossed(eq, (acb(0), acb(0)), guide, partial(FarPoint, eq))
        return Estimate.from_ball(new[0].mid())


def _changes(
    name: str, one: Fraction, two: Fraction, scale: int, log2_radius: int, bits: int, shared: bool
) -> list[Estimate]:
    """σ₁′ − σ₁ and σ₂′/σ₂ − 1, from wedge 0 to wedge 1. The unit of σ₁ and 1/σ₂ is 2^scale.

    If `shared`, the sums of the transseries come from those that all samples have in common.
    """
    eq = resolve(name)
    with working(bits):
        unit = arb(2) ** scale
        sigma = circles.node(one, _RADIUS) * unit, circles.node(two, log2_radius) / unit
        # All samples have the same sizes, so they take one path, and end at the same far points.
        sizes = 2.0 ** (_RADIUS + scale), 2.0 ** (log2_radius - scale)
        reach = _REACH * sizes[0], _REACH * sizes[1]
        point = partial(SharedPoint, eq, reach=reach) if shared else partial(FarPoint, eq)
        new = valleys.crossed(eq, sigma, balanced((acb(sizes[0]), acb(sizes[1]))), point)
        changes = (new[0] - sigma[0]) / unit, new[1] / sigma[1] - 1
        return [Estimate.from_ball(change.mid()) for change in changes]


def _polynomials(jumps: list[list[acb]], ratios: list[list[acb]], depth: int) -> list[acb_poly]:
    """A_m in σ₁′ = Σ A_m(σ₁) σ₂ᵐ, from the series of the two changes at each value of σ₁.

    With σ₂′ = Σ B_m(σ₁) σ₂^(m+1), the Jacobian makes A_m′ + (m + 1)B_m known from lower orders.
    """
    nodes = [circles.node(turn, _RADIUS) for turn in circles.turns(len(jumps))]
    powers = [acb_poly([1]).left_shift(n) for n in range(2 * len(nodes))]
    values = [[power(node) for power in powers] for node in nodes]
    slopes = [[power.derivative()(node) for power in powers] for node in nodes]
    hermite = acb_mat(values + slopes).inv()
    new_one, new_two = [acb_poly([jumps[0][0], 1])], [acb_poly([1])]
    for m in range(1, depth + 1):
        known = sum((i * new_one[i] * new_two[m - i].derivative() for i in range(1, m)), acb_poly())
        known -= sum(
            ((m - i + 1) * new_one[i].derivative() * new_two[m - i] for i in range(1, m)),
            acb_poly(),
        )
        data = [jump[m] for jump in jumps]
        data += [known(node) - (m + 1) * r[m] for node, r in zip(nodes, ratios, strict=True)]
        new_one.append(acb_poly((hermite * acb_mat(len(data), 1, data)).entries()[: m + 1]))
        new_two.append((known - new_one[m].derivative()) * (acb(1) / (m + 1)))
    return new_one


def _series(samples: list[list[acb]], noise: arb, log2_radius: int) -> list[list[acb]]:
    """The Taylor coefficients in σ₂ of each row of samples, as balls."""
    rows = [circles.coefficients(row, log2_radius) for row in samples]
    count, radius = len(rows[0]), arb(2) ** log2_radius
    terms = [max(abs(row[m]).mid() for row in rows) for m in range(count)]
    seen = [log2(terms[m]) / m for m in range(1, count) if terms[m] > _SAFETY * noise / radius**m]
    growth = arb(2) ** max([_GROWTH - 1, *seen])
    errors = [(growth * radius) ** count * growth**m + noise / radius**m for m in range(count)]
    return [[blurred(c, _SAFETY * e) for c, e in zip(row, errors, strict=True)] for row in rows]


def measure(eq: Equation | str, depth: int, *, digits: int) -> dict[tuple[int, int], Estimate]:
    """N^(ell)_(1−p) by (ell, p), for all p + ell − 1 ≤ depth, to about `digits` digits.

    Parameters
    ----------
    eq : Equation or str
        The equation, or its name.
    depth : int
        The highest power of σ₂ in the transition that is measured, up to 30.
    digits : int
        The digits to aim for.

    Returns
    -------
    dict
        The forward Stokes numbers, each an `Estimate` with its own error.

    Examples
    --------
    >>> print(measure("PI", 1, digits=10)[2, 0].text(10))
    0.2500000000i
    """
    eq, depth = resolve(eq), integer("depth", depth, 0, MAX_DEPTH)
    ones, twos, log2_radius, bits = plan(depth, digits)
    # The circle of σ₁ grows until its diameter covers the shift that a pilot run measures.
    (shift,) = pool.run(_pilot, [(eq.name,)])
    scale = math.ceil(math.log2(max(1, abs(complex(shift)) / 2 ** (_RADIUS + 1))))
    # The amplitudes have the factors x^(∓a), and the start lies at |A/x| ≈ bits.
    bits += math.ceil(abs(complex(eq.parameter)) * math.log2(bits))
    # A sample that sums its own series takes about three sums. Sharing is at two points.
    amplitude = _REACH * math.sqrt(2.0 ** (_RADIUS + log2_radius) / bits)
    shared = 2 * shared_sums(amplitude, bits) < 3 * ones * twos
    calls = [
        (eq.name, one, two, scale, log2_radius, bits, shared)
        for one in circles.turns(ones)
        for two in circles.turns(twos)
    ]
    # The repeated sample shares nothing, so its difference also shows the error of sharing.
    again, *samples = pool.run(_changes, [(*calls[0][:-2], bits + _AGAIN, False), *calls])
    with working(bits + _AGAIN):
        noise = sum(
            (abs((a - b).heuristic_ball()) for a, b in zip(again, samples[0], strict=True)), arb(0)
        )
        rows = [
            [sample[which].heuristic_ball() for sample in samples[k * twos : (k + 1) * twos]]
            for which in (0, 1)
            for k in range(ones)
        ]
        series = _series(rows, noise.upper() + arb(2) ** -bits, log2_radius)
        new_one = _polynomials(series[:ones], series[ones:], depth)
        numbers = numbers_from_transition(
            lambda n, m: new_one[m][n] * arb(2) ** (scale * (m - n + 1)), depth
        )
        return {key: Estimate.from_ball(value) for key, value in numbers.items()}
