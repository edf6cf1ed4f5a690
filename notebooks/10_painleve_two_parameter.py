# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 10. Painlevé II with its parameter
#
# *Beyond the paper, whose Section 7.4 ends by leaving this equation to future work. It needs
# Chapters 1 to 6, and the direct test of Chapter 8.*
#
# What most people call Painlevé II has one more term than the equation of the earlier chapters:
#
# $$
# u'' = 2\,(u^3 - zu + a).
# $$
#
# The constant $a$ may be any complex number. It is the $\alpha$ of the DLMF, the standard handbook,
# which writes $y'' = 2y^3 + ty + \alpha$, with $u(z) = 2^{1/3}\, y(-2^{1/3} z)$. It appears in a
# model of Hermitian matrices when a power of the determinant is put into the integral (Claeys,
# Kuijlaars and Vanlessen 2008). It also ties together equations that look unrelated: a solution for
# $a$ gives one for $a + 1$, and for special $a$ some solutions are rational, or made of Airy
# functions.
#
# What are its Stokes data? This time there is no table to compare with. We must do what the
# authors of the paper did: measure, guess, and then try hard to refute the guess. The reward is a
# formula that shows why theirs has a Gamma function.

# %% tags=["parameters"]
a = "1/4"  # the parameter of the main example; it may be complex
digits = 32  # digits of the tests
genus = 60  # the late coefficients are those of x^(2 genus)
radius = 7  # of the pole fields
seed = 0  # of the random points

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import random
from fractions import Fraction
from functools import partial

import mpmath
from IPython.display import display
from mpmath import gamma, mpf, nstr, pi, rgamma

import painleve_stokes as ps
from painleve_stokes.measure import large_order
from painleve_stokes.notebook import Report, checked, digits_in_common, figures

a, digits, genus, radius, seed = checked(a=a, digits=digits, genus=genus, radius=radius, seed=seed)
report, chance = Report(digits=digits), random.Random(seed)
mpmath.mp.dps = digits + genus + 20


def number(value):
    """An exact number as an mpmath one."""
    return ps.Estimate.of(value, digits=mpmath.mp.dps).value


def random_sigma():
    return [complex(chance.randint(20, 90), chance.randint(-90, 90)) / 256 for _ in "12"]


# %% [markdown]
# ## The transseries
#
# Put $u = \sqrt z\, U(x)$ and $x = z^{-3/2}$ as in Chapter 1. With $\theta = x\,d/dx$,
#
# $$
# U^3 - U + ax = x^2\left(\tfrac98\theta^2 - \tfrac18\right) U.
# $$
#
# The new term is odd in $x$, so the perturbative series is no longer even. At first order it must
# be $U = 1 - ax/2$. Here it is for $a = 1/4$, with the one-instanton sector and its opposite.
# The equation comes from `ps.painleve_two`, and goes wherever `eq` went before.

# %%
quarter = ps.painleve_two("1/4")
display(*(ps.sector(quarter, *site) for site in [(0, 0), (1, 0), (0, 1)]))

