"""Boils solved cases down to what the checks need, and holds each against equilibrium."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np
from scipy import sparse

from liftbench.errors import ToolError
from liftbench.fea.prepare import PreparedPart
from liftbench.fea.solver import Solution
from liftbench.quantities import Array, Indices

BALANCE = 1e-3
"""The greatest out-of-balance force allowed, over the largest load."""
_POINTS_AT_ONCE = 256
_CASES_AT_ONCE = 256
_ROOT_3 = np.sqrt(3)
DEVIATORIC = np.zeros((6, 5), np.float32)
"""Takes a stress to five components whose length is its von Mises stress."""
DEVIATORIC[:3, :2], DEVIATORIC[3:, 2:] = ((1, 0), (-0.5, _ROOT_3 / 2), (-0.5, -_ROOT_3 / 2)), _ROOT_3 * np.eye(3)


@dataclass(frozen=True)
class Digest:
    """The first axis runs over the solves in the first three, which can be summed, and over the cases in the rest."""

    probes: Array
    spring_forces: Array
    hold_movements: Array
    residuals: Array
    raw_peaks: Array
    """(piece): the highest von Mises stress at any point."""
    peaks: Array
    """(piece): the highest away from welds."""
    peak_points: Indices

    @staticmethod
    def joined(digests: Sequence[Digest]) -> Digest:
        return Digest(*(np.concatenate([getattr(each, field.name) for each in digests]) for field in fields(Digest)))


def von_mises(stress: Array) -> Array:
    return np.asarray(np.linalg.norm(stress @ DEVIATORIC, axis=-1))


class Digester:
    def __init__(self, prepared: PreparedPart) -> None:
        self.prepared = prepared
        mesh, pieces = prepared.mesh, prepared.part.pieces
        nothing = sparse.csr_matrix((0, 6 * len(mesh.point_nodes)))
        self._probes = (
            sparse.vstack([nothing, *(probe.rows for probe in prepared.probes.values())]).tocsr().astype(np.float32)
        )
        self._points = [mesh.points_of(piece.name) for piece in pieces]
        resultants = _piece_resultants(prepared)
        self._from_loads = (resultants @ prepared.loads.patterns.T).toarray()
        self._from_springs = resultants @ prepared.model.springs.stretch.T
        self._load_sizes = np.linalg.norm(self._from_loads.reshape(len(pieces), 6, -1).sum(axis=0)[:3], axis=0)

    def __call__(self, solution: Solution, mix: Array, factors: Array) -> Digest:
        """For cases that are (case, solve) sums of the solution's, and have (case, pattern) factors."""
        residuals = self._residuals(factors, mix, solution.spring_forces)
        if not np.all(residuals <= BALANCE):
            raise ToolError(f"A solve is out of balance by {np.max(residuals):.2%} of its load.")
        near, raw, peaks, places = self.prepared.near_welds, [], [], []
        for points in self._points:
            peak, place = _highest(mix, solution.stresses, points[~near[points]], points[0])
            raw.append(np.maximum(peak, _highest(mix, solution.stresses, points[near[points]], points[0])[0]))
            peaks.append(peak)
            places.append(place)
        if not np.all((np.max(raw, axis=0) > 0) | ~factors.any(axis=1)):
            raise ToolError("A solve gave no stress under load.")
        return Digest(
            np.array([self._probes @ stresses.ravel() for stresses in solution.stresses]),
            solution.spring_forces,
            np.array([self.prepared.loads.holds @ movements for movements in solution.movements]),
            residuals,
            *map(np.column_stack, (raw, peaks, places)),
        )

    def _residuals(self, factors: Array, mix: Array, spring_forces: Array) -> Array:
        """How far each case is from equilibrium: on any one piece, or at the six springs on which the part rests."""
        on_pieces = factors @ self._from_loads.T - mix @ (self._from_springs @ spring_forces.T).T
        unbalanced = np.abs(np.hstack([on_pieces, mix @ spring_forces[:, -6:]])).max(axis=1)
        return np.asarray(unbalanced / np.maximum((np.abs(factors) * self._load_sizes).max(axis=1), 1e-9))


def _highest(mix: Array, stresses: Array, points: Indices, otherwise: int) -> tuple[Array, Indices]:
    """Each case's highest von Mises stress among some points, and where. In blocks that fit the processor's cache."""
    single, squares, where = mix.astype(np.float32), np.zeros(len(mix)), np.full(len(mix), otherwise)
    for first in range(0, len(points), _POINTS_AT_ONCE):
        some = points[first : first + _POINTS_AT_ONCE]
        components = (DEVIATORIC.T @ stresses[:, some].swapaxes(1, 2)).reshape(len(stresses), -1)
        for start in range(0, len(mix), _CASES_AT_ONCE):
            cases = slice(start, start + _CASES_AT_ONCE)
            summed = (single[cases] @ components).reshape(-1, 5, len(some))
            sizes = np.einsum("cip,cip->cp", summed, summed)
            highest = sizes.max(axis=1)
            where[cases] = np.where(highest > squares[cases], some[sizes.argmax(axis=1)], where[cases])
            squares[cases] = np.maximum(squares[cases], highest)
    return np.sqrt(squares), where


def _piece_resultants(prepared: PreparedPart) -> sparse.csr_matrix:
    """(6 × piece, 3 × node): the force on each piece, and its moment about the piece's middle over the part's size."""
    mesh, rows = prepared.mesh, []
    size = float(np.linalg.norm(np.ptp(mesh.nodes, axis=0)))
    for piece in prepared.part.pieces:
        nodes = mesh.nodes_of(piece.name)
        arms, axes = (mesh.nodes[nodes] - piece.centroid) / size, np.eye(3)[:, None]
        entries = np.concatenate([np.broadcast_to(axes, (3, len(nodes), 3)), np.cross(axes, arms)]).reshape(6, -1)
        columns = np.tile((3 * nodes[:, None] + np.arange(3)).ravel(), 6)
        rows.append(
            sparse.csr_matrix((entries.ravel(), columns, np.arange(7) * entries.shape[1]), (6, mesh.nodes.size))
        )
    return sparse.vstack(rows).tocsr()
