"""Nested dissection: an order of elimination that keeps a mesh's Cholesky factor small."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from liftbench.quantities import Array, Indices, Mask

_SMALLEST = 110
"""A group with fewer vertices is not cut again: Python's overhead would outweigh the saving."""


@dataclass(frozen=True)
class Tree:
    """Fronts in the order of their elimination, which puts children before their parent."""

    rank: Indices
    """Each vertex's place in that order."""
    starts: Indices
    """The first place of each front, and then the count of all."""
    children: tuple[int, ...]
    """How many each front has."""


def dissect(cliques: sparse.csr_matrix, places: Array) -> Tree:
    """`cliques` is (element or spring, vertex), and `places` says where the vertices are."""
    sizes = np.diff(cliques.indptr)
    owners, vertices = np.repeat(np.arange(len(sizes)), sizes), cliques.indices
    centres = np.column_stack([np.bincount(owners, column[vertices], len(sizes)) for column in places.T])
    # Rounded, so that a row of elements is cut as one
    centres = np.round(centres / np.maximum(sizes, 1)[:, None], 2)
    by_vertex = np.argsort(vertices, kind="stable")
    fronts: list[Indices] = []
    children: list[int] = []
    first_leaf = np.full(len(places), -1)

    def visit(owners: Indices, vertices: Indices, free: Mask) -> None:
        """Pairs of a clique and a vertex, sorted by vertex. A vertex is `free` unless a cut above has taken it."""
        firsts = np.flatnonzero(np.diff(vertices, prepend=-1))
        left = _best_cut(centres[owners], firsts, free[firsts]) if len(firsts) > _SMALLEST else None
        own = free[firsts]
        if left is None:
            first_leaf[vertices[first_leaf[vertices] < 0]] = len(fronts)
        else:
            own &= np.logical_or.reduceat(left, firsts) & ~np.logical_and.reduceat(left, firsts)
            below = free & ~np.repeat(own, np.diff(firsts, append=len(vertices)))
            for side in (left, ~left):
                visit(owners[side], vertices[side], below[side])
        # Neighbours side by side, so that a child's boundary is a few unbroken runs in its parent
        taken = vertices[firsts[own]]
        fronts.append(taken[np.argsort(first_leaf[taken], kind="stable")])
        children.append(0 if left is None else 2)

    visit(owners[by_vertex], vertices[by_vertex], np.ones(len(vertices), bool))
    rank = np.empty(len(places), dtype=np.int64)
    rank[np.concatenate(fronts)] = np.arange(len(places))
    return Tree(rank, np.cumsum([0, *map(len, fronts)]), tuple(children))


def _best_cut(centres: Array, firsts: Indices, free: Mask) -> Mask | None:
    """The side of each pair, for the plane that cuts the fewest vertices for the balance that it gives."""
    lows, highs = (np.sort(each.reduceat(centres, firsts)[free], axis=0) for each in (np.minimum, np.maximum))
    best, side = np.inf, None
    for axis in range(3):
        low, high = lows[:, axis], highs[:, axis]
        before = np.searchsorted(high, high, "right")
        after = len(low) - np.searchsorted(low, high, "right")
        cost = (len(low) - before - after + 1) / np.maximum(before * after, 1e-9)
        if after.any() and cost.min() < best:
            best, side = cost.min(), centres[:, axis] <= high[cost.argmin()]
    return side
