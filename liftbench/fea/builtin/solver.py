"""A model's stiffness, factorised once, for static loads and for buckling under any holds."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import chain

import numpy as np
from scipy import sparse

from liftbench.errors import ToolError
from liftbench.fea.builtin.cholesky import factorise
from liftbench.fea.builtin.continuum import Solids, solids_of
from liftbench.fea.builtin.dissection import dissect
from liftbench.fea.joining import Springs
from liftbench.fea.model import Buckle, Model, Solution, roomy
from liftbench.frame.lanczos import Convergence, Pencil, largest_eigenvalues
from liftbench.units import Array, Mask

_CASES_AT_ONCE, _NUMBERS_AT_ONCE = 32, 8_000_000
"""The second keeps the memory of a large part down."""
_CONVERGENCE = Convergence(least_steps=12, most_steps=200, accuracy=4e-3, slight=0.1)
_SOFTEST = 0.1
"""N/mm."""
_FREE = "The joints leave the part free to move, so it has no buckling load."


class Stiffness:
    def __init__(self, model: Model) -> None:
        self._model, mesh, solids = model, model.mesh, list(solids_of(model.mesh))
        self._size = mesh.size
        springs = model.springs.scaled
        tree = dissect(cliques_of(solids, springs), mesh.places)
        # From here on, vertices are numbered in the order of elimination
        self._solids = [replace(each, vertices=tree.rank[each.vertices]) for each in solids]
        self._freedoms = (3 * tree.rank[:, None] + np.arange(3)).ravel()
        self.factor = factorise(tree, chain(*(each.stiffness() for each in self._solids)), self._ordered(springs))

    def solve(self, loads: Array | sparse.spmatrix, blends: Array | None = None, *, buckling: bool = False) -> Solution:
        """For (freedom, load) forces, or their (load, solve) blends. Only once, since the factor then makes room.

        It is kept in single precision if it is wanted for `buckling`.
        """
        mesh, rows = self._model.mesh, loads[self._freedoms.argsort()]
        moved = self.factor.solve(np.ascontiguousarray(rows if blends is None else rows @ blends, float))
        if buckling:
            self.factor = self.factor.spent_on_single()
        else:
            del self.factor
        stresses = roomy((len(mesh.point_nodes), 6, moved.shape[1]), np.float32)
        counts = np.bincount(np.concatenate([each.points.ravel() for each in self._solids]))
        for solids in self._solids:
            solids.add_stresses(moved.reshape(-1, 3, moved.shape[1]), stresses.reshape(len(stresses), -1))
        stresses /= counts[:, None, None].astype(np.float32)
        movements = moved.take(self._freedoms, axis=0, out=roomy(moved.shape, float), mode="clip")
        return Solution(movements, stresses, self._model.springs.forces(movements))

    def buckle(self, loads: sparse.csr_matrix, changes: Springs, used: Mask) -> list[Buckle]:
        """The first mode under the stress of each (case, freedom) load, with the (case, spring) `used` changes.

        A spring of negative stiffness takes one of the model's away.
        """
        for some in used:
            self._require_held(self._model.springs + Springs(changes.stretch, changes.stiffness * some))
        count, factor, correct = len(used), self.factor, self._correction(changes, used)
        soften = self._softening(factor.solve(self._dense(loads)).reshape(-1, 3, count))

        def respond(pushes: Array) -> tuple[Array, Array]:
            moved = factor.backward(correct(factor.forward(pushes.astype(factor.values.dtype))))
            if not np.all(np.einsum("dc,dc->c", moved, pushes) > 0):
                raise ToolError(_FREE)
            return moved, pushes

        noise = np.empty((self._size, count), np.float32)
        noise[self._freedoms] = np.random.default_rng(0).normal(size=(self._size, 1))
        values, mode_of = largest_eigenvalues(Pencil(respond, soften), soften(noise), _CONVERGENCE)
        if np.isnan(values).any():
            raise ToolError("The search for the first buckling mode did not settle.")
        at_nodes = self._model.mesh.at_nodes(np.arange(len(self._model.mesh.nodes)))
        modes = [(at_nodes @ mode_of(case)[self._freedoms]).astype(np.float32).reshape(-1, 3) for case in range(count)]
        return [
            Buckle(1 / max(float(value), 1e-6), mode / np.linalg.norm(mode, axis=1).max())
            for value, mode in zip(values, modes, strict=True)
        ]

    def _correction(self, changes: Springs, used: Mask) -> Callable[[Array], Array]:
        """Woodbury's identity, halfway through a solve: there the springs' forces lie on few freedoms."""
        if not len(changes):
            return lambda passed: passed
        pulls, yields = [], []
        for some in self._batches(len(changes)):
            passed = self.factor.forward(self._dense(changes.stretch[some]))
            moved = self.factor.within_fronts(passed)
            # A load on some of a front's freedoms moves them all
            reached = np.flatnonzero(passed.any(axis=1) | moved.any(axis=1))
            pulls.append((reached, passed[reached]))
            yields.append((reached, moved[reached]))
        rows = np.unique(np.concatenate([reached for reached, _ in pulls]))
        pull, give = np.zeros((2, len(rows), len(changes)))
        for whole, batches in ((pull, pulls), (give, yields)):
            for some, (reached, values) in zip(self._batches(len(changes)), batches, strict=True):
                whole[rows.searchsorted(reached), some] = values
        flexibility = np.diag(1 / changes.stiffness) + give.T @ pull
        reactions = np.zeros((len(used), *flexibility.shape))
        for reaction, among in zip(reactions, used, strict=True):
            reaction[np.ix_(among, among)] = np.linalg.inv(flexibility[np.ix_(among, among)])

        def correct(passed: Array) -> Array:
            free = passed[rows].astype(float)
            passed[rows] = free - pull @ np.einsum("cij,jc->ic", reactions, give.T @ free)
            return passed

        return correct

    def _require_held(self, springs: Springs) -> None:
        """Round-off would hide a rigid movement that no spring stops, and give any factor at all."""
        nodes = self._model.mesh.nodes
        stretches = (
            springs.stretch @ self._model.mesh.rigid_motions(nodes.mean(axis=0), np.ptp(nodes, axis=0).max() / 2).T
        )
        if np.linalg.eigvalsh(stretches.T * springs.stiffness @ stretches)[0] < _SOFTEST:
            raise ToolError(_FREE)

    def _batches(self, count: int) -> list[slice]:
        most = min(_CASES_AT_ONCE, max(_NUMBERS_AT_ONCE // self._size, 8))
        size = -(-count // -(-count // most))
        return [slice(start, start + size) for start in range(0, count, size)]

    def _ordered(self, rows: sparse.csr_matrix) -> sparse.csr_matrix:
        entries = (rows.data.copy(), self._freedoms[rows.indices], rows.indptr.copy())
        return sparse.csr_matrix(entries, (rows.shape[0], self._size))

    def _dense(self, loads: sparse.csr_matrix) -> Array:
        return np.asarray(self._ordered(loads).astype(self.factor.values.dtype).T.toarray(order="C"))

    def _softening(self, movements: Array) -> Callable[[Array], Array]:
        """The forces (freedom, case) by which the stress of each (vertex, 3, case) movement drives a shape on."""
        matrices = [each.stress_stiffness(movements) for each in self._solids]
        vertices = np.concatenate([each.vertices.ravel() for each in self._solids])
        entries = (-np.ones(len(vertices), np.float32), vertices, np.arange(len(vertices) + 1))
        gather = sparse.csc_matrix(entries, (self._size // 3, len(vertices)))

        def soften(shapes: Array) -> Array:
            pushes = np.empty(shapes.shape)
            for case in range(shapes.shape[1]):
                shape = shapes[:, case].astype(np.float32).reshape(-1, 3)
                blocks = zip(matrices, self._solids, strict=True)
                local = [(matrix[case] @ shape.take(each.vertices, axis=0)).reshape(-1, 3) for matrix, each in blocks]
                pushes[:, case] = (gather @ np.concatenate(local)).ravel()
            return pushes

        return soften


def cliques_of(solids: list[Solids], springs: sparse.csr_matrix) -> sparse.csr_matrix:
    """(element or spring, vertex)."""
    vertices = np.concatenate([*(each.vertices.ravel() for each in solids), springs.indices // 3])
    sizes = [np.full(len(each.vertices), each.vertices.shape[1]) for each in solids]
    starts = np.concatenate([[0], *sizes, np.diff(springs.indptr)]).cumsum()
    cliques = sparse.csr_matrix((np.ones(len(vertices)), vertices, starts), (len(starts) - 1, springs.shape[1] // 3))
    cliques.sum_duplicates()
    return cliques
