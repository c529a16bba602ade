"""Finds where fillets can be laid between two pieces: along each edge of one that stands square on the other."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby

import numpy as np

from liftbench.catalog.sections import RectangularHollow
from liftbench.model.pieces import Member, Piece
from liftbench.model.placement import point
from liftbench.model.solids import ON_FACE, Edge, distances, edges, off_face, within_reach
from liftbench.model.welds import Chord, WeldRun
from liftbench.units import Array, Mask

_NEAR = 1.0
"""mm. No greater distance need be known."""
_STEP = 1.0
"""mm. A run that stops part of the way along an edge stops within this of where it must."""


def shortest_run(throat: float) -> float:
    """That carries load, EN 1993-1-8 4.5.1."""
    return max(30.0, 6 * throat)


@lru_cache(maxsize=2048)
def fillets(branch: Piece, base: Piece, throat: float, others: tuple[Piece, ...] = ()) -> tuple[WeldRun, ...]:
    """Every run whose two legs lie on the pieces, and whose bead is clear of the `others`."""
    leg = throat * math.sqrt(2)
    runs = [run for edge in edges(branch) for run in _along(edge, branch, base, leg, others)]
    runs += [swapped(run) for edge in edges(base) for run in _along(edge, base, branch, leg, others)]
    return tuple(run for run in runs if run.length >= shortest_run(throat))


def swapped(run: WeldRun) -> WeldRun:
    """For a weld whose branch and base have changed places."""
    return WeldRun(tuple(replace(each, branch_leg=each.base_leg, base_leg=each.branch_leg) for each in run.chords))


def stitched(run: WeldRun, length: float, gap: float) -> Iterator[WeldRun]:
    """Each straight chord in evenly spaced stitches, with one at each end. One too short for that is welded whole."""
    for chord in run.chords:
        count = math.ceil((chord.length + gap) / (length + gap))
        if count * length >= chord.length:
            yield WeldRun((chord,))
            continue
        along = np.subtract(chord.end, chord.start) / chord.length
        for start in np.linspace(0, chord.length - length, count):
            first, last = (point(chord.start + along * each) for each in (start, start + length))
            yield WeldRun((replace(chord, start=first, end=last),))


def _along(edge: Edge, own: Piece, host: Piece, leg: float, others: Sequence[Piece]) -> Iterator[WeldRun]:
    if not within_reach([host], edge.points, _NEAR):
        return
    spans = np.diff(edge.points, axis=0)
    counts = np.where(edge.curved, 1, np.ceil(np.linalg.norm(spans, axis=1) / _STEP)).astype(int)
    links = np.arange(len(counts)).repeat(counts)
    steps, numbers = spans[links] / counts[links, None], np.arange(len(links)) - (counts.cumsum() - counts)[links]
    starts = edge.points[links] + numbers[:, None] * steps
    good = np.ones(len(links), bool)
    for roots in (starts, starts + steps):
        good[good] = off_face(host, roots[good], _NEAR) < ON_FACE
        if not good.any():
            return
        good[good] = _has_room(
            roots[good], edge.legs[links[good]], edge.normals[links[good]], edge, own, host, leg, others
        )
    # A run round a closed edge may go on past where that begins
    closed = math.dist(edge.points[0], edge.points[-1]) < 1e-9
    order = np.roll(np.arange(len(links)), -int(good.argmin()) * closed)
    for welded, stretch in groupby(order, key=good.__getitem__):
        chords = []
        for link, numbered in groupby(stretch, key=links.__getitem__):
            some = list(numbered)
            ends = starts[some[0]], starts[some[-1]] + steps[some[-1]]
            chords.append(Chord(*(point(each.round(9)) for each in (*ends, edge.legs[link], edge.normals[link]))))
        if welded:
            yield WeldRun(tuple(chords))


def _has_room(
    roots: Array, legs: Array, normals: Array, edge: Edge, own: Piece, host: Piece, leg: float, others: Sequence[Piece]
) -> Mask:
    # On a curve the legs are those of the chord, which leave the true face a little
    slack = ON_FACE + 0.01 * leg
    landed = off_face(host, roots + leg * normals, _NEAR) < slack
    if (
        edge.butts
        and isinstance(host, Member)
        and isinstance(host.section, RectangularHollow)
        and host.section.outer_radius
    ):
        # Flush with a tube's top, the weld lies in the flare of its corner
        landed |= np.abs(normals @ host.placement.axes[0]) < 0.9
    beads = roots + leg * (legs + normals) / 3
    # No torch reaches into the flare of a third piece's corner
    clear = np.min([distances(each, beads, each is not host, _NEAR) for each in (host, *others)], axis=0) > ON_FACE
    # A flare is too narrow for a second weld inside it
    clear &= (
        (distances(host, beads) > ON_FACE)
        | (distances(host, roots) < -ON_FACE)
        | (np.abs(distances(host, roots, False)) < ON_FACE)
    )
    return np.asarray(landed & clear & (off_face(own, roots + leg * legs, _NEAR) < slack))
