"""Between the parameters in a wedge and a state near the origin.

Write t = A/x. The middle of wedge k is an anti-Stokes ray, on which t is imaginary. Next to it
runs a *valley*: a curve with Re t of order log|t| on which both amplitudes a and b are small.
There the transseries can be summed for any μ, the solution has no poles, and errors hardly grow.

One solution has several valleys in a wedge, with rows of poles between them. Their parameters
have values of hμ that differ by integers.
"""

import cmath
import math
from collections.abc import Iterator

from flint import acb, ctx

from ..equations import Equation
from ..numerics.precision import log2, working
from .far_field import FarPoint, Pair, TooNear
from .taylor import State, carry

FARTHEST = 2500  # the largest |t|
_NEAREST = 5
_SMALL = math.log(0.003)  # no need to go further off the ray than to this size of a/√x and b/√x
_SEARCH_BITS = 128


def _log_z(eq: Equation, wedge: int, along: float, across: float) -> complex:
    """log z at |Im t| = `along` and Re t = `across`."""
    turn = math.atan2(across, along) * (-1) ** wedge
    log_t = complex(math.log(math.hypot(along, across)), (wedge - 0.5) * math.pi + turn)
    return (log_t - math.log(float(eq.action))) / float(eq.coupling_power)


def _valley(eq: Equation, sigma: Pair, wedge: int, along: float) -> tuple[complex, float]:
    """log z and Re t in the valley of σ, as near to the ray as will do."""
    one, two = (max(-1e9, log2(abs(s)) * math.log(2)) for s in sigma)
    h_mu, across = float(eq.alpha) / 2 * complex(sigma[0] * sigma[1]), 0.0
    size = max(_SMALL, (one + two) / 2)
    for _ in range(3):
        drift = (h_mu * _log_z(eq, wedge, along, across)).real * float(eq.coupling_power)
        across = min(max(0.0, one + drift - size), size - two + drift)
    return _log_z(eq, wedge, along, across), across


def _path(eq: Equation, sigma: Pair, wedge: int, along: float) -> Iterator[acb]:
    """Points of the valley, from `along` inwards."""
    while True:
        log_z, across = _valley(eq, sigma, wedge, along)
        yield acb(cmath.exp(log_z))
        if along < 2 * max(_NEAREST, abs(across)):
            return
        along /= 2


def distances(eq: Equation, sigma: Pair) -> Iterator[float]:
    """Values of |t| to try. The least term of the series is about e^(−|t|)."""
    sizes = [log2(abs(s)) for s in sigma]
    h_mu = float(eq.alpha) / 2 * 2 ** min(sum(sizes), 100)
    along = max(ctx.prec, 6 * h_mu**2, 3 * max(sizes))
    while along <= FARTHEST:
        yield along
        along *= 1.5
    raise ValueError(
        f"the transseries cannot be summed to this precision within |A/x| = {FARTHEST}. Ask for "
        f"fewer digits, or start from a wedge with a smaller |ασ₁σ₂/2| (here {h_mu:.3g}; the "
        "limit is about 20)."
    )


def inward(eq: Equation, sigma: Pair, wedge: int) -> State:
    """A state near the origin, of the solution with the parameters σ in this wedge."""
    for along in distances(eq, sigma):
        try:
            start = FarPoint(eq, _valley(eq, sigma, wedge, along)[0]).state(sigma)
        except TooNear:
            continue
        return carry(eq, start, list(_path(eq, sigma, wedge, along))[1:])
    raise AssertionError("unreachable")


def outward(eq: Equation, state: State, wedge: int, rough: Pair) -> Pair:
    """The parameters in this wedge of the solution through `state`, in the valley of `rough`."""
    for along in distances(eq, rough):
        point = FarPoint(eq, _valley(eq, rough, wedge, along)[0])
        far = carry(eq, state, [*list(_path(eq, rough, wedge, along))[:0:-1], point.z])
        try:
            return point.parameters(far)
        except TooNear:
            continue
    raise AssertionError("unreachable")


def find_valley(eq: Equation, state: State, wedge: int) -> Pair:
    """Rough parameters in this wedge, from a search across the ray for the deepest valley."""
    for along, width in ((40, 12), (120, 24), (400, 48), (1500, 96)):
        with working(_SEARCH_BITS + 3 * width):
            middle = carry(eq, state, [acb(cmath.exp(_log_z(eq, wedge, along, 0)))])
            found = []
            for sign in (1, -1):
                here = middle
                for across in range(0, sign * width, sign):
                    point = FarPoint(eq, _log_z(eq, wedge, along, across))
                    here = carry(eq, here, [point.z])
                    size = max(float(abs(entry)) for entry in point.rough_amplitudes(here))
                    found.append((size + abs(across) / along**2, point, here))
        size, point, here = min(found, key=lambda entry: entry[0])
        if size < 0.3:
            try:
                with working(36):
                    return point.parameters(here)
            except TooNear:
                continue
    raise ValueError(
        f"the solution does not settle to √z in wedge {wedge} within |A/x| = {along}: its "
        "parameters there are too large, or it has none"
    )
