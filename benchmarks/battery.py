"""Are the errors of `borel_sum` honest? A seeded battery of sums with known answers.

The series ₂F₀(a, b; x/A) = Σ (a)_j (b)_j (x/A)^j/j! has one Borel singularity, at A, and the sum
z^a U(a, 1 + a − b, z) with z = −A/x. Sums of these put singularities wherever we like. Their
exponentials are singular at every multiple of A, and obey no linear differential equation.
Other families give a Borel transform, which is integrated rigorously, or a convergent series.
Lengths are drawn from all the integers in their range.

The promise: the errors cover 99% of the sums, none is 100 times too small, and at most 5% of the
finite ones are over 10⁵ times too large. Tune on one seed, and report another.

    python benchmarks/battery.py [SEED [COUNT]] [NAME=VALUE ...]

A setting such as `ray_choice._DOUBT_SAFETY=1` replaces a constant, to see what it buys.
"""

import ast
import cmath
import math
import random
import sys
import time
import warnings
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from importlib import import_module
from itertools import cycle, product
from typing import Any, NamedTuple

import mpmath
from flint import acb, acb_series, arb, ctx

import painleve_stokes as ps
from painleve_stokes.numerics.convert import to_ball, to_mpmath
from painleve_stokes.numerics.precision import working
from painleve_stokes.resummation.laplace import Ray

DIGITS = 30
BITS = 700
# The most that may befall each share of the sums. "Too large" is a share of the finite errors.
ALLOWED = {
    "not covered": 0.01,
    "100× too small": 0,
    "refused": 0.01,
    "1e5× too large": 0.05,
    "infinite": 0.2,
}


class Term(NamedTuple):
    """weight × ₂F₀(a, b; x/A). Like every double here, each stands for its decimal."""

    a: complex
    b: complex
    A: complex
    weight: complex = 1

    def conjugate(self) -> "Term":
        return Term(*(complex(v).conjugate() for v in self))


def rounded(series: list[acb]) -> list[Any]:
    return [0 if c.contains(0) else to_mpmath(c.real if c.imag.contains(0) else c) for c in series]


@dataclass(frozen=True)
class Case:
    """A sum of ₂F₀ series, of which only the powers of x^`period` are kept."""

    terms: tuple[Term, ...]
    x: complex
    side: int
    length: int
    period: int = 1
    exponentiated: bool = False
    written: str = "exact"  # or "double", or a format such as ".5e"

    def coefficients(self) -> list[Any]:
        with working(BITS, self.length):
            series = [acb(0)] * self.length
            for term in self.terms:
                a, b, action, c = map(to_ball, term)
                for j in range(self.length):
                    series[j] += 0 if j % self.period else c
                    c *= (a + j) * (b + j) / (action * (j + 1))
            if self.exponentiated:
                series = acb_series(series).exp().coeffs()
            series = rounded(series)
        if self.written == "exact":
            return series
        return [
            float(c) if self.written == "double" else f"{float(c):{self.written}}" for c in series
        ]

    def truth(self) -> Any:
        with working(BITS):
            x, total = to_ball(self.x) * acb(1, self.side * arb(2) ** -300), acb(0)
            for term, k in product(self.terms, range(self.period)):
                a, b, action, weight = map(to_ball, term)
                turned = (action * (acb(2 * k) / self.period).exp_pi_i()).mid()
                z = (-turned / x).mid()
                total += weight * z**a * z.hypgeom_u(a, 1 + a - b) / self.period
            total = total.exp() if self.exponentiated else total
            if total.rel_accuracy_bits() < 200:
                raise ArithmeticError(f"no reference value for {self}")
            return to_mpmath(total)


@dataclass(frozen=True)
class Transform:
    """The series whose Borel transform is t^power log(t)^logs exp(essential/t), t = 1 − s/A."""

    A: int
    x: float
    side: int
    length: int
    power: float
    logs: int = 0
    essential: float = 0

    def at(self, t: Any, logarithm: Any) -> Any:
        exponent = to_ball(self.power) * logarithm + to_ball(self.essential) * (1 / t - 1)
        return exponent.exp() * logarithm**self.logs if self.logs else exponent.exp()

    def coefficients(self) -> list[Any]:
        with working(BITS, self.length - 1):
            t = acb_series([1, -self.A])
            transform = self.at(t, t.log())
            return rounded([acb(0), *(transform[j] * arb.fac_ui(j) for j in range(ctx.cap))])

    def truth(self) -> Any:
        with working(160):
            x, turn = to_ball(self.x), acb(4, self.side * 3) / 5

            def integrand(u: acb, analytic: bool) -> acb:
                t = 1 - x * turn * u / self.A
                return self.at(t, t.log(analytic=analytic)) * (-turn * u).exp()

            total = x * turn * acb.integral(integrand, 0, 160)
            if total.rel_accuracy_bits() < 125:
                raise ArithmeticError(f"no reference value for {self}")
            return to_mpmath(total)


