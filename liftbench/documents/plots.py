"""Line plots, for the report and for the sheet of the working envelope."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from liftbench.documents.graphics import Box, Mark, Stroke, Text, frame, line, ring, text_width
from liftbench.model.outline import Flat

# Okabe and Ito's colours, which hold under each kind of colour blindness
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_GRID, _SIZE = "#d9d9d9", 2.7


@dataclass(frozen=True)
class Curve:
    points: Sequence[Flat]
    label: str = ""
    colour: str = COLOURS[0]
    dashes: tuple[float, ...] = ()
    dots: bool = False
    fill: str = "none"
    width: float = 0.4


@dataclass(frozen=True)
class Axis:
    title: str
    ticks: tuple[tuple[float, str], ...]
    """From the axis's start to its end."""

    @staticmethod
    def covering(title: str, values: Sequence[float], most: int = 6, step: float = 0.0) -> Axis:
        low, high = min(values), max(values)
        if high - low < 1e-3:
            low, high = low - 1, high + 1
        power = 10 ** math.floor(math.log10((high - low) / most))
        step = step or next(power * each for each in (1, 2, 5, 10) if (high - low) / (power * each) <= most)
        counts = range(math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6) + 1)
        return Axis(title, tuple((count * step, f"{count * step:g}") for count in counts))

    @property
    def span(self) -> float:
        return self.ticks[-1][0] - self.ticks[0][0]

    def share(self, value: float) -> float:
        return (value - self.ticks[0][0]) / (self.span or 1)


def plot(curves: Sequence[Curve], x: Axis, y: Axis, area: Box) -> list[Mark]:
    """The labels lie outside `area`, and the legend above it."""

    def place(point: Flat) -> Flat:
        return area.left + area.width * x.share(point[0]), area.bottom + area.height * y.share(point[1])

    marks: list[Mark] = []
    for value, label in x.ticks:
        at = place((value, 0))[0]
        marks.append(line((at, area.bottom), (at, area.top), colour=_GRID))
        marks.append(Text((at, area.bottom - 3.5), label, _SIZE, "middle"))
    for value, label in y.ticks:
        at = place((0, value))[1]
        marks.append(line((area.left, at), (area.right, at), colour="#777777" if value == 0 else _GRID))
        marks.append(Text((area.left - 1.2, at - 1), label, _SIZE, "end"))
    widest = max(text_width(label, _SIZE) for _, label in y.ticks)
    marks.append(Text((area.centre[0], area.bottom - 8), x.title, _SIZE, "middle"))
    marks.append(Text((area.left - widest - 3, area.centre[1]), y.title, _SIZE, "middle", upwards=True))
    for curve in curves:
        points = tuple(map(place, curve.points))
        if curve.width:
            marks.append(Stroke(points, curve.width, curve.dashes, curve.colour, curve.fill))
        if curve.dots:
            marks += [_dot(point, curve.colour) for point in points]
    return [*marks, frame(area), *_legend(curves, area)]


def _dot(at: Flat, colour: str) -> Stroke:
    return replace(ring(at, 0.5, sides=8), colour=colour, fill=colour)


def _legend(curves: Sequence[Curve], area: Box) -> Iterator[Mark]:
    marks: list[Mark] = []
    x, y = area.left, area.top + 2
    for curve in (each for each in curves if each.label):
        width = 7 + text_width(curve.label, _SIZE)
        if x > area.left and x + width > area.right:
            marks, x = [mark.moved((0, 4)) for mark in marks], area.left
        sample = Stroke(((x, y + 1), (x + 6, y + 1)), curve.width, curve.dashes, curve.colour)
        marks += [sample if curve.width else _dot((x + 4, y + 1), curve.colour), Text((x + 7, y), curve.label, _SIZE)]
        x += width + 4
    yield from marks
