"""Lateral Borel–Padé–Laplace sums, with their errors.

Idea. The sum of Σ c_j x^j is c_0 + ∫ B(s) e^(−s/x) ds, where B(s) = Σ c_(j+1) s^j/j!. We continue B
by its approximant (`pade`), choose a ray (`ray_choice`), and integrate along it (`laplace`). A
series whose terms have become negligible is just added up (`convergent`), and a rational B has a
closed form (`rational`). The parts of the error are the fields of `_Part`.

Promise. The error is a heuristic. On benchmarks/battery.py it covers 99% of the sums, is never 100
times too small, and is over 10⁵ times too large for at most 5% of those where it is finite. No
method sees what the coefficients do not show, such as a weak singularity far out beside a cut.

Source. The paper's (3.1).
"""

import logging
import math
from functools import cache, partial
from numbers import Real
from typing import Literal, NamedTuple

import mpmath
from flint import acb, arb

from ..numerics.convert import MpNumber, Number, to_ball
from ..numerics.estimate import Estimate, radius
from ..numerics.precision import bits_for, integer, log2, working
from ..numerics.progress import progress
from . import truncation
from .advice import warn_if_short, warn_if_too_divergent
from .coefficients import FEWEST_TERMS, Coefficients, InputSeries
from .conformal import CutPlane, Cuts, Plane
from .convergent import log2_tail, partial_sum
from .laplace import Quadrature, Ray, reach
from .leroy import leroy_sum
from .pade import Pade, exp2
from .rational import laplace_transforms
from .ray_choice import Survey

_MOST_DERIVATIVES = 200
_MOST_ATTEMPTS = 6  # at the precision asked for or above it
_GUARD_BITS = 32
# Measured on the sectors and on ₂F₀ series: an approximant beats the least term by under two bits
# a term. The first attempt asks for little more, so a hopeless `digits` costs nothing.
_GAIN_PER_TERM = 2
_NARROW = 0.15  # radians: such a wedge takes many nodes and leaves few bits, so few are tried first

logger = logging.getLogger(__name__)


class _Part(NamedTuple):
    """One derivative of a sum, and its errors."""

    value: acb
    numerical: arb  # from quadrature and rounding, which more bits would mend
    truncation: arb = arb(0)  # for want of more coefficients
    carried: arb = arb(0)  # from the errors of the coefficients, to first order
    doubt: arb = arb(0)  # from the choice of the ray, unless the caller gave it
    size: arb = arb.pos_inf()  # the integral of the absolute value

    @property
    def error(self) -> arb:
        return (self.numerical + self.truncation + self.carried + self.doubt).upper()

    def shortfall(self, wanted: int) -> float:
        """The bits by which the numerical error is above the target, and not lost in the others."""
        if not self.numerical.is_finite() or self.numerical.is_zero():
            return log2(self.numerical)
        others = log2(self.truncation + self.carried + self.doubt)
        return log2(self.numerical) - max(log2(abs(self.value)) - wanted, others - 2)

    def __str__(self) -> str:
        errors = zip(self._fields[1:-1], self[1:-1], strict=True)
        return ", ".join(f"{name} {error.mid().str(2, radius=False)}" for name, error in errors)

    def estimate(self, digits: int) -> Estimate:
        return Estimate.from_ball(self.value.mid(), self.error, bits_for(digits))


