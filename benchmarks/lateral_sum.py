"""A lateral Borel sum to 100 digits, against mpmath and PARI/GP.

The series is the one-instanton sector of Painlevé I, which has no parity to exploit. Each x is
about the largest at which the order still gives 100 digits. Our time is that of `ps.borel_sum`
as a user calls it: it finds its precision and its ray, and estimates its error. A peer is told
the ray, gives no error, and is timed at the lowest precision that gives 100 digits.
"""

import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import mpmath
from common import best_time, verdict

import painleve_stokes as ps
from painleve_stokes.numerics.surd import Surd

DIGITS = 100
Peer = Callable[[Sequence[Surd], Fraction, int, int], tuple[float, Any]]


def with_mpmath(series: Sequence[Surd], x: Fraction, pade_dps: int, dps: int) -> tuple[float, Any]:
    def job() -> Any:
        with mpmath.workdps(pade_dps):
            # In units near the radius of convergence; otherwise mpmath needs far more digits.
            borel = [mpmath.mpf(3) ** j / mpmath.fac(j) * c for j, c in enumerate(series[1:])]
            top, bottom = (p[::-1] for p in mpmath.pade(borel, len(borel) // 2, len(borel) // 2))
        with mpmath.workdps(dps):
            turn, point = mpmath.expjpi(0.25), mpmath.mpmathify(x)

            def integrand(u: Any) -> Any:
                s = point * turn * u / 3
                return mpmath.exp(-turn * u) * mpmath.polyval(top, s) / mpmath.polyval(bottom, s)

            # A finite range is much quicker than an infinite one.
            return series[0] + point * turn * mpmath.quad(integrand, [0, 340])

    try:
        return best_time(job, 1)
    except ZeroDivisionError:  # mpmath's word for too little precision
        return 0, mpmath.nan


def with_pari(series: Sequence[Surd], x: Fraction, pade_dps: int, dps: int) -> tuple[float, Any]:
    script = f"""
        default(realprecision, {pade_dps}); c = [{", ".join(map(repr, series))}];
        start = getwalltime();
        r = bestapprPade(Ser(vector(#c - 1, j, c[j + 1] / (j - 1)! * 1.), 's), (#c - 2) / 2);
        default(realprecision, {dps}); x = {x}; turn = exp(I * Pi / 4);
        p = bitprecision(numerator(r), getlocalbitprec());
        q = bitprecision(denominator(r), getlocalbitprec());
        f(u) = my(z = x * turn * u); exp(-turn * u) * subst(p, 's, z) / subst(q, 's, z);
        v = c[1] + x * turn * intnum(u = 0, 340, f(u));
        print(getwalltime() - start); print(real(v)); print(imag(v));
    """
    command = ["gp", "-q", "-f", "-s", "1000000000"]
    runs = [
        subprocess.run(command, input=script, capture_output=True, text=True, check=True)
        for _ in range(3)
    ]
    _, real, imag = runs[0].stdout.replace(" E", "e").split()
    return min(int(run.stdout.split()[0]) for run in runs) / 1000, mpmath.mpc(real, imag)


def race(name: str, peer: Peer, degree: int, x: Fraction, target: float) -> bool:
    series = ps.sector(ps.PI, 1, 0, terms=2 * degree + 2).coefficients
    longer = ps.sector(ps.PI, 1, 0, terms=3 * degree).coefficients
    reference = ps.borel_sum(longer, x, digits=DIGITS + 10).value

    def right(value: Any) -> bool:
        return bool(abs(value / reference - 1) < mpmath.mpf(10) ** -DIGITS)

    ours, result = best_time(lambda: ps.borel_sum(series, x, digits=DIGITS), 5)
    if result.digits < DIGITS or not right(result.value):
        raise SystemExit("our own sum is short of 100 digits")
    for pade_dps in range(DIGITS + 10, 1000, 40):
        for dps in sorted({DIGITS + 10, min(pade_dps, DIGITS + 50)}):
            seconds, value = peer(series, x, pade_dps, dps)
            print(pade_dps,dps,seconds,mpmath.nstr(abs(value/reference-1),3))
            if right(value):
                title = f"({degree},{degree}), x = {x}, {name} at {pade_dps} and {dps} digits"
                return verdict(title, ours, seconds, target)
    raise SystemExit(f"{name} never reached {DIGITS} digits")


if __name__ == "__main__":
    mpmath.mp.dps = 2 * DIGITS
    met = race("mpmath", with_mpmath, 150, Fraction(1, 36), 50)
    if shutil.which("gp"):
        met &= race("PARI/GP", with_pari, 400, Fraction(1, 13), 2)
    else:
        print("PARI/GP is not installed (Debian: pari-gp), so that comparison is left out")
    sys.exit(not met)
