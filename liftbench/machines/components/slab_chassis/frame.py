"""The chassis's weldment: four bulkheads, a plate over each wheel, two tracks on those, and two fork pockets."""

from __future__ import annotations

from itertools import pairwise, product
from typing import NamedTuple

from liftbench.machines.components.slab_chassis.layout import CHASSIS, SlabLayout
from liftbench.machines.components.tracks import add_track
from liftbench.machines.components.weldment import SIDES
from liftbench.model import MachineBuilder, Member, Placement, Plate, Weldment, X, Y, Z, plan_view, rectangle
from liftbench.model.joints import Spot
from liftbench.model.safety import ForkPocket, TieDown

ENDS = ("rear", "front")
_BULKHEADS = ("rear plate", "rear bulkhead", "front bulkhead", "front plate")
TIE_DOWN, TIE_DOWN_EDGE = 50.0, 30.0
"""The diameter of a hole for a lashing hook, and the metal round it."""


class SlabFrame(NamedTuple):
    part: Weldment
    tracks: list[Member]
    bulkheads: list[Plate]
    pockets: list[Member]
    roofs: dict[tuple[str, str], Plate]
    """By side and end."""
    tie_downs: tuple[TieDown, ...]


def add_frame(machine: MachineBuilder, layout: SlabLayout, material: str) -> SlabFrame:
    design, half, room = layout.design, layout.half_width, layout.land
    part = machine.part(CHASSIS, material=material, throat=design.chassis_weld_throat)
    outline = rectangle(-half, design.ground_clearance, half, layout.roof)
    bulkheads = [
        part.plate(name, design.bulkhead_thickness, outline, Placement((x, 0.0, 0.0), (Y, Z, X)))
        for name, x in zip(_BULKHEADS, layout.bulkheads, strict=True)
    ]
    rim, tracks, pockets, roofs = design.bulkhead_thickness / 2 + room, [], [], {}
    for side, sign in SIDES:
        track = add_track(
            part,
            f"{side} track",
            layout.track,
            material,
            sign * layout.track_toe,
            layout.pin_height,
            *_track_ends(layout),
        )
        near, far = sorted(sign * y for y in (layout.kingpin_y - layout.flange_half - room, half))
        for end, (first, last) in zip(ENDS, (bulkheads[:2], bulkheads[2:]), strict=True):
            outline = rectangle(first.centroid[0] - rim, near, last.centroid[0] + rim, far)
            level = plan_view((layout.roof + layout.top) / 2)
            roofs[side, end] = roof = part.plate(
                f"{side} {end} wheel plate", design.wheel_plate_thickness, outline, level
            )
            for each in (first, last, track):
                part.weld(each, roof)
        y = sign * (layout.pocket_outside - layout.pocket.depth / 2)
        ends = ((x, y, layout.pocket_z) for x in (layout.start, layout.bulkheads[2] + rim))
        pockets.append(part.member(f"{side} fork pocket", layout.pocket, *ends, up=Y))
        part.thread(pockets[-1], *bulkheads[:3])
        tracks.append(track)
    inset, tie_downs = TIE_DOWN / 2 + TIE_DOWN_EDGE, []
    for (side, sign), (end, plate) in product(SIDES, zip(ENDS, (bulkheads[0], bulkheads[-1]), strict=True)):
        place = (plate.centroid[0], sign * (half - inset), design.ground_clearance + inset)
        part.hole(plate, place, TIE_DOWN, axis=X)
        spot = Spot(CHASSIS, plate.name, place)
        tie_downs.append(TieDown(f"{side} {end} tie-down", spot, TIE_DOWN_EDGE, layout.roof - place[2]))
    return SlabFrame(part, tracks, bulkheads, pockets, roofs, tuple(tie_downs))


def fork_pockets(layout: SlabLayout, frame: SlabFrame) -> tuple[ForkPocket, ...]:
    start, end = max(pairwise(layout.bulkheads[:3]), key=lambda ends: ends[1] - ends[0])
    middle = (start + end) / 2 - layout.start
    return tuple(ForkPocket(Spot(CHASSIS, each.name, each.at(middle)), end - start) for each in frame.pockets)


def _track_ends(layout: SlabLayout) -> tuple[float, float]:
    return layout.start + layout.land, layout.end - layout.land
