"""Lays out the bolts of castors, anchors and rings, as large as their plates can hold."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from liftbench.catalog.bolts import Bolt, thread_sizes
from liftbench.catalog.store import stock_sizes
from liftbench.model.joints import Bolting, Flange, Spot, Support
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement, Z, point
from liftbench.model.solids import distances, within_reach
from liftbench.model.wheels import CASTOR_TOP, castor_bolts
from liftbench.units import Array, Point

ANCHOR_EAR = 36.0
"""What a pad needs beyond the toe of its weld, for an anchor."""
_FLOOR = 3.0
"""The least metal under a blind hole."""
_EMBEDMENT = 8.0
"""Of an anchor, in diameters."""


def largest_bolt(plate: float, most: float) -> float:
    """With a blind thread of 1.2 diameters in a plate of that thickness, or else the smallest."""
    fitting = (each for each in thread_sizes() if 1.2 * each <= plate - _FLOOR and each <= most)
    return max(fitting, default=thread_sizes()[0])


def engaged_length(size: float, grip: float, plate: float, most: float = 2.0) -> float:
    """Of the longest stock bolt that ends in the plate, up to so many diameters. It is 0 if none reaches it."""
    longest = grip + min(plate - _FLOOR, most * size)
    return max((each - grip for each in stock_sizes("bolt_length") if grip < each <= longest + 1e-6), default=0.0)


def into_plate(
    name: str, face: Spot, plate: float, holds: str, places: Array, axis: Point, bolt: Bolt, grip: float
) -> Bolting:
    """A thin plate is tapped right through."""
    engaged = engaged_length(bolt.diameter, grip, plate)
    if engaged < bolt.diameter:
        engaged = engaged_length(bolt.diameter, grip, plate + _FLOOR) or plate
    return Bolting(name, face.body, face.piece, holds, tuple(map(point, places.round(6))), axis, bolt, grip, engaged)


def on_circle(
    flange: Flange, side: int, axis: Point, plate: float, diameter: float, count: int, bolt: Bolt, grip: float
) -> Bolting:
    """Into one of a flange's two faces. The axis is in that body's axes."""
    face, angles = flange.faces[side], math.tau * (np.arange(count) + 0.5) / count
    flat = np.column_stack([np.cos(angles), np.sin(angles), 0 * angles]) * diameter / 2
    places = Placement.facing(face.point, axis).to_parent(flat)
    return into_plate(f"{flange.name} bolts in {face.body}", face, plate, flange.name, places, axis, bolt, grip)


def with_ring_bolts(
    ring: Flange, plates: tuple[float, float], height: float, size: float = 0.0, count: int = 0
) -> Flange:
    """Both bodies must have the same directions for axes. The heads are sunk into the races.

    The inner race is bolted to the second body first. A hole in that is then turned over each bolt of the outer race.
    """
    size = size or largest_bolt(min(plates) + _FLOOR, min(ring.width / 3.3, height / 2))
    count = count or 2 * max(round(math.pi * ring.diameter / (10 * size)), 3)
    bolt, down = Bolt(size, "10.9", "socket"), point(np.negative(ring.axis))
    outer = on_circle(ring, 0, down, plates[0], ring.diameter + ring.width / 2, count, bolt, max(height - size, 1.0))
    inner = on_circle(ring, 1, ring.axis, plates[1], ring.diameter - ring.width / 2, count, bolt, outer.grip)
    return replace(ring, boltings=(replace(outer, access="turned"), replace(inner, access="bench")))


def bolt_shares(bolting: Bolting, about: Point) -> Array:
    """(bolt, 3, 6): each one's two shears and its tension, from a force at a point of its body and a moment."""
    # An anchor points away from the body, and any other bolt into it
    axes = Placement.facing(bolting.middle.point, np.multiply(bolting.axis, 1 if bolting.through else -1))
    forces, moments = np.eye(6)[:, :3], np.eye(6)[:, 3:] + np.cross(np.subtract(about, axes.origin), np.eye(6)[:, :3])
    shares = group_forces(forces @ axes.rotation, moments @ axes.rotation, axes.to_local(bolting.places) * (1, 1, 0))
    return shares.transpose(1, 2, 0)


