"""The jib: a parallelogram from the levelled knuckle to the bracket from which the basket hangs."""

from __future__ import annotations

from liftbench.machines.components.rotator import flange_plate
from liftbench.machines.jib_boom.boom import Tip
from liftbench.machines.jib_boom.details import Lane
from liftbench.model import Weldment
from liftbench.model.joints import Spot

KNUCKLE, JIB_ARM, JIB_TIE, BRACKET = PARTS = ("knuckle", "jib arm", "jib tie", "bracket")


def add_jib(lane: Lane, tip: Tip, level: Weldment) -> Spot:
    """It keeps the slope of the part `level`. Gives the face to which the rotary actuator is bolted."""
    layout, design = lane.layout, lane.layout.design
    parts = {
        name: lane.machine.part(name, material=design.link_material, throat=design.jib_weld_throat) for name in PARTS
    }
    foot, spacing = layout.tip + layout.jib_foot, 1j * design.jib_spacing
    head, lever = foot + design.jib_length, layout.tip + layout.levelling_head
    spacer = layout.tip + complex(round(0.45 * layout.jib_foot.real), round(0.48 * design.jib_spacing))
    pins = {
        "tip": layout.tip,
        "levelling": lever,
        "jib_arm": foot,
        "jib_tie": foot + spacing,
        "jib_cylinder": foot - spacing,
    }
    discs = [(place, layout.boss(pin)) for pin, place in pins.items()]
    discs.append((spacer, layout.pipe("knuckle").diameter / 2 + 2 * layout.jib_room))
    knuckle = lane.plates(parts[KNUCKLE], "plate", layout.knuckle_inside, design.knuckle_plate_thickness, discs)
    lane.spacer(parts[KNUCKLE], "spacer", "knuckle", spacer, knuckle)
    lane.pin("tip", "tip", layout.tip, knuckle, tip.lugs)
    lane.cylinder("levelling", tip.levelling_foot, lane.pin("levelling cylinder head", "levelling", lever, knuckle))
    lane.machine.keep_level(parts[KNUCKLE], level)

    (first, last), axis, radius = layout.bracket_lap, head + layout.rotator, layout.rotator_radius
    beam = lane.tube(
        parts[BRACKET], "bracket_beam", head + spacing / 2 + first - layout.jib_room, axis + radius, "beam"
    )
    eyes = [(head, layout.boss("jib_arm")), (head + spacing, layout.boss("jib_tie"))]
    lap = (head.real + first, head.real + last)
    bracket = lane.cheeks(parts[BRACKET], "plate", beam, lap, design.bracket_plate_thickness, eyes)

    tubes, hinges = {}, {}
    for name, key, rise in ((JIB_ARM, "jib_arm", 0j), (JIB_TIE, "jib_tie", spacing)):
        tubes[name] = lane.link(parts[name], key, key, foot + rise, head + rise)
        for end, place, plates, inside in (
            ("foot", foot + rise, knuckle, layout.knuckle_inside),
            ("head", head + rise, bracket, beam.section.width / 2),
        ):
            bush = lane.bush(parts[name], end, tubes[name], key, place, inside)
            hinges[name, end] = lane.pin(f"{name} {end}", key, place, plates, bush)
    lane.machine.turn("jib", hinges[JIB_ARM, "foot"], design.lowest_jib_angle, design.highest_jib_angle, reverse=True)

    size, eye, half = "jib_cylinder", foot + layout.jib_cylinder_head, layout.tube("jib_arm").depth
    lap = (eye.real - half, eye.real + half)
    lugs = lane.cheeks(
        parts[JIB_ARM], "cylinder lug", tubes[JIB_ARM], lap, design.jib_lug_thickness, [(eye, layout.boss(size))]
    )
    under = lane.pin("jib cylinder foot", size, foot - spacing, knuckle)
    lane.cylinder("jib", under, lane.pin("jib cylinder head", size, eye, lugs))
    plate = (radius, design.rotator_plate_thickness)
    return flange_plate(parts[BRACKET], "actuator plate", beam, beam.length - radius, plate, -1, layout.jib_room)
