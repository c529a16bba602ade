"""The cores and the memory that this process may use."""

from __future__ import annotations

import ctypes
import math
import os
import sys
from contextlib import suppress
from pathlib import Path

_CONTROL_GROUP = Path("/sys/fs/cgroup")
"""Where a Linux container states its share of the computer."""
_MODEST_MEMORY = 8e9


def cores() -> int:
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with suppress(OSError, ValueError):
        quota, period = map(int, (_CONTROL_GROUP / "cpu.max").read_bytes().split())
        return min(count, math.ceil(quota / period))
    return count


def installed_memory() -> float:
    """Bytes. Where the system does not tell, a modest computer's."""
    total = 0
    with suppress(AttributeError, ValueError, OSError):
        if sys.platform == "win32":
            # MEMORYSTATUSEX begins with its own size, and has the physical memory in its second eight bytes
            status = (ctypes.c_uint64 * 8)(64)
            ctypes.WinDLL("kernel32").GlobalMemoryStatusEx(status)
            total = status[1]
        else:
            total = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
            total = min(total, int((_CONTROL_GROUP / "memory.max").read_bytes()))
    return float(total) if total > 0 else _MODEST_MEMORY
