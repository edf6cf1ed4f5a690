"""How the coefficients of a divergent series grow, and what that says of its Borel plane.

Idea. The law of `recurrence` is fitted with one to four singularities, and with polynomials in 1/j
whose degree rises for as long as that gains digits. The errors compare fits of different degrees,
over different terms, and to coefficients that are moved within their own errors.

Promise. On benchmarks/singularities.py the errors cover 99% of the series, and none is 100 times
too small. Two exponents at one point come as two singularities. More than two, powers of log j and
essential singularities are outside the law: b and S then get wide or infinite errors.

Source. The ratio method of Domb and Sykes (1957), carried to higher orders in 1/j.
"""

import math
import warnings
from contextlib import suppress
from functools import cache
from typing import NamedTuple

import mpmath
from flint import acb, arb

from ..numerics.convert import MpNumber, Number, to_ball
from ..numerics.estimate import Estimate, latex_number, radius
from ..numerics.precision import PrecisionWarning, bits_for, working
from .advice import fitted_power, peaks, warn_if_too_divergent
from .borel import BorelPade, borel_sum
from .coefficients import Coefficients, InputSeries
from .recurrence import Fit, fit_late_terms

# The fits that are tried.
_DEGREES = (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32)
_MOST_SINGULARITIES = 4
# Fits with up to this many unknowns take a millisecond, and are all tried. Beyond that, a length of
# recurrence is given up once it gains nothing, or has under half the digits of the best.
_CHEAP, _PATIENCE = 24, 3
_MOST_UNKNOWNS = 66  # a pair at the highest degree

_FEWEST_TERMS = 6  # many series start 1, 1, 2, 6, 24, which a law would fit exactly
_SAME_DISTANCE = 1.01  # singularities within this factor of the nearest are listed with it
# A must have two digits, or the law is wrong. Of a short series we ask only for its rough place.
_SHORT, _LEAST_DIGITS, _LEAST_DIGITS_IF_SHORT = 20, 2.0, 0.3

# Neighbouring fits share most of their error, so their spread shows about a tenth of it.
_SAFETY = 10
_EARLIER = 5 / 6  # the share of the terms that a second fit sees
# A rough A from a short series is compared with a far rougher one, so half of that margin will do.
_ROUGH = 0.3  # the relative error from which A counts as rough
# If b moves on by about as much as before, the corrections may be fractional powers of 1/j.
# The fits then creep towards the truth, and their spread shows a small part of the way.
_CREEPING = (0.2, 2)  # the ratio of its moves, as seen on sums of two Gamma functions
# Outside the law, fits of other lengths look nearly as good as the best, and give another b. Those
# whose errors are within the first factor count, and b's error is the second times their distance.
_RIVAL, _RIVAL_SAFETY = 100, 4

_POLE_TERMS = 100  # more would only thicken the cuts in a picture, at a cubic cost


class Singularity(NamedTuple):
    """A singularity of a Borel transform, which adds (S/2πi) Γ(j + b)/A^(j+b) to the late terms.

    Across its ray, the Borel sum jumps by about S x^(−b) e^(−A/x).

    Attributes
    ----------
    position : Estimate
        The action A.
    exponent : Estimate
        The exponent b. Its error is infinite if the terms do not show one.
    constant : Estimate
        The Stokes constant S, with the principal value of A^b. Its error may be infinite too.
    """

    position: Estimate
    exponent: Estimate
    constant: Estimate

    def _repr_latex_(self) -> str:
        return Singularities([self])._repr_latex_()


class Singularities(list[Singularity]):
    """A list of singularities that typesets itself."""

    def _repr_latex_(self) -> str:
        rows = (
            r" &\quad ".join(
                f"{k} &= {latex_number(str(v))}" for k, v in zip("AbS", s, strict=True)
            )
            for s in self
        )
        body = r" \\ ".join(rows) or r"&\text{no singularity found}"
        return rf"$$\begin{{aligned}} {body} \end{{aligned}}$$"


def variants(coefficients: Coefficients | InputSeries) -> list[list[Number]]:
    """The coefficients and, if some have errors, two copies that are moved by those errors."""
    series = InputSeries.of(coefficients)
    return [series.values, *(series.perturbed(seed) for seed in (0, 1) if series.errors)]


