"""From where a place on a part can be seen past the part's own pieces. Imports no FreeCAD."""

from __future__ import annotations

from itertools import product

import numpy as np

from liftbench.model.parts import Part
from liftbench.model.solids import box_corners, distances, within_reach
from liftbench.units import Array, Point

_STEP, _OWN_WALL, _BESIDE = 1.5, 12.0, 12.0
"""mm: along a ray; from the place to where a ray starts; and between the rays that must all be clear."""
# Oblique, so that no plate is seen edge on
_EYES = np.array(
    [
        np.roll(signs * np.array(each), turn)
        for each in ((1, 1, 1), (3, 1, 1))
        for turn in range(3)
        for signs in product((1, -1), repeat=3)
    ]
)


def clearest_way(part: Part, place: Point, present: Array) -> Array:
    """Towards the eye, in the part's axes, as `present` is. Of the ways that are equally clear, the nearest to that."""
    ways = np.vstack([present, np.unique(_EYES, axis=0)])
    ways = ways / np.linalg.norm(ways, axis=1, keepdims=True)
    ways = ways[np.argsort(-ways @ ways[0], kind="stable")]
    reach = max(float(np.linalg.norm(box_corners(each) - place, axis=1).max()) for each in part.pieces)
    best, fewest = ways[0], np.inf
    for way in ways:
        if (walls := _walls_crossed(part, np.array(place), way, reach)) < fewest:
            best, fewest = way, walls
        if not fewest:
            break
    return np.asarray(best)


def _walls_crossed(part: Part, place: Array, way: Array, reach: float) -> int:
    along = np.arange(_OWN_WALL, max(reach, 2 * _OWN_WALL), _STEP)
    # The rays fan out a little, so that a chink between two pieces does not count as a view
    fan = np.vstack([np.zeros(3), *np.linalg.svd(way[None])[2][1:] * np.array([1, -1])[:, None, None]])
    spread = np.minimum(along / 10, _BESIDE)
    points = (place + along[:, None] * way + fan[:, None] * spread[:, None]).reshape(-1, 3)
    inside = np.zeros(len(points), bool)
    for piece in within_reach(part.pieces, points, 0.0):
        inside |= distances(piece, points, False, 0.0) < 0
    return int((np.diff(inside.reshape(len(fan), -1).astype(int), prepend=0) > 0).sum())
