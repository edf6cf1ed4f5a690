# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 5. All Stokes data in closed form
#
# *Sections 4.2 and 5 of the paper.*
#
# Chapters 3 and 4 measured a few dozen Stokes numbers, one at a time. There are infinitely many,
# and to carry a general solution across a Stokes line we need them all. In the physics, they say
# how the instanton corrections to two-dimensional gravity rearrange when the coupling is continued
# into the complex plane. Is there a formula?
#
# There is, and it is the paper's main result. We shall find it as the paper did, by *guessing* it
# from measured numbers and then testing the guess on others. Chapter 13 derives it. The
# [notation](../docs/notation.md) lists every symbol.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 50  # digits of the decimal values
length = 25  # the largest p in the plots along the diagonals
depth = 3  # how far down the lattice of Stokes vectors to go

# %% tags=["hide-input"] jupyter={"source_hidden": true}
from math import prod

import mpmath
import sympy
from mpmath import gamma, mpf, nstr, pi, taylor, zeta

import painleve_stokes as ps
from painleve_stokes.alien import algebra, symbols
from painleve_stokes.closed_form import exact
from painleve_stokes.measure import large_order
from painleve_stokes.notebook import Report, Table, checked, figures
from painleve_stokes.resummation.richardson import richardson

eq, digits, length, depth = checked(equation=equation, digits=digits, length=length, depth=depth)
eq.require_homogeneous("Chapter 5")
report = Report(eq, digits)
mpmath.mp.dps = 40

# %% [markdown]
# ## The numbers to be explained
#
# By Chapter 2, all the forward Stokes numbers are the Taylor coefficients of one Hamiltonian. Let
# us sort it by diagonals, with $\mu = \sigma_1\sigma_2$:
#
# $$
# H_0 = \sum_{\ell \ge 1} \sigma_2^\ell\, N^{(\ell)}(\mu), \qquad
# N^{(\ell)}(\lambda) = \sum_{p \ge 0} N^{(\ell)}_{1-p}\,\lambda^p.
# $$
#
# The index $0$ is the angle of the forward Stokes line. The series $N^{(\ell)}(\lambda)$ is the
# **generating function** of the diagonal $\ell$, which belongs to the Borel singularity at
# $\ell A$. The numbers with $p = 0$ form the **boundary** of the lattice, and the rest its
# **bulk**.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("boundary-and-bulk", figures.closed_form.boundary_and_bulk(depth))

# %% [markdown]
# We measure the start of three diagonals from large order, subtracting the lower ones each time as
# in Exercise 3.4. Each number carries its error along, and a table shows no digit beyond that
# error. Here is the first diagonal.

# %%
found = large_order.measure(eq, [120, 60, 28], [5, 3, 1], terms=120).numbers
Table(["$p$", "$N^{(1)}_{1-p}$"], [(p, found[1, p]) for p in range(6)], digits=12)

# %% [markdown]
# The first is the known $N_1$. Nobody recognises the others by staring at them. We need a hint.
#
# ## A hint from the late terms
#
# These numbers came from $u^{(n)}_G$, the coefficient of $x^G$ in $\Phi_{(n,n)}$. Let us see how
# they enter it, to leading order in $1/G$. By the bridge equation (Exercise 2.1 had $n = 2$),
#
# $$
# \Delta_A\Phi_{(n,n)} = (n+1)\sum_{p + m = n} N^{(1)}_{1-p}\;\Phi_{(m+1,m)}.
# $$
#
# A sum over $p + m = n$ is the coefficient of $\lambda^n$ in a product of two series. One is
# $N^{(1)}(\lambda)$. The other is $\sum_m \lambda^m\,\Phi_{(m+1,m)}$, and we know from Chapter 1
# that its logarithms add up to a power. Only $\Phi_{(1,0)}$ has a plain term in $\sqrt x$, so the
# sum begins with just $\sqrt x\;x^{-t}$, where
#
# $$
# t = h\lambda.
# $$
#
# The dictionary of Chapter 3 turns this power into $\Gamma(M + t)/A^{M+t}$, with $M = G - \frac12$,
# and the two jumps together bring the factor $1/(i\pi)$. We divide out the part that does not
# depend on $t$, and have (4.30):
#
# $$
# \begin{aligned}
# D_n(G) &= \frac{i\pi}{n+1}\,\frac{A^M}{\Gamma(M)}\;u^{(n)}_G, \\
# \sum_n D_n\,\lambda^n &\simeq N^{(1)}(\lambda)\;\frac{\Gamma(M + t)}{\Gamma(M)\,A^t}.
# \end{aligned}
# $$
#
# The last factor is about $(G/A)^t$, so $D_n$ should grow like $\log^n G$. To see that, we print
# $D_n/(ih^n)$, which is real. The sum needs every $n$ at one $G$, but $u^{(n)}_G$ is zero when
# $G - n$ is odd. There we take for $D_n$ the mean of its values at $G \pm 1$.

