"""What sizing may change in a jib boom lift, and first guesses at one."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from liftbench.catalog.sections import CircularHollow, RectangularHollow
from liftbench.machines import variables
from liftbench.machines.boom_lift.space import drive_choices
from liftbench.machines.components.chassis.space import (
    CHASSIS_REMEDIES,
    chassis_choices,
    chassis_followers,
    chassis_room,
)
from liftbench.machines.components.guardrail_space import guardrail_choices, guardrail_remedies
from liftbench.machines.components.hydraulics_space import HYDRAULIC_REMEDIES
from liftbench.machines.design_space import Brief, Changes, DesignSpace
from liftbench.machines.jib_boom.design import JibBoom
from liftbench.machines.jib_boom.layout import JibLayout
from liftbench.machines.jib_boom.room import CIRCUITS, fits, longest_stroke
from liftbench.machines.variables import DesignVariable, measured, rounded_up, section, sections

_AT_THE_TIP = (
    *("jib", "knuckle", "bracket", "basket", "rotator", "cross_member", "sheet", "guardrail", "toe_board", "posts"),
    *("anchor", "tip", "levelling", "nose", "telescope_pin"),
)
"""These carry the same load on a boom of any length."""
_PLACES = ("riser_foot_inset", "riser_head_inset", "boom_head_station", "boom_lever", "fork_lap", "boom_lug_length")
_IN_HAND = 2.0
"""Degrees of the boom's range, for what a change of sizes may take from the height."""
_TIP_MASS = 450.0
"""kg, of a jib and a basket."""


