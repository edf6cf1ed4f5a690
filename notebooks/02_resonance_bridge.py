# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 2. The resonant bridge
#
# *Section 3 of the paper.*
#
# Airy's equation had two series, and the jump of each was a constant times the other. The Painlevé
# transseries of Chapter 1 has infinitely many, $\Phi_{(n,m)}$. Which of them appear in the jump of
# which, and with what weights?
#
# It looks as if we need a number for every pair of sectors. But the jumps must respect the
# differential equation, and this leaves far less freedom. We shall end with one list of unknown
# numbers, whose values are the subject of the paper.

# %% tags=["parameters"]
site = [3, 3]  # the sector (n, m) whose residues are drawn
depth = 3  # how far down the lattice of Stokes vectors to go

# %% tags=["hide-input"] jupyter={"source_hidden": true}
from itertools import product

import mpmath
import sympy
from mpmath import exp, gamma, mpf, nstr

import painleve_stokes as ps
from painleve_stokes.alien import bridge, residues, symbols
from painleve_stokes.alien.lattice import structured
from painleve_stokes.alien.singularities import continued_transform
from painleve_stokes.notebook import Report, checked, figures
from painleve_stokes.transseries.sums import lateral_sum

site, depth = checked(site=site, depth=depth)
site, report, labels = tuple(site), Report(), ("By hand", "Library")
which = "The sector is $({},{})$.".format(*site)
mpmath.mp.dps = 40

# %% [markdown]
# ## A sector inside a singularity
#
# The perturbative series grows like $j!/A^j$, so its Borel transform is singular at $s = A$. Let us
# look at that singularity. `continued_transform` is the primer's Padé approximant, in a variable
# that keeps it accurate on both banks of the cut (Chapter 7 says how). For comparison we take the
# Borel transform of the one-instanton sector, term by term: $x^b \mapsto s^{b-1}/\Gamma(b)$.


# %%
def transforms(eq):
    zero, one = (ps.sector(eq, n, 0, terms=41).values() for n in (0, 1))

    def instanton(s):
        return sum(u * s ** (j - 0.5) / gamma(j + 0.5) for j, u in enumerate(one))

    return continued_transform(zero, eq.action), instanton


# %% tags=["hide-input"] jupyter={"source_hidden": true}
caption = "Painlevé I. Left: the perturbative transform, along the upper bank of its cut."
figure = figures.sectors.singularity(*transforms(ps.PI), float(ps.PI.action))
report.figure("singularity", figure, f"{caption} Right: that of the one-instanton sector.")

# %% [markdown]
# The transform blows up at $A$, and beyond it has an imaginary part, which is opposite on the two
# banks. That part looks like the right panel, upside down and moved to $A$. Is it? We divide the
# discontinuity at $s = A + r$, the upper bank less the lower, by $\mathcal B\Phi_{(1,0)}(r)$.

# %%
for eq in (ps.PI, ps.PII):
    (perturbative, instanton), A = transforms(eq), mpf(eq.action)
    for r in (A / 100, A / 10, A / 3):
        across = perturbative(A + r + 1e-30j) - perturbative(A + r - 1e-30j)
        ratio = across.imag / instanton(r)
        print(f"{eq.label:12} r = {float(r):.3f}:  {nstr(ratio, 6)}i")

