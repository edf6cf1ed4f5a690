"""The formal side of a `Transseries`: its instantons, its sectors and its formula."""

import math
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, wraps
from typing import Any, TypeAlias, TypeVar, cast

import sympy
from flint import acb

from ..formal.jets import Index, unit
from ..numerics.convert import Number, to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import PrecisionWarning, bits_for, integer, working
from ..tasks import pool
from ..tasks.memory import require_memory
from . import equation, stored, typeset
from .balances import written
from .borel_plane import SAME, BorelPlane
from .convergence import converges
from .results import Instanton, TransseriesSector, value_of
from .scalars import Scalar, add, is_zero, times
from .supply import STRUCTURE_BITS, sector_bytes, structure
from .syntax import AmbiguityWarning
from .typeset import Value

MAX_TERMS = 20_000
MAX_DIGITS = 2000
MAX_LOWER_SECTORS = 1000
_FORMAL_DIGITS = 30

Sigma: TypeAlias = Number | Sequence[Number | Estimate] | Mapping[int, Number | Estimate] | None
Method = TypeVar("Method", bound=Callable[..., Any])


def _warns_of_two_numbers(sector: Method) -> Method:
    """For Painlevé, two numbers name a sector. Here the second has always been `terms`."""

    @wraps(sector)
    def checked(self: "FormalSolution", *given: Any, **named: Any) -> Any:
        if given[1:] and not isinstance(given[0], Iterable):
            n, m = given[:2]
            warnings.warn(
                f"sector({n}, {m}) is taken for {m} terms of sector {n}. To be clear, write "
                f"sector({n}, terms={m}), or give the index as a tuple: sector(({n}, {m})).",
                AmbiguityWarning,
                stacklevel=2,
            )
        return sector(self, *given, **named)

    return cast(Method, checked)


