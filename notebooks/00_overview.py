# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 0. The result in five minutes
#
# The Painlevé equations $u^2 - \frac16 u'' = z$ and $u^3 - \frac12 u'' = zu$ describe
# two-dimensional quantum gravity and supergravity. Their series at large $z$ diverge. To turn such
# series into a function on the whole plane takes infinitely many constants, the *Stokes data*. The
# paper arXiv:2203.13726 conjectures all of them in closed form. Here is that story once, quickly.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 25  # digits of the values

# %%
import mpmath

import painleve_stokes as ps
from painleve_stokes.pipeline.parameters import checked
from painleve_stokes.report import Report, plane, style

eq, digits = checked(equation=equation, digits=digits)
report = Report(eq, digits)

# %% [markdown]
# ## A divergent series
#
# With $u = \sqrt z\, U(x)$, and $x$ a negative power of $z$, the equation gives a series in $x$.

# %%
ps.sector(eq, 0, 0, terms=10)

# %% [markdown]
# It misses two constants of integration, $\sigma_1$ and $\sigma_2$, which multiply $e^{\mp A/x}$.
# Each product of these has a series of its own, called a *sector*. Here is that of $\sigma_1$.

# %%
ps.sector(eq, 1, 0)

# %% [markdown]
# ## Stokes numbers
#
# The way in which each sector diverges holds the other sectors, weighted by numbers
# $N^{(\ell)}_{1-p}$. So we can measure those numbers from the coefficients. This is $N^{(1)}_0$:

# %%
measured = ps.measure_stokes_number(eq, 1, 1, "large-order", digits=digits)
measured

# %% [markdown]
# The paper says that they are the Taylor coefficients of one function, with $h$ and $\tilde A$
# known:
#
# $$\sum_p N^{(\ell)}_{1-p}\lambda^p = N^{(\ell)}_1
#   \left(\frac{\tilde A^{h\lambda}}{\Gamma(1 + h\lambda)}\right)^{\ell}.$$

# %%
report.confirm(
    "overview-number",
    "the measurement and the closed form",
    measured,
    ps.stokes_number(eq, 1, 1, digits=digits + 5),
)

# %% [markdown]
# ## What they are for
#
# The sum of all sectors is a solution, but only in one wedge of the plane. In the next wedge the
# same solution has other parameters, and the Stokes data say which.

# %%
before = ("0.1+0.05i", "0.02-0.01i")
after = ps.transition(eq, before, line=0, digits=digits + 10)
print("the parameters jump to", *(mpmath.nstr(entry, 8) for entry in after))

u = ps.solution(eq, before, wedge=0, digits=digits)
v = ps.solution(eq, after, wedge=1, digits=digits)
report.confirm(
    "overview-solution",
    "both describe one solution",
    [u(0), u.derivative(0)],
    [v(0), v.derivative(0)],
)

# %%
figure, axes = style.panels(size=(4.6, 4.6))
plane.frame(axes, "z", (-8, 8), 8)
plane.stokes_rays(axes, eq, 8)
plane.draw(axes, u.pole_field(8), color=style.RED)
report.figure(
    "overview", figure, "The poles of that solution. Its parameters jump at the solid rays."
)

# %% [markdown]
# ## The other notebooks
#
# | Notebook | Question | Paper |
# |---|---|---|
# | 01 | What are the sectors? | 2 |
# | 02 | How do they know of each other? | 3 |
# | 03 | What do their late coefficients hold? | 4.1, 6.1, A.1 |
# | 04 | How are Stokes data measured to a hundred digits? | 6.2, 6.3, A.2 |
# | 05 | What is the closed form, and what follows from it? | 4.2, 5 |
# | 06 | How do the parameters jump, and why do they come back? | 7 |
# | 07 | How does one get more digits, and guess formulas from them? | 6.4, A.3, A.4 |
# | 08 | Does all this hold for actual solutions? | 1, and beyond |
# | 09 | What does it say about your own series? | |
#
# A line marked ✓ is a check that holds. One marked ✎ is a place where the printed paper differs
# from what we compute, and a corrected form holds.
