"""Boils solved cases down to what the checks need, and holds each against equilibrium."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

import numpy as np
from scipy import sparse

from liftbench.errors import ToolError
from liftbench.fea.mesh import rigid_motions
from liftbench.fea.peaks import DEVIATORIC, PeakFinder
from liftbench.fea.prepare import PreparedPart
from liftbench.fea.solver import Solution
from liftbench.runtime.cache import key_of
from liftbench.units import Array, Indices

BALANCE = 1e-3
"""The greatest out-of-balance force allowed, over the largest load."""


@dataclass(frozen=True)
class Digest:
    """The first axis runs over the solves in the first three, which can be summed, and over the cases in the rest."""

    probes: Array
    spring_forces: Array
    hold_movements: Array
    residuals: Array
    raw_peaks: Array
    """(piece): the highest von Mises stress at any point. See `PeakFinder` for cases far from governing."""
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
        self._classes = _classes(prepared)
        resultants = _piece_resultants(prepared)
        self._from_loads = (resultants @ prepared.loads.patterns.T).toarray()
        arms = (mesh.nodes - mesh.nodes.mean(axis=0)) / np.linalg.norm(np.ptp(mesh.nodes, axis=0))
        self._on_whole = prepared.loads.patterns @ rigid_motions(arms).T
        self._from_springs = resultants @ prepared.model.springs.stretch.T
        self._load_sizes = np.linalg.norm(self._from_loads.reshape(len(pieces), 6, -1).sum(axis=0)[:3], axis=0)

    def __call__(self, solution: Solution, mix: Array, factors: Array) -> Digest:
        """For cases that are (case, solve) sums of the solution's, and have (case, pattern) factors."""
        residuals = self._residuals(factors, mix, solution.spring_forces)
        if not np.all(residuals <= BALANCE):
            raise ToolError(f"A solve is out of balance by {np.max(residuals):.2%} of its load.")
        near, raw, peaks, places = self.prepared.near_welds, [], [], []
        highest = PeakFinder(mix, solution.stresses, self._classes)
        for points in self._points:
            peak, place = highest(points[~near[points]], points[0])
            raw.append(np.maximum(peak, highest(points[near[points]], points[0])[0]))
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
        """How far each case is from equilibrium: on any one piece, on the whole, or at the six springs under it."""
        on_pieces = factors @ self._from_loads.T - mix @ (self._from_springs @ spring_forces.T).T
        unbalanced = np.abs(np.hstack([on_pieces, factors @ self._on_whole, mix @ spring_forces[:, -6:]])).max(axis=1)
        return np.asarray(unbalanced / np.maximum((np.abs(factors) * self._load_sizes).max(axis=1), 1e-9))


def _classes(prepared: PreparedPart) -> Indices:
    """A number for each case. Those that share one are held to the same limit, so only their highest stress counts."""
    combinations = [prepared.given.loading.combinations[index] for index in prepared.loads.combinations]
    limits = [key_of(replace(each, name="", factors={})) for each in combinations]
    return np.broadcast_to([limits.index(each) for each in limits], prepared.loads.factors.shape[:3]).ravel()


def _piece_resultants(prepared: PreparedPart) -> sparse.csr_matrix:
    """(6 × piece, 3 × node): the force on each piece, and its moment about the piece's middle over the part's size."""
    mesh, rows = prepared.mesh, []
    size = float(np.linalg.norm(np.ptp(mesh.nodes, axis=0)))
    for piece in prepared.part.pieces:
        nodes = mesh.nodes_of(piece.name)
        entries = rigid_motions((mesh.nodes[nodes] - piece.centroid) / size)
        columns = np.tile((3 * nodes[:, None] + np.arange(3)).ravel(), 6)
        rows.append(
            sparse.csr_matrix((entries.ravel(), columns, np.arange(7) * entries.shape[1]), (6, mesh.nodes.size))
        )
    return sparse.vstack(rows).tocsr()
