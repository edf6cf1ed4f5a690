"""`kdv_hierarchy`, and the string equation that it returns."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TypeVar

from flint import acb, arb, ctx

from ..closed_form.fields import SINGULAR
from ..connection.transitions import MAX_LINE
from ..numerics.adaptive import to_digits
from ..numerics.convert import MpNumber, Number, to_ball, to_mpmath
from ..numerics.estimate import Estimate
from ..numerics.precision import bits_for, integer, working
from ..polynomial_ode import Transseries, transseries_of
from ..polynomial_ode.equation import MAX_ORDER
from ..polynomial_ode.lines import StokesLine
from ..polynomial_ode.solution import ODESolution
from . import equations, formula
from .polygon import Charge, polygon, rates

MAX_K = 60
MAX_INSTANTONS = 100  # in one entry of the index of a sector
_MOST_EXTRA_BITS = 3000  # an orbit that needs more is taken to be singular
Parameters = tuple[MpNumber, ...]
T = TypeVar("T")


class StringEquation:
    """The (2, 2k − 1) equation of the KdV hierarchy, with its Stokes data in closed form.

    `kdv_hierarchy` makes it. Its k − 1 instantons have the actions A_j and the parameters σ_j, and
    their opposites have −A_j and σ̄_j. Parameters and sector indices list them in the order
    (σ₀, σ₁, …, σ̄₀, σ̄₁, …). Each instanton starts with z^(1/k) √x e^(∓A_j/x), where x = z^(−κ).

    Attributes
    ----------
    k : int
        The power of u in the equation.
    power : Fraction
        κ = (2k + 1)/2k.
    actions : tuple of mpf or mpc
        A₀, A₁, …, from the upper half-plane to the lower, and then their negatives.
    stokes_lines : tuple of StokesLine
        Lines 0, 1, … over one turn of x. Line 0 is the first with arg z ≥ 0, the numbers go on over
        all sheets, and wedge w lies between the lines w − 1 and w. Each charge is the lowest sector
        with the action ±A_j or A_j − A_l. From k = 31 on, some of these have no line.
    digits : int
        The digits of `actions`, and of all results unless a method is told otherwise.
    """

    def __init__(self, k: int, digits: int) -> None:
        self.k, self.digits, self.power = k, digits, Fraction(2 * k + 1, 2 * k)
        half = to_digits(lambda: [p * (2 * k) / (2 * k + 1) for p in rates(k)], digits)
        with working(bits_for(digits)):  # mpmath would round to its own precision
            self.actions = (*half, *(to_mpmath(-to_ball(action)) for action in half))
        self.stokes_lines = tuple(
            StokesLine(theta / self.power, tuple(map(self._index_of, charges)))
            for theta, charges in map(polygon(k).line, range(2 * len(polygon(k).lines)))
        )

    def __reduce__(self) -> tuple[object, ...]:
        return StringEquation, (self.k, self.digits)

    def __repr__(self) -> str:
        return f"<The (2,{2 * self.k - 1}) string equation: {2 * self.k - 2} instantons>"

    @cached_property
    def equation(self) -> str:
        """The equation, as text that `transseries_of` reads. It is too long beyond k = 32."""
        return equations.text(self.k)

    @cached_property
    def transseries(self) -> Transseries:
        """The transseries from `transseries_of`, which knows no closed form. It needs k ≤ 7.

        It has its own order of the instantons, which `reordered` gives, and more lines.
        """
        if 2 * self.k - 2 > MAX_ORDER:
            raise ValueError(f"transseries and solutions reach k = {MAX_ORDER // 2 + 1} only")
        return transseries_of(self.equation, f"z^(1/{self.k})", digits=self.digits)

    def reordered(self, entries: Sequence[T]) -> tuple[T, ...]:
        """Parameters, or the index of a sector, in the order that `transseries` takes.

        Parameters
        ----------
        entries : sequence
            One for each instanton, in the order of σ.
        """
        entries, ours = self._entries(entries, "entries"), [complex(a) for a in self.actions]
        distances = (
            [abs(complex(one.action) - action) for action in ours]
            for one in self.transseries.instantons
        )
        return tuple(entries[row.index(min(row))] for row in distances)

    def _entries(self, given: Iterable[T], name: str) -> list[T]:
        if isinstance(given, str | bytes | dict | set) or not isinstance(given, Iterable):
            raise TypeError(f"{name} must be a sequence of numbers, not {given!r:.60}")
        if len(entries := list(given)) != 2 * self.k - 2:
            raise ValueError(f"{name} needs {2 * self.k - 2} entries here, not {len(entries)}")
        return entries

    def _index_of(self, charge: Charge) -> tuple[int, ...]:
        signs = {end.j: end.sign for end in charge}
        return tuple(int(signs.get(j) == sign) for sign in (1, -1) for j in range(self.k - 1))

    def _digits(self, digits: int | None) -> int:
        return self.digits if digits is None else digits

    def _dressed(self, sigma: list[Number]) -> formula.Pairs:
        balls = [to_ball(entry, "sigma") for entry in sigma]
        pairs = list(zip(balls[: self.k - 1], balls[self.k - 1 :], strict=True))
        return formula.constants(self.k).dressed(pairs)

    def _plain(self, sigma: formula.Pairs) -> list[acb]:
        pairs = formula.constants(self.k).dressed(sigma, -1)
        return [pair[side] for side in (0, 1) for pair in pairs]

    def borel_residue(
        self,
        n: Sequence[int] | int,
        m: Sequence[int] | int,
        *,
        digits: int | None = None,
        line: int | None = None,
    ) -> MpNumber:
        """The Borel residue S_(n→m), in (S₊ − S₋)Φ_n = −Σ S_(n→m) e^(−(m − n)·A/x) S₋Φ_m.

        Parameters
        ----------
        n, m : tuple of int
            The two sectors, in the order of σ. 0 is the power series.
        digits : int, optional
            The significant digits of the result.
        line : int, optional
            The Stokes line, which matters for sectors with logarithms. By default it is the one
            of (m − n)·A with −π ≤ arg x < π.

        Returns
        -------
        mpf or mpc
            The residue. It is zero if the charges of the line do not add up to m − n.

        Raises
        ------
        ValueError
            If an index has the wrong length, or an entry below 0 or above 100.

        Examples
        --------
        >>> h = kdv_hierarchy(3, digits=6)
        >>> print(f"{complex(-h.borel_residue(0, (1, 0, 0, 0))):.6f}")
        0.245280-0.303152j
        >>> h.borel_residue((0, 0, 1, 0), (0, 1, 0, 0))  # there is no line at A₀ + A₁
        mpf('0.0')
        """
        size, shape = self.k - 1, polygon(self.k)
        source, target = self._sector(n, "n"), self._sector(m, "m")
        steps = [b - a for a, b in zip(source, target, strict=True)]
        net = [steps[j] - steps[size + j] for j in range(size)]
        if line is None:
            count = len(shape.lines)
            lines = [shape.line(number) for number in range(-count, count + 1)]
            lines = [one for one in lines if -math.pi < one.theta <= math.pi]
        else:
            lines = [shape.line(integer("line", line, -MAX_LINE, MAX_LINE))]
        counts: dict[Charge, int] = {}
        for _, charges in lines:
            own = {q: c for q in charges if (c := net[q[0].j] * q[0].sign) > 0}
            made = {end.j: end.sign * c for charge, c in own.items() for end in charge}
            if made == {j: c for j, c in enumerate(net) if c}:
                counts = own
        return to_digits(
            lambda: [formula.residue(self.k, source, target, counts) if counts else acb(0)],
            self._digits(digits),
        )[0]

    def _sector(self, index: Sequence[int] | int, name: str) -> list[int]:
        if isinstance(index, int):
            index = [integer(f"{name}, if it is no tuple,", index, 0, 0)] * (2 * self.k - 2)
        entries = self._entries(index, name)
        return [integer(f"each entry of {name}", entry, 0, MAX_INSTANTONS) for entry in entries]

    def transition(
        self,
        sigma: Sequence[Number],
        line: int = 0,
        *,
        power: Number = 1,
        digits: int | None = None,
    ) -> Parameters:
        """Carry the transseries parameters across a Stokes line: the connection formula.

        Parameters
        ----------
        sigma : sequence of numbers
            (σ₀, σ₁, …, σ̄₀, σ̄₁, …) in wedge `line`. They are taken as exact.
        line : int
            The line, on any sheet. See `stokes_lines`.
        power : number
            The power of the transition. −1 gives the inverse.
        digits : int, optional
            The significant digits of each value.

        Returns
        -------
        tuple of mpf or mpc
            The parameters of the same solution in wedge `line` + 1. The logarithm in the formula
            has the branch that `painleve_stokes.transition` takes.

        Raises
        ------
        ValueError
            If the solution has no finite parameters there.

        Examples
        --------
        >>> after = kdv_hierarchy(3).transition((0, 0, 0, 0), line=0)
        >>> print(f"{complex(after[1]):.6f}")
        -0.245280-0.303152j
        """
        given, digits = self._entries(sigma, "sigma"), self._digits(digits)
        there = polygon(self.k).line(integer("line", line, -MAX_LINE, MAX_LINE))

        def compute() -> list[acb]:
            tau = to_ball(power, "power")
            return self._plain(formula.cross(self._dressed(given), there, tau, digits))

        return tuple(to_digits(compute, digits, f"{SINGULAR} (line {line})"))

    def monodromy_orbit(
        self, sigma: Sequence[Number], *, digits: int | None = None
    ) -> list[Parameters]:
        """Follow the parameters round z = 0, until z, z^(1/k) and x are back at their values.

        One step crosses the lines of a whole turn of x, and turns x back. It takes 2k + 1 steps.

        Parameters
        ----------
        sigma : sequence of numbers
            The parameters in wedge 0. They are taken as exact.
        digits : int, optional
            The significant digits of each value, as judged by two runs at different precisions.

        Returns
        -------
        list of tuples
            σ, and its image after each step. The last is computed like the others, so that its
            being equal to the first is a test of the Stokes data.

        Raises
        ------
        ValueError
            If some wedge on the way has no finite parameters, as is usual if some σ_j σ̄_j is 0.

        Examples
        --------
        >>> orbit = kdv_hierarchy(3).monodromy_orbit((0.25, 0.5, 0.125, -0.25))
        >>> len(orbit), orbit[-1]
        (8, (mpf('0.25'), mpf('0.5'), mpf('0.125'), mpf('-0.25')))
        """
        given, digits = self._entries(sigma, "sigma"), self._digits(digits)

        failure = f"the orbit cannot be completed: at one step, {SINGULAR}"

        def walk(bits: int) -> list[acb]:
            with working(bits):
                points = formula.orbit(self.k, self._dressed(given), digits)
                return [entry for point in points for entry in self._plain(point)]

        def compute() -> list[acb]:
            if ctx.prec > bits_for(digits) + _MOST_EXTRA_BITS:
                raise ValueError(failure)
            fine, rough = walk(2 * ctx.prec + 64), walk(2 * ctx.prec)
            if len(rough) != len(fine) or not all(entry.is_finite() for entry in fine):
                return [acb("nan")]
            spread, tiny = acb(arb(0, 1), arb(0, 1)), arb(2) ** -ctx.prec
            balls = (a + spread * abs(a - b) for a, b in zip(fine, rough, strict=True))
            return [acb(0) if ball.contains(0) and abs(ball) < tiny else ball for ball in balls]

        values, size = to_digits(compute, digits, failure), len(given)
        return [tuple(values[start : start + size]) for start in range(0, len(values), size)]

    def stokes_multipliers(
        self, sigma: Sequence[Number], wedge: int = 0, *, digits: int | None = None
    ) -> list[MpNumber]:
        """The Stokes multipliers of a solution's linear problem, in closed form.

        They are constants of motion, the same in every wedge. `multipliers_through` finds the same
        numbers without the closed form.

        Parameters
        ----------
        sigma : sequence of numbers
            The parameters of the solution in `wedge`. They are taken as exact.
        wedge : int
            Wedge w lies between the Stokes lines w − 1 and w.
        digits : int, optional
            The significant digits of each value.

        Returns
        -------
        list of mpf or mpc
            s₀ to s_2k. Ray n lies at arg λ = 2πn/(2k + 1), and v_(n+1) = v_(n−1) + s_n v_n.

        Raises
        ------
        ValueError
            If σ is too large for the multipliers to be computed.

        Examples
        --------
        >>> [complex(s) for s in kdv_hierarchy(3).stokes_multipliers((0, 0, 0, 0))]
        [1j, 0j, 0j, 1j, 1j, 0j, 0j]
        """
        given, digits = self._entries(sigma, "sigma"), self._digits(digits)
        wedge = integer("wedge", wedge, -MAX_LINE, MAX_LINE)
        return to_digits(
            lambda: formula.multipliers(self.k, self._dressed(given), wedge, digits),
            digits,
            "σ is too large for its multipliers to be computed",
        )

    def multipliers_through(
        self, z: Number, values: Sequence[Number | Estimate], *, digits: int | None = None
    ) -> list[MpNumber]:
        """The Stokes multipliers of the solution through a point, by solving its linear problem.

        Parameters
        ----------
        z : number
            The point.
        values : sequence of numbers
            u and its first 2k − 3 derivatives there. They are taken as exact.
        digits : int, optional
            The digits of the multipliers, relative to the largest of them or to 1. A part that is
            smaller than that allows is given as 0.

        Returns
        -------
        list of mpf or mpc
            s₀ to s_2k, as for `stokes_multipliers`.

        Raises
        ------
        ValueError
            If z or the values are too large, or k is above 32.

        Examples
        --------
        >>> s = kdv_hierarchy(3).multipliers_through(0, (0, 0, 0, 0), digits=10)
        >>> print(f"{float(s[0].imag):.8f}")
        0.44504187
        """
        given, bits = self._entries(values, "values"), bits_for(self._digits(digits))
        with working(2 * bits + 256):
            point = to_ball(z, "z").mid()
            plain = (v.value if isinstance(v, Estimate) else v for v in given)
            balls = [to_ball(v, "values").mid() for v in plain]
        with working(bits):
            found = equations.multipliers(self.k, point, balls)
            noise = max(arb(1), *(abs(s).mid() for s in found)) * arb(2) ** -bits
            parts = ([0 if abs(part) < noise else part for part in (s.real, s.imag)] for s in found)
            return [to_mpmath(acb(*pair), bits) for pair in parts]

    def solution(
        self, sigma: Sequence[Number], wedge: int = 0, *, digits: int | None = None
    ) -> ODESolution:
        """The solution whose transseries has the parameters σ in a wedge. No closed form enters.

        Parameters
        ----------
        sigma : sequence of numbers
            The exponentials that have a parameter must decay or oscillate together, on some ray of
            the wedge. So at most one pair σ_j, σ̄_j can have both, and few digits are then left.
        wedge : int
            Wedge w lies between the Stokes lines w − 1 and w.
        digits : int, optional
            The significant digits of each result.

        Returns
        -------
        ODESolution
            That of `transseries`. So its `parameters` have the order and the wedges of that.

        Raises
        ------
        ValueError
            If the transseries cannot be summed with this σ, or k is above 7.

        Examples
        --------
        >>> tritronquee = kdv_hierarchy(2).solution((0, 0), digits=8)
        >>> round(float(abs(tritronquee(0))), 6)
        0.441157
        """
        t, given = self.transseries, self.reordered(self._entries(sigma, "sigma"))
        middle = polygon(self.k).middle(integer("wedge", wedge, -MAX_LINE, MAX_LINE))
        # The general solver cuts our wedge by lines on which nothing jumps, so any part will do.
        turns, theta = divmod(middle, math.tau)
        before = sum(line.angle * self.power < theta for line in t.stokes_lines)
        place = int(turns) * len(t.stokes_lines) + before
        try:
            return t.solution(given, place, digits=self._digits(digits))
        except ValueError as error:
            raise ValueError(str(error).replace(f"wedge {place}", f"wedge {wedge}")) from None


def kdv_hierarchy(k: int, *, digits: int = 30) -> StringEquation:
    """The (2, 2k − 1) string equation u^k + … = z, with all its Stokes data in closed form.

    Parameters
    ----------
    k : int
        From 2, which is Painlevé I rescaled, to 60.
    digits : int
        The digits of all numbers, unless a method is told otherwise.

    Returns
    -------
    StringEquation

    Examples
    --------
    >>> h = kdv_hierarchy(3)
    >>> h.equation
    "u^3 - u*u'' - 1/2*u'^2 + 1/10*u'''' = z"
    >>> [line.charges for line in h.stokes_lines[:3]]
    [((0, 1, 0, 0),), ((0, 1, 1, 0),), ((0, 0, 1, 0),)]
    """
    return StringEquation(integer("k", k, 2, MAX_K), digits)
