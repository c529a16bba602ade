"""How our objects show in the tree. Saved files name this module and its classes, so those names can never change."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from pivy import coin

from liftbench.cad import entries
from liftbench.cad.findings import findings_of, is_a, machine_of
from liftbench.cad.objects import Stateless
from liftbench.cad.properties import DocumentObject
from liftbench.cad.removal import remove
from liftbench.cad.solids import folders_of
from liftbench.checks.check import worst
from liftbench.storage.feature_objects import KIND

from . import actions, watching
from .actions import Command
from .feature_panel import FeaturePanel
from .following import follow
from .qt import icon, icon_path, tr
from .results_panel import show_results

ViewObject = Any
_KINDS = ("Analysis", "Feature", "Entry", "Annotation")
_VERDICT_ICONS = {"pass": "analysis-pass", "fail": "analysis-fail", "incomplete": "analysis-incomplete"}
_STATUS_ICONS = {"pass": "check-pass", "fail": "check-fail", "not checked": "check-open"}
# The first opens on a double click
_ENTRY_COMMANDS = {
    entries.RULES: (actions.RULES,),
    entries.POSITIONS: (actions.POSE, actions.ANIMATE, actions.BALANCE),
    entries.LOADS: (actions.LOADS,),
    entries.MESH: (actions.MESH, actions.RUN),
    entries.RESULTS: (actions.RESULTS, actions.PLOT, actions.COMPARE, actions.REPORT),
    entries.SYSTEMS: (actions.SYSTEMS, actions.SEQUENCE),
    entries.ANNOTATIONS: (actions.ANNOTATIONS,),
}


def attach_view(obj: DocumentObject) -> None:
    """Gives a new object its view, and one from a file that was saved without a GUI."""
    watching.watch(obj.Document)
    if obj.ViewObject is None:
        return
    views = {"Machine": MachineView, "Analysis": AnalysisView, "Entry": EntryView, "Annotation": AnnotationView}
    for name, view in {**views, "Feature": FeatureView}.items():
        if is_a(obj, name) and not isinstance(obj.ViewObject.Proxy, view):
            obj.ViewObject.Proxy = view()


class _ViewProvider(Stateless):
    _object: DocumentObject = None

    def attach(self, view: ViewObject) -> None:
        self._object = view.Object
        # Without a display mode the tree greys it out. A group must have none, or FreeCAD 0.20 cannot hide it
        if not self._is_group:
            view.addDisplayMode(coin.SoGroup(), "Label")

    def getDisplayModes(self, view: ViewObject) -> list[str]:
        return [] if view.Object.hasExtension("App::GroupExtension") else ["Label"]

    def getDefaultDisplayMode(self) -> str:
        return "" if self._is_group else "Label"

    def canDragObjects(self) -> bool:
        return False

    def canDropObjects(self) -> bool:
        return False

    def commands(self) -> Sequence[Command]:
        return actions.RESULTS, actions.RUN, actions.PLOT

    def doubleClicked(self, view: ViewObject) -> bool:
        if (command := self.commands()[0]).enabled():
            command.act()
        return True

    def setupContextMenu(self, view: ViewObject, menu: Any) -> None:
        for command in (*self.commands(), *([actions.CANCEL] if actions.CANCEL.enabled() else [])):
            action = menu.addAction(icon(command.icon), command.text)
            action.setEnabled(command.enabled())
            action.triggered.connect(lambda checked=False, act=command.act: act())

    @property
    def _is_group(self) -> bool:
        return self._object is not None and self._object.hasExtension("App::GroupExtension")

    @property
    def _machine(self) -> DocumentObject | None:
        return None if self._object is None else machine_of(self._object)


class MachineView(_ViewProvider):
    def getIcon(self) -> str:
        machine = self._object
        if machine is None:
            return icon_path("LiftBench")
        return icon_path("refused" if machine.Problem else machine.MachineType)

    def commands(self) -> Sequence[Command]:
        return actions.EDIT, actions.POSE, actions.RUN, actions.RESULTS, actions.SIZE

    def onDelete(self, view: ViewObject, elements: object) -> bool:
        machine = view.Object
        for obj in (*_ours_within(machine), *machine.Solids, *folders_of(machine).values()):
            remove(obj)
        return True


class AnalysisView(_ViewProvider):
    def getIcon(self) -> str:
        verdict = findings_of(self._machine).verdict if self._machine else "not run"
        return icon_path("analysis" if verdict == "not run" else _VERDICT_ICONS.get(verdict, "analysis-stale"))

    def onDelete(self, view: ViewObject, elements: object) -> bool:
        for obj in _ours_within(view.Object):
            remove(obj)
        return True


class FeatureView(_ViewProvider):
    def getIcon(self) -> str:
        feature = self._object
        return icon_path("refused" if getattr(feature, "Problem", "") else f"feature-{getattr(feature, KIND, 'solid')}")

    def updateData(self, feature: DocumentObject, name: str) -> None:
        if name == "Problem":
            feature.ViewObject.signalChangeIcon()

    def claimChildren(self) -> list[DocumentObject]:
        return [source] if (source := getattr(self._object, "Source", None)) else []

    def commands(self) -> Sequence[Command]:
        def edit() -> None:
            FeaturePanel(self._machine, self._object).show()

        return (Command(tr("Edit feature…"), "", "edit", edit, lambda: bool(self._machine) and actions.EDIT.enabled()),)

    def onDelete(self, view: ViewObject, elements: object) -> bool:
        for source in self.claimChildren():
            source.Visibility = True
        return True


class EntryView(_ViewProvider):
    def getIcon(self) -> str:
        topic = getattr(self._object, "Topic", entries.RESULTS)
        result = findings_of(self._machine).current if topic == entries.SYSTEMS and self._machine else None
        checks = [check for check in result.checks if check.kind == "system"] if result else []
        if checks and (status := worst(checks).status) != "pass":
            return icon_path(_STATUS_ICONS[status])
        return icon_path(_ENTRY_COMMANDS.get(topic, (actions.RESULTS,))[0].icon)

    def commands(self) -> Sequence[Command]:
        return _ENTRY_COMMANDS.get(self._object.Topic, (actions.RESULTS,))

    def onDelete(self, view: ViewObject, elements: object) -> bool:
        """It goes only with its analysis."""
        return view.Object.getParentGroup() is None


class AnnotationView(_ViewProvider):
    def getIcon(self) -> str:
        findings = findings_of(self._machine) if self._machine else None
        check = findings.checks.get(self._object.Check) if findings and findings.current else None
        return icon_path("check-stale" if check is None else _STATUS_ICONS[check.status])

    def doubleClicked(self, view: ViewObject) -> bool:
        if machine := machine_of(view.Object):
            show_results(machine, view.Object.Check)
            if check := findings_of(machine).checks.get(view.Object.Check):
                follow(machine, check)
        return True


def _ours_within(obj: DocumentObject) -> list[DocumentObject]:
    """Analyses, entries and annotations, the innermost first."""
    children = [child for child in getattr(obj, "Group", ()) if any(is_a(child, name) for name in _KINDS)]
    return [each for child in children for each in (*_ours_within(child), child)]
