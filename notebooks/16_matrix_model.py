# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 16. The quartic matrix model
#
# *Beyond the paper. It builds on Chapters 1 to 3, and takes the Stokes numbers of Painlevé I from
# Chapter 5 and one of its solutions from Chapter 8.*
#
# Chapter 1 said that Painlevé I is the limit of an integral over large matrices. The way should
# lead back too. Aniceto, Schiappa and Vonk (2012) and Schiappa and Vaz (2014) explained that the
# Stokes data of such a model are those of its limit. On their strength, the paper says that its
# results "immediately yield the complete resurgent Stokes data of the quartic matrix model". That
# is surprising, since the limit keeps only one critical value of the model's coupling. Why should
# it know the Stokes data at all the others?
#
# We shall compute the integral, find its transseries, and take the limit, which predicts the Stokes
# numbers. Then we measure them. At the end we use them on matrices as small as $1 \times 1$.

# %% tags=["parameters"]
t_hooft = ["1/4", "3/8"]  # two values of t, from 0.2 to 0.4; most cells use the first
digits = 20  # of the sums and the first diagonal; the second diagonal gets half

# %% tags=["hide-input"] jupyter={"source_hidden": true}
import warnings
from fractions import Fraction

import mpmath
import sympy
from mpmath import exp, gamma, log, mpf, pi, sqrt

import painleve_stokes as ps
from painleve_stokes.notebook import Report, Table, checked, error_cell, figures, with_error

t_hooft, digits = checked(t_hooft=t_hooft, digits=digits)
report = Report(digits=digits + 5)
mpmath.mp.dps = 60 + digits
t = mpf(t_hooft[0].numerator) / t_hooft[0].denominator

# %% [markdown]
# ## From a matrix to its eigenvalues
#
# The model is the integral of $e^{-\mathrm{tr}\,V(M)/g}$ over Hermitian $N \times N$ matrices $M$,
# with
#
# $$
# V(y) = \frac{y^2}{2} - \frac{y^4}{24}.
# $$
#
# Its Feynman diagrams are surfaces glued from squares. In this chapter $g$ is the coupling, and not
# the genus. We let $N$ grow at a fixed **'t Hooft coupling** $t = gN$, so an expansion in $g$ is
# one in $1/N$. (Another factor in the quartic term would only rescale $g$ and $t$.)
#
# The integrand depends only on the eigenvalues $y_i$ of $M$. Integrating over the eigenvectors
# leaves a Jacobian, and up to a constant the partition function is
#
# $$
# Z_N = \frac{1}{N!} \int \prod_{i<j} (y_i - y_j)^2 \;\prod_i e^{-V(y_i)/g}\, dy_i.
# $$
#
# This is a gas of $N$ particles that repel each other, in a well. But the well is not safe. At
# $y = \pm\sqrt6$ there are barriers, beyond which $V$ falls for ever, so on the real line the
# integral diverges. We must let the eigenvalues run on a complex contour, and there is a choice. We
# take the two lines $\Gamma_\pm$, on which $y = e^{\pm i\pi/4}s$ with a real $s$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure(
    "eigenvalue-contours",
    figures.matrix_model.contours(),
    "The weight decays in the four grey valleys. The dots are the well and the two barriers. "
    "The difference $\\Gamma_+ - \\Gamma_-$ can be deformed into the two dashed paths, which "
    "cross the tops of the barriers.",
)

