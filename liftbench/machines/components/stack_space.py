"""What sizing may change in a scissor stack and the two ladders round it, and the room that they need."""

from __future__ import annotations

import math
import re
from abc import abstractmethod
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, TypeVar

import numpy as np

from liftbench.catalog.sections import Channel, CircularHollow, RectangularHollow, RoundBar
from liftbench.errors import DesignError
from liftbench.machines import variables
from liftbench.machines.components.arms import PIVOTS
from liftbench.machines.components.deck import DeckDesign
from liftbench.machines.components.hydraulics_space import HYDRAULIC_REMEDIES, slower
from liftbench.machines.components.ladder import END_LAND
from liftbench.machines.components.scissor import DECK, Link
from liftbench.machines.components.stack_drafts import STEEPEST, closed_rise, drawn_dead, mounting, stage_counts
from liftbench.machines.components.stack_layout import NEAR_AN_END, WORKING_GAP, StackLayout
from liftbench.machines.design_space import Changes, DesignSpace, stronger_steels
from liftbench.machines.variables import DesignVariable, flat, measured, rounded_up, section, sections
from liftbench.model.hardware import barrel_diameter
from liftbench.model.joints import RUNNING_GAP

D = TypeVar("D", bound=DeckDesign)
_GAP = 6.0
_SPARE_WIDTH = 0.03
"""Two cylinders that leave less of the width give way to one."""
_ROD_OVER_BORE = 0.875
_STEEPEST_CLOSED = math.radians(18)


