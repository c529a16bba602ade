"""What the loads need to know of a work platform. Lengths are in its body's axes, with z up."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from liftbench.errors import DesignError
from liftbench.model.joints import Fitting, Spot
from liftbench.model.outline import Flat, outer_profile
from liftbench.model.parts import Part
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.units import Array, Point, frozen

Box = tuple[Flat, Flat]
"""A rectangle in plan: its range of x, and of y."""
Side = tuple[int, int]
"""The axis that points out through a side of the platform, and its sign."""
SIDES: tuple[Side, ...] = ((1, 1), (0, 1), (1, -1), (0, -1))


def side_name(side: Side) -> str:
    return f"{'+' if side[1] > 0 else '-'}{'xy'[side[0]]}"


@dataclass(frozen=True)
class WorkPlatform:
    """The names of a platform's pieces. The floor and the rails lie square to the body's axes."""

    body: str
    floor: str
    top_rails: tuple[str, ...]
    mid_rails: tuple[str, ...]
    toe_boards: tuple[str, ...]
    anchors: tuple[Spot, ...] = ()
    gate: Fitting | None = None
    """Its mounts are on the two posts between which it closes."""
    open_side: Side | None = None
    """Where one floor leads on to another, and so has no rail."""
    roll_out: RollOutDeck | None = None


@dataclass(frozen=True)
class RollOutDeck:
    """A second floor, which lies on the first and rolls out along x. When it is in, the two have the same axes."""

    platform: WorkPlatform
    movement: str
    rating: float
    """kg, of the rated load, on what stands out."""


@lru_cache(maxsize=256)
def bounds(piece: Piece) -> Array:
    """The least and the greatest (x, y, z) of a piece."""
    if isinstance(piece, Member):
        corners = [(x, y, z) for y, z in outer_profile(piece.section).polygon() for x in (0, piece.length)]
    else:
        corners = [(x, y, way * piece.thickness / 2) for x, y in piece.outline.polygon() for way in (-1, 1)]
    return frozen(np.sort(piece.placement.to_parent(corners), axis=0)[[0, -1]])


class Floor:
    """The measurements of a platform."""

    def __init__(self, part: Part, platform: WorkPlatform) -> None:
        self.part, self.platform = part, platform
        sheet = part.piece(platform.floor)
        assert isinstance(sheet, Plate)
        self.sheet = sheet
        low, high = bounds(sheet)
        self.extent: Array = np.column_stack([low[:2], high[:2]])
        """(axis, least or greatest)."""
        self.top = float(high[2])
        self.inside: Array = self.extent.copy()
        """The same for the space within the top rails."""
        for axis, sign in self.sides:
            rails = self.along((axis, sign), platform.top_rails)
            if not rails:
                raise DesignError(f"{part.name} has no top rail on its {side_name((axis, sign))} side.")
            faces = [sign * bounds(rail)[int(sign < 0), axis] for rail in rails]
            self.inside[axis, int(sign > 0)] = sign * max(faces)

    @property
    def sides(self) -> tuple[Side, ...]:
        """Those that need a guardrail."""
        return tuple(each for each in SIDES if each != self.platform.open_side)

    @property
    def size(self) -> Array:
        return np.asarray(self.extent[:, 1] - self.extent[:, 0])

    @property
    def area(self) -> float:
        return float(self.size.prod())

    @cached_property
    def middle(self) -> Point:
        x, y = self.extent.mean(axis=1)
        return float(x), float(y), self.top

    def along(self, side: Side, names: tuple[str, ...]) -> list[Piece]:
        """Those of the named pieces that run along a side."""
        found = []
        for piece in map(self.part.piece, names):
            across = int(np.ptp(bounds(piece), axis=0)[:2].argmin())
            if (across, np.sign(piece.centroid[across] - self.middle[across])) == side:
                found.append(piece)
        return found

    def on_sheet(self, box: Box) -> Box:
        """In the sheet's own axes."""
        corners = self.sheet.placement.to_local([(x, y, self.top) for x, y in zip(*box, strict=True)])
        (left, bottom, _), (right, top, _) = np.sort(corners, axis=0).round(6)
        return (float(left), float(right)), (float(bottom), float(top))
