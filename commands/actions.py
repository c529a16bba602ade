"""The commands of the menu, the toolbar and the tree's right-click menu."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import FreeCAD
import FreeCADGui

from liftbench.cad.document import add_machine, machines_in
from liftbench.cad.findings import findings_of, machine_of
from liftbench.cad.properties import DocumentObject
from liftbench.cad.saved_view import camera
from liftbench.design.parameters import Design
from liftbench.machines import MACHINES

from . import running
from .qt import icon_path
from .results_panel import show_results
from .undo import one_step


@dataclass(frozen=True)
class Command:
    text: str
    tip: str
    icon: str
    act: Callable[[], object]
    enabled: Callable[[], bool]

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.text, "ToolTip": self.tip, "Pixmap": icon_path(self.icon)}

    def Activated(self) -> None:
        self.act()

    def IsActive(self) -> bool:
        return self.enabled()


def new_machine(design: Design) -> DocumentObject:
    document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    was_empty = not document.Objects
    with one_step(document, f"New {MACHINES[design.machine].title.lower()}"):
        machine = add_machine(document, design)
    view_document = FreeCADGui.getDocument(document.Name)
    view_document.toggleTreeItem(machine, 2)
    if was_empty and machine.Solids and hasattr(view_document.ActiveView, "setCamera"):
        view_document.ActiveView.setCamera(camera(machine))
    FreeCADGui.Selection.clearSelection()
    return machine


def chosen_machine() -> DocumentObject | None:
    """The machine of the selection, or else the document's only one."""
    if FreeCAD.ActiveDocument is None:
        return None
    selected = {machine.Name: machine for obj in FreeCADGui.Selection.getSelection() if (machine := machine_of(obj))}
    machines = list(selected.values()) or machines_in(FreeCAD.ActiveDocument)
    return machines[0] if len(machines) == 1 else None


def _can_run() -> bool:
    machine = chosen_machine()
    return machine is not None and not machine.Problem and not running.is_running()


def _has_results() -> bool:
    machine = chosen_machine()
    return machine is not None and findings_of(machine).result is not None


def _new_command(name: str) -> tuple[str, Command]:
    entry = MACHINES[name]
    title, camel = entry.title.lower(), entry.title.title().replace(" ", "")
    tip = f"Adds a {title}. Select it in the tree to edit its sizes."
    return f"LiftBench_New{camel}", Command(
        f"New {title}", tip, name, partial(new_machine, entry.design()), lambda: True
    )


RUN = Command(
    "Run analysis",
    "Solves the frame and every part of the selected machine, and makes all its checks.",
    "run",
    lambda: running.start(chosen_machine()),
    _can_run,
)
CANCEL = Command(
    "Cancel analysis", "Stops the analysis. Earlier results are kept.", "cancel", running.cancel, running.is_running
)
RESULTS = Command(
    "Show results",
    "Lists the checks of the selected machine, each with its calculation.",
    "results",
    lambda: show_results(chosen_machine()),
    _has_results,
)
COMMANDS = {
    **dict(map(_new_command, MACHINES)),
    "LiftBench_Run": RUN,
    "LiftBench_Cancel": CANCEL,
    "LiftBench_Results": RESULTS,
}
