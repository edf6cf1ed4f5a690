# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 8. Actual solutions
#
# *Section 1 of the paper, and beyond it. It needs Chapters 1, 2 and 6.*
#
# So far we have worked with formal series and their Borel sums. But a Painlevé equation has actual
# solutions, functions on the whole $z$-plane, and in two-dimensional gravity each of them is one
# possible answer to the question of what the theory is beyond perturbation theory. The connection
# formula makes a definite claim about them: two different transseries, in neighbouring wedges, are
# the same function. Is that true?
#
# The paper tests its Stokes data against large order and by the closure of orbits, but not against
# a solution. For Painlevé I, van Spaendonck and Vonk (2022) have done so. Here we do it for both
# equations. We need two tools: a way to sum the whole transseries at one point, and a way to carry
# a solution from there to anywhere else. With them we can also look at the solutions, and measure
# Stokes numbers with no Borel sum at all.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 32  # digits of the values and of the tests
sigma = ["0.1+0.31i", "-0.19-0.09i"]  # of the general solution, in wedge 0
radius = 12  # of the pole fields
samples = 2  # random points of the direct test, for each kind of line
seed = 0  # of those points
ode_depth = 4  # the ODE measures Stokes numbers with p + ell - 1 up to this
ode_digits = 50  # to about this many digits
iso_diagonals = 10  # those with ell up to this are measured through the linear problem
iso_last_p = 3  # with p up to this
iso_digits = 100  # to this many digits

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import random
from dataclasses import replace
from fractions import Fraction

import mpmath
from mpmath import exp, mpf, nstr, pi, sqrt

import painleve_stokes as ps
from painleve_stokes.closed_form.constants import ClosedForm
from painleve_stokes.connection.transitions import transition_of
from painleve_stokes.measure import isomonodromy, ode
from painleve_stokes.notebook import Report, Table, checked, digits_in_common, figures, passage

eq, digits, sigma, radius, samples, seed, ode_depth, ode_digits = checked(
    equation=equation,
    digits=digits,
    sigma=sigma,
    radius=radius,
    samples=samples,
    seed=seed,
    ode_depth=ode_depth,
    ode_digits=ode_digits,
)
iso_diagonals, iso_last_p, iso_digits = checked(
    iso_diagonals=iso_diagonals, iso_last_p=iso_last_p, iso_digits=iso_digits
)
report, chance = Report(eq, digits), random.Random(seed)
mpmath.mp.dps = digits + 20


def number(value):
    """An exact number as an mpmath one."""
    return ps.Estimate.of(value, digits=mpmath.mp.dps).value


d, c, q = eq.degree, number(eq.dispersion), number(eq.coupling_power)
A, h, a = number(eq.action), number(eq.alpha) / 2, number(eq.parameter)
s1, s2 = map(number, sigma)

# %% [markdown]
# The code has the constants of Chapter 1 under their names `d`, `c`, `q`, `A` and `h`, and
# $\sigma_1$, $\sigma_2$ as `s1`, `s2`. The constant `a` is 0 until Chapter 10: ignore it for now.
#
# ## A Taylor step
#
# Both equations have the form
#
# $$
# c\,u'' = u^d - z\,u^{d-2},
# $$
#
# with $d = 2$, $c = \frac16$ for Painlevé I, and $d = 3$, $c = \frac12$ for Painlevé II. Suppose
# that we know $u$ and $u'$ at a point $z_0$, and write $u = \sum_j b_j t^j$ with $t = z - z_0$. The
# coefficient of $t^j$ on the left is $c\,(j+1)(j+2)\,b_{j+2}$. On the right it holds only
# $b_0, \ldots, b_j$. So each coefficient follows from the earlier ones.


# %%
def times(f, g):
    """The product of two series, as far as the first is known."""
    return [sum(f[i] * g[j - i] for i in range(j + 1)) for j in range(len(f))]


def taylor(z0, value, slope, order=30):
    b = [value, slope]
    for j in range(order - 1):
        z = [z0, 1] + [0] * j
        right = [square - z[i] for i, square in enumerate(times(b, b))]
        right = times(right, b) if d == 3 else right  # (u² - z) u^(d-2)
        b.append((right[j] + (a if j == 0 else 0)) / (c * (j + 1) * (j + 2)))
    return b


