# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 0. The story in brief
#
# This book teaches one paper: *Resurgent Stokes Data for Painlevé Equations and Two-Dimensional
# Quantum (Super) Gravity*, by Salvatore Baldino, Ricardo Schiappa, Maximilian Schwick and Roberto
# Vega (arXiv:2203.13726). You need complex analysis and a little Python. You need not have read
# the paper.
#
# Its subject is two differential equations for a function $u(z)$,
#
# $$
# \begin{aligned}
# \text{Painlevé I:}&\quad u^2 - \tfrac16 u'' = z, \\
# \text{Painlevé II:}&\quad u^3 - \tfrac12 u'' = zu.
# \end{aligned}
# $$
#
# Their solutions are to nonlinear problems what the Airy and Bessel functions are to linear ones.
# In physics, they give the exact sum over all geometries of a universe with two dimensions, without
# supersymmetry and with it. We can expand a solution at large positive $z$, where gravity is weak.
# The question is this: **given that expansion, what does the solution do everywhere else?**
#
# The answer takes infinitely many constants, the *Stokes data*, and the paper finds them all. This
# chapter tells the story once, quickly and without proofs. Everything in it comes again slowly.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 25  # digits of the values

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import mpmath

import painleve_stokes as ps
from painleve_stokes.notebook import Report, checked, figures, passage

eq, digits = checked(equation=equation, digits=digits)
eq.require_homogeneous("Chapter 0")  # Chapter 10 gives Painlevé II a parameter
report = Report(eq, digits)

# %% [markdown]
# The code runs for one of the two equations, `eq`. Our library goes under the name `ps`.

# %%
eq

# %% [markdown]
# ## One series, many solutions
#
# At large $z$ we may drop $u''$, and then $u \approx \sqrt z$. The corrections are a power series
# in a small variable, $x = z^{-5/4}$ for Painlevé I and $x = z^{-3/2}$ for Painlevé II. The
# equation fixes each coefficient in turn. Here is the series for $u/\sqrt z$. (The labels on its
# name $\Phi$ will make sense in a moment.)

# %%
ps.sector(eq, 0, 0, terms=10)

# %% [markdown]
# There is no free constant in it, although a second-order equation has two. So many solutions must
# share this one series. Here are three of them.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
with mpmath.workdps(20):
    real = -ps.stokes_number(eq, 1, 0) / 2  # this value of σ₁ makes the solution real
    shifts = {"$t = 0$": 0, "$t = 0.3$": 0.3, "$t = -0.2$": -0.2}
    three = {name: ps.tronquee(eq, real + t, digits=18) for name, t in shifts.items()}
report.figure(
    "overview-solutions",
    figures.overview.family(three),
    "Three real solutions with the same series at large $z$. Left: each is drawn until its first "
    "pole, if it has one. Right: their differences die out exponentially. The label $t$ is the "
    r"real part of the constant $\sigma_1$ that is introduced below.",
)

# %% [markdown]
# At large $z$ they cannot be told apart, and near $z = 0$ they part company. What separates them is
# of the size $e^{-A/x}$, where $A = 8\sqrt3/5$ for Painlevé I and $A = 4/3$ for Painlevé II. That
# is smaller than any power of $x$, so no power series can see it. Physicists call such a term an
# *instanton*.
#
# The two missing constants, $\sigma_1$ and $\sigma_2$, multiply $e^{-A/x}$ and $e^{+A/x}$. Since
# the equation is nonlinear, all products of these appear too. The complete expansion is a
# *transseries*,
#
# $$
# u = \sqrt z \sum_{n,m \ge 0} \sigma_1^n \sigma_2^m\; e^{-(n-m)A/x}\; \Phi_{(n,m)}(x),
# $$
#
# in which each product has a series $\Phi_{(n,m)}$ of its own, called a *sector*. We have seen
# $\Phi_{(0,0)}$. This is the sector that comes with $\sigma_1$. (The superscript $[0]$ says that it
# has no factor $\log x$. Some sectors do.)

# %%
ps.sector(eq, 1, 0)

# %% [markdown]
# ## The series diverge, and that is useful
#
# The coefficient $u_j$ of $x^j$ in $\Phi_{(0,0)}$ grows so fast that the series converges nowhere.
# That looks like a defect, but the growth is very regular. For large even $j$ it is
# $u_j \approx C\,\Gamma(j - \frac12)/B^j$, with two constants $B$ and $C$. Two neighbouring
# coefficients should then give away $B$, since $B^2 \approx (j^2 - \frac14)\,u_j/u_{j+2}$:

# %%
u = ps.sector(eq, 0, 0, terms=103).values()
for j in (10, 30, 100):
    print(f"j = {j:3}:  B ≈ {float((j * j - 0.25) * u[j] / u[j + 2]) ** 0.5:.4f}")
print(f"          A = {float(eq.action):.4f}")

