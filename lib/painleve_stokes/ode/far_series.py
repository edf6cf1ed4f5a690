"""The two-parameter transseries at one point far from the origin, as one asymptotic series.

For a number μ = σ₁σ₂, (2.54) is a series U = Σ_N T_N in powers of √x. It starts with T_1 = w₁ + w₂,
where the *amplitudes* are

    w₁ = σ₁ √x e^(−A/x) x^(−drift),    w₂ = σ₂ √x e^(A/x) x^drift,    w₁w₂ = μx.

The drift is hμ, plus the parameter of Painlevé II if it has one.

The *row* T_N is a sum of harmonics k = −N, −N + 2, …, N, each with a factor w₁^k or w₂^(−k). The
series is good wherever both amplitudes are small. It is cut where its terms fall below the
precision, and each row keeps only the harmonics and the bits that reach the sum.

Most of the work is in the sums Σ T_i T_(N−i). A product of rows is a convolution of their
harmonics, so a discrete Fourier transform turns it into one product of numbers at each phase.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import count
from operator import mul

from flint import acb, acb_poly, arb, ctx

from ..equations import Equation
from ..numerics.convert import to_ball
from ..numerics.precision import log2, working
from ..numerics.progress import pulse
from ..numerics.surd import to_fmpq

Pair = tuple[acb, acb]

_DROPPED = 8  # entries this many bits below the precision are left out: there are hundreds of them
_GUARD = 16  # bits kept in a row beyond those that reach the sum
_REGROWTH = 12  # bits by which a row may exceed an earlier one, before the series is past its best
_SETTLED = 5  # the order up to which rows may still grow, or vanish by accident
_PERIOD = 4  # of the sizes of the rows: without instantons, only every fourth row is there
_ENDS = 3  # the rows below this order are so short that they are multiplied as they are


class TooNear(ArithmeticError):
    """The series does not reach the precision at this point. It will further out."""


class _Harmonics:
    """The harmonics lowest, lowest + 2, …, as the coefficients of a polynomial."""

    __slots__ = ("lowest", "polynomial")

    def __init__(self, lowest: int, polynomial: acb_poly) -> None:
        self.lowest, self.polynomial = lowest, polynomial

    def at(self, k: int) -> acb:
        return self.polynomial[(k - self.lowest) // 2] if k >= self.lowest else acb(0)

    def items(self) -> Iterable[tuple[int, acb]]:
        return zip(count(self.lowest, 2), self.polynomial.coeffs())

    def times(self, other: "_Harmonics") -> "_Harmonics":
        return _Harmonics(self.lowest + other.lowest, self.polynomial * other.polynomial)

    def weighted(self, constant: acb | arb | int, slope: acb | int | None = None) -> "_Harmonics":
        """Harmonic k times `constant` + k × `slope`."""
        if slope is None:
            return _Harmonics(self.lowest, self.polynomial * constant)
        steps = self.polynomial.derivative().left_shift(1) * (2 * slope)
        return _Harmonics(self.lowest, self.polynomial * (constant + self.lowest * slope) + steps)


def _sum(order: int, parts: Iterable[_Harmonics]) -> _Harmonics:
    """The sum of terms whose harmonics have the parity of `order`."""
    parts = [part for part in parts if part.polynomial.length()]
    least = min((part.lowest for part in parts), default=order % 2)
    shifted = (part.polynomial.left_shift((part.lowest - least) // 2) for part in parts)
    return _Harmonics(least, sum(shifted, acb_poly()))


class _Row(_Harmonics):
    """One order, without the outer harmonics that are below `floor`. `size` is log₂ of it."""

    __slots__ = ("size",)

    def __init__(self, lowest: int, entries: Sequence[acb], floor: arb) -> None:
        sizes = [entry.abs_upper() for entry in entries]
        kept = [place for place, size in enumerate(sizes) if size > floor]
        start, end = (kept[0], kept[-1] + 1) if kept else (-lowest // 2, -lowest // 2)
        super().__init__(lowest + 2 * start, acb_poly([e.mid() for e in entries[start:end]]))
        self.size = log2(max(sizes)) if kept else -math.inf


class _Table(list[_Row]):
    """The rows of a series, with their values at equally spaced phases."""

    def __init__(self) -> None:
        self._columns: dict[int, list[list[acb]]] = {}

    def at_phases(self, phases: int, rows: int) -> list[list[acb]]:
        """For each of the phases, the values of at least so many rows, which must be final."""
        columns = self._columns.setdefault(phases, [[] for _ in range(phases)])
        for order in range(len(columns[0]), rows):
            # The place of harmonic k is (N + k)/2, which adds up in a product.
            folded = [acb(0)] * phases
            first = (order + self[order].lowest) // 2
            for place, entry in enumerate(self[order].polynomial.coeffs(), first):
                folded[place % phases] += entry
            for column, value in zip(columns, acb.dft(folded), strict=True):
                column.append(value.mid())
        return columns


def _phases(least: int) -> int:
    """The next of 1, 2, 3, 4, 6, 8, 12, …. Each new number means transforming all rows again."""
    power = 1 << (least - 1).bit_length()
    return 3 * power // 4 if 3 * power // 4 >= least else power


class FarSeries:
    """The rows T_N at one point, for given amplitudes. `TooNear` if they do not get small."""

    def __init__(self, eq: Equation, x: acb, w1: acb, w2: acb) -> None:
        self._cubic, self._x, full = eq.family == "PII", x, ctx.prec
        self._log2_floor = -full - _DROPPED
        self._floor = arb((1, self._log2_floor))
        self._action, self._h = eq.action.ball(), eq.alpha.ball() / 2
        self._h_mu, self._parameter = self._h * w1 * w2 / x, to_ball(eq.parameter)
        self._drift = self._h_mu + self._parameter
        # The right side of the equation is x²(second·θ² − zeroth)U.
        self._second = arb(to_fmpq(eq.dispersion * eq.coupling_power**2))
        self._zeroth = arb(to_fmpq(eq.dispersion / 4))
        self._rows, self._squares = _Table(), _Table()  # of U, and of U² if there is a cube
        self._middles: dict[tuple[int, bool], _Harmonics] = {}
        self._store(0, _Row(0, [acb(1)], self._floor))
        self._store(1, _Row(-1, [w2, w1], arb(-1)))  # however small they are
        self._store(2, self._solved(2))
        smallest = 0.0
        for order in count(3, 2):
            size = max(row.size for row in self._rows[-_PERIOD:]) if order > _SETTLED else 0
            with working(full + _DROPPED + _GUARD + int(min(0, max(size, -full) + _REGROWTH))):
                self._resonate(order, w1, w2)
            size = max(row.size for row in self._rows[order - 1 :])
            if size < -full and order > 3:
                return
            if size > min(-1, smallest + _REGROWTH):
                raise TooNear
            smallest = min(smallest, size) if order > _SETTLED else 0.0
            pulse()

    def _middle(self, order: int, cubic: bool) -> _Harmonics:
        """Σ T_i T_(N−i), or Σ T_i (U²)_(N−i), over the i from _ENDS to N − _ENDS."""
        rows, others = self._rows, self._squares if cubic else self._rows
        # The pairs in the very middle are the smallest, and soon fall below the precision.
        for last in range(order // 2, _ENDS - 1, -1):
            if rows[last].size + others[order - last].size > self._log2_floor:
                break
            if cubic and others[last].size + rows[order - last].size > self._log2_floor:
                break
        else:
            return _sum(order, [])
        # A row is no wider than those before it, but for one harmonic on each side.
        known = order - _ENDS + 1
        recent = [row for table in (rows, self._squares) for row in table[:known][-_PERIOD:]]
        lowest = max(-order, min(row.lowest for row in recent) - _ENDS)
        highest = min(
            order, max(row.lowest + 2 * row.polynomial.degree() for row in recent) + _ENDS
        )
        places = range((order + lowest + 1) // 2, (order + highest) // 2 + 1)
        phases = _phases(len(places))
        stop = min(last + 1, (order + 1) // 2)
        early, late = slice(_ENDS, stop), slice(order - _ENDS, order - stop, -1)
        values = []
        columns = (table.at_phases(phases, known) for table in (rows, others))
        for one, other in zip(*columns, strict=True):
            total = sum(map(mul, one[early], other[late]), acb(0))
            total += sum(map(mul, other[early], one[late])) if cubic else total
            values.append(total + one[last] * other[last] if 2 * last == order else total)
        entries = acb.dft(values, inverse=True)
        return _Harmonics(2 * places[0] - order, acb_poly([entries[n % phases] for n in places]))

    def _convolution(self, order: int, cubic: bool) -> list[_Harmonics]:
        """The parts of Σ T_i T_(N−i), or of Σ T_i (U²)_(N−i), over 0 < i < N.

        The middle part never changes. The ends do, when the harmonics ±1 are filled in.
        """
        if (order, cubic) not in self._middles:
            self._middles[order, cubic] = self._middle(order, cubic)
        rows, parts = self._rows, [self._middles[order, cubic]]
        for i in range(1, min(_ENDS, order // 2 + 1)):
            if not cubic:
                parts.append(rows[i].weighted(1 if 2 * i == order else 2).times(rows[order - i]))
                continue
            parts += (rows[j].times(self._squares[order - j]) for j in sorted({i, order - i}))
        return parts

    def _store(self, order: int, row: _Row) -> None:
        self._rows[order : order + 1] = [row]
        if self._cubic:
            parts = [*self._convolution(order, False), row.weighted(2)] if order else [row]
            total = _sum(order, parts)
            square = _Row(total.lowest, total.polynomial.coeffs(), self._floor)
            self._squares[order : order + 1] = [square]

    def _sources(self, order: int) -> _Harmonics:
        """For each harmonic, what 2(k² − 1) times its entry of this order must equal."""
        parts = self._convolution(order, False)
        if self._cubic:
            parts += self._convolution(order, True)
        if order == 2:
            parts.append(_Harmonics(0, acb_poly([self._parameter * self._x])))
        # On harmonic k of T_N, θ is kA/x + ν, with ν = N/2 − k·drift.
        x, drift = self._x, self._drift
        mixed = self._rows[order - 2].weighted(3 - order, 2 * drift)
        parts.append(mixed.weighted(0, self._second * self._action * x))
        if order >= 4:
            before, half, square = self._rows[order - 4], arb(order - 4) / 2, x * x
            factor = self._second * square
            parts.append(before.weighted(half, -drift).weighted(-half * factor, drift * factor))
            parts.append(before.weighted(self._zeroth * square))
        return _sum(order, parts)

    def _divided(self, sources: _Harmonics) -> _Row:
        """The row that has these sources, with zeros for the harmonics ±1."""
        entries = [acb(0) if k * k == 1 else s / (2 * (k * k - 1)) for k, s in sources.items()]
        return _Row(sources.lowest, entries, self._floor)

    def _solved(self, order: int) -> _Row:
        return self._divided(self._sources(order))

    def _resonate(self, order: int, w1: acb, w2: acb) -> None:
        """Rows `order` and `order` + 1. The harmonics ±1 are fixed two orders later, together."""
        self._store(order, self._solved(order))
        self._store(order + 1, self._solved(order + 1))
        left = self._sources(order + 2)
        up, down = left.at(1), left.at(-1)
        scale = self._second * self._action * self._x * (order - 1) ** 2
        mix = 2 * self._h / self._x
        plus = ((order - 1 - 2 * self._h_mu) * up + mix * w1 * w1 * down) / scale
        minus = (mix * w2 * w2 * up - (order - 1 + 2 * self._h_mu) * down) / scale
        resonant = _Harmonics(-1, acb_poly([minus, plus]))
        # They reach the next order through their product with T_1, in (U − 1)² or 3(U − 1)².
        change = self._divided(resonant.times(self._rows[1]).weighted(6 if self._cubic else 2))
        for n, new in ((order, resonant), (order + 1, change)):
            total = _sum(n, [self._rows[n], new])
            self._store(n, _Row(total.lowest, total.polynomial.coeffs(), self._floor))

    def heat(self) -> dict[int, dict[int, acb]]:
        """The terms of U^(d−1), by their order and their harmonic."""
        rows = self._squares if self._cubic else self._rows
        return {order: dict(row.items()) for order, row in enumerate(rows)}

    def harmonics(self) -> dict[int, Pair]:
        """For each harmonic, its parts of U and of θU."""
        found: dict[int, Pair] = {}
        rate = self._action / self._x - self._drift
        for parity in (0, 1):
            rows = list(enumerate(self._rows))[parity::2][::-1]  # the small ones first
            values = _sum(parity, (row for _, row in rows))
            slopes = _sum(parity, (row.weighted(order) for order, row in rows))
            found |= {k: (v, slopes.at(k) / 2 + k * rate * v) for k, v in values.items()}
        return found
