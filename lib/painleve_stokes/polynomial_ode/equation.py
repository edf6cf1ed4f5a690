"""An equation as a polynomial in w_k = z^k u^(k), with rational powers of z as coefficients.

On a power z^γ, every w_k is a multiple of the same power. Exponents are those of the large
variable, which is z at infinity and 1/z at 0, so that both points are treated alike.
"""

import math
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

import sympy
from sympy.core.function import AppliedUndef

from . import syntax
from .quotients import MAX_ORDER, Monomial, Quotients, UnsupportedEquation

__all__ = ["MAX_ORDER", "Monomial", "Problem", "UnsupportedEquation", "read"]

MAX_DEGREE = 12


@dataclass(frozen=True)
class Problem:
    """All that decides the transseries. Its repr names results in the cache."""

    # In each monomial, the power is that of the large variable, and the others those of the w_k.
    terms: tuple[tuple[Monomial, sympy.Expr], ...]
    sign: int  # +1 at infinity and −1 at 0: the large variable is z^sign
    # The first terms as they were given, each a power of the large variable and a coefficient.
    leading: tuple[tuple[Fraction, sympy.Expr], ...] | None
    rounded: bool  # whether they have decimals, which may stand for an irrational number
    variable: str = field(repr=False)

    @property
    def order(self) -> int:
        return len(self.terms[0][0][1]) - 1


def _exactly(expression: sympy.Expr) -> sympy.Expr:
    """A float means the decimal that it prints as."""
    return expression.xreplace({f: sympy.Rational(str(f)) for f in expression.atoms(sympy.Float)})


def _from_sympy(equation: sympy.Basic) -> sympy.Eq:
    sides = equation.args if isinstance(equation, sympy.Eq) else (equation, sympy.S.Zero)
    unknowns = equation.atoms(AppliedUndef)
    if len(unknowns) != 1 or [a.is_Symbol for a in next(iter(unknowns)).args] != [True]:
        found = ", ".join(sorted(map(str, unknowns))) or "none"
        raise ValueError(f"the equation must have one unknown such as u(z), and it has {found}")
    (unknown,) = unknowns
    if others := sorted(map(str, equation.free_symbols - set(unknown.args))):
        raise ValueError(f"the equation needs values for {', '.join(others)}")
    variable = syntax.variable_named(unknown.args[0].name)
    sides = [_exactly(side).xreplace({unknown.args[0]: variable}).doit() for side in sides]
    return sympy.Eq(*sides, evaluate=False)


def _cleared(equation: sympy.Eq) -> dict[Monomial, sympy.Expr]:
    """The equation without its denominators, by the powers of z and of the derivatives."""
    difference, found = equation.lhs - equation.rhs, {}
    for u in difference.atoms(AppliedUndef):
        ring = Quotients(difference, u.args[0])
        found = ring.monomials(ring.of(difference)[0])
    if (degree := max((sum(powers) for _, powers in found), default=0)) > MAX_DEGREE:
        raise UnsupportedEquation(f"the degree is {degree}, and the limit is {MAX_DEGREE}")
    order = max((k for _, powers in found for k, m in enumerate(powers) if m), default=0)
    if not order:
        raise ValueError("the equation has no derivative, or its derivatives cancel")
    return {(p, powers[: order + 1]): c for (p, powers), c in found.items()}


def _leading_terms(
    leading: sympy.Expr, z: sympy.Symbol, sign: int
) -> tuple[tuple[Fraction, sympy.Expr], ...]:
    if any(not term.is_number for term in leading.atoms(sympy.log)):
        raise UnsupportedEquation("logarithms in the leading term are not treated")
    with suppress(UnsupportedEquation):
        ring = Quotients(leading, z)
        top, bottom = map(ring.monomials, ring.of(leading))
        if len(bottom) == 1 and not leading.has(AppliedUndef):
            (((shift, _), divisor),) = bottom.items()
            terms = ((sign * (p - shift), c / divisor) for (p, _), c in top.items())
            return tuple(sorted(terms, reverse=True))
    raise UnsupportedEquation(
        f"the leading term must be c*{z}^p with a rational p, or a sum of such terms, "
        f"not {str(leading)[:60]}"
    )


def _sign(at: object) -> int:
    if (
        (isinstance(at, str) and at.lower() in ("infinity", "inf", "oo", "∞"))
        or at == math.inf
        or at is sympy.oo
    ):
        return 1
    if at in (0, "0") and at is not False:
        return -1
    raise ValueError(
        f"at must be 0 or 'infinity', not {at!r:.60}. For another point, shift the variable."
    )


def read(ode: object, leading: object, at: object) -> tuple[sympy.Eq, Problem]:
    """The equation as it was given, and as the problem to be solved."""
    sign = _sign(at)
    if isinstance(leading, int | float | complex | Fraction) and not isinstance(leading, bool):
        leading = str(leading).replace("j", "*i")
    if isinstance(ode, str):
        equation, names = syntax.read_equation(ode, leading if isinstance(leading, str) else "")
    elif isinstance(ode, sympy.Eq | sympy.Expr):
        equation, names = _from_sympy(ode), {}
    else:
        raise TypeError(f"the equation must be text or a SymPy equation, not {ode!r:.60}")
    cleared = _cleared(equation)
    (z,) = equation.free_symbols
    if isinstance(leading, str):
        given = syntax.read_leading(leading, names | {z.name: z}) if leading.strip() else None
        rounded = "." in leading
    elif isinstance(leading, sympy.Expr):
        given = _exactly(leading).xreplace({s: z for s in leading.free_symbols if s.name == z.name})
        rounded = leading.has(sympy.Float)
    elif leading is None:
        given, rounded = None, False
    else:
        raise TypeError(f"leading must be text or a SymPy expression, not {leading!r:.60}")
    terms = sorted(
        ((sign * (p - sum(k * m for k, m in enumerate(powers))), powers), c)
        for (p, powers), c in cleared.items()
    )
    first = None if given is None else _leading_terms(given, z, sign)
    return equation, Problem(tuple(terms), sign, first, rounded, z.name)
