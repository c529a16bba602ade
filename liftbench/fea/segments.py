"""A weld's runs, cut into segments about as long as the elements beside them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from liftbench.fea.bead import Modes, fillet_modes, fused_modes
from liftbench.fea.elements import cross
from liftbench.fea.sampling import Sampler
from liftbench.model.parts import Part
from liftbench.model.placement import unit
from liftbench.model.welds import Weld, WeldRun
from liftbench.units import Array, Indices

_SHORTEST_WINDOW = 20.0
_LEAST_SEGMENTS = {True: 8, False: 2}
"""In a closed run, and in an open one."""
_SHORTEST, _LONGEST = 0.6, 1.0
"""A segment's length, over the thinner wall and over the shorter element beside it."""
_SHARPEST_ARC = math.radians(31)
"""Chords that meet at more than this make a real corner."""


class WeldSections(NamedTuple):
    """Cross-sections of a weld."""

    roots: Array
    along: Array
    branch_legs: Array
    base_legs: Array
    curvature: Array

    def take(self, chosen: Indices) -> WeldSections:
        return WeldSections(*(each[chosen] for each in self))

    def legs(self, weld: Weld, piece: str) -> tuple[Array, Array]:
        """Along the piece's face towards the toe, and out of that face."""
        return (self.branch_legs, self.base_legs) if piece == weld.branch else (self.base_legs, self.branch_legs)


@dataclass(frozen=True)
class Segments:
    """Of one weld."""

    weld: Weld
    breaks: tuple[Array, ...]
    """The distances along each run."""
    sizes: Array
    """(2, segment): of the smallest element under it, along the weld and across a leg."""

    @cached_property
    def lengths(self) -> Array:
        return np.concatenate([np.diff(each) for each in self.breaks])

    @cached_property
    def middles(self) -> WeldSections:
        return self.sections(np.arange(len(self.lengths)), np.full(len(self.lengths), 0.5))

    @cached_property
    def following(self) -> Indices:
        """The next segment of its run. The last of an open run follows itself."""
        following, last = np.arange(len(self.lengths)) + 1, -1
        for run, breaks in zip(self.weld.runs, self.breaks, strict=True):
            first, last = last + 1, last + len(breaks) - 1
            following[last] = first if run.closed else last
        return following

    @property
    def spring_count(self) -> int:
        return len(self.lengths) * (2 + sum(len(modes.stiffness) for modes, _ in self.layers))

    @property
    def layers(self) -> list[tuple[Modes, Array]]:
        """The bead, and any fused root. Each has the (face, 2) widths of its faces along the two legs."""
        weld = self.weld
        layers = [(fillet_modes(), weld.leg * np.array([(0, 1), (1, 0)]))]
        if weld.penetration:
            inwards = (0, -1) if weld.bevelled == weld.branch else (-1, 0)
            layers.append((fused_modes(), weld.penetration * np.array([inwards, inwards])))
        return layers

    def sections(self, segments: Indices, shares: Array) -> WeldSections:
        """At those shares of the lengths of those segments, which are in order."""
        distances = np.concatenate([each[:-1] for each in self.breaks])[segments] + self.lengths[segments] * shares
        lasts = segments.searchsorted(np.cumsum([len(each) - 1 for each in self.breaks]))
        found = map(sections_of, self.weld.runs, np.split(distances, lasts))
        return WeldSections(*map(np.concatenate, zip(*found, strict=True)))

    def line_forces(self, spring_forces: Array) -> Array:
        """(segment, 3, solve), from this weld's (spring, solve) forces: the branch's on the weld, in N/mm.

        They are along the weld, the branch's leg and the base's leg, and are means over the weld's `window`.
        """
        totals = np.concatenate([*(modes.tractions[:, 1, 0] for modes, _ in self.layers), np.zeros((2, 3))])
        forces = np.tensordot(totals.T, spring_forces.reshape(len(totals), len(self.lengths), -1), axes=1)
        per_length = forces.swapaxes(0, 1) / self.lengths[:, None, None]
        return np.asarray(self.means() @ per_length.reshape(len(per_length), -1)).reshape(per_length.shape)

    def means(self, parts: int = 1) -> sparse.csr_matrix:
        """Takes values in so many equal parts of each segment to their means over the window round each."""
        blocks = []
        for run, breaks in zip(self.weld.runs, self.breaks, strict=True):
            edges = np.interp(np.arange((len(breaks) - 1) * parts + 1) / parts, np.arange(len(breaks)), breaks)
            width, middles = min(window(self.weld), run.length), (edges[:-1] + edges[1:]) / 2
            starts = middles - width / 2 if run.closed else np.clip(middles - width / 2, 0, run.length - width)
            shares = sparse.csr_matrix((len(middles), len(middles)))
            for shift in (-run.length, 0, run.length) if run.closed else (0,):
                low, high = starts[:, None] + shift, starts[:, None] + shift + width
                first = np.maximum(np.searchsorted(edges, low) - 1, 0)
                cells = first + np.arange(max((np.searchsorted(edges, high) - first).max(), 1))
                real, cells = cells < len(middles), np.minimum(cells, len(middles) - 1)
                overlap = np.maximum(np.minimum(edges[cells + 1], high) - np.maximum(edges[cells], low), 0) * real
                rows = np.repeat(np.arange(len(middles)), cells.shape[1])
                shares += sparse.csr_matrix((overlap.ravel() / width, (rows, cells.ravel())), shares.shape)
            blocks.append(shares)
        return sparse.block_diag(blocks, format="csr")


