# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 4. Stokes data from the Borel plane
#
# *Sections 6.2 and 6.3 of the paper, and Appendix A.2.*
#
# Chapter 3 read the Stokes data from the growth of the coefficients. That is indirect: the data
# were *defined* by the jump between two lateral sums, from which Chapter 2 got five digits of one
# number. In the physics, this jump is the ambiguity of perturbation theory, which the instantons
# have to cancel. Why not compute both sums as well as we can, and subtract?
#
# The difficulty is that the jump is exponentially small. To see the third instanton we may have to
# look more than a hundred decimals deep into the sums. But Borel–Padé sums are that good. We first
# measure one jump by hand, then find out where to measure, and finally let the library work down
# three diagonals. The coefficients of the sectors are the only input.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 130  # about the most digits to measure
order = 800  # the order of the Borel transforms
depths = [9, 7, 3]  # the largest p on each diagonal
dampings = None  # the x for each diagonal; None lets the library choose
short_order = 200  # the order at which the dampings are drawn

# %% tags=["hide-input"] jupyter={"source_hidden": true}
from math import factorial

import mpmath
from mpmath import exp, mpf

import painleve_stokes as ps
from painleve_stokes.alien.singularities import continued_transform
from painleve_stokes.measure import borel_plane
from painleve_stokes.notebook import Report, Table, checked, digits_in_common, error_cell, figures
from painleve_stokes.transseries.sums import approximant, lateral_sum

eq, digits, order, depths, dampings, short_order = checked(
    equation=equation,
    digits=digits,
    order=order,
    depths=depths,
    dampings=dampings,
    short_order=short_order,
)
eq.require_homogeneous("Chapter 4")
report = Report(eq, digits)
mpmath.mp.dps = 40

# %% [markdown]
# ## Warm-up: a jump behind a jump
#
# In the primer, Euler's series $\sum_j j!\,x^{j+1}$ had a Borel pole at $s = 1$, and jumped by
# $2\pi i\,e^{-1/x}$. Let us hide a second pole behind the first. The series
# $\sum_j j!\,(1 + 2^{-j})\,x^{j+1}$ has the Borel transform $1/(1 - s) + 2/(2 - s)$, so its jump is
#
# $$
# 2\pi i\,\big(e^{-1/x} + 2e^{-2/x}\big).
# $$
#
# Suppose that we did not know the weights 1 and 2. The lateral sums pass both poles at once, and
# give only the total. But the two terms fall at different rates. If we divide the jump by
# $2\pi i\,e^{-1/x}$, the second pole should fade as $x$ shrinks. (Arithmetic on a `ps.Estimate`
# carries its error along, and `.text(12)` prints up to twelve digits of it.)

# %%
euler = [0] + [factorial(j) * (1 + mpf(2) ** -j) for j in range(20)]
for k in (2, 5, 10, 20):
    above, below = (ps.borel_sum(euler, f"1/{k}", side, digits=25) for side in (+1, -1))
    weight = (above - below) * exp(k) / (2j * mpmath.pi)
    print(f"x = 1/{k:<2}  first weight ≈ {weight.text(12)}")

# %% [markdown]
# The error is $2e^{-1/x}$, so each doubling of $1/x$ doubles the digits. Once we have the first
# weight very precisely, we can subtract its term, and the second pole is exposed. That is the whole
# method. The point $x$ is the **damping**: the smaller it is, the more strongly the further
# singularities are damped.
#
# ## The jump of a sector
#
# The Borel transform of a Painlevé sector has branch points at the multiples of $A$, each with a
# cut that runs off to infinity. The difference of the two lateral sums is an integral that goes out
# above all the cuts, and comes back below them. It can be pulled apart into one **Hankel contour**
# for each cut, which comes in along one bank, circles the branch point, and leaves along the other.
# The cuts really lie on top of each other. To part them, we tilt them downwards.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("branch-cuts", figures.borel_plane.cuts(contours=False))
report.figure("hankel-contours", figures.borel_plane.cuts(contours=True))

