"""Where the wheels and jacks are. Heights are from the ground, with the machine on its wheels."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from liftbench.catalog.sections import RectangularHollow, Section
from liftbench.errors import DesignError
from liftbench.machines.components.chassis.design import ChassisDesign
from liftbench.machines.components.weldment import section_of
from liftbench.model.hardware import barrel_diameter

LAND = 15.0
"""How far a plate stands beyond a tube that is welded to it."""
GAP = 10.0
"""The least between a wheel or the steering, at any lock, and anything else."""
JACK_BRACKET = 20.0
"""From a jack's barrel to the plate that it is bolted to."""
_ROOM = 25.0
"""Left where a size is chosen to fit."""
_INNER_OVER_OUTER = 1.35


def seat_land(design: ChassisDesign) -> float:
    """A seat plate grows where the usual rim would not hold its welds, and then leaves plate beyond their toes too."""
    leg = math.sqrt(2) * design.chassis_weld_throat
    return LAND if leg <= LAND else float(math.ceil(leg + 2 * LAND))


def rim_throat(design: ChassisDesign) -> float:
    """Of the welds on the other plates, whose rim holds no larger one."""
    return min(design.chassis_weld_throat, math.floor(2 * LAND / math.sqrt(2)) / 2)


@dataclass(frozen=True)
class WheelEnd:
    """A wheel with its kingpin and hub plate. None of this depends on the frame."""

    design: ChassisDesign

    @cached_property
    def axle(self) -> RectangularHollow:
        return section_of(self.design.axle_section, RectangularHollow)

    @property
    def radius(self) -> float:
        return self.design.wheel_diameter / 2

    @property
    def knuckle_radius(self) -> float:
        return 0.9 * self.design.kingpin_diameter

    @property
    def eye_radius(self) -> float:
        """Of the joints at the ends of the steering arms."""
        design = self.design
        return max(design.steering_arm_diameter, design.tie_rod_diameter, design.steering_rod) / 2 + 5

    @cached_property
    def offset(self) -> float:
        """From the kingpin to the middle of the tyre."""
        design = self.design
        least = design.tyre_width / 2 + max(self.knuckle_radius, self.eye_radius) + GAP
        if 0 < design.kingpin_offset < least:
            raise DesignError(
                f"kingpin_offset {design.kingpin_offset:g} mm puts the knuckle in the tyre. "
                f"Take {math.ceil(least)} mm or more, or 0.",
                "kingpin_offset",
            )
        return design.kingpin_offset or least

    @property
    def to_tyre(self) -> float:
        """From the kingpin to the tyre's inner face."""
        return self.offset - self.design.tyre_width / 2

    @property
    def swing(self) -> float:
        """Radians: the wheel's angle for which room is kept. The frame's height is needed before the wheelbase."""
        return math.radians(_INNER_OVER_OUTER * self.design.steering_lock)

    @property
    def standoff(self) -> float:
        """From the kingpin to an upright hub plate, which the steered tyre and its stub axle must clear."""
        corner = (self.axle.width / 2 + LAND) * math.sin(self.swing)
        turning = max(self.knuckle_radius, self.design.stub_axle_diameter / 2 * math.sin(self.swing))
        return max(turning + GAP, (corner + GAP - self.to_tyre) / math.cos(self.swing))

    def inward(self, above_hub: float, swing: float) -> float:
        """How far inside its kingpin the steered tyre comes, at a height above the hub."""
        half_chord = math.sqrt(max(self.radius**2 - above_hub**2, 0.0))
        return half_chord * math.sin(swing) - self.to_tyre * math.cos(swing)

    def lengthwise(self, swing: float) -> float:
        """How far the steered tyre and the steering reach, ahead of the axle or behind it."""
        design = self.design
        outer_face = self.offset + design.tyre_width / 2
        worst = min(swing, math.atan2(outer_face, self.radius))
        linkage = design.steering_setback * 1.15 + max(
            self.eye_radius, barrel_diameter(design.steering_bore, design.steering_wall) / 2
        )
        return max(self.radius * math.cos(worst) + outer_face * math.sin(worst), linkage, self.axle.width / 2 + LAND)

    def bay_offsets(self, swing: float) -> tuple[float, float]:
        """From the rear axle and from the front one to where the equipment may begin."""
        rear = max(self.radius, self.axle.width / 2 + LAND, self.knuckle_radius + 2 * LAND)
        return rear + _ROOM, self.lengthwise(swing) + _ROOM


