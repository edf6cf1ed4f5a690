"""The Borel residues 𝖲_(0→k) of a one-parameter transseries, plain or conformal (Appendix A.3).

    (S₊ − S₋)Φ_0 = −Σ_k 𝖲_(0→k) e^(−kA/x) S₋Φ_k

No relation between the residues is assumed. The equation is written at one x for each residue,
where that one shows best against the error of the sums, and all are solved for at once.

The first order/30 terms of each series are added up as they are, and the approximant takes the
next ones. This gains five to ten digits over a Borel transform that starts at the first term.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from flint import acb, acb_mat, acb_poly, arb

from ..equations import resolve
from ..numerics.convert import Number, to_ball
from ..numerics.estimate import Estimate
from ..numerics.precision import bits_for, integer, working
from ..numerics.surd import Surd, to_fmpq
from ..resummation.borel import BorelPade
from ..resummation.conformal import Cuts
from ..tasks import pool
from ..transseries import riccati
from ..transseries.sectors import sector
from ..transseries.sums import log_on_sheet, real_axis_ray
from .dampings import LN_10, damping_at, log_error
from .system import solve_balls

RICCATI = "Riccati"
_UNKNOWNS = 6  # residues solved for; the last three only keep their terms out of the first three
_SAFETY = 30  # on the guessed size of the first neglected residue
# The values of A/x that are tried fall geometrically, from this part of the order.
_LARGEST_DECAY, _DECAY_RATIO, _DECAYS_TRIED = 0.8, 0.78, 14


def action_and_cuts(problem: str) -> tuple[Surd, Cuts]:
    """The action of a problem, and where the cuts of its perturbative Borel transform start."""
    if problem == RICCATI:
        return Surd(riccati.ACTION), riccati.ACTION
    action = resolve(problem).action
    return action, (action, -action)


@lru_cache(maxsize=1)
def _riccati(terms: int) -> list[list[Fraction]]:
    return riccati.sectors(_UNKNOWNS + 2, terms + _UNKNOWNS)


def _sums(
    problem: str, k: int, order: int, conformal: bool, points: tuple[tuple[Fraction, int], ...]
) -> list[Estimate]:
    """S₋Φ_k at each (x, digits)."""
    (action, cuts), head = action_and_cuts(problem), order // 60 * 2
    series: Sequence[Number]
    if problem == RICCATI:
        start = Fraction(max(k - 1, 0))
        series = _riccati(order + head + 2)[k][int(start) :][: order + head + 2]
        cuts = (action, -action) if k > 1 else cuts  # the higher sectors have a second cut
    else:
        own = sector(problem, k, 0, order + head + 2)
        start, series = own.start, own.coefficients
    tail = BorelPade(series[head:], cuts if conformal else None)
    tail.pade(bits_for(max(digits for _, digits in points) + 10))
    found = []
    for x, digits in points:
        with working(bits_for(digits + 20)):
            point = to_ball(x)
            total = tail.sums(x, -1, digits=digits, ray=real_axis_ray(point, -1))[0] * x**head
            total += Estimate.from_ball(acb_poly([to_ball(c) for c in series[:head]])(point))
            found.append(total * Estimate.from_ball((to_fmpq(start) * log_on_sheet(point)).exp()))
    return found


def residues(problem: str, order: int, *, conformal: bool = False) -> list[Estimate]:
    """Measure the Borel residues from the perturbative sector to 1, 2 and 3 instantons.

    Parameters
    ----------
    problem : {"Riccati", "PI", "PII"}
        The equation.
    order : int
        The Padé approximants have the type (order/2, order/2). From 20 to 2000.
    conformal : bool
        Whether they are taken after a conformal map.

    Returns
    -------
    list of Estimate
        𝖲_(0→1), 𝖲_(0→2) and 𝖲_(0→3).

    Examples
    --------
    >>> print(residues("PII", 40)[0].text(6))
    0.398942i
    """
    order, action = integer("order", order, 20, 2000), action_and_cuts(problem)[0]
    decays = (_LARGEST_DECAY * order * _DECAY_RATIO**i for i in range(_DECAYS_TRIED))
    tried = [damping_at(float(action), value) for value in decays]
    decay = {x: float(action) / x for x in tried}
    # More digits are asked of each sum than its approximant can give, with or without the map.
    points = tuple(
        (x, math.ceil(min(3 * math.sqrt(order * rate), rate + 1.3 * order) / LN_10) + 10)
        for x, rate in decay.items()
    )
    # Two tasks, so that two cores can share the points.
    halves = pool.run(_sums, [(problem, 0, order, conformal, points[i::2]) for i in (0, 1)])
    sums = dict(zip([x for x, _ in points[::2] + points[1::2]], halves[0] + halves[1], strict=True))
    # Choose a damping for each residue, from the last down. Its error there is the larger of that
    # of the sums, magnified, and that of the next residue, damped.
    chosen: list[Fraction] = []
    error = 0.0
    for k in range(_UNKNOWNS, 0, -1):
        free = tried[k - 1 : tried.index(chosen[-1]) if chosen else None]
        error, best = min(
            (max(log_error(sums[x]) + k * decay[x], error - decay[x]), x) for x in free
        )
        chosen.append(best)

    def needed(k: int) -> tuple[tuple[Fraction, int], ...]:
        nats = {x: -log_error(sums[x]) - k * decay[x] for x in chosen}
        return tuple((x, max(0, math.ceil(nats[x] / LN_10)) + 10 + k) for x in chosen)

    ks = range(1, _UNKNOWNS + 2)
    higher = pool.run(_sums, [(problem, k, order, conformal, needed(k)) for k in ks])
    with working(bits_for(max(digits for _, digits in points) + 50)):
        weights = [(-action.ball() / to_ball(x)).exp() for x in chosen]
        rows = [
            [-higher[k - 1][i].heuristic_ball() * w**k for k in ks] for i, w in enumerate(weights)
        ]
        matrix = acb_mat([row[:-1] for row in rows])
        # The series is real, so its jump is imaginary, and has no error in its real part.
        jumps = [acb(0, -2 * sums[x].imag.heuristic_ball().real) for x in chosen]
        # The first neglected residue is judged by the growth of the first two.
        one, two = (abs(value) for value in solve_balls(matrix, jumps)[:2])
        beyond = _SAFETY * one * (two / one).max(arb(1)) ** _UNKNOWNS
        errors = [arb(0, beyond * abs(row[-1])) for row in rows]
        found = solve_balls(matrix, [j + acb(e, e) for j, e in zip(jumps, errors, strict=True)])
        return [Estimate.from_ball(value) for value in found[:3]]
