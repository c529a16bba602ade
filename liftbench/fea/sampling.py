"""Ties points in space to the nearest place on a piece's mesh, to read movement and stress or to apply force there."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from liftbench.fea.elements import ElementType, cross
from liftbench.fea.mesh import ElementBlock, Mesh
from liftbench.units import Array, Indices

_WIDEST = 10
_NEIGHBOURS = 14
_BULGE = 1.0
"""How far a curved element may reach beyond the box round its nodes."""
_TENSOR = ((0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (2, 0))
"""The order of the stress components."""


@dataclass(frozen=True)
class Samples:
    """Each sample's element, padded with nodes of no weight."""

    mesh: Mesh
    nodes: Indices
    points: Indices
    """(sample, face, node)."""
    shape: Array
    gradients: Array
    normals: Array
    """Zero in a solid."""
    offsets: Array
    """From the nearest place on the mesh to the sample."""
    thickness: Array

    @property
    def height(self) -> Array:
        """Above a shell's mid-surface."""
        return np.asarray(np.einsum("si,si->s", self.offsets, self.normals))

    @property
    def stray(self) -> Array:
        """How far a sample lies beyond the piece's edge."""
        return np.asarray(np.linalg.norm(self.offsets - self.height[:, None] * self.normals, axis=1))

    def take(self, chosen: Indices) -> Samples:
        return Samples(self.mesh, *(getattr(self, each.name)[chosen] for each in fields(self)[1:]))

    def movement(self, directions: Array) -> sparse.csr_matrix:
        """(sample, 3 × node): each sample's movement along its direction. Transposed, it spreads forces onto nodes.

        An offset turns with the element, so rigid movement is exact, and so are the force and moment of a load.
        """
        directions = np.broadcast_to(directions, self.offsets.shape)
        entries = self.shape[:, :, None] * directions[:, None] + self._turning(cross(self.offsets, directions))
        return self._over_nodes(entries)

    def rotation(self, axes: Array) -> sparse.csr_matrix:
        """(sample, 3 × node): the element's rotation about each sample's axis."""
        return self._over_nodes(self._turning(axes))

    def stress(self, first: Array, second: Array, upper: Array | float) -> sparse.csr_matrix:
        """(sample, 6 × point): first · σ · second. `upper` is 1 on a shell's upper face and 0 on its lower."""
        first, second = (np.broadcast_to(each, self.offsets.shape) for each in (first, second))
        tensor = np.column_stack(
            [first[:, i] * second[:, j] + (i != j) * first[:, j] * second[:, i] for i, j in _TENSOR]
        )
        upper = np.broadcast_to(upper, len(tensor))
        if np.isin(upper, (0, 1)).all():
            points, shares = self.points[np.arange(len(upper)), upper.astype(int)], self.shape
        else:
            points = self.points.reshape(len(upper), -1)
            shares = np.hstack([(1 - upper[:, None]) * self.shape, upper[:, None] * self.shape])
        columns = 6 * points.astype(np.int32)[..., None] + np.arange(6, dtype=np.int32)
        return _rows(shares[:, :, None] * tensor[:, None], columns, 6 * len(self.mesh.point_nodes))

    def _turning(self, axes: Array) -> Array:
        # Half the curl in a solid. On a surface the curl holds the tilt once and the spin about the normal twice.
        about_normal = np.einsum("si,si->s", axes, self.normals)[:, None] * self.normals
        weighted = np.where(self.normals.any(axis=1, keepdims=True), axes - about_normal / 2, axes / 2)
        return np.asarray(cross(weighted[:, None], self.gradients))

    def _over_nodes(self, entries: Array) -> sparse.csr_matrix:
        return _rows(entries, 3 * self.nodes[..., None] + np.arange(3), self.mesh.nodes.size)


class _Index(NamedTuple):
    """Of a block: its integration points, and the box round each element."""

    tree: cKDTree
    lows: Array
    highs: Array


