# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 7. Conformal maps, and guessing
#
# *Section 6.4 of the paper, and Appendices A.3 and A.4.*
#
# The closed form of Chapter 5 began as a list of decimals. This chapter is about the two crafts
# that lead from the one to the other, and both will serve you on problems of your own. In a field
# theory or a string theory, each new coefficient can cost months. So the first question is how to
# get the most digits from the coefficients that we have. The second is what to do with the digits.
# How can a computer tell that $166.27687752\ldots$ is $96\sqrt3$, and when should we believe it?

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 30  # the most digits to show
order = 300  # the order of the Borel transforms, twice that of the Padé approximants
short_order = 200  # the order at which the first diagonal is measured, as in Audit 4
short_depths = [20, 14]  # the largest p on each diagonal there

# %% tags=["hide-input"] jupyter={"source_hidden": true}
from fractions import Fraction

import mpmath
import sympy
from mpmath import binomial, log, mpc, mpf, sqrt

import painleve_stokes as ps
from painleve_stokes.measure import borel_plane, large_order, one_parameter
from painleve_stokes.notebook import (
    Report,
    Table,
    checked,
    digits_in_common,
    error_cell,
    figures,
    passage,
)
from painleve_stokes.numerics.relations import integer_relation

eq, digits, order, short_order, short_depths = checked(
    equation=equation,
    digits=digits,
    order=order,
    short_order=short_order,
    short_depths=short_depths,
)
eq.require_homogeneous("Chapter 7")
report = Report(eq, digits)
mpmath.mp.dps = max(order, digits) + 100

# %% [markdown]
# ## Opening the cuts
#
# A Padé approximant has to discover the cuts of a Borel transform, and it spends its poles on
# drawing them. But we know where the cuts are. A **conformal map**, an analytic change of variable
# that is one to one, lets us put that knowledge in. For one cut from $A$ to infinity, take
#
# $$
# s = \frac{4Aw}{(1 + w)^2}, \qquad w = \frac{1 - \sqrt{1 - s/A}}{1 + \sqrt{1 - s/A}}.
# $$
#
# This maps the whole cut plane onto the disc $|w| < 1$. The two banks of the cut are opened out
# into the upper and lower halves of the circle, with $A$ at $w = 1$, $2A$ at $w = \pm i$ and
# infinity at $w = -1$. We gain two things. The function has no singularity inside the disc, so its
# Taylor series in $w$ converges for *every* $s$ off the cut. And the branch points, which hid
# behind one another, are now all equally near the origin.
#
# No new information is needed. Since $s^k = (4A)^k\,w^k(1 + w)^{-2k}$ begins with $w^k$, the first
# $M$ coefficients in $w$ follow from the first $M$ in $s$. Let us try it on a function that we
# know, with branch points at 1 and 2, and with 21 coefficients. The binomial series of
# $(1 + w)^{-2k}$ turns the list `in_s` into `in_w`.


# %%
def f(s):
    return log(1 - s) + log(1 - s / 2)


def composed(series, A):
    def term(j, k):  # of w^j in s^k
        return (4 * A) ** k * binomial(-2 * k, j - k)

    return [sum(series[k] * term(j, k) for k in range(j + 1)) for j in range(21)]


def w_of(s, A):
    return (1 - sqrt(1 - s / A)) / (1 + sqrt(1 - s / A))


in_s = [0] + [-(1 + mpf(2) ** -k) / k for k in range(1, 21)]
in_w = composed(in_s, A=1)

# %% [markdown]
# Each list can be used as a Taylor polynomial, or turned into a Padé approximant. We compare the
# four at three points: inside the disc of convergence in $s$, outside it, and close to the cut
# beyond both branch points. A lateral sum needs all three kinds.


# %%
def taylor_and_pade(series, point):
    top, bottom = mpmath.pade(series, 10, 10)
    taylor, top, bottom = (mpmath.polyval(p[::-1], point) for p in (series, top, bottom))
    return [taylor, top / bottom]