# %% [markdown]
# Unlike the series at infinity, this one converges, out to the nearest singularity. A **Taylor
# step** evaluates it and its derivative well inside that disc, which gives $u$ and $u'$ at a new
# point, where we can start again. Here are ten steps of $0.1$, from $u(0) = 0$, $u'(0) = 1/2$.

# %%
value, slope, t = mpf(0), mpf(1) / 2, mpf(1) / 10
for k in range(10):
    b = taylor(k * t, value, slope)
    value = sum(b[j] * t**j for j in range(len(b)))
    slope = sum(j * b[j] * t ** (j - 1) for j in range(len(b)))
library = ps.solution_through(eq, 0, 0, "1/2", digits=digits)
by_hand, labels = ps.Estimate(value, mpf("1e-25")), ("Ten steps", "Library")
report.confirm("taylor-by-hand", "$u(1)$", by_hand, library(1), labels=labels)

# %% [markdown]
# The library does the same, and chooses the order and the length of each step for the digits that
# we ask. It runs twice, at two precisions, and gives the digits on which the runs agree.
# `ps.solution_through(eq, z0, u, slope)` is its solution with these initial values.
#
# What about the singularities? Here the Painlevé equations are special. Their solutions have *only
# poles*, and no branch points: double poles for Painlevé I, simple ones for Painlevé II. So a path
# may pass a pole on either side, and arrives with the same value.
#
# ## Summing the transseries
#
# To start the steps we need $u$ and $u'$ at one point, from $\sigma_1$ and $\sigma_2$. Chapter 1
# summed the logarithms of the transseries into powers. To first order in the instantons,
#
# $$
# \begin{gathered}
# u/\sqrt z \approx 1 + w_1 + w_2, \\
# w_1 = \sigma_1\sqrt x\; e^{-A/x}\, x^{-h\mu}, \qquad w_2 = \sigma_2\sqrt x\; e^{A/x}\, x^{h\mu},
# \end{gathered}
# $$
#
# and the sector $(n,m)$ comes with $w_1^n w_2^m$. On a Stokes line one of these *amplitudes* is
# tiny and the other huge, and the sum over sectors is hopeless. But their product is
# $w_1w_2 = \mu x$, which is small. So near the anti-Stokes line, where the exponentials only
# oscillate, there is a curve on which *both* are of the size $\sqrt x$. We call it the **valley**
# of the wedge.
#
# There we can order all terms by powers of $\sqrt x$, as $u/\sqrt z = 1 + T_1 + T_2 + \cdots$, with
# $T_1 = w_1 + w_2$. To find $T_2$, put $u = \sqrt z\,(1 + \delta)$ into the equation. To leading
# order, $d/dz$ acts only on the exponentials. Write $[\delta]_{nm}$ for the part of $\delta$ with
# $w_1^nw_2^m$. These parts obey
#
# $$
# 2\,\big((n - m)^2 - 1\big)\,[\delta]_{nm} = (2d - 3)\,[\delta^2]_{nm} + \cdots.
# $$
#
# The left side is 0 for $w_1$ and $w_2$, which is why they are free. Now take $\delta = T_1$ on the
# right, and divide its terms $w_1^2$, $2w_1w_2$ and $w_2^2$ by $6$, $-2$ and $6$:
#
# $$
# T_2 = (2d - 3)\left(\tfrac16 w_1^2 - w_1w_2 + \tfrac16 w_2^2\right).
# $$
#
# The library goes on like this, and gets one ordinary asymptotic series. Its least term is about
# $e^{-|A/x|}$. So `ps.solution` goes out until that is negligible, adds up the terms, and walks
# back along the valley by Taylor steps. It uses no Borel sum and no Stokes data. Let us compare it
# with our terms on the anti-Stokes line of wedge 0, at $\arg z = -\pi/(2q)$.

# %%
u, rows = ps.solution(eq, sigma, wedge=0, digits=digits), []
for r in (5, 15, 40):
    z = r * mpmath.expj(-pi / (2 * q))
    x = z**-q
    swing = exp(-A / x) * x ** -(h * s1 * s2 + a)
    w1, w2 = sqrt(x) * s1 * swing, sqrt(x) * s2 / swing
    T1, T2 = w1 + w2, (2 * d - 3) * (w1**2 / 6 - w1 * w2 + w2**2 / 6) - a * x / 2
    rest = u(z) / sqrt(z) - 1
    rows.append([r, abs(rest), abs(rest - T1), abs(rest - T1 - T2)])
