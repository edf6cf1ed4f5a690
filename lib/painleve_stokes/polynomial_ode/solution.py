"""A solution of any polynomial ODE as an object: values, poles, and σ in each wedge.

Each result is computed twice. The rough run has fewer bits, and starts from values that are pushed
by more than their errors. The precision rises until the two agree, or until the errors of the start
forbid it. That is a heuristic, which benchmarks/solution_battery.py tests.
"""

import cmath
import math
import random
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TypeAlias, overload

import numpy as np
from flint import acb, arb, ctx

from ..numerics.convert import MpNumber, Number, to_ball, to_mpmath
from ..numerics.estimate import radius
from ..numerics.precision import PrecisionWarning, bits_for, integer, log2, working
from ..numerics.progress import progress
from ..solutions import arrays
from ..solutions.pole_field import DIGITS, Points
from ..solutions.solution import MAX_DIGITS, MAX_WEDGE, Array, Values
from .equation import Problem
from .integration import Value, started
from .inversion import OUTWARD_LOSS, Inversion
from .plane import DIRECTIONS, Found, Plane, names
from .starts import Departure, GivenSigma, GivenValues, is_rough
from .taylor import Point, accuracy, stepper

# From the rough run, what both runs compute. The radius of an entry counts as its error.
Plan: TypeAlias = Callable[[Plane], Callable[[Plane], list[acb]]]

EXACT_BITS = 8192  # of the numbers that a user gives, which no run resolves
_GAP = 16  # bits between the two runs
_GUARD = 16  # bits that a few hundred steps lose
_SLACK = 8  # `bits_for` adds 10 bits, of which a result may lose these
_RUNG = 16  # precisions are multiples of this, so that results share their starts
_PUSH = 32  # the pushes have random phases, and cancel this far once in a thousand times
_HEADROOM = 600  # bits for errors that grow like an exponential


class _Result(NamedTuple):
    entries: list[acb]
    found: list[Found]  # the singularities that the rough run has met
    loss: int  # the bits that it needed beyond the usual ones


