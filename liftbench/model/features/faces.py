"""The flat faces of a piece, under names that hold when its size changes."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from liftbench.errors import DesignError
from liftbench.inputs.wording import quoted, same_name, suggestion
from liftbench.model.outline import Flat, as_circle
from liftbench.model.parts import Part
from liftbench.model.pieces import Freeform, Member, Piece
from liftbench.model.placement import Placement, X, Y, point, unit
from liftbench.model.solids import ON_FACE, distances, prism
from liftbench.units import Array

_SLANTED = re.compile(r"(-?\d+)deg(/\d+)?")
_SLANT_SLACK = 15
"""Degrees by which a slanted face may have turned, and still be the same one."""
_LEAST_CORNER = math.sin(math.radians(30))


class Face(NamedTuple):
    name: str
    """Its normal in the piece's axes. Those behind the outermost are numbered, as +y/2."""
    axes: Placement
    """In the part's, with z out of it, and the origin over the piece's own."""
    low: Flat
    high: Flat
    """The box round it."""

    def holds(self, x: float, y: float) -> bool:
        return all(
            low - ON_FACE <= each <= high + ON_FACE for low, each, high in zip(self.low, (x, y), self.high, strict=True)
        )


class InsideAngle(NamedTuple):
    """The inside of the angle between two faces."""

    point: Array
    ways: tuple[Array, Array]
    """Along each, away from the other."""


def piece_named(part: Part, body: str, name: str) -> Piece:
    pieces = {each.name: each for each in part.pieces}
    if not (found := same_name(name, pieces)):
        raise DesignError(f"the {body} has no piece {quoted(name)}. {suggestion(name, pieces)}Put it on another.")
    return pieces[found]


def face_named(piece: Piece, name: str) -> Face:
    faces = {each.name: each for each in faces_of(piece)}
    if name not in faces and (wanted := _SLANTED.fullmatch(name)):
        others = filter(None, map(_SLANTED.fullmatch, faces))
        turned = [
            (abs(math.remainder(int(each[1]) - int(wanted[1]), 360)), each[0])
            for each in others
            if each[2] == wanted[2]
        ]
        name = next((own for turn, own in sorted(turned) if turn <= _SLANT_SLACK), name)
    if name.casefold() not in faces:
        raise DesignError(f"the face {quoted(name)} of the {piece.name} has gone. It has {', '.join(faces)}.")
    return faces[name.casefold()]


def face_near(piece: Piece, place: ArrayLike, normal: ArrayLike | None = None) -> Face:
    """Among those that look that way, if any do."""

    def apart(face: Face) -> tuple[bool, float]:
        local = face.axes.to_local(place)
        beside = np.maximum(np.maximum(face.low - local[:2], local[:2] - face.high), 0)
        return normal is not None and bool(np.dot(face.axes.axes[2], normal) < 0.7), math.hypot(*beside, local[2])

    return min(faces_of(piece), key=apart)


def corner_between(first: Face, second: Face, near: ArrayLike) -> InsideAngle | None:
    one, other = (np.array(each.axes.axes[2]) for each in (first, second))
    if np.linalg.norm(line := np.cross(one, other)) < _LEAST_CORNER:
        return None
    levels = (one @ first.axes.origin, other @ second.axes.origin, line @ np.asarray(near))
    ways = unit(other - other @ one * one), unit(one - one @ other * other)
    return InsideAngle(np.linalg.solve([one, other, line], levels).round(9), ways)


def lies_on(piece: Piece, places: ArrayLike) -> bool:
    return bool(np.abs(distances(piece, np.reshape(places, (-1, 3)), False, 1.0)).max() < ON_FACE)


@lru_cache(maxsize=1024)
def faces_of(piece: Piece) -> tuple[Face, ...]:
    planes: dict[str, dict[float, list[tuple[Array, Array]]]] = {}
    for normal, corners in _flats(piece):
        level = round(float(corners[0] @ normal), 2)
        planes.setdefault(_facing(piece, normal), {}).setdefault(level, []).append((normal, corners))
    found = []
    for name, layers in planes.items():
        for number, level in enumerate(sorted(layers, reverse=True), start=1):
            normal, corners = layers[level][0][0], np.concatenate([each for _, each in layers[level]])
            across = np.array(X if abs(normal[0]) < 0.9 else Y)
            own = Placement.along(normal * (corners[0] @ normal), across - across @ normal * normal, normal)
            low, high = (point(each)[:2] for each in np.sort(own.to_local(corners), axis=0)[[0, -1]])
            found.append(Face(name + f"/{number}" * (number > 1), piece.placement @ own, low, high))
    return tuple(found)


def _facing(piece: Piece, normal: Array) -> str:
    if abs(normal[axis := int(np.abs(normal).argmax())]) > 1 - 1e-9:
        return ("+" if normal[axis] > 0 else "-") + "xyz"[axis]
    first, second = normal[1:] if isinstance(piece, Member) else normal[:2]
    return f"{round(math.degrees(math.atan2(second, first)))}deg"


def _flats(piece: Piece) -> Iterator[tuple[Array, Array]]:
    """The normal and some corners of each, in the piece's axes. A round tube has four planes that touch it."""
    if isinstance(piece, Freeform):
        facets = piece.facets
        for own in (facets.faces == each for each in np.unique(facets.faces)):
            normal = facets.normals[own][0].round(9)
            if np.ptp(facets.normals[own], axis=0).max() < 1e-6 and abs(normal[2]) in (0, 1):
                yield normal, facets.corners[own].reshape(-1, 3)
        return
    solid = prism(piece, sharp=False)
    axes, edges = piece.placement.inverse @ solid.axes, [each[:2] for each in solid.outline.edges() if not each[2]]
    if isinstance(piece, Member) and (ring := as_circle(solid.outline)):
        square = [(x * ring[2], y * ring[2]) for x, y in ((1, -1), (1, 1), (-1, 1), (-1, -1))]
        edges = list(zip(square, square[1:] + square[:1], strict=True))
    for end, way in zip(solid.ends, (-1, 1), strict=True):
        yield axes.turn((0, 0, way)).round(12), axes.to_parent(np.insert(solid.outline.polygon(), 2, end, axis=1))
    for start, stop in edges:
        normal = unit((stop[1] - start[1], start[0] - stop[0], 0))
        yield axes.turn(normal).round(12), axes.to_parent([(*at, z) for at, z in product((start, stop), solid.ends)])
