# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit 5. The closed form
#
# *Sections 4.2 and 5, and the end of Section 4.1, beside Chapter 5.*
#
# The paper's main result, the generating function (5.16), holds: Chapters 3, 4 and 8 measure it in
# three ways. Here we take it as given, and compare the formulae that lead to it and those that
# follow from it. Where one of them fails, it contradicts the paper's own result. Here too are the
# figures and tables of Section 5 that the chapter does not need.
#
# In the code, `N(ell, p)` is $N^{(\ell)}_{1-p}$ and `G(ell, lam)` is $N^{(\ell)}(\lambda)$. An `F`
# marks the normalisation of the free energy.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 50  # digits of the decimal values
length = 25  # the largest p in the plots along the diagonals
depth = 3  # how far down the lattice of Stokes vectors to go

# %% tags=["hide-input"] jupyter={"source_hidden": true}
from functools import cache, partial

import mpmath
import numpy as np
import sympy

import painleve_stokes as ps
from painleve_stokes.alien import algebra, bridge, residues
from painleve_stokes.alien.lattice import vector_site
from painleve_stokes.closed_form import bell, exact, fields, numbers, rescaling
from painleve_stokes.closed_form.constants import ClosedForm
from painleve_stokes.notebook import Report, checked, figures
from painleve_stokes.resummation.richardson import richardson

eq, digits, length, depth = checked(equation=equation, digits=digits, length=length, depth=depth)
eq.require_homogeneous("the comparison with the paper")
report, FREE = Report(eq, digits), "free-energy"
mpmath.mp.dps = spare = digits + 20  # the printed formulae may cancel
alpha, a_tilde = sympy.sympify(eq.alpha), sympy.sympify(ClosedForm.of(eq).a_tilde)


def in_both_units(function):
    return (cache(partial(function, eq, digits=spare, normalization=n)) for n in ("solution", FREE))


N, NF = in_both_units(ps.stokes_number)
G, GF = in_both_units(numbers.generating_function)
residue, residue_F = in_both_units(ps.borel_residue)
vector, vector_F = in_both_units(ps.stokes_vector)
diagonals, lam = range(1, 5), sympy.Rational(1, 10)

# %% [markdown]
# ## Closed-form asymptotics
#
# Chapter 5 takes the logarithm of the generating function. The paper instead multiplies that
# chapter's series $D(\lambda) = \sum D_n\lambda^n$ by known factors, until the limit $G \to \infty$
# is simple enough to be guessed. With $\psi = \Gamma'/\Gamma$, its two steps (4.36) and (4.41)
# amount to
#
# $$
# \begin{aligned}
# \mathcal D(\lambda) &= D(\lambda)\;A^t\,e^{-\psi(M)\,t}\,e^{-Lt}, \\
# d(\lambda) &= D(\lambda)\;\frac{\Gamma(M)\,A^t}{\Gamma(M + t)}\;
#   \frac{\Gamma(1 + t)}{\tilde A^{\,t}}.
# \end{aligned}
# $$
#
# The first removes the logarithms of $G$, and leaves $N^{(1)}(\lambda)\,e^{-Lt}$ in the limit. The
# second should leave the constant $N_1$. So the paper's conjecture is that the coefficient $d_n$ of
# $\lambda^n$ in $d(\lambda)$ tends to 0 for all $n > 0$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
A, h, tilde = mpmath.mpf(eq.action), mpmath.mpf(eq.alpha) / 2, mpmath.mpf(ClosedForm.of(eq).a_tilde)
late = [ps.sector(eq, n, n, terms=102).values() for n in range(5)]


def D_n(n, G):  # in units of h^n N_1; where it is zero, the mean of its neighbours
    if (G - n) % 2:
        return (D_n(n, G - 1) + D_n(n, G + 1)) / 2
    growth = mpmath.gamma(G - 0.5) / A ** (G - 0.5)
    return mpmath.pi / (n + 1) * late[n][G - n] / (growth * h**n * N(1, 0).imag)


