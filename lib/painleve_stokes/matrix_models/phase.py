"""What the transseries of a matrix model needs to know about the model.

The string equation relates the recurrence coefficient R at t and t ± g. The Toda flow δ, which
changes the potential at fixed N, relates them too. Together they leave an ODE for R along the flow,
which is Painlevé IV for the quartic model and V for the unitary one.

Each model has a shape u(t), a scale κ(t), a rate ν(t), and two multiples y and ξ of g, such that
every term of a sector with k = n − m has the form

    κ^w ν^e y^β p(u) · e^(−kA/g) ξ^(−khμ),    μ = σ₁σ₂,

with a polynomial p. So the whole recursion is exact, and holds for every t at once. δ raises e by
one. It gives a multiple of kp at the same power of y, and `Flow.derivative` at the next.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, Protocol

from flint import arb, arb_poly, fmpq, fmpq_poly

from ..numerics.surd import to_fmpq

U = fmpq_poly([0, 1])
ZERO = fmpq_poly()


class Flow(NamedTuple):
    """The action of δ on the polynomials."""

    # What δ/(νy) does to u, and to log y and log ξ.
    of_u: fmpq_poly
    of_y: fmpq_poly
    of_xi: fmpq_poly
    exponent: int  # δ e^(−A/g) = exponent · ν e^(−A/g)
    log_rate: fmpq  # the h in ξ^(−khμ); the recursion fails for any other value
    anchor: int  # a value of u where t = 0, at which the constants of integration are fixed

    def derivative(self, p: fmpq_poly, growth: fmpq_poly, beta: fmpq) -> fmpq_poly:
        """The polynomial of δ(K y^β p), where `growth` is what δ/(νy) does to log K."""
        return self.of_u * p.derivative() + (growth + beta * self.of_y) * p

    def antiderivative(self, f: fmpq_poly, growth: fmpq_poly, beta: fmpq, free: fmpq) -> fmpq_poly:
        """The polynomial whose `derivative` is f, found as a power series at the `anchor`.

        The constant of integration is a power of 1/N = g/t. Either that is singular at the anchor,
        and so drops out, or it leaves one coefficient open, which is set to `free`.
        """
        parts = [p(U + self.anchor) for p in (self.of_u, growth + beta * self.of_y, f)]
        common = parts[0].gcd(parts[1])
        slope, level, right = (p / common for p in parts)
        if slope[0]:  # an ordinary point: it is the first coefficient that stays open
            slope, level, right = (p.left_shift(1) for p in (slope, level, right))
        found: list[fmpq] = []
        for i in range(right.length()):
            earlier = range(max(0, i + 1 - slope.degree()), i)
            rest = right[i] - sum((j * slope[i - j + 1] + level[i - j]) * found[j] for j in earlier)
            found.append(rest / divisor if (divisor := i * slope[1] + level[0]) else free)
        p = fmpq_poly(found)(U - self.anchor)
        if self.derivative(p, growth, beta) != f:
            raise ArithmeticError("the integral along the Toda flow is not a polynomial")
        return p


class Order(Protocol):
    """The arithmetic of transseries, at one power of y in one sector."""

    def delta(self, p: fmpq_poly, growth: fmpq_poly) -> fmpq_poly:
        """δ of a quantity whose factor in front has this `growth`."""

    def times(self, p: fmpq_poly, q: fmpq_poly | None = None, *, odd: bool = False) -> fmpq_poly:
        """The product of two quantities, or the square of one. `odd` ones hold a single δ."""


class Planar(NamedTuple):
    """The numbers of a phase at one t, as balls at FLINT's current precision."""

    u: arb
    kappa: arb
    action: arb
    y_over_g: arb
    xi_over_g: arb

    def series(self, polynomials: Iterable[fmpq_poly], start: Fraction) -> list[arb]:
        """The coefficients in g of Σ_j polynomials[j](u) y^(start + j)."""
        found, power = [], self.y_over_g ** to_fmpq(start)
        for p in polynomials:
            found.append(arb_poly(p)(self.u) * power)
            power *= self.y_over_g
        return found


@dataclass(frozen=True, eq=False)
class Phase:
    """One model in one range of t. All polynomials of R leave out its factor κ."""

    flow: Flow
    at: Callable[[Fraction], Planar]
    planar: fmpq_poly  # the first term of sector (0,0)
    instanton: fmpq_poly  # that of sector (1,0), which normalises σ₁
    # From a term of R: that of R², and what is left of the ODE.
    equation: Callable[[Order, fmpq_poly], tuple[fmpq_poly, fmpq_poly]]
    stiffness: fmpq_poly  # a term p of R adds (k² − 1) p times this to what is left
    # From a term of R and of R²: that of δ(K δ log Z)/K, and the growth of Kν.
    heat: Callable[[fmpq_poly, fmpq_poly], fmpq_poly]
    heat_growth: fmpq_poly
    # log Z is that of a Gaussian model, which depends on (N, g), plus a series that starts with
    # these genera 0 and 1.
    gaussian: Callable[[int, arb], arb]
    low_genera: Callable[[Fraction], list[arb]]
    # For `Flow.antiderivative`: term j of sector (m + 1, m) over `instanton`, from (m, j).
    at_anchor: Callable[[int, int], fmpq] = lambda _m, _j: fmpq(0)
    cuts: tuple[int, ...] = (1, -1)  # the nearest real Borel singularities, in units of A
    stretch: int = 1  # the polynomials have the fewest bits in the variable u/stretch
