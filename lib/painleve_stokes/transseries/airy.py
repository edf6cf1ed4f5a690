"""The two series of the Airy equation u″ = zu (Section 7.2).

With x = z^(−3/2), its solutions are z^(−1/4) e^(∓A/2x) Φ_∓(x)/(2√π), where A = 4/3.
"""

from fractions import Fraction

ACTION = Fraction(4, 3)


def series(sign: int, terms: int) -> list[Fraction]:
    """The first `terms` coefficients of Φ_− (`sign` = −1), which is the series of Ai, or of Φ_+.

    >>> [str(c) for c in series(-1, 3)]
    ['1', '-5/48', '385/4608']
    """
    found = [Fraction(1)]
    for n in range(1, terms):
        found.append(found[-1] * sign * Fraction((6 * n - 1) * (6 * n - 5), 48 * n))
    return found
