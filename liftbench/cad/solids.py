"""The machine's solids in the tree. They are plain Part features, so that they show without the add-on."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import FreeCAD
import Part

from liftbench.cad.belonging import carry
from liftbench.cad.open_tree import figures_of, linked_by, numbers_of
from liftbench.cad.properties import INTERNAL, SHOWN_RESULT, DocumentObject, assign, declare
from liftbench.cad.removal import remove
from liftbench.documents.display.assembly import Assembly
from liftbench.documents.display.colours import paint
from liftbench.geometry.shapes import Shape, freecad_placement, placed_solid
from liftbench.model.hardware import BoughtItem
from liftbench.model.parts import Body
from liftbench.model.placement import Placement
from liftbench.storage.brep import same_figures
from liftbench.storage.changes import INPUTS
from liftbench.study.captions import capitalised

FOLDERS = {
    "barrel": "Cylinders",
    "rod": "Cylinders",
    "pin": "Pins",
    "roller": "Rollers",
    "wheel": "Wheels",
    "leg": "Outriggers",
    "fitting": "Fittings",
    "fixings": "Bolts and plugs",
}
"""The tree's folder for each kind of hardware that is in no assembly."""
# Degrees; FreeCAD's own setting draws a pin as a dodecagon
ANGULAR_DEFLECTION = 15.0
_placed = lru_cache(maxsize=1024)(placed_solid)


def build_solids(machine: DocumentObject, assembly: Assembly) -> None:
    """Makes one solid for each body, keeping those whose part has not changed."""
    old, prints = {each.BodyName: each for each in machine.Solids}, assembly.fingerprints
    # Every shape is made before the document changes, so that a failure leaves the last good model whole
    shapes = {
        body.name: _shape(body)
        for body in assembly.bodies
        if body.name not in old or old[body.name].Fingerprint != prints[body.name]
    }
    built, solids = json.loads(machine.BuiltShapes or "{}"), []
    for name, each in old.items():
        if (
            (name in shapes or name not in prints)
            and name in built
            and not same_figures(figures_of(each), built[name][1])
        ):
            _set_aside(machine, each)
    for body in assembly.bodies:
        each = old.pop(body.name, None) or _new_solid(machine, body, assembly)
        assign(each, "PartName", body.part.name)
        if body.name in shapes:
            each.Shape, each.Fingerprint = shapes[body.name], prints[body.name]
            each.Pieces = [piece.name for piece in body.part.pieces]
            _changed(each)
        if body.name in shapes or body.name not in built:
            built[body.name] = body.part.name, figures_of(each)
        solids.append(each)
    assign(machine, "Solids", solids)
    assign(machine, "BuiltShapes", json.dumps({name: built[name] for name in prints}))
    _arrange(machine, assembly, list(old.values()))


def place_solids(machine: DocumentObject, placements: Mapping[str, Placement]) -> None:
    posed, carried = json.loads(machine.BuiltPose or "{}"), {each.Name for each in machine.Solids}
    for each in machine.Solids:
        placement = machine.Placement.multiply(freecad_placement(placements[each.BodyName]))
        if max(abs(a - b) for a, b in zip(placement.toMatrix().A, each.Placement.toMatrix().A, strict=True)) > 1e-9:
            each.Placement = placement
            if before := posed.get(each.BodyName):
                was = FreeCAD.Placement(FreeCAD.Vector(*before[:3]), FreeCAD.Rotation(*before[3:]))
                _carry_tools(each, placement.multiply(was.inverse()), carried)
            _changed(each)
    assign(machine, "BuiltPose", json.dumps({each.BodyName: numbers_of(each.Placement) for each in machine.Solids}))


def record_stored_solids(machine: DocumentObject, assembly: Assembly | None) -> None:
    """Models up to release 0.3.0 have no record of their shapes, so each is held against one made afresh."""
    bodies, built = {body.name: body for body in assembly.bodies} if assembly else {}, {}
    for each in machine.Solids:
        comparable = assembly and assembly.fingerprints.get(each.BodyName) == each.Fingerprint
        changed = comparable and not math.isclose(_shape(bodies[each.BodyName]).Volume, each.Shape.Volume, rel_tol=1e-6)
        built[each.BodyName] = each.PartName, [] if changed else figures_of(each)
    machine.BuiltShapes = json.dumps(built)


def folders_of(machine: DocumentObject) -> dict[str, DocumentObject]:
    return {child.Hardware: child for child in machine.Group if "Hardware" in child.PropertiesList}


def _shape(body: Body) -> Shape:
    return Part.makeCompound([_placed(piece) for piece in body.part.pieces])


def _set_aside(machine: DocumentObject, solid: DocumentObject) -> None:
    """Keeps a shape that the designer has put in the place of ours, which is about to be made anew."""
    kept = machine.Document.addObject("Part::Feature", f"{solid.Name}Changed")
    kept.Label, kept.Shape = f"{solid.Label} (changed)", solid.Shape
    kept.purgeTouched()
    machine.Group = [*machine.Group, kept]


