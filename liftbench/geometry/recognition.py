"""Reads a designer's solids as pieces: a tube, a bush or a plate where it is one, and else as the solid that it is."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import Part

from liftbench.catalog.materials import find_material
from liftbench.catalog.sections import CircularHollow, RectangularHollow, RoundBar, Section
from liftbench.errors import DesignError
from liftbench.geometry.outlines import CRUMB, cuts_through, cylinders, outline_of, within
from liftbench.geometry.shapes import Shape, placed_solid
from liftbench.inputs.packed import packed
from liftbench.model.extents import perimeter
from liftbench.model.facets import Facets
from liftbench.model.features.packing import pack
from liftbench.model.outline import Outline, arcs, as_circle, circle, polygon
from liftbench.model.pieces import Freeform, Member, Piece, Plate, opening
from liftbench.model.placement import Placement, X, Y, Z, point
from liftbench.runtime.cache import key_of
from liftbench.units import Array

_CHORD = 0.04
"""mm, between a curved face and its triangles."""
_MOST_TRIANGLES, _MOST_SOLIDS = 30_000, 200
_WAYS = np.exp(1j * (np.arange(72) * math.tau / 72 + 1e-4))


def read_solids(shape: Shape, drilled: Sequence[Piece] = ()) -> dict[str, str]:
    """The values of a feature that has them."""
    pieces, figures = pieces_of(shape, drilled), []
    for solid in shape.Solids:
        radii = np.array(solid.MatrixOfInertia.A).reshape(4, 4)[:3, :3] / solid.Volume
        own = (
            solid.Volume ** (1 / 2),
            solid.Area ** (1 / 2),
            *solid.CenterOfMass,
            *radii.ravel() / math.sqrt(radii.trace()),
        )
        # Sizes often end in 5, so they are kept off the point at which rounding changes
        figures.append([math.floor(1000 * each + 0.377) for each in own])
    return {"figures": key_of(sorted(figures))[:24], "shapes": pack(pieces)}


def pieces_of(shape: Shape, drilled: Sequence[Piece] = ()) -> list[Piece]:
    """Bolt holes that are those of the `drilled` pieces are filled, as they are in the analysis of ours."""
    if shape.isNull() or not shape.Faces:
        raise DesignError("it has no shape. Correct it, or take it out of the machine.")
    if len(shape.Faces) > sum(len(each.Faces) for each in shape.Solids) or not all(
        each.isClosed() for each in shape.Shells
    ):
        raise DesignError("it is an open shell or a surface, which has no inside. Close it, and make a solid of it.")
    if not shape.isValid() or min(each.Volume for each in shape.Solids) < CRUMB:
        raise DesignError("it is not a sound solid. Part > Check geometry shows where.")
    if len(shape.Solids) > _MOST_SOLIDS:
        raise DesignError(f"it has over {_MOST_SOLIDS} solids. Attach them in smaller groups.")
    plugs = [plug for each in drilled if each.drillings for plug in _plugs(each)]
    found = []
    for solid in (_filled(each, plugs).removeSplitter().Solids[0] for each in shape.Solids):
        found.append(next(_members(solid), None) or next(_plates(solid), None) or _freeform(solid))
    return sorted(found, key=lambda each: np.round(each.centroid, 1).tolist())


def _plugs(piece: Piece) -> list[Shape]:
    return list(placed_solid(replace(piece, drillings=())).cut(placed_solid(piece)).Solids)


def _filled(solid: Shape, plugs: Sequence[Shape]) -> Shape:
    def fits(plug: Shape) -> bool:
        walls = ((own, other) for own, _ in cylinders(plug) for other, _ in cylinders(solid))
        return any(
            own.CenterOfMass.isEqual(other.CenterOfMass, 0.05) and abs(own.Area - other.Area) < 1
            for own, other in walls
        )

    some = [each for each in plugs if each.BoundBox.intersect(solid.BoundBox) and fits(each)]
    return solid.fuse(some) if some else solid


def _flats(solid: Shape) -> Iterator[tuple[Shape, Placement]]:
    """The largest first, each with axes whose z goes into the solid, and whose x is along its longest straight."""
    flats = (each for each in solid.Faces if isinstance(each.Surface, Part.Plane))
    for face in sorted(flats, key=lambda each: (-round(each.Area, 1), [round(x, 1) for x in each.CenterOfMass])):
        inwards = np.negative(tuple(face.normalAt(0, 0))).round(9)
        straight = [
            np.subtract(*(tuple(end.Point) for end in each.Vertexes))
            for each in face.OuterWire.Edges
            if isinstance(each.Curve, Part.Line)
        ]
        along = (
            max(straight, key=lambda each: round(float(np.linalg.norm(each)), 2))
            if straight
            else Placement.facing(Z, inwards).axes[0]
        )
        yield face, Placement.along(np.round(tuple(face.CenterOfMass), 6), np.round(along, 6), inwards)


def _loops(face: Shape, axes: Placement) -> list[Outline]:
    return sorted(
        (outline_of(each, axes) for each in face.Wires), key=lambda each: -round(each.area_and_centroid()[0], 2)
    )


def _members(solid: Shape) -> Iterator[Member]:
    for face, axes in (each for each in _flats(solid) if len(each[0].Edges) <= 16 and len(each[0].Wires) <= 2):
        box, section = within(solid, axes).optimalBoundingBox(False), _section(*_loops(face, axes))
        if (
            not section
            or box.ZMin < -0.01
            or box.ZMax < (section.depth / 2 if isinstance(section, RoundBar) else 2 * section.thickness)
        ):
            continue
        x, _, z = axes.axes
        member = Member("", section, find_material("S355"), Placement.along(axes.origin, z, x), round(box.ZMax, 3))
        blank = placed_solid(member)
        if solid.cut(blank).Volume > CRUMB:
            continue
        cuts = cuts_through(member, solid, blank.cut(solid))
        if cuts is not None and not (cuts and isinstance(section, RoundBar)):
            holes = (opening(each.outline, each.axes.axes == member.placement.axes, each.side) for each in cuts)
            yield replace(member, holes=tuple(holes))


def _section(outer: Outline, inner: Outline | None = None) -> Section | None:
    """About the origin, with its depth along x. What is read here is then held against the solid."""
    sizes = [np.ptp(each.polygon(math.pi / 2), axis=0).round(3) for each in (outer, inner or outer)]
    if ring := as_circle(outer):
        bore = as_circle(inner) if inner else None
        return (
            RoundBar(round(2 * ring[2], 3))
            if not inner
            else bore and CircularHollow(round(2 * ring[2], 3), round(ring[2] - bore[2], 3))
        )
    if not inner or as_circle(inner) or np.ptp(walls := (sizes[0] - sizes[1]) / 2) > 0.01:
        return None
    outside, inside = (round(max((radius for *_, radius in arcs(each)), default=0.0), 3) for each in (outer, inner))
    wall = round(float(walls[0]), 3)
    return RectangularHollow(
        float(sizes[0][0]), float(sizes[0][1]), wall, outside, abs(inside - max(outside - wall, 0)) > 0.01
    )


def _plates(solid: Shape) -> Iterator[Plate]:
    """One that is far thicker than its outline is broad, such as a length of angle, is no plate."""
    for face, axes in list(_flats(solid))[:4]:
        thickness, box = solid.Volume / face.Area, within(solid, axes).optimalBoundingBox(False)
        if max(abs(box.ZMin), abs(box.ZMax - thickness)) < 0.01 and math.isclose(
            solid.Area, 2 * face.Area + face.Length * thickness, rel_tol=1e-5
        ):
            middle = axes @ Placement((0.0, 0.0, round(thickness, 3) / 2))
            outline, *holes = _loops(face, middle)
            if thickness <= 4 * face.Area / sum(map(perimeter, (outline, *holes))):
                yield Plate("", round(thickness, 3), find_material("S355"), middle, outline, tuple(holes))


def _freeform(solid: Shape) -> Freeform:
    """Its z is along its largest bore, or else square to its largest flat face."""
    bores = [(face.Area, tuple(each.Axis)) for face, each in cylinders(solid) if _is_bore(face, each)]
    axes = next((each for _, each in _flats(solid)), Placement())
    if bores:
        normal = np.round(max(bores)[1], 9)
        across = min((axes.axes[0], axes.axes[2], X, Y), key=lambda each: round(abs(float(np.dot(each, normal))), 3))
        axes = Placement.along(axes.origin, across - np.dot(across, normal) * normal, normal)
    box = within(solid, axes).optimalBoundingBox(False)
    axes = replace(axes, origin=point(np.round(axes.at(*box.Center), 4)))
    own = within(solid, axes)
    own.transformShape(Part.Shape().Placement.toMatrix(), True)
    brep, rows = own.exportBrepToString(), _triangles(own)
    facets, flat = (
        Facets(rows[:, :9].reshape(-1, 3, 3), rows[:, 9].astype(int)),
        rows[:, :9].reshape(-1, 3)[:, :2] @ (1, 1j),
    )
    corners = dict.fromkeys(
        (round(each.real, 1), round(each.imag, 1)) for each in flat[(flat[:, None] / _WAYS).real.argmax(axis=0)]
    )
    holes = {
        (round(each.Center.x, 4), round(each.Center.y, 4), round(each.Radius, 4))
        for face, each in cylinders(own)
        if abs(each.Axis.z) > 1 - 1e-9 and _is_bore(face, each)
    }
    line = np.linspace(-box.ZLength / 2, box.ZLength / 2, 60)
    clear = (
        each
        for each in sorted(holes)
        if facets.distances(np.array([(*each[:2], z) for z in line]), 1e9).min() > each[2] - 0.2
    )
    return Freeform(
        "",
        round(2 * own.Volume / own.Area, 2),
        find_material("S355"),
        axes,
        polygon(list(corners)),
        tuple(circle(*each) for each in clear),
        solid=True,
        span=round(box.ZLength, 4),
        volume=round(own.Volume, 2),
        centre=point(np.round(tuple(own.Solids[0].CenterOfMass), 4)),
        brep=packed(brep.encode()),
        triangles=packed(rows.astype("<f4").tobytes()),
    )


def _is_bore(face: Shape, surface: Shape) -> bool:
    start, end, low, high = face.ParameterRange
    middle = (start + end) / 2, (low + high) / 2
    return bool(end - start > 3 and face.normalAt(*middle).dot(face.valueAt(*middle) - surface.Center) < 0)


def _triangles(solid: Shape) -> Array:
    """(triangle, 10). The whole is divided first, so that neighbouring faces share their corners."""
    if len(solid.tessellate(_CHORD)[1]) > _MOST_TRIANGLES:
        raise DesignError(
            "it has too many small or curved faces to be analysed. Leave out its threads, text and small fillets."
        )
    rows = []
    for number, face in enumerate(solid.Faces):
        places, triangles = face.tessellate(_CHORD)
        corners = np.array([tuple(each) for each in places])[np.array(triangles, int)].reshape(-1, 9)
        rows.append(np.column_stack([corners.round(4) + 0.0, np.full(len(corners), number)]))
    return np.concatenate(rows)
