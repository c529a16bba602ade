"""What sizing may change in a scissor lift."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from liftbench.catalog.sections import RectangularHollow
from liftbench.errors import DesignError
from liftbench.machines import variables
from liftbench.machines.components.chassis.layout import AxleStations, CrossSection, WheelEnd
from liftbench.machines.components.chassis.space import (
    CHASSIS_REMEDIES,
    chassis_choices,
    chassis_draft,
    chassis_followers,
    chassis_room,
)
from liftbench.machines.components.guardrail_space import guardrail_choices, guardrail_remedies, least_posts
from liftbench.machines.components.stack_layout import StackLayout
from liftbench.machines.components.stack_space import StackSpace
from liftbench.machines.design_space import Changes
from liftbench.machines.scissor_lift.builder import stack_layout
from liftbench.machines.scissor_lift.design import ScissorLift
from liftbench.machines.variables import DesignVariable, section, sections


@dataclass(frozen=True)
class ScissorSpace(StackSpace[ScissorLift]):
    def layout(self, design: ScissorLift) -> StackLayout:
        return stack_layout(design)

    def scale(self, design: ScissorLift) -> float:
        preset = self.preset
        needed = (design.platform_height / preset.platform_height) ** 0.75 * (
            design.rated_load / preset.rated_load
        ) ** 0.1
        return min(
            needed,
            1.2 * design.platform_width / preset.platform_width,
            1.3 * design.platform_length / preset.platform_length,
        )

    def draft(self, design: ScissorLift) -> Changes:
        preset = self.preset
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

    def remedies(self) -> Iterator[Changes]:
        yield from super().remedies()
        yield from CHASSIS_REMEDIES
        yield from guardrail_remedies(self.preset)
        yield {"interlocks": (), "timers": (), "transitions": ()}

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
