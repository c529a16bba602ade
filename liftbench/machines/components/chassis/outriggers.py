"""Four upright jacks on two beams across the ends of the chassis."""

from __future__ import annotations

import math
from collections.abc import Iterator

from liftbench.catalog.sections import CircularHollow, RectangularHollow, RoundBar
from liftbench.errors import DesignError
from liftbench.machines.components.chassis.bearers import MountingFace, add_outrigger_beam
from liftbench.machines.components.chassis.layout import GAP, JACK_BRACKET, LAND
from liftbench.machines.components.chassis.mount_bolts import jack_bolts
from liftbench.machines.components.chassis.site import ENDS, Site
from liftbench.machines.components.weldment import SIDES, section_of
from liftbench.model.hardware import barrel_diameter
from liftbench.model.joints import Fitting, Jack, Support
from liftbench.model.outline import rectangle
from liftbench.model.parts import Part
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement, X
from liftbench.model.weldment import Weldment
from liftbench.model.wheels import JACK_FOOT, ram_length


def add_outriggers(weldment: Weldment, site: Site) -> Iterator[tuple[Support, Fitting]]:
    """Each support is where its pad stands when it is down."""
    design, section = site.design, section_of(site.design.outrigger_section, RectangularHollow)
    _refuse_unbuildable(site, section)
    pad, stroke = design.outrigger_pad_diameter, design.ground_clearance + design.outrigger_lift
    jack = Jack(design.outrigger_bore, design.outrigger_rod, stroke, pad, design.outrigger_wall)
    for end, way in ENDS:
        x = way * site.stations.jacks / 2
        for (side, sign), mount in zip(SIDES, add_outrigger_beam(weldment, site, end, x, section), strict=True):
            support = Support(
                site.body,
                mount.spot.piece,
                site.at(x, sign * site.across.jack_y, -design.outrigger_lift),
                f"{side} {end} outrigger",
                mount.footprint,
                design.outrigger_rating,
                mount=mount.spot.point,
                contact=(pad, pad),
                jack=jack,
                bolting=jack_bolts(site, f"{side} {end} jack", mount.spot, mount.footprint, sign),
            )
            yield support, Fitting(f"{side} {end} jack", _barrel(site, jack, mount, x, sign), site.body, (mount.spot,))


def _barrel(site: Site, jack: Jack, mount: MountingFace, x: float, sign: int) -> Part:
    y, outside, (width, height) = sign * site.across.jack_y, barrel_diameter(jack.bore, jack.wall), mount.footprint
    middle, raised = mount.spot.point[2] - site.origin[2], site.design.ground_clearance
    bottom, top = raised + JACK_FOOT + GAP, max(raised + ram_length(jack) + GAP, middle + height / 2)
    gland, cap = bottom + jack.bore / 4, top + jack.bore / 4
    # The bracket reaches into the barrel's wall, so that the two meet in more than a line
    thickness = JACK_BRACKET + (outside - jack.bore) / 2 - 1
    placement = Placement.along(site.at(x, mount.spot.point[1] + sign * thickness / 2, middle), X, (0, sign, 0))
    pieces = (
        site.bar("gland", CircularHollow(outside, (outside - jack.rod) / 2), (x, y, bottom), (x, y, gland)),
        site.bar("barrel", CircularHollow(outside, (outside - jack.bore) / 2), (x, y, gland), (x, y, top)),
        site.bar("cap", RoundBar(outside), (x, y, top), (x, y, cap)),
        Plate(
            "bracket", thickness, site.material, placement, rectangle(-width / 2, -height / 2, width / 2, height / 2)
        ),
    )
    return Part("outrigger jack", pieces)


def _refuse_unbuildable(site: Site, section: RectangularHollow) -> None:
    design = site.design
    if design.outrigger_rod >= design.outrigger_bore:
        raise DesignError(
            f"outrigger_rod {design.outrigger_rod:g} mm must be less than outrigger_bore {design.outrigger_bore:g} mm.",
            "outrigger_rod",
        )
    if design.outrigger_pad_diameter < 2 * design.outrigger_rod:
        raise DesignError(
            f"outrigger_pad_diameter {design.outrigger_pad_diameter:g} mm must be twice outrigger_rod or more.",
            "outrigger_pad_diameter",
        )
    most = site.across.rail_z - design.seat_plate_thickness - section.depth - LAND - JACK_FOOT - GAP
    if design.ground_clearance > most:
        raise DesignError(
            f"ground_clearance {design.ground_clearance:g} mm would draw the pads up into the outrigger beams. "
            f"Lower it by {math.ceil(design.ground_clearance - most)} mm, or take a shallower outrigger_section.",
            "ground_clearance",
        )
