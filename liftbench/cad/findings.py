"""The result stored in a document, and whether it still holds.

That is always worked out afresh from the properties. No stored flag is trusted, so no edit, undo or late run can
leave a pass standing.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from liftbench.cad.drawn import changes_of, design_of
from liftbench.cad.properties import DocumentObject, feature_objects, parameters_of, stated_design
from liftbench.catalog.store import TABLES, table
from liftbench.checks.check import Check
from liftbench.design.parameters import Design
from liftbench.design.values import to_values, with_values
from liftbench.documents.display.remembering import per_result
from liftbench.errors import DesignError
from liftbench.model.features.applying import entries_of, likeness, with_entries
from liftbench.storage.stored import same_values
from liftbench.study.captions import phrase
from liftbench.study.results import Result
from liftbench.study.voiding import with_changes
from liftbench.version import VERSION


@dataclass(frozen=True)
class Findings:
    result: Result | None = None
    stale: str = ""
    """Why the result no longer holds; empty while it does."""

    @property
    def verdict(self) -> str:
        return "stale" if self.stale else _verdict(self.result) if self.result else "not run"

    @property
    def current(self) -> Result | None:
        return None if self.stale else self.result

    @property
    def checks(self) -> Mapping[str, Check]:
        """By their ids."""
        return _by_id(self.result) if self.result else {}


def analysis_of(machine: DocumentObject) -> DocumentObject | None:
    return next((child for child in machine.Group if is_a(child, "Analysis")), None)


def machine_of(obj: DocumentObject) -> DocumentObject | None:
    """The machine that an object is, or lies within."""
    if is_a(obj, "Machine"):
        return obj
    group = obj.getParentGroup()
    return None if group is None else machine_of(group)


def is_a(obj: DocumentObject, proxy_class: str) -> bool:
    return getattr(getattr(obj, "Proxy", None), "Type", None) == f"LiftBench::{proxy_class}"


def findings_of(machine: DocumentObject) -> Findings:
    analysis = analysis_of(machine)
    if analysis is None or not (text := analysis.Result):
        return Findings()
    result = _parsed(text)
    if result is None:
        return Findings(None, phrase("This LiftBench cannot read the stored results."))
    return Findings(as_changed(result, machine), _why_stale(machine, analysis, text, result))


def as_changed(result: Result, machine: DocumentObject) -> Result:
    """What is left of a result of the machine's parameters, given what the designer has done to its geometry."""
    changes = changes_of(machine)
    return _with_changes(result, changes) if changes else result


def why_unsettled(machine: DocumentObject) -> str:
    """Why the properties may not be what the user means: an expression keeps its old value while it cannot be run."""
    if "Invalid" in machine.State:
        return f"{machine.Label} could not be recomputed: {machine.getStatusString()}"
    children, features = machine.Group, feature_objects(machine)
    for source in (
        *(obj for obj in machine.OutList if obj not in children),
        *(obj for each in features for obj in each.OutList),
    ):
        for obj in (source, *source.OutListRecursive):
            if {"Touched", "Invalid"} & set(obj.State):
                return f"The machine depends on {obj.Label}, which has an error or awaits a recompute."
    return ""


def basis() -> str:
    """What a result depends on besides its design and settings."""
    catalogue = repr([table(name) for name in TABLES])
    return f"{VERSION} {hashlib.sha256(catalogue.encode()).hexdigest()[:12]}"


_with_changes = per_result(with_changes)


@per_result
def _verdict(result: Result) -> str:
    return result.verdict


@per_result
def _by_id(result: Result) -> Mapping[str, Check]:
    return {check.id: check for check in result.checks}


@lru_cache(maxsize=4)
def _parsed(text: str) -> Result | None:
    try:
        return Result.from_json(json.loads(text))
    except (DesignError, ValueError, LookupError, TypeError, AttributeError):
        return None


def _why_stale(machine: DocumentObject, analysis: DocumentObject, text: str, result: Result) -> str:
    changed = phrase("The design has changed since the run.")
    try:
        design = design_of(machine)
        if analysis.Basis != basis() or not {each.key for each in parameters_of(machine)} <= result.design.keys():
            return phrase("LiftBench or its catalogue has changed since the run.")
        if not _is_of(text, design):
            return changed
    except DesignError:
        return changed
    if unsettled := why_unsettled(machine):
        return unsettled
    if not _is_built(machine.BuiltDesign, stated_design(machine)):
        return phrase("The solids are those of another design until the machine is recomputed.")
    if (result.settings.get("fea"), result.settings.get("mesh")) != (analysis.Method, analysis.Mesh):
        return phrase("The analysis settings have changed since the run.")
    return ""


@lru_cache(maxsize=8)
def _is_of(results_text: str, design: Design) -> bool:
    result = _parsed(results_text)
    if result is None or (result.machine, result.source) != (design.machine, design.source):
        return False
    # A preset may spell a section otherwise than the catalogue does
    then = with_values(design, result.design)
    features = [{name: likeness(name, text) for name, text in entries_of(each)} for each in (design, then)]
    now, analysed = (to_values(with_entries(each, ())) for each in (design, then))
    return analysed.keys() == result.design.keys() and same_values(now, analysed) and features[0] == features[1]


@lru_cache(maxsize=8)
def _is_built(built_design: str, design: Design) -> bool:
    return same_values(json.loads(built_design or "{}"), to_values(design))
