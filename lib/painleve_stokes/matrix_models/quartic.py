"""The quartic matrix model, whose weight is e^(−V/g) with V = z²/2 − λz⁴/24. Its data have λ = 1.

Give the potential a mass, V = az²/2 − z⁴/24, and let δ = −2g ∂/∂a at fixed g and N. The mass, the
planar solution r and the 't Hooft coupling t are polynomials in the κ and u of `phase`:

    a = κ(2 + u)/3,    r = κu,    t = κ²u(4 − u)/6.

At a = 1, u runs from 0 at t = 0 to 1 at the critical point. With s = √(1 − u) = tanh(|A′(t)|/2),

    ν = κs,    y = 9g/(2κ²us⁵),    ξ = √3 u³y.

The string equation gives R(t + g) + R(t − g), and δR = R (R(t + g) − R(t − g)). What is left
without the two shifts is

    δ²Q − 3(δR)² − 3C² + 12(a² + t)Q + 36t² = 0,    Q = R²,    C = Q − 4aR,

and δ² log Z = 6aR − R² − 6t. A series in 1/N is singular at u = 4, where t vanishes on the second
sheet and the model is regular. That fixes the constants of integration.
"""

from fractions import Fraction
from typing import TYPE_CHECKING

from flint import acb, arb, fmpq, fmpq_poly

from ..equations import PI
from ..numerics.convert import Number, rational
from ..numerics.surd import to_fmpq
from . import integrals
from .model import NEAREST, MatrixModel
from .phase import ZERO, Flow, Order, Phase, Planar, U
from .sectors import MatrixSector, factors

if TYPE_CHECKING:
    import sympy

_S_SQUARED, _MASS, _T = 1 - U, (2 + U) / 3, U * (4 - U) / 6
# What δ/(νy) does to u, and to the logarithms of κ, s and y.
_OF_U = _S_SQUARED * U**2 * (4 - U) / 3
_OF_KAPPA = -_S_SQUARED * U * (2 - U) / 3
_OF_S = -_OF_U / (2 * _S_SQUARED)
_OF_Y = -2 * _OF_KAPPA - _OF_U / U - 5 * _OF_S
_OF_Q, _OF_DQ, _LINEAR = 2 * _OF_KAPPA, 3 * _OF_KAPPA + _OF_S, 12 * (_MASS**2 + _T)


def _equation(at: Order, r: fmpq_poly) -> tuple[fmpq_poly, fmpq_poly]:
    q = at.times(r)
    bend = at.delta(at.delta(q, _OF_Q), _OF_DQ) - 3 * at.times(at.delta(r, _OF_KAPPA), odd=True)
    return q, _S_SQUARED * bend - 3 * at.times(q - 4 * _MASS * r) + _LINEAR * q


def _planar(t: Fraction) -> Planar:
    coupling, root = arb(to_fmpq(t)), arb(to_fmpq(1 - 2 * t)).sqrt()
    r = 2 * coupling / (1 + root)
    kappa, s = (3 - r) / 2, (3 * root / (3 - r)).sqrt()
    u, y = r / kappa, 9 / (2 * kappa * r * s**5)
    return Planar(u, kappa, kappa * s - 2 * coupling * s.atanh(), y, arb(3).sqrt() * u**3 * y)


def _low_genera(t: Fraction) -> list[arb]:
    """Those of Bessis, Itzykson and Zuber (1980)."""
    b = 2 / (1 + arb(to_fmpq(1 - 2 * t)).sqrt())
    return [(b.log() / 2 - (b - 1) * (9 - b) / 24) * to_fmpq(t**2), -(2 - b).log() / 12]


ONE_CUT = Phase(
    Flow(_OF_U, _OF_Y, _OF_Y + 3 * _OF_U / U, exponent=4, log_rate=fmpq(1, 6), anchor=4),
    at=_planar,
    planar=U,
    instanton=U * _S_SQUARED / 3,
    equation=_equation,
    stiffness=32 * U * _S_SQUARED,
    heat=lambda r, q: (6 * _MASS * r - q) / _S_SQUARED,
    heat_growth=_OF_KAPPA + _OF_S,
    gaussian=integrals.gaussian,
    low_genera=_low_genera,
    stretch=2,
)


