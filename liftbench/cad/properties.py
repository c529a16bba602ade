"""FreeCAD properties: ours, and one for each parameter of a design."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import FreeCAD

from liftbench.catalog.materials import material_names
from liftbench.design.parameters import Design, Parameter
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.units import format_number
from liftbench.machines import PRESETS
from liftbench.model.changes import FEATURES
from liftbench.storage.feature_objects import KIND, FeatureObject, Reader, distinct, entries_in
from liftbench.storage.stored import design_type, from_stored, to_stored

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
    Kind.SPEED: "Speed",
    Kind.POWER: "Quantity",
    Kind.VOLUME: "Quantity",
    Kind.TIME: "Quantity",
    # In l/min, Nm and rpm, since FreeCAD would show them in l/s, joules and hertz
    Kind.FLOW: "Float",
    Kind.MOMENT: "Float",
    Kind.ROTATION: "Float",
    Kind.RATIO: "Float",
    Kind.COUNT: "Integer",
    Kind.CHOICE: "Enumeration",
    Kind.SECTION: "String",
    Kind.MATERIAL: "Enumeration",
    Kind.TEXT: "String",
    Kind.TABLE: "StringList",
}
UNITS = {
    Kind.LENGTH: "mm",
    Kind.MASS: "kg",
    Kind.FORCE: "N",
    Kind.PRESSURE: "MPa",
    Kind.ANGLE: "deg",
    Kind.SPEED: "mm/s",
    Kind.POWER: "W",
    Kind.VOLUME: "l",
    Kind.TIME: "s",
}
"""The kinds that are held as quantities, each with a unit of its dimension."""
_DIMENSIONS = {kind: FreeCAD.Units.Quantity(f"1 {unit}").Unit for kind, unit in UNITS.items()}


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


def declare_parameters(machine: DocumentObject, design: Any, values: Mapping[str, Any]) -> None:
    """A property that is missing takes its entry in `values`, or else its format-1 value."""
    earlier = PRESETS.of_format_1(design.machine)
    for parameter in _declared(design):
        example = getattr(earlier, parameter.key)
        declare_value(machine, replace(parameter, help=_tip(parameter, example)), values.get(parameter.key, example))


def declare_value(obj: DocumentObject, parameter: Parameter, value: Any, attributes: int = 0) -> None:
    """One that is there keeps its value."""
    if parameter.key in obj.PropertiesList:
        if choices := choices_of(parameter):
            offer(obj, parameter.key, choices, getattr(obj, parameter.key))
        restore_unit(obj, parameter)
        return
    type_name = _TYPES[parameter.kind]
    if f"App::Property{type_name}" not in obj.supportedProperties():
        type_name = "Quantity"
    declare(obj, type_name, parameter.key, parameter.group, parameter.help, None, attributes)
    restore_unit(obj, parameter)
    if value is not None:
        set_parameter(obj, parameter, value)


def restore_unit(machine: DocumentObject, parameter: Parameter) -> None:
    """A plain quantity's unit is not saved, and an expression can leave any unit behind."""
    if parameter.kind in UNITS and getattr(machine, parameter.key).Unit != _DIMENSIONS[parameter.kind]:
        setattr(machine, parameter.key, _DIMENSIONS[parameter.kind])


def set_parameter(machine: DocumentObject, parameter: Parameter, value: Any) -> None:
    set_stored(machine, parameter, to_stored(parameter, value))


def set_stored(machine: DocumentObject, parameter: Parameter, stored: Any) -> None:
    if choices := choices_of(parameter):
        offer(machine, parameter.key, choices, stored)
    else:
        setattr(machine, parameter.key, stored)


def design_type_of(machine: DocumentObject) -> type:
    return design_type(machine.MachineType, machine.Format)


def parameters_of(machine: DocumentObject) -> tuple[Parameter, ...]:
    return _declared(design_type_of(machine))


def stated_design(machine: DocumentObject) -> Design:
    """The design that its properties and its features state now. A refused value raises `DesignError`."""
    design = design_type_of(machine)
    stored = tuple(_read(machine, *each) for each in _dimensions(design))
    return _judged(design, stored, entries_in(stored_features(machine)))


def feature_objects(group: DocumentObject) -> list[DocumentObject]:
    within = (
        child for child in group.Group if child.TypeId.startswith(("App::FeaturePython", "App::DocumentObjectGroup"))
    )
    return [
        each
        for child in within
        for each in (feature_objects(child) if hasattr(child, "Group") else [child] * hasattr(child, KIND))
    ]


def stored_features(machine: DocumentObject) -> list[FeatureObject]:
    return distinct(FeatureObject.of(each.Name, reader(each)) for each in feature_objects(machine))


def reader(obj: DocumentObject) -> Reader:
    return lambda name: getattr(value := getattr(obj, name, None), "Value", value)


def stored_value(machine: DocumentObject, parameter: Parameter) -> Any:
    stored = getattr(machine, parameter.key)
    return stored.Value if parameter.kind in UNITS else stored


def bound_keys(machine: DocumentObject) -> set[str]:
    """The properties that an expression drives."""
    return {path.lstrip(".") for path, _ in machine.ExpressionEngine}


# The design is asked for many times in each change of pose
@lru_cache(maxsize=32)
def _judged(design: Any, stored: tuple[Any, ...], features: tuple[tuple[str, str], ...]) -> Design:
    held = zip(_declared(design), stored, strict=True)
    values = {parameter.key: from_stored(parameter, value) for parameter, value in held}
    return with_values(PRESETS.of_format_1(design.machine), {**values, FEATURES: features})


@lru_cache(maxsize=32)
def _declared(design: Any) -> tuple[Parameter, ...]:
    """The features are objects of their own."""
    return tuple(each for each in design.parameters() if each.key != FEATURES)


@lru_cache(maxsize=32)
def _dimensions(design: Any) -> tuple[tuple[str, Kind, Any], ...]:
    return tuple((each.key, each.kind, _DIMENSIONS.get(each.kind)) for each in _declared(design))


def _read(machine: DocumentObject, key: str, kind: Kind, dimension: Any) -> Any:
    if (stored := getattr(machine, key, None)) is None:
        raise DesignError(f"{key}: the property is missing. Save the document and open it again.", key)
    if dimension is None:
        return tuple(stored) if isinstance(stored, list) else stored
    if stored.Unit != dimension:
        raise DesignError(f"{key}: its expression does not give a {kind.value}. Correct its units.", key)
    return stored.Value


def choices_of(parameter: Parameter) -> tuple[str, ...]:
    if parameter.kind is Kind.MATERIAL:
        return material_names()
    return parameter.choices if parameter.kind is Kind.CHOICE else ()


def _tip(parameter: Parameter, example: object) -> str:
    if parameter.limits:
        low, high = (format_number(limit, parameter.kind) for limit in parameter.limits)
        return f"{parameter.help} From {low} to {high}."
    if parameter.kind is Kind.SECTION and parameter.choices:
        return f"{parameter.help} Any size of {' or '.join(parameter.choices)}, written like {example}."
    return f"{parameter.help} One 'name: value' on each line." if parameter.kind is Kind.TABLE else parameter.help
