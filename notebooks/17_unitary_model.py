# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 17. The unitary matrix model
#
# *Beyond the paper. It follows Chapter 16 step by step, and takes the Hastings–McLeod solution from
# Chapter 8 and the Tracy–Widom law from Chapter 12.*
#
# Shuffle a deck of numbered cards, and look for the longest sequence of them that increases, with
# gaps allowed. How long is it? The answer comes from Painlevé II, by way of an integral over
# unitary matrices that Gross and Witten (1980) and Wadia (1980) met in lattice gauge theory.
#
# This model is to Painlevé II what the quartic one is to Painlevé I, and we shall test its Stokes
# data in the same way. But it has something new. Its integral converges, so we can walk through the
# critical point and see what is on the other side.

# %% tags=["parameters"]
t_gapped = ["9/25", "3/5"]  # two values of t, from 0.35 to 0.6; most cells use the first
digits = 25  # of the first Stokes number; the deeper ones get fewer

# %% tags=["hide-input"] jupyter={"source_hidden": true}
from bisect import bisect
from fractions import Fraction
from itertools import permutations

import mpmath
import sympy
from mpmath import besseli, besselj, exp, log, mpf, sqrt

import painleve_stokes as ps
from painleve_stokes.notebook import Report, Table, checked, error_cell, figures, with_error

t_gapped, digits = checked(t_gapped=t_gapped, digits=digits)
report = Report(digits=digits + 5)
mpmath.mp.dps = 60 + digits

# %% [markdown]
# ## An integral that counts
#
# The model is the mean of $e^{\mathrm{tr}(U + U^\dagger)/2g}$ over all unitary $N \times N$
# matrices. Their eigenvalues $e^{i\theta_j}$ lie on a circle, and as in Chapter 16 they repel:
#
# $$
# Z_N = \frac{1}{N!} \int \prod_{j<k} \big|e^{i\theta_j} - e^{i\theta_k}\big|^2
#   \;\prod_j e^{\cos\theta_j/g}\, \frac{d\theta_j}{2\pi}.
# $$
#
# This too is a determinant of moments. The moments of $e^{\cos\theta/g}$ are its Fourier
# coefficients, which are Bessel functions. With $b = 1/2g$,
#
# $$
# Z_N = \det\big(I_{j-k}(2b)\big)_{j,k=1}^{N}, \qquad
# I_k(2b) = \sum_{m \ge 0} \frac{b^{2m + |k|}}{m!\,(m + |k|)!}.
# $$
#
# Let us expand it in $b$, and multiply the coefficient of $b^{2n}$ by $n!^2$.

# %%
b, factorial, sizes = sympy.Symbol("b"), sympy.factorial, range(1, 8)


def bessel(k):
    return sum(b ** (2 * m + k) / (factorial(m) * factorial(m + k)) for m in range(8))


def from_determinant(N):
    Z = sympy.Matrix(N, N, lambda j, k: bessel(abs(j - k))).det(method="domain-ge").expand()
    return [Z.coeff(b, 2 * n) * factorial(n) ** 2 for n in sizes]


expanded = {N: from_determinant(N) for N in range(1, 5)}
Table(["$N$", *(f"$n = {n}$" for n in sizes)], [[N, *row] for N, row in expanded.items()], 10)

# %% [markdown]
# They are whole numbers. Each row starts as $n!$, and falls behind once $n > N$, at first by just
# one. So they seem to count the permutations of $n$ cards with some property, which for $n = N + 1$
# only one permutation lacks. A good guess for that one is the deck in perfect order.
#
# So let us count the permutations whose **longest increasing subsequence** has at most $N$ cards.
# In $3\,\mathbf1\,\mathbf2\,5\,\mathbf4$ it has three. A game of patience finds the length. Lay
# each card on the leftmost pile whose top card is higher, or else start a new pile. At the end
# there are as many piles as the longest increasing subsequence has cards. (Python's `bisect` finds
# the pile.)


# %%
def longest(cards):
    tops = []
    for card in cards:
        pile = bisect(tops, card)
        tops[pile : pile + 1] = [card]
    return len(tops)


