"""What the conformal map costs and gains in Tables 18 and 19, each from an empty cache."""

import os
import tempfile
from functools import partial

from common import best_time

from painleve_stokes.measure import one_parameter

if __name__ == "__main__":
    for problem in (one_parameter.RICCATI, "PI"):
        runs = []
        for conformal in (False, True):
            with tempfile.TemporaryDirectory() as os.environ["PAINLEVE_STOKES_CACHE"]:
                runs.append(
                    best_time(partial(one_parameter.residues, problem, 300, conformal=conformal), 1)
                )
        for name, (seconds, residues) in zip(("plain", "conformal"), runs, strict=True):
            print(f"{problem}, {name}: {seconds:.1f} s, digits {[r.digits for r in residues]}")
        print(f"{problem}: conformal/plain {runs[1][0] / runs[0][0]:.2f}")
