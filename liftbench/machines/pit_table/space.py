"""What sizing may change in a pit table."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, replace

from liftbench.catalog.angles import Angle
from liftbench.catalog.materials import find_material
from liftbench.catalog.sections import Channel
from liftbench.machines import variables
from liftbench.machines.components.hydraulics_space import HYDRAULIC_REMEDIES, slower
from liftbench.machines.components.trip_frame import LONGEST_SPAN
from liftbench.machines.components.weldment import section_of
from liftbench.machines.design_space import Brief, Changes, DesignSpace
from liftbench.machines.pit_table.base import NARROWEST_TRACK
from liftbench.machines.pit_table.cranks import crank_of
from liftbench.machines.pit_table.design import LIFTING_EYES, PitTable
from liftbench.machines.pit_table.drafts import drafts
from liftbench.machines.pit_table.layout import GAP, TRIP_BAR, NestedLayout
from liftbench.machines.pit_table.room import TOES, reaches, room
from liftbench.machines.variables import DesignVariable, measured

_WEAKEST = 0.93
_LEAST_SLEEVE = 1.5
"""A tube's diameter over that of its pin."""


def _turned(key: str, low: float, high: float, power: float = 1.0) -> DesignVariable:
    """Of what is turned or cut to any size: in steps of 2 mm, and of 5 mm above 130."""
    sizes = (*range(10, 130, 2), *range(130, 605, 5))
    return DesignVariable(key, tuple(float(each) for each in sizes if low <= each <= high), power=power)


@dataclass(frozen=True)
class PitTableSpace(DesignSpace[PitTable]):
    @property
    def kind(self) -> Hashable:
        return self.start.stages, self.start.cylinder_count

    def aim(self) -> Brief:
        """The design's own closed height is a limit, since a pit has been dug for it."""
        start, goal = self.start, self.goal
        height = goal.height or start.closed_height + start.travel
        return replace(goal, height=height, max_stowed_height=goal.max_stowed_height or start.closed_height)

    def layouts(self) -> Iterator[PitTable]:
        own = self.changed(
            self.start, {"closed_height": min(self.start.closed_height, self.aim().max_stowed_height or 0)}
        )
        guesses = list(drafts(self, own))
        like = (each for each in guesses if (each.stages, each.cylinder_count) == self.kind)
        # A much weaker table would seem lower than it can be, and has no room to grow
        if all(own.torque_tube_diameter >= _WEAKEST * each.torque_tube_diameter for each in like):
            yield self.settled(own)
        yield from map(self.settled, guesses)

    def settled(self, design: PitTable) -> PitTable:
        layout = NestedLayout(design)
        return self.unlocked(design, {"crank_reach": max(-crank_of(layout).head.real, 0.0)} if reaches(layout) else {})

    def choices(self) -> Iterator[DesignVariable]:
        design = self.start
        for key in ("outer_arm_thickness", "inner_arm_thickness", "crank_thickness"):
            yield variables.plates(key, 8, min(60, find_material(design.scissor_material).thickest))
        for key in ("prop_thickness", "pad_thickness", "prop_bar_thickness"):
            yield variables.plates(key, 8, min(60, find_material(design.material).thickest))
        yield variables.plates("cross_member_thickness", 8, 40)
        yield variables.plates("sheet_thickness", 4, 30)
        yield from (_turned(key, 40, 600) for key in ("outer_arm_depth", "inner_arm_depth"))
        yield from (
            _turned(key, 30, 300, 2) for key in ("torque_tube_diameter", "foot_tube_diameter", "centre_boss_diameter")
        )
        yield _turned("roller_tube_diameter", 30, 200, 2)
        yield _turned("cross_member_depth", 30, 300)
        yield _turned("prop_bar_width", 40, 300)
        for key in ("pin_diameter", "centre_pin_diameter", "cylinder_pin_diameter"):
            # Those for which there are bearings
            yield DesignVariable(key, tuple(map(float, range(20, 125, 5))), power=2, stock="bar")
        yield from (variables.throats(key, 3, 20) for key in ("weld_throat", "frame_weld_throat", "sheet_weld_throat"))
        yield variables.walls("lug_edge", 16, 100)
        if design.stages > 1:
            yield variables.walls("bush_wall", 6, 50)
        for key in ("base_track_section", "deck_track_section"):
            channels = variables.sections(key, getattr(design, key), Channel, least_wall=8.0)
            tracks = (section_of(each, Channel) for each in channels.values)
            wide = (each.name for each in tracks if not each.tapered and each.width >= NARROWEST_TRACK)
            yield replace(channels, values=tuple(wide))
        yield variables.sections("base_angle_section", design.base_angle_section, Angle)
        yield variables.bores("cylinder_bore", 32, 400)
        yield variables.rods("cylinder_rod", 18, 300)
        yield DesignVariable("cylinder_wall", tuple(map(float, range(5, 41))))
        yield DesignVariable("supports_per_side", tuple(range(3, 9)))
        yield replace(measured("closed_height", 100, 2000, 1, design.closed_height / 25), finely=True)
        yield measured("crank_reach", 2, 1000, 2, design.platform_length / 60)
        yield measured("rail_inset", 55, design.platform_width / 3, 5, design.platform_width / 50)
        yield measured("cross_member_pitch", 150, 700, 10, 60)
        yield variables.rating("support_rating", design.support_rating, 100_000)
        if design.platform_width > LONGEST_SPAN:
            yield DesignVariable("trip_travel", tuple(map(float, range(20, 85, 5))))
        yield slower(design)

    def followers(self, design: PitTable) -> Changes:
        layout, height = NestedLayout(design), self.aim().height or 0.0
        deepest = layout.over_base - max(TOES, design.trip_travel + TRIP_BAR + GAP)
        skirt = max(math.floor(min(deepest, layout.deepest_skirt)), layout.shallowest_skirt)
        return {"travel": height - design.closed_height, "skirt_depth": skirt}

    def room(self, design: PitTable) -> Mapping[str, float]:
        """Stresses in a thin wall rise far faster than the slopes foretell, so the search keeps clear of those."""
        walls = {
            "the centre boss's wall": design.centre_boss_diameter - _LEAST_SLEEVE * design.centre_pin_diameter,
            "the torque tube's wall": design.torque_tube_diameter - _LEAST_SLEEVE * design.centre_pin_diameter,
            "the roller tube's wall": design.roller_tube_diameter - _LEAST_SLEEVE * design.pin_diameter,
        }
        return room(NestedLayout(design)) | walls

    def remedies(self) -> Iterator[Changes]:
        yield from HYDRAULIC_REMEDIES
        yield {"burst_valve_flow": 0.0}
        yield from ({"lifting_eye": each} for each in LIFTING_EYES)
