"""How the chassis, the stack and the platform of a slab scissor lift fit together. The stack's hinges are at x = 0."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from liftbench.catalog.sections import Channel, RectangularHollow
from liftbench.machines.components.flat_stack.layout import GAP, FlatStack, StackSizes
from liftbench.machines.components.slab_chassis.layout import SlabLayout
from liftbench.machines.components.weldment import section_of
from liftbench.machines.slab_scissor.design import SlabScissor
from liftbench.model.pin_parts import pin_end
from liftbench.model.welds import land

PLATFORM, DECK = "platform", "roll-out deck"
END_LAND = 15.0
"""From an end cross member to the end of its rails."""
AXLE_INSET = 110.0
"""From the deck's tail to its first axle."""
_PIN_END, _WIDEST_GATE = 12.0, 600.0


@dataclass(frozen=True)
class SlabScissorLayout:
    design: SlabScissor

    def tube(self, key: str) -> RectangularHollow:
        return section_of(getattr(self.design, f"{key}_section"), RectangularHollow)

    def channel(self, key: str) -> Channel:
        return section_of(getattr(self.design, f"{key}_section"), Channel)

    @cached_property
    def start(self) -> float:
        """The platform's rear end."""
        sizes = StackSizes(self.design)
        return -max(map(sizes.tail, range(self.design.stages + 1))) - GAP

    @property
    def end(self) -> float:
        return self.start + self.design.platform_length

    @property
    def longest_arm(self) -> float:
        block = self.design.slide_block_length / 2 + land(self.design.deck_weld_throat)
        return float(math.floor(self.end - max(-self.start, block)))

    @cached_property
    def chassis(self) -> SlabLayout:
        length = self.design.chassis_length or self.design.platform_length + 170
        start = self.start - (length - self.design.platform_length) * 2 / 3
        return SlabLayout(self.design, round(start), round(start) + length)

    @property
    def deck_depth(self) -> float:
        """From the stack's top pins to the top of the fixed floor."""
        return self.channel("deck_track").depth / 2 + self.tube("deck_rail").depth + self.design.sheet_thickness

    @property
    def rail_y(self) -> float:
        return self.design.platform_width / 2 - self.tube("guardrail").width - self.tube("deck_rail").width / 2

    @cached_property
    def stack(self) -> FlatStack:
        design, base = self.design, self.chassis.pin_height
        closed, raised = (
            (height - self.deck_depth - base) / design.stages
            for height in (design.stowed_floor_height, design.platform_height)
        )
        toe = self.rail_y - self.channel("deck_track").width / 2
        # The lowest centre pin may sink between the chassis's tracks
        sinks = closed < self.chassis.track.depth + design.centre_pin_1
        beyond = max(_PIN_END, (land(design.weld_throat) + pin_end(design.centre_pin_1)) * sinks)
        half_width = min(toe - GAP, self.chassis.track_toe - GAP - round(2 * beyond) / 2)
        return FlatStack(design, design.arm_length or self.longest_arm, base, closed, raised, half_width)

    @property
    def rail_top(self) -> float:
        return self.design.stowed_floor_height - self.design.sheet_thickness

    @property
    def axle_height(self) -> float:
        return self.rail_top + self.channel("roll_out_track").depth / 2

    @property
    def deck_floor(self) -> float:
        return self.axle_height + self.tube("roll_out_rail").depth / 2 + self.design.sheet_thickness

    @property
    def roller_toe(self) -> float:
        return self.rail_y - self.channel("roll_out_track").width / 2

    @property
    def deck_rail_y(self) -> float:
        return self.roller_toe - GAP - self.tube("guardrail").width - self.tube("roll_out_rail").width / 2

    @property
    def gate_width(self) -> float:
        """It swings in between the deck's toe boards."""
        return min(2 * self.deck_rail_y - 20, _WIDEST_GATE)

    @property
    def axles(self) -> tuple[float, float]:
        """With the deck in. When it is out, the second is near the end of the tracks."""
        front = self.end - self.design.extension - self.channel("roll_out_track").depth / 2 - END_LAND
        return front - self.design.roller_spacing, front

    @property
    def tail(self) -> float:
        return self.axles[0] - AXLE_INSET
