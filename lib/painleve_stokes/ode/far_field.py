"""The two-parameter transseries, summed far from the origin, and solved for its parameters.

`far_series` has the series and its amplitudes w₁ and w₂.
"""

import math
from functools import lru_cache
from typing import NamedTuple

from flint import acb, acb_poly, arb, ctx

from ..equations import Equation
from ..numerics.convert import to_ball
from ..numerics.precision import log2, working
from ..numerics.surd import to_fmpq
from .far_series import FarSeries, Pair, TooNear
from .taylor import State

__all__ = ["FarPoint", "Guess", "Pair", "SharedPoint", "TooNear"]

_NEWTON_SPARE = 8  # steps of Newton's method before it starts to double the bits
_MOST_ROUNDS = 60  # of the secant method, which needs about ten
_ROUGH_BITS = 6  # the right bits of `rough_amplitudes`, about
_SPARE_BITS = 24  # of a round, beyond those that the next two rounds will use
_SURE = 12  # the error after a round is below 2^_SURE times the product of the last two misses
_PRODUCT_GROWTH = 6  # log₂ of the growth of a harmonic's Taylor coefficients in w₁w₂, at most
_NOISE = 4  # bits of a miss that are only rounding


class Guess(NamedTuple):
    """Parameters σ, and about how many of their bits are right."""

    sigma: Pair
    bits: int


class FarPoint:
    """A point z, on the sheet that `log_z` names."""

    def __init__(self, eq: Equation, log_z: complex) -> None:
        self._eq, self._q = eq, arb(to_fmpq(eq.coupling_power))
        self.z = acb(complex(acb(log_z).exp()))
        own = self.z.log()
        own += acb(0, 2 * arb.pi() * round((log_z.imag - float(own.imag)) / (2 * math.pi)))
        self._root, self.log_x = (own / 2).exp(), -self._q * own
        self.x = self.log_x.exp()

    def _factors(self, mu: acb) -> Pair:
        """w₁/σ₁ and w₂/σ₂."""
        drift = self._eq.alpha.ball() / 2 * mu + to_ball(self._eq.parameter)
        phase = self._eq.action.ball() / self.x + drift * self.log_x
        return (self.log_x / 2 - phase).exp(), (self.log_x / 2 + phase).exp()

    def _amplitudes(self, sigma: Pair) -> Pair:
        one, two = self._factors(sigma[0] * sigma[1])
        return (sigma[0] * one).mid(), (sigma[1] * two).mid()

    def _harmonics(self, w1: acb, w2: acb) -> dict[int, Pair]:
        return FarSeries(self._eq, self.x, w1, w2).harmonics()

    def state_and_heat(self, sigma: Pair) -> tuple[State, dict[int, dict[int, acb]]]:
        """`state`, and the terms of the specific heat U^(d−1) by their order and their harmonic."""
        series = FarSeries(self._eq, self.x, *self._amplitudes(sigma))
        return self._state(series.harmonics()), series.heat()

    def state(self, sigma: Pair) -> State:
        """u and u′ here, for the parameters σ."""
        return self._state(self._harmonics(*self._amplitudes(sigma)))

    def _state(self, parts: dict[int, Pair]) -> State:
        value, slope = (sum(column, acb(0)) for column in zip(*parts.values(), strict=True))
        return State(
            self.z, (self._root * value).mid(), ((value / 2 - self._q * slope) / self._root).mid()
        )

    def _reduced(self, state: State) -> Pair:
        """U and θU, for u = √z U and θ = x d/dx."""
        value = state.u / self._root
        return value, (value / 2 - state.slope * self._root) / self._q

    def rough_amplitudes(self, state: State) -> Pair:
        """The amplitudes to first order, which is good if they are small."""
        value, slope = self._reduced(state)
        odd = slope * self.x / self._eq.action.ball()
        value += to_ball(self._eq.parameter) * self.x / 2 - 1
        return (value + odd) / 2, (value - odd) / 2

    def _rescaled(self, w1: acb, w2: acb, wanted: Pair) -> Pair:
        """The amplitudes that give U and θU, if μ is held at its value for `w1` and `w2`.

        At a fixed μ, U is a sum of powers of each amplitude, so one series serves Newton's method.
        """
        parts = self._harmonics(w1, w2)
        zero = (acb(0), acb(0))
        up, down = (
            [
                acb_poly([0] + [parts.get(sign * k, zero)[i] for k in range(1, len(parts))])
                for i in (0, 1)
            ]
            for sign in (1, -1)
        )
        p = r = acb(1)
        for _ in range(ctx.prec.bit_length() + _NEWTON_SPARE):
            f, g = (parts[0][i] + up[i](p) + down[i](r) - wanted[i] for i in (0, 1))
            f_p, g_p, f_r, g_r = (
                *(u.derivative()(p) for u in up),
                *(d.derivative()(r) for d in down),
            )
            determinant = f_p * g_r - f_r * g_p
            p, r = (
                (p - (f * g_r - g * f_r) / determinant).mid(),
                (r - (g * f_p - f * g_p) / determinant).mid(),
            )
        if not (p.is_finite() and r.is_finite()):
            raise TooNear
        return w1 * p, w2 * r

    def parameters(self, state: State, guess: Guess | None = None) -> Pair:
        """The σ that gives `state` here, by the secant method in the product w₁w₂ = μx.

        Raises `TooNear` if the series, or the iteration, does not converge at this point.
        """
        wanted, full = self._reduced(state), ctx.prec
        noise = acb(arb(2) ** -full)  # an amplitude that is exactly zero could not be rescaled
        start = self._amplitudes(guess.sigma) if guess else self.rough_amplitudes(state)
        w1, w2 = (entry.mid() + noise for entry in start)
        # The miss is the change of the product in a round. Its bits add up like Fibonacci numbers.
        last = max(0.0, min(-log2(abs(w1 * w2)), full))
        expected = last + (guess.bits if guess else _ROUGH_BITS)
        earlier = None
        for _ in range(_MOST_ROUNDS):
            # Only the last round needs all the bits.
            enough = expected + last > full + _SURE
            bits = full if enough else int(min(2 * expected, (full + expected) / 2)) + _SPARE_BITS
            with working(bits := min(full, bits)):
                new = self._rescaled(w1, w2, wanted)
            miss = (new[0] * new[1] - w1 * w2).mid()
            w1, w2 = new
            if earlier and not (miss - earlier[0]).contains(0):
                weight = miss / (miss - earlier[0])
                w1, w2 = (
                    now + weight * (then - now) for now, then in zip(new, earlier[1], strict=True)
                )
            w1, w2 = w1.mid() + noise, w2.mid() + noise
            right = max(0.0, min(-log2(abs(miss)), bits))
            settled = right >= full - _NOISE or (earlier and right + last > full + _SURE)
            if bits == full and settled:
                one, two = self._factors(w1 * w2 / self.x)
                return (w1 / one).mid(), (w2 / two).mid()
            earlier, last, expected = (miss, new), right, right + min(last, right)
        raise TooNear


