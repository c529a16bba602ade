"""FreeCAD shapes of pieces: solids, and the mid-surfaces that shells are meshed on. Both are in the piece's axes."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from itertools import pairwise, product
from typing import Any

import FreeCAD
import Part

from liftbench.inputs.packed import unpacked
from liftbench.model.outline import Flat, Outline, edge_points, inner_profile, outer_profile, wall_edges
from liftbench.model.pieces import CutOut, Freeform, Hole, Member, Piece, Plate
from liftbench.model.placement import Placement, X, Y, Z, point
from liftbench.units import listed

Shape = Any
Vector = FreeCAD.Vector
Edge = tuple[Flat, Flat, float]
Cuts = tuple[tuple[float, ...], tuple[float, ...]]


def freecad_placement(placement: Placement) -> Any:
    rows = [(*row, shift) for row, shift in zip(listed(placement.rotation), placement.origin, strict=True)]
    return FreeCAD.Placement(FreeCAD.Matrix(*rows[0], *rows[1], *rows[2], 0, 0, 0, 1))


def placement_of(own: Any) -> Placement:
    """From FreeCAD's."""
    x, y, z = (point(own.Rotation.multVec(Vector(*each))) for each in (X, Y, Z))
    return Placement(point(own.Base), (x, y, z))


def read_brep(text: str) -> Shape:
    shape = Part.Shape()
    shape.importBrepFromString(text, False)
    return shape


def placed_solid(piece: Piece) -> Shape:
    """In its part's axes."""
    shape = solid(piece)
    shape.Placement = freecad_placement(piece.placement).multiply(shape.Placement)
    return shape


def prism_of(outline: Outline, axes: Placement, low: float, high: float) -> Shape:
    return _face(outline, (), lambda x, y: Vector(*axes.at(x, y, low))).extrude(Vector(*axes.axes[2]) * (high - low))


def solid(piece: Piece) -> Shape:
    if not piece.drillings:
        return _blank(piece)
    drills = [
        Part.makeCylinder(each.diameter / 2, each.depth, Vector(*each.start), Vector(*each.axis))
        for each in piece.drillings
    ]
    # A counterbore may cut a corner off a bought item's outline
    return max(_blank(piece).cut(drills).Solids, key=lambda each: each.Volume)


def _blank(piece: Piece) -> Shape:
    if isinstance(piece, Freeform):
        return read_brep(unpacked(piece.brep).decode()).Solids[0]
    if isinstance(piece, Plate):
        face = _face(piece.outline, piece.holes, lambda x, y: Vector(x, y, -piece.thickness / 2))
        return face.extrude(Vector(0, 0, piece.thickness))
    inside = inner_profile(piece.section)
    face = _face(outer_profile(piece.section), [inside] if inside else [], _on_section)
    return _drilled(face.extrude(Vector(piece.length, 0, 0)), piece).Solids[0]


def mid_surface(piece: Piece, cuts: Cuts = ((), ())) -> Shape:
    """Divided into faces at the given x, and a plate at the given y too. A plate that is cut must be a rectangle."""
    if isinstance(piece, Plate):
        face = _face(piece.outline, piece.holes, lambda x, y: Vector(x, y, 0))
        if not any(cuts):
            return face
        box = face.BoundBox
        cells = product(pairwise([box.XMin, *cuts[0], box.XMax]), pairwise([box.YMin, *cuts[1], box.YMax]))
        return _sewn([Part.makePlane(x[1] - x[0], y[1] - y[0], Vector(x[0], y[0], 0)) for x, y in cells])
    wire = Part.Wire([_edge(edge, _on_section) for edge in wall_edges(piece.section)])
    faces = []
    for start, end in pairwise([0.0, *cuts[0], piece.length]):
        faces += wire.translated(Vector(start, 0, 0)).extrude(Vector(end - start, 0, 0)).Faces
    return _drilled(_sewn(faces), piece)


def export_for_meshing(jobs: list[tuple[Piece, Cuts | None, str]]) -> None:
    """Writes each piece as a BREP file: its mid-surface with those cuts, or without them its solid."""
    for piece, cuts, path in jobs:
        (solid(piece) if cuts is None else mid_surface(piece, cuts)).exportBrep(path)


def _sewn(faces: list[Shape]) -> Shape:
    shell = Part.makeCompound(faces)
    shell.sewShape()
    return shell


def _on_section(y: float, z: float) -> Any:
    return Vector(0, y, z)


def _drilled(shape: Shape, member: Member) -> Shape:
    reach = 2 * max(member.section.width, member.section.depth)
    drills = [_drill(hole, reach) for hole in member.holes]
    return shape.cut(drills) if drills else shape


def _drill(hole: Hole, reach: float) -> Shape:
    side = hole.side if isinstance(hole, CutOut) else 0
    low, high = -reach * (side <= 0), reach * (side >= 0)
    if hole.is_round:
        return Part.makeCylinder(
            hole.diameter / 2, high - low, Vector(*hole.axes.at(0, 0, high)), -Vector(*hole.axes.axes[2])
        )
    return prism_of(hole.outline, hole.axes, low, high)


def _face(outline: Outline, holes: Iterable[Outline], to_space: Callable[[float, float], Any]) -> Shape:
    wires = [Part.Wire([_edge(edge, to_space) for edge in each.edges()]) for each in (outline, *holes)]
    return Part.makeFace(wires, "Part::FaceMakerBullseye").Faces[0]


def _edge(edge: Edge, to_space: Callable[[float, float], Any]) -> Shape:
    start, end, turn = edge
    if not turn:
        return Part.LineSegment(to_space(*start), to_space(*end)).toShape()
    middle = edge_points(start, end, turn, math.fabs(turn) / 2)[1].tolist()
    return Part.Arc(to_space(*start), to_space(*middle), to_space(*end)).toShape()
