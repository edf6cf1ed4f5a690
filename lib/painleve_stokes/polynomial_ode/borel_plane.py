"""Where the Borel transforms of the sectors can be singular, in double precision.

By the bridge equation, the first singularity of Φ_n in any direction is at A_i − m·A for some
m ≤ n. A power that solves the linearised equation counts as one more action, which is 0.
"""

import cmath
import math
from collections.abc import Iterator, Sequence

from ..formal.jets import Index, below
from ..resummation.laplace import Ray
from .equation import UnsupportedEquation
from .expansion import Expansion
from .scalars import ball

SAME = 1e-11  # angles, and relative distances, that doubles cannot tell apart
MAX_SECTORS = 400
# The Padé cuts from two singularities that are closer than this join up, across the wedge between.
_THIN = 2 * math.pi / 3
_STEEPEST = math.pi / 3  # from x to a line that is crossed: beyond it, e^(−s/x) hardly falls
_WIDER = 1.5  # a wedge must be this many times as wide to be worth the crossing


def principal(action: complex) -> float:
    """Its argument, from −π on and below π."""
    angle = cmath.phase(action)
    return -math.pi if abs(angle) > math.pi - SAME else angle


def _gap(turns: Sequence[float], at: float) -> float:
    """The angle between the two of these directions that enclose the direction `at`."""
    ahead = [(turn - at) % math.tau for turn in turns]
    return min(ahead) + math.tau - max(ahead)


class BorelPlane:
    def __init__(self, expansion: Expansion) -> None:
        self.actions = [complex(ball(action)) for action in expansion.actions]
        self._sources = self.actions + [0j] * bool(expansion.power_modes)
        self.degree = max(sum(powers) for (_, powers), _ in expansion.problem.terms)
        self.linear = self.degree == 1
        self._exponents = [float(ball(b).real) / expansion.root for b in expansion.exponents]
        self.nearest = min(map(abs, self.actions), default=math.inf)

    def action(self, n: Index) -> complex:
        return sum((k * action for k, action in zip(n, self.actions, strict=False)), 0j)

    def angle(self, k: int) -> float:
        return principal(self.actions[k])

    def ray_of(self, k: int) -> list[int]:
        """The instantons on the Stokes line of instanton k, nearest first."""
        return [i for i in range(len(self.actions)) if abs(self.angle(i) - self.angle(k)) < SAME]

    def singularities(self, n: Index) -> list[complex]:
        points = (source - self.action(m) for source in self._sources for m in below(n))
        return [point for point in points if abs(point) > SAME * self.nearest]

    def radius(self, n: Index) -> float:
        """The distance to the nearest singularity of Φ_n."""
        return min(map(abs, self.singularities(n)), default=math.inf)

    def lateness(self, n: Index) -> float:
        """The largest ν for which the late terms of Φ_n can be like Γ(j − ν), or 0."""
        own = sum(k * max(0, -b) for k, b in zip(n, self._exponents, strict=False))
        return own + max(0, *self._exponents) if self.actions else 0

    def ray(self, n: Index, angle: float, side: int, tilt: float = 0) -> Ray:
        """The middle of the wedge of Φ_n on that side of `angle` + `tilt`, seen from `angle`."""
        edge = side * tilt + SAME
        turns = [
            math.remainder(side * (cmath.phase(point) - angle), math.tau)
            for point in self.singularities(n)
        ]
        low = max([-math.pi / 2, *(turn for turn in turns if turn < edge)])
        high = min([math.pi / 2, *(turn for turn in turns if turn >= edge)])
        return Ray(side * (low + high) / 2, (high - low) / 2)

    def way_out(
        self, angle: float, side: int, tilt: float, present: Sequence[int]
    ) -> tuple[int, list[tuple[int, float]]]:
        """A direction in which to leave the thin wedge at `angle` + `tilt`, if it is thin.

        With it come the instantons whose lines that crosses, each with its arg x. There are none if
        crossing would do more than shift their σ. `present` are those whose σ is not 0.
        """
        for direction in (side, -side):
            turns = [
                math.remainder(direction * (self.angle(k) - angle), math.tau)
                for k in range(len(self.actions))
            ]
            start = direction * (tilt + SAME * side)  # a line at the start lies behind `side`
            crossed = [k for k, turn in enumerate(turns) if start < turn < _STEEPEST]
            if not crossed or start < -_STEEPEST or (gap := _gap(turns, start)) >= _THIN:
                continue
            crossed.sort(key=turns.__getitem__)
            end, moving = turns[crossed[-1]] + SAME, sorted({*present, *crossed})
            if (
                _gap(turns, end) > _WIDER * gap
                and all(math.cos(turns[k]) > SAME for k in moving)
                and not any(
                    start < direction * cmath.phase(point) < end
                    for point in self._differences(angle, moving)
                )
            ):
                return direction, [(k, angle + direction * turns[k]) for k in crossed]
        return side, []

    def _differences(self, angle: float, decaying: Sequence[int]) -> Iterator[complex]:
        """The singularities A_i − m·A, m ≠ 0, that lie ahead of `angle`, turned back by it."""
        back = cmath.rect(1, -angle)
        level = [(source * back, 0) for source in self._sources]
        steps = [self.actions[k] * back for k in decaying]
        while level:
            further = ((p - s, i) for p, first in level for i, s in enumerate(steps) if i >= first)
            level = [(p, i) for p, i in further if p.real > SAME * self.nearest]
            yield from (p for p, _ in level)

    def sectors(self, instantons: Sequence[int], level: float) -> list[Index]:
        """The sectors built of these instantons, for which Σ n_i |A_i| is below the level."""

        def extended(n: Index, rest: Sequence[int], room: float) -> Iterator[Index]:
            for place, k in enumerate(rest):
                if (left := room - abs(self.actions[k])) > 0:
                    yield (m := (*n[:k], n[k] + 1, *n[k + 1 :]))
                    yield from () if self.linear else extended(m, rest[place:], left)

        found = []
        for n in extended((0,) * len(self.actions), instantons, level * (1 - SAME)):
            found.append(n)
            if len(found) > MAX_SECTORS:
                raise UnsupportedEquation(
                    f"this instanton hides behind more than {MAX_SECTORS} nearer sectors"
                )
        return sorted(found, key=lambda n: (sum(n), n))
