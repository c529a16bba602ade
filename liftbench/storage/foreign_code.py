"""Refuses a model that would make FreeCAD run code as it opens it. Imports no FreeCAD.

FreeCAD imports any module that a file names, as the home of an object's Python class or as the first part of a type.
It may do so for LiftBench, for its own workbenches and for the add-ons that the user has installed, and for no other.
"""

from __future__ import annotations

import base64
import json
import os
from collections.abc import Iterator
from pathlib import Path, PureWindowsPath
from xml.etree.ElementTree import Element

from liftbench.errors import DesignError
from liftbench.inputs.wording import quoted
from liftbench.runtime.worker import call_in_freecad
from liftbench.storage.model_archive import as_freecad_reads, reading
from liftbench.storage.stored import PROXY_MODULE

# All that a model of ours names, so that FreeCAD need seldom be asked
_USUAL = {PROXY_MODULE, "liftbench.commands.views", "App", "Base", "Gui", "Materials"}
_USUAL |= {name + gui for name in ("Part", "Spreadsheet", "TechDraw") for gui in ("", "Gui")}
_WAY_OUT = "'liftbench check', 'run' and 'new' read its design without running anything."


def refuse_foreign_code(path: Path) -> None:
    """Also in the documents that it links to, which FreeCAD opens with it."""
    waiting, seen = [path], set()
    named: dict[str, Path] = {}
    while waiting:
        if (model := waiting.pop()).resolve() in seen:
            continue
        seen.add(model.resolve())
        with reading(model):
            for element in _elements(model):
                named |= dict.fromkeys(set(_modules(element)) - _USUAL, model)
                waiting += _links(element, model)
    folders = [os.getcwd(), *{str(each.parent) for each in seen}]
    if named and (foreign := call_in_freecad("cad.add_ons", "foreign_modules", sorted(named), folders)):
        raise DesignError(
            f"{named[foreign[0]]}: opening it would run the Python module {quoted(foreign[0])}, which is not part of "
            f"FreeCAD or of an installed add-on. {_WAY_OUT}"
        )


def _elements(model: Path) -> Iterator[Element]:
    for name, document in as_freecad_reads(model):
        _refuse_path(name)
        for element in () if document is None else document.iter():
            # FreeCAD takes no notice of namespaces
            element.tag = element.tag.rpartition("}")[2]
            if element.tag == "FileIncluded":
                _refuse_path(element.get("file") or element.get("data") or "")
            yield element


def _refuse_path(name: str) -> None:
    """FreeCAD unpacks an included file under its name."""
    if (parts := PureWindowsPath(name)).anchor or ".." in parts.parts:
        raise DesignError(f"opening it would write {quoted(name)}, outside FreeCAD's own folder. {_WAY_OUT}")


def _modules(element: Element) -> Iterator[str]:
    for key in ("type", "ViewType"):
        module, colons, _ = element.get(key, "").partition("::")
        if module and (colons or element.tag in ("Object", "Property", "Extension")):
            yield module
    if element.tag == "Python":
        if "module" in element.attrib and "class" in element.attrib:
            yield element.attrib["module"]
        elif not _is_json(element):
            raise DesignError(f"opening it would unpickle a Python object, which can run anything. {_WAY_OUT}")


def _is_json(element: Element) -> bool:
    value = element.get("value", "")
    try:
        json.loads((base64.b64decode(value, validate=True) if element.get("encoded") == "yes" else value) or "null")
    except ValueError:
        return False
    return element.get("encoded") == "yes" or "(" not in value


def _links(element: Element, model: Path) -> list[Path]:
    name = element.get("file", "") if element.tag == "XLink" else ""
    homes = (model.absolute().parent, model.resolve().parent) if name else ()
    # FreeCAD takes `..` off the name, where the system would follow a link first
    places = [home / each for home in homes for each in (name, name.replace("\\", "/"))]
    return [place for place in (*places, *(Path(os.path.normpath(each)) for each in places)) if os.path.isfile(place)]
