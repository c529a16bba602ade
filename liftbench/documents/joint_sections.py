"""What lies along each kind of pin, as the bands that a section through its axis cuts."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from liftbench.catalog.sections import CircularHollow, RectangularHollow
from liftbench.documents.items import ListedItem, common_name, grouped
from liftbench.model.as_built import as_built, bolt_pieces
from liftbench.model.extents import corners
from liftbench.model.hardware import barrel_name, rod_name
from liftbench.model.joints import Pin
from liftbench.model.machine import Machine
from liftbench.model.pieces import Member, Piece
from liftbench.model.pin_line import EYE, TREAD, boss_of
from liftbench.model.pin_parts import BEARING, FLAG, GUIDE_WASHER, flag_radius, lobe_radius

Role = Literal["pin", "bearing", "holder", "turning", "washer", "ring", "screw"]
_HOLDER: Role = "holder"
_TURNING: Role = "turning"
_ROLES: dict[str, Role] = {BEARING: "bearing", "spacer": "ring", GUIDE_WASHER: "ring"}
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

    alike = grouped(((pin, _CutPin(machine, pin, numbers).bands) for pin in machine.pins), likeness)
    names = [common_name([pin.name for pin, _ in each]) for each in alike]

    def title(name: str, pin: Pin) -> str:
        vague = names.count(name) > 1 or name == "pin"
        return f"{name} of {machine.part_of(pin.owner).name}" if vague else name

    return tuple(
        JointSection(title(name, each[0][0]), len(each), each[0][1]) for name, each in zip(names, alike, strict=True)
    )


class _CutPin:
    """One pin, cut along its axis."""

    def __init__(self, machine: Machine, pin: Pin, numbers: dict[tuple[str, str], int]) -> None:
        self.machine, self.pin, self.numbers = machine, pin, numbers
        self.items = {each.name: each for each in as_built(machine).items}
        self.origin = min(self._extent(each)[0] for each in self.items[pin.name].part.pieces)

    @property
    def bands(self) -> tuple[CutBand, ...]:
        """A tube that goes on beyond a short pin is broken off."""
        own = list(self._own())
        first, last = -_SHOWN, max(each.end for each in own) + _SHOWN
        bands = (*own, *self._keeper(), *self._seats(), *self._eyes_and_rollers())
        shown = [each for each in bands if each.end > first and each.start < last]
        origin = max(min(each.start for each in shown), first)
        return tuple(
            each._replace(start=round(max(each.start, first) - origin, 2), end=round(min(each.end, last) - origin, 2))
            for each in shown
        )

    def _extent(self, piece: Piece, body: str = "") -> tuple[float, float]:
        placements, pin = self.machine.positions[0].placements, self.pin
        along = placements[pin.owner].to_local(placements[body or pin.owner].to_parent(corners(piece))) @ pin.axis
        return float(along.min()), float(along.max())

    def _band(self, ends: Sequence[float], radii: Sequence[float], body: str, piece: Piece, role: Role) -> CutBand:
        start, end = (round(each - self.origin, 2) + 0.0 for each in ends)
        return CutBand(start, end, round(radii[0], 2), round(radii[1], 2), self.numbers[body, piece.name], role)

    def _own(self) -> Iterator[CutBand]:
        item = self.items[self.pin.name]
        roles = {piece.name: _ROLES.get(each.name, "washer") for each in item.loose for piece in each.pieces}
        for piece in (each for each in item.part.pieces if isinstance(each, Member)):
            yield self._band(self._extent(piece), _radii(piece), item.name, piece, roles.get(piece.name, "pin"))

    def _keeper(self) -> Iterator[CutBand]:
        """One of its screws, turned into the plane of the section."""
        pin, keeper = self.pin, self.pin.keeper
        if not keeper:
            return
        axes, holder = pin.seats[0].axes, self.machine.part_of(pin.owner).piece(keeper.piece)
        lever, one_side = math.hypot(*axes.to_local(keeper.places[0])[::2]), not (pin.flag_end and boss_of(holder))
        for piece in bolt_pieces(keeper, 0):
            ends = np.linalg.norm(axes.to_local([piece.at(0), piece.at(piece.length)])[:, ::2], axis=1)
            radii = [lever + way * piece.section.depth / 2 for way in (-1, 1)] if pin.flag_end else sorted(ends)
            screw = self._band(self._extent(piece), radii, f"{pin.owner} fixings", piece, "screw")
            yield screw._replace(one_side=one_side)
        if pin.flag_end:
            flag, reach = self.items[pin.name].part.piece(FLAG), lever + lobe_radius(keeper.bolt.diameter)
            band = self._band(
                self._extent(flag), (0.0 if pin.end_screws else pin.diameter / 2, reach), pin.name, flag, "ring"
            )
            yield from (
                band._replace(one_side=True),
                band._replace(outer=flag_radius(pin.diameter) if one_side else band.outer),
            )
            if one_side and reach > (shown := pin.diameter / 2 + _SHOWN):
                yield self._band(self._extent(holder), (shown, reach), pin.owner, holder, _HOLDER)._replace(
                    one_side=True
                )

    def _seats(self) -> Iterator[CutBand]:
        pin = self.pin
        for seat in {(each.body, each.piece): each for each in pin.seats}.values():
            part, role = self.machine.part_of(seat.body), _HOLDER if seat.body == pin.owner else _TURNING
            piece, bore = part.piece(seat.piece), pin.bore(seat) / 2
            radii = _radii(piece) if boss_of(piece) else (bore, bore + _SHOWN)
            yield self._band(self._extent(piece, seat.body), radii, seat.body, piece, role)
            for host in (part.piece(weld.base) for weld in part.welds if weld.branch == piece.name and boss_of(piece)):
                (start, end), wall = self._extent(host, seat.body), host.thickness
                hollow = isinstance(host, Member) and isinstance(host.section, RectangularHollow)
                for ends in ((start, start + wall), (end - wall, end)) if hollow else ((start, end),):
                    yield self._band(ends, (radii[1], radii[1] + _SHOWN), seat.body, host, role)

    def _eyes_and_rollers(self) -> Iterator[CutBand]:
        for cylinder in self.machine.cylinders:
            for (own, y), half in zip(cylinder.eyes, (barrel_name(cylinder), rod_name(cylinder)), strict=True):
                if own.name == self.pin.name:
                    eye, ends = (
                        self.items[half].part.piece(EYE),
                        (y - cylinder.eye_width / 2, y + cylinder.eye_width / 2),
                    )
                    yield self._band(ends, _radii(eye), half, eye, _TURNING)
        for roller in (each for each in self.machine.rollers if each.pin.name == self.pin.name):
            tread = self.items[roller.name].part.piece(TREAD)
            yield self._band(self._extent(tread), (roller.bore / 2, roller.diameter / 2), roller.name, tread, _TURNING)


def _radii(piece: Piece) -> tuple[float, float]:
    assert isinstance(piece, Member)
    return piece.section.bore / 2 if isinstance(piece.section, CircularHollow) else 0.0, piece.section.depth / 2
