"""Pieces as solids: how far points are from them, and their edges. All is in the part's axes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from liftbench.catalog.open_sections import BentPlate, OpenSection
from liftbench.catalog.sections import Channel, RectangularHollow, Section
from liftbench.model.outline import Outline, inner_profile, levels, outer_profile, rectangle, sides
from liftbench.model.parts import Part
from liftbench.model.pieces import CutOut, Freeform, Hole, Member, Piece, Plate
from liftbench.model.placement import Placement, X, Y, Z, unit
from liftbench.units import Array, Mask, frozen

ON_FACE = 0.25
"""mm. Nearer than this, a point lies on a face."""
_ARC_STEP = math.pi / 12
_SHORT_LINK = 8.0
"""Along the edge of a solid, a shorter link is taken to be part of a curve."""


class Prism(NamedTuple):
    """An outline and its holes, drawn out along the z of some axes."""

    axes: Placement
    outline: Outline
    holes: tuple[Outline, ...]
    ends: tuple[float, float]


class Edge(NamedTuple):
    """A chain of straight links, with one of the two faces that meet there."""

    points: Array
    legs: Array
    """(link, 3): along that face, away from the edge."""
    normals: Array
    """Out of that face."""
    curved: Mask
    butts: bool = False
    """It goes round a member's end."""


@lru_cache(maxsize=4096)
def prism(piece: Piece, sharp: bool = True) -> Prism:
    """A weld fills the flare at a tube's rounded corner, and so sees it as `sharp`."""
    if isinstance(piece, Plate):
        return Prism(piece.placement, piece.outline, piece.holes, (-piece.depth / 2, piece.depth / 2))
    section, axes = piece.section, piece.placement @ Placement(axes=(Y, Z, X))
    outline, inside = outer_profile(section), inner_profile(section)
    if sharp and isinstance(section, RectangularHollow):
        y, z = section.width / 2, section.depth / 2
        outline, inside = (rectangle(wall - y, wall - z, y - wall, z - wall) for wall in (0, section.nominal_wall))
    return Prism(axes, outline, (inside,) if inside else (), (0.0, piece.length))


def distances(piece: Piece, points: ArrayLike, sharp: bool = True, within: float = 30.0) -> Array:
    """Of (n, 3) points from its surface, negative in the metal. Beyond `within` they are only known to be as far."""
    solid = prism(piece, sharp)
    local = solid.axes.to_local(points)
    low, high = solid.outline.polygon().min(axis=0), solid.outline.polygon().max(axis=0)
    found = np.maximum(np.append(low, solid.ends[0]) - local, local - np.append(high, solid.ends[1])).max(axis=1)
    near = found < within
    if not near.any():
        return np.asarray(found)
    if isinstance(piece, Freeform):
        found[near] = piece.facets.distances(local[near], within)
        return np.asarray(found)
    flat = local[near, :2]
    deepest = np.maximum(found[near], solid.outline.distances(flat))
    for rim in solid.holes:
        if (close := _may_matter(rim, flat, deepest)).any():
            deepest[close] = np.maximum(deepest[close], -rim.distances(flat[close]))
    for hole in piece.holes if isinstance(piece, Member) else ():
        within_hole = (piece.placement @ hole.axes).to_local(np.asarray(points)[near])
        side = hole.side if isinstance(hole, CutOut) else 0
        if (close := _may_matter(hole.outline, within_hole[:, :2], deepest)).any():
            void = -hole.outline.distances(within_hole[close, :2])
            void = np.minimum(void, side * within_hole[close, 2]) if side else void
            deepest[close] = np.maximum(deepest[close], void)
    found[near] = deepest
    return np.asarray(found)


def _may_matter(rim: Outline, flat: Array, known: Array) -> Mask:
    """No point is deeper in the metal than it is known to be, so a hole that is further off cannot matter."""
    beyond = np.maximum(rim.polygon().min(axis=0) - flat, flat - rim.polygon().max(axis=0)).max(axis=1)
    return np.asarray(beyond <= np.maximum(-known, 0.0) + 0.1)


@lru_cache(maxsize=4096)
def box_corners(piece: Piece) -> Array:
    """(8, 3): of the box round it that is square to its own axes."""
    solid = prism(piece)
    xs, ys = np.sort(solid.outline.polygon(), axis=0)[[0, -1]].T
    return frozen(solid.axes.to_parent(list(product(xs, ys, solid.ends))))


