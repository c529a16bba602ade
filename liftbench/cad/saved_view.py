"""Adds the view to a document saved without a GUI, which would otherwise open with everything hidden."""

from __future__ import annotations

import zipfile
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import FreeCAD

from liftbench.cad.belonging import container_of
from liftbench.cad.findings import analysis_of
from liftbench.cad.properties import DocumentObject
from liftbench.cad.solids import ANGULAR_DEFLECTION
from liftbench.documents.display.colours import Colour, paint

EYE = (0.5, -0.8, 0.36)
"""Towards the viewer: low enough to see under a raised deck."""
# Times the machine's diagonal, which leaves room for the labels at the sides
_VIEW_HEIGHT = 1.15
_boxes: dict[str, Any] = {}


def add_view(path: Path, machine: DocumentObject) -> None:
    objects = machine.Document.Objects
    root = Element("Document", SchemaVersion="1")
    providers = SubElement(root, "ViewProviderData", Count=str(len(objects)))
    for obj in objects:
        values = [_property("Visibility", "Bool", "Bool", value="true")]
        if obj in machine.Solids:
            values += _appearance(paint(obj.Role))
        expanded = obj in (machine, analysis_of(machine))
        provider = SubElement(providers, "ViewProvider", name=obj.Name, expanded=str(int(expanded)))
        SubElement(provider, "Properties", Count=str(len(values))).extend(values)
    SubElement(root, "Camera", settings=camera(machine))
    indent(root)
    # FreeCAD reads the entries in order, and asks for this one last
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("GuiDocument.xml", tostring(root, encoding="utf-8", xml_declaration=True))


def bounds(machine: DocumentObject) -> Any:
    """A box round the solids, a little loose. It is asked for at every change of pose, so each part's is kept."""
    box, axes = FreeCAD.BoundBox(), container_of(machine)
    for each in machine.Solids:
        if (own := _boxes.get(each.Fingerprint)) is None:
            shape = each.Shape.copy(False)
            shape.Placement = FreeCAD.Placement()
            own = _boxes[each.Fingerprint] = shape.BoundBox
        box.add(own.transformed(axes.multiply(each.Placement).toMatrix()))
    return box


def camera(machine: DocumentObject, eye: tuple[float, float, float] = EYE) -> str:
    """An Open Inventor camera that shows the whole machine."""
    box = bounds(machine)
    size, towards = box.DiagonalLength, FreeCAD.Vector(*eye).normalize()
    turn = FreeCAD.Rotation(FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), towards, "ZYX")
    position, axis = box.Center + towards * size, turn.Axis
    return (
        f"OrthographicCamera {{ viewportMapping ADJUST_CAMERA position {position.x} {position.y} {position.z} "
        f"orientation {axis.x} {axis.y} {axis.z} {turn.Angle} nearDistance {size / 4} farDistance {2 * size} "
        f"aspectRatio 1 focalDistance {size} height {_VIEW_HEIGHT * size} }}"
    )


def _appearance(colour: Colour) -> list[Element]:
    """In FreeCAD 0.20's terms, which later releases read."""
    matt = {"specularColor": "0", "emissiveColor": "0", "shininess": "0.2", "transparency": "0"}
    colours = {"diffuseColor": _packed(colour), "ambientColor": _packed((51, 51, 51))}
    return [
        _property("ShapeColor", "Color", "PropertyColor", value=_packed(colour)),
        _property("ShapeMaterial", "Material", "PropertyMaterial", **colours, **matt),
        _property("LineWidth", "FloatConstraint", "Float", value="1"),
        _property("PointSize", "FloatConstraint", "Float", value="1"),
        _property("AngularDeflection", "Angle", "Float", value=str(ANGULAR_DEFLECTION)),
    ]


def _property(name: str, type_name: str, tag: str, **attributes: str) -> Element:
    element = Element("Property", name=name, type=f"App::Property{type_name}")
    SubElement(element, tag, attributes)
    return element


def _packed(colour: Colour) -> str:
    red, green, blue = colour
    return str(red << 24 | green << 16 | blue << 8)