Table([r"$\vert z\vert$", "error of $1$", "with $T_1$", "with $T_2$"], rows, digits=2)

# %% [markdown]
# Each term gains a digit or more. Now look at the whole ray, and at another.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure(
    "solution-on-rays",
    figures.solutions.along_rays(u, float(radius)),
    "One solution along two rays. The peaks on the right are poles near the ray.",
)

# %% [markdown]
# The left panel is what the transseries promises: $\sqrt z$, with a ripple. The right panel is the
# same function on a ray halfway to Stokes line 0. There $w_2$ soon grows to size 1, and the
# solution is nothing like $\sqrt z$. It passes one pole after another.
#
# ## Pole fields
#
# This is the usual state of a solution. Poles fill the plane, apart from the narrow valleys. But if
# $\sigma_2 = 0$, nothing grows near line 0, and the poles leave the whole region between the two
# anti-Stokes lines on either side of it. Boutroux called such a solution **tronquée**, truncated.
# If $\sigma_1 = 0$ as well, nothing grows near line $-1$ either, and the free region is twice as
# wide. That is a **tritronquée**. The same can be done in any wedge, which turns the picture. We
# choose the wedge whose tritronquée is symmetric about the real axis. In each picture a contour
# integral has confirmed the number of poles.

# %%
gallery = {"tritronquée": ps.tritronquee(eq, wedge=3 if eq == ps.PI else 2)}
if eq == ps.PII:
    gallery["Hastings–McLeod"] = ps.hastings_mcleod()
gallery |= {"tronquée": ps.tronquee(eq, sigma[0]), "general": u}

# %% tags=["hide-input"] jupyter={"source_hidden": true}
caption = "The poles of three solutions." if a else ""  # the paper has no figure for a ≠ 0
report.figure("pole-fields", figures.solutions.gallery(gallery, float(radius)), caption)

# %% tags=["passage"] jupyter={"source_hidden": true}
passage(
    r"""The tritronquée has its poles in one fifth of the plane. Wedge 3 has its middle on the
    positive axis, after one full turn of $z$, where the solid and the dashed rays have changed
    roles. There this solution therefore follows $-\sqrt z$."""
    if eq.family == "PI"
    else r"""The tritronquée has its poles in one third of the plane. The **Hastings–McLeod**
    solution is the tronquée with $\sigma_1 = -N^{(1)}_1/2$ and $a = 0$. Like the real solution of
    Euler's equation in the primer, it lies halfway through the jump. No other $\sigma_1$ clears
    the left of the plane, where this solution decays like an Airy function."""
)

# %% [markdown]
# The tronquée shows why physicists like $\sigma_2 = 0$ in wedge 0. The theory of gravity lives at
# large positive $z$, and at a pole of $u$ its partition function would vanish (Chapter 1). In the
# general solution, each valley is a narrow lane between two fields of poles. It may run beside
# its anti-Stokes line and not on it, as $\boldsymbol\sigma$ decides.
#
# How does a general solution turn into a truncated one? Poles begin where $|w_2| \approx 1$,
# which on line 0 is at $A/x \approx \log(1/|\sigma_2|)$. So as $\sigma_2$ shrinks, the poles do not
# fade. They retreat, very slowly.

# %%
shrinking = {k: ps.solution(eq, (s1, 10.0**k)) for k in (-1, -4, -8)}

# %% tags=["hide-input"] jupyter={"source_hidden": true}
shrinking = {rf"$\sigma_2 = 10^{{{k}}}$": v for k, v in shrinking.items()}
report.figure(
    "poles-retreat",
    figures.solutions.receding(shrinking, min(float(radius), 8)),
    r"The poles as $\sigma_2$ shrinks, at a fixed $\sigma_1$.",
)

# %% [markdown]
# In a running notebook, the next cell gives you sliders for the size and the phase of both
# parameters. Try the phase of a small $\sigma_2$: a whole turn moves each pole of the first row
# into the place of its neighbour.

