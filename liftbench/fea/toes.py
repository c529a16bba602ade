"""Hot-spot stress: that on a piece's surface, extrapolated to a weld's toe by the rules of IIW-1823-07, 2.2.3.4."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from liftbench.fea.elements import cross
from liftbench.fea.mesh import Mesh
from liftbench.fea.sampling import Sampler, components
from liftbench.fea.segments import Segments, WeldSections, sections_of
from liftbench.fea.surfaces import on_corner, under_leg, walk
from liftbench.model.parts import Part
from liftbench.model.pieces import Piece, face_normal
from liftbench.model.placement import unit
from liftbench.model.welds import Weld
from liftbench.units import Array, Indices, Mask

FACE, CORNER, EDGE = range(3)
RULES = (
    "1.67·σ(0.4t) - 0.67·σ(t)",
    "2.52·σ(0.4t) - 2.24·σ(0.9t) + 0.72·σ(1.4t), at a tube's corner",
    "3·σ(4 mm) - 3·σ(8 mm) + σ(12 mm), on an edge",
)
_DISTANCES = np.array([(0.4, 1.0, 1.0), (0.4, 0.9, 1.4), (0.4, 0.8, 1.2)])
_WEIGHTS = np.array([(1.67, -0.67, 0.0), (2.52, -2.24, 0.72), (3.0, -3.0, 1.0)])
_EDGE_WALL = 10.0
"""An edge is read as if its wall were this thick."""
FURTHEST_RIM = 10.0
_THINNEST = 4.0
"""Where a piece ends or another bead begins too soon for the readings, they close up to so thin a wall's."""
_END_SHARES = (0.0, 0.5, 1.0)
"""Of the leg, at which the end of a run is read."""


class _Places(NamedTuple):
    places: Array
    across: Array
    outward: Array
    rules: Indices
    segments: Indices
    """The nearest."""

    @staticmethod
    def joined(some: Sequence[_Places]) -> _Places:
        return _Places(*map(np.concatenate, zip(*some, strict=True)))


@dataclass(frozen=True)
class Toes:
    """Of one weld on one piece: at the middle of each segment, and then at the ends of its open runs.

    Those `behind` are on the root's other side, wherever the piece goes on there. No crack starts at them.
    """

    weld: str
    piece: str
    behind: bool
    places: Array
    roots: Array
    reaches: Array
    """(place, reading, 3)."""
    across: Array
    """The direction at each of those."""
    rules: Indices
    segments: Indices
    ends: Mask
    walls: Array
    sizes: Array
    """(place, 2): of the element, across the toe and along it."""
    means: sparse.csr_matrix
    """Over the weld's window."""
    hot: Array
    """(place, face, 3, solve): on the welded face and the other; across the toe, along it, and shear."""
    rim: Array
    """The same where `clear_of_welds` begins."""


def toes_of(part: Part, sampler: Sampler, welds: Sequence[Segments], stresses: Array) -> Iterator[Toes]:
    for piece in part.pieces:
        own = [each for each in welds if piece.name in (each.weld.branch, each.weld.base)]
        if own:
            yield from _on_piece(part, piece, sampler, own, stresses)


def clear_of_welds(part: Part, piece: Piece, mesh: Mesh) -> Indices:
    """Its stress points, but for those under a weld or within a wall of one, where the `Toes` speak for them."""
    points, faces = mesh.points_of(piece.name), [_footprint(weld, piece) for weld in _welds_on(part, piece)]
    if not faces:
        return points
    nodes, near = mesh.nodes_of(piece.name), np.zeros(len(mesh.nodes), bool)
    # A little further than the rim, so that no node between two of these places is taken to be clear
    reach, tree = 1.15 * min(piece.thickness, FURTHEST_RIM), cKDTree(np.concatenate(faces))
    for way in (1, -1) if mesh.blocks_of(piece.name)[0].type.is_shell else (0,):
        surface = mesh.nodes[nodes] + way * mesh.fibres[nodes]
        near[nodes] |= tree.query(surface, distance_upper_bound=reach)[0] < reach
    return points[~near[mesh.point_nodes[points]]]


def near_welds(part: Part, piece: Piece, places: Array, reach: float) -> Mask:
    faces = np.concatenate([_footprint(weld, piece) for weld in _welds_on(part, piece)] or [np.full((1, 3), 1e9)])
    return np.asarray(cKDTree(faces).query(places)[0] < reach + piece.thickness)


def _welds_on(part: Part, piece: Piece) -> list[Weld]:
    return [weld for weld in part.welds if piece.name in (weld.branch, weld.base)]


