"""The unitary matrix model of Gross, Witten and Wadia, whose weight is e^(cos θ/g).

Let δ = d/d(1/g) at fixed N. The string equation (1 − f²)(f(t + g) + f(t − g)) = 2tf, and the flow
2δf = (1 − f²)(f(t − g) − f(t + g)), leave

    (1 − f²)(δ²f + gδf + f − f³) + f (δf)² = t²f,    and    δ² log Z + gδ log Z = 1 − f².

In the notation of `phase`, both phases have κ = ν.

    t < 1:    u = t,     ν² = 1 − t,     y = g/(tν³),    ξ = t²y
    t > 1:    u = t²,    ν² = t² − 1,    y = g/ν³,       ξ = y
"""

from fractions import Fraction
from functools import cache, partial
from typing import TYPE_CHECKING

from flint import acb, arb, fmpq, fmpq_poly

from ..equations import PII
from ..numerics.adaptive import to_digits
from ..numerics.convert import Number, rational
from ..numerics.surd import to_fmpq
from . import integrals
from .model import NEAREST, MatrixModel
from .phase import ZERO, Flow, Order, Phase, Planar, U
from .sectors import MatrixSector, factors

if TYPE_CHECKING:
    import sympy

_ONE = fmpq_poly([1])


def _equation(
    nu2: fmpq_poly, t2: fmpq_poly, of_nu: fmpq_poly, of_g: fmpq_poly, at: Order, f: fmpq_poly
) -> tuple[fmpq_poly, fmpq_poly]:
    square, slope = at.times(f), at.delta(f, of_nu)
    bend = at.delta(slope, 2 * of_nu - of_g)  # δ²f + gδf = g δ(δf/g)
    bracket = f + nu2 * (bend - at.times(square, f))
    push = at.times(slope, at.delta(square, 2 * of_nu), odd=True) / 2  # f (δf)² = δf δ(f²)/2
    return square, bracket - nu2 * (at.times(square, bracket) - nu2 * push) - t2 * f


def _gapped(t: Fraction) -> Planar:
    u, nu = arb(to_fmpq(t)), arb(to_fmpq(1 - t)).sqrt()
    artanh = ((1 + nu) / u.sqrt()).log()
    return Planar(u, nu, 2 * (nu - u * artanh), 1 / (u * nu**3), u / nu**3)


def _ungapped(t: Fraction) -> Planar:
    nu = arb(to_fmpq(t * t - 1)).sqrt()
    return Planar(arb(to_fmpq(t * t)), nu, nu.asinh() * to_fmpq(t) - nu, nu**-3, nu**-3)


@cache
def _stirling(m: int, j: int) -> fmpq_poly:
    """The coefficient of 1/N^j in Stirling's series for 1/Γ(N + z), through z^m.

    As t → 0, the sectors (m + 1, m) add up to this function, with z = 4μ. The Γ(N) counts the ways
    to take one eigenvalue out of a Gaussian model, and each σ₁σ₂ shifts the number that stay.
    """
    # j G_j = Σ k L_k G_(j−k), where G = exp L and L_k has a Bernoulli polynomial.
    weights = ((k, fmpq_poly.bernoulli_poly(k + 1).truncate(m + 1)) for k in range(j, 0, -1))
    terms = (b.mul_low(_stirling(m, j - k), m + 1) * (-1) ** k / (j * (k + 1)) for k, b in weights)
    return sum(terms, ZERO) if j else _ONE


GAPPED = Phase(
    Flow(U**2 * (U - 1), -3 * U**2 / 2, U * (U - 4) / 2, exponent=-2, log_rate=fmpq(4), anchor=0),
    at=_gapped,
    planar=_ONE,
    instanton=U,
    equation=partial(_equation, 1 - U, U**2, U**2 / 2, U * (U - 1)),
    stiffness=4 * U * (1 - U),
    heat=lambda _f, square: -square,
    heat_growth=U**2 / 2 - U * (U - 1),
    gaussian=lambda size, g: (
        integrals.gaussian(size, g) * (size / g).exp() / (2 * arb.pi()) ** size
    ),
    low_genera=lambda t: [arb(0), -arb(to_fmpq(1 - t)).log() / 8],
    at_anchor=lambda m, j: _stirling(m, j)[m] * 4**m,
)
UNGAPPED = Phase(
    Flow(2 * U * (1 - U), 2 * U + 1, 2 * U + 1, exponent=1, log_rate=fmpq(-1), anchor=0),
    at=_ungapped,
    planar=ZERO,
    instanton=_ONE,
    equation=partial(_equation, U - 1, U, -U, 1 - U),
    stiffness=U - 1,
    heat=lambda _f, square: -square,
    heat_growth=-_ONE,
    gaussian=lambda _size, g: (1 / (4 * g * g)).exp(),
    low_genera=lambda _t: [arb(0), arb(0)],
    cuts=(-2,),
)


