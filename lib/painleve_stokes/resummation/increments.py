"""What each step of a continued fraction adds to a Laplace integral, in doubles.

Idea. Two neighbouring approximants agree to many digits, but their difference is a product,

    R_j − R_(j−1) = β_1 ⋯ β_j s^k / (Q_j Q_(j−1)),

and the ratios Q_j/Q_(j−1) obey a recurrence. So doubles with an exponent of their own give the
differences of all orders at once, for the price of one in balls.

Promise. A distance has three digits, or is not given. The recurrence magnifies rounding wherever
the differences grow with the order, so each node carries a running bound on its error.

Source. The determinant formula of continued fractions, and Wilkinson's running error analysis.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from flint import acb, arb
from numpy.typing import NDArray

from .pade import Pade

_ROUNDING = 1e-15  # of one step, relatively
_ACCURACY = 1e-3  # that a distance must have


class Increments:
    """The increments of the sums Σ weight × kernel × approximant, over some nodes."""

    def __init__(
        self,
        pade: Pade,
        nodes: Sequence[acb],
        log_weights: NDArray[np.complex128],
        kernels: NDArray[np.complex128],
        units: Sequence[arb],
    ) -> None:
        """`kernels` has a row for each sum, which is in the matching one of `units`."""
        self._units, scale = units, arb(2) ** pade.log2_radius
        # For each step: the increments, their rounding errors, and the exponent of both.
        self._rows: list[tuple[Any, Any, float]] = []
        s = np.array([complex(node / scale) for node in nodes])
        first, shift = pade.fraction.steps[0], pade.shift
        self._front = abs(first.beta) * scale ** (shift + first.degree - 1)
        with np.errstate(all="ignore"):  # whatever overflows is not finite, and so is not used
            logarithm = log_weights + (shift + first.degree - 1) * np.log(s)
            term, exponent = np.exp(1j * logarithm.imag), logarithm.real / np.log(2)
            ratio, degree, sizes = s, 0, abs(kernels)
            ratio_error = term_error = np.zeros(len(s))  # both relative
            for step in pade.fraction.steps:
                scaled = np.array([complex(c * scale**k) for k, c in enumerate(step.quotient)])
                quotient = np.polyval(scaled[::-1], s)
                rounding = _ROUNDING * step.degree * np.polyval(abs(scaled[::-1]), abs(s))
                if degree:
                    power = degree + step.degree
                    lag = complex(step.beta * scale**power) * s**power / ratio
                    lag_error = ratio_error + _ROUNDING * power
                    ratio = quotient - lag
                    ratio_error = (rounding + abs(lag) * lag_error) / abs(ratio)
                    term, term_error = term * lag / ratio, term_error + lag_error + ratio_error
                else:
                    ratio, term = quotient, term / quotient
                    ratio_error = rounding / abs(ratio)
                    term_error = ratio_error + _ROUNDING * abs(logarithm)
                degree, size = step.degree, abs(term)
                term, exponent = term / size, exponent + np.log2(size)
                top = np.ceil(exponent.max())
                size = np.exp2(exponent - top)
                # A term that has lost its digits may be too small by any factor.
                errors = size * np.where(term_error < 0.1, term_error, np.inf)
                self._rows.append((kernels @ (term * size), sizes @ errors, top))

    def distances(self, back: int, floors: Sequence[arb]) -> list[arb] | None:
        """How far the sums are from those `back` steps lower, or None if doubles cannot tell."""
        increments, errors, tops = map(np.array, zip(*self._rows[-back:], strict=True))
        if not (np.isfinite(errors).all() and np.isfinite(tops).all()):
            return None
        shares, unit = np.exp2(tops - tops.max()), self._front * arb(2) ** int(tops.max())
        noises = shares @ errors
        found = []
        for total, noise, own, floor in zip(
            abs(shares @ increments), noises, self._units, floors, strict=True
        ):
            distance, error = (arb(float(v)) * unit * own for v in (total, noise))
            if not error < _ACCURACY * distance.max(_ACCURACY * floor):
                return None
            found.append(distance.mid())
        return found