# %% [markdown]
# The instanton sectors used to start with $x^{1/2}$, and now start with $x^{1/2 - a}$ and
# $x^{1/2 + a}$. To see why, add $x^\beta e^{-A/x}$ to $U$ and keep the linear terms. The left side
# multiplies it by $3U^2 - 1 = 2 - 3ax + \cdots$, and the right side by
# $\frac98\left(A^2 + A(2\beta - 1)x\right) + \cdots$. So $A = 4/3$ as before, but
# $\beta = \frac12 - a$.
#
# Chapter 1 summed the logarithms into powers $x^{\mp h\mu}$, with $\mu = \sigma_1\sigma_2$ and
# $h = 4$. The parameter simply joins that exponent. The two leading terms are
#
# $$
# w_1 = \sigma_1 \sqrt x\; e^{-A/x}\, x^{-(h\mu + a)}, \qquad
# w_2 = \sigma_2 \sqrt x\; e^{A/x}\, x^{h\mu + a}.
# $$
#
# One thing is lost. Changing $x$ to $-x$ used to be a symmetry, which turned forward Stokes data
# into backward ones. It now changes $a$ to $-a$ as well. So the backward data of one equation are
# the forward data of *another*, and it is enough to find the forward data for every $a$.
#
# ## The first Stokes number, from large order
#
# Write $N(a)$ for $N^{(1)}_1$. As in Chapter 3, each of the Borel singularities at $\pm A$ adds a
# term to the late coefficients $u_j$ of the perturbative series:
#
# $$
# \begin{aligned}
# 2\pi i\, u_j \approx{} & N(a)\, \frac{\Gamma(j - \frac12 + a)}{A^{j - 1/2 + a}} \\
# & + (-1)^j\, N(-a)\, \frac{\Gamma(j - \frac12 - a)}{A^{j - 1/2 - a}}.
# \end{aligned}
# $$
#
# At $a = 0$ the two terms were equal for even $j$, and cancelled for odd $j$. Now they differ by a
# power $j^{2a}$. If we divide by the first, we should see a constant, with a ripple on top that
# dies slowly, like $j^{-1/2}$ for $a = 1/4$. The mean of two neighbours removes most of it.

# %%
u, A = ps.sector(quarter, 0, 0, terms=402).values(), mpf(4) / 3
ratio = [2 * pi * u[j] * A ** (j - 0.25) / gamma(j - 0.25) for j in range(402)]
for j in (25, 100, 400):
    one, two = float(ratio[j]), float(ratio[j + 1])
    print(f"j = {j:3}:  {one:.4f}  {two:.4f}   mean {(one + two) / 2:.4f}")

# %% [markdown]
# So $N(1/4) \approx -0.97i$. The library does this properly. It sums the corrections in $1/j$ to
# both terms, and solves the relations for two neighbouring $j$ together. Its `measure` takes the
# equation, the $g$ of $j = 2g$, the largest $p$ wanted, and the number of corrections.


# %%
def measured(a, p=0, g=genus):
    """N_1, N_0, ..., N_(1-p) on the first diagonal, each with its error."""
    found = large_order.measure(ps.painleve_two(a), [g], [p], 2 * g)
    return list(found.numbers.values())


measured("1/4")[0]

# %% [markdown]
# One value suggests nothing. But a measurement is quick, so let us draw the whole function. For
# negative $a$ the term that we want is the smaller of the two, so we take later coefficients.

# %%
grid = [Fraction(k, 8) for k in range(-24, 9)]
N = {point: measured(point, g=int(28 - 7 * point))[0] for point in grid}

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure(
    "parameter-constant",
    figures.parameter.constants({point: -float(value.imag) for point, value in N.items()}),
    "The first Stokes number of Painlevé II as a function of $a$, measured from large order. "
    "The right panel magnifies the left part.",
)

# %% [markdown]
# The function has no poles, grows quickly to the right, and has zeros at
# $a = -\frac12, -\frac32, -\frac52, \ldots$ A row of zeros that runs off to one side is the mark of
# $1/\Gamma$. These are the zeros of $1/\Gamma(\frac12 + a)$, so we multiply by
# $i\,\Gamma(\frac12 + a)$ and take the logarithm of what is left.

# %%
points = [Fraction(k, 8) for k in (-22, -8, 0, 1, 2, 8)]
rest = [1j * N[point].value * gamma(point + mpf(0.5)) for point in points]
for point, value in zip(points, rest, strict=True):
    print(f"a = {point!s:5}  log2: {float(mpmath.log(value.real, 2)):11.8f}")

