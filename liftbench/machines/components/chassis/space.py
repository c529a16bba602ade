"""What sizing may change in a chassis and its running gear, and the room for it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from liftbench.catalog.materials import STEEL_DENSITY
from liftbench.catalog.sections import RectangularHollow
from liftbench.machines import variables
from liftbench.machines.components.chassis.layout import GAP, LAND, CrossSection
from liftbench.machines.components.chassis.steering import LEAST_UNDER_LINKAGE
from liftbench.machines.design_space import Brief, Changes
from liftbench.machines.variables import DesignVariable, measured, rounded_up, sections
from liftbench.model.hardware import barrel_diameter
from liftbench.model.wheels import hub_diameter

ROAD_WIDTH = 2500.0
CHASSIS_REMEDIES: tuple[Changes, ...] = ({"driven_wheels": "all"},)
WHEELS = (250.0, 305.0, 380.0, 406.0, 460.0, 530.0, 610.0, 700.0, 800.0, 900.0, 1000.0, 1100.0, 1250.0, 1400.0)


def chassis_choices(design: Any, goal: Brief, height: float) -> Iterator[DesignVariable]:
    """With no limit on its width, the machine gets no wider than it is, or than a fifth of its height."""
    yield sections("axle_section", design.axle_section, RectangularHollow)
    yield from (variables.plates(key, 8, 60) for key in ("seat_plate_thickness", "hub_plate_thickness"))
    yield variables.throats("chassis_weld_throat", 3, 20)
    yield DesignVariable("wheel_diameter", WHEELS, power=3, eases=True)
    yield variables.bars("stub_axle_diameter", 30, 200)
    # No check sees its bushes, so it is never made smaller to save weight
    yield replace(variables.bars("kingpin_diameter", 25, 150), role="setting")
    yield from (variables.bars(key, 16, 150) for key in ("steering_arm_diameter", "tie_rod_diameter"))
    yield variables.bores("steering_bore", 32, 200)
    yield variables.rods("steering_rod", 18, 140)
    yield _wall("steering_wall")
    yield DesignVariable(
        "steering_lock", tuple(float(a) for a in range(14, math.ceil(design.steering_lock))), role="setting"
    )
    yield DesignVariable("steering_setback", tuple(map(float, range(60, 420, 20))), role="setting", eases=True)
    yield DesignVariable("gear_ratio", tuple(map(float, range(10, 125, 5))), role="setting")
    for key in ("wheel_bearing_rating", "wheel_bearing_static_rating"):
        yield variables.rating(key, getattr(design, key), 1e7)
    width = goal.max_width or min(height / 5, ROAD_WIDTH)
    widest = width - design.tyre_width if goal.max_width else max(width - design.tyre_width, design.wheel_track)
    yield measured("wheel_track", 300, widest + (100 if goal.max_width else 0), 10, design.wheel_track / 15)
    yield measured("ballast", 0, 30_000, 25, max(height / 60, design.ballast / 4), role="size")
    if design.outriggers != "none":
        yield sections("outrigger_section", design.outrigger_section, RectangularHollow)
        yield variables.bores("outrigger_bore", 40, 250)
        yield variables.rods("outrigger_rod", 25, 180)
        yield _wall("outrigger_wall")
        lower = tuple(map(float, range(80, math.ceil(design.ground_clearance), 10)))
        yield DesignVariable("ground_clearance", lower, role="setting", eases=True)
        yield DesignVariable("outrigger_pad_diameter", tuple(map(float, range(150, 1001, 25))), power=2)
        yield variables.rating("outrigger_rating", design.outrigger_rating, 100_000)


def chassis_followers(start: Any, design: Any) -> Changes:
    """A wheel of another size keeps the given one's proportions, and its load for each mm² of diameter by width."""
    width = start.tyre_width
    if design.wheel_diameter != start.wheel_diameter:
        width = max(5.0 * round(width * design.wheel_diameter / start.wheel_diameter / 5), 40.0)
    share = design.wheel_diameter * width / (start.wheel_diameter * start.tyre_width)
    rating = start.wheel_rating if share == 1 else max(10.0 * math.floor(start.wheel_rating * share / 10), 10.0)
    return {"tyre_width": width, "wheel_rating": min(rating, 100_000.0)}


def chassis_draft(design: Any) -> Changes:
    """For wheels that have been sized anew."""
    automatic = ("wheel_track", "kingpin_offset", "bay_length", "bay_width", "outrigger_spacing", "tyre_contact_length")
    return {
        **dict.fromkeys(automatic, 0.0),
        "kingpin_diameter": max(rounded_up(design.stub_axle_diameter / 2, 5), 25.0),
        "ground_clearance": min(design.ground_clearance, rounded_up(design.wheel_diameter / 4.5, 10)),
        "steering_setback": min(rounded_up(design.wheel_diameter / 3.3, 20), 200.0),
    }


def chassis_room(across: CrossSection, beside: bool, wheelbase: float) -> dict[str, float]:
    """`beside` is whether the wheels are to stay beside the rails, and not under them."""
    design, wheel = across.design, across.wheel
    bar = max(wheel.eye_radius, barrel_diameter(design.steering_bore, design.steering_wall) / 2)
    under = wheel.radius - bar - (wheel.axle.depth / 2 + LAND + GAP + bar if beside else 0.0)
    free = max(wheelbase - sum(wheel.bay_offsets(wheel.swing)), 1.0)
    slab = design.ballast / (STEEL_DENSITY * 2 * across.rail_outside * free)
    jacks = design.outriggers != "none"
    return {
        "the wheels beside the rails": across.kingpin_y - across.least_beside if beside else 0.0,
        "the stub axles in the hubs": hub_diameter(design.wheel_diameter) - design.stub_axle_diameter,
        "the kingpins for their stub axles": design.kingpin_diameter - 0.4 * design.stub_axle_diameter,
        "the steering over the ground": under - LEAST_UNDER_LINKAGE,
        "the steering behind the knuckles": design.steering_setback - wheel.knuckle_radius - bar - GAP,
        "the steering rod in its bore": 0.75 * design.steering_bore - design.steering_rod,
        "the ballast between the axles": across.rail_z - design.ground_clearance - (0 if beside else 100) - slab,
        "the jacks' rods in their bores": 0.9 * design.outrigger_bore - design.outrigger_rod if jacks else 0.0,
        "the jacks' rods on their pads": design.outrigger_pad_diameter - 2 * design.outrigger_rod if jacks else 0.0,
    }


def _wall(key: str) -> DesignVariable:
    return replace(variables.walls(key, 6, 60), role="setting")
