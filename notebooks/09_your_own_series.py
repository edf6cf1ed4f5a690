# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 9. Your own series
#
# *The methods of the paper's Section 3 and Appendix A, for any series. This chapter needs the
# primer and Chapter 3.*
#
# With Painlevé we had an equation, and it told us the instanton action before we had computed a
# single coefficient. In most of physics there is no such equation. There is a list of numbers
# $c_0, c_1, \dots$, each of them the work of months, and the hope that
#
# $$
# \sum_{j \ge 0} c_j\, x^j
# $$
#
# means something. How much can the list tell us by itself? We ask it three questions: how fast it
# grows, where its Borel transform is singular, and what it sums to. The chapter needs the Primer
# and Chapter 3.
#
# This chapter is also a tool. Set `file` below, or type
# `painleve-stokes run 09 -p file mine.csv -p x 0.1`, and the same questions are put to your series.
# The text describes what happens without a file, when the series is *the oscillator*: the energy of
# the ground state of $p^2/2 + q^2/2 + xq^4$, for which Bender and Wu (1969) discovered how
# perturbation theory diverges. We have a hundred of its terms. Afterwards we turn to series from
# field theory, of which we have five or six. Each output says whose series it is about.

# %% tags=["parameters"]
file = None  # the file of coefficients; None is the example
x = 0.5  # where to sum the series
digits = 30  # the most digits to show
known_digits = None  # the right digits of the file's decimals; None is as written
cuts = None  # where the Borel transform's real cut starts, if known; or a list of two
column = None  # which column of a table holds the coefficients, if that is in doubt
key = None  # the same for a key of a JSON file
variable = None  # the same for the variable of a polynomial

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import warnings
from contextlib import suppress
from functools import partial
from math import factorial

import mpmath
from mpmath import exp, gamma, nstr, polyval, quad, rf, sqrt, taylor

import painleve_stokes as ps
from painleve_stokes.notebook import Report, checked, figures, shipped, verbatim, with_error
from painleve_stokes.resummation import growth

file, x, digits, known_digits, cuts = checked(
    file=file, x=x, digits=digits, known_digits=known_digits, cuts=cuts
)
column, key, variable = checked(column=column, key=key, variable=variable)
report = Report(digits=digits)
mpmath.mp.dps = 15
warnings.simplefilter("ignore", ps.PrecisionWarning)  # every result below shows its error
OSCILLATOR = shipped() / "anharmonic_oscillator.txt"
whose = "your series" if file else "the oscillator"

# %% [markdown]
# ## Reading the file
#
# `ps.read_series` takes a series as other programs print it: a list, pairs of powers and
# coefficients, a polynomial with an O-term, JSON, or a table. Integers, fractions and formulas such
# as `Zeta[3]/2` stay exact. A decimal becomes an `Estimate`, a value with an error, and its error
# is carried into every result.
#
# A coefficient that lands on the wrong power spoils all that follows, and nothing later would show
# it. So the function lists whatever it skipped or assumed, and it stops if a file could mean two
# things: `column`, `key` or `variable` then settles which. Always look at that list.

# %%
choice = {"column": column, "key": key, "variable": variable}
series = ps.read_series(file or OSCILLATOR, known_digits, **choice)
c = series.coefficients

# %% tags=["hide-input"] jupyter={"source_hidden": true}
first = [
    nstr(v.value, 6) if isinstance(v, ps.Estimate) else ps.Estimate.of(v, digits=9).text(6)
    for v in c[:5]
]
said = [f"Read {len(c)} coefficients: {', '.join(first)}" + ", …" * (len(c) > 5)]
said += [note[:200] + "…" * (len(note) > 200) for note in series.notes]
if file:
    for note in said:
        report.note(note.replace("$", r"\$"))
rows = [[verbatim(note)] for note in said]
header, caption = ["what was read, skipped or assumed"], f"How the file of {whose} was read."
report.table("own-reading", header, rows, caption, shown=[] if file else None)

# %% [markdown]
# First look at the terms $c_j x^j$. As in the Primer, the least is the error of their plain sum.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
caption = f"The sizes of the terms of {whose} at $x = {x}$."
report.figure("own-terms", figures.own_series.terms(c, x), caption)

