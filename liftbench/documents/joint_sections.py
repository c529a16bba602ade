"""What lies along each kind of pin, as the bands that a section through its axis cuts."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from liftbench.catalog.sections import CircularHollow, RectangularHollow
from liftbench.documents.items import ListedItem, common_name, grouped
from liftbench.model.as_built import as_built, bolt_pieces
from liftbench.model.extents import corners
from liftbench.model.hardware import barrel_name, hardware, rod_name
from liftbench.model.joints import Pin
from liftbench.model.machine import Machine
from liftbench.model.pieces import Member, Piece
from liftbench.model.pin_line import EYE, TREAD, boss_of
from liftbench.model.pin_parts import BEARING, FLAG, GUIDE_WASHER, flag_radius, lobe_radius

Role = Literal["pin", "bearing", "holder", "turning", "washer", "ring", "screw"]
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
    one_side: bool = False
    """It lies above the axis only."""


class JointSection(NamedTuple):
    name: str
    quantity: int
    bands: tuple[CutBand, ...]

    @property
    def depths(self) -> list[tuple[int, int, list[float]]]:
        """The items of a bearing and of its housing, and how far each is pressed in from the nearer end."""
        found: dict[tuple[int, int], set[float]] = defaultdict(set)
        for bearing in (each for each in self.bands if each.role == "bearing"):
            for each in (
                each for each in self.bands if each.role in (_HOLDER, _TURNING) and each.inner == bearing.outer
            ):
                if (depth := min(bearing.start - each.start, each.end - bearing.end)) > -0.05:
                    found[bearing.item, each.item].add(round(depth, 1) + 0.0)
        return [(*items, sorted(some)) for items, some in found.items()]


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
            each._replace(start=round(length - each.end, 2), end=round(length - each.start, 2)) for each in pair[1]
        )
        return min(tuple(sorted(pair[1])), tuple(sorted(mirrored)))

    alike = grouped(((pin, tuple(_bands(machine, pin, numbers))) for pin in machine.pins), likeness)
    return tuple(JointSection(common_name([pin.name for pin, _ in each]), len(each), each[0][1]) for each in alike)


def _bands(machine: Machine, pin: Pin, numbers: dict[tuple[str, str], int]) -> Iterator[CutBand]:
    placements, items = machine.positions[0].placements, {each.name: each.part for each in as_built(machine).items}

    def extent(piece: Piece, body: str = pin.owner) -> tuple[float, float]:
        along = placements[pin.owner].to_local(placements[body].to_parent(corners(piece))) @ pin.axis
        return float(along.min()), float(along.max())

    origin = min(extent(each)[0] for each in items[pin.name].pieces)

    def band(ends: Sequence[float], radii: Sequence[float], body: str, piece: Piece, role: Role) -> CutBand:
        start, end = (round(each - origin, 2) + 0.0 for each in ends)
        return CutBand(start, end, round(radii[0], 2), round(radii[1], 2), numbers[body, piece.name], role)

    loose = {
        piece.name: each.name
        for item in hardware(machine)
        if item.name == pin.name
        for each in item.loose
        for piece in each.pieces
    }
    for piece in (each for each in items[pin.name].pieces if isinstance(each, Member)):
        ring: Role = "ring" if loose.get(piece.name) in ("spacer", GUIDE_WASHER) else "washer"
        ring = "bearing" if loose.get(piece.name) == BEARING else ring
        yield band(extent(piece), _radii(piece), pin.name, piece, ring if piece.name in loose else "pin")
    reach, flagged = 0.0, pin.keeper.piece if pin.keeper and pin.flag_end else ""
    if keeper := pin.keeper:
        lever = float(np.linalg.norm(pin.seats[0].axes.to_local(keeper.places[0])[::2]))
        one_side = not (flagged and boss_of(machine.part_of(pin.owner).piece(flagged)))
        for piece in bolt_pieces(keeper, 0):
            half = piece.section.depth / 2
            across = np.linalg.norm(pin.seats[0].axes.to_local([piece.at(0), piece.at(piece.length)])[:, ::2], axis=1)
            radii = (lever - half, lever + half) if flagged else sorted(across)
            yield band(extent(piece), radii, f"{pin.owner} fixings", piece, "screw")._replace(one_side=one_side)
        if flagged:
            flag, reach = items[pin.name].piece(FLAG), lever + lobe_radius(keeper.bolt.diameter)
            inner = 0.0 if pin.end_screws else pin.diameter / 2
            yield band(extent(flag), (inner, reach), pin.name, flag, "ring")._replace(one_side=True)
            yield band(
                extent(flag),
                (inner, flag_radius(pin.diameter) if one_side else reach),
                pin.name,
                flag,
                "ring",
            )
    for seat in {(each.body, each.piece): each for each in pin.seats}.values():
        part, role = machine.part_of(seat.body), _HOLDER if seat.body == pin.owner else _TURNING
        piece = part.piece(seat.piece)
        if not (isinstance(piece, Member) and isinstance(piece.section, CircularHollow)):
            yield band(
                extent(piece, seat.body), (pin.bore(seat) / 2, pin.bore(seat) / 2 + _SHOWN), seat.body, piece, role
            )
            if role == _HOLDER and piece.name == flagged and reach > (shown := pin.bore(seat) / 2 + _SHOWN):
                yield band(extent(piece), (shown, reach), seat.body, piece, role)._replace(one_side=True)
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
