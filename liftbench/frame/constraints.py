"""The machine's welds and joints as linear constraints, whose multipliers are the joint forces."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import null_space

from liftbench.catalog.sections import Channel
from liftbench.model.bolting import bolt_shares
from liftbench.model.hardware import barrel_name, cylinder_lengths, on_track, pin_spot, roller_centre
from liftbench.model.joints import BoltedJoint, Bolting, Cylinder, Flange, PadPair, Pin, Roller, Spot, Stop, Support
from liftbench.model.machine import Machine
from liftbench.model.placement import Placement, X, Y, Z, point
from liftbench.units import Array, Point

GROUND = ""
OIL_MODULUS = 1400.0
"""Bulk modulus in MPa, with an allowance for hoses."""
_LIMP = 1e3
"""mm/N."""


class Port(NamedTuple):
    """A place where a joint's force is read."""

    kind: Literal["weld", "seat", "track", "support", "cylinder", "flange", "pad", "stop"]
    name: str
    body: str = ""
    seat: int = 0


@dataclass(frozen=True)
class Term:
    """The movement of a spot along `direction`, or its rotation about it. The direction's size is the coefficient."""

    spots: tuple[Spot, ...]
    """One spot, or one for each position."""
    direction: Point
    axes: str
    """The body in whose axes the direction is given."""
    turning: bool = False
    port: Port | None = None


@dataclass(frozen=True)
class Constraint:
    """The terms add up to zero. Each spot then feels the multiplier times its term's direction."""

    terms: tuple[Term, ...]
    contact: Literal["", "ground", "guide", "stop"] = ""
    """A contact opens instead of taking a negative multiplier."""
    compliance: Array | float = 0.0
    """mm/N, perhaps for each position."""
    friction: Literal["", "shared", "shifted"] = ""
    """Three `shared` ones hold the supports equally. A `shifted` one is so soft that it can be given any force."""
    idle: frozenset[int] = frozenset()
    """The positions in which it holds nothing."""


def constraints(machine: Machine) -> tuple[Constraint, ...]:
    found = list(_welds(machine))
    for pin in machine.pins:
        found += _pin(machine, pin)
    for roller in machine.rollers:
        found += _roller(machine, roller)
    for flange in machine.flange_joints:
        found += _flange(machine, flange)
    found += [_pads(machine, pads) for pads in machine.pads]
    found += [_stop(machine, stop) for stop in machine.stops]
    for circuit in dict.fromkeys(cylinder.circuit for cylinder in machine.cylinders):
        found.append(_circuit(machine, [each for each in machine.cylinders if each.circuit == circuit]))
    return (*found, *_supports(machine))


def port_axes(machine: Machine, port: Port) -> Placement:
    """The joint's own in its body's: y along a pin or across a track, and z along the axis of a ring or of bolts."""
    if port.kind == "seat":
        return next(pin for pin in machine.pins if pin.name == port.name).seats[port.seat].axes
    if port.kind == "track":
        return (
            machine.part_of(port.body)
            .piece(next(each for each in machine.rollers if each.name == port.name).track)
            .placement
        )
    if port.kind != "flange":
        return Placement()
    joint, placements = (
        next(each for each in machine.flange_joints if each.name == port.name),
        machine.positions[0].placements,
    )
    axis = placements[joint.faces[0].body].turn(joint.axis) @ placements[port.body].rotation
    return Placement.facing(next(face for face in joint.faces if face.body == port.body).point, axis.round(12))


def mounted(machine: Machine) -> Iterator[tuple[Port, Bolting, Array]]:
    """The bolts of supports and flanges, each with the port whose load they take, and their `bolt_shares` of it."""
    for support in machine.supports:
        if support.bolting:
            yield (
                Port("support", support.name, support.body),
                support.bolting,
                bolt_shares(support.bolting, support.point),
            )
    for flange in machine.flanges:
        for face, bolting in zip(flange.faces, flange.boltings, strict=False):
            yield Port("flange", flange.name, face.body), bolting, bolt_shares(bolting, face.point)


def _together(
    first: tuple[Spot, ...], second: tuple[Spot, ...], direction: Point, axes: str, port: Port, turning: bool = False
) -> tuple[Term, Term]:
    """Two spots move alike; the port reads the force on the first."""
    opposite = (-direction[0], -direction[1], -direction[2])
    return Term(first, direction, axes, turning, port), Term(second, opposite, axes, turning)


def _welds(machine: Machine) -> Iterator[Constraint]:
    for body in machine.bodies:
        for weld in body.part.joints:
            branch, base = (Spot(body.name, piece, weld.centroid) for piece in (weld.branch, weld.base))
            port = Port("weld", weld.name, body.name)
            for turning in (False, True):
                for direction in (X, Y, Z):
                    yield Constraint(_together((branch,), (base,), direction, body.name, port, turning))


def _pin(machine: Machine, pin: Pin) -> Iterator[Constraint]:
    located: set[str] = set()
    across, along, up = pin.seats[0].axes.axes
    for index, seat in enumerate(pin.seats):
        y = machine.along_pin(pin, seat)
        pair, port = ((seat,), (pin_spot(pin, y),)), Port("seat", pin.name, seat.body, index)
        for direction in (across, up):
            yield Constraint(_together(*pair, direction, pin.owner, port))
        if seat.body not in located:
            yield Constraint(_together(*pair, along, pin.owner, port))
        for direction in (across, up) * pin.is_alone(seat):
            yield Constraint(_together(*pair, direction, pin.owner, port, turning=True))
        if not located:
            yield Constraint(_together(*pair, along, pin.owner, port, turning=True))
        located.add(seat.body)