def three_sequences(G):
    M, raw = G - 0.5, [D_n(n, G) for n in range(5)]
    shift = mpmath.log(A / tilde) - mpmath.psi(0, M) - mpmath.euler
    first = [shift**k / mpmath.factorial(k) for k in range(5)]
    second = mpmath.taylor(lambda t: (A / tilde) ** t / mpmath.binomial(M + t - 1, t), 0, 4)
    return raw, *(np.convolve(raw, factor)[:5] for factor in (first, second))


powers = range(20, 101, 8)
titles = "$D_n$ grows", r"$\mathcal{D}_n$ settles", "$d_n$ vanishes for $n > 0$"
with mpmath.workdps(20):
    panels = dict(zip(titles, zip(*map(three_sequences, powers), strict=True), strict=True))
caption = "The three sequences of closed-form asymptotics, in units of $h^n N_1$."
report.figure("three-sequences", figures.closed_form.sequences(powers, panels), caption)

# %% [markdown]
# In the middle panel the limits for $n = 2$ and $3$ are Chapter 5's $b_2$ and $b_3$. On the right,
# the zeros for $n \le 3$ were arranged, since the chapter read $\tilde A$ and the Gamma function
# from those three numbers. The zero for $n = 4$ is the first that comes free.
#
# ## The way to the recursion
#
# Section 4.2 starts from a sequence $\tilde D$, which (4.27) defines by the late coefficients and
# relates to minus a sum of residues. The next line, (4.28), drops that minus sign; by (4.30) it is
# back. For the perturbative sector the sum has one term, so the limit of the sequence decides.

# %%
with mpmath.workdps(60):
    u, A = ps.sector(eq, 0, 0, terms=101).values(digits=60), mpmath.mpf(eq.action)
    scale = [mpmath.gamma(2 * g - 0.5) / A ** (2 * g - 0.5) for g in range(40, 51)]
    D = [1j * mpmath.pi * late / H for late, H in zip(u[80::2], scale, strict=True)]
    limit, rougher = richardson(D, 40), richardson(D[:-2], 40)
ours = ps.Estimate(limit, 10 * abs(limit - rougher))
report.check("bell-sum-sign", ours, res=residue)

# %% [markdown]
# The paper multiplies series coefficient by coefficient, with the complete Bell polynomials $B_q$,
#
# $$
# \exp\sum_{k\ge1} y_k \frac{t^k}{k!} = \sum_{q\ge0} B_q(y_1, y_2, \dots)\,\frac{t^q}{q!}.
# $$
#
# For $\Gamma(1 + t)$ their arguments are values of the polygamma functions $\psi', \psi'', \dots$
# In (4.39) and (4.40) the second one is written $2\zeta(2)$. The paper's own (4.38) gives
# $\psi'(1) = \zeta(2)$, and (4.41) goes on with that.

# %%
report.check("polygamma-at-one", mpmath.psi(1, 1))

# %% [markdown]
# The first argument is a constant $c_\ell$, printed as $\log\tilde A + \gamma_E$ in (4.44) and
# (4.48), and as $\log\tilde A - \gamma_E$ in (4.52). The first step of the recursion says
# $N_0/N_1 = -\frac\alpha2 \ell c_\ell$. With the $\tilde A$ of (5.18) and (5.68), only
# $c_\ell = -\log\tilde A - \gamma_E$ gives the paper's numbers. We run the recursion with each.


# %%
@cache
def ratios(ell, c):
    return bell.stokes_ratios(eq, ell, 4, c, digits=spare)


ours = {(ell, p): N(ell, p) / N(ell, 0) for ell in (1, 2, 3) for p in (1, 2, 3)}
report.check("bell-constant", ours, ratios=ratios, A=a_tilde)
report.check("bell-constant-earlier", ours, ratios=ratios, A=a_tilde)

# %% [markdown]
# The conjecture is that the Bell sum (4.49) vanishes for all $n$ but one, and the paper says
# $n = 0$. But the sum runs up to $n - \ell + 1$, so it is empty until $n = \ell - 1$, where it is
# $N^{(\ell)}_1$. The superscript $(s)$ in it stands for $(\ell)$. The form (5.4) has both right.


