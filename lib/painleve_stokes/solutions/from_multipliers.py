"""The solution that has given Stokes multipliers, as the Riemann–Hilbert literature labels it.

In general the closed form turns the multipliers into σ, and the transseries does the rest.
`Solution.multipliers` can confirm the result without that form. Two families of Painlevé II take
other ways: the solutions that decay like Ai(t), and those whose multipliers are all tiny.
"""

import cmath
import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

from flint import acb, acb_mat, arb, ctx

from ..connection import labels
from ..connection.multipliers import constraints
from ..equations import PII, Equation, resolve
from ..numerics.convert import Number, to_ball
from ..numerics.precision import integer, log2, working
from ..ode import linear_problem, valleys
from ..ode.far_field import Pair
from ..ode.taylor import State
from .ladder import warn
from .named import hastings_mcleod
from .solution import (
    MAX_DIGITS,
    Solution,
    defined_by,
    from_transseries,
    solution_through,
    with_neighbour,
)
from .starts import Airy, AiryTail, Decaying, Start, TransseriesStart, portable, restored

_EXACT_BITS = valleys.FARTHEST  # beyond the working precision: a smaller difference counts as none
_DOUBLES = 12  # digits to which multipliers that were worked out in doubles obey the relations
_TINY = 1e-4  # multipliers below this have |hμ| > 3, and Newton's method is quicker than the sums
_NEWTON_GUARD = 32  # bits
_MOST_NEWTON_STEPS = 30  # each doubles the digits
_RELATIONS = {
    "PI": "s[k] = i(1 + s[k+2] s[k+3]), with indices mod 5",
    "PII": "s₁ − s₂ + s₃ + s₁s₂s₃ = 2 sin πa",
}


@dataclass(frozen=True)
class _Multipliers:
    """The caller's numbers, each `portable`.

    With a `chart`, two of them are kept, and the others recomputed from the cyclic relation.
    With a `nudge`, each is first changed by that fraction of itself, in a direction of its own.
    """

    eq: Equation
    given: tuple[Any, ...]
    dlmf: bool
    chart: int | None = None
    nudge: Any = 0

    def __call__(self) -> list[acb]:
        """In our order, at FLINT's current precision."""
        first = self.eq.first_multiplier
        s = [to_ball(restored(entry), f"s{k}") for k, entry in enumerate(self.given, first)]
        s = linear_problem.from_literature(self.eq, s) if self.dlmf else s
        if self.nudge:
            nudge = to_ball(self.nudge)
            s = [entry * (1 + nudge * cmath.exp(1j * k)) for k, entry in enumerate(s, 1)]
        return s if self.chart is None else labels.mended(self.eq, s, self.chart)


@dataclass(frozen=True)
class _Parameters:
    multipliers: _Multipliers
    branch: labels.Branch

    def __call__(self) -> Pair:
        with working(ctx.prec + _EXACT_BITS):
            one, two = self.branch.sigma(self.multipliers.eq, self.multipliers())
        return +one, +two


def _rational(a: int) -> State:
    """The rational solution for an integer a, by Bäcklund transformations (DLMF 32.7.2) of u = 0.

    The point is never a pole, since at a pole 2z³ is an algebraic integer.
    """
    z, u, slope = acb(2) / 3, acb(0), acb(0)
    for k in range(1, 2 * abs(a), 2):
        p = u * u - slope - z
        u, slope = (-u - k / p).mid(), (-slope - k * (2 * u * p + k) / p**2).mid()
    return State(z.mid(), u, slope) if a >= 0 else State(z.mid(), -u, -slope)


