# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 12. The partition function
#
# *Sections 2.1, 2.2 and 7.4 of the paper, and beyond it. It needs Chapters 1, 5, 6 and 8.*
#
# Chapter 1 read the transseries as a sum over surfaces. There $u$ was only a means: the object of
# the physics is the partition function $Z = e^F$. We have had its expansion at weak coupling ever
# since, and we now know that the expansion diverges, and what must be added to it. So we can at
# last ask for a number. What is $Z$ at a given $z$, even where the coupling is strong?
#
# We shall compute it in the whole plane, and see that it is a much tamer function than $u$. Then
# comes a test from outside the subject. For one solution of Painlevé II, $Z$ is a probability that
# can be computed with no differential equation at all. Last, we write $Z$ as a Fourier series,
# which tells where the poles of $u$ are. This chapter treats both equations together.

# %% tags=["parameters"]
digits = 30  # digits of the values and of the tests
radius = 7  # of the phase portraits of u; those of Z stop at 5
pixels = 300  # along each side of a portrait

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import mpmath
import numpy as np
import sympy

import painleve_stokes as ps
from painleve_stokes.derivation.fourier import NU, harmonics
from painleve_stokes.derivation.fourier_sum import FourierSum
from painleve_stokes.notebook import Report, Table, checked, digits_in_common, figures
from painleve_stokes.solutions import tracy_widom
from painleve_stokes.transseries.free_energy import free_energy
from painleve_stokes.transseries.sums import lateral_sum

digits, radius, pixels = checked(digits=digits, radius=radius, pixels=pixels)
work, radius = digits + 2, float(radius)
report = Report(digits=work)
mpmath.mp.dps = digits + 40

# %% [markdown]
# ## From $u$ to $Z$
#
# The free energy is defined by (2.17) and (2.42). Its second derivative is minus the specific heat:
#
# $$
# F'' = -u \quad\text{(Painlevé I)}, \qquad F'' = -u^2 \quad\text{(Painlevé II)}.
# $$
#
# That leaves two constants of integration, and so a factor $e^{c_0 + c_1 z}$ in $Z$. The
# transseries of $F$ in Chapter 1 has no constant term and no term linear in $z$, and we take that
# as our normalisation. We use the transseries of wedge 0: another wedge can give another constant,
# as we shall see.
#
# The first integration can be done exactly. Read the equation as Newton's law for a particle at
# $u$, with $z$ as the time. Its energy is not conserved, since the force depends on the time, and
# the rate of change is just the specific heat. So $F'$ is the energy, up to a factor:
#
# $$
# \begin{aligned}
# F' &= \tfrac13 u^3 - zu - \tfrac1{12} u'^2 && \text{(Painlevé I)}, \\
# F' &= \tfrac12 u^4 - zu^2 - \tfrac12 u'^2 && \text{(Painlevé II)}.
# \end{aligned}
# $$
#
# To verify it, differentiate, and use $u'' = 6(u^2 - z)$ or $u'' = 2(u^3 - zu)$. Everything cancels
# but the derivative of the explicit $z$. Putting $u \approx \sqrt z$ gives $-\frac23 z^{3/2}$ and
# $-\frac12 z^2$, with no constant beside them, so this choice has $c_1 = 0$.


# %%
def energy(u, z):
    value, slope = u(z), u.derivative(z)
    if u.equation == ps.PI:
        return value**3 / 3 - z * value - slope**2 / 12
    return value**4 / 2 - z * value**2 - slope**2 / 2


# %% [markdown]
# Which solution shall we take? A partition function should be real for real $z$, and follow the
# genus expansion as $z \to +\infty$. The second demand makes it a tronquée, with $\sigma_2 = 0$. By
# Exercise 6.4, the first then fixes the imaginary part of $\sigma_1$. The real part remains free,
# and that is the non-perturbative ambiguity of the theory. We set it to zero, so that
# $\sigma_1 = -N_1^{(1)}/2$ in wedge 0. For Painlevé II this is the Hastings–McLeod solution of
# Chapter 8. We work with two digits more than we print, `work` in all.

# %%
both = ps.PI, ps.PII
sigma = {eq: -ps.stokes_number(eq, 1, 0, digits=3 * digits + 100) / 2 for eq in both}
solutions = [ps.tronquee(ps.PI, sigma[ps.PI], digits=work)]
solutions.append(ps.hastings_mcleod(digits=work))

# %% [markdown]
# The second integration must be numerical. Far out, at $z = 9$, a few terms of the genus expansion
# give $F$ to a dozen digits. From there we integrate $F'$ inwards by Gauss's rule, which replaces
# an integral by a weighted sum of values at well-chosen nodes. `leggauss` supplies both. A solution
# accepts a NumPy array of points and then returns ordinary doubles, so this takes only a few lines.


