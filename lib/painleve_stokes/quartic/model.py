"""`quartic_model`: the public face of the package, and the dictionary to Painlevé I.

Rescaling z by √λ shows that λR depends only on λt and λg. That is how λ is taken out here.
"""

import warnings
from dataclasses import dataclass
from fractions import Fraction

from flint import acb, arb, fmpq

from ..alien.lattice import diagonal, vector_site
from ..closed_form import numbers
from ..equations import PI
from ..numerics.adaptive import to_digits
from ..numerics.convert import MpNumber, Number, rational, to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import PrecisionWarning, bits_for, integer, working
from ..numerics.surd import to_fmpq
from ..transseries.sectors import highest_log_power
from . import integrals, late_terms, sums
from .planar import Planar
from .sectors import QuarticSector

MAX_N, MAX_TERMS, MAX_INSTANTONS, MAX_DIGITS = 2000, 600, 30, 1000
_NEAREST = Fraction(1, 10**100)  # to an end of the range; the formulas cancel more and more there
_ATTRIBUTE_DIGITS = 100
_SINGULAR = (
    "the recurrence breaks down for this contour: a Hankel determinant vanishes, or t is too near "
    "0 for so large an N"
)


@dataclass(frozen=True, repr=False)
class QuarticModel:
    """The matrix model with the weight e^(−V/g), where V = z²/2 − λz⁴/24, at one t = gN.

    Make one with `quartic_model`. Its recurrence coefficient r_N has the transseries

        R = Σ σ₁ⁿ σ₂ᵐ e^(−(n − m)A/g) Σ_k ((log ξ)/2)^k Φ^[k]_(n,m)(g),    ξ = `xi_over_g` · g.

    Attributes
    ----------
    t, coupling : Fraction
        The 't Hooft coupling t, and λ.

    Examples
    --------
    >>> quartic_model(0.375)
    quartic_model('3/8')
    """

    t: Fraction
    coupling: Fraction

    def __repr__(self) -> str:
        own = f", coupling='{self.coupling}'" if self.coupling != 1 else ""
        return f"quartic_model('{self.t}'{own})"

    @property
    def _scaled_t(self) -> Fraction:
        return self.t * self.coupling

    def _planar(self, name: str, power_of_coupling: int) -> MpNumber:
        scale = to_fmpq(self.coupling**power_of_coupling)
        return to_digits(
            lambda: [getattr(Planar(self._scaled_t), name) * scale], _ATTRIBUTE_DIGITS
        )[0]

    @property
    def planar(self) -> MpNumber:
        """The planar solution r = (1 − √(1 − 2λt))/λ, to 100 digits."""
        return self._planar("r", -1)

    @property
    def action(self) -> MpNumber:
        """The action A of one eigenvalue on top of the barrier, to 100 digits."""
        return self._planar("action", -1)

    @property
    def xi_over_g(self) -> MpNumber:
        """ξ/g, to 100 digits. Near the critical point, ξ becomes the x of Painlevé I."""
        return self._planar("xi_over_g", 1)

    def sector(self, n: int, m: int, terms: int = 20, log_power: int = 0) -> QuarticSector:
        """Get the series Φ^[k]_(n,m) in g.

        Sector (1,0) starts with √(gr)/((3 − λr)(3 − 3λr))^(1/4), which normalises σ₁ so
        that the Stokes numbers do not depend on λ.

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
        QuarticSector
            Its `values()` are the coefficients at this t, and its `expression()` holds for every t.

        Raises
        ------
        ValueError
            If an argument is out of range, or the sector has no such logarithm.

        Examples
        --------
        >>> quartic_model("3/8").sector(2, 0, terms=1).expression()
        -sqrt(3)*g*r/(18*(1 - r)**(3/2)*sqrt(3 - r))
        """
        n, m = integer("n", n, 0), integer("m", m, 0)
        integer("n + m", n + m, most=MAX_INSTANTONS)
        k = integer(f"log_power in sector ({n},{m})", log_power, 0, highest_log_power(n, m))
        return QuarticSector(self.t, self.coupling, n, m, k, integer("terms", terms, 1, MAX_TERMS))

    def stokes_number(self, ell: int, p: int, *, digits: int = 50) -> MpNumber:
        """Get the Stokes number N^(ell)_(1−p) from the closed form for Painlevé I.

        In the double-scaling limit each σ is c = −2·3^(1/4) times that of Painlevé I. So the
        number is c^(2 − 2p − |ell|) times that of Painlevé I, whatever t and λ.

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
            If `ell` is 0 or `p` is negative.

        Examples
        --------
        >>> complex(quartic_model("3/8").stokes_number(1, 0))  # i√(3/π)
        0.9772050238058398j
        """
        power = sum(vector_site(diagonal(ell), integer("p", p, 0)))
        digits = integer("digits", digits, 1, MAX_DIGITS)
        own = numbers.stokes_number(PI, ell, p, digits=digits + 5)
        return to_digits(lambda: [to_ball(own) * (-2 * arb(3).root(4)) ** power], digits)[0]

    def measure_stokes_number(self, ell: int, p: int, *, digits: int = 20) -> Estimate:
        """Measure N^(ell)_(1−p) from the late coefficients of the model's sectors at this t.

        It uses neither Painlevé I nor the closed form.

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
            If the digits would take more than about five minutes, as they do for a small λt.

        Warns
        -----
        PrecisionWarning
            If the result has fewer digits than were asked for.

        Examples
        --------
        >>> print(quartic_model("3/8").measure_stokes_number(1, 0, digits=10).text(10))
        0.9772050238i
        """
        if diagonal(ell, 2) < 0:
            raise ValueError(f"late coefficients show only forward data, so ell cannot be {ell}")
        p, digits = integer("p", p, 0, 10), integer("digits", digits, 1, MAX_DIGITS)
        result = late_terms.measure(self._scaled_t, diagonal(ell), p, digits)
        return _checked(result, digits, "A t with λt above 1/8 gives more.")

    def recurrence_coefficients(
        self, N: int, side: Number = +1, *, odd: Number = 0, last: int, digits: int = 50
    ) -> list[MpNumber]:
        """Compute r₀ = 0, r₁, …, r_last exactly, all at the same g = t/N.

        Parameters
        ----------
        N, side, odd, digits
            As for `recurrence_coefficient`.
        last : int
            The last n, at most 2000. It may lie beyond the critical point λgn = 1/2.

        Returns
        -------
        list of mpf or mpc

        Raises
        ------
        ValueError
            If an argument is out of range, or a Hankel determinant vanishes.

        Examples
        --------
        >>> found = quartic_model("3/8").recurrence_coefficients(10, side=0, last=2)
        >>> [round(float(r), 6) for r in found]
        [0.0, 0.038241, 0.078071]
        """
        g, last = self._scaled_g(N), integer("last", last, 1, MAX_N)

        def compute() -> list[acb]:
            found = integrals.recurrence(last, arb(g), *_contour(side, odd))
            return [acb(0), *(r / to_fmpq(self.coupling) for r in found[1:])]

        return to_digits(compute, integer("digits", digits, 1, MAX_DIGITS), _SINGULAR)

    def recurrence_coefficient(
        self, N: int, side: Number = +1, *, odd: Number = 0, digits: int = 50
    ) -> MpNumber:
        """Compute r_N = Z_(N+1) Z_(N−1)/Z_N² exactly, from the integral at g = t/N.

        Parameters
        ----------
        N : int
            The size of the matrix, at most 2000.
        side : number
            The contour of each eigenvalue: +1 and −1 are the lines Γ± through 0 at the angles
            ±π/4. Any other number means (1 + side)/2 · Γ₊ + (1 − side)/2 · Γ₋, so 0 is real.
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

        Examples
        --------
        >>> print(f"{complex(quartic_model('3/8').recurrence_coefficient(10)):.12f}")
        0.502242899303+0.000257311941j
        """
        return self.recurrence_coefficients(N, side, odd=odd, last=N, digits=digits)[-1]

    def partition_function(
        self, N: int, side: Number = +1, *, odd: Number = 0, digits: int = 50
    ) -> MpNumber:
        """Compute Z_N = (1/N!) ∫ Π_(i<j) (z_i − z_j)² Π_i e^(−V(z_i)/g) dz_i exactly, at g = t/N.

        It is the Hankel determinant of the moments of the weight.

        Parameters
        ----------
        N, side, odd, digits
            As for `recurrence_coefficient`.

        Returns
        -------
        mpf or mpc

        Raises
        ------
        ValueError
            If an argument is out of range, or a smaller Hankel determinant vanishes.

        Examples
        --------
        >>> print(f"{complex(quartic_model('3/8').partition_function(1)):.8f}")
        1.64170328+0.01912409j
        """
        g = self._scaled_g(N)

        def compute() -> list[acb]:
            return [integrals.partition_function(N, arb(g), *_contour(side, odd)) * self._volume(N)]

        return to_digits(compute, integer("digits", digits, 1, MAX_DIGITS), _SINGULAR)[0]

    def sum_recurrence_coefficient(
        self, N: int, sigma: Number = 0, side: int = +1, *, digits: int = 20, terms: int = 100
    ) -> Estimate:
        """Sum the transseries of R at g = t/N, with σ₁ = `sigma` and σ₂ = 0.

        Parameters
        ----------
        N : int
            The size of the matrix, at most 2000.
        sigma : number
            The parameter σ₁. With 0, the sum is r_N for the contour of the same `side`.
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

        Examples
        --------
        >>> print(quartic_model("3/8").sum_recurrence_coefficient(10, digits=12).text(12))
        0.502242899303 + 0.000257311941i
        """
        found = sums.recurrence_coefficient(*self._summing(N, sigma, side, digits, terms))
        return self._checked_sum(found / self.coupling, N, digits)

    def sum_partition_function(
        self, N: int, sigma: Number = 0, side: int = +1, *, digits: int = 20, terms: int = 100
    ) -> Estimate:
        """Sum the transseries of log Z_N at g = t/N, and take its exponential.

        Parameters
        ----------
        N, sigma, side, digits, terms
            As for `sum_recurrence_coefficient`.

        Returns
        -------
        Estimate
            Z_N, as `partition_function` defines it.

        Raises
        ------
        ValueError
            If t is too near the critical point for this N.

        Warns
        -----
        PrecisionWarning
            If the result has fewer digits than were asked for.

        Examples
        --------
        >>> model = quartic_model("3/8")
        >>> ratio = model.sum_partition_function(10, digits=12) / model.partition_function(10)
        >>> print(ratio.text(12))
        1.00000000000
        """
        found = sums.partition_function(*self._summing(N, sigma, side, digits, terms))
        with working(bits_for(digits + 20)):
            return self._checked_sum(found * Estimate.from_ball(self._volume(N)), N, digits)

    def _scaled_g(self, N: int) -> fmpq:
        return to_fmpq(self._scaled_t / integer("N", N, 1, MAX_N))

    def _volume(self, N: int) -> arb:
        """What rescaling the eigenvalues by √λ does to Z_N."""
        return arb(to_fmpq(self.coupling)) ** fmpq(-(int(N) ** 2), 2)

    def _summing(
        self, N: int, sigma: Number, side: int, digits: int, terms: int
    ) -> tuple[Fraction, int, Number, int, int, int]:
        if isinstance(side, bool) or side not in (1, -1):
            raise ValueError(
                f"the side of a Borel sum must be +1 or -1, not {side!r}. For another contour, "
                "change sigma."
            )
        size, most = integer("N", N, 1, MAX_N), integer("terms", terms, 12, MAX_TERMS // 2)
        digits = integer("digits", digits, 1, MAX_DIGITS)
        return self._scaled_t, size, sigma, int(side), digits, most

    def _checked_sum(self, result: Estimate, N: int, digits: int) -> Estimate:
        decay = float(self.action) * N / self.t
        if not result.digits:
            raise ValueError(
                f"t is too near the critical point for N = {N}: A/g is only {decay:.3g}, and the "
                "Borel sum has no digit. Raise N or terms, or lower t."
            )
        return _checked(result, digits, f"A/g is {decay:.3g}: raise N or terms, or lower t.", 4)


def _contour(side: Number, odd: Number) -> tuple[acb, acb]:
    return to_ball(side, "side"), to_ball(odd, "odd")


def _checked(result: Estimate, digits: int, advice: str, stacklevel: int = 3) -> Estimate:
    if result.digits < digits:
        message = f"the series gave {result.digits} of {digits} digits. {advice}"
        warnings.warn(message, PrecisionWarning, stacklevel=stacklevel)
    return result


def quartic_model(t: Number, coupling: Number = 1) -> QuarticModel:
    """The quartic matrix model, whose double-scaling limit is Painlevé I.

    Its weight is e^(−tr V(M)/g) on N × N matrices, with V(z) = z²/2 − λz⁴/24.

    Parameters
    ----------
    t : number
        The 't Hooft coupling gN. It is taken exactly, and a float stands for its decimal.
    coupling : number
        λ, which is positive. The eigenvalues fill one interval for 0 < λt < 1/2.

    Returns
    -------
    QuarticModel
        Its transseries, its Stokes numbers, and its integrals at finite N.

    Raises
    ------
    ValueError
        If t or λ is not a positive rational number, or λt is not below the critical value 1/2.

    Examples
    --------
    >>> model = quartic_model("3/8")
    >>> float(model.planar), float(model.action)
    (0.5, 0.19445693571601902)
    """
    own, scale = rational(t, "t"), rational(coupling, "coupling")
    if not isinstance(scale, Fraction) or scale <= 0:
        raise ValueError(f"coupling must be real and positive, not {coupling!s:.60}")
    if not isinstance(own, Fraction) or not 0 < own * scale < Fraction(1, 2):
        raise ValueError(
            f"t must be real, with 0 < λt < 1/2, and it is {t!s:.60} at λ = {coupling!s:.60}. "
            "At the critical point λt = 1/2 the eigenvalues spill over the barrier."
        )
    if not _NEAREST <= own * scale <= Fraction(1, 2) - _NEAREST:
        raise ValueError("λt is too near an end of its range: keep 1e-100 away from 0 and 1/2")
    return QuarticModel(own, scale)
