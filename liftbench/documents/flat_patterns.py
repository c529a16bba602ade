"""A bent plate before it is bent, seen from what becomes its inside."""

from __future__ import annotations

import math
from typing import NamedTuple

from liftbench.catalog.open_sections import BentPlate
from liftbench.model.clipping import moved
from liftbench.model.outline import levels, rectangle, sides
from liftbench.model.pieces import CutOut, Member, Plate
from liftbench.model.placement import Placement, X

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
        # Where its middle falls on each wall that it goes through, and which way that wall's own y runs in the strip
        if isinstance(hole, CutOut) and hole.upright:
            inset = sides(section)[1] - hole.offset
            walls = [(width - inset, 1, -1), (inset, -1, 1)][: 1 + channel]
            places = [(y, way) for y, way, side in walls if hole.side * side >= 0]
        else:
            places = [(last + short - (hole.offset - levels(section)[0]), -1)]
        holes += [
            moved(hole.outline, Placement((hole.station, y, 0.0), (X, (0.0, way, 0.0), (0.0, 0.0, way))), Placement())
            for y, way in places
        ]
    outline = rectangle(0, 0, member.length, width)
    plate = Plate(member.name, section.wall, member.material, Placement(), outline, tuple(holes))
    return FlatPattern(plate, width, (leg, last) if channel else (last,))
