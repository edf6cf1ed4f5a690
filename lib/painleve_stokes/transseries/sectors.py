"""The sectors Φ^[k]_(n,m) of the two-parameter transseries (2.48) to (2.51)."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING

from flint import fmpq_poly

from ..equations import Equation, resolve
from ..formal.sector import PairSector
from ..formal.typeset import Value
from ..numerics.precision import integer
from ..numerics.surd import Surd
from ..tasks import store
from . import cache
from .recursion import Recursion

if TYPE_CHECKING:
    import sympy

MAX_TERMS = 20_000
MAX_INSTANTONS = 200
_ORDER_STEP = 8  # sectors that start within this many powers of each other share a recursion


@dataclass(frozen=True, repr=False)
class Sector(PairSector):
    """One series of the transseries: Σ_g coefficients[g] x^(start + g), with exact coefficients.

    `sector` makes one. In a notebook it shows its first terms, typeset.

    Attributes
    ----------
    equation : Equation
        The equation that it belongs to.
    n, m : int
        The powers of σ₁ and σ₂ that it multiplies.
    log_power : int
        The k of Φ^[k]. The factor (log x / 2)^k is not part of the series.
    start : Fraction
        The power of x in the first term.
    coefficients : tuple of Surd
        Each is a rational times a square root.
    log_coefficient : Surd
        The coefficient of a further term log x. Only a free energy has one.
    symbol, variable : str
        The names of the series and of x, for display.

    Examples
    --------
    >>> sector("PII", 2, 1, terms=30)
    <Sector (2,1)[0] of PII: 30 terms from x^(3/2)>
    """

    equation: Equation
    n: int
    m: int
    log_power: int
    start: Fraction
    coefficients: tuple[Surd, ...]
    log_coefficient: Surd = Surd(0)  # noqa: RUF009 (a Surd is immutable)
    symbol: str = r"\Phi"
    variable: str = "x"

    def expression(self) -> "sympy.Expr":
        """The truncated series, with its term in log x if it has one, in SymPy."""
        import sympy

        logarithm = sympy.log(sympy.Symbol(self.variable, positive=True))
        return super().expression() + sympy.sympify(self.log_coefficient) * logarithm

    def _shown(self) -> Iterator[tuple[Value, str]]:
        for c, power in super()._shown():
            is_log = self.log_coefficient and not power
            yield (self.log_coefficient, rf"\log {self.variable}") if is_log else (c, power)

    @property
    def _owner(self) -> str:
        return self.equation.name


def highest_log_power(n: int, m: int) -> int:
    """The highest power of log x in sector (n, m), the k_nm of (2.51): min(n, m), or 0 if n = m.

    >>> highest_log_power(5, 2), highest_log_power(2, 2)
    (2, 0)
    """
    return 0 if n == m else min(n, m)


def starting_power(n: int, m: int, log_power: int = 0) -> Fraction:
    """The power of x with which Φ^[k]_(n,m) starts at a = 0, the β^[k]_nm of (2.51)."""
    return Fraction(n + m, 2) - (log_power + highest_log_power(n, m)) // 2


def leading_power(eq: Equation, n: int, m: int, log_power: int = 0) -> Fraction:
    """The power of x with which a sector starts: `starting_power`, moved by the parameter."""
    return starting_power(n, m, log_power) - (n - m) * eq.rational_parameter("an exact sector")


@lru_cache(maxsize=4)
def _recursion(eq: Equation, order: int, _folder: object) -> Recursion:
    # The folder is an argument so that a change of cache starts a new recursion.
    return cache.cached_recursion(eq, order)


def build(
    eq: Equation | str,
    n: int,
    m: int,
    terms: int,
    log_power: int,
    read: Callable[[Recursion, int, int], fmpq_poly],
    drop: int = 0,
) -> Sector:
    """A sector of the solution, or of another quantity that has a transseries of the same form.

    `read` gives that quantity's logarithm-free sectors as the recursion holds them, times y^drop.
    """
    eq = resolve(eq)
    n, m = integer("n", n, 0), integer("m", m, 0)
    integer("n + m", n + m, most=MAX_INSTANTONS)
    terms, k = integer("terms", terms, 1, MAX_TERMS), integer("log_power", log_power, 0)
    if k > highest_log_power(n, m):
        raise ValueError(
            f"sector ({n},{m}) has no logarithm beyond the power {highest_log_power(n, m)}, "
            f"so log_power cannot be {k}"
        )
    first = math.floor(starting_power(n, m, k))
    # Sectors asked for with the same number of terms share one order, and so their sources.
    recursion = _recursion(eq, terms + _ORDER_STEP * (1 + first // _ORDER_STEP), store.folder())
    polynomial = read(recursion, n - k, m - k)
    # Back from y and the rescaled σ to x, and on to log^k by (2.52).
    root = Surd(1, eq.action.radicand)
    factor = (eq.alpha * (m - n)) ** k / math.factorial(k)
    factor *= root ** ((n + m) // 2 - k + drop)
    coefficients = tuple(
        Surd(polynomial[j]) * (factor * root**-j) for j in range(first, first + terms)
    )
    return Sector(eq, n, m, k, leading_power(eq, n, m, k) - drop, coefficients)


def sector(eq: Equation | str, n: int, m: int, terms: int = 4, log_power: int = 0) -> Sector:
    """Compute the exact coefficients of a sector of the two-parameter transseries (2.48).

    The solution is √z Σ σ₁ⁿ σ₂ᵐ e^(−(n − m)A/x) Φ_(n,m)(x), and each Φ_(n,m) is a sum of power
    series Φ^[k]_(n,m) times (log x / 2)^k. Results are kept in the disk cache.

    Parameters
    ----------
    eq : Equation or str
        The equation. A parameter must be real.
    n, m : int
        The powers of σ₁ and σ₂, with n + m at most 200. (0, 0) is the perturbative series.
    terms : int
        How many powers of x to give, at most 20 000. The zeros in Φ_(n,n) count too.
    log_power : int
        The k of the factor (log x / 2)^k that this series multiplies.

    Returns
    -------
    Sector
        For `painleve_two(a)`, its `start` includes the power −(n − m)a.

    Raises
    ------
    ValueError
        If an argument is out of range, the sector has no such logarithm, or a is complex.

    Examples
    --------
    >>> one_instanton = sector("PI", 1, 0)
    >>> one_instanton.start, one_instanton.coefficients
    (Fraction(1, 2), (1, -5/192*sqrt(3), 75/8192, -341329/70778880*sqrt(3)))
    """
    return build(eq, n, m, terms, log_power, Recursion.sector)


def prepare(eq: Equation | str, wanted: Iterable[tuple[int, int, int]]) -> None:
    """Put the sectors (n, m, terms), and all below them, into the cache: the longest first."""
    for n, m, terms in sorted(wanted, key=lambda entry: -entry[2]):
        sector(eq, n, m, terms)
