"""Plate outlines for cutting, as DXF R12 in millimetres, with true arcs."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from liftbench.catalog.open_sections import BentPlate
from liftbench.documents.flat_patterns import flat_pattern
from liftbench.documents.items import ListedItem
from liftbench.documents.machining import BORING_ALLOWANCE
from liftbench.model.extents import fine_polygon
from liftbench.model.outline import Outline, as_circle, circle
from liftbench.model.pieces import Member, Plate

_SIGNATURE = "999\nLiftBench plate outline\n"
_MILLIMETRES = 4
_LAYER = "CUT"
"""Not the usual 0, which FreeCAD's reader takes for the start of an entity."""


def plate_files(entries: Sequence[ListedItem]) -> dict[str, str]:
    """The text of each file, by its name."""
    files = {}
    for entry in entries:
        for flag in (each for each in entry.part.pieces if entry.make == "turned" and isinstance(each, Plate)):
            files[_name(entry.number, flag.name, flag, len(entry.copies))] = _text(flag)
        for cut in entry.cuts:
            piece, bends = cut.pieces[0], tuple[float, ...]()
            if isinstance(piece, Member) and isinstance(piece.section, BentPlate):
                piece, _, bends = flat_pattern(piece)
            if type(piece) is Plate:
                piece = _before_boring(
                    piece, [each.diameter for each in entry.machining.bores if piece.name in each.pieces]
                )
                files[_name(cut.number, cut.name, piece, len(entry.copies) * len(cut.pieces))] = _text(piece, bends)
    return files


def _before_boring(plate: Plate, bores: Sequence[float]) -> Plate:
    def cut(hole: Outline) -> Outline:
        found = as_circle(hole)
        bored = found and any(math.isclose(2 * found[2], each, abs_tol=1e-3) for each in bores)
        return circle(*found[:2], found[2] - BORING_ALLOWANCE / 2) if found and bored else hole

    return replace(plate, holes=tuple(map(cut, plate.holes)))


def _name(number: int, name: str, plate: Plate, count: int) -> str:
    """Cutters read the material, thickness and count from the name."""
    words = f"{number} {name[:40]} {plate.material.name} {plate.thickness:g}mm x{count}"
    return re.sub(r"[^A-Za-z0-9.]+", "-", words) + ".dxf"


def _text(plate: Plate, bends: Sequence[float] = ()) -> str:
    left, bottom = fine_polygon(plate.outline).min(axis=0)
    header = [(0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (9, "$INSUNITS"), (70, _MILLIMETRES)]
    groups: list[tuple[int, object]] = [*header, (0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES")]
    for outline in (plate.outline, *plate.holes):
        groups += _entity(outline, float(left), float(bottom))
    for y in bends:
        groups += [(0, "LINE"), (8, "BEND"), (10, "0.0"), (20, f"{y:.6f}"), (30, "0.0")]
        groups += [(11, f"{plate.outline.polygon()[:, 0].max():.6f}"), (21, f"{y:.6f}"), (31, "0.0")]
    groups += [(0, "ENDSEC"), (0, "EOF")]
    return _SIGNATURE + "".join(f"{code}\n{value}\n" for code, value in groups)


def _entity(outline: Outline, left: float, bottom: float) -> Iterator[tuple[int, object]]:
    def at(x: float, y: float) -> list[tuple[int, object]]:
        return [(8, _LAYER), (10, f"{x - left:.6f}"), (20, f"{y - bottom:.6f}"), (30, "0.0")]

    if disc := as_circle(outline):
        yield from [(0, "CIRCLE"), *at(*disc[:2]), (40, f"{disc[2]:.6f}")]
        return
    yield from [(0, "POLYLINE"), *at(left, bottom), (66, 1), (70, 1)]
    for x, y, turn in outline.vertices:
        yield from [(0, "VERTEX"), *at(x, y)]
        # FreeCAD's reader drops an edge whose bulge is given as 0
        if turn:
            yield 42, f"{math.tan(turn / 4):.10f}"
    yield from [(0, "SEQEND"), (8, _LAYER)]
