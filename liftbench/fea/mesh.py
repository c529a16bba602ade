"""The mesh of a part: its pieces' meshes side by side, sharing no nodes.

A shell is one layer of quadratic bricks or wedges. The unknowns come in threes, each a vertex: a node's movement, the
tilt of its fibre through the wall, and at an element's corner that fibre's bulge.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from liftbench.catalog.angles import Angle
from liftbench.catalog.sections import Channel, RectangularHollow
from liftbench.fea.elements import ElementType, jacobians
from liftbench.fea.mesher import PieceMesh
from liftbench.fea.repair import repaired
from liftbench.fea.surfaces import is_rounded, on_wall
from liftbench.model.pieces import Member, Piece
from liftbench.model.placement import unit
from liftbench.units import Array, Indices

SPAN = 1 << 32
"""More than any node's number."""


@dataclass(frozen=True)
class Lineage:
    """The elements of one type in one wall of a piece: Gmsh's first, and then the halves that refinement has made."""

    piece: Piece
    wall: int
    type: ElementType
    thickness: float
    rows: Indices
    """(element, node)."""
    roots: int
    """How many are Gmsh's."""
    children: Indices
    """The first of each one's two halves, or -1."""
    cuts: Indices
    """Which of the type's `halves` those are."""


@dataclass(frozen=True)
class ElementBlock:
    """The elements of a lineage that are not halved."""

    lineage: Lineage
    piece: Piece
    type: ElementType
    thickness: float
    nodes: Indices
    """(element, node)."""
    points: Indices
    """(element, face, node): where stress is held. A shell has a lower and an upper face; a solid has one."""


