"""How time and memory grow with the number of terms, each size in a fresh process.

The work is sector (1,1) of Painlevé I with those below it, from an empty cache, and then its
lateral sum at x = 1/20 to 50 digits.
"""

import os
import resource
import subprocess
import sys
import tempfile

from common import best_time

import painleve_stokes as ps


def one(terms: int) -> None:
    exact, series = best_time(lambda: ps.sector("PI", 1, 1, terms), 1)
    summed, _ = best_time(lambda: ps.borel_sum(series.coefficients, "1/20", digits=50), 1)
    print(exact, summed, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)


if __name__ == "__main__":
    if sys.argv[1:]:
        sys.exit(one(int(sys.argv[1])))
    first: list[float] = []
    for terms in (200, 500, 1000, 2000):
        with tempfile.TemporaryDirectory() as os.environ["PAINLEVE_STOKES_CACHE"]:
            output = subprocess.check_output([sys.executable, __file__, str(terms)])
        row = [float(word) for word in output.split()]
        first = first or row
        cells = zip(("sectors", "sum", "memory"), row, ("s", "s", "MB"), first, strict=True)
        print(
            f"{terms} terms:",
            ", ".join(f"{n} {v:.3g} {unit} ({v / f:.1f}×)" for n, v, unit, f in cells),
        )
