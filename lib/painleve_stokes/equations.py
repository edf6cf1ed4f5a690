"""Painlevé I and II as data: u^d − c u″ + a = z u^(d−2), with d = 2 and d = 3 (Section 2).

The parameter a belongs to Painlevé II, and is zero in the paper. With u = √z U(x), x = z^(−q) and
θ = x d/dx, both equations read

    U^d − U^(d−2) + ax = c x² (q²θ² − 1/4) U.
"""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from .numerics.convert import Number, rational
from .numerics.surd import Surd

MAX_PARAMETER = 1000
_MOST_BITS = 10_000  # of a: its name must stay within Python's limit on printing integers


@dataclass(frozen=True, repr=False)
class Equation:
    """Painlevé I or II, in the form u^d − c u″ + a = z u^(d−2).

    Do not construct one: use `PI`, `PII` or `painleve_two`. Every function that takes an equation
    also takes its name.

    Attributes
    ----------
    name : str
        "PI", "PII", or a name such as "PII(1/4)".
    degree : int
        The power d, which is 2 or 3.
    dispersion : Fraction
        The coefficient c, which is 1/6 or 1/2.
    alpha : Surd
        The weight α of the logarithms: sector (n,m) holds (α(m − n) log x/2)^k/k! times sector
        (n − k, m − k). The recursion for the sectors has no solution for any other value.
    parameter : Fraction or Surd
        The constant a, which is zero for Painlevé I.

    Examples
    --------
    >>> PI.action, PI.coupling_power, PI.pole_order
    (8/5*sqrt(3), Fraction(5, 4), 2)
    >>> painleve_two("1/4").family
    'PII'
    """

    name: str
    degree: int
    dispersion: Fraction
    alpha: Surd
    parameter: Fraction | Surd = Fraction(0)

    @property
    def family(self) -> Literal["PI", "PII"]:
        """Which of the two equations this is, whatever its parameter."""
        return "PI" if self.degree == 2 else "PII"

    @property
    def label(self) -> str:
        """The name in words, such as "Painlevé II with a = 1/4"."""
        own = f" with a = {self.parameter}" if self.parameter else ""
        return f"Painlevé {self.family.removeprefix('P')}{own}"

    @property
    def coupling_power(self) -> Fraction:
        """The power q in x = z^(−q), which is 5/4 or 3/2."""
        return Fraction(self.degree + 3, 4)

    @property
    def gamma(self) -> Fraction:
        """The power γ in √z = x^(−γ), which is 2/5 or 1/3."""
        return 1 / (2 * self.coupling_power)

    @property
    def action(self) -> Surd:
        """The instanton action A, at which e^(−A/x) solves the equation linearised at U = 1."""
        return Surd.sqrt(2 / self.dispersion) / self.coupling_power

    @property
    def pole_order(self) -> int:
        """The order of the movable poles of a solution, which is 2 or 1."""
        return 2 // (self.degree - 1)

    @property
    def heat_power(self) -> int:
        """The power p, 1 or 2, for which the free energy has F″ = −u^p (the specific heat)."""
        return self.degree - 1

    @property
    def stokes_rays(self) -> int:
        """How many rays of the z-plane carry Stokes lines, which is 5 or 3.

        Line k lies at arg z = kπ/q, so lines k and k + `stokes_rays` lie on the same ray. A
        solution has this many Stokes multipliers.
        """
        return int(2 * self.coupling_power * self.pole_order)

    @property
    def wedges(self) -> int:
        """Another name for `stokes_rays`."""
        return self.stokes_rays

    @property
    def sheet_period(self) -> int:
        """After how many Stokes lines z and √z are both back at their values, which is 5 or 6."""
        return int(4 * self.coupling_power)

    @property
    def monodromy_period(self) -> int:
        """After how many Stokes lines z, √z and x are all back at their values: 10 or 6."""
        return 2 * self.stokes_rays

    @property
    def first_multiplier(self) -> int:
        """The index of the first Stokes multiplier: they are s₀, …, s₄, or s₁, s₂, s₃."""
        return 0 if self.family == "PI" else 1

    @property
    def mirrored(self) -> "Equation":
        """The equation that U(−x) solves, in which a becomes −a.

        It relates backward data to forward data. At a = 0 it is the equation itself, which is the
        source of all the paper's symmetries.
        """
        return _with_parameter(-self.parameter) if self.parameter else self

    def require_homogeneous(self, what: str) -> None:
        """Refuse a computation that exists only for a = 0, with a ValueError.

        Parameters
        ----------
        what : str
            The computation, as the error message should name it.

        Examples
        --------
        >>> painleve_two(1).require_homogeneous("this table")
        Traceback (most recent call last):
        ValueError: this table is only available for a = 0, and not for PII(1)
        """
        if self.parameter:
            raise ValueError(f"{what} is only available for a = 0, and not for {self.name}")

    def rational_parameter(self, what: str) -> Fraction:
        """The parameter a if it is real, and otherwise a ValueError.

        Parameters
        ----------
        what
            As for `require_homogeneous`.
        """
        if isinstance(self.parameter, Surd):
            raise ValueError(f"{what} needs a real, rational a, and {self.name} has a complex one")
        return self.parameter

    def __repr__(self) -> str:
        return self.name

    def _repr_latex_(self) -> str:
        right = "z" if self.family == "PI" else r"z\,u"
        right += rf" - a, \quad a = {self.parameter}" if self.parameter else ""
        return f"$u^{self.degree} - {Surd(self.dispersion).latex()}u'' = {right}$"


