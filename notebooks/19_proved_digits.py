# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 19. Proved digits
#
# *Beyond the paper. It needs Chapter 8.*
#
# So far, the error of a solution has been an estimate. We computed a value twice, and trusted the
# digits that stayed. That is good evidence, but two runs can share a mistake. For a number that
# others will quote, we would like more: an interval, and a theorem that the truth lies in it.
#
# We shall prove digits of the tritronquée solution of $y'' = 6y^2 + t$, and of the Hastings–McLeod
# solution of $y'' = 2y^3 + ty$. These are the normalisations of the DLMF. Its $t$ is a negative
# multiple of our $z$, so the tritronquée has its poles on the right, and its series on the left.

# %% tags=["parameters"]
digits = 50  # proved digits in the table of constants
radius = 6  # of the disc in which the usual poles are put to the test; 3 if it is smaller

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import flint
import mpmath
import numpy as np
from flint import acb, arb, arb_poly

import painleve_stokes as ps
from painleve_stokes.notebook import Report, Table, checked

digits, radius = checked(digits=digits, radius=radius)
radius = max(3, float(radius))
report = Report(digits=digits)

# %% [markdown]
# ## Balls
#
# A *ball* $[m \pm r]$ is a midpoint with a radius. Each operation on balls returns a ball that
# holds every possible result, with the rounding included. So the last ball of a computation holds
# the truth, however long the computation was. The library FLINT has real balls, `arb`, and complex
# ones, `acb`, which are pairs of real ones. An `arb_poly` is a polynomial made of balls.

# %%
flint.ctx.prec = 100  # bits of each midpoint, about 30 digits
root = arb(2).sqrt()
print(root, root * root - 2, sep="\n")

# %% [markdown]
# ## Why naive balls explode
#
# Can we then just run the Taylor steps of Chapter 8 with balls? Let us try. The coefficients of
# $y(t_0 + s) = \sum c_j s^j$ obey $(j+1)(j+2)\,c_{j+2} = 6\sum_i c_i c_{j-i}$, with $t_0$ added
# for $j = 0$ and 1 for $j = 1$. We start from $y(0) = y'(0) = 0$ and go left, where this solution
# oscillates gently. We even ignore the terms that we cut off.


# %%
def taylor(t0, value, slope, terms):
    c = [value, slope]
    for j in range(terms - 2):
        forcing = t0 if j == 0 else int(j == 1)
        c.append((6 * sum(c[i] * c[j - i] for i in range(j + 1)) + forcing) / ((j + 1) * (j + 2)))
    return arb_poly(c)