# %% [markdown]
# That is the straight line $3a - \frac12$, to every digit shown. We have found
#
# $$
# N(a) = -\frac{i}{\sqrt2}\; \frac{8^a}{\Gamma(\frac12 + a)},
# $$
#
# which at $a = 0$ is the known $-i/\sqrt{2\pi}$. The $\sqrt\pi$ of that constant was a Gamma
# function all along.
#
# ## The first diagonal
#
# Chapter 5 gathered a whole diagonal into the generating function $N^{(1)}(\mu)$. To show its
# parameter, we write it $f(\mu; a) = \sum_{p \ge 0} N^{(1)}_{1-p}\, \mu^p$.
#
# We can measure its first few coefficients, but they are full of logarithms and zeta values, and
# hard to recognise. A Gamma function is better known by its recurrence than by its values. Our
# $N(a)$ obeys $8N(a)/N(a + 1) = \frac12 + a$. What is the same ratio for the whole series?


# %%
def divided(top, bottom):
    """The coefficients of the quotient of two power series."""
    found = []
    for p, c in enumerate(top):
        known = sum(found[k] * bottom[p - k] for k in range(p))
        found.append((c - known) / bottom[0])
    return found


diagonal = {point: measured(point, p=3) for point in ("1/4", "5/4", "-2/3", "1/3")}
for low, high in [("1/4", "5/4"), ("-2/3", "1/3")]:
    quotient = divided(diagonal[low], diagonal[high])
    print(f"a = {low:4}", *(f"{float(8 * c.real):z12.8f}" for c in quotient))

# %% [markdown]
# Out of all those transcendental numbers comes a polynomial of degree one:
#
# $$
# 8\, f(\mu; a)/f(\mu; a + 1) = \tfrac12 + a + 2\mu.
# $$
#
# So $f$ is $8^a/\Gamma(\frac12 + a + 2\mu)$, times some $C(\mu)$ that does not change when $a$
# grows by 1. Does $C$ depend on $a$ at all? We divide out the known factor, at two values of $a$
# that do not differ by an integer. (`number` turns an exact number into an mpmath one.)

# %%
for point in ("1/4", "1/3"):
    b = number(point)
    known = mpmath.taylor(lambda mu, b=b: 8**b / gamma(0.5 + b + 2 * mu), 0, 3)
    C = divided(diagonal[point], known)
    print(f"a = {point}  C/i:", *(f"{float(c.imag):14.8f}" for c in C))

# %% [markdown]
# It does not. Then we may take $C$ from $a = 0$, where the paper gives
# $f = -\frac{i}{\sqrt{2\pi}}\, 16^{4\mu}/\Gamma(1 + 4\mu)$. By Legendre's duplication formula,
#
# $$
# \sqrt\pi\; \Gamma(1 + 4\mu) = 2^{4\mu}\, \Gamma(1 + 2\mu)\, \Gamma(\tfrac12 + 2\mu),
# $$
#
# and the last factor is the one that we have just seen move with $a$.
#
# ## The guess
#
# $$
# f(\mu; a) = -\frac{i}{\sqrt2}\; \frac{8^{4\mu + a}}{\Gamma(1 + 2\mu)\, \Gamma(\frac12 + a + 2\mu)}
# $$
#
# This is what $C$ and the known factor make together. The paper's Gamma function is really two, and
# the parameter pulls them apart. At $a = 0$, Chapter 5 gives diagonal $\ell$ the generating
# function $(-4\pi i)^{\ell - 1} f^\ell/\ell^2$, since there $i\kappa/N_1^2 = -4\pi i$. We guess
# that this holds for all $a$, with the same constant $-4\pi i$. Then the flow is that of Chapter 6,
# with $r = 4\pi i\rho_0$. Across line 0, $\rho_0 = \sigma_2 f(\mu; a)$ stays fixed, while
#
# $$
# \mu' = \mu - \frac{i}{4\pi} \log(1 + 4\pi i \rho_0).
# $$
#
# Line 1 follows by half a turn of $x$, as in Chapter 6, with two changes: $a$ becomes $-a$, and the
# phase $e^{i\pi h\mu}$ becomes $e^{i\pi(h\mu + a)}$. The library's closed forms are these.
#
# So far this is a **guess from numbers**, and we do not claim that it is new. Kapaev
# (1992) studied the asymptotics of the general solution by isomonodromy, and Kapaev (2004) the jump
# of the truncated solutions near $\sqrt z$, which is the case $\mu = 0$. Iwaki (2011) treats the
# equation by exact WKB analysis, and the paper announces a sequel on its Stokes data. We expect
# that our formula follows from that work. Chapter 13 derives $f$, though not rigorously.
#
# First, the formula must fit all the digits of the measurements, and not only the eight we saw.