@dataclass(frozen=True)
class StackSpace(DesignSpace[D]):
    """Its designs also have the parameters of `BaseDesign`."""

    @abstractmethod
    def layout(self, design: D) -> StackLayout: ...

    @abstractmethod
    def scale(self, design: D) -> float:
        """About how large the members must be, over those of the preset."""

    def draft(self, design: D) -> Changes:
        """What else a first rough design sets, besides its sizes and its stack."""
        return {}

    @property
    def kind(self) -> Hashable:
        design = self.start
        return design.stages, design.cylinder_count, design.cylinder_foot_on, design.cylinder_head_on

    def settled(self, design: D) -> D:
        return self.unlocked(
            design, {"arm_length": design.arm_length or design.platform_length - 2 * design.hinge_inset}
        )

    def layouts(self) -> Iterator[D]:
        own = self.unlocked(self.start, {"platform_height": self.goal.height or self.start.platform_height})
        yield self.settled(own)
        preset = self.preset
        drafted = self.unlocked(own, self.scaled(preset, self.scale(own)))
        drafted = self.unlocked(drafted, {**self.draft(drafted), **stronger_steels(own, preset), "cylinder_wall": 0.0})
        # Twice, since some followers need the layout, which needs others
        drafted = self.unlocked(self.changed(self.changed(drafted, {}), {}), {"arm_length": 0.0})
        for stages in stage_counts(self.settled(drafted), self.layout, self.goal.locked):
            stack = self.changed(drafted, {"stages": stages})
            stack = self.changed(stack, {"closed_rise": closed_rise(stack, self.layout, self.goal.max_stowed_height)})
            stack = self.settled(stack)
            if self._laid_out(stack):
                stack = self.unlocked(stack, mounting(self.layout(stack)))
                crowded = self.room(stack)["the cylinders between the arms"] < _SPARE_WIDTH * stack.platform_width
                if crowded and stack.cylinder_count == 2:
                    stack = self.changed(stack, {"cylinder_count": 1, **self._one_cylinder(stack)})
                    stack = self.unlocked(stack, mounting(self.layout(stack)))
                yield stack

    def _one_cylinder(self, design: D) -> Changes:
        """The sizes that do the work of two."""
        keys = ("cylinder_bore", "cylinder_rod", "cylinder_pin_diameter")
        return {each.key: each.nearest(1.3 * getattr(design, each.key)) for each in self.choices() if each.key in keys}

    def choices(self) -> Iterator[DesignVariable]:
        design: Any = self.start
        tubes = (CircularHollow, RoundBar)
        for key, families, options in (
            ("inner_arm_section", (RectangularHollow,), {}),
            ("outer_arm_section", (RectangularHollow,), {}),
            ("tie_section", (CircularHollow,), {}),
            ("cylinder_beam_section", tubes, {}),
            ("track_section", (Channel,), {"least_wall": 8.0, "eases": True}),
            ("cross_member_section", (RectangularHollow,), {}),
            ("deck_beam_section", (RectangularHollow,), {"turned": True}),
            ("deck_rail_section", (RectangularHollow,), {"eases": True}),
            ("base_rail_section", (RectangularHollow,), {"eases": True}),
            ("base_beam_section", (RectangularHollow,), {"turned": True}),
        ):
            yield sections(key, getattr(design, key), *families, **options)  # type: ignore[arg-type]
        if "base" in (design.cylinder_foot_on, design.cylinder_head_on):
            key = "base_cylinder_beam_section"
            yield sections(key, getattr(design, key), RectangularHollow, turned=True)
        yield from (variables.bars(key, 16, 200) for key in ("pin_diameter", "cylinder_pin_diameter"))
        yield from (variables.throats(key, 3, 20) for key in ("weld_throat", "sheet_weld_throat"))
        yield variables.walls("bush_wall", 6, 50)
        yield variables.walls("lug_edge", 10, 150)
        yield variables.plates("lug_thickness", 6, 60)
        yield variables.plates("sheet_thickness", 3, 30)
        yield variables.bores("cylinder_bore", 32, 400)
        yield variables.rods("cylinder_rod", 18, 300)
        yield replace(variables.walls("cylinder_wall", 6, 100), role="size" if design.cylinder_wall else "setting")
        yield DesignVariable("cross_members", tuple(range(3, 26)))
        yield from self._places()
        yield slower(design)

    def _places(self) -> Iterator[DesignVariable]:
        design, scissor = self.start, self._first_layout.scissor
        length, rise = scissor.arm_length, scissor.arm_length * math.sin(scissor.raised_angle)
        longest = max(design.platform_length - design.hinge_inset - 60, length)
        shortest = min(max(rise / math.sin(STEEPEST), 0.6 * design.platform_length), length)
        yield measured("arm_length", shortest, longest, 10, length / 30)
        usual = max(closed_rise(design, self.layout), design.closed_rise)
        highest = max(min(length * math.sin(_STEEPEST_CLOSED), rise / 2), usual)
        closing = measured("closed_rise", length / 25, highest, 5, length / 80)
        yield closing if self.goal.max_stowed_height else replace(closing, usual=usual)
        for end, mount in self._first_layout.mounts.items():
            low, high = (0.08, 0.92) if getattr(design, f"cylinder_{end}_on").endswith("arm") else (-0.2, 1.3)
            # Further in, a sleeve would give way to two bushes, which no slope foresees
            sleeves = self._first_layout.sleeves(mount.link)
            low = 1.005 - NEAR_AN_END if "roller end" in sleeves else low
            high = NEAR_AN_END - 0.005 if "hinge end" in sleeves else high
            yield measured(f"cylinder_{end}_at", low, high, 0.005, 0.02)
            yield measured(f"cylinder_{end}_offset", -1000, 1000, 5, length / 100)

    def followers(self, design: D) -> Changes:
        layout = self._safe_layout(design)
        barrel = barrel_diameter(design.cylinder_bore, design.cylinder_wall)
        # The arm's end swings round the deck's hinge, under the corner of the beam that holds it
        beam, swing = (
            section(design.deck_beam_section),
            math.hypot(layout.arm_overhang, layout.arms["outer arm"].depth / 2),
        )
        below = layout.track.depth / 2 + section(design.deck_rail_section).depth - beam.depth
        reach = max(swing + WORKING_GAP, design.pin_diameter / 2 + design.lug_edge + 2)
        return {
            "arm_gap": max(16.0, 2 * layout.weld_room + RUNNING_GAP),
            "cylinder_dead_length": rounded_up(drawn_dead(layout), 10),
            "cylinder_eye_width": design.cylinder_eye_width and barrel + WORKING_GAP - 2 * RUNNING_GAP,
            "cylinder_spacing": 0.0,
            "hinge_inset": max(rounded_up(END_LAND + beam.width + math.sqrt(max(reach**2 - below**2, 0)), 10), 50.0),
        }

    def room(self, design: D) -> dict[str, float]:
        layout, values = self._safe_layout(design), vars(design)
        scissor, track = layout.scissor, layout.track
        inner = flat(design.inner_arm_section, layout.arm(Link("inner arm", 1)).wall)
        deck, base = section(design.deck_rail_section), section(values["base_rail_section"])
        heavy = "base" in (design.cylinder_foot_on, design.cylinder_head_on)
        base_beams = [section(values[key]) for key in ("base_beam_section", "base_cylinder_beam_section")[: 1 + heavy]]
        sleeved = layout.sleeve and any(layout.sleeves(link) for link in self._first_layout.scissor.links("inner arm"))
        least, greatest = layout.cylinder_spacings
        tips = {kind: _tip(layout, arm.depth) for kind, arm in layout.arms.items()}
        over_deck, under_base = track.depth / 2 + deck.depth, track.depth / 2 + base.depth
        cross, eye = section(design.cross_member_section).depth, design.pin_diameter / 2 + design.lug_edge
        rollers = scissor.span(scissor.closed_angle) + layout.roller_diameter / 2 + 26
        return {
            "the bushes in the inner arms": inner - layout.bush.diameter,
            "the bushes in the outer arms": flat(design.outer_arm_section) - layout.bush.diameter,
            "the sleeves in the inner arms": inner - layout.sleeve.diameter if layout.sleeve and sleeved else 0.0,
            "the ties in the inner arms": inner - section(design.tie_section).depth,
            "the cylinder beam in the inner arms": inner - section(design.cylinder_beam_section).depth,
            "the rollers in the tracks": layout.roller_diameter - design.pin_diameter - 10,
            "the tracks on the deck's rails": deck.width - track.width,
            "the tracks on the base's rails": base.width - track.width,
            "the cross members on the deck's rails": deck.depth - cross,
            "the deck's beams on its rails": deck.depth - section(design.deck_beam_section).depth,
            **{f"the base's beam {n} on its rails": base.depth - beam.depth for n, beam in enumerate(base_beams, 1)},
            "the rod in the bore": _ROD_OVER_BORE * design.cylinder_bore - design.cylinder_rod,
            "the cylinders between the arms": greatest - (least if design.cylinder_count == 2 else 0),
            "the rollers under the deck": design.platform_length - design.hinge_inset - rollers,
            "the arms' depth in their length": scissor.arm_length / 6
            - max(layout.arms["inner arm"].depth, layout.arm_overhang),
            "the inner arms under the cross members": over_deck - cross - tips["inner arm"] - _GAP,
            "the outer arms under the deck": over_deck - tips["outer arm"] - _GAP,
            **{f"the {kind}s over the ground": under_base - tip - _GAP for kind, tip in tips.items()},
            **{
                f"the closed {kind}s on each other": design.closed_rise * 0.98 - arm.depth - _GAP
                if design.stages > 1
                else 0
                for kind, arm in layout.arms.items()
            },
            "the deck's hinge lugs": over_deck - _corner(section(design.deck_beam_section)) - eye - 1,
            "the base's hinge lugs": under_base - _corner(base_beams[0]) - eye - 1,
            **{f"the cylinder past the sleeve at its {end}": _past_sleeves(layout, end) for end in ("foot", "head")},
            **self._eye_room(layout, over_deck - cross - _GAP, under_base - _corner(base_beams[-1]) - 1),
        }

    def remedies(self) -> Iterator[Changes]:
        yield from HYDRAULIC_REMEDIES

    def refit(self, design: D, misfit: str) -> Changes:
        """Eyes as wide as the barrel let it swing between their lugs."""
        if design.cylinder_eye_width or not re.search(r"lug \d of .* cylinder barrel", misfit):
            return {}
        return {"cylinder_eye_width": barrel_diameter(design.cylinder_bore, design.cylinder_wall)}

    def _eye_room(self, layout: StackLayout, above: float, below: float) -> Mapping[str, float]:
        """When closed, between the deck's cross members and the bottom of the base."""
        design, slope = layout.design, layout.scissor.closed_angle
        radius = design.cylinder_pin_diameter / 2 + design.lug_edge
        foot, head = (
            (layout.scissor.placement(mount.link, slope).to_parent((mount.place[0], 0.0, mount.place[1])))[2]
            for mount in layout.mounts.values()
        )
        on_deck = DECK in (mount.link for mount in layout.mounts.values())
        return {
            "the cylinder's foot over the ground": float(min(foot, head)) - radius + below,
            "the cylinder's head under the deck": 0.0
            if on_deck
            else layout.scissor.height(slope) + above - float(max(foot, head)) - radius,
        }

    def _laid_out(self, design: D) -> StackLayout | None:
        try:
            return self._layouts(design)
        except DesignError:
            return None

    def _safe_layout(self, design: D) -> StackLayout:
        """Where the height is out of reach, that of the preset serves: such a design is refused when it is tried."""
        return self._laid_out(design) or self._first_layout

    @cached_property
    def _layouts(self) -> Any:
        return lru_cache(maxsize=8)(self.layout)

    @cached_property
    def _first_layout(self) -> StackLayout:
        return self._laid_out(self.start) or self.layout(self.preset)


