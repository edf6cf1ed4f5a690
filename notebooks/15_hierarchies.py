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
# *The outlook of the paper's Section 1.*
#
# Painlevé I describes two-dimensional gravity with no matter in it. Tune the potential of the
# matrix model more finely, and one gets gravity coupled to matter: the **multicritical model**
# $(2, 2k - 1)$, for $k = 2, 3, 4, \dots$. Each has its own *string equation* for the specific heat
# $u$. Together they form the **KdV hierarchy**, of which Painlevé I is the member $(2, 3)$.
# Painlevé II starts a second tower, the **mKdV hierarchy**.
#
# The paper hopes that its results carry over to both, and calls the task daunting. With the tool of
# Chapter 14 we can look. We build the equations, measure their Stokes constants, and find one
# formula for them. Then we ask whether the Gamma function of Chapter 5 is still there.

# %% tags=["parameters"]
digits = 30  # digits of the Stokes constants
depth = 3  # how many numbers to measure on the first diagonal, after the first: 2 or 3

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import warnings
from itertools import product

import mpmath
import sympy
from mpmath import pi
from sympy import Rational

import painleve_stokes as ps
from painleve_stokes.notebook import Report, Table, checked, figures
from painleve_stokes.numerics.relations import integer_relation

digits, depth = checked(digits=digits, depth=depth)
if not (digits >= 25 and depth in (2, 3)):
    raise ValueError("Chapter 15 needs digits of at least 25, and a depth of 2 or 3")
report = Report(digits=digits)
mpmath.mp.dps = digits + 20

# %% [markdown]
# ## The string equations
#
# The equation of $(2, 2k - 1)$ is $R_k[u] = z$, where $R_k = u^k + \cdots$ is a polynomial in $u$
# and its derivatives. These polynomials appear when the Green's function of the Schrödinger
# operator $-d^2/dz^2 + u$ is expanded at large energy. Gel'fand and Dikii (1975) found that each
# follows from the one before. In our normalisation $R_1 = u$, and
#
# $$
# R_{k+1}' = \frac{2k + 2}{2k + 1}\left(uR_k' + \tfrac12u'R_k - \tfrac14R_k'''\right).
# $$
#
# The right side is always a derivative. To integrate it, we remove its highest derivative of $u$,
# then the next, and so on.

# %%
u = [sympy.Symbol("u" + "'" * n) for n in range(9)]


def D(f):
    return sum(f.diff(u[n]) * u[n + 1] for n in range(8)).expand()


def integral(f):
    total = sympy.S.Zero
    for n in reversed(range(8)):
        total += sympy.integrate((f - D(total)).expand().coeff(u[n + 1]), u[n])
    return total.expand()


R = {1: u[0]}
for k in (1, 2, 3):
    slope = u[0] * D(R[k]) + u[1] * R[k] / 2 - D(D(D(R[k]))) / 4
    R[k + 1] = integral(Rational(2 * k + 2, 2 * k + 1) * slope)

# %% [markdown]
# The mKdV equations come from the same polynomials. Put $v = u^2 + u'$ in place of $u$, which is
# *Miura's transformation*. Then equation number $k$ is $uR_k[v] - \frac12R_k[v]' = zu$.

# %%
v = [u[0] ** 2 + u[1]]
for _ in range(2):
    v.append(D(v[-1]))
of_v = {k: R[k].xreplace(dict(zip(u, v, strict=False))) for k in (1, 2)}
left = {f"(2,{2 * k - 1})": R[k] for k in (2, 3, 4)}
left |= {f"mKdV {k}": (u[0] * f - D(f) / 2).expand() for k, f in of_v.items()}
z = sympy.Symbol("z")
right = {name: z * u[0] if "mKdV" in name else z for name in left}
Table(["model", "left side", "right side"], [(m, left[m], right[m]) for m in left], 9)

# %% [markdown]
# The first row is Painlevé I. It has $1/3$ where our chapters have $1/6$, which only rescales $z$
# and $u$. The row mKdV 1 is Painlevé II. The other three are new, and of the orders four and six.
#
# ## The actions
#
# For large $z$ the derivatives are small, so $u \approx z^{1/k}$ in the KdV tower, and
# $u \approx z^{1/(2k)}$ in the other.

