"""Laplace integrals along a ray, with their x-derivatives.

Idea. The rule is the trapezoid in t, where s = x e^(iφ) λ exp(t − e^(−t)). It converges like
exp(−2π w/h) for step h, if the ray has a free angle w on both sides.

Promise. Its error covers the distance to the true integral of the approximant. It comes from the
terms at the ends, and from the rule of twice the step, which needs no nodes of its own. A stray
pole inside the free angle spoils that by about its residue, which `truncation` then sees.

Source. The double exponential rules of Takahasi and Mori (1974).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from flint import acb, acb_mat, arb

from ..numerics.estimate import radius
from ..numerics.precision import log2, working
from ..numerics.progress import progress
from .conformal import Plane
from .increments import Increments
from .pade import STRIDE, Pade

_USABLE = 0.93  # of the free angle, since the integrand grows towards its edge
_WIDEST = 1.2  # radians: the change of variable itself allows no more
_CROWDING_DEPTH = 3  # in log |s|: how far inside the radius of convergence the nodes start to crowd
_FINEST_STEP = 1e-4  # some 200 000 nodes
_BITS_PER_DERIVATIVE = 4  # of the step, since the kernel's polynomial factor grows off the ray
_RANGE = 10  # powers of e by which the kernel falls below the target before the integral is cut
_SAFETY = 10  # the gain from halving the step, and the tails beyond the ends, are only estimates
_NEGLIGIBLE = 16  # bits below the numerical error at which a difference is not worth evaluating


@dataclass(frozen=True)
class Ray:
    """A ray at `angle` from the direction of x, with a free angle `width` on both sides."""

    angle: float
    width: float

    @property
    def usable(self) -> float:
        """The half-width of the strip on which the error of the rule is reckoned."""
        return _USABLE * min(self.width, _WIDEST)

    def step(self, bits: int) -> float:
        """The step in t that gives `bits` bits."""
        return 2 * math.pi * self.usable / (bits * math.log(2))


def reach(bits: int, derivatives: int) -> float:
    """The real part of s/x at which the integral is cut. Too short a range shows in the error."""
    return bits * math.log(2) + _RANGE * (1 + derivatives)


def kernel(weight: Any, u: Any, per_x: acb | int, derivatives: int) -> list[Any]:
    """The x-derivatives of `weight` ∝ e^(−s/x) at u = s/x, by Laguerre's recurrence.

    `weight` and `u` are balls, arrays, or polynomials in s.
    """
    rows = [weight]
    for k in range(derivatives):
        rows.append(((u - 2 * k) * rows[k] - k * (k - 1) * rows[k - 1] * per_x) * per_x)
    return rows


class Quadrature:
    """The trapezoid sums for ∫ B(s) e^(−s/x) ds, with the step for `bits` halved `refine` times.

    `sums`, `errors` and `sizes` have an entry for each derivative. A size is the integral of the
    absolute value.
    """

    def __init__(
        self, pade: Pade, plane: Plane, x: acb, ray: Ray, bits: int, derivatives: int, refine: int
    ) -> None:
        step = max(ray.step(bits + _BITS_PER_DERIVATIVE * derivatives) / 2**refine, _FINEST_STEP)
        self._pade, self._bits, self._precision = pade, bits + 16, bits + 32
        # Nodes crowd towards 0 only well inside both |x| and the radius of convergence.
        log_x = log2(abs(x)) * math.log(2)
        log_scale = min(0.0, plane.log2_radius(pade) * math.log(2) - log_x - _CROWDING_DEPTH)
        first = math.floor(-math.log(bits * math.log(2)) / step)
        last = math.ceil(
            (math.log(reach(bits, derivatives) / math.cos(ray.angle)) - log_scale) / step
        )
        t = step * np.arange(first, last + 1)
        log_u = log_scale + t - np.exp(-t)

        self._nodes, weights = [], []
        with working(bits + 40), progress("nodes", len(t)) as work:
            direction, h, per_x = acb(log_scale, ray.angle).exp(), arb(step), 1 / x
            for i in range(first, last + 1):
                node = h * i
                crowding = (-node).exp()
                u = direction * (node - crowding).exp()
                s = x * u
                weight = s * (-u).exp() * (h * (1 + crowding))
                # An exact node spares B the growth of its radius.
                self._nodes.append(plane.variable(s.mid()).mid())
                weights.append(kernel(weight, u, per_x, derivatives))
                work.advance()
        self._weights, self._x = weights, x
        self._log_u = log_u + 1j * ray.angle
        self._log_measure = np.log(step * (1 + np.exp(-t)))
        self._values = pade.near_origin(self._nodes, [self._bits] * len(t))
        self._far = range(len(self._values), len(self._nodes))
        self._values += self._evaluate(0, self._far)
        values = list(enumerate(self._values))
        even, odd = (self._weighted(dict(values[start::2])) for start in (0, 1))
        self.sums = [a + b for a, b in zip(even, odd, strict=True)]
        promised = arb(-math.pi * ray.usable / step).exp()
        self.errors, self.sizes = [], []
        for k, total in enumerate(self.sums):
            coarse = abs((even[k] - odd[k]).mid())
            # Halving the step gains what the wedge promises, unless the coarse rule belies that.
            samples = [abs(v * weights[i][k]).mid() for i, v in values[::STRIDE]]
            size = max(samples) / step
            self.sizes.append(STRIDE * sum(samples, arb(0)))
            gain = promised if size.is_zero() else promised.max(coarse / size).min(1)
            ends = abs(self._values[0] * weights[0][k]) + abs(self._values[-1] * weights[-1][k])
            self.errors.append((_SAFETY * (coarse * gain + ends) + radius(total)).upper())

    def _evaluate(self, back: int, where: Sequence[int]) -> list[acb]:
        nodes = [self._nodes[i] for i in where]
        return self._pade.convergent(back).values(nodes, [self._bits] * len(nodes))

    def _weighted(self, values: dict[int, acb]) -> list[acb]:
        with working(self._precision):
            weights = acb_mat([self._weights[i] for i in values])
            return list((acb_mat([list(values.values())]) * weights).entries())

    def sensitivity(self, errors: list[arb]) -> list[arb]:
        """How far the sums may move, if the coefficients of the transform move by `errors`."""
        moves = self._pade.sensitivity(errors, self._nodes[::STRIDE])
        rows = self._weights[::STRIDE]
        return [
            STRIDE
            * sum((move * abs(row[k]) for move, row in zip(moves, rows, strict=True)), arb(0))
            for k in range(len(self.sums))
        ]

    @cached_property
    def _increments(self) -> Increments:
        far, count = self._far.start, len(self.sums)
        u = np.exp(log_u := self._log_u[far:])
        with np.errstate(all="ignore"):
            kernels = np.array(kernel(np.ones(len(u), complex), u, 1, count - 1))
        units = [abs(self._x) ** (1 - k) for k in range(count)]
        log_weights = log_u - u + self._log_measure[far:]
        return Increments(self._pade, self._nodes[far:], log_weights, kernels, units)

    def distances(self, back: int, floors: list[arb]) -> list[arb]:
        """How far the sums are from those of the approximant `back` steps lower, above `floors`.

        Doubles mostly tell. If not, the two integrands differ only in one smooth bump, so a sparse
        scan finds the nodes that matter.
        """
        if not self._far:
            return [arb(0)] * len(floors)
        if (quick := self._increments.distances(back, floors)) is not None:
            return quick

        def differences(where: Sequence[int]) -> dict[int, acb]:
            with working(self._precision):
                lower = self._evaluate(back, where)
                return {i: (self._values[i] - v).mid() for i, v in zip(where, lower, strict=True)}

        def share(i: int) -> float:
            pairs = zip(self._weights[i], floors, strict=True)
            return max(log2(abs(found[i] * weight)) - log2(floor) for weight, floor in pairs)

        found = differences(self._far[::STRIDE])
        # The peak of a steep bump may lie between samples that are all negligible.
        peaks = [max(found, key=share), *(i for i in found if not share(i) < -_NEGLIGIBLE)]
        beside = {j for i in peaks for j in range(i - STRIDE, i + STRIDE)}
        found |= differences([i for i in self._far if i in beside and i not in found])
        return [abs(total.mid()) for total in self._weighted(found)]