class BorelPade:
    """The Borel–Padé approximant of one series, kept for sums at many points.

    Parameters
    ----------
    coefficients : sequence of numbers or Estimates
        c_0, c_1, … Unlike in `borel_sum`, only `Estimate`s and balls count as inexact.
    cuts : real number or pair of them, optional
        Where the real cuts of the Borel transform start. The approximant is then taken in the
        conformal variable that they define.

    Examples
    --------
    >>> euler = BorelPade([(-1) ** j * math.factorial(j) for j in range(20)])
    >>> [total.text(8) for total in euler.sums("1/10", +1, digits=8, derivatives=1)]
    ['0.91563334', '-0.71966733']
    """

    def __init__(self, coefficients: Coefficients | InputSeries, cuts: Cuts | None = None) -> None:
        self._series = InputSeries.of(coefficients)
        self._plane = Plane() if cuts is None else CutPlane(cuts)
        self._pade: Pade | None = None
        self._survey: Survey

    def _transform(self) -> list[acb]:
        return self._plane.series(
            lambda: [to_ball(c) / arb.fac_ui(j) for j, c in enumerate(self._series.values[1:])]
        )

    def pade(self, bits: int = 64) -> Pade:
        """The Padé approximant of the Borel transform, right to at least `bits` bits."""
        if self._pade is None or self._pade.bits < bits:
            with progress(f"the Padé approximant of {len(self._series)} terms"):
                self._pade = Pade(self._transform, bits + _GUARD_BITS)
            self._survey = Survey(self._pade, self._plane, self._transform)
        return self._pade

    def poles(self) -> list[MpNumber]:
        """Its poles, which gather along the cuts. With `cuts`, they are in the conformal plane."""
        return self.pade().poles()

    def sums(
        self, x: Number, side: int, *, digits: int, derivatives: int = 0, ray: Ray | None = None
    ) -> list[Estimate]:
        """Compute a lateral sum and its first x-derivatives.

        Parameters
        ----------
        x : number
            The point, real or complex.
        side : {+1, -1}
            Whether the Laplace integral runs just above or just below the direction of x.
        digits : int
            The significant digits to aim for. A shortfall shows in the errors, with no warning.
        derivatives : int, optional
            How many derivatives to add.
        ray : Ray, optional
            The path, from a caller who knows where the singularities lie.

        Returns
        -------
        list of Estimate
            The sum, and then each derivative.

        Raises
        ------
        ValueError
            If the coefficients are too few to estimate an error.
        ArithmeticError
            If the approximant has a pole on the path.
        """
        return [part.estimate(digits) for part in self._parts(x, side, digits, derivatives, ray)]

    def _parts(
        self, x: Number, side: int, digits: int, derivatives: int, ray: float | Ray | None
    ) -> list[_Part]:
        wanted, derivatives = bits_for(digits), _checked(side, derivatives, ray)
        # A ray may pass singularities whose jumps are far larger than the least term.
        plain = ray is None or (isinstance(ray, Ray) and abs(ray.angle) <= ray.width)
        with working(wanted):
            if (point := to_ball(x, "x")).is_zero() and derivatives >= len(self._series):
                raise ValueError(f"derivative {derivatives} at x = 0 needs that coefficient")
            added = self._added(x, derivatives, wanted) if plain or point.is_zero() else []
            if added and all(p.truncation <= p.carried + abs(p.value) / 2**wanted for p in added):
                logger.info("The %d terms are added up.", len(self._series))
                return added
        parts = self._integrated(x, side, wanted, derivatives, ray)
        if added and added[-1].error < parts[-1].error:
            logger.info("Adding up the %d terms has a smaller error.", len(self._series))
            return added
        if not all(part.error.is_finite() for part in parts):
            raise ArithmeticError(f"the Borel–Padé approximant has a pole on the ray for x = {x}")
        return parts

    def _added(self, x: Number, derivatives: int, wanted: int) -> list[_Part]:
        """The plain sums of the series and of its derivatives, unless their terms do not fall."""
        parts, point = [], to_ball(x)
        for k in range(derivatives + 1):
            terms = {} if point.is_zero() else self._series.log2_terms(point, k)
            tail = -math.inf if point.is_zero() else log2_tail(terms, len(self._series))
            if tail == math.inf:
                return []
            # If the terms cancel, the second precision reaches from the largest down to the tail.
            for bits in (wanted, max(terms.values()) - tail if terms else wanted):
                with working(max(wanted, int(bits)) + _GUARD_BITS):
                    value, carried = partial_sum(self._series, to_ball(x), k)
                    part = _Part(value, radius(value), exp2(tail), carried)
                    if part.shortfall(wanted) <= 0:
                        break
            parts.append(part)
        return parts

    def _integrated(
        self, x: Number, side: int, wanted: int, derivatives: int, ray: float | Ray | None
    ) -> list[_Part]:
        """The Laplace integrals, at a precision that rises until it no longer limits them."""
        with working(wanted):
            terms = list(self._series.log2_terms(point := to_ball(x)).values()) or [0]
            likely = int(terms[0] - min(terms)) + _GAIN_PER_TERM * len(self._series) + _GUARD_BITS
            full = wanted + 4 + 2 * derivatives
            bits, tries = min(full, likely + 2 * derivatives), 0
            pade, length = self.pade(bits), len(self._series)
            if length < FEWEST_TERMS + (len(terms) < length - 1) and (length < 3 or not pade.exact):
                raise ValueError(
                    "the coefficients are too few to estimate the error of a Borel sum: it takes "
                    f"{FEWEST_TERMS}, and one more if some are zero. For a polynomial, append "
                    "zeros to four times its length."
                )
            if not pade.exact and self._route(point, side, bits, 0, ray)[0].width < _NARROW:
                bits = min(bits, _GUARD_BITS)
        while tries < _MOST_ATTEMPTS:
            with working(bits + _GUARD_BITS), progress("a Borel sum"):
                parts = self._attempt(to_ball(x), side, bits, derivatives, ray, tries - 1, wanted)
                short = max(part.shortfall(wanted) for part in parts)
            if short <= 0:
                break
            if bits < full:
                bits = min(full, 2 * bits)
            else:
                bits, tries = bits + int(min(short, bits)) + _GUARD_BITS // 2, tries + 1
        return parts

    def _route(
        self, x: acb, side: int, bits: int, derivatives: int, ray: float | Ray | None
    ) -> tuple[Ray, list[arb]]:
        """The ray, and the doubt that its choice leaves."""
        far = 2 * reach(bits, derivatives)
        if ray is None:
            first = next(iter(self._series.log2_terms(x).values()), 0)
            return self._survey.route(x, side, first - bits, far, derivatives)
        ray = ray if isinstance(ray, Ray) else self._survey.around(x, float(ray), far)
        return ray, [arb(0)] * (derivatives + 1)

    def _attempt(
        self,
        x: acb,
        side: int,
        bits: int,
        derivatives: int,
        ray: float | Ray | None,
        refine: int,
        wanted: int,
    ) -> list[_Part]:
        """The sums at one precision. A positive `refine` halves the step that many times."""
        series, pade = self._series, self.pade(bits)
        heads = [to_ball(series.values[0])] + [acb(0)] * derivatives
        closed = pade.exact and ray is None and not series.errors and not self._plane.ends()
        if closed and (sums := laplace_transforms(pade, x, side, derivatives, bits)):
            logger.info("The Borel transform is rational, of type %s: no ray.", pade.degrees)
            return [_Part(a + b, radius(a + b)) for a, b in zip(heads, sums, strict=True)]
        ray, doubts = self._route(x, side, bits, derivatives, ray)
        logger.info("Padé type %s, at %d bits, along %s.", pade.degrees, bits, ray)
        rule = Quadrature(pade, self._plane, x, ray, bits, derivatives, max(refine, 0))
        values = [head + total for head, total in zip(heads, rule.sums, strict=True)]
        numerical = [error + radius(v) for error, v in zip(rule.errors, values, strict=True)]
        floors = [e.max(abs(v.mid()) / 2**wanted) for e, v in zip(numerical, values, strict=True)]
        distances, parts = cache(partial(rule.distances, floors=floors)), []
        for k, carried in enumerate(self._carried(rule, x)):
            distance = partial(lambda k, back: distances(back)[k], k)
            least, noise = series.least_term(x, k, pade.contact(0) + 1), carried + doubts[k]
            lacking = truncation.error(pade, distance, noise, least, series.lacunary)
            size = rule.sizes[k] + abs(heads[k])
            parts.append(_Part(values[k], numerical[k], lacking, carried, doubts[k], size))
        return parts

    def _carried(self, rule: Quadrature, x: acb) -> list[arb]:
        """What the errors of the coefficients do to each derivative."""
        series, count = self._series, len(rule.sums)
        if not series.errors:
            return [arb(0)] * count
        # Up to the least term the sum is the series itself, whatever the approximant has used.
        terms = series.log2_terms(x)
        least = min(terms, key=terms.__getitem__, default=0)
        used = min(max(sum(self.pade().degrees) + 1, least, count), len(series) - 1)
        with working(32):
            bounds = [series.errors.get(j + 1, arb(0)) / arb.fac_ui(j) for j in range(used)]
            found = rule.sensitivity(self._plane.majorant(bounds))
            found[0] += series.errors.get(0, 0)
            # A transform that is nearly rational leaves its later coefficients unused.
            unused = exp2(-series.known_bits(used + 1))
            return [
                move + truncation.of_second_series(unused, series.least_term(x, k, len(series)))
                for k, move in enumerate(found)
            ]