@dataclass(frozen=True)
class CrossSection:
    """The chassis seen from the front. Wheels stand beside the rails where the track allows, or else under them."""

    wheel: WheelEnd
    rail_y: float
    rail: Section

    @property
    def design(self) -> ChassisDesign:
        return self.wheel.design

    @property
    def rail_outside(self) -> float:
        return self.rail_y + self.rail.width / 2

    @property
    def least_plate_y(self) -> float:
        """The outer face of a plate on the end of the shortest beam that can carry the rails."""
        return self.rail_outside + seat_land(self.design) + GAP + self.design.hub_plate_thickness

    @cached_property
    def kingpin_y(self) -> float:
        if self.design.wheel_track:
            return self.design.wheel_track / 2 - self.wheel.offset
        return 5 * math.ceil((self.least_beside + self.wheel.offset) / 5) - self.wheel.offset

    @property
    def wheel_y(self) -> float:
        return self.kingpin_y + self.wheel.offset

    @property
    def beside(self) -> bool:
        return self.kingpin_y >= self.least_beside - 1e-6

    @property
    def axle_z(self) -> float:
        wheel = self.wheel
        if self.beside:
            return wheel.radius
        return 2 * wheel.radius + 2 * GAP + self.design.hub_plate_thickness + wheel.axle.depth / 2

    @property
    def rail_z(self) -> float:
        """The rails' underside."""
        return self.axle_z + self.wheel.axle.depth / 2 + self.design.seat_plate_thickness

    @property
    def jack_standoff(self) -> float:
        return barrel_diameter(self.design.outrigger_bore, self.design.outrigger_wall) / 2 + JACK_BRACKET

    @cached_property
    def jack_y(self) -> float:
        spread = self.design.outrigger_spread
        least = max(self.least_plate_y + self.jack_standoff, self.design.outrigger_pad_diameter / 2 + GAP)
        if 0 < spread < 2 * least:
            raise DesignError(
                f"outrigger_spread {spread:g} mm is too narrow for the jacks and their pads. "
                f"Take {math.ceil(2 * least)} mm or more.",
                "outrigger_spread",
            )
        return spread / 2 or max(least, self.wheel_y)

    def least_kingpin_y(self, swing: float) -> float:
        """At which a wheel beside the rails clears them, when steered through an angle in radians."""
        above_hub = self.wheel.axle.depth / 2 + self.design.seat_plate_thickness
        return self.rail_outside + GAP + self.wheel.inward(above_hub, swing)

    @property
    def least_beside(self) -> float:
        return max(self.least_kingpin_y(self.wheel.swing), self.least_plate_y + self.wheel.standoff)


@dataclass(frozen=True)
class AxleStations:
    """The wheelbase and the jacks' spacing, both about the middle of the rails."""

    wheelbase: float
    jacks: float
    """Zero without outriggers."""
    rails: float
    """The length of rail that they need."""

    @staticmethod
    def on(design: ChassisDesign, length: float) -> AxleStations:
        """With what is not given chosen to suit rails of a length."""
        wheel = WheelEnd(design)
        axle_end = wheel.axle.width / 2 + seat_land(design) + LAND
        shortest = (
            design.wheelbase or sum(wheel.bay_offsets(wheel.swing)) + max(design.bay_length, 2 * wheel.radius) + GAP
        )
        if design.outriggers == "none":
            wheelbase = design.wheelbase or max(length - 2 * max(wheel.radius, axle_end), shortest)
            return AxleStations(wheelbase, 0.0, wheelbase + 2 * axle_end)
        beam_end = section_of(design.outrigger_section, RectangularHollow).width / 2 + seat_land(design) + LAND
        leg = max(
            design.outrigger_pad_diameter / 2,
            barrel_diameter(design.outrigger_bore, design.outrigger_wall) / 2,
            beam_end,
        )
        apart = 2 * (wheel.lengthwise(wheel.swing) + leg + _ROOM)
        jacks = design.outrigger_spacing or max(length - 2 * beam_end, shortest + apart)
        if shortest > jacks - apart + 1e-6:
            raise DesignError(
                f"outrigger_spacing {jacks:g} mm leaves the wheels no room to steer. "
                f"Take {math.ceil(shortest + apart)} mm or more, or a shorter wheelbase or bay_length.",
                "outrigger_spacing",
            )
        return AxleStations(design.wheelbase or jacks - apart, jacks, jacks + 2 * beam_end)


def rail_height(design: ChassisDesign, rail_y: float, rail: Section) -> float:
    """From the ground to the underside of rails whose middles are `rail_y` either side of the machine's."""
    return CrossSection(WheelEnd(design), rail_y, rail).rail_z


def rail_extent(design: ChassisDesign, start: float, end: float) -> tuple[float, float]:
    """The rails' ends, moved apart if the axles or the outriggers need it."""
    extra = max(AxleStations.on(design, end - start).rails - (end - start), 0.0) / 2
    return start - extra, end + extra
