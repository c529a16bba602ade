"""What a command acts on."""

from __future__ import annotations

import FreeCAD
import FreeCADGui

from liftbench.cad.findings import is_a, machine_of
from liftbench.cad.properties import DocumentObject
from liftbench.cad.solids import FOLDERS


def chosen_machine() -> DocumentObject | None:
    """The machine of the selection, or else the document's only one."""
    if FreeCAD.ActiveDocument is None:
        return None
    selected = {machine.Name: machine for obj in FreeCADGui.Selection.getSelection() if (machine := machine_of(obj))}
    # Every command asks several times a second, and drawings bring hundreds of objects of other types
    groups = FreeCAD.ActiveDocument.findObjects("App::DocumentObjectGroupPython")
    machines = list(selected.values()) or [each for each in groups if is_a(each, "Machine")]
    return machines[0] if len(machines) == 1 else None


def chosen_weldments(machine: DocumentObject) -> list[DocumentObject]:
    """The machine's solids that are selected, or are in a selected assembly, and that FEA can solve."""
    selected = [obj for obj in FreeCADGui.Selection.getSelection() if obj != machine]
    names = {each.Name for obj in selected for each in (obj, *getattr(obj, "Group", ()))}
    return [each for each in machine.Solids if each.Name in names and each.Role not in FOLDERS]
