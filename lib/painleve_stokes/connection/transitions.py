"""The Stokes transitions, and the orbits that they generate (Sections 7.1 and 7.3).

A transition is the flow of the Stokes vector field for the time τ. In the variables of the free
energy (closed_form/constants.py), that of line 0 keeps ρ₀ = σ₂ n_+(μ), and shifts μ = σ₁σ₂ by
δ = τ log(1 + κρ₀)/κ. The printed result (7.13) is 0/0 on the axis σ₂ = 0 and at the zeros of n_+.
We write it with R = n_+(μ + δ)/n_+(μ), which a divided difference keeps regular at both:

    σ₁′ = Rσ₁ + τ g(κρ₀) n_+(μ + δ),    σ₂′ = σ₂/R,    g(w) = log(1 + w)/w.

To cross line k, make k half turns of x, cross line 0, and undo the turns. Each half turn changes
the parameter a of Painlevé II to −a.
"""

from collections.abc import Callable, Sequence
from functools import partial

from flint import acb, arb, ctx

from ..closed_form.constants import ClosedForm
from ..closed_form.fields import SINGULAR, Point, log_quotient
from ..equations import Equation
from ..numerics.adaptive import to_digits
from ..numerics.convert import MpNumber, Number, to_ball
from ..numerics.precision import integer

MAX_LINE = 10_000  # the largest |k| of a line or a wedge
Parameters = tuple[MpNumber, MpNumber]


def half_turns(form: ClosedForm, sigma: Point, count: int) -> Point:
    """The parameters for x that describe what σ describes for e^(−iπ·count) x.

    Two half turns are the paper's R_(−1). The variables are those of the free energy. The result
    belongs to `form.turned(count)`.
    """
    whole, half = divmod(count, 2)
    factor = (form.phase(sigma[0] * sigma[1]) * count).exp() * (-1 if whole % 2 else 1)
    one, two = sigma[0] * factor, sigma[1] / factor
    return (two, -one) if half else (one, two)


