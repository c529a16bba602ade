"""The workbench while LiftBench cannot run. It loads without any library, and in a Python that is too old."""

from __future__ import annotations

from collections.abc import Callable

import FreeCAD
import FreeCADGui

from liftbench.runtime import old_python
from liftbench.runtime.readiness import obstacle

from .qt import Qt, QtWidgets, icon_path, tr

_BOX = "LiftBenchUnready"


class _UnreadyCommand:
    def __init__(self, text: str, icon: str, act: Callable[[], None]) -> None:
        self._resources = {"MenuText": text, "ToolTip": text, "Pixmap": icon_path(icon)}
        self._act = act

    def GetResources(self) -> dict[str, str]:
        return self._resources

    def Activated(self) -> None:
        self._act()


def commands() -> dict[str, object]:
    """By their names in `actions`. Without a machine, the others would be greyed out."""
    made: dict[str, object] = {
        "New": _UnreadyCommand(tr("New machine…"), "new-machine", tell),
        "Import": _UnreadyCommand(tr("Import design file…"), "import-design", tell),
    }
    if not old_python.complaint():
        made["Doctor"] = _UnreadyCommand(tr("Doctor"), "doctor", _show_doctor)
    return made


def tell_of_model() -> None:
    tell(tr("The machine stays as it was saved. It cannot be rebuilt or checked here, and saving it loses nothing."))


def tell(consequence: str = "") -> None:
    """There is one message at a time, however many machines a document holds."""
    window = FreeCADGui.getMainWindow()
    for earlier in window.findChildren(QtWidgets.QMessageBox, _BOX):
        earlier.reject()
    text = "\n\n".join(filter(None, (tr("LiftBench cannot run yet."), obstacle(), consequence)))
    FreeCAD.Console.PrintWarning(f"{text}\n")
    box = QtWidgets.QMessageBox(QtWidgets.QMessageBox.Warning, "LiftBench", text, QtWidgets.QMessageBox.Close, window)
    box.setObjectName(_BOX)
    box.setTextFormat(Qt.PlainText)
    box.setTextInteractionFlags(Qt.TextSelectableByMouse)
    box.setAttribute(Qt.WA_DeleteOnClose)
    if not old_python.complaint():
        box.addButton(tr("Doctor"), QtWidgets.QMessageBox.ActionRole).clicked.connect(_show_doctor)
    box.show()


def _show_doctor() -> None:
    from .doctor import show_doctor

    show_doctor()
