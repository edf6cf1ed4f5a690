# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 14. Your own equation
#
# *The methods of the paper, for other equations. This chapter needs Chapters 1 to 3, 6 and 8.*
#
# Little of what we did was special to Painlevé. We found a power series, linearised around it to
# find the exponentials, measured how the sums jump, and joined the wedges by connection formulae.
# `ps.transseries_of` takes the same steps from the text of an equation that is a polynomial in $u$
# and its derivatives. It refuses three kinds: those whose exponents start with different powers of
# $z$, such as $e^{-z}$ beside $e^{-z^2}$, those with two equal actions, and those whose power
# series has logarithms or irrational powers.
#
# We try it on a problem from nuclear physics, which we call *the example*. But this chapter is also
# a tool. Set `ode` and `leading` below, or type
#
# ```text
# painleve-stokes run 14 -p ode "u' = u^3 + z" -p leading "-z^(1/3)"
# ```
#
# and your equation gets the name `t`. The cells that use it say so in their captions. The others
# stay with the examples. [Your own equation](../docs/own-equation.md) says what the text may
# contain.

# %% tags=["parameters"]
ode = None  # the equation as text; None is the example
leading = None  # the first term of the solution; None if there is only one choice
at = "infinity"  # the point of the expansion: infinity or 0
digits = 20  # digits of the Stokes constants and the sums

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import math
import warnings

import mpmath
from mpmath import exp, gamma, log, nstr, pi

import painleve_stokes as ps
from painleve_stokes.notebook import Report, Table, checked, figures, passage, verbatim, with_error

ode, leading, at, digits = checked(ode=ode, leading=leading, at=at, digits=digits)
report = Report(digits=digits)
mpmath.mp.dps = digits + 20
warnings.showwarning = lambda message, *_: report.note(f"Warning: {message}".replace("$", r"\$"))
whose = "your equation" if ode else "the example"

# %% [markdown]
# ## The example: how a plasma forgets
#
# When two heavy nuclei collide, they leave a plasma of quarks and gluons, which expands along the
# beam and cools. Hydrodynamics should describe it only near equilibrium, yet it works almost at
# once. Heller and Spaliński (2015) asked why, in a model simple enough to solve.
#
# Let $T$ be the temperature at the proper time $\tau$. The natural clock is $z = \tau T$, the time
# in units of $1/T$, and the unknown is $u = d\log z/d\log\tau$. An ideal fluid cools like
# $\tau^{-1/3}$, and so has $u = 2/3$. A real one has a viscosity $E$, and its stress takes a time
# $C/T$ to respond to the flow. Their model is
#
# $$
# Czuu' + 4Cu^2 + \left(z - \frac{16C}3\right)u + \frac{16C - 4E}9 = \frac{2z}3.
# $$
#
# We take the constants of a strongly coupled gauge theory, $C = (2 - \log 2)/2\pi$ and
# $E = 1/4\pi$, and begin by solving the equation numerically, from a dozen starts.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
C, E = (2 - log(2)) / (2 * pi), 1 / (4 * pi)
picture = figures.own_equation.attractor(float(C), float(E))
caption = "Twelve solutions of the hydrodynamic equation (grey) run into one curve (blue)."
report.figure("attractor", picture, caption)

# %% [markdown]
# Wherever they start, the grey solutions soon join one curve, the **attractor**. By $z \approx 1$
# the plasma has all but forgotten its past, and the dashed curve of textbook viscous hydrodynamics
# describes it well. A power series in $1/z$ has no free constant, so it cannot remember a start.
# The memory must be in an exponential, and we need the whole transseries.
#
# ## The leading term
#
# Put $u \approx cz^\gamma$. Each term of the equation becomes a power of $z$, and the largest ones
# must cancel. That is a **dominant balance**. An equation may have several, and then the library
# asks us to choose.

# %%
HYDRO = (
    "C z u u' + 4 C u^2 + (z - 16 C/3) u + (16 C - 4 E)/9 = 2 z/3,"
    "C = (2 - log(2))/(2 pi), E = 1/(4 pi)"
)
try:
    ps.transseries_of(HYDRO)
except ValueError as reason:
    print(reason)

# %% [markdown]
# In the first balance, $u \approx -z/(5C)$, the terms $Czuu'$, $4Cu^2$ and $zu$ cancel. It is
# negative, and describes no plasma near equilibrium. In the second, $zu$ cancels $2z/3$. That is
# the ideal fluid, and the one we want.

