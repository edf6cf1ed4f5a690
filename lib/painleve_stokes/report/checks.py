"""Checks: our values against printed ones, a second computation or a bound, and controls.

No comparison passes unless a digit agrees. One whose errors leave too few digits to tell is left
out, and says so.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import mpmath
import sympy

from ..numerics.estimate import Estimate
from . import typeset, verdicts
from .agreement import Agreement, Value, compare_all, flatten, is_truth, normalise, plain, to_sympy
from .claims import Claim, NotApplicable, evaluate, scope, values
from .verdicts import Check, Status, listed, side

# A value with fewer digits could agree by chance, so it is left out of a check.
FEWEST_DIGITS = 3
LABELS = ("Ours", "Reference")
CONTROL_LABELS = ("Spoiled", "Reference")
_BOUND_DIGITS = 6  # shown of a value and its bound, which are seldom close


def _digits(result: Agreement) -> str:
    return "exact" if result.digits == math.inf else str(result.digits)


def _verdict(results: Sequence[Agreement], required: int) -> tuple[bool, int, str]:
    """Whether the pairs agree, the place of the one that agrees least, and a sentence."""
    kept = [i for i, r in enumerate(results) if required or not r.agree or r.known >= FEWEST_DIGITS]
    if not kept:
        raise NotApplicable("the values have too few digits to test it")
    place = kept[verdicts.example([results[i] for i in kept])]
    least, required = results[place], max(required, 1)
    if not least.agree:
        return False, place, f"They {verdicts.differing(least)}."
    if least.digits < required:
        shortfall = f"They agree {verdicts.closeness([least], least)}, but {required} are required."
        return False, place, shortfall
    sentence = verdicts.agreeing([results[i] for i in kept], least)
    if untested := len(results) - len(kept):
        sentence += f" Left out, with too few digits to test: {typeset.count(untested, 'value')}."
    return True, place, sentence


def _which(shown: Sequence[int], count: int, case: str = "") -> str:
    if len(shown) == count:
        return ""
    return f" The one shown is {f'for {case}' if case else f'number {shown[0] + 1} of {count}'}."


def _paired(ours: Any, reference: Any, digits: int) -> list[Agreement]:
    if ours is reference and isinstance(ours, list | dict | Estimate | mpmath.mpf | mpmath.mpc):
        raise NotApplicable("it compares a value with itself")
    mine, theirs = ([normalise(v, digits) for v in flatten(each)] for each in (ours, reference))
    return compare_all(mine, theirs)


def _both_sides(
    results: Sequence[Agreement], place: int, labels: Sequence[str], verdict: str
) -> str:
    shown = verdicts.places(results, place)
    lines = [(label, side(results, shown, which)) for which, label in enumerate(labels)]
    return listed(lines, verdict + _which(shown, len(results)))


def against_reference(
    name: str,
    what: str,
    where: str,
    ours: Any,
    reference: Any,
    digits: int,
    required: int,
    labels: tuple[str, str] = LABELS,
) -> Check:
    """Reproduced if the two agree within their errors, and to the `required` digits."""
    results = _paired(ours, reference, digits)
    holds, place, sentence = _verdict(results, required)
    least, text = results[place], _both_sides(results, place, labels, sentence)
    outcome = least.theirs, least.ours, _digits(least), len(results), text
    return Check(name, "reproduced" if holds else "failed", where, what, *outcome)


def control(
    name: str,
    what: str,
    where: str,
    spoiled: Any,
    reference: Any,
    digits: int,
    most: int | None,
    labels: tuple[str, str] = CONTROL_LABELS,
) -> Check:
    """Reproduced if some pair differs by more than its errors, and shares at most `most` digits."""
    results = _paired(spoiled, reference, digits)
    least = results[place := _verdict(results, 0)[1]]
    holds = not least.agree and (most is None or least.digits <= most)
    if least.agree:
        sentence = f"They must differ, but they agree {verdicts.closeness([least], least)}."
    elif holds:
        sentence = f"They {verdicts.differing(least)}, as they must."
    else:
        sentence = f"They share {typeset.count(least.digits, 'digit')}, and may share only {most}."
    text = _both_sides(results, place, labels, sentence)
    outcome = verdicts.UNLIKE + least.theirs, least.ours, "", len(results), text
    return Check(name, "reproduced" if holds else "failed", where, what, *outcome)


def _ends(value: Any, digits: int) -> tuple[Any, Any]:
    """The least and the most that a real value can be. A bare number is itself."""
    middle = to_sympy(value, digits)
    error = to_sympy(value.error, digits) if isinstance(value, Estimate) else 0
    if is_truth(middle) or not (middle.is_number and middle.is_real):
        raise ValueError(f"a bound needs finite real numbers, not {value!r:.60}")
    return middle - error, middle + error


def _brief(value: Any, digits: int, shown: int) -> Value:
    entry = normalise(value, digits)
    if isinstance(entry, Estimate) and not isinstance(value, Estimate):
        short = mpmath.nstr(entry.value, shown)  # without the zeros of 1.00000e-8
        return values(short, {}, digits)[0]
    return entry


def against_bounds(
    name: str,
    what: str,
    where: str,
    ours: Any,
    at_least: Any,
    at_most: Any,
    digits: int,
    label: str = "Required",
) -> Check:
    """Reproduced if every value, with its error, lies within its bounds."""
    mine, margins = flatten(ours), []
    for sign, given in ((1, at_least), (-1, at_most)):
        bounds = [] if given is None else flatten(given)
        if bounds and len(bounds) not in (1, len(mine)):
            raise ValueError(f"cannot compare {len(mine)} values with {len(bounds)} bounds")
        for value, bound in zip(mine, bounds * len(mine), strict=False):
            (low, high), (floor, ceiling) = _ends(value, digits), _ends(bound, digits)
            margins.append((low - ceiling if sign > 0 else floor - high, sign, value, bound))
    if not margins:
        raise ValueError("a bound needs a value, and at_least or at_most")
    margin, sign, *pair = min(margins, key=lambda entry: entry[0])
    # If the value is close to its bound, enough digits are shown to tell them apart.
    narrowness = abs(to_sympy(pair[1], digits) / margin) if margin else 0
    shown = max(_BOUND_DIGITS, len(str(int(min(narrowness, 10**digits)))) + 1)
    value, bound = (_brief(entry, digits, shown) for entry in pair)
    holds, subject = bool(margin >= 0), "It" if len(mine) == 1 else "Each value"
    sentence = f"{subject} is within the bound." if holds else "It is not within the bound."
    if len(mine) > 1:
        sentence += f" Of the {len(mine)}, the one shown has the least margin."
    limit = f"at {'least' if sign > 0 else 'most'} {typeset.value(bound, digits=shown)}"
    text = listed([(label, limit), ("Ours", typeset.value(value, digits=shown))], sentence)
    status: Status = "reproduced" if holds else "failed"
    printed = f"{'≥' if sign > 0 else '≤'} {plain(bound)}"
    return Check(name, status, where, what, printed, plain(value), "", len(mine), text)


def _against_table(
    name: str, claim: Claim, ours: list[Any], table: list[Any], digits: int
) -> Check:
    pairs = [pair for pair in zip(ours, table, strict=True) if pair[1] is not None]
    if not pairs:
        raise NotApplicable("the paper has none of these entries")
    mine, bounds = zip(*pairs, strict=True)
    return against_bounds(name, claim.what, claim.where, mine, bounds, None, digits, "To match")


def _giving(form: str, value: str) -> str:
    return f"{form}, which gives {value}" if form else value


def against_print(
    name: str, claim: Claim, ours: Any, variables: Mapping[str, Any], digits: int
) -> Check:
    """Reproduced if the print holds; corrected if it fails and the recorded correction holds."""
    bare = scope(replace(claim, define={}), variables, digits)
    if not evaluate(claim.when, bare):
        raise NotApplicable(f"it is made only for `{claim.when}`")
    cases: list[tuple[dict[str, Any], Any]] = [({}, ours)]
    if claim.indices:
        cases = [(dict(zip(claim.indices, flatten(k), strict=True)), v) for k, v in ours.items()]
    mine, keys, scopes = [], [], []
    for key, entries in cases:
        scopes.append(scope(claim, key, digits, bare))
        factor = int(evaluate(claim.factor, scopes[-1]))
        found = [normalise(entry, digits) for entry in flatten(entries)]
        mine += found if factor == 1 else [entry * factor for entry in found]
        keys += [key] * len(found)

    def theirs(texts: str | list[str]) -> list[Value]:
        return [value for names in scopes for value in values(texts, names, digits)]

    if claim.at_least:
        return _against_table(name, claim, mine, theirs(claim.printed), digits)
    required = int(evaluate(claim.digits, bare))
    printed = compare_all(mine, theirs(claim.printed))
    right = printed if claim.corrected is None else compare_all(mine, theirs(claim.corrected))
    holds, least, sentence = _verdict(right, required)
    status: Status = "reproduced" if holds else "failed"
    place = least
    if claim.corrected is not None and holds:
        if all(result.agree for result in printed):
            status, sentence = "failed", "The print holds too, so these values do not correct it."
        else:
            status, place = "corrected", verdicts.example(printed)
            sentence = verdicts.correcting(printed, right, right[least])
    shown = verdicts.places(printed, place)
    lines = [
        ("Expected" if claim.derived else "Printed", _giving(claim.form, side(printed, shown, 1)))
    ]
    if claim.corrected is not None:
        lines.append(("Corrected", _giving(claim.corrected_form, side(right, shown, 1))))
    lines.append(("Ours", side(right if claim.corrected_form else printed, shown, 0)))
    case = ", ".join(f"${index} = {sympy.latex(v)}$" for index, v in keys[shown[0]].items())
    text = listed(lines, sentence + _which(shown, len(mine), case.replace("$l ", r"$\ell ")))
    pair = (printed if status == "corrected" else right)[place]
    outcome = pair.theirs, pair.ours, _digits(right[least]), len(mine), text
    return Check(name, status, claim.where, claim.what, *outcome)
