"""Padé approximants on or next to the diagonal, and their poles."""

from collections.abc import Callable, Iterable
from functools import cache
from itertools import accumulate

import numpy as np
from flint import acb, arb, arb_poly, ctx

from ..numerics.convert import MpNumber, Number, to_ball, to_mpmath
from ..numerics.precision import bits_for, log2, working
from ..numerics.progress import pulse
from .coefficients import InputSeries
from .fraction import Poly, continued_fraction, polynomial
from .roots import denominator_roots

STRIDE = 8  # nodes between those at which a smooth quantity is sampled
_TRUSTED = 0.8  # the share of the terms within which a partial sum must have converged


def exp2(power: float) -> arb:
    """2^power, also far outside the range of a double."""
    return arb(2) ** float(power) if np.isfinite(power) else arb(float(np.exp2(power)))


class Rational:
    """numerator/denominator, evaluated with as many extra bits as cancellation takes."""

    def __init__(self, numerator: Poly, denominator: Poly, precision: int) -> None:
        self.numerator, self.denominator = numerator, denominator
        self._precision = precision

    def values(self, points: Iterable[acb], bits: Iterable[int]) -> list[acb]:
        """The value at each point, to its number of bits as far as the coefficients allow."""
        values, lost = [], 0
        with working(self._precision):
            for s, wanted in zip(points, bits, strict=True):
                # Neighbouring points lose about the same.
                precision = wanted + lost + 32
                while True:
                    ctx.prec = precision = min(precision, self._precision)
                    value = self.numerator(s) / self.denominator(s)
                    got = max(0, min(value.rel_accuracy_bits(), precision))
                    if got >= wanted or precision == self._precision:
                        break
                    precision += wanted - got + 64
                lost = precision - got
                values.append(value)
                pulse()
        return values

    def residue(self, pole: acb) -> acb:
        """The residue at a simple pole, roughly, from a good guess of that pole."""
        with working(self._precision):
            slope, found = self.denominator.derivative(), acb(0)
            # A zero may all but cancel the pole, and then the residue needs its exact place.
            for _ in range(self._precision.bit_length()):
                steepness = slope(pole)
                before, found = found, (self.numerator(pole) / steepness).mid()
                if 2 * abs(found - before) < abs(found):
                    break
                pole = (pole - self.denominator(pole) / steepness).mid()
        return found


