"""Stokes numbers from the linear problem, whose multipliers are the same in every wedge.

The transseries is summed far out in wedges 0 and 1, and the linear problem is solved right there,
so no solution is carried anywhere. Call s and s̃ the two multipliers next to Stokes line 0 (s₂ and
s₃ of Painlevé I, s₁ and s₂ of Painlevé II). The samples show that

    s = G₀(μ) in wedge 0,    s̃ = G₁(μ) in wedge 1,    1 + ss̃ = σ₂H_k(μ) in wedge k.

Chapter 11 writes i/W for G₀, and K for H₀.

*Measured* are the Taylor coefficients of these four functions, on a small circle in μ. That σ₁
enters in no other way is tested at one more point, and the miss joins the error. For a real a, the
reflection x → x̄ gives wedge 1 from wedge 0, and for a = 0 the reflection x → −x̄ gives half of the
circle.

*Inferred* is the transition, since s and s̃ do not change across the line:

    G₁(μ′) = (σ₂H₀(μ) − 1)/G₀(μ),    σ₂′H₁(μ′) = σ₂H₀(μ).

Its Taylor coefficients are Borel residues (3.54), which give the Stokes numbers if the structure of
the vectors is assumed. This rests on isomonodromy, and on no closed form.
"""

import math
from fractions import Fraction
from random import Random
from typing import NamedTuple

from flint import acb, acb_series, arb, ctx

from ..alien.residues import numbers_from_transition
from ..equations import Equation, resolve
from ..formal.sums import blurred
from ..numerics.convert import to_ball
from ..numerics.estimate import Estimate, radius
from ..numerics.precision import bits_for, integer, working
from ..ode import linear_problem, valleys
from ..tasks import pool
from . import circles
from .ode import balanced

MAX_DEPTH = 30
_SIGMA_1, _OTHER_SIGMA_1 = "1/2", "-3/4+1/2i"  # any two unrelated numbers of order 1 will do
_GROWTH = 2  # log₂ of the factor between the Taylor coefficients that matter, at the least
_LOST = 16  # bits lost to the factor √x of the amplitudes, and to the length of their series
_LOST_BY_ORDER = 1  # bits that the algebra loses with each order
_SAFETY = 10  # on errors that rest on one sample, and on the fall of a few terms
_TAIL = 3  # the last Taylor coefficients, whose largest stands for those beyond them
_FURTHER = 2  # |A/x| over the bits: the far field gets cheaper, and the linear problem dearer
_RATE = 36  # Taylor coefficient K of the four functions is seen to be below (_RATE/K)^K
_TRIALS = 3  # runs of the algebra on perturbed data; one alone may land near the answer by chance
_QUARTER = Fraction(1, 4)

Point = tuple[int, str, Fraction]


class Circle(NamedTuple):
    """How many values of μ, log₂|μ|, and the working precision."""

    nodes: int
    log2_radius: int
    bits: int

    @property
    def work(self) -> float:
        """Of one sample. The far field has some bits² products, shorter ones for a smaller μ."""
        return float(self.bits**3.2 / (8 - self.log2_radius) ** 0.7)

    def points(self, eq: Equation) -> list[Point]:
        """The wedge, σ₁ and the turn of μ for each sample that no symmetry gives."""
        turns = circles.turns(self.nodes)
        if not eq.parameter:
            turns = [turn for turn in turns if not _QUARTER < turn < 1 - _QUARTER]
        return [
            (wedge, *point)
            for wedge in ((0, 1) if complex(eq.parameter).imag else (0,))
            for point in [(_OTHER_SIGMA_1, turns[0]), *((_SIGMA_1, turn) for turn in turns)]
        ]


