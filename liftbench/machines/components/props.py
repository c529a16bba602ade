"""Captive maintenance props. Each turns on a tube, and its fork goes over another, or over the edge of a flat bar."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from liftbench.catalog.materials import Material
from liftbench.model.joints import Fitting, Prop, Spot, Stop
from liftbench.model.machine import Machine
from liftbench.model.motion import PoseValues
from liftbench.model.outline import Outline, circle
from liftbench.model.parts import Part
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement, X, Y, point
from liftbench.units import Point

PROPPED = "propped"
_PLAY, _HORN, _RING = 1.0, 9.0, 9.0


def ring_radius(tube: float) -> float:
    return tube / 2 + _PLAY + _RING


class PropShape(NamedTuple):
    """Its own x runs from the tube's axis to the root of its fork, and its y is down when it is in use."""

    tube: float
    length: float
    bar: float
    """The thickness that the fork goes over."""
    thickness: float
    material: Material
    lower_horn: float = 20.0
    """It lies under the bar, so the prop cannot be lifted out until the machine has risen off it."""

    @property
    def release(self) -> float:
        """How far the tube must go back for the prop to swing."""
        return self.lower_horn + 5

    @property
    def upper_horn(self) -> float:
        """It rests on the bar, and leads the fork on."""
        return self.release + 15

    @property
    def depth(self) -> float:
        return self.bar + 2 * (_PLAY + _HORN)

    @property
    def outline(self) -> Outline:
        half, jaw, end = self.depth / 2, self.bar / 2 + _PLAY, self.length
        radius = max(ring_radius(self.tube), half + 2)
        neck, turn = math.sqrt(radius**2 - half**2), math.pi - math.asin(half / radius)
        upper, lower = end + self.upper_horn, end + self.lower_horn
        corners = ((neck, -half), (upper, -half), (upper, -jaw), (end, -jaw), (end, jaw), (lower, jaw), (lower, half))
        return Outline((*((x, y, 0.0) for x, y in corners), (neck, half, turn), (-radius, 0.0, turn)))


def with_props(
    machine: Machine,
    shape: PropShape,
    pivots: Mapping[str, Spot],
    stowed: Point,
    bar: tuple[str, str],
    pose: PoseValues,
    standing: Point = X,
) -> Machine:
    """Adds the position, at that pose, in which the machine stands on them. There they point the way `standing`.

    `pivots` are on the tube's axis, `stowed` is the way that they point in its body, and `bar` is a body and a piece.
    """
    position, fittings, stops = machine.pose(pose), [], []
    for name, pivot in pivots.items():
        carrier, fixed = (position.placements[body] for body in (pivot.body, bar[0]))
        along = carrier.rows[:3] @ standing
        away, in_use = (Placement.along(pivot.point, way, Y) for way in (stowed, along))
        plate = Plate(
            "prop", shape.thickness, shape.material, away, shape.outline, (circle(0, 0, shape.tube / 2 + _PLAY),)
        )
        fittings.append(Fitting(name, Part("prop", (plate,)), pivot.body, (pivot,), made=True))
        faces = (
            replace(pivot, point=point(pivot.point + along * shape.tube / 2)),
            Spot(*bar, point(fixed.to_local(carrier.to_parent(in_use.at(shape.length, 0, 0))).round(6))),
        )
        prop = Prop(shape.depth, shape.thickness, shape.length, shape.material, in_use @ away.inverse)
        stops.append(Stop(name, faces, point(-fixed.rows[:3] @ standing), min(shape.thickness, shape.bar), True, prop))
    propped = replace(
        position, name=PROPPED, description=f"{position.description}, on its props", landed=frozenset(pivots)
    )
    place = sum(all(each.values[key] <= value for key, value in pose.items()) for each in machine.positions)
    return replace(
        machine,
        positions=(*machine.positions[:place], propped, *machine.positions[place:]),
        fittings=(*machine.fittings, *fittings),
        stops=(*machine.stops, *stops),
    )
