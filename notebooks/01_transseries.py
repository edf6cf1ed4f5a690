# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 1. The transseries
#
# *Section 2 of the paper.*
#
# The first two Painlevé equations are
#
# $$
# \begin{aligned}
# \text{I:}&\quad u^2 - \tfrac16 u'' = z, \\
# \text{II:}&\quad u^3 - \tfrac12 u'' = zu.
# \end{aligned}
# $$
#
# At large $z$ the second derivative hardly matters, and both have solutions $u \approx \sqrt z$.
# Correcting this term by term gives a series with no free constant, although an equation of the
# second order must have two. As in the primer, they multiply exponentials that a power series
# cannot see. But now the equation is nonlinear, and the exponentials breed. What is the complete
# formal solution?
#
# We build it here, first by hand and then with the library. On the way we meet *resonance*, the
# feature that makes the Stokes data of these equations hard to find. At the end we read the result
# as a physicist does, as a sum over surfaces in two-dimensional quantum gravity. The
# [notation](../docs/notation.md) lists every symbol.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 30  # digits of the decimal values
site = [3, 1]  # the sector (n, m) to look at
terms = 6  # how many of its terms

# %% tags=["hide-input"] jupyter={"source_hidden": true}
from collections import defaultdict
from itertools import product

import sympy
from IPython.display import display
from sympy import Rational, log, sqrt

import painleve_stokes as ps
from painleve_stokes.notebook import Report, checked, figures
from painleve_stokes.transseries import framing, free_energy, poles
from painleve_stokes.transseries.sectors import highest_log_power

eq, digits, site, terms = checked(equation=equation, digits=digits, site=site, terms=terms)
eq.require_homogeneous("Chapter 1")  # Chapter 10 gives Painlevé II a parameter
report = Report(eq, digits)

# %% [markdown]
# The text covers both equations. The code runs for one of them, which it calls `eq`:

# %%
eq

# %% [markdown]
# ## The perturbative series
#
# Both equations have the form $u^d - c\,u'' = z\,u^{d-2}$. We take out the leading behaviour, and
# use a variable that is small when $z$ is large:
#
# $$
# u = \sqrt z\; U(x), \qquad x = z^{-q}, \qquad q = \frac{d+3}{4}.
# $$
#
# With the operator $\theta = x\,d/dx$ (no longer an angle) we have $z\,d/dz = -q\theta$, and the
# equation becomes
#
# $$
# U^d - U^{d-2} = c\,x^2 \left(q^2\theta^2 - \tfrac14\right) U.
# $$
#
# We chose $q$ so that the small factor on the right is $x^2$. The paper writes
# $\sqrt z = x^{-\gamma}$. Here are all the constants of this chapter, with two, $A$ and $\alpha$,
# that we have yet to derive.
#
# | | $d$ | $c$ | $q$ | $\gamma$ | $A$ | $\alpha$ |
# |---|---|---|---|---|---|---|
# | Painlevé I | 2 | $1/6$ | $5/4$ | $2/5$ | $8\sqrt3/5$ | $4/\sqrt3$ |
# | Painlevé II | 3 | $1/2$ | $3/2$ | $1/3$ | $4/3$ | $8$ |
#
# Now try $U = 1 + u_1 x + u_2 x^2 + \cdots$. In the terms with $x^j$, the left side has $2u_j$
# plus products of earlier coefficients, and the right side has only $u_{j-2}$. So each coefficient
# follows from those before it. The odd ones vanish, and the first even one is $u_2 = -c/8$. The
# library does this in exact arithmetic, and calls the result $\Phi_{(0,0)}$, for a reason that we
# shall see in a moment. (Its superscript $[0]$ can be ignored until we meet logarithms.)

# %%
ps.sector(eq, 0, 0, terms=9)

