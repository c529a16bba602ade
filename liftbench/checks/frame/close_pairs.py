"""Which pieces are meant to run close to one another, and so need only not overlap."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from liftbench.checks.frame.hulls import Hull
from liftbench.model.hardware import ROD, STEM, barrel_name, rod_name
from liftbench.model.joints import Spot
from liftbench.model.machine import Machine
from liftbench.model.pin_line import EYE
from liftbench.model.safety import FLOOR
from liftbench.units import Mask

Key = tuple[str, str | None]
"""A body, and one of its pieces or None for all."""
Groups = Iterator[tuple[list[Key], list[Key]]]


def close_pairs(machine: Machine, shapes: Sequence[Hull]) -> Mask:
    """(hull, hull)."""
    rows: dict[Key, list[int]] = defaultdict(list)
    for row, shape in enumerate(shapes):
        rows[shape.body, None].append(row)
        rows[shape.body, shape.piece].append(row)
    close = np.zeros((len(shapes), len(shapes)), bool)
    for groups in (
        *_at_pins(machine),
        *_at_flanges(machine),
        *_at_pads(machine),
        *_at_faces(machine),
        *_at_supports(machine),
    ):
        one, other = (np.array([row for key in keys for row in rows[key]], int) for keys in groups)
        close[np.ix_(one, other)] = True
    return close | close.T


def _at_pins(machine: Machine) -> Groups:
    on_pin: dict[str, list[Key]] = {pin.name: [(pin.name, None)] for pin in machine.pins}
    for roller in machine.rollers:
        on_pin[roller.pin.name].append((roller.name, None))
        yield [(roller.name, None), (roller.pin.name, None)], [(roller.track_body, roller.track)]
    for cylinder in machine.cylinders:
        barrel, rod = barrel_name(cylinder), rod_name(cylinder)
        on_pin[cylinder.foot.name] += [(barrel, EYE), (barrel, STEM)]
        on_pin[cylinder.head.name] += [(rod, EYE), (rod, ROD)]
        yield [(barrel, None)], [(rod, None)]
    for pin in machine.pins:
        together = on_pin[pin.name] + [(seat.body, seat.piece) for seat in pin.seats]
        yield together, together
        for seat in pin.seats:
            # The pin goes through the wall that its bush is welded into
            if walls := [weld.base for weld in machine.part_of(seat.body).welds if weld.branch == seat.piece]:
                yield [(pin.name, None)], [(seat.body, wall) for wall in walls]


def _at_flanges(machine: Machine) -> Groups:
    """The two plates, and the bearing or the actuator between them."""
    for flange in machine.flanges:
        together: list[Key] = [(face.body, face.piece) for face in flange.faces]
        together += _fittings_at(machine, flange.faces, flange.diameter / 2 + flange.width)
        yield together, together


def _at_pads(machine: Machine) -> Groups:
    """A sliding member, against its wear pads and what holds them."""
    for pads in machine.pads:
        holders: list[Key] = [(face.body, face.piece) for face in pads.faces]
        reach = max(pads.length, pads.width) + math.dist(*(face.point for face in pads.faces))
        yield (
            holders + _fittings_at(machine, pads.faces, reach),
            [(pads.track_body, each.name) for each in machine.part_of(pads.track_body).plates_of(pads.track)],
        )


def _at_faces(machine: Machine) -> Groups:
    """What a stop or bolts press together."""
    for stop in machine.stops:
        first, second = ((face.body, face.piece) for face in stop.faces)
        yield [first], [second]
        if stop.buffer:
            yield [(stop.name, None)], [first, second]
    for joint in machine.bolted:
        together: list[Key] = [(joint.name, None), *((face.body, face.piece) for face in joint.faces)]
        yield together, together


def _at_supports(machine: Machine) -> Groups:
    """A wheel or a pad on the floor, and a ram in its barrel."""
    for support in machine.supports:
        yield [(support.name, None)], [(FLOOR, None), *_fittings_at(machine, [support], math.inf)]


def _fittings_at(machine: Machine, spots: Sequence[Spot], reach: float) -> list[Key]:
    """Those that are mounted on the piece of one of the spots, and within reach of it."""
    return [
        (fitting.name, None)
        for fitting in machine.fittings
        if any(
            (mount.body, mount.piece) == (spot.body, spot.piece) and math.dist(mount.point, spot.point) <= reach
            for mount in fitting.mounts
            for spot in spots
        )
    ]
