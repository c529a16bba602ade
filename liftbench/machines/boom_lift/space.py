"""What sizing may change in a boom lift."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from scipy.optimize import brentq

from liftbench.catalog.sections import CircularHollow, RectangularHollow
from liftbench.machines import variables
from liftbench.machines.boom_lift.assembly import build
from liftbench.machines.boom_lift.design import BoomLift
from liftbench.machines.boom_lift.drafts import (
    KNEE_PLACES,
    LENGTHS,
    LINKS,
    boom_for,
    cross_section,
    floor_height,
    following,
    reach,
    ring_height,
    stretched,
    stroke_for,
)
from liftbench.machines.boom_lift.layout import GAP, PIN_KEYS, Layout
from liftbench.machines.boom_lift.telescope import thinnest_pad_spare
from liftbench.machines.components.chassis.space import (
    CHASSIS_REMEDIES,
    chassis_choices,
    chassis_followers,
    chassis_room,
)
from liftbench.machines.components.guardrail_space import guardrail_choices, guardrail_remedies
from liftbench.machines.components.hydraulics_space import HYDRAULIC_REMEDIES, slower
from liftbench.machines.design_space import Brief, Changes, DesignSpace, stronger_steels
from liftbench.machines.variables import DesignVariable, flat, measured, section, sections
from liftbench.model.joints import RUNNING_GAP

CIRCUITS = ("riser", "boom", "telescope", "levelling")
BUSHES = {
    "lower_tie": "AC",
    "lower_arm": "BDP",
    "upper_tie": "G",
    "upper_arm": "HFQ",
    "timing_link": "LM",
    "outer_boom": "H",
    "inner_boom": "I",
}
"""The pins that pass through each tube."""
_BOXES = (
    *BUSHES,
    "turret_beam",
    "bracket_beam",
    "basket_beam",
    "basket_rail",
    "cross_member",
    "chassis_rail",
    "ring_beam",
)
_PLATES = ("fork", "knee_plate", "head_wall", "boom_lug", "lug", "turret_plate", "bracket_plate", "rotator_plate")
_RATINGS = (
    *("ring_static_rating", "ring_dynamic_rating", "slew_motor_torque", "slew_brake_torque", "load_cell_rating"),
    *("rotator_thrust_rating", "rotator_moment_rating", "rotator_torque_rating"),
)
_ENLARGED = (
    ("wear_pad_length", 500, 25),
    ("wear_pad_width", 120, 5),
    ("fork_lap", 700, 40),
    ("ring_diameter", 1300, 50),
)
_AT_THE_TIP = (
    "basket",
    "bracket",
    "rotator",
    "cross_member",
    "sheet",
    "guardrail",
    "toe_board",
    "posts",
    "tip",
    "levelling",
)
"""These carry the same load on a boom of any length."""
_SPARE_OUTREACH = 30.0
_DETAILS = (
    *("riser_angle", "telescope_stroke", "lower_tie_end", "lower_arm_channel_length", "boom_pin_walls", "fork_lap"),
    *("lower_arm_doubler_thickness", "upper_arm_doubler_thickness", "boom_lug_length", "lug_edge_ratio"),
    *(
        "riser_foot_inset",
        "riser_foot_offset",
        "riser_head_inset",
        "riser_head_offset",
        "boom_offset",
        "boom_head_drop",
    ),
    *("levelling_lever", "levelling_foot_inset", "turret_setback", "ring_diameter", "counterweight_length"),
    *("wear_pad_length", "wear_pad_width", *KNEE_PLACES, *LENGTHS),
)
"""A rough design takes these from the preset."""


def drive_choices(design: Any) -> Iterator[DesignVariable]:
    """The speeds, and the ratings of what slews the turret and turns the basket."""
    yield slower(design)
    yield from (variables.rating(key, getattr(design, key), 8 * getattr(design, key)) for key in _RATINGS)
    yield DesignVariable(
        "worm_module", tuple(m for m in (8.0, 10.0, 12.5, 16.0, 20.0) if m > design.worm_module), role="setting"
    )
    yield DesignVariable(
        "ring_bolt_diameter",
        tuple(d for d in (16.0, 20.0, 24.0, 30.0) if d > design.ring_bolt_diameter),
        role="setting",
    )
    yield DesignVariable(
        "slew_speed",
        tuple(round(design.slew_speed * share, 2) for share in (0.5, 0.6, 0.7, 0.8, 0.9)),
        role="setting",
    )


@dataclass(frozen=True)
class BoomSpace(DesignSpace[BoomLift]):
    @property
    def kind(self) -> Hashable:
        design = self.start
        return design.lower_tie_end, design.boom_pin_walls, bool(design.lower_arm_channel_length)

    def aim(self) -> Brief:
        """No parameter holds the floor's height, so it is kept as a limit while the boom's length can make it up."""
        if self.goal.height or "boom_length" in self.goal.locked:
            return self.goal
        return replace(self.goal, height=math.floor(floor_height(self.start)))

    def layouts(self) -> Iterator[BoomLift]:
        own, preset = self.start, self.preset
        yield self._following(own, self._reaching(own))
        rough = self.unlocked(own, {key: getattr(preset, key) for key in _DETAILS})
        rough = self.unlocked(rough, {**self.scaled(preset, 1.0), **stronger_steels(own, preset)})
        longer, heavier = self._reaching(rough).boom_length / preset.boom_length, (own.rated_load + 400) / 630
        drafted = self.unlocked(rough, self.scaled(preset, (longer**1.3 * heavier) ** (1 / 3)))
        at_the_tip = self.scaled(preset, heavier ** (1 / 3)).items()
        drafted = self.unlocked(drafted, {key: value for key, value in at_the_tip if key.startswith(_AT_THE_TIP)})
        drafted = self.unlocked(drafted, chassis_followers(own, drafted))
        for _ in range(2):
            drafted = self._following(rough, self._reaching(drafted), 0.0)
        yield drafted

    def choices(self) -> Iterator[DesignVariable]:
        design = self.start
        for key in (f"{name}_section" for name in _BOXES):
            turned = key not in (
                "basket_rail_section",
                "cross_member_section",
                "outer_boom_section",
                "inner_boom_section",
            )
            yield sections(key, getattr(design, key), RectangularHollow, turned=turned)
        yield from (
            sections(key, getattr(design, key), CircularHollow) for key in ("knee_tube_section", "head_tube_section")
        )
        yield from (variables.plates(f"{name}_thickness", 8, 60) for name in (*_PLATES, "turret_base", "ring_plate"))
        yield variables.plates("sheet_thickness", 3, 20)
        yield from (variables.bars(key, 20, 200) for key in dict.fromkeys(PIN_KEYS.values()))
        yield from (variables.throats(key, 3, 20) for key in ("weld_throat", "turret_weld_throat", "sheet_weld_throat"))
        yield variables.walls("bush_wall", 8, 50)
        yield DesignVariable("lug_edge_ratio", tuple(round(0.1 * tenths, 1) for tenths in range(5, 13)))
        yield DesignVariable("cross_members", tuple(range(3, 13)))
        for circuit in CIRCUITS:
            yield variables.bores(f"{circuit}_cylinder_bore", 40, 250)
            yield variables.rods(f"{circuit}_cylinder_rod", 22, 180)
        yield from guardrail_choices(design)
        yield from chassis_choices(design, self.goal, self.goal.height or floor_height(design))
        yield from self._places()
        yield from drive_choices(design)

    def _places(self) -> Iterator[DesignVariable]:
        design = self.start
        yield measured("counterweight", 0, 20_000, 25, 200, role="size")
        if self.goal.outreach:
            # The boom makes up the height that a shorter link loses, and so reaches further
            link = design.lower_link_length
            yield measured("lower_link_length", 0.8 * link, 1.2 * link, 10, link / 25)
        for key in ("riser_foot_inset", "riser_head_inset", "boom_head_station"):
            yield measured(key, 0.7 * getattr(design, key), 1.6 * getattr(design, key), 10, getattr(design, key) / 14)
        yield DesignVariable("levelling_lever", tuple(map(float, range(180, 500, 10))), role="setting", eases=True)
        yield DesignVariable(
            "levelling_foot_inset", tuple(map(float, range(600, 1400, 25))), role="setting", eases=True
        )
        yield DesignVariable(
            "lowest_boom_angle",
            tuple(map(float, range(math.ceil(design.lowest_boom_angle), -9, 2))),
            role="setting",
            eases=True,
            power=1,
        )
        for key, most, step in _ENLARGED:
            yield DesignVariable(
                key, tuple(map(float, range(math.ceil(getattr(design, key)), most, step))), role="setting"
            )

    def followers(self, design: BoomLift) -> Changes:
        values = {**following(self.start, design, self.goal.locked), **chassis_followers(self.start, design)}
        if self.goal.height and "boom_length" not in self.goal.locked:
            values["boom_length"] = length = boom_for(self.unlocked(design, values), self.goal.height)
            values["telescope_stroke"] = stroke_for(self.start, replace(design, boom_length=length))
        return values

    def room(self, design: BoomLift) -> dict[str, float]:
        layout, rail = Layout(design), section(design.chassis_rail_section)
        timing, width = layout.tube("timing_link"), min(layout.tube("lower_arm").width, layout.tube("upper_tie").width)
        turret = ring_height(design) + design.turret_base_thickness - layout.weld_room - 4 * GAP
        upright, sideways = thinnest_pad_spare(layout)
        return {
            **{
                f"bush {pin} in the {key}": flat(getattr(design, f"{key}_section")) - layout.bush(pin).diameter
                for key, pins in BUSHES.items()
                for pin in pins
            },
            **{
                f"the {name} rod in its bore": 0.85 * getattr(design, f"{name}_cylinder_bore")
                - getattr(design, f"{name}_cylinder_rod")
                for name in CIRCUITS
            },
            **{
                f"the {key} in the turret": layout.tube("turret_beam").width - 2 * layout.inside(key)
                for key in ("lower_tie", "lower_arm")
            },
            "the inner boom in the bracket": layout.tube("bracket_beam").width - 2 * layout.inside("inner_boom"),
            "the timing link in its forks": width
            - 2 * (RUNNING_GAP + min(1.5 * timing.wall, layout.weld_room))
            - timing.width,
            "the inner boom's depth in the outer": upright,
            "the inner boom's width in the outer": sideways,
            "the plates at pin M": design.riser_foot_inset
            - design.timing_foot_inset
            - layout.bush("P").diameter / 2
            - layout.weld_room
            - layout.boss("M"),
            "the turret over the wheels": turret - design.wheel_diameter,
            "the ring beams on the rails": rail.depth - layout.tube("ring_beam").depth,
            "the cross members on the basket's rails": layout.tube("basket_rail").depth
            - layout.tube("cross_member").depth,
            "the posts on the basket's rails": layout.tube("basket_rail").width
            - section(design.guardrail_section).width,
            **chassis_room(cross_section(design), True, design.wheelbase or 3 * design.wheel_diameter),
        }

    def remedies(self) -> Iterator[Changes]:
        yield from (*HYDRAULIC_REMEDIES, *CHASSIS_REMEDIES)
        yield from guardrail_remedies(self.preset)

    def _following(self, reference: BoomLift, design: BoomLift, least_knee: float = 1.0) -> BoomLift:
        return self.unlocked(design, following(reference, design, self.goal.locked, least_knee))

    def _reaching(self, design: BoomLift) -> BoomLift:
        """Its links and boom made longer or shorter alike, if it misses the height by more than the boom makes up.

        For an outreach, the boom gives that, and the links the rest of the height.
        """
        height, kept = self.goal.height or floor_height(design), self.goal.locked
        if self.goal.outreach:
            outreach = max(build(self.preset).envelope)[0] + reach(design) - reach(self.preset)
            longer = 1 + (self.goal.outreach + _SPARE_OUTREACH - outreach) / design.boom_length
            design = stretched(design, max(longer, 0.35), kept | set(LINKS))
            kept |= set(LENGTHS) - set(LINKS)

        def missing(factor: float) -> float:
            return height - floor_height(stretched(design, factor, kept))

        if abs(missing(1.0)) < 0.01 * height * (not self.goal.outreach) or missing(0.35) * missing(3.0) > 0:
            return design
        return stretched(design, brentq(missing, 0.35, 3.0, xtol=1e-3), kept)
