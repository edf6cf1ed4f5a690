"""Between the parameters in a wedge and a state near the origin.

Write t = A/x. The middle of wedge k is an anti-Stokes ray, on which t is imaginary. Next to it
runs a *valley*: a curve with Re t of order log|t| on which both amplitudes are small. There the
transseries can be summed for any μ, the solution has no poles, and errors hardly grow. A place is
named by `along`, its part of t in the direction of the ray, and by `across`, which is Re t.

One solution has several valleys in a wedge, with rows of poles between them. Their parameters
have values of hμ that differ by integers. A solution that keeps to another root of u^d = z u^(d−2)
has no valley, and so no finite σ.
"""

import cmath
import math
from collections.abc import Callable, Iterator
from typing import TypeVar

from flint import acb, ctx

from ..equations import Equation
from ..numerics.precision import log2, working
from ..numerics.progress import progress
from .far_field import FarPoint, Guess, Pair, TooNear
from .taylor import State, carry

T = TypeVar("T")

FARTHEST = 2500  # the largest |t|
BITS_PER_DEPTH = 1 / math.log(2)  # errors grow by at most e^|Δ Re t|
_NEAREST = 5  # the |t| at which a valley ends
SMALL_AMPLITUDE = 0.003  # a path leaves the ray only until w₁/√x and w₂/√x are this small
_SMALL = math.log(SMALL_AMPLITUDE)
_DRIFT_DEPTH = 6  # the terms fall from the start only once |t| is this many times the drift squared
_SIZE_DEPTH = 3  # and this many times log₂|σ|, which keeps the valley well inside the wedge
_LEAST_ACROSS = 12  # the |Re t| from which a path of its own beats the one from the origin
_NEARLY_THERE = 0.75  # a point this near to where the series is summed is reached from there
_OUTWARDS = 1.5  # the factor between the distances tried
_LOG_OF_ZERO = -1e9  # finite, so that sums of such logarithms are numbers
_HUGE = 100  # log₂ of a μ that is far beyond the limit, and still a double
_MOST_DRIFT = int(math.sqrt(FARTHEST / _DRIFT_DEPTH))

# The search for a valley: how far along, and how far across. The last stage reaches _MOST_DRIFT.
# A solution with such a drift may follow another root up to |t| = 2π × drift, the second stage.
_STAGES = ((40, 12), (140, 24), (400, 48), (1500, 96))
_SEARCH_BITS = 44  # beyond those that the way loses
_ROUGH_BITS = 36  # of the σ that the search returns
_IN_VALLEY = 0.3  # amplitudes from which the series can be solved for σ
_CERTAIN = 0.04  # amplitudes this small end a search: no other valley can have smaller ones
_COVERED_BITS = 24  # a loss of so many bits is left to the second run of the ladder to notice


class TooFar(ValueError):
    """The transseries reaches the working precision only beyond FARTHEST."""


def log_z_at(eq: Equation, wedge: int, along: float, across: float) -> complex:
    """log z at this place. `along` is negative beyond the Stokes lines that bound the wedge."""
    turn = math.atan2(across, along) * (-1) ** wedge
    log_t = complex(math.log(math.hypot(along, across)), (wedge - 0.5) * math.pi + turn)
    return (log_t - math.log(float(eq.action))) / float(eq.coupling_power)


def _point(eq: Equation, wedge: int, along: float, across: float) -> acb:
    return acb(cmath.exp(log_z_at(eq, wedge, along, across)))


def _log_amplitudes(
    eq: Equation, sigma: Pair, wedge: int, along: float, across: float
) -> tuple[float, float]:
    """log|w₁/√x| and log|w₂/√x|, without their factors e^(∓t)."""
    one, two = (max(_LOG_OF_ZERO, log2(abs(s)) * math.log(2)) for s in sigma)
    drift = float(eq.alpha) / 2 * complex(sigma[0] * sigma[1]) + complex(eq.parameter)
    gain = (drift * log_z_at(eq, wedge, along, across)).real * float(eq.coupling_power)
    return one + gain, two - gain


def _across(eq: Equation, sigma: Pair, wedge: int, along: float) -> float:
    """Re t in the valley of σ, as near to the ray as will do."""
    across = 0.0
    for _ in range(3):
        one, two = _log_amplitudes(eq, sigma, wedge, along, across)
        size = max(_SMALL, (one + two) / 2)
        across = min(max(0.0, one - size), size - two)
    return across


def _path(eq: Equation, sigma: Pair, wedge: int, along: float) -> Iterator[acb]:
    """Points of the valley, from `along` inwards."""
    while True:
        across = _across(eq, sigma, wedge, along)
        yield _point(eq, wedge, along, across)
        if along < 2 * max(_NEAREST, abs(across)):
            return
        along /= 2


