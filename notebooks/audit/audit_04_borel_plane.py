# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit 4. The Borel plane
#
# *Sections 6.2 and 6.3, beside Chapter 4.*
#
# Here are the formula on which the method rests, the long decimals of Tables 10 and 11, and the
# chapter's measurement in full, against Tables 12 to 15 and Figure 31.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 130  # about the most digits to measure
order = 800  # the order of the Borel transforms
depths = [9, 7, 3]  # the largest p on each diagonal
dampings = None  # the x for each diagonal; None lets the library choose
short_order = 200  # the order of a second, deeper measurement
short_depths = [20, 14]  # its largest p on each diagonal

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import mpmath

import painleve_stokes as ps
from painleve_stokes.measure import borel_plane
from painleve_stokes.notebook import Report, checked, digits_in_common, error_cell, figures
from painleve_stokes.transseries.sums import lateral_sum

eq, digits, order, depths, dampings, short_order, short_depths = checked(
    equation=equation,
    digits=digits,
    order=order,
    depths=depths,
    dampings=dampings,
    short_order=short_order,
    short_depths=short_depths,
)
eq.require_homogeneous("the comparison with the paper")
mpmath.mp.dps = 150  # the longest printed decimal has 120 digits
report = Report(eq, 140)

# %% [markdown]
# ## The jump of a sector
#
# Section 3 defines $\mathcal S_+ = \mathcal S_- \circ \mathfrak S$ in (3.2), and the Borel residues
# as minus the matrix elements of $\mathfrak S$ in (3.18). Together these give
#
# $$
# \begin{aligned}
# &(\mathcal S_+ - \mathcal S_-)\Phi_{\boldsymbol n} \\
# &\quad= -\sum_{\boldsymbol m} \mathsf S_{\boldsymbol n\to\boldsymbol m}\,
#   e^{-\ell A/x}\, \mathcal S_-\Phi_{\boldsymbol m}.
# \end{aligned}
# $$
#
# Section 6.2 prints a plus sign and $\mathcal S_+$ on the right, with the same symbol for the
# residues. We sum the perturbative sector on both sides at $A/x = 20$, and put the residues of the
# closed form into both versions. The sign shows in the first instanton, and the side in the second.

# %%
x = mpmath.mpf(eq.action) / 20


def summed(ell, side, digits):
    return lateral_sum(ps.sector(eq, ell, 0, terms=102), x, side, digits=digits)


instantons = range(1, 5)
above, below = (
    [mpmath.exp(-20 * ell) * summed(ell, side, 30).value for ell in instantons] for side in (+1, -1)
)
residues = [ps.borel_residue(eq, (0, 0), (ell, 0)) for ell in instantons]
jump = summed(0, +1, 30) - summed(0, -1, 30)
report.check("jump-formula", jump, residues=residues, above=above, below=below)

# %% [markdown]
# The printed version is the right one for the residues of the *inverse* automorphism. For a
# transseries with one parameter, those differ from the residues of (3.18) by $(-1)^\ell$, as in
# Exercise 4.2. The paper's Stokes numbers do not suffer from this. Our Figures 26 and 27 tilt the
# cuts downwards, so that their contours give lower sums.
#
# ## The decimals of the closed form
#
# Tables 10 and 11 print $N^{(\ell)}_1$ for $\ell = 1, 2, 3$ to as many as 120 digits, in the rows
# that they call analytic.

# %%
report.check("boundary-decimals", [ps.stokes_number(eq, ell, 0, digits=145) for ell in (1, 2, 3)])

# %% [markdown]
# ## Errors, estimated and true
#
# This is the chapter's measurement, whose sums are on disk by now. The true error should always be
# below its estimate. The checks of digits ask for at least the paper's, if we ran at its orders.

# %%
measured = borel_plane.measure(
    eq, order, depths, digits=digits, dampings=dampings, assume_structure=False
)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
numbers, report = measured.numbers, Report(eq, digits)
most = mpmath.mp.dps = 2 * digits + 60


