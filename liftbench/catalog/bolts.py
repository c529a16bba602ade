"""Metric bolts with coarse threads, by ISO 898-1."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import Literal

from liftbench.catalog.store import size_rows, table, user_folder
from liftbench.errors import DesignError
from liftbench.inputs.wording import quoted

Head = Literal["hexagon", "socket", "countersunk", "grub", "anchor"]

_GRADES = ("4.6", "5.6", "8.8", "10.9")
_STANDARDS = {"hexagon": "ISO 4017", "socket": "ISO 4762", "countersunk": "ISO 10642", "grub": "ISO 4028"}
_FORM = "threads must be rows of a diameter, its stress area and a larger head, such as [12, 84.3, 18]."
_TORQUE_FACTOR = 0.17
"""Of an oiled thread: the torque over the preload times the diameter."""


@dataclass(frozen=True)
class Bolt:
    diameter: float
    grade: str
    head: Head = "hexagon"

    @property
    def name(self) -> str:
        return f"M{self.diameter:g} {self.grade}"

    @property
    def stress_area(self) -> float:
        """A grub screw bears on its dog point."""
        size, area, _ = self._thread
        return math.pi / 4 * self.hole**2 if self.head == "grub" else area * (self.diameter / size) ** 2

    @property
    def head_size(self) -> tuple[float, float]:
        """The diameter and the height of the cylinder that it is drawn as. An anchor's is its nut and washer."""
        size, _, head = self._thread
        wide = {"countersunk": 2 * self.diameter, "anchor": self.washer}.get(self.head, head * self.diameter / size)
        return wide, self.diameter * {"countersunk": 0.5, "grub": 0.0}.get(self.head, 1.0)

    @property
    def head_share(self) -> float:
        """Of the thread's strength in tension: 0.63 over 0.9 for a countersunk one, by EN 1993-1-8 table 3.4."""
        return 0.7 if self.head == "countersunk" else 1.0

    @property
    def preload(self) -> float:
        return 0.7 * self.head_share * self.ultimate * self.stress_area

    @property
    def torque(self) -> float:
        """Nm, to two figures."""
        return float(f"{_TORQUE_FACTOR * self.preload * self.diameter / 1000:.2g}")

    def designation(self, length: float) -> str:
        size = f"M{self.diameter:g}x{length:g}"
        if self.head == "anchor":
            return f"{size}, class {self.grade}, with nut and washer"
        return f"{_STANDARDS[self.head]} {size} {'45H' if self.head == 'grub' else self.grade}"

    @property
    def _thread(self) -> tuple[float, ...]:
        """A size that is not listed has the proportions of the next one down."""
        rows = _threads(user_folder())
        return next((row for row in rows[::-1] if row[0] <= self.diameter), rows[0])

    @property
    def ultimate(self) -> float:
        return 100.0 * int(self.grade.partition(".")[0])

    @property
    def hole(self) -> float:
        """The normal clearance of EN 1090-2, or the hole for a grub screw's point."""
        if self.head == "grub":
            return 0.75 * self.diameter
        return self.diameter + (1.0 if self.diameter <= 14 else 2.0 if self.diameter <= 24 else 3.0)

    @property
    def washer(self) -> float:
        """Its outside diameter."""
        return float(round(1.85 * self.diameter + 1))


def find_bolt(name: str) -> Bolt:
    """From a name such as `M12 8.8`."""
    typed = re.fullmatch(r"\s*m\s*(\d+)[\s-]+(\d+[.,]\d)\s*", name.casefold())
    if not typed or int(typed[1]) not in thread_sizes() or (grade := typed[2].replace(",", ".")) not in _GRADES:
        sizes = ", ".join(f"M{size:g}" for size in thread_sizes())
        raise DesignError(
            f"{quoted(name)} is not a bolt. Write it like M12 8.8, with one of {sizes} and one of {', '.join(_GRADES)}."
        )
    return Bolt(int(typed[1]), grade)


def thread_sizes() -> tuple[float, ...]:
    return tuple(row[0] for row in _threads(user_folder()))


@cache
def _threads(folder: str) -> tuple[tuple[float, ...], ...]:
    rows = size_rows(node := table("fasteners")["threads"], "a thread", 3, _FORM)
    if any(head <= size or area > math.pi * size**2 / 4 for size, area, head in rows):
        raise node.error(_FORM)
    return rows