# %%
def f(mu, a):
    gammas = rgamma(1 + 2 * mu) * rgamma(0.5 + a + 2 * mu)
    return -1j / mpmath.sqrt(2) * 8 ** (4 * mu + a) * gammas


formula = [mpmath.taylor(partial(f, a=number(point)), 0, 3) for point in diagonal]
what, labels = "the first diagonal at four values of $a$", ("Measured", "Formula")
report.confirm("parameter-diagonal", what, diagonal, formula, labels=labels)

# %% [markdown]
# ## Against the differential equation
#
# So far we have seen only $\ell = 1$, small $\mu$ and real $a$. The direct test of Chapter 8 has
# none of these limits. We start a solution from random parameters in wedge 0, carry it into wedge 1
# by Taylor steps, and read off its parameters there. The prediction is the formula above. Here `b`
# is the value of the parameter `a`, and `random_sigma` draws two small numbers.

# %%
eq, sigma = ps.painleve_two(a), random_sigma()
b, mu = number(eq.parameter), number(sigma[0]) * number(sigma[1])
rho = sigma[1] * f(mu, b)
new_mu = mu - 1j / (4 * pi) * mpmath.log(1 + 4j * pi * rho)
predicted = [new_mu * f(new_mu, b) / rho, rho / f(new_mu, b)]

found = ps.solution(eq, sigma, wedge=0, digits=digits).parameters(1)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
# Another branch of the logarithm describes the same solution, so compare on the ODE's own.
new_mu += mpmath.nint(2 * (found[0] * found[1] - new_mu).real) / 2
predicted = [new_mu * f(new_mu, b) / rho, rho / f(new_mu, b)]
what = f"the parameters after line 0, for $a = {eq.parameter}$"
labels = ("Differential equation", "Formula")
report.confirm("parameter-line", what, found, predicted, least=digits - 2, labels=labels)

# %% [markdown]
# Now all the way round, for several $a$. The formula carries $\boldsymbol\sigma$ over lines 0, 1
# and 2, which are of both kinds, and we sum the transseries afresh in each wedge. All four sums
# must be the same solution, so they must agree on $u(0)$ and $u'(0)$.


# %%
def in_each_wedge(eq, sigma):
    for wedge in range(4):
        yield ps.solution(eq, sigma, wedge, digits=digits)
        sigma = ps.transition(eq, sigma, line=wedge, digits=3 * digits + 60)


others = [ps.painleve_two(b) for b in ("1", "-1/2", "-3/8+1/8i", "1/2i")]
starts = {eq: sigma} | {other: random_sigma() for other in others if other != eq}
solutions = {own: list(in_each_wedge(own, start)) for own, start in starts.items()}

# %% tags=["hide-input"] jupyter={"source_hidden": true}
trips = {own: [[u(0), u.derivative(0)] for u in four] for own, four in solutions.items()}
rows = [
    [str(own.parameter), first[0]]
    + [min(digits, *map(digits_in_common, later, first)) for later in rest]
    for own, (first, *rest) in trips.items()
]
report.table(
    "parameter-round-trip",
    ["$a$", "$u(0)$ from wedge 0", "wedge 1", "wedge 2", "wedge 3"],
    rows,
    "One solution for each $a$, from random parameters. The last columns give the digits of $u(0)$ "
    f"and $u'(0)$ on which each wedge agrees with wedge 0, out of {digits}.",
    digits=12,
)
what, labels = "every wedge gives the same solution", ("A later wedge", "Wedge 0")
later, first = [t[1:] for t in trips.values()], [t[:1] * 3 for t in trips.values()]
report.confirm("parameter-round-trip", what, later, first, least=digits - 2, labels=labels)

