# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Primer: how to sum a divergent series
#
# *Background for the whole book. The paper recalls it on the first page of its Section 3.*
#
# Perturbation theory gives its answers as power series in a small coupling, and in quantum
# mechanics, field theory and string theory those series nearly always diverge, however small the
# coupling is. Yet their first few terms agree with experiment. What does such a series mean? How
# do we get a number out of it, to as many digits as we like? And what does it leave out?
#
# We answer these questions on two linear equations, Euler's and Airy's, whose solutions are known,
# so that every step can be checked. The code works to 30 digits with `mpmath`, where `mpf` makes a
# number and `nstr` prints one. `Fraction`, `factorial` and `accumulate` (running sums) come from
# Python's standard library. This book's own library, `painleve_stokes`, goes under the name `ps`.

# %% tags=["parameters"]
digits = 20  # digits of the library's sum of Euler's series

# %% tags=["hide-input"] jupyter={"source_hidden": true}
from fractions import Fraction
from itertools import accumulate
from math import factorial

import mpmath
import numpy as np
from mpmath import exp, mpf, nstr, pi

import painleve_stokes as ps
from painleve_stokes.notebook import Report, checked, figures

(digits,) = checked(digits=digits)
report = Report(digits=digits)
mpmath.mp.dps = 30

# %% [markdown]
# ## A series that converges nowhere
#
# Euler's equation is
#
# $$
# x^2 f'(x) = f(x) - x.
# $$
#
# Try a power series $f = c_1 x + c_2 x^2 + \cdots$. The terms in $x$ give $c_1 = 1$, and those in
# $x^{j+1}$ give $c_{j+1} = j\,c_j$. So there is exactly one such series,
#
# $$
# \varphi(x) = \sum_{j \ge 0} j!\, x^{j+1} = x + x^2 + 2x^3 + 6x^4 + \cdots
# $$
#
# Two things are wrong with it. The ratio of one term to the one before is $jx$, which outgrows 1
# for any $x \ne 0$, so the series converges nowhere. And it has no free constant, although a
# first-order equation must have one: to any solution we may add $\sigma e^{-1/x}$, for any number
# $\sigma$. We shall find that these two faults are one and the same.
#
# Begin with negative $x$. There $e^{-1/x}$ blows up as $x \to 0$, so only one solution stays
# small. It is $f = e^{-1/x}\operatorname{Ei}(1/x)$, where Ei is the exponential integral. Let us
# see how the partial sums of $\varphi$ compare with it.


# %%
def f(x):
    return exp(-1 / x) * mpmath.ei(1 / x)


def partial_sums(x):
    return list(accumulate(factorial(j) * x ** (j + 1) for j in range(45)))


# %% tags=["hide-input"] jupyter={"source_hidden": true}
sums = {Fraction(-1, j): partial_sums(mpf(-1) / j) for j in (5, 10, 20)}
report.figure(
    "primer-divergence",
    figures.primer.divergence(sums, lambda x: f(mpmath.mpmathify(x))),
    "Euler's series diverging. Left: its partial sums close in on the function, and then swing "
    "away. Right: their errors at three values of $x$. The dotted lines are at $e^{-1/|x|}$.",
)

# %% [markdown]
# At first each term helps, and the smaller $|x|$ is, the more it helps. This is what it means for
# $\varphi$ to be an **asymptotic series** of $f$: if we keep a *fixed* number of terms and let
# $x \to 0$, the error is of the order of the first term left out. We write $f \simeq \varphi$.
# Convergence is about the other limit, more and more terms at a fixed $x$.
#
# The terms shrink as long as $j|x| < 1$, so the best we can do is to stop at the **least term**,
# $j \approx 1/|x|$. Stirling's formula gives its size:
#
# $$
# j!\,|x|^{j+1} \approx \sqrt{2\pi|x|}\; e^{-1/|x|}.
# $$
#
# The terms alternate, so we expect an error of about half of that.

# %%
for j in (5, 10, 20):
    x = mpf(-1) / j
    error = float(abs(partial_sums(x)[j - 1] - f(x)))
    least = float(factorial(j) * abs(x) ** (j + 1))
    print(f"x = -1/{j:<2}   error {error:.1e}   least term {least:.1e}")

