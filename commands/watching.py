"""Keeps the colours, labels and results panel in step with the documents, whatever has changed them."""

from __future__ import annotations

from functools import cache
from typing import Any

import FreeCAD
import FreeCADGui

from liftbench.cad.annotations import reword
from liftbench.cad.document import machines_in
from liftbench.cad.findings import is_a, machine_of
from liftbench.cad.properties import DocumentObject
from liftbench.cad.removal import remove_waiting

from . import live
from .clicks import ClickFilter
from .qt import QtCore, QtWidgets
from .results_panel import existing_panel, show_results
from .scene import Scene
from .status_bar import refresh_verdict


def watch(document: Any) -> None:
    _watcher().add(document)


def _delete_window_of(page: DocumentObject) -> None:
    """When undo removes a page, FreeCAD keeps its window, and crashes on that once the document is closed.

    Hiding the page will not do: redo would show it again before it has its template.
    """
    for window in FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea).subWindowList():
        view = window.widget()
        if view and view.inherits("TechDrawGui::MDIViewPage") and view.windowTitle().removesuffix("[*]") == page.Label:
            window.deleteLater()


@cache
def _watcher() -> _Watcher:
    watcher = _Watcher()
    FreeCAD.addDocumentObserver(watcher)
    FreeCADGui.Selection.addObserver(watcher)
    return watcher


class _Watcher:
    """FreeCAD calls the methods by their names."""

    def __init__(self) -> None:
        self.scenes: dict[str, Scene] = {}
        self._due: set[str] = set()
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._refresh_due)
        self._clicks = ClickFilter(self._label_at, self._open)
        live.on_change.append(self._refresh_all)

    def add(self, document: Any) -> None:
        if document.Name not in self.scenes:
            self.scenes[document.Name] = Scene(document)
        self._soon(document)

    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        self._soon(obj.Document)

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        if obj.TypeId == "TechDraw::DrawPage" and obj.Document.Name in self.scenes:
            _delete_window_of(obj)
        self._soon(obj.Document)

    def slotRecomputedDocument(self, document: Any) -> None:
        # At once, so that no frame is drawn with the colours of another design
        self._refresh(document)
        self._timer.start(0)

    def slotActivateDocument(self, document: Any) -> None:
        self._timer.start(0)

    def slotStartSaveDocument(self, document: Any, path: str) -> None:
        self._refresh(document)

    def slotUndoDocument(self, document: Any) -> None:
        self._soon(document)

    slotRedoDocument = slotUndoDocument

    def slotDeletedDocument(self, document: Any) -> None:
        if scene := self.scenes.pop(document.Name, None):
            scene.close()
            self._timer.start(0)

    def addSelection(self, document_name: str, name: str, element: str, point: object) -> None:
        if document_name in self.scenes:
            obj = FreeCAD.getDocument(document_name).getObject(name)
            if is_a(obj, "Annotation") and (machine := machine_of(obj)):
                show_results(machine, obj.Check)
            self._timer.start(0)

    def clearSelection(self, document_name: str) -> None:
        self._timer.start(0)

    def _refresh_all(self) -> None:
        self._due.update(self.scenes)
        self._timer.start(0)

    def _soon(self, document: Any) -> None:
        if document is not None and document.Name in self.scenes:
            self._due.add(document.Name)
            self._timer.start(0)

    def _refresh_due(self) -> None:
        documents = [FreeCAD.getDocument(name) for name in self.scenes]
        if any(document.Restoring or document.Recomputing for document in documents):
            self._timer.start(50)
            return
        remove_waiting()
        for document in documents:
            if document.Name in self._due:
                self._refresh(document)
        live.keep_checked([machine for document in documents for machine in machines_in(document)])
        refresh_verdict()
        if panel := existing_panel():
            panel.refresh()

    def _refresh(self, document: Any) -> None:
        if scene := self.scenes.get(document.Name):
            for machine in machines_in(document):
                # A spreadsheet that awaits its recompute makes results stale without the machine hearing of it
                reword(machine)
            if panel := existing_panel():
                panel.refresh()
            scene.refresh()
            refresh_verdict()
            self._clicks.cover_views()
            self._due.discard(document.Name)

    def _label_at(self, x: float, y: float) -> Any:
        scene = self.scenes.get(FreeCAD.ActiveDocument.Name) if FreeCAD.ActiveDocument else None
        return scene.overlay.label_at(x, y) if scene else None

    def _open(self, key: tuple[str, str]) -> None:
        machine_name, check_id = key
        show_results(FreeCAD.ActiveDocument.getObject(machine_name), check_id)
