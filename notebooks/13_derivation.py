# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 13. Deriving the formula
#
# *Beyond the paper, and its Section 7.4. It needs Chapters 1 to 6, 8, 10 and 11.*
#
# We guessed the Stokes data in Chapters 5 and 10, and have tested them to many digits. But we
# cannot yet say why there is a Gamma function, or why $\tilde A = 96\sqrt3$. This chapter derives
# the whole formula from the Lax pair, for Painlevé I and for Painlevé II with any $a$. No Stokes
# number goes in, and nothing is adjusted to fit.
#
# The plan comes from Chapter 11. The multipliers of the linear problem do not depend on $z$, so we
# may compute them as $z \to \infty$, where the problem is simple. That gives them as functions of
# $\boldsymbol\sigma$ in wedge 0, and as other functions in wedge 1. Equating the two gives the
# transition, and the transition holds all the Stokes data.
#
# This is the *isomonodromy method*, and nothing in it is new. Kapaev and Kitaev (1993) used it for
# Painlevé I, Kapaev (1992) for Painlevé II, and it is the subject of the book by Fokas, Its, Kapaev
# and Novokshenov (2006). Takei (1995), Iwaki (2020) and van Spaendonck and Vonk (2022) reach the
# same end for Painlevé I by exact WKB analysis. We treat both equations together, and argue as
# physicists do. The last section says what a proof would add.

# %% tags=["parameters"]
a = "1/4"  # the parameter of Painlevé II in the precise tests; it may be complex
digits = 30  # digits of those tests

# %% tags=["hide-input"] jupyter={"source_hidden": true}
from fractions import Fraction
from types import SimpleNamespace

import mpmath
import sympy
from IPython.display import display
from sympy import I, Matrix, Rational, S, exp, gamma, pi, sqrt

import painleve_stokes as ps
from painleve_stokes.derivation.rays import decaying_solution
from painleve_stokes.notebook import Report, Table, checked, digits_in_common, figures

parameter, digits = checked(a=a, digits=digits)
report = Report(digits=digits)
mpmath.mp.dps = 3 * digits + 60


def side_by_side(rows):
    """A table with a column for each equation. `rows` maps a label to a function."""
    cells = [[label, *map(entry, both)] for label, entry in rows.items()]
    return Table(["", *(e.eq.label for e in both)], cells, digits=6)


def numeric(formula, *symbols):
    """A SymPy formula as an mpmath function, in which 1/Γ is finite everywhere."""
    entire = formula.replace(gamma, lambda z: 1 / sympy.Function("rgamma")(z))
    return sympy.lambdify(symbols, entire, "mpmath")


def number(value):
    return ps.Estimate.of(value, digits=mpmath.mp.dps).value


# %% [markdown]
# ## Warm-up: Kummer's equation
#
# We need the Stokes multiplier of one small linear system, for two functions of $\eta$:
#
# $$
# \begin{aligned}
# \phi' &= \phantom{-}(\Lambda\eta - a/\eta)\,\phi + c_+\chi, \\
# \chi' &= -(\Lambda\eta - a/\eta)\,\chi + c_-\phi.
# \end{aligned}
# $$
#
# In the variable $\eta^2$ this is Kummer's equation, and for $a = 0$ it is Weber's, the equation of
# the harmonic oscillator. Take $\Lambda > 0$ for now. At large $\eta$, one solution grows like
# $e^{\Lambda\eta^2/2}$. Try
#
# $$
# (\phi, \chi) = \eta^{-\nu}e^{\Lambda\eta^2/2}\sum_{n\ge0}\Big(\phi_n,\ \frac{\chi_n}\eta\Big)
#   \eta^{-2n}, \qquad \phi_0 = 1.
# $$
#
# The two equations become $(a - \nu - 2n)\,\phi_n = c_+\chi_n$ and
# $2\Lambda \chi_n - (a + \nu + 2n - 1)\,\chi_{n-1} = c_-\phi_n$. At $n = 0$ they give
# $\chi_0 = c_-/2\Lambda$, and fix the exponent:
#
# $$
# \nu = a + 2m, \qquad m = -\frac{c_+c_-}{4\Lambda}.
# $$
#
# For $n > 0$, eliminate $\phi_n$:
#
# $$
# \chi_n = \frac{(n + m)\,(n - \frac12 + a + m)}{\Lambda n}\;\chi_{n-1}.
# $$
#
# There are two factors of size $n$ above and one below, so the series diverges like a factorial. As
# always, we look at its late terms. Let us take $\Lambda = 1$ and $\chi_0 = 1$, and divide by the
# growth.

# %%
a, m = Fraction(1, 4), Fraction(1, 3)
chi = [Fraction(1)]
for n in range(1, 1001):
    chi.append(chi[-1] * (n + m) * (n - Fraction(1, 2) + a + m) / n)

a, m, nu = number(a), number(m), number(a + 2 * m)
rows = [[n, number(chi[n]) / mpmath.gamma(n + 0.5 + nu)] for n in (10, 100, 1000)]
limit = mpmath.rgamma(1 + m) * mpmath.rgamma(0.5 + a + m)
rows.append([r"$1/\Gamma(1 + m)\Gamma(\frac12 + a + m)$", limit])
Table(["$n$", r"$\chi_n/\Gamma(n + \frac12 + \nu)$"], rows, digits=6)

# %% [markdown]
# The limit is easy to see. The product of the factors $n + m$ is $\Gamma(n + 1 + m)/\Gamma(1 + m)$,
# and the other product is $\Gamma(n + \frac12 + a + m)/\Gamma(\frac12 + a + m)$. The two numerators
# and the $n!$ make the growth, and the two denominators stay behind. *These will be the Gamma
# functions of the closed form.*
#
# Now sum the series, in $\epsilon = 1/\Lambda\eta^2$. Its Stokes line is the positive axis. The sum
# from below that axis in $\eta$ (which is above it in $\epsilon$) is the solution $w_\downarrow$
# that decays as $\eta \to -i\infty$. The sum from above is $w_\uparrow$, which decays as
# $\eta \to i\infty$. They differ by a multiple of the solution that decays to the right,
# $w_\rightarrow \approx (0, 1)\,\eta^\nu e^{-\Lambda\eta^2/2}$:
#
# $$
# w_\downarrow = w_\uparrow + S\,w_\rightarrow.
# $$
#
# By Chapter 3, late terms $\Gamma(n + b)\,\epsilon^n$ mean a jump
# $2\pi i\,\epsilon^{-b}e^{-1/\epsilon}$. Put in $b = \frac12 + \nu$, and the factors in front of
# the series for $\chi$:
#
# $$
# \boxed{\;S = \frac{\pi i\,c_-\,\Lambda^{\nu - 1/2}}{\Gamma(1 + m)\,\Gamma(\frac12 + a + m)}.\;}
# $$


# %%
def kummer_multiplier(Lam, a, m, c_minus):
    half, nu = S.Half, a + 2 * m
    return pi * I * c_minus * Lam ** (nu - half) / (gamma(1 + m) * gamma(half + a + m))


