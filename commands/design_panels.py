"""Adds a machine to a document, and the task panel that edits its parameters."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCAD
import FreeCADGui

from liftbench.cad.document import add_machine, machines_in
from liftbench.cad.drawn import design_of
from liftbench.cad.own_machines import remember
from liftbench.cad.properties import DocumentObject, bound_keys, design_type_of, set_stored, stored_value
from liftbench.cad.saved_view import camera
from liftbench.design.parameters import Design
from liftbench.documents.display.assembly import assemble
from liftbench.errors import DesignError
from liftbench.machines import MACHINES, PRESETS
from liftbench.storage.sources import own_machine_name

from .dialogs import ask_to_open
from .inputs import Input
from .parameter_form import ParameterForm
from .qt import tr
from .task_panel import MachinePanel, VerdictBanner
from .undo import begin_panel_step, one_step
from .verdicts import verdict_of
from .viewing import bring_forward


def new_machine(design: Design) -> DocumentObject:
    document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    bring_forward(document)
    was_empty = not document.Objects
    with one_step(document, new_title(design.machine)):
        machine = add_machine(document, design)
    view_document = FreeCADGui.getDocument(document.Name)
    view_document.toggleTreeItem(machine, 2)
    if was_empty and machine.Solids:
        view_document.ActiveView.setCamera(camera(machine))
    FreeCADGui.Selection.clearSelection()
    if not was_empty:
        # So that the commands know which of several machines is meant
        FreeCADGui.Selection.addSelection(machine)
    return machine


def open_own_machine() -> None:
    ask_to_open(tr("Open own machine"), tr("Python files") + " (*.py)", add_own_machine)


def add_own_machine(path: Path) -> None:
    """A machine of that file that is in the document already is rebuilt from it instead."""
    name, document = own_machine_name(path), FreeCAD.ActiveDocument
    remember(path)
    if not (present := [each for each in (machines_in(document) if document else ()) if each.MachineType == name]):
        new_machine(PRESETS.design(name))
    for machine in present:
        with one_step(document, tr("Open own machine")):
            machine.Proxy.onDocumentRestored(machine)
            machine.touch()


def new_title(machine_type: str) -> str:
    return tr(f"New {MACHINES[machine_type].title.lower()}")


def refusal_of(design: Any) -> DesignError | None:
    """`design` gives the design when it is called."""
    try:
        assemble(design())
    except DesignError as error:
        return error
    return None


class DesignPanel(MachinePanel):
    def __init__(self, machine: DocumentObject) -> None:
        super().__init__(machine, tr("Edit machine"), "edit")
        self._banner = VerdictBanner()
        self._parameters = ParameterForm(design_type_of(machine), self._edited)
        self._shown: dict[str, Any] = {}
        self._formulas = list(machine.ExpressionEngine)
        self._problem: str | None = None
        for each in self._parameters.inputs.values():
            each.show(stored_value(machine, each.parameter))
            each.bind(machine)
        self.column.addWidget(self._parameters)
        self.column.addWidget(self._banner)

    def show(self) -> None:
        # The formula editor changes the document by itself
        begin_panel_step(self.title)
        super().show()

    def accept(self) -> bool:
        if self.is_open:
            self._parameters.commit()
        return super().accept()

    def refresh(self) -> None:
        machine = self.machine
        if machine.ExpressionEngine != self._formulas:
            self._formulas = list(machine.ExpressionEngine)
            machine.Document.recompute()
        bound = bound_keys(machine)
        for key, each in self._parameters.inputs.items():
            each.widget.setEnabled(each.has_formula_editor or key not in bound)
            if (stored := stored_value(machine, each.parameter)) != self._shown.get(key):
                self._shown[key] = stored
                each.show(stored)
        if machine.Problem != self._problem:
            self._problem = machine.Problem
            error = refusal_of(lambda: design_of(machine)) if machine.Problem else None
            self._parameters.blame(error.key if error else None)
        self._banner.display(verdict_of(machine))

    def _edited(self, each: Input) -> None:
        if self.is_open and each.parameter.key not in bound_keys(self.machine):
            with self.changing():
                set_stored(self.machine, each.parameter, each.stored())
                self._shown[each.parameter.key] = stored_value(self.machine, each.parameter)