# %% [markdown]
# The ratio is constant. The whole one-instanton sector lies along the cut of the perturbative one,
# though we computed the two separately. We write this as
#
# $$
# \Delta_A\Phi_{(0,0)} = N_1\,\Phi_{(1,0)}.
# $$
#
# The **alien derivative** $\Delta_A\Phi$ is *the series whose Borel transform is the discontinuity
# of $\mathcal B\Phi$ at $A$, moved back to the origin*. A convergent series gives zero, since its
# transform has no singularity. Our constant is the one Stokes number that had long been known
# exactly, (1.6) and (1.7):
#
# $$
# N_1 = -\frac{i\,3^{1/4}}{2\sqrt\pi}\quad\text{(I)}, \qquad
# N_1 = -\frac{i}{\sqrt{2\pi}}\quad\text{(II)}.
# $$
#
# The two lateral sums differ by the Laplace integral of the discontinuity, which starts at $A$. So
# $\mathcal S_+\Phi = \mathcal S_-\big(\Phi + e^{-A/x}\Delta_A\Phi + \cdots\big)$, where the dots
# come from further singularities. Both sums respect products. Multiply two such formulas, and the
# terms in $e^{-A/x}$ give Leibniz's rule, $\Delta_A(fg) = (\Delta_A f)\,g + f\,\Delta_A g$: hence
# the name. Both sums also respect $d/dx$, so $e^{-A/x}\Delta_A$ commutes with $d/dx$.
#
# ## The bridge, with one parameter
#
# These two rules give the alien derivatives of infinitely many sectors at once. Keep only the
# decaying instantons for now, $U = \sum_n \sigma_1^n\, e^{-nA/x}\,\Phi_{(n,0)}$. Apply
# $e^{-A/x}\Delta_A$ to the equation of Chapter 1. By the rules, $W = e^{-A/x}\Delta_A U$ solves the
# equation linearised about $U$, which for Painlevé I, with $\theta = x\,d/dx$, is
#
# $$
# 2\,U W = c\,x^2 \left(q^2\theta^2 - \tfrac14\right) W.
# $$
#
# But $\partial/\partial\sigma_1$ obeys the same two rules, so $\partial U/\partial\sigma_1$ solves
# it too. And this linear equation has only one decaying solution, up to a factor. Therefore
#
# $$
# e^{-A/x}\Delta_A U = N_1\,\frac{\partial U}{\partial\sigma_1}.
# $$
#
# The factor cannot depend on $\sigma_1$, since both sides already have $e^{-(n+1)A/x}$ with
# $\sigma_1^n$. This is Écalle's **bridge equation**, a bridge from an alien derivative to an
# ordinary one. Its terms in $\sigma_1^n$ say $\Delta_A\Phi_{(n,0)} = (n+1)\,N_1\,\Phi_{(n+1,0)}$.
# Let us test that on the jumps at $A/x = 16$. `lateral_sum` is the Borel–Padé sum of a sector.


# %%
def term(eq, n, side):  # the sum of exp(-nA/x) Φ(n,0)
    series, x = ps.sector(eq, n, 0, terms=60), mpf(eq.action) / 16
    return exp(-16 * n) * lateral_sum(series, x, side, digits=24).value


for eq, n in product((ps.PI, ps.PII), range(3)):
    ratio = (term(eq, n, +1) - term(eq, n, -1)) / term(eq, n + 1, -1)
    print(f"{eq.label:12} n = {n}:  {n + 1} × {nstr(ratio.imag / (n + 1), 5)}i")

# %% [markdown]
# Three different divergent series give one number, as the bridge demands.
#
# ## The whole jump
#
# To first order, then, the jump moves $\sigma_1$ by $N_1$. If that is the whole story, as it was
# for Euler's series, the upper sum at $\sigma_1 = 0$ is the lower sum at $\sigma_1 = N_1$. The next
# term in the jump of $\Phi_{(0,0)}$ should have the weight $N_1^2$.

# %%
for eq in (ps.PI, ps.PII):
    N1 = ps.stokes_number(eq, 1, 0)
    rest = term(eq, 0, +1) - term(eq, 0, -1) - N1 * term(eq, 1, -1)
    weight = (rest / term(eq, 2, -1)).real
    print(f"{eq.label:12} {nstr(weight, 5)},  N₁² = {nstr((N1**2).real, 5)}")