# %% [markdown]
# This is (2.4) or (2.30) of the paper. The numbers look harmless, but $\theta^2$ multiplies
# $u_{j-2}$ by $(j-2)^2$ at each step, so in the end they grow like a factorial:
# $u_j \approx c q^2 j^2 u_{j-2}/2$. The series diverges. From the primer we expect the growth
# $j!/A^j$ to go with an exponential $e^{-A/x}$, and here that would mean $A^2 = 2/(cq^2)$.
#
# ## Instantons
#
# Let us look for this exponential directly. Add a small correction to $U = 1 + O(x^2)$, and keep
# only the terms linear in it. For the correction we try $e^{-\ell A/x} x^\nu$. Then $\theta$
# multiplies it by $\nu + \ell A/x$, and $\theta^2$ by $(\nu + \ell A/x)^2 - \ell A/x$. The left
# side of the equation minus the right side then comes to $e^{-\ell A/x}$ times
#
# $$
# \left(2 - cq^2\ell^2A^2\right) x^\nu - cq^2 \ell A\,(2\nu - 1)\, x^{\nu+1} + O(x^{\nu+2}).
# $$
#
# Take $\ell = \pm1$. The first term vanishes if $A = \sqrt{2/c}\,/q$, just as the growth
# suggested, and the second if $\nu$ has the value $\beta = \frac12$. We take $d$, $c$ and $q$ from
# `eq`, as exact SymPy numbers. `report.check` compares a result of ours with what the paper prints.

# %%
d, c, q = eq.degree, Rational(eq.dispersion), Rational(eq.coupling_power)
A = sqrt(2 / c) / q
report.check("action", A)

# %% [markdown]
# So there are two independent corrections, and their coefficients are the two missing constants:
#
# $$
# \sigma_1 \sqrt x\; e^{-A/x} \qquad\text{and}\qquad \sigma_2 \sqrt x\; e^{+A/x}.
# $$
#
# A term of the size $e^{-A/x}$ is called an **instanton**, and $A$ is its **action**.
#
# The second exponential is huge for $x > 0$, and one might like to drop it. But on an anti-Stokes
# line, where $x$ is imaginary, the two are of one size, and a general solution needs both.
# Chapter 2 will show that even the first one, left to itself, calls up the second.
#
# The nonlinear terms multiply these corrections together in all possible ways. The complete formal
# solution is therefore the **two-parameter transseries** (2.48),
#
# $$
# U = \sum_{n,m \ge 0} \sigma_1^n \sigma_2^m\; e^{-(n-m)A/x}\; \Phi_{(n,m)}(x).
# $$
#
# Each $\Phi_{(n,m)}$ is a series in $x$, called a **sector**. The perturbative series is sector
# $(0,0)$, and sector $(n,0)$ describes the fluctuations about $n$ instantons. The sectors fill a
# quarter of a square lattice.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("rectangular-framing", figures.sectors.rectangular_framing())

# %% [markdown]
# ## The recursion, by hand
#
# Put the transseries into the equation, and collect the terms with $\sigma_1^n\sigma_2^m$. Two
# rules are enough. In a product, the labels of the sectors add. And on a sector with
# $\ell = n - m$, the exponential turns $\theta$ into $\theta + \ell A/x$. We keep the sectors in a
# dictionary `Phi`, as SymPy expressions, and write down what is left of the equation at $(n,m)$.

# %%
x, Phi = sympy.Symbol("x", positive=True), defaultdict(int)


def power(p, n, m):  # sector (n, m) of U**p
    if p == 0:
        return int(n == m == 0)
    below = product(range(n + 1), range(m + 1))
    return sum(Phi[i, j] * power(p - 1, n - i, m - j) for i, j in below)


def residual(n, m):
    def theta(f):
        return x * sympy.diff(f, x) + (n - m) * A / x * f

    right = c * x**2 * (q**2 * theta(theta(Phi[n, m])) - Phi[n, m] / 4)
    return sympy.expand(power(d, n, m) - power(d - 2, n, m) - right)


# %% [markdown]
# Except at $(0,0)$, this is *linear* in $\Phi_{(n,m)}$ itself, with a source made of products of
# lower sectors. We know from the trial function what a new term $t\,x^\nu$ does to the residual, in
# this or any sector. Since $cq^2A^2 = 2$, it adds
#
# $$
# t\left[\,2(1 - \ell^2)\,x^\nu - \frac{2\ell}{A}\,(2\nu - 1)\,x^{\nu+1} + \cdots\right].
# $$
#
# So we can choose $t$ to cancel the power $x^\nu$ of the residual. If $\ell = \pm1$ the first term
# is absent, and $t$ must cancel $x^{\nu+1}$ instead. That is the whole recursion.


# %%
def extend(n, m, powers):
    ell = n - m
    for nu in powers:
        if abs(ell) == 1:
            t = residual(n, m).coeff(x ** (nu + 1)) / (2 * ell * (2 * nu - 1) / A)
        else:
            t = -residual(n, m).coeff(x**nu) / (2 * (1 - ell**2))
        Phi[n, m] += t * x**nu


