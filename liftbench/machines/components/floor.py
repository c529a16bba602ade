"""The floor of a work platform: a sheet that lies on cross beams, inside a rim of four tubes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from liftbench.model.joints import Spot
from liftbench.model.outline import rectangle
from liftbench.model.parts import Body, Panel
from liftbench.model.pieces import Member, Plate
from liftbench.model.placement import Placement, X, Y, Z, point
from liftbench.model.weldment import Weldment
from liftbench.model.welds import straight

SHEET = "sheet"
_LAND = 15.0
"""From the end of a seam to the next tube."""


@dataclass(frozen=True)
class Rim:
    """Level tubes with flush tops. `left` and `right` run along x at the greater and the lesser y."""

    left: Member
    right: Member
    first: Member
    last: Member
    """Across the ends, at the lesser and the greater x."""
    floor: float
    """The z of the floor's top."""
    stations: tuple[float, ...] = ()
    """The x of the cross beams between the ends, where a post is best held."""

    @property
    def top(self) -> float:
        return self.left.centroid[2] + self.left.section.depth / 2

    @property
    def x(self) -> tuple[float, float]:
        """Over the outer faces."""
        return _outside(self.first, self.last, 0)

    @property
    def y(self) -> tuple[float, float]:
        return _outside(self.right, self.left, 1)


def add_floor(weldment: Weldment, rim: Rim, bearers: Sequence[Member], thickness: float, throat: float) -> Plate:
    """`bearers` are the cross beams between the rim's ends. The sheet stops at the middle of each tube of the rim.

    Its own x and y run from its corner at `first` and `right`.
    """
    beams = [rim.first, *sorted(bearers, key=lambda beam: beam.centroid[0]), rim.last]
    start, end, low, high = rim.first.centroid[0], rim.last.centroid[0], rim.right.centroid[1], rim.left.centroid[1]
    axes = Placement((start, low, rim.top + thickness / 2))
    sheet = weldment.add(Plate(SHEET, thickness, rim.left.material, axes, rectangle(0, 0, end - start, high - low)))
    near, far = low + rim.right.section.width / 2, high - rim.left.section.width / 2
    for beam in beams:
        runs = []
        for way in (1,) if beam is rim.first else (-1,) if beam is rim.last else (-1, 1):
            x = beam.centroid[0] + way * beam.section.width / 2
            ends = ((x, near + _LAND, rim.top), (x, far - _LAND, rim.top))
            runs.append(straight(*ends, np.negative(Z), np.multiply(X, way)))
        weldment.join(beam, sheet, runs, throat, seam=True)
    inside = (start + rim.first.section.width / 2 + _LAND, end - rim.last.section.width / 2 - _LAND)
    for beam, y, way in ((rim.right, near, 1), (rim.left, far, -1)):
        run = straight((inside[0], y, rim.top), (inside[1], y, rim.top), np.negative(Z), np.multiply(Y, way))
        weldment.join(beam, sheet, [run], throat, seam=True)
    for number, (one, other) in enumerate(pairwise(beams), start=1):
        first, last = one.centroid[0] + one.section.width / 2, other.centroid[0] - other.section.width / 2
        corner = Placement((first, near, axes.origin[2]))
        weldment.panels.append(Panel(f"bay {number}", SHEET, corner, last - first, far - near, thickness))
    return sheet


def floor_middle(body: Body) -> Spot:
    """The middle of the top of a body's sheet."""
    sheet = body.part.piece(SHEET)
    return Spot(body.name, SHEET, point(np.add(sheet.centroid, sheet.placement.turn((0, 0, sheet.thickness / 2)))))


def _outside(low: Member, high: Member, axis: int) -> tuple[float, float]:
    return low.centroid[axis] - low.section.width / 2, high.centroid[axis] + high.section.width / 2
