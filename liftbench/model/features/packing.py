"""The pieces that have been read from a designer's solids, as one word of text."""

from __future__ import annotations

import json
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from liftbench.catalog.materials import Material
from liftbench.catalog.sections import CircularHollow, RectangularHollow, RoundBar
from liftbench.errors import DesignError
from liftbench.inputs.packed import packed, unpacked
from liftbench.model.features.kinds import outline_text, plane_text, read_outlines, read_plane
from liftbench.model.pieces import CutOut, Freeform, Member, Piece, Plate, opening
from liftbench.model.placement import point

_SECTIONS: dict[str, Any] = {each.__name__: each for each in (RectangularHollow, CircularHollow, RoundBar)}
_DAMAGED = (ValueError, TypeError, LookupError, ZeroDivisionError, AttributeError, RecursionError)


def pack(pieces: Iterable[Piece]) -> str:
    return packed(json.dumps([{"axes": plane_text(each.placement), **_record(each)} for each in pieces]).encode())


@lru_cache(maxsize=256)
def unpack(text: str, material: Material) -> tuple[Piece, ...]:
    """They have no names."""
    try:
        pieces = tuple(_piece(each, material) for each in json.loads(unpacked(text)))
        if not pieces or not all(each.mass > 0 and each.thickness > 0 for each in pieces):
            raise ValueError("it has no metal")
    except _DAMAGED as error:
        raise DesignError("its shapes are damaged. Attach the solid again.") from error
    return pieces


def _record(piece: Piece) -> dict[str, object]:
    if isinstance(piece, Member):
        section = piece.section
        sizes = (section.wall,) if isinstance(section, CircularHollow) else ()
        if isinstance(section, RectangularHollow):
            sizes = (section.width, section.wall, section.outer_radius, section.hot_finished)  # type: ignore[assignment]
        holes = [
            (outline_text([each.drawn]), each.upright, each.side) for each in piece.holes if isinstance(each, CutOut)
        ]
        return {"section": (type(section).__name__, section.depth, *sizes), "length": piece.length, "holes": holes}
    record: dict[str, object] = {"thickness": piece.thickness, "outline": outline_text((piece.outline, *piece.holes))}
    if isinstance(piece, Freeform):
        record |= {key: getattr(piece, key) for key in ("span", "volume", "centre", "brep", "triangles")}
    return record


def _piece(record: dict[str, Any], material: Material) -> Piece:
    axes = read_plane(record["axes"])
    if "section" in record:
        kind, *sizes = record["section"]
        holes = tuple(
            opening(read_outlines(text)[0], bool(upright), int(side)) for text, upright, side in record["holes"]
        )
        return Member("", _SECTIONS[kind](*sizes), material, axes, float(record["length"]), holes)
    outline, *others = read_outlines(record["outline"])
    plate = Plate("", float(record["thickness"]), material, axes, outline, tuple(others))
    if "brep" not in record:
        return plate
    sizes = float(record["span"]), float(record["volume"]), point(record["centre"])
    block = Freeform(
        "",
        plate.thickness,
        material,
        axes,
        outline,
        plate.holes,
        True,
        (),
        *sizes,
        str(record["brep"]),
        str(record["triangles"]),
    )
    if not len(block.facets.corners):
        raise ValueError("it has no faces")
    return block
