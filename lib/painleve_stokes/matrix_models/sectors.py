"""The sectors of R as series in g: exact functions of t, and their values at one t."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from flint import arb, fmpq_poly

from ..alien.lattice import Site
from ..formal.sector import PairSector
from ..numerics.adaptive import to_digits
from ..numerics.convert import MpNumber
from ..numerics.estimate import Estimate
from ..numerics.progress import progress
from ..numerics.surd import to_fmpq, to_fraction
from ..transseries.sectors import starting_power
from .phase import Phase
from .recursion import polynomial

if TYPE_CHECKING:
    import sympy


def polynomials(phase: Phase, site: Site, terms: int, log_power: int = 0) -> list[fmpq_poly]:
    """The first polynomials p_j(u) of a sector, from the power `starting_power` of y."""
    (n, m), k = site, log_power
    first = math.floor(starting_power(n, m, k))
    factor = (2 * phase.flow.log_rate * (m - n)) ** k / math.factorial(k)
    with progress(f"{terms} terms of sector ({n},{m}) of the matrix model"):
        return [factor * polynomial(phase, (n - k, m - k), first + j) for j in range(terms)]


def coefficients(
    phase: Phase, t: Fraction, site: Site, terms: int, log_power: int = 0
) -> list[arb]:
    """The coefficients in g of a sector at λ = 1, at FLINT's current precision."""
    planar, own = phase.at(t), polynomials(phase, site, terms, log_power)
    return [planar.kappa * c for c in planar.series(own, starting_power(*site, log_power))]


def factors(p: fmpq_poly, x: "sympy.Expr") -> list[Any]:
    """The factors of p(x), in SymPy. Each is positive at 0, so that the powers of 1 − x join."""
    import sympy

    content, irreducible = p.factor()
    found = [sympy.Rational(to_fraction(content))]
    for factor, count in irreducible:
        sign = -1 if factor[0] < 0 else 1
        own = [sympy.Rational(to_fraction(sign * c)) for c in factor.coeffs()]
        found += [sympy.Add(*(c * x**i for i, c in enumerate(own))) ** count, sign**count]
    return found


@dataclass(frozen=True, repr=False)
class MatrixSector(PairSector):
    """A series Σ_j c_j(t) g^(start + j) of a matrix model, from its method `sector`.

    Attributes
    ----------
    t, coupling : Fraction
        The 't Hooft coupling and λ.
    n, m : int
        The powers of σ₁ and σ₂.
    log_power : int
        The power k of (log ξ)/2 that multiplies the series, and is no part of it.
    terms : int
        The number of coefficients. The zeros of the even series (n,n) count too.

    Examples
    --------
    >>> from painleve_stokes import quartic_model
    >>> quartic_model("3/8").sector(2, 1, terms=5)
    <Sector (2,1)[0] of the quartic model at t = 3/8: 5 terms from g^(3/2)>
    """

    t: Fraction
    coupling: Fraction
    n: int
    m: int
    log_power: int
    terms: int

    symbol, variable = r"\Phi", "g"

    @property
    def _phase(self) -> Phase:
        raise NotImplementedError

    def _formula(self, p: fmpq_poly, power: "sympy.Expr") -> "sympy.Expr":
        """The term κ y^power p(u), for every t."""
        raise NotImplementedError

    def _limit(self, p: fmpq_poly, power: Fraction) -> arb:
        """Its coefficient in the double-scaling limit."""
        raise NotImplementedError

    def _terms(self) -> list[tuple[fmpq_poly, Fraction]]:
        own = polynomials(self._phase, self.index, self.terms, self.log_power)
        return [(p, self.start + j) for j, p in enumerate(own)]

    @property
    def start(self) -> Fraction:
        """The first power of g, which is that of x in the same sector of Painlevé."""
        return starting_power(self.n, self.m, self.log_power)

    @property
    def coefficients(self) -> tuple[Estimate, ...]:
        """The coefficients at this t, to 50 digits. `values` gives more."""
        return tuple(Estimate(c, abs(c) / 10**52) for c in self.values())

    def values(self, *, digits: int = 50) -> list[MpNumber]:
        """The coefficients at this t, as mpmath numbers.

        Parameters
        ----------
        digits : int
            The significant digits of each.
        """

        def compute() -> list[arb]:
            t = self.t * self.coupling
            found = coefficients(self._phase, t, self.index, self.terms, self.log_power)
            scale = arb(to_fmpq(self.coupling))
            return [c * scale ** to_fmpq(self.start + j - 1) for j, c in enumerate(found)]

        return to_digits(compute, digits)

    def double_scaled(self, *, digits: int = 50) -> list[MpNumber]:
        """Take the limit of the critical point at fixed ξ, which then is the x of Painlevé.

        Parameters
        ----------
        digits : int
            The significant digits of each coefficient.

        Returns
        -------
        list of mpf
            The limits of the coefficients of ξ^(start + j) in (1 − λR)/(1 − λr) for the quartic
            model, and in f/√(1 − t) or f/√(t² − 1) for the unitary one.

        Examples
        --------
        >>> from painleve_stokes import quartic_model
        >>> [float(48 * c) for c in quartic_model("3/8").sector(0, 0, terms=3).double_scaled()]
        [48.0, 0.0, -1.0]
        """
        return to_digits(lambda: [self._limit(*term) for term in self._terms()], digits)

    def expression(self) -> "sympy.Expr":
        """Write the series exactly, for every t.

        Returns
        -------
        sympy.Expr
            The truncated series in the positive symbols g and t. The quartic model has its planar
            solution r = (1 − √(1 − 2λt))/λ in the place of t.

        Examples
        --------
        >>> from painleve_stokes import quartic_model
        >>> quartic_model("3/8").sector(0, 0, terms=3).expression()
        g**2*r/(6*(1 - r)**4) + r
        """
        import sympy

        return sympy.Add(*(self._formula(p, sympy.Rational(power)) for p, power in self._terms()))

    @property
    def _length(self) -> int:
        return self.terms