# %% [markdown]
# We test it at $\eta = 2$, with the two Borel sums. The series of $w_\rightarrow$ follows from that
# of $\phi$ by changing the signs of $\Lambda$, $a$ and $m$, and mpmath knows its sum as `hyp2f0`.

# %%
below, above = (ps.borel_sum(chi[:80], "1/4", side=side, digits=15) for side in (1, -1))
jump = (below - above) * 2 ** (-nu - 1) * mpmath.exp(2)
decaying = 2**nu * mpmath.exp(-2) * mpmath.hyp2f0(-m, 0.5 - a - m, -0.25)
formula = kummer_multiplier(Lam=1, a=Rational(1, 4), m=Rational(1, 3), c_minus=2)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "kummer-multiplier",
    "the multiplier $S$ of Kummer's equation",
    jump / decaying,
    formula,
    least=12,
    labels=("Borel sums", "Formula"),
)

# %% [markdown]
# ## The linear problem at large $z$
#
# Here are the Lax pairs of Chapter 11, in the variables $y$ and $t$ of the DLMF. The parameter $a$
# adds a pole at $\xi = 0$ to that of Painlevé II. For Painlevé I we put $a = 0$ throughout. All
# that we learn about an equation goes into one object, `one` or `two`, and the folded helper
# `side_by_side` prints the two together. We call the right side of Painlevé's equation the *force*.
# First we make sure of the pairs: with $y''$ replaced by the force,
# $\partial_tL - \partial_\xi M + LM - ML$ must vanish.

# %%
xi, t, y, dy, a = sympy.symbols("xi t y y' a")
one = SimpleNamespace(eq=ps.PI, a=S.Zero, force=6 * y**2 + t)
one.L = Matrix([[-dy, xi**2 + y * xi + y**2 + t / 2], [4 * (xi - y), dy]])
one.M = Matrix([[0, xi / 2 + y], [2, 0]])

two = SimpleNamespace(eq=ps.PII, a=a, force=2 * y**3 + t * y + a)
diagonal, corner = -I * (4 * xi**2 + t + 2 * y**2), I * (4 * y * xi - a / xi)
two.L = Matrix([[diagonal, corner - 2 * dy], [-corner - 2 * dy, -diagonal]])
two.M = Matrix([[-I * xi, I * y], [-I * y, I * xi]])

both = one, two
for e in both:
    dL = e.L.diff(t) + e.L.diff(y) * dy + e.L.diff(dy) * e.force
    print(e.eq.label, list((dL - e.M.diff(xi) + e.L * e.M - e.M * e.L).expand()))

# %% [markdown]
# At large $z$ the solution is close to the value $y_0$ at which the force vanishes, with
# $t = -6y_0^2$ or $t = -2y_0^2$. The matrix $L$ is then large, and solutions of the linear problem
# go like $\exp(\pm\int\lambda\,d\xi)$, where $\pm\lambda$ are its eigenvalues. This is the WKB
# approximation. It needs the two eigenvalues far apart, and so it fails at the **turning points**,
# where $\lambda^2 = -\det L$ vanishes.

# %%
y0 = sympy.Symbol("y_0", positive=True)
one.t, two.t = -6 * y0**2, -2 * y0**2
rest = {y: y0, dy: 0, a: 0}
side_by_side({r"$\lambda^2$": lambda e: -e.L.det().subs(rest | {t: e.t}).factor()})

# %% [markdown]
# Each equation has a *double* turning point, and one or two simple ones. We choose a variable
# $\eta$ that puts the double point at 0 and a simple one at 1, and a constant change of basis $G$
# that makes the two problems look alike. We also trade $y_0$ for $x$.
#
# Our solution is not exactly $y_0$. By Chapters 1 and 10, the first terms of its transseries are
#
# $$
# \begin{aligned}
# y &\approx y_0\,(1 + \delta_+ + \delta_-), &
# \delta_+ &= \sigma_1\sqrt x\;e^{-A/x}\,x^{-(h\mu + a)}, \\
# y' &\approx \omega y_0\,(\delta_+ - \delta_-), &
# \delta_- &= \sigma_2\sqrt x\;e^{A/x}\,x^{h\mu + a},
# \end{aligned}
# $$
#
# where $\omega^2$ is the derivative of the force. We go to infinity along the valley of Chapter 8,
# in the middle of a wedge, so that both $\delta_\pm$ are of the size $\sqrt x$. The linear problem
# becomes $d\Psi/d\eta = B\Psi$. Here is $B$ without its small terms.

# %%
x, eta = sympy.symbols("x eta", positive=True)
plus, minus = sympy.symbols("delta_+ delta_-")
one.xi, one.G = y0 * (1 - 3 * eta), sympy.diag(sqrt(3 * y0), 2)
two.xi, two.G = y0 * eta, Matrix([[1, -I], [-1, -I]])
one.y0, two.y0 = (6 * x) ** Rational(-2, 5), (2 * x) ** Rational(-1, 3)

for e in both:
    omega = sqrt(e.force.diff(y).subs({y: y0, t: e.t}))
    state = {y: y0 * (1 + plus + minus), dy: omega * y0 * (plus - minus), t: e.t}
    B = e.G.inv() * e.L.subs(state).subs(xi, e.xi) * e.G * e.xi.diff(eta)
    e.B = B.expand().subs(y0, e.y0)
    e.B0 = e.B.subs({plus: 0, minus: 0, a: 0}).applyfunc(sympy.factor)
sympy.Tuple(one.B0, two.B0)

# %% [markdown]
# Both have the form
#
# $$
# B_0 = \Lambda\eta\begin{pmatrix} 0 & 1 - \eta \\ g & 0 \end{pmatrix}, \qquad
# \lambda = \Lambda\eta\sqrt P, \qquad P = (1 - \eta)\,g,
# $$
#
# with a large constant $\Lambda \propto 1/x$. They differ only in $g$, which is 1 or $1 + \eta$.
#
# From each turning point run curves on which $\int\lambda\,d\eta$ is real, so that one solution
# decays along them as fast as it can. For Airy's equation these are the three Stokes lines of the
# primer. Together they form the **Stokes graph**, which the figure shows. Far out, the curves join
# the rays of Chapter 11, on each of which one solution decays. In the plane of $\eta$ the rays turn
# with $x$, because we have divided $\xi$ by $y_0$. We need only the four that face $\eta = 1$ in
# the middle panels, and we call their solutions $v_0$ to $v_3$. (For Painlevé I, Chapter 11 numbers
# them 1 to 4.)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
points = {e.eq.label: [float(p) for p in sympy.roots(e.B0.det(), eta) if p] for e in both}
report.figure(
    "derivation-regions",
    figures.derivation.regions(points),
    r"The plane of $\eta$, for $\arg x = \pi/2$, $0$ and $-\pi/2$. The dot is the double "
    "turning point, in its shaded inner region, and the crosses are the simple ones. "
    "Along each curve one solution decays outwards. Watch the orange curve: it ends at "
    "$v_2$ in wedge 0, and at $v_1$ in wedge 1.",
)

