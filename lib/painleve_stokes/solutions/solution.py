"""A solution of Painlevé I or II as an object: values, poles, and parameters in each wedge.

Every result is computed at two precisions, which rise until the two agree to the digits asked.
That is a heuristic, and not a bound. No closed form enters.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from flint import acb, arb, ctx

from ..equations import Equation, resolve
from ..numerics.convert import MpNumber, Number, pair, to_ball, to_mpmath
from ..numerics.precision import bits_for, integer, log2, working
from ..numerics.surd import to_fmpq
from ..ode import taylor, wedges
from ..ode.far_field import Pair
from ..ode.taylor import State
from . import pole_field
from .pole_field import Points

MAX_DIGITS = 700
MAX_WEDGE = 1000
FARTHEST = 400  # the largest |A/x| at which a value or a pole may be asked for
_RUNG = 24


def _units(eq: Equation, dlmf: bool) -> tuple[arb, arb]:
    """κ and λ in u(z) = λ y(κz), where y is the DLMF's solution, or else u itself."""
    if not dlmf:
        return arb(1), arb(1)
    root = arb(to_fmpq(1 / eq.dispersion)).root(eq.wedges)
    return -root, root ** (4 - eq.degree)


def _depth(eq: Equation, dlmf: bool, size: Number, name: str) -> float:
    """|A/x| at this distance from the origin, or an error if that is too far."""
    with working(53):
        unit = abs(_units(eq, dlmf)[0])
        reach = abs(to_ball(size, name)) / unit
        depth = float(eq.action.ball() * reach ** to_fmpq(eq.coupling_power)) if reach > 0 else 0
    if depth > FARTHEST:
        limit = float(unit) * (FARTHEST / float(eq.action)) ** float(1 / eq.coupling_power)
        raise ValueError(f"{name} must be at most {math.floor(limit)} in size, not {size!s:.60}")
    return depth


