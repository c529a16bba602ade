"""The dimensions that say where each piece of a weldment goes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from liftbench.documents.items import ListedItem
from liftbench.documents.sheets.details import is_round
from liftbench.documents.sheets.dimensioning import SAME, Side
from liftbench.documents.sheets.paper import SheetBlock, table
from liftbench.documents.sheets.views import Dimension, View
from liftbench.model.extents import corners, millimetres
from liftbench.model.outline import Circle, Flat, as_circle
from liftbench.model.parts import Part
from liftbench.model.pieces import CutOut, Freeform, Member, Opening, Piece, Plate
from liftbench.units import Array, Point, listed

MOST_DIMENSIONS = 12
_MOST_HOLES = 4


class Bore(NamedTuple):
    centre: Point
    axis: Point
    radius: float


def locating_dimensions(part: Part, view: View, side: Side) -> tuple[list[Dimension], bool]:
    """From the heaviest beam's end, or across the middle of a symmetrical part. False if some are left out."""
    direction = np.array(view.axes.axes[side.axis])
    middle = view.outline.centre[side.axis]
    mirrored = abs(direction[1]) > 0.5 and is_symmetrical(part)
    way = 1 if mirrored else -1
    centres = [_flat(view.project(each)) for piece in part.pieces for each in _centres(piece, direction)]
    by_face = (piece for piece in part.pieces if not _centres(piece, direction))
    stops = centres + [side.extreme(view, view.project(corners(piece)), way) for piece in by_face]
    if mirrored:
        outer = (stop for stop in stops if stop[side.axis] > middle)
        across = (side.between(view, (stop[0], 2 * middle - stop[1]), stop) for stop in outer)
        dimensions = side.distinct([side.overall(view), *across])
    else:
        way = -1 if direction.sum() > 0 else 1
        datum = side.extreme(view, view.project(_datum_corners(part, direction)), way)
        dimensions = side.from_datum(view, stops, datum)
    return dimensions[:MOST_DIMENSIONS], len(dimensions) <= MOST_DIMENSIONS


def _datum_corners(part: Part, direction: Array) -> Array:
    """Of the heaviest beam along a direction, or else across it. The datum is the least of these."""
    lengthwise = [beam for beam in part.beams if _parallel(beam.placement.axes[0], direction)]
    flat_sided = [beam for beam in part.beams if not _centres(beam, direction)]
    chief = max(lengthwise or flat_sided, key=lambda beam: round(beam.mass, 3), default=None)
    return np.concatenate([corners(piece) for piece in ([chief] if chief else part.pieces)])


def is_symmetrical(part: Part) -> bool:
    """About a plane across y."""
    holes = (hole for piece in part.pieces for hole in piece.holes if isinstance(hole, CutOut))
    if any(each.side or isinstance(each, Opening) or (each.upright and each.offset) for each in holes) or any(
        isinstance(each, Freeform) for each in part.pieces
    ):
        return False
    boxes = np.array([(points.min(axis=0), points.max(axis=0)) for points in map(corners, part.pieces)])
    mirrored = boxes.copy()
    mirrored[:, :, 1] = boxes[:, 0, 1].min() + boxes[:, 1, 1].max() - boxes[:, ::-1, 1]
    return bool(np.all(np.abs(boxes[:, None] - mirrored).max(axis=(2, 3)).min(axis=1) < SAME))


def circles_in(part: Part, view: View) -> list[Circle]:
    """The bores and round pieces that the view looks along."""
    facing = (each for piece in part.pieces for each in _bores(piece) if _parallel(each.axis, view.axes.axes[2]))
    return [(*_flat(view.project(each.centre)), view.scale * each.radius) for each in facing]


def datum_of(part: Part) -> Array:
    """The point from which the dimensions are taken."""
    datum = np.array([(_datum_corners(part, axis) @ axis).min() for axis in np.eye(3)])
    if is_symmetrical(part):
        across = np.concatenate([corners(piece) for piece in part.pieces])[:, 1]
        datum[1] = (across.min() + across.max()) / 2
    return datum


def places_table(entry: ListedItem) -> list[SheetBlock]:
    """The box round each piece."""
    datum = datum_of(entry.part)
    rows = []
    for cut in entry.cuts:
        for points in (corners(piece) - datum for piece in cut.pieces):
            limits = np.column_stack([points.min(axis=0), points.max(axis=0)]).ravel()
            rows.append([str(cut.number), *map(millimetres, listed(limits))])
    header = ("Item", *(f"{axis} {end}" for axis in "xyz" for end in ("from", "to")))
    return table("Places of the pieces", header, rows, range(7))


def _centres(piece: Piece, direction: Array) -> list[Point]:
    """The points by which a piece is located along a direction; none if one of its faces serves."""
    if isinstance(piece, Plate):
        holes = [bore.centre for bore in _bores(piece)]
        return [] if _parallel(piece.placement.axes[2], direction) or len(holes) > _MOST_HOLES else holes
    if _parallel(piece.placement.axes[0], direction):
        return []
    square = any(_parallel(axis, direction) for axis in piece.placement.axes[1:])
    return [] if square and not is_round(piece) else [piece.at(0), piece.at(piece.length)]


def _bores(piece: Piece) -> Iterator[Bore]:
    axes = piece.placement.axes
    if isinstance(piece, Member):
        if is_round(piece):
            yield Bore(piece.centroid, axes[0], piece.section.depth / 2)
        yield from (
            Bore(piece.at(*hole.axes.origin), (piece.placement @ hole.axes).axes[2], hole.diameter / 2)
            for hole in piece.holes
            if hole.is_round
        )
        return
    for x, y, radius in filter(None, map(as_circle, piece.holes)):
        first, second, third = listed(piece.placement.to_parent((x, y, 0.0)))
        yield Bore((first, second, third), axes[2], radius)


def _parallel(first: Point, second: Point | Array) -> bool:
    return bool(abs(np.dot(first, second)) > 1 - 1e-9)


def _flat(point: Array) -> Flat:
    return float(point[0]), float(point[1])