# %% [markdown]
# The lines $\Gamma_\pm$ both pass through the well, so they have the same Feynman diagrams. They
# differ by paths over the barriers, where the weight is exponentially small. Two functions with one
# expansion, which differ by an exponential: we have met that before.
#
# ## Orthogonal polynomials
#
# The product $\prod_{i<j}(y_j - y_i)$ is the determinant of the powers $y_i^k$. Expand both of its
# copies, and the $N$ integrals separate. What is left is the **Hankel determinant** of the moments
# of a single eigenvalue,
#
# $$
# Z_N = \det\,(m_{j+k})_{j,k=0}^{N-1}, \qquad m_k = \int y^k e^{-V(y)/g}\,dy.
# $$
#
# A determinant does not change if we add lower powers to each $y^k$. So replace them by the
# polynomials $p_k = y^k + \cdots$ that are orthogonal for this weight, with no complex conjugation.
# The matrix becomes diagonal, and $Z_N = h_0 h_1 \cdots h_{N-1}$, where $h_k$ is the integral of
# $p_k^2$. For an even weight, orthogonality leaves only two terms in $y\,p_n$:
#
# $$
# y\,p_n = p_{n+1} + r_n\,p_{n-1}, \qquad
# r_n = \frac{h_n}{h_{n-1}} = \frac{Z_{n+1}Z_{n-1}}{Z_n^2}.
# $$
#
# So the **recurrence coefficients** $r_n$ hold all of $Z_N$. Note that $\log r_n$ is a second
# difference of $\log Z_n$, as $-u$ was the second derivative of the free energy. Let us compute a
# few on $\Gamma_+$, and try a certain combination of neighbours. We take the first $t$ of the
# parameters and $N = 4$, so $g = t/4$.

# %%
g, turn = t / 4, mpmath.expjpi(0.25)


def moment(k):
    def integrand(s):
        y = turn * s
        return y**k * exp(-(y**2 / 2 - y**4 / 24) / g) * turn

    return 0 if k % 2 else 2 * mpmath.quad(integrand, range(6), method="gauss-legendre")


moments = [moment(k) for k in range(11)]
Z = [1] + [mpmath.det([moments[j : j + n] for j in range(n)]) for n in range(1, 7)]
r_n = [0] + [Z[n + 1] * Z[n - 1] / Z[n] ** 2 for n in range(1, 6)]
combination = {n: r_n[n] * (1 - sum(r_n[n - 1 : n + 2]) / 6) / g for n in range(1, 5)}
Table(
    ["$n$", "$r_n$", "$r_n (1 - (r_{n-1} + r_n + r_{n+1})/6)/g$"],
    [[n, r_n[n], mpmath.chop(value, 1e-20)] for n, value in combination.items()],
    digits=12,
)

# %% [markdown]
# The combination is exactly $n$. To see why, integrate $p_n'\,p_{n-1}$ against the weight in two
# ways. Since $p_n' = n\,p_{n-1} + \cdots$, it is $n\,h_{n-1}$. By parts, it is the integral of
# $V'p_n\,p_{n-1}/g$, with $V' = y - y^3/6$. (The other term, $p_n\,p_{n-1}'$, gives zero by
# orthogonality.)
#
# Each factor $y$ steps the index up, or steps it down from $k$ with a factor $r_k$. Only the ways
# from $n$ to $n - 1$ count. One step gets there with $r_n$. Three steps get there in three ways,
# with $r_nr_{n-1}$, $r_n^2$ and $r_nr_{n+1}$. Adding them gives the **string equation**
#
# $$
# r_n \left(1 - \frac{r_{n-1} + r_n + r_{n+1}}{6}\right) = gn.
# $$
#
# The contour does not appear in it. It enters only through the first value, $r_1 = m_2/m_0$. That
# is how the library gets $r_N$ and $Z_N$ for large $N$, with no determinant. Here `side=+1` picks
# $\Gamma_+$.

# %%
model = ps.quartic_model(t_hooft[0])
report.confirm(
    "quartic-hankel",
    "$r_4$ and $Z_4$ on $\\Gamma_+$",
    [model.recurrence_coefficient(4, side=+1), model.partition_function(4, side=+1)],
    [r_n[4], Z[4]],
    labels=("String equation", "Determinants"),
)

# %% [markdown]
# ## Large $N$, and one eigenvalue on the barrier
#
# For small $g$, we expect $r_n$ to be a smooth function $R$ of $t = gn$. The string equation reads
#
# $$
# R(t) \left(1 - \frac{R(t - g) + R(t) + R(t + g)}{6}\right) = t.
# $$
#
# At $g = 0$ this is $r(1 - r/2) = t$, with the **planar** solution $r = 1 - \sqrt{1 - 2t}$. It sums
# the diagrams that can be drawn on a plane, and is real only up to the **critical point**
# $t = 1/2$. Taylor's formula for $R(t \pm g)$ then gives the corrections one by one. They are
# simplest in terms of $r$, and SymPy prints the highest first:

