"""Checks values against their parameters and puts them into a design."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from numbers import Real
from typing import Any, TypeVar

from liftbench.catalog.angles import Angle
from liftbench.catalog.designations import find_section
from liftbench.catalog.materials import find_material
from liftbench.catalog.open_sections import BentPlate, FlatBar
from liftbench.catalog.sections import Channel, CircularHollow, RectangularHollow, RoundBar
from liftbench.design.parameters import Design, Parameter
from liftbench.errors import DesignError
from liftbench.inputs.kinds import Kind
from liftbench.inputs.limits import LONGEST_TEXT, MOST_ENTRIES
from liftbench.inputs.units import NUMERIC_KINDS, format_number, parse_number
from liftbench.inputs.wording import quoted, same_name, suggestion

D = TypeVar("D", bound=Design)

LEAST_SIZE = 0.01
"""In mm or kg, where 0 is allowed too. Anything much less gives solids with no thickness."""
_FAMILIES = {
    RectangularHollow: "RHS",
    CircularHollow: "CHS",
    Channel: "U",
    RoundBar: "round",
    Angle: "L",
    FlatBar: "flat",
    BentPlate: "bent",
}


def with_values(design: D, values: Mapping[str, object]) -> D:
    """A copy of the design with these values: numbers in internal units, or texts with their units.

    A table's key replaces the whole table, with a mapping or pairs; `key.name` sets one entry.
    """
    parameters = {parameter.key: parameter for parameter in design.parameters()}
    changes: dict[str, Any] = {}
    # Whole tables first, so that single entries merge into them.
    for key in sorted(values, key=lambda key: "." in key):
        table, dot, name = key.partition(".")
        if key in parameters:
            changes[key] = checked_value(parameters[key], values[key])
        elif dot and table in parameters and parameters[table].kind is Kind.TABLE:
            entries = dict(changes.get(table, getattr(design, table)))
            entries.update([_entry(parameters[table], name, values[key])])
            _refuse_too_many(table, key, len(entries))
            changes[table] = tuple(entries.items())
        else:
            raise DesignError(
                f"{quoted(key)} is not a parameter of {design.machine}. {suggestion(key, parameters)}"
                f"'liftbench new {design.machine}' lists them all.",
                key,
            )
    return dataclasses.replace(design, **changes)


def new_design(design_type: type[D], values: Mapping[str, object]) -> D:
    """From a value for every parameter."""
    return design_type(**{each.key: checked_value(each, values[each.key]) for each in design_type.parameters()})


def validate(design: Design) -> None:
    """Checks a design that was constructed directly, as `with_values` would."""
    for parameter in design.parameters():
        held = getattr(design, parameter.key)
        checked = checked_value(parameter, held)
        # The catalogue reads any spelling of a name, but a machine takes every other value as it is.
        readable = parameter.kind in (Kind.SECTION, Kind.MATERIAL) or held == checked
        if not readable or (parameter.kind is Kind.COUNT and isinstance(held, float)):
            raise DesignError(
                f"{parameter.key} holds {quoted(held)}. Write {checked!r}, or set it through with_values.",
                parameter.key,
            )


def to_values(design: Design) -> dict[str, Any]:
    """Every parameter's value in internal units, ready for JSON and for `with_values`."""
    values = {}
    for parameter in design.parameters():
        value = getattr(design, parameter.key)
        if parameter.kind is Kind.TABLE:
            value = dict(value)
        elif parameter.kind in NUMERIC_KINDS:
            value = int(value) if parameter.kind is Kind.COUNT else float(value)
        values[parameter.key] = value
    return values


def checked_value(parameter: Parameter, value: object) -> Any:
    if parameter.kind is Kind.TABLE:
        return _table(parameter, value)
    with _blaming(parameter.key):
        if parameter.kind in NUMERIC_KINDS:
            return _number(parameter, value)
        if parameter.kind is Kind.TEXT:
            return "" if isinstance(value, str) and not value.strip() else _text(value, parameter.longest)
        text = _text(value)
        if parameter.kind is Kind.MATERIAL:
            return find_material(text).name
        if parameter.kind is Kind.SECTION:
            return _section(text, parameter.choices)
        return _choice(text, parameter.choices)


