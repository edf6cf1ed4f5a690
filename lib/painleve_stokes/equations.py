"""Painlevé I and II as data: u^d − c u″ = z u^(d−2), with d = 2 and d = 3 (Section 2).

With u = √z U(x), x = z^(−q) and θ = x d/dx, both read

    U^d − U^(d−2) = c x² (q²θ² − 1/4) U.
"""

from dataclasses import dataclass
from fractions import Fraction

from .numerics.surd import Surd


@dataclass(frozen=True, repr=False)
class Equation:
    """One of the two equations. Use the instances `PI` and `PII`."""

    name: str
    degree: int  # d
    dispersion: Fraction  # c
    alpha: Surd  # the weight of the logarithms; the recursion fails for any other value

    @property
    def coupling_power(self) -> Fraction:
        """q in x = z^(−q)."""
        return Fraction(self.degree + 3, 4)

    @property
    def gamma(self) -> Fraction:
        """γ in √z = x^(−γ)."""
        return 1 / (2 * self.coupling_power)

    @property
    def action(self) -> Surd:
        """The instanton action A, at which e^(−A/x) solves the equation linearised at U = 1."""
        return Surd.sqrt(2 / self.dispersion) / self.coupling_power

    @property
    def wedges(self) -> int:
        """How many Stokes lines cut the z-plane, in which arg z = kπ/q is line k."""
        return int(self.coupling_power * 4 / (self.degree - 1))

    @property
    def label(self) -> str:
        return f"Painlevé {self.name[1:]}"

    def __repr__(self) -> str:
        return self.name

    def _repr_latex_(self) -> str:
        right = "z" if self.degree == 2 else r"z\,u"
        return f"$u^{self.degree} - {Surd(self.dispersion).latex()}u'' = {right}$"


PI = Equation("PI", degree=2, dispersion=Fraction(1, 6), alpha=Surd(Fraction(4, 3), 3))
PII = Equation("PII", degree=3, dispersion=Fraction(1, 2), alpha=Surd(8))

EQUATIONS = (PI, PII)


def resolve(eq: Equation | str) -> Equation:
    """The equation itself, from the equation or its name ("PI", "P_II", "p1", ...)."""
    name = eq.upper().replace("_", "").strip() if isinstance(eq, str) else None
    for number, known in enumerate(EQUATIONS, start=1):
        if eq == known or name in (known.name, f"P{number}"):
            return known
    raise ValueError(f"the equation must be PI or PII, or one of these names, not {eq!r}")