PI = Equation("PI", degree=2, dispersion=Fraction(1, 6), alpha=Surd(Fraction(4, 3), 3))
PII = Equation("PII", degree=3, dispersion=Fraction(1, 2), alpha=Surd(8))

EQUATIONS = (PI, PII)


def _with_parameter(a: Fraction | Surd) -> Equation:
    return replace(PII, name=f"PII({a})", parameter=a) if a else PII


def painleve_two(a: Number) -> Equation:
    """Painlevé II with its parameter: u″ = 2(u³ − zu + a).

    Parameters
    ----------
    a : number
        The parameter, which is the α of the DLMF. It is taken exactly, and a float stands for the
        decimal that it prints as. It may be complex, but sectors need a real one.

    Returns
    -------
    Equation
        It goes wherever `PII` goes, and so does its name.

    Raises
    ------
    ValueError
        If a part of `a` is irrational or has over 3000 decimals, or if `a` is above 1000 in size.

    Examples
    --------
    >>> painleve_two(0.25), painleve_two("-3/8+1/8i"), painleve_two(0) is PII
    (PII(1/4), PII(-3/8+1/8i), True)
    """
    exact = rational(a, "a")
    parts = Fraction(exact.real), Fraction(exact.imag)
    if sum(part**2 for part in parts) > MAX_PARAMETER**2:
        raise ValueError(f"a must be at most {MAX_PARAMETER} in size")
    if max(part.denominator.bit_length() for part in parts) > _MOST_BITS:
        raise ValueError(f"a must have at most {int(_MOST_BITS * 0.3)} decimals")
    return _with_parameter(exact)


def resolve(eq: Equation | str) -> Equation:
    """The equation itself, from the equation or its name ("PI", "P_II", "p1", "PII(1/4)", ...)."""
    if isinstance(eq, Equation) and eq == _with_parameter(eq.parameter):
        return eq if eq.parameter else PII
    name = eq.upper().replace("_", "").strip() if isinstance(eq, str) else ""
    if match := re.fullmatch(r"P(?:II|2)\s*\((?:\s*A\s*=)?(.*)\)", name):
        return painleve_two(match[1].lower())
    for number, known in enumerate(EQUATIONS, start=1):
        if eq == known or name in (known.name, f"P{number}"):
            return known
    raise ValueError(
        f'the equation must be PI or PII, painleve_two(a), or a name such as "PII(1/4)", not {eq!r}'
    )
