"""Gives one piece another section or thickness. Its welds, the holes for it, and what is welded to it follow."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from liftbench.catalog.sections import RectangularHollow, Section
from liftbench.errors import DesignError
from liftbench.model.joints import Seat
from liftbench.model.outline import Outline, as_circle, levels, outer_profile, sides
from liftbench.model.part_edit import PartEdit
from liftbench.model.pieces import CutOut, Member, Piece, Plate
from liftbench.model.placement import point
from liftbench.model.solids import ON_FACE
from liftbench.model.weldment import LEAST_THROAT
from liftbench.model.welds import Chord, Weld, WeldRun, around
from liftbench.units import Array, Point

Face = tuple[int, int]
"""Of a member's box: 0 for y or 1 for z, and 0 for the least or 1 for the greatest."""


def resize_member(edit: PartEdit, old: Member, section: Section) -> None:
    if type(section) is not type(old.section) and not all(
        as_circle(outer_profile(each)) for each in (section, old.section)
    ):
        raise DesignError(
            f"its joints are made for the shape of {old.section.name}. Choose another size of that shape."
        )
    machine, own = edit.machine, (edit.body, old.name)
    tracks = [(each.track_body, each.track) for each in machine.rollers]
    tracks += [(each.track_body, each.track) for each in machine.pads]
    if own in tracks or any((face.body, face.piece) == own for each in machine.pads for face in each.faces):
        raise DesignError("rollers or wear pads are made to fit it. Change the parameter that sets its section.")
    change = _SectionChange(edit, old, section)
    edit.pieces[old.name] = change.member
    for weld, other in edit.welds_on(old.name):
        change.follow(weld, other)
    _limit_throats(edit, old.name)


def resize_plate(edit: PartEdit, old: Plate, thickness: float) -> None:
    """The face that lies on something stays. On a pin, so does the face towards the pin's middle."""
    normal, growth = np.array(old.placement.axes[2]), (thickness - old.thickness) / 2
    fixed = {side for weld, _ in edit.welds_on(old.name) for side in _sides_in_contact(old, weld)}
    seats = [(name, seat) for (name, _), seat in edit.seats.items() if seat.piece == old.name]
    if not fixed and seats:
        pin, placements = edit.machine.pin(seats[0][0]), edit.machine.positions[0].placements
        middle = placements[edit.body].to_local(placements[pin.owner].at(*pin.at(sum(pin.ends) / 2)))
        fixed = {float(np.sign(round(old.placement.to_local(middle)[2], 3)))}
    if (
        len(fixed) > 1
        or edit.bears_joint(old.name)
        or any(old.name in each.plates and each.name != old.name for each in edit.part.spines)
    ):
        raise DesignError("other things are placed by both its faces. Change the parameter that sets its thickness.")
    shift = -growth * next(iter(fixed), 0.0)
    edit.shift_plate(replace(old, thickness=thickness), shift * normal)
    edit.change_seats(old.name, lambda seat: replace(seat, width=thickness))

    def moved(place: Point) -> Point:
        return point(place + (shift + growth * 2 * old.placement.to_local(place)[2] / old.thickness) * normal)

    for weld, other in edit.welds_on(old.name):
        runs = (
            WeldRun(tuple(replace(c, start=moved(c.start), end=moved(c.end)) for c in run.chords)) for run in weld.runs
        )
        edit.welds[weld.name] = replace(weld, runs=tuple(runs))
        thinner = (
            replace(each, thickness=min(each.thickness, thickness)) if each.member == other.name and weld.seam else each
            for each in edit.part.doublers
        )
        edit.part = replace(edit.part, doublers=tuple(thinner))
    _limit_throats(edit, old.name)


def _sides_in_contact(plate: Plate, weld: Weld) -> Iterator[float]:
    """+1 or -1 for each face that lies on the other piece, or on which that stands."""
    for chord in (chord for run in weld.runs for chord in run.chords):
        root, leg = plate.placement.to_local(chord.start), _legs(chord, weld, plate.name)[0]
        on_edge = min(abs(each.distances(root[None, :2])[0]) for each in (plate.outline, *plate.holes)) < ON_FACE
        across = abs(np.dot(leg, plate.placement.axes[2])) > 0.5
        if across or not on_edge:
            yield float(np.sign(root[2]))


def _limit_throats(edit: PartEdit, piece: str) -> None:
    before = edit.part.piece(piece).thickness
    for weld, _ in edit.welds_on(piece):
        now = edit.pieces[piece].thickness
        deep = weld.penetration * (now / before if weld.bevelled == piece else 1)
        edit.welds[weld.name] = replace(weld, throat=min(weld.throat, max(now, LEAST_THROAT)), penetration=deep)


def _legs(chord: Chord, weld: Weld, piece: str) -> tuple[Point, Point]:
    """On that piece, and on the other."""
    return (chord.branch_leg, chord.base_leg) if weld.branch == piece else (chord.base_leg, chord.branch_leg)


