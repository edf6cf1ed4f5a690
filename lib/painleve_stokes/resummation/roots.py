"""Zeros of a Padé denominator, to about twelve digits.

The reciprocals of the zeros are the eigenvalues of the matrix of the three-term recurrence, which
doubles mostly handle well although the polynomial's coefficients cancel badly. The iteration of
Aberth (1973) on the polynomial itself then confirms each, or repairs it.
"""

from collections.abc import Sequence

import numpy as np
from flint import acb, arb, ctx
from numpy.typing import NDArray

from ..numerics.precision import working
from .fraction import Poly, Step

_TOLERANCE = 1e-13  # relative, and near the best that doubles hold
_FAR = 1e14  # times the radius of convergence: a zero out there is at infinity


def _eigenvalues(steps: Sequence[Step], scale: arb) -> NDArray[np.complex128]:
    size = sum(step.degree for step in steps)
    matrix = np.zeros((size, size), complex)
    start = gap = 0
    for step in steps:
        end = start + step.degree - 1
        for power, c in enumerate(step.quotient[1:]):
            matrix[end, end - power] = complex(-c * scale ** (power + 1))
        matrix[range(start, end), range(start + 1, end + 1)] = 1
        if gap:
            # Sharing β between the two sides keeps the eigenvalues well conditioned.
            beta = step.beta * scale ** (gap + step.degree)
            matrix[start - 1, start] = float(abs(beta).sqrt())
            matrix[end, start - gap] = complex(beta / abs(beta).sqrt())
        start, gap = end + 1, step.degree
    matrix = np.nan_to_num(matrix, posinf=1e300, neginf=-1e300)
    return np.linalg.eigvals(matrix if matrix.imag.any() else matrix.real).astype(complex)


def denominator_roots(steps: Sequence[Step], denominator: Poly, log2_radius: int) -> list[acb]:
    """The zeros of `denominator`, which `steps` generate, nearest first."""
    if not steps:
        return []
    scale, full = arb(2) ** log2_radius, ctx.prec
    t = _eigenvalues(steps, scale)
    # In t = scale/s the polynomial is monic, and a zero at infinity is harmless.
    monic = type(denominator)([denominator[j] * scale**j for j in range(len(t), -1, -1)])
    slope = monic.derivative()

    def newton(point: complex) -> complex:
        at = acb(point) if point.imag else arb(point.real)  # a real point costs a quarter
        for precision in (min(128 + 2 * len(t), full), full):
            with working(precision):
                step = acb(monic(at) / slope(at))
            if step.is_finite() and step.rad() < 1e-16 * abs(point):
                break
        return complex(step) if step.is_finite() else 0j

    moving = list(range(len(t)))
    for sweep in range(300):
        for i in list(moving):
            step = newton(complex(t[i]))
            gaps = t[i] - t
            step /= 1 - step * (1 / gaps[gaps != 0]).sum()
            t[i] -= step
            if abs(step) <= _TOLERANCE * abs(t[i]) or abs(t[i]) * _FAR < 0.01:
                moving.remove(i)
            elif sweep == 2:
                # Real guesses would stay real, and equal guesses equal.
                t[i] += step * np.exp(1j * (i + 1))
        if not moving:
            break
    t = t[np.abs(t) * _FAR > 1]
    t.imag[np.abs(t.imag) < 100 * _TOLERANCE * np.abs(t)] = 0
    return [acb(complex(s)) * scale for s in sorted(1 / t, key=lambda s: (abs(s), s.real, s.imag))]
