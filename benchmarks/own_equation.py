"""`transseries_of` on seven equations from the literature, and the cost of its sectors."""

import os
import sys
import tempfile
import time
from collections.abc import Callable
from typing import NamedTuple

import mpmath

import painleve_stokes as ps


class Reference(NamedTuple):
    """`size` is |S| for the first instanton, from a script that shares no code with the library."""

    ode: str
    leading: str
    at: str
    size: str


# (uP − 1)(uP − 2)(uP − 3)u = −3, with P = x(2x d/dx + 1).
_PHI_CUBED = "u"
for _k in (3, 2, 1):
    _PHI_CUBED = f"(u*x*(2*x*{_PHI_CUBED}' + {_PHI_CUBED}) - {_k}*{_PHI_CUBED})"

REFERENCES = {
    "(2,5) string": Reference(
        "u^3 - u*u'' - u'^2/2 + u''''/10 = z", "z^(1/3)", "oo", "0.38995312951795576049792423607"
    ),
    "mKdV 2": Reference(
        "u^5 - 5/3*u u'^2 - 5/3*u^2 u'' + u''''/6 = z u",
        "z^(1/4)",
        "oo",
        "0.488602511902919921586384623",
    ),
    "hydrodynamics": Reference(
        "C z u u' + 4 C u^2 + (z - 16 C/3) u - 4 E/9 + 16 C/9 = 2 z/3,"
        "C = (2 - log(2))/(2 pi), E = 1/(4 pi)",
        "2/3",
        "oo",
        "0.0054702985252105887650131350053",
    ),
    "chord diagrams": Reference(
        "2 x u u' = u (1 + u) - x", "x", "0", "0.92213700889578911687915174775"
    ),
    "phi^3": Reference(f"{_PHI_CUBED} = -3", "1/2", "0", "0.55037909101322635712898954777"),
    "Abel": Reference("u' = u^3 + z", "-z^(1/3)", "oo", "1.4959406375875456031058274160"),
    "Painlevé IV": Reference(
        "u u'' = u'^2/2 + 3 u^4/2 + 4 z u^3 + 2 (z^2 - 1/3) u^2 - 1/2",
        "-2 z",
        "oo",
        "0.16005176814528846594147896769",
    ),
}


def agrees(constant: ps.Estimate, size: str) -> bool:
    """To the last printed place, or within the error."""
    with mpmath.workdps(60):
        last = mpmath.mpf(10) ** -len(size.partition(".")[2])
        return bool(abs(abs(constant.value) - mpmath.mpf(size)) <= last + constant.error)


def seconds(job: Callable[..., object], *arguments: object) -> float:
    """CPU seconds from an empty cache."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ["PAINLEVE_STOKES_CACHE"], start = folder, time.process_time()
        job(*arguments)
        return time.process_time() - start


def main() -> bool:
    good: list[bool] = []

    def measure(reference: Reference) -> None:
        t = ps.transseries_of(reference.ode, reference.leading, at=reference.at)
        found = [t.stokes_constant(k, digits=30) for k in range(len(t.instantons))]
        good.append(agrees(found[0], reference.size) and min(c.digits for c in found) >= 30)

    for name, reference in REFERENCES.items():
        spent = seconds(measure, reference)
        print(f"{name}: all constants to 30 digits in {spent:.1f} s{'' if good[-1] else ', WRONG'}")
    string = ps.transseries_of(*REFERENCES["(2,5) string"][:2])
    painleve = ps.transseries_of("u^2 - u''/6 = z", "sqrt(z)")
    jobs: dict[str, Callable[[int], object]] = {
        "(2,5), power series": lambda terms: string.sector(0, terms=terms),
        "(2,5), one instanton": lambda terms: string.sector((1, 0, 0, 0), terms),
        "Painlevé I, sector (2,1)": lambda terms: painleve.sector((2, 1), terms),
        "the same by `sector`": lambda terms: ps.sector("PI", 2, 1, terms),
    }
    for name, job in jobs.items():
        short, long = seconds(job, 500), seconds(job, 1000)
        print(f"{name}: 500 terms in {short:.2f} s, and 1000 in {long / short:.1f} times that")
    return all(good)


if __name__ == "__main__":
    sys.exit(not main())