# %%
model.sector(0, 0, terms=5).expression()

# %% [markdown]
# Every term is real, but the $r_n$ that we computed were not. The imaginary part is beyond this
# series. Let us see how it falls as $N$ grows at fixed $t$. If it goes like $\sqrt g\,e^{-A/g}$, as
# an instanton of Painlevé I does in $x$, then two neighbouring values of $N$ give $A$.

# %%
rows = []
for N in (5, 20, 80):
    now, then = (model.recurrence_coefficient(n, digits=200).imag for n in (N, N + 1))
    rows.append([N, now, t * log(now / then * sqrt(mpf(N) / (N + 1)))])
Table(["$N$", "Im $r_N$", "estimate of $A$"], rows, digits=7)

# %% [markdown]
# The estimates settle. What costs this action? At large $N$ the eigenvalues fill the interval
# $|y| < 2\sqrt r$. One that leaves it feels the potential $V$ and the repulsion of all the others.
# The sum of the two is the effective potential, for which we quote the planar result of Brézin,
# Itzykson, Parisi and Zuber (1978):
#
# $$
# V_{\rm eff}'(y) = \left(1 - \frac{y^2 + 2r}{6}\right) \sqrt{y^2 - 4r}.
# $$

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.figure(
    "eigenvalue-barrier",
    figures.matrix_model.barrier([t_hooft[0], Fraction(9, 20)]),
    "The eigenvalues lie in the flat bottom of the effective potential. An instanton is one of "
    "them on top of a barrier. As $t$ nears $1/2$ the well fills up, and the height $A$ vanishes.",
)

# %% [markdown]
# The force vanishes at $y^2 = 6 - 2r$. An eigenvalue that sits there is at a second saddle point of
# the integral, whose weight is smaller by $e^{-A/g}$, where $A$ is the height of the barrier.

# %%
r = model.planar
height = mpmath.quad(
    lambda y: (1 - (y**2 + 2 * r) / 6) * sqrt(abs(y**2 - 4 * r)),
    [2 * sqrt(r), sqrt(6 - 2 * r)],
)
Table(["height of the barrier", "action"], [[height, model.action]], digits=12)

# %% [markdown]
# This is the number that our estimates approach. **An instanton is one eigenvalue on top of the
# barrier**, and $n$ instantons are $n$ of them.
#
# ## The transseries
#
# The string equation knows this action too. Add a small multiple of $e^{-A(t)/g}$ to $r$. The
# shifts $t \pm g$ multiply it by $e^{\mp A'}$, and the terms linear in it cancel if
#
# $$
# \cosh A'(t) = \frac{3 - 2r}{r}.
# $$
#
# The hyperbolic cosine is even, so $-A$ is a solution as well. (That sector is no eigenvalue on our
# contours. Mariño, Schiappa and Schwick (2022) found it on the second sheet of $V_{\rm eff}$, where
# the square root has the other sign.) So the model is resonant, like Painlevé I, and its
# transseries has the form that we found in Chapter 1, with logarithms that add up to a power:
#
# $$
# R = \sum_{n,m \ge 0} \sigma_1^n \sigma_2^m \left(e^{-A/g}\,\xi^{-\mu/6}\right)^{n-m}
#   \Phi_{(n,m)}(t, g), \qquad \mu = \sigma_1\sigma_2.
# $$
#
# The factor $\xi^{-\mu/6}$ has the same cause as there. The equation of sector $(2,1)$ has the
# linear part of sector $(1,0)$, and its source excites that very solution, as a force at the
# resonant frequency does to an oscillator. The answer is $\Phi_{(1,0)}$ times a function of $t$,
# which we call $-\frac16\log\xi$. A long calculation gives its derivative, and we quote the
# integral:
#
# $$
# \xi = \frac{8\,g\,r^2}{(3 - r)^{3/2}(1 - r)^{5/2}}.
# $$
#
# The factor $8g$ is the constant of integration, and so a convention. We choose it so that $\xi$
# will become the $x$ of Painlevé I. The sectors follow from a recursion as before, but each
# coefficient is now a function of $t$. Aniceto, Schiappa and Vonk (2012) found the low orders. Here
# is how three sectors begin, from the library.

