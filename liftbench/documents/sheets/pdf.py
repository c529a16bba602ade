"""Prints the sheets into one PDF. TechDraw finds the edges of the views, but cannot print without a window."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from liftbench.documents.graphics import DASHED, THICK, THIN, Mark, Stroke, Text, font_file, printable
from liftbench.documents.items import grouped
from liftbench.documents.sheets.drawing_set import Drawing
from liftbench.documents.sheets.template import printed_marks
from liftbench.documents.sheets.views import View
from liftbench.model.outline import Flat
from liftbench.version import VERSION

_POINTS_PER_MM = 72 / 25.4


class Edges(NamedTuple):
    """Of one view, on the sheet."""

    visible: Sequence[tuple[Flat, ...]]
    hidden: Sequence[tuple[Flat, ...]]


class SheetEdit(NamedTuple):
    """What a designer has made of a sheet in TechDraw."""

    fields: Mapping[str, str]
    """Of its title block."""
    picture: bytes = b""
    """The whole page as PNG, if there is more."""


def edge_marks(view: View, edges: Edges) -> list[Mark]:
    # At a small scale, thick lines would fill the walls of tubes
    width = THICK if view.scale > 1 / 15 else 0.25 if view.scale > 1 / 30 else THIN
    hidden = (Stroke(points, THIN, DASHED) for points in edges.hidden)
    return [*hidden, *(Stroke(points, width) for points in edges.visible)]


@contextmanager
def pdf_pages(path: Path, title: str) -> Iterator[Any]:
    import matplotlib
    from matplotlib.backends.backend_pdf import PdfPages

    details = {"Title": title, "Creator": f"LiftBench {VERSION}"}
    # The user's own settings could crop the page, or change its font
    plain: dict[Any, Any] = {"savefig.bbox": "standard", "pdf.use14corefonts": False, "path.simplify": False}
    # Greek letters in a font of type 3 can be neither searched for nor copied
    plain["pdf.fonttype"] = 42
    with matplotlib.rc_context(plain), warnings.catch_warnings(), PdfPages(path, metadata=details) as pages:
        warnings.filterwarnings("ignore", "Glyph")
        yield pages


def write_pdf(
    drawings: Sequence[Drawing],
    edges: Mapping[tuple[int, int], Edges],
    path: Path,
    edits: Mapping[int, SheetEdit] | None = None,
) -> None:
    """`edges` are by the index of the sheet, and of the view on it."""
    with pdf_pages(path, f"{drawings[0].fields['Machine']}: drawings") as pages:
        for number, (sheet, fields) in enumerate(drawings):
            edit = (edits or {}).get(number, SheetEdit({}))
            if edit.picture:
                pages.savefig(_printed(edit.picture, sheet.paper.width, sheet.paper.height))
                continue
            marks = printed_marks(sheet, {**fields, **edit.fields})
            for index, view in enumerate(sheet.views):
                marks += [*edge_marks(view, edges[number, index]), *view.marks()]
            pages.savefig(marked_figure(marks, sheet.paper.width, sheet.paper.height), facecolor="white")


def _printed(picture: bytes, width: float, height: float) -> Any:
    from matplotlib.figure import Figure
    from PIL import Image

    figure = Figure((width / 25.4, height / 25.4))
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    axes.imshow(np.asarray(Image.open(io.BytesIO(picture)).convert("RGB")), interpolation="none", aspect="auto")
    return figure


def marked_figure(marks: Sequence[Mark], width: float, height: float) -> Any:
    """Straight onto the renderer, since an artist for each text would take several times as long."""
    from matplotlib.artist import Artist
    from matplotlib.figure import Figure

    class Everything(Artist):
        def draw(self, renderer: Any) -> None:
            _draw_strokes(renderer, [mark for mark in marks if isinstance(mark, Stroke)])
            _draw_texts(renderer, [mark for mark in marks if isinstance(mark, Text) and mark.text])

    figure = Figure((width / 25.4, height / 25.4))
    figure.add_artist(Everything())
    return figure


def _draw_strokes(renderer: Any, strokes: Sequence[Stroke]) -> None:
    from matplotlib.colors import to_rgba
    from matplotlib.path import Path as Outline
    from matplotlib.transforms import Affine2D

    for alike in grouped(strokes, lambda each: (each.width, each.dashes, each.colour, each.fill)):
        style, pen = alike[0], renderer.new_gc()
        pen.set_linewidth(style.width * _POINTS_PER_MM)
        pen.set_dashes(0, [dash * _POINTS_PER_MM for dash in style.dashes] or None)
        pen.set_foreground(style.colour)
        pen.set_capstyle("butt" if style.dashes else "round")
        codes = [code for each in alike for code in (Outline.MOVETO, *[Outline.LINETO] * (len(each.points) - 1))]
        points = np.round(_POINTS_PER_MM * np.array([point for each in alike for point in each.points]), 2)
        renderer.draw_path(
            pen, Outline(points, codes), Affine2D(), None if style.fill == "none" else to_rgba(style.fill)
        )


def _draw_texts(renderer: Any, texts: Sequence[Text]) -> None:
    from matplotlib.font_manager import FontProperties

    pen = renderer.new_gc()
    for alike in grouped(texts, lambda each: (each.bold, each.size)):
        font = FontProperties(fname=str(font_file(alike[0].bold)), size=alike[0].size * _POINTS_PER_MM)
        for text in alike:
            x, y = (
                _POINTS_PER_MM * each for each in (text.box.right if text.upwards else text.box.left, text.box.bottom)
            )
            renderer.draw_text(pen, x, y, printable(text.text), font, 90 * text.upwards)
