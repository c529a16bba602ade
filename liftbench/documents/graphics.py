"""Lines and text on paper, in mm with y upwards: what drawing sheets and diagrams are made of."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from html import escape
from pathlib import Path
from typing import Any, Literal, NamedTuple

from liftbench.model.outline import Flat

FONT = "DejaVu Sans"
SIZE = 3.2
"""Of ordinary text, whose capitals are then about 2.5 mm high."""
CAPITAL = 0.73
THIN, THICK = 0.18, 0.35
DASHED, CHAIN = (2.0, 1.0), (7.0, 1.0, 0.7, 1.0)
Align = Literal["start", "middle", "end"]


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: Iterable[Sequence[float]]) -> Box:
        xs, ys = zip(*points, strict=True)
        return Box(float(min(xs)), float(min(ys)), float(max(xs)), float(max(ys)))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Flat:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[Flat, ...]:
        return (self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)

    def edge(self, axis: int, side: int) -> float:
        """The least (-1) or the greatest (+1) x (0) or y (1)."""
        return self[axis + 1 + side]

    def moved(self, by: Flat) -> Box:
        return Box(self.left + by[0], self.bottom + by[1], self.right + by[0], self.top + by[1])

    def meets(self, other: Box, gap: float = 0.0) -> bool:
        apart = (other.left - self.right, self.left - other.right, other.bottom - self.top, self.bottom - other.top)
        return max(apart) < gap - 1e-6

    def holds(self, other: Box) -> bool:
        room = (other.left - self.left, self.right - other.right, other.bottom - self.bottom, self.top - other.top)
        return min(room) > -1e-6


@dataclass(frozen=True)
class Stroke:
    points: tuple[Flat, ...]
    width: float = THIN
    dashes: tuple[float, ...] = ()
    colour: str = "#000000"
    fill: str = "none"

    @property
    def box(self) -> Box:
        return Box.around(self.points)

    def moved(self, by: Flat) -> Stroke:
        return replace(self, points=tuple((x + by[0], y + by[1]) for x, y in self.points))


@dataclass(frozen=True)
class Text:
    at: Flat
    """On its base line."""
    text: str
    size: float = SIZE
    align: Align = "start"
    upwards: bool = False
    bold: bool = False
    field: str = ""
    """The name under which TechDraw lets it be edited."""

    @property
    def box(self) -> Box:
        width, height, (x, y) = text_width(self.text, self.size, self.bold), CAPITAL * self.size, self.at
        start = -width * {"start": 0, "middle": 0.5, "end": 1}[self.align]
        if self.upwards:
            return Box(x - height, y + start, x, y + start + width)
        return Box(x + start, y, x + start + width, y + height)

    def moved(self, by: Flat) -> Text:
        return replace(self, at=(self.at[0] + by[0], self.at[1] + by[1]))


Mark = Stroke | Text


def bounds(boxes: Iterable[Box]) -> Box:
    return Box.around(corner for box in boxes for corner in box.corners)


def line(*points: Flat, width: float = THIN, dashes: tuple[float, ...] = (), colour: str = "#000000") -> Stroke:
    return Stroke(points, width, dashes, colour)


def frame(box: Box, width: float = THIN) -> Stroke:
    return Stroke((*box.corners, box.corners[0]), width)


def ring(centre: Flat, radius: float, width: float = THIN, sides: int = 36) -> Stroke:
    angles = [math.tau * step / sides for step in range(sides + 1)]
    return Stroke(tuple((centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles), width)


def arrowhead(tip: Flat, tail: Flat, length: float = 2.5, spread: float = 0.15) -> Stroke:
    start, back = complex(*tip), complex(*tail) - complex(*tip)
    barbs = (start + back / (abs(back) or 1) * length * complex(1, side) for side in (spread, -spread))
    return Stroke((tip, *((barb.real, barb.imag) for barb in barbs), tip), 0.05, fill="#000000")


def printable(text: str) -> str:
    """Control characters would break an XML file or a table's row."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def text_width(text: str, size: float = SIZE, bold: bool = False) -> float:
    return size * sum(_advance(letter, bold) for letter in text)


def fitted(text: Text, width: float) -> Text:
    """Made smaller, and if need be cut short, to keep within a width."""
    words, natural = text.text, text_width(text.text, text.size, text.bold)
    size = max(0.7 * text.size, text.size * min(1.0, width / (natural or 1)))
    while len(words) > 1 and text_width(words, size, text.bold) > width + 1e-6:
        words = words[:-2] + "…"
    return replace(text, text=words, size=size)


@cache
def font_file(bold: bool) -> Path:
    """The font that comes with matplotlib, so that text has the same width on every computer."""
    from matplotlib import font_manager

    return Path(font_manager.findfont(font_manager.FontProperties(family=FONT, weight="bold" if bold else "normal")))


def svg(marks: Iterable[Mark], box: Box, attributes: str = "", unit: str = "mm") -> str:
    """It has no ids, classes or styles, so that several can share one page."""
    width, height = f"{box.width:.5g}", f"{box.height:.5g}"
    size = f'width="{width}{unit}" height="{height}{unit}" viewBox="0 0 {width} {height}"'
    elements = "\n".join(_element(mark.moved((-box.left, -box.top))) for mark in marks)
    return f'<svg xmlns="http://www.w3.org/2000/svg" version="1.1" {size} {attributes}>\n{elements}\n</svg>\n'


def _element(mark: Mark) -> str:
    if isinstance(mark, Stroke):
        points = " ".join(f"{x:.2f},{-y:.2f}" for x, y in mark.points)
        dashes = f' stroke-dasharray="{",".join(f"{dash:g}" for dash in mark.dashes)}"' if mark.dashes else ""
        pen = f'stroke="{mark.colour}" stroke-width="{mark.width:g}" stroke-linejoin="round"{dashes}'
        return f'<polyline points="{points}" fill="{mark.fill}" {pen}/>'
    x, y = f"{mark.at[0]:.2f}", f"{-mark.at[1]:.2f}"
    style = f'font-family="{FONT}, Verdana, sans-serif" font-size="{mark.size:.2f}" text-anchor="{mark.align}"'
    style += ' font-weight="bold"' * mark.bold + f' transform="rotate(-90 {x} {y})"' * mark.upwards
    words = escape(printable(mark.text), quote=False)
    if mark.field:
        return f'<text freecad:editable="{mark.field}" x="{x}" y="{y}" {style}><tspan>{words}</tspan></text>'
    return f'<text x="{x}" y="{y}" {style}>{words}</text>'


@cache
def _font(bold: bool) -> Any:
    from matplotlib.ft2font import FT2Font

    font = FT2Font(str(font_file(bold)), 1)
    font.set_size(100, 72)
    return font


@cache
def _advance(letter: str, bold: bool) -> float:
    font = _font(bold)
    return float(font.load_char(ord(letter)).linearHoriAdvance) / 65536 / 100 if font.get_char_index(ord(letter)) else 1
