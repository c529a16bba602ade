"""What sizing may change in a lift table."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from liftbench.machines.lift_table import LiftTable, stack_layout
from liftbench.machines.stack_layout import StackLayout
from liftbench.machines.stack_space import StackSpace
from liftbench.sizing import ladders
from liftbench.sizing.ladders import Variable, area, rounded_up, section
from liftbench.sizing.space import Changes, Rule
from liftbench.sizing.thumb import modulus, wall, weld


@dataclass(frozen=True)
class TableSpace(StackSpace[LiftTable]):
    names = ("base", "deck")

    def layout(self, design: LiftTable) -> StackLayout:
        return stack_layout(design)

    def scale(self, design: LiftTable) -> float:
        preset = LiftTable()
        length, width = design.platform_length / preset.platform_length, design.platform_width / preset.platform_width
        stages = max(design.platform_height / design.platform_length, 1.0)
        return min((design.rated_load / preset.rated_load * length * stages) ** (1 / 3), 1.3 * length, 1.4 * width)

    def draft(self, design: LiftTable) -> Changes:
        return {
            "cylinder_count": 2,
            "cylinder_eye_width": 0.0,
            "cross_members": max(round(design.platform_length / 450), 3),
        }

    def choices(self) -> Iterator[Variable]:
        yield from super().choices()
        yield ladders.plates("pad_thickness", 6, 60)
        yield ladders.rating("support_rating", self.start.support_rating, 100_000)

    def followers(self, design: LiftTable) -> Changes:
        edge = section(design.deck_rail_section).width / 2 + 2 * design.sheet_weld_throat
        return {**super().followers(design), "rail_inset": max(rounded_up(edge, 10), 20.0)}

    def rules(self, design: LiftTable) -> Iterator[Rule]:
        rail, pad = design.base_rail_section, design.pad_thickness
        yield Rule("/load rating", design.support_rating)
        yield Rule("/overturning", (area(rail) * area(design.base_beam_section) * design.sheet_thickness) ** 0.12)
        yield from weld("base", r"[^/]* to [^/]*pad \d", design.weld_throat, wall(rail), pad, modulus(rail) ** 0.4)
        yield Rule(r"/base/[^/]*pad \d/", pad**1.3)
        yield Rule("^eigen_buckling/fea/deck/", design.sheet_thickness**2 * (design.cross_members - 1))
        yield from super().rules(design)
