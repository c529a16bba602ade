"""Throat stresses in a group of fillet welds under any force and moment.

Valid where the joined parts are stiff beside the welds; a thin wall draws the load to its corners, which only FE shows.
Each throat is folded flat onto its base, giving a strip as wide as the throat. That width lets even a single run
resist a moment about its own axis, at the high stress this really causes.
"""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from liftbench.errors import OutsideValidityError
from liftbench.model.throats import ThroatStresses, throat_stresses
from liftbench.model.welds import Weld
from liftbench.units import Array

_SQUARE = 1e-6
"""A cosine below this is a right angle."""
_CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]])


@lru_cache(maxsize=1024)
def unit_weld_stresses(weld: Weld) -> ThroatStresses:
    """(force or moment, chord, corner): under a unit of each at the weld's centroid, shared elastically."""
    strips, forces = _Strips(weld), np.eye(6, 3)
    moments = np.eye(6, 3, -3) + np.cross(np.array(weld.centroid) - strips.centroid, forces)
    wrenches, influence = np.concatenate([forces, moments], axis=-1), strips.elastic_tractions(np.eye(6))
    throat = strips.throat[:, None]
    along, leg_a, leg_b = (
        np.tensordot(wrenches, np.einsum("wrci,ri->wrc", influence, axis) * throat, axes=1)
        for axis in (strips.tangent, *strips.square_legs)
    )
    return throat_stresses(along, leg_a, leg_b, throat)


class _Strips:
    """The weld's chords as arrays, with positions taken from the group's centroid."""

    def __init__(self, weld: Weld) -> None:
        chords = [chord for run in weld.runs for chord in run.chords]
        if not chords or not weld.throat > 0 or not all(chord.length > 0 for chord in chords):
            raise OutsideValidityError("A weld group needs at least one run, each with a length and a throat.")
        start, end = np.array([each.start for each in chords], float), np.array([each.end for each in chords], float)
        self.throat = np.full(len(chords), float(weld.throat))
        length = np.linalg.norm(end - start, axis=1)
        self.tangent = (end - start) / length[:, None]
        leg_a, leg_b = (
            self._across([each.base_leg for each in chords]),
            self._across([each.branch_leg for each in chords]),
        )
        # On a skewed joint these are the legs of the right-angled fillet that has the same throat plane.
        bisector, normal = self._across(leg_a + leg_b), self._across(leg_b - leg_a)
        self.square_legs = ((bisector - normal) / math.sqrt(2), (bisector + normal) / math.sqrt(2))
        middle = (start + end) / 2 + leg_a * self.throat[:, None] / 2

        def points(natural: Array) -> tuple[Array, Array]:
            half = np.repeat(length[:, None] / 2, len(natural), axis=1)
            along, across = half * natural[:, 0], self.throat[:, None] / 2 * natural[:, 1]
            places = middle[:, None] + along[..., None] * self.tangent[:, None] + across[..., None] * leg_a[:, None]
            return places, half * self.throat[:, None] / 2

        gauss, weights = points(_CORNERS / math.sqrt(3))
        self.area = float(weights.sum())
        self.centroid = np.einsum("rg,rgi->i", weights, gauss) / self.area
        spread = np.einsum("rg,rgi,rgj->ij", weights, gauss - self.centroid, gauss - self.centroid)
        self.inertia = np.trace(spread) * np.eye(3) - spread
        self.corners = points(_CORNERS)[0] - self.centroid

    def _across(self, directions: ArrayLike) -> Array:
        """Unit vectors at right angles to the runs."""
        vectors = np.asarray(directions, dtype=float)
        vectors = vectors - np.sum(vectors * self.tangent, axis=1, keepdims=True) * self.tangent
        size = np.linalg.norm(vectors, axis=1, keepdims=True)
        if np.any(size < _SQUARE):
            raise OutsideValidityError("A fillet's legs must stand at an angle to its run and to each other.")
        return np.asarray(vectors / size)

    def elastic_tractions(self, wrenches: Array) -> Array:
        """Force per throat area, (wrenches, runs, corners, 3), as the part moves rigidly on its welds."""
        rotation = np.linalg.solve(self.inertia, wrenches[:, 3:].T).T
        return np.asarray(wrenches[:, None, None, :3] / self.area + np.cross(rotation[:, None, None], self.corners))