lengths = {n: [longest(cards) for cards in permutations(range(n))] for n in sizes}
counted = {N: [sum(length <= N for length in lengths[n]) for n in sizes] for N in expanded}
report.confirm(
    "unitary-permutations",
    "the 28 numbers of the table",
    [number for row in expanded.values() for number in row],
    [number for row in counted.values() for number in row],
    labels=("Determinant", "Count"),
)

# %% [markdown]
# Gessel (1990) proved this for all $N$ and $n$. Dividing a count by $n!$ makes it a probability, so
#
# $$
# \boxed{\;e^{-b^2} Z_N = \sum_n \frac{e^{-b^2}\,b^{2n}}{n!}\;
#   \mathrm{Prob}\big(\text{longest of } n \text{ cards} \le N\big).\;}
# $$
#
# The weights are Poisson's, with the mean $b^2$. So $e^{-b^2}Z_N$ answers our question for a deck
# of about $b^2$ cards. A large deck means a small $g$, and we are back at large matrices.
#
# ## Two phases
#
# Orthogonal polynomials work on a circle too. They are polynomials $p_n(w) = w^n + \cdots$ in
# $w = e^{i\theta}$, and their recurrence has one coefficient, $f_n = (-1)^np_n(0)$. We quote its
# relation to $Z_n$ and its string equation, which take steps like those of Chapter 16:
#
# $$
# 1 - f_n^2 = \frac{Z_{n+1}Z_{n-1}}{Z_n^2}, \qquad
# (1 - f_n^2)\,(f_{n+1} + f_{n-1}) = 2gn\,f_n.
# $$
#
# The library runs this equation from $f_0 = 1$ and $f_1 = I_1/I_0$. We check it on determinants.

# %%
model = ps.unitary_model(t_gapped[0])
moments = [besseli(k, 4 / mpmath.mpmathify(model.t)) for k in range(5)]  # 1/g = N/t, with N = 4
Z = {n: mpmath.det([[moments[abs(j - k)] for j in range(n)] for k in range(n)]) for n in (3, 4, 5)}
report.confirm(
    "unitary-toeplitz",
    "$f_4$ and $Z_4$",
    [
        model.recurrence_coefficient(4, digits=digits + 5),
        model.partition_function(4, digits=digits + 5),
    ],
    [sqrt(1 - Z[5] * Z[3] / Z[4] ** 2), Z[4]],
    labels=("String equation", "Determinants"),
)

# %% [markdown]
# At large $N$ and fixed $t = gN$, neighbouring $f_n$ are nearly equal, and the string equation
# becomes $(1 - f^2)\,f = t f$. It has two solutions:
#
# $$
# f = \sqrt{1 - t} \quad\text{for } t < 1, \qquad f = 0 \quad\text{for } t > 1.
# $$
#
# They are two phases of the gas. The weight pulls the eigenvalues towards $\theta = 0$, and their
# repulsion spreads them out. At the critical point $t = 1$ they first reach all round the circle.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure(
    "unitary-densities",
    figures.matrix_model.circle([t_gapped[0], Fraction(1), Fraction(2)]),
    "The planar density of Gross and Witten. For $t < 1$ there is a gap about $\\theta = \\pi$, "
    "and an instanton is one eigenvalue in the middle of it. At $t = 1$ the gap closes.",
)

# %% [markdown]
# ## With a gap: the Stokes data of Painlevé II
#
# For $t < 1$ all goes as in Chapter 16. A small $e^{-A/g}$ can be added to $f$ if
# $\cosh A' = (2 - t)/t$. With $A = 0$ at $t = 1$, this gives
# $A = 2\sqrt{1 - t} - 2t\,\mathrm{artanh}\sqrt{1 - t}$. The hyperbolic cosine allows $-A$ too, so
# the transseries is resonant. Mariño (2008), and Ahmed and Dunne (2017), studied these instantons.
# Here is how three sectors begin.

