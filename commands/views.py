"""How our objects show in the tree. Saved files name this module and its classes, so those names can never change."""

from __future__ import annotations

from typing import Any

from pivy import coin

from liftbench.cad.findings import findings_of, is_a, machine_of
from liftbench.cad.objects import Stateless
from liftbench.cad.properties import DocumentObject
from liftbench.cad.removal import remove
from liftbench.cad.solids import folders_of

from . import watching
from .actions import CANCEL, RESULTS, RUN
from .qt import icon, icon_path
from .results_panel import show_results

ViewObject = Any
_VERDICT_ICONS = {"pass": "analysis-pass", "fail": "analysis-fail", "incomplete": "analysis-incomplete"}


def attach_view(obj: DocumentObject) -> None:
    """Gives a new object its view, and one from a file that was saved without a GUI."""
    watching.watch(obj.Document)
    if obj.ViewObject is None:
        return
    for name, view in (("Machine", MachineView), ("Analysis", AnalysisView), ("Annotation", AnnotationView)):
        if is_a(obj, name) and not isinstance(obj.ViewObject.Proxy, view):
            obj.ViewObject.Proxy = view()


class _View(Stateless):
    _object: DocumentObject = None

    def attach(self, view: ViewObject) -> None:
        self._object = view.Object

    def canDragObjects(self) -> bool:
        return False

    def canDropObjects(self) -> bool:
        return False

    def setupContextMenu(self, view: ViewObject, menu: Any) -> None:
        for command in (RUN, CANCEL, RESULTS):
            if command is not CANCEL or command.enabled():
                action = menu.addAction(icon(command.icon), command.text)
                action.setEnabled(command.enabled())
                action.triggered.connect(lambda checked=False, act=command.act: act())


class MachineView(_View):
    def getIcon(self) -> str:
        machine = self._object
        if machine is None:
            return icon_path("LiftBench")
        return icon_path("refused" if machine.Problem else machine.MachineType)

    def onDelete(self, view: ViewObject, elements: object) -> bool:
        machine = view.Object
        analyses = [child for child in machine.Group if is_a(child, "Analysis")]
        annotations = [child for analysis in analyses for child in analysis.Group if is_a(child, "Annotation")]
        for obj in (*annotations, *analyses, *machine.Solids, *folders_of(machine).values()):
            remove(obj)
        return True


class AnalysisView(_View):
    def getIcon(self) -> str:
        machine = None if self._object is None else machine_of(self._object)
        verdict = findings_of(machine).verdict if machine else "not run"
        return icon_path("analysis" if verdict == "not run" else _VERDICT_ICONS.get(verdict, "analysis-stale"))

    def doubleClicked(self, view: ViewObject) -> bool:
        if machine := machine_of(view.Object):
            show_results(machine)
        return True

    def onDelete(self, view: ViewObject, elements: object) -> bool:
        for child in view.Object.Group:
            if is_a(child, "Annotation"):
                remove(child)
        return True


class AnnotationView(_View):
    """Without a display mode the tree greys it out. A group must have none, or FreeCAD 0.20 cannot hide it."""

    def attach(self, view: ViewObject) -> None:
        view.addDisplayMode(coin.SoGroup(), "Label")

    def getDisplayModes(self, view: ViewObject) -> list[str]:
        return ["Label"]

    def getDefaultDisplayMode(self) -> str:
        return "Label"

    def getIcon(self) -> str:
        return icon_path("annotation")

    def doubleClicked(self, view: ViewObject) -> bool:
        if machine := machine_of(view.Object):
            show_results(machine, view.Object.Check)
        return True
