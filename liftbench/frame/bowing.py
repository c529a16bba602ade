"""The loads by which axial forces act on a deflected part, gathered onto short stretches of its pieces."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from liftbench.frame.blocks import block_table, crossing
from liftbench.frame.grid import Grid
from liftbench.model.parts import Part
from liftbench.model.placement import point
from liftbench.units import Array, Point

_MOST_STRETCHES = 8
_SHORTEST = 300.0
_LEVER = 300.0
"""mm. A moment counts as much as a force on this."""


class Stretch(NamedTuple):
    """One of so many equal lengths of a beam, or the whole of a compact piece."""

    piece: str
    number: int
    among: int
    centre: Point


@dataclass(frozen=True)
class Bowing:
    stretches: tuple[Stretch, ...]
    shapes: Array
    """(shape, stretch, 6): a force and a moment on each."""
    factors: Array
    """(copy, position, combination, shape)."""

    @staticmethod
    def of(stretches: tuple[Stretch, ...], loads: Array, slight: float) -> Bowing:
        """From (copy, position, combination, stretch × 6). What is left out is under `slight` N, and is in balance."""
        scale = np.tile(np.repeat([1, 1 / _LEVER], 3), len(stretches)).astype(np.float32)
        flat, centres = loads.reshape(-1, len(scale)) * scale, np.array([each.centre for each in stretches])
        summing = _carried(centres - centres.mean(axis=0)).swapaxes(0, 1).reshape(6, -1) / scale
        whole = np.linalg.qr(summing.T)[0].astype(np.float32)
        sums = flat @ whole
        flat -= sums @ whole.T
        shapes = np.linalg.eigh(np.nan_to_num(flat.T @ flat).astype(float))[1][:, ::-1][:, :48].astype(np.float32)
        sizes = flat @ shapes
        kept = np.abs(sizes).max(axis=0) > slight
        found = (np.hstack([whole, shapes[:, kept]]).T / scale).reshape(-1, len(stretches), 6)
        return Bowing(stretches, found, np.hstack([sums, sizes[:, kept]]).reshape(*loads.shape[:3], -1))


def stretches_of(grid: Grid, body: str, part: Part) -> tuple[Stretch, ...]:
    found = [Stretch(each.name, 0, 1, each.centroid) for each in part.pieces if (body, each.name) in grid.blocks]
    for beam in part.beams:
        count = min(math.ceil(beam.length / _SHORTEST), _MOST_STRETCHES)
        found += [Stretch(beam.name, n, count, point(beam.at((n + 0.5) * beam.length / count))) for n in range(count)]
    return tuple(found)


def gathering(grid: Grid, body: str, stretches: tuple[Stretch, ...]) -> sparse.csr_matrix:
    """From loads on the frame's freedoms to those on the stretches of one body."""
    nodes: list[int] = []
    owners: list[int] = []
    for index, each in enumerate(stretches):
        if beam := grid.beams.get((body, each.piece)):
            numbers = np.minimum((beam.stations * each.among / beam.member.length).astype(int), each.among - 1)
            own = list(beam.first_node + np.flatnonzero(numbers == each.number))
        else:
            own = list(grid.blocks[body, each.piece])
        nodes, owners = nodes + own, owners + [index] * len(own)
    arms = grid.points[nodes] - np.array([each.centre for each in stretches])[owners]
    return block_table(_carried(arms), np.array(owners), np.array(nodes), (len(stretches), len(grid.points))).tocsr()


def _carried(arms: Array) -> Array:
    """(arm, 6, 6): from a force and a moment at the end of each to those at its start."""
    blocks = np.tile(np.eye(6), (len(arms), 1, 1))
    blocks[:, 3:, :3] = crossing(arms)
    return blocks
