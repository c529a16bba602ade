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

from .clicks import ClickFilter
from .qt import QtCore
from .results_panel import existing_panel, show_results
from .scene import Scene


def watch(document: Any) -> None:
    _watcher().add(document)


def scene_of(document: Any) -> Scene | None:
    return _watcher().scenes.get(document.Name)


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

    def add(self, document: Any) -> None:
        if document.Name not in self.scenes:
            self.scenes[document.Name] = Scene(document)
        self._soon(document)

    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        self._soon(obj.Document)

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        self._soon(obj.Document)

    def slotRecomputedDocument(self, document: Any) -> None:
        self._refresh(document)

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

    def _soon(self, document: Any) -> None:
        if document is not None and document.Name in self.scenes:
            self._due.add(document.Name)
            self._timer.start(0)

    def _refresh_due(self) -> None:
        due, self._due = self._due, set()
        for name in due & self.scenes.keys():
            document = FreeCAD.getDocument(name)
            if document.Restoring or document.Recomputing:
                self._due.add(name)
                self._timer.start(50)
            else:
                remove_waiting()
                self._refresh(document)
        if panel := existing_panel():
            panel.refresh()

    def _refresh(self, document: Any) -> None:
        if scene := self.scenes.get(document.Name):
            for machine in machines_in(document):
                # A spreadsheet that awaits its recompute makes results stale without the machine hearing of it
                reword(machine)
            scene.refresh()
            self._clicks.cover_views()
            if panel := existing_panel():
                panel.refresh()

    def _label_at(self, x: float, y: float) -> Any:
        scene = self.scenes.get(FreeCAD.ActiveDocument.Name) if FreeCAD.ActiveDocument else None
        return scene.overlay.label_at(x, y) if scene else None

    def _open(self, key: tuple[str, str]) -> None:
        machine_name, check_id = key
        show_results(FreeCAD.ActiveDocument.getObject(machine_name), check_id)