class FormalSolution:
    """See `Transseries`, which adds the Stokes data and the sums."""

    def __init__(self, read: sympy.Eq, problem: equation.Problem, digits: int | None) -> None:
        self._given_digits, digits = digits, digits or _FORMAL_DIGITS
        self.equation, self._problem, self.digits = read, problem, digits
        self.order, self.variable = problem.order, problem.variable
        self._bits = max(STRUCTURE_BITS, 2 * bits_for(digits))
        expansion, count = structure(problem, self._bits), len(structure(problem).actions)
        self.power = problem.sign * expansion.kappa
        with working(self._bits):
            self.leading = written(expansion.base.first, problem)
            self._plane = BorelPlane(expansion)
            self.instantons = tuple(
                Instanton(
                    value_of(action, digits),
                    self.power,
                    self._exponent(expansion.exponent(unit(k, count)), expansion.step, digits),
                    -self._plane.angle(k) / float(self.power) + 0.0,
                    self.variable,
                    self._lower_terms(unit(k, count), digits),
                )
                for k, action in enumerate(expansion.actions)
            )
            self.free_powers = tuple(
                self._exponent(power, expansion.base.step, digits)
                for power in expansion.power_modes
            )

    def _exponent(self, power: Scalar, step: Fraction, digits: int) -> Value:
        """The power of z in t^γ t^(−step × power), where t is the large variable."""
        exponent = add(structure(self._problem).base.power, times(power, -step))
        return value_of(times(exponent, self._problem.sign), digits, rational=True)

    def _lower_terms(self, n: Index, digits: int) -> tuple[tuple[Value, Fraction], ...]:
        expansion = structure(self._problem, max(self._bits, 2 * bits_for(digits)))
        phase, step = expansion.phase(n), -self._problem.sign * expansion.step
        places = (j for j in range(1 - expansion.root, 0) if not is_zero(phase[j]))
        return tuple((value_of(phase[j], digits), j * step) for j in places)

    def _digits(self, digits: int | None, default: int = 20) -> int:
        """Those given to a method, or else to the transseries, or else the method's default."""
        if digits is None:
            return self._given_digits or default
        return integer("digits", digits, 1, MAX_DIGITS)

    def _index(self, index: int | Sequence[int]) -> Index:
        count = len(self.instantons)
        if not isinstance(index, Iterable):
            if integer("the index of a sector", index, 0) == 0:
                return (0,) * count
            index = (index,)
        n = tuple(integer("each entry of the index of a sector", k, 0) for k in index)
        if len(n) != count:
            raise ValueError(
                f"the index of a sector needs one entry for each instanton, and there are {count}. "
                "The power series is sector 0."
            )
        if math.prod(k + 1 for k in n) > MAX_LOWER_SECTORS:
            raise ValueError(f"sector {n} rests on more than {MAX_LOWER_SECTORS} lower ones")
        return n

    @_warns_of_two_numbers
    def sector(
        self,
        index: int | Sequence[int],
        terms: int = 10,
        log_power: int = 0,
        *,
        digits: int | None = None,
    ) -> TransseriesSector:
        """One sector: the coefficient of σ₀^n₀ σ₁^n₁ ⋯ in the transseries.

        A sector of one instanton starts with the coefficient 1. Where n·A is itself an action,
        that instanton's sector could be added to sector n. We fix this freedom by leaving out its
        first term, and a logarithm appears if the equation forces it.

        Parameters
        ----------
        index : tuple of int, or int
            n, with an entry for each instanton. 0 is the power series. If there is only one
            instanton, a number will do.
        terms : int
            How many coefficients, zeros included.
        log_power : int
            Which power of log z to take the coefficient of.
        digits : int, optional
            The digits of coefficients that are not exact. They are exact if the equation, the
            leading term and the instantons in n need at most one square root.

        Returns
        -------
        TransseriesSector

        Raises
        ------
        ValueError
            If the index has the wrong length, or the sector lacks that power of the logarithm.

        Warns
        -----
        AmbiguityWarning
            For ``sector(0, 1)``, which is one term of the power series and looks like (0, 1).

        Examples
        --------
        >>> from painleve_stokes import transseries_of
        >>> painleve = transseries_of("u^2 - u''/6 = z", "sqrt(z)")
        >>> painleve.sector((1, 0), terms=3).coefficients
        (1, -5*sqrt(3)/192, 75/8192)
        >>> painleve.sector((2, 1), terms=2, log_power=1).coefficients
        (5*sqrt(3)/6, -25/384)
        """
        n, digits = self._index(index), self._digits(digits, _FORMAL_DIGITS)
        terms, k = integer("terms", terms, 1, MAX_TERMS), integer("log_power", log_power, 0)
        require_memory(f"sector {n}", "terms", terms, lambda count: sector_bytes(n, count, digits))
        highest, start, numbers = pool.run(stored.sector, [(self._problem, n, terms, k, digits)])[0]
        if k > highest:
            raise ValueError(f"sector {n} shows no logarithm beyond the power {highest}")
        with working(bits := max(self._bits, 2 * bits_for(digits))):
            expansion = structure(self._problem, bits)
            return TransseriesSector(
                n,
                k,
                highest,
                value_of(expansion.action(n), digits, rational=True),
                self.power,
                self._exponent(add(expansion.exponent(n), start), expansion.step, digits),
                -self._problem.sign * expansion.step,
                tuple(map(stored.restored, numbers)),
                self.variable,
                self._lower_terms(n, digits),
            )

    @property
    def linear(self) -> bool:
        """Whether the equation is linear in its unknown."""
        return self._plane.linear

    @cached_property
    def _converges(self) -> bool | None:
        return converges(self._problem)

    @property
    def convergent(self) -> bool | None:
        """Whether the power series converges, or None with a warning if 3000 terms cannot tell.

        It is certain without instantons. With them it is measured: the late terms grow like a
        factorial, or leave no room for a Stokes constant above 10⁻⁶⁰.
        """
        if self._converges is None:
            warnings.warn(
                "3000 terms cannot tell whether the series converges. Try `stokes_constant`.",
                PrecisionWarning,
                stacklevel=2,
            )
        return self._converges

    def singularities(self, index: int | Sequence[int] = 0) -> list[complex]:
        """Where the Borel transform of a sector, in x = z^(−κ), can first be singular on a ray.

        Parameters
        ----------
        index : tuple of int, or int
            The sector, as for `sector`.

        Returns
        -------
        list of complex
            The points A_k − m·A with 0 ≤ m ≤ n, nearest first. For the power series they are the
            actions. Further singularities lie behind them.
        """
        found: list[complex] = []
        for point in sorted(self._plane.singularities(self._index(index)), key=abs):
            if all(abs(point - other) > SAME * abs(point) for other in found):
                found.append(point)
        return found

    def _parameters(self, sigma: Sigma, count: int | None = None) -> list[acb]:
        count = count or len(self.instantons)
        if sigma is None or isinstance(sigma, Mapping):
            chosen = {
                integer("a key of sigma", k, 0, count - 1): s for k, s in (sigma or {}).items()
            }
            given = [chosen.get(k, 0) for k in range(count)]
        elif isinstance(sigma, str) or not isinstance(sigma, Iterable):
            given = [0] * count if sigma == 0 else [sigma]
        else:
            given = list(sigma)
        if len(given) != count:
            raise ValueError(
                f"sigma needs one entry for each instanton, and there are {count}. "
                "A dict such as {0: 1} gives some, and leaves the others at 0."
            )
        return [to_ball(s.value if isinstance(s, Estimate) else s, "sigma") for s in given]

    def latex(self) -> str:
        """The equation, the power series and the exponentials as one formula, without dollars."""
        series = self.sector(0, terms=8 * structure(self._problem).root, digits=10).latex()
        lines = [
            rf"& {self.equation_latex()}",
            rf"{typeset.unknown(self.equation)} \sim{{}} & {series}",
        ]
        lines += [
            rf"& + \sigma_{{{k}}}\,{one.latex()}\,(1 + \cdots)"
            for k, one in enumerate(self.instantons)
        ]
        if self.instantons and not self._plane.linear:
            lines[-1] += r" + O(\sigma^2)"
        if self._converges:
            lines.append(r"& \text{The power series converges.}")
        return r"\begin{aligned}" + r" \\ ".join(lines) + r"\end{aligned}"

    def equation_latex(self) -> str:
        """The equation as it was read, with primes for derivatives and without dollars."""
        return typeset.equation(self.equation)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex()}$"

    def __repr__(self) -> str:
        actions = ", ".join(typeset.text(one.action) for one in self.instantons)
        instantons = f"actions {actions}" if actions else "no instantons"
        instantons += "; convergent" * bool(self._converges)
        read = typeset.equation_text(self.equation)
        return f"<Transseries of {read} from {self.leading}: {instantons}>"
