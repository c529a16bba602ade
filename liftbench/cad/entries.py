"""The entries under an analysis in the tree. They hold no data: each opens a panel, or groups annotations."""

from __future__ import annotations

from collections.abc import Callable

from liftbench.cad.findings import is_a
from liftbench.cad.properties import INTERNAL, DocumentObject, assign, declare

RULES, POSITIONS, LOADS, MESH = "rules", "positions", "loads", "mesh"
RESULTS, SYSTEMS, ANNOTATIONS = "results", "systems", "annotations"
_TITLES = {
    RULES: "Rule set",
    POSITIONS: "Positions",
    LOADS: "Load cases",
    MESH: "Mesh settings",
    RESULTS: "Results",
    SYSTEMS: "System checks",
    ANNOTATIONS: "Annotations",
}
FOLDERS = (SYSTEMS, ANNOTATIONS)


def entries_of(analysis: DocumentObject) -> dict[str, DocumentObject]:
    return {child.Topic: child for child in analysis.Group if is_a(child, "Entry")}


def require_entries(analysis: DocumentObject, make_entry: Callable[[DocumentObject], None]) -> None:
    """Adds those that are missing. Release 0.1.0 had none, and kept the annotations in the analysis itself."""
    entries = entries_of(analysis)
    # By a property, since while a file is being opened an annotation may not have its proxy yet
    loose = [child for child in analysis.Group if {"Check", "Text", "Point"} <= set(child.PropertiesList)]
    if entries.keys() >= _TITLES.keys() and not loose:
        return
    for topic in _TITLES:
        if topic not in entries:
            entries[topic] = _new_entry(analysis, topic)
            make_entry(entries[topic])
    ordered = [entries[topic] for topic in _TITLES]
    assign(analysis, "Group", ordered + [child for child in analysis.Group if child not in (*ordered, *loose)])
    assign(entries[ANNOTATIONS], "Group", entries[ANNOTATIONS].Group + loose)
    for entry in ordered:
        entry.purgeTouched()


def _new_entry(analysis: DocumentObject, topic: str) -> DocumentObject:
    kind = "App::DocumentObjectGroupPython" if topic in FOLDERS else "App::FeaturePython"
    entry = analysis.Document.addObject(kind, _TITLES[topic].title().replace(" ", ""))
    entry.Label = _TITLES[topic]
    declare(entry, "String", "Topic", "LiftBench", "What it stands for.", topic, INTERNAL)
    return entry