# %% [markdown]
# Four curves leave the double point, as the real and imaginary half-axes do in the warm-up. They
# turn with $\arg x$, since $\Lambda$ is now complex. The one marked $w_\downarrow$ always ends on
# ray 0, and the one marked $w_\uparrow$ on ray 3. But the orange curve between them ends **on ray 2
# in wedge 0, and on ray 1 in wedge 1**. On the Stokes line it runs into the simple turning point,
# and changes sides. This switch is the whole Stokes phenomenon of Painlevé's equations. The rest is
# to put numbers to it.
#
# ## The inner region
#
# Near the double turning point $B_0$ is small, and the terms with $\delta_\pm$ and $a$ matter. They
# compete with $\Lambda\eta$ when $\eta$ is of the size $\sqrt x$. So we give $\eta$, $\delta_\pm$
# and $\sqrt x$ a factor $\varepsilon$ each, and let $\varepsilon \to 0$. We write
# $\Psi = \phi\,(1, 1) + \chi\,(1, -1)$, in the eigenvectors of $B_0$ at that point.

# %%
eps = sympy.Symbol("varepsilon", positive=True)
small = {x: eps**2 * x, plus: eps * plus, minus: eps * minus}
basis = Matrix([[1, 1], [1, -1]])
for e in both:
    scaled = eps * e.B.subs(small).subs(eta, eps * eta)
    e.inner = (basis.inv() * scaled * basis).expand().subs(eps, 0)
display(one.inner, two.inner)

# %% [markdown]
# It is the system of the warm-up! The two instanton terms of $y$ are its two couplings $c_\pm$. We
# read off the constants, and use $\delta_+\delta_- = \mu x$.

# %%
mu = sympy.Symbol("mu")
for e in both:
    e.Lam, e.c_plus, e.c_minus = e.inner[0, 0].coeff(eta), e.inner[0, 1], e.inner[1, 0]
    e.m = (-e.c_plus * e.c_minus / (4 * e.Lam)).subs(plus, mu * x / minus)
    e.nu, e.h = e.a + 2 * e.m, S(e.eq.alpha) / 2
side_by_side(
    {
        r"$\Lambda$": lambda e: e.Lam,
        "$m$": lambda e: e.m,
        r"$\nu$": lambda e: e.nu,
        "$h$, from Chapter 1": lambda e: e.h,
    }
)

# %% [markdown]
# So Kummer's exponent is $\nu = h\mu + a$, the very power of $x$ in $\delta_\pm$. We shall soon see
# why it has to be. (On the odd line of Chapter 11, Iwaki's $\nu$ had the other sign.)
#
# ## The outer region
#
# The multipliers are defined at $\eta = \infty$, so we must carry the inner solutions out there.
# Away from the turning points WKB will do. Let us build that solution for $B_0$. Its eigenvalues
# are $\pm\lambda = \pm\sqrt{B_{12}B_{21}}$. Multiply out, and you will see that its eigenvectors
# are $(f, \pm1/f)$, with
#
# $$
# f = \Big(\frac{B_{12}}{B_{21}}\Big)^{1/4} = \Big(\frac{1 - \eta}g\Big)^{1/4}.
# $$
#
# Since $\lambda$ is large, a solution follows an eigenvector. So the two solutions are
# $c\,(f, \pm1/f)\exp(\pm\int\lambda\,d\eta)$, with an amplitude $c(\eta)$ that varies slowly. It is
# the same for both: changing the sign of the lower component turns one into the other with
# $-\Lambda$ for $\Lambda$, and to leading order $c$ does not depend on $\Lambda$. Their Wronskian
# is $-2c^2$. But a Wronskian is constant, so $c$ is constant too, and
#
# $$
# \Psi \approx \big(f,\ 1/f\big)\,\exp\int_1^\eta\lambda\,d\eta.
# $$
#
# In the vector we may drop the small terms of $B$. In the exponent we may not, since $\lambda$ is
# large and we need it up to errors that vanish with $x$. So we expand $\lambda^2 = -\det B$ in
# $\varepsilon$ again, this time at a fixed $\eta$.

# %%
for e in both:
    square = (-(eps**4) * e.B.subs(small).det()).expand().subs(plus, mu * x / minus)
    e.terms = [square.coeff(eps, k) for k in range(3)]
    e.P = (e.terms[0] / (e.Lam * eta) ** 2).expand()
side_by_side(
    {
        r"first term, over $\Lambda^2\eta^2$": lambda e: e.P,
        "second": lambda e: e.terms[1],
        r"third, over $\Lambda\nu$": lambda e: (e.terms[2] / (e.Lam * e.nu)).cancel(),
    }
)

# %% [markdown]
# The second term is the one linear in $\delta_\pm$, and it is zero. So a small change of $y$ or
# $y'$ enters $\lambda^2$ only at second order. That is why the terms of order $x$ that we left out
# of $y$ do not matter, although they are as large as $\delta_+\delta_-$. We have
# $\lambda^2 \approx \Lambda^2\eta^2P - 2\Lambda\nu$, and so
#
# $$
# \lambda \approx \Lambda\eta\sqrt P - \frac{\nu}{\eta\sqrt P}.
# $$
#
# Near 0 this is $\Lambda\eta - \nu/\eta$, which is how $w_\downarrow$ and $w_\uparrow$ behave far
# out. The two regions overlap, and we can match them. All that it takes is three integrals:
#
# $$
# \begin{aligned}
# J &= \int_0^1 \Lambda\eta\sqrt P\,d\eta, \\
# \log R &= \int_0^1\Big(\frac1{\eta\sqrt P} - \frac1\eta\Big)\,d\eta, \\
# \beta &= \int_1^\infty\frac{d\eta}{\eta\sqrt{-P}}.
# \end{aligned}
# $$
#
# In the first two, the substitution $\tau = f^2$ removes the square root.

# %%
tau = sympy.Symbol("tau", positive=True)
for e in both:
    g = (e.P / (1 - eta)).cancel()
    (eta_of,) = sympy.solve((1 - eta) / g - tau**2, eta, check=False)
    root = tau * g  # this is √P

    def from_0_to_1(integrand, eta_of=eta_of):
        rational = (integrand.subs(eta, eta_of) * eta_of.diff(tau)).cancel()
        return sympy.integrate(rational, (tau, 1, 0))

    e.J = e.Lam * from_0_to_1(eta * root)
    e.R = exp(from_0_to_1(1 / (eta * root) - 1 / eta))
    e.beta = sympy.integrate(1 / (eta * sqrt(-e.P)), (eta, 1, sympy.oo))
side_by_side(
    {
        "$2J$": lambda e: 2 * e.J,
        "$R$": lambda e: e.R,
        r"$\beta$": lambda e: e.beta,
        r"$2\Lambda R^2x$": lambda e: 2 * e.Lam * e.R**2 * x,
    }
)

