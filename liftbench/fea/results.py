"""A part, solved on one mesh in every case. Arrays over cases begin with the axes copy, position and combination."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from liftbench.errors import ToolError
from liftbench.fea.builtin.solver import Stiffness
from liftbench.fea.model import Solution
from liftbench.fea.prepare import PreparedPart
from liftbench.fea.segments import Segments
from liftbench.fea.toes import Toes, toes_of
from liftbench.model.welds import Weld
from liftbench.units import Array, Indices, Mask

Case = tuple[int, int, int]
"""Copy, position, and index among the part's combinations."""
BALANCE = 1e-3
"""The greatest out-of-balance force allowed, over the largest load."""


@dataclass(frozen=True)
class WeldResult:
    segments: Segments
    nodes: Indices
    """Those on which it bears."""
    forces: Array
    """(segment, 3, solve): N/mm along the weld, along its leg on the branch, and along its leg on the base."""
    toes: tuple[Toes, ...]

    def toes_on(self, piece: str) -> Toes:
        return next(each for each in self.toes if each.piece == piece and not each.behind)


@dataclass(frozen=True)
class PartResult:
    prepared: PreparedPart
    solution: Solution
    """Of the loads' `blends`."""
    welds: Mapping[str, WeldResult]

    @staticmethod
    def of(prepared: PreparedPart, solution: Solution, earlier: PartResult | None = None) -> PartResult:
        """Welds that were not prepared stay as they were `earlier`."""
        mesh, stretch, first = prepared.mesh, prepared.welds.stretch, 0
        toes = tuple(toes_of(prepared.part, prepared.sampler, prepared.segments, solution.stresses))
        welds = dict(earlier.welds if earlier else {})
        for segments in prepared.segments:
            name, last = segments.weld.name, first + segments.spring_count
            vertices = np.flatnonzero(np.bincount(stretch.indices[stretch.indptr[first] : stretch.indptr[last]] // 3))
            forces, own = (
                segments.line_forces(solution.spring_forces[first:last]),
                (each for each in toes if each.weld == name),
            )
            welds[name], first = WeldResult(segments, mesh.free[vertices] % len(mesh.nodes), forces, tuple(own)), last
        return PartResult(prepared, solution, welds)

    def welds_on(self, nodes: Mask) -> list[Weld]:
        return [each.segments.weld for each in self.welds.values() if nodes[each.nodes].any()]

    @property
    def mix(self) -> Array:
        """(copy, position, combination, solve)."""
        return self.prepared.loads.mix

    @property
    def analysed_mix(self) -> Array:
        """The same for the combinations that the frame's checks took."""
        return self.mix[:, :, : self.prepared.loads.analysed]

    def in_cases(self, values: Array) -> Array:
        """From (..., solve) to (copy, position, combination, ...)."""
        return np.tensordot(self.mix, values, axes=(-1, -1))

    @cached_property
    def residual(self) -> float:
        """How far the worst case is from equilibrium: on any one piece, on the whole, or at its supports."""
        prepared, forces = self.prepared, self.solution.spring_forces
        mesh, loads = prepared.mesh, prepared.loads
        motions = mesh.rigid_motions(mesh.nodes.mean(axis=0), float(np.linalg.norm(np.ptp(mesh.nodes, axis=0))))
        owners, count = np.zeros(len(mesh.nodes), int), len(prepared.part.pieces)
        for number, piece in enumerate(prepared.part.pieces):
            owners[mesh.nodes_of(piece.name)] = number
        columns = 6 * owners[mesh.free % len(mesh.nodes)].repeat(3)[:, None] + np.arange(6)
        by_piece = sparse.csr_matrix(
            (motions.T.ravel(), columns.ravel(), 6 * np.arange(mesh.size + 1)), (mesh.size, 6 * count)
        )
        applied = (loads.patterns @ by_piece).T @ loads.blends.T
        left = applied - (prepared.model.springs.stretch @ by_piece).T @ forces
        unbalanced = np.abs(
            self.in_cases(np.vstack([left, applied.reshape(count, 6, -1).sum(axis=0), forces[-6:]]))
        ).max(axis=-1)
        sizes = np.linalg.norm(loads.patterns @ motions[:3].T, axis=1)
        return float(np.max(unbalanced / np.maximum((np.abs(loads.factors) * sizes).max(axis=-1), 1e-9)))

    def require_sound(self) -> None:
        if not self.residual <= BALANCE:
            raise ToolError(f"A solve is out of balance by {self.residual:.2%} of its load.")


def solved_whole(prepared: PreparedPart, *, buckling: bool = False) -> tuple[PartResult, Stiffness]:
    """By the built-in solver. The stiffness is of use only if it is kept for `buckling`."""
    stiffness, loads = Stiffness(prepared.model), prepared.loads
    result = PartResult.of(prepared, stiffness.solve(loads.patterns.T.tocsr(), loads.blends.T, buckling=buckling))
    result.require_sound()
    return result, stiffness
