"""Gussets, doublers, drawn plates, further welds and masses."""

from __future__ import annotations

from dataclasses import replace
from itertools import product

import numpy as np

from liftbench.catalog.materials import Material, find_material
from liftbench.errors import DesignError
from liftbench.model.clipping import rim_points
from liftbench.model.features.faces import Face, corner_between, face_named, lies_on, piece_named
from liftbench.model.features.joining import fillets_between, neighbours, refuse_collisions, welded_in
from liftbench.model.features.kinds import (
    AS_THE_PIECE,
    Added,
    AddedDoubler,
    AddedWeld,
    DrawnPlate,
    Gusset,
    Mass,
    OnFace,
    OwnFeature,
    read_outlines,
    read_plane,
)
from liftbench.model.hardware import hardware
from liftbench.model.joints import Fitting, Spot
from liftbench.model.machine import Machine
from liftbench.model.outline import rectangle
from liftbench.model.part_edit import with_part
from liftbench.model.parts import Part
from liftbench.model.pieces import Piece, Plate
from liftbench.model.placement import Placement
from liftbench.model.solids import ON_FACE
from liftbench.model.weldment import Weldment


def stand_of(machine: Machine, body: str, feature: OwnFeature) -> tuple[Piece, Face]:
    piece = piece_named(machine.part_of(body), body, feature.piece)
    face = face_named(piece, feature.face)
    if isinstance(feature, OnFace) and not isinstance(feature, Gusset) and not face.holds(feature.x, feature.y):
        spans = (
            f"{name} from {low:.0f} to {high:.0f}" for name, low, high in zip("xy", face.low, face.high, strict=True)
        )
        raise DesignError(f"it is off the face {face.name} of the {piece.name}, which has {' and '.join(spans)} mm.")
    return piece, face


def metal_of(feature: Added, host: Piece) -> Material:
    return find_material(host.material.name if feature.material == AS_THE_PIECE else feature.material)


def with_gusset(machine: Machine, body: str, name: str, gusset: Gusset) -> Machine:
    (first, face), second = stand_of(machine, body, gusset), piece_named(machine.part_of(body), body, gusset.to)
    if not (corner := corner_between(face, face_named(second, gusset.to_face), face.axes.at(gusset.x, gusset.y, 0))):
        raise DesignError(f"its faces of the {first.name} and the {second.name} make no corner of 30° to 150°.")
    ends = corner.point + gusset.length * corner.ways[0], corner.point + gusset.height * corner.ways[1]
    aside = gusset.thickness / 2 * np.cross(*corner.ways) / np.linalg.norm(np.cross(*corner.ways))
    for piece, end, key in zip((first, second), ends, ("length", "height"), strict=True):
        if not lies_on(piece, [end - aside, end + aside]):
            raise DesignError(f"its tip is off the face of the {piece.name}. Lower its {key}, or move it.")
    bench = Weldment("", metal_of(gusset, first), gusset.throat, list(dict.fromkeys((first, second))))
    if min(gusset.length, gusset.height) < 2 * bench.weld_room + 30:
        raise DesignError(
            f"it needs a length and a height of {2 * bench.weld_room + 30:g} mm, for its snipe and welds."
        )
    plate = bench.gusset(_free(machine, body, name), first, second, corner.point, ends, gusset.thickness)
    return _with_plate(machine, body, plate, gusset, bench.pieces[:-1])


def with_doubler(machine: Machine, body: str, name: str, doubler: AddedDoubler) -> Machine:
    host, face = stand_of(machine, body, doubler)
    x, y = doubler.length / 2, doubler.breadth / 2
    axes = face.axes @ Placement((doubler.x, doubler.y, doubler.thickness / 2))
    outline, bench = rectangle(-x, -y, x, y, min(doubler.radius, x, y)), Weldment("", metal_of(doubler, host))
    plate = bench.plate(_free(machine, body, name), doubler.thickness, outline, axes)
    return _with_plate(machine, body, plate, doubler, [host])


