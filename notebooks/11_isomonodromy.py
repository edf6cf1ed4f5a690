# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 11. Isomonodromy
#
# *Section 7.4 of the paper, and beyond it. It needs Chapter 6, and the solutions of Chapter 8.*
#
# The parameters $\boldsymbol\sigma$ of a solution change from wedge to wedge. Is there a label that
# does not? There is: the Stokes constants of a *linear* equation, which has the solution $u$ in its
# coefficients. They are called its *multipliers*. We shall compute them, and find that we have met
# them before.
#
# The multipliers are worth the trouble. They are the constants of motion that make Painlevé's
# equations integrable, and most of the mathematical literature names solutions by them. (In a
# matrix model, the linear equation is that of the orthogonal polynomials near the edge of the
# eigenvalues.) For us they are also a new instrument, which will measure Stokes numbers far beyond
# the reach of Chapters 3 and 4. The [notation](../docs/notation.md) lists the symbols.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 52  # digits of the multipliers
seed = 0  # of the random points
iso_diagonals = 10  # Stokes numbers are measured with ell up to this
iso_last_p = 3  # and with p up to this
iso_digits = 100  # to this many digits

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import random
from dataclasses import replace
from fractions import Fraction

import mpmath
import sympy
from mpmath import airyai, mpc, mpf, pi, sqrt

import painleve_stokes as ps
from painleve_stokes.closed_form.constants import ClosedForm
from painleve_stokes.connection import isomonodromy as wkb
from painleve_stokes.connection.multipliers import multipliers_of
from painleve_stokes.measure import isomonodromy
from painleve_stokes.notebook import Report, Table, checked, digits_in_common, figures, passage

eq, digits, seed, iso_diagonals, iso_last_p, iso_digits = checked(
    equation=equation,
    digits=digits,
    seed=seed,
    iso_diagonals=iso_diagonals,
    iso_last_p=iso_last_p,
    iso_digits=iso_digits,
)
eq.require_homogeneous("this chapter (but see its Exercise 11.3)")
report, chance = Report(eq, digits), random.Random(seed)
mpmath.mp.dps = digits + 40

# %% [markdown]
# ## Two linear equations for one function
#
# The literature writes the equations in the variables of the DLMF, which we met in Chapter 8.
# `u.dlmf()` converts a solution to them:
#
# $$
# \begin{aligned}
# &\text{I:} & y'' &= 6y^2 + t, & u &= 6^{2/5}y, & t &= -6^{1/5}z, \\
# &\text{II:} & y'' &= 2y^3 + ty, & u &= 2^{1/3}y, & t &= -2^{1/3}z.
# \end{aligned}
# $$
#
# Take a vector $\Psi(\xi, t)$ with two components, and ask it to obey two linear equations at once:
#
# $$
# \frac{\partial\Psi}{\partial\xi} = L\,\Psi, \qquad \frac{\partial\Psi}{\partial t} = M\,\Psi.
# $$
#
# The mixed derivatives must agree, so this is possible only if
# $\partial_tL - \partial_\xi M + LM - ML = 0$. Two matrices for which that condition *is* a given
# equation are called its **Lax pair**. Try a toy first, with some function $y(t)$:
#
# $$
# L = M = \begin{pmatrix} 0 & 1 \\ \xi + y & 0 \end{pmatrix}.
# $$
#
# Here $LM - ML = 0$, and $\partial_tL - \partial_\xi M$ has the single entry $y' - 1$. So this is a
# Lax pair for $y' = 1$. Its equation in $\xi$ says that the upper component obeys
# $\psi'' = (\xi + y)\,\psi$, which is Airy's equation, shifted by $y$. As $t$ changes, the
# solutions slide along, but their Stokes constant stays $i$. Painlevé's equations do the same for a
# richer linear equation, whose Stokes constants tell one solution $y(t)$ from another.
#
# For Painlevé I, Jimbo and Miwa (1981) found
#
# $$
# L = \begin{pmatrix} -y' & \xi^2 + y\xi + y^2 + t/2 \\ 4(\xi - y) & y' \end{pmatrix},
# $$
#
# $$
# M = \begin{pmatrix} 0 & \xi/2 + y \\ 2 & 0 \end{pmatrix}.
# $$
#
# The lower component of $\Psi$ then obeys the paper's (7.58). For Painlevé II, the pair of Flaschka
# and Newell (1980) is, with $D = -i(4\xi^2 + t + 2y^2)$,
#
# $$
# L = \begin{pmatrix} D & 4iy\xi - 2y' \\ -4iy\xi - 2y' & -D \end{pmatrix},
# $$
#
# $$
# M = \begin{pmatrix} -i\xi & iy \\ -iy & i\xi \end{pmatrix}.
# $$
#
# Exercise 11.1 confirms both. The equation in $\xi$, at one fixed $t$, is the **linear problem**.
# Its matrix is a polynomial, $L = L_0 + L_1\xi + L_2\xi^2$, and all that it knows of our solution
# is the two numbers $y$ and $y'$. Here are the three coefficients.