rows = []
for name, s in {"$1/2$": mpf(0.5), "$2i$": mpc(0, 2), "$3 + i$": mpc(3, 1)}.items():
    values = taylor_and_pade(in_s, s) + taylor_and_pade(in_w, w_of(s, A=1))
    rows.append([name, *(error_cell(abs(value - f(s))) for value in values)])
methods = ["Taylor in $s$", "Padé in $s$", "Taylor in $w$", "Padé in $w$"]
Table(["error at $s$", *methods], rows, digits=2)

# %% [markdown]
# The Taylor polynomial in $s$ is useless outside its disc. The map alone repairs that, and here
# does even better than Padé alone. The two together are best at every point.
#
# ## Where the poles go
#
# Painlevé's sectors have two cuts, from $A$ and from $-A$. For those the map is
#
# $$
# s = \frac{2Aw}{1 + w^2},
# $$
#
# which opens the right cut into the right half of the circle, and the left cut into the left half.
# Now $\pm A$ lie at $w = \pm1$, and infinity at $w = \pm i$. Here are the poles of the Padé
# approximant to the perturbative sector, in both variables.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
# The paper's picture is slow to make, so the run for Painlevé II draws a smaller one.
series = ps.sector(eq, 0, 0, (order if eq == ps.PI else min(order, 120)) + 2).coefficients
caption = "Padé poles (orange) without and with the conformal map. Rings mark the branch points. "
caption += "At this low order, a pole may stray into the disc."
figure = figures.borel_plane.conformal_poles(series, [eq.action, -eq.action])
report.figure("conformal-poles", figure, "" if eq == ps.PI else caption)

# %% [markdown]
# On the left, the poles run straight past the second and third rings, and tell us nothing of them.
# On the right there are three things to see.
#
# - The rings of $\pm A$ hold a lone pole, with no string. There the Borel transform goes like
#   $(1 - s/A)^{-1/2}$, and the map has taken that square root: a simple pole at $w = 1$ is left.
# - The other rings appear twice, once for each bank of the cut, and poles gather at them. The
#   approximant now *sees* the further singularities. If you do not know whether a series of your
#   own has one at $2A$, this is a way to look.
# - Two strings run along the imaginary axis, from $w = \pm i$. That is $s = \infty$, where all the
#   remaining branch points $4A, 5A, \dots$ crowd together. The approximant cannot tell them apart,
#   and draws one cut for them all. It is not a singularity at imaginary $s$: outside the disc we
#   are on another sheet.
#
# ## What the map gains
#
# We measure the residues $\mathsf S_{0\to k}$ from the perturbative sector to $k$ instantons, by
# the method of Chapter 4. `one_parameter.residues` does it for $k = 1, 2, 3$, once without the map
# and once with it. The exact values are $-N_1^k$, so we can count the digits that are right. The
# measurement is not told that they are powers of one number.

# %%
plain = one_parameter.residues(eq.name, order, conformal=False)
mapped = one_parameter.residues(eq.name, order, conformal=True)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
exact = [ps.borel_residue(eq, (0, 0), (k, 0), digits=mpmath.mp.dps) for k in (1, 2, 3)]
agreeing = [[*map(digits_in_common, found, exact)] for found in (plain, mapped)]
header = ["$k$", r"$\mathsf S_{0\to k}$, measured", "digits, plain", "digits, conformal"]
caption = "" if eq == ps.PI else "Borel residues: the digits that agree with the closed form."
report.table("conformal-residues", header, zip((1, 2, 3), mapped, *agreeing, strict=True), caption)
exact = [ps.Estimate.of(value, digits=order + 50) for value in exact]
what, labels = "the residues, without and with the map", ("Measured", "Closed form")
report.confirm("conformal", what, [plain, mapped], [exact, exact], labels=labels)
report.check("conformal-digits", agreeing, order=order)

