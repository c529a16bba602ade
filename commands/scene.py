"""What a document's 3D view shows of its machines' results: colours or a plot, labels, and a legend."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from liftbench.cad.analysis import label_filter_of
from liftbench.cad.annotations import anchor, annotations_of
from liftbench.cad.document import machines_in
from liftbench.cad.drawn import adoption_of, shown_state
from liftbench.cad.findings import Findings, analysis_of, findings_of
from liftbench.cad.plotting import case_of, plot_of
from liftbench.cad.properties import DocumentObject
from liftbench.cad.saved_view import bounds
from liftbench.cad.solids import FOLDERS
from liftbench.checks.check import Check
from liftbench.documents.display.colours import BANDS, FAIL, NO_CHECK, NOT_CHECKED, OVER_THE_SCALE, Band, band
from liftbench.documents.display.labelling import label_lines, labelled, wanted
from liftbench.documents.display.plots import Plot
from liftbench.errors import DesignError
from liftbench.study.captions import kind_title
from liftbench.study.case_loads import Arrow
from liftbench.study.results import Result
from liftbench.units import Point

from .arrows import arrow_drawing
from .balance_view import balance_drawing
from .cards import LabelCard, NoticeCard
from .following import is_local, view_height
from .nodes import Graft, group
from .overlay import Label, Overlay
from .painting import paint_solids, veil_solids
from .plot_view import PlotView
from .qt import tr
from .results_panel import existing_panel, on_selection
from .verdicts import Verdict, frame_verdict, run_verdict

_LEGEND = (225, 225, 225)


class Scene:
    """One overlay serves all the document's machines, so that no two labels can meet."""

    def __init__(self, document: Any) -> None:
        self.overlay = Overlay()
        self.machines: dict[str, MachineScene] = {}
        self._document = document
        on_selection.append(self.refresh)

    def refresh(self) -> None:
        machines = {machine.Name: machine for machine in machines_in(self._document) if machine.ViewObject}
        for name in self.machines.keys() - machines.keys():
            self.machines.pop(name).close()
        for name, machine in machines.items():
            if name not in self.machines:
                self.machines[name] = MachineScene()
            self.machines[name].refresh(machine)
        scenes = self.machines.values()
        self.overlay.show(
            next((machine.ViewObject.RootNode for machine in machines.values()), None),
            [notice for scene in scenes for notice in scene.notices],
            [label for scene in scenes for label in scene.labels],
            [
                corner
                for name, machine in machines.items()
                if self.machines[name].labels
                for corner in _corners(machine)
            ],
        )

    def close(self) -> None:
        on_selection.remove(self.refresh)
        self.overlay.show(None, [], [], [])
        for scene in self.machines.values():
            scene.close()


