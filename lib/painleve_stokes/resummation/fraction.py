"""The continued fraction whose convergents are the Padé approximants of a power series.

Idea. This is Euclid's algorithm on series. Each step divides the last two remainders and takes in
two coefficients. A remainder that starts with k zeros gives a quotient of degree k + 1, so even
series, gaps and rational functions need no special treatment. The first half of the coefficients
fixes the first half of the steps, whose product then advances the whole series at once.

Promise. The entries have the bits asked for. Rigorous balls would lose three times the bits that
are really lost, so the algorithm runs on midpoints, at two precisions. Their difference measures
the rounding, and tells a zero from a small number: only noise shrinks with the precision.

Source. The half-gcd of Brent, Gustavson and Yun (1980).
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from flint import acb, acb_poly, arb_poly

from ..numerics.estimate import radius
from ..numerics.precision import log2, working
from ..numerics.progress import pulse

# arb and arb_poly for a real series, acb and acb_poly otherwise.
Scalar: TypeAlias = Any
Poly: TypeAlias = Any
Pair: TypeAlias = tuple[Poly, Poly]

_KEPT_BITS = 48  # bits that the coarser run must keep to the end
_SINGLE_STEPS = 12  # coefficients below which single steps beat another split
_LOSS_PER_TERM = 1.3  # a first guess, in bits: two opposite cuts cost 1.27, and one cut twice that
_MOST_LOSS_PER_TERM = 100  # bits: far beyond any series seen, and the end of the search
_LEAST_GAP = 128  # bits between the two runs, to tell a zero from a small number
_FORECAST = 24  # the step at which the loss is extrapolated, so that a doomed run ends early


@dataclass(frozen=True)
class Step:
    """Q_(j+1) = quotient(s) Q_j − beta s^(d_j + d_(j−1)) Q_(j−1), with d the quotient's degree."""

    quotient: list[Scalar]
    beta: Scalar

    @property
    def degree(self) -> int:
        return len(self.quotient) - 1


@dataclass(frozen=True)
class Leap:
    """Some steps in one: the rows give s^consumed times the new two remainders from the old."""

    rows: tuple[Pair, Pair]
    consumed: int
    steps: int

    def advance(self, pair: Pair, known: int) -> Pair:
        # The first coefficients only reach terms that cancel.
        idle = max(0, self.consumed - max(p.degree() for row in self.rows for p in row))
        previous, current = (p.truncate(known).right_shift(idle) for p in pair)
        new = [(a * previous + b * current).truncate(known - idle) for a, b in self.rows]
        return new[0].right_shift(self.consumed - idle), new[1].right_shift(self.consumed - idle)

    def pull_back(self, row: Pair) -> Pair:
        """A combination of the new remainders as one of the old."""
        (a, b), (c, d) = self.rows
        return row[0] * a + row[1] * c, row[0] * b + row[1] * d

    @staticmethod
    def joined(leaps: Sequence["Leap"]) -> "Leap":
        upper, lower = leaps[-1].rows
        for leap in reversed(leaps[:-1]):
            upper, lower = leap.pull_back(upper), leap.pull_back(lower)
        return Leap((upper, lower), sum(x.consumed for x in leaps), sum(x.steps for x in leaps))


@dataclass(frozen=True)
class ContinuedFraction:
    steps: list[Step]
    leaps: list[Leap]  # the same steps, in groups that halve and end with single steps
    spare: int  # further coefficients that the last convergent matches unasked
    ended: bool  # the last remainder is zero as far as it is known
    miss: tuple[int, float]  # the last coefficient that a convergent got wrong, and log₂ how far
    precision: int


def polynomial(coefficients: Sequence[acb]) -> Poly:
    """A real polynomial where possible, since it costs a quarter of a complex one."""
    if all(c.imag.is_zero() for c in coefficients):
        return arb_poly([c.real for c in coefficients])
    return acb_poly(list(coefficients))


def _divide(pair: Pair, zeros: int) -> tuple[Step, Leap]:
    """One step, given the number of zeros that the current remainder starts with."""
    previous, unit, kind = pair[0], pair[1].right_shift(zeros), type(pair[1])
    beta = (unit[0] / previous[0]).mid()
    quotient = [type(beta)(1)]
    for power in range(1, zeros + 2):
        rest = sum((c * unit[power - i] for i, c in enumerate(quotient)), -beta * previous[power])
        quotient.append((-rest / unit[0]).mid())
    upper = kind([]), kind([1]).left_shift(zeros + 2)
    lower = kind([-beta]).left_shift(zeros), kind(quotient)
    return Step(quotient, beta), Leap((upper, lower), 2 * zeros + 2, 1)


