"""The sizes of pieces, as a workshop measures them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from liftbench.model.outline import Outline, outer_profile
from liftbench.model.pieces import Piece, Plate
from liftbench.model.placement import Placement
from liftbench.units import Array

Solid = tuple[Piece, Placement]
"""A piece, and where its part lies."""
# An arc then lies within 0.004 % of its radius from the polygon
_FINE = math.pi / 180


def extruded(piece: Piece, flat: Array) -> tuple[Array, Array]:
    """Points of a plate's outline or a member's section, at the piece's two ends, in its own axes."""
    if isinstance(piece, Plate):
        return np.insert(flat, 2, -piece.depth / 2, axis=1), np.insert(flat, 2, piece.depth / 2, axis=1)
    return np.insert(flat, 0, 0.0, axis=1), np.insert(flat, 0, piece.length, axis=1)


def profile(piece: Piece) -> Outline:
    return piece.outline if isinstance(piece, Plate) else outer_profile(piece.section)


@lru_cache(maxsize=2048)
def corners(piece: Piece) -> Array:
    """Points whose hull is the piece's, in its part's axes."""
    return piece.placement.to_parent(np.concatenate(extruded(piece, fine_polygon(profile(piece)))))


def all_corners(solids: Iterable[Solid]) -> Array:
    return np.concatenate([placement.to_parent(corners(piece)) for piece, placement in solids])


@lru_cache(maxsize=2048)
def fine_polygon(outline: Outline) -> Array:
    return outline.polygon(_FINE)


def blank(plate: Plate) -> tuple[float, float]:
    """The length and width of the rectangle round a plate."""
    sides = np.ptp(fine_polygon(plate.outline), axis=0)
    return float(sides.max()), float(sides.min())


def perimeter(outline: Outline) -> float:
    chords = ((math.dist(start, end), turn) for start, end, turn in outline.edges())
    return sum(chord * (turn / 2) / math.sin(turn / 2) if turn else chord for chord, turn in chords)


def is_plain_rectangle(plate: Plate) -> bool:
    length, width = blank(plate)
    area = plate.mass / plate.material.density / plate.thickness
    return not plate.holes and math.isclose(area, length * width, rel_tol=1e-6)


def millimetres(length: float) -> str:
    return f"{round(length, 1) + 0.0:.1f}".removesuffix(".0")