# %% [markdown]
# It is $A$. The series knows of the instanton after all, in its late terms. Look more closely, and
# the corrections to this growth spell out the whole of $\Phi_{(1,0)}$. In the same way every sector
# reappears in the late terms of others. This is *resurgence*.
#
# The weights with which they reappear are the Stokes data. They come down to a table of *Stokes
# numbers* $N^{(\ell)}_{1-p}$ with two labels: $\ell = \pm1, \pm2, \ldots$ says that the number
# belongs to the exponential $e^{-\ell A/x}$, and $p = 0, 1, 2, \ldots$ counts the numbers that
# share this exponential. (The lower label runs $1, 0, -1, \ldots$, for a reason that Chapter 2
# gives.) The constant $C$ gives the first, $N^{(1)}_1 = i\pi C/\sqrt A$. It was the only one known
# exactly. Others could be measured from the late terms of other sectors, and here is the next, with
# $\ell = 1$ and $p = 1$:

# %%
measured = ps.measure_stokes_number(eq, 1, 1, "large-order", digits=digits)
measured

# %% [markdown]
# ## The paper's formula
#
# For a decade such numbers were lists of decimals. The paper's main result is that all those with
# one $\ell$ are the Taylor coefficients of one simple function of an auxiliary variable $\lambda$.
# For $\ell > 0$,
#
# $$
# \sum_{p \ge 0} N^{(\ell)}_{1-p}\,\lambda^p = N^{(\ell)}_1
#   \left(\frac{\tilde A^{h\lambda}}{\Gamma(1 + h\lambda)}\right)^{\ell},
# $$
#
# where $N^{(\ell)}_1 = (i\kappa)^{\ell-1}\,\big(N^{(1)}_1\big)^{2-\ell}/\ell^2$. The numbers with
# $\ell < 0$ follow by a symmetry. So infinitely many unknowns come down to four constants:
#
# | | $h$ | $\tilde A$ | $\kappa$ | $N^{(1)}_1$ |
# |---|---|---|---|---|
# | Painlevé I | $2/\sqrt3$ | $96\sqrt3$ | 1 | $-i\,3^{1/4}/(2\sqrt\pi)$ |
# | Painlevé II | $4$ | $16$ | 2 | $-i/\sqrt{2\pi}$ |
#
# The term linear in $\lambda$ says that
# $N^{(1)}_0 = h\,(\log\tilde A + \gamma_{\mathrm E})\,N^{(1)}_1$, where
# $\gamma_{\mathrm E} = 0.577\ldots$ is Euler's constant. Our measurement knew nothing of this. Does
# it agree? `ps.stokes_number` evaluates the formula, and `report.confirm` compares two results.

# %%
formula = ps.Estimate.of(ps.stokes_number(eq, 1, 1, digits=digits + 35), digits=digits + 30)
labels = ("Measured", "Formula")
report.confirm("overview-number", "$N^{(1)}_0$", measured, formula, labels=labels)

# %% [markdown]
# It does. Open the box, and you may find two counts of digits. One is how far the two values happen
# to agree. The other is how far their errors *vouch* for that: a value with the error $10^{-6}$
# vouches for about six decimals, even if by luck the seventh is right too. We claim only this
# smaller count.
#
# ## What the numbers are for
#
# There is a way to give a divergent series a sum, due to Borel, and it turns the transseries into a
# true solution. But the sum jumps when $z$ crosses certain rays, the *Stokes lines*, of which the
# positive axis is one. The solution itself does not jump. So its $\sigma_1$ and $\sigma_2$ hold
# only in one *wedge*, from one Stokes line to the next, and beyond the line the same solution must
# have other values. The Stokes data say which. Take some values in wedge 0, which lies below the
# positive axis, and carry them across to wedge 1, above it:

# %%
before = ("0.1+0.05i", "0.02-0.01i")
after = ps.transition(eq, before, line=0, digits=digits + 10)
print("σ₁ and σ₂ jump to", *(mpmath.nstr(entry, 8) for entry in after))

# %% [markdown]
# This is a bold claim, and easy to test. We sum the transseries far out in wedge 0 with the old
# values, and far out in wedge 1 with the new ones. From each place we integrate the differential
# equation to $z = 0$, which takes no Stokes data. The two should arrive with the same $u$ and $u'$.

# %%
below = ps.solution(eq, before, wedge=0, digits=digits)
above = ps.solution(eq, after, wedge=1, digits=digits)
ends = [[v(0), v.derivative(0)] for v in (below, above)]
labels = ("Wedge 0", "Wedge 1")
report.confirm("overview-solution", "$u(0)$ and $u'(0)$", *ends, labels=labels)

# %% [markdown]
# They do. Line after line, we can follow a solution all the way round the plane. That is the answer
# to our question.

# %% tags=["passage"] jupyter={"source_hidden": true}
passage(
    r"""The lines are the rays on which $x$ is real, so a wedge is $4\pi/5$ wide. Five wedges make
    two turns of $z$, and only then do the lines repeat. The figure shows the first turn."""
    if eq == ps.PI
    else r"""The lines are the rays on which $x$ is real, so a wedge is $2\pi/3$ wide, and three
    wedges make one turn of $z$."""
)

