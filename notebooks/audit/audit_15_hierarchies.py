# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit 15. The first floors of both hierarchies
#
# *Beside Chapter 15.*
#
# The chapter finds its rules on $(2,5)$. Here we try those for the actions and the Stokes constants
# on three equations of the KdV tower, and two of the mKdV tower.

# %% tags=["parameters"]
digits = 30  # digits of the Stokes constants, of which this audit takes 20 at most

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import mpmath
import sympy

import painleve_stokes as ps
from painleve_stokes.notebook import Report, checked

(digits,) = checked(digits=digits)
digits = min(digits, 20)
report = Report(digits=digits)
mpmath.mp.dps = digits + 20

# %% [markdown]
# Each equation comes with its polynomial $L$, from trying $u = 1 + \epsilon e^{-pz}$ at $z = 1$.

# %%
p = sympy.Symbol("p")
mkdv = {1: "u^3 - 1/2*u'' = z*u", 2: "u^5 - 5/3*u^2*u'' - 5/3*u*u'^2 + 1/6*u'''' = z*u"}
models = {f"(2,{2 * k - 1})": ps.kdv_hierarchy(k, digits=digits).transseries for k in (2, 3, 4)}
models |= {f"mKdV {k}": ps.transseries_of(mkdv[k], f"z^(1/{2 * k})", digits=digits) for k in mkdv}
L = {
    "(2,3)": 2 - p**2 / 3,
    "(2,5)": 3 - p**2 + p**4 / 10,
    "(2,7)": 4 - 2 * p**2 + 2 * p**4 / 5 - p**6 / 35,
    "mKdV 1": 2 - p**2 / 2,
    "mKdV 2": 4 - 5 * p**2 / 3 + p**4 / 6,
}
one = ps.Estimate(mpmath.mpf(1), mpmath.mpf(10) ** -(digits + 5))  # to carry errors
rows = [
    (name, j, one * instanton.action * t.power, t.stokes_constant(j, digits=digits))
    for name, t in models.items()
    for j, instanton in enumerate(t.instantons)
    if complex(instanton.action).real > 0 and complex(instanton.action).imag >= 0
]
report.table(
    "hierarchy-constants",
    ["model", "instanton", r"$p = \kappa A$", "$S$"],
    rows,
    "The rates of the instantons in the first quadrant, and their Stokes constants.",
    digits=10,
)


def value_at(polynomial, rate):
    return sum(c * rate**n for (n,), c in sympy.Poly(polynomial, p).terms())


report.confirm(
    "hierarchy-all-actions",
    r"each $\kappa A$ is a root of $L$",
    [-value_at(L[name] - L[name].subs(p, 0), rate) for name, _, rate, _ in rows],
    [L[name].subs(p, 0) for name, *_ in rows],
    labels=("$L(0) - L(p)$", "$L(0)$"),
)

# %% [markdown]
# All the constants obey $S^2 = 1/\pi L'(p)$, except for the outer pair of mKdV 2 (Exercise 15.2).

# %%
report.confirm(
    "hierarchy-all-constants",
    "the Stokes constants of five string equations",
    [1 / (mpmath.pi * S**2) for *_, S in rows],
    [
        value_at(L[m].diff(p), rate) * (2 if m == "mKdV 2" and j > 1 else 1)
        for m, j, rate, _ in rows
    ],
    least=digits - 3,
    labels=(r"Measured $1/\pi S^2$", "$L'(p)$, or twice that"),
)