# %% [markdown]
# The first row is $A/x$: the instanton action is the integral between the two turning points. And
# in the last row stand $96\sqrt3$ and 16. Let us see how they get into the Stokes data.
#
# **The inner end.** As $\eta \to 0$ we have $f \to 1$, and the exponent tends to
# $\Lambda\eta^2/2 - J - \nu\log(\eta/R)$. So on the curves to rays 0 and 3, the WKB solution is
# $Cw_\downarrow$ and $Cw_\uparrow$, with the same constant
#
# $$
# C = e^{-J}R^\nu.
# $$
#
# **The outer end.** Beyond the simple turning point, $P$ is negative. There we put
# $\hat f = ((\eta - 1)/g)^{1/4}$, and name the two asymptotic forms
#
# $$
# \psi_\pm = \big(\hat f,\ \mp i/\hat f\big)\,
#   \exp\Big(\pm i\int_1^\eta \Lambda\eta\sqrt{-P}\,d\eta\Big),
# $$
#
# and continue them from the real axis to the four rays. The solutions $v_0$ and $v_2$ are scaled to
# behave like $\psi_+$, and $v_1$ and $v_3$ like $\psi_-$.
#
# Why start the integral at $\eta = 1$? The multipliers stay constant only if
# $\partial_t\Psi = M\Psi$ carries each $v_k$ into itself, factor and all. Take Painlevé I. From 1,
# the integral of $\eta\sqrt{\eta - 1}$ is $\frac25(\eta - 1)^{5/2} + \frac23(\eta - 1)^{3/2}$,
# which has no constant term at large $\eta$. In terms of $\xi$, the exponent is then
# $\pm(\frac45\xi^{5/2} + t\,\xi^{1/2})$ plus terms that die out. Its derivative by $t$ is
# $\pm\xi^{1/2}$, the eigenvalue of $M$ far out, as it must be. Another starting point would add a
# multiple of $\Lambda$, which changes with $t$ and is not in $M$.
#
# The way to ray 0 passes *below* $\eta = 1$, and there $1 - \eta$ gains the phase $e^{i\pi}$. So
# $f$ becomes $e^{i\pi/4}\hat f$ and $\sqrt P$ becomes $i\sqrt{-P}$. The term with $\nu$ then adds
# $i\beta\nu$ to the exponent, and the WKB solution arrives as $E\psi_+$, with
#
# $$
# E = e^{i\pi/4}\,e^{i\beta\nu}.
# $$
#
# The way to ray 3 passes above. Every phase is reversed, and the solution arrives as $\psi_-/E$.
# Putting the two ends together,
#
# $$
# v_0 = \frac CE\,w_\downarrow, \qquad v_3 = CE\,w_\uparrow.
# $$
#
# ## The multipliers
#
# Chapter 11 called the two multipliers between our four rays $s$ and $\tilde s$:
#
# $$
# v_2 = v_0 + s\,v_1, \qquad v_3 = v_1 + \tilde s\,v_2.
# $$
#
# As there, $[j, k]$ is the Wronskian of $v_j$ and $v_k$. The two relations give
# $[0, 1] = -[1, 2] = [2, 3]$, and then
#
# $$
# 1 + s\tilde s = \frac{[0, 3]}{[0, 1]}, \qquad s = \frac{[0, 2]}{[2, 3]}, \qquad
# \tilde s = -\frac{[1, 3]}{[0, 1]}.
# $$
#
# The first of these is the $Y$ of Chapter 11. Its denominator is the Wronskian of $\psi_+$ and
# $\psi_-$, and its numerator needs only $v_0$ and $v_3$. So $Y$ has the same formula in both
# wedges. In wedge 0 we also know that $v_2$ is a multiple of $w_\rightarrow$. The multiple cancels
# from $s$. In wedge 1 it is $v_1$ that we know, and that gives $\tilde s$.
#
# A Wronskian is constant, so we may take it far out, where the first terms are exact. Between a
# growing and a decaying solution the exponentials and the powers cancel. That leaves the vectors:
# $(1, 1)$ for $w_\downarrow$, $(1, -1)$ for $w_\rightarrow$, and $(1, \mp i)$ for $\psi_\pm$. And
# $w_\uparrow$ is $w_\downarrow - Sw_\rightarrow$, which is where Kummer's multiplier enters.


# %%
def wronskian(first, second):
    return Matrix.hstack(first, second).det().expand(deep=False)


m, sigma1, sigma2 = sympy.symbols("m sigma1 sigma2")
for e in both:
    nu = e.a + 2 * m
    C, E = exp(-e.J) * e.R**nu, exp(I * pi / 4 + I * e.beta * nu)
    down, right = Matrix([1, 1]), Matrix([1, -1])
    up = down - kummer_multiplier(e.Lam, e.a, m, e.c_minus) * right
    v0, v3 = C / E * down, C * E * up
    e.far = wronskian(v0, v3) / wronskian(Matrix([1, -I]), Matrix([1, I]))
    e.s = sympy.simplify(wronskian(v0, right) / wronskian(right, v3))
    e.s_tilde = sympy.simplify(-wronskian(right, v3) / wronskian(v0, right))

    delta = sigma2 * sqrt(x) * exp(S(e.eq.action) / x) * x**nu
    e.Y = sympy.powsimp(sympy.expand_power_base(e.far.subs(minus, delta)))
side_by_side(
    {
        r"$Y = 1 + s\tilde s$": lambda e: e.Y,
        "$s$ in wedge 0": lambda e: e.s,
        r"$\tilde s$ in wedge 1": lambda e: e.s_tilde,
    }
)

# %% [markdown]
# **The variable $x$ has dropped out**, as isomonodromy says it must. The factor $C^2$ has cancelled
# the $e^{A/x}$ in $\delta_-$, and Kummer's $\Lambda^{\nu - 1/2}$ has cancelled its power of $x$.
# Had we not known $A$ and $h$, this would have told us them. What remains of these factors is
# $(\Lambda R^2x)^\nu$, which SymPy writes as $6912^m = (48\sqrt3)^{2m}$ and as a power of 2. With
# $m = h\mu/2$, both columns say
#
# $$
# \boxed{\;\begin{aligned}
# Y &= \frac{\pi c_-}{\delta_-}\sqrt{\frac x\Lambda}\;
#   \frac{(\Lambda R^2x)^\nu\;\sigma_2}{\Gamma(1 + m)\,\Gamma(\frac12 + a + m)}, \\
# s &= i\,e^{-2i\beta\nu} \ \text{ in wedge 0}, \qquad
# \tilde s = i\,e^{2i\beta\nu} \ \text{ in wedge 1}.
# \end{aligned}\;}
# $$
#
# These are the two functions that Chapter 11 had to measure: $W = e^{2i\beta\nu}$, and
# $K = Y/\sigma_2$. The factors $i$ are the square of $e^{i\pi/4}$, from going round the simple
# turning point. They are the Stokes constant of Airy's equation, which is what the linear problem
# looks like there.
#
# ## Testing each step
#
# We have neglected many small terms, and a phase is easily lost. So let us solve the linear
# problem numerically, with all of $B$, and compare. We take $a = 1/4$ for Painlevé II, and follow
# the valley of wedge 0 through the points at which $\delta_\pm$ are exactly $\sigma_{1,2}\sqrt x$.
# The function `decaying_solution` integrates inwards along a ray, and gives the solution that
# decays there, up to a factor. There are four tests:
#
# - **inner**: at $|\Lambda|\eta^2$ of size 1, the ratios $\chi/\phi$ of $v_0$, $v_2$ and $v_3$
#   should be those of Kummer's $w_\downarrow$, $w_\rightarrow$ and $w_\uparrow$;
# - **outer**: from $|\eta| = \frac12$ to 1, the solution $v_0$ should fall as WKB says;
# - **$s$** and **$Y$** should be those that `u.multipliers(z)` finds for the same $y$ and $y'$.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
start = mpmath.mpc(1, 3) / 20, mpmath.mpc(-2, -1) / 20


