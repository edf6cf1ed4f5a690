"""Stokes data with their errors, from the late terms or from the jump.

Both measurements converge geometrically. Each is made twice, with efforts far enough apart for the
second value to be much the better one. That value is reported, with an error that is ten times its
distance from the first. benchmarks/ode_battery.py tests the promise of these errors.
"""

import math
from collections.abc import Sequence

from flint import acb, arb

from ..formal.jets import Index, unit
from ..numerics.estimate import Estimate
from ..numerics.precision import bits_for, log2, working
from ..numerics.progress import progress
from ..tasks import pool
from ..tasks.memory import require_memory
from .borel_plane import SAME, BorelPlane
from .equation import Problem
from .far_point import OutOfReach, Unsettled
from .jump import Jump
from .large_order import LargeOrder
from .supply import sector_bytes, structure

_SAFETY = 10
_FIRST_ORDER = 24
_GAIN = 2.5  # digits by which the later value should beat the earlier one
_SPARE_DIGITS, _STEP_NATS = 2, 3  # the gain of the first run of a jump, and from one to the next
_RUNS, _FARTHER = 12, 1.5
_SLOWEST = 0.1  # of the rate that the theory promises: no slower one is extrapolated from


def is_enough(estimate: Estimate, digits: int) -> bool:
    """A constant that is zero within its error has no digits, so it is held to decimal places."""
    if abs(estimate.value) <= estimate.error:
        return bool(estimate.error * 10**digits <= 1)
    return estimate.digits >= digits


def without_noise(value: acb, error: arb, digits: int) -> Estimate:
    """The value, with 0 for a real or imaginary part that is within the error."""
    kept = acb(*(part if abs(part) > error else 0 for part in (value.real, value.imag)))
    return Estimate.from_ball(kept, error + abs(value - kept), bits_for(digits + 5))


