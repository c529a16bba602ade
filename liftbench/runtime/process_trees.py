"""Starts a program so that all it starts can be killed with it, and is killed however this process ends."""

from __future__ import annotations

import ctypes
import os
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import partial
from typing import Any

Kill = Callable[[], None]
_CREATE_NO_WINDOW = 0x08000000
_EXTENDED_LIMITS, _KILL_ON_JOB_CLOSE = 9, 0x2000


def start_tree(command: list[str], cleanup: ExitStack, **options: Any) -> tuple[subprocess.Popen[bytes], Kill]:
    """Takes `Popen`'s options. The tree ends when `cleanup` closes."""
    if sys.platform == "win32":
        process = cleanup.enter_context(subprocess.Popen(command, creationflags=_CREATE_NO_WINDOW, **options))
        kill_tree = _put_in_job(ctypes.WinDLL("kernel32"), int(process._handle), cleanup)  # type: ignore[attr-defined]
    else:
        # The guard leads the program's process group, and kills it when our end of the pipe closes.
        # The system closes that end however we die, even by SIGKILL.
        guard, silent = ["/bin/sh", "-c", "read line; kill -s KILL 0"], subprocess.DEVNULL
        group = cleanup.enter_context(
            subprocess.Popen(guard, stdin=subprocess.PIPE, stdout=silent, stderr=silent, **_joining(0))
        ).pid
        process = cleanup.enter_context(subprocess.Popen(command, **options, **_joining(group)))
        kill_tree = partial(os.killpg, group, signal.SIGKILL)

    def kill() -> None:
        with suppress(OSError):
            kill_tree()
        process.kill()

    cleanup.callback(kill)
    return process, kill


def _joining(group: int) -> dict[str, Any]:
    """Popen's options to put the process in a group; 0 makes a new one."""
    if sys.version_info >= (3, 11):
        return {"process_group": group}
    return {"preexec_fn": partial(os.setpgid, 0, group)}  # type: ignore[attr-defined]


class _JobLimits(ctypes.Structure):
    """Windows' JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

    _fields_ = (
        ("times", ctypes.c_int64 * 2),
        ("flags", ctypes.c_uint32),
        ("working_sets", ctypes.c_size_t * 2),
        ("processes", ctypes.c_uint32),
        ("affinity", ctypes.c_size_t),
        ("classes", ctypes.c_uint32 * 2),
        ("counters", ctypes.c_uint64 * 6),
        ("memory", ctypes.c_size_t * 4),
    )


def _put_in_job(kernel: Any, process: int, cleanup: ExitStack) -> Kill:
    """A Windows job takes in whatever its processes start, and kills them when its one handle, ours, is closed.

    Where the system refuses a job, the program still runs, and only the program itself can be killed.
    """
    kernel.CreateJobObjectW.restype = ctypes.c_void_p
    # As a pointer, since ctypes would cut a plain number to 32 bits
    job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
    if not job:
        return lambda: None
    limits = _JobLimits(flags=_KILL_ON_JOB_CLOSE)
    kernel.SetInformationJobObject(job, _EXTENDED_LIMITS, ctypes.byref(limits), ctypes.sizeof(limits))
    kernel.AssignProcessToJobObject(job, ctypes.c_void_p(process))
    cleanup.callback(kernel.CloseHandle, job)
    return partial(kernel.TerminateJobObject, job, 1)
