"""Gaps between convex shapes: polygons by separating axes, and prisms in space."""

from __future__ import annotations

import itertools
from dataclasses import dataclass

import numpy as np

from liftbench.model.placement import unit
from liftbench.units import Array, Indices, Mask

_SEARCH_STEPS = 60
_EXACT = 0.002
"""mm."""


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


@dataclass(frozen=True)
class Prisms:
    """Convex solids: the hull of some discs in the local xy plane, drawn out by `half` either way along local z."""

    discs: Array
    """(prism, disc, 3): x, y and radius."""
    half: Array
    poses: Array
    """(prism, 4, 3): the three local axes, then the origin."""

    def __getitem__(self, rows: Indices | Mask) -> Prisms:
        return Prisms(self.discs[rows], self.half[rows], self.poses[rows])

    def reach(self, directions: Array) -> Array:
        """How far each prism extends along each of its (prism, direction, 3) unit directions."""
        local = directions @ self.poses.swapaxes(1, 2)
        local[..., 2], across = np.abs(local[..., 2]) * self.half[:, None], np.hypot(local[..., 0], local[..., 1])
        flat = np.stack([local[..., 0], local[..., 1], across], axis=-1) @ self.discs.swapaxes(1, 2)
        return np.asarray(flat.max(axis=-1) + local[..., 2] + local[..., 3])

    def furthest(self, directions: Array) -> Array:
        """A point of each prism that lies furthest along its (prism, 3) direction."""
        x, y, z = np.einsum("nij,nj->in", self.poses[:, :3], directions)
        across = np.maximum(np.hypot(x, y), 1e-300)
        best = np.einsum("nki,in->nk", self.discs, np.array([x, y, across])).argmax(axis=1)
        centre_x, centre_y, radius = self.discs[np.arange(len(best)), best].T
        local = [
            centre_x + radius * x / across,
            centre_y + radius * y / across,
            np.sign(z) * self.half,
            np.ones_like(z),
        ]
        return np.asarray(np.einsum("in,nij->nj", np.array(local), self.poses))


def gaps_along(first: Prisms, second: Prisms, directions: Array) -> Array:
    """(pair, direction): how far the second of each pair lies beyond the first. None exceeds the true distance."""
    return -second.reach(-directions) - first.reach(directions)


def face_gaps(first: Prisms, second: Prisms) -> tuple[Array, Array]:
    """The widest gap of each pair along the axes of either prism, and its direction."""
    axes = np.concatenate([first.poses[:, :3], second.poses[:, :3]], axis=1)
    directions = unit(np.concatenate([axes, -axes], axis=1))
    gaps = gaps_along(first, second, directions)
    return gaps.max(axis=1), directions[np.arange(len(gaps)), gaps.argmax(axis=1)]


def distances(first: Prisms, second: Prisms, start: tuple[Array, Array], enough: float) -> tuple[Array, Array, Array]:
    """For each pair: the gap, its direction, and the point of the first that is nearest to the second.

    This is the search of Gilbert, Johnson and Keerthi, which improves on the `start` of `face_gaps` until the gap is
    exact or `enough`. The gap is always one measured along a direction, so it is never too large, and it is negative
    for an overlap.
    """
    gaps, directions = (np.array(each) for each in start)
    rows, heading = np.arange(len(gaps)), directions.copy()
    points = first.furthest(heading)
    simplex: Array = np.zeros((len(gaps), 0, 6))
    for _ in range(_SEARCH_STEPS):
        on_first = first[rows].furthest(heading)
        corner = np.hstack([second[rows].furthest(-heading) - on_first, on_first])[:, None]
        along = np.einsum("ni,ni->n", corner[:, 0, :3], heading)
        wider = along > gaps[rows]
        gaps[rows[wider]], directions[rows[wider]] = along[wider], heading[wider]
        simplex = np.concatenate([corner, simplex], axis=1)
        weights = _nearest_blend(simplex[..., :3])
        nearest = np.einsum("nk,nki->ni", weights, simplex)
        points[rows], distance = nearest[:, 3:], np.linalg.norm(nearest[:, :3], axis=1)
        going = (distance - np.maximum(gaps[rows], 0) > _EXACT) & (gaps[rows] < enough)
        if not going.any():
            break
        kept = np.argsort(-weights[going], axis=1)[:, :3, None]
        rows, simplex = rows[going], np.take_along_axis(simplex[going], kept, axis=1)
        heading = unit(nearest[going, :3])
    return gaps, directions, points


def _nearest_blend(corners: Array) -> Array:
    """The weights of up to four corners at the point nearest the origin, among the faces that hold the first."""
    count = corners.shape[1] - 1
    if not count:
        return np.ones((len(corners), 1))
    faces = np.array(list(itertools.product((0.0, 1.0), repeat=count)))
    edges = (corners[:, 1:] - corners[:, :1])[:, None] * faces[:, :, None]
    gram = edges @ edges.swapaxes(-1, -2)
    # The slight stiffening lets a face that is flat or unused be solved like any other
    gram = gram * (1 + 1e-13 * np.eye(count)) + 1e-18 * np.eye(count)
    shares = np.linalg.solve(gram, -edges @ corners[:, None, 0, :, None])[..., 0]
    weights = np.concatenate([1 - shares.sum(axis=-1, keepdims=True), shares], axis=-1)
    squares = np.where((weights >= 0).all(axis=-1), ((weights @ corners) ** 2).sum(axis=-1), np.inf)
    return np.asarray(weights[np.arange(len(weights)), squares.argmin(axis=1)])
