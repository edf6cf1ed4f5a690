"""A SymPy expression as a quotient of two of FLINT's polynomials, in lowest terms.

SymPy's own `together`, `expand` and `diff` can take for ever on one line of text. Here each product
is paid for from a budget before it is made, so the answer or the refusal comes at once. The
generators are a root of z, the unknown and its derivatives, and each irrational constant.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from typing import TypeAlias

import sympy
from flint import fmpz_mpoly, fmpz_mpoly_ctx
from sympy.core.evalf import PrecisionExhausted
from sympy.core.function import AppliedUndef

MAX_ORDER = 12
MAX_MONOMIALS = 500
MAX_POWER = 1000
_MOST_TERMS = 5000  # on the way, where each power of a constant counts apart
_MOST_DEGREE = 30 * MAX_POWER  # in the root of z
_BUDGET = 3e7  # products of machine words
_ZERO_DIGITS = 2100  # a constant that cancels to twice the digits of the longest number is 0

# The power of z, and the powers of the unknown and of its derivatives.
Monomial: TypeAlias = tuple[Fraction, tuple[int, ...]]
Quotient: TypeAlias = tuple[fmpz_mpoly, fmpz_mpoly]


class UnsupportedEquation(ValueError):
    """The equation, or its transseries, is of a kind that `transseries_of` does not treat.

    The message names the kind, such as repeated actions.
    """


class NotPolynomial(UnsupportedEquation):
    """A term is no rational function."""


def require_order(order: int) -> None:
    if order > MAX_ORDER:
        raise UnsupportedEquation(f"the order is {order}, and the limit is {MAX_ORDER}")


def require_size(fits: bool) -> None:
    if not fits:
        raise UnsupportedEquation(
            f"multiplied out, it has more than {MAX_MONOMIALS} monomials, or too high a power"
        )


def order_of(expression: sympy.Expr) -> int:
    return max((d.derivative_count for d in expression.atoms(sympy.Derivative)), default=0)


def _leaves(expression: sympy.Expr) -> Iterator[sympy.Expr]:
    """All that is no sum, product, whole power or fraction."""
    if expression.is_Add or expression.is_Mul or (expression.is_Pow and expression.exp.is_Integer):
        for part in expression.args:
            yield from _leaves(part)
    elif not expression.is_Rational:
        yield expression


def _vanishes(constant: sympy.Expr) -> bool:
    try:
        return bool(constant.evalf(5, maxn=_ZERO_DIGITS, strict=True) == 0)
    except PrecisionExhausted:
        return True


def _words(polynomial: fmpz_mpoly) -> int:
    return sum(1 + c.bit_length() // 64 for c in polynomial.coeffs())


class Quotients:
    """The rational functions that hold `expression` and so many `derivatives` of it."""

    def __init__(self, expression: sympy.Expr, z: sympy.Symbol, derivatives: int = 0) -> None:
        self._z, self._jets, self._spent = z, list[sympy.Expr](), 0
        for u in expression.atoms(AppliedUndef):
            require_order(order := order_of(expression) + derivatives)
            self._jets = [u, *(sympy.Derivative(u, (z, k + 1)) for k in range(order))]
        self._root, self._constants = 1, list[sympy.Expr]()
        for leaf in dict.fromkeys(_leaves(expression)):
            base, power = leaf.as_base_exp()
            if base == z and power.is_Rational:
                self._root = math.lcm(self._root, power.q)
            elif leaf.is_number and leaf.is_finite:
                self._constants.append(leaf)
            elif leaf.is_number:
                raise ValueError("the equation has a constant that is not finite")
            elif leaf not in self._jets:
                primed = {
                    jet: sympy.Symbol(self._jets[0].name + "'" * k)
                    for k, jet in enumerate(self._jets)
                }
                raise NotPolynomial(
                    f"the term {str(leaf.xreplace(primed))[:60]} is not polynomial. Only sums, "
                    "products and quotients of the unknown, its derivatives and rational powers "
                    f"of {z} are treated. A change of variables may remove it."
                )
        require_size(self._root <= _MOST_DEGREE)
        others = [*self._jets, *self._constants]
        self._ring = fmpz_mpoly_ctx.get(("t", 1 + len(others)))
        self._t, *generators = self._ring.gens()
        self._generators = dict(zip(others, generators, strict=True))
        self._one = self._ring.constant(1)

    def _times(self, a: fmpz_mpoly, b: fmpz_mpoly) -> fmpz_mpoly:
        self._spent += _words(a) * _words(b)
        require_size(self._spent <= _BUDGET)
        product = a * b
        require_size(len(product) <= _MOST_TERMS and product.total_degree() <= _MOST_DEGREE)
        return product

    def _power(self, base: fmpz_mpoly, n: int) -> fmpz_mpoly:
        if not n:
            return self._one
        half = self._power(base, n // 2)
        return self._times(self._times(half, half), base if n % 2 else self._one)

    def _lowest(self, top: fmpz_mpoly, bottom: fmpz_mpoly) -> Quotient:
        # A factor that both share would bring solutions that the equation does not have.
        common = top.gcd(bottom)
        return top / common, bottom / common

    def _sum(self, a: Quotient, b: Quotient) -> Quotient:
        one, two = self._lowest(a[1], b[1])
        top = self._times(a[0], two) + self._times(b[0], one)
        return self._lowest(top, self._times(a[1], two))

    def _product(self, a: Quotient, b: Quotient) -> Quotient:
        return self._lowest(self._times(a[0], b[0]), self._times(a[1], b[1]))

    def of(self, expression: sympy.Expr) -> Quotient:
        if expression.is_Rational:
            return self._ring.constant(expression.p), self._ring.constant(expression.q)
        if expression in self._generators:
            return self._generators[expression], self._one
        if expression.is_Add or expression.is_Mul:
            join = self._sum if expression.is_Add else self._product
            return reduce(join, map(self.of, expression.args))
        base, power = expression.as_base_exp()
        if abs(power) > MAX_POWER:
            raise UnsupportedEquation(f"the power {power} is beyond the limit of {MAX_POWER}")
        top, bottom = (self._t, self._one) if base == self._z else self.of(base)
        n = int(power * self._root if base == self._z else power)
        if n < 0 and not self.monomials(top):
            raise ValueError("the equation divides by zero")
        top, bottom = self._power(top, abs(n)), self._power(bottom, abs(n))
        return (top, bottom) if n > 0 else (bottom, top)

    def derivative(self, quotient: Quotient) -> Quotient:
        """d/dz, by way of dz/dt for the root t, which keeps the chain rule polynomial."""
        speed = self._root * self._t ** (self._root - 1)

        def by_t(p: fmpz_mpoly) -> fmpz_mpoly:
            higher = enumerate(self._jets[1:], start=1)
            chain = (p.derivative(k) * self._generators[jet] * speed for k, jet in higher)
            return sum(chain, p.derivative(0))

        top, bottom = quotient
        above = self._times(by_t(top), bottom) - self._times(top, by_t(bottom))
        return self._lowest(above, self._times(bottom, bottom) * speed)

    def monomials(self, polynomial: fmpz_mpoly) -> dict[Monomial, sympy.Expr]:
        """The coefficients that are not 0."""
        terms, jets = defaultdict[Monomial, list[sympy.Expr]](list), len(self._jets)
        for exponents, c in polynomial.terms():
            power, *powers = map(int, exponents)
            factors = (k**n for k, n in zip(self._constants, powers[jets:], strict=True) if n)
            key = Fraction(power, self._root), tuple(powers[:jets])
            terms[key].append(sympy.Mul(int(c), *factors))
            require_size(len(terms) <= MAX_MONOMIALS)
        sums = {key: sympy.Add(*parts) for key, parts in terms.items()}
        return {key: c for key, c in sums.items() if not _vanishes(c)}

    def expression(self, quotient: Quotient) -> sympy.Expr:
        top, bottom = (
            sympy.Add(
                *(
                    sympy.Mul(c, self._z**power, *map(sympy.Pow, self._jets, powers))
                    for (power, powers), c in self.monomials(part).items()
                )
            )
            for part in quotient
        )
        return top / bottom
