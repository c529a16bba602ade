"""The long part of making drawings in a machine's own document, which a worker does for the window."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import Part

from liftbench.cad.drawings.subjects import Subjects, is_large
from liftbench.design.parameters import Design
from liftbench.documents.graphics import Box, svg
from liftbench.documents.poses import product_for
from liftbench.documents.sheets.drawing_set import Drawing, drawing_set
from liftbench.documents.sheets.pdf import Edges, edge_marks
from liftbench.documents.sheets.views import View
from liftbench.geometry.shapes import Shape
from liftbench.runtime.progress import Progress
from liftbench.study.captions import phrase

_STEP = 25.4
"""Of a picture's size, in mm. TechDraw rounds the size to pixels, and an inch is a whole number of those."""


class Prepared(NamedTuple):
    drawings: Sequence[Drawing]
    """Their views come without solids."""
    shapes: Mapping[str, str]
    """As BREP, by their subject."""
    pictures: Mapping[tuple[int, int], str]
    """The large views as SVG, by the index of the sheet and of the view on it.

    TechDraw would work each out in the window's thread whenever the document is opened, for many seconds.
    """

    def shape(self, view: View) -> Shape:
        shape = Part.Shape()
        shape.importBrepFromString(self.shapes[view.subject], False)
        return shape


def sheets_of(design: Design) -> list[Drawing]:
    return drawing_set(product_for(design))


def prepare(drawings: Sequence[Drawing], progress: Progress) -> Prepared:
    views = {(n, index): view for n, (sheet, _) in enumerate(drawings) for index, view in enumerate(sheet.views)}
    subjects, shapes, pictures = Subjects(), {}, {}
    for done, (place, view) in enumerate(views.items()):
        progress(phrase("Drawing"), done, len(views))
        if is_large(view):
            pictures[place] = _picture(view, subjects.edges(view))
        elif view.subject not in shapes:
            shapes[view.subject] = subjects.shape(view).exportBrepToString()
    return Prepared([_without_solids(each) for each in drawings], shapes, pictures)


def _picture(view: View, edges: Edges) -> str:
    x, y = view.outline.moved(view.origin).centre
    across, up = (((side + 1) // _STEP + 1) * _STEP / 2 for side in (view.outline.width, view.outline.height))
    return svg(edge_marks(view, edges), Box(x - across, y - up, x + across, y + up))


def _without_solids(drawing: Drawing) -> Drawing:
    def bare(views: Sequence[View]) -> tuple[View, ...]:
        # A copy of the axes leaves their cached arrays behind
        return tuple(replace(view, solids=(), axes=replace(view.axes)) for view in views)

    blocks = tuple(replace(block, views=bare(block.views)) for block in drawing.sheet.blocks)
    return drawing._replace(sheet=replace(drawing.sheet, blocks=blocks))
