"""Metric bolts with coarse threads, by ISO 898-1."""

from __future__ import annotations

import re
from dataclasses import dataclass

from liftbench.errors import DesignError
from liftbench.inputs.wording import quoted

_STRESS_AREAS = {6: 20.1, 8: 36.6, 10: 58.0, 12: 84.3, 16: 157.0, 20: 245.0, 24: 353.0, 30: 561.0, 36: 817.0}
_GRADES = ("4.6", "5.6", "8.8", "10.9")


@dataclass(frozen=True)
class Bolt:
    diameter: int
    grade: str

    @property
    def name(self) -> str:
        return f"M{self.diameter} {self.grade}"

    @property
    def stress_area(self) -> float:
        return _STRESS_AREAS[self.diameter]

    @property
    def ultimate(self) -> float:
        return 100.0 * int(self.grade.partition(".")[0])

    @property
    def hole(self) -> float:
        """The normal clearance of EN 1090-2."""
        return self.diameter + (1.0 if self.diameter <= 14 else 2.0 if self.diameter <= 24 else 3.0)

    @property
    def washer(self) -> float:
        """Its outside diameter."""
        return float(round(1.85 * self.diameter + 1))


def find_bolt(name: str) -> Bolt:
    """From a name such as `M12 8.8`."""
    typed = re.fullmatch(r"\s*m\s*(\d+)[\s-]+(\d+[.,]\d)\s*", name.casefold())
    if not typed or int(typed[1]) not in _STRESS_AREAS or (grade := typed[2].replace(",", ".")) not in _GRADES:
        sizes = ", ".join(f"M{size}" for size in _STRESS_AREAS)
        raise DesignError(
            f"{quoted(name)} is not a bolt. Write it like M12 8.8, with one of {sizes} and one of {', '.join(_GRADES)}."
        )
    return Bolt(int(typed[1]), grade)
