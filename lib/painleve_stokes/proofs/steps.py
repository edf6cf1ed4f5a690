"""One step of the proof: from an enclosure of u and u′ at one point to an enclosure at another.

The equation is u″ = f(z, u), with f = (u^d − z u^(d−2) + a)/c and d = 2 or 3.

Balls that are fed through the Taylor recursion grow far faster than the true spread of the
solutions. So any polynomial is taken as a guess, and its defect bounds its distance from the truth.
The incoming uncertainty is carried by two solutions of the linearised equation, in a frame that
turns with them (Lohner's method).
"""

from typing import NamedTuple

from flint import acb, acb_mat, acb_poly, arb

from ..equations import Equation
from ..numerics.convert import to_ball
from . import guesses
from .balls import disc, majorant, require


class Box(NamedTuple):
    """At some point of the ball z, (u, u′) = centre + frame·β, where |β_i| ≤ radii[i].

    The column `centre` and the 2 × 2 matrix `frame` are exact.
    """

    z: acb
    centre: acb_mat
    frame: acb_mat
    radii: list[arb]

    @staticmethod
    def around(z: acb, u: acb, slope: acb) -> "Box":
        """A box that holds these balls."""
        balls = acb_mat([[u], [slope]])
        centre = balls.mid()
        radii = [miss.abs_upper() for miss in (balls - centre).entries()]
        return Box(z, centre, acb_mat([[1, 0], [0, 1]]), radii)

    def balls(self) -> list[acb]:
        """Balls that hold u and u′."""
        beta = acb_mat([[disc(radius)] for radius in self.radii])
        return list((self.centre + self.frame * beta).entries())


class ProvedStep(NamedTuple):
    """On the disc |t| ≤ |h|, u(z + t) has no pole, |u| ≤ top and |u(z + t) − p(t)| ≤ miss.

    Here z is the point of the first box, and z + h is any point of `box.z`. The new box holds at
    every such point.
    """

    z: acb
    h: acb
    p: acb_poly
    miss: arb
    top: arb
    box: Box


def _through(guess: acb_poly, value: acb, slope: acb) -> acb_poly:
    """The guess, with exactly this value and slope at t = 0."""
    return acb_poly([value, slope, *guess.coeffs()[2:]])


def step(eq: Equation, box: Box, guess: acb_poly, end: acb) -> ProvedStep:
    """The step from `box` to `end`. `guess` is any polynomial in t, the distance from `box.z`."""
    d, c, h = eq.degree, to_ball(eq.dispersion).real, end - box.z
    r, z = h.abs_upper(), acb_poly([box.z, 1])
    p = _through(guess, *box.centre.entries())
    square = p * p
    force = ((square - z) * p ** (d - 2) + to_ball(eq.parameter)) * (1 / c)  # f(z, p)
    stiffness = (d * (square if d == 3 else p) - (d - 2) * z) * (1 / c)  # ∂f/∂u there

    # P = p + β₀φ₀ + β₁φ₁ has exactly the value and the slope of u at t = 0. For |t| ≤ r,
    # |P − p| ≤ spread. All that follows is for those t, and within the tube |u − p| ≤ room.
    columns = box.frame.transpose().tolist()
    phis = [_through(guesses.variation(stiffness, *column), *column) for column in columns]
    spread = sum((b * majorant(phi, r) for b, phi in zip(box.radii, phis, strict=True)), arb(0))
    size = majorant(p, r)
    room = (1 + size / 16).upper()
    top = size + room
    curvature = d * (d - 1) * top ** (d - 2) / c  # ≥ |∂²f/∂u²|
    rate = (majorant(stiffness, r) + curvature * room).sqrt()  # rate² ≥ |∂f/∂u|

    # By Taylor's formula, f(z, P) = force + stiffness·(P − p), up to curvature·spread²/2. So
    # |P″ − f(z, P)| ≤ defect.
    defect = majorant(p.derivative().derivative() - force, r) + curvature * spread * spread / 2
    for b, phi in zip(box.radii, phis, strict=True):
        defect += b * majorant(phi.derivative().derivative() - stiffness * phi, r)

    # Along a ray from t = 0, e = u − P has e(0) = e′(0) = 0, and |e″| ≤ rate²·|e| + defect while u
    # is in the tube. By Gronwall's lemma, with x = rate·r,
    #     |e| ≤ defect·(cosh x − 1)/rate² ≤ defect·r²·cosh(x)/2,
    #     |e′| ≤ defect·sinh(x)/rate ≤ defect·r·cosh(x).
    slope_error = defect * r * (rate * r).cosh()
    error = slope_error * r / 2
    # Then u cannot reach the wall of the tube on any ray, so it has no pole in the disc.
    require(spread + error < room, "the solution stays near its Taylor polynomial")

    # At the end, (u, u′) lies in image + sides·β. In the new frame, which may be any invertible
    # matrix, that is centre + frame·β′ with β′ = frame⁻¹(image − centre) + (frame⁻¹·sides)β.
    image = acb_mat([[p(h) + disc(error)], [p.derivative()(h) + disc(slope_error)]])
    sides = acb_mat([[phi(h) for phi in phis], [phi.derivative()(h) for phi in phis]])
    centre, frame = image.mid(), guesses.frame(sides)
    require(abs(frame.det()) > 0.5, "the frame is invertible")
    inverse = frame.inv()
    shift, turn = inverse * (image - centre), inverse * sides
    radii = [
        (abs(shift[i, 0]) + abs(turn[i, 0]) * box.radii[0] + abs(turn[i, 1]) * box.radii[1]).upper()
        for i in (0, 1)
    ]
    return ProvedStep(box.z, h, p, spread + error, top, Box(end, centre, frame, radii))
