"""One Stokes number to the digits asked, by any of the four methods."""

import math
import warnings
from bisect import bisect_left

from ..alien.lattice import diagonal
from ..equations import Equation, resolve
from ..numerics.estimate import Estimate
from ..numerics.precision import PrecisionWarning, integer
from ..numerics.progress import progress
from ..tasks.memory import MOST_BYTES
from .costs import METHODS, MOST_SECONDS

MAX_ELL, MAX_P, MAX_DIGITS = 30, 100, 5000
_RETRIES = 3  # of a measurement that falls short; the first nearly always succeeds
_RETRY_DIGITS = 2  # asked in a retry beyond the shortfall
_WORTH_A_HINT = 3  # a refusal suggests fewer digits only if at least this many are within reach


def _obstacle(eq: Equation, ell: int, method: str) -> str | None:
    """Why this method cannot measure this number at all."""
    real = not complex(eq.parameter).imag
    if not real and method in ("large-order", "borel-plane"):
        advice = 'Use "isomonodromy" or "ode".' if ell > 0 else "No other sees backward data."
        return f"the method {method!r} needs a real a, and {eq.name} has a complex one. {advice}"
    if ell < 0 and method != "borel-plane":
        return f'the method {method!r} sees only forward data: use "borel-plane"'
    return None


def _refusal(eq: Equation, ell: int, p: int, method: str, digits: int) -> str:
    """The message for a request that takes too much, with the nearest ones that do not."""

    def too_much(name: str, wanted: int) -> bool:
        return not METHODS[name](eq, ell, p, wanted).fits()

    hints = [
        f'method="{name}"'
        for name in METHODS
        if not (_obstacle(eq, ell, name) or too_much(name, digits))
    ]
    fewer = bisect_left(range(1, digits), True, key=lambda wanted: too_much(method, wanted))
    hints += [f"digits={fewer}"] if fewer >= _WORTH_A_HINT else []
    quote = METHODS[method](eq, ell, p, digits)
    cause = f"it would take more than the limit of {MOST_SECONDS // 60} minutes"
    if not math.isfinite(quote.seconds):
        cause = "it would need more terms of the transseries than it can sum"
    elif quote.seconds <= MOST_SECONDS:
        cause = f"it would take more than the limit of {MOST_BYTES / 1e9:g} GB"
    return (
        f"{digits} digits of N^({ell})_({1 - p}) are out of reach of the method {method!r}: "
        f"{cause}. " + (f"Try {' or '.join(hints)}." if hints else "Try a smaller ell or p.")
    )


def measure_stokes_number(
    eq: Equation | str, ell: int, p: int, method: str = "borel-plane", *, digits: int = 30
) -> Estimate:
    """Measure a Stokes number numerically, without the closed form.

    Long work reports its progress on standard error, and its parts are kept in the disk cache.

    Parameters
    ----------
    eq : Equation or str
        The equation.
    ell : int
        The diagonal ℓ, at most 30 in size. A negative one is backward.
    p : int
        The depth on the diagonal, from 0 to 100. The number is N^(ℓ)_(1−p).
    method : {"borel-plane", "large-order", "ode", "isomonodromy"}
        "borel-plane" uses the jumps of lateral sums, and is the only one for a backward number.
        It is also called "jump", as for your own equation.
        "large-order" uses late coefficients, and is the quickest for ℓ = 1. "ode" carries
        solutions across a Stokes line, and is the most direct. "isomonodromy" equates the
        Stokes multipliers of the linear problem in two wedges, and is the best for ℓ > 1.
    digits : int
        The significant digits wanted, at most 5000.

    Returns
    -------
    Estimate
        Its error is estimated, and not proved.

    Raises
    ------
    ValueError
        If the method cannot see this number, or would take more than about half an hour or 4 GB.
        The message says what would work.

    Warns
    -----
    PrecisionWarning
        If the result has fewer digits than were asked for.

    Examples
    --------
    >>> print(measure_stokes_number("PI", 1, 1, "large-order", digits=20).text(20))
    -2.4396269086100288754i
    """
    eq, ell, p = resolve(eq), diagonal(ell, MAX_ELL), integer("p", p, 0, MAX_P)
    digits = integer("digits", digits, 1, MAX_DIGITS)
    method = "borel-plane" if method == "jump" else method
    if not isinstance(method, str) or method not in METHODS:
        raise ValueError(f"method must be one of {', '.join(METHODS)}, not {method!r}")
    if obstacle := _obstacle(eq, ell, method):
        raise ValueError(obstacle)
    quote, aim = METHODS[method](eq, ell, p, digits), digits
    if not quote.fits():
        raise ValueError(_refusal(eq, ell, p, method, digits))
    for _ in range(1 + _RETRIES):
        with progress(f"N^({ell})_({1 - p}) by {method}, about {quote.seconds:.0f} s of one core"):
            result = quote.job()
        if result.digits >= digits:
            return result
        aim += digits - result.digits + _RETRY_DIGITS
        if not (quote := METHODS[method](eq, ell, p, aim)).fits(patience=2):
            break
    message = f"the method {method!r} gave {result.digits} of {digits} digits. Try another."
    if not result.digits:
        message = f"N^({ell})_({1 - p}) of {eq.name} cannot be told from zero: it is {result}."
    warnings.warn(message, PrecisionWarning, stacklevel=2)
    return result