# %%
def coefficients(t, y, dy):
    if eq == ps.PI:
        L0 = [[-dy, y**2 + t / 2], [-4 * y, dy]]
        return L0, [[0, y], [4, 0]], [[0, 1], [0, 0]]
    d = -1j * (t + 2 * y**2)
    L0 = [[d, -2 * dy], [-2 * dy, -d]]
    return L0, [[0, 4j * y], [-4j * y, 0]], [[-4j, 0], [0, 4j]]


# %% [markdown]
# ## Solving the linear problem
#
# A linear equation with polynomial coefficients has no singular point in the plane. So the Taylor
# series of its solutions converge everywhere, and for once we need not resum anything. Put two
# solutions side by side in a matrix $\sum \Psi_n\xi^n$, with $\Psi_0$ the identity. Then
#
# $$
# (n + 1)\,\Psi_{n+1} = L_0\Psi_n + L_1\Psi_{n-1} + L_2\Psi_{n-2}.
# $$
#
# We take $y$ and $y'$ at $t = 0$, from a solution with general parameters in wedge 0. It will be
# enough to keep the upper row of the matrix, two functions $f(\xi)$ and $g(\xi)$.

# %%
sigma = ("0.1+0.3i", "-0.2-0.1i")
u = ps.solution(eq, sigma, wedge=0, digits=digits)
y = u.dlmf()

L = [mpmath.matrix(m) for m in coefficients(0, y(0), y.derivative(0))]
Psi = [mpmath.eye(2), mpmath.zeros(2), mpmath.zeros(2)]  # highest power first
for n in range(300):
    Psi.insert(0, (L[0] * Psi[0] + L[1] * Psi[1] + L[2] * Psi[2]) / (n + 1))
f, g = ([term[0, column] for term in Psi[:-2]] for column in (0, 1))

# %% [markdown]
# Far out, the solutions behave like $e^{\pm\varphi}$, where $\pm d\varphi/d\xi$ are the eigenvalues
# of $L$. So $\varphi \approx \frac45\xi^{5/2}$ for Painlevé I, and $\varphi \approx \frac43i\xi^3$
# for Painlevé II. The two exponentials differ most where $\varphi$ is real, on the Stokes lines of
# the linear problem. We call these **rays**, to tell them from the lines in the plane of $z$. Ray
# $k$ lies at
#
# $$
# \text{I:}\quad \arg\xi = \frac{2\pi k}{5}, \qquad\qquad
# \text{II:}\quad \arg\xi = \frac{\pi k}{3} - \frac\pi2.
# $$
#
# On a ray nearly every solution grows. Just one, up to a factor, decays: call it $v_k$. How do we
# find it? Go out along the ray to the point $\xi_k$ where $|\varphi| = 25$. Both $f$ and $g$ are
# there of size $e^{25}$, and the combination that cancels must be $v_k$, up to an error of about
# $e^{-50}$. So $v_k$ is the solution that starts at $\xi = 0$ from the vector
# $\big(g(\xi_k), -f(\xi_k)\big)$.

# %%
if eq == ps.PI:
    radius, first_ray, spacing = (25 * 5 / 4) ** (2 / 5), 0, 2 * pi / 5
else:
    radius, first_ray, spacing = (25 * 3 / 4) ** (1 / 3), -pi / 2, pi / 3

v = {}
for k in range(5):
    xi = radius * mpmath.expj(first_ray + k * spacing)
    v[k] = mpmath.polyval(g, xi), -mpmath.polyval(f, xi)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
rays = {k: float(first_ray + k * spacing) for k in range(5 if eq == ps.PI else 6)}
starts = {"a general solution, $f$": (1, 0), "$v_2$": v[2]}
report.figure(
    "linear-problem",
    figures.isomonodromy.growth([f, g], starts, radius, rays),
    r"The upper component of two solutions of the linear problem, round a circle on which "
    r"$|\varphi| = 25$. Both start from a vector of length 1.",
)

# %% [markdown]
# A general solution has one hump for each ray. In $v_2$ the hump on ray 2 has turned into a dip,
# and the others remain.
#
# ## Stokes multipliers
#
# The solutions form a space of two dimensions, so any three of them obey a linear relation. Look at
# three neighbours. The solutions $v_{k-1}$ and $v_{k+1}$ both grow on ray $k$, and we can scale
# them to have the same asymptotic series there. Their difference is then too small for that series
# to see, so it must be a multiple of the one solution that decays:
#
# $$
# v_{k+1} = v_{k-1} + s_k\,v_k.
# $$
#
# This defines the **Stokes multiplier** $s_k$. It is the Stokes phenomenon of the primer, with
# $v_{k\pm1}$ as the two lateral sums.
#
# Our $v_k$ have unknown factors, so we need a combination from which those cancel. Let $[j, k]$ be
# the determinant of $v_j$ and $v_k$, their **Wronskian**. It does not depend on $\xi$, since $L$
# has no trace, so we take it at $\xi = 0$. The determinant of the definition with $v_{k-1}$, and
# then with $v_k$, gives
#
# $$
# [k-1, k+1] = s_k\,[k-1, k], \qquad [k, k+1] = -[k-1, k].
# $$
#
# Multiply the first by the same for $k + 1$, and use the second to turn $[k, k+1]$ into
# $-[k+1, k+2]$:
#
# $$
# s_k\,s_{k+1} = -\frac{[k-1, k+1]\;[k, k+2]}{[k-1, k]\;[k+1, k+2]}.
# $$
#
# Each of the four vectors occurs once above and once below, as we wanted.


