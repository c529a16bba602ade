"""A multifrontal Cholesky factorisation of a matrix of 3 x 3 blocks, in dense BLAS calls."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from liftbench.errors import ToolError
from liftbench.fea.builtin.dissection import dissect
from liftbench.programs import require_not_stopped
from liftbench.quantities import Array, Indices, listed


class Blocks(NamedTuple):
    """Of a symmetric matrix: each pair of vertices is given one way round only. Repeats add up."""

    rows: Indices
    columns: Indices
    values: Array


class _Front(NamedTuple):
    own: slice
    boundary: Indices
    inverse: Array
    """Of the front's lower triangle."""
    coupling: Array
    """(own, boundary)."""


class Cholesky:
    """Of the sum of some chunks of blocks. Raises `ToolError` unless that is positive definite.

    `cliques` is (element or spring, vertex), and holds every pair that has a block. `places` is where the vertices are.
    With `single`, the factor is found in double precision but kept and applied in single, at half the memory and time.
    """

    def __init__(
        self, chunks: Iterable[Blocks], cliques: sparse.csr_matrix, places: Array, *, single: bool = False
    ) -> None:
        self._type = np.float32 if single else np.float64
        tree = dissect(cliques, places)
        self._places = _freedoms(tree.rank)
        self._fronts: list[_Front] = []
        firsts, columns, values = _upper(chunks, cliques, tree.rank)
        waiting: list[tuple[Indices, Array]] = []
        for (start, end), count in zip(pairwise(listed(tree.starts)), tree.children, strict=True):
            require_not_stopped()
            updates, taken = [waiting.pop() for _ in range(count)], slice(firsts[start], firsts[end])
            vertices = np.unique(np.concatenate([np.arange(start, end), columns[taken], *(v for v, _ in updates)]))
            rows = np.repeat(np.arange(end - start), np.diff(firsts[start : end + 1]))
            front: Array = np.zeros((len(vertices), 3, len(vertices), 3))
            front[rows, :, np.searchsorted(vertices, columns[taken])] = values[taken]
            front = front.reshape(3 * len(vertices), 3 * len(vertices))
            for boundary, update in updates:
                _add(front, np.searchsorted(vertices, boundary), update)
            boundary = vertices[end - start :]
            waiting.append((boundary, self._eliminate(front, slice(3 * start, 3 * end), boundary)))

    def solve(self, loads: Array) -> Array:
        """(freedom, case)."""
        require_not_stopped()
        values: Array = np.empty(loads.shape, self._type)
        values[self._places] = loads
        for own, boundary, inverse, coupling in self._fronts:
            values[own] = reduced = inverse @ values[own]
            values[boundary] -= coupling.T @ reduced
        for own, boundary, inverse, coupling in reversed(self._fronts):
            values[own] = inverse.T @ (values[own] - coupling @ values[boundary])
        return values[self._places].astype(float)

    def _eliminate(self, front: Array, own: slice, boundary: Indices) -> Array:
        """Only a front's upper triangle holds anything."""
        count = own.stop - own.start
        if not count:
            return front
        lower, failed = lapack.dpotrf(front[:count, :count].T, lower=True)
        if failed:
            raise ToolError("Some of the part is free to move.")
        inverse = lapack.dtrtri(lower, lower=True, overwrite_c=True)[0]
        coupling = inverse @ front[:count, count:]
        self._fronts.append(_Front(own, _freedoms(boundary), inverse.astype(self._type), coupling.astype(self._type)))
        update = coupling.T @ coupling
        return np.subtract(front[count:, count:], update, out=update)


def _freedoms(vertices: Indices) -> Indices:
    return (3 * vertices[:, None] + np.arange(3)).ravel()


def _upper(chunks: Iterable[Blocks], cliques: sparse.csr_matrix, rank: Indices) -> tuple[Indices, Indices, Array]:
    """The upper triangle's blocks in the order of elimination: each row's first, their columns and their values."""
    ranked = sparse.csr_matrix((np.ones(cliques.nnz, bool), rank[cliques.indices], cliques.indptr), cliques.shape)
    pattern = sparse.triu(ranked.T @ ranked, format="csr")
    pattern.sort_indices()
    keys = np.repeat(np.arange(len(rank)) * len(rank), np.diff(pattern.indptr)) + pattern.indices
    values = np.zeros((len(keys), 3, 3))
    # A chunk at a time, since all of them together would be larger than the factor
    for chunk in chunks:
        rows, columns, count = rank[chunk.rows], rank[chunk.columns], len(chunk.rows)
        own, slots = np.unique(np.minimum(rows, columns) * len(rank) + np.maximum(rows, columns), return_inverse=True)
        entries = (np.ones(count), 2 * slots + (rows > columns), np.arange(count + 1))
        both = (sparse.csc_matrix(entries, (2 * len(own), count)) @ chunk.values.reshape(count, 9)).reshape(-1, 2, 3, 3)
        values[np.searchsorted(keys, own)] += both[:, 0] + both[:, 1].swapaxes(1, 2)
    return pattern.indptr, pattern.indices, values


def _add(front: Array, vertices: Indices, update: Array) -> None:
    """Run by run, which is several times quicker than entry by entry."""
    rows = _freedoms(vertices)
    breaks = listed(3 * np.flatnonzero(np.diff(vertices, prepend=-2, append=-2) != 1))
    for first, last in pairwise(breaks):
        front[rows[:last], rows[first] : rows[first] + last - first] += update[:last, first:last]