def multipliers(u, z=None):
    """s, s̃ and Y from the linear problem."""
    s, s_tilde = u.multipliers(z)[2:4] if u.equation == ps.PI else u.multipliers(z)[:2]
    return s, s_tilde, 1 + s * s_tilde


def inner_error(full, inner, Lam, angles):
    worst, unit = 0, abs(Lam) ** -0.5
    for angle in angles:
        [(f, g)] = decaying_solution(full, angle, [12 * unit, unit])
        [(p, q)] = decaying_solution(inner, angle, [12 * unit, unit])
        worst = max(worst, abs((f - g) * p - (f + g) * q) / abs((f + g) * p + (f - g) * q))
    return worst


def outer_error(full, amplitude, eigenvalue, angle):
    far, near = decaying_solution(full, angle, [2, 1, 0.5])
    ends = [mpmath.expj(angle) / 2, mpmath.expj(angle)]
    wkb = mpmath.exp(mpmath.quad(eigenvalue, ends)) * amplitude(ends[1]) / amplitude(ends[0])
    return abs(wkb * near[0] / far[0] - 1)


def errors(e, eq, turns):
    """|A/x| and the four errors, where exp(A/x) x^ν has made this many turns."""
    A, q = float(eq.action), float(eq.coupling_power)
    values = {a: float(eq.parameter), mu: complex(start[0] * start[1])}
    nu, here = complex(e.nu.subs(values)), 1j
    for _ in range(20):
        here = A / (-2j * mpmath.pi * turns - nu * mpmath.log(here))
    first, second = (complex(sigma * here**0.5) for sigma in start)
    values |= {x: complex(here), plus: first, minus: second}
    Lam, power = complex(e.Lam.subs(values)), 2 + sympy.degree(e.P, eta) / 2
    rays = [float((pi * (k - 1.5) + mpmath.arg(here)) / power) for k in (0, 2, 3)]
    full, inner = (sympy.lambdify(eta, list(M.subs(values))) for M in (e.B, e.inner))
    amplitude = numeric(((1 - eta) ** 2 / e.P).cancel() ** Rational(1, 4), eta)
    eigenvalue = numeric(Lam * eta * sqrt(e.P) - nu / (eta * sqrt(e.P)), eta)

    z = here ** (-1 / q)
    slope = q * A / (here * z**0.5) * (second - first)
    u = ps.solution_through(eq, z, z**0.5 * (1 + first + second), slope, digits=6)
    s, _, Y = multipliers(u, z)
    values |= {m: e.m.subs(values), sigma2: complex(start[1])}
    return [
        abs(A / here),
        inner_error(full, inner, Lam, rays),
        outer_error(full, amplitude, eigenvalue, rays[0]),
        abs(complex(e.s.subs(values)) / s - 1),
        abs(complex(e.Y.subs(values)) / Y - 1),
    ]


with mpmath.workdps(15):
    found = {
        eq.label: [errors(e, eq, turns) for turns in (2, 4, 8, 15, 30, 60)]
        for e, eq in [(one, ps.PI), (two, ps.painleve_two("1/4"))]
    }
report.figure(
    "derivation-errors",
    figures.derivation.errors(found, ["inner", "outer", "$s$", "$Y$"]),
    "The error of each step of the derivation, against the linear problem solved "
    "numerically. The dotted line is a guide to the slope.",
)
report.bound(
    "derivation-errors",
    "the power of $|x|$ with which each error falls, between its last two points",
    [
        ps.Estimate(mpmath.log(early / late, last[0] / before[0]), mpmath.mpf("0.001"))
        for *_, before, last in found.values()
        for early, late in zip(before[1:], last[1:], strict=True)
    ],
    at_least=0.3,
    at_most=0.6,
)

# %% [markdown]
# Every error falls about like $\sqrt x$, which is the size of the terms that we dropped. That of
# $Y$ is a little slower, because an error in the exponent of $x^\nu$ gains a factor $\log x$. A
# wrong constant or phase would have made a curve level off.
#
# So in the limit the formulas are exact. And for a true solution the multipliers do not depend on
# $z$, so they must be exact *everywhere*. We shall test that to all digits, once we have the
# transition too.
#
# ## The transition and its Hamiltonian
#
# Let a solution have the parameters $\boldsymbol\sigma$ in wedge 0, and $\boldsymbol\sigma'$ in
# wedge 1. Its $Y$ is the same in both, and so is its $\tilde s$. In wedge 0 we have
# $\tilde s = (Y - 1)/s = i\,e^{2i\beta\nu}(1 - Y)$, and in wedge 1 it is $i\,e^{2i\beta\nu'}$.
# Hence
#
# $$
# Y' = Y, \qquad \mu' = \mu + \frac{\log(1 - Y)}{2i\beta h}.
# $$
#
# This is the connection formula of Chapter 6, with $Y$ for $-r$. There we went from the Stokes data
# to the transition, and now we go back. The flow of a Hamiltonian $H(Y)$ keeps $Y$. Since $Y$ is
# $\sigma_2$ times a function of $\mu$, it moves $\mu$ at the constant speed $Y\,dH/dY$. So the
# transition is the flow, for unit time, of
#
# $$
# H = \int_0^Y\frac{\log(1 - Y)}{2i\beta h}\,\frac{dY}Y = -\frac{\mathrm{Li}_2(Y)}{2i\beta h}.
# $$
#
# By Chapter 2, the transition is also the flow of the vector field $V$ of the alien derivatives.
# Could two different fields have the same flow? Sort $V$ by diagonals,
# $V = V^{(1)} + V^{(2)} + \cdots$, and sort its flow in the same way:
#
# $$
# e^V = 1 + V^{(1)} + \Big(V^{(2)} + \tfrac12\big(V^{(1)}\big)^2\Big) + \cdots
# $$
#
# The first diagonal of the flow is $V^{(1)}$ itself. Knowing that, we can subtract its square from
# the second, which leaves $V^{(2)}$. And so it goes on: each diagonal of the flow is that of the
# field, plus products of lower ones, which we have by then. So the flow fixes the field, and $V$ is
# the field of $H$. In particular it has a Hamiltonian, as Chapter 2 argued and Chapter 4 measured.
#
# The Stokes numbers are the coefficients in $H = \sum_\ell\sigma_2^\ell N^{(\ell)}(\mu)$. Put
# $Y = \sigma_2K(\mu)$ into $\mathrm{Li}_2(Y) = Y + Y^2/4 + \cdots$, and read off the first two:
#
# $$
# N^{(1)} = -\frac K{2i\beta h}, \qquad N^{(2)} = -\frac{K^2}{4\cdot2i\beta h}.
# $$
#
# So the second diagonal is a constant times the *square* of the first, which Chapter 5 could only
# guess. The power $\ell$ and the $1/\ell^2$ are just the series of the dilogarithm:
#
# $$
# \boxed{\;N^{(\ell)}(\mu) = -\frac{K(\mu)^\ell}{2i\beta h\,\ell^2}.\;}
# $$
#
# Line 1 is line 0 after a half turn of $x$ (Chapters 6 and 10). That changes $a$ to $-a$, and
# $\boldsymbol\sigma$ to $-i\,(e^{-i\pi\nu}\sigma_2,\ e^{i\pi\nu}\sigma_1)$. The half turn keeps
# areas, so the Hamiltonian of line 1 is $H$ at the turned parameters. The backward vectors have
# $\sigma_1$ and $\sigma_2$ exchanged, which changes the sign in Hamilton's equations. So this
# Hamiltonian is $-\sum_\ell\sigma_1^\ell N^{(-\ell)}(\mu)$.


