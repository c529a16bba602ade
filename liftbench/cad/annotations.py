"""The annotation objects: one for each labelled check, at its place on the posed machine."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import FreeCAD
import Part

from liftbench.cad.analysis import label_filter_of
from liftbench.cad.belonging import container_of
from liftbench.cad.drawings.folders import mark_stale_documents
from liftbench.cad.entries import ANNOTATIONS, SYSTEMS, entries_of
from liftbench.cad.findings import analysis_of, findings_of, is_a
from liftbench.cad.properties import SHOWN_RESULT, DocumentObject, assign, declare
from liftbench.cad.removal import remove
from liftbench.checks.check import Check, severity
from liftbench.checks.frame.features import ASPECT
from liftbench.documents.display.labelling import label_lines, labelled


def annotations_of(analysis: DocumentObject) -> list[DocumentObject]:
    """Those that label the model."""
    return _within(entries_of(analysis).get(ANNOTATIONS))


def system_rows_of(analysis: DocumentObject) -> list[DocumentObject]:
    """Those that list the system checks in the tree, and label nothing until they are selected."""
    return _within(entries_of(analysis).get(SYSTEMS))


def annotate(machine: DocumentObject, analysis: DocumentObject, make_annotation: Callable[[Any], None]) -> None:
    """Adds, removes and moves annotations to suit the result, the filter and the pose."""
    result, entries = findings_of(machine).result, entries_of(analysis)
    labels = labelled(result, label_filter_of(analysis)) if result else []
    systems = sorted((c for c in result.checks if c.kind == "system"), key=severity, reverse=True) if result else []
    to_own_axes = container_of(machine).inverse()
    for folder, checks in ((entries[ANNOTATIONS], labels), (entries[SYSTEMS], systems)):
        ours = _within(folder)
        spare = {each.Check: each for each in ours}
        kept = []
        for check in checks:
            annotation = spare.get(check.id)
            if annotation is None:
                annotation = _new_annotation(machine.Document, check)
                make_annotation(annotation)
            point = anchor(machine, check)
            assign(annotation, "Point", machine.Placement.Base if point is None else to_own_axes.multVec(point))
            kept.append(annotation)
        assign(folder, "Group", kept + [child for child in folder.Group if child not in ours])
        for annotation in ours:
            if annotation not in kept:
                remove(annotation)
    reword(machine)
    for obj in (*entries.values(), analysis):
        obj.purgeTouched()


def reword(machine: DocumentObject) -> None:
    """Brings the verdict and the annotations' texts up to date. It adds and removes nothing, so is safe at any time."""
    mark_stale_documents(machine)
    analysis = analysis_of(machine)
    if analysis is None:
        return
    findings = findings_of(machine)
    assign(analysis, "Verdict", findings.verdict)
    checks = findings.checks
    for annotation in (*annotations_of(analysis), *system_rows_of(analysis)):
        check = checks.get(annotation.Check)
        text = list(label_lines(check, bool(findings.stale))) if check else ["stale", "", ""]
        if annotation.Text != text:
            annotation.Text, annotation.Label = text, f"{text[0]}  {text[1]} - {text[2]}"
        annotation.purgeTouched()


def anchor(machine: DocumentObject, check: Check) -> Any:
    """Where in the document the check's place is now, or None if it is on no body."""
    place = check.place
    if check.subject.aspect == ASPECT:
        changed = (
            Part.getShape(getattr(each, "Source", None) or each)
            for each in machine.Document.getObjectsByLabel(check.subject.item)
        )
        if shape := next((each for each in changed if not each.isNull()), None):
            return container_of(machine).multVec(shape.BoundBox.Center)
    for each in machine.Solids:
        if each.BodyName == place.body:
            return each.getGlobalPlacement().multVec(FreeCAD.Vector(*place.point))
    for each in machine.Solids:
        if each.PartName == check.subject.part:
            piece = each.Pieces.index(check.subject.item) if check.subject.item in each.Pieces else 0
            shapes = each.Shape.childShapes()
            # The designer may have put another shape in its place
            centre = (shapes[piece] if len(shapes) == len(each.Pieces) else each.Shape).BoundBox.Center
            return container_of(machine).multVec(centre)
    return None


def _within(folder: DocumentObject | None) -> list[DocumentObject]:
    return [] if folder is None else [child for child in folder.Group if is_a(child, "Annotation")]


def _new_annotation(document: Any, check: Check) -> DocumentObject:
    annotation = document.addObject("App::FeaturePython", "Annotation")
    declare(annotation, "String", "Check", "Annotation", "The check's id in the results.", check.id, SHOWN_RESULT)
    declare(annotation, "StringList", "Text", "Annotation", "What the label says.", None, SHOWN_RESULT)
    declare(annotation, "Vector", "Point", "Annotation", "Where the check governs.", None, SHOWN_RESULT)
    return annotation
