"""Reads plane outlines off FreeCAD's wires, and the openings that have been cut square through a piece."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import Part

from liftbench.errors import DesignError
from liftbench.geometry.shapes import Shape, Vector, freecad_placement, prism_of
from liftbench.model.clipping import anticlockwise
from liftbench.model.outline import Outline, as_circle, circle
from liftbench.model.pieces import CutOut, Member, Piece
from liftbench.model.placement import Placement, unit
from liftbench.model.solids import distances

_DEFLECTION = 0.5
"""mm. A spline becomes arcs, each over a stretch that bulges so much."""
_SLICES = 9
_BEYOND = 1e4
CRUMB = 1.0
"""mm³. Less is the noise of a Boolean operation."""


class Through(NamedTuple):
    outline: Outline
    axes: Placement
    side: int
    """As a `CutOut` has it."""


def within(shape: Shape, axes: Placement) -> Shape:
    """A copy, seen from those axes."""
    copy = shape.copy()
    copy.transformShape(freecad_placement(axes.inverse).toMatrix(), False)
    return copy


def outline_of(wire: Shape, axes: Placement) -> Outline:
    """As it is seen along their z."""
    if not wire.isClosed():
        raise DesignError("its outline is not closed. Join the ends of its lines.")
    waiting, corners = [_arcs(edge, axes) for edge in wire.Edges], list[complex]()
    while waiting:
        tried = [(each[::way], each) for each in waiting for way in (1, -1)]
        onward, own = min(tried, key=lambda each: abs(each[0][0] - corners[-1]) if corners else 0.0)
        corners = [*corners[:-1], *onward]
        waiting.remove(own)
    vertices = []
    for start, middle, end in zip(corners[::2], corners[1::2], corners[2::2], strict=False):
        turn = 2 * cmath.phase((end - middle) / (middle - start))
        vertices.append((round(start.real, 6), round(start.imag, 6), turn * (abs(turn) > 1e-6)))
    outline = anticlockwise(Outline(tuple(vertices)))
    return circle(*(round(each, 5) + 0.0 for each in ring)) if (ring := as_circle(outline)) else outline


def cuts_through(piece: Piece, kept: Shape, removed: Shape) -> list[Through] | None:
    """Those that take just the `removed` metal from a piece. None if it is taken in any other way."""
    ways = [piece.placement]
    if isinstance(piece, Member):
        ways = [piece.placement @ CutOut(0.0, 1.0, upright=each).axes for each in (False, True)]
    found: list[tuple[Through, Shape]] = []
    for lump in sorted((each for each in removed.Solids if each.Volume > CRUMB), key=lambda each: -each.Volume):
        if any(_holds(prism, lump) for _, prism in found):
            continue
        square = _square_ways(piece, lump, ways)
        fitting = (
            (Through(outline, axes, side), prism)
            for find in (_circles, _shadows)
            for axes in square
            for own in [within(lump, axes)]
            for outline in find(own)
            for side in (0, 1 if own.BoundBox.Center.z > 0 else -1)[: len(ways)]
            for prism in [prism_of(outline, axes, -_BEYOND * (side <= 0), _BEYOND * (side >= 0))]
            if kept.common(prism).Volume < CRUMB and _holds(prism, lump)
        )
        if not (one := next(fitting, None)):
            return None
        found.append(one)
    return sorted((each for each, _ in found), key=lambda each: np.round(each.outline.vertices[0], 2).tolist())


def cylinders(shape: Shape) -> Iterator[tuple[Shape, Shape]]:
    """Each such face, with its surface."""
    return ((face, face.Surface) for face in shape.Faces if isinstance(face.Surface, Part.Cylinder))


def _arcs(edge: Shape, axes: Placement) -> list[complex]:
    """Its start, and then the middle and the end of each arc."""
    count = 1 + edge.isClosed()
    if not isinstance(edge.Curve, Part.Line | Part.LineSegment | Part.Circle):
        count = min(max(len(edge.discretize(Deflection=_DEFLECTION)), 4), 40)
    return list(axes.to_local([tuple(each) for each in edge.discretize(2 * count + 1)])[:, :2] @ (1, 1j))


def _square_ways(piece: Piece, lump: Shape, ways: list[Placement]) -> list[Placement]:
    """Those along which all the faces that have been cut in the metal run."""
    places, triangles = lump.copy().tessellate(0.1)
    corners = np.array([tuple(each) for each in places])[np.array(triangles, int)]
    cut = corners[distances(piece, corners.mean(axis=1), False, 1.0) < -0.3]
    normals = unit(np.cross(cut[:, 1] - cut[:, 0], cut[:, 2] - cut[:, 0]) + 1e-30)
    return [each for each in ways if not len(cut) or np.percentile(np.abs(normals @ each.axes[2]), 90) < 0.05]


def _holds(prism: Shape, lump: Shape) -> bool:
    return bool(
        prism.BoundBox.intersect(lump.BoundBox)
        and math.isclose(prism.common(lump).Volume, lump.Volume, rel_tol=1e-3, abs_tol=CRUMB)
    )


def _circles(lump: Shape) -> list[Outline]:
    upright = (each for _, each in cylinders(lump) if abs(each.Axis.z) > 1 - 1e-9)
    rings = {tuple(round(size, 4) + 0.0 for size in (each.Center.x, each.Center.y, each.Radius)) for each in upright}
    return [circle(*each) for each in sorted(rings)]


def _shadows(lump: Shape) -> list[Outline]:
    """Its outline along z, as the sum of some slices. Beside its faces they are the widest."""
    low, high = lump.BoundBox.ZMin, lump.BoundBox.ZMax
    levels = {round(z + way * 0.01, 3) for z in (each.Z for each in lump.Vertexes) for way in (-1, 1)}
    faces = []
    for z in sorted(each for each in {*levels, *np.linspace(low, high, _SLICES)[1:-1]} if low < each < high)[
        : 4 * _SLICES
    ]:
        faces += [
            Part.Face(each).translated(Vector(0, 0, -z)) for each in lump.slice(Vector(0, 0, 1), z) if each.isClosed()
        ]
    if not faces:
        return []
    largest = max(faces, key=lambda each: each.Area)
    whole = largest.fuse(faces).removeSplitter() if any(each.cut(largest).Area > 0.01 for each in faces) else largest
    return [outline_of(whole.Faces[0].OuterWire, Placement())] if len(whole.Wires) == 1 else []