def shifted_pair(series: Callable[[acb, int], list[acb]], sigma: Point, n: acb, rate: acb) -> Point:
    """The pair with the same σ₂ n(μ), whose μ = σ₁σ₂ is larger by `rate` times that.

    `series(μ, terms)` gives the Taylor coefficients of the function n, and `n` is its value now.
    """
    one, two = sigma
    mu, shift = one * two, rate * two * n
    (shifted,) = series(mu + shift, 1)
    if abs(shift).upper() < arb(2) ** -(ctx.prec // 2):
        # n may vanish here, so write n(μ + δ) = n + δ·slope. The slope is a mean of the
        # derivative between μ and μ + δ, which the derivative on a ball round μ encloses.
        slope = series(mu + shift * arb(0, 1), 2)[1]
        ratio = 1 + rate * two * slope
    else:
        ratio = shifted / n
    return ratio * one + rate * shifted, two / ratio


def _flow(form: ClosedForm, sigma: Point, tau: acb, digits: int) -> Point:
    """The transition across line 0. `digits` only sets how near the cut counts as on it."""
    (n,) = form.series(1, sigma[0] * sigma[1], 1)
    rate = tau * log_quotient(form.kappa * sigma[1] * n, digits)
    return shifted_pair(partial(form.series, 1), sigma, n, rate)


def cross(form: ClosedForm, sigma: Point, line: int, tau: acb, digits: int) -> Point:
    """The transition in the variables of the free energy, at FLINT's current precision."""
    there = form.turned(line)
    return half_turns(there, _flow(there, half_turns(form, sigma, line), tau, digits), -line)


def transition_of(
    form: ClosedForm, sigma: Sequence[Number], line: int, tau: Number, digits: int
) -> Parameters:
    """`transition` with the constants of `form`, which a control may have spoiled."""
    line = integer("line", line, -MAX_LINE, MAX_LINE)

    def compute() -> Point:
        image = cross(form, form.to_free_energy(sigma), line, to_ball(tau, "power"), digits)
        return form.from_free_energy(image)

    one, two = to_digits(compute, digits, f"{SINGULAR} (line {line})")
    return one, two


def transition(
    eq: Equation | str,
    sigma: Sequence[Number],
    line: int = 0,
    *,
    power: Number = 1,
    digits: int = 50,
    normalization: str = "solution",
) -> Parameters:
    """Carry the transseries parameters across a Stokes line: the connection formula.

    Parameters
    ----------
    eq : Equation or str
        `PI`, `PII`, `painleve_two(a)`, or the name of one.
    sigma : pair of numbers
        The parameters (σ₁, σ₂) of a solution in wedge `line`.
    line : int
        Line k lies at arg x = −kπ, between wedges k and k + 1. Its transition is the paper's 𝕊_kπ.
    power : number
        The power τ of the transition. −1 gives the inverse, from wedge `line` + 1 to wedge `line`.
    digits : int
        The significant digits of each value. σ is taken as exact.
    normalization : {"solution", "free-energy"}
        The units of σ. In the second, which needs a = 0, the simplest jump is σ₁ → σ₁ + 1.

    Returns
    -------
    tuple of mpf or mpc
        The parameters of the same solution in wedge `line` + 1.

    Raises
    ------
    ValueError
        If the solution has no finite parameters there.

    Notes
    -----
    The formula holds a logarithm, and we take the principal one. On its cut, and less than
    10^(5 − digits) radians below (10⁻¹⁰ at most), it is continued from above. Another branch would
    give other parameters for the same solution.

    Examples
    --------
    >>> transition("PI", (2, 0), normalization="free-energy")
    (mpf('3.0'), mpf('0.0'))
    >>> transition("PI", (0, 2), line=1, power="-1/2", normalization="free-energy")
    (mpf('0.0'), mpf('1.5'))
    """
    return transition_of(ClosedForm.of(eq, normalization), sigma, line, power, digits)


def orbit_of(form: ClosedForm, sigma: Sequence[Number], digits: int) -> list[Parameters]:
    """`monodromy_orbit` with the constants of `form`, which a control may have spoiled."""

    def compute() -> list[acb]:
        points = [form.to_free_energy(sigma)]
        for there in map(form.turned, range(form.eq.monodromy_period)):
            points.append(half_turns(there, _flow(there, points[-1], acb(1), digits), 1))
        return [entry for point in points[::2] for entry in form.from_free_energy(point)]

    values = to_digits(compute, digits, f"the orbit cannot be completed: at one step, {SINGULAR}")
    return list(zip(values[::2], values[1::2], strict=True))


def monodromy_orbit(
    eq: Equation | str,
    sigma: Sequence[Number],
    *,
    digits: int = 50,
    normalization: str = "solution",
) -> list[Parameters]:
    """Follow the transseries parameters round z = 0, until z, √z and x are back at their values.

    One step crosses two Stokes lines and turns x back by a whole turn. It is the paper's
    R_(−1) ∘ 𝕊_π ∘ 𝕊_0. Painlevé I needs five steps, and Painlevé II three (Tables 16 and 17).

    Parameters
    ----------
    eq : Equation or str
        `PI`, `PII`, `painleve_two(a)`, or the name of one.
    sigma : pair of numbers
        The parameters (σ₁, σ₂) in wedge 0.
    digits : int
        The significant digits of each value. σ is taken as exact.
    normalization : {"solution", "free-energy"}
        The units of σ. In the second, which needs a = 0, the simplest jump is σ₁ → σ₁ + 1.

    Returns
    -------
    list of pairs
        σ, and its image after each step. The last point is computed like the others, so that its
        being equal to the first is a test of the Stokes data.

    Raises
    ------
    ValueError
        If some wedge on the way has no finite parameters. That is so for every start with
        σ₁σ₂ = 0 for Painlevé I, and for some such starts for Painlevé II.

    Examples
    --------
    >>> orbit = monodromy_orbit("PII", (1, 2), normalization="free-energy")
    >>> len(orbit), orbit[-1]
    (4, (mpf('1.0'), mpf('2.0')))
    """
    return orbit_of(ClosedForm.of(eq, normalization), sigma, digits)


def rotated(
    eq: Equation | str,
    sigma: Sequence[Number],
    count: int,
    *,
    digits: int = 50,
    normalization: str = "solution",
) -> Parameters:
    """σ after `count` half turns of x, clockwise. The paper's R_ρ is count = −2ρ.

    After an odd number of them, σ belongs to `eq.mirrored`.
    """
    form, count = ClosedForm.of(eq, normalization), integer("count", count, -MAX_LINE, MAX_LINE)
    one, two = to_digits(
        lambda: form.from_free_energy(half_turns(form, form.to_free_energy(sigma), count)), digits
    )
    return one, two
