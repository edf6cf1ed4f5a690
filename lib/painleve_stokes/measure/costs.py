"""What each method must do for the digits asked, and about how long that takes.

The models only plan and refuse: the error that is returned is the measurement's own. Their times
are CPU seconds of one core from an empty cache, fitted to the runs of benchmarks/costs.py. They are
good to a factor of about four.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ..equations import Equation
from ..numerics.estimate import Estimate
from ..ode.valleys import FARTHEST
from ..tasks.memory import MOST_BYTES
from . import borel_plane, dampings, isomonodromy, large_order, ode
from .dampings import LN_10

MOST_SECONDS = 1800


class _PowerLaw(NamedTuple):
    """Seconds that grow like a power of a size, and are 1 at the size `unit`."""

    unit: float
    power: float

    def __call__(self, size: float) -> float:
        return float((size / self.unit) ** self.power)


# The laws are those of Painlevé I.
_SECTORS = _PowerLaw(7900, 2.3)  # by the order, for each unit of (n + 2)⁴, up to sector (n,n)
_ROUNDED = 0.2  # the cost of rounded sectors over that of exact ones
_JUMP = _PowerLaw(1350, 2.7)  # one jump or lateral sum, by the order
_RESPONSE = _PowerLaw(300, 3)  # the sums over one diagonal, by their terms
_CROSSING = _PowerLaw(280, 2.1)  # one solution carried across a line, by the bits
_LINEAR_PROBLEM = _PowerLaw(6.5e7, 1.2)  # one sample, by `isomonodromy.Circle.work`
_TAYLOR_STEP = {"PI": 1, "PII": 1.5}  # its relative cost: a cube takes one more product
_PRODUCTS = {"PI": 1, "PII": 3}  # a general product costs two squares, and a cube takes one of each
_LEAST_SAMPLE = 0.03  # seconds that Python spends on a sample, however few its bits

_LEAST_ORDER = 24  # of a Borel–Padé sum, beyond two terms for each sector on the way
_ORDER_STEP = 15  # the next order to try is about one part in this many higher
_SPARE_DIGITS = 3  # asked of a model for each diagonal, since it knows only the exponents
_SPARE_NATS = 8  # the factor in front of the error that a lower diagonal passes on
_SPARE_TERMS = 20  # of the sums in the large-order relation


class Quote(NamedTuple):
    """A measurement that is ready to run, and its seconds: infinite beyond a method's limits."""

    seconds: float
    job: Callable[[], Estimate]
    memory: float = 0  # in bytes. The methods that hold no sectors take little.

    def fits(self, patience: float = 1) -> bool:
        return self.seconds <= patience * MOST_SECONDS and self.memory <= MOST_BYTES


def _sector_seconds(eq: Equation, n: int, order: float) -> float:
    return (n + 2) ** 4 * _SECTORS(order) * _PRODUCTS[eq.family]


def by_borel_plane(eq: Equation, ell: int, p: int, digits: int) -> Quote:
    """N^(ell)_(1−p) from jumps, at the lowest order that promises the digits."""
    size, last = abs(ell), p + abs(ell) - 1
    neglected, aim = borel_plane.log_neglected(eq, [last] * size), digits + _SPARE_DIGITS * size

    def seconds(order: int) -> float:
        if order > borel_plane.MAX_ORDER:
            return math.inf
        sums = (size + 1) ** 2 * (last + 3)
        return _ROUNDED * _sector_seconds(eq, last, order) + sums * _JUMP(order)

    def enough(order: int) -> bool:
        model = partial(dampings.typical_log_error, order)
        return dampings.best_decays(model, order, neglected)[-1][1] < -aim * LN_10

    order = _LEAST_ORDER + 2 * last
    # The search is slow at high orders, so it stops where the answer is a refusal anyway.
    while seconds(order) <= 2 * MOST_SECONDS and not enough(order):
        order += 2 * (order // (2 * _ORDER_STEP) + 1)
    depths, most = [0] * (size - 1) + [p], aim + 2 if size == 1 else order
    job = partial(borel_plane.measure, eq, order, depths, digits=most, backward=ell < 0)
    memory = borel_plane.memory(eq, [(last + size, last)], order)
    return Quote(seconds(order), lambda: job().numbers[ell, p], memory)


def by_large_order(eq: Equation, ell: int, p: int, digits: int) -> Quote:
    """N^(ell)_(1−p) from late coefficients, with a genus for each diagonal."""
    # Diagonal t fades like (t/(t + 1))^2g, and magnifies the errors of those below it.
    nats, genera = {ell: (digits + _SPARE_DIGITS + ell + p / 2) * LN_10}, list[int]()
    for t in range(ell, 0, -1):
        for k, g in enumerate(genera, start=t + 1):
            nats[t] = max(nats.get(t, 0), nats[k] + 2 * g * math.log(k / t) + _SPARE_NATS)
        genera.insert(0, math.ceil(nats[t] / math.log(1 + 1 / t) / 2) + p + ell + 2)
    # The sums of the first diagonal must be good enough for the second to show beneath them.
    terms = _SPARE_TERMS + max([genera[0], *(4 * g for g in genera[1:2])])
    seconds = _sector_seconds(eq, p + ell, max(2 * genera[0], terms)) + ell**2 * _RESPONSE(terms)
    job = partial(large_order.measure, eq, genera, [0] * (ell - 1) + [p], terms)
    memory = large_order.memory(eq, (p + 2 * ell - 1, p + ell - 1), max(2 * genera[0] + 2, terms))
    return Quote(seconds, lambda: job().numbers[ell, p], memory)


def _sampled(depth: int, bits: int, samples: int, each: float) -> float:
    if depth > ode.MAX_DEPTH or bits > FARTHEST:
        return math.inf
    return samples * (_LEAST_SAMPLE + each)


def by_ode(eq: Equation, ell: int, p: int, digits: int) -> Quote:
    """N^(ell)_(1−p) from solutions that are carried across a Stokes line."""
    chosen = ode.plan(depth := p + ell - 1, digits)
    each = _CROSSING(chosen.bits) * _TAYLOR_STEP[eq.family]
    seconds = _sampled(depth, chosen.bits, chosen.samples, each)
    return Quote(seconds, lambda: ode.measure(eq, depth, digits=digits)[ell, p])


def by_isomonodromy(eq: Equation, ell: int, p: int, digits: int) -> Quote:
    """N^(ell)_(1−p) from the multipliers of the linear problem."""
    chosen = isomonodromy.plan(depth := p + ell - 1, digits)
    each = _LINEAR_PROBLEM(chosen.work) * _PRODUCTS[eq.family]
    seconds = _sampled(depth, chosen.bits, len(chosen.points(eq)), each)
    return Quote(seconds, lambda: isomonodromy.measure(eq, ell, p, digits=digits)[ell, p])


METHODS = {
    "large-order": by_large_order,
    "borel-plane": by_borel_plane,
    "ode": by_ode,
    "isomonodromy": by_isomonodromy,
}
