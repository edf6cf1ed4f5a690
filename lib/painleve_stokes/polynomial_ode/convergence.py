"""Whether the power series converges, which it may do by accident even if there are instantons.

The late terms of a divergent series are S Γ(j + b)/A^(j + b), whose logarithm bends upwards like
that of a factorial. So we lengthen the series until it shows that bend, or until it leaves no room
for an S that the numbers in the equation could make. If neither happens, we cannot tell.
"""

import math

import sympy

from ..numerics.precision import log2, working
from .borel_plane import BorelPlane
from .equation import Problem
from .scalars import ball
from .supply import Supply, structure

_STRETCH = 60  # the series is judged by three stretches of so many powers of x, at first
_MOST_TERMS = 3000
_TINY_BITS = 200  # S counts as 0 below this, and below the square of the equation's finest number


def converges(problem: Problem) -> bool | None:
    expansion = structure(problem)
    if not expansion.actions or expansion.base.terminates:
        return True
    root, farthest = expansion.root, max(map(abs, BorelPlane(expansion).actions))
    exponents = [float(ball(b).real) / root for b in expansion.exponents[: len(expansion.actions)]]
    numbers = (n for _, c in problem.terms for n in c.atoms(sympy.Rational))
    tiny = _TINY_BITS + 2 * max((max(abs(n.p), n.q).bit_length() for n in numbers), default=0)
    stretch = _STRETCH + expansion.base.spread + math.ceil(2 * max(map(abs, exponents)))
    while 3 * stretch <= _MOST_TERMS:
        series = Supply(problem, 20).sector((0,) * len(expansion.actions), 3 * stretch * root)
        with working(53):
            balls = (ball(series[j]) for j in range(3 * stretch * root))
            sizes = [-math.inf if c.contains(0) else log2(abs(c)) for c in balls]
        # The largest of a quarter of each stretch, since single terms may vanish.
        ends = [stretch * root * k for k in (1, 2, 3)]
        first, middle, last = (max(sizes[end - stretch * root // 4 : end]) for end in ends)
        factorial = [math.lgamma(stretch * k) / math.log(2) for k in (1, 2, 3)]
        late = 2.75 * stretch - max(exponents)
        # The bits of the last terms if S were 1, and whether they rise as a factorial would.
        with_one = math.lgamma(late) / math.log(2) - late * math.log2(farthest)
        steep = last - middle > stretch * math.log2(stretch / farthest)
        if last < with_one - tiny and not steep:
            return True
        bend = (first - 2 * middle + last) / (factorial[0] - 2 * factorial[1] + factorial[2])
        if 0.5 < bend < 2 and steep:
            return False
        stretch *= 2
    return None
