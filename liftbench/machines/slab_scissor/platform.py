"""The platform, with its gate, and the deck that rolls out of its open front end."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from liftbench.catalog.sections import CircularHollow, RectangularHollow
from liftbench.machines.components.entrance import add_gate
from liftbench.machines.components.floor import SHEET, Rim, add_floor
from liftbench.machines.components.guardrail import refuse_unbuildable_rails
from liftbench.machines.components.rails import LAND, RailBuilder
from liftbench.machines.components.tracks import add_track_on
from liftbench.machines.components.weldment import SIDES
from liftbench.machines.slab_scissor.layout import DECK, END_LAND, PLATFORM, SlabScissorLayout
from liftbench.model import MachineBuilder, Member, Plate, Weldment, X
from liftbench.model.joints import RUNNING_GAP

ROLL_OUT = "deck"
"""The movement."""
_ANCHOR_PITCH, _LATCH = 60.0, 14.0


class RailedPlatform(NamedTuple):
    part: Weldment
    sheet: Plate
    tracks: list[Member]
    """Of the stack."""
    roll_out_tracks: list[Member]


def add_platform(machine: MachineBuilder, layout: SlabScissorLayout) -> RailedPlatform:
    design = layout.design
    part = machine.part(PLATFORM, material=design.platform_material, throat=design.deck_weld_throat)
    rail, member = layout.tube("deck_rail"), layout.tube("cross_member")
    rails = _side_rails(part, rail, layout.start, layout.end, layout.rail_y, layout.rail_top)
    members = _cross_members(part, rails, member, design.cross_members, ())
    sheet = part.sheet(
        SHEET, design.sheet_thickness, members, overhang=-member.width / 2, throat=design.sheet_weld_throat
    )
    under, over = (
        [
            add_track_on(part, each, f"{side} {name}", layout.channel(key), way)
            for (side, _), each in zip(SIDES, rails, strict=True)
        ]
        for name, key, way in (("track", "deck_track", -1), ("roll-out track", "roll_out_track", 1))
    )
    rim = _rim(rails, members, design.stowed_floor_height)
    # Its rails are level with the deck's, which stands a step higher
    step = layout.deck_floor - rim.floor
    taller = replace(
        design, guardrail_height=design.guardrail_height + step, mid_rail_height=design.mid_rail_height + step / 2
    )
    builder = RailBuilder(part, taller, rim, across_top=True)
    refuse_unbuildable_rails(builder, 1)
    left, right = (builder.posts(side, sign, builder.stations()) for side, sign in SIDES)
    builder.sides(left, right)
    for (side, sign), track, posts in zip(SIDES, over, (left, right), strict=True):
        builder.side_board(side, track, sign * (layout.roller_toe + track.section.width), posts)
    inside = layout.roller_toe - LAND
    machine.carry(add_gate(builder, PLATFORM, (right[0], left[0]), (-inside, inside), layout.gate_width, sill=step))
    # The deck's rails cover all other posts
    for number in range(design.persons):
        height = design.anchor_height + number // 2 * _ANCHOR_PITCH
        builder.anchor(f"anchor {number + 1}", (left, right)[number % 2][0], X, height)
    return RailedPlatform(part, sheet, under, over)


def add_roll_out_deck(machine: MachineBuilder, layout: SlabScissorLayout, platform: RailedPlatform) -> None:
    design, rail = layout.design, layout.tube("roll_out_rail")
    part, top = (
        machine.part(DECK, material=design.platform_material, throat=design.deck_weld_throat),
        layout.deck_floor - design.sheet_thickness,
    )
    rails = _side_rails(part, rail, layout.tail, layout.end, layout.deck_rail_y, top)
    size, reach = design.roller_pin_diameter, layout.roller_toe - RUNNING_GAP
    section = CircularHollow(size + 2 * design.axle_wall, design.axle_wall)
    taken = [(x, section.depth / 2 + 2 * part.weld_room + design.sheet_weld_throat) for x in layout.axles]
    members = _cross_members(part, rails, layout.tube("roll_out_member"), design.cross_members, taken)
    for end, x in zip(("rear", "front"), layout.axles, strict=True):
        axle = part.member(f"{end} axle", section, *((x, y, layout.axle_height) for y in (-reach, reach)))
        part.thread(axle, *rails)
        for (side, sign), track in zip(SIDES, platform.roll_out_tracks, strict=True):
            place, name = (x, sign * reach, layout.axle_height), f"{side} {end} deck roller"
            pin = machine.pin(f"{name} pin", size, place, [axle], depth=reach - layout.deck_rail_y + rail.width / 2)
            machine.roller(name, pin, track, latch=_LATCH * (end == "rear"))
    rim = _rim(rails, members, layout.deck_floor)
    sheet = add_floor(part, rim, members[1:-1], design.sheet_thickness, design.sheet_weld_throat)
    builder = RailBuilder(part, design, rim, across_top=True)
    stations = _clear_of(builder.stations(), taken, builder.tube.width / 2)
    left, right = (builder.posts(side, sign, stations) for side, sign in SIDES)
    builder.sides(left, right)
    builder.top_across("last", left[-1], right[-1])
    builder.rung("last mid rail", right[-1], left[-1], builder.mid_level)
    face = rim.y[1] - part.weld_room
    builder.side_board("left", rim.left, face, left)
    builder.side_board("right", rim.right, -face, right)
    inside = face - design.toe_board_thickness - LAND
    builder.end_board("last toe board", 1, -inside, inside)
    machine.travel(ROLL_OUT, sheet, X, 0.0, design.extension, on=platform.part)


def _side_rails(
    part: Weldment, section: RectangularHollow, start: float, end: float, y: float, top: float
) -> list[Member]:
    z = top - section.depth / 2
    return [part.member(f"{side} rail", section, (start, sign * y, z), (end, sign * y, z)) for side, sign in SIDES]


def _cross_members(
    part: Weldment, rails: list[Member], section: RectangularHollow, count: int, taken: Sequence[tuple[float, float]]
) -> list[Member]:
    """Flush with the rails' tops."""
    (start, y, z), rail, inset = rails[0].at(0), rails[0].section, END_LAND + section.width / 2
    even = np.linspace(start + inset, start + rails[0].length - inset, count).round()
    reach, z, members = y - rail.width / 2, z + (rail.depth - section.depth) / 2, []
    for number, x in enumerate(_clear_of(list(even), taken, section.width / 2), start=1):
        member = part.member(f"cross member {number}", section, (x, -reach, z), (x, reach, z))
        members.append(part.butt(member, start=rails[1], end=rails[0]))
    return members


def _clear_of(stations: list[float], taken: Sequence[tuple[float, float]], half: float) -> list[float]:
    """Those between the ends are moved off what is `taken`: places, each with the room that it needs."""
    moved = list(map(float, stations))
    for index in range(1, len(moved) - 1):
        for x, room in taken:
            if abs(moved[index] - x) < room + half:
                moved[index] = x + (room + half) * (1 if moved[index] >= x else -1)
    return moved


def _rim(rails: list[Member], members: list[Member], floor: float) -> Rim:
    return Rim(rails[0], rails[1], members[0], members[-1], floor, tuple(each.centroid[0] for each in members[1:-1]))
