# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 18. All Stokes data of the KdV hierarchy
#
# *Beyond the paper. It needs Chapters 6, 8, 11 and 13 to 15, and one picture from Chapter 16.*
#
# Chapter 15 measured a handful of Stokes data of the $(2,5)$ string equation,
#
# $$
# u^3 - uu'' - \tfrac12u'^2 + \tfrac1{10}u'''' = z.
# $$
#
# Infinitely many are still missing. For Painlevé I, all of them came from one dilogarithm, and the
# sign that it was right was a walk that came home after five rounds. We shall try the same here.
# It will give us a formula for every floor of the tower, which we then test, derive as far as we
# can, and use. We have not seen this formula in print, and claim no more than that.

# %% tags=["parameters"]
digits = 30  # digits of the real solution and of the multipliers
radius = 6  # of the disc in which poles are drawn

# %% tags=["hide-input"] jupyter={"source_hidden": true}
from fractions import Fraction

import mpmath
import sympy

import painleve_stokes as ps
from painleve_stokes.notebook import Report, Table, checked, digits_in_common, figures

digits, radius = checked(digits=digits, radius=radius)
report = Report(digits=digits)
mpmath.mp.dps = digits + 20

# %% [markdown]
# ## Three lines
#
# As in Chapter 6, we let $z$ turn anticlockwise, so that $x = z^{-7/6}$ turns clockwise. It meets
# the lines of $A_0$, $A_1$ and $A_1 - A_0$, and then those of their opposites. (The third is the
# line $A_0 - A_1$ of Chapter 15, half a turn later.) **Wedge** 0 lies between the first two, and
# holds the positive axis. Each line leads to the next wedge, so a half turn takes us three wedges
# on.
#
# Recall the rule of Chapter 6. A Stokes line has one variable, there called $r$, which is $2\pi ih$
# times the Hamiltonian $\sigma_2N(\mu)$ of its first diagonal. We now call it $X$. The line keeps
# $X$, and multiplies $W = e^{2\pi i\nu}$ by $1 + X$. We *guess* that each line of $(2,5)$ obeys the
# same rule, with $W_j = e^{2\pi i\nu_j}$.
#
# To see what else a line moves, we need the flow behind that rule. Take $\nu_j$ and
# $\log\bar\sigma_j$ as the variables. Then Hamilton's equations of Chapter 6, written once for each
# pair (which is part of our guess), are
#
# $$
# \frac{d\nu_j}{d\tau} = \frac{\partial H}{\partial\log\bar\sigma_j}, \qquad
# \frac{d\log\bar\sigma_j}{d\tau} = -\frac{\partial H}{\partial\nu_j}, \qquad
# H = -\frac{\mathrm{Li}_2(-X)}{2\pi i}.
# $$
#
# To cross the line, we follow them from $\tau = 0$ to 1. If $X$ has a factor $\bar\sigma_j$, then
# $\nu_j$ gains $\log(1 + X)/2\pi i$, as the rule demands. (For Painlevé I, this $H$ is $hH_0$,
# because we use $\nu = h\mu$ in place of $\mu$.)
#
# **The lines of $A_0$ and $A_1$.** Chapter 15 measured their first diagonals, so we know that
#
# $$
# X_0 = 2\pi ih_0S_0\,\bar\sigma_0\,\frac{\tilde A_0^{\,\nu_0}\,e^{b_{01}\nu_1}}{\Gamma(1 + \nu_0)},
# $$
#
# and $X_1$ is the same with 0 and 1 exchanged. What does the line of $A_0$ do to instanton 1? Since
# $X_0$ has no factor $\bar\sigma_1$, it leaves $\nu_1$ alone. But $\log X_0$ holds $b_{01}\nu_1$
# beside $\log\bar\sigma_0$. So by Hamilton's equations $\log\bar\sigma_1$ loses $b_{01}$ times what
# $\nu_0$ gains, and the product $\bar\sigma_1e^{b_{01}\nu_0}$ stays. That is almost the product in
# $X_1$, which has $b_{10} = b_{01} - 2\pi i$ (Exercise 15.3). The difference is one factor $W_0$.
# So both lines keep both of
#
# $$
# Y_0 = X_0/W_1, \qquad Y_1 = X_1W_0.
# $$
#
# **A half turn** of $x$ acts on each pair as it did for Painlevé I. It inverts $W_j$, and by the
# reflection formula it turns $Y_j$ into $(1 - W_j)/Y_j$.
#
# **The line of $A_1 - A_0$** adds an instanton 1, and takes away an instanton 0. Now $-A_0$ is just
# $A_0$ after a half turn. So we try the simplest variable: $X_1$, times the turned $X_0$. (To first
# order, its flow trades the instantons with the ratio of Stokes constants that we measured.)
#
# This $X$ has the factors $\bar\sigma_1$ and $\sigma_0 = \nu_0/(h_0\bar\sigma_0)$. So the line adds
# $\log(1 + X)/2\pi i$ to $\nu_1$, and takes as much from $\nu_0$. By Hamilton's equations again, it
# keeps $Y_1$ and the *turned* $Y_0$. We therefore let instanton 0 take its half turn before this
# line, and instanton 1 after it. In between, the names $Y_0$ and $W_0$ stand for the turned values,
# while $Y_1$ and $W_1$ are not yet turned. So there $X_1 = Y_1W_0$, the turned $X_0$ is $Y_0/W_1$,
# and the line multiplies both $W_j$ by $1 + X$.
#
# Nothing transcendental is left. Here is one **round**: three lines, and the half turn.


