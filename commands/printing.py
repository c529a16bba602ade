"""Takes a designer's changes to the TechDraw pages into the PDF. Only the window can print a page."""

from __future__ import annotations

from typing import TYPE_CHECKING

import FreeCADGui

from liftbench.cad.drawings.edits import is_edited, pages_in, title_block
from liftbench.cad.drawings.folders import folder_of, is_stale
from liftbench.cad.properties import DocumentObject
from liftbench.errors import ToolError
from liftbench.runtime.scratch import scratch_folder

from .events import take_events
from .qt import QtCore, QtGui, tr

if TYPE_CHECKING:
    from liftbench.documents.sheets.pdf import SheetEdit

_DOTS_PER_MM = 12


def sheet_edits(machine: DocumentObject) -> tuple[dict[int, SheetEdit], list[str]]:
    """By the index of the sheet, and remarks on those that are left out."""
    from liftbench.cad.drawings.in_model import DRAWINGS, pages_with_additions
    from liftbench.documents.sheets.pdf import SheetEdit

    folder = folder_of(machine, DRAWINGS)
    if folder is None or is_stale(machine, folder):
        lack = tr("{page} is out of date, so the PDF lacks what you have added to it.")
        return {}, [lack.format(page=each) for each in pages_with_additions(machine)]
    pages = ((number, page) for number, page in enumerate(pages_in(folder)) if page)
    return {
        n: SheetEdit(title_block(page), _printed(page) if is_edited(folder, page) else b"") for n, page in pages
    }, []


def show(obj: DocumentObject) -> None:
    """Opening a page or a spreadsheet changes the workbench, which would take our menu away."""
    workbench = FreeCADGui.activeWorkbench().name()
    obj.ViewObject.doubleClicked()
    FreeCADGui.activateWorkbench(workbench)


def _printed(page: DocumentObject) -> bytes:
    import TechDrawGui

    show(page)
    take_events()
    size = (round(_DOTS_PER_MM * float(each)) for each in (page.Template.Width, page.Template.Height))
    with scratch_folder() as folder:
        TechDrawGui.exportPageAsSvg(page, drawn := str(folder / "page.svg"))
        reader = QtGui.QImageReader(drawn)
        reader.setScaledSize(QtCore.QSize(*size))
        reader.setBackgroundColor(QtGui.QColor("white"))
        if not reader.read().save(str(folder / "page.png")):
            raise ToolError(tr("TechDraw could not print {page}.").format(page=page.Label))
        return (folder / "page.png").read_bytes()
