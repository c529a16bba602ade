"""The stack's welded frames and single arms, with the pins between them and the cylinders."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from liftbench.catalog.sections import CircularHollow, RectangularHollow
from liftbench.machines.components.flat_stack.layout import GAP, INNER, OUTER, FlatStack
from liftbench.machines.components.weldment import SIDES
from liftbench.model import MachineBuilder, Member, Placement, Plate, Weldment, hull
from liftbench.model.joints import RUNNING_GAP
from liftbench.model.pieces import Hole
from liftbench.units import Point

HINGE, CENTRE, SLIDER = "hinge end", "centre", "slider end"
_ALONG = {HINGE: 0.0, CENTRE: 0.5, SLIDER: 1.0}


def at(place: complex, y: float = 0.0) -> Point:
    return place.real, y, place.imag


class Pair(NamedTuple):
    """The inner or the outer arms of a stage. Each list has the left one and then the right."""

    parts: list[Weldment]
    arms: list[Member]
    tubes: Mapping[str, list[Member]]
    """At each pivot: two bosses, or the one sleeve twice."""


class Tracks(NamedTuple):
    pair: Sequence[Member]
    web: float
    """The y of the left one's web, inside."""
    toe: float


def add_stack(machine: MachineBuilder, layout: FlatStack, below: Tracks, above: Tracks) -> dict[tuple[str, int], Pair]:
    design, top = layout.design, layout.design.stages
    reaches = {
        (INNER, 1, HINGE): below.web - RUNNING_GAP,
        (OUTER, 1, SLIDER): below.toe,
        (OUTER, top, HINGE): above.toe - RUNNING_GAP,
        (INNER, top, SLIDER): above.toe - GAP,
    }
    pairs = {
        (kind, stage): _Pairs(machine, layout, kind, stage).made(
            {pivot: y for (*own, pivot), y in reaches.items() if own == [kind, stage]}
        )
        for stage in layout.stages
        for kind in (INNER, OUTER)
    }
    for name, level, tracks, hinged, sliding in (
        ("chassis", 0, below, INNER, OUTER),
        ("platform", top, above, OUTER, INNER),
    ):
        size, stage = layout.pin(level), max(level, 1)
        hinge, carrier = pairs[hinged, stage].tubes[HINGE][0], pairs[sliding, stage].tubes[SLIDER][0]
        machine.pin(f"{name} hinge pin", size, at(layout.pivot(level, 0)), [*tracks.pair, hinge])
        for (side, sign), track in zip(SIDES, tracks.pair, strict=True):
            place = at(layout.pivot(level, 1), sign * tracks.toe)
            pin = machine.pin(f"{side} {name} slider pin", size, place, [carrier], depth=2.5 * size)
            machine.roller(f"{side} {name} slide block", pin, track, block=design.slide_block_length)
    for stage in layout.stages:
        crossings = [(CENTRE, stage, stage, stage - 0.5)]
        crossings += [(HINGE, stage + 1, stage, stage), (SLIDER, stage, stage + 1, stage)] * (stage < top)
        for pivot, inner, outer, height in crossings:
            _join(machine, layout, f"{pivot} pin {stage}", (pairs[INNER, inner], pairs[OUTER, outer]), pivot, height)
    for number, stage in enumerate(layout.cylinder_stages):
        name = ("lower cylinder", "upper cylinder")[number] if design.cylinder_count > 1 else "cylinder"
        _add_cylinder(machine, layout, name, stage, (pairs[INNER, stage], pairs[INNER, stage + 2]))
    return pairs


def _join(
    machine: MachineBuilder, layout: FlatStack, name: str, pairs: tuple[Pair, Pair], pivot: str, level: float
) -> None:
    """A short pin on each side, held in the inner frame."""
    size, (inner, outer) = layout.pin(level), (each.tubes[pivot] for each in pairs)
    depth = layout.joint_y - abs(pairs[0].arms[0].centroid[1]) + pairs[0].arms[0].section.width / 2 + size / 2
    for (side, sign), held, turning in zip(SIDES, inner, outer, strict=True):
        place = at(layout.pivot(level, _ALONG[pivot]), sign * layout.joint_y)
        machine.pin(f"{side} {name}", size, place, [held, turning], depth=depth * (inner[0] is inner[1]))


