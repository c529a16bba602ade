"""The stresses that the checks read round bores and in panels."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from liftbench.fea.sampling import Sampler, Samples, components
from liftbench.model.joints import Seat
from liftbench.model.parts import Panel
from liftbench.units import Array

_ROUND_A_BORE = 72
_SHORTEST_CELL = 60.0


@dataclass(frozen=True)
class Probe:
    """Some stresses at each of some places, each a sum over that place's samples."""

    places: Array
    samples: Samples
    upper: Array | float
    weights: Array
    """(place, stress, sample, 6)."""

    def read(self, stresses: Array) -> Array:
        """(place, stress, solve)."""
        found = self.samples.stress(stresses, self.upper).reshape(len(self.places), -1, stresses.shape[-1])
        return np.asarray(self.weights.reshape(*self.weights.shape[:2], -1) @ found)


def bore_probe(sampler: Sampler, seat: Seat, diameter: float) -> Probe:
    """Hoop stress round a bore, in the middle of the seat and at both its edges."""
    angles = np.tile(np.arange(_ROUND_A_BORE) * math.tau / _ROUND_A_BORE, 3)
    radial = np.column_stack([np.cos(angles), np.zeros(len(angles)), np.sin(angles)])
    along = np.outer(np.repeat([-0.5, 0, 0.5], _ROUND_A_BORE), (0, seat.width, 0))
    places = seat.axes.to_parent(radial * diameter / 2 + along)
    samples, hoop = sampler(seat.piece, places), seat.axes.turn(np.cross(radial, (0, 1, 0)))
    return Probe(places, samples, (samples.height >= 0).astype(float), components(hoop, hoop)[:, None, None])


def panel_sides(panel: Panel) -> tuple[float, float]:
    """The panel's length and width as the checks take them: a panel held all round is turned to lie lengthwise."""
    return (panel.width, panel.length) if _turned(panel) else (panel.length, panel.width)


def panel_probe(sampler: Sampler, panel: Panel) -> Probe | None:
    """Membrane stress in cells about as long as the panel is wide, which is the size of a buckle.

    It gives the lengthwise stress at both edges by a straight-line fit, the mean shear, and the mean stress across.
    """
    length, width = panel_sides(panel)
    along, across = (np.array(panel.placement.axes[axis]) for axis in ((1, 0) if _turned(panel) else (0, 1)))
    cells = max(1, math.ceil(length / max(width, _SHORTEST_CELL)))
    line, weights = np.polynomial.legendre.leggauss(5)
    u, v = (each.ravel() for each in np.meshgrid((line + 1) / 2, (line + 1) / 2))
    distances = (np.arange(cells)[:, None] + u) * length / cells
    places = panel.placement.origin + distances[..., None] * along + (v * width)[:, None] * across
    samples = sampler(panel.piece, places.reshape(-1, 3))
    shares = np.outer(weights, weights).ravel() * (samples.stray.reshape(cells, -1) < 1)
    keep = shares.sum(axis=1) > 1
    if not keep.any():
        return None
    shares = shares / np.maximum(shares.sum(axis=1, keepdims=True), 1e-9)
    middle = (shares @ v)[:, None]
    slope = shares * (v - middle) / np.maximum((shares * (v - middle) ** 2).sum(axis=1, keepdims=True), 1e-9)
    edges = [(shares + (edge - middle) * slope)[..., None] * components(along, along) for edge in (0, 1)]
    means = [shares[..., None] * components(first, across) for first in (along, across)]
    kept = samples.take(np.flatnonzero(keep.repeat(len(u))))
    return Probe(places.mean(axis=1)[keep], kept, 0.5, np.stack([*edges, *means], axis=1)[keep].astype(np.float32))


def _turned(panel: Panel) -> bool:
    return panel.width > panel.length and not panel.outstand