def _tip(layout: StackLayout, depth: float) -> float:
    """How far the corner of an arm's end comes above or below its pin."""
    slope = min(math.atan2(layout.arm_overhang, depth / 2), layout.scissor.raised_angle)
    return layout.arm_overhang * math.sin(slope) + depth / 2 * math.cos(slope)


def _past_sleeves(layout: StackLayout, end: str) -> float:
    """The least gap to the sleeves of the arms that hold this end, on the way from closed to raised."""
    link = layout.mounts[end].link
    if not (layout.sleeve and (pivots := layout.sleeves(link))):
        return 0.0
    foot, head = np.moveaxis(layout.cylinder_path(link), 1, 0)
    lengths = np.linalg.norm(head - foot, axis=1)
    along, gaps = (head - foot) / lengths[:, None], []
    for pivot in pivots:
        centre = np.array([dict(PIVOTS)[pivot] * layout.scissor.arm_length, 0.0]) - foot
        for reach, width in ((lengths, layout.design.cylinder_rod), (lengths.min() - layout.eye_reach, layout.barrel)):
            nearest = np.clip((centre * along).sum(axis=1), 0.0, reach)[:, None] * along
            gaps.append(np.linalg.norm(centre - nearest, axis=1).min() - width / 2)
    return float(min(gaps)) - layout.sleeve.diameter / 2 - _GAP


def _corner(beam: Any) -> float:
    return max(beam.outer_radius, 5.0)
