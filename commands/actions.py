"""The commands of the menu, the toolbars and the right-click menus."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import FreeCADGui

from liftbench.cad.document import require_analysis
from liftbench.cad.drawn import part_names
from liftbench.cad.findings import findings_of
from liftbench.cad.properties import DocumentObject
from liftbench.machines import MACHINES, OUR_MACHINES, PRESETS
from liftbench.model.features import kinds
from liftbench.storage.stored import is_readable

from . import documents, exports, running
from .analysis_panels import AnnotationsPanel, LoadCasesPanel, MeshPanel, RulesPanel
from .design_panels import DesignPanel, new_machine, new_title, open_own_machine
from .doctor import show_doctor
from .feature_commands import add_feature
from .hand_off_panel import DeckPanel, FemPanel, ParaViewPanel
from .item_panel import ItemPanel
from .live import frame_checks_of
from .new_panel import NewMachinePanel
from .plot_panel import PlotPanel
from .pose_panel import PosePanel
from .qt import icon_path, tr
from .results_panel import show_results
from .selection import chosen_machine, chosen_weldments
from .sequence_panel import SequencePanel, has_sequence
from .size_panel import SizePanel
from .sweep_panels import ChartPanel, SweepPanel
from .task_panel import TaskPanel
from .undo import one_step

Condition = Callable[[DocumentObject], object]


@dataclass(frozen=True)
class Command:
    text: str
    tip: str
    icon: str
    act: Callable[[], object]
    enabled: Callable[[], bool]

    def GetResources(self) -> dict[str, str]:
        # As "ForEdit", so that `enabled` alone decides while a task panel is open
        return {"MenuText": self.text, "ToolTip": self.tip, "Pixmap": icon_path(self.icon), "CmdType": "ForEdit"}

    def Activated(self) -> None:
        # FreeCAD greys commands out a moment late
        if self.enabled():
            self.act()

    def IsActive(self) -> bool:
        return self.enabled()


def _on_machine(text: str, tip: str, icon: str, act: Callable[[DocumentObject], object], *needs: Condition) -> Command:
    def enabled() -> bool:
        machine = chosen_machine()
        return machine is not None and all(need(machine) for need in needs)

    return Command(text, tip, icon, lambda: act(chosen_machine()), enabled)


def _panel(text: str, tip: str, icon: str, make: Callable[[DocumentObject], TaskPanel], *needs: Condition) -> Command:
    return _on_machine(text, tip, icon, lambda machine: make(machine).show(), _no_panel, _readable, *needs)


def _feature(text: str, tip: str, kind: type[kinds.OwnFeature]) -> Command:
    act = partial(add_feature, kind, text.removesuffix("…"))
    return _on_machine(text, tip, f"feature-{kind.machine}", act, _no_panel, _readable, _built)


def _no_panel(*_: object) -> bool:
    return not FreeCADGui.Control.activeDialog()


def _readable(machine: DocumentObject) -> bool:
    return is_readable(machine.MachineType, machine.Format)


def _built(machine: DocumentObject) -> bool:
    return not machine.Problem


def _idle(machine: DocumentObject) -> bool:
    return not running.is_running()


def _has_checks(machine: DocumentObject) -> bool:
    return findings_of(machine).result is not None or frame_checks_of(machine) is not None


def _has_current_run(machine: DocumentObject) -> bool:
    return findings_of(machine).current is not None


def _analyse_chosen_parts(machine: DocumentObject) -> None:
    running.analyse(
        machine, tuple(dict.fromkeys(part_names(machine)[each.BodyName] for each in chosen_weldments(machine)))
    )


def _toggle_balance(machine: DocumentObject) -> None:
    with one_step(machine.Document, BALANCE.text):
        analysis = require_analysis(machine)
        analysis.ShowBalance = not (analysis.ShowBalance and analysis.Visibility)
        if not analysis.Visibility:
            analysis.Visibility = True


def _preset_command(name: str) -> tuple[str, Command]:
    entry = MACHINES[name]
    tip = tr("Adds the preset. Double-click it in the tree to edit it.")
    command = Command(new_title(name), tip, name, lambda: new_machine(PRESETS.design(name)), _no_panel)
    return f"New{entry.title.title().replace(' ', '')}", command


# fmt: off
NEW = Command(
    tr("New machine…"), tr("Makes a machine from its type and a few numbers."),
    "new-machine", lambda: NewMachinePanel().show(), _no_panel,
)
IMPORT = Command(
    tr("Import design file…"), tr("Adds the machine of a design file to the document."),
    "import-design", exports.import_design, _no_panel,
)
OWN = Command(
    tr("Open own machine…"), tr("Runs a Python file of yours, and adds the machine that it describes."),
    "own-machine", open_own_machine, _no_panel,
)
ITEM = _panel(
    tr("Change item…"), tr("Gives one piece, weld or pin its own size or material."), "item", ItemPanel,
)
GUSSET = _feature(
    tr("Add gusset…"), tr("Welds a gusset into the corner at the clicked edge, or between two faces."), kinds.Gusset,
)
DOUBLER = _feature(tr("Add doubler…"), tr("Welds a plate flat onto the clicked face."), kinds.AddedDoubler)
PLATE = _feature(
    tr("Add plate from sketch…"), tr("Makes a plate of the selected sketch, and welds it in."), kinds.DrawnPlate,
)
HOLE = _feature(
    tr("Cut hole or opening…"), tr("Cuts a round hole in the clicked face, or the selected sketch."), kinds.RoundHole,
)
WELD = _feature(tr("Add weld…"), tr("Welds two pieces that touch. Click a face of each."), kinds.AddedWeld)
MASS = _feature(tr("Add mass…"), tr("Puts a box of equipment onto the clicked face."), kinds.Mass)
SOLID = _feature(
    tr("Attach solid…"), tr("Welds the selected solid to a body, or puts it in the place of a piece or a part."),
    kinds.OwnSolids,
)
EDIT = _panel(
    tr("Edit machine…"), tr("Changes the machine's parameters, and checks the frame as you go."), "edit", DesignPanel,
)
POSE = _panel(
    tr("Pose machine…"), tr("Moves the machine with sliders, or to an analysed position."), "pose", PosePanel,
)
ANIMATE = _panel(
    tr("Animate stroke"), tr("Raises and lowers the machine."), "animate", partial(PosePanel, playing=True),
)
SEQUENCE = _panel(
    tr("Control sequence…"), tr("Steps through the control sequence, and moves the model with it."),
    "sequence", SequencePanel, _built, has_sequence,
)
BALANCE = _on_machine(
    tr("Centre of gravity"), tr("Shows or hides the centre of gravity and the tipping lines."),
    "balance", _toggle_balance, _readable,
)
RULES = _panel(
    tr("Rule set…"), tr("Chooses the rule set, and changes its factors and limits."), "rules", RulesPanel,
)
LOADS = _panel(
    tr("Load cases…"), tr("Lists the load combinations with their factors."), "loads", LoadCasesPanel,
)
MESH = _panel(
    tr("Mesh settings…"), tr("Chooses how fine the meshes are, and how they are solved."), "mesh", MeshPanel,
)
RUN = _on_machine(
    tr("Run analysis"), tr("Solves the frame and every part of the selected machine, and makes all its checks."),
    "run", running.analyse, _built, _idle,
)
RUN_PART = _on_machine(
    tr("Run FEA on this part"), tr("Solves the frame and the selected parts. The other parts stay not checked."),
    "run-part", _analyse_chosen_parts, _built, _idle, chosen_weldments,
)
CANCEL = Command(
    tr("Cancel analysis"), tr("Stops the analysis, the drawings or the export. Earlier results are kept."),
    "cancel", running.cancel, running.is_running,
)
SIZE = _panel(
    tr("Size machine…"), tr("Finds a light or cheap design for the machine's duty that passes every check."),
    "size", SizePanel, _built, _idle,
)
SWEEP = _panel(
    tr("Sweep…"), tr("Tabulates and plots mass, cost and utilisation over the values of some parameters."),
    "sweep", SweepPanel, _built, _idle,
)
CHART = _panel(
    tr("Load chart…"), tr("Charts the permissible load against height or outreach."),
    "chart", ChartPanel, _built, _idle,
)
DOCTOR = Command(
    tr("Doctor"), tr("Tests the programs on known answers, and says how to fix what is wrong."),
    "doctor", show_doctor, lambda: not running.is_running(),
)
RESULTS = _on_machine(
    tr("Show results"), tr("Lists the checks of the selected machine, each with its calculation."),
    "results", partial(show_results, kind=""), _has_checks,
)
SYSTEMS = _on_machine(
    tr("Show system checks"), tr("Lists the checks of the hydraulics, drives, supports and controls."),
    "systems", partial(show_results, kind="system"), _has_checks,
)
PLOT = _panel(
    tr("Plot results…"), tr("Draws stress, displacement or buckling modes on the machine."),
    "plot", PlotPanel, _has_current_run,
)
ANNOTATIONS = _panel(
    tr("Annotations…"), tr("Chooses which checks are labelled on the model."), "annotation", AnnotationsPanel,
)
DRAWINGS = _on_machine(
    tr("Make drawings"), tr("Adds the drawings to the document, or brings them up to date."),
    "drawings", documents.make_drawings, _built, _no_panel, _idle,
)
BOM = _on_machine(
    tr("Make bill of materials"), tr("Adds the priced bill of materials as a spreadsheet, or brings it up to date."),
    "bom", documents.make_bom, _built, _no_panel, _idle,
)
REPORT = _on_machine(
    tr("Write report…"), tr("Writes the calculation report of the last run, which must not be stale."),
    "report", exports.export_report, _has_current_run, _idle,
)
COMPARE = _on_machine(
    tr("Compare with a run…"), tr("Lists what has changed since an earlier run: design, mass, cost and checks."),
    "compare", exports.compare_with_a_run, _has_current_run, _idle,
)
EXPORT_DRAWINGS = _on_machine(
    tr("Export drawings…"), tr("Writes the drawings into a folder, as PDF and DXF."),
    "export-drawings", exports.export_drawings, _built, _idle,
)
EXPORT_BOM = _on_machine(
    tr("Export bill of materials…"), tr("Writes the bill of materials as CSV, or with the costs as XLSX or HTML."),
    "export-bom", exports.export_bom, _built, _idle,
)
EXPORT_DESIGN = _on_machine(
    tr("Export design file…"), tr("Writes the parameters as a commented text file, which the command line reads too."),
    "export-design", exports.export_design, _built,
)
EXPORT_STEP = _on_machine(
    tr("Export STEP…"), tr("Writes the machine's solids in their present pose."),
    "export-step", exports.export_step, _built,
)
EXPORT_DECK = _panel(
    tr("Export CalculiX input…"), tr("Writes one part, position and combination as a stand-alone .inp file."),
    "export-inp", DeckPanel, _built, _idle,
)
OPEN_IN_FEM = _panel(
    tr("Open in FEM workbench…"), tr("Solves one part, position and combination, and opens its mesh and results."),
    "open-fem", FemPanel, _built, _idle,
)
EXPORT_PARAVIEW = _panel(
    tr("Export to ParaView…"), tr("Solves one part, position and combination, and writes a .vtu file."),
    "export-paraview", ParaViewPanel, _built, _idle,
)

NEW_MACHINES = dict(map(_preset_command, OUR_MACHINES))
MODEL = {"Edit": EDIT, "Item": ITEM, "Pose": POSE, "Animate": ANIMATE, "Sequence": SEQUENCE, "Balance": BALANCE}
FEATURES = {
    "Gusset": GUSSET, "Doubler": DOUBLER, "Plate": PLATE, "Hole": HOLE, "Weld": WELD, "Mass": MASS, "Solid": SOLID,
}
SET_UP = {"Rules": RULES, "Loads": LOADS, "Mesh": MESH}
RUNS = {"Run": RUN, "RunPart": RUN_PART, "Cancel": CANCEL}
FINDINGS = {"Results": RESULTS, "Systems": SYSTEMS, "Plot": PLOT, "Annotations": ANNOTATIONS, "Compare": COMPARE}
SEARCHES = {"Size": SIZE, "Sweep": SWEEP, "Chart": CHART}
DOCUMENTS = {"Drawings": DRAWINGS, "Bom": BOM, "Report": REPORT}
HAND_OFFS = {"ExportDeck": EXPORT_DECK, "OpenInFem": OPEN_IN_FEM, "ExportParaView": EXPORT_PARAVIEW}
EXPORTS = {
    "ExportDesign": EXPORT_DESIGN, "ExportStep": EXPORT_STEP,
    "ExportDrawings": EXPORT_DRAWINGS, "ExportBom": EXPORT_BOM,
}
# fmt: on
_GROUPS = (NEW_MACHINES, MODEL, FEATURES, SET_UP, RUNS, FINDINGS, SEARCHES, DOCUMENTS, HAND_OFFS, EXPORTS)
COMMANDS = {"New": NEW, "Import": IMPORT, "Own": OWN, "Doctor": DOCTOR} | {
    name: each for group in _GROUPS for name, each in group.items()
}
"""FreeCAD knows each by its name here, after `LiftBench_`."""
