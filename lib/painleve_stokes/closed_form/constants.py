"""The two numbers that the closed forms need for each equation, and the two normalisations.

Everything is simplest in the variables of the free energy, σ₁ᶠ = σ₁/N and σ₂ᶠ = σ₂/(iN), where
N = N_1^(1) = −iκ/√(πα). There the generating functions are

    N^(±ell)(μ) = (∓κ)^(ell−1)/ell² · n_±(μ)^ell,
    n_+(μ) = Ã^t/Γ(1 + t),    n_−(μ) = e^(iπt) n_+(−μ),    t = −iκ²μ/(2π).

Painlevé II with a parameter a keeps the variables of a = 0. Legendre's duplication formula splits
the Gamma function in two, and a enters one half:

    n_+ = √π (Ã/2)^(t+a) / (Γ(1 + t/2) Γ(1/2 + a + t/2)),    n_−(μ; a) = e^(iπ(t+a)) n_+(−μ; −a).

Chapter 10 guesses this form, and Chapter 13 derives it from the Lax pair.

The normalisation of the solution follows by rescaling (5.46), (5.47).
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from flint import acb, acb_series, arb, ctx

from ..equations import Equation, resolve
from ..numerics.convert import Number, pair, to_ball
from ..numerics.precision import working
from ..numerics.surd import Surd

NORMALIZATIONS = ("solution", "free-energy")
_KAPPA_AND_A_TILDE = {"PI": (1, Surd(96, 3)), "PII": (2, Surd(16))}


@dataclass(frozen=True)
class ClosedForm:
    """The constants and generating functions of one equation, in one normalisation.

    Make one with `ClosedForm.of`. Its methods work on FLINT balls, at FLINT's current precision.

    Attributes
    ----------
    eq : Equation
        The equation.
    free_energy : bool
        Whether σ is in the normalisation of the free energy.
    kappa : int
        κ, which is 1 for Painlevé I and 2 for Painlevé II.
    a_tilde : number
        Ã, which is 96√3 or 16.
    """

    eq: Equation
    free_energy: bool
    kappa: int
    a_tilde: Number

    @classmethod
    def of(cls, eq: Equation | str, normalization: str = "solution") -> "ClosedForm":
        """The closed form of an equation.

        `eq` and `normalization` are as for `stokes_number`.

        Examples
        --------
        >>> form = ClosedForm.of("PI")
        >>> form.kappa, form.a_tilde
        (1, 96*sqrt(3))
        """
        if normalization not in NORMALIZATIONS:
            raise ValueError(
                f'normalization must be "solution" or "free-energy", not {normalization!r}'
            )
        eq = resolve(eq)
        if normalization == "free-energy":  # its units, N^(±1)_1, vanish for some a
            eq.require_homogeneous('the normalization "free-energy"')
        return cls(eq, normalization == "free-energy", *_KAPPA_AND_A_TILDE[eq.family])

    def turned(self, count: int) -> "ClosedForm":
        """The closed form after `count` half turns of x, each of which turns a into −a."""
        return replace(self, eq=self.eq.mirrored) if count % 2 else self

    def phase(self, mu: acb) -> acb:
        """iπ(hμ + a): x^(−hμ − a) gains its exponential in half a clockwise turn. `mu` is μᶠ."""
        return self.kappa**2 * mu / 2 + acb(0, arb.pi()) * to_ball(self.eq.parameter)

    def scales(self) -> tuple[acb, acb]:
        """σ₁/σ₁ᶠ and σ₂/σ₂ᶠ, where σ is in this form's normalisation."""
        if self.free_energy:
            return acb(1), acb(1)
        size = self.kappa / (arb.pi() * self.eq.alpha.ball()).sqrt()
        return acb(0, -size), acb(size)

    def to_free_energy(self, sigma: Sequence[Number]) -> tuple[acb, acb]:
        """σᶠ as balls, from a user's pair σ in this form's normalisation."""
        (one, two), scales = pair(sigma, "sigma"), self.scales()
        return to_ball(one, "σ1") / scales[0], to_ball(two, "σ2") / scales[1]

    def from_free_energy(self, sigma: tuple[acb, acb]) -> tuple[acb, acb]:
        """σ in this form's normalisation, from σᶠ."""
        scales = self.scales()
        return sigma[0] * scales[0], sigma[1] * scales[1]

    def series(self, ell: int, mu: acb, terms: int) -> list[acb]:
        """The Taylor coefficients of n_+^ell, or of n_−^|ell| if `ell` is negative.

        Parameters
        ----------
        ell : int
            The diagonal.
        mu : acb
            The centre of the expansion, as μᶠ.
        terms : int
            How many coefficients.

        Returns
        -------
        list of acb
            The coefficients, in powers of the change of μᶠ.
        """
        sign = 1 if ell > 0 else -1
        with working(ctx.prec, terms):
            variable = acb_series([mu, 1])
            scaled = variable * acb(0, -sign * self.kappa**2 / (2 * arb.pi()))
            exponent = scaled * to_ball(self.a_tilde).log()
            if sign < 0:
                exponent += acb_series([self.phase(mu), acb(self.kappa**2) / 2])
            found = ((exponent.exp() * self._gammas(scaled, sign)) ** abs(ell)).coeffs()
        return [*found, *[acb(0)] * (terms - len(found))]

    def _gammas(self, t: acb_series, sign: int) -> acb_series:
        """n_+/Ã^t as a series, for the equation whose parameter is `sign` × a."""
        if not self.eq.parameter:  # one Gamma function is quicker, and exactly 1 at t = 0
            return (1 + t).rgamma()
        a = sign * to_ball(self.eq.parameter)
        front = (-t * acb(2).log()).exp() * (arb.pi().sqrt() * (to_ball(self.a_tilde) / 2) ** a)
        return front * (1 + t / 2).rgamma() * (t / 2 + (a + 0.5)).rgamma()
