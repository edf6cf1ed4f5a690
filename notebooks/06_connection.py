# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 6. Connection formulae and monodromy
#
# *Sections 7.1 to 7.3 of the paper.*
#
# A transseries describes a solution only between two Stokes lines. The solution itself goes on
# smoothly across a line, so it is the parameters $\boldsymbol\sigma = (\sigma_1, \sigma_2)$ that
# must jump. A **connection formula** gives the new parameters in terms of the old. With it, two
# numbers chosen in one direction fix the solution in every direction. For the physics, that is the
# step from an expansion at weak coupling to a theory defined on the whole plane of the coupling.
#
# We shall find the formula from the Stokes data of Chapter 5, and then use it to test them.
# Solutions of Painlevé's equations are single-valued. So if we walk round the origin and apply one
# jump after another, we must come home. What happens to a description on such a walk is called its
# **monodromy**. The [notation](../docs/notation.md) lists every symbol.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 50  # digits of the values
sigma = [1, 2]  # where the orbit starts, in the variables of the free energy

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import mpmath
import sympy
from mpmath import exp, gamma, log, pi, sqrt

import painleve_stokes as ps
from painleve_stokes.closed_form import fields
from painleve_stokes.notebook import Report, Table, checked, figures, passage

eq, digits, sigma = checked(equation=equation, digits=digits, sigma=sigma)
eq.require_homogeneous("Chapter 6")
report = Report(eq, digits)
mpmath.mp.dps = spare = digits + 20

# %% [markdown]
# ## Lines and wedges
#
# The Borel singularities lie at the multiples of $\pm A$, so there is a Stokes line wherever $x$ is
# real. Recall that $x = z^{-q}$, with $q = 5/4$ for Painlevé I and $q = 3/2$ for Painlevé II. As
# $z$ turns anticlockwise, $x$ turns clockwise, and faster. We number the lines in the order in
# which we meet them. **Line** $k$ lies at
#
# $$
# \arg x = -k\pi, \qquad \arg z = k\pi/q,
# $$
#
# and **wedge** $k$ lies between the lines $k - 1$ and $k$. On an even line $e^{-A/x}$ is at its
# smallest, and the forward Stokes data act. On an odd line it is $e^{A/x}$, and the backward data
# act. In the middle of each wedge is an anti-Stokes line, where the two are equally large.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("one-turn", figures.connection.one_turn(eq))

# %% [markdown]
# Crossing line $k$ takes us from wedge $k$ to wedge $k + 1$. The map from the old parameters to the
# new is the **transition**, which the paper calls $\mathbb S_{k\pi}$. On line 0, the sum from wedge
# 0 is the lateral sum $\mathcal S_+$ and that from wedge 1 is $\mathcal S_-$. So the transition is
# defined by
#
# $$
# \mathcal S_+ u(\boldsymbol\sigma) = \mathcal S_- u\big(\mathbb S_0(\boldsymbol\sigma)\big).
# $$
#
# ## Warm-up: once round with Airy
#
# The Airy equation of the primer has the same lines as Painlevé II, and it is linear. Its general
# solution is $\sigma_1 y_- + \sigma_2 y_+$, where $y_\mp$ begins with
# $z^{-1/4}\exp(\mp\frac23 z^{3/2})$. On each line, the larger of the two switches on $i$ times the
# smaller. So lines 0 and 2 add $i\sigma_2$ to $\sigma_1$, and line 1 adds $i\sigma_1$ to
# $\sigma_2$. Three lines make one turn of $z$.

# %%
one, two = sympy.symbols("sigma1 sigma2")
one += sympy.I * two  # line 0
two += sympy.I * one  # line 1
one += sympy.I * two  # line 2
sympy.Tuple(one.expand(), two.expand())

