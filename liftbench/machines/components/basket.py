"""The floor of a boom's basket: two long beams on the one from the rotary actuator, cross members and a sheet."""

from __future__ import annotations

import math
from typing import Protocol

import numpy as np

from liftbench.catalog.sections import RectangularHollow
from liftbench.errors import DesignError
from liftbench.machines.components.floor import Rim, add_floor
from liftbench.machines.components.ladder import edge_runs
from liftbench.machines.components.weldment import section_of
from liftbench.model.fillets import swapped
from liftbench.model.joints import DeflectionLimit, Spot
from liftbench.model.machine import Machine
from liftbench.model.pieces import Member
from liftbench.model.placement import point
from liftbench.model.weldment import Weldment

BASKET = "basket"
BEAM_LAND = 15.0
"""By which a beam goes on beyond what is welded to it."""


class BasketSizes(Protocol):
    @property
    def platform_length(self) -> float: ...
    @property
    def platform_width(self) -> float: ...
    @property
    def basket_rail_section(self) -> str: ...
    @property
    def cross_member_section(self) -> str: ...
    @property
    def cross_members(self) -> int: ...
    @property
    def sheet_thickness(self) -> float: ...
    @property
    def sheet_weld_throat(self) -> float: ...


def add_basket_floor(part: Weldment, design: BasketSizes, beam: Member, near: float) -> Rim:
    """The beam runs along y, under the middle of the floor, whose near edge is at that y."""
    rail, (x, _, z), section = section_of(design.basket_rail_section, RectangularHollow), beam.at(0), beam.section
    assert isinstance(section, RectangularHollow)
    half, level = design.platform_length / 2 + BEAM_LAND, z + (section.depth + rail.depth) / 2
    front, back = (
        part.member(name, rail, (x - half, y, level), (x + half, y, level))
        for name, y in (
            ("front beam", near + design.platform_width - rail.width / 2),
            ("back beam", near + rail.width / 2),
        )
    )
    for each in (front, back):
        flat, station = section.width / 2 - section.outer_radius, beam.station_of(each.centroid)
        along = edge_runs(each, each.length / 2 - flat, each.length / 2 + flat, -1)
        across = edge_runs(beam, station - rail.width / 2, station + rail.width / 2, 1)
        part.join(each, beam, [*along, *map(swapped, across)])
    members = _cross_members(part, design, front, back)
    floor = level + rail.depth / 2 + design.sheet_thickness
    rim = Rim(front, back, members[0], members[-1], floor, tuple(each.centroid[0] for each in members[1:-1]))
    add_floor(part, rim, members[1:-1], design.sheet_thickness, design.sheet_weld_throat)
    return rim


def floor_tilts(machine: Machine, slope: float = 0.0) -> tuple[DeflectionLimit, ...]:
    """How far the basket's floor tilts each way. Along the boom, it may have that `slope` before it is loaded."""
    front, back = (machine.part_of(BASKET).member(f"{name} beam") for name in ("front", "back"))
    far, near = (Spot(BASKET, beam.name, beam.centroid) for beam in (front, back))
    right, left = (Spot(BASKET, front.name, front.at(station)) for station in (front.length, 0.0))
    span = math.dist(far.point, near.point)
    return (
        DeflectionLimit("tilt along the boom", ((far, 1.0), (near, -1.0)), span, "level_ratio", slope * span),
        DeflectionLimit("tilt across the boom", ((left, 1.0), (right, -1.0)), front.length, "level_ratio"),
    )


def _cross_members(part: Weldment, design: BasketSizes, front: Member, back: Member) -> list[Member]:
    section, rail = section_of(design.cross_member_section, RectangularHollow), front.section
    if section.depth > rail.depth:
        raise DesignError(
            f"cross_member_section {section.name} is deeper than basket_rail_section {rail.name}, which holds it.",
            "cross_member_section",
        )
    if design.platform_width - 2 * rail.width < 4 * BEAM_LAND + 30:
        raise DesignError(f"basket_rail_section {rail.name} is too wide for platform_width.", "basket_rail_section")
    reach = (design.platform_length - section.width) / 2
    if 2 * reach / (design.cross_members - 1) < section.width + 4 * BEAM_LAND:
        raise DesignError(f"cross_members {design.cross_members} do not fit in platform_length.", "cross_members")
    z, members = front.centroid[2] + (rail.depth - section.depth) / 2, []
    for number, x in enumerate(front.centroid[0] + np.linspace(-reach, reach, design.cross_members).round(1), start=1):
        ends = point((x, back.centroid[1] + rail.width / 2, z)), point((x, front.centroid[1] - rail.width / 2, z))
        member = part.member(f"cross member {number}", section, *ends)
        members.append(part.butt(member, start=back, end=front))
    return members