# %%
roots = {"(2,3)": 2, "(2,5)": 3, "(2,7)": 4, "mKdV 1": 2, "mKdV 2": 4}
models = {
    name: ps.transseries_of(f"{left[name]} = {right[name]}", f"z^(1/{n})", digits=digits)
    for name, n in roots.items()
}
models["(2,5)"]

# %% [markdown]
# An equation of the fourth order has four instantons. To see where they come from, freeze the
# slowly varying background at $z = 1$, $u = 1$, and add a small $e^{-pz}$. The terms that are
# linear in it give a polynomial $L(p)$, which must vanish. An instanton $\exp(-Az^\kappa)$ decays
# at the rate $\kappa A$ there, so the actions are $A = p/\kappa$.

# %%
p, frozen = sympy.Symbol("p"), {z: 1, u[0]: 1} | dict.fromkeys(u[1:], 0)
L = {
    name: sum((left[name] - right[name]).diff(u[n]).subs(frozen) * (-p) ** n for n in range(9))
    for name in models
}
one = ps.Estimate(mpmath.mpf(1), mpmath.mpf(10) ** -(digits + 5))  # to carry errors
rates = {m: [one * i.action * t.power for i in t.instantons] for m, t in models.items()}

# %% tags=["hide-input"] jupyter={"source_hidden": true}
rows = [
    (name, t.power, L[name], ", ".join(r.text(5) for r in rates[name] if r.value.real > 0))
    for name, t in models.items()
]
header = ["model", r"$\kappa$", "$L(p)$", r"$\kappa A$, with positive real part"]
report.table("hierarchy-actions", header, rows, "The rates of the instantons.")


def value_at(polynomial, rate):
    """The value of a polynomial in p, with its error."""
    return sum(c * rate**n for (n,), c in sympy.Poly(polynomial, p).terms())


report.confirm(
    "hierarchy-actions",
    r"each $\kappa A$ is a root of $L$",
    [-value_at(L[name] - L[name].subs(p, 0), rate) for name in models for rate in rates[name]],
    [L[name].subs(p, 0) for name in models for _ in rates[name]],
    labels=("$L(0) - L(p)$", "$L(0)$"),
)

# %% [markdown]
# $L$ is even, so the actions come in pairs $\pm A$, as for Painlevé. What is new is that there are
# several pairs, and that they may be complex.
#
# ## The lattice of sectors
#
# A sector now has an index $\boldsymbol n$ with one entry for each instanton, and the total action
# $\boldsymbol n\cdot\boldsymbol A$. In Chapter 2, **resonance** meant that different sectors have
# the same total action. It happens whenever some $\boldsymbol n \ne 0$ has the total action zero.
# We search for those, with up to three instantons.

# %%
new = {name: models[name] for name in ("(2,5)", "(2,7)", "mKdV 2")}
for name, t in new.items():
    actions = [complex(i.action) for i in t.instantons]
    small = (n for n in product(range(4), repeat=len(actions)) if 0 < sum(n) <= 3)
    print(name, [n for n in small if abs(mpmath.fdot(n, actions)) < 1e-9])

# %% tags=["hide-input"] jupyter={"source_hidden": true}
caption = (
    "The total actions of the sectors with up to three instantons. For $(2,5)$ they form a "
    "lattice, for $(2,7)$ they crowd on horizontal lines, and for mKdV 2 on the real axis."
)
report.figure("hierarchy-lattices", figures.hierarchy.lattices(new, 3), caption)

# %% [markdown]
# The only resonances found are an instanton together with its own opposite. So the diagonal of
# Chapter 2 has become a lattice with one direction for each pair, and there is one product
# $\mu = \sigma\sigma'$ of parameters for each.
#
# For $(2,5)$ the total actions form a lattice in the plane. For $(2,7)$, three independent actions
# must share two dimensions, and with more instantons the points become dense on horizontal
# lines. For mKdV 2 they do so on the real axis, since the ratio of its actions is $\sqrt{3/2}$.
# There the larger action hides behind the smaller, on the same Stokes line.
#
# ## The Stokes constants
#
# Each instanton has a constant $S$, its weight in the jump of the power series. For Painlevé that
# was $N^{(1)}_1$, and its square was an algebraic number divided by $\pi$. So we also look at
# $X = 1/(\pi S^2)$.