# %% [markdown]
# Nine decimals from a divergent series is not bad. But look at what limits us: an exponential of
# $-1/|x|$, the very function that the series had left out. As $x \to 0$ through positive values,
# $e^{-1/x}$ vanishes faster than every power of $x$, so its own asymptotic series is
# $0 + 0x + 0x^2 + \cdots$. Physicists call such a term *non-perturbative*. A power series cannot
# see it, and by adding up terms we cannot be more accurate than it.
#
# ## Borel summation
#
# To do better we must use the late terms, instead of throwing them away. The trouble is the
# factorial, and a factorial is an integral:
#
# $$
# j!\,x^{j+1} = \int_0^\infty s^j\, e^{-s/x}\, ds \qquad (x > 0).
# $$
#
# Borel's idea is to put this into the series and to sum under the integral sign, in three steps.
#
# 1. Divide out the factorials. The **Borel transform** of $\Phi = \sum_j c_j x^j$ is
#
#    $$
#    \mathcal B\Phi(s) = \sum_{j \ge 0} \frac{c_{j+1}}{j!}\, s^j.
#    $$
#
#    If $c_j$ grows like $j!/A^j$, this converges in the disc $|s| < |A|$. A power that is not an
#    integer goes the same way, $x^{b+1} \mapsto s^b/\Gamma(b+1)$.
# 2. Continue $\mathcal B\Phi$ analytically beyond that disc, into the **Borel plane** of $s$.
# 3. Put the factorials back with a **Laplace integral**, along a ray at an angle $\theta$ on which
#    $e^{-s/x}$ decays. The result is the **Borel sum**, equation (3.1) of the paper:
#
#    $$
#    \mathcal S_\theta\Phi(x) = c_0 + \int_0^{e^{i\theta}\infty} \mathcal B\Phi(s)\, e^{-s/x}\, ds.
#    $$
#
# The natural ray is $\theta = \arg x$, on which the decay is fastest. The Borel sum is a true
# function with $\Phi$ as its asymptotic series.
#
# For Euler's series, $\mathcal B\varphi = 1 + s + s^2 + \cdots = 1/(1-s)$. Does its sum $f$ still
# solve the equation? Under the integral, $x^2\,d/dx$ just brings down a factor $s$. So
#
# $$
# f - x^2f' = \int_0^{e^{i\theta}\infty} \frac{1 - s}{1 - s}\; e^{-s/x}\, ds = x,
# $$
#
# which is Euler's equation, on any ray. In general summation respects sums, products and
# derivatives, so *if a series solves a differential equation, its Borel sum does too*.
#
# At $x = -1/5$ the least term left an error in the third decimal. The integral along the negative
# axis should leave none.


# %%
def laplace(borel, x, theta):
    ray, pieces = mpmath.expj(theta), [0, 1, 4, mpmath.inf]
    return ray * mpmath.quad(lambda r: borel(r * ray) * exp(-r * ray / x), pieces)


def euler(s):
    return 1 / (1 - s)


x = mpf(-1) / 5
print("Borel sum   ", nstr(laplace(euler, x, pi).real, 20))
print("the function", nstr(f(x), 20))

# %% [markdown]
# ## Two sums, and the jump between them
#
# Now take $x > 0$. The natural ray runs straight into the pole of $1/(1-s)$. We can tilt it a
# little, and by Cauchy's theorem it does not matter how much. But it does matter which way. The
# two choices are the **lateral sums**: $\mathcal S_+$ passes just anticlockwise of the direction
# of $x$, which here is above the pole, and $\mathcal S_-$ just clockwise.
#
# Going out along the upper ray and back along the lower one encircles the pole clockwise. So the
# residue theorem predicts
#
# $$
# \mathcal S_+\varphi - \mathcal S_-\varphi = 2\pi i\, e^{-1/x}.
# $$

# %%
x = mpf(1) / 5
above, below = laplace(euler, x, +0.5), laplace(euler, x, -0.5)
print("S+ =", nstr(above, 12), "\nS- =", nstr(below, 12))
print("(S+ - S-) exp(1/x) =", nstr((above - below).imag * exp(1 / x), 12), "i")

# %% [markdown]
# The last number is $2\pi i$. It had to be a constant: both sums solve Euler's equation, so they
# can only differ by a multiple of $e^{-1/x}$. The missing solution has come out of the divergent
# series itself. The factorial growth made a singularity in the Borel plane, and a singularity at
# $s = A$ makes a jump of the size $e^{-A/x}$.
#
# The library does all three steps from a list of coefficients $c_0, c_1, \ldots$ and returns a
# `ps.Estimate`, a value with its error. We give it $x$ as a string, which is read exactly, and
# `side=+1` asks for $\mathcal S_+$. Then `report.confirm` compares two computations.

# %%
coefficients = [0] + [factorial(j) for j in range(20)]
library = ps.borel_sum(coefficients, "1/5", side=+1, digits=digits)
by_hand = ps.Estimate(above, mpf("1e-25"))
labels = ("Library", "By hand")
report.confirm("primer-euler", "the upper sum", library, by_hand, labels=labels)

