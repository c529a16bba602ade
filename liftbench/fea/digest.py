"""Boils solved cases down to what the checks need, and holds each against equilibrium."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np
from scipy import sparse

from liftbench.errors import ToolError
from liftbench.fea.prepare import PreparedPart
from liftbench.fea.solver import Solution
from liftbench.quantities import Array, Indices, Mask

BALANCE = 1e-3
"""The greatest out-of-balance force allowed, over the largest load."""


@dataclass(frozen=True)
class Digest:
    """The first axis runs over cases."""

    probes: Array
    spring_forces: Array
    hold_movements: Array
    residuals: Array
    raw_peaks: Array
    """(piece): the highest von Mises stress at any point."""
    peaks: Array
    """(piece): the highest away from welds."""
    peak_points: Indices
    cycle_stresses: Array
    """(point, 6), for the fatigue cases alone."""

    @staticmethod
    def joined(digests: Sequence[Digest]) -> Digest:
        return Digest(*(np.concatenate([getattr(each, field.name) for each in digests]) for field in fields(Digest)))


def von_mises(stress: Array) -> Array:
    xx, yy, zz, xy, yz, zx = np.moveaxis(stress, -1, 0)
    return np.asarray(np.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (xy**2 + yz**2 + zx**2)))


class Digester:
    def __init__(self, prepared: PreparedPart) -> None:
        self.prepared = prepared
        mesh, pieces = prepared.mesh, prepared.part.pieces
        nothing = sparse.csr_matrix((0, 6 * len(mesh.point_nodes)))
        self._probes = sparse.vstack([nothing, *(probe.rows for probe in prepared.probes.values())]).tocsr()
        self._points = [mesh.points_of(piece.name) for piece in pieces]
        resultants = _piece_resultants(prepared)
        self._from_loads = (resultants @ prepared.loads.patterns.T).toarray()
        self._from_springs = resultants @ prepared.model.springs.stretch.T
        self._load_sizes = np.linalg.norm(self._from_loads.reshape(len(pieces), 6, -1).sum(axis=0)[:3], axis=0)

    def residuals(self, factors: Array, spring_forces: Array, *, resting: bool) -> Array:
        """How far each case is from equilibrium: on any one piece, or, if `resting`, at the part's six springs."""
        unbalanced = np.abs(self._from_loads @ factors.T - self._from_springs @ spring_forces.T).max(axis=0)
        if resting:
            unbalanced = np.maximum(unbalanced, np.abs(spring_forces[:, -6:]).max(axis=1))
        return np.asarray(unbalanced / np.maximum((np.abs(factors) * self._load_sizes).max(axis=1), 1e-9))

    def __call__(self, solution: Solution, factors: Array, cyclic: Mask) -> Digest:
        """For cases with (case, pattern) factors, of which the `cyclic` ones count for fatigue."""
        residuals = self.residuals(factors, solution.spring_forces, resting=True)
        if not np.all(residuals <= BALANCE):
            raise ToolError(f"A solve is out of balance by {np.max(residuals):.2%} of its load.")
        stress = von_mises(solution.stresses)
        if np.any((stress.max(axis=1) == 0) & factors.any(axis=1)):
            raise ToolError("A solve gave no stress under load.")
        raw = np.column_stack([stress[:, points].max(axis=1) for points in self._points])
        stress[:, self.prepared.near_welds] = 0
        where = np.column_stack([points[stress[:, points].argmax(axis=1)] for points in self._points])
        return Digest(
            (self._probes @ solution.stresses.reshape(len(factors), -1).T).T.astype(np.float32),
            solution.spring_forces,
            (self.prepared.loads.holds @ solution.movements.T).T,
            residuals,
            raw,
            np.take_along_axis(stress, where, axis=1),
            where,
            solution.stresses[cyclic],
        )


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