# %%
def product(a, b, c, d):
    """The product of two multipliers, from the solutions on four rays in a row."""

    def wronskian(one, two):
        return one[0] * two[1] - one[1] * two[0]

    return -wronskian(a, c) * wronskian(b, d) / (wronskian(a, b) * wronskian(c, d))


by_hand = [product(v[k - 1], v[k], v[k + 1], v[k + 2]) for k in (1, 2)]

# %% [markdown]
# After five or six rays we are back at the first. As for Airy's equation in Chapter 6, coming home
# puts a condition on the multipliers. This **cyclic relation** leaves two of them free:
#
# $$
# \begin{aligned}
# &\text{I:} & s_k &= i\,(1 + s_{k+2}\,s_{k+3}), & s_{k+5} &= s_k, \\
# &\text{II:} & s_2 &= s_1 + s_3 + s_1s_2s_3, & s_{k+3} &= -s_k.
# \end{aligned}
# $$
#
# (Exercise 11.2 shows where it comes from.) So for Painlevé I the products give every multiplier.
# For Painlevé II they leave a common sign open, the one that tells $u$ from $-u$. To fix it, we
# need the factor between two of the $v_k$. The library has that from a symmetry that takes $\xi$ to
# $-\xi$, and $v_k$ to $v_{k+3}$.
#
# The method `u.multipliers()` does just what we have done, on a circle large enough for the digits
# asked. It returns $s_0$ to $s_4$ for Painlevé I, and $s_1$ to $s_3$ for Painlevé II. Our few
# lines should agree with it.

# %%
s = dict(enumerate(u.multipliers(), start=eq.first_multiplier))
rows = [["by hand", *by_hand], ["the library", s[1] * s[2], s[2] * s[3]]]
Table(["", "$s_1s_2$", "$s_2s_3$"], rows, digits=10)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "multipliers-by-hand",
    "two products of multipliers",
    [ps.Estimate(value, mpf(10) ** -min(digits, 18)) for value in by_hand],
    [s[1] * s[2], s[2] * s[3]],
    labels=("By hand", "Library"),
)

# %% [markdown]
# ## They do not depend on z
#
# So far $y$ and $y'$ were any two numbers. Now let $t$ move, with $y(t)$ a solution of Painlevé's
# equation. Then $\partial_t\Psi = M\Psi$ carries solutions of the linear problem into solutions.
# Since $M$ is linear in $\xi$, it changes sizes by at most $e^{C|\xi|}$, which cannot turn decay
# into growth. So it carries $v_k$ into $v_k$. And as $M$ has no trace either, it keeps every
# Wronskian. The multipliers therefore stay as they are. This is **isomonodromy**.
#
# We should get the same numbers at any point, however different $u$ is there.

# %%
names = ["$s_0$", "$s_1$"] if eq == ps.PI else ["$s_1$", "$s_2$"]
points = ["0", "1", "-2+i", "4i"]
found = [u.multipliers(z) for z in points]
rows = [[z, u(z), *values[:2]] for z, values in zip(points, found, strict=True)]
Table(["$z$", "$u(z)$", *names], rows, digits=8)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "multipliers-anywhere",
    "the multipliers at three other points are those at $z = 0$",
    found[1:],
    found[:1] * 3,
    least=digits - 2,
    labels=("Elsewhere", "At the origin"),
)

# %% [markdown]
# The multipliers do not move. Could it be that our recipe gives the same numbers whatever we feed
# it? Let us spoil the solution a little. We move $z$ by a millionth, but leave $u$ and $u'$ as they
# were, which no solution does. The multipliers should then change near the sixth digit.

# %%
spoiled = ps.solution_through(eq, "1.000001", u(1), u.derivative(1), digits=digits)
rows = [["true", *found[0][:2]], ["spoiled", *spoiled.multipliers()[:2]]]
Table(["", *names], rows, digits=8)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.control(
    "multipliers-spoiled",
    "a point that is not on the solution has other multipliers",
    spoiled.multipliers(),
    found[0],
    most=8,
    labels=("Spoiled", "True"),
)

# %% [markdown]
# ## We have met them before
#
# The multipliers label a solution, and so does $\boldsymbol\sigma$. How are the two related? The
# multipliers repeat after five rays, or change their sign after three. In Chapter 6 something else
# did just that, line after line: the variable $W = e^{2\pi ih\mu/\kappa}$. Let us carry our
# $\boldsymbol\sigma$ across the lines, and print $i/W$ beside the multipliers. That walk also made
# a half turn after each line, which changed the sign of $\mu$. Here the factor `(-1) ** line` does
# the same.

