"""One solution over the complex plane, at FLINT's current precision.

Its value at z is the continuation along the straight line from a base point, so each branch point
casts a cut away from there. A path steps aside for a singularity, and passes on the right of one
that lies on it. To find all singularities, squares are halved until each lies in a disc of
convergence, or next to a singularity that is known. That is a search, and no proof.
"""

import math
from collections import Counter, deque
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from flint import acb, acb_poly, acb_series, arb, ctx
from numpy.typing import NDArray

from ..numerics.precision import log2, working
from ..numerics.progress import progress
from ..solutions.pole_field import Points
from .integration import Singular, reached, shown, steps
from .taylor import Disc, Point, Stepper, accuracy

_SEEN, _CLEAR = 0.02, 1e-3  # the doubt of a singularity that is worth a visit, and a detour
_TRUSTED = 0.75  # the share of a radius of convergence that is taken to be free
_NOISE = 20  # bits that a short way may lose
_APPROACHES = 6  # each goes two thirds of the way to a singularity
_CIRCUITS = 8  # logarithms come with almost all poles of one order, or with none
_ON_CUT = 1e-5  # the angle within which a line counts as running through a singularity
_ORIGIN = 1 / 64  # the share of the region that is left out round a singular origin
_PASSES = 3  # searches at most: a new branch point puts some points on another sheet
_MOST_DISCS = 30_000
_COMPARED, _STRAY = 1000, 2.0**-8  # steps at most, and the relative distance at which runs part
_OFFSET = 0.0137 + 0.0071j  # of the squares, since symmetry may put poles on the axes
DIRECTIONS: Points = np.exp(2j * np.pi * np.arange(32) / 32)


class Found(NamedTuple):
    """A singularity, with no other within `room`."""

    z: complex
    kind: str  # "pole", "branch point" or "singularity"
    room: float


def _diamond(equation: Stepper, point: Point, way: complex, side: int) -> Point:
    """The point 2 × `way` further, by a corner on the left or right."""
    corner, end = ((point.z + acb(way * k)).mid() for k in (1 + 1j * side, 2))
    return reached(equation, reached(equation, point, corner), end)


def _differ(one: Point, other: Point, length: float) -> bool:
    weights = [arb(length / 4) ** k for k in range(len(one.values))]
    gap = max(
        log2(abs(a - b) * w) for a, b, w in zip(one.values, other.values, weights, strict=True)
    )
    size = max(log2(abs(a) * w) for a, w in zip(one.values, weights, strict=True))
    return gap > size - accuracy(ctx.prec) + _NOISE