# %%
hydro = ps.transseries_of(HYDRO, "2/3", digits=digits)
t = ps.transseries_of(ode or HYDRO, leading if ode else leading or "2/3", at=at, digits=digits)

# %% tags=["passage"]
passage(f"""
    `t` is **{whose}**. The first line is the equation as it was read, so check that first. The
    others begin its transseries.

    $${t.latex()}$$
""")

# %% [markdown]
# ## The exponentials
#
# In the example the series is $u = 2/3 + 4E/(9z) + \cdots$. Physicists call it the *gradient
# expansion*. Where does the exponential come from? Add a small $\delta$ to the series, and keep the
# terms that are linear in it:
#
# $$
# Czu\,\delta' + \left(z + Czu' + 8Cu - \tfrac{16}3C\right)\delta = 0.
# $$
#
# Apart from $z$, what stands in the bracket is of the order $1/z$. So
#
# $$
# \frac{\delta'}\delta = -\frac1{Cu} + O(z^{-2}) = -\frac3{2C} + \frac E{Cz} + O(z^{-2}),
# \qquad \delta \approx z^{E/C}e^{-3z/(2C)}.
# $$
#
# The plasma forgets at a rate that is set by the response time $C$. In general each **instanton**
# has the form $z^b\exp(-Az^\kappa)$, and a sector is a series in $x = z^{-\kappa}$. (So $\kappa$ is
# the $q$ of Chapter 1.) The library finds $\kappa$, $A$ and $b$ just as we did, and numbers the
# instantons from 0. With only one, we drop its index. An exponent may also have lower powers of
# $z$, as in $e^{-z^2 - z}$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
if t.instantons:
    rows = [(k, one.power, one.action, one.exponent) for k, one in enumerate(t.instantons)]
    header = ["instanton", r"$\kappa$", "$A$", "$b$"]
    report.table("own-instantons", header, rows, f"The instantons of {whose}.", digits=12)
else:
    report.note(f"There is no instanton in {whose}, so its series converges.")
A, b = hydro.instantons[0].action, hydro.instantons[0].exponent
labels = ("Library", "By hand")
report.confirm(
    "hydro-instanton", "the example's $A$ and $b$", [A, b], [1.5 / C, E / C], labels=labels
)

# %% [markdown]
# The equation is not linear, so the square of an exponential drives the next, and so on. With one
# instanton, the solution is $\sum_n\sigma^n\Phi_n$, where the sector $\Phi_n$ includes its factor
# $e^{-nAz}$, and $\Phi_0$ is the power series. The parameter $\sigma$ is all that is left of the
# start. Here is the second sector of the example. (With several instantons, the index is a tuple
# with an entry for each.)

# %%
hydro.sector(2, terms=3)

# %% [markdown]
# ## The Borel plane
#
# Resurgence predicts that the power series knows of these exponentials: its Borel transform should
# be singular at the actions. The poles in the next picture come from the series alone, and the
# rings from the linearised equation.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
if t.convergent:
    report.note(f"The power series of {whose} converges, so there is no singularity to draw.")
else:
    picture = figures.own_equation.borel_plane(t)
    report.figure("own-borel-plane", picture, f"The Borel plane of the power series of {whose}.")

# %% [markdown]
# For the example, a cut starts at the ring and runs along the positive axis. So the gradient
# expansion diverges, and the physical direction $z > 0$ is a Stokes line. In other equations a
# ring may have no poles, if its Stokes constant is zero, or lie on the cut of a nearer one.
#
# ## The Stokes constant
#
# On that line the two lateral sums of the series differ by $S\,z^be^{-Az}(1 + \cdots)$. By the
# dictionary of Chapter 3, with $z^b = x^{-b}$, the coefficient of $z^{-j}$ then grows like
#
# $$
# c_j \simeq \frac{S}{2\pi i}\,\frac{\Gamma(j + b)}{A^{j + b}}
# \left(1 + \frac{a_1A}{j + b - 1} + \cdots\right),
# $$
#
# where $1, a_1, \dots$ are the coefficients of $\Phi_1$. We solve this for $S$, with and without
# the correction.

# %%
c, a = hydro.sector(0, terms=101).values(), hydro.sector(1, terms=2).values()
A, b = 3 / (2 * C), E / C
rows = []
for j in (10, 30, 100):
    plain = 2j * pi * c[j] * A ** (j + b) / gamma(j + b)
    rows.append([j, plain, plain / (1 + a[1] * A / (j + b - 1))])
Table(["$j$", "$S$, from the leading law", "with $a_1$"], rows, digits=5)