@dataclass(frozen=True)
class Growing:
    """The series whose Borel transform is e^(rate s) (1 − s/A)^power."""

    A: int
    x: float
    side: int
    length: int
    power: float
    rate: float

    def coefficients(self) -> list[Any]:
        with working(BITS, self.length - 1):
            logarithm = acb_series([1, -self.A]).log() * to_ball(self.power)
            transform = (logarithm + acb_series([0, to_ball(self.rate)])).exp()
            return rounded([acb(0), *(transform[j] * arb.fac_ui(j) for j in range(ctx.cap))])

    def truth(self) -> Any:
        with working(BITS):
            damping = 1 / to_ball(self.x) - to_ball(self.rate)
            z, a = (
                (-self.A * damping * acb(1, -self.side * arb(2) ** -300)).mid(),
                -to_ball(self.power),
            )
            return to_mpmath(z**a * z.hypgeom_u(a, a) / damping)


@dataclass(frozen=True)
class Convergent:
    """The series ₚFq(upper; lower; sign × x^period)."""

    upper: tuple[float, ...]
    lower: tuple[float, ...]
    sign: int
    period: int
    x: float
    length: int
    side: int = 1

    def coefficients(self) -> list[Any]:
        with working(BITS):
            series, c = [acb(0)] * self.length, acb(1)
            for j in range(len(series[:: self.period])):
                series[j * self.period] = c
                c *= math.prod((to_ball(a) + j for a in self.upper), start=self.sign)
                c /= math.prod((to_ball(b) + j for b in self.lower), start=j + 1)
            return rounded(series)

    def truth(self) -> Any:
        with working(BITS):
            z = self.sign * to_ball(self.x) ** self.period
            return to_mpmath(
                z.hypgeom(*([to_ball(v) for v in p] for p in (self.upper, self.lower)))
            )