# %%
def bell_sum(ell, n):
    arguments = [-exact.L, *(sympy.polygamma(k, 1) / ell**k for k in range(1, n + 1))]
    return sum(
        exact.number(eq, ell, n - ell + 1 - q)
        * (alpha * ell / 2) ** q
        / sympy.factorial(q)
        * sum(sympy.bell(q, k, arguments) for k in range(q + 1))
        for q in range(n - ell + 2)
    )


sums = {(ell, n): sympy.expand(bell_sum(ell, n)) for ell in (1, 2, 3) for n in range(4)}
report.check("bell-limits", sums, N=partial(exact.number, eq))

# %% [markdown]
# That form says that, for all $p > 0$ and with $c = -L$,
#
# $$
# \sum_{q=0}^{p} N^{(\ell)}_{1-p+q}\, \frac{(h\ell)^q}{q!}\,
#   B_q\Big(c,\ \frac{\psi'(1)}{\ell},\ \frac{\psi''(1)}{\ell^2}, \dots\Big) = 0.
# $$
#
# It is a recursion that never mentions $\Gamma$, and the generating function should solve it. We
# test this coefficient by coefficient, and then sum the recursion's series at $\lambda = 1/100$.

# %%
count = min(max(spare, length + 1), 1000)  # the recursion goes no further
keys = [(ell, p) for ell in (1, 2, 3) for p in range(min(length, count - 1), 0, -1)]
by_bell = {ell: bell.stokes_ratios(eq, ell, count, digits=spare) for ell in diagonals}
report.confirm(
    "two-routes",
    r"the ratios $N^{(\ell)}_{1-p}/N^{(\ell)}_1$ on three diagonals",
    [by_bell[ell][p] for ell, p in keys],
    [N(ell, p) / N(ell, 0) for ell, p in keys],
    where="(5.17)" if eq == ps.PI else "(5.67)",
    least=digits - 1,
    labels=("Bell recursion", "Generating function"),
)
summed = {
    ell: N(ell, 0) * sum(ratio / 100**p for p, ratio in enumerate(by_bell[ell]))
    for ell in diagonals
}
report.check("generating-function", summed, lam=sympy.Rational(1, 100), N=N)

# %% [markdown]
# ## The forward numbers
#
# The paper gives the numbers on the boundary as powers of $N^{(1)}_1$, the vectors there for
# Painlevé I, and the first three numbers of the first diagonal in full.

# %%
report.check("boundary", {ell: N(ell, 0) for ell in diagonals}, N=N)
report.check("boundary-vectors", {ell: vector((1, 1 - ell)) for ell in diagonals}, N=N)
report.check("first-numbers", [N(1, p) for p in range(3)])

# %% [markdown]
# Three figures write the next numbers, divided by $N^{(\ell)}_1$, in $c = N_0/N_1$, $h = \alpha/2$
# and zeta values. We compare them for $\ell = 1, 2, 3$, and with a symbol for $\ell$.

# %%
zetas = {f"z{k}": exact.zeta_symbol(k) for k in (2, 3, 4)}
each = (1, 2, 3, sympy.Symbol(r"\ell"))
patterns = {ell: [exact.pattern(ell, p) for p in (2, 3, 4)] for ell in each}
report.check("patterns", patterns, c=exact.RATIO, h=exact.H, **zetas)

# %% [markdown]
# Our figures write $r$ for that $c$, so $r = h\ell L$. Each term of one line returns in the next,
# integrated once with respect to $r$, and one new combination of zeta values joins at the end.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.about(ps.PI).figure("patterns-solution", figures.closed_form.patterns([1, 2, 3]))

# %% [markdown]
# ## The backward numbers
#
# The backward–forward relation (4.18) gives each backward residue from forward ones. We get our
# backward residues another way, by exponentiating the backward vectors of the closed form.

