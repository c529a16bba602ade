"""A model's stiffness, factorised once, for static loads and for buckling under any holds."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain

import numpy as np
from scipy import sparse
from scipy.linalg import eigh_tridiagonal

from liftbench.errors import ToolError
from liftbench.fea.builtin.cholesky import Blocks, Cholesky
from liftbench.fea.builtin.continuum import Continuum
from liftbench.fea.deck import Model
from liftbench.fea.joining import Springs
from liftbench.fea.solver import Buckle, Solution
from liftbench.quantities import Array, Indices, Mask

_CASES_AT_ONCE = 20
_STEPS = (12, 200)
"""The least and the most of Lanczos' method."""
_SETTLED = 4e-3
_SLIGHT = 0.1
"""Beyond a critical factor of one over this, the accuracy asked for is an absolute one."""
_SOFTEST = 0.1
"""N/mm."""
_FREE = "The joints leave the part free to move, so it has no buckling load."
_COMPONENTS = ([0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0])


class Stiffness:
    """`single` precision gives buckling factors to four digits, but is too rough for unit loads that are summed."""

    def __init__(self, model: Model, *, single: bool = False) -> None:
        self._model, self._continuum = model, Continuum(model.mesh)
        solids, places = self._continuum.solids, self._continuum.places
        roots = sparse.diags(np.sqrt(model.springs.stiffness)) @ self._widened(model.springs.stretch)
        springs = sparse.vstack([roots, self._continuum.folds]).tocsr()
        tied = sparse.csr_matrix(
            (np.ones(springs.nnz), springs.indices // 3, springs.indptr.copy()), (springs.shape[0], len(places))
        )
        tied.sum_duplicates()
        cliques = sparse.vstack([*(_incidence(each.vertices, len(places)) for each in solids), tied]).tocsr()
        matrix = (springs.T @ springs).tobsr((3, 3))
        rows = np.repeat(np.arange(len(places)), np.diff(matrix.indptr))
        upper = rows <= matrix.indices
        blocks = Blocks(rows[upper], matrix.indices[upper], matrix.data[upper])
        self._factor = Cholesky(chain([blocks], *(each.stiffness() for each in solids)), cliques, places, single=single)

    def solve(self, loads: sparse.csr_matrix) -> Solution:
        """For (case, 3 × node) forces."""
        mesh, springs, count = self._model.mesh, self._model.springs, loads.shape[0]
        movements = np.empty((count, mesh.nodes.size), np.float32)
        stresses, forces = np.zeros((count, len(mesh.point_nodes), 6), np.float32), np.empty((count, len(springs)))
        averages = list(self._averages())
        for start in range(0, count, _CASES_AT_ONCE):
            some = slice(start, start + _CASES_AT_ONCE)
            moved = self._moved(loads[some])
            movements[some] = moved[: mesh.nodes.size].T
            forces[some] = (springs.stretch @ moved[: mesh.nodes.size]).T * springs.stiffness
            for solids, (points, average) in zip(self._continuum.solids, averages, strict=True):
                inside = solids.stresses(moved.reshape(-1, 3, moved.shape[1]))[:, :, _COMPONENTS[0], _COMPONENTS[1]]
                at_points = average @ inside.reshape(-1, 6 * moved.shape[1])
                stresses[some, points] += at_points.reshape(len(points), 6, -1).transpose(2, 0, 1)
        return Solution(movements, stresses, forces)

    def buckle(self, loads: sparse.csr_matrix, changes: Springs, used: Mask) -> list[Buckle]:
        """The first mode under the stress of each (case, 3 × node) load, with the (case, spring) `used` changes.

        A spring of negative stiffness takes one of the model's away.
        """
        count, stretch = len(used), self._widened(changes.stretch)
        soften = self._softening(self._moved(loads).reshape(-1, 3, count))
        yielding = np.empty((len(changes), self._continuum.places.size))
        for start in range(0, len(changes), _CASES_AT_ONCE):
            yielding[start : start + _CASES_AT_ONCE] = self._moved(changes.stretch[start : start + _CASES_AT_ONCE]).T
        # Woodbury's identity corrects a movement for a few more springs
        flexibility, reactions = (
            np.diag(1 / changes.stiffness) + np.reshape([stretch @ each for each in yielding], (len(changes),) * 2),
            np.zeros((count, *[len(changes)] * 2)),
        )
        for reaction, some in zip(reactions, used, strict=True):
            self._require_held(self._model.springs + Springs(changes.stretch, changes.stiffness * some))
            reaction[np.ix_(some, some)] = np.linalg.inv(flexibility[np.ix_(some, some)])

        def respond(pushes: Array) -> Array:
            free = self._factor.solve(pushes.T)
            return np.asarray(free.T - np.einsum("cij,jc->ci", reactions, stretch @ free) @ yielding)

        noise = np.random.default_rng(0).normal(size=self._continuum.places.size)
        values, modes = _largest(respond, soften, soften(np.tile(noise, (count, 1))), self._model.mesh.nodes.size)
        modes = modes.reshape(len(modes), -1, 3)
        return [
            Buckle(1 / max(float(value), 1e-6), mode / np.linalg.norm(mode, axis=1).max())
            for value, mode in zip(values, modes, strict=True)
        ]

    def _require_held(self, springs: Springs) -> None:
        """Round-off would hide a rigid movement that no spring stops, and give any factor at all."""
        arms = self._model.mesh.nodes - self._model.mesh.nodes.mean(axis=0)
        turns = [np.cross(axis, arms) / np.abs(arms).max() for axis in np.eye(3)]
        motions = [*(np.broadcast_to(axis, arms.shape) for axis in np.eye(3)), *turns]
        stretches = springs.stretch @ np.reshape(motions, (6, -1)).T
        if np.linalg.eigvalsh(stretches.T * springs.stiffness @ stretches)[0] < _SOFTEST:
            raise ToolError(_FREE)

    def _widened(self, rows: sparse.csr_matrix) -> sparse.csr_matrix:
        return sparse.csr_matrix((rows.data, rows.indices, rows.indptr), (rows.shape[0], self._continuum.places.size))

    def _moved(self, loads: sparse.csr_matrix) -> Array:
        return self._factor.solve(self._widened(loads).T.toarray(order="C"))

    def _averages(self) -> Iterator[tuple[Indices, sparse.csr_matrix]]:
        """Each block's stress points, and its share (point, integration point) of the mean over their elements."""
        solids = self._continuum.solids
        counts = np.bincount(np.concatenate([each.block.points.ravel() for each in solids]))
        for each in solids:
            points, rows = np.unique(each.block.points.ravel(), return_inverse=True)
            mean = sparse.csr_matrix((1 / counts[points][rows], (rows, np.arange(len(rows)))))
            yield points, mean @ sparse.kron(sparse.eye(len(each.vertices)), each.to_nodes, "csr")

    def _softening(self, movements: Array) -> Callable[[Array], Array]:
        """The forces (case, freedom) by which the stress of each (vertex, 3, case) movement drives a shape on."""
        solids, count = self._continuum.solids, len(self._continuum.places)
        matrices = [each.stress_stiffness(each.stresses(movements)) for each in solids]
        vertices = np.concatenate([each.vertices.ravel() for each in solids])
        gather = sparse.csc_matrix(
            (-np.ones(len(vertices)), vertices, np.arange(len(vertices) + 1)), (count, len(vertices))
        )

        def soften(shapes: Array) -> Array:
            pushes = []
            for case, shape in enumerate(shapes.reshape(len(shapes), -1, 3)):
                local = [
                    (m[case] @ shape[each.vertices]).reshape(-1, 3) for m, each in zip(matrices, solids, strict=True)
                ]
                pushes.append((gather @ np.concatenate(local)).ravel())
            return np.array(pushes)

        return soften


def _incidence(vertices: Indices, count: int) -> sparse.csr_matrix:
    starts = np.arange(len(vertices) + 1) * vertices.shape[1]
    return sparse.csr_matrix((np.ones(vertices.size), vertices.ravel(), starts), (len(vertices), count))


def _largest(
    respond: Callable[[Array], Array], soften: Callable[[Array], Array], loads: Array, kept: int
) -> tuple[Array, Array]:
    """Lanczos' method for (case, freedom) at once: each largest eigenvalue, and the first `kept` of its vector."""
    earlier = np.zeros_like(loads)
    shapes: list[Array] = []
    diagonals: list[Array] = []
    sizes: list[Array] = []
    for step in range(_STEPS[1]):
        shape = respond(loads)
        energy = np.einsum("cd,cd->c", shape, loads)
        if not np.all(energy > 0):
            raise ToolError(_FREE)
        sizes.append(np.sqrt(energy)[:, None])
        if step >= _STEPS[0]:
            cases = zip(np.hstack(diagonals), np.hstack(sizes[1:-1]), strict=True)
            values, vectors = zip(*(eigh_tridiagonal(*each) for each in cases), strict=True)
            largest, blend = np.array(values)[:, -1], np.array(vectors)[:, :, -1]
            # An eigenvalue lies within this of the estimate, so adding it errs on the safe side
            doubt = sizes[-1][:, 0] * np.abs(blend[:, -1])
            if np.all(doubt < _SETTLED * np.maximum(largest, _SLIGHT)):
                return largest + doubt, np.einsum("scd,cs->cd", np.array(shapes), blend.astype(np.float32))
        shape, loads = shape / sizes[-1], loads / sizes[-1]
        shapes.append(shape[:, :kept].astype(np.float32))
        pushes = soften(shape)
        diagonals.append(np.einsum("cd,cd->c", shape, pushes)[:, None])
        loads, earlier = pushes - diagonals[-1] * loads - sizes[-1] * earlier, loads
    raise ToolError("The search for the first buckling mode did not settle.")
