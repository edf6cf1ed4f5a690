"""The sector: one form for Painlevé, for your own equation and for the matrix models."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, Any

from ..numerics.convert import MpNumber, to_ball, to_mpmath
from ..numerics.estimate import Estimate
from ..numerics.precision import bits_for, working
from .typeset import Typeset, Value, added, is_nil, power_of, to_sympy

if TYPE_CHECKING:
    import sympy


class FormalSector(Typeset):
    """A series Σ_j coefficients[j] v^(start + j·step) of a transseries, in its `variable` v.

    Attributes
    ----------
    index : tuple of int
        The power of each parameter σ that the sector multiplies.
    log_power : int
        The power of the transseries' logarithm that it multiplies.
    variable : str
        The name of v.
    start, step : number, Fraction
        The power of v in the first term, and from each term to the next.
    coefficients : tuple
        Exact numbers, which SymPy takes, or else Estimates. Zeros count too.
    """

    _SHOWN_TERMS = 4

    if TYPE_CHECKING:  # each kind of sector has these as its fields or as properties

        @property
        def index(self) -> tuple[int, ...]: ...
        @property
        def log_power(self) -> int: ...
        @property
        def variable(self) -> str: ...
        @property
        def start(self) -> Any: ...
        @property
        def step(self) -> Fraction: ...
        @property
        def coefficients(self) -> Sequence[Value]: ...

    @property
    def exact(self) -> bool:
        """Whether the coefficients are exact."""
        return not any(isinstance(c, Estimate) for c in self.coefficients)

    def values(self, *, digits: int = 50) -> list[MpNumber]:
        """The coefficients as mpmath numbers, whatever mpmath's own precision.

        Parameters
        ----------
        digits : int
            The significant digits of each, as far as it has them.
        """
        with working(bits := bits_for(digits)):
            numbers = (c.value if isinstance(c, Estimate) else c for c in self.coefficients)
            return [to_mpmath(to_ball(c), bits) for c in numbers]

    def prefactor(self) -> "sympy.Expr":
        """What `expression` has beside the series.

        It is 1 for Painlevé and the matrix models, which keep the exponential and the logarithm
        outside their sectors Φ, as the paper does.
        """
        return to_sympy(Fraction(1))

    def expression(self) -> "sympy.Expr":
        """The truncated series times its `prefactor`, in SymPy. Its symbol is positive."""
        return self.prefactor() * self._series(self.start)

    def _series(self, start: Fraction) -> "sympy.Expr":
        import sympy

        v = sympy.Symbol(self.variable, positive=True)
        terms = enumerate(map(to_sympy, self.coefficients))
        return sympy.Add(*(c * v ** sympy.Rational(start + j * self.step) for j, c in terms))

    def _first_terms(self, terms: Iterable[tuple[Value, str]]) -> str:
        shown = added(islice((term for term in terms if not is_nil(term[0])), self._SHOWN_TERMS))
        return rf"{shown} + \cdots" if shown else "0"


class PairSector(FormalSector):
    """The series Φ^[k]_(n,m) of a transseries with two parameters, as the paper writes it."""

    _SHOWN_TERMS = 6
    n: int
    m: int

    if TYPE_CHECKING:

        @property
        def symbol(self) -> str: ...
        @property
        def _owner(self) -> str: ...

    @property
    def index(self) -> tuple[int, int]:
        """The pair (n, m)."""
        return self.n, self.m

    @property
    def step(self) -> Fraction:
        """The power of the variable from each term to the next, which is 1."""
        return Fraction(1)

    def _shown(self) -> Iterator[tuple[Value, str]]:
        for j, c in enumerate(self.coefficients):
            yield c, power_of(self.variable, self.start + j)

    def latex(self) -> str:
        """The first terms as a formula, without dollars."""
        name = f"{self.symbol}_{{({self.n},{self.m})}}^{{[{self.log_power}]}}"
        return f"{name} = {self._first_terms(self._shown())}"

    def __repr__(self) -> str:
        return (
            f"<Sector ({self.n},{self.m})[{self.log_power}] of {self._owner}: "
            f"{self._length} terms from {self.variable}^({self.start})>"
        )

    @property
    def _length(self) -> int:
        return len(self.coefficients)
