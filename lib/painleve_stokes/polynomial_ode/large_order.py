"""Stokes constants from the late coefficients of Φ_0.

By Cauchy's theorem, the coefficient of y^j is an integral of the jumps along the Stokes lines. A
term e^(−ω/x) x^ν Σ_k a_k x^k of a jump adds, with J = j/root − ν,

    Γ(J) ω^(−J) R(J) / (2πi root),   R(J) = Σ_k a_k ω^k / ((J − 1)⋯(J − k)).

All sectors with |ω| below some level Λ are kept, so the weight of A is found to (|A|/Λ)^J. If the
least term of R is too large for that, R is Borel-summed: with B the Borel transform of Σ a_k x^k,

    R(J) = a_0 + ∫ B(s) (1 + s/ω)^(−J) ds,

just clockwise of ω. That is what uncovers an instanton behind a nearer one. A logarithm in the
jump is a derivative in ν. If the series goes in a root of x, each sheet has its own weights.
"""

import math
from collections.abc import Iterator, Sequence

from flint import acb, acb_series, arb, ctx

from ..formal.jets import Index, unit
from ..formal.sums import Strand
from ..numerics.precision import working
from ..numerics.progress import progress
from ..resummation.laplace import Ray
from ..resummation.pade import Pade
from . import weights
from .borel_plane import SAME, BorelPlane
from .equation import Problem
from .scalars import ball
from .supply import PADE_LOSS, STRUCTURE_BITS, Supply, strands, structure

# Λ/|A|. Higher levels need more sectors and longer Padé approximants, lower ones later terms.
_LEVEL, _LOWEST_LEVEL, _HIGHEST_LEVEL = 1.5, 1.25, 2.0
_FEWEST_TERMS = 12
_NARROWEST = 1e-3  # radians: the nodes of a Laplace integral grow like the inverse of its wedge


class LargeOrder:
    """The measurement of one instanton's constant, at any order."""

    def __init__(self, problem: Problem, k: int) -> None:
        self._problem, self._k = problem, k
        self._plane = plane = BorelPlane(structure(problem))
        self._root, count = structure(problem).root, len(plane.actions)
        own = abs(plane.actions[k])
        # Up to this level no series needs summing.
        plain = min(abs(a) + plane.radius(unit(i, count)) for i, a in enumerate(plane.actions))
        level = own + min((_LEVEL - 1) * own, _LEVEL * plane.nearest)
        self._level = min(plain, _HIGHEST_LEVEL * own) if plain > _LOWEST_LEVEL * own else level
        self.rate = math.log10(self._level / own)  # digits for each order
        rays = sorted({tuple(plane.ray_of(i)) for i in range(count)})
        self._sectors = [n for ray in rays for n in plane.sectors(ray, self._level)]
        self._instantons = sorted(n.index(1) for n in self._sectors if sum(n) == 1)

    def _summed(self, n: Index) -> bool:
        reach = abs(self._plane.action(n)) + self._plane.radius(n)
        return reach < self._level * (1 - SAME)

    def _terms(self, n: Index, order: int) -> int:
        """How many powers of x it takes to get the share of sector n down to Λ^(−order)."""
        omega = abs(self._plane.action(n))
        if not self._summed(n):
            return max(1, round(order * (1 - omega / self._level)))
        # The error of an approximant of K terms at s is about exp(−K|A|/|s|), with the nearest A.
        share = max(
            0.7 * math.log(self._level / omega), (self._level - omega) / (2.5 * self._plane.nearest)
        )
        return _FEWEST_TERMS + round(order * share)

    def terms(self, order: int) -> int:
        """The length of the longest series that is needed."""
        late = order + math.ceil(min(self._plane.lateness(()), 10**9))
        return self._root * max(late, *(self._terms(n, order) for n in self._sectors))

    def _bits(self, order: int, distance: float) -> int:
        return math.ceil(order * math.log2(self._level / distance)) + 40

    def supply(self, order: int) -> Supply:
        summed = [self._terms(n, order) for n in self._sectors if self._summed(n)]
        bits = self._bits(order, self._plane.nearest) + PADE_LOSS * max(summed, default=0)
        return Supply(self._problem, bits + 64 * self._root * len(self._instantons))

    def __call__(self, order: int, supply: Supply) -> acb:
        root, unknowns = self._root, len(self._instantons)
        sectors = {n: supply.sector(n, root * self._terms(n, order)) for n in self._sectors}
        with working(supply.bits):
            expansion = structure(self._problem, max(STRUCTURE_BITS, supply.bits))
            # Every J is at least `order`, however high the powers are at which the sectors start.
            starts = (float(ball(expansion.exponent(n)).real) + s.start for n, s in sectors.items())
            first = root * (order + 2) + math.ceil(max(0, *starts))
            rows = range(first, first + root * unknowns)
            late = supply.sector((0,) * len(self._plane.actions), rows.stop)
            columns = {}
            for n, series in sectors.items():
                omega, exponent = ball(expansion.action(n)), ball(expansion.exponent(n))
                angle = self._plane.angle(next(i for i, count in enumerate(n) if count))
                sheets = [[acb(0)] * len(rows) for _ in range(root)]
                for strand in strands(series, root):
                    powers = [(j - int(strand.start) - exponent) / root for j in rows]
                    with working(supply.bits, strand.logs + 1):
                        ratios = self._ratios(n, strand, omega, angle, powers, order)
                        for sheet, column in enumerate(sheets):
                            log_omega = _log(omega, angle + math.tau * sheet)
                            for r, (power, ratio) in enumerate(zip(powers, ratios, strict=True)):
                                column[r] += _share(power, ratio, log_omega, strand.logs, root)
                # Each sheet has its own unknown constants, and so its own part of the index.
                own, others = tuple(n[i] for i in self._instantons), (0,) * unknowns
                for sheet, column in enumerate(sheets):
                    columns[others * sheet + own + others * (root - 1 - sheet)] = column
            # The rows grow like Γ(J), and are brought to one size.
            scales = [abs(c) for c in columns[unit(0, root * unknowns)]]
            scaled = {
                n: [c / s for c, s in zip(col, scales, strict=True)] for n, col in columns.items()
            }
            measured = [ball(late[j]) / s for j, s in zip(rows, scales, strict=True)]
            return weights.solve(scaled, measured)[self._instantons.index(self._k)]

    def _ratios(
        self, n: Index, strand: Strand, omega: acb, angle: float, powers: list[acb], order: int
    ) -> list[acb_series]:
        """R(J − ε) for each J, as a series in ε."""
        if not self._summed(n):
            return [_truncated(strand.coefficients, omega, power) for power in powers]
        ray = self._plane.ray(n, angle, -1)
        width = min(-ray.angle + ray.width, math.pi / 2) / 2
        if width < _NARROWEST:
            raise ValueError(
                f"two singularities of the Borel plane are only {2 * width:.1g} radians apart, "
                "which is too little to sum between them"
            )
        distance = abs(complex(omega))
        bits = self._bits(order, distance)
        return _borel_summed(strand.coefficients, omega, powers, Ray(-width, width), bits)


