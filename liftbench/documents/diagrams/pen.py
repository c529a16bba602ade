"""A small pen for line diagrams, which measures in screen pixels."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from liftbench.documents.graphics import Align, Box, Mark, Stroke, Text, arrowhead, ring, svg

XY = tuple[float, float]
DASHED, CHAIN = (4.0, 3.0), (9.0, 3.0, 2.0, 3.0)
_INK = "#000000"


@dataclass(frozen=True)
class Pen:
    """x runs right and y down. Every pen made by `at` draws on the same sheet."""

    origin: XY = (0.0, 0.0)
    hand: int = 1
    """-1 mirrors x."""
    marks: list[Mark] = field(default_factory=list)

    def at(self, x: float, y: float, hand: int = 1) -> Pen:
        return replace(self, origin=(self.origin[0] + self.hand * x, self.origin[1] + y), hand=self.hand * hand)

    def line(self, *points: XY, dash: tuple[float, ...] = (), width: float = 1.2, fill: str = "none") -> None:
        self.marks.append(Stroke(tuple(map(self._placed, points)), width, dash, _INK, fill))

    def polygon(self, *points: XY, fill: str = _INK, width: float = 0.8) -> None:
        self.line(*points, points[0], width=width, fill=fill)

    def curve(self, start: XY, control: XY, end: XY) -> None:
        self.line(*_bend(start, control, end))

    def box(
        self,
        corner: XY,
        size: XY,
        *,
        fill: str = "#fff",
        dash: tuple[float, ...] = (),
        width: float = 1.2,
        radius: float = 0,
    ) -> None:
        (left, top), right, bottom, r = corner, corner[0] + size[0], corner[1] + size[1], radius
        corners = (
            ((left, top + r), (left, top), (left + r, top)),
            ((right - r, top), (right, top), (right, top + r)),
            ((right, bottom - r), (right, bottom), (right - r, bottom)),
            ((left + r, bottom), (left, bottom), (left, bottom - r)),
        )
        points = [point for each in corners for point in (_bend(*each) if radius else each[:1])]
        self.line(*points, points[0], dash=dash, width=width, fill=fill)

    def circle(self, centre: XY, radius: float, fill: str = "#fff") -> None:
        self.line(*ring(centre, radius).points, fill=fill)

    def dot(self, *centres: XY) -> None:
        """Where lines join. Lines that cross without one do not."""
        for centre in centres:
            self.circle(centre, 2, _INK)

    def arrow(self, start: XY, tip: XY, head: float = 6) -> None:
        self.line(start, tip, width=1)
        self.polygon(*arrowhead(tip, start, head, spread=0.33).points)

    def text(self, place: XY, words: str, *, size: float = 11, anchor: Align = "middle", bold: bool = False) -> None:
        if self.hand < 0 and anchor != "middle":
            anchor = "end" if anchor == "start" else "start"
        # The font is a tenth wider than a screen's usual one
        self.marks.append(Text(self._placed(place), words, 0.9 * size, anchor, bold=bold))

    def svg(self, width: float, height: float) -> str:
        box = Box(0, -height, width, 0)
        return svg([Stroke(box.corners, 0, fill="#fff"), *self.marks], box, unit="")

    def _placed(self, point: XY) -> XY:
        return self.origin[0] + self.hand * point[0], -self.origin[1] - point[1]


def _bend(start: XY, control: XY, end: XY) -> list[XY]:
    """Points of a quadratic Bézier curve."""
    a, b, c = complex(*start), complex(*control), complex(*end)
    points = ((1 - t) ** 2 * a + 2 * t * (1 - t) * b + t**2 * c for t in (step / 8 for step in range(9)))
    return [(point.real, point.imag) for point in points]
