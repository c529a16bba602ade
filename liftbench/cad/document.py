"""Puts machines into documents, and writes the model of a run."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import FreeCAD

from liftbench.cad.analysis import declare_analysis, store_result
from liftbench.cad.drawings.spreadsheets import put_spreadsheets
from liftbench.cad.entries import require_entries
from liftbench.cad.features import add_feature
from liftbench.cad.findings import analysis_of, findings_of, is_a, why_unsettled
from liftbench.cad.objects import Analysis, Entry, Feature, Machine
from liftbench.cad.properties import DocumentObject, parameters_of, set_parameter
from liftbench.cad.rebuilding import declare_machine
from liftbench.cad.saved_view import add_view
from liftbench.cad.saving import save_whole
from liftbench.design.parameters import Design
from liftbench.design.values import to_values, with_values
from liftbench.documents.table_files import Cell
from liftbench.errors import DesignError, ToolError
from liftbench.machines import MACHINES, PRESETS
from liftbench.model.features.applying import entries_of
from liftbench.model.features.kinds import read_feature
from liftbench.storage.saved_design import read_model


def machines_in(document: Any) -> list[DocumentObject]:
    return [obj for obj in document.Objects if is_a(obj, "Machine")]


def add_machine(document: Any, design: Design) -> DocumentObject:
    """The machine with its analysis. The next recompute makes its solids."""
    title = MACHINES[design.machine].title
    machine = document.addObject("App::DocumentObjectGroupPython", title.title().replace(" ", ""))
    machine.Label = title
    declare_machine(machine, design.machine, to_values(design))
    Machine.attach_to(machine)
    require_analysis(machine)
    for name, text in entries_of(design):
        feature = read_feature(name, text)
        new_feature_object(machine, name, feature.machine, to_values(feature))
    return machine


def new_feature_object(machine: DocumentObject, name: str, kind: str, values: Mapping[str, Any]) -> DocumentObject:
    """Without a name, it is numbered."""
    return add_feature(machine, name, kind, values, Feature.attach_to)


def require_analysis(machine: DocumentObject) -> DocumentObject:
    """The machine's analysis, which is made anew if it has been deleted."""
    analysis = analysis_of(machine)
    if analysis is None:
        analysis = machine.Document.addObject("App::DocumentObjectGroupPython", "Analysis")
        declare_analysis(analysis)
        Analysis.attach_to(analysis)
        require_entries(analysis, Entry.attach_to)
        machine.addObject(analysis)
    return analysis


def set_values(machine: DocumentObject, values: Mapping[str, Any]) -> None:
    """Sets parameters as `to_values` gives them, in place of any expression."""
    for parameter in parameters_of(machine):
        if parameter.key in values:
            machine.setExpression(parameter.key, None)
            set_parameter(machine, parameter, values[parameter.key])


def problem_of(machine: DocumentObject) -> str:
    """Why the solids are not those of the properties: a refused value, or an error such as a broken expression."""
    return why_unsettled(machine) or str(machine.Problem)


def write_model(
    results_text: str, path: str, fields_path: str = "", spreadsheets: Mapping[str, Sequence[Cell]] | None = None
) -> None:
    """Saves the machine that was analysed, with its results and the file that `write_fields` made of them."""
    stored = json.loads(results_text)
    document = FreeCAD.newDocument("model")
    try:
        machine = add_machine(document, with_values(PRESETS.of_format_1(stored["machine"]), stored["design"]))
        analysis = require_analysis(machine)
        analysis.Method, analysis.Mesh = stored["settings"]["fea"], stored["settings"]["mesh"]
        store_result(analysis, results_text, fields_path)
        document.recompute()
        if problem := problem_of(machine) or findings_of(machine).stale:
            raise ToolError(f"FreeCAD could not build the model. {problem}")
        if spreadsheets:
            put_spreadsheets(machine, spreadsheets)
            document.recompute()
        fields = Path(fields_path)
        save_whole(document, path, lambda name, data: name != fields.name or data == fields.read_bytes())
        read_model(Path(path))
        add_view(Path(path), machine)
    except (OSError, DesignError) as error:
        raise ToolError(f"FreeCAD could not save the model: {error}") from error
    finally:
        FreeCAD.closeDocument(document.Name)
