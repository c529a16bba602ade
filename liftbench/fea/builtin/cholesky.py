"""A multifrontal Cholesky factorisation of a matrix of 3 x 3 blocks, in dense BLAS calls."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from liftbench.errors import ToolError
from liftbench.fea.builtin.dissection import Tree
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
    """Raises `ToolError` unless the matrix is positive definite."""

    def __init__(self, blocks: Blocks, tree: Tree) -> None:
        self._places = _freedoms(tree.rank)
        self._fronts: list[_Front] = []
        rows, columns, values = _upper(blocks, tree.rank)
        firsts = listed(np.searchsorted(rows, tree.starts))
        waiting: list[tuple[Indices, Array]] = []
        for (start, end), span, count in zip(pairwise(tree.starts), pairwise(firsts), tree.children, strict=True):
            require_not_stopped()
            updates, taken = [waiting.pop() for _ in range(count)], slice(*span)
            vertices = np.unique(np.concatenate([np.arange(start, end), columns[taken], *(v for v, _ in updates)]))
            front = np.zeros((len(vertices), 3, len(vertices), 3))
            front[rows[taken] - start, :, np.searchsorted(vertices, columns[taken])] = values[taken]
            front = front.reshape(3 * len(vertices), 3 * len(vertices))
            for boundary, update in updates:
                _add(front, np.searchsorted(vertices, boundary), update)
            boundary = vertices[end - start :]
            waiting.append((boundary, self._eliminate(front, slice(3 * start, 3 * end), boundary)))

    def solve(self, loads: Array) -> Array:
        """(freedom, case)."""
        require_not_stopped()
        values = np.empty(loads.shape)
        values[self._places] = loads
        for own, boundary, inverse, coupling in self._fronts:
            values[own] = reduced = inverse @ values[own]
            values[boundary] -= coupling.T @ reduced
        for own, boundary, inverse, coupling in reversed(self._fronts):
            values[own] = inverse.T @ (values[own] - coupling @ values[boundary])
        return values[self._places]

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
        self._fronts.append(_Front(own, _freedoms(boundary), inverse, coupling))
        update = coupling.T @ coupling
        return np.subtract(front[count:, count:], update, out=update)


def _freedoms(vertices: Indices) -> Indices:
    return (3 * vertices[:, None] + np.arange(3)).ravel()


def _upper(blocks: Blocks, rank: Indices) -> Blocks:
    """In the order of elimination, sorted and summed."""
    rows, columns = rank[blocks.rows], rank[blocks.columns]
    keys, slots = np.unique(np.minimum(rows, columns) * len(rank) + np.maximum(rows, columns), return_inverse=True)
    count = len(slots)
    sums = sparse.csc_matrix(
        (np.ones(count), 2 * slots + (rows > columns), np.arange(count + 1)), (2 * len(keys), count)
    )
    both = (sums @ blocks.values.reshape(count, 9)).reshape(-1, 2, 3, 3)
    return Blocks(*np.divmod(keys, len(rank)), both[:, 0] + both[:, 1].swapaxes(1, 2))


def _add(front: Array, vertices: Indices, update: Array) -> None:
    """Run by run, which is several times quicker than entry by entry."""
    rows = _freedoms(vertices)
    breaks = listed(3 * np.flatnonzero(np.diff(vertices, prepend=-2, append=-2) != 1))
    for first, last in pairwise(breaks):
        front[rows[:last], rows[first] : rows[first] + last - first] += update[:last, first:last]
