"""Cuts a concave outline, with its holes, into convex polygons that together hold it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from liftbench.model.facets import Facets
from liftbench.model.outline import Circle, Flat, Outline, edge_points, polygon_around
from liftbench.units import Array, listed

_SAME = 1e-6
_CELLS = 6
_WAYS = np.array([wave(np.arange(72) * math.tau / 72 + 1e-4) for wave in (np.cos, np.sin)])
Slice = tuple[list[Flat], list[Flat]]
"""Its lower and its upper side, from left to right."""


def convex_slices(outline: Outline, holes: Sequence[Outline], excess: float, hollow_excess: float) -> list[list[Flat]]:
    """They stand out by no more than `excess` at an arc that bulges, and by `hollow_excess` at one that is hollow."""
    loops = [list(outline.edges())]
    loops += [[(end, start, -turn) for start, end, turn in reversed(list(hole.edges()))] for hole in holes]
    polygons = [np.concatenate([_around(*edge, excess, hollow_excess) for edge in loop]).round(7) for loop in loops]
    starts, ends = np.concatenate(polygons), np.concatenate([np.roll(each, -1, axis=0) for each in polygons])
    slices: list[Slice] = []
    for left, right in pairwise(listed(np.unique(starts[:, 0]))):
        if right - left > _SAME:
            for lower, upper in _trapezoids(starts, ends, left, right):
                if not any(_extend(each, lower, upper) for each in slices):
                    slices.append((lower, upper))
    return [list(dict.fromkeys(lower + upper)) for lower, upper in slices]


@lru_cache(maxsize=64)
def solid_slices(facets: Facets) -> tuple[tuple[float, float, tuple[Circle, ...]], ...]:
    """Upright prisms that hold a solid's surface: the z of each one's middle, half its height, and its corners."""
    lows, highs = facets.small.min(axis=1), facets.small.max(axis=1)
    start, size = lows.min(axis=0), highs.max(axis=0) - lows.min(axis=0)
    cells = np.minimum(((lows + highs) / 2 - start) / size * _CELLS, _CELLS - 1).astype(int) @ (_CELLS**2, _CELLS, 1)
    found = []
    for own in (cells == each for each in np.unique(cells)):
        flat, (bottom, top) = facets.small[own].reshape(-1, 3)[:, :2], (lows[own, 2].min(), highs[own, 2].max())
        corners = np.unique(flat[(flat @ _WAYS).argmax(axis=0)], axis=0)
        found.append((float(bottom + top) / 2, float(top - bottom) / 2, tuple((x, y, 0.0) for x, y in listed(corners))))
    return tuple(found)


def _around(start: Flat, end: Flat, turn: float, excess: float, hollow_excess: float) -> Array:
    """Corners for an edge that has the material on its left, without its end."""
    if not turn:
        return np.array([start])
    radius = math.dist(start, end) / (2 * math.sin(abs(turn) / 2))
    if turn < 0:
        return edge_points(start, end, turn, 2 * math.acos(max(1 - hollow_excess / radius, 0.5)))[:-1]
    return polygon_around(Outline(((*start, turn), (*end, 0.0))), 2 * math.acos(radius / (radius + excess)))[:-1]


def _trapezoids(starts: Array, ends: Array, left: float, right: float) -> Iterator[Slice]:
    middle = (left + right) / 2
    crossing = (starts[:, 0] < middle) != (ends[:, 0] < middle)
    start, run = starts[crossing], (ends - starts)[crossing]
    heights = start[:, 1:] + (np.array([left, right]) - start[:, :1]) * run[:, 1:] / run[:, :1]
    sides = [[(left, first), (right, last)] for first, last in sorted(listed(heights), key=sum)]
    yield from zip(sides[::2], sides[1::2], strict=True)


def _extend(whole: Slice, lower: list[Flat], upper: list[Flat]) -> bool:
    """Adds a trapezoid to the slice on its left, if they share a side and make a convex polygon."""
    bends = []
    for side, (start, end), way in ((whole[0], lower, 1), (whole[1], upper, -1)):
        if math.dist(side[-1], start) > 10 * _SAME:
            return False
        bends.append(way * (_heading(start, end) - _heading(side[-2], side[-1])))
    if min(bends) < -_SAME:
        return False
    for side, (_, end), bend in zip(whole, (lower, upper), bends, strict=True):
        if bend < _SAME:
            side.pop()
        side.append(end)
    return True


def _heading(start: Flat, end: Flat) -> float:
    return math.atan2(end[1] - start[1], end[0] - start[0])
