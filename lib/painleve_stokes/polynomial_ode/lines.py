"""The Stokes lines of a transseries, numbered by growing arg z over all sheets."""

import cmath
import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..formal.jets import Index, minus, unit
from .borel_plane import SAME, BorelPlane
from .expansion import Expansion


class StokesLine(NamedTuple):
    """A ray on which the sums of some sectors may jump. Their residues say whether they do.

    Attributes
    ----------
    angle : float
        Its arg z.
    charges : tuple of tuples of int
        The differences m − n of sectors whose exponential exp(−(m − n)·A z^κ) decays fastest on
        it. Listed are those that add an instanton, take one away, or trade one for another.

    Examples
    --------
    >>> from painleve_stokes import transseries_of
    >>> transseries_of("u'' = z u", 0).stokes_lines[0]
    StokesLine(angle=0.0, charges=((1, -1),))
    """

    angle: float
    charges: tuple[Index, ...]


class Lines:
    """Line 0 is the first with arg z ≥ 0, and wedge w lies between the lines w − 1 and w."""

    def __init__(self, expansion: Expansion) -> None:
        self._plane, self._sign = BorelPlane(expansion), expansion.problem.sign
        self._kappa, count = float(expansion.kappa), len(expansion.actions)
        units, zero = [unit(k, count) for k in range(count)], (0,) * count
        powers = bool(expansion.power_modes)
        sources = units + [zero] * (powers or not expansion.base.terminates)
        targets = units + [zero] * (powers or not self._plane.linear)
        charges = sorted((minus(m, n) for n in sources for m in targets if m != n), reverse=True)
        self.turn = self.through(charges)

    def through(self, charges: Iterable[Index]) -> tuple[StokesLine, ...]:
        """The lines of these charges, over one turn of x."""
        found: dict[float, list[Index]] = {}
        for charge in charges:
            if abs(action := self._plane.action(charge)) > SAME * self._plane.nearest:
                turn = -self._sign * cmath.phase(action) % math.tau
                turn = 0.0 if min(turn, math.tau - turn) < SAME else turn
                turn = next((other for other in found if abs(other - turn) < SAME), turn)
                found.setdefault(turn, []).append(charge)
        return tuple(StokesLine(turn / self._kappa, tuple(found[turn])) for turn in sorted(found))

    def angle(self, line: int) -> float:
        """arg z of a line."""
        if not self.turn:
            raise ValueError("this transseries has no Stokes line")
        turns, place = divmod(line, len(self.turn))
        return self.turn[place].angle + turns * math.tau / self._kappa

    def middle(self, wedge: int) -> float:
        """arg z in the middle of a wedge."""
        return (self.angle(wedge - 1) + self.angle(wedge)) / 2 if self.turn else 0.0

    def between(self, lines: Iterable[StokesLine], first: float, last: float) -> Iterator[float]:
        """arg z of these lines on every sheet, above `first` and up to `last`."""
        for line in lines:
            period = math.tau / self._kappa
            turns = (math.floor((end + SAME - line.angle) / period) for end in (first, last))
            yield from (line.angle + (k + 1) * period for k in range(*turns))

    def in_x(self, angle: float) -> float:
        """arg x at this arg z."""
        return -self._sign * self._kappa * angle