# %%
def by_hand(u, z, far=9):
    genus = free_energy(u.equation, 0, 0, terms=15)
    x = far ** -float(u.equation.coupling_power)
    start = sum(float(c) * x ** (j - 2) for j, c in enumerate(genus.coefficients))
    start += float(genus.log_coefficient) * np.log(x)
    nodes, weights = np.polynomial.legendre.leggauss(40)
    half = (far - z) / 2
    return mpmath.exp(start - half * weights @ energy(u, z + half * (nodes + 1)))


rows = [[u.equation.label, by_hand(u, 0), u.partition_function(0)] for u in solutions]
Table(["", "$Z(0)$ by hand", "by the library"], rows, digits=min(digits, 10))

# %% [markdown]
# The library's `u.partition_function(z)` agrees. It works in the same way, but it starts from the
# whole two-parameter transseries of $F$, and carries $F$ along with each Taylor step. Notice where
# we are: at $z = 0$ the string coupling $g_s = x = z^{-q}$ is infinite, and every term of the genus
# expansion is zero or infinite. Yet $Z$ is a perfectly ordinary number.
#
# ## Is it the sum over surfaces?
#
# At weak coupling, $Z$ should be the exponential of the Borel-summed transseries,
#
# $$
# F = \sum_{n \ge 0} \sigma_1^n\, e^{-nA/x}\, \mathcal S_+ F_{(n,0)}(x),
# $$
#
# where $F_{(n,0)}$ is the $n$-instanton sector of the free energy. We test this on the positive
# axis, at a point where $e^{-A/x}$ is small enough for a few sectors to give all our digits. Each
# further instanton should then gain a factor of about $e^{-A/x}$ in accuracy.

# %%
depth = max(12, 2 * digits // 3)  # this is A/x


def summed(eq, x):
    total = 0
    for n in range(4):
        series = free_energy(eq, n, 0, terms=10 * depth)
        sector = lateral_sum(series, x, digits=digits + 5)
        total = sector * (sigma[eq] * mpmath.exp(-depth)) ** n + total
        yield total.exp()


print(f"At A/x = {depth}, each exp(-A/x) is worth {depth / np.log(10):.1f} digits.")

# %% tags=["hide-input"] jupyter={"source_hidden": true}
rows = []
for u in solutions:
    eq = u.equation
    x = mpmath.mpf(eq.action) / depth
    z = x ** (-1 / mpmath.mpmathify(eq.coupling_power))
    value, sums = u.partition_function(z), list(summed(eq, x))
    rows.append([eq.label, z, value, *(min(digits, digits_in_common(s, value)) for s in sums)])
    omitted = ps.Estimate(mpmath.mpf(0), value * mpmath.exp(-4 * depth))
    report.about(eq).confirm(
        "summed-free-energy",
        "$Z$ from the differential equation and from four summed sectors",
        value,
        sums[-1] + omitted,
        least=digits,
        labels=("Taylor steps", "Borel sums"),
    )
report.table(
    "partition-function-sums",
    ["", "$z$", "$Z$", *(rf"$n \le {n}$" for n in range(4))],
    rows,
    "The digits of $Z$ that the Borel-summed sectors give, up to $n$ instantons.",
    digits=min(digits, 8),
)

# %% [markdown]
# Each instanton gains at least the printed number of digits, up to all that we asked for. The sum
# over surfaces alone, in the column $n \le 0$, is not even real. The D-branes cancel its imaginary
# part, and supply the remaining digits.
#
# ## At the poles and beyond
#
# Near a pole $z_0$ the specific heat is $1/(z - z_0)^2$, so $F$ contains $\log(z - z_0)$. Our
# integral by hand would fail there. The library goes round the pole instead. Going round on the
# other side would change $F$ by $2\pi i$, and $Z = e^F$ does not notice. So $Z$ is single-valued,
# with a simple zero at each pole and no singularity anywhere. It is an **entire** function, which
# mathematicians call the **tau function** of the solution. Here it is on the real axis.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure(
    "partition-function",
    figures.partition.real_axis(solutions, np.linspace(-5.4, 4, 1000)),
    "The specific heat and the partition function on the real axis. Dotted orange lines mark the "
    "zeros of $Z$. For Painlevé I, the scale of $Z$ becomes logarithmic away from zero.",
)

