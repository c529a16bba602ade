"""What lies along each kind of pin, as the bands that a section through its axis cuts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from liftbench.catalog.sections import CircularHollow, RectangularHollow
from liftbench.documents.extents import corners
from liftbench.documents.items import ListedItem, common_name, grouped
from liftbench.model.hardware import EYE, TREAD, barrel_name, bearings_on, hardware, rod_name
from liftbench.model.joints import Pin
from liftbench.model.machine import Machine
from liftbench.model.pieces import Member, Piece

Role = Literal["pin", "bearing", "holder", "turning"]
_HOLDER: Role = "holder"
_TURNING: Role = "turning"
_SHOWN = 25.0
"""Of a plate or a wall, beyond its bore."""


class CutBand(NamedTuple):
    """From `start` to `end` along the pin, between two radii."""

    start: float
    end: float
    inner: float
    outer: float
    item: int
    role: Role


class JointSection(NamedTuple):
    name: str
    quantity: int
    bands: tuple[CutBand, ...]


def joint_sections(machine: Machine, entries: Sequence[ListedItem]) -> tuple[JointSection, ...]:
    """Joints that are alike, or are mirror images, share one."""
    numbers = {
        (body.name, piece.name): next((cut.number for cut in entry.cuts if piece in cut.pieces), entry.number)
        for entry in entries
        for body in entry.bodies
        for piece in body.part.pieces
    }

    def likeness(pair: tuple[Pin, tuple[CutBand, ...]]) -> object:
        length = max(each.end for each in pair[1])
        mirrored = (
            each._replace(start=round(length - each.end, 1), end=round(length - each.start, 1)) for each in pair[1]
        )
        return min(tuple(sorted(pair[1])), tuple(sorted(mirrored)))

    alike = grouped(((pin, tuple(_bands(machine, pin, numbers))) for pin in machine.pins), likeness)
    return tuple(JointSection(common_name([pin.name for pin, _ in each]), len(each), each[0][1]) for each in alike)


def _bands(machine: Machine, pin: Pin, numbers: dict[tuple[str, str], int]) -> Iterator[CutBand]:
    placements, items = machine.positions[0].placements, {each.name: each.part for each in hardware(machine)}

    def extent(piece: Piece, body: str = pin.owner) -> tuple[float, float]:
        along = placements[pin.owner].to_local(placements[body].to_parent(corners(piece))) @ pin.axis
        return float(along.min()), float(along.max())

    def band(ends: Sequence[float], radii: Sequence[float], body: str, piece: Piece, role: Role) -> CutBand:
        start, end = (round(each - pin.ends[0], 1) + 0.0 for each in ends)
        return CutBand(start, end, round(radii[0], 2), round(radii[1], 2), numbers[body, piece.name], role)

    bearings = bearings_on(machine, pin)
    for piece in items[pin.name].pieces:
        yield band(extent(piece), _radii(piece), pin.name, piece, "bearing" if piece.name in bearings else "pin")
    for seat in {(each.body, each.piece): each for each in pin.seats}.values():
        part, role = machine.part_of(seat.body), _HOLDER if seat.body == pin.owner else _TURNING
        piece = part.piece(seat.piece)
        if not (isinstance(piece, Member) and isinstance(piece.section, CircularHollow)):
            yield band(
                extent(piece, seat.body), (pin.bore(seat) / 2, pin.bore(seat) / 2 + _SHOWN), seat.body, piece, role
            )
            continue
        yield band(extent(piece, seat.body), radii := _radii(piece), seat.body, piece, role)
        for host in (part.piece(weld.base) for weld in part.welds if weld.branch == piece.name):
            (start, end), wall = extent(host, seat.body), host.thickness
            hollow = isinstance(host, Member) and isinstance(host.section, RectangularHollow)
            for ends in ((start, start + wall), (end - wall, end)) if hollow else ((start, end),):
                yield band(ends, (radii[1], radii[1] + _SHOWN), seat.body, host, role)
    for cylinder in machine.cylinders:
        for (own, y), half in zip(cylinder.eyes, (barrel_name(cylinder), rod_name(cylinder)), strict=True):
            if own.name == pin.name:
                eye, ends = items[half].piece(EYE), (y - cylinder.eye_width / 2, y + cylinder.eye_width / 2)
                yield band(ends, _radii(eye), half, eye, _TURNING)
    for roller in (each for each in machine.rollers if each.pin.name == pin.name):
        tread = items[roller.name].piece(TREAD)
        yield band(extent(tread), _radii(tread), roller.name, tread, _TURNING)


def _radii(piece: Piece) -> tuple[float, float]:
    assert isinstance(piece, Member)
    return piece.section.bore / 2 if isinstance(piece.section, CircularHollow) else 0.0, piece.section.depth / 2
