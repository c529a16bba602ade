"""A bent plate before it is bent, seen from what becomes its inside."""

from __future__ import annotations

import math
from typing import NamedTuple

from liftbench.catalog.open_sections import BentPlate
from liftbench.model.outline import circle, levels, rectangle, sides
from liftbench.model.pieces import CutOut, Member, Plate
from liftbench.model.placement import Placement

NEUTRAL_LAYER = 0.4
"""Of a bent wall, from its inside."""


class FlatPattern(NamedTuple):
    plate: Plate
    """Its x is the member's, and its y goes from the member's top edge round to its bottom one."""
    width: float
    bends: tuple[float, ...]
    """The y of the middle of each."""


def flat_pattern(member: Member) -> FlatPattern:
    section = member.section
    assert isinstance(section, BentPlate)
    # From the middle of a bend to where the outer faces would meet
    short = section.radius + section.wall - math.pi / 4 * (section.radius + NEUTRAL_LAYER * section.wall)
    leg, channel = section.width - short, section.form == "U"
    last = leg + section.depth - 2 * short if channel else section.depth - short
    width, holes = last + leg, []
    for hole in member.holes:
        if isinstance(hole, CutOut) and hole.upright:
            inset = sides(section)[1] - hole.offset
            ys = (width - inset, inset)[: 1 + channel]
        else:
            ys = (last + short - (hole.offset - levels(section)[0]),)
        x, (along, across) = hole.station, (side / 2 for side in hole.sides)
        holes += [
            circle(x, y, along)
            if hole.is_round
            else rectangle(x - along, y - across, x + along, y + across, hole.diameter / 2)
            for y in ys
        ]
    outline = rectangle(0, 0, member.length, width)
    plate = Plate(member.name, section.wall, member.material, Placement(), outline, tuple(holes))
    return FlatPattern(plate, width, (leg, last) if channel else (last,))
