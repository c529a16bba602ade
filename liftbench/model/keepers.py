"""Holds each pin in its owner: by a flag that is screwed to the face at its end, or else by a grub screw."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from liftbench.catalog.bolts import Bolt, thread_sizes
from liftbench.catalog.sections import RectangularHollow
from liftbench.model.bolting import engaged_length
from liftbench.model.joints import PIN_HEAD, Bolting, Pin
from liftbench.model.machine import Machine
from liftbench.model.outline import Outline, levels, rectangle, sides
from liftbench.model.part_edit import with_pin
from liftbench.model.pieces import CutOut, Freeform, Member, Piece, Plate
from liftbench.model.pin_line import Rider, boss_of, hole_at, riders
from liftbench.model.pin_parts import SHANK, flag_radius, lobe_radius
from liftbench.model.placement import Placement, point
from liftbench.model.solids import ON_FACE, box_corners, distances, within_reach
from liftbench.units import Array, Point

_FLAG_SCREWS = (8.0, 6.0, 5.0, 4.0)
"""The head of a larger one would not sink into the flag."""
_LEVERS = (0.8, 0.55, 0.3, 0.1, 0.0)
"""Of the pin's diameter, beyond the least."""
_WAYS = np.exp(1j * np.pi * np.arange(24) / 12)
_REACH = 250.0
"""Of a key, into the open end of a tube."""


def with_keepers(machine: Machine) -> Machine:
    """A pin that has room for neither is left without."""
    flags: dict[tuple[str, str], list[Array]] = defaultdict(list)
    for pin in machine.pins:
        if (kept := _kept(machine, pin, flags)).keeper:
            machine = with_pin(machine, kept)
            centre = pin.at(float(np.dot(kept.keeper.places[0], pin.axis)))
            flags[pin.owner, kept.keeper.piece].append(np.linspace(centre, kept.keeper.places, 4).reshape(-1, 3))
    return machine


def _kept(machine: Machine, pin: Pin, flags: dict[tuple[str, str], list[Array]]) -> Pin:
    """A flag is welded on, at the inner end if it can be. One that would keep the pin out is screwed on."""
    line, placement, blocked = riders(machine, pin), machine.positions[0].placements[pin.owner], []
    ends = [
        (way, rider) for way, rider in ((-1, line[0]), (1, line[-1])) if rider.body == pin.owner and rider.blind != way
    ]
    for way, rider in sorted(ends, key=lambda end: round(abs(placement.at(*pin.at(end[1].face(end[0])))[1]))):
        if keeper := _flag(machine, pin, rider, way, flags):
            if _has_room(machine, pin, keeper, line[-1].end - line[0].start + 4 * PIN_HEAD):
                return replace(pin, keeper=keeper)
            blocked.append(keeper)
    if blocked:
        return replace(pin, keeper=blocked[0], end_screws=_end_screws(pin, blocked[0]))
    screws = (_grub_screw(machine, pin, each) for each in line if each.body == pin.owner)
    return replace(pin, keeper=next(filter(None, screws), None))


def _has_room(machine: Machine, pin: Pin, keeper: Bolting, travel: float) -> bool:
    """For the flag to come so far along the pin's axis, past the rest of its owner."""
    others = [each for each in machine.part_of(pin.owner).pieces if each.name != keeper.piece]
    centre = pin.at(float(np.dot(keeper.places[0], pin.axis)))
    x, _, z = pin.seats[0].axes.rows[:3]
    round_ = np.outer(_WAYS[::2].real, x) + np.outer(_WAYS[::2].imag, z)
    discs = [
        (centre, flag_radius(pin.diameter)),
        *((each, lobe_radius(keeper.bolt.diameter)) for each in keeper.places),
    ]
    face = np.concatenate([middle + share * radius * round_ for middle, radius in discs for share in (0.5, 1.0)])
    # In steps of less than the thinnest wall
    path = (face[:, None] - np.outer(np.arange(1.0, travel + PIN_HEAD, 2.0), keeper.axis)).reshape(-1, 3)
    return not any(distances(each, path, False, 1.0).min() < 0.5 for each in within_reach(others, path, 1.0))


