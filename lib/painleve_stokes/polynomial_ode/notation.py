"""The notations of print, LaTeX, Maple, Mathematica and SymPy, rewritten in that of `syntax`.

A derivative becomes primes, or a ∂ in front for each order if it was written as an operator. The
variables that it names are kept aside. Braces only group, and never hold an argument.
"""

import re
import unicodedata
from collections.abc import Callable, Collection

from .quotients import require_order

MAX_NESTING = 60
GREEK = (
    "(?i:alpha|beta|gamma|delta|epsilon|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi|psi"
    "|omega)"
)
_NAME = rf"(?:{GREEK}|[^\W\d_])"
_GROUP = "(?!)"  # brackets with all that is in them
for _ in range(MAX_NESTING):
    _GROUP = rf"[(\[{{](?:[^()\[\]{{}}]|{_GROUP})*+[)\]}}]"
_ORDER = r"(?:\s*(?:\^|\*\*)\s*(?:\d+|\{\d+\}|\(\d+\))|\d)?"
_ROMAN = {"ii": 2, "iii": 3, "iv": 4, "v": 5, "vi": 6}
_DOTS = "\u0307\u0308\u20db\u20dc"  # one to four of them, over the letter before

_SIGNS = dict.fromkeys("′’‘ʹʼ´", "'") | dict.fromkeys('″"”ʺ', "''") | {"‴": "'''", "⁗": "''''"}
_SIGNS |= dict.fromkeys("·⋅×∗", "*") | {"−": "-", "–": "-", "==": "=", "√": " sqrt ", "ⅆ": "d"}
_LATEX = (
    (r"^\s*\$+|\$+\s*$|\\[()\[\],;:! \\]|[&~]|\\(?:begin|end)\{[a-z*]+\}", " "),
    (r"\\(?:q?quad|displaystyle|nonumber)\b", " "),
    (r"\s*\\(?:left|right|[bB]igg?[lr]?)(?![a-z])\s*\\?", ""),
    (r"\\(?:math(?:rm|it)|text|operatorname)\s*\{\s*(\w+)\s*\}|\{\\rm\s+(\w+)\}", r" \1\2"),
    (r"\\(?:cdot|times)(?![a-z])", "*"),
    (r"\\partial(?![a-z])", "∂"),
    (r"\\prime(?![a-z])\s*", "'"),
    (r"\^(?:\{('+)\}|('+))", r"\1\2"),
    (r"\\[dtc]?frac\s*(\d|\{[^{}]*\})\s*(\d)", r"\\frac{\1}{\2}"),
    (r"\\[dtc]?frac\s*(\d)", r"\\frac{\1}"),
    (r"\\(?![dtc]?frac|d+ot)(?:var)?([A-Za-z]+)", r" \1 "),
    (r"_\{\s*(\w[\w ]*)\}", lambda match: "_" + match[1].replace(" ", "") + " "),
    (rf"(?<![^\W\d_])({GREEK}) (?=[_(])|(?<=_) ", r"\1"),
    (r"(?<!\d)\.\s*$", ""),
)


def _primes(order: int) -> str:
    require_order(order)
    return "'" * order


def _count(order: str) -> int:
    return int(re.sub(r"\D", "", order)[:9] or 1)


def _repeated(pattern: str, rewrite: Callable[[re.Match[str]], str] | str, text: str) -> str:
    """From the outside in, since one match may hold another."""
    for _ in range(MAX_NESTING):
        text, count = re.subn(pattern, rewrite, text)
        if not count:
            break
    return text


def _without_unicode(text: str) -> str:
    def flat(match: re.Match[str]) -> str:
        return unicodedata.normalize("NFKC", match[0])

    text = re.sub("[⁻⁽⁾⁰¹²³⁴-⁹]+", lambda match: f"^{{{flat(match)}}}", text)
    text = re.sub("[ₓₜₛᵣ]+", lambda match: f"_{flat(match)}", text)
    for sign, plain in _SIGNS.items():
        text = text.replace(sign, plain)
    return text


def _without_latex(text: str) -> str:
    for pattern, plain in _LATEX:
        text = re.sub(pattern, plain, text)
    text = _repeated(rf"sqrt\s*\[(\d+)\]\s*({_GROUP})", r"{\2^{1/\1}}", text)
    return _repeated(rf"\\[dtc]?frac\s*({_GROUP})\s*({_GROUP})", r"{\1/\2}", text)


def _without_dots(text: str) -> str:
    def dotted(match: re.Match[str]) -> str:
        return f" {match[2] or match[3]}{_primes(len(match[1]))}"

    plain = re.sub(rf"\\(d+)ot\s*(?:\{{\s*({_NAME})\s*\}}|({_NAME}))", dotted, text)
    plain = unicodedata.normalize("NFD", plain)
    plain = re.sub(f"[{_DOTS}]", lambda dots: _primes(_DOTS.index(dots[0]) + 1), plain)
    if "'" in text and plain.count("'") > text.count("'"):
        raise ValueError("dots and primes may stand for two variables, so use only one kind")
    return unicodedata.normalize("NFC", plain)


