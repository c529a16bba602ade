"""A model's stiffness, factorised once, for static loads and for buckling under any holds."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import chain
from tempfile import TemporaryFile

import numpy as np
from scipy import sparse

from liftbench.errors import ToolError
from liftbench.fea.builtin.cholesky import Blocks, Cholesky, factorise
from liftbench.fea.builtin.continuum import Continuum
from liftbench.fea.builtin.dissection import dissect
from liftbench.fea.deck import Model
from liftbench.fea.joining import Springs
from liftbench.fea.mesh import rigid_motions
from liftbench.fea.solver import Buckle, Solution
from liftbench.frame.lanczos import Convergence, Pencil, largest_eigenvalues
from liftbench.units import Array, Mask

_CASES_AT_ONCE, _NUMBERS_AT_ONCE = 32, 8_000_000
"""The second keeps the memory of a large part down."""
_CONVERGENCE = Convergence(least_steps=12, most_steps=200, accuracy=4e-3, slight=0.1)
_LARGE_FACTOR = 1.5e9
"""Bytes."""
_SOFTEST = 0.1
"""N/mm."""
_FREE = "The joints leave the part free to move, so it has no buckling load."


class Stiffness:
    """`factor` is one that was found for this very model before."""

    def __init__(self, model: Model, factor: Cholesky | None = None) -> None:
        self._model, continuum = model, Continuum(model.mesh)
        self._size = continuum.places.size
        roots = sparse.diags(np.sqrt(model.springs.stiffness)) @ model.springs.stretch
        roots.resize(len(model.springs), self._size)
        springs = sparse.vstack([roots, continuum.folds]).tocsr()
        tree = factor.tree if factor else dissect(_cliques(continuum, springs), continuum.places)
        # From here on, vertices are numbered in the order of elimination
        self._solids = [replace(each, vertices=tree.rank[each.vertices]) for each in continuum.solids]
        self._freedoms = (3 * tree.rank[:, None] + np.arange(3)).ravel()
        chunks = chain(_blocks(self._ordered(springs)), *(each.stiffness() for each in self._solids))
        self.factor = factor or factorise(tree, chunks)

    def round_to_single(self) -> None:
        """For buckling alone, which is then twice as quick."""
        if self.factor.values.dtype != np.float32:
            self.factor = self.factor.spent_on_single()

    def solve(self, loads: sparse.csr_matrix, blends: Array | None = None, *, last: bool = False) -> Solution:
        """For (case, 3 × node) forces, or for the (case, load) `blends` of them.

        After the `last` loads, a large factor is rounded to single, which makes room for their stresses.
        """
        if blends is not None:
            loads = sparse.csr_matrix(blends) @ loads
        mesh, springs, count = self._model.mesh, self._model.springs, loads.shape[0]
        movements = np.empty((count, mesh.nodes.size), np.float32)
        stresses, forces = np.zeros((count, len(mesh.point_nodes), 6), np.float32), np.empty((count, len(springs)))
        averages, stretch = list(self._averages()), self._ordered(springs.stretch)
        batches = self._batches(count)
        solved: Iterable[Array] = (self.factor.solve(self._dense(loads[some])) for some in batches)
        if last and self.factor.values.nbytes > _LARGE_FACTOR:
            solved = self._by_way_of_disk(solved)
        for some, moved in zip(batches, solved, strict=True):
            forces[some] = (stretch @ moved).T * springs.stiffness
            _transpose(moved.astype(np.float32).take(self._freedoms[: mesh.nodes.size], axis=0), movements[some])
            at_points = np.zeros((len(mesh.point_nodes), 6 * moved.shape[1]), np.float32)
            for solids, (points, average) in zip(self._solids, averages, strict=True):
                at_nodes = solids.face_stresses(moved.reshape(-1, 3, moved.shape[1]))
                at_points[points] += average @ at_nodes.reshape(average.shape[1], -1)
            _transpose(at_points.reshape(-1, moved.shape[1]), stresses.reshape(count, -1)[some])
        return Solution(movements, stresses, forces)

    def buckle(self, loads: sparse.csr_matrix, changes: Springs, used: Mask) -> list[Buckle]:
        """The first mode under the stress of each (case, 3 × node) load, with the (case, spring) `used` changes.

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
        moving = self._freedoms[: self._model.mesh.nodes.size]
        modes = np.array([mode_of(case)[moving] for case in range(count)], np.float32).reshape(count, -1, 3)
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
        arms = self._model.mesh.nodes - self._model.mesh.nodes.mean(axis=0)
        stretches = springs.stretch @ rigid_motions(arms / np.abs(arms).max()).T
        if np.linalg.eigvalsh(stretches.T * springs.stiffness @ stretches)[0] < _SOFTEST:
            raise ToolError(_FREE)

    def _by_way_of_disk(self, solved: Iterable[Array]) -> Iterator[Array]:
        with TemporaryFile() as file:
            for moved in solved:
                np.save(file, moved)
            self.round_to_single()
            end = file.tell()
            file.seek(0)
            while file.tell() < end:
                yield np.load(file)

    def _batches(self, count: int) -> list[slice]:
        most = min(_CASES_AT_ONCE, max(_NUMBERS_AT_ONCE // self._size, 8))
        size = -(-count // -(-count // most))
        return [slice(start, start + size) for start in range(0, count, size)]

    def _ordered(self, rows: sparse.csr_matrix) -> sparse.csr_matrix:
        entries = (rows.data.copy(), self._freedoms[rows.indices], rows.indptr.copy())
        return sparse.csr_matrix(entries, (rows.shape[0], self._size))

    def _dense(self, loads: sparse.csr_matrix) -> Array:
        return np.asarray(self._ordered(loads).astype(self.factor.values.dtype).T.toarray(order="C"))

    def _averages(self) -> Iterator[tuple[slice, sparse.csr_matrix]]:
        """Each block's stretch of the stress points, and its share (point, element's point) of the mean at each."""
        counts = np.bincount(np.concatenate([each.block.points.ravel() for each in self._solids]))
        for each in self._solids:
            points = each.block.points.ravel()
            entries = (1 / counts[points], (points - points.min(), np.arange(len(points))))
            yield slice(points.min(), points.max() + 1), sparse.csr_matrix(entries, dtype=np.float32)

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


def _transpose(tall: Array, into: Array) -> None:
    """In strips that fit the processor's cache."""
    for start in range(0, len(tall), 2048):
        into[:, start : start + 2048] = tall[start : start + 2048].T


def _cliques(continuum: Continuum, springs: sparse.csr_matrix) -> sparse.csr_matrix:
    """(element or spring, vertex)."""
    vertices = np.concatenate([*(each.vertices.ravel() for each in continuum.solids), springs.indices // 3])
    sizes = [np.full(len(each.vertices), each.vertices.shape[1]) for each in continuum.solids]
    starts = np.concatenate([[0], *sizes, np.diff(springs.indptr)]).cumsum()
    cliques = sparse.csr_matrix((np.ones(len(vertices)), vertices, starts), (len(starts) - 1, len(continuum.places)))
    cliques.sum_duplicates()
    return cliques


def _blocks(springs: sparse.csr_matrix) -> Iterator[Blocks]:
    """The stiffness of springs whose stretch is scaled by the root of their own."""
    stretch = springs.tobsr((1, 3))
    matrix = stretch.T @ stretch
    rows = np.repeat(np.arange(len(matrix.indptr) - 1), np.diff(matrix.indptr))
    lower = rows >= matrix.indices
    yield Blocks(rows[lower], matrix.indices[lower].astype(np.int64), matrix.data[lower])