# %%
A, h = mpf(eq.action), mpf(eq.alpha) / 2
late = [ps.sector(eq, n, n, terms=124).values() for n in range(5)]


def D(n, G):  # divided by i h^n
    if (G - n) % 2:
        return (D(n, G - 1) + D(n, G + 1)) / 2
    M = G - mpf(1) / 2
    return pi / (n + 1) * A**M / gamma(M) * late[n][G - n] / h**n


rows = [[G, *(D(n, G) for n in range(4))] for G in (30, 60, 120)]
Table(["$G$", *(f"$n = {n}$" for n in range(4))], rows, digits=3)

# %% [markdown]
# The column $n = 0$ settles at $N_1/i$. The next moves by equal steps when $G$ doubles, as a
# logarithm does, and the others by growing steps. But the formula tells us more than the table.
# The natural variable is $t$. And the generating function comes as one factor of a *product*,
# beside a power and a Gamma function. Perhaps it is such a product itself. If so, its logarithm
# will be simpler than it is.
#
# ## The first diagonal
#
# So let us write each diagonal as a series in $t$ that starts with 1, and take its logarithm:
#
# $$
# \frac{N^{(\ell)}(\lambda)}{N^{(\ell)}_1} = \sum_{p \ge 0} a_p\,t^p
#   = \exp\sum_{k \ge 1} b_k\,t^k.
# $$
#
# Differentiating gives $k\,a_k = \sum_{j=1}^k j\,b_j\,a_{k-j}$, and so one $b_k$ after another.


# %%
def diagonal(ell, count):  # a_0, a_1, ... from the measurement
    return [(found[ell, p] / found[ell, 0] / h**p).real for p in range(count)]


def logarithm(a):
    b = [0]
    for k in range(1, len(a)):
        b.append(a[k] - sum(j * b[j] * a[k - j] for j in range(1, k)) / k)
    return b


a = diagonal(1, 6)
b = logarithm(a)
rows = [(k, a[k], b[k], k * b[k]) for k in (1, 2, 3)]
Table(["$k$", "$a_k$", "$b_k$", r"$k\,b_k$"], rows, digits=12)

# %% [markdown]
# The $a_k$ depend on the equation, and so does $b_1$. But $b_2 = -0.822467\ldots$ and
# $b_3 = 0.400685\ldots$ come out *the same for both*, as you can see by running the other one. They
# must be constants of pure mathematics. Look at the last column: $1.644934\ldots$ is $\pi^2/6$,
# Euler's sum $1 + 1/2^2 + 1/3^2 + \cdots$. And $1.202056\ldots$ is the same sum with cubes. They
# are values of Riemann's function $\zeta(k) = \sum_{j \ge 1} j^{-k}$, so we guess
#
# $$
# b_k = -\frac{(-1)^k\,\zeta(k)}{k} \qquad (k \ge 2).
# $$
#
# Two cases do not make a law. But we have kept two more numbers in reserve.

# %%
rows = [(k, -((-1) ** k) * zeta(k) / k, b[k]) for k in (4, 5)]
Table(["$k$", "$b_k$, predicted", "$b_k$, measured"], rows, digits=20)

# %% [markdown]
# Every digit agrees. And this series is a famous one. With Euler's constant
# $\gamma_E = 0.5772\ldots$,
#
# $$
# \log\Gamma(1 + t) = -\gamma_E\,t + \sum_{k \ge 2} \frac{(-1)^k\,\zeta(k)}{k}\,t^k.
# $$
#
# So our logarithm is $-\log\Gamma(1 + t)$, except in its first term. Write $L = b_1 = a_1$ for its
# coefficient, and define a constant $\tilde A$ by $L = \gamma_E + \log\tilde A$. Then
#
# $$
# N^{(1)}(\lambda) = N_1\,\frac{\tilde A^{\,t}}{\Gamma(1 + t)}.
# $$
#
# It is a product of a power and a Gamma function, as we hoped. Only $\tilde A$ is left to name.