# %%
S = {
    name: [t.stokes_constant(k, digits=digits) for k in range(len(t.instantons))]
    for name, t in models.items()
}
X = {name: [1 / (pi * s**2) for s in S[name]] for name in models}

# %% tags=["hide-input"] jupyter={"source_hidden": true}
cases = [(name, k) for name in models for k in range(len(S[name]))]
upper = [
    i
    for i, (m, k) in enumerate(cases)
    if min(rates[m][k].value.real, 1e-9 + rates[m][k].value.imag) > 0
]
rows = [(name, k, rates[name][k], S[name][k], X[name][k]) for name, k in cases]
caption = "The Stokes constants, from the late terms. Shown first: one of each kind."
report.table(
    "hierarchy-constants",
    ["model", "instanton", "$p$", "$S$", "$X$"],
    rows,
    caption,
    digits=7,
    shown=upper,
)

# %% [markdown]
# Two values of $X$ are plainly $-2$ and $-4/3$. If the others are algebraic too, then those of one
# model should be the roots of one polynomial with rational coefficients. We multiply out
# $\prod(y - X)$, and ask `integer_relation` (Chapter 7) for a fraction that fits each coefficient.

# %%
y = sympy.Symbol("y")


def polynomial_of(numbers):
    c = [one]
    for x in numbers:
        c = [a - x * b for a, b in zip([*c, 0], [0, *c], strict=True)]
    relations = (integer_relation([one, entry.real]) for entry in c[::2])  # it is even
    return sympy.Poly([-Rational(m, n) for m, n in relations], y).as_expr().subs(y, y**2)


rows = [(name, polynomial_of(X[name]).factor()) for name in new]
Table(["model", r"$\prod(y - X)$"], rows, 9)

# %% [markdown]
# So the constants have closed forms. For $(2,5)$, for instance, $X^2 = -4 \mp 4i/\sqrt5$, while the
# rates have $p^2 = 5 \pm i\sqrt5$. That suggests that $X$ is a polynomial in $p$, and one natural
# candidate is at hand: the slope of $L$ at its root.

# %%
# value_at(polynomial, p) evaluates a polynomial, and carries the error of p along.
ratios = {
    name: [x / value_at(L[name].diff(p), r) for x, r in zip(X[name], rates[name], strict=True)]
    for name in models
}
for name in models:
    print(f"{name:7} X/L'(p) =", ", ".join(ratio.real.text(6) for ratio in ratios[name]))

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "hierarchy-one-loop",
    "the Stokes constants of five string equations",
    [X[name][k] for name, k in cases],
    [value_at(L[m].diff(p), rates[m][k]) * (2 if m == "mKdV 2" and k > 1 else 1) for m, k in cases],
    least=digits - 3,
    labels=(r"Measured $1/(\pi S^2)$", "$L'(p)$, or twice that"),
)