def within_reach(pieces: Iterable[Piece], points: Array, reach: float) -> list[Piece]:
    """Those that may come so near to the points."""
    low, high = points.min(axis=0) - reach, points.max(axis=0) + reach
    boxes = ((each, box_corners(each)) for each in pieces)
    return [each for each, box in boxes if (box.min(axis=0) < high).all() and (box.max(axis=0) > low).all()]


def off_face(piece: Piece, points: ArrayLike, within: float = 30.0) -> Array:
    """How far from its true face, or from the flare of a tube's corner if that is nearer."""
    rounded = isinstance(piece, Member) and isinstance(piece.section, RectangularHollow)
    return np.asarray(
        np.min([np.abs(distances(piece, points, sharp, within)) for sharp in (True, False)[: 1 + rounded]], axis=0)
    )


def nearest_plate(part: Part, name: str, place: ArrayLike) -> str:
    """Of those that a spine stands for, or else the piece itself."""
    return min(part.plates_of(name), key=lambda piece: abs(distances(piece, np.reshape(place, (1, 3)))[0])).name


def edges(piece: Piece, sharp: bool = True) -> Iterator[Edge]:
    """Each edge comes twice, once with each of its faces."""
    if isinstance(piece, Freeform):
        for places, beyond in piece.facets.rims():
            points, normals = piece.placement.to_parent(places), piece.placement.turn(beyond)
            spans = np.diff(points, axis=0)
            yield Edge(points, unit(np.cross(spans, normals)), normals, np.linalg.norm(spans, axis=1) < _SHORT_LINK)
        return
    solid = prism(piece, sharp=False)
    loops = [(solid.outline, 1), *((hole, -1) for hole in solid.holes if isinstance(piece, Plate))]
    for outline, metal in loops:
        for end, way in zip(solid.ends, (-1, 1), strict=True):
            yield from _round_face(solid.axes, outline, end, way, metal, isinstance(piece, Member))
    for hole in piece.holes if isinstance(piece, Member) else ():
        assert isinstance(piece, Member)
        for face, way in zip(hole_faces(piece.section, hole), (-1, 1), strict=True):
            yield from _round_face(piece.placement @ hole.axes, hole.outline, face, way, -1, False)
    corners = prism(piece, sharp).outline.polygon(_ARC_STEP) @ (1, 1j)
    before, after = np.roll(corners, 1) - corners, np.roll(corners, -1) - corners
    for corner, back, onward in zip(corners, before, after, strict=True):
        if np.angle(-onward / back) > 2 * _ARC_STEP:
            points = solid.axes.to_parent([(corner.real, corner.imag, end) for end in solid.ends])
            for leg, normal in ((back, 1j * back), (onward, -1j * onward)):
                legs, normals = (unit(solid.axes.turn([(each.real, each.imag, 0)])) for each in (leg, normal))
                yield Edge(points, legs, normals, np.zeros(1, bool))


def hole_faces(section: Section, hole: Hole) -> tuple[float, float]:
    """Where a hole goes in and comes out, along the z of its own axes."""
    upright = isinstance(hole, CutOut) and hole.upright
    low, high = levels(section) if upright else sides(section)
    if isinstance(section, Channel) and not upright:
        high = low + section.web
    elif isinstance(section, OpenSection) and section.flats:
        high = high if upright and isinstance(section, BentPlate) and section.form == "U" else low + section.thickness
    return (low, high) if upright else (-high, -low)


def _round_face(axes: Placement, outline: Outline, z: float, way: int, metal: int, butts: bool) -> Iterator[Edge]:
    """The face looks along `way`. The metal is inside the outline (+1) or round it (-1)."""
    flat = outline.polygon(_ARC_STEP)
    points = axes.to_parent(np.column_stack([np.vstack([flat, flat[:1]]), np.full(len(flat) + 1, z)]))
    curved = np.concatenate(
        [[bool(turn)] * max(math.ceil(abs(turn) / _ARC_STEP - 1e-9), 1) for *_, turn in outline.edges()]
    )
    outward = metal * unit(np.cross(np.diff(points, axis=0), axes.axes[2]))
    facing = np.tile(way * np.array(axes.axes[2]), (len(flat), 1))
    yield Edge(points, -facing, outward, curved, butts)
    yield Edge(points, -outward, facing, curved)