# %%
measured = (b[1] - mpmath.euler).exp()
print(f"Ã = {measured.text(15)},   Ã² = {(measured**2).text(15)}")

# %% [markdown]
# The square is an integer. We have $\tilde A = 96\sqrt3$ for Painlevé I, and $\tilde A = 16$ for
# Painlevé II. (Chapter 7 shows how to let a computer recognise such numbers.) The formula now gives
# the whole diagonal from $N_1$ alone.

# %%
a_tilde = 96 * mpmath.sqrt(3) if eq == ps.PI else 16
N1 = ps.stokes_number(eq, 1, 0)


def first_diagonal(lam):
    return N1 * a_tilde ** (h * lam) / gamma(1 + h * lam)


predicted = taylor(first_diagonal, 0, 5)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "by-hand-recursion",
    "six numbers of the first diagonal",
    [ps.Estimate(value, abs(value) / 10**35) for value in predicted],
    [found[1, p] for p in range(6)],
    where="(4.49)",
    least=30,
    labels=("Our formula", "Measured"),
)

# %% [markdown]
# (The paper reaches this formula by another route, its *closed-form asymptotics*. Audit 5 follows
# it.)
#
# ## The higher diagonals
#
# Begin with the boundary. At $\sigma_1 = 0$ the flow is
# $\dot\sigma_1 = \sum_\ell \ell\,N^{(\ell)}_1\sigma_2^{\ell-1}$. The scale of the parameters was
# our own choice, and multiplying both by $C$, which keeps their symmetry, would multiply
# $N^{(\ell)}_1$ by $C^{2-\ell}$. So the number that can be simple is $N^{(\ell)}_1 N_1^{\ell-2}$,
# in which $C$ cancels. Beside it we print the coefficient $a_1$ of each diagonal, divided by that
# of the first, $L$.

# %%
rows = []
for ell in (1, 2, 3):
    rows.append([ell, found[ell, 0] * N1 ** (ell - 2), diagonal(ell, 2)[1] / b[1]])
Table([r"$\ell$", r"$N^{(\ell)}_1 N_1^{\ell-2}$", "$a_1/L$"], rows, digits=8)

# %% [markdown]
# The third diagonal has few digits, but they are enough. The middle column is $1,\ i/4,\ -1/9$ for
# Painlevé I, and $1,\ i/2,\ -4/9$ for Painlevé II. So the denominator is $\ell^2$, and the
# numerator a power of $i$ or of $2i$. Aniceto, Schiappa and Vonk (2012) and Schiappa and Vaz (2014)
# found this law of the boundary, (5.15) and (5.65):
#
# $$
# N^{(\ell)}_1 = \frac{(i\kappa)^{\ell-1}}{\ell^2}\,N_1^{2-\ell}, \qquad
# \kappa = 1 \ \text{(I)}, \quad \kappa = 2 \ \text{(II)}.
# $$
#
# The last column is just $\ell$. Now $1 + \ell Lt + \cdots$ is how the $\ell$-th *power* of
# $1 + Lt + \cdots$ begins. Is the second diagonal the square of the first?

# %%
squared = [sum(a[j] * a[p - j] for j in range(p + 1)) for p in range(4)]
rows = zip(range(4), diagonal(2, 4), squared, strict=True)
Table(["$p$", "$a_p$ of the second diagonal", "the first, squared"], rows, digits=14)

