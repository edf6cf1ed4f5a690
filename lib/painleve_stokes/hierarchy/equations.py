"""The string equations R_k[u] = z, and their linear problem. No Stokes data are known here.

The polynomials of Gelfand and Dickey start from R_0 = 1, and obey

    R_(m+1)′ = (2m + 2)/(2m + 1) · (u R_m′ + u′ R_m/2 − R_m‴/4).

The equation is the condition for ψ″ = (u + λ)ψ and ∂ψ/∂λ = Bψ′ − B′ψ/2 to have common solutions:

    B = −Σ_(m<k) a_m R_m λ^(k−1−m) / 2a_k,    where (1 + t)^(−1/2) = Σ a_m t^m.
"""

import math
from collections.abc import Sequence
from functools import cache

from flint import acb, acb_poly, fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from ..ode.linear_problem import polynomial_multipliers

MAX_WRITTEN = 32  # R_k has about as many terms as 2k has partitions: 236 131 here


def symbol(k: int) -> fmpq_poly:
    """L as a polynomial in p²: the equation linearised at u = 1 sends e^(−pz) to L(p) e^(−pz)."""
    c = [fmpq(k)]
    for m in range(1, k):
        c.append(-c[-1] * (k - m) / (4 * m + 2))
    return fmpq_poly(c)


def _derivative(f: fmpq_mpoly) -> fmpq_mpoly:
    u = f.context().gens()
    return sum((f.derivative(n) * u[n + 1] for n, d in enumerate(f.degrees()) if d > 0), 0 * f)


def _integral(f: fmpq_mpoly) -> fmpq_mpoly:
    """A total derivative is linear in its highest derivative of u, so we remove these in turn."""
    total = 0 * f
    for n in reversed(range(f.context().nvars() - 1)):
        part = f.derivative(n + 1).integral(n)
        total, f = total + part, f - _derivative(part)
    return total


@cache
def gelfand_dickey(k: int) -> list[fmpq_mpoly]:
    """R_0 to R_k, as polynomials in u, u′, u″, …."""
    if k > MAX_WRITTEN:
        raise ValueError(f"the equation has too many terms to write out beyond k = {MAX_WRITTEN}")
    u = fmpq_mpoly_ctx.get(("u", 2 * k), "lex").gens()
    found = [u[0] ** 0]
    for m in range(k):
        first = _derivative(found[-1])
        # u R′ + u′R/2 is (uR)′ − u′R/2, so only the last term needs integrating.
        total = u[0] * found[-1] - _integral(u[1] * found[-1]) / 2 - _derivative(first) / 4
        found.append(total * fmpq(2 * m + 2, 2 * m + 1))
    return found


def text(k: int) -> str:
    """The equation as `transseries_of` reads it."""
    names, terms = ["u" + "'" * n for n in range(2 * k)], []
    for powers, c in gelfand_dickey(k)[k].terms():
        factors = [names[n] + (f"^{e}" if e > 1 else "") for n, e in enumerate(powers) if e]
        terms.append(("+ " if c > 0 else "- ") + "*".join([str(abs(c))] * (abs(c) != 1) + factors))
    return " ".join(terms).removeprefix("+ ") + " = z"


def _value(f: fmpq_mpoly, values: Sequence[acb]) -> acb:
    products = (
        math.prod((v**e for v, e in zip(values, powers, strict=False) if e), start=acb(c))
        for powers, c in f.terms()
    )
    return sum(products, acb(0))


def lax_matrix(k: int, z: acb, values: Sequence[acb]) -> list[acb_poly]:
    """a, b and c in ∂(ψ, ψ′)/∂λ = [[a, b], [c, −a]] (ψ, ψ′), from u and 2k − 3 derivatives."""
    *lower, last = gelfand_dickey(k)
    highest = (z - _value(last, [*values, acb(0)])) / symbol(k)[k - 1]
    a = [fmpq(math.comb(2 * m, m), (-4) ** m) for m in range(k + 1)]
    terms, jets = [r * (-a[m] / a[k] / 2) for m, r in enumerate(lower)][::-1], []
    for _ in range(3):
        jets.append(acb_poly([_value(term, [*values, highest]) for term in terms]))
        terms = [_derivative(term) for term in terms]
    b, slope, bend = jets
    return [slope * acb(-0.5), b, acb_poly([values[0], 1]) * b - bend * acb(0.5)]


def multipliers(k: int, z: acb, values: Sequence[acb]) -> list[acb]:
    """s_0 to s_2k of the solution with these values at z, which are taken as exact."""
    return polynomial_multipliers(lambda: lax_matrix(k, z, values), complex(z) * (-1) ** (k - 1))
