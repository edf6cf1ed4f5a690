"""The linear problem Y′ = A(λ)Y of a solution, solved for its Stokes multipliers.

In the paper's variables, with u and u′ taken at any one point z,

    P_I:   A = [[u′, λ² + uλ + u² − 3z], [4(λ − u), −u′]] / 6,
    P_II:  A = [[2uλ + a/λ, 2λ² + z − u² − u′], [2λ² + z − u² + u′, −2uλ − a/λ]].

These are the pairs of Jimbo and Miwa and of Flaschka and Newell, rescaled. Two solutions are summed
from their series at λ = 0, which converge everywhere, far out on each of the five or six rays where
they grow fastest. The combination that cancels there is the solution v_k that decays on that ray,
up to the square of the growth. The multipliers are ratios of Wronskians of the v_k, so no
asymptotic series is needed. Nothing here knows of the transseries. The higher equations of the KdV
hierarchy have a polynomial A like that of P_I, with 7, 9, … rays.

Values are midpoints. The precision and the radius rise until they cover the cancellations seen.
"""

import math
import operator
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from flint import acb, acb_poly, arb, ctx
from numpy.typing import NDArray

from ..equations import Equation
from ..numerics.convert import to_ball
from ..numerics.precision import log2, working
from ..numerics.progress import pulse
from .taylor import State

MOST_BITS = 20_000  # of growth or of cancellation. The series then have some 10⁵ terms
_SPARE_BITS = 16  # for the rounding errors of thousands of terms
_MOST_TERMS = 50 * MOST_BITS
_MOST_ATTEMPTS = 40  # at a higher precision or a larger radius. Two or three are usual
_STRIDE = 30  # terms between two tests of convergence. Symmetric data leave up to 5 in a row zero
_BEYOND = 1.5  # the radius over that of the last turning point, where growth sets in for good
_ANGLES = np.exp(1j * np.linspace(0, 4 * np.pi, 120))  # both sheets of √λ
# For each equation: the ray of each multiplier, and its phase.
_LABELS = {
    "PI": [(k, acb(0, 1)) for k in range(5)],
    "PII": [(k, acb(0, (-1) ** k)) for k in (1, 2, 3)],
}


class _Geometry(NamedTuple):
    """Solutions behave like e^(±θ), with θ = lead·λ^(rays/2) + drift·√λ far out.

    With an even number of rays, the last term is drift·λ.
    """

    rays: int
    lead: float
    drift: complex
    turning: float  # the largest |λ| at which A has a double eigenvalue

    @classmethod
    def of(cls, eq: Equation, state: State) -> "_Geometry":
        z, u, slope = state
        square: list[acb | int]  # the square of the eigenvalues, times a power of λ
        if eq.family == "PI":
            square = [4, 0, -12 * z, slope**2 - 4 * u**3 + 12 * z * u]
            shape = 5, 2 / 15, -complex(z)
        else:
            a = to_ball(eq.parameter)
            square = [4, 0, 4 * z, 0, (z - u**2) ** 2 - slope**2 + 4 * a * u, 0, a**2]
            shape = 6, 2 / 3, complex(z)
        return cls(*shape, _largest_root(square))

    def growth(self, radius: float, directions: NDArray[np.complex128]) -> NDArray[np.float64]:
        """|Re θ| in bits, in the directions of these unit values of √λ."""
        root = math.sqrt(radius) * directions
        theta = self.lead * root**self.rays + self.drift * root ** (2 - self.rays % 2)
        return np.asarray(abs(theta.real) / math.log(2))

    def plan(self, growth: float) -> tuple[float, float]:
        """A radius at which every ray has grown by these bits, and the bits that the sums lose."""
        rays = np.exp(1j * np.pi * np.arange(self.rays) / self.rays)
        radius = max(
            _BEYOND * self.turning, (growth * math.log(2) / self.lead) ** (2 / self.rays) / 2
        )
        while (least := self.growth(radius, rays).min()) < growth:
            radius *= 1.01
        if (most := self.growth(radius, _ANGLES).max()) > MOST_BITS:
            raise _too_large()
        return radius, max(0.0, float(most - least))


def _too_large() -> ValueError:
    return ValueError(
        f"the linear problem would need more than {MOST_BITS} bits here: z, u or u′ is too large. "
        "Unless the multipliers themselves are enormous, another point will do."
    )


def _largest_root(coefficients: Sequence[acb | int]) -> float:
    if not all(abs(acb(entry)) < 1e100 for entry in coefficients):
        raise _too_large()
    return float(abs(np.roots([complex(entry) for entry in coefficients])).max())


