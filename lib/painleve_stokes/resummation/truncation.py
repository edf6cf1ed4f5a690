"""What a Borel–Padé sum lacks for want of more coefficients.

Idea. If the errors of the sums shrink by a factor q with each coefficient, the last `gap`
coefficients move the sum by (q^gap − 1) times its error. The sums of lower approximants thus give
q, and then the error. That presumes that the approximants have learned how the series goes on. If
they have not, the sum is known no better than the series fixes it alone: to its least term.

Promise. That of `borel`, of whose error this is mostly the largest part.

Source. Aitken's extrapolation. The constants were chosen on benchmarks/battery.py and the sectors.
"""

from collections.abc import Callable

from flint import arb

from .convergent import TAIL_SAFETY
from .pade import Pade

TREND_SAFETY = 300  # the error from one order to the next is erratic by up to about a hundred
_SLOWEST = 1.1  # the least factor by which errors are taken to fall, so that their sum is finite
_COMPARISONS = 3  # the fewest approximants, or coefficients, that do not agree by chance
_NOISE_FACTOR = 3  # moves within this factor of the noise show no trend
_CLEAR_TREND = 100  # a fall by this much shows the rate, and lower orders would only blur it
_FEW_SAFETY, _FEW_GAIN = 15, 4  # for under nine terms, with the least gain of a step
_UNFORESEEN = 100  # a coefficient that is predicted wrongly by this factor has not been learned


def error(
    pade: Pade, distance: Callable[[int], arb], noise: arb, least_term: arb, lacunary: bool
) -> arb:
    """The error, given the `distance` to the sum that is a number of steps lower.

    `noise` is what the sum may move for other reasons than truncation, which the caller counts:
    inexact coefficients, and poles that cross the ray.
    """
    if pade.exact:
        return arb(0)
    if not pade.fraction.ended and pade.fraction.spare >= max(_COMPARISONS, pade.steps):
        # All but the last terms are those of a rational function, which no lower order comes near.
        return of_second_series(pade.misfit.min(1), least_term)
    if pade.steps < 2:
        return TAIL_SAFETY * least_term
    error = _from_trend(pade, distance, noise)
    # Approximants that differ only by the zeros of a lacunary series are no test of each other.
    if lacunary or not pade.misfit < _UNFORESEEN:
        return error.max(TAIL_SAFETY * least_term)
    if pade.steps > _COMPARISONS:
        return error
    # A few steps show no trend. Only last moves that are small can beat the least term.
    last, before = map(distance, pade.ladder[:2])
    return error.max(least_term).min(_FEW_SAFETY * last.max(before / _FEW_GAIN))


def of_second_series(share: arb, least_term: arb) -> arb:
    """What late terms that are off by `share` may add, as the start of a series of their own."""
    return (TREND_SAFETY * share * least_term).upper()


def _from_trend(pade: Pade, distance: Callable[[int], arb], noise: arb) -> arb:
    latest = max(distance(back) for back in pade.ladder[:_COMPARISONS])
    if latest < _NOISE_FACTOR * noise:
        return _NOISE_FACTOR * latest
    moved: dict[int, arb] = {}  # how far the last `gap` coefficients moved the sum, for each gap
    for back in pade.ladder:
        far = pade.contact(0) - pade.contact(back)
        moved[far] = distance(back)
        near = max((gap for gap in moved if 2 * gap <= far), default=min(moved))
        recent = max(d for gap, d in moved.items() if gap <= near)
        if back > _COMPARISONS and moved[far] > _CLEAR_TREND * recent:
            break
    if recent.is_zero():
        return TREND_SAFETY * moved[far]
    growth = (moved[far] / recent - arb(far - near) / near).mid().max(arb(_SLOWEST))
    return TREND_SAFETY * max(
        (d / (growth ** (arb(gap) / (far - near)) - 1)).upper() for gap, d in moved.items()
    )
