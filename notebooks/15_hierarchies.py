# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 15. Up the hierarchies
#
# *The outlook of the paper's Section 1. It needs Chapters 1 to 6, and the tool of Chapter 14.*
#
# Painlevé I describes two-dimensional gravity with no matter in it. It is the ground floor of a
# tower of equations, the **KdV hierarchy**. The floors above describe gravity with matter, and are
# called the **multicritical models** $(2, 2k - 1)$, for $k = 3, 4, \dots$ Painlevé II starts a
# second tower, the **mKdV hierarchy**.
#
# The paper hopes that its results carry over to both, and calls the task daunting. We go up one
# floor, to $(2,5)$, and measure. Is the Gamma function of Chapter 5 still there? And what is new
# when there are two kinds of instanton? Each answer will be a number that we can recognise.

# %% tags=["parameters"]
digits = 30  # digits of the Stokes constants
depth = 3  # how many numbers to measure on the first diagonal, after the first: 2 or 3

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import mpmath
import sympy
from mpmath import pi

import painleve_stokes as ps
from painleve_stokes.notebook import Report, Table, checked, figures

digits, depth = checked(digits=digits, depth=depth)
if not (digits >= 25 and depth in (2, 3)):
    raise ValueError("Chapter 15 needs digits of at least 25, and a depth of 2 or 3")
report = Report(digits=digits)
mpmath.mp.dps = digits + 20

# %% [markdown]
# ## The string equations
#
# The **string equation** of $(2, 2k - 1)$ is $R_k[u] = z$, where $R_k = u^k + \cdots$ is a
# polynomial in $u$ and its derivatives. Gel'fand and Dikii (1975) met these polynomials in the
# theory of the KdV equation for waves in shallow water. Each follows from the one before:
#
# $$
# R_1 = u, \qquad
# R_{k+1}' = \frac{2k + 2}{2k + 1}\left(uR_k' + \tfrac12u'R_k - \tfrac14R_k'''\right).
# $$
#
# For $k = 1$ the right side is $2uu' - u'''/3$, so $R_2 = u^2 - u''/3$. This is Painlevé I. (Our
# chapters have $1/6$ for $1/3$, which only rescales $z$ and $u$.) The library takes the next steps.

# %%
for k in (2, 3, 4):
    print(f"(2,{2 * k - 1}):", ps.kdv_hierarchy(k).equation)

# %% [markdown]
# ## Four instantons
#
# We take $(2,5)$. For large $z$ the derivatives are small, so $u \approx z^{1/3}$. To find the
# instantons by hand, freeze this slowly varying background at $z = 1$, and try
# $u = 1 + \epsilon e^{-pz}$. The terms of first order in $\epsilon$ cancel if
#
# $$
# L(p) = 3 - p^2 + \frac{p^4}{10} = 0, \qquad\text{that is,}\quad p^2 = 5 \pm i\sqrt5.
# $$
#
# So there are four **rates** $\pm p_0$ and $\pm p_1$. We take $p_0$ in the first quadrant, and
# $p_1$ as its complex conjugate. In the equation, two derivatives weigh as much as one factor $u$.
# So at another $z$ the rate is $p\sqrt u = pz^{1/6}$. Its integral is the exponent of the instanton
# $\exp(-Az^\kappa)$, which gives $\kappa = 7/6$ and the action $A = p/\kappa$. The tool of Chapter
# 14 should agree.

# %%
p0, p1 = (mpmath.sqrt(5 + sign * 1j * mpmath.sqrt(5)) for sign in (1, -1))
equation = ps.kdv_hierarchy(3, digits=digits)
t = ps.transseries_of(equation.equation, "z^(1/3)", digits=digits)
t

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "hierarchy-actions",
    r"the actions of $(2,5)$, with $\kappa = 7/6$",
    [one.action for one in t.instantons],
    equation.reordered([p * 6 / 7 for p in (p0, p1, -p0, -p1)]),
    labels=("Transseries", r"$p/\kappa$"),
)

