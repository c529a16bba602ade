"""The workbench. FreeCAD loads this at every start, so the rest waits until the workbench is chosen."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import FreeCADGui

from liftbench.runtime.layout import ICONS
from liftbench.runtime.readiness import obstacle

from . import unready
from .qt import QtWidgets, tr

NAME = "LiftBenchWorkbench"
_MENU, _SEPARATOR = "&LiftBench", "Separator"


class LiftBenchWorkbench(FreeCADGui.Workbench):
    MenuText = "LiftBench"
    Icon = str(ICONS / "LiftBench.svg")

    def __init__(self) -> None:
        self.ToolTip = tr("Model, analyse and check lifting machines")

    def Initialize(self) -> None:
        if obstacle():
            self._offer_help()
        else:
            self._offer_all()

    def _offer_help(self) -> None:
        commands = unready.commands()
        for name, command in commands.items():
            FreeCADGui.addCommand(*_named([name]), command)
        self.appendToolbar("LiftBench", _named(commands))
        self.appendMenu(_MENU, _named(commands))

    def _offer_all(self) -> None:
        from . import actions as all_of
        from .preferences import PreferencesPage

        for name, command in all_of.COMMANDS.items():
            FreeCADGui.addCommand(*_named([name]), command)
        self.appendToolbar("LiftBench", _named(["New"], all_of.MODEL, all_of.RUNS, ["Results", "Plot", "Annotations"]))
        self.appendToolbar(
            "LiftBench documents", _named(all_of.SEARCHES, all_of.DOCUMENTS, ["ExportStep", "OpenInFem"])
        )
        self.appendToolbar("LiftBench features", _named(all_of.FEATURES))
        self.appendMenu(_MENU, _named(["New"]))
        self.appendMenu([_MENU, tr("Presets")], _named(all_of.NEW_MACHINES))
        groups = (all_of.SET_UP, all_of.RUNS, all_of.FINDINGS, all_of.SEARCHES, all_of.DOCUMENTS)
        self.appendMenu(_MENU, _named(["Import", "Own"], all_of.MODEL))
        self.appendMenu([_MENU, tr("Own features")], _named(all_of.FEATURES))
        self.appendMenu(_MENU, [_SEPARATOR, *_named(*groups)])
        self.appendMenu([_MENU, tr("Export")], _named(all_of.EXPORTS, all_of.HAND_OFFS))
        self.appendMenu(_MENU, [_SEPARATOR, *_named(["Doctor"])])
        FreeCADGui.addIconPath(str(ICONS))
        FreeCADGui.addPreferencePage(PreferencesPage, "LiftBench")

    def Activated(self) -> None:
        """At the end of FreeCAD's own row, our toolbars would be folded away. After this once, the user decides."""
        if obstacle():
            unready.tell()
            return
        from .preferences import first_time

        window = FreeCADGui.getMainWindow()
        if (toolbar := window.findChild(QtWidgets.QToolBar, "LiftBench")) and first_time("ToolbarPlaced"):
            window.insertToolBarBreak(toolbar)

    def ContextMenu(self, recipient: str) -> None:
        """For the solids, which are plain Part features and so have no menu of ours."""
        if obstacle():
            return
        from .actions import FEATURES, HAND_OFFS
        from .selection import chosen_machine, chosen_weldments

        if (machine := chosen_machine()) and chosen_weldments(machine):
            self.appendContextMenu("", [_SEPARATOR, *_named(["Item"], FEATURES, ["RunPart", "Run"], HAND_OFFS)])
        elif machine and any(getattr(each, "Role", "") == "pin" for each in FreeCADGui.Selection.getSelection()):
            self.appendContextMenu("", [_SEPARATOR, *_named(["Item"])])

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def _named(*groups: Iterable[str]) -> list[str]:
    """FreeCAD's names for the commands, with a separator between the groups."""
    return [entry for names in groups for entry in (_SEPARATOR, *(f"LiftBench_{name}" for name in names))][1:]


def register() -> None:
    """Takes the place of another copy of LiftBench, as when `liftbench gui` finds one installed."""
    FreeCADGui.addLanguagePath(str(Path(__file__).parent / "translations"))
    FreeCADGui.updateLocale()
    if NAME in FreeCADGui.listWorkbenches():
        FreeCADGui.removeWorkbench(NAME)
    FreeCADGui.addWorkbench(LiftBenchWorkbench())
