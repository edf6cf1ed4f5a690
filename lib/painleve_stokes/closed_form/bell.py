"""The Bell-polynomial recursion of Section 4.2: a route to the Stokes ratios without Γ.

    Σ_q R_(1−p+q) (h ell)^q/q! · B_q(c, ψ′(1)/ell, ψ″(1)/ell², …) = δ_(p,0)   (5.4)

It works for any constant c. The Stokes data have c = −γ_E − log Ã.
"""

import math

from flint import acb, arb

from ..equations import Equation, resolve
from ..numerics.adaptive import to_digits
from ..numerics.convert import MpNumber, Number, to_ball
from ..numerics.precision import integer
from .constants import ClosedForm


def _bell(arguments: list[acb]) -> list[acb]:
    """The complete Bell polynomials B_0, B_1, … of the arguments."""
    found = [acb(1)]
    for n in range(len(arguments)):
        terms = (math.comb(n, k) * found[n - k] * arguments[k] for k in range(n + 1))
        found.append(sum(terms, acb(0)))
    return found


def stokes_ratios(
    eq: Equation | str, ell: int, count: int, c: Number | None = None, *, digits: int = 50
) -> list[MpNumber]:
    """The Stokes numbers of a forward diagonal over its first, from the Bell recursion (5.4).

    They are N^(ell)_(1−p)/N^(ell)_1 for p < `count` ≤ 1000. `eq`, `ell` > 0 and `digits` are as for
    `stokes_number`, with a = 0. `c` is the first argument of the Bell polynomials, and the Stokes
    data have the default, −γ_E − log Ã.

    Examples
    --------
    >>> [round(float(ratio), 4) for ratio in stokes_ratios("PII", 1, 3)]
    [1.0, 13.3992, 76.61]
    """
    eq, ell, count = resolve(eq), integer("ell", ell, 1), integer("count", count, 1, 1000)
    eq.require_homogeneous("the recursion with Bell polynomials")

    def compute() -> list[acb]:
        own = -arb.const_euler() - to_ball(ClosedForm.of(eq).a_tilde).log()
        polygammas = [acb(1).polygamma(k) / ell**k for k in range(1, count - 1)]
        bell = _bell([own if c is None else to_ball(c, "c"), *polygammas])
        weights = [b * (eq.alpha.ball() * ell / 2) ** q / arb.fac_ui(q) for q, b in enumerate(bell)]
        ratios = [acb(1)]
        for p in range(1, count):
            ratios.append(-sum((weights[q] * ratios[p - q] for q in range(1, p + 1)), acb(0)))
        return ratios

    return to_digits(compute, digits)