# %% [markdown]
# At the default order, the map gives about 30% more digits from the same coefficients. More
# coefficients would do the same, and here they are cheap. That is why the paper, and Chapter 4, do
# without the map. It pays when coefficients are scarce. For a series of your own, ask for it with
# `ps.borel_sum(coefficients, x, cuts=(a, b))`, where `a` and `b` are the points at which the cuts
# start. (Audit 7 has the paper's example with one cut, a Riccati equation.)

# %% [markdown]
# ## Guessing: first look at the numbers
#
# In Chapter 5 we had the luck to take a logarithm, and recognised the result by eye. Suppose that
# we had not. We have only the measured numbers of the first diagonal, which we write
# $N_1, N_0, N_{-1}, \dots$, and want their law. We measure them as in Chapter 4. The first thing to
# try is the ratio of neighbours. A constant ratio would mean powers. A ratio
# $N_{1-p}/N_{-p} = (p + 1)/c$ would mean $N_{1-p} = N_1\,c^p/p!$, the Taylor series of an
# exponential.

# %%
deep = borel_plane.measure(eq, short_order, short_depths).numbers
ratios = [(deep[1, p] / deep[1, p + 1]).value.real for p in range(short_depths[0])]

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("successive-ratios", figures.borel_plane.successive_ratios([*map(float, ratios)]))

# %% tags=["passage"] jupyter={"source_hidden": true}
text = "The ratios start along the line, and then bend away from it."
if negative := [p for p, ratio in enumerate(ratios) if ratio < 0]:
    text += f""" At $p = {negative[0]}$ the ratio is even negative. Nothing is wrong there: the
    numbers pass through zero between $N_{{{1 - negative[0]}}}$ and $N_{{{-negative[0]}}}$, and a
    ratio with a small denominator is large. But no exponential changes its sign."""
passage(text)

# %% [markdown]
# So $c^p/p!$, with $c = N_0/N_1$, is at best the term with the highest power of $c$. That leaves
# two tasks: to identify $c$, and to find the corrections.
#
# ## Integer relations
#
# An **integer relation** between real numbers $a_1, \dots, a_n$ is an equation $\sum_i k_i a_i = 0$
# with integers $k_i$ that are not all zero. If one $a_i$ is our measurement, and the others are
# constants that we suspect, a relation is a formula. Fast algorithms for finding one exist. The
# library uses lattice reduction, and `mpmath.pslq` is another.
#
# The danger is that they always succeed. Say that we know the $a_i$ to $D$ digits. With integers of
# $D/n$ digits there are about $10^D$ combinations to try, so one of them will vanish to $D$ digits
# by chance. A relation means something only if its integers have far fewer digits, all together,
# than the measurement. `integer_relation` allows them half, and otherwise returns `None`.
#
# Which constants should we suspect? In the late terms of $\Phi_{(1,1)}$, by (4.30) in Chapter 5,
# $N_0$ is added to $hN_1\,[\psi(M) - \log A]$, where $\psi = \Gamma'/\Gamma$ and $M = G - \frac12$.
# So we study $L = c/h$. Values of $\psi$ hold Euler's constant $\gamma_E = -\psi(1)$, so we try it,
# and logarithms. Those of the primes are enough, since a product becomes a sum, and we add
# $\log\pi$. We take the first five numbers from a large-order measurement, and divide $N_{1-p}$ by
# $h^pN_1$.

# %%
N = large_order.measure(eq, [80], [4], terms=80).numbers
reduced = [N[1, p] / N[1, 0] / (eq.alpha / 2) ** p for p in range(5)]
L = reduced[1].real
L

# %% [markdown]
# The search wants every number with its error, so `known` makes a `ps.Estimate` of 95 digits from
# an exact constant. The result is the list of the $k_i$.


# %%
def known(constant):
    return ps.Estimate.of(str(constant.evalf(100)), digits=95)