@dataclass(frozen=True)
class _NearlyRational(Start):
    """Newton's method on the linear problem, from the solution whose multipliers all vanish."""

    multipliers: _Multipliers

    def __call__(self) -> State:
        eq, wanted = self.multipliers.eq, ctx.prec + math.ceil(self.smallness())
        with working(wanted + _NEWTON_GUARD):
            target, state = self.multipliers()[:2], _rational(round(complex(eq.parameter).real))
            if len(self.vanishing()) == eq.stokes_rays:
                return state
            nudge = arb(2) ** -(ctx.prec // 2)
            for _ in range(_MOST_NEWTON_STEPS):
                z, u, slope = state
                here, *moved = (
                    acb_mat([linear_problem.multipliers(eq, State(z, u + du, slope + dv))[:2]])
                    for du, dv in ((0, 0), (nudge, 0), (0, nudge))
                )
                jacobian = acb_mat([((row - here) / nudge).entries() for row in moved])
                step = ((acb_mat([target]) - here) * jacobian.mid().inv()).entries()
                state = State(z, (u + step[0]).mid(), (slope + step[1]).mid())
                if max(log2(abs(entry)) for entry in step) < -wanted / 2 - _NEWTON_GUARD / 4:
                    return state
        raise ValueError("Newton's method found no solution with these multipliers")

    def smallness(self) -> float:
        with working(_EXACT_BITS):
            sizes = [log2(abs(s)) for s in self.multipliers() if not s.contains(0)]
        return min(_EXACT_BITS, max(0, -max(sizes, default=0)))

    def vanishing(self) -> Collection[int]:
        with working(_EXACT_BITS):
            return [k for k, s in enumerate(self.multipliers()) if s.contains(0)]


def _obeying(multipliers: _Multipliers, digits: int) -> tuple[_Multipliers, float]:
    """With the chart that changes them least, and the digits to which they obey the relations.

    It is an error if no small change will do.
    """
    eq, s = multipliers.eq, multipliers()
    misses = constraints(eq, s, acb(0, 1))
    if all(miss.contains(0) for miss in misses):
        return multipliers, math.inf
    # A small multiplier may be the difference of larger ones, and have only their decimals.
    floor, rough, strict = min(0.0, max(log2(abs(entry)) for entry in s)), {}, {}
    for chart in range(eq.stokes_rays):
        changes = [
            log2(abs(new - old)) for new, old in zip(labels.mended(eq, s, chart), s, strict=True)
        ]
        sizes = [max(log2(abs(entry)), -_EXACT_BITS / 2) for entry in s]
        rough[chart] = max(c - max(size, floor) for c, size in zip(changes, sizes, strict=True))
        strict[chart] = max(c - size for c, size in zip(changes, sizes, strict=True))
    held = {chart: -bits * math.log10(2) for chart, bits in rough.items()}
    charts = [chart for chart in held if held[chart] >= min(_DOUBLES, max(1, digits - 1))]
    if not charts:
        raise ValueError(
            f"these multipliers break the cyclic relation {_RELATIONS[eq.family]}, by "
            f"{max(abs(miss).mid() for miss in misses).str(2, radius=False)}. No solution of "
            f"{eq.label} has them. Two of them fix the others."
        )
    if (best := max(held.values())) < digits - 1:
        warn(
            f"the multipliers obey the cyclic relation to only {int(best)} digits, so they fix the "
            f"solution to at most as many, and not to {digits}. Two of them are taken as exact. "
            "A result that they fix to fewer digits has a warning of its own."
        )
    return replace(multipliers, chart=min(charts, key=strict.__getitem__)), best


def _solution(multipliers: _Multipliers, digits: int) -> Solution:
    eq, s = multipliers.eq, multipliers()
    if eq == PII and s[2].contains(0):
        k = acb(0, -1) * s[0]
        if k.is_zero():
            return solution_through(eq, 0, 0, 0, digits=digits)
        if (k - 1).contains(0):
            return hastings_mcleod(digits=digits)
        if not (k + 1).contains(0):
            return Solution(eq, Airy(portable(k)), digits)
    if eq.family == "PII" and all(abs(entry) < _TINY for entry in s):
        return Solution(eq, _NearlyRational(multipliers), digits)
    if (branch := labels.cheapest(eq, s)) is None:
        raise ValueError(
            f"these multipliers belong to a whole family of solutions of {eq.label}, those made of "
            "Airy functions (DLMF 32.10). Choose one by `tronquee` or by `solution_through`."
        )
    start = TransseriesStart(eq, _Parameters(multipliers, branch), branch.wedge)
    if eq == PII:
        for thirds in (n for n in range(3) if s[n - 1].contains(0)):
            tail = Airy(portable(acb(0, -((-1) ** thirds)) * s[thirds]), thirds)
            start = AiryTail(eq, start.sigma, start.wedge, tail)
    try:
        return from_transseries(start, digits)
    except valleys.TooFar as error:
        raise ValueError(f"the solution with these multipliers is out of reach: {error}") from None


def solution_from_multipliers(
    eq: Equation | str, s: Sequence[Number], digits: int = 30, dlmf: bool = False
) -> Solution:
    """The solution with the Stokes multipliers s₀ to s₄ (Painlevé I) or s₁ to s₃ (Painlevé II).

    Parameters
    ----------
    eq : Equation or str
        `PI`, `PII`, `painleve_two(a)`, or the name of one.
    s : sequence of numbers
        The multipliers, as `stokes_multipliers` gives them. They must obey the cyclic relation. If
        they do so only up to rounding, two of them are taken as exact.
    digits : int
        The significant digits of each result, up to 700.
    dlmf : bool
        Give the result in the DLMF's variables, and take the multipliers of Painlevé II in the
        order of Fokas, Its, Kapaev and Novokshenov.

    Returns
    -------
    Solution
        Call it for values. They are computed only when they are asked for.

    Raises
    ------
    ValueError
        If the relation holds neither to `digits` digits nor to the 12 that doubles can be trusted
        for, or if the multipliers belong to a whole family of solutions.

    Warns
    -----
    PrecisionWarning
        If it holds to fewer than `digits` digits. Later, each result that rounded multipliers fix
        to fewer digits warns too.

    Examples
    --------
    >>> import mpmath
    >>> y = solution_from_multipliers("PI", [1j, 1j, 0, 0, 1j], digits=16, dlmf=True)
    >>> mpmath.nstr(y(0), 16)  # the real tritronquée
    '-0.1875543083404949'
    """
    eq, digits = resolve(eq), integer("digits", digits, 1, MAX_DIGITS)
    if isinstance(s, str | bytes | dict | set) or not hasattr(s, "__len__"):
        raise TypeError(f"s must be a list of {eq.stokes_rays} multipliers, not {s!r:.60}")
    if len(s) != eq.stokes_rays:
        raise ValueError(f"{eq.label} has {eq.stokes_rays} Stokes multipliers, not {len(s)}")
    with working(2 * _EXACT_BITS):
        multipliers = _Multipliers(eq, tuple(map(portable, s)), bool(dlmf))
        multipliers, known = _obeying(multipliers, digits)
        found = _solution(multipliers, digits)
        if math.isfinite(known):
            nudged = replace(multipliers, nudge=portable((arb(10) ** -known).mid()))
            found = with_neighbour(found, _solution(nudged, max(1, int(min(digits, known)))))
    found = defined_by(found, Start())  # no proof: `_solution` may have rounded to a named solution
    return found.dlmf() if dlmf else found


def ablowitz_segur(k: Number, *, digits: int = 30) -> Solution:
    """The Ablowitz–Segur solution of Painlevé II, with y ~ k Ai(t) as t → +∞.

    For −1 < k < 1 it has no real pole, and oscillates about 0 as t → −∞. At k = 1 it is the
    Hastings–McLeod solution, and for k > 1 it has poles (DLMF 32.11).

    Parameters
    ----------
    k : number
        The coefficient of Ai. It may be complex.
    digits : int
        The significant digits of each result, up to 700. The data are taken as exact.

    Returns
    -------
    Solution
        It is in the paper's variables, and its `dlmf()` is y(t).

    Examples
    --------
    >>> y = ablowitz_segur("1/2", digits=10).dlmf()
    >>> [complex(s) for s in y.multipliers()]
    [-0.5j, 0j, 0.5j]
    """
    digits = integer("digits", digits, 1, MAX_DIGITS)
    with working(2 * _EXACT_BITS):
        s = portable(acb(0, 1) * to_ball(k, "k"))
        found = _solution(_Multipliers(PII, (s, s, 0), False), digits)
    return defined_by(found, Decaying(portable(k)))
