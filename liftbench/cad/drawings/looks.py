"""The sizes of text and lines. FreeCAD keeps them on the window's side, which its console program lacks."""

from __future__ import annotations

import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, tostring

import FreeCAD

from liftbench.cad.properties import DocumentObject
from liftbench.documents.graphics import CAPITAL, FONT, SIZE, THICK, THIN

TEXT_SCALE = CAPITAL if [int(part) for part in FreeCAD.Version()[:2]] > [0, 20] else 1.0
"""After 0.20, a text's size is the height of its capitals."""
_SIZE = ("Length", SIZE * TEXT_SCALE)
Look = Mapping[str, tuple[str, str | float]]
"""The type and value of each property."""
_TEXT: Look = {"Font": ("Font", FONT), "Fontsize": _SIZE, "LineWidth": ("Length", THIN)}
_LOOKS: dict[str, Look] = {
    "DrawPage": {"ShowFrames": ("Bool", False)},
    "DrawViewPart": {
        "LineWidth": ("Length", THICK),
        "HiddenWidth": ("Length", THIN),
        "ArcCenterMarks": ("Bool", False),
    },
    "DrawViewDimension": {**_TEXT, "Arrowsize": ("Length", 2.5), "ArrowSize": ("Length", 2.5)},
    "DrawViewBalloon": _TEXT,
    "DrawLeaderLine": {"LineWidth": ("Length", THIN)},
    "DrawWeldSymbol": {"Font": ("String", FONT), "FontSize": _SIZE, "TileFontSize": _SIZE},
}
_TAGS = {"Length": "Float", "Bool": "Bool", "String": "String", "Font": "String"}


def apply_looks(obj: DocumentObject) -> None:
    if view := obj.ViewObject:
        for name, (_, value) in _look(obj).items():
            if name in view.PropertiesList:
                setattr(view, name, value)


def save_looks(path: Path, objects: Iterable[DocumentObject], shown: DocumentObject) -> None:
    """Adds them to a file that was saved without a window. Of the pages, only `shown` opens with it."""
    root = Element("Document", SchemaVersion="1")
    providers = SubElement(root, "ViewProviderData")
    for obj in objects:
        hidden = obj.TypeId in ("Part::Feature", "App::DocumentObjectGroup", "TechDraw::DrawPage") and obj != shown
        look = {**_look(obj), "Visibility": ("Bool", not hidden)}
        provider = SubElement(providers, "ViewProvider", name=obj.Name, expanded="0")
        properties = SubElement(provider, "Properties", Count=str(len(look)))
        for name, (kind, value) in look.items():
            entry = SubElement(properties, "Property", name=name, type=f"App::Property{kind}")
            SubElement(entry, _TAGS[kind], value=str(value).lower() if kind == "Bool" else str(value))
    providers.set("Count", str(len(providers)))
    SubElement(root, "Camera", settings="")
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("GuiDocument.xml", tostring(root, encoding="utf-8", xml_declaration=True))


def _look(obj: DocumentObject) -> Look:
    if obj.TypeId == "TechDraw::DrawViewPart" and obj.LockPosition:
        # The speck in a view that holds only dimensions
        return {"LineWidth": ("Length", 0.01)}
    return _LOOKS.get(obj.TypeId.removeprefix("TechDraw::"), {})
