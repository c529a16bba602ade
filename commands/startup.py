"""What `liftbench gui` does once FreeCAD's window is up."""

from __future__ import annotations

import json

import FreeCAD
import FreeCADGui

from liftbench.cad.document import machines_in, set_values
from liftbench.design.values import with_values
from liftbench.machines import DESIGN_TYPES

from . import workbench
from .design_panels import new_machine
from .undo import one_step


def start(request_text: str) -> None:
    request = json.loads(request_text)
    workbench.register()
    FreeCADGui.activateWorkbench(workbench.NAME)
    if "model" in request:
        document = FreeCAD.openDocument(request["model"])
        if request["values"]:
            with one_step(document, "Set parameters"):
                set_values(machines_in(document)[0], request["values"])
    elif request:
        new_machine(with_values(DESIGN_TYPES[request["machine"]](), request["values"]))
