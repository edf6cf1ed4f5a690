"""Sums of products of long power series, with one Fourier transform for each factor.

The source of a sector is a sum over many pairs of lower sectors, and each sector is a factor in
many sources. FLINT would transform both factors again for every product. Here a series becomes a
table of 16-bit digits, with a row for each coefficient. The product of two series is the
convolution of their tables, so it costs one elementwise product of transforms that are kept.

The convolution is a table of integers, which the doubles of the FFT give exactly. So the result is
the same on every machine.
"""

from collections import defaultdict
from collections.abc import Iterable
from itertools import count, pairwise, product

import numpy as np
from flint import arb, arb_poly, fmpq, fmpz
from numpy.typing import NDArray

Spectrum = NDArray[np.complex128]

_DIGIT_BITS = 16
_HALF = 1 << (_DIGIT_BITS - 1)  # digits lie in [−_HALF, _HALF), so that their products cancel
_CARRY_DIGITS = 4  # which hold what is carried out of the last column of a convolution
_CACHED = 8000  # entries that are summed at a time, so that they stay in the processor's cache
_SURELY_WHOLE = 0.25  # how far rounding in the FFT may have moved an integer


def _quick_size(least: int) -> int:
    """An even length, at least this, without a prime factor that slows the FFT."""
    return next(n for n in count(least) if n % 2 == 0 and 30 ** n.bit_length() % n == 0)


class FixedPoint:
    """Series of `length` terms, whose c_j scale^j are held as multiples of 2^(−fraction_bits).

    These must be below 2^whole_bits, or an OverflowError is raised. FLINT's precision should be
    at least `fraction_bits`.
    """

    def __init__(self, length: int, scale: fmpq, fraction_bits: int, whole_bits: int) -> None:
        self._digits = (fraction_bits + whole_bits) // _DIGIT_BITS + 1
        self._shape = _quick_size(2 * length), _quick_size(2 * self._digits)
        self._bias = sum(_HALF << (_DIGIT_BITS * i) for i in range(self._digits))
        powers = [arb(scale) ** j for j in range(length)]
        self._to_units = [(power * 2**fraction_bits).mid() for power in powers]
        self._from_units = [(1 / (power * 4**fraction_bits)).mid() for power in powers]

    def spectrum(self, series: arb_poly) -> Spectrum:
        """The transform of a series. Reversing its first axis gives that of the series at −y."""
        scaled = (c * unit for c, unit in zip(series.coeffs(), self._to_units, strict=False))
        whole = (int((c.mid() + 0.5).mid().floor().unique_fmpz() or 0) for c in scaled)
        raw = b"".join((c + self._bias).to_bytes(2 * self._digits, "little") for c in whole)
        table = np.frombuffer(raw, "<u2").reshape(-1, self._digits) - float(_HALF)
        return np.fft.rfft2(table, self._shape).reshape(2, self._shape[0] // 2, -1)

    def sum_of_products(
        self, products: Iterable[tuple[int, Spectrum, Spectrum]], length: int
    ) -> arb_poly:
        """Σ weight × one × other, modulo y^length."""
        by_weight = defaultdict[int, list[tuple[Spectrum, Spectrum]]](list)
        for weight, one, other in products:
            by_weight[weight].append((one, other))
        total = np.zeros((2, self._shape[0] // 2, self._shape[1] // 2 + 1), complex)
        step = max(1, _CACHED // total.shape[2])
        for half, row in product((0, 1), range(0, total.shape[1], step)):
            part = np.s_[half, row : row + step]
            for weight, ((one, other), *pairs) in by_weight.items():
                added = one[part] * other[part]
                for one, other in pairs:
                    added += one[part] * other[part]
                total[part] += weight * added
        rows = np.fft.ifft(total.reshape(self._shape[0], -1), axis=0)
        table = np.fft.irfft(rows[:length], self._shape[1])
        whole = np.rint(table)
        if np.abs(table - whole).max() > _SURELY_WHOLE:
            raise OverflowError("the convolution is too long for doubles to give it exactly")
        units = zip(_carried(whole), self._from_units, strict=False)
        return arb_poly([(unit * fmpz(c)).mid() for c, unit in units])


def _carried(table: NDArray[np.float64]) -> list[int]:
    """For each row, the integer whose digits it holds, although they are out of range."""
    columns = np.pad(table.T.astype(np.int64), ((0, _CARRY_DIGITS), (0, 0)))
    for lower, upper in pairwise(columns):
        upper += lower >> _DIGIT_BITS
    rows = np.ascontiguousarray(columns.T.astype("<u2"))
    return [int.from_bytes(row.tobytes(), "little", signed=True) for row in rows]
