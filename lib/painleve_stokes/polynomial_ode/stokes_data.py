"""The Stokes data of a `Transseries`: constants, lines, residues, transitions and matrices."""

import cmath
import math
import warnings
from collections.abc import Iterable, Sequence
from typing import Literal

from flint import acb

from ..formal.jets import minus
from ..numerics.convert import Number, to_ball
from ..numerics.estimate import Estimate, radius
from ..numerics.precision import PrecisionWarning, bits_for, integer, working
from . import matrices, residues, stokes
from .borel_plane import SAME, principal
from .formal_solution import MAX_TERMS, FormalSolution, Sigma
from .lines import Lines, StokesLine
from .matrices import StokesMatrices
from .supply import structure

_MAX_LINE = 1000
_MAX_ORDER = 12


def _most_terms(most_terms: int | None, digits: int) -> int:
    if most_terms is None:
        return stokes.default_terms(digits)
    return integer("most_terms", most_terms, 50, MAX_TERMS)


def _warn_if_short(found: Iterable[Estimate], digits: int, most: int, depth: int = 3) -> None:
    if short := [one.digits for one in found if not stokes.is_enough(one, digits)]:
        warnings.warn(
            f"series of {most} terms give {min(short)} of the {digits} digits asked for. "
            "Raise most_terms.",
            PrecisionWarning,
            stacklevel=depth,
        )


