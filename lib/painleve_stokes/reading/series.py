"""A reader's coefficients, from the files that other programs write. docs/formats.md lists them.

The text becomes lines (lines.py), and these become terms (layout.py), whose values come from
polynomials.py. It is parsed, and never run. account.py sees to it that no digit is lost on the way.
"""

import math
import os
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeAlias, cast

from flint import fmpq

from ..numerics.convert import SympyNumber
from ..numerics.estimate import Estimate
from ..numerics.precision import MAX_DIGITS, integer
from ..numerics.surd import Surd
from . import decimals, exports, layout
from .account import Account
from .binary import MAX_BYTES, as_text
from .columns import MAX_TERMS, ColumnTerm
from .lines import lines
from .polynomials import Evaluator, Polynomial, free_names, total
from .syntax import Unreadable, formula
from .text import read_bytes

_LARGEST_RADICAND = 10**12  # a Surd factors it

Coefficient: TypeAlias = Fraction | Surd | SympyNumber | Estimate


@dataclass(frozen=True)
class Series:
    """The series x^start Σ coefficients[j] x^j + log_coefficient × log x, as a file gave it.

    Attributes
    ----------
    coefficients : list of numbers
        Exact numbers, and an `Estimate` for each decimal. They can go straight to `borel_sum`.
    titles : list of str
        The lines that were skipped as titles, headers or footers.
    notes : list of str
        All that was skipped or assumed, with any digits that it has.
    start : Fraction
        0, unless the lowest power is negative or a fraction.
    log_coefficient : number
        That of a lone logarithm, as in a free energy.
    """

    coefficients: list[Coefficient]
    titles: list[str]
    notes: list[str] = field(default_factory=list)
    start: Fraction = Fraction(0)
    log_coefficient: Coefficient = Fraction(0)

    def __repr__(self) -> str:
        notes = (note[:200] + "…" * (len(note) > 200) for note in self.notes)
        return "\n  ".join([f"<Series of {len(self.coefficients)} coefficients>", *notes])


def _letters(variable: str | None) -> dict[str, Fraction | None]:
    """ "a, l=1" makes a the variable, and gives l a value."""
    try:
        parts = [part.partition("=") for part in variable.split(",")] if variable else []
        return {a.strip(): Evaluator().rational(formula(b, 0)) if b else None for a, _, b in parts}
    except Unreadable:
        raise ValueError(f"variable must be like 'g' or 'g, N=3', not {variable!r:.80}") from None


def _polynomial(
    terms: list[ColumnTerm],
    letters: dict[str, Fraction | None],
    known: int | None,
    account: Account,
) -> Polynomial:
    formulas = [term.formula for term in terms if term.power is None]
    names = {name: node for f in formulas for name, node in free_names(f).items()}
    written = {part.text for term in terms for part in term.formula.walk()}
    if absent := [name for name in letters if name not in written]:
        raise ValueError(f"it has no variable {absent[0]!r}")
    letters = dict.fromkeys(sorted(names)) | letters
    if len(free := [name[:20] for name, value in letters.items() if value is None]) > 1:
        raise Unreadable(
            max((node.line for node in names.values()), default=1),
            f"a series has one variable, and here are {', '.join(free[:5])}. Give the others "
            f"their values, as in variable='{free[0]}, {free[1]}=1'.",
        )

    def value(term: ColumnTerm, evaluate: Evaluator) -> Polynomial:
        if term.power is None:
            return evaluate(term.formula)
        number = evaluate.number(term.formula)
        is_power = isinstance(term.power, Fraction)
        return Polynomial({Fraction(term.power): number}) if is_power else Polynomial({}, number)

    # The errors of decimals depend on all of them, so a first pass takes them as exact.
    exact, parts, places = Evaluator(letters, account=account), [], list[Fraction]()
    for term in terms:
        parts.append(value(term, exact))
        places += [abs(min(parts[-1].terms, default=Fraction(0)))] * (len(exact.met) - len(places))
    if any(number.is_decimal for number in exact.met):
        order = sorted(range(len(places)), key=places.__getitem__)
        errors, assumed = decimals.errors([exact.met[i] for i in order], known)
        account.notes += [assumed] * bool(assumed)
        rounded = Evaluator(letters, dict(zip(order, errors, strict=True)))
        parts = [value(term, rounded) for term in terms]
    return total(parts)


def _public(value: Any) -> Coefficient:
    if isinstance(value, fmpq):
        return Fraction(int(value.p), int(value.q))
    if not isinstance(value, Estimate):
        factor, rest = value.as_coeff_Mul()
        is_root = rest.is_Pow and 2 * rest.exp == 1 and rest.base.is_Integer
        if is_root and 0 < rest.base < _LARGEST_RADICAND:
            return Surd(fmpq(int(factor.p), int(factor.q)), int(rest.base))
    return cast(Coefficient, value)


def _falls(found: Polynomial, tabulated: bool) -> bool:
    """Whether this is a series at infinity. A table must also list its powers in that order."""
    powers = list(found.terms)
    if found.order is not None:
        return found.order < min(powers)
    return len(powers) > 2 and max(powers) <= 0 and not (tabulated and powers[0] < powers[-1])


