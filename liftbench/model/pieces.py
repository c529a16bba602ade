"""The cut pieces from which parts are welded: members and plates."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from liftbench.catalog.materials import Material
from liftbench.catalog.sections import Channel, CircularHollow, RectangularHollow, Section
from liftbench.model.outline import Outline
from liftbench.model.placement import Placement, Z, point
from liftbench.units import Array, Point


@dataclass(frozen=True)
class Hole:
    """A round hole through a member's width."""

    station: float
    diameter: float
    offset: float = 0.0
    """Above the member's axis."""


@dataclass(frozen=True)
class Member:
    """A length of section. Local x runs along its centroid from the start; y and z are the section's."""

    name: str
    section: Section
    material: Material
    placement: Placement
    length: float
    holes: tuple[Hole, ...] = ()
    beam: bool = True
    """False for a bush or a track, which the frame model takes as part of what it is welded to."""
    buckling_lengths: tuple[float, float] | None = None
    """For bending in the depth plane and in the width plane; the member's length if not given."""

    @staticmethod
    def between(
        name: str,
        section: Section,
        material: Material,
        start: ArrayLike,
        end: ArrayLike,
        *,
        up: ArrayLike = Z,
        holes: tuple[Hole, ...] = (),
        beam: bool = True,
        buckling_lengths: tuple[float, float] | None = None,
    ) -> Member:
        span = np.subtract(end, start)
        placement = Placement.along(start, span, up)
        return Member(name, section, material, placement, float(np.linalg.norm(span)), holes, beam, buckling_lengths)

    @property
    def thickness(self) -> float:
        return self.section.thickness

    @property
    def stock(self) -> str:
        return self.section.name

    @cached_property
    def mass(self) -> float:
        section = self.section
        if isinstance(section, RectangularHollow | CircularHollow):
            drilled = 2 * section.nominal_wall
        else:
            drilled = section.web if isinstance(section, Channel) else section.diameter
        holes = sum(math.pi * hole.diameter**2 / 4 * drilled for hole in self.holes)
        return self.material.density * (section.nominal_area * self.length - holes)

    @property
    def centroid(self) -> Point:
        return self.at(self.length / 2)

    def at(self, station: float, y: float = 0.0, z: float = 0.0) -> Point:
        """A point of the member, in its part's axes."""
        return self.placement.at(station, y, z)

    def station_of(self, location: Point | Array) -> float:
        """The station nearest to a point given in the part's axes."""
        (x, y, z), (a, b, c), along = location, self.placement.origin, self.placement.axes[0]
        return min(max(float((x - a) * along[0] + (y - b) * along[1] + (z - c) * along[2]), 0.0), self.length)


@dataclass(frozen=True)
class Plate:
    """A flat piece, whose outline lies on its mid-plane: the local xy plane."""

    name: str
    thickness: float
    material: Material
    placement: Placement
    outline: Outline
    holes: tuple[Outline, ...] = ()
    solid: bool = False
    """Too thick for its size to be meshed with shells."""

    @property
    def stock(self) -> str:
        return f"plate {self.thickness:g}"

    @property
    def mass(self) -> float:
        return self.material.density * self.thickness * self._area_and_centroid[0]

    @property
    def centroid(self) -> Point:
        return self._area_and_centroid[1]

    @cached_property
    def _area_and_centroid(self) -> tuple[float, Point]:
        area, centre = self.outline.area_and_centroid()
        moment = area * centre
        for hole in self.holes:
            hole_area, hole_centre = hole.area_and_centroid()
            area, moment = area - hole_area, moment - hole_area * hole_centre
        return area, point(self.placement.to_parent((*(moment / area), 0.0)))


Piece = Member | Plate
