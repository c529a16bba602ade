"""Runs our functions in another process: a plain Python, or FreeCAD's console program.

`multiprocessing` will not do: it imports the user's script again, and in FreeCAD it would start FreeCAD's window.
"""

from __future__ import annotations

import math
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack, closing, suppress
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from liftbench.errors import ToolError
from liftbench.runtime.layout import PACKAGE
from liftbench.runtime.locations import locate
from liftbench.runtime.process_trees import start_tree
from liftbench.runtime.programs import (
    ONE_THREAD,
    ProgramStopped,
    ending,
    last_output,
    program_environment,
    require_not_stopped,
)
from liftbench.runtime.progress import Progress, quiet
from liftbench.runtime.scratch import Scratch, naming_full_disk
from liftbench.runtime.serving import READY, by_name

T = TypeVar("T")

PACKAGE_ENVIRONMENT = {"LIFTBENCH_PACKAGE_PARENT": str(PACKAGE.parent)}
# Loads this very copy of the package, without putting the rest of another Python's site-packages on FreeCAD's path
LOAD_PACKAGE = """
import importlib.util, os, sys
folder = os.path.join(os.environ["LIFTBENCH_PACKAGE_PARENT"], "liftbench")
for name in [name for name in sys.modules if name.split(".")[0] == "liftbench"]:
    del sys.modules[name]
spec = importlib.util.spec_from_file_location("liftbench", os.path.join(folder, "__init__.py"))
sys.modules["liftbench"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["liftbench"])
"""
_SERVE = LOAD_PACKAGE + 'importlib.import_module("liftbench.runtime.serving").serve()\n'


def call_in_freecad(module: str, function: str, *arguments: object, timeout: float = 600) -> Any:
    """Returns `liftbench.<module>.<function>(*arguments)`. Neither side may hold numpy or FreeCAD objects."""
    with closing(Worker()) as worker:
        return worker.call(partial(by_name, module, function, *arguments), timeout=timeout)


class Worker:
    """FreeCAD, unless a `python` is named. It starts with its first job, and never outlives this process."""

    def __init__(self, python: Path | None = None, variables: Mapping[str, str] | None = None) -> None:
        self._python, self._variables = python, variables or {}
        self._title = "Its worker process" if python else "FreeCAD (freecadcmd)"
        with naming_full_disk():
            self._scratch = Scratch()
        self.folder = self._scratch.path
        """Holds its temporary files, until `close`."""
        self._process: subprocess.Popen[bytes] | None = None
        self._running, self._greeting = ExitStack(), b""

    def call(
        self,
        job: Callable[[], T],
        *,
        timeout: float = math.inf,
        progress: Progress = quiet,
        cancelled: Callable[[], bool] = lambda: False,
    ) -> T:
        """Returns or raises what the job does: a module's function, or a `partial` of one. `timeout` is in s."""
        require_not_stopped()
        request = pickle.dumps(job, protocol=5)
        with naming_full_disk():
            try:
                reply = self._exchange(request, timeout, progress, cancelled)
            except BaseException:
                self.end()
                raise
            error, trace, answer = pickle.loads(reply)
            if error is not None:
                raise error from RuntimeError(f"In the worker:\n{trace}")
        return answer  # type: ignore[no-any-return]

    def end(self) -> None:
        """Kills the process and all that it has started. Another job starts a new one."""
        with suppress(OSError):
            self._running.close()
        self._process, self._greeting = None, b""

    def close(self) -> None:
        self.end()
        self._scratch.close()

    def _exchange(self, request: bytes, timeout: float, progress: Progress, cancelled: Callable[[], bool]) -> bytes:
        if self._process is None or self._process.poll() is not None:
            self.end()
            self._process = self._start()
        process, deadline = self._process, time.monotonic() + timeout
        replies: list[bytes] = []
        # In a thread, so that this one is free to notice a stop
        talker = threading.Thread(target=self._talk, args=(process, request, progress, replies), daemon=True)
        talker.start()
        while talker.is_alive() and process.poll() is None:
            require_not_stopped()
            if cancelled():
                raise ProgramStopped("The run is cancelled.")
            if time.monotonic() > deadline:
                raise self._failure(f"did not finish within {timeout:g} s")
            talker.join(0.05)
        talker.join(1.0)
        if replies:
            return replies[0]
        with suppress(subprocess.TimeoutExpired):
            process.wait(1.0)
        cause = ending(process.returncode) if process.returncode else "stopped without an answer"
        if sys.platform != "win32" and process.returncode == -signal.SIGKILL:
            cause += ". The system may have run out of memory: use fewer --jobs"
        raise self._failure(cause)

    def _talk(self, process: subprocess.Popen[bytes], request: bytes, progress: Progress, replies: list[bytes]) -> None:
        assert process.stdin and process.stdout
        with suppress(OSError, EOFError, ValueError, pickle.UnpicklingError):
            # FreeCAD prints something first, and Python's start-up may
            while not self._greeting.endswith(READY) and (line := process.stdout.readline()):
                self._greeting += line
            _write(process.stdin.fileno(), pickle.dumps(request, protocol=5))
            while not isinstance(message := pickle.load(process.stdout), bytes):
                progress(*message)
            replies.append(message)

    def _start(self) -> subprocess.Popen[bytes]:
        # TechDraw leaves files among FreeCAD's temporary ones, and a killed FreeCAD its whole document
        own = dict.fromkeys(("LIFTBENCH_WORKER_FOLDER", "FREECAD_USER_TEMP"), str(self.folder))
        added = {**self._variables, **PACKAGE_ENVIRONMENT, **own}
        if self._python:
            command = [str(self._python), "-c", f"import sys\nsys.path[:] = sys.argv[1:]{_SERVE}", *map(str, sys.path)]
            folder, environment = None, {**os.environ, **ONE_THREAD, **added}
        else:
            (self.folder / "liftbench_worker.py").write_text(_SERVE, encoding="utf-8")
            command = [*locate("freecadcmd").command, "liftbench_worker.py"]
            folder, environment = self.folder, program_environment("freecadcmd", added)
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        try:
            with (self.folder / "worker.log").open("wb") as log:
                return start_tree(command, self._running, cwd=folder, env=environment, stderr=log, **pipes)[0]
        except OSError as error:
            raise ToolError(f"{self._title} could not be started: {error}") from error

    def _failure(self, cause: str) -> ToolError:
        output = self._greeting.removesuffix(READY) + (self.folder / "worker.log").read_bytes()
        return ToolError(f"{self._title} {cause}. {last_output(output.decode(errors='replace'))}")


def _write(pipe: int, data: bytes) -> None:
    """Call it in a thread of its own, which it makes deaf to SIGPIPE.

    FreeCAD does not ignore that as Python does, and would die with its worker.
    """
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGPIPE})
    with open(os.dup(pipe), "wb") as own:
        own.write(data)