# %% [markdown]
# Both columns move towards a number near $0.0055i$, the second much faster. The library goes on in
# this way, with as many $a_k$ as help. If an instanton hides behind a nearer one, it first sums the
# nearer one's share of $c_j$, and subtracts it.

# %%
constants = []
try:
    for k in range(0 if t.convergent else len(t.instantons)):
        constants.append(t.stokes_constant(k, digits=digits))
except ValueError as reason:
    report.note(f"The further constants are left out: {reason}.")

# %% tags=["hide-input"] jupyter={"source_hidden": true}
if constants:
    rows = [(k, *with_error(S, digits)) for k, S in enumerate(constants)]
    caption = f"The Stokes constants of {whose}."
    report.table("own-stokes-constants", ["instanton", "$S$", "error"], rows, caption)
elif t.convergent:
    report.note(f"The power series of {whose} does not jump, so it has no Stokes constant.")

# %% [markdown]
# For Painlevé we found such numbers in closed form. For the example none is known, and that is the
# rule. So we want a second measurement. With `method="jump"` the library solves the equation along
# a path that crosses the Stokes line. It starts from the bare power series far out on one side, and
# finds how much of the instanton has appeared far out on the other.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
# With lower terms in the exponent, the table above comes from the jump already.
plain = not any(one.lower_terms for one in t.instantons)
if present := [k for k, S in enumerate(constants) if S.value and plain]:
    report.confirm(
        "own-jump",
        f"the Stokes constants of {whose}, measured in two ways",
        [t.stokes_constant(k, digits=8, method="jump") for k in present],
        [constants[k] for k in present],
        labels=("From the jump", "From the late terms"),
    )

# %% [markdown]
# ## Is the sum a solution?
#
# `t.sum(z, sigma, side)` Borel-sums each sector and adds them up. Only an exponential that decays
# in the direction of $z$ may have a parameter. To test the result, we give $\sigma = 1$ to each
# that decays on the positive axis. We sum at a point `far`, where the largest exponential is about
# $e^{-20}$. Then `t.integrate` carries $u$ and its derivatives to a point `near`, where it is
# $e^{-15}$, by Taylor steps that know nothing of the transseries. There we sum again. By default
# `side` is $+1$, so on a Stokes line the sum has a small imaginary part.

# %%
nearest = min((abs(complex(one.action)) for one in t.instantons), default=0.2)
kappa = t.power or -t.sector(0, terms=1).step  # a series without instantons has only its step
far, near = (f"{(size / nearest) ** (1 / kappa):.3g}" for size in (20, 15))
print(f"far = {far}, near = {near}")

sigma = [int(complex(one.action).real > 0) for one in t.instantons]
values = [t.sum(far, sigma, derivative=k) for k in range(t.order + 1)]
carried, summed = t.integrate(far, values, near), t.sum(near, sigma)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
if summed.value:
    labels = ("Summed", "Integrated")
    report.confirm("own-sum", f"the sum solves {whose}", summed, carried, labels=labels)
    rows = [(verbatim(t.variable), near), ("sum", summed), ("integrated", carried)]
    caption = f"A solution of {whose}, at one point."
    report.table("own-sum", ["quantity", "value"], rows, caption, shown=[])
else:
    report.note(f"No exponential of {whose} decays on the positive axis, and its series is 0.")

# %% [markdown]
# ## Which solution is the attractor?
#
# Every $\sigma$ gives a solution, and all of them have the same power series. So late times cannot
# single out the blue curve of the first figure. Early times can. We expand the example at $z = 0$.

# %%
try:
    ps.transseries_of(HYDRO, at=0)
except ValueError as reason:
    print(reason)

# %% [markdown]
# Two of these three balances are constants, $(2 \pm \sqrt{E/C})/3$, and the blue curve starts at
# the larger. Followed back to $z = 0$, the solutions above it blow up like $z^{-4}$, and those just
# below it tend to the smaller constant.

# %%
early = ps.transseries_of(HYDRO, "(2 + sqrt(E/C))/3", at=0, digits=digits)
early

# %% [markdown]
# This series converges, and has no instanton. A neighbouring solution differs from it by a power of
# $z$ as long as the difference is small. Here that is $z^{-1.89}$ (see `early.free_powers`), which
# grows as $z \to 0$. So just one solution starts at this value, and that defines the attractor. We
# sum it close to 0, integrate to late times, and ask which $\sigma$ gives the same value. Since
# $\partial u/\partial\sigma$ is nearly $\Phi_1$, a few of Newton's steps will do.

