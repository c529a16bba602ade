"""Takes the model and the view to where a check governs."""

from __future__ import annotations

import FreeCAD
import FreeCADGui
import numpy as np

from liftbench.cad.annotations import anchor
from liftbench.cad.drawn import shown_assembly
from liftbench.cad.posing import analysed_position, go_to
from liftbench.cad.properties import DocumentObject
from liftbench.cad.saved_view import bounds
from liftbench.checks.check import Check
from liftbench.documents.display.sighting import clearest_way

from .qt import tr
from .undo import one_step

# Of the machine's diagonal, and at most in mm: near enough to see a joint, with enough round it to tell which
_CLOSE_UP, _WIDEST = 0.4, 3000.0


def follow(machine: DocumentObject, check: Check) -> None:
    name = check.place.position
    if name and name != analysed_position(machine):
        with one_step(machine.Document, tr("Pose machine")):
            go_to(machine, name)
    views = FreeCADGui.getDocument(machine.Document.Name).mdiViewsOfType("Gui::View3DInventor")
    if views and machine.Solids:
        box, point = bounds(machine), anchor(machine, check)
        _turn_to(views[0], machine, check)
        _look_at(views[0], box.Center if point is None else point, view_height(machine, check), box.DiagonalLength)


def is_local(check: Check) -> bool:
    """Whether it is of a place on one body, and not of the machine as a whole."""
    return bool(check.place.body) and check.kind not in ("stability", "deflection")


def view_height(machine: DocumentObject, check: Check) -> float:
    size = float(bounds(machine).DiagonalLength)
    return min(_CLOSE_UP * size, _WIDEST) if is_local(check) else 1.15 * size


def _turn_to(view: DocumentObject, machine: DocumentObject, check: Check) -> None:
    """Only if the body itself hides the place. The other bodies are made faint."""
    assembly, body = shown_assembly(machine), check.place.body
    parts = [
        each.part for each in (assembly.machine.bodies if assembly and is_local(check) else ()) if each.name == body
    ]
    for part, solid in zip(parts, (each for each in machine.Solids if each.BodyName == body), strict=False):
        turn, present = solid.getGlobalPlacement().Rotation, view.getViewDirection().negative()
        eye = turn.multVec(
            FreeCAD.Vector(*clearest_way(part, check.place.point, np.array(turn.inverted().multVec(present))))
        )
        if eye.getAngle(present) > 0.01:
            upright = FreeCAD.Rotation(FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), eye, "ZYX")
            view.getCameraNode().orientation.setValue(*upright.Q)


def _look_at(view: DocumentObject, point: FreeCAD.Vector, height: float, size: float) -> None:
    camera, distance = view.getCameraNode(), size
    if view.getCameraType() == "Orthographic":
        camera.height = height
    else:
        distance = height / camera.heightAngle.getValue()
    camera.position.setValue(*(point - view.getViewDirection() * distance))
    camera.focalDistance = distance