class _TooFewBits(Exception):
    """Its argument is a better guess of the bits that are lost."""


class _Euclid:
    """The algorithm at a coarse and a fine precision. Its lists hold one entry for each."""

    def __init__(self, length: int, bits: int, loss: int) -> None:
        self._length, self._bits, self._loss = length, bits, loss
        self.precisions = (loss + _KEPT_BITS, loss + _KEPT_BITS + bits)
        self.steps: list[Step] = []
        self._consumed = 0
        self.zeros = 0  # at the start of the remainder last looked at
        self.miss = (0, -math.inf)

    def each(self, function: Callable[..., Any], *arguments: Sequence[Any]) -> list[Any]:
        results = []
        for precision, *given in zip(self.precisions, *arguments, strict=True):
            with working(precision):
                results.append(function(*given))
        return results

    def _step(self, pairs: list[Pair], known: int) -> list[Leap] | None:
        """The next step, unless `known` coefficients are too few for it."""
        self.zeros, lost = 0, 0.0
        while self.zeros < known:
            rough, lead = (acb(current[self.zeros]) for _, current in pairs)
            with working(53):
                noise, size = log2(abs(rough.mid() - lead.mid()) + radius(rough)), log2(abs(lead))
            if not lead.contains(0) and size > noise - self._bits + 16:
                lost = self.precisions[0] - (size - noise)
                self.miss = self._consumed + self.zeros, size
                break
            self.zeros += 1
        if known < 2 * (self.zeros + 1):
            return None
        forecast = lost * self._length / max(self._consumed, 1)
        if lost > self._loss or (len(self.steps) == _FORECAST and forecast > 1.2 * self._loss):
            # A sudden early loss says little about the rate, so the guess at most triples.
            guess = min(max(1.05 * forecast, 1.3 * self._loss), 3 * self._loss + self._bits)
            raise _TooFewBits(math.ceil(guess))
        (_, coarse), (step, fine) = self.each(_divide, pairs, [self.zeros] * 2)
        self.steps.append(step)
        self._consumed += fine.consumed
        pulse()
        return [coarse, fine]

    def leaps(self, pairs: list[Pair], known: int, halving: bool = False) -> list[list[Leap]]:
        """Every step that `known` coefficients fix, in two groups or in groups that halve."""
        found: list[list[Leap]] = []
        part = known // 4 * 2 + 2
        while True:
            part = known // 4 * 2 + 2 if halving else min(part, known)
            if (known if halving else 2 * part) > _SINGLE_STEPS and (
                inner := self.leaps(pairs, part)
            ):
                leap = self.each(Leap.joined, list(zip(*inner, strict=True)))
            elif single := self._step(pairs, known):
                leap = single
            else:
                return found
            found.append(leap)
            if not halving and known - leap[1].consumed < 2:
                return found
            pairs = self.each(Leap.advance, leap, pairs, [known] * 2)
            known -= leap[1].consumed


def continued_fraction(series: Callable[[], Poly], length: int, bits: int) -> ContinuedFraction:
    """The fraction of the first `length` terms of `series()`, with entries right to `bits` bits.

    `series` gives the series at FLINT's current precision.
    """
    loss = math.ceil(_LOSS_PER_TERM * length) + 32
    while loss <= _MOST_LOSS_PER_TERM * length + 10 * max(bits, _LEAST_GAP):
        euclid = _Euclid(length, max(bits, _LEAST_GAP), loss)
        pairs = [(type(start)([1]), start) for start in euclid.each(series)]
        try:
            leaps = [fine for _, fine in euclid.leaps(pairs, length, halving=True)]
        except _TooFewBits as failure:
            (loss,) = failure.args
            continue
        ended = euclid.zeros == length - sum(leap.consumed for leap in leaps)
        return ContinuedFraction(
            euclid.steps, leaps, euclid.zeros, ended, euclid.miss, euclid.precisions[1]
        )
    raise ArithmeticError(
        f"the Padé approximant of {length} terms does not settle at any precision up to "
        f"{euclid.precisions[1]} bits: the coefficients must get better as the precision rises"
    )
