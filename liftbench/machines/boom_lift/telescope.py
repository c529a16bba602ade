"""The telescopic boom: the outer tube from pin H, the inner tube back from pin I, and the wear pads between them."""

from __future__ import annotations

from liftbench.errors import DesignError
from liftbench.machines.boom_lift.details import TUBE, BodyBuilder
from liftbench.machines.boom_lift.layout import COLLAR_RIM, GAP, LEVELLING_FOOT, TELESCOPE_FOOT, TELESCOPE_HEAD, Layout
from liftbench.machines.boom_lift.linkage import INNER_BOOM, OUTER_BOOM
from liftbench.model.joints import Fitting, PadPair
from liftbench.model.outline import outer_profile, rectangle
from liftbench.model.parts import Body
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement, X, Y
from liftbench.model.sliders import PAD_INSET, THINNEST_PAD, Pads, pad_thicknesses, wear_pads


def outer_boom(layout: Layout) -> BodyBuilder:
    boom, design = BodyBuilder(layout, OUTER_BOOM), layout.design
    _refuse_unbuildable(layout)
    tube = boom.tube("outer_boom", -layout.overhang("H"), design.outer_boom_length, H=layout.inside("outer_boom"))
    lap = (design.boom_head_station - design.boom_lug_length / 2, design.boom_head_station + design.boom_lug_length / 2)
    boom.cheeks("cylinder lug", tube, lap, design.boom_lug_thickness, "R" + TELESCOPE_FOOT)

    # The pads would spread the open mouth without it
    section, station = layout.tube("outer_boom"), tube.length - PAD_INSET - design.wear_pad_length / 2
    across, up = section.width / 2 + COLLAR_RIM, section.depth / 2 + COLLAR_RIM
    outline, axes = rectangle(-across, -up, across, up, COLLAR_RIM), Placement.along(tube.at(station), Y, X)
    collar = boom.add(
        Plate("collar", design.lug_thickness, tube.material, axes, outline, (outer_profile(section),), True)
    )
    boom.ring(collar, tube)
    return boom


def inner_boom(layout: Layout) -> BodyBuilder:
    boom, bracket = BodyBuilder(layout, INNER_BOOM), layout.tube("bracket_beam")
    if bracket.width < (needed := 2 * layout.inside("inner_boom")):
        raise DesignError(
            f"bracket_beam_section {bracket.name} is too narrow for the inner boom and its bush's welds, which need "
            f"{needed:g} mm between the bracket's plates.",
            "bracket_beam_section",
        )
    tube = boom.tube("inner_boom", -_inner_length(layout), layout.overhang("I"), I=bracket.width / 2)
    boom.cheeks("nose lug", tube, _nose_lap(layout), layout.design.lug_thickness, TELESCOPE_HEAD + LEVELLING_FOOT)
    return boom


def pads(layout: Layout, outer: Body, inner: Body) -> tuple[tuple[PadPair, ...], tuple[Fitting, ...]]:
    design = layout.design
    sizes = (design.wear_pad_length, design.wear_pad_width)
    chosen = Pads(*sizes, design.wear_pad_modulus, design.wear_pad_strength, design.wear_pad_friction)
    bodies = ((outer.name, outer.part), (inner.name, inner.part))
    return wear_pads(bodies, (outer.part.member(TUBE), inner.part.member(TUBE)), chosen)


def _inner_length(layout: Layout) -> float:
    """From its tail to pin I."""
    return layout.design.boom_length - layout.design.outer_boom_length + layout.design.boom_overlap


def _nose_lap(layout: Layout) -> tuple[float, float]:
    half = max(0.6 * layout.tube("inner_boom").depth, layout.boss(LEVELLING_FOOT), layout.boss(TELESCOPE_HEAD))
    return -layout.design.levelling_foot_inset - half, -layout.design.levelling_foot_inset + half


def longest_stroke(layout: Layout) -> float:
    return min(_strokes(layout))


def thinnest_pad_spare(layout: Layout) -> tuple[float, ...]:
    """How much thicker than they must be the upright pads are, and the sideways ones."""
    return tuple(each - THINNEST_PAD for each in pad_thicknesses(layout.tube("outer_boom"), layout.tube("inner_boom")))


def _strokes(layout: Layout) -> tuple[float, float]:
    """After which the inner boom's lugs meet the outer boom's mouth, and its tail meets the bush of pin H."""
    design = layout.design
    nose = design.boom_length - design.outer_boom_length + _nose_lap(layout)[0] - 2 * GAP
    return nose, design.outer_boom_length - design.boom_overlap - layout.bush("H").diameter / 2 - 2 * GAP


def _refuse_unbuildable(layout: Layout) -> None:
    design, inner, outer = layout.design, layout.tube("inner_boom"), layout.tube("outer_boom")
    if min(thinnest_pad_spare(layout)) < 0:
        room = 2 * (outer.nominal_wall + THINNEST_PAD)
        raise DesignError(
            f"inner_boom_section {inner.name} does not fit in outer_boom_section {outer.name} with its wear pads. It "
            f"may be {outer.depth - room:g} mm deep and {outer.width - room:g} mm wide.",
            "inner_boom_section",
        )
    if design.wear_pad_width > (widest := min(inner.width, inner.depth) / 2 - inner.outer_radius):
        raise DesignError(
            f"wear_pad_width is too great for two pads on the flat of {inner.name}, which takes {widest:g} mm.",
            "wear_pad_width",
        )
    if design.boom_overlap < (least := 2 * (PAD_INSET + design.wear_pad_length) + GAP):
        raise DesignError(f"boom_overlap must be {least:g} mm or more, for two sets of wear pads.", "boom_overlap")
    nose, tail = _strokes(layout)
    if design.telescope_stroke > min(nose, tail):
        what = "lugs meet the outer boom's mouth" if nose < tail else "tail meets the bush of pin H"
        raise DesignError(
            f"telescope_stroke {design.telescope_stroke:g} mm is too long: the inner boom's {what} after "
            f"{max(min(nose, tail), 0):g} mm. Shorten it, or change boom_length or outer_boom_length.",
            "telescope_stroke",
        )
    if _nose_lap(layout)[1] > -layout.overhang("I"):
        raise DesignError("levelling_foot_inset puts the nose's lugs on pin I. Lengthen it.", "levelling_foot_inset")
    first = layout.bush("H").diameter / 2 + layout.weld_room
    last = design.outer_boom_length - PAD_INSET - design.wear_pad_length - layout.weld_room
    if not first <= design.boom_head_station - design.boom_lug_length / 2 <= last - design.boom_lug_length:
        raise DesignError(
            f"The plates at pin R must lie from {first:g} to {last:g} mm along the outer boom. Change "
            "boom_head_station or boom_lug_length.",
            "boom_head_station",
        )
    if design.boom_head_drop < (least := outer.depth / 2 + layout.diameter("R") / 2):
        raise DesignError(f"boom_head_drop puts pin R in the boom. Make it over {least:g} mm.", "boom_head_drop")
