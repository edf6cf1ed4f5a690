"""The methods that the matrix models share, and the dictionary to their Painlevé equations."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar, Generic, TypeVar

from flint import acb, arb, arb_poly, fmpq

from ..alien.lattice import diagonal, vector_site
from ..closed_form import numbers
from ..equations import Equation
from ..numerics.adaptive import to_digits
from ..numerics.convert import MpNumber, Number, to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import PrecisionWarning, bits_for, integer, working
from ..numerics.surd import to_fmpq
from ..transseries.sectors import highest_log_power
from . import integrals, late_terms, sums
from .phase import Phase, Planar
from .sectors import MatrixSector

MAX_N, MAX_TERMS, MAX_INSTANTONS, MAX_DIGITS = 2000, 600, 30, 1000
NEAREST = Fraction(1, 10**100)  # to an end of the range; the formulas cancel more and more there
_ATTRIBUTE_DIGITS = 100
_SINGULAR = (
    "the recurrence breaks down for this contour: a Hankel determinant vanishes, or t is too near "
    "0 for so large an N"
)

_Sector = TypeVar("_Sector", bound=MatrixSector)


@dataclass(frozen=True, repr=False)
class MatrixModel(Generic[_Sector]):
    """A matrix model at one t = gN. Its recurrence coefficient has the transseries

        R = Σ σ₁ⁿ σ₂ᵐ e^(−(n − m)A/g) Σ_k ((log ξ)/2)^k Φ^[k]_(n,m)(g),    ξ = `xi_over_g` · g.

    Attributes
    ----------
    t, coupling : Fraction
        The 't Hooft coupling t, and the λ of the quartic model. λR depends only on λt and λg.

    Examples
    --------
    >>> from painleve_stokes import quartic_model
    >>> model = quartic_model("3/8")
    >>> model.sector(2, 0, terms=1).expression()
    -sqrt(3)*g*r/(18*(1 - r)**(3/2)*sqrt(3 - r))
    >>> complex(model.stokes_number(1, 0)), model.measure_stokes_number(1, 0, digits=10).text(10)
    (0.9772050238058398j, '0.9772050238i')
    >>> print(f"{complex(model.recurrence_coefficient(10)):.12f}")
    0.502242899303+0.000257311941j
    >>> print(model.sum_recurrence_coefficient(10, digits=12).text(12))
    0.502242899303 + 0.000257311941i
    >>> print((model.sum_partition_function(10, digits=12) / model.partition_function(10)).text(12))
    1.00000000000
    """

    t: Fraction
    coupling: Fraction

    _limit: ClassVar[Equation]  # the double-scaling limit

    @property
    def _phase(self) -> Phase:
        raise NotImplementedError

    def _sector(self, n: int, m: int, log_power: int, terms: int) -> _Sector:
        raise NotImplementedError

    def _sigma_ratio(self) -> arb:
        """Each σ of the model over that of Painlevé."""
        raise NotImplementedError

    def _own_sigma(self, side: int, digits: int) -> Number:
        """The σ₁ at which the sum on this side is the integral."""
        raise NotImplementedError

    def _exact(self, count: int, g: fmpq, side: acb, odd: acb) -> tuple[list[acb], list[acb]]:
        """At λ = 1: R for n ≤ count, and the argument of `integrals.determinant`."""
        raise NotImplementedError

    @property
    def _scaled_t(self) -> Fraction:
        return self.t * self.coupling

    def _number(self, read: Callable[[Planar], arb], power_of_coupling: int) -> MpNumber:
        scale = to_fmpq(self.coupling**power_of_coupling)
        return to_digits(lambda: [read(self._phase.at(self._scaled_t)) * scale], _ATTRIBUTE_DIGITS)[
            0
        ]

    @property
    def planar(self) -> MpNumber:
        """The planar solution, which is the limit of R as g → 0, to 100 digits."""
        return self._number(lambda at: at.kappa * arb_poly(self._phase.planar)(at.u), -1)

    @property
    def action(self) -> MpNumber:
        """The action A of an instanton, to 100 digits."""
        return self._number(lambda at: at.action, -1)

    @property
    def xi_over_g(self) -> MpNumber:
        """ξ/g, to 100 digits. Near the critical point, ξ becomes the x of Painlevé."""
        return self._number(lambda at: at.xi_over_g, 1)

    def sector(self, n: int, m: int, terms: int = 20, log_power: int = 0) -> _Sector:
        """Get the series Φ^[k]_(n,m) in g.

        Parameters
        ----------
        n, m : int
            The powers of σ₁ and σ₂, with n + m at most 30.
        terms : int
            How many powers of g, at most 600. The time grows as their fourth power.
        log_power : int
            The power k of (log ξ)/2.

        Returns
        -------
        MatrixSector
            Its `values()` are the coefficients at this t, and its `expression()` holds for every t.

        Raises
        ------
        ValueError
            If an argument is out of range, or the sector has no such logarithm.
        """
        n, m = integer("n", n, 0), integer("m", m, 0)
        integer("n + m", n + m, most=MAX_INSTANTONS)
        k = integer(f"log_power in sector ({n},{m})", log_power, 0, highest_log_power(n, m))
        return self._sector(n, m, k, integer("terms", terms, 1, MAX_TERMS))

    def stokes_number(self, ell: int, p: int, *, digits: int = 50) -> MpNumber:
        """Get the Stokes number N^(ell)_(1−p) from the closed form for Painlevé.

        In the double-scaling limit each σ is c times that of Painlevé, so the number is
        c^(2 − 2p − |ell|) times that of Painlevé, whatever t. The quartic model has
        c = −2·3^(1/4), and the unitary model has c = 1.

        Parameters
        ----------
        ell : int
            The diagonal. It is backward if negative.
        p : int
            The place on the diagonal, from 0.
        digits : int
            The significant digits.

        Returns
        -------
        mpf or mpc

        Raises
        ------
        ValueError
            If `ell` is 0, `p` is negative, or the phase has no power series.
        """
        self._require_series()
        power = sum(vector_site(diagonal(ell), integer("p", p, 0)))
        digits = integer("digits", digits, 1, MAX_DIGITS)
        own = numbers.stokes_number(self._limit, ell, p, digits=digits + 5)
        return to_digits(lambda: [to_ball(own) * self._sigma_ratio() ** power], digits)[0]

    def measure_stokes_number(self, ell: int, p: int, *, digits: int = 20) -> Estimate:
        """Measure N^(ell)_(1−p) from the late coefficients of the model's sectors at this t.

        It uses neither Painlevé nor the closed form.

        Parameters
        ----------
        ell : int
            The diagonal, 1 or 2. Late coefficients show only the forward data.
        p : int
            The place on the diagonal, from 0 to 10.
        digits : int
            The significant digits wanted.

        Returns
        -------
        Estimate
            Its error is a heuristic.

        Raises
        ------
        ValueError
            If the digits would take more than about five minutes, as they do for a small t.

        Warns
        -----
        PrecisionWarning
            If the result has fewer digits than were asked for.
        """
        self._require_series()
        if diagonal(ell, 2) < 0:
            raise ValueError(f"late coefficients show only forward data, so ell cannot be {ell}")
        p, digits = integer("p", p, 0, 10), integer("digits", digits, 1, MAX_DIGITS)
        result = late_terms.measure(self._phase, self._scaled_t, diagonal(ell), p, digits)
        return _checked(result, digits, "A larger t gives more.")

    def recurrence_coefficients(
        self, N: int, side: Number = +1, *, odd: Number = 0, last: int, digits: int = 50
    ) -> list[MpNumber]:
        """Compute the recurrence coefficients for n = 0, …, last exactly, all at g = t/N.

        Parameters
        ----------
        N, side, odd, digits
            As for `recurrence_coefficient`, whose errors it also has.
        last : int
            The last n, at most 2000. It may lie beyond the critical point.

        Returns
        -------
        list of mpf or mpc
        """
        g, last = self._scaled_g(N), integer("last", last, 1, MAX_N)

        def compute() -> list[acb]:
            found, _ = self._exact(last, g, *_contour(side, odd))
            return [r / to_fmpq(self.coupling) for r in found]

        return to_digits(compute, integer("digits", digits, 1, MAX_DIGITS), _SINGULAR)

    def recurrence_coefficient(
        self, N: int, side: Number = +1, *, odd: Number = 0, digits: int = 50
    ) -> MpNumber:
        """Compute the recurrence coefficient r_N or f_N exactly, from the integral at g = t/N.

        Parameters
        ----------
        N : int
            The size of the matrix, at most 2000.
        side : number
            The contour of each eigenvalue: +1 and −1 are the lines Γ± through 0 at the angles
            ±π/4. Any other number means (1 + side)/2 · Γ₊ + (1 − side)/2 · Γ₋, so 0 is real.
            The unitary model has only its circle, which +1 and −1 both stand for.
        odd : number
            Adds this multiple of the third contour, which runs upwards over the right barrier and
            downwards over the left. It breaks the symmetry z → −z.
        digits : int
            The significant digits. Ball arithmetic guarantees them.

        Returns
        -------
        mpf or mpc

        Raises
        ------
        ValueError
            If an argument is out of range, or a Hankel determinant vanishes.
        """
        return self.recurrence_coefficients(N, side, odd=odd, last=N, digits=digits)[-1]

    def partition_function(
        self, N: int, side: Number = +1, *, odd: Number = 0, digits: int = 50
    ) -> MpNumber:
        """Compute Z_N exactly at g = t/N, as the determinant of the moments of the weight.

        Parameters
        ----------
        N, side, odd, digits
            As for `recurrence_coefficient`, whose errors it also has.

        Returns
        -------
        mpf or mpc
        """
        g = self._scaled_g(N)

        def compute() -> list[acb]:
            _, ratios = self._exact(int(N), g, *_contour(side, odd))
            return [integrals.determinant(ratios[:N]) * self._volume(N)]

        return to_digits(compute, integer("digits", digits, 1, MAX_DIGITS), _SINGULAR)[0]

    def sum_recurrence_coefficient(
        self,
        N: int,
        sigma: Number | None = None,
        side: int = +1,
        *,
        digits: int = 20,
        terms: int = 100,
    ) -> Estimate:
        """Sum the transseries of R at g = t/N, with σ₁ = `sigma` and σ₂ = 0.

        Parameters
        ----------
        N : int
            The size of the matrix, at most 2000.
        sigma : number, optional
            The parameter σ₁. By default the sum is the integral with the same `side`. That takes 0
            in the quartic model. The unitary one takes −side · N^(1)_1/2, and 1/√(2π) for t > 1.
        side : {+1, -1}
            Whether the Laplace integrals pass above or below the real axis.
        digits : int
            The significant digits wanted.
        terms : int
            The most terms of an instanton sector, from 12 to 300. The perturbative sector may take
            twice as many. The time grows as their fourth power.

        Returns
        -------
        Estimate
            Its error is a heuristic, and covers the instantons left out.

        Raises
        ------
        ValueError
            If the series give no digit, or the sum over instantons does not converge. Both happen
            when t is too near the critical point for this N.

        Warns
        -----
        PrecisionWarning
            If the result has fewer digits than were asked for, as it has when A/g is small.
        """
        found = self._sum(N, sigma, side, digits, terms, of_z=False)
        return self._checked_sum(found / self.coupling, N, digits)

    def sum_partition_function(
        self,
        N: int,
        sigma: Number | None = None,
        side: int = +1,
        *,
        digits: int = 20,
        terms: int = 100,
    ) -> Estimate:
        """Sum the transseries of log Z_N at g = t/N, and take its exponential.

        Parameters
        ----------
        N, sigma, side, digits, terms
            As for `sum_recurrence_coefficient`, whose errors and warnings it also has.

        Returns
        -------
        Estimate
            Z_N, as `partition_function` defines it.
        """
        found = self._sum(N, sigma, side, digits, terms, of_z=True)
        with working(bits_for(digits + 20)):
            return self._checked_sum(found * Estimate.from_ball(self._volume(N)), N, digits)

    def _scaled_g(self, N: int) -> fmpq:
        return to_fmpq(self._scaled_t / integer("N", N, 1, MAX_N))

    def _volume(self, N: int) -> arb:
        """What rescaling the eigenvalues by √λ does to Z_N."""
        return arb(to_fmpq(self.coupling)) ** fmpq(-(int(N) ** 2), 2)

    def _require_series(self) -> None:
        if not self._phase.planar:
            raise ValueError(
                f"at t = {self.t} the power series vanishes, so it has no late terms and no Stokes "
                "numbers. Those of Painlevé belong to the other side of the critical point."
            )

    def _sum(
        self, N: int, sigma: Number | None, side: int, digits: int, terms: int, of_z: bool
    ) -> Estimate:
        if isinstance(side, bool) or side not in (1, -1):
            raise ValueError(
                f"the side of a Borel sum must be +1 or -1, not {side!r}. For another contour, "
                "change sigma."
            )
        size, most = integer("N", N, 1, MAX_N), integer("terms", terms, 12, MAX_TERMS // 2)
        digits = integer("digits", digits, 1, MAX_DIGITS)
        own = self._own_sigma(side, digits + 10) if sigma is None else sigma
        return sums.transseries(
            self._phase, self._scaled_t, size, own, int(side), digits, most, of_z
        )

    def _checked_sum(self, result: Estimate, N: int, digits: int) -> Estimate:
        decay = float(self.action) * N / self.t
        if not result.digits:
            raise ValueError(
                f"t is too near the critical point for N = {N}: A/g is only {decay:.3g}, and the "
                "Borel sum has no digit. Raise N or terms, or move t away."
            )
        return _checked(result, digits, f"A/g is {decay:.3g}: raise N or terms.", 4)


def _contour(side: Number, odd: Number) -> tuple[acb, acb]:
    return to_ball(side, "side"), to_ball(odd, "odd")


def _checked(result: Estimate, digits: int, advice: str, stacklevel: int = 3) -> Estimate:
    if result.error and result.digits < digits:
        message = f"the series gave {result.digits} of {digits} digits. {advice}"
        warnings.warn(message, PrecisionWarning, stacklevel=stacklevel)
    return result
