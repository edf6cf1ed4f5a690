# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Audit 6. Connection formulae
#
# *Section 7 of the paper, beside Chapters 6 and 11.*
#
# The connection formulae and the closure of the orbits hold. Most of the misprints are in
# Section 7.4, the comparison with the linear problem. The two sides agree once they are mended.
#
# In the code, `N(ell, p)` is $N^{(\ell)}_{1-p}$ and `G(ell, mu)` is $N^{(\ell)}(\mu)$.

# %% tags=["parameters"]
equation = "PI"  # PI or PII
digits = 50  # digits of the values
sigma = [1, 2]  # where the orbit starts, in the variables of the free energy
closure_digits = 2000  # the digits to which its closure is checked
samples = 50  # how many random orbits are checked
seed = 0  # of the random points

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import cmath
import random
from functools import partial

import mpmath
import sympy

import painleve_stokes as ps
from painleve_stokes.closed_form import numbers
from painleve_stokes.closed_form.constants import ClosedForm
from painleve_stokes.connection import isomonodromy, multipliers
from painleve_stokes.connection.transitions import rotated
from painleve_stokes.notebook import Report, checked
from painleve_stokes.resummation.borel import BorelPade
from painleve_stokes.transseries import airy

eq, digits, sigma, closure_digits, samples, seed = checked(
    equation=equation,
    digits=digits,
    sigma=sigma,
    closure_digits=closure_digits,
    samples=samples,
    seed=seed,
)
eq.require_homogeneous("the comparison with the paper")
report, FREE = Report(eq, digits), "free-energy"
mpmath.mp.dps = spare = digits + 30  # the printed formulae may cancel
transition = partial(ps.transition, eq, digits=spare)
N, G = (partial(f, eq, digits=spare) for f in (ps.stokes_number, numbers.generating_function))

# %% [markdown]
# ## The transitions
#
# The paper integrates the two vector fields, and prints the resulting maps in both normalisations.
# We compare at one complex point, and for line 0 with the power $\tau = 2/3$.

# %%
point = s1, s2 = mpmath.mpc(3, 1) / 20, mpmath.mpc(1, -2) / 50
names = {"s1": s1, "s2": s2, "N": N, "G": G, "alpha": eq.alpha}
report.check("transition-forward", transition(point, power="2/3"), tau=sympy.S("2/3"), **names)
report.check("transition-backward", transition(point, line=1), **names)
both = [transition(point, line, normalization=FREE) for line in (0, 1)]
report.check("transitions-free-energy", both, s1=s1, s2=s2, G=partial(G, normalization=FREE))

# %% [markdown]
# Being a flow, a transition is undone by its power $-1$.

# %%
back, labels = transition(transition(point), power=-1), ("There and back", "The start")
report.confirm("inverse", "the power $-1$ undoes a transition", back, point, labels=labels)

# %% [markdown]
# The Taylor coefficients of the new $\sigma_1$ are Borel residues. We get them from its values on
# two small circles. For Painlevé I the paper prints four, and they are right.