class MachineScene:
    def __init__(self) -> None:
        self.notices: list[NoticeCard] = []
        self.labels: list[Label] = []
        self.plot_view: PlotView | None = None
        self._plot, self._lines = Graft(group()), Graft(group())
        self._icons: object = None
        self._painted: object = None

    def refresh(self, machine: DocumentObject) -> None:
        findings, analysis = findings_of(machine), analysis_of(machine)
        shown = analysis is not None and analysis.Visibility and machine.Visibility
        self.notices, self.labels = [], []
        if machine.Problem and machine.Visibility:
            lines = (machine.Problem, tr("The last good model is shown."))
            self._say(machine, Verdict(tr("NOT REBUILT"), FAIL.colour, lines))
        if shown:
            self._say(machine, run_verdict(machine))
            self._say(machine, frame_verdict(machine))
        plot = self._chosen_plot(machine, analysis) if shown and findings.current else None
        panel, arrows = existing_panel(), list[Arrow]()
        visited = panel.visited(machine) if panel and shown and not plot else None
        if visited and findings.current and findings.checks.get(visited.id) is visited:
            with suppress(DesignError):
                plot, arrows = case_of(analysis, visited)
        self._show_plot(machine, plot)
        self._paint(machine, findings.current if shown else None, plot, visited)
        self._update_icons(machine, analysis, findings)
        self._lines.root.removeAllChildren()
        self._lines.hang(machine.ViewObject.RootNode)
        if visited:
            self._show_case(machine, visited, arrows)
        elif shown:
            self._annotate(machine, analysis, findings)

    def close(self) -> None:
        for hook in (self._plot, self._lines):
            hook.hang(None)
            hook.root.removeAllChildren()

    def _say(self, machine: DocumentObject, verdict: Verdict | None) -> None:
        if verdict is not None:
            self.notices.append(NoticeCard(f"{machine.Label}: {verdict.heading}", verdict.colour, verdict.lines))

    def _chosen_plot(self, machine: DocumentObject, analysis: DocumentObject) -> Plot | None:
        try:
            return plot_of(machine, analysis)
        except DesignError as error:
            self.notices.append(NoticeCard(tr("No plot"), NOT_CHECKED.colour, (tr(str(error)),)))
            return None

    def _show_plot(self, machine: DocumentObject, plot: Plot | None) -> None:
        if plot is not (self.plot_view.plot if self.plot_view else None):
            self._plot.root.removeAllChildren()
            self.plot_view = None if plot is None else PlotView(plot)
            if self.plot_view:
                self._plot.root.addChild(self.plot_view.root)
        self._plot.hang(machine.ViewObject.RootNode)
        if self.plot_view:
            self.plot_view.follow(machine)

    def _paint(self, machine: DocumentObject, result: Result | None, plot: Plot | None, visited: Check | None) -> None:
        veiled = {surface.body for surface in plot.surfaces} if plot else set()
        if plot and plot.detached:
            veiled |= {each.BodyName for each in machine.Solids if each.Role in FOLDERS}
        alone = visited.place.body if visited and is_local(visited) else ""
        faint = {each.BodyName for each in machine.Solids if alone not in ("", each.BodyName)}
        state = result, veiled, faint, shown_state(machine), [each.ID for each in machine.Solids]
        # FreeCAD gives the designer's own features their colours anew at each recompute
        if state != self._painted or any(adoption_of(machine)):
            self._painted = state
            # Beside a plot the rest is grey, as any other colour could be read off the plot's scale
            paint_solids(machine, replace(result, checks=()) if result and plot else result)
            veil_solids(machine, veiled, faint)

    def _show_case(self, machine: DocumentObject, check: Check, arrows: Sequence[Arrow]) -> None:
        drawing, labels = arrow_drawing(machine, arrows, view_height(machine, check))
        self._lines.root.addChild(drawing)
        self.labels += [_label(machine, check, stale=False, selected=True), *labels]
        way_out = tr("Esc in the table shows the whole machine.")
        if self.plot_view:
            legend = _plot_legend(self.plot_view.plot)
            self.notices.append(replace(legend, lines=(way_out, *legend.lines)))
        else:
            lines = (way_out, check.place.combination)
            self.notices.append(NoticeCard(tr("The check's place and case"), _LEGEND, lines, _bands()))

    def _annotate(self, machine: DocumentObject, analysis: DocumentObject, findings: Findings) -> None:
        """The check that is selected in the table comes first, whether or not it has an annotation."""
        panel = existing_panel()
        if selection := panel.selection(machine) if panel else None:
            self.labels.append(_label(machine, *selection, selected=True))
        if analysis.ShowBalance:
            drawing, labels = balance_drawing(machine)
            self._lines.root.addChild(drawing)
            self.labels += labels
        if self.plot_view:
            self.notices.append(_plot_legend(self.plot_view.plot))
            self.labels += self.plot_view.markers(machine) if analysis.PlotMarkers else []
            return
        for check in _annotated(analysis, findings):
            if selection is None or check.id != selection[0].id:
                self.labels.append(_label(machine, check, bool(findings.stale), selected=False))
        if result := findings.current:
            rule = label_filter_of(analysis)
            left_out = len(wanted(result, rule)) - max(rule.limit, 0)
            lines = (tr("Labels left out by the limit: {count}").format(count=left_out),) if left_out > 0 else ()
            self.notices.append(NoticeCard(tr("Utilisation of each piece"), _LEGEND, lines, _bands()))

    def _update_icons(self, machine: DocumentObject, analysis: DocumentObject | None, findings: Findings) -> None:
        state = machine.Problem, findings.verdict, findings.result
        if self._icons != state:
            self._icons = state
            for obj in (machine, *((analysis, *analysis.OutListRecursive) if analysis else ())):
                if obj.ViewObject:
                    obj.ViewObject.signalChangeIcon()


def _annotated(analysis: DocumentObject, findings: Findings) -> Iterator[Check]:
    """A change to the geometry is labelled at once, though it may not have made the machine recompute."""
    annotations = {each.Check: each for each in annotations_of(analysis)}
    chosen = labelled(findings.result, label_filter_of(analysis)) if findings.result else []
    return (check for check in chosen if check.id not in annotations or annotations[check.id].Visibility)


def _label(machine: DocumentObject, check: Check, stale: bool, selected: bool) -> Label:
    figure, _, place = label_lines(check, stale)
    title = f"{tr(kind_title(check.kind))}: {check.subject.aspect}"
    card = LabelCard(
        tr(figure).replace("FAIL", tr("FAIL")), title, place, (NO_CHECK if stale else band(check)).colour, selected
    )
    point = anchor(machine, check)
    return Label((machine.Name, check.id), card, None if point is None else (point.x, point.y, point.z))


def _bands() -> tuple[Band, ...]:
    return tuple(Band(tr(each.title), each.colour) for each in BANDS)


def _plot_legend(plot: Plot) -> NoticeCard:
    heading = tr(plot.title) + (f", {plot.unit}" if plot.unit else "")
    lines = tuple(tr(text).format(**figures) for text, figures in plot.remarks)
    over = plot.greatest is not None and plot.greatest.value > plot.top
    legend = (Band(tr("over {value}").format(value=f"{plot.top:.4g}"), OVER_THE_SCALE),) if over else ()
    return NoticeCard(heading, _LEGEND, lines, legend, plot.top)


def _corners(machine: DocumentObject) -> list[Point]:
    box = bounds(machine)
    return [tuple(box.getPoint(corner)) for corner in range(8)] if box.isValid() else []
