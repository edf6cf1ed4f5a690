"""The numbers, terms and exponentials of a sector, as text, as LaTeX and in SymPy."""

from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias, Union

from ..numerics.estimate import Estimate
from ..numerics.printing import latex_number
from ..numerics.surd import Surd

if TYPE_CHECKING:
    import sympy  # it is slow to import, so only the functions that need it do

Value: TypeAlias = Union[Surd, "sympy.Expr", Estimate]

_SHOWN_DIGITS = 6


class Typeset:
    """An object that a notebook shows as its formula."""

    def latex(self) -> str:
        raise NotImplementedError

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex()}$"


def to_sympy(value: Value | Fraction) -> "sympy.Expr":
    """An Estimate becomes a Float with the digits that are right."""
    import sympy

    if not isinstance(value, Estimate):
        return sympy.sympify(value)
    if not value.error:
        return sympy.nsimplify(value.value, rational=True, rational_conversion="exact")
    real, imag = (sympy.Float(p.value, max(value.digits, 1)) for p in (value.real, value.imag))
    return real + sympy.I * imag


def text(value: Value) -> str:
    return value.text(_SHOWN_DIGITS) if isinstance(value, Estimate) else str(value)


def latex(value: Value) -> str:
    if isinstance(value, Surd | Estimate):
        return value.latex() if isinstance(value, Surd) else latex_number(text(value))
    import sympy

    return str(sympy.latex(value))


def symbol(name: str) -> str:
    import sympy

    return str(sympy.latex(sympy.Symbol(name)))


def is_nil(value: Value) -> bool:
    return not (value.value if isinstance(value, Estimate) else value)


def _is_sum(value: Value) -> bool:
    if isinstance(value, Estimate):
        return bool(value.value.real and value.value.imag)
    return bool(value.a and value.b if isinstance(value, Surd) else value.is_Add)


def _signed(value: Value, factor: str) -> str:
    if _is_sum(value):
        return rf"+ \left({latex(value)}\right){factor}"
    shown = latex(value).replace("−", "-").strip()
    sign, size = ("-", shown[1:].strip()) if shown.startswith("-") else ("+", shown)
    return f"{sign} " + (factor if size == "1" and factor else rf"{size}\,{factor}")


def added(terms: Iterable[tuple[Value, str]]) -> str:
    """The sum of numbers times formulas."""
    return " ".join(_signed(*term) for term in terms).removeprefix("+ ")


def power_of(variable: str, exponent: Value | Fraction) -> str:
    if isinstance(exponent, Fraction) or getattr(exponent, "is_Rational", False):
        return {"0": "", "1": variable}.get(str(exponent), f"{variable}^{{{exponent}}}")
    return f"{variable}^{{{latex(exponent)}}}"


def prefactor(z: str, exponent: Value, exponential: Iterable[tuple[Value, Fraction]]) -> str:
    """z^exponent exp(−Σ A z^k), over the pairs (A, k) of `exponential`."""
    inside = added((-c, power_of(z, k)) for c, k in exponential if not is_nil(c))
    return power_of(z, exponent) + (rf"\exp\left({inside}\right)" if inside else "")
