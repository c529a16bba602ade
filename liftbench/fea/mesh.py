"""The mesh of a part: its pieces' meshes side by side, sharing no nodes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from liftbench.catalog.sections import Channel
from liftbench.errors import ToolError
from liftbench.fea.elements import S6, S8R, ElementType
from liftbench.fea.mesher import PieceMesh
from liftbench.model.pieces import Member, Piece
from liftbench.units import Array, Indices

_POOREST_CORNER = 0.05
"""The least Jacobian allowed at a node, over the element's mean."""


@dataclass(frozen=True)
class ElementBlock:
    """Elements of one piece, type and thickness."""

    piece: Piece
    type: ElementType
    thickness: float
    nodes: Indices
    """(element, node)."""
    points: Indices
    """(element, face, node): where stress is held. A shell has a lower and an upper face; a solid has one."""


@dataclass(frozen=True)
class Mesh:
    nodes: Array
    """In the part's axes."""
    blocks: tuple[ElementBlock, ...]

    @cached_property
    def point_nodes(self) -> Indices:
        """The node of each stress point."""
        nodes = np.zeros(max(int(block.points.max()) for block in self.blocks) + 1, dtype=int)
        for block in self.blocks:
            nodes[block.points] = block.nodes[:, None]
        return nodes

    @property
    def element_counts(self) -> dict[str, int]:
        counts: Counter[str] = Counter()
        for block in self.blocks:
            counts[block.type.name] += len(block.nodes)
        return dict(counts)

    @property
    def mass(self) -> float:
        return sum(block.piece.material.density * float(self.quadrature(block)[1].sum()) for block in self.blocks)

    def blocks_of(self, piece: str) -> list[ElementBlock]:
        return [block for block in self.blocks if block.piece.name == piece]

    def piece_at(self, node: int) -> str:
        return next(block.piece.name for block in self.blocks if node in block.nodes)

    def nodes_of(self, piece: str) -> Indices:
        return _distinct([block.nodes for block in self.blocks_of(piece)])

    def points_of(self, piece: str) -> Indices:
        return _distinct([block.points for block in self.blocks_of(piece)])

    def quadrature(self, block: ElementBlock) -> tuple[Array, Array]:
        """The places (element, point, 3) of a block's integration points, and the volume that each stands for."""
        if (key := (block.type.name, int(block.points[0, 0, 0]))) not in self._quadratures:
            (natural, weights), corners = block.type.quadrature, self.nodes[block.nodes]
            volumes = np.abs(_jacobians(block.type, corners, natural)) * weights
            depth = block.thickness if block.type.is_shell else 1
            self._quadratures[key] = block.type.shape(natural) @ corners, volumes * depth
        return self._quadratures[key]

    @cached_property
    def _quadratures(self) -> dict[tuple[str, int], tuple[Array, Array]]:
        """By a block's type and its first stress point, which no other block of that type has."""
        return {}


def rigid_motions(places: Array) -> Array:
    """(6, 3 × place): unit shifts along the axes, and then unit turns about them."""
    flat, axes = places.reshape(-1, 3), np.eye(3)[:, None]
    return np.concatenate([np.broadcast_to(axes, (3, *flat.shape)), np.cross(axes, flat)]).reshape(6, -1)


def join(pieces: Sequence[tuple[Piece, PieceMesh]]) -> Mesh:
    nodes: list[Array] = []
    blocks: list[ElementBlock] = []
    first_node = first_point = 0
    for piece, raw in pieces:
        mesh = _repaired(piece, raw)
        for thickness, elements in _walls(piece, mesh):
            used = np.unique(np.concatenate([rows.ravel() for rows in elements.values()]))
            faces = 2 if next(iter(elements)).is_shell else 1
            for kind, rows in elements.items():
                points = first_point + np.searchsorted(used, rows)[:, None] + len(used) * np.arange(faces)[:, None]
                blocks.append(ElementBlock(piece, kind, thickness, first_node + rows, points.astype(int)))
            first_point += faces * len(used)
        nodes.append(piece.placement.to_parent(mesh.nodes))
        first_node += len(mesh.nodes)
    return Mesh(np.concatenate(nodes), tuple(blocks))


def _distinct(tables: Sequence[Indices]) -> Indices:
    numbers = np.concatenate([each.ravel() for each in tables])
    return np.asarray(np.flatnonzero(np.bincount(numbers - numbers.min())) + numbers.min())


