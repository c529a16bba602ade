"""A pit table's props, trip frame and lifting eyes, and the gaps in which nobody may be hurt."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from liftbench.catalog.materials import find_material
from liftbench.catalog.sections import RoundBar
from liftbench.machines.components.props import PropShape, with_props
from liftbench.machines.components.trip_frame import LONGEST_SPAN, with_trip_frame
from liftbench.machines.components.weldment import SIDES
from liftbench.machines.pit_table.base import Base
from liftbench.machines.pit_table.deck import SkirtedDeck
from liftbench.machines.pit_table.layout import GAP, TRIP_BAR, NestedLayout
from liftbench.machines.pit_table.scissor import Stage, at
from liftbench.model import Member, Piece, Weldment, Z
from liftbench.model.bolting import ANCHOR_EAR
from liftbench.model.hardware import barrel_name, rod_name
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine
from liftbench.model.motion import HEIGHT
from liftbench.model.safety import FLOOR, TRIP_FRAME, Gathered, LiftingEye, SafetyGap

_REST = 12.0
"""The diameter of the peg on which a stowed prop lies."""


def prop_shape(layout: NestedLayout) -> PropShape:
    """As long as lets the table rise off it, unless it would then reach the cranks when it is stowed."""
    design = layout.design
    shape = PropShape(
        design.roller_tube_diameter,
        0.0,
        design.prop_bar_thickness,
        design.prop_thickness,
        find_material(design.material),
    )
    longest = layout.diagonal.real + layout.roller_room - layout.span(layout.raised_angle) - shape.release
    return shape._replace(
        length=math.floor(min(longest, layout.arm_length / 2 - layout.hub_radius - GAP - shape.upper_horn))
    )


def add_prop_rests(layout: NestedLayout, stage: Stage) -> None:
    shape = prop_shape(layout)
    place = _pivot(layout) + _stowed(layout) * _rest(shape)
    for (side, sign), arm in zip(SIDES, stage.inner_arms, strict=True):
        ends = (at(place, sign * y) for y in (layout.inside_y, _prop_y(layout) - shape.thickness / 2 - 3))
        rest = stage.inner.add(Member.between(f"{side} prop rest", RoundBar(_REST), arm.material, *ends, beam=False))
        stage.inner.weld(rest, arm, throat=3)


def add_eye_holes(layout: NestedLayout, base: Base, deck: SkirtedDeck) -> None:
    for _, place in base.eyes:
        deck.part.hole(deck.sheet, place, layout.lifting_eye + 2, axis=Z)


def with_safety_equipment(
    machine: Machine, layout: NestedLayout, base: Base, stages: list[Stage], deck: SkirtedDeck
) -> Machine:
    design, shape, inner = layout.design, prop_shape(layout), stages[0]
    span = layout.diagonal.real + layout.roller_room - shape.length
    height = design.closed_height + design.stages * (math.sqrt(layout.arm_length**2 - span**2) - layout.rise)
    pivots = {
        f"{side} prop": Spot(inner.inner.name, inner.heel_tube.name, at(_pivot(layout), sign * _prop_y(layout)))
        for side, sign in SIDES
    }
    machine = with_props(
        machine, shape, pivots, at(_stowed(layout)), (base.part.name, base.prop_bar.name), {HEIGHT: height}
    )
    members, spans = deck.cross_members, math.ceil(design.platform_length / LONGEST_SPAN)
    hangers = list(dict.fromkeys(members[round(n * (len(members) - 1) / spans)].name for n in range(spans + 1)))
    machine = with_trip_frame(machine, deck.part.name, deck.skirts, hangers, TRIP_BAR, design.trip_travel)
    eyes = tuple(
        LiftingEye(
            Spot(base.part.name, pad.name, place), layout.lifting_eye, design.closed_height - place[2], ANCHOR_EAR / 2
        )
        for pad, place in base.eyes
    )
    safety = replace(
        machine.safety, gaps=tuple(_gaps(machine, base, stages, deck)), eyes=eyes, burst_valves=True, in_pit=True
    )
    return replace(machine, safety=safety)


def _pivot(layout: NestedLayout) -> complex:
    return layout.placed(1, layout.diagonal.real)


def _rest(shape: PropShape) -> complex:
    """From the prop's pivot, along it and then down."""
    return complex(0.8 * shape.length, (shape.depth + _REST) / 2)


def _stowed(layout: NestedLayout) -> complex:
    """Along the inner arm towards the centre pin, and turned up if its rest would lie off the arm."""
    rest = _rest(prop_shape(layout))
    widening = (layout.design.inner_arm_depth / 2 - layout.roller_end_radius) / (layout.arm_length / 2)
    lowest = layout.roller_end_radius + widening * rest.real - _REST - 1
    turn = max(cmath.phase(rest) - math.asin(min(lowest / abs(rest), 1.0)), 0.0)
    return cmath.rect(1.0, math.pi - layout.closed_angle - turn)


def _prop_y(layout: NestedLayout) -> float:
    return layout.inside_y - layout.boss_land - layout.design.prop_thickness / 2


def _gaps(machine: Machine, base: Base, stages: list[Stage], deck: SkirtedDeck) -> Iterator[SafetyGap]:
    """What closes under the deck, out of reach of its edges, is guarded by the trip frame."""

    def of(part: Weldment, pieces: Iterable[Piece]) -> Gathered:
        return tuple((part.name, each.name) for each in pieces)

    outer = [of(each.outer, each.outer_arms) for each in stages]
    inner = [of(each.inner, each.inner_arms) for each in stages]
    cylinders = tuple((name(each), None) for each in machine.cylinders for name in (barrel_name, rod_name))
    yield SafetyGap("between the arms", sum(outer, ()), sum(inner, ()), "arm_gap")
    if len(stages) > 1:
        yield SafetyGap("between the outer arms of the stages", outer[0], outer[1], "finger_gap")
        yield SafetyGap("between the inner arms of the stages", inner[0], inner[1], "finger_gap")
    yield SafetyGap(
        "arms to tracks",
        sum(outer, ()),
        of(base.part, (*base.tracks, *base.stops)) + of(deck.part, deck.tracks),
        "finger_gap",
    )
    yield SafetyGap("arms to cylinders", sum(inner, ()), cylinders, "finger_gap")
    yield SafetyGap("skirt to base", of(deck.part, deck.skirts), ((base.part.name, None), (FLOOR, None)), "toe_gap")
    yield SafetyGap("trip frame to floor", ((TRIP_FRAME, None),), ((FLOOR, None),), "toe_gap")