class Pade:
    """The Padé approximant that uses every coefficient given, and some of lower order.

    With 2n + 1 coefficients it has type (n,n), and with 2n type (n−1,n). A leading power of s is
    taken out first. Where the table is degenerate, the degrees are lower.
    """

    def __init__(self, coefficients: Callable[[], list[acb]], bits: int) -> None:
        """`coefficients()` gives the series at FLINT's current precision."""
        self.bits = bits
        with working(53):
            rough = coefficients()
        first = next((j for j, c in enumerate(rough) if not c.is_zero()), len(rough))
        self._zero = first == len(rough)
        self.shift = first + (len(rough) - first) % 2  # the power of s in front of the fraction
        at = cache(lambda _precision: coefficients())  # a conformal map makes them dear
        self.fraction = continued_fraction(
            lambda: polynomial(at(ctx.prec)[self.shift :]), len(rough) - self.shift, bits
        )
        self.precision = self.fraction.precision
        with working(self.precision):
            self._series = polynomial(at(ctx.prec))
        self._degrees = [0, *accumulate(step.degree for step in self.fraction.steps)]
        # The numbers of steps back at which lower approximants are at hand.
        self.ladder = list(accumulate(leap.steps for leap in reversed(self.fraction.leaps)))
        self._convergents: dict[int, Rational] = {}
        # A rough radius of convergence, as a power of two, keeps doubles in range.
        self._sizes = np.array([log2(abs(c)) for c in rough])
        sizes = self._sizes[first:]
        rates = [(sizes[0] - size) / j for j, size in enumerate(sizes) if j and size > -np.inf]
        self.log2_radius = round(min(rates[len(rates) // 2 :], default=0))

    @property
    def steps(self) -> int:
        return len(self.fraction.steps)

    @property
    def degrees(self) -> tuple[int, int]:
        """Upper bounds for the degrees of the numerator and the denominator."""
        return self.shift + self._degrees[-1] - 1, self._degrees[-1]

    @property
    def exact(self) -> bool:
        """Whether spare coefficients confirm that the series is this rational function."""
        gap = max((step.degree for step in self.fraction.steps), default=1)
        # Zeros at the end confirm less: they may begin a gap as long as the leading one, or longer.
        sparse = np.isinf(self._sizes[-1:]).any()
        needed = 2 * max(gap, self.shift) + 1 if sparse else 2 * gap
        return self.fraction.ended and (self.fraction.spare >= needed or self._zero)

    @property
    def misfit(self) -> arb:
        """The relative error of the last wrong prediction of a coefficient, at any order."""
        j, miss = self.fraction.miss
        # A coefficient that is 0 is measured by the size that those before it suggest.
        place = self.shift + j
        known = max(np.flatnonzero(self._sizes[: place + 1] > -np.inf), default=place)
        return exp2(miss - self._sizes[known] + (place - known) * self.log2_radius)

    def contact(self, back: int) -> int:
        """How many coefficients the approximant `back` steps lower reproduces."""
        j = self.steps - back
        zeros = self.fraction.steps[j].degree - 1 if back else self.fraction.spare
        return self.shift + 2 * self._degrees[j] + zeros

    def convergent(self, back: int = 0) -> Rational:
        """The approximant `back` steps lower, for 0 or a rung of the `ladder`."""
        if back not in self._convergents:
            kind = type(self._series)
            # The remainder is denominator × series − numerator, after the leading power of s.
            row = kind([]), kind([1])
            with working(self.precision):
                for leap in self.fraction.leaps[::-1][[0, *self.ladder].index(back) :]:
                    row = leap.pull_back(row)
                head = self._series.truncate(self.shift) * row[1]
                numerator = head - row[0].left_shift(self.shift)
            self._convergents[back] = Rational(numerator, row[1], self.precision)
        return self._convergents[back]

    def sensitivity(self, errors: list[arb], points: list[acb]) -> list[arb]:
        """A first-order bound on how far the values at `points` move with the coefficients.

        The approximant P/Q is taken to depend on n coefficients, which have the n `errors`. Its
        derivative in coefficient j is s^j times the first n − j terms of Q², over Q². That ratio
        is bounded through those terms, or as 1 plus the other terms if that is less.
        """
        denominator, n = self.convergent().denominator, len(errors)
        reciprocal = Rational(type(denominator)([1]), denominator, self.precision)
        reciprocals = reciprocal.values(points, [4] * len(points))
        with working(32):
            sizes = arb_poly([abs(c).upper() for c in denominator.coeffs()])
            square = sizes * sizes
            powers = np.arange(max(n, square.degree()) + 1)
            # From here on all sizes are base-2 logarithms, with a row for each point.
            s_powers = np.outer([log2(abs(s)) for s in points], powers)
            terms = s_powers + [log2(square[k]) for k in range(len(powers))]
            terms += np.array([[2 * log2(abs(r))] for r in reciprocals])
            first = np.logaddexp2.accumulate(terms, axis=1)[:, :n]
            others = np.logaddexp2.accumulate(terms[:, ::-1], axis=1)[:, ::-1][:, 1 : n + 1]
            ratios = np.minimum(first, np.logaddexp2(0, others))[:, ::-1]
            moves = ratios + s_powers[:, :n] + [log2(error) for error in errors]
            return [exp2(move) for move in np.logaddexp2.reduce(moves, axis=1)]

    def near_origin(self, points: list[acb], bits: list[int]) -> list[acb]:
        """Values at the first of the growing `points`, as far as the series itself gives `bits`.

        There all the approximants agree, and a short partial sum is much cheaper than any.
        """
        values: list[acb] = []
        powers = np.arange(len(self._sizes))
        with working(self.precision):
            while self.steps > 1 and (batch := points[len(values) : len(values) + STRIDE]):
                wanted = max(bits[len(values) : len(values) + STRIDE])
                ctx.prec = wanted + 24
                terms = self._sizes + log2(abs(batch[-1])) * powers
                length = 1 + int(np.flatnonzero(terms > terms.max() - wanted - 16)[-1])
                if length > _TRUSTED * self.contact(1):
                    break
                found = list(map(self._series.truncate(length), batch))
                if log2(abs(found[-1])) < terms.max() - 16:  # the terms cancel, so the rest matter
                    break
                values += found
        return values

    def poles(self, back: int = 0) -> list[MpNumber]:
        """The poles, nearest first and to 12 digits, of the approximant `back` steps lower."""
        with working(self.precision):
            steps = self.fraction.steps[: self.steps - back]
            denominator = self.convergent(back).denominator
            roots = denominator_roots(steps, denominator, self.log2_radius)
        return [to_mpmath(root) for root in roots]

    def __call__(self, s: Number) -> MpNumber:
        with working(self.precision):
            (value,) = self.convergent().values([to_ball(s, "s")], [self.bits])
        if not value.is_finite():
            raise ZeroDivisionError(f"s = {s} is a pole of the Padé approximant")
        return to_mpmath(value, self.bits)


def pade(coefficients: Iterable[Number], *, digits: int = 50) -> Pade:
    """Build the Padé approximant of Σ c_j s^j that is on or next to the diagonal.

    Parameters
    ----------
    coefficients : sequence of numbers
        c_0, c_1, … All are used, and taken as exact.
    digits : int, optional
        The significant digits of its values.

    Returns
    -------
    Pade
        Call it for a value. It also has `poles()` and `degrees`.

    Raises
    ------
    TypeError, ValueError
        If the coefficients are not a sequence of finite numbers.

    Examples
    --------
    >>> geometric = pade([1] * 5)
    >>> print(geometric("1/3"), geometric.poles())
    1.5 [mpf('1.0')]
    """
    series = InputSeries.of(coefficients).values
    return Pade(lambda: [to_ball(c) for c in series], bits_for(digits))
