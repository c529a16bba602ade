"""Progress on standard error."""

from __future__ import annotations

import sys
import time
from contextlib import suppress

_SECONDS_BETWEEN_COUNTS = 5.0


class TerminalProgress:
    """A line as each stage begins, and a count now and then within a long one."""

    def __init__(self) -> None:
        self._stage, self._printed_at = "", 0.0

    def __call__(self, stage: str, done: int, total: int) -> None:
        if stage != self._stage or time.monotonic() > self._printed_at + _SECONDS_BETWEEN_COUNTS:
            self._stage, self._printed_at = stage, time.monotonic()
            with suppress(OSError):
                count = f": {done} of {total}" if total > 1 else "" if total else f": {done}"
                print(stage + count, file=sys.stderr, flush=True)