# %%
start = [early.sum(0.02, derivative=k, digits=25) for k in (0, 1)]


def sigma_of_attractor(z, side):
    target, sigma = early.integrate(0.02, start, z, digits=22), 0
    for _ in range(4):
        miss = target - hydro.sum(z, [sigma], side, digits=22)
        sigma = (sigma + miss / hydro.sector_sum(1, z, side)).value
    return sigma


found = {(z, side): sigma_of_attractor(z, side) for z in (2, 3) for side in (+1, -1)}
Table(["$z$", "side", r"$\sigma$"], [[*key, s] for key, s in found.items()], digits=10)

# %% [markdown]
# The answer is the same at both $z$, as it must be. It depends on the side, and it is complex,
# although the attractor is real. Each lateral sum of the power series has an imaginary part of
# $\pm\frac12S\,\Phi_1$, and the imaginary part of $\sigma$ is there to cancel it. So the difference
# of the two $\sigma$ is the Stokes constant, measured a third time.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
shifts = [found[z, -1] - found[z, +1] for z in (2, 3)]
report.confirm(
    "hydro-attractor",
    r"the change of the attractor's $\sigma$ across the Stokes line",
    ps.Estimate(shifts[0], max(abs(shifts[0] - shifts[1]), mpmath.mpf(1e-14))),
    hydro.stokes_constant(0, digits=digits),
    least=8,
    labels=("From the attractor", "From the late terms"),
)

# %% [markdown]
# Resurgence fixes the imaginary part of $\sigma$. The real part, $-0.349$, is information about
# early times, which no number of terms of the gradient expansion could have given.
# (For earlier work on this matching, see arXiv:2207.02868, which we could not open.)
#
# ## The jump of every sector
#
# So far we have measured only the jump of the power series. But every sector jumps, and not only
# where the power series does. Sector $n$ can jump into sector $m$ on the ray where the ratio of
# their exponentials, $e^{-(m - n)Az}$, decays fastest. We call $m - n$ the **charge** of the jump.
# The example has two such Stokes lines: the positive axis for a positive charge, and the negative
# axis for a negative one. We number them anticlockwise, from 0.

# %%
hydro.stokes_lines

# %% [markdown]
# As in Chapter 2, the weights in a jump are the Borel residues, with a minus sign:
#
# $$
# (\mathcal S_+ - \mathcal S_-)\,\Phi_n = -\sum_m\mathsf S_{n\to m}\,\mathcal S_-\Phi_m.
# $$
#
# We measure some weights $-\mathsf S_{n\to m}$, and divide those of charge 1 by $S$, and those of
# charge $-1$ by their first, $R = -\mathsf S_{2\to1}$. Can you see the rule?

# %%
S, R = hydro.stokes_constant(0), -hydro.borel_residue(2, 1, digits=6)
rows = []
for n, m in [(0, 1), (1, 2), (2, 3), (2, 1), (3, 2), (4, 3)]:
    weight = -hydro.borel_residue(n, m, digits=6)
    rows.append([n, m, weight, weight / (S if m > n else R)])
Table(["$n$", "$m$", "weight", "in units of $S$ or $R$"], rows, digits=5)

# %% [markdown]
# The weight is $mS$ on the first ray, and $mR$ on the second. That is how the powers $\sigma^m$
# change, if $\sigma$ itself changes to
#
# $$
# \sigma + S \quad\text{on the first ray}, \qquad
# \sigma + R\sigma^2 + \cdots \quad\text{on the second}.
# $$
#
# For $(\sigma + S)^m$ has the term $mS\sigma^{m-1}$, and $(\sigma + R\sigma^2)^m$ has the term
# $mR\sigma^{m+1}$. So all the residues of a line make up one map $\sigma\to\sigma'$, its connection
# formula, and `transition` applies it. The second ray is news: the power series does not jump
# there, and the number $R$ is none of its Stokes constants.
#
# ## A linear equation
#
# The solutions of a linear equation add, so it has no sector with two instantons. Each connection
# formula is then a matrix, $\sigma' = M\sigma$, which is called a **Stokes matrix**. Our second
# example is the modified Bessel equation $z^2u'' + zu' = (z^2 + \nu^2)u$, with $\nu = 1/5$. Its
# power series is 0, and its instantons are $z^{-1/2}e^{\mp z}$.

# %%
bessel = ps.transseries_of("z^2 u'' + z u' = (z^2 + 1/25) u", leading=0)
stokes = bessel.stokes_matrices(digits=12)
stokes