# %% [markdown]
# It is, and the rows $p = 2$ and $3$ were not used in the guess. We have arrived at the main
# result, (5.16) and (5.66):
#
# $$
# \boxed{\,N^{(\ell)}(\lambda) = \frac{(i\kappa)^{\ell-1}}{\ell^2}\,N_1^{2-\ell}
#   \left(\frac{\tilde A^{\,h\lambda}}{\Gamma(1 + h\lambda)}\right)^{\ell}\,}
# $$
#
# | | $h$ | $\kappa$ | $N_1$ | $\tilde A$ |
# |---|---|---|---|---|
# | Painlevé I | $2/\sqrt3$ | $1$ | $-i\,3^{1/4}/(2\sqrt\pi)$ | $96\sqrt3$ |
# | Painlevé II | $4$ | $2$ | $-i/\sqrt{2\pi}$ | $16$ |
#
# This is what `ps.stokes_number(eq, ell, p)` expands, and what Chapter 4 tested on many more
# numbers. So far the power $\ell$ is a guess. By Exercise 5.3, it means that the forward alien
# derivatives commute. Chapter 13 derives it, with the boundary law.
#
# The formula also shows why the bulk could not be recognised. Each number there is a *sum*, a
# polynomial in $L$ with zeta values in its coefficients, such as $a_2 = \frac12(L^2 - \zeta(2))$ on
# the first diagonal.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("humps-solution", figures.closed_form.humps(eq, length, "solution"))

# %% [markdown]
# Down a diagonal the numbers first grow, with the powers of $L$. (For Painlevé II, a change of sign
# then makes a second, small hump.) In the end they die away, because $1/\Gamma$ is an entire
# function. This is worth a pause. Every series in the transseries diverges, yet the series of its
# Stokes numbers converge for all $\lambda$.
#
# ## What the power means
#
# Put the result into the Hamiltonian. The diagonal $\ell$ came with $\sigma_2^\ell$, so each factor
# $\sigma_2$ now has one factor $N^{(1)}(\mu)$ beside it. *The Hamiltonian depends on the single
# combination*
#
# $$
# \rho_0 = \sigma_2\,N^{(1)}(\mu).
# $$
#
# In Chapter 1 we fixed the meaning of $\sigma_1$ and $\sigma_2$ by a convention, when we added no
# multiple of $\Phi_{(1,0)}$ to the sectors $(m+1,m)$. We may instead multiply $\sigma_2$ by a
# function of $\mu$, and divide $\sigma_1$ by it. The power $\ell$ says that one such choice, with
# $\rho_0/N_1$ for $\sigma_2$, would remove the whole forward bulk at once. Only the boundary would
# be left, and its $1/\ell^2$ makes the sum over $\ell$ a **dilogarithm**,
# $\mathrm{Li}_2(w) = \sum_\ell w^\ell/\ell^2$:
#
# $$
# H_0 = \frac{N_1^2}{i\kappa}\,\mathrm{Li}_2\Big(\frac{i\kappa\rho_0}{N_1^2}\Big), \qquad
# V_0 = \Big(\frac{\partial H_0}{\partial\sigma_2},\,
#   -\frac{\partial H_0}{\partial\sigma_1}\Big).
# $$
#
# Here $V_0$ is Chapter 2's vector field $V$, by which all the forward alien derivatives together
# act on the parameters. Infinitely many Stokes vectors have collapsed into one function, $H_0$. The
# library's `fields.vector_field` is this field, the paper's (5.36) and (5.73).
#
# ## The backward data
#
# The backward numbers need no guess. Recall from Chapter 3 that the half turn
# $x \to e^{-i\pi}x$ leaves the equation unchanged, and carries the forward line to the backward
# one. What does it do to the parameters? By Chapter 1, they enter the transseries through the two
# amplitudes
#
# $$
# \sigma_1\sqrt x\;x^{-h\mu}e^{-A/x}, \qquad \sigma_2\sqrt x\;x^{h\mu}e^{A/x}.
# $$
#
# The exponentials change places, $\sqrt x$ gains a factor $-i$, and $x^{\mp h\mu}$ gains
# $e^{\pm i\pi h\mu}$. The rest of the transseries (2.54) follows suit, by Chapter 3's rule for the
# half turn of $\Phi^{[0]}_{(n,m)}$. So the transseries at $e^{-i\pi}x$ is the transseries at $x$,
# with the parameters
#
# $$
# \hat\sigma_1 = -i\,e^{-i\pi h\mu}\,\sigma_2, \qquad
# \hat\sigma_2 = -i\,e^{i\pi h\mu}\,\sigma_1, \qquad \hat\mu = -\mu.
# $$
#
# The lateral sums turn with $x$, so a backward jump of $\boldsymbol\sigma$ is a forward jump of
# $\hat{\boldsymbol\sigma}$. This change of variables has the Jacobian 1: the exchange gives $-1$,
# the two factors $-i$ give $-1$ again, and the phases give 1, since they keep $\mu$ and only shift
# $\log\sigma_1$. So it keeps areas, and the form of Hamilton's equations. The backward field
# $V_\pi$ has the Hamiltonian
#
# $$
# H_\pi(\boldsymbol\sigma) = H_0(\hat{\boldsymbol\sigma})
#   = \sum_\ell \big({-i}\,e^{i\pi h\mu}\sigma_1\big)^\ell\;N^{(\ell)}(-\mu).
# $$
#
# On the other hand, Chapter 2 defined the backward numbers by the mirror image of the forward
# field, with $\sigma_1$ and $\sigma_2$ exchanged. That exchange reverses the sign in Hamilton's
# equations, so $H_\pi = -\sum_\ell \sigma_1^\ell\,N^{(-\ell)}(\mu)$. Compare the powers of
# $\sigma_1$:
#
# $$
# \boxed{\,N^{(-\ell)}(\lambda) = -(-i)^\ell\, e^{i\pi h\ell\lambda}\, N^{(\ell)}(-\lambda)\,}
# $$
#
# For $\ell = 1$ this is (5.25). It should give the three backward numbers that Chapter 3 and its
# Exercise 3.3 worked out one by one. We expand it with a symbol for each forward number.


