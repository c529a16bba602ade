"""Makes the sheets in TechDraw, from its own views, dimensions, balloons and weld symbols."""

from __future__ import annotations

import importlib
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

import FreeCAD
import Part

from liftbench.cad.drawings.looks import apply_looks
from liftbench.cad.drawings.notation import Notation
from liftbench.cad.drawings.subjects import Subjects, is_large, on_sheet
from liftbench.cad.properties import DocumentObject
from liftbench.documents.sheets.drawing_set import Drawing
from liftbench.documents.sheets.pdf import Edges
from liftbench.documents.sheets.template import template_svg
from liftbench.documents.sheets.views import View, scale_text
from liftbench.errors import ToolError
from liftbench.geometry.shapes import Shape
from liftbench.model.placement import Placement
from liftbench.runtime.progress import Progress, quiet
from liftbench.runtime.scratch import scratch_folder
from liftbench.study.captions import phrase

_PATIENCE = 900.0
_SPECK = 0.05
"""In mm on paper."""


class Pages:
    """Adds pages to a document."""

    def __init__(self, document: Any, shape_of: Callable[[View], Shape] | None = None) -> None:
        self.document, self._shape_of = document, shape_of or Subjects().shape
        self.pages: list[DocumentObject] = []
        self.sources: DocumentObject = None
        """The folder of the shapes that are drawn."""
        self.edges: dict[tuple[int, int], Edges] = {}
        self._labels: list[tuple[DocumentObject, str]] = []
        self._subjects: dict[str, DocumentObject] = {}

    def add(
        self,
        drawings: Sequence[Drawing],
        pictures: Mapping[tuple[int, int], str] | None = None,
        progress: Progress = quiet,
    ) -> None:
        """`pictures` take the place of some views. `progress` may raise, as no view is being worked out just then."""
        before = {obj.Name for obj in self.document.Objects}
        self.sources = self._new("App::DocumentObjectGroup", "DrawnShapes", label="Drawn shapes")
        done, total = 0, sum(len(each.sheet.views) for each in drawings)
        with _quick_settings():
            for number, drawing in enumerate(drawings):
                page = self._page(drawing)
                for index, view in enumerate(drawing.sheet.views):
                    progress(phrase("Placing the views"), done, total)
                    done += 1
                    if pictures and (number, index) in pictures:
                        self._picture(page, view, pictures[number, index])
                    else:
                        self.edges[number, index] = self._view(page, view)
        made = [obj for obj in self.document.Objects if obj.Name not in before]
        for each in made:
            each.purgeTouched()

    def relabel(self) -> None:
        for obj, label in self._labels:
            obj.Label = label
            obj.purgeTouched()

    def _new(self, kind: str, name: str, label: str = "") -> DocumentObject:
        obj = self.document.addObject(kind, name)
        if label:
            obj.Label = label
            self._labels.append((obj, label))
        return obj

    def _page(self, drawing: Drawing) -> DocumentObject:
        label = f"{drawing.fields['Drawing number']} {drawing.fields['Title']}"
        template = self._new("TechDraw::DrawSVGTemplate", "Template")
        with scratch_folder() as folder:
            # TechDraw copies it into the document
            file = folder / f"{template.Name}.svg"
            file.write_text(template_svg(*drawing), encoding="utf-8")
            template.Template = str(file)
            template.recompute()
        page = self._new("TechDraw::DrawPage", "Sheet", label=label)
        page.Template, page.ProjectionType, page.Visibility = template, 0, False
        if not page.KeepUpdated:
            page.KeepUpdated = True
        apply_looks(page)
        self.pages.append(page)
        return page

    def _view(self, page: DocumentObject, view: View) -> Edges:
        ruler = self._ruler(page, view) if view.dimensions else None
        projection = self._projection(page, view, view.name, view.axes)
        projection.HardHidden, projection.SeamVisible, projection.SmoothVisible = view.hidden_lines, False, False
        with _hidden(projection, ruler):
            _work_out(projection, self._source(view.subject, partial(self._shape_of, view)))
            edges = _edges(projection, view)
            Notation(page, projection, ruler, view).add()
            # When the document is opened again, the faces of an exact view this large would take minutes to find
            projection.CoarseView = is_large(view)
        if ruler is not None:
            _follow(ruler, projection, "X", "Y", "Scale")
        return edges

    def _picture(self, page: DocumentObject, view: View, svg: str) -> None:
        ruler = self._ruler(page, view)
        picture = self._new("TechDraw::DrawViewSymbol", "Picture", view.name)
        picture.Symbol = svg
        page.addView(picture)
        picture.ScaleType, picture.Scale = "Custom", 1.0
        picture.X, picture.Y = view.outline.moved(view.origin).centre
        picture.recompute()
        with _hidden(ruler):
            Notation(page, ruler, ruler, view).add()
        _follow(ruler, picture, "X", "Y")

    def _ruler(self, page: DocumentObject, view: View) -> DocumentObject:
        """An all but empty view that moves with the real one, and holds its dimensions.

        TechDraw ties a dimension to the numbers of its vertices. In a real view those change when the document is
        merely opened again, and the dimension then shows a wrong value.
        """
        ruler = self._projection(page, view, f"{view.name} dimensions", Placement())
        ruler.LockPosition = True
        apply_looks(ruler)
        speck = partial(Part.makeLine, (0, 0, 0), (_SPECK / view.scale, 0, 0))
        _work_out(ruler, self._source(f"speck at {scale_text(view.scale)}", speck))
        return ruler

    def _projection(self, page: DocumentObject, view: View, label: str, axes: Placement) -> DocumentObject:
        projection = self._new("TechDraw::DrawViewPart", "View", label)
        page.addView(projection)
        apply_looks(projection)
        projection.ScaleType, projection.Scale = "Custom", view.scale
        projection.XDirection, _, projection.Direction = (FreeCAD.Vector(*axis) for axis in axes.axes)
        projection.X, projection.Y = view.outline.moved(view.origin).centre
        return projection

    def _source(self, subject: str, make: Callable[[], Shape]) -> DocumentObject:
        """A copy, since a view of the machine's own solids would be worked out anew at every edit or pose."""
        if subject not in self._subjects:
            source = self._subjects[subject] = self._new("Part::Feature", "Drawn", label=f"Drawn {subject}")
            source.Visibility = False
            source.Shape = make()
            source.purgeTouched()
            self.sources.addObject(source)
        return self._subjects[subject]


