"""Where the closed stack's arms and pins are. A place in the side view is x + iz, and the hinges are at x = 0."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from liftbench.catalog.designations import find_section
from liftbench.catalog.sections import RectangularHollow, Section
from liftbench.machines.components.flat_stack.design import FlatStackDesign
from liftbench.model.joints import RUNNING_GAP
from liftbench.model.welds import land
from liftbench.units import Array

INNER, OUTER = "inner", "outer"
GAP = 6.0
"""Between things that move past one another."""
_PIN_END = 18.0
"""What a cylinder's pin stands out of its bracket, and a gap."""
_RIM, _TOP_WALL = 6.0, 0.35
_TAIL = 10.0
"""From the toe of an end boss's weld to the arm's end."""


@dataclass(frozen=True)
class StackSizes:
    """All that does not depend on where the stack is put. A level is counted from 0, at the chassis."""

    design: FlatStackDesign

    @property
    def stages(self) -> range:
        return range(1, self.design.stages + 1)

    def arm(self, kind: str, stage: int) -> Section:
        return find_section(getattr(self.design, f"{kind}_arm_{stage}"))

    def pin(self, level: float) -> float:
        """A stage's centre is at a half."""
        if level == self.design.stages:
            return self.design.top_pin
        return float(getattr(self.design, f"{'centre' if level % 1 else 'end'}_pin_{int(level) + 1}"))

    def flat(self, kind: str, stage: int) -> float:
        """How far from an arm's axis something may reach that is welded to its side."""
        arm = self.arm(kind, stage)
        rim = arm.outer_radius if isinstance(arm, RectangularHollow) else _RIM
        return math.floor(arm.depth / 2 - rim - math.sqrt(2) * min(self.design.weld_throat, arm.thickness))

    def tube(self, kind: str, stage: int, level: float, through: bool) -> float:
        """The outside of a sleeve that goes through from side to side, or of a boss."""
        wall = self._wall(level, self.design.sleeve_wall if through else self.design.bush_wall)
        return min(self.pin(level) + 2 * wall, 2.0 * self.flat(kind, stage))

    def tail(self, level: float) -> float:
        """From an arm's pin at that level to its end."""
        wall = self._wall(level, max(self.design.sleeve_wall, self.design.bush_wall))
        return math.ceil(self.pin(level) / 2 + wall + self.land + _TAIL)

    def _wall(self, level: float, usual: float) -> float:
        """The platform's sleeves carry little, and must pass under its rails."""
        return usual if level < self.design.stages else float(math.ceil(_TOP_WALL * self.design.top_pin))

    def swept(self, kind: str, stage: int, level: int) -> float:
        """How far from that pin the corner of an arm's end comes."""
        return math.hypot(self.tail(level), self.arm(kind, stage).depth / 2)

    @property
    def land(self) -> float:
        return land(self.design.weld_throat)

    @property
    def cylinder_stages(self) -> list[int]:
        """The stage of each cylinder's foot. Its head is two stages higher."""
        return [1, 3] if self.design.cylinder_count > 1 else [(self.design.stages - 1) // 2]

    def passes(self, stage: int, other: int) -> bool:
        """Whether a stage has brackets that reach past the arms of its neighbour."""
        return stage in self.cylinder_stages if other < stage else stage - 2 in self.cylinder_stages


@dataclass(frozen=True)
class FlatStack(StackSizes):
    """An inner arm rises from the hinge side, and an outer one towards it."""

    arm_length: float
    base: float
    """The height of the lowest pins."""
    closed_rise: float
    raised_rise: float
    half_width: float
    """Over the outer arms."""

    @cached_property
    def closed_span(self) -> float:
        return self.span(self.closed_rise)

    def span(self, rise: float) -> float:
        return math.sqrt(max(self.arm_length**2 - rise**2, 1.0))

    def slopes(self, count: int) -> Array:
        """Of the arms, evenly from closed to raised."""
        low, high = (
            math.asin(min(max(rise / self.arm_length, 0), 0.99)) for rise in (self.closed_rise, self.raised_rise)
        )
        return np.linspace(low, high, count)

    def pivot(self, level: float, along: float) -> complex:
        """`along` is 0 on the hinge side, and 1 on the other."""
        return complex(along * self.closed_span, self.base + level * self.closed_rise)

    def on_inner(self, stage: int, share: float, offset: float) -> complex:
        """From the lower end of a stage's inner arms, and above them."""
        return self.pivot(stage - 1, 0) + self.direction * complex(share * self.arm_length, offset)

    @property
    def direction(self) -> complex:
        """Of the inner arms."""
        return complex(self.closed_span, self.closed_rise) / self.arm_length

    def eyes(self, stage: int) -> tuple[complex, complex]:
        """The foot and the head of the cylinder that stands on a stage."""
        design = self.design
        foot = self.on_inner(stage, design.cylinder_foot_at, -design.cylinder_foot_offset)
        return foot, self.on_inner(stage + 2, design.cylinder_head_at, design.cylinder_head_offset)

    @cached_property
    def joint_y(self) -> float:
        """Where the outer arms' bosses begin."""
        return self.half_width - self.land - max(self.arm(OUTER, each).width for each in self.stages)

    def lane(self, kind: str, stage: int) -> float:
        """The y of the left arm. One with brackets stands in, so that its neighbours pass those and their pins."""
        width = self.arm(kind, stage).width
        if kind == OUTER:
            return self.joint_y + self.land + width / 2
        passed = [each for each in (stage - 1, stage + 1) if each in self.stages and self.passes(stage, each)]
        taken = max([width, *(self.arm(kind, each).width + _PIN_END for each in passed)])
        return self.joint_y - RUNNING_GAP - self.land - taken + width / 2

    def inside(self, stage: int) -> float:
        """The y of the left inner arm's inner face."""
        return self.lane(INNER, stage) - self.arm(INNER, stage).width / 2
