"""An open document, read as a saved one is."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import wraps
from typing import Any, TypeVar, cast

import FreeCAD
import Part

from liftbench.cad.properties import DocumentObject, reader, stored_features
from liftbench.errors import DesignError
from liftbench.model.placement import Placement
from liftbench.storage.brep import shape_figures
from liftbench.storage.changes import INPUTS, ModelTree, Solid, TreeObject, is_link
from liftbench.storage.feature_objects import FeatureObject, settings_of

T = TypeVar("T")
_SHAPES_KEPT = 512
_figures: dict[tuple[str, int], tuple[Any, Placement | None, list[float]]] = {}
_found: dict[tuple[object, str, str], object] = {}


def kept_until_changed(find: Callable[[DocumentObject], T]) -> Callable[[DocumentObject], T]:
    """For what is asked many times in each change of pose. Any change in a document forgets it."""

    @wraps(find)
    def kept(machine: DocumentObject) -> T:
        if (key := (find, machine.Document.Name, machine.Name)) in _found:
            return cast("T", _found[key])
        _found[key] = found = find(machine)
        return found

    return kept


def figures_of(obj: DocumentObject, placement: Placement | None = None) -> list[float]:
    key, shape = (obj.Document.Name, obj.ID), obj.Shape if obj.isDerivedFrom("Part::Feature") else Part.getShape(obj)
    if shape.isNull():
        return []
    if key not in _figures or not _figures[key][0].isPartner(shape) or _figures[key][1] != placement:
        if len(_figures) > _SHAPES_KEPT:
            _figures.clear()
        # The copy leaves out the triangles that the view has added
        _figures[key] = shape, placement, shape_figures(shape.copy().exportBrepToString(), placement)
    return _figures[key][2]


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


def tree_of(machine: DocumentObject) -> ModelTree:
    nodes = {obj.Name: _node(obj) for obj in machine.Document.Objects if not obj.TypeId.startswith("TechDraw::")}
    solids = {each.Name: Solid(each.BodyName, each.PartName, figures_of(each)) for each in machine.Solids}
    features: list[FeatureObject] = []
    with suppress(DesignError):
        features = stored_features(machine)
    sources = filter(None, (machine.Document.getObject(nodes[each.name].source) for each in features))
    figures = {each.Name: figures_of(each) for each in sources if each.isDerivedFrom("Part::Feature")}
    built, posed = getattr(machine, "BuiltShapes", ""), getattr(machine, "BuiltPose", "")
    return ModelTree(machine.Name, nodes, solids, built, posed, tuple(features), figures)


def _node(obj: DocumentObject) -> TreeObject:
    def names(objects: Any) -> tuple[str, ...]:
        return tuple(each.Name for each in objects if each.Document == obj.Document)

    shaped = obj.isDerivedFrom("Part::Feature") or obj.isDerivedFrom("Mesh::Feature")
    members = names(obj.Group) if obj.hasExtension("App::GroupExtension") else ()
    reads = names(obj.OutList)
    linked = [] if len(reads) == len(members) else list(linked_by(obj))
    links = names(each for _, each in linked) if linked else reads * (len(reads) == len(members))
    placement = numbers_of(obj.Placement if obj.isDerivedFrom("App::GeoFeature") else FreeCAD.Placement())
    return TreeObject(
        obj.Label,
        obj.TypeId,
        shaped,
        members,
        links,
        reads,
        placement,
        names(each for key, each in linked if key in INPUTS),
        "".join(names(each for key, each in linked if key == "Source")[:1]),
        not {"Touched", "Invalid"} & set(obj.State),
        settings_of(reader(obj)) if shaped and reads else (),
    )


class _ChangeObserver:
    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        # These three are written by LiftBench as it shows a result
        if name not in ("Point", "Text", "Verdict"):
            _found.clear()

    def slotDeletedObject(self, obj: object) -> None:
        _found.clear()

    slotCreatedObject = slotDeletedDocument = slotUndoDocument = slotRedoDocument = slotDeletedObject
    slotRecomputedObject = slotRecomputedDocument = slotDeletedObject


FreeCAD.addDocumentObserver(_ChangeObserver())
