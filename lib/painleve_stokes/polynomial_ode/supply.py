"""Sectors with a given number of terms and of right bits, whatever the recursion loses of both."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache

from flint import acb, arb

from ..formal.jets import Index
from ..formal.sums import Strand
from ..numerics.precision import log2, working
from .equation import Problem
from .expansion import Expansion, PowerSeries
from .scalars import ball, is_zero
from .series import ENDLESS, LogSeries

# Enough to tell a zero from a small number when the form of the transseries is decided.
STRUCTURE_BITS = 320
PADE_LOSS = 2  # bits that each coefficient must have to spare, for each term of an approximant
_SHORTEST, _LONGER = 12, 1.5
_SPARE_ORDERS = 4
_ZERO_AFTER = 40  # orders: a sector with no term among them is taken to vanish
_ATTEMPTS = 8


@lru_cache(maxsize=32)
def structure(problem: Problem, bits: int = STRUCTURE_BITS) -> Expansion:
    """The actions and exponents. Its sectors are not to be used."""
    with working(bits):
        return Expansion(PowerSeries(problem), 1, exact=True)


def sector_bytes(n: Index, terms: int, digits: int) -> float:
    """The memory for sector n and those below it. A term has the bits of a factorial."""
    return (
        12 * math.prod(k + 1 for k in n) * terms * (terms * math.log2(terms + 1) / 8 + digits + 100)
    )


def lengths() -> Iterator[int]:
    """The numbers of terms that are tried, and so shared between sums."""
    terms = _SHORTEST
    while True:
        yield terms
        terms = round(terms * _LONGER)


def strands(series: LogSeries, root: int) -> Iterator[Strand]:
    """A series in y with logarithms, as series in x = y^root."""
    for logs, part in enumerate(series.parts):
        for offset in range(root):
            values = [part[j] for j in range(offset, series.order - series.start, root)]
            if not all(map(is_zero, values)):
                exact = [acb(0) if is_zero(c) else ball(c).mid() for c in values]
                yield Strand(series.start + offset, logs, exact)


@lru_cache(maxsize=256)
def _growth(problem: Problem, n: Index) -> float:
    """log of the factor by which the first terms of a sector grow, for each power of y."""
    e = structure(problem)
    length = e.root * _SHORTEST + int(e.base.spread * e.base.step / e.step)
    series = Supply(problem, 20).sector(n, length)
    with working(53):
        terms = (series.at(series.start + j) for j in range(length))
        sizes = [
            max((log2(abs(ball(c))) for c in cs if not is_zero(c)), default=None) for cs in terms
        ]
    known = [(j, size) for j, size in enumerate(sizes) if size is not None]
    # A term counts as large only against all those before it, since one may be small by accident.
    late = (pair for pair in known[1:] if 3 * pair[0] >= length)
    rates = (min((size - other) / (j - i) for i, other in known if i < j) for j, size in late)
    return max(rates, default=-math.inf) * math.log(2)


def tame_from(problem: Problem, sectors: Iterable[Index]) -> float:
    """log |1/x| from which the first terms of these sectors fall by a half or more each."""
    e = structure(problem)
    growth = max(e.onset(problem.order), *(e.root * _growth(problem, n) for n in sectors))
    return growth + math.log(2.5 if e.actions else 4)


def _is_accurate(series: LogSeries, bits: int) -> bool:
    """Whether each ball has `bits` bits, or is zero to that many bits of the terms so far."""
    largest = -math.inf
    for power in range(series.start, series.order):
        balls = [c for c in series.at(power) if isinstance(c, acb)]
        largest = max([largest, *(log2(abs(c)) for c in balls if not c.contains(0))])
        for c in balls:
            scale = largest if c.contains(0) else log2(abs(c))
            if not c.is_finite() or log2(arb(c.rad())) > scale - bits:
                return False
    return True


class Supply:
    """Short sectors come from short expansions, so that many of them cost little."""

    def __init__(self, problem: Problem, bits: int, exact: bool = False) -> None:
        self._problem, self.bits, self._exact = problem, bits, exact
        self._expansions: list[tuple[Expansion, int]] = []
        self._loss = 2  # bits for each order

    def _expansion(self, length: int) -> tuple[Expansion, int]:
        """One of at least that length, with its working precision."""
        for expansion, bits in self._expansions:
            if length <= expansion.length <= 2 * length:
                return expansion, bits
        bits = max(STRUCTURE_BITS, self.bits + 64 + self._loss * length)
        with working(bits):
            found = Expansion(PowerSeries(self._problem), length + _SPARE_ORDERS, self._exact)
        self._expansions.append((found, bits))
        return found, bits

    def sector(self, n: Index, terms: int, derivative: int = 0) -> LogSeries:
        """`terms` orders of Φ_n, or of its part in z^k u^(k), from the first that is not zero."""
        length = terms + _SPARE_ORDERS
        for _ in range(_ATTEMPTS):
            expansion, bits = self._expansion(length)
            with working(bits):
                for longer, _ in self._expansions:
                    expansion.borrow(longer)
                series = expansion.sector(n)
                if derivative:
                    series = expansion.jet(n, derivative)
                series = series.stripped()
                if series.is_zero and series.order >= _ZERO_AFTER:
                    return LogSeries(0, (), ENDLESS)
                missing = _ZERO_AFTER - series.order if series.is_zero else 0
                missing = missing or series.start + terms - series.order
                series = series.below(series.start + terms)
                if missing > 0:
                    length = expansion.length + missing
                elif _is_accurate(series, self.bits):
                    return series
                else:
                    self._loss, self._expansions = 3 * self._loss + bits // length, []
        raise ArithmeticError(f"the recursion for sector {n} cancels too much to be carried out")