# %% [markdown]
# The actions come in opposite pairs, as for Painlevé. But now there are two pairs, and they are
# complex, so we need new names. We give $A_0$ and $A_1$ the parameters $\sigma_0$ and $\sigma_1$,
# and their opposites $\bar\sigma_0$ and $\bar\sigma_1$. (The bar is part of the name, and no
# complex conjugate.) Each pair $(\sigma_j, \bar\sigma_j)$ is like the $(\sigma_1, \sigma_2)$ of
# Painlevé I, and from here on we use only the new names.
#
# A sector has four indices, its powers of $(\sigma_0, \sigma_1, \bar\sigma_0, \bar\sigma_1)$. The
# tool lists its instantons as $(\sigma_0, \sigma_1, \bar\sigma_1, \bar\sigma_0)$, and
# `equation.reordered` translates.
#
# An instanton and its opposite have the total action zero, so each pair *resonates* as in
# Chapter 1. There, resonance gave the instanton a factor $x^{-h\mu}$, where $\mu$ was the product
# of the two parameters. Here $x = z^{-\kappa}$, and $\sigma_0$ should come with
# $x^{-h_0\sigma_0\bar\sigma_0} = 1 + \kappa h_0\sigma_0\bar\sigma_0\log z + \cdots$. So we read
# $h_0$ off the logarithm of sector $(2,0,1,0)$, and $h_1$ off that of $(0,2,0,1)$. The only numbers
# at hand to compare them with come from $L$.


# %%
def logarithm(n):
    return t.sector(equation.reordered(n), terms=1, log_power=1).coefficients[0] / t.power


def slope(p):
    """L′(p)."""
    return -2 * p + 2 * p**3 / 5


h0, h1 = logarithm((2, 0, 1, 0)), logarithm((0, 2, 0, 1))
Table(["$j$", "$h_j$", "$L'(p_j)$"], [[0, h0, slope(p0)], [1, h1, slope(p1)]], digits=8)

# %% [markdown]
# So $h_j = -L'(p_j)/2$. Each pair has its own product, and we write
# $\nu_j = h_j\sigma_j\bar\sigma_j$ for what was $h\mu$.
#
# ## What σ₀ gains
#
# All our measurements will ask one question. When we cross a Stokes line, $\sigma_0$ changes by a
# power series in the four parameters. What is the coefficient of a given monomial? By Exercise 6.1
# it is a Borel residue: minus the weight of sector $(1,0,0,0)$ in the jump of that monomial's
# sector. The tool measures it, and finds the line on which it lies.


# %%
def gain(n, digits=7):
    """The coefficient of the monomial with the powers n, in the new σ₀."""
    return -t.borel_residue(equation.reordered(n), equation.reordered((1, 0, 0, 0)), digits=digits)


# %% [markdown]
# The constant term is the Stokes constant $S_0$. For Painlevé I it had $S^2 = -1/2\pi h$.

# %%
S0 = t.stokes_constant(0, digits=digits)
rows = [
    ["gain of 1", gain((0, 0, 0, 0))],
    ["$S_0$", S0],
    [r"$-1/2\pi S_0^2$", -1 / (2 * pi * S0**2)],
]
Table(["", "value"], [*rows, ["$h_0$", h0]], digits=8)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "hierarchy-one-loop",
    "the Stokes constant of $(2,5)$",
    1 / (pi * S0**2),
    slope(p0),
    least=digits - 3,
    labels=(r"Measured $1/\pi S_0^2$", "$L'(p_0)$"),
)

