"""Checks: one of our values against a printed one, or against a second computation."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from .agreement import Agreement, Value, flatten, normalise, worst
from .claims import Claim, evaluate, scope, values

Status = Literal["reproduced", "corrected", "failed"]

# A value with fewer digits agrees with too much to be a test.
FEWEST_DIGITS = 3


class NotApplicable(Exception):
    """The check says nothing at these parameters. The message says why."""


@dataclass(frozen=True)
class Check:
    id: str
    status: Status
    where: str
    what: str
    printed: str  # or the second computation
    ours: str
    digits: str  # that agree with the printed value, or with the corrected one
    count: int  # of the values compared; `printed` and `ours` are the pair that agrees least

    def markdown(self) -> str:
        mark = {"reproduced": "✓", "corrected": "✎", "failed": "✗"}[self.status]
        closeness = "exactly" if self.digits == "exact" else f"to {self.digits} digits"
        if not self.digits:
            outcome = f"The narrowest margin is `{self.ours}` against `{self.printed}`."
        elif self.status == "reproduced":
            subject = {1: "Agrees", 2: "Both agree"}.get(self.count, f"All {self.count} agree")
            outcome = f"{subject} {closeness}."
        elif self.status == "corrected":
            outcome = (
                f"The printed form gives `{self.printed}` where we find `{self.ours}`. "
                f"The corrected form holds {closeness}."
            )
        else:
            outcome = f"Expected `{self.printed}`, found `{self.ours}` (digits: {self.digits})."
        place = f" ({self.where})" if self.where else ""
        return f"{mark} **{self.status}**: {self.what}{place}. {outcome}"


def _digits(result: Agreement) -> str:
    return "exact" if result.digits == math.inf else str(result.digits)


def _tested(ours: list[Value], theirs: list[Value], required: int = 0) -> Agreement:
    result = worst(ours, theirs)
    if result.agree and result.known < FEWEST_DIGITS and not required:
        raise NotApplicable("our value has too few digits to test it")
    return result


def _against_bounds(name: str, claim: Claim, ours: list[Value], bounds: list[Value]) -> Check:
    mine, bound = min(zip(ours, bounds, strict=True), key=lambda pair: pair[0] - pair[1])
    status: Status = "reproduced" if mine >= bound else "failed"
    return Check(name, status, claim.where, claim.what, f"≥ {bound}", str(mine), "", len(ours))


def against_print(
    name: str, claim: Claim, ours: Any, variables: Mapping[str, Any], digits: int
) -> Check:
    """Reproduced if the print holds; corrected if it fails and the recorded correction holds."""
    bare = scope(replace(claim, define={}), variables, digits)
    if not evaluate(claim.when, bare):
        raise NotApplicable(f"it is made for {claim.when}")
    cases = [dict(variables)]
    if claim.indices:
        cases = [{**variables, **dict(zip(claim.indices, flatten(k), strict=True))} for k in ours]
    mine = [normalise(value, digits) for value in flatten(ours)]
    scopes = [scope(claim, case, digits) for case in cases]
    required = int(evaluate(claim.digits, bare))

    def against(texts: str | list[str]) -> Agreement:
        return _tested(
            mine, [v for names in scopes for v in values(texts, names, digits)], required
        )

    if claim.at_least:
        return _against_bounds(
            name, claim, mine, [v for s in scopes for v in values(claim.printed, s, digits)]
        )
    printed = against(claim.printed)
    right = printed if claim.corrected is None else against(claim.corrected)
    status: Status = "reproduced" if claim.corrected is None else "corrected"
    if not right.agree or right.digits < required or (status == "corrected" and printed.agree):
        status, printed = "failed", right
    return Check(
        name,
        status,
        claim.where,
        claim.what,
        printed.theirs,
        printed.ours,
        _digits(right),
        len(mine),
    )


def against_reference(
    name: str, what: str, where: str, ours: Any, reference: Any, digits: int, required: int
) -> Check:
    """Reproduced if the two agree within their errors, and to the `required` digits."""
    mine, theirs = ([normalise(v, digits) for v in flatten(side)] for side in (ours, reference))
    result = _tested(mine, theirs, required)
    status: Status = "reproduced" if result.agree and result.digits >= required else "failed"
    return Check(name, status, where, what, result.theirs, result.ours, _digits(result), len(mine))
