"""How long work reports its progress."""

from __future__ import annotations

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Told the stage, the count done and the total, 0 if unknown. Any thread may call it, but one at a time."""


def quiet(stage: str, done: int, total: int) -> None:
    """Reports no progress."""
