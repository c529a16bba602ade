"""What sizing may change in a scissor lift."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from liftbench.catalog.sections import RectangularHollow
from liftbench.errors import DesignError
from liftbench.machines import preset_of
from liftbench.machines.components.chassis.layout import AxleStations, CrossSection, WheelEnd
from liftbench.machines.components.guardrail import guardrail_width
from liftbench.machines.components.stack_layout import StackLayout
from liftbench.machines.scissor_lift.builder import stack_layout
from liftbench.machines.scissor_lift.design import CHASSIS, PLATFORM, ScissorLift
from liftbench.sizing import variables
from liftbench.sizing.sensitivities import girth, member, stiffness, wall, weld
from liftbench.sizing.space import Changes, Sensitivity
from liftbench.sizing.spaces.chassis import (
    CHASSIS_REMEDIES,
    CHASSIS_TIED,
    chassis_choices,
    chassis_draft,
    chassis_followers,
    chassis_room,
    chassis_rules,
)
from liftbench.sizing.spaces.guardrail import guardrail_choices, guardrail_remedies, guardrail_rules, least_posts
from liftbench.sizing.spaces.stack import StackSpace
from liftbench.sizing.spaces.stack_rules import lifted_mass
from liftbench.sizing.variables import DesignVariable, section, sections

_ANCHORS = 20.0
"""How far they stand out beyond the posts, on both sides together."""


@dataclass(frozen=True)
class ScissorSpace(StackSpace[ScissorLift]):
    tied = CHASSIS_TIED

    names = (CHASSIS, PLATFORM)

    def layout(self, design: ScissorLift) -> StackLayout:
        return stack_layout(design)

    def scale(self, design: ScissorLift) -> float:
        preset = preset_of(ScissorLift)
        needed = (design.platform_height / preset.platform_height) ** 0.75 * (
            design.rated_load / preset.rated_load
        ) ** 0.1
        return min(
            needed,
            1.2 * design.platform_width / preset.platform_width,
            1.3 * design.platform_length / preset.platform_length,
        )

    def draft(self, design: ScissorLift) -> Changes:
        preset = preset_of(ScissorLift)
        return {
            **chassis_draft(design),
            **{
                key: getattr(preset, key)
                for key in (
                    "sheet_thickness",
                    "guardrail_section",
                    "toe_board_thickness",
                    "cylinder_eye_width",
                    "cylinder_count",
                )
            },
            "wheelbase": self._long_wheelbase(design),
            "ballast": 0.0,
            "cross_members": max(round(design.platform_length / 400), 3),
            "posts_per_side": least_posts(design),
        }

    def settled(self, design: ScissorLift) -> ScissorLift:
        """Wheels that would make the machine too wide go under its rails."""
        design = super().settled(design)
        try:
            track = 2 * self._across(design).wheel_y
        except DesignError:
            return design
        if self.goal.max_width and track + design.tyre_width > self.goal.max_width:
            track = 10.0 * math.floor((self.goal.max_width - design.tyre_width) / 10)
        return self.unlocked(design, {"wheel_track": round(track, 6)})

    def choices(self) -> Iterator[DesignVariable]:
        design = self.start
        yield from super().choices()
        yield from chassis_choices(design, self.goal, design.platform_height)
        if design.wheelbase and design.outriggers == "none":
            longest = max(design.platform_length - design.wheel_diameter / 2, design.wheelbase)
            yield variables.measured("wheelbase", design.platform_length / 2, longest, 10, design.wheelbase / 20)
        yield from guardrail_choices(design)
        yield sections("rest_post_section", design.rest_post_section, RectangularHollow, square=True)
        yield variables.walls("sleeve_wall", 6, 100)
        yield variables.plates("bottom_arm_wall", 3, 20)

    def followers(self, design: ScissorLift) -> Changes:
        return {**super().followers(design), **chassis_followers(self.start, design)}

    def rules(self, design: ScissorLift) -> Iterator[Sensitivity]:
        post, rail = design.rest_post_section, design.base_rail_section
        yield from chassis_rules(design, rail, design.platform_width + 2 * guardrail_width(design) + _ANCHORS)
        yield from guardrail_rules(design, PLATFORM, design.deck_rail_section)
        slender = stiffness(post) / (design.stages * design.closed_rise) ** 2
        lifted = lifted_mass(design, self._safe_layout(design))
        yield Sensitivity("/critical factor/[^/]* rest (post|cap)$", slender, burden=lifted)
        yield Sensitivity(f"^member_buckling/frame/{CHASSIS}/[^/]* rest post/", slender, burden=lifted)
        yield from member(CHASSIS, "[^/]* rest (post|cap)", post)
        yield from weld(CHASSIS, "[^/]* rest post to [^/]*", design.weld_throat, wall(post), wall(rail), girth(post))
        yield from super().rules(design)

    def room(self, design: ScissorLift) -> dict[str, float]:
        arm, across = (
            section(design.inner_arm_section),
            self._across(replace(design, kingpin_offset=0.0) if design.kingpin_offset else design),
        )
        rails = self._safe_layout(design).track_extent[1] + 2 * design.hinge_inset
        wheelbase = (
            design.wheelbase
            or AxleStations.on(
                replace(design, outrigger_spacing=0.0) if design.outrigger_spacing else design, rails
            ).wheelbase
        )
        return {
            **super().room(design),
            **chassis_room(across, self._beside, wheelbase),
            "the first inner arms' wall": min(arm.depth, arm.width) - 6 * design.bottom_arm_wall,
            "the rest posts on the rails": section(design.base_rail_section).width
            - section(design.rest_post_section).width,
        }

    def remedies(self) -> Iterator[tuple[str, Changes]]:
        yield from super().remedies()
        yield from CHASSIS_REMEDIES
        yield from guardrail_remedies(preset_of(ScissorLift))
        yield "/control/", {"interlocks": (), "timers": (), "transitions": ()}

    def _long_wheelbase(self, design: ScissorLift) -> float:
        """With the wheels under the platform's ends, since that saves ballast. 0 leaves it to the rails."""
        if design.outriggers != "none":
            return 0.0
        fitted = replace(design, wheelbase=0.0, **chassis_draft(design))
        return variables.rounded_up(AxleStations.on(fitted, design.platform_length).wheelbase, 10)

    def _across(self, design: ScissorLift) -> CrossSection:
        rail_y = (design.platform_width - section(design.deck_rail_section).width) / 2
        return CrossSection(WheelEnd(design), rail_y, section(design.base_rail_section))

    @cached_property
    def _beside(self) -> bool:
        return self._across(replace(self.start, kingpin_offset=0.0)).beside
