"""The frame under or over a scissor stack: two rails with tracks, and cross beams flush with their far face."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from liftbench.catalog.sections import RectangularHollow, Section
from liftbench.errors import DesignError
from liftbench.machines.components.lugs import Clevis, add_saddles, saddle_reach
from liftbench.machines.components.scissor import Link
from liftbench.machines.components.stack_layout import StackLayout
from liftbench.machines.components.weldment import SIDES, clear_station, outwards
from liftbench.model.convex import polygon_gap
from liftbench.model.outline import circle, hull, polygon_around, rectangle, sides
from liftbench.model.pieces import Member
from liftbench.model.placement import Z
from liftbench.model.weldment import Weldment
from liftbench.model.welds import WeldRun, straight
from liftbench.units import Array, listed

END_LAND = 15.0
"""From a cross beam to the end of the rail."""


class CrossBeam(NamedTuple):
    name: str
    section: RectangularHollow
    key: str
    """The parameter that sets the section."""
    x: float
    clevises: tuple[Clevis, ...] = ()

    def crowds(self, other: CrossBeam, room: float) -> bool:
        return abs(self.x - other.x) < (self.section.width + other.section.width) / 2 + room


@dataclass(frozen=True)
class Ladder:
    """Its origin is on the stack's hinge."""

    layout: StackLayout
    link: Link
    rail: Section
    rail_key: str

    @cached_property
    def weldment(self) -> Weldment:
        return Weldment(material=self.layout.material, throat=self.layout.design.weld_throat)

    @property
    def away(self) -> int:
        """The direction in z from the stack to the ladder."""
        return 1 if self.link.kind == "deck" else -1

    @property
    def far_face(self) -> float:
        return self.away * (self.layout.track.depth / 2 + self.rail.depth)

    @property
    def beam_room(self) -> float:
        """Needed between two cross beams, for lugs and welds."""
        return self.layout.design.lug_edge + 3 * self.layout.weld_room

    def hinge_clevises(self) -> tuple[Clevis, ...]:
        return tuple(self.layout.hinge_clevises("outer arm" if self.away > 0 else "inner arm"))

    def clear_station(self, section: RectangularHollow, stations: Array, clevises: tuple[Clevis, ...] = ()) -> float:
        """The first of the stations where a cross beam is clear of arms, cylinders, and the pins of its own lugs."""
        for clevis in clevises:
            if (free := self._bore_gaps(section, stations, clevis) >= 0).any():
                stations = stations[free]
        lugs = None
        for end in self.layout.mounts:
            if self.layout.cylinder_clevises(end)[0] in clevises:
                lugs = self.layout.lug_reach(end, self._collar(section))
        obstacles = self.layout.arm_obstacles(self.link) + self.layout.cylinder_obstacles(self.link)
        return clear_station(stations, self._profile(section), obstacles, lugs)

    def in_the_way(self, other: CrossBeam, beam: CrossBeam) -> Clevis | None:
        """The lugs of `beam`, if any, that would run into the `other` cross beam."""
        for clevis in beam.clevises:
            corners = [(x + beam.x, z, 0.0) for x, z in listed(self._collar(beam.section))]
            outline = polygon_around(hull([*corners, (*clevis.pin, clevis.radius)]), math.pi / 12)
            if polygon_gap(outline, self._profile(other.section) + np.array([other.x, 0])) < 0:
                return clevis
        return None

    def cylinder_beam(self, section: RectangularHollow, key: str, low: float, high: float) -> CrossBeam | None:
        """The beam behind the cylinders' pins, if they are on this ladder, with its centre from `low` to `high`."""
        for end, mount in self.layout.mounts.items():
            if mount.link == self.link:
                clevises, x = tuple(self.layout.cylinder_clevises(end)), mount.place[0]
                other = self.layout.cylinder_path(self.link)[0, 1 if end == "foot" else 0, 0]
                stations = outwards(x + np.sign(x - other), max(low, x - 600), min(high, x + 600))
                if not len(stations):
                    at = clevises[0].key
                    raise DesignError(f"{at} puts the cylinder's {end} beyond the end of the {self.link.kind}.", at)
                self._require_saddle_fits(section, clevises[0], f"cylinder_{end}_offset")
                return CrossBeam(
                    "cylinder beam", section, key, self.clear_station(section, stations, clevises), clevises
                )
        return None

    def build(self, start: float, end: float, beams: list[CrossBeam]) -> None:
        """Adds rails from `start` to `end`, their tracks, and the beams with their lugs."""
        layout = self.layout
        if layout.track.width > self.rail.width:
            raise DesignError(
                f"track_section {layout.track.name} is wider than {self.rail_key} {self.rail.name} that carries it.",
                self.rail_key,
            )
        left, right = (self._add_rail(side, sign, start, end) for side, sign in SIDES)
        reach = layout.rail_y - self.rail.width / 2
        for each in beams:
            self._require_room_for_lugs(each, beams)
        for name, section, key, x, clevises in beams:
            if section.depth > self.rail.depth:
                raise DesignError(
                    f"{key} {section.name} is deeper than {self.rail_key} {self.rail.name}, to which it is welded.", key
                )
            z = self._height(section)
            beam = self.weldment.member(name, section, (x, -reach, z), (x, reach, z))
            self.weldment.butt(beam, end=left, start=right)
            for clevis in clevises:
                self._require_saddle_fits(section, clevis, "lug_edge")
                add_saddles(self.weldment, beam, clevis, self.away)

    def members(self, *names: str) -> list[Member]:
        found = {piece.name: piece for piece in self.weldment.pieces if isinstance(piece, Member)}
        return [found[name] for name in names]

    def _height(self, section: Section) -> float:
        return self.far_face - self.away * section.depth / 2

    def _profile(self, section: Section) -> Array:
        z, half_width, half_depth = self._height(section), section.width / 2, section.depth / 2
        return rectangle(-half_width, z - half_depth, half_width, z + half_depth).polygon()

    def _collar(self, section: Section) -> Array:
        """A box round the part of a lug that wraps a beam."""
        z, edge = self._height(section), self.layout.design.lug_edge
        low, high = sorted((z + self.away * section.depth / 2, z - self.away * (section.depth / 2 + edge)))
        return rectangle(-section.width / 2 - edge, low, section.width / 2 + edge, high).polygon()

    def _bore_gaps(self, section: Section, stations: Array, clevis: Clevis) -> Array:
        eye = circle(*clevis.pin, clevis.radius).polygon()
        return polygon_gap(self._profile(section) + np.outer(stations, (1, 0))[:, None], eye)

    def _add_rail(self, side: str, sign: int, start: float, end: float) -> Member:
        layout = self.layout

        def lengthwise(name: str, section: Section, extent: tuple[float, float], z: float, opening: int) -> Member:
            # A channel opens towards its local +y, which is turned round by standing it upside down
            y = sign * layout.rail_y - opening * sum(sides(section)) / 2
            first, last = ((x, y, z) for x in extent)
            return Member.between(
                f"{side} {name}", section, layout.material, first, last, up=np.multiply(Z, opening), beam=name == "rail"
            )

        rail = lengthwise("rail", self.rail, (start, end), self._height(self.rail), sign)
        track = lengthwise("track", layout.track, layout.track_extent, 0.0, -sign)
        self.weldment.pieces += [rail, track]
        self.weldment.join(track, rail, edge_runs(track, 0, track.length, self.away), seam=True)
        return rail

    def _require_room_for_lugs(self, beam: CrossBeam, beams: list[CrossBeam]) -> None:
        for clevis in beam.clevises:
            if self._bore_gaps(beam.section, np.array([beam.x]), clevis)[0] < 0:
                raise DesignError(
                    f"The {clevis.name} pin is too near the {self.link.kind}'s {beam.name} for its lugs. "
                    f"Change {clevis.key}, or take a smaller {beam.key} or lug_edge.",
                    clevis.key,
                )
        for other in beams:
            if other is not beam and (crossing := self.in_the_way(other, beam)):
                raise DesignError(
                    f"The {crossing.name} lugs would run through the {self.link.kind}'s {other.name}. "
                    f"Change {crossing.key}, or take a smaller {other.key} or a deeper {self.rail_key}.",
                    crossing.key,
                )

    def _require_saddle_fits(self, section: RectangularHollow, clevis: Clevis, key: str) -> None:
        excess = self.away * (clevis.pin[1] - self._height(section)) + clevis.radius - saddle_reach(section) + 1
        if excess > 0:
            raise DesignError(
                f"The {clevis.name} lugs would stand {excess:.0f} mm too far into the {self.link.kind}. "
                f"Change {key}, or take a deeper {self.rail_key}.",
                key,
            )


def edge_runs(member: Member, start: float, end: float, way: int) -> tuple[WeldRun, ...]:
    """Fillets along both edges of a level member's top (+1) or bottom (-1) face, onto what lies against it."""
    up = way * int(np.sign(member.placement.axes[2][2]))
    z, across = up * member.section.depth / 2, np.array(member.placement.axes[1])
    return tuple(
        straight(member.at(start, y, z), member.at(end, y, z), np.multiply(Z, -way), out * across)
        for y, out in zip(sides(member.section), (-1, 1), strict=True)
    )
