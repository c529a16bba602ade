"""Runs a sweep's variants on a Dask cluster that shares no disk with us."""

from __future__ import annotations

import importlib
import time
import uuid
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from liftbench.errors import DesignError, ToolError
from liftbench.inputs.wording import quoted
from liftbench.runtime.layout import identity
from liftbench.runtime.programs import require_not_stopped
from liftbench.version import VERSION

NO_DASK = "A sweep on a cluster needs Dask, which is not installed. Install it with: pip install distributed"
SECONDS_TO_ANSWER = 10.0
SECONDS_WITHOUT_WORKERS = 20.0
_PAUSE = 0.2
_MOST_TRIES = 3


class Cluster:
    """Only workers that have this very LiftBench, and the programs that `fea` needs, are given variants."""

    def __init__(self, client: Any, address: str, fea: str | None, warn: Callable[[str], None]) -> None:
        self._client, self._address, self._fea, self._warn = client, address, fea, warn
        self._programs: dict[str, str] = {}
        self._unfit: dict[str, str] = {}
        self._wait_for_workers()
        self.programs = sorted(set(self._programs.values()))
        """The programs of the workers that were there at the start."""

    def run(self, jobs: Mapping[int, bytes], most: int | None, done: Callable[[int, str | ToolError], None]) -> None:
        """As `run_locally`. Jobs go out only as threads come free, so that late workers get their share."""
        waiting, tries = deque(jobs), dict.fromkeys(jobs, 0)
        running: dict[int, tuple[Any, set[str]]] = {}
        while waiting or running:
            threads = self._wait_for_workers() if not running else self._threads()
            for index, (future, allowed) in list(running.items()):
                # Dask moves a dead worker's job to another, but only to one that was allowed when it was sent
                stranded = not allowed & threads.keys()
                if future.done() or stranded:
                    del running[index]
                    if answer := self._answer(future):
                        done(index, answer)
                    elif tries[index] < _MOST_TRIES:
                        waiting.appendleft(index)
                    else:
                        done(index, ToolError(f"Its worker was lost {_MOST_TRIES} times."))
            while waiting and len(running) < min(sum(threads.values()), most or len(jobs)):
                index = waiting.popleft()
                running[index], tries[index] = (
                    (self._submit(jobs[index], list(threads)), set(threads)),
                    tries[index] + 1,
                )
            time.sleep(_PAUSE)

    def _submit(self, job: bytes, workers: list[str]) -> Any:
        # A nested function travels as code and the job as bytes, so the scheduler needs no LiftBench
        def variant(wanted: str, pickled: bytes) -> tuple[bool, str]:
            from distributed import get_worker

            from liftbench.sweeps.worker import run_for_dask

            worker = get_worker()
            task = worker.state.tasks[worker.get_current_task()]
            try:
                return True, run_for_dask(wanted, pickled, lambda: task.state == "cancelled")
            except Exception as error:
                return False, f"On the worker {worker.address}: {error}"

        key = f"liftbench-{uuid.uuid4().hex}"
        with self._talking():
            return self._client.submit(variant, identity(), job, key=key, workers=workers)

    def _answer(self, future: Any) -> str | ToolError | None:
        """None if the job, or its result, was lost with its worker."""
        try:
            if future.status == "error":
                return ToolError(f"Dask could not run it: {future.exception(SECONDS_TO_ANSWER)}")
            if future.status != "finished":
                return None
            # The limit of result() would not cover the wait for a result whose worker has just died
            fetch = partial(self._client.gather, future, asynchronous=True)
            ended, text = self._client.sync(fetch, callback_timeout=SECONDS_TO_ANSWER)
        except Exception:
            return None
        finally:
            future.release()
        return str(text) if ended else ToolError(text)

    def _wait_for_workers(self) -> dict[str, int]:
        deadline = time.monotonic() + SECONDS_WITHOUT_WORKERS
        while not (threads := self._threads()):
            if self._unfit and not self._programs:
                raise ToolError("No worker can run this sweep. " + " ".join(self._unfit.values()))
            if time.monotonic() > deadline:
                raise ToolError(
                    f"The Dask scheduler at {self._address} has had no worker for {SECONDS_WITHOUT_WORKERS:g} s. "
                    f"Start one with 'dask worker {self._address}', and sweep again: finished variants are kept."
                )
            time.sleep(_PAUSE)
        return threads

    def _threads(self) -> dict[str, int]:
        """Of each fit worker that is there now."""
        require_not_stopped()
        with self._talking():
            present = self._client.nthreads(callback_timeout=3 * SECONDS_TO_ANSWER)
            if new := [worker for worker in present if worker not in (*self._programs, *self._unfit)]:
                self._examine(new)
        return {worker: count for worker, count in present.items() if worker in self._programs}

    def _examine(self, workers: list[str]) -> None:
        def probe(fea: str | None) -> tuple[str, str, str]:
            """Its LiftBench, its programs, and which of them is missing."""
            try:
                liftbench = importlib.import_module("liftbench")
            except ImportError:
                return "", "", ""
            try:
                from liftbench.fea.settings import programs_for
                from liftbench.runtime.layout import identity
            except ImportError:
                return str(getattr(liftbench, "__version__", "")), "", ""
            try:
                return identity(), programs_for(fea), ""
            except liftbench.ToolError as error:
                return identity(), "", str(error)

        answers = self._client.run(
            probe, self._fea, workers=workers, on_error="return", callback_timeout=6 * SECONDS_TO_ANSWER
        )
        faults = {worker: fault for worker, answer in answers.items() if (fault := _fault(answer))}
        self._programs |= {worker: answer[1] for worker, answer in answers.items() if worker not in faults}
        self._unfit |= {worker: f"The worker {worker} {fault}" for worker, fault in faults.items()}
        for worker in faults if self._programs else ():
            self._warn(f"{self._unfit[worker]} It is left out.")

    @contextmanager
    def _talking(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            raise ToolError(
                f"The Dask scheduler at {self._address} stopped answering ({_told(error)}). "
                "Run the sweep again once it is back: finished variants are kept."
            ) from error


@contextmanager
def connected(address: str, fea: str | None, warn: Callable[[str], None]) -> Iterator[Cluster]:
    """Leaving cancels whatever of ours still runs."""
    # Given no address, Dask would start a cluster of its own
    if not isinstance(address, str) or not address.strip():
        raise DesignError("The scheduler's address is empty. Write it like tcp://HOST:8786.")
    try:
        from distributed import Client
        from distributed.comm import resolve_address
    except ImportError as error:
        raise ToolError(NO_DASK) from error
    try:
        # A client that is given a bad address hangs as it is cleared away
        resolve_address(address.strip())
        client = Client(address.strip(), timeout=SECONDS_TO_ANSWER, set_as_default=False, name="liftbench")
    except ValueError as error:
        raise DesignError(f"{quoted(address)} is not a scheduler's address. Write it like tcp://HOST:8786.") from error
    except Exception as error:
        raise ToolError(
            f"No Dask scheduler answers at {address} ({_told(error)}). Check the address, and that it is running."
        ) from error
    try:
        yield Cluster(client, address, fea, warn)
    finally:
        with suppress(Exception):
            client.close(timeout=SECONDS_TO_ANSWER)


def _fault(answer: tuple[str, str, str] | Exception) -> str:
    if isinstance(answer, Exception):
        return f"could not be asked for its LiftBench ({_told(answer)})."
    theirs, _, missing = answer
    if not theirs:
        return f"has no LiftBench. Install this one, {VERSION}, in its Python."
    if theirs != identity():
        return f"has LiftBench {theirs}, but this is {identity()}. Install the same one, and start the worker again."
    return missing and f"lacks a program. {missing}"


def _told(error: Exception) -> str:
    return str(error) or type(error).__name__