@contextmanager
def _blaming(key: str) -> Iterator[None]:
    try:
        yield
    except DesignError as error:
        raise DesignError(f"{key}: {error}", key) from error


def _text(value: object, longest: int = LONGEST_TEXT) -> str:
    if isinstance(value, Mapping):
        raise DesignError("one value is needed, not indented entries. Write it on the key's own line.")
    if not isinstance(value, str):
        raise DesignError(f"{quoted(value)} is of type {type(value).__name__}. Give it as text.")
    text = " ".join(value.split())
    if not text:
        raise DesignError("the value is missing. Give one.")
    if len(text) > longest or not text.isprintable():
        raise DesignError(f"{quoted(text)} cannot be read. Write up to {longest} printable characters.")
    return text


def _number(parameter: Parameter, value: object) -> float:
    kind, limits = parameter.kind, parameter.limits
    if isinstance(value, Real) and not isinstance(value, bool):
        try:
            number = float(value)
        except OverflowError:
            number = math.inf
        if not math.isfinite(number):
            raise DesignError(f"{number} is not a finite number. Give a real value.")
    elif isinstance(value, str | Mapping):
        number = parse_number(_text(value), kind, limits)
    else:
        raise DesignError(f"{quoted(value)} is of type {type(value).__name__}. Give a number, or text with a unit.")
    if limits and not limits[0] <= number <= limits[1]:
        low, high = (format_number(limit, kind) for limit in limits)
        side = "small" if number < limits[0] else "large"
        raise DesignError(f"{format_number(number, kind)} is too {side}. Choose from {low} to {high}.")
    if limits and limits[0] == 0 and kind in (Kind.LENGTH, Kind.MASS) and 0 < number < LEAST_SIZE:
        least = format_number(LEAST_SIZE, kind)
        raise DesignError(f"{format_number(number, kind)} is too small to be made. Write 0, or {least} or more.")
    if kind is Kind.COUNT and not number.is_integer():
        raise DesignError(f"{number} is not a whole number. Round it up or down.")
    return int(number) if kind is Kind.COUNT else number


def _section(text: str, families: tuple[str, ...]) -> str:
    section = find_section(text)
    if families and _FAMILIES[type(section)] not in families:
        raise DesignError(f"{section.name} cannot be used here. Choose a section of {' or '.join(families)}.")
    return section.name


def _choice(text: str, choices: tuple[str, ...]) -> str:
    choice = same_name(text, choices)
    if choice is None:
        raise DesignError(
            f"{quoted(text)} is not a choice. {suggestion(text, choices)}Choose from {', '.join(choices)}."
        )
    return choice


def _table(parameter: Parameter, value: object) -> tuple[tuple[str, str], ...]:
    key = parameter.key
    if isinstance(value, str) and not value.strip():
        return ()
    pairs = list(value.items()) if isinstance(value, Mapping) else value
    if not isinstance(pairs, list | tuple) or not all(isinstance(p, list | tuple) and len(p) == 2 for p in pairs):
        raise DesignError(
            f"{key}: {quoted(value)} is not a table. Write indented 'name: value' lines, or --set {key}.NAME=VALUE.",
            key,
        )
    entries: dict[str, str] = {}
    for pair in pairs:
        name, text = _entry(parameter, *pair)
        if name in entries:
            raise DesignError(f"{key}.{name} is given twice. Keep one.", f"{key}.{name}")
        entries[name] = text
        _refuse_too_many(key, f"{key}.{name}", len(entries))
    return tuple(entries.items())


def _refuse_too_many(table: str, key: str, count: int) -> None:
    if count > MOST_ENTRIES:
        raise DesignError(f"{key} is one too many: {table} holds {MOST_ENTRIES} entries at most.", key)


def _entry(parameter: Parameter, name: object, value: object) -> tuple[str, str]:
    key = parameter.key
    try:
        tidy = _text(name)
    except DesignError as error:
        raise DesignError(
            f"{key}: {quoted(name)} cannot name an entry. Write 1 to {LONGEST_TEXT} printable characters.",
            f"{key}.{name}",
        ) from error
    with _blaming(f"{key}.{tidy}"):
        return tidy, _text(str(value) if type(value) in (int, float) else value, parameter.longest)