def closed(key):
    return ps.Estimate.of(ps.stokes_number(eq, *key, digits=most + 5), digits=most)


def ends(keys):  # the first and the last row of each diagonal
    return [i for i, (ell, p) in enumerate(keys) if p == 0 or (ell, p + 1) not in keys]


rows = [
    (ell, p, n.text(12), n.digits, error_cell(n.error), error_cell(abs(n - closed((ell, p))).value))
    for (ell, p), n in numbers.items()
]
header = [r"$\ell$", "$p$", r"$N^{(\ell)}_{1-p}$", "digits", "estimated error", "true error"]
report.table("error-estimates", header, rows, shown=ends(numbers))
setting = {"order": order, "digits": digits, "automatic": dampings is None}
agreeing = {key: digits_in_common(number, closed(key)) for key, number in numbers.items()}
report.check("canonical-constant", numbers[1, 0], **setting)
report.check("borel-plane-digits", agreeing, **setting)
report.check("estimated-digits", {key: n.digits for key, n in numbers.items()}, **setting)

# %% [markdown]
# ## The two components
#
# The last two columns say how well they obey (6.29), as a difference and as a ratio.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
rows, decimals = [], {}
for (ell, p), (one, two) in measured.vectors.items():
    if one.digits:
        decimals[ell, p] = digits_in_common(1 + two.value + one.value * p / (p + ell), 1)
        in_ratio = digits_in_common(1 + two / one + mpmath.mpf(p) / (p + ell), 1)
        rows.append((ell, p, one, two, decimals[ell, p], in_ratio))
header = [r"$\ell$", "$p$", "$S^{(1)}$", "$S^{(2)}$", "decimal places", "in the ratio"]
report.table("vector-structure", header, rows, digits=12, shown=ends(decimals))
report.check("structure-digits", decimals, **setting)

# %% [markdown]
# ## Deeper, and backward
#
# To go far down the diagonals takes the sums of many sectors. So we make a second measurement, at
# an order `short_order` that we can afford for all of them, and now assume the direction of the
# vectors. We also measure a few backward numbers. They come from the same jump formula on the other
# Stokes line, at $\arg x = -\pi$, where $e^{A/x}$ is the small exponential.

# %%
deep = borel_plane.measure(eq, short_order, short_depths).numbers
backward = borel_plane.measure(eq, short_order, [2, 1], backward=True).numbers

# %% tags=["hide-input"] jupyter={"source_hidden": true}
for name, found in {"deep": deep, "backward": backward}.items():
    labels = "Measured", "Closed form"
    report.confirm(name, f"the {name} numbers", found, [*map(closed, found)], labels=labels)
reach = {key: digits_in_common(n, closed(key)) for key, n in (deep | backward).items()}
header = [r"$\ell$", "$p$", r"$N^{(\ell)}_{1-p}$", "digits by its error", "digits that agree"]
rows = [(*key, n, n.digits, reach[key]) for key, n in (backward | deep).items()]
caption = f"Backward and deep numbers at the order {short_order}."
few = {*ends(backward | deep), 1, len(backward) + 1}
report.table("short-order", header, rows, caption, digits=15, shown=few)
best = [max((d for (ell, _), d in reach.items() if ell == k), default=0) for k in (1, 2)]
report.check("short-order-digits", best, order=short_order if len(short_depths) > 1 else 0)

# %% [markdown]
# The forward numbers are all imaginary, while the backward ones with $p > 0$ have both parts. The
# rows with $\ell = \pm1$ bear out $N^{(-1)}_1 = iN^{(1)}_1$ and
# $N^{(-1)}_0 = -iN^{(1)}_0 - \pi hN^{(1)}_1$ of Chapter 3, which the measurement did not use. The
# figure gathers everything that we have measured.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
figure = figures.borel_plane.measured_lattice(reach | agreeing, agreeing)
caption = f"Filled boxes have the order {order}, and white ones the order {short_order}."
report.figure("measured-lattice", figure, caption)