class Sampler:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self._indexes: dict[int, _Index] = {}

    def __call__(self, piece: str, places: Array) -> Samples:
        count = len(places)
        nodes, points = np.zeros((count, _WIDEST), int), np.zeros((count, 2, _WIDEST), int)
        shape, gradients = np.zeros((count, _WIDEST)), np.zeros((count, _WIDEST, 3))
        normals, offsets, thickness = np.zeros((count, 3)), np.full((count, 3), np.inf), np.zeros(count)
        for block in self.mesh.blocks_of(piece):
            which, elements, natural, offset = self._nearest(block, places, np.linalg.norm(offsets, axis=1))
            if not len(which):
                continue
            width = block.nodes.shape[1]
            derivatives = block.type.derivatives(natural)
            tangents = derivatives @ self.mesh.nodes[block.nodes[elements]]
            shape[which], gradients[which] = 0, 0
            nodes[which, :width], points[which, :, :width] = block.nodes[elements], block.points[elements]
            shape[which, :width] = block.type.shape(natural)
            gradients[which, :width] = derivatives.swapaxes(1, 2) @ _dual(tangents)
            offsets[which], thickness[which] = offset, block.thickness
            if block.type.is_shell:
                normal = cross(tangents[:, 0], tangents[:, 1])
                normals[which] = normal / np.linalg.norm(normal, axis=1, keepdims=True)
        return Samples(self.mesh, nodes, points, shape, gradients, normals, offsets, thickness)

    def _nearest(self, block: ElementBlock, places: Array, to_beat: Array) -> tuple[Indices, Indices, Array, Array]:
        """The places that this block is nearer to, with their element, natural coordinates and offset."""
        if id(block) not in self._indexes:
            points, corners = self.mesh.quadrature(block)[0].reshape(-1, 3), self.mesh.nodes[block.nodes]
            tree = cKDTree(points)
            self._indexes[id(block)] = _Index(tree, corners.min(axis=1), corners.max(axis=1))
        (tree, lows, highs), kind = self._indexes[id(block)], block.type
        neighbours = min(_NEIGHBOURS * (1 if kind.is_shell else 2), tree.n)
        near = tree.query(places, neighbours)[1].reshape(len(places), -1) // len(kind.quadrature[1])

        def tried(which: Indices, elements: Indices, limits: Array) -> tuple[Indices, Indices, Array, Array]:
            outside = np.maximum(np.maximum(lows[elements] - places[which], places[which] - highs[elements]), 0)
            hopeful = np.linalg.norm(outside, axis=1) < limits[which] + _BULGE
            which, elements = which[hopeful], elements[hopeful]
            return which, elements, *_projected(kind, self.mesh.nodes[block.nodes[elements]], places[which])

        # The element with the nearest integration point is mostly the one, and it rules most of the others out
        first = tried(np.arange(len(places)), near[:, 0], to_beat)
        limits = to_beat.copy()
        limits[first[0]] = np.minimum(limits[first[0]], np.linalg.norm(first[3], axis=1))
        others = near != near[:, :1]
        pairs = np.unique((np.arange(len(places))[:, None] * len(block.nodes) + near)[others])
        second = tried(pairs // len(block.nodes), pairs % len(block.nodes), limits)
        which, elements, natural, offset = map(np.concatenate, zip(first, second, strict=True))
        distance = np.linalg.norm(offset, axis=1)
        order = np.lexsort((elements, distance, which))
        best = order[np.unique(which[order], return_index=True)[1]]
        best = best[distance[best] < to_beat[which[best]]]
        return which[best], elements[best], natural[best], offset[best]


def _projected(kind: ElementType, corners: Array, places: Array) -> tuple[Array, Array]:
    """The natural coordinates nearest to a place in each element, by Newton's method, and the offset from there."""
    natural: Array = np.tile(kind.centre, (len(places), 1))
    if not len(places):
        return natural, places
    for step in range(5):
        offset = places - (kind.shape(natural)[:, None] @ corners)[:, 0]
        if step < 4:
            natural = kind.clamp(natural + (_dual(kind.derivatives(natural) @ corners) @ offset[..., None])[..., 0])
    return natural, offset


def _dual(tangents: Array) -> Array:
    """The gradients of the natural coordinates."""
    first, second = tangents[:, 0], tangents[:, 1]
    normal = cross(first, second)
    third = tangents[:, 2] if tangents.shape[1] == 3 else normal
    duals = np.stack([cross(second, third), cross(third, first), normal][: tangents.shape[1]], axis=1)
    return np.asarray(duals / _dot(duals[:, 0], first)[:, None, None])


def _dot(first: Array, second: Array) -> Array:
    return np.asarray(first[:, 0] * second[:, 0] + first[:, 1] * second[:, 1] + first[:, 2] * second[:, 2])


def _rows(entries: Array, columns: Indices, width: int) -> sparse.csr_matrix:
    starts = np.arange(len(entries) + 1) * int(np.prod(entries.shape[1:]))
    cleaned = entries * (np.abs(entries) >= 1e-12)
    matrix = sparse.csr_matrix((cleaned.ravel(), columns.ravel(), starts), shape=(len(entries), width))
    matrix.eliminate_zeros()
    return matrix


def group_sums(weights: Array) -> sparse.csr_matrix:
    """Adds up consecutive samples with the (group, sample) weights."""
    return _rows(weights, np.arange(weights.size), weights.size)