# %%
cases = [(n, p, ell) for n in range(4) for p in range(n + 1) for ell in (1, 2, 3)]
backward = {(n, p, ell): residue((n, n), (p, p + ell)) for n, p, ell in cases}
report.check("backward-forward", backward, res=residue, alpha=alpha)
turn = {"i": mpmath.j, "log_turn": -1j * mpmath.pi * h}
report.confirm(
    "backward-data",
    r"the library's form of that relation, for $n \le 3$ and $\ell \le 3$",
    backward,
    [residues.backward_residue(residue, *case, **turn) for case in cases],
    where="(4.18)",
    least=digits - 1,
    labels=("From the generating functions", "From the forward residues"),
)

# %% [markdown]
# The paper derives it by setting the coefficients $d_p$ of (4.17) to zero. Those have $i^\ell$
# where (4.15) has $(-i)^\ell$, so as printed they give the wrong sign for odd $\ell$.

# %%
report.check("backward-forward-coefficients", backward, res=residue, alpha=alpha)

# %% [markdown]
# For the first diagonal of Painlevé I the relation becomes (5.23), which is right. The paper then
# writes it as a product of two series, (5.24). The first factor should be $N^{(1)}(-\lambda)$, as
# in the result (5.25), but is printed with $\lambda^p/p!$ in place of $(-\lambda)^p$.

# %%
for name in ("backward-first-diagonal", "cauchy-product"):
    report.check(name, {p: N(-1, p) for p in range(6)}, N=N)

# %% [markdown]
# The backward boundary numbers and generating functions follow. We take $\lambda = 1/10$.

# %%
report.check("boundary-backward", {ell: N(-ell, 0) for ell in diagonals}, N=N)
for name in ("backward-powers", "backward-generating-function"):
    report.check(name, {ell: G(-ell, "1/10") for ell in diagonals}, lam=lam, N=N, G=G)

# %% [markdown]
# ## The tables of residues
#
# Tables 1 and 5 list $-\mathsf S_{(n,n)\to(\ell,0)}$ for $n \le 2$ and $\ell \le 3$. The closed
# form holds $\gamma_E$ and $\log\tilde A$ only in their sum, and so must every residue. Two entries
# of Table 1 do not, and each has one wrong integer. Table 5, for Painlevé II, is right.


# %%
def table(normalization, rows):
    in_L = partial(exact.residue, eq, normalization=normalization)
    return {
        (n, ell): exact.spelled_out(eq, -in_L((n, n), (ell, 0)))
        for n in range(rows)
        for ell in (1, 2, 3)
    }


entries = table("solution", 3)
doubtful = {"residue-2-1": entries.pop((2, 1)), "residue-2-2": entries.pop((2, 2))}
report.check("residues-solution", entries)
for name, entry in doubtful.items():
    report.check(name, entry)

# %% [markdown]
# Here they are, in terms of $L$. The first column is $(n+1)N^{(1)}_{1-n}$, and the first row holds
# the powers of $N^{(1)}_1$. The other entries mix several diagonals.


# %% tags=["hide-input"] jupyter={"source_hidden": true}
def residue_table(normalization, count):
    rows = [
        [n, *(sympy.factor(-exact.residue(eq, (n, n), (k, 0), normalization)) for k in (1, 2, 3))]
        for n in range(count)
    ]
    report.table(f"residues-{normalization}", ["$n$", *(rf"$\ell={k}$" for k in (1, 2, 3))], rows)


residue_table("solution", 3)

# %% [markdown]
# ## The free energy
#
# The free energy has the same Stokes data as $u$ (Exercise 2.2). But those who study it divide
# $\sigma_1$ by $N^{(1)}_1$ and $\sigma_2$ by $N^{(-1)}_1$, so that the instanton comes with weight
# 1. The library calls the two **normalisations** `"solution"` and `"free-energy"`. The paper gives
# the rescaled numbers, the new $\alpha$, and the generating functions in two ways.

