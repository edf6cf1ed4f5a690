"""The variables that a caller works in: the paper's u(z), or the DLMF's y(t)."""

import math
from dataclasses import dataclass

from flint import acb, arb

from ..equations import Equation
from ..numerics.convert import Number, to_ball
from ..numerics.precision import working
from ..numerics.surd import to_fmpq
from ..ode.taylor import State

FARTHEST = 400  # the largest |A/x| at which a value or a pole may be asked for


@dataclass(frozen=True)
class Variables:
    """u(z) = λ y(κz), where y is the DLMF's solution, or else u itself."""

    eq: Equation
    dlmf: bool

    @property
    def point(self) -> str:
        """The name of the independent variable."""
        return "t" if self.dlmf else "z"

    @property
    def function(self) -> str:
        """The name of the solution."""
        return "y" if self.dlmf else "u"

    def units(self) -> tuple[arb, arb]:
        """κ and λ, at FLINT's current precision."""
        if not self.dlmf:
            return arb(1), arb(1)
        root = arb(to_fmpq(1 / self.eq.dispersion)).root(self.eq.stokes_rays)
        return -root, root**self.eq.pole_order

    def stretch(self) -> float:
        """κ as a double."""
        with working(64):
            return float(self.units()[0])

    def z(self, point: Number) -> acb:
        """The caller's point as the paper's z."""
        return to_ball(point, self.point) / self.units()[0]

    def radius(self, radius: Number) -> arb:
        """The caller's radius in the paper's z."""
        if not ((ball := to_ball(radius, "radius")).imag.is_zero() and ball.real > 0):
            raise ValueError(f"radius must be a positive number, not {radius!s:.60}")
        return ball.real / abs(self.units()[0])

    def balls(self, point: Number, value: Number, derivative: Number) -> tuple[acb, acb, acb]:
        """Balls that hold the caller's data in the paper's variables."""
        stretch, scale = self.units()
        slope = to_ball(derivative, "derivative") * scale * stretch
        return self.z(point), to_ball(value, "value") * scale, slope

    def state(self, point: Number, value: Number, derivative: Number) -> State:
        """Their midpoints."""
        return State(*(ball.mid() for ball in self.balls(point, value, derivative)))

    def weight(self, derivative: int) -> arb:
        """This derivative of y over that of u."""
        stretch, scale = self.units()
        return 1 / (scale * stretch**derivative)

    def depth(self, size: Number, name: str = "") -> float:
        """|A/x| at this distance from the origin, or an error if that is too far."""
        if isinstance(size, list | tuple | range) and not name:
            raise TypeError(f"{self.point} must be one number, or a NumPy array for many at once")
        eq, name = self.eq, name or self.point
        with working(53):
            unit = abs(self.units()[0])
            reach = abs(to_ball(size, name)) / unit
            depth = eq.action.ball() * reach ** to_fmpq(eq.coupling_power) if reach > 0 else 0
        if depth > FARTHEST:
            limit = float(unit) * (FARTHEST / float(eq.action)) ** float(1 / eq.coupling_power)
            raise ValueError(
                f"{name} must be at most {math.floor(limit)} in size, not {size!s:.60}"
            )
        return float(depth)
