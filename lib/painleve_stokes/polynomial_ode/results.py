"""The instantons and sectors of a transseries, as a user gets them."""

from dataclasses import dataclass
from fractions import Fraction

import sympy
from flint import acb

from ..formal.sector import FormalSector
from ..formal.typeset import Typeset, power_of, prefactor, symbol, text, to_sympy
from ..numerics.estimate import Estimate
from ..numerics.precision import bits_for
from .scalars import Scalar, as_fraction
from .typeset import Value


def value_of(number: Scalar, digits: int, rational: bool = False) -> Value:
    """With `rational`, a ball that holds a simple fraction is taken to be that fraction."""
    if rational and (fraction := as_fraction(number)) is not None:
        return sympy.Rational(fraction)
    if not isinstance(number, acb):
        return to_sympy(number)
    parts = (0 if part.contains(0) else part.mid() for part in (number.real, number.imag))
    kept = acb(*parts)
    return Estimate.from_ball(kept, abs(number - kept).upper(), bits_for(digits))


@dataclass(frozen=True, repr=False)
class Instanton(Typeset):
    """A small exponential z^b exp(−A z^κ) (1 + …) that can be added to the power series.

    Attributes
    ----------
    action : SymPy number or Estimate
        A. It is exact if it is rational or quadratic.
    power : Fraction
        κ, which is negative for an expansion at 0.
    exponent : SymPy number or Estimate
        b.
    stokes_angle : float
        arg z of the Stokes line, on which A z^κ is positive and the constant is defined.
    variable : str
        The name of z.
    lower_terms : tuple of (SymPy number or Estimate, Fraction)
        The pairs (B, l), if the exponential is exp(−A z^κ − B z^l − …).

    Examples
    --------
    >>> from painleve_stokes import transseries_of
    >>> transseries_of("u' = u^3 + z", "-z^(1/3)").instantons[0]
    <Instanton z^b exp(-A z^(5/3)) with A = -9/5, b = 2/3>
    """

    action: Value
    power: Fraction
    exponent: Value
    stokes_angle: float
    variable: str
    lower_terms: tuple[tuple[Value, Fraction], ...] = ()

    def latex(self) -> str:
        """The exponential as a formula, without dollars."""
        exponential = [(self.action, self.power), *self.lower_terms]
        return prefactor(symbol(self.variable), self.exponent, exponential)

    def __repr__(self) -> str:
        z = self.variable
        return (
            f"<Instanton {z}^b exp(-A {z}^({self.power}){_lower(self)}) "
            f"with A = {text(self.action)}, b = {text(self.exponent)}>"
        )


@dataclass(frozen=True, repr=False)
class TransseriesSector(FormalSector):
    """The part z^b exp(−A z^κ) (log z)^k Σ_j c_j z^(j·step) of a transseries, without its σ^n.

    Mostly step = −κ, so that the c_j are the coefficients of x^j with x = z^(−κ), and `borel_sum`
    and `borel_singularities` take them as they are.

    Attributes
    ----------
    index : tuple of int
        n, the number of each instanton.
    log_power, highest_log_power : int
        k, and the highest power of log z that the first 40 orders of the sector, or more, show.
    action, exponent : SymPy number or Estimate
        A and b.
    power, step : Fraction
        κ, and the power of z from one coefficient to the next.
    coefficients : tuple of SymPy numbers or of Estimates
        The c_j. The first is not zero, unless the whole sector vanishes.
    variable : str
        The name of z.
    lower_terms : tuple of (SymPy number or Estimate, Fraction)
        The pairs (B, l), if the exponential is exp(−A z^κ − B z^l − …).

    Examples
    --------
    >>> from painleve_stokes import transseries_of
    >>> chords = transseries_of("2 x u u' = u (1 + u) - x", "x", at=0)
    >>> chords.sector(0, terms=6).coefficients
    (1, 1, 4, 27, 248, 2830)
    """

    index: tuple[int, ...]
    log_power: int
    highest_log_power: int
    action: Value
    power: Fraction
    exponent: Value
    step: Fraction
    coefficients: tuple[Value, ...]
    variable: str
    lower_terms: tuple[tuple[Value, Fraction], ...] = ()

    @property
    def start(self) -> Value:
        """b, the power of z in the first term."""
        return self.exponent

    @property
    def _exponential(self) -> list[tuple[Value, Fraction]]:
        return [(self.action, self.power), *self.lower_terms]

    def prefactor(self) -> sympy.Expr:
        """The exponential and the power of log z that multiply the series, in SymPy."""
        z = sympy.Symbol(self.variable, positive=True)
        exponent = sum(to_sympy(c) * z ** sympy.Rational(k) for c, k in self._exponential)
        return sympy.exp(-exponent) * sympy.log(z) ** self.log_power

    def expression(self) -> sympy.Expr:
        """The truncated series times its `prefactor`, in SymPy, with z^b taken out."""
        z = sympy.Symbol(self.variable, positive=True)
        return self.prefactor() * z ** to_sympy(self.exponent) * self._series(Fraction(0))

    def latex(self) -> str:
        """The first terms as a formula, without dollars."""
        z = symbol(self.variable)
        series = self._first_terms(
            (c, power_of(z, j * self.step)) for j, c in enumerate(self.coefficients)
        )
        logs = {0: "", 1: rf"\,\log {z}"}.get(self.log_power, rf"\,\log^{{{self.log_power}}} {z}")
        front = prefactor(z, self.exponent, self._exponential) + logs
        return rf"{front}\left({series}\right)" if front and series != "0" else series

    def __repr__(self) -> str:
        logs = f", the part in log^{self.log_power}" if self.highest_log_power else ""
        z, exact = self.variable, "exact " * self.exact
        lower = f", with exp(-A {z}^({self.power}){_lower(self)})" if self.lower_terms else ""
        return (
            f"<Sector {self.index}{logs}: {len(self.coefficients)} {exact}terms "
            f"from {z}^({text(self.exponent)}){lower}>"
        )


def _lower(owner: Instanton | TransseriesSector) -> str:
    return "".join(f" - ({text(c)}) {owner.variable}^({k})" for c, k in owner.lower_terms)
