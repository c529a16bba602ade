"""Rigid statics of the linkage in its plane, for many poses at once. It guides the search for governing positions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from liftbench.machines.boom_lift.linkage import (
    BASKET,
    BRACKET,
    HEAD,
    INNER_BOOM,
    KNEE,
    LOWER_ARM,
    LOWER_TIE,
    OUTER_BOOM,
    TURRET,
    UPPER_ARM,
    UPPER_TIE,
    Points,
    cross,
)
from liftbench.quantities import Array

HINGES = (
    ("A", LOWER_TIE, TURRET),
    ("B", LOWER_ARM, TURRET),
    ("C", LOWER_TIE, KNEE),
    ("D", LOWER_ARM, KNEE),
    ("E", UPPER_TIE, KNEE),
    ("F", UPPER_ARM, KNEE),
    ("G", UPPER_TIE, HEAD),
    ("H", UPPER_ARM, HEAD),
    ("H", OUTER_BOOM, HEAD),
)
STRUTS = ((("M", LOWER_ARM), ("L", UPPER_TIE)), (("P", LOWER_ARM), ("Q", UPPER_ARM)), (("K", HEAD), ("R", OUTER_BOOM)))
_FREE = (LOWER_TIE, LOWER_ARM, KNEE, UPPER_TIE, UPPER_ARM, HEAD, OUTER_BOOM)
_ON_THE_BOOM = (INNER_BOOM, BRACKET, BASKET)


class Load(NamedTuple):
    body: str
    place: Points
    force: complex


def pin_forces(places: Mapping[str, Points], loads: Sequence[Load]) -> dict[tuple[str, str], Points]:
    """The force of each pin on each body that it holds, by (pin, body). The telescope is taken as one body."""
    count = len(places["A"])
    unknowns: list[list[tuple[str, str, complex | Points]]] = [
        [(pin, first, way), (pin, second, -way)] for pin, first, second in HINGES for way in (1, 1j)
    ]
    for (foot, lower), (head, upper) in STRUTS:
        along = (places[head] - places[foot]) / np.abs(places[head] - places[foot])
        unknowns.append([(head, upper, along), (foot, lower, -along)])

    def equations(body: str, place: Points, force: complex | Points) -> Array:
        rows = np.zeros((count, len(_FREE), 3))
        body = OUTER_BOOM if body in _ON_THE_BOOM else body
        if body in _FREE:
            each = np.broadcast_to(force, count)
            rows[:, _FREE.index(body)] = np.column_stack([each.real, each.imag, cross(place, force) / 1000])
        return rows.reshape(count, -1)

    matrix = np.stack([sum(equations(b, places[pin], f) for pin, b, f in each) for each in unknowns], axis=-1)
    applied = np.sum([equations(*load) for load in loads], axis=0)
    sizes = np.linalg.solve(matrix, -applied[..., None])[..., 0]
    forces: dict[tuple[str, str], Points] = {}
    for size, terms in zip(sizes.T, unknowns, strict=True):
        for pin, body, direction in terms:
            forces[pin, body] = forces.get((pin, body), 0j) + size * direction
    return forces
