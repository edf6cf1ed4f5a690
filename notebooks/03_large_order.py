# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 3. Stokes data from large order
#
# *Sections 4.1 and 6.1 of the paper, and Appendix A.1.*
#
# Chapter 2 left us with a list of unknown Stokes numbers. All that we have to go on is the
# coefficients of the sectors, which the recursion of Chapter 1 gives exactly. Can the Stokes
# numbers be read from them?
#
# They can, because a series diverges *for a reason*. Its jump forces its late coefficients to
# grow, in a way that spells out the jump term by term. In the physics, the sum over surfaces of
# very high genus is governed by a single tunnelling eigenvalue. We derive this *large-order
# relation*, use it to measure two Stokes numbers by hand, and then push it to many digits.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 50  # the most digits to show
genus = 248  # the g of the coefficients that are used to measure
terms = 300  # the terms of each instanton sector that are summed
instantons = 9  # how many instantons to add in the test
last_genus = 30  # the largest g in the test

# %% tags=["hide-input"] jupyter={"source_hidden": true}
from functools import partial
from itertools import pairwise
from math import factorial

import mpmath
import sympy
from mpmath import gamma, log, mpf, nstr, pi

import painleve_stokes as ps
from painleve_stokes.alien import bridge, symbols
from painleve_stokes.alien.lattice import structured
from painleve_stokes.measure import large_order
from painleve_stokes.notebook import Report, checked, digits_in_common, figures, passage
from painleve_stokes.transseries.framing import full_sector

eq, digits, genus, terms, instantons, last_genus = checked(
    equation=equation,
    digits=digits,
    genus=genus,
    terms=terms,
    instantons=instantons,
    last_genus=last_genus,
)
eq.require_homogeneous("Chapter 3")  # Chapter 10 gives Painlevé II a parameter
report = Report(eq, digits)
mpmath.mp.dps = digits + 2 * last_genus + 30
terms = max(terms, 12)  # fewer leave a Borel–Padé sum without an error estimate

# %% [markdown]
# ## From a jump to the late coefficients
#
# Let $f(x)$ be the Borel sum of a series $\Phi$, analytic near the origin except for a jump
# $D = \mathcal S_+\Phi - \mathcal S_-\Phi$ across the positive axis. Write $f$ as a Cauchy
# integral, and push the contour outwards until it wraps round the cut:
#
# $$
# f(x) = \frac1{2\pi i}\int_0^\infty \frac{D(w)}{w - x}\, dw + \cdots
# $$
#
# The dots are the rest of the contour, far from the origin. They have a convergent series, which
# cannot compete with factorial growth. Expanding $1/(w - x)$ in powers of $x$, we find that the
# coefficient of $x^G$ is $\frac1{2\pi i}\int D(w)\,w^{-G-1}dw$. For large $G$ this is dominated by
# small $w$, just where the transseries tells us what $D$ is. Each term of $D$ gives a Gamma
# function, and so we have a *dictionary* from the jump to the coefficient of $x^G$:
#
# $$
# e^{-\ell A/x}\, x^b \quad\longmapsto\quad \frac1{2\pi i}\,\frac{\Gamma(G - b)}{(\ell A)^{G-b}}.
# $$
#
# Try it on Euler's series. The jump $2\pi i\,e^{-1/x}$ gives $\Gamma(G)$, which is exactly right.
#
# ## Half a turn
#
# A Painlevé sector has a second jump, across the negative axis, with backward Stokes numbers in
# it. A symmetry ties them to the forward ones. The equation for $U$ holds $x$ only as $x^2$ and
# $x\,d/dx$, so it does not change when $x$ becomes $e^{-i\pi}x$. This half turn swaps the two
# instantons $\sqrt x\,e^{\mp A/x}$, and multiplies each by $-i$. Sector $(n,m)$ is built from
# $n + m$ of them, so for the series without logarithms
#
# $$
# \Phi^{[0]}_{(m,n)}(e^{-i\pi}x) = (-i)^{n+m}\,\Phi^{[0]}_{(n,m)}(x).
# $$
#
# For $m = n$ this says that $\Phi_{(n,n)}$ is even or odd in $x$, as $n$ is. The lateral sums turn
# with $x$, so *its backward jump at $e^{-i\pi}x$ is $(-1)^n$ times its forward one at $x$.*
#
# Take $n = 0$. By Chapter 2 the forward jump begins with $N^{(1)}_1 e^{-A/x}\,\Phi_{(1,0)}(x)$. The
# backward one, at $e^{-i\pi}x$, begins with $N^{(-1)}_1 e^{-A/x}\,\Phi_{(0,1)}(e^{-i\pi}x)$, and
# that sector is $-i\,\Phi_{(1,0)}(x)$. So we have our first backward number,
# $N^{(-1)}_1 = iN^{(1)}_1$.
#
# In Cauchy's integral, the two jumps cancel in the odd coefficients and double in the even ones.
# Put $\Phi_{(1,0)} = \sqrt x\,(1 + u^{(1,0)}_1 x + \cdots)$ through the dictionary, with $G = 2g$:
#
# $$
# \begin{aligned}
# u_{2g} \simeq \frac{N^{(1)}_1}{i\pi}\, &\frac{\Gamma(M)}{A^M} \bigg(1 +
#   \frac{u^{(1,0)}_1 A}{M-1} \\
# &+ \frac{u^{(1,0)}_2 A^2}{(M-1)(M-2)} + \cdots\bigg),
# \end{aligned}
# $$
#
# where $M = 2g - \frac12$. *The late coefficients of one sector are made of the early coefficients
# of another.* (The paper, counting in $\sqrt x$, calls this coefficient $u_{4g}$.)
#
# ## A first limit, and Richardson's trick
#
# Divide by the leading growth, and we have a sequence that should tend to the Stokes number:
#
# $$
# s_g = \pi\, u_{2g}\, \frac{A^M}{\Gamma(M)} \;\longrightarrow\; N^{(1)}_1/i.
# $$

