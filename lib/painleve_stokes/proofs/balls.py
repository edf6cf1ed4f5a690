"""What all steps of the proof share.

An inequality between balls is true in FLINT only if it holds for all their points. It is false if
either ball is nan. So `require` tests each hypothesis as it must hold, never by its negation.
"""

from collections.abc import Sequence
from operator import mul

from flint import acb, acb_poly, arb, arb_poly


class Inconclusive(ArithmeticError):
    """A hypothesis of the proof could not be verified. More precision may help."""


def require(holds: bool, hypothesis: str) -> None:
    """Go on only if this hypothesis has been verified."""
    if not holds:
        raise Inconclusive(hypothesis)


def disc(radius: arb) -> acb:
    """A ball that holds every complex number of modulus up to `radius`."""
    return acb(arb(0, radius), arb(0, radius))


def majorant(polynomial: acb_poly, radius: arb) -> arb:
    """An exact number above Σ |c_j| r^j, and so above the polynomial's modulus for |t| ≤ r."""
    return arb_poly([c.abs_upper() for c in polynomial.coeffs()])(radius).upper()


def convolved(one: Sequence[acb], other: Sequence[acb]) -> acb:
    """one[0]·other[−1] + one[1]·other[−2] + …: a coefficient of the product of two series."""
    return sum(map(mul, one, reversed(other)), acb(0))
