"""The solutions that have names."""

from dataclasses import dataclass
from fractions import Fraction

from flint import acb, arb, ctx

from ..equations import Equation, painleve_two
from ..numerics.convert import Number, to_ball
from ..numerics.precision import working
from ..ode.far_field import Pair
from .solution import Solution, defined_by, from_transseries, solution
from .starts import AiryTail, Decaying, ExactPair


def tritronquee(eq: Equation | str, wedge: int = 0, *, digits: int = 30) -> Solution:
    """A tritronquée: the solution with σ = (0, 0) in `wedge`.

    Far out it has no poles within one whole wedge of the middle of that wedge, on either side.

    Parameters
    ----------
    eq : Equation or str
        `PI`, `PII`, `painleve_two(a)`, or the name of one.
    wedge : int
        Wedge k lies between the Stokes lines k − 1 and k.
    digits : int
        The significant digits of each result, up to 700. The data are taken as exact.

    Returns
    -------
    Solution
        Call it for values. They are computed only when they are asked for.

    Examples
    --------
    For Painlevé I, wedge 3 gives the one that is real on the real axis:

    >>> import mpmath
    >>> mpmath.nstr(tritronquee("PI", 3, digits=16).dlmf()(0), 16)
    '-0.1875543083404949'
    """
    return solution(eq, (0, 0), wedge, digits=digits)


def tronquee(eq: Equation | str, sigma: Number, wedge: int = 0, *, digits: int = 30) -> Solution:
    """A tronquée: the solution with σ = (`sigma`, 0) in `wedge`.

    Far out it has no poles within half a wedge of the even Stokes line that bounds `wedge`.

    Parameters
    ----------
    eq : Equation or str
        `PI`, `PII`, `painleve_two(a)`, or the name of one.
    sigma : number
        The parameter σ₁, which multiplies e^(−A/x).
    wedge : int
        Wedge k lies between the Stokes lines k − 1 and k.
    digits : int
        The significant digits of each result, up to 700. The data are taken as exact.

    Returns
    -------
    Solution
        Call it for values. They are computed only when they are asked for.

    Examples
    --------
    >>> [complex(s) for s in tronquee("PI", "1/2", digits=10).parameters(0)]
    [(0.5+0j), 0j]
    """
    return solution(eq, (sigma, 0), wedge, digits=digits)


@dataclass(frozen=True)
class _Balanced(ExactPair):
    """The σ of Hastings–McLeod in wedge 0: σ₁ = −N e^(iπa)/(2 cos πa), where N = N_1^(1)."""

    eq: Equation

    def __call__(self) -> Pair:
        # Γ(1/2 − a) has poles, and a may be as near to one as its denominator allows.
        parts = Fraction(self.eq.parameter.real), Fraction(self.eq.parameter.imag)
        with working(ctx.prec + max(part.denominator.bit_length() for part in parts)):
            a = to_ball(self.eq.parameter)
            # N has the factor 1/Γ(1/2 + a), whose zeros cancel half of those of the cosine.
            size = acb(8) ** a * (0.5 - a).gamma() / (arb(8).sqrt() * arb.pi())
        return acb(0, 1) * size * a.exp_pi_i(), acb(0)


_HastingsMcLeod = AiryTail  # the name under which the release 3d28fd0 pickled it


def hastings_mcleod(a: Number = 0, *, digits: int = 30) -> Solution:
    """The Hastings–McLeod solution of Painlevé II, which has no poles far out on the real axis.

    It has u ~ √z as z → +∞, and σ = (−N_1^(1)/2, 0) in wedge 0 for a = 0. On the other side
    y ~ Ai(t), or y ~ −a/t if there is a parameter. It is real for real a, and does not exist for
    a = 1/2, 3/2, …. For a < 1/2 it has no real pole. Beyond that it gains one at each
    half-integer.

    For a ≠ 0, `enclosure` proves digits of the tronquée with σ₁ = i 8^a Γ(1/2 − a) e^(iπa)/(π√8)
    in wedge 0. That this tronquée has y ~ −a/t on the other side is a connection formula, which we
    have tested and not proved (compare Kapaev, arXiv:nlin/0411009, not opened).

    Parameters
    ----------
    a : number
        The parameter of the equation, as for `painleve_two`.
    digits : int
        The significant digits of each result, up to 700. The data are taken as exact.

    Returns
    -------
    Solution
        Call it for values. They are computed only when they are asked for.

    Raises
    ------
    ValueError
        If a is a positive half-integer.

    Examples
    --------
    >>> import mpmath
    >>> mpmath.nstr(hastings_mcleod(digits=16).dlmf()(0), 16)
    '0.3670615515480784'
    """
    eq = painleve_two(a)
    if isinstance(eq.parameter, Fraction) and eq.parameter > 0 and eq.parameter.denominator == 2:
        raise ValueError(f"there is no Hastings–McLeod solution for a = {eq.parameter}")
    found = from_transseries(AiryTail(eq, _Balanced(eq), 0), digits)
    return found if eq.parameter else defined_by(found, Decaying(1))
