"""The task panels that hand one part, position and combination to other tools."""

from __future__ import annotations

from functools import partial

import FreeCAD
import FreeCADGui

from liftbench.cad.drawn import changes_of, shown_assembly
from liftbench.cad.fem_case import FemCase, add_case
from liftbench.cad.findings import findings_of
from liftbench.cad.posing import analysed_position, position_titles
from liftbench.cad.properties import DocumentObject
from liftbench.cad.tasks import Case
from liftbench.checks.check import Check
from liftbench.storage.changes import left_out
from liftbench.study.captions import capitalised, most_utilised

from . import running
from .dialogs import FileType, ask_to_save, tell_done
from .exports import write_in_background
from .qt import tr
from .selection import chosen_weldments
from .task_panel import MachinePanel, new_choice, offer_entries


class _CasePanel(MachinePanel):
    def __init__(self, machine: DocumentObject, title: str, icon_name: str, note: str) -> None:
        super().__init__(machine, title, icon_name)
        self._body, self._position, self._combination = boxes = [new_choice(n) for n in ("Body", "Position", "Case")]
        form = self.add_form()
        for text, box in zip((tr("Part"), tr("Position"), tr("Combination")), boxes, strict=True):
            form.addRow(text, box)
        self._governs = self.add_note()
        self.add_note(note)
        if assembly := shown_assembly(machine):
            chosen = next((each.BodyName for each in chosen_weldments(machine)), None)
            offer_entries(self._body, [(capitalised(each.name), each.name) for each in assembly.machine.bodies], chosen)
            positions = [(title, name) for name, title in position_titles(machine).items()]
            offer_entries(self._position, positions, analysed_position(machine))
            names = [assembly.loading.combinations[i].name for i in assembly.loading.indices("strength", "fatigue")]
            # A run adds the load positions that govern
            names += [each.place.combination for each in _stress_checks(machine)]
            offer_entries(self._combination, [(name, name) for name in dict.fromkeys(names) if name], None)
        self._body.activated.connect(self._propose)
        self._propose()

    def accept(self) -> bool:
        case = self._body.currentData(), self._position.currentData(), self._combination.currentData()
        self.close(keep=True)
        self.hand_off(case)
        return True

    def hand_off(self, case: Case) -> None:
        raise NotImplementedError

    def _save(self, task: str, file_type: FileType, case: Case) -> None:
        machine, name = self.machine, " ".join(case[:2])
        ask_to_save(machine, self.title, name, [file_type], lambda path: write_in_background(machine, task, path, case))

    def _propose(self, *_: object) -> None:
        """The case in which the body's stress governs, if that is known."""
        checks = [check for check in _stress_checks(self.machine) if check.place.body == self._body.currentData()]
        self._governs.setVisible(False)
        if check := most_utilised(checks):
            rows = self._position.findData(check.place.position), self._combination.findData(check.place.combination)
            if min(rows) >= 0:
                self._position.setCurrentIndex(rows[0])
                self._combination.setCurrentIndex(rows[1])
                text = tr("This part's stress governs in {position}, {combination}.")
                self._governs.setText(text.format(position=check.place.position, combination=check.place.combination))
                self._governs.setVisible(True)


class DeckPanel(_CasePanel):
    def __init__(self, machine: DocumentObject) -> None:
        note = tr("The file holds the mesh, the loads and the supports, in the part's axes and in mm, N and MPa.")
        super().__init__(machine, tr("Export CalculiX input"), "export-inp", note)

    def hand_off(self, case: Case) -> None:
        self._save("deck", ("CalculiX", "inp"), case)


class ParaViewPanel(_CasePanel):
    def __init__(self, machine: DocumentObject) -> None:
        note = tr("CalculiX solves the case, and ccx2paraview converts its results.")
        super().__init__(machine, tr("Export to ParaView"), "export-paraview", note)

    def hand_off(self, case: Case) -> None:
        self._save("paraview", ("ParaView", "vtu"), case)


class FemPanel(_CasePanel):
    def __init__(self, machine: DocumentObject) -> None:
        note = tr("CalculiX solves the case. Its mesh and results open in a new document.")
        super().__init__(machine, tr("Open in FEM workbench"), "open-fem", note)

    def hand_off(self, case: Case) -> None:
        opening = partial(_open_in_fem, case, left_out(changes_of(self.machine), "The mesh"))
        running.start(self.machine, running.Task("fem_case", (case,), opening, tr("The part was not opened.")))


def _stress_checks(machine: DocumentObject) -> list[Check]:
    result = findings_of(machine).current
    return [check for check in result.checks if check.kind == "stress"] if result else []


def _open_in_fem(case: Case, notes: list[str], solved: FemCase) -> None:
    import FemGui

    FreeCADGui.Selection.clearSelection()
    document = FreeCAD.newDocument("Case")
    # Given as the name, FreeCAD would add a number to it, and make P1 read P11
    document.Label = f"{capitalised(case[0])}, {case[1]}"
    FreeCADGui.activateWorkbench("FemWorkbench")
    result = add_case(document, ", ".join(case), solved)
    FemGui.setActiveAnalysis(result.getParentGroup())
    result.Mesh.ViewObject.Visibility = True
    result.Mesh.ViewObject.setNodeColorByScalars(result.NodeNumbers, result.vonMises)
    view = FreeCADGui.getDocument(document.Name).ActiveView
    view.viewIsometric()
    view.fitAll()
    tell_done(tr("Opened the case."), notes)