# %%
h, kappa, first = mpf(eq.alpha) / 2, *((1, 2) if eq == ps.PI else (2, 1))
here, rows = [ps.Estimate.of(entry, digits=digits + 20).value for entry in sigma], []
for line in range(len(s)):
    W = mpmath.exp(2j * pi * h * (-1) ** line * here[0] * here[1] / kappa)
    k = (first + line) % 5
    rows.append([line, 1j / W, k, s[k]])
    here = ps.transition(eq, here, line, digits=digits + 20)
Table(["lines crossed", "$i/W$", "$k$", "$s_k$"], rows, digits=8)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
_, walked, _, solved = zip(*rows, strict=True)
what, labels = "the values of $i/W$ along the walk", ("Walk", "Linear problem")
report.confirm("multipliers-on-the-walk", what, walked, solved, labels=labels)

# %% [markdown]
# The walk has been reading out the multipliers one by one, and that is the real reason for its
# period. Two neighbours fix the rest. Write $s$ and $\tilde s$ for the first two in the table:
# $s_2, s_3$ for Painlevé I, and $s_1, s_2$ for Painlevé II. Then $s = i/W$. Line 0 multiplies $W$
# by $1 + r$ and the half turn inverts it, so $\tilde s = iW(1 + r)$, and $1 + s\tilde s = -r$. From
# now on we call this number $Y$. Our guess for wedge 0 is thus
#
# $$
# \begin{aligned}
# i/s &= W = e^{2\pi ih\mu/\kappa}, \\
# 1 + s\tilde s &= Y = \frac{i\kappa}{N_1^2}\,\sigma_2\,N^{(1)}(\mu).
# \end{aligned}
# $$
#
# There is the generating function of the first diagonal, with its Gamma function and its constant
# $\tilde A$. `ps.stokes_multipliers` evaluates these formulas, for any wedge. `u.multipliers()`
# uses none of them: it sums the transseries far out, takes Taylor steps inwards, and solves the
# linear problem. We compare the two at a random $\boldsymbol\sigma$ in one wedge after another.

# %%
points, solved, closed = [], [], []
for wedge in range(eq.stokes_rays + 1):
    point = [mpc(chance.randint(5, 40), chance.randint(-40, 40)) / 256 for _ in "12"]
    points.append(point)
    solved.append(ps.solution(eq, point, wedge, digits=digits).multipliers())
    closed.append(ps.stokes_multipliers(eq, point, wedge, digits=digits + 10))

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.table(
    "multipliers-by-wedge",
    ["wedge", r"$\sigma_1$", r"$\sigma_2$", names[0], "digits that agree"],
    [
        [wedge, *point, ours[0], min(map(digits_in_common, ours, formula))]
        for wedge, (point, ours, formula) in enumerate(zip(points, solved, closed, strict=True))
    ],
    "Multipliers from the linear problem, at random parameters. The last column compares all of "
    "them with the closed form.",
    digits=8,
)
report.confirm(
    "multipliers-closed-form",
    "the multipliers in every wedge",
    solved,
    closed,
    least=digits - 2,
    labels=("Linear problem", "Closed form"),
)

# %% [markdown]
# The guess holds in every wedge, to the digits that we asked for. Unlike the closure of the orbits,
# this test sees $\tilde A$. If we change that constant in its tenth digit, it fails.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
right = ClosedForm.of(eq)
wrong = replace(right, a_tilde=right.a_tilde * (1 + Fraction(1, 10**9)))
if digits >= 12:
    report.control(
        "multipliers-wrong-constant",
        r"the multipliers, with $\tilde A$ changed in its tenth digit",
        multipliers_of(wrong, sigma, 0, digits),
        found[0],
        most=11,
        labels=("Spoiled closed form", "Linear problem"),
    )

# %% [markdown]
# ## The paper's witness
#
# *This section is about Painlevé I, whichever equation you have chosen.*
#
# The paper makes the same test without solving anything. At large $z$ the linear problem can be
# solved approximately, by the WKB method, which Chapter 13 explains. In that way Iwaki (2020) found
# the multipliers as functions of two parameters $(\nu, \rho)$ of his own, with no Stokes data put
# in. He has one formula for wedge 3 and another for wedge 4, which the paper calls regions II and
# I. Here they are, with $X = e^{2\pi i\nu}$ and $Y = e^{2\pi i\rho}$, which will play the part of
# our $Y$. The paper's $S_k$ is our $s_{k+1}$, and its $\rho$ is not our $\rho_0$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
columns = [wkb.region_multipliers(region, *sympy.symbols("X Y"), sympy.I) for region in (2, 1)]
rows = [[k, *map(sympy.factor, both)] for k, *both in zip(range(-2, 3), *columns, strict=True)]
Table(["$k$", "$S_k$ in wedge 3", "$S_k$ in wedge 4"], rows, digits=1)

