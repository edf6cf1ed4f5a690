"""One Stokes number to the digits asked, by any of the three methods.

Each method has a model that says what order those digits take, and what that costs. The model
only plans: the error that is returned is the measurement's own.
"""

import math
import warnings
from collections.abc import Callable
from functools import partial

from ..alien.lattice import diagonal
from ..equations import Equation, resolve
from ..numerics.estimate import Estimate
from ..numerics.precision import PrecisionWarning, integer
from . import borel_plane, dampings, large_order, ode
from .dampings import LN_10

MOST_SECONDS = 1800  # of one core, roughly

# The expected seconds, and the measurement itself.
Plan = tuple[float, Callable[[], Estimate]]


def _sector_seconds(eq: Equation, n: int, order: float) -> float:
    return float(1.1e-9 * (n + 2) ** 4 * order**2.3 * (2 * eq.degree - 3))


def _borel_plane(eq: Equation, ell: int, p: int, digits: int) -> Plan:
    size, last = abs(ell), p + abs(ell) - 1
    neglected = borel_plane.log_neglected(eq, [last] * size)
    order = 24 + 2 * last
    while order < 50_000:
        model = partial(dampings.typical_log_error, order)
        if dampings.best_depths(model, order, neglected)[-1][1] < -(digits + 3 * size) * LN_10:
            break
        order += 2 * (order // 30 + 1)
    seconds = _sector_seconds(eq, last, order) + (size + 1) ** 2 * (last + 3) * (order / 800) ** 2.7
    depths, most = [0] * (size - 1) + [p], digits + 5 if size == 1 else order
    job = partial(borel_plane.measure, eq, order, depths, digits=most, backward=ell < 0)
    return seconds, lambda: job().numbers[ell, p]


def _large_order(eq: Equation, ell: int, p: int, digits: int) -> Plan:
    # Diagonal t fades like (t/(t + 1))^2g, and magnifies the errors of those below it.
    nats, genera = {ell: (digits + 3 + ell + p / 2) * LN_10}, list[int]()
    for t in range(ell, 0, -1):
        for k, g in enumerate(genera, start=t + 1):
            nats[t] = max(nats.get(t, 0), nats[k] + 2 * g * math.log(k / t) + 8)
        genera.insert(0, math.ceil(nats[t] / math.log(1 + 1 / t) / 2) + p + ell + 2)
    terms = 20 + max([genera[0], *(4 * g for g in genera[1:2])])
    seconds = _sector_seconds(eq, p + ell, max(2 * genera[0], terms)) + (terms / 300) ** 3 * ell**2
    job = partial(large_order.measure, eq, genera, [0] * (ell - 1) + [p], terms)
    return seconds, lambda: job().numbers[ell, p]


def _ode(eq: Equation, ell: int, p: int, digits: int) -> Plan:
    depth = p + ell - 1
    count, _, bits = ode.plan(depth, digits)
    seconds = count * (depth + 1) * (0.1 + 1.5 * (bits / 290) ** 3.3) * (2 * eq.degree - 3)
    return seconds, lambda: ode.measure(eq, depth, digits=digits)[ell, p]


_METHODS = {"large-order": _large_order, "borel-plane": _borel_plane, "ode": _ode}


def _refusal(eq: Equation, ell: int, p: int, method: str, digits: int, seconds: float) -> str:
    def cheap(name: str, wanted: int) -> bool:
        return _METHODS[name](eq, ell, p, wanted)[0] <= MOST_SECONDS

    fewer = next(
        (d for d in (int(digits * 0.8**k) for k in range(1, 40)) if d > 2 and cheap(method, d)), 0
    )
    others = [f'method="{name}"' for name in _METHODS if ell > 0 and cheap(name, digits)]
    hints = [*others, *([f"digits={fewer}"] if fewer else [])]
    return (
        f"{digits} digits of N^({ell})_({1 - p}) are out of reach of the method {method!r}: the "
        f"order that they need would take over {seconds / 60:.0f} minutes, and the limit is "
        f"{MOST_SECONDS // 60}. "
        + (f"Try {' or '.join(hints)}." if hints else "Try a smaller ell or p.")
    )


def measure_stokes_number(
    eq: Equation | str, ell: int, p: int, method: str = "borel-plane", *, digits: int = 30
) -> Estimate:
    """N^(ell)_(1−p), measured from the transseries alone, with a heuristic error.

    - "large-order": from late coefficients. The quickest for ell = 1.
    - "borel-plane": from the jumps of lateral sums. The only one for a backward ell < 0.
    - "ode": from solutions carried across a Stokes line. The best for ell > 2.

    A request that would take more than about half an hour raises a ValueError at once.

    >>> print(measure_stokes_number("PI", 1, 1, "large-order", digits=20).text(20))
    -2.4396269086100288754i
    """
    eq, ell, p = resolve(eq), diagonal(ell, 30), integer("p", p, 0, 100)
    digits = integer("digits", digits, 1, 5000)
    if method not in _METHODS:
        raise ValueError(f"method must be one of {', '.join(_METHODS)}, not {method!r}")
    if ell < 0 and method != "borel-plane":
        raise ValueError(f'the method {method!r} sees only forward data: use "borel-plane"')
    seconds, job = _METHODS[method](eq, ell, p, digits)
    if seconds > MOST_SECONDS:
        raise ValueError(_refusal(eq, ell, p, method, digits, seconds))
    result, aim = job(), digits
    for _ in range(3):
        aim += digits - result.digits + 2
        if (
            result.digits >= digits
            or (plan := _METHODS[method](eq, ell, p, aim))[0] > 2 * MOST_SECONDS
        ):
            break
        result = plan[1]()
    if result.digits < digits:
        message = f"the method {method!r} gave {result.digits} of {digits} digits. Try another."
        warnings.warn(message, PrecisionWarning, stacklevel=2)
    return result