# %%
A, u = mpf(eq.action), ps.sector(eq, 0, 0, terms=103).values(digits=mpmath.mp.dps)
s = {g: pi * u[2 * g] * A ** (2 * g - 0.5) / gamma(2 * g - 0.5) for g in range(1, 52)}
for g in (10, 20, 40):
    print(f"g = {g}:  {nstr(s[g], 6)}")

# %% [markdown]
# It does settle, but slowly: each doubling of $g$ moves it half as far as the last, so the error is
# like $1/g$. Ten digits would take a billion coefficients. Yet we know the *form* of the error,
# $s_g = s_\infty + a/g + b/g^2 + \cdots$, and that is enough to remove it. In
# $(g+1)\,s_{g+1} - g\,s_g$ the term $a$ cancels. More generally, $g^r s_g$ is a polynomial of
# degree $r$, plus terms that vanish at large $g$, and the $r$-th difference of that polynomial is
# $r!$ times its leading coefficient, $s_\infty$. This is the **Richardson transform** of order $r$.
# Its error is $O(1/g^{r+1})$. (Python's `pairwise` runs through the neighbouring pairs of a list.)


# %%
def richardson(s, g, r):
    row = [(g + i) ** r * s[g + i] for i in range(r + 1)]
    for _ in range(r):
        row = [second - first for first, second in pairwise(row)]
    return row[0] / factorial(r)


# %% [markdown]
# We compare with the exact $N^{(1)}_1$ of Chapter 2, which is `ps.stokes_number(eq, ell=1, p=0)`.

# %%
exact = ps.stokes_number(eq, 1, 0).imag
for r in (0, 1, 2, 5, 10):
    print(f"order {r:2}:  error {float(abs(richardson(s, 40, r) - exact)):.0e}")

# %% tags=["hide-input"] jupyter={"source_hidden": true}
names = {0: "$s_g$", 1: "one Richardson transform", 2: "two"}
curves = {name: {g: richardson(s, g, r) for g in range(4, 26)} for r, name in names.items()}
caption = "The sequence $s_g$ creeps towards the grey line. Its transforms get there quickly."
report.figure("richardson", figures.growth.acceleration(curves, exact), caption)

