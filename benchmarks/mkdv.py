"""The guess of Chapter 18 for the second mKdV equation, against measured Borel residues.

Its Stokes line should be three flows in a row, and the residues their Taylor coefficients in
(σ₀, σ̄₀, σ₁, σ̄₁). Run it as `python benchmarks/mkdv.py`.
"""

import sys
import time

import mpmath
from mpmath import exp, log, mpf, pi, rgamma, sqrt

import painleve_stokes as ps

DIGITS = 10
mpmath.mp.dps = 100
h, a_tilde, speed = (mpf(8) / 3, -4 / sqrt(6)), (mpf(32) / 3, 48 * sqrt(6)), (2, 1)
b, c = 2 * log((sqrt(6) + 2) / (sqrt(6) - 2)), [sqrt(2 * pi * entry) for entry in h]
flows = [  # the charge, the constant in X, and the coefficients of ν₀ and ν₁ in its exponent
    ((1, 0), c[0], (0, b)),
    ((0, 1), c[1], (b / 2 - 1j * pi, 0)),
    ((-1, 1), -1j * c[0] * c[1], (b / 2, -b)),
]


def flow(pairs, charge, front, slopes):
    nu = [h[j] * pairs[j][0] * pairs[j][1] for j in (0, 1)]

    def weight(j, value):
        return a_tilde[j] ** (charge[j] * value) * rgamma(1 + charge[j] * value)

    factors = [pairs[j][charge[j] > 0] * weight(j, nu[j]) for j in (0, 1) if charge[j]]
    shift = log(1 + front * exp(mpmath.fdot(slopes, nu)) * mpmath.fprod(factors)) / (2j * pi)
    moved = []
    for j, (one, bar) in enumerate(pairs):
        new, drift = nu[j] + charge[j] * speed[j] * shift, exp(speed[j] * shift * slopes[j])
        ratio = weight(j, nu[j]) / weight(j, new)
        if charge[j] >= 0:
            moved.append((new / h[j] / (bar := bar * ratio / drift), bar))
        else:
            moved.append((one := one * ratio * drift, new / h[j] / one))
    return moved


def predicted(n, m):
    def monomial(*sigma):
        pairs = [sigma[:2], sigma[2:]]
        for one in flows:
            pairs = flow(pairs, *one)
        return mpmath.fprod(map(pow, [*pairs[0], *pairs[1]], m))

    near_zero = [mpf(10) ** (-DIGITS - 10)] * 4
    return -mpmath.diff(monomial, near_zero, n) / mpmath.fprod(map(mpmath.factorial, n))


t = ps.transseries_of("u^5 - 5/3*u^2*u'' - 5/3*u*u'^2 + 1/6*u'''' = z*u", "z^(1/4)")
cases = [
    ("A1 - A0", (1, 0, 0, 0), (0, 0, 1, 0)),
    ("A1 - A0", (2, 1, 0, 0), (0, 0, 1, 0)),
    ("A1 - A0", (1, 0, 1, 1), (0, 0, 1, 0)),
    ("2A1 - 2A0", (2, 0, 0, 0), (0, 0, 2, 0)),
    ("A1", (0, 0, 0, 0), (0, 0, 1, 0)),
    ("A1", (1, 1, 0, 0), (0, 0, 1, 0)),
    ("A1", (0, 0, 1, 1), (0, 0, 1, 0)),
    ("2A0", (0, 1, 0, 0), (1, 0, 0, 0)),
    ("A0 + A1", (0, 1, 0, 0), (0, 0, 1, 0)),
]
least = []
for action, n, m in cases:
    start, guess = time.process_time(), predicted(n, m)
    least.append(-int(mpmath.log10(abs(t.borel_residue(n, m, digits=DIGITS).value / guess - 1))))
    row = f"{action}: {n} → {m} is {mpmath.nstr(mpmath.chop(guess, 1e-15), 8)}"
    print(f"{row}, {least[-1]} digits, {time.process_time() - start:.0f} s")
sys.exit(min(least) < DIGITS)
