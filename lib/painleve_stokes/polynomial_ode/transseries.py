"""`transseries_of`, and the transseries that it returns, with its sums and solutions."""

import math
import warnings
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import sympy
from flint import acb, arb

from ..numerics.convert import Number, to_ball, to_mpmath
from ..numerics.estimate import Estimate
from ..numerics.precision import PrecisionWarning, bits_for, integer, working
from ..solutions.solution import MAX_WEDGE
from ..tasks.memory import require_memory
from . import equation, integration, stokes
from .borel_plane import SAME
from .formal_solution import MAX_DIGITS, MAX_TERMS, Sigma
from .lateral import Lateral
from .solution import EXACT_BITS, ODESolution
from .starts import GivenSigma, GivenValues, Wedge
from .stokes_data import StokesData
from .supply import sector_bytes
from .taylor import stepper


class Transseries(StokesData):
    """The transseries of an ODE around one dominant balance. `transseries_of` makes it.

    It is the sum of σ₀^n₀ σ₁^n₁ ⋯ times `sector` (n₀, n₁, …), with one parameter σ_k for each of
    the `instantons`.

    Attributes
    ----------
    equation : sympy.Eq
        The equation as it was read.
    order : int
        Its order.
    variable : str
        The name of its variable, here called z.
    leading : str
        The first term of the power series, or the first few if the balance is degenerate.
    instantons : tuple of Instanton
        The exponentials, by growing ``abs(action)``, then from the positive axis outwards with the
        upper half-plane first.
    power : Fraction
        κ, which they all share. The Borel transform is taken in x = z^(−κ). It is 0 if there are
        no instantons.
    free_powers : tuple
        The exponents ρ of the further solutions z^ρ (1 + …) of the linearised equation. Their
        free constants are left at 0, or at the value that `leading` gives them.
    digits : int
        The digits of the actions, exponents and coefficients that are not exact.
    """

    def __reduce__(self) -> tuple[object, ...]:
        return Transseries, (self.equation, self._problem, self._given_digits)

    @cached_property
    def _lateral(self) -> Lateral:
        return Lateral(self._problem)

    def sum(
        self,
        z: Number,
        sigma: Sigma = None,
        side: int = +1,
        *,
        digits: int | None = None,
        derivative: int = 0,
        most_terms: int = 400,
    ) -> Estimate:
        """A solution of the equation: the lateral Borel sum of the transseries at one point.

        It is checked against the equation. Where the series are not tame, it is made farther out
        on the ray of z, and carried in by Taylor steps.

        Parameters
        ----------
        z : number
            The point. Its powers and its logarithm are the principal ones.
        sigma : sequence or dict of numbers, optional
            The parameter of each instanton, 0 by default. Only exponentials that decay in the
            direction of z may have one. Of an `Estimate`, the value is taken.
        side : {+1, -1}
            Whether the Laplace integral runs just anticlockwise or clockwise of x = z^(−κ). It
            matters only on a Stokes line.
        digits : int, optional
            The significant digits wanted.
        derivative : int
            The order of the derivative in z.
        most_terms : int
            The longest series to use, in powers of x.

        Returns
        -------
        Estimate

        Raises
        ------
        ValueError
            If an exponential with a parameter does not decay, or the ray meets a singularity.

        Warns
        -----
        PrecisionWarning
            If z is too far from the point of expansion for the digits asked for.

        Examples
        --------
        With 0 as its leading term, Airy's equation has the solution 2√π Ai(z):

        >>> airy = transseries_of("u'' = z u", leading=0)
        >>> print(airy.sum(4, (1, 0), digits=15).text(15))
        0.00337320602490087
        """
        derivative = integer("derivative", derivative, 0, 2 * equation.MAX_ORDER)
        bits = bits_for(digits := self._digits(digits))
        with working(integration.most_bits(bits)):
            point, parameters = self._point(z, side, digits, most_terms), self._parameters(sigma)
            for k, s in enumerate(parameters):
                turn = self._plane.angle(k) + float(self.power) * float(point.arg())
                if not s.is_zero() and math.cos(turn) < SAME:
                    raise ValueError(
                        f"instanton {k} does not decay in the direction of {self.variable} = {z}, "
                        "so its sigma must be 0"
                    )
            found = self._lateral(point, parameters, side, derivative, bits, most_terms)
            return _with_advice(*found, digits)

    def sector_sum(
        self,
        index: int | Sequence[int],
        z: Number,
        side: int = +1,
        *,
        tilt: float = 0,
        digits: int | None = None,
        most_terms: int = 400,
    ) -> Estimate:
        """The lateral Borel sum of one sector, with its exponential, its power and its logarithms.

        Parameters
        ----------
        index : tuple of int, or int
            The sector, as for `sector`. Its exponential may grow.
        z, side, digits, most_terms
            As for `sum`.
        tilt : float
            The angle from x to the ray of the Laplace integral, between −π/2 and π/2.

        Returns
        -------
        Estimate

        Warns
        -----
        PrecisionWarning
            If z is too far from the point of expansion for the digits asked for.

        Examples
        --------
        >>> euler = transseries_of("u' + u = 1/z")
        >>> jump = euler.sector_sum(0, 5, +1) - euler.sector_sum(0, 5, -1)
        >>> print((jump / euler.sector_sum(1, 5)).text(10))
        6.283185307i
        """
        bits = bits_for(digits := self._digits(digits))
        if not abs(tilt) < math.pi / 2:
            raise ValueError(f"tilt must lie between -pi/2 and pi/2, and it is {tilt}")
        with working(integration.most_bits(bits)):
            point = self._point(z, side, digits, most_terms)
            found = self._lateral.summation(bits, most_terms).one(
                self._index(index), point, side, float(tilt)
            )
            return _with_advice(*found, digits)

    def _point(self, z: Number, side: int, digits: int, most_terms: int) -> acb:
        """z as a ball, once the arguments of a sum are checked."""
        if isinstance(side, bool) or side not in (1, -1):
            raise ValueError(f"side must be +1 or -1, not {side!r}")
        most = integer("most_terms", most_terms, 12, MAX_TERMS)
        require_memory("the sum", "most_terms", most, lambda count: sector_bytes((), count, digits))
        if (point := to_ball(z, self.variable)).is_zero():
            raise ValueError(f"the transseries cannot be summed at {self.variable} = 0")
        return point

    def integrate(
        self,
        start: Number,
        values: Sequence[Number | Estimate],
        end: Number,
        *,
        digits: int | None = None,
    ) -> Estimate:
        """Carry a solution along a straight line by Taylor steps, without the transseries.

        Parameters
        ----------
        start, end : number
            The ends of the line, which must avoid the singularities of the solution and of the
            equation. Powers of z are the principal ones at `start`, and are continued from there.
        values : sequence of numbers or Estimates
            u, u′, … at `start`: as many as the equation's `order`. The next derivative may follow,
            and must then fit the equation within its precision. It is needed only if the equation
            allows several.
        digits : int, optional
            The significant digits wanted.

        Returns
        -------
        Estimate
            u at `end`. The error is that of the steps, plus what the errors of `values` grow to.

        Raises
        ------
        ValueError
            If the values do not fix one solution, or the line meets a singularity, which is named.

        Examples
        --------
        >>> airy = transseries_of("u'' = z u", leading=0)
        >>> print(airy.integrate(1, [1, 0], 0).text(15))
        1.34744452738473
        """
        return integration.integrate(self._problem, start, values, end, self._digits(digits))

    def solution(
        self,
        sigma: Sigma = None,
        wedge: int = 0,
        *,
        median: bool = False,
        digits: int | None = None,
    ) -> ODESolution:
        """The solution whose transseries has the parameters σ in `wedge`.

        Parameters
        ----------
        sigma : sequence or dict of numbers or Estimates, optional
            The parameter of each instanton, 0 by default. Unless the equation is linear, the
            exponentials that have one must decay or oscillate together on some ray of the wedge.
        wedge : int
            Wedge k lies between the Stokes lines k − 1 and k, as numbered in `stokes_lines`.
        median : bool
            Take σ as that of the median sum on line `wedge`, half way through its jump. For a real
            equation on the positive axis, real σ then give real solutions.
        digits : int, optional
            The significant digits of each result, up to 700.

        Returns
        -------
        ODESolution
            Call it for values. They are computed only when they are asked for.

        Raises
        ------
        ValueError
            If an exponential with a parameter grows throughout the wedge.

        Examples
        --------
        The Hastings–McLeod solution of Painlevé II, which is like Ai(z) on the right:

        >>> t = transseries_of("u'' = 2 u^3 + z u", leading=0)
        >>> u = t.solution([1 / (2 * sympy.sqrt(sympy.pi)), 0], digits=10)
        >>> round(float(u(0)), 10)
        0.3670615515
        """
        place = Wedge(self._problem, integer("wedge", wedge, -MAX_WEDGE, MAX_WEDGE), bool(median))
        with working(EXACT_BITS):
            balls = self._parameters(_with_errors(sigma))
            place.ray([k for k, s in enumerate(balls) if not s.is_zero()])
            start = GivenSigma(place, [Estimate.from_ball(s) for s in balls])
        return ODESolution(self._problem, start, self._digits(digits))

    def solution_through(
        self, z: Number, values: Sequence[Number | Estimate], *, digits: int | None = None
    ) -> ODESolution:
        """The solution with these initial values.

        Parameters
        ----------
        z : number
            The initial point. Its powers are the principal ones.
        values : sequence of numbers or Estimates
            u, u′, … there, as for `integrate`. Numbers are taken as exact.
        digits : int, optional
            The significant digits of each result, up to 700.

        Returns
        -------
        ODESolution
            Call it for values. They are computed only when they are asked for.

        Raises
        ------
        ValueError
            If the values do not fix one solution.

        Examples
        --------
        >>> u = transseries_of("u' = u^2", "-1/z").solution_through(0, [1], digits=10)
        >>> float(u(3)), u.poles(2)
        (-0.5, [mpf('1.0')])
        """
        with working(EXACT_BITS):
            point = to_ball(z, self.variable).mid()
            given = integration.checked(stepper(self._problem), point, values)
            exact = [Estimate(to_mpmath(value), to_mpmath(error)) for value, error in given]
        return ODESolution(
            self._problem, GivenValues(to_mpmath(point), exact), self._digits(digits)
        )


