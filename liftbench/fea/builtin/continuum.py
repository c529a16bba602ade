"""A mesh as solids. As in CalculiX, a shell is one layer of quadratic bricks or wedges.

The unknowns come in threes, each a vertex: first every node's movement, then the tilt of each fibre through a shell,
and then the bulge of each fibre at an element's corner.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import sparse

from liftbench.errors import ToolError
from liftbench.fea.builtin.cholesky import Blocks
from liftbench.fea.elements import ElementType
from liftbench.fea.mesh import ElementBlock, Mesh
from liftbench.units import Array, Indices

_SMOOTH = np.cos(np.radians(20))
"""Elements whose normals at a node are further apart than this meet in a fold, which is rigid."""
_RIGID = 1e11
"""N/mm: hundreds of times as stiff as any element."""
_ELEMENTS_AT_ONCE = 100
_COMPONENTS = ([0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0])


@dataclass(frozen=True)
class Solids:
    """The elements of one block."""

    block: ElementBlock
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
        material, unit = self.block.piece.material, np.eye(3)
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

    def face_stresses(self, movements: Array) -> Array:
        """(element, face × node × 6, case), from (vertex, 3, case) movements."""
        law = self.elasticity[_COMPONENTS].reshape(6, 9)
        from_slopes = np.kron(self.to_nodes, law).astype(np.float32)
        stresses = np.empty((len(self.vertices), len(from_slopes), movements.shape[-1]), np.float32)
        for some in self._chunks(_ELEMENTS_AT_ONCE // 5):
            slopes = self._slopes(movements, some).astype(np.float32)
            np.matmul(from_slopes, slopes.reshape(len(slopes), -1, slopes.shape[-1]), out=stresses[some])
        return stresses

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


class Continuum:
    def __init__(self, mesh: Mesh) -> None:
        shells = [block for block in mesh.blocks if block.type.is_shell]
        nodes = np.concatenate([np.zeros(0, int), *(block.nodes.ravel() for block in shells)])
        halves = np.concatenate([np.zeros((0, 3)), *(_half_fibres(mesh, block).reshape(-1, 3) for block in shells)])
        fibres, fibre_nodes, halves = _fibres(nodes, halves)
        ends = np.cumsum([block.nodes.size for block in shells])
        own = {
            id(b): fibres[end - b.nodes.size : end].reshape(b.nodes.shape) for b, end in zip(shells, ends, strict=True)
        }
        cornered = np.zeros(len(halves), bool)
        for block in shells:
            cornered[own[id(block)][:, : block.type.corners]] = True
        tilts = len(mesh.nodes) + np.arange(len(halves))
        bulges = len(mesh.nodes) + len(halves) + np.cumsum(cornered) - 1
        self.places: Array = mesh.nodes[
            np.concatenate([np.arange(len(mesh.nodes)), fibre_nodes, fibre_nodes[cornered]])
        ]
        self.solids: list[Solids] = []
        for block in mesh.blocks:
            vertices, shape = block.nodes, mesh.nodes[block.nodes]
            if block.type.is_shell:
                through, corners = own[id(block)], block.type.corners
                vertices = np.hstack([vertices, tilts[through], bulges[through[:, :corners]]])
                shape = np.hstack([shape, halves[through], np.zeros_like(shape[:, :corners])])
            self.solids.append(_solids(block, vertices, shape))
        folded = np.bincount(fibre_nodes)[fibre_nodes] > 1
        springs = [*_folds(fibre_nodes[folded], tilts[folded], halves[folded]), _flat(bulges[folded & cornered])]
        self.folds: sparse.csr_matrix = (
            np.sqrt(_RIGID)
            * sparse.vstack(
                [
                    sparse.csr_matrix(entries, (entries[1][0].max(initial=-1) + 1, self.places.size))
                    for entries in springs
                ]
            ).tocsr()
        )
        """Its transpose times itself is the stiffness that makes the fibres at a fold turn and swell together."""


_Entries = tuple[Array, tuple[Indices, Indices]]


def _half_fibres(mesh: Mesh, block: ElementBlock) -> Array:
    """(element, node, 3): from the mid-surface to the upper face."""
    tangents = block.type.derivatives(np.array(block.type.nodes, dtype=float)) @ mesh.nodes[block.nodes][:, None]
    normals = np.cross(tangents[:, :, 0], tangents[:, :, 1])
    return np.asarray(normals * block.thickness / 2 / np.linalg.norm(normals, axis=-1, keepdims=True))


def _fibres(nodes: Indices, halves: Array) -> tuple[Indices, Indices, Array]:
    """The fibre of each element's node, and each fibre's node and mean direction."""
    sizes = np.linalg.norm(halves, axis=1)
    leaders, left = np.zeros(len(nodes), int), np.arange(len(nodes))
    while len(left):
        _, first, group = np.unique(nodes[left], return_index=True, return_inverse=True)
        leader = left[first[group]]
        alike = (halves[left] * halves[leader]).sum(axis=1) > _SMOOTH * sizes[left] * sizes[leader]
        alike &= np.isclose(sizes[left], sizes[leader])
        leaders[left[alike]], left = leader[alike], left[~alike]
    first, fibres = np.unique(leaders, return_inverse=True)
    sums = np.zeros((len(first), 3))
    np.add.at(sums, fibres, halves)
    return fibres, nodes[first], sums * (sizes[first] / np.linalg.norm(sums, axis=1))[:, None]


def _folds(nodes: Indices, tilts: Indices, halves: Array) -> Iterator[_Entries]:
    order = np.argsort(nodes, kind="stable")
    counts = np.bincount(nodes)[nodes[order]]
    for count in np.unique(counts):
        fibres = order[counts == count].reshape(-1, count)
        arms = halves[fibres]
        allowed = np.stack([*(np.cross(axis, arms) for axis in np.eye(3)), arms], axis=-1).reshape(len(arms), -1, 4)
        forbidden = np.eye(3 * count) - allowed @ np.linalg.pinv(allowed, rcond=1e-6)
        columns = (3 * tilts[fibres][..., None] + np.arange(3)).reshape(len(arms), 1, -1)
        rows = np.arange(forbidden.size) // (3 * count)
        yield forbidden.ravel(), (rows, np.broadcast_to(columns, forbidden.shape).ravel())


def _flat(bulges: Indices) -> _Entries:
    columns = (3 * bulges[:, None] + np.arange(3)).ravel()
    return np.ones(len(columns)), (np.arange(len(columns)), columns)


def _solids(block: ElementBlock, vertices: Indices, shape: Array) -> Solids:
    derivatives, weights, to_nodes = _integration(block.type)
    tangents = derivatives @ shape[:, None]
    duals = np.cross(tangents[..., [1, 2, 0], :], tangents[..., [2, 0, 1], :])
    sizes = (duals[..., 0, :] * tangents[..., 0, :]).sum(axis=-1)
    if not sizes.min() > 0:
        raise ToolError(f"An element of {block.piece.name} is turned inside out. Try another --mesh.")
    return Solids(
        block, vertices, duals.swapaxes(-1, -2) / sizes[..., None, None] @ derivatives, sizes * weights, to_nodes
    )


@cache
def _integration(kind: ElementType) -> tuple[Array, Array, Array]:
    """At CalculiX's integration points: the functions' derivatives (point, natural axis, function), and the weights."""
    natural, weights = kind.quadrature
    if not kind.simplex:
        natural, weights = np.array(kind.nodes[:4]) / np.sqrt(3), np.ones(4)
    linear, nodes = kind.linear, np.array(kind.nodes, dtype=float)
    to_nodes = linear.shape(nodes) @ np.linalg.pinv(linear.shape(natural))
    if not kind.is_shell:
        return kind.derivatives(natural), weights, to_nodes
    heights, layers = np.polynomial.legendre.leggauss(3 if kind.simplex else 2)
    quadratic = kind.shape(natural)[:, None]
    derivatives = [
        np.block(
            [
                [kind.derivatives(natural), z * kind.derivatives(natural), (1 - z**2) * linear.derivatives(natural)],
                [0 * quadratic, quadratic, -2 * z * linear.shape(natural)[:, None]],
            ]
        )
        for z in heights
    ]
    to_faces = np.vander([-1, 1], 2) @ np.linalg.pinv(np.vander(heights, 2))
    return np.concatenate(derivatives), np.outer(layers, weights).ravel(), np.kron(to_faces, to_nodes).astype(float)