# %% [markdown]
# We guessed the formula from real $a$, and from four terms in $\mu$. It holds for complex $a$, and
# at finite $\mu$. Is the test sharp? Give the formula an $a$ that is wrong by $10^{-10}$, and about
# ten digits should survive.

# %%
wrong = ps.transition(ps.painleve_two(b + mpf("1e-10")), sigma, line=0)
spoiled = ps.solution(eq, wrong, wedge=1, digits=digits + 5)(0)
right = solutions[eq][0](0)
report.control("parameter-control", "$u(0)$ with a wrong $a$", spoiled, right, most=13)

# %% [markdown]
# ## Where the Stokes constant vanishes
#
# At $a = -\frac12$ we measured $N = 0$. The perturbative series then has no singularity on the
# positive axis, and its sum does not jump there. Something special must be going on.
#
# Differentiate the first-order equation $u' = \pm(u^2 - z)$, and you get Painlevé II with
# $a = \mp\frac12$. The substitution $u = \mp\psi'/\psi$ turns it into Airy's $\psi'' = z\psi$.
# So for these $a$ a whole family of solutions is made of Airy functions (DLMF §32.10).
#
# - For $a = -\frac12$, the solution that behaves like $\sqrt z$ is
#   $-\operatorname{Ai}'/\operatorname{Ai}$. We saw in the primer that the series of Ai has no jump
#   on the positive axis. That is why $N(-\frac12) = 0$.
# - For $a = +\frac12$ it is $\psi'/\psi$, with the primer's $\psi = y_+ + c\,y_-$. To first
#   order $U = 1 - 2c\, e^{-A/x}$, so $\sigma_1 = -2c$. Airy's Stokes constant shifts $c$ by $i$,
#   and so $N(\frac12)$ must be $-2i$. Our formula gives $-i\sqrt{8/2}/\Gamma(1)$, which it is.
#
# Airy's second function, Bi, is the real solution made from $y_+$. So it lies halfway through the
# jump, at $\sigma_1 = -N/2 = i$. Here are both solutions, summed from their transseries, at a point
# far from the positive axis.

# %%
z = mpmath.mpc(-2, 1)
Ai, Bi = mpmath.airyai, mpmath.airybi
summed = [ps.solution("PII(-1/2)", (0, 0), digits=digits)(z)]
summed += [ps.solution("PII(1/2)", (1j, 0), digits=digits)(z)]
airy, labels = [-Ai(z, 1) / Ai(z), Bi(z, 1) / Bi(z)], ("Summed", "Airy")
report.confirm("parameter-airy", "the two Airy solutions", summed, airy, labels=labels)

# %% [markdown]
# ## Why there is a Gamma function
#
# The other zeros, and the recurrence that we found in the data, have one cause. If $u$ solves the
# equation for $a$, then
#
# $$
# \tilde u = -u - \frac{2a + 1}{P}, \qquad P = u^2 - u' - z,
# $$
#
# solves it for $a + 1$, and has $\tilde u' = P + z - \tilde u^2$. This is a **Bäcklund
# transformation** (DLMF §32.7). What does it do to $\boldsymbol\sigma$? Put $U = 1 - ax/2 + w_1$,
# with $w_1' \approx -2\sqrt z\,w_1$, so $P/z \approx 4w_1 - (\frac12 + a)\,x$. To first order,
#
# $$
# \frac{\tilde u}{\sqrt z} \approx -1 + \frac{2}{1 - 4w_1/((\frac12 + a)\,x)}
#   \approx 1 + \frac{8}{\frac12 + a}\,\frac{w_1}{x}.
# $$
#
# The $1/x$ turns $x^{-a}$ into $x^{-(a + 1)}$, as it must, and $\sigma_1$ gains the factor
# $8/(\frac12 + a)$. Higher orders correct this by powers of $\mu$. To see how, we transform an
# actual solution at one point, and read off the new parameters with the differential equation.

