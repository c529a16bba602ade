"""Moves outlines from one plane's axes to another's, and cuts one out of another."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from liftbench.model.outline import Outline
from liftbench.model.placement import Placement
from liftbench.units import Array

_SAME = 0.01
"""mm."""


def moved(outline: Outline, own: Placement, into: Placement) -> Outline:
    """The two planes are parallel, and may face opposite ways."""
    places = into.to_local([own.at(x, y, 0.0) for x, y, _ in outline.vertices]).round(9) + 0.0
    turns = [turn for *_, turn in outline.vertices]
    if np.dot(own.axes[2], into.axes[2]) < 0:
        places, turns = places[::-1], [*turns[-2::-1], turns[-1]]
    return Outline(tuple((float(x), float(y), turn) for (x, y, _), turn in zip(places, turns, strict=True)))


def anticlockwise(outline: Outline) -> Outline:
    if outline.area_and_centroid()[0] > 0:
        return outline
    return Outline(tuple((*end, -turn + 0.0) for _, end, turn in reversed(list(outline.edges()))))


def rim_points(outline: Outline, step: float = 1.0) -> Array:
    """(point, 2), at most so far apart."""
    found = [
        edge.at(share)
        for edge in _edges(outline)
        for share in np.linspace(0, 1, min(math.ceil(edge.length / step), 2000) + 1)
    ]
    return np.column_stack([np.real(found), np.imag(found)])


def crosses_itself(outline: Outline) -> bool:
    edges = _edges(outline)
    return any(
        _SAME < share * one.length < one.length - _SAME
        for one in edges
        for other in edges
        if other is not one
        for share in one.meets(other)
    )


def without(outline: Outline, hole: Outline) -> list[Outline]:
    """What is left where the hole breaks out of the outline: one loop for a notch, and more if it cuts through."""
    own, other = _edges(outline), _edges(hole)
    kept = [each for each in _split(own, other) if _side(hole, each) > 0]
    kept += [_OutlineEdge(each.end, each.start, -each.turn) for each in _split(other, own) if _side(outline, each) < 0]
    loops = []
    while kept:
        chain = [kept.pop()]
        while kept and abs(chain[-1].end - chain[0].start) > 5 * _SAME:
            chain.append(kept.pop(int(np.argmin([abs(each.start - chain[-1].end) for each in kept]))))
        loops.append(Outline(tuple((each.start.real, each.start.imag, each.turn + 0.0) for each in chain)))
    return loops


class _OutlineEdge(NamedTuple):
    start: complex
    end: complex
    turn: float

    @property
    def centre(self) -> complex:
        return self.start + (self.end - self.start) / (1 - cmath.exp(1j * self.turn))

    @property
    def length(self) -> float:
        return abs(self.turn * (self.start - self.centre)) if self.turn else abs(self.end - self.start)

    def at(self, share: float) -> complex:
        along = (cmath.exp(1j * self.turn * share) - 1) / (cmath.exp(1j * self.turn) - 1) if self.turn else share
        return self.start + (self.end - self.start) * along

    def share_of(self, place: complex) -> float:
        """Of the nearest place on it."""
        if not self.turn:
            return min(max(((place - self.start) / (self.end - self.start)).real, 0.0), 1.0)
        from_middle = cmath.phase((place - self.centre) / (self.at(0.5) - self.centre))
        return min(max(0.5 + from_middle / self.turn, 0.0), 1.0)

    def apart(self, place: complex) -> float:
        return abs(self.at(self.share_of(place)) - place)

    def meets(self, other: _OutlineEdge) -> list[float]:
        places = (other.start, other.end, *self._crossings(other))
        return [self.share_of(each) for each in places if max(self.apart(each), other.apart(each)) < _SAME]

    def _crossings(self, other: _OutlineEdge) -> list[complex]:
        """Of their whole lines or circles."""
        if self.turn and other.turn:
            span, radii = other.centre - self.centre, [abs(each.start - each.centre) for each in (self, other)]
            if abs(span) < _SAME:
                return []
            foot = self.centre + span * (0.5 + (radii[0] ** 2 - radii[1] ** 2) / (2 * abs(span) ** 2))
            return self._crossings(_OutlineEdge(foot, foot + 1j * span, 0.0))
        if other.turn:
            return other._crossings(self)
        way = (other.end - other.start) / abs(other.end - other.start)
        if not self.turn:
            first, last = (((each - other.start) / way).imag for each in (self.start, self.end))
            return [self.at(first / (first - last))] if abs(first - last) > 1e-9 else []
        centre = (self.centre - other.start) / way
        half = math.sqrt(max(abs(self.start - self.centre) ** 2 - centre.imag**2, 0.0))
        return [other.start + way * (centre.real + each) for each in (-half, half)]


def _edges(outline: Outline) -> list[_OutlineEdge]:
    return [_OutlineEdge(complex(*start), complex(*end), turn) for start, end, turn in outline.edges()]


def _split(edges: list[_OutlineEdge], others: list[_OutlineEdge]) -> Iterator[_OutlineEdge]:
    for edge in edges:
        shares = sorted({0.0, 1.0, *(share for other in others for share in edge.meets(other))})
        for start, end in pairwise(shares):
            if (end - start) * edge.length > 2 * _SAME:
                yield _OutlineEdge(edge.at(start), edge.at(end), edge.turn * (end - start))


def _side(outline: Outline, edge: _OutlineEdge) -> int:
    """+1 outside it, -1 inside, and 0 along it."""
    middle = edge.at(0.5)
    if min(each.apart(middle) for each in _edges(outline)) < _SAME:
        return 0
    corners = outline.polygon(math.pi / 720) @ (1, 1j) - middle
    return -1 if abs(np.angle(np.roll(corners, -1) / corners).sum()) > math.pi else 1