# %% [markdown]
# The first term of each of the three lowest sectors is given: it is 1 for $(0,0)$, and $\sqrt x$
# for $(1,0)$ and $(0,1)$, which fixes the scale of $\sigma_1$ and $\sigma_2$. Here is the
# one-instanton sector.

# %%
half = Rational(1, 2)
Phi[0, 0], Phi[1, 0], Phi[0, 1] = sympy.S.One, sqrt(x), sqrt(x)
extend(0, 0, [2, 4])
extend(1, 0, [1 + half, 2 + half])
extend(0, 1, [1 + half, 2 + half])
Phi[1, 0] + sympy.O(x ** (3 + half))

# %% [markdown]
# Sectors $(2,0)$ and $(1,1)$ have nothing free. They are driven by products of two one-instanton
# sectors, so they start at $\sqrt x\cdot\sqrt x = x$.

# %%
extend(2, 0, [1, 2, 3])
extend(1, 1, [1, 2, 3])
display(Phi[2, 0] + sympy.O(x**4), Phi[1, 1] + sympy.O(x**4))

# %% [markdown]
# The second of these is remarkable. In $\sigma_1\sigma_2$ the two exponentials cancel, so
# $\Phi_{(1,1)}$ is not exponentially small or large at all. It is a plain power series, which
# stands in $U$ next to the perturbative one.
#
# ## Resonance and logarithms
#
# The next sector, $(2,1)$, has the same exponential as $(1,0)$. Different sectors with one
# exponential: this is what **resonance** means. It happens because the two actions, $A$ and $-A$,
# add up to zero. Let us see what the equation asks of $\Phi_{(2,1)}$, which is still zero. The
# residual starts with $r\,x^{3/2}$, where $r$ is

# %%
r = residual(2, 1).coeff(x ** (1 + half))
r

# %% [markdown]
# Here $\ell = 1$, so only a term $t\,x^{1/2}$ could cancel it. But for $\nu = \frac12$ the factor
# $2\nu - 1$ is zero, and `extend` would divide by it. No power of $x$ will do.
#
# You have met this in mechanics. Drive an oscillator at its own frequency,
# $\ddot y + y = \cos\tau$, and no multiple of $\cos\tau$ solves the equation, because $\cos\tau$
# solves it without the force. The response is $\frac12\tau\sin\tau$, with an extra factor that
# grows. Our sector is driven by its own free solution in the same way, and the extra factor is a
# logarithm. Differentiate the effect of $x^\nu$ with respect to $\nu$, at $\nu = \frac12$: a term
# $\sqrt x\log x$ adds $-(4/A)\,x^{3/2}$ to the residual. So the sector must begin with
#
# $$
# \Phi_{(2,1)} = -\frac\alpha2\, \log x\; \Phi_{(1,0)} + \cdots, \qquad \alpha = -\frac{rA}{2}.
# $$
#
# The whole of $\Phi_{(1,0)}$ multiplies the logarithm, because the terms with $\log x$ must solve
# the equation without a source. This should give $\alpha = 4/\sqrt3$ for Painlevé I, and
# $\alpha = 8$ for Painlevé II. We check it together with $\gamma = 1/(2q)$ and with $\beta$, the
# power at which the library's sector $(1,0)$ starts.

# %%
alpha = -r * A / 2
report.check("exponents", [1 / (2 * q), ps.sector(eq, 1, 0).start, alpha])

# %% [markdown]
# With the obstacle gone, the recursion runs on. We could still add any multiple of $\Phi_{(1,0)}$
# to the sector, but that would only rename $\sigma_1$. Like the paper, we add none, so that no
# sector $(n+1,n)$ but the first has a plain term in $\sqrt x$.

# %%
Phi[2, 1] = -alpha / 2 * log(x) * Phi[1, 0]
extend(2, 1, [1 + half, 2 + half])
Phi[2, 1].expand() + sympy.O(x ** (2 + half) * log(x))

# %% [markdown]
# The library runs the same recursion, in a form that reaches thousands of terms. Let us compare
# all that we have found.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
lengths = {(0, 0): 5, (1, 0): 3, (0, 1): 3, (2, 0): 3, (1, 1): 3}
library = [framing.full_sector(eq, *key, count) for key, count in lengths.items()]
library.append(
    ps.sector(eq, 2, 1, 2).expression() + log(x) / 2 * ps.sector(eq, 2, 1, 3, 1).expression()
)
ours = [Phi[key] for key in [*lengths, (2, 1)]]
report.confirm("recursion-by-hand", "six sectors", ours, library, labels=("By hand", "Library"))