class StokesData(FormalSolution):
    """See `Transseries`, which adds the sums."""

    def stokes_constant(
        self,
        instanton: int = 0,
        *,
        digits: int | None = None,
        method: Literal["large-order", "jump", "borel-plane"] = "large-order",
        most_terms: int | None = None,
    ) -> Estimate:
        """The Stokes constant S of an instanton: its weight in the jump of the power series.

        On the Stokes line of the instanton, the sum at σ = 0 with ``side=+1`` is the sum with
        ``side=-1`` at σ = S, for all the instantons of that line. Powers of z are continued to
        arg z = `stokes_angle`.

        Parameters
        ----------
        instanton : int
            Its place in `instantons`. It may hide behind nearer ones.
        digits : int, optional
            The significant digits wanted. A constant that is 0 gets as many decimal places.
        method : {"large-order", "jump"}
            From the growth of the coefficients, or from the difference of the lateral Borel sums,
            which "borel-plane" names too. An exponent with lower terms always takes the second.
        most_terms : int, optional
            The longest series to use: by default 400 + 15 × `digits` powers of x.

        Returns
        -------
        Estimate
            Its error is ten times the change from a clearly lower order.

        Raises
        ------
        ValueError
            If there is no such instanton, or it hides too far behind others for `most_terms`.

        Warns
        -----
        PrecisionWarning
            If `most_terms` terms give fewer digits.

        Examples
        --------
        >>> from painleve_stokes import transseries_of
        >>> euler = transseries_of("u' + u = 1/z")
        >>> print(euler.stokes_constant(0, digits=10).text(10))
        6.283185307i
        """
        if not self.instantons:
            raise ValueError(
                "there is no Stokes constant: the series converges, and has no instanton"
            )
        count, digits = len(self.instantons), self._digits(digits)
        k = integer("instanton", instanton, -count, count - 1) % count
        if method not in ("large-order", "jump", "borel-plane"):
            raise ValueError(f"method must be 'large-order' or 'jump', not {method!r}")
        if self.leading == "0":
            warnings.warn(
                "the power series is 0, and so has no jump. The instantons jump into each other: "
                "see `borel_residue` and `stokes_matrices`.",
                stacklevel=2,
            )
        most, by_jump = _most_terms(most_terms, digits), method != "large-order"
        found = stokes.constant(self._problem, k, self._plane.angle(k), digits, by_jump, most)
        _warn_if_short([found], digits, most)
        return found

    @property
    def stokes_lines(self) -> tuple[StokesLine, ...]:
        """The Stokes lines of one turn of x = z^(−κ), each with its arg z and its charges.

        Line 0 is the first with arg z ≥ 0, and the numbers go on over all sheets. Wedge w lies
        between the lines w − 1 and w. Sectors with more instantons may also jump inside a wedge.
        """
        return Lines(structure(self._problem)).turn

    def _weight(
        self,
        n: int | Sequence[int],
        m: int | Sequence[int],
        line: int | None,
        digits: int,
        most: int,
        function: residues.Function | None,
    ) -> Estimate:
        source, target = (self._index(k) + (0,) * len(self.free_powers) for k in (n, m))
        if abs(omega := self._plane.action(minus(target, source))) <= SAME * self._plane.nearest:
            raise ValueError(f"sectors {n} and {m} have the same action, so no line joins them")
        if self.free_powers and not any(target):
            raise ValueError(
                "a jump may hold the `free_powers`, which are no sectors. `transition` and "
                "`stokes_matrices` give their weights."
            )
        angle = principal(omega)
        if line is not None:
            lines = Lines(structure(self._problem))
            angle = lines.in_x(lines.angle(integer("line", line, -_MAX_LINE, _MAX_LINE)))
            if abs(math.remainder(angle - cmath.phase(omega), math.tau)) > 100 * SAME:
                raise ValueError(f"the jump from sector {n} to {m} does not lie on line {line}")
        crossing, more = residues.Crossing(self._problem, angle, +1, most), 1
        for _ in range(2):  # the products of the measured numbers may cancel
            with working(2 * bits_for(digits + more)):
                (weight,) = crossing.weights([(source, target)], digits + more, function)
                found = stokes.without_noise(
                    weight.mid() * (1 if function else -1), radius(weight), digits
                )
            if stokes.is_enough(found, digits):
                break
            more += 2 + (digits - found.digits if found.value else digits // 2)
        _warn_if_short([found], digits, most, 4)
        return found

    def borel_residue(
        self,
        n: int | Sequence[int],
        m: int | Sequence[int],
        *,
        line: int | None = None,
        digits: int | None = None,
        most_terms: int | None = None,
    ) -> Estimate:
        """Measure the weight of sector m in the jump of sector n.

        The sign is the paper's, as in `painleve_stokes.borel_residue`: (S₊ − S₋)Φ_n is −Σ_m
        residue × S₋Φ_m, where each Φ has its exponential. So the residue from 0 to an instanton is
        minus its `stokes_constant`.

        Parameters
        ----------
        n, m : tuple of int, or int
            The sectors, as for `sector`. The jump lies where (m − n)·A z^κ is positive.
        line : int, optional
            The number of that line, to choose its sheet. By default −π ≤ arg x < π.
        digits, most_terms : int, optional
            As for `stokes_constant`.

        Returns
        -------
        Estimate
            It has no error if no chain of instantons leads from n to m.

        Raises
        ------
        ValueError
            If the sectors have one action, or the measurement needs more than `most_terms`.

        Warns
        -----
        PrecisionWarning
            If `most_terms` terms give fewer digits.

        Examples
        --------
        >>> from painleve_stokes import transseries_of
        >>> riccati = transseries_of("u' + u^2 = z", "sqrt(z)")
        >>> print(riccati.borel_residue(2, 1, digits=8).text(8))
        -0.50000000i
        """
        digits = self._digits(digits)
        return self._weight(n, m, line, digits, _most_terms(most_terms, digits), None)

    def alien_derivative(
        self,
        n: int | Sequence[int],
        m: int | Sequence[int],
        *,
        line: int | None = None,
        digits: int | None = None,
        most_terms: int | None = None,
    ) -> Estimate:
        """Measure the weight of sector m in the alien derivative of sector n at (m − n)·A.

        The alien derivatives of a line make up the logarithm of its jump. So this is minus the
        `borel_residue`, less the chains through the sectors in between.

        Parameters
        ----------
        n, m, line, digits, most_terms
            As for `borel_residue`.

        Returns
        -------
        Estimate

        Examples
        --------
        >>> from painleve_stokes import transseries_of
        >>> riccati = transseries_of("u' + u^2 = z", "sqrt(z)")
        >>> print(riccati.alien_derivative(0, 2, digits=8).text(8))
        0
        """
        digits = self._digits(digits)
        return self._weight(n, m, line, digits, _most_terms(most_terms, digits), residues.logarithm)

    def transition(
        self,
        sigma: Sigma,
        line: int = 0,
        *,
        order: int = 3,
        power: Number = 1,
        digits: int | None = None,
        most_terms: int | None = None,
    ) -> tuple[Estimate, ...]:
        """Carry the parameters across a Stokes line: the connection formula, from the residues.

        Parameters
        ----------
        sigma : sequence or dict of numbers
            The parameter of each instanton, in the middle of wedge `line`. A sequence may go on
            with the weights of the `free_powers`.
        line : int
            Its number, as in `stokes_lines`.
        order : int
            The highest power of σ to keep. Order 1 is exact for a linear equation.
        power : number
            −1 gives the inverse, from wedge `line` + 1. Any other power but 1 stops on the line,
            after that share of its jump: 1/2 gives the parameters of the median sum.
        digits, most_terms : int, optional
            As for `stokes_constant`, for each residue.

        Returns
        -------
        tuple of Estimate
            The parameters of the same solution in the middle of wedge `line` + 1. Their errors
            include an estimate of the orders left out.

        Warns
        -----
        UserWarning
            If the jump gives a weight to a free power that `sigma` does not list.

        Examples
        --------
        >>> from painleve_stokes import transseries_of
        >>> print(transseries_of("u' + u = 1/z").transition([1], digits=8)[0].text(8))
        1.0000000 + 6.2831853i
        """
        line, digits = integer("line", line, -_MAX_LINE, _MAX_LINE), self._digits(digits)
        order, most = integer("order", order, 0, _MAX_ORDER), _most_terms(most_terms, digits)
        with working(2 * bits_for(digits)):
            whole = (
                isinstance(sigma, Sequence)
                and len(sigma) == self.order
                and not isinstance(sigma, str)
            )
            given = self._parameters(sigma, self.order if whole else None)
            padded = given + [acb(0)] * (self.order - len(given))
            tau = to_ball(power, "power")
            image = residues.transition(self._problem, padded, line, order, tau, digits + 1, most)
            if not all(s.contains(0) for s in image[len(given) :]):
                warnings.warn(
                    f"the jump adds a free power. For its weight, give sigma {self.order} entries.",
                    stacklevel=2,
                )
            return tuple(
                stokes.without_noise(s.mid(), radius(s), digits) for s in image[: len(given)]
            )

    def stokes_matrices(
        self, *, digits: int | None = None, most_terms: int | None = None
    ) -> StokesMatrices:
        """Measure the Stokes matrices of a linear equation, or of its homogeneous part.

        Parameters
        ----------
        digits, most_terms : int, optional
            As for `stokes_constant`, for each entry.

        Returns
        -------
        StokesMatrices
            With the formal monodromy, and the monodromy that is their product.

        Raises
        ------
        ValueError
            If the equation is not linear.

        Warns
        -----
        PrecisionWarning
            If `most_terms` terms give fewer digits.

        Examples
        --------
        >>> from painleve_stokes import transseries_of
        >>> airy = transseries_of("u'' = z u", leading=0).stokes_matrices(digits=8)
        >>> print(len(airy.matrices), airy.matrices[0][0, 1].text(8))
        3 1.0000000i
        """
        if not self._plane.linear:
            raise ValueError("only a linear equation has Stokes matrices. Use `transition`.")
        digits = self._digits(digits)
        found = matrices.stokes_matrices(
            self._problem, digits, most := _most_terms(most_terms, digits)
        )
        _warn_if_short(
            (c for matrix in found.matrices for c in matrix.flat if c.error), digits, most
        )
        return found
