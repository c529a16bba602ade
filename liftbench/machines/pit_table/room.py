"""What must fit in a pit table, and the refusal of one in which it does not."""

from __future__ import annotations

import math
from collections.abc import Iterator

from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import find_material
from liftbench.machines.components.fits import Fit, refuse_misfits, require_weldable_steel
from liftbench.machines.components.scissor import STEEPEST_ARM
from liftbench.machines.pit_table.base import NARROWEST_TRACK
from liftbench.machines.pit_table.cranks import crank_of, refuse_misfit
from liftbench.machines.pit_table.layout import GAP, TRIP_BAR, NestedLayout
from liftbench.model.bolting import ANCHOR_EAR
from liftbench.model.hardware import ROLLER_PLAY

TOO_NARROW, _TOO_LOW = "too narrow to hold ", "too low for "
TOES = 50.0
"""The usual gap under the skirt. The checks take the rule set's own."""
_LEAST_WALL = 6.0
"""Of a hollow bar, for a grub screw or a bearing."""


def refuse_unbuildable(layout: NestedLayout) -> None:
    require_weldable_steel(layout.design, "material", "scissor_material", "track_material")
    refuse_misfits(layout.design, _fits(layout))
    refuse_misfit(layout)


def room(layout: NestedLayout) -> dict[str, float]:
    """The mm to spare in each fit."""
    found = {each.what: each.spare for each in _fits(layout)}
    toes = layout.over_base - layout.design.skirt_depth - TOES
    return found | {"the cranks": crank_of(layout).spare if reaches(layout) else 0.0, "the toes": toes}


def reaches(layout: NestedLayout) -> bool:
    """Whether the arms' slopes can be worked out."""
    return layout.rise > 0 and all(each.spare >= 0 for each in _lengths(layout))


def least_rail_inset(layout: NestedLayout) -> float:
    """An eye bolt must pass the trip frame."""
    ear = layout.boss_land + ANCHOR_EAR - max(layout.deck_track.width - layout.base_track.width, 0.0)
    return max(ear, ear - ANCHOR_EAR / 2 + layout.lifting_eye / 2 + TRIP_BAR + 2, 55.0)


def _fits(layout: NestedLayout) -> Iterator[Fit]:
    for family in (_sizes, _heights, _widths, _lengths):
        yield from family(layout)


def _sizes(layout: NestedLayout) -> Iterator[Fit]:
    design, base, deck = layout.design, layout.base_track, layout.deck_track
    pins = {"torque tube": design.centre_pin_diameter, "centre boss": design.centre_pin_diameter}
    for name, pin in (pins | {"foot tube": design.pin_diameter, "roller tube": design.pin_diameter}).items():
        key = f"{name.replace(' ', '_')}_diameter"
        walls, most = getattr(design, key) - pin, 2 * find_material(design.scissor_material).thickest
        yield Fit(key, walls - 2 * _LEAST_WALL, f"too small to leave the {name} a wall round its pin.")
        yield Fit(key, most - walls, f"too large: the catalogue has no strength for so thick a {name}.")
    for key in ("outer_arm_thickness", "inner_arm_thickness", "crank_thickness"):
        spare = find_material(design.scissor_material).thickest - getattr(design, key)
        yield Fit(key, spare, f"too great: the catalogue has no such {key.replace('_', ' ')} in this steel.")
    hub, boss = 2 * layout.hub_radius, design.centre_boss_diameter + 2 * layout.tube_land
    yield Fit("inner_arm_depth", design.inner_arm_depth - hub, "too shallow for the torque tube and its weld.")
    yield Fit("outer_arm_depth", design.outer_arm_depth - boss, "too shallow for the centre boss and its weld.")
    yield Fit("cylinder_rod", design.cylinder_bore - 5 - design.cylinder_rod, "too thick for the bore.")
    for name, track in (("base", base), ("deck", deck)):
        key, roller = f"{name}_track_section", track.opening - ROLLER_PLAY
        yield Fit(key, roller - design.pin_diameter - 10, f"too shallow for a {name} roller round its pin.")
        yield Fit(key, track.width - NARROWEST_TRACK, f"too narrow for the {name}'s stops.")
    angle = design.pad_thickness + base.depth - layout.angle_foot - find_section(design.base_angle_section).depth
    yield Fit("base_angle_section", angle, "too deep for the tracks that butt on it.")
    tube = base.depth - design.roller_tube_diameter - 2 * GAP
    yield Fit("base_track_section", tube, "too shallow for the roller tube to clear the pads.")
    welds = base.opening - design.prop_bar_thickness - 2 * layout.tube_land
    yield Fit("prop_bar_thickness", welds, "too thick for its welds inside the tracks.")
    floor = (
        layout.pin_height
        - max(layout.foot_radius, layout.roller_end_radius, layout.foot_crank_radius, layout.barrel_radius)
        - GAP
    )
    yield Fit("pad_thickness", floor, "too thin for the arms' ends to clear the floor.")
    under = deck.depth / 2 - layout.top_end_radius - GAP
    yield Fit("deck_track_section", 2 * under, "too shallow for the arms' ends to clear the cross members.")


