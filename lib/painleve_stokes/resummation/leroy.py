"""The Borel–Le Roy sum of a short series whose nearest singularity is known.

Idea. Scale x so that the Borel transform is cut from −1 to −∞. For any b,

    Σ c_j x^j = ∫ t^b e^(−t) B(xt) dt/Γ(b + 1),    B(s) = Σ c_j s^j/(b + 1)_j.

The map s = 4w/(1 − w)² takes the unit disc to the cut plane, so a series in w converges along the
whole integral. We write B = (1 − w)^(−λ) Σ B_k w^k, and keep as many B_k as there are c_j. The true
sum depends on neither b nor λ. So we take those at which ours is least sensitive: to b, to λ, and
to the last two terms.

Promise. The error is that sensitivity, plus the spread of the choices that are nearly as good. It
is a heuristic, which must cover 90% of benchmarks/short_series.py.

Source. Le Guillou and Zinn-Justin (1980); Kompaniets and Panzer (2017).
"""

import math

import numpy as np
from flint import acb, arb
from numpy.typing import NDArray

from ..numerics.convert import to_ball
from .coefficients import FEWEST_TERMS, InputSeries
from .conformal import CutPlane, Cuts

MOST_TERMS = 20  # the re-expansion in w cancels by 5.8 a term, which doubles bear no further

# The choices. The sum of a function that grows like x^p settles best near λ = 2p.
_B, _LAMBDA = np.arange(0.0, 31.0), np.arange(-32, 25) / 4
# The sensitivity to λ is taken over this many steps of its grid. Over one, every narrow extremum
# would pass for a plateau.
_PLATEAU = 4
# Choices within this factor of the least sensitivity are as good, and may lie on another plateau.
_NEARLY_AS_GOOD = 3


def _weights(x: complex, terms: int) -> NDArray[np.complex128]:
    """The weight of c_j in the term B_k of the sum, with the indices [b, λ, k, j]."""
    # The trapezoid rule in τ, where t = exp(τ − e^(−τ)), is right to a double for every b.
    tau = np.arange(-3.75, 5, 1 / 16)
    t = np.exp(tau - np.exp(-tau))
    measure = np.exp(np.outer(_B + 1, np.log(t)) - t) * (1 + np.exp(-tau))
    measure /= measure.sum(axis=1, keepdims=True)
    root, powers = np.sqrt(1 + x * t), np.arange(terms)
    w = x * t / (1 + root) ** 2
    basis = ((1 + root) / 2) ** _LAMBDA[:, None, None] * w ** powers[:, None]
    integrals = np.tensordot(measure, basis, (1, 2))
    # The coefficient of w^k in (1 − w)^λ s^j = (4w)^j (1 − w)^(λ − 2j).
    expansion = np.zeros((len(_LAMBDA), terms, terms))
    for j in range(terms):
        expansion[:, j, j] = 4.0**j
        for k in range(j + 1, terms):
            expansion[:, k, j] = expansion[:, k - 1, j] * (k + j - 1 - _LAMBDA) / (k - j)
    rising = np.cumprod(np.where(powers, _B[:, None] + powers, 1), axis=1)
    return np.asarray(integrals[..., None] * expansion / rising[:, None, None, :])


def _least_sensitive(terms: NDArray[np.complex128]) -> tuple[tuple[int, int], float]:
    """The indices of the best b and λ, and the error there, from the `terms` [b, λ, k]."""
    sums = terms.sum(axis=2)
    sensitivity = np.maximum(abs(terms[..., -1]), abs(terms[..., -1] + terms[..., -2]))
    for axis, step in enumerate((1, _PLATEAU)):
        moves = [abs(np.roll(sums, shift, axis) - sums) for shift in (step, -step)]
        sensitivity += np.maximum(*moves)
        # The choices at the edge of the grid have no neighbour on one side.
        np.moveaxis(sensitivity, axis, 0)[np.r_[:step, -step:0]] = math.inf
    # In absolute terms the stillest choices would be those that damp the whole sum to nothing.
    with np.errstate(divide="ignore"):
        relative = sensitivity / abs(sums)
    best = divmod(int(relative.argmin()), len(_LAMBDA))
    rivals = sums[relative <= _NEARLY_AS_GOOD * relative[best]]
    return best, float(sensitivity[best] + abs(rivals - sums[best]).max())


def leroy_sum(
    series: InputSeries, x: acb, cuts: Cuts | None, derivative: int
) -> tuple[acb, arb, arb]:
    """The sum or a derivative of it, its own error, and that which the coefficients carry."""
    if len(ends := [] if cuts is None else CutPlane(cuts).ends()) != 1:
        raise ValueError(
            'method="leroy" needs the nearest singularity of the Borel transform, as one real '
            "number: give `cuts=A` if the coefficients grow like j!/A^j"
        )
    if (x / (cut := ends[0])).real > 0:
        raise ValueError(
            'method="leroy" needs an x that points away from the cut: x and `cuts` must have '
            "opposite signs. For a lateral sum along a cut, leave `method` out."
        )
    # A derivative has the same cut. A leading power of x would only shift b and λ.
    powers = range(derivative, len(series))
    first = next((j for j in powers if not to_ball(series.values[j]).is_zero()), len(series))
    powers = range(first, min(first + MOST_TERMS, len(series)))
    if len(powers) < FEWEST_TERMS:
        raise ValueError(
            f"the coefficients are too few for a Le Roy sum: it takes {FEWEST_TERMS}, from the "
            "first that is not zero"
        )
    factors = {j: math.perm(j, derivative) * (-cut) ** (j - first) for j in powers}
    values = [to_ball(series.values[j]) * factors[j] for j in powers]
    unit = max(abs(value).mid() for value in values)  # which keeps the doubles in range
    scaled = np.array([complex(value / unit) for value in values])
    with np.errstate(all="ignore"):
        weights = _weights(complex(-x / cut), len(powers))
        terms = weights @ scaled
    if not np.isfinite(terms).all():
        raise ArithmeticError("x is too large for a Le Roy sum, in units of `cuts`")
    best, error = _least_sensitive(terms)
    rounding = 2.0**-48 * float((abs(weights[best]) @ abs(scaled)).sum())
    carried = arb(0)
    for j, weight in zip(powers, weights[best].sum(axis=0), strict=True):
        carried += abs(complex(weight) * factors[j]) * series.errors.get(j, 0)
    front = x ** (first - derivative)
    carried *= abs(front)
    for j in range(derivative, first):  # zeros with an error
        carried += series.errors.get(j, 0) * math.perm(j, derivative) * abs(x) ** (j - derivative)
    total = acb(complex(terms[best].sum())) * unit * front
    return total, (error + rounding) * unit * abs(front), carried
