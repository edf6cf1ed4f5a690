"""Which ray gives the lateral sum, and how much hangs on that choice.

Idea. Quadrature is quick only far from the singularities, so the ray is turned away from the
direction of x, "the line". It must pass each Padé pole on the side on which the line passes the
singularity that the pole stands for. Poles scatter around their cut, so we take the singularities
from `differential`, and give each pole the side of those in front of it. If they are on both sides,
the pole keeps its own side, and is in doubt if it moves when the order changes.

Promise. The doubt covers what the right ray would change: the residues of the poles in doubt, and
the jump of any singularity that no pole marks and that the ray may pass on the wrong side.

Source. Stahl (1997) showed that Padé poles gather on the cuts of least capacity, which bend and
merge. The rules are our own, and were chosen on benchmarks/battery.py.

Points are given as log(s/x), conjugated if need be so that the side asked for is that of positive
angles. "Ahead" means on that side.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
from flint import acb, arb
from numpy.typing import NDArray

from ..numerics.convert import to_ball
from ..numerics.precision import log2, working
from . import differential
from .conformal import Plane
from .differential import Located, Points, turned
from .laplace import Ray, kernel
from .pade import Pade

Mask = NDArray[np.bool_]

ON_THE_LINE = 1e-11  # radians: poles are known a little better than this
# The fits never put a singularity exactly on the line. One that touches it, and whose angle is
# known to this many radians, counts as on it. Otherwise every Stokes line would be in doubt.
_KNOWN_ANGLE = 1e-7
_SETTLED = 0.3  # a pole has settled if a change of order moves its angle by less than this share
_IN_FRONT = 0.2  # in log |s|: how far a pole may lie in front of its singularity
_SCATTER = 0.7  # radians: no cut scatters or bends this far across the line
_NARROWEST = 0.02  # radians: narrower wedges take too many nodes
# A short series does not show a conjugate pair that lies behind another singularity. So we allow
# for one at this offset in log s, which is about where it would do the most harm.
_UNSEEN_PAIR = 0.5 + 0.45j
_DOUBT_SAFETY = 20  # poles only sample the jump across a cut


def _sides(point: Located) -> tuple[bool, bool]:
    """Whether a singularity may be ahead, and whether it may be on the line or behind it."""
    if abs(point.place.imag) <= point.angle_error + ON_THE_LINE:
        return point.angle_error > _KNOWN_ANGLE, True
    return point.place.imag > 0, point.place.imag < 0


def _classify(poles: Points, earlier: Points, located: Sequence[Located]) -> tuple[Mask, Mask]:
    """Which poles belong ahead of the ray, and which are in doubt. `earlier` is a lower order."""
    cut_ahead, cut_behind, cut_on_line, merged = np.zeros((4, len(poles)), bool)
    for point in located:
        if abs(point.place.imag) < math.pi / 2 + _SCATTER:
            may_be_ahead, may_be_behind = _sides(point)
            its_poles = poles.real > point.place.real - _IN_FRONT
            cut_ahead |= its_poles & may_be_ahead
            cut_behind |= its_poles & may_be_behind
            on_line = point.sharp and not may_be_ahead and point.place.imag > -_KNOWN_ANGLE
            cut_on_line |= its_poles & on_line
            beside = point.sharp and may_be_ahead and point.place.imag < _SCATTER
            merged |= beside & (poles.real > point.place.real + _IN_FRONT)
    angles, near_line = poles.imag, abs(poles.imag) < _SCATTER
    one_sided = near_line & (cut_ahead != cut_behind)
    offsets = turned(np.append(earlier, 1j * math.pi)[None, :] - poles[:, None])
    moves = offsets[np.arange(len(poles)), abs(offsets).argmin(axis=1)]
    # Cuts from beside the line merge and run on along it. So a pole on the line has settled only if
    # a singularity on the line explains it, and none beside the line can.
    settled = np.where(
        abs(angles) > ON_THE_LINE, abs(moves.imag) <= _SETTLED * abs(angles), cut_on_line & ~merged
    )
    return np.where(one_sided, cut_ahead, angles > ON_THE_LINE), near_line & ~one_sided & ~settled


def _wedge(
    angles: NDArray[np.float64], ahead: Mask, weight: Callable[[int], float], floor: float
) -> tuple[Ray, list[int]]:
    """The ray midway between the poles ahead and the others, and the poles that it had to ignore.

    Where that leaves little room, the poles are taken in turn, from the greatest `weight` down. One
    is ignored if it weighs less than `floor`, or if it would close the wedge.
    """
    lower, upper = angles[~ahead].max(initial=-math.pi / 2), angles[ahead].min(initial=math.pi / 2)
    ignored = []
    if upper - lower < _SCATTER:
        lower, upper = -math.pi / 2, math.pi / 2
        for i in sorted(range(len(angles)), key=weight, reverse=True):
            low, up = (lower, min(upper, angles[i])) if ahead[i] else (max(lower, angles[i]), upper)
            if weight(i) > floor and up - low > _NARROWEST:
                lower, upper = low, up
            elif (low, up) != (lower, upper):
                ignored.append(i)
    return Ray(float(upper + lower) / 2, float(upper - lower) / 2), ignored


class _Pole(NamedTuple):
    place: complex  # log s
    variable: acb  # that of the approximant
    s: acb
    slope: acb  # of s in that variable


def _logarithm(s: acb) -> complex:
    return complex(s.mid().log().mid())


def _relative(places: Sequence[complex], x: acb, side: int) -> Points:
    found = turned(np.array(places, complex) - _logarithm(x))
    return found if side > 0 else found.conj()


class Survey:
    """The poles of an approximant, and the singularities that they stand for."""

    def __init__(self, pade: Pade, plane: Plane, transform: Callable[[], list[acb]]) -> None:
        self._pade, self._plane, self._transform = pade, plane, transform
        self._poles, self._residue = cache(self._find_poles), cache(self._find_residue)
        # The steps back to the approximant of about half the order.
        self._back = max((back for back in pade.ladder if 2 * back <= pade.steps), default=1)

    def _find_poles(self, back: int) -> list[_Pole]:
        found = [to_ball(p) for p in self._pade.poles(back)]
        points = [(pole, self._plane.point(pole)) for pole in found]
        return [_Pole(_logarithm(point[0]), pole, *point) for pole, point in points if point]

    def _find_residue(self, i: int) -> acb:
        pole = self._poles(0)[i]
        return self._pade.convergent().residue(pole.variable) * pole.slope

    @cached_property
    def _located(self) -> list[Located]:
        ends = [Located(_logarithm(end)) for end in self._plane.ends()]
        return ends or differential.locate(self._transform, self._pade.log2_radius)

    def _within_reach(self, x: acb, reach: float) -> list[int]:
        """The poles at which e^(−s/x) is above e^(−reach), and falls."""
        places = _relative([pole.place for pole in self._poles(0)], x, +1)
        damping = places.real + np.log(np.abs(np.cos(places.imag)))
        near = (abs(places.imag) < math.pi / 2) & (damping < math.log(reach))
        return [int(i) for i in np.flatnonzero(near)]

    def _unmarked(self, ray: Ray, x: acb, side: int) -> list[complex]:
        """log s of the singularities, seen or possible, that the ray may pass on the wrong side."""
        found, short = [], self._pade.contact(0) < differential.SHORT
        for point in self._located:
            seen = point._replace(place=_relative([point.place], x, side)[0])
            angle, (may_be_ahead, may_be_behind) = seen.place.imag, _sides(seen)
            passed_ahead = may_be_ahead and angle - point.angle_error < ray.angle
            passed_behind = may_be_behind and angle + point.angle_error > ray.angle
            if abs(angle) < _SCATTER and (passed_ahead or passed_behind):
                found.append(point.place)
            if short and not point.exact and -_UNSEEN_PAIR.imag < angle <= ON_THE_LINE:
                found.append(point.place + complex(_UNSEEN_PAIR.real, side * _UNSEEN_PAIR.imag))
        return found

    def route(
        self, x: acb, side: int, floor: float, reach: float, derivatives: int
    ) -> tuple[Ray, list[arb]]:
        """The ray, and the doubt of each derivative. 2^`floor` is too little to matter."""

        def jump(s: acb, residue: acb) -> list[arb]:
            weight = 2 * arb.pi() * residue * (-s / x).exp()
            return [abs(row.mid()) for row in kernel(weight, s / x, 1 / x, derivatives)]

        def crossing(i: int) -> list[arb]:
            return jump(self._poles(0)[near[i]].s, self._residue(near[i]))

        def missed(s: acb) -> list[arb]:
            """What two approximants miss of a singularity shows in how they differ there."""
            point = [self._plane.variable(s).mid()]
            last, lower = (self._pade.convergent(b).values(point, [53])[0] for b in (0, self._back))
            return jump(s, (last.mid() - lower.mid()) * s)

        with working(53):
            near = self._within_reach(x, reach)
            poles = _relative([self._poles(0)[i].place for i in near], x, side)
            ends = _relative([_logarithm(end) for end in self._plane.ends()], x, side).imag
            ahead, doubtful = poles.imag > ON_THE_LINE, np.zeros(len(near), bool)
            if uncertain := bool(near) and not self._pade.exact:
                # Poles on the line are not judged by how they move, so they need no lower order.
                back = self._back if np.any(abs(poles.imag) > ON_THE_LINE) else 0
                earlier = _relative([pole.place for pole in self._poles(back)], x, side)
                seen = [p._replace(place=_relative([p.place], x, side)[0]) for p in self._located]
                ahead, doubtful = _classify(poles, earlier, seen)
            ray, ignored = _wedge(
                np.append(poles.imag, ends),
                np.append(ahead, ends > ON_THE_LINE),
                cache(lambda i: log2(crossing(i)[0]) if i < len(near) else math.inf),
                floor,
            )
            jumps = [crossing(i) for i in range(len(near)) if doubtful[i] or i in ignored]
            if uncertain:
                # A jump may be 0 at the singularity itself, so it is also taken along the cut.
                places = product(self._unmarked(ray, x, side), (0, _UNSEEN_PAIR.real))
                jumps += [missed(acb(place + along).exp()) for place, along in places]
            doubts = [sum((row[k] for row in jumps), arb(0)) for k in range(derivatives + 1)]
            return Ray(side * ray.angle, ray.width), [_DOUBT_SAFETY * doubt for doubt in doubts]

    def around(self, x: acb, angle: float, reach: float) -> Ray:
        """The ray at `angle` from x, with the free angle that the poles and known cuts leave it."""
        with working(53):
            places = [self._poles(0)[i].place for i in self._within_reach(x, reach)]
            places += [_logarithm(end) for end in self._plane.ends()]
            free = abs(_relative(places, x, +1).imag - angle).min(initial=math.pi / 2 - abs(angle))
        return Ray(angle, max(float(free), _NARROWEST / 2))
