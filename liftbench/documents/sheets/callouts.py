"""Finds what balloons and weld symbols can point at, and sets them out in rows beside a view."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.ndimage import distance_transform_cdt

from liftbench.documents.raster import NOTHING, rasterise, solid_faces, solid_map
from liftbench.documents.sheets.dimensioning import Side
from liftbench.documents.sheets.views import Callout, View, WeldSymbol, along
from liftbench.model.extents import Solid
from liftbench.model.outline import Flat
from liftbench.model.placement import Placement
from liftbench.units import Array, Mask, listed

_PIXELS = 900
_MOST_TARGETS = 150
_ROW_DISTANCE, _SLANT = 14.0, 5.0


class Sight:
    """What a view shows of its solids."""

    def __init__(self, solids: Sequence[Solid], axes: Placement) -> None:
        faces = solid_faces(solids)
        self.axes, self._raster = axes, rasterise(faces, axes, (_PIXELS, _PIXELS))
        solid = solid_map(faces, self._raster)
        inner = (solid != NOTHING) & (solid == np.roll(solid, 1, axis=0)) & (solid == np.roll(solid, 1, axis=1))
        self._rows, self._columns = np.nonzero(solid != NOTHING)
        self._solid = solid[self._rows, self._columns]
        self._room = distance_transform_cdt(inner)[self._rows, self._columns]
        self.seen = set(listed(np.unique(self._solid)))

    def targets(self, solids: Collection[int]) -> Array:
        """Points of those solids that are in sight and well clear of their edges; none if they are hidden."""
        pixels = np.flatnonzero(np.isin(self._solid, list(solids)))
        pixels = pixels[self._room[pixels] >= min(0.75 * self._room[pixels].max(initial=0), 8)]
        pixels = pixels[:: len(pixels) // _MOST_TARGETS + 1]
        raster, rows, columns = self._raster, self._rows[pixels], self._columns[pixels]
        flat = raster.corner + raster.pixel * (np.column_stack([columns, rows]) + 0.5)
        return self.axes.to_parent(np.column_stack([flat, raster.depth[rows, columns]]))

    def sees(self, points: Array) -> Mask:
        """For points in a corner between solids, such as a weld's root."""
        raster, local = self._raster, self.axes.to_local(points)
        columns, rows = np.floor(raster.to_pixels(local)).astype(int).T
        around = [raster.depth[rows + up, columns + across] for up in (-1, 0, 1) for across in (-1, 0, 1)]
        return np.asarray(np.min(around, axis=0) <= local[:, 2] + 2 * raster.pixel)


@dataclass
class CalloutRow:
    """A row or a column of callouts on one side of a view."""

    view: View
    side: Side
    callouts: list[Callout]

    def cost(self, tips: Array) -> Array:
        """A short leader is best, in a stretch of the row that is still empty."""
        axis = self.side.axis
        leader = np.abs(tips[:, 1 - axis] - self.view.outline.edge(1 - axis, self.side.way))
        for other in self.callouts:
            leader = leader + np.maximum(0, 1.5 * sum(other.room) - np.abs(tips[:, axis] - other.tip[axis])) + 1
        return np.asarray(leader)

    def set_out(self) -> tuple[Callout, ...]:
        axis, way, outline = self.side.axis, self.side.way, self.view.outline
        callouts = sorted(self.callouts, key=lambda each: each.tip[axis])
        places = self._spread(callouts)
        # A row that has had to spread far stands further off, or its leaders would graze its own symbols
        stray = max((abs(place - each.tip[axis]) for place, each in zip(places, callouts, strict=True)), default=0)
        level = outline.edge(1 - axis, way) + way * max(_ROW_DISTANCE, min(stray / 2.5, 40))
        for _ in range(len(callouts) ** 2):
            leaders = [(each.tip, along(axis, place, level)) for each, place in zip(callouts, places, strict=True)]
            first = next((index for index, pair in enumerate(pairwise(leaders)) if _cross(*pair)), None)
            if first is None:
                break
            callouts[first : first + 2] = callouts[first + 1], callouts[first]
            places = self._spread(callouts)
        return tuple(replace(each, at=along(axis, at, level)) for each, at in zip(callouts, places, strict=True))

    def _spread(self, callouts: Sequence[Callout]) -> list[float]:
        """As near to their tips as they can be without touching, and not past the end where dimensions stand."""
        if not callouts:
            return []
        axis = self.side.axis
        offsets = np.cumsum([0, *(before.room[1] + after.room[0] for before, after in pairwise(callouts))])
        wishes = [each.tip[axis] + _SLANT * (1.5 if isinstance(each, WeldSymbol) else 1) for each in callouts] - offsets
        clusters: list[list[float]] = []
        for wish in wishes:
            clusters.append([wish])
            while len(clusters) > 1 and np.mean(clusters[-2]) > np.mean(clusters[-1]):
                clusters[-2:] = [clusters[-2] + clusters[-1]]
        last = self.view.outline.edge(axis, 1) + _SLANT - offsets[-1]
        starts = [min(np.mean(cluster), last) for cluster in clusters for _ in cluster]
        return [float(start + offset) for start, offset in zip(starts, offsets, strict=True)]


def add_to_best_row(callout: Callout, choices: Sequence[tuple[CalloutRow, Array]]) -> None:
    """Each choice is a row, with the points of the model that the callout could point at from there."""
    best: list[tuple[float, CalloutRow, Flat]] = []
    for row, targets in choices:
        if len(targets):
            tips = row.view.project(targets)
            costs = row.cost(tips)
            x, y = tips[costs.argmin()]
            best.append((float(costs.min()), row, (float(x), float(y))))
    _, row, tip = min(best, key=lambda each: each[0])
    row.callouts.append(replace(callout, tip=tip))


def with_rows(view: View, rows: Sequence[CalloutRow]) -> View:
    return replace(view, callouts=tuple(each for row in rows if row.view is view for each in row.set_out()))


def _cross(first: tuple[Flat, Flat], second: tuple[Flat, Flat]) -> bool:
    def parts(ends: tuple[Flat, Flat], points: tuple[Flat, Flat]) -> bool:
        start, way = complex(*ends[0]), complex(*ends[1]) - complex(*ends[0])
        one, other = (((complex(*each) - start) * way.conjugate()).imag for each in points)
        return one * other < 0

    return parts(first, second) and parts(second, first)
