"""Puts a plain bearing wherever something turns on a pin, and bores the metal round it to suit."""

from __future__ import annotations

from dataclasses import dataclass, replace

from liftbench.catalog.bearings import BearingType, PlainBearing, bearing_type_names, find_bearing_type
from liftbench.catalog.sections import CircularHollow
from liftbench.design.parameters import Design, parameter
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.model.joints import Cylinder, Pin, Roller, Seat, eye_diameter
from liftbench.model.machine import Machine
from liftbench.model.part_edit import PartEdit
from liftbench.model.pieces import Member
from liftbench.model.pin_line import boss_of, metal_round
from liftbench.model.reboring import drill

LEAST_HOUSING = 2.0
"""The metal that must be left round a bearing."""
SHOULDER_RADIUS = 1.5
"""Of a journal."""
_JOURNAL = 0.6
"""Of a roller's diameter, so that the roller is a wheel and not a thin ring."""
_LEAST_SHOULDER = 3.0

BoreKey = tuple[str, str, tuple[float, ...]]
"""A part, its piece, and the place of a seat."""


@dataclass(frozen=True)
class BearingDesign(Design):
    bearing_type: str = parameter(
        Kind.CHOICE, "Joints", "Of the plain bearings in all pivots, eyes and rollers.", choices=bearing_type_names
    )


def with_bearings(machine: Machine, usual: str) -> Machine:
    """Every outside stays as it is. The copies of a part are bored alike, even where one of them holds its pin."""

    def key(seat: Seat) -> BoreKey:
        return machine.part_of(seat.body).name, seat.piece, tuple(round(each, 2) + 0.0 for each in seat.point)

    def kind(pin: Pin) -> BearingType:
        return find_bearing_type(pin.bearing_type or usual)

    edits = {part.name: PartEdit(machine, machine.copies(part)[0]) for part in machine.parts}
    lined: dict[BoreKey, PlainBearing] = {}
    # One with a type of its own comes first, since the other copies of its parts must follow it
    for pin in sorted(machine.pins, key=lambda each: not each.bearing_type):
        for seat in (each for each in pin.seats if each.body != pin.owner):
            bearing, part = kind(pin).fitting(pin.diameter, seat.width), machine.part_of(seat.body)
            if key(seat) in lined:
                if pin.bearing_type and lined[key(seat)] != bearing:
                    name = f"overrides.{pin.name}/bearing"
                    raise DesignError(
                        f"{name}: the copies of the {part.name} are bored alike, so give them one type.", name
                    )
            elif metal_round(part, pin, seat) - bearing.wall >= LEAST_HOUSING:
                lined[key(seat)] = bearing
                _bore(edits[part.name], pin, seat, bearing)

    pins = {}
    for pin in machine.pins:
        seats = [
            replace(each, width=own.length, bearing=own) if (own := lined.get(key(each))) else each
            for each in pin.seats
        ]
        pins[pin.name] = replace(pin, seats=tuple(seats), bearing_type=kind(pin).name)
    parts = {
        name: edits[name].finished().part_of(edits[name].body) for name in dict.fromkeys(each[0] for each in lined)
    }
    return replace(
        machine,
        bodies=tuple(replace(each, part=parts.get(each.part.name, each.part)) for each in machine.bodies),
        pins=tuple(pins.values()),
        cylinders=tuple(_with_eyes(each, pins[each.foot.name], pins[each.head.name]) for each in machine.cylinders),
        rollers=tuple(_on_journal(each, pins[each.pin.name]) for each in machine.rollers),
    )


def _bore(edit: PartEdit, pin: Pin, seat: Seat, bearing: PlainBearing) -> None:
    piece = edit.pieces[seat.piece]
    if (boss := boss_of(edit.part.piece(seat.piece))) and isinstance(piece, Member):
        edit.pieces[piece.name] = replace(piece, section=CircularHollow(boss.diameter, boss.wall - bearing.wall))
    else:
        drill(edit, pin, seat, bearing.outside, widening=False)


def _with_eyes(cylinder: Cylinder, foot: Pin, head: Pin) -> Cylinder:
    def in_eye(pin: Pin) -> PlainBearing | None:
        bearing = find_bearing_type(pin.bearing_type).fitting(pin.diameter, cylinder.eye_width, 2)
        return bearing if eye_diameter(pin.diameter) - bearing.outside >= 2 * LEAST_HOUSING else None

    return replace(cylinder, foot=foot, head=head, bearings=(in_eye(foot), in_eye(head)))


def _on_journal(roller: Roller, pin: Pin) -> Roller:
    kind = find_bearing_type(pin.bearing_type)
    journal = max((bore for bore, _ in kind.sizes if bore <= _JOURNAL * roller.diameter), default=pin.diameter)
    turned_down = journal <= pin.diameter - 2 * _LEAST_SHOULDER and not roller.block
    bearing = kind.fitting(journal if turned_down else pin.diameter, roller.width, 2)
    return replace(roller, pin=pin, bearing=bearing if roller.diameter - bearing.outside >= 2 * LEAST_HOUSING else None)