# %%
def one_round(Y0, Y1, W0, W1):
    W0 *= 1 + Y0 * W1  # the line of A_0
    W1 *= 1 + Y1 / W0  # the line of A_1
    Y0, W0 = (1 - W0) / Y0, 1 / W0  # instanton 0 takes its half turn
    X = (Y0 / W1) * (Y1 * W0)  # the line of A_1 − A_0
    W0, W1 = W0 * (1 + X), W1 * (1 + X)
    return Y0, (1 - W1) / Y1, W0, 1 / W1  # instanton 1 takes its half turn


walk = [tuple(map(Fraction, (1, 2, 3, 4)))]
for _ in range(8):
    walk.append(one_round(*walk[-1]))
Table(["round", "$Y_0$", "$Y_1$", "$W_0$", "$W_1$"], [[n, *row] for n, row in enumerate(walk)], 9)

# %% [markdown]
# ## The heptagon
#
# Row 7 is row 0. That is just what a single-valued solution needs. Since $x = z^{-7/6}$, seven
# half turns of $x$ are three whole turns of $z$, after which $z^{1/3}$ is itself again. Was it luck
# with our start? SymPy can walk with symbols.

# %%
_, *start = sympy.field("Y0 Y1 W0 W1", sympy.QQ)
rounds = [start]
for _ in range(7):
    rounds.append(one_round(*rounds[-1]))
print("After seven rounds:", rounds[7])

# %% tags=["hide-input"] jupyter={"source_hidden": true}
ends = ([entry.as_expr() for entry in rounds[n]] for n in (7, 0))
report.confirm("kdv-heptagon", "seven rounds come home", *ends, labels=("End", "Start"))

# %% [markdown]
# It is an identity. The pentagon of Painlevé I has become a heptagon. Exercise 18.1 shows how
# easily it breaks.
#
# In Chapter 11 the walk read out five Stokes multipliers, as $i/W$. Let us try the same with both
# instantons, and take $s_{n+3} = i/(W_0W_1)$ in round $n$. Multipliers join seven vectors in a
# plane, by $v_{n+1} = v_{n-1} + s_nv_n$. So if ours deserve the name, seven such steps must bring
# any two vectors back, up to a common factor.

# %%
product = sympy.eye(2)
for _, _, W0, W1 in walk[:7]:
    product *= sympy.Matrix([[0, 1], [1, sympy.I / sympy.S(W0 * W1)]])
product.expand()

