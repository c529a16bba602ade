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
from liftbench.units import Array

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
    force: complex | Points


class Statics:
    """For a row of poses, given by the places of their pins. The telescope is taken as one body."""

    def __init__(self, places: Mapping[str, Points]) -> None:
        self._unknowns: list[list[tuple[str, str, complex | Points]]] = [
            [(pin, first, way), (pin, second, -way)] for pin, first, second in HINGES for way in (1, 1j)
        ]
        for (foot, lower), (head, upper) in STRUTS:
            along = (places[head] - places[foot]) / np.abs(places[head] - places[foot])
            self._unknowns.append([(head, upper, along), (foot, lower, -along)])
        columns = [_sums([Load(body, places[pin], way) for pin, body, way in each]) for each in self._unknowns]
        self._inverse = np.linalg.inv(np.stack(columns, axis=-1))

    def forces(self, loads: Sequence[Load]) -> dict[tuple[str, str], Points]:
        """Of each pin on each body that it holds, by (pin, body). A load may have further, leading axes."""
        sizes = -np.einsum("pij,...pj->i...p", self._inverse, _sums(loads), optimize=True)
        forces: dict[tuple[str, str], Points] = {}
        for size, terms in zip(sizes, self._unknowns, strict=True):
            for pin, body, direction in terms:
                forces[pin, body] = forces.get((pin, body), 0j) + size * direction
        return forces


def _sums(loads: Sequence[Load]) -> Array:
    """(..., equation): the two forces and the moment on each free body. Moments are in Nm, to be of like size."""
    sums = np.zeros((len(_FREE), 3, *np.broadcast_shapes(*(np.shape(each) for load in loads for each in load[1:]))))
    for body, place, force in loads:
        if (holder := OUTER_BOOM if body in _ON_THE_BOOM else body) in _FREE:
            for row, size in zip(
                sums[_FREE.index(holder)], (force.real, force.imag, cross(place, force) / 1000), strict=True
            ):
                row += size
    return np.moveaxis(sums.reshape(-1, *sums.shape[2:]), 0, -1)
