"""The chassis, and the turret on it: two plates on a base, with the counterweight on its tail."""

from __future__ import annotations

import math
from typing import NamedTuple

from liftbench.machines.boom_lift.assembly import LIFT_POSITIONS
from liftbench.machines.boom_lift.linkage import CHASSIS, TURRET
from liftbench.machines.boom_lift.turret import COUNTERWEIGHT, RING
from liftbench.machines.components.chassis import Chassis, turret_chassis
from liftbench.machines.components.chassis.oscillating import AXLE, hang_axle
from liftbench.machines.jib_boom.details import Lane
from liftbench.machines.jib_boom.layout import GAP, RING_HEIGHT, RING_WIDTH, JibLayout
from liftbench.model import Flange, Outline, Plate, Weldment, hull, plan_view
from liftbench.model.bolting import with_ring_bolts
from liftbench.model.fittings import races
from liftbench.model.joints import Fitting, Spot
from liftbench.model.parts import Part

_PLATE_END = 30.0
_FOOT = 60.0
"""The radius of the base plate round each of the counterweight's two mounts."""


class MountedTurret(NamedTuple):
    chassis: Chassis
    plates: list[Plate]


def add_turret(lane: Lane) -> MountedTurret:
    machine, layout, design = lane.machine, lane.layout, lane.layout.design
    frame = machine.part(CHASSIS, material=design.material, throat=design.chassis_weld_throat)
    rocks = design.front_axle == "oscillating"
    axle = machine.part(AXLE, material=design.material, throat=design.chassis_weld_throat) if rocks else None
    carriage = turret_chassis(design, design.ring_diameter, frame.material, CHASSIS, frame, axle)
    if axle and (beam := carriage.chassis.free_axle):
        hang_axle(machine, design, carriage.chassis.site, (frame, axle), beam, LIFT_POSITIONS[0])
    part, top = machine.part(TURRET, material=design.material, throat=design.turret_weld_throat), layout.base_top
    tie, inside = layout.arm_foot + layout.knee.lower_tie, layout.inside("lower_arm", "tie")
    ends = (layout.counterweight_front + part.weld_room + GAP, round(0.45 * design.ring_diameter))
    discs = [(complex(x, top + z), 0.0) for x in ends for z in (0, _PLATE_END)]
    discs += [(tie, layout.boss("tie")), (layout.arm_foot, layout.boss("arm"))]
    plates = lane.plates(part, "plate", inside, design.turret_plate_thickness, discs)
    weight = _counterweight(layout, part)
    rim = design.turret_plate_thickness / 2 + part.weld_room + GAP
    plan = [(x, each.centroid[1], rim) for x in ends for each in plates]
    plan += [(0, 0, (design.ring_diameter + RING_WIDTH) / 2), *((*each.point[:2], _FOOT) for each in weight.mounts)]
    thickness = design.turret_base_thickness
    base = part.plate("base plate", thickness, hull(plan), plan_view(top - thickness / 2))
    for plate in plates:
        part.weld(plate, base)
    ring = Flange(
        RING, (carriage.ring, Spot(TURRET, base.name, (0.0, 0.0, top - thickness))), design.ring_diameter, RING_WIDTH
    )
    sizes = (RING_HEIGHT, design.ring_bolt_diameter, design.ring_bolts)
    ring = with_ring_bolts(ring, (design.ring_plate_thickness, thickness), *sizes)
    chassis = carriage.chassis
    machine.carry(*chassis.supports, *chassis.fittings, ring, races(ring, RING_HEIGHT, frame.material), weight)
    machine.turn("slew", ring, -180.0, 180.0)
    return MountedTurret(chassis, plates)


def counterweight_plan(layout: JibLayout) -> Outline:
    """Its back is the arc that the tail swings on, and it is no wider than the tyres."""
    radius, front = layout.tail_radius, layout.counterweight_front
    half = min(0.85 * math.sqrt(radius**2 - front**2), layout.half_width)
    back = -math.sqrt(radius**2 - half**2)
    return Outline(
        ((front, -half, 0.0), (front, half, 0.0), (back, half, 2 * math.asin(half / radius)), (back, -half, 0.0))
    )


def _counterweight(layout: JibLayout, part: Weldment) -> Fitting:
    plan, top = counterweight_plan(layout), layout.base_top
    height = layout.design.counterweight / (part.material.density * plan.area_and_centroid()[0])
    block = Plate("block", height, part.material, plan_view(top + height / 2), plan)
    mounts = (Spot(TURRET, "base plate", (block.centroid[0], way * 3 * _FOOT, top)) for way in (-1, 1))
    return Fitting(COUNTERWEIGHT, Part(COUNTERWEIGHT, (block,)), TURRET, tuple(mounts), 2 * _FOOT)