# %%
sites = (1, 0), (2, 0), (1, 1)
rows = [[str(site), model.sector(*site, terms=1).expression()] for site in sites]
Table(["sector", "first term"], rows, digits=digits)

# %% [markdown]
# One warning is needed. The string equation moves $t$ and holds $g$ fixed, so it cannot tell
# $\sigma_1$ from $(1 + g)\,\sigma_1$. With such a choice the Stokes "constants" would depend on $g$
# (Exercise 16.3). But the integral obeys a second equation, which moves $g$ and holds $n$ fixed.
# (Exercise 16.5 derives it.)
#
# $$
# 4g^2\,\frac{\partial r_n}{\partial g} = r_n\,(r_{n+1} - r_{n-1} + 2g).
# $$
#
# The two equations give the difference and the sum of $r_{n\pm1}$. So we can eliminate these
# neighbours, and get a differential equation in $g$ at a fixed $n$. This equation lets us multiply
# $\sigma_1$ by any function of $n$, just as the string equation allows any function of $g$. The
# library's sectors solve both equations. So the only factor left free is a plain number, and the
# first term in the table fixes it.
#
# ## The double-scaling limit
#
# All these terms blow up at the critical point $r = 1$. In the perturbative series of $1 - R$,
# which starts with $1 - r$, each $g^2$ comes with five more powers of $1/(1 - r)$. So if $g \to 0$
# and $t \to 1/2$ together, with $g^2/(1 - r)^5$ fixed, all the terms stay comparable. To do that,
# put
#
# $$
# R = 1 - \epsilon\,u(z), \qquad 1 - 2t = \epsilon^2 z, \qquad \epsilon^5 = 8g^2.
# $$
#
# With $R(t + g) + R(t - g) \approx 2R + g^2R''$, the string equation is
# $(1 - R)^2 + g^2RR''/3 = 1 - 2t$. All three terms are of order $\epsilon^2$, and they give
#
# $$
# u^2 - \tfrac16 u'' = z.
# $$
#
# This is Painlevé I, and $\xi$ has become its $x = z^{-5/4}$. We can watch it happen. Let each
# eigenvalue run on $(\Gamma_+ + \Gamma_-)/2$, which means that we average the moments. They are
# then real, and so is every $r_n$. We follow $r_n$ at a fixed $g$ through the critical point.
# Beside it we draw the real solution of Painlevé I that lies halfway through the Stokes jump: the
# upper sum $\mathcal S_+$ with $\sigma_1 = -N^{(1)}_1/2$. The last section will explain that
# choice.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
quarter = ps.quartic_model("1/4")
coarse, fine = (
    (Fraction(1, 4 * N), quarter.recurrence_coefficients(N, 0, last=last, digits=10))
    for N, last in ((40, 104), (950, 1954))
)
real_solution = ps.tronquee("PI", -ps.stokes_number("PI", 1, 0) / 2, digits=15)
report.figure(
    "critical-point",
    figures.matrix_model.critical_point(coarse, fine, real_solution),
    "Left: $r_n$ follows the planar solution up to the critical point. Right: the critical region "
    "at a smaller $g$, with $n$ growing to the right. Nothing is fitted. The vertical scales "
    "turn logarithmic far from 0, to show the large values of both signs at each pole.",
)

