"""What a document's 3D view shows of its machines' results: colours, labels and a legend."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from liftbench.cad.analysis import label_filter_of
from liftbench.cad.annotations import anchor, annotations_of
from liftbench.cad.colours import BANDS, FAIL, HIGH, NO_CHECK, NOT_CHECKED, band
from liftbench.cad.document import machines_in
from liftbench.cad.findings import Findings, analysis_of, findings_of
from liftbench.cad.labelling import label_lines, wanted
from liftbench.cad.properties import DocumentObject
from liftbench.captions import tally
from liftbench.quantities import Point

from .cards import LabelCard, NoticeCard
from .overlay import Label, Overlay
from .painting import paint_solids
from .results_panel import existing_panel, on_selection

_VERDICT_COLOURS = {"pass": HIGH.colour, "fail": FAIL.colour, "incomplete": NOT_CHECKED.colour}


class Scene:
    """One overlay serves all the document's machines, so that no two labels can meet."""

    def __init__(self, document: Any) -> None:
        self.overlay = Overlay()
        self._document = document
        self._states: dict[str, tuple[str, str]] = {}
        on_selection.append(self.refresh)

    def refresh(self) -> None:
        machines = [machine for machine in machines_in(self._document) if machine.ViewObject]
        notices: list[NoticeCard] = []
        labels: list[Label] = []
        corners: list[Point] = []
        for machine in machines:
            findings, analysis = findings_of(machine), analysis_of(machine)
            shown = analysis is not None and analysis.Visibility and machine.Visibility
            paint_solids(machine, findings.current if shown else None)
            self._update_icons(machine, analysis, findings)
            if machine.Problem and machine.Visibility:
                advice = "The last good model is shown."
                notices.append(NoticeCard(f"{machine.Label}: NOT REBUILT", FAIL.colour, (machine.Problem, advice)))
            if shown and findings.verdict != "not run":
                notices.append(_verdict_card(machine, analysis, findings))
                labels += _labels(machine, analysis, findings)
                corners += _corners(machine)
        self.overlay.show(machines[0].ViewObject.RootNode if machines else None, notices, labels, corners)

    def close(self) -> None:
        on_selection.remove(self.refresh)
        self.overlay.show(None, [], [], [])

    def _update_icons(self, machine: DocumentObject, analysis: DocumentObject | None, findings: Findings) -> None:
        state = machine.Problem, findings.verdict
        if self._states.get(machine.Name) != state:
            self._states[machine.Name] = state
            for obj in filter(None, (machine, analysis)):
                obj.ViewObject.signalChangeIcon()


def _verdict_card(machine: DocumentObject, analysis: DocumentObject, findings: Findings) -> NoticeCard:
    result = findings.current
    if result is None:
        return NoticeCard(
            f"{machine.Label}: results STALE", NO_CHECK.colour, (findings.stale, "Run the analysis again.")
        )
    lines = [f"{result.rules['name']}; {tally(result)}"]
    if (left_out := len(wanted(result, label_filter_of(analysis))) - len(annotations_of(analysis))) > 0:
        lines.append(f"Labels left out by the Label Limit: {left_out}")
    lines.append("Utilisation of each piece:")
    return NoticeCard(
        f"{machine.Label}: {result.verdict.upper()}", _VERDICT_COLOURS[result.verdict], tuple(lines), BANDS
    )


def _labels(machine: DocumentObject, analysis: DocumentObject, findings: Findings) -> Iterator[Label]:
    """The check that is selected in the table comes first, whether or not it has an annotation."""
    panel = existing_panel()
    selected = panel.selected_id(machine) if panel else None
    checks = {check.id: check for check in findings.result.checks} if findings.result else {}
    annotated = [annotation.Check for annotation in annotations_of(analysis) if annotation.Visibility]
    for check_id in dict.fromkeys([selected, *annotated]):
        if check := checks.get(check_id or ""):
            colour = (NO_CHECK if findings.stale else band(check)).colour
            card = LabelCard(*label_lines(check, bool(findings.stale)), colour, check_id == selected)
            point = anchor(machine, check)
            yield Label((machine.Name, check.id), card, None if point is None else (point.x, point.y, point.z))


def _corners(machine: DocumentObject) -> list[Point]:
    boxes = [each.Shape.BoundBox for each in machine.Solids if each.Role in ("frame", "body")]
    return [tuple(box.getPoint(corner)) for box in boxes if box.isValid() for corner in range(8)]