# %% [markdown]
# The same rule holds here, and Audit 15 finds it on other floors too:
#
# $$
# \boxed{\;h_j = -\tfrac12L'(p_j), \qquad S_j^2 = -\frac1{2\pi h_j}.\;}
# $$
#
# This much was known. Gregori and Schiappa (2021) computed the $S_j$ of the whole tower. The
# paper's question is about the numbers that come next.
#
# ## Does the Gamma function survive?
#
# In this section we stay with instanton 0, and $j$ counts the depth on a diagonal. Write $K_j$ for
# the number $N^{(1)}_{1-j}$ on the first diagonal of Painlevé I, so that $K_0$ is its Stokes
# constant $S$. In Chapter 5 these numbers summed to
#
# $$
# N(\mu) = \sum_j K_j\,\mu^j = S\,\frac{\tilde A^{\,\nu}}{\Gamma(1 + \nu)}, \qquad \nu = h\mu.
# $$
#
# If instanton 0 does the same, its first diagonal has the Hamiltonian $\bar\sigma_0N(\mu)$, with
# $\mu = \sigma_0\bar\sigma_0$. Then $\sigma_0$ gains the derivative of that by $\bar\sigma_0$,
# which is $\sum (j + 1)K_j\mu^j$. We measure these coefficients, and divide by $(j + 1)S_0h_0^j$ to
# get $N/S_0$ as a series in $\nu_0$.

# %%
c = [1] + [gain((j, 0, j, 0)) / ((j + 1) * S0 * h0**j) for j in range(1, depth + 1)]
Table(["$j$", r"coefficient of $\nu_0^j$ in $N/S_0$"], list(enumerate(c)), digits=8)

# %% [markdown]
# These look like nothing. So we do what worked in Chapter 5, and take the logarithm of the series.
# With Euler's constant $\gamma$, the Gamma function would give
#
# $$
# \log\frac NS = (\log\tilde A + \gamma)\,\nu - \frac{\zeta(2)}2\nu^2 + \frac{\zeta(3)}3\nu^3 -
# \cdots
# $$

# %%
logs = [0]
for j in range(1, depth + 1):  # the coefficients of the logarithm of a series
    logs.append(c[j] - sum(i * logs[i] * c[j - i] for i in range(1, j)) / j)
zetas = [-j * (-1) ** j * logs[j] for j in range(2, depth + 1)]
rows = [(j, value, mpmath.zeta(j)) for j, value in enumerate(zetas, start=2)]
Table(["$j$", "measured", r"$\zeta(j)$"], rows, digits=7)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "hierarchy-gamma",
    "the Gamma function on the first diagonal of $(2,5)$",
    zetas,
    [mpmath.zeta(j) for j in range(2, depth + 1)],
    least=4,
    labels=("Measured", "Zeta values"),
)

# %% [markdown]
# The imaginary parts cancel, and zeta values remain. **The Gamma function survives**, as far as we
# have measured.
#
# The first coefficient gives $\tilde A_0$. For Painlevé I it was $96\sqrt3$, a simple algebraic
# number. Let us divide ours by $h_0$ and by powers of the rate, and look for something simple.

# %%
A0 = (logs[1] - mpmath.euler).exp()
Table(["$n$", r"$\tilde A_0/h_0p_0^n$"], [[n, A0 / (h0 * p0**n)] for n in range(2, 6)], digits=7)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "hierarchy-a-tilde",
    r"the constant $\tilde A_0$ of $(2,5)$",
    A0,
    -2 * p0**4 * slope(p0),
    least=5,
    labels=("Measured", "$4p_0^4h_0$"),
)

# %% [markdown]
# There it is: $\tilde A_0 = 4p_0^4h_0$. So instanton 0 sees a Painlevé I of its own, with its own
# $h$ and $\tilde A$.
#
# ## How one instanton feels the other
#
# Now for questions that Painlevé I could not ask. The product $\sigma_1\bar\sigma_1$ has no action,
# so $\sigma_0$ may gain any function of $\nu_1$ on the same line. We measure its first two terms.

# %%
b, second = (gain((0, j, 0, j)) / (S0 * h1**j) for j in (1, 2))
Table([r"coefficient $b$ of $\nu_1$", r"that of $\nu_1^2$", "$b^2/2$"], [[b, second, b**2 / 2]], 8)

# %% [markdown]
# This time there is no Gamma function, but a plain exponential $e^{b\nu_1}$. The imaginary part of
# $b$ is $\pi$, so $b$ is the logarithm of a negative number. What can be made of two rates, and is
# negative? Since $p_1$ is the conjugate of $p_0$, their sum is real and their difference imaginary.