# %%
def turned(e, formula):
    """A function of σ₂, m and a, at the parameters after a half turn."""
    second = -I * exp(I * pi * (e.a + 2 * m)) * sigma1
    return formula.subs({sigma2: second, m: -m, a: -a}, simultaneous=True)


def N(e, ell):
    """The generating function of diagonal `ell`, which is backward if negative."""
    if ell < 0:
        return -turned(e, sigma2**-ell * N(e, -ell)) / sigma1**-ell
    return -((e.Y / sigma2) ** ell) / (2 * I * e.beta * e.h * ell**2)


side_by_side(
    {
        f"$N^{{({ell})}}_1$": lambda e, ell=ell: sympy.simplify(N(e, ell).subs(m, 0))
        for ell in (1, 2, -1)
    }
)

# %% [markdown]
# There is the Stokes constant that Chapter 3 measured, and the $N(a)$ of Chapter 10.
#
# ## Is it the formula that we guessed?
#
# We type in the two guesses, and let SymPy divide. For $a = 0$ it needs Legendre's duplication
# formula, $\Gamma(1 + m)\,\Gamma(\frac12 + m) = \sqrt\pi\,2^{-2m}\,\Gamma(1 + 2m)$. That joins
# Kummer's two Gamma functions into the paper's $\Gamma(1 + h\mu)$, and its power of 2 makes
#
# $$
# \tilde A = 2\Lambda R^2x.
# $$
#
# Ours and the guesses all have the form $C_1C_2^\ell/\ell^2$. If they agree for $\ell = 1$ and 2,
# they agree for all $\ell$.


# %%
def chapter_5(N1, kappa, a_tilde, ell):
    if ell < 0:
        mirrored = chapter_5(N1, kappa, a_tilde, -ell).subs(m, -m)
        return -((-I * exp(2 * I * pi * m)) ** -ell) * mirrored
    boundary = (I * kappa) ** (ell - 1) * N1 ** (2 - ell) / ell**2
    return boundary * (S(a_tilde) ** (2 * m) / gamma(1 + 2 * m)) ** ell


def chapter_10(ell):
    f = -I / sqrt(2) * 8 ** (2 * m + a) / (gamma(1 + m) * gamma(S.Half + a + m))
    return (-4 * pi * I) ** (ell - 1) * f**ell / ell**2


first = -I * 3 ** Rational(1, 4) / (2 * sqrt(pi)), 1, 96 * sqrt(3)
second = -I / sqrt(2 * pi), 2, 16
ells = 1, 2, -1, -2
quotients = {
    "Painlevé I": [N(one, k) / chapter_5(*first, k) for k in ells],
    "Painlevé II": [N(two, k).subs(a, 0) / chapter_5(*second, k) for k in ells],
    "any $a$": [N(two, k) / chapter_10(k) for k in ells[:2]],
}
for row in quotients.values():
    row[:] = [sympy.simplify(sympy.gammasimp(q)) for q in row]

# %% tags=["hide-input"] jupyter={"source_hidden": true}
rows = [[name, *row, None, None][:5] for name, row in quotients.items()]
display(Table(["derived over guessed", *(rf"$\ell = {k}$" for k in ells)], rows, digits=6))
report.confirm(
    "derived-formula",
    "the derived generating functions over the guessed ones",
    quotients,
    [1] * 10,
    where="(5.16), (5.66)",
    labels=("Quotient", "Required"),
)

# %% [markdown]
# Every quotient is exactly 1. We have derived the main result of the paper, and its extension to
# any $a$. (Chapter 10 has no separate backward formula to compare. It uses the same half turn.)
#
# Now for the precise test, which uses no closed form but the one that we have just derived. We
# start a solution in wedge 0, and carry its parameters over lines 0 and 1. Then we sum the
# transseries in each of the three wedges. All three must give the same $u(0)$. And the linear
# problem must give our $s$ and $Y$ in wedge 0, and our $\tilde s$ in wedge 1.


# %%
def half_turn(e, b, s1, s2, back=False):  # b is the value of a
    phase = mpmath.expjpi(number(e.h) * s1 * s2 + b)
    if back:
        return 1j * s2 * phase, 1j * s1 / phase
    return -1j * s2 / phase, -1j * s1 * phase


def cross(e, b, s1, s2):
    Y, h = numeric(e.Y, sigma2, m, a), number(e.h)
    kept = Y(s2, h * s1 * s2 / 2, b)
    new_mu = s1 * s2 + mpmath.log(1 - kept) / (2j * number(e.beta) * h)
    new_s2 = kept / Y(1, h * new_mu / 2, b)
    return new_mu / new_s2, new_s2


def three_wedges(e, b):
    middle = cross(e, b, *start)
    last = half_turn(e, -b, *cross(e, -b, *half_turn(e, b, *middle)), back=True)
    return start, middle, last


# %% tags=["hide-input"] jupyter={"source_hidden": true}
rows, derived, solved, values = [], [], [], []
for eq in dict.fromkeys([ps.PI, ps.PII, ps.painleve_two(parameter)]):
    e, b = one if eq == ps.PI else two, number(eq.parameter)
    sigmas = three_wedges(e, b)
    us = [ps.solution(eq, s, wedge, digits=digits + 2) for wedge, s in enumerate(sigmas)]
    points = [(s2, number(e.h) * s1 * s2 / 2, b) for s1, s2 in sigmas]
    formulas = (e.s, points[0]), (e.s_tilde, points[1]), (e.Y, points[0])
    derived.append([numeric(f, sigma2, m, a)(*point) for f, point in formulas])
    solved.append(multipliers(us[0]))
    values.append([u(0) for u in us])
    pairs = [*zip(derived[-1], solved[-1], strict=True)]
    pairs += [(later, values[-1][0]) for later in values[-1][1:]]
    rows.append([eq.label, *(min(digits, digits_in_common(*pair)) for pair in pairs)])
