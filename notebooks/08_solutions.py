# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 8. Actual solutions
#
# *Section 1 of the paper, and beyond it.*
#
# The paper could not sum its two-parameter transseries, so it never compared its connection
# formulae with a solution of the differential equation. Here we do.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 32  # digits of the values and of the tests
sigma = ["0.1+0.31i", "-0.19-0.09i"]  # the parameters of the general solution, in wedge 0
radius = 12  # of the pole fields
samples = 2  # random points of the direct test, for each kind of line
seed = 0  # of those points
ode_depth = 7  # Stokes numbers with p + ell - 1 up to this are measured
ode_digits = 50  # to about this many digits

# %%
import random
from dataclasses import replace
from fractions import Fraction
from functools import partial

import mpmath

import painleve_stokes as ps
from painleve_stokes.closed_form.constants import ClosedForm
from painleve_stokes.connection.transitions import transition_of
from painleve_stokes.measure import ode
from painleve_stokes.pipeline.parameters import checked
from painleve_stokes.report import Report, digits_in_common, plane, style

eq, digits, sigma, radius, samples, seed, ode_depth, ode_digits = checked(
    equation=equation,
    digits=digits,
    sigma=sigma,
    radius=radius,
    samples=samples,
    seed=seed,
    ode_depth=ode_depth,
    ode_digits=ode_digits,
)
report, dice = Report(eq, digits), random.Random(seed)

# %% [markdown]
# ## Summing the transseries
#
# On a Stokes line one exponential is tiny and the other huge. Halfway between two lines, both only
# oscillate. There, far from the origin, the two amplitudes
#
# $$a = \sigma_1\sqrt x\, e^{-A/x} x^{-h\mu}, \qquad b = \sigma_2\sqrt x\, e^{A/x} x^{h\mu}$$
#
# have the small product $\mu x$. So on a curve close to that ray both are small, and the whole
# transseries is one ordinary asymptotic series. We cut it where its terms are negligible, and carry
# $u$ and $u'$ inwards by Taylor steps.

# %%
u = ps.solution(eq, sigma, wedge=0, digits=digits)
print(f"u(0)  = {mpmath.nstr(u(0), digits)}\nu'(0) = {mpmath.nstr(u.derivative(0), digits)}")

# %% [markdown]
# Other people have computed the special solutions, in the normalisation of the DLMF. The values
# below are from Fornberg and Weideman (2011, 2014), and the pole from Costin and Dunne (2019).


# %%
def published(text):
    return ps.Estimate(
        ps.Estimate.of(text, digits=40).value, mpmath.mpf(10) ** -len(text.split(".")[1])
    )


if eq == ps.PI:
    y = ps.tritronquee(eq, wedge=3, digits=digits).dlmf()
    ours = [y(0), y.derivative(0), y.poles(3)[0]]
    theirs = ["-0.1875543083404949", "0.3049055602612289", "2.38416876956881663929914585245"]
else:
    y = ps.hastings_mcleod(digits=digits).dlmf()
    ours, theirs = [y(0), y.derivative(0)], ["0.3670615515480784", "-0.2953721054475501"]
report.confirm("published", "values published by others", ours, [*map(published, theirs)])

# %% [markdown]
# ## Pole fields
#
# A general solution has poles everywhere but in narrow valleys along some rays. With
# $\sigma_2 = 0$ two sectors stay free of them (*tronquée*), and with $\boldsymbol\sigma = 0$ four
# (*tritronquée*). A contour integral confirms the number of poles in each picture.

# %%
gallery = {"tritronquée": ps.tritronquee(eq, wedge=3 if eq == ps.PI else 2)}
if eq == ps.PII:
    gallery["Hastings–McLeod"] = ps.hastings_mcleod()
gallery |= {"tronquée": ps.tronquee(eq, sigma[0]), "general": u}

columns = 3 if len(gallery) == 3 else 2
figure, row = style.panels(
    columns, len(gallery) // columns, size=(9, 3.3) if columns == 3 else (7, 7)
)
for axes, (name, solution) in zip(row, gallery.items(), strict=True):
    poles, size = solution.pole_field(radius), float(radius)
    plane.frame(axes, "z", (-size, size), size, f"{name}: {len(poles)} poles")
    plane.stokes_rays(axes, eq, size)
    plane.draw(axes, poles, color=style.RED)
report.figure("pole-fields", figure)

# %% [markdown]
# The plots use double precision for their last steps. The precise poles agree with them.

# %%
quick = [ps.Estimate(mpmath.mpc(pole), mpmath.mpf(1e-8)) for pole in u.pole_field(3)]
if quick:
    report.confirm("poles", "the quick poles and the precise ones", quick, u.poles(3))

# %% [markdown]
# ## The direct test
#
# Start a solution in one wedge. Carry it into the next by the differential equation alone, and
# read off its parameters there. Nothing in this knows of Stokes data. The connection formula must
# predict the result. Even lines are of the kind $\mathbb S_0$, and odd ones of the kind
# $\mathbb S_\pi$.


# %%
def random_point():
    return [
        complex(dice.choice((-1, 1)) * dice.randint(10, 50), dice.randint(-50, 50)) / 1024
        for _ in "12"
    ]