# %% [markdown]
# For the oscillator at $x = 1/2$ the terms hardly fall at all. The least is about as large as the
# answer, so adding up gives not one digit, and the other ninety-eight coefficients look useless.
# We shall get seventeen digits out of them.
#
# ## How the coefficients grow
#
# Chapter 3 gave a dictionary between jumps and late terms. Read from right to left, it says that if
#
# $$
# c_j \simeq \frac{S}{2\pi i}\, \frac{\Gamma(j + b)}{A^{j + b}}
# \left(1 + \frac{a_1}{j} + \frac{a_2}{j^2} + \cdots\right),
# $$
#
# then the Borel transform is singular at $s = A$, and the sum jumps by $S\,x^{-b} e^{-A/x}$ as $x$
# crosses the ray through $A$. So $A$ is the action of an instanton, $b$ fixes the power of the
# coupling in front of it (Chapter 3 wrote that power as $x^b$, with the other sign), and $S$ is a
# Stokes constant.
#
# To find $A$, divide each coefficient by the one before. The unknown $S$ drops out:
#
# $$
# r_j = \frac{c_j}{j\, c_{j-1}} = \frac1A\left(1 + \frac{b - 1}{j} + O(j^{-2})\right).
# $$
#
# Against $1/j$ the ratios lie nearly on a straight line, whose intercept is $1/A$ and whose slope
# is $(b-1)/A$. Two neighbouring ratios fix that line. We try it on the oscillator, whose
# coefficients we call $E_j$.

# %%
E = ps.read_series(OSCILLATOR).coefficients


def from_two_ratios(c, j):
    r, before = (c[k] / (k * c[k - 1]) for k in (j, j - 1))
    intercept = j * r - (j - 1) * before
    return 1 / intercept, 1 + j * (r - intercept) / intercept


print("The oscillator:")
for j in (5, 10, 30, 99):
    A, b = from_two_ratios(E, j)
    print(f"j = {j:<2}   A ≈ {float(A):.4f}   b ≈ {float(b):.2f}")

# %% [markdown]
# The estimates close in on $A = -1/3$, and much more slowly on $b = 1/2$. That order is the rule:
# $A$ is an exponential effect and comes cheaply, $b$ is a power and costs more, and $S$, which
# needs both, costs most. The sign of $A$ has a physical meaning. For $x < 0$ the potential turns
# over, the particle tunnels out, and its energy gains an imaginary part of the size
# $e^{-1/(3|x|)}$. The series diverges for positive $x$ because of what would happen for
# negative $x$.
#
# `ps.borel_singularities` does the same with a polynomial in $1/j$ in place of the line, which is
# Richardson's trick again. It allows for up to four singularities at the same distance, such as the
# pair $\pm A$ of Painlevé. Its errors are estimates, and are infinite where nothing is known.

# %%
nearest = ps.borel_singularities(c, digits=digits)
print(f"The nearest singularities of {whose}:")
nearest

# %% tags=["hide-input"] jupyter={"source_hidden": true}
results = {}
try:
    if (k := growth.factorial_power(c)).error < 1.5:
        results["power $k$ of $j!$"] = k
    else:
        report.note("The power of j! is left out: the coefficients do not settle it.")
except ValueError as reason:
    report.note(f"The power of j! is left out: {reason}.")
for i, singularity in enumerate(nearest, start=1):
    results.setdefault("growth rate $1/|A|$", 1 / abs(singularity.position))
    for name, value in zip("AbS", singularity, strict=True):
        # An exponent may well be 0. A constant that its error swamps says nothing.
        if value.error < (1 if name == "b" else abs(value.value)):
            results[f"${name}_{i}$"] = value
        else:
            report.note(f"${name}_{i}$ is left out: it takes more terms or more digits.")
if not nearest:
    report.note("No law of growth fits. It takes more terms or digits, or is of another kind.")

# %% [markdown]
# Bender and Wu found $E_j \simeq (-1)^{j+1}\sqrt{6/\pi^3}\; 3^j\,\Gamma(j + 1/2)$ for the
# oscillator. With the principal $A^b$, that is $A = -1/3$, $b = 1/2$ and $S = 2\sqrt{2/\pi}$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
example = file is None and known_digits is None
if example:
    with mpmath.workdps(digits + 10):
        known = [mpmath.mpf(-1) / 3, mpmath.mpf(1) / 2, 2 * mpmath.sqrt(2 / mpmath.pi)]
    what = "the growth found by Bender and Wu"
    report.confirm("bender-wu", what, list(nearest[0]), known, least=8)

