"""Runs picklable jobs in other Python processes, which are kept for the next job and never outlive their parent.

`multiprocessing` will not do: it imports the user's script again, and in FreeCAD it would start FreeCAD.
"""

from __future__ import annotations

import os
import pickle
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO, Any, TypeVar

from liftbench.cad.remote import LOAD_PACKAGE, PACKAGE_ENVIRONMENT
from liftbench.computer import cores
from liftbench.errors import ToolError
from liftbench.fea.pool import run_jobs
from liftbench.fea.settings import Progress, quiet
from liftbench.locations import own_python
from liftbench.programs import require_not_stopped, stop_programs
from liftbench.scratch import Scratch, naming_full_disk

K = TypeVar("K")
T = TypeVar("T")

_BOOTSTRAP = f"""import sys
sys.path[:] = sys.argv[2:]
{LOAD_PACKAGE}
importlib.import_module("liftbench.workers").serve(sys.argv[1])
"""
_ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS"), "1")
_READY = b"liftbench worker ready\n"
_GRACE = 1.0
"""Seconds in which a worker may stop its own programs, before it is killed."""


class Workers:
    """Up to `count` processes, each started when it is first needed. Use it in a `with`, which ends them.

    A job is a module's function, or a `partial` of one. With a count of one, it runs in the caller's own process.
    """

    def __init__(self, count: int | None = None) -> None:
        self.count = count or cores()
        # Where FreeCAD embeds a Python that has no program, jobs run in the callers' threads
        self._python = own_python() if self.count > 1 else None
        self._free = threading.Semaphore(self.count)
        self._idle: list[_Process] = []

    def __enter__(self) -> Workers:
        return self

    def __exit__(self, *_: object) -> None:
        while self._idle:
            self._idle.pop().end()

    def run(self, stage: str, jobs: Mapping[K, Callable[[], T]], progress: Progress = quiet) -> dict[K, T | ToolError]:
        """Starts them in their order. One that raises `ToolError`, or whose process dies, gives that as its result."""
        return run_jobs(stage, {key: partial(self.call, job) for key, job in jobs.items()}, self.count, progress)

    def call(self, job: Callable[[], T]) -> T:
        """Waits for a worker, and returns or raises what the job does. Any number of threads may call at once."""
        require_not_stopped()
        if self._python is None:
            return job()
        with self._free:
            request, process = pickle.dumps(job, pickle.HIGHEST_PROTOCOL), self._take(self._python)
            try:
                reply = process.exchange(request)
            except BaseException:
                process.end()
                raise
            self._idle.append(process)
        error, trace, answer = pickle.loads(reply)
        if error is not None:
            raise error from RuntimeError(f"In the worker:\n{trace}")
        return answer  # type: ignore[no-any-return]

    def _take(self, python: Path) -> _Process:
        with suppress(IndexError):
            while not (process := self._idle.pop()).alive:
                process.end()
            return process
        return _Process(python)


class _Process:
    def __init__(self, python: Path) -> None:
        # A killed worker cannot tidy up, so all its files go in one folder
        with naming_full_disk():
            self._scratch = Scratch()
        self._log, self._ready = self._scratch.path / "log", False
        # Out of reach of the terminal's Ctrl-C, which is the parent's to handle
        apart: dict[str, Any] = {"start_new_session": True}
        if sys.platform == "win32":
            apart = {"creationflags": subprocess.CREATE_NO_WINDOW}
        try:
            with self._log.open("wb") as log:
                self._process = subprocess.Popen(
                    [python, "-c", _BOOTSTRAP, str(self._scratch.path), *map(str, sys.path)],
                    env={**os.environ, **PACKAGE_ENVIRONMENT, **_ONE_THREAD},
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=log,
                    **apart,
                )
        except OSError as error:
            self._scratch.close()
            raise ToolError(f"A worker process could not be started: {error}.") from error
        assert self._process.stdin and self._process.stdout
        self._requests, self._replies = self._process.stdin, self._process.stdout

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def exchange(self, request: bytes) -> bytes:
        replies: list[bytes] = []

        def talk() -> None:
            with suppress(OSError, EOFError, ValueError):
                # Python's start-up may print something first
                self._ready = self._ready or any(line.endswith(_READY) for line in self._replies)
                _send(self._requests, request)
                replies.append(_receive(self._replies))

        # In a thread, so that this one is free to notice a stop
        talker = threading.Thread(target=talk, daemon=True)
        talker.start()
        while talker.is_alive():
            require_not_stopped()
            talker.join(0.05)
        if not replies:
            raise ToolError(self._cause())
        return replies[0]

    def end(self) -> None:
        killer = threading.Timer(_GRACE, self._process.kill)
        killer.start()
        with suppress(OSError):
            self._requests.close()
        self._process.wait()
        killer.cancel()
        self._replies.close()
        self._scratch.close()

    def _cause(self) -> str:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(_GRACE)
        status, tail = self._process.returncode or 0, ""
        cause = f"ended with status {status}."
        if status < 0:
            cause = f"was killed by signal {-status} ({signal.strsignal(-status)})."
            cause += " The system may have run out of memory: use fewer --jobs." * (-status == signal.SIGKILL)
        with suppress(OSError):
            tail = self._log.read_text(encoding="utf-8", errors="replace").strip()[-1000:]
        return f"Its worker process {cause}" + (f" Its last output:\n{tail}" if tail else "")


def serve(folder: str) -> None:
    """The worker's side."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    tempfile.tempdir = os.environ["TMPDIR"] = folder
    waiting: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        # The system closes the parent's end however the parent dies, even by SIGKILL
        try:
            while True:
                waiting.put(_receive(requests))
        finally:
            stop_programs()
            shutil.rmtree(folder, ignore_errors=True)
            os._exit(0)

    listener = threading.Thread(target=listen, daemon=True)
    listener.start()
    with suppress(OSError):
        replies.write(_READY)
        replies.flush()
        while True:
            _send(replies, _reply(waiting.get()))
    listener.join()


def _reply(request: bytes) -> bytes:
    try:
        return pickle.dumps((None, "", pickle.loads(request)()), pickle.HIGHEST_PROTOCOL)
    except Exception as error:
        trace = traceback.format_exc()
        try:
            pickle.loads(reply := pickle.dumps((error, trace, None)))
        except Exception:
            reply = pickle.dumps((RuntimeError(f"{type(error).__name__}: {error}"), trace, None))
        return reply


def _send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(8, "little"))
    pipe.write(message)
    pipe.flush()


def _receive(pipe: IO[bytes]) -> bytes:
    header = pipe.read(8)
    message = pipe.read(size := int.from_bytes(header, "little"))
    if len(header) < 8 or len(message) < size:
        raise EOFError
    return message