class _SectionChange:
    """Places across the member are in its old axes."""

    def __init__(self, edit: PartEdit, old: Member, section: Section) -> None:
        self.edit, self.old, self.section = edit, old, section
        self.before, after = (np.array([sides(each), levels(each)]) for each in (old.section, section))
        lying: dict[Face, bool] = {}
        for weld, other in edit.welds_on(old.name):
            for face in self._faces(weld) if not self._ends_on(other, weld) and not self._through(other) else ():
                lying[face] = lying.get(face, False) or not self._movable(other)
        self.shift = np.zeros(2)
        for axis in (0, 1):
            taken = [side for side in (0, 1) if (axis, side) in lying]
            taken = [side for side in taken if lying[axis, side]] or taken * (len(taken) == 1)
            if len(taken) == 2 and abs(np.ptp(after[axis]) - np.ptp(self.before[axis])) > 1e-6:
                raise DesignError(
                    f"other pieces lie against both faces of its {('width', 'depth')[axis]}. Change its wall, or the "
                    "parameter that sets its section."
                )
            self.shift[axis] = self.before[axis, taken[0]] - after[axis, taken[0]] if taken else 0.0
        self.after = after + self.shift[:, None]
        holes = (
            replace(each, offset=each.offset - self.shift[int(not (isinstance(each, CutOut) and each.upright))])
            for each in old.holes
        )
        placement = replace(old.placement, origin=old.at(0.0, *self.shift))
        self.member = replace(old, section=section, placement=placement, holes=tuple(holes))

    def follow(self, weld: Weld, other: Piece) -> None:
        edit, faces = self.edit, set(self._faces(weld))
        edit.welds[weld.name] = replace(weld, runs=tuple(self._run(weld, run) for run in weld.runs))
        if not faces:
            edit.pieces[other.name] = self._round_it(other)
        elif isinstance(other, Member) and self._through(other):
            edit.change_seats(other.name, self._seat)
        elif isinstance(other, Member) and self._ends_on(other, weld):
            start, end = (np.array(other.at(each)) for each in (0, other.length))
            by, at_start = self._movement(min(faces)), other.station_of(weld.centroid) < other.length / 2
            lost = float(by @ other.placement.axes[0]) * at_start
            edit.pieces[other.name] = replace(
                other,
                placement=replace(other.placement, origin=point(start + by * at_start)),
                length=math.dist(start + by * at_start, end + by * (not at_start)),
                holes=tuple(replace(each, station=each.station - lost) for each in other.holes),
            )
        elif isinstance(other, Plate) and len(faces) == 1:
            edit.shift_plate(other, self._movement(min(faces)))

    def _wraps(self, weld: Weld, run: WeldRun) -> bool:
        """Whether it goes round the section, at its end or where it passes through something."""
        legs = np.array([_legs(chord, weld, self.old.name) for chord in run.chords])
        return bool(
            np.abs(legs[:, 0] @ self.old.placement.axes[0]).min() > 0.999 and np.ptp(legs[:, 1], axis=0).max() > 0.1
        )

    def _face(self, weld: Weld, chord: Chord) -> tuple[Face, bool]:
        """That which the other piece touches, and whether the chord runs along its edge."""
        own, other = (self.old.placement.rows[1:3] @ each for each in _legs(chord, weld, self.old.name))
        root, axis = self.old.placement.to_local(chord.start)[1:], int(np.abs(own).argmax())
        if abs(own[axis]) > 0.999 and abs(root[axis] - self.before[axis, int(own[axis] < 0)]) < ON_FACE:
            return (axis, int(own[axis] < 0)), True
        axis = int(np.abs(other).argmax())
        return (axis, int(other[axis] > 0)), False

    def _faces(self, weld: Weld) -> list[Face]:
        runs = (run for run in weld.runs if not self._wraps(weld, run))
        # A butted tube's top may be flush with this one's, so a closed run goes by most of its chords
        found = [[self._face(weld, chord)[0] for chord in run.chords] for run in runs]
        return [max(each, key=each.count) for each in found]

    def _run(self, weld: Weld, run: WeldRun) -> WeldRun:
        if self._wraps(weld, run):
            towards = round(np.dot(_legs(run.chords[0], weld, self.old.name)[0], self.old.placement.axes[0]))
            station = float(self.old.placement.to_local(run.chords[0].start)[0])
            if run.closed:
                return around(self.member, station, towards, member_is_branch=weld.branch == self.old.name)
            chords = (
                replace(each, start=self._on_profile(each.start), end=self._on_profile(each.end)) for each in run.chords
            )
            return WeldRun(tuple(each for each in chords if each.length > 1e-6))
        face, on_edge = self._face(weld, run.chords[0])
        if on_edge and not run.closed:
            return WeldRun(
                tuple(
                    replace(each, start=self._on_profile(each.start), end=self._on_profile(each.end))
                    for each in run.chords
                )
            )
        by = self._movement(self._faces(replace(weld, runs=(run,)))[0] if run.closed else face)

        def moved(place: Point) -> Point:
            x, *across = self.old.placement.to_local(place + by)
            return self.old.at(x, *(across if run.closed else np.clip(across, *self.after.T)))

        return WeldRun(tuple(replace(each, start=moved(each.start), end=moved(each.end)) for each in run.chords))

    def _on_profile(self, place: Point) -> Point:
        """Flats go to flats, and corners to corners."""
        x, *across = self.old.placement.to_local(place)
        old, new = (
            [0, each.outer_radius + 1e-9] if isinstance(each, RectangularHollow) else [0, 1e-9]
            for each in (self.old.section, self.section)
        )
        mapped = (
            np.interp(
                at,
                [*(before[0] + np.array(old)), *(before[1] - np.array(old[::-1]))],
                [*(after[0] + np.array(new)), *(after[1] - np.array(new[::-1]))],
            )
            for at, before, after in zip(across, self.before, self.after, strict=True)
        )
        return self.old.at(x, *map(float, mapped))

    def _round_it(self, other: Piece) -> Piece:
        """With its hole or its notch for the member made to fit."""
        old, growth = self.old, (self.section.depth - self.old.section.depth) / 2
        if isinstance(other, Member):
            x, _, z = other.placement.to_local(old.centroid)
            crossing = abs(np.dot(old.placement.axes[0], other.placement.axes[1])) > 0.999
            own = [
                hole for hole in other.holes if crossing and math.dist((hole.station, hole.offset), (x, z)) < ON_FACE
            ]
            holes = tuple(replace(hole, diameter=self.section.depth) if hole in own else hole for hole in other.holes)
            return (
                self._with_land(replace(other, holes=holes), x, growth)
                if own and growth > 0
                else replace(other, holes=holes)
            )

        def fitted(outline: Outline) -> Outline:
            places = other.placement.to_parent([(x, y, 0) for x, y, _ in outline.vertices])
            touching = np.abs(outer_profile(old.section).distances(old.placement.to_local(places)[:, 1:])) < ON_FACE
            moved = other.placement.to_local([self._on_profile(point(each)) for each in places]).round(9)
            every = zip(outline.vertices, moved, touching, strict=True)
            return Outline(tuple((*point(to)[:2], vertex[2]) if touches else vertex for vertex, to, touches in every))

        if abs(np.dot(old.placement.axes[0], other.placement.axes[2])) < 0.999:
            return other
        outline = fitted(other.outline)
        if growth > 0:
            outline = outline.widened(point(other.placement.to_local(old.centroid))[:2], growth)
        return replace(other, outline=outline, holes=tuple(map(fitted, other.holes)))

    def _with_land(self, host: Member, station: float, growth: float) -> Member:
        """A free end beside a hole that has grown is made longer by as much."""
        roots = [host.station_of(run.chords[0].start) for weld, _ in self.edit.welds_on(host.name) for run in weld.runs]
        at_start = station < host.length / 2
        reach = station if at_start else host.length - station
        if reach > 2 * self.old.section.depth or min(each if at_start else host.length - each for each in roots) < 1:
            return host
        holes = tuple(replace(each, station=each.station + growth * at_start) for each in host.holes)
        doublers = (
            replace(each, stations=(each.stations[0] + growth, each.stations[1] + growth))
            if each.member == host.name and at_start
            else each
            for each in self.edit.part.doublers
        )
        self.edit.part = replace(self.edit.part, doublers=tuple(doublers))
        placement = replace(host.placement, origin=host.at(-growth * at_start))
        return replace(host, placement=placement, length=host.length + growth, holes=holes)

    def _seat(self, seat: Seat) -> Seat:
        """One under a wall stays under it."""
        y = float(self.old.placement.to_local(seat.point)[1])
        side = int(y > 0)
        if abs(abs(y - self.before[0, side]) - self.old.thickness / 2) > ON_FACE:
            return seat
        by = self.after[0, side] - (side - 0.5) * self.section.thickness - y
        width = min(seat.width - 2 * max(by * (2 * side - 1), 0), np.ptp(self.after[0]) - self.section.thickness)
        return replace(seat, point=point(seat.point + by * np.array(self.old.placement.axes[1])), width=float(width))

    def _movement(self, face: Face) -> Array:
        return np.asarray((self.after[face] - self.before[face]) * np.array(self.old.placement.axes[1 + face[0]]))

    def _through(self, other: Piece) -> bool:
        x, _, z = self.old.placement.to_local(other.centroid)
        return isinstance(other, Member) and any(
            math.dist((each.station, each.offset), (x, z)) < ON_FACE for each in self.old.holes
        )

    def _ends_on(self, other: Piece, weld: Weld) -> bool:
        if not isinstance(other, Member):
            return False
        chords = [chord for run in weld.runs for chord in run.chords]
        stations = other.placement.to_local([each.start for each in chords])[:, 0]
        legs = np.array([_legs(each, weld, other.name)[0] for each in chords]) @ other.placement.axes[0]
        return bool(np.abs(legs).min() > 0.999 and np.minimum(stations, other.length - stations).max() < ON_FACE)

    def _movable(self, other: Piece) -> bool:
        """A plate that only this member holds, and that lies against one face."""
        welds = self.edit.welds_on(other.name)
        single = len(welds) == 1 and len(set(self._faces(welds[0][0]))) == 1
        return isinstance(other, Plate) and single and not self.edit.bears_joint(other.name)