# %% [markdown]
# With one exception, to which we return, all the constants obey
#
# $$
# \boxed{\;S^2 = \frac1{\pi L'(p)}\;}
# $$
#
# ## One eigenvalue, at one loop
#
# The matrix model explains this. Its eigenvalues fill an interval, whose end we put at
# $\lambda = -1$. One eigenvalue that leaves the others feels an effective potential $V(\lambda)$.
# With $p = 2\sqrt{\lambda + 1}$, its slope is $dV/d\lambda = p\,L(p)$. So the roots of $L$ are the
# places where a lone eigenvalue can rest, and its potential there is the action (Exercise 15.1).
# With suitable lower terms in its equation, the model is a *minimal string*. There such an
# eigenvalue is a **ZZ-brane**, a boundary for the world-sheet, named after
# Zamolodchikov and Zamolodchikov (2001). The action is the amplitude of a disc that ends on it.
#
# We quote what the lone eigenvalue adds to the free energy (David, 1991; Mariño, Schiappa and
# Weiss, 2008), and do the integral by the saddle point:
#
# $$
# \delta F = \frac1{2\pi}\int\frac{d\lambda}{p^2}\,e^{-V(\lambda)}
# \approx \frac{e^{-A}}{2\pi p^2}\sqrt{\frac{2\pi}{V''}}.
# $$
#
# The factor $1/p^2$ comes from the recoil of the other eigenvalues. Together with the Gaussian
# integral it is the amplitude of an annulus with both ends on the brane: the **one-loop** term. Now
# $d\lambda = p\,dp/2$, so $V'' = 2L'(p)$ at a root. Here $u = -2F''$, where the 2 comes with the
# $1/3$ in place of $1/6$, and the two derivatives in $z$ cancel the $1/p^2$. What is left is
# $\delta u = \mp e^{-A}/\sqrt{\pi L'}$, which is our box. Gregori and Schiappa (2021) computed
# these constants for the whole KdV tower in this way.
#
# The mKdV tower comes from matrix models whose eigenvalues fill two intervals. Its rate $p = 2$
# belongs to an eigenvalue that rests in the middle of the gap, and obeys the same box. The
# exception is the outer pair of mKdV 2, with $p^2 = 6$. That is also the rate of $(2,3)$, and
# Exercise 15.2 traces its factor 2 to Miura's transformation.
#
# ## Does the Gamma function survive?
#
# The paper's main result is about the numbers that come after $S$. In Chapter 5, those on the first
# diagonal summed to
#
# $$
# N(\mu) = \sum_j K_j\,\mu^j = S\,\frac{\tilde A^{\,h\mu}}{\Gamma(1 + h\mu)}.
# $$
#
# Here we number them by the power of $\mu$, so $K_0 = S$, $K_1$, $K_2, \dots$ are the $N^{(1)}_1$,
# $N^{(1)}_0$, $N^{(1)}_{-1}, \dots$ of that chapter. We measure them for $(2,5)$. Its instantons 0
# and 3 are opposite, so $\mu = \sigma_0\sigma_3$, and we write $\Phi_{n,m}$ for the sector
# $(n, 0, 0, m)$, with its exponential. As for Painlevé, $h$ is the coefficient of the logarithm
# that resonance forces: $\sigma_0$ always comes with the factor $x^{-h\mu} = z^{\kappa h\mu}$. The
# library gives the coefficient of $\log z$, so we divide it by $\kappa$.

# %%
t = models["(2,5)"]
h = t.sector((2, 0, 0, 1), terms=1, log_power=1).coefficients[0] / t.power
print("h =", h.text(12), "\n-1/(2π S²) =", (-X["(2,5)"][0] / 2).text(12))

# %% [markdown]
# So $S^2 = -1/(2\pi h)$, just as for Painlevé I. The late terms of $\Phi_{n,n}$ should hold $K_n$.
# But look at what they show:

# %%
late = t.sector((1, 0, 0, 1), terms=100).coefficients
print([s.position.text(6) for s in ps.borel_singularities(late, digits=6)])

# %% [markdown]
# These singularities are at $\pm(A_0 - A_1)$, much nearer than the actions. They stand for an
# eigenvalue that moves from one resting place to the other, as in the step from $(1, 0, 0, 1)$ to
# $(0, 1, 0, 1)$. The power series has no eigenvalue to move, and Painlevé I no second place. Here
# they swamp the late terms, so we use the jump of the sums instead.
#
# We take $z > 0$, and sum $\Phi_{n,n}$ along two rays, one above $A_0$ and one below $A_1$. The
# actions lie at the angles $\pm0.21$, and `tilt` is the angle of a ray. The difference comes from
# both instantons. By the bridge equation (Chapter 2), it is
#
# $$
# (n + 1)\sum_{j=0}^n K_j\,\Phi_{n-j+1,\,n-j} + \sum_{j=0}^n M_j\,\Phi_{(n-j,\,1,\,0,\,n-j)},
# $$
#
# up to terms of two instantons. The $M_j$ are to instanton 1 what the $K_j$ are to instanton 0. The
# factor $n + 1$ is that of the diagonal sectors in Chapter 5. It is missing from the second sum,
# because instanton 1 comes from $\partial/\partial\sigma_1$, and $\sigma_1$ appears only once. Each
# $n$ brings two new unknowns, so two values of $z$ suffice. At $z = 14$ the jump is of the order
# $e^{-A_0z^{7/6}} \approx 10^{-19}$, and what we neglect is that much smaller again.