# %%
pairs = [(ell, p) for ell in diagonals for p in range(4)]
ours = {(ell, p): [NF(ell, p), NF(-ell, p)] for ell, p in pairs}
report.check("rescaling", ours, N=N)
alpha_F = alpha * exact.number(eq, 1, 0) * exact.number(eq, -1, 0)
report.check("alpha-free-energy", alpha_F)
both = {ell: [GF(ell, "1/10"), GF(-ell, "1/10")] for ell in diagonals}
report.check("rescaling-generating-functions", both, lam=lam, N=N, G=G)
report.check("generating-function-free-energy", both, lam=lam, GF=GF)

# %% [markdown]
# The boundary numbers are then rational. A boundary vector is its number times $(\ell, 0)$. For
# Painlevé II, (5.90) prints $(1, 0)$ for all $\ell$, which contradicts the numbers just above it.

# %%
rational = {k: [exact.number(eq, ell, 0, FREE) for ell in (k, -k)] for k in diagonals}
report.check("boundary-free-energy", rational)
edge = {ell: exact.vectors(eq, FREE)((1, 1 - ell)) for ell in diagonals}
report.check("boundary-vectors-free-energy", edge)

# %% [markdown]
# The patterns of the bulk are the old ones, with $h_F = -i\kappa^2/(2\pi)$ in place of $h$. Since
# $|h_F|$ is much smaller than $h$, the humps come earlier than in Chapter 5, and are far lower.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("vectors-free-energy", figures.closed_form.vectors(eq, depth, FREE))
any_diagonal = figures.closed_form.patterns(
    [figures.closed_form.ANY_DIAGONAL], "F", f"h_F = {sympy.latex(alpha_F / 2)}"
)
report.figure("patterns-free-energy", any_diagonal)
report.figure("humps-free-energy", figures.closed_form.humps(eq, length, FREE))

# %% [markdown]
# The paper does not write (4.18) in these variables. The rescaling puts $\alpha_F$ in it, and takes
# away a phase.

# %%
backward = {(n, p, ell): residue_F((n, n), (p, p + ell)) for n, p, ell in cases}
report.check("backward-forward-free-energy", backward, res=residue_F, alpha=alpha, N=N)

# %% [markdown]
# Tables 2 and 6 list the first residues, again with a minus sign. So those out of $(0,0)$ are
# $-1$, as the caption of Table 2 says. The caption of Table 6 says $1$.

# %%
residue_table(FREE, 2)
report.check("residues-free-energy", table(FREE, 2))
report.check("residues-from-origin", exact.residue(eq, (0, 0), (1, 0), FREE))

# %% [markdown]
# The residues that use only the vector $(1, 0)$ are integers, listed in a table and by a formula.
# A chain of $\ell$ such steps gives the factors $n+1, \dots, n+\ell$, and the exponential divides
# by $\ell!$. So the table is Pascal's triangle.

# %%
sites = [(n, ell) for n in range(5) for ell in range(1, 6)]
integers = {(n, k): -exact.residue(eq, (n, n), (n + k, n), FREE) for n, k in sites}
rows = [[n, *(integers[n, ell] for ell in range(1, 6))] for n in range(5)]
header = ["$n$", *(rf"$\ell={ell}$" for ell in range(1, 6))]
report.table("integer-residues", header, rows)
report.check("integer-residues", integers)
report.check("binomial-residues", integers)

# %% [markdown]
# Table 4 gives the one-instanton jump of Painlevé I for several forms $u^2 - c\,u'' = bz$ of the
# equation. We get it by rescaling $u$ and $z$. The first row is our form. The last two are the
# minimal string of Chapter 1, where $z$ stands for $-z$: at any $z$, and then at the point where
# that theory is usually studied. The run for Painlevé II leaves this out.

