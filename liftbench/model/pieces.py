"""The cut pieces from which parts are welded: members and plates."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from liftbench.catalog.materials import Material
from liftbench.catalog.open_sections import BentPlate, FlatBar
from liftbench.catalog.sections import Channel, CircularHollow, RectangularHollow, Section
from liftbench.inputs.packed import unpacked
from liftbench.model.facets import Facets
from liftbench.model.outline import Outline, as_circle, levels, rectangle, sides, wall_points
from liftbench.model.placement import ORIGIN, Placement, X, Z, point
from liftbench.units import Array, Mask, Point, listed


@dataclass(frozen=True)
class Hole:
    """A round hole through a member's width."""

    station: float
    diameter: float
    offset: float = 0.0
    """Above the member's axis."""

    @property
    def sides(self) -> tuple[float, float]:
        """Along the member, and across it."""
        return self.diameter, self.diameter

    @property
    def is_round(self) -> bool:
        return self.sides == (self.diameter, self.diameter)

    @property
    def outline(self) -> Outline:
        """In the xy plane of its `axes`."""
        along, across = self.sides
        return rectangle(-along / 2, -across / 2, along / 2, across / 2, self.diameter / 2)

    @property
    def drawn(self) -> Outline:
        """The same about the member's start."""
        return Outline(tuple((x + self.station, y + self.offset, turn) for x, y, turn in self.outline.vertices))

    @property
    def axes(self) -> Placement:
        """In the member's, with z through the hole."""
        return Placement.along((self.station, 0, self.offset), X, (0, -1, 0))


@dataclass(frozen=True)
class CutOut(Hole):
    """One that stays open: a rectangle with corners of this `diameter`, which may make it a slot or a circle."""

    length: float = 0.0
    breadth: float = 0.0
    upright: bool = False
    """It goes through the member's depth, and its offset is along y."""
    side: int = 0
    """+1 or -1 for one that cuts only the wall which lies that way along its own z."""

    @property
    def is_through(self) -> bool:
        return not self.side

    @property
    def sides(self) -> tuple[float, float]:
        return max(self.length, self.diameter), max(self.breadth, self.diameter)

    @property
    def axes(self) -> Placement:
        return Placement((self.station, self.offset, 0.0)) if self.upright else super().axes

    def reaches(self, places: Array) -> Mask:
        """Whether each y + iz of the section is in a wall that it cuts."""
        return np.asarray(self.side * (places.imag if self.upright else -places.real) >= 0)

    def takes(self, stations: Array, places: Array) -> Mask:
        """(station, place): whether it cuts that place of the section away there."""
        across = np.broadcast_arrays(stations[:, None], places.real if self.upright else places.imag)
        points, rim = np.stack(across, axis=-1).reshape(-1, 2), self.drawn.polygon()
        inside = ((points > rim.min(axis=0) - 1) & (points < rim.max(axis=0) + 1)).all(axis=1)
        inside[inside] = self.drawn.distances(points[inside]) < 0
        return np.asarray(inside.reshape(len(stations), len(places)) & self.reaches(places))


@dataclass(frozen=True)
class Opening(CutOut):
    """A cut-out of any shape, which may break out of its wall. Its sides are those of the box round it."""

    shape: Outline = Outline(())  # noqa: RUF009

    @property
    def outline(self) -> Outline:
        return self.shape


def opening(drawn: Outline, upright: bool, side: int) -> CutOut:
    """From its outline about the member's start."""
    if ring := as_circle(drawn):
        station, offset, size = (round(each, 4) + 0.0 for each in (*ring[:2], 2 * ring[2]))
        return CutOut(station, size, offset, size, size, upright, side)
    low, high = np.sort(drawn.polygon(math.pi / 180), axis=0)[[0, -1]]
    (station, offset), (length, breadth) = listed((low + high) / 2), listed(high - low)
    shape = Outline(tuple((x - station, y - offset, turn) for x, y, turn in drawn.vertices))
    return Opening(station, 0.0, offset, length, breadth, upright, side, shape)