def plan(depth: int, digits: int) -> Circle:
    """The cheapest plan. More values of μ allow a larger circle, which costs fewer bits."""

    def with_count(count: int) -> Circle:
        wanted = bits_for(digits) + _LOST_BY_ORDER * depth
        small = math.ceil(wanted / count + math.log2(max(2, _RATE / count)))
        return Circle(count, -small, wanted + (depth + 1) * (small - _GROWTH) + small // 2 + _LOST)

    # With these counts, the mirror μ → −μ̄ pairs all points of the circle.
    counts = [count for count in range(2, 2 * depth + 24, 4) if count >= depth + 2]
    return min(map(with_count, counts), key=lambda one: one.work * (one.nodes + 2))


def _sample(
    name: str, wedge: int, sigma_1: str, turn: Fraction, log2_radius: int, bits: int
) -> list[Estimate]:
    """G and H of this wedge at one value of μ, and then at −μ̄. The last two need a = 0."""
    eq = resolve(name)
    with working(bits):
        one = to_ball(sigma_1)
        sigma = one, (circles.node(turn, log2_radius) / one).mid()

        state, _ = valleys.way_in(
            eq, balanced(sigma), wedge, lambda point: point.state(sigma), _FURTHER
        )
    # 1 + ss̃ is as small as σ₂, so it cancels that many bits. The state is good for half of them.
    with working(bits - log2_radius // 2):
        s = linear_problem.multipliers(eq, state)
        before, here, after = s[1:4] if eq.family == "PI" else (-s[2], s[0], s[1])
        # The mirror x → −x̄ keeps the wedge, and swaps its two Stokes lines and two exponentials.
        image = acb(0, 1) * sigma[0] / (eq.alpha.ball() / 2 * sigma[0] * sigma[1]).exp_pi_i()
        values = [after if wedge else here, (1 + here * after) / sigma[1]]
        values += [-here.conjugate(), ((1 + before * here) / image).conjugate()]
        return [Estimate.from_ball(value.mid()) for value in values]


def _series(values: list[acb], other: acb, log2_radius: int) -> acb_series:
    """The Taylor series through `values`, as balls. `other` is the first value from another σ₁."""
    found, size = circles.coefficients(values, log2_radius), arb(2) ** log2_radius
    count, noise = len(found), abs(other - values[0]).upper()
    # These functions are entire. So the coefficients that alias are no larger than the last ones
    # seen, times the mean growth so far.
    last = max(abs(c).mid() for c in found[-_TAIL:])
    growth = max(arb(1), (last / max(abs(c).mid() for c in found[:2])).root(count).mid())
    errors = (last * growth ** (m + 1) * size**count + noise / size**m for m in range(count))
    return acb_series([blurred(c, _SAFETY * e) for c, e in zip(found, errors, strict=True)])


class Maps(NamedTuple):
    """The Taylor series of G₀, H₀, G₁ and H₁, as balls."""

    g_0: acb_series
    h_0: acb_series
    g_1: acb_series
    h_1: acb_series


def _maps(eq: Equation, chosen: Circle) -> Maps:
    points = chosen.points(eq)
    found = pool.run(_sample, [(eq.name, *p, chosen.log2_radius, chosen.bits) for p in points])
    samples = dict(zip(points, found, strict=True))

    def value(wedge: int, sigma_1: str, turn: Fraction, which: int) -> acb:
        if (wedge, sigma_1, turn) not in samples:
            turn, which = (2 * _QUARTER - turn) % 1, which + 2
        ball: acb = samples[wedge, sigma_1, turn][which].heuristic_ball()
        return ball

    def series(wedge: int, which: int) -> acb_series:
        if all(point[0] != wedge for point in points):  # a real equation: x → x̄ swaps the wedges
            sign = 1 if which else -1
            return acb_series([sign * c.conjugate() for c in series(0, which).coeffs()])
        values = [value(wedge, _SIGMA_1, turn, which) for turn in circles.turns(chosen.nodes)]
        return _series(values, value(wedge, _OTHER_SIGMA_1, Fraction(0), which), chosen.log2_radius)

    return Maps(*(series(wedge, which) for wedge in (0, 1) for which in (0, 1)))


def _numbers(maps: Maps, depth: int) -> dict[tuple[int, int], acb]:
    """The transition as a series in σ₂ at some values of σ₁, and the Stokes numbers from it."""
    with working(ctx.prec, depth + 2):
        # G₁(0) and the right side at σ₂ = 0 are both s̃ of the tronquées, and differ by noise.
        inverse = acb_series([0, *maps.g_1.coeffs()[1:]]).reversion()
        rows = []
        for turn in circles.turns(depth + 2):
            mu, two = acb_series([0, circles.node(turn, -_GROWTH)]), acb_series([0, 1])
            after = (two * maps.h_0(mu) - 1) / maps.g_0(mu)
            new_mu = inverse(acb_series([0, *after.coeffs()[1:]]))
            new_one = acb_series(new_mu.coeffs()[1:]) * maps.h_1(new_mu) / maps.h_0(mu)
            rows.append([entry.mid() for entry in new_one.coeffs()])
    table = [circles.coefficients([row[m] for row in rows], -_GROWTH) for m in range(depth + 1)]
    return numbers_from_transition(lambda n, m: table[m][n].mid(), depth)


def _perturbed(maps: Maps, random: Random | None) -> Maps:
    """The midpoints of the coefficients, or `random` points an error away from them."""

    def moved(ball: acb) -> acb:
        shift = radius(ball) * acb(2 * random.random()).exp_pi_i() if random else 0
        return (ball.mid() + shift).mid()

    return Maps(*(acb_series([moved(c) for c in series.coeffs()]) for series in maps))


def measure(
    eq: Equation | str, diagonals: int, last_p: int, *, digits: int
) -> dict[tuple[int, int], Estimate]:
    """N^(ell)_(1−p) by (ell, p), for ell ≤ `diagonals` and p ≤ `last_p`, to about `digits` digits.

    Parameters
    ----------
    eq : Equation or str
        The equation, or its name.
    diagonals, last_p : int
        The largest ell and the largest p. Their sum is at most 31.
    digits : int
        The digits to aim for.

    Returns
    -------
    dict
        The forward Stokes numbers, each an `Estimate` with its own error.

    Raises
    ------
    ValueError
        If the first Stokes number vanishes, as it does for a = −1/2, −3/2, ….

    Examples
    --------
    >>> print(measure("PI", 2, 0, digits=10)[2, 0].text(10))
    0.2500000000i
    """
    eq, diagonals = resolve(eq), integer("diagonals", diagonals, 1, MAX_DEPTH + 1)
    depth = diagonals - 1 + integer("last_p", last_p, 0, MAX_DEPTH + 1 - diagonals)
    chosen, random = plan(depth, digits), Random(0)
    with working(chosen.bits + _LOST, chosen.nodes):
        maps = _maps(eq, chosen)
        if maps.h_0[0].contains(0):
            raise ValueError(
                f"the method 'isomonodromy' divides by N^(1)_(1), which for {eq.name} vanishes "
                'within its error. Try method="ode".'
            )
        # Balls would lose over a digit with each order, so the errors are found by trial.
        best, *others = (_numbers(_perturbed(maps, d), depth) for d in [None] + [random] * _TRIALS)
        return {
            key: Estimate.from_ball(value.mid(), sum(abs(one[key] - value) for one in others))
            for key, value in best.items()
            if key[0] <= diagonals and key[1] <= last_p
        }
