"""Plate outlines for cutting, as DXF R12 in millimetres, with true arcs."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence

from liftbench.documents.extents import fine_polygon
from liftbench.documents.items import Cut, ListedItem
from liftbench.model.outline import Outline, as_circle
from liftbench.model.pieces import Plate

_SIGNATURE = "999\nLiftBench plate outline\n"
_MILLIMETRES = 4
_LAYER = "CUT"
"""Not the usual 0, which FreeCAD's reader takes for the start of an entity."""


def plate_files(entries: Sequence[ListedItem]) -> dict[str, str]:
    """The text of each file, by its name."""
    cuts = ((cut, cut.pieces[0], len(entry.copies)) for entry in entries for cut in entry.cuts)
    return {_name(cut, plate, copies): _text(plate) for cut, plate, copies in cuts if isinstance(plate, Plate)}


def _name(cut: Cut, plate: Plate, copies: int) -> str:
    """Cutters read the material, thickness and count from the name."""
    words = f"{cut.number} {cut.name[:40]} {plate.material.name} {plate.thickness:g}mm x{copies * len(cut.pieces)}"
    return re.sub(r"[^A-Za-z0-9.]+", "-", words) + ".dxf"


def _text(plate: Plate) -> str:
    left, bottom = fine_polygon(plate.outline).min(axis=0)
    header = [(0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (9, "$INSUNITS"), (70, _MILLIMETRES)]
    groups: list[tuple[int, object]] = [*header, (0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES")]
    for outline in (plate.outline, *plate.holes):
        groups += _entity(outline, float(left), float(bottom))
    groups += [(0, "ENDSEC"), (0, "EOF")]
    return _SIGNATURE + "".join(f"{code}\n{value}\n" for code, value in groups)


def _entity(outline: Outline, left: float, bottom: float) -> Iterator[tuple[int, object]]:
    def at(x: float, y: float) -> list[tuple[int, object]]:
        return [(8, _LAYER), (10, f"{x - left:.6f}"), (20, f"{y - bottom:.6f}"), (30, "0.0")]

    if circle := as_circle(outline):
        yield from [(0, "CIRCLE"), *at(*circle[:2]), (40, f"{circle[2]:.6f}")]
        return
    yield from [(0, "POLYLINE"), *at(left, bottom), (66, 1), (70, 1)]
    for x, y, turn in outline.vertices:
        yield from [(0, "VERTEX"), *at(x, y)]
        # FreeCAD's reader drops an edge whose bulge is given as 0
        if turn:
            yield 42, f"{math.tan(turn / 4):.10f}"
    yield from [(0, "SEQEND"), (8, _LAYER)]