class UnitarySector(MatrixSector):
    """A sector of the unitary model, from `UnitaryModel.sector`."""

    @property
    def _phase(self) -> Phase:
        return GAPPED if self.t < 1 else UNGAPPED

    @property
    def _owner(self) -> str:
        return f"the unitary model at t = {self.t}"

    def _formula(self, p: fmpq_poly, power: "sympy.Expr") -> "sympy.Expr":
        import sympy

        g, t = sympy.symbols("g t", positive=True)
        u, nu2, small = (t, 1 - t, g / t) if self.t < 1 else (t**2, t**2 - 1, g)
        return sympy.Mul(small**power, nu2 ** ((1 - 3 * power) / 2), *factors(p, u))

    def _limit(self, p: fmpq_poly, power: Fraction) -> arb:
        return arb(p(1))


class UnitaryModel(MatrixModel[UnitarySector]):
    """The unitary model at one t = gN, from `unitary_model`.

    Z_N = det I_(j−k)(1/g) is the mean of the weight over U(N). The recurrence coefficient is the
    positive f_N with 1 − f_N² = Z_(N+1) Z_(N−1)/Z_N².

    For t < 1 its planar value is √(1 − t), and sector (1,0) starts with √(gt)/(1 − t)^(1/4). For
    t > 1 all sectors with an even n + m vanish, and (1,0) starts with √g/(t² − 1)^(1/4).
    """

    _limit = PII

    def __repr__(self) -> str:
        return f"unitary_model('{self.t}')"

    @property
    def _phase(self) -> Phase:
        return GAPPED if self.t < 1 else UNGAPPED

    def _sector(self, n: int, m: int, log_power: int, terms: int) -> UnitarySector:
        return UnitarySector(self.t, self.coupling, n, m, log_power, terms)

    def _sigma_ratio(self) -> arb:
        return arb(1)

    def _own_sigma(self, side: int, digits: int) -> Number:
        # These are the parameters of the Hastings–McLeod solution, at its two ends.
        factor = acb(0, side / 2) if self.t < 1 else acb(1)
        return to_digits(lambda: [factor / (2 * arb.pi()).sqrt()], digits)[0]

    def _exact(self, count: int, g: fmpq, side: acb, odd: acb) -> tuple[list[acb], list[acb]]:
        if side * side != 1 or odd != 0:
            raise ValueError(
                "the eigenvalues of the unitary model have no other contour than the circle: "
                "leave out side and odd"
            )
        return integrals.unitary(count, g)


def unitary_model(t: Number) -> UnitaryModel:
    """The unitary matrix model of Gross, Witten and Wadia, whose limit is Painlevé II.

    Its weight is exp(tr(U + U†)/2g) on N × N unitary matrices.

    Parameters
    ----------
    t : number
        The 't Hooft coupling gN. It is taken exactly, and a float stands for its decimal. The
        eigenvalues leave a gap on the circle for t < 1, and fill it for t > 1.

    Returns
    -------
    UnitaryModel
        It has the members of `quartic_model`, with f_N as its recurrence coefficient.

    Raises
    ------
    ValueError
        If t is not a positive rational number, or is the critical value 1.

    Examples
    --------
    >>> model = unitary_model("9/25")
    >>> float(model.planar), float(model.action), float(model.recurrence_coefficient(40))
    (0.8, 0.808999152158961, 0.7999944348971431)
    """
    own = rational(t, "t")
    if not isinstance(own, Fraction) or own <= 0:
        raise ValueError(f"t must be real and positive, not {t!s:.60}")
    if abs(own - 1) < NEAREST:
        raise ValueError(
            "t is at the critical point 1, or within 1e-100 of it, where the action vanishes. For "
            "exact values there, ask another t for recurrence_coefficients with a `last` beyond it."
        )
    if not NEAREST <= own <= 1 / NEAREST:
        raise ValueError("t is too near an end of its range: keep it between 1e-100 and 1e100")
    return UnitaryModel(own, Fraction(1))