# %% [markdown]
# On the right of each panel the coupling is weak, and $Z$ falls like $\exp(-\frac4{15}z^{5/2})$ or
# $\exp(-\frac16 z^3)$. On the left the two theories part. For Painlevé I the specific heat has one
# double pole after another, and at each of them $Z$ calmly changes its sign. A sum of positive
# weights cannot do that, so beyond perturbation theory this $Z$ is no such sum. For Painlevé II
# there is no pole on the real axis. There $Z$ stays positive, and levels off at a constant whose
# meaning we shall find shortly.
#
# To see a function in the complex plane, colour each point by the phase of its value. In such a
# **phase portrait**, all the colours meet at a zero or a pole. Going anticlockwise, they come in
# the order of rising phase round a zero, and in the opposite order round a pole. At a double pole
# they come twice.

# %%
side = np.linspace(-1, 1, pixels)
square = side + 1j * side[:, None]
pictures = [(f"$u$, {u.equation.label}", u(radius * square)) for u in solutions]

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure(
    "phase-portraits",
    figures.partition.portraits(pictures, radius),
    "The phase of the two real solutions.",
)

# %% [markdown]
# The smooth regions on the right are where the transseries rules, and $u \approx \sqrt z$. For
# Painlevé I, poles and zeros fill all the rest. Hastings–McLeod has a second smooth region on the
# left, where it decays like an Airy function, and the bands there are the phase of that function.
# The order of the colours is easiest to see near the origin, where the poles are furthest apart.
# Now look at $Z$, on the middle of the same square.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
near = min(radius, 5)
pictures = [(f"$Z$, {u.equation.label}", u.partition_function(near * square)) for u in solutions]
report.figure(
    "partition-function-portraits",
    figures.partition.portraits(pictures, near),
    "The phase of the partition function. Each point at which bands end is a simple zero.",
)

# %% [markdown]
# There are no poles left. The bands on the right come from the sum over spheres, and a band ends
# wherever $u$ had a pole. In statistical mechanics, the zeros of a partition function at complex
# coupling are called **Lee–Yang zeros**. They keep clear of each region in which one state of the
# system dominates, and gather where states compete. Painlevé II has two such regions, with
# $F \approx -z^3/6$ on the right and $F$ constant on the left. Two fans of zeros part them.
#
# ## The largest eigenvalue of a random matrix
#
# Fill a Hermitian $N \times N$ matrix with independent Gaussian entries of mean square 1. Its
# eigenvalues lie between about $\pm2\sqrt N$. Write the largest as $2\sqrt N + N^{-1/6}\,t$. As $N$
# grows, the probability that this variable lies below $t$ tends to the **Tracy–Widom distribution**
# $F_2(t)$. (The letter is traditional, and this $F_2$ is no free energy.) It is a *Fredholm
# determinant*, the determinant of an integral operator on the interval $(t, \infty)$:
#
# $$
# \begin{aligned}
# F_2(t) &= \det(1 - K), \\
# K(r, s) &= \frac{\mathrm{Ai}(r)\,\mathrm{Ai}'(s) - \mathrm{Ai}'(r)\,\mathrm{Ai}(s)}{r - s}.
# \end{aligned}
# $$
#
# That looks forbidding, but Bornemann (2010) showed how easy it is to compute. Replace the integral
# by Gauss's rule, with nodes $s_i$ and weights $w_i$, and the operator becomes the matrix
# $K(s_i, s_j)\,w_j$. On its diagonal, the kernel has the limit
# $\mathrm{Ai}'(s)^2 - s\,\mathrm{Ai}(s)^2$. It decays so fast that we may stop at $s = 10$.


# %%
def determinant(t, count=30):
    nodes, weights = np.polynomial.legendre.leggauss(count)
    s, w = t + (10 - t) * (nodes + 1) / 2, (10 - t) * weights / 2
    ai, slope = (np.array([float(mpmath.airyai(r, k)) for r in s]) for k in (0, 1))
    above = np.outer(ai, slope) - np.outer(slope, ai)
    kernel = above / (s[:, None] - s + np.eye(count)) + np.diag(slope**2 - s * ai**2)
    return mpmath.mpf(np.linalg.det(np.eye(count) - kernel * w))


# %% [markdown]
# Tracy and Widom (1994) proved that $(\log F_2)'' = -y^2$, where $y(t)$ is the Hastings–McLeod
# solution in the variables of the DLMF. With $t = -2^{1/3}z$ and $u = 2^{1/3}y$, that is our
# equation for $F$. So $F_2$ and $Z$ can differ only by a factor $e^{c_0 + c_1z}$. To find it,
# compare the two far out. Deift, Its and Krasovsky (2008) proved that, as $t \to -\infty$,
#
# $$
# \log F_2 \simeq -\frac{|t|^3}{12} - \frac18\log|t| + \frac{\log2}{24} + \zeta'(-1),
# $$
#
# where $\zeta$ is Riemann's function. In terms of $z$, the first three terms are
# $-z^3/6 - \frac18\log z$. These are exactly the sphere and the torus of our genus expansion. Only
# the last term is new, and so
#
# $$
# \boxed{\;F_2(t) = e^{\zeta'(-1)}\,Z(z).\;}
# $$