# %% [markdown]
# Eleven neighbouring $s_g$, with errors in the third or fourth decimal, have given more than a
# dozen digits. The price is a heavy cancellation, which is why we want exact coefficients.
#
# ## The backward relation
#
# The perturbative sector knows only $N^{(1)}_1$. For the next numbers we need sector $(1,1)$, whose
# jumps begin with
#
# $$
# \begin{aligned}
# \Delta_A\Phi_{(1,1)} &= 2N^{(1)}_1\,\Phi_{(2,1)} + 2N^{(1)}_0\,\Phi_{(1,0)}, \\
# \Delta_{-A}\Phi_{(1,1)} &= 2N^{(-1)}_1\,\Phi_{(1,2)} + 2N^{(-1)}_0\,\Phi_{(0,1)}.
# \end{aligned}
# $$
#
# After half a turn, the second must be minus the first. What is new is the logarithm of Chapter 1:
# $\Phi_{(1,2)}$ holds $h\log x\;\Phi_{(0,1)}$, and $\log x$ becomes $\log x - i\pi$. So
#
# $$
# \Phi_{(1,2)}(e^{-i\pi}x) = i\,\Phi_{(2,1)}(x) - \pi h\,\Phi_{(1,0)}(x).
# $$
#
# The terms with $\Phi_{(2,1)}$ give $N^{(-1)}_1 = iN^{(1)}_1$ again, and those with $\Phi_{(1,0)}$
# give $N^{(-1)}_0 = -iN^{(1)}_0 - \pi h N^{(1)}_1$. Let SymPy do the same with the true sectors.
# `bridge.automorphism` gives the weights in a jump, and `full_sector` a sector with its logarithms.

# %%
x, r = sympy.symbols("x r", positive=True)


def jump(n, ell):  # the series that multiplies exp(-ell A/x) in the jump of (n, n)
    weights = bridge.automorphism(structured(symbols.number), (n, n), ell).items()
    return sum(w * full_sector(eq, a, b, 2) for (a, b), w in weights if a - b == ell)


def conditions(n, ell):  # what must vanish, power by power of √x and log x
    turned = jump(n, -ell).subs(x, r**2 * x).expand()  # √x gains the factor r = -i
    turned = turned.subs(sympy.log(r), -sympy.I * sympy.pi / 2).subs(r, -sympy.I)
    gap = (turned - (-1) ** n * jump(n, ell)).expand()
    return sympy.Poly(gap, sympy.sqrt(x), sympy.log(x)).coeffs()


backward = sympy.solve(conditions(1, 1), [symbols.number(-1, p) for p in (0, 1)])
sympy.Matrix([[number, value] for number, value in backward.items()])

# %% [markdown]
# SymPy agrees. The same conditions for other $n$ and $\ell$ give every backward number from forward
# ones, so half of the unknowns are gone. Exercise 3.3 does the next case. The general solution is
# the paper's **backward–forward relation** (4.18), which Audit 3 derives. We shall not need it,
# since Chapter 5 finds a shorter way.
#
# ## A second Stokes number, by hand
#
# The dictionary needs one more entry, for the logarithms. Since $x^b\log x$ is the derivative of
# $x^b$ with respect to $b$, each factor $\log x$ becomes $-\partial/\partial M$, where $M = G - b$.
# Let $T_{(n,m)}(G)$ be what a whole sector becomes, times $2\pi i$. With the coefficients $u_j$,
# the first powers $\beta$ and the factors $(\frac12\log x)^k$ of Chapter 1,
#
# $$
# T_{(n,m)}(G) = \sum_{k,\,j} \frac{u^{(n,m)[k]}_j}{(-2)^k}\;
#   \frac{\partial^k}{\partial M^k}\,\frac{\Gamma(M)}{(\ell A)^M},
# $$
#
# at $M = G - j - \beta^{[k]}_{nm}$ and $\ell = n - m$. The two jumps double as before, and we have
# the paper's **fundamental relation** (4.19). If $G - n$ is even, the coefficient of $x^G$ in
# $\Phi_{(n,n)}$ is asymptotic to
#
# $$
# -\frac1{i\pi} \sum_{\ell \ge 1}\sum_{m=0}^n \mathsf S_{(n,n)\to(m+\ell,m)}\; T_{(m+\ell,m)}(G).
# $$
#
# The terms fall like $\ell^{-G}$, so at large $G$ only $\ell = 1$ matters. For $n = 1$, then,
# $i\pi$ times the coefficient is $2N^{(1)}_1 T_{(2,1)} + 2N^{(1)}_0 T_{(1,0)}$: one linear equation
# for the new number $N^{(1)}_0$. We simply cut the sum over $j$ after `count` terms.