# %% [markdown]
# A solution has only one set of multipliers, so its $X$ and $Y$ must jump on line 3. Set the two
# columns equal. The row $k = 2$ says that $Y$ stays, and the row $k = 0$ that $X$ is multiplied by
# $1 - Y$. The other three rows then agree by themselves. This is Chapter 6's rule for a line, with
# $X$ for $W$ and $Y$ for $-r$, and it has come from the linear problem alone.
#
# To compare numbers we need Iwaki's parameters in terms of ours. The paper matches the first terms
# of the two expansions of $u$, and finds $\nu = -h\mu$ and
#
# $$
# \sigma_1 = \frac{i\,3^{1/4}}{2\sqrt\pi}\,\frac{\Gamma(1 + \nu)}{(2^5\,3^{3/2})^{\nu}}\,
#   e^{3\pi i\nu}\,Y.
# $$
#
# Look at the denominator: $2^5\,3^{3/2} = 96\sqrt3$. There is $\tilde A$, which we had to measure,
# coming out of Iwaki's calculation. The sign of $\nu$, and $\sigma_1$ in place of $\sigma_2$, are
# the work of the three half turns that take line 3 to line 0. (Of the phase, one factor
# $e^{i\pi\nu}$ is ours. It is a choice of sheet, which Audit 6 fixes by this very test.) Now take a
# point in wedge 3, carry it across line 3 by our transition, and translate both ends.


# %%
def X_and_Y(s1, s2):
    nu = -2 * s1 * s2 / sqrt(3)
    front = 1j * mpmath.root(3, 4) / (2 * sqrt(pi)) * mpmath.expjpi(3 * nu)
    return mpmath.expjpi(2 * nu), s1 * (96 * sqrt(3)) ** nu / (front * mpmath.gamma(1 + nu))


point = mpc(3, 1) / 20, mpc(1, -2) / 50
X, Y = X_and_Y(*point)
rows = [["our transition", *X_and_Y(*ps.transition("PI", point, line=3))], ["WKB", X * (1 - Y), Y]]
Table(["from", "$X$ in wedge 4", "$Y$ in wedge 4"], rows, digits=10)

# %% [markdown]
# They agree. The paper takes this match as a proof for Painlevé I. We take it as strong evidence,
# since Iwaki's multipliers themselves [assume conjectures](../docs/discrepancies.md).
#
# ## From multipliers to solutions
#
# The multipliers also work in the other direction: any set that obeys the cyclic relation belongs
# to exactly one solution. Finding it is a *Riemann–Hilbert problem*, that of building a function
# from its jumps, and is the subject of the book by Fokas, Its, Kapaev and Novokshenov (2006). We
# have a short cut. As a rule, `ps.solution_from_multipliers` inverts the closed form, and sums the
# transseries. It gets $\mu$ from $\log W$, then $\sigma_2$ from $Y$, and $\sigma_1$ from the like
# formula after a half turn (since $\mu/\sigma_2$ may be $0/0$). Every branch of the logarithm gives
# the same multipliers, and so the same solution. That is why a solution has many
# $\boldsymbol\sigma$ in one wedge, and why the branch did not matter in Chapter 6.
#
# Special solutions have simple multipliers. A solution with $\sigma_2 = 0$ in wedge 0 is tronquée:
# it lacks the exponential that grows along line 0. By the formulas above it has $W = 1$ and
# $Y = 0$, so $s = \tilde s = i$. Put that into the cyclic relation. For Painlevé I it gives
# $s_0 = 0$ and $s_1 + s_4 = i$, and for Painlevé II it holds whatever $s_3$ is. So one multiplier
# is left free, which we call $c$. It must stand for $\sigma_1$. How? Let us build three solutions
# from their multipliers alone, and read off $\boldsymbol\sigma$.


# %%
def tronquee_multipliers(c):
    return [0, 1j - c, 1j, 1j, c] if eq == ps.PI else [1j, 1j, c]


special, built, rows = (-1j, 0, 0.5j), [], []
for c in special:
    built.append(w := ps.solution_from_multipliers(eq, tronquee_multipliers(c), digits))
    one, two = w.parameters(wedge=0)
    rows.append([mpc(c), mpmath.chop(one / ps.stokes_number(eq, 1, 0), 1e-9), two, w(0)])
Table(["$c$", r"$\sigma_1/N_1$", r"$\sigma_2$", "$u(0)$"], rows, digits=8)

# %% [markdown]
# All three have $\sigma_2 = 0$, and $\sigma_1$ is linear in $c$: it is $icN_1$ for Painlevé I, and
# $(ic - 1)N_1/2$ for Painlevé II. The row with $\sigma_1 = 0$ is the tritronquée, and that with
# $-N_1/2$ is the real solution of Exercise 6.4. The short cut relies on the closed form, but the
# linear problem does not, so it can tell us whether we got the solutions that we asked for.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "special-multipliers",
    "the solutions built from multipliers have those multipliers",
    [w.multipliers() for w in built],
    [[*map(mpc, tronquee_multipliers(c))] for c in special],
    least=digits - 2,
    labels=("Linear problem", "Asked for"),
)

