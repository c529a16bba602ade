"""How the FEA is to be run."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

Method = Literal["fast", "direct"]
Fineness = Literal["coarse", "normal", "fine"]
Progress = Callable[[str, int, int], None]
"""Told the stage, the count done and the total. It may be called from any thread, but from one at a time."""


@dataclass(frozen=True)
class Settings:
    fea: Method = "fast"
    mesh: Fineness = "normal"
    jobs: int | None = None
    """Programs run side by side; one for each core if not given."""
    cache: bool = True


def quiet(stage: str, done: int, total: int) -> None:
    """Reports no progress."""