def _end_screws(pin: Pin, keeper: Bolting) -> Bolting:
    """As many as fit round the pin's end."""
    size, centre = keeper.bolt.diameter, pin.at(float(np.dot(keeper.places[0], pin.axis)))
    radius = math.floor(max(pin.diameter / 2 - 1.1 * size, size))
    count = min(max(math.floor(math.pi * radius / (1.5 * size)), 2), 6)
    angles = math.tau * (np.arange(count) + 0.5) / count
    axes = Placement.along(centre, np.subtract(keeper.places[0], centre), keeper.axis)
    places = axes.to_parent(radius * np.column_stack([np.cos(angles), np.sin(angles), 0 * angles]))
    engaged, name = engaged_length(size, PIN_HEAD, math.inf), f"{pin.name} end screws"
    return replace(keeper, name=name, piece=SHANK, places=tuple(map(point, places.round(6))), engaged=engaged)


def _flag(
    machine: Machine, pin: Pin, rider: Rider, way: int, flags: dict[tuple[str, str], list[Array]]
) -> Bolting | None:
    piece, centre = machine.part_of(pin.owner).piece(rider.piece), np.array(pin.at(rider.face(way)))
    boss, thickness = boss_of(piece), rider.end - rider.start
    for size in (each for each in _FLAG_SCREWS if each <= max(pin.diameter / 4, _FLAG_SCREWS[-1])):
        if boss:
            radius = max((rider.bore + rider.outside) / 4, pin.diameter / 2 + size + 1)
            fits = rider.outside / 2 - radius >= 0.75 * size and boss.wall >= 1.5 * size
            turns = np.exp(1j * _row(max(int(pin.diameter // 40), 1), size) / radius)
            flat = radius * np.concatenate([turns, -turns])
            places = centre + np.column_stack([flat.real, flat.imag]) @ pin.seats[0].axes.rows[:3:2] if fits else None
        else:
            places = _on_face(machine, pin, rider, way, size, flags[pin.owner, rider.piece])
        if places is not None and (engaged := engaged_length(size, PIN_HEAD, thickness + 3)) >= size / 2:
            held = (tuple(map(point, places.round(6))), point(np.multiply(pin.axis, -way)))
            screw = Bolt(size, "10.9", "countersunk")
            return Bolting(f"{pin.name} screws", pin.owner, rider.piece, pin.name, *held, screw, PIN_HEAD, engaged)
    return None


def _on_face(machine: Machine, pin: Pin, rider: Rider, way: int, size: float, taken: list[Array]) -> Array | None:
    """A row of places, as far out as the face allows, and towards the middle of its metal."""
    part, lobe, centre = machine.part_of(pin.owner), lobe_radius(size), np.array(pin.at(rider.face(way)))
    axes, outline, holes = _face(part.piece(rider.piece), pin)
    x, y, z = axes.to_local(centre)
    middle, others = complex(x, y), [each for each in holes if each.distances(np.array([(x, y)]))[0] > 0]
    inwards = complex(*outline.area_and_centroid()[1]) - middle
    ways = _WAYS * (inwards / abs(inwards) if abs(inwards) > 1e-3 else 1)
    ways = ways[np.argsort(-_WAYS.real.round(6), kind="stable")]
    welds = [each for each in part.welds if rider.piece in (each.branch, each.base)]
    beside = {each.base if each.branch == rider.piece else each.branch: each.leg for each in welds}
    for share in _LEVERS:
        lever = np.ceil(rider.bore / 2 + lobe + share * pin.diameter)
        # The screws, and the flag half-way out to them
        flat = (
            middle + np.outer(ways, [*(lever + 1j * _row(max(int(pin.diameter // 30), 2), size)), lever / 2])
        ).ravel()
        points = np.column_stack([flat.real, flat.imag])
        room = [-outline.distances(points), *(each.distances(points) - 3 * PIN_HEAD for each in others)]
        places = axes.to_parent(np.column_stack([points, np.full(len(flat), z)]))
        proud = places + way * PIN_HEAD * np.array(pin.axis)
        # What lies behind the face is no obstacle
        room += [
            np.where(apart > 0.9 * PIN_HEAD, np.inf, 0)
            if _lies_behind(part.piece(name), centre, way, pin)
            else apart - leg
            for name, leg in beside.items()
            for apart in [distances(part.piece(name), proud, within=60.0)]
        ]
        room += [np.linalg.norm(places[:, None] - each, axis=2).min(axis=1) - 2 * lobe for each in taken]
        if isinstance(own := part.piece(rider.piece), Freeform):
            room.append(np.where(np.abs(distances(own, places, within=1.0)) < ON_FACE, np.inf, 0))
        if (free := (np.min(room, axis=0) >= lobe).reshape(len(ways), -1).all(axis=1)).any():
            return np.asarray(places.reshape(len(ways), -1, 3)[free.argmax(), :-1])
    return None


def _row(count: int, size: float) -> Array:
    """The places of screws side by side, from their middle."""
    return np.asarray(2.5 * size * (np.arange(count) - (count - 1) / 2))


def _lies_behind(piece: Piece, face: Array, way: int, pin: Pin) -> bool:
    return bool((way * (box_corners(piece) - face) @ pin.axis).max() < 0.1)


def _face(piece: Piece, pin: Pin) -> tuple[Placement, Outline, list[Outline]]:
    """The axes of a plate or of a bar's flat side, with its outline and its holes in them."""
    if isinstance(piece, Plate):
        return piece.placement, piece.outline, list(piece.holes)
    own = hole_at(piece, next(each for each in pin.seats if (each.body, each.piece) == (pin.owner, piece.name)))
    low, high = sides(piece.section) if isinstance(own, CutOut) and own.upright else levels(piece.section)
    holes = [
        rectangle(hole.station - along, hole.offset - across, hole.station + along, hole.offset + across)
        for hole in piece.holes
        for along, across in [np.divide(hole.sides, 2)]
    ]
    return piece.placement @ Placement(axes=own.axes.axes), rectangle(0, low, piece.length, high), holes


def _grub_screw(machine: Machine, pin: Pin, rider: Rider) -> Bolting | None:
    """Through a boss and into the pin: where the boss is bare, or else inside a tube, from its open end."""
    part = machine.part_of(pin.owner)
    if not (boss := boss_of(part.piece(rider.piece))):
        return None
    covered: list[tuple[float, float]] = []
    inside: list[tuple[float, float, Point]] = []
    for weld in (each for each in part.welds if rider.piece in (each.branch, each.base)):
        host = part.piece(weld.base if weld.branch == rider.piece else weld.branch)
        start, end = np.sort(box_corners(host) @ pin.axis)[[0, -1]]
        if end < rider.start or start > rider.end:
            continue
        covered.append((start - weld.leg, end + weld.leg))
        if isinstance(host, Member) and isinstance(host.section, RectangularHollow):
            station, along = host.station_of(pin.at(start)), host.placement.axes[0]
            if min(station, host.length - station) < _REACH:
                inwards = point(np.multiply(along, 1 if 2 * station < host.length else -1))
                inside.append((start + host.thickness, end - host.thickness, inwards))
    edges, down = [(rider.start,) * 2, *sorted(covered), (rider.end,) * 2], point(-pin.seats[0].axes.rows[2])
    bare = sorted(((a[1], b[0], down) for a, b in pairwise(edges)), key=lambda each: round(each[0] - each[1]))
    sizes = sorted((each for each in thread_sizes() if each <= min(boss.wall, pin.diameter / 4, 20)), reverse=True)
    for size, (start, end, axis) in product(sizes, (*bare, *inside)):
        if end - start >= 2.5 * size:
            engaged = engaged_length(size, 0.0, boss.wall + size / 2 + 3, 4.0)
            sunk = pin.diameter / 2 - size / 2 + engaged
            place = point(np.round(pin.at((start + end) / 2) - sunk * np.array(axis), 6))
            screw = Bolt(size, "8.8", "grub")
            return Bolting(f"{pin.name} screw", pin.owner, rider.piece, pin.name, (place,), axis, screw, 0.0, engaged)
    return None
