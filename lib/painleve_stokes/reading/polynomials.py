"""The value of a parsed formula: a sum of powers of one variable, up to an O-term."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from flint import arb, fmpq

from ..numerics.convert import to_ball, to_mpmath
from ..numerics.estimate import Estimate
from ..numerics.precision import bits_for, working
from . import constants, decimals
from .account import Account
from .constants import Value
from .syntax import Node, Unreadable, formula

# The bits that the powers and exponents of one file may add up to: 125 MB.
_BUDGET = 10**9
_ORDER = ("O", "Order", "BigO", "bigO", "big_oh")
# Calls that only name a type, or that hold the formula in their first argument.
_WRAPPER = re.compile(
    r"(u?int|float|complex)(8|16|32|64|128)?|big|c?longdouble|mpf|mpz|fmpz|Decimal|Integer|Float|RealNumber|S"
    r"|ZZ|RR|Poly|series"
)
QUOTIENTS = ("Fraction", "Rational", "mpq", "fmpq", "MPQ", "QQ")
_COMPLEX = ("complex", "Complex", "mpc", "CC")
_INFINITY = ("oo", "Infinity", "infinity", "DirectedInfinity")


@dataclass
class Polynomial:
    """Σ terms[p] x^p + logarithm × log x + O(x^order)."""

    terms: dict[Fraction, Value] = field(default_factory=dict)
    logarithm: Value = None
    order: Fraction | None = None

    def monomial(self) -> tuple[Fraction, Value] | None:
        alone = len(self.terms) == 1 and self.logarithm is None and self.order is None
        return next(iter(self.terms.items())) if alone else None


def _constant(value: Value) -> Polynomial:
    return Polynomial({Fraction(0): value})


def total(parts: Iterable[Polynomial]) -> Polynomial:
    terms, logarithms, orders = defaultdict[Fraction, list[Value]](list), [], []
    for part in parts:
        for power, value in part.terms.items():
            terms[power].append(value)
        logarithms += [] if part.logarithm is None else [part.logarithm]
        orders += [] if part.order is None else [part.order]
    return Polynomial(
        {power: constants.add(values) for power, values in terms.items()},
        constants.add(logarithms) if logarithms else None,
        min(orders, key=abs, default=None),
    )


def _product(a: Polynomial, b: Polynomial) -> Polynomial:
    if not a.monomial():
        a, b = b, a
    if not (monomial := a.monomial()):
        raise ValueError("it multiplies two series; expand it first")
    shift, factor = monomial
    if shift and b.logarithm is not None:
        raise ValueError("a logarithm multiplies a power; give each power of it a file of its own")
    return Polynomial(
        {shift + power: constants.multiply(factor, value) for power, value in b.terms.items()},
        None if b.logarithm is None else constants.multiply(factor, b.logarithm),
        None if b.order is None else b.order + shift,
    )


def _arguments(call: Node) -> list[Node]:
    """Those that hold numbers. Keywords count only where they are real and imag."""
    named = {p.parts[0].text: p.parts[1] for p in call.parts if p.kind == "pair"}
    plain = [part for part in call.parts if part.kind != "pair"]
    return plain + [named[key] for key in ("real", "imag") if key in named]


def free_names(node: Node) -> dict[str, Node]:
    """The names that are no constants, or the one that an O-term shows to be the variable."""
    found, stack = dict[str, Node](), [node]
    while stack:
        part = stack.pop()
        if part.kind == "name" and not constants.is_constant(part.text):
            found.setdefault(part.text, part)
        elif part.kind == "call" and part.text in (*_ORDER, "SeriesData") and part.parts:
            found |= {n.text: n for n in part.parts[0].walk() if n.kind == "name"}
            stack += part.parts[2:3]
        else:
            stack += reversed(_arguments(part) if part.kind == "call" else part.parts)
    return found


class Evaluator:
    """A decimal counts as exact, unless `errors` has an entry for its place in `met`.

    `letters` has the variable, with the value None, and the other letters that have values.
    """

    def __init__(
        self,
        letters: Mapping[str, Fraction | None] | None = None,
        errors: dict[int, fmpq] | None = None,
        account: Account | None = None,
    ) -> None:
        self.met: list[decimals.Literal] = []  # the numbers so far
        self._letters, self._errors, self._account = letters or {}, errors or {}, account
        self._variable = next((k for k, value in self._letters.items() if value is None), None)
        self._spent, self._exact, self._in_mpf = 0.0, False, False

    def _afford(self, bits: float) -> None:
        self._spent += bits
        if bits > constants.MAX_BITS or self._spent > _BUDGET:
            raise ValueError("its numbers are too long")

    def __call__(self, node: Node) -> Polynomial:
        try:
            return self._evaluate(node)
        except Unreadable:
            raise
        except (ValueError, ArithmeticError) as error:
            raise node.error(f"the formula cannot be used: {error}") from None

    def number(self, node: Node) -> Value:
        found = self(node).monomial()
        if not found or found[0]:
            raise node.error(f"{self._variable} stands where only a number can")
        return found[1]

    def _exactly(self, node: Node) -> Value:
        before, self._exact = self._exact, True
        try:
            return self.number(node)
        finally:
            self._exact = before

    def rational(self, node: Node) -> Fraction:
        """A power, in which 2.0 is 2."""
        if not isinstance(value := self._exactly(node), fmpq):
            raise node.error("a power must be an integer or a fraction")
        return Fraction(int(value.p), int(value.q))

    def _literal(self, text: str) -> Value:
        number = decimals.literal(text, self._afford)
        if self._exact:
            return number.value
        error = self._errors.get(len(self.met))
        self.met.append(number._replace(in_mpf=self._in_mpf))
        return _uncertain(number.value, error) if error else number.value

    def _evaluate(self, node: Node) -> Polynomial:
        kind, parts = node.kind, node.parts
        if kind == "string":
            return self(formula(node.text, node.line))
        if self._account:
            self._account.read(node.line, node.text)
        if kind == "number":
            return _constant(self._literal(node.text))
        if kind == "exponent":
            return _constant(decimals.literal(f"1e{node.text}", self._afford).value)
        if kind == "name" and node.text in self._letters:
            if (given := self._letters[node.text]) is None:
                return Polynomial({Fraction(1): fmpq(1)})
            return _constant(fmpq(*given.as_integer_ratio()))
        if kind == "name" and constants.is_constant(node.text):
            return _constant(constants.constant(node.text))
        if kind == "neg":
            return _product(_constant(fmpq(-1)), self(parts[0]))
        if kind == "+":
            return total(map(self, parts))
        if kind == "*":
            found = self(parts[0])
            for part in parts[1:]:
                found = _product(found, self(part))
                self._spent += len(found.terms) * 1000  # a long series times many factors
                self._afford(0)
            return found
        if kind == "inverse":
            return self._power(self(parts[0]), fmpq(-1))
        if kind == "^":
            return self._power(self(parts[0]), self._exactly(parts[1]))
        if kind == "±":
            errors = [self._exactly(part) for part in parts[1:]]
            if not all(isinstance(error, fmpq) and error >= 0 for error in errors):
                raise ValueError("an error must be a plain number, and not negative")
            if not (error := sum(errors)):
                return self(parts[0])
            return _constant(_uncertain(self._exactly(parts[0]), error))
        if kind == "call":
            self._in_mpf, before = self._in_mpf or node.text in ("mpf", "mpc"), self._in_mpf
            found, self._in_mpf = self._call(node, _arguments(node)), before
            return found
        if kind == "dots":
            raise node.error("terms are left out here; print the series in full")
        shown = repr(node.text[:40]) if kind == "name" else f"a {kind}"
        raise node.error(f"{shown} is not a number or a known constant")

    def _power(self, base: Polynomial, exponent: Value) -> Polynomial:
        rational = isinstance(exponent, fmpq)
        times = Fraction(int(exponent.p), int(exponent.q)) if rational else Fraction(0)
        if base.order is not None and not base.terms and rational:
            return Polynomial(order=base.order * times)
        if not (monomial := base.monomial()):
            raise ValueError(
                f"it has a power of a sum, or divides by one; expand it about {self._variable} = 0"
            )
        power, value = monomial
        if power and not rational:
            raise ValueError("a power must be an integer or a fraction")
        if value != 1:
            if abs(times) > 1:
                self._afford(float(min(abs(times), Fraction(_BUDGET))) * constants.bits(value))
            value = constants.power(value, exponent)
        return Polynomial({power * times: value})

    def _call(self, node: Node, arguments: list[Node]) -> Polynomial:
        name, count = node.text, len(arguments)

        def made(kind: str, *parts: Node) -> Node:
            return Node(kind, node.line, "", parts)

        if self._account:  # such as the variable, a domain or a precision
            extra = arguments[1:] if name in (*_ORDER, "Poly", "series") else []
            keywords = (p for p in node.parts if p.kind == "pair" and p.parts[1] not in arguments)
            self._account.labels(*extra, *keywords, *arguments[: name == "SeriesData"])
        if name in _ORDER and count:
            if not (monomial := self(arguments[0]).monomial()):
                raise ValueError(f"an O-term must hold a power; expand about {self._variable} = 0")
            return Polynomial(order=monomial[0])
        if name == "SeriesData" and count == 6 and arguments[2].kind == "list":
            return self._series_data(*arguments[1:])
        if name in QUOTIENTS and count == 2:
            return self(made("*", arguments[0], made("inverse", arguments[1])))
        if name in _COMPLEX and count == 2:
            unit = Node("name", node.line, "I")
            return self(made("+", arguments[0], made("*", arguments[1], unit)))
        if name == "Around" and count == 2:
            return self(made("±", *arguments))
        wraps = _WRAPPER.fullmatch(name) or name in QUOTIENTS + _COMPLEX
        if wraps and (count == 1 or (count and name in ("Poly", "series"))):
            return self(arguments[0])
        if (function := constants.FUNCTIONS.get(name)) is None:
            raise node.error(f"{name[:40]!r} is not a function that is known here")
        if function == "sqrt" and count == 1:
            return self._power(self(arguments[0]), fmpq(1, 2))
        if function == "log" and [a.text for a in arguments] == [self._variable]:
            return Polynomial(logarithm=fmpq(1))
        value = constants.function(function, [self._exactly(a) for a in arguments])
        self._afford(constants.bits(value))
        return _constant(value)

    def _series_data(self, centre: Node, entries: Node, *range_: Node) -> Polynomial:
        """Mathematica's SeriesData[x, centre, entries, first, order, denominator]."""
        if self._account and centre.text in _INFINITY:
            self._account.labels(centre)
        if centre.text not in _INFINITY and self.number(centre) != 0:
            raise ValueError("the series is not about 0 or infinity; shift its variable")
        first, order, bottom = map(self.rational, range_)
        bottom *= -1 if centre.text in _INFINITY else 1
        values = [self.number(entry) for entry in entries.parts]
        # With a half-integer start, Mathematica fills the places between the terms with zeros.
        terms = {(first + i) / bottom: value for i, value in enumerate(values) if value != 0}
        return Polynomial(terms, order=order / bottom)


def _uncertain(value: Any, error: fmpq) -> Estimate:
    digits = max(constants.magnitude(value) - constants.magnitude(error), 0) * math.log10(2)
    with working(bits_for(int(min(digits, 100_000)) + 20)):
        return Estimate(to_mpmath(to_ball(value)), to_mpmath(arb(error).upper()))