# %%
one, two = mpf("0.1"), mpf("0.03")
u = ps.solution(quarter, (one, two), digits=12)
P = u(0) ** 2 - u.derivative(0)
value = -u(0) - 1.5 / P  # 2a + 1 = 3/2
new = ps.solution_through("PII(5/4)", 0, value, P - value**2, digits=12).parameters(0)
print(f"μ = {float(one * two):.8f}, new μ = {float((new[0] * new[1]).real):.8f}")
print(f"8 σ₁/(new σ₁) = {float((8 * one / new[0]).real):.8f}")

# %% [markdown]
# So $\mu$ stays as it is, and $\frac12 + a = 0.75$ has gained exactly $2\mu$:
#
# $$
# \tilde\sigma_1 = \frac{8\,\sigma_1}{\frac12 + a + 2\mu}, \qquad
# \tilde\sigma_2 = \frac{\frac12 + a + 2\mu}{8}\, \sigma_2.
# $$

# %% tags=["hide-input"] jupyter={"source_hidden": true}
u, factor = ps.solution(eq, sigma, digits=digits + 5), (0.5 + b + 2 * mu) / 8
moved = ps.solution(ps.painleve_two(b + 1), (sigma[0] / factor, sigma[1] * factor), digits=digits)
transformed = -u(z) - (2 * b + 1) / (u(z) ** 2 - u.derivative(z) - z)
what, labels = "the Bäcklund transformation", ("From the new parameters", "From the old solution")
report.confirm("parameter-backlund", what, moved(z), transformed, labels=labels)

# %% [markdown]
# The transformation is the same in every wedge, so it must commute with the transition, whose
# invariant is $\rho_0 = \sigma_2 f$. That asks for
# $\tilde\sigma_2 f(\mu; a + 1) = \sigma_2 f(\mu; a)$, which is the recurrence of our Gamma
# function. At $\mu = 0$ it reads $8N(a) = (\frac12 + a)\,N(a + 1)$. So $N(-\frac12) = 0$, and that
# zero is handed down to $-\frac32$, $-\frac52$, and so on.
#
# Applied to $u = 0$ at $a = 0$, the same map gives a **rational solution** for each integer $a$
# (DLMF §32.8): first $1/z$, then $-1/z + 3z^2/(z^3 - 2)$. These decay in all directions, so they
# are nowhere like $\sqrt z$, and have no $\boldsymbol\sigma$. The second has $u(1) = -4$ and
# $u'(1) = -14$, from which Taylor steps should find it again.

# %%
rational = ps.solution_through(ps.painleve_two(2), 1, -4, -14, digits=digits)
exact = 3 * z**2 / (z**3 - 2) - 1 / z
report.confirm("parameter-rational", "a rational solution", rational(z), exact)

# %% [markdown]
# ## Poles as the parameter varies
#
# For any real $a$, the tronquée with $\boldsymbol\sigma = (-N/2, 0)$ lies in the middle of the
# jump, and is real on the real axis. For $a = 0$ it is the Hastings–McLeod solution of Chapter 8.

# %%
fields = {}
for point in ("-1/2", "-0.499", "0", "0.499", "1/2", "2"):
    own = ps.painleve_two(point)
    middle = -ps.stokes_number(own, 1, 0, digits=digits + 40) / 2
    fields[f"$a = {point}$"] = ps.tronquee(own, middle).pole_field(radius)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure(
    "parameter-poles",
    figures.parameter.pole_fields(fields, float(radius)),
    r"The poles of the solution with $\boldsymbol\sigma = (-N/2, 0)$ in wedge 0, for six values of "
    "$a$. Solid rays are Stokes lines, and dashed ones anti-Stokes lines.",
)

