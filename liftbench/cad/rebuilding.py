"""The machine object: its properties, and bringing its solids into line with them."""

from __future__ import annotations

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import FreeCAD
import Part

from liftbench.cad.drawn import drawn_assembly
from liftbench.cad.features import follow_machine
from liftbench.cad.posing import declare_pose, pose
from liftbench.cad.properties import (
    INTERNAL,
    SHOWN_RESULT,
    DocumentObject,
    assign,
    bound_keys,
    declare,
    declare_parameters,
    parameters_of,
    restore_unit,
    stated_design,
)
from liftbench.cad.solids import build_solids, record_stored_solids
from liftbench.design.values import to_values
from liftbench.documents.display.assembly import Assembly, assemble
from liftbench.errors import DesignError
from liftbench.storage.stored import FORMAT, design_type

# FreeCAD sorts the groups by name, and a space puts this before the parameters
_STATE = " Machine"


def declare_machine(machine: DocumentObject, machine_type: str, values: Mapping[str, Any]) -> None:
    declare(machine, "Integer", "Format", _STATE, "The version of the stored data.", FORMAT, INTERNAL)
    declare(machine, "String", "MachineType", _STATE, "The kind of machine.", machine_type, INTERNAL)
    declare(machine, "String", "BuiltDesign", _STATE, "The values of the solids that are shown.", None, INTERNAL)
    declare(machine, "String", "BuiltShapes", _STATE, "Figures of the shapes as they were made.", None, INTERNAL)
    declare(machine, "String", "BuiltPose", _STATE, "The placements that the solids were given.", None, INTERNAL)
    # A hidden link, or FreeCAD would count a pin as being in two groups
    declare(machine, "LinkListHidden", "Solids", _STATE, "One for each body.", None, INTERNAL)
    declare(machine, "String", "Problem", _STATE, "Why the model could not be rebuilt.", None, SHOWN_RESULT)
    declare(machine, "String", "OwnMass", _STATE, "Of the model that is shown.", None, SHOWN_RESULT)
    declare_pose(machine)
    declare_parameters(machine, design_type(machine.MachineType, machine.Format), values)


def restore(machine: DocumentObject) -> None:
    was_current = "Touched" not in machine.State
    try:
        design_type(machine.MachineType, machine.Format)
        declare_machine(machine, machine.MachineType, json.loads(machine.BuiltDesign or "{}"))
        if not machine.BuiltShapes:
            record_stored_solids(machine, drawn_assembly(machine))
    except DesignError as error:
        _report(machine, str(error))
    if was_current:
        machine.purgeTouched()


def is_parameter(machine: DocumentObject, name: str) -> bool:
    with suppress(DesignError):
        return any(parameter.key == name for parameter in parameters_of(machine))
    return False


def rebuild(machine: DocumentObject) -> None:
    """A refused design leaves the last good model, which can still be posed."""
    try:
        assembly: Assembly | None = _build(machine)
        _report(machine, "")
    except DesignError as error:
        _report(machine, str(error))
        assembly = drawn_assembly(machine)
    if assembly and {each.BodyName for each in machine.Solids} <= assembly.fingerprints.keys():
        pose(machine, assembly)
        with suppress(DesignError):
            follow_machine(machine, assembly.machine.features)


def _build(machine: DocumentObject) -> Assembly:
    free = set(machine.PropertiesList) - bound_keys(machine)
    for parameter in parameters_of(machine):
        if parameter.key in free:
            restore_unit(machine, parameter)
    design = stated_design(machine)
    assembly = assemble(design)
    try:
        build_solids(machine, assembly)
    except Part.OCCError as error:
        raise DesignError(f"FreeCAD could not make the solids of this design: {error}") from error
    assign(machine, "BuiltDesign", json.dumps(to_values(design)))
    assign(machine, "OwnMass", f"{assembly.mass:.0f} kg")
    return assembly


def _report(machine: DocumentObject, problem: str) -> None:
    if problem and problem != machine.Problem:
        FreeCAD.Console.PrintWarning(f"{machine.Label}: {problem}\n")
    assign(machine, "Problem", problem)