def _follow(ruler: DocumentObject, view: DocumentObject, *names: str) -> None:
    for name in names:
        ruler.setExpression(name, f"{view.Name}.{name}")


@contextmanager
def _hidden(*projections: DocumentObject) -> Iterator[None]:
    """TechDraw draws a visible view again for each thing added to it, in a time of its edges times its vertices.

    Opening a page draws all its views.
    """
    present = [each for each in projections if each is not None]
    for each in present:
        each.Visibility = False
    yield
    for each in present:
        each.Visibility = True


def _work_out(projection: DocumentObject, source: DocumentObject) -> None:
    projection.Source = [source]
    projection.recompute()
    deadline = time.monotonic() + _PATIENCE
    while not projection.getVisibleEdges():
        if "Invalid" in projection.State or time.monotonic() > deadline:
            raise ToolError(f"TechDraw gave no edges for the view '{projection.Label}'.")
        # By name, since the GUI is built on this package and not the other way round
        importlib.import_module("liftbench.commands.events").take_events()
        time.sleep(0.005)


def _edges(projection: DocumentObject, view: View) -> Edges:
    hidden = projection.getHiddenEdges() if view.hidden_lines else []
    # TechDraw holds them at their size on paper, with y downwards
    return on_sheet(view, projection.getVisibleEdges(), hidden, view.outline.moved(view.origin).centre, (1, -1))


@contextmanager
def _quick_settings() -> Iterator[None]:
    """Finding a view's faces takes far longer than finding its edges, and serves only for hatching."""
    settings = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/TechDraw/General")
    wanted = {"HandleFaces": False, "GlobalUpdateDrawings": True}
    before = {name: settings.GetBool(name) for name in wanted if name in (settings.GetBools() or ())}
    try:
        for name, value in wanted.items():
            settings.SetBool(name, value)
        yield
    finally:
        for name in wanted:
            settings.RemBool(name)
        for name, value in before.items():
            settings.SetBool(name, value)