@dataclass(frozen=True)
class JibSpace(DesignSpace[JibBoom]):
    def aim(self) -> Brief:
        """Without an outreach of its own, a goal for another height keeps the envelope's proportions."""
        height = self.goal.height or self.start.platform_height
        share = 1.0 if "outreach" in self.goal.locked else height / self.start.platform_height
        return replace(self.goal, height=height, outreach=self.goal.outreach or math.floor(self.start.outreach * share))

    def layouts(self) -> Iterator[JibBoom]:
        aim, preset = self.aim(), self.preset
        own = self.unlocked(self.start, {"platform_height": aim.height, "outreach": float(aim.outreach or 0)})
        reaching = own == self.start
        yield self._laid_out(self._narrowed(own), anew=not reaching)
        heavier, further = (
            (own.rated_load + _TIP_MASS) / (preset.rated_load + _TIP_MASS),
            own.outreach / preset.outreach,
        )
        moment = heavier * further**1.4
        sizes = dict(self.scaled(preset, moment ** (1 / 3)))
        sizes |= {
            key: each for key, each in self.scaled(preset, heavier ** (1 / 3)).items() if key.startswith(_AT_THE_TIP)
        }
        sizes |= {key: 10.0 * round(getattr(preset, key) * moment ** (1 / 3) / 10) for key in _PLACES}
        sizes |= {
            "boom_overlap": rounded_up(preset.boom_overlap * further**1.2, 10),
            "lug_edge_ratio": preset.lug_edge_ratio,
        }
        drafted = self.unlocked(own, sizes)
        drafted = self._narrowed(self.unlocked(drafted, chassis_followers(own, drafted)))
        tipping = (
            moment * (own.platform_height / preset.platform_height) ** 0.5 * preset.wheel_track / drafted.wheel_track
        )
        weights = {"counterweight": rounded_up(preset.counterweight * tipping, 25)}
        weights["wheelbase"] = rounded_up(preset.wheelbase * max(drafted.wheel_track / preset.wheel_track, 0.85), 10)
        yield self._laid_out(self.unlocked(drafted, weights), anew=not reaching)

    def choices(self) -> Iterator[DesignVariable]:
        design = self.start
        shared = (*guardrail_choices(design), *chassis_choices(design, self.goal, design.platform_height))
        own = {each.key: each for each in (*self._sizes(), *shared, *self._places(), *drive_choices(design))}
        yield from own.values()

    def followers(self, design: JibBoom) -> Changes:
        laid_out = self._laid_out(self.unlocked(design, {"up_and_over": self.start.up_and_over}))
        follow = {key: getattr(laid_out, key) for key in ("up_and_over", "telescope_stroke")}
        return {**follow, **chassis_followers(self.start, design)}

    def room(self, design: JibBoom) -> dict[str, float]:
        layout = JibLayout(design)
        return {
            **{each.what: each.spare for each in fits(layout)},
            "the turret over the wheels": layout.base_top - design.turret_base_thickness - design.wheel_diameter - 20,
            "the ring beams on the rails": layout.tube("chassis_rail").depth - layout.tube("ring_beam").depth,
            "the cross members on the basket's rails": layout.tube("basket_rail").depth
            - layout.tube("cross_member").depth,
            "the posts on the basket's rails": layout.tube("basket_rail").width
            - section(design.guardrail_section).width,
            **chassis_room(layout.across, True, design.wheelbase or 3 * design.wheel_diameter),
        }

    def remedies(self) -> Iterator[Changes]:
        yield from (*HYDRAULIC_REMEDIES, *CHASSIS_REMEDIES, *guardrail_remedies(self.preset))
        yield {"interlocks": (), "transitions": ()}

    def _sizes(self) -> Iterator[DesignVariable]:
        """Each kind of size is known by the ending of its key."""
        unused = ("outrigger", *("axle_pin", "lock_") * (self.start.front_axle == "rigid"))
        for key in (each.key for each in JibBoom.parameters() if not each.key.startswith(unused)):
            if key.endswith("_tube_section"):
                yield sections(key, getattr(self.start, key), CircularHollow)
            elif key.endswith("_section"):
                upright = key in ("basket_rail_section", "cross_member_section")
                yield sections(key, getattr(self.start, key), RectangularHollow, turned=not upright)
            elif key.endswith("_thickness"):
                thin = key.endswith(("web_thickness", "flange_thickness")) or key == "sheet_thickness"
                yield variables.plates(key, *((3, 20) if thin else (8, 60)))
            elif key.endswith("_pin_diameter"):
                yield variables.bars(key, 20, 200)
            elif key.endswith("_throat"):
                yield variables.throats(key, 3, 12 if key == "seam_throat" else 20)
        for circuit in CIRCUITS:
            yield variables.bores(f"{circuit}_cylinder_bore", 40, 250)
            yield variables.rods(f"{circuit}_cylinder_rod", 22, 180)
        yield variables.walls("bush_wall", 8, 50)
        yield DesignVariable("lug_edge_ratio", tuple(round(0.1 * tenths, 1) for tenths in range(5, 13)))
        yield DesignVariable("cross_members", tuple(range(3, 13)))
        for key, low, high in (("boom_depth", 180, 700), ("boom_width", 150, 500), ("link_spacing", 250, 800)):
            yield DesignVariable(key, tuple(map(float, range(low, high, 5))), eases=True)
        yield DesignVariable("ring_diameter", tuple(map(float, range(500, 1550, 50))))

    def _places(self) -> Iterator[DesignVariable]:
        design, limits = self.start, {each.key: each.limits for each in JibBoom.parameters()}
        yield measured("counterweight", 25, 20_000, 25, 200, role="size")
        yield measured("wheelbase", 1500, 4000, 10, 150)
        for key in (*_PLACES, "boom_overlap", "levelling_lever", "jib_spacing", "counterweight_length"):
            own, (least, most) = getattr(design, key), limits[key] or (0, 0)
            yield measured(key, max(0.6 * own, least), min(1.6 * own, most), 5, own / 14)
        for key, most, step in (("wear_pad_length", 500, 25), ("wear_pad_width", 120, 5)):
            yield DesignVariable(
                key, tuple(map(float, range(math.ceil(getattr(design, key)), most, step))), role="setting"
            )

    def _narrowed(self, design: JibBoom) -> JibBoom:
        """It takes all of a width that it is given, since that saves counterweight."""
        if not self.goal.max_width:
            return design
        return self.unlocked(design, {"wheel_track": 10.0 * math.floor((self.goal.max_width - design.tyre_width) / 10)})

    def _laid_out(self, design: JibBoom, anew: bool = False) -> JibBoom:
        """With a riser that is high enough, and a telescope that has room. `anew`, they are just that."""
        missing = design.platform_height - JibLayout(design).top_height(design.steepest_boom_angle - _IN_HAND)
        if math.isfinite(missing) and (anew or missing > 0):
            design = self.unlocked(
                design, {"up_and_over": min(max(rounded_up(design.up_and_over + missing, 10), 3500.0), 14_000.0)}
            )
        longest = longest_stroke(JibLayout(design))
        stroke = (
            max(longest // 10 * 10, 100.0) if anew or longest < design.telescope_stroke else design.telescope_stroke
        )
        return self.unlocked(design, {"telescope_stroke": stroke}) if math.isfinite(longest) else design