# %%
ratio = (p1 + p0) / (p1 - p0)
Table(
    ["$e^b$", "the ratio squared", "twice its logarithm"],
    [[b.exp(), ratio**2, 2 * mpmath.log(ratio)]],
    8,
)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "hierarchy-repulsion",
    "how one instanton of $(2,5)$ feels the other",
    [b, second],
    [2 * mpmath.log(ratio), b**2 / 2],
    least=5,
    labels=("Measured", "An exponential"),
)

# %% [markdown]
# Altogether, the first diagonal of instanton 0 is $S_0F_0$, with
#
# $$
# \boxed{\;F_0 = \frac{\tilde A_0^{\,\nu_0}\,e^{b_{01}\nu_1}}{\Gamma(1 + \nu_0)}, \qquad
# \tilde A_0 = 4p_0^4h_0, \qquad b_{01} = 2\log\frac{p_1 + p_0}{p_1 - p_0}.\;}
# $$
#
# ## A new Stokes line
#
# Could $\sigma_0$ gain a multiple of $\sigma_1$? One instanton would then turn into the other, at
# the cost $A_0 - A_1$. If so, the Borel transform of sector $(0,1,0,0)$ must be singular there. We
# ask its late terms for the nearest singularity.

# %%
late = t.sector(equation.reordered((0, 1, 0, 0)), terms=60).coefficients
nearest = ps.borel_singularities(late, digits=6)[0].position
Table(["nearest singularity", "$A_0 - A_1$"], [[nearest, (p0 - p1) * 6 / 7]], digits=6)

# %% [markdown]
# So there is a Stokes line at $\arg x = \pi/2$, on which the power series itself does not jump. In
# the same way $\bar\sigma_1$ might turn into $\sigma_0$, at the cost $A_0 + A_1$, on the positive
# axis. We measure both, and compare with the Stokes constants.

# %%
S1 = t.stokes_constant(1, digits=10)
trade, opposite = gain((0, 1, 0, 0)), gain((0, 0, 0, 1))
rows = [
    [r"gain of $\sigma_1$", trade],
    ["$S_0/S_1$", S0 / S1],
    [r"gain of $\bar\sigma_1$", opposite],
]
Table(["", "value"], rows, digits=8)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
labels = "Measured", "$S_0/S_1$"
report.confirm("hierarchy-trade", "the line $A_0 - A_1$", trade, S0 / S1, least=6, labels=labels)
report.bound("hierarchy-no-sum", "the gain at $A_0 + A_1$", abs(opposite), at_most=1e-6)

# %% [markdown]
# The new line needs no new constant: it takes one instanton away and puts the other in. And at
# $A_0 + A_1$, where a jump was just as possible, there is none. So half a turn of $x$ has three
# lines, those of $A_0$, $A_1$ and $A_0 - A_1$. These are the sides of the triangle with the corners
# 0, $A_0$ and $A_1$. Chapter 18 will say why.
#
# ## Other floors
#
# Each floor adds one pair of instantons. The second tower comes from the same polynomials. With
# *Miura's transformation* $v = u^2 + u'$, its equation number $k$ is
# $uR_k[v] - \frac12R_k[v]' = zu$. The first is Painlevé II, and here is the second.

# %%
second_mkdv = ps.transseries_of("u^5 - 5/3*u^2*u'' - 5/3*u*u'^2 + 1/6*u'''' = z*u", "z^(1/4)")
second_mkdv

# %% tags=["hide-input"] jupyter={"source_hidden": true}
models = {"(2,5)": t, "(2,7)": ps.kdv_hierarchy(4).transseries, "mKdV 2": second_mkdv}
report.figure(
    "hierarchy-lattices",
    figures.hierarchy.lattices(models, 3),
    r"The total action $\mathbf{n}\cdot\mathbf{A}$ of a sector is the sum of the actions of its "
    "instantons. Those of $(2,5)$ form a lattice. Those of $(2,7)$ lie on horizontal lines, which "
    "more instantons would fill ever more densely. Those of mKdV 2 lie on the real axis.",
)

