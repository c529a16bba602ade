"""Chassis on plain rails, and under a turret's ring plate, as machines of their own."""

from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import find_material
from liftbench.machines.chassis import (
    ChassisDesign,
    TurretChassisDesign,
    add_chassis,
    rail_extent,
    turret_chassis,
)
from liftbench.machines.weldment import Weldment
from liftbench.model.machine import Machine, Position
from liftbench.model.parts import Body
from liftbench.model.pieces import Member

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
    design, weldment = ChassisDesign(**values), Weldment()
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
    turret = turret_chassis(TurretChassisDesign(**values), ring, STEEL)
    return _machine(turret.body, turret.chassis)
