"""A mesh's elements as solids, with CalculiX's integration points and its extrapolation from them to the nodes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy import sparse

from liftbench.catalog.materials import Material
from liftbench.errors import ToolError
from liftbench.fea.builtin.cholesky import Blocks
from liftbench.fea.elements import ElementType, cross
from liftbench.fea.mesh import Mesh
from liftbench.units import Array, Indices, Mask

_ELEMENTS_AT_ONCE = 100
_COMPONENTS = ([0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0])


@dataclass(frozen=True)
class Solids:
    """Elements of one block that have equally many vertices."""

    material: Material
    points: Indices
    vertices: Indices
    """(element, function)."""
    gradients: Array
    """(element, integration point, axis, function)."""
    volumes: Array
    to_nodes: Array
    """(face × node, integration point): extrapolates by a fit that is linear between the corners."""

    @property
    def elasticity(self) -> Array:
        """(3, 3, 3, 3): stress from the gradient of the movement."""
        material, unit = self.material, np.eye(3)
        shear = material.young / (2 + 2 * material.poisson)
        dilating = 2 * material.poisson / (1 - 2 * material.poisson) * np.einsum("ij,kl", unit, unit)
        return np.asarray(shear * (dilating + np.einsum("ik,jl", unit, unit) + np.einsum("il,jk", unit, unit)))

    def stiffness(self) -> Iterator[Blocks]:
        count, law = self.vertices.shape[1], self.elasticity.transpose(1, 3, 0, 2).reshape(9, 9)
        first, second = np.triu_indices(count)
        pairs = ((count * np.arange(3)[:, None] + first[:, None, None]) * 3 + np.arange(3)) * count
        pairs += second[:, None, None]
        for some in self._chunks(_ELEMENTS_AT_ONCE):
            flat = self.gradients[some].reshape(*self.volumes[some].shape, -1)
            products = (flat.swapaxes(1, 2) * self.volumes[some, None]) @ flat
            values = products.reshape(len(flat), -1).take(pairs, axis=1).reshape(-1, 9) @ law
            yield Blocks(self.vertices[some, first].ravel(), self.vertices[some, second].ravel(), values)

    def add_stresses(self, movements: Array, sums: Array) -> None:
        """Adds each element's to the (point, 6 × case) sums, from (vertex, 3, case) movements."""
        law, to_nodes = self.elasticity[_COMPONENTS].reshape(6, 9).astype(np.float32), self.to_nodes.astype(np.float32)
        for some in self._chunks(_ELEMENTS_AT_ONCE):
            within = law @ self._slopes(movements, some).astype(np.float32)
            points, slots = np.unique(self.points[some], return_inverse=True)
            gather = sparse.csc_matrix((np.ones(slots.size, np.float32), slots.ravel(), np.arange(slots.size + 1)))
            sums[points] += gather @ (to_nodes @ within.reshape(*within.shape[:2], -1)).reshape(slots.size, -1)

    def stress_stiffness(self, movements: Array) -> Array:
        """(case, element, function, function) under the stress of (vertex, 3, case) movements, for each direction."""
        cases, (count, width) = movements.shape[-1], self.vertices.shape
        matrices = np.empty((cases, count, width, width), np.float32)
        for some in self._chunks(_ELEMENTS_AT_ONCE):
            gradients, volumes = self.gradients[some], self.volumes[some]
            stresses = np.moveaxis(self._slopes(movements, some), -1, 0) @ self.elasticity.reshape(9, 9)
            pushed = (stresses * volumes[..., None]).reshape(cases, *volumes.shape, 3, 3) @ gradients
            flat = gradients.reshape(len(volumes), -1, width)
            matrices[:, some] = flat.swapaxes(1, 2) @ pushed.reshape(cases, *flat.shape)
        return matrices

    def _slopes(self, movements: Array, some: slice) -> Array:
        """(element, integration point, 9, case): the gradient of the movement."""
        vertices, cases = self.vertices[some], movements.shape[-1]
        local = movements.take(vertices, axis=0).reshape(*vertices.shape, -1)
        slopes = self.gradients[some].reshape(len(vertices), -1, vertices.shape[1]) @ local
        return np.asarray(slopes.reshape(len(vertices), -1, 9, cases))

    def _chunks(self, size: int) -> Iterator[slice]:
        """Small enough for the processor's cache."""
        return (slice(start, start + size) for start in range(0, len(self.vertices), size))


def solids_of(mesh: Mesh, chosen: Sequence[Mask] | None = None) -> Iterator[Solids]:
    """Over the free vertices. An element with hanging nodes has, in their place, those on which they hang."""
    count = len(mesh.free)
    for number, whole in enumerate(mesh.blocks):
        block = (
            replace(whole, nodes=whole.nodes[chosen[number]], points=whole.points[chosen[number]]) if chosen else whole
        )
        if not len(block.nodes):
            continue
        slopes, weights, to_nodes = _integration(block.type)
        tangents = slopes @ mesh.geometry(block.type, block.nodes)[:, None]
        duals = cross(tangents[..., [1, 2, 0], :], tangents[..., [2, 0, 1], :])
        sizes = (duals[..., 0, :] * tangents[..., 0, :]).sum(axis=-1)
        if not sizes.min() > 0:
            raise ToolError(f"An element of {block.piece.name} is turned inside out. Try another --mesh.")
        gradients, vertices = duals.swapaxes(-1, -2) / sizes[..., None, None] @ slopes, mesh.vertices(block)
        ties = mesh.ties[vertices.ravel()].tocoo()
        elements, functions = np.divmod(ties.row, vertices.shape[1])
        pairs, slots = np.unique(elements.astype(np.int64) * count + ties.col, return_inverse=True)
        widths = np.bincount(pairs // count)
        firsts = widths.cumsum() - widths
        for width in np.unique(widths):
            alike, own = np.flatnonzero(widths == width), widths[elements] == width
            shares = np.zeros((len(alike), vertices.shape[1], width))
            shares[np.searchsorted(alike, elements[own]), functions[own], (slots - firsts[elements])[own]] = ties.data[
                own
            ]
            held = (gradients[alike].reshape(len(alike), -1, vertices.shape[1]) @ shares).reshape(
                len(alike), -1, 3, width
            )
            free = pairs[firsts[alike, None] + np.arange(width)] % count
            yield Solids(block.piece.material, block.points[alike], free, held, sizes[alike] * weights, to_nodes)


@cache
def _integration(kind: ElementType) -> tuple[Array, Array, Array]:
    """The functions' derivatives (point, natural axis, function), the points' weights, and `to_nodes`."""
    natural, weights = kind.quadrature
    if not kind.simplex:
        natural, weights = np.array(kind.nodes[:4]) / np.sqrt(3), np.ones(4)
    linear, nodes = kind.linear, np.array(kind.nodes, dtype=float)
    to_nodes = linear.shape(nodes) @ np.linalg.pinv(linear.shape(natural))
    if not kind.is_shell:
        return kind.slopes(natural), weights, to_nodes
    heights, layers = np.polynomial.legendre.leggauss(3 if kind.simplex else 2)
    points = np.array([(*flat, z) for z in heights for flat in natural])
    to_faces = np.vander([-1, 1], 2) @ np.linalg.pinv(np.vander(heights, 2))
    return kind.slopes(points), np.outer(layers, weights).ravel(), np.kron(to_faces, to_nodes).astype(float)