def with_drawn_plate(machine: Machine, body: str, name: str, drawn: DrawnPlate) -> Machine:
    (host, face), plane = stand_of(machine, body, drawn), read_plane(drawn.plane)
    outline, *holes = sorted(read_outlines(drawn.outline), key=lambda each: -each.area_and_centroid()[0])
    for hole in holes:
        others = (other.distances(rim_points(hole)).min() for other in holes if other is not hole)
        if min(-outline.distances(rim_points(hole)).max(), *others, 1.0) < 1:
            raise DesignError("its sketch must be one outline, with any holes inside that and clear of one another.")
    if abs(plane.axes[2][2]) > 1 - 1e-9 and abs(plane.origin[2]) < ON_FACE:
        plane = replace(plane, origin=(*plane.origin[:2], drawn.thickness / 2))
    bench = Weldment("", metal_of(drawn, host))
    plate = bench.plate(_free(machine, body, name), drawn.thickness, outline, face.axes @ plane)
    return _with_plate(machine, body, replace(plate, holes=tuple(holes)), drawn, None)


def with_weld(machine: Machine, body: str, name: str, wanted: AddedWeld) -> Machine:
    part = machine.part_of(body)
    first, second = (piece_named(part, body, each) for each in (wanted.piece, wanted.to))
    for known in (each for each in part.welds if {each.branch, each.base} == {first.name, second.name}):
        raise DesignError(f"there is a weld {known.name} already. Change that one's throat or type.")
    if first is second or not (weld := fillets_between(part, first, second, wanted)):
        raise DesignError(
            f"no fillet fits between the {first.name} and the {second.name}: they share no edge of 30 mm."
        )
    return with_part(machine, body, welded_in(part, (), [weld]))


def with_mass(machine: Machine, body: str, name: str, mass: Mass) -> Machine:
    host, face = stand_of(machine, body, mass)
    taken = {each.name for each in (*machine.bodies, *hardware(machine))}
    own = name if name not in taken else f"{name} on {body}"
    if own in taken or name in {each.name for each in machine.parts}:
        raise DesignError("a part of the machine has the same name. Rename it.")
    filled = replace(host.material, name="equipment", density=mass.mass / (mass.length * mass.breadth * mass.height))
    half, middle = np.array([mass.length, mass.breadth]) / 2, np.array([mass.x, mass.y])
    axes = face.axes @ Placement((mass.x, mass.y, mass.height / 2))
    box = Plate("box", mass.height, filled, axes, rectangle(-half[0], -half[1], half[0], half[1]))
    # It bears on as much of the face as it covers
    low, high = np.maximum(middle - half, face.low), np.minimum(middle + half, face.high)
    feet = (low + (high - low) * shares for shares in product((0.25, 0.75), repeat=2))
    mounts = tuple(Spot(body, host.name, face.axes.at(x, y, 0.0)) for x, y in feet)
    fitting = Fitting(own, Part(name, (box,)), body, mounts, float((high - low).min()) / 4)
    return replace(machine, fittings=(*machine.fittings, fitting))


def _free(machine: Machine, body: str, name: str) -> str:
    part = machine.part_of(body)
    if any(each.name == name for each in (*part.pieces, *part.spines)):
        raise DesignError(f"the {body} has a piece of the same name. Rename it.")
    return name


def _with_plate(machine: Machine, body: str, plate: Plate, feature: Added, hosts: list[Piece] | None) -> Machine:
    """It is welded to its hosts, or without any to all that it touches."""
    plate.material.yield_strength(plate.thickness)
    part = machine.part_of(body)
    part = replace(part, pieces=(*part.pieces, plate))
    refuse_collisions(part, plate)
    welds = {each.name: fillets_between(part, plate, each, feature) for each in hosts or neighbours(part.pieces, plate)}
    for host in (name for name, weld in welds.items() if hosts and not weld):
        raise DesignError(f"no fillet fits between it and the {host}. Leave room for the weld's leg on that face.")
    return with_part(machine, body, welded_in(part, [plate], list(filter(None, welds.values()))))
