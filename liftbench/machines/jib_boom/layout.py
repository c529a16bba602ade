"""Lays a jib boom lift out from its height and its reach. It is drawn with the riser down, the boom level and in, and
the jib level. A point of the side view is a complex number, x + iz, from the ground under the slewing axis.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from liftbench.catalog.sections import CircularHollow, RectangularHollow
from liftbench.machines.boom_lift.linkage import Points, turned
from liftbench.machines.components.chassis.layout import CrossSection, WheelEnd
from liftbench.machines.components.guardrail import guardrail_width
from liftbench.machines.components.rotator import ROTATOR_HEIGHT, plate_radius
from liftbench.machines.components.weldment import section_of
from liftbench.machines.jib_boom.design import JibBoom
from liftbench.machines.jib_boom.knee import Knee, clear_place
from liftbench.model.hardware import barrel_diameter, least_dead_length
from liftbench.model.joints import PIN_HEAD, RUNNING_GAP, eye_diameter
from liftbench.model.welds import land
from liftbench.units import Array

GAP = 7.0
"""Laid out between things that move past one another; a little more than the clearance check wants."""
RING_HEIGHT, RING_WIDTH, UPRIGHT_PAD = 80.0, 70.0, 10.0
_SPARE_LENGTH = 15.0
"""Of a closed cylinder."""


@dataclass(frozen=True)
class JibLayout:
    """A `pin` is named as its parameter is, such as `arm` for `arm_pin_diameter`."""

    design: JibBoom

    def tube(self, name: str) -> RectangularHollow:
        return section_of(getattr(self.design, f"{name}_section"), RectangularHollow)

    def pipe(self, name: str) -> CircularHollow:
        return section_of(getattr(self.design, f"{name}_tube_section"), CircularHollow)

    def diameter(self, pin: str) -> float:
        return float(getattr(self.design, f"{pin}_pin_diameter"))

    def boss(self, pin: str) -> float:
        """The radius of a plate round a pin."""
        return math.ceil(self.diameter(pin) * (0.5 + self.design.lug_edge_ratio))

    def bush_wall(self, pin: str) -> float:
        return min(self.design.bush_wall, round(0.4 * self.diameter(pin)))

    def bush_radius(self, pin: str) -> float:
        return self.diameter(pin) / 2 + self.bush_wall(pin)

    def overhang(self, pin: str) -> float:
        """How far a tube goes on beyond the pin at its end."""
        room = self.jib_room if pin.startswith("jib") else self.weld_room
        return math.ceil(self.bush_radius(pin) + max(room + 4, self.diameter(pin) / 2))

    def swing(self, tube: str, pin: str) -> float:
        """The radius that the corners of a tube's end sweep."""
        return math.hypot(self.overhang(pin), self.tube(tube).depth / 2)

    def barrel(self, circuit: str) -> float:
        """Its radius."""
        return barrel_diameter(getattr(self.design, f"{circuit}_cylinder_bore")) / 2

    def eye(self, pin: str) -> float:
        """The radius of a cylinder's."""
        return eye_diameter(self.diameter(pin)) / 2

    def closed_length(self, circuit: str, pin: str, stroke: float) -> float:
        bore = getattr(self.design, f"{circuit}_cylinder_bore")
        return stroke + least_dead_length(self.eye(pin) + 2 * GAP, bore) + _SPARE_LENGTH

    @property
    def weld_room(self) -> float:
        return land(self.design.weld_throat)

    @property
    def jib_room(self) -> float:
        return land(self.design.jib_weld_throat)

    # Across the machine

    @cached_property
    def across(self) -> CrossSection:
        rail = self.tube("chassis_rail")
        return CrossSection(WheelEnd(self.design), self.design.ring_diameter / 2, rail)

    @property
    def half_width(self) -> float:
        """Over the tyres."""
        return self.across.wheel_y + self.design.tyre_width / 2

    def inside(self, *links: str) -> float:
        """From the riser's middle to the plates beside the bushes of these links."""
        return max(self.tube(name).width for name in links) / 2 + self.weld_room + RUNNING_GAP

    @cached_property
    def knee_inside(self) -> float:
        """The heads of the timing link's pins pass between the knee's plates."""
        design = self.design
        lugs = self.tube("lower_arm").width / 2 + design.timing_lug_thickness
        fork = self.tube("tie").width / 2 + design.fork_thickness
        return max(max(lugs, fork) + PIN_HEAD + GAP, self.inside("lower_arm", "upper_arm", "tie"))

    @cached_property
    def riser_cylinder_y(self) -> float:
        """From the riser's middle. The cylinders sweep over the knee's pins."""
        return self.knee_inside + self.design.knee_plate_thickness + PIN_HEAD + GAP + self.barrel("riser")

    @property
    def lip(self) -> float:
        """By which a box's flanges stand beyond its webs."""
        return land(self.design.seam_throat)

    @property
    def inner_size(self) -> tuple[float, float]:
        """The inner box's depth and width. Its lips and its pin's head pass the outer box's webs."""
        design = self.design
        depth = design.boom_depth - 2 * (design.outer_flange_thickness + UPRIGHT_PAD)
        return depth, design.boom_width - 2 * (design.outer_web_thickness + self.lip + GAP)

    def cap_size(self, depth: float, width: float) -> tuple[float, float]:
        """Half the height and half the width of the plate over the end of a box."""
        return depth / 2 + self.lip + 4, width / 2 + self.lip + 8

    @property
    def head_inside(self) -> float:
        """From the boom's middle to the walls beside it."""
        return self.cap_size(self.design.boom_depth, self.design.boom_width)[1] + GAP

    @property
    def knuckle_inside(self) -> float:
        links = max(self.tube(name).width for name in ("jib_arm", "jib_tie")) / 2 + self.jib_room + RUNNING_GAP
        return max(self.cap_size(*self.inner_size)[1] + GAP, links)

    @cached_property
    def boom_offset(self) -> float:
        """From the riser's middle to the boom's, which lies beside a riser cylinder."""
        design = self.design
        trunnion = max(self.barrel("riser"), design.riser_cylinder_rod / 2 + 3 * PIN_HEAD)
        beside = self.riser_cylinder_y + trunnion + GAP + design.boom_width / 2 + self.lip
        walls = (
            self.inside("upper_arm", "tie") + self.head_inside + 2 * (design.head_wall_thickness + 2 * self.weld_room)
        )
        return math.ceil(max(beside, walls))

    @cached_property
    def boom_y(self) -> float:
        """The riser and the boom share their offset, as far as that keeps the basket within the tyres."""
        basket = self.design.platform_length / 2 + guardrail_width(self.design)
        return math.floor(max(min(self.boom_offset / 2, self.half_width - basket), 0))

    @property
    def riser_y(self) -> float:
        return self.boom_y - self.boom_offset

    # The turret and the riser

    @property
    def tail_radius(self) -> float:
        return self.half_width + self.design.tail_swing

    @property
    def counterweight_front(self) -> float:
        return self.design.counterweight_length - self.tail_radius

    @cached_property
    def base_top(self) -> float:
        """Of the turret's base plate."""
        design, across = self.design, self.across
        ring = across.rail_z + across.rail.depth + design.ring_plate_thickness + RING_HEIGHT
        return ring + design.turret_base_thickness

    @cached_property
    def knee(self) -> Knee:
        design = self.design
        foot = self.tube("lower_arm").depth / 2 + self.swing("timing_link", "timing") + 2 * GAP
        ties = self.tube("tie").depth + self.weld_room + 2 * GAP
        return Knee(design.link_spacing, ties, max(Knee.crank_for(foot), 0.62 * design.link_spacing))

    @cached_property
    def head_tube(self) -> complex:
        """From the boom's pin."""
        ends = [
            (0j, max(self.swing("upper_arm", "arm"), self.boss("boom"))),
            (self.knee.upper_tie - self.knee.upper_arm, self.swing("tie", "tie")),
        ]
        return clear_place(-round(0.4 * self.design.link_spacing), -1, self.pipe("head").diameter / 2 + 2 * GAP, ends)

    @cached_property
    def arm_foot(self) -> complex:
        """The lower arm's pin in the turret. All that folds down on it stays ahead of the counterweight."""
        knee, rim = self.knee, self.pipe("head").diameter / 2 + 2 * self.weld_room
        tie = knee.lower_tie.real - max(self.swing("tie", "tie"), self.boss("tie") + self.weld_room)
        behind = min(tie, (knee.upper_arm + self.head_tube).real - rim)
        height = self.base_top + self.swing("lower_arm", "arm") + GAP
        return complex(math.ceil(self.counterweight_front + 3 * GAP - behind), math.ceil(height))

    @property
    def boom_foot(self) -> complex:
        """The boom's pin, and the upper arm's in the head."""
        return self.arm_foot + self.knee.upper_arm

    @cached_property
    def link_length(self) -> float:
        design = self.design
        wanted = design.up_and_over + self.boom_lug_drop + self.boss("boom_cylinder") - self.boom_foot.imag
        return float(np.ceil(wanted / self._riser_shift(design.riser_angle).imag))

    def boom_pivot(self, riser: ArrayLike) -> Points:
        return self.boom_foot + self.link_length * self._riser_shift(riser)

    def _riser_shift(self, riser: ArrayLike) -> Points:
        return turned(riser) - turned(-self.knee.upper_angle(riser))

    # The boom

    @property
    def boom_lug_drop(self) -> float:
        """From the boom's axis to its cylinder's head. The barrel passes under the cap."""
        design = self.design
        cylinder = self.cap_size(design.boom_depth, 0)[0] + max(self.barrel("boom"), self.eye("boom_cylinder"))
        return math.ceil(max(cylinder, design.boom_depth / 2 + self.boss("boom_cylinder")) + GAP)

    @cached_property
    def boom_length(self) -> float:
        """From its pin to its tip, extended."""
        design = self.design
        furthest = self.boom_pivot(np.linspace(0, design.riser_angle, 41)).real.max()
        return float(np.ceil(design.outreach - furthest - design.jib_length - self.beyond_jib.real))

    @property
    def tip(self) -> complex:
        return self.boom_foot + self.boom_length - self.design.telescope_stroke

    def floor_edge(self, riser: ArrayLike, boom: ArrayLike, telescope: ArrayLike, jib: ArrayLike) -> Points:
        """The far edge of the floor, with the basket unturned."""
        length = self.boom_length - self.design.telescope_stroke + np.asarray(telescope)
        return self.boom_pivot(riser) + length * turned(boom) + self.design.jib_length * turned(jib) + self.beyond_jib

    def top_height(self, boom: float) -> float:
        design = self.design
        edge = self.floor_edge(design.riser_angle, boom, design.telescope_stroke, design.highest_jib_angle)
        return float(edge.imag) + design.outrigger_lift * (design.outriggers != "none")

    @cached_property
    def highest_boom_angle(self) -> float:
        """That reaches `platform_height`, to a hundredth of a degree."""
        sine = (self.design.platform_height - self.top_height(0.0)) / self.boom_length
        return float(np.ceil(100 * np.degrees(np.arcsin(np.clip(np.nan_to_num(sine), 0, 1)))) / 100)

    def lowest_boom(self, riser: ArrayLike, telescope: ArrayLike, jib: ArrayLike) -> Array:
        """It stops at its own limit, or with the floor at its stowed height, or with the knuckle near the ground."""
        design = self.design
        floor = self.floor_edge(riser, 0.0, telescope, jib).imag - design.stowed_floor_height
        knuckle = self.boom_pivot(riser).imag - max(design.levelling_lever, design.jib_spacing) - 200.0
        length = self.boom_length - design.telescope_stroke + np.asarray(telescope)
        stop = -np.degrees(np.arcsin(np.clip(np.minimum(floor, knuckle) / length, -1, 1)))
        return np.asarray(np.maximum(design.lowest_boom_angle, stop))

    @property
    def _middle_slope(self) -> float:
        return (self.design.lowest_boom_angle + self.highest_boom_angle) / 2

    @property
    def boom_cylinder_foot(self) -> complex:
        """From the boom's pin. The cylinder has its best lever with the boom low."""
        return _towards(self.design.boom_lever, self._middle_slope - 100)

    @property
    def levelling_head(self) -> complex:
        """From the tip. The lever stands square to the boom in the middle of its range."""
        return _towards(self.design.levelling_lever, self._middle_slope - 90)

    @cached_property
    def levelling_foot(self) -> complex:
        """From the tip, as near to it as the cylinder's stroke allows."""
        design = self.design
        half = math.radians(self.highest_boom_angle - design.lowest_boom_angle) / 2
        travel, lever = design.levelling_lever * math.sin(half), design.levelling_lever * math.cos(half)
        under = (
            self.inner_size[0] / 2
            + max(self.barrel("levelling"), self.eye("levelling"), self.boss("levelling"))
            + 2 * GAP
        )
        closed = self.closed_length("levelling", "levelling", 2 * travel)
        return complex(-math.ceil(travel + closed), -math.ceil(max(under, lever)))

    @property
    def levelling_lug_length(self) -> float:
        return 2 * round(1.6 * -self.levelling_foot.imag - 0.6 * self.inner_size[0])

    @property
    def mouth(self) -> float:
        """The x of the outer boom's end. The levelling cylinder's lugs stop short of it."""
        return (self.tip + self.levelling_foot).real - self.levelling_lug_length / 2 - self.lip - 2 * GAP

    @property
    def inner_tail(self) -> float:
        return self.mouth - self.design.boom_overlap - self.design.telescope_stroke

    def cap_station(self, pin: str) -> float:
        """From a boom's end pin to its cap."""
        return self.boss(pin) + self.weld_room + GAP

    @property
    def root(self) -> float:
        """The x at which the outer box begins."""
        return self.boom_foot.real + self.cap_station("boom") + self.design.root_thickness

    @property
    def telescope_foot(self) -> float:
        """Its x. It lies inside the outer boom, behind the inner one."""
        return self.inner_tail - max(self.eye("telescope"), self.boss("telescope")) - 4 * GAP

    @property
    def telescope_head(self) -> float:
        closed = self.closed_length("telescope", "telescope", self.design.telescope_stroke)
        return self.telescope_foot + math.ceil(closed)

    # The jib and the basket

    @property
    def jib_foot(self) -> complex:
        """From the tip to the jib arm's pin. The jib cylinder's eye, under that, passes the levelling cylinder's."""
        eyes = self.eye("levelling") + max(self.eye("jib_cylinder"), self.barrel("jib")) + 2 * GAP
        return complex(math.ceil(0.6 * self.design.levelling_lever + eyes), 0)

    @property
    def jib_cylinder_head(self) -> complex:
        """From the jib arm's pin. Its foot is `jib_spacing` under that pin."""
        design = self.design
        drop = self.tube("jib_arm").depth / 2 + max(self.barrel("jib"), self.eye("jib_cylinder")) + 2 * GAP
        closed = self.closed_length("jib", "jib_cylinder", 1.9 * design.jib_spacing)
        return complex(math.ceil(closed + 0.93 * design.jib_spacing), -math.ceil(drop))

    @cached_property
    def rotator_radius(self) -> float:
        widest = max(self.tube(name).width for name in ("bracket_beam", "basket_beam"))
        return plate_radius(self.design.rotator_diameter, widest, self.jib_room)

    @property
    def bracket_lap(self) -> tuple[float, float]:
        """From the jib's outer pins to where the bracket's plates begin and end along its beam."""
        start = math.ceil(max(self.swing("jib_arm", "jib_arm"), self.swing("jib_tie", "jib_tie")) + GAP)
        return start + self.jib_room, start + self.jib_room + 1.3 * self.tube("bracket_beam").depth

    @property
    def rotator(self) -> complex:
        """From the jib arm's outer pin to the middle of the bracket's beam, over the rotary actuator."""
        return complex(math.ceil(self.bracket_lap[1] + GAP + self.rotator_radius), self.design.jib_spacing / 2)

    @property
    def basket_beam_drop(self) -> float:
        """From there to the middle of the basket's beam."""
        beams = self.tube("bracket_beam").depth + self.tube("basket_beam").depth
        return beams / 2 + 2 * self.design.rotator_plate_thickness + ROTATOR_HEIGHT

    @property
    def basket_near(self) -> float:
        """From the actuator's axis to the floor. Turned square, the basket's back passes beside the knuckle."""
        design = self.design
        bracket = self.tube("bracket_beam").width / 2 + design.bracket_plate_thickness
        widest = max(bracket, self.knuckle_inside + design.knuckle_plate_thickness) + PIN_HEAD
        corner = math.hypot(self.rotator_radius, self.tube("bracket_beam").width / 2)
        return math.ceil(max(widest + GAP, corner) + GAP + guardrail_width(design))

    @cached_property
    def beyond_jib(self) -> complex:
        """From the boom's tip to the floor's far edge, but for the jib's own length."""
        design = self.design
        floor = self.tube("basket_beam").depth / 2 + self.tube("basket_rail").depth + design.sheet_thickness
        edge = complex(self.basket_near + design.platform_width, floor - self.basket_beam_drop)
        return self.jib_foot + self.rotator + edge


def _towards(length: float, degrees: float) -> complex:
    place = cmath.rect(length, math.radians(degrees))
    return complex(round(place.real), round(place.imag))
