"""The solutions that have names."""

from flint import acb

from ..closed_form.constants import ClosedForm
from ..equations import PII, Equation
from ..numerics.convert import Number
from .solution import Solution, from_parameters, solution


def tritronquee(eq: Equation | str, wedge: int = 0, *, digits: int = 30) -> Solution:
    """The solution with σ = (0, 0) in `wedge`. It has no poles far out in four sectors.

    For Painlevé I, wedge 3 gives the one that is real on the real axis:

    >>> import mpmath
    >>> mpmath.nstr(tritronquee("PI", 3, digits=16).dlmf()(0), 16)
    '-0.1875543083404949'
    """
    return solution(eq, (0, 0), wedge, digits=digits)


def tronquee(eq: Equation | str, sigma: Number, wedge: int = 0, *, digits: int = 30) -> Solution:
    """The solution with σ = (`sigma`, 0) in `wedge`. It has no poles far out in two sectors."""
    return solution(eq, (sigma, 0), wedge, digits=digits)


def hastings_mcleod(*, digits: int = 30) -> Solution:
    """The real tronquée of Painlevé II, with σ = (−N_1^(1)/2, 0) in wedge 0.

    >>> import mpmath
    >>> mpmath.nstr(hastings_mcleod(digits=16).dlmf()(0), 16)
    '0.3670615515480784'
    """
    return from_parameters(PII, lambda: (-ClosedForm.of(PII).scales()[0] / 2, acb(0)), 0, digits)