# %%
figures.solutions.sliders(eq, sigma, radius=7)

# %% [markdown]
# Before we lean on these solutions, two checks. Fornberg and Weideman (2011, 2014), Costin and
# Dunne (2019) and Olde Daalhuis (2022) have computed the special ones, in the variables of the
# DLMF, the standard handbook: $y'' = 6y^2 + t$ and $y'' = 2y^3 + ty$. And the poles in the
# pictures, which are found mostly in double precision, must agree with precise ones.


# %% tags=["hide-input"] jupyter={"source_hidden": true}
def published(text):
    return ps.Estimate(ps.Estimate.of(text, digits=40).value, mpf(10) ** -len(text.split(".")[1]))


if eq == ps.PI:
    y = ps.tritronquee(eq, wedge=3, digits=digits).dlmf()
    what = "$y(0)$, $y'(0)$ and the first pole of the tritronquée"
    ours = [y(0), y.derivative(0), y.poles(3)[0]]
    theirs = ["-0.1875543083404949", "0.3049055602612289", "2.38416876956881663929914585245"]
else:
    y, what = ps.hastings_mcleod(digits=digits).dlmf(), "$y(0)$ and $y'(0)$ of Hastings–McLeod"
    ours, theirs = [y(0), y.derivative(0)], ["0.3670615515480784", "-0.2953721054475501"]
theirs = [published(text) for text in theirs]
if not a:  # the published values have no parameter
    report.confirm("published", what, ours, theirs, labels=("Ours", "Published"))

if quick := [ps.Estimate(mpmath.mpc(pole), mpf(1e-8)) for pole in u.pole_field(3)]:
    what = "the poles with $|z| < 3$"
    report.confirm("poles", what, quick, u.poles(3), labels=("As drawn", "Precise"))

# %% [markdown]
# ## The direct test
#
# The way in can be run backwards. Carry a solution out along the valley of any wedge, and there
# solve the transseries for the $\boldsymbol\sigma$ that gives its $u$ and $u'$. This is
# `u.parameters(wedge)`. Chapter 6 showed that several pairs describe one solution in a wedge. We
# get the one with the smallest product $\sigma_1\sigma_2$, or, in the wedge where the solution was
# made, the pair that we gave.
#
# So we can start a solution in wedge 0, take it to the origin and out again into wedge 1, and read
# off its new parameters. Only the differential equation is used. The connection formula of
# Chapter 6, with its Gamma function and its logarithm, must predict the result.

# %%
start = ("0.03+0.02i", "0.01-0.04i")
by_ode = ps.solution(eq, start, wedge=0, digits=digits).parameters(1)
by_formula = ps.transition(eq, start, line=0, digits=digits)
for name, (one, two) in [("ODE", by_ode), ("formula", by_formula)]:
    print(f"{name:8} {complex(one):.10f}   {complex(two):.10f}")

# %% [markdown]
# It does. Now the same at random points and to all digits, across line 0, which tests the forward
# Stokes data, and across line 1, which tests the backward data.


# %% tags=["hide-input"] jupyter={"source_hidden": true}
def random_point():
    return [
        complex(chance.choice((-1, 1)) * chance.randint(10, 50), chance.randint(-50, 50)) / 1024
        for _ in "12"
    ]


rows, found, predicted = [], [], []
for line in [0] * samples + [1] * samples:
    point = random_point()
    found.append(ps.solution(eq, point, wedge=line, digits=digits).parameters(line + 1))
    predicted.append(ps.transition(eq, point, line, digits=digits + 10))
    agreeing = min(digits, *map(digits_in_common, found[-1], predicted[-1]))
    rows.append([line, *map(mpmath.mpc, point), *found[-1], agreeing])
header = ["line", r"$\sigma_1$", r"$\sigma_2$"] + [rf"$\sigma_{k}'$ by the ODE" for k in (1, 2)]
caption = "The connection formula against the differential equation."
report.table("direct-test", [*header, "digits that agree"], rows, caption, digits=10)
what, labels = "the parameters after the line", ("Differential equation", "Connection formula")
report.confirm("direct-test", what, found, predicted, least=digits - 2, labels=labels)

