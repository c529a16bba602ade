"""Runs a task in FreeCAD's console program, so that the window stays responsive."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from liftbench.errors import LiftBenchError
from liftbench.runtime.serving import by_name, report
from liftbench.runtime.worker import Worker


class Background:
    """A function of `liftbench.cad.tasks`, under way. Once it has `finished`, it holds the answer or else an error."""

    def __init__(self, task: str, *arguments: object, variables: Mapping[str, str] | None = None) -> None:
        self.answer: Any = None
        self.error: Exception | None = None
        self.progress = ("Starting", 0, 1)
        """The latest stage, count done and total."""
        self._worker, self._cancelled = Worker(variables=variables), threading.Event()
        self._job = partial(by_name, "cad.tasks", task, self._worker.folder, report, *arguments)
        self._thread = threading.Thread(target=self._wait, daemon=True)
        self._thread.start()

    @property
    def finished(self) -> bool:
        return not self._thread.is_alive()

    @property
    def folder(self) -> Path:
        """Of the task's files."""
        return self._worker.folder

    def close(self) -> None:
        """Ends the task if it is still under way, and removes the files that it has left."""
        self._cancelled.set()
        self._thread.join()
        self._worker.close()

    def _wait(self) -> None:
        try:
            self.answer = self._worker.call(self._job, progress=self._note, cancelled=self._cancelled.is_set)
        except (LiftBenchError, OSError) as error:
            self.error = error
        self._worker.end()

    def _note(self, stage: str, done: int, total: int) -> None:
        self.progress = (stage, done, total)
