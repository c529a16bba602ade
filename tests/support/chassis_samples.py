"""Chassis on plain rails, and under a turret's ring plate, as machines of their own."""

import math
from dataclasses import replace

import numpy as np
from designs import component

from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import find_material
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.machines.components.chassis import (
    ChassisDesign,
    TurretChassisDesign,
    add_chassis,
    rail_extent,
    turret_chassis,
)
from liftbench.machines.components.weldment import SIDES
from liftbench.model.hardware import hardware
from liftbench.model.joints import Fitting
from liftbench.model.machine import Machine, Position
from liftbench.model.parts import Body, Part
from liftbench.model.pieces import Member
from liftbench.model.placement import Placement, point
from liftbench.model.weldment import Weldment

STEEL = find_material("S355")
PUBLISHED = {
    "wheelbase": 3000,
    "wheel_track": 2100,
    "kingpin_offset": 200,
    "wheel_diameter": 609.6,
    "steering_arm_diameter": 60,
    "tie_rod_diameter": 110,
    "steering_bore": 80,
    "steering_rod": 50,
    "outriggers": "jacks",
    "outrigger_spacing": 4530,
    "bay_length": 1500,
    "bay_width": 550,
}
INDOOR = {
    "wheel_track": 660,
    "wheel_diameter": 305,
    "tyre_width": 100,
    "stub_axle_diameter": 45,
    "ground_clearance": 70,
    "axle_section": "SHS 70x70x5",
    "seat_plate_thickness": 10,
    "hub_plate_thickness": 15,
    "chassis_weld_throat": 4,
    "kingpin_diameter": 30,
    "steering_setback": 100,
    "steering_arm_diameter": 25,
    "tie_rod_diameter": 20,
    "steering_bore": 32,
    "steering_rod": 18,
    "equipment_mass": 200,
    "ballast": 250,
}


def _machine(body, chassis):
    stances = {"on wheels": chassis.on_wheels, "on outriggers": chassis.on_outriggers}
    positions = tuple(Position(name, "", {body.name: s.placement}, s.raised) for name, s in stances.items() if s)
    return Machine(
        "chassis",
        (body,),
        positions,
        supports=chassis.supports,
        fittings=chassis.fittings,
        running_gear=chassis.running_gear,
    )


def on_rails(rail_y=690.0, length=4000.0, rail="RHS 200x100x10", **values):
    """The rails' origin is at neither their middle nor the ground, as in a scissor lift."""
    design, weldment = component(ChassisDesign, **values), Weldment()
    start, end = rail_extent(design, -300.0, length - 300.0)
    rails = tuple(
        Member.between(f"{side} rail", find_section(rail), STEEL, (start, y, -160), (end, y, -160))
        for side, y in (("left", rail_y), ("right", -rail_y))
    )
    weldment.pieces += rails
    chassis = add_chassis(design, weldment, rails, "chassis")
    return _machine(Body("chassis", weldment.part("chassis")), chassis)


def indoor(**values):
    return on_rails(**{"rail_y": 325.0, "length": 1800.0, "rail": "RHS 100x60x5", **INDOOR, **values})


def under_turret(ring=750.0, **values):
    turret = turret_chassis(component(TurretChassisDesign, **values), ring, STEEL)
    return _machine(turret.body, turret.chassis)


def random_chassis(seed, count):
    """Each a preset with a third of its sizes changed by up to a half, and a machine unless it is refused."""
    random = np.random.default_rng(seed)
    kinds = (
        (on_rails, component(ChassisDesign)),
        (indoor, component(ChassisDesign, **INDOOR)),
        (under_turret, component(TurretChassisDesign)),
    )
    usual = {"wheelbase": 2400, "wheel_track": 1700, "kingpin_offset": 220, "ballast": 600, "bay_length": 800}
    usual |= {"bay_width": 250, "outrigger_spacing": 4200, "outrigger_spread": 2200, "tyre_contact_length": 120}
    usual |= {"steering_wall": 8, "outrigger_wall": 10}
    for number in range(count):
        build, design = kinds[number % 3]
        values = {"outriggers": ("none", "jacks")[random.integers(2)]}
        for each in design.parameters():
            if random.random() > 1 / 3 or each.kind == Kind.CHOICE:
                continue
            if each.kind == Kind.SECTION:
                old = find_section(getattr(design, each.key))
                depth, width = (round(size * random.uniform(0.7, 1.3)) for size in (old.depth, old.width))
                values[each.key] = f"RHS {depth}x{width}x{old.wall:g}"
            else:
                size = (getattr(design, each.key) or usual[each.key]) * random.uniform(0.6, 1.5)
                values[each.key] = float(np.clip(round(size), *each.limits))
        try:
            yield values, build(**values)
        except DesignError as error:
            yield values, error


def steered(machine, way):
    """The chassis at its left (+1) or right (-1) lock, with the front wheels as fittings."""
    gear, (linkage, *others) = machine.running_gear, machine.fittings
    steering, wheels = gear.steering, {item.name: item.part for item in hardware(machine)}
    turns, fittings = {}, []
    for (side, sign), support in zip(SIDES, machine.supports, strict=False):
        angle = math.radians(way * (steering.inner_lock if sign == way else steering.lock))
        kingpin = np.array([support.point[0], sign * steering.kingpin_spacing / 2, 0])
        turns[side] = Placement.along(kingpin, (math.cos(angle), math.sin(angle), 0)) @ Placement(point(-kingpin))
        pieces = tuple(_moved(piece, turns[side]) for piece in wheels[support.name].pieces)
        fittings.append(Fitting(support.name, Part("wheel", pieces), support.body, (support,)))

    def turned(piece):
        side, _, name = piece.name.partition(" ")
        if name in ("stub axle", "hub", "steering arm", "tie rod joint"):
            return _moved(piece, turns[side])
        return _moved(piece, turns["left"]) if piece.name in ("cylinder lever", "cylinder head joint") else piece

    pieces = {piece.name: turned(piece) for piece in linkage.part.pieces}
    spans = {"tie rod": ("right tie rod joint", "left tie rod joint")}
    spans["cylinder rod"] = ("cylinder foot joint", "cylinder head joint")
    for name, ends in spans.items():
        pieces[name] = Member.between(name, pieces[name].section, STEEL, *(pieces[end].centroid for end in ends))
    fittings.append(replace(linkage, part=Part(linkage.name, tuple(pieces.values()))))
    return replace(
        machine, supports=machine.supports[2:], fittings=(*fittings, *others), positions=machine.positions[:1]
    )


def _moved(piece, movement):
    return replace(piece, placement=movement @ piece.placement)
