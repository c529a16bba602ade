"""Volumes, overlaps and distances of the real solids. Runs inside FreeCAD's console program: see `solids.py`."""

import functools
import itertools
import os
import pickle
import sys
from pathlib import Path

sys.path.insert(0, os.environ["LIFTBENCH_CHECKOUT"])
sys.path.insert(0, os.environ["LIFTBENCH_CHECKOUT"] + "/tests/oracles")

from freecad_assembling import Shop

from liftbench.geometry.shapes import freecad_placement, solid

made = functools.cache(solid)


def placed(piece, placement):
    shape = made(piece).copy()
    shape.Placement = freecad_placement(placement).multiply(shape.Placement)
    return shape


def boxes_within(one, other, gap):
    box = type(one.BoundBox)(one.BoundBox)
    box.enlarge(gap)
    return box.intersect(other.BoundBox)


def inspect_part(part):
    shapes = {piece.name: placed(piece, piece.placement) for piece in part.pieces}
    near = (pair for pair in itertools.combinations(shapes, 2) if boxes_within(*map(shapes.get, pair), -0.01))
    return {
        "invalid": [name for name, shape in shapes.items() if not shape.isValid() or len(shape.Solids) != 1],
        "mass": sum(shapes[piece.name].Volume * piece.material.density for piece in part.pieces),
        "overlaps": [(a, b) for a, b in near if shapes[a].common(shapes[b]).Volume > 0.1],
    }


def approaches(bodies, placements, within):
    """Rows of body, piece, body, piece, distance and shared volume."""
    shapes = {
        (body.name, piece.name): placed(piece, placements[body.name] @ piece.placement)
        for body in bodies
        for piece in body.part.pieces
    }
    rows = []
    for (first, one), (second, other) in itertools.combinations(shapes.items(), 2):
        if first[0] != second[0] and boxes_within(one, other, within):
            distance = one.distToShape(other)[0]
            if distance < within:
                rows.append((*first, *second, distance, one.common(other).Volume if distance < 1e-4 else 0.0))
    return rows


def collisions(bodies, placements):
    """Rows of body, piece, body and piece, where the two share some volume."""
    shapes = [
        (body.name, piece.name, placed(piece, placements[body.name] @ piece.placement))
        for body in bodies
        for piece in body.part.pieces
    ]
    boxes = [shape.BoundBox for *_, shape in shapes]
    for box in boxes:
        box.enlarge(-0.01)
    return [
        (*one[:2], *other[:2])
        for (one, box), (other, other_box) in itertools.combinations(zip(shapes, boxes, strict=True), 2)
        if one[0] != other[0] and box.intersect(other_box) and one[2].common(other[2]).Volume > 0.1
    ]


def assembled(machine, order=None, screwed=True):
    shop = Shop(machine, order)
    return *shop.blocked(), shop.free(screwed)


calls = pickle.loads(Path("request.pickle").read_bytes())
functions = {"inspect_part": inspect_part, "approaches": approaches, "collisions": collisions}
functions["assembled"] = assembled
Path("answer.pickle").write_bytes(pickle.dumps([functions[name](*arguments) for name, *arguments in calls]))
