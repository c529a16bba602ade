"""The sizes that follow from a boom lift's parameters: lanes across the machine, bushes, and the cylinders' places."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from liftbench.catalog.materials import Material, find_material
from liftbench.catalog.sections import CircularHollow, RectangularHollow
from liftbench.machines.boom_lift.design import BoomLift
from liftbench.machines.boom_lift.linkage import BRACKET, INNER_BOOM, OUTER_BOOM, Linkage
from liftbench.machines.components.weldment import section_of
from liftbench.model.hardware import barrel_diameter, least_dead_length
from liftbench.model.joints import PIN_HEAD, RUNNING_GAP, eye_diameter

GAP = 6.0
"""Laid out between things that move past one another; a little more than the clearance check wants."""
COLLAR_RIM = 40.0
LINKS = ("lower_tie", "lower_arm", "upper_tie", "upper_arm")
TELESCOPE_FOOT, TELESCOPE_HEAD, LEVELLING_FOOT, LEVELLING_HEAD = "S", "T", "U", "V"

PIN_KEYS = {
    letter: f"{joint}_pin_diameter"
    for joint, letters in {
        "lower_tie": "AC",
        "lower_arm": "BD",
        "upper_tie": "EG",
        "upper_arm": "F",
        "boom": "H",
        "tip": "I",
        "boom_cylinder": "KR",
        "timing": "LM",
        "riser_cylinder": "PQ",
        "telescope": TELESCOPE_FOOT + TELESCOPE_HEAD,
        "levelling": LEVELLING_FOOT + LEVELLING_HEAD,
    }.items()
    for letter in letters
}
"""The parameter that gives each pin's diameter."""


@dataclass(frozen=True)
class Layout:
    design: BoomLift

    @cached_property
    def linkage(self) -> Linkage:
        return Linkage(self.design)

    @cached_property
    def material(self) -> Material:
        return find_material(self.design.material)

    def tube(self, name: str) -> RectangularHollow:
        """The section of the parameter `<name>_section`."""
        return section_of(getattr(self.design, f"{name}_section"), RectangularHollow)

    @property
    def weld_room(self) -> float:
        """The land that a fillet needs, with some steel beyond its toe."""
        return math.ceil(self.design.weld_throat * math.sqrt(2)) + 4.0

    def diameter(self, pin: str) -> float:
        return float(getattr(self.design, PIN_KEYS[pin]))

    def edge(self, pin: str) -> float:
        return self.design.lug_edge_ratio * self.diameter(pin)

    def boss(self, pin: str) -> float:
        """The radius of a plate round a pin."""
        return self.diameter(pin) / 2 + self.edge(pin)

    def bush(self, pin: str) -> CircularHollow:
        wall = min(self.design.bush_wall, round(0.4 * self.diameter(pin)))
        return CircularHollow(self.diameter(pin) + 2 * wall, wall)

    def overhang(self, pin: str) -> float:
        """How far a tube goes on beyond the pin at its end."""
        return math.ceil(self.bush(pin).diameter / 2 + max(self.edge(pin), self.weld_room))

    def swing(self, tube: str, pin: str) -> float:
        """The radius that the corners of a tube's end sweep."""
        return math.hypot(self.overhang(pin), self.tube(tube).depth / 2)

    def inside(self, *tubes: str) -> float:
        """From the middle of the tubes to the plates beside their bushes."""
        return max(self.tube(name).width for name in tubes) / 2 + self.weld_room + RUNNING_GAP

    @cached_property
    def knee_inside(self) -> float:
        """The heads of pins L and M pass between the knee plates."""
        design, arm = self.design, self.tube("lower_arm").width / 2
        channel = design.lower_arm_channel_wall + design.fork_thickness
        outsides = [
            self.tube("upper_tie").width / 2 + design.fork_thickness,
            self.tube("lower_tie").width / 2 + (design.fork_thickness if design.lower_tie_end == "fork" else 0.0),
            arm + (channel if design.lower_arm_channel_length else design.lug_thickness),
        ]
        return max(max(outsides) + PIN_HEAD + GAP, self.inside(*LINKS))

    @property
    def riser_cylinder_y(self) -> float:
        """The cylinders sweep over the knee's pins."""
        widest = max(barrel_diameter(self.design.riser_cylinder_bore), self.riser_eye_width)
        outside = self.knee_inside + self.design.knee_plate_thickness + PIN_HEAD
        return outside + GAP + widest / 2

    @property
    def riser_eye_width(self) -> float:
        return max(self.design.riser_cylinder_rod, 0.75 * self.diameter("P"))

    def eye_reach(self, pin: str) -> float:
        """Each eye lies against bushes or between plates, so the barrel need only clear the eye itself."""
        return eye_diameter(self.diameter(pin)) / 2 + 2 * GAP

    def dead_length(self, circuit: str, foot: str) -> float:
        return least_dead_length(self.eye_reach(foot), getattr(self.design, f"{circuit}_cylinder_bore"))

    @property
    def open_telescope(self) -> float:
        """The length of its cylinder, from pin to pin."""
        return self.design.boom_length - self.design.levelling_foot_inset - self.design.boom_head_station

    @cached_property
    def pins(self) -> dict[str, dict[str, complex]]:
        """The linkage's, and those of the telescope and levelling cylinders."""
        design, pins = self.design, self.linkage.pins
        over = max(barrel_diameter(design.telescope_cylinder_bore), eye_diameter(self.diameter(TELESCOPE_FOOT))) / 2
        above = math.ceil(self.tube("outer_boom").depth / 2 + COLLAR_RIM + GAP + over)
        # The lever stands square to the boom in the middle of its range
        middle = math.radians(design.lowest_boom_angle + design.highest_boom_angle) / 2
        half_range = math.radians(design.highest_boom_angle - design.lowest_boom_angle) / 2
        lever = cmath.rect(design.levelling_lever, middle - math.pi / 2)
        under = max(barrel_diameter(design.levelling_cylinder_bore), eye_diameter(self.diameter(LEVELLING_FOOT))) / 2
        below = max(self.tube("inner_boom").depth / 2 + under + 2 * GAP, design.levelling_lever * math.cos(half_range))
        nose = -design.levelling_foot_inset
        return pins | {
            OUTER_BOOM: pins[OUTER_BOOM] | {TELESCOPE_FOOT: complex(design.boom_head_station, above)},
            INNER_BOOM: pins[INNER_BOOM]
            | {TELESCOPE_HEAD: complex(nose, above), LEVELLING_FOOT: complex(nose, -math.ceil(below))},
            BRACKET: pins[BRACKET] | {LEVELLING_HEAD: complex(round(lever.real), round(lever.imag))},
        }
