"""A sheet on parallel beams, taken strip by strip as a continuous beam on rigid supports."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from liftbench.model.parts import Part
from liftbench.model.pieces import Member
from liftbench.quantities import Array

_STATIONS_PER_BAY = 200


@dataclass(frozen=True)
class Strip:
    """A strip of unit width under unit pressure."""

    reactions: Array
    stations: Array
    moments: Array
    """Sagging is positive."""


def strip(supports: Array, extent: tuple[float, float], loaded: tuple[float, float]) -> Strip:
    """The strip covers `extent`, and the pressure covers `loaded`."""
    start, end = loaded
    span = supports[-1] - supports[0]

    def ramp(x: Array, power: int) -> Array:
        return np.asarray(np.maximum(x, 0) ** power)

    # Macaulay's method: the reactions and a rigid movement are found from zero deflection at the supports, and statics
    count, at = len(supports), (supports - supports[0]) / span
    first, last = (start - supports[0]) / span, (end - supports[0]) / span
    matrix = np.zeros((count + 2, count + 2))
    matrix[:count] = np.column_stack([ramp(at[:, None] - at, 3) / 6, np.ones(count), at])
    matrix[count:, :count] = [np.ones(count), at]
    known = [*((ramp(at - first, 4) - ramp(at - last, 4)) / 24), last - first, (last**2 - first**2) / 2]
    reactions = np.linalg.solve(matrix, known)[:count] * span
    stations = np.union1d(np.linspace(*extent, _STATIONS_PER_BAY * count), supports)
    moments = ramp(stations[:, None] - supports, 1) @ reactions
    return Strip(reactions, stations, moments - (ramp(stations - start, 2) - ramp(stations - end, 2)) / 2)


def bearers(part: Part, sheet: str) -> tuple[tuple[Member, ...], Array]:
    """The beams welded to a sheet along its local y, in order, and the local x of each."""
    axes = part.piece(sheet).placement
    welded = [part.member(weld.branch) for weld in part.welds if weld.seam and weld.base == sheet]
    across = [beam for beam in welded if abs(np.dot(beam.placement.axes[0], axes.axes[1])) > 0.999]
    across.sort(key=lambda beam: float(axes.to_local(beam.centroid)[0]))
    return tuple(across), axes.to_local(np.reshape([beam.centroid for beam in across], (-1, 3)))[:, 0]