class ODESolution:
    """A solution of a user's equation, as a function on the complex plane.

    `Transseries.solution` and `Transseries.solution_through` make it. It behaves like a `Solution`
    of Painlevé I or II, and can be pickled. Where it has branch points, it is continued along the
    straight line from its initial point, or from a point of its wedge. A line that runs through one
    passes it anticlockwise, with a warning.

    Attributes
    ----------
    digits : int
        The significant digits of its results. A `PrecisionWarning` says if they cannot be had.

    Examples
    --------
    >>> from painleve_stokes import transseries_of
    >>> tangent = transseries_of("u' = 1 + u^2", "i").solution_through(0, [0], digits=8)
    >>> [round(float(pole), 7) for pole in tangent.poles(2)]
    [1.5707963, -1.5707963]
    """

    def __init__(self, problem: Problem, start: GivenValues | GivenSigma, digits: int) -> None:
        self._problem, self._start = problem, start
        self.digits = integer("digits", digits, 1, MAX_DIGITS)
        self._equation = stepper(problem)
        self._bases: dict[int, tuple[Departure, list[Point], bool]] = {}

    def __reduce__(self) -> tuple[object, ...]:
        return ODESolution, (self._problem, self._start, self.digits)

    def __repr__(self) -> str:
        return f"<Solution of an equation of order {self._problem.order}, to {self.digits} digits>"

    def _based(self, bits: int) -> tuple[Departure, list[Point], bool]:
        """The start, the base points of both runs, and whether those have parted."""
        if bits not in self._bases:
            with working(bits):
                start, phases, planes, bases = self._start(bits), random.Random(0), [], []
            for gap in (0, _GAP):
                with working(start.bits + gap):
                    values = [v if gap else _pushed(v, error, phases) for v, error in start.values]
                    first = started(self._equation, start.path[0], start.arg, values)
                    planes.append(Plane(self._equation, first, []))
                    bases.append(planes[-1].walk(first, start.path[-1]))
            with working(bits):
                self._bases[bits] = start, bases, planes[1].strays_from(planes[0])
        return self._bases[bits]

    def _agreed(
        self, name: str, plan: Plan, digits: int, zero: float = -math.inf, loss: int = 0
    ) -> _Result:
        """A result, which may be 0 below 2^`zero`. It is sure to lose `loss` bits."""
        wanted, before = bits_for(digits) - _SLACK, math.inf
        least = wanted * 16 // 15 + _GUARD
        bits, highest = least + loss, 3 * wanted + _HEADROOM
        while True:
            bits, cuts = max(64, -(bits // -_RUNG) * _RUNG), list[complex]()
            with progress(f"{name}, at {bits} bits"):
                start, bases, parted = self._based(bits)
                rough, fine = (Plane(self._equation, base, cuts) for base in bases)
                with working(bits):
                    first = (compute := plan(rough))(rough)
                with working(bits + _GAP):
                    entries = [_entry(a, b) for a, b in zip(first, compute(fine), strict=True)]
                    short = max((_missing(*entry, wanted, zero) for entry in entries), default=0)
                    short = math.inf if parted or fine.strays_from(rough) else short
            if short <= 0 or is_rough(start) or before - 1 < short < wanted or bits >= highest:
                break
            more = math.ceil(short * 16 / 15) + 4 if short < wanted else bits // 2
            before, bits = short, min(highest, bits + more)
        if short > 0:
            right = max(0, int((wanted - min(short, wanted)) * math.log10(2)))
            cause = "its data are too rough" if is_rough(start) else "errors grow too fast"
            problem = f"{name} has only {right} of the {digits} digits asked for: {cause}"
            hidden = [log2(noise) for v, noise in entries if v.is_zero() and log2(noise) > zero]
            if hidden and max(hidden) < math.inf:
                bound = math.ceil(max(hidden) * math.log10(2))
                problem = f"{name} is given as 0, since it is hidden by errors of up to 1e{bound}"
            warnings.warn(problem, PrecisionWarning, stacklevel=4)
        return _Result([value for value, _ in entries], rough.found, bits - least)

    def _tell(self, found: list[Found], consequence: str) -> None:
        if others := [one for one in found if one.kind != "pole"]:
            warnings.warn(f"the solution has {names(others)}. {consequence}", stacklevel=4)

    def _values(self, z: Any, k: int) -> Any:
        variable, sheet = self._problem.variable, "Values are continued along straight lines."
        if not arrays.is_array(z):
            with working(EXACT_BITS):
                point = to_ball(z, variable).mid()

            def at(rough: Plane, plane: Plane) -> list[acb]:
                return [plane.walk(plane.base, point, watch=plane is rough).values[k]]

            (value,), found, _ = self._agreed(
                f"the value at {z!s:.30}", lambda rough: partial(at, rough), self.digits
            )
            self._tell(found, sheet)
            return to_mpmath(value, bits_for(self.digits))

        given = arrays.unmasked(z)
        if given.dtype.kind not in "iufc":
            raise TypeError(f"an array of {variable} must hold numbers, not {given.dtype}")
        if not np.isfinite(points := np.asarray(given, complex).ravel()).all():
            raise ValueError(f"the array of {variable} has an entry that is not a finite number")

        def plan(rough: Plane) -> Callable[[Plane], list[acb]]:
            rough.survey(np.array([(points / way).real.max(initial=-np.inf) for way in DIRECTIONS]))
            return lambda plane: plane.values(points, k)

        balls, found, _ = self._agreed("an entry of the array", plan, arrays.DIGITS + 1)
        self._tell(found, sheet)
        values = np.array(
            [complex(v) if v.is_zero() or abs(log2(abs(v))) < 1022 else np.nan for v in balls],
            complex,
        )
        if lost := int(np.isnan(values).sum()):
            problem = (
                f"{lost} of the values lie at a singularity or are beyond the range of a double"
            )
            warnings.warn(f"{problem}, and are given as nan", PrecisionWarning, stacklevel=3)
        real = given.dtype.kind != "c" and not values.imag.any()
        return arrays.like(z, (values.real.copy() if real else values).reshape(given.shape))

    @overload
    def __call__(self, z: Array) -> Values: ...
    @overload
    def __call__(self, z: Number) -> MpNumber: ...
    def __call__(self, z: Number | Array) -> Any:
        """The value u(z).

        Parameters
        ----------
        z : number or array
            The point, or many at once.

        Returns
        -------
        mpf, mpc or array
            One point gives all the digits. An array gives doubles that are right to 1e-12, and nan
            at a singularity.

        Raises
        ------
        ValueError
            If z is a singularity, or too many steps away.
        """
        return self._values(z, 0)

    @overload
    def derivative(self, z: Array, order: int = 1) -> Values: ...
    @overload
    def derivative(self, z: Number, order: int = 1) -> MpNumber: ...
    def derivative(self, z: Number | Array, order: int = 1) -> Any:
        """The derivative u′(z). It raises and warns as the value does.

        Parameters
        ----------
        z : number or array
            The point, or many at once.
        order : int
            Which derivative, up to the order of the equation.

        Returns
        -------
        mpf, mpc or array
            As for the value.
        """
        return self._values(z, integer("order", order, 0, self._problem.order))

    def _poles(self, radius: Number, digits: int) -> list[acb]:
        with working(53):
            if not ((ball := to_ball(radius, "radius")).imag.is_zero() and ball.real > 0):
                raise ValueError(f"radius must be a positive number, not {radius!s:.60}")
            size = float(ball.real)

        def refined(poles: list[Found], plane: Plane) -> list[acb]:
            return [plane.pole(one) for one in poles]

        def inside(found: list[Found]) -> list[Found]:
            kept = (one for one in found if one.kind == "pole" and abs(one.z) < size)
            return sorted(
                kept,
                key=lambda one: (
                    round(abs(one.z) / size, 7),
                    np.angle(np.round(one.z / size, 7) + 0j),
                ),
            )

        def search(rough: Plane) -> Callable[[Plane], list[acb]]:
            poles = inside(rough.survey(np.full(len(DIRECTIONS), size)))
            return lambda plane: (
                [acb(one.z) for one in poles] if plane is rough else refined(poles, plane)
            )

        def again(rough: Plane) -> Callable[[Plane], list[acb]]:
            rough.cuts += [one.z for one in found if one.kind == "branch point"]
            return partial(refined, inside(found))

        def probe(plane: Plane) -> list[acb]:
            return plane.values(DIRECTIONS[1::3] * complex(size), 0)

        # The search is dear, so it has the least precision at which values on the rim are right.
        name, zero = "the place of a pole", math.log2(size)
        loss = self._agreed(name, lambda _: probe, DIGITS, -bits_for(DIGITS)).loss
        poles, found, loss = self._agreed(name, search, DIGITS, zero - bits_for(DIGITS), loss)
        if digits > DIGITS and poles:
            poles = self._agreed(name, again, digits, zero - bits_for(digits), loss).entries
        self._tell(found, "Only poles are listed, and those close to these points may be missing.")
        return poles

    def poles(self, radius: Number) -> list[MpNumber]:
        """The poles in a disc, to all the digits.

        Parameters
        ----------
        radius : number
            The radius of the disc round the origin.

        Returns
        -------
        list of mpf or mpc
            The poles, nearest first. The rest of the disc is covered by Taylor series.

        Warns
        -----
        UserWarning
            If the solution has other singularities, such as branch points. It names them.
        """
        return [to_mpmath(pole, bits_for(self.digits)) for pole in self._poles(radius, self.digits)]

    def pole_field(self, radius: Number) -> Points:
        """The poles in a disc, to about eight digits. This is the quick form of `poles`, for plots.

        Parameters
        ----------
        radius : number
            The radius of the disc round the origin.

        Returns
        -------
        ndarray of complex
        """
        return np.array([complex(pole) for pole in self._poles(radius, DIGITS)], complex)

    def _parameters(self, wedge: Inversion) -> list[acb]:
        count, start = wedge.count, self._start
        if not count:
            return []
        if isinstance(start, GivenSigma) and (start.wedge.number, start.wedge.on_line) == (
            wedge.number,
            False,
        ):
            return [to_ball(s.value) for s in start.sigma]

        name, zero = f"a sigma in wedge {wedge.number}", -bits_for(self.digits)
        sigma, found, _ = self._agreed(name, wedge.solver, self.digits, zero, OUTWARD_LOSS)
        self._tell(found, "The way to that wedge passes next to it.")
        if not all(misfit.is_zero() for misfit in sigma[count:]):
            raise ValueError(
                f"the data do not fix sigma in wedge {wedge.number}: the solution also has "
                "some of the `free_powers`"
            )
        return sigma[:count]

    def parameters(self, wedge: int = 0) -> tuple[MpNumber, ...]:
        """The transseries parameters in a wedge, from the differential equation alone.

        Parameters
        ----------
        wedge : int
            Wedge k lies between the Stokes lines k − 1 and k. The way there turns round the origin.

        Returns
        -------
        tuple of mpf or mpc
            The σ of each instanton. One that is given as 0 vanishes to `digits` decimal places.

        Raises
        ------
        ValueError
            If the solution is near the power series on no ray of that wedge, or has free powers.
        """
        found = self._parameters(
            Inversion(self._problem, integer("wedge", wedge, -MAX_WEDGE, MAX_WEDGE))
        )
        return tuple(to_mpmath(sigma, bits_for(self.digits)) for sigma in found)


def _pushed(value: acb, error: arb, phases: random.Random) -> acb:
    """Even an exact value is moved, or both runs could round a small part of it away."""
    rounding = abs(value) * arb(2) ** -accuracy(ctx.prec) * phases.uniform(1, 2)
    return value + rounding + _PUSH * error * acb(cmath.rect(1, phases.uniform(0, math.tau)))


def _entry(rough: acb, fine: acb) -> Value:
    """A value without the parts that are only noise, and that noise. Both runs may give nan."""
    if not (rough.is_finite() and fine.is_finite()):
        return fine, arb.pos_inf() if rough.is_finite() or fine.is_finite() else arb(0)
    noise = (abs(rough.mid() - fine.mid()) + radius(fine)).upper()
    return acb(*(part.mid() if abs(part) > noise else 0 for part in (fine.real, fine.imag))), noise


def _missing(value: acb, noise: arb, wanted: int, zero: float) -> float:
    """The bits that an entry lacks."""
    if noise.is_zero() or not noise.is_finite():
        return log2(noise)
    return log2(noise) - (zero if value.is_zero() else log2(abs(value)) - wanted)