# %% [markdown]
# ## Looking to infinity
#
# A constant of motion, computed at one point, tells how a solution behaves far away. Here is a
# question that it answers.

# %% tags=["passage"] jupyter={"source_hidden": true}
passage(
    r"""Start at $t = 0$ with $y = 0$ and the slope $y' = b$, and go to the left. What becomes of
    the solution?"""
    if eq == ps.PI
    else r"""Where $y$ is tiny, Painlevé II is Airy's equation. So start far to the right with
    $y = b\,\mathrm{Ai}(t)$, and go to the left. What becomes of the solution? (Ablowitz and Segur
    (1977) studied this family.)"""
)


# %%
def launched(b):
    """The solution u(z) that has this value of b."""
    if eq == ps.PI:
        scale, t, y, dy = mpmath.root(6, 5), 0, 0, b
    else:
        scale, t, y, dy = mpmath.root(2, 3), 9, b * airyai(9), b * airyai(9, 1)
    size = scale**eq.pole_order  # u = size·y and t = −scale·z
    return ps.solution_through(eq, -t / scale, size * y, -size * scale * dy, digits=15)


# %% tags=["hide-input"] jupyter={"source_hidden": true}
trials = ("1", "1.851", "1.853") if eq == ps.PI else ("0.5", "0.999", "1.001")
shown = {f"$b = {b}$": launched(mpf(b)).dlmf() for b in trials}
if eq == ps.PI:
    figure = figures.isomonodromy.real_solutions(shown, 0, -9, height=2, slope=1 / 6)
    caption = r"Solutions with $y(0) = 0$ and $y'(0) = b$. The dotted curve is $6y^2 + t = 0$."
else:
    figure = figures.isomonodromy.real_solutions(shown, 3, -12, height=3, slope=1 / 2)
    caption = r"Solutions with $y \sim b\,\mathrm{Ai}(t)$. The dotted curve is $2y^2 + t = 0$."
report.figure("separatrix", figure, caption)

# %% [markdown]
# Two of the solutions end up oscillating, and the third runs into a pole. The last two differ very
# little in $b$, and both follow the upper dotted branch for a while. That branch is $u = \sqrt z$,
# along line 0. So between them must lie a solution that follows it for ever: a tronquée one, with
# $Y = 0$. We need not go to $t = -\infty$ to find it. We just compute $Y$ as a function of $b$.


# %%
def pair(solution):
    """The multipliers s and s̃."""
    return solution.multipliers()[2:4] if eq == ps.PI else solution.multipliers()[:2]


def Y_of(b):
    s, s_tilde = pair(launched(b))
    return (1 + s * s_tilde).real


Table(["$b$", "$Y$"], [[b, Y_of(mpf(b))] for b in trials], digits=7)

# %% [markdown]
# $Y$ is positive for the two that oscillate, and negative for the one with the pole. It is a smooth
# function, so its zeros are easy to find. We also look for one at a negative $b$.

# %%
with mpmath.workdps(20):
    guesses = [(-0.5, -0.4), (1.8, 1.9)] if eq == ps.PI else [(-1.1, -0.9), (0.9, 1.1)]
    zeros = [mpmath.findroot(Y_of, guess, tol=1e-26) for guess in guesses]
Table(["lower zero", "upper zero"], [zeros], digits=10)

# %% tags=["passage"] jupyter={"source_hidden": true}
passage(
    r"""By Section 32.11 of the DLMF, the solutions oscillate if $b$ lies between two values. It
    puts them in $(-0.451428, -0.451427)$ and in $(1.851853, 1.851855)$. We have found both."""
    if eq == ps.PI
    else r"""You may have guessed from the table that $Y = 1 - b^2$. At $b = 1$ we have the solution
    of Hastings and McLeod, and at $b = -1$ its negative, as Section 32.11 of the DLMF says."""
)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
zeros = [ps.Estimate(zero, mpf(10) ** -12) for zero in zeros]
what = "the zeros of $Y$ are where DLMF 32.11 has the oscillations end"
if eq == ps.PI:
    lower, upper = [-0.451428, 1.851853], [-0.451427, 1.851855]
    report.bound("separatrices", what, zeros, at_least=lower, at_most=upper)
else:
    report.confirm("separatrices", what, zeros, [-1, 1], least=10, labels=("Ours", "DLMF"))

# %% [markdown]
# For Painlevé II the DLMF also gives the amplitude and the phase of the oscillations, which were
# found from the multipliers in this spirit. Audit 11 tests those formulae.
#
# ## Measuring Stokes numbers
#
# Now forget the closed form, and use the linear problem as an instrument. A solution has one set of
# multipliers but two sets of parameters, $\boldsymbol\sigma$ in wedge 0 and $\boldsymbol\sigma'$ in
# wedge 1. If we know the multipliers as functions of each, we know the transition from one to the
# other, which holds all the Stokes data.
#
# Functions of two variables would take many samples. So let us first see how the multipliers
# depend on $\sigma_1$, in both wedges, while we hold $\mu$ at $1/32$. As before,
# $Y = 1 + s\tilde s$.

