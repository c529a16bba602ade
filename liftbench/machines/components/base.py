"""The base under a scissor stack: a ladder with a beam at each end, and one for the cylinders if they stand on it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from liftbench.catalog.designations import find_section
from liftbench.catalog.sections import RectangularHollow
from liftbench.design.parameters import Design, parameter
from liftbench.inputs.kinds import Kind
from liftbench.machines.components.ladder import END_LAND, CrossBeam, Ladder
from liftbench.machines.components.scissor import BASE
from liftbench.machines.components.stack_layout import StackLayout
from liftbench.machines.components.weldment import outwards, section_of

Lengthening = Callable[[float, float], tuple[float, float]]
"""Takes the x at which the stack needs the rails to start and end, and gives where they do."""


@dataclass(frozen=True)
class BaseDesign(Design):
    base_rail_section: str = parameter(Kind.SECTION, "Base", "The base's side rails.", choices=("RHS", "U"))
    base_beam_section: str = parameter(Kind.SECTION, "Base", "The beams across the ends of the base.", choices=("RHS",))
    base_cylinder_beam_section: str = parameter(
        Kind.SECTION, "Base", "The base's beam that holds the cylinders.", choices=("RHS",)
    )


def base_ladder(design: BaseDesign, layout: StackLayout, lengthen: Lengthening | None = None) -> Ladder:
    ladder = Ladder(layout, BASE, find_section(design.base_rail_section), "base_rail_section")
    section, hinges = section_of(design.base_beam_section, RectangularHollow), ladder.hinge_clevises()
    closed_span, reach = layout.scissor.span(layout.scissor.closed_angle), 800.0
    first = ladder.clear_station(section, outwards(0, -reach, 0), hinges)
    last = ladder.clear_station(section, outwards(closed_span, closed_span, closed_span + reach))
    hinge = CrossBeam("hinge beam", section, "base_beam_section", first, hinges)
    beams = [hinge, CrossBeam("end beam", section, "base_beam_section", last)]
    heavy = section_of(design.base_cylinder_beam_section, RectangularHollow)
    if mount := ladder.cylinder_beam(heavy, "base_cylinder_beam_section", -np.inf, np.inf):
        if mount.crowds(hinge, ladder.beam_room):
            clevises, nearest = hinges + mount.clevises, min(mount.x, first)
            shared = ladder.clear_station(heavy, outwards(0, nearest - reach, nearest), clevises)
            beams[0] = mount._replace(name=hinge.name, x=shared, clevises=clevises)
        elif mount.x > last or mount.crowds(beams[1], ladder.beam_room) or ladder.in_the_way(beams[1], mount):
            beams[1] = mount
        else:
            beams.append(mount)
    beams.sort(key=lambda beam: beam.x)
    start = beams[0].x - beams[0].section.width / 2 - END_LAND
    end = max(beams[-1].x + beams[-1].section.width / 2, layout.track_extent[1]) + END_LAND
    ladder.build(*(lengthen(start, end) if lengthen else (start, end)), beams)
    return ladder