# %% [markdown]
# The parameters have not come home. But neither have the series. After one turn $z^{3/2}$ has
# changed its sign and $z^{-1/4}$ has gained a factor $-i$, so $y_\mp$ has become $-iy_\pm$. The two
# changes cancel, and the solution is single-valued. This works only because the constants of lines
# 0 and 1 have the product $-1$. Coming home is a real condition on Stokes data.
#
# For Painlevé we need the same two ingredients: the jump on a line, and the effect of turning $x$.
#
# ## The transition
#
# The Stokes automorphism is the exponential of the alien derivatives, and these act on
# $\boldsymbol\sigma$ as the vector field $V_0$ of Chapter 5. The exponential of a vector field is
# its flow. So to cross line 0, we follow $d\boldsymbol\sigma/d\tau = V_0(\boldsymbol\sigma)$ from
# $\tau = 0$ to $\tau = 1$. Let us do that numerically, and watch the two combinations from which
# the field was built,
#
# $$
# \mu = \sigma_1\sigma_2, \qquad \rho_0 = \sigma_2\,N^{(1)}(\mu), \qquad
# N^{(1)}(\mu) = \frac{N_1\,\tilde A^{\,h\mu}}{\Gamma(1 + h\mu)}.
# $$

# %%
kappa, a_tilde = (1, 96 * sqrt(3)) if eq == ps.PI else (2, 16)
h, N1 = mpmath.mpf(eq.alpha) / 2, ps.stokes_number(eq, 1, 0, digits=digits + 20)
point = mpmath.mpc(3, 1) / 20, mpmath.mpc(1, -2) / 50


def N(mu):
    return N1 * a_tilde ** (h * mu) / gamma(1 + h * mu)


def flow(line):
    def field(tau, sigma):
        return fields.vector_field(eq, sigma, line, digits=mpmath.mp.dps)

    with mpmath.workdps(16):
        return mpmath.odefun(field, 0, point)


forward, rows = flow(0), []
for tau in (0.25, 0.5, 1):
    s1, s2 = forward(tau)
    rows.append([str(tau), s1, s2 * N(s1 * s2), s1 * s2 - point[0] * point[1]])
Table([r"$\tau$", r"$\sigma_1$", r"$\rho_0$", r"change of $\mu$"], rows, digits=5)

# %% [markdown]
# While $\sigma_1$ moves, $\rho_0$ stands still. And $\mu$ goes at a constant speed: half the time
# gives half the change. The reason is the Hamiltonian of the field, which Chapter 5 summed to a
# dilogarithm:
#
# $$
# H_0 = \frac{N_1^2}{i\kappa}\,\mathrm{Li}_2(-r), \qquad r = -\frac{i\kappa\rho_0}{N_1^2}.
# $$
#
# A Hamiltonian is constant along its own flow, and this one depends on $\rho_0$ alone. So $\rho_0$
# is constant. Hamilton's equations are $\dot\sigma_1 = \partial H_0/\partial\sigma_2$ and
# $\dot\sigma_2 = -\partial H_0/\partial\sigma_1$, which give
#
# $$
# \dot\mu = \sigma_2\frac{\partial H_0}{\partial\sigma_2}
#   - \sigma_1\frac{\partial H_0}{\partial\sigma_1} = r\,\frac{dH_0}{dr}.
# $$
#
# In the last step the derivatives of $N^{(1)}(\sigma_1\sigma_2)$ cancel, and only that of the
# factor $\sigma_2$ is left. Now $r\,d/dr$ turns the series
# $\mathrm{Li}_2(-r) = \sum (-r)^\ell/\ell^2$ into $\sum (-r)^\ell/\ell = -\log(1 + r)$. So the
# speed is constant (the paper's $P_0$), and after unit time we have the connection formula (7.13):
#
# $$
# \boxed{\;\begin{aligned}
# \mu' &= \mu + \frac{iN_1^2}{\kappa}\,\log(1 + r), \\
# \sigma_2' &= \rho_0/N^{(1)}(\mu'), \qquad \sigma_1' = \mu'/\sigma_2'.
# \end{aligned}\;}
# $$


# %%
def r_of(s1, s2):
    return -1j * kappa * s2 * N(s1 * s2) / N1**2


def cross(s1, s2):
    mu = s1 * s2 + 1j * N1**2 / kappa * log(1 + r_of(s1, s2))
    new_s2 = s2 * N(s1 * s2) / N(mu)
    return mu / new_s2, new_s2