def window(weld: Weld) -> float:
    """The length over which a weld's force, and the static stress at its toe, are averaged."""
    return max(_SHORTEST_WINDOW, 4 * weld.throat)


def sections_of(run: WeldRun, distances: Array) -> WeldSections:
    """Where like chords go round a curve, on that curve."""
    ends, lengths, starts, tangents, legs, turns = _arcs(run)
    index = np.minimum(np.searchsorted(ends, distances), len(ends) - 1)
    length, turn, tangent = lengths[index, None], turns[index], tangents[index]
    share = 1 - (ends[index, None] - distances[:, None]) / length
    roots = starts[index] + length * (share * tangent + share * (1 - share) / 2 * cross(tangent, turn))
    along, branch, base = (unit(v + (share - 0.5) * cross(turn, v)) for v in (tangent, *legs[:, index]))
    return WeldSections(roots, along, branch, base, np.linalg.norm(turn, axis=1) / length[:, 0])


def cut(part: Part, sampler: Sampler, welds: Sequence[Weld]) -> tuple[Segments, ...]:
    finest = [Segments(weld, tuple(_finest(part, weld, run) for run in weld.runs), np.zeros(0)) for weld in welds]
    sizes = {each.weld.name: np.full((2, len(each.lengths)), np.inf) for each in finest}
    for piece in part.pieces:
        if own := [each for each in finest if piece.name in (each.weld.branch, each.weld.base)]:
            legs = [each.middles.legs(each.weld, piece.name)[0] for each in own]
            toes = [each.middles.roots + each.weld.leg * leg for each, leg in zip(own, legs, strict=True)]
            samples = sampler(piece.name, np.concatenate(toes))
            found = [samples.size(np.concatenate(each)) for each in ([each.middles.along for each in own], legs)]
            for each, some in zip(own, np.split(found, np.cumsum([len(leg) for leg in legs]), axis=1), strict=False):
                np.minimum(sizes[each.weld.name], some, out=sizes[each.weld.name])
    return tuple(_merged(each, sizes[each.weld.name]) for each in finest)


def _finest(part: Part, weld: Weld, run: WeldRun) -> Array:
    """The breaks between the shortest segments that any mesh gets. Their count can be halved again and again."""
    wall = min(part.piece(name).thickness for name in (weld.branch, weld.base))
    count, least = run.length / (_SHORTEST * min(wall, 2 * weld.leg)), _LEAST_SEGMENTS[run.closed]
    step = 2 ** max(math.floor(math.log2(count / 8)), 0)
    return np.linspace(0, run.length, max(step * round(count / step), least) + 1)


def _merged(finest: Segments, sizes: Array) -> Segments:
    """In pairs, and pairs of pairs, as the (2, segment) length and width of the elements allow.

    So a segment changes only where the elements beside it do.
    """
    breaks, least = [], []
    splits = np.cumsum([len(each) - 1 for each in finest.breaks])
    for run, distances, (along, across) in zip(
        finest.weld.runs, finest.breaks, np.split(sizes, splits, axis=1), strict=False
    ):
        kept, width = np.ones(len(distances), bool), 2
        while len(along) % width == 0 and len(along) // width >= _LEAST_SEGMENTS[run.closed]:
            kept[width // 2 :: width] = distances[width] > _LONGEST * along.reshape(-1, width).min(axis=1)
            width *= 2
        breaks.append(distances[kept])
        least.append(np.minimum.reduceat([along, across], np.flatnonzero(kept)[:-1], axis=1))
    return Segments(finest.weld, tuple(breaks), np.maximum(np.hstack(least), 0.1))


@lru_cache(maxsize=512)
def _arcs(run: WeldRun) -> tuple[Array, ...]:
    """Of the chords: where each ends along the run, its length, start, direction, legs, and the turn of its arc."""
    starts, ends, branch, base = np.array([(c.start, c.end, c.branch_leg, c.base_leg) for c in run.chords]).swapaxes(
        0, 1
    )
    lengths, tangents = np.linalg.norm(ends - starts, axis=1), unit(ends - starts)
    turns = np.zeros((len(lengths), 3))
    for way in (1, -1):
        others, turn = np.roll(lengths, way), way * cross(np.roll(tangents, way, axis=0), tangents)
        alike = np.isclose(others, lengths, rtol=1e-3) & (
            (np.roll(tangents, way, axis=0) * tangents).sum(axis=1) > math.cos(_SHARPEST_ARC)
        )
        alike[0 if way == 1 else -1] &= run.closed
        turns = np.where(alike[:, None], turn, turns)
    return np.cumsum(lengths), lengths, starts, tangents, np.array([branch, base]), turns
