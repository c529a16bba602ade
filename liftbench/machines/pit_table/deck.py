"""The deck: a skirted sheet on cross members, which lie on two tracks."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from liftbench.machines.components.floor import SHEET
from liftbench.machines.components.tracks import add_track
from liftbench.machines.components.weldment import SIDES
from liftbench.machines.pit_table.cranks import raised_stretch
from liftbench.machines.pit_table.layout import NestedLayout
from liftbench.model import MachineBuilder, Member, Plate, Weldment, Z, rectangle, side_view

_LEAST_BAY = 100.0
"""Between two cross members, for a web and a torch."""
_COPE = 10.0


class SkirtedDeck(NamedTuple):
    part: Weldment
    sheet: Plate
    skirts: tuple[Plate, ...]
    tracks: list[Member]
    cross_members: list[Member]


def cross_member_places(layout: NestedLayout) -> list[float]:
    """As few as the pitch allows, and as even, with a bay over the cranks."""
    design, width = layout.design, layout.cross_member.width
    first = layout.setback + layout.tube_land + width / 2 - layout.hinge_inset
    last = design.platform_length - 2 * layout.hinge_inset - first

    def between(start: float, end: float) -> list[float]:
        count = max(math.ceil((end - start) / design.cross_member_pitch - 1e-6), 1)
        return [round(float(each), 1) for each in np.linspace(start, end, count + 1)]

    if not (stretch := raised_stretch(layout)):
        return between(first, last)
    befores = np.arange(stretch[0] - width / 2, first + width + _LEAST_BAY, -10.0)
    afters = np.arange(stretch[1] + width / 2, last - width - _LEAST_BAY, 10.0)
    rows = (
        [*between(first, before)[: 1 if before == first else None], *between(after, last)]
        for before in (*befores[:25], first)
        for after in afters[:25]
    )

    def cost(row: Sequence[float]) -> tuple[float, ...]:
        return round(max(float(np.diff(row).max()), design.cross_member_pitch)), len(row), float(np.diff(row).max())

    return min(rows, key=cost, default=[first, last])


def add_deck(machine: MachineBuilder, layout: NestedLayout) -> SkirtedDeck:
    design, section = layout.design, layout.cross_member
    part = machine.part("deck", throat=design.frame_weld_throat)
    start, end = layout.setback - layout.hinge_inset, design.platform_length - layout.hinge_inset - layout.setback
    # Each cross member holds the tracks, and the tracks hold each cross member
    places, span = cross_member_places(layout), 2 * layout.toe_y + layout.deck_track.width
    bay, free = float(np.diff(places).max()), max(span, 2 * design.rail_inset + layout.deck_track.width)
    tracks = [
        add_track(
            part,
            f"{side} track",
            layout.deck_track,
            design.track_material,
            sign * layout.toe_y,
            layout.top_pin_height,
            start,
            end,
            bay,
        )
        for side, sign in SIDES
    ]
    half, z, members = design.platform_width / 2 - design.skirt_thickness, layout.underside + section.depth / 2, []
    for number, x in enumerate(places, start=1):
        members.append(
            part.member(
                f"cross member {number}", section, (x, -half, z), (x, half, z), up=Z, buckling_lengths=(free, free)
            )
        )
        part.weld(members[-1], *tracks, throat=min(design.weld_throat, (layout.deck_track.width - 1) // 6))
    overhang = layout.setback + layout.tube_land - design.skirt_thickness
    sheet = part.sheet(SHEET, design.sheet_thickness, members, overhang=overhang, throat=design.sheet_weld_throat)
    skirts = part.skirt(sheet, members, design.skirt_depth, design.skirt_thickness)
    _add_webs(part, layout, sheet, tracks, members)
    return SkirtedDeck(part, sheet, skirts, tracks, members)


def _add_webs(
    part: Weldment, layout: NestedLayout, sheet: Plate, tracks: Sequence[Member], members: Sequence[Member]
) -> None:
    """They make one beam of each track and the sheet. Without them the cross members' welds would take that shear."""
    design, y = layout.design, layout.toe_y + layout.deck_track.width / 2
    clear, top = (
        design.cross_member_thickness / 2 + layout.tube_land + _COPE,
        layout.underside + design.cross_member_depth,
    )
    for number, (one, other) in enumerate(pairwise(members), start=1):
        outline = rectangle(one.centroid[0] + clear, layout.underside, other.centroid[0] - clear, top)
        for (side, sign), track in zip(SIDES, tracks, strict=True):
            web = part.plate(
                f"{side} web {number}", min(design.sheet_thickness, layout.deck_track.web), outline, side_view(sign * y)
            )
            part.weld(web, track, seam=True)
            part.weld(web, sheet, throat=design.sheet_weld_throat, seam=True)