# %% [markdown]
# For $(2,7)$, three independent actions must share the two dimensions of the plane. With more and
# more instantons, the total actions come arbitrarily close to each other. For mKdV 2 that happens
# on the real axis, and all its singularities hide behind each other on one line. Measuring gets
# harder on each floor, so we had better find a formula.
#
# ## Summary
#
# - The string equation of $(2, 2k - 1)$ has $k - 1$ pairs of instantons. Their rates $p = \kappa A$
#   are the roots of one even polynomial $L$, whose slope gives $h_j$ and the Stokes constants.
# - On the first diagonal of $(2,5)$ we measured the Gamma function of Painlevé I, with
#   $\tilde A_0 = 4p_0^4h_0$. The other instanton adds a plain exponential.
# - One instanton can turn into the other, on a line of its own at $A_0 - A_1$. There is no line at
#   $A_0 + A_1$.
# - All this is measured, for one equation. Chapter 18 builds from it the connection formulae of
#   every floor of the KdV tower, and tests them.
#
# ## Exercises
#
# **Exercise 15.1.** Show that the actions of $(2,5)$ are the values of
# $V(p) = \frac12\int_0^p p^2L\,dp$ at its stationary points. Express $\tilde A$ by $V''$.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# At a root of $L$, only the remainder of $V$ after division by $L$ counts, and it is $p/\kappa$.
# There $V'' = p^2L'/2 = -p^2h$, so $\tilde A = -(2p)^2V''$.
p = sympy.Symbol("p")
L = 3 - p**2 + p**4 / 10
sympy.rem(sympy.integrate(p**2 * L / 2, p), L)

# %% [markdown]
# **Exercise 15.2.** Find the $L$ of mKdV 2, and its rates. Does the rule $S^2 = 1/\pi L'(p)$ hold
# for both instantons?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# $L = 4 - 5p^2/3 + p^4/6$ has the roots 2 and $\sqrt6$. These are the rates of the two ground
# floors: Painlevé II as $u^3 - u''/2 = zu$, and Painlevé I as $R_2 = z$. The rule holds for the
# first, and fails by a factor 2 for the second.
#
# Yet neither obeys our box, since the logarithms give $h_0 = -2L'(p_0)$ and $h_1 = -L'(p_1)$. With
# these, each instanton keeps the rule of its own ground floor. The first has $S^2 = -4/2\pi h$, as
# Painlevé II does, and the second has $S^2 = -1/2\pi h$. Chapter 18 builds on this.
rows = []
for place, rate, n in [(0, 2, (2, 1, 0, 0)), (2, mpmath.sqrt(6), (0, 0, 2, 1))]:
    S = second_mkdv.stokes_constant(place, digits=10)
    h = second_mkdv.sector(n, terms=1, log_power=1).coefficients[0] / second_mkdv.power
    L_prime = (2 * rate**3 - 10 * rate) / mpmath.mpf(3)
    rows.append([rate, (pi * S**2 * L_prime).real, mpmath.mpf(sympy.N(h)) / L_prime])
Table(["$p$", r"$\pi S^2L'$", "$h/L'$"], rows, digits=6)

# %% [markdown]
# **Exercise 15.3.** On the line of $A_1$, instanton 1 feels $\nu_0$ through $e^{b_{10}\nu_0}$.
# Predict $b_{10}$, and measure it. Is it equal to $b_{01}$?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Exchanging the rates changes the sign of the ratio. So $e^b$ is the same, but the branch is not:
# $b_{10} = b_{01} - 2\pi i$. That matters, since $\nu_0$ need not be an integer. Chapter 18 rests
# on this difference.
source, target = equation.reordered((1, 0, 1, 0)), equation.reordered((0, 1, 0, 0))
measured = -t.borel_residue(source, target, digits=7) / (S1 * h0)
Table(["$b_{10}$", "$b_{01}$"], [[measured, b]], digits=7)
