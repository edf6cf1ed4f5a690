# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit 11. The linear problem
#
# *Section 7.4 of the paper and Section 32.11 of the DLMF, beside Chapter 11.*
#
# The linear problem is an independent judge of formulae that others have published. For Painlevé I
# we give it the multipliers from WKB. For Painlevé II we give it the DLMF's connection formulae on
# the real axis, and the formula of Chapter 10. Each of these parts runs only for its own equation.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 52  # digits of the multipliers
seed = 0  # of the random points

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import random

import mpmath
import sympy
from mpmath import arg, exp, gamma, log, mpf, pi, sqrt

import painleve_stokes as ps
from painleve_stokes.connection import isomonodromy
from painleve_stokes.measure.isomonodromy import measure
from painleve_stokes.notebook import Report, checked

eq, digits, seed = checked(equation=equation, digits=digits, seed=seed)
eq.require_homogeneous("the comparison with the literature")
report, fewer = Report(eq, digits), min(digits, 30)
mpmath.mp.dps = digits + 40


def rough(value):
    return ps.Estimate(value, mpf(10) ** -4)


# %% [markdown]
# ## The cyclic relation
#
# Chapter 11 finds that the multipliers are the values of $i/W$ along the walk of Chapter 6. Then
# those values must obey the cyclic relation identically, for any start $(r, W)$.

