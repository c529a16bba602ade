"""The designer's changes in an open document."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import FreeCAD

from liftbench.cad.properties import DocumentObject
from liftbench.storage.brep import shape_figures
from liftbench.storage.changes import Change, ModelTree, Solid, TreeObject, find_changes, is_link

_SHAPES_KEPT = 512
_figures: dict[tuple[str, int], tuple[Any, list[float]]] = {}
_found: dict[tuple[str, str], tuple[Change, ...]] = {}


def changes_of(machine: DocumentObject) -> tuple[Change, ...]:
    """Asked for many times in each change of pose, so the answer is kept until anything in a document changes."""
    if (key := (machine.Document.Name, machine.Name)) not in _found:
        _found[key] = find_changes(_tree(machine))
    return _found[key]


def figures_of(solid: DocumentObject) -> list[float]:
    key, shape = (solid.Document.Name, solid.ID), solid.Shape
    if shape.isNull():
        return []
    if key not in _figures or not _figures[key][0].isPartner(shape):
        if len(_figures) > _SHAPES_KEPT:
            _figures.clear()
        # The copy leaves out the triangles that the view has added
        _figures[key] = shape, shape_figures(shape.copy().exportBrepToString())
    return _figures[key][1]


def numbers_of(placement: Any) -> tuple[float, ...]:
    return (*placement.Base, *placement.Rotation.Q)


def linked_by(obj: DocumentObject) -> Iterator[tuple[str, DocumentObject]]:
    """Each object that a property of this one links to, with that property's name."""
    for name in obj.PropertiesList:
        if is_link(obj.getTypeIdOfProperty(name)):
            yield from ((name, each) for each in _objects_in(getattr(obj, name)))


def _objects_in(value: object) -> Iterator[DocumentObject]:
    if isinstance(value, list | tuple):
        for each in value:
            yield from _objects_in(each)
    elif isinstance(value, FreeCAD.DocumentObject):
        yield value


def _tree(machine: DocumentObject) -> ModelTree:
    nodes = {obj.Name: _node(obj) for obj in machine.Document.Objects if not obj.TypeId.startswith("TechDraw::")}
    solids = {each.Name: Solid(each.BodyName, each.PartName, figures_of(each)) for each in machine.Solids}
    return ModelTree(
        machine.Name, nodes, solids, getattr(machine, "BuiltShapes", ""), getattr(machine, "BuiltPose", "")
    )


def _node(obj: DocumentObject) -> TreeObject:
    def names(objects: Any) -> tuple[str, ...]:
        return tuple(each.Name for each in objects if each.Document == obj.Document)

    shaped = obj.isDerivedFrom("Part::Feature") or obj.isDerivedFrom("Mesh::Feature")
    members = names(obj.Group) if obj.hasExtension("App::GroupExtension") else ()
    reads = names(obj.OutList)
    links = reads if len(reads) == len(members) else names(each for _, each in linked_by(obj))
    placement = numbers_of(obj.Placement if obj.isDerivedFrom("App::GeoFeature") else FreeCAD.Placement())
    return TreeObject(obj.Label, obj.TypeId, shaped, members, links, reads, placement)


class _ChangeObserver:
    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        # These three are written by LiftBench as it shows a result
        if name not in ("Point", "Text", "Verdict"):
            _found.clear()

    def slotDeletedObject(self, obj: object) -> None:
        _found.clear()

    slotCreatedObject = slotDeletedDocument = slotUndoDocument = slotRedoDocument = slotDeletedObject


FreeCAD.addDocumentObserver(_ChangeObserver())
