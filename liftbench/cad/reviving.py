"""Gives a machine its behaviour back after a FreeCAD without LiftBench has saved it, which keeps only its data.

Every FreeCAD loads this as it starts, so it imports the rest of LiftBench only when it finds such a machine.
"""

from __future__ import annotations

from importlib import import_module
from typing import Any

import FreeCAD

_MARKS = {
    "Annotation": {"Check", "Text", "Point"},
    "Feature": {"FeatureKind", "FeatureName"},
    "Entry": {"Topic"},
    "Analysis": {"Result", "Basis", "Verdict"},
    "Machine": {"MachineType", "Format", "BuiltDesign"},
}
"""The properties by which each class of `liftbench.cad.objects` is known, the innermost first."""


def revive(document: Any) -> None:
    groups = document.findObjects("App::DocumentObjectGroupPython")
    for machine in (each for each in groups if _lost(each, "Machine")):
        objects, within = import_module("liftbench.cad.objects"), _within(machine)
        lost = [(obj, getattr(objects, kind)) for kind in _MARKS for obj in within if _lost(obj, kind)]
        current = [obj for obj in within if "Touched" not in obj.State]
        for obj, proxy in lost:
            obj.Proxy = proxy()
        for obj in current:
            obj.purgeTouched()
        for obj, _ in lost:
            obj.Proxy.onDocumentRestored(obj)


def _lost(obj: Any, kind: str) -> bool:
    return getattr(obj, "Proxy", True) is None and _MARKS[kind] <= set(obj.PropertiesList)


def _within(obj: Any) -> list[Any]:
    return [obj, *(each for child in getattr(obj, "Group", ()) for each in _within(child))]


class _RevivingObserver:
    def slotActivateDocument(self, document: Any) -> None:
        # FreeCAD tells Python of no end to the opening of a file but this
        if not document.Restoring:
            revive(document)


FreeCAD.addDocumentObserver(_RevivingObserver())