def distances(eq: Equation, sigma: Pair, further: float = 1) -> Iterator[float]:
    """Values of |t| to try. The least term of the series is about e^(−|t|).

    A point `further` times as far as the precision needs makes the series shorter.
    """
    sizes = [log2(abs(s)) for s in sigma]
    h_mu, a = float(eq.alpha) / 2 * 2 ** min(sum(sizes), _HUGE), abs(complex(eq.parameter))
    needs = {
        "Ask for fewer digits": ctx.prec,
        f"Its |ασ₁σ₂/2| is {h_mu:.3g}, and the limit is about {_MOST_DRIFT}": _DRIFT_DEPTH
        * h_mu**2,
        f"Its |a| is {a:.3g}, and the limit is about {_MOST_DRIFT}": _DRIFT_DEPTH * a**2,
        f"σ₁ and σ₂ must be below 1e{FARTHEST / _SIZE_DEPTH * math.log10(2):.0f} in size": (
            _SIZE_DEPTH * max(sizes)
        ),
    }
    cause, along = max(needs.items(), key=lambda need: need[1])
    along = max(along, min(further * ctx.prec, FARTHEST / _OUTWARDS))
    while along <= FARTHEST:
        yield along
        along *= _OUTWARDS
    raise TooFar(f"the transseries cannot be summed within |A/x| = {FARTHEST}. {cause}.")


def _far_enough(eq: Equation, sigma: Pair, attempt: Callable[[float], T], further: float = 1) -> T:
    """`attempt(along)` at the first distance at which the series reaches the precision."""
    for along in distances(eq, sigma, further):
        try:
            return attempt(along)
        except TooNear:
            continue
    raise AssertionError("unreachable")


def _far_place(eq: Equation, sigma: Pair, wedge: int, along: float) -> complex:
    return log_z_at(eq, wedge, along, _across(eq, sigma, wedge, along))


def way_in(
    eq: Equation, sigma: Pair, wedge: int, summed: Callable[[FarPoint], T], further: float = 1
) -> tuple[T, list[acb]]:
    """What `summed` finds far out in the valley of σ, and the path from there inwards."""

    def attempt(along: float) -> tuple[T, list[acb]]:
        found = summed(FarPoint(eq, _far_place(eq, sigma, wedge, along)))
        return found, list(_path(eq, sigma, wedge, along))[1:]

    return _far_enough(eq, sigma, attempt, further)


def inward(eq: Equation, sigma: Pair, wedge: int) -> State:
    """A state near the origin, of the solution with the parameters σ in this wedge."""
    return carry(eq, *way_in(eq, sigma, wedge, lambda point: point.state(sigma)))


def way_to(
    eq: Equation, sigma: Pair, wedge: int, z: complex, summed: Callable[[FarPoint], T]
) -> tuple[T, list[acb]] | None:
    """Like `way_in`, but to z, or None if the way through the origin is as good.

    If both amplitudes are small at z, the path keeps Re t constant, so that errors do not grow.
    Otherwise a z that lies far out is reached straight from the valley beside it.
    """
    middle = cmath.exp(1j * log_z_at(eq, wedge, 1, 0).imag)
    turn = cmath.phase(z / middle) * float(eq.coupling_power)
    depth = float(eq.action) * abs(z) ** float(eq.coupling_power)
    end, across = depth * math.cos(turn), depth * math.sin(turn) * (-1) ** wedge
    if abs(turn) >= math.pi:
        return None

    def attempt(along: float) -> tuple[T, list[acb]] | None:
        along = max(along, end)
        for place in (along, end):
            one, two = _log_amplitudes(eq, sigma, wedge, place, across)
            if max(one - across, two + across) > _SMALL:
                return None
        found, path = summed(FarPoint(eq, log_z_at(eq, wedge, along, across))), []
        while (along := along - max(abs(along), abs(across)) / _NEAREST) > end:
            path.append(_point(eq, wedge, along, across))
        return found, path

    def beside(along: float) -> tuple[T, list[acb]]:
        return summed(FarPoint(eq, _far_place(eq, sigma, wedge, max(along, end)))), []

    if abs(across) >= _LEAST_ACROSS and (level := _far_enough(eq, sigma, attempt)):
        return level
    far = end > _NEARLY_THERE * next(distances(eq, sigma))
    return _far_enough(eq, sigma, beside) if far else None


def outward(
    eq: Equation, state: State, wedge: int, rough: Pair, guess: Guess | None = None
) -> Pair:
    """The parameters in this wedge of the solution through `state`, in the valley of `rough`."""

    def attempt(along: float) -> Pair:
        point = FarPoint(eq, _far_place(eq, rough, wedge, along))
        path = list(_path(eq, rough, wedge, along))
        return point.parameters(carry(eq, state, [*path[:0:-1], point.z]), guess)

    return _far_enough(eq, rough, attempt)


def crossed(eq: Equation, sigma: Pair, guide: Pair, point: Callable[[complex], FarPoint]) -> Pair:
    """The parameters in wedge 1 for σ in wedge 0, by way of the valleys of `guide`.

    `point(log_z)` gives each of the two far points.
    """

    def attempt(along: float) -> Pair:
        start, end = (point(_far_place(eq, guide, wedge, along)) for wedge in (0, 1))
        inwards, outwards = (list(_path(eq, guide, wedge, along))[1:] for wedge in (0, 1))
        return end.parameters(carry(eq, start.state(sigma), [*inwards, *outwards[::-1], end.z]))

    return _far_enough(eq, guide, attempt)