def _series(term: Callable[[int], acb], radius: float) -> tuple[list[acb], float]:
    """`term(n)` until the rest is negligible at this radius, and log₂ of the largest term there."""
    terms: list[acb] = []
    largest, log_radius = -math.inf, math.log2(radius)
    for start in range(0, _MOST_TERMS, _STRIDE):
        terms += map(term, range(start, start + _STRIDE))
        size = max(
            log2(terms[n].abs_upper()) + n * log_radius for n in range(start + 24, len(terms))
        )
        largest = max(largest, size)
        if size < largest - ctx.prec or size == -math.inf:
            return terms, largest
        if size == math.inf:
            break
        pulse()
    raise _too_large()


def _painleve_one_terms(state: State, start: tuple[int, int]) -> Callable[[int], acb]:
    """The Taylor coefficients of the upper component for Painlevé I, when called in order."""
    z, u, slope = state
    w, f, g = u * u - 3 * z, [acb(0), acb(start[0])], [acb(0), acb(0), acb(start[1])]

    def term(n: int) -> acb:
        upper = slope * f[-1] + w * g[-1] + u * g[-2] + g[-3]
        lower = 4 * (f[-2] - u * f[-1]) - slope * g[-1]
        f.append((upper / (6 * n + 6)).mid())
        g.append((lower / (6 * n + 6)).mid())
        return f[-2]

    return term


def _painleve_two_terms(state: State, a: acb, sign: int) -> Callable[[int], acb]:
    """The same for Painlevé II and the solution λ^(±a) (1 + …), whose components take turns.

    The even coefficients belong to one component and the odd ones to the other.
    """
    z, u, slope = state
    mixing = z - u * u - sign * slope, z - u * u + sign * slope
    twice, gap, c = (2 * sign * u, -2 * sign * u), 2 * sign * a, [acb(0), acb(0), acb(1)]

    def term(n: int) -> acb:
        if n:
            total = mixing[n % 2] * c[-1] + twice[n % 2] * c[-2] + 2 * c[-3]
            c.append((total / (n + gap if n % 2 else n)).mid())
        return c[-1]

    return term


def _polynomial_terms(entries: Sequence[acb_poly], start: tuple[int, int]) -> Callable[[int], acb]:
    """The same for any polynomials a, b, c in A = [[a, b], [c, −a]]."""
    a, b, c = (entry.coeffs() for entry in entries)
    f, g = [acb(start[0])], [acb(start[1])]

    def latest(polynomial: list[acb], series: list[acb]) -> acb:
        return sum(map(operator.mul, polynomial, reversed(series)), acb(0))

    def term(n: int) -> acb:
        upper, lower = latest(a, f) + latest(b, g), latest(c, f) - latest(a, g)
        f.append((upper / (n + 1)).mid())
        g.append((lower / (n + 1)).mid())
        return f[-2]

    return term


def _on_rays(terms: list[acb], radius: float, rays: int) -> list[acb]:
    """The sum of the series at λ = radius·e^(2πik/rays). The rays share their partial sums."""
    size = acb(radius)
    parts = acb_poly([acb_poly(terms[j::rays])(size**rays).mid() for j in range(rays)])
    return [parts(size * (acb(2 * k) / rays).exp_pi_i()).mid() for k in range(rays)]


class _Column(NamedTuple):
    """The upper component of one solution on the rays, and log₂ of the largest term in it."""

    values: list[acb]
    largest: float
    lap: acb  # the factor that it gains when λ goes round once

    @classmethod
    def of(cls, eq: Equation, state: State, a: acb, sign: int, radius: float) -> "_Column":
        if eq.family == "PI":
            terms, largest = _series(
                _painleve_one_terms(state, (1, 0) if sign > 0 else (0, 1)), radius
            )
            return cls(_on_rays(terms, radius, 5), largest, acb(1))
        terms, largest = _series(_painleve_two_terms(state, a, sign), radius)
        upper = [c if n % 2 == (sign < 0) else acb(0) for n, c in enumerate(terms)]
        step, size = (sign * a / 3).exp_pi_i(), acb(radius) ** (sign * a)
        values = [size * step**k * total for k, total in enumerate(_on_rays(upper, radius, 6))]
        # A complex power makes some rays larger than others, and their rounding errors too.
        return cls(values, largest + log2(abs(size)) + 6 * abs(log2(abs(step))), step**6)

    def at(self, ray: int) -> acb:
        laps, k = divmod(ray, len(self.values))
        return self.values[k] * self.lap**laps


