"""Halves elements until they are as small as some places ask. New nodes lie on the true surface.

A shell's element is halved alone, along or across, and its new nodes hang on its neighbours. A solid's neighbours are
halved with it.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from liftbench.fea.elements import ElementType
from liftbench.fea.mesh import SPAN, Lineage, Mesh
from liftbench.fea.surfaces import is_rounded, on_wall
from liftbench.units import Array, Indices

_GROWTH = 1.0
"""Of the size allowed, per distance from a place."""


class Targets(NamedTuple):
    """Places on one piece, with the element sizes wanted there."""

    places: Array
    across: Array
    """The direction in which the first size holds."""
    sizes: Array
    """(place, 2): in that direction, and in any."""

    @staticmethod
    def joined(targets: Sequence[Targets]) -> Targets:
        return Targets(*map(np.concatenate, zip(*targets, strict=True)))


def refined(mesh: Mesh, targets: Mapping[str, Targets]) -> Mesh:
    halver, lineages = _Halver(mesh), list(mesh.lineages)
    trees = {piece: cKDTree(each.places) for piece, each in targets.items()}
    for index, lineage in enumerate(lineages):
        if (name := lineage.piece.name) not in targets:
            continue
        fresh = np.flatnonzero(lineage.children < 0)
        while len(fresh):
            cuts = _wanted_cuts(lineage, halver.nodes, lineage.rows[fresh], targets[name], trees[name])
            count, lineage = len(lineage.rows), halver.halve(lineage, fresh[cuts >= 0], cuts[cuts >= 0])
            while not lineage.type.is_shell and len(torn := halver.beside_halved(lineage)):
                lineage = halver.halve(lineage, torn, _longest(lineage.type, halver.nodes, lineage.rows[torn]))
            fresh = count + np.flatnonzero(lineage.children[count:] < 0)
        lineages[index] = lineage
    edges = np.concatenate(halver.halved)
    return Mesh(
        halver.nodes, halver.fibres, tuple(lineages), edges[np.unique(edges[:, 2], return_index=True)[1]], mesh.keys
    )


def _wanted_cuts(lineage: Lineage, nodes: Array, rows: Indices, targets: Targets, tree: cKDTree) -> Indices:
    """For each element, one of the type's `halves`, or -1."""
    kind, corners = lineage.type, nodes[rows]
    centres = kind.shape(kind.centre) @ corners
    spans = kind.spans(corners)
    lengths = np.linalg.norm(spans, axis=2)
    radii = np.linalg.norm(corners - centres[:, None], axis=2).max(axis=1)
    faces = lineage.thickness / 2 + 0.25 * radii
    found = tree.query_ball_point(
        centres, radii + faces + np.maximum(lengths.max(axis=1) - targets.sizes.min(), 0) / _GROWTH
    )
    counts = np.fromiter(map(len, found), int, len(found))
    elements, near = np.repeat(np.arange(len(rows)), counts), np.fromiter(chain.from_iterable(found), int, counts.sum())
    tangents = kind.derivatives(kind.centre) @ corners
    arms = targets.places[near] - centres[elements]
    natural = np.einsum("pi,pia->pa", arms, np.linalg.pinv(tangents)[elements])
    beyond = natural + kind.centre - kind.clamp(natural + kind.centre)
    outside = np.einsum("pa,pai->pi", beyond, tangents[elements])
    # A place on a shell's face is no further from its element for that, but one on the tube's far wall is
    height = np.linalg.norm(arms - np.einsum("pa,pai->pi", natural, tangents[elements]), axis=1)
    slack = _GROWTH * np.hypot(np.linalg.norm(outside, axis=1), np.maximum(height - faces[elements], 0))
    across = np.abs(np.einsum("psi,pi->ps", spans[elements], targets.across[near]))
    allowed = targets.sizes[near] + slack[:, None]
    too_wide = (kind.extent(across) > allowed[:, 0])[:, None] * across / allowed[:, :1]
    too_long = (kind.extent(lengths[elements, :, None]) > allowed[:, 1:]) * lengths[elements] / allowed[:, 1:]
    excess = np.zeros(lengths.shape)
    if len(near):
        excess[counts > 0] = np.maximum.reduceat(np.maximum(too_wide, too_long), (counts.cumsum() - counts)[counts > 0])
    cuts = _longest(kind, nodes, rows) if kind.simplex else excess.round(6).argmax(axis=1)
    return np.where(excess.any(axis=1), cuts, -1)