# %%
y = ps.hastings_mcleod(digits=digits + 20).dlmf()  # this takes t in place of z
constant = mpmath.exp(mpmath.zeta(-1, derivative=1))
rows = [[t, determinant(t), constant * y.partition_function(t)] for t in (-4, -2, 0)]
Table(["$t$", "determinant by hand", r"$e^{\zeta'(-1)} Z$"], rows, digits=9)

# %% [markdown]
# Two computations with nothing in common give the same numbers. And we now know the constant at
# which $Z$ levelled off: a probability tends to 1, so $Z$ tends to $e^{-\zeta'(-1)} = 1.1799$.
#
# The real test is in the tails, where $F_2$ or $1 - F_2$ is tiny and we ask for its leading digits.
# The right tail, $t \to +\infty$, is severe. Since $t$ runs against $z$, it lies at $z = -\infty$.
# We fixed $Z$ at $z = +\infty$, by a divergent series and a Stokes constant. It must now arrive at
# the other end of the axis at exactly the right height, and we must know it to many extra digits
# before we subtract it from 1. That is why `y` has 20 to spare. `tracy_widom.distribution` is the
# determinant above, with more nodes and more digits.

# %%
points = (-10, -6, -2, 2, 5, 8)
ours = [constant * y.partition_function(t) for t in points]
ours = [(law, 1 - law) for law in ours]
most = min(work, tracy_widom.MAX_DIGITS)
theirs = [tracy_widom.distribution(t, digits=most) for t in points]

# %% tags=["hide-input"] jupyter={"source_hidden": true}
shown = min(digits, tracy_widom.MAX_DIGITS - 2)
rows = [
    [t, "$F_2$" if t < 0 else "$1 - F_2$", one[t > 0], min(shown, *map(digits_in_common, one, two))]
    for t, one, two in zip(points, ours, theirs, strict=True)
]
report.about(ps.PII).table(
    "tracy-widom",
    ["$t$", "tail", "its value, from $Z$", "digits that agree"],
    rows,
    "The Tracy–Widom distribution from the partition function, against its Fredholm determinant.",
    digits=shown,
)
Report(ps.PII, shown + 2).confirm(
    "tracy-widom",
    "$F_2$ and $1 - F_2$ at six points, in both tails",
    ours,
    theirs,
    least=shown,
    labels=("Partition function", "Fredholm determinant"),
)

# %% [markdown]
# All the digits agree, over thirty-six orders of magnitude on the left and sixteen on the right. To
# see that this is a statement about actual matrices, let us draw some.

# %%
size = 40
real, imaginary = np.random.default_rng(0).normal(size=(2, 4000, size, size))
entries = real + 1j * imaginary
largest = np.linalg.eigvalsh((entries + entries.conj().transpose(0, 2, 1)) / 2)[:, -1]
samples = (largest - 2 * size**0.5) * size ** (1 / 6)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
grid = np.linspace(-10, 8, 721)
law = float(constant) * y.partition_function(grid)
report.about(ps.PII).figure(
    "tracy-widom",
    figures.partition.tracy_widom(
        grid, law, samples, [(t, *v) for t, v in zip(points, theirs, strict=True)]
    ),
    "The Tracy–Widom distribution, with curves from the partition function. Left: the largest "
    "eigenvalues of 4000 random matrices of size 40, in grey. Right: the black dots are from the "
    "Fredholm determinant, and the orange curve stops where doubles run out of digits.",
)

# %% [markdown]
# Matrices of size 40 already follow the curve. The two tails are very unequal, and the physics says
# why. To put the largest eigenvalue far to the left, all the others must be pushed aside. That
# collective effort costs $|t|^3/12$, which is the sum over spheres, of order $1/g_s^2$. To put it
# far to the right, one eigenvalue must leave the rest. That costs only $\frac43t^{3/2}$, of order
# $1/g_s$, like an instanton.
#
# ## A Fourier series
#
# Back to general solutions. There is a remarkable form of $Z$, the paper's (7.61), which we can
# find for ourselves. Begin with $\sigma_1 = 0$, and write $w = \sigma_2e^{A/x}$. Then
# $F = F_{(0,0)} + wF_{(0,1)} + w^2F_{(0,2)} + \cdots$, and its exponential is
#
# $$
# Z = e^{F_{(0,0)}}\Big(1 + wF_{(0,1)} + w^2\big(F_{(0,2)} + \tfrac12F_{(0,1)}^2\big) + \cdots\Big).
# $$
#
# Both parts of the term in $w^2$ start with the first power of $g_s = x$. Here they are for
# Painlevé II, with their sum.