# %%
def summed(index, z, tilt, digits, terms):
    with warnings.catch_warnings(action="ignore", category=ps.PrecisionWarning):
        return t.sector_sum(index, z, tilt=tilt, digits=digits, most_terms=terms)


def equation_at(z, n):
    """The factors of K_n and M_n, and the jump less its known part."""
    above, below = (summed((n, 0, 0, n), z, tilt, 26, 210) for tilt in (0.8, -0.8))
    own = [(n + 1) * summed((m + 1, 0, 0, m), z, 0.8, 9, 60) for m in range(n + 1)]
    other = [summed((m, 1, 0, m), z, 0.8, 9, 60) for m in range(n + 1)]
    known = sum(K[j] * own[n - j] + M[j] * other[n - j] for j in range(n))
    return own[0], other[0], above - below - known


K, M = [], []
for n in range(depth + 1):
    (a, b, e), (c, d, f) = equation_at(14, n), equation_at(15, n)
    K.append((e * d - b * f) / (a * d - b * c))
    M.append((a * f - e * c) / (a * d - b * c))

# %% tags=["hide-input"] jupyter={"source_hidden": true}
rows = [(j, *pair) for j, pair in enumerate(zip(K, M, strict=True))]
caption = "The first diagonal of $(2,5)$, from the jumps of the sums."
report.table("hierarchy-diagonal", ["$j$", "$K_j$", "$M_j$"], rows, caption, digits=7)

# %% [markdown]
# $K_0$ and $M_0$ are the Stokes constants again. For the rest we do what worked in Chapter 5, and
# take the logarithm. With $w = h\mu$ and Euler's constant $\gamma$, the Gamma function would give
#
# $$
# \log\frac{N(\mu)}S = (\log\tilde A + \gamma)\,w - \frac{\zeta(2)}2w^2 + \frac{\zeta(3)}3w^3 -
# \cdots
# $$

# %%
scaled, logs = [K[j] / (K[0] * h**j) for j in range(depth + 1)], [0]
for j in range(1, depth + 1):  # the coefficients of the logarithm of a series
    logs.append(scaled[j] - sum(i * logs[i] * scaled[j - i] for i in range(1, j)) / j)
zetas = [-j * (-1) ** j * logs[j] for j in range(2, depth + 1)]
rows = [(j, value, mpmath.zeta(j)) for j, value in enumerate(zetas, start=2)]
Table(["$j$", "measured", r"$\zeta(j)$"], rows, digits=7)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "hierarchy-gamma",
    "the Gamma function on the first diagonal of $(2,5)$",
    zetas,
    [mpmath.zeta(j) for j in range(2, depth + 1)],
    labels=("Measured", "Zeta values"),
)

# %% [markdown]
# Out of complex numbers that look like nothing, real zeta values appear. **The Gamma function
# survives**, as far as we have measured.
#
# The first coefficient gives $\tilde A$. Can we guess it? A resting place has one natural large
# number: the curvature $V''$, times the square of the distance $p^2/4$ to the interval. That is
# $p^4L'(p)/8$. For Painlevé I, $\tilde A$ was $96\sqrt3$, which is 60 times the action. In this
# chapter's normalisation that becomes $48\sqrt6$, or $-2p^4L'(p)$. We try the same factor here.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
rate = rates["(2,5)"][0]
report.confirm(
    "hierarchy-a-tilde",
    r"the constant $\tilde A$ of $(2,5)$",
    (logs[1] - mpmath.euler).exp(),
    -2 * rate**4 * value_at(L["(2,5)"].diff(p), rate),
    least=4,
    labels=("Measured", "$-2p^4L'(p)$"),
)