# %% [markdown]
# By Chapter 2, the discontinuity across the cut from $\ell A$ is made of the Borel transforms of
# other sectors, weighted by the Borel residues. So each contour gives a Laplace integral of its
# own. It has the factor $e^{-\ell A/x}$ because it starts at $\ell A$, and it is a *lower* sum
# because it passes below the further branch points:
#
# $$
# (\mathcal S_+ - \mathcal S_-)\,\Phi_{\boldsymbol n} = -\sum_{\boldsymbol n'}
#   \mathsf S_{\boldsymbol n\to\boldsymbol n'}\, e^{-\ell A/x}\, \mathcal S_-\Phi_{\boldsymbol n'}.
# $$
#
# Here $\boldsymbol n'$ runs over the sectors that $\boldsymbol n$ can reach, and $\ell$ is the
# number of diagonals crossed on the way, which we also call the number of instantons. This equation
# is linear in the residues, and all else in it can be computed from the coefficients.
#
# In practice we have no cuts to integrate round. We know only the Taylor series of the Borel
# transform up to some **order** $M$, which is about the number of coefficients that we use (and not
# the $M$ of Chapter 3). We continue it by a Padé approximant, which has only poles.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
poles = approximant(ps.sector(eq, 0, 0, terms=102)).poles()
poles = [pole / mpf(eq.action) for pole in poles]
caption = "The order is $M = 100$."
report.figure("pade-poles", figures.borel_plane.pade_poles(poles, rays=False), caption)

# %% [markdown]
# We could never tell which pole stands for which cut. Luckily we need not, since the lateral rays
# run far from the poles, and there the approximant is good. As in the warm-up, it is the Laplace
# kernel $e^{-s/x}$ that tells the cuts apart: each weighs $e^{-A/x}$ times less than the one
# before.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure("lateral-rays", figures.borel_plane.pade_poles(poles, rays=True), caption)
report.figure("laplace-damping", figures.borel_plane.laplace_kernel())

# %% [markdown]
# ## A jump by hand
#
# For the perturbative sector, the first term of the sum has $\boldsymbol n' = (1,0)$, and its
# residue is $-N^{(1)}_1$. So
#
# $$
# N^{(1)}_1 = \frac{(\mathcal S_+ - \mathcal S_-)\,\Phi_{(0,0)}}{e^{-A/x}\,\mathcal S_-\Phi_{(1,0)}}
#   + O\big(e^{-A/x}\big).
# $$
#
# The three sums take the steps of the primer: divide by the factorials, find the Padé approximant,
# and integrate along a tilted ray. We use only 21 coefficients of each sector. The factor $\sqrt x$
# in front of $\Phi_{(1,0)}$ needs no summing, and stays outside. (`polyval` evaluates a polynomial,
# and wants its highest coefficient first. `quadgl` integrates along a path.)


# %%
def borel_pade(n):
    c = ps.sector(eq, n, 0, terms=21).values()
    top, bottom = mpmath.pade([c[j + 1] / factorial(j) for j in range(20)], 9, 10)
    return c[0], top[::-1], bottom[::-1]


def lateral(series, x, side):
    constant, top, bottom = series
    return constant + mpmath.quadgl(
        lambda s: mpmath.polyval(top, s) / mpmath.polyval(bottom, s) * exp(-s / x),
        [r * x * mpmath.mpc(1, side) for r in (0, 8, 30, 100)],  # a ray at 45 degrees
    )


# %% [markdown]
# We try six dampings. Chapter 2 quoted what $N^{(1)}_1$ should be, so we can print the error of
# each attempt, beside $e^{-A/x}$. Is the smallest $x$ the best?

# %%
A, zero, one = mpf(eq.action), borel_pade(0), borel_pade(1)
known, by_hand = ps.stokes_number(eq, 1, 0), {}
for k in (4, 8, 12, 16, 32, 64):
    x = A / k
    jump = lateral(zero, x, +1) - lateral(zero, x, -1)
    by_hand[k] = jump / (exp(-k) * mpmath.sqrt(x) * lateral(one, x, -1))

