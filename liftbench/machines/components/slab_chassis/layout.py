"""Where the plates and the wheels of a slab chassis are. The ground is z = 0."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from liftbench.catalog.sections import Channel, RectangularHollow
from liftbench.machines.components.slab_chassis.design import SlabChassisDesign
from liftbench.machines.components.weldment import section_of
from liftbench.model.rack_steering import RackSteering
from liftbench.model.welds import land

CHASSIS = "chassis"
TYRE_GAP, FLANGE = 10.0, 12.0
"""The least beside a tyre, and the thickness of the flange by which a wheel's column is bolted on."""
BOLT_RIM = 32.0


@dataclass(frozen=True)
class SlabLayout:
    design: SlabChassisDesign
    start: float
    end: float

    @property
    def land(self) -> float:
        return land(self.design.chassis_weld_throat)

    @property
    def half_width(self) -> float:
        return self.design.chassis_width / 2

    @property
    def radius(self) -> float:
        return self.design.wheel_diameter / 2

    @property
    def wheel_y(self) -> float:
        return self.half_width - self.design.tyre_width / 2

    @property
    def column_radius(self) -> float:
        return 0.9 * self.design.kingpin_diameter

    @property
    def kingpin_offset(self) -> float:
        return self.design.tyre_width / 2 + self.column_radius + TYRE_GAP

    @property
    def kingpin_y(self) -> float:
        return self.wheel_y - self.kingpin_offset

    @property
    def flange_half(self) -> float:
        return self.column_radius + BOLT_RIM

    @property
    def roof(self) -> float:
        """The underside of the plates over the wheels."""
        return self.design.wheel_diameter + FLANGE + TYRE_GAP / 2

    @property
    def top(self) -> float:
        return self.roof + self.design.wheel_plate_thickness

    @property
    def track(self) -> Channel:
        return section_of(self.design.base_track_section, Channel)

    @property
    def pin_height(self) -> float:
        return self.top + self.track.depth / 2

    @property
    def track_toe(self) -> float:
        return self.half_width - self.land - self.track.width

    @cached_property
    def axles(self) -> tuple[float, float]:
        """The x of the rear one and of the front one."""
        wall = self.land + self.design.bulkhead_thickness
        return self.start + wall + self._reaches[0], self.end - wall - self._reaches[1]

    @property
    def wheelbase(self) -> float:
        return self.axles[1] - self.axles[0]

    @cached_property
    def bulkheads(self) -> tuple[float, ...]:
        """The x of their middles, behind and ahead of each axle."""
        half = self.design.bulkhead_thickness / 2
        return tuple(
            x + way * (reach + half) for x, reach in zip(self.axles, self._reaches, strict=True) for way in (-1, 1)
        )

    @property
    def bay(self) -> tuple[float, float]:
        """The x between which the trays, the ballast and the guards lie."""
        half = self.design.bulkhead_thickness / 2
        return self.bulkheads[1] + half, self.bulkheads[2] - half

    @property
    def guard_hinge(self) -> tuple[float, float]:
        """The y and z of the left one. Its pin is as thick as the bar."""
        return self.half_width - self.design.guard_thickness, self.design.ground_clearance + self.design.guard_thickness

    @property
    def guard_lever(self) -> float:
        return max(self.design.tray_width / 2, 2 * self.design.guard_thickness)

    @property
    def tray_bottom(self) -> float:
        return self.design.ground_clearance + 1.5 * self.design.guard_thickness + TYRE_GAP / 2

    @property
    def pocket(self) -> RectangularHollow:
        return section_of(self.design.fork_pocket_section, RectangularHollow)

    @property
    def pocket_outside(self) -> float:
        beside_trays = self.half_width - self.design.tray_width - self.land
        return min(beside_trays, self.kingpin_y - self.column_radius - TYRE_GAP)

    @property
    def pocket_z(self) -> float:
        return self.design.ground_clearance + 2 * self.land + self.pocket.width / 2

    @property
    def ballast_room(self) -> tuple[float, float, float]:
        """Its length, width and height."""
        length = self.bay[1] - self.bay[0] - 2 * self.land
        return length, 2 * self.pocket_outside, self.roof - self.pocket_z - self.pocket.width / 2

    @cached_property
    def steering(self) -> RackSteering:
        design = self.design
        return RackSteering(
            2 * self.kingpin_y,
            max(self.wheelbase, design.wheel_diameter),
            design.steering_arm_length,
            design.steering_lock,
            design.kingpin_diameter,
            self.kingpin_offset,
            design.steering_arm_diameter,
            design.tie_rod_diameter,
            design.steering_bore,
            design.steering_rod,
            self.radius,
            design.steering_wall,
        ).fitted(design.steering_lock)

    @property
    def _reaches(self) -> tuple[float, float]:
        """From each axle to its bulkheads. A front tyre's outer edge swings round its kingpin."""
        swept = math.hypot(self.radius, self.kingpin_offset + self.design.tyre_width / 2)
        return float(math.ceil(self.radius + TYRE_GAP)), float(math.ceil(swept + TYRE_GAP))
