"""Nested dissection: an order of elimination that keeps a mesh's Cholesky factor small."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from liftbench.units import Array, Indices, Mask

_SMALLEST = 110
"""A group with fewer vertices is not cut again: Python's overhead would outweigh the saving."""


@dataclass(frozen=True)
class EliminationTree:
    """Fronts in the order of their elimination, which puts children before their parent."""

    rank: Indices
    """Each vertex's place in that order."""
    owned: Indices
    """How many vertices each front eliminates."""
    sizes: Indices
    """How many it has, with its boundary."""
    members: Indices
    """The places of the vertices of each front in turn, rising, so that its own come first."""
    children: Indices
    """How many each front has."""


def dissect(cliques: sparse.csr_matrix, places: Array) -> EliminationTree:
    """`cliques` is (element or spring, vertex), and `places` says where the vertices are."""
    pairs = cliques.astype(bool).tocsc()
    # Rounded, so that a row of elements is cut as one
    centres = np.round(pairs @ places / np.maximum(np.diff(cliques.indptr), 1)[:, None], 2)
    levels = np.array([np.unique(axis, return_inverse=True)[1] for axis in centres.T], np.int32)
    owned: list[Indices] = []
    members: list[Indices] = []
    children: list[int] = []
    first_leaf = np.full(len(places), -1)

    def visit(vertices: Indices, free: Mask, counts: Indices, centres: Indices) -> None:
        """Each vertex has a count of cliques here, whose (axis, pair) centres follow one another.

        A vertex is `free` unless a cut above has taken it.
        """
        firsts, own = counts.cumsum() - counts, free
        left = _best_cut(centres, firsts, free) if len(vertices) > _SMALLEST else None
        if left is None:
            first_leaf[vertices[first_leaf[vertices] < 0]] = len(owned)
        else:
            on_left = np.add.reduceat(left, firsts, dtype=counts.dtype)
            own = free & (on_left > 0) & (on_left < counts)
            below = free & ~own
            for side, remaining in ((left, on_left), (~left, counts - on_left)):
                there = remaining > 0
                visit(vertices[there], below[there], remaining[there], centres.compress(side, axis=1))
        # Neighbours side by side, so that a child's boundary is a few unbroken runs in its parent
        taken = vertices[own]
        owned.append(taken[first_leaf[taken].argsort(kind="stable")])
        members.append(vertices[own | ~free])
        children.append(0 if left is None else 2)

    visit(np.arange(len(places)), np.ones(len(places), bool), np.diff(pairs.indptr), levels.take(pairs.indices, axis=1))
    rank = np.empty(len(places), dtype=np.int64)
    rank[np.concatenate(owned)] = np.arange(len(places))
    counts, sizes = (np.array([len(each) for each in fronts], np.int64) for fronts in (owned, members))
    return EliminationTree(
        rank, counts, sizes, np.concatenate([np.sort(rank[each]) for each in members]), np.array(children)
    )


def _best_cut(centres: Indices, firsts: Indices, free: Mask) -> Mask | None:
    """The side of each pair, for the plane that cuts the fewest vertices for the balance that it gives."""
    lows, highs = (each.reduceat(centres, firsts, axis=1).compress(free, axis=1) for each in (np.minimum, np.maximum))
    lows.sort()
    highs.sort()
    count = lows.shape[1]
    before = np.array([high.searchsorted(high, "right") for high in highs])
    after = count - np.array([low.searchsorted(high, "right") for low, high in zip(lows, highs, strict=True)])
    if not after.any():
        return None
    cost = (count + 1 - before - after) / np.maximum(before * after, 1e-9)
    axis, place = divmod(int(cost.argmin()), count)
    return np.asarray(centres[axis] <= highs[axis, place])