def _checked(side: int, derivative: int, ray: float | Ray | None) -> int:
    """The order of the derivative, once all three arguments are known to be valid."""
    if isinstance(side, bool) or side not in (1, -1):
        raise ValueError(f"side must be +1 (above the Stokes line) or -1, not {side!r}")
    angle = ray.angle if isinstance(ray, Ray) else ray or 0
    if not isinstance(angle, Real) or not abs(angle) < math.pi / 2:
        raise ValueError(f"ray must be an angle from x, between -π/2 and π/2, not {ray!r:.60}")
    return integer("the order of the derivative", derivative, 0, _MOST_DERIVATIVES)


def borel_sum(
    coefficients: Coefficients,
    x: Number,
    side: int = +1,
    *,
    digits: int = 50,
    derivative: int = 0,
    cuts: Cuts | None = None,
    method: Literal["pade", "leroy"] = "pade",
    ray: float | Ray | None = None,
) -> Estimate:
    """Compute the lateral Borel sum of a power series Σ c_j x^j, with an estimate of its error.

    Parameters
    ----------
    coefficients : sequence of numbers or Estimates
        c_0, c_1, … Four are the fewest. The error of an `Estimate` or of a FLINT ball is carried
        along. Doubles, decimals and mpmath numbers count as rounded if they look it, by all ending
        after the same number of digits. Integers and fractions are exact.
    x : number
        The point, real or complex.
    side : {+1, -1}, optional
        The Laplace integral runs just above (+1, anticlockwise) or just below (-1) the direction
        of x. The two agree unless that direction is a Stokes line.
    digits : int, optional
        The significant digits to aim for.
    derivative : int, optional
        The order of the x-derivative to return.
    cuts : real number or pair of them, optional
        If the Borel transform is singular only on the real axis, from a point A outwards,
        ``cuts=A`` maps the cut plane to a disc first, and gains digits. For cuts on both sides,
        give a pair.
    method : {"pade", "leroy"}, optional
        "pade" continues the Borel transform by its Padé approximant. "leroy" is for series of
        about ten terms or fewer: a Borel–Le Roy transform with a conformal map, whose parameters
        are chosen by least sensitivity. It needs one cut, and an x that points away from it. It
        uses 20 terms at most, gives 14 digits at most, and its error is less cautious.
    ray : float, optional
        The angle from the direction of x to the path of the integral, in radians, anticlockwise.
        It replaces `side`, and you answer for the singularities that it passes. To see the ray,
        the orders and the sources of error, call ``logging.basicConfig(level="INFO")``.

    Returns
    -------
    Estimate
        The sum. Its error is a heuristic, and is infinite if the coefficients do not fix even the
        size of the sum. It cannot allow for a singularity that they do not show yet: if they grow
        like Γ(j + b) in the end, with b large and negative, there must be more than −b of them.

    Raises
    ------
    TypeError, ValueError
        If the coefficients are too few or are not finite numbers, or an argument is out of range.
    ArithmeticError
        If the Padé approximant has a pole on the path of integration.

    Warns
    -----
    PrecisionWarning
        If the sum has fewer than `digits` digits, with the cause and what would get them. Also if
        the coefficients grow faster than j!.

    Examples
    --------
    Euler's series Σ j! x^j has the sum e^(−1/x) (Ei(1/x) ± iπ)/x:

    >>> import math, mpmath
    >>> euler = borel_sum([math.factorial(j) for j in range(20)], "1/5", digits=25)
    >>> print(euler.text(25))
    1.353831277455285977901892 + 0.105839423963021483655227i
    >>> with mpmath.workdps(50):
    ...     true = 5 * mpmath.exp(-5) * (mpmath.ei(5) + 1j * mpmath.pi)
    ...     print(mpmath.nstr(abs(euler.value - true), 2), mpmath.nstr(euler.error, 2))
    1.3e-29 1.3e-29

    Six terms of the quartic oscillator, whose energy at this coupling is 0.69618:

    >>> energy = ["1/2", "3/4", "-21/8", "333/16", "-30885/128", "916731/256"]
    >>> print(borel_sum(energy, "1/2", digits=2, cuts="-1/3", method="leroy").text(2))
    0.70
    """
    series = InputSeries.of(coefficients, find_rounding=True)
    if method not in ("pade", "leroy"):
        raise ValueError(f'method must be "pade" or "leroy", not {method!r:.60}')
    with working(bits_for(digits) + 53):
        if method == "pade" or to_ball(x, "x").is_zero():
            part = BorelPade(series, cuts)._parts(x, side, digits, derivative, ray)[-1]
        elif ray is not None:
            raise ValueError('method="leroy" takes no ray: it integrates in the direction of x')
        else:
            value, *errors = leroy_sum(series, to_ball(x), cuts, _checked(side, derivative, ray))
            part = _Part(value, radius(value), *errors)
    logger.info("Errors: %s.", part)
    result = part.estimate(digits)
    # An error as large as the whole integrand comes from approximants that have nothing in common.
    # They may all be far too small, as ten terms of exp(20) are.
    if part.truncation + part.doubt > part.size:
        result = Estimate(result.value, mpmath.inf)
    # Noise and doubt move the approximants, and so inflate the truncation error by its safety
    # factor. Noise is blamed first, since it makes poles of its own, and those are in doubt.
    factor = truncation.TREND_SAFETY if method == "pade" else 1
    blamed = (
        name for name in ("carried", "doubt") if factor * getattr(part, name) > part.truncation
    )
    warn_if_too_divergent(series)
    warn_if_short(result, digits, len(series), next(blamed, method))
    return result