# %% [markdown]
# ## Stokes lines and a first transseries
#
# Let $x$ move round the origin, with the ray following it. The sum changes analytically until the
# ray meets a singularity $A$ of the Borel transform, and then it jumps. A direction of $x$ in
# which this happens is a **Stokes line**. On it $A/x$ is real and positive, so $e^{-A/x}$ is as
# small as it can be: the jump takes place where it is hardest to notice.
#
# A quarter of a turn further on, $A/x$ is imaginary. This is an **anti-Stokes line**. Nothing
# jumps there, but the exponential now oscillates with size 1, and beyond the line it is large.
# (Some authors swap the two names. We follow the paper.)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure(
    "primer-stokes-lines",
    figures.primer.stokes_geometry(),
    "Euler's series. Left: the rays of the two lateral sums pass the pole on either side. Right: "
    "the sum jumps on the Stokes line, and what it gains there grows to size 1 on the anti-Stokes "
    "lines.",
)

# %% [markdown]
# A solution of Euler's equation is analytic on the positive axis, and does not jump there. It is
# our *description* that jumps. So we put the missing exponential in from the start:
#
# $$
# F(x; \sigma) = \varphi(x) + \sigma\, e^{-1/x}.
# $$
#
# A formal sum of this kind, made of exponentials that each multiply a power series, is a
# **transseries**, and $\sigma$ is its parameter. We sum it by summing each series in it. The jump
# formula now says that
#
# $$
# \mathcal S_+ F(x; \sigma) = \mathcal S_- F(x; \sigma + S), \qquad S = 2\pi i.
# $$
#
# In words: the solution that has the parameter $\sigma$ above the Stokes line has the parameter
# $\sigma + S$ below it. The jump of the parameter makes up for the jump of the sum. This is the
# **Stokes phenomenon**, $S$ is the **Stokes constant**, and the rule $\sigma \mapsto \sigma + S$ is
# a **connection formula**. The paper finds this formula for the Painlevé equations.
#
# ## Airy's equation, and Padé approximants
#
# Euler's example is too kind: we could sum its Borel transform in closed form. Usually we have only
# some dozens or hundreds of coefficients. To see what can be done with those, take Airy's equation,
# $y'' = zy$, at large $z$. With $x = z^{-3/2}$ and $A = 4/3$ it has two formal solutions,
#
# $$
# y_\pm = \frac{e^{\pm A/(2x)}}{2\sqrt\pi\, z^{1/4}}\;\Phi_\pm(x), \qquad
# \Phi_\pm = \sum_{j \ge 0} a_j\, (\pm x)^j,
# $$
#
# where the equation gives $a_0 = 1$ and $a_j = a_{j-1}\,(6j-1)(6j-5)/(48j)$. The decaying one,
# $y_-$, is the expansion of the Airy function $\operatorname{Ai}(z)$. We have named the constants
# so that the exponentials of $y_-$ and $y_+$ have the ratio $e^{-A/x}$.

# %%
A, a = mpf(4) / 3, [Fraction(1)]
for j in range(1, 61):
    a.append(a[-1] * Fraction((6 * j - 1) * (6 * j - 5), 48 * j))
plus, minus = a, [(-1) ** j * a[j] for j in range(61)]
print(*minus[:5], sep=",  ")

# %% [markdown]
# For large $j$ the ratio $a_j/a_{j-1}$ is about $j/A$. So both series diverge, and their Borel
# transforms converge for $|s| < A$. That of $\Phi_+$ is singular at $s = A$, and that of $\Phi_-$
# at $s = -A$. But the Laplace integral runs to infinity, and outside the disc a Taylor polynomial
# is useless. How do we take step 2?
#
# The **Padé approximant** of order $[L/M]$ is the ratio of two polynomials, of degrees $L$ and
# $M$, whose Taylor series agrees with the given one through $s^{L+M}$. Finding it is a linear
# problem: multiply by the denominator, and compare coefficients. A ratio can have poles, so it
# can imitate a singularity and stay accurate beyond it. Here is the $[10/10]$ approximant to
# $\mathcal B\Phi_-$.

# %%
taylor = [mpmath.mpmathify(minus[j + 1] / factorial(j)) for j in range(21)]
top, bottom = mpmath.pade(taylor, 10, 10)


def pade(s):
    numerator = sum(c * s**j for j, c in enumerate(top))
    return numerator / sum(c * s**j for j, c in enumerate(bottom))


