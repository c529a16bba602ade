"""Where everything in a scissor stack goes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from liftbench.catalog.materials import Material, find_material
from liftbench.catalog.sections import Channel, CircularHollow, RectangularHollow
from liftbench.errors import DesignError
from liftbench.machines.components.lugs import Clevis
from liftbench.machines.components.scissor import STEEPEST_ARM, CylinderMount, Link, Scissor
from liftbench.machines.components.stack_design import StackDesign
from liftbench.machines.components.weldment import SIDES, LugReach, Obstacle, section_of
from liftbench.model.hardware import ROLLER_PLAY, barrel_diameter
from liftbench.model.joints import PIN_HEAD, RUNNING_GAP, eye_diameter
from liftbench.model.outline import circle, polygon_around, rectangle
from liftbench.units import Array

WORKING_GAP = 10.0
"""Left between things that move past one another, wherever the layout is free to choose."""
NEAR_AN_END = 0.3
"""Of the arm length."""
_ON_PIVOT = 0.01


@dataclass(frozen=True)
class StackLayout:
    design: StackDesign
    scissor: Scissor
    rail_y: float
    """The middle of the rails and tracks, from the machine's centre plane."""
    rail_width: float
    """Of the widest rail."""
    sleeve: CircularHollow | None = None
    """Where cylinders push near the end of an inner frame, a sleeve on one long pin replaces its bushes and its tie."""
    bottom_arm: RectangularHollow | None = None
    """For the inner arms of the first stage, if theirs is another wall. Its outside is that of the others."""
    hinge_cut: float = 0.0
    """By how much the arms that hinge on the deck are shorter there, to swing clear of its beam."""

    @cached_property
    def material(self) -> Material:
        return find_material(self.design.material)

    @cached_property
    def track(self) -> Channel:
        return section_of(self.design.track_section, Channel)

    @cached_property
    def arms(self) -> dict[str, RectangularHollow]:
        names = {"inner arm": self.design.inner_arm_section, "outer arm": self.design.outer_arm_section}
        return {kind: section_of(name, RectangularHollow) for kind, name in names.items()}

    def arm(self, link: Link) -> RectangularHollow:
        return self.bottom_arm if self.bottom_arm and link == Link("inner arm", 1) else self.arms[link.kind]

    @property
    def weld_room(self) -> float:
        """The land that a fillet needs."""
        return math.ceil(self.design.weld_throat * math.sqrt(2))

    @property
    def bush(self) -> CircularHollow:
        return CircularHollow(self.design.pin_diameter + 2 * self.design.bush_wall, self.design.bush_wall)

    @property
    def arm_overhang(self) -> float:
        """From an end pin to the end of its arm."""
        beyond_sleeve = self.sleeve.diameter / 2 + max(25.0, 2 * self.weld_room) if self.sleeve else 0.0
        return max(self.bush.diameter / 2 + max(25.0, 3 * self.weld_room), beyond_sleeve)

    def pivot_tube(self, link: Link, pivot: str) -> CircularHollow:
        return self.sleeve if self.sleeve and pivot in self.sleeves(link) else self.bush

    def bush_length(self, kind: str) -> float:
        return self.arms[kind].width + self.design.arm_gap - RUNNING_GAP

    def bush_face(self, kind: str, way: int) -> float:
        """The y of the outer (+1) or inner (-1) end of a left arm's bushes."""
        return self.lane(kind) + way * self.bush_length(kind) / 2

    def stub(self, link: Link, pivot: str) -> float:
        """How much further a bush reaches outwards: across the outer arm's lane, to the roller under the deck."""
        if (link, pivot) != (Link("inner arm", self.scissor.stages), "roller end"):
            return 0.0
        return self.rail_y - self.rail_width / 2 - WORKING_GAP - self.bush_face(link.kind, 1)

    def lane(self, kind: str) -> float:
        """The y of the left arm's axis. Between the outer arm and the rail is room for a welded lug."""
        design, outer = self.design, self.arms["outer arm"]
        beside = design.arm_gap / 2 + design.lug_thickness + 2 * self.weld_room + WORKING_GAP
        y = self.rail_y - self.rail_width / 2 - beside - outer.width / 2
        return y if kind == "outer arm" else y - (outer.width + self.arms[kind].width) / 2 - design.arm_gap

    @property
    def roller_width(self) -> float:
        return self.track.width - self.track.web - PIN_HEAD - 2 * RUNNING_GAP

    @property
    def roller_y(self) -> float:
        return self.rail_y - self.track.width / 2 + self.roller_width / 2 + RUNNING_GAP

    @property
    def roller_diameter(self) -> float:
        return self.track.opening - ROLLER_PLAY

    @property
    def track_extent(self) -> tuple[float, float]:
        spare = self.roller_diameter / 2 + 25
        scissor = self.scissor
        return round(scissor.span(scissor.raised_angle) - spare), round(scissor.span(scissor.closed_angle) + spare)

    @cached_property
    def mounts(self) -> dict[str, CylinderMount]:
        """The cylinders' `foot` and `head`."""
        mounts = {}
        for end in ("foot", "head"):
            on, stage, at, offset = (
                getattr(self.design, f"cylinder_{end}_{k}") for k in ("on", "stage", "at", "offset")
            )
            mounts[end] = self.scissor.mount(Link(on, stage if on.endswith("arm") else 0), at, offset)
        return mounts

    @cached_property
    def lugged(self) -> dict[str, CylinderMount]:
        """Those of the `mounts` that need lugs. One on an arm's pivot has its eyes on a pin from arm to arm instead."""
        pivots = [(share * self.scissor.arm_length, 0.0) for share in (0, 0.5, 1)]
        return {
            end: mount
            for end, mount in self.mounts.items()
            if not (mount.link.stage and any(math.dist(mount.place, pivot) < _ON_PIVOT for pivot in pivots))
        }

    def sleeves(self, link: Link) -> set[str]:
        """The pivots of a link at which one sleeve runs through both arms. They join it to another stage.

        Short pins would be cantilevers, whose moment the walls of the stiffly held arms would have to take as a couple.
        """
        if not self.sleeve or link.kind != "inner arm":
            return set()
        shares = [mount.place[0] / self.scissor.arm_length for mount in self.mounts.values() if mount.link == link]
        near = {
            "hinge end": link.stage > 1 and any(share < NEAR_AN_END for share in shares),
            "roller end": link.stage < self.scissor.stages and any(share > 1 - NEAR_AN_END for share in shares),
        }
        return {pivot for pivot, chosen in near.items() if chosen and len(self.lugged) == 2}

    @property
    def cylinders(self) -> list[tuple[str, float]]:
        """The name and y of each."""
        if self.design.cylinder_count == 1:
            return [("cylinder", 0.0)]
        spacing = self.design.cylinder_spacing or self.cylinder_spacings[1]
        return [(f"{side} cylinder", sign * spacing / 2) for side, sign in SIDES]

    @property
    def cylinder_spacings(self) -> tuple[int, int]:
        """The least and the greatest spacing of two cylinders between the inner arms."""
        design, land = self.design, max(self.weld_room, PIN_HEAD + RUNNING_GAP)
        lugs = self.eye_width / 2 + RUNNING_GAP + design.lug_thickness + land
        barrel = self.barrel / 2 + WORKING_GAP
        inside = self.lane("inner arm") - self.hinge_clevises("inner arm")[0].half_width
        if self.sleeve and all(mount.link.kind == "inner arm" for mount in self.mounts.values()):
            # Away from the hinges' lugs, the cylinders may come as near to the arms as the bushes do
            inside += design.lug_thickness + RUNNING_GAP
        greatest = min(inside - land - lugs, inside - PIN_HEAD - barrel)
        return math.ceil(2 * max(lugs, barrel - WORKING_GAP / 2)), math.floor(2 * greatest)

    @property
    def eye_width(self) -> float:
        return self.design.cylinder_eye_width or self.design.cylinder_rod + 2 * 2.5

    @property
    def barrel(self) -> float:
        """Its outside diameter."""
        return barrel_diameter(self.design.cylinder_bore, self.design.cylinder_wall)

    @property
    def barrel_between_lugs(self) -> bool:
        return self.eye_width + 2 * RUNNING_GAP >= self.barrel + WORKING_GAP

    @property
    def eye_reach(self) -> float:
        """From a cylinder's pin to where its barrel clears the lugs."""
        pin, axle = self.design.cylinder_pin_diameter, self.design.pin_diameter * (len(self.lugged) < 2)
        return max(pin / 2 + self.design.lug_edge, eye_diameter(max(pin, axle)) / 2) + 3 * WORKING_GAP

    def cylinder_clevises(self, end: str) -> list[Clevis]:
        design, place = self.design, self.mounts[end].place
        sizes = (design.cylinder_pin_diameter, self.eye_width, design.lug_thickness, design.lug_edge)
        return [Clevis(f"{name} {end}", f"cylinder_{end}_at", place, y, *sizes) for name, y in self.cylinders]

    def hinge_clevises(self, kind: str) -> list[Clevis]:
        """For the arms of a kind: the inner ones hinge on the base, and the outer ones on the deck."""
        design = self.design
        sizes = (design.pin_diameter, self.bush_length(kind), design.lug_thickness, design.lug_edge)
        key = "hinge_inset" if kind == "outer arm" else "base_beam_section"
        return [Clevis(f"{side} hinge", key, (0.0, 0.0), sign * self.lane(kind), *sizes) for side, sign in SIDES]

    def cylinder_path(self, link: Link) -> Array:
        """(step, foot or head, 2) in a link's axes."""
        ends = [self.scissor.path(np.array([mount.place]), mount.link, link) for mount in self.mounts.values()]
        return np.concatenate(ends, axis=1)

    def cylinder_obstacles(self, link: Link) -> list[Obstacle]:
        """The space that the cylinders sweep, as seen from a link: first the barrel, then the rod and the eyes."""
        foot, head = np.moveaxis(self.cylinder_path(link), 1, 0)
        lengths = np.linalg.norm(head - foot, axis=1, keepdims=True)
        along = (head - foot) / lengths
        across = along[:, ::-1] * (-1, 1)

        def strip(start: Array, end: Array, width: float) -> Obstacle:
            half = across * width / 2
            return np.stack([start - half, end - half, end + half, start + half], axis=1), WORKING_GAP

        barrel_ends = (foot + along * self.eye_reach, foot + along * (lengths.min() - self.eye_reach))
        eye = circle(0, 0, self.eye_reach - 3 * WORKING_GAP).polygon(math.pi / 6)
        return [
            strip(*barrel_ends, self.barrel),
            strip(foot, head, self.design.cylinder_rod),
            *((pin[:, None] + eye, WORKING_GAP) for pin in (foot, head)),
        ]

    def lug_reach(self, end: str, profile: Array) -> LugReach | None:
        """The lugs at one end of the cylinders, on a beam with this profile, unless the barrel passes between them."""
        if self.barrel_between_lugs:
            return None
        link, clevis = self.mounts[end].link, self.cylinder_clevises(end)[0]
        eye = polygon_around(circle(*clevis.pin, clevis.radius), math.pi / 12)
        return LugReach(eye, profile, self.cylinder_obstacles(link)[0])

    def arm_obstacles(self, link: Link, kinds: tuple[str, ...] = ("inner arm", "outer arm")) -> list[Obstacle]:
        """The space that the arms of the stages next to a link sweep, as seen from it."""
        stage = self.scissor.stages if link.kind == "deck" else max(link.stage, 1)
        obstacles = []
        for kind in kinds:
            half, over = self.arms[kind].depth / 2, self.arm_overhang
            side = rectangle(-over, -half, self.scissor.arm_length + over, half).polygon()
            near = [other for other in self.scissor.links(kind) if abs(other.stage - stage) <= 1]
            obstacles += [(self.scissor.path(side, other, link), WORKING_GAP) for other in near]
        return obstacles


def make_scissor(design: StackDesign, arm_length: float, platform_height: float, frames: float) -> Scissor:
    """`frames` is the platform's height less the stack's, which is measured pivot to pivot."""
    greatest = arm_length * math.sin(STEEPEST_ARM)
    closed, highest = (frames + design.stages * rise for rise in (design.closed_rise, greatest))
    stack = "one stage" if design.stages == 1 else f"{design.stages} stages"
    if platform_height > highest:
        raise DesignError(
            f"platform_height {platform_height / 1000:g} m is out of reach: with {stack} of {arm_length:g} mm arms "
            f"the platform rises to {math.floor(highest / 10) / 100:g} m at most. "
            "Lengthen arm_length or add a stage. Longer arms may need a greater platform_length.",
            "platform_height",
        )
    if platform_height < closed + 10 * design.stages:
        raise DesignError(
            f"platform_height {platform_height:g} mm leaves no travel: with {stack} the closed platform is "
            f"{closed:g} mm high. Raise platform_height, or lower closed_rise or stages.",
            "platform_height",
        )
    rises = (design.closed_rise, (platform_height - frames) / design.stages)
    return Scissor(design.stages, arm_length, *(math.asin(rise / arm_length) for rise in rises))
