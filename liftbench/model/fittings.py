"""The solids of plain bought things: a mass, a set of bolts, and a ring."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from liftbench.catalog.materials import Material, find_material
from liftbench.catalog.sections import CircularHollow, RoundBar
from liftbench.model.joints import BoltedJoint, Fitting, Flange, Spot, Stop
from liftbench.model.outline import rectangle
from liftbench.model.parts import Part
from liftbench.model.pieces import Member, Plate
from liftbench.model.placement import Placement, point
from liftbench.model.sliders import plastic
from liftbench.units import Point


def block(name: str, mass: float, centre: Point, size: Point, mount: Spot) -> Fitting:
    length, width, height = size
    filling = replace(find_material("S235"), name="bought", density=mass / (length * width * height))
    outline = rectangle(-length / 2, -width / 2, length / 2, width / 2)
    solid = Plate("block", height, filling, Placement(centre), outline)
    return Fitting(name, Part(name, (solid,)), mount.body, (mount,), max(length, width) / 2)


def buffer(stop: Stop, like: Material) -> Fitting:
    """On a stop's second face."""
    face, half = stop.faces[1], stop.size / 2
    axes = Placement.facing(face.point + np.multiply(stop.normal, stop.buffer / 2), stop.normal)
    pad = Plate("pad", stop.buffer, plastic(like), axes, rectangle(-half, -half, half, half))
    return Fitting(stop.name, Part("rest pad", (pad,)), face.body, (face,), stop.size)


def bolt_set(joint: BoltedJoint, grips: tuple[float, float]) -> Fitting:
    """`grips` are the thicknesses of the two plates."""
    bolt, steel, pieces = joint.bolt, replace(find_material("S235"), name=f"class {joint.bolt.grade}"), []
    first, last, size = -grips[0], grips[1], float(bolt.diameter)
    steps = {"head": (first - 0.65 * size, first, 1.7), "shank": (first, last, 1.0), "nut": (last, last + size, 1.7)}
    for number, place in enumerate(joint.places, start=1):
        for name, (start, end, across) in steps.items():
            ends = place + np.outer((start, end), joint.axis)
            pieces.append(Member.between(f"{name} {number}", RoundBar(across * size), steel, *ends))
    part = Part(f"set of {len(joint.places)} bolts {bolt.name}", tuple(pieces))
    return Fitting(joint.name, part, joint.faces[0].body, (joint.faces[0],), bolt.washer)


def races(ring: Flange, height: float, material: Material) -> Fitting:
    """Of a slewing ring, on its first face."""
    face, section = ring.faces[0], CircularHollow(ring.diameter + ring.width, ring.width)
    axes = Placement.facing(face.point, ring.axis)
    solid = Member.between("races", section, material, face.point, axes.at(0, 0, height))
    rim = tuple(Spot(face.body, face.piece, point(axes.at(way * ring.diameter / 2, 0, 0))) for way in (-1, 1))
    return Fitting(ring.name, Part("slewing ring", (solid,)), face.body, rim)