report.table(
    "derivation-digits",
    ["", "$s$", r"$\tilde s$", "$Y$", "$u(0)$, wedge 1", "$u(0)$, wedge 2"],
    rows,
    "The digits on which the derived formulas agree with the linear problem, and with "
    f"$u(0)$ from wedge 0, out of {digits}.",
)
report.confirm(
    "derived-multipliers",
    r"$s$, $\tilde s$ and $Y$",
    derived,
    solved,
    least=digits - 2,
    labels=("Derived", "Linear problem"),
)
report.confirm(
    "derived-transitions",
    "$u(0)$ after the derived transitions across lines 0 and 1",
    [three[1:] for three in values],
    [three[:1] * 2 for three in values],
    least=digits - 2,
    labels=("A later wedge", "Wedge 0"),
)

# %% [markdown]
# Every digit agrees. An argument at leading order has given an exact result.
#
# ## The pentagon
#
# Each Stokes line is the flow of a dilogarithm, and for Painlevé I five bring $Y$ and $W$ home. The
# dilogarithm is famous for an identity with five terms. Is that a coincidence?
#
# For Painlevé I, $W = e^{2\pi i\nu}$. Line 0 keeps $Y$, and multiplies $W$ by $1 - Y$. A half
# turn inverts $W$. What it does to $Y$ follows from the reflection formula of the Gamma function:

# %%
product = (one.Y * turned(one, one.Y)).subs(sigma1, 2 * m / (one.h * sigma2))
sympy.simplify(sympy.gammasimp(product).rewrite(exp)).expand()

# %% [markdown]
# The product of the old and the new $Y$ is $1 - W$. So a line and a half turn are two steps of
# *one* recurrence. Start from $Y_0 = 1/W$ and $Y_1 = Y$, and let
#
# $$
# Y_{n-1}\,Y_{n+1} = 1 - Y_n.
# $$
#
# Then $Y_2$ and $Y_3$ are the next $1/W$ and $Y$. The orbit closes because this recurrence has the
# period five.

# %%
Y, W = sympy.symbols("Y W")
ys = [1 / W, Y]
for _ in range(5):
    ys.append(((1 - ys[-1]) / ys[-2]).factor())
sympy.Tuple(*ys)

# %% [markdown]
# The $Y$ of the five lines are $Y_1, Y_3, \dots, Y_9$, which are these five numbers in another
# order. Add up their dilogarithms, in Rogers's form
# $\mathcal L(y) = \mathrm{Li}_2(y) + \frac12\log y\,\log(1 - y)$. Its differential is
#
# $$
# 2\,d\mathcal L = \log y\;d\log(1 - y) - \log(1 - y)\;d\log y.
# $$
#
# Put in $\log(1 - Y_n) = \log Y_{n-1} + \log Y_{n+1}$, and sum over a period. Each term
# $\log Y_n\,d\log Y_{n\pm1}$ comes once with each sign, so the sum is a constant. This is the
# **pentagon identity** of Abel and Rogers, and it holds just because the orbit closes:
#
# $$
# \sum_{\text{five lines}}\mathcal L(Y) = \frac{\pi^2}2.
# $$
#
# The constant needs all five $Y$ between 0 and 1, where no logarithm meets its cut. Let us walk
# such an orbit, from $W = 2$ and $Y = 3/4$, with the transition that we derived.

# %%
Y_of, h = numeric(one.Y, sigma2, m), number(one.h)
nu = mpmath.log(2) / (2j * mpmath.pi)
s2 = 0.75 / Y_of(1, nu / 2)
s1, seen = nu / (h * s2), []
for _ in range(5):
    seen.append(Y_of(s2, h * s1 * s2 / 2))
    s1, s2 = half_turn(one, 0, *cross(one, 0, s1, s2))
total = sum(mpmath.polylog(2, v) + mpmath.log(v) * mpmath.log(1 - v) / 2 for v in seen)
print("Y on the five lines:", *(mpmath.nstr(v.real, 6) for v in seen))

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "pentagon",
    "the sum of the five dilogarithms along an orbit",
    total,
    pi**2 / 2,
    least=digits - 1,
    labels=("Orbit", r"$\pi^2/2$"),
)

# %% [markdown]
# The identity can also be told with maps. Line 0 is the flow of $\mathrm{Li}_2(Y)$, which keeps $Y$
# and multiplies $W$ by $1 - Y$. Call it $T_Y$. In the same way the flow $T_W$ of $\mathrm{Li}_2(W)$
# keeps $W$, and divides $Y$ by $1 - W$. And for $X = -YW$, the flow $T_X$ keeps $X$, by dividing
# $Y$ and multiplying $W$ by $1 - X$. Does the order of $T_Y$ and $T_W$ matter? We apply them in one
# order, and then in the other with $T_X$ in between.


# %%
def flows(order):
    """The image of (Y, W) under these flows in turn, and the variable that each one keeps."""
    first, second, kept = Y, W, []
    for name in order:
        kept.append(X := {"Y": first, "W": second, "X": -first * second}[name].factor())
        first = first if name == "Y" else first / (1 - X)
        second = second if name == "W" else second * (1 - X)
    return [first.factor(), second.factor()], kept


sides = flows("YW"), flows("WXY")
rows = [[*image, sympy.Tuple(*kept)] for image, kept in sides]
Table(["new $Y$", "new $W$", "what each flow keeps"], rows, digits=6)

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.confirm(
    "wall-crossing",
    "the two sides of the wall-crossing formula, and their five variables",
    [sides[0][0], sides[0][1], sides[1][1]],
    [sides[1][0], ys[1:3], [1 / ys[n] for n in (5, 4, 3)]],
    labels=("Flows", "Other side, or recurrence"),
)

# %% [markdown]
# The two rows end at the same point: $T_W\circ T_Y = T_Y\circ T_X\circ T_W$. The first keeps $Y_1$
# and $Y_2$, and the second the inverses of $Y_0$, $Y_{-1}$ and $Y_{-2}$. So two steps forwards end
# where three steps backwards do, which is the period five once more.
#
# This is the simplest **wall-crossing formula** of Kontsevich and Soibelman (2008). There each flow
# stands for a particle, and $T_X$ for a bound state of the other two. The paper looks for such a
# formula at the end of its Section 5.5, among the commutators of the alien derivatives, and finds
# none. It is there in the transitions.
#
# ## Why the paper stops at Painlevé I
#
# The multipliers of Iwaki (2020), with which the paper compares (Chapter 11), come from the Stokes
# graphs that we have drawn. Here they are in the paper's own variable $\xi$, beside line 3.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.about(ps.PI).figure("stokes-graphs", figures.connection.stokes_graphs())

