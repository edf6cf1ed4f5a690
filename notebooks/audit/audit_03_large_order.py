# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit 3. Large order
#
# *Sections 4.1 and 6.1 and Appendix A.1, beside Chapter 3.*
#
# The chapter measures the numbers of Tables 8 and 9. Here are the formulae behind that
# measurement. Two of those in the appendix are misprinted.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 50  # the most digits to show

# %% tags=["hide-input"] jupyter={"source_hidden": true}
from fractions import Fraction
from functools import partial

import mpmath
import sympy

import painleve_stokes as ps
from painleve_stokes.measure import factorial_series, large_order
from painleve_stokes.notebook import Report, Table, checked, figures
from painleve_stokes.resummation.richardson import richardson

eq, digits = checked(equation=equation, digits=digits)
eq.require_homogeneous("the comparison with the paper")
report = Report(eq, digits)
mpmath.mp.dps = digits + 60
A = mpmath.mpf(eq.action)

# %% [markdown]
# ## One instanton
#
# The paper expresses the perturbative coefficient $u_{4g}$ through the coefficients of the
# instanton sectors. Each instanton $t$ comes with $t^{-2g}$, so at $g = 60$ the first alone is good
# to about $2^{-120} \approx 10^{-36}$. We ask for thirty digits of the exact coefficient.

# %%
late = ps.sector(eq, 0, 0, terms=121).values(digits=40)[120]
early = ps.sector(eq, 1, 0, terms=60).coefficients
N1 = ps.stokes_number(eq, 1, 0, digits=digits + 20)
names = {"N": N1, "A": eq.action, "u": early, "g": 60}
report.check("one-instanton-growth", ps.Estimate(late, abs(late) / 10**30), **names)

# %% [markdown]
# ## The backward–forward relation
#
# Chapter 3 turns the jumps of sector $(1,1)$ by hand. The general case takes three steps. First,
# gather a diagonal into one series in $\mu$. By Chapter 1 its logarithms add up to a power:
#
# $$
# \sum_m \mu^m\,\Phi_{(m+\ell,m)} = x^{-h\ell\mu}\sum_m \mu^m\,\Phi^{[0]}_{(m+\ell,m)}.
# $$
#
# Second, do the same for the mirror diagonal, with $-\mu$ for $\mu$, and make the half turn. The
# power gains the phase $e^{i\pi h\ell\mu}$, and each $\Phi^{[0]}$ the factor $(-i)^{2m+\ell}$. So
#
# $$
# \begin{aligned}
# &\sum_m \mu^m\,\Phi_{(m+\ell,m)}(x) \\
# &\quad= i^\ell e^{-i\pi h\ell\mu} \sum_m (-\mu)^m\,\Phi_{(m,m+\ell)}(e^{-i\pi}x).
# \end{aligned}
# $$
#
# Each power of $\mu$ writes one forward sector in terms of turned mirror sectors. Third, put these
# into the forward jump of $(n,n)$, which is $(-1)^n$ times the turned backward jump. The weights of
# $\Phi_{(m,m+\ell)}$ on the two sides give (4.18), which Audit 5 tests:
#
# $$
# \begin{aligned}
# &\mathsf S_{(n,n)\to(m,\,m+\ell)} = i^\ell (-1)^{n+m} \\
# &\qquad\times \sum_{k=0}^{n-m}
#   \frac{(-i\pi h\ell)^k}{k!}\; \mathsf S_{(n,n)\to(m+k+\ell,\,m+k)}.
# \end{aligned}
# $$
#
# ## Further instantons
#
# Sector $(1,1)$ is a sharper test of the fundamental relation than the perturbative one, since its
# residues hold $N^{(1)}_0$ and $N^{(2)}_1$ as well. A wrong value of either would stop the lines
# from fanning out. With $L$ instantons, the digits should rise by $2\log_{10}(L+1)$ for each unit
# of $g$. The table has the slopes of both sectors, between $g = 18$ and 20.


# %% tags=["hide-input"] jupyter={"source_hidden": true}
def fan(n, genera):
    residue = partial(ps.borel_residue, eq, digits=70)
    rows = large_order.predictions(eq, n, genera, residue, [102] * 4)
    true, count = ps.sector(eq, n, n, 41).values(digits=70), figures.growth.correct_digits
    return {g: count(row, true[2 * g]) for g, row in zip(genera, rows, strict=True)}


fans = fan(0, [18, 20]), fan(1, range(2, 21, 2))
report.figure("resonant-growth", figures.growth.resonant_growth(fans[1]))
slopes = enumerate(zip(*map(figures.growth.last_slopes, fans), strict=True), start=1)
rows = [[L, 2 * mpmath.log10(L + 1), *map(mpmath.mpf, both)] for L, both in slopes]
ratios = [ps.Estimate(slope / row[1], mpmath.mpf("0.001")) for row in rows for slope in row[2:]]
what, where = "each slope, divided by its prediction, is near 1", "(4.22), (6.10)"
report.bound("instantons-help", what, ratios, at_least=0.85, at_most=1.15, where=where)
Table(["$L$", r"$2\log_{10}(L+1)$", "sector $(0,0)$", "sector $(1,1)$"], rows, digits=3)

