"""Ties points in space to the nearest place on a piece's mesh, to read movement and stress or to apply force there."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from liftbench.fea.mesh import Block, Mesh
from liftbench.quantities import Array, Indices

_WIDEST = 10
_NEIGHBOURS = 14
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

    def movement(self, directions: Array) -> sparse.csr_matrix:
        """(sample, 3 × node): each sample's movement along its direction. Transposed, it spreads forces onto nodes.

        An offset turns with the element, so rigid movement is exact, and so are the force and moment of a load.
        """
        directions = np.broadcast_to(directions, self.offsets.shape)
        entries = self.shape[:, :, None] * directions[:, None] + self._turning(np.cross(self.offsets, directions))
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
        faces = np.stack([1 - np.broadcast_to(upper, len(tensor)), np.broadcast_to(upper, len(tensor))], axis=1)
        entries = faces[:, :, None, None] * self.shape[:, None, :, None] * tensor[:, None, None]
        return _rows(entries, 6 * self.points[..., None] + np.arange(6), 6 * len(self.mesh.point_nodes))

    def _turning(self, axes: Array) -> Array:
        # Half the curl in a solid. On a surface the curl holds the tilt once and the spin about the normal twice.
        about_normal = np.einsum("si,si->s", axes, self.normals)[:, None] * self.normals
        weighted = np.where(self.normals.any(axis=1, keepdims=True), axes - about_normal / 2, axes / 2)
        return np.asarray(np.cross(weighted[:, None], self.gradients))

    def _over_nodes(self, entries: Array) -> sparse.csr_matrix:
        return _rows(entries, 3 * self.nodes[..., None] + np.arange(3), self.mesh.nodes.size)


class Sampler:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self._trees: dict[int, cKDTree] = {}

    def __call__(self, piece: str, places: Array) -> Samples:
        count = len(places)
        nodes, points = np.zeros((count, _WIDEST), int), np.zeros((count, 2, _WIDEST), int)
        shape, gradients = np.zeros((count, _WIDEST)), np.zeros((count, _WIDEST, 3))
        normals, offsets, thickness = np.zeros((count, 3)), np.full((count, 3), np.inf), np.zeros(count)
        for block in self.mesh.blocks_of(piece):
            which, elements, natural, offset = self._nearest(block, places, np.linalg.norm(offsets, axis=1))
            width = block.nodes.shape[1]
            derivatives = block.type.derivatives(natural)
            tangents = derivatives @ self.mesh.nodes[block.nodes[elements]]
            shape[which], gradients[which] = 0, 0
            nodes[which, :width], points[which, :, :width] = block.nodes[elements], block.points[elements]
            shape[which, :width] = block.type.shape(natural)
            gradients[which, :width] = derivatives.swapaxes(1, 2) @ _dual(tangents)
            offsets[which], thickness[which] = offset, block.thickness
            if block.type.is_shell:
                normal = np.cross(tangents[:, 0], tangents[:, 1])
                normals[which] = normal / np.linalg.norm(normal, axis=1, keepdims=True)
        return Samples(self.mesh, nodes, points, shape, gradients, normals, offsets, thickness)

    def _nearest(self, block: Block, places: Array, to_beat: Array) -> tuple[Indices, Indices, Array, Array]:
        """The places that this block is nearer to, with their element, natural coordinates and offset."""
        kind = block.type
        if id(block) not in self._trees:
            self._trees[id(block)] = cKDTree(self.mesh.quadrature(block)[0].reshape(-1, 3))
        tree, each = self._trees[id(block)], len(kind.quadrature[1])
        neighbours = min(_NEIGHBOURS * (1 if kind.is_shell else 2), tree.n)
        near = tree.query(places, neighbours)[1].reshape(len(places), -1) // each
        which, elements = np.divmod(
            np.unique(np.arange(len(places))[:, None] * len(block.nodes) + near), len(block.nodes)
        )
        corners = self.mesh.nodes[block.nodes[elements]]
        outside = np.maximum(np.maximum(corners.min(axis=1) - places[which], places[which] - corners.max(axis=1)), 0)
        hopeful = np.linalg.norm(outside, axis=1) < to_beat[which] + 1
        which, elements, corners = which[hopeful], elements[hopeful], corners[hopeful]

        natural = np.tile(kind.centre, (len(which), 1))
        for step in range(5):
            offset = places[which] - (kind.shape(natural)[:, None] @ corners)[:, 0]
            if step < 4:
                natural = kind.clamp(natural + (_dual(kind.derivatives(natural) @ corners) @ offset[..., None])[..., 0])
        distance = np.linalg.norm(offset, axis=1)
        order = np.lexsort((distance, which))
        best = order[np.unique(which[order], return_index=True)[1]]
        best = best[distance[best] < to_beat[which[best]]]
        return which[best], elements[best], natural[best], offset[best]


def _dual(tangents: Array) -> Array:
    """The gradients of the natural coordinates."""
    axes = tangents
    if tangents.shape[1] == 2:
        axes = np.concatenate([tangents, np.cross(tangents[:, :1], tangents[:, 1:])], axis=1)
    duals = np.cross(axes[:, [1, 2, 0]], axes[:, [2, 0, 1]])
    return np.asarray(duals[:, : tangents.shape[1]] / (duals[:, :1] * axes[:, :1]).sum(axis=-1, keepdims=True))


def _rows(entries: Array, columns: Indices, width: int) -> sparse.csr_matrix:
    starts = np.arange(len(entries) + 1) * int(np.prod(entries.shape[1:]))
    cleaned = np.where(np.abs(entries) < 1e-12, 0.0, entries)
    matrix = sparse.csr_matrix((cleaned.ravel(), columns.ravel(), starts), shape=(len(entries), width))
    matrix.eliminate_zeros()
    return matrix


def group_sums(weights: Array) -> sparse.csr_matrix:
    """Adds up consecutive samples with the (group, sample) weights."""
    return _rows(weights, np.arange(weights.size), weights.size)
