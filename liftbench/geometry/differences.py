"""Reads what FreeCAD's own tools have done to a body as features: the metal that has gone, and that which has come."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import Part

from liftbench.errors import DesignError
from liftbench.geometry.outlines import CRUMB, Through, cuts_through
from liftbench.geometry.recognition import pieces_of, read_solids
from liftbench.geometry.shapes import Shape, freecad_placement, read_brep
from liftbench.model.changes import OwnShape
from liftbench.model.clipping import moved
from liftbench.model.features import kinds
from liftbench.model.features.faces import face_near
from liftbench.model.features.kinds import OwnFeature, feature_text, new_feature, outline_text
from liftbench.model.outline import as_circle
from liftbench.model.pieces import Freeform, Member, Piece
from liftbench.model.placement import Placement

Reading = tuple[tuple[str, str], ...] | str
"""The entries of its features, or why it has none."""


def read_saved(requests: Sequence[tuple[OwnShape, str, str]]) -> list[Reading]:
    """Each comes with the BREP texts of its shape and of its body's. They are data, and no document is opened."""
    return [read_shape(own, read_brep(shape), read_brep(body)) for own, shape, body in requests]


def read_shape(own: OwnShape, shape: Shape, body: Shape) -> Reading:
    if shape.isNull():
        return "it has no shape. Correct it, or take it out of the machine."
    shape, body = shape.copy(), body.copy()
    shape.Placement, body.Placement = freecad_placement(own.placement), freecad_placement(Placement())
    try:
        features = list(_differences(own, shape, body)) if own.replaces else [_added(own, shape)]
    except DesignError as error:
        return str(error)
    except Part.OCCError as error:
        return f"FreeCAD could not hold it against the {own.body}: {error}."
    if not features:
        return f"it changes nothing of the {own.body}. Move its tool onto that, or take it out."
    names = [own.label, *(f"{own.label} {number}" for number in range(2, len(features) + 1))]
    return tuple(zip(names, map(feature_text, features), strict=True))


def _differences(own: OwnShape, shape: Shape, body: Shape) -> Iterator[OwnFeature]:
    """What is added comes first, and so has the object's own name."""
    if not shape.Solids or not shape.isValid():
        pieces_of(shape)
    ours, theirs = body.Solids, shape.Solids
    if len(ours) != len(own.pieces):
        raise DesignError(f"the {own.body} is not as LiftBench would build it. Recompute the machine.")
    touched = [
        (piece, each)
        for piece, each in zip(own.pieces, ours, strict=True)
        if not any(_same(each, one) for one in theirs)
    ]
    if not (others := [each for each in theirs if not any(_same(each, one) for one in ours)]) and not touched:
        return
    rest = Part.makeCompound(others)
    near = [each for each in ours if any(each.BoundBox.intersect(one.BoundBox) for one in others)]
    added = [each for each in (rest.cut(near) if near else rest).Solids if each.Volume > CRUMB]
    if added:
        yield _added(own, Part.makeCompound(added))
    if math.isclose(
        rest.Volume - sum(each.Volume for each in added), sum(each.Volume for _, each in touched), abs_tol=5 * CRUMB
    ):
        return
    for piece, solid in touched:
        if (removed := solid.cut(others) if others else solid).Volume > CRUMB:
            yield from _taken(own, piece, solid, removed)


def _taken(own: OwnShape, piece: Piece, solid: Shape, removed: Shape) -> Iterator[OwnFeature]:
    kept = solid.cut(removed)
    if len(kept.Solids) != 1:
        raise DesignError(
            f"it {'cuts the ' + piece.name + ' in two' if kept.Solids else 'leaves nothing of the ' + piece.name}."
        )
    if not isinstance(piece, Freeform) and (cuts := cuts_through(piece, kept, removed)) is not None:
        yield from (_cut(own.body, piece, each) for each in cuts)
    elif isinstance(piece, Member) and piece.beam:
        raise DesignError(f"its cut in the {piece.name} does not go square through a wall, which a cut in a beam must.")
    else:
        values = {"replaces": piece.name, "welded": kinds.ALL_WELDS, **read_solids(kept, [piece])}
        yield new_feature(kinds.OwnSolids, {"body": own.body, **values})


def _cut(body: str, piece: Piece, cut: Through) -> OwnFeature:
    normal = cut.axes.turn((0, 0, cut.side or 1))
    face = face_near(piece, piece.centroid + 1e4 * normal, normal)
    outline = moved(cut.outline, cut.axes, face.axes)
    values = {
        "body": body,
        "piece": piece.name,
        "face": face.name,
        "also_cuts": kinds.NOTHING,
        "depth": kinds.NEAR_WALL if cut.side else kinds.BOTH_WALLS,
    }
    if ring := as_circle(outline):
        sizes = {key: round(each, 3) + 0.0 for key, each in (("x", ring[0]), ("y", ring[1]), ("diameter", 2 * ring[2]))}
        return new_feature(kinds.RoundHole, values | sizes)
    return new_feature(kinds.DrawnOpening, values | {"outline": outline_text([outline])})


def _added(own: OwnShape, shape: Shape) -> OwnFeature:
    return new_feature(kinds.OwnSolids, {**dict(own.settings), "body": own.body, **read_solids(shape)})


def _same(one: Shape, other: Shape) -> bool:
    return bool(
        one.BoundBox.Center.isEqual(other.BoundBox.Center, 1.0)
        and abs(one.Volume - other.Volume) < CRUMB
        and one.CenterOfMass.isEqual(other.CenterOfMass, 0.01)
    )
