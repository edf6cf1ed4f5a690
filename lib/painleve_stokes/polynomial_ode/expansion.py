"""The formal transseries, to a given number of orders and at FLINT's current precision.

With the large variable t, and y = t^(−step) and x = t^(−κ) = y^root, it is

    u = t^γ Σ_n σ^n exp(−n·P(y)) y^(n·β) Φ_n(y, log y).

Newton's method gives Φ_0. The equation linearised there gives κ, the phases P = A/x + lower powers
of 1/y, and the exponents β. Every other sector solves that linear equation, with a source made of
lower sectors. An index n has an entry for each instanton. It may go on with one for each power of
y that solves the linearised equation, as an instanton whose phase is 0.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property, reduce
from typing import NamedTuple, TypeVar

from flint import acb, acb_series

from ..formal.jets import Index, below, minus, unit
from ..numerics.precision import log2
from ..numerics.progress import progress
from .balances import by_angle, edges, first_terms, written
from .equation import Problem, UnsupportedEquation
from .operators import Operator
from .scalars import (
    Quadratic,
    Scalar,
    add,
    as_fraction,
    ball,
    from_sympy,
    is_zero,
    over,
    roots,
    scalar,
    times,
)
from .series import ENDLESS, ONE, ZERO, LogSeries, total

MAX_ROOT = 12
_MAX_DECADES = 100
_MAX_SPREAD = 2000  # orders of the series between the largest and the smallest monomial
_FIRST_LOOK = 16  # orders, beyond that spread, that decide the form of the linearised equation

Ball = TypeVar("Ball", acb, acb_series)


def _gcd(values: Iterable[Fraction]) -> Fraction:
    def pair(a: Fraction, b: Fraction) -> Fraction:
        common = math.gcd(a.numerator * b.denominator, b.numerator * a.denominator)
        return Fraction(common, a.denominator * b.denominator)

    return reduce(pair, values, Fraction(0))


def _dot(n: Index, values: Iterable[Scalar]) -> Scalar:
    terms = (times(k, value) for k, value in zip(n, values, strict=False) if k)
    return reduce(add, terms, scalar(0))


class _Derivatives(NamedTuple):
    """z d/dz on a prefactor times a series is that prefactor times (shift + slope θ) series."""

    shift: LogSeries
    slope: Fraction

    def jets(self, series: LogSeries, order: int) -> list[LogSeries]:
        """The series of w_0, …, w_order, by w_(k+1) = (z d/dz − k) w_k."""
        found = [series]
        for k in range(order):
            found.append(self._next(found[-1], k))
        return found

    def _next(self, series: LogSeries, k: int) -> LogSeries:
        return (self.shift + LogSeries.term(-k)) * series + series.theta() * self.slope

    def operator(self, coefficients: list[LogSeries]) -> Operator:
        """Σ_k coefficients[k] w_k, in powers of θ."""
        w, found = [ONE], [ZERO] * len(coefficients)
        for k, a in enumerate(coefficients):
            found[: k + 1] = [b + a * part for b, part in zip(found, w, strict=False)]
            pairs = zip([*w, ZERO], [ZERO, *w], strict=True)
            w = [self._next(same, k) + lower * self.slope for same, lower in pairs]
        return Operator(found)


class _Taylor:
    """The Taylor coefficients of the equation in the w_k, around one series."""

    def __init__(self, equation: dict[Index, LogSeries], jets: list[LogSeries]) -> None:
        self._equation, self._jets = equation, jets
        self._powers = {(0,) * len(jets): ONE}

    def _power(self, powers: Index) -> LogSeries:
        if powers not in self._powers:
            k = max(i for i, m in enumerate(powers) if m)
            self._powers[powers] = self._power(minus(powers, unit(k, len(powers)))) * self._jets[k]
        return self._powers[powers]

    def __getitem__(self, taken: Index) -> LogSeries:
        return total(
            self._power(minus(powers, taken)) * (c * ways)
            for powers, c in self._equation.items()
            if (ways := math.prod(map(math.comb, powers, taken)))
        )

    def linear(self) -> list[LogSeries]:
        return [self[unit(k, len(self._jets))] for k in range(len(self._jets))]


class PowerSeries:
    """Φ_0, in the coarsest power of t that serves, and the equation around it."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        terms = {monomial: from_sympy(c) for monomial, c in problem.terms}
        self.first, self.terminates = first_terms(problem, terms)
        # For u = 0 any γ will do, and an edge of the polygon gives the coarsest step.
        self.power = self.first[0].power if self.first else [*edges(terms), Fraction(0)][0]
        sizes = {(p, powers): p + sum(powers) * self.power for p, powers in terms}
        gaps = {monomial: max(sizes.values()) - size for monomial, size in sizes.items()}
        later = [self.power - term.power for term in self.first]
        self.step = _gcd([*gaps.values(), *later]) or Fraction(1)
        self.spread = int(max([*gaps.values(), *later]) / self.step)
        if self.spread > _MAX_SPREAD:
            raise UnsupportedEquation(
                f"the series goes in steps of {problem.variable}^({self.step}), and the equation "
                f"spans {self.spread} of them. The limit is {_MAX_SPREAD}."
            )
        self._equation: dict[Index, LogSeries] = {}
        for (p, powers), c in terms.items():
            term = LogSeries.term(c, int(gaps[p, powers] / self.step))
            self._equation[powers] = self._equation.get(powers, ZERO) + term
        places = [int(gap / self.step) for gap in later]
        self._series = total(map(LogSeries.term, (t.coefficient for t in self.first), places))
        self._known = ENDLESS if self.terminates else places[-1] + 1
        shift = LogSeries.term(problem.sign * self.power)
        self._derivatives = _Derivatives(shift, -problem.sign * self.step)

    def around(self, series: LogSeries) -> _Taylor:
        return _Taylor(self._equation, self._derivatives.jets(series, self.problem.order))

    @cached_property
    def operator(self) -> Operator:
        """The linearised equation, whose indicial polynomial the first terms fix."""
        return self._derivatives.operator(self.around(self._series).linear())

    def series(self, length: int) -> LogSeries:
        """Φ_0 + O(y^length), by Newton's method."""
        if self._known < length:
            loss = self.operator.valuation  # of orders, in dividing by the linear part
            targets = [length]
            while (fewer := min(targets[-1] - 1, (targets[-1] + loss + 1) // 2)) > self._known:
                targets.append(fewer)
            for target in reversed(targets):
                self._newton_step(target, loss)
        return self._series.below(length)

    def _newton_step(self, target: int, loss: int) -> None:
        new, nothing = target - self._known, (0,) * (self.problem.order + 1)
        residual = self.around(self._series.below(target + loss))[nothing]
        linear = self.around(self._series.below(new + loss)).linear()
        source = residual.between(self._known + loss, target + loss)
        change = self._derivatives.operator(linear).solve(source, new)
        if len(change.parts) > 1:
            raise UnsupportedEquation(
                f"the series that starts with {written(self.first, self.problem)} has logarithms "
                "in its later terms. They are treated only in the instanton sectors."
            )
        self._series, self._known = self._series - change.without_remainder(), target


class Expansion:
    """The sectors that `length` orders of Φ_0 determine. Unless `exact`, they are in balls."""

    def __init__(self, base: PowerSeries, length: int, exact: bool) -> None:
        self.base, self.problem, self.length = base, base.problem, length
        self.kappa, self.power_modes, self.actions = self._exponentials()
        self.step = _gcd([base.step, self.kappa])
        self.root = int(self.kappa / self.step) or 1
        if self.root > MAX_ROOT:
            raise UnsupportedEquation(
                f"the series goes in the root x^(1/{self.root}) of the variable x of the "
                f"exponentials exp(-A/x), and the limit is x^(1/{MAX_ROOT})"
            )
        self._stretch, self._exact = int(base.step / self.step), exact
        found = [self._phase_and_exponent(action) for action in self.actions]
        self._phases = [phase for phase, _ in found]
        self.exponents = [exponent for _, exponent in found]
        self.exponents += [times(power, self._stretch) for power in self.power_modes]
        self._sectors: dict[Index, LogSeries] = {}
        self._jets: dict[Index, list[LogSeries]] = {}
        self._products: dict[tuple[Index, Index], LogSeries] = {}
        self._coefficients: dict[Index, LogSeries] = {}

    @cached_property
    def _first_look(self) -> list[LogSeries]:
        """The first orders of the coefficients of the linearised equation."""
        for margin in (_FIRST_LOOK, 8 * _FIRST_LOOK):
            series = self.base.series(self.base.spread + margin)
            linear = [a.stripped() for a in self.base.around(series).linear()]
            if linear[-1].start + MAX_ROOT < min(a.order for a in linear):
                return linear
        raise UnsupportedEquation(
            f"the solution {written(self.base.first, self.problem)} is a singular one: on it, "
            "the highest derivative drops out of the linearised equation"
        )

    def _exponentials(self) -> tuple[Fraction, list[Scalar], list[Scalar]]:
        """κ, the powers of y that solve the linearised equation, and the actions.

        They come from the Newton polygon of that equation: w_k brings a factor x^(−k) on an
        exponential, and none on a power.
        """
        linear, order = self._first_look, self.problem.order
        lowest = min(a.start for a in linear)
        flat = max(k for k, a in enumerate(linear) if a.start == lowest)
        powers = [root for root, count in roots(self.base.operator.indicial) for _ in range(count)]
        for power in map(as_fraction, powers):
            # A logarithm can enter Φ_0 only here, and is better refused now than later.
            if power is not None and power.denominator == 1 and power <= _MAX_SPREAD:
                self.base.series(int(power) + 1)
        if flat == order:
            return Fraction(0), powers, []
        slopes = [Fraction(linear[k].start - lowest, k - flat) for k in range(flat + 1, order + 1)]
        kappa = slopes[-1] * self.base.step
        if min(slopes) < slopes[-1]:
            raise self._several_levels(min(slopes) * self.base.step)
        edge = [linear[flat][lowest]] + [
            a[a.start] if slope == slopes[-1] else Quadratic(0)
            for a, slope in zip(linear[flat + 1 :], slopes, strict=True)
        ]
        actions = []
        try:
            found = roots(edge)
        except ValueError:
            raise UnsupportedEquation(
                "repeated actions are not treated, and two actions are too close to be told apart"
            ) from None
        for root, count in found:
            actions.append(over(root, -self.problem.sign * kappa))
            if count > 1:
                value = complex(ball(actions[-1]))
                raise UnsupportedEquation(
                    f"repeated actions are not treated, and {count} exponentials have the action "
                    f"{value if value.imag else value.real:.6g}"
                )
            # The Borel plane is laid out in doubles.
            if abs(size := log2(abs(ball(actions[-1]))) * math.log10(2)) > _MAX_DECADES:
                raise UnsupportedEquation(
                    f"an action has the size 1e{size:+.0f}, and the limits are 1e±{_MAX_DECADES}. "
                    f"Rescale {self.problem.variable}."
                )
        return kappa, powers, sorted(actions, key=by_angle)

    def _several_levels(self, lower: Fraction) -> UnsupportedEquation:
        return UnsupportedEquation(
            "exponentials of several levels are not treated: there is one with "
            f"{self.problem.variable}^({self.problem.sign * lower}) in its exponent, and a higher "
            "power too"
        )

    def _derivatives(self, phase: LogSeries, exponent: Scalar) -> _Derivatives:
        sign = self.problem.sign
        shift = LogSeries.term(add(sign * self.base.power, times(exponent, -sign * self.step)))
        return _Derivatives(shift + phase.theta() * (sign * self.step), -sign * self.step)

    def _phase_and_exponent(self, action: Scalar) -> tuple[LogSeries, Scalar]:
        """Each order of the linearised equation fixes a further term of P, and the last one β."""
        linear = [a.stretched(self._stretch) for a in self._first_look]
        phase = LogSeries.term(action, -self.root)
        while True:
            value, slope = self._derivatives(phase, Quadratic(0)).operator(linear).coefficients[:2]
            if (gap := slope.start - value.start) <= 0:
                return phase, -over(value[slope.start], slope[slope.start])
            term = over(value[value.start], times(slope[slope.start], -gap))
            phase += LogSeries.term(term, -gap)

    def phase(self, n: Index) -> LogSeries:
        """n·P, which is a polynomial in 1/y."""
        return total(p * k for k, p in zip(n, self._phases, strict=False) if k).stripped()

    @cached_property
    def has_lower_terms(self) -> bool:
        return any(not phase.between(1 - self.root, 0).stripped().is_zero for phase in self._phases)

    def log_factor(self, n: Index, log_y: Ball) -> Ball:
        """The logarithm of all that stands before Φ_n, at a point or as a Taylor series."""
        phase, power = self.phase(n), ball(self.exponent(n)) - ball(self.base.power / self.step)
        lower = ((log_y * j).exp() * -ball(phase[j]) for j in range(phase.start, 0))
        return sum(lower, log_y * power)

    def onset(self, k: int) -> float:
        """log |1/x| beyond which the later terms before w_k are small in the linearised equation.

        For the highest k, no singularity of the equation lies much farther out. For the others, no
        turning point does.
        """
        a, top, lower = self._first_look[k], self._first_look[-1], self.problem.order - k
        edge = top.start - lower * self.kappa / self.base.step
        size = log2(abs(ball(top[top.start])))
        if lower:
            size += lower * max(log2(abs(ball(times(c, self.kappa)))) for c in self.actions)
        places = range(a.start, min(a.order, a.start + self.base.spread + 1))
        rates = ((log2(abs(ball(a[j]))) - size) / (j - edge) for j in places if j > edge)
        return max(rates, default=-math.inf) * math.log(2) * self.root / self._stretch

    def action(self, n: Index) -> Scalar:
        return _dot(n, self.actions)

    def exponent(self, n: Index) -> Scalar:
        return _dot(n, self.exponents)

    @cached_property
    def _perturbative(self) -> LogSeries:
        series = self.base.series(-(-self.length // self._stretch))
        return series if self._exact else series.in_balls()

    @cached_property
    def _taylor(self) -> _Taylor:
        return self.base.around(self._perturbative)

    def _coefficient(self, taken: Index) -> LogSeries:
        if taken not in self._coefficients:
            series = self._taylor[taken].stripped().stretched(self._stretch)
            self._coefficients[taken] = series if self._exact else series.in_balls()
        return self._coefficients[taken]

    def jet(self, n: Index, k: int) -> LogSeries:
        """The series of w_k = z^k u^(k) in sector n."""
        if len(self._jets.get(n, ())) <= k:
            derivatives = self._derivatives(self.phase(n), self.exponent(n))
            self._jets[n] = derivatives.jets(self.sector(n), max(k, self.problem.order))
        return self._jets[n][k]

    def _product(self, powers: Index, n: Index) -> LogSeries:
        """Sector n of the monomial with these powers of the w_k, without any factor from Φ_0."""
        k = max(i for i, m in enumerate(powers) if m)
        if sum(powers) == 1:
            return self.jet(n, k)
        if (powers, n) not in self._products:
            rest = minus(powers, unit(k, len(powers)))
            self._products[powers, n] = total(
                self._product(rest, m) * self.jet(minus(n, m), k)
                for m in below(n)
                if sum(rest) <= sum(m) < sum(n)
            )
        return self._products[powers, n]

    def borrow(self, other: "Expansion") -> None:
        """Take over the sectors that a longer expansion has already."""
        for n, series in other._sectors.items() if other.length > self.length else ():
            if n not in self._sectors:
                self._sectors[n] = (
                    series.below(series.start + self.length) if series.parts else series
                )

    def sector(self, n: Index) -> LogSeries:
        """Φ_n. It is zero, with the order ENDLESS, where the equation has no such sector."""
        if not any(n):
            return self._perturbative.stretched(self._stretch)
        if n not in self._sectors:
            for m in list(below(n))[1:]:  # in this order the recursion stays shallow
                if m not in self._sectors:
                    with progress(f"sector {m}"):
                        self._sectors[m] = self._solve(m)
        return self._sectors[n]

    def _solve(self, n: Index) -> LogSeries:
        width = self.problem.order + 1
        linear = [self._coefficient(unit(k, width)) for k in range(width)]
        operator = self._derivatives(self.phase(n), self.exponent(n)).operator(linear)
        if operator.length < 1:
            return LogSeries(-self.length, (), -self.length)  # more orders are needed to tell
        if sum(n) == 1:
            source = operator(
                first := self._first_term(n.index(1)), min(operator.length, self.length)
            )
            rest = source.between(operator.valuation + 1, ENDLESS)
            return first - operator.solve(rest, self.length)
        nonlinear = {taken for (_, powers), _ in self.problem.terms for taken in below(powers)}
        source = total(
            self._coefficient(taken) * self._product(taken, n)
            for taken in sorted(nonlinear)
            if 2 <= sum(taken) <= sum(n)
        )
        if source.is_zero and source.order == ENDLESS:
            return ZERO
        for phase in self._phases + [ZERO] * bool(self.power_modes):
            if -self.root < (gap := (self.phase(n) - phase).stripped().start) < 0:
                raise self._several_levels(-gap * self.step)
        return operator.solve(source.stripped() * -1, self.length).stripped()

    def _first_term(self, k: int) -> LogSeries:
        """1, or a power of log z for a power of z that is a repeated solution."""
        earlier = self.exponents[len(self.actions) : k]
        logs = sum(is_zero(add(self.exponents[k], -other)) for other in earlier)
        factor = LogSeries.term((-self.problem.sign * self.step) ** -logs)
        return LogSeries(0, (*LogSeries.term(0).parts * logs, *factor.parts))
