"""Runs variants in processes of their own, here or for a Dask worker, so that a crash costs only its own variant."""

from __future__ import annotations

import os
import pickle
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from pathlib import Path

from liftbench.computer import cores
from liftbench.errors import ToolError
from liftbench.fea.pool import attempt, run_jobs
from liftbench.fea.settings import quiet
from liftbench.scratch import scratch_folder
from liftbench.sizing.sweep_identity import identity
from liftbench.workers import Workers

_APART = 2
"""With a count of one, `Workers` would run a job in our own process."""
_PAUSE = 0.5


def run_locally(jobs: Mapping[int, bytes], most: int | None, done: Callable[[int, str | ToolError], None]) -> None:
    """`jobs` are pickled. `done` is told each outcome's text, or why there is none, from one thread at a time."""
    count, turn = most or cores(), threading.Lock()
    with Workers(max(count, _APART)) as workers:

        def run(index: int) -> None:
            answer = attempt(partial(workers.call, partial(_answer, identity(), jobs[index])))
            with turn:
                done(index, answer)

        run_jobs("Variants", {index: partial(run, index) for index in jobs}, count, quiet)


def run_for_dask(wanted: str, job: bytes, cancelled: Callable[[], bool]) -> str:
    """`stop_programs` would end the jobs of the worker's other threads too, so a file tells this one to end."""
    with scratch_folder() as folder, Workers(_APART) as workers, ThreadPoolExecutor(1) as thread:
        answer = thread.submit(workers.call, partial(_answer, wanted, job, folder / "cancelled"))
        while not wait([answer], _PAUSE).done:
            if cancelled():
                (folder / "cancelled").touch()
        return answer.result()


def _answer(wanted: str, job: bytes, cancel: Path | None = None) -> str:
    if identity() != wanted:
        raise ToolError(f"LiftBench was changed from {wanted} to {identity()} while it was running. Start it again.")
    if cancel:
        threading.Thread(target=_end_on, args=(cancel,), daemon=True).start()
    # Here, so that a Dask worker itself need not load the whole of LiftBench
    from liftbench.sizing.sweep_variant import evaluate

    return evaluate(pickle.loads(job)).to_text()


def _end_on(file: Path) -> None:
    while not file.exists():
        time.sleep(_PAUSE)
    os._exit(1)
