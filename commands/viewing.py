"""The 3D view, and the panels that FreeCAD lays over it from 1.0 on."""

from __future__ import annotations

from functools import cache
from typing import Any

import FreeCAD
import FreeCADGui

from .qt import QtCore, QtWidgets

_VIEW = "Gui::View3DInventor"
_OVERLAY_MS = 150
"""FreeCAD lays its overlays out a moment late."""


def bring_forward(document: Any) -> None:
    """Shows the document's 3D view. Over the Start page, FreeCAD 1.1 hides the task panel."""
    view_document, window = FreeCADGui.getDocument(document.Name), FreeCADGui.getMainWindow()
    views = view_document.mdiViewsOfType(_VIEW) or [view_document.createView(_VIEW)]
    if FreeCAD.ActiveDocument != document or not hasattr(window.getActiveWindow(), "getCameraNode"):
        window.setActiveWindow(views[0])


def redraw_soon() -> None:
    """For the labels to make way for a task panel, once it has come or gone."""

    def redraw() -> None:
        for view in FreeCADGui.ActiveDocument.mdiViewsOfType(_VIEW) if FreeCADGui.ActiveDocument else ():
            view.redraw()

    if _overlays():
        QtCore.QTimer.singleShot(_OVERLAY_MS, redraw)


def covered_sides(size: tuple[int, int]) -> tuple[int, int]:
    """How far panels reach into a view from its left and from its right, in pixels of ordinary density.

    A `size` other than the view's is that of a picture to be saved, which no panel covers.
    """
    reach = {"OverlayLeft": 0, "OverlayRight": 0}
    view: Any = FreeCADGui.ActiveDocument.ActiveView if FreeCADGui.ActiveDocument else None
    if not hasattr(view, "getSize") or tuple(view.getSize()) != size:
        return 0, 0
    for overlay in _overlays():
        docks = [dock.objectName() for dock in overlay.findChildren(QtWidgets.QDockWidget) if dock.isVisible()]
        # Without a task, that dock is transparent
        if docks and (docks != ["Tasks"] or FreeCADGui.Control.activeDialog()):
            reach[overlay.objectName()] = overlay.width()
    return reach["OverlayLeft"], reach["OverlayRight"]


@cache
def _overlays() -> list[Any]:
    window = FreeCADGui.getMainWindow()
    return [
        each for name in ("OverlayLeft", "OverlayRight") for each in window.findChildren(QtWidgets.QTabWidget, name)
    ]
