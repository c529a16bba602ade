"""What `liftbench gui` does once FreeCAD's window is up."""

from __future__ import annotations

import json
from typing import Any

import FreeCAD
import FreeCADGui

from liftbench.cad.dormant import stand_by
from liftbench.runtime.readiness import obstacle

from . import workbench


def start(request_text: str) -> None:
    stand_by()
    workbench.register()
    FreeCADGui.activateWorkbench(workbench.NAME)
    if not obstacle():
        _open(json.loads(request_text))


def _open(request: dict[str, Any]) -> None:
    from liftbench.cad.document import machines_in, set_values
    from liftbench.design.values import with_values
    from liftbench.machines import PRESETS

    from .design_panels import new_machine
    from .undo import one_step

    if "model" in request:
        document = FreeCAD.openDocument(request["model"])
        if request["values"]:
            with one_step(document, "Set parameters"):
                set_values(machines_in(document)[0], request["values"])
    elif request:
        new_machine(with_values(PRESETS.of_format_1(request["machine"]), request["values"]))
