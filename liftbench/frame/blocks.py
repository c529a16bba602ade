"""Sparse matrices from many small dense blocks."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from liftbench.units import Array, Indices


def block_rows(blocks: Array, columns: Indices, width: int) -> sparse.csr_matrix:
    """Stacks (count, rows, n) blocks, each in its own (count, n) columns."""
    count, rows, n = blocks.shape
    indices = np.broadcast_to(columns[:, None, :], blocks.shape).ravel()
    matrix = sparse.csr_matrix(
        (blocks.ravel(), indices, np.arange(0, blocks.size + 1, n)), (count * rows, width), copy=True
    )
    matrix.eliminate_zeros()
    return matrix


def block_table(blocks: Array, rows: Indices, columns: Indices, shape: tuple[int, int]) -> sparse.csr_matrix:
    """Sums (count, m, n) blocks into a table of such blocks. Their rows and columns, and the shape, count in blocks."""
    _, m, n = blocks.shape
    which, down, across = np.nonzero(blocks)
    places = (m * rows[which] + down, n * columns[which] + across)
    return sparse.csr_matrix((blocks[which, down, across], places), (m * shape[0], n * shape[1]))


def block_diagonal(blocks: Array) -> sparse.csr_matrix:
    each = np.arange(len(blocks))
    return block_table(blocks, each, each, (len(blocks), len(blocks)))


def crossing(vectors: Array) -> Array:
    """(..., 3, 3): the matrices that take a force to `vector` crossed with it."""
    return np.cross(np.eye(3), vectors[..., None, :])