@dataclass(frozen=True)
class Mesh:
    true_nodes: Array
    """On the pieces' true surfaces, in the part's axes."""
    true_fibres: Array
    """From a shell's mid-surface to its upper face; mitred at a sharp corner, and zero in a solid."""
    lineages: tuple[Lineage, ...]
    halved_edges: Indices
    """(edge, 5): its nodes from end to end, with the middles of its halves."""
    earlier: tuple[Indices, Indices] = (np.zeros(0, np.int64), np.zeros(0, np.int64))
    """The `keys` of the mesh that this one refines. Its vertices and stress points keep their numbers."""

    @property
    def keys(self) -> tuple[Indices, Indices]:
        """For each free vertex and each stress point, a number that refinement does not change."""
        return self._vertex_keys, self._point_keys

    @cached_property
    def blocks(self) -> tuple[ElementBlock, ...]:
        order = self._point_keys.argsort()
        known = self._point_keys[order]
        return tuple(
            ElementBlock(
                each, each.piece, each.type, each.thickness, keys[:, 0] % SPAN, order[known.searchsorted(keys)]
            )
            for each, keys in zip(self.lineages, self._leaves, strict=True)
        )

    @cached_property
    def nodes(self) -> Array:
        """One that hangs on a larger element's edge lies on that edge, or the two would not turn together."""
        return np.asarray(self._hanging[0] @ self.true_nodes)

    @cached_property
    def fibres(self) -> Array:
        return np.asarray(self._hanging[0] @ self.true_fibres)

    @cached_property
    def free(self) -> Indices:
        """The vertices that are unknowns, among the movements, tilts and bulges of all the nodes."""
        kinds, nodes = np.divmod(self._vertex_keys, SPAN)
        return np.asarray(kinds * len(self.true_nodes) + nodes)

    @cached_property
    def ties(self) -> sparse.csr_matrix:
        """(vertex, free vertex)."""
        return self._all_ties[:, self.free]

    @cached_property
    def axial_ties(self) -> sparse.csr_matrix:
        """(3 × vertex, freedom)."""
        return by_axis(self.ties)

    @property
    def size(self) -> int:
        """The count of freedoms."""
        return 3 * len(self.free)

    @cached_property
    def places(self) -> Array:
        """Of the free vertices."""
        return np.asarray(self.nodes[self.free % len(self.nodes)])

    @cached_property
    def point_nodes(self) -> Indices:
        """The node of each stress point."""
        return np.asarray(self._point_keys % SPAN)

    @property
    def element_counts(self) -> dict[str, int]:
        counts: Counter[str] = Counter()
        for block in self.blocks:
            counts[block.type.name] += len(block.nodes)
        return dict(counts)

    @property
    def mass(self) -> float:
        return sum(block.piece.material.density * float(self.quadrature(block)[1].sum()) for block in self.blocks)

    def vertices(self, block: ElementBlock) -> Indices:
        """(element, function)."""
        nodes, count = block.nodes, len(self.true_nodes)
        if not block.type.is_shell:
            return nodes
        return np.hstack([nodes, count + nodes, 2 * count + nodes[:, : block.type.corners]])

    def geometry(self, kind: ElementType, rows: Indices) -> Array:
        """(element, function, 3): what the functions sum to give a place."""
        if not kind.is_shell:
            return np.asarray(self.nodes[rows])
        return np.hstack([self.nodes[rows], self.fibres[rows], np.zeros((len(rows), kind.corners, 3))])

    def at_nodes(self, nodes: Indices) -> sparse.csr_matrix:
        """(3 × node, freedom): their movements."""
        return by_axis(self.ties[nodes])

    def rigid_motions(self, centre: Array, size: float) -> Array:
        """(6, freedom): unit shifts, and then turns about the centre that move a place `size` away by one."""
        kinds, nodes = np.divmod(self.free, len(self.nodes))
        arms = np.where(kinds[:, None] == 0, self.places - centre, self.fibres[nodes] * (kinds[:, None] == 1))
        motions = rigid_motions(arms / size)
        motions[:3] *= np.repeat(kinds == 0, 3)
        return motions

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
        if id(block) not in self._quadratures:
            (natural, weights), corners = block.type.quadrature, self.nodes[block.nodes]
            volumes = np.abs(jacobians(block.type, corners, natural)) * weights
            depth = block.thickness if block.type.is_shell else 1
            self._quadratures[id(block)] = block.type.shape(natural) @ corners, volumes * depth
        return self._quadratures[id(block)]

    def integration(self, piece: str) -> tuple[Array, Array, sparse.csr_matrix]:
        """A piece's integration points, their volumes, and (point, free vertex): how each shares out a force."""
        if piece not in self._integrations:
            blocks, rows = self.blocks_of(piece), []
            for block in blocks:
                shape = np.tile(block.type.shape(block.type.quadrature[0]), (len(block.nodes), 1))
                nodes, starts = block.nodes.repeat(len(shape) // len(block.nodes), axis=0), np.arange(len(shape) + 1)
                rows.append(
                    sparse.csr_matrix(
                        (shape.ravel(), nodes.ravel(), starts * shape.shape[1]), (len(shape), 3 * len(self.nodes))
                    )
                )
            places, volumes = zip(*map(self.quadrature, blocks), strict=True)
            flat = np.concatenate([each.reshape(-1, 3) for each in places])
            self._integrations[piece] = (
                flat,
                np.concatenate([each.ravel() for each in volumes]),
                sparse.vstack(rows).tocsr() @ self.ties,
            )
        return self._integrations[piece]

    @cached_property
    def _leaves(self) -> list[Indices]:
        """Of each lineage, (element, face, node): the keys of the stress points. Each wall has points of its own."""
        walls, leaves = list(dict.fromkeys((each.piece.name, each.wall) for each in self.lineages)), []
        for each in self.lineages:
            faces = 2 * walls.index((each.piece.name, each.wall)) + np.arange(1 + each.type.is_shell, dtype=np.int64)
            leaves.append(SPAN * faces[:, None] + each.rows[each.children < 0, None])
        return leaves

    @cached_property
    def _point_keys(self) -> Indices:
        return _continued(self.earlier[1], np.unique(np.concatenate([each.ravel() for each in self._leaves])))

    @cached_property
    def _vertex_keys(self) -> Indices:
        used = np.zeros(3 * len(self.true_nodes), bool)
        for block in self.blocks:
            used[self.vertices(block)] = True
        kinds, nodes = np.divmod(np.flatnonzero(used & (self._all_ties.diagonal() == 1)), len(self.true_nodes))
        return _continued(self.earlier[0], SPAN * kinds.astype(np.int64) + nodes)

    @cached_property
    def _integrations(self) -> dict[str, tuple[Array, Array, sparse.csr_matrix]]:
        return {}

    @cached_property
    def _quadratures(self) -> dict[int, tuple[Array, Array]]:
        return {}

    @cached_property
    def _all_ties(self) -> sparse.csr_matrix:
        moving, bulging = self._hanging
        return sparse.block_diag([moving, moving, bulging], format="csr")

    @cached_property
    def _hanging(self) -> tuple[sparse.csr_matrix, sparse.csr_matrix]:
        """(node, node): how a value follows from the free ones, if it is quadratic along edges and if linear."""
        count, (first, early, middle, late, last) = len(self.true_nodes), self.halved_edges.T
        whole = np.zeros(count, bool)
        for block in self.blocks:
            whole[block.nodes[:, block.type.corners :]] = True
        # An edge that one element has whole binds all that its neighbours have made of it
        while not whole[both := np.append(early[whole[middle]], late[whole[middle]])].all():
            whole[both] = True
        first, early, middle, late, last = self.halved_edges[whole[middle]].T
        quarters = np.hstack([(first, middle, last), (last, middle, first)])
        return (
            _resolved(count, np.append(early, late), quarters, (3 / 8, 3 / 4, -1 / 8)),
            _resolved(count, middle, np.array([first, last]), (1 / 2, 1 / 2)),
        )


def by_axis(matrix: sparse.csr_matrix) -> sparse.csr_matrix:
    """From a matrix over vertices to one over their three freedoms each."""
    blocks = matrix.data[:, None, None] * np.eye(3)
    spread = sparse.bsr_matrix(
        (blocks, matrix.indices, matrix.indptr), tuple(3 * each for each in matrix.shape)
    ).tocsr()
    spread.eliminate_zeros()
    return spread


def rigid_motions(places: Array) -> Array:
    """(6, 3 × place): unit shifts along the axes, and then unit turns about them."""
    flat, axes = places.reshape(-1, 3), np.eye(3)[:, None]
    return np.concatenate([np.broadcast_to(axes, (3, *flat.shape)), np.cross(axes, flat)]).reshape(6, -1)


def join(pieces: Sequence[tuple[Piece, PieceMesh]]) -> Mesh:
    nodes: list[Array] = []
    fibres: list[Array] = []
    lineages: list[Lineage] = []
    first = 0
    for piece, raw in pieces:
        mesh = repaired(piece, raw)
        walls, places = list(_walls(piece, mesh)), piece.placement.to_parent(mesh.nodes)
        for wall, thickness, kind, rows in walls:
            unhalved = np.full(len(rows), -1)
            lineages.append(Lineage(piece, wall, kind, thickness, first + rows, len(rows), unhalved, unhalved))
        if is_rounded(piece):
            places, normals = on_wall(piece, places)
            fibres.append(normals * piece.thickness / 2)
        else:
            fibres.append(_mitred(places, walls))
        nodes.append(places)
        first += len(places)
    return Mesh(np.concatenate(nodes), np.concatenate(fibres), tuple(lineages), np.zeros((0, 5), int))


def _continued(earlier: Indices, keys: Indices) -> Indices:
    return np.append(earlier, np.delete(keys, keys.searchsorted(earlier)))


def _distinct(tables: Sequence[Indices]) -> Indices:
    numbers = np.concatenate([each.ravel() for each in tables])
    return np.asarray(np.flatnonzero(np.bincount(numbers - numbers.min())) + numbers.min())


def _resolved(count: int, hanging: Indices, holders: Indices, weights: Sequence[float]) -> sparse.csr_matrix:
    """`holders` is (weight, hanging node), and may hang themselves."""
    free = np.ones(count)
    free[hanging] = 0
    entries = (np.repeat(weights, len(hanging)), (np.tile(hanging, len(weights)), holders.ravel()))
    ties = (sparse.csr_matrix(entries, (count, count)) + sparse.diags(free)).tocsr()
    while not free[ties.indices].all():
        ties = ties @ ties
        ties.data[np.abs(ties.data) < 1e-13] = 0
        ties.eliminate_zeros()
    return ties


_Wall = tuple[int, float, ElementType, Indices]


def _walls(piece: Piece, mesh: PieceMesh) -> Iterator[_Wall]:
    """The smooth stretches of a piece. Stress jumps at a sharp corner, so the walls that meet there are kept apart."""
    for kind, rows in mesh.elements.items():
        _, y, z = mesh.nodes[rows].mean(axis=1).T
        walls, thicknesses = np.zeros(len(rows), int), [piece.thickness]
        if isinstance(piece, Member) and isinstance(section := piece.section, Channel):
            starts = [section.web / 2 - section.back + start for start, _, _ in section.flange_strips]
            # The web is wall 0, and a flange's strips count away from it, with the sign of their z
            walls = np.trunc(z / ((section.depth - section.flange) / 2 - 1e-4)) * np.searchsorted(starts, y)
            thicknesses = [section.web, *(thickness for _, _, thickness in section.flange_strips)]
        elif isinstance(piece, Member) and isinstance(section := piece.section, Angle):
            walls, thicknesses = np.asarray(y > section.mid_line[1][0] + 1e-4, int), thicknesses * 2
        elif isinstance(piece, Member) and isinstance(piece.section, RectangularHollow) and not is_rounded(piece):
            walls = np.trunc(z / ((piece.section.depth - piece.thickness) / 2 - 1e-4))
            thicknesses *= 2
        for wall in np.unique(walls):
            yield int(wall), thicknesses[abs(int(wall))], kind, rows[walls == wall]


def _mitred(nodes: Array, walls: Sequence[_Wall]) -> Array:
    """The fibres of flat walls: each reaches the upper face of all the elements at its node."""
    facing, reach = np.zeros((len(nodes), 3, 3)), np.zeros((len(nodes), 3))
    shells = [wall for wall in walls if wall[2].is_shell]
    for _, thickness, kind, rows in shells:
        tangents = kind.derivatives(kind.centre) @ nodes[rows]
        normals = unit(np.cross(tangents[:, 0], tangents[:, 1]))[:, None]
        np.add.at(facing, rows, normals[..., None] * normals[..., None, :])
        np.add.at(reach, rows, normals * thickness / 2)
    fibres = (np.linalg.pinv(facing, rcond=1e-3, hermitian=True) @ reach[..., None])[..., 0] if shells else reach
    for _, _, kind, rows in shells:
        fibres[rows[:, kind.corners :]] = fibres[rows[:, np.array(kind.edges)]].mean(axis=2)
    return np.asarray(fibres)