def _longest(kind: ElementType, nodes: Array, rows: Indices) -> Indices:
    """Of equal edges, every element takes the same one, so that neighbours cut the face between them alike."""
    lengths = np.linalg.norm(np.diff(nodes[rows[:, np.array(kind.edges)]], axis=2)[:, :, 0], axis=2)
    return np.asarray((np.round(lengths * 1e3).astype(np.int64) * SPAN + rows[:, kind.corners :]).argmax(axis=1))


class _Halver:
    """Holds the nodes as they grow, and the middle node of every edge, by its ends."""

    def __init__(self, mesh: Mesh) -> None:
        self.nodes, self.fibres, self.halved = mesh.true_nodes, mesh.true_fibres, [mesh.halved_edges]
        keys = np.concatenate([_keys(each.type, each.rows).ravel() for each in mesh.lineages])
        middles = np.concatenate([each.rows[:, each.type.corners :].ravel() for each in mesh.lineages])
        self._keys, first = np.unique(keys, return_index=True)
        self._middles = middles[first]

    def halve(self, lineage: Lineage, elements: Indices, cuts: Indices) -> Lineage:
        if not len(elements):
            return lineage
        kind, parents = lineage.type, lineage.rows[elements]
        corners = np.take_along_axis(parents[:, None], kind.halves[cuts], axis=2).reshape(-1, kind.corners)
        keys = _keys(kind, corners)
        slots = np.minimum(np.searchsorted(self._keys, keys), len(self._keys) - 1)
        unknown = np.flatnonzero(self._keys[slots] != keys)
        new, first = np.unique(keys.ravel()[unknown], return_index=True)
        half, edge = np.divmod(unknown[first], len(kind.edges))
        natural = np.array(kind.nodes, float)[kind.halves][:, :, np.array(kind.edges)].mean(axis=3)
        shares = kind.shape(natural)[cuts[half // 2], half % 2, edge][:, None]
        nodes, fibres = ((shares @ each[parents[half // 2]])[:, 0] for each in (self.nodes, self.fibres))
        if is_rounded(lineage.piece):
            nodes, normals = on_wall(lineage.piece, nodes)
            fibres = normals * lineage.thickness / 2
        places = np.searchsorted(self._keys, new)
        self._middles = np.insert(self._middles, places, len(self.nodes) + np.arange(len(new)))
        self._keys = np.insert(self._keys, places, new)
        self.nodes, self.fibres = np.vstack([self.nodes, nodes]), np.vstack([self.fibres, fibres])

        for edges in [cuts] if kind.simplex else [cuts, cuts + 2]:
            start, end = np.take_along_axis(parents, np.array(kind.edges)[edges], axis=1).T
            middle = parents[np.arange(len(parents)), kind.corners + edges]
            self.halved.append(
                np.column_stack([start, self._between(start, middle), middle, self._between(middle, end), end])
            )
        rows = np.hstack([corners, self._middles[np.searchsorted(self._keys, keys)]])
        children, how = (np.append(each, np.full(len(rows), -1)) for each in (lineage.children, lineage.cuts))
        children[elements], how[elements] = len(lineage.rows) + 2 * np.arange(len(elements)), cuts
        return replace(lineage, rows=np.vstack([lineage.rows, rows]), children=children, cuts=how)

    def beside_halved(self, lineage: Lineage) -> Indices:
        """The elements that have whole an edge which another has halved."""
        cornered, count = np.zeros(len(self.nodes), bool), lineage.type.corners
        cornered[lineage.rows[:, :count]] = True
        return np.flatnonzero((lineage.children < 0) & cornered[lineage.rows[:, count:]].any(axis=1))

    def _between(self, first: Indices, second: Indices) -> Indices:
        keys = np.minimum(first, second).astype(np.int64) * SPAN + np.maximum(first, second)
        return np.asarray(self._middles[np.searchsorted(self._keys, keys)])


def _keys(kind: ElementType, rows: Indices) -> Indices:
    ends = rows[:, np.array(kind.edges)].astype(np.int64)
    return np.asarray(ends.min(axis=2) * SPAN + ends.max(axis=2))
