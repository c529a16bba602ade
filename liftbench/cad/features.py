"""The designer's features in the tree. Their metal is in the machine's own solids, so it moves with them."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from typing import Any

import FreeCAD
import Part

from liftbench.cad.belonging import carry, container_of
from liftbench.cad.drawn import drawn_assembly
from liftbench.cad.open_tree import figures_of, numbers_of
from liftbench.cad.properties import (
    HIDDEN,
    INTERNAL,
    SHOWN_RESULT,
    DocumentObject,
    assign,
    declare,
    declare_value,
    feature_objects,
    stored_features,
)
from liftbench.errors import DesignError
from liftbench.geometry.outlines import outline_of
from liftbench.geometry.recognition import read_solids
from liftbench.geometry.shapes import freecad_placement, placement_of
from liftbench.model.changes import Applied
from liftbench.model.features.kinds import DATA, KINDS, DrawnOpening, OwnSolids, outline_text, plane_text
from liftbench.model.placement import Placement
from liftbench.storage.feature_objects import KIND

_STATE = " Feature"


def add_feature(
    machine: DocumentObject, name: str, kind: str, values: Mapping[str, Any], make_feature: Callable[[Any], None]
) -> DocumentObject:
    feature = machine.Document.addObject("App::FeaturePython", KINDS[kind].title)
    feature.Label = name or KINDS[kind].title
    declare(feature, "String", KIND, _STATE, "What it is.", kind, INTERNAL)
    declare_feature(feature, values)
    feature.FeatureName = name or feature.Label
    make_feature(feature)
    machine.addObject(feature)
    return feature


def declare_feature(feature: DocumentObject, values: Mapping[str, Any]) -> None:
    declare(feature, "String", "FeatureName", _STATE, "Its name in the results.", None, HIDDEN)
    declare(feature, "String", "Problem", _STATE, "Why it is left out, or is not settled.", None, SHOWN_RESULT)
    parameters = KINDS[kind].parameters() if (kind := getattr(feature, KIND)) in KINDS else ()
    if any(each.group == DATA for each in parameters):
        declare(feature, "LinkGlobal", "Source", _STATE, "The sketch or the solid from which it has its shape.")
        declare(feature, "Placement", "Anchor", _STATE, "Its axes, where its source is placed.", None, INTERNAL)
        for name, tip in (
            ("Fault", "Why its source could not be read."),
            ("Seen", "Its source as it was last seen."),
            ("ReadFrom", "The same in its own axes."),
        ):
            declare(feature, "String", name, _STATE, tip, None, INTERNAL)
    for each in parameters:
        declare_value(feature, each, values.get(each.key, each.default), HIDDEN * (each.group == DATA))


def take_source(feature: DocumentObject, source: DocumentObject, anchor: Any) -> None:
    """`anchor` is in the document's axes. The source then follows it, and no face, whose number may change."""
    if getattr(source, "MapMode", "Deactivated") != "Deactivated":
        place, source.MapMode = source.Placement, "Deactivated"
        setattr(source, "AttachmentSupport" if "AttachmentSupport" in source.PropertiesList else "Support", [])
        source.Placement = place
    feature.Source, feature.Anchor = source, container_of(source).inverse().multiply(anchor)


def read_source(feature: DocumentObject, machine: DocumentObject | None) -> None:
    """Without a source, it keeps the shape that it has."""
    if not (source := getattr(feature, "Source", None)):
        return
    shape, own = Part.getShape(source), placement_of(feature.Anchor.inverse().multiply(source.Placement))
    state = [figures_of(source), plane_text(own), getattr(feature, "replaces", "")]
    _note_seen(feature)
    if feature.ReadFrom == (state_text := json.dumps(state)):
        return
    try:
        for key, text in _read(feature, machine, shape, own).items():
            assign(feature, key, text)
        feature.Fault = ""
    except (DesignError, Part.OCCError) as error:
        feature.Fault = str(error)
    feature.ReadFrom = state_text


def follow_machine(machine: DocumentObject, applied: Applied) -> None:
    """Tells each feature what has become of it, and takes its source to where its face is now."""
    anchors = {name: (body, axes) for name, body, axes in applied.anchors}
    solids = {each.BodyName: each for each in machine.Solids}
    for feature, stored in zip(feature_objects(machine), stored_features(machine), strict=True):
        problem = " ".join(each.text for each in applied.doubts if each.label == stored.title)
        problem = f"'{stored.title}' is left out: {stored.fault}" if stored.fault else problem
        if problem and problem != feature.Problem:
            FreeCAD.Console.PrintWarning(f"{machine.Label}: {problem}\n")
        assign(feature, "Problem", problem)
        if not (source := getattr(feature, "Source", None)):
            continue
        if stored.title in anchors:
            body, axes = anchors[stored.title]
            place = solids[body].getGlobalPlacement().multiply(freecad_placement(axes))
            place = container_of(source).inverse().multiply(place)
            if carry(source, place.multiply(feature.Anchor.inverse())):
                feature.Anchor = place
                _note_seen(feature)
        # What is left out stays in sight
        missing = stored.fault or any(each.label == stored.title and not each.analysed for each in applied.doubts)
        if stored.kind == OwnSolids.machine and source.Visibility != bool(missing):
            source.Visibility = bool(missing)
        feature.purgeTouched()


def _note_seen(feature: DocumentObject) -> None:
    assign(feature, "Seen", json.dumps([figures_of(feature.Source), numbers_of(feature.Source.Placement)]))


def _read(feature: DocumentObject, machine: DocumentObject | None, shape: Any, own: Placement) -> dict[str, str]:
    if not shape.isNull():
        shape = shape.copy()
        shape.Placement = freecad_placement(own)
    if (kind := getattr(feature, KIND)) == OwnSolids.machine:
        assembly = drawn_assembly(machine, features=False) if machine and feature.replaces else None
        drilled = (each.part.pieces for each in (assembly.bodies if assembly else ()) if each.name == feature.body)
        return read_solids(shape, next(drilled, ()))
    if shape.isNull() or not shape.Wires:
        raise DesignError("its sketch has no outline. Draw one that is closed.")
    if kind != DrawnOpening.machine:
        return {"outline": outline_text(outline_of(each, own) for each in shape.Wires), "plane": plane_text(own)}
    if abs(own.axes[2][2]) < 1 - 1e-6:
        raise DesignError("its sketch is not parallel to its face. Draw it on that face.")
    return {"outline": outline_text(outline_of(each, Placement()) for each in shape.Wires)}
