"""A machine's solids as a shop makes them: with bolt holes, bolts, and plugs in the open tubes.

None of these has mass or stiffness in the analysis. A bolt weighs about what its hole does.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from liftbench.catalog.materials import find_material
from liftbench.catalog.sections import CircularHollow, RectangularHollow, RoundBar, WeldedBox
from liftbench.model.bolting import access_hole
from liftbench.model.hardware import BoughtItem, hardware
from liftbench.model.joints import Bolting
from liftbench.model.machine import Machine, once_per_machine
from liftbench.model.outline import inner_profile
from liftbench.model.parts import Body, Part
from liftbench.model.pieces import Drilling, Member, Piece, Plate
from liftbench.model.pin_parts import FLAG, SHANK, LoosePart
from liftbench.model.placement import Placement, X, Y, Z, point
from liftbench.model.solids import distances, within_reach

_BOLT_NAMES = {
    "socket": "cap screw",
    "countersunk": "countersunk screw",
    "grub": "grub screw",
    "anchor": "floor anchor",
}
PLUG = "tube plug"
_PLUG_THICKNESS = 3.0
_TAP_RUN_OUT = 2.0
_AROUND = np.exp(1j * np.pi * np.arange(24) / 12)


class AsBuilt(NamedTuple):
    bodies: tuple[Body, ...]
    items: tuple[BoughtItem, ...]


@once_per_machine
def as_built(machine: Machine) -> AsBuilt:
    """The copies of a part are drilled alike."""
    holes: dict[tuple[str, str], list[Drilling]] = defaultdict(list)
    for bolting in (each for each in machine.boltings if each.piece != SHANK):
        holes[machine.part_of(bolting.body).name, bolting.piece] += holes_of(machine, bolting)
    for ring in (each for each in machine.flanges if each.boltings and each.boltings[0].access == "turned"):
        part, wide = machine.part_of(ring.faces[1].body), ring.boltings[0].bolt.head_size[0] + 2
        hole = (
            point(access_hole(machine, ring)),
            ring.boltings[1].axis,
            wide,
            part.piece(ring.faces[1].piece).thickness,
        )
        holes[part.name, ring.faces[1].piece].append(Drilling(*hole))
    for eye in machine.safety.eyes:
        part = machine.part_of(eye.spot.body)
        tapped = Drilling(eye.spot.point, (0.0, 0.0, -1.0), eye.size, part.piece(eye.spot.piece).thickness, True)
        holes[part.name, eye.spot.piece].append(tapped)
    parts = {
        part.name: replace(part, pieces=tuple(_drilled(each, holes[part.name, each.name]) for each in part.pieces))
        for part in machine.parts
    }
    bodies = tuple(replace(each, part=parts[each.part.name]) for each in machine.bodies)
    items = [_with_holes(machine, each) for each in hardware(machine)]
    return AsBuilt(bodies, (*items, *filter(None, (_fixings(machine, each) for each in machine.bodies))))


def holes_of(machine: Machine, bolting: Bolting) -> list[Drilling]:
    """In its own piece, but in the body's axes."""
    bolt, axis, wall = (
        bolting.bolt,
        np.array(bolting.axis),
        machine.part_of(bolting.body).piece(bolting.piece).thickness,
    )
    if bolting.through:
        return [Drilling(point(each - wall * axis), bolting.axis, bolt.hole, wall) for each in bolting.places]
    if bolt.head == "grub":
        back = wall + bolt.diameter / 2 - bolting.engaged
        return [
            Drilling(
                point(bolting.places[0] - back * axis), bolting.axis, bolt.diameter, wall + bolt.diameter / 2, True
            )
        ]
    return [
        Drilling(each, bolting.axis, bolt.diameter, bolting.engaged + _TAP_RUN_OUT, True) for each in bolting.places
    ]


def bolt_pieces(bolting: Bolting, number: int) -> tuple[Member, ...]:
    """Of one of its bolts, the shank first."""
    bolt, (wide, high) = bolting.bolt, bolting.bolt.head_size
    steel = replace(find_material("S235"), name=f"class {bolt.grade}", density=0.0)
    neck = high * (bolt.head == "countersunk") - bolting.grip
    steps = {"shank": (bolt.diameter, neck, bolting.engaged), "head": (wide, neck - high, neck)}
    if bolt.head == "grub":
        shoulder = bolting.engaged - bolt.diameter / 2
        steps = {"shank": (bolt.diameter, 0.0, shoulder), "point": (bolt.hole, shoulder, bolting.engaged)}
    return tuple(
        Member.between(
            f"{bolting.name} {name} {number + 1}",
            RoundBar(size),
            steel,
            *(bolting.places[number] + np.outer(ends, bolting.axis)),
        )
        for name, (size, *ends) in steps.items()
    )


def bolt_travel(bolting: Bolting) -> float:
    """From its seat to where it is clear of its holes. An anchor's stud is set through the pad."""
    return bolting.length + 2.0