# %% [markdown]
# It does. Call the whole jump $\mathfrak S$, the **Stokes automorphism**. It is the operation on
# series that turns the lower sum into the upper one:
#
# $$
# \mathfrak S = 1 + e^{-A/x}\Delta_A + e^{-2A/x}D + \cdots
# $$
#
# Is $D$ a derivative too? The terms with $e^{-2A/x}$ in
# $\mathfrak S(fg) = \mathfrak Sf\,\mathfrak Sg$ give Leibniz's rule for $D$ with an extra term,
# $\Delta_Af\,\Delta_Ag$. So it is not. But $\frac12\Delta_A^2$ has just the same extra term, and so
# the difference $\Delta_{2A} = D - \frac12\Delta_A^2$ is a derivative. That is the second term of
# $\log\mathfrak S$. In general the logarithm defines one alien derivative for each singularity,
# (3.2) and (3.4):
#
# $$
# \mathcal S_+ = \mathcal S_- \circ \mathfrak S, \qquad
# \mathfrak S = \exp \sum_\ell e^{-\ell A/x}\,\Delta_{\ell A}.
# $$
#
# The weight $N_1^2$ that we measured is all of $\frac12\Delta_A^2$, so
# $\Delta_{2A}\Phi_{(0,0)} = 0$. With one parameter the jump is just
# $\exp(N_1\,\partial/\partial\sigma_1)$, which is Taylor's formula for a shift.
#
# The transseries has only the exponentials $e^{-\ell A/x}$ with an integer $\ell$, so there are two
# Stokes lines. The **forward** one, $x > 0$, sees the singularities with $\ell > 0$, and the
# **backward** one, $x < 0$, those with $\ell < 0$. Because the sectors hold $\sqrt x$ and $\log x$,
# we must say how we reach it: clockwise, at $\arg x = -\pi$.
#
# ## The bridge, with two parameters
#
# Now take the full transseries, $U = \sum \sigma_1^n \sigma_2^m\, e^{-(n-m)A/x}\, \Phi_{(n,m)}$.
# Because of resonance, a whole diagonal of sectors stands over each singularity.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("projection", figures.sectors.projection())

# %% [markdown]
# The argument is the same, but we now need both solutions of the linearised equation, (3.34):
#
# $$
# e^{-\ell A/x}\,\Delta_{\ell A}\, U = V_1\,\frac{\partial U}{\partial\sigma_1} +
#   V_2\,\frac{\partial U}{\partial\sigma_2}.
# $$
#
# The factors form a vector field $V$, a power series in the parameters. They need no longer be
# constant, because $\sigma_1\sigma_2$ brings no exponential with it. Write one term as
#
# $$
# \sigma_1^{-a}\sigma_2^{-b} \left(S^{(1)}_{(a,b)}\; \sigma_1\frac{\partial}{\partial\sigma_1} +
#   S^{(2)}_{(a,b)}\; \sigma_2\frac{\partial}{\partial\sigma_2}\right).
# $$
#
# Its two constants make up the **Stokes vector** $\boldsymbol S_{(a,b)}$. The term lowers the
# powers of $\sigma_1$ and $\sigma_2$ by $a$ and $b$. That puts $\Phi_{(n+a,\,m+b)}$ into
# $\Delta_{\ell A}\Phi_{(n,m)}$, so $(a,b)$ is a *step* on the lattice of sectors. So far we have
# met one, $\boldsymbol S_{(1,0)} = (N_1, 0)$. Which others are allowed?
#
# - The exponentials on the two sides must match, so $a - b = \ell$.
# - $V$ has no negative powers, so $a \le 1$ and $b \le 1$. (If $a = 1$, then $S^{(2)} = 0$.)
#
# For $\ell > 0$ this leaves the steps $(1-p,\ 1-p-\ell)$, with $p = 0, 1, 2, \ldots$ We call $\ell$
# the **diagonal**, and $p$ the **depth** on it. For $\ell < 0$ the picture is mirrored: $\sigma_1$
# and $\sigma_2$ change places, and so do $a$ and $b$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("stokes-lattice", figures.sectors.stokes_lattice(depth))

# %% [markdown]
# Let us compare the powers of $\sigma_1$ and $\sigma_2$, with a symbol for each sector and
# component. The exponentials match already. Here is $\Delta_A\Phi_{(1,1)}$:

# %%
s1, s2 = sympy.symbols("sigma_1 sigma_2")
U = sum(s1**n * s2**m * symbols.sector(n, m) for n, m in product(range(5), repeat=2))


def along_field(ell, f, vector):  # V·∂f/∂σ, for a forward ell
    total = 0
    for a, b in [(1 - p, 1 - p - ell) for p in range(5)]:
        one, two = vector((a, b))
        total += (one * s1 * f.diff(s1) + two * s2 * f.diff(s2)) / (s1**a * s2**b)
    return sympy.expand(total)


delta_U = along_field(1, U, symbols.vector)
delta_U.coeff(s1, 1).coeff(s2, 1)

