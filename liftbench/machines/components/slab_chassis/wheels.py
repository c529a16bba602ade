"""The four wheels on their columns, and the steering, drawn with the wheels straight."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from liftbench.catalog.bolts import Bolt
from liftbench.catalog.materials import Material
from liftbench.catalog.sections import CircularHollow, RoundBar, Section
from liftbench.machines.components.slab_chassis.frame import ENDS, SlabFrame
from liftbench.machines.components.slab_chassis.layout import CHASSIS, FLANGE, SlabLayout
from liftbench.machines.components.weldment import SIDES
from liftbench.model import Member, Piece, Placement, Plate, X, Z, rectangle
from liftbench.model.bolting import into_plate, largest_bolt
from liftbench.model.hardware import barrel_diameter
from liftbench.model.joints import Fitting, Spot, Support
from liftbench.model.parts import Part
from liftbench.model.running_gear import RunningGear
from liftbench.model.wheels import hub_diameter
from liftbench.units import Point

STEERING_GEAR = "steering gear"
_CONTACT = 0.3
"""A tyre's patch on the ground, over its diameter."""


def wheels(layout: SlabLayout, frame: SlabFrame) -> Iterator[Support | Fitting]:
    design, steel, side_of = layout.design, frame.part.material, 2 * (layout.flange_half - 5)
    bolt = Bolt(largest_bolt(design.wheel_plate_thickness, 16.0), "10.9", "socket")
    pitch, steered, mounts = layout.flange_half - 1.1 * bolt.diameter, list(_linkage(layout, steel)), []
    for end, x in reversed(list(zip(ENDS, layout.axles, strict=True))):
        for side, sign in SIDES:
            mount = Spot(CHASSIS, frame.roofs[side, end].name, (x, sign * layout.kingpin_y, layout.roof))
            holder = STEERING_GEAR if end == "front" else f"{side} drive hub"
            places = np.add(mount.point, [(a * pitch, b * pitch, 0.0) for a in (-1, 1) for b in (-1, 0, 1)])
            yield Support(
                CHASSIS,
                mount.piece,
                (x, sign * layout.wheel_y, 0.0),
                f"{side} {end} wheel",
                (side_of, side_of),
                design.wheel_rating,
                design.wheel_diameter,
                mount=mount.point,
                contact=(_CONTACT * design.wheel_diameter, design.tyre_width),
                tyre_width=design.tyre_width,
                bolting=into_plate(
                    f"{side} {end} hub bolts", mount, design.wheel_plate_thickness, holder, places, Z, bolt, FLANGE
                ),
            )
            if end == "front":
                steered += _column(layout, steel, x, sign, f"{side} ")
                mounts.append(mount)
            else:
                yield Fitting(holder, Part("drive hub", tuple(_column(layout, steel, x, sign, ""))), CHASSIS, (mount,))
    yield Fitting(STEERING_GEAR, Part(STEERING_GEAR, tuple(steered)), CHASSIS, tuple(mounts))


def running_gear(layout: SlabLayout, steel: Material) -> RunningGear:
    design = layout.design
    rear, front = (tuple(f"{side} {end} wheel" for side, _ in SIDES) for end in ENDS)
    sizes = (layout.wheelbase, 2 * layout.wheel_y, design.wheel_diameter, design.tyre_width)
    stub = (design.stub_axle_diameter, layout.kingpin_offset - layout.column_radius)
    return RunningGear(CHASSIS, *sizes, front, rear, *stub, steel, layout.steering, design.ground_clearance)


def _bar(name: str, section: Section, steel: Material, start: Point, end: Point) -> Member:
    return Member.between(name, section, steel, start, end, up=X if start[:2] == end[:2] else Z)


def _column(layout: SlabLayout, steel: Material, x: float, sign: int, prefix: str) -> Iterator[Piece]:
    design, y, z, half = layout.design, sign * layout.kingpin_y, layout.radius, layout.flange_half
    top, bottom = layout.roof - FLANGE, z - design.stub_axle_diameter / 2 - 10
    yield _bar(f"{prefix}column", RoundBar(2 * layout.column_radius), steel, (x, y, bottom), (x, y, top))
    yield Plate(
        f"{prefix}flange", FLANGE, steel, Placement((x, y, top + FLANGE / 2)), rectangle(-half, -half, half, half, 8)
    )
    inner, outer = ((x, sign * (layout.wheel_y + share * design.tyre_width), z) for share in (-0.1, 0.42))
    yield _bar(f"{prefix}stub axle", RoundBar(design.stub_axle_diameter), steel, (x, y, z), inner)
    yield _bar(f"{prefix}hub", RoundBar(hub_diameter(design.wheel_diameter)), steel, inner, outer)


def _linkage(layout: SlabLayout, steel: Material) -> Iterator[Piece]:
    """The arms are level with the hubs. A saddle holds the cylinder to the front plate."""
    rack, axle, z = layout.steering, layout.axles[1], layout.radius
    x, toe, outside = axle + rack.ahead, math.radians(rack.toe), barrel_diameter(rack.bore, rack.wall)
    eye = max(rack.arm_diameter, rack.tie_rod_diameter, rack.rod) / 2
    for side, sign in SIDES:
        kingpin, rod_end = (axle, sign * layout.kingpin_y, z), (x, sign * rack.rod_end, z)
        tip = (axle + rack.setback * math.cos(toe), sign * (layout.kingpin_y - rack.setback * math.sin(toe)), z)
        yield _bar(f"{side} steering arm", RoundBar(rack.arm_diameter), steel, kingpin, tip)
        yield _bar(f"{side} link", RoundBar(rack.tie_rod_diameter), steel, tip, rod_end)
        for name, (a, b, _) in (("arm", tip), ("rod", rod_end)):
            yield _bar(f"{side} {name} joint", RoundBar(2 * eye), steel, (a, b, z - eye), (a, b, z + eye))
    yield _bar("cylinder rod", RoundBar(rack.rod), steel, (x, -rack.rod_end, z), (x, rack.rod_end, z))
    ends = ((x, way * rack.barrel_length / 2, z) for way in (-1, 1))
    yield _bar("cylinder barrel", CircularHollow(outside, (outside - rack.rod) / 2), steel, *ends)
    wall, half = layout.bulkheads[3] - layout.design.bulkhead_thickness / 2, rack.barrel_length / 2
    yield Plate("saddle", FLANGE, steel, Placement((0.0, 0.0, z)), rectangle(x + rack.rod / 2, -half, wall, half))
