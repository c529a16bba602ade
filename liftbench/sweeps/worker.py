"""Runs variants in processes of their own, here or for a Dask worker, so that a crash costs only its own variant."""

from __future__ import annotations

import pickle
import threading
from collections.abc import Callable, Mapping
from functools import partial

from liftbench.errors import ToolError
from liftbench.runtime.computer import cores
from liftbench.runtime.layout import identity
from liftbench.runtime.pool import Workers, attempt, run_jobs
from liftbench.runtime.progress import quiet

_APART = 2
"""With a count of one, `Workers` would run a job in our own process."""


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
    with Workers(_APART) as workers:
        return workers.call(partial(_answer, wanted, job), cancelled)


def _answer(wanted: str, job: bytes) -> str:
    if identity() != wanted:
        raise ToolError(f"LiftBench was changed from {wanted} to {identity()} while it was running. Start it again.")
    # Here, so that a Dask worker itself need not load the whole of LiftBench
    from liftbench.sweeps.variant import evaluate

    return evaluate(pickle.loads(job)).to_text()
