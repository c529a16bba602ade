"""The turned and bought items that a machine's joints imply, as bodies that can be drawn and weighed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from liftbench.catalog.bearings import PlainBearing
from liftbench.catalog.materials import Material
from liftbench.catalog.sections import CircularHollow, RoundBar, Section
from liftbench.model.joints import Cylinder, PadPair, Pin, Roller, Spot, Support, eye_diameter
from liftbench.model.machine import Machine, Position, once_per_machine
from liftbench.model.outline import circle, rectangle
from liftbench.model.parts import Body, Part
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.pin_line import EYE, TREAD
from liftbench.model.pin_parts import SHANK, LoosePart, pin_pieces
from liftbench.model.placement import Placement, Y, point, unit
from liftbench.model.sliders import plastic
from liftbench.model.wheels import castor, leg, tyred_wheel
from liftbench.units import Array, Point

ROLLER_PLAY = 1.0
WHEEL_HEADROOM = 25.0
"""From the top of a castor's wheel to the pad that its fork is bolted to."""
STEM, TUBE, ROD = "stem", "tube", "rod"
"""The pieces that checks refer to."""
_CAP_OVER_BORE = 0.25
_LEAD_IN = 4.0


@dataclass(frozen=True)
class BoughtItem(Body):
    kind: Literal["pin", "roller", "barrel", "rod", "wheel", "leg", "fitting", "fixings"]
    joint: str
    """The name of the pin, roller, cylinder, support or fitting."""
    carrier: str | None
    """The body whose axes it is described in and moves with; None for the halves of a cylinder."""
    loose: tuple[LoosePart, ...] = ()
    """Those of its pieces that are parts in their own right."""


@once_per_machine
def hardware(machine: Machine) -> tuple[BoughtItem, ...]:
    items = [_pin(machine, pin) for pin in machine.pins] + [_roller(machine, roller) for roller in machine.rollers]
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
    for stop in machine.stops:
        if stop.prop and stop.name in position.landed:
            placements[stop.name] = placements[stop.faces[0].body] @ stop.prop.swung
    if (guards := machine.safety.guards) and guards.are_down(position):
        placements |= {name: placements[guards.body] @ swung for name, swung in guards.swings}
    for name, poses in _own_poses(machine, (position,)).items():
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
    return poses | _own_poses(machine, positions)


def _own_poses(machine: Machine, positions: Sequence[Position]) -> dict[str, Array]:
    """Of what moves otherwise than any body: the halves of the cylinders, and the slide blocks."""
    poses = {name: own for each in machine.cylinders for name, own in _cylinder_poses(each, positions).items()}
    for roller in (each for each in machine.rollers if each.block):
        drawn, centre = machine.positions[0].placements, np.array(roller.pin.at(roller.y))
        owner, track = (body_poses(each, positions) for each in (roller.pin.owner, roller.track_body))
        axes = drawn[roller.pin.owner].rows[:3] @ drawn[roller.track_body].rotation @ track[:, :3]
        origins = np.append(centre, 1.0) @ owner - centre @ axes
        poses[roller.name] = np.concatenate([axes, origins[:, None]], axis=1)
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


def drawn_dead_length(cylinder: Cylinder) -> float:
    """What the two eyes, the cap, the piston and the gland take of the closed length."""
    return least_dead_length(cylinder.eye_reach, cylinder.bore)


def least_dead_length(eye_reach: float, bore: float) -> float:
    return 2 * eye_reach + 3 * _CAP_OVER_BORE * bore


def _across(name: str, section: Section, material: Material, centre: Point, length: float, axis: Point = Y) -> Member:
    half = np.multiply(axis, length / 2)
    return Member.between(name, section, material, centre - half, centre + half)


def _pin(machine: Machine, pin: Pin) -> BoughtItem:
    own, loose = pin_pieces(machine, pin)
    part = Part(pin.name, (*own, *(piece for each in loose for piece in each.pieces)))
    return BoughtItem(pin.name, part, "pin", pin.name, pin.owner, loose)


def _roller(machine: Machine, roller: Roller) -> BoughtItem:
    pin, bore = roller.pin, roller.bore
    if block := roller.block:
        placements, half = machine.positions[0].placements, roller.diameter / 2
        track = placements[roller.track_body] @ machine.part_of(roller.track_body).member(roller.track).placement
        along = placements[pin.owner].rows[:3] @ track.axes[0]
        outline = rectangle(-block.length / 2, -half, block.length / 2, half, _LEAD_IN)
        axes, nylon = Placement.along(pin.at(roller.y), along, pin.axis), plastic(pin.material)
        tread: Piece = Plate(TREAD, roller.width, nylon, axes, outline, (circle(0, 0, bore / 2),))
    else:
        section = CircularHollow(roller.diameter, (roller.diameter - bore) / 2)
        tread = _across(TREAD, section, pin.material, pin.at(roller.y), roller.width, pin.axis)
    return BoughtItem(roller.name, Part(roller.name, (tread,)), "roller", roller.name, pin.owner)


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


def pin_spot(pin: Pin, y: float | None = None) -> Spot:
    """A point of a pin's axis, or its middle."""
    return Spot(pin.name, SHANK, pin_middle(pin) if y is None else pin.at(y))