class _Pairs:
    def __init__(self, machine: MachineBuilder, layout: FlatStack, kind: str, stage: int) -> None:
        self.machine, self.layout, self.kind, self.stage = machine, layout, kind, stage
        low, high = stage - 1, stage
        self.levels = {HINGE: low, CENTRE: stage - 0.5, SLIDER: high}
        if kind == OUTER:
            self.levels |= {HINGE: high, SLIDER: low}
        self.places = {pivot: layout.pivot(level, _ALONG[pivot]) for pivot, level in self.levels.items()}

    def made(self, reaches: Mapping[str, float]) -> Pair:
        """`reaches` has the y to which a sleeve goes on, where it carries a slide block or a hinge."""
        layout, design, kind, stage = self.layout, self.layout.design, self.kind, self.stage
        # The cylinder passes through the middle of the frame between its ends
        crossed = {CENTRE} if stage - 1 in layout.cylinder_stages else set()
        sleeves = set(_ALONG) - crossed if kind == INNER else set(reaches)
        names = [f"{kind} frame {stage}"] if sleeves else [f"{side} {kind} arm {stage}" for side, _ in SIDES]
        parts = [self.machine.part(each, material=design.scissor_material, throat=design.weld_throat) for each in names]
        if not sleeves:
            self.machine.alike(f"{kind} arm {stage}", *parts)
        sizes = {pivot: layout.tube(kind, stage, level, pivot in sleeves) for pivot, level in self.levels.items()}
        parts, prefixes = (parts * 2)[:2], [f"{side} " * bool(sleeves) for side, _ in SIDES]
        arms = [
            part.add(self._arm(part, f"{prefix}arm", sign, sizes))
            for part, prefix, (_, sign) in zip(parts, prefixes, SIDES, strict=True)
        ]
        tubes = {}
        for pivot, outside in sizes.items():
            section = CircularHollow(outside, (outside - layout.pin(self.levels[pivot])) / 2)
            if pivot in sleeves:
                reach, span = reaches.get(pivot, layout.joint_y - RUNNING_GAP), 2 * layout.lane(kind, stage)
                ends = (at(self.places[pivot], way * reach) for way in (-1, 1))
                tubes[pivot] = [parts[0].member(f"{pivot} sleeve", section, *ends, buckling_lengths=(span, span))] * 2
            else:
                tubes[pivot] = [
                    part.add(self._boss(f"{prefix}{pivot} boss", section, arm, pivot))
                    for part, prefix, arm in zip(parts, prefixes, arms, strict=True)
                ]
            for part, arm, tube in zip(parts, arms, tubes[pivot], strict=True):
                part.sleeve(tube, arm)
        return Pair(parts, arms, tubes)

    def _arm(self, part: Weldment, name: str, sign: int, sizes: Mapping[str, float]) -> Member:
        layout, length, section = self.layout, self.layout.arm_length, self.layout.arm(self.kind, self.stage)
        way = (self.places[SLIDER] - self.places[HINGE]) / length
        before, beyond = (layout.tail(self.levels[each]) for each in (HINGE, SLIDER))
        ends, y = (
            (self.places[HINGE] - before * way, self.places[SLIDER] + beyond * way),
            layout.lane(self.kind, self.stage),
        )
        return Member.between(
            name,
            section,
            part.material,
            *(at(each, sign * y) for each in ends),
            holes=tuple(Hole(before + _ALONG[pivot] * length, size) for pivot, size in sizes.items()),
            # The centre pin holds an arm in the scissor's plane, and a flat bar out of it too, by the stiffer frames
            buckling_lengths=(length / 2, length if isinstance(section, RectangularHollow) else length / 2),
        )

    def _boss(self, name: str, section: CircularHollow, arm: Member, pivot: str) -> Member:
        layout, y = self.layout, arm.centroid[1]
        way, half = math.copysign(1, y), arm.section.width / 2 + layout.land
        faces = (y - way * half, way * (layout.joint_y - RUNNING_GAP))
        faces = faces if self.kind == INNER else (way * layout.joint_y, y + way * half)
        ends = (at(self.places[pivot], each) for each in sorted(faces))
        return Member.between(name, section, arm.material, *ends, beam=False)


def _add_cylinder(machine: MachineBuilder, layout: FlatStack, name: str, stage: int, pairs: tuple[Pair, Pair]) -> None:
    """Each of its pins goes right across its frame, between two brackets that are lapped onto the arms."""
    design, pins, half = layout.design, [], layout.design.bracket_length / 2
    ends = (
        ("foot", stage, design.cylinder_foot_at, -design.cylinder_foot_offset),
        ("head", stage + 2, design.cylinder_head_at, design.cylinder_head_offset),
    )
    for (end, own, share, offset), pair in zip(ends, pairs, strict=True):
        radius, thickness = layout.flat(INNER, own), design.bracket_thickness
        reach, eye = max(half - radius, 1.0), (0.0, offset, design.cylinder_pin_diameter / 2 + design.lug_edge)
        outline, brackets = hull([(-reach, 0, radius), (reach, 0, radius), eye]), []
        for (side, sign), part, arm in zip(SIDES, pair.parts, pair.arms, strict=True):
            origin = at(layout.on_inner(own, share, 0.0), sign * (layout.inside(own) - thickness / 2))
            axes = Placement.along(origin, at(layout.direction), (0, -1, 0))
            brackets.append(part.add(Plate(f"{side} {end} bracket", thickness, arm.material, axes, outline)))
            part.weld(brackets[-1], arm)
        place = at(layout.on_inner(own, share, offset))
        pins.append(machine.pin(f"{name} {end} pin", design.cylinder_pin_diameter, place, brackets))
    machine.cylinder(
        name,
        *pins,
        bore=design.cylinder_bore,
        rod=design.cylinder_rod,
        pressure=design.supply_pressure,
        circuit="lift",
        wall=design.cylinder_wall,
        dead_length=design.cylinder_dead_length,
    )