def _new_solid(machine: DocumentObject, body: Body, assembly: Assembly) -> DocumentObject:
    each = machine.Document.addObject("Part::Feature", body.name.title().replace(" ", ""))
    each.Label = capitalised(body.name)
    grounded = any(support.body == body.name for support in assembly.machine.supports)
    role = body.kind if isinstance(body, BoughtItem) else "frame" if grounded else "body"
    declare(each, "String", "BodyName", "LiftBench", "Its name in the results.", body.name, SHOWN_RESULT)
    declare(each, "String", "PartName", "LiftBench", "The part of which it is a copy.", None, SHOWN_RESULT)
    declare(each, "StringList", "Pieces", "LiftBench", "The name of each of its solids.", None, SHOWN_RESULT)
    declare(each, "String", "Role", "LiftBench", "Chooses its paint and its folder.", role, INTERNAL)
    declare(each, "String", "Fingerprint", "LiftBench", "Changes when its pieces do.", None, INTERNAL)
    each.setEditorMode("Placement", ["ReadOnly"])
    if view := each.ViewObject:
        if "ShapeAppearance" in view.PropertiesList:
            # FreeCAD 1.0's own material shines, which turns a face white when it is seen square on
            view.ShapeAppearance = (FreeCAD.Material(SpecularColor=(0.0, 0.0, 0.0), AmbientColor=(0.2, 0.2, 0.2)),)
        view.ShapeColor = tuple(level / 255 for level in paint(role))
        view.LineWidth, view.PointSize, view.AngularDeflection = 1.0, 1.0, ANGULAR_DEFLECTION
    return each


def _carry_tools(base: DocumentObject, by: Any, carried: set[str]) -> None:
    """What is cut from a body or fused to it goes with it, or a hole would wander as the machine is posed."""
    for user in (each for each in base.InList if each.isDerivedFrom("Part::Feature")):
        linked = list(linked_by(user))
        if user.Name not in carried and any(key in INPUTS and each == base for key, each in linked):
            carried.add(user.Name)
            for tool in (
                each for key, each in linked if key in (*INPUTS, "Tool") and each != base and _is_free(each, carried)
            ):
                carried.add(tool.Name)
                carry(tool, by)
            _carry_tools(user, by, carried)


def _is_free(tool: DocumentObject, placed: set[str]) -> bool:
    held = getattr(tool, "MapMode", "Deactivated") != "Deactivated" or any(
        "Placement" in path for path, _ in tool.ExpressionEngine
    )
    return (
        hasattr(tool, "Placement") and not held and not placed & {each.Name for each in (tool, *tool.OutListRecursive)}
    )


def _changed(each: DocumentObject) -> None:
    """A solid needs no recompute of its own, but what the user has built on it does."""
    each.purgeTouched()
    for user in each.InList:
        if not user.hasExtension("App::GroupExtension"):
            user.touch()


def _arrange(machine: DocumentObject, assembly: Assembly, obsolete: list[DocumentObject]) -> None:
    """Bodies and assemblies first, then the folders of hardware, then whatever else is in the machine."""
    folders = folders_of(machine)
    ours = {obj.Name for obj in (*machine.Solids, *folders.values(), *obsolete)}
    titles = {name: title for title, names in assembly.machine.assemblies for name in names}
    contents: dict[str, list[DocumentObject]] = {title: [] for title in folders}
    order: dict[str, DocumentObject | None] = {}
    for each in machine.Solids:
        title, parent = titles.get(each.BodyName) or FOLDERS.get(each.Role, ""), each.getParentGroup()
        # One that the user has moved to another group stays there
        if parent is not None and parent != machine and parent.Name not in ours:
            continue
        if parent is not None and parent != (folders.get(title) if title else machine):
            parent.removeObject(each)
        if title:
            contents.setdefault(title, []).append(each)
        order[title or f"/{each.Name}"] = None if title else each
    for title, members in contents.items():
        members += [child for child in folders[title].Group if child.Name not in ours] if title in folders else []
        if members:
            order[title] = folder = folders.get(title) or _new_folder(machine, title)
            assign(folder, "Group", members)
            folder.purgeTouched()
        else:
            obsolete = [*obsolete, folders[title]]
    last = list(FOLDERS.values())
    children = [order[key] for key in sorted(order, key=lambda key: last.index(key) if key in last else -1)]
    assign(machine, "Group", children + [child for child in machine.Group if child.Name not in ours])
    for each in obsolete:
        remove(each)


def _new_folder(machine: DocumentObject, title: str) -> DocumentObject:
    folder = machine.Document.addObject("App::DocumentObjectGroup", title.title().replace(" ", ""))
    # FreeCAD would number it, if one of its parts has the same name
    taken = any(capitalised(each.BodyName) == title for each in machine.Solids)
    folder.Label = f"{title} assembly" if taken else title
    declare(folder, "String", "Hardware", "LiftBench", "The assembly or the hardware that it holds.", title, INTERNAL)
    return folder