value, slope, h, rows = arb(0), arb(0), arb(-1) / 4, []
for k in range(96):
    p = taylor(k * h, value, slope, 40)
    value, slope = p(h), p.derivative()(h)
    if k % 16 == 15:
        rows.append([-(k + 1) // 4, f"{float(value.rad()):.0e}"])
Table(["$t$", "radius of the ball for $y(t)$"], rows, digits=3)

# %% [markdown]
# The radius grows exponentially, and soon no digit is left. Yet neighbouring solutions only
# oscillate about this one. The fault is that a ball forgets where it came from: if $x = [0 \pm r]$,
# then $x - x$ is $[0 \pm 2r]$. The recursion adds terms of both signs whose errors should cancel,
# and the balls add them all up. It is as if every oscillation $e^{i\omega t}$ were $e^{\omega t}$.
#
# So we need a better plan. *Guess* the answer by any means, and use balls only to measure how badly
# the guess fails the equation. That amount is its *defect*. A theorem then turns a small defect
# into a small error. The proof has three steps, and the first two follow this plan.
#
# ## Step 1: far out
#
# The tritronquée is defined at infinity, so we must start there. Put $y = -\sqrt{-t/6}\,U$, and use
# the exponent $\xi = A/x$ of the instantons as the variable. The equation becomes
#
# $$
# U'' + \frac{U'}{\xi} - \frac{4U}{25\xi^2} = \frac{U^2 - 1}{2} .
# $$
#
# The guess $V$ is the series $\Phi_{(0,0)}$, cut after $N$ terms. Its defect $\Delta$, the left
# side minus the right, is a polynomial in $1/\xi$ that starts at $\xi^{-N}$. Subtract the equations
# for $U$ and $V$, and write the error as $U - V = E/\sqrt\xi$, which removes the first derivative.
# Then $E'' - E = S$, where $S$ is $-\sqrt\xi\,\Delta$ plus terms of the sizes $E/\xi^2$ and
# $E^2/\sqrt\xi$. The solution that tends to 0 is an integral outwards along the negative $t$-axis,
#
# $$
# E(\xi) = \int_\xi^\infty \sinh(s - \xi)\, S \, ds .
# $$
#
# That axis is the anti-Stokes line of wedge 3. There $\xi$ is imaginary, so $|\sinh| \le 1$. Since
# $S$ holds $E$, the integral turns one small trial function $E$ into another, and far enough out it
# at least halves the distance between any two. Such a map is a *contraction*. Repeat it from
# $E = 0$. The first change is at most $I = \int |\sqrt\xi\,\Delta\,d\xi|$, the next $I/2$, and so
# on. So we converge to the one small solution, and $|E| \le 2I$. With $N = |\xi|$ that is about
# $e^{-|\xi|}$, the least term of the series. So a divergent series proves a hundred digits at
# $|\xi| \approx 230$.
#
# For a tronquée, the guess also has the first instanton. For Hastings–McLeod it is
# $\mathrm{Ai}(t)$, at a large positive $t$.
#
# ## Step 2: inwards
#
# Now the guess is a Taylor polynomial $p(s)$, with the defect $p'' - 6p^2 - t$. Suppose that this
# is at most $\delta$ for $|s| \le r$. The error $e = y - p$ starts with $e = e' = 0$, and $e''$ is
# $6(2p + e)\,e$ minus the defect. So as long as $|e| < 1$, we have
# $|e''| \le \lambda^2|e| + \delta$ with $\lambda^2 = 12(\max|p| + 1)$. The worst case is equality,
# so (this is Gronwall's lemma)
#
# $$
# |e| \le \delta\,\frac{\cosh\lambda r - 1}{\lambda^2} .
# $$
#
# If that is below 1, the error never reaches 1, and the bound is proved. To bound a polynomial for
# $|s| \le r$ we add up the sizes of its terms. Here is the whole proof for one step, from $t = 0$
# to $t = 1/2$.


# %%
def largest(polynomial, r):
    return arb_poly([abs(c) for c in polynomial.coeffs()])(r)


def proved_step(p, r):
    defect = largest(p.derivative().derivative() - 6 * p * p - arb_poly([0, 1]), r)
    rate = (12 * (largest(p, r) + 1)).sqrt()
    error = defect * ((rate * r).cosh() - 1) / rate**2
    assert error < 1  # for balls, this is true only if it is certain
    return p(r) + arb(0, error)  # the ball [0 ± error]


steps = {n: proved_step(taylor(0, arb(0), arb(0), n), arb(1) / 2) for n in (3, 5, 15, 30, 60)}
Table(["terms", "$y(1/2)$ lies in"], [[n, ball.str(25)] for n, ball in steps.items()], digits=3)

# %% [markdown]
# With too few terms the ball is wide, but it is never wrong. The next step starts from a ball, and
# must not explode. So the library takes $p$ from the midpoints, and carries the uncertainty
# separately, with two solutions of the linearised equation. It keeps that uncertainty in a box
# that turns with them. A box with fixed axes would have to grow at each step to hold its own
# rotated image.
#
# ## Step 3: poles
#
# No step can reach a pole, but steps can go round one. Near a pole $t_j$, the solution is
# $1/(t - t_j)^2$ plus a regular function. So the residue theorem gives
#
# $$
# \frac{1}{2\pi i}\oint \frac{t^{k+1}}{k+1}\, y\, dt = \sum_j t_j^{\,k},
# $$
#
# summed over the poles inside. For Painlevé II we take $y^2$, since $y$ has the residues $\pm1$,
# which could cancel. For $k = 0$ this counts the poles. If there is just one, $k = 1$ tells where
# it is. Try it with doubles on the circle $|t| = 3$, where $\oint f\,dt/2\pi i$ is the mean of
# $tf$.

# %%
y = ps.tritronquee("PI", wedge=3, digits=digits).dlmf()
t = 3 * np.exp(2j * np.pi * np.arange(128) / 128)
values = y(t)
rows = [[k, f"{np.mean(t ** (k + 2) * values).real / (k + 1):.5f}"] for k in (0, 1)]
Table(["$k$", r"$\sum_j t_j^{\,k}$"], rows, digits=6)

# %% [markdown]
# There is one pole, near 2.38417. The proof does the same integrals along steps round the circle,
# where it knows $y$ as a polynomial with a bound on the error. The count must be a whole number, so
# a ball narrower than 1 fixes it. If it is $n$, the sums up to $k = n$ give the polynomial whose
# roots are the $n$ poles. So one circle finds them all, and shows that there is no other.
#
# ## Proved constants
#
# `enclosure` does steps 1 and 2, and `pole_enclosures` does all three. They return complex balls.
# But both solutions are real for real $t$, and the one pole in the disc must be real, or its mirror
# image would be a second. So we show the real parts.

# %%
(pole,) = y.pole_enclosures(3)
q = ps.hastings_mcleod(digits=digits).dlmf()
constants = {
    "tritronquée, $y(0)$": y.enclosure(0),
    "tritronquée, $y'(0)$": y.enclosure(0, derivative=1),
    "tritronquée, first pole": pole,
    "Hastings–McLeod, $y(0)$": q.enclosure(0),
    "Hastings–McLeod, $y'(0)$": q.enclosure(0, derivative=1),
}
rows = [[name, ball.real.str(digits, radius=False)] for name, ball in constants.items()]
caption = "Proved constants, as in the DLMF. Each is right to within one unit of its last digit."
report.table("proved-constants", ["", "value"], rows, caption)

# %% [markdown]
# What must you still trust? FLINT's arithmetic, and that our code does what its comments prove.
# Then Painlevé's theorem, that the only singularities are poles. And last, a theorem for each name.
# The tritronquée and the tronquées are Borel sums, so they have the expansion that step 1 assumes.
# The solution that decays like $\mathrm{Ai}(t)$ is that of Hastings and McLeod, by their theorem.
#
# ## Turning it on ourselves
#
# The proof takes nothing from the usual values and poles, those of Chapter 8, so it can judge them.

# %%
usual = [y(0), y.derivative(0), y.poles(3)[0], q(0), q.derivative(0)]
proved = [mpmath.mpf(ball.real.mid(), dps=digits + 5) for ball in constants.values()]
what, labels = "the usual values and the proved ones", ("Usual", "Proved")
report.confirm("proved-values", what, usual, proved, least=digits - 1, labels=labels)

rough = ps.tritronquee("PI", wedge=3, digits=12).dlmf()
balls = rough.pole_enclosures(radius)
pairs = zip(rough.poles(radius), balls, strict=True)  # an error, unless there are equally many
misses = [float(abs(acb(found) / ball - 1).upper()) for found, ball in pairs]
print(f"Poles in the disc: {len(balls)}")
report.bound("proved-poles", "the relative errors of the usual poles", misses, at_most=1e-12)

# %% [markdown]
# ## Summary
#
# - A ball always holds the truth, but balls that are fed through a long recursion explode.
# - So guess first, and bound the defect of the guess. A contraction turns that into an error far
#   out, and Gronwall's lemma does so for each step.
# - Integrals round one circle count the poles inside, and locate them.
# - Only `enclosure` and `pole_enclosures` give proved digits of a solution. The digits of `u(z)`
#   and `u.poles()` rest on estimates, which the enclosures can test.
#
# ## Exercises
#
# **Exercise 19.1.** The number $w = (3 + 4i)/5$ has modulus 1. Multiply a ball by it 100 times. By
# what factor does the radius grow each time, and why? Compare with `w**100`.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# A complex ball is a rectangle with its sides along the axes. To hold a square that is turned by
# $\theta$, it must be wider by $|\cos\theta| + |\sin\theta| = 7/5$. The power is taken by repeated
# squaring, so it pays that price only a few times.
w, ball = acb(3, 4) / 5, acb(1)
for _ in range(100):
    before, ball = ball, ball * w
print(f"factor {float(ball.rad() / before.rad()):.3f}")
print(f"radii {float(ball.rad()):.0e} and {float((w**100).rad()):.0e}")

# %% [markdown]
# **Exercise 19.2.** Give `proved_step` a polynomial with a wrong coefficient. Does it lie? Which
# two coefficients must be right?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The defect notices the mistake, and the ball grows to cover it. Only $c_0$ and $c_1$ are taken on
# trust, since Gronwall's lemma starts from $e = e' = 0$. They say which solution we mean.
spoiled = taylor(0, arb(0), arb(0), 30) + arb_poly([0, 0, 0, 0, 0.001])
ball = proved_step(spoiled, arb(1) / 2)
print(ball, ball.contains(steps[60]))