# %%
def backward(ell, p):
    lam, h = sympy.symbols("lambda h")
    mirrored = sum(symbols.number(ell, j) * (-lam) ** j for j in range(p + 1))
    phase = -((-sympy.I) ** ell) * sympy.exp(sympy.I * sympy.pi * h * ell * lam)
    return sympy.series(phase * mirrored, lam, 0, p + 1).expand().coeff(lam, p)


cases = [(1, 0), (1, 1), (2, 0)]
sympy.Matrix([[symbols.number(-ell, p), backward(ell, p)] for ell, p in cases])

# %% [markdown]
# These are the three results of Chapter 3. The chains that cancelled in Exercise 3.3 never appear
# here, because we turned the logarithm of the jump, and not the jump itself.
#
# We can now fill the whole lattice, from $N_1$ and $\tilde A$. The backward numbers in the bulk
# have phases, which come from the factor $e^{i\pi h\ell\lambda}$. Like $H_0$, the Hamiltonian
# $H_\pi$ depends on one combination, $\rho_\pi = \sigma_1 N^{(-1)}(\mu)$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("vectors-solution", figures.closed_form.vectors(eq, depth, "solution"))

# %% [markdown]
# ## Summary
#
# - The late terms of the sectors $(n,n)$ hold the generating function of the first diagonal as a
#   factor. Its logarithm is made of zeta values, which spell $\tilde A^{\,t}/\Gamma(1 + t)$.
# - The diagonal $\ell$ is the $\ell$-th power of that, times a simple boundary number. These are
#   guesses, which we have tested on numbers that did not go into them.
# - So the forward field $V_0$ has a Hamiltonian that is a dilogarithm of the one variable
#   $\rho_0 = \sigma_2N^{(1)}(\mu)$. Chapter 6 follows its flow.
# - Half a turn of $x$ makes the backward Hamiltonian out of the forward one.
#
# ## Exercises
#
# **Exercise 5.1.** With pencil and paper, write $N^{(3)}_{-1}$ and $N^{(-2)}_0$ in terms of $N_1$,
# $\kappa$, $h$, $L$ and $\zeta(2)$. Compare with the library.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The cube of the first diagonal is $\exp(3Lt - \frac32\zeta(2)t^2 + \cdots)$, and its boundary
# number is $-\kappa^2/(9N_1)$. So $N^{(3)}_{-1} = -\kappa^2h^2\,(3L^2 - \zeta(2))/(6N_1)$.
# The second backward diagonal is $\frac14 i\kappa\,e^{2\pi it}\,(1 - 2Lt + \cdots)$, so
# $N^{(-2)}_0 = -\frac12\kappa h\,(\pi + iL)$.
L, kappa = mpmath.euler + mpmath.log(a_tilde), 1 if eq == ps.PI else 2
third = -(kappa**2) * h**2 * (3 * L**2 - zeta(2)) / (6 * N1)
second = -kappa * h * (pi + 1j * L) / 2
rows = [["by hand", third, second]]
rows.append(["library", ps.stokes_number(eq, 3, 2), ps.stokes_number(eq, -2, 1)])
Table(["", "$N^{(3)}_{-1}$", "$N^{(-2)}_0$"], rows, digits=10)