# %% [markdown]
# Could this test fail? A test that cannot is worth nothing, and we met such a blind spot in
# Chapter 6: orbits close for any value of $\tilde A$. So let us spoil $\tilde A$ in its tenth
# digit, and predict again. The agreement should end near that digit.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
right = ClosedForm.of(eq)
wrong = replace(right, a_tilde=right.a_tilde * (1 + Fraction(1, 10**9)))
spoiled = transition_of(wrong, start, line=0, tau=1, digits=digits)
if digits >= 14:
    report.control("control", r"the prediction with a wrong $\tilde A$", spoiled, by_ode, most=11)

# %% [markdown]
# ## All the way round
#
# Now let the formula carry $\boldsymbol\sigma$ through the first half of Chapter 6's walk, which
# already brings $z$ home, and sum the transseries in each wedge. The parameters change
# beyond recognition. Yet all must give one function, with the same $u(0)$ and $u'(0)$. We leave out
# starts with $\sigma_1\sigma_2 = 0$, whose walk can meet a singular point.

# %%
rows, here = [], sigma
for wedge in range(eq.stokes_rays + 1 if s1 * s2 else 0):
    v = ps.solution(eq, here, wedge, digits=digits)
    rows.append([wedge, *v.parameters(wedge), v(0), v.derivative(0)])
    here = ps.transition(eq, here, line=wedge, digits=3 * digits + 60)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
if rows:
    header = ["wedge", r"$\sigma_1$", r"$\sigma_2$", "$u(0)$", "$u'(0)$"]
    report.table("round-trip", header, rows, "One solution, summed in each wedge.", digits=12)
    what, labels = "every wedge gives the same solution", ("A later wedge", "Wedge 0")
    first, *later = (row[3:] for row in rows)
    report.confirm("round-trip", what, later, [first] * len(later), least=digits - 2, labels=labels)
else:
    print("For the walk, choose a sigma with no zero entry.")

# %% [markdown]
# This is what Stokes data are for. Two numbers in one wedge fix a function, and the connection
# formula says what that function looks like far away in every other direction. It is numerical
# evidence for the paper's formula, and not a proof.
#
# ## Higher diagonals
#
# Borel–Padé sums lose about half of their digits with each diagonal (Chapter 4). The paper's
# tables stop at the third, and its text says that it reached the fourth. The direct test has no
# such limit, and we can turn it into a measurement. By Exercise 6.1, or (3.54), the Taylor
# coefficients of the transition are Borel residues:
#
# $$
# \sigma_1' = \sigma_1 - \sum_{n,m} \mathsf S_{(n,m)\to(1,0)}\; \sigma_1^n \sigma_2^m.
# $$
#
# The constant term is $N^{(1)}_1$. So the tritronquée, which has $\boldsymbol\sigma = 0$ in wedge
# 0, must have $\sigma_1 = N^{(1)}_1$ in wedge 1:

# %%
print("from the ODE:", nstr(ps.tritronquee(eq, digits=12).parameters(1)[0], 12))
print("closed form: ", nstr(ps.stokes_number(eq, 1, 0), 12))

# %% [markdown]
# For the other coefficients, we sample $\sigma_1'$ with $\sigma_1$ and $\sigma_2$ on two small
# circles, and a discrete Fourier transform gives them all at once. The bridge equations of
# Chapter 2 then turn residues into Stokes numbers. Each sample is a solution carried in and out
# again, which is slow. For the further diagonals we take a short cut through the linear problem,
# which Chapter 11 explains.

# %%
direct = ode.measure(eq, ode_depth, digits=ode_digits)
further = isomonodromy.measure(eq, iso_diagonals, iso_last_p, digits=iso_digits)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
spare = 4 * max(ode_digits, iso_digits) + 200
closed = {
    key: ps.Estimate.of(ps.stokes_number(eq, *key, digits=spare), digits=spare - 10)
    for key in further | direct
}
rows = [
    (*key, method, n, n.digits, digits_in_common(n, closed[key]), report.paper_digits(*key))
    for key in sorted(closed)
    for method, found in [("ODE", direct), ("isomonodromy", further)]
    if (n := found.get(key)) is not None and key[1] <= 3 and (sum(key) <= 8 or key in direct)
]
header = [r"$\ell$", "$p$", "method", r"$N^{(\ell)}_{1-p}$", "digits by its error"]
header += ["digits that agree", "the paper's, about"]
caption = (
    "Stokes numbers measured from solutions. The paper gives only a range of digits for each "
    "diagonal, and the last column spreads it evenly over $p$."
)
once = {row[0]: k for k, row in reversed(list(enumerate(rows))) if row[1] == 0}
report.table("higher-diagonals", header, rows, caption, digits=20, shown=once.values())

