"""Half a hot-rolled channel, with its taper, root fillet and rounded toes."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

UPN_TORSION: dict[tuple[float, float, float, float], float] = {
    (50, 38, 5, 7): 11_200,
    (65, 42, 5.5, 7.5): 16_100,
    (80, 45, 6, 8): 22_000,
    (100, 50, 6, 8.5): 28_100,
    (120, 55, 7, 9): 41_500,
    (140, 60, 7, 10): 56_800,
    (160, 65, 7.5, 10.5): 73_900,
    (180, 70, 8, 11): 95_500,
    (200, 75, 8.5, 11.5): 119_000,
    (220, 80, 9, 12.5): 160_000,
    (240, 85, 9.5, 13): 197_000,
    (260, 90, 10, 14): 255_000,
    (280, 95, 10, 15): 310_000,
    (300, 100, 10, 16): 374_000,
    (320, 100, 14, 17.5): 667_000,
    (350, 100, 14, 16): 612_000,
    (380, 102, 13.5, 16): 591_000,
    (400, 110, 14, 18): 816_000,
}
"""Published torsion constants, by depth, width, web and flange. Sums over slices cannot give them."""
_SLICES = 200
"""Across the web, and again across the flange. Sums over them are true to 0.01 %."""


@dataclass(frozen=True)
class Corner:
    """A web along z and a flange along y, both measured from the heel."""

    depth: float
    width: float
    web: float
    toe: float
    """The flange's thickness at its toe, before that is rounded."""
    root_radius: float
    toe_radius: float
    slope: float = 0.0

    def flange_at(self, y: float) -> float:
        """Its thickness, without the fillet and the rounding."""
        return self.toe + self.slope * (self.width - y)

    def integral(self, of: Callable[[float, float], float]) -> float:
        """Along y, of a function of y and of how far the metal reaches along z there."""
        return sum(of(y, height) * step for y, step, height in self._slices)

    @cached_property
    def area(self) -> float:
        return self.integral(lambda _, height: height)

    @cached_property
    def centroid(self) -> float:
        """Its y."""
        return self.integral(lambda y, height: y * height) / self.area

    @cached_property
    def inertia(self) -> float:
        """For bending in the plane of the flange."""
        return self.integral(lambda y, height: (y - self.centroid) ** 2 * height)

    @cached_property
    def plastic_modulus(self) -> float:
        """For bending in the plane of the flange."""
        areas = accumulate(step * height for _, step, height in self._slices)
        halving = next(y for (y, _, _), area in zip(self._slices, areas, strict=True) if area >= self.area / 2)
        return self.integral(lambda y, height: abs(y - halving) * height)

    @cached_property
    def _slices(self) -> list[tuple[float, float, float]]:
        """The middle, width and height of each."""
        edges = [self.web * each / _SLICES for each in range(_SLICES)]
        edges += [self.web + (self.width - self.web) * each / _SLICES for each in range(_SLICES + 1)]
        return [((one + other) / 2, other - one, self._height((one + other) / 2)) for one, other in pairwise(edges)]

    def _height(self, y: float) -> float:
        if y < self.web:
            return self.depth
        fillet = _rounding(self.root_radius, y - self.web, self.slope)
        return self.flange_at(y) + fillet - _rounding(self.toe_radius, self.width - y, self.slope)


def _rounding(radius: float, distance: float, slope: float) -> float:
    """How far an arc stands off a sloping face, at a distance from the upright face that it touches too."""
    secant, left = math.hypot(1, slope), radius - distance
    if left <= radius * slope / secant:
        return 0.0
    return radius * secant - slope * left - math.sqrt(radius**2 - left**2)