# %% tags=["hide-input"] jupyter={"source_hidden": true}
figure = figures.primer.continuation(
    lambda s: taylor[0] * mpmath.hyp2f1("7/6", "11/6", 2, -s / A),
    lambda s: sum(c * s**j for j, c in enumerate(taylor)),
    pade,
    np.roots([float(c) for c in reversed(bottom)]),
    float(A),
)
report.figure(
    "primer-pade",
    figure,
    r"The Borel transform of Airy's $\Phi_-$, from 21 coefficients. The region of convergence is "
    "shaded. Left: the Taylor polynomial fails at its edge, while the Padé approximant follows the "
    "exact transform, a hypergeometric function. Right: the nearer poles of the approximant.",
)

# %% [markdown]
# The same 21 numbers, rearranged, reach far outside the disc. The right panel shows how. The true
# transform has a branch cut from $-A$ to $-\infty$. A rational function cannot have a cut, so it
# lays a row of poles along it, crowding towards the branch point. Such pictures are our map of a
# Borel plane that we know in no other way.
#
# The Laplace integral of the approximant is the **Borel–Padé sum**, and it is what `ps.borel_sum`
# computes. Let us try it on $\operatorname{Ai}(2)$, where $x \approx 0.35$ is hardly small and
# the least term is already the one with $j = 4$.

# %%
z = mpf(2)
x = z**-1.5
front = exp(-A / (2 * x)) / (2 * mpmath.sqrt(pi) * z**0.25)
least_term = front * sum(minus[j] * x**j for j in range(4))
borel_pade = front * (1 + laplace(pade, x, 0))
for name, value in [("up to the least term", least_term), ("Borel–Padé", borel_pade)]:
    print(f"{name:21} relative error {float(abs(value / mpmath.airyai(z) - 1)):.0e}")

# %% [markdown]
# Adding up terms gave fewer than three digits, and the same series has now given sixteen.
#
# ## Resurgence
#
# The other series, $\Phi_+$, has its cut on the positive axis, so it has two lateral sums at
# $x > 0$. Both make $y_+$ a solution. Their difference is an integral round the cut, which starts
# at $s = A$, so it is smaller than $y_+$ by the factor $e^{-A/x}$. The only solutions that small
# are the multiples of $y_-$. So for some constant $S$,
#
# $$
# (\mathcal S_+ - \mathcal S_-)\,\Phi_+ = S\, e^{-A/x}\; \mathcal S_-\Phi_-.
# $$
#
# We can measure $S$ by dividing one side by the other. The answer must not depend on $x$, so we try
# two values, and ask that both agree with the known constant to at least eight digits (`least=8`).

# %%
measured = []
for x in ("1/4", "1/6"):
    jump = ps.borel_sum(plus, x, +1, digits=12) - ps.borel_sum(plus, x, -1, digits=12)
    measured.append(jump / ps.borel_sum(minus, x, -1, digits=12) * exp(A / mpf(x)))
what, labels = "Airy's Stokes constant", ("Measured", "Known value")
report.confirm("primer-airy", what, measured, [1j, 1j], least=8, labels=labels)

# %% [markdown]
# So $S = i$. But there is more here than a number. The jump of $\Phi_+$ is not merely an
# exponential: it holds the *whole of the other series*. Someone who was given only the
# coefficients of $\Phi_+$ could recover $A$, $S$ and every coefficient of $\Phi_-$ from them.
# Écalle (1981) called this **resurgence**: each series of a transseries rises again at the
# singularities of the others.
#
# ## What the Stokes constant is for
#
# On the positive axis $\operatorname{Ai}(z)$ decays, and is the sum of $y_-$ alone. On the negative
# axis it oscillates like a cosine, which takes two exponentials. Where does the second come from?
#
# Let $z$ travel anticlockwise, so that $x = z^{-3/2}$ travels clockwise. At $\arg z = 2\pi/3$ it
# reaches the negative axis, which is the Stokes line of $\Phi_-$, and crosses from the side of
# $\mathcal S_+$ to that of $\mathcal S_-$. Since $\Phi_-(x) = \Phi_+(-x)$, the jump has the same
# constant: $\mathcal S_+ y_- = \mathcal S_-(y_- + i y_+)$. So from there on, Ai is the sum of
# $y_- + i y_+$. The new term is born exponentially small. By $\arg z = \pi$, an anti-Stokes line,
# it is as large as the old one. Keeping only $a_0 = 1$ in each series, we predict for $z = -r$
#
# $$
# y_- + i y_+ \approx \frac{\cos\left(\frac23 r^{3/2} - \frac\pi4\right)}{\sqrt\pi\, r^{1/4}}.
# $$


# %%
def y(sign, r):
    z = mpmath.mpc(-r)  # mpmath takes its powers with arg z = +π
    return exp(sign * A / 2 * z**1.5) / (2 * mpmath.sqrt(pi) * z**0.25)