# %%
with mpmath.workdps(3 * spare):
    circle = [root * mpmath.mpf(10) ** -(spare // 6 + 2) for root in mpmath.unitroots(6)]
    values = {(a, b): transition((a, b), digits=3 * spare)[0] for a in circle for b in circle}
    taylor = {
        (n, m): sum(value / (a**n * b**m) for (a, b), value in values.items()) / 36
        for n, m in [(1, 0), *((n, m) for m in range(5) for n in range(m + 1))]
    }
report.check("taylor-terms", [taylor[key] for key in [(0, 0), (1, 0), (0, 1), (1, 1)]])

# %% [markdown]
# The text after them says that the coefficient of $\sigma_1^n\sigma_2^m$ equals the residue. It is
# minus the residue, as (3.54) and the second line of (7.14) have it.

# %%
del taylor[1, 0]  # the identity, which is no residue
report.check("taylor-sign", taylor, res=partial(ps.borel_residue, eq, digits=spare))

# %% [markdown]
# ## The Airy equation
#
# Section 7.2 warms up on $u'' = zu$, which has a decaying sector and a growing one. Our Borel sums
# of them at $z = 4$, where $x = z^{-3/2} = 1/8$, must be $\mathrm{Ai}$ and $\mathrm{Bi}$.

# %%
sectors = {sign: BorelPade(airy.series(sign, 120)) for sign in (-1, 1)}
front, weight = 1 / mpmath.sqrt(8 * mpmath.pi), mpmath.exp(-8 * mpmath.mpmathify(airy.ACTION) / 2)


def summed(sign, x, side):
    return sectors[sign].sums(x, side, digits=30)[0]


ours = [summed(-1, "1/8", 1) * front * weight, summed(1, "1/8", 1).real * 2 * front / weight]
theirs, labels = [mpmath.airyai(4), mpmath.airybi(4)], ("Borel sum", "mpmath")
least = min(digits - 1, 20)
report.confirm("airy", "the sums are Ai and Bi", ours, theirs, least=least, labels=labels)

# %% [markdown]
# The paper gives both Stokes constants as $N_1^{(\pm1)} = -i$. By (3.2), a Stokes constant is the
# jump $\mathcal S_+ - \mathcal S_-$ of one sector in units of the other, and that is $+i$. The
# printed $-i$ is the Borel residue.


# %%
def constant(sign, x):
    return (summed(sign, x, +1) - summed(sign, x, -1)) / (summed(-sign, x, -1) * weight**2)


forward, backward = constant(+1, "1/8"), constant(-1, "-1/8")
report.check("airy-constants", [forward, backward])

# %% [markdown]
# The paper uses its $-i$ only in *inverse* transitions, where that is the right shift. So its
# chain of three of them is right.

# %%
one, two = 1, 2
one -= forward * two
two -= backward * one
one -= forward * two
report.check("airy-turn", [one, two])

# %% [markdown]
# ## Rotations
#
# A whole turn of $x$ is the same as a map $R_{\pm1}$ of the parameters, and the transition across
# line 2 is that across line 0 between two such maps.

# %%
turn = partial(rotated, eq, point, digits=spare)  # its argument counts half turns
report.check("whole-turn", turn(2), **names)
report.check("line-two", transition(point, line=2), T=transition, **names)

# %% [markdown]
# We use two more rotations, which the paper does not write down. Its orbits are in the variables
# of the free energy, where $\alpha\sigma_1\sigma_2$ reads $\alpha_F\sigma^F_1\sigma^F_2$. And it
# needs only whole turns, whereas half a turn swaps $e^{-A/x}$ with $e^{A/x}$, and so the two
# parameters.

# %%
report.check("whole-turn-free-energy", turn(2, normalization=FREE), **names)
report.check("half-turn", turn(1), **names)

# %% [markdown]
# ## Orbits
#
# We repeat the chapter's orbit with `closure_digits` digits, and then try `samples` random ones.
# Half of those start at real points with $\mu^F < 0$, where a later logarithm can meet its cut.

# %%
first, *_, last = ps.monodromy_orbit(eq, sigma, digits=closure_digits + 5, normalization=FREE)
rounding, chance = mpmath.mpf(10) ** -(closure_digits + 1), random.Random(seed)
ends = [[ps.Estimate(entry, abs(entry) * rounding) for entry in end] for end in (last, first)]
home = {"where": "Section 7.3", "labels": ("End", "Start")}
report.confirm("closure-precise", "the orbit closes", *ends, least=closure_digits, **home)

starts = [(chance.uniform(0.1, 3), -chance.uniform(0.1, 3)) for _ in range(samples // 2)]
starts += [
    [complex(chance.uniform(-3, 3), chance.uniform(-3, 3)) for _ in "12"]
    for _ in range(samples - len(starts))
]
orbits = [ps.monodromy_orbit(eq, start, digits=spare, normalization=FREE) for start in starts]
ends = [[points[end] for points in orbits] for end in (-1, 0)]
report.confirm("closure-random", "random orbits close", *ends, **home)

# %% [markdown]
# Row 3 of Table 16, for Painlevé I, is not on the orbit of $(1, 2)$, though the rows after it are.
# The printed pair is the true row after one more $\mathbb S_0$.

# %%
if eq == ps.PI:
    row = ps.monodromy_orbit(eq, (1, 2), digits=spare, normalization=FREE)[3]
    report.check("orbit-row-3", row, as_printed=True)
    report.check("orbit-row-3-origin", transition(row, normalization=FREE))

# %% [markdown]
# The Stokes multipliers belong to the solution, and not to the wedge in which we describe it. In
# symbols, a line and a half turn do nothing to the library's formulas but shift their index.

# %%
sides = [(point, 3), (transition(point, line=3), 4)]
report.confirm(
    "multipliers-constant",
    "the multipliers are the same in two wedges",
    *(ps.stokes_multipliers(eq, *side, digits=spare) for side in sides),
    labels=("In wedge 3", "In wedge 4"),
)
before = multipliers.Invariants.generic(ClosedForm.of(eq), *sympy.symbols("rho_0 W"))
shifted = multipliers.shifted(eq, before.multipliers(sympy.I))
report.confirm(
    "multiplier-shift",
    "a line and a half turn shift the index of the multipliers",
    [sympy.factor(entry) for entry in before.stepped().multipliers(sympy.I)],
    [sympy.factor(entry) for entry in shifted],
    labels=("$s_k$ afterwards", "$s_{k+1}$ before"),
)

# %% [markdown]
# The paper calls every point of the axes singular for these orbits. We start twenty orbits at
# $\sigma_2 = 10^{-20}$ and again at $10^{-40}$, and see whether they settle. For Painlevé I none
# does, because each meets $\log 0$. For Painlevé II, with the principal logarithm, some have a
# finite limit.


# %%
def change(start):
    """The largest change in the orbit as its start nears the axis."""
    near, nearer = (
        sum(ps.monodromy_orbit(eq, (start, small), normalization=FREE), ())
        for small in (1e-20, 1e-40)
    )
    return max(abs(a - b) for a, b in zip(near, nearer, strict=True))


changes = [change(cmath.rect(0.3 + k / 10, k)) for k in range(1, 21)]
settled = sum(size < 1e-10 for size in changes)
print(f"{settled} of the {len(changes)} orbits settle.")
report.check("singular-axis", settled == 0)

# %% [markdown]
# ## The linear problem
#
# Section 7.4 is about Painlevé I, and the checks from here on are made for it alone, but for the
# last. The minimal string has $u'' = 3u^2 + 4\sqrt2\,z$, and the linear problem is written for
# $q'' = 6q^2 + t$. Putting $q = 2^j u$ and $t = 2^k z$ gives two linear equations for $j$ and $k$.
# The printed factors hold $(-1)^{8/5}$, which is 1 with the real fifth root.

# %%
j, k = sympy.symbols("j k")
(exponents,) = sympy.linsolve([j - 2 * k - (1 + 2 * j), sympy.S("5/2") + j - 2 * k - k], j, k)
report.check("hamiltonian-units", [2**exponent for exponent in exponents])

# %% [markdown]
# The paper lists five Stokes multipliers in region I and five, primed, in region II, on the two
# sides of line 3. At $g_s = 1$ they are rational in $X = e^{2\pi i\nu}$ and $Y = e^{2\pi i\rho}$ of
# their region. The five Stokes matrices of a region must multiply to a constant, (7.82). Ours do.


# %%
def product(multipliers):
    return [sympy.expand(entry) for entry in isomonodromy.monodromy(multipliers)]


X, Y = sympy.symbols("X Y")
products = [product(isomonodromy.region_multipliers(r, X, Y, sympy.I)) for r in (1, 2)]
if eq == ps.PI:
    what, constant_matrix = "the product of our Stokes matrices", [0, sympy.I, sympy.I, 0]
    report.confirm("stokes-matrices", what, products, constant_matrix * 2, where="(7.82)")

# %% [markdown]
# With the printed multipliers neither product is right. Three of the ten differ from ours.

# %%
report.check("cyclic-relation", products, X=X, Y=Y, product=product)

# %% [markdown]
# ### From $(\nu, \rho)$ to $\boldsymbol\sigma$
#
# The paper goes by way of two WKB parameters $(\alpha, \beta)$. (This $\alpha$ is not the weight of
# the logarithms.) It ties them to each side, and we test the two ties in turn.
#
# On one side are the multipliers. If (7.76) and (7.77) hold, $S_0$ gives $\alpha\beta$, and
# $S_0 - S_0'$ gives $\beta$. The result is (7.71) and (7.72). So these four formulae agree with one
# another, which is all that the next check shows.

# %%
nu, rho = mpmath.mpc(2, 1) / 10, mpmath.mpc(6, 3) / 20
S0, S0_primed = (isomonodromy.multipliers(r, (nu, rho), digits=spare)[2] for r in (1, 2))
E = 2j / mpmath.pi * mpmath.log(S0 / 1j)
chi = mpmath.sqrt(mpmath.pi) * 2 ** (1 - E / 4) / mpmath.gamma(1 - E / 4)
beta = (S0 - S0_primed) / (1j * chi)
report.check("wkb-parameters", [-E / (8 * beta), beta], nu=nu, rho=rho)

# %% [markdown]
# On the other side is the series (7.73). We compare it term by term with our transseries, at
# $z = 2$ and $\arg t = -3\pi$. There $-it^{5/2}$ is positive, and we take its principal power. The
# map (7.74) and (7.75) then follows exactly as printed. Only the label is a slip: this is the
# series of $q$, the solution of $q'' = 6q^2 + t$.

# %%
if eq == ps.PI:
    z, h = mpmath.mpf(2), mpmath.mpf(eq.alpha) / 2
    x, q = z**-1.25, mpmath.sqrt(z) / mpmath.root(36, 5)
    decay = mpmath.exp(-mpmath.mpf(eq.action) / x) * x ** (-h * s1 * s2)
    terms = [
        q * (s1 * decay) ** n * (s2 / decay) ** m * x ** mpmath.mpmathify(sector.start) * first
        for n, m in [(0, 0), (1, 1), (0, 1), (1, 0)]
        for sector in [ps.sector(eq, n, m, 1)]
        for first in [mpmath.mpf(sector.coefficients[0])]
    ]
    report.check("wkb-series", terms, z=z, s1=s1, s2=s2)
    report.check("wkb-series-label", q, q=q, t=-mpmath.root(6, 5) * z)

# %% [markdown]
# Now the paper's test, which joins the two sides. A point in region II gives $\boldsymbol\sigma$,
# which crosses line 3 and must then belong to the $\nu$ in region I that has the same multipliers.
# It does not, unless the $(\alpha, \beta)$ of the two sides differ by a phase.
#
# That phase is one more sheet of the power $(-it^{5/2})^{\alpha\beta}$, and the paper gives (7.73)
# only up to analytic continuation. Nothing here shows which side should carry it. We fixed it by
# this test, and not from the papers cited there. No other line makes up for it, since a whole turn
# of $x$ brings twice as much.

# %%
if eq == ps.PI:
    old = isomonodromy.sigma_from_nu_rho((nu, rho), digits=spare)
    new = transition(old, line=3)
    nu_after = mpmath.log(S0_primed / 1j) / (2j * mpmath.pi)  # from S_0 = S_0′; S_2 keeps ρ
    crossing = partial(transition, line=3)
    report.check("isomonodromy-map", [1, 1], nu=nu, rho=rho, after=nu_after, T=crossing)

# %% [markdown]
# The footnote after (7.81) meets the same phase. It names the quantity that line 3 keeps, which by
# (7.49) and (7.51) is $\rho_\pi$ after a whole turn. Its exponent, which is also that of (7.81),
# fits a $\sigma_1$ without the phase, and is half of what our $\sigma_1$ needs.

# %%
if eq == ps.PI:
    report.check("invariant-of-line-3", 1, old=old, new=new, G=G)

# %% [markdown]
# The paper prints its map in two forms, and with the phase in each they agree. The phase leaves
# $\mu$ alone, so (7.76) holds on both sides. And with the $(\alpha, \beta)$ of (7.71) and (7.72),
# the right side of (7.77) is the $S_0$ that our transition gives.

# %%
if eq == ps.PI:
    a, b = isomonodromy.alpha_beta((nu, rho), digits=spare)
    scale = mpmath.expjpi(3 * nu + 2 * rho) / (mpmath.sqrt(mpmath.pi) * (96 * mpmath.sqrt(3)) ** nu)
    front = 1j * mpmath.root(3, 4)
    second = [front * mpmath.gamma(1 + nu) * scale / 2, front / (mpmath.gamma(nu) * scale)]
    first = isomonodromy.sigma_from_alpha_beta((a, b), digits=spare)
    what, labels = "the two forms of the map", (r"From $(\alpha, \beta)$", r"From $(\nu, \rho)$")
    report.confirm("two-maps", what, first, second, where="(7.74), (7.75)", labels=labels)
    report.check("energy", 8 * old[0] * old[1] / mpmath.sqrt(3), a=a, b=b)
    after = isomonodromy.nu_rho(new, digits=spare)
    report.check("chi-form", isomonodromy.multipliers(1, after, digits=spare)[2], a=a, b=b)

# %% [markdown]
# ### The new $\mu$
#
# The paper solves (7.77) for the new $\mu$, and rewrites the result three times. We evaluate each
# version with the paper's own $\sigma_1'$, from (7.74) as printed, so the phase plays no part. In
# (7.79) one $\mu'$ has lost its prime. In (7.80) the sign in the logarithm is lost, because
# $N^{(-1)}_1/(N^{(1)}_1)^2$ is negative, and (7.81) inherits that. With these mended, all three
# give the $\mu$ of our transition.

# %%
if eq == ps.PI:
    mu = new[0] * new[1]
    report.check("isomonodromy-shift-prime", mu, mu=mu, a=a, b=b, N=N)
    report.check("isomonodromy-shift-earlier", mu, a=a, b=b, N=N)
    report.check("isomonodromy-shift", mu, a=a, b=b, N=N, G=G)

# %% [markdown]
# As an example, the paper crosses line 3 backwards from $\boldsymbol\sigma = 0$. Its number for
# the jump is right, but it calls that number $-N^{(-1)}_1$. By (5.25), $N^{(-1)}_1 = iN^{(1)}_1$ is
# positive.

# %%
if eq == ps.PI:
    report.check("tritronquee-jump", [transition((0, 0), line=3, power=-1)[1]] * 2, N=N)

# %% [markdown]
# ## The turning points of Painlevé II
#
# At a turning point, $\mu^3 - z\mu$ vanishes together with its derivative by $\mu$, which here is
# the paper's name for the solution. The printed condition, $3\mu = z$, has lost a square.

# %%
mu, z = sympy.symbols("mu z")
report.check("turning-point", sympy.diff(mu**3 - z * mu, mu), mu=mu, z=z)
