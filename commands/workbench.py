"""The workbench. FreeCAD loads this at every start, so the rest waits until the workbench is chosen."""

from __future__ import annotations

import FreeCADGui

from liftbench.commands import ICONS

NAME = "LiftBenchWorkbench"


class LiftBenchWorkbench(FreeCADGui.Workbench):
    MenuText = "LiftBench"
    ToolTip = "Model, analyse and check lifting machines"
    Icon = str(ICONS / "LiftBench.svg")

    def Initialize(self) -> None:
        from .actions import COMMANDS

        for name, command in COMMANDS.items():
            FreeCADGui.addCommand(name, command)
        self.appendToolbar("LiftBench", list(COMMANDS))
        self.appendMenu("&LiftBench", list(COMMANDS))

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    """Takes the place of another copy of LiftBench, as when `liftbench gui` finds one installed."""
    if NAME in FreeCADGui.listWorkbenches():
        FreeCADGui.removeWorkbench(NAME)
    FreeCADGui.addWorkbench(LiftBenchWorkbench())
