"""Writes a machine as STEP: its solids as they stand in the document, with the designer's changes."""

from __future__ import annotations

import os
from collections.abc import Iterator

import FreeCAD
import Part

from liftbench.cad.drawn import adoption_of
from liftbench.cad.open_tree import linked_by
from liftbench.cad.properties import DocumentObject, feature_objects
from liftbench.errors import DesignError
from liftbench.model.changes import Change
from liftbench.storage.changes import INPUTS


def write_step(machine: DocumentObject, path: str | os.PathLike[str]) -> None:
    # Slow to load, and needed nowhere else
    import Import

    document = machine.Document
    document.recompute()
    adoption = adoption_of(machine)
    additions = [document.getObject(each.name) for each in adoption.taken]
    additions += [document.getObject(each.name) for each in adoption.changes if _is_addition(machine, each)]
    # A solid that is left out of the analysis is the designer's all the same
    additions += [
        each.Source
        for each in feature_objects(machine)
        if hasattr(each, "shapes") and each.Source and each.Source.Visibility
    ]
    replaced = {each.Name for addition in additions for each in _replaced_by(addition)}
    shapes = [(obj.Label, _placed_shape(obj)) for obj in (*machine.Solids, *additions) if obj.Name not in replaced]
    # The exporter leaves out the placement of a Std Part, and takes names only from objects
    copies = FreeCAD.newDocument("export", machine.Label, hidden=True, temp=True)
    try:
        for label, shape in shapes:
            copy = copies.addObject("Part::Feature", "Solid")
            copy.Label, copy.Shape = label, shape
        Import.export(copies.Objects, os.fspath(path))
    finally:
        FreeCAD.closeDocument(copies.Name)
        FreeCAD.setActiveDocument(document.Name)


def _is_addition(machine: DocumentObject, change: Change) -> bool:
    return bool(change.name) and all(change.name != each.Name for each in (*machine.Solids, *feature_objects(machine)))


def _replaced_by(obj: DocumentObject) -> Iterator[DocumentObject]:
    """A copy that stands elsewhere, such as a mirror image, replaces nothing."""
    if obj.isDerivedFrom("Part::Mirroring") or obj.isDerivedFrom("App::Link"):
        return
    for name, source in linked_by(obj):
        if name in INPUTS and _placed_shape(source).BoundBox.intersect(_placed_shape(obj).BoundBox):
            yield source
            yield from source.OutListRecursive if source.hasExtension("App::GroupExtension") else _replaced_by(source)


def _placed_shape(obj: DocumentObject) -> Part.Shape:
    if obj.isDerivedFrom("Mesh::Feature"):
        raise DesignError(f"'{obj.Label}' is a mesh, which STEP cannot hold. Make a shape of it, or take it out.")
    shape = Part.getShape(obj)
    if shape.isNull() or "Invalid" in obj.State:
        raise DesignError(f"'{obj.Label}' has an error, or no shape. Correct it, or take it out of the machine.")
    if part := obj.getParentGeoFeatureGroup():
        shape.Placement = part.getGlobalPlacement().multiply(shape.Placement)
    return shape
