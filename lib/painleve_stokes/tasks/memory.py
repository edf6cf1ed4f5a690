"""The limit on the memory of one request, so that it is refused before it starts."""

from bisect import bisect_left
from collections.abc import Callable

MOST_BYTES = 4e9


def require_memory(what: str, name: str, value: int, needed: Callable[[int], float]) -> None:
    """Refuse `what` if it would take over 4 GB, and name the largest `value` that would not.

    `needed` gives the bytes for each value of the argument `name`, and must grow with it.
    """
    if needed(value) <= MOST_BYTES:
        return
    fits = bisect_left(range(1, min(value, 2**62)), True, key=lambda v: needed(v) > MOST_BYTES)
    raise ValueError(
        f"{what} would take about {needed(value) / 1e9:.3g} GB with {name}={value}, and the limit "
        f"is {MOST_BYTES / 1e9:g} GB. "
        + (f"At most {name}={fits} would fit." if fits else f"No value of {name} would fit.")
    )