# %% [markdown]
# Two sectors share the one singularity. (We kept $S^{(2)}_{(1,0)}$, which is zero, to show the
# pattern.) The operators $\sigma_i\,\partial/\partial\sigma_i$ have brought down the labels of the
# sector that we arrive at. With $\boldsymbol n = (n,m)$ and $\boldsymbol v = (a,b)$, the general
# rule is (3.11):
#
# $$
# \Delta_{\ell A}\Phi_{\boldsymbol n} = \sum_{a - b = \ell}
#   \boldsymbol S_{\boldsymbol v}\cdot(\boldsymbol n + \boldsymbol v)\;
#   \Phi_{\boldsymbol n + \boldsymbol v}.
# $$
#
# The sum is finite, because a step must end on the lattice. `bridge.alien_derivative(vectors, ell,
# sector)` applies this rule and returns the weight of each sector. `written_out` adds them up.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
corner = list(product(range(4), repeat=2))
ours = [delta_U.coeff(s1, n).coeff(s2, m) for n, m in corner]
library = [symbols.written_out(bridge.alien_derivative(symbols.vector, 1, n)) for n in corner]
report.confirm("bridge-by-hand", r"$\Delta_A$ of sixteen sectors", ours, library, labels=labels)

# %% [markdown]
# ## One number for each vector
#
# A vector's two components are not free. Both $\partial u/\partial\sigma_1$ and
# $\partial u/\partial\sigma_2$ solve the linearised equation. In $z$ it has no first derivative, so
# their Wronskian is constant. At large $z$ only the two leading instantons count, and give a number
# that does not depend on the parameters either. But that Wronskian is the Jacobian from
# $(\sigma_1,\sigma_2)$ to $(u, u')$. It is the same on both sides of the Stokes line. So the jump,
# which moves the parameters along $V$, keeps areas, and $V$ has zero divergence.
#
# Try that on the step $(0,-1)$, whose field is $(S^{(1)}\sigma_1\sigma_2,\ S^{(2)}\sigma_2^2)$. Its
# divergence is $(S^{(1)} + 2S^{(2)})\,\sigma_2$, so the vector must point along $(2,-1)$. The field
# is then a multiple of $(\partial H/\partial\sigma_2,\ -\partial H/\partial\sigma_1)$, with
# $H = \sigma_1\sigma_2^2$. Every field in the plane without a divergence has such a **Hamiltonian**
# $H$. For the forward line, write it as
#
# $$
# H = \sum_{\ell \ge 1}\sum_{p \ge 0} N^{(\ell)}_{1-p}\;\sigma_1^p\,\sigma_2^{p+\ell}.
# $$
#
# Differentiate, and each term gives one Stokes vector, whose second component is $-p/(p + \ell)$
# times its first. Our argument is formal, and Chapter 4 tests it. The paper finds the result and
# its mirror image, (3.32) and (3.33), numerically:
#
# $$
# \begin{aligned}
# \boldsymbol S_{(1-p,\,1-p-\ell)} &= N^{(\ell)}_{1-p}\;(p + \ell,\ -p), \\
# \boldsymbol S_{(1-p-\ell,\,1-p)} &= N^{(-\ell)}_{1-p}\;(-p,\ p + \ell).
# \end{aligned}
# $$
#
# The $N$ are the **Stokes numbers**. Their upper index is the diagonal, while that of $S$ is the
# component. The lower index is the larger coordinate of the step, so it runs $1, 0, -1, \ldots$
# down a diagonal. Our $N_1$ is short for $N^{(1)}_1$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("vector-directions", figures.sectors.vector_directions(depth))

# %% [markdown]
# `symbols.number(ell, p)` is the symbol $N^{(\ell)}_{1-p}$, and `structured` multiplies each number
# by its direction. Here is $\Delta_A\Phi_{(1,1)}$ again, and below it $\Delta_{-A}\Phi_{(1,0)}$.

# %%
vectors = structured(symbols.number)
forward = bridge.alien_derivative(vectors, 1, (1, 1))
backward = bridge.alien_derivative(vectors, -1, (1, 0))
sympy.Matrix([symbols.written_out(forward), symbols.written_out(backward)])

