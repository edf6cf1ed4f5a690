"""Where each notebook is while it runs, and how long its cells took. None of it is published."""

import re
import sys
import time
from collections.abc import Sequence
from typing import Any, NamedTuple

from tqdm import tqdm

_SLOWEST = 3  # cells listed for each run
_WORTH_LISTING = 1.0  # seconds
_WIDTH = 60


def say(line: str) -> None:
    tqdm.write(line, file=sys.stderr)
    sys.stderr.flush()


def _steps(notebook: Any) -> dict[int, tuple[str, str]]:
    """For each code cell, the heading above it and its first line."""
    heading, steps = "", {}
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type == "markdown":
            heading = [heading, *re.findall(r"(?m)^#+ +(.*)", cell.source)][-1]
        elif cell.cell_type == "code" and cell.source.strip():
            lines = (line for line in cell.source.splitlines() if line.strip()[:1] not in "#")
            steps[index] = heading[:_WIDTH], next(lines, "")[:_WIDTH]
    return steps


class _Timed(NamedTuple):
    cpu: float
    wall: float
    cell: int
    line: str


class Status:
    """One run. On a terminal it has a progress bar."""

    def __init__(self, name: str, notebook: Any) -> None:
        self.name, self.cell, self.cpu, self.wall = name, 0, 0.0, 0.0
        self._steps, self._heading = _steps(notebook), ""
        self._start = self._cell_start = time.monotonic()
        self._timed: list[_Timed] = []
        self._bar = tqdm(desc=name, total=len(self._steps), unit="cell", leave=False, disable=None)

    def begin(self, index: int) -> None:
        self.cell, self._cell_start = self.cell + 1, time.monotonic()
        self._heading = self._steps[index][0]

    def end(self, index: int, cpu: float) -> None:
        """`cpu` is the processor time of the whole run so far."""
        used, wall = max(cpu - self.cpu, 0), time.monotonic() - self._cell_start
        self._timed.append(_Timed(used, wall, self.cell, self._steps[index][1]))
        self.cpu += used
        self._bar.update()

    def close(self) -> None:
        self.wall = time.monotonic() - self._start
        self._bar.close()

    def show(self, tasks: str, elapsed: float | None) -> None:
        """Refresh the bar. Without one, write a line if it is given the time for it."""
        doing = ", ".join(filter(None, (self._heading, tasks)))
        if not self._bar.disable:
            self._bar.set_postfix_str(doing)
        elif elapsed is not None and not self.wall:
            place = f"cell {self.cell} of {len(self._steps)}" if self.cell else "starting"
            clock = f"{int(elapsed) // 60}:{int(elapsed) % 60:02}"
            say(f"  {clock} {self.name}: {place}" + (f" ({doing})" if doing else ""))

    def times(self) -> list[str]:
        slowest = sorted(self._timed, key=lambda timed: -max(timed.cpu, timed.wall))[:_SLOWEST]
        return [f"{self.cpu:7.1f} {self.wall:7.1f}  {self.name}"] + [
            f"{timed.cpu:7.1f} {timed.wall:7.1f}      [{timed.cell}] {timed.line}"
            for timed in slowest
            if max(timed.cpu, timed.wall) >= _WORTH_LISTING
        ]


def times(statuses: Sequence[Status], elapsed: float) -> str:
    """The seconds of each run and of its slowest cells, the dearest run first."""
    dearest = sorted(statuses, key=lambda status: -status.cpu)
    total = f"{sum(status.cpu for status in statuses):7.1f} {elapsed:7.1f}  in all"
    return "\n".join(["  CPU s  wall s", *(line for s in dearest for line in s.times()), total])
