"""Beam elements, many at a time. Each end has 3 translations, then 3 rotations, in element axes."""

from __future__ import annotations

import numpy as np

from liftbench.units import Array

# Bending in the xy plane turns about +z; in the xz plane a rising slope turns about -y
_PLANES = (((1, 5, 7, 11), 1.0), ((2, 4, 8, 10), -1.0))
_GAUSS_POINTS, _GAUSS_WEIGHTS = (np.array([-(0.6**0.5), 0, 0.6**0.5]) + 1) / 2, np.array([5, 8, 5]) / 18
SLOPE_WEIGHTS = np.tile(_GAUSS_WEIGHTS, 2)


def stiffness(
    length: Array, axial: Array, torsional: Array, bending_y: Array, bending_z: Array, shear_z: Array
) -> Array:
    """(element, 12, 12) from EA, GJ, EIy, EIz and GAz."""
    matrix = np.zeros((len(length), 12, 12))
    for dofs, rigidity in (((0, 6), axial), ((3, 9), torsional)):
        matrix[:, np.array(dofs)[:, None], dofs] = (rigidity / length)[:, None, None] * np.array([[1, -1], [-1, 1]])
    pattern = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    sheared = np.outer((0, 1, 0, -1), (0, 1, 0, -1))
    for (bent, sign), rigidity, shear in zip(_PLANES, (bending_z, bending_y), (np.inf * length, shear_z), strict=True):
        scale = np.column_stack([np.ones_like(length), sign * length] * 2)
        softness = (12 * rigidity / (shear * length**2))[:, None, None]
        block = (pattern + softness * sheared) / (1 + softness) * scale[:, :, None] * scale[:, None, :]
        matrix[:, np.array(bent)[:, None], bent] = (rigidity / length**3)[:, None, None] * block
    return matrix


def from_node(axes: Array, shear_centres: Array) -> Array:
    """(element, 6, 6): from a node on the centroid to an element's end, which deflects with its shear centre."""
    matrix = np.zeros((len(axes), 6, 6))
    matrix[:, :3, :3] = matrix[:, 3:, 3:] = axes
    matrix[:, 1, 3:], matrix[:, 2, 3:] = -shear_centres[:, 1:] * axes[:, 0], shear_centres[:, :1] * axes[:, 0]
    return matrix


def slopes(length: Array) -> Array:
    """(element, 6, 12): the slope in each plane at three Gauss points, whose weights are `SLOPE_WEIGHTS`."""
    s = _GAUSS_POINTS
    shapes = np.column_stack([6 * s * (s - 1), 1 - 4 * s + 3 * s**2, 6 * s * (1 - s), 3 * s**2 - 2 * s])
    matrix = np.zeros((len(length), 6, 12))
    for plane, (dofs, sign) in enumerate(_PLANES):
        scale = np.column_stack([1 / length, np.full_like(length, sign)] * 2)
        matrix[:, 3 * plane : 3 * plane + 3, dofs] = shapes * scale[:, None, :]
    return matrix


def end_loads(length: Array) -> Array:
    """(element, 12, 3): the nodal loads equivalent to a unit force per length along each axis."""
    force = np.eye(3) * length[:, None, None] / 2
    moment = np.array([[0, 0, 0], [0, 0, -1], [0, 1, 0]]) * length[:, None, None] ** 2 / 12
    return np.concatenate([force, moment, force, -moment], axis=1)


def section_forces(ends: Array, load: Array, length: Array) -> tuple[Array, Array]:
    """From what the nodes put on each element (element, 12, case), and its load per length (element, 3, case).

    Gives three distances from the start (element, 3, case): none, that at which My peaks, and the length. With them
    come N, Vy, Vz, T, My, Mz (6, element, 3, case), on the face that looks towards the end, so tension is positive.
    """
    start, end, along = ends[:, :6].swapaxes(0, 1), ends[:, 6:].swapaxes(0, 1), load.swapaxes(0, 1)
    distances, forces = np.zeros((len(ends), 3, ends.shape[-1])), np.empty((6, len(ends), 3, ends.shape[-1]))
    peak, inner, distances[:, 2] = distances[:, 1], forces[:, :, 1], length[:, None]
    np.divide(-start[2], along[2], out=peak, where=along[2] != 0)
    np.clip(peak, 0, length[:, None], out=peak)
    forces[:, :, 0], forces[:, :, 2] = -start, end
    inner[:] = forces[:, :, 0]
    inner[:3] -= along * peak
    inner[4] -= (start[2] + along[2] * peak / 2) * peak
    inner[5] += (start[1] + along[1] * peak / 2) * peak
    # The end section is taken from its own node, since second-order moments do not follow from the start by statics
    np.copyto(inner, end, where=peak == length[:, None])
    return distances, forces
