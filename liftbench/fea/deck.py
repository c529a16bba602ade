"""Writes CalculiX input decks. Every name in a deck is a number of ours, never the user's.

A shell is written as the bricks or wedges that CalculiX would make of it, since a bead bears on one face alone. Their
nodes are our stress points, and then the middles of the walls at the elements' corners.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from liftbench.fea.mesh import ElementBlock, Mesh, by_axis
from liftbench.fea.model import Model
from liftbench.units import Array, Indices, Mask, listed

_TERMS_FOR_A_NODE = 15
SOLIDS = {"S8R": "C3D20R", "S6": "C3D15", "C3D10": "C3D10"}
_OUTPUT = "*NODE OUTPUT\nU\n*ELEMENT OUTPUT\nS, NOE\n*END STEP\n"
_TEXT_OUTPUT = "*NODE FILE\nU\n*EL FILE\nS, NOE\n*END STEP\n"
_BUCKLE = "*BUCKLE\n3, 1e-7, 20, 200\n"
"""Modes, accuracy, Lanczos vectors and iterations."""


class Bricks:
    """The nodes of a mesh's decks, and how their movements and our vertices' follow from one another."""

    def __init__(self, mesh: Mesh) -> None:
        count, points, faces = len(mesh.nodes), len(mesh.point_nodes), np.zeros(len(mesh.point_nodes))
        lower, upper = np.zeros((2, count), int)
        for block in mesh.blocks:
            lower[block.nodes], upper[block.nodes] = block.points[:, 0], block.points[:, -1]
            if block.type.is_shell:
                faces[block.points[:, 0]], faces[block.points[:, 1]] = -1, 1
        owners = np.append(mesh.point_nodes, np.arange(count))
        columns = np.column_stack([owners, owners + count * (1 + (np.arange(len(owners)) >= points))])
        weights = np.column_stack([np.ones(len(owners)), np.append(faces, np.ones(count))])
        self.from_vertices = _rows(weights, columns, 3 * count)
        self.from_free = (self.from_vertices @ mesh.ties).tocsr()
        kinds, nodes = np.divmod(mesh.free, count)
        weights = np.array([(0.5, 0.5, 0), (-0.5, 0.5, 0), (-0.5, -0.5, 1)])[kinds]
        self.to_free = _rows(weights, np.column_stack([lower[nodes], upper[nodes], points + nodes]), points + count)
        self.axial_to_free = by_axis(self.to_free)
        self.independent = np.unique(self.to_free.indices)
        """Those that no equation ties."""


def _rows(weights: Array, columns: Indices, width: int) -> sparse.csr_matrix:
    starts = weights.shape[1] * np.arange(len(weights) + 1)
    matrix = sparse.csr_matrix((weights.ravel(), columns.ravel(), starts), (len(weights), width))
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    return matrix


class ElementSet(NamedTuple):
    """Some elements of a block, with CalculiX's name for them and any further cards of their material."""

    block: ElementBlock
    chosen: Mask
    type: str
    cards: str = ""


