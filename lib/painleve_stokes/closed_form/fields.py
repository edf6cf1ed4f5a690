"""The Stokes vector fields V_0 and V_π, and their bracket (Sections 5 and 5.5).

In the variables of the free energy, with ρ₀ = σ₂ n_+(μ) and g(w) = log(1 + w)/w,

    V_0 = g(κρ₀) · (n_+ + μ n_+′, −σ₂² n_+′).

This is (5.54), rearranged so that it divides by neither σ₁ nor σ₂. V_π is its mirror image, with
n_− and −κ. The paper writes S_0 and S_π, and `constants` defines n_±.
"""

from collections.abc import Sequence

from flint import acb, arb, ctx

from ..alien.lattice import oriented
from ..equations import Equation
from ..numerics.adaptive import to_digits
from ..numerics.convert import MpNumber, Number
from .constants import ClosedForm

Point = tuple[acb, acb]

SINGULAR = "σ is a singular point of the Stokes flow, where a logarithm or a new parameter diverges"


def log_quotient(w: acb, digits: int) -> acb:
    """log(1 + w)/w, with the principal logarithm.

    Rounding must not choose the branch. So on the cut, and within an angle of 10^(5 − digits)
    below it (10⁻¹⁰ at most), the logarithm is continued from above.

    Parameters
    ----------
    w : acb
        The argument, which may be 0.
    digits : int
        The digits that the user has asked for.

    Returns
    -------
    acb
        The value, or NaN if the ball `w` is too wide to tell the branch.
    """
    if abs(w).upper() < arb(2) ** -(ctx.prec // 2):  # the ball may hold 0, so do not divide
        return 1 - w / 2 + acb(arb(0, 1), arb(0, 1)) * w * w
    if (1 + w).real < 0:
        turned = (-1 - w).log()
        above = turned.imag < arb(10) ** -max(digits - 5, 10)
        if not (above or turned.imag > 0):
            return acb("nan")  # the precision is too low to tell
        return (turned + acb(0, arb.pi() if above else -arb.pi())) / w
    return w.log1p() / w


def _sign(line: int) -> int:
    if isinstance(line, bool) or line not in (0, 1):
        raise ValueError(f"line must be 0 (the field S_0) or 1 (the field S_π), not {line!r}")
    return -1 if line else 1


def field(form: ClosedForm, sigma: Point, sign: int, digits: int) -> Point:
    """V_0 (`sign` = +1) or V_π (−1) at σᶠ, as balls. `digits` goes to `log_quotient`."""
    # The parameter of the instanton that is large on this line: σ₂ forward, and σ₁ backward.
    mu, dominant = sigma[0] * sigma[1], oriented(sigma, sign)[1]
    n, slope = form.series(sign, mu, 2)
    g = log_quotient(sign * form.kappa * dominant * n, digits)
    return oriented((g * (n + mu * slope), -g * dominant**2 * slope), sign)


def vector_field(
    eq: Equation | str,
    sigma: Sequence[Number],
    line: int = 0,
    *,
    digits: int = 50,
    normalization: str = "solution",
) -> tuple[MpNumber, MpNumber]:
    """The Stokes vector field: all the alien derivatives of one direction, as they act on σ.

    Its flow for a unit of time is the connection formula, `transition`.

    `line` is 0 for the forward field V_0, and 1 for the backward field V_π. The other arguments are
    those of `transition`. It gives the two components, or a ValueError where they are singular.

    Examples
    --------
    >>> vector_field("PI", (7, 0), normalization="free-energy")
    (mpf('1.0'), mpf('0.0'))
    """
    form, sign = ClosedForm.of(eq, normalization), _sign(line)
    one, two = to_digits(
        lambda: form.from_free_energy(field(form, form.to_free_energy(sigma), sign, digits)),
        digits,
        SINGULAR,
    )
    return one, two


def bracket_coefficients(
    eq: Equation | str,
    sigma: Sequence[Number],
    *,
    digits: int = 50,
    normalization: str = "solution",
) -> tuple[MpNumber, MpNumber]:
    """The functions a_0 and a_π in the bracket [V_0, V_π] = a_0 V_0 + a_π V_π.

    The commutator of the alien derivatives, which act on sectors, has the opposite sign.

    The arguments are those of `vector_field`, with a = 0. A σ on an axis raises a ValueError.

    Examples
    --------
    >>> a_0, a_pi = bracket_coefficients("PI", ("0.3", "0.2"), normalization="free-energy")
    >>> round(float(a_0.real), 4)
    0.1762
    """
    form = ClosedForm.of(eq, normalization)
    form.eq.require_homogeneous("the closed form of the bracket")

    def compute() -> Point:
        one, two = form.to_free_energy(sigma)
        kappa, mu = form.kappa, one * two
        forward, backward = (
            kappa * two * form.series(1, mu, 1)[0],
            kappa * one * form.series(-1, mu, 1)[0],
        )
        g_0, g_pi = log_quotient(forward, digits), log_quotient(-backward, digits)
        x = 1 + forward * backward
        a_0 = -g_pi * (x / ((1 + forward) * g_0) - 1) / forward
        a_pi = g_0 * (x / ((1 - backward) * g_pi) - 1) / backward
        return kappa * a_0, kappa * a_pi

    a_0, a_pi = to_digits(compute, digits, "σ is on an axis, or a singular point of a Stokes flow")
    return a_0, a_pi
