"""What the rest of a machine needs of a piece: bores for its pins, and metal under whatever else bears on it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass, replace

import numpy as np

from liftbench.errors import DesignError
from liftbench.model.bolting import with_support_bolts
from liftbench.model.joints import Bolting, Pin, Seat, Spot
from liftbench.model.machine import Machine
from liftbench.model.parts import Lug, Part
from liftbench.model.pieces import Freeform, Piece, Plate
from liftbench.model.placement import ORIGIN, point, unit
from liftbench.model.solids import ON_FACE, distances
from liftbench.units import Array

_FIT = 0.2
"""mm on the radius. Within it, a bore is the pin's."""
_STEP = 0.25
_FURTHEST = 300.0
_ROUND = np.exp(1j * np.arange(12) * math.tau / 12)


def borne_places(machine: Machine, body: str, piece: str) -> Array:
    """(place, 3): where anything but a pin bears on it, or is bolted to it."""
    carriers = replace(with_support_bolts(machine), bodies=(), positions=(), sweep=(), motion=None, pose_grid=None)
    found = [each for each in _holders(carriers) if (each.body, each.piece) == (body, piece)]
    places = [place for each in found for place in (each.places if isinstance(each, Bolting) else [each.point])]
    return np.reshape(places, (-1, 3))


def duty_of(machine: Machine, body: str, piece: str) -> str:
    """What else it serves as, so that the analysis knows it by its shape: a track, a floor or the like."""
    tracks = [(each.track_body, each.track) for each in machine.rollers]
    tracks += [
        (each.track_body, own.name)
        for each in machine.pads
        for own in machine.part_of(each.track_body).plates_of(each.track)
    ]
    part = machine.part_of(body)
    sheets = {each.piece for each in part.sheet_panels} - {name for each in part.spines for name in each.plates}
    return "track" if (body, piece) in tracks else "sheet" if piece in sheets else ""


def refuse_lost_bearing(machine: Machine, body: str, old: Piece, new: Piece) -> None:
    if len(places := borne_places(machine, body, old.name)):
        before, after = (np.maximum(distances(each, places, False, 1e9), 0) for each in (old, new))
        if (lost := after > before + 2 * ON_FACE).any():
            where = ", ".join(f"{each:.0f}" for each in places[lost.argmax()])
            raise DesignError(
                f"the {old.name} carries a foot, a stop, bolts or a fitting at ({where}), where it leaves no metal."
            )


def reseated(pin: Pin, seat: Seat, old: Piece, new: Sequence[Piece]) -> Seat:
    """In the bore of the new piece that is nearest along the pin."""
    radius = pin.bore(seat) / 2
    bores = [(max(start, -end, 0), start, end, each.name) for each in new for start, end in _bores(each, seat, radius)]
    if not bores or min(bores)[0] > 2 * seat.width:
        raise DesignError(_missed(pin, seat, min(new, key=lambda each: distances(each, [seat.point], False, 1e9)[0])))
    _, start, end, name = min(bores)
    filled = not seat.bearing and any(
        last - first < seat.width + 1 for first, last in _bores(old, seat, radius) if first < 0 < last
    )
    holds = start < 2 * _STEP - seat.width / 2 and end > seat.width / 2 - 2 * _STEP
    if holds and not (filled and end - start > seat.width + 2 * _STEP):
        return replace(seat, piece=name)
    if seat.bearing and end - start < seat.width - 2 * _STEP:
        raise DesignError(
            f"its bore for the {pin.name} is {end - start:.0f} mm long, and the bearing needs {seat.width:g}."
        )
    width = end - start if filled else min(seat.width, end - start)
    return replace(seat, piece=name, point=point(seat.axes.at(0, (start + end) / 2, 0)), width=width)


