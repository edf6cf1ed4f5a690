"""Where a power series is singular, by differential approximants.

Idea. Padé poles only trace cuts. They scatter beside a cut, and they hide what lies behind its
start. A linear differential equation with polynomial coefficients, fitted to the same series, has
true branch points at the zeros of its leading polynomial. Its other zeros are accidents of the fit,
so several equations are fitted, and a zero counts if most of them have it.

Promise. None of its own: it serves `ray_choice`. A false singularity only widens an error, so we
would rather list one too many than one too few.

Source. Guttmann and Joyce (1972).
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from flint import acb, acb_mat, acb_poly, arb, arb_mat
from numpy.typing import NDArray

from ..numerics.precision import working

Points: TypeAlias = NDArray[np.complex128]

_TERMS, _BITS = 40, 328  # more terms gain nothing in the battery, and each loses 5 bits
# The order of each equation, and how many of the last terms it leaves out.
_FITS = ((2, 0), (3, 0), (4, 0), (2, 3), (3, 4))
_QUORUM = 3  # two fits often share an accidental zero
_NEAR = 0.15  # in log s: zeros of different fits that are this near may be one singularity
_SHARP = 0.005  # in log s: fits do not agree so well by chance
# A zero within its spread of a better one is a copy of it, or within this many of a sharp one.
_APART = 1.5
# Fits to this few terms see only the nearest singularities, and only roughly. If they agree to the
# last digits of a double, the series obeys a small equation exactly.
SHORT, _EXACT = 20, 1e-14
_NEWTON_STEPS = 40  # doubles find a cluster of zeros only roughly, and then Newton is slow


class Located(NamedTuple):
    """A singularity at log s = `place`, give or take `spread`, and `angle_error` in its angle."""

    place: complex
    spread: float = 0
    angle_error: float = 0

    @property
    def sharp(self) -> bool:
        return self.spread < _SHARP

    @property
    def exact(self) -> bool:
        return self.spread < _EXACT


def turned(logarithms: Points) -> Points:
    """The same points with their angles between −π and π."""
    return logarithms - 2j * math.pi * np.round(logarithms.imag / (2 * math.pi))


def _roots(polynomial: acb_poly) -> Points:
    rough = np.array([complex(c) for c in polynomial.coeffs()])
    if not np.isfinite(rough).all():
        return np.array([], complex)
    # An exact equation leaves noise for the first or last coefficients, which spoils every zero.
    rough = np.trim_zeros(np.where(abs(rough) > _EXACT**2 * abs(rough).max(), rough, 0))[::-1]
    roots = np.roots(rough if rough.imag.any() else rough.real).astype(complex)
    slope = polynomial.derivative()
    for i in range(len(roots)):
        for _ in range(_NEWTON_STEPS):
            point = acb(complex(roots[i]))
            step = complex(polynomial(point) / slope(point))
            # A long step would leave for another zero, and a short one is lost in a double.
            if not 1e-15 * abs(roots[i]) < abs(step) < 1e-3 * abs(roots[i]):
                break
            roots[i] -= step
    return np.array(roots[roots != 0])


def _zeros(moments: list[list[Any]], order: int, length: int) -> Points:
    """The zeros of Q_order in Σ Q_k(s) (s d/ds)^k f = a short polynomial, from j^k f_j."""
    width = length // (order + 1)
    if width < 2:
        return np.array([], complex)
    backwards = [row[:length][::-1] + [0] * width for row in moments[: order + 1]]
    rows = [
        [c for row in backwards for c in row[start : start + width]]
        for start in range(width * (order + 1) - 1)
    ]
    right = [[-row.pop(order * width)] for row in rows]  # Q_order(0) = 1
    matrix: Any = arb_mat if isinstance(moments[0][0], arb) else acb_mat
    try:
        found = matrix(rows).solve(matrix(right), algorithm="approx").entries()
    except ZeroDivisionError:
        return np.array([], complex)
    return _roots(acb_poly([1, *found[order * width :]]))


def _recurring(series: list[Any]) -> list[Located]:
    """The zeros that a quorum of the fits share, each once."""
    orders = range(max(order for order, _ in _FITS) + 1)
    moments = [[c * j**k for j, c in enumerate(series)] for k in orders]
    fits = [np.log(_zeros(moments, order, len(series) - cut)) for order, cut in _FITS]
    found, kept = [], list[Located]()
    for place in np.concatenate(fits):
        nearest = (min(turned(fit - place), key=abs, default=math.pi) for fit in fits)
        offsets = np.array(sorted(nearest, key=abs)[:_QUORUM])
        found.append(Located(place, abs(offsets).max(), abs(offsets.imag).max()))
    for point in sorted(found, key=lambda point: point.spread):
        rooms = [point.spread * (_APART if other.sharp else 1) for other in kept]
        if np.all(abs(turned(np.array([other.place for other in kept]) - point.place)) > rooms):
            kept.append(point)
    return kept


def locate(coefficients: Callable[[], list[acb]], log2_radius: int) -> list[Located]:
    """The singularities of the series that `coefficients()` gives at FLINT's current precision."""
    with working(_BITS):
        series = coefficients()
        powers = [j for j, c in enumerate(series) if not c.is_zero()]
        if not (gap := math.gcd(*(j - powers[0] for j in powers))):
            return []
        unit = arb(2) ** (log2_radius * gap)  # a series in s^gap is fitted in that variable
        own = series[powers[0] :: gap][:_TERMS]
        scaled: list[Any] = [(c * unit**j).mid() for j, c in enumerate(own)]
        scaled = [c.real for c in scaled] if all(c.imag == 0 for c in scaled) else scaled
        # The longer the series, the more its poles show, and the less a vague zero can add to them.
        near = _NEAR * min(1, 2 * _TERMS * gap / len(series))
        found = [point for point in _recurring(scaled) if point.spread < near]
        # If a small equation fits exactly, the spare zeros of a larger one are rounding noise.
        sharp = [point for point in found if point.sharp]
        if sharp != found and any(point.exact for point in _recurring(scaled[:SHORT])):
            found = sharp
    origin = log2_radius * math.log(2)
    return [
        Located(origin + (place + 2j * math.pi * k) / gap, spread / gap, angle_error / gap)
        for place, spread, angle_error in found
        for k in range(gap)
    ]