def _walls(piece: Piece, mesh: PieceMesh) -> Iterator[tuple[float, dict[ElementType, Indices]]]:
    """The smooth stretches of a piece. Stress jumps at a channel's sharp corners, so its walls are kept apart."""
    if not (isinstance(piece, Member) and isinstance(piece.section, Channel)):
        yield piece.thickness, dict(mesh.elements)
        return
    section = piece.section
    top, strips = (section.depth - section.flange) / 2, section.flange_strips
    starts = [section.web / 2 - section.back + start for start, _, _ in strips]
    # The web is wall 0, and a flange's strips count away from it, with the sign of their z
    walls = {}
    for kind, rows in mesh.elements.items():
        _, y, z = mesh.nodes[rows].mean(axis=1).T
        walls[kind] = np.trunc(z / (top - 1e-4)) * np.searchsorted(starts, y)
    for wall in range(-len(strips), len(strips) + 1):
        thickness = strips[abs(wall) - 1][2] if wall else section.web
        chosen = {kind: rows[walls[kind] == wall] for kind, rows in mesh.elements.items()}
        yield thickness, {kind: rows for kind, rows in chosen.items() if len(rows)}


def _jacobians(kind: ElementType, corners: Array, natural: Array) -> Array:
    """(element, point): negative where an element is folded over."""
    tangents = kind.derivatives(natural) @ corners[:, None]
    if not kind.is_shell:
        return np.asarray(np.linalg.det(tangents))
    normals = np.cross(tangents[:, :, 0], tangents[:, :, 1])
    facing = np.sign(np.einsum("epi,ei->ep", normals, normals.mean(axis=1)))
    return np.asarray(facing * np.linalg.norm(normals, axis=-1))


def _poor(kind: ElementType, corners: Array) -> Indices:
    sizes = _jacobians(kind, corners, np.array(kind.nodes, dtype=float))
    return np.flatnonzero(sizes.min(axis=1) <= _POOREST_CORNER * np.abs(sizes).mean(axis=1))


def _repaired(piece: Piece, mesh: PieceMesh) -> PieceMesh:
    """With shell normals facing one way, and no folded elements."""
    nodes, elements = mesh.nodes.copy(), dict(mesh.elements)
    if S8R in elements and len(poor := _poor(S8R, nodes[elements[S8R]])):
        nodes, triangles = _halved(nodes, elements[S8R][poor])
        elements[S6] = np.vstack([triangles, *([elements[S6]] if S6 in elements else [])])
        elements[S8R] = np.delete(elements[S8R], poor, axis=0)
    for attempt in range(5):
        folded = {kind: rows[_poor(kind, nodes[rows])] for kind, rows in elements.items()}
        if not any(len(rows) for rows in folded.values()):
            break
        if attempt == 4:
            raise ToolError(f"The mesh of {piece.name} has folded elements. Try another --mesh.")
        # Bending an edge onto a small bore can fold its element
        for kind, rows in folded.items():
            nodes[rows[:, kind.corners :]] = nodes[rows[:, np.array(kind.edges)]].mean(axis=2)
    return PieceMesh(
        nodes, {kind: _facing_out(piece, kind, nodes, rows) for kind, rows in elements.items() if len(rows)}
    )


def _halved(nodes: Array, quadrilaterals: Indices) -> tuple[Array, Indices]:
    """Cuts each quadrilateral through its flattest corner."""
    corners = nodes[quadrilaterals]
    flattest = _jacobians(S8R, corners, np.array(S8R.nodes[:4], dtype=float)).argmin(axis=1)
    turn = (flattest[:, None] + np.arange(4)) % 4
    turned = np.take_along_axis(quadrilaterals, np.hstack([turn, turn + 4]), axis=1)
    rows = np.column_stack([turned, len(nodes) + np.arange(len(turned))])
    middles = nodes[turned[:, [0, 2]]].mean(axis=1)
    return np.vstack([nodes, middles]), rows[:, [0, 1, 2, 4, 5, 8, 0, 2, 3, 8, 6, 7]].reshape(-1, 6)


def _facing_out(piece: Piece, kind: ElementType, nodes: Array, rows: Indices) -> Indices:
    if not kind.is_shell:
        return rows
    tangents = kind.derivatives(kind.centre) @ nodes[rows]
    outward = nodes[rows].mean(axis=1) * (0, 1, 1) if isinstance(piece, Member) else np.array([[0, 0, 1]])
    inverted = (np.cross(tangents[:, 0], tangents[:, 1]) * outward).sum(axis=1) < 0
    count = kind.corners
    mirrored = [0, *range(count - 1, 0, -1), *range(2 * count - 1, count - 1, -1)]
    return np.where(inverted[:, None], rows[:, mirrored], rows)