# %% [markdown]
# They do, with the factor $i$. We have found seven numbers that behave like the multipliers of a
# linear problem with seven rays, before we have seen any such problem.
#
# ## The formula
#
# Nothing in our guess was special to two instantons. For $(2, 2k - 1)$, take the $k - 1$ rates
# $p_j$ with a positive real part, from the upper half-plane to the lower. With $h_j$, $S_j$,
# $\tilde A_j$ and $b_{jl}$ as in Chapter 15,
#
# $$
# \boxed{\;\begin{aligned}
# X(A_j) &= 2\pi ih_jS_j\,\bar\sigma_j\,
#   \frac{\tilde A_j^{\,\nu_j}}{\Gamma(1 + \nu_j)}\prod_{l\ne j}e^{b_{jl}\nu_l}, \\
# X(A_j - A_l) &= X(A_j)\,X(-A_l), \qquad j < l.
# \end{aligned}\;}
# $$
#
# Here $X(-A_l)$ is $X(A_l)$ after a half turn backwards, which sends $\nu$ to $-\nu$, and
# $\bar\sigma_l$ to $i\sigma_le^{-i\pi\nu_l}$. Each line is the flow of the dilogarithm $H$ of its
# $X$. So $X$ stays, while $\nu_j$ gains $\log(1 + X)/2\pi i$, and on the line of $A_j - A_l$,
# $\nu_l$ loses as much. All other lines are these, after some half turns: the $A_1 - A_0$ of our
# round is $A_0 - A_1$ after one. The [conventions](../docs/conventions.md) give the branches of
# $S_j$ and $\log\tilde A_j$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure(
    "kdv-polygons",
    figures.hierarchy.polygons([3, 5, 12]),
    "The actions, with 0, are the corners of a polygon. Each side and each diagonal gives the "
    "direction of a Stokes line: blue for an action, and orange for a difference of two.",
)

# %% [markdown]
# `ps.kdv_hierarchy(k)` has this formula, with the calls that we know from Painlevé I. Does the walk
# still come home when a half turn has dozens of lines?
#
# The library follows $\boldsymbol\sigma$ itself, which needs a longer walk. Our seven rounds
# brought back $W_j$, which fixes $\nu_j$ only up to an integer. As in Chapter 6, seven more remove
# that integer. So we count in **steps** of two rounds, and expect to be home after $2k + 1$ steps.

# %%
rows, ends = [], []
for k in (3, 4, 6, 10):
    sigma = [mpmath.mpc(1 + j, 2) / (16 * k) for j in range(2 * k - 2)]
    orbit = ps.kdv_hierarchy(k).monodromy_orbit(sigma, digits=digits)
    ends.append((orbit[-1], sigma))
    rows.append([k, len(orbit) - 1, sigma[0], orbit[k][0], orbit[-1][0]])
Table(["$k$", "steps", r"$\sigma_0$ at first", "after $k$ steps", "at last"], rows, digits=5)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
what, labels = "the orbits close after $2k + 1$ steps", ("End", "Start")
report.confirm("kdv-orbits", what, *zip(*ends, strict=True), least=digits - 1, labels=labels)

# %% [markdown]
# ## Two tests that cannot know it
#
# A closed orbit is blind to $\tilde A$ and to the real part of $b$, which dropped out of our walk.
# And it only shows that the guess is consistent. So we ask the equation.
#
# **Borel residues.** The Taylor coefficients of a transition are residues, so the formula predicts
# them all. The tool of Chapter 14 measures them from the sectors alone. We pick some that Chapter
# 15 did not see, and which need the second term of the dilogarithm, or the phases of the new line.

# %%
kdv = ps.kdv_hierarchy(3, digits=digits)
cases = [
    ("$2A_0$", (0, 0, 1, 0), (1, 0, 0, 0)),
    ("$2A_1 - 2A_0$", (2, 0, 0, 0), (0, 2, 0, 0)),
    ("$A_1 - A_0$", (2, 0, 1, 0), (0, 1, 0, 0)),
    ("$-A_1$", (1, 1, 0, 0), (1, 0, 0, 0)),
]
predicted = [kdv.borel_residue(n, m) for _, n, m in cases]
measured = [
    kdv.transseries.borel_residue(kdv.reordered(n), kdv.reordered(m), digits=7) for _, n, m in cases
]

# %% tags=["hide-input"] jupyter={"source_hidden": true}
rows = [
    [action, str(n), str(m), ours, digits_in_common(ours, theirs)]
    for (action, n, m), ours, theirs in zip(cases, measured, predicted, strict=True)
]
header = ["action", "from", "to", "measured", "digits that agree"]
report.table("kdv-residues", header, rows, "Residues of $(2,5)$, against the formula.", digits=8)
labels = "Measured", "Formula"
report.confirm("kdv-residues", "residues of $(2,5)$", measured, predicted, least=6, labels=labels)