suspects = [sympy.EulerGamma, *map(sympy.log, (2, 3, 5, 7, sympy.pi))]
integer_relation([L, *map(known, suspects)])

# %% [markdown]
# A few small integers account for over forty digits, and the constants that have no business here
# get the coefficient 0. The first integer belongs to $L$, so we solve for it.


# %%
def guess(number, candidates):
    """`number` as a rational combination of the keys of `candidates`, or None."""
    found = integer_relation([number, *candidates.values()])
    if found and found[0]:
        terms = zip(found[1:], candidates, strict=True)
        return -sum(k * name for k, name in terms) / found[0]


candidates = {constant: known(constant) for constant in suspects}
formula = guess(L, candidates)
formula.subs(sympy.EulerGamma, sympy.Symbol("gamma_E"))

# %% [markdown]
# So $L = \gamma_E + \log\tilde A$, with $\tilde A = 2^5\,3^{3/2} = 96\sqrt3$ for Painlevé I and
# $\tilde A = 2^4 = 16$ for Painlevé II, as we saw in Chapter 5.
#
# A method of discovery needs a control. We spoil $L$ in one decimal place, anywhere from the 10th
# to the 29th, and search again. None of these twenty numbers should have a formula.

# %%
spoiled = [guess(L + Fraction(1, 10**place), candidates) for place in range(10, 30)]
false_alarms = sum(found is not None for found in spoiled)
print(f"{false_alarms} of {len(spoiled)} spoiled numbers have a formula.")

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.bound("no-relation", "no spoiled number has a formula", false_alarms, at_most=0)
report.check("a-tilde", sympy.simplify(sympy.exp(formula - sympy.EulerGamma)))

# %% [markdown]
# ## The corrections
#
# For the next numbers, the leading term is $L^p/p!$. What else can occur? In (4.30) the generating
# function multiplies $\Gamma(M + t)/\Gamma(M)$, whose expansion is
#
# $$
# 1 + \psi\,t + \tfrac12\big(\psi^2 + \psi'\big)\,t^2
#   + \tfrac16\big(\psi^3 + 3\psi\psi' + \psi''\big)\,t^3 + \cdots
# $$
#
# Each $\psi$ comes with one power of $t$, each $\psi'$ with two, and each $\psi''$ with three. The
# value $\psi(1)$ led us to $L$, and the others are zeta values: $\psi'(1) = \zeta(2)$ and
# $\psi''(1) = -2\zeta(3)$. So we give $L$ the **weight** 1 and $\zeta(k)$ the weight $k$, and for
# $t^p$ we try only the products of weight $p$. For $p = 2$ these are just $L^2$ and $\zeta(2)$.
# Such thrift matters, since every candidate costs digits. We leave out $\zeta(4)$. It equals
# $\frac25\zeta(2)^2$, and the search would find that relation instead of ours.

# %%
symbols = sympy.symbols(r"L \zeta(2) \zeta(3)")
values = L, known(sympy.zeta(2)), known(sympy.zeta(3))


def products(weight, a, b, c):
    powers = [(weight - 2 * i - 3 * j, i, j) for i in range(3) for j in range(2)]
    return [a**k * b**i * c**j for k, i, j in powers if k >= 0]


def of_weight(p):
    return dict(zip(products(p, *symbols), products(p, *values), strict=True))


patterns = [guess(reduced[p], of_weight(p)) for p in (2, 3, 4)]
Table(["$p$", "$N_{1-p}/(h^pN_1)$"], enumerate(patterns, start=2), digits=1)

# %% [markdown]
# The three formulas are the same for both equations, although the numbers were quite different. And
# each line is the derivative of the next with respect to $L$, which is how the coefficients of
# $e^{Lt}$ times a fixed series behave. So take the logarithm of the generating function.

