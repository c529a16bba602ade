"""Gaps between convex shapes, by separating axes."""

from __future__ import annotations

import numpy as np

from liftbench.quantities import Array


def gap_along(first: Array, second: Array, axes: Array) -> Array:
    """The widest gap between two sets of vertices along any of the unit `axes`; negative where they overlap.

    It never exceeds the true distance. Leading dimensions broadcast.
    """
    one, other = (axes @ vertices.swapaxes(-1, -2) for vertices in (first, second))
    return np.asarray(np.maximum(other.min(axis=-1) - one.max(axis=-1), one.min(axis=-1) - other.max(axis=-1)).max(-1))


def edge_normals(polygons: Array) -> Array:
    edges = np.roll(polygons, -1, axis=-2) - polygons
    normals = np.stack([edges[..., 1], -edges[..., 0]], axis=-1)
    return np.asarray(normals / np.linalg.norm(normals, axis=-1, keepdims=True))


def polygon_gap(first: Array, second: Array) -> Array:
    return np.maximum(gap_along(first, second, edge_normals(first)), gap_along(first, second, edge_normals(second)))