def factorial_power(coefficients: Coefficients) -> Estimate:
    """Fit the power k in c_j ≈ (j!)^k × (an exponential and a power of j).

    Parameters
    ----------
    coefficients : sequence of numbers or Estimates
        c_0, c_1, …

    Returns
    -------
    Estimate
        k, with an error from fits to other terms. Borel summation is made for k = 1.

    Raises
    ------
    ValueError
        If fewer than six coefficients after the constant are not zero.

    Examples
    --------
    >>> print(factorial_power([math.factorial(j) ** 2 for j in range(30)]).text(3))
    2.00
    """
    if not (n := len(points := peaks(InputSeries.of(coefficients)))):
        raise ValueError("there are too few coefficients that are not zero to see their growth")
    late, *others = map(fitted_power, (points[n // 3 :], points, points[: 2 * n // 3]))
    return Estimate(mpmath.mpf(late), mpmath.mpf(3 * max(abs(late - k) for k in others) + 1e-9))


class _Fits:
    """The fits to one series, each made once."""

    def __init__(self, series: InputSeries, digits: int) -> None:
        self._copies, self._digits = variants(series), digits
        with working(53):
            nonzero = [j for j, c in enumerate(self._copies[0]) if not to_ball(c).is_zero()]
        self._first, self._last = min(nonzero, default=0), len(series) - 1
        self._made = cache(self._make)

    def _make(self, copy: int, last: int, count: int, degree: int) -> Fit:
        # Neighbouring terms would magnify their own errors, so uncertain ones are taken far apart.
        stride = max(count, last // (2 * degree + 2)) if len(self._copies) > 1 else count
        window = [last - k * stride - i for k in range(degree + 1) for i in range(count)]
        if min(window) < max(self._first + count, last // 4, 1):
            raise ValueError("there are too few late terms for this fit")
        # The rows differ by 1/j, so each unknown costs some log j bits.
        lost = 2 * len(window) * last.bit_length()
        with working(2 * bits_for(self._digits) + lost + 64):
            borel = cache(lambda j: (to_ball(self._copies[copy][j]) / arb.fac_ui(j)).mid())
            return fit_late_terms(borel, window, count)

    def nearest(self, count: int, degree: int) -> list[Singularity]:
        """The nearest singularities of one fit, or none if it is singular."""
        last, bits = self._last, bits_for(self._digits)
        earlier, short = min(int(last * _EARLIER), last - 1), last + 1 < _SHORT
        try:
            best = self._made(0, last, count, degree)
            others = [self._made(0, last, count, degree - 1), self._made(0, earlier, count, degree)]
            others += [self._made(k, last, count, degree) for k in range(1, len(self._copies))]
            if short:  # two crude fits may agree by chance, so a third is added if there is one
                with suppress(ArithmeticError, ValueError):
                    others.append(self._made(0, last - 2, count, degree - 1))
            lower = []
            with suppress(ArithmeticError, ValueError):
                lower = self._made(0, last, count, degree - 2) if degree > 1 and not short else []
            with working(bits + 64):
                reach = _SAME_DISTANCE * min(abs(a.mid()) for a, _, _ in best)
                near = (fit for fit in best if abs(fit[0]) < reach)
                return [_compared(fit, others, lower, bits, short) for fit in near]
        except (ArithmeticError, ValueError):  # too few terms, or no distinct roots
            return []


def _compared(fit: list[acb], others: list[Fit], lower: Fit, bits: int, short: bool) -> Singularity:
    """One singularity, with errors from the `others`.

    The first of those fits has one degree less, and `lower` has two less.
    """

    def distance(other: list[acb]) -> tuple[arb, arb]:
        return abs(other[0].mid() - fit[0].mid()).mid(), abs(other[1] - fit[1]).mid()

    matches = [min(other, key=distance) for other in others]
    found, safety = [], _SAFETY
    if lower:
        last, middle, first = (f[1].mid() for f in (fit, matches[0], min(lower, key=distance)))
        ratio = ((last - middle) / (middle - first)).real
        safety *= _SAFETY if _CREEPING[0] < ratio < _CREEPING[1] else 1
    for k, value in enumerate(fit):
        spread = max(abs(match[k].mid() - value.mid()).upper() for match in matches)
        floor = arb(2) ** -bits * (abs(value.mid()) + (k == 1)) + radius(value)
        error = safety * spread
        if short:  # b and S are then far less settled than A
            error = 2 * error if k else error.min((error / 2).max(_ROUGH * abs(value.mid())))
        found.append(Estimate.from_ball(value.mid(), error + floor, bits))
    return Singularity(*found)


def _known(number: Estimate) -> float:
    """Its digits, not rounded down."""
    return float(mpmath.log10(max(abs(number.value) / number.error, 1))) if number.value else 0.0


def _score(fit: list[Singularity]) -> float:
    return min((_known(s.position) + _known(s.constant) for s in fit), default=0.0)


def _tried(
    fits: _Fits, digits: int, least: float
) -> tuple[list[Singularity], list[list[Singularity]]]:
    """The best fit whose positions have `least` digits, and all that were made to find it."""
    best, lengths = list[Singularity](), range(1, _MOST_SINGULARITIES + 1)
    records, waited = dict.fromkeys(lengths, 0.0), dict.fromkeys(lengths, 0)
    tried: list[list[Singularity]] = []
    for degree in _DEGREES:
        for count in list(waited):
            fit = fits.nearest(count, degree) if count * (degree + 1) <= _MOST_UNKNOWNS else []
            score = _score(fit)
            tried += [fit] if fit else []
            if score > _score(best) and all(_known(s.position) >= least for s in fit):
                best = fit
            if _score(best) >= 2 * digits + 2 and all(s.constant.digits > digits for s in best):
                return best, []
            waited[count] = 0 if score > records[count] else waited[count] + 1
            records[count] = max(records[count], score)
            behind = 2 * records[count] < _score(best)
            if count * (degree + 1) > _CHEAP and (behind or waited[count] >= _PATIENCE):
                del waited[count]
    return best, tried


def _widened(best: Singularity, tried: list[list[Singularity]], terms: int) -> Singularity:
    """With errors that cover the rival fits, and are infinite where they leave nothing."""
    position, exponent, constant = best

    def distances(other: Singularity) -> tuple[MpNumber, MpNumber]:
        return abs((other.position - position).value), abs((other.exponent - exponent).value)

    rivals = [
        distances(other)[1]
        for other in (min(fit, key=distances) for fit in tried)
        if all(a.error <= _RIVAL * b.error for a, b in zip(other[:2], best, strict=False))
    ]
    b_error = max([exponent.error, *(_RIVAL_SAFETY * distance for distance in rivals)])
    # The terms fix S j^b, so S is no better known than the power.
    through_b = abs(constant.value) * mpmath.expm1(b_error * math.log(terms))
    s_error = max(constant.error * b_error / exponent.error, through_b)
    if b_error > 1 and b_error > abs(exponent.value):
        b_error = mpmath.inf
    if s_error > abs(constant.value):
        s_error = mpmath.inf
    return Singularity(
        position, Estimate(exponent.value, b_error), Estimate(constant.value, s_error)
    )


def borel_singularities(coefficients: Coefficients, *, digits: int = 30) -> Singularities:
    """Find the nearest singularities of the Borel transform of Σ c_j x^j, from its late terms.

    Each adds (S/2πi) Γ(j + b)/A^(j+b) to c_j. A takes six terms at least, and b and S take more:
    look at their errors, which are estimates and not bounds.

    Parameters
    ----------
    coefficients : sequence of numbers or Estimates
        c_0, c_1, … Decimals that look rounded count as rounded, as in `borel_sum`.
    digits : int, optional
        The most significant digits to find.

    Returns
    -------
    list of Singularity
        Up to four at the same distance, from right to left, each with a `position` A, an
        `exponent` b and a `constant` S. A point with two exponents comes twice. The list is empty
        if no such law fits. Where the terms show A but no b or S, as for an essential singularity,
        the error of that number is infinite.

    Raises
    ------
    TypeError, ValueError
        If the coefficients are not a sequence of finite numbers.

    Warns
    -----
    PrecisionWarning
        If they grow faster than j!. It names the variable in which they would not.

    Examples
    --------
    >>> (pole,) = borel_singularities([math.factorial(j) * 2**j for j in range(30)], digits=5)
    >>> print(pole.position.text(5), pole.exponent.text(5), pole.constant.text(5))
    0.50000 1.0000 3.1416i
    """
    series = InputSeries.of(coefficients, find_rounding=True)
    if len(series) < _FEWEST_TERMS or warn_if_too_divergent(series):
        return Singularities()
    least = _LEAST_DIGITS_IF_SHORT if len(series) < _SHORT else _LEAST_DIGITS
    best, tried = _tried(_Fits(series, digits), digits, least)
    found = sorted(
        (_widened(singularity, tried, len(series)) for singularity in best),
        key=lambda s: (
            -round(float(s.position.value.real / abs(s.position.value)), 3),
            -s.position.value.imag,
            -s.exponent.value.real,
        ),
    )
    return Singularities(found)


nearest_singularities = borel_singularities


def pade_poles(coefficients: Coefficients) -> list[MpNumber]:
    """Find the poles of the Padé approximant to the Borel transform, for a picture of its cuts.

    Parameters
    ----------
    coefficients : sequence of numbers or Estimates
        c_0, c_1, … At most the first hundred are used, and fewer if they have few digits.

    Returns
    -------
    list of mpf or mpc
        The poles, nearest first.

    Examples
    --------
    >>> pade_poles([0] + [math.factorial(j) * 2**j for j in range(10)])
    [mpf('0.5')]
    """
    given = list(coefficients)
    # Each pole needs about a digit of every coefficient. Beyond that, noise places them.
    known = [2 * c.digits + 3 for c in given if isinstance(c, Estimate) and c.value]
    values = InputSeries.of(given[: min(_POLE_TERMS, max(known, default=_POLE_TERMS))]).values
    return BorelPade(values).poles() if len(values) > 2 else []


def uncertain_sum(
    coefficients: Coefficients, x: Number, side: int = +1, *, digits: int = 30
) -> tuple[Estimate, list[MpNumber]]:
    """`borel_sum` without its warnings, and `pade_poles`."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", PrecisionWarning)
        return borel_sum(coefficients, x, side, digits=digits), pade_poles(coefficients)
