"""The sectors of R as series in g: exact functions of t, and their values at one t."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from flint import arb, fmpq, fmpq_poly

from ..alien.lattice import Site
from ..formal.sector import PairSector
from ..numerics.adaptive import to_digits
from ..numerics.convert import MpNumber
from ..numerics.estimate import Estimate
from ..numerics.progress import progress
from ..numerics.surd import to_fmpq
from ..transseries.sectors import starting_power
from .flow import LOG_RATE, S_SQUARED
from .planar import Planar
from .recursion import term

if TYPE_CHECKING:
    import sympy

_X = fmpq_poly([0, 1])


def polynomials(site: Site, terms: int, log_power: int = 0) -> list[fmpq_poly]:
    """The first polynomials p_j(u) of a sector, from the power `starting_power` of y."""
    (n, m), k = site, log_power
    first = math.floor(starting_power(n, m, k))
    factor = (2 * LOG_RATE * (m - n)) ** k / math.factorial(k)
    with progress(f"{terms} terms of sector ({n},{m}) of the matrix model"):
        return [factor * term((n - k, m - k), first + j).r for j in range(terms)]


def coefficients(t: Fraction, site: Site, terms: int, log_power: int = 0) -> list[arb]:
    """The coefficients in g of a sector at λ = 1, at FLINT's current precision."""
    planar, start = Planar(t), starting_power(*site, log_power)
    return [planar.kappa * c for c in planar.series(polynomials(site, terms, log_power), start)]


@dataclass(frozen=True, repr=False)
class QuarticSector(PairSector):
    """A series Σ_j c_j(t) g^(start + j) of the matrix model, from `QuarticModel.sector`.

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
    def start(self) -> Fraction:
        """The first power of g, which is that of x in the same sector of Painlevé I."""
        return starting_power(self.n, self.m, self.log_power)

    @property
    def coefficients(self) -> tuple[Estimate, ...]:
        """The coefficients at this t, to 50 digits. `values` gives more."""
        return tuple(Estimate(c, abs(c) / 10**52) for c in self.values())

    def values(self, *, digits: int = 50) -> list[MpNumber]:
        """Evaluate the coefficients.

        Parameters
        ----------
        digits : int
            The significant digits of each.

        Returns
        -------
        list of mpf

        Examples
        --------
        >>> from painleve_stokes import quartic_model
        >>> [float(c) for c in quartic_model("3/8").sector(0, 0, terms=3).values()]
        [0.5, 0.0, 1.3333333333333333]
        """

        def compute() -> list[arb]:
            found = coefficients(
                self.t * self.coupling, (self.n, self.m), self.terms, self.log_power
            )
            scale = arb(to_fmpq(self.coupling))
            return [c * scale ** to_fmpq(self.start + j - 1) for j, c in enumerate(found)]

        return to_digits(compute, digits)

    def double_scaled(self, *, digits: int = 50) -> list[MpNumber]:
        """Take the limit λt → 1/2 at fixed ξ, which then is the x of Painlevé I.

        Parameters
        ----------
        digits : int
            The significant digits of each coefficient.

        Returns
        -------
        list of mpf
            The limits of the coefficients of ξ^(start + j) in (1 − λR)/(1 − λr). They depend on
            neither t nor λ.

        Examples
        --------
        >>> from painleve_stokes import quartic_model
        >>> [float(48 * c) for c in quartic_model("3/8").sector(0, 0, terms=3).double_scaled()]
        [48.0, 0.0, -1.0]
        """
        # In the limit u = κ = 1, ξ = √3 y and 1 − r = 2s²/3. Only the planar term lacks the s².
        own = polynomials((self.n, self.m), self.terms, self.log_power)
        limits = [
            fmpq(-3, 2) * (p / S_SQUARED)(1) if self.start + j else fmpq(1)
            for j, p in enumerate(own)
        ]
        return to_digits(
            lambda: [c / arb(3) ** to_fmpq((self.start + j) / 2) for j, c in enumerate(limits)],
            digits,
        )

    def expression(self) -> "sympy.Expr":
        """Write the series exactly, for every t.

        Returns
        -------
        sympy.Expr
            The truncated series in the positive symbols g and r, where r = (1 − √(1 − 2λt))/λ is
            the planar solution.

        Examples
        --------
        >>> from painleve_stokes import quartic_model
        >>> quartic_model("3/8").sector(0, 0, terms=3).expression()
        g**2*r/(6*(1 - r)**4) + r
        """
        import sympy

        g, planar = sympy.symbols("g r", positive=True)
        scale = sympy.Rational(self.coupling)
        r, terms = scale * planar, []
        for j, p in enumerate(polynomials((self.n, self.m), self.terms, self.log_power)):
            # With u = 2r/(3 − r), each polynomial is this numerator over (3 − r)^degree.
            degree, power = p.degree(), sympy.Rational(self.start + j)
            parts = (p[i] * (2 * _X) ** i * (3 - _X) ** (degree - i) for i in range(degree + 1))
            content, factors = sum(parts, fmpq_poly()).factor()
            # κ = (3 − r)/2 and y = g (3 − r)^(3/2)/(√3 r (1 − r)^(5/2)).
            found = [(scale * g / (sympy.sqrt(3) * r)) ** power, (1 - r) ** (-5 * power / 2)]
            found += [(3 - r) ** (1 - degree + 3 * power / 2), 1 / (2 * scale)]
            for factor, count in factors:
                sign = -1 if factor[0] < 0 else 1  # so that the powers of 1 − r join
                own = [sympy.Rational(str(sign * c)) for c in factor.coeffs()]
                found += [sympy.Add(*(c * r**i for i, c in enumerate(own))) ** count, sign**count]
            terms.append(sympy.Mul(sympy.Rational(str(content)), *found))
        return sympy.Add(*terms)

    @property
    def _owner(self) -> str:
        return f"the quartic model at t = {self.t}"

    @property
    def _length(self) -> int:
        return self.terms