# %%
(r, W), s = sympy.symbols("r W"), []
for _ in range(eq.monodromy_period // 2):
    s.append(sympy.I / W)
    W *= 1 + r
    r, W = sympy.factor((1 - W ** (1 if eq == ps.PI else 2)) / r), sympy.factor(1 / W)
if eq == ps.PI:
    sides = s, [sympy.I * (1 + s[k - 3] * s[k - 2]) for k in range(5)]
else:
    sides = [s[1]], [s[0] + s[2] + s[0] * s[1] * s[2]]
sides = [[sympy.factor(entry) for entry in side] for side in sides]
what, labels = "the cyclic relation, with $i/W_k$ for the multipliers", ("Left", "Right")
report.confirm("multiplier-relations", what, *sides, labels=labels)

# %% [markdown]
# ## Painlevé I: the multipliers from WKB
#
# Audit 6 mends the paper's multipliers $S_k(\nu, \rho)$, and adds a phase to its map from
# $\boldsymbol\sigma$ to $(\nu, \rho)$, by algebra alone. If both repairs are right, then $S_k$ is
# the $s_{k+1}$ of a solution with these parameters. Region II is wedge 3, and region I is wedge 4.

# %%
if eq == ps.PI:
    sigma, from_wkb, solved = ("0.15+0.05i", "0.02-0.04i"), [], []
    for region, wedge in [(2, 3), (1, 4)]:
        nu_rho = isomonodromy.nu_rho(sigma, digits=fewer + 10)
        from_wkb.append(isomonodromy.multipliers(region, nu_rho, digits=fewer + 10))
        s = ps.solution(eq, sigma, wedge, digits=fewer).multipliers()
        solved.append([s[(k + 1) % 5] for k in range(-2, 3)])
    Report(eq, fewer).confirm(
        "multipliers-from-wkb",
        "the mended multipliers of regions II and I are those of the linear problem",
        from_wkb,
        solved,
        where="Section 7.4",
        least=fewer - 2,
        labels=("WKB", "Linear problem"),
    )

# %% [markdown]
# The paper's own test is that our transition across line 3 keeps all five. Chapter 11 makes it at
# one point, and here are twenty random ones.

# %%
if eq == ps.PI:
    chance, before, after, spare = random.Random(seed), [], [], {"digits": digits + 20}
    for _ in range(20):
        point = [complex(chance.uniform(-1, 1), chance.uniform(-0.4, 0.4)) for _ in "12"]
        new = ps.transition(eq, isomonodromy.sigma_from_nu_rho(point, **spare), line=3, **spare)
        before.append(isomonodromy.multipliers(2, point, **spare))
        after.append(isomonodromy.multipliers(1, isomonodromy.nu_rho(new, **spare), **spare))
    what, labels = "all five multipliers on both sides of line 3", ("Region I", "Region II")
    report.confirm("isomonodromy", what, after, before, where="(7.69)", labels=labels)

# %% [markdown]
# ## Painlevé II: real solutions
#
# A solution that tends to 0 as $t \to +\infty$ is asymptotic to $b\,\mathrm{Ai}(t)$ for some $b$,
# which the DLMF calls $k$. The literature numbers the multipliers as Fokas, Its, Kapaev and
# Novokshenov (2006) do, and so does the library for a solution in the DLMF's variables. Their
# $(s_1, s_2, s_3)$ is our $(-s_2, -s_3, s_1)$, and should here be $(-ib, 0, ib)$.
#
# `ps.ablowitz_segur` builds its solution from these multipliers, by the closed form. So we test
# both that it has them, and that it tends to the right multiple of Airy's function.

# %%
b = mpf("0.5")
if eq == ps.PII:
    y = ps.ablowitz_segur(b, digits=digits).dlmf()
    report.confirm(
        "ablowitz-segur",
        r"the multipliers of $y \sim \mathrm{Ai}(t)/2$",
        y.multipliers(),
        [-1j * b, mpf(0), 1j * b],
        least=digits - 2,
        labels=("Linear problem", "Fokas, Its, Kapaev and Novokshenov"),
    )
    airy = b * mpmath.airyai(6)
    report.confirm(
        "ablowitz-segur-decay",
        r"that solution at $t = 6$, where the cubic term is negligible",
        y(6),
        ps.Estimate(airy, airy**3),
        labels=("Ours", r"$\mathrm{Ai}(t)/2$"),
    )

# %% [markdown]
# For $0 < b < 1$ the solution oscillates as $t \to -\infty$, and DLMF 32.11(ii) gives the amplitude
# $d$ and the phase $\theta_0$:
#
# $$
# \begin{aligned}
# y &\approx d\,|t|^{-1/4}\sin(\phi - \theta_0), \\
# \phi &= \tfrac23|t|^{3/2} - \tfrac34d^2\log|t|, \\
# d^2 &= -\tfrac1\pi\log(1 - b^2), \\
# \theta_0 &= \tfrac32d^2\log 2 + \arg\Gamma\big(1 - \tfrac i2d^2\big) - \tfrac\pi4.
# \end{aligned}
# $$
#
# If so, then $-|t|^{-1/4}y' + i|t|^{1/4}y$ is nearly $d\,e^{i(\phi - \theta_0)}$, and we can read
# both constants off at any large $|t|$. The formula has only the leading term, so we expect errors
# of about $|t|^{-3/2}$.


# %%
def amplitude_and_phase(y, dy, t, sign=1):
    wave = -dy / abs(t) ** 0.25 + 1j * y * abs(t) ** 0.25
    phi = 2 * abs(t) ** 1.5 / 3 - sign * 0.75 * abs(wave) ** 2 * log(abs(t))
    return abs(wave), arg(mpmath.expj(phi) / wave)


if eq == ps.PII:
    y = ps.ablowitz_segur(b, digits=10).dlmf()
    amplitude, phase = amplitude_and_phase(y(-50), y.derivative(-50), -50)
    d = sqrt(-log(1 - b**2) / pi)
    theta_0 = 1.5 * d**2 * log(2) + arg(gamma(1 - 0.5j * d**2)) - pi / 4
    report.bound(
        "ablowitz-segur-connection",
        r"the errors of $d$ and $\theta_0$ at $t = -50$ are below $|t|^{-3/2}$",
        [rough(abs(gap) * 50**1.5) for gap in (amplitude - d, phase - theta_0)],
        at_most=1,
    )

# %% [markdown]
# ## Painlevé II: imaginary solutions
#
# If $y = iw$ with $w$ real, there is no real pole at all, and DLMF 32.11(iii) connects the two ends
# for every such solution. On the left, $w$ oscillates about 0 as before, with the other sign of the
# logarithm in $\phi$. Its amplitude $d$ and its phase, now called $\chi$, make up one complex
# number $s$, which is the literature's multiplier $s_1$:
#
# $$
# \begin{aligned}
# |s|^2 &= e^{\pi d^2} - 1, \\
# \arg s &= \tfrac32d^2\log 2 - \tfrac\pi4 + \chi - \arg\Gamma\big(\tfrac i2d^2\big).
# \end{aligned}
# $$

# %%
if eq == ps.PII:
    imaginary = ps.solution_through(eq, 0, "0.5i", "0.2i", digits=fewer, dlmf=True)
    s = imaginary.multipliers()[0]
    y = ps.solution_through(eq, 0, "0.5i", "0.2i", digits=10, dlmf=True)
    d, chi = amplitude_and_phase(y(-50).imag, y.derivative(-50).imag, -50, sign=-1)
    angle = 1.5 * d**2 * log(2) - pi / 4 + chi - arg(gamma(0.5j * d**2))
    report.bound(
        "imaginary-left",
        r"the error of $s$, read off at $t = -50$, is below $|t|^{-3/2}$",
        rough(abs(sqrt(exp(pi * d**2) - 1) * mpmath.expj(angle) - s) * 50**1.5),
        at_most=1,
    )

# %% [markdown]
# On the right, if $\operatorname{Im}s < 0$, it oscillates about $\sqrt{t/2}$:
#
# $$
# \begin{aligned}
# w &\approx \sqrt{t/2} + r\,(2t)^{-1/4}\cos(\psi + \vartheta), \\
# \psi &= \tfrac23\sqrt2\,t^{3/2} - \tfrac32r^2\log t, \\
# r^2 &= \frac1\pi\log\frac{1 + |s|^2}{2\,|\operatorname{Im}s|}, \\
# \vartheta &= -\tfrac34\pi - \tfrac72r^2\log 2 + \arg(1 + s^2) + \arg\Gamma(ir^2).
# \end{aligned}
# $$
#
# We know this oscillation. It is the pair of exponentials of our transseries, on the anti-Stokes
# line in the middle of wedge 2. Comparing the two forms gives $h\mu = -ir^2$ and
# $\sigma_1 = \frac r2\,2^{-ir^2/2}\,e^{i\vartheta + 3\pi i/4 - 3\pi r^2/2}$. Chapter 8 can read
# $\boldsymbol\sigma$ off the differential equation, so this end can be tested to all digits.

# %%
if eq == ps.PII:
    r2 = log((1 + abs(s) ** 2) / (2 * abs(s.imag))) / pi
    phase = -3 * pi / 4 - 3.5 * r2 * log(2) + arg(1 + s**2) + arg(gamma(1j * r2))
    size = sqrt(r2) / 2 * 2 ** (-0.5j * r2)
    one, two = imaginary.parameters(wedge=2)
    Report(eq, fewer).confirm(
        "imaginary-right",
        r"$\sigma_1$ and $h\mu$ of an imaginary solution, from $t \to +\infty$",
        [one, 4 * one * two],
        [size * exp(1j * phase + 0.75j * pi - 1.5 * pi * r2), -1j * r2],
        least=fewer - 2,
        labels=("Differential equation", "DLMF 32.11(iii)"),
    )

# %% [markdown]
# Notice the Gamma function and the power of 2. Rigorous asymptotics found them long before
# resurgence did, and they are our $1/\Gamma(1 + h\mu)$ and $\tilde A$ in another guise.
#
# ## Painlevé II with its parameter
#
# The multipliers carry over to the equation of Chapter 10. With $W = e^{i\pi(h\mu + a)}$ in wedge
# 0, they should be $s_1 = i/W$ and $s_2 = iW\,(1 + 4\pi i\rho_0)$, and the cyclic relation should
# become $s_1 - s_2 + s_3 + s_1 s_2 s_3 = 2\sin\pi a$. The linear problem gives all three, and knows
# neither formula.

# %%
fewest = min(digits, 20)
general = Report(digits=fewest)
if eq == ps.PII:
    sigma, values = ("0.2+0.1i", "0.1-0.3i"), (0.25, 1, -0.5, -0.375 + 0.125j)
    equations = [ps.painleve_two(a) for a in ("1/4", "1", "-1/2", "-3/8+1/8i")]
    solved = [ps.solution(own, sigma, digits=fewest).multipliers() for own in equations]
    closed = [ps.stokes_multipliers(own, sigma, digits=fewest + 10) for own in equations]
    what, labels = "the multipliers, for four values of $a$", ("Linear problem", "Formula")
    general.confirm("parameter-multipliers", what, solved, closed, labels=labels)
    errors = [[ps.Estimate(s, abs(s) / mpf(10) ** fewest) for s in three] for three in solved]
    left = [s1 - s2 + s3 + s1 * s2 * s3 for s1, s2, s3 in errors]
    right, labels = [2 * mpmath.sinpi(a) for a in values], ("Linear problem", r"$2\sin\pi a$")
    general.confirm("parameter-cyclic", "the cyclic relation", left, right, labels=labels)

# %% [markdown]
# The multipliers also give each Stokes number by itself, without Chapter 10's formula.

# %%
if eq == ps.PII:
    numbers, more = measure(equations[0], 3, 3, digits=fewest), 2 * fewest + 50
    exact = [ps.stokes_number(equations[0], *key, digits=more + 10) for key in numbers]
    general.table(
        "parameter-diagonals",
        [r"$\ell$", "$p$", r"$N^{(\ell)}_{1-p}$", "digits by its error"],
        [(*key, value, value.digits) for key, value in numbers.items()],
        "Stokes numbers for $a = 1/4$, measured through the linear problem.",
        shown=[k for k, (_, p) in enumerate(numbers) if p == 0],
    )
    what, labels = r"the numbers with $\ell \le 3$ and $p \le 3$", ("Measured", "Formula")
    exact = [ps.Estimate.of(value, digits=more) for value in exact]
    general.confirm("parameter-diagonals", what, numbers, exact, least=fewest - 2, labels=labels)
