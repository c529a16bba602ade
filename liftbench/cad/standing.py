"""Where on a machine a new feature stands, from the faces, the sketch or the solid that the designer has chosen."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import FreeCAD
import numpy as np
import Part

from liftbench.cad.belonging import container_of
from liftbench.cad.document import new_feature_object
from liftbench.cad.drawn import adoption_of, drawn_assembly
from liftbench.cad.features import take_source
from liftbench.cad.properties import DocumentObject, declare_value
from liftbench.cad.solids import FOLDERS
from liftbench.errors import DesignError
from liftbench.geometry.shapes import Shape, freecad_placement, placement_of
from liftbench.model.features import kinds
from liftbench.model.features.faces import face_named, face_near
from liftbench.model.features.placing import Click, first_values
from liftbench.model.machine import Machine
from liftbench.model.parts import Part as WeldedPart
from liftbench.model.placement import Placement, point
from liftbench.model.solids import distances
from liftbench.storage.feature_objects import SETTING, SETTINGS
from liftbench.study.captions import phrase

_IN_ITS_PLACE = 0.4
"""The share of a piece that a solid must fill, to be taken for its replacement."""


def click_on(machine: DocumentObject, obj: DocumentObject, element: Shape, picked: Any = None) -> Click | None:
    """`element` is a face or an edge of the object, and `picked` a point of that in the document."""
    bodies = {each.name: each.body for each in adoption_of(machine).taken} | {
        each.Name: each.BodyName for each in _weldments(machine)
    }
    if obj.Name not in bodies or element.ShapeType not in ("Face", "Edge"):
        return None
    near = container_of(obj).inverse().multVec(picked) if picked else element.CenterOfMass
    if element.distToShape(Part.Vertex(near))[0] > 5:
        near = element.CenterOfMass
    near, normal = element.distToShape(Part.Vertex(near))[1][0][0], None
    into = _solid(machine, bodies[obj.Name]).getGlobalPlacement().inverse().multiply(container_of(obj))
    if element.ShapeType == "Face":
        normal = point(tuple(into.Rotation.multVec(element.normalAt(*element.Surface.parameter(near)))))
    place, part = point(tuple(into.multVec(near))), _part(machine, bodies[obj.Name])
    within = np.subtract(place, np.multiply(normal or (0, 0, 0), 0.5))
    return Click(
        bodies[obj.Name],
        min(part.pieces, key=lambda each: distances(each, [within], False, 1e9)[0]).name,
        place,
        normal,
    )


def add_at(machine: DocumentObject, kind: type[kinds.OwnFeature], clicks: Sequence[Click]) -> DocumentObject:
    if not clicks or len({each.body for each in clicks}) > 1:
        raise DesignError(phrase("First click a face or an edge of one welded body."))
    return new_feature_object(machine, "", kind.machine, first_values(kind, _model(machine), clicks))


def add_drawn(
    machine: DocumentObject, kind: type[kinds.OwnFeature], sketch: DocumentObject, clicks: Sequence[Click]
) -> DocumentObject:
    """On the clicked face, or else on the one that the sketch is attached to or lies nearest to."""
    if sketch.Shape.isNull():
        raise DesignError(phrase("The sketch is empty. Draw a closed outline in it."))
    click = (clicks or _supports(machine, sketch) or [_nearest(machine, sketch)])[0]
    if kind is kinds.DrawnOpening and not click.normal:
        own = _solid(machine, click.body).getGlobalPlacement().inverse().multiply(sketch.getGlobalPlacement())
        normal = np.array(placement_of(own).axes[2])
        middle = tuple(own.multiply(sketch.Placement.inverse()).multVec(sketch.Shape.BoundBox.Center))
        outwards = np.subtract(middle, _part(machine, click.body).piece(click.piece).centroid) @ normal
        click = click._replace(normal=point(normal if outwards >= 0 else -normal))
    feature = add_at(machine, kind, [click])
    take_source(feature, sketch, _anchor(machine, feature))
    return feature


def attach_solid(machine: DocumentObject, source: DocumentObject, clicks: Sequence[Click]) -> DocumentObject:
    """The object that has its settings: a new feature, or itself if FreeCAD's own tools have built it on a body."""
    if any(each.name == source.Name for each in adoption_of(machine).taken):
        for each in SETTINGS:
            declare_value(source, replace(each, key=SETTING + each.key, group="LiftBench"), each.default)
        return source
    if any(each in machine.Solids for each in source.OutListRecursive):
        texts = [each.text for each in adoption_of(machine).changes if each.name == source.Name]
        raise DesignError(texts[0] if texts else phrase("Choose the last of the objects that are built on the body."))
    if Part.getShape(source).isNull():
        raise DesignError(phrase("That object has no shape."))
    body = (clicks[0] if clicks else _nearest(machine, source)).body
    feature = new_feature_object(machine, "", kinds.OwnSolids.machine, {"body": body})
    feature.Source = source
    filled = _filled_pieces(_solid(machine, body), source)
    stand(machine, feature, kinds.WHOLE_PART if len(filled) > 1 else "".join(filled))
    return feature


