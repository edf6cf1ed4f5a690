"""An equation as text, read by our own grammar into SymPy objects. No text is ever evaluated.

text    = sum ["=" sum] {("," | ";") name "=" sum}
sum     = product {("+" | "-") product}
product = signed {["*" | "/"] signed}
signed  = {"+" | "-"} ("∂" signed | atom ["^" signed])
atom    = (number | name | function atom | "(" sum ")") {"'" | "(" variable ")"}

`notation` first brings other ways of writing into this one. Text that a mathematician could read in
two ways is never taken silently. If the grammar's reading is a likely one, a warning gives both.
Otherwise the text is refused.
"""

import math
import re
import warnings
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, NoReturn

import sympy
from sympy.core.function import AppliedUndef

from ..numerics.convert import parse
from .notation import GREEK, MAX_NESTING, rewritten, subscripted
from .quotients import MAX_POWER, NotPolynomial, Quotients, order_of, require_order

MAX_CHARACTERS = 10_000
_MAX_NUMBER_DIGITS = 1000
_MAX_WEIGHT = 20_000
_MAX_WEIGHT_TO_DIFFERENTIATE = 200  # of a term that is not polynomial

_CONSTANTS = dict.fromkeys(("pi", "Pi", "π"), sympy.pi) | {"i": sympy.I, "I": sympy.I, "e": sympy.E}
_FUNCTIONS: dict[str, Callable[[sympy.Expr], sympy.Expr]] = {
    name: getattr(sympy, name)
    for name in ("sqrt", "exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "atan", "zeta")
} | {"ln": sympy.log, "Gamma": sympy.gamma, "abs": sympy.Abs}
_CAPITALISED = {name.capitalize(): name for name in _FUNCTIONS}  # as in Mathematica
_USUAL_VARIABLES = {*"zxtsrwyZXTτξρηθ", "tau", "xi", "rho", "eta", "theta"}
_OPENING, _CLOSING = ("(", "[", "{"), (")", "]", "}")
_TOKEN = re.compile(
    r"(?P<space>\s*)"
    r"(?P<text>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[^\W\d_]\w*|\*\*|\S)"
)


class AmbiguityWarning(UserWarning):
    """An equation could be read in two ways. The message gives both, and says which was taken."""


class _Token(NamedTuple):
    text: str
    spaced: bool  # whether white space comes before it

    @property
    def is_name(self) -> bool:
        return self.text[:1].isalpha()

    @property
    def is_number(self) -> bool:
        return re.match(r"\.?[0-9]", self.text) is not None

    @property
    def starts_factor(self) -> bool:
        return self.is_name or self.text in (*_OPENING, "∂")


_END = _Token("", True)


def _tokens(text: str, what: str) -> tuple[list[_Token], set[str]]:
    """The tokens, and the variables that derivatives name.

    A word such as zu is a product of letters, unless it is known, defined, or has a digit.
    """
    if len(text) > MAX_CHARACTERS:
        raise ValueError(f"{what} has {len(text)} characters, and the limit is {MAX_CHARACTERS}")
    text, variables, defined = rewritten(text)
    known, found = {*_CONSTANTS, *_FUNCTIONS, *defined}, []
    for match in _TOKEN.finditer(text):
        word, spaced = match["text"], bool(match["space"])
        word = word if word in known else _CAPITALISED.get(word, word)
        whole = word in known or not word.isalpha() or re.fullmatch(GREEK, word)
        found += [_Token(w, spaced and not k) for k, w in enumerate([word] if whole else word)]
    return found, variables


@lru_cache(maxsize=4096)
def _weight(value: sympy.Expr) -> int:
    """SymPy's work on a value. It evaluates each part of a constant about twice."""
    if value.is_Rational:
        too_long = max(abs(value.p), value.q).bit_length() > 16 * _MAX_NUMBER_DIGITS
        return _MAX_WEIGHT + 1 if too_long else 1
    return 1 + (2 if value.is_number else 1) * sum(map(_weight, value.args))


def _is_jet(value: sympy.Expr) -> bool:
    return isinstance(value, AppliedUndef | sympy.Derivative)


class _Parser:
    """`doubts` collects the warnings, and `applied` says whether the unknown was written u(z)."""

    def __init__(
        self, tokens: list[_Token], what: str, names: dict[str, sympy.Expr], doubts: list[str]
    ) -> None:
        self._tokens, self._what, self._names, self._doubts = tokens, what, names, doubts
        self._variable = next((v for v in names.values() if v.is_Symbol), None)
        self._at = self._depth = 0
        self.applied = self._shifted = False

    def _peek(self, ahead: int = 0) -> _Token:
        return (self._tokens[self._at + ahead : self._at + ahead + 1] or [_END])[0]

    def _take(self, *texts: str) -> str:
        if (text := self._peek().text) not in texts:
            return ""
        self._at += 1
        return text

    def _text(self, start: int, end: int | None = None) -> str:
        tokens = self._tokens[start : self._at if end is None else end]
        return "".join(" " * t.spaced + t.text for t in tokens).strip()

    def _fail(self, reason: str) -> NoReturn:
        read = self._text(0, self._at + 1)
        raise ValueError(f"cannot read {self._what} at {read[-40:]!r}: {reason}")

    def _doubt(self, start: int, taken: str, other: str) -> None:
        self._doubts.append(
            f"in {self._what}, {self._text(start)} is read as {taken}, but it could mean {other}."
        )

    def whole(self, equation: bool) -> tuple[sympy.Expr, sympy.Expr]:
        left = self._sum()
        right = self._sum() if equation and self._take("=") else sympy.S.Zero
        if self._peek() is not _END:
            self._fail(f"{self._peek().text!r} is out of place")
        if self.applied and self._shifted:
            self._fail("the unknown has an argument other than the variable. Use * for a product.")
        return left, right

    def _light(self, value: sympy.Expr) -> sympy.Expr:
        if _weight(value) > _MAX_WEIGHT:
            self._fail("a term is too long, or a constant is nested too deeply")
        return value

    def _sum(self) -> sympy.Expr:
        terms = [self._product()]
        while self._peek().text in ("+", "-"):
            terms.append(self._product())
        return self._light(sympy.Add(*terms))

    def _product(self) -> sympy.Expr:
        while self._peek().text == "+":
            self._at += 1
        start = last = self._at
        value = factor = self._signed()
        sign = ""
        while True:
            before, previous, following, at = sign, factor, self._peek(), self._at
            if not (sign := self._take("*", "/")):
                if following.is_number:
                    self._fail("a number follows with no sign before it")
                if not following.starts_factor:
                    return value
                if before == "/" and not following.spaced and following.text != "{":
                    self._fail("a/bc can be read in two ways, so write a/(b*c) or a/b*c")
            factor = self._signed()
            if sign == "/" and factor == 0:
                self._fail("it divides by zero")
            if not sign and before == "/":
                a, b, c = self._text(start, last - 1), self._text(last, at), self._text(at)
                self._doubt(start, f"{a}/{b}*{c}", f"{a}/({b}*{c})")
            if not sign and following.text in ("(", "["):
                self._argument_or_factor(previous, factor, last, at)
            value, last = (
                self._light(value / factor if sign == "/" else value * factor),
                at + len(sign),
            )

    def _argument_or_factor(self, left: sympy.Expr, right: sympy.Expr, start: int, at: int) -> None:
        """A bracket after the unknown is a factor, but u(z + 1) could be a shift."""
        if not left.has(AppliedUndef) or right.has(AppliedUndef):
            return
        inner = right if self._tokens[self._at - 1].text in _CLOSING else right.as_base_exp()[0]
        bare = _is_jet(left.as_coeff_Mul()[1].as_base_exp()[0])
        named = bare and self._tokens[at - 1].text not in (")", "]")
        attached = named and not self._tokens[at].spaced
        if attached and self._text(at)[1:-1] in ("0", "1"):
            self._fail("the unknown at a point has no place in a differential equation")
        self._shifted |= attached
        if attached or inner == self._variable or (named and (inner - self._variable).is_number):
            function, bracket = self._text(start, at).lstrip("-"), self._text(at)
            other = f"its value at {bracket}, which is not treated"
            if inner == self._variable:
                other = f"its value at {inner}, which is just {function}"
            self._doubt(start, f"the product {function}*{bracket}", other)

    def _signed(self) -> sympy.Expr:
        self._depth += 1
        if self._depth > MAX_NESTING:
            self._fail(f"it is nested more than {MAX_NESTING} deep")
        if sign := self._take("+", "-"):
            value = self._signed() * (-1 if sign == "-" else 1)
        else:
            value = self._operated() if self._peek().text == "∂" else self._raised()
        self._depth -= 1
        return self._light(value)

    def _operated(self) -> sympy.Expr:
        order = self._repeats("∂")
        if not self._peek().starts_factor:
            self._fail("d/dz must stand right before what it acts on")
        value = self._signed()
        if self._peek().starts_factor or self._peek().text in ("*", "/"):
            self._fail("d/dz a b can be read in two ways, so write d/dz (a b) or (d/dz a) b")
        return self._derivative(value, order)

    def _raised(self) -> sympy.Expr:
        start, base = self._at, self._atom()
        if not (sign := self._take("^", "**")):
            return base
        at = self._at
        exponent, a, b = self._signed(), self._text(start, at - 1), self._text(at)
        counted = isinstance(base, AppliedUndef) and exponent.is_Integer and exponent >= 0
        if sign == "^" and counted and re.fullmatch(r"\{?\( ?\w+ ?\)\}?", b):
            power, derivative = f"the power {a}^{exponent}", f"the derivative {a}^{{({exponent})}}"
            if self._take_argument():
                self._fail(f"this can be read in two ways, so write {power} or {derivative}")
            self._doubt(start, power, derivative)
        if _is_jet(base) and self._tokens[at - 2].text not in (")", "]"):
            self._take_argument()  # y^3(x)
        if sign == "^" and not self._peek().spaced and self._peek().starts_factor:
            self._exponent_or_factor(start, base, a, b)
        if sign == "^" and re.match(r"[-+]?[\w.]+ ?\^", b):
            self._doubt(start, f"{a}^({b})", f"({a}^{b.replace('^', ')^', 1)}")
        if sign == "^" and (
            fraction := re.fullmatch(r"-?(\d+)/(\d+)", self._text(at, self._at + 2))
        ):
            p, q = map(int, fraction.groups())
            if q > 1 and math.gcd(p, q) == 1:
                self._at += 2
                self._doubt(start, f"({a}^{b})/{q}", f"{a}^({b}/{q})")
                self._at -= 2
        return self._power(base, exponent)

    def _exponent_or_factor(self, start: int, base: sympy.Expr, a: str, b: str) -> None:
        """What follows with no space could belong to the exponent, as in e^2z or z^2i."""
        c = self._peek().text
        constant = c in self._names and self._names[c].is_number
        if b[-1] not in _CLOSING and (base == sympy.E or constant):
            c = "(…)" if c in _OPENING else c
            self._at += 1
            self._doubt(start, f"{a}^{b}*{c}", f"{a}^({b}*{c})")
            self._at -= 1

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> sympy.Expr:
        # SymPy multiplies numbers out at once, and would never finish 9^9^9.
        if exponent.is_number:
            self._require_moderate(exponent)
            bits = max(
                (max(abs(r.p), r.q).bit_length() for r in base.atoms(sympy.Rational)), default=0
            )
            if bits * abs(complex(exponent)) > 4 * _MAX_NUMBER_DIGITS:
                self._fail(f"a number has more than {_MAX_NUMBER_DIGITS} digits")
        return base**exponent

    def _require_moderate(self, number: sympy.Expr) -> None:
        if not number.is_finite or abs(complex(number)) > MAX_POWER:
            self._fail(f"an exponent or an argument is beyond the limit of {MAX_POWER}")

    def _atom(self) -> sympy.Expr:
        named = self._peek().is_name
        value = self._primed(self._primary())
        return self._primed(value) if named and _is_jet(value) and self._take_argument() else value

    def _primary(self) -> sympy.Expr:
        token, start = self._peek(), self._at
        if self._take(*_OPENING):
            value = self._sum()
            if not self._take(*_CLOSING):
                self._fail("a bracket is not closed")
            return value
        if token.is_number:
            digits, _, power = token.text.lower().partition("e")
            if len(power) > 5 or len(digits) + abs(int(power or 0)) > _MAX_NUMBER_DIGITS:
                self._fail(f"a number has more than {_MAX_NUMBER_DIGITS} digits")
            self._at += 1
            number = parse(token.text)[0]
            return sympy.Rational(int(number.p), int(number.q))
        if not token.is_name:
            self._fail(f"{token.text!r} is out of place" if token.text else "it ends too early")
        self._at += 1
        if token.text in self._names:
            return self._names[token.text]
        if token.text not in _FUNCTIONS:
            self._fail(f"{token.text} has no value")
        if self._peek().text in _FUNCTIONS:
            self._fail(f"the argument of {token.text} needs brackets")
        bracketed = self._peek().text in _OPENING
        argument = self._primary() if bracketed else self._atom()
        if not bracketed and (self._peek().starts_factor or self._peek().text in ("/", "^")):
            f, a = token.text, self._text(start + 1)
            self._doubt(start, f"{f}({a})", f"{f}({a} …), with what follows in the bracket")
        if argument.is_number and token.text not in ("sqrt", "log", "ln", "abs"):
            self._require_moderate(argument)
        return _FUNCTIONS[token.text](argument)

    def _take_argument(self) -> bool:
        """Pass over the (z) of u(z). SymPy's LaTeX has it in braces."""
        for depth in (1, 2):
            texts = [self._peek(k).text for k in range(2 * depth + 1)]
            if (
                not self._peek().spaced
                and texts[depth] == str(self._variable)
                and all(text in _OPENING for text in texts[:depth])
                and all(text in _CLOSING for text in texts[depth + 1 :])
            ):
                self._at, self.applied = self._at + len(texts), True
                return True
        return False

    def _repeats(self, sign: str) -> int:
        start = self._at
        while self._take(sign):
            pass
        return self._at - start

    def _primed(self, value: sympy.Expr) -> sympy.Expr:
        primes = self._repeats("'")
        if primes and value.is_number:
            self._fail("a prime follows a constant. For u^2', write (u^2)' or u'^2.")
        return self._derivative(value, primes)

    def _derivative(self, value: sympy.Expr, order: int) -> sympy.Expr:
        if not order or value.is_number:
            return value * 0 if order else value
        require_order(order_of(value) + order)
        z = self._variable
        if _is_jet(value):
            return value.diff(z, order)
        try:
            ring = Quotients(value, z, order)
        except NotPolynomial:  # but its derivative may be, as that of log(u) is
            if _weight(value) > _MAX_WEIGHT_TO_DIFFERENTIATE:
                raise
            return self._derivative(value.diff(z), order - 1)
        quotient = ring.of(value)
        for _ in range(order):
            quotient = ring.derivative(quotient)
        return ring.expression(quotient)


def variable_named(name: str) -> sympy.Symbol:
    return sympy.Symbol(name, positive=True)


def _free_names(tokens: list[_Token], known: dict[str, sympy.Expr]) -> list[str]:
    names = (t.text for t in tokens if t.is_name)
    return list(dict.fromkeys(n for n in names if n not in known and n not in _FUNCTIONS))


def _with_primes(
    tokens: list[_Token], known: dict[str, sympy.Expr], variables: set[str]
) -> list[_Token]:
    """u_xx is a derivative, unless it has a value, or the unknown is another name, as in y_p'."""
    primed = {a.text for a, b in pairwise(tokens) if b.text == "'" and a.is_name}
    found = []
    for token in tokens:
        parts = None if token.text in known else subscripted(token.text)
        if parts and primed <= {parts[0]}:
            variables.add(parts[1])
            found += [token._replace(text=parts[0]), *[_Token("'", False)] * parts[2]]
        else:
            found.append(token)
    return found


def _unknown(tokens: list[_Token], free: list[str], variables: set[str]) -> str:
    """The letter with primes, or else the one that is not the variable, as in (z u)' = 1."""
    primed = {a.text for a, b in pairwise(tokens) if b.text == "'"}
    unknowns = [name for name in free if name in primed]
    if not unknowns and any(token.text in ("'", "∂") for token in tokens):
        unknowns = [name for name in free if name not in (variables or ("z", "x", "t"))]
    if len(unknowns) != 1 or unknowns[0] in variables:
        raise ValueError(
            "the equation must have one unknown function, with derivatives such as u'', u^{(4)} "
            "or d^2u/dz^2. "
            + (f"It has {' and '.join(unknowns)}." if unknowns else "It has no derivative.")
        )
    return unknowns[0]


def _warn(doubts: list[str]) -> None:
    for doubt in dict.fromkeys(doubts):
        # The levels are this one, the reader, `equation.read`, `transseries_of` and its caller.
        warnings.warn(f"{doubt} Write it as you mean it.", AmbiguityWarning, stacklevel=5)


def read_equation(text: str, leading: str) -> tuple[sympy.Eq, dict[str, sympy.Expr]]:
    """The equation, and the values of the names that the leading term may use."""
    everything, variables = _tokens(text, "the equation")
    parts: list[list[_Token]] = [[]]
    for token in everything:
        if token.text in (",", ";"):
            parts.append([])
        else:
            parts[-1].append(token)
    names, doubts = dict(_CONSTANTS), list[str]()
    for part in filter(None, parts[1:]):
        if len(part) < 3 or not part[0].is_name or part[1].text != "=":
            raise ValueError(
                "after a comma or a semicolon, the equation takes only constants, such as a = 1/3"
            )
        what = f"the value of {part[0].text}"
        names[part[0].text] = _Parser(part[2:], what, names, doubts).whole(equation=False)[0]
    tokens = _with_primes(parts[0], names, variables)
    if len(variables) > 1:
        listed = " and ".join(sorted(variables))
        raise ValueError(f"the equation has derivatives by {listed}, and only ODEs are treated")
    free = _free_names(tokens, names)
    unknown = _unknown(tokens, free, variables)
    in_leading = _free_names(_tokens(leading, "the leading term")[0], names)
    free = list(dict.fromkeys(n for n in (*variables, *free) if n != unknown)) or in_leading[:1]
    if len(free) > 1:
        raise ValueError(
            f"beside the unknown {unknown}, the equation has the letters {', '.join(free[:12])}, "
            "and only one can be the variable. Give the others values after it, as in "
            f'"u\' + u = a/z, a = 1/3". The functions known are {", ".join(_FUNCTIONS)}.'
        )
    z = free[0] if free else "x" if unknown == "z" else "z"
    names[z] = variable_named(z)
    function = sympy.Function(unknown)(names[z])
    parser = _Parser(tokens, "the equation", names | {unknown: function}, doubts)
    equation = sympy.Eq(*parser.whole(equation=True), evaluate=False)
    if not (variables or parser.applied or z in in_leading or z in _USUAL_VARIABLES):
        doubts.append(
            f"{z} is read as the variable, as in d{unknown}/d{z}, but it could be a constant, "
            f'which needs a value after the equation, as in ", {z} = 1/3".'
        )
    for letter, plain in (("e", "exp(1)"), ("i", "sqrt(-1)"), ("I", "sqrt(-1)")):
        if not free and names[letter] is _CONSTANTS[letter] and letter in (t.text for t in tokens):
            doubts.append(
                f"the equation shows no variable. {letter} is read as the constant {plain}, but it "
                f"could be the variable, as in d{unknown}/d{letter}."
            )
    _warn(doubts)
    return equation, names


def read_leading(text: str, names: dict[str, sympy.Expr]) -> sympy.Expr:
    what, doubts = "the leading term", list[str]()
    leading, _ = _Parser(_tokens(text, what)[0], what, _CONSTANTS | names, doubts).whole(False)
    _warn(doubts)
    return leading
