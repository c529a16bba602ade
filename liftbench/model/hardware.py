"""The turned and bought items that a machine's joints imply, as bodies that can be drawn and weighed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from liftbench.catalog.bearings import PlainBearing
from liftbench.catalog.materials import Material
from liftbench.catalog.sections import CircularHollow, RoundBar, Section
from liftbench.model.joints import Cylinder, PadPair, Pin, Roller, Spot, Support
from liftbench.model.machine import Machine, Position, once_per_machine
from liftbench.model.parts import Body, Part
from liftbench.model.pieces import Member
from liftbench.model.placement import Placement, Y, point, unit
from liftbench.model.wheels import castor, leg, tyred_wheel
from liftbench.units import Array, Point

PIN_HEAD = 5.0
"""How far a pin's head or retainer stands beyond its last seat."""
ROLLER_PLAY = 1.0
WHEEL_HEADROOM = 25.0
"""From the top of a castor's wheel to the pad that its fork is bolted to."""
EYE, STEM, TUBE, ROD, TREAD, JOURNAL = "eye", "stem", "tube", "rod", "tread", "journal"
"""The pieces that checks refer to."""
_CAP_OVER_BORE = 0.25


@dataclass(frozen=True)
class BoughtItem(Body):
    kind: Literal["pin", "roller", "barrel", "rod", "wheel", "leg", "fitting"]
    joint: str
    """The name of the pin, roller, cylinder, support or fitting."""
    carrier: str | None
    """The body whose axes it is described in and moves with; None for the halves of a cylinder."""


@once_per_machine
def hardware(machine: Machine) -> tuple[BoughtItem, ...]:
    items = [_pin(machine, pin) for pin in machine.pins] + [_roller(roller) for roller in machine.rollers]
    for cylinder in machine.cylinders:
        items += _cylinder(cylinder, float(cylinder_lengths(machine, cylinder).min()))
    for support in machine.supports:
        items += _under(support, machine.part_of(support.body).piece(support.piece).material)
    items += [BoughtItem(each.name, each.part, "fitting", each.name, each.body) for each in machine.fittings]
    return tuple(items)


def total_mass(machine: Machine) -> float:
    return sum(body.part.mass for body in (*machine.bodies, *hardware(machine)))


def all_placements(machine: Machine, items: tuple[BoughtItem, ...], position: Position) -> dict[str, Placement]:
    """The placement of every body and item."""
    placements = dict(position.placements)
    placements.update({item.name: placements[item.carrier] for item in items if item.carrier})
    for support in machine.supports:
        if support.jack and support.name in position.raised:
            placements[support.name] = placements[support.body] @ Placement((0.0, 0.0, support.jack.stroke))
    for cylinder in machine.cylinders:
        for name, poses in _cylinder_poses(cylinder, (position,)).items():
            x, y, z, origin = map(point, poses[0])
            placements[name] = Placement(origin, (x, y, z))
    return placements


def poses_along(machine: Machine, positions: Sequence[Position]) -> dict[str, Array]:
    """(position, 4, 3): the axes and the origin of every body and item."""
    poses = {body.name: body_poses(body.name, positions) for body in machine.bodies}
    poses |= {item.name: poses[item.carrier] for item in hardware(machine) if item.carrier}
    for support in machine.supports:
        if support.jack:
            lifts = np.array([[support.jack.stroke * (support.name in each.raised)] for each in positions])
            poses[support.name] = leg_poses = poses[support.body].copy()
            leg_poses[:, 3] += lifts * leg_poses[:, 2]
    for cylinder in machine.cylinders:
        poses |= _cylinder_poses(cylinder, positions)
    return poses


def body_poses(body: str, positions: Sequence[Position]) -> Array:
    """(position, 4, 3): the axes and the origin."""
    return np.array([each.placements[body].rows for each in positions])


def _cylinder_poses(cylinder: Cylinder, positions: Sequence[Position]) -> dict[str, Array]:
    feet, heads = _eye_paths(cylinder, positions)
    along = unit(heads - feet)
    up = unit(np.cross(along, np.array(cylinder.foot.axis) @ body_poses(cylinder.foot.owner, positions)[:, :3]))
    axes = (along, np.cross(up, along), up)
    return {
        barrel_name(cylinder): np.stack([*axes, feet], axis=1),
        rod_name(cylinder): np.stack([*axes, heads], axis=1),
    }