class Plane:
    """The points of a solution that have been reached. `cuts` start at its branch points."""

    def __init__(self, equation: Stepper, base: Point, cuts: list[complex]) -> None:
        self.equation, self.base, self.cuts = equation, base, cuts
        self.found: list[Found] = []
        self._trail: list[tuple[complex, float, acb_poly]] = []  # the discs of all steps
        self._circuits: Counter[int] = Counter()
        self._forget()

    def _forget(self) -> None:
        self._points, self._places = [self.base], np.array([complex(self.base.z)])
        self._detours = np.zeros(1)  # how much longer the way to each was than the straight line

    def _ahead(self, disc: Disc, origin: acb, target: acb, shrunk: bool) -> complex | None:
        """The way to a singularity that stands out from all others."""
        z = disc.point.z
        way, _, doubt = disc.singularity()
        if self.equation.singular_at_zero and (
            8 * abs(z) < abs(origin).min(abs(target)) or abs(z + way) < _SEEN * abs(z)
        ):
            return -complex(z)
        return way if doubt < (10 * _SEEN if shrunk else _CLEAR) else None

    def walk(self, point: Point, target: acb, watch: bool = False) -> Point:
        """The point at `target`. If asked to `watch`, it notes the branch points that it skirts."""
        equation, origin, longest, trail = self.equation, point.z, -math.inf, []
        while True:
            for disc, end in steps(equation, point, target):
                point, longest = end, max(longest, disc.reach)
                shrunk, z = disc.reach < longest - 10, disc.point.z
                if not equation.linear:
                    trail.append((complex(z), 2.0 ** min(disc.reach, 1000), disc.jets[0]))
                if equation.entire or not (way := self._ahead(disc, origin, target, shrunk)):
                    continue
                line = complex(target - z)
                share = way / line
                if 0 < 4 * abs(share.imag) + 1e-300 < share.real < 1 / 2:
                    half = line * share.real / 2
                    before = reached(equation, point, (z + acb(half)).mid())
                    side = 1 if share.imag < -_ON_CUT * share.real else -1
                    point = _diamond(equation, before, half, side)
                    if watch and _differ(point, _diamond(equation, before, half, -side), abs(half)):
                        self.found.append(Found(complex(z) + way, "branch point", 0))
                    break
            else:
                self._trail += trail
                return point

    def strays_from(self, other: "Plane") -> bool:
        """Whether two runs part on the way. They could still end alike, at an equilibrium."""
        places, reaches = (np.array([step[k] for step in other._trail]) for k in (0, 1))
        for z, reach, u in self._trail[:: 1 + len(self._trail) // _COMPARED] if len(places) else ():
            k = (distances := abs(places - z)).argmin()
            if distances[k] < reaches[k] and self._uncut(places[k : k + 1], z)[0]:
                gap = other._trail[k][2](acb(z) - acb(places[k])) - u[0]
                if abs(gap) > _STRAY * (abs(u[0]) + abs(u[1]) * reach):
                    return True
        return False

    def _uncut(self, starts: Points, end: complex) -> NDArray[np.bool_]:
        """Which of the lines from `starts` to `end` cross no cut."""
        free, base = np.ones(len(starts), bool), self._places[0]
        for branch in self.cuts:
            a, b = ((z - base) / (branch - base) * (1 - 1j * _ON_CUT) for z in (starts, end))
            free &= (a.imag * b.imag >= 0) | (
                (a.conj() * b).imag * np.sign(b.imag) < abs(a.imag - b.imag)
            )
        return free

    def disc(self, z: complex) -> Disc:
        """The disc at z, from a near point that is known."""
        distances = np.where(self._uncut(self._places, z), abs(self._places - z), np.inf)
        base = self._places[0]
        detours = self._detours + abs(self._places - base) + distances - abs(z - base)
        k = (distances + detours).argmin()  # errors grow on a detour
        disc = Disc(self.equation, self.walk(self._points[k], acb(z)))
        # Leaving a singularity loses digits, so no path starts next to one.
        if (
            disc.singularity().doubt > _CLEAR
            or 2 * disc.radius() > distances.min() > disc.radius() / 2
        ):
            self._points.append(disc.point)
            self._places = np.append(self._places, z)
            self._detours = np.append(self._detours, detours[k])
        return disc

    def values(self, points: Points, derivative: int) -> list[acb]:
        """This derivative at many points. It is nan at a singularity."""
        distances = abs(points - self._places[0])
        order = np.argsort(distances, kind="stable")
        points, distances = points[order], distances[order]
        found, missing = [acb("nan")] * len(points), np.ones(len(points), bool)
        with progress("points of the array", len(points)) as work:
            for k in (k for k in range(len(points)) if missing[k]):
                try:
                    disc = self.disc(points[k])
                except Singular:
                    continue
                reach = 2.0 ** min(disc.reach, 1000)
                near = np.arange(k, np.searchsorted(distances, distances[k] + reach, "right"))
                near = near[missing[near] & (abs(points[near] - points[k]) <= reach)]
                near = near[self._uncut(points[near], points[k])]
                near = near[np.argsort(abs(points[near] - points[k]), kind="stable")]
                while points[near[-1]] != points[k] and not disc.at(acb(points[near[-1]])):
                    near = near[: len(near) // 2]
                for i in near:
                    found[order[i]] = disc.jets[derivative](acb(points[i]) - disc.point.z)
                missing[near] = False
                work.advance(len(near))
        return found

    def _pole(self, disc: Disc) -> tuple[acb, int, float] | None:
        """The place, the order and the room of a pole, if the disc is near enough to give them.

        u′/u has a simple pole there, so the ratios of its coefficients converge geometrically.
        """
        n = disc.terms
        u = self.equation.series(disc.point, n)
        if u[0].is_zero():
            return None
        with working(ctx.prec, n):
            g = acb_series(u.derivative().coeffs()) / acb_series(u.coeffs())
        way, nearly, early = (g[j - 1].mid() / g[j].mid() for j in (n - 1, n - 3, n // 3))
        order = complex(g[n - 1].mid() * way**n)
        if not (
            log2(abs(nearly / way - 1)) < _NOISE // 2 - accuracy(ctx.prec) and order.real > 1 / 2
        ):
            return None
        if abs(order - round(order.real)) > _ON_CUT:
            return None
        rate = max(float(abs(early / way - 1)), 2.0**-ctx.prec) ** (1 / (n // 3))
        return (
            (disc.point.z + way).mid(),
            round(order.real),
            abs(complex(way)) * (_TRUSTED / rate - 1),
        )

    def _approach(
        self, disc: Disc, way: complex, times: int = _APPROACHES
    ) -> tuple[Disc, complex, tuple[acb, int, float] | None]:
        """A disc next to the singularity, the way that is left, and `_pole` there."""
        for _ in range(times):
            place = complex(disc.point.z) + way
            disc = Disc(self.equation, reached(self.equation, disc.point, acb(place - way / 3)))
            if pole := self._pole(disc):
                return disc, complex(pole[0] - disc.point.z), pole
            seen = disc.singularity()
            way = seen.way if seen.doubt < _SEEN and times > 1 else way / 3
        return disc, way, None

    def _examined(self, start: Disc, first: complex, times: int = _APPROACHES) -> Found | None:
        """What lies the way `first` from this disc."""
        disc, way, pole = self._approach(start, first, times)
        z, order = complex(disc.point.z) + way, pole[1] if pole else 0
        self._circuits[order] += 1
        if not pole or self.cuts or self.equation.linear or self._circuits[order] <= _CIRCUITS:
            sides = (_diamond(self.equation, disc.point, way, side) for side in (1, -1))
            if _differ(next(sides), next(sides), abs(way)):
                self.cuts.append(z)
                return Found(z, "branch point", abs(first) / 2)
        if pole:
            return Found(complex(pole[0]), "pole", max(pole[2], abs(way)))
        return Found(z, "singularity", abs(first) / 2) if disc.radius() < 2 * abs(way) else None

    def pole(self, rough: Found) -> acb:
        """The pole near this one, or nan if there is none."""
        heading = self._places[0] - rough.z
        way = -heading * min(1, rough.room / abs(heading))
        pole = self._approach(self.disc(rough.z - way), way)[2]
        return pole[0] if pole else acb("nan")

    def survey(self, support: NDArray[np.float64]) -> list[Found]:
        """The singularities in a convex region, given by its extent in each of the `DIRECTIONS`."""
        support = np.maximum(support, (self._places[0] / DIRECTIONS).real)
        for _ in range(0 if self.equation.entire else _PASSES):
            self._forget()
            known = list(self.cuts)
            self.found = self._search(support)
            branches = (one for one in self.found if one.kind == "branch point")
            if all(any(abs(one.z - z) < one.room for z in known) for one in branches):
                break
        return self.found

    def _search(self, support: NDArray[np.float64]) -> list[Found]:
        right, top, left, bottom = support[:: len(support) // 4]
        size = max(right + left, top + bottom) / 2
        middle = complex(right - left, top - bottom) / 2
        squares = deque([(middle + size * _OFFSET, size * 1.02)] if size else [])
        found: list[Found] = []
        centres, radii = np.zeros(0, complex), np.zeros(0)

        def clear(z: complex, radius: float, what: Found | None = None) -> None:
            nonlocal centres, radii
            if what:
                z, radius = what.z, what.room
                found.extend([what] * all(abs(one.z - z) > one.room / 2 for one in found))
            centres, radii = np.append(centres, z), np.append(radii, radius)

        if self.equation.singular_at_zero and support.min() > -size * _ORIGIN:
            near = self._places[0] * min(1, 2 * size * _ORIGIN / abs(self._places[0]))
            clear(0, abs(near) / 2, self._examined(self.disc(near), -near, 1))
        with progress("the search for singularities") as work:
            while squares:
                z, half = squares.pop()
                corner, distances = half * math.sqrt(2), abs(centres - z)
                if ((z / DIRECTIONS).real > support + corner).any() or (
                    distances + corner < radii
                ).any():
                    continue
                if len(radii) > _MOST_DISCS or half < size * _ON_CUT**2:
                    raise ValueError(
                        f"the singularities near {self.equation.variable} = {shown(z)} are too "
                        "dense for the search"
                    )
                if not (distances < 0.9 * radii).any():
                    disc = self.disc(z)
                    clear(z, _TRUSTED * disc.radius())
                    way, _, doubt = disc.singularity()
                    if (
                        doubt < _SEEN
                        and abs(way) < 2 * corner
                        and all(abs(z + way - one.z) > one.room for one in found)
                    ):
                        clear(z, 0, self._examined(disc, way))
                    work.advance()
                squares += [
                    (z + half / 2 * turn, half / 2) for turn in (1 + 1j, 1 - 1j, -1 - 1j, 1j - 1)
                ]
        return found


def names(found: Sequence[Found]) -> str:
    """The first few, for a message."""
    found = list({np.round(one.z, 2): one for one in found}.values())
    listed = ", ".join(
        f"a {one.kind} near {shown(complex(np.round(one.z, 4)))}" for one in found[:4]
    )
    return listed + (f" and {len(found) - 4} more" if found[4:] else "")
