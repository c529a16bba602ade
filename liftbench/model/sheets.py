"""A sheet on parallel beams, taken strip by strip as a continuous beam on rigid supports."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from liftbench.model.parts import Part
from liftbench.model.pieces import Member
from liftbench.units import Array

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
    (start, end), reactions = loaded, strip_reactions(supports, loaded)
    stations = np.union1d(np.linspace(*extent, _STATIONS_PER_BAY * len(supports)), supports)
    moments = _ramp(stations[:, None] - supports, 1) @ reactions
    return Strip(reactions, stations, moments - (_ramp(stations - start, 2) - _ramp(stations - end, 2)) / 2)


def strip_reactions(supports: Array, loaded: tuple[float, float]) -> Array:
    """Macaulay's method: they and a rigid movement are found from zero deflection at the supports, and statics."""
    count, span = len(supports), supports[-1] - supports[0]
    at, (first, last) = (supports - supports[0]) / span, ((each - supports[0]) / span for each in loaded)
    matrix = np.zeros((count + 2, count + 2))
    matrix[:count] = np.column_stack([_ramp(at[:, None] - at, 3) / 6, np.ones(count), at])
    matrix[count:, :count] = [np.ones(count), at]
    known = [*((_ramp(at - first, 4) - _ramp(at - last, 4)) / 24), last - first, (last**2 - first**2) / 2]
    return np.asarray(np.linalg.solve(matrix, known)[:count] * span)


def _ramp(x: Array, power: int) -> Array:
    return np.asarray(np.maximum(x, 0) ** power)


def bearers(part: Part, sheet: str) -> tuple[tuple[Member, ...], Array]:
    """The beams welded to a sheet along its local y, in order, and the local x of each."""
    axes = part.piece(sheet).placement
    welded = [
        beam
        for weld in part.welds
        if weld.seam and weld.base == sheet
        for beam in part.beams
        if beam.name == weld.branch
    ]
    across = [beam for beam in welded if abs(np.dot(beam.placement.axes[0], axes.axes[1])) > 0.999]
    across.sort(key=lambda beam: float(axes.to_local(beam.centroid)[0]))
    return tuple(across), axes.to_local(np.reshape([beam.centroid for beam in across], (-1, 3)))[:, 0]