# %% tags=["hide-input"] jupyter={"source_hidden": true}
rows = [
    [k, v, error_cell(abs(v - known)), mpmath.nstr(exp(-k), 2, min_fixed=0)]
    for k, v in by_hand.items()
]
Table(["$A/x$", "the ratio", "error", "$e^{-A/x}$"], rows, digits=7)

# %% [markdown]
# No. At first the error falls, and stays below $e^{-A/x}$. But after $A/x = 12$ it turns, and a
# smaller $x$ makes things worse. Euler's series did not do this, because its Padé approximant was
# exact. Ours is not, and the jump is now so small that the errors of the two sums show.
#
# The library's `lateral_sum` does the same three steps, faster and with an estimate of the error.
# With 102 coefficients it can go deeper.


# %%
def S(n, m, side=-1):  # the sum of sector (n, m) at the current x
    return lateral_sum(ps.sector(eq, n, m, terms=102), x, side, digits=50)


x = A / 50
first = (S(0, 0, +1) - S(0, 0)) * exp(50) / S(1, 0)
print(first.text(20))

# %% [markdown]
# ## Choosing the damping
#
# So a measurement has two errors, which pull in opposite directions. The next instanton leaves a
# relative error $e^{-A/x}$. The other error is that of the sums. Where on the ray does it come
# from? We compare our approximant with a far better one, and multiply its error by the kernel.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
better = continued_transform(ps.sector(eq, 0, 0, terms=41).values(), eq.action)
sizes = [k / 10 for k in range(2, 41)]
ray = [A * size * mpmath.expjpi(0.25) for size in sizes]
wrong = [abs(mpmath.polyval(zero[1], s) / mpmath.polyval(zero[2], s) - better(s)) for s in ray]
kernel, law = [abs(exp(-10 * s / A)) for s in ray], [exp(-20 / 2**0.5 / size) for size in sizes]
curves = {"Padé error": wrong, "its law": law, "kernel": kernel}
curves["error × kernel"] = [error * weight for error, weight in zip(wrong, kernel, strict=True)]
caption = "The error of a lateral sum is the area under the orange hump. Here $M = 20$, $A/x = 10$."
report.figure("error-along-ray", figures.borel_plane.along_ray(sizes, curves), caption)

# %% [markdown]
# Near the origin the approximant is excellent, and far out the kernel hides its faults. The damage
# is done in between. Up to a constant factor, the error follows the dotted law
# $\exp(-MA/(\sqrt2\,|s|))$, which comes from the theory of these approximants. The kernel has the
# size $\exp(-|s|/(\sqrt2\,x))$. Their product peaks at $|s| = \sqrt{MAx}$, so a sum is wrong by
# roughly $\exp(-\sqrt{2MA/x})$. Relative to the term with $\ell$ instantons, that is $e^{\ell A/x}$
# times larger. The best damping is where the two errors are equal, which gives
#
# $$
# \frac Ax \approx \frac{2M}{(\ell + 1)^2}.
# $$
#
# For our $M = 20$ and $\ell = 1$ this is 10, near the turn in the table. For $M = 800$, the error
# $e^{-A/x}$ leaves about 170, 75 and 40 digits on the first three diagonals.
#
# We can also find the best damping without this theory, and without knowing the answer. The error
# of a jump can be estimated by comparing approximants of different orders. The figure shows such
# estimates, magnified for one, two and three instantons. Each diagonal has its best damping near
# the point where its curve meets the dashed line.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
figure = figures.borel_plane.damping(borel_plane.scan(eq, short_order, 0, short_order))
caption = f"The two errors of a measurement at the order $M = {short_order}$."
report.figure("damping", figure, f"{caption} The dots mark where they are equal.")

