"""What a slab chassis carries: its trays, its ballast, the pothole guards and the boarding steps."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from liftbench.catalog.open_sections import FlatBar
from liftbench.catalog.sections import RoundBar
from liftbench.machines.components.entrance import LOWEST_STEP, STEP_TUBE, ladder, rung_heights
from liftbench.machines.components.slab_chassis.frame import ENDS, SlabFrame
from liftbench.machines.components.slab_chassis.layout import CHASSIS, TYRE_GAP, SlabLayout
from liftbench.machines.components.weldment import SIDES
from liftbench.model import Member, Placement, Plate, X, Y, Z, hull, plan_view, rectangle, side_view
from liftbench.model.joints import Fitting, Spot
from liftbench.model.parts import Part
from liftbench.model.pieces import Piece
from liftbench.model.safety import BATTERY_TRAY, STEPS, PotholeGuards

_TRAYS = {"left": BATTERY_TRAY, "right": "pump tray"}
_DOOR, _LEVER, _END_GAP = 4.0, 12.0, 2.0
_HINGE = _LEVER + _END_GAP
_DEPLOYED = 200.0
"""The floor's rise over which its linkage swings the guards down."""
_STEP_HALF, _TOE_ROOM = 200.0, 100.0


def trays(layout: SlabLayout, frame: SlabFrame) -> Iterator[Fitting]:
    """Each is a block behind a door, whose density gives it half of the equipment's mass."""
    design, steel = layout.design, frame.part.material
    start, end = layout.bay[0] + _HINGE + _END_GAP, layout.bay[1] - _HINGE - _END_GAP
    bottom, top = layout.tray_bottom, layout.roof - TYRE_GAP / 2
    for side, sign in SIDES:
        deep, middle = design.tray_width - _DOOR, layout.half_width - (design.tray_width + _DOOR) / 2
        door = side_view(sign * (layout.half_width - _DOOR / 2))
        pieces = (
            Plate("contents", deep, steel, side_view(sign * middle), rectangle(start + 5, bottom, end - 5, top - 15)),
            Plate("door", _DOOR, steel, door, rectangle(start, bottom, end, top, 10)),
        )
        share = design.equipment_mass / 2 / sum(each.mass for each in pieces)
        filled = replace(steel, name="equipment", density=steel.density * share)
        mounts = tuple(
            Spot(CHASSIS, plate.name, (x, sign * middle, (bottom + top) / 2))
            for plate, x in zip(frame.bulkheads[1:3], layout.bay, strict=True)
        )
        yield Fitting(
            _TRAYS[side], Part(_TRAYS[side], tuple(replace(e, material=filled) for e in pieces)), CHASSIS, mounts
        )


def ballast(layout: SlabLayout, frame: SlabFrame) -> Iterator[Fitting]:
    if mass := layout.design.ballast:
        (length, width, _), steel, middle = layout.ballast_room, frame.part.material, sum(layout.bay) / 2
        thickness = max(mass / (steel.density * length * width), 10.0)
        half, under = mass / (steel.density * width * thickness) / 2, layout.pocket_z + layout.pocket.width / 2
        outline = rectangle(middle - half, -width / 2, middle + half, width / 2)
        slab = Plate("slab", thickness, steel, plan_view(under + thickness / 2), outline)
        mounts = tuple(
            Spot(CHASSIS, each.name, (middle + way * length / 3, each.centroid[1], under))
            for each in frame.pockets
            for way in (-1, 1)
        )
        yield Fitting("ballast", Part("ballast", (slab,)), CHASSIS, mounts, layout.pocket.depth)


def pothole_guards(layout: SlabLayout, frame: SlabFrame, stowed: float) -> tuple[list[Fitting], PotholeGuards | None]:
    """Stowed, each lies flat under its tray, with its levers upright. `stowed` is the height of the floor then."""
    design, steel, thickness = layout.design, frame.part.material, layout.design.guard_thickness
    if not thickness:
        return [], None
    (y, z), (start, end), reach = layout.guard_hinge, layout.bay, layout.guard_lever
    bar, pin = FlatBar(z + thickness / 2 - design.guard_clearance, thickness), RoundBar(thickness)
    fittings, swings, hinges = [], [], list[Spot]()
    for side, sign in SIDES:
        name, middle = f"{side} pothole guard", sign * (y + (thickness - bar.depth) / 2)
        pieces: list[Piece] = [
            Member.between("bar", bar, steel, (start + _HINGE, middle, z), (end - _HINGE, middle, z), up=Y)
        ]
        outline = hull([(sign * y, z + each, thickness) for each in (0, reach)])
        for title, plate, x, way in zip(ENDS, frame.bulkheads[1:3], layout.bay, (1, -1), strict=True):
            axes = Placement((x + way * (_END_GAP + _LEVER / 2), 0.0, 0.0), (Y, Z, X))
            pieces.append(Plate(f"{title} lever", _LEVER, steel, axes, outline))
            for what, depth, height in (("pin", plate.thickness, z), ("plunger", -0.5, z + reach)):
                ends = ((x + way * each, sign * y, height) for each in (_END_GAP, -depth))
                pieces.append(Member.between(f"{title} {what}", pin, steel, *ends))
            for across in (y, y - reach):
                frame.part.hole(plate, (x, sign * across, z), thickness, axis=X)
            hinges.append(Spot(CHASSIS, plate.name, (x, sign * y, z)))
        fittings.append(Fitting(name, Part("pothole guard", tuple(pieces)), CHASSIS, tuple(hinges[-2:])))
        flat, upright = (Placement.along(hinges[-1].point, X, way) for way in (np.multiply(Y, sign), Z))
        swings.append((name, upright @ flat.inverse))
    setback = (start + _HINGE - layout.axles[0], layout.axles[1] - end + _HINGE)
    sizes = (stowed + _DEPLOYED, design.guard_clearance, setback, layout.wheel_y - y)
    lock = (FlatBar(2 * thickness, _LEVER), reach, _END_GAP)
    return fittings, PotholeGuards(CHASSIS, tuple(swings), *sizes, bar, steel, thickness, tuple(hinges), *lock)


def boarding_steps(layout: SlabLayout, frame: SlabFrame, floor: float, edge: float) -> Fitting:
    """On two brackets from the rear plate, above the fork pockets. They lead to a floor's edge at that x."""
    steel, plate, half = frame.part.material, frame.bulkheads[0], STEP_TUBE.width / 2
    face, level = plate.centroid[0] - plate.thickness / 2, layout.roof - 3 * half
    x, rungs = (
        min(layout.start - TYRE_GAP, edge - _TOE_ROOM) - half,
        rung_heights(min(LOWEST_STEP, level + half), floor),
    )
    pieces = list(ladder(steel, x, 0.0, _STEP_HALF, rungs, rungs[-1]))
    for side, sign in SIDES:
        ends = ((each, sign * _STEP_HALF, level) for each in (x + half, face))
        pieces.append(Member.between(f"{side} bracket", STEP_TUBE, steel, *ends))
    mounts = tuple(Spot(CHASSIS, plate.name, (face, sign * _STEP_HALF, level)) for _, sign in SIDES)
    return Fitting(STEPS, Part(STEPS, tuple(pieces)), CHASSIS, mounts)
