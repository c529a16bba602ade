"""Ties points in space to the nearest place in a piece's mesh, to read movement and stress or to apply force there."""

from __future__ import annotations

from dataclasses import dataclass, fields
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from liftbench.fea.elements import S6, S8R, ElementType, cross
from liftbench.fea.mesh import ElementBlock, Lineage, Mesh, by_axis
from liftbench.units import Array, Indices, Mask

_WIDEST, _MOST_NODES = 20, 10
_LIKELIEST = 4
_BULGE = 1.0
"""How far a curved element may reach beyond the box round its nodes."""
_WITHIN = 1e-6
"""A place that is this near to an element is in it."""
_TENSOR = ((0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (2, 0))
"""The order of the stress components."""


@dataclass(frozen=True)
class Samples:
    """Each sample's element, padded with vertices and stress points of no weight."""

    mesh: Mesh
    vertices: Indices
    functions: Array
    gradients: Array
    points: Indices
    """(sample, face, node)."""
    shape: Array
    height: Array
    """Through a shell's wall, from -1 to 1."""
    normals: Array
    """Zero in a solid."""
    offsets: Array
    """From the nearest place in the mesh to the sample."""
    thickness: Array
    spans: Array
    """(sample, 6, 3): of the element, padded with zeros."""
    simplex: Mask

    @property
    def stray(self) -> Array:
        """How far a sample lies beyond the piece's edge."""
        return np.asarray(
            np.linalg.norm(self.offsets - _dot(self.offsets, self.normals)[:, None] * self.normals, axis=1)
        )

    def take(self, chosen: Indices) -> Samples:
        return Samples(self.mesh, *(getattr(self, each.name)[chosen] for each in fields(self)[1:]))

    def size(self, directions: Array) -> Array:
        """Of each sample's element, in a direction."""
        steps = np.abs(self.spans @ directions[..., None])[..., 0]
        return np.where(self.simplex, S6.extent(steps), S8R.extent(steps))

    def work(self, weights: sparse.csr_matrix, forces: Array, couples: Array | None = None) -> sparse.csr_matrix:
        """(row, freedom): the work of each row's loads in a movement. So it is also those loads on the freedoms.

        `weights` is (row, sample). Each of its entries has a (3) force, and perhaps a couple. An offset turns with the
        element, so the force and moment of a load are kept exactly.
        """
        samples, count = weights.indices, len(self.offsets)
        turning = cross(self.offsets[samples], forces) + (0 if couples is None else couples)
        shifts = _over_axes(weights, forces) @ by_axis(
            _rows(self.functions, self.vertices, len(self.mesh.nodes) * 3) @ self.mesh.ties
        )
        twisted = np.flatnonzero(
            np.bincount(samples, np.abs(turning).max(axis=1) > _WITHIN * np.abs(forces).max(axis=1), count)
        )
        if not len(twisted):
            return shifts
        columns = (3 * twisted[:, None] + np.arange(3)).ravel()
        return (
            shifts + _over_axes(weights, turning)[:, columns] @ self.take(twisted)._rotations() @ self.mesh.axial_ties
        )

    def movement(self, directions: Array) -> sparse.csr_matrix:
        """(sample, freedom): each sample's movement along its direction."""
        directions = np.broadcast_to(directions, self.offsets.shape)
        return self.work(sparse.identity(len(directions), format="csr"), directions)

    def stress(self, stresses: Array, upper: Array | float) -> Array:
        """(sample, 6, solve), from those of the stress points. `upper` is 1 on a shell's upper face, 0 on its lower."""
        upper = np.broadcast_to(upper, len(self.shape))[:, None]
        shares = np.hstack([(1 - upper) * self.shape, upper * self.shape]).astype(stresses.dtype)
        rows = _rows(shares, self.points.reshape(len(shares), -1), len(stresses))
        return np.asarray(rows @ stresses.reshape(len(stresses), -1)).reshape(len(shares), *stresses.shape[1:])

    def _rotations(self) -> sparse.csr_matrix:
        """(3 × sample, 3 × vertex): half the curl in a solid. A shell tilts with its fibre, whatever its shear."""
        axes, normals, gradients = np.eye(3)[:, None], self.normals[:, None, None], self.gradients[:, None]
        through = (gradients * normals).sum(axis=-1, keepdims=True)
        spinning = np.where(
            normals.any(axis=-1, keepdims=True), (axes * normals).sum(-1, keepdims=True) * normals, axes
        )
        entries = cross(spinning / 2, gradients) + cross(axes, normals) * through
        columns = np.broadcast_to(3 * self.vertices[:, None, :, None] + np.arange(3), entries.shape)
        return _rows(entries.reshape(-1, 3 * _WIDEST), columns.reshape(-1, 3 * _WIDEST), 9 * len(self.mesh.nodes))


def components(first: Array, second: Array) -> Array:
    """(..., 6): its product with a stress is first · σ · second."""
    pairs = [first[..., i] * second[..., j] + (i != j) * first[..., j] * second[..., i] for i, j in _TENSOR]
    return np.stack(pairs, axis=-1).astype(np.float32)


class _Index(NamedTuple):
    """Of Gmsh's elements in a lineage: their shapes, their integration points, and the box round each."""

    geometry: Array
    tree: cKDTree
    lows: Array
    highs: Array
    centres: Array
    tangents: Array
    duals: Array

    def estimate(self, kind: ElementType, elements: Indices, places: Array) -> tuple[Array, Array]:
        """The nearest natural coordinates and the distance from there, were the elements not curved."""
        count = len(kind.centre)
        natural = (self.duals[elements] @ (places - self.centres[elements])[..., None])[..., 0] + [*kind.centre, 0][:3]
        inside = np.column_stack([kind.clamp(natural[:, :count]), natural[:, count:].clip(-1, 1)])
        return inside, np.linalg.norm(((natural - inside)[:, None] @ self.tangents[elements])[:, 0], axis=1)


class Sampler:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self._indexes: dict[int, _Index] = {}

    def __call__(self, piece: str, places: Array) -> Samples:
        count, mesh, blocks = len(places), self.mesh, self.mesh.blocks_of(piece)
        found = Samples(
            mesh,
            np.zeros((count, _WIDEST), int),
            np.zeros((count, _WIDEST)),
            np.zeros((count, _WIDEST, 3)),
            np.zeros((count, 2, _MOST_NODES), int),
            shape=np.zeros((count, _MOST_NODES)),
            height=np.zeros(count),
            normals=np.zeros((count, 3)),
            offsets=np.zeros((count, 3)),
            thickness=np.zeros(count),
            spans=np.zeros((count, 6, 3)),
            simplex=np.zeros(count, bool),
        )
        owners, roots, naturals = self._roots(blocks, places)
        for number, block in enumerate(blocks):
            if not len(which := np.flatnonzero(owners == number)):
                continue
            kind, (elements, natural) = block.type, _descended(block.lineage, roots[which], naturals[which])
            geometry = mesh.geometry(kind, block.nodes[elements])
            if len(block.nodes) > block.lineage.roots:
                natural = _projected(kind, geometry, places[which], natural, 1)[0]
            functions, slopes = kind.functions(natural), kind.slopes(natural)
            tangents, (nodes, width) = slopes @ geometry, (len(kind.nodes), functions.shape[1])
            duals = _dual(tangents)
            if kind.is_shell:
                # The mean of a bulge, whose faces alone have next to no stiffness under a narrow load
                functions[:, 2 * nodes :] = 2 / 3 * kind.linear.shape(natural[:, :2])
                slopes[:, :2, 2 * nodes :], slopes[:, 2, 2 * nodes :] = (
                    2 / 3 * kind.linear.derivatives(natural[:, :2]),
                    0,
                )
            found.vertices[which, :width], found.functions[which, :width] = mesh.vertices(block)[elements], functions
            found.gradients[which, :width] = slopes.swapaxes(1, 2) @ duals
            found.points[which, :, :nodes], found.shape[which, :nodes] = block.points[elements], functions[:, :nodes]
            found.offsets[which], found.thickness[which] = (
                places[which] - (functions[:, None] @ geometry)[:, 0],
                block.thickness,
            )
            spans = kind.spans(geometry[:, :nodes])
            found.spans[which, : spans.shape[1]], found.simplex[which] = spans, kind.simplex
            if kind.is_shell:
                found.normals[which] = duals[:, 2] / np.linalg.norm(duals[:, 2], axis=1, keepdims=True)
                found.height[which] = natural[:, 2]
        return found

    def _roots(self, blocks: list[ElementBlock], places: Array) -> tuple[Indices, Indices, Array]:
        """For each place, the nearest of Gmsh's elements: its block, its number, and the natural coordinates there."""
        owners, roots = np.zeros((2, len(places)), int)
        naturals, distances = np.zeros((len(places), 3)), np.full(len(places), np.inf)
        sure = np.zeros(len(places), bool)
        # The element with the nearest integration point is mostly the one, and it rules most of the others out
        for thorough in (False, True):
            for number, block in enumerate(blocks):
                if not len(unsure := np.flatnonzero(~sure)):
                    break
                kind, (geometry, tree, lows, highs, *_) = block.type, self._index(block.lineage)
                if thorough:
                    radii = np.linalg.norm(highs - lows, axis=1) / 2 + distances[unsure].max() + _BULGE
                    found = cKDTree(places[unsure]).query_ball_point((lows + highs) / 2, radii)
                    elements = np.arange(len(lows)).repeat([len(each) for each in found])
                    which = unsure[np.fromiter(chain.from_iterable(found), int, len(elements))]
                else:
                    which, elements = unsure, tree.query(places[unsure])[1] // len(kind.quadrature[1])
                outside = np.maximum(np.maximum(lows[elements] - places[which], places[which] - highs[elements]), 0)
                hopeful = np.linalg.norm(outside, axis=1) < distances[which] + _BULGE
                which, elements = which[hopeful], elements[hopeful]
                start, rough = self._index(block.lineage).estimate(kind, elements, places[which])
                if thorough:
                    order = np.lexsort((rough, which))
                    likeliest = order[np.arange(len(order)) - which[order].searchsorted(which[order]) < _LIKELIEST]
                    which, elements, start = which[likeliest], elements[likeliest], start[likeliest]
                natural, distance = _projected(kind, geometry[elements], places[which], start, 3)
                order = np.lexsort((elements, distance, which))
                best = order[np.unique(which[order], return_index=True)[1]]
                best = best[distance[best] < distances[which[best]]]
                won = which[best]
                owners[won], roots[won], naturals[won], distances[won] = (
                    number,
                    elements[best],
                    natural[best],
                    distance[best],
                )
                flat = natural[best, : 3 - kind.is_shell]
                within = kind.is_shell & (
                    kind.clamp(flat + 1e-6 * (flat - kind.centre)) == flat + 1e-6 * (flat - kind.centre)
                ).all(axis=1)
                sure[won] = distance[best] < np.where(within, _BULGE, _WITHIN)
        return owners, roots, naturals

    def _index(self, lineage: Lineage) -> _Index:
        if id(lineage) not in self._indexes:
            kind, rows = lineage.type, lineage.rows[: lineage.roots]
            nodes, reach = self.mesh.nodes[rows], np.abs(self.mesh.fibres[rows])
            tree = cKDTree((kind.shape(kind.quadrature[0]) @ nodes).reshape(-1, 3))
            boxes = ((nodes - reach).min(axis=1), (nodes + reach).max(axis=1))
            geometry, centre = self.mesh.geometry(kind, rows), np.array([*kind.centre, 0][:3])
            tangents = kind.slopes(centre) @ geometry
            self._indexes[id(lineage)] = _Index(
                geometry, tree, *boxes, kind.functions(centre) @ geometry, tangents, _dual(tangents)
            )
        return self._indexes[id(lineage)]


def _descended(lineage: Lineage, elements: Indices, natural: Array) -> tuple[Indices, Array]:
    """From places in Gmsh's elements to the same in the block's."""
    elements, natural, maps = elements.copy(), natural.copy(), _into_halves(lineage.type)
    flat = natural[:, : maps.shape[-1]]
    while len(going := np.flatnonzero(lineage.children[elements] >= 0)):
        both = maps[lineage.cuts[elements[going]]]
        within = np.einsum("pa,phab->phb", flat[going], both[:, :, :-1]) + both[:, :, -1]
        outside = (
            np.maximum(-within.min(axis=2), within.sum(axis=2) - 1)
            if lineage.type.simplex
            else np.abs(within).max(axis=2)
        )
        half = outside.argmin(axis=1)
        flat[going], elements[going] = within[np.arange(len(going)), half], lineage.children[elements[going]] + half
    return (np.cumsum(lineage.children < 0) - 1)[elements], natural


@cache
def _into_halves(kind: ElementType) -> Array:
    """(cut, half, axis + 1, axis): takes an element's natural coordinates, and a 1, to those of a half."""
    nodes = np.array(kind.nodes, float)
    corners = np.concatenate([nodes[kind.halves], np.ones((*kind.halves.shape, 1))], axis=-1)
    return np.asarray(np.linalg.pinv(corners) @ nodes[: kind.corners])


def _projected(kind: ElementType, geometry: Array, places: Array, natural: Array, steps: int) -> tuple[Array, Array]:
    """The natural coordinates nearest to a place in each element, by Newton's method, and the distance from there."""
    if not len(places):
        return natural, np.zeros(0)
    count, natural, distances = len(kind.nodes), natural.copy(), np.zeros(len(places))
    going = np.arange(len(places))
    for step in range(steps + 1):
        at = natural[going]
        flat, shapes = at[:, : 3 - kind.is_shell], geometry[:, :count]
        if kind.is_shell:
            shapes = shapes + at[:, 2, None, None] * geometry[:, count : 2 * count]
        shape = kind.shape(flat)[:, None]
        offsets = places[going] - (shape @ shapes)[:, 0]
        distances[going] = np.linalg.norm(offsets, axis=1)
        if step == steps or not (unsettled := distances[going] > _WITHIN / 100).any():
            break
        tangents = kind.derivatives(flat) @ shapes
        if kind.is_shell:
            tangents = np.hstack([tangents, shape @ geometry[:, count : 2 * count]])
        moved = at + (_dual(tangents) @ offsets[..., None])[..., 0]
        moved[:, : flat.shape[1]] = kind.clamp(moved[:, : flat.shape[1]])
        moved[:, 2] = np.clip(moved[:, 2], -1, 1)
        unsettled &= np.abs(moved - at).max(axis=1) > 1e-9
        going, geometry = going[unsettled], geometry[unsettled]
        natural[going] = moved[unsettled]
        if not len(going):
            break
    return natural, distances


def _dual(tangents: Array) -> Array:
    """The gradients of the natural coordinates."""
    duals = cross(tangents[:, [1, 2, 0]], tangents[:, [2, 0, 1]])
    sizes = _dot(duals[:, 0], tangents[:, 0])
    # The inner face of a corner may have no width
    return np.asarray(duals / np.where(np.abs(sizes) < 1e-9, 1e-9, sizes)[:, None, None])


def _dot(first: Array, second: Array) -> Array:
    return np.asarray(first[:, 0] * second[:, 0] + first[:, 1] * second[:, 1] + first[:, 2] * second[:, 2])


def _over_axes(weights: sparse.csr_matrix, vectors: Array) -> sparse.csr_matrix:
    """(row, 3 × sample)."""
    entries = ((weights.data[:, None] * vectors).ravel(), (3 * weights.indices[:, None] + np.arange(3)).ravel())
    matrix = sparse.csr_matrix((*entries, 3 * weights.indptr), (weights.shape[0], 3 * weights.shape[1]))
    matrix.eliminate_zeros()
    return matrix


def _rows(entries: Array, columns: Indices, width: int) -> sparse.csr_matrix:
    starts = np.arange(len(entries) + 1) * entries.shape[1]
    cleaned = entries * (np.abs(entries) >= 1e-12)
    matrix = sparse.csr_matrix((cleaned.ravel(), columns.ravel().copy(), starts), shape=(len(entries), width))
    matrix.eliminate_zeros()
    return matrix