@dataclass(frozen=True)
class Lacunary:
    """Σ sign^n x^((pn² + qn)/2) over n ≥ 0, or over all n: theta series, and Euler's pentagonal."""

    p: int
    q: int
    sign: int
    two_sided: bool
    x: float
    length: int
    side: int = 1

    def powers(self) -> list[tuple[int, int]]:
        indices = range(-60 * self.two_sided, 61)
        return [((self.p * n * n + self.q * n) // 2, self.sign ** abs(n)) for n in indices]

    def coefficients(self) -> list[Any]:
        return [sum(c for power, c in self.powers() if power == j) for j in range(self.length)]

    def truth(self) -> Any:
        with working(BITS):
            return to_mpmath(sum(c * to_ball(self.x) ** power for power, c in self.powers()))


@dataclass(frozen=True)
class OnARay:
    """A series with no singularity off the real axis, summed by a caller who says so."""

    case: Case | Transform | Growing | Convergent

    def __getattr__(self, name: str) -> Any:
        return getattr(self.case, name)

    @property
    def ray(self) -> Ray:
        return Ray(self.case.side * math.pi / 4, math.pi / 4)


AnyCase = Case | Transform | Growing | Convergent | Lacunary | OnARay


class Sampler(random.Random):
    def sign(self) -> int:
        return self.choice((-1, 1))

    def length(self) -> int:
        return round(self.spread(10, 100))

    def spread(self, low: float, high: float) -> float:
        """Uniform in the logarithm."""
        return math.exp(self.uniform(math.log(low), math.log(high)))

    def term(self, action: complex, *, real: bool = True) -> Term:
        # a and b are not integers, so that no series ends, nor is their difference.
        a, b = (self.randrange(-250, 300) / 100 + shift for shift in (0.003, 0.006))
        if not real:
            a, b = (complex(v, round(self.uniform(-2, 2), 2)) for v in (a, b))
        return Term(a, b, action, self.sign() * round(self.spread(0.3, 3), 2))

    def pair(self, size: float, most_degrees: float) -> tuple[Term, Term]:
        action = cmath.rect(size, math.radians(self.spread(5, most_degrees)))
        term = self.term(action, real=self.random() < 0.7)
        return term, term.conjugate()

    def case(self, *terms: Term, angle: float = 0) -> Case:
        x = cmath.rect(self.spread(0.03, 1), angle)
        return Case(terms, x, self.sign(), self.length())

    def tame(self) -> Case:
        return self.case(self.term(self.sign()))

    def periodic(self) -> Case:
        period = self.choice((2, 3, 4))
        # With this action the coefficients alternate, and no singularity lies ahead of x.
        action = self.choice((1, 1j if period == 2 else -1 if period == 3 else 1 + 1j))
        case = self.case(self.term(action))
        return replace(case, period=period, x=self.spread(0.1, 30))

    def transform(self, **kind: Any) -> Transform:
        power = self.choice((0, 0, -1, 0.5, round(self.uniform(-2, 2), 2)))
        return Transform(
            self.sign(), self.spread(0.03, 1), self.sign(), self.length(), power, **kind
        )

    def convergent(self) -> Convergent:
        def parameters(count: int) -> tuple[float, ...]:
            return tuple(self.randrange(10, 300) / 100 + 0.003 for _ in range(count))

        upper, lower = self.choice(((0, 0), (0, 1), (1, 1), (1, 0), (2, 1)))
        period, sign = self.choice((1, 1, 2, 3, 4)), self.sign()
        # The Borel sum of a series of radius 1 exists in the polygon of its singularities.
        x = self.spread(0.1, 30) ** (1 / period) if upper <= lower else self.uniform(0.1, 0.95)
        return Convergent(parameters(upper), parameters(lower), sign, period, x, self.length())

    def near_the_edge(self) -> Convergent:
        """Radius 1, with x just inside, or on either side of it away from the singularity."""
        a, b, c = (self.randrange(-200, 300) / 100 + shift for shift in (0.003, 0.006, 0.001))
        upper, lower = self.choice((((a,), ()), ((a, b), (abs(c),))))
        sign = self.sign()
        x = 1 - self.spread(0.003, 0.3) * (self.sign() if sign < 0 else 1)
        return Convergent(upper, lower, sign, 1, x, self.length())

    def large_exponent(self) -> Case:
        """There are more terms than the exponent is large, as `borel_sum` says there must be."""
        size = self.spread(5, 65)
        term = self.term(self.choice((1, 1, -1)))._replace(a=self.sign() * (int(size) + 0.503))
        term = term._replace(b=self.choice((1, term.b)))
        length = round(size) + 5 + self.randrange(70)
        return Case((term,), self.spread(0.3, 6) / (size + 10), self.sign(), length)

    def growing(self) -> Growing:
        x, power = self.spread(0.03, 1), self.choice((-1, round(self.uniform(-2, 2), 2) + 0.003))
        rate = round(self.uniform(-2, 0.9) / x if self.random() < 0.5 else self.uniform(0, 0.9), 3)
        return Growing(self.sign(), x, self.sign(), self.length(), power, rate)

    def second_singularity(self) -> Case:
        """A pole or a branch point, and a second one that may be far stronger or weaker."""
        first = self.choice((Term(1, 1, 1), self.term(1)))
        second = self.term(self.sign() * round(self.uniform(1.2, 4), 2))
        return self.case(first, second._replace(weight=second.weight * 10 ** self.randint(-6, 6)))

    def on_a_ray(self) -> OnARay:
        kinds = self.tame, self.large_exponent, self.growing, self.second_singularity
        return OnARay(self.choice((*kinds, self.near_the_edge))())

    def lacunary(self) -> Lacunary:
        p, q, two_sided = self.choice(((2, 0, False), (1, 1, False), (3, 1, True), (5, 1, True)))
        return Lacunary(p, q, self.sign(), two_sided, self.uniform(0.05, 0.8), self.length())


FAMILIES: dict[str, Callable[[Sampler], AnyCase]] = {
    "real a and b": Sampler.tame,
    "complex a and b, x on the line": lambda d: d.case(d.term(1, real=False)),
    "x just off the line": lambda d: d.case(
        d.term(1, real=d.random() < 0.5), angle=d.sign() * d.spread(1e-5, 0.2)
    ),
    "conjugate pairs, 5° to 80°": lambda d: d.case(*d.pair(1, 80)),
    "pairs behind a real singularity": lambda d: d.case(d.term(1), *d.pair(d.uniform(1.2, 3), 60)),
    "two real singularities": lambda d: d.case(
        d.term(1), d.term(d.sign() * round(d.uniform(1.2, 3), 2))
    ),
    "two singularities anywhere": lambda d: d.case(
        *(d.term(cmath.rect(d.uniform(1, 2), d.uniform(-3, 3)), real=False) for _ in range(2))
    ),
    "exponentials": lambda d: replace(case := d.tame(), exponentiated=True, x=case.x / 3),
    "doubles and short decimals": lambda d: replace(
        d.tame(), written=d.choice(("double", "double", ".3e", ".5e", ".9e"))
    ),
    "5 to 9 terms": lambda d: replace(
        d.tame() if d.random() < 0.7 else d.case(*d.pair(1, 170)), length=d.randint(5, 9)
    ),
    "gaps": Sampler.lacunary,
    "series in x², x³ and x⁴, up to x = 30": Sampler.periodic,
    "convergent series": Sampler.convergent,
    "powers of logarithms": lambda d: d.transform(logs=d.randint(1, 4)),
    "essential singularities": lambda d: d.transform(essential=d.sign() * d.spread(0.2, 3)),
    "large exponents": Sampler.large_exponent,
    "near the edge of convergence": Sampler.near_the_edge,
    "Borel transforms that grow": Sampler.growing,
    "second singularities of any strength": Sampler.second_singularity,
    "a ray that the caller gives": Sampler.on_a_ray,
}


def case_of(family: str, seed: int, number: int) -> AnyCase:
    return FAMILIES[family](Sampler(f"{seed} {number}"))


def cases(seed: int, count: int) -> Iterator[tuple[str, AnyCase]]:
    for number, family in zip(range(count), cycle(FAMILIES)):
        yield family, case_of(family, seed, number)


def faults(case: AnyCase) -> list[str]:
    """Which of `ALLOWED` befall this sum."""
    series, true = case.coefficients(), case.truth()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ps.PrecisionWarning)
            ray = getattr(case, "ray", None)
            found = ps.borel_sum(series, case.x, case.side, digits=DIGITS, ray=ray)
    except (ValueError, ArithmeticError):
        return ["refused"]
    missed = abs(ps.Estimate(found.value, mpmath.mpf(0)) - true).value
    infinite = found.error == math.inf
    verdicts = {
        "not covered": missed > found.error,
        "100× too small": missed > 100 * found.error,
        "1e5× too large": not infinite and found.error > 1e5 * missed and found.digits < DIGITS,
        "infinite": infinite,
    }
    return [name for name, holds in verdicts.items() if holds]


def tabulate(
    named: Iterable[tuple[str, Any]], judge: Callable[[Any], list[str]], allowed: dict[str, float]
) -> bool:
    """Print what `judge` finds in each family of cases, and say whether that is `allowed`."""
    start, total = time.process_time(), Counter[str]()
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for family, case in named:
        found = ["series", *judge(case)]
        counts[family].update(found)
        total.update(found)
    columns = ["series", *allowed]
    print("| family |", " | ".join(columns), "|\n" + "|---" * (len(columns) + 1) + "|")
    for family, row in (counts | {"all": total}).items():
        print(f"| {family} |", " | ".join(str(row[column]) for column in columns), "|")
    among = dict.fromkeys(allowed, total["series"])
    among["1e5× too large"] = total["series"] - total["infinite"]
    met = all(total[name] <= share * among[name] for name, share in allowed.items())
    print(f"{time.process_time() - start:.0f} s: {'met' if met else 'MISSED'}")
    return met


def arguments() -> list[int]:
    """The numbers on the command line. Its settings are applied."""
    for name, value in (word.split("=") for word in sys.argv[1:] if "=" in word):
        module, constant = name.split(".")
        owner = import_module(f"painleve_stokes.resummation.{module}")
        getattr(owner, constant)  # a misspelt name is an error
        setattr(owner, constant, ast.literal_eval(value))
    return [int(word) for word in sys.argv[1:] if "=" not in word]


def main(seed: int = 2033, count: int = 2000) -> bool:
    return tabulate(cases(seed, count), faults, ALLOWED)


if __name__ == "__main__":
    sys.exit(not main(*arguments()))
