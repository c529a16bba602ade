"""The bolt holes of a weldment: a table of where they are, and a detail of each pattern."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from liftbench.documents.items import ListedItem, grouped
from liftbench.documents.raster import seen_from
from liftbench.documents.sheets.details import captioned, detail_view
from liftbench.documents.sheets.dimensioning import BELOW, RIGHT, centre_marks
from liftbench.documents.sheets.locating import datum_of
from liftbench.documents.sheets.paper import SheetBlock, table
from liftbench.model.extents import millimetres
from liftbench.model.pieces import Drilling, Member, Piece
from liftbench.model.placement import Placement, Y, Z
from liftbench.model.solids import distances
from liftbench.units import Array, listed

_LARGEST_LISTED = 8.0
"""Holes up to this size are a flag's, and follow no pattern."""


class _Holes(NamedTuple):
    """Like ones in one face of a piece."""

    item: int
    piece: Piece
    size: str
    axis: Array
    places: Array
    diameter: float

    @property
    def side(self) -> str:
        along = int(np.abs(self.axis).argmax())
        return f"{'+' if self.axis[along] < 0 else '-'}{'xyz'[along]}"

    @property
    def is_pattern(self) -> bool:
        return len(self.places) > 2 and self.diameter > _LARGEST_LISTED and not isinstance(self.piece, Member)


def hole_table(entry: ListedItem) -> list[SheetBlock]:
    datum, rows = datum_of(entry.part), []
    for holes in _holes(entry):
        size = f"{len(holes.places)} x {holes.size}, centred at" if holes.is_pattern else holes.size
        for place in holes.places.mean(axis=0, keepdims=True) if holes.is_pattern else holes.places:
            rows.append([str(holes.item), size, holes.side, *map(millimetres, listed(place - datum))])
    return table("Bolt holes, after welding", ("Item", "Hole", "Side", "x", "y", "z"), rows, (0, 3, 4, 5))


def pattern_details(entry: ListedItem) -> Iterator[SheetBlock]:
    """Each is seen as it is drilled. Mirror images of a symmetrical pattern share one."""

    def seen(holes: _Holes) -> tuple[object, ...]:
        flat = _axes(holes).to_local(holes.places - holes.piece.centroid)[:, :2].round(1) + 0.0
        return holes.item, holes.size, tuple(sorted(map(tuple, listed(flat))))

    for number, alike in enumerate(grouped((each for each in _holes(entry) if each.is_pattern), seen)):
        holes, sides = alike[0], " or ".join(dict.fromkeys(each.side for each in alike))
        title = f"Holes in {holes.item}"
        view = detail_view(title + f" {number + 1}" * bool(number), (holes.piece,), _axes(holes), (100, 100))
        centres, lines = view.project(holes.places), [f"{len(holes.places)} x {holes.size}, on side {sides}"]
        view = replace(view, centre_lines=centre_marks([(x, y, view.scale * holes.diameter / 2) for x, y in centres]))
        radii = np.linalg.norm(centres - centres.mean(axis=0), axis=1) / view.scale
        stops = [(float(x), float(y)) for x, y in centres]
        if len(centres) > 4 and np.ptp(radii) < 0.05:
            lines.append(f"evenly on Ø{millimetres(2 * radii[0])}, the first {180 / len(centres):.3g}° from x")
            stops = [(float(centres[:, 0].mean()), float(centres[:, 1].mean()))]
        for side in (BELOW, RIGHT):
            view = side.stacked(view, side.from_datum(view, stops))
        yield captioned(view, title, *lines)


def _axes(holes: _Holes) -> Placement:
    return seen_from(-holes.axis, Y if abs(holes.axis[2]) > 0.9 else Z)


def _holes(entry: ListedItem) -> Iterator[_Holes]:
    for cut in entry.cuts:
        for piece in cut.pieces:
            for alike in grouped(piece.drillings, lambda hole: hole._replace(start=(0.0, 0.0, 0.0))):
                places, axis = (
                    piece.placement.to_parent([each.start for each in alike]),
                    piece.placement.turn(alike[0].axis),
                )
                yield _Holes(cut.number, piece, _size(piece, alike[0]), axis, places, alike[0].diameter)


def _size(piece: Piece, hole: Drilling) -> str:
    bottom = piece.placement.to_parent([hole.start + (hole.depth + 0.1) * np.array(hole.axis)])
    depth = f"{millimetres(hole.depth)} deep" if distances(piece, bottom, False)[0] < 0 else "through"
    return f"{'M' if hole.tapped else 'Ø'}{hole.diameter:g}, {depth}"