def relugged(part: Part, old: Piece | None, new: Piece, seats: Sequence[tuple[Pin, Seat]]) -> Lug | None:
    """What the hand checks need of a plate that holds these pins. Its root is where the old one's was."""
    known = next((each for each in part.lugs if old and each.piece == old.name), None)
    if not (seats and isinstance(new, Plate)):
        return known if seats and old and type(old) is type(new) else None
    edges = tuple((pin.name, round(_reach(new, pin, seat) - pin.bore(seat) / 2, 2)) for pin, seat in seats)
    least = min(edge for _, edge in edges)
    if not (known and old and known.root_width) or isinstance(new, Freeform):
        return Lug(new.name, least, ORIGIN, 0.0, ORIGIN, edges * (len(edges) > 1 or bool(known and known.edges)))
    root = point(new.placement.to_parent(new.placement.to_local(known.root) * (1, 1, 0)))
    # Just outside its beam, so that a saddle's notch does not count
    line = np.outer(np.arange(-1000, 1000, _STEP), unit(np.cross(known.root_normal, new.placement.axes[2])))
    before, after = (
        (distances(each, np.add(at, known.root_normal) + line, False, 1.0) < 0).sum()
        for each, at in ((old, known.root), (new, root))
    )
    return Lug(
        new.name,
        least,
        root,
        known.root_width * max(after, 1) / max(before, 1),
        known.root_normal,
        edges * bool(known.edges),
    )


def _holders(thing: object) -> Iterator[Spot | Bolting]:
    if isinstance(thing, Spot | Bolting) and not isinstance(thing, Seat):
        yield thing
    if isinstance(thing, tuple):
        for each in thing:
            yield from _holders(each)
    elif is_dataclass(thing) and not isinstance(thing, Part | Pin):
        yield from _holders(tuple(getattr(thing, each.name) for each in fields(thing)))


def _rings(seat: Seat, radii: Array, along: Array, ways: Array = _ROUND) -> Array:
    """(along, way, radius, 3)."""
    flat = np.broadcast_to(np.outer(ways, radii), (len(along), len(ways), len(radii)))
    return seat.axes.to_parent(np.stack([flat.real, along[:, None, None] + 0 * flat.real, flat.imag], axis=-1))


def _bores(piece: Piece, seat: Seat, radius: float) -> list[tuple[float, float]]:
    """The stretches along the pin, from the seat's middle, over which it has a bore of that size."""
    along = np.arange(-_FURTHEST, _FURTHEST, _STEP) + _STEP / 2
    fits = np.ones(len(along), bool)
    for way in _ROUND:
        places = _rings(seat, radius + np.array([-_FIT, _FIT]), along[fits], np.array([way]))
        if fits.any():
            inner, outer = distances(piece, places.reshape(-1, 3), False, 1.0).reshape(-1, 2).T
            fits[fits] = (inner > 0) & (outer < 0)
    steps = np.flatnonzero(np.diff(fits, prepend=False, append=False)) * _STEP - _FURTHEST
    return [(float(start), float(end)) for start, end in steps.reshape(-1, 2)]


def _metal(piece: Piece, seat: Seat, radii: Array, along: Array, ways: Array = _ROUND) -> Array:
    places = _rings(seat, radii, along, ways)
    return np.asarray(distances(piece, places.reshape(-1, 3), False, 1.0).reshape(places.shape[:3]) < 0)


def _missed(pin: Pin, seat: Seat, piece: Piece) -> str:
    radii = np.arange(0.05, pin.bore(seat) + 30, 0.1)
    metal, wanted = _metal(piece, seat, radii, np.zeros(1))[0], f"Ø{pin.bore(seat):g}"
    if metal[:, 0].any() or not metal.any(axis=1).all():
        return f"it has no bore round the {pin.name}, which needs one of {wanted}."
    rim = radii[metal.argmax(axis=1)] * _ROUND
    middle = 2 * rim.mean()
    found = f"Ø{2 * np.abs(rim - middle).mean():.1f} and {abs(middle):.1f} mm off its axis"
    return f"its bore misses the {pin.name}: it is {found}, and must be {wanted} and in line."


def _reach(plate: Plate, pin: Pin, seat: Seat) -> float:
    """From the pin's axis to the nearest edge beyond its bore."""
    if not isinstance(plate, Freeform):
        middle = plate.placement.to_local([seat.point])[:, :2]
        holes = (float(each.distances(middle)[0]) for each in plate.holes)
        return min([-float(plate.outline.distances(middle)[0]), *(each for each in holes if each > 0)])
    radii = pin.bore(seat) / 2 + np.arange(0.5, 60, 0.5)
    solid = _metal(
        plate, seat, radii, np.array([-0.4, 0, 0.4]) * seat.width, np.exp(1j * np.arange(24) * math.tau / 24)
    )
    return float(radii[np.append(solid.all(axis=(0, 1))[1:], False).argmin()])