# %% [markdown]
# Further up the lattice, logarithms drive higher powers of logarithms. The general sector is
# (2.49) and (2.50),
#
# $$
# \begin{aligned}
# \Phi_{(n,m)} &= \sum_{k} \Big(\frac{\log x}{2}\Big)^k\, \Phi^{[k]}_{(n,m)}, \\
# \Phi^{[k]}_{(n,m)} &= \sum_{j \ge 0} u_j^{(n,m)[k]}\; x^{\,j + \beta^{[k]}_{nm}}.
# \end{aligned}
# $$
#
# The power $k$ runs from 0 to $k_{nm} = \min(n,m)$, except that the sectors $(n,n)$ have no
# logarithms, $k_{nn} = 0$. The series start at
# $\beta^{[k]}_{nm} = \frac12(n+m) - \lfloor\frac12(k + k_{nm})\rfloor$. When you turn to the
# paper, note that it counts in powers of $\sqrt x$, so that our $u_j$ is its $u_{2j}$. We leave out
# the label $[0]$, and for the perturbative series the label $(0,0)$.
#
# `ps.sector(eq, n, m, terms, log_power=k)` returns $\Phi^{[k]}_{(n,m)}$. Every coefficient is
# exact: a rational number or, for Painlevé I, possibly a rational multiple of $\sqrt3$. The folded
# table is there for looking them up, in the sector that the parameter `site` names.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
series = [ps.sector(eq, *site, terms, log_power=k) for k in range(highest_log_power(*site) + 1)]
rows = [
    (s.log_power, s.start + g, exact, value)
    for s in series
    for g, (exact, value) in enumerate(zip(s.coefficients, s.values(digits=digits), strict=True))
]
header = ["$k$", "power of $x$", "coefficient", "value"]
caption = f"The first terms of sector ({site[0]},{site[1]})."
report.table("sector", header, rows, caption, shown=[])

# %% [markdown]
# ## The logarithms add up to a power
#
# The oscillator has one more lesson. In an *anharmonic* oscillator, perturbation theory produces
# growing terms like $\tau\sin\tau$, although the motion is periodic. In truth the frequency depends
# on the amplitude, and we have expanded $\cos(\tau + \epsilon\tau)$ in powers of $\epsilon$. Our
# logarithms are the same illusion. Put
#
# $$
# \mu = \sigma_1\sigma_2, \qquad h = \alpha/2,
# $$
#
# where $\mu$ plays the part of the squared amplitude. Sectors $(1,0)$ and $(2,1)$ together give
# $\sigma_1 (1 - h\mu\log x)\,\Phi_{(1,0)}$, which is the beginning of
# $\sigma_1 x^{-h\mu}\,\Phi_{(1,0)}$. If every $\sigma_1$ comes with that power, then
# $\sigma_1^2\,\Phi_{(2,0)}$ comes with $x^{-2h\mu}$. So sector $(3,1)$, which has one more factor
# $\mu$, should hold $-2h\log x\;\Phi_{(2,0)}$. Here are the terms with $\log x$ in its residual,
# first without that guess and then with it.

# %%
for guess in (0, -alpha * log(x) * Phi[2, 0]):
    Phi[3, 1] = sympy.expand(guess)
    print([residual(3, 1).coeff(log(x)).coeff(x, j) for j in (1, 2, 3)])

# %% [markdown]
# The guess cancels them. In general $\sigma_1$ brings $x^{-h\mu}$, and $\sigma_2$ brings
# $x^{h\mu}$. Expand $x^{h\mu(m-n)}$ in powers of $\mu$. A factor $\mu^k$ raises both labels by $k$,
# and $h\log x = \alpha\cdot\frac12\log x$. This gives (2.52), which the library assumes:
#
# $$
# \Phi^{[k]}_{(n,m)} = \frac{\big(\alpha\,(m-n)\big)^k}{k!}\; \Phi^{[0]}_{(n-k,\,m-k)}.
# $$
#
# So the series with logarithms hold nothing new, and the transseries is (2.54):
#
# $$
# U = \sum_{n,m \ge 0} \sigma_1^n \sigma_2^m \left(e^{-A/x}\, x^{-h\mu}\right)^{n-m}
#   \Phi^{[0]}_{(n,m)}(x).
# $$
#
# The phase $A/x$ has become $A/x + h\mu\log x$, and depends on the amplitude. Remember the product
# $h\mu$. It will come back as the $h\lambda$ of Chapter 0, the variable in which the Stokes data
# are simple.
#
# This suggests another order of summation. The paper calls the sum over $n$ and $m$ the
# *rectangular framing*. In the **diagonal framing** we first collect all the sectors that share an
# exponential, those on one diagonal $n - m = \ell$, into a series in $\mu$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("diagonal-framing", figures.sectors.diagonal_framing())

