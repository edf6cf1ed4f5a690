"""The canonical Stokes constant N_1^(1), from the jump of the perturbative sector (Section 6.2).

    (S₊ − S₋)Φ_(0,0) = N e^(−A/x) S₋Φ_(1,0) + N² e^(−2A/x) S₋Φ_(2,0) + …

Keeping one term makes a relative error of about e^(−A/x), which wants a small damping x. But the
jump is then a tiny remainder of the Borel–Padé sum, which wants a large one.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

from ..equations import Equation, resolve
from ..numerics.convert import MpNumber, Number
from ..numerics.estimate import Estimate
from ..numerics.precision import integer
from ..transseries.sectors import sector
from ..transseries.sums import lateral_sum


@dataclass(frozen=True)
class Trial:
    """The constant as measured at one damping. Its error is the sum of the two parts."""

    damping: Number
    constant: Estimate
    summation_error: MpNumber
    neglected: MpNumber


def at_damping(eq: Equation | str, order: int, damping: Number, *, digits: int) -> Trial:
    """N_1^(1) from Borel transforms through s^order, at one x."""
    eq, terms = resolve(eq), integer("order", order, 12) + 2
    x = Estimate.of(damping, digits=digits + 20)
    if x.value.imag or x.value <= 0:
        raise ValueError(f"the damping must be a positive number, not {damping}")
    hidden = float(eq.action) / float(x.value) / math.log(10)
    jump = 2j * lateral_sum(sector(eq, 0, 0, terms), damping, digits=digits + int(hidden) + 8).imag
    weight = (-eq.action / x).exp()
    one, two = (
        weight**n * lateral_sum(sector(eq, n, 0, terms), damping, -1, digits=wanted)
        for n, wanted in ((1, digits + 5), (2, 5))
    )
    constant = jump / one
    neglected = 2 * abs(constant**2 * two / one).value
    total = Estimate(constant.value, constant.error + neglected)
    return Trial(damping, total, constant.error, neglected)


def scan(eq: Equation | str, order: int, *, digits: int) -> list[Trial]:
    """Trials at a range of dampings, from the smallest that can be of use."""
    eq = resolve(eq)
    # Padé's error is about exp(−√(2·order·A/x)), which meets e^(−2A/x) near A/x = order/2.
    deepest = min(0.6 * order, 1.1 * math.log(10) * digits)
    dampings = (f"{float(eq.action) / (deepest * part):.1e}" for part in (1, 0.8, 0.5, 0.25, 0.1))
    return [at_damping(eq, order, Fraction(x), digits=digits) for x in dampings]
