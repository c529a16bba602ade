"""The pit that a table needs, and what its feet put on the floor."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from liftbench.checks.cases import Cases
from liftbench.checks.frame.safety import pit_corners
from liftbench.frame.analysis import FrameResult
from liftbench.model.extents import blank
from liftbench.model.outline import Flat
from liftbench.model.pieces import Plate

SHIMS = 5.0
"""mm under the feet."""


class Foot(NamedTuple):
    """Places are from the pit's corner. Each force is the greatest in any case, in N."""

    place: Flat
    pad: str
    anchors: tuple[Flat, ...]
    push: float
    pull: float
    shear: float


class Pit(NamedTuple):
    corner: Flat
    """Its least x and y, in the machine's axes."""
    length: float
    width: float
    depth: float
    feet: tuple[Foot, ...]
    push: float
    shear: float
    """Of all the feet together."""


def pit_of(frame: FrameResult) -> Pit:
    machine, cases = frame.machine, Cases(frame.machine, frame.loading)
    placements = machine.positions[0].placements
    corner, far = pit_corners(machine)
    reactions, feet = np.array([cases.pick(frame.reaction(each)) for each in machine.supports]), []
    for support, (along, across, up) in zip(machine.supports, reactions, strict=True):
        pad, anchors = (
            machine.part_of(support.body).piece(support.piece),
            support.bolting.places if support.bolting else (),
        )
        assert isinstance(pad, Plate)
        places = placements[support.body].to_parent([support.point, *anchors])[:, :2] - corner
        place, *holes = ((round(x, 1), round(y, 1)) for x, y in places.tolist())
        forces = (round(float(each.max())) for each in (up, -up, np.hypot(along, across)))
        feet.append(Foot(place, "{:.0f} x {:.0f}".format(*blank(pad)), tuple(holes), *forces))
    length, width = (math.ceil(each - 1e-6) for each in far[:2] - corner)
    along, across, up = reactions.sum(axis=0)
    totals = round(float(up.max())), round(float(np.hypot(along, across).max()))
    return Pit((float(corner[0]), float(corner[1])), length, width, round(far[2] + SHIMS), tuple(feet), *totals)
