"""What lies along a pin, in order."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from liftbench.catalog.sections import CircularHollow
from liftbench.model.joints import Pin, Roller, Seat, Spot, eye_diameter
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.model.pieces import Hole, Member, Piece, Plate
from liftbench.model.solids import hole_faces

EYE, TREAD = "eye", "tread"


class Rider(NamedTuple):
    """A boss, a lug, an eye or a roller, from one y of the pin to another. Its faces lie between two diameters."""

    start: float
    end: float
    bore: float
    outside: float
    body: str
    """Or the name of a cylinder or a roller."""
    piece: str
    blind: int = 0
    """The way, if any, in which a sleeve goes on beyond the pin's end."""

    def face(self, way: int) -> float:
        return self.end if way > 0 else self.start


def riders(machine: Machine, pin: Pin) -> list[Rider]:
    found = []
    for seat in {(each.body, each.piece): each for each in pin.seats}.values():
        part, bore = machine.part_of(seat.body), pin.bore(seat)
        faces = (Spot(seat.body, seat.piece, each) for each in _faces(part.piece(seat.piece), seat))
        start, end = sorted(round(machine.along_pin(pin, each), 6) for each in faces)
        blind = 0
        if seat.blind:
            y = machine.along_pin(pin, seat)
            blind = 1 if y - start < end - y else -1
            start, end = (start, y + seat.width / 2) if blind > 0 else (y - seat.width / 2, end)
        found.append(Rider(start, end, bore, bore + 2 * metal_round(part, pin, seat), seat.body, seat.piece, blind))
    for cylinder in machine.cylinders:
        half, outside = cylinder.eye_width / 2, eye_diameter(pin.diameter)
        for (own, y), bearing in zip(cylinder.eyes, cylinder.bearings, strict=True):
            if own.name == pin.name:
                bore = bearing.outside if bearing else pin.diameter
                found.append(Rider(y - half, y + half, bore, outside, cylinder.name, EYE))
    for each in (each for each in machine.rollers if each.pin.name == pin.name):
        bore = each.bore
        found.append(Rider(each.y - each.width / 2, each.y + each.width / 2, bore, each.diameter, each.name, TREAD))
    return sorted(found)


def boss_of(piece: Piece) -> CircularHollow | None:
    return piece.section if isinstance(piece, Member) and isinstance(piece.section, CircularHollow) else None


def metal_round(part: Part, pin: Pin, seat: Seat) -> float:
    if boss := boss_of(part.piece(seat.piece)):
        return boss.wall
    return min((dict(lug.edges).get(pin.name, lug.edge) for lug in part.lugs if lug.piece == seat.piece), default=0.0)


def hole_at(member: Member, seat: Seat) -> Hole:
    station = member.station_of(seat.point)
    return min(member.holes, key=lambda hole: abs(hole.station - station))


def _faces(piece: Piece, seat: Seat) -> list[tuple[float, float, float]]:
    """A point of each."""
    if type(piece) is Plate:
        return [piece.placement.at(0, 0, way * piece.thickness / 2) for way in (-1, 1)]
    if isinstance(piece, Member) and boss_of(piece) and abs(np.dot(piece.placement.axes[0], seat.axis)) > 0.5:
        return [piece.at(0), piece.at(piece.length)]
    if isinstance(piece, Plate) or not piece.holes:
        return [seat.axes.at(0, way * seat.width / 2, 0) for way in (-1, 1)]
    hole = hole_at(piece, seat)
    return [(piece.placement @ hole.axes).at(0, 0, z) for z in hole_faces(piece.section, hole)]


def tread_spot(roller: Roller) -> Spot:
    return Spot(roller.name, TREAD, roller.pin.at(roller.y))