# %% [markdown]
# The second shows that one parameter was never enough. The jump of $\Phi_{(1,0)}$ holds
# $\Phi_{(1,1)}$, a sector that we had thrown away. This is how Garoufalidis, Its, Kapaev and Mariño
# (2012) came upon the two-parameter transseries.
#
# ## Borel residues
#
# What a computer measures is a jump, and that is $\mathfrak S$ itself, not its logarithm. Its
# weights, with a minus sign by convention, are the **Borel residues** $\mathsf S$ of (3.18):
#
# $$
# \mathfrak S\,\Phi_{\boldsymbol n} = \Phi_{\boldsymbol n} - \sum_{\boldsymbol n'}
#   \mathsf S_{\boldsymbol n\to\boldsymbol n'}\; e^{-\ell A/x}\; \Phi_{\boldsymbol n'}.
# $$
#
# Here $\ell$ counts the diagonals from $\boldsymbol n$ to $\boldsymbol n'$. We have already
# measured $\mathsf S_{(0,0)\to(2,0)} = -N_1^2$. To get any residue, expand the exponential, as in
# $D = \Delta_{2A} + \frac12\Delta_A^2$. So a residue adds up all the *chains* of steps from
# $\boldsymbol n$ to $\boldsymbol n'$, each divided by the factorial of its length. From $(1,1)$ to
# $(2,0)$ there is one direct step, and there are two chains, through $(2,1)$ and through $(1,0)$.

# %%
direct = bridge.alien_derivative(vectors, 2, (1, 1))
twice = bridge.alien_derivative(vectors, 1, forward)
by_hand = -(direct[2, 0] + twice[2, 0] / 2)
by_hand

# %% [markdown]
# `bridge.residue(vectors, source, target)` adds up chains of any length. Out of $(0,0)$ there is
# only one chain to each $(\ell,0)$. Its weights $1\cdot2\cdots\ell$ cancel the factorial, and leave
# $-N_1^\ell$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
library = bridge.residue(vectors, (1, 1), (2, 0))
report.confirm("residue-by-hand", r"the residue $(1,1) \to (2,0)$", by_hand, library, labels=labels)
from_origin = {ell: bridge.residue(vectors, (0, 0), (ell, 0)) for ell in range(1, 6)}
report.check("perturbative-residues", from_origin, N=symbols.number)

# %% [markdown]
# So the forward jump of the perturbative series knows only $N_1$. The other numbers show in sectors
# further inside the lattice, which reach more neighbours. A forward step never raises $m$, and a
# backward step never raises $n$. The figure shows the residues that cross one or two diagonals.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("residue-arrows", figures.sectors.residue_arrows(site), which)

# %% [markdown]
# ## From residues back to numbers
#
# We need not measure all the residues. The direct step from $(n,n)$ to $(\ell,0)$ has the depth
# $p = n + 1 - \ell$, and every other chain is made of steps on lower diagonals:
#
# $$
# \mathsf S_{(n,n)\to(\ell,0)} = -\ell\,(n+1)\,N^{(\ell)}_{\ell-n} + \text{chains}.
# $$
#
# So these residues give every forward number, one diagonal after another. If we do not assume the
# direction of the vectors, they give only $S^{(1)}$, since a step into $(\ell,0)$ has the weight
# $\ell S^{(1)}$. The residues into $(\ell+1,1)$ then supply $S^{(2)}$. Together, and with their
# mirror images, they are the paper's *minimal set*, (3.28). The check below makes that set from
# vectors with two free symbols each, and solves for the symbols again.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("minimal-residues", figures.sectors.minimal_residues(site), which)
back = residues.vectors_from_residues(
    lambda *ends: bridge.residue(symbols.vector, *ends), 3, min(depth, 6), assume_structure=False
)
what = "the minimal set of residues gives the Stokes vectors back"
original, labels = [symbols.vector(v) for v in back], ("Recovered", "Original")
report.confirm("round-trip", what, back, original, where="Section 3.3", labels=labels)