# %% [markdown]
# ## Richardson transforms
#
# The appendix gives the first transform of a sequence, and a closed sum for any order. We take
# $g = 40$, and symbols $S_0, S_1, \dots$ for the terms from there on.

# %%
S = sympy.symbols("S:4")
report.check("richardson", [richardson(S[:2], 40), richardson(S, 40)], S=S, g=40)

# %% [markdown]
# ## The ratio of two gamma functions
#
# With $\tilde H_k(M, y) = \partial_M^k\, \Gamma(M)/y^M$, the sums are expanded in $1/g$ by
#
# $$
# \begin{aligned}
# &\frac{\tilde H_k(2g + a,\ tA)}{\tilde H_0(2g + b,\ \ell A)} \\
# &\quad\simeq \Big(\frac{\ell}{t}\Big)^{2g} g^{a-b}
#   \sum_{q \le k}\sum_h c^{(k)}_{h,q}\, \frac{\log^q g}{g^h}.
# \end{aligned}
# $$
#
# First we make sure of our own coefficients. At $g = 10^6$, six terms must give the ratio itself
# to thirty digits.

# %%
a, b, t, ell = Fraction(-3, 2), Fraction(2, 3), 2, 3
c = partial(factorial_series.ratio_coefficients, eq, terms=6, digits=digits + 40)
g, second = mpmath.mpf(10) ** 6, c(2, a, b, t, ell)


def H(M, y):
    return mpmath.gamma(M) / y**M


ratio = mpmath.diff(lambda M: H(M, t * A), 2 * g + a, 2) / H(2 * g + b, ell * A)
by_log = [sum(value / g**j for j, value in enumerate(row)) for row in second]
series = sum(mpmath.log(g) ** q * value for q, value in enumerate(by_log))
series *= (mpmath.mpf(ell) / t) ** (2 * g) * g ** mpmath.mpmathify(a - b)
series, labels = ps.Estimate(series, abs(series) / 10**30), ("Six terms", "The ratio")
what = "the expansion for $k = 2$"
report.confirm("ratio", what, series, ratio, where="(6.2)", labels=labels)

# %% [markdown]
# The appendix builds these coefficients by a recursion in $k$. Its start, (A.4), has the exponents
# $a$ and $b$ the wrong way round: $\tilde H_0(2g + a, tA)$ holds $(tA)^{-a}$, by its definition.

# %%
names = {"a": a, "b": b, "t": t, "l": ell, "A": eq.action}
report.check("ratio-leading", dict(enumerate(c(0, a, b, t, ell)[0][:3])), **names)

# %% [markdown]
# The expansion of the digamma function, and the step from $k$ to $k + 1$, are right.

# %%
digamma = c(1, b, b, ell, ell)
report.check("ratio-digamma", dict(enumerate(digamma[0])), **names)
ours = {(q, h): value for q, row in enumerate(second) for h, value in enumerate(row)}
lower = c(1, a, b, t, ell)
report.check("ratio-recursion", ours, lower=lower, digamma=digamma, **names)

# %% [markdown]
# ## How the resulting series grow
#
# The result for $t$ instantons is a series $\sum_h R_h/g^h$. By (A.11), the ratios $R_{h+1}/R_h$
# approach a line of slope $2/A$, and the caption of Figure 37 adds that no index matters.
#
# But the series is in $1/g$, not in $x$. What it misses is the next instanton, smaller by
# $\big(\frac{t+1}{t}\big)^{-2g}$, so its Borel transform is singular at $2\log\frac{t+1}{t}$. The
# slope is the inverse of that. It depends on $t$, and not on $A$.
#
# Here are the three series of Figure 37, which all have $t = 1$. In the labels of (A.8), the
# superscript is the number of logarithms, and the first argument is the $n$ of sector $(n,n)$.

# %%
growth_series = partial(factorial_series.growth_series, eq, digits=40)
R = {
    (k, n, p, ell): growth_series(k, k, n, p, 1, ell, length)
    for k, n, p, ell, length in [(0, 0, 0, 2, 62), (1, 2, 2, 3, 62), (2, 3, 2, 4, 151)]
}
caption = "The dotted one has the slope $2/A$, which the paper gives."
report.figure("growth-ratios", figures.growth.growth_ratios(R, float(A)), caption)

# %% [markdown]
# For Painlevé I, $1/(2\log 2) = 0.72135$ happens to be close to $2/A = 0.72169$, so the paper's
# figure itself may well be right. For Painlevé II, $2/A = 1.5$. A Richardson transform tells the
# slopes apart for both. We take the third series of the figure, and then one with $t = 2$.


# %%
def slope(series):
    ratio = {h: series[h + 1] / series[h] for h in range(140, 150)}
    steps = [ratio[h + 1] - ratio[h] for h in range(140, 149)]
    best, rougher = richardson(steps, 140), richardson(steps[:-2], 140)
    return ps.Estimate(best, 10 * abs(best - rougher))


report.check("growth-slope", slope(R[2, 3, 2, 4]), A=eq.action)
two = growth_series(0, 0, 0, 0, 2, 2, terms=151)
report.check("growth-slope-two-instantons", slope(two), A=eq.action)