class SharedPoint(FarPoint):
    """A far point at which many solutions with tiny amplitudes are summed.

    Harmonic k is a power of one amplitude times a power series in w₁w₂. If that product is tiny, a
    few sums of the series fix all those power series, and serve every solution. `reach` is the
    largest σ₁ and σ₂ that they must cover. Larger amplitudes get a series of their own.
    """

    def __init__(self, eq: Equation, log_z: complex, reach: tuple[float, float]) -> None:
        super().__init__(eq, log_z)
        self._size = float(max(map(abs, self._amplitudes((acb(reach[0]), acb(reach[1]))))))
        self._key = eq, log_z, self._size, ctx.prec

    def _harmonics(self, w1: acb, w2: acb) -> dict[int, Pair]:
        if not max(abs(w1), abs(w2)) <= self._size:
            return super()._harmonics(w1, w2)
        w1, w2 = w1 / self._size, w2 / self._size
        found = {}
        for k, (value, slope) in _power_series(*self._key).items():
            power = w1**k if k > 0 else w2**-k
            found[k] = (power * value(w1 * w2)).mid(), (power * slope(w1 * w2)).mid()
        return found


@lru_cache(maxsize=4)
def _power_series(
    eq: Equation, log_z: complex, size: float, bits: int
) -> dict[int, tuple[acb_poly, acb_poly]]:
    """For each harmonic of U and θU, its series in w₁w₂. The unit of both amplitudes is `size`."""
    with working(bits):
        if log_z.imag > 0 and not complex(eq.parameter).imag:  # a real equation has a mirror image
            mirror = _power_series(eq, log_z.conjugate(), size, bits)
            return {k: (_conjugate(one), _conjugate(two)) for k, (one, two) in mirror.items()}
        count, x = shared_sums(size, bits), FarPoint(eq, log_z).x
        nodes = [(acb(j) / count).exp_pi_i() for j in range(count)]
        sums = [FarSeries(eq, x, (size * w).mid(), (size * w).mid()).harmonics() for w in nodes]

        def series(k: int, part: int) -> acb_poly:
            pairs = zip(sums, nodes, strict=True)
            values = [one[k][part] / w ** abs(k) if k in one else acb(0) for one, w in pairs]
            return acb_poly([(c / count).mid() for c in acb.dft(values)])

        return {k: (series(k, 0), series(k, 1)) for k in sorted(set[int]().union(*sums))}


def _conjugate(polynomial: acb_poly) -> acb_poly:
    return acb_poly([c.conjugate() for c in polynomial.coeffs()])


def shared_sums(size: float, bits: int) -> int:
    """How many sums of the series a `SharedPoint` takes, for amplitudes up to this size."""
    return math.ceil(bits / max(1.0, -2 * math.log2(size) - _PRODUCT_GROWTH))