# %% [markdown]
# Past the critical point the $r_n$ seem to scatter. Under the magnifying glass they are running
# into the poles of Painlevé I, and a pole is a zero of the partition function (Chapter 1). Since
# $\log r_n \approx -\epsilon u$ is the second difference of $\log Z_n$, and one step in $n$ moves
# $z$ by $\sqrt{\epsilon/2}$, we have $(\log Z_n)'' = -2u$. So $Z_n$ tends to the *square* of
# Chapter 1's $Z$, with one factor for each end of the interval of eigenvalues.
#
# The zeros of a square are double. At a finite $g$ each is split in two, and the one $Z_n$ between
# them is tiny and has the wrong sign. Then $r_n = Z_{n+1}Z_{n-1}/Z_n^2$ is large and positive, and
# its neighbours are negative. The right panel draws $(1 - r_n)/\epsilon$, so these large $r_n$ are
# the four dots at the bottom. The others drift off the curve because $\epsilon$ is still 0.056,
# even with nearly 2000 eigenvalues.
#
# ## The dictionary
#
# Now take the same limit in each sector. Since $\sqrt z = (1 - r)/\epsilon$, the $U = u/\sqrt z$ of
# Chapter 1 is the limit of $(1 - R)/(1 - r)$. The method `double_scaled` gives its coefficients. We
# divide those of Painlevé I by them.

# %%
rows = []
for site in [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (2, 1)]:
    ours = model.sector(*site, terms=5).double_scaled()
    theirs = ps.sector("PI", *site, terms=5).values()
    rows.append([str(site), *(theirs[j] / ours[j] for j in (0, 2, 4))])
Table(["sector", "ratio at term 0", "at term 2", "at term 4"], rows, digits=10)

# %% [markdown]
# Each row has one ratio, and it is $c^{\,n+m}$, with $c = -2.632\ldots = -2 \cdot 3^{1/4}$. So the
# two transseries are the same in the limit, if each $\sigma$ of the model is $c$ times that of
# Painlevé I. The logarithms agree as well, since $c^2/6 = 2/\sqrt3$ is the $h$ of Chapter 1.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
c = -2 * mpmath.root(3, 4)
series = [
    (n, m, 20, k) for n in range(4) for m in range(4) for k in range(min(n, m) * (n != m) + 1)
]
pairs = [
    (value * c ** (key[0] + key[1]), own)
    for key in series
    for value, own in zip(
        model.sector(*key).double_scaled(), ps.sector("PI", *key).values(), strict=True
    )
    if value or own
]
report.confirm(
    "quartic-double-scaling",
    "20 terms of each sector up to (3,3), with its logarithms",
    *map(list, zip(*pairs, strict=True)),
    labels=("Limit of the model, times $c^{n+m}$", "Painlevé I"),
)

# %% [markdown]
# The Stokes number $N^{(\ell)}_{1-p}$ belongs to a step from sector $(n,m)$ to sector
# $(n + 1 - p,\ m + 1 - p - \ell)$, which changes $n + m$ by $2 - 2p - \ell$ (Chapter 2). Rescaling
# the sectors therefore multiplies it by that power of $c$:
#
# $$
# \boxed{\;N^{(\ell)}_{1-p}\big|_{\rm model}
#   = \big({-2} \cdot 3^{1/4}\big)^{2 - 2p - \ell}\; N^{(\ell)}_{1-p}\big|_{\text{Painlevé I}}.\;}
# $$
#
# For instance, $N^{(1)}_1 = i\sqrt{3/\pi}$. So far this holds at the critical point. The paper's
# claim is that it holds for every $t$. The reason to expect so is that a Stokes transition maps
# solutions of the string equation to solutions. It can change the constants $\sigma$, but not by an
# amount that depends on the variable of the equation, which is $t$.
#
# ## The measurement
#
# We test that as in Chapter 3. Let $a_G$ be the coefficient of $g^G$ in $\Phi_{(0,0)}$, and $b_j$
# that of $g^{j+1/2}$ in $\Phi_{(1,0)}$. For an even $G$, the large-order relation is
#
# $$
# i\pi\,a_G \simeq N^{(1)}_1 \sum_j b_j\,
#   \frac{\Gamma(G - j - \frac12)}{A^{\,G - j - 1/2}}.
# $$
#
# We take $G = 60$, and solve for the Stokes number with one term of the sum, and with twenty.


# %%
def first_number(model, b, G=60):
    a, A = model.sector(0, 0, terms=G + 1).values()[G], model.action
    powers = [G - j - mpf(0.5) for j in range(len(b))]
    return 1j * pi * a / mpmath.fdot(b, [gamma(p) / A**p for p in powers])


