"""The rotary actuator that turns a basket, and the round plates to which it and a slewing ring are bolted."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from liftbench.catalog.bolts import Bolt
from liftbench.catalog.materials import Material
from liftbench.catalog.sections import RoundBar
from liftbench.machines.components.ladder import edge_runs
from liftbench.model.bolting import largest_bolt, on_circle
from liftbench.model.joints import Fitting, Flange, Spot
from liftbench.model.outline import circle
from liftbench.model.parts import Part
from liftbench.model.pieces import Member, Plate
from liftbench.model.placement import Placement, X, Z, point
from liftbench.model.weldment import Weldment
from liftbench.units import Point

ROTATOR = "rotary actuator"
ROTATOR_HEIGHT, _BOLT_RING = 140.0, 30.0
_ACTUATOR_FLANGE = 20.0


def plate_radius(diameter: float, widest_beam: float, weld_room: float) -> float:
    """Of the two plates, for a bolt circle of that diameter."""
    return max((diameter + _BOLT_RING) / 2, widest_beam / 2 + 3 * weld_room)


def flange_plate(
    part: Weldment, name: str, beam: Member, station: float, size: tuple[float, float], way: int, weld_room: float
) -> Spot:
    """A round plate of a radius and a thickness, on top of (+1) or under (-1) a beam. Gives its free face's middle."""
    radius, thickness = size
    face = np.add(beam.at(station), np.multiply(Z, way * beam.section.depth / 2))
    axes = Placement(point(face + np.multiply(Z, way * thickness / 2)))
    plate = part.add(Plate(name, thickness, beam.material, axes, circle(0, 0, radius), solid=True))
    reach = math.sqrt(radius**2 - (beam.section.width / 2 + weld_room) ** 2)
    part.join(beam, plate, edge_runs(beam, station - reach, station + reach, way))
    return Spot(part.name, name, point(face + np.multiply(Z, way * thickness)))


def rotator(
    faces: tuple[Spot, Spot], diameter: float, plate: float, steel: Material, way: int
) -> tuple[Flange, Fitting]:
    """From a bracket's face to the basket's, which stands on it (+1) or hangs from it (-1)."""
    flange, bolt = (
        Flange(ROTATOR, faces, diameter, _BOLT_RING),
        Bolt(largest_bolt(plate, _BOLT_RING / 2.5), "10.9", "socket"),
    )
    count = 2 * max(math.floor(math.pi * diameter / (6 * bolt.diameter)), 2)
    boltings = tuple(
        on_circle(flange, side, (0.0, 0.0, towards), plate, diameter, count, bolt, _ACTUATOR_FLANGE)
        for side, towards in enumerate((-1.0 * way, 1.0 * way))
    )
    foot = point(faces[0].point + np.multiply(Z, min(way, 0) * ROTATOR_HEIGHT))
    actuator = Fitting(ROTATOR, _actuator(diameter, steel, foot, bolt), faces[0].body, faces[:1])
    return replace(flange, boltings=boltings), actuator


def _actuator(diameter: float, steel: Material, foot: Point, bolt: Bolt) -> Part:
    """A spool, whose bolts go in from its waist. It weighs two thirds of the steel cylinder round it."""
    top = ROTATOR_HEIGHT - _ACTUATOR_FLANGE
    steps = {
        "lower flange": (diameter + _BOLT_RING, 0.0, _ACTUATOR_FLANGE),
        "housing": (diameter - bolt.head_size[0] - 4, _ACTUATOR_FLANGE, top),
        "upper flange": (diameter + _BOLT_RING, top, ROTATOR_HEIGHT),
    }
    share = (diameter + _BOLT_RING) ** 2 * ROTATOR_HEIGHT / sum(size**2 * (b - a) for size, a, b in steps.values())
    metal = replace(steel, density=steel.density * share * 2 / 3)
    pieces = (
        Member.between(name, RoundBar(size), metal, *(foot + np.outer(ends, Z)), up=X)
        for name, (size, *ends) in steps.items()
    )
    return Part(ROTATOR, tuple(pieces))
