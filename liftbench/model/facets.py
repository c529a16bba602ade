"""A closed surface of triangles, which stands for a solid of any shape where FreeCAD is not at hand."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from scipy.spatial import cKDTree

from liftbench.model.placement import unit
from liftbench.units import Array, Indices, Mask, listed

_PIECES_ALONG = 40
"""Of the diagonal: the longest side of a triangle, once they are cut up for searching."""
_AT_ONCE = 2000
_SHARP = math.cos(math.radians(30))
_ASKEW = np.array([1.37e-6, 2.71e-6])
"""Keeps a ray off the edges between triangles."""


@dataclass(frozen=True, eq=False)
class Facets:
    corners: Array
    """(triangle, 3, 3), anticlockwise from outside."""
    faces: Indices
    """The solid's face that each belongs to."""

    @cached_property
    def normals(self) -> Array:
        return unit(np.cross(*(self.corners[:, 1:] - self.corners[:, :1]).swapaxes(0, 1)) + 1e-30)

    @cached_property
    def small(self) -> Array:
        """The same surface, with each triangle halved until it is short."""
        longest = np.linalg.norm(np.ptp(self.corners.reshape(-1, 3), axis=0)) / _PIECES_ALONG
        done, waiting = [], self.corners
        while len(waiting):
            sides = np.linalg.norm(np.roll(waiting, -1, axis=1) - waiting, axis=2)
            long = sides.max(axis=1) > longest
            done.append(waiting[~long])
            turned = (sides[long].argmax(axis=1)[:, None] + np.arange(3)) % 3
            a, b, c = np.take_along_axis(waiting[long], turned[..., None], axis=1).swapaxes(0, 1)
            waiting = np.concatenate([np.stack(each, axis=1) for each in ((a, (a + b) / 2, c), ((a + b) / 2, b, c))])
        return np.concatenate(done)

    def distances(self, points: Array, within: float) -> Array:
        """Negative inside. Beyond `within` they are only known to be as far."""
        some = (points[first : first + _AT_ONCE] for first in range(0, len(points), _AT_ONCE))
        return np.concatenate([np.where(self._inside(each), -1, 1) * self._apart(each, within) for each in some])

    def rims(self) -> Iterator[tuple[Array, Array]]:
        """Each chain of sharp, convex edges round a face: its points, and the normal of the face beyond each link."""
        places, numbers = np.unique(self.corners.reshape(-1, 3).round(4) + 0.0, axis=0, return_inverse=True)
        rows = listed(numbers.reshape(-1, 3))
        owners = {(row[n - 1], row[n]): triangle for triangle, row in enumerate(rows) for n in range(3)}
        links: dict[int, dict[int, tuple[int, int]]] = defaultdict(dict)
        for (start, end), own in owners.items():
            other = owners.get((end, start), own)
            here, beyond = self.normals[own], self.normals[other]
            if here @ beyond < _SHARP and np.cross(here, beyond) @ (places[end] - places[start]) > 0:
                links[int(self.faces[own])][start] = end, other
        for onward in links.values():
            while onward:
                path = [min(onward.keys() - {end for end, _ in onward.values()} or onward)]
                beside: list[int] = []
                while path[-1] in onward:
                    end, other = onward.pop(path[-1])
                    path, beside = [*path, end], [*beside, other]
                yield places[path], self.normals[beside]

    @cached_property
    def _radius(self) -> float:
        return float(np.linalg.norm(self.small - self.small.mean(axis=1, keepdims=True), axis=2).max()) + 1e-3

    @cached_property
    def _tree(self) -> cKDTree:
        return cKDTree(self.small.mean(axis=1))

    @cached_property
    def _plan(self) -> tuple[Array, cKDTree]:
        """The triangles that are not upright, and a tree of them as seen along z."""
        one, other = (self.small[:, 1:] - self.small[:, :1]).swapaxes(0, 1)
        lying = self.small[np.abs(np.cross(one, other)[:, 2]) > 1e-9]
        return lying, cKDTree(lying.mean(axis=1)[:, :2])

    def _apart(self, points: Array, within: float) -> Array:
        found = self._tree.query(points)[0]
        near = np.flatnonzero(found - self._radius < within)
        rows, triangles = _pairs(self._tree, points[near], found[near] + self._radius)
        corners = self.small[triangles] - points[near[rows], None]
        sides = np.roll(corners, -1, axis=1) - corners
        shares = np.clip(-(corners * sides).sum(axis=2) / ((sides**2).sum(axis=2) + 1e-30), 0, 1)
        apart = np.linalg.norm(corners + shares[..., None] * sides, axis=2).min(axis=1)
        normals = unit(np.cross(sides[:, 0], sides[:, 1]) + 1e-30)
        over = ((np.cross(corners, sides) * normals[:, None]).sum(axis=2) > 0).all(axis=1)
        np.minimum.at(found, near[rows], np.where(over, np.abs((corners[:, 0] * normals).sum(axis=1)), apart))
        return np.asarray(found)

    def _inside(self, points: Array) -> Mask:
        """By the count of triangles above each."""
        lying, tree = self._plan
        rows, triangles = _pairs(tree, points[:, :2], np.full(len(points), self._radius))
        corners = lying[triangles] - points[rows, None] - np.append(_ASKEW, 0.0)
        weights = np.cross(np.roll(corners, -1, axis=1), np.roll(corners, -2, axis=1))[..., 2]
        weights *= np.sign(weights.sum(axis=1, keepdims=True))
        above = (weights > 0).all(axis=1) & ((weights * corners[..., 2]).sum(axis=1) > 0)
        return np.asarray(np.bincount(rows[above], minlength=len(points)) % 2 == 1)


def _pairs(tree: cKDTree, points: Array, radii: Array) -> tuple[Indices, Indices]:
    found = tree.query_ball_point(points, radii) if len(points) else []
    rows = np.arange(len(points)).repeat(np.array([len(each) for each in found], int))
    return rows, np.fromiter(chain.from_iterable(found), int, len(rows))
