"""A solution carried along a path by Taylor steps, which know nothing of the transseries.

Its error comes from a *shadow*: a cheap run at a low precision, which is pushed at each point by
the error of the precise step, magnified. While the two stay close, their distance is linear in the
pushes, so it shows what those errors grow to. The error of each initial value has its own shadow.
The promise is that of an `Estimate`, and benchmarks/solution_battery.py tests it.
"""

import math
import random
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import count, pairwise
from typing import NamedTuple, TypeAlias

import mpmath
from flint import acb, acb_poly, arb, ctx

from ..numerics.convert import Number, error_ball, to_ball, to_mpmath
from ..numerics.estimate import Estimate, radius
from ..numerics.precision import bits_for, log2, working
from ..numerics.progress import progress, pulse
from .equation import Problem
from .scalars import ball, roots
from .taylor import Disc, Point, Stepper, accuracy, stepper

Value: TypeAlias = tuple[acb, arb]  # with its error

MAX_STEPS = 20_000
_TRIAL_STEPS = 1000  # after these, their length shows whether MAX_STEPS can be enough
_STALLED = 40  # steps that have shrunk by so many bits have met a singularity
_ORDER_DOUBT = 0.01  # the distance of a pole's measured order from a whole number, at most
_SHADOW_BITS = 56  # of the first shadow. They double until it stays close
_CLOSE = 2.0**-8  # the relative distance up to which a shadow counts as linear
_SAFETY = 2**10  # the pushes have random signs, and cancel this far once in a thousand times
_GUARD = 18  # bits for that factor, and for the usual growth of errors
_SLACK = 8  # `bits_for` adds 10 bits, of which a result may lose these
_TURN = 0.25  # the angle round 0 of each chord of a spiral
_DOUBLE = 1e-12  # the relative error of a number that may have been computed in doubles
_DECIMALS = re.compile(r"\.(\d+)(?:e([+-]?\d+))?")


class Singular(ValueError):
    """A path has met a singularity at `z`."""

    def __init__(self, message: str, z: complex = 0) -> None:
        super().__init__(message)
        self.z = z


def shown(z: complex) -> str:
    """A point for a message, without a part that is only noise."""
    real, imag = (part if abs(part) > 1e-7 * abs(z) else 0 for part in (z.real, z.imag))
    return f"{complex(real, imag):.7g}".replace("j", "i") if imag else f"{real:.7g}"


def _singular_point(equation: Stepper, z: acb) -> Singular:
    place = f"{equation.variable} = {shown(complex(z))}"
    return Singular(
        f"the equation is singular at {place}: its highest derivative drops out", complex(z)
    )


def _met(disc: Disc) -> Singular:
    """What stops the steps next to this disc."""
    way, order, doubt = disc.singularity()
    z, kind = complex(disc.point.z), "singularity"
    if doubt < _ORDER_DOUBT:
        whole = round(order.real)
        z, kind = (
            z + way,
            "pole" if whole > 0 and abs(order - whole) < _ORDER_DOUBT else "branch point",
        )
    return Singular(
        f"the path meets a {kind} of the solution, at {disc.equation.variable} = {shown(z)}", z
    )


