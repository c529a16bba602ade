"""The designer's changes in an .FCStd, read as data. Imports no FreeCAD."""

from __future__ import annotations

from pathlib import Path
from xml.etree.ElementTree import Element

from liftbench.storage.brep import shape_figures
from liftbench.storage.changes import Change, ModelTree, Solid, TreeObject, find_changes, is_link
from liftbench.storage.model_archive import main_document, reading, texts_within
from liftbench.storage.saved_design import only_machine, stored_value

_GEOMETRY = ("Part::PropertyPartShape", "Mesh::PropertyMeshKernel")
_PLACEMENT = ("Px", "Py", "Pz", "Q0", "Q1", "Q2", "Q3")


def read_changes(path: Path) -> tuple[Change, ...]:
    with reading(path):
        document = main_document(path)
        machine = only_machine(document)
        objects = {entry.attrib["name"]: entry for entry in document.iterfind("ObjectData/Object")}
        types = {entry.get("name"): entry.get("type", "") for entry in document.iterfind("Objects/Object")}
        reads = {
            entry.get("Name"): tuple(dep.attrib["Name"] for dep in entry)
            for entry in document.iterfind("Objects/ObjectDeps")
        }
        nodes = {name: _node(entry, types[name], reads.get(name, ())) for name, entry in objects.items()}
        ours = {name: objects[name] for name in _links(_property(machine, "Solids")) if name in objects}
        files = {name: _shape_file(entry) for name, entry in ours.items()}
        # FreeCAD's preferences can make it save shapes in a binary form
        texts = texts_within(path, [file for file in files.values() if file.endswith(".brp")])
        figures = {"": [], **{file: shape_figures(text) for file, text in texts}}
        solids = {
            name: Solid(_text(entry, "BodyName"), _text(entry, "PartName"), figures.get(files[name]))
            for name, entry in ours.items()
        }
        built, posed = _text(machine, "BuiltShapes"), _text(machine, "BuiltPose")
        return find_changes(ModelTree(machine.attrib["name"], nodes, solids, built, posed))


def _node(entry: Element, type_id: str, reads: tuple[str, ...]) -> TreeObject:
    properties = entry.findall("Properties/Property")
    shaped = any(each.get("type") in _GEOMETRY for each in properties)
    links = tuple(name for each in properties if is_link(each.get("type", "")) for name in _links(each))
    node = (_text(entry, "Label"), type_id, shaped, _links(_property(entry, "Group")), links, reads)
    placed = entry.find("Properties/Property[@name='Placement']/PropertyPlacement")
    return (
        TreeObject(*node)
        if placed is None
        else TreeObject(*node, tuple(float(placed.attrib[key]) for key in _PLACEMENT))
    )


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