# %%
t = sympy.Symbol("t")
generating = sum(entry * t**p for p, entry in enumerate([1, symbols[0], *patterns]))
logarithm = sympy.series(sympy.log(generating), t, 0, 5).expand()
rows = [[k, logarithm.coeff(t, k)] for k in range(1, 5)]
Table(["$k$", "coefficient of $t^k$"], rows, digits=1)

# %% [markdown]
# Only one term is left at each order. With $\zeta(2)^2/10 = \zeta(4)/4$, the law is plain:
#
# $$
# Lt - \sum_{k\ge2}\zeta(k)\,\frac{(-t)^k}{k} = t\log\tilde A - \log\Gamma(1 + t).
# $$
#
# We have found $\tilde A^{\,t}/\Gamma(1 + t)$ again, from five measured numbers and two hints from
# the late terms. This time no step needed a lucky eye.
#
# ## Summary
#
# - A conformal map takes the cut Borel plane onto a disc. It needs no new coefficients, only the
#   points where the cuts start.
# - Padé approximants in the new variable separate the branch points, and give about 30% more
#   digits for Painlevé.
# - To guess a law, look at ratios, choose candidates by a principle, and search for an integer
#   relation.
# - Believe a relation only if it is much shorter than the digits that it explains. Then test it on
#   numbers that it has not seen.
#
# ## Exercises
#
# **Exercise 7.1.** Take $\log 3$ off the list of suspects, and guess $L$ again. Predict what
# happens for each equation.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# For Painlevé II nothing changes, since $\tilde A$ is a power of 2. For Painlevé I the search
# returns `None`: an incomplete list gives no answer, rather than a wrong one.
fewer = {name: value for name, value in candidates.items() if name != sympy.log(3)}
print(guess(L, fewer))

# %% [markdown]
# **Exercise 7.2.** How few digits would have been enough? Give $L$ a larger error, with
# `ps.Estimate(L.value, error)`, and find where the formula is lost. Then try again with only
# $\gamma_E$, $\log 2$ and $\log 3$ as suspects.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Every suspect costs digits, even one whose coefficient turns out to be 0.
for names in (suspects, suspects[:3]):
    chosen = {name: candidates[name] for name in names}
    blurred = {d: ps.Estimate(L.value, mpf(10) ** -d) for d in range(3, 35)}
    enough = [d for d in blurred if guess(blurred[d], chosen) == formula]
    print(f"{len(names)} suspects need {min(enough)} decimals")

# %% [markdown]
# **Exercise 7.3.** A guess earns its keep by predicting. Use the law to predict $N_{-4}$, which
# took no part in the guessing, and compare it with a new measurement.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# $N_{-4}$ is $N_1h^5$ times the coefficient of $t^5$ in $\tilde A^{\,t}/\Gamma(1 + t)$.
with mpmath.workdps(30):
    a_tilde = mpf(str(sympy.exp(formula - sympy.EulerGamma).evalf(40)))
    fifth = mpmath.taylor(lambda t: a_tilde**t * mpmath.rgamma(1 + t), 0, 5)[5]
predicted = N[1, 0] * (eq.alpha / 2) ** 5 * fifth
measured = large_order.measure(eq, [40], [5], terms=40).numbers[1, 5]
Table(["predicted", "measured"], [[predicted, measured]], digits=12)

# %% [markdown]
# **Exercise 7.4.** The map must be told the truth. Repeat the Taylor polynomial in $w$ for our
# function $f$ as if its cut began at $A = 1/2$, and as if it began at $A = 2$. Compare the errors
# at $s = 2i$ with that for $A = 1$.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# A cut that starts too early only wastes some of the plane. One that starts too late leaves the
# branch point $s = 1$ inside the disc, at $w = 0.17$, and the series diverges beyond that radius.
s = mpc(0, 2)
for A in (0.5, 1, 2):
    total = mpmath.polyval(composed(in_s, A)[::-1], w_of(s, A))
    print(f"A = {A}: error {float(abs(total - f(s))):.0e}")
