"""FreeCAD shapes of pieces: solids, and the mid-surfaces that shells are meshed on. Both are in the piece's axes."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import Any

import FreeCAD
import Part

from liftbench.model.outline import Flat, Outline, edge_points, inner_profile, outer_profile, wall_edges
from liftbench.model.pieces import Member, Piece, Plate
from liftbench.model.placement import Placement

Shape = Any
Vector = FreeCAD.Vector
Edge = tuple[Flat, Flat, float]


def freecad_placement(placement: Placement) -> Any:
    rows = [(*row, shift) for row, shift in zip(placement.rotation.tolist(), placement.origin, strict=True)]
    return FreeCAD.Placement(FreeCAD.Matrix(*rows[0], *rows[1], *rows[2], 0, 0, 0, 1))


def solid(piece: Piece) -> Shape:
    if isinstance(piece, Plate):
        face = _face(piece.outline, piece.holes, lambda x, y: Vector(x, y, -piece.thickness / 2))
        return face.extrude(Vector(0, 0, piece.thickness))
    inside = inner_profile(piece.section)
    face = _face(outer_profile(piece.section), [inside] if inside else [], _on_section)
    return _drilled(face.extrude(Vector(piece.length, 0, 0)), piece).Solids[0]


def mid_surface(piece: Piece) -> Shape:
    if isinstance(piece, Plate):
        return _face(piece.outline, piece.holes, lambda x, y: Vector(x, y, 0))
    wire = Part.Wire([_edge(edge, _on_section) for edge in wall_edges(piece.section)])
    return _drilled(wire.extrude(Vector(piece.length, 0, 0)), piece)


def export_for_meshing(jobs: list[tuple[Piece, bool, str]]) -> None:
    """Writes each piece as a BREP file: its solid if the flag is set, else its mid-surface."""
    for piece, as_solid, path in jobs:
        (solid(piece) if as_solid else mid_surface(piece)).exportBrep(path)


def _on_section(y: float, z: float) -> Any:
    return Vector(0, y, z)


def _drilled(shape: Shape, member: Member) -> Shape:
    reach = 2 * member.section.width
    drills = [
        Part.makeCylinder(hole.diameter / 2, 2 * reach, Vector(hole.station, -reach, 0), Vector(0, 1, 0))
        for hole in member.holes
    ]
    return shape.cut(drills) if drills else shape


def _face(outline: Outline, holes: Iterable[Outline], to_space: Callable[[float, float], Any]) -> Shape:
    wires = [Part.Wire([_edge(edge, to_space) for edge in each.edges()]) for each in (outline, *holes)]
    return Part.makeFace(wires, "Part::FaceMakerBullseye").Faces[0]


def _edge(edge: Edge, to_space: Callable[[float, float], Any]) -> Shape:
    start, end, turn = edge
    if not turn:
        return Part.LineSegment(to_space(*start), to_space(*end)).toShape()
    middle = edge_points(start, end, turn, math.fabs(turn) / 2)[1].tolist()
    return Part.Arc(to_space(*start), to_space(*middle), to_space(*end)).toShape()
