"""What the views show: their solids, and their edges as lines on the sheet."""

from __future__ import annotations

from collections.abc import Iterable

import FreeCAD
import Part

from liftbench.documents.graphics import Box
from liftbench.documents.sheets.pdf import Edges
from liftbench.documents.sheets.views import View
from liftbench.errors import ToolError
from liftbench.geometry.shapes import Shape, freecad_placement, solid
from liftbench.model.outline import Flat
from liftbench.model.pieces import Piece

# In mm on paper
_DEFLECTION, _FIT = 0.02, 0.5
_MOST_SOLIDS = 60


class Subjects:
    """Makes each piece's solid once, however many views show it."""

    def __init__(self) -> None:
        self._solids: dict[Piece, Shape] = {}

    def shape(self, view: View) -> Shape:
        shapes = []
        for piece, placement in view.solids:
            if piece not in self._solids:
                self._solids[piece] = solid(piece)
            shapes.append(self._solids[piece].transformed(freecad_placement(placement @ piece.placement).toMatrix()))
        return Part.makeCompound(shapes)

    def edges(self, view: View) -> Edges:
        """Without a TechDraw view."""
        import TechDraw

        facing = self.shape(view).transformed(freecad_placement(view.axes).inverse().toMatrix())
        projected = TechDraw.projectEx(facing, FreeCAD.Vector(0, 0, 1))
        edges: list[list[Shape]] = [[] if each.isNull() else each.Edges for each in projected]
        sharp, _, _, outline, _, hidden_sharp, _, _, hidden_outline, _ = edges
        hidden = hidden_sharp + hidden_outline if view.hidden_lines else []
        return on_sheet(view, sharp + outline, hidden, view.origin, (view.scale, view.scale))


def is_large(view: View) -> bool:
    return len(view.solids) > _MOST_SOLIDS


def on_sheet(view: View, visible: Iterable[Shape], hidden: Iterable[Shape], origin: Flat, scale: Flat) -> Edges:
    """Raises `ToolError` unless the edges fill the outline that the view's dimensions were laid out for."""
    (x, y), (across, up), deflection = origin, scale, _DEFLECTION / scale[0]

    def lines(edges: Iterable[Shape]) -> list[tuple[Flat, ...]]:
        points = (edge.discretize(QuasiDeflection=deflection) for edge in edges if edge.Length > deflection)
        flat = (tuple((round(x + across * p.x, 2), round(y + up * p.y, 2)) for p in line) for line in points)
        # Like edges lie behind one another, and would fill each other's dashes
        return list(dict.fromkeys(min(line, line[::-1]) for line in flat))

    edges = Edges(lines(visible), lines(hidden))
    drawn = Box.around(point for line in edges.visible for point in line)
    if max(abs(got - wanted) for got, wanted in zip(drawn, view.outline.moved(view.origin), strict=True)) > _FIT:
        raise ToolError(
            f"TechDraw's view '{view.name}' does not match the model, so its dimensions would be misplaced."
        )
    return edges
