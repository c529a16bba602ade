"""Puts a machine together from its parts, its joints, its movements and its loads."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from liftbench.catalog.bolts import find_bolt
from liftbench.catalog.materials import find_material
from liftbench.catalog.sections import Channel, RectangularHollow
from liftbench.errors import DesignError
from liftbench.model import fittings
from liftbench.model.bolting import ANCHOR_EAR, with_ring_bolts
from liftbench.model.boring import bore, bore_end, lug_of, span
from liftbench.model.hardware import ROLLER_PLAY, WHEEL_HEADROOM, least_dead_length, pin_middle
from liftbench.model.joints import (
    PIN_HEAD,
    RUNNING_GAP,
    BoltedJoint,
    Cylinder,
    DeflectionLimit,
    Fitting,
    Flange,
    PadPair,
    Pin,
    RingRating,
    Roller,
    Seat,
    SlideBlock,
    Spot,
    Stop,
    Support,
    eye_diameter,
)
from liftbench.model.kinematics import Drive, motion_of
from liftbench.model.loops import Measure
from liftbench.model.machine import Machine
from liftbench.model.motion import Motion, Position
from liftbench.model.outline import Flat, levels, rectangle, sides
from liftbench.model.parts import Body, Part
from liftbench.model.payloads import LOADED_BY, GoodsFloor, Hook
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.placement import Placement, Y, Z, point, unit
from liftbench.model.routes import with_landing, with_positions
from liftbench.model.sliders import THINNEST_PAD, Pads, pad_thicknesses, wear_pads
from liftbench.model.solids import ON_FACE, distances, nearest_plate
from liftbench.model.validation import refuse_faults, refuse_free_movement
from liftbench.model.weldment import Weldment
from liftbench.model.wheels import castor_half_width
from liftbench.units import Point

_PAD_LENGTH = 100.0
_PAD_THICKNESSES = (4.0, 60.0)
_BARREL_GAP = 12.0
_NYLON = Pads()


class MachineBuilder:
    """Every part is drawn in place, in one pose. The ground is z = 0, and the first part stands on it."""

    def __init__(self, material: str = "S355", throat: float = 4.0, pin_material: str = "42CrMo4") -> None:
        self._material, self._throat, self._pin_material = material, throat, pin_material
        self._parts: list[Weldment] = []
        self._pins: dict[str, Pin] = {}
        self._cylinders: list[Cylinder] = []
        self._rollers: list[Roller] = []
        self._pads: list[PadPair] = []
        self._rings: list[Flange] = []
        self._bolted: list[BoltedJoint] = []
        self._stops: list[Stop] = []
        self._supports: list[Support] = []
        self._fittings: list[Fitting] = []
        self._floors: list[GoodsFloor] = []
        self._hooks: list[Hook] = []
        self._limits: list[DeflectionLimit] = []
        self._drives: list[Drive] = []
        self._held: list[Measure] = []
        self._alike: dict[str, tuple[str, Weldment]] = {}

    def part(self, name: str, *, material: str | None = None, throat: float | None = None) -> Weldment:
        """A weldment, or a single plate or member."""
        self._parts.append(Weldment(name, find_material(material or self._material), throat or self._throat))
        return self._parts[-1]

    def pin(
        self,
        name: str,
        diameter: float,
        at: ArrayLike,
        through: Sequence[Piece],
        *,
        axis: ArrayLike = Y,
        material: str | None = None,
        depth: float = 0.0,
    ) -> Pin:
        """Bores the pieces, with a bush in each tube. It is keyed to the first one's part.

        With a `depth`, that is a long sleeve, and the pin goes only so far into the end that is nearer to `at`.
        """
        if not through or not diameter > 0 or name in self._pins:
            raise DesignError(f"The {name} needs a name of its own, a diameter, and pieces to go through.")
        way, owners = point(unit(axis)), [self._owner(each) for each in through]
        spans = [span(owner, piece, way) for owner, piece in zip(owners, through, strict=True)]
        seats, ends = list[Seat](), list[float]()
        for owner, piece in zip(owners, through, strict=True):
            beside = [end for other, each in zip(owners, spans, strict=True) if other is not owner for end in each]
            place = (owner, piece, name, point(at), way, diameter)
            own, reach = bore_end(*place, depth) if depth and not seats else bore(*place, beside)
            seats, ends = seats + own, [*ends, *reach]
        steel = find_material(material or self._pin_material)
        self._pins[name] = Pin(name, diameter, steel, tuple(seats), (min(ends) - PIN_HEAD, max(ends) + PIN_HEAD))
        return self._pins[name]

    def cylinder(
        self,
        name: str,
        foot: Pin,
        head: Pin,
        *,
        bore: float,
        rod: float,
        pressure: float,
        neck: float = 0.0,
        circuit: str | None = None,
        wall: float = 0.0,
        dead_length: float = 0.0,
        overhung: float | None = None,
        follows: bool = False,
    ) -> Cylinder:
        """Each eye is in the middle of its pin, between two lugs. `pressure` is the relief valve's setting, in MPa.

        `neck` is from each pin to where the barrel may begin. Cylinders on one `circuit` share their pressure.
        `overhung` puts the eyes at that place along the pins' axis, beyond their pieces. The pins are made long enough.
        One that `follows` moves only to keep a part level while another works.
        """
        width, reach, offsets = rod * (1.5 if overhung is None else 1), neck, []
        for pin in (foot, head):
            middle = sum(pin.ends) / 2 if overhung is None else overhung
            offsets.append(middle - sum(pin.ends) / 2)
            room = min(abs(np.dot(seat.point, pin.axis) - middle) - seat.width / 2 for seat in pin.seats)
            width, reach = (
                min(width, 2 * (room - RUNNING_GAP)),
                max(reach, eye_diameter(pin.diameter) / 2 + _BARREL_GAP),
            )
        if not 0 < rod <= min(bore - 5, width) or not pressure > 0:
            raise DesignError(
                f"The {name} needs a pressure, a bore 5 mm larger than its {rod:g} mm rod, and "
                f"{rod + 2 * RUNNING_GAP:g} mm free in the middle of each of its pins."
            )
        sizes = (bore, rod, float(width), reach, dead_length or least_dead_length(reach, bore), pressure)
        cylinder = Cylinder(name, circuit or name, foot, head, *sizes, find_material("S355"), wall)
        self._cylinders.append(replace(cylinder, offsets=(offsets[0], offsets[1]), follows=follows))
        if overhung is not None:
            for pin, way in product((foot, head), (-1, 1)):
                self._lengthen(pin, overhung + way * (width / 2 + RUNNING_GAP + PIN_HEAD))
        return self._cylinders[-1]

    def roller(self, name: str, pin: Pin, track: Member, *, block: float = 0.0, latch: float = 0.0) -> None:
        """On the end of a pin, between the flanges of a channel that opens towards it. The pin is made long enough.

        With a `block` length it is a slide block of nylon. `latch` is the diameter of a plunger that locks it.
        """
        section, axis = track.section, np.array(pin.axis)
        if not isinstance(section, Channel) or abs(axis @ track.placement.axes[1]) < 0.9999:
            raise DesignError(f"The {name} needs a channel whose flanges lie along the {pin.name}.")
        if section.opening - ROLLER_PLAY < pin.diameter + 10 or abs(track.placement.to_local(pin.at(0))[2]) > ON_FACE:
            raise DesignError(
                f"The {pin.name} must lie midway between the flanges of the {track.name}, with 5 mm round it."
            )
        web, toe = section.web - section.back + RUNNING_GAP, section.width - section.back - RUNNING_GAP
        end, inner, outer = (float(track.at(0, y) @ axis) for y in (web, web + PIN_HEAD, toe))
        self._lengthen(pin, end)
        sizes = ((inner + outer) / 2, section.opening - ROLLER_PLAY, abs(outer - inner))
        slides = SlideBlock(block) if block else None
        self._rollers.append(Roller(name, pin, *sizes, self._owner(track).name, track.name, None, slides, latch))

    def slider(self, name: str, outer: Member, inner: Member, pads: Pads = _NYLON) -> None:
        """Wear pads between two tubes or boxes on one axis. The inner one comes out at the outer one's end."""
        if not isinstance(outer.section, RectangularHollow) or not isinstance(inner.section, RectangularHollow):
            raise DesignError(f"The {name} needs two rectangular tubes or boxes.")
        aside = np.abs(outer.placement.to_local(inner.at(0))[1:]).max()
        if aside > ON_FACE or not np.allclose(outer.placement.axes, inner.placement.axes, atol=1e-6):
            raise DesignError(f"The {outer.name} and the {inner.name} must lie on one axis, the same way round and up.")
        flat = min(inner.section.width, inner.section.depth) / 2 - inner.section.outer_radius
        if min(pad_thicknesses(outer.section, inner.section)) < THINNEST_PAD or pads.width > flat:
            raise DesignError(
                f"The pads of the {name} need a gap of {THINNEST_PAD:g} mm all round, and may be {flat:g} mm wide."
            )
        first, second = ((owner.name, self._bare(owner)) for owner in map(self._owner, (outer, inner)))
        pairs, sets = wear_pads((first, second), (outer, inner), pads, f"{name} ")
        self._pads += pairs
        self._fittings += sets

    def slewing_ring(
        self,
        name: str,
        first: Plate,
        second: Plate,
        at: ArrayLike,
        diameter: float,
        rating: RingRating,
        *,
        width: float = 40.0,
    ) -> Flange:
        """It fills the gap between two parallel plates, about an axis through a point. Its own drive holds it."""
        axis, faces, gap = self._facing(name, first, second, at)
        if gap < 10 or min(rating.thrust, rating.moment, rating.torque) <= 0:
            raise DesignError(
                f"The {name} needs ratings, and 10 mm or more between the {first.name} and the {second.name}."
            )
        ring = Flange(name, faces, diameter, width, axis, rating)
        self._rings.append(with_ring_bolts(ring, (first.thickness, second.thickness), gap))
        self._fittings.append(fittings.races(self._rings[-1], gap, find_material("S355")))
        return self._rings[-1]

    def bolts(self, name: str, bolt: str, first: Plate, second: Plate, places: Sequence[ArrayLike]) -> None:
        """Drills two plates that lie against one another, for three or more bolts such as `M12 8.8`."""
        size, points = find_bolt(bolt), np.array(places, dtype=float)
        axis, faces, gap = self._facing(name, first, second, points.mean(axis=0))
        points -= np.outer((points - faces[0].point) @ axis, axis)
        if abs(gap) > ON_FACE or np.linalg.matrix_rank(points - points[0], tol=size.diameter) < 2:
            raise DesignError(f"The {name} need two plates that touch, and three or more places that are not in line.")
        for plate in (first, second):
            for place in points:
                self._owner(plate).hole(plate, place, size.hole, axis=axis)
        self._bolted.append(BoltedJoint(name, faces, axis, tuple(map(point, points)), size))
        self._fittings.append(fittings.bolt_set(self._bolted[-1], (first.thickness, second.thickness)))

    def stop(
        self,
        name: str,
        moving: Piece,
        fixed: Piece,
        at: ArrayLike,
        *,
        push: ArrayLike = Z,
        size: float = 30.0,
        landing: bool = False,
        buffer: float = 0.0,
    ) -> None:
        """Where two pieces touch as they are drawn. The fixed one can `push` the other that way, on a square face.

        The machine is set down on a `landing` stop, in a position of its own in which the cylinders hold nothing.
        A `buffer` is the thickness of a plastic pad on the fixed piece, whose top is then the place given.
        """
        first, second = self._spot(moving, at), self._spot(fixed, np.asarray(at) - buffer * unit(push))
        for spot, piece in ((first, moving), (second, fixed)):
            if abs(distances(self._bare(self._owner(piece)).piece(spot.piece), [spot.point])[0]) > ON_FACE:
                raise DesignError(f"The {name} is not on the face of the {piece.name}. Draw the machine lying on it.")
        self._stops.append(Stop(name, (first, second), point(unit(push)), size, landing, buffer=buffer))
        if buffer:
            self._fittings.append(fittings.buffer(self._stops[-1], fixed.material))

    def foot(
        self, name: str, under: Piece, at: ArrayLike, rating: float, *, anchored: bool = False, size: Flat | None = None
    ) -> None:
        """Under a point of a plate on the ground, or on a pad that is welded under a member. `rating` is in kg.

        `size` is that of the patch on which it bears, along the plate's x and y.
        """
        self._support(name, under, at, rating, 0.0, anchored)
        self._supports[-1] = replace(self._supports[-1], footprint=size or self._supports[-1].footprint)

    def castor(self, name: str, under: Piece, at: ArrayLike, rating: float, *, diameter: float) -> None:
        """Likewise. Its top is 25 mm above its wheel."""
        self._support(name, under, at, rating, diameter, False)

    def turn(
        self, name: str, joint: Pin | Flange, low: float, high: float, *, drawn: float = 0.0, reverse: bool = False
    ) -> None:
        """In degrees, of a joint's second part on its first: right-handed about its axis, or in `reverse`."""
        spots: Sequence[Spot] = joint.seats if isinstance(joint, Pin) else joint.faces
        if len(bodies := list(dict.fromkeys(each.body for each in spots))) < 2:
            raise DesignError(f"Nothing turns on the {joint.name}: it goes through one part only.")
        axis = point(np.negative(joint.axis)) if reverse else joint.axis
        self._drive(Measure(name, "turn", (bodies[1], bodies[0]), axis=axis), drawn, low, high)

    def travel(
        self,
        name: str,
        piece: Piece,
        direction: ArrayLike,
        low: float,
        high: float,
        *,
        drawn: float = 0.0,
        on: Weldment | None = None,
    ) -> None:
        """A movement in mm: that of a piece's centroid along a direction of another part, or else of the first."""
        bodies = (self._owner(piece).name, (on or self._parts[0]).name)
        self._drive(Measure(name, "travel", bodies, piece.centroid, point(unit(direction))), drawn, low, high)

    def stroke(self, name: str, cylinder: Cylinder, low: float, high: float) -> None:
        """A movement in mm: by how much a cylinder is longer than it is drawn."""
        foot, head = cylinder.foot, cylinder.head
        measure = Measure(name, "length", (foot.owner, head.owner), pin_middle(foot), other=pin_middle(head))
        self._drive(measure, 0.0, low, high)

    def keep_level(self, part: Weldment, on: Weldment, axis: ArrayLike = Y) -> None:
        """A cylinder keeps one part's slope on another as it is drawn, while the rest moves."""
        self._held.append(Measure(f"slope of the {part.name}", "turn", (part.name, on.name), axis=point(unit(axis))))

    def hook(self, name: str, pin: Pin, rated_load: float) -> None:
        """A load in kg that hangs from the middle of a pin."""
        self._hooks.append(Hook(name, pin.name, _positive(name, rated_load)))

    def floor(
        self,
        name: str,
        sheet: Plate,
        rated_load: float,
        *,
        loaded_by: str = "pallet",
        ends: tuple[str, str] = ("first", "last"),
    ) -> None:
        """Goods on what `Weldment.sheet` has made, in kg. They come on a pallet truck, a pallet or as a spread load."""
        owner = self._owner(sheet)
        if loaded_by not in LOADED_BY or not any(each.name == f"{sheet.name} bay 1" for each in owner.panels):
            raise DesignError(f"The {name} needs a sheet on bearers, and one of the loadings {', '.join(LOADED_BY)}.")
        self._floors.append(GoodsFloor(name, owner.name, sheet.name, _positive(name, rated_load), loaded_by, ends))
        (length, width), corner = sheet.outline.polygon().max(axis=0), sheet.placement.at
        edges = {
            "right side": ((0, 0), (length, 0)),
            "left side": ((0, width), (length, width)),
            f"{ends[0]} end": ((0, 0), (0, width)),
            f"{ends[1]} end": ((length, 0), (length, width)),
        }
        for edge, line in edges.items():
            spots = tuple(
                (Spot(owner.name, sheet.name, corner(*at, 0)), way) for at, way in zip(line, (1, -1), strict=True)
            )
            self._limits.append(
                DeflectionLimit(f"tilt of {name}, {edge}", spots, float(np.ptp(line, axis=0).max()), "tilt_ratio")
            )

    def mass(self, name: str, mass: float, on: Piece, centre: ArrayLike, size: ArrayLike) -> None:
        """Something that is fixed to a piece and only weighs, in kg. It is drawn as a box of that size."""
        _positive(name, min(mass, *point(size)))
        self._fittings.append(fittings.block(name, mass, point(centre), point(size), self._spot(on, centre)))

    def limit_sag(self, name: str, piece: Piece, at: ArrayLike, span: float) -> None:
        """A point may sink by the span over the rule set's `sag_ratio`."""
        self._limits.append(DeflectionLimit(name, ((self._spot(piece, at), 1.0),), _positive(name, span), "sag_ratio"))

    def carry(self, *items: Fitting | Support | Flange | Stop) -> None:
        """Bought things, wheels, rings and stops that are described already."""
        self._stops += [each for each in items if isinstance(each, Stop)]
        self._rings += [each for each in items if isinstance(each, Flange)]
        self._fittings += [each for each in items if isinstance(each, Fitting)]
        self._supports += [each for each in items if isinstance(each, Support)]

    def alike(self, name: str, *parts: Weldment) -> None:
        """Parts that are one another shifted are made to one drawing. Each may only turn on the pins of others."""
        self._alike |= {each.name: (name, parts[0]) for each in parts}

    def finished(self, name: str = "machine", positions: int = 7, label: str = "") -> Machine:
        """Raises `DesignError` with all that keeps it from being assembled. `label` is that of its `Motion`."""
        pins = self._pins
        floor = next((Spot(each.body, each.sheet, self._top(each)) for each in self._floors), None)
        hook = next((replace(pins[each.pin].seats[0], point=pin_middle(pins[each.pin])) for each in self._hooks), None)
        machine, motion = self.assembled(name, floor or hook, label)
        machine = with_landing(with_positions(machine, motion, positions))
        refuse_faults(machine, parts=False)
        return machine

    def assembled(self, name: str, platform: Spot | None, label: str = "") -> tuple[Machine, Motion]:
        """As it is drawn, for a machine that chooses its own positions."""
        parts, bodies, drawn = {each.name: self._finished_part(each) for each in self._parts}, [], {}
        for body, part in parts.items():
            title, first = self._alike.get(body, (body, part))
            bodies.append(Body(body, replace(parts[first.name], name=title)))
            drawn[body] = Placement(point(np.subtract(part.centroid, parts[first.name].centroid).round(6)))

        def shifted(seat: Seat) -> Seat:
            return replace(seat, point=point(drawn[seat.body].to_local(seat.point)))

        pins = {key: replace(pin, seats=tuple(map(shifted, pin.seats))) for key, pin in self._pins.items()}
        machine = Machine(
            name,
            tuple(bodies),
            (Position("drawn", "as drawn", drawn),),
            tuple(pins.values()),
            tuple(replace(each, pin=pins[each.pin.name]) for each in self._rollers),
            tuple(map(self._on_final_pins, self._cylinders)),
            tuple(self._supports),
            tuple(self._limits),
            fittings=tuple(self._fittings),
            flanges=tuple(self._rings),
            pads=tuple(self._pads),
            platform=platform,
            bolted=tuple(self._bolted),
            stops=tuple(self._stops),
            floors=tuple(self._floors),
            hooks=tuple(self._hooks),
        )
        refuse_faults(machine, whole=True)
        motion = replace(motion_of(machine, drawn, self._drives, self._held), label=label)
        refuse_free_movement(motion.mechanism)
        return machine, motion

    def _finished_part(self, weldment: Weldment) -> Part:
        part, bored = weldment.part(), defaultdict[str, dict[str, tuple[Seat, float]]](dict)
        for pin in self._pins.values():
            for seat in (each for each in pin.seats if each.body == weldment.name):
                if part.piece(seat.piece).holes:
                    bored[seat.piece][pin.name] = seat, pin.diameter
        return replace(part, lugs=tuple(lug_of(part.piece(name), seats) for name, seats in bored.items()))

    def _lengthen(self, pin: Pin, end: float) -> None:
        ends = self._pins[pin.name].ends
        self._pins[pin.name] = replace(self._pins[pin.name], ends=(min(ends[0], end), max(ends[1], end)))

    def _on_final_pins(self, cylinder: Cylinder) -> Cylinder:
        """A roller may have made one longer."""
        foot, head = self._pins[cylinder.foot.name], self._pins[cylinder.head.name]
        first, last = (
            (sum(old.ends) - sum(new.ends)) / 2 for old, new in ((cylinder.foot, foot), (cylinder.head, head))
        )
        return replace(
            cylinder, foot=foot, head=head, offsets=(cylinder.offsets[0] + first, cylinder.offsets[1] + last)
        )

    def _support(self, name: str, under: Piece, at: ArrayLike, rating: float, wheel: float, anchored: bool) -> None:
        owner, (x, y), top = self._owner(under), np.ravel(at)[:2], wheel + WHEEL_HEADROOM if wheel else 0.0
        if isinstance(under, Member):
            (left, right), bottom = sides(under.section), levels(under.section)[0]
            face = under.at(under.station_of((x, y, 0.0)), (left + right) / 2, bottom)
            thickness, half = face[2] - top, (right - left) / 2 + 2 * owner.weld_room + ANCHOR_EAR * anchored
            if under.placement.axes[2][2] < 0.9999 or not _PAD_THICKNESSES[0] <= thickness <= _PAD_THICKNESSES[1]:
                low, high = (top + each for each in _PAD_THICKNESSES)
                raise DesignError(
                    f"The {name} needs the {under.name} level, with its underside {low:g} to {high:g} mm up."
                )
            half = max(half, castor_half_width(wheel) * bool(wheel))
            (x, y), outline = face[:2], rectangle(-_PAD_LENGTH / 2, -half, _PAD_LENGTH / 2, half)
            axes = Placement((x, y, top + thickness / 2), under.placement.axes)
            pad = owner.plate(f"{name} pad", round(thickness, 6), outline, axes)
            owner.weld(under, pad)
            footprint = (_PAD_LENGTH, right - left)
        elif under.placement.axes[2][2] > 0.9999:
            pad, footprint = under, (40.0, 40.0)
        else:
            raise DesignError(f"The {name} needs a level plate, with its own z upwards.")
        ground = point((x, y, 0.0))
        self._supports.append(
            Support(owner.name, pad.name, ground, name, footprint, _positive(name, rating), wheel, anchored)
        )

    def _facing(self, name: str, first: Plate, second: Plate, at: ArrayLike) -> tuple[Point, tuple[Spot, Spot], float]:
        """The direction from one plate to the other, the places of their near faces on an axis, and the gap."""
        normal, other = first.placement.axes[2], second.placement.axes[2]
        if not isinstance(first, Plate) or not isinstance(second, Plate) or abs(np.dot(normal, other)) < 0.9999:
            raise DesignError(f"The {name} must be between two parallel plates.")
        if self._owner(first) is self._owner(second):
            raise DesignError(f"The {name} must be between two parts.")
        axis = np.array(normal) * np.sign(np.subtract(second.centroid, first.centroid) @ normal)
        near, far = (np.dot(each.centroid, axis) + way * each.thickness / 2 for each, way in ((first, 1), (second, -1)))
        one, two = (
            self._spot(each, at + (along - np.dot(at, axis)) * axis) for each, along in ((first, near), (second, far))
        )
        return point(axis), (one, two), float(far - near)

    def _drive(self, measure: Measure, drawn: float, low: float, high: float) -> None:
        if not low < high or any(each.measure.name == measure.name for each in self._drives):
            raise DesignError(f"The movement {measure.name} needs a name of its own, and a low end below its high end.")
        self._drives.append(Drive(measure, drawn, low, high))

    def _owner(self, piece: Piece) -> Weldment:
        owners = [each for each in self._parts if each.holds(piece)]
        if len(owners) != 1:
            raise DesignError(f"The {piece.name} must be a piece of just one of this machine's parts.")
        return owners[0]

    def _spot(self, piece: Piece, at: ArrayLike) -> Spot:
        owner = self._owner(piece)
        return Spot(owner.name, nearest_plate(self._bare(owner), piece.name, at), point(at))

    def _bare(self, weldment: Weldment) -> Part:
        """Without its welds, which are slow to find."""
        return Part(weldment.name, tuple(weldment.pieces), spines=tuple(weldment.spines))

    def _top(self, floor: GoodsFloor) -> Point:
        sheet = self._bare(next(each for each in self._parts if each.name == floor.body)).piece(floor.sheet)
        return point(sheet.centroid + sheet.placement.turn((0, 0, sheet.thickness / 2)))


def _positive(name: str, value: float) -> float:
    if not value > 0:
        raise DesignError(f"The {name} is given {value:g}, and needs a value above 0.")
    return float(value)
