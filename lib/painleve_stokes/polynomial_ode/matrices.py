"""The Stokes matrices of a linear equation, its formal monodromy, and their product."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import product
from typing import Any

import numpy as np
from flint import acb, acb_mat

from ..formal.jets import unit
from ..formal.typeset import Typeset, latex
from ..numerics.estimate import Estimate, radius
from ..numerics.precision import bits_for, working
from . import stokes
from .borel_plane import SAME
from .equation import Problem
from .lines import Lines
from .residues import Crossing
from .scalars import add, as_fraction, ball, is_zero
from .supply import STRUCTURE_BITS, Supply, structure


@dataclass(frozen=True, repr=False, eq=False)
class StokesMatrices(Typeset):
    """The Stokes data of a linear equation. Each matrix is a NumPy array of `Estimate`s.

    They act on the column of the weights σ of the formal solutions: first the `instantons`, then
    the `free_powers`, each with the first coefficient 1. A repeated power starts with 1, log z, ….

    Attributes
    ----------
    angles : tuple of float
        arg z of the Stokes lines 0, 1, … over one turn.
    matrices : tuple of arrays
        For each line, the M with which σ in the wedge before it is Mσ in the wedge after it.
    formal_monodromy : array
        The F with which the formal solution σ becomes Fσ after one turn.
    monodromy : array
        F ⋯ M₁ M₀. After one turn, the solution σ of wedge 0 is this matrix times σ.
    turns : int
        How often a turn goes round z = 0, anticlockwise. It is 1 without roots of z.
    """

    angles: tuple[float, ...]
    matrices: tuple[Any, ...]
    formal_monodromy: Any
    monodromy: Any
    turns: int

    def latex(self) -> str:
        """The matrices as one aligned formula, without dollars."""
        named = [(f"M_{{{k}}}", m) for k, m in enumerate(self.matrices)]
        lines = []
        for name, matrix in [*named, ("F", self.formal_monodromy)]:
            rows = r" \\ ".join(" & ".join(map(_shown, row)) for row in matrix)
            lines.append(rf"{name} &= \begin{{pmatrix}} {rows} \end{{pmatrix}}")
        return r"\begin{aligned}" + r" \\ ".join(lines) + r"\end{aligned}"

    def __repr__(self) -> str:
        size = len(self.monodromy)
        return f"<{len(self.matrices)} Stokes matrices of size {size} × {size}, and the monodromy>"


def _shown(entry: Estimate) -> str:
    return str(int(entry.value)) if entry.value in (0, 1) else latex(entry)


def _formal_monodromy(problem: Problem, turns: int, bits: int) -> acb_mat:
    e, r = structure(problem, bits), problem.order
    count, per_log_z = len(e.actions), -problem.sign * e.step
    turn, found = acb(0, 2 * turns) * acb.pi(), acb_mat(r, r)
    for j, k in product(range(r), repeat=2):
        factor = (
            turn * ball(per_log_z) * (ball(e.exponents[k]) - ball(e.base.power / e.step))
        ).exp()
        if max(j, k) < count:
            # The turn takes one exponential into another, and its series with it.
            turned = ball(e.actions[k]) * (turn * ball(problem.sign * e.kappa)).exp()
            found[j, k] = factor * (abs(complex(turned / ball(e.actions[j])) - 1) < SAME)
        elif (
            min(j, k) >= count
            and (gap := as_fraction(add(e.exponents[j], -e.exponents[k]))) is not None
        ):
            # No other solution has the first term of solution j, so that term gives its weight.
            logs = sum(is_zero(add(e.exponents[j], -other)) for other in e.exponents[count:j])
            if gap >= 0 and gap.denominator == 1:
                series = Supply(problem, bits).sector(unit(k, r), int(gap) + 1)
                for p, c in list(enumerate(series.at(int(gap))))[logs:]:
                    shift = math.comb(p, logs) * turn ** (p - logs)
                    found[j, k] += factor * ball(c) * ball(per_log_z**p) * shift
    return found


def stokes_matrices(problem: Problem, digits: int, most_terms: int) -> StokesMatrices:
    lines, r = Lines(structure(problem)), problem.order
    powers = [p for (p, degrees), _ in problem.terms if sum(degrees)]
    turns = math.lcm(*(Fraction(p - powers[0]).denominator for p in powers))
    angles = sorted(lines.between(lines.turn, -2 * SAME, math.tau * turns - 2 * SAME))
    places = [(i, j) for i, j in product(range(r), repeat=2) if i != j]

    def estimates(matrix: acb_mat) -> Any:
        rows = [
            [stokes.without_noise(c.mid(), radius(c), digits) for c in row]
            for row in matrix.tolist()
        ]
        return np.array(rows, dtype=object)

    with working(bits := max(STRUCTURE_BITS, 2 * bits_for(digits))):
        matrices = []
        for angle in angles:
            crossing = Crossing(problem, lines.in_x(angle), problem.sign, most_terms)
            on_line = [(i, j) for i, j in places if crossing.distance(unit(j, r), unit(i, r))]
            weights = crossing.weights([(unit(j, r), unit(i, r)) for i, j in on_line], digits + 1)
            matrices.append(acb_mat([list(unit(i, r)) for i in range(r)]))
            for place, weight in zip(on_line, weights, strict=True):
                matrices[-1][place] = weight
        formal = _formal_monodromy(problem, turns, bits)
        whole = reduce(acb_mat.__mul__, reversed(matrices), formal)
        found = tuple(map(estimates, matrices))
        return StokesMatrices(tuple(angles), found, estimates(formal), estimates(whole), turns)