rows = [[f"1e-{k}", cross(1, mpmath.mpf(10) ** -k)[0]] for k in (1, 3, 6, 9)]
rows.append(["$1 + N_1$", 1 + N1])
Table([r"$\sigma_2$", r"$\sigma_1'$, from $\sigma_1 = 1$"], rows, digits=8)

# %% [markdown]
# As $\sigma_2 \to 0$ we recover the jump of a one-parameter transseries,
# $\sigma_1 \to \sigma_1 + N_1$. Even a modest $\sigma_2$ matters a lot. We take the principal
# logarithm. Any other gives a second pair of parameters for the same solution (Chapter 11 says
# why). The library's `ps.transition(eq, sigma, line)` is the same formula for any line, rearranged
# so that it also works at $\sigma_2 = 0$. It ends where the numerical flows do.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
with mpmath.workdps(16):
    ends = [[ps.Estimate(s, mpmath.mpf(1e-13)) for s in path(1)] for path in (forward, flow(1))]
report.confirm(
    "flow",
    "the transitions across lines 0 and 1",
    [*ends, cross(*point)],
    [ps.transition(eq, point, line, digits=spare) for line in (0, 1, 0)],
    where="(3.55)",
    labels=("Numerical flows, and our formula", "Library"),
)

# %% [markdown]
# ## Coming home
#
# The second ingredient is the turn of $x$. As we found for the backward data in Chapter 5, the
# transseries at $e^{-i\pi}x$ is the same transseries at $x$, with the parameters
#
# $$
# -i\,\big(e^{-i\pi h\mu}\sigma_2,\ e^{i\pi h\mu}\sigma_1\big).
# $$
#
# This **half turn** changes the sign of $\mu$. It also moves every line back by one, so that line 1
# becomes line 0, and we never need a second connection formula. We simply walk: cross line 0, make
# a half turn, and repeat. Call that one *round*. After $k$ rounds we hold the parameters of wedge
# $k$, turned back to wedge 0.
#
# Since $u = \sqrt z\,U(x)$, we expect to be home once $\sqrt z$ and $x$ both have their old values.
# For Painlevé I that takes four turns of $z$, which are five turns of $x$, or ten lines. For
# Painlevé II it takes two turns of $z$, three of $x$, and six lines.


# %%
def half_turn(s1, s2):
    phase = exp(1j * pi * h * s1 * s2)
    return -1j * s2 / phase, -1j * s1 * phase


walk = [point]
for _ in range(eq.monodromy_period):  # 10 or 6
    walk.append(half_turn(*cross(*walk[-1])))
rows = [[k, s1, s2, h * s1 * s2] for k, (s1, s2) in enumerate(walk)]
Table(["lines crossed", r"$\sigma_1$", r"$\sigma_2$", r"$h\mu$"], rows, digits=4)

# %% [markdown]
# The parameters wander far, and in the last row they are home. (A walk may also come home half way,
# as we shall see.) Yet the Stokes numbers came from late terms, and know nothing of walks.
#
# The paper looks only at every second row. It calls two rounds one **step**, and the list of steps
# an **orbit**. It also rescales the parameters, to $\sigma_1^F = \sigma_1/N_1$ and
# $\sigma_2^F = \sigma_2/(iN_1)$, as is usual for the free energy $F$. The simplest jump is then
# $\sigma_1^F \to \sigma_1^F + 1$. Here is the orbit from our parameter `sigma`.

# %%
orbit = ps.monodromy_orbit(eq, sigma, digits=digits + 20, normalization="free-energy")

# %% tags=["hide-input"] jupyter={"source_hidden": true}
rows = [(step, *entry) for step, entry in enumerate(orbit)]
report.table("orbit", ["step", r"$\sigma_1^F$", r"$\sigma_2^F$"], rows, digits=10, shown=[])
report.figure("orbit", figures.connection.orbit(orbit))
others = [row for k, row in enumerate(orbit) if k and (eq, k) != (ps.PI, 3)]  # see Audit 6
report.check("orbit", others, as_printed=[complex(entry) for entry in orbit[0]] == [1, 2])

