"""Solves again only a zone of a model, whose boundary is held where an earlier solution has it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

import numpy as np
from scipy import sparse

from liftbench.fea.builtin.cholesky import Blocks, factorise
from liftbench.fea.builtin.continuum import solids_of
from liftbench.fea.builtin.dissection import dissect
from liftbench.fea.builtin.solver import cliques_of
from liftbench.fea.model import Model, Solution
from liftbench.units import Array, Mask


def solve_zone(model: Model, loads: Array, zone: Mask, movements: Array, stresses: Array) -> Solution:
    """Frees the vertices of the zone. `loads` is (freedom of the zone, solve), and the last two change in place."""
    mesh, inner, count = model.mesh, np.flatnonzero(zone), loads.shape[1]
    reached = abs(mesh.ties) @ zone > 0
    chosen = [reached[mesh.vertices(block)].any(axis=1) for block in mesh.blocks]
    solids, springs = list(solids_of(mesh, chosen)), model.springs.scaled
    springs = springs[np.flatnonzero(abs(springs) @ zone.repeat(3))]
    tree = dissect(cliques_of(solids, springs)[:, inner], mesh.places[inner])
    rank, moved = np.full(len(zone), -1), np.empty((len(inner), 3, count))
    rank[inner], moved[tree.rank] = tree.rank, loads.reshape(-1, 3, count)
    crossing: list[Blocks] = []

    def within() -> Iterator[Blocks]:
        for rows, columns, values in chain(*(each.stiffness() for each in solids)):
            first, second, blocks = rank[rows], rank[columns], values.reshape(-1, 3, 3)
            if (both := (first >= 0) & (second >= 0)).all():
                yield Blocks(first, second, blocks)
                continue
            outward, inward = (first >= 0) & ~both, (second >= 0) & ~both
            crossing.append(Blocks(first[outward], columns[outward], blocks[outward]))
            crossing.append(Blocks(second[inward], rows[inward], blocks[inward].swapaxes(1, 2)))
            yield Blocks(first[both], second[both], blocks[both])

    ordered = springs[:, (3 * inner[tree.rank.argsort(), None] + np.arange(3)).ravel()]
    movements.reshape(-1, 3, count)[inner] = 0
    moved -= (ordered.T @ (springs @ movements)).reshape(moved.shape)
    factor = factorise(tree, within(), ordered)
    if crossing:
        rows, columns, blocks = map(np.concatenate, zip(*crossing, strict=True))
        order = rows.argsort()
        entries = (blocks[order], columns[order], rows[order].searchsorted(np.arange(len(inner) + 1)))
        coupling = sparse.bsr_matrix(entries, (3 * len(inner), mesh.size))
        coupling.sum_duplicates()
        moved -= (coupling @ movements).reshape(moved.shape)
    factor.solve(moved.reshape(-1, count))
    del factor
    by_vertex = movements.reshape(-1, 3, count)
    by_vertex[inner] = moved[tree.rank]

    counts, left_out = np.zeros((2, len(stresses)), int)
    for block, own in zip(mesh.blocks, chosen, strict=True):
        np.add.at(counts, block.points[own], 1)
        left_out[block.points[~own]] = 1
    used, edge = np.flatnonzero(counts), np.flatnonzero(counts * left_out)
    kept, stresses[used] = stresses[edge], 0
    for each in solids:
        each.add_stresses(by_vertex, stresses.reshape(len(stresses), -1))
    stresses[used] /= counts[used, None, None].astype(np.float32)
    stresses[edge] = kept
    return Solution(movements, stresses, model.springs.forces(movements))
