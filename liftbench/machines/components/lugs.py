"""Pairs of lugs on a cross beam. The beam runs along +y, and so does the pin."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from liftbench.catalog.sections import RectangularHollow, Section
from liftbench.model.joints import RUNNING_GAP, Seat
from liftbench.model.outline import Circle, Flat, Outline, Vertex, circle, edge_points, hull, outer_profile
from liftbench.model.parts import Lug
from liftbench.model.pieces import Member, Plate
from liftbench.model.placement import Placement, X, point, unit
from liftbench.model.weldment import Weldment
from liftbench.model.welds import along_profile
from liftbench.units import Array


@dataclass(frozen=True)
class Clevis:
    """Two lugs either side of an eye or a bush."""

    name: str
    key: str
    """The parameter that moves the pin or its beam."""
    pin: Flat
    """(x, z) in the part's axes."""
    y: float
    diameter: float
    held_width: float
    thickness: float
    edge: float

    @property
    def radius(self) -> float:
        return self.diameter / 2 + self.edge

    @property
    def half_width(self) -> float:
        return self.held_width / 2 + RUNNING_GAP + self.thickness

    def cheeks(self) -> list[tuple[str, float]]:
        offset = self.half_width - self.thickness / 2
        return [(f"{self.name} lug {number}", self.y + sign * offset) for number, sign in ((1, -1), (2, 1))]

    def seats(self, body: str) -> tuple[Seat, ...]:
        """The inner lug comes first. It takes the pin's end thrust, and the two sides of a machine stay alike."""
        cheeks = sorted(self.cheeks(), key=lambda cheek: abs(cheek[1]))
        return tuple(Seat(body, name, (self.pin[0], y, self.pin[1]), self.thickness) for name, y in cheeks)


def saddle_reach(section: RectangularHollow) -> float:
    """How far past the beam's centre a saddle climbs its sides."""
    return section.depth / 2 - max(section.outer_radius, 5.0)


def add_collars(weldment: Weldment, beam: Member, clevis: Clevis) -> None:
    """Lugs threaded onto a round beam and welded all round, so that its wall is not dented."""
    radius, pin = beam.section.depth / 2, _from_beam(beam, clevis, 1)
    outline = hull([(0, 0, radius + clevis.edge), (*pin, clevis.radius)])
    for name, y in clevis.cheeks():
        place = (name, beam.station_of((0, y, 0)), 1)
        weldment.ring(_add(weldment, beam, clevis, place, outline, outline, (circle(0, 0, radius),)), beam)


def add_saddles(weldment: Weldment, beam: Member, clevis: Clevis, open_side: int) -> None:
    """Lugs that wrap three sides of a rectangular beam, leaving its top (+1) or its bottom (-1) flush."""
    section = beam.section
    assert isinstance(section, RectangularHollow)
    half, bottom, top, corner = section.width / 2, -section.depth / 2, saddle_reach(section), section.outer_radius
    circles: list[Circle] = [(*_from_beam(beam, clevis, open_side), clevis.radius)]
    side, under = half + clevis.edge, bottom - clevis.edge
    # On a shallow beam a full rounding would rise above the saddle's top
    rounding = min(corner + clevis.edge, 0.45 * (top - under))
    for way in (-1, 1):
        circles += [(way * side, top, 0), (way * (side - rounding), under + rounding, rounding)]
    whole = hull(circles)
    notch: list[Vertex] = [(half, top, 0.0), (half, bottom + corner, -math.pi / 2), (half - corner, bottom, 0.0)]
    notch += [(corner - half, bottom, -math.pi / 2), (-half, bottom + corner, 0.0), (-half, top, 0.0)]
    if not corner:
        notch = [vertex for vertex in notch if not vertex[2]]
    before = next(i for i, (x, y, _) in enumerate(whole.vertices) if x > 0 and math.isclose(y, top, abs_tol=1e-6))
    outline = Outline((*whole.vertices[: before + 1], *notch, *whole.vertices[before + 1 :]))
    edges = list(Outline(tuple(notch)).edges())[:-1]
    path = [*(p for edge in edges for p in edge_points(*edge, math.pi / 12)[:-1]), np.array(notch[-1][:2])]
    profile = [open_side * p for p in reversed(path)]
    for name, y in clevis.cheeks():
        station = beam.station_of((0, y, 0))
        runs = tuple(
            along_profile(beam, station + way * clevis.thickness / 2, way, profile, member_is_branch=False)
            for way in (-1, 1)
        )
        weldment.join(_add(weldment, beam, clevis, (name, station, open_side), outline, whole, ()), beam, runs)


def _from_beam(beam: Member, clevis: Clevis, up: int) -> Flat:
    x, _, z = beam.placement.origin
    return round(clevis.pin[0] - x, 6), round(up * (clevis.pin[1] - z), 6)


def _add(
    weldment: Weldment,
    beam: Member,
    clevis: Clevis,
    place: tuple[str, float, int],
    outline: Outline,
    convex: Outline,
    holes: tuple[Outline, ...],
) -> Plate:
    name, station, up = place
    axes, pin = Placement.along(beam.at(station), X, (0, -up, 0)), _from_beam(beam, clevis, up)
    bore = circle(*pin, clevis.diameter / 2)
    # The root section touches the beam where that is nearest to the pin
    along = unit(pin - _core_point(beam.section, pin))
    across = np.array([-along[1], along[0]])
    distance = float((outer_profile(beam.section).polygon() @ along).max())
    low, high = _chord(convex.polygon() @ np.column_stack([along, across]), distance)
    root = distance * along + (low + high) / 2 * across
    normal = point(axes.turn((*along, 0)))
    weldment.lugs.append(Lug(name, clevis.edge, point(axes.to_parent((*root, 0))), high - low, normal))
    return weldment.add(Plate(name, clevis.thickness, beam.material, axes, outline, (*holes, bore), solid=True))


def _core_point(section: Section, towards: Flat) -> Array:
    """The nearest point of the rectangle between the centres of a section's corners, or a round one's centre."""
    if not isinstance(section, RectangularHollow):
        return np.zeros(2)
    half = np.array([section.width, section.depth]) / 2 - section.outer_radius
    return np.clip(towards, -half, half)


def _chord(polygon: Array, x: float) -> tuple[float, float]:
    """The least and greatest y of a convex polygon at an x."""
    start, end = polygon, np.roll(polygon, -1, axis=0)
    cut = (start[:, 0] <= x) != (end[:, 0] <= x)
    crossings = start[cut, 1] + (x - start[cut, 0]) * (end - start)[cut, 1] / (end - start)[cut, 0]
    return float(crossings.min()), float(crossings.max())