def late_terms(problem: Problem, k: int, digits: int, most_terms: int) -> Estimate:
    """The constant of instanton k, with fewer digits if more would take over `most_terms` terms."""
    expansion = structure(problem)
    measurement = LargeOrder(problem, k)
    # The coefficients have not felt the whole equation before this order.
    felt = math.ceil(expansion.base.spread * expansion.base.step / expansion.kappa)
    order, rate = _FIRST_ORDER + felt, measurement.rate
    before: tuple[int, float] | None = None
    if (fewest := measurement.terms(order) // expansion.root) > most_terms + felt:
        raise ValueError(
            f"instanton {k} hides so far behind the nearest, or shows so late, that its first "
            f"digit takes series of over {fewest} terms, and most_terms is {most_terms}"
        )

    def memory(wanted: int) -> float:
        terms = min(measurement.terms(math.ceil(wanted / rate)), most_terms * expansion.root)
        return sector_bytes((1,), terms, wanted)

    require_memory("the late terms", "digits", digits, memory)
    last, first_error = order + 1, None
    while measurement.terms(last + 1) <= most_terms * expansion.root:
        last += 1
    with progress(f"the Stokes constant of instanton {k}") as work:
        while True:
            gap = math.ceil(_GAIN / rate)
            later = order + max(6, min(gap, order // 3))
            # If the later order would take too many terms, both move down. Only a first pair that
            # has no room to move may pass the limit.
            if later > last and (before or last > order + 1):
                order, later = last - max(6, min(gap, last // 4)), last
            supply = measurement.supply(later)
            value, rough = measurement(later, supply), measurement(order, supply)
            with working(supply.bits):
                floor = abs(value) * arb(10) ** -math.ceil(later * measurement.rate + 10)
                error = (_SAFETY * abs(value - rough) + floor).upper()
                found = without_noise(value, error, digits)
                # A constant may be tiny, and lost in the first error. So it counts as 0 only when
                # the error has fallen by all the digits from there, and from 1.
                first_error = min(0.0, log2(error)) if first_error is None else first_error
                size = log2(abs(value)) if abs(value) > error else first_error
                reached = (size - log2(error)) * math.log10(2)
            if not found.error or later >= last:
                return found
            if (found.digits if found.value else reached) >= digits:
                return found
            if before and order > before[0]:
                seen = (reached - before[1]) / (order - before[0])
                rate = min(measurement.rate, max(seen, _SLOWEST * measurement.rate))
            before = order, reached
            order += max(4, math.ceil((digits + 1.5 - max(reached, 0)) / rate))
            work.advance()


def _missing_nats(value: acb, error: arb, digits: int) -> float:
    """By how much the error is too large, for significant digits or for decimal places of a 0."""
    size = log2(abs(value)) if abs(value) > error else 0
    return (log2(error) - size) * math.log(2) + (digits + 0.2) * math.log(10)


def _first_gain(digits: int) -> float:
    return (digits + _SPARE_DIGITS) * math.log(10)


def measured_jumps(
    problem: Problem,
    angle: float,
    side: int,
    wanted: Sequence[tuple[int, Index]],
    digits: int,
    most_terms: int,
) -> list[Estimate]:
    """For each (i, n), the coefficient of σⁿ in the σ′_i of a `Jump`."""
    plane, r = BorelPlane(structure(problem)), problem.order
    level = max(abs(plane.action(unit(i, r)) - plane.action(n)) for i, n in wanted)
    jump = Jump(problem, angle, side, [n for _, n in wanted], level, most_terms)
    require_memory("the jump", "digits", digits, lambda d: jump.bytes_for(_first_gain(d)))
    gain, farther, before, found = _first_gain(digits), 1.0, None, None
    for _ in range(_RUNS):
        try:
            run = jump(gain, farther)
        except Unsettled:
            farther *= _FARTHER
            continue
        except OutOfReach as reason:
            if found:
                break
            raise OutOfReach(
                f"this jump is so small beside the others that it takes {reason}, and "
                f"most_terms is {most_terms}. Ask for fewer digits, or raise most_terms."
            ) from None
        with working(2 * bits_for(digits)):
            values = [run[entry] for entry in wanted]
            if before:
                moves = (abs(a - b).upper() for (a, _), (b, _) in zip(values, before, strict=True))
                values = [
                    (v, own + _SAFETY * move) for (v, own), move in zip(values, moves, strict=True)
                ]
                found = [without_noise(value.mid(), error, digits) for value, error in values]
                if all(is_enough(one, digits) for one in found):
                    break
            # Each run also says what error it expects, and that sets the next.
            before = [run[entry] for entry in wanted]
            missing = max(_missing_nats(value, _SAFETY * own, digits) for value, own in before)
            # A value that is lost in its error may be huge, and need far less than a 0 would.
            gain += max(_STEP_NATS, math.ceil(min(missing, gain / 2)))
    if not found:
        raise ArithmeticError(
            "the sums on this Stokes line do not settle, even far from the origin"
        )
    return found


def default_terms(digits: int) -> int:
    return 400 + 15 * digits


def jumps(
    problem: Problem,
    angle: float,
    side: int,
    wanted: Sequence[tuple[int, Index]],
    digits: int,
    most_terms: int = 0,
) -> list[Estimate]:
    """`measured_jumps`, through the disk cache."""
    call = (
        problem,
        round(angle, 13) + 0.0,
        side,
        tuple(wanted),
        digits,
        most_terms or default_terms(digits),
    )
    return list(pool.run(measured_jumps, [call])[0]) if wanted else []


def constant(
    problem: Problem, k: int, angle: float, digits: int, by_jump: bool = False, most_terms: int = 0
) -> Estimate:
    """The Stokes constant of instanton k on the sheet where its line has arg x = `angle`."""
    expansion = structure(problem)
    if expansion.base.terminates:
        return Estimate.from_ball(acb(0))
    # The law of the late terms is that of a pure exponential, on the principal sheet.
    if by_jump or expansion.has_lower_terms or abs(angle - BorelPlane(expansion).angle(k)) > SAME:
        return jumps(problem, angle, +1, [(k, (0,) * problem.order)], digits, most_terms)[0]
    found: Estimate = pool.run(
        late_terms, [(problem, k, digits, most_terms or default_terms(digits))]
    )[0]
    return found
