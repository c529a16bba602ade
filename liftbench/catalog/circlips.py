"""Circlips for shafts, by DIN 471."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from liftbench.catalog.store import size_rows, table, user_folder

_FORM = "circlips must be rows of six numbers, with a groove below the shaft, such as [40, 1.75, 37.5, 1.85, 3.8, 51]."


class Circlip(NamedTuple):
    shaft: float
    thickness: float
    groove: float
    """Its diameter."""
    width: float
    """Of the groove."""
    margin: float
    """From the groove to the shaft's end."""
    load: float
    """N: what the ring takes against a sharp edge."""
    listed: bool

    @property
    def outside(self) -> float:
        return round(self.groove + 3.6 + 0.14 * self.shaft, 1)

    @property
    def designation(self) -> str:
        size = f"{self.shaft:g}x{self.thickness:g}"
        return f"DIN 471 {size}" if self.listed else f"{size}, like DIN 471, to order"


def circlip_for(shaft: float) -> Circlip:
    """A shaft of no listed size has the proportions and the load of the next one down."""
    rows = _rows(user_folder())
    size, thickness, groove, width, margin, load = next((row for row in rows[::-1] if row[0] <= shaft), rows[0])
    newtons = 1000 * load * min(shaft / size, 1.0) ** 2
    return Circlip(shaft, thickness, round(groove + shaft - size, 2), width, margin, newtons, size == shaft)


@cache
def _rows(folder: str) -> tuple[tuple[float, ...], ...]:
    rows = size_rows(node := table("fasteners")["circlips"], "a circlip", 6, _FORM)
    if any(groove >= shaft or width < thickness for shaft, thickness, groove, width, *_ in rows):
        raise node.error(_FORM)
    return rows
