"""What must fit in a jib boom lift, and the refusal of one in which it does not."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from liftbench.catalog.bolts import thread_sizes
from liftbench.errors import DesignError
from liftbench.machines.components.fits import require_weldable_steel
from liftbench.machines.jib_boom.layout import GAP, JibLayout
from liftbench.machines.jib_boom.riser import timing_lap
from liftbench.machines.variables import flat
from liftbench.model.joints import RUNNING_GAP
from liftbench.model.sliders import PAD_INSET

CIRCUITS = ("riser", "boom", "telescope", "levelling", "jib")
_BUSHES = {
    "lower_arm": ("arm", "riser_cylinder"),
    "upper_arm": ("arm", "riser_cylinder"),
    "tie": ("tie",),
    "timing_link": ("timing",),
    "jib_arm": ("jib_arm",),
    "jib_tie": ("jib_tie",),
}
_LEAST_BOOM_ANGLE = 20.0


class Leeway(NamedTuple):
    what: str
    spare: float
    """mm."""
    key: str
    way_out: str


def refuse_unbuildable(layout: JibLayout) -> None:
    design = layout.design
    require_weldable_steel(design, "material", "link_material", "boom_material")
    if design.anchor_bolt_diameter not in thread_sizes():
        raise DesignError(
            f"anchor_bolt_diameter {design.anchor_bolt_diameter:g} mm is no size of bolt.", "anchor_bolt_diameter"
        )
    if not np.isfinite(layout.knee.upper_angle(design.riser_angle)):
        raise DesignError(
            f"riser_angle {design.riser_angle:g}° is out of reach: the timing link locks before it. Lower it, or raise "
            "link_spacing.",
            "riser_angle",
        )
    low, high = map(layout.top_height, (_LEAST_BOOM_ANGLE, design.steepest_boom_angle))
    if not low <= design.platform_height <= high:
        way_out = "Raise" if design.platform_height > high else "Lower"
        raise DesignError(
            f"platform_height {design.platform_height:g} mm is out of reach: with this outreach and up_and_over, the "
            f"floor rises to between {math.ceil(low)} and {math.floor(high)} mm. {way_out} one of those.",
            "platform_height",
        )
    for fit in (each for each in fits(layout) if each.spare < -1e-6):
        raise DesignError(
            f"{fit.key} leaves {math.ceil(-fit.spare)} mm too little for {fit.what}. {fit.way_out}", fit.key
        )


def longest_stroke(layout: JibLayout) -> float:
    """A longer one shortens the outer boom, and lengthens what must go into it."""
    spare = layout.telescope_foot - 2 * layout.boss("telescope") - layout.root
    return layout.design.telescope_stroke + spare / 2


def fits(layout: JibLayout) -> Iterator[Leeway]:
    yield from _in_the_sizes(layout)
    yield from _in_the_riser(layout)
    yield from _in_the_boom(layout)


def _in_the_sizes(layout: JibLayout) -> Iterator[Leeway]:
    design = layout.design
    for tube, pins in _BUSHES.items():
        for pin in pins:
            spare = flat(getattr(design, f"{tube}_section")) - 2 * layout.bush_radius(pin)
            way_out = f"Take a deeper one, or a smaller {pin}_pin_diameter or bush_wall."
            yield Leeway(
                f"the bush of a {pin.replace('_', ' ')} pin in the {tube.replace('_', ' ')}",
                spare,
                f"{tube}_section",
                way_out,
            )
    for name in CIRCUITS:
        bore, rod = (getattr(design, f"{name}_cylinder_{size}") for size in ("bore", "rod"))
        yield Leeway(
            f"the {name} rod in its bore", bore - 5 - rod, f"{name}_cylinder_bore", "Raise it, or take a thinner rod."
        )
    forks = min(layout.tube(name).width for name in ("lower_arm", "tie")) / 2 - RUNNING_GAP
    link = layout.tube("timing_link")
    spare = forks - link.width / 2 - min(layout.weld_room, 1.5 * link.wall + 1)
    yield Leeway("the timing link between its lugs", spare, "timing_link_section", "Take a narrower one.")
    links = max(layout.tube(name).width for name in ("jib_arm", "jib_tie")) / 2 + layout.jib_room + RUNNING_GAP
    yield Leeway(
        "the jib between the bracket's plates",
        layout.tube("bracket_beam").width / 2 - links,
        "bracket_beam_section",
        "Take a wider one.",
    )
    steepest = math.radians(max(design.highest_jib_angle, -design.lowest_jib_angle))
    depths = (layout.tube("jib_arm").depth + layout.tube("jib_tie").depth) / 2
    yield Leeway(
        "the jib's tie over its arm",
        design.jib_spacing * math.cos(steepest) - depths - GAP,
        "jib_spacing",
        "Raise it, or take shallower links.",
    )
    lugs = (
        layout.jib_cylinder_head.real
        + layout.tube("jib_arm").depth
        + layout.overhang("jib_arm")
        + layout.boss("jib_arm")
    )
    yield Leeway("the jib cylinder's lugs", design.jib_length - lugs, "jib_length", "Raise it, or lower jib_spacing.")
    yield Leeway(
        "the counterweight behind the slewing ring",
        -layout.counterweight_front - design.ring_diameter / 2 - 100,
        "counterweight_length",
        "Lower it, or raise tail_swing.",
    )


def _in_the_riser(layout: JibLayout) -> Iterator[Leeway]:
    design, (first, last) = layout.design, timing_lap(layout)
    yield Leeway("the timing link's lugs", last - first - 2 * layout.boss("timing"), "riser_foot_inset", "Raise it.")
    bushes = layout.bush_radius("arm") + layout.bush_radius("riser_cylinder") + 3 * layout.weld_room
    yield Leeway("the upper arm's two bushes", design.riser_head_inset - bushes, "riser_head_inset", "Raise it.")
    walls = design.head_wall_thickness + layout.weld_room + 2
    aside = max(layout.inside("lower_arm", "upper_arm", "tie") - layout.riser_y, layout.head_inside + layout.boom_y)
    behind = (
        layout.counterweight_front
        + (layout.boom_pivot(np.linspace(0, design.riser_angle, 15)) - layout.boom_foot).real.min()
    )
    spare = layout.tail_radius - math.hypot(
        behind, aside + max(walls, design.turret_plate_thickness + 2 * layout.weld_room)
    )
    yield Leeway("the riser's head within the tail's swing", spare, "counterweight_length", "Raise it.")
    longest = max(design.riser_foot_inset, design.riser_head_inset, design.fork_lap + layout.boss("tie"))
    yield Leeway("the riser's links", layout.link_length - longest - bushes, "up_and_over", "Raise it.")


def _in_the_boom(layout: JibLayout) -> Iterator[Leeway]:
    design, (depth, width) = layout.design, layout.inner_size
    cylinder = 2 * (layout.barrel("telescope") + GAP)
    inside = min(depth - 2 * design.inner_flange_thickness, width - 2 * design.inner_web_thickness)
    yield Leeway(
        "the telescope cylinder in the inner boom", inside - cylinder, "boom_width", "Raise it, or boom_depth."
    )
    pads = min(width / 2, depth / 2 - design.inner_flange_thickness - layout.lip - layout.boss("telescope"))
    yield Leeway("two wear pads side by side", pads - design.wear_pad_width, "wear_pad_width", "Lower it.")
    yield Leeway(
        "two sets of wear pads",
        design.boom_overlap - 2 * (PAD_INSET + design.wear_pad_length) - GAP,
        "boom_overlap",
        "Raise it.",
    )
    yield Leeway(
        "the inner boom, drawn in",
        2 * (longest_stroke(layout) - design.telescope_stroke),
        "telescope_stroke",
        "Lower it or boom_overlap, or raise outreach.",
    )
    middle, half = layout.boom_foot.real + design.boom_head_station, design.boom_lug_length / 2 + 2 * layout.lip
    yield Leeway(
        "the boom cylinder's lugs",
        min(middle - half - layout.root, layout.mouth - middle - half),
        "boom_head_station",
        "Move it, or lower boom_lug_length.",
    )
