"""The chassis laid out on two given rails."""

from __future__ import annotations

from dataclasses import dataclass

from liftbench.catalog.materials import Material
from liftbench.catalog.sections import Section
from liftbench.machines.components.chassis.design import ChassisDesign
from liftbench.machines.components.chassis.layout import AxleStations, CrossSection, WheelEnd
from liftbench.model.outline import sides
from liftbench.model.pieces import Member
from liftbench.model.placement import Z
from liftbench.units import Point

ENDS = (("front", 1), ("rear", -1))
"""And the sign of x there."""


@dataclass(frozen=True)
class Site:
    """Places are given from the ground under the middle of the rails, and returned in the body's axes."""

    body: str
    rails: tuple[Member, Member]
    """Left and right."""
    across: CrossSection
    stations: AxleStations
    origin: Point

    @staticmethod
    def under(design: ChassisDesign, rails: tuple[Member, Member], body: str) -> Site:
        left = rails[0]
        x, rail_y, z = left.at(left.length / 2, sum(sides(left.section)) / 2)
        across, stations = CrossSection(WheelEnd(design), rail_y, left.section), AxleStations.on(design, left.length)
        if stations.rails > left.length + 1e-6:
            raise ValueError("The rails are too short for the chassis: take their ends from rail_extent.")
        return Site(body, rails, across, stations, (x, 0.0, z - left.section.depth / 2 - across.rail_z))

    @property
    def design(self) -> ChassisDesign:
        return self.across.design

    @property
    def wheel(self) -> WheelEnd:
        return self.across.wheel

    @property
    def material(self) -> Material:
        return self.rails[0].material

    def at(self, x: float, y: float, z: float) -> Point:
        return self.origin[0] + x, y + 0.0, self.origin[2] + z

    def bar(self, name: str, section: Section, start: Point, end: Point) -> Member:
        up = (1.0, 0.0, 0.0) if start[:2] == end[:2] else Z
        return Member.between(name, section, self.material, self.at(*start), self.at(*end), up=up)