def _with_errors(sigma: Any) -> Any:
    """σ with a ball for each Estimate."""
    if isinstance(sigma, Mapping):
        return {k: _with_errors(s) for k, s in sigma.items()}
    if isinstance(sigma, list | tuple):
        return [_with_errors(s) for s in sigma]
    return sigma.ball() if isinstance(sigma, Estimate) else sigma


def _with_advice(value: acb, error: arb, digits: int) -> Estimate:
    if not error.is_finite():
        raise ArithmeticError("the sum has no digit here. Sum farther out, or raise most_terms.")
    found = stokes.without_noise(value, error, digits)
    if found.error and found.digits < digits:
        warnings.warn(
            f"the sum has {found.digits} of the {digits} digits asked for. Raise most_terms.",
            PrecisionWarning,
            stacklevel=3,
        )
    return found


def transseries_of(
    ode: str | sympy.Eq | sympy.Expr,
    leading: str | sympy.Expr | int | Fraction | None = None,
    *,
    at: str | int = "infinity",
    digits: int | None = None,
) -> Transseries:
    """The transseries of an ODE that is polynomial in its unknown and the derivatives.

    Parameters
    ----------
    ode : str or SymPy equation
        Text is parsed and never run. Derivatives are written as in print, LaTeX, Maple or
        Mathematica. It may have rational powers of the variable, divisions, and numbers such as
        ``log(2)``, ``pi`` or ``i``. Constants can be defined after it: ``"u' + u = a/z, a = 1/3"``.
    leading : str or SymPy expression, optional
        The first term of the solution, such as ``"-z^(1/3)"``, or 0. It can be left out if there
        is only one dominant balance.
    at : {"infinity", 0}
        The point of the expansion.
    digits : int, optional
        The digits of all that is not exact, unless a method is told otherwise. By default actions,
        exponents and coefficients get 30, and Stokes data, sums and solutions 20.

    Returns
    -------
    Transseries

    Raises
    ------
    UnsupportedEquation
        For exponentials of several levels, repeated actions, logarithms in the power series,
        terms that are not polynomial, and an order or a degree above 12. It is a ValueError.
    ValueError
        If the text cannot be read, or `leading` is wrong or is needed. The message then lists
        the dominant balances.

    Warns
    -----
    AmbiguityWarning
        If the text could be read in two ways. It says which was taken, and how to write each.

    Examples
    --------
    >>> t = transseries_of("u^3 - u*u'' - u'^2/2 + u''''/10 = z", leading="z^(1/3)")
    >>> t.instantons[0]
    <Instanton z^b exp(-A z^(7/6)) with A = 1.96183 + 0.41870i, b = -1/4>
    >>> t.sector(0, terms=5).coefficients
    (1, 0, -1/18, 0, -7/108)
    >>> print(abs(t.stokes_constant(0, digits=20)).text(20))
    0.38995312951795576050
    >>> transseries_of("u'' = 2 u^3 - z u")
    Traceback (most recent call last):
    ValueError: there are several dominant balances. Give one as `leading`: "sqrt(2)/2*z^(1/2)", "-sqrt(2)/2*z^(1/2)", "0".
    """  # noqa: E501
    digits = None if digits is None else integer("digits", digits, 1, MAX_DIGITS)
    return Transseries(*equation.read(ode, leading, at), digits)
