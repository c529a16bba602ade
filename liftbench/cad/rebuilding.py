"""The machine object: its properties, and bringing its solids into line with them."""

from __future__ import annotations

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import FreeCAD
import Part

from liftbench.cad.assembly import Assembly, assemble
from liftbench.cad.properties import (
    INTERNAL,
    SHOWN_RESULT,
    DocumentObject,
    assign,
    declare,
    declare_parameters,
    design_of,
    offer,
    parameters_of,
    restore_unit,
)
from liftbench.cad.solids import build_solids, place_solids
from liftbench.cad.stored import FORMAT, design_type
from liftbench.design.values import to_values, with_values
from liftbench.errors import DesignError

BY_STROKE = "by stroke"
# FreeCAD sorts the groups by name, and a space puts these before the parameters
_POSE, _STATE = " Pose", " Machine"


def declare_machine(machine: DocumentObject, machine_type: str, values: Mapping[str, Any]) -> None:
    declare(machine, "Integer", "Format", _STATE, "The version of the stored data.", FORMAT, INTERNAL)
    declare(machine, "String", "MachineType", _STATE, "The kind of machine.", machine_type, INTERNAL)
    declare(machine, "String", "BuiltDesign", _STATE, "The values of the solids that are shown.", None, INTERNAL)
    # A hidden link, or FreeCAD would count a pin as being in two groups
    declare(machine, "LinkListHidden", "Solids", _STATE, "One for each body.", None, INTERNAL)
    declare(machine, "String", "Problem", _STATE, "Why the model could not be rebuilt.", None, SHOWN_RESULT)
    declare(machine, "String", "OwnMass", _STATE, "Of the model that is shown.", None, SHOWN_RESULT)
    declare(machine, "Placement", "Placement", _POSE, "Where the machine stands. The analysis takes it as level.")
    declare(machine, "Enumeration", "Position", _POSE, "Poses the machine in an analysed position.", [BY_STROKE])
    declare(machine, "FloatConstraint", "Stroke", _POSE, "Poses the machine: 0 is closed and 100 raised.", 100.0)
    # The limits are not saved
    machine.Stroke = (machine.Stroke, 0.0, 100.0, 5.0)
    declare_parameters(machine, design_type(machine.MachineType, machine.Format), values)


def restore(machine: DocumentObject) -> None:
    was_current = "Touched" not in machine.State
    try:
        design_type(machine.MachineType, machine.Format)
        declare_machine(machine, machine.MachineType, json.loads(machine.BuiltDesign or "{}"))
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
        assembly = _build(machine)
        _report(machine, "")
    except DesignError as error:
        _report(machine, str(error))
        try:
            preset = design_type(machine.MachineType, machine.Format)()
            assembly = assemble(with_values(preset, json.loads(machine.BuiltDesign or "{}")))
        except DesignError:
            return
    if {each.BodyName for each in machine.Solids} <= {body.name for body in assembly.bodies}:
        _pose(machine, assembly)


def _build(machine: DocumentObject) -> Assembly:
    bound = {path.lstrip(".") for path, _ in machine.ExpressionEngine}
    for parameter in parameters_of(machine):
        if parameter.key not in bound and parameter.key in machine.PropertiesList:
            restore_unit(machine, parameter)
    design = design_of(machine)
    assembly = assemble(design)
    try:
        build_solids(machine, assembly)
    except Part.OCCError as error:
        raise DesignError(f"FreeCAD could not make the solids of this design: {error}") from error
    assign(machine, "BuiltDesign", json.dumps(to_values(design)))
    assign(machine, "OwnMass", f"{assembly.mass:.0f} kg")
    return assembly


def _pose(machine: DocumentObject, assembly: Assembly) -> None:
    positions = {f"{each.name}: {each.description}": each for each in assembly.machine.positions}
    name = machine.Position.partition(":")[0]
    chosen = next((title for title, each in positions.items() if each.name == name), BY_STROKE)
    offer(machine, "Position", [BY_STROKE, *positions], chosen)
    if chosen == BY_STROKE:
        position = assembly.along_stroke(machine.Stroke / 100)
    else:
        position = positions[chosen]
        assign(machine, "Stroke", round(100 * assembly.share_nearest(position), 2))
    place_solids(machine, assembly.placements(position))


def _report(machine: DocumentObject, problem: str) -> None:
    if problem and problem != machine.Problem:
        FreeCAD.Console.PrintWarning(f"{machine.Label}: {problem}\n")
    assign(machine, "Problem", problem)