# %%
one, two = (free_energy(ps.PII, 0, m, terms=3).expression() for m in (1, 2))
(g,) = one.free_symbols
sympy.Matrix([part.expand() + sympy.O(g**3) for part in (two, one**2 / 2, two + one**2 / 2)])

# %% [markdown]
# The first terms cancel: $Z$ is simpler than $F$. Now let $\sigma_1$ in. Since
# $\sigma_1^j\sigma_2^k = \sigma_2^{k-j}\mu^j$, we can still sort $Z$ by the powers of $w$, which
# may now be negative. Their coefficients depend on $\nu = h\mu$. (Chapter 11's $\nu$, in wedge 3,
# has the other sign.) And by Chapter 1 the logarithms join the exponential, so that
# $w = \sigma_2e^{A/x}x^\nu$.
#
# The factor in front must take every term of $F$ that has no $w$ and does not vanish with $x$.
# There are four: the sphere $F_0$, the torus $F_1$, and the first terms of the sectors $(1,1)$ and
# $(2,2)$, which `free_energy` gives. (The last has a logarithm for the same reason as the torus.)
# Taking them out, we have
#
# $$
# \begin{aligned}
# Z &= e^{F_*}\sum_{n\in\mathbb Z} w^n\,Z_n(\nu, x), \\
# F_* &= F_0/x^2 + F_1\log x + \nu A/x + \tfrac12\nu^2\log x.
# \end{aligned}
# $$
#
# In the middle of a wedge $w$ oscillates, so we call $Z_n$ a **harmonic**. It is a series in $x$
# whose coefficients are polynomials in $\nu$. The function `harmonics` exponentiates $F$ as we just
# did. Here are the first two terms of each, for Painlevé II.

# %%
order = 6
Z = {eq: harmonics(eq, order) for eq in both}
rows = []
for n in range(-1, 4):
    (power, first), (_, second), *_ = Z[ps.PII][n].items()
    rows.append([n, power, first.factor(), (second / first).factor()])
Table(["$n$", "first power", "first coefficient", "second over first"], rows, digits=6)

# %% [markdown]
# Harmonic $n$ starts at $x^{n^2/2}$, so our cancellation was the first of many. Now look at the
# last column. The entry for $n = 1$ is that for $n = 0$, with $\nu + 1$ in place of $\nu$! The
# others have $\nu + n$.
#
# So each harmonic is $Z_0(\nu + n, x)$ times its own first term. To find the law of the first
# coefficients, divide each by the one before.

# %%
firsts = [next(iter(Z[ps.PII][n].values())) for n in range(4)]
sympy.Tuple(*((firsts[n + 1] / firsts[n]).factor() for n in range(3)))

# %% [markdown]
# Each ratio has one more factor $(\nu + n)/16$ than the last. With two constants $b$ and $c$, the
# step from $n$ to $n + 1$ is thus $b\,c^{-n}\,\Gamma(1 + \nu + n)/\Gamma(1 + \nu)$. Multiply $n$
# such steps. A product of consecutive Gamma functions is a ratio of **Barnes's function** $G$,
# which obeys $G(1 + \nu) = \Gamma(\nu)\,G(\nu)$. So we guess that
#
# $$
# Z_n(\nu, x) = \frac{b^n\,x^{n^2/2}}{c^{\,n(n-1)/2}}\;
#   \frac{G(1 + \nu + n)}{G(1 + \nu)\,\Gamma(1 + \nu)^n}\;Z_0(\nu + n, x).
# $$
#
# The harmonics 1 and 2 fix the two constants. Then every other coefficient is a test, and an exact
# one. In the code, `rf(1 + NU, k)` is $\Gamma(1 + \nu + k)/\Gamma(1 + \nu)$.


# %%
def constants(eq):
    b = Z[eq][1][sympy.S.Half]
    return b, b**2 / Z[eq][2][2].subs(NU, 0)


