"""Runs a full study in FreeCAD's console program, so that a window stays responsive. Imports no FreeCAD itself."""

from __future__ import annotations

import json
import math
import os
import tempfile
import threading
from contextlib import suppress
from pathlib import Path

from liftbench.cad.remote import call_in_freecad
from liftbench.design.parameters import Design
from liftbench.errors import LiftBenchError
from liftbench.fea.settings import Settings
from liftbench.outputs import results_text
from liftbench.programs import allow_programs, stop_programs
from liftbench.study import full_study

_PROGRESS = "progress.jsonl"


class Worker:
    """A study under way. Once it has `finished`, it holds the text of the results or else an error."""

    def __init__(self, design: Design, settings: Settings) -> None:
        self.results: str | None = None
        self.error = ""
        self._progress = ("Starting", 0, 1)
        self._folder = tempfile.TemporaryDirectory(prefix="liftbench-", ignore_cleanup_errors=True)
        self._thread = threading.Thread(target=self._wait, args=(design, settings), daemon=True)
        self._thread.start()

    @property
    def finished(self) -> bool:
        return not self._thread.is_alive()

    def progress(self) -> tuple[str, int, int]:
        """The latest stage, count done and total."""
        with suppress(OSError, ValueError, IndexError):
            self._progress = tuple(json.loads(Path(self._folder.name, _PROGRESS).read_text().splitlines()[-1]))
        return self._progress

    def cancel(self) -> None:
        """Returns once the worker is gone. The programs that it started die with it."""
        stop_programs()
        self._thread.join()
        allow_programs()

    def _wait(self, design: Design, settings: Settings) -> None:
        try:
            with self._folder as folder:
                self.results = call_in_freecad("worker", "study", design, settings, folder, timeout=math.inf)
        except (LiftBenchError, OSError) as error:
            self.error = str(error)


def study(design: Design, settings: Settings, folder: str) -> str:
    """The worker's side."""
    # A cancelled worker cannot tidy up, so its files go where the window will remove them
    tempfile.tempdir = os.environ["TMPDIR"] = folder
    with Path(folder, _PROGRESS).open("w") as log:

        def report(stage: str, done: int, total: int) -> None:
            print(json.dumps([stage, done, total]), file=log, flush=True)

        return results_text(full_study(design, settings, report))