# %% [markdown]
# ## The Borel plane, and the sum
#
# The late terms show only the nearest singularities. The poles of a Padé approximant to the Borel
# transform give a second and independent view, and one that reaches further: they line up along
# the cuts.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
poles = growth.pade_poles(c)
caption = f"The Borel plane of {whose}. Dots are Padé poles, and rings come from the late terms."
report.figure("own-poles", figures.own_series.borel_plane(poles, nearest), caption)

# %% [markdown]
# For the oscillator, the poles crowd towards the ring at $-1/3$ and trace a cut along the negative
# axis. Near $-2/3$, the action of two instantons, they begin to leave the axis, and further out a
# hundred terms no longer hold them in place: trust a picture like this only near the origin.
# Nothing lies on the positive axis, so for $x > 0$ the Laplace integral meets no obstacle,
# and there is just one Borel sum. If your $x$ points at a cut, there are two. You then get
# $\mathcal S_+$, and for real coefficients its imaginary part is half the jump.

# %%
try:
    with warnings.catch_warnings(record=True, action="always") as advice:
        total = ps.borel_sum(c, x, digits=digits, cuts=cuts)
    print(f"The Borel sum of {whose} at x = {x}: {total}")
except (ValueError, ArithmeticError) as reason:
    total = None
    report.note(f"The sum is left out: {reason}")

# %% tags=["hide-input"] jupyter={"source_hidden": true}
if total is not None:
    results[f"Borel sum at $x = {x}$"] = total
    if x and (series.start or series.log_coefficient != 0):
        name = f"the same times $x^{{{series.start}}}$, with any logarithm"
        results[name] = figures.own_series.whole_sum(series, total, x, digits)
if cuts is not None and len(c) <= 20:
    with suppress(ValueError, ArithmeticError):  # it needs one cut, and an x that points away
        results["Le Roy sum"] = ps.borel_sum(c, x, digits=digits, cuts=cuts, method="leroy")
for warning in advice:
    (report.note if file else print)(str(warning.message))
rows = [(name, *with_error(value, digits)) for name, value in results.items()]
if rows:
    caption = f"What the coefficients of {whose} say."
    report.table("own-series", ["quantity", "value", "error"], rows, caption)
else:
    report.note(f"There is no table of results: {len(c)} coefficients give none.")

# %% [markdown]
# The index on $A$, $b$ and $S$ counts the nearest singularities. The row $k$ comes from a fit of
# $c_j \approx (j!)^k$, times an exponential and a power. Borel summation is made for $k = 1$. If
# $k = 0$ the series converges, and if $k = 2$ it should be written in $\sqrt x$ (Exercise 9.3).
#
# Is the sum the energy? For the oscillator that is a theorem, of Graffi, Grecchi and Simon (1970).
# We can test it at $x = 1/2$, where the energy is half the lowest eigenvalue of $p^2 + q^2 + q^4$.
# We take that from the online table NumberDB.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
if example and cuts is None and 2 * ps.Estimate.of(x, digits=digits).value == 1:
    energy = ps.Estimate.of("1.39235164153029185565750787661", digits=26) / 2
    report.confirm("oscillator", "the energy of the oscillator", total, energy, least=8)

# %% [markdown]
# For your own series there may be no such theorem. Two functions that differ by $e^{-1/x}$ have the
# same series, so only physics can say whether the Borel sum is the answer.
#
# ## Short series: the Le Roy sum
#
# Field theorists have five or six terms, too few for Padé poles to trace a cut. But an instanton
# often tells them $A$. Le Roy's transform divides by $\Gamma(j + p + 1)$ in place of $j!$, for any
# number $p$, and the integral puts that back:
#
# $$
# B(s) = \sum_j \frac{\Gamma(p + 1)}{\Gamma(j + p + 1)}\,c_j s^j, \qquad
# \sum_j c_j x^j = \int_0^\infty \frac{t^p e^{-t}}{\Gamma(p + 1)}\, B(xt)\, dt.
# $$
#
# Let $B$ be cut from $A < 0$ to $-\infty$, and put $s = -4Aw/(1 - w)^2$. This conformal map
# (compare Chapter 7) takes the unit disc to the cut plane, with $w = -1$ at the branch point and
# $0 < w < 1$ on the positive axis. So a series in $w$ converges along the whole integral. Cut off,
# it tends to a constant as $s \to \infty$, which the true $B$ need not. So we first take out a
# factor that grows like $s^{\lambda/2}$, with a second free number $\lambda$:
#
# $$
# B(s) = (1 - w)^{-\lambda}\sum_k B_k w^k.
# $$
#
# Six $c_j$ give six $B_k$. We try that on the oscillator, whose energy at $x = 1/2$ is 0.6962. In
# the code, `rf(p + 1, j)` is $\Gamma(j + p + 1)/\Gamma(p + 1)$.


