"""A sector as a task, so that the disk cache keeps it."""

from typing import TypeAlias

import sympy
from flint import acb

from ..formal.jets import Index
from ..numerics.estimate import Estimate
from ..numerics.precision import bits_for, working
from .equation import Problem
from .results import value_of
from .scalars import Scalar, times
from .series import LogSeries
from .supply import Supply, structure
from .typeset import Value

_SEARCHED = 40  # orders in which logarithms are looked for, at the least

# a + b√d as hexadecimal numerators and denominators and d, or a rounded number.
Stored: TypeAlias = list[str] | Estimate


def _stored(number: Scalar, digits: int) -> Stored:
    if isinstance(number, acb):
        return value_of(number, digits)
    return [hex(int(k)) for k in (number.a.p, number.a.q, number.b.p, number.b.q, number.d)]


def restored(number: Stored) -> Value:
    if isinstance(number, Estimate):
        return number
    p, q, r, s, d = (int(k, 16) for k in number)
    a, b = sympy.Rational(p, q), sympy.Rational(r, s)
    return a + b * sympy.sqrt(d) if r else a


def sector(
    problem: Problem, n: Index, terms: int, log_power: int, digits: int
) -> tuple[int, int, list[Stored]]:
    """The highest power of the logarithm, the first power of y, and the coefficients."""
    supply, length = Supply(problem, bits_for(digits), exact=True), max(terms, _SEARCHED)
    while True:
        whole = supply.sector(n, length)
        part = LogSeries(
            whole.start, whole.parts[log_power : log_power + 1], whole.order
        ).stripped()
        if part.is_zero or part.start + terms <= part.order:
            break
        length = part.start + terms - whole.start
    start = 0 if part.is_zero else part.start
    with working(supply.bits + 64):
        factor = (-problem.sign * structure(problem).step) ** log_power  # from log y to log z
        numbers = [_stored(times(part[start + j], factor), digits) for j in range(terms)]
    return max(len(whole.parts) - 1, 0), start, numbers