# %% [markdown]
# **Exercise 5.2.** The function $1/\Gamma(1 + t)$ vanishes at $t = -1, -2, \dots$ Turn its first
# zero into a sum rule for the numbers of the first diagonal, and watch the partial sums obey it.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The generating function vanishes at $\lambda = -1/h$, so $\sum_p N^{(1)}_{1-p}\,(-1/h)^p = 0$.
terms = [ps.stokes_number(eq, 1, p) * (-1 / h) ** p for p in range(30)]
for count in (5, 10, 20, 30):
    print(f"{count:2} terms: the sum has the size {float(abs(sum(terms[:count]))):.0e}")

# %% [markdown]
# **Exercise 5.3.** Two Hamiltonian fields commute just when their Hamiltonians have a constant
# Poisson bracket, $\partial_1 f\,\partial_2 g - \partial_2 f\,\partial_1 g$, where
# $\partial_i = \partial/\partial\sigma_i$. Suppose only that $\Delta_{\ell A}$ commutes with
# $\Delta_A$, and derive that $N^{(\ell)}(\lambda)$ is a multiple of $N^{(1)}(\lambda)^\ell$. Does
# $\Delta_{2A}$ also commute with $\Delta_{-A}$? Test both pairs on $\Phi_{(2,3)}$:
# `algebra.commutator(exact.vectors(eq), ell, other, sector)` gives the weight of each sector in a
# commutator, exactly.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Write $P = N^{(\ell)}$ and $N = N^{(1)}$. The bracket of $\sigma_2^\ell P(\mu)$ and
# $\sigma_2 N(\mu)$ is $\sigma_2^{\ell+1}(P'N - \ell PN')$. It can be constant only if
# $P'/P = \ell N'/N$, which makes $P$ a multiple of $N^\ell$. But $\rho_\pi$ is no function of
# $\rho_0$, so opposite derivatives do not commute. Section 5.5 of the paper studies their algebra.
for other in (1, -1):
    weights = algebra.commutator(exact.vectors(eq), 2, other, (2, 3)).values()
    print(f"ℓ = 2 and {other}: {sum(w != 0 for w in weights)} sectors are left")

# %% [markdown]
# **Exercise 5.4.** Get the formula from the coefficients alone. Forget every Stokes number, and
# keep only `D`, `A` and `h`. Take the logarithm of the relation for $\sum D_n\lambda^n$, and build
# sequences in $G$ that tend to $b_1, \dots, b_4$. Accelerate them as in Chapter 3
# (`richardson(values, first_g)` is loaded), and read off $N_1$, $\tilde A$ and the zeta values.
# One trap: the mean of two neighbours is too rough a way to fill the gaps.


# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The logarithm of the product is a sum. So we subtract the Taylor coefficients of
# $\log\Gamma(M + t) - t\log A$ from those of $\log D$. What is left is $b_k$, with corrections in
# powers of $1/G$ and no logarithms. The error of a mean would bring $\log G$ back, so we fill the
# gaps with the polynomial through sixteen neighbours.
def filled(n, G):
    near = range(G - 15, G + 16, 2) if (G - n) % 2 else [G]
    weight = {j: prod(mpf(G - k) / (j - k) for k in near if k != j) for j in near}
    return sum(weight[j] * D(n, j) for j in near)


def estimates(G):
    logs = logarithm([filled(n, G) / D(0, G) for n in range(5)])
    known = taylor(lambda t: mpmath.loggamma(G - 0.5 + t) - t * mpmath.log(A), 0, 4)
    return [D(0, G), *(logs[k] - known[k] for k in range(1, 5))]


columns = zip(*(estimates(2 * g) for g in range(44, 54)), strict=True)
limits = [richardson(column, 44) for column in columns]
print("N₁/i =", nstr(limits[0], 9))
print("Ã =", nstr(mpmath.exp(limits[1] - mpmath.euler), 9))
for k in (2, 3, 4):
    print(f"{k} b_{k} = {nstr(k * limits[k], 9):>11},   ζ({k}) = {nstr(zeta(k), 9)}")