def _drilled(piece: Piece, holes: list[Drilling]) -> Piece:
    own = (each.within(piece.placement) for each in holes)
    return replace(piece, drillings=tuple(dict.fromkeys((*piece.drillings, *own)))) if holes else piece


def _with_holes(machine: Machine, item: BoughtItem) -> BoughtItem:
    """A bought item is an outline, so whatever of it stands over a bolt is counterbored."""
    placements, pieces = machine.positions[0].placements, {each.name: each for each in item.part.pieces}
    for bolting in (each for each in machine.boltings if each.holds == item.name and each.grip):
        assert item.carrier
        own, other, (wide, high) = placements[bolting.body], placements[item.carrier], bolting.bolt.head_size
        axis, seat = other.rows[:3] @ own.turn(bolting.axis), bolting.grip - high * (bolting.bolt.head == "countersunk")
        beyond = bolt_travel(bolting) + high
        for place in other.to_local(own.to_parent(bolting.places)):
            holes = (
                Drilling(point(place), point(-axis), bolting.bolt.hole, seat),
                Drilling(point(place - seat * axis), point(-axis), wide + 1, beyond),
            )
            tapped = Drilling(point(place), point(axis), bolting.bolt.diameter, bolting.engaged, True)
            for hole in (tapped,) if bolting.through else holes:
                rim = np.outer(_AROUND.real, X) + np.outer(_AROUND.imag, Y)
                tube = (0.49 * hole.diameter * rim + np.linspace(0.1, hole.depth - 0.1, 12)[:, None, None] * Z).reshape(
                    -1, 3
                )
                points = Placement.facing(hole.start, hole.axis).to_parent(tube)
                for piece in within_reach(pieces.values(), points, 0.0):
                    if (item.kind != "pin" or piece.name == FLAG) and distances(piece, points, False).min() < 0:
                        pieces[piece.name] = _drilled(piece, [hole])
    return replace(item, part=replace(item.part, pieces=tuple(pieces.values())))


def _fixings(machine: Machine, body: Body) -> BoughtItem | None:
    loose = [
        LoosePart(_bolt_name(machine, each), each.bolt.designation(each.length), bolt_pieces(each, number))
        for each in machine.boltings
        if each.body == body.name
        for number in range(len(each.places))
    ]
    loose += _plugs(machine, body)
    name, pieces = f"{body.name} fixings", tuple(piece for each in loose for piece in each.pieces)
    return BoughtItem(name, Part(name, pieces), "fixings", body.name, body.name, tuple(loose)) if loose else None


def _bolt_name(machine: Machine, bolting: Bolting) -> str:
    of_ring = any(bolting in each.boltings and each.boltings[0].access == "turned" for each in machine.flanges)
    return "ring bolt" if of_ring else _BOLT_NAMES[bolting.bolt.head]


def _plugs(machine: Machine, body: Body) -> Iterator[LoosePart]:
    """Flush in each end of a tube that no weld closes, unless a pin, another tube or a truck's fork goes in."""
    copies, part = machine.copies(body.part), body.part
    filled = {seat.piece for pin in machine.pins for seat in pin.seats if seat.body in copies}
    sliding = {(each.faces[0].piece, "start" if each.inside else "end") for each in machine.pads if each.body in copies}
    forked = {(each.spot.piece, "start") for each in machine.safety.fork_pockets if each.spot.body in copies}
    plastic = replace(find_material("S235"), name="rubber", density=0.0)
    for tube in (each for each in part.pieces if isinstance(each, Member) and each.beam):
        section, inside = tube.section, inner_profile(tube.section)
        round_one = isinstance(section, CircularHollow)
        if not inside or isinstance(section, WeldedBox) or (round_one and tube.name in filled):
            continue
        assert isinstance(section, RectangularHollow | CircularHollow)
        others = [each for each in part.pieces if each is not tube]
        for end, station, way in (("start", 0.0, -1), ("end", tube.length, 1)):
            beyond = np.array([tube.at(station + way * 0.5)])
            closed = any(distances(each, beyond).min() < 0.25 for each in within_reach(others, beyond, 1.0))
            if not (closed or _welded_at(part, tube, station) or (tube.name, end) in sliding | forked):
                axes = tube.placement @ Placement((station - way * _PLUG_THICKNESS / 2, 0.0, 0.0), (Y, Z, X))
                plug = Plate(f"{tube.name} plug at its {end}", _PLUG_THICKNESS, plastic, axes, inside)
                yield LoosePart(PLUG, f"ribbed, for {section.name.removesuffix(' hot')}", (plug,))


def _welded_at(part: Part, tube: Member, station: float) -> bool:
    """Butted against something, as on a round tube."""
    welds = (each for each in part.welds if each.branch == tube.name and not each.seam)
    return any(
        all(abs(tube.station_of(chord.start) - station) < 1 for run in each.runs for chord in run.chords)
        for each in welds
    )