# %% [markdown]
# ## Several residues behind one exponential
#
# The residues of the perturbative sector are all powers of $N^{(1)}_1$. For any other Stokes number
# we need the jumps of $\Phi_{(1,1)}$, $\Phi_{(2,2)}$, and so on. Here resonance gets in the way:
# several sectors share each exponential, and no damping can separate them. The first case is
#
# $$
# \begin{aligned}
# &(\mathcal S_+ - \mathcal S_-)\,\Phi_{(1,1)} \\
# &\qquad\approx 2e^{-A/x}\,\mathcal S_-\big(N^{(1)}_0\,\Phi_{(1,0)} + N^{(1)}_1\,\Phi_{(2,1)}\big).
# \end{aligned}
# $$
#
# The way out is to go in order. We have just measured $N^{(1)}_1$, so only $N^{(1)}_0$ is new.
# Recall from Chapter 1 that $\Phi_{(2,1)}$ holds a logarithm: it is the series that `ps.sector`
# returns, less $h\log x\;\Phi_{(1,0)}$. Like $\sqrt x$, the logarithm stays outside the sum. We
# keep the damping $x = A/50$.

# %%
h = mpf(eq.alpha) / 2
logged = S(2, 1) - S(1, 0) * (h * mpmath.log(x))
second = ((S(1, 1, +1) - S(1, 1)) * exp(50) / 2 - first * logged) / S(1, 0)
print(second.text(16))

# %% [markdown]
# This is the $N^{(1)}_0$ of Chapter 3, by an entirely different route.
#
# ## Diagonal by diagonal
#
# The general case goes the same way. In the jump of $\Phi_{(n,n)}$ at $\ell$ instantons, every
# residue is a term linear in one Stokes vector of diagonal $\ell$, plus products of vectors from
# lower diagonals. If we work upwards in $\ell$, and for each $\ell$ upwards in $n$, each new sector
# brings in one new vector.
#
# A vector has two components. If we do not assume Chapter 2's ratio $-p/(p + \ell)$, each jump
# holds two unknowns: $S^{(1)}$ of the new vector, in the residue into $(\ell,0)$, and $S^{(2)}$ of
# the vector before, in that into $(\ell+1,1)$. The derivative of the jump with respect to $x$ is a
# second equation, (6.26), so we can solve for both.
#
# `borel_plane.measure` does all this, with `order` for $M$, and down to the $p$ that `depths`
# gives for each diagonal. To save time, it joins the two rays into one path round all the cuts. Its
# result holds the `numbers`, the `vectors`, and under `settings` the dampings that it chose. This
# is the long computation of the chapter. Its sums are kept on disk, so a second run is quick.

# %%
measured = borel_plane.measure(
    eq, order, depths, digits=digits, dampings=dampings, assume_structure=False
)
numbers = measured.numbers  # numbers[ell, p] is N^(ell)_(1−p), with its error
print("A/x for each diagonal:", [round(float(A) / x) for x in measured.settings])
numbers[1, 0]

# %% [markdown]
# First, the direction of the vectors. Their two components were measured separately, so we can
# divide the second by the first.

# %%
ratios = {key: two / one for key, (one, two) in measured.vectors.items() if one.digits}
rows = [(ell, p, ratio.real) for (ell, p), ratio in ratios.items() if ell <= 2 and 0 < p <= 3]
Table([r"$\ell$", "$p$", "$S^{(2)}/S^{(1)}$"], rows, digits=12)

# %% [markdown]
# That is the $-p/(p + \ell)$ of Chapter 2 and of (6.29). So from now on we may speak of one number
# for each vector. For these numbers the paper has a closed form, the subject of Chapter 5. It
# played no part in the measurement, so we can test it. The table has $N^{(\ell)}_1$, the **boundary
# numbers**, one at the start of each diagonal, and the checks have all the others too.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
most = mpmath.mp.dps = 2 * digits + 60
closed = {key: ps.stokes_number(eq, *key, digits=most + 5) for key in numbers}
closed = {key: ps.Estimate.of(value, digits=most) for key, value in closed.items()}
rows = []
for ell in range(1, len(depths) + 1):
    ours, theirs = numbers[ell, 0], closed[ell, 0]
    rows += [(ell, "measured", ours, digits_in_common(ours, theirs))]
    rows += [(ell, "closed form", theirs.text(ours.digits + 5), None)]
header = [r"$\ell$", "from", r"$N^{(\ell)}_1$", "digits that agree"]
report.table("digit-by-digit", header, rows, digits=most)
what, labels = "the numbers from the Borel plane", ("Measured", "Closed form")
report.confirm("borel-plane", what, numbers, closed, labels=labels)
report.check("structure", ratios)
mpmath.mp.dps = 40