# %%
def T(n, m, G, count):
    total = 0
    for k in range(m + 1):
        series = ps.sector(eq, n, m, count, log_power=k)
        for j, coefficient in enumerate(series.values()):
            M = G - j - float(series.start)
            derivative = mpmath.diff(lambda M: gamma(M) / ((n - m) * A) ** M, M, k)
            total += coefficient / (-2) ** k * derivative
    return total


# %% [markdown]
# We use $G = 100$ in the perturbative sector to get $N^{(1)}_1$, and $G = 101$ in sector $(1,1)$,
# which starts at $x^1$. Both numbers are imaginary, and the code divides them by $i$.

# %%
late = ps.sector(eq, 1, 1, terms=101).values()[100]
found = {}
for count in (2, 3, 5, 10, 15, 20):
    N1 = pi * u[100] / T(1, 0, 100, count)
    found[count] = (pi * late / 2 - N1 * T(2, 1, 101, count)) / T(1, 0, 101, count)
for count, better in pairwise(found):
    change = abs(found[better] - found[count])
    print(f"{count:2} terms: {ps.Estimate(1j * found[count], 2 * change).text()}")

# %% [markdown]
# Each line shows only the digits that the next one confirms, and each term adds about one. For a
# decade such numbers were only decimals, in Garoufalidis, Its, Kapaev and Mariño (2012), Aniceto,
# Schiappa and Vonk (2012), and Schiappa and Vaz (2014). Chapter 5 finds their closed form.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
by_hand = ps.Estimate(1j * found[20], abs(found[20] - found[15]))
formula, labels = ps.stokes_number(eq, 1, 1), ("By hand", "Closed form")
report.confirm("large-order-by-hand", "$N^{(1)}_0$", by_hand, formula, least=8, labels=labels)

# %% [markdown]
# ## Resurgence once more
#
# Why not take more and more terms? Here are the terms of $T_{(1,0)}(100)$, relative to the first.

# %%
early = ps.sector(eq, 1, 0, terms=91).values()
for j in (10, 30, 50, 70, 90):
    size = abs(early[j]) * A**j * gamma(99.5 - j) / gamma(99.5)
    print(f"j = {j}:  {float(size):.0e}")

# %% [markdown]
# They hold the coefficients of an instanton sector, and so they diverge in their turn. The least
# term, near $j = G/2$, is not far from $2^{-G} \approx 10^{-30}$: the size of the two-instanton
# term that we left out. This is the primer over again, with $1/G$ in the role of $x$. Since
# $2^{-G} = e^{-G\log 2}$, the "action" is $\log 2$. (Audit 3 measures it, and has Figure 37.)
#
# The cure is the primer's too: expand $T$ in powers of $1/G$, and take the Borel–Padé sum
# $\mathcal S_-$. `large_order.predictions` does that, and evaluates the relation with 1, 2, …
# instantons. From here on we test it, so we take the residues from the closed form. Here are its
# relative errors for $u_{40}$.

# %%
residue = partial(ps.borel_residue, eq, digits=mpmath.mp.dps)
[row] = large_order.predictions(eq, 0, [20], residue, [60, 60])
for L, predicted in enumerate(row, start=1):
    print(f"up to ℓ = {L}:  {complex(predicted.value / u[40] - 1):.1e}")

# %% [markdown]
# One instanton leaves an *imaginary* error, although $u_{40}$ is real, and the second removes it.
# Why? The jump that went into Cauchy's integral is a difference of complex conjugates, so it is
# imaginary. Its first term, $N^{(1)}_1e^{-A/x}\,\mathcal S_-\Phi_{(1,0)}$, is not quite: that sum
# passes a singularity of its own, and is complex at the order $e^{-A/x}$. The second term of the
# jump must make up for this. The dictionary carries both to the coefficient, where they have the
# relative size $2^{-G}$.
#
# ## Testing the relation
#
# With $L$ instantons, the relative error should be about $(L+1)^{-2g}$. So the correct digits
# should rise with $g$ along a straight line of slope $2\log_{10}(L+1)$. We count the digits that
# agree with the exact coefficient.


