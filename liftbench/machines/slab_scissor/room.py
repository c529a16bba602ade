"""What must fit in a slab scissor lift, and the refusal of one in which it does not."""

from __future__ import annotations

import math
from collections.abc import Iterator

from liftbench.errors import DesignError
from liftbench.machines.components.fits import Fit, refuse_misfits, require_weldable_steel
from liftbench.machines.components.flat_stack.layout import GAP, INNER, OUTER
from liftbench.machines.components.flat_stack.room import cylinder_room, head_top, inner_width, stack_fits
from liftbench.machines.components.slab_chassis.room import ballast_capacity, chassis_fits
from liftbench.machines.slab_scissor.layout import SlabScissorLayout
from liftbench.model.hardware import ROLLER_PLAY, barrel_diameter
from liftbench.model.welds import land

_LEAST_DECK, _LANDING = 400.0, 90.0
"""The least width between the deck's rails, and the least fixed floor behind the deck when that is in."""
_ROUND_A_PIN = 10.0


def refuse_unbuildable(layout: SlabScissorLayout) -> None:
    design = layout.design
    require_weldable_steel(design, "material", "scissor_material", "platform_material")
    if design.cylinder_count > 1 and design.stages < 5:
        raise DesignError(
            f"cylinder_count 2 needs five stages or more, and there are {design.stages}.", "cylinder_count"
        )
    if design.extension_load > design.rated_load:
        raise DesignError(
            f"extension_load {design.extension_load:g} kg is more than rated_load, of which it is a part.",
            "extension_load",
        )
    if design.site == "indoors" and 0 < design.outdoor_height <= design.stowed_floor_height:
        raise DesignError(
            f"outdoor_height {design.outdoor_height:g} mm is not above the stowed floor. Raise it, or make it 0.",
            "outdoor_height",
        )
    refuse_misfits(design, fits(layout))
    if design.ballast > (most := ballast_capacity(layout.chassis)):
        raise DesignError(
            f"ballast {design.ballast:g} kg does not fit between the trays, which take {math.floor(most)} kg.",
            "ballast",
        )


def room(layout: SlabScissorLayout) -> dict[str, float]:
    """The mm to spare in each fit."""
    found = {f"{number} {each.what}": each.spare for number, each in enumerate(fits(layout))}
    ballast = (ballast_capacity(layout.chassis) - layout.design.ballast) / 3
    return found | cylinder_room(layout.stack) | {"the ballast": ballast}


def fits(layout: SlabScissorLayout) -> Iterator[Fit]:
    yield Fit("arm_length", layout.longest_arm - layout.stack.arm_length, "too long for the platform. Set it to 0.")
    yield from stack_fits(layout.stack, "stowed_floor_height", "platform_height")
    yield from _round_the_stack(layout)
    yield from _platform(layout)
    yield from chassis_fits(layout.chassis)


def _round_the_stack(layout: SlabScissorLayout) -> Iterator[Fit]:
    design, stack, chassis, top = layout.design, layout.stack, layout.chassis, layout.design.stages
    base, upper = chassis.track, layout.channel("deck_track")
    dips = max(stack.swept(INNER, 1, 0), stack.swept(OUTER, 1, 0))
    yield Fit(
        "base_track_section", base.depth - 2 * (dips + GAP), "too shallow for the arms' ends to clear the wheel plates."
    )
    sleeve = stack.tube(INNER, 1, 0, True) + 2 * GAP
    yield Fit("base_track_section", base.opening - sleeve, "too shallow for the sleeve on the hinge pin.")
    yield Fit(
        "deck_track_section",
        upper.opening - ROLLER_PLAY - design.top_pin - _ROUND_A_PIN,
        "too shallow for a slide block round top_pin.",
    )
    yield Fit(
        "deck_track_section",
        upper.depth - stack.tube(OUTER, top, top, True) - 2 * GAP,
        "too shallow for the top sleeves to pass under the rails.",
    )
    headroom = upper.depth / 2 + layout.tube("deck_rail").depth - layout.tube("cross_member").depth - GAP
    rises = max(stack.swept(INNER, top, top), stack.swept(OUTER, top, top))
    yield Fit("deck_rail_section", headroom - rises, "too shallow for the arms' ends to clear the cross members.")
    yield Fit(
        "cylinder_head_offset",
        stack.pivot(top, 0).imag + headroom - head_top(stack),
        "too great to clear the platform.",
    )
    width = inner_width(stack) - max(
        barrel_diameter(design.cylinder_bore, design.cylinder_wall), 1.5 * design.cylinder_rod
    )
    key = "platform_width" if layout.rail_y < chassis.track_toe else "chassis_width"
    yield Fit(key, width, "too narrow for the arms, the props and the cylinder.")
    block = chassis.end - 2 * chassis.land - stack.closed_span - design.slide_block_length / 2
    yield Fit("chassis_length", min(block, -chassis.start - stack.pin(0) - 40) * 3, "too short for the stack.")


def _platform(layout: SlabScissorLayout) -> Iterator[Fit]:
    design, rail, side = layout.design, layout.tube("deck_rail"), layout.tube("roll_out_rail")
    track, leg = layout.channel("roll_out_track"), land(design.deck_weld_throat) - 2
    yield Fit(
        "extension", layout.tail - layout.start - _LANDING, "too long for the platform. Shorten it or roller_spacing."
    )
    yield Fit("platform_width", 2 * layout.deck_rail_y + side.width - _LEAST_DECK, "too narrow for a roll-out deck.")
    for key, each in (("deck_track_section", layout.channel("deck_track")), ("roll_out_track_section", track)):
        yield Fit(key, rail.width - each.width - 2 * leg, "too wide for its welds on deck_rail_section.")
    yield Fit(
        "cross_member_section", rail.depth - layout.tube("cross_member").depth, "deeper than the platform's rails."
    )
    yield Fit(
        "roll_out_member_section", side.depth - layout.tube("roll_out_member").depth, "deeper than the deck's rails."
    )
    over = track.depth - side.depth - 2 * (design.sheet_thickness + GAP)
    yield Fit("roll_out_track_section", over, "too shallow to hold the deck's rails clear of the floor.")
    axle = design.roller_pin_diameter + 2 * design.axle_wall
    yield Fit("roll_out_rail_section", side.depth - 2 * (side.outer_radius + leg) - axle, "too shallow for the axles.")
    yield Fit("roll_out_track_section", track.opening - axle - 2 * GAP, "too shallow for the rollers.")
    widest = max(layout.tube(key).width for key in ("cross_member", "roll_out_member"))
    bays = (layout.end - layout.tail) / (design.cross_members - 1) - 2 * widest - axle - 60
    yield Fit("platform_length", bays * (design.cross_members - 1), "too short for so many cross_members.")