# %%
if eq == ps.PI:
    z, g = sympy.symbols("z g_s", positive=True)
    third, string = sympy.Rational(1, 3), 4 * sympy.sqrt(2) / 3
    forms = [(third / 2, 1, z), (third, 1, z), (third * g**2, 1, z)]
    forms.append((third * g**2, string, z))
    forms.append((third * g**2, string, 1 / string))  # the conformal background
    jumps = {form: rescaling.one_instanton(*form) for form in forms}
    rows = [[*form, front * sympy.exp(-A)] for form, (front, A) in jumps.items()]
    report.table("normalisations", ["$c$", "$b$", "at", "jump of $u$"], rows)
    report.check("normalisations", list(jumps.values()), z=z, g=g)

# %% [markdown]
# ## The vector fields
#
# The paper sums the Stokes vectors into two vector fields, our $V_0$ and $V_\pi$. Close to the
# origin we can test their closed forms against the sums, by adding up forty vectors each.

# %%
near = mpmath.mpf(3) / 10**6, mpmath.mpc(2, 1) / 10**6


def summed_field(sign):
    total = mpmath.matrix(2, 1)
    for a, b in [vector_site(sign * ell, p) for ell in range(1, 9) for p in range(5)]:
        one, two = ps.stokes_vector(eq, (a, b))
        monomial = near[0] ** -a * near[1] ** -b
        total += monomial * mpmath.matrix([near[0] * one, near[1] * two])
    return [ps.Estimate(entry, abs(entry) * mpmath.mpf(10) ** -30) for entry in total]


report.confirm(
    "field-sums",
    r"the fields $V_0$ and $V_\pi$ near the origin",
    [fields.vector_field(eq, near, line, digits=spare) for line in (0, 1)],
    [summed_field(1), summed_field(-1)],
    where="(3.43)",
    labels=("Closed form", "Sum of the vectors"),
)

# %% [markdown]
# Now they meet the print, at a complex point off the cuts of its logarithms, and on both axes.

# %%
s1, s2 = mpmath.mpc(3, 3) / 40, mpmath.mpc(1, 1) / 20
on_axes = [(end, line) for line in (0, 1) for end in [(s1, 0), (0, s2)]]


def names(number, function):
    def dlog(ell, mu):
        return function(ell, mu, derivative=1) / function(ell, mu)

    return {"s1": s1, "s2": s2, "N": number, "G": function, "dlog": dlog}


field, field_F = in_both_units(fields.vector_field)
report.check("field-forward", field((s1, s2), 0), **names(N, G))
report.check("field-backward", field((s1, s2), 1), **names(N, G))
report.check("fields-on-axes", [field(*case) for case in on_axes], **names(N, G))

# %% [markdown]
# The same again for the free energy.

# %%
ours = [field_F((s1, s2), line) for line in (0, 1)]
report.check("fields-free-energy", ours, **names(NF, GF))
ours = [field_F(*case) for case in on_axes]
report.check("fields-on-axes-free-energy", ours, **names(NF, GF))

# %% [markdown]
# ## The algebra of alien derivatives
#
# The operators of two Stokes vectors, at the sites $\boldsymbol n$ and $\boldsymbol m$, have a
# commutator whose vector is a multiple of $\boldsymbol S_{\boldsymbol n+\boldsymbol m}$. The
# multiple in (5.108) is divided by the Stokes number of that vector. With first entries $1 - p$
# and $1 - q$, its subscript is $2 - p - q$, and the print has $1 - p - q$. We write $k$ for the
# paper's $\ell'$.

# %%
cases = [(1, 1, 1, 0), (1, 2, 2, 1), (2, 0, 3, 2), (3, 3, 1, 2), (2, 1, 1, 3)]
closure = {}
for ell, p, k, q in cases:
    one, other = vector_site(ell, p), vector_site(k, q)
    closure[ell, p, k, q] = algebra.bracket_vector(vector, one, other)
report.check("closure", closure, N=N, S=vector)

# %% [markdown]
# An alien derivative is a whole diagonal of such operators. The paper finds that the commutator of
# two is not always a multiple of a third, and it is right. If $[\Delta_{2A}, \Delta_{-A}]$ were a
# multiple of $\Delta_A$, their ratio on $\Phi_{(3,4)}$ would be the same in every sector reached.

