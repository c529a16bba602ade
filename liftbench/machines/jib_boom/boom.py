"""The telescopic boom: two welded boxes, with the cylinder that slides them inside."""

from __future__ import annotations

from typing import NamedTuple

from liftbench.machines.boom_lift.linkage import INNER_BOOM, OUTER_BOOM
from liftbench.machines.jib_boom.details import Lane
from liftbench.machines.jib_boom.riser import Head
from liftbench.model import Member, Pads, Pin, Placement, Plate, Weldment, X, Y, rectangle
from liftbench.model.welds import land

BOX = "box"


class Tip(NamedTuple):
    lugs: list[Plate]
    levelling_foot: Pin


def add_boom(lane: Lane, head: Head) -> Tip:
    machine, layout, design = lane.machine, lane.layout, lane.layout.design
    outer, inner = (
        machine.part(name, material=design.boom_material, throat=design.seam_throat)
        for name in (OUTER_BOOM, INNER_BOOM)
    )
    pivot, tip, (depth, width) = layout.boom_foot, layout.tip, layout.inner_size

    def on_axis(x: float) -> tuple[float, float, float]:
        return lane.at(complex(x, pivot.imag))

    walls = {"web": design.outer_web_thickness, "flange": design.outer_flange_thickness}
    sheath = outer.box(
        BOX, on_axis(layout.root), on_axis(layout.mouth), depth=design.boom_depth, width=design.boom_width, **walls
    )
    nose = tip.real - layout.cap_station("tip") - design.nose_thickness
    walls = {"web": design.inner_web_thickness, "flange": design.inner_flange_thickness}
    slide = inner.box(BOX, on_axis(layout.inner_tail), on_axis(nose), depth=depth, width=width, **walls)

    lugs = _end(lane, outer, sheath, "boom", pivot, design.root_thickness, design.weld_throat)
    machine.turn(
        "boom",
        lane.pin("boom", "boom", pivot, head.walls, lugs),
        design.lowest_boom_angle,
        layout.highest_boom_angle,
        reverse=True,
    )
    size, eye = "boom_cylinder", pivot + complex(design.boom_head_station, -layout.boom_lug_drop)
    lugs = lane.lugs_under(outer, sheath, design.boom_lug_length, design.boom_lug_thickness, (eye, layout.boss(size)))
    foot = lane.pin("boom cylinder foot", size, pivot + layout.boom_cylinder_foot, head.walls)
    lane.cylinder("boom", foot, lane.pin("boom cylinder head", size, eye, lugs))

    pads = (design.wear_pad_modulus, design.wear_pad_strength, design.wear_pad_friction)
    machine.slider("boom", sheath, slide, Pads(design.wear_pad_length, design.wear_pad_width, *pads))
    foot, eye_pin = (
        lane.pin(f"telescope cylinder {end}", "telescope", complex(x, pivot.imag), part.crossed(box, Y))
        for end, x, part, box in (
            ("foot", layout.telescope_foot, outer, sheath),
            ("head", layout.telescope_head, inner, slide),
        )
    )
    lane.cylinder("telescope", foot, eye_pin)
    machine.travel("telescope", slide, X, 0.0, design.telescope_stroke, on=outer)

    eye = tip + layout.levelling_foot
    lugs = lane.lugs_under(
        inner, slide, layout.levelling_lug_length, design.jib_lug_thickness, (eye, layout.boss("levelling"))
    )
    levelling = lane.pin("levelling cylinder foot", "levelling", eye, lugs)
    return Tip(_end(lane, inner, slide, "tip", tip, design.nose_thickness, design.jib_weld_throat), levelling)


def _end(
    lane: Lane, part: Weldment, box: Member, pin: str, place: complex, thickness: float, throat: float
) -> list[Plate]:
    """A cap, and two lugs on it in line with the webs. Those are too thin to hold a pin themselves."""
    layout, way = lane.layout, 1 if place.real > box.centroid[0] else -1
    (high, wide), end = layout.cap_size(box.section.depth, box.section.width), box.at(box.length * (way > 0))[0]
    axes = Placement.along(lane.at(complex(end + way * thickness / 2, place.imag)), Y, X)
    cap = part.plate("cap", thickness, rectangle(-wide, -high, wide, high), axes)
    part.weld(box, cap, type=layout.design.weld_type)
    face, room = end + way * thickness, land(throat)
    corners = [(complex(face + way * x, place.imag + z * (high - room)), 0.0) for x in (0, room) for z in (-1, 1)]
    lugs = lane.plates(part, "lug", wide - room - thickness, thickness, [*corners, (place, layout.boss(pin))])
    for lug in lugs:
        part.weld(lug, cap, throat=throat)
    return lugs
