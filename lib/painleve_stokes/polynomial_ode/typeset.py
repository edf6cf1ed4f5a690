"""Numbers, exponentials and equations as text and as LaTeX."""

import re
from typing import TypeAlias

import sympy
from flint import fmpz
from sympy.core.function import AppliedUndef

from ..formal.typeset import symbol
from ..formal.typeset import text as text
from ..numerics.estimate import Estimate
from .equation import MAX_ORDER

# A SymPy number if it is rational or quadratic, and otherwise an Estimate.
Value: TypeAlias = sympy.Expr | Estimate

_MOST_PRIMES = 4


def exact_text(value: sympy.Expr) -> str:
    """As SymPy prints it, but with FLINT's integers: Python stops at 4300 digits."""
    pieces = []
    for root, c in sorted(value.as_coefficients_dict().items(), key=lambda item: item[0] != 1):
        fraction = f"{fmpz(int(c.p))}" + (f"/{fmpz(int(c.q))}" if c.q != 1 else "")
        pieces.append(fraction if root == 1 else f"{fraction}*{root}")
    return " + ".join(pieces).replace("+ -", "- ")


def exact_latex(value: sympy.Expr) -> str:
    """`exact_text` as a formula."""
    formula = re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", exact_text(value))
    return re.sub(r"sqrt\((\d+)\)", r"\\sqrt{\1}", formula).replace("*", " ").replace("I", "i")


def unknown(read: sympy.Eq) -> str:
    (function,) = read.atoms(AppliedUndef)
    return symbol(function.name)


def equation(read: sympy.Eq) -> str:
    """With primes for derivatives."""
    (function,) = read.atoms(AppliedUndef)
    jets = [function.diff(*function.args, k) for k in range(MAX_ORDER + 1)]
    plain = {jet: sympy.Symbol(f"~{k:02}") for k, jet in enumerate(jets)}  # ~ sorts last
    names = {
        dummy: "{" + unknown(read) + ("'" * k if k <= _MOST_PRIMES else f"^{{({k})}}") + "}"
        for k, dummy in enumerate(plain.values())
    }
    return " = ".join(sympy.latex(side.xreplace(plain), symbol_names=names) for side in read.args)


def equation_text(read: sympy.Eq) -> str:
    (function,) = read.atoms(AppliedUndef)
    jets = (function.diff(*function.args, k) for k in range(MAX_ORDER + 1))
    primed = {jet: sympy.Symbol(function.name + "'" * k) for k, jet in enumerate(jets)}
    return " = ".join(str(side.xreplace(primed)) for side in read.args).replace("**", "^")
