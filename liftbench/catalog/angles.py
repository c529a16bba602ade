"""Hot-rolled angles. The heel is at the least y and z; one leg runs along the depth and the other along the width."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from liftbench.catalog.inches import INCH, american_sizes, are_inches
from liftbench.catalog.open_sections import Corner, OpenSection

# By the mean of the legs, in mm and in inches: each radius holds from that length on
_EUROPEAN_ROOTS = {0: 3.5, 30: 5, 40: 6, 45: 7, 55: 8, 63: 9, 80: 10, 90: 11, 100: 12, 120: 13, 130: 14, 140: 15}
_EUROPEAN_ROOTS |= {150: 16, 160: 17, 180: 18}
_AMERICAN_ROOTS = {0: 0.25, 2.75: 0.375, 4.25: 0.5, 8: 0.625, 10: 0.75}


@dataclass(frozen=True)
class Angle(OpenSection):
    wall: float
    root_radius: float

    @property
    def name(self) -> str:
        sizes = (self.depth, self.width, self.wall)
        text = f"L {american_sizes(*sizes)}" if are_inches(*sizes) else "L {:g}x{:g}x{:g}".format(*sizes)
        return text + (f" r{self.root_radius:g}" if self.root_radius != standard_root_radius(*sizes) else "")

    @property
    def thickness(self) -> float:
        return self.wall

    @property
    def corners(self) -> Sequence[Corner]:
        wall, toe = self.wall, self._toe_radius
        inside = ((self.width, wall, toe), (wall, wall, self.root_radius), (wall, self.depth, toe))
        return (0, 0, 0), (self.width, 0, 0), *inside, (0, self.depth, 0)

    @property
    def middle(self) -> Sequence[Corner]:
        """Each leg is shorter by what its toe's rounding takes, so that shells are no stronger than the rolled bar."""
        half, lost = self.wall / 2, (1 - math.pi / 4) * self._toe_radius**2 / self.wall
        return (half, self.depth - lost, 0), (half, half, 0), (self.width - lost, half, 0)

    @property
    def torsion_constant(self) -> float:
        """By El Darwish and Johnston: the legs, what their junction adds, and what the toes lose."""
        t, r = self.wall, self.root_radius
        inscribed = 2 * (3 * r + 2 * t - math.sqrt(2) * (2 * r + t))
        return (self.depth + self.width - t) * t**3 / 3 + (0.0768 + 0.0479 * r / t) * inscribed**4 - 0.315 * t**4

    @property
    def _toe_radius(self) -> float:
        return min(self.root_radius / 2, self.wall, min(self.depth, self.width) - self.wall - self.root_radius)


def standard_root_radius(depth: float, width: float, wall: float) -> float:
    """That of EN 10056-1 or AISC's tables for an equal angle of the same size."""
    unit, radii = (INCH, _AMERICAN_ROOTS) if are_inches(depth, width, wall) else (1.0, _EUROPEAN_ROOTS)
    return unit * max(radius for leg, radius in radii.items() if leg * unit <= (depth + width) / 2 + 1e-6)