# %%
sites = (0, 0), (1, 0), (1, 1)
rows = [
    [str(site), model.sector(*site, terms=1 if any(site) else 3).expression()] for site in sites
]
Table(["sector", "first terms"], rows, digits=digits)

# %% [markdown]
# Divide by the planar $\sqrt{1 - t}$, and each $g$ comes with $(1 - t)^{-3/2}$. So the
# double-scaling limit must keep their product fixed. Put $f = g^{1/3}u(z)$ and $1 - t = g^{2/3}z$.
# With $f_{n+1} + f_{n-1} \approx 2f + g^2\,d^2f/dt^2$, the string equation at order $g$ is
#
# $$
# u^3 - \tfrac12 u'' = z\,u.
# $$
#
# This is Painlevé II. Sector $(1,0)$ of $f/\sqrt{1 - t}$ tends to $\sqrt x$ with $x = z^{-3/2}$,
# just as in Chapter 1. So this time the dictionary has no factor at all, and the Stokes numbers of
# the model should *be* those of Painlevé II. We measure four of them from the model's own late
# terms, far from the critical point.

# %%
wanted = {(1, 0): digits, (1, 1): min(digits, 15), (2, 0): min(digits // 3, 6), (2, 1): 3}
measured = {
    (ell, p, t): ps.unitary_model(t).measure_stokes_number(ell, p, digits=aim)
    for (ell, p), aim in wanted.items()
    for t in t_gapped
}

# %% tags=["hide-input"] jupyter={"source_hidden": true}
rows, exact = [], {key: ps.stokes_number("PII", *key, digits=digits + 10) for key in wanted}
for (ell, p), aim in wanted.items():
    for t in t_gapped:
        found = with_error(measured[ell, p, t], aim + 4)
        rows.append([f"$N^{{({ell})}}_{{{1 - p}}}$", f"$t = {t}$", *found])
    known = ps.Estimate.of(exact[ell, p], digits=aim + 10)
    rows.append(["", "Painlevé II", with_error(known, aim + 2)[0], ""])
report.table(
    "unitary-stokes-numbers",
    ["number", "from", "value", "error"],
    rows,
    "Stokes numbers of the unitary model at two values of $t$, and those of Painlevé II.",
)
for name, what, keys, least in (
    ("constant", "the Stokes constant", list(measured)[:2], digits),
    ("deeper-numbers", "the other three numbers", list(measured)[2:], 3),
):
    report.confirm(
        f"unitary-stokes-{name}",
        f"{what}, at both values of $t$",
        [measured[key] for key in keys],
        [exact[key[:2]] for key in keys],
        least=least,
        labels=("Measured", "Painlevé II"),
    )

# %% [markdown]
# They are. Now to finite $N$. In Chapter 16 the contour chose $\sigma_1$. Here the circle is the
# only contour, and $f_N$ is real, while the upper sum $\mathcal S_+$ is not. To be real we must go
# halfway through the Stokes jump, to $\sigma_1 = -N^{(1)}_1/2$. We could still add any real
# multiple of the instanton. Does the integral ask for one?

# %%
N, half = 20, -model.stokes_number(1, 0) / 2
f_N = model.recurrence_coefficient(N, digits=80)
enough = int(model.action * N / model.t / log(10)) + 12  # twelve digits of the instanton
choices = {"$0$": 0, "$-N^{(1)}_1/2$": half, "$-N^{(1)}_1/2 + 0.1$": half + 0.1}
sums = [model.sum_recurrence_coefficient(N, sigma, digits=enough) for sigma in choices.values()]
rows = [[name, error_cell(abs(s.value - f_N))] for name, s in zip(choices, sums, strict=True)]
Table([r"$\sigma_1$", r"distance from $\mathcal S_+$ to $f_{20}$"], rows, digits=2)

# %% [markdown]
# It does not: the middle row is nearer by many digits, and adding 0.1 spoils that. This $\sigma_1$
# is an old friend, the parameter of the Hastings–McLeod solution.
#
# ## Without a gap: nothing but instantons
#
# For $t > 1$ the planar solution is 0, and every correction is proportional to it. The whole power
# series vanishes. Yet $f_N$ does not, so it must be exponentially small. For such an $f$ the string
# equation is linear, $f_{n+1} + f_{n-1} = 2gn\,f_n$. That is the recurrence of the Bessel functions
# $J_n(1/g)$. Let us compare them at $t = 2$, together with the first term of the instanton about
# $f = 0$. Its action is a new one, since the linear equation asks for $\cosh A' = t$:
#
# $$
# \sigma_1\,\frac{\sqrt g\;e^{-A/g}}{(t^2 - 1)^{1/4}}, \qquad
# A = t\,\mathrm{arcosh}\,t - \sqrt{t^2 - 1}.
# $$

# %%
strong, rows = ps.unitary_model(2), []
for N in (5, 20, 80):
    g, f = mpf(2) / N, strong.recurrence_coefficient(N, digits=60)
    first_term = sqrt(g) * exp(-strong.action / g) / sqrt(sqrt(3))
    rows.append([N, f, f / first_term, f / besselj(N, 1 / g) - 1])
Table(["$N$", "$f_N$", r"estimate of $\sigma_1$", "$f_N/J_N - 1$"], rows, digits=5)

# %% [markdown]
# The estimates tend to $\sigma_1 = 1/\sqrt{2\pi} = 0.39894$, the size of the Stokes constant once
# more. **Here one instanton is not a correction, but the answer.** It is the Bessel function, and
# what it misses is of the order $f_N^3$: three instantons, since the equation is odd in $f$. (The
# last column is relative, and so of the order $f_N^2$.)
#
# With all its instantons, the transseries gives $f_N$ and $Z_N$ in both phases. By default the
# library's sums take the $\sigma_1$ that we found for each.

# %%
phases = model, strong
found = [m.sum_recurrence_coefficient(20) for m in phases] + [
    m.sum_partition_function(20) for m in phases
]
exact = [m.recurrence_coefficient(20) for m in phases] + [m.partition_function(20) for m in phases]
what = "$f_{20}$ and $Z_{20}$, with and without a gap"
report.confirm(
    "unitary-borel-sums",
    what,
    found,
    exact,
    least=min(20, digits),
    labels=("Borel sum", "Integral"),
)

# %% [markdown]
# ## The transition
#
# How abrupt is the change of phase? Let $F(t) = g^2 \log Z_N$, at a fixed $g$. Since
# $\log(1 - f_n^2)$ is the second difference of $\log Z_n$, in the planar limit
#
# $$
# F''(t) = \log(1 - f^2) = \begin{cases} \log t, & t < 1, \\ 0, & t > 1. \end{cases}
# $$
#
# So $F$, $F'$ and $F''$ are continuous, and $F'''$ drops from 1 to 0. The transition is of **third
# order**. But at a finite $g$ nothing can be singular. The kink is rounded off over a width
# $g^{2/3}$, by a solution of Painlevé II that is $\sqrt z$ on one side and decays on the other.
# There is only one such, that of Hastings and McLeod.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
quarter, solution = ps.unitary_model("1/4"), ps.hastings_mcleod(digits=15)
runs = {
    Fraction(1, 4 * N): quarter.recurrence_coefficients(N, last=7 * N, digits=10) for N in (3, 25)
}
report.figure(
    "unitary-transition",
    figures.matrix_model.transition(runs, solution),
    "Left: the dots are $F''$ at a finite $g$, and round off the planar kink. Right: $f_n$ in the "
    "double-scaled variables, with $n$ growing to the right. Nothing is fitted.",
)

# %% [markdown]
# ## Back to the cards
#
# The phases are the two ways in which our question can be dull. For $t > 1$, that is $N > 2b$, the
# probability $e^{-b^2}Z_N$ is 1 but for instantons. For $N < 2b$ it is tiny. So the longest
# increasing subsequence of $b^2$ cards has about $2b$ of them, and its fluctuations are the
# critical region. There $\log(1 - f^2) \approx -g^{2/3}u^2$, and one step in $N$ moves $z$ by
# $g^{1/3}$, so $(\log Z_N)'' = -u^2$ in $z$. The logarithm of Chapter 12's Tracy–Widom law $F_2$
# obeys the same equation. Both probabilities tend to 1 as $N$ grows, which fixes the two constants
# of integration. In the variable of $F_2$, which we here call $s = -2^{1/3}z$, we have arrived at
# the theorem of Baik, Deift and Johansson (1999):
#
# $$
# \boxed{\;\mathrm{Prob}\big(\text{longest} \le 2b + b^{1/3}s\big) \to F_2(s).\;}
# $$
#
# We try it with $b = k^3$, so that the deck has about $k^6$ cards and $N = 2k^3 + ks$. By Chapter
# 12, $F_2$ is $e^{\zeta'(-1)}$ times the partition function of Hastings–McLeod.


# %%
def probability(k, s):
    N = 2 * k**3 + k * s
    return exp(-(k**6)) * ps.unitary_model(Fraction(N, 2 * k**3)).partition_function(N, digits=15)


points, constant = (-3, -2, -1, 1), exp(mpmath.zeta(-1, derivative=1))
law = [constant * solution.dlmf().partition_function(s) for s in points]
decks = {k: [probability(k, s) for s in points] for k in (2, 4, 8)}
rows = [[k**6, *row] for k, row in decks.items()] + [["$F_2(s)$", *law]]
Table(["cards", *(f"$s = {s}$" for s in points)], rows, digits=5)

# %% [markdown]
# Even 64 cards are near the limit. The distance falls by four each time that $k$ doubles, so we can
# cancel it between the last two decks, as Richardson would.

# %%
limits = [(4 * fine - coarse) / 3 for coarse, fine in zip(decks[4], decks[8], strict=True)]
misses = [abs(limit - value) for limit, value in zip(limits, law, strict=True)]
report.bound("unitary-tracy-widom", "the distance from that limit to $F_2$", misses, at_most=1e-4)

# %% [markdown]
# ## Summary
#
# - The unitary model counts permutations by their longest increasing subsequence.
# - For $t < 1$ its Stokes numbers, measured from its own late terms, are those of Painlevé II. Its
#   integral is the transseries with the $\sigma_1$ of Hastings and McLeod.
# - For $t > 1$ the power series vanishes, and $f_N$ starts with one instanton.
# - The transition between the phases is of third order. The Hastings–McLeod solution smooths it,
#   and that gives the permutations the Tracy–Widom law.
#
# ## Exercises
#
# **Exercise 17.1.** An eigenvalue in the gap feels the effective force
# $V_{\rm eff}'(\theta) = 2\cos\frac\theta2\,\sqrt{\sin^2\frac\theta2 - t}$. Find the height of the
# barrier at $\theta = \pi$, and compare it with the action.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# With $y = \sin\frac\theta2$, the height is $4\int\sqrt{y^2 - t}\,dy$ from the edge $\sqrt t$ to 1.
# That is the $A$ which we found from the string equation.
t = mpmath.mpmathify(model.t)
height = 4 * mpmath.quad(lambda y: sqrt(abs(y**2 - t)), [sqrt(t), 1])
Table(["height of the barrier", "action"], [[height, model.action]], digits=12)

# %% [markdown]
# **Exercise 17.2.** How unlikely is an increasing subsequence of more than $4b$ cards, twice the
# usual length? Predict how the probability falls with $b$, and test that on $Z_N$.


# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# It is $1 - e^{-b^2}Z_N$ at $t = 2$. Since $Z_N$ is built from $f^2$, it takes two instantons, and
# falls like $e^{-2A/g} = e^{-4Ab}$. A step of one in $N = 4b$ therefore divides it by about $e^A$.
def unlikely(N):
    return 1 - exp(-((mpf(N) / 4) ** 2)) * strong.partition_function(N, digits=60)


Table(["measured", "$A$"], [[log(unlikely(80) / unlikely(81)), strong.action]], digits=3)