def guess(eq, n, power):
    """The coefficient of this power of x in harmonic n."""
    b, c = constants(eq)
    barnes = sympy.prod(sympy.rf(1 + NU, k) for k in range(n))
    barnes /= sympy.prod(sympy.rf(1 + NU, k) for k in range(n, 0))
    shifted = Z[eq][0][power - sympy.S(n * n) / 2].subs(NU, NU + n)
    return (b**n / c ** (n * (n - 1) // 2) * barnes * shifted).expand()


Table(["", "$b$", "$c$"], [[eq.label, *constants(eq)] for eq in both], digits=6)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
for eq, found in Z.items():
    places = [(n, power) for n in found if n for power in found[n]]
    report.about(eq).confirm(
        "fourier-identity",
        f"all {len(places)} polynomials of the other harmonics of {eq.label}, through $x^{order}$",
        [found[n][power] for n, power in places],
        [guess(eq, *place) for place in places],
        where="(7.61)",
        labels=("Free energy", "Harmonic 0, shifted"),
    )

# %% [markdown]
# The guess holds. And $c$ is an old friend: it is $\tilde A$, which Chapter 5 had to dig out of the
# late terms. Here it stands among the very first. The shift by $n$ goes further: $e^{F_*}$ at
# $\nu + n$ is $e^{F_*}$ at $\nu$, times just the factors $(e^{A/x}x^\nu)^n\,x^{n^2/2}$ of harmonic
# $n$. So we collect all that depends on $\nu + n$ into one function,
#
# $$
# \begin{aligned}
# \mathcal Z(\nu, x) &= C(\nu)\;e^{F_*}\,Z_0(\nu, x), \\
# C(\nu) &= (2\pi)^{-\nu/2}\,\tilde A^{-\nu^2/2}\,G(1 + \nu).
# \end{aligned}
# $$
#
# What is left over is the $n$-th power of one number, and we have the Fourier series:
#
# $$
# \boxed{\;C(\nu)\,Z = \sum_{n\in\mathbb Z} Y^n\,\mathcal Z(\nu + n, x), \qquad
# Y = \sqrt{2\pi\tilde A}\;b\;\frac{\tilde A^\nu\,\sigma_2}{\Gamma(1 + \nu)}.\;}
# $$
#
# Like the $r$ of Chapter 6, this $Y$ is a constant times $\sigma_2N^{(1)}(\mu)$. We chose the
# factor $2\pi$ in $C$ so that $Y = -r$, as Exercise 12.3 confirms.
#
# ## Where the poles are
#
# The harmonics fall like $x^{n^2/2}$, so a few are enough. In the valley, harmonic 0 is the
# largest. To one side $e^{A/x}$ grows, until harmonic 1 takes over, then harmonic 2, and so on. $Z$
# can vanish only where two neighbours are equally large, and have opposite signs. That gives **a
# row of zeros for each pair**. With the first term of each, harmonics $n$ and $n + 1$ cancel where
#
# $$
# e^{A/x}\,x^{\nu + n + 1/2}\;\sigma_2\,b\,\tilde A^{-n}
#   \frac{\Gamma(1 + \nu + n)}{\Gamma(1 + \nu)} = -1.
# $$
#
# Take the logarithm, with its $2\pi ik$, and solve for $A/x$ by iteration.

# %%
general = mpmath.mpc(1, 3) / 8, mpmath.mpc(-2, -1) / 8


def nu_of(eq, sigma):
    return mpmath.mpf(eq.alpha) / 2 * sigma[0] * sigma[1]


def z_of(eq, depth):  # the point at which A/x = depth
    return (depth / mpmath.mpf(eq.action)) ** (1 / mpmath.mpmathify(eq.coupling_power))


def rough_zero(eq, n, k):
    (b, c), nu = map(float, constants(eq)), nu_of(eq, general)
    weight = general[1] * b * mpmath.rf(1 + nu, n) / c**n
    depth = fixed = -2j * np.pi * k - mpmath.log(-weight)
    for _ in range(8):
        depth = fixed - (nu + n + 0.5) * mpmath.log(float(eq.action) / depth)
    return z_of(eq, depth)


# %% tags=["hide-input"] jupyter={"source_hidden": true}
panels, reach = [], min(radius, 5)
for eq in both:
    zeros = [rough_zero(eq, n, k) for n in range(-2, 2) for k in range(1, 6)]
    poles = ps.solution(eq, general, digits=3).poles(reach)
    panels.append((eq, poles, [z for z in zeros if abs(z) < reach]))
report.figure(
    "fourier-zeros",
    figures.partition.rows_of_poles(panels, reach),
    "The dots are the poles of a general solution, from the differential equation. The rings are "
    "where two neighbouring harmonics cancel, for $n = -2$ to 1. Wedge 0 is shaded, and its "
    "valley runs beside the dashed line.",
)

# %% [markdown]
# One term of two harmonics already finds two rows of poles on each bank of the valley. The dots
# without a ring in wedge 0 begin the third rows. The transseries of $u$ breaks down at the first
# row, but that of $Z$ goes straight through. To locate the poles from the transseries is a hope of
# the paper's introduction, and this is a way to do it.
#
# Further out it is also precise. `FourierSum` adds up the harmonics, with $\log Z_0$ cut off after
# $x^{26}$. We try it in the valley, and at a point beyond the first two rows.

# %%
sums = {eq: FourierSum(eq, general) for eq in both}
rows = []
for eq in both:
    u = ps.solution(eq, general, digits=22)
    for z in z_of(eq, -110j), z_of(eq, 15 - 110j):
        rows.append([eq.label, z, sums[eq](z), u.partition_function(z)])


# %% tags=["hide-input"] jupyter={"source_hidden": true}
def compared(name, header, rows, what, shown):
    """A table and a check, for rows that end with the Fourier series and with Taylor steps."""
    table = [[*row[:-1], min(22, digits_in_common(*row[-2:]))] for row in rows]
    caption = f"The Fourier series against the differential equation: {what}, out of 22 digits."
    Report(digits=22).table(name, [*header, "digits that agree"], table, caption, digits=shown)
    *_, ours, theirs = zip(*rows, strict=True)
    labels = "Fourier series", "Taylor steps"
    Report(digits=22).confirm(name, what, ours, theirs, least=20, labels=labels)


compared("fourier-sums", ["", "$z$", "$Z$"], rows, "the values of $Z$", 4)

# %% [markdown]
# All 22 digits agree, although $Z$ is enormous there. The method `zero(n, k)` refines our rough
# zero. To find the true pole $z_0$, we ask the differential equation for the specific heat very
# near by, where it is $1/(z - z_0)^2$.

# %%
rows = []
for eq in both:
    predicted = sums[eq].zero(1, 18)
    z = predicted.value + (1e-5 if eq == ps.PI else 1e-8)
    heat = ps.solution(eq, general, digits=17)(z) ** eq.heat_power
    rows.append([eq.label, predicted, z - heat**-0.5])

# %% tags=["hide-input"] jupyter={"source_hidden": true}
compared("fourier-poles", ["", "pole"], rows, "a pole of the second row", 10)

# %% [markdown]
# ## Across a Stokes line
#
# The series $\mathcal Z$ diverges, and its sum jumps on line 0. By Chapter 6, the line keeps
# $r = -Y$, and multiplies $W = e^{2\pi i\nu/\kappa}$ by $1 + r$. So $Y$ stays, and $\nu$ becomes
# $\nu' = \nu + \kappa\log(1 - Y)/2\pi i$. That is all that $u$ needs. But $Z$ has a constant factor
# that $u$ cannot see. Does the Fourier series $C(\nu)\,Z$ of wedge 1 equal that of wedge 0? We take
# the logarithm of their ratio, in the unit $\kappa/2\pi i$.


# %%
def C(nu, a_tilde):
    return mpmath.barnesg(1 + nu) / mpmath.sqrt(2 * mpmath.pi * a_tilde**nu) ** nu


rows = []
for eq, kappa in (ps.PI, 1), (ps.PII, 2):
    (b, c), nu = (mpmath.mpf(v.n(40)) for v in constants(eq)), nu_of(eq, general)
    Y = mpmath.sqrt(2 * mpmath.pi * c) * b * c**nu * general[1] / mpmath.gamma(1 + nu)
    new_nu = nu + kappa * mpmath.log(1 - Y) / (2j * mpmath.pi)
    u = ps.solution(eq, general, digits=10)
    old, new = (u.partition_function(0, wedge) for wedge in (0, 1))
    jump = mpmath.log(C(new_nu, c) * new / (C(nu, c) * old)) * 2j * mpmath.pi / kappa
    rows.append([eq.label, Y, jump, mpmath.polylog(2, Y)])
Table(["", "$Y$", "the jump", r"$\mathrm{Li}_2(Y)$"], rows, digits=6)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
Report(digits=9).confirm(
    "fourier-jump",
    "the jump of the Fourier series on line 0",
    *([row[column] for row in rows] for column in (2, 3)),
    least=8,
    labels=("Taylor steps", "Dilogarithm"),
)

# %% [markdown]
# It does not, and the jump is the dilogarithm, a multiple of the line's Hamiltonian. With
# $\mathcal S_\pm$ for the sums in the wedges 0 and 1,
#
# $$
# \sum_n Y^n\,\mathcal S_-\mathcal Z(\nu' + n) =
#   e^{\kappa\,\mathrm{Li}_2(Y)/2\pi i}\,\sum_n Y^n\,\mathcal S_+\mathcal Z(\nu + n).
# $$
#
# No Gamma function and no $\tilde A$ is left: they were only the change of variables from
# $\boldsymbol\sigma$ to $(\nu, Y)$. Iwaki and Mariño (2024) give this law for Painlevé I, and argue
# that it holds for topological strings in general. Lisovyy and Roussillon (2016) found the constant
# between two wedges.
#
# The function $\mathcal Z$ has a second life, as the partition function of a gauge theory in four
# dimensions. We need none of that here, and Bonelli et al. (2016) have the dictionary.
#
# ## Summary
#
# - $F'$ is a polynomial in $z$, $u$ and $u'$. One more integration gives $F$, and the transseries
#   fixes its constant.
# - $Z = e^F$ is entire, and its zeros are the poles of $u$. `u.partition_function(z)` gives it
#   anywhere, for one precise number or for an array.
# - At weak coupling it is the Borel-summed genus expansion with all its instantons. At strong
#   coupling it is still an ordinary function.
# - For Hastings–McLeod, $e^{\zeta'(-1)}Z$ is the Tracy–Widom distribution. A Fredholm determinant
#   confirms this in both tails, and so tests the transseries and its first Stokes constant.
# - $Z$ is a Fourier series whose harmonics are all one function, at the arguments $\nu + n$. Where
#   two of them cancel lies a row of poles. A Stokes line multiplies the series by the exponential
#   of a dilogarithm.
#
# ## Exercises
#
# **Exercise 12.1.** Take the pole $z_0$ of our solution of Painlevé I that is nearest to the
# origin. By (2.21), $Z$ is proportional to $s - z_0s^5/20 + \dots$ near it, with $s = z - z_0$, up
# to a factor $e^{Cs}$. That factor cancels from $Z(z_0 + s)\,Z(z_0 - s)$. Use this product at $s$
# and $2s$ to recover $z_0$ from the shape of the zero alone.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The product is a constant times $s^2(1 - z_0s^4/10 + \dots)$. So its value at $2s$, over
# four times that at $s$, is $1 - \frac32z_0s^4 + O(s^6)$.
u = ps.tronquee(ps.PI, sigma[ps.PI], digits=20)
pole, s = u.poles(3)[0], mpmath.mpf("0.001")
near = {k: u.partition_function(pole + k * s) for k in (-2, -1, 1, 2)}
ratio = near[2] * near[-2] / (4 * near[1] * near[-1])
Table(["the pole", "from the shape"], [[pole, (1 - ratio) / (1.5 * s**4)]], digits=5)

# %% [markdown]
# **Exercise 12.2.** Find the mean and the variance of the Tracy–Widom distribution from `law`, the
# values of $F_2$ on `grid` that were plotted above. (Integrate by parts.) Compare with `samples`.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# With $T$ the end of the grid, the mean is $T - \int F_2\,dt$, and the mean of $(T - t)^2$
# is $2\int(T - t)\,F_2\,dt$. Simpson's rule does the integrals.
weights = np.r_[1, np.tile([4, 2], len(grid) // 2)[:-1], 1] * (grid[1] - grid[0]) / 3
gap = weights @ law
variance = 2 * weights @ ((grid[-1] - grid) * law) - gap**2
print(f"Tracy–Widom:  mean {grid[-1] - gap:.6f}, variance {variance:.6f}")
print(f"the matrices: mean {samples.mean():.2f}, variance {samples.var():.2f}")

# %% [markdown]
# **Exercise 12.3.** Start from $\sigma_1 = 0$ and a tiny $\sigma_2$. Use the shift of $\nu$ on line
# 0 to find the new $\sigma_1$, which is the Stokes constant $N_1$. Express it by $\kappa$, $h$, $b$
# and $c$, so by the first terms of two sectors of the free energy, and compare with
# `ps.stokes_number`.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Here $\nu = 0$ and $Y = \sqrt{2\pi c}\,b\,\sigma_2$. To first order $\sigma_2$ stays, and
# $\nu' = -\kappa Y/2\pi i$. So $N_1 = \nu'/h\sigma_2 = i\kappa b\sqrt{c/2\pi}/h$.
rows = []
for eq, kappa in (ps.PI, 1), (ps.PII, 2):
    (b, c), h = constants(eq), sympy.S(eq.alpha) / 2
    N1 = sympy.I * kappa * b * sympy.sqrt(c / (2 * sympy.pi)) / h
    value = ps.Estimate.of(N1, digits=8)
    rows.append([eq.label, N1, value, ps.stokes_number(eq, 1, 0)])
Table(["", "$N_1$", "its value", "the library"], rows, digits=8)
