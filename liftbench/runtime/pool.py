"""Runs jobs side by side, reporting progress. A job that fails gives its error as its result."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from functools import partial
from typing import TypeVar

from numpy.linalg import LinAlgError

from liftbench.errors import ToolError
from liftbench.runtime.computer import cores
from liftbench.runtime.locations import own_python
from liftbench.runtime.programs import ProgramStopped, allow_programs, require_not_stopped, stop_programs
from liftbench.runtime.progress import Progress, quiet
from liftbench.runtime.worker import Worker

K = TypeVar("K")
T = TypeVar("T")


class Workers:
    """Up to `count` plain Python workers, kept from job to job. Use it in a `with`, which ends them.

    With a count of one, a job runs in the caller's own process.
    """

    def __init__(self, count: int | None = None) -> None:
        self.count = count or cores()
        # Where FreeCAD embeds a Python that has no program, jobs run in the callers' threads
        self._python = own_python() if self.count > 1 else None
        self._free = threading.Semaphore(self.count)
        self._idle: list[Worker] = []

    def __enter__(self) -> Workers:
        return self

    def __exit__(self, *_: object) -> None:
        while self._idle:
            self._idle.pop().close()

    def run(self, stage: str, jobs: Mapping[K, Callable[[], T]], progress: Progress = quiet) -> dict[K, T | ToolError]:
        """Starts them in their order. One that raises `ToolError`, or whose process dies, gives that as its result."""
        return run_jobs(stage, {key: partial(self.call, job) for key, job in jobs.items()}, self.count, progress)

    def call(self, job: Callable[[], T], cancelled: Callable[[], bool] = lambda: False) -> T:
        """Waits for a worker, and returns or raises what the job does. Any number of threads may call at once."""
        require_not_stopped()
        if self._python is None:
            return job()
        with self._free:
            try:
                worker = self._idle.pop()
            except IndexError:
                worker = Worker(self._python)
            try:
                return worker.call(job, cancelled=cancelled)
            finally:
                self._idle.append(worker)


class MemoryBudget:
    """Keeps the jobs that run at one time within a total size. One that is larger than that runs alone."""

    def __init__(self, total: float) -> None:
        self._total, self._taken = total, 0
        self._changed = threading.Condition()

    @contextmanager
    def __call__(self, size: int) -> Iterator[None]:
        with self._changed:
            self._changed.wait_for(lambda: not self._taken or self._taken + size <= self._total)
            self._taken += size
        try:
            require_not_stopped()
            yield
        finally:
            with self._changed:
                self._taken -= size
                self._changed.notify_all()


def run_jobs(
    stage: str, jobs: Mapping[K, Callable[[], T]], workers: int | None, progress: Progress
) -> dict[K, T | ToolError]:
    """In threads, which suit jobs that wait for a program. `Workers.run` is for those that compute."""
    progress(stage, 0, len(jobs))
    pool = ThreadPoolExecutor(workers or cores())
    try:
        futures = {key: pool.submit(attempt, job) for key, job in jobs.items()}
        for done, future in enumerate(as_completed(futures.values()), start=1):
            future.result()
            progress(stage, done, len(jobs))
    except BaseException:
        stop_programs()
        pool.shutdown(cancel_futures=True)
        allow_programs()
        raise
    pool.shutdown()
    return {key: future.result() for key, future in futures.items()}


def attempt(job: Callable[[], T]) -> T | ToolError:
    try:
        return job()
    except ProgramStopped:
        raise
    except ToolError as error:
        return error
    except OSError as error:
        return ToolError(f"A working file could not be written: {error}.")
    except MemoryError:
        return ToolError("There is not enough memory. Use a coarser --mesh, or fewer --jobs.")
    except LinAlgError as error:
        return ToolError(f"Its equations could not be solved: {error}.")
