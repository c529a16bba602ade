"""Stacks dimensions beside a view, so that no text meets another text or an extension line."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from liftbench.documents.graphics import text_width
from liftbench.documents.sheets.views import Dimension, View
from liftbench.model.extents import all_corners
from liftbench.model.outline import Circle, Flat
from liftbench.units import Array

SAME = 0.05
"""Places nearer than this, in mm of the model, are dimensioned once."""
_FIRST_LEVEL, _PITCH, _CLEAR = 9.0, 6.0, 0.8


@dataclass(frozen=True)
class Side:
    """A side of a view on which dimensions are stacked: `axis` is that of their lines."""

    axis: int
    way: int

    def nearest(self, points: Array) -> Flat:
        """Of some points on paper, the one from which an extension line is shortest."""
        x, y = points[np.argmax(self.way * points[:, 1 - self.axis])]
        return float(x), float(y)

    def extreme(self, view: View, points: Array, way: int) -> Flat:
        along = way * points[:, self.axis]
        x, y = self.nearest(points[along > along.max() - SAME * view.scale])
        reach = float(way * along.max())
        return (x, reach) if self.axis else (reach, y)

    def between(self, view: View, first: Flat, second: Flat, prefix: str = "") -> Dimension:
        value = abs(second[self.axis] - first[self.axis]) / view.scale
        return Dimension(self.axis, (first, second), value, prefix=prefix)

    def overall(self, view: View, prefix: str = "") -> Dimension:
        points = view.project(all_corners(view.solids))
        return self.between(view, self.extreme(view, points, -1), self.extreme(view, points, 1), prefix)

    def from_datum(self, view: View, stops: Sequence[Flat], datum: Flat | None = None) -> list[Dimension]:
        """The overall size, and each stop from the datum, which is the view's left or bottom edge if not given."""
        overall = self.overall(view)
        return self.distinct([overall, *(self.between(view, datum or overall.ends[0], stop) for stop in stops)])

    def distinct(self, dimensions: Sequence[Dimension]) -> list[Dimension]:
        """Each span once, with the shortest extension line, in the order in which the spans first come."""
        kept: list[Dimension] = []
        for each in dimensions:
            paper = SAME * (each.span[1] - each.span[0]) / max(each.value, SAME)
            twin = next((index for index, other in enumerate(kept) if math.dist(other.span, each.span) < paper), None)
            if twin is None:
                kept += [each] * (each.value >= SAME)
            elif self.way * each.ends[1][1 - self.axis] > self.way * kept[twin].ends[1][1 - self.axis]:
                kept[twin] = each
        return kept

    def diameter(self, view: View, circle: Circle) -> Dimension:
        x, y, radius = circle
        dx, dy = (0.0, radius) if self.axis else (radius, 0.0)
        return self.between(view, (x - dx, y - dy), (x + dx, y + dy), "Ø")

    def stacked(self, view: View, dimensions: Sequence[Dimension]) -> View:
        """Shorter ones lie nearer to the view."""
        waiting = sorted(dimensions, key=lambda each: each.value)
        first = view.outline.edge(1 - self.axis, self.way) + self.way * _FIRST_LEVEL
        placed: list[tuple[int, Dimension]] = []
        for index, each in enumerate(waiting):
            # Extension lines of like dimensions on the same level must be kept clear of, too
            others = [*waiting[index:], *(other for _, other in placed if not _nested(other, each))]
            each = replace(each, middle=_free_place(each, [end for other in others for end in other.span]))
            low, high = each.reach
            under = [tier for tier, other in placed if other.reach[0] < high + 1 and low - 1 < other.reach[1]]
            tier = max(under, default=-1) + 1
            placed.append((tier, replace(each, level=first + self.way * _PITCH * tier)))
        return replace(view, dimensions=(*view.dimensions, *(each for _, each in placed)))


BELOW, ABOVE, RIGHT, LEFT = Side(0, -1), Side(0, 1), Side(1, 1), Side(1, -1)


def centre_marks(circles: Sequence[Circle]) -> tuple[tuple[Flat, Flat], ...]:
    """A cross on each centre, as large as the largest circle there."""
    reaches = {(round(x, 3), round(y, 3)): r + 1.5 for x, y, r in sorted(circles, key=lambda each: each[2])}
    across = (((x - r, y), (x + r, y)) for (x, y), r in reaches.items())
    return (*across, *(((x, y - r), (x, y + r)) for (x, y), r in reaches.items()))


def _nested(inner: Dimension, outer: Dimension) -> bool:
    return outer.span[0] - 1e-6 <= inner.span[0] and inner.span[1] <= outer.span[1] + 1e-6


def _free_place(dimension: Dimension, extension_lines: Sequence[float]) -> float:
    """For the text: in the middle, else as near to it as there is room, else outside."""
    (low, high), half = dimension.span, text_width(dimension.label.text) / 2 + _CLEAR
    middle = (low + high) / 2
    beside = (line + way * (half + 1e-3) for line in extension_lines for way in (-1, 1))
    # Outside, it leaves room for an arrow
    places = [middle, low - half - 3, *(each for each in beside if not low - half - 3 < each < low and each < high)]
    free = [place for place in places if all(abs(place - line) >= half for line in extension_lines)]
    return min(free or [min(extension_lines) - half - 3], key=lambda place: abs(place - middle))