# %% [markdown]
# ## The Stokes phenomenon as a flow
#
# On the whole transseries, $\log\mathfrak S$ is the field $V$, summed over $\ell$. The exponential
# of a constant field was a shift, and that of any field is its flow. So let
# $\boldsymbol\sigma = (\sigma_1,\sigma_2)$ move along $V$ for a unit of time, to
# $\boldsymbol\sigma'$. Then, by (3.36),
#
# $$
# \mathcal S_+ U(x; \boldsymbol\sigma) = \mathcal S_- U(x; \boldsymbol\sigma').
# $$
#
# This is the connection formula, or *transition*, of Chapter 0. It takes $x$ down across the axis,
# and so $z$ up. Here is the forward field $(V_1, V_2)$, through the second degree.

# %%
N, steps = symbols.number, [(1, 0), (2, 0), (3, 0), (1, 1)]
H = sum(N(ell, p) * s1**p * s2 ** (p + ell) for ell, p in steps)
sympy.Matrix([H.diff(s2), -H.diff(s1)])

# %% [markdown]
# If $\sigma_2 = 0$ it stays zero, and we are back at the shift by $N_1$. To carry any other
# solution across a single Stokes line, we need infinitely many Stokes numbers.
#
# ## Summary
#
# The paper has one letter for four things, which the [notation](../docs/notation.md) lists too.
#
# | Symbol | Name | What it is |
# |---|---|---|
# | $\mathcal S_\pm$ | lateral sums | functions made from a series |
# | $\mathfrak S$ | Stokes automorphism | the whole jump, as an operation on series |
# | $\mathsf S_{\boldsymbol n\to\boldsymbol n'}$ | Borel residue | a weight in $-\mathfrak S$ |
# | $\boldsymbol S_{(a,b)}$ | Stokes vector | a weight in $\log\mathfrak S$ |
#
# - An alien derivative $\Delta_{\ell A}$ reads the series that sits at a Borel singularity.
# - By the bridge equation, it acts on the transseries as a vector field on the parameters.
# - That field has a Hamiltonian, whose Taylor coefficients are the Stokes numbers
#   $N^{(\ell)}_{1-p}$. The residues from $(n,n)$ to $(\ell,0)$ are enough to give them all.
#
# The bridge says nothing about their values. Chapters 3 and 4 measure them, Chapter 5 finds a
# formula, and Chapter 6 integrates the flow.
#
# ## Exercises
#
# **Exercise 2.1.** Work out $\Delta_A\Phi_{(2,2)}$ from the bridge equation, in terms of the
# numbers $N$. Which term would you measure to find $N^{(1)}_{-1}$?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The steps $(1,0)$, $(0,-1)$ and $(-1,-2)$ lead to $(3,2)$, $(2,1)$ and $(1,0)$. Their directions
# are $(1,0)$, $(2,-1)$ and $(3,-2)$, so each scalar product is 3. The new number multiplies
# $\Phi_{(1,0)}$.
symbols.written_out(bridge.alien_derivative(vectors, 1, (2, 2)))

# %% [markdown]
# **Exercise 2.2.** Use Leibniz's rule to find $\Delta_A\big(\Phi_{(0,0)}^2\big)$. Show that this
# agrees with the bridge equation for the transseries $U^2$, with the same Stokes numbers. What does
# that mean for the free energy?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The rule gives $2N_1\Phi_{(0,0)}\Phi_{(1,0)}$. The field $V$ obeys that rule as well, so any
# function of $U$ has the same bridge equation. Integration over $z$ commutes with both sides, so
# the free energy has the same Stokes numbers too, as long as we keep $\sigma_1$ and $\sigma_2$.
short = symbols.sector(0, 0) + s1 * symbols.sector(1, 0) + s2 * symbols.sector(0, 1)
along_field(1, short**2, vectors).subs({s1: 0, s2: 0})

# %% [markdown]
# **Exercise 2.3.** Suppose that only the first diagonal were there, so that $H = \sigma_2 f(\mu)$
# with $\mu = \sigma_1\sigma_2$. How fast does $\mu$ change along the flow? Find $\mu'$ and
# $\sigma_2'$ after a unit of time.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Its rate is $\sigma_2 V_1 + \sigma_1 V_2 = H$, and a flow keeps its own Hamiltonian. So
# $\mu' = \mu + H$, and then $\sigma_2' = H/f(\mu')$. Chapter 6 solves the true flow in this way.
H = s2 * sympy.Function("f")(s1 * s2)
sympy.simplify(s2 * H.diff(s2) - s1 * H.diff(s1))