rows, found, predicted = [], [], []
for line in [0] * samples + [1] * samples:
    start = random_point()
    found.append(ps.solution(eq, start, wedge=line, digits=digits).parameters(line + 1))
    predicted.append(ps.transition(eq, start, line, digits=digits + 10))
    agreeing = min(digits, *map(digits_in_common, found[-1], predicted[-1]))
    rows.append([line, *map(mpmath.mpc, start), *found[-1], agreeing])
header = [
    "line",
    r"$\sigma_1$",
    r"$\sigma_2$",
    r"$\sigma_1'$ by the ODE",
    r"$\sigma_2'$ by the ODE",
    "digits that agree",
]
report.table(
    "direct-test",
    header,
    rows,
    "The connection formula against the differential equation.",
    digits=10,
)
report.confirm(
    "direct-test",
    "the ODE gives the parameters that the transition predicts",
    found,
    predicted,
    least=digits - 2,
)

# %% [markdown]
# Could this test fail? Change $\tilde A$ in its tenth digit, and it does. Orbit closure cannot see
# that change at all.

# %%
right = ClosedForm.of(eq)
wrong = replace(right, a_tilde=right.a_tilde * (1 + Fraction(1, 10**9)))
left = min(map(digits_in_common, found[-1], transition_of(wrong, start, line, 1, digits)))
print(f"with the wrong constant, {left} digits agree")
if digits >= 14:
    report.confirm(
        "control", r"the test fails if $\tilde A$ is changed in its tenth digit", left < 12, True
    )

# %% [markdown]
# The test also settles on which sheet the printed backward data live. They belong to
# $\arg x = -\pi$, which is line 1. At $\arg x = +\pi$, line $-1$, they must be rotated first.

# %%
crossed = ps.solution(eq, start, wedge=-1, digits=digits).parameters(0)
exact = [ps.Estimate.of(entry, digits=digits + 20).value for entry in start]
report.check("sheet", crossed, sigma=exact, T=partial(ps.transition, eq, digits=digits + 10))

# %% [markdown]
# ## All the way round
#
# Now let the formula carry $\boldsymbol\sigma$ through every wedge, and sum each of these different
# transseries. All must give one function, and the last is back where we began. This is numerical
# evidence for the conjecture, and not a proof. It needs $\sigma_1\sigma_2 \ne 0$.

# %%
if all(u.parameters(0)):
    rows, here = [], sigma
    for wedge in range(eq.wedges + 1):
        v = ps.solution(eq, here, wedge, digits=digits)
        rows.append([wedge, *v.parameters(wedge), v(0), v.derivative(0)])
        here = ps.transition(eq, here, line=wedge, digits=3 * digits + 60)
    header = ["wedge", r"$\sigma_1$", r"$\sigma_2$", "$u(0)$", "$u'(0)$"]
    report.table("round-trip", header, rows, "One solution, summed in each wedge.", digits=12)
    report.confirm(
        "round-trip",
        "every wedge gives the same solution",
        [r[3:] for r in rows[1:]],
        [rows[0][3:]] * eq.wedges,
        least=digits - 2,
    )
else:
    print("On an axis the walk meets a singular point. Choose sigma with no zero entry.")

# %% [markdown]
# ## Higher diagonals
#
# Borel–Padé sums lose about half of their digits with each diagonal, and the paper stops at the
# third. The map that we have just measured has no such limit. Its Taylor coefficients are Borel
# residues, so sampling it on two small circles measures all the Stokes numbers at once.

# %%
measured = ode.measure(eq, ode_depth, digits=ode_digits)
closed = {
    key: ps.Estimate.of(
        ps.stokes_number(eq, *key, digits=3 * ode_digits), digits=2 * ode_digits + 20
    )
    for key in measured
}
report.confirm("ode-numbers", "the numbers from the ODE and the closed form", measured, closed)

# The very last numbers have a digit or two fewer.
block = [(ell, p) for ell, p in measured if ell <= 5 and p <= 3]
sides = ([found[key] for key in block] for found in (measured, closed))
what = r"those with $\ell \le 5$ and $p \le 3$ have the digits asked for"
report.confirm("ode-digits", what, *sides, least=ode_digits)

rows = [
    (ell, p, n, n.digits, digits_in_common(n, closed[ell, p]), report.paper_digits(ell, p))
    for (ell, p), n in measured.items()
    if p <= 3
]
header = [
    r"$\ell$",
    "$p$",
    r"$N^{(\ell)}_{1-p}$",
    "digits by its error",
    "digits that agree",
    "the paper's, about",
]
caption = (
    "Stokes numbers measured from the differential equation. The paper gives only a range of "
    "digits for each diagonal, and the last column spreads it evenly over $p$."
)
report.table(
    "higher-diagonals",
    header,
    rows,
    caption,
    digits=20,
)

# %% [markdown]
# ## What to try
#
# - Change `sigma`, and rerun the pole fields. As $\sigma_2$ shrinks, the poles leave two sectors.
# - Start from initial data: `ps.solution_through(eq, 0, 1, 0).parameters(0)`.
# - Raise `ode_depth`. The cost grows like its square, and like the third power of `ode_digits`.
