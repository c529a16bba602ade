"""Hot-rolled angles. The heel is at the least y and z; one leg runs along the depth and the other along the width."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from liftbench.catalog.inches import INCH, american_sizes, are_inches
from liftbench.catalog.rolled import Corner
from liftbench.catalog.sections import Properties, Shape

# By the mean of the legs, in mm and in inches: each radius holds from that length on
_EUROPEAN_ROOTS = {0: 3.5, 30: 5, 40: 6, 45: 7, 55: 8, 63: 9, 80: 10, 90: 11, 100: 12, 120: 13, 130: 14, 140: 15}
_EUROPEAN_ROOTS |= {150: 16, 160: 17, 180: 18}
_AMERICAN_ROOTS = {0: 0.25, 2.75: 0.375, 4.25: 0.5, 8: 0.625, 10: 0.75}


@dataclass(frozen=True)
class Angle(Shape):
    """Its `properties` are about axes along the legs, as tables give them. Those are not its principal axes."""

    depth: float
    width: float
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
    def centroid(self) -> tuple[float, float]:
        """Its y and z from the heel."""
        return self._along_y.centroid, self._along_z.centroid

    @property
    def properties(self) -> Properties:
        along_y, along_z = self._along_y, self._along_z
        reach_y, reach_z = self.width - along_y.centroid, self.depth - along_z.centroid
        return Properties(
            along_y.area,
            along_z.inertia,
            along_y.inertia,
            self._torsion_constant,
            along_z.inertia / reach_z,
            along_y.inertia / reach_y,
            along_z.plastic_modulus,
            along_y.plastic_modulus,
            self._torsion_constant / self.wall,
            2 * along_y.inertia / reach_y**2,
            2 * along_z.inertia / reach_z**2,
        )

    @property
    def _torsion_constant(self) -> float:
        """By El Darwish and Johnston: the legs, what their junction adds, and what the toes lose."""
        t, r = self.wall, self.root_radius
        inscribed = 2 * (3 * r + 2 * t - math.sqrt(2) * (2 * r + t))
        return (self.depth + self.width - t) * t**3 / 3 + (0.0768 + 0.0479 * r / t) * inscribed**4 - 0.315 * t**4

    @cached_property
    def _along_y(self) -> Corner:
        return self._corner(self.depth, self.width)

    @cached_property
    def _along_z(self) -> Corner:
        return self._corner(self.width, self.depth)

    def _corner(self, depth: float, width: float) -> Corner:
        toe_radius = min(self.root_radius / 2, self.wall)
        return Corner(depth, width, self.wall, self.wall, self.root_radius, toe_radius, free_web=True)


def standard_root_radius(depth: float, width: float, wall: float) -> float:
    """That of EN 10056-1 or AISC's tables for an equal angle of the same size."""
    unit, radii = (INCH, _AMERICAN_ROOTS) if are_inches(depth, width, wall) else (1.0, _EUROPEAN_ROOTS)
    return unit * max(radius for leg, radius in radii.items() if leg * unit <= (depth + width) / 2 + 1e-6)