# %% [markdown]
# The [benchmarks](../docs/benchmarks.md) do this on every line of a half turn, for $k = 3$ and 4.
#
# **The linear problem.** Every floor has a Lax pair. One half is Schrödinger's equation with the
# potential $u$, and the other says how $\psi$ depends on $\lambda$, which is minus the energy. A
# prime is still $d/dz$:
#
# $$
# \psi'' = (u + \lambda)\,\psi, \qquad
# \frac{\partial\psi}{\partial\lambda} = B\psi' - \frac12B'\psi.
# $$
#
# They are compatible if $2(u + \lambda)B' + u'B - B'''/2 = 1$. For a polynomial $B$, this is the
# recursion of Gel'fand and Dikii, power by power in $\lambda$. For $(2,5)$ we take this one:

# %%
z, lam = sympy.symbols("z lambda")
u = sympy.Function("u")(z)
B = (8 * lam**2 - 4 * u * lam + 3 * u**2 - u.diff(z, 2)) / 5
(2 * (u + lam) * B.diff(z) + u.diff(z) * B - B.diff(z, 3) / 2).expand()

# %% [markdown]
# That is the derivative of the left side of the string equation, so it is 1. At large $\lambda$
# the solutions go like $\exp(\pm\int B\sqrt\lambda\,d\lambda)$, with the power $\lambda^{7/2}$.
# There are our seven rays, at $\arg\lambda = 2\pi n/7$.
#
# `kdv.multipliers_through` solves this linear problem as Chapter 11 did, from the values of $u$ and
# three derivatives at one point. For those we sum a transseries far out, and integrate inwards.

# %%
sigma = (0, "0.3+0.2i", 0, 0)
solution = kdv.solution(sigma, wedge=1)


def values(u, z):
    return [u(z), *(u.derivative(z, order) for order in (1, 2, 3))]


solved = [kdv.multipliers_through(point, values(solution, point)) for point in (0, "1+i")]
closed = kdv.stokes_multipliers(sigma, wedge=1)
rows = [[n, *entries] for n, entries in enumerate(zip(*solved, closed, strict=True))]
Table(["$n$", "$s_n$ at $z = 0$", "at $z = 1 + i$", "formula"], rows, digits=6)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "kdv-multipliers",
    "the seven multipliers, at two points",
    [[s for s, formula in zip(row, closed, strict=True) if formula] for row in solved],
    [[s for s in closed if s]] * 2,
    least=digits - 4,
    labels=("Linear problem", "Formula"),
)

# %% [markdown]
# The multipliers do not depend on $z$, and the formula has them all. We switched on only one
# parameter, whose exponential decays in wedge 1. Chapter 8 could start with both parameters of
# Painlevé I, in a valley along an anti-Stokes line. But our two pairs have different anti-Stokes
# lines, so far out there is no valley in which all four amplitudes are small. The benchmarks do
# switch on all four, at $|z| = 40$, with parameters chosen to make each term small at that point.
#
# ## Where it comes from
#
# We follow Chapter 13, and solve the linear problem at large $z$. Differentiate the equation for
# $\partial\psi/\partial\lambda$ by $z$, and use Schrödinger's to remove $\psi''$. That gives a
# system in $\lambda$ alone:
#
# $$
# \frac\partial{\partial\lambda}\begin{pmatrix}\psi \\ \psi'\end{pmatrix} =
# \begin{pmatrix}-B'/2 & B \\ (u + \lambda)B - B''/2 & B'/2\end{pmatrix}
# \begin{pmatrix}\psi \\ \psi'\end{pmatrix}.
# $$
#
# Call the eigenvalues of this matrix $\pm y$. (This is not the Painlevé function $y$ of
# Chapter 11.) Then
#
# $$
# y^2 = (u + \lambda)B^2 + \tfrac14B'^2 - \tfrac12BB''.
# $$
#
# The WKB solutions go like $\exp(\pm\int y\,d\lambda)$. Now measure $u$ and $\lambda$ in units of
# $z^{1/k}$. The exponent becomes $\pm\int y\,d\lambda/x$, which is large, and to leading order $u$
# is the constant 1.
#
# **The turning points** are the zeros of $y$. At $u = 1$, write $\lambda = p^2/4 - 1$. Then $B$ is
# an old friend:

