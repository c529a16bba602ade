"""The way onto a work platform: a gate under the fixed top rail, and the steps that lead up to it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import Material
from liftbench.machines.components.rails import LAND, RailBuilder
from liftbench.machines.components.weldment import SIDES
from liftbench.model.joints import Fitting, Spot
from liftbench.model.outline import rectangle
from liftbench.model.pieces import Member, Plate
from liftbench.model.placement import Placement, X, Y, Z, point
from liftbench.model.safety import GATE
from liftbench.model.weldment import Weldment

STEP_TUBE = find_section("SHS 30x30x2")
LOWEST_STEP = 350.0
_GREATEST_PITCH = 300.0
_GATE_TUBE, _PLAY, _TOE_PLATE = "SHS 30x30x2", 15.0, 110.0
_NARROWEST_PANEL = 60.0


def add_gate(
    rails: RailBuilder,
    body: str,
    corners: tuple[Member, Member],
    boards: tuple[float, float],
    opening: float,
    sill: float = 0.0,
) -> Fitting:
    """In the first end, between its right and left post. `boards` is the range of y for a toe board there.

    It is in the middle if that leaves room for a fixed panel on each side, and else at the left corner. A `sill`
    lifts it over something that lies on the floor behind it.
    """
    width, top = rails.tube.width, rails.top_across("first", *corners[::-1])
    x, low, high = corners[0].at(0)[0], corners[0].at(0)[1] + width / 2, corners[1].at(0)[1] - width / 2
    spare, needed, posts = high - low - opening, width + _NARROWEST_PANEL, list(corners)
    panels = (spare / 2,) * 2 if spare >= 2 * needed else (spare,) * (spare >= needed)
    for index, panel in enumerate(panels):
        side, suffix = SIDES[1 - index][0], " 2" * index
        face, way = (high - panel, 1) if index else (low + panel, -1)
        heights = (rails.rim.floor + rails.design.toe_board_height + LAND, rails.top_level - width / 2)
        ends = ((x, face + way * width / 2, z) for z in heights)
        posts[index] = rails.weldment.member(f"{side} gate post", rails.tube, *ends, up=X)
        rails.weldment.butt(posts[index], end=top, throat=rails.throat)
        one, other = (corners[index], posts[index])[::-way]
        rails.rung(f"first mid rail{suffix}", one, other, rails.mid_level)
        rails.end_board(f"first toe board{suffix}", -1, *sorted((face, boards[index])))
    faces = (posts[0].at(0)[1] + width / 2, posts[1].at(0)[1] - width / 2)
    span = max(faces[0] + _PLAY, boards[0]), min(faces[1] - _PLAY, boards[1])
    if sill:
        replace(rails, design=replace(rails.design, toe_board_height=sill)).end_board("sill", -1, *span)
    leaf = _leaf(rails, x, *span, sill)
    mounts = tuple(Spot(body, post.name, (x, y, rails.mid_level)) for post, y in zip(posts, faces, strict=True))
    return Fitting(GATE, leaf.part(), body, mounts, made=True)


def _leaf(rails: RailBuilder, x: float, low: float, high: float, sill: float) -> Weldment:
    leaf, tube, floor = Weldment(GATE, rails.weldment.material, 3.0), find_section(_GATE_TUBE), rails.rim.floor
    half, bottom, level = tube.width / 2, floor + sill + LAND, rails.mid_level
    right, left = (
        leaf.member(f"{name} stile", tube, (x, y, bottom), (x, y, level + half + LAND), up=X)
        for name, y in (("latch", low + half), ("hinge", high - half))
    )
    start, end = low + 2 * half, high - 2 * half
    leaf.butt(leaf.member("bar", tube, (x, start, level), (x, end, level)), start=right, end=left)
    outline = rectangle(start, bottom, end, floor + max(_TOE_PLATE, rails.design.toe_board_height, sill + 60))
    plate = leaf.add(Plate("toe plate", 2.0, leaf.material, Placement((x, 0.0, 0.0), (Y, Z, X)), outline))
    leaf.weld(plate, right, left, seam=True)
    return leaf


def rung_heights(lowest: float, floor: float) -> list[float]:
    """Evenly from the lowest, and without the floor itself."""
    return list(map(float, np.linspace(lowest, floor, math.ceil((floor - lowest) / _GREATEST_PITCH) + 1)[:-1]))


def ladder(material: Material, x: float, y: float, half: float, rungs: list[float], top: float) -> Iterator[Member]:
    """Two stiles `half` either side of y, up to `top`. The heights are those of the rungs' upper faces."""
    size = STEP_TUBE.width / 2
    for side, sign in SIDES:
        ends = ((x, y + sign * half, z) for z in (rungs[0] - 2 * size, top))
        yield Member.between(f"{side} stile", STEP_TUBE, material, *ends, up=X)
    for number, z in enumerate(rungs, start=1):
        ends = (point((x, y + way * (half - size), z - size)) for way in (-1, 1))
        yield Member.between(f"rung {number}", STEP_TUBE, material, *ends)