class _Rays:
    """The decaying solutions v_k, each with an unknown factor g_k, found at one radius."""

    def __init__(self, one: _Column, two: _Column, period: int) -> None:
        self._one, self._two, self._period = one, two, period

    def wronskian(self, j: int, k: int) -> acb:
        return (self._one.at(j) * self._two.at(k) - self._one.at(k) * self._two.at(j)).mid()

    def _factors(self, first: int, links: int) -> acb:
        """g_first·g_(first + links), for an odd number of links: W(k, k + 1) is ±g_k·g_(k+1)."""
        chain = (self.wronskian(first + j, first + j + 1) ** (-1) ** j for j in range(links))
        return math.prod(chain, start=acb(1))

    def multiplier(self, k: int) -> acb:
        """s_k up to its phase. The g_k have an odd period: 3 for P_II, by its λ → −λ."""
        return self.wronskian(k - 1, k + 1) / self._factors(k + 1, self._period - 2)

    def growth(self) -> float:
        """The least growth on a ray, in bits."""
        return min(log2(abs(self._factors(k, self._period))) for k in range(self._period)) / 2

    def loss(self) -> float:
        """The bits that cancel, in the sums and then in the Wronskians."""
        return max(
            one.largest + log2(abs(other.at(j))) - log2(abs(self.wronskian(k, k + 1)))
            for one, other in ((self._one, self._two), (self._two, self._one))
            for k in range(self._period)
            for j in (k, k + 1)
        )


def _off_resonance(eq: Equation, wanted: int) -> tuple[acb, int]:
    """A value of a at which both series exist, and the bits that it costs.

    At a half-integer a one solution has a logarithm, and near there its series divides by a small
    number. The multipliers are entire in a, so a shift below the precision does no harm.
    """
    real = complex(eq.parameter).real
    with working(2 * wanted + MOST_BITS):
        a = to_ball(eq.parameter)
        gap = -log2(abs(a - (math.floor(real) + 0.5)))
        if gap > wanted:
            return (a + arb(2) ** (2 - wanted)).mid(), wanted
        return a.mid(), math.ceil(max(0, gap))


def to_literature(eq: Equation, s: list[acb]) -> list[acb]:
    """Our multipliers in the order of Fokas, Its, Kapaev and Novokshenov, for Painlevé II."""
    return s if eq.family == "PI" else [-s[1], -s[2], s[0]]


def from_literature(eq: Equation, s: list[acb]) -> list[acb]:
    """The inverse of `to_literature`."""
    return s if eq.family == "PI" else [s[2], -s[0], -s[1]]


def multipliers(eq: Equation, state: State, dlmf: bool = False) -> list[acb]:
    """s_0 to s_4 of Painlevé I, or s_1 to s_3 of Painlevé II, of the solution through `state`.

    They have FLINT's current precision, relative to the largest of them or to 1, if the state is
    taken as exact. Their order and phases are those of `stokes_multipliers`, or with `dlmf` those
    of the literature. The state is in the paper's variables in either case.
    """
    a, resonance = _off_resonance(eq, ctx.prec + _SPARE_BITS)

    def column(sign: int, radius: float) -> _Column:
        return _Column.of(eq, state, (+a).mid(), sign, radius)

    found = _solve(_Geometry.of(eq, state), column, _LABELS[eq.family], resonance)
    return to_literature(eq, found) if dlmf else found


def polynomial_multipliers(entries: Callable[[], Sequence[acb_poly]], drift: complex) -> list[acb]:
    """s_0 to s_2k for A = [[a, b], [c, −a]], where a² + bc has the degree 2k − 1.

    `entries()` gives a, b and c at the precision in force. The leading coefficient of a² + bc must
    be positive, so that ray n is at arg λ = 2πn/(2k + 1). `drift` is as in `_Geometry`.
    """
    a, b, c = entries()
    square = (a * a + b * c).coeffs()[::-1]
    rays = len(square) + 1
    lead = 2 * math.sqrt(float(square[0].real)) / rays

    def column(sign: int, radius: float) -> _Column:
        terms, largest = _series(_polynomial_terms(entries(), (sign > 0, sign < 0)), radius)
        return _Column(_on_rays(terms, radius, rays), largest, acb(1))

    labels = [(n, acb(0, (-1) ** (rays // 2))) for n in range(rays)]
    return _solve(_Geometry(rays, lead, drift, _largest_root(square)), column, labels, 0)


def _solve(
    geometry: _Geometry,
    column: Callable[[int, float], _Column],
    labels: list[tuple[int, acb]],
    resonance: int,
) -> list[acb]:
    wanted = ctx.prec + _SPARE_BITS
    growth, extra = wanted / 2 + _SPARE_BITS, resonance + 2.0 * _SPARE_BITS
    for _ in range(_MOST_ATTEMPTS):
        radius, expected = geometry.plan(growth)
        if (loss := math.ceil(expected + extra)) > MOST_BITS:
            raise _too_large()
        with working(wanted + loss):
            rays = _Rays(column(1, radius), column(-1, radius), len(labels))
            found = [(phase * rays.multiplier(k)).mid() for k, phase in labels]
            size = max(0, *(log2(abs(s)) for s in found))
            seen, short = rays.loss() + size, wanted / 2 + size - rays.growth()
        if not seen <= loss:  # nothing else can be trusted then
            extra += min(seen, wanted + loss) - loss + _SPARE_BITS
        elif short > 0:
            growth += short + _SPARE_BITS
        else:
            return found
    raise _too_large()
