"""A trip frame: a light ring of tube that hangs under a deck's skirt, and stops the lowering when it is lifted."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from liftbench.catalog.materials import find_material
from liftbench.model import fittings
from liftbench.model.extents import all_corners
from liftbench.model.joints import Fitting, Spot
from liftbench.model.machine import Machine
from liftbench.model.pieces import Plate
from liftbench.model.placement import Placement, point
from liftbench.model.safety import TRIP_FRAME, TripFrame
from liftbench.model.weldment import Weldment

_WALL = 2.0
LONGEST_SPAN = 1600.0
"""mm, of a bar in the usual alloy."""
_SWITCH_MASS, _SWITCH_LENGTH = 0.15, 30.0


def with_trip_frame(
    machine: Machine, deck: str, skirts: Sequence[Plate], hung_from: Sequence[str], bar: float, travel: float
) -> Machine:
    """Flush with the skirts' outsides. It has a hanger with a switch under each end of the cross members named."""
    corners = all_corners((each, Placement()) for each in skirts)
    (start, right, bottom), (end, left, _) = corners.min(axis=0), corners.max(axis=0)
    frame, section, z = (
        Weldment(TRIP_FRAME, find_material("6060-T6" if left - right <= LONGEST_SPAN else "6082-T6"), _WALL),
        f"SHS {bar:g}x{bar:g}x{_WALL:g} r0",
        bottom - travel - bar / 2,
    )
    lanes = {"right": right + bar / 2, "left": left - bar / 2}
    sides = [frame.member(f"{side} bar", section, (start, y, z), (end, y, z)) for side, y in lanes.items()]
    for name, x in (("first", start + bar / 2), ("last", end - bar / 2)):
        across = frame.member(f"{name} end bar", section, (x, right + bar, z), (x, left - bar, z))
        frame.butt(across, start=sides[0], end=sides[1])
    switches, width = [], bar - skirts[0].thickness - 2
    for number, (name, way) in enumerate(product(hung_from, (-1, 1)), start=1):
        beam = machine.part_of(deck).member(name)
        x, top = beam.centroid[0], beam.centroid[2] - beam.section.depth / 2
        y = (left if way > 0 else right) - way * (bar - width / 2)
        size, mount = (_SWITCH_LENGTH, width, top - z - bar / 2), Spot(deck, name, point((x, y, top)))
        block = fittings.block("trip switch", _SWITCH_MASS, point((x, y, top - size[2] / 2)), point(size), mount)
        switches.append(replace(block, name=f"trip switch {number}"))
    ring = Fitting(TRIP_FRAME, frame.part(), deck, tuple(each.mounts[0] for each in switches), made=True)
    stations = [machine.part_of(deck).member(name).centroid[0] for name in hung_from]
    spans = float(np.diff(stations).max()), float(max(stations[0] - start, end - stations[-1]))
    return replace(
        machine,
        fittings=(*machine.fittings, ring, *switches),
        safety=replace(machine.safety, trip_frame=TripFrame(travel, float(end - start), float(left - right), *spans)),
    )
