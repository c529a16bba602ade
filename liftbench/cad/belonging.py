"""Keeps a machine's objects its own, and with it, whatever the designer duplicates or puts into a Std Part."""

from __future__ import annotations

from typing import Any

import FreeCAD

from liftbench.cad.properties import DocumentObject, assign


def give_back_shared(group: DocumentObject) -> None:
    """A duplicate links to all of the original's objects that were not duplicated with it. They are the older one's."""
    own = [child for child in group.Group if not any(_held_by(other, child, group) for other in child.InList)]
    assign(group, "Group", own)
    for child in own:
        if child.isDerivedFrom("App::DocumentObjectGroup"):
            give_back_shared(child)
    if "Solids" in group.PropertiesList:
        older = [each for each in group.Document.findObjects(group.TypeId) if each.ID < group.ID]
        theirs = {solid.Name for each in older for solid in getattr(each, "Solids", ())}
        assign(group, "Solids", [solid for solid in group.Solids if solid.Name not in theirs])


def gather(machine: DocumentObject) -> None:
    """Takes into the machine's Std Part those of its objects that are in none."""
    if part := machine.getParentGeoFeatureGroup():
        strays = [obj for obj in _within(machine) if obj.getParentGeoFeatureGroup() is None]
        assign(part, "Group", part.Group + strays)


def container_of(obj: DocumentObject) -> Any:
    """The placement in the document of the axes in which an object is placed."""
    part = obj.getParentGeoFeatureGroup()
    return part.getGlobalPlacement() if part else FreeCAD.Placement()


def carry(obj: DocumentObject, by: Any) -> bool:
    """Moves an object that needs no recompute for that. It tells whether there was any way to go."""
    if by.Base.Length < 1e-7 and abs(by.Rotation.Angle) < 1e-9:
        return False
    was_current, obj.Placement = "Touched" not in obj.State, by.multiply(obj.Placement)
    if was_current:
        obj.purgeTouched()
    return True


def _held_by(other: DocumentObject, child: DocumentObject, group: DocumentObject) -> bool:
    return bool(other.ID < group.ID and other.isDerivedFrom("App::DocumentObjectGroup") and child in other.Group)


def _within(group: DocumentObject) -> list[DocumentObject]:
    children = group.Group if group.isDerivedFrom("App::DocumentObjectGroup") else ()
    return [each for child in children for each in (child, *_within(child))]
