"""How large the elements of each piece are: as Gmsh makes them, before any are halved at the welds."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from liftbench.catalog.open_sections import FlatBar, OpenSection
from liftbench.catalog.sections import CircularHollow, RoundBar
from liftbench.fea.settings import Fineness
from liftbench.model.parts import Part
from liftbench.model.pieces import CutOut, Freeform, Member, Piece, Plate
from liftbench.model.placement import point
from liftbench.units import Array, Point

SCALES: dict[Fineness, float] = {"coarse": 2.2, "normal": 1.0, "fine": 0.65}
_NEAR = 20.0
_EVERYWHERE = 1e5
_STRIP = 4
"""A plain plate this many times as long as wide, such as a toe board, is meshed like a member's wall."""
_STOCKY_WALL = 35
"""Up to this width over thickness a wall yields long before it buckles, so its elements need not follow a buckle."""
Cuts = tuple[tuple[float, ...], tuple[float, ...]]


class RefinedBox(NamedTuple):
    low: Point
    high: Point
    size: float


@dataclass(frozen=True)
class Sizes:
    """In the piece's own axes. A member's elements are `near` wide everywhere, and only their length varies."""

    near: float
    far: float
    growth: float
    """Increase in size per distance from a box."""
    round: int
    """The least number of elements round a circle."""
    across: int = 1
    """The least number across a member's wall."""
    boxes: tuple[RefinedBox, ...] = ()
    cuts: Cuts = ((), ())
    """The x and y of lines that element edges follow."""

    def at(self, points: Array) -> Array:
        sizes = np.full(points.shape[:-1], self.far)
        for low, high, size in self.boxes:
            outside = np.maximum(np.maximum(low - points, points - high), 0)
            sizes = np.minimum(sizes, size + self.growth * np.linalg.norm(outside, axis=-1))
        return sizes


def is_solid(piece: Piece) -> bool:
    return piece.solid if isinstance(piece, Plate) else isinstance(piece.section, RoundBar)


def is_plain_rectangle(plate: Plate) -> bool:
    """Such a shell is meshed in rows and columns."""
    box = np.prod(np.ptp(plate.outline.polygon(), axis=0))
    return not (plate.solid or plate.holes) and plate.outline.area_and_centroid()[0] > 0.9999 * box


def piece_sizes(part: Part, piece: Piece, fineness: Fineness) -> Sizes:
    scale = SCALES[fineness]
    near, far = _NEAR * scale, _far(part, piece) * scale
    if isinstance(piece, Member) and not is_solid(piece):
        near *= 1.6
    elif isinstance(piece, Freeform):
        near = far = min(max(2 * piece.thickness, 8.0), _NEAR) * min(scale, 1.5)
    elif isinstance(piece, Plate) and piece.solid:
        # Weld forces spread through a thick lug at once, so elements much smaller than its thickness add nothing
        near = max(near, min(piece.thickness, 1.5 * _NEAR) * scale)
    elif isinstance(piece, Plate):
        # One element alone can deform without strain at its integration points
        short, long = sorted(np.ptp(piece.outline.polygon(), axis=0))
        far = min(far, 0.55 * float(short if long < _STRIP * short else long))
    boxes = set(_round_sleeves(piece, scale))
    for weld in (each for each in part.welds if is_solid(piece) and piece.name in (each.branch, each.base)):
        for run in weld.runs:
            local = piece.placement.to_local([run.chords[0].start, *(chord.end for chord in run.chords)])
            low, high = np.floor(local.min(axis=0) - weld.leg + 1e-6), np.ceil(local.max(axis=0) + weld.leg - 1e-6)
            boxes.add(RefinedBox(point(low), point(high), near))
    # A plain hole in a member holds a sleeve. Others are free edges, where a shell's extrapolated stress needs the most
    sleeved = isinstance(piece, Member) and not any(isinstance(hole, CutOut) for hole in piece.holes)
    around = max(8, 4 * round((3 if sleeved else 4 if is_solid(piece) else 10) / scale))
    growth, across = (0.8 if isinstance(piece, Member) else 0.7) * scale**0.5, 1 if fineness == "coarse" else 2
    # A single row of elements can deform without strain at its integration points
    across = 2 if isinstance(piece, Member) and isinstance(piece.section, FlatBar) else across
    useful = tuple(sorted(box for box in boxes if box.size < far))
    return Sizes(min(near, far), far, growth, around, across, useful, _with_two_rows(piece, far, _cuts(part, piece)))


def least_nodes(piece: Piece, sizes: Sizes) -> int:
    """Fewer than its mesh will have: two for each element of these sizes on its mid-surface, not three."""
    area = piece.mass / piece.material.density / piece.thickness
    if isinstance(piece, Plate):
        return int(2 * area / sizes.far**2)
    rings = piece.length * np.mean(1 / sizes.at(np.outer(np.linspace(0, piece.length, 400), (1, 0, 0))))
    around = area / piece.length / sizes.near
    return int(2 * rings * (min(around, sizes.round) if isinstance(piece.section, CircularHollow) else around))