# %% [markdown]
# Here is the diagonal $\ell = 1$, which multiplies $\sigma_1 e^{-A/x}$ in $u = x^{-\gamma}U$,
# through the first order in $\mu$, from the library's module `framing`. It has no logarithm, but
# $\mu$ is in the exponent. In the bracket you can recognise $\Phi_{(1,0)}$, and $\mu$ times the
# part of $\Phi_{(2,1)}$ without a logarithm.

# %%
framing.diagonal_sector(eq, 1, depth=1, terms=2)

# %% [markdown]
# ## A sum over surfaces
#
# To quantise gravity is to sum over all geometries. In two dimensions a geometry is a surface, and
# Einstein's action only counts its handles, whose number $g$ is the *genus*. So the logarithm of
# the partition function $Z$, the **free energy**, is a sum over connected surfaces,
#
# $$
# F = \log Z \simeq \sum_{g \ge 0} F_g\; g_s^{\,2g-2}.
# $$
#
# Read the surface as the world-sheet of a string, and this is the perturbation series of a very
# simple string theory, with the **string coupling** $g_s$.
#
# One way to do the sum is to glue the surfaces out of triangles, and count. The gluings are the
# Feynman diagrams of an integral over a large Hermitian matrix. Let the matrix grow, and tune the
# weight of a triangle to the critical value at which surfaces of very many triangles dominate. In
# this *double-scaling limit* one variable is left, the cosmological constant $z$, which is the
# price of a unit of area. Brézin and Kazakov (1990), Douglas and Shenker (1990), and Gross and
# Migdal (1990) found that the *specific heat* $u = -F''(z)$ then obeys Painlevé I. A unitary matrix
# gives Painlevé II, with $u^2 = -F''$ (Periwal and Shevitz 1990). That model turned out to be
# two-dimensional *super*gravity (Klebanov, Maldacena and Seiberg 2004).
#
# So let us integrate the specific heat twice. The module `free_energy` does this sector by sector,
# and drops the constants of integration. The perturbative sector should give the sum over genera,
# with $g_s = x$.

# %%
genus_expansion = free_energy.free_energy(eq, 0, 0, terms=9)
genus_expansion

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.check("free-energy", genus_expansion.expression(), g=sympy.Symbol("g_s", positive=True))

# %% [markdown]
# The first term is the sum over all spheres, and the term in $g_s^2$ sums all the surfaces with two
# handles. The torus has a logarithm in place of $g_s^0$, because its part of the specific heat is a
# multiple of $1/z^2$. The one-instanton sector, which multiplies $\sigma_1 e^{-A/g_s}$, goes up in
# single powers of $g_s$, and not in steps of two:

# %%
free_energy.free_energy(eq, 1, 0)

# %% [markdown]
# That is the mark of a *D-brane*, an object on which strings can end. The surfaces may now have
# boundaries, and a boundary costs one factor of $g_s$ where a handle costs two. The exponent
# $-A/g_s$ itself is the simplest such surface, a disc. In the matrix integral, whose eigenvalues
# crowd together in the well of a potential, one eigenvalue has tunnelled out to the top of the
# barrier (David 1991). (String theorists know Painlevé I as the $(2,3)$ *minimal string*, and these
# branes as ZZ-branes. The paper uses their units too, in which the coupling is $3x/8$.)
#
#
# The sum over genera diverges, so it does not define the theory. A solution of the equation does.
# To ask what the series leaves out is therefore to ask what quantum gravity is beyond perturbation
# theory, in a case where the answer can be had.
#
# ## Poles
#
# So far $z$ has been large. What can happen at finite $z$? A solution of a nonlinear equation may
# blow up at a place $z_0$ that depends on the initial values, and in general it has a branch point
# there. Painlevé's equations are famous because this never happens: all such singularities are
# poles. Every solution of our two equations is single-valued in the whole plane. With
# $t = z - z_0$, balancing $u^d$ against $c\,u''$ gives a double pole for Painlevé I and a simple
# one for Painlevé II. (The latter may have either sign, since $-u$ is a solution too.) The module
# `poles` continues the Laurent series term by term:

