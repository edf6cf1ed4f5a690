"""The plain sum of a series whose last terms fall.

Idea. The largest terms of the middle third and of the last third give the rate at which the terms
fall. The tail is taken to go on at that rate, from whichever late term makes it largest. That holds
for a convergent series, and also for a divergent one that has not yet passed its least term.

Promise. That of `borel`. It takes nine terms, which fall by half at least from third to third.

Source. The ratio test, on the largest terms so that zeros and oscillations do not mislead it.
"""

import math

from flint import acb, acb_poly, arb, arb_poly

from ..numerics.convert import to_ball
from ..numerics.precision import working
from .coefficients import InputSeries

# The fall may slow down. Near the least of j terms, the tail is some √(2πj) times that term.
TAIL_SAFETY = 30


def log2_tail(terms: dict[int, float], length: int) -> float:
    """log₂ of what may follow `length` terms, from log₂ of those that are not zero."""
    third = length // 3
    late = [(size, j) for j, size in terms.items() if j >= length - third]
    middle = [(size, j) for j, size in terms.items() if -2 * third <= j - length < -third]
    if third < 3 or not late or not middle or (fall := max(middle)[0] - max(late)[0]) < 1:
        return math.inf
    rate = fall / (max(late)[1] - max(middle)[1])
    following = max(size - rate * (length - j) for size, j in late)
    return following + math.log2(TAIL_SAFETY / (1 - 2**-rate))


def partial_sum(series: InputSeries, x: acb, derivative: int) -> tuple[acb, arb]:
    """A derivative of the sum of all the terms, and what their own errors add to it."""
    values = acb_poly([to_ball(c) for c in series.values])
    errors = arb_poly([series.errors.get(j, 0) for j in range(len(series))])
    for _ in range(derivative):
        values, errors = values.derivative(), errors.derivative()
    with working(53):
        carried = errors(abs(x)).upper()
    return values(x), carried