def _heights(layout: NestedLayout) -> Iterator[Fit]:
    design, stages, rise = layout.design, layout.design.stages, layout.rise
    deepest, deck = max(design.outer_arm_depth, design.inner_arm_depth), layout.deck_track.depth
    tubes = (
        layout.foot_radius + design.roller_tube_diameter / 2,
        layout.roller_end_radius + design.foot_tube_diameter / 2,
    )
    # An arm's edge rises from its end by the arm's slope and its own taper
    ends = (max(tubes) + GAP) / math.cos((rise + deepest) / max(layout.longest_arm, 600))
    stacked = max(deepest, layout.foot_radius + layout.tip_radius) + design.side_gap + 1
    spares = {
        "the tracks, the cross members and the sheet.": stages * rise - (layout.base_track.depth + deck) / 2 - GAP,
        "the depth of the arms.": stages * (rise + 2 * (min(layout.pin_height, deck / 2) - GAP) - deepest),
        "the arms' ends to clear the tubes.": (rise - ends) * (stages == 1),
        "a finger's gap between the stages.": 2 * (rise - stacked) * (stages > 1),
    }
    yield from (Fit("closed_height", spare, _TOO_LOW + what) for what, spare in spares.items())
    hanging = design.skirt_depth + design.trip_travel + TRIP_BAR
    yield Fit("skirt_depth", layout.over_base - hanging - GAP, "too deep for the trip frame to clear the base.")
    yield Fit("skirt_depth", layout.deepest_skirt - design.skirt_depth, "too deep for the hinge pin to pass under it.")
    yield Fit("skirt_depth", design.skirt_depth - layout.shallowest_skirt, "too shallow for the cross members' welds.")


def _widths(layout: NestedLayout) -> Iterator[Fit]:
    design, remedy = layout.design, "Widen it, or lower rail_inset"
    crank = layout.crank_y + design.crank_thickness / 2
    # The pins of two cylinders go in from the middle, and the foot pin of one from the side
    between = layout.outermost_cylinder_y - max(crank + layout.pin_room / 2, layout.barrel_radius + GAP)
    if design.cylinder_count == 1:
        beside = layout.outer_y - design.outer_arm_thickness / 2 - crank - layout.pin_room
        between = min(layout.outermost_cylinder_y, beside)
    yield Fit("platform_width", 2 * between, f"{TOO_NARROW}the arms and the cylinders. {remedy} or cylinder_count.")
    stubs = layout.torque_tube_y - GAP - 2 * design.centre_pin_diameter
    yield Fit("platform_width", 2 * stubs, f"{TOO_NARROW}the two centre pins. {remedy}.")
    inset = design.rail_inset - least_rail_inset(layout)
    yield Fit("rail_inset", inset, "too small for the anchors and the lifting eyes.")


def _lengths(layout: NestedLayout) -> Iterator[Fit]:
    yield Fit("platform_length", layout.longest_arm - 600, "too short for arms of 600 mm. Lengthen it.")
    yield Fit(
        "arm_length", layout.longest_arm - layout.arm_length, "too long for the deck. Set it to 0, or shorten it."
    )
    yield Fit("arm_length", layout.arm_length - 600, "shorter than the least, which is 600 mm.")
    spare = layout.design.stages * (layout.arm_length * math.sin(STEEPEST_ARM) - layout.raised_rise)
    yield Fit("travel", spare, "more than the arms can give. Shorten it, lengthen the deck or add a stage.")
