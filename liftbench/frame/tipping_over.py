"""Lateral-torsional and torsional buckling of flat bars, plate arms, angles and bent plates, as terms of the sway.

A moment M about the strong axis does the work M·θ·v'' on a twist θ and a sideways curvature v''. That product is the
difference of two squares, and so has the form of the axial forces' terms.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse

from liftbench.catalog.open_sections import OpenSection
from liftbench.frame.blocks import block_rows
from liftbench.frame.grid import Grid
from liftbench.units import Array

_SHARES = (np.array([-1, 1]) / 3**0.5 + 1) / 2
"""Of an element's length: Gauss's two points."""


class TippingOver:
    def __init__(self, grid: Grid) -> None:
        beams = [beam for beam in grid.beams.values() if isinstance(beam.member.section, OpenSection)]
        own = np.array([n for beam in beams for n in range(beam.elements.start, beam.elements.stop)], int)
        spans = np.array([beam.member.length for beam in beams for _ in beam.stations[1:]])
        length, (axial, _, about_y, about_z, _) = grid.lengths[own], grid.rigidities[:, own]

        twists, curvatures = np.zeros((2, len(own), 2, 12))
        twists[..., 3], twists[..., 9] = 1 - _SHARES, _SHARES
        shapes = np.column_stack([12 * _SHARES - 6, 6 * _SHARES - 4, 6 - 12 * _SHARES, 6 * _SHARES - 2])
        curvatures[..., (1, 5, 7, 11)] = shapes / np.column_stack([length**2, length] * 2)[:, None]
        # Scaled so that the two are of a size in a buckle
        twists, curvatures = twists / np.sqrt(spans)[:, None, None], curvatures * np.sqrt(spans)[:, None, None]
        rates = (np.eye(12)[9] - np.eye(12)[3]) / length[:, None, None]
        self.rows = _from_freedoms(grid, own, np.concatenate([twists + curvatures, twists - curvatures, rates], axis=1))

        starts, ends = -grid.stiffness[own, None, 4], grid.stiffness[own, None, 10]
        moments = (starts + _SHARES[:, None] * (ends - starts)) * length[:, None, None] / 4
        polar = (about_y + about_z) / axial + (grid.shear_centres[own] ** 2).sum(axis=1)
        wagner = grid.stiffness[own, None, 6] * (polar * length)[:, None, None]
        self._weights = _from_freedoms(grid, own, np.concatenate([moments, -moments, wagner], axis=1))

    def weights(self, movements: Array) -> Array:
        """(row, case)."""
        return np.asarray(self._weights @ movements)


def _from_freedoms(grid: Grid, elements: Array, blocks: Array) -> sparse.csr_matrix:
    """From (element, row, 12) rows on the movements of those elements' ends."""
    columns = 12 * elements[:, None] + np.arange(12)
    return block_rows(blocks, columns, 12 * len(grid.lengths)) @ grid.to_elements
