"""A solution of Painlevé I or II as an object: values, poles, and parameters in each wedge.

Every digit comes from the differential equation, by way of the precision ladder.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any, TypeVar, overload

import numpy as np
from flint import acb, arb, ctx
from numpy.typing import NDArray

from ..equations import Equation, resolve
from ..numerics.convert import MpNumber, Number, pair
from ..numerics.precision import bits_for, integer, working
from ..numerics.progress import progress
from ..ode import free_energy, linear_problem, valleys
from ..ode.far_field import Guess, Pair
from ..ode.free_energy import FullState
from ..ode.taylor import AtPole, State
from . import arrays, pole_field, sensitivity, truncation
from .enclosures import Prover
from .ladder import FIRST_GAP, Task, agreed
from .pole_field import Points
from .starts import Function, Numbers, Start, Through, TransseriesStart, portable
from .variables import Variables

T = TypeVar("T")
Array = NDArray[np.number[Any]]
Values = NDArray[np.float64] | NDArray[np.complex128]

MAX_DIGITS = 700  # their bits are about the largest |A/x| at which the transseries is summed
MAX_WEDGE = 1000
_RISK = 2 * valleys.BITS_PER_DEPTH  # per unit of |A/x|: an error may grow while the value decays
_AT_ORIGIN = 1e-6  # a rough pole this near to the origin may be exactly there
_INVERSION_LOSS = 4  # bits lost in solving the transseries for σ


class Solution:
    """A solution of Painlevé I or II, as a function on the complex plane.

    Do not construct one: use `solution`, `solution_through`, `solution_from_multipliers`, or a
    name such as `tritronquee`. Each result is computed at two precisions, which rise until they
    agree to `digits` digits. A solution can be pickled.

    Attributes
    ----------
    equation : Equation
        The equation that it solves.
    digits : int
        The significant digits of its results.

    Examples
    --------
    >>> u = solution_through("PI", 0, 0, 1)
    >>> u(np.array([0.5, 1.0])).round(6).tolist()
    [0.401294, 0.257423]
    """

    # Where the data are rounded: the solution whose data differ from them by that rounding.
    _neighbour: "Solution | None" = None
    _definition: Start | None = None  # where a proof begins, if not at the start of the values

    def __init__(
        self,
        eq: Equation,
        start: Callable[[], State],
        digits: int,
        given: tuple[int, Callable[[], Pair]] | None = None,
        dlmf: bool = False,
        start_depth: float = 0,
    ) -> None:
        """`start()` gives one state at FLINT's current precision, at |A/x| = `start_depth`.

        `given` is a wedge with its σ, if they are known. A solution pickles if these functions do.
        """
        self.equation, self.digits = eq, integer("digits", digits, 1, MAX_DIGITS)
        self._start = start if isinstance(start, Start) else Function(start)
        self._given, self._start_depth = given, start_depth
        self._variables = Variables(eq, bool(dlmf))
        self._roots: dict[tuple[int, int | None], FullState] = {}  # by precision and wedge of F
        self._valleys: dict[int, Pair] = {}

    def __getstate__(self) -> dict[str, Any]:
        state: dict[str, Any] = vars(self) | {"_roots": {}, "_valleys": {}}
        state.pop("_prover", None)  # these three hold balls, which cannot be pickled
        return state

    def __repr__(self) -> str:
        units = " in the normalisation of the DLMF" if self._variables.dlmf else ""
        return f"<Solution of {self.equation}{units}, to {self.digits} digits>"

    def dlmf(self) -> "Solution":
        """The same solution as y(t), with y″ = 6y² + t or y″ = 2y³ + ty + a (DLMF 32.2).

        Returns
        -------
        Solution
            Its points, values, poles and multipliers are in the DLMF's normalisation.

        Examples
        --------
        >>> solution("PI", (0, 0)).dlmf()
        <Solution of PI in the normalisation of the DLMF, to 30 digits>
        """
        twin = Solution(
            self.equation, self._start, self.digits, self._given, True, self._start_depth
        )
        twin._roots, twin._valleys, twin._definition = self._roots, self._valleys, self._definition
        twin._neighbour = self._neighbour and self._neighbour.dlmf()
        return twin

    def _checked(self, result: Callable[["Solution"], T], most_digits: int = MAX_DIGITS) -> T:
        """`result(self)`, with a warning if rounded data do not fix it."""
        found = result(self)
        if neighbour := self._neighbour:
            digits = min(neighbour.digits, most_digits)
            sensitivity.warn_if_sensitive(found, lambda: result(neighbour), digits)
        return found

    def _root(self, wedge: int | None = None) -> FullState:
        """A state near the origin, with the free energy of `wedge` if there is one."""
        key = ctx.prec, wedge
        if key in self._roots:
            return self._roots[key]
        if wedge is None:
            found = FullState(self._start())
        else:
            with working(ctx.prec + self._sigma_loss(wedge)):
                sigma = self._sigma(wedge)
            found = free_energy.inward(self.equation, sigma, wedge)
        return self._roots.setdefault(key, found)

    def _anchor(self) -> State:
        return self._root().state

    def _near(self, z: acb, wedge: int | None = None) -> FullState | None:
        """A better state than `_root` from which to reach z, if the start has one."""
        if wedge is not None and not self._is_given(wedge):
            return None
        return self._start.near(z, wedge is not None)

    def _risk(self, depth: float) -> float:
        """The most bits that may be lost on the way to |A/x| = `depth`."""
        return _RISK * (depth + self._start_depth) + self._start.smallness()

    @contextmanager
    def _poles_named(self, point: Number | None = None) -> Iterator[None]:
        """Report a pole that stops the steps, in the caller's variable."""
        try:
            yield
        except AtPole as error:
            with working(53):
                asked = (
                    point is not None
                    and not self._start.holds(point, self._variables)
                    and abs(self._variables.z(point) - error.z) < 1e-3
                )
            raise ValueError(
                f"the solution has a pole at {self._variables.point} = "
                f"{error.z * self._variables.stretch():.6g}, too near "
                + ("the point asked for" if asked else "its initial point")
            ) from None

    def _agreed(self, task: Task, point: Number | None = None) -> list[MpNumber]:
        with self._poles_named(point):
            return agreed(task._replace(loss=task.loss + self._start.loss()), self.digits)

    def _state(self, point: Number) -> State:
        """The state at the caller's point. Its radii hold what rounding that point may change."""
        z = self._variables.z(point)
        near = self._near(z)
        state = free_energy.carry(self.equation, near or self._root(), [z]).state
        if near or state is not self._anchor() or self._start.holds(point, self._variables):
            return state
        # No step was taken, so nothing else shows that the point may lie beside the initial one.
        blur = (1 + abs(z) + abs(state.u) + abs(state.slope)) ** 3 * arb(0, (1, -ctx.prec))
        return State(z, state.u + blur, state.slope + blur)

    def _array(self, z: NDArray[Any], derivative: int | None, wedge: int | None = None) -> Any:
        points, depth = arrays.as_points(z, self._variables)
        source = arrays.Source(
            self._variables,
            derivative,
            lambda: self._root(wedge),
            lambda point: self._near(point, wedge),
            self._risk(depth) + self._start.loss(),
        )
        with self._poles_named():
            return arrays.evaluate(source, z, points)

    def _at(self, z: Number, derivative: int | None, wedge: int | None = None) -> MpNumber:
        """This derivative of the solution at one point, or Z if it is None."""
        variables = self._variables
        risk = self._risk(variables.depth(z))

        def compute() -> list[acb]:
            if derivative is not None:
                return [self._state(z)[1 + derivative] * variables.weight(derivative)]
            point = variables.z(z)
            origin = self._near(point, wedge) or self._root(wedge)
            return [free_energy.partition_function(self.equation, origin, point)]

        name = "Z" if derivative is None else variables.function + "′" * derivative
        loss = free_energy.LOSS if derivative is None else 0
        return self._agreed(Task([f"{name}({z!s:.30})"], compute, loss, risk), z)[0]

    def _values(
        self, z: Any, derivative: int | None, wedge: int | None = None
    ) -> MpNumber | Values:
        if not arrays.is_array(z):
            return self._checked(lambda u: u._at(z, derivative, wedge))
        points = arrays.unmasked(z)
        values = self._checked(lambda u: u._array(points, derivative, wedge), arrays.DIGITS)
        like: Values = arrays.like(z, values)
        return like

    @overload
    def __call__(self, z: Array) -> Values: ...
    @overload
    def __call__(self, z: Number) -> MpNumber: ...
    def __call__(self, z: Number | Array) -> MpNumber | Values:
        """The value u(z).

        Parameters
        ----------
        z : number or array
            The point, or many at once. After `dlmf()` it is the DLMF's t.

        Returns
        -------
        mpf, mpc or array
            One point gives all the digits, however small the value is. An array gives doubles,
            right to 1e-12 away from zeros and poles, and real if the points and the values are.
            Masks and the labels of a pandas Series are kept.

        Raises
        ------
        ValueError
            If z is a pole or has |A/x| above 400, or if the value cannot be told from zero.

        Warns
        -----
        PrecisionWarning
            If an entry of an array is nan, since it lies at a pole or a double cannot hold it.

        Examples
        --------
        >>> round(float(solution_through("PI", 0, 0, 1)("1/2")), 6)
        0.401294
        """
        return self._values(z, 0)

    @overload
    def derivative(self, z: Array) -> Values: ...
    @overload
    def derivative(self, z: Number) -> MpNumber: ...
    def derivative(self, z: Number | Array) -> MpNumber | Values:
        """The derivative u′(z). It raises and warns as the value does.

        Parameters
        ----------
        z : number or array
            The point, or many at once. After `dlmf()` it is the DLMF's t.

        Returns
        -------
        mpf, mpc or array
            As for the value.

        Examples
        --------
        >>> solution_through("PI", 0, 0, 1).derivative(0)
        mpf('1.0')
        """
        return self._values(z, 1)

    @overload
    def partition_function(self, z: Array, wedge: int | None = None) -> Values: ...
    @overload
    def partition_function(self, z: Number, wedge: int | None = None) -> MpNumber: ...
    def partition_function(self, z: Number | Array, wedge: int | None = None) -> MpNumber | Values:
        """The partition function Z = e^F, where F″ = −u for Painlevé I and −u² for Painlevé II.

        Z is entire, and its zeros are the poles of u. See (2.17) and (2.42).

        Parameters
        ----------
        z : number or array
            The point, or many at once. After `dlmf()` it is the DLMF's t.
        wedge : int, optional
            Far out in this wedge, F is the transseries with the σ of `parameters(wedge)`, and with
            no constant or linear term. Another wedge changes Z by a constant factor. The default is
            the wedge that the solution was made in, or else 0.

        Returns
        -------
        mpf, mpc or array
            As for the value of u. `dlmf()` changes the argument, and does not rescale Z.

        Raises
        ------
        ValueError
            If the solution has no finite σ in that wedge, or z has |A/x| above 400.

        Examples
        --------
        For Hastings–McLeod, e^(ζ′(−1)) Z is the Tracy–Widom distribution:

        >>> import mpmath, painleve_stokes as ps
        >>> z = ps.hastings_mcleod(digits=12).dlmf().partition_function(-2)
        >>> mpmath.nstr(z * mpmath.exp(mpmath.zeta(-1, derivative=1)), 12)
        '0.413224142505'
        """
        default = self._given[0] if self._given else 0
        wedge = integer("wedge", default if wedge is None else wedge, -MAX_WEDGE, MAX_WEDGE)
        return self._values(z, None, wedge)

    def _rough_poles(self, radius: Number) -> tuple[Points, float, int]:
        """The poles and the radius in the paper's z, and the bits that errors gain out to there."""
        depth = self._variables.depth(radius, "radius") + self._start_depth
        with working(53):
            size = float(self._variables.radius(radius))
        with progress(f"the poles within {radius!s:.30}"), self._poles_named():
            poles, loss = pole_field.survey(
                self.equation, self._anchor, size, depth, self._start.loss()
            )
        return poles, size, loss

    def pole_field(self, radius: Number) -> Points:
        """The poles in a disc, to about eight digits. This is the quick form of `poles`, for plots.

        Parameters
        ----------
        radius : number
            The radius of the disc round the origin, in t after `dlmf()`.

        Returns
        -------
        ndarray of complex
            The poles, nearest first. A contour integral confirms their number.

        Raises
        ------
        ValueError
            If the radius has |A/x| above 400, or the poles are too dense for the search.

        Examples
        --------
        >>> len(solution_through("PII", 0, 1, 0).pole_field(1.4))
        1
        """
        poles = self._checked(lambda u: list(u._rough_poles(radius)[0]), pole_field.DIGITS)
        return np.asarray(np.multiply(poles, self._variables.stretch()), complex)

    def poles(self, radius: Number) -> list[MpNumber]:
        """The poles in a disc, to all the digits.

        Parameters
        ----------
        radius : number
            The radius of the disc round the origin, in t after `dlmf()`.

        Returns
        -------
        list of mpf or mpc
            The poles, nearest first. A contour integral confirms their number.

        Raises
        ------
        ValueError
            If the radius has |A/x| above 400, or the poles are too dense for the search.

        Warns
        -----
        PrecisionWarning
            If a pole cannot be told from the origin. It is then given as 0.

        Examples
        --------
        >>> round(float(solution_through("PII", 0, 1, 0, digits=10).poles(1.4)[0]), 9)
        -1.222968024
        """
        return self._checked(lambda u: u._poles(radius))

    def _poles(self, radius: Number) -> list[MpNumber]:
        eq, (rough, size, loss) = self.equation, self._rough_poles(radius)

        def refined(chosen: range, size: float) -> list[MpNumber]:
            def compute() -> list[acb]:
                states = pole_field.net(eq, self._anchor(), size)
                precise = (pole_field.refined(eq, states, rough, k) for k in chosen)
                return [(pole * self._variables.units()[0]).mid() for pole in precise]

            names = ["the place of a pole"] * len(chosen)
            task = Task(names, compute, loss // 2, loss + self._risk(0), lenient=True)
            return self._agreed(task) if chosen else []

        # A pole at the origin takes a far higher precision, which the others can do without.
        central = int((abs(rough) < _AT_ORIGIN).sum())
        return refined(range(central), 0) + refined(range(central, len(rough)), size)

    @cached_property
    def _prover(self) -> Prover:
        if self._neighbour:
            raise ValueError("no proof: this solution was made from rounded Stokes multipliers")
        start = self._definition or self._start
        return Prover(start, self._variables, self.digits, self._start_depth)

    def enclosure(self, z: Number, derivative: int = 0) -> acb:
        """A ball that is proved to hold u(z), or u′(z).

        It serves `solution_through`, `tritronquee`, `tronquee`, `hastings_mcleod` and
        `ablowitz_segur`, with exact data: integers, fractions, decimals and binary numbers.

        Parameters
        ----------
        z : number
            The point. After `dlmf()` it is the DLMF's t. For a ball, the result holds at all its
            points, and a warning says if that leaves fewer digits.
        derivative : int
            0 for the value, and 1 for the derivative.

        Returns
        -------
        flint.acb
            Its radius is below 10^(−digits) of the value, or below 10^(−2 digits) if it holds 0.
            Print it with `.str(digits)`. Arithmetic with it has the precision `flint.ctx.prec`.

        Raises
        ------
        ValueError
            For any other solution, or if z is within about 1e-9 of a pole or has |A/x| above 400.

        Examples
        --------
        >>> import painleve_stokes as ps
        >>> ps.hastings_mcleod(digits=20).dlmf().enclosure(0).real.str(20, radius=False)
        '0.36706155154807842775'
        """
        return self._prover.value(z, integer("derivative", derivative, 0, 1))

    def pole_enclosures(self, radius: Number) -> list[acb]:
        """Balls that are proved to hold one pole each, and together all the poles in a disc.

        It serves the same solutions as `enclosure`, and takes nothing from `poles`.

        Parameters
        ----------
        radius : number
            The radius of the disc round the origin, in t after `dlmf()`.

        Returns
        -------
        list of flint.acb
            Disjoint balls inside the disc, nearest first, as tight as those of `enclosure`.

        Raises
        ------
        ValueError
            For any other solution, if a pole is within about 1e-9 of the edge of the disc, or if
            the disc holds over 500 poles or has |A/x| above 400.

        Examples
        --------
        >>> (pole,) = solution_through("PII", 0, 1, 0, digits=10).pole_enclosures("1.4")
        >>> pole.real.str(10, radius=False)
        '-1.222968024'
        """
        return self._prover.poles(radius)

    def _is_given(self, wedge: int) -> bool:
        return self._given is not None and self._given[0] == wedge

    def _valley(self, wedge: int) -> Pair:
        if wedge not in self._valleys:
            with self._poles_named():
                found = truncation.far_valley(self.equation, self._given, wedge)
                found = found or valleys.find_valley(
                    self.equation, self._anchor, wedge, self._start.loss()
                )
            self._valleys[wedge] = found
        return self._valleys[wedge]

    def _sigma(self, wedge: int, guess: Guess | None = None) -> Pair:
        if self._given and self._is_given(wedge):
            return self._given[1]()
        return valleys.outward(self.equation, self._anchor(), wedge, self._valley(wedge), guess)

    def _sigma_loss(self, wedge: int) -> int:
        if self._is_given(wedge):
            return 0
        rough = self._valley(wedge)
        with working(53):
            return _INVERSION_LOSS + valleys.outward_loss(self.equation, rough)

    def parameters(self, wedge: int = 0) -> tuple[MpNumber, MpNumber]:
        """The transseries parameters in a wedge, from the differential equation alone.

        Several pairs describe one solution there, with values of ασ₁σ₂/2 that differ by integers.
        This is the pair given, if the solution was made in this wedge, and otherwise the one with
        the smallest product. `transition` may give another, with the same `stokes_multipliers`.

        Parameters
        ----------
        wedge : int
            Wedge k lies between the Stokes lines k − 1 and k.

        Returns
        -------
        pair of mpf or mpc
            σ₁ and σ₂.

        Raises
        ------
        ValueError
            If the solution has no finite σ in that wedge, or |ασ₁σ₂/2| is above about 20.

        Examples
        --------
        >>> one, two = solution("PII", (0, 0), digits=8).parameters(1)
        >>> round(float(one.imag), 7), float(two)  # the first Stokes number
        (-0.3989423, 0.0)
        """
        wedge = integer("wedge", wedge, -MAX_WEDGE, MAX_WEDGE)
        return self._checked(lambda u: u._parameters(wedge))

    def _parameters(self, wedge: int) -> tuple[MpNumber, MpNumber]:
        loss, guess = self._sigma_loss(wedge), None

        def compute() -> Pair:
            # Each run starts its iteration at the result of the one before.
            nonlocal guess
            guess = Guess(self._sigma(wedge, guess), ctx.prec - loss)
            return guess.sigma

        one, two = self._agreed(
            Task(
                [f"σ{index} in wedge {wedge}" for index in "₁₂"],
                compute,
                loss,
                self._risk(0),
                truncation.zeros(self.equation, self._given, wedge),
            )
        )
        return one, two

    def multipliers(self, z: Number | None = None) -> list[MpNumber]:
        """The Stokes multipliers, from the linear problem at z. They do not depend on z.

        Parameters
        ----------
        z : number, optional
            Where the linear problem is solved. The default is a point near the origin.

        Returns
        -------
        list of mpf or mpc
            The s₀ to s₄, or s₁ to s₃, of `stokes_multipliers`, but no digit comes from its closed
            form. After `dlmf()`, those of Painlevé II follow Fokas, Its, Kapaev and Novokshenov,
            whose (−ik, 0, ik) is y ~ k Ai(t).

        Warns
        -----
        PrecisionWarning
            If one cannot be told from zero, unless the solution was made so that it vanishes. It is
            then given as 0.

        Examples
        --------
        >>> [complex(s) for s in solution("PI", (0, 0), 3, digits=8).multipliers()]
        [1j, 1j, 0j, 0j, 1j]
        """
        eq, dlmf = self.equation, self._variables.dlmf
        risk = self._risk(0 if z is None else self._variables.depth(z))

        def compute() -> list[acb]:
            state = self._anchor() if z is None else self._state(z)
            return linear_problem.multipliers(eq, State(*(part.mid() for part in state)), dlmf)

        vanishing = self._start.vanishing()
        flags = [acb(0 if k in vanishing else 1) for k in range(eq.stokes_rays)]
        flags = linear_problem.to_literature(eq, flags) if dlmf else flags
        names = [f"the multiplier s{k + eq.first_multiplier}" for k in range(eq.stokes_rays)]
        zeros = [k for k, flag in enumerate(flags) if flag.is_zero()]
        return self._agreed(Task(names, compute, 0, risk, zeros, lenient=True), z)


def with_neighbour(found: Solution, neighbour: Solution) -> Solution:
    """`found`, which from now on compares its results with those of `neighbour`."""
    found._neighbour = neighbour
    return found


def defined_by(found: Solution, definition: Start) -> Solution:
    """`found`, whose proofs from now on begin at `definition`."""
    found._definition = definition
    return found


def from_transseries(start: TransseriesStart, digits: int) -> Solution:
    """The solution of this start. A refusal comes now, and not at the first value."""
    integer("wedge", start.wedge, -MAX_WEDGE, MAX_WEDGE)
    found = Solution(start.eq, start, digits, (start.wedge, start.sigma))
    with working(bits_for(digits) + 2 * FIRST_GAP):
        next(valleys.distances(start.eq, start.sigma()))
    return found


def solution(
    eq: Equation | str, sigma: Sequence[Number], wedge: int = 0, *, digits: int = 30
) -> Solution:
    """The solution whose transseries has the parameters σ = (σ₁, σ₂) in `wedge`.

    Parameters
    ----------
    eq : Equation or str
        `PI`, `PII`, `painleve_two(a)`, or the name of one.
    sigma : pair of numbers
        σ₁ and σ₂, which multiply e^(−A/x) and e^(A/x).
    wedge : int
        Wedge k lies between the Stokes lines k − 1 and k.
    digits : int
        The significant digits of each result, up to 700. The data are taken as exact.

    Returns
    -------
    Solution
        Call it for values. They are computed only when they are asked for.

    Raises
    ------
    ValueError
        If |ασ₁σ₂/2| or |a| is above about 20, where the transseries cannot be summed.

    Examples
    --------
    >>> import mpmath
    >>> u = solution("PI", ("0.1+0.31i", "-0.19-0.09i"), digits=15)
    >>> mpmath.nstr(u(0), 15)
    '(-0.0363447722207615 + 0.0218428425012155j)'
    """
    numbers = Numbers(*map(portable, pair(sigma, "sigma")))
    return from_transseries(TransseriesStart(resolve(eq), numbers, integer("wedge", wedge)), digits)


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

    Parameters
    ----------
    eq : Equation or str
        `PI`, `PII`, `painleve_two(a)`, or the name of one.
    z, value, derivative : number
        The initial point, and u and u′ there.
    digits : int
        The significant digits of each result, up to 700. The data are taken as exact.
    dlmf : bool
        Take the data, and give the result, in the normalisation of DLMF chapter 32.

    Returns
    -------
    Solution
        Call it for values. They are computed only when they are asked for.

    Raises
    ------
    ValueError
        If z has |A/x| above 400.

    Examples
    --------
    >>> import mpmath
    >>> mpmath.nstr(solution_through("PII", 0, 1, 0, digits=10).poles(1.4)[0], 10)
    '-1.222968024'
    """
    variables = Variables(resolve(eq), bool(dlmf))
    start = Through(variables, (portable(z), portable(value), portable(derivative)))
    with working(53):
        start()  # bad data are refused now, and not at the first value
    return Solution(variables.eq, start, digits, None, dlmf, variables.depth(z))
