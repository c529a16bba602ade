"""Removes objects, waiting for the end of a recompute if one is under way.

FreeCAD would wait by itself, but 0.20 then removes every later object of that name too, even one that undo restores.
"""

from __future__ import annotations

from liftbench.cad.properties import DocumentObject

_waiting: list[DocumentObject] = []


def remove(obj: DocumentObject) -> None:
    if obj.Document.Recomputing:
        _waiting.append(obj)
        # Now, while the Std Part that holds it has its own recompute still to come
        if part := obj.getParentGeoFeatureGroup():
            part.Group = [each for each in part.Group if each != obj]
    else:
        obj.Document.removeObject(obj.Name)


def remove_waiting() -> None:
    while _waiting:
        if exists(obj := _waiting.pop()):
            obj.Document.removeObject(obj.Name)


def exists(obj: DocumentObject) -> bool:
    """False once it is deleted, though undo may still hold it, or its document is closed."""
    try:
        return obj.Name is not None and obj.Document.getObject(obj.Name) is not None
    except (ReferenceError, RuntimeError):
        return False