def _without_calls(text: str, variables: set[str]) -> str:
    """diff(y(x), x$2), diff(y, x, 2), D[y[x], {x, 2}], D(y)(x), y(x).diff(x) and their kin."""

    def call(match: re.Match[str]) -> str:
        operand, *rest = re.findall(rf"(?:{_GROUP}|[^,])+", match[1][1:-1]) or [""]
        order = 0
        for name, count in re.findall(r"([^\W\d]\w*)?(?:[\s,$]*(\d+))?", ",".join(rest)):
            variables.update([name] if name else [])
            order += _count(count) if name or count else 0
        if not re.fullmatch(r"[\w\s,$()\[\]{}]*", ",".join(rest)):
            raise ValueError(f"cannot read the derivative {match[0][:60]!r}")
        bare = not rest and re.fullmatch(rf"\s*{_NAME}'*", operand)  # its argument follows
        return f" {operand}'" if bare else f"{{{{{operand}}}{_primes(order if rest else 1)}}}"

    counted = rf"(?:Derivative\[(\d+)\]|\(D@@(\d+)\))[(\[]\s*({_NAME})\s*[)\]]"
    text = re.sub(
        counted, lambda match: f" {match[3]}{_primes(_count(match[1] or match[2]))}", text
    )
    text = _repeated(rf"(\b\w+(?:{_GROUP})?|{_GROUP})\.diff\(", r"diff(\1,", text)
    return _repeated(rf"(?<![^\W\d])(?:[dD]iff|Derivative|D)\s*({_GROUP})", call, text)


def _without_leibniz(text: str, words: Collection[str], variables: set[str]) -> str:
    """dy/dx, d^2y/dx^2, d(x y)/dx, d/dx and ∂_x, with brackets round the parts or the whole."""

    def quotient(match: re.Match[str]) -> str:
        if match["word"]:
            return match[0]
        if (order := _count(match["above"])) != _count(match["below"]):
            raise ValueError(
                f"the orders in {match[0][:60]!r} differ. Write d^2u/dz^2 for the second "
                "derivative, and (du/dz)^2 for the square of the first."
            )
        if not match["whole"] and text[: match.start()].rstrip().endswith("/"):
            raise ValueError(f"to divide by {match[0][:60]!r}, put it in brackets")
        variables.add(match["variable"])
        if not (operand := match["operand"]):
            return " " + "∂" * len(_primes(order))
        return f" {operand}{_primes(order)}"

    def operator(match: re.Match[str]) -> str:
        variables.update(names := re.findall(_NAME, match[1]))
        return "∂" * len(_primes(len(names) * _count(match[2]))) + " "

    word = rf"(?:{'|'.join([GREEK, *words])})\b"
    d = rf"(?:∂|(?!{word})d)"
    pattern = (
        rf"(?P<word>\b{word})|(?P<whole>[({{]\s*)?"
        rf"(?P<top>[({{]\s*)?{d}(?P<above>{_ORDER})\s*"
        rf"(?P<operand>{_NAME}\s*'*(?:\(\s*{_NAME}\s*\))?|{_GROUP})?(?(top)\s*[)}}])\s*/\s*"
        rf"(?P<bottom>[({{]\s*)?{d}\s*(?P<variable>{_NAME})(?P<below>{_ORDER})(?(bottom)\s*[)}}])"
        rf"(?(whole)\s*[)}}])"
    )
    for _ in range(MAX_NESTING):
        if text == (text := re.sub(pattern, quotient, text)):
            break
    return re.sub(rf"∂_({_NAME}+)({_ORDER})", operator, text)


def rewritten(text: str) -> tuple[str, set[str], list[str]]:
    """The text, the variables that its derivatives name, and the constants that it defines."""

    def raised(match: re.Match[str]) -> str:
        order = (match[1] or match[2] or match[3]).lower()
        return _primes(_ROMAN.get(order) or _count(order))

    text, variables = _without_dots(_without_latex(_without_unicode(text))), set[str]()
    defined = re.findall(r"[,;]\s*(\w+)\s*=", text)
    text = re.sub(
        r"(?i)\^(?:\{\s*\(\s*(\d+|iii?|iv|vi?)\s*\)\s*\}|\{\s*(iv)\}|\((iv)\))", raised, text
    )
    if "D" not in defined:
        text = _without_calls(text, variables)
    if "d" not in defined and re.search(r"∂|/\W*d", text):
        text = _without_leibniz(text, defined, variables)
    return text, variables, defined


def subscripted(word: str) -> tuple[str, str, int] | None:
    """The function, the variable and the order that a word such as u_xx would stand for."""
    match = re.fullmatch(rf"({_NAME})_(({_NAME})\3*)", word)
    return (match[1], match[3], len(match[2]) // len(match[3])) if match else None
