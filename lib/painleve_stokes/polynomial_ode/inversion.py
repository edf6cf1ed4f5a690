"""σ of a solution in a wedge, from the equation alone.

The solution is carried out along the ray of the wedge on which it stays nearest to the power
series. There the sum of the transseries is solved for σ.
"""

import math
from collections.abc import Callable, Sequence

from flint import acb, acb_mat, arb, ctx

from ..formal.sums import blurred
from ..numerics.precision import log2
from .integration import Value, spiral
from .plane import Plane
from .starts import BASE_DEPTH, FEWER, Wedge
from .taylor import Point, accuracy

_NEAR = 0.3  # the relative distance from the power series, up to which σ can be solved for
_FIRST_BITS = 100  # the way out first goes as far as a sum to so many bits would start
OUTWARD_LOSS = 64  # bits that the way out to a sum usually loses
_ROUGH_BITS = 32  # of a first look at a sum, and of a Jacobian
_TRACE = 16  # bits above the error of a sum, up to which the Jacobian alone accounts for a term
_DECAYED = 16  # bits by which u is so near the power series that no greater depth is tried


class Inversion(Wedge):
    """The way from a solution to its σ in a wedge."""

    def _outward(self, plane: Plane, angle: float, depth: float) -> Point:
        """The solution far out on a ray."""
        point, inner = plane.base, self._log_z(BASE_DEPTH, angle)
        origin = acb(abs(point.z).log(), point.arg) if not point.z.is_zero() else inner
        for corner in [*spiral(origin, inner)[1:], self._log_z(depth, angle).exp().mid()]:
            point = plane.walk(point, corner, watch=True)
        return point

    def _misfit(
        self, log_z: acb, values: Sequence[acb], summed: Sequence[Value], depth: float
    ) -> list[acb]:
        """Their difference, with the errors of the sum, in units in which the series is about 1."""
        scale = self._e.log_factor(self._zero, self._log_y(log_z))
        units = ((log_z - math.log(depth)) * k - scale for k in range(self.problem.order))
        return [
            blurred(v - s, error) * unit.exp()
            for unit, v, (s, error) in zip(units, values, summed, strict=False)
        ]

    def _place(self, plane: Plane, bits: int) -> tuple[float, float, float]:
        """An arg z and a depth where u is near the power series, and the bits of a sum there."""
        first, *deeper = list(self._depths(_FIRST_BITS, range(self.count)))[::2]

        def distance(angle: float, depth: float) -> float:
            log_z = self._log_z(depth, angle)
            try:
                values = self._outward(plane, angle, depth).values
            except ValueError:
                return math.inf
            series = self._sum(log_z, [acb(0)] * self.count, _ROUGH_BITS)
            return max(log2(abs(entry)) for entry in self._misfit(log_z, values, series, depth))

        if self._plane.linear:
            return self._direction, first, math.inf
        least, angle = min((distance(angle, first), angle) for angle in self._rays())
        for depth in deeper:
            enough = -least * self._shells(self.count) > FEWER * bits or least < -_DECAYED
            if enough or (further := distance(angle, depth)) >= least:
                break
            least, first = further, depth
        if least > math.log2(_NEAR):
            raise ValueError(
                f"the data do not fix sigma in wedge {self.number}: on none of its rays does the "
                "solution come near the power series"
            )
        return angle, first, -least * self._shells(self.count)

    def _inverse(self, log_z: acb, depth: float, bits: int) -> acb_mat:
        """The change of σ that mends a misfit, to first order at σ = 0."""
        linear, count = self._plane.linear, self.count
        bits = bits if linear else 2 * _ROUGH_BITS
        series, columns = self._sum(log_z, [acb(0)] * count, bits), []
        for unit_k, size in zip(self._units, self._sizes(log_z), strict=True):
            small = arb(2) ** math.floor(-size - (0 if linear else _ROUGH_BITS))
            moved = [v for v, _ in self._sum(log_z, [acb(small * n) for n in unit_k], bits)]
            columns.append([m / small for m in self._misfit(log_z, moved, series, depth)[:count]])
        unit_matrix = acb_mat([[acb(n) for n in row] for row in self._units])
        return acb_mat(columns).transpose().solve(unit_matrix, algorithm="approx")

    def solver(self, rough: Plane) -> Callable[[Plane], list[acb]]:
        """What gives σ of a solution, and then the misfits that only free powers could mend.

        It is Newton's method for the running σ, with a fixed Jacobian. The radii hold the errors
        of the sums.
        """
        bits, count = accuracy(ctx.prec) - OUTWARD_LOSS, self.count
        angle, depth, most = self._place(rough, bits)
        log_z, sigma = self._log_z(depth, angle), [acb(0)] * count
        sizes = self._sizes(log_z)
        bits = int(min(most, bits - min(sizes) + self._plane.linear * max(0, *sizes)))
        inverse, summed = self._inverse(log_z, depth, bits), self._sum(log_z, sigma, bits)
        # A trace of a growing exponential stays out of the sums, which it would make far slower.
        traces = [arb(2) ** (_TRACE - bits - size) * (size > 0) for size in sizes]

        def solved(plane: Plane) -> list[acb]:
            nonlocal sigma, summed
            values, before = self._outward(plane, angle, depth).values, math.inf
            while True:
                misfit = self._misfit(log_z, values, summed, depth)
                steps = (inverse * acb_mat(count, 1, misfit[:count])).entries()
                size = max(abs(entry).upper() for entry in misfit[:count])
                if not -bits < log2(size) < before - 1 or all(s.contains(0) for s in steps):
                    break
                sigma = [
                    s if d.contains(0) or (s == 0 and abs(d) < trace) else (s + d).mid()
                    for s, d, trace in zip(sigma, steps, traces, strict=True)
                ]
                summed, before = self._sum(log_z, self._run(sigma, log_z, -1), bits), log2(size)
            found = [blurred(s, 2 * abs(d).upper()) for s, d in zip(sigma, steps, strict=True)]
            return self._run(found, log_z, -1) + [
                blurred(entry, 2 * size) for entry in misfit[count:]
            ]

        return solved
