"""Numbers that stay exact while they lie in one quadratic field, and are balls otherwise.

A ball counts as zero if it contains zero. Callers work with some hundreds of bits or more, so only
a cancellation of that depth could be mistaken for an identity.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias

import sympy
from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly

from ..numerics.convert import to_ball
from ..numerics.surd import Surd, common_radicand, in_field, to_fmpq

# Taking the square factors out of a longer radicand could take hours.
_LONGEST_RADICAND_BITS = 160

Quadratic: TypeAlias = Surd
Scalar: TypeAlias = Surd | acb
Operand: TypeAlias = Scalar | int | Fraction | fmpq


def add(x: Operand, y: Operand) -> Scalar:
    x, y = scalar(x), scalar(y)
    if isinstance(x, Surd) and isinstance(y, Surd) and common_radicand(x.d, y.d):
        return x + y
    return ball(x) + ball(y)


def times(x: Operand, y: Operand) -> Scalar:
    x, y = scalar(x), scalar(y)
    if isinstance(x, Surd) and isinstance(y, Surd) and common_radicand(x.d, y.d):
        return x * y
    return ball(x) * ball(y)


def over(x: Operand, y: Operand) -> Scalar:
    y = scalar(y)
    return ball(x) / y if isinstance(y, acb) else times(x, y**-1)


def scalar(value: Operand) -> Scalar:
    return value if isinstance(value, Surd | acb) else Surd(value)


def ball(value: Operand) -> acb:
    value = scalar(value)
    return value if isinstance(value, acb) else value.complex_ball()


def is_zero(value: Scalar) -> bool:
    return value.contains(0) if isinstance(value, acb) else not value


def as_fraction(value: Scalar) -> Fraction | None:
    """The value if it is rational. A ball must hold a fraction with a small denominator."""
    if isinstance(value, Surd):
        return None if value.b else value.rational
    guess = Fraction(float(value.real)).limit_denominator(1000)
    return guess if is_zero(add(value, -guess)) else None


def from_sympy(number: sympy.Expr) -> Scalar:
    parts = sympy.expand(number).as_coefficients_dict()
    rational = to_fmpq(parts.pop(sympy.S.One, 0))
    if not parts:
        return Surd(rational)
    (root, factor), *others = parts.items()
    if not others and (root**2).is_Integer and root == sympy.sqrt(root**2):
        return in_field(rational, to_fmpq(factor), int(root**2))
    return to_ball(number, "a constant of the equation")


def to_sympy(value: Surd) -> sympy.Expr:
    return sympy.sympify(value)


def evaluate(polynomial: Sequence[Scalar], point: Operand) -> Scalar:
    """A polynomial is the list of its coefficients, from the constant on."""
    total: Scalar = Surd(0)
    for coefficient in reversed(polynomial):
        total = add(times(total, point), coefficient)
    return total


def derivative(polynomial: Sequence[Scalar]) -> list[Scalar]:
    return [times(c, k) for k, c in enumerate(polynomial)][1:]


def _rational_roots(polynomial: fmpq_poly) -> list[Scalar]:
    """The distinct roots of a polynomial over ℚ."""
    found: list[Scalar] = []
    for factor, _ in polynomial.factor()[1]:
        c, b, a = (factor[k] for k in range(3))
        discriminant = b * b - 4 * a * c
        if factor.degree() == 1:
            found.append(Surd(-c / b))
        elif factor.degree() == 2 and discriminant.height_bits() < _LONGEST_RADICAND_BITS:
            root = Surd.sqrt(discriminant)
            found += [(root * sign - b) / (2 * a) for sign in (1, -1)]
        else:
            found += [pair[0] for pair in factor.complex_roots()]  # type: ignore[index]
    return found


def _ball_roots(polynomial: list[acb]) -> list[Scalar]:
    """The distinct roots of a polynomial whose coefficients are balls."""
    if len(polynomial) < 3:
        return [-polynomial[0] / polynomial[1]] if polynomial[1:] else []
    slope = [ball(c) for c in derivative(polynomial)]
    # FLINT isolates simple roots only. The others are roots of the derivative.
    repeated = [r for r in _ball_roots(slope) if is_zero(evaluate(polynomial, r))]
    rest = acb_poly(polynomial)
    for root in repeated:
        rest //= acb_poly([-ball(root), 1]) ** _multiplicity(polynomial, root)
    tolerance = rest.root_bound() * arb(2) ** (-ctx.prec * 3 // 4)
    simple = rest.roots(tol=tolerance, maxprec=4 * ctx.prec) if rest.degree() > 0 else []
    if all(c.imag.is_zero() for c in polynomial):
        simple = [acb(r.real) if r.imag.contains(0) else r for r in simple]
    return [*repeated, *simple]


def _multiplicity(polynomial: Sequence[Scalar], root: Scalar) -> int:
    if not polynomial or not is_zero(evaluate(polynomial, root)):
        return 0
    return 1 + _multiplicity(derivative(polynomial), root)


def roots(polynomial: Sequence[Scalar]) -> list[tuple[Scalar, int]]:
    """The distinct roots with their multiplicities, exact if they are rational or quadratic."""
    present = [k for k, c in enumerate(polynomial) if not is_zero(c)]
    if not present:
        return []
    reduced = polynomial[present[0] : present[-1] + 1]
    exact = [c for c in reduced if isinstance(c, Surd)]
    radicands = {c.d for c in exact} - {1}
    if len(exact) == len(reduced) and len(radicands) < 2:
        a, b = fmpq_poly([c.a for c in exact]), fmpq_poly([c.b for c in exact])
        # The norm has the roots of the conjugate polynomial too, whose multiplicity is 0 below.
        candidates = _rational_roots(a * a - b * b * radicands.pop() if radicands else a)
    else:
        candidates = _ball_roots([ball(c) for c in reduced])
    counted = [(root, _multiplicity(reduced, root)) for root in candidates]
    return [(root, count) for root, count in [(Surd(0), present[0]), *counted] if count]
