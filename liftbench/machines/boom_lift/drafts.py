"""First guesses at a boom lift for a height, and the places that follow when its sizes change."""

from __future__ import annotations

import math
from dataclasses import fields, replace
from functools import lru_cache
from typing import Any

import numpy as np

from liftbench.machines.boom_lift.design import BoomLift
from liftbench.machines.boom_lift.layout import GAP, TELESCOPE_FOOT, Layout
from liftbench.machines.boom_lift.linkage import BRACKET, Linkage
from liftbench.machines.boom_lift.linkage_design import LinkageDesign
from liftbench.machines.boom_lift.telescope import longest_stroke
from liftbench.machines.boom_lift.turret import RING_HEIGHT
from liftbench.machines.components.chassis.layout import CrossSection, WheelEnd
from liftbench.machines.components.rotator import ROTATOR_HEIGHT
from liftbench.machines.variables import rounded_up, section
from liftbench.model.hardware import barrel_diameter
from liftbench.model.joints import PIN_HEAD, RUNNING_GAP, eye_diameter

KNEE_PLACES = (
    *("lower_arm_lead", "lower_arm_drop", "upper_tie_lead", "upper_tie_rise", "upper_arm_lead", "upper_arm_rise"),
    *("timing_tail", "timing_foot_inset", "timing_foot_offset"),
)
"""Scaled together, they leave the riser's angles as they are."""
LINKS = ("lower_link_length", "upper_link_length")
LENGTHS = (
    *LINKS,
    *("boom_length", "outer_boom_length", "boom_overlap"),
    *("boom_head_station", "boom_foot_lead", "boom_foot_drop"),
)
_KNEE_STEP, _KNEE_SLACK = 1.06, 1.03
_SPARE_HEIGHT = 50.0
_LEVEL_BOOM = {"boom_length": 6000.0, "telescope_stroke": 1000.0, "boom_offset": 0.0}
"""None of these changes the height of a level boom, so designs that differ only in them share one solve."""


def floor_height(design: BoomLift) -> float:
    """Raised, as the built machine has it. A riser that locks on the way is taken to rise evenly."""
    own = {each.name: getattr(design, each.name) for each in fields(LinkageDesign)}
    risen = _risen(LinkageDesign(**own | _LEVEL_BOOM))
    if not math.isfinite(risen):
        risen = (design.lower_link_length + design.upper_link_length) * math.sin(math.radians(design.riser_angle))
    tubes = section(design.basket_beam_section).depth + section(design.basket_rail_section).depth
    seat = (section(design.bracket_beam_section).depth - design.levelling_lever) / 2 + ROTATOR_HEIGHT
    basket = seat + 2 * design.rotator_plate_thickness + tubes + design.sheet_thickness
    lift = design.outrigger_lift * (design.outriggers != "none")
    return lift + pivot_height(design) + risen + design.boom_length * _steepness(design) + basket


@lru_cache(maxsize=256)
def _risen(design: LinkageDesign) -> float:
    return float(Linkage(design).frames(design.riser_angle, 0, 0)[BRACKET].origin.imag)


def reach(design: BoomLift) -> float:
    """The outreach, but for a constant: with the boom level and out, and the riser where that is furthest."""
    tips = Linkage(design).frames(np.linspace(0, design.riser_angle, 9), 0, design.telescope_stroke)[BRACKET].origin
    return float(np.nanmax(tips.real)) - design.turret_setback + design.platform_width


def pivot_height(design: BoomLift) -> float:
    """Of pin A, on the wheels."""
    beam = section(design.turret_beam_section).depth + design.turret_base_thickness
    return ring_height(design) + beam + math.ceil(Layout(design).swing("lower_arm", "B") + GAP) + design.lower_arm_drop


def ring_height(design: BoomLift) -> float:
    """Of the slewing ring's top."""
    across = cross_section(design)
    return across.rail_z + across.rail.depth + design.ring_plate_thickness + RING_HEIGHT


def cross_section(design: BoomLift) -> CrossSection:
    wheel = WheelEnd(replace(design, kingpin_offset=0.0) if design.kingpin_offset else design)
    return CrossSection(wheel, design.ring_diameter / 2, section(design.chassis_rail_section))


def boom_for(design: BoomLift, height: float) -> float:
    """The boom's length that reaches the height. One that reaches a little more stays as it is."""
    missing = height - floor_height(design)
    if -_SPARE_HEIGHT <= missing <= 0.05:
        return design.boom_length
    return max(rounded_up(design.boom_length + (missing + _SPARE_HEIGHT / 4) / _steepness(design), 10), 2000.0)