def barrel_name(cylinder: Cylinder) -> str:
    return f"{cylinder.name} barrel"


def rod_name(cylinder: Cylinder) -> str:
    return f"{cylinder.name} rod"


def pin_middle(pin: Pin) -> Point:
    return pin.at(sum(pin.ends) / 2)


def cylinder_ends(cylinder: Cylinder, position: Position) -> tuple[Array, Array]:
    feet, heads = _eye_paths(cylinder, (position,))
    return feet[0], heads[0]


def cylinder_lengths(machine: Machine, cylinder: Cylinder, positions: tuple[Position, ...] = ()) -> Array:
    """Pin to pin, in the given positions or else over the whole movement."""
    feet, heads = _eye_paths(cylinder, positions or (*machine.positions, *machine.sweep))
    return np.asarray(np.linalg.norm(heads - feet, axis=1))


def _eye_paths(cylinder: Cylinder, positions: Sequence[Position]) -> Iterator[Array]:
    """(position, 3): the middle of the foot's eye, then of the head's."""
    for pin, y in cylinder.eyes:
        yield np.array((*pin.at(y), 1.0)) @ body_poses(pin.owner, positions)


def roller_centre(roller: Roller, position: Position) -> Point:
    """In the axes of the track's body."""
    centre = position.placements[roller.pin.owner].to_parent(roller.pin.at(roller.y))
    return point(position.placements[roller.track_body].to_local(centre))


def on_track(pads: PadPair, place: Point, position: Position) -> Point:
    """A point of the pads' body, in the axes of the track's."""
    return point(position.placements[pads.track_body].to_local(position.placements[pads.body].to_parent(place)))


def barrel_diameter(bore: float, wall: float = 0.0) -> float:
    return bore + 2 * (wall or max(5.0, round(bore / 12)))


def eye_diameter(pin: float) -> float:
    return round(1.75 * pin)


def drawn_dead_length(cylinder: Cylinder) -> float:
    """What the two eyes, the cap, the piston and the gland take of the closed length."""
    return least_dead_length(cylinder.eye_reach, cylinder.bore)


def least_dead_length(eye_reach: float, bore: float) -> float:
    return 2 * eye_reach + 3 * _CAP_OVER_BORE * bore


def _across(name: str, section: Section, material: Material, centre: Point, length: float, axis: Point = Y) -> Member:
    half = np.multiply(axis, length / 2)
    return Member.between(name, section, material, centre - half, centre + half)


def bearings_on(machine: Machine, pin: Pin) -> dict[str, tuple[PlainBearing, float]]:
    """Each with the y of its middle, by the name of its piece in the pin's item."""
    housings = [(seat.bearing, round(machine.along_pin(pin, seat), 6), seat.width) for seat in pin.seats]
    for each in machine.cylinders:
        eyes = zip(each.eyes, each.bearings, strict=True)
        housings += [(bearing, y, each.eye_width) for (own, y), bearing in eyes if own.name == pin.name]
    housings += [(each.bearing, each.y, each.width) for each in machine.rollers if each.pin.name == pin.name]
    found = [
        (bearing, y + way * (width - bearing.length) / 2)
        for bearing, y, width in housings
        if bearing
        for way in ((-1, 1) if bearing.count > 1 else (0,))
    ]
    return {f"bearing {number}": each for number, each in enumerate(found, start=1)}