# %% [markdown]
# The parameters change by far more than their product, since a line only adds a logarithm to $\mu$,
# while $\sigma_2 = \rho_0/N^{(1)}(\mu)$ depends on $\mu$ exponentially.
#
# A walk stops only if it meets $1 + r = 0$, or a zero of $N^{(1)}$ that leaves a parameter infinite
# (Exercise 6.3).
#
# ## Why it closes
#
# Could the closure be an accident of rounding, or of the start? The paper checks it to 2000 digits,
# and so does Audit 6. But with the right variables we can prove it. Both equations have
# $N_1^2 = -\kappa^2/(2\pi h)$, so the boxed formula says that a line adds $\log(1 + r)$ to
# $2\pi ih\mu/\kappa$. To be rid of the logarithm, follow the exponential of that,
#
# $$
# W = e^{2\pi ih\mu/\kappa}.
# $$
#
# **A line** keeps $r$, and multiplies $W$ by $1 + r$. **A half turn** changes the sign of $\mu$, so
# it turns $W$ into $1/W$. It turns $\rho_0$ into $-ie^{i\pi h\mu}\sigma_1N^{(1)}(-\mu)$, and so $r$
# into some $\tilde r$. Multiply the old by the new, and $\tilde A^{\,h\mu}$ cancels against
# $\tilde A^{-h\mu}$:
#
# $$
# \begin{aligned}
# r\,\tilde r &= \frac{i\kappa^2}{N_1^2}\,
#   \frac{\mu\,e^{i\pi h\mu}}{\Gamma(1 + h\mu)\,\Gamma(1 - h\mu)} \\
# &= -2i\,e^{i\pi h\mu}\sin\pi h\mu \;=\; 1 - W^\kappa.
# \end{aligned}
# $$
#
# The second line uses the value of $N_1^2$ again, and Euler's reflection formula,
# $\Gamma(1 + w)\,\Gamma(1 - w) = \pi w/\sin\pi w$. Nothing transcendental is left. One round of the
# walk is a rational map of $(r, W)$, which SymPy can iterate exactly.