class Drilling(NamedTuple):
    """A bolt's hole or a grease way, in its piece's own axes. It is in the solid, but not in the mass or the mesh."""

    start: Point
    axis: Point
    diameter: float
    depth: float
    tapped: bool = False

    def within(self, axes: Placement) -> Drilling:
        """From their parent's axes into these."""
        start, axis = axes.to_local(self.start).round(6), (axes.rows[:3] @ self.axis).round(9)
        return self._replace(start=point(start), axis=point(axis))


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
    drillings: tuple[Drilling, ...] = ()

    @staticmethod
    def between(
        name: str,
        section: Section,
        material: Material,
        start: ArrayLike,
        end: ArrayLike,
        *,
        up: ArrayLike | None = None,
        holes: tuple[Hole, ...] = (),
        beam: bool = True,
        buckling_lengths: tuple[float, float] | None = None,
    ) -> Member:
        """Its depth is as near to `up` as can be: by default upright, or along x for an upright member."""
        span = np.subtract(end, start)
        if up is None:
            up = Z if math.hypot(*span[:2]) > 1e-6 * abs(span[2]) else X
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
        return self.material.density * (self.section.nominal_area * self.length - sum(map(self._taken, self.holes)))

    def _taken(self, hole: Hole) -> float:
        """The volume of a hole. One that is not plainly within its walls is counted point by point."""
        low, high = sides(self.section) if isinstance(hole, CutOut) and hole.upright else levels(self.section)
        within = (
            low + 2 * self.thickness <= hole.offset - hole.sides[1] / 2
            and hole.offset + hole.sides[1] / 2 <= high - 2 * self.thickness
        )
        if type(hole) is Hole or (type(hole) is CutOut and hole.is_through and within):
            return (math.prod(hole.sides) - (1 - math.pi / 4) * hole.diameter**2) * self._drilled(hole)
        assert isinstance(hole, CutOut)
        start, end = max(hole.station - hole.sides[0] / 2, 0), min(hole.station + hole.sides[0] / 2, self.length)
        places, areas = wall_points(self.section)
        return float((hole.takes(start + (np.arange(60) + 0.5) / 60 * (end - start), places) @ areas).mean()) * (
            end - start
        )

    def _drilled(self, hole: Hole) -> float:
        """The metal that a hole goes through."""
        section, upright = self.section, isinstance(hole, CutOut) and hole.upright
        if isinstance(section, RectangularHollow | CircularHollow):
            return 2 * section.nominal_wall
        if isinstance(section, Channel):
            return 2 * section.flange if upright else section.web
        return section.thickness * (2 if upright and isinstance(section, BentPlate) and section.form == "U" else 1)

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
    drillings: tuple[Drilling, ...] = ()

    @property
    def depth(self) -> float:
        """Along its z."""
        return self.thickness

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


@dataclass(frozen=True)
class Freeform(Plate):
    """A designer's solid of any shape.

    Its outline is convex and goes round it. Its holes are the bores right through it, and its thickness its mean wall.
    """

    span: float = 0.0
    volume: float = 0.0
    centre: Point = ORIGIN
    brep: str = ""
    triangles: str = ""
    """Both are packed. A triangle is nine coordinates and the number of its face, in single precision."""

    @property
    def depth(self) -> float:
        return self.span

    @property
    def stock(self) -> str:
        return "solid"

    @property
    def mass(self) -> float:
        return self.material.density * self.volume

    @property
    def centroid(self) -> Point:
        return self.placement.at(*self.centre)

    @property
    def facets(self) -> Facets:
        """In its own axes."""
        return _facets(self.triangles)


@lru_cache(maxsize=64)
def _facets(triangles: str) -> Facets:
    rows = np.frombuffer(unpacked(triangles), "<f4").reshape(-1, 10).astype(float)
    if not (np.abs(rows) < 1e5).all():
        raise ValueError("it is too large")
    return Facets(rows[:, :9].reshape(-1, 3, 3).round(4), rows[:, 9].astype(int))


Piece = Member | Plate


def face_normal(piece: Piece) -> Point | None:
    """Of a plate or a flat bar, in its part's axes."""
    if isinstance(piece, Plate):
        return None if isinstance(piece, Freeform) else piece.placement.axes[2]
    section = piece.section
    return piece.placement.axes[1 if section.depth >= section.width else 2] if isinstance(section, FlatBar) else None
