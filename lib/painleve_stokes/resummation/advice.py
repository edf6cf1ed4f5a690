"""The warnings of `borel_sum`: why a sum is short of digits, and what would get them."""

import math
import warnings

import numpy as np

from ..numerics.estimate import Estimate
from ..numerics.precision import PrecisionWarning
from .coefficients import InputSeries

# Over n terms, a power of j or a second singularity can pass for (j!)^(this + _MIMICKED/n).
_HARMLESS_POWER, _MIMICKED = 1.1, 4


def warn_if_short(result: Estimate, digits: int, terms: int, cause: str) -> None:
    """Tell the caller's caller when a sum of `terms` terms has fewer digits than were asked for."""
    if result.error and result.digits < digits:
        # The digits of a Borel–Padé sum grow at least like the square root of the order.
        enough = math.ceil(terms * (digits / max(result.digits, 1)) ** 2)
        remedy = {
            "pade": f"Use a smaller |x| or more coefficients (possibly up to {enough}).",
            "leroy": "Use a smaller |x| or more coefficients. From about 20 terms on, or for more "
            "than 14 digits, leave `method` out.",
            "doubt": "They do not settle on which side of the direction of x the singularities "
            "lie, or the Padé cuts cross that direction. Change arg x, use a smaller |x|, or give "
            "`cuts` or `ray` if you know where the singularities are.",
            "carried": "Their own errors limit the sum, and decimals that look rounded count as "
            "rounded. Give more digits, or integers and fractions if they are exact.",
        }[cause]
        message = f"{terms} coefficients give {result.digits} of the {digits} digits asked for."
        warnings.warn(f"{message} {remedy}", PrecisionWarning, stacklevel=3)


def peaks(series: InputSeries) -> list[tuple[int, float]]:
    """The pairs (j, log|c_j|) that show the growth, or none if they are under six."""
    logs = {j: size * math.log(2) for j, size in series.log2_sizes.items()}
    # The largest of four neighbours hides zeros and oscillations. A short series cannot spare them.
    fours = ([i for i in range(j - 3, j + 1) if i in logs] for j in range(4, len(series)))
    largest = {max(four, key=lambda i: (logs[i] - math.lgamma(i + 1), i)) for four in fours if four}
    return next(([(j, logs[j]) for j in sorted(js)] for js in (largest, logs) if len(js) >= 6), [])


def fitted_power(points: list[tuple[int, float]]) -> float:
    """k in c_j ≈ (j!)^k × (an exponential and a power of j), by least squares."""
    basis = [[math.lgamma(j + 1), j, math.log(j), 1] for j, _ in points]
    return float(np.linalg.lstsq(basis, [size for _, size in points], rcond=None)[0][0])


def warn_if_too_divergent(series: InputSeries) -> bool:
    """Whether the Borel transform itself diverges. If so, the caller's caller is warned."""
    if not (n := len(points := peaks(series))):
        return False
    fits = [fitted_power(p) for p in (points[n // 3 :], points[1:], points[n // 6 : -1 - n // 8])]
    if min(fits) - 2 * (max(fits) - min(fits)) < _HARMLESS_POWER + _MIMICKED / len(series):
        return False
    k = max(2, round(power := fits[0]))
    warnings.warn(
        f"the coefficients grow faster than j!, about like (j!)^{power:.1f}. If that goes on, the "
        "Borel transform diverges too: it has no singularities to find, and no sum can be trusted. "
        f"Growth like (j!)^{k} calls for the variable x^(1/{k}): put "
        f"{'a zero' if k == 2 else f'{k - 1} zeros'} after each coefficient, and sum at x^(1/{k}).",
        PrecisionWarning,
        stacklevel=3,
    )
    return True