# %%
rows = []
for wedge in (0, 1):
    for one in (mpc(1), mpc(0, 2)):
        two = 1 / (32 * one)
        s, s_tilde = pair(ps.solution(eq, (one, two), wedge, digits=10))
        rows.append([wedge, one, 1j / s, s_tilde / 1j, (1 + s * s_tilde) / two])
header = ["wedge", r"$\sigma_1$", "$i/s$", r"$\tilde s/i$", r"$Y/\sigma_2$"]
Table(header, rows, digits=5)

# %% [markdown]
# One number turns up four times: as $i/s$ in wedge 0, and as $\tilde s/i$ in wedge 1. And the last
# column does not move at all. So there are just two functions of one variable to be measured, which
# we call $W(\mu)$ and $K(\mu)$:
#
# $$
# \begin{aligned}
# \text{wedge 0:}\quad s &= i/W(\mu), & Y &= \sigma_2\,K(\mu), \\
# \text{wedge 1:}\quad \tilde s &= i\,W(\mu'), & Y &= \sigma_2'\,K(\mu').
# \end{aligned}
# $$
#
# For one solution, $s$, $\tilde s$ and $Y$ are the same in both rows. Multiply $s$ from the first
# by $\tilde s$ from the second, which must give $Y - 1$, and then equate the two forms of $Y$:
#
# $$
# \boxed{\;W(\mu') = (1 - Y)\,W(\mu), \qquad \sigma_2'\,K(\mu') = \sigma_2\,K(\mu).\;}
# $$
#
# This is the rule of Chapter 6: a line keeps $Y$, and multiplies $W$ by $1 - Y$. There it came from
# the Stokes data. Here it comes from isomonodromy, and can give us the Stokes data.
#
# To see that work, take $\sigma_1 = 0$ and a tiny $\sigma_2$, and write $\dot W$ for $dW/d\mu$ at
# 0. To first order the first equation says that $\dot W\mu' = -YW(0)$, and the second that
# $\sigma_2' = \sigma_2$. So $\sigma_1' = \mu'/\sigma_2' = -K(0)\,W(0)/\dot W$. But a line turns
# $\sigma_1 = 0$ into the Stokes constant $N_1$. Two solutions in wedge 0 give all that we need.

# %%
tiny = mpf(10) ** -12
s, s_tilde = pair(ps.solution(eq, (0, tiny), wedge=0, digits=25))  # μ = 0
W, K = 1j / s, (1 + s * s_tilde) / tiny
s, _ = pair(ps.solution(eq, (1, tiny), wedge=0, digits=25))  # μ = tiny
slope = (1j / s - W) / tiny
estimate = -K * W / slope
Table(["by hand", "closed form"], [[estimate, ps.stokes_number(eq, 1, 0)]], digits=10)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "isomonodromy-by-hand",
    "the Stokes constant, from the multipliers of two solutions",
    ps.Estimate(estimate, 100 * tiny),
    ps.stokes_number(eq, 1, 0, digits=digits),
    labels=("By hand", "Closed form"),
)

# %% [markdown]
# There is the Stokes constant, from the linear problem and a finite difference. The library goes to
# higher order in the same way. It samples $W$ and $K$ on a small circle in $\mu$, which gives their
# Taylor series. The boxed equations turn these into the Taylor series of the transition, whose
# coefficients are Borel residues (Exercise 6.1).
#
# Two things go in that it does not derive. One is that $\sigma_1$ enters in no other way, as our
# table suggested. An extra sample tests that, and whatever it misses by is counted in the error.
# The other is that each Stokes vector is one number, which Chapter 4 tested.
#
# The closed form plays no part, and the errors come from the samples alone. One number is
# `ps.measure_stokes_number(eq, ell, p, method="isomonodromy", digits=100)`. The same samples give a
# whole block of them, from which we show the deepest number on a few diagonals.