# %% [markdown]
# The measured values are cut off where their estimated errors begin, and up to there they agree
# with the closed form. Each diagonal has fewer than half the digits of the one before, much as our
# rule for the damping foretold. Going *down* a diagonal costs very few. Audit 4 has every number
# with its error, and measures deeper and backward ones too. Even so, we reach only a thin strip of
# an infinite lattice. That is why we need a formula.
#
# ## Summary
#
# - The jump of a sector is a sum of other sectors, each times a Borel residue and $e^{-\ell A/x}$.
#   Borel–Padé sums give every part of this equation but the residues.
# - A small $x$ damps the further instantons, but magnifies the error of the sums. The best damping
#   is near $A/x = 2M/(\ell+1)^2$, and can be found without knowing the answer.
# - Sectors that share an exponential are separated by working upwards in $\ell$ and in $n$.
# - The measured vectors point along $(p + \ell, -p)$, and agree with the closed form of the next
#   chapter within their errors.
#
# ## Exercises
#
# **Exercise 4.1.** Find the second weight of the warm-up. First measure the first weight at
# $x = 1/30$. Then subtract its term from the jump at $x = 1/10$. Why must the second damping be the
# weaker one?


# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The first weight is off by $2e^{-30}$. At $x = 1/k$, the subtraction magnifies that by
# $e^k$. At $k = 30$ it would cancel the second pole exactly, and we would find 0.
def euler_jump(k):
    above, below = (ps.borel_sum(euler, f"1/{k}", side, digits=30) for side in (+1, -1))
    return (above - below) / (2j * mpmath.pi)


weight = euler_jump(30) * exp(30)
print("second weight ≈", ((euler_jump(10) - weight * exp(-10)) * exp(20)).text(8))

# %% [markdown]
# **Exercise 4.2.** Had we tilted the cuts upwards, the jump would be made of *upper* sums. Predict
# the weights of $\mathcal S_+\Phi_{(1,0)}$ and $\mathcal S_+\Phi_{(2,0)}$ in the jump of
# $\Phi_{(0,0)}$. Then measure the second of them at $x = A/20$, with `first` from above.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The upper sum at $\sigma_1$ is the lower sum at $\sigma_1 + N$, with $N = N^{(1)}_1$.
# So the lower sum at 0 is the upper sum at $-N$, and the weights are $N$ and $-N^2$.
# With lower sums they are $N$ and $+N^2$.
x = A / 20
for side, name in ((-1, "lower"), (+1, "upper")):
    rest = S(0, 0, +1) - S(0, 0) - first * exp(-20) * S(1, 0, side)
    print(f"with {name} sums:", (rest * exp(40) / S(2, 0, side)).text(6))
print("N²:", (first**2).text(6))

# %% [markdown]
# **Exercise 4.3.** Measure $N^{(2)}_1$ by hand, from the jump of $\Phi_{(1,1)}$ at $x = A/20$, with
# `first` and `second`. Two instantons lead to $(2,0)$ and to $(3,1)$. Find their weights from the
# chains of Chapter 2, and mind the logarithm in $\Phi_{(3,1)}$.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Write $N_1$, $N_0$ for the first diagonal. The direct step to $(2,0)$ has the weight
# $4N^{(2)}_1$, and the chains add $\frac12(2N_0\cdot2N_1 + 2N_1\cdot4N_0) = 6N_0N_1$.
# The one chain to $(3,1)$ gives $\frac12(2N_1\cdot3N_1) = 3N_1^2$. That sector is its
# series less $2h\log x\;\Phi_{(2,0)}$. The third instanton spoils the later digits.
x = A / 20
log = h * mpmath.log(x)
once = 2 * second * S(1, 0) + 2 * first * (S(2, 1) - S(1, 0) * log)
twice = ((S(1, 1, +1) - S(1, 1)) * exp(20) - once) * exp(20)
weight = (twice - 3 * first**2 * (S(3, 1) - S(2, 0) * (2 * log))) / S(2, 0)
print("N^(2)_1 ≈", ((weight - 6 * first * second) / 4).text(5))