# %% [markdown]
# On line 0 the growing solution picks up the decaying one, with the weight $2i\cos\pi\nu$. On line
# 1, at $\arg z = \pi$, they swap roles. After a whole turn the factor $z^{-1/2}$ has changed its
# sign, and the **formal monodromy** $F$ records that. So a whole turn multiplies the
# parameters by $FM_1M_0$. We know that matrix from the origin, where the solutions start like
# $z^{\pm\nu}$: its eigenvalues must be $e^{\pm2\pi i\nu}$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "bessel-monodromy",
    "the trace of the monodromy of Bessel's equation",
    stokes.monodromy.trace(),
    2 * mpmath.cos(2 * pi / 5),
    least=8,
    labels=("From the Stokes matrices", r"$2\cos2\pi\nu$"),
)
if ode and t.linear:
    try:
        formula = t.stokes_matrices().latex()
        passage(f"These are the matrices of **your equation**.\n\n$${formula}$$")
    except ValueError as reason:
        report.note(f"The matrices of your equation are left out: {reason}")

# %% [markdown]
# ## One function on the whole plane
#
# We end as the paper does. Parameters $\sigma$ in one wedge pick out one solution, which the
# differential equation continues to the whole plane. Our third example is a case of Painlevé IV,
# for which the paper has no formula. Its solution $u \approx -2z$ has the instantons
# $e^{\mp z^2}$, and we switch on a little of the second in wedge 0, which ends at Stokes line 0.

# %%
FOURTH = "u u'' = u'^2/2 + 3 u^4/2 + 4 z u^3 + 2 (z^2 - 1/3) u^2 - 1/2"
s, name = (t, whose) if ode else (ps.transseries_of(FOURTH, "-2 z"), "Painlevé IV")

# %% tags=["hide-input"] jupyter={"source_hidden": true}
# Take the exponentials that grow fastest on line 0 or, if there is none, that decay fastest.
turns = [
    math.cos(float(s.power) * (one.stokes_angle - line.angle))
    for line in s.stokes_lines[:1]
    for one in s.instantons
]
chosen = -1 if min(turns, default=0) < 1e-9 - 1 else 1
before = ["0.001" if abs(turn - chosen) < 1e-9 else 0 for turn in turns]
if ode and s.linear:
    before = [1] * len(turns)
print("In wedge 0, sigma =", ", ".join(map(str, before)) or "nothing")

# %% [markdown]
# What are the parameters of that solution in wedge 1? The connection formula predicts them from the
# residues. And `u.parameters` finds them with no residue at all: it integrates the equation into
# wedge 1, and fits the transseries there.

# %%
u = None
try:
    predicted = s.transition(before, line=0, order=2, digits=6)
    u = s.solution(before, wedge=0, digits=6)
    found = u.parameters(wedge=1)
except ValueError as reason:
    found = ()
    report.note(f"The connection formula of {name} is not tested: {reason}")

# %% tags=["hide-input"] jupyter={"source_hidden": true}
if found:
    rows = [(k, *row) for k, row in enumerate(zip(before, predicted, found, strict=True))]
    header = ["instanton", "wedge 0", "wedge 1, by the formula", "wedge 1, by the equation"]
    report.table(
        "own-connection", header, rows, f"The parameters of a solution of {name}.", digits=6
    )
    pairs = [(a, b) for a, b in zip(predicted, found, strict=True) if b and a.digits >= 3]
    if pairs:
        report.confirm(
            "own-connection",
            f"the connection formula of {name} holds for a solution",
            [a for a, _ in pairs],
            [ps.Estimate(b, abs(b) / 10**6) for _, b in pairs],
            labels=("From the residues", "From the equation"),
        )

# %% [markdown]
# With `order=2` the formula leaves out the terms in $\sigma^3$, and it is shown only to the digits
# that those cannot change. To those digits, the two agree.
#
# Now we can draw the solution. Unlike that of a linear equation, it makes singularities of its own,
# here poles, wherever its exponentials grow as large as the power series.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
if u and not s.linear and s.power > 0:
    radius = (16 / min(abs(complex(one.action)) for one in s.instantons)) ** (1 / s.power)
    try:
        picture = figures.own_equation.poles(s, points := u.pole_field(radius), radius)
        caption = (
            f"The poles of that solution of {name}. The numbers are those of the Stokes lines. "
            "Poles begin where a growing exponential has made up for its small parameter, so the "
            "middle of wedge 0, between the lines -1 and 0, has none."
        )
        if len(points):
            report.figure("own-pole-field", picture, caption)
        else:
            report.note(f"That solution of {name} has no pole within the radius {radius:.3g}.")
    except ValueError as reason:
        report.note(f"The poles are not drawn: {reason}")