# %%
p = sympy.Symbol("p")
L = B.subs(u, 1).doit().subs(lam, p**2 / 4 - 1).expand()
L

# %% [markdown]
# So $y = pL(p)/2$, and $\int y\,d\lambda = V/2$, with the $V$ of Exercise 15.1. There is one simple
# turning point, at $p = 0$, where $V = 0$. And there is a double one at each rate $p_j$, where
# $V = A_j$. These values are the corners of our polygon. In the matrix model, $V$ is the effective
# potential of Chapter 16, near the edge of the eigenvalues. It has $k - 1$ stationary points, and
# instanton $j$ is one eigenvalue at rest at $p_j$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
angle = float(mpmath.arg(kdv.actions[0]))
panels = {"wedge −1": -angle - 0.5, "the line of $A_0$": -angle, "wedge 0": 0}
report.figure(
    "kdv-stokes-graphs",
    figures.hierarchy.stokes_graphs(3, panels),
    r"The Stokes graph of $(2,5)$ in the plane of $\lambda$, with its seven rays. The cross is the "
    "simple turning point, and the dots are the double ones. They are the corners of the shaded "
    "region. On a Stokes line of $u$, a curve joins two of them: here the orange one, which ends "
    "at the upper dot, $p_0$. Before the line, a curve from that dot runs to ray 4 (left). After "
    "it, the curve runs to ray 3 (right).",
)

# %% [markdown]
# **The lines.** The multipliers are other functions of $\boldsymbol\sigma$ whenever the graph
# changes, and it changes when a curve joins two turning points. Look at the shaded region, a curved
# triangle whose corners are the turning points. The function $V$ maps it onto our polygon, and maps
# each curve onto a straight line in the direction of $x$. In the graphs, a curve that leaves the
# region runs off to a ray. So two turning points are joined just when $x$ points along a side or a
# diagonal, $A_j - 0$ or $A_j - A_l$. A sum $A_j + A_l$ would need a curve that goes round the
# simple turning point, outside the region. On the new lines, an eigenvalue moves from one resting
# place to another.
#
# **The inner regions.** Now add the instantons to $u$, as small terms $\delta_\pm$ with the rates
# $\pm p_j$. Each changes $B$, and the compatibility condition says by how much:
#
# $$
# \delta B = -\frac{2L(p)}{p^2 - p_j^2}\,\delta_\pm.
# $$
#
# This vanishes at all the other rates. So *each double turning point sees only its own instanton*,
# and there $\delta B = 2h_j\delta_\pm/p_j$. Put this into $y^2$, with $\eta = p - p_j$ and
# $\delta_+\delta_- = \sigma_j\bar\sigma_jx$:
#
# $$
# \Big(\frac yx\frac{d\lambda}{d\eta}\Big)^2 \approx \Lambda^2\eta^2 - 2\Lambda\nu_j, \qquad
# \Lambda = \frac{h_jp_j^2}{2x}.
# $$
#
# This is the inner problem of Chapter 13, with $a = 0$ and couplings $c_\pm$ of the size
# $h_jp_j\delta_\pm/x$. By the duplication formula, Kummer's multiplier is there
# $i\sqrt{\pi/\Lambda}\;c_-(2\Lambda)^{\nu_j}/\Gamma(1 + \nu_j)$.
#
# **The outer region.** Away from the turning points, $\nu_j$ adds a term to $y\,d\lambda/x$. It is
# rational and odd in $p$, has no pole at infinity, and must match $\nu_j\,d\eta/\eta$ at $p_j$.
# That fixes it, and the WKB solution is
#
# $$
# \Psi \propto e^{-V(p)/2x}\prod_l\Big(\frac{p_l + p}{p_l - p}\Big)^{\nu_l}.
# $$
#
# Near $p_j$ this is Kummer's growing solution, times the constant
# $C = e^{-A_j/2x}(2p_j)^{\nu_j}\prod_{l\ne j}e^{b_{jl}\nu_l/2}$. As in Chapter 13, a Wronskian of
# two such solutions is $C^2$ times Kummer's multiplier. The variable $x$ drops out, and up to a
# phase we are left with
#
# $$
# \sqrt{2\pi h_j}\;\bar\sigma_j\,\frac{(4p_j^4h_j)^{\nu_j}}{\Gamma(1 + \nu_j)}
# \prod_{l\ne j}e^{b_{jl}\nu_l}.
# $$
#
# This is $X(A_j)$, with the $S_j$, $\tilde A_j$ and $b_{jl}$ that we had to measure.
#
# ### Where the pattern changes
#
# The derivation also warns us. A curve can join two corners only if the way between them stays
# inside the polygon. In the figure of the polygons, the corner $A_0$ gets flatter as $k$ grows. Let
# us compare its direction with that of $A_1$, and count the lines that the library keeps.

