"""A small pen for line diagrams. Its SVG has no ids, classes or styles, so that several can share one page."""

from __future__ import annotations

import cmath
from dataclasses import dataclass, field, replace
from html import escape

XY = tuple[float, float]
DASHED, CHAIN = "4 3", "9 3 2 3"
_INK = "#111"


@dataclass(frozen=True)
class Pen:
    """x runs right and y down. Every pen made by `at` draws on the same sheet."""

    origin: XY = (0.0, 0.0)
    hand: int = 1
    """-1 mirrors x."""
    elements: list[str] = field(default_factory=list)

    def at(self, x: float, y: float, hand: int = 1) -> Pen:
        return replace(self, origin=self._placed((x, y)), hand=self.hand * hand)

    def line(self, *points: XY, dash: str = "", width: float = 1.2) -> None:
        self._shape("polyline", f'points="{self._points(points)}"', "none", dash, width)

    def polygon(self, *points: XY, fill: str = _INK, width: float = 0.8) -> None:
        self._shape("polygon", f'points="{self._points(points)}"', fill, "", width)

    def curve(self, start: XY, control: XY, end: XY) -> None:
        path = f'd="M{self._points((start,))} Q{self._points((control, end))}"'
        self._shape("path", path, "none", "", 1.2)

    def box(
        self, corner: XY, size: XY, *, fill: str = "#fff", dash: str = "", width: float = 1.2, radius: float = 0
    ) -> None:
        (first, y), (second, _) = self._placed(corner), self._placed((corner[0] + size[0], 0))
        place = f'x="{min(first, second):.1f}" y="{y:.1f}" width="{size[0]:.1f}" height="{size[1]:.1f}"'
        self._shape("rect", f'{place} rx="{radius:g}"', fill, dash, width)

    def circle(self, centre: XY, radius: float, fill: str = "#fff") -> None:
        x, y = self._placed(centre)
        self._shape("circle", f'cx="{x:.1f}" cy="{y:.1f}" r="{radius:g}"', fill, "", 1.2)

    def dot(self, *centres: XY) -> None:
        """Where lines join. Lines that cross without one do not."""
        for centre in centres:
            self.circle(centre, 2, _INK)

    def arrow(self, start: XY, tip: XY, head: float = 6) -> None:
        self.line(start, tip, width=1)
        end = complex(*tip)
        back = (complex(*start) - end) / abs(complex(*start) - end) * head
        barbs = (end + back * cmath.exp(1j * turn) for turn in (-0.33, 0.33))
        self.polygon(tip, *((barb.real, barb.imag) for barb in barbs))

    def text(self, place: XY, words: str, *, size: float = 11, anchor: str = "middle", bold: bool = False) -> None:
        """`anchor` is start, middle or end."""
        x, y = self._placed(place)
        if self.hand < 0:
            anchor = {"start": "end", "end": "start"}.get(anchor, anchor)
        weight = ' font-weight="bold"' if bold else ""
        self.elements.append(
            f'<text x="{x:.1f}" y="{y:.1f}" font-size="{size:g}" text-anchor="{anchor}" fill="{_INK}"{weight}>'
            f"{_escaped(words)}</text>"
        )

    def svg(self, title: str, width: float, height: float) -> str:
        return "\n".join(
            (
                f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
                f'viewBox="0 0 {width:.0f} {height:.0f}" font-family="sans-serif" role="img">',
                f"<title>{_escaped(title)}</title>",
                f'<rect width="{width:.0f}" height="{height:.0f}" fill="#fff"/>',
                *self.elements,
                "</svg>\n",
            )
        )

    def _placed(self, point: XY) -> XY:
        return self.origin[0] + self.hand * point[0], self.origin[1] + point[1]

    def _points(self, points: tuple[XY, ...]) -> str:
        return " ".join(f"{x:.1f},{y:.1f}" for x, y in map(self._placed, points))

    def _shape(self, tag: str, geometry: str, fill: str, dash: str, width: float) -> None:
        stroke = f'stroke="{_INK}" stroke-width="{width:g}"' if width else 'stroke="none"'
        dashes = f' stroke-dasharray="{dash}"' if dash else ""
        self.elements.append(f'<{tag} {geometry} fill="{fill}" {stroke}{dashes}/>')


def _escaped(words: str) -> str:
    """XML has no way to write most control characters."""
    return escape("".join(letter if letter.isprintable() else " " for letter in words))
