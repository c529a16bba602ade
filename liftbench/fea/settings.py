"""How the FEA is to be run."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

Method = Literal["fast", "direct", "builtin"]
Fineness = Literal["coarse", "normal", "fine"]
Progress = Callable[[str, int, int], None]
"""Told the stage, the count done and the total, 0 if unknown. Any thread may call it, but one at a time."""


@dataclass(frozen=True)
class Settings:
    fea: Method = "fast"
    mesh: Fineness = "normal"
    jobs: int | None = None
    """Programs run side by side; one for each core if not given."""
    cache: bool = True
    cache_folder: str = ""
    """The usual one if empty."""
    parts: tuple[str, ...] | None = None
    """The names of the parts to solve; all if not given."""


def quiet(stage: str, done: int, total: int) -> None:
    """Reports no progress."""
