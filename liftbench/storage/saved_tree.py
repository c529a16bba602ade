"""The designer's changes in an .FCStd, read as data."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from xml.etree.ElementTree import Element

from liftbench.design.values import with_values
from liftbench.errors import ToolError
from liftbench.machines import PRESETS, describe
from liftbench.model.changes import OwnShape
from liftbench.model.features.applying import Entries
from liftbench.model.machine import Machine
from liftbench.runtime.worker import call_in_freecad
from liftbench.storage.adopting import Adoption, adoption
from liftbench.storage.brep import shape_figures
from liftbench.storage.changes import INPUTS, ModelTree, Solid, TreeObject, is_link
from liftbench.storage.feature_objects import settings_of
from liftbench.storage.model_archive import main_document, reading, texts_within
from liftbench.storage.saved_design import only_machine, reader, saved_features, stored_value

_GEOMETRY = ("Part::PropertyPartShape", "Mesh::PropertyMeshKernel")
_PLACEMENT = ("Px", "Py", "Pz", "Q0", "Q1", "Q2", "Q3")


def read_adoption(path: Path) -> Adoption:
    """FreeCAD is started only to read shapes that its own tools have built on the machine."""
    with reading(path):
        document = main_document(path)
        machine = only_machine(document)
        objects = {entry.attrib["name"]: entry for entry in document.iterfind("ObjectData/Object")}
        files = {name: _shape_file(entry) for name, entry in objects.items()}

        def drawn() -> Machine:
            base = PRESETS.of_format_1(_text(machine, "MachineType"))
            return describe(with_values(base, json.loads(_text(machine, "BuiltDesign")))).machine

        return adoption(_tree(path, document, machine, files), drawn, partial(_read, path, files))


def _tree(path: Path, document: Element, machine: Element, files: Mapping[str, str]) -> ModelTree:
    objects = {entry.attrib["name"]: entry for entry in document.iterfind("ObjectData/Object")}
    listed = {entry.get("name"): entry for entry in document.iterfind("Objects/Object")}
    reads = {
        entry.get("Name"): tuple(dep.attrib["Name"] for dep in entry)
        for entry in document.iterfind("Objects/ObjectDeps")
    }
    nodes = {name: _node(entry, listed[name], reads.get(name, ())) for name, entry in objects.items()}
    ours = {name: objects[name] for name in _links(_property(machine, "Solids")) if name in objects}
    features = tuple(saved_features(document, machine))
    sources = [name for each in features if files.get(name := nodes[each.name].source)]
    # FreeCAD's preferences can make it save shapes in a binary form
    texts = texts_within(path, [files[name] for name in (*ours, *sources) if files[name].endswith(".brp")])
    figures = {"": [], **{file: shape_figures(text) for file, text in texts}}
    solids = {
        name: Solid(_text(entry, "BodyName"), _text(entry, "PartName"), figures.get(files[name]))
        for name, entry in ours.items()
    }
    built, posed = _text(machine, "BuiltShapes"), _text(machine, "BuiltPose")
    seen = {name: figures.get(files[name], []) for name in sources}
    return ModelTree(machine.attrib["name"], nodes, solids, built, posed, features, seen)


def _read(path: Path, files: Mapping[str, str], shapes: Sequence[OwnShape]) -> list[Entries | str]:
    names = [files[name] for each in shapes for name in (each.name, each.solid)]
    if not all(name.endswith(".brp") for name in names):
        return ["its shape is saved in binary form, or not at all."] * len(shapes)
    texts = dict(texts_within(path, list(dict.fromkeys(names))))
    requests = [(each, texts[files[each.name]], texts[files[each.solid]]) for each in shapes]
    try:
        return list(call_in_freecad("geometry.differences", "read_saved", requests))
    except ToolError as error:
        return [f"it takes FreeCAD to read its shape. {str(error).splitlines()[0]}"] * len(shapes)


def _node(entry: Element, listed: Element, reads: tuple[str, ...]) -> TreeObject:
    properties = entry.findall("Properties/Property")
    linked = [(each.get("name"), name) for each in properties if is_link(each.get("type", "")) for name in _links(each)]
    node = TreeObject(
        _text(entry, "Label"),
        listed.get("type", ""),
        any(each.get("type") in _GEOMETRY for each in properties),
        _links(_property(entry, "Group")),
        tuple(name for _, name in linked),
        reads,
        inputs=tuple(name for key, name in linked if key in INPUTS),
        source=next((name for key, name in linked if key == "Source"), ""),
        settled="1" not in (listed.get("Touched"), listed.get("Invalid")),
        settings=settings_of(reader(entry)),
    )
    placed = entry.find("Properties/Property[@name='Placement']/PropertyPlacement")
    return node if placed is None else replace(node, placement=tuple(float(placed.attrib[key]) for key in _PLACEMENT))


def _links(entry: Element | None) -> tuple[str, ...]:
    """Within this document. Each kind of link names its object in another attribute."""
    found = () if entry is None else (each for each in entry.iter() if each.tag in ("Link", "LinkSub", "XLink"))
    return tuple(each.get("value") or each.get("obj") or each.get("name", "") for each in found if not each.get("file"))


def _shape_file(entry: Element) -> str:
    shape = entry.find("Properties/Property[@name='Shape']/Part")
    return "" if shape is None else shape.get("file", "")


def _property(entry: Element, name: str) -> Element | None:
    return entry.find(f"Properties/Property[@name='{name}']")


def _text(entry: Element, name: str) -> str:
    return str(stored_value(_property(entry, name)) or "")
