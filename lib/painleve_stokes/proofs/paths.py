"""Chains of steps. Solutions are single-valued, so the choice of a path is no part of the proof."""

import cmath
import math
from collections.abc import Iterator

from flint import acb, acb_poly, arb

from ..equations import Equation
from ..numerics.progress import pulse
from . import guesses
from .steps import Box, ProvedStep, step

MOST_STEPS = 20_000  # of one path
_SHORTEST = 1e-10  # a step is so short about 1e-9 from a pole
_TURNS = 1, cmath.exp(1j * math.pi / 3), cmath.exp(-1j * math.pi / 3)  # all still come nearer
_LARGE = 3  # in units of √z, where |u| tells of a pole nearby
_LONGEST_ARC = 1 / 8  # in half-turns


class NearPole(ArithmeticError):
    """The steps have become too short, at the point `z`."""

    def __init__(self, z: complex) -> None:
        super().__init__(z)
        self.z = z


def _plan(eq: Equation, box: Box, taken: int) -> tuple[acb_poly, float]:
    """The polynomial and the length for the next step."""
    pulse()
    if taken >= MOST_STEPS:
        raise ValueError(f"the poles lie so densely that the proof needs over {MOST_STEPS} steps")
    p = guesses.taylor(eq, box.z, *box.centre.entries())
    if (reach := guesses.reach(eq, box.z, p)) < _SHORTEST:
        raise NearPole(complex(box.z))
    return p, reach


def walk(eq: Equation, box: Box, target: acb, within: float = 0) -> Box:
    """A box that holds at every point of `target`, or else at a point `within` this distance."""
    taken = 0
    while not abs(way := complex(target - box.z)) < within:
        p, reach = _plan(eq, box, taken)
        if abs(way) <= reach:
            return step(eq, box, p, target).box
        h = acb(way * reach / abs(way))
        if abs(p(h)) > _LARGE * (1 + abs(box.z)).sqrt():
            sizes = [abs(p(h * turn)).mid() for turn in _TURNS]
            h *= _TURNS[sizes.index(min(sizes))]
        box, taken = step(eq, box, p, (box.z + h).mid()).box, taken + 1
    return box


def circle(eq: Equation, box: Box, radius: arb) -> Iterator[ProvedStep]:
    """Steps once round the circle |z| = `radius`, anticlockwise, each less than half a turn.

    The angles are exact and rise from 0 to 2π, so the balls hold points that lie on the circle.
    """
    box, angle, taken = walk(eq, box, acb(radius)), 0.0, 0
    while angle < 2:
        p, reach = _plan(eq, box, taken)
        angle = min(2, angle + min(_LONGEST_ARC, float(reach / (math.pi * radius))))
        yield (arc := step(eq, box, p, radius * acb(angle).exp_pi_i()))
        box, taken = arc.box, taken + 1
