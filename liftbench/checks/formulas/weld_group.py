"""Throat stresses in a group of fillet welds under any force and moment.

Valid where the joined parts are stiff beside the welds; a thin wall draws the load to its corners, which only FE shows.
Each throat is folded flat onto its first leg, giving a strip as wide as the throat. That width lets even a single run
resist a moment about its own axis, at the high stress this really causes.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from liftbench.checks.formulas.calculation import OutsideValidityError
from liftbench.checks.formulas.fillet_weld import ThroatStresses, throat_stresses
from liftbench.quantities import Array, Point

_SQUARE = 1e-6
"""A cosine below this is a right angle."""
_CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]])


@dataclass(frozen=True)
class Run:
    """A straight fillet whose root goes from `start` to `end`. Each leg points from the root to a toe."""

    start: Point
    end: Point
    throat: float
    leg_a: Point
    """The leg on the face of the joint, such as the plate that a tube stands on."""
    leg_b: Point
    mitre: float = 0.0
    """How far the strip's outer edge overhangs each end, where runs meet around a curve."""


def ring(centre: Point, x_axis: Point, y_axis: Point, diameter: float, throat: float, segments: int = 120) -> list[Run]:
    """A fillet around a round bar that stands on the plane of the two unit axes, towards x × y.

    The polygon lies inside the circle, so few segments err on the safe side: by 0.1 % at 120 and 3 % at 24.
    """
    x, y, step = np.array(x_axis), np.array(y_axis), 2 * math.pi / segments

    def outward(i: float) -> Array:
        return np.asarray(math.cos(i * step) * x + math.sin(i * step) * y)

    roots = [_point(np.array(centre) + diameter / 2 * outward(i)) for i in range(segments + 1)]
    up, mitre = _point(np.cross(x, y)), throat * math.tan(step / 2)
    return [Run(roots[i], roots[i + 1], throat, _point(outward(i + 0.5)), up, mitre) for i in range(segments)]


def rectangle(centre: Point, x_axis: Point, y_axis: Point, size_x: float, size_y: float, throat: float) -> list[Run]:
    """Fillets along the four sides of a tube or plate that stands towards x × y: first the two runs along x."""
    x, y = np.array(x_axis), np.array(y_axis)
    runs = []
    for along, length, across, gap in ((x, size_x, y, size_y), (y, size_y, x, size_x)):
        for side in (-1, 1):
            middle, half = np.array(centre) + side * across * gap / 2, along * length / 2
            start, end = _point(middle - half), _point(middle + half)
            runs.append(Run(start, end, throat, _point(side * across), _point(np.cross(x, y))))
    return runs


def group_stresses(
    runs: Sequence[Run],
    force: ArrayLike,
    moment: ArrayLike,
    at: ArrayLike,
    shear_axes: tuple[Point, Point] | None = None,
) -> ThroatStresses:
    """Stresses of shape (*cases, runs, 4 corners) under `force` and `moment`, each (*cases, 3), acting at point `at`.

    By default every run shares every load elastically. `shear_axes`, two unit axes at right angles in the face of the
    joint, selects the usual design assumption instead: forces along them and the torque in their plane are carried as
    τ∥ alone, each force evenly by the runs that lie along it. What that leaves out of balance is shared elastically.
    """
    strips = _Strips(runs)
    forces = np.asarray(force, dtype=float)
    moments = np.asarray(moment, dtype=float) + np.cross(np.asarray(at, dtype=float) - strips.centroid, forces)
    wrench = np.concatenate(np.broadcast_arrays(forces, moments), axis=-1)

    influence = strips.elastic_tractions(np.eye(6))
    if shear_axes is not None:
        lengthwise = strips.lengthwise_shear(np.array(shear_axes, dtype=float))[..., None] * strips.tangent
        influence = lengthwise[:, :, None] + strips.elastic_tractions(np.eye(6) - strips.resultant(lengthwise))

    throat = strips.throat[:, None]
    along, leg_a, leg_b = (
        np.tensordot(wrench, np.einsum("wrci,ri->wrc", influence, axis) * throat, axes=1)
        for axis in (strips.tangent, *strips.square_legs)
    )
    return throat_stresses(along, leg_a, leg_b, throat)


class _Strips:
    """The runs as arrays, with positions taken from the group's centroid."""

    def __init__(self, runs: Sequence[Run]) -> None:
        if not runs or not all(run.throat > 0 and math.dist(run.start, run.end) > 0 for run in runs):
            raise OutsideValidityError("A weld group needs at least one run, each with a length and a throat.")
        start, end = np.array([run.start for run in runs], float), np.array([run.end for run in runs], float)
        self.throat = np.array([run.throat for run in runs], float)
        length = np.linalg.norm(end - start, axis=1)
        self.tangent = (end - start) / length[:, None]
        leg_a, leg_b = self._across([run.leg_a for run in runs]), self._across([run.leg_b for run in runs])
        # On a skewed joint these are the legs of the right-angled fillet that has the same throat plane.
        bisector, normal = self._across(leg_a + leg_b), self._across(leg_b - leg_a)
        self.square_legs = ((bisector - normal) / math.sqrt(2), (bisector + normal) / math.sqrt(2))
        self.root_area = self.throat * length
        middle = (start + end) / 2 + leg_a * self.throat[:, None] / 2
        mitre = np.array([run.mitre for run in runs], float)

        def points(natural: Array) -> tuple[Array, Array]:
            half = length[:, None] / 2 + mitre[:, None] * (1 + natural[:, 1]) / 2
            along, across = half * natural[:, 0], self.throat[:, None] / 2 * natural[:, 1]
            places = middle[:, None] + along[..., None] * self.tangent[:, None] + across[..., None] * leg_a[:, None]
            return places, half * self.throat[:, None] / 2

        gauss, weights = points(_CORNERS / math.sqrt(3))
        self.area = float(weights.sum())
        self.centroid = np.einsum("rg,rgi->i", weights, gauss) / self.area
        spread = np.einsum("rg,rgi,rgj->ij", weights, gauss - self.centroid, gauss - self.centroid)
        self.inertia = np.trace(spread) * np.eye(3) - spread
        self.middles, self.corners = middle - self.centroid, points(_CORNERS)[0] - self.centroid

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

    def lengthwise_shear(self, axes: Array) -> Array:
        """τ∥, (6, runs), for each unit force and moment."""
        shear = np.zeros((6, len(self.throat)))
        for axis in axes:
            cosine = self.tangent @ axis
            sense = np.sign(cosine) * (np.abs(cosine) > _SQUARE)
            if sense.any():
                shear[:3] += np.outer(axis, sense) / (self.root_area @ np.abs(cosine))
        normal = np.cross(axes[0], axes[1])
        lever = np.cross(self.middles, self.tangent) @ normal
        if np.any(np.abs(lever) > self.throat / 4):  # runs in one line form no couple
            shear[3:] = np.outer(normal, lever) / (self.root_area @ lever**2)
        return shear

    def resultant(self, tractions: Array) -> Array:
        """Force and moment, (wrenches, 6), of a traction that is uniform over each run."""
        forces = tractions * self.root_area[:, None]
        return np.concatenate([forces.sum(axis=1), np.cross(self.middles, forces).sum(axis=1)], axis=-1)


def _point(vector: Array) -> Point:
    return float(vector[0]), float(vector[1]), float(vector[2])
