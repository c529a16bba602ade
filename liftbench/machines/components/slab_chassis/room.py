"""What must fit within a slab chassis."""

from __future__ import annotations

from collections.abc import Iterator

from liftbench.catalog.materials import STEEL_DENSITY
from liftbench.machines.components.fits import Fit
from liftbench.machines.components.slab_chassis.layout import TYRE_GAP, SlabLayout
from liftbench.model.wheels import hub_diameter

_LEAST_BAY, _LEAST_TRAY = 300.0, 100.0


def chassis_fits(layout: SlabLayout) -> Iterator[Fit]:
    design, (length, _, height) = layout.design, layout.ballast_room
    yield Fit("wheel_diameter", (length - _LEAST_BAY) / 2, "too large to leave room for the trays between the wheels.")
    pockets = 2 * (layout.pocket_outside - layout.pocket.depth) - 6 * layout.land
    yield Fit("chassis_width", pockets, "too narrow for the fork pockets. Widen it, or lower tray_width or tyre_width.")
    yield Fit("fork_pocket_section", height - 2 * layout.land, "too deep for the bulkheads. Take one that is flatter.")
    trays = layout.roof - layout.tray_bottom - TYRE_GAP / 2 - _LEAST_TRAY
    yield Fit("ground_clearance", trays, "too great to leave the trays their height.")
    yield Fit(
        "stub_axle_diameter", hub_diameter(design.wheel_diameter) - design.stub_axle_diameter, "too thick for the hub."
    )
    yield Fit(
        "stub_axle_diameter",
        2 * layout.column_radius - design.stub_axle_diameter,
        "too thick for its column, which follows kingpin_diameter.",
    )
    yield Fit(
        "base_track_section", layout.track_toe - layout.kingpin_y + layout.flange_half, "too wide for the wheel plates."
    )
    yield Fit("steering_rod", design.steering_bore - 8 - design.steering_rod, "too thick for the bore.")
    arm = design.steering_arm_length - layout.column_radius - max(design.steering_arm_diameter, design.steering_rod) / 2
    yield Fit("steering_arm_length", arm, "too short for its joint to clear the column.")
    yield Fit("guard_clearance", design.ground_clearance - design.guard_clearance, "more than ground_clearance.")
    lock = layout.guard_hinge[0] - layout.guard_lever - design.guard_thickness - layout.pocket_outside - layout.land
    yield Fit("guard_thickness", lock / 2, "too great for the guards' locks to clear the fork pockets.")
    rack = layout.steering
    spare = rack.rod_end - (rack.barrel_length + rack.stroke + rack.rod) / 2
    yield Fit("steering_arm_length", spare / 4, "too long for the steering cylinder to fit between the wheels.")
    ahead = layout.bulkheads[3] - design.bulkhead_thickness / 2 - layout.axles[1] - rack.setback - rack.bore
    yield Fit("steering_arm_length", ahead, "too long for the front wheels' bay.")


def ballast_capacity(layout: SlabLayout) -> float:
    length, width, height = (max(each, 0.0) for each in layout.ballast_room)
    return STEEL_DENSITY * length * width * height