# %% [markdown]
# It is the same switch, and it is why Iwaki has two formulas. The idea goes back to Takei (1995).
# His argument also uses turning points of another kind, in the plane of $z$. Our instantons are WKB
# solutions too, $\exp(\pm\int\omega\,dt)$, where $\omega^2$ is the derivative of the force. They
# fail where $\omega = 0$, that is, where two zeros of the force meet. The Stokes lines of $u$ start
# there.
#
# For Painlevé I the zeros $u = \pm\sqrt z$ meet at $z = 0$, and this *simple* turning point is what
# Takei treats. But $u^3 = zu$ has three roots that meet there, so the paper leaves Painlevé II
# open. It notes that the parameter $a$ would split this triple point into three simple ones.

# %% tags=["hide-input"] jupyter={"source_hidden": true}
report.about(ps.PII).figure("turning-points", figures.connection.turning_points())

# %% [markdown]
# Our own argument stays at large $z$, far from all these points, and so it serves both equations.
#
# ## What has been shown
#
# **Derived here**, to leading order in $x$ and with no Stokes number put in: the multipliers as
# functions of $\boldsymbol\sigma$, with all their constants and phases. From them follow the
# transitions, the structure of the Stokes vectors, and every $N^{(\pm\ell)}(\mu)$.
#
# **Theorems of others** that we used: the multipliers are constant along a solution (Flaschka and
# Newell 1980; Jimbo and Miwa 1981), and each ray has a unique decaying solution with a given
# asymptotic form.
#
# **A proof would still need** three things.
#
# 1. Bounds on the errors of WKB and of the matching. We only saw them fall. The works named at
#    the start make such estimates, for solutions that are given by their leading asymptotics.
# 2. A theorem that the two-parameter transseries can be summed, and that its sum in a wedge is the
#    solution with those leading terms in the valley. Chapter 8 tests this numerically.
# 3. A theorem that the sectors are resurgent and obey the bridge equation, so that the Taylor
#    coefficients of the transition are their Borel residues. Chapters 3 and 4 test this.
#
# **The paper claims a proof**, in its abstract and in Section 7, on two grounds. One is that the
# orbits close. That is a sharp test, but Chapter 6 showed that it holds for any $\tilde A$, so it
# cannot fix the formula. The other, for Painlevé I only, is that the transition matches the
# multipliers of Iwaki (2020), which need no Stokes number but the rigorously known first one. That
# is the idea of this chapter, and it does see $\tilde A$. But Iwaki states that his computation
# assumes certain conjectures, and the match also needs points 2 and 3. So we regard the formula as
# derived and very well tested, and neither the paper's argument nor ours as a rigorous proof. The
# list of [discrepancies](../docs/discrepancies.md) sets the two views side by side.
#
# ## Summary
#
# - At large $z$ the linear problem has a double turning point, and near it becomes Kummer's
#   equation. The two instanton terms of $u$ are its couplings.
# - The Gamma functions of the Stokes data are those of Kummer's multiplier. The constant
#   $\tilde A = 2\Lambda R^2x$ comes from carrying its solutions out to infinity.
# - On a Stokes line of $u$, one curve of the Stokes graph changes from one ray to the next. The
#   multipliers stay, so $\mu$ must jump by a logarithm, and the Hamiltonian is a dilogarithm.
# - The closing of the orbit of Painlevé I is the pentagon identity.
#
# ## Exercises
#
# **Exercise 13.1.** For which $a$ and $m$ does Kummer's series for $\chi$ end after finitely many
# terms? What is $S$ then? Use this to explain the zeros of $N(a)$ in Chapter 10.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The series ends if $1 + m$ or $\frac12 + a + m$ is one of $0, -1, -2, \dots$ A finite
# sum has no jump, so $S = 0$, and these are just the poles of the two Gamma functions.
# The first Stokes number has $m = 0$, so it vanishes at $a = -\frac12, -\frac32, \dots$
[N(two, 1).subs(m, 0).subs(a, Rational(k, 2)) for k in (-5, -3, -1, 1)]

# %% [markdown]
# **Exercise 13.2.** We could have scaled $\psi_+$ by any constant $c$. What would that do to $s$,
# $\tilde s$ and $Y$, and to the Stokes data? Now suppose instead that we had forgotten the phase of
# $f$, so that $s = -e^{-2i\beta\nu}$ in wedge 0 and $\tilde s = e^{2i\beta\nu}$ in wedge 1. Would
# the transition show it? Compare with the multipliers of the tritronquée.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# The solutions $v_0$ and $v_2$ gain the factor $c$, so $s$ becomes $cs$ and $\tilde s$
# becomes $\tilde s/c$. Neither $Y$ nor the transition changes: the Stokes data do not
# depend on this convention. The forgotten phase is the case $c = i$, so the transition
# would not show it. The multipliers do: the tritronquée has $\nu = 0$ and $Y = 0$, and
# both of them should be $i$.
rows = [[e.eq.label, *multipliers(ps.tritronquee(e.eq, digits=10))[:2]] for e in both]
Table(["", "$s$", r"$\tilde s$"], rows, digits=6)

# %% [markdown]
# **Exercise 13.3.** Find the product of $Y$ and the turned $Y$ for Painlevé II with any $a$, in
# terms of $W = e^{i\pi\nu}$. Then show that three lines, each with its half turn, bring $Y$ back
# and change the sign of $W$.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# Two reflection formulas give $-4i\,W\sin\pi m\,\cos\pi(a + m)$, which is
# $1 - W^2 + 2iW\sin\pi a$. The line multiplies $W$ by $1 - Y$, as before. The half turn
# inverts $W$, and changes the sign of $a$.
display(sympy.gammasimp(two.Y * turned(two, two.Y)).subs(sigma1, m / (2 * sigma2)))
Y_k, W_k = Y, W
for sine in (sympy.sin(pi * a) * sign for sign in (1, -1, 1)):
    W_k = (W_k * (1 - Y_k)).factor()
    Y_k, W_k = ((1 - W_k**2 + 2 * I * W_k * sine) / Y_k).factor(), 1 / W_k
sympy.Tuple(Y_k, W_k)

# %% [markdown]
# **Exercise 13.4.** Use the derived $N^{(2)}(\mu)$ of Painlevé I to write $N^{(2)}_0$ exactly, and
# measure that number with `ps.measure_stokes_number`.

# %% tags=["solution"] jupyter={"source_hidden": true}
# %%solution
# It is the coefficient of $\mu$, and $m = h\mu/2$. Euler's constant comes from the
# derivatives of the Gamma functions.
exact = sympy.simplify((N(one, 2).diff(m) * one.h / 2).subs(m, 0))
measured = ps.measure_stokes_number(ps.PI, 2, 1, "isomonodromy", digits=10)
rows = [[exact, number(exact), measured]]
Table(["derived", "its value", "measured"], rows, digits=10)