def stand(machine: DocumentObject, feature: DocumentObject, replaces: str) -> None:
    """An addition follows the face that it stands on. A replacement stays where its pins are."""
    feature.replaces, feature.piece, feature.face = replaces, "", ""
    if not replaces:
        click = _nearest(machine, feature.Source, feature.body, feature.FeatureName)
        feature.piece, feature.face = (
            click.piece,
            face_near(_part(machine, click.body).piece(click.piece), click.point).name,
        )
    take_source(feature, feature.Source, _anchor(machine, feature))


def _anchor(machine: DocumentObject, feature: DocumentObject) -> Any:
    axes = (
        face_named(_part(machine, feature.body).piece(feature.piece), feature.face).axes
        if feature.piece
        else Placement()
    )
    return _solid(machine, feature.body).getGlobalPlacement().multiply(freecad_placement(axes))


def _supports(machine: DocumentObject, sketch: DocumentObject) -> list[Click]:
    held = getattr(sketch, "AttachmentSupport", None) or getattr(sketch, "Support", None) or ()
    middle = container_of(sketch).multVec(sketch.Shape.BoundBox.Center)
    found = [
        (obj, obj.Shape.getElement(name))
        for obj, names in held
        for name in names
        if name and obj.isDerivedFrom("Part::Feature")
    ]
    near = (
        container_of(obj).multVec(each.distToShape(Part.Vertex(container_of(obj).inverse().multVec(middle)))[1][0][0])
        for obj, each in found
    )
    return list(filter(None, (click_on(machine, *each, at) for each, at in zip(found, near, strict=True))))[:1]


def _nearest(machine: DocumentObject, source: DocumentObject, body: str = "", but: str = "") -> Click:
    """The piece that it touches, or comes nearest to. `but` begins the names of those that are the source itself."""
    found = []
    for solid in (each for each in _weldments(machine) if each.BodyName == (body or each.BodyName)):
        shape = _beside(solid, source)
        for name, piece in zip(solid.Pieces, solid.Shape.Solids, strict=False):
            box, middle = piece.BoundBox, shape.BoundBox.Center
            apart = 0.0 if box.isInside(middle) else box.closestPoint(middle).distanceToPoint(middle)
            found += [(apart - shape.BoundBox.DiagonalLength / 2, solid, name, piece, shape)] * (
                not but or not name.startswith(but)
            )
    best = None
    for least, solid, name, piece, shape in sorted(found, key=lambda each: each[0]):
        if best is None or least < best[0]:
            apart, pairs, _ = piece.distToShape(shape)
            place = solid.Placement.inverse().multVec(sum((each[0] for each in pairs), FreeCAD.Vector()) / len(pairs))
            if best is None or apart < best[0] - 1e-3:
                best = apart, Click(solid.BodyName, name, point(tuple(place)))
    if best is None:
        raise DesignError(phrase("First click a face or an edge of one welded body."))
    return best[1]


def _filled_pieces(solid: DocumentObject, source: DocumentObject) -> list[str]:
    own = _beside(solid, source).Solids
    return [
        name
        for name, piece in zip(solid.Pieces, solid.Shape.Solids, strict=False)
        if sum(piece.common(each).Volume for each in own if each.BoundBox.intersect(piece.BoundBox))
        > _IN_ITS_PLACE * piece.Volume
    ]


def _beside(solid: DocumentObject, source: DocumentObject) -> Shape:
    """Its shape, in the axes in which the solid is placed."""
    shape = Part.getShape(source).copy()
    shape.Placement = container_of(solid).inverse().multiply(container_of(source)).multiply(shape.Placement)
    return shape


def _weldments(machine: DocumentObject) -> list[DocumentObject]:
    return [each for each in machine.Solids if each.Role not in FOLDERS]


def _solid(machine: DocumentObject, body: str) -> DocumentObject:
    return next(each for each in machine.Solids if each.BodyName == body)


def _part(machine: DocumentObject, body: str) -> WeldedPart:
    return _model(machine).part_of(body)


def _model(machine: DocumentObject) -> Machine:
    if not (assembly := drawn_assembly(machine)):
        raise DesignError(str(machine.Problem))
    return assembly.machine