def _roller(machine: Machine, roller: Roller) -> Iterator[Constraint]:
    track = machine.part_of(roller.track_body).member(roller.track)
    assert isinstance(track.section, Channel)
    contacts = tuple(Spot(roller.track_body, roller.track, roller_centre(roller, each)) for each in machine.positions)
    pair, port = (contacts, (pin_spot(roller.pin, roller.y),)), Port("track", roller.name, roller.track_body)
    along, opening, up = track.placement.axes
    if roller.latch:
        yield Constraint(_together(*pair, along, roller.track_body, port))
    yield Constraint(_together(*pair, up, roller.track_body, port))
    yield Constraint(_together(*pair, point(np.negative(opening)), roller.track_body, port), contact="guide")


def _flange(machine: Machine, flange: Flange | BoltedJoint) -> Iterator[Constraint]:
    """Each body's port reads the force on it, and the moment about its own face."""
    first, second = flange.faces
    placements = machine.positions[0].placements
    gap = placements[first.body].to_local(placements[second.body].to_parent(second.point)) - first.point
    ports = [Port("flange", flange.name, face.body) for face in flange.faces]
    for direction in (X, Y, Z):
        for turning in (False, True):
            terms = [
                Term((first,), direction, first.body, turning, ports[0]),
                Term((second,), point(np.negative(direction)), first.body, turning, ports[1]),
            ]
            if not turning:
                terms.append(Term((first,), point(np.cross(gap, direction)), first.body, True, ports[0]))
            yield Constraint(tuple(terms))


def _pads(machine: Machine, pads: PadPair) -> Constraint:
    """The port reads the force on the pads' body."""
    holder = Spot(pads.body, pads.faces[0].piece, pads.faces[0].point)
    track = tuple(Spot(pads.track_body, pads.track, on_track(pads, holder.point, each)) for each in machine.positions)
    terms = _together((holder,), track, pads.direction, pads.body, Port("pad", pads.name, pads.body))
    return Constraint(terms, compliance=pads.thickness / (pads.young * pads.length * pads.width))


def _stop(machine: Machine, stop: Stop) -> Constraint:
    """The port reads the force on the first body. The stop holds nothing where it has a gap."""
    first, second = stop.faces
    apart = [not stop.bears(each) for each in machine.positions]
    places = (
        second.point if away else stop.contact(each.placements)
        for each, away in zip(machine.positions, apart, strict=True)
    )
    under, port = tuple(Spot(second.body, second.piece, each) for each in places), Port("stop", stop.name, first.body)
    terms = _together((first,), under, stop.normal, second.body, port)
    return Constraint(terms, contact="stop", idle=frozenset(index for index, away in enumerate(apart) if away))


def _circuit(machine: Machine, cylinders: list[Cylinder]) -> Constraint:
    """The oil's volume is fixed, so the multiplier is the push of a cylinder with the first one's bore."""
    terms, volume = [], np.zeros(len(machine.positions))
    area = math.pi * cylinders[0].bore ** 2 / 4
    for cylinder in cylinders:
        share = (cylinder.bore / cylinders[0].bore) ** 2
        for (pin, y), sign in zip(cylinder.eyes, (-1, 1), strict=True):
            # Half of the force at each quarter of the eye bends the pin as an even pressure does
            for offset in (-cylinder.eye_width / 4, cylinder.eye_width / 4):
                port = Port("cylinder", cylinder.name) if sign > 0 else None
                spot = pin_spot(pin, y + offset)
                terms.append(Term((spot,), (sign * share / 2, 0.0, 0.0), barrel_name(cylinder), port=port))
        stroke = cylinder_lengths(machine, cylinder, machine.positions) - cylinder_lengths(machine, cylinder).min()
        volume += share * area * (stroke + cylinder.bore)
    vented = frozenset(index for index, each in enumerate(machine.positions) if each.landed)
    return Constraint(tuple(terms), compliance=volume / (OIL_MODULUS * area**2), idle=vented)


def _supports(machine: Machine) -> Iterator[Constraint]:
    def term(support: Support, direction: ArrayLike) -> Term:
        return Term((support,), point(direction), GROUND, port=Port("support", support.name, support.body))

    stances = [machine.standing(position) for position in machine.positions]
    for support in machine.supports:
        idle = frozenset(index for index, stance in enumerate(stances) if support not in stance)
        yield Constraint((term(support, Z),), contact="" if support.anchored else "ground", idle=idle)
    on_wheels = machine.running_gear and not any(each.anchored for each in machine.supports)
    # Friction is shared as in a bolt group: the floor must not tie the frame together for us
    for supports in filter(None, dict.fromkeys(stances)):
        placements = machine.positions[stances.index(supports)].placements
        places = np.array([placements[each.body].to_parent(each.point) for each in supports])
        swirl = np.cross(Z, places - places.mean(axis=0))
        idle = frozenset(index for index, stance in enumerate(stances) if stance != supports)
        shared = np.array([[X] * len(supports), [Y] * len(supports), swirl / np.abs(swirl).max()])
        for directions in shared:
            yield Constraint(tuple(map(term, supports, directions)), idle=idle, friction="shared")
        # These sets of forces balance among themselves, and move friction to the supports that bear most
        for level in null_space(shared[..., :2].reshape(3, -1)).T if on_wheels else ():
            directions = np.pad(level.reshape(-1, 2), ((0, 0), (0, 1)))
            yield Constraint(tuple(map(term, supports, directions)), compliance=_LIMP, idle=idle, friction="shifted")
