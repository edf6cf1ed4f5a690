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
# *Section 6.2 of the paper.*
#
# A divergent series has two natural sums on the positive axis, and they differ by an exponentially
# small amount. Here we measure that amount for the perturbative series, from its coefficients
# alone, and read off the first Stokes constant.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 130  # the most digits to measure
order = 800  # the order of the Borel transforms
damping = None  # the point x of the measurement; None lets the error estimate choose

# %%
import math

import painleve_stokes as ps
from painleve_stokes.measure import canonical
from painleve_stokes.pipeline.parameters import checked
from painleve_stokes.report import Report, style
from painleve_stokes.transseries.sums import lateral_sum

eq, digits, order, damping = checked(equation=equation, digits=digits, order=order, damping=damping)
report = Report(eq, digits)

# %% [markdown]
# ## Warm-up: Euler's series
#
# Dividing the coefficients of $\sum_j j!\,x^j$ by $j!$ gives a convergent series, the Borel
# transform $1/(1-s)$. A Laplace integral undoes the division (eq:Borel-resum), but its path meets
# the pole at $s = 1$. Passing above gives the sum $\mathcal S_+$, and passing below gives
# $\mathcal S_-$. They differ by the residue, $2\pi i\, e^{-1/x}/x$.

# %%
euler = [math.factorial(j) for j in range(20)]
ps.borel_sum(euler, "1/5", side=+1, digits=20) - ps.borel_sum(euler, "1/5", side=-1, digits=20)

# %%
2 * math.pi * math.exp(-5) * 5

# %% [markdown]
# ## The canonical Stokes constant
#
# For Painlevé we know only finitely many terms of the Borel transform, so we continue it by a Padé
# approximant. The jump of the perturbative sector is, to leading order, the one-instanton sector
# times one constant:
#
# $$(\mathcal S_+ - \mathcal S_-)\Phi_{(0,0)} = N_1^{(1)} e^{-A/x}\, \mathcal S_-\Phi_{(1,0)}
#   + O(e^{-2A/x}).$$
#
# Dividing the two measures it. At $x = 1/10$:

# %%
perturbative = ps.sector(eq, 0, 0, terms=order + 2)
one_instanton = ps.sector(eq, 1, 0, terms=order + 2)

x = ps.Estimate.of("1/10", digits=40)
jump = lateral_sum(perturbative, "1/10", +1, digits=40) - lateral_sum(
    perturbative, "1/10", -1, digits=40
)
rough = jump / ((-eq.action / x).exp() * lateral_sum(one_instanton, "1/10", -1, digits=40))
print(rough.text(5))

# %% [markdown]
# The two-instanton term that we dropped spoils the later digits, and a smaller $x$ damps it. But
# the jump then hides deeper in the two sums, where the Padé approximant is less sure. Both errors
# can be estimated without knowing the answer, so we try a few dampings and keep the best.

# %%
trials = canonical.scan(eq, order, digits=digits)
best = min(trials, key=lambda trial: trial.constant.error)
if damping is not None:
    best = canonical.at_damping(eq, order, damping, digits=digits)

figure, axes = style.panels()
depths = [float(eq.action) / trial.damping for trial in trials]
axes.plot(depths, [style.log10(t.neglected) for t in trials], "o-", label="two-instanton term")
axes.plot(depths, [style.log10(t.summation_error) for t in trials], "s-", label="Borel–Padé sums")
axes.set(xlabel="$A/x$", ylabel=r"$\log_{10}$ of the error")
axes.legend()
report.figure("damping", figure, "The two parts of the error of $N_1^{(1)}$ against the damping.")

# %%
header = ["order", "damping", "digits", "$N_1^{(1)}$"]
row = [order, str(float(best.damping)), best.constant.digits, best.constant]
report.table("canonical-constant", header, [row], "The canonical Stokes constant, measured.")
report.check(
    "canonical-constant", best.constant, order=order, digits=digits, automatic=damping is None
)

# %% [markdown]
# ## What to try
#
# - Halve `order`. How many digits are left?
# - Set `damping = "0.011"`, the paper's choice for Painlevé I.
