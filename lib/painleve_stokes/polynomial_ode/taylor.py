"""One Taylor step of any polynomial equation, at FLINT's current precision.

The equation is brought to the form L u^(r) + R = 0, where L and R have only lower derivatives. If
it is not linear in its highest derivative, it is differentiated first. It is then written once as a
list of sums and products of series, each of which gains one coefficient at a time (Jorba and Zou,
2005). The last coefficients propose the length of a step. The step stands if the polynomial solves
the equation at its end, and that defect is also the measure of its error.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import sympy
from flint import acb, acb_poly, acb_series, arb, ctx

from ..formal.products import Ball, Product, plainest, tapering
from ..numerics.estimate import radius
from ..numerics.precision import log2, working
from .equation import Problem
from .scalars import ball, from_sympy

Powers: TypeAlias = tuple[int, ...]  # of u, u′, …
Coefficient: TypeAlias = tuple[tuple[Fraction, sympy.Expr], ...]  # Σ c z^p, as pairs (p, c)
Polynomial: TypeAlias = dict[Powers, Coefficient]

_ONE: Coefficient = ((Fraction(0), sympy.S.One),)
_LEAST_TERMS = 24  # a step has a fixed cost too, which fewer terms do not repay
_LAST_TERMS = 3  # so many propose a step, since one may vanish by accident
_SHORT = 8  # a polynomial in z of a lower degree multiplies a series term by term
_TAPER_GUARD = 16  # bits. Where they are too few, the defect shortens the step
_FALL = 2.4  # bits from term to term, so that a step goes a fifth of the way to a singularity
_SLACK = 8  # bits by which a defect may exceed what the last terms and rounding explain


class Point(NamedTuple):
    """u, …, u^(r) at z, with the errors of the step that led there. `arg` tells the sheet of z."""

    z: acb
    arg: float
    values: Sequence[acb]
    errors: Sequence[arb] = ()


class Sighting(NamedTuple):
    """u behaves like (z − z₀)^(−order), where z₀ lies `way` ahead. `doubt` is relative to that."""

    way: complex
    order: complex
    doubt: float


def accuracy(bits: int) -> int:
    """The bits to which a step is made. The rest are for terms that cancel, as those of sin z."""
    return bits - bits // 16 - 2


def _collected(terms: Iterable[tuple[Powers, Fraction, sympy.Expr]]) -> Polynomial:
    """The sum of these terms, over the power of z that they share."""
    sums: dict[tuple[Powers, Fraction], sympy.Expr] = {}
    for powers, p, c in terms:
        sums[powers, p] = sympy.expand(sums.get((powers, p), 0) + c)
    kept = sorted(key for key, c in sums.items() if c != 0)
    lowest, found = min(p for _, p in kept), Polynomial()
    for powers, p in kept:
        found[powers] = (*found.get(powers, ()), (p - lowest, sums[powers, p]))
    return found


def _changed(powers: Powers, k: int, by: int) -> Powers:
    return (*powers[:k], powers[k] + by, *powers[k + 1 :])


def _differentiated(equation: Polynomial) -> Polynomial:
    """The derivative, over the monomial that its terms share: u′² + u² = 1 gives u″ + u = 0."""
    terms = []
    for powers, coefficient in (((*m, 0), c) for m, c in equation.items()):
        for p, c in coefficient:
            terms += [(powers, p - 1, c * p)] if p else []
            moved = (
                (_changed(_changed(powers, k, -1), k + 1, 1), m) for k, m in enumerate(powers[:-1])
            )
            terms += [(higher, p, c * m) for higher, m in moved if m]
    shared = [*map(min, zip(*(m[:-1] for m, _, _ in terms), strict=True)), 0]
    return _collected((tuple(map(int.__sub__, m, shared)), p, c) for m, p, c in terms)


@lru_cache(maxsize=256)
def _weights(shift: int, terms: int, bits: int) -> list[arb]:
    """j!/(j + shift)!, which takes coefficient j of a series to that of its integral."""
    return [(arb(1) / math.perm(j + shift, shift)).mid() for j in range(terms)]


def _sum(first: list[Ball], terms: list[tuple[Ball, list[Ball], int]]) -> Callable[[int], Ball]:
    """Coefficient j of `first` + Σ weight × s^lag × series."""

    def coefficient(j: int) -> Ball:
        total = first[j]
        for weight, series, lag in terms:
            if j >= lag:
                total += weight * series[j - lag]
        return total

    return coefficient


class _Sum(NamedTuple):
    """A coefficient, plus other series with short coefficients. All are given by their places."""

    first: int
    terms: tuple[tuple[int, int], ...]


class Stepper:
    """An equation, ready for Taylor steps. `stepper` makes it."""

    def __init__(self, problem: Problem, differentiated: bool = False) -> None:
        self.variable, self.given_order = problem.variable, problem.order + differentiated
        equation = solved = _collected(
            (m, problem.sign * p + sum(k * power for k, power in enumerate(m)), c)
            for (p, m), c in problem.terms
        )
        if differentiated:
            equation = solved = _differentiated(equation)
        elif any(m[-1] > 1 for m in equation):
            solved = _differentiated(equation)
        self.order = r = len(next(iter(solved))) - 1
        self.linear = all(sum(m) < 2 for m in equation)
        self.ramified = any(p.denominator > 1 for c in equation.values() for p, _ in c)
        leading = {_changed(m, r, -1): c for m, c in solved.items() if m[r]}
        self.singular_at_zero = self.ramified or all(c[0][0] for c in leading.values())
        self.entire = (
            self.linear and not self.ramified and not any(c[-1][0] for c in leading.values())
        )

        self._coefficients: list[Coefficient] = []
        self._constants: dict[int, list[list[acb]]] = {}
        self._equation, self._solved = (
            [(self._place(c), [(k, n) for k, n in enumerate(m) if n]) for m, c in form.items()]
            for form in (equation, solved)
        )
        # The series of a step: u, …, u^(r), and then coefficients, products and sums.
        self._program: list[int | tuple[int, int] | _Sum | None] = [None] * (r + 1)
        if list(leading) == [(0,) * (r + 1)]:
            highest = [self._term(leading[(0,) * (r + 1)], r)]
        else:
            highest = [self._term(_ONE, self._times(self._compiled(leading), r))]
        self._compiled({m: c for m, c in solved.items() if not m[r]}, highest)
        self._used = sorted({0, *(k for m in solved for k in range(r) if m[k])})

    def _place(self, coefficient: Coefficient) -> int:
        if coefficient not in self._coefficients:
            self._coefficients.append(coefficient)
        return self._coefficients.index(coefficient)

    def _series(self, entry: int | tuple[int, int] | _Sum) -> int:
        if entry not in self._program:
            self._program.append(entry)
        return self._program.index(entry)

    def _times(self, one: int, other: int) -> int:
        return self._series((min(one, other), max(one, other)))

    def _term(self, coefficient: Coefficient, series: int) -> tuple[int, int]:
        if all(p.denominator == 1 and p < _SHORT for p, _ in coefficient):
            return self._place(coefficient), series
        return self._place(_ONE), self._times(self._series(self._place(coefficient)), series)

    def _monomial(self, powers: Powers) -> int:
        if not any(m % 2 for m in powers):
            half = self._monomial(tuple(m // 2 for m in powers))
            return self._times(half, half)
        k = next(k for k, m in enumerate(powers) if m % 2)
        return k if sum(powers) == 1 else self._times(k, self._monomial(_changed(powers, k, -1)))

    def _compiled(self, polynomial: Polynomial, more: Sequence[tuple[int, int]] = ()) -> int:
        """The place of its series. A factor of several nonlinear terms is taken out of them."""
        rest, terms = dict(polynomial), list(more)
        first = self._series(self._place(rest.pop((0,) * (self.order + 1), ())))
        while True:
            counts = Counter(k for m in rest if sum(m) > 1 for k, n in enumerate(m) if n)
            if max(counts.values(), default=0) < 2:
                break
            k = counts.most_common(1)[0][0]
            group = {_changed(m, k, -1): rest.pop(m) for m in list(rest) if m[k] and sum(m) > 1}
            terms.append(self._term(_ONE, self._times(k, self._compiled(group))))
        terms += [self._term(c, self._monomial(m)) for m, c in rest.items()]
        return self._series(_Sum(first, tuple(terms)))

    def _expanded(self, z: acb, arg: float, terms: int) -> list[list[acb]]:
        """The Taylor coefficients at z of each coefficient of the equation."""
        if ctx.prec not in self._constants:
            self._constants[ctx.prec] = [
                [ball(from_sympy(c)) for _, c in coefficient] for coefficient in self._coefficients
            ]
        found = []
        for coefficient, constants in zip(
            self._coefficients, self._constants[ctx.prec], strict=True
        ):
            total = acb_poly()
            for (p, _), c in zip(coefficient, constants, strict=True):
                if p.denominator == 1:
                    total += acb_poly([z, acb(1)][:terms]) ** p.numerator * c
                    continue
                turns = round((arg - float(z.arg())) / math.tau)
                log = z.log() + acb(0, 2 * turns) * arb.pi()
                with working(ctx.prec, terms):
                    shape = acb_series([1, 1 / z]) ** ball(p)
                total += acb_poly(shape.coeffs()) * ((log * ball(p)).exp() * c)
            found.append(total.coeffs()[:terms])
        return found

    def in_highest(self, z: acb, arg: float, lower: Sequence[acb]) -> list[acb]:
        """The equation as a polynomial in the derivative that follows the `lower` ones."""
        form = self._solved if len(lower) == self.order else self._equation
        found, coefficients = [acb(0), acb(0)], self._expanded(z, arg, 1)
        for place, factors in form:
            term, power = (coefficients[place] or [acb(0)])[0], 0
            for k, n in factors:
                if k == len(lower):
                    power = n
                else:
                    term = math.prod([lower[k]] * n, start=term)  # ** fails on a ball round 0
            found += [acb(0)] * (power + 1 - len(found))
            found[power] += term
        return found

    def series(self, point: Point, terms: int, tapered: bool = False) -> acb_poly:
        """The Taylor polynomial of u at the point, from so many terms of u^(r)."""
        r, values = self.order, point.values[: self.order]
        expanded = self._expanded(point.z, point.arg, terms)
        slope = -1 / self.in_highest(point.z, point.arg, values)[1]
        flat = iter(plainest(acb(0), slope, *values, *(c for row in expanded for c in row)))
        zero, slope, *lower = (next(flat).mid() for _ in range(r + 2))
        coefficients = [[next(flat).mid() for _ in row] for row in expanded]

        table = [[v / math.factorial(j) for j, v in enumerate(lower[k:])] for k in range(r + 1)]
        highest, work = table[r], []
        for entry in self._program[r + 1 :]:
            out: list[Ball] = []
            if isinstance(entry, _Sum):
                lagged = [
                    (weight, table[series], lag)
                    for place, series in entry.terms
                    for lag, weight in enumerate(coefficients[place])
                    if lag or series != r
                ]
                work.append((out.append, _sum(table[entry.first], lagged)))
            elif isinstance(entry, tuple):
                product = Product(table[entry[0]], table[entry[1]], terms)
                work.append((out.append, product.coefficient))
            elif entry is not None:
                out = coefficients[entry] + [zero] * terms
            table.append(out)
        integrals = [(table[k], _weights(r - k, terms, ctx.prec)) for k in self._used]
        # With 0 for the new coefficient of u^(r), the last series holds what that must cancel.
        highest.append(zero)
        for j in tapering(terms, _TAPER_GUARD) if tapered else range(terms):
            for append, coefficient in work:
                append(coefficient(j))
            highest[j] = new = (out[j] * slope).mid()
            highest.append(zero)
            for series, weights in integrals:
                series.append(new * weights[j])
        return acb_poly(table[0])


stepper = lru_cache(maxsize=32)(Stepper)


class Disc:
    """The Taylor polynomial at a point. Within 2^`reach`, its last terms are negligible."""

    def __init__(self, equation: Stepper, point: Point, spare: float = 0) -> None:
        """Fewer terms do for a step that is `spare` bits shorter than usual."""
        self.equation, self.point, r = equation, point, equation.order
        self._bits = accuracy(ctx.prec)
        fall = 2 if equation.linear else _FALL + spare  # without products, terms are cheap
        self.terms = n = max(_LEAST_TERMS, int(self._bits / fall)) + 2 * r
        # The terms of an entire function rise before they fall, so they need all their bits.
        self.jets = [u := equation.series(point, n + 1 - r, tapered=not equation.linear)]
        for _ in range(r):
            self.jets.append(self.jets[-1].derivative())
        # The size of u over a step is that of its first terms, since u itself may be 0 here.
        first = next((k for k in range(n) if not u[k].is_zero()), 0)
        self._first = [(k, log2(abs(u[k]))) for k in range(first, max(first, r) + 1)]
        small = self._bits + math.log2(math.comb(n, r - 1))
        late = [(j, log2(abs(u[j]))) for j in range(n, n - _LAST_TERMS, -1) if j > max(first, r)]
        self.reach = min(
            (
                max((size - small - term) / (j - k) for k, size in self._first)
                for j, term in late
                if term > -math.inf
            ),
            default=math.inf,
        )
        if equation.ramified:
            self.reach = min(self.reach, log2(abs(point.z)) - 1)

    def at(self, z: acb) -> Point | None:
        """The point at z, or None if the polynomial does not solve the equation there."""
        equation, r, step = self.equation, self.equation.order, z - self.point.z
        arg = self.point.arg + (float((z / self.point.z).arg()) if equation.ramified else 0)
        values = [jet(step) for jet in self.jets]
        rest, leading = equation.in_highest(z, arg, values[:r])
        highest, length = -rest / leading, log2(abs(step))
        defect = values[r] - highest
        if not defect.is_finite():
            return None
        size = max(size + (k - r) * length for k, size in self._first)
        allowed = size - self._bits + math.log2(self.terms * math.factorial(r))
        if log2(abs(defect)) > max(allowed, log2(radius(defect))) + _SLACK:
            return None
        # The defect is a late term, so each integration takes away a factor of terms/step.
        shrink, truncation = 2 * abs(step) / self.terms, abs(defect.mid())
        errors = [radius(v) + truncation * shrink ** (r - k) for k, v in enumerate(values)]
        return Point(z, arg, [v.mid() for v in (*values[:r], highest)], errors)

    def radius(self) -> float:
        """The radius of convergence, roughly. For an entire function it is a few steps."""
        u, n, half = self.jets[0], self.terms, self.terms // 2
        late, early = (
            max(log2(abs(u[j - k])) - k * self.reach for k in range(_LAST_TERMS)) for j in (n, half)
        )
        by_ratio = (early - late) / (n - half) if late > -math.inf else math.inf
        return float(2 ** min(self.reach + self._bits / n, by_ratio))

    def _singularity(self, j: int) -> tuple[acb, acb]:
        u = self.jets[0]
        last, before = (k * u[k] / u[k - 1] for k in (j, j - 1))
        way = 1 / (last - before)
        return way, last * way - j + 1

    def singularity(self) -> Sighting:
        """The nearest one, from the ratios of the coefficients (Domb and Sykes, 1957)."""
        (way, order), (rough, _) = map(self._singularity, (self.terms, self.terms // 2))
        doubt = float(abs(rough / way - 1))
        return Sighting(complex(way), complex(order), doubt if doubt >= 0 else math.inf)