@lru_cache(maxsize=512)
def _footprint(weld: Weld, piece: Piece) -> Array:
    """Places all over the face on which the bead lies."""
    faces, step = [], min(piece.thickness / 2, 3)
    for run in weld.runs:
        sections = sections_of(run, np.linspace(0, run.length, math.ceil(run.length / step) + 1))
        across, outward = sections.legs(weld, piece.name)
        for share in np.linspace(0, 1, math.ceil(weld.leg / step) + 1):
            faces.append(under_leg(piece, sections.roots, weld.leg * across, outward, np.full(len(across), share))[0])
    return np.concatenate(faces)


def _under_others(part: Part, piece: Piece, weld: Weld, places: Array) -> Mask:
    """Whether each place is covered by another weld's bead."""
    low, high, covered = places.min(axis=0) - 3, places.max(axis=0) + 3, np.zeros(len(places), bool)
    for other in (_footprint(each, piece) for each in _welds_on(part, piece) if each is not weld):
        if len(near := other[((other > low) & (other < high)).all(axis=1)]):
            reach = 0.7 * min(piece.thickness / 2, 3)
            covered |= cKDTree(near).query(places, distance_upper_bound=reach)[0] < reach
    return covered


def _on_piece(part: Part, piece: Piece, sampler: Sampler, welds: Sequence[Segments], stresses: Array) -> Iterator[Toes]:
    groups = [each for segments in welds for each in _candidates(piece, segments)]
    owners = np.repeat(np.arange(len(groups)), [len(each.places) for each in groups])
    wanted = _Places.joined(groups)
    at_toes = sampler(piece.name, wanted.places)
    # A leg that reaches past a rounded corner or an edge has its toe round that corner
    leaving = wanted.across - 0.3 * wanted.outward * at_toes.normals.any(axis=1, keepdims=True)
    across = unit(leaving - (leaving * at_toes.normals).sum(axis=1, keepdims=True) * at_toes.normals + 1e-12)
    walls, starts = np.where(wanted.rules == EDGE, _EDGE_WALL, at_toes.thickness), wanted.places - at_toes.offsets
    rules = np.where((wanted.rules == FACE) & on_corner(piece, starts), CORNER, wanted.rules)

    def astray(which: Indices, distances: Array) -> Mask:
        there = sampler(piece.name, walk(piece, starts[which], across[which], distances)[0])
        return np.asarray(there.stray > 0.1 * distances)

    # Each weld has four groups: its toes, what is behind it, its ends if the piece goes on there, and if it does not
    kinds, kept = owners % 4, np.ones(len(owners), bool)
    tried = np.flatnonzero(np.isin(kinds, (1, 2)))
    kept[tried] = ~astray(tried, 0.4 * np.minimum(walls[tried], FURTHEST_RIM)) & (at_toes.stray[tried] < 1)
    kept[kinds == 3] = ~kept[kinds == 2].reshape(-1, len(_END_SHARES)).any(axis=1) & (at_toes.stray[kinds == 3] < 1)
    short = np.flatnonzero(kept & (walls > _THINNEST) & (rules != EDGE))
    while len(short := short[astray(short, _DISTANCES[rules[short], -1] * walls[short])] if len(short) else short):
        walls[short] = np.maximum(0.7 * walls[short], _THINNEST)
        short = short[walls[short] > _THINNEST]

    for number, segments in enumerate(welds):
        crowded = np.flatnonzero(kept & (owners // 4 == number) & (rules != EDGE))
        while len(crowded := crowded[walls[crowded] > _THINNEST]):
            last = walk(piece, starts[crowded], across[crowded], _DISTANCES[rules[crowded], -1] * walls[crowded])[0]
            crowded = crowded[_under_others(part, piece, segments.weld, last)]
            walls[crowded] = np.maximum(0.7 * walls[crowded], _THINNEST)

    rims = np.minimum(at_toes.thickness, FURTHEST_RIM)
    distances = np.column_stack([_DISTANCES[rules] * walls[:, None], rims])
    first_alike = (np.abs(distances[:, :, None] - distances[:, None]) < 1e-9).argmax(axis=2)
    read = (first_alike == np.arange(4)) & kept[:, None]
    which, numbers = np.nonzero(read)[0], np.take_along_axis(read.cumsum().reshape(-1, 4) - 1, first_alike, axis=1)
    places, directions = walk(piece, starts[which], across[which], distances[read])
    readings = sampler(piece.name, places)
    normals = np.where(readings.normals.any(axis=1, keepdims=True), readings.normals, wanted.outward[which])
    along = unit(cross(directions, normals))
    axes = np.stack([components(directions, directions), components(along, along), components(directions, along)], 1)
    sizes = np.column_stack([readings.size(directions), readings.size(along)])
    welded = (readings.height >= 0).astype(float)
    faces = np.stack([axes @ readings.stress(stresses, upper) for upper in (welded, 1 - welded)], axis=1)

    for number, segments in enumerate(welds):
        for behind in (False, True):
            own = np.flatnonzero(kept & (owners // 4 == number) & ((kinds == 1) == behind))
            if not len(own):
                continue
            weights, reaches = _WEIGHTS[rules[own]].astype(np.float32), places[numbers[own]]
            # Between two beads there is no room to extrapolate. Where they run into one another there is no toe
            covered = _under_others(part, piece, segments.weld, reaches.reshape(-1, 3)).reshape(-1, 4)
            weights[covered[:, :3].any(axis=1)] = (1, 0, 0)
            weights[covered[:, 0]] = 0
            yield Toes(
                segments.weld.name,
                piece.name,
                behind,
                starts[own],
                groups[4 * number + 1].places[wanted.segments[own]],
                reaches[:, :3],
                directions[numbers[own, :3]],
                rules[own],
                wanted.segments[own],
                kinds[own] >= 2,
                walls[own],
                sizes[numbers[own, 0]],
                _means(segments, wanted.segments[own], kinds[own]),
                np.einsum("pr,prfcs->pfcs", weights, faces[numbers[own, :3]]),
                faces[numbers[own, 3]] * ~covered[:, 3, None, None, None],
            )


def _candidates(piece: Piece, segments: Segments) -> tuple[_Places, _Places, _Places, _Places]:
    weld, middles, numbers = segments.weld, segments.middles, np.arange(len(segments.lengths))
    across, outward = middles.legs(weld, piece.name)
    # The weld goes round a tube's corner, which is at least as tight as this
    rules = np.where(_turns_a_corner(segments), CORNER, FACE)
    if normal := face_normal(piece):
        rules[np.abs(middles.along @ np.array(normal)) > 0.9] = EDGE
    toes = _Places(middles.roots + weld.leg * across, across, outward, rules, numbers)
    roots, across = under_leg(piece, middles.roots, weld.leg * across, outward, np.zeros(len(numbers)))
    behind = _Places(roots, -across, outward, np.full(len(numbers), FACE), numbers)

    lasts = np.cumsum([len(each) - 1 for each in segments.breaks])
    runs = [
        (run, last - len(breaks) + 1, last - 1)
        for run, breaks, last in zip(weld.runs, segments.breaks, lasts, strict=True)
        if not run.closed
    ]
    found = [middles.take(numbers[:0]), *(sections_of(run, np.array([0, run.length])) for run, _, _ in runs)]
    ends, nearest = (
        WeldSections(*map(np.concatenate, zip(*found, strict=True))),
        np.ravel([each[1:] for each in runs]).astype(int),
    )
    across, outward = ends.legs(weld, piece.name)
    away, count = ends.along * np.tile([[-1], [1]], (len(runs), 1)), len(_END_SHARES)
    own = np.arange(len(across)).repeat(count)
    shares = np.tile(_END_SHARES, len(across))
    places = under_leg(piece, ends.roots[own], weld.leg * across[own], outward[own], shares)[0]
    beyond = _Places(places, away[own], outward[own], np.full(len(own), FACE), nearest[own])
    return toes, behind, beyond, _Places(ends.roots + weld.leg * across, across, outward, 0 * nearest + EDGE, nearest)


def _turns_a_corner(segments: Segments) -> Mask:
    """Curved stretches of a weld that has straight ones too."""
    curved = segments.middles.curvature > 1e-6
    return np.asarray(curved & ~curved.all())


def _means(segments: Segments, nearest: Indices, kinds: Indices) -> sparse.csr_matrix:
    along = nearest[kinds < 2]
    shares = segments.means()[along][:, along]
    shares = sparse.diags(1 / np.asarray(shares.sum(axis=1)).ravel()) @ shares
    # An end is averaged over the leg, and an edge with the stretch of toe that leads up to it
    ends = nearest[kinds >= 2]
    beyond, edges = (kinds[kinds >= 2] == kind for kind in (2, 3))
    alike = (ends[:, None] == ends) & beyond[:, None] & beyond
    own = sparse.csr_matrix(alike / np.maximum(alike.sum(axis=1, keepdims=True), 1))
    leading = sparse.diags(1.0 * edges) @ shares[ends] if len(ends) else sparse.csr_matrix((0, len(along)))
    return sparse.bmat([[shares, None], [leading, own]], format="csr").astype(np.float32)
