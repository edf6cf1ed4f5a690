"""Running tasks here, in local processes, or on a Dask cluster, with identical results.

A task is a module-level function with plain arguments, which depends on nothing else. Two
environment variables say where tasks run: PAINLEVE_STOKES_SCHEDULER is the address of a Dask
scheduler, and PAINLEVE_STOKES_JOBS a number of local processes. With neither, they run here.
"""

import multiprocessing
import os
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from functools import cache
from typing import Any

from . import results, store

JOBS, SCHEDULER = "PAINLEVE_STOKES_JOBS", "PAINLEVE_STOKES_SCHEDULER"
Call = tuple[Any, ...]


@cache
def connect(address: str) -> Any:
    """A client of the Dask scheduler at `address`."""
    try:
        from distributed import Client
    except ImportError:
        raise ValueError(
            "a scheduler needs Dask: install painleve-stokes with its extra [dask]"
        ) from None
    try:
        return Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ValueError(f"no Dask scheduler answers at {address}: {error}") from None


def _follow_parent() -> None:
    """End this worker when its parent is killed, which would otherwise leave it waiting."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()


@cache
def _processes(jobs: int, _cache_folder: object) -> Executor:
    # Spawning works on every system, and is safe beside the threads of a notebook kernel.
    return ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _follow_parent)


def _executor() -> Executor | None:
    if multiprocessing.parent_process():
        return None
    if address := os.environ.get(SCHEDULER):
        executor: Executor = connect(address).get_executor(pure=False)
        return executor
    jobs = os.environ.get(JOBS) or "1"
    if not (jobs.isascii() and jobs.isdigit() and 1 <= int(jobs) <= 1024):
        raise ValueError(f"{JOBS} must be a whole number from 1 to 1024, not {jobs!r}")
    return _processes(int(jobs), store.folder()) if int(jobs) > 1 else None


def _perform(fingerprint: str, function: Callable[..., Any], call: Call) -> bytes:
    if fingerprint != results.fingerprint():
        raise RuntimeError("a worker has another version of painleve-stokes or of python-flint")
    return results.encode(function(*call))


def _completed(function: Callable[..., Any], calls: Sequence[Call]) -> Iterator[tuple[Call, bytes]]:
    left, own = dict.fromkeys(calls), results.fingerprint()
    if left and (executor := _executor()):
        futures = {}
        try:
            futures = {executor.submit(_perform, own, function, call): call for call in left}
            for future in as_completed(futures):
                yield futures[future], future.result()
                del left[futures[future]]
        except BrokenProcessPool:
            _processes.cache_clear()
            warnings.warn("a worker process died, so its tasks run here", stacklevel=1)
        finally:
            for future in futures:
                future.cancel()
    for call in left:
        yield call, _perform(own, function, call)


def run(
    function: Callable[..., Any],
    calls: Sequence[Call],
    first: tuple[Callable[..., None], Call] | None = None,
) -> list[Any]:
    """`function(*call)` for each call, taken from the cache where it is there.

    If anything must be computed, the task `first` runs before it, to fill the cache with sectors.
    """
    names = {call: results.name(function, call) for call in calls}
    found = {call: body for call, name in names.items() if (body := store.read(name)) is not None}
    missing = [call for call in names if call not in found]
    if missing and first:
        list(_completed(first[0], [first[1]]))
    for call, body in _completed(function, missing):
        store.write(names[call], body)
        found[call] = body
    return [results.decode(found[call]) for call in calls]