def steps(equation: Stepper, point: Point, target: acb) -> Iterator[tuple[Disc, Point]]:
    """The steps of the straight way to `target`: each disc, and the point that it leads to."""
    longest = usual = -math.inf
    for done in count():
        if (way := target - point.z).is_zero():
            return
        left = log2(abs(way))
        spare = 0 if equation.linear else max(0, min(usual - left, ctx.prec) - 1 / 2)
        disc = Disc(equation, point, spare)
        usual = -math.inf if spare else disc.reach
        length = min(disc.reach, left)
        if done >= _TRIAL_STEPS and left - longest > math.log2(max(1, MAX_STEPS - done)):
            raise ValueError(
                f"the path would take over {MAX_STEPS} Taylor steps: the solution changes too "
                f"quickly near {equation.variable} = {shown(complex(point.z))}"
            )
        # A target may lie as near to a singularity as the precision can tell.
        least = max(min(longest, left) - _STALLED, log2(abs(point.z)) - ctx.prec * 2 // 3)
        for halvings in count():
            if length < min(least, left) or halvings > ctx.prec:
                raise _met(disc)
            whole = length == left
            end = target if whole else (point.z + way * arb(2) ** (length - left)).mid()
            if found := disc.at(end):
                point, longest = found, max(longest, length)
                break
            if whole and _drops_out(disc, target):
                raise _singular_point(equation, target)
            length -= 1
        pulse()
        yield disc, point


def reached(equation: Stepper, point: Point, target: acb) -> Point:
    """The end of `steps`."""
    for _, end in steps(equation, point, target):
        point = end
    return point


def _drops_out(disc: Disc, z: acb) -> bool:
    lower = [jet(z - disc.point.z) for jet in disc.jets[:-1]]
    return bool(disc.equation.in_highest(z, disc.point.arg, lower)[1].contains(0))


def started(equation: Stepper, z: acb, arg: float, values: Sequence[acb]) -> Point:
    """The point with these derivatives. One more than the order picks a root of the equation."""
    r, name = equation.given_order, equation.variable
    if equation.singular_at_zero and z.is_zero():
        raise Singular(f"the equation is singular at {name} = 0, so no path can start there")
    known = [v.mid() for v in values[:r]]
    while len(known) <= equation.order:
        found = [(ball(root), n) for root, n in roots(equation.in_highest(z, arg, known))]
        if len(values) > len(known):
            found = sorted(found, key=lambda root: log2(abs(root[0] - values[r])))[:1]
        if len(found) > 1:
            choices = " or ".join(shown(complex(root)) for root, _ in found)
            raise ValueError(
                f"the equation leaves derivative {r} open: it may be {choices}. "
                "Give it as one more value."
            )
        if not found or found[0][1] > 1:
            raise _singular_point(equation, z)
        known.append(found[0][0])
    errors = [abs(v) * arb(2) ** -ctx.prec for v in known]
    return Point(z, arg, [v.mid() for v in known], errors)


def _uncertainty(value: Number | Estimate) -> arb:
    """How far the number that was meant may lie from this one: a decimal may have been rounded."""
    if isinstance(value, Estimate):
        return 10 * error_ball(value.error)
    number = to_ball(value)
    if hasattr(value, "_mpf_") or hasattr(value, "_mpc_"):
        return abs(number) * _DOUBLE
    text = str(value).lower() if isinstance(value, str | float | complex | Decimal) else ""
    total = radius(number) + abs(number) * _DOUBLE * isinstance(value, float | complex)
    for decimals, exponent in _DECIMALS.findall(text):
        if isinstance(value, str | Decimal) or decimals != "0":
            total += arb(10) ** (int(exponent or 0) - len(decimals)) / 2
    return total


def _with_error(value: Number | Estimate) -> Value:
    if isinstance(value, Estimate):
        return to_ball(value.value), error_ball(value.error)
    number = to_ball(value, "an initial value")
    return number.mid(), radius(number) if isinstance(value, arb | acb) else arb(0)


def checked(equation: Stepper, z: acb, values: Sequence[Number | Estimate]) -> list[Value]:
    """A user's initial values. If they include the highest derivative, it must fit the equation."""
    r = equation.given_order
    if isinstance(values, str) or not hasattr(values, "__len__"):
        raise TypeError(f"values must be a list of u and its derivatives, not {values!r:.60}")
    if len(values) not in (r, r + 1):
        raise ValueError(
            f"an equation of order {r} takes {r} initial value{'s' * (r > 1)}, from u on, and "
            f"perhaps the next derivative. There are {len(values)}."
        )
    given = [_with_error(v) for v in values]
    middle, arg = [v for v, _ in given], float(z.arg())
    fitting = started(equation, z, arg, middle).values[r]
    if len(values) > r:
        *lower, last = (
            v + acb(1, 1) * arb(0, _uncertainty(raw).upper())
            for v, raw in zip(middle, values, strict=True)
        )
        if not acb_poly(equation.in_highest(z, arg, lower))(last).contains(0):
            raise ValueError(
                f"the values do not solve the equation: derivative {r} is given as "
                f"{mpmath.nstr(to_mpmath(middle[r]), 15)}, and the others make it "
                f"{mpmath.nstr(to_mpmath(fitting), 15)}"
            )
    return given


class _Node(NamedTuple):
    """A point of the precise run, and the length over which its derivatives are compared."""

    point: Point
    length: arb

    def norm(self, values: Sequence[acb]) -> arb:
        return sum((abs(v) * self.length**k for k, v in enumerate(values)), arb(0))


def _trail(equation: Stepper, point: Point, path: Sequence[acb]) -> list[_Node]:
    nodes, length = [], arb(1)
    for target in path:
        for disc, end in steps(equation, point, target):
            length = abs(end.z - point.z) if disc.reach == math.inf else arb(2) ** disc.reach
            length = (length * 4 / disc.terms).mid()
            nodes.append(_Node(point, length))
            point = end
    return [*nodes, _Node(point, length)]


def _derivatives(equation: Stepper, point: Point, count: int) -> list[acb]:
    """The first `count` derivatives at the point, from u on."""
    known = list(point.values[:count])
    u = equation.series(point, count) if count > len(known) else acb_poly()
    return known + [(u[k] * math.factorial(k)).mid() for k in range(len(known), count)]


def _shadow(equation: Stepper, trail: list[_Node], point: Point, gain: arb) -> tuple[Point, float]:
    """The solution from `point` at the end of the trail, and their largest relative distance.

    At each node it is pushed by `gain` times the errors there.
    """
    signs, farthest = random.Random(0), 0.0
    for node in trail:
        point = reached(equation, point, node.point.z)
        pushes = (
            gain * error * signs.choice((-1, 1)) * signs.uniform(1, 2)
            for error in node.point.errors
        )
        point = point._replace(
            values=[(v + p).mid() for v, p in zip(point.values, pushes, strict=True)]
        )
        gaps = [a - b for a, b in zip(point.values, node.point.values, strict=True)]
        if not (gap := node.norm(gaps).mid()).is_zero():
            farthest = max(farthest, 2 ** min(0, log2(gap) - log2(node.norm(node.point.values))))
        if farthest > _CLOSE and not equation.linear:
            raise Singular("the shadow has strayed")
    return point, farthest


def _errors(
    equation: Stepper, trail: list[_Node], given: Sequence[Value], ends: list[acb], bits: int
) -> tuple[list[arb], list[arb]]:
    """What the errors of the steps, and those of the values, grow to in the `ends`."""
    first, start = trail[0], trail[0].point
    gain = arb(2) ** (accuracy(ctx.prec) - accuracy(bits))
    inherited = [arb(0)] * len(ends)

    def gaps(point: Point, gain: arb) -> tuple[list[arb], float]:
        end, farthest = _shadow(equation, trail, point, gain)
        pairs = zip(_derivatives(equation, end, len(ends)), ends, strict=True)
        return [abs(a - b).upper() for a, b in pairs], farthest

    with working(bits):
        noise = gaps(start, gain)[0]
        last = [
            *trail[-1].point.errors,
            *(abs(v) * arb(2) ** -bits / gain for v in ends[len(start.values) :]),
        ]
        own = [_SAFETY * (a + b / gain) for a, b in zip(last, noise, strict=False)]
        for k, (value, error) in enumerate(given[: equation.given_order]):
            if not (error := error + radius(value)).upper() > start.errors[k]:
                continue
            size = first.norm(start.values) / first.length**k
            push = ((error if size.is_zero() else size) * arb(2) ** -(accuracy(bits) // 2)).mid()
            moved = [v + push * (i == k) for i, v in enumerate(start.values)]
            shifts, farthest = gaps(started(equation, start.z, start.arg, moved), arb(0))
            # An error that changes the solution by much is beyond a linear estimate.
            if not error.is_finite() or not (equation.linear or 8 * farthest * error < push):
                return own, [arb.pos_inf()] * len(own)
            parts = zip(inherited, shifts, noise, strict=True)
            inherited = [e + 2 * (shift + n) * error / push for e, shift, n in parts]
    return own, inherited


def _along(
    equation: Stepper,
    path: Sequence[acb],
    arg: float,
    given: Sequence[Value],
    bits: int,
    count: int = 1,
) -> list[Value]:
    """`count` derivatives at the end of a polygon. The precision rises until u has `bits`."""
    for a, b in pairwise(path):
        across = a.conjugate() * b
        if equation.singular_at_zero and across.imag.contains(0) and not across.real > 0:
            raise Singular(
                f"the path meets {equation.variable} = 0, where the equation is singular"
            )
    precision, rough, most = (bits + _GUARD) * 16 // 15 + 2, _SHADOW_BITS, most_bits(bits)
    while True:
        with progress("integrating the equation"), working(precision):
            trail = _trail(
                equation, started(equation, path[0], arg, [v for v, _ in given]), path[1:]
            )
            values = _derivatives(equation, trail[-1].point, count)
            own = inherited = [arb.pos_inf()] * len(values)
            while rough <= precision:
                try:
                    own, inherited = _errors(equation, trail, given, values, rough)
                    break
                except Singular:
                    rough *= 2
            short = log2(own[0]) - max(log2(abs(values[0])) - bits + _SLACK, log2(inherited[0]))
            if short <= 0 or (own[0].is_finite() and math.isnan(short)) or precision == most:
                return [(v, a + b) for v, a, b in zip(values, own, inherited, strict=True)]
        precision = min(
            most, precision + (math.ceil(1.2 * short) + 8 if short < bits else precision)
        )


def most_bits(bits: int) -> int:
    """The highest precision that is tried, and so the one that exact data should have."""
    return 4 * bits + 512


def spiral(start: acb, end: acb) -> list[acb]:
    """The corners of a polygon that follows a straight line in log z."""
    chords = max(1, math.ceil(abs(float((end - start).imag)) / _TURN))
    return [(start + (end - start) * k / chords).exp().mid() for k in range(chords + 1)]


def continued(
    problem: Problem, start: acb, end: acb, values: Sequence[Value], bits: int, derivatives: int = 0
) -> list[Value]:
    """u, u′, … with their errors at log z = `end`, up to the order r or to `derivatives`.

    The path follows the straight line in log z from `start`. `values` needs u^(r) only if the
    equation is not linear in it, and then the nearest root is taken. It raises `Singular`.
    """
    with working(most_bits(bits)):
        path = spiral(start.mid(), end.mid())
    count = max(problem.order, derivatives) + 1
    return _along(stepper(problem), path, float(start.imag), values, bits, count)


def integrate(
    problem: Problem, start: Number, values: Sequence[Number | Estimate], end: Number, digits: int
) -> Estimate:
    """u(end), by the straight line from `start`, where the powers of z are the principal ones."""
    equation, bits = stepper(problem), bits_for(digits)
    with working(most_bits(bits) + _GUARD):
        a, b = to_ball(start, "start").mid(), to_ball(end, "end").mid()
        given = checked(equation, a, values)
        if len(values) > problem.order and all(isinstance(v, Estimate) for v in values):
            # Where the equation is stiff, solving for the last would magnify the others' errors.
            equation = stepper(problem, differentiated=True)
        value, error = _along(equation, [a, b], float(a.arg()), given, bits)[0]
        if not error.is_finite():
            return Estimate(to_mpmath(value, bits), mpmath.inf)
        kept = acb(*(part if abs(part) > error else 0 for part in (value.real, value.imag)))
        return Estimate.from_ball(kept, error + abs(value - kept), bits_for(digits + 5))