# %%
t = poles.T  # the symbol for z - z₀
count = 2 * eq.pole_order + 3  # as far as the first free coefficient
poles.laurent_series(eq, count) + sympy.O(t ** (count - eq.pole_order))

# %% [markdown]
# The equation leaves one coefficient free, shown as $\lambda$ (not Chapter 0's). With $z_0$ that
# makes two constants of integration again, which are very complicated functions of $\sigma_1$ and
# $\sigma_2$.
#
# For both equations the specific heat starts with exactly $1/t^2$. So $F$ starts with $\log t$,
# and the partition function $Z = e^F$ has a simple *zero*:

# %%
poles.partition_function(eq, count) + sympy.O(t ** (count + 1))

# %% [markdown]
# The poles of $u$ are thus no disaster for the physics. The partition function is an entire
# function, and they are its zeros.
#
# ## Summary
#
# - Painlevé I and II give the specific heat of two-dimensional gravity and supergravity. Their
#   series in $x = z^{-q}$ is the divergent sum over genera.
# - The two constants of integration multiply the instantons $\sqrt x\, e^{\mp A/x}$. Their
#   products make a lattice of sectors $\Phi_{(n,m)}$, which a linear recursion gives exactly.
# - The actions add up to zero, so all the sectors on a diagonal share one exponential. This
#   resonance forces logarithms, which add up to the powers $x^{\mp h\mu}$, with
#   $\mu = \sigma_1\sigma_2$ and $h = \alpha/2$.
#
# Every one of these sectors diverges, and so has jumps of its own. Chapter 2 finds their pattern.
#
# ## Exercises
#
# **Exercise 1.1.** The late even coefficients of the perturbative series behave as
# $u_j \approx C\,\Gamma(j - b)/A^j$. Derive $b$ from the recursion, leaving out
# the products of earlier coefficients. Then measure it from $u_{j+2}/u_j$.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The recursion says that $A^2 u_{j+2}/u_j = j^2 + O(1)$, with no term in $j$. The growth law says
# that it is $(j - b)(j - b + 1) = j^2 + (1 - 2b)\,j + O(1)$. So $b = \frac12$. It is no accident
# that this is $\beta$, the power at which the instanton starts: Chapter 3 shows why.
u = ps.sector(eq, 0, 0, terms=103).values()
for j in (10, 30, 100):
    ratio = float(A**2) * float(u[j + 2] / u[j])
    print(f"j = {j:3}:  b ≈ {(1 - (ratio - j * j) / j) / 2:.3f}")

# %% [markdown]
# **Exercise 1.2.** Find the first term of $\Phi_{(3,0)}$ with pencil and paper, from those of
# $\Phi_{(1,0)}$ and $\Phi_{(2,0)}$. Confirm it with `extend`. Why does no sector $(n,0)$ need a
# logarithm?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# At the power $x^{3/2}$, the source is $2\cdot\frac16$ for Painlevé I, and $6\cdot\frac12 + 1$ for
# Painlevé II. Dividing by $-2(1 - 3^2) = 16$ gives $1/48$ and $1/4$. For $n \ge 2$ the factor
# $1 - n^2$ is never zero, so nothing stands in the way of the recursion.
Phi[3, 0] = sympy.S.Zero
extend(3, 0, [1 + half])
Phi[3, 0] + sympy.O(x ** (2 + half))

# %% [markdown]
# **Exercise 1.3.** Add up the first terms of all the sectors $(n,0)$. They are all that is left of
# $U$ when $\sigma_2 = 0$ and $x \to 0$ at a fixed $w = \sigma_1\sqrt x\,e^{-A/x}$. Guess the sum as
# a rational function of $w$. Where does it predict poles of $u$?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The first terms are $n/12^{n-1}$ for Painlevé I, and $1/2^{n-1}$ for Painlevé II. The sum has a
# double pole at $w = 12$, or a simple one at $w = 2$. At small $x$, $w$ can be that large only near
# an anti-Stokes line or beyond it. There the periodic exponential takes the value again and again,
# which makes a row of poles.
w = sympy.Symbol("w")
guess = 1 + (w / (1 - w / 12) ** 2 if eq == ps.PI else w / (1 - w / 2))
print("sectors:", *(ps.sector(eq, n, 0, terms=1).coefficients[0] for n in range(6)))
print("guess:  ", *(guess.diff(w, n).subs(w, 0) / sympy.factorial(n) for n in range(6)))
