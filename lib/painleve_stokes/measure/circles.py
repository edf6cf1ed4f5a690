"""Taylor coefficients from values at equally spaced points of a circle.

With K points on the radius r, coefficient m has two errors. That of the values is magnified by
r^(−m), and coefficient m + K, times r^K, cannot be told from it. This second one is *aliasing*.
"""

from collections.abc import Sequence
from fractions import Fraction

from flint import acb, arb


def turns(count: int) -> list[Fraction]:
    """The arguments of `count` equally spaced points, as parts of a whole turn."""
    return [Fraction(k, count) for k in range(count)]


def node(turn: Fraction, log2_radius: float) -> acb:
    """The point at this part of a turn, on the circle of radius 2^log2_radius."""
    return (acb(2 * turn.numerator) / turn.denominator).exp_pi_i() * arb(2) ** log2_radius


def coefficients(values: Sequence[acb], log2_radius: int) -> list[acb]:
    """The coefficients of the polynomial that has these values at the nodes of `turns`."""
    count, roots = len(values), [node(-turn, 0) for turn in turns(len(values))]
    sums = (sum(v * roots[j * m % count] for j, v in enumerate(values)) for m in range(count))
    return [acb(total) * arb(2) ** (-m * log2_radius) / count for m, total in enumerate(sums)]
