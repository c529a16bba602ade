"""What sizing may change in a lift table."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from liftbench.machines import variables
from liftbench.machines.components.stack_layout import StackLayout
from liftbench.machines.components.stack_space import StackSpace
from liftbench.machines.design_space import Changes
from liftbench.machines.lift_table.builder import stack_layout
from liftbench.machines.lift_table.design import LiftTable
from liftbench.machines.variables import DesignVariable, rounded_up, section


@dataclass(frozen=True)
class TableSpace(StackSpace[LiftTable]):
    def layout(self, design: LiftTable) -> StackLayout:
        return stack_layout(design)

    def scale(self, design: LiftTable) -> float:
        preset = self.preset
        length, width = design.platform_length / preset.platform_length, design.platform_width / preset.platform_width
        stages = max(design.platform_height / design.platform_length, 1.0)
        return min((design.rated_load / preset.rated_load * length * stages) ** (1 / 3), 1.3 * length, 1.4 * width)

    def draft(self, design: LiftTable) -> Changes:
        return {
            "cylinder_count": 2,
            "cylinder_eye_width": 0.0,
            "cross_members": max(round(design.platform_length / 450), 3),
        }

    def choices(self) -> Iterator[DesignVariable]:
        yield from super().choices()
        yield variables.plates("pad_thickness", 6, 60)
        yield variables.rating("support_rating", self.start.support_rating, 100_000)

    def followers(self, design: LiftTable) -> Changes:
        edge = section(design.deck_rail_section).width / 2 + 2 * design.sheet_weld_throat
        return {**super().followers(design), "rail_inset": max(rounded_up(edge, 10), 20.0)}
