"""A guardrail round a rectangular floor, with a gate in its first end, and harness anchors."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

from liftbench.catalog.sections import RectangularHollow
from liftbench.errors import DesignError
from liftbench.loads.work_platform import WorkPlatform
from liftbench.machines.components.bolted_anchor import EYE
from liftbench.machines.components.entrance import add_gate
from liftbench.machines.components.floor import SHEET, Rim
from liftbench.machines.components.rails import ANCHOR_THICKNESS, LAND, GuardrailDesign, RailBuilder, anchor_eye
from liftbench.machines.components.weldment import SIDES, section_of
from liftbench.model.joints import Fitting, Spot
from liftbench.model.machine import Machine
from liftbench.model.pieces import Member
from liftbench.model.placement import X
from liftbench.model.safety import GATE
from liftbench.model.weldment import Weldment
from liftbench.units import Point

_GATE = 500.0

FixAnchor = Callable[[RailBuilder, str, Member, Point, float], None]
"""Puts a named anchor on a post, facing one way, at a height above the floor."""


@dataclass(frozen=True)
class Guardrail:
    """What the loads and checks need to know of a guardrail, in its part's axes."""

    floor: float
    """The z of the floor's top."""
    x: tuple[float, float]
    y: tuple[float, float]
    """The space inside the top rails."""
    gate: Fitting


def guardrail_width(design: GuardrailDesign) -> float:
    """How far the posts stand out beyond each side of the rim."""
    return section_of(design.guardrail_section, RectangularHollow).width


def add_guardrail(
    weldment: Weldment,
    body: str,
    design: GuardrailDesign,
    rim: Rim,
    anchors: int,
    fix_anchor: FixAnchor = RailBuilder.anchor,
) -> Guardrail:
    """The posts are lapped onto the rim's sides, which takes their moment far better than a butt joint on its top."""
    builder = RailBuilder(weldment, design, rim)
    refuse_unbuildable_rails(builder, anchors)
    stations, half = builder.stations(), builder.tube.width / 2
    left, right = (builder.posts(side, sign, stations) for side, sign in SIDES)
    builder.sides(left, right)
    # An end board stops short of the side boards' welds
    gap = design.toe_board_thickness + LAND
    boards = rim.y[0] + gap, rim.y[1] - gap
    gate = add_gate(builder, body, (right[0], left[0]), boards, _GATE)
    builder.top_across("last", left[-1], right[-1])
    builder.rung("last mid rail", right[-1], left[-1], builder.mid_level)
    builder.side_board("left", rim.left, rim.y[1], left)
    builder.side_board("right", rim.right, rim.y[0], right)
    builder.end_board("last toe board", 1, *boards)
    # The middle posts come first, since the rails share their load out both ways
    order = sorted(range(len(stations)), key=lambda index: abs(index - (len(stations) - 1) / 2))
    sites = [(row[index], sign) for index in order for row, sign in ((left, 1), (right, -1))]
    for number, (post, sign) in enumerate(sites[:anchors], start=1):
        at_gate = any(post.name == each.piece for each in gate.mounts)
        fix_anchor(builder, f"anchor {number}", post, X if at_gate else (0, -sign, 0), design.anchor_height)
    return Guardrail(rim.floor, (stations[0] + half, stations[-1] - half), rim.y, gate)


def work_platform(machine: Machine, body: str) -> WorkPlatform:
    """Tells the loads about a body that has a floor and a guardrail."""
    part = machine.part_of(body)

    def named(words: str) -> tuple[str, ...]:
        return tuple(piece.name for piece in part.pieces if words in piece.name)

    anchors = tuple(Spot(body, name, anchor_eye(part.piece(name))) for name in named("anchor"))
    bolted = (each.faces[0] for each in machine.bolted if each.faces[1].body == body and "anchor" in each.name)
    anchors += tuple(Spot(each.body, EYE, anchor_eye(machine.part_of(each.body).piece(EYE))) for each in bolted)
    gate = next((each for each in machine.fittings if (each.name, each.body) == (GATE, body)), None)
    return WorkPlatform(body, SHEET, named("top rail"), named("mid rail"), named("toe board"), anchors, gate)


def refuse_unbuildable_rails(builder: RailBuilder, anchors: int) -> None:
    design, tube, rim = builder.design, builder.tube, builder.rim
    if tube.depth != tube.width:
        raise DesignError(f"guardrail_section {tube.name} is not square. Take an SHS.", "guardrail_section")
    if min(rim.x[1] - rim.x[0], rim.y[1] - rim.y[0]) < 6 * tube.width:
        raise DesignError(f"guardrail_section {tube.name} is too large for this platform.", "guardrail_section")
    room = tube.width / 2 + 2 * LAND
    least, greatest = design.toe_board_height + room, design.guardrail_height - tube.width - room
    if not least <= design.mid_rail_height <= greatest:
        raise DesignError(
            f"mid_rail_height {design.mid_rail_height:g} mm is not between the toe board and the top rail, which leave "
            f"from {least:g} to {greatest:g} mm. Change it, toe_board_height or guardrail_height.",
            "mid_rail_height",
        )
    height, half = design.anchor_height, ANCHOR_THICKNESS / 2
    on_rail = abs(height - design.mid_rail_height) < room + half or height > greatest + tube.width / 2 - half
    if anchors and (on_rail or height < design.toe_board_height + LAND + half):
        raise DesignError(
            f"anchor_height {height:g} mm puts the anchors in the toe board or a rail. Take a height between them.",
            "anchor_height",
        )
    if anchors > 2 * design.posts_per_side:
        raise DesignError(
            f"posts_per_side {design.posts_per_side} gives too few posts for {anchors} harness anchors, one to a post. "
            f"Make it {math.ceil(anchors / 2)} or more.",
            "posts_per_side",
        )
