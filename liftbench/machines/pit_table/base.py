"""The base: two tracks on pads, an angle across the hinge end and a flat bar across the other."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from liftbench.catalog.angles import Angle
from liftbench.catalog.open_sections import FlatBar
from liftbench.catalog.sections import RoundBar
from liftbench.machines.components.tracks import add_track
from liftbench.machines.components.weldment import SIDES, section_of
from liftbench.machines.pit_table.layout import NestedLayout
from liftbench.model import MachineBuilder, Member, Plate, Weldment, Z, plan_view, rectangle
from liftbench.model.bolting import ANCHOR_EAR
from liftbench.model.welds import land
from liftbench.units import Point

_PAD_LENGTH = 80.0
NARROWEST_TRACK = 34.0
"""For a stop and its weld."""
_ANCHORED = 120.0
"""The length of pad that bears at a corner."""
_EYE_EAR = 45.0
"""What a corner's pad has beyond that, for a lifting eye."""
_PAD_ROOM = (_PAD_LENGTH + _ANCHORED) / 2 + _EYE_EAR + 20
"""From the last support to the one before it, with room for their welds."""


class Base(NamedTuple):
    part: Weldment
    tracks: list[Member]
    prop_bar: Member
    stops: list[Member]
    eyes: list[tuple[Plate, Point]]
    """Each corner's pad, and the place on its top for a lifting eye."""


def _pad_places(layout: NestedLayout) -> list[float]:
    """Under the hinge, and evenly over the rollers' travel, as far as they fit there."""
    raised, closed = (layout.span(angle) for angle in (layout.raised_angle, layout.closed_angle))
    count = min(layout.design.supports_per_side - 1, int((closed - raised) / _PAD_ROOM) + 1)
    return [layout.base_start + _ANCHORED / 2, *map(round, np.linspace(closed, raised, count)[::-1])]


def add_base(machine: MachineBuilder, layout: NestedLayout) -> Base:
    design, section = layout.design, layout.base_track
    part = machine.part("base", throat=design.frame_weld_throat)
    bar_x = layout.diagonal.real + layout.roller_room + design.prop_bar_width / 2
    ends, back = (layout.base_start, bar_x + design.prop_bar_width / 2 + layout.tube_land), layout.toe_y + section.width
    tracks = [
        add_track(part, f"{side} track", section, design.track_material, sign * layout.toe_y, layout.pin_height, *ends)
        for side, sign in SIDES
    ]

    angle, half = section_of(design.base_angle_section, Angle), back + layout.boss_land
    heel = (layout.base_start - angle.centroid[0], layout.angle_foot + angle.centroid[1])
    across = part.member("angle", angle, *((heel[0], y, heel[1]) for y in (-half, half)), up=Z)
    flat, half = FlatBar(design.prop_bar_thickness, design.prop_bar_width), back - section.web
    bar = part.member("prop bar", flat, *((bar_x, y, layout.pin_height) for y in (-half, half)), up=Z)
    part.weld(bar, *tracks, throat=design.weld_throat)

    stops, eyes = [], []
    for (side, sign), track in zip(SIDES, tracks, strict=True):
        part.weld(track, across)
        eyes += _add_pads(machine, part, layout, track, side, sign)
        stops += _add_stops(part, layout, track, side, sign)
    return Base(part, tracks, bar, stops, eyes)


def _add_pads(
    machine: MachineBuilder, part: Weldment, layout: NestedLayout, track: Member, side: str, sign: int
) -> list[tuple[Plate, Point]]:
    design, width, places, eyes = layout.design, layout.base_track.width, _pad_places(layout), []
    for number, x in enumerate(places, start=1):
        inwards = (number == 1) - (number == len(places))
        length, outside = (_ANCHORED, layout.boss_land + ANCHOR_EAR) if inwards else (_PAD_LENGTH, layout.boss_land)
        left, right = x - length / 2 - _EYE_EAR * (inwards < 0), x + length / 2 + _EYE_EAR * (inwards > 0)
        near, far = sorted(sign * (layout.toe_y + each) for each in (-layout.boss_land, width + outside))
        axes, name = plan_view(design.pad_thickness / 2), f"{side} pad {number}"
        pad = part.plate(name, design.pad_thickness, rectangle(left, near, right, far), axes)
        part.weld(track, pad)
        middle = (x, sign * (layout.toe_y + width / 2))
        machine.foot(
            f"{side} foot {number}", pad, middle, design.support_rating, anchored=bool(inwards), size=(length, width)
        )
        if inwards:
            y = sign * (layout.toe_y + width + outside - ANCHOR_EAR / 2)
            eyes.append((pad, (x + inwards * (length + _EYE_EAR) / 2, y, design.pad_thickness)))
    return eyes


def _add_stops(part: Weldment, layout: NestedLayout, track: Member, side: str, sign: int) -> list[Member]:
    """Over the corners' pads, and as near to the tracks' webs as their welds allow."""
    width = min(layout.base_track.width, layout.deck_track.width)
    heights = layout.pin_height + layout.base_track.depth / 2, layout.top_pin_height - layout.deck_track.depth / 2
    throat = min(layout.design.frame_weld_throat, width // 10, (heights[1] - heights[0]) // 1.5)
    section = RoundBar(2 * (width // 2 - land(throat)))
    y = sign * (layout.toe_y + width - section.depth / 2 - land(throat) + 2)
    stops = []
    for end, x in (("hinge", layout.base_start + _ANCHORED / 2 + 20), ("roller", round(layout.diagonal.real) - 20)):
        bar = Member.between(f"{side} {end} stop", section, part.material, *((x, y, z) for z in heights), beam=False)
        stops.append(part.add(bar))
        part.weld(bar, track, throat=throat)
    return stops
