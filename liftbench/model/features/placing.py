"""The first values of a feature, from where the designer has clicked."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, permutations, product
from typing import Any, NamedTuple

import numpy as np

from liftbench.errors import DesignError
from liftbench.model.features import kinds
from liftbench.model.features.adding import with_gusset
from liftbench.model.features.faces import Face, InsideAngle, corner_between, face_near, faces_of, lies_on
from liftbench.model.machine import Machine
from liftbench.model.parts import Part
from liftbench.model.pieces import Piece
from liftbench.model.solids import distances, within_reach
from liftbench.model.weldment import LEAST_THROAT
from liftbench.model.welds import land
from liftbench.units import Point

_LEGS = (150.0, 120.0, 100.0, 80.0, 60.0, 50.0)
_MOST_TRIED = 24
_SEARCHED = 400.0
"""mm round a click."""


class Click(NamedTuple):
    """In the body's axes."""

    body: str
    piece: str
    point: Point
    normal: Point | None = None
    """Of a face. An edge has none."""


def first_values(kind: type[kinds.OwnFeature], machine: Machine, clicks: Sequence[Click]) -> dict[str, Any]:
    click, part = clicks[0], machine.part_of(clicks[0].body)
    piece = part.piece(click.piece)
    face, throat = face_near(piece, click.point, click.normal), min(max(math.floor(piece.thickness), LEAST_THROAT), 4.0)
    x, y, _ = face.axes.to_local(click.point)
    sides, middle = np.subtract(face.high, face.low), np.add(face.high, face.low) / 2
    values: dict[str, Any] = {"body": click.body, "piece": piece.name, "face": face.name, "throat": throat}
    # On a narrow face, nearly everything is meant for the middle
    values |= {"x": float(round(x)), "y": float(round(middle[1] if sides[1] < 250 else y, 1))}
    values["thickness"] = float(min(max(math.ceil(piece.thickness), 4), 12))
    if kind is kinds.Gusset:
        tried = (values | each for each in islice(_gussets(part, clicks, values["thickness"]), _MOST_TRIED))
        if not (values := next((each for each in tried if _fits(machine, each)), {})):
            raise DesignError(
                "There is no inside corner near there with room for a gusset. Click one face of each piece."
            )
    elif kind is kinds.AddedWeld:
        values |= {"face": "", "to": _other(part, clicks).name}
    elif kind is kinds.AddedDoubler:
        breadth = float(math.floor(min(sides[1] - 2 * land(throat), 150)))
        values |= {"breadth": breadth, "length": float(math.floor(min(3 * breadth, sides[0] - 2 * land(throat))))}
    elif kind is kinds.RoundHole:
        values["diameter"] = float(max(min(math.floor(sides.min() / 3), 30), 2))
    return {each.key: values[each.key] for each in kind.parameters() if each.key in values}


def _other(part: Part, clicks: Sequence[Click]) -> Piece:
    """The second piece that was clicked, or else the nearest to the first click."""
    if other := next((each.piece for each in clicks if each.piece != clicks[0].piece), None):
        return part.piece(other)
    if not (others := [each for each in part.pieces if each.name != clicks[0].piece]):
        raise DesignError(f"The {part.name} has no second piece.")
    return min(others, key=lambda each: distances(each, [clicks[0].point], False, 1e9)[0])


def _fits(machine: Machine, values: dict[str, Any]) -> bool:
    gusset = kinds.new_feature(kinds.Gusset, values)
    assert isinstance(gusset, kinds.Gusset)
    with suppress(DesignError):
        return bool(with_gusset(machine, gusset.body, "/", gusset))
    return False


def _gussets(part: Part, clicks: Sequence[Click], thickness: float) -> Iterator[dict[str, Any]]:
    """In the inside corners of the clicked pieces, the nearest first, with legs from as long as their faces allow."""
    near, chosen = np.array(clicks[0].point), {each.piece for each in clicks}
    pieces = [
        each for each in within_reach(part.pieces, near[None], _SEARCHED) if len(chosen) < 2 or each.name in chosen
    ]
    pairs = (pair for pair in permutations(pieces, 2) if pair[0].name in chosen)
    found = sorted(
        (each for pair in pairs for each in _corners(*pair, clicks)), key=lambda each: math.dist(each[4].point, near)
    )
    for first, face, second, other, corner in found:
        aside = thickness / 2 * np.cross(*corner.ways)
        legs = [
            next(
                (
                    leg
                    for leg in _LEGS
                    if lies_on(
                        piece,
                        [corner.point + reach * way + side * aside for reach in (25, leg + 10) for side in (-1, 1)],
                    )
                ),
                0,
            )
            for piece, way in zip((first, second), corner.ways, strict=True)
        ]
        if all(legs):
            x, y, _ = face.axes.to_local(corner.point).round(1)
            places = {"piece": first.name, "face": face.name, "to": second.name, "to_face": other.name}
            for length, height in dict.fromkeys((min(legs[0], most), min(legs[1], most)) for most in _LEGS):
                yield places | {"x": float(x), "y": float(y), "length": length, "height": height}


def _corners(
    first: Piece, second: Piece, clicks: Sequence[Click]
) -> Iterator[tuple[Piece, Face, Piece, Face, InsideAngle]]:
    def faces(piece: Piece) -> Sequence[Face]:
        clicked = [
            face_near(piece, each.point, each.normal) for each in clicks if each.piece == piece.name and each.normal
        ]
        return clicked or faces_of(piece)

    for face, other in product(faces(first), faces(second)):
        if corner := corner_between(face, other, clicks[0].point):
            line = np.cross(*corner.ways) / np.linalg.norm(np.cross(*corner.ways))
            spans = [
                np.sort(
                    each.axes.to_parent([(x, y, 0) for x, y in product(*zip(each.low, each.high, strict=True))]) @ line
                )
                for each in (face, other)
            ]
            low, high = max(each[0] for each in spans), min(each[-1] for each in spans)
            along = (low + high) / 2 if high - low < 250 else corner.point @ line
            if low < high:
                yield (
                    first,
                    face,
                    second,
                    other,
                    corner._replace(point=corner.point + (along - corner.point @ line) * line),
                )