# %% [markdown]
# At $a = -\frac12$ the poles are the zeros of Ai, a single row on the negative axis. At
# $a = \frac12$ they are the zeros of Bi, which has two more rows. Move $a$ by a thousandth, and
# whole fields of poles come in from infinity. The row on the negative axis is gone only at the
# integers, though for $a = 2$ a few poles stay near the origin. For other $a$ it takes
# $\sigma_1 = -\frac N2\,(1 + i\tan\pi a)$ to clear that axis far out. That is the Hastings–McLeod
# solution, `ps.hastings_mcleod(a)`. For $a < \frac12$ it has no real pole at all (Claeys,
# Kuijlaars and Vanlessen 2008).
#
# ## Summary
#
# - The parameter adds odd terms to the series, and joins $h\mu$ in the exponents. Half a turn of
#   $x$ changes $a$ to $-a$.
# - Large order gives the Stokes numbers as functions of $a$. Their zeros, and a recurrence in $a$,
#   lead to $f(\mu; a)$. The paper's $\Gamma(1 + 4\mu)$ splits into $\Gamma(1 + 2\mu)$ and
#   $\Gamma(\frac12 + a + 2\mu)$.
# - The connection formula keeps its form. It agrees with the differential equation, for real and
#   complex $a$. Audit 11 measures its higher diagonals one by one, and Chapter 13 derives it.
# - The recurrence is the Bäcklund transformation. $N$ vanishes at $a = -\frac12, -\frac32, \ldots$,
#   where the perturbative series is that of a solution made of Ai alone.
#
# ## Exercises
#
# **Exercise 10.1.** Show that $N(a)\,N(-a)$ is a trigonometric function. At which $a$ has the
# perturbative series a Borel singularity on one side only? Check both with the measured `N`.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The reflection formula $\Gamma(\frac12 + a)\,\Gamma(\frac12 - a) = \pi/\cos\pi a$ gives
# $N(a)\,N(-a) = -\cos(\pi a)/2\pi$. So one of the two vanishes at each half-integer, and never
# both.
for point in (Fraction(1, 8), Fraction(1, 2), Fraction(1)):
    product, cosine = (N[point] * N[-point]).real, -mpmath.cospi(point) / (2 * pi)
    print(f"a = {point!s:3}  {float(product):z11.8f}  formula {float(cosine):z11.8f}")

# %% [markdown]
# **Exercise 10.2.** What signs do the late coefficients of the perturbative series have for
# $a = \frac12$, and for $a = -\frac12$? Predict them from the large-order formula, and look.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# For $a = \frac12$ only the first term is there, and $N/2\pi i = -1/\pi$: all are negative. For
# $a = -\frac12$ only the second is there, with the same constant and $(-1)^j$: they alternate.
for point in ("1/2", "-1/2"):
    late = ps.sector(ps.painleve_two(point), 0, 0, terms=16).values()[10:]
    print(f"a = {point:4}  j = 10 to 15:", *(nstr(c, 4) for c in late))

# %% [markdown]
# **Exercise 10.3.** At $a = -\frac12$, $f(0) = 0$. Does line 0 then do nothing at all? Expand
# $f(\mu; -\frac12)$ to first order, find the leading change of $\sigma_1$, and compare with
# `ps.transition`.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Since $1/\Gamma(2\mu) \approx 2\mu$, we have $f \approx -i\mu/2$. For small $\rho_0$, the line
# adds $\rho_0 \approx -i\mu\sigma_2/2$ to $\mu$. It keeps $\sigma_2\mu$ fixed, so
# $\sigma_2' \approx \sigma_2(1 + i\sigma_2/2)$ and $\sigma_1' \approx \sigma_1(1 - i\sigma_2)$.
# Among small parameters, only those with $\mu = 0$ cross the line unchanged.
one, two = mpf("0.001"), mpf("0.00001")
after = ps.transition("PII(-1/2)", (one, two))
print("(σ₁'/σ₁ - 1)/σ₂ =", nstr((after[0] / one - 1) / two, 4))