def _series(found: Polynomial, tabulated: bool, titles: list[str], notes: list[str]) -> Series:
    terms, order = found.terms, found.order
    if not terms:
        raise ValueError("it holds no numbers")
    if _falls(found, tabulated):
        notes.append("The powers fall, so x stands for 1 over the file's variable.")
        terms, order = {-p: value for p, value in terms.items()}, order and -order
    lowest = min(terms)
    start = Fraction(0) if lowest >= 0 and lowest.denominator == 1 else lowest
    if odd := [power for power in terms if (power - start).denominator != 1]:
        raise ValueError(
            f"the powers {lowest} and {min(odd)} do not differ by a whole number. "
            "Write the series in a root of its variable."
        )
    if order is not None and max(terms) >= order:
        raise ValueError(f"the power {max(terms)} lies beyond the O-term")
    count = math.ceil((max(terms) + 1 if order is None else order) - start)
    if count > MAX_TERMS:
        raise ValueError(f"it has {count:.6g} coefficients, and the limit is {MAX_TERMS}")
    if absent := [str(start + j) for j in range(count) if start + j not in terms]:
        listed = ", ".join(absent[:6]) + ", …" * (len(absent) > 6)
        notes.append(f"The powers that the file lacks are taken as zeros: {listed}.")
    if start:
        notes.append(f"The lowest power is {start}. The coefficients are those after x^({start}).")
    if found.logarithm is not None:
        notes.append("The term in log x is kept apart from the coefficients.")
    coefficients = [_public(terms.get(start + j, fmpq(0))) for j in range(count)]
    logarithm = _public(fmpq(0) if found.logarithm is None else found.logarithm)
    return Series(coefficients, titles, list(dict.fromkeys(notes)), start, logarithm)


def parse_series(
    text: str,
    known_digits: int | None = None,
    *,
    column: str | int | None = None,
    key: str | None = None,
    variable: str | None = None,
) -> Series:
    """The series in the text of a file, with the options of `read_series`."""
    if known_digits is not None:
        known_digits = integer("known_digits", known_digits, 1, MAX_DIGITS)
    # A column is the last step of a path of keys.
    account = Account(text, ".".join(str(n) for n in (key, column) if n not in (None, "")) or None)
    letters = _letters(variable)
    named = next((name for name, value in letters.items() if value is None), None)
    if not account.wanted and (export := exports.exported(text)):
        terms = exports.terms(export, account.notes)
    else:
        terms, named = layout.terms(lines(text, account), account, named)
    if account.wanted:
        raise ValueError(f"it has no column or key {account.wanted!r}")
    if sum(term.power is not None for term in terms) > MAX_TERMS + 1:
        raise ValueError(f"it has {len(terms)} coefficients, and the limit is {MAX_TERMS}")
    found = _polynomial(terms, ({named: None} if named else {}) | letters, known_digits, account)
    account.close()
    titles = sorted(account.titles.items())
    said = [f"Line {number} is not read as a term: {title[:80]}" for number, title in titles]
    tabulated = all(term.power is not None for term in terms)
    return _series(found, tabulated, [title for _, title in titles], said + account.notes)


def read_series(
    path: os.PathLike[str] | str,
    known_digits: int | None = None,
    *,
    column: str | int | None = None,
    key: str | None = None,
    variable: str | None = None,
) -> Series:
    """Read the coefficients of a power series from a file that another program wrote.

    Each digit of the file is part of the series, or is reported as a title, label, index or
    comment. Nothing is run or unpickled. docs/formats.md lists the layouts.

    Parameters
    ----------
    path
        A list, polynomial, table or JSON as text, a .npy array or an .xlsx sheet; also gzipped.
    known_digits
        To how many significant digits all the decimals are right. Without it a decimal is
        uncertain by one in its last place, unless it states its error or is seen to be a double.
    column
        The name of the column of coefficients, or its number from 1. Or the names of all the
        columns, as in "power, coefficient, error".
    key
        The key, assignment or sheet that holds the series. Nested keys are joined by dots.
    variable
        The variable of a polynomial. Other letters can be given values, as in "g, N=3".

    Returns
    -------
    Series
        The coefficients, with notes on all that was skipped or assumed.

    Raises
    ------
    ValueError
        If the file could mean two things. It names the line, and how to settle the doubt.

    Examples
    --------
    >>> from painleve_stokes.notebook import shipped
    >>> read_series(shipped() / "anharmonic_oscillator.txt").coefficients[:3]
    [Fraction(1, 2), Fraction(3, 4), Fraction(-21, 8)]
    """
    data = read_bytes(Path(path).expanduser(), MAX_BYTES)
    try:
        text, key = as_text(data, key)
        return parse_series(text, known_digits, column=column, key=key, variable=variable)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def read_stokes_data(path: os.PathLike[str] | str) -> dict[tuple[int, ...], Coefficient]:
    """Read the Stokes data that `painleve-stokes export` wrote, in any of its formats.

    Parameters
    ----------
    path
        The file.

    Returns
    -------
    dict
        Stokes numbers by (ℓ, p), Borel residues (n,n) → (a,b) by (n, a, b), or the Stokes constants
        of your own equation by (k,). Each is exact, or an `Estimate`.

    Raises
    ------
    ValueError
        If the file is no such export.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = Path(folder, "residues.csv")
    ...     _ = path.write_text("n,a,b,real,imag,exact\\n0,2,0,1.000,0,1\\n")
    ...     read_stokes_data(path)
    {(0, 2, 0): Fraction(1, 1)}
    """
    export = exports.exported(as_text(read_bytes(Path(path).expanduser(), MAX_BYTES), None)[0])
    if not export or export.is_series:
        raise ValueError(f"{path} is no export of Stokes data. For a series, use read_series.")
    terms = [ColumnTerm(Fraction(j), entry.value) for j, entry in enumerate(export.entries)]
    values = _polynomial(terms, {}, None, Account("", None)).terms.values()
    pairs = zip(export.entries, values, strict=True)
    return {tuple(map(int, entry.indices)): _public(value) for entry, value in pairs}
