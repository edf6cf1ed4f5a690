"""Which run starts next. The long ones go first, so that the short ones fill the end."""

from collections.abc import Collection, Sequence

from .plan import Run

# Rough seconds of processor time, from `run --times`. The site quotes them for Run All, so they
# include the work that Chapters 7 and 11 find in the cache when the whole profile is run.
_SECONDS = {
    "04": 30,
    "07": 20,
    "08": 45,
    "10": 30,
    "11": 30,
    "12": 35,
    "13": 20,
    "14": 25,
    "15": 15,
    "16": 25,
    "17": 10,
    "18": 25,
}
_OTHERS = 10


def seconds(notebook: str) -> int:
    return _SECONDS.get(notebook.partition("_")[0], _OTHERS)


def ready(runs: Sequence[Run], started: Collection[int], finished: Collection[int]) -> list[int]:
    """The numbers of the runs that could start now, the most urgent first."""

    def waits(run: Run) -> bool:
        return any(run.follows(other) for n, other in enumerate(runs) if n not in finished)

    def remaining(number: int) -> int:
        audits = (seconds(run.notebook.name) for run in runs if run.follows(runs[number]))
        return seconds(runs[number].notebook.name) + max(audits, default=0)

    free = (n for n, run in enumerate(runs) if n not in started and not waits(run))
    return sorted(free, key=remaining, reverse=True)