models, rows = [ps.quartic_model(each) for each in t_hooft], []
for each in models:
    b = each.sector(1, 0, terms=20).values()
    late = each.sector(0, 0, terms=61).values()[60]
    rows.append([each.t, late, first_number(each, b[:1]), first_number(each, b)])
Table(["$t$", "$a_{60}$", "from one term", "from twenty"], rows, digits=12)

# %% [markdown]
# The coefficients $a_{60}$ are nothing alike, yet they give the same number, and it is
# $i\sqrt{3/\pi} = 0.977205023806\,i$. The deeper numbers are hidden in the late terms of
# $\Phi_{(1,1)}$ and $\Phi_{(2,2)}$, and the second diagonal lies $2^{-G}$ below the first. The
# library digs them out with the code of Chapter 3, fed with the model's coefficients. It uses
# nothing from Painlevé I.

# %%
wanted = {(1, 0): digits, (1, 1): digits, (1, 2): digits, (2, 0): digits // 2}
measured = {
    (ell, p, each): each.measure_stokes_number(ell, p, digits=aim)
    for (ell, p), aim in wanted.items()
    for each in models
}

# %% tags=["hide-input"] jupyter={"source_hidden": true}
rows = []
for (ell, p), aim in wanted.items():
    for each in models:
        found = with_error(measured[ell, p, each], aim + 4)
        rows.append([f"$N^{{({ell})}}_{{{1 - p}}}$", f"$t = {each.t}$", *found])
    exact = ps.Estimate.of(model.stokes_number(ell, p, digits=aim + 10), digits=aim + 10)
    rows.append(["", "dictionary", with_error(exact, aim + 2)[0], ""])
report.table(
    "quartic-stokes-numbers",
    ["number", "from", "value", "error"],
    rows,
    "Stokes numbers of the matrix model: measured at two values of $t$, and predicted from "
    "Painlevé I.",
)
for ell, name in ((1, "first"), (2, "second")):
    keys = [key for key in measured if key[0] == ell]
    report.confirm(
        f"quartic-{name}-diagonal",
        f"the {name} diagonal, at both values of $t$",
        [measured[key] for key in keys],
        [model.stokes_number(*key[:2], digits=digits + 10) for key in keys],
        least=wanted[ell, 0] - 1,
        labels=("Measured", "Dictionary"),
    )

# %% [markdown]
# The numbers do not depend on $t$, and they are those of the dictionary. The claim has passed.
#
# ## Back to small matrices
#
# The transseries is an expansion in $1/N$. Is its Borel sum the integral, at a finite $N$?
# Couso-Santamaría, Schiappa and Vaz (2015) asked this. The natural guess is that the two contours
# $\Gamma_\pm$ are the two lateral sums $\mathcal S_\pm$ of the perturbative series, with
# $\sigma_1 = \sigma_2 = 0$. We try it on $\Gamma_+$, both for $r_N$ and for $Z_N$, whose logarithm
# has a transseries of the same kind. At a small $N$ the series may give fewer digits than we ask
# for, so we silence that warning and show the errors. In `sum_recurrence_coefficient` and
# `sum_partition_function`, the second argument is $\sigma_1$, and `side` picks $\mathcal S_\pm$.

# %%
warnings.simplefilter("ignore", ps.PrecisionWarning)
sizes, effort = (10, 3, 1), {"digits": digits, "terms": min(5 * digits, 150)}
sums = {
    "r": [model.sum_recurrence_coefficient(N, 0, side=+1, **effort) for N in sizes],
    "Z": [model.sum_partition_function(N, 0, side=+1, **effort) for N in sizes],
}

# %% tags=["hide-input"] jupyter={"source_hidden": true}
integrals = {"r": model.recurrence_coefficient, "Z": model.partition_function}


def compare(name, what, sums, contour):
    rows, exact = [], []
    for symbol, own in sums.items():
        for N, found in zip(sizes, own, strict=True):
            exact.append(integrals[symbol](N, contour, digits=digits + 30))
            errors = found.error, abs(found.value - exact[-1])
            relative = [error_cell(e / abs(exact[-1])) for e in errors]
            rows.append([f"${symbol}_{{{N}}}$", exact[-1], *relative])
    header = ["", "integral", "estimated error of the sum", "true error"]
    report.table(name, header, rows, f"{what}. The errors are relative.", digits=8)
    found = [*sums["r"], *sums["Z"]]
    report.confirm(name, "these six values", found, exact, labels=("Borel sum", "Integral"))


compare("quartic-borel-sums", "The upper sum with $\\sigma_1 = 0$, against $\\Gamma_+$", sums, +1)

# %% [markdown]
# The guess holds, even for $N = 1$, where the "large matrix" is a single number. (An imaginary part
# that the table leaves out is too small for its digits, but not zero.)
#
# Now keep the contour $\Gamma_+$, but insist on the *lower* sum. With $\sigma_1 = 0$ that gives
# $\Gamma_-$, so some instantons must be added. How many? We solve
# $\mathcal S_- R(\sigma_1) = r_{10}$ for $\sigma_1$, by the secant method.


# %%
def mismatch(sigma):
    lower = model.sum_recurrence_coefficient(10, sigma, side=-1, digits=26, terms=70)
    return lower.value - model.recurrence_coefficient(10, side=+1)


sigma = mpmath.findroot(mismatch, (0, 1), solver="secant", tol=1e-20, verify=False)
Table([r"$\sigma_1$"], [[mpmath.chop(sigma, 1e-9)]], digits=9)

# %% [markdown]
# It is the Stokes constant $N^{(1)}_1$ once more, this time from an ordinary integral, with no late
# terms. **The Stokes phenomenon is a change of contour.** Each eigenvalue on $\Gamma_+$ is either
# on $\Gamma_-$ or on the paths over the barriers, and $\sigma_1/N^{(1)}_1$ is the weight of the
# second choice. So $\sigma_1$ is linear in the contour of one eigenvalue, although $Z_N$ is not. In
# `recurrence_coefficient` and `partition_function`, which give the integrals, `side=s` puts each
# eigenvalue on the combination
#
# $$
# \frac{1 + s}{2}\,\Gamma_+ + \frac{1 - s}{2}\,\Gamma_-, \qquad\text{which should have}\qquad
# \sigma_1 = \frac{1 + s}{2}\,N^{(1)}_1 \quad\text{in } \mathcal S_-.
# $$
#
# The mean of the two contours, which we followed through the critical point, is $s = 0$. It has
# $N^{(1)}_1/2$ in $\mathcal S_-$, which is $-N^{(1)}_1/2$ in $\mathcal S_+$. We test the rule with
# a complex $s$. Now the sum takes many instanton sectors.

# %%
s = 2 + 1j
sigma = (1 + s) / 2 * model.stokes_number(1, 0, digits=digits + 10)
sums = {
    "r": [model.sum_recurrence_coefficient(N, sigma, -1, **effort) for N in sizes],
    "Z": [model.sum_partition_function(N, sigma, -1, **effort) for N in sizes],
}

# %% tags=["hide-input"] jupyter={"source_hidden": true}
compare("quartic-any-contour", "The lower sum with instantons, against $s = 2 + i$", sums, s)

# %% [markdown]
# The sums agree with the integrals within their errors. These are larger than before at small $N$,
# because the instanton sectors are dearer to compute, and we have fewer of their terms. At $N = 10$
# the change of contour is too small for the digits shown, but far larger than the error.
#
# ## Summary
#
# - The recurrence coefficient of the quartic matrix model obeys the string equation. Its
#   transseries is resonant, and an instanton is one eigenvalue on top of a barrier.
# - At the critical point it becomes the transseries of Painlevé I, sector by sector. That gives a
#   dictionary: each Stokes number is that of Painlevé I, times a power of $-2 \cdot 3^{1/4}$.
# - Four Stokes numbers, measured away from the critical point, do not depend on $t$ and agree with
#   the dictionary. This supports the paper's claim, once the constants $\sigma$ are chosen well.
# - The Borel sum of the transseries is the integral, down to $N = 1$. The contour sets $\sigma_1$.
#
# ## Exercises
#
# **Exercise 16.1.** Derive the term in $g^2$ of $\Phi_{(0,0)}$. Put $R = r + g^2 R_2$ into the
# string equation, and use $dr/dt = 1/(1 - r)$.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The shifts add $g^2 r''$ to the sum of the three $R$. At order $g^2$ this leaves
# $(1 - r)\,R_2 = r\,r''/6$.
x = sympy.Symbol("r")
slope = 1 / (1 - x)
sympy.factor(x * slope * slope.diff(x) / (6 * (1 - x)))

# %% [markdown]
# **Exercise 16.2.** Integrate $\cosh A' = (3 - 2r)/r$ from the critical point, where $A = 0$, and
# compare with the height of the barrier. What does $A$ tend to as $t \to 0$, and why?


# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Integrate over $r$, with $dt = (1 - r)\,dr$. As $t \to 0$ the well is empty, so nothing repels the
# eigenvalue, and $A$ is the bare height $V(\sqrt6) = 3/2$.
def action(r):
    return mpmath.quad(lambda x: (1 - x) * mpmath.acosh(3 / x - 2), [r, 1])


row = [action(r), height, action(0)]
Table(["integral", "barrier", "at $t = 0$"], [row], digits=12)

# %% [markdown]
# **Exercise 16.3.** Multiply $\Phi_{(1,0)}$ by $1 + g$. The string equation does not notice, and
# nor does the double-scaling limit. Does `first_number`? Try $G = 40$ and $G = 80$, and predict the
# size of the change.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The Stokes constant is now $N^{(1)}_1/(1 + g)$. A coefficient of order $G$ probes the coupling
# $g \approx A/G$, so the "number" is too small by about that fraction. It depends on $G$, and
# through $A$ on $t$. The dictionary holds only for the right choice of $\sigma_1$.
b = model.sector(1, 0, terms=20).values()
spoiled = [now + before for now, before in zip(b, [0, *b], strict=False)]
rows = []
for G in (40, 80):
    ratio = first_number(model, spoiled, G) / first_number(model, b, G)
    rows.append([G, 1 - ratio.real, model.action / G])
Table(["$G$", "too small by", "$A/G$"], rows, digits=3)

# %% [markdown]
# **Exercise 16.4.** Four valleys allow three independent contours, and we have used two. The third
# goes up over the right barrier and down over the left, and the argument `odd` of
# `recurrence_coefficient` adds a multiple of it. How many instantons does it take to notice it?
# Predict the answer, and then measure the action.


# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# One eigenvalue on the right barrier cancels one on the left. With two, the signs no longer cancel,
# so the action is $2A$. Such a weight is not even, and the recurrence gains a third term. Our
# transseries, which assumed two terms, does not describe this contour.
def change(N):
    values = [model.recurrence_coefficient(N, odd=w, digits=150) for w in (0, 1)]
    return values[1] - values[0]


measured_action = t * log(abs(change(30) / change(31)))
Table(["action, in units of $A$"], [[measured_action / model.action]], digits=2)

# %% [markdown]
# **Exercise 16.5.** Derive the second equation for $r_n$. Multiply the term $y^2$ in $V$ by $k$,
# and find $\partial r_n/\partial k$ at $k = 1$ in two ways: from $h_n$, and by rescaling $y$.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The change of $p_n$ has a lower degree, so it drops out of that of $h_n$. The weight brings down
# $-y^2/2g$, and two steps lead back to $p_n$ in two ways. So
# $\partial_k\log h_n = -(r_n + r_{n+1})/2g$, and $\partial_k\log r_n = -(r_{n+1} - r_{n-1})/2g$.
# On the other hand, $y \to \sqrt k\,y$ turns the new potential into $k^2V$. So the new $r_n$ is
# $k\,r_n(g/k^2)$, with the derivative $r_n - 2g\,\partial r_n/\partial g$. We test the result at
# $n = 4$, where a change of $g$ is a change of $t = 4g$.
step = Fraction(1, 10**12)
nearby = ps.quartic_model(model.t + step).recurrence_coefficient(4, digits=30)
left = 16 * g**2 * (nearby - r_n[4]) * step.denominator
Table(["left side", "right side"], [[left, r_n[4] * (r_n[5] - r_n[3] + 2 * g)]], digits=8)