# %% tags=["hide-input"] jupyter={"source_hidden": true}
figure = figures.primer.switching(
    lambda r: mpmath.airyai(-r), lambda r: y(-1, r), lambda r: y(-1, r) + 1j * y(+1, r)
)
report.figure(
    "primer-airy",
    figure,
    "Left: the Stokes lines (solid) and anti-Stokes lines (dashed) of Airy's equation, and our "
    "path. Right: on the negative axis $y_-$ is complex, and its real part is only half of Ai. "
    "The term that was switched on at the Stokes line supplies the rest.",
)

# %% [markdown]
# A constant that we measured on the positive axis has told us the amplitude and the phase of the
# oscillations on the negative one. This is what Stokes constants do. A transseries describes a
# solution in one **wedge**, the region between two neighbouring Stokes lines, and the Stokes
# constants carry that description into all the other wedges.
#
# ## Summary
#
# - A series whose coefficients grow like $j!/A^j$ diverges. Stopped at its least term, it has an
#   error of about $e^{-|A/x|}$.
# - Its Borel transform converges, and is singular at $s = A$. A Padé approximant continues the
#   transform, and a Laplace integral turns it into a function that solves the same equation.
# - On a Stokes line, $A/x > 0$, there are two lateral sums. They differ by a Stokes constant times
#   $e^{-A/x}$ times the sum of another series.
# - A transseries holds all these series, with free parameters. For it to describe one solution,
#   the parameters must jump on each Stokes line.
#
# Airy's equation is linear, so two series and one constant are enough. In a nonlinear equation the
# exponentials multiply, and there are infinitely many of both. Chapter 1 finds the series.
#
# ## Exercises
#
# **Exercise P.1.** Find a solution of Euler's equation that is real for $x > 0$. Give its parameter
# $\sigma$ above the Stokes line and below it, and compare with $e^{-1/x}\operatorname{Ei}(1/x)$ at
# $x = 1/5$.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The lateral sums are complex conjugates, with imaginary parts $\pm\pi e^{-1/x}$. So
# $\sigma = -i\pi = -S/2$ makes the upper one real. Below the line the same solution has
# $\sigma + S = +S/2$. It is the average of the two sums. (Adding a real number to $\sigma$ gives
# the other real solutions.)
x = mpf(1) / 5
print("from above  ", nstr(mpmath.chop(above - 1j * pi * exp(-1 / x), 1e-20), 15))
print("from below  ", nstr(mpmath.chop(below + 1j * pi * exp(-1 / x), 1e-20), 15))
print("the function", nstr(f(x), 15))

# %% [markdown]
# **Exercise P.2.** Where are the Stokes lines of $\sum_j (-1)^j (2j)!\, x^{2j+1}$? Find its Borel
# transform, predict the size of the jump at $x = i/4$, and test the prediction.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The transform is $1/(1 + s^2)$, with poles at $\pm i$, so the Stokes lines are the two halves of
# the imaginary axis. The residue at $i$ is $1/(2i)$, so the jump is $-\pi e^{-i/x}$.
x = mpmath.mpc(0, 0.25)
rays = pi / 2 + 0.5, pi / 2 - 0.5
upper, lower = (laplace(lambda s: 1 / (1 + s * s), x, ray) for ray in rays)
print("measured ", nstr((upper - lower).real, 15))
print("predicted", nstr(-pi * exp(-4), 15))

# %% [markdown]
# **Exercise P.3.** In Euler's series the coefficient $\Gamma(j)$ of $x^j$ goes with the jump
# $2\pi i\, e^{-1/x}$. Argue that a jump $S e^{-A/x}$ should go with the coefficients
# $\frac{S}{2\pi i}\Gamma(j)/A^j$. Use this to read Airy's Stokes constant from the $a_j$, without
# any integral. How fast do your estimates converge?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Replace $x$ by $x/A$ in Euler's series, and multiply it by $S/(2\pi i)$. The estimates tend to
# $S = i$, with an error like $1/j$. That error comes from the term $-5x/48$ of $\Phi_-$, which is
# in the jump too. Its extra factor $x$ turns $\Gamma(j)/A^j$ into $\Gamma(j - 1)/A^{j-1}$, so the
# error, multiplied by $j$, tends to $-5A/48 = -0.139$. Chapter 3 makes a precise method of this.
for j in (10, 30, 60):
    estimate = float(2 * pi * a[j] * A**j / mpmath.gamma(j))
    print(f"j = {j}:  S/i ≈ {estimate:.5f},  j × error = {j * (estimate - 1):.3f}")
