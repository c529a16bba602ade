"""Finds the nearest flat face at each pixel. It draws the report's pictures, and tells what a balloon can point at."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from liftbench.model.extents import Solid, extruded, profile
from liftbench.model.outline import inner_profile
from liftbench.model.pieces import Freeform, Plate
from liftbench.model.placement import Placement, Z, point, unit
from liftbench.units import Array, Indices

NOTHING = -1
_ARC_STEP = math.pi / 12
_MARGIN = 3


@dataclass(frozen=True)
class Faces:
    """Flat faces, given by their edges in any order, so that a face may have holes."""

    edges: Array
    """(edge, 2, 3)."""
    face_of: Indices
    """(edge)."""
    solid_of: Indices
    """(face)."""


@dataclass(frozen=True)
class Raster:
    """Arrays of (row, column), from the bottom left."""

    face: Indices
    depth: Array
    """Towards the viewer."""
    normals: Array
    """(face, 3), in the view's axes and on the viewer's side."""
    corner: Array
    pixel: float
    """The view's x and y at the bottom left, and the size of a pixel."""

    def to_pixels(self, points: Array) -> Array:
        """Column and row, from the view's axes."""
        return np.asarray((points[..., :2] - self.corner) / self.pixel)


def seen_from(eye: ArrayLike, up: ArrayLike = Z) -> Placement:
    """A view's axes: x to the right, y up, and z towards the viewer."""
    towards = unit(eye)
    right = unit(np.cross(np.asarray(up, dtype=float), towards))
    return Placement(axes=(point(right), point(np.cross(towards, right)), point(towards)))


def solid_faces(solids: Sequence[Solid]) -> Faces:
    """Holes across a member are left out: a bush or a tube fills each."""
    edges: list[Array] = []
    face_of: list[Indices] = []
    solid_of: list[int] = []
    for index, (piece, placement) in enumerate(solids):
        if isinstance(piece, Freeform):
            own = triangle_faces((placement @ piece.placement).to_parent(piece.facets.corners))
            edges, face_of = [*edges, own.edges], [*face_of, own.face_of + len(solid_of)]
            solid_of += [index] * len(own.solid_of)
            continue
        inner = piece.holes if isinstance(piece, Plate) else filter(None, [inner_profile(piece.section)])
        loops = [outline.polygon(_ARC_STEP) for outline in (profile(piece), *inner)]
        near, far = extruded(piece, np.concatenate(loops))
        next_near, next_far = extruded(piece, np.concatenate([np.roll(loop, -1, axis=0) for loop in loops]))
        sides, first = len(near), len(solid_of)
        pairs = [(near, next_near), (far, next_far), (near, next_near), (next_near, next_far), (next_far, far)]
        local = np.concatenate([np.stack(pair, axis=1) for pair in (*pairs, (far, near))])
        edges.append((placement @ piece.placement).to_parent(local))
        face_of += [np.full(sides, first), np.full(sides, first + 1), np.tile(first + 2 + np.arange(sides), 4)]
        solid_of += [index] * (sides + 2)
    return Faces(np.concatenate(edges), np.concatenate(face_of), np.array(solid_of))


def triangle_faces(triangles: Array) -> Faces:
    """From (triangle, 3, 3) corners."""
    edges = np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2).reshape(-1, 2, 3)
    return Faces(edges, np.repeat(np.arange(len(triangles)), 3), np.zeros(len(triangles), dtype=int))


def rasterise(faces: Faces, view: Placement, most: tuple[int, int]) -> Raster:
    """`most` is the greatest width and height in pixels."""
    edges = view.to_local(faces.edges)
    low, size = edges[:, 0, :2].min(axis=0), np.ptp(edges[:, 0, :2], axis=0)
    pixel = float((size / np.subtract(most, 2 * _MARGIN)).max())
    corner, (width, height) = low - _MARGIN * pixel, np.ceil(size / pixel - 1e-6).astype(int) + 2 * _MARGIN
    edges = (edges - (*corner, 0)) / pixel
    count = len(faces.solid_of)
    areas = np.cross(edges[:, 0], edges[:, 1])
    normals: Array = np.column_stack([np.bincount(faces.face_of, areas[:, axis], count) for axis in range(3)]).astype(
        float
    )
    normals *= (np.where(normals[:, 2] < 0, -1, 1) / (np.linalg.norm(normals, axis=1) + 1e-30))[:, None]
    offsets = np.zeros(count)
    offsets[faces.face_of] = np.sum(normals[faces.face_of] * edges[:, 0], axis=1)

    # Each row of pixels crosses a face's edges an even number of times, and is inside it between the pairs
    facing = normals[faces.face_of, 2] > 1e-6
    start, end = edges[facing, 0], edges[facing, 1]
    edge, row = _between(np.minimum(start[:, 1], end[:, 1]), np.maximum(start[:, 1], end[:, 1]))
    x = start[edge, 0] + (row + 0.5 - start[edge, 1]) * (end - start)[edge, 0] / (end - start)[edge, 1]
    face = faces.face_of[facing][edge]
    order = np.lexsort((x, row, face))
    span, column = _between(x[order[::2]], x[order[1::2]])
    face, row = face[order[::2]][span], row[order[::2]][span]
    depth = (offsets[face] - normals[face, 0] * (column + 0.5) - normals[face, 1] * (row + 0.5)) / normals[face, 2]

    order = np.argsort(depth)
    nearest: Indices = np.full((height, width), NOTHING)
    depths: Array = np.full((height, width), -np.inf)
    nearest[row[order], column[order]], depths[row[order], column[order]] = face[order], pixel * depth[order]
    return Raster(nearest, depths, normals, corner, pixel)


def solid_map(faces: Faces, raster: Raster) -> Indices:
    return np.where(raster.face == NOTHING, NOTHING, faces.solid_of[raster.face])


def _between(low: Array, high: Array) -> tuple[Indices, Indices]:
    """For each pixel whose middle lies in one of the ranges: that range's index, and the pixel's."""
    first = np.ceil(low - 0.5).astype(int)
    counts = np.ceil(high - 0.5).astype(int) - first
    ranges = np.repeat(np.arange(len(counts)), counts)
    return ranges, np.arange(len(ranges)) - (np.cumsum(counts) - counts - first)[ranges]
