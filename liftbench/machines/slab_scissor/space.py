"""What sizing may change in a slab scissor lift."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product

from liftbench.catalog.open_sections import FlatBar
from liftbench.catalog.sections import Channel, RectangularHollow
from liftbench.machines import variables
from liftbench.machines.components.chassis.space import CHASSIS_REMEDIES, WHEELS, chassis_followers
from liftbench.machines.components.flat_stack.layout import INNER, OUTER
from liftbench.machines.components.guardrail_space import guardrail_choices, guardrail_remedies
from liftbench.machines.components.hydraulics_space import HYDRAULIC_REMEDIES, slower
from liftbench.machines.components.weldment import section_of
from liftbench.machines.design_space import Brief, Changes, DesignSpace
from liftbench.machines.slab_scissor.design import SlabScissor
from liftbench.machines.slab_scissor.drafts import drafts, eased
from liftbench.machines.slab_scissor.layout import SlabScissorLayout
from liftbench.machines.slab_scissor.room import room
from liftbench.machines.variables import DesignVariable, measured, section, sections

_FLATS = tuple(
    FlatBar(float(d), float(t)).name
    for d in range(60, 305, 5)
    for t in (15, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 60)
)
_PINS = tuple(map(float, range(20, 125, 5)))
"""Those for which there are bearings."""


@dataclass(frozen=True)
class SlabSpace(DesignSpace[SlabScissor]):
    @property
    def kind(self) -> Hashable:
        return self.start.stages

    def aim(self) -> Brief:
        return replace(self.goal, height=self.goal.height or self.start.platform_height)

    def layouts(self) -> Iterator[SlabScissor]:
        width = min(self.start.chassis_width, 2.0 * math.floor((self.goal.max_width or 1e6) / 2))
        own = self.unlocked(self.start, {"platform_height": self.aim().height, "chassis_width": width})
        if min(room(SlabScissorLayout(own)).values()) > -5:
            yield self.settled(eased(self, own, {each.key: each for each in self.choices()}))
        yield from map(self.settled, drafts(self, own))

    def settled(self, design: SlabScissor) -> SlabScissor:
        layout = SlabScissorLayout(design)
        lengths = {"arm_length": layout.stack.arm_length, "chassis_length": layout.chassis.end - layout.chassis.start}
        return self.unlocked(design, {key: float(each) for key, each in lengths.items()})

    def choices(self) -> Iterator[DesignVariable]:
        yield from self._stack()
        yield from self._platform()
        yield from self._chassis()
        yield slower(self.start)

    def followers(self, design: SlabScissor) -> Changes:
        return chassis_followers(self.start, design)

    def room(self, design: SlabScissor) -> Mapping[str, float]:
        return room(SlabScissorLayout(design))

    def remedies(self) -> Iterator[Changes]:
        yield from HYDRAULIC_REMEDIES
        yield from CHASSIS_REMEDIES
        yield from guardrail_remedies(self.preset)
        yield {"drive_motor_power": 0.0, "brake_torque": 0.0, "battery_capacity": 0}
        yield {"interlocks": (), "timers": (), "transitions": ()}

    def _stack(self) -> Iterator[DesignVariable]:
        """An arm stays a tube or a flat bar."""
        design, stages = self.start, range(1, self.start.stages + 1)
        for key in (f"{kind}_arm_{stage}" for kind, stage in product((INNER, OUTER), stages)):
            if isinstance(section(own := getattr(design, key)), FlatBar):
                yield DesignVariable(key, _FLATS, stock="section")
            else:
                yield sections(key, own, RectangularHollow)
        for key in (
            *(f"{where}_pin_{stage}" for where, stage in product(("end", "centre"), stages)),
            "top_pin",
            "cylinder_pin_diameter",
        ):
            yield DesignVariable(key, _PINS, power=2, stock="bar")
        yield from (variables.walls(key, 10, 50) for key in ("sleeve_wall", "bush_wall", "lug_edge"))
        yield from (variables.plates(key, 8, 60) for key in ("bracket_thickness", "prop_thickness"))
        yield variables.throats("weld_throat", 3, 12)
        yield variables.bores("cylinder_bore", 40, 250)
        yield variables.rods("cylinder_rod", 25, 200)
        yield DesignVariable("cylinder_wall", tuple(map(float, range(5, 41))))
        yield measured("bracket_length", 100, 1000, 10, design.platform_length / 50)
        yield from (measured(f"cylinder_{end}_offset", 50, 500, 2, 10) for end in ("foot", "head"))
        yield measured("cylinder_foot_at", 0.7, 0.92, 0.005, 0.01)
        yield measured("cylinder_head_at", 0.08, 0.3, 0.005, 0.01)
        yield measured("arm_length", design.platform_length / 2, design.platform_length, 10, 20)
        yield replace(measured("stowed_floor_height", 700, 3000, 5, design.stowed_floor_height / 50), finely=True)

    def _platform(self) -> Iterator[DesignVariable]:
        design = self.start
        for name in ("deck_rail", "cross_member", "roll_out_rail", "roll_out_member"):
            yield sections(key := f"{name}_section", getattr(design, key), RectangularHollow)
        for name in ("deck_track", "roll_out_track", "base_track"):
            channels = sections(key := f"{name}_section", getattr(design, key), Channel, least_wall=5.0)
            yield replace(
                channels, values=tuple(each for each in channels.values if not section_of(each, Channel).tapered)
            )
        yield variables.plates("sheet_thickness", 2, 10)
        yield DesignVariable("roller_pin_diameter", _PINS[:6], power=2, stock="bar")
        yield variables.walls("axle_wall", 6, 20)
        yield from guardrail_choices(design)

    def _chassis(self) -> Iterator[DesignVariable]:
        design, goal = self.start, self.goal
        yield from (variables.plates(key, 10, 60) for key in ("bulkhead_thickness", "wheel_plate_thickness"))
        yield (
            replace(variables.plates("guard_thickness", 15, 60), role="setting")
            if design.guard_thickness
            else DesignVariable("guard_thickness", ())
        )
        yield replace(sections("fork_pocket_section", design.fork_pocket_section, RectangularHollow), role="setting")
        yield DesignVariable("wheel_diameter", WHEELS, power=3, role="setting")
        bars = ("stub_axle_diameter", "kingpin_diameter", "steering_arm_diameter", "tie_rod_diameter")
        yield from (replace(variables.bars(key, 16, 150), role="setting") for key in bars)
        yield replace(variables.bores("steering_bore", 32, 200), role="setting")
        yield replace(variables.rods("steering_rod", 18, 140), role="setting")
        yield DesignVariable("steering_arm_length", tuple(map(float, range(50, 205, 5))), role="setting")
        yield DesignVariable("gear_ratio", tuple(map(float, range(10, 125, 5))), role="setting")
        for key in ("wheel_bearing_rating", "wheel_bearing_static_rating"):
            yield variables.rating(key, getattr(design, key), 1e7)
        # It may grow for the battery, but nothing here knows that it could be less than the designer says
        trays = tuple(design.equipment_mass + each for each in range(0, 1000, 10))
        yield DesignVariable("equipment_mass", trays, role="setting")
        yield measured("ballast", 0, 10_000, 10, max(design.platform_height / 100, design.ballast / 4), role="size")
        yield measured("chassis_width", 600, goal.max_width or design.chassis_width, 2, 20)