def group_forces(force: Array, moment: Array, arms: Array) -> Array:
    """(..., bolt, 3) from (..., 3), for an elastic group with bolts at these places from its middle."""
    turns = moment @ np.linalg.pinv((arms**2).sum() * np.eye(3) - arms.T @ arms, 1e-9)
    return np.asarray(force[..., None, :] / len(arms) + np.cross(turns[..., None, :], arms))


def access_hole(machine: Machine, ring: Flange) -> Array:
    """Where it enters the second face, in that body's axes: as far from the body's other pieces as it can be."""
    face, bolting = ring.faces[1], ring.boltings[0]
    radius, axis = math.dist(bolting.places[0], ring.faces[0].point), ring.boltings[1].axis
    angles = math.tau * np.arange(8) / 8
    places = Placement.facing(face.point, axis).to_parent(
        radius * np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])
    )
    above = (places[:, None] + np.outer(np.linspace(0, 2 * bolting.length, 12), axis)).reshape(-1, 3)
    others = [each for each in machine.part_of(face.body).pieces if each.name != face.piece]
    room = np.min([np.full(len(above), 1e3), *(distances(each, above, within=1e3) for each in others)], axis=0)
    return np.asarray(places[room.reshape(len(places), -1).min(axis=1).round().argmax()])


def with_support_bolts(machine: Machine) -> Machine:
    """Of castors and anchored feet. One whose plate has no room for them is left without."""

    def bolted(support: Support) -> Support:
        part = machine.part_of(support.body)
        if support.mount or not isinstance(pad := part.piece(support.piece), Plate):
            return support
        if support.anchored:
            return replace(support, bolting=_anchors(support, part, pad))
        return replace(support, bolting=_castor(support, pad)) if support.wheel_diameter else support

    return replace(machine, supports=tuple(map(bolted, machine.supports)))


def _castor(support: Support, pad: Plate) -> Bolting | None:
    bolt = Bolt(max(largest_bolt(pad.thickness + _FLOOR, support.wheel_diameter / 15), 6.0), "8.8", "socket")
    face = Spot(support.body, pad.name, (*support.point[:2], pad.centroid[2] - pad.thickness / 2))
    for share in (1.0, 0.85, 0.7):
        places = face.point + share * castor_bolts(support, bolt.diameter)
        if _edge(pad, places) >= bolt.diameter:
            return into_plate(f"{support.name} bolts", face, pad.thickness, support.name, places, Z, bolt, CASTOR_TOP)
    return None


def _anchors(support: Support, part: Part, pad: Plate) -> Bolting | None:
    """On both sides of the member that stands on the pad, on one side of it, or in the middle of a bare plate."""
    bolt = Bolt(12.0, "8.8", "anchor")
    leg = max((each.leg for each in part.welds if pad.name in (each.branch, each.base)), default=0.0)
    room, others = math.ceil(leg + bolt.washer / 2), [each for each in part.pieces if each is not pad]
    across = (support.footprint[1] / 2 + room) * pad.placement.rows[1]
    apart = np.outer((-1, 1), support.footprint[0] / 4 * pad.placement.rows[0])
    for offsets in (np.outer((-1, 1), across), across + apart, apart - across, np.zeros((1, 3))):
        places = support.point + offsets
        nuts = places + np.multiply(Z, pad.thickness + bolt.diameter)
        clear = all(distances(each, nuts).min() >= room - 0.5 for each in within_reach(others, nuts, room))
        if clear and _edge(pad, places) >= 1.2 * bolt.hole:
            held = (tuple(map(point, places)), (0.0, 0.0, -1.0), bolt, pad.thickness, _EMBEDMENT * bolt.diameter)
            return Bolting(f"{support.name} anchors", support.body, pad.name, "", *held, through=True)
    return None


def _edge(plate: Plate, places: Array) -> float:
    return -float(plate.outline.distances(plate.placement.to_local(places)[:, :2]).max())