# %%
rows = []
for k in (29, 30, 31, 32):
    high = ps.kdv_hierarchy(k, digits=10)
    count = sum(len(line.charges) for line in high.stokes_lines) // 2
    rows.append([k, mpmath.arg(high.actions[0] / high.actions[1]), k * (k - 1) // 2, count])
Table(["$k$", r"$\arg(A_0/A_1)$", "pairs of corners", "lines"], rows, digits=3)

# %% [markdown]
# At $k = 31$ the corner $A_0$ turns inwards, and hides $A_1$ from 0. The same happens to their
# conjugates. So we predict that the power series of $(2,61)$ does not jump at $A_1$, although that
# instanton exists. The remaining lines still bring the walk home. This is the wall-crossing of
# Chapter 13, in which two lines take over the work of three. We cannot measure it: the equation has
# the order 60.
#
# ## The real solution without poles
#
# For Painlevé I, every real solution has poles on the negative axis. But $z^{1/3}$ is real on both
# sides, so $(2,5)$ may do better. Brézin, Marinari and Parisi (1990) found a real solution with no
# pole on the real line, in their study of this model of gravity. The same function describes a KdV
# wave as it begins to break, and Claeys and Vanlessen (2007) proved that it exists.
#
# Far to the right, in wedge 0, the exponentials of $\bar\sigma_0$ and $\bar\sigma_1$ grow, so these
# two parameters must vanish. Far to the left we take $\arg z = 3\pi$, where $z^{1/3}$ is negative.
# There $\arg x = -7\pi/2$, which is the end of wedge 10, and $\sigma_1$ and $\bar\sigma_0$ must
# vanish. The multipliers let us compare the two ends. At each end, we set the two parameters that
# may stay to 1, and look for zeros.

# %%
zero = (0, 0, 0, 0)
cases = [("right", (1, 1, 0, 0), 0), ("left", (1, 0, 0, 1), 10), ("both", zero, 0)]
rows = [[end, *kdv.stokes_multipliers(sigma, wedge)] for end, sigma, wedge in cases]
Table(["no growth at", *(f"$s_{n}$" for n in range(7))], rows, digits=2)

# %% [markdown]
# The right end asks for $s_1 = s_6 = 0$, and the left for $s_2 = s_5 = 0$. The last row has all
# four zeros, and it is the solution with $\boldsymbol\sigma = 0$ in wedge 0: the Borel sum of the
# bare power series.
#
# So we have two ways to compute it. We can sum the series and integrate inwards. Or we can forget
# the series, and adjust $u$ and three derivatives at $z = 0$ until the linear problem has those
# zeros. If these four values are real, complex conjugation exchanges the rays $n$ and $7 - n$, so
# $s_6$ and $s_5$ vanish with $s_1$ and $s_2$. That leaves two complex equations for four real
# numbers.

# %%
real = kdv.solution(zero, wedge=0)


def mismatch(*at_origin):
    s = kdv.multipliers_through(0, at_origin, digits=digits + 10)
    return s[1].real, s[1].imag, s[2].real, s[2].imag


adjusted = mpmath.findroot(mismatch, (0, 1, 0, 0), tol=mpmath.mpf(10) ** (-2 * digits - 8))
Table(["", "value"], [["$u(0)$", adjusted[0]], ["$u'(0)$", adjusted[1]]], digits=digits)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "kdv-real-solution",
    "the real solution of $(2,5)$, and three derivatives, at $z = 0$",
    values(real, 0),
    list(adjusted),
    least=digits - 1,
    labels=("From the series", "From the multipliers"),
)

# %% [markdown]
# Its poles must be somewhere, so let us look at the plane. Beside it we draw the solution whose
# four values at $z = 0$ vanish, which has the symmetry of the heptagon.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
starts = {"real": list(adjusted), "symmetric": zero}
fields = {name: kdv.transseries.solution_through(0, v, digits=8) for name, v in starts.items()}
report.figure(
    "kdv-poles",
    figures.hierarchy.poles(
        {name: u.pole_field(radius) for name, u in fields.items()}, float(radius)
    ),
    "The poles of two solutions of $(2,5)$. Those of the real solution keep to two fans, on "
    "either side of the negative axis. The symmetric solution has them in seven fans.",
)

# %% [markdown]
# ## The second tower
#
# The second mKdV equation has the rates $p_0 = 2$ and $p_1 = \sqrt6$. Its triangle is flat, so
# three lines lie on top of each other. Can the same idea work? Instanton 0 is that of Painlevé II,
# for which Chapter 6 had $W = e^{i\pi\nu}$, and a half turn that gives $(1 - W^2)/Y$. We make that
# one change in our round. Now $x = z^{-5/4}$, and $u \approx z^{1/4}$ is itself again after four
# turns of $z$. So we should be home after ten rounds.


# %%
def mkdv_round(Y0, Y1, W0, W1):
    W0 *= 1 + Y0 * W1
    W1 *= 1 + Y1 / W0
    Y0, W0 = (1 - W0**2) / Y0, 1 / W0  # the one change
    X = (Y0 / W1) * (Y1 * W0)
    W0, W1 = W0 * (1 + X), W1 * (1 + X)
    return Y0, (1 - W1) / Y1, W0, 1 / W1


state = start
for n in range(1, 11):
    state = mkdv_round(*state)
    if n % 5 == 0:
        print(f"After {n} rounds:", state)

# %% [markdown]
# After five rounds only two signs are wrong, and after ten the walk is home.
#
# As before, the walk is blind to the constants. We only quote them, as a guess from the linear
# problem of this equation, which we do not show:
#
# $$
# \begin{aligned}
# X_0 &= \sqrt{2\pi h_0}\;\bar\sigma_0\,\frac{(32/3)^{\nu_0}\,e^{b\nu_1}}{\Gamma(1 + \nu_0)}, &
# h_0 &= -2L'(p_0) = \frac83, \\
# X_1 &= \sqrt{2\pi h_1}\;\bar\sigma_1\,
#   \frac{(48\sqrt6)^{\nu_1}\,e^{(b - 2\pi i)\nu_0/2}}{\Gamma(1 + \nu_1)}, &
# h_1 &= -L'(p_1) = -\frac4{\sqrt6},
# \end{aligned}
# $$
#
# with $b = 2\log\big((p_1 + p_0)/(p_1 - p_0)\big)$. The first tower had $h_j = -L'(p_j)/2$. Here
# the factors are different, as the logarithms showed in Exercise 15.2.
#
# The Stokes line is the three flows in the order of our round, and those with instanton 0 move
# $\nu_0$ twice as far. We measure $\tilde A_0$ and $b$ as in Chapter 15. The tool's order is
# $(\sigma_0, \bar\sigma_0, \sigma_1, \bar\sigma_1)$.

# %%
t = ps.transseries_of("u^5 - 5/3*u^2*u'' - 5/3*u*u'^2 + 1/6*u'''' = z*u", "z^(1/4)")
S0, own, other = (
    -t.borel_residue(n, (1, 0, 0, 0), digits=7) for n in [zero, (1, 1, 0, 0), (0, 0, 1, 1)]
)
root = mpmath.sqrt(6)
measured = [(own / (2 * S0 * Fraction(8, 3)) - mpmath.euler).exp(), other / (S0 * -4 / root)]
guessed = [Fraction(32, 3), 2 * mpmath.log((root + 2) / (root - 2))]

# %% tags=["hide-input"] jupyter={"source_hidden": true}
what, labels = r"$\tilde A_0$ and $b$ of mKdV 2", ("Measured", "Guessed")
report.confirm("mkdv-constants", what, measured, guessed, least=5, labels=labels)

# %% [markdown]
# Both are right. The benchmarks compare further residues, among them those at $A_1$, to which all
# three flows contribute. We have not tried the higher mKdV equations.
#
# ## What has been shown
#
# **Derived**, to leading order and with the gaps that Chapter 13 lists: each $X(A_j)$, up to a
# phase and powers of the $W_l$. The places of the lines follow from the shape of the Stokes graphs,
# which we have drawn but not proved. **Proved**, by algebra: the rounds of $(2,5)$ and of mKdV 2
# close.
#
# **Guessed**: those phases and powers, the product for $X(A_j - A_l)$, the flow of a dilogarithm on
# each line, and the formula for mKdV 2. We did not follow the WKB solutions through each graph, as
# Chapter 13 did.
#
# **Measured**: residues for $k = 3$, for $k = 4$ and for mKdV 2, and the multipliers of $(2,5)$.
# For higher $k$ the main evidence is that the orbits close, which the benchmarks test for $k$ up to
# 12, and for 20, 30 and 31.
#
# **Not treated**: equations with lower terms. Those are needed for the *minimal strings*, whose
# limit $k \to \infty$ is Jackiw–Teitelboim gravity.
#
# **Related work**, which we could not open: Schiappa, Schwick and Tamarin (2023) find Stokes data
# of minimal strings from branes. Kager, Rodrigues, Schiappa, Schwick and Tamarin (2026) write the
# partition functions of the hierarchy as Fourier series. Our formula may well follow from those.
#
# ## Summary
#
# - The $(2, 2k - 1)$ equation has a Stokes line for each side and each inner diagonal of the
#   polygon of its actions. Each is the flow of one dilogarithm.
# - The parameters come home after $2k + 1$ steps of two rounds. The walk reads out the multipliers
#   of a linear problem with $2k + 1$ rays.
# - Each instanton has its own double turning point, which gives its Gamma function. The WKB
#   solution between them gives $\tilde A$ and $b$.
# - The real solution of $(2,5)$ without poles has the multipliers $(i, 0, 0, i, i, 0, 0)$.
#
# ## Exercises
#
# **Exercise 18.1.** Suppose that we had overlooked the branch of $b$, and taken $b_{10} = b_{01}$.
# Then $X_j = Y_j$. Does the walk come home?


# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Row 7 is no longer row 0. A phase that a measurement can easily miss is just what the closure
# sees best.
def spoiled_round(Y0, Y1, W0, W1):
    W0, W1 = W0 * (1 + Y0), W1 * (1 + Y1)
    Y0, W0 = (1 - W0) / Y0, 1 / W0
    W0, W1 = W0 * (1 + Y0 * Y1), W1 * (1 + Y0 * Y1)
    return Y0, (1 - W1) / Y1, W0, 1 / W1


state = walk[0]
for _ in range(7):
    state = spoiled_round(*state)
report.control("kdv-spoiled", "seven spoiled rounds", state, walk[0], labels=("End", "Start"))

# %% [markdown]
# **Exercise 18.2.** The solution whose four values at $z = 0$ vanish has seven equal multipliers.
# Find all values $s$ for which seven equal steps bring two vectors back, times $i$. Which one is
# it?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# With $s = -2i\cos\phi$, the step has the eigenvalues $-ie^{\pm i\phi}$. Its seventh power is $i$
# times the identity if $\phi = n\pi/7$, with $n = 2$, 4 or 6. Ours has $n = 4$.
print([mpmath.nstr(-2 * mpmath.cospi(mpmath.mpf(n) / 7), 8) for n in (2, 4, 6)])
print(mpmath.nstr(kdv.multipliers_through(0, zero)[0].imag, 8))

# %% [markdown]
# **Exercise 18.3.** Check the formula for $\delta B$ with SymPy, for the $B$ of $(2,5)$.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# With $u = 1 + \delta e^{-qz}$, we multiply $\delta B$ by $p^2 - q^2$, and add $2L(p)$. What is
# left is $2L(q)$, which vanishes if $q$ is a rate.
q, delta = sympy.symbols("q delta")
change = B.subs(u, 1 + delta * sympy.exp(-q * z)).doit().diff(delta).subs({delta: 0, z: 0})
(change.subs(lam, p**2 / 4 - 1) * (p**2 - q**2) + 2 * L).expand()
