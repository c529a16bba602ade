"""FreeCAD properties: ours, and one for each parameter of a design."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import FreeCAD

from liftbench.cad.stored import design_type, from_stored, to_stored
from liftbench.catalog.materials import material_names
from liftbench.design.parameters import Design, Kind, Parameter
from liftbench.design.units import format_number
from liftbench.design.values import with_values
from liftbench.errors import DesignError

DocumentObject = Any

READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8
"""FreeCAD's attributes of a property. A change to an output asks for no recompute."""
SHOWN_RESULT = READ_ONLY | OUTPUT
INTERNAL = HIDDEN | OUTPUT

# Length would turn a negative value into 0 without a word, and the limited kinds would clamp
_TYPES = {
    Kind.LENGTH: "Distance",
    Kind.MASS: "Mass",
    Kind.FORCE: "Force",
    Kind.PRESSURE: "Pressure",
    Kind.ANGLE: "Angle",
    Kind.RATIO: "Float",
    Kind.COUNT: "Integer",
    Kind.CHOICE: "Enumeration",
    Kind.SECTION: "String",
    Kind.MATERIAL: "Enumeration",
    Kind.TABLE: "StringList",
}
_UNITS = {
    Kind.LENGTH: FreeCAD.Units.Length,
    Kind.MASS: FreeCAD.Units.Mass,
    Kind.FORCE: FreeCAD.Units.Force,
    Kind.PRESSURE: FreeCAD.Units.Pressure,
    Kind.ANGLE: FreeCAD.Units.Angle,
}


def declare(
    obj: DocumentObject, type_name: str, name: str, group: str, tip: str, default: Any = None, attributes: int = 0
) -> None:
    """Adds the property unless it is there, so that one set-up serves new and restored objects."""
    if name not in obj.PropertiesList:
        obj.addProperty(f"App::Property{type_name}", name, group, tip, attributes)
        if default is not None:
            setattr(obj, name, default)


def assign(obj: DocumentObject, name: str, value: Any) -> None:
    """Sets a property only if it differs, since FreeCAD counts every assignment as a change."""
    if getattr(obj, name) != value:
        setattr(obj, name, value)


def offer(obj: DocumentObject, name: str, choices: Sequence[str], chosen: str) -> None:
    """Sets an enumeration. `chosen` stays on offer even if it is no longer a choice, to be refused by name."""
    offered = list(dict.fromkeys([*choices, chosen]))
    if obj.getEnumerationsOfProperty(name) != offered:
        setattr(obj, name, offered)
    assign(obj, name, chosen)


def declare_parameters(machine: DocumentObject, design: type[Design], values: Mapping[str, Any]) -> None:
    """A property that is missing takes its entry in `values`, or else the preset's."""
    for parameter in design.parameters():
        if parameter.key in machine.PropertiesList:
            if choices := _choices(parameter):
                offer(machine, parameter.key, choices, getattr(machine, parameter.key))
            restore_unit(machine, parameter)
            continue
        type_name = _TYPES.get(parameter.kind, "Float")
        if f"App::Property{type_name}" not in machine.supportedProperties():
            type_name = "Quantity"
        declare(machine, type_name, parameter.key, parameter.group, _tip(parameter))
        restore_unit(machine, parameter)
        set_parameter(machine, parameter, values.get(parameter.key, parameter.default))


def restore_unit(machine: DocumentObject, parameter: Parameter) -> None:
    """A plain quantity's unit is not saved, and an expression can leave any unit behind."""
    if parameter.kind in _UNITS and getattr(machine, parameter.key).Unit != _UNITS[parameter.kind]:
        setattr(machine, parameter.key, _UNITS[parameter.kind])


def set_parameter(machine: DocumentObject, parameter: Parameter, value: Any) -> None:
    if choices := _choices(parameter):
        offer(machine, parameter.key, choices, value)
    else:
        setattr(machine, parameter.key, to_stored(parameter, value))


def parameters_of(machine: DocumentObject) -> tuple[Parameter, ...]:
    return design_type(machine.MachineType, machine.Format).parameters()


def design_of(machine: DocumentObject) -> Design:
    """The design that the properties state now. A refused value raises `DesignError`."""
    preset = design_type(machine.MachineType, machine.Format)()
    return with_values(preset, {parameter.key: _read(machine, parameter) for parameter in preset.parameters()})


def _read(machine: DocumentObject, parameter: Parameter) -> Any:
    key, kind = parameter.key, parameter.kind
    if key not in machine.PropertiesList:
        raise DesignError(f"{key}: the property is missing. Save the document and open it again.", key)
    stored = getattr(machine, key)
    if kind in _UNITS:
        if stored.Unit != _UNITS[kind]:
            raise DesignError(f"{key}: its expression does not give a {kind.value}. Correct its units.", key)
        stored = stored.Value
    return from_stored(parameter, stored)


def _choices(parameter: Parameter) -> tuple[str, ...]:
    if parameter.kind is Kind.MATERIAL:
        return material_names()
    return parameter.choices if parameter.kind is Kind.CHOICE else ()


def _tip(parameter: Parameter) -> str:
    if parameter.limits:
        low, high = (format_number(limit, parameter.kind) for limit in parameter.limits)
        return f"{parameter.help} From {low} to {high}."
    if parameter.kind is Kind.SECTION and parameter.choices:
        return f"{parameter.help} Any size of {' or '.join(parameter.choices)}, written like {parameter.default}."
    return f"{parameter.help} One 'name: value' on each line." if parameter.kind is Kind.TABLE else parameter.help
