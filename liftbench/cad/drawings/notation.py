"""Puts a view's dimensions, balloons, weld symbols and captions on its TechDraw page."""

from __future__ import annotations

from pathlib import Path

import FreeCAD

from liftbench.cad.drawings.looks import TEXT_SCALE, apply_looks
from liftbench.cad.properties import DocumentObject
from liftbench.documents.graphics import FONT, THIN, Text
from liftbench.documents.sheets.views import Balloon, Dimension, View, WeldSymbol
from liftbench.errors import ToolError
from liftbench.model.outline import Flat

_DASHED, _CHAIN = 2, 4
"""Qt's line styles."""
_OWN_VERTICES = 2
"""Of a ruler, which are numbered before those that are added."""
_LABEL_MARGIN = 0.8
"""How much further from its label TechDraw draws a dimension's line than the layout does."""
_SYMBOLS = "Mod/TechDraw/Symbols/Welding/AWS"


class Notation:
    """The dimensions go on `ruler`, and all else on `projection`."""

    def __init__(self, page: DocumentObject, projection: DocumentObject, ruler: DocumentObject, view: View) -> None:
        self._page, self._projection, self._ruler, self._view = page, projection, ruler, view
        self._vertices: dict[Flat, str] = {}

    def add(self) -> None:
        for dimension in self._view.dimensions:
            self._dimension(dimension)
        for callout in self._view.callouts:
            if isinstance(callout, Balloon):
                self._balloon(callout)
            else:
                self._weld(callout)
        for ends in self._view.centre_lines:
            self._line(*ends, _CHAIN)
        for caption in self._view.captions:
            self._caption(caption)

    def _new(self, kind: str, name: str, **values: object) -> DocumentObject:
        """It must know its view before it is put on the page, or FreeCAD's window leaves it at the page's corner.

        From then on, each change draws it again.
        """
        obj = self._page.Document.addObject(f"TechDraw::{kind}", name)
        for key, value in values.items():
            setattr(obj, key, value)
        apply_looks(obj)
        self._page.addView(obj)
        return obj

    def _on_paper(self, place: Flat) -> Flat:
        """From the middle of the view."""
        x, y = self._view.outline.centre
        return place[0] - x, place[1] - y

    def _unscaled(self, place: Flat) -> Flat:
        x, y = self._on_paper(place)
        return x / self._view.scale, y / self._view.scale

    def _vertex(self, place: Flat) -> str:
        if place not in self._vertices:
            self._ruler.makeCosmeticVertex(FreeCAD.Vector(*self._unscaled(place), 0))
            self._vertices[place] = f"Vertex{_OWN_VERTICES + len(self._vertices)}"
        return self._vertices[place]

    def _dimension(self, wanted: Dimension) -> None:
        references = [(self._ruler, self._vertex(end)) for end in wanted.ends]
        # As plain text, or TechDraw would show the figure in the units of whoever opens the sheet, without saying so
        text = {"Arbitrary": True, "FormatSpec": wanted.label.text}
        kind = f"Distance{'XY'[wanted.axis]}"
        dimension = self._new("DrawViewDimension", "Dimension", Type=kind, References2D=references, **text)
        dimension.recompute()
        x, y = self._on_paper(wanted.label.box.centre)
        dimension.X, dimension.Y = (x - _LABEL_MARGIN, y) if wanted.axis else (x, y + _LABEL_MARGIN)
        if abs(dimension.getRawValue() - wanted.value) > 0.01:
            raise ToolError(
                f"TechDraw measures {dimension.getRawValue():g} in the view '{self._view.name}', "
                f"where the model has {wanted.value:g}."
            )

    def _balloon(self, wanted: Balloon) -> None:
        balloon = self._new("DrawViewBalloon", "Balloon", SourceView=self._projection, Text=wanted.text)
        balloon.BubbleShape, balloon.EndType, balloon.EndTypeScale, balloon.KinkLength = "Circular", "Dot", 0.5, 0
        balloon.OriginX, balloon.OriginY = self._unscaled(wanted.tip)
        balloon.X, balloon.Y = self._unscaled(wanted.at)

    def _weld(self, wanted: WeldSymbol) -> None:
        leader = self._new("DrawLeaderLine", "Leader", LeaderParent=self._projection, AutoHorizontal=False)
        # Before 1.0 the points are in the scene's tenths of a millimetre. In both, y is downwards
        factor, (x, y) = 1 if "RotatesWithParent" in leader.PropertiesList else 10, wanted.tip
        points = (wanted.tip, wanted.at, wanted.end)
        leader.WayPoints = [FreeCAD.Vector(each[0] - x, y - each[1], 0) * factor for each in points]
        leader.X, leader.Y = self._unscaled(wanted.tip)
        symbol = self._new("DrawWeldSymbol", "Weld", Leader=leader, AllAround=wanted.all_round, TailText=wanted.tail)
        for tile in (each for each in symbol.InList if each.isDerivedFrom("TechDraw::DrawTileWeld")):
            if tile.TileRow == 0 or wanted.both_sides:
                file = Path(FreeCAD.getResourceDir(), _SYMBOLS, "filletDown.svg" if tile.TileRow else "filletUp.svg")
                tile.SymbolFile, tile.LeftText = str(file), wanted.size
        if not wanted.both_sides:
            self._line(*wanted.identification_line, _DASHED)

    def _line(self, start: Flat, end: Flat, style: int) -> None:
        ends = (FreeCAD.Vector(*self._unscaled(each), 0) for each in (start, end))
        self._projection.makeCosmeticLine(*ends, style, THIN)

    def _caption(self, wanted: Text) -> None:
        font = {"Font": FONT, "TextSize": wanted.size * TEXT_SCALE, "TextStyle": "Bold" if wanted.bold else "Normal"}
        caption = self._new("DrawViewAnnotation", "Caption", Text=[wanted.text], **font)
        caption.X, caption.Y = wanted.moved(self._view.origin).box.centre