class QuarticSector(MatrixSector):
    """A sector of the quartic model, from `QuarticModel.sector`."""

    _phase = ONE_CUT

    @property
    def _owner(self) -> str:
        return f"the quartic model at t = {self.t}"

    def _formula(self, p: fmpq_poly, power: "sympy.Expr") -> "sympy.Expr":
        import sympy

        g, r = (self.coupling * x for x in sympy.symbols("g r", positive=True))
        # With u = 2r/(3 − r), the polynomial is this numerator over (3 − r)^degree.
        degree = p.degree()
        top = sum((p[i] * (2 * U) ** i * (3 - U) ** (degree - i) for i in range(degree + 1)), ZERO)
        # κ = (3 − r)/2 and y = g (3 − r)^(3/2)/(√3 r (1 − r)^(5/2)).
        found = [(g / (sympy.sqrt(3) * r)) ** power, (1 - r) ** (-5 * power / 2)]
        found += [(3 - r) ** (1 - degree + 3 * power / 2), 1 / (2 * self.coupling)]
        return sympy.Mul(*found, *factors(top, r))

    def _limit(self, p: fmpq_poly, power: Fraction) -> arb:
        # In the limit u = κ = 1, ξ = √3 y and 1 − r = 2s²/3. Only the planar term lacks the s².
        if not power:
            return arb(1)
        return fmpq(-3, 2) * (p / _S_SQUARED)(1) / arb(3) ** to_fmpq(power / 2)


class QuarticModel(MatrixModel[QuarticSector]):
    """The quartic model at one t = gN, from `quartic_model`.

    Z_N = (1/N!) ∫ Π_(i<j) (z_i − z_j)² Π_i e^(−V(z_i)/g) dz_i, and the recurrence coefficient is
    r_N = Z_(N+1) Z_(N−1)/Z_N². Its planar value is r = (1 − √(1 − 2λt))/λ. Sector (1,0) starts with
    √(gr)/((3 − λr)(3 − 3λr))^(1/4), so that the Stokes numbers do not depend on λ.
    """

    _phase, _limit = ONE_CUT, PI

    def __repr__(self) -> str:
        own = f", coupling='{self.coupling}'" if self.coupling != 1 else ""
        return f"quartic_model('{self.t}'{own})"

    def _sector(self, n: int, m: int, log_power: int, terms: int) -> QuarticSector:
        return QuarticSector(self.t, self.coupling, n, m, log_power, terms)

    def _sigma_ratio(self) -> arb:
        return -2 * arb(3).root(4)

    def _own_sigma(self, side: int, digits: int) -> Number:
        return 0

    def _exact(self, count: int, g: fmpq, side: acb, odd: acb) -> tuple[list[acb], list[acb]]:
        ratios = integrals.quartic(count, arb(g), side, odd)
        return [acb(0), *ratios[1:]], ratios


def quartic_model(t: Number, coupling: Number = 1) -> QuarticModel:
    """The quartic matrix model, whose double-scaling limit is Painlevé I.

    Its weight is e^(−tr V(M)/g) on N × N matrices, with V(z) = z²/2 − λz⁴/24.

    Parameters
    ----------
    t : number
        The 't Hooft coupling gN. It is taken exactly, and a float stands for its decimal.
    coupling : number
        λ, which is positive. The eigenvalues fill one interval for 0 < λt < 1/2.

    Returns
    -------
    QuarticModel
        Its transseries, its Stokes numbers, and its integrals at finite N.

    Raises
    ------
    ValueError
        If t or λ is not a positive rational number, or λt is not below the critical value 1/2.

    Examples
    --------
    >>> model = quartic_model("3/8")
    >>> float(model.planar), float(model.action)
    (0.5, 0.19445693571601902)
    """
    own, scale = rational(t, "t"), rational(coupling, "coupling")
    if not isinstance(scale, Fraction) or scale <= 0:
        raise ValueError(f"coupling must be real and positive, not {coupling!s:.60}")
    if not isinstance(own, Fraction) or not 0 < own * scale < Fraction(1, 2):
        raise ValueError(
            f"t must be real, with 0 < λt < 1/2, and it is {t!s:.60} at λ = {coupling!s:.60}. "
            "At the critical point λt = 1/2 the eigenvalues spill over the barrier."
        )
    if not NEAREST <= own * scale <= Fraction(1, 2) - NEAREST:
        raise ValueError("λt is too near an end of its range: keep 1e-100 away from 0 and 1/2")
    return QuarticModel(own, scale)