# %%
left = algebra.commutator(vector_F, 2, -1, (3, 4))
right = bridge.alien_derivative(vector_F, 1, (3, 4))
one, other = (left[end] / right[end] for end in [(3, 3), (2, 2)])
what = r"$[\Delta_{2A}, \Delta_{-A}]$ is no multiple of $\Delta_A$"
labels = ("Ratio in sector $(3,3)$", "Ratio in sector $(2,2)$")
report.control("resonant-closure", what, one, other, where="(5.107)", labels=labels)

# %% [markdown]
# It takes opposite directions to fail. Two derivatives of one direction commute, which the paper
# does not remark on.


# %%
def applied(first, second):
    inner = bridge.alien_derivative(vector_F, first, (3, 4))
    image = bridge.alien_derivative(vector_F, second, inner)
    return [image[site] for site in sorted(image)]


orders = [(1, 2), (1, 3), (2, 3)]
report.confirm(
    "forward-derivatives-commute",
    r"two forward derivatives commute on $\Phi_{(3,4)}$",
    [applied(a, b) for a, b in orders],
    [applied(b, a) for a, b in orders],
    labels=("In one order", "In the other"),
)

# %% [markdown]
# The two vector fields span the plane, so their bracket is $a_0 V_0 + a_\pi V_\pi$ for some
# functions $a_0$ and $a_\pi$. We find these by numerical differentiation, at a point in the
# variables of the free energy, and first compare them with the library's formulae.


# %%
def V(line, sigma):
    precise = partial(fields.vector_field, eq, digits=2 * spare, normalization=FREE)
    return mpmath.matrix(precise(list(sigma), line))


def bracket(sigma):
    here, step = mpmath.matrix(sigma), mpmath.mpf(10) ** -spare
    moves = [(k, 1 - k, sign) for k in (0, 1) for sign in (1, -1)]
    terms = ((-1) ** k * s * V(j, here + s * step * V(k, here)) for k, j, s in moves)
    return sum(terms) / (2 * step)


point = mpmath.mpf(3) / 10, mpmath.mpf(1) / 5
with mpmath.workdps(2 * spare):
    basis = mpmath.matrix([list(V(line, point)) for line in (0, 1)]).T
    solved = list(mpmath.lu_solve(basis, bracket(point)))
closed = fields.bracket_coefficients(eq, point, digits=spare, normalization=FREE)
what, labels = r"$a_0$ and $a_\pi$", ("Our formulae", "By differentiation")
least = digits - 1
report.confirm("bracket-of-fields", what, closed, solved, least=least, labels=labels)

# %% [markdown]
# Acting on sectors, alien derivatives compose in the other order, and their commutator has the
# opposite sign. We can see this at the origin, in the part of
# $\sum_\ell [\Delta_{\ell A}, \Delta_{-\ell A}]$ that leads from $\Phi_{(1,0)}$ back to itself. The
# paper says that it takes the bracket of the fields, so its sign is no error.

# %%
on_sectors = sum(algebra.commutator(vector_F, k, -k, (1, 0))[1, 0] for k in (1, 2))
with mpmath.workdps(2 * spare):
    tiny = mpmath.mpf(10) ** -(spare // 2)
    change = bracket((tiny, 0)) - bracket((-tiny, 0))
    slope = ps.Estimate(change[0] / (2 * tiny), 1000 * tiny)
what = "the two commutators are opposite"
labels = ("On sectors", "Minus the slope of the bracket")
report.confirm("bracket-sign", what, on_sectors, -slope, labels=labels)

# %% [markdown]
# The printed $a_0$ and $a_\pi$, for Painlevé I, are in terms of $\rho_0$ and $\rho_\pi$ of (7.4)
# and (7.17). They hold only if each $\rho_\pi$ is read as the product $\rho_0\rho_\pi$. As printed
# they contain $\log(1 - \rho_\pi/\rho_0)$, whereas the backward field has $\log(1 - \rho_\pi)$.

# %%
report.check("bracket", [-a for a in solved], s1=point[0], s2=point[1], G=GF)
