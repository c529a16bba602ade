"""Takes the model and the view to where a check governs."""

from __future__ import annotations

import FreeCAD
import FreeCADGui

from liftbench.cad.annotations import anchor
from liftbench.cad.posing import analysed_position, go_to
from liftbench.cad.properties import DocumentObject
from liftbench.cad.saved_view import bounds
from liftbench.checks.check import Check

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
        # A check of the whole machine has no place to go near
        height = 1.15 * box.DiagonalLength if point is None else min(_CLOSE_UP * box.DiagonalLength, _WIDEST)
        _look_at(views[0], box.Center if point is None else point, height, box.DiagonalLength)


def _look_at(view: DocumentObject, point: FreeCAD.Vector, height: float, size: float) -> None:
    camera, distance = view.getCameraNode(), size
    if view.getCameraType() == "Orthographic":
        camera.height = height
    else:
        distance = height / camera.heightAngle.getValue()
    camera.position.setValue(*(point - view.getViewDirection() * distance))
    camera.focalDistance = distance
