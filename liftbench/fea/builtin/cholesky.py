"""A multifrontal Cholesky factorisation of a matrix of 3 x 3 blocks, in dense BLAS calls.

Each front keeps one (own + boundary, own) panel: the inverse of its own square, and under it how its own freedoms
follow those of its boundary. So each way through the fronts takes one product for each.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

from liftbench.errors import ToolError
from liftbench.fea.builtin.dissection import EliminationTree
from liftbench.runtime.programs import require_not_stopped
from liftbench.units import Array, Indices, listed

_AT_ONCE = 1 << 18


class Blocks(NamedTuple):
    """Of a symmetric matrix: each pair of vertices is given one way round only. Repeats add up."""

    rows: Indices
    columns: Indices
    values: Array


class _Front(NamedTuple):
    own: slice
    members: Indices
    boundary: Indices
    panel: Array
    square: Array
    following: Array


@dataclass(frozen=True)
class Cholesky:
    """Its vectors are (freedom, case) and contiguous, in the tree's order and in the precision of `values`."""

    tree: EliminationTree
    values: Array

    def solve(self, loads: Array) -> Array:
        """In place."""
        return self.backward(self.forward(loads))

    def forward(self, loads: Array) -> Array:
        """In place: passes each front's load on to its boundary. A local load reaches few fronts."""
        require_not_stopped()
        by_vertex, cases = loads.reshape(len(self.tree.rank), -1), loads.shape[1]
        for own, _, boundary, _, _, following in self._fronts:
            if (load := loads[own]).any():
                passed = _product(following, load).reshape(-1, 3 * cases)
                passed += by_vertex.take(boundary, 0)
                by_vertex[boundary] = passed
        return loads

    def backward(self, passed: Array) -> Array:
        """In place: from the loads that `forward` leaves, to movements."""
        by_vertex, cases = passed.reshape(len(self.tree.rank), -1), passed.shape[1]
        for own, members, boundary, panel, _, following in reversed(self._fronts):
            rows, matrix = (members, panel) if passed[own].any() else (boundary, following)
            passed[own] = _transposed_product(matrix, by_vertex.take(rows, 0).reshape(-1, cases))
        return passed

    def within_fronts(self, passed: Array) -> Array:
        """The movements with every front's boundary held. Their product with other passed loads is a flexibility."""
        moved = np.zeros_like(passed)
        for front in self._fronts:
            if (load := passed[front.own]).any():
                moved[front.own] = front.square.T.dot(load)
        return moved

    def spent_on_single(self) -> Cholesky:
        """The factor in single precision, for half the time. It takes over this one's memory, and leaves it void."""
        single = self.values.view(np.float32)[: len(self.values)]
        for start in range(0, len(single), _AT_ONCE):
            single[start : start + _AT_ONCE] = self.values[start : start + _AT_ONCE].astype(np.float32)
        # No view may outlive the half that is given back
        count = len(single)
        del single
        vars(self).pop("_fronts", None)
        self.values.resize((count + 1) // 2, refcheck=False)
        return Cholesky(self.tree, self.values.view(np.float32)[:count])

    @cached_property
    def _fronts(self) -> list[_Front]:
        return [front for front in _fronts(self.tree, self.values) if front.panel.size]


def factorise(tree: EliminationTree, chunks: Iterable[Blocks], springs: sparse.csr_matrix) -> Cholesky:
    """Of the sum of the chunks and of `springs.T @ springs`, all in the tree's order. It must be positive definite."""
    values = _assembled(tree, chunks)
    waiting: list[tuple[Indices, Array]] = []
    # Only the lower triangle of an update is ever written, and the rest may be anything
    with np.errstate(all="ignore"):
        for front, count, stretch in zip(
            _fronts(tree, values), listed(tree.children), _by_front(tree, springs), strict=True
        ):
            require_not_stopped()
            own, children = front.panel.shape[1], [waiting.pop() for _ in range(count)]
            runs = [_runs(front.members.searchsorted(boundary), own // 3) for boundary, _ in children]
            for (_, update), (rows, spans) in zip(children, runs, strict=True):
                _add(front.panel, 0, update, rows, spans, range(own))
            if len(stretch):
                front.panel[:] += stretch.T @ stretch[:, :own]
            passed = _eliminate(front)
            if len(stretch) and passed.size:
                blas.dsyrk(1.0, stretch[:, own:].T, 1.0, passed.T, overwrite_c=True)
            for (_, update), (rows, spans) in zip(children, runs, strict=True):
                _add(passed, own, update, rows, spans, range(own, len(front.panel)))
            waiting.append((front.boundary, passed))
    return Cholesky(tree, values)


def _by_front(tree: EliminationTree, springs: sparse.csr_matrix) -> Iterator[Array]:
    """(spring, freedom of the front), for the springs that each front is the first to meet.

    A spring joins so many vertices that its matrix is better formed here, in one product.
    """
    springs = springs[np.flatnonzero(np.diff(springs.indptr))]
    firsts = np.minimum.reduceat(springs.indices, springs.indptr[:-1]) // 3 if springs.nnz else np.zeros(0, int)
    springs, ends = springs[firsts.argsort()], np.sort(firsts).searchsorted(tree.owned.cumsum())
    members = np.split(tree.members, tree.sizes.cumsum()[:-1])
    for first, last, own in zip([0, *listed(ends)], listed(ends), members, strict=False):
        stretch = np.zeros((last - first, 3 * len(own)))
        if last > first:
            starts = springs.indptr[first : last + 1]
            vertices, axes = np.divmod(springs.indices[starts[0] : starts[-1]], 3)
            rows = np.arange(last - first).repeat(np.diff(starts))
            stretch[rows, 3 * own.searchsorted(vertices) + axes] = springs.data[starts[0] : starts[-1]]
        yield stretch


def _product(matrix: Array, vectors: Array) -> Array:
    strips = _strips(matrix, vectors)
    return np.concatenate([matrix[some].dot(vectors) for some in strips]) if strips else matrix.dot(vectors)


def _transposed_product(matrix: Array, vectors: Array) -> Array:
    strips = _strips(matrix, vectors)
    return np.sum([matrix[some].T.dot(vectors[some]) for some in strips], axis=0) if strips else matrix.T.dot(vectors)


def _strips(matrix: Array, vectors: Array) -> list[slice]:
    """Before a large product BLAS copies the matrix, which for a few vectors takes longer than the product itself."""
    if matrix.size <= _AT_ONCE or vectors.shape[1] > 3:
        return []
    step = _AT_ONCE // matrix.shape[1] + 1
    return [slice(start, start + step) for start in range(0, len(matrix), step)]


def _fronts(tree: EliminationTree, values: Array) -> Iterator[_Front]:
    first = member = value = 0
    for owned, size in zip(listed(tree.owned), listed(tree.sizes), strict=True):
        members, own = tree.members[member : member + size], 3 * owned
        panel = values[value : value + 3 * size * own].reshape(3 * size, own)
        yield _Front(slice(first, first + own), members, members[owned:], panel, panel[:own], panel[own:])
        first, member, value = first + own, member + size, value + panel.size


def _assembled(tree: EliminationTree, chunks: Iterable[Blocks]) -> Array:
    """The panels, holding the matrix's lower triangle."""
    count, fronts, areas = len(tree.rank), np.arange(len(tree.sizes), dtype=np.int64), 9 * tree.sizes * tree.owned
    front_of, keys = np.repeat(fronts, tree.owned), np.repeat(fronts * count, tree.sizes) + tree.members
    first_value, first_own, first_member = (each.cumsum() - each for each in (areas, tree.owned, tree.sizes))
    values, three = np.zeros(areas.sum()), np.arange(3)
    for chunk in chunks:
        require_not_stopped()
        rows, columns = np.maximum(chunk.rows, chunk.columns), np.minimum(chunk.rows, chunk.columns)
        pairs, slots = np.unique(columns * count + rows, return_inverse=True)
        blocks = chunk.values.reshape(-1, 3, 3)
        blocks = np.where((chunk.rows < chunk.columns)[:, None, None], blocks.swapaxes(1, 2), blocks)
        sums = np.bincount((9 * slots[:, None] + np.arange(9)).ravel(), blocks.ravel())
        columns, rows = np.divmod(pairs, count)
        front = front_of[columns]
        width, row = 3 * tree.owned[front], keys.searchsorted(front * count + rows) - first_member[front]
        corner = first_value[front] + 3 * (row * width + columns - first_own[front])
        values[((corner[:, None] + width[:, None] * three)[..., None] + three).ravel()] += sums
    return values


def _eliminate(front: _Front) -> Array:
    """Finishes the panel in place, and gives the change in the stiffness of the front's boundary."""
    # BLAS sees each of these transposed, so our lower triangles are its upper ones
    square, following, size = front.square.T, front.following.T, len(front.following)
    if not square.size:
        return np.zeros((size, size))
    if lapack.dpotrf(square, overwrite_a=True)[1]:
        raise ToolError("Some of the part is free to move.")
    lapack.dtrtri(square, overwrite_c=True)
    inverse, update = square.copy("F"), np.empty((size, size))
    if size:
        blas.dtrmm(-1.0, inverse, following, trans_a=True, overwrite_b=True)
        blas.dsyrk(-1.0, following, 0.0, update.T, trans=True, overwrite_c=True)
    front.square[:] = inverse
    blas.dtrmm(1.0, inverse, front.panel.T, overwrite_b=True)
    return update


_Span = tuple[int, int, int]
"""Where an unbroken run of freedoms starts and ends in a child's update, and starts in its parent's front."""


def _runs(places: Indices, owned: int) -> tuple[Indices, list[_Span]]:
    """The freedoms of a child's boundary in its parent, and their runs. None runs on from the parent's own."""
    breaks = np.ones(len(places) + 1, bool)
    breaks[1:-1] = (places[1:] != places[:-1] + 1) | (places[1:] == owned)
    ends = breaks.nonzero()[0]
    bounds = listed(3 * ends)
    spans = list(zip(bounds, bounds[1:], listed(3 * places[ends[:-1]]), strict=False))
    return (3 * places[:, None] + np.arange(3)).ravel(), spans


def _add(target: Array, shift: int, update: Array, rows: Indices, spans: list[_Span], columns: range) -> None:
    """Adds what falls in some of a front's columns. `target` is the front less its first `shift` rows and columns."""
    for index, (first, last, place) in enumerate(spans):
        if place in columns:
            into, strip = target[:, place - shift : place - shift + last - first], update[:, first:last]
            # Slices cost more calls, and a list of rows more copying
            if (len(spans) - index - 4) * 3000 < (len(rows) - first) * (last - first + 20):
                for top, bottom, row in spans[index:]:
                    block = into[row - shift : row - shift + bottom - top]
                    block += strip[top:bottom]
            else:
                into[rows[first:] - shift] += strip[first:]
