"""What a run has found, in sentences. Every number in them is read from its checks."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

# The name of a check, and what it establishes. A run may have any few of these, so each sentence
# stands by itself.
_FINDINGS = {
    "large-order": "The first diagonal of Stokes numbers, measured from late coefficients, agrees "
    "with the paper's closed form",
    "canonical-constant": "The Stokes constant, measured from the jump of a Borel sum, agrees with "
    "its known value",
    "borel-plane": "Stokes numbers measured in the Borel plane, from the jumps of the sectors, "
    "agree with the closed form",
    "ode-digits": "Stokes numbers measured from the differential equation alone agree with the "
    "closed form",
    "isomonodromy-numbers": "Given the structure of the Stokes vectors, the forward numbers "
    "measured through the linear problem agree with the closed form",
    "direct-test": "The connection formulae predict the parameters of actual solutions",
    "multipliers-closed-form": "The Stokes multipliers of the linear problem are those that the "
    "closed form gives",
    "derived-formula": "The generating functions that WKB gives from the Lax pair, without rigour, "
    "agree with the guessed ones",
    "tracy-widom": "The partition function of the Hastings–McLeod solution is the Tracy–Widom law",
    "parameter-round-trip": "For Painlevé II with its parameter, our connection formula "
    "holds all the way round the plane",
    "hierarchy-gamma": "The first diagonal of the (2,5) string equation has the same Gamma "
    "function",
    "kdv-residues": "One dilogarithm on each Stokes line gives the Borel residues of the (2,5) "
    "string equation",
    "mkdv-constants": "A formula like that of the KdV hierarchy gives the Stokes constants of the "
    "second mKdV equation",
    "quartic-first-diagonal": "The first diagonal of the quartic matrix model, measured, is that "
    "of Painlevé I",
    "unitary-stokes-constant": "The Stokes constant of the unitary matrix model, measured, is that "
    "of Painlevé II",
}


def _name(check: Mapping[str, Any]) -> str:
    """The name of a check without its equation: `orbit` for `PI/orbit`."""
    return str(check["id"]).rpartition("/")[2]


def sentences(checks: Sequence[Mapping[str, Any]]) -> Iterator[tuple[str, list[str]]]:
    """Each finding whose checks all hold, with the runs that made them."""
    for name, claim in _FINDINGS.items():
        own = [check for check in checks if _name(check) == name]
        if own and all(check["status"] == "reproduced" for check in own):
            digits = [int(check["digits"]) for check in own if check["digits"] != "exact"]
            extent = f"to at least {min(digits)} digits" if digits else "exactly"
            yield f"{claim}, {extent}", list(dict.fromkeys(check["run"] for check in own))


def corrections(checks: Sequence[Mapping[str, Any]]) -> int:
    """How many printed statements were corrected. One checked for both equations counts once."""
    return len({_name(check) for check in checks if check["status"] == "corrected"})