def outward_loss(eq: Equation, rough: Pair) -> int:
    """The bits that the way out may lose before it reaches the valley of `rough`."""
    turns = abs(float(eq.alpha) / 2 * complex(rough[0] * rough[1]).imag)
    size = max(log2(abs(s)) for s in rough)
    return int(max(0.0, 2 * math.pi * turns * BITS_PER_DEPTH + max(0.0, size) - _COVERED_BITS))


def _follows(eq: Equation, log_z: complex, state: State, root: int) -> bool:
    """Whether u is `root` × √z here, with no oscillation about that."""
    point, square_root = FarPoint(eq, log_z), acb(log_z / 2).exp()
    # To first order, u = root √z − a/((3 root² − 1) z).
    lag = complex(eq.parameter) / state.z * (1 / (3 * root**2 - 1) - 1 / 2)
    moved = State(state.z, state.u + (1 - root) * square_root + lag, state.slope)
    return all(abs(entry) < _CERTAIN for entry in point.rough_amplitudes(moved))


def _scan(
    eq: Equation, middle: State, wedge: int, along: float, width: int
) -> Iterator[tuple[float, complex, State]]:
    """Places across the ray: the size of the amplitudes, log z and the state."""
    for sign in (1, -1):
        here = middle
        for across in range(0, sign * width, sign):
            point = FarPoint(eq, log_z := log_z_at(eq, wedge, along, across))
            here = carry(eq, here, [point.z])
            size = max(float(abs(entry)) for entry in point.rough_amplitudes(here))
            yield size + abs(across) / along**2, log_z, here
            if size * math.sqrt(along / _STAGES[0][0]) < _CERTAIN:
                return


def _no_parameters(wedge: int, reason: str) -> ValueError:
    return ValueError(f"the solution has no finite σ in wedge {wedge}, or none in reach: {reason}")


def find_valley(
    eq: Equation, state: State | Callable[[], State], wedge: int, extra: int = 0
) -> Pair:
    """Rough parameters in this wedge, from a search across the ray for the deepest valley.

    The search sets its own precision, plus `extra` bits. A function `state` is called at that.
    """
    with working(_SEARCH_BITS):
        next(distances(eq, (acb(0), acb(0))))  # an a beyond the limit is refused before the search
    # On the ray, −√z is unstable for Painlevé I, and 0 for Painlevé II. A solution that follows
    # that root, or −√z of Painlevé II, gets one more stage to leave it before it is refused.
    unstable, on_unstable, on_negative = -1 if eq.family == "PI" else 0, False, False
    nearest = _DRIFT_DEPTH / 2 * abs(complex(eq.parameter)) ** 2
    for stage, (along, width) in enumerate(_STAGES):
        width = _STAGES[-1][1] if on_negative else width
        loss = width * (1 if on_negative else 2) + _STAGES[1 if on_unstable else 0][0]
        distance = min(max(along, nearest), FARTHEST)
        with (
            working(_SEARCH_BITS + extra + int(loss * BITS_PER_DEPTH)),
            progress(f"searching wedge {wedge} at |A/x| = {distance:.0f}"),
        ):
            start = state() if callable(state) else state
            middle = carry(eq, start, [_point(eq, wedge, distance, 0)])
            if _follows(eq, log_z_at(eq, wedge, distance, 0), middle, unstable):
                if on_unstable:
                    raise _no_parameters(
                        wedge,
                        "it does not settle to √z there, but is truncated along the middle of the "
                        f"wedge. (That is seen up to |A/x| = {distance:.0f}, which leaves only "
                        f"|ασ₁σ₂/2| above the limit of about {_MOST_DRIFT}.)",
                    )
                on_unstable = stage == 0
                continue
            found = list(_scan(eq, middle, wedge, distance, width))
            if eq.family == "PII" and all(_follows(eq, *place[1:], -1) for place in found):
                if on_negative:
                    raise _no_parameters(
                        wedge,
                        f"it does not settle to √z there, but to the −√z of wedge {wedge - 3}. "
                        f"(That is seen up to |Re A/x| = {width}, which leaves only a σ₁ or σ₂ "
                        f"above about 1e{width * math.log10(math.e):.0f}.)",
                    )
                on_negative = True
                continue
        size, log_z, here = min(found, key=lambda place: place[0])
        if size < _IN_VALLEY:
            with working(_SEARCH_BITS):
                point = FarPoint(eq, log_z)
            try:
                with working(_ROUGH_BITS):
                    return point.parameters(here)
            except TooNear:
                continue
    raise ValueError(
        f"the solution does not settle to √z in wedge {wedge} within |A/x| = {distance:.0f}: its "
        f"σ there is beyond the limits (|ασ₁σ₂/2| up to about {_MOST_DRIFT}), or not finite"
    )