# %%
r, W = sympy.symbols("r W")
rounds = [(r, W)]
for _ in range(eq.monodromy_period // 2):
    r_k, W_k = rounds[-1]
    W_k *= 1 + r_k  # the line, and then the half turn
    rounds.append((sympy.factor((1 - W_k**kappa) / r_k), sympy.factor(1 / W_k)))
Table(["$k$", "$r_k$", "$W_k$"], [[k, *pair] for k, pair in enumerate(rounds)], 1)

# %% tags=["passage"] jupyter={"source_hidden": true}
passage(
    r"""After five rounds, $r$ and $W$ are back. So $h\mu$ is back up to an integer, which depends
    on the branches of the logarithms. In our walk it happened to be 0, and row 5 was home."""
    if eq == ps.PI
    else r"""After three rounds, $r$ and $W^2$ are back. So $h\mu$ is back up to an integer, which
    depends on the branches of the logarithms. In row 3 of our walk, that integer was $-1$."""
)

# %% [markdown]
# The second half of the walk removes any such integer. Each round adds to $\mu$ a logarithm that
# depends only on $r$, and then changes its sign. Half the walk is five or three rounds, an odd
# number, so it sends $\mu$ to $C - \mu$, where $C$ is made of the $\log(1 + r_k)$, and so depends
# on the start. The other half has the same $r_k$ and the same $C$, and ends at
# $C - (C - \mu) = \mu$. With $r$ and $\mu$, both parameters are home.
#
# This is the paper's last result: *with the Stokes data of Chapter 5, the connection formula
# carries a solution round the origin and back to itself.*
#
# The proof shows what that tests: the Gamma function, the value of $N_1^2$, and the dilogarithm,
# which is how the diagonals fit together. It also shows a blind spot, since $\tilde A$ dropped out.
# So closing orbits cannot [prove the formula](../docs/discrepancies.md). Chapter 8 tests $\tilde A$
# too, on actual solutions, and Chapter 11 has the paper's own test of it.
#
# ## Summary
#
# - Line $k$ lies at $\arg x = -k\pi$, and leads from wedge $k$ to wedge $k + 1$.
# - The transition is the flow of the Stokes vector field for unit time. Across line 0 it keeps
#   $\rho_0 = \sigma_2N^{(1)}(\mu)$, and shifts $\mu$ by a logarithm.
# - Every other line is line 0, seen after some half turns of $x$.
# - After ten lines for Painlevé I, or six for Painlevé II, the parameters come home. In the
#   variables $r$ and $W$ this is plain algebra, from which $\tilde A$ drops out.
#
# ## Exercises
#
# **Exercise 6.1.** By (3.54), the transition is a generating function for Borel residues: the
# coefficient of $\sigma_1^n\sigma_2^m$ in $\sigma_1' - \sigma_1$ is $-\mathsf S_{(n,m)\to(1,0)}$.
# Find the coefficient of $\sigma_2$ by a finite difference, and compare it with `ps.borel_residue`.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The rule comes from the terms with $\Phi_{(1,0)}$ in
# $U(\boldsymbol\sigma') = \mathfrak S\,U(\boldsymbol\sigma)$. A step of $10^{-12}$ in $\sigma_2$
# leaves an error of about that size.
step = mpmath.mpf(10) ** -12
slope = (ps.transition(eq, (0, step))[0] - N1) / step
residue = ps.borel_residue(eq, (0, 1), (1, 0))
Table(["coefficient", "minus the residue"], [[slope, -residue]], digits=8)

# %% [markdown]
# **Exercise 6.2.** Spoil the Stokes data, and walk again with `cross` and `half_turn`. First make
# $N_1$ one per cent too large. Then restore it, and double $\tilde A$. Predict both results.


# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The proof used $N_1^2 = -\kappa^2/(2\pi h)$, so the first walk gets lost. But $\tilde A$
# cancelled from $r\tilde r$, so the second comes home.
def comes_home():
    end = point
    for _ in range(eq.monodromy_period):
        end = half_turn(*cross(*end))
    return abs(end[0] - point[0]) + abs(end[1] - point[1]) < 1e-12


true_values = N1, a_tilde  # `cross` reads these two names
N1 *= 1.01
print("With a wrong N_1, the walk comes home:", comes_home())
N1, a_tilde = true_values[0], 2 * a_tilde
print("With a wrong Ã, the walk comes home:", comes_home())
N1, a_tilde = true_values

# %% [markdown]
# **Exercise 6.3.** Start from $\sigma_1 = 0$, so that $\mu = 0$ and $W = 1$. Use $r_1$ from the
# table to predict whether the walk gets across line 1.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# If $\kappa = 1$ (Painlevé I), then $r_1 = -1$, and line 1 meets $\log 0$ from every such start. If
# $\kappa = 2$ (Painlevé II), then $1 + r_1 = -(1 + r)$. So the two logarithms differ by $\pm i\pi$,
# and leave $h\mu = \pm1$, with the sign opposite to that of $\operatorname{Im}r$. At $h\mu = -1$
# the function $N^{(1)}$ vanishes, and the walk stops. At $+1$ it goes on. So $\sigma_2 = -i/10$
# gets through, and $i/10$ does not.
rounds[1][0].subs(W, 1).simplify()

# %% [markdown]
# **Exercise 6.4.** Suppose that $\sigma_2 = 0$. Which $\sigma_1$ in wedge 0 makes the solution real
# on the positive axis of $z$? (The coefficients are real, so complex conjugation exchanges
# $\mathcal S_+$ and $\mathcal S_-$.)

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The conjugate of $\mathcal S_+u(\sigma_1)$ is $\mathcal S_-u(\bar\sigma_1)$, while
# $\mathcal S_+u(\sigma_1)$ itself is $\mathcal S_-u(\sigma_1 + N_1)$. They are equal if $\sigma_1$
# is $-N_1/2$ plus any real number. The line then just conjugates $\sigma_1$.
real = 1 - N1 / 2
Table(["wedge 0", "wedge 1"], [[real, ps.transition(eq, (real, 0))[0]]], digits=8)
