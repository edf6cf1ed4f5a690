"""Choosing where to measure, from error estimates alone.

At the depth a = A/x, diagonal ell is e^(−ell·a) times smaller than the sums. Its error has three
parts: that of the sums, magnified by e^(ell·a); that of each lower diagonal t, magnified by
e^((ell − t)a); and the neglected diagonal, which is e^(−a) times smaller.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from ..numerics.convert import to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import log2, working

Array = NDArray[np.float64]
LN_10 = math.log(10)


def damping_at(action: float, depth: float) -> Fraction:
    """x = A/depth, to three digits."""
    return Fraction(f"{action / depth:.2e}")


def log_error(estimate: Estimate) -> float:
    with working(53):
        return log2(to_ball(estimate.error).real) * math.log(2)


def typical_log_error(order: float, depth: Array | float) -> Array:
    """The log of the error of a Borel–Padé sum with two cuts, before anything is computed."""
    reach = np.minimum(depth, order / 2)
    return np.asarray(reach - depth - np.sqrt(2 * order * reach), float)


def interpolated(depths: Sequence[float], log_errors: Sequence[float]) -> Callable[[Array], Array]:
    """The log of the error at any depth up to the last one tried. It is nearly linear in √depth."""
    roots = np.sqrt([0, *depths])
    return lambda depth: np.interp(np.sqrt(depth), roots, [0, *log_errors])


def best_depths(
    log_error_of_sums: Callable[[Array], Array], deepest: float, log_neglected: Sequence[float]
) -> list[tuple[float, float]]:
    """For each diagonal in turn: the best depth, and the log of the error expected there.

    `log_neglected` has the log of the factor in front of e^(−a), for each diagonal.
    """
    depths = np.arange(2, max(deepest, 3), 0.5)
    chosen: list[tuple[float, float]] = []
    for ell, factor in enumerate(log_neglected, start=1):
        parts = [log_error_of_sums(depths) + ell * depths, factor - depths]
        parts += [error + (ell - t) * depths for t, (_, error) in enumerate(chosen, start=1)]
        total = np.logaddexp.reduce(parts)
        chosen.append((float(depths[total.argmin()]), float(total.min())))
    return chosen