def _log(omega: acb, angle: float) -> acb:
    """The logarithm whose imaginary part is next to `angle`."""
    return (omega * acb(0, -angle).exp()).log() + acb(0, angle)


def _share(power: acb, ratio: acb_series, log_omega: acb, logs: int, root: int) -> acb:
    shifted = acb_series([power, -1])
    term = (shifted.lgamma() - shifted * log_omega).exp() * ratio
    return acb(term[logs] * math.factorial(logs) / (acb(0, 2 * arb.pi()) * root ** (logs + 1)))


def _truncated(coefficients: Sequence[acb], omega: acb, power: acb) -> acb_series:
    total = acb_series([coefficients[-1]])
    for k in reversed(range(1, len(coefficients))):
        total = total * omega / acb_series([power - k, -1]) + coefficients[k - 1]
    return total


def _nodes(ray: Ray, power: float, bits: int) -> Iterator[tuple[acb, acb]]:
    """Nodes τ and weights of the trapezoid rule in v, for τ ∝ exp(v − e^(−v)) along the ray."""
    step, direction = ray.step(bits), acb(-math.log(power) - 1, ray.angle).exp()
    index = math.floor(-math.log(bits) / step)
    while True:
        v = arb(step) * index
        tau = direction * (v - (-v).exp()).exp()
        if power * math.log2(abs(1 + complex(tau))) > bits + 20:
            return
        yield tau.mid(), tau * step * (1 + (-v).exp())
        index += 1


def _borel_summed(
    coefficients: Sequence[acb], omega: acb, powers: list[acb], ray: Ray, bits: int
) -> list[acb_series]:
    logs = ctx.cap
    # In τ = s/ω, and rounded, so that the approximant is that of one definite series.
    scaled = [(c * omega**k / arb.fac_ui(k - 1)).mid() for k, c in enumerate(coefficients) if k]
    pade = Pade(lambda: scaled, bits)
    with working(bits + 64, logs), progress("the Borel sum of a large-order series"):
        power = float(powers[0].real)
        nodes, measure = zip(*_nodes(ray, power, bits), strict=True)
        # Where the kernel is small, the transform needs that many bits less.
        needed = [max(64, bits - int(power * math.log2(abs(1 + complex(t))))) for t in nodes]
        values = pade.near_origin(list(nodes), needed)
        values += pade.convergent().values(nodes[len(values) :], needed[len(values) :])
        totals = [[acb(0)] * logs for _ in powers]
        gap = powers[1] - powers[0] if powers[1:] else acb(0)
        for tau, weight, value in zip(nodes, measure, values, strict=True):
            log = (1 + tau).log()
            term, ratio = value.mid() * weight * (-powers[0] * log).exp(), (-gap * log).exp()
            for total in totals:
                for q in range(logs):
                    total[q] += term * log**q / math.factorial(q) if q else term
                term *= ratio
    return [acb_series(total) + coefficients[0] for total in totals]
