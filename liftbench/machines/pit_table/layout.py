"""Where a pit table's pieces lie when it is closed. The origin is on the floor, under the hinges.

A place in the side view is a complex number, x + iz. The left side's lanes are given by their y.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from liftbench.catalog.designations import find_section
from liftbench.catalog.open_sections import FlatBar
from liftbench.catalog.sections import Channel
from liftbench.machines.components.props import ring_radius
from liftbench.machines.components.weldment import section_of
from liftbench.machines.pit_table.design import NestedDesign
from liftbench.model.hardware import barrel_diameter, least_dead_length
from liftbench.model.joints import PIN_HEAD, RUNNING_GAP, eye_diameter
from liftbench.model.machine import Machine
from liftbench.model.pin_parts import flag_radius, pin_end
from liftbench.model.welds import land

GAP = Machine.least_gap
_FLAG_ROOM = 18.0
TRIP_BAR = 20.0
"""The side of the trip frame's tube."""


@dataclass(frozen=True)
class NestedLayout:
    design: NestedDesign

    @cached_property
    def base_track(self) -> Channel:
        return section_of(self.design.base_track_section, Channel)

    @cached_property
    def deck_track(self) -> Channel:
        return section_of(self.design.deck_track_section, Channel)

    @property
    def cross_member(self) -> FlatBar:
        return FlatBar(self.design.cross_member_depth, self.design.cross_member_thickness)

    @property
    def pin_height(self) -> float:
        return self.design.pad_thickness + self.base_track.depth / 2

    @property
    def underside(self) -> float:
        """The z of the cross members' lower faces."""
        return self.design.closed_height - self.design.sheet_thickness - self.cross_member.depth

    @property
    def top_pin_height(self) -> float:
        return self.underside - self.deck_track.depth / 2

    @property
    def rise(self) -> float:
        """Of each stage, from pin to pin."""
        return (self.top_pin_height - self.pin_height) / self.design.stages

    @property
    def over_base(self) -> float:
        """From the top of its tracks to that of the closed deck."""
        return self.design.closed_height - self.design.pad_thickness - self.base_track.depth

    @property
    def shallowest_skirt(self) -> float:
        return self.design.sheet_thickness + self.design.cross_member_depth + 8

    @property
    def deepest_skirt(self) -> float:
        """The deck's hinge pin goes in under it, with its flag."""
        return self.design.closed_height - self.top_pin_height - flag_radius(self.design.pin_diameter) - 2

    @property
    def tube_land(self) -> float:
        return land(self.design.weld_throat)

    @property
    def boss_land(self) -> float:
        return land(self.design.frame_weld_throat)

    @property
    def centre_boss_length(self) -> float:
        """In tens, so that two stock bearings fill it."""
        return 10 * math.ceil((self.design.outer_arm_thickness + 2 * self.tube_land) / 10 - 1e-9)

    @property
    def centre_stub(self) -> float:
        """Of that boss, beyond each face of its arm."""
        return (self.centre_boss_length - self.design.outer_arm_thickness) / 2

    @property
    def foot_radius(self) -> float:
        """This and the next two are of the plates, round what goes through them."""
        return self.design.foot_tube_diameter / 2 + self.tube_land

    @property
    def hub_radius(self) -> float:
        return self.design.torque_tube_diameter / 2 + self.tube_land

    @property
    def roller_end_radius(self) -> float:
        return self.design.roller_tube_diameter / 2 + self.boss_land

    @property
    def tip_radius(self) -> float:
        """Where two stages meet, or else at the deck."""
        if self.design.stages == 1:
            return self.roller_end_radius
        return self.design.pin_diameter / 2 + self.design.bush_wall + self.boss_land

    @property
    def top_end_radius(self) -> float:
        """Of the arms' ends that run under the cross members."""
        return max(self.roller_end_radius, self.foot_radius * (self.design.stages > 1))

    @property
    def eye_radius(self) -> float:
        return eye_diameter(self.design.cylinder_pin_diameter) / 2

    @property
    def crank_radius(self) -> float:
        """Round a cylinder's pin."""
        return max(self.design.cylinder_pin_diameter / 2 + self.design.lug_edge, self.eye_radius)

    @property
    def foot_crank_radius(self) -> float:
        """Such a crank is short, so the pin's flag must find room round the pin itself."""
        return max(self.crank_radius, self.design.cylinder_pin_diameter / 2 + _FLAG_ROOM)

    @property
    def pin_room(self) -> float:
        """What a cylinder's pin needs beside its cranks, to go in."""
        return 2 * self.crank_y + self.design.crank_thickness + 5 * PIN_HEAD + 2

    @property
    def barrel_radius(self) -> float:
        return barrel_diameter(self.design.cylinder_bore, self.design.cylinder_wall) / 2

    @property
    def neck(self) -> float:
        """From a cylinder's pin to its barrel."""
        return max(self.eye_radius + 12.0, self.foot_crank_radius + GAP + 1)

    @property
    def dead_length(self) -> float:
        return max(self.design.cylinder_dead_length, least_dead_length(self.neck, self.design.cylinder_bore))

    @property
    def lifting_eye(self) -> float:
        return float(self.design.lifting_eye.removeprefix("M"))

    @property
    def setback(self) -> float:
        """From the ends of the deck to its tracks, which the trip frame must pass."""
        return TRIP_BAR + GAP

    @property
    def base_start(self) -> float:
        """Of the base's tracks, which butt on the angle there."""
        return -math.ceil(self.foot_radius + GAP)

    @property
    def angle_foot(self) -> float:
        """The z of that angle's underside, which leaves room for a weld under the tracks."""
        return max(self.design.pad_thickness - self.boss_land, 0.0)

    @property
    def hinge_inset(self) -> float:
        """From the end of the deck, which covers the angle."""
        return max(find_section(self.design.base_angle_section).width, TRIP_BAR) - self.base_start

    @property
    def roller_room(self) -> float:
        """From the closed rollers to the prop bar."""
        return math.ceil(
            max(self.top_end_radius, self.base_track.opening / 2, ring_radius(self.design.roller_tube_diameter)) + GAP
        )

    @property
    def longest_arm(self) -> float:
        beyond = self.roller_room + self.design.prop_bar_width + self.tube_land
        return math.floor(math.hypot(self.design.platform_length - self.hinge_inset - beyond, self.rise))

    @property
    def arm_length(self) -> float:
        return self.design.arm_length or self.longest_arm

    @property
    def closed_angle(self) -> float:
        return math.asin(self.rise / self.arm_length)

    @property
    def raised_rise(self) -> float:
        return self.rise + self.design.travel / self.design.stages

    @property
    def raised_angle(self) -> float:
        return math.asin(self.raised_rise / self.arm_length)

    def span(self, angle: float) -> float:
        """From the hinges to the rollers."""
        return self.arm_length * math.cos(angle)

    @property
    def diagonal(self) -> complex:
        """From the foot of an outer arm to its tip."""
        return cmath.rect(self.arm_length, self.closed_angle)

    @property
    def foot_crank(self) -> float:
        """Along the outer arm, from its tube to the cylinder's pin."""
        return math.ceil(self.design.foot_tube_diameter / 2 + self.eye_radius + GAP + 1)

    def placed(self, stage: int, place: complex) -> complex:
        """From a stage's own axes, at its foot. The second is the first turned upside down and end for end."""
        if stage == 1:
            return place + 1j * self.pin_height
        return self.diagonal.real + 1j * self.top_pin_height - place

    @property
    def toe_y(self) -> float:
        """Of the tracks' flanges."""
        return (
            self.design.platform_width / 2 - self.design.rail_inset - max(self.deck_track.width, self.base_track.width)
        )

    @property
    def outer_y(self) -> float:
        return (
            self.toe_y
            - max(self.design.side_gap, self.centre_stub + pin_end(self.design.centre_pin_diameter) + GAP)
            - self.design.outer_arm_thickness / 2
        )

    @property
    def inner_y(self) -> float:
        design = self.design
        bosses = (2 * self.boss_land + RUNNING_GAP) * (design.stages > 1)
        gap = max(design.arm_gap, self.centre_stub + RUNNING_GAP + self.tube_land, bosses)
        return self.outer_y - (design.outer_arm_thickness + design.inner_arm_thickness) / 2 - gap

    @property
    def inside_y(self) -> float:
        """Of an inner arm's inner face."""
        return self.inner_y - self.design.inner_arm_thickness / 2

    @property
    def torque_tube_y(self) -> float:
        """Of its end, against the centre boss."""
        return self.outer_y - self.centre_boss_length / 2 - RUNNING_GAP

    @property
    def eye_width(self) -> float:
        return self.design.cylinder_rod + 5

    @property
    def crank_y(self) -> float:
        """From a cylinder's axis to the middle of each crank."""
        return self.eye_width / 2 + RUNNING_GAP + self.design.crank_thickness / 2

    @property
    def outermost_cylinder_y(self) -> float:
        """The nearer it is to the arms, the less it bends the tubes."""
        cranks = self.crank_y + self.design.crank_thickness / 2 + 2 * self.tube_land
        # A second stage's cylinders hang down beside the stowed props
        props = (self.boss_land + self.design.prop_thickness + 3 + GAP) * (self.design.stages > 1)
        cranks = max(cranks, cranks - 2 * self.tube_land + props)
        return self.inside_y - max(cranks, self.barrel_radius + max(self.design.side_gap, props))

    @property
    def cylinder_lanes(self) -> tuple[tuple[str, float], ...]:
        """How each cylinder's name begins, and its y."""
        y = self.outermost_cylinder_y
        return (("left ", y), ("right ", -y)) if self.design.cylinder_count > 1 else (("", 0.0),)

    def stub_depth(self, pin: float) -> float:
        """How far a pin goes into a tube. In a narrow table the two nearly meet."""
        return min(3 * pin, math.floor(self.torque_tube_y - GAP))

    @property
    def centre_pin_depth(self) -> float:
        """Past the cranks, to where the tube is bare for a grub screw."""
        pin, crank = self.design.centre_pin_diameter, self.crank_y + self.design.crank_thickness / 2
        past = self.torque_tube_y - self.outermost_cylinder_y + crank + self.tube_land + 0.65 * pin
        return self.stub_depth(max(pin, math.ceil(past / 3) * (self.design.cylinder_count > 1)))