# %%
measured = isomonodromy.measure(eq, iso_diagonals, iso_last_p, digits=iso_digits)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
more = 2 * iso_digits + 40
exact = {
    key: ps.Estimate.of(ps.stokes_number(eq, *key, digits=more + 10), digits=more)
    for key in measured
}
header = [r"$\ell$", "$p$", r"$N^{(\ell)}_{1-p}$", "digits by its error", "digits that agree"]
rows = [(*key, n, n.digits, digits_in_common(n, exact[key])) for key, n in measured.items()]
few = {(ell, iso_last_p) for ell in (1, 2, iso_diagonals // 2, iso_diagonals)}
Table(header, [row for row in rows if row[:2] in few], digits=12)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.table(
    "isomonodromy-numbers",
    header,
    rows,
    "Stokes numbers by isomonodromy. The multipliers are measured as functions of "
    r"$\boldsymbol\sigma$, and the numbers are inferred from their being equal in wedges 0 and 1. "
    "The closed form enters only the last column.",
    digits=iso_digits,
    shown=[],
)
report.confirm(
    "isomonodromy-numbers",
    "the Stokes numbers from the linear problem",
    measured,
    exact,
    least=iso_digits,
    labels=("Measured", "Closed form"),
)

# %% [markdown]
# Every number agrees with the closed form to at least the digits that its own error claims, and
# these hardly fall with $\ell$. In the Borel plane each diagonal hides beneath the one before, and
# about half of the digits are lost at each step. Here a higher diagonal is just a higher Taylor
# coefficient.
#
# ## Summary
#
# - Each Painlevé equation is the condition for two linear equations, its Lax pair, to have common
#   solutions.
# - The linear problem has one decaying solution $v_k$ on each of five or six rays. The relation
#   $v_{k+1} = v_{k-1} + s_kv_k$ defines the Stokes multipliers, and convergent Taylor series give
#   them to any precision.
# - The multipliers do not depend on $z$. They label a solution in every wedge at once, and special
#   solutions have simple ones.
# - They are the functions of $\boldsymbol\sigma$ that Chapter 6's walk runs through: $s = i/W$ and
#   $1 + s\tilde s = Y$. Iwaki's multipliers from WKB agree, which is the paper's test of
#   $\tilde A$.
# - Equating them in two wedges gives the transition, and so the Stokes numbers on diagonals that
#   the Borel plane cannot reach. This is strong numerical evidence for the closed form, but no
#   proof. Chapter 13 computes $W$ and $K$ by hand.
#
# ## Exercises
#
# **Exercise 11.1.** Confirm the Lax pair with SymPy. Work out
# $\partial_tL - \partial_\xi M + LM - ML$ for an arbitrary function $y(t)$, and see where
# Painlevé's equation appears.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Every entry that is left is a multiple of the equation, and $\xi$ has dropped out.
xi, t = sympy.symbols("xi t")
y, i = sympy.Function("y")(t), sympy.I
L0, L1, L2 = map(sympy.Matrix, coefficients(t, y, y.diff(t)))
L = (L0 + L1 * xi + L2 * xi**2).applyfunc(sympy.nsimplify)
if eq == ps.PI:
    M = sympy.Matrix([[0, xi / 2 + y], [2, 0]])
else:
    M = sympy.Matrix([[-i * xi, i * y], [-i * y, i * xi]])
(L.diff(t) - M.diff(xi) + L * M - M * L).expand()

# %% [markdown]
# **Exercise 11.2.** It is tempting to test a solver of the linear problem by the cyclic relation.
# Why is that no test at all? Replace the $v_k$ by five random vectors, with $v_{k+5} = v_k$. Work
# out the products $p_k = s_ks_{k+1}$ from the Wronskians, put $s_k = i(1 + p_{k+2})$ as for
# Painlevé I, and see whether $s_0s_1$ comes out as $p_0$.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# It does. The relation is an identity among the determinants of any five vectors in a plane, so it
# says nothing of whether they decay. That is why this chapter varied $z$ instead.
v = [(chance.random(), mpc(chance.random(), 1)) for _ in range(5)]
p = [product(*(v[j % 5] for j in range(k - 1, k + 3))) for k in range(5)]
Table(["$s_0s_1$", "$p_0$"], [[1j * (1 + p[2]) * 1j * (1 + p[3]), p[0]]], digits=10)

# %% [markdown]
# **Exercise 11.3.** With the parameter $a$ of Chapter 10, the linear problem of Painlevé II gains a
# term $a/\xi$, and the cyclic relation becomes $s_1 - s_2 + s_3 + s_1s_2s_3 = 2\sin\pi a$. At an
# integer $a$ all three multipliers can vanish. That solution has no $\boldsymbol\sigma$, but
# `solution_from_multipliers` knows it. Build it for $a = 1$ to $4$, and count its poles with
# `pole_field`. What is the rule?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# A linear problem with no Stokes phenomenon has elementary solutions, and $u$ is rational. So its
# poles end: a wider disc holds no more. There are $a^2$ of them, starting with $u = 1/z$.
for a in (1, 2, 3, 4):
    rational = ps.solution_from_multipliers(ps.painleve_two(a), [0, 0, 0], digits=10)
    print(f"a = {a}: {len(rational.pole_field(4))} poles with |z| < 4")

# %% [markdown]
# **Exercise 11.4.** If $y(t)$ solves Painlevé I, so does $\omega^2y(\omega t)$ with $\omega^5 = 1$,
# and this permutes the multipliers cyclically. Which solutions have five equal multipliers? How do
# they behave near $t = 0$? (`solution_from_multipliers` takes `dlmf=True`.)

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The cyclic relation $s = i(1 + s^2)$ has the roots $s = i(-1 \pm \sqrt5)/2$. A solution that the
# symmetry keeps must have $y = y' = 0$ at the origin, or else a pole there. So one is
# $t^3/6 + \cdots$, and the other $1/t^2 + \cdots$.
for sign in (1, -1):
    s = 0.5j * (sign * sqrt(5) - 1)
    y = ps.solution_from_multipliers("PI", [s] * 5, digits=10, dlmf=True)
    print("y(1/1000) =", mpmath.nstr(y("1/1000").real, 8))
