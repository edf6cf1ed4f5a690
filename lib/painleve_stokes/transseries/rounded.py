"""Sectors in floating point, for work that uses only their leading bits.

An exact coefficient at order 800 has some 12 000 bits, of which a Padé approximant feels about a
thousand. So the recursion is run on rounded numbers. Rigorous balls would grow much faster than the
true errors do. Sectors of a small charge lose some 30 bits fewer than are spared for them. Those of
a large one, or with a parameter, may lose more. For them it runs twice, with few bits and with all,
and the difference shows the loss. If that is too large, the exact sectors are rounded.
"""

import math
from collections.abc import Sequence
from contextlib import suppress

from flint import arb, arb_poly, fmpq

from ..equations import Equation
from ..numerics.precision import working
from ..numerics.surd import Surd
from .fixed_point import FixedPoint, Spectrum
from .recursion import Factor, Lattice, Product, Scalar, mirror_sign, paired
from .sectors import sector, starting_power

# Sector (n,m) and its number of terms.
Truncation = tuple[int, int, int]

_TRIAL_BITS = 16  # asked of the run that measures the loss
_SMALL_CHARGE = 3
_WORKING_TRANSFORMS = 8  # the room that one sum of products takes, in transforms
_LARGEST_PARAMETER = 10  # beyond it, the exact sectors are shorter than the spare bits would be


def _midpoints(coefficients: list[Scalar]) -> arb_poly:
    # FLINT would shorten the midpoint of a ball whose radius has grown.
    return arb_poly([arb(c).mid() for c in coefficients])


class _RoundedLattice(Lattice[arb_poly]):
    """The recursion at FLINT's current precision, with its sources summed in fixed point."""

    def __init__(self, eq: Equation, order: int, fixed: FixedPoint) -> None:
        super().__init__(eq, order, _midpoints)
        self._fixed = fixed
        self.mirrored: _RoundedLattice = self
        self.spectra: dict[Factor, Spectrum] = {}

    def _spectrum(self, factor: Factor) -> tuple[int, Spectrum]:
        """A sign and a transform. Mirror images share theirs, which halves the memory."""
        n, m, power = factor
        if n < m:
            return mirror_sign(n, m), self.mirrored._spectrum(Factor(m, n, power))[1][::-1]
        if factor not in self.spectra:
            self.spectra[factor] = self._fixed.spectrum(self.sector(*factor))
        return 1, self.spectra[factor]

    def _sum_of_products(self, products: list[Product], length: int) -> arb_poly:
        signed = [(w, *self._spectrum(one), *self._spectrum(other)) for w, one, other in products]
        return self._fixed.sum_of_products(
            ((w * s * t, one, other) for w, s, one, t, other in signed), length
        )


def _spare_bits(eq: Equation, instantons: int, order: int) -> int:
    """Bits for cancellation, and for the factors by which sectors differ from j!/A^j.

    At a = 0 the loss is about 2 log₂(order) bits, and each instanton may double a sector. A
    parameter brings in powers j^(ka).
    """
    powers = 2 + min(abs(complex(eq.parameter)), _LARGEST_PARAMETER) * (instantons + 2)
    return math.ceil(24 + 2 * instantons + powers * math.log2(order))


def rounded_bytes(eq: Equation, corners: Sequence[tuple[int, int]], order: int, bits: int) -> float:
    """The memory that the sectors up to these take. Nearly all of it is in their transforms."""
    spare = _spare_bits(eq, max(map(sum, corners)), order)
    # A transform has 2 × 2 times the entries of its table, and half of them are kept, in 16 bytes.
    each = 2 * order * (bits + 2 * spare + _scaling_bits(order))
    return each * (held_sectors(eq, corners) + _WORKING_TRANSFORMS)


def held_sectors(eq: Equation, corners: Sequence[tuple[int, int]]) -> int:
    """How many series the recursion holds: of U, and of U² if there is a cube."""
    # Mirror images share their memory, but with a parameter there are two lattices.
    n, m = max(map(max, corners)), max(map(min, corners))
    return (eq.degree - 1) * (2 if eq.parameter else 1) * (m + 1) * (2 * n + 2 - m) // 2


def _scaling_bits(order: int) -> int:
    return math.ceil(order / math.e * math.log2(math.e))


def _run(eq: Equation, wanted: Sequence[Truncation], bits: int) -> list[list[arb]]:
    """The coefficients, if the recursion loses no more than `_spare_bits` allows for."""
    firsts = [math.floor(starting_power(n, m)) for n, m, _ in wanted]
    order = max(first + terms for first, (_, _, terms) in zip(firsts, wanted, strict=True))
    spare = _spare_bits(eq, max(n + m for n, m, _ in wanted), order)
    root = Surd(1, eq.action.radicand)
    # With this scale the first and the last of j! (scale/A)^j are about 1, and the least of them
    # is e^(−order/e). Fixed point needs that many more bits.
    scale = fmpq(round(2**20 * math.e * float(eq.action / root) / order), 2**20)
    fraction_bits = bits + spare + _scaling_bits(order)
    with working(bits + spare):
        fixed = FixedPoint(order + 1, scale, fraction_bits, spare)
        lattice = paired(eq, lambda own: _RoundedLattice(own, order, fixed))
        try:
            polynomials = [lattice.sector(n, m) for n, m, _ in wanted]
        finally:
            # The two lattices refer to each other, so the transforms would stay in memory.
            lattice.spectra.clear()
            lattice.mirrored.spectra.clear()
        # Back from y and the rescaled σ to x.
        return [
            [(p[j] * (root ** ((n + m) // 2 - j)).ball()).mid() for j in range(first, first + size)]
            for p, first, (n, m, size) in zip(polynomials, firsts, wanted, strict=True)
        ]


def rounded_sectors(eq: Equation, wanted: Sequence[Truncation], bits: int) -> list[list[arb]]:
    """The coefficients of the logarithm-free sectors, each right to `bits` significant bits.

    They are those of `sector`, as balls of radius zero. The result depends on the arguments alone.

    >>> from painleve_stokes import PI
    >>> (one_instanton,) = rounded_sectors(PI, [(1, 0, 4)], 64)
    >>> float(one_instanton[2]) == 75 / 8192
    True
    """
    with suppress(OverflowError):
        full = _run(eq, wanted, bits)
        if not eq.parameter and all(abs(n - m) <= _SMALL_CHARGE for n, m, _ in wanted):
            return full
        trial = _run(eq, wanted, _TRIAL_BITS)
        with working(2 * _TRIAL_BITS):
            pairs = (
                pair for both in zip(trial, full, strict=True) for pair in zip(*both, strict=True)
            )
            if all(abs(a - b).mid() <= (abs(b) / 2**_TRIAL_BITS).mid() for a, b in pairs):
                return full
    exact = [sector(eq, *entry).coefficients for entry in wanted]
    with working(bits + _TRIAL_BITS):
        return [[c.ball().mid() for c in series] for series in exact]