# %%
def le_roy(c, x, A, p, lam):
    def B(s):
        return sum(float(cj) * s**j / rf(p + 1, j) for j, cj in enumerate(c))

    Bk = taylor(lambda w: (1 - w) ** lam * B(-4 * A * w / (1 - w) ** 2), 0, len(c) - 1)

    def integrand(t):
        w = 1 - 2 / (1 + sqrt(1 - x * t / A))
        return t**p * exp(-t) * polyval(Bk[::-1], w) / (1 - w) ** lam

    return float(quad(integrand, [0, p + 1, 80]) / gamma(p + 1))


print("The oscillator:")
for lam in (-1, 0, 1, 2, 3):
    row = (f"p = {p}: {le_roy(E[:6], 1 / 2, -1 / 3, p, lam):.4f}" for p in (2, 5, 8))
    print(f"λ = {lam:2}", *row, sep="    ")

# %% [markdown]
# With all the terms, every entry would be the same. So trust the place where they vary least. The
# rows $\lambda = 1$ and 2 are flat, and all their entries are right to 0.002. The library searches
# a finer table for the entry that is least sensitive to $p$, to $\lambda$ and to the last two terms
# (Le Guillou and Zinn-Justin, 1980; Kompaniets and Panzer, 2017). That sensitivity, with the spread
# of its near rivals, is the error. If you set `cuts` for a short file, your table has this sum too.
#
# ## Critical exponents from five and six loops
#
# In a quantum field theory, the coefficient at $L$ *loops* is a sum over all the Feynman diagrams
# with $L$ closed circuits. A famous series is the *beta function* of a scalar field with the
# interaction $g\phi^4$, which says how $g$ changes with the logarithm of the energy scale in four
# dimensions. We have five loops, from Kleinert, Neu, Schulte-Frohlinde, Chetyrkin and Larin (1991):
#
# $$
# \beta(g) = 3g^2 - \tfrac{17}3 g^3 + \left(\tfrac{145}8 + 12\zeta(3)\right) g^4 - \cdots
# $$
#
# The instanton of Lipatov (1977) has $A = -1$. In $d = 4 - \epsilon$ dimensions the coupling has
# the units of $(\text{energy})^\epsilon$, so it changes at the rate $-\epsilon g + \beta(g)$, and
# stands still at the *fixed point* $g_*$ where $f(g) = \beta(g)/g$ equals $\epsilon$. In three
# dimensions, $\epsilon = 1$, this describes water at its critical point, and the *Ising model* of a
# magnet. The slope $\omega = g_* f'(g_*)$ is a *critical exponent*: how fast $g \to g_*$ at large
# scales. Below we drop one coefficient to divide by $g$, and `cuts` gives the library $A$.

# %%
f = ps.read_series(shipped() / "phi4_beta.txt").coefficients[1:]
leroy = partial(ps.borel_sum, method="leroy")
fixed = mpmath.findroot(lambda g: leroy(f, g, cuts=-1).value - 1, 0.5, tol=1e-8)
exponents = {"ω": leroy(f, fixed, cuts=-1, derivative=1) * fixed}  # at this g*
print(f"The φ⁴ theory: g* ≈ {float(fixed):.2f}, ω = {exponents['ω']}")

# %% [markdown]
# One can also solve for $g_* = \epsilon/3 + \cdots$ and expand the exponents in $\epsilon$, which
# moves the singularity to $-3$. We have six loops of $\eta$, which governs how correlations decay
# at the critical point, and of $1/\nu$, which governs how their range diverges.

# %%
for name, source in [("η", "epsilon_eta.txt"), ("1/ν", "epsilon_inverse_nu.txt")]:
    terms = ps.read_series(shipped() / source).coefficients
    exponents[name] = leroy(terms, 1, cuts=-3)
    print(f"Ising {name:3}  Padé: {ps.borel_sum(terms, 1)}    Le Roy: {exponents[name]}")