def _steepness(design: BoomLift) -> float:
    return math.sin(math.radians(design.highest_boom_angle))


def stretched(design: BoomLift, factor: float, locked: frozenset[str]) -> BoomLift:
    """The boom cylinder's triangle grows less than the lengths, since the cylinder's ends do not grow at all."""
    powers = dict.fromkeys(LENGTHS, 1.0) | dict.fromkeys(LENGTHS[-3:], 0.3) | {"boom_overlap": 0.7}
    if factor == 1:
        return design
    free = (key for key in LENGTHS if key not in locked)
    return replace(design, **{key: 10.0 * round(getattr(design, key) * factor ** powers[key] / 10) for key in free})


def following(reference: BoomLift, design: BoomLift, locked: frozenset[str], least_knee: float = 1.0) -> dict[str, Any]:
    """The places that leave a design's sizes the room that the reference's have."""
    old, new = Layout(reference), Layout(design)
    grown = max(now / then for now, then in zip(_knee_sizes(new), _knee_sizes(old), strict=True))
    knee = max(1.0 if 1 <= grown <= _KNEE_SLACK else _KNEE_STEP ** math.ceil(math.log(grown, _KNEE_STEP)), least_knee)
    places = {
        key: float(round(getattr(reference, key) * knee)) if knee != 1 else getattr(reference, key)
        for key in KNEE_PLACES
    }
    for key, need in (("boom_offset", _offset), ("boom_head_drop", _head_drop), ("turret_setback", _setback)):
        places[key] = getattr(reference, key) + rounded_up(need(new, knee) - need(old, 1.0), 5)
    places["turret_setback"] = max(
        places["turret_setback"], reference.turret_setback * design.lower_link_length / reference.lower_link_length // 1
    )
    places["telescope_stroke"] = stroke_for(reference, design)
    inner = new.tube("inner_boom")
    places["wear_pad_width"] = min(
        design.wear_pad_width, max(min(inner.width, inner.depth) / 2 - inner.outer_radius, 10.0) // 1
    )
    return {key: value for key, value in places.items() if key not in locked}


def stroke_for(reference: BoomLift, design: BoomLift) -> float:
    """With the reference's outer boom, it draws in to the same length if it can. With another, as far as it can."""
    layout, wanted = Layout(design), reference.telescope_stroke + design.boom_length - reference.boom_length
    longest = min(longest_stroke(layout), (layout.open_telescope - layout.dead_length("telescope", TELESCOPE_FOOT)) / 2)
    alike = design.outer_boom_length == reference.outer_boom_length
    return max(wanted if alike and wanted <= longest else longest // 10 * 10, 100.0)


def _knee_sizes(layout: Layout) -> list[float]:
    """What must pass each other there."""
    lower, timing = layout.swing("lower_tie", "C"), layout.swing("timing_link", "M")
    return [
        lower + timing,
        lower + layout.boss("E"),
        layout.tube("lower_arm").depth / 2 + timing,
        layout.swing("lower_arm", "D") + timing,
        layout.swing("upper_arm", "F") + layout.tube("upper_tie").depth / 2,
        layout.tube("lower_tie").depth + layout.tube("upper_tie").depth,
    ]


def _offset(layout: Layout, _: float) -> float:
    """The boom passes beside a riser cylinder, and the head box has a wall for each."""
    design, boom = layout.design, layout.tube("outer_boom").width / 2
    eye = layout.riser_eye_width / 2 + 2 * RUNNING_GAP + PIN_HEAD
    beside = layout.riser_cylinder_y + max(barrel_diameter(design.riser_cylinder_bore) / 2, eye) + GAP + boom
    walls = 2 * (design.head_wall_thickness + layout.weld_room)
    return max(beside, layout.inside("upper_tie", "upper_arm") + layout.inside("outer_boom") + walls)


def _head_drop(layout: Layout, _: float) -> float:
    widest = max(barrel_diameter(layout.design.boom_cylinder_bore), eye_diameter(layout.diameter("R")))
    return (layout.tube("outer_boom").depth + widest) / 2


def _setback(layout: Layout, knee: float) -> float:
    return 300 * knee + layout.boss("B") + layout.tube("turret_beam").depth / 4 + layout.design.ring_diameter / 2