# %% [markdown]
# ## Summary
#
# - A dominant balance gives the leading term. The equation, linearised there, gives the instantons
#   $z^b\exp(-Az^\kappa)$.
# - The Stokes constant shows in the late terms, in the jump of the sums, and in the parameter of a
#   real solution. It seldom has a closed form.
# - The gradient expansion diverges because the plasma has a mode that decays, and that mode holds
#   its memory of the start.
# - The attractor is the one solution that starts at the larger constant at $z = 0$. In the lateral
#   sums $\mathcal S_\pm$ it has $\sigma = -0.349 \mp S/2$.
# - The residues of a line make up its connection formula, which for a linear equation is a matrix.
#   With those formulae, a transseries in one wedge is one function on the whole plane.
#
# ## Exercises
#
# **Exercise 14.1.** Join $2n$ points on a circle in pairs, by chords. The number $c_n$ of such
# diagrams in which the crossing chords form one connected piece is $1, 1, 4, 27, \dots$, and
# $u = \sum c_nx^n$ solves $2xuu' = u(1 + u) - x$. There are $(2n - 1)!!$ diagrams in all. Use the
# instanton and its Stokes constant to find the chance that a large diagram is connected.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# At $x = 0$ the instanton is $x^{-1/2}e^{-1/(2x)}$. In $z = 1/x$ that has $b = 1/2$, so
# $c_n \simeq \frac{S}{2\pi i}\,2^{n + 1/2}\,\Gamma(n + \frac12)$. Since
# $(2n - 1)!! = 2^n\,\Gamma(n + \frac12)/\sqrt\pi$, the chance tends to $S/(i\sqrt{2\pi})$, which
# turns out to be $1/e$.
chords = ps.transseries_of("2 x u u' = u (1 + u) - x", "x", at=0)
chance = chords.stokes_constant(0, digits=15).value.imag / mpmath.sqrt(2 * pi)
counted = chords.sector(0, terms=200).values()[-1] / mpmath.fac2(399)
print(chords.instantons[0])
print(f"limit {nstr(chance, 15)}, 1/e = {nstr(exp(-1), 15)}, n = 200: {nstr(counted, 4)}")

# %% [markdown]
# **Exercise 14.2.** The Stokes constant of the example is small. Is that an accident of the values
# of $C$ and $E$? Show by rescaling $z$ that only their ratio matters, up to a factor $C^{-b}$. Then
# put $C = 1$, and follow $S$ as $E$ goes from $0.1$ to $0.6$. What happens at $E = 0$?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Divide the equation by $C$, and use $z/C$ as the variable. The constant changes its sign between
# $E = 0.3$ and $0.4$, close to the physical ratio $E/C = 0.383$. So yes, it is an accident. At
# $E = 0$ the constant $u = 2/3$ is an exact solution, and there $S$ vanishes too.
for ratio in (0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6):
    text = f"z u u' + 4 u^2 + (z - 16/3) u + (16 - 4 E)/9 = 2 z/3, E = {ratio}"
    S = ps.transseries_of(text, "2/3").stokes_constant(0, digits=8)
    print(f"E/C = {ratio}: S/i = {float(S.imag):+.5f}")

# %% [markdown]
# **Exercise 14.3.** The equation $u'' + 4u' + 3u = 1/z$ has the actions 1 and 3. Find both Stokes
# constants by partial fractions, from that of Euler's equation $u' + Au = 1/z$, which is $2\pi i$.
# What share of the coefficient of $z^{-50}$ is due to the second instanton? Does the library find
# its constant nevertheless?

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# With $D = d/dz$, the inverse of $(D + 1)(D + 3)$ is $\frac12(D + 1)^{-1} - \frac12(D + 3)^{-1}$.
# So the constants are $\pi i$ and $-\pi i$, and $c_j = \frac12(j - 1)!\,(1 - 3^{-j})$. The share of
# the second is $3^{-50} \approx 10^{-24}$. That is enough, because the coefficients are exact.
two = ps.transseries_of("u'' + 4 u' + 3 u = 1/z")
for k in (0, 1):
    print(f"A = {two.instantons[k].action}: S = {two.stokes_constant(k, digits=15).text(15)}")