def _pin(machine: Machine, pin: Pin) -> BoughtItem:
    """With its bearings, which are round and so need not turn with their housings."""

    def turned(name: str, diameter: float, start: float, end: float) -> Member:
        return _across(name, RoundBar(diameter), pin.material, pin.at((start + end) / 2), abs(end - start), pin.axis)

    stepped = [each for each in machine.rollers if each.pin.name == pin.name and each.journal < pin.diameter]
    shank, pieces = [], []
    for name, end, way in zip(("head", "retainer"), pin.ends, (-1, 1), strict=True):
        shank.append(face := end - way * PIN_HEAD)
        roller = next((each for each in stepped if way * (each.y - sum(pin.ends) / 2) > 0), None)
        pieces.append(turned(name, (roller.journal if roller else pin.diameter) + 8, face, end))
        if roller:
            shank[-1] = roller.y - way * roller.width / 2
            pieces.append(
                turned(f"{JOURNAL} {len(shank)}" if len(stepped) > 1 else JOURNAL, roller.journal, shank[-1], face)
            )
    for name, (bearing, y) in bearings_on(machine, pin).items():
        section = CircularHollow(bearing.outside, bearing.wall)
        pieces.append(
            _across(name, section, replace(pin.material, name=bearing.type.name), pin.at(y), bearing.length, pin.axis)
        )
    return BoughtItem(
        pin.name, Part(pin.name, (turned(SHANK, pin.diameter, *shank), *pieces)), "pin", pin.name, pin.owner
    )


def _roller(roller: Roller) -> BoughtItem:
    section = CircularHollow(
        roller.diameter, (roller.diameter - (roller.bearing.outside if roller.bearing else roller.journal)) / 2
    )
    tread = _across(TREAD, section, roller.pin.material, roller.pin.at(roller.y), roller.width, roller.pin.axis)
    return BoughtItem(roller.name, Part(roller.name, (tread,)), "roller", roller.name, roller.pin.owner)


def _cylinder(cylinder: Cylinder, closed: float) -> Iterator[BoughtItem]:
    steel, outside, reach = cylinder.material, barrel_diameter(cylinder.bore, cylinder.wall), cylinder.eye_reach

    def turned(name: str, section: Section, start: float, end: float) -> Member:
        return Member.between(name, section, steel, (start, 0, 0), (end, 0, 0))

    def eye(pin: Pin, bearing: PlainBearing | None) -> Member:
        diameter = eye_diameter(pin.diameter)
        ring = CircularHollow(diameter, (diameter - (bearing.outside if bearing else pin.diameter)) / 2)
        return _across(EYE, ring, steel, (0.0, 0.0, 0.0), cylinder.eye_width)

    cap = min(_CAP_OVER_BORE * cylinder.bore, (closed - 2 * reach) / 4)
    # A stem is let into its eye, so that the two meet in more than a line
    foot_stem, head_stem = (eye_diameter(pin.diameter) / 2 - 2 for pin in (cylinder.foot, cylinder.head))
    barrel = (
        eye(cylinder.foot, cylinder.bearings[0]),
        turned(STEM, RoundBar(cylinder.rod), foot_stem, reach),
        turned("cap", RoundBar(outside), reach, reach + cap),
        turned(TUBE, CircularHollow(outside, (outside - cylinder.bore) / 2), reach + cap, closed - reach - cap),
        turned("gland", CircularHollow(outside, (outside - cylinder.rod) / 2), closed - reach - cap, closed - reach),
    )
    inner_end = reach + cap - closed
    rod = (
        eye(cylinder.head, cylinder.bearings[1]),
        turned(ROD, RoundBar(cylinder.rod), inner_end + cap, -head_stem),
        turned("piston", RoundBar(cylinder.bore), inner_end, inner_end + cap),
    )
    yield BoughtItem(barrel_name(cylinder), Part(barrel_name(cylinder), barrel), "barrel", cylinder.name, None)
    yield BoughtItem(rod_name(cylinder), Part(rod_name(cylinder), rod), "rod", cylinder.name, None)


def _under(support: Support, steel: Material) -> Iterator[BoughtItem]:
    name = support.name
    if support.jack:
        yield BoughtItem(name, Part(name, leg(support, support.jack, steel)), "leg", name, support.body)
    elif support.wheel_diameter:
        pieces = tyred_wheel(support, steel) if support.tyre_width else castor(support, steel, WHEEL_HEADROOM)
        yield BoughtItem(name, Part(name, pieces), "wheel", name, support.body)


SHANK = "shank"


def pin_spot(pin: Pin, y: float | None = None) -> Spot:
    """A point of a pin's axis, or its middle."""
    return Spot(pin.name, SHANK, pin_middle(pin) if y is None else pin.at(y))
