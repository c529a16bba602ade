"""Figures that tell one shape from another, read from its BREP text so that a saved model needs no FreeCAD."""

from __future__ import annotations

import re
from functools import cache, reduce

import numpy as np

from liftbench.model.placement import Placement
from liftbench.units import Array

_ROWS_OF_A_MATRIX = 3


def shape_figures(text: str, placement: Placement | None = None) -> list[float]:
    """The count and the first two moments of the ends of its faces' edges, in its own axes or as `placement` puts it.

    They are the same wherever the shape is placed, and whichever FreeCAD has written it.
    """
    head, _, tail = text.replace("\r", "").partition("\nTShapes ")
    *entries, top = tail.partition("\n")[2].split("*")
    if not entries:
        return []
    locations = _locations(head.partition("\nLocations ")[2].splitlines())

    @cache
    def vertices(number: int) -> Array:
        """(vertex, 4). Shapes are numbered from the last, and end with the numbers and locations of their members."""
        lines = entries[-number].strip().splitlines()
        if lines[0] == "Ve":
            return np.array([[*map(float, lines[2].split()), 1.0]])
        members = re.findall(r"[-+ie](\d+) (\d+)", re.split(r"\n\s*\n[01]{7}\n", entries[-number])[-1])
        return np.vstack([np.zeros((0, 4)), *(vertices(int(n)) @ locations[int(at)].T for n, at in members)])

    points = vertices(int(top.split()[0][1:]))[:, :3]
    points = placement.to_parent(points) if placement else points
    moments = [*points.sum(axis=0), *np.sqrt((points**2).sum(axis=0))]
    return [len(points), *(round(float(each), 4) for each in moments)]


def same_figures(first: list[float], second: list[float]) -> bool:
    return len(first) == len(second) and bool(np.allclose(first, second, rtol=0, atol=0.01))


def _locations(lines: list[str]) -> list[Array]:
    """Each is a matrix, or a product of powers of earlier ones. Number 0 moves nothing."""
    found, rest = [np.eye(4)], iter(lines)
    for _ in range(int(next(rest))):
        kind, *factors = map(int, next(rest).split())
        if kind == 1:
            found.append(np.array([*(next(rest).split() for _ in range(_ROWS_OF_A_MATRIX)), (0, 0, 0, 1)], float))
        else:
            pairs = zip(factors[:-1:2], factors[1::2], strict=True)
            powers = [np.linalg.matrix_power(found[number], power) for number, power in pairs]
            found.append(reduce(lambda whole, factor: factor @ whole, powers, np.eye(4)))
    return found