def _round_sleeves(piece: Piece, scale: float) -> Iterator[RefinedBox]:
    """A thin wall bends sharply beside a stiff sleeve, within a few of its thicknesses."""
    if isinstance(piece, Member):
        for hole in piece.holes:
            first, last = ((hole.station + way * hole.sides[0] / 2, *[way * _EVERYWHERE] * 2) for way in (-1, 1))
            yield RefinedBox(point(first), point(last), _NEAR * scale)


def _cuts(part: Part, piece: Piece) -> Cuts:
    """Bending has a kink at a weld's toe, which only an element's edge can follow. Holes get a bay to themselves."""
    welds = [weld for weld in part.welds if piece.name in (weld.branch, weld.base)]
    chords = [
        np.add(
            (chord.start, chord.end),
            weld.leg * np.array(chord.branch_leg if weld.branch == piece.name else chord.base_leg),
        )
        for weld in welds
        for run in weld.runs
        for chord in run.chords
    ]
    ends = piece.placement.to_local(np.reshape(chords, (-1, 2, 3)))
    if is_solid(piece):
        return (), ()
    if isinstance(piece, Plate):
        if not is_plain_rectangle(piece):
            return (), ()
        low, high = np.sort(piece.outline.polygon(), axis=0)[[0, -1]]
        stops = [(run.chords[0].start, run.chords[-1].end) for weld in welds for run in weld.runs if not run.closed]
        stopped = piece.placement.to_local(np.reshape(stops, (-1, 3)))
        lines = [[*_weld_lines(ends, axis), *stopped[:, axis]] for axis in (0, 1)]
        return _spaced(lines[0], low[0], high[0]), _spaced(lines[1], low[1], high[1])
    margin = 0.3 * piece.section.depth
    bays = [
        (hole.station - hole.sides[0] / 2 - margin, hole.station + hole.sides[0] / 2 + margin) for hole in piece.holes
    ]
    wanted = [*np.ravel(bays), *_weld_lines(ends, 0)]
    return _spaced([x for x in wanted if not any(start < x < end for start, end in bays)], 0, piece.length), ()


def _with_two_rows(piece: Piece, far: float, cuts: Cuts) -> Cuts:
    """A strip that would be one element wide is cut along its middle."""
    if not (isinstance(piece, Plate) and is_plain_rectangle(piece)):
        return cuts
    low, high = np.sort(piece.outline.polygon(), axis=0)[[0, -1]]
    xs, ys = (
        own or (float(a + b) / 2,) * bool(far > 0.55 * (b - a)) for own, a, b in zip(cuts, low, high, strict=True)
    )
    return xs, ys


def _weld_lines(ends: Array, axis: int) -> list[float]:
    """The places along an axis at which a fair length of weld lies square to it."""
    square = ends[np.abs(ends[:, 0, axis] - ends[:, 1, axis]) < 1e-6]
    places, which = np.unique(square[:, 0, axis].round(3), return_inverse=True)
    return list(places[np.bincount(which, np.linalg.norm(square[:, 1] - square[:, 0], axis=1)) > _NEAR])


def _spaced(wanted: list[float], start: float, end: float) -> tuple[float, ...]:
    kept = [start, end]
    for place in wanted:
        if start < place < end and min(abs(place - other) for other in kept) >= _NEAR / 5:
            kept.append(round(float(place), 3))
    return tuple(sorted(kept[2:]))


def _far(part: Part, piece: Piece) -> float:
    if isinstance(piece, Member):
        if not piece.beam:
            # Longer elements would cut across a thin peg, or Gmsh would fail on it
            return min(1.5 * _NEAR, piece.section.depth / 4) if is_solid(piece) else 1.5 * _NEAR
        side = max(piece.section.depth, piece.section.width)
        if isinstance(piece.section, OpenSection):
            return side * 0.75
        return side * (2.5 if side <= _STOCKY_WALL * piece.thickness and not is_solid(piece) else 0.5)
    bays = [min(p.length, p.width) for p in part.sheet_panels if p.piece == piece.name and not p.outstand]
    if bays:
        return max(float(np.median(bays)) / 4.5, _NEAR)
    narrow, long = np.sort(np.ptp(piece.outline.polygon(), axis=0))
    if is_plain_rectangle(piece) and long > _STRIP * narrow:
        return max(1.5 * _NEAR, float(narrow) / 2)
    return max(
        max(_NEAR, piece.thickness) if piece.solid else 1.5 * _NEAR,
        float(narrow) / 12,
    )
