"""Do the errors of the matrix models cover the truth? Usage: matrix_battery.py [cases] [seed]

Sums are compared with the integrals, and measured Stokes numbers with the closed form.
"""

import random
import sys
import warnings
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from time import process_time
from typing import Any

import mpmath

import painleve_stokes as ps


def cases(count: int, seed: int) -> Iterator[tuple[str, Any, Any]]:
    """A family, an Estimate or None for a refusal, and the truth. Many have too few terms."""
    chance = random.Random(seed)
    for k in range(count):
        share = Fraction(chance.choice([chance.randint(1, 999), chance.randint(850, 999)]), 1000)
        name, model = [
            ("quartic", ps.quartic_model(share / 2)),
            ("unitary, t < 1", ps.unitary_model(share)),
            ("unitary, t > 1", ps.unitary_model(1 / share ** chance.choice([1, 3]))),
        ][k % 3]
        size, side = round(10 ** chance.uniform(0, 2.5)), chance.choice([1, -1])
        effort = {"digits": chance.randint(5, 35), "terms": chance.randint(12, 40)}
        for quantity in "recurrence_coefficient", "partition_function":
            try:
                found = getattr(model, f"sum_{quantity}")(size, side=side, **effort)
            except ValueError as error:
                if "critical point" not in str(error):
                    raise
                found = None
            yield f"{name}: sums", found, getattr(model, quantity)(size, side, digits=60)
        if k % 3 < 2 and share > 0.2:
            ell, p, most = chance.choice([(1, 0, 25), (1, 1, 12), (2, 0, 4)])
            found = model.measure_stokes_number(ell, p, digits=chance.randint(1, most))
            yield f"{name}: Stokes numbers", found, model.stokes_number(ell, p)


def tally(count: int, seed: int) -> dict[str, Counter[str]]:
    families: dict[str, Counter[str]] = {}
    with warnings.catch_warnings(action="ignore", category=ps.PrecisionWarning), mpmath.workdps(80):
        for family, found, truth in cases(count, seed):
            share = abs(found.value - truth) / found.error if found else None
            verdict = "refused" if share is None else "covered" if share <= 1 else "missed"
            families.setdefault(family, Counter())[verdict] += 1
    return families


if __name__ == "__main__":
    count, seed = map(int, [*sys.argv[1:], *("300", "0")[len(sys.argv) - 1 :]])
    for family, verdicts in sorted(tally(count, seed).items()):
        print(f"{family}: {dict(verdicts)}")
    print(f"{process_time():.0f} s")