# %% [markdown]
# So each brane seems to see a Painlevé I of its own, with its own $h$ and $\tilde A$. The $M_j$ say
# how one brane feels the other, and they are simpler still (Exercise 15.3). All this is measured,
# for one equation and to a few digits. It is not proved.
#
# ## Open questions
#
# - **Can the guessed Stokes data be derived?** For Painlevé I, van Spaendonck and Vonk (2022)
#   did so by exact WKB. Chapter 13 derives them from the linear problem.
# - **Which branes give the data beyond $S$?** Mariño, Schiappa and Schwick (2022) found that the
#   sectors with $-A$ are eigenvalues on a second sheet, where $p$ has the other sign.
# - **Can the two-parameter transseries be summed?** The partition function can, as a Fourier
#   series: see Chapter 12, and Iwaki (2020).
# - **Does the closed form carry over to the hierarchies?** Our measurement says yes for the first
#   diagonal of $(2,5)$. We have not measured the higher diagonals, nor the data at $A_0 \pm A_1$,
#   which a connection formula would need.
# - **And to Jackiw–Teitelboim gravity?** That is the limit $k \to \infty$ of the minimal strings,
#   whose equations have lower terms that ours lack. It has infinitely many
#   branes, which Gregori and Schiappa (2021) approach at one loop. Our tool stops at the order 12,
#   and cannot reach it.
#
# ## Summary
#
# - The Gel'fand–Dikii recursion gives the string equations of both towers.
# - Their rates $\kappa A$ are the roots of one even polynomial $L$. Each pair $\pm A$ resonates.
# - In the KdV tower the Stokes constants have $S^2 = 1/(\pi L'(p))$, which is the one-loop
#   amplitude of a ZZ-brane.
# - On the first diagonal of $(2,5)$ we measure the same Gamma function as for Painlevé I. The
#   singularities at differences of actions are new.
#
# ## Exercises
#
# **Exercise 15.1.** Integrate $dV/d\lambda = pL(p)$ from the end of the interval. Show that at each
# root of $L$ the potential equals the action $p/\kappa$, for all three KdV equations.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Since $d\lambda = p\,dp/2$, the potential is $V = \frac12\int_0^p p^2L\,dp$. At a root of $L$,
# only its remainder after division by $L$ counts.
for name in ("(2,3)", "(2,5)", "(2,7)"):
    V = sympy.integrate(p**2 * L[name] / 2, p)
    print(f"{name}: V = {sympy.rem(V, L[name])}, and κ = {models[name].power}")

# %% [markdown]
# **Exercise 15.2.** Factorise the $L$ of mKdV 2. Then find the jumps $S_\pm$ of the two Miura
# variables $u^2 \pm u'$ for the instanton with $p^2 = 6$, and compare $S_+S_-$ with the $S^2$ of
# $(2,3)$.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# $L = \frac12(4 - p^2)L_{(2,3)}$. If $u = 1$ jumps by $Se^{-pz}$, then $u^2 \pm u'$ jumps by
# $(2 \mp p)$ times that. So $S_+S_- = (4 - p^2)S^2$. With $S^2 = 1/(2\pi L')$ this is
# $1/(\pi L_{(2,3)}')$: the Miura variables obey the box, with no factor 2.
rate, constant = rates["mKdV 2"][2], S["mKdV 2"][2]
print("L =", L["mKdV 2"].factor())
print(((4 - rate**2) * constant**2).text(15), (S["(2,3)"][0] ** 2).text(15))

# %% [markdown]
# **Exercise 15.3.** Find the generating function of the $M_j$. Is there a Gamma function in it?
# Express what you find by the rates $p_0$ and $p_1$ of the two instantons. (Try $p_0 \pm p_1$.)

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# $M_2/M_0$ is half the square of $M_1/M_0$, so the function is a plain exponential, $M_0B^{h\mu}$.
# Its base is $B = (p_0 + p_1)^2/(p_0 - p_1)^2$. Its inverse vanishes when the two resting places
# meet, as the repulsion of two eigenvalues does. The Gamma function arises only between a brane and
# its own kind. The branch of $\log B$ matters: it is $3.089 - i\pi$ here, and $3.089 + i\pi$ for
# the effect of instanton 1 on the line of instanton 0.
p0, p1 = rates["(2,5)"][:2]
print("log B =", (M[1] / (M[0] * h)).text(5))
report.confirm(
    "hierarchy-repulsion",
    "how one brane of $(2,5)$ feels the other",
    [(M[1] / (M[0] * h)).exp(), M[2] / M[0]],
    [(p0 + p1) ** 2 / (p0 - p1) ** 2, (M[1] / M[0]) ** 2 / 2],
    least=4,
    labels=("Measured", "An exponential"),
)
