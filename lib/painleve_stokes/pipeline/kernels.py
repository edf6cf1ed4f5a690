"""Starting and stopping the kernels of one command: ordinary IPython kernels of this Python."""

import os
import sys
import sysconfig
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager

from ..numerics import progress

_COMMAND = [sys.executable, "-P", "-m", "ipykernel_launcher", "-f", "{connection_file}"]
# A socket's path may have 103 bytes on macOS, and we add up to 30 to the temporary folder's.
_LONGEST_TMPDIR = 70
# At exit, ipykernel may close its output before its control thread has sent the last message.
# One kernel in four then hangs, until it is killed some seconds later.
_AWAIT_LAST_MESSAGE = "__import__('atexit').register(get_ipython().kernel.control_thread.join, 1);"


def _socket_folder() -> str | None:
    """A temporary folder whose path is short enough for a socket, if there is one."""
    for folder in (tempfile.gettempdir(), "/tmp", "/var/tmp") if os.name == "posix" else ():
        if len(os.fsencode(folder)) <= _LONGEST_TMPDIR and os.access(folder, os.W_OK):
            return folder
    return None


def _write_profile(home: Path, beside: Path) -> None:
    """An IPython profile of the kernel's own, which keeps the reader's start-up files out."""
    (home / "profile_default").mkdir(parents=True)
    # As in Jupyter, a module beside the notebook comes after Python's own and before packages.
    (home / "profile_default/ipython_kernel_config.py").write_text(
        "import atexit, gc, sys\n"
        f"packages = {sysconfig.get_path('purelib')!a}\n"
        "place = sys.path.index(packages) if packages in sys.path else len(sys.path)\n"
        f"sys.path.insert(place, {str(beside)!a})\n"
        "c.HistoryManager.enabled = False\n"
        # IPython has by then freed the notebook's objects. To collect the modules too takes 0.5 s.
        "atexit.register(gc.freeze)\n"
        # At its usual pace, the collector spends a second of each run on the imports' objects.
        "gc.set_threshold(100_000)\n"
        f"c.IPKernelApp.exec_lines = [{_AWAIT_LAST_MESSAGE!a}]\n"
    )


class Kernels:
    """A context whose end stops every kernel, with the worker processes that it started."""

    def __init__(self, environment: Mapping[str, str]) -> None:
        self._sockets = _socket_folder()
        self._temporary = tempfile.TemporaryDirectory(dir=self._sockets, ignore_cleanup_errors=True)
        self.scratch = Path(self._temporary.name)
        # Notebooks already run in parallel, and their output must not depend on the clock.
        self._environment = {"OPENBLAS_NUM_THREADS": "1", progress.SWITCH: "0", **environment}
        self._environment["PYDEVD_DISABLE_FILE_VALIDATION"] = "1"  # a warning for debuggers only
        self._managers: dict[int, AsyncKernelManager] = {}

    def manager_class(
        self, number: int, beside: Path, environment: Mapping[str, str]
    ) -> type[AsyncKernelManager]:
        """What papermill starts kernel `number` with, whatever kernels are installed."""
        home = self.scratch / str(number)
        _write_profile(home, beside)
        variables = {**self._environment, **environment, "IPYTHONDIR": str(home)}
        spec = KernelSpec(argv=_COMMAND, env=variables)
        kernels = self

        class Manager(AsyncKernelManager):
            def __init__(self, **options: Any) -> None:
                super().__init__(**options)
                self.connection_file = str(home / "kernel.json")
                if kernels._sockets:  # no port is opened, so parallel kernels cannot collide
                    self.transport, self.ip = "ipc", str(home / "ipc")
                kernels._managers[number] = self

            @property
            def kernel_spec(self) -> KernelSpec:
                return spec

            async def shutdown_kernel(self, **_: bool) -> None:  # type: ignore[override]
                # The usual way interrupts first, which idle kernels and workers log as an error.
                await self.request_shutdown()
                await self.finish_shutdown()

        return Manager

    def _processes(self, number: int) -> list[psutil.Process]:
        started = getattr(self._managers[number].provisioner, "process", None)
        with suppress(psutil.Error):
            if started and started.poll() is None:
                process = psutil.Process(started.pid)
                return [process, *process.children(recursive=True)]
        return []

    def cpu_seconds(self, number: int) -> float:
        """The processor time of a running kernel and its workers."""
        total = 0.0
        for process in self._processes(number):
            with suppress(psutil.Error):
                total += sum(process.cpu_times()[:4])
        return total

    def stop(self) -> None:
        for number in list(self._managers):
            for process in self._processes(number):
                with suppress(psutil.Error):
                    process.kill()

    def __enter__(self) -> "Kernels":
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self._temporary.cleanup()