# %% tags=["hide-input"] jupyter={"source_hidden": true}
def fan(genera, most, conformal=False):
    # The higher instantons need fewer digits. For 300 terms these are the paper's orders.
    lengths = [max(most - most // 15 * ell, 12) + 2 for ell in range(instantons)]
    rows = large_order.predictions(eq, 0, genera, residue, lengths, conformal=conformal)
    true = ps.sector(eq, 0, 0, 2 * last_genus + 1).values(digits=mpmath.mp.dps)
    count = figures.growth.correct_digits
    return {g: count(row, true[2 * g]) for g, row in zip(genera, rows, strict=True)}


genera = range(last_genus, 3, -(1 + last_genus // 8))[::-1]  # a few points draw a straight line
perturbative = fan(genera, terms)
short = {
    most: tuple(fan([last_genus], most, way)[last_genus] for way in (False, True))
    for most in sorted({max(terms // share, 12) for share in (10, 5, 3)})
}

# %% tags=["passage"] jupyter={"source_hidden": true}
useful = 1 + sum(b > a + 0.5 for a, b in pairwise(perturbative[last_genus]))
gain = max(mapped[-1] - plain[-1] for plain, mapped in short.values())
lack = f"Only the first {useful} lines stay apart. " * (useful < instantons)
lack += "The conformal map gains less than a digit, and may lose." * (gain < 1)
if lack:
    passage(f"**The text below needs more than `terms = {terms}`.** {lack}")

# %% tags=["hide-input"] jupyter={"source_hidden": true}
figure = figures.growth.instanton_digits(perturbative, terms, short)
caption = "On the right, the shaded bands are the difference that a conformal map makes."
report.figure("instanton-digits", figure, caption)

# %% [markdown]
# The left panel shows the fan of lines that we predicted. A single exact number, the coefficient at
# genus $g$, holds one instanton after another in its successive decimals.
#
# The right panel shows what can spoil this. A Borel–Padé sum of finitely many terms has an error,
# and once an instanton is smaller than that error, the curve levels off. More terms raise the
# ceiling. So does the *conformal map* of Chapter 7, which tells the approximant where the cuts are.
#
# Audit 3 measures the slopes, and makes the same test on sector $(1,1)$.
#
# ## Measuring the first diagonal
#
# Now we forget the closed form again, and do by machine what we did by hand. With only $\ell = 1$
# left, the relation for $(n,n)$ has one unknown more than that for $(n-1,n-1)$, namely
# $N^{(1)}_{1-n}$. So we solve for the numbers one after another. With enough terms, the error is
# the two-instanton term, and we expect $2g\log_{10}2 \approx 0.6\,g$ digits at $g$ = `genus`.
# `large_order.measure` takes a genus and a last depth $p$ for each diagonal. We want only one.

# %%
deepest = 4 if eq == ps.PI else 3  # as far down the diagonal as the paper goes
measured = large_order.measure(eq, [genus], [deepest], terms).numbers

# %% tags=["hide-input"] jupyter={"source_hidden": true}
closed = {key: ps.stokes_number(eq, *key, digits=genus + 20) for key in measured}
agreeing = {key: digits_in_common(measured[key], closed[key]) for key in measured}
header = ["$p$", "$N^{(1)}_{1-p}$", "digits by its error", "digits that agree"]
rows = [(p, n, n.digits, agreeing[1, p]) for (_, p), n in measured.items()]
report.table("large-order", header, rows, f"Here $g = {genus}$, with {terms} terms of each sector.")

# %% [markdown]
# The last column compares the measurement with the closed form, which it never saw.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
reference = [ps.Estimate.of(value, digits=genus + 15) for value in closed.values()]
what, labels = "the measured numbers and the closed form", ("Measured", "Closed form")
report.confirm("large-order", what, measured, reference, labels=labels)
report.check("large-order-values", measured)
report.check("large-order-digits", agreeing, genus=genus, terms=terms)

# %% [markdown]
# To see $\ell = 2$ we must first subtract $\ell = 1$, which is $2^{2g}$ times larger. Exercise 3.4
# does it once. For the whole lattice it is better to measure the jumps themselves, in Chapter 4.
#
# ## Summary
#
# - By Cauchy's theorem, each term in the jump of a series puts a Gamma function in the late terms.
# - Half a turn of $x$ swaps the two instantons. This fixes the backward residues in terms of the
#   forward ones, and leaves the fundamental relation (4.19).
# - Richardson transforms remove corrections in $1/g$ when we know only their form. When we know
#   the corrections themselves, we can sum them, and reach the next instanton.
# - Each sector $(n,n)$ gives one new number on the first diagonal, to about $0.6\,g$ digits.
#
# ## Exercises
#
# **Exercise 3.1.** Pretend that you know only the perturbative series. Build a sequence from $s_g$
# that tends to $u^{(1,0)}_1$, the first correction about the instanton, and accelerate it.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Divide by the limit, subtract 1, and multiply by $(M - 1)/A$. Repeating this would peel off the
# whole one-instanton sector, coefficient by coefficient.
limit = richardson(s, 30, 20)
correction = {g: (s[g] / limit - 1) * (2 * g - 1.5) / A for g in s}
print("from the perturbative series:", nstr(richardson(correction, 40, 10), 10))
print("from the recursion:          ", nstr(ps.sector(eq, 1, 0).values()[1], 10))

# %% [markdown]
# **Exercise 3.2.** Form the sequence like $s_g$ for sector $(1,1)$: its coefficient of $x^G$, times
# $\pi A^M/\Gamma(M)$ with $M = G - \frac12$. Why has it no limit? Predict how much it changes when
# $G$ doubles.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# $\Phi_{(2,1)}$ begins with $-h\sqrt x\log x$, and the dictionary turns $-\log x$ into about
# $\log G$. So the sequence grows like $2h\,(N_1/i)\log G$, up to terms like $(\log G)/G$, and no
# Richardson transform can help. Resonance shows in a sector that has no logarithm itself.
values = ps.sector(eq, 1, 1, terms=101).values()
t = {G: pi * values[G - 1] * A ** (G - 0.5) / gamma(G - 0.5) for G in (25, 51, 101)}
for G, double in pairwise(t):
    expected = mpf(eq.alpha) * exact * log(mpf(double) / G)
    print(f"G = {G}: change {nstr(t[double] - t[G], 3)}, predicted {nstr(expected, 3)}")

# %% [markdown]
# **Exercise 3.3.** Find $N^{(-2)}_1$ in terms of the forward numbers. Two instantons lead from
# $(1,1)$ to $(2,0)$ and $(3,1)$, and backward to their mirror images. Turn $\Phi_{(1,3)}$ as we
# turned $\Phi_{(1,2)}$, and take the weights from Chapter 2. Then check yourself with `conditions`.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The half turn makes $-\Phi_{(2,0)}$ of $\Phi_{(0,2)}$, and $\Phi_{(3,1)} + 2\pi ih\,\Phi_{(2,0)}$
# of $\Phi_{(1,3)}$. The forward weight of $\Phi_{(3,1)}$ is $3N_1^2$. So
# $6N^{(-1)}_0N^{(-1)}_1 + 4N^{(-2)}_1 = 6N^{(1)}_0N_1 + 4N^{(2)}_1 - 6\pi i h N_1^2$. The chains
# cancel by the results for $\ell = 1$, and $N^{(-2)}_1 = N^{(2)}_1$. Chapter 5 shows why they must.
left = [condition.subs(backward).expand() for condition in conditions(1, 2)]
sympy.solve(left, [symbols.number(-2, 0)])[symbols.number(-2, 0)]

# %% [markdown]
# **Exercise 3.4.** Measure $N^{(2)}_1$ from one coefficient of sector $(1,1)$, at $g = 20$. Give
# `large_order.predictions` residues of your own, made by `bridge.residue` from the measured first
# diagonal and a trial value. How many trials do you need, and how many digits do you expect?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Through two instantons the prediction is linear in $N^{(2)}_1$, so two trials are enough. The
# third instanton is smaller by $(2/3)^{40} \approx 10^{-7}$, which leaves about six digits. The
# answer is simpler than the way to it: $i/4$ for Painlevé I, and $i/2$ for Painlevé II.
first = large_order.measure(eq, [40], [1], terms=60).numbers


def miss(trial):
    known = {(1, 0): first[1, 0].value, (1, 1): first[1, 1].value, (2, 0): trial}
    weights = partial(bridge.residue, structured(lambda ell, p: known[ell, p]))
    [[_, predicted]] = large_order.predictions(eq, 1, [20], weights, [60, 60])
    return predicted.value - ps.sector(eq, 1, 1, terms=41).values()[40]


at_zero = miss(0)
print(nstr(mpmath.chop(at_zero / (at_zero - miss(1)), 1e-5), 5))