class Solution:
    """Made by `solution`, `solution_through`, or by name. Call it for a value."""

    def __init__(
        self,
        eq: Equation,
        start: Callable[[], State],
        digits: int,
        given: tuple[int, Callable[[], Pair]] | None = None,
        dlmf: bool = False,
        start_depth: float = 0,
    ) -> None:
        """`start()` gives one state at FLINT's current precision, at |A/x| = `start_depth`."""
        self.equation, self.digits = eq, integer("digits", digits, 1, MAX_DIGITS)
        self._given, self._dlmf = given, dlmf
        self._states: dict[int, State] = {}
        self._start, self._start_depth = start, start_depth
        self._valley = cache(self._find_valley)

    def __repr__(self) -> str:
        units = " in the normalisation of the DLMF" if self._dlmf else ""
        return f"<Solution of {self.equation}{units}, to {self.digits} digits>"

    def dlmf(self) -> "Solution":
        """The same solution as y(t), with y″ = 6y² + t or y″ = 2y³ + ty (DLMF 32.2.1, 32.2.2)."""
        return Solution(
            self.equation, self._anchor, self.digits, self._given, True, self._start_depth
        )

    def _units(self) -> tuple[arb, arb]:
        return _units(self.equation, self._dlmf)

    def _anchor(self) -> State:
        if ctx.prec not in self._states:
            self._states[ctx.prec] = self._start()
        return self._states[ctx.prec]

    def _agreed(
        self, compute: Callable[[], Sequence[acb]], loss: int = 0, depth: float = 0
    ) -> list[MpNumber]:
        """The values of `compute()`. It loses `loss` bits, and may lose e^depth on top."""
        wanted = bits_for(self.digits)

        @cache
        def run(bits: int) -> list[acb]:
            with working(bits):
                return [value.mid() for value in compute()]

        bits = wanted + 8 + loss
        while bits < 2 * wanted + 2 * loss + 4 * depth + 200:
            bits += -bits % _RUNG
            try:
                rough, fine = run(bits), run(bits + _RUNG)
            except taylor.AtPole as error:
                if bits > 2 * wanted + loss:
                    raise ValueError(f"{error}, too near the point asked for") from None
                bits *= 2
                continue
            with working(bits + _RUNG):
                noises = [abs(a - b).upper() for a, b in zip(rough, fine, strict=True)]
                # A value counts as zero once the noise has hidden it at twice the digits.
                short = max(
                    (
                        min(log2(e) - log2(abs(v)) + wanted, log2(e.max(abs(v))) + 2 * wanted - 16)
                        for e, v in zip(noises, fine, strict=True)
                        if not e.is_zero()
                    ),
                    default=0,
                )
                if short <= 4:
                    parts = (
                        [p if abs(p) > e else 0 for p in (v.real, v.imag)]
                        for e, v in zip(noises, fine, strict=True)
                    )
                    return [to_mpmath(acb(*entry), wanted) for entry in parts]
            bits += int(min(short, bits))
        raise ValueError(
            f"{self.digits} digits cannot be had here: errors grow too fast on the way"
        )

    def _at(self, z: Number, derivative: bool) -> MpNumber:
        def compute() -> list[acb]:
            variable, value = self._units()
            state = taylor.carry(self.equation, self._anchor(), [to_ball(z, "z") / variable])
            return [state.slope / (value * variable) if derivative else state.u / value]

        depth = _depth(self.equation, self._dlmf, z, "z") + self._start_depth
        return self._agreed(compute, depth=depth)[0]

    def __call__(self, z: Number) -> MpNumber:
        return self._at(z, False)

    def derivative(self, z: Number) -> MpNumber:
        return self._at(z, True)

    def _rough_poles(self, radius: Number) -> tuple[Points, float, int]:
        """The poles and the radius in the paper's z, and the bits that errors gain out to there."""
        eq, depth = self.equation, _depth(self.equation, self._dlmf, radius, "radius")
        with working(53):
            if not ((ball := to_ball(radius)).imag.is_zero() and ball.real > 0):
                raise ValueError(f"radius must be a positive number, not {radius!s:.60}")
            size = float(ball.real / abs(self._units()[0]))
        # Errors grow most along the Stokes rays, and there only if the solution is truncated.
        most = math.ceil(1.5 * (depth + self._start_depth)) + _RUNG
        ends = []
        for bits in (3 * _RUNG, 4 * _RUNG):
            with working(bits):
                ends.append(pole_field.on_stokes_rays(eq, self._anchor(), size))
        loss = _RUNG if abs(ends[0] / ends[1] - 1).max() < 2.0**-44 else most + -most % _RUNG
        with working(2 * _RUNG + loss):
            states = pole_field.net(eq, self._anchor(), size)
        return pole_field.find(eq, states, size), size, loss

    def pole_field(self, radius: Number) -> Points:
        """The poles with |z| < radius as a NumPy array, to about eight digits. Quick, for plots."""
        with working(53):
            return self._rough_poles(radius)[0] * float(self._units()[0])

    def poles(self, radius: Number) -> list[MpNumber]:
        """The poles with |z| < radius, nearest first. A contour integral confirms their number."""
        eq, (rough, size, loss) = self.equation, self._rough_poles(radius)

        def compute() -> list[acb]:
            precise = pole_field.refined(eq, pole_field.net(eq, self._anchor(), size), rough)
            return [pole * self._units()[0] for pole in precise]

        return self._agreed(compute, loss // 2, loss) if len(rough) else []

    def _find_valley(self, wedge: int) -> Pair:
        with working(6 * _RUNG):
            return wedges.find_valley(self.equation, self._anchor(), wedge)

    def parameters(self, wedge: int = 0) -> tuple[MpNumber, MpNumber]:
        """(σ₁, σ₂) in a wedge, read off far out in it. Only the differential equation is used.

        Several pairs describe one solution there, with values of ασ₁σ₂/2 that differ by integers.
        This is the pair given, if the solution was made in this wedge, and otherwise the one with
        the smallest product. `transition` may give another, with the same `stokes_multipliers`.
        """
        wedge = integer("wedge", wedge, -MAX_WEDGE, MAX_WEDGE)
        if self._given and self._given[0] == wedge:
            one, two = self._agreed(self._given[1])
        else:
            rough = self._valley(wedge)
            one, two = self._agreed(
                lambda: wedges.outward(self.equation, self._anchor(), wedge, rough), 8
            )
        return one, two


def from_parameters(eq: Equation, sigma: Callable[[], Pair], wedge: int, digits: int) -> Solution:
    """`solution`, for parameters that `sigma()` gives at FLINT's current precision."""
    wedge = integer("wedge", wedge, -MAX_WEDGE, MAX_WEDGE)
    found = Solution(eq, lambda: wedges.inward(eq, sigma(), wedge), digits, (wedge, sigma))
    with working(bits_for(digits) + 2 * _RUNG):
        next(wedges.distances(eq, sigma()))  # a refusal comes now, and not at the first value
    return found


def solution(eq: Equation | str, sigma: Any, wedge: int = 0, *, digits: int = 30) -> Solution:
    """The solution whose transseries has the parameters σ = (σ₁, σ₂) in `wedge`.

    Wedge k lies between the Stokes lines k − 1 and k. Any σ with |ασ₁σ₂/2| below about 20 will do.

    >>> import mpmath
    >>> u = solution("PI", ("0.1+0.31i", "-0.19-0.09i"), digits=15)
    >>> mpmath.nstr(u(0), 15)
    '(-0.0363447722207615 + 0.0218428425012155j)'
    """
    one, two = pair(sigma, "sigma")
    return from_parameters(
        resolve(eq), lambda: (to_ball(one, "σ1"), to_ball(two, "σ2")), wedge, digits
    )


def solution_through(
    eq: Equation | str,
    z: Number,
    value: Number,
    derivative: Number,
    *,
    digits: int = 30,
    dlmf: bool = False,
) -> Solution:
    """The solution with u(z) = `value` and u′(z) = `derivative`.

    With `dlmf`, the data and the result are in the normalisation of DLMF chapter 32.

    >>> import mpmath
    >>> mpmath.nstr(solution_through("PII", 0, 1, 0, digits=10).poles(1.4)[0], 10)
    '-1.222968024'
    """
    equation = resolve(eq)

    def start() -> State:
        variable, scale = _units(equation, dlmf)
        slope = to_ball(derivative, "derivative") * scale * variable
        return State(
            (to_ball(z, "z") / variable).mid(), (to_ball(value, "value") * scale).mid(), slope.mid()
        )

    with working(53):
        start()  # bad data are refused now, and not at the first value
    return Solution(equation, start, digits, None, dlmf, _depth(equation, dlmf, z, "z"))