# %% [markdown]
# The Padé errors are large, and Le Roy's are 5% and 0.3%. We compare with the *bootstrap*, a method
# that uses only symmetry and no series (Kos, Poland, Simmons-Duffin and Vichi, 2016;
# Simmons-Duffin, 2017).

# %% tags=["hide-input"] jupyter={"source_hidden": true}
bootstrap = {"omega": (0.82968, 23e-5), "eta": (0.036298, 2e-6), "inverse-nu": (1.58737, 1e-5)}
for (symbol, ours), (name, pair) in zip(exponents.items(), bootstrap.items(), strict=True):
    if example:
        what, theirs = f"the Ising exponent {symbol}", ps.Estimate(*map(mpmath.mpf, pair))
        report.confirm(f"ising-{name}", what, ours, theirs, least=1, labels=("Le Roy", "Bootstrap"))

# %% [markdown]
# ## Summary
#
# - `ps.read_series` reads a file, and says what it skipped or assumed. Check that first.
# - The ratios $c_j/(j\,c_{j-1})$ tend to $1/A$, with a slope in $1/j$ that gives $b$.
#   `ps.borel_singularities` finds $A$, $b$ and $S$, which need more and more terms, in that order.
# - Padé poles show the same singularities by another route, and tell whether $x$ points at a cut.
# - If a sum disappoints, `logging.basicConfig(level="INFO")` shows the ray of its integral and the
#   sources of its error. The argument `ray` of `ps.borel_sum` sets another ray.
# - Five or six terms do not reveal $A$. But if an instanton tells it, a Le Roy sum is often right
#   to a few per cent: `ps.borel_sum(c, x, cuts=A, method="leroy")`.
#
# ## Exercises
#
# **Exercise 9.1.** Suppose that only the first 9, 12 or 25 coefficients of the oscillator were
# known. What could you say of $A$, and of the energy at $x = 0.1$? Are the errors honest?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Each error covers $-1/3$, and the energy 0.5591463271835… from all hundred terms. At this $x$ the
# sum has more digits than $A$.
for terms in (9, 12, 25):
    found = ps.borel_singularities(E[:terms])[0].position
    print(f"The oscillator, {terms} terms: A = {found}, energy {ps.borel_sum(E[:terms], 0.1)}")

# %% [markdown]
# **Exercise 9.2.** Treat the perturbative series of Painlevé II as a stranger. Why do the ratios
# $r_j$ fail for it? Find its singularities, and compare $S$ with the Stokes number $N^{(1)}_1$.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Every other coefficient is zero, because the singularities at $\pm A$ cancel there. The jump
# $N\sqrt x\,e^{-A/x}$ has $b = -1/2$ and $S = N$. At $-A$ the library takes $\arg x = +\pi$. The
# backward numbers of Chapter 3 belong to $\arg x = -\pi$, where $\sqrt x$ has the other sign.
for A, b, S in ps.borel_singularities(ps.sector("PII", 0, 0, 80).coefficients):
    print(f"A = {A.text(8)}, b = {b.text(8)}, S = {S.text(8)}")
print("N =", nstr(ps.stokes_number("PII", 1, 0), 8))

# %% [markdown]
# **Exercise 9.3.** The series $\sum_j (-1)^j (2j)!\, y^j$ grows too fast for a Borel sum. Write it
# in $x = \sqrt y$, predict its singularities, and sum it at $y = 1/100$. Compare with
# $\int_0^\infty e^{-t}\,dt/(1 + yt^2)$, which has this series.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# In $x$ the coefficients are $j!\cos(\pi j/2)$, the average of $j!/(\pm i)^j$. So $A = \pm i$.
in_y = [(-1) ** j * factorial(2 * j) for j in range(20)]
in_x = [entry for coefficient in in_y for entry in (coefficient, 0)]
print("k in y and in x:", *map(growth.factorial_power, (in_y, in_x)), sep="   ")
print("A:", [s.position.text(5) for s in ps.borel_singularities(in_x, digits=5)])
print("sum:     ", ps.borel_sum(in_x, "1/10", digits=12).text(12))
print("integral:", nstr(quad(lambda t: exp(-t) / (1 + t**2 / 100), [0, 50]), 12))
