"""The one-parameter transseries of the Riccati equation u′ = u − u²/z − 1/z (Appendix A.3).

With x = 1/z it is u = Σ σⁿ e^(n/x) Φ_n(x), so its action is −1.
"""

from fractions import Fraction

from flint import fmpq, fmpq_poly

from ..numerics.precision import integer
from ..numerics.surd import to_fraction

ACTION = -1


def sectors(count: int, terms: int) -> list[list[Fraction]]:
    """The first `terms` ≤ 5000 coefficients of each Φ_n with n < `count` ≤ 50, from x⁰.

    >>> [str(c) for c in sectors(1, 6)[0]]
    ['0', '1', '-1', '3', '-11', '51']
    """
    count, terms = integer("count", count, 1, 50), integer("terms", terms, 2, 5000)
    found: list[list[fmpq]] = []
    for n in range(count):
        # (n − 1)Φ_n − x²Φ_n′ + x Σ Φ_i Φ_(n−i) + x δ_(n,0) = 0
        known = sum(
            (fmpq_poly(found[i]) * fmpq_poly(found[n - i]) for i in range(1, n)), fmpq_poly()
        )
        own = [fmpq(int(n == 1))]
        base = found[0] if n else own
        for j in range(1, terms + int(n == 0)):
            if n == 1:  # the leading terms cancel, so the next order fixes this coefficient
                own.append(fmpq(2, j) * sum(base[i] * own[j - i] for i in range(1, j + 1)))
                continue
            mixed = sum(base[i] * own[j - 1 - i] for i in range(j)) * (2 if n else 1)
            source = mixed + known[j - 1] + int((n, j) == (0, 1))
            own.append(((j - 1) * own[j - 1] - source) / (n - 1))
        found.append(own)
    return [[to_fraction(c) for c in own[:terms]] for own in found]
