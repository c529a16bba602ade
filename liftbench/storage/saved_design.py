"""Reads the design out of an .FCStd as data: without FreeCAD, and without running anything that the file names."""

from __future__ import annotations

from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from liftbench.design.files import Loaded
from liftbench.design.values import with_values
from liftbench.errors import DesignError
from liftbench.inputs.wording import quoted
from liftbench.machines import PRESETS
from liftbench.model.changes import FEATURES
from liftbench.storage.feature_objects import KIND, FeatureObject, Reader, distinct, entries_in
from liftbench.storage.model_archive import main_document, reading
from liftbench.storage.stored import design_type, from_stored


def read_model(path: Path) -> Loaded:
    """The design of the file's one machine. A parameter that is newer than the file takes its format-1 value."""
    with reading(path):
        document = main_document(path)
        machine = only_machine(document)
        _refuse_pending_expressions(document, machine)
        properties = {entry.get("name"): entry for entry in machine.iterfind("Properties/Property")}
        stored = design_type(*(stored_value(properties.get(name)) for name in ("MachineType", "Format")))
        base = PRESETS.of_format_1(stored.machine)
        values = {
            p.key: from_stored(p, stored_value(properties[p.key])) for p in base.parameters() if p.key in properties
        }
        values[FEATURES] = entries_in(saved_features(document, machine))
        return Loaded(with_values(base, values), dict.fromkeys(values, str(path)), str(path))


def saved_features(document: Element, machine: Element) -> list[FeatureObject]:
    objects = {entry.get("name"): entry for entry in document.iterfind("ObjectData/Object")}
    found, waiting, seen = [], [machine], set()
    while waiting:
        if (name := (entry := waiting.pop(0)).attrib["name"]) not in seen:
            seen.add(name)
            found += [FeatureObject.of(name, reader(entry))] if reader(entry)(KIND) else []
            members = entry.iterfind("Properties/Property[@name='Group']/LinkList/Link")
            waiting[:0] = [objects[own] for each in members if (own := each.get("value")) in objects]
    return distinct(found)


def reader(entry: Element) -> Reader:
    properties = {each.get("name"): each for each in entry.iterfind("Properties/Property")}
    return lambda name: stored_value(properties.get(name))


def only_machine(document: Element) -> Element:
    """Known by its data, since a FreeCAD without LiftBench saves it without its class."""
    machines = [
        entry
        for entry in document.iterfind("ObjectData/Object")
        if all(
            entry.find(f"Properties/Property[@name='{name}']") is not None for name in ("MachineType", "BuiltDesign")
        )
    ]
    if not machines:
        raise DesignError("There is no LiftBench machine in this document.")
    if len(machines) > 1:
        raise DesignError(f"This document holds {len(machines)} machines. Run one in FreeCAD, or save it on its own.")
    return machines[0]


def _refuse_pending_expressions(document: Element, machine: Element) -> None:
    """The file holds an expression's last value, which is not its value if a recompute was due or had failed."""
    ours = {machine.get("name"), *(each.name for each in saved_features(document, machine))}
    bound = "Properties/Property/ExpressionEngine/Expression"
    if not any(
        each.get("name") in ours and each.find(bound) is not None for each in document.iterfind("ObjectData/Object")
    ):
        return
    # Nor does it hold the unit that the expression gave
    if problem := stored_value(machine.find("Properties/Property[@name='Problem']")):
        raise DesignError(f"The machine was saved with a refused value: {quoted(problem)} Correct it in FreeCAD.")
    needs = {entry.get("Name"): [dep.get("Name") for dep in entry] for entry in document.iterfind("Objects/ObjectDeps")}
    reached, waiting = set(), [machine.get("name")]
    while waiting:
        if (name := waiting.pop()) not in reached:
            reached.add(name)
            waiting += needs.get(name, [])
    for entry in document.iterfind("Objects/Object"):
        if entry.get("name") in reached and "1" in (entry.get("Touched"), entry.get("Invalid")):
            raise DesignError("The machine's expressions are out of date. Recompute it in FreeCAD, and save it again.")


def stored_value(entry: Element | None) -> Any:
    if entry is None:
        return None
    if entry.get("type") == "App::PropertyStringList":
        return [line.attrib["value"] for line in entry.iterfind("StringList/String")]
    text = entry[0].attrib["value"]
    if entry.get("type") == "App::PropertyEnumeration":
        return dict(enumerate(choice.attrib["value"] for choice in entry.iterfind("CustomEnumList/Enum")))[int(text)]
    return {"Float": float, "Integer": int, "String": str}[entry[0].tag](text)