labels, both = ("Measured", "Closed form"), [direct, further]
exact = [[closed[key] for key in found] for found in both]
report.confirm("ode-numbers", "the numbers of both methods", both, exact, labels=labels)
what = "those from the ODE alone have the digits asked for"
report.confirm("ode-digits", what, direct, exact[0], least=ode_digits, labels=labels)

# %% [markdown]
# A further diagonal now costs a few digits at most, and not half of them. The closed form,
# guessed from the first few diagonals, holds on all that we can reach.
#
# ## Summary
#
# - A Taylor step carries $u$ and $u'$ from point to point. The only obstacles are poles, and a path
#   can go round them.
# - In the valley of a wedge both amplitudes are small, and the transseries is one asymptotic
#   series. That turns $\boldsymbol\sigma$ into a solution, and a solution into $\boldsymbol\sigma$.
# - A general solution has poles everywhere but in the valleys. A tronquée ($\sigma_2 = 0$) and a
#   tritronquée ($\boldsymbol\sigma = 0$) have wide regions without them.
# - The connection formula predicts what the differential equation does, to every digit that we
#   compute, across both kinds of line and all the way round.
#
# ## Exercises
#
# **Exercise 8.1.** The coefficients of a Taylor series know where its nearest pole is. If that pole
# lies at $t = t_0$ and has the order $k$, show that $b_{j-1}/b_j \to t_0\, j/(j + k - 1)$. Use
# `taylor` to find the pole of the solution with $u(0) = 2$, $u'(0) = 3$, and compare with
# `u.poles(r)`, which lists the poles with $|z| < r$, nearest first.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The coefficients of $(t_0 - t)^{-k}$ are $\binom{j + k - 1}{j}\,t_0^{-j-k}$, and the share of
# poles further away dies exponentially. The order is $k = 2$ for Painlevé I, and $1$ for Painlevé
# II.
b, k, j = taylor(mpf(0), mpf(2), mpf(3), order=60), eq.pole_order, 60
pole = ps.solution_through(eq, 0, 2, 3, digits=12).poles(1)[0]
Table(["coefficients", "library"], [[b[j - 1] / b[j] * (j + k - 1) / j, pole]], 7)

# %% [markdown]
# **Exercise 8.2.** Two tronquées, with $\boldsymbol\sigma = (1, 0)$ and $(0, 0)$, have the same
# asymptotic series on the positive axis. Predict their difference at $z = 12$, and compute it. How
# many digits would an integrator need to tell them apart?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The difference is $\sqrt z\,w_1$, up to a factor $1 + O(x)$. Its power of ten is the number of
# digits needed. Conversely, an error of that size at $z = 12$ is of size 1 at the origin. That is
# why the library starts in a valley, where errors hardly grow.
z, x = 12, 12**-q
one, none = (ps.tronquee(eq, s, digits=40)(z) for s in (1, 0))
Table(["computed", "predicted"], [[one - none, sqrt(z * x) * exp(-A / x) * x**-a]], 4)

# %% [markdown]
# **Exercise 8.3.** Take the solution with $u(0) = 0$, $u'(0) = 1/2$ from the start of this chapter,
# which is real on the real axis. Find its parameters in wedges 0 and 1. How must they be related?
# Check that relation, and the connection formula.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Complex conjugation swaps the two wedges and leaves this solution alone. The coefficients of the
# transseries are real, so the two pairs are conjugate. The transition must therefore map
# $\boldsymbol\sigma$ to its own conjugate, and it does.
real = ps.solution_through(eq, 0, 0, "1/2", digits=12)
below, above = real.parameters(0), real.parameters(1)
rows = [["wedge 0", *below], ["wedge 1", *above]]
rows.append(["formula", *ps.transition(eq, below)])
Table(["from", r"$\sigma_1$", r"$\sigma_2$"], rows, digits=6)
