"""A worker's own side. It loads without any library and in a Python that is too old, so that it can say so."""

from __future__ import annotations

import importlib
import os
import pickle
import sys
import tempfile
import threading
import traceback
from typing import Any, BinaryIO

from liftbench.errors import LiftBenchError, ToolError
from liftbench.runtime.readiness import obstacle

READY = b"liftbench worker ready\n"
_turn = threading.Lock()
_replies: BinaryIO


def serve() -> None:
    """Takes pickled jobs from the standard input, until that closes. Whatever they print goes to the standard error."""
    global _replies
    requests, _replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    # A killed worker cannot tidy up, so all its files go where its parent will remove them
    tempfile.tempdir = os.environ["TMPDIR"] = os.environ["LIFTBENCH_WORKER_FOLDER"]
    _replies.write(READY)
    _replies.flush()
    while requests.peek(1):
        _send(_reply(pickle.load(requests)))


def report(stage: str, done: int, total: int) -> None:
    """As a job's progress function, it tells the parent."""
    _send((stage, done, total))


def by_name(module: str, function: str, *arguments: object) -> Any:
    """For a module that needs FreeCAD, which the parent cannot import."""
    return getattr(importlib.import_module(f"liftbench.{module}"), function)(*arguments)


def _send(message: object) -> None:
    with _turn:
        pickle.dump(message, _replies, protocol=5)
        _replies.flush()


def _reply(request: bytes) -> bytes:
    """The error, its traceback and the answer."""
    try:
        return pickle.dumps((None, "", pickle.loads(request)()), protocol=5)
    except Exception as error:
        if "FreeCAD" in sys.modules and not isinstance(error, LiftBenchError):
            error = ToolError(obstacle() or f"FreeCAD failed:\n{traceback.format_exc(limit=-3)}")
        try:
            pickle.loads(reply := pickle.dumps((error, traceback.format_exc(), None)))
        except Exception:
            reply = pickle.dumps((RuntimeError(f"{type(error).__name__}: {error}"), traceback.format_exc(), None))
        return reply
