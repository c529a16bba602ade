"""A view of some solids with its annotations. Places are on paper, in mm from the view's `origin`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from liftbench.documents.graphics import (
    CAPITAL,
    CHAIN,
    DASHED,
    SIZE,
    THICK,
    Box,
    Mark,
    Text,
    arrowhead,
    bounds,
    line,
    ring,
    text_width,
)
from liftbench.documents.raster import seen_from
from liftbench.model.extents import Solid, all_corners
from liftbench.model.outline import Flat
from liftbench.model.placement import Placement, Y
from liftbench.units import Array

SCALES = (2.0, 1.0, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200, 1 / 500)
"""ISO 5455."""
FRONT, FROM_LEFT = seen_from((0, -1, 0)), seen_from((-1, 0, 0))
FROM_ABOVE, FROM_BELOW = seen_from((0, 0, 1), Y), seen_from((0, 0, -1), (0, -1, 0))
BALLOON_RADIUS = 4.5
TEXT_LIFT = 0.9
"""From a dimension line to its text."""
_SHORTEST_WITH_ARROWS_INSIDE = 6.0
_WELD_LINE = 21.0


def scale_text(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def along(axis: int, position: float, level: float) -> Flat:
    """The point at `position` on an axis of the paper, and at `level` on the other."""
    return (level, position) if axis else (position, level)


@dataclass(frozen=True)
class Dimension:
    """The distance along x (axis 0) or y (axis 1) between two points."""

    axis: int
    ends: tuple[Flat, Flat]
    value: float
    decimals: int = 1
    prefix: str = ""
    level: float = 0.0
    """Where its line lies on the other axis."""
    middle: float = 0.0
    """Where its text lies along the line."""
    fit: str = ""

    @property
    def span(self) -> tuple[float, float]:
        low, high = sorted(end[self.axis] for end in self.ends)
        return low, high

    @property
    def label(self) -> Text:
        words = self.prefix + f"{self.value:.{self.decimals}f}".removesuffix(".0") + f" {self.fit}" * bool(self.fit)
        at = along(self.axis, self.middle, self.level + (-TEXT_LIFT if self.axis else TEXT_LIFT))
        return Text(at, words, align="middle", upwards=bool(self.axis))

    @property
    def reach(self) -> tuple[float, float]:
        """Of its line, which runs on under text and arrows that lie outside."""
        (low, high), half = self.span, text_width(self.label.text) / 2
        tails = 4.0 * (high - low < _SHORTEST_WITH_ARROWS_INSIDE)
        return min(low - tails, self.middle - half), max(high + tails, self.middle + half)

    def marks(self) -> Iterator[Mark]:
        axis, (low, high) = self.axis, self.span
        for end in self.ends:
            way = 1 if self.level > end[1 - axis] else -1
            yield line(along(axis, end[axis], end[1 - axis]), along(axis, end[axis], self.level + 1.5 * way))
        yield line(*(along(axis, each, self.level) for each in self.reach))
        inwards = 1 if high - low >= _SHORTEST_WITH_ARROWS_INSIDE else -1
        for tip, way in ((low, inwards), (high, -inwards)):
            yield arrowhead(along(axis, tip, self.level), along(axis, tip + way, self.level))
        yield self.label


@dataclass(frozen=True)
class Balloon:
    text: str
    tip: Flat = (0.0, 0.0)
    at: Flat = (0.0, 0.0)

    @property
    def room(self) -> tuple[float, float]:
        """What it needs before and after `at`, in a row."""
        return BALLOON_RADIUS + 1, BALLOON_RADIUS + 1

    def marks(self) -> Iterator[Mark]:
        leader = complex(*self.tip) - complex(*self.at)
        rim = complex(*self.at) + leader / abs(leader) * BALLOON_RADIUS
        yield line((rim.real, rim.imag), self.tip)
        yield replace(ring(self.tip, 0.45, sides=12), fill="#000000")
        yield ring(self.at, BALLOON_RADIUS)
        yield Text((self.at[0], self.at[1] - CAPITAL * SIZE / 2), self.text, align="middle")


@dataclass(frozen=True)
class WeldSymbol:
    """A fillet weld to ISO 2553. Its reference line runs to the right from `at`."""

    throat: float
    both_sides: bool
    all_round: bool
    tail: str
    tip: Flat = (0.0, 0.0)
    at: Flat = (0.0, 0.0)

    @property
    def size(self) -> str:
        return f"a{self.throat:g}"

    @property
    def end(self) -> Flat:
        return self.at[0] + _WELD_LINE, self.at[1]

    @property
    def identification_line(self) -> tuple[Flat, Flat]:
        """It marks the side of the reference line that stands for the other side of the joint."""
        return (self.at[0] + 2, self.at[1] - 1), (self.end[0], self.at[1] - 1)

    @property
    def room(self) -> tuple[float, float]:
        return 3.0, _WELD_LINE + 5 + text_width(self.tail)

    def marks(self) -> Iterator[Mark]:
        end, y = self.end
        yield line(self.tip, self.at, self.end)
        yield arrowhead(self.tip, self.at)
        for side in (1, -1) if self.both_sides else (1,):
            yield line((end - 5, y), (end - 5, y + 3.2 * side), (end - 1.8, y), width=THICK)
            yield Text((end - 5.7, y + 0.7 if side > 0 else y - 0.7 - CAPITAL * SIZE), self.size, align="end")
        if not self.both_sides:
            yield line(*self.identification_line, dashes=DASHED)
        if self.all_round:
            yield ring(self.at, 1.3)
        yield line((end + 2, y + 2), self.end, (end + 2, y - 2))
        yield Text((end + 2.7, y - CAPITAL * SIZE / 2), self.tail)


Callout = Balloon | WeldSymbol


@dataclass(frozen=True)
class View:
    name: str
    subject: str
    """Names the solids, which several views may share."""
    solids: tuple[Solid, ...]
    axes: Placement
    scale: float
    outline: Box
    hidden_lines: bool = False
    dimensions: tuple[Dimension, ...] = ()
    callouts: tuple[Callout, ...] = ()
    centre_lines: tuple[tuple[Flat, Flat], ...] = ()
    captions: tuple[Text, ...] = ()
    origin: Flat = (0.0, 0.0)
    """Where the solids' origin falls on the sheet."""

    @staticmethod
    def of(name: str, subject: str, solids: tuple[Solid, ...], axes: Placement, scale: float) -> View:
        seen = scale * axes.to_local(all_corners(solids))[:, :2]
        return View(name, subject, solids, axes, scale, Box.around([seen.min(axis=0), seen.max(axis=0)]))

    def project(self, points: ArrayLike) -> Array:
        return np.asarray(self.scale * self.axes.to_local(points)[..., :2])

    def marks(self) -> list[Mark]:
        """All but the solids' edges, on the sheet."""
        notes = (mark for each in (*self.dimensions, *self.callouts) for mark in each.marks())
        centres = (line(*ends, dashes=CHAIN) for ends in self.centre_lines)
        return [mark.moved(self.origin) for mark in (*notes, *centres, *self.captions)]

    @property
    def box(self) -> Box:
        return bounds([self.outline.moved(self.origin), *(mark.box for mark in self.marks())])

    def moved(self, by: Flat) -> View:
        return replace(self, origin=(self.origin[0] + by[0], self.origin[1] + by[1]))

    def captioned(self, title: str, *lines: str) -> View:
        """Above everything that it has so far."""
        x, y = self.outline.centre[0], self.box.top - self.origin[1] + 4
        texts = [Text((x, y + 4.6 * row), words, align="middle") for row, words in enumerate(reversed(lines))]
        return replace(self, captions=(Text((x, y + 4.8 * len(lines)), title, 3.8, "middle", bold=True), *texts[::-1]))