class Deck:
    """A whole model, or the patch of it that has the `chosen` elements of each block.

    A spring is a chain of links in series, each with some of its terms: CalculiX takes a time for one equation that
    grows as the square of its terms. A link is an equation that ties one freedom of a spare node to the link's stretch,
    scaled so that a grounded spring of unit stiffness there stores the same energy. Three links share a spare node.
    """

    nodes_of_a_link = 32

    def __init__(self, model: Model, chosen: Sequence[Mask] | None = None, bricks: Bricks | None = None) -> None:
        self.model, mesh, self._bricks = model, model.mesh, bricks or Bricks(model.mesh)
        self._chosen = chosen or [np.ones(len(block.nodes), bool) for block in mesh.blocks]
        count, points = len(mesh.nodes), len(mesh.point_nodes)
        self._last = points + count
        inside, outside = np.zeros((2, self._last), bool)
        for block, own in zip(mesh.blocks, self._chosen, strict=True):
            rows = self._rows(block)
            inside[rows[own]], outside[rows[~own]] = True, True
        self.points = np.flatnonzero(inside[:points])
        self.inner_points = np.flatnonzero((inside & ~outside)[:points])
        """Those whose elements are all in the deck, so that their stress is the whole model's."""

        self._independent, self._to_free, self._from_free = (
            self._bricks.independent,
            self._bricks.to_free,
            self._bricks.from_free,
        )
        depends = abs(self._from_free)
        within, beyond = (depends.T @ each > 0 for each in (inside, outside))
        stretch = model.springs.stretch
        touched = sparse.csr_matrix(
            (np.ones(stretch.nnz), stretch.indices // 3, stretch.indptr), (len(model.springs), len(within))
        )
        kept = touched @ ~within == 0
        self.springs = np.flatnonzero(kept)
        """Those that lie wholly in the deck."""
        # A node is held if any of its vertices has stiffness from beyond the deck
        nodes, owners = mesh.free % count, np.append(mesh.point_nodes, np.arange(count))
        held, used = np.zeros((2, count), bool)
        held[nodes[beyond | (touched.T @ ~kept > 0)]], used[nodes[within]] = True, True
        self._held = self._independent[(held & used)[owners[self._independent]]]
        self._loose = self._independent[(~held & used)[owners[self._independent]]]
        self._hanging = np.setdiff1d(np.flatnonzero(inside), self._independent)
        self.size = int(used.sum()) + int(np.diff(stretch.indptr)[kept].sum()) // _TERMS_FOR_A_NODE
        """The count of nodes of a model without welds that takes as long to solve."""

    @property
    def gauge_count(self) -> int:
        return math.ceil(self._link_counts.sum() / 3)

    def spring_forces(self, gauges: Array, movements: Array | None = None) -> Array:
        """From the printed (spare node, 3) movements, and those given to `static`. A chain's links bear one force."""
        firsts = self._link_counts.cumsum() - self._link_counts
        held = 0 if movements is None else self._prescribed(movements)[1]
        return np.asarray((np.append(gauges, 0)[firsts] * np.sqrt(self._link_counts) + held) * self._roots)

    def at_nodes(self, movements: Array) -> Array:
        """From those of the stress points to those of the mid-surface."""
        nodes = self.model.mesh.point_nodes
        return np.column_stack([np.bincount(nodes, each) for each in movements.T]) / np.bincount(nodes)[:, None]

    def at_freedoms(self, nodes: Indices, movements: Array) -> Array:
        """From the (node, 3) movements of the deck's nodes, which are numbered from 1."""
        every, own = np.full((self._last, 3), np.nan), nodes <= self._last
        every[nodes[own] - 1] = movements[own]
        return np.asarray(self._to_free @ every).ravel()

    def static(self, forces: Array, movements: Array | None = None, *, binary: bool = True) -> str:
        """One load case. The forces, and the movements of a patch's boundary, are given over the model's freedoms."""
        held, nodal = "", self._nodal(forces)
        if movements is not None:
            moved, stretch = self._prescribed(movements)
            # CalculiX passes no prescribed movement on through a spring, so what that would pull is a load
            nodal -= (self._gauges.T @ stretch).reshape(-1, 3)
            held = self._boundary(moved)
        gauges = "*NODE PRINT, NSET=GAUGES\nU\n" * (binary and bool(self.gauge_count))
        return f"{self._text}*STEP\n*STATIC\n{held}{self._loads(nodal)}{gauges}{_OUTPUT if binary else _TEXT_OUTPUT}"

    def buckling(self, forces: Array) -> str:
        return f"{self._text}*STEP\n{_BUCKLE}{self._loads(self._nodal(forces))}*NODE OUTPUT\nU\n*END STEP\n"

    @cached_property
    def _roots(self) -> Array:
        return np.asarray(np.sqrt(self.model.springs.stiffness[self.springs]))

    def _rows(self, block: ElementBlock) -> Indices:
        if not block.type.is_shell:
            return block.points[:, 0]
        count, points = block.type.corners, block.points
        middles = len(self.model.mesh.point_nodes) + block.nodes[:, :count]
        return np.hstack(
            [points[:, 0, :count], points[:, 1, :count], points[:, 0, count:], points[:, 1, count:], middles]
        )

    @cached_property
    def _gauges(self) -> sparse.csr_matrix:
        """(spring, 3 × node of the deck)."""
        stretch = sparse.diags(self._roots) @ self.model.springs.stretch[self.springs]
        return (stretch @ self._bricks.axial_to_free).tocsr()

    @cached_property
    def _terms(self) -> tuple[sparse.coo_matrix, Indices]:
        """Those of the springs on loose nodes, and the link of each. A link holds the terms of neighbouring nodes."""
        terms = (self._gauges @ sparse.diags(1.0 * np.isin(np.arange(self._last), self._loose).repeat(3))).tocoo()
        nodes, groups = np.unique(terms.col // 3), np.zeros(self._last, np.int64)
        if len(nodes):
            in_space = nodes[cKDTree(self._places(nodes), self.nodes_of_a_link).indices]
            groups[in_space] = np.arange(len(nodes)) // self.nodes_of_a_link
        return terms, np.unique(terms.row * np.int64(self._last) + groups[terms.col // 3], return_inverse=True)[1]

    @cached_property
    def _link_counts(self) -> Indices:
        """Of each spring. One that lies on held nodes alone has none."""
        terms, links = self._terms
        return np.bincount(terms.row[np.unique(links, return_index=True)[1]], minlength=len(self.springs))

    def _links(self) -> sparse.csr_matrix:
        """(link, freedom). Those that join one link to the next come after the gauges' own."""
        (terms, own), counts = self._terms, self._link_counts
        joined = np.setdiff1d(np.arange(counts.sum()), counts.cumsum() - counts)
        joints = 3 * (self._last + self.gauge_count) + np.arange(len(joined))
        values = np.concatenate([terms.data, np.repeat([1, -1], len(joined))])
        places = np.concatenate([own, joined, joined - 1]), np.concatenate([terms.col, joints, joints])
        links = sparse.csr_matrix((values, places), (counts.sum(), 3 * (self._last + 2 * self.gauge_count)))
        return (sparse.diags(np.sqrt(counts).repeat(counts)) @ links).tocsr()

    def _places(self, nodes: Indices) -> Array:
        mesh = self.model.mesh
        return np.asarray(self._bricks.from_vertices[nodes] @ np.vstack([mesh.nodes, mesh.fibres, 0 * mesh.nodes]))

    def _prescribed(self, movements: Array) -> tuple[Array, Array]:
        """The held nodes' movements, and the stretch of each spring while the loose ones stay with their mean.

        That mean is taken off the movements, since CalculiX prints few digits.
        """
        held = self._from_free[self._held] @ movements.reshape(-1, 3)
        moved = np.tile(mean := held.sum(axis=0) / max(len(held), 1), (self._last, 1))
        moved[self._held] = held
        return moved - mean, self._gauges @ moved.ravel()

    def _nodal(self, forces: Array) -> Array:
        return np.asarray(self._to_free.T @ forces.reshape(-1, 3))

    def _loads(self, forces: Array) -> str:
        nodal = forces[self._loose]
        loaded = zip(*map(listed, np.nonzero(nodal)), strict=True)
        lines = "".join(f"{self._loose[row] + 1}, {axis + 1}, {nodal[row, axis]:.12g}\n" for row, axis in loaded)
        return f"*CLOAD\n{lines}" if lines else ""

    def _boundary(self, movements: Array) -> str:
        moved = listed(movements[self._held])
        return "*BOUNDARY\n" + "".join(
            f"{node + 1}, {axis}, {axis}, {value:.12g}\n"
            for node, row in zip(listed(self._held), moved, strict=True)
            for axis, value in enumerate(row, start=1)
        )

    @cached_property
    def _text(self) -> str:
        return "".join(self._cards())

    def _sets(self) -> Iterator[ElementSet]:
        for block, own in zip(self.model.mesh.blocks, self._chosen, strict=True):
            yield ElementSet(block, own, SOLIDS[block.type.name])

    def _cards(self) -> Iterator[str]:
        nodes = np.sort(np.concatenate([self._held, self._loose, self._hanging]))
        places = self._places(nodes)
        # CalculiX reads 20 characters of a number, which 12 digits never exceed
        yield "** Units: mm, N, MPa\n*NODE\n"
        yield "".join(
            f"{n + 1}, {x:.12g}, {y:.12g}, {z:.12g}\n"
            for n, (x, y, z) in zip(listed(nodes), listed(places), strict=True)
        )
        first = 1
        for number, (block, own, kind, cards) in enumerate(self._sets(), start=1):
            if not own.any():
                continue
            yield f"*ELEMENT, TYPE={kind}, ELSET=B{number}\n"
            rows = listed(np.column_stack([first + np.arange(own.sum()), self._rows(block)[own] + 1]))
            # A line holds 16 entries at most
            yield "".join(
                ",\n".join(", ".join(map(str, line)) for line in (row[:16], row[16:]) if line) + "\n" for row in rows
            )
            first += len(rows)
            material = block.piece.material
            yield f"*MATERIAL, NAME=M{number}\n*ELASTIC\n{material.young:.12g}, {material.poisson:.12g}\n{cards}"
            yield f"*SOLID SECTION, ELSET=B{number}, MATERIAL=M{number}\n"
        ties = self._from_free[self._hanging] @ self._to_free
        yield from _equations(by_axis(ties), (3 * self._hanging[:, None] + np.arange(3)).ravel())
        if self.gauge_count:
            links, spare = self._links(), self._last + self.gauge_count
            joints = np.unique(links.indices[links.indices >= 3 * spare] // 3)
            yield "*NODE\n" * bool(len(joints)) + "".join(f"{node + 1}, 0, 0, 0\n" for node in listed(joints))
            yield from _spring_cards(self.gauge_count, self._last, first)
            yield from _equations(links, 3 * self._last + np.arange(links.shape[0]))


def _spring_cards(gauges: int, last_node: int, first_element: int) -> Iterator[str]:
    yield "*NODE, NSET=GAUGES\n" + "".join(f"{last_node + n + 1}, 0, 0, 0\n" for n in range(gauges))
    # A spring wakes all three freedoms of its node, so the last node gets idle springs for any left over
    for freedom in range(3):
        yield f"*ELEMENT, TYPE=SPRING1, ELSET=GAUGES{freedom + 1}\n"
        yield "".join(f"{first_element + 3 * n + freedom}, {last_node + n + 1}\n" for n in range(gauges))
        yield f"*SPRING, ELSET=GAUGES{freedom + 1}\n{freedom + 1}\n1.\n"


def _equations(sums: sparse.csr_matrix, freedoms: Indices) -> Iterator[str]:
    """Each of the freedoms equals a row's sum."""
    sums.data[np.abs(sums.data) < 1e-13] = 0
    sums.eliminate_zeros()
    terms = [
        f"{c // 3 + 1},{c % 3 + 1},{v:.12g}\n" for c, v in zip(listed(sums.indices), listed(sums.data), strict=True)
    ]
    yield "*EQUATION\n" * bool(len(freedoms))
    for freedom, first, last in zip(listed(freedoms), listed(sums.indptr), listed(sums.indptr[1:]), strict=False):
        yield f"{last - first + 1}\n{freedom // 3 + 1},{freedom % 3 + 1},-1.\n" + "".join(terms[first:last])
