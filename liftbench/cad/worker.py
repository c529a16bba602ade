"""Runs a task in FreeCAD's console program, so that a window stays responsive. Imports no FreeCAD itself."""

from __future__ import annotations

import importlib
import json
import math
import os
import tempfile
import threading
import time
import weakref
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from liftbench.cad.remote import call_in_freecad
from liftbench.errors import LiftBenchError
from liftbench.programs import allow_programs, stop_programs
from liftbench.scratch import Scratch, naming_full_disk

_PROGRESS, _ABANDONED = "progress.jsonl", "abandoned"


class Worker:
    """A function of `liftbench.cad.tasks`, under way. Once it has `finished`, it holds the answer or else an error."""

    def __init__(self, task: str, *arguments: object, variables: Mapping[str, str] | None = None) -> None:
        self.answer: Any = None
        self.error: Exception | None = None
        self._progress = ("Starting", 0, 1)
        self._folder = Scratch()
        # Nobody comes back to close one that is abandoned
        weakref.finalize(self, self._folder.close)
        self._thread = threading.Thread(target=self._wait, args=(task, arguments, variables), daemon=True)
        self._thread.start()

    @property
    def finished(self) -> bool:
        return not self._thread.is_alive()

    def progress(self) -> tuple[str, int, int]:
        """The latest stage, count done and total."""
        with suppress(OSError, ValueError, IndexError):
            self._progress = tuple(json.loads((self._folder.path / _PROGRESS).read_bytes().splitlines()[-1]))
        return self._progress

    def cancel(self) -> None:
        """Returns once the worker is gone. The programs that it started die with it, and so does any other worker."""
        stop_programs()
        self._thread.join()
        allow_programs()

    def abandon(self) -> None:
        """Asks this worker alone to stop, which it does in a moment."""
        with suppress(OSError):
            (self._folder.path / _ABANDONED).touch()

    def close(self) -> None:
        """Removes the files that the task has left."""
        self._folder.close()

    def _wait(self, task: str, arguments: tuple[object, ...], variables: Mapping[str, str] | None) -> None:
        try:
            with naming_full_disk():
                self.answer = call_in_freecad(
                    "worker", "work", task, arguments, str(self._folder.path), timeout=math.inf, variables=variables
                )
        except (LiftBenchError, OSError) as error:
            self.error = error


def work(task: str, arguments: tuple[object, ...], folder: str) -> object:
    """The worker's side."""
    # A cancelled worker cannot tidy up, so its files go where the window will remove them
    tempfile.tempdir = os.environ["TMPDIR"] = folder
    threading.Thread(target=_leave_when_abandoned, args=(Path(folder, _ABANDONED),), daemon=True).start()
    with Path(folder, _PROGRESS).open("w", encoding="utf-8") as log:

        def report(stage: str, done: int, total: int) -> None:
            print(json.dumps([stage, done, total]), file=log, flush=True)

        # By name, since the tasks need FreeCAD and the window's side does not
        return getattr(importlib.import_module("liftbench.cad.tasks"), task)(Path(folder), report, *arguments)


def _leave_when_abandoned(sign: Path) -> None:
    while not sign.exists():
        time.sleep(0.1)
    os._exit(1)
