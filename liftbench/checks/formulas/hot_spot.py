"""Structural hot-spot stress at a weld toe, extrapolated from surface stresses in front of it (IIW).

Valid for cracks at the toe, not the root, and for elements no longer than the first read-out distance.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from liftbench.quantities import Array


@dataclass(frozen=True)
class Extrapolation:
    """Where to read the stress, and the weight of each reading."""

    offsets: tuple[float, ...]
    weights: tuple[float, ...]
    in_thicknesses: bool = True

    def distances(self, thickness: float) -> tuple[float, ...]:
        """From the toe, in mm."""
        return tuple(offset * (thickness if self.in_thicknesses else 1.0) for offset in self.offsets)

    def hot_spot(self, readings: ArrayLike) -> Array:
        """From stresses of shape (..., distances)."""
        return np.asarray(np.asarray(readings, dtype=float) @ np.array(self.weights))


FACE_LINEAR = Extrapolation((0.4, 1.0), (1.67, -0.67))
FACE_QUADRATIC = Extrapolation((0.4, 0.9, 1.4), (2.52, -2.24, 0.72))
PLATE_EDGE = Extrapolation((4.0, 8.0, 12.0), (3.0, -3.0, 1.0), in_thicknesses=False)