# %% [markdown]
# The solution is far from dull. In our two wedges it stays near $\sqrt z$ only along the middle
# (dashed), where neither exponential is large. To either side one of them grows, until the
# nonlinear terms turn it into row upon row of poles.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure(
    "overview",
    figures.overview.poles(eq, below, 6),
    "The poles of that solution, with wedges 0 and 1 shaded. Its parameters jump at the solid "
    "rays, the Stokes lines. On the dashed ones, the two exponentials are of equal size.",
)

# %% [markdown]
# ## The chapters
#
# The first part is the main path: read it in order, and skip the primer only if Borel sums are old
# friends. The other two go beyond the paper, and each of their chapters says which earlier ones it
# needs.
#
# | The paper's argument | | Sections |
# |---|---|---|
# | Primer | How does one sum a divergent series? | |
# | Chapter 1 | What are the sectors, and what is their physics? | 2 |
# | Chapter 2 | How do the sectors know of each other? | 3 |
# | Chapter 3 | How are Stokes numbers read from late terms? | 4.1, 6.1, A.1 |
# | Chapter 4 | How are they measured to a hundred digits? | 6.2, 6.3, A.2 |
# | Chapter 5 | Where does the formula come from? | 4.2, 5 |
# | Chapter 6 | How do the parameters jump, and why do they come back? | 7 |
# | Chapter 7 | How does one get more digits, and guess formulas? | 6.4, A.3, A.4 |
#
# | Solutions, and a derivation | |
# |---|---|
# | Chapter 8 | What do the actual solutions look like? |
# | Chapter 9 | What do these tools say about a series of your own? |
# | Chapter 10 | What changes when Painlevé II has a parameter? |
# | Chapter 11 | What does the linear problem behind the equations add? |
# | Chapter 12 | What is the partition function of the gravity theory? |
# | Chapter 13 | How does the formula follow from that problem, the Lax pair? |
#
# | Other equations | |
# |---|---|
# | Chapter 14 | What are the Stokes data of an equation of your own? |
# | Chapter 15 | What happens further up the two Painlevé hierarchies? |
# | Chapter 16 | What happens in the quartic matrix model, whose limit is Painlevé I? |
# | Chapter 17 | And in the unitary matrix model, whose limit is Painlevé II? |
# | Chapter 18 | What are the Stokes data of the higher string equations? |
# | Chapter 19 | Which digits of a solution can be proved? |
#
# The transseries are due to Garoufalidis, Its, Kapaev and Mariño (2012), Aniceto, Schiappa and Vonk
# (2012), and Schiappa and Vaz (2014). The paper guesses its formula from numbers, and then claims a
# proof for Painlevé I, which we take as [strong evidence](../docs/discrepancies.md). Van Spaendonck
# and Vonk (2022) have since derived the same data for Painlevé I by the exact WKB method. This book
# computes the paper's tables and figures independently.
#
# ## How to read this book
#
# Each chapter is a notebook, which you can just read. But you will learn more if you run it and
# change things: `painleve-stokes init DIR` gives you copies, and the first code cell of each holds
# its parameters, such as `equation`. Cells that only set up or draw are folded away. The answer to
# an exercise stays shut until you click on the word *Solution* below it.
#
# Numbers such as (2.48), Figure 3 and Table 8 are those of the paper. A figure without a number is
# our own. The [notation](../docs/notation.md) lists every symbol.
#
# You have met two *checks* above. Each is a box with a verdict that the computer reaches afresh on
# each run, and opens to show the two things that it compared.
#
# - ✓ means that they agree, exactly or within their errors. ✗ would mean a failure.
# - ✎ means that the printed paper differs from what we compute, and that a corrected form holds.
#   None overturns the main result. The authors have not confirmed our corrections.
#
# A chapter keeps only the checks that make its point. The comparison with the paper, line by line,
# is in the *audit* notebooks, which you need only when a printed formula gives you trouble.
#
# ## Exercises
#
# **Exercise 0.1.** Estimate $C$ from the single coefficient $u_{100}$, and from it $N^{(1)}_1$. How
# near do you come to the exact value?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Solve the growth law for $C = u_j A^j/\Gamma(j - \frac12)$. The result is right to a few parts in
# a thousand, since the law has corrections in $1/j$. Chapter 3 removes them.
A = mpmath.mpf(eq.action)
C = u[100] * A**100 / mpmath.gamma(99.5)
print(f"estimate {float(mpmath.pi * C / mpmath.sqrt(A)):.4f}i")
print(f"exact    {float(ps.stokes_number(eq, 1, 0).imag):.4f}i")

# %% [markdown]
# **Exercise 0.2.** Start from $\sigma_1 = \sigma_2 = 0$, a solution with no instantons at all below
# the positive axis. What are its parameters above the axis? Do you recognise the number?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# $\sigma_2$ stays 0, and $\sigma_1$ becomes $N^{(1)}_1$. So "no instantons" is not a property of a
# solution, but of its description in one wedge.
print(*(mpmath.nstr(entry, 8) for entry in ps.transition(eq, (0, 0), line=0)))
